"""What the parts of a design are called, and which part of one design is which of another."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache

from app.project.round_values import has_ip_values, round_in_ip
from designmethods.parameters.declaration import Design, declarations
from designmethods.parameters.paths import Input, inputs, item_titles

_SAME_PART = 0.5  # share of inputs that a renamed part must keep


@cache
def presets_of(design_type: type[Design]) -> dict[str, Design]:
    return dict(design_type.presets())


@lru_cache(maxsize=1024)
def matching_preset(design: Design) -> str | None:
    """The preset that would change nothing if it were picked."""
    presets = presets_of(type(design))
    if name := _matching(design, presets, is_rounded=False):
        return name
    return _matching(design, presets, is_rounded=True) if presets and has_ip_values(design) else None


def is_whole_preset(design: Design, name: str) -> bool:
    """Whether the preset settles all of it."""
    preset = presets_of(type(design))[name]
    return design == preset or design == round_in_ip(preset)


def _matching(design: Design, presets: dict[str, Design], is_rounded: bool) -> str | None:
    presets = {name: round_in_ip(preset) for name, preset in presets.items()} if is_rounded else presets

    def likeness(name: str) -> int:
        return sum(value == vars(presets[name]).get(field) for field, value in vars(design).items())

    # Picking a preset may be costly, so only the likeliest is tried.
    likeliest = max(presets, key=likeness, default=None)
    if likeliest is None or presets[likeliest] == design:
        return likeliest
    try:
        picked = design.with_preset(likeliest)
    except ValueError:
        return None
    return likeliest if design == (round_in_ip(picked, design) if is_rounded else picked) else None


def parts_in(
    design: Design, prefix: str = "", groups: tuple[str, ...] = (), on: bool = True
) -> Iterator[Input]:
    """Every part at any depth, as `inputs` gives every plain value."""
    for name, declared in declarations(type(design)).items():
        value, in_effect = (
            getattr(design, name),
            on and (not declared.shown_when or declared.shown_when(design)),
        )
        members = {name: (value, declared.label)}
        if isinstance(value, tuple):
            parts = [each for each in value if isinstance(each, Design)]
            titled = zip(parts, item_titles(parts), strict=True)
            members = {f"{name}.{index}": each for index, each in enumerate(titled)}
        for path, (part, label) in members.items():
            if isinstance(part, Design):
                yield Input(prefix + path, part, replace(declared, label=label), groups, in_effect)
                yield from parts_in(part, f"{prefix}{path}.", (*groups, label), in_effect)


def own_name(part: Design) -> str:
    return " ".join(getattr(part, "name", "").split())


def matched(old: Sequence[Design], new: Sequence[Design]) -> dict[int, int]:
    """For each new part that was there before, its old place. Order only settles a tie."""
    ranked = []
    for now, part in enumerate(new):
        for was, other in enumerate(old):
            has_same_name = bool(own_name(part)) and own_name(part) == own_name(other)
            if has_same_name or type(part) is type(other):
                likeness = _likeness(other, part)
                is_renamed = not has_same_name and own_name(part) and own_name(other)
                if not is_renamed or (likeness > _SAME_PART and _is_in_same_place(other, part)):
                    ranked.append((not has_same_name, -likeness, abs(now - was), now, was))
    pairs: dict[int, int] = {}
    for *_, now, was in sorted(ranked):
        if now not in pairs and was not in pairs.values():
            pairs[now] = was
    return pairs


def _is_in_same_place(first: Design, second: Design) -> bool:
    return getattr(first, "azimuth", None) == getattr(second, "azimuth", None)


def _likeness(first: Design, second: Design) -> float:
    if first == second:
        return 1.0
    ones, others = ({(item.path, item.value) for item in inputs(part)} for part in (first, second))
    return len(ones & others) / max(len(ones | others), 1)
