"""Read and change a design's inputs by dotted path, such as ``apertures.0.area``."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from designmethods.errors import InputError
from designmethods.parameters.declaration import Declaration, Design, declarations, unknown_name, validated

D = TypeVar("D", bound=Design)


@dataclass(frozen=True)
class Input:
    """One plain value of a design: a number, flag, text, choice or tuple of numbers."""

    path: str
    value: Any
    declared: Declaration
    groups: tuple[str, ...]  # labels of the parts that hold it, outermost first
    in_effect: bool

    @property
    def is_number(self) -> bool:
        return self.declared.allowed is not None and not isinstance(self.value, tuple)

    @property
    def title(self) -> str:
        return ": ".join((*self.groups, self.declared.label))


def inputs(
    design: Design, prefix: str = "", groups: tuple[str, ...] = (), on: bool = True
) -> Iterator[Input]:
    """Every plain value in a design, in the order declared."""
    for name, declared in declarations(type(design)).items():
        value, path = getattr(design, name), prefix + name
        in_effect = on and (declared.shown_when is None or declared.shown_when(design))
        if isinstance(value, Design):
            yield from inputs(value, f"{path}.", (*groups, declared.label), in_effect)
        elif isinstance(value, tuple) and not declared.allowed and all(isinstance(v, Design) for v in value):
            for index, (item, title) in enumerate(zip(value, item_titles(value), strict=True)):
                yield from inputs(item, f"{path}.{index}.", (*groups, title), in_effect)
        elif value is not None:
            yield Input(path, value, declared, groups, in_effect)


def item_titles(items: Sequence[Design]) -> list[str]:
    """Their own names, or else their kinds; numbered only where two would be called the same."""
    names = [" ".join(item.own_title().split()) or item.short_title() for item in items]
    return [
        f"{name} {names[: index + 1].count(name)}" if names.count(name) > 1 else name
        for index, name in enumerate(names)
    ]


def value_at(design: Design, path: str) -> Any:
    """The value, part or tuple at a path."""
    value: Any = design
    try:
        for part in path.split("."):
            value = _child(value, part)
    except InputError as problem:
        raise InputError(problem.reason, path) from None
    return value


def with_values(design: D, changes: Mapping[str, Any]) -> D:
    """A copy with the given paths changed together, and checked. Raises `InputError`."""
    for path in changes:
        value_at(design, path)
    return _changed(design, changes)


def _child(holder: Any, part: str) -> Any:
    if isinstance(holder, Design):
        if part not in type(holder).model_fields:
            raise InputError(unknown_name(part, list(declarations(type(holder)))))
        return getattr(holder, part)
    if isinstance(holder, tuple):
        if part not in map(str, range(len(holder))):
            raise InputError(f"no such item; the list has {len(holder)}, numbered from 0")
        return holder[int(part)]
    raise InputError("no such input")


def _changed(holder: Any, changes: Mapping[str, Any]) -> Any:
    members: dict[str, Any] = (
        dict(holder) if isinstance(holder, Design) else {str(i): item for i, item in enumerate(holder)}
    )
    nested: dict[str, dict[str, Any]] = {}
    for path, value in changes.items():
        head, _, rest = path.partition(".")
        if rest:
            nested.setdefault(head, {})[rest] = value
        else:
            is_whole_count = type(members[head]) is int and isinstance(value, float) and value.is_integer()
            members[head] = int(value) if is_whole_count else value
    for head, inner in nested.items():
        try:
            members[head] = _changed(members[head], inner)
        except InputError as problem:
            raise problem.under(head) from None
    return validated(type(holder), members) if isinstance(holder, Design) else tuple(members.values())
