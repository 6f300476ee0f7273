"""Charts of what a design costs."""

from collections.abc import Mapping
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np

from app.charts.look import AUXILIARY, HATCHES, LINE_STYLES, SERIES_COLOURS, SOLAR, Look
from designmethods.economics.appraisal import Appraisal
from designmethods.parameters.quantities import MONEY
from designmethods.year import MONTHS

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LETTER_WIDTH, _KEY_SIGN_WIDTH = 0.066, 0.55  # inches


def draw_monthly_cost(appraisal: Appraisal, other: str | None, figure: "Figure", look: Look) -> None:
    """``other`` names what the design is compared with, if anything."""
    axes, bought = _money_axes(figure, look, "Cost"), appraisal.with_system
    if bought.fuel.any():
        axes.bar(MONTHS, bought.fuel_cost, 0.6, color=AUXILIARY, label=appraisal.money.fuel.name or "Fuel")
    if bought.electricity.any():
        label = "Other electricity" if appraisal.money.fuel.electric else "Electricity"
        axes.bar(
            MONTHS, bought.electricity_cost, 0.6, bottom=bought.fuel_cost,
            color=SOLAR, hatch=HATCHES[1], label=label,
        )  # fmt: skip
    if other:
        without = appraisal.without_system.cost
        axes.bar(MONTHS, without, 0.6, fill=False, edgecolor=look.ink, linewidth=0.8, label=other)
    axes.use_sticky_edges = False
    axes.set_ylim(bottom=0)
    letters = sum(len(str(bars.get_label())) for bars in axes.containers)
    fits = letters * _LETTER_WIDTH + len(axes.containers) * _KEY_SIGN_WIDTH < figure.get_figwidth()
    figure.legend(loc="outside upper center", ncols=3 if fits else 2)


def draw_balances(appraisals: Mapping[str, Appraisal], figure: "Figure", look: Look) -> None:
    """A line for each, by its name; a lone one needs none."""
    axes = _money_axes(figure, look, "Balance")
    axes.axhline(0, color=look.ink, linewidth=0.8)
    for (name, appraisal), colour, dashes in zip(
        appraisals.items(), cycle(SERIES_COLOURS), cycle(LINE_STYLES)
    ):
        balances = appraisal.balances
        axes.plot(np.arange(balances.size), balances, dashes, color=colour, linewidth=2, label=name)
    if paybacks := [years for each in appraisals.values() if (years := each.discounted_payback)]:
        axes.plot(
            paybacks,
            [0] * len(paybacks),
            "o",
            color=look.paper,
            mec=look.ink,
            label="Paid back, with interest",
        )
    if paybacks or any(appraisals):
        lines = [line for line in axes.lines[1:] if not str(line.get_label()).startswith("_child")]
        figure.legend(lines, [str(line.get_label()) for line in lines], loc="outside upper center", ncols=4)
    axes.set(xlabel="Years", xlim=(0, max(each.money.years for each in appraisals.values())))
    axes.locator_params(axis="x", integer=True)


def _money_axes(figure: "Figure", look: Look, label: str) -> "Axes":
    axes = figure.add_subplot()
    axes.set_ylabel(look.units.heading(label, MONEY))
    axes.yaxis.set_major_formatter(lambda value, _: f"{round(value, 6):z,.12g}".replace("-", "−"))
    axes.grid(axis="y")
    return axes
