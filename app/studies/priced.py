"""What a search's changes cost to build, beyond the area that the project already prices."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from app.project.model import Project
from app.project.parts import parts_in
from app.project.saved_study import Products, RangeCost
from app.studies.variables import Span, variables
from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design, unknown_name
from designmethods.parameters.paths import Input


@dataclass(frozen=True, kw_only=True)
class ProductSpan(Span):
    """A part, whose values are the numbers of its products. The first is the part as it is."""

    parts: tuple[Design, ...]
    costs: tuple[float, ...]
    per: str


def areas(project: Project) -> dict[str, Input]:
    """Those that a cost may be counted on."""
    return {path: item for path, item in variables(project).items() if item.declared.quantity == q.AREA}


def replaceable_parts(project: Project) -> dict[str, Input]:
    """The parts that have presets, by path."""
    return {item.path: item for item in parts_in(project.design) if item.in_effect and item.value.presets()}


def product_spans(project: Project, products: Mapping[str, Products]) -> list[ProductSpan]:
    spans, parts = [], replaceable_parts(project)
    for path, offer in products.items():
        if path not in parts:
            raise InputError("is not a part of this design that has presets", path)
        item, part = parts[path], parts[path].value
        for name in offer.costs:
            if name not in part.presets():
                raise InputError(unknown_name(name, list(part.presets()), "preset"), path)
        if listed := sorted(offer.costs.items(), key=lambda product: product[1]):
            choices = (part, *(part.with_preset(name) for name, _ in listed))
            counted = Input(path, 0, item.declared, item.groups, True)
            costs = (0.0, *(cost for _, cost in listed))
            spans.append(ProductSpan(counted, 0, len(listed), parts=choices, costs=costs, per=offer.per))
    return spans


@dataclass(frozen=True)
class Pricing:
    project: Project
    spans: Sequence[Span]
    range_costs: Mapping[str, RangeCost] = field(default_factory=dict)

    def __post_init__(self) -> None:
        on_offer = {"", *areas(self.project)}
        for span in self.spans:
            if (per := self._per(span)) not in on_offer:
                raise InputError("is not an area of this design, so no cost can be counted on it", per)

    def is_priced(self, span: Span) -> bool:
        return any(span.costs) if isinstance(span, ProductSpan) else bool(self._range_cost(span).amount)

    @property
    def is_quoted(self) -> bool:
        """Whether every change has a cost of its own, so that none rests on the project's rates."""
        return all(map(self.is_priced, self.spans))

    def changes(self, values: Sequence[float]) -> dict[str, Any]:
        """The inputs of a design, with what they cost more than the present ones added to its first cost."""
        chosen = list(zip(self.spans, values, strict=True))
        changes: dict[str, Any] = {
            span.item.path: span.parts[int(value)] if isinstance(span, ProductSpan) else value
            for span, value in chosen
        }
        extra = sum(self._cost(span, value) * self._area(span, changes) for span, value in chosen)
        if extra:
            path = "money.extra_cost" if self.project.money.costing == "sum" else "money.fixed_cost"
            changes[path] = round(changes.get(path, self.project.value_at(path)) + extra, 2)
        return changes

    def _range_cost(self, span: Span) -> RangeCost:
        return self.range_costs.get(span.item.path, RangeCost())

    def _per(self, span: Span) -> str:
        return span.per if isinstance(span, ProductSpan) else self._range_cost(span).per

    def _cost(self, span: Span, value: float) -> float:
        if isinstance(span, ProductSpan):
            return span.costs[int(value)]
        return float(self._range_cost(span).amount * (value - span.item.value) / (span.high - span.low))

    def _area(self, span: Span, changes: Mapping[str, Any]) -> float:
        per = self._per(span)
        return float(changes.get(per, self.project.value_at(per))) if per else 1.0
