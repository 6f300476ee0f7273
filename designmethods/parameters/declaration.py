"""How an input is declared. The form, file check, unit switch, sweep and report all read this."""

import difflib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, wraps
from typing import Any, NamedTuple, Self, TypeVar, cast

from pydantic import BaseModel, ConfigDict, Field, ValidationError, ValidationInfo
from pydantic import field_validator as _field_validator
from pydantic import model_validator as _model_validator

from designmethods.errors import InputError
from designmethods.parameters.quantities import NUMBER, Quantity

Owner = TypeVar("Owner")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Declaration:
    label: str
    help: str
    quantity: Quantity
    allowed: tuple[float, float] | None
    choices: Mapping[Any, str] | None
    length: tuple[int, int] | None
    more: bool
    shown_when: Callable[[Any], bool] | None
    columns: tuple[str, ...] = ()


class Amount(NamedTuple):
    label: str
    quantity: Quantity
    value: float


def parameter(
    *,
    default: Any,
    label: str,
    help: str,
    quantity: Quantity = NUMBER,
    allowed: tuple[float, float] | None = None,
    choices: Mapping[Any, str] | None = None,
    length: int | tuple[int, int] | None = None,
    more: bool = False,
    shown_when: Callable[[Any], bool] | None = None,
    columns: tuple[str, ...] = (),
) -> Any:
    """Declare one field of a `Design`.

    The field's type is one of: ``float``, ``int``, ``bool``, ``str``, a ``Literal`` (with ``choices``),
    ``tuple[float, ...]``, a `Design`, a union of designs that each have a ``kind``, a tuple of designs,
    or ``Design | None`` (whose default must be None, because TOML cannot say "none").

    Parameters
    ----------
    allowed : Closed range of a number, or of each number in a tuple. Anything outside is refused.
    choices : Label of each value of a ``Literal``.
    length : Exact, or least and greatest, length of a tuple. 12 means months and 24 hours of the day.
    more : Put the input under "More" rather than among the few that matter.
    shown_when : Given the design that holds the field, whether the input has any effect.
    columns : For a list that is edited as a table, the paths within a member that have a column.
    """
    lengths = (length, length) if isinstance(length, int) else length
    declared = Declaration(label, help, quantity, allowed, choices, lengths, more, shown_when, columns)
    # Strict, so that neither true nor "12" passes for a number.
    strict = isinstance(default, int | float) and choices is None
    return Field(default, strict=strict or None, json_schema_extra=cast(Any, {"declaration": declared}))


def kept(method: Callable[[Owner], Result]) -> Callable[[Owner], Result]:
    """Work a method of a `Design` out once. A copy would inherit a ``cached_property``, but not this."""

    @wraps(method)
    def recalled(design: Owner) -> Result:
        results: dict[Any, Result]
        try:
            results = object.__getattribute__(design, "_kept")
        except AttributeError:
            object.__setattr__(design, "_kept", results := {})
        if method not in results:
            results[method] = method(design)
        return results[method]

    return recalled


class Design(BaseModel):
    """A frozen, hashable set of declared inputs.

    A member of a union has a field ``kind: Literal["name"] = "name"``, and the first line of its
    docstring is its title in forms.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
    __slots__ = ("_kept",)  # outside the fields, so it is neither compared, copied nor pickled

    @kept
    def __hash__(self) -> int:
        """Designs are the keys of many caches, and a house is hundreds of designs deep."""
        return hash(frozenset(vars(self).items()))

    def __eq__(self, other: object) -> bool:
        """As pydantic's, without its allowance for private and extra fields, which a design cannot have."""
        return vars(self) == vars(other) if type(self) is type(other) else NotImplemented

    def _settle(self, name: str, value: Any) -> None:
        """For `check` alone: fill in an input that follows from the others."""
        object.__setattr__(self, name, value)
        object.__setattr__(self, "_kept", {})

    def check(self) -> None:
        """Raise `InputError`, with a path relative to this design, if its inputs conflict."""

    def amounts(self) -> tuple[Amount, ...]:
        """What the inputs amount to, such as a U-value, for the user to check. Quick, and without climate."""
        return ()

    def own_title(self) -> str:
        """What to call it in a list, where its inputs say more than its number would."""
        return getattr(self, "name", "")

    def members_of(self, name: str) -> tuple["Design", ...]:
        """The members of a list as its table shows them. Override where an empty list stands for others."""
        return tuple(getattr(self, name))

    def names_for(self, column: str) -> tuple[str, ...]:
        """What a text column of one of its tables may hold, if that is not free text."""
        return ()

    @classmethod
    def fresh(cls) -> Self:
        """What a form adds. It may differ from the defaults, which saved files and scripts rely on."""
        return cls()

    @classmethod
    def presets(cls) -> Mapping[str, Self]:
        """Ready values that a form offers by name."""
        return {}

    def with_preset(self, name: str) -> Self:
        """The design after picking a preset. Override to keep what a preset should not touch."""
        return self.presets()[name]

    @classmethod
    def type_title(cls) -> str:
        return (cls.__doc__ or cls.__name__).strip().splitlines()[0].rstrip(".")

    @classmethod
    def short_title(cls) -> str:
        """Without any aside in brackets."""
        return cls.type_title().partition(" (")[0]

    @_model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys_and_false_numbers(cls, data: Any) -> Any:
        if isinstance(data, dict):
            for key, value in data.items():
                if key not in cls.model_fields:
                    raise InputError(unknown_name(str(key), list(cls.model_fields)), str(key))
                is_numbers = isinstance(value, list | tuple) and key in declarations(cls)
                if is_numbers and declarations(cls)[key].allowed and {bool, str} & set(map(type, value)):
                    raise InputError("should hold only numbers", key)
        return data

    @_field_validator("*")
    @classmethod
    def _refuse_out_of_range(cls, value: Any, info: ValidationInfo) -> Any:
        declared = declarations(cls).get(info.field_name or "")
        if declared:
            _check_value(value, declared)
        return value

    @_model_validator(mode="after")
    def _refuse_conflicts(self) -> Self:
        self.check()
        return self


class SystemDesign(Design):
    """A whole design, which monthly methods and an hourly model can be run on."""

    def sizing_path(self) -> str:
        """Path of the one number that sizes the system."""
        raise NotImplementedError

    def key_paths(self) -> tuple[str, ...]:
        """Paths of the two to four other numbers that matter most; studies vary these by default."""
        raise NotImplementedError

    def served_area(self) -> float:
        """Floor area [m²] that costs are spread over; 0 where there is none."""
        raise NotImplementedError

    def electric_parts(self) -> tuple[str, ...]:
        """What a result's ``electricity`` runs, as a bill would name it."""
        return ("fans",)

    def is_all_electric(self) -> bool:
        """Whether it buys none of the project's fuel."""
        return False

    def priced_area(self) -> float:
        """Area [m²] of aperture, collector or panel that the first cost is counted on."""
        raise NotImplementedError


D = TypeVar("D", bound=BaseModel)


@cache
def declarations(design_type: type[BaseModel]) -> dict[str, Declaration]:
    """The declared fields of a design, in order."""
    extras = {name: field.json_schema_extra for name, field in design_type.model_fields.items()}
    return {
        name: cast(Declaration, extra["declaration"])
        for name, extra in extras.items()
        if isinstance(extra, dict)
    }


def validated(design_type: type[D], data: Any) -> D:
    """Build a design from plain data, or raise `InputError` with the path at fault."""
    try:
        return design_type.model_validate(data)
    except ValidationError as failure:
        raise _first_problem(failure, data) from None


def unknown_name(name: str, known: list[str], what: str = "input") -> str:
    """Say that a name is unknown, with the likeliest meant."""
    close = difflib.get_close_matches(name, known, n=1)
    hint = f"did you mean '{close[0]}'?" if close else f"the choices are {', '.join(known)}"
    return f"no such {what}; {hint}"


def _check_value(value: Any, declared: Declaration) -> None:
    if declared.length and not declared.length[0] <= len(value) <= declared.length[1]:
        least, most = declared.length
        wanted = str(least) if least == most else f"{least} to {most}"
        raise InputError(f"{declared.label} needs {wanted} values, not {len(value)}")
    if declared.allowed:
        low, high = declared.allowed
        for number in value if isinstance(value, tuple) else (value,):
            if not low <= number <= high:
                limits = f"{low:g} and {high:g} {declared.quantity.unit}".strip()
                raise InputError(f"{declared.label} must be between {limits}, not {number}")


def _first_problem(failure: ValidationError, data: Any) -> InputError:
    error = failure.errors()[0]
    parts = []
    for part in error["loc"]:
        if isinstance(data, dict) and part not in data and data.get("kind") == part:
            continue  # the tag of a union is not part of the path
        parts.append(str(part))
        try:
            data = data[part]
        except (KeyError, IndexError, TypeError):
            data = None
    cause = error.get("ctx", {}).get("error")
    if not isinstance(cause, InputError):
        wanted = error["msg"].removeprefix("Input ").replace("valid tuple", "list")
        found = "" if error["type"] == "missing" else f", not {repr(error['input'])[:60]}"
        cause = InputError(wanted + found)
    return cause.under(".".join(parts))
