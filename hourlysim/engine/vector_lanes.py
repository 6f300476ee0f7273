"""The functions of `plain_lanes` as vector instructions, for compiled code alone.

The compiler's own vectoriser leaves loops as short and branching as the stepper's scalar, so this gives
numba a vector type, with arithmetic and those functions. LLVM splits it to suit any processor.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from hourlysim.engine.plain_lanes import COLUMNS, CUBE_ROOT_BIAS, LANES, Lanes

_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_FUSED = ["contract"]  # a product and a sum may round once


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)


_lanes = _LanesType()


def _spread(builder: Any, value: Any) -> Any:
    """A number in every lane; lanes pass through."""
    if isinstance(value.type, ir.VectorType):
        return value
    index = ir.IntType(32)
    single = builder.insert_element(ir.Constant(_VECTOR, None), value, index(0))
    return builder.shuffle_vector(single, single, ir.Constant(ir.VectorType(index, LANES), None))


def _define(function: Any, emit: Callable[..., Any], result: Any = _lanes) -> None:
    """Teach numba a function of two values, of which either or both are lanes and the other a float."""
    pairs = ((_lanes, _lanes), (_lanes, types.float64), (types.float64, _lanes))

    @type_callable(function)
    def _typing(_context: Any) -> Any:
        return lambda a, b: result if (a, b) in pairs else None

    def generate(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        return emit(builder, *(_spread(builder, value) for value in values))

    for pair in pairs:
        lower_builtin(function, *pair)(generate)


def _any_greater(builder: Any, a: Any, b: Any) -> Any:
    bits = builder.bitcast(builder.fcmp_ordered(">", a, b), ir.IntType(LANES))
    return builder.icmp_unsigned("!=", bits, bits.type(0))


def _only_compiled(name: str) -> Any:
    def function(a: Lanes, b: Lanes) -> Any:
        raise NotImplementedError(f"{name} runs only in compiled code")

    return function


lesser, greater, any_greater = map(_only_compiled, ("lesser", "greater", "any_greater"))
_define(operator.add, lambda builder, a, b: builder.fadd(a, b, flags=_FUSED))
_define(operator.sub, lambda builder, a, b: builder.fsub(a, b, flags=_FUSED))
_define(operator.mul, lambda builder, a, b: builder.fmul(a, b, flags=_FUSED))
_define(operator.truediv, lambda builder, a, b: builder.fdiv(a, b))
_define(lesser, lambda builder, a, b: builder.select(builder.fcmp_ordered("<", a, b), a, b))
_define(greater, lambda builder, a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b))
_define(any_greater, _any_greater, types.boolean)


def _data(context: Any, builder: Any, signature: Any, values: Any, argument: int) -> Any:
    return context.make_array(signature.args[argument])(context, builder, values[argument]).data


def _shape(context: Any, builder: Any, signature: Any, values: Any, argument: int) -> Any:
    array = context.make_array(signature.args[argument])(context, builder, values[argument])
    return cgutils.unpack_tuple(builder, array.shape)


def _add_multiple(builder: Any, total: Any, factor: Any, value: Any) -> None:
    term = builder.fmul(_spread(builder, builder.load(factor)), value, flags=_FUSED)
    builder.store(builder.fadd(builder.load(total, align=8), term, flags=_FUSED), total, align=8)


def _row(builder: Any, data: Any, row: Any) -> Any:
    return builder.gep(builder.bitcast(data, _VECTOR.as_pointer()), [row])


@intrinsic
def get(_typing: Any, array: Any, row: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_row(builder, _data(context, builder, signature, values, 0), values[1]), align=8)

    return _lanes(array, types.intp), generate


@intrinsic
def put(_typing: Any, array: Any, row: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        place = _row(builder, _data(context, builder, signature, values, 0), values[1])
        builder.store(_spread(builder, values[2]), place, align=8)

    return types.void(array, types.intp, value), generate


@intrinsic
def look_up(_typing: Any, table: Any, places: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        data, index = _data(context, builder, signature, values, 0), ir.IntType(32)
        indexes, found = builder.fptosi(values[1], ir.VectorType(index, LANES)), ir.Constant(_VECTOR, None)
        for lane in map(index, range(LANES)):
            value = builder.load(builder.gep(data, [builder.extract_element(indexes, lane)]))
            found = builder.insert_element(found, value, lane)
        return found

    return _lanes(table, places), generate


@intrinsic
def by_sign(_typing: Any, value: Any, if_positive: Any, otherwise: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        positive = builder.fcmp_ordered(">", values[0], ir.Constant(_VECTOR, None))
        return builder.select(positive, _spread(builder, values[1]), _spread(builder, values[2]))

    return _lanes(value, types.float64, types.float64), generate


@intrinsic
def square_root(_typing: Any, value: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR])
        return builder.call(
            cgutils.get_or_insert_function(builder.module, kind, f"llvm.sqrt.v{LANES}f64"), values
        )

    return _lanes(value), generate


@intrinsic
def rough_cube_root(_typing: Any, value: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        floats, integers = (ir.VectorType(kind, LANES) for kind in (ir.FloatType(), ir.IntType(32)))
        bits = builder.bitcast(builder.fptrunc(values[0], floats), integers)
        third = builder.udiv(bits, ir.Constant(integers, [3] * LANES))
        rebiased = builder.add(third, ir.Constant(integers, [CUBE_ROOT_BIAS] * LANES))
        return builder.fpext(builder.bitcast(rebiased, floats), _VECTOR)

    return _lanes(value), generate


@intrinsic
def add_row(_typing: Any, target: Any, matrix: Any, row: Any, scale: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        out, table = (_data(context, builder, signature, values, argument) for argument in range(2))
        _, width = _shape(context, builder, signature, values, 1)
        index, factors = width.type, builder.gep(table, [builder.mul(values[2], width)])
        with cgutils.for_range_slice(builder, index(0), width, index(COLUMNS)) as (first, _):
            for offset in range(COLUMNS):
                column = builder.add(first, index(offset))
                _add_multiple(builder, _row(builder, out, column), builder.gep(factors, [column]), values[3])

    return types.void(target, matrix, types.intp, scale), generate


@intrinsic
def product(_typing: Any, target: Any, matrix: Any, source: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        out, table, lanes = (_data(context, builder, signature, values, argument) for argument in range(3))
        rows, width = _shape(context, builder, signature, values, 1)
        index = width.type

        def blocks(start: Any, stop: Any, columns: int) -> None:
            sums = [cgutils.alloca_once(builder, _VECTOR) for _ in range(columns)]
            with cgutils.for_range_slice(builder, start, stop, index(columns)) as (first, _):
                for total in sums:
                    builder.store(ir.Constant(_VECTOR, None), total)
                with cgutils.for_range(builder, rows) as loop:
                    value = builder.load(_row(builder, lanes, loop.index), align=8)
                    factors = builder.gep(table, [builder.add(builder.mul(loop.index, width), first)])
                    for offset, total in enumerate(sums):
                        _add_multiple(builder, total, builder.gep(factors, [index(offset)]), value)
                for offset, total in enumerate(sums):
                    place = _row(builder, out, builder.add(first, index(offset)))
                    builder.store(builder.load(total), place, align=8)

        # One wider block for each column that would be left over.
        middle = builder.mul(builder.urem(width, index(COLUMNS)), index(COLUMNS + 1))
        blocks(index(0), middle, COLUMNS + 1)
        blocks(middle, width, COLUMNS)

    return types.void(target, matrix, source), generate
