"""Say what the optimiser's changes cost: across the range of an input, or for each product of a part."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QBoxLayout, QWidget

from app.content.in_units import worded
from app.content.studies.findings import short_names
from app.gui.widgets.basic import Choice, button, column, discard, label, row
from app.gui.widgets.input_picker import InputPicker
from app.gui.widgets.number_field import NumberField
from app.project.model import Project
from app.project.parts import matching_preset
from app.project.saved_study import Products, RangeCost
from app.studies.optimise import changes_priced_area
from app.studies.priced import areas, replaceable_parts
from app.studies.variables import variables
from designmethods.parameters import quantities as q

_FIELD_WIDTH = 130
_ANY_SUM = (-1e13, 1e13)


class CostsEditor(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.range_costs: dict[str, RangeCost] = {}
        self.products: dict[str, Products] = {}
        self.fields: dict[tuple[str, str], NumberField] = {}  # by path, and by product or ""
        self._paths: Sequence[str] = ()
        self._body, self._built_for = QWidget(), object()
        self.adder = InputPicker("Try products for a part")
        self.adder.chosen.connect(self._add_product)
        self._rows = column(self._body, self.adder, spacing=4)
        self.setLayout(self._rows)

    def show_project(self, project: Project, ranges: Mapping[str, tuple[float, float]]) -> None:
        """An input that changes the priced area needs no cost here: the Money page has it."""
        self._project, self._parts, self._areas = project, replaceable_parts(project), areas(project)
        self._paths = [
            path
            for path, ends in ranges.items()
            if not path.startswith("money.") and not changes_priced_area(project, path, ends)
        ]
        self._build()

    def costs(self) -> tuple[dict[str, RangeCost], dict[str, Products]]:
        """Of the inputs and parts that are on show."""
        ranges = {
            path: cost for path, cost in self.range_costs.items() if path in self._paths and cost.amount
        }
        return ranges, {path: offer for path, offer in self.products.items() if path in self._parts}

    def _build(self) -> None:
        numbers, offers = variables(self._project), self.costs()[1]
        names = short_names([numbers[path] for path in self._paths])
        self.adder.offer(
            {path: item for path, item in self._parts.items() if path not in offers}, self._project.units
        )
        self.adder.setVisible(bool(self._parts))
        pers = [self._range_cost(path).per for path in self._paths] + [each.per for each in offers.values()]
        products = [(path, *offer.costs) for path, offer in offers.items()]
        layout = self._paths, names, products, pers, list(self._areas), self._project.units
        if layout == self._built_for:
            return
        self._built_for, self.fields = layout, {}
        lines = [self._range_line(path, name) for path, name in zip(self._paths, names, strict=True)]
        lines += [line for path in offers for line in self._product_lines(path)]
        discard(self._body)
        self._body = QWidget()
        self._body.setLayout(column(*lines, spacing=4))
        self._rows.insertWidget(0, self._body)

    def _range_cost(self, path: str) -> RangeCost:
        return self.range_costs.get(path, RangeCost())

    def _range_line(self, path: str, name: str) -> QBoxLayout:
        cost = self._range_cost(path)
        field = self._field(path, "", cost.amount, cost.per)
        field.setAccessibleName(f"{name}: cost of the top of the range over the bottom")
        field.setToolTip("Negative where the top is the cheaper end, as for a U-value.")
        field.edited.connect(lambda amount: self._set_range_cost(path, amount, self._range_cost(path).per))
        per = self._per(cost.per, lambda per: self._set_range_cost(path, 0.0, per))
        return row(label(f"{name}: the top of its range costs"), field, label("more,"), per, None)

    def _product_lines(self, path: str) -> list[QBoxLayout]:
        offer, item = self.products[path], self._parts[path]
        per = self._per(offer.per, lambda per: self._set_products(path, dict.fromkeys(offer.costs, 0.0), per))
        more = button("+ Add a product", partial(self._add_product, path), role="quiet")
        lines = [row(label(f"{item.title}: as it is, or one of these, priced"), per, more, None)]
        for name, cost in offer.costs.items():
            choice, field = Choice("Product", 24), self._field(path, name, cost, offer.per)
            choice.set_items(
                {
                    n: worded(n, self._project.units)
                    for n in item.value.presets()
                    if n == name or n not in offer.costs
                },
                name,
            )
            choice.chosen.connect(partial(self._swap_product, path, name))
            field.setAccessibleName(f"{name}: extra cost")
            field.edited.connect(partial(self._price_product, path, name))
            remove = button("Remove", partial(self._swap_product, path, name, None), role="quiet")
            lines.append(row(choice, label("costs"), field, label("more"), remove, None))
            lines[-1].setContentsMargins(16, 0, 0, 0)
        return lines

    def _field(self, path: str, product: str, amount: float, per: str) -> NumberField:
        field = self.fields[path, product] = NumberField(q.MONEY_PER_AREA if per else q.MONEY, _ANY_SUM)
        field.set_value(amount, self._project.units)
        field.setFixedWidth(_FIELD_WIDTH)
        field.problem_changed.connect(self.changed)
        return field

    def _per(self, per: str, take: Callable[[str], None]) -> Choice:
        choice = Choice("What the cost is for", 22)
        names = zip(self._areas, short_names(list(self._areas.values())), strict=True)
        choice.set_items({"": "in all", **{path: f"by {name}" for path, name in names}}, per)
        choice.chosen.connect(lambda new: take(new) if new != per else None)
        return choice

    def _set_range_cost(self, path: str, amount: float, per: str) -> None:
        self.range_costs[path] = RangeCost(amount=amount, per=per)
        self._announce()

    def _add_product(self, path: str) -> None:
        part, beside = self._parts[path].value, f"{path.rpartition('.')[0]}.area"
        offer = self.products.get(path) or Products(costs={}, per=beside if beside in self._areas else "")
        if untried := [n for n in part.presets() if n not in (*offer.costs, matching_preset(part))]:
            self._set_products(path, {**offer.costs, untried[0]: 0.0}, offer.per)

    def _swap_product(self, path: str, old: str, new: str | None) -> None:
        offer = self.products[path]
        renamed = ((new if name == old else name, cost) for name, cost in offer.costs.items())
        self._set_products(path, {name: cost for name, cost in renamed if name}, offer.per)

    def _price_product(self, path: str, name: str, cost: float) -> None:
        self._set_products(path, {**self.products[path].costs, name: cost}, self.products[path].per)

    def _set_products(self, path: str, costs: dict[str, float], per: str) -> None:
        self.products[path] = Products(costs=costs, per=per)
        if not costs:
            del self.products[path]
        self._announce()

    def _announce(self) -> None:
        self._build()
        self.changed.emit()
