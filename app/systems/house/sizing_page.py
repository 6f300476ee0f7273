"""The page of sizing guidelines for a passive house."""

from typing import TYPE_CHECKING

import numpy as np

from app.charts.chart import Chart
from app.charts.look import SOLAR, Look
from app.charts.studies import marks
from app.content.blocks import Block, Equations, Figures, Heading, Notes, Paragraph, Table, Words
from app.studies.run import Run, simulated_year
from app.units import Units
from designmethods.house.methods.base import HouseMethod
from designmethods.house.methods.guidelines import SizingCurve, balance, sized_area, sizing_curve
from designmethods.house.methods.slr import SolarLoadRatio
from designmethods.methods.base import Equation, Values
from designmethods.parameters import quantities as q
from designmethods.parameters.paths import item_titles
from designmethods.results import Figure, Series
from hourlysim.calibration.agreement import LEAST_LOAD

if TYPE_CHECKING:
    import matplotlib.figure


_CHECKS = 6
_NEAR_ENOUGH = 0.03  # of the load
_TARGET_STEPS = (10, 5, 2, 1)  # %
_FEWEST_TARGETS = 3
_INSULATION_PRICES = np.array([0.01, 0.02, 0.03, 0.05, 0.08])  # per m² K/W, as shares of the aperture's
_INSULATION_COST = q.Quantity(
    "insulation cost",
    "¤/m² per m²·K/W",
    q.Unit("¤/m² per m²·K/W"),
    q.Unit("¤/ft² per R", q.MONEY_PER_AREA.ip.size / q.R_VALUE.ip.size),
)
_BALANCE = Equation(
    "R = √((∂Qaux/∂NLC)/(−∂Qaux/∂Ap) × a/r)",
    "The balanced R-value. Qaux is the year's heating, NLC the loss coefficient and Ap the aperture's area; "
    "a is its net cost, and r that of one more unit of R, both per area. In IP, R = CF √(a/r)",
)


def sizing_blocks(run: Run, units: Units, on_paper: bool = False) -> list[Block]:
    """On paper the reference designs go only with their method, and the balance only with its costs."""
    method, result = run.methods.get(run.method_name or ""), run.result
    if not (isinstance(method, HouseMethod) and method.design.apertures and result and result.coefficients):
        return []
    is_handbook = method.name == SolarLoadRatio.name
    references = _reference_blocks(method, units) if is_handbook or not on_paper else []
    if result.load.sum() < LEAST_LOAD:
        return [Paragraph("The house needs too little heat at this site for sizing to matter."), *references]
    money, values = run.project.money, result.coefficients.values
    blocks = _target_blocks(run, method, values, result.saving_fraction or 0.0, units)
    is_priced = money.own_costs and money.costing == "area"
    cost = money.cost_per_area - money.replaced_per_area if is_priced else None
    if not on_paper and len(method.design.apertures) > 1:
        blocks.append(
            Paragraph("The aperture that is varied is the first, or the one marked “Size this one”.")
        )
    if cost is not None or not on_paper:
        blocks += _balance_blocks(method, values, cost, units)
    return blocks + references


def _reference_blocks(method: HouseMethod, units: Units) -> list[Block]:
    blocks: list[Block] = [
        Heading("Nearest reference design"),
        Paragraph("Only the solar load ratio method rests on these."),
    ]
    for name, months in zip(item_titles(method.design.apertures), method.months.apertures, strict=True):
        match = months.match
        blocks.append(Paragraph(f"{name}: nearest to reference design {match.code}, {match.description}."))
        if match.differences:
            own, reference = zip(*match.differences, strict=True)
            columns = (
                Words("Input", [trait.label for trait in own]),
                Words("This design", [units.text(trait.quantity, trait.value) for trait in own]),
                Words(match.code, [units.text(trait.quantity, trait.value) for trait in reference]),
            )
            blocks.append(Table(f"{name}: differences from {match.code}", columns))
    return blocks


def _target_blocks(run: Run, method: HouseMethod, values: Values, saving: float, units: Units) -> list[Block]:
    curve = sizing_curve(method, values)
    name = item_titles(method.design.apertures)[method.design.sized_index]
    best = int(curve.saving.argmax())
    if curve.saving[best] <= 0:
        words = "At this site the apertures lose more heat than they gain, at every size tried."
    else:
        trend = "is still growing at" if best == len(curve.area) - 1 else "is greatest near"
        words = (
            f"Only “{name}” is varied, and the method is “{method.title}”. The saving {trend} "
            f"{units.text(q.AREA, curve.area[best])}, where it is {100 * curve.saving[best]:.0f} %. A larger "
            "area may also overheat."
        )
    checks = _hourly_checks(run, curve)
    present = (sized_area(method.design), saving)
    blocks: list[Block] = [
        Heading("Aperture for a target saving"),
        Paragraph(words),
        Chart(
            "Solar saving against area",
            lambda figure, look: _draw(figure, look, curve, present, checks),
            0.36,
        ),
        *_strays(curve, checks, units),
    ]
    if rows := _targets(curve):
        targets, areas, ratios = np.array(rows).T
        columns: tuple[Words | Series, ...] = (
            Words("Solar saving", [f"{100 * target:.0f} %" for target in targets]),
            *[Series("Load collector ratio", q.LOAD_COLLECTOR_RATIO, ratios, "LCR")]
            * (method.name == SolarLoadRatio.name),
            Series("Area", q.AREA, areas),
            Series("Share of the floor area", q.PERCENT, areas / method.design.served_area()),
        )
        blocks.append(Table("What each saving needs", columns))
    return blocks


def _targets(curve: SizingCurve) -> list[tuple[float, float, float]]:
    """Saving, area and LCR, at the widest step that gives a few of them."""
    for step in _TARGET_STEPS:
        targets = (np.arange(step, 100, step) / 100).tolist()
        rows = [(target, *size) for target in targets if (size := curve.size_for(target))]
        if len(rows) >= _FEWEST_TARGETS:
            break
    return rows


def _hourly_checks(run: Run, curve: SizingCurve) -> dict[int, float]:
    """The hourly saving at a few places along the curve, by their index."""
    if run.hourly is None:
        return {}
    along = np.linspace(curve.area[0], curve.area[-1], _CHECKS)
    indices = dict.fromkeys(int(np.abs(curve.area - area).argmin()) for area in along)
    years = {i: simulated_year(run.project.with_alternative(design=curve.designs[i])) for i in indices}
    return {index: year.saving_fraction or 0.0 for index, year in years.items()}


def _strays(curve: SizingCurve, checks: dict[int, float], units: Units) -> list[Block]:
    worst = max(checks, key=lambda index: abs(checks[index] - curve.saving[index]), default=None)
    if worst is None or abs(checks[worst] - curve.saving[worst]) <= _NEAR_ENOUGH:
        return []
    monthly, hourly = (units.text(q.PERCENT, saving, 2) for saving in (curve.saving[worst], checks[worst]))
    area = units.text(q.AREA, curve.area[worst])
    count = sum(abs(saving - curve.saving[index]) > _NEAR_ENOUGH for index, saving in checks.items())
    advice = "Go by the marks there."
    if count > 1:
        advice = (
            f"It is over {100 * _NEAR_ENOUGH:.0f} points from {count} of the {len(checks)} marks: go by them."
        )
    return [Notes([f"At {area} the curve gives {monthly} and the hourly check {hourly}. {advice}"])]


def _draw(
    figure: "matplotlib.figure.Figure",
    look: Look,
    curve: SizingCurve,
    present: tuple[float, float],
    checks: dict[int, float],
) -> None:
    axes, units = figure.subplots(), look.units
    areas = units.shown(q.AREA, curve.area)
    axes.plot(areas, 100 * curve.saving, color=SOLAR, linewidth=2, label=marks.MONTHLY)
    if checks:
        axes.plot(
            areas[list(checks)], 100 * np.array([*checks.values()]), label=marks.HOURLY, **marks.HOURLY_MARK
        )
        figure.legend(loc="outside upper center", ncols=2)
    here = (float(units.shown(q.AREA, present[0])), 100 * present[1])
    axes.plot(*here, "o", color=look.ink)
    axes.annotate("This design", here, (6, -12), textcoords="offset points")
    axes.set(xlabel=units.heading("Aperture area", q.AREA), ylabel="Solar saving (%)", xlim=(0, None))
    axes.margins(y=0.06)
    axes.grid(True)


def _balance_blocks(
    method: HouseMethod, values: Values, aperture_cost: float | None, units: Units
) -> list[Block]:
    heading, found = Heading("Insulation against aperture"), balance(method, values)
    if found is None:
        return [heading, Paragraph("More aperture would save no heat here, so insulation is the better buy.")]
    figures = (
        Figure("Saved in a year by more aperture", q.ENERGY_PER_AREA, found.per_aperture),
        Figure("Loss to remove for the same saving", q.U_VALUE, found.per_aperture / found.per_conductance),
        Figure("Conservation factor", q.NUMBER, found.conservation_factor, "CF"),
    )
    blocks: list[Block] = [heading, Figures(figures), Equations((_BALANCE,))]
    if aperture_cost is None:
        return [
            *blocks,
            Paragraph("The balanced R-value needs your own first cost of the aperture, by area."),
        ]
    if aperture_cost <= 0:
        return [
            *blocks,
            Paragraph("The aperture costs no more than a wall, so it always pays."),
        ]
    prices = aperture_cost * _INSULATION_PRICES
    resistances = np.array([found.best_resistance(aperture_cost, price) for price in prices])
    words = (
        f"The aperture costs {units.text(q.MONEY_PER_AREA, aperture_cost)} more than the wall it replaces. "
        "The table gives the balanced R-value for each price of insulation. Until a wall or roof reaches "
        "that value, money saves more heat there than in more aperture."
    )
    columns = (
        Series("Price of insulation", _INSULATION_COST, prices, "r"),
        Series("Balanced R-value", q.R_VALUE, resistances),
        Series("U-value", q.U_VALUE, 1 / resistances),
    )
    return [*blocks, Paragraph(words), Table("Balanced insulation", columns)]
