"""The answers that systems build their headlines from. Each has a figure, and says it again in words."""

from dataclasses import dataclass, replace

from app.content.gap import gap_of
from app.content.money import (
    checked_saving,
    has_other_prices,
    payback_sentence,
    saving_sentence,
    stands_alone,
)
from app.content.results import HOURLY_CHECK, has_heat
from app.content.wording import lower_first
from app.studies.money import appraise
from app.studies.run import Run
from app.units import NO_VALUE, Units
from designmethods.parameters import quantities as q
from designmethods.results import EnergyUse, Figure
from designmethods.year import KWH


@dataclass(frozen=True)
class Answer:
    figure: Figure
    remark: str = ""  # a few words under the figure: what it rests on
    sentence: str = ""  # for the client's report


def unknown(label: str, remark: str = "from the hourly check") -> Answer:
    return Answer(Figure(label, q.NUMBER, NO_VALUE), remark)


def headline_use(run: Run) -> EnergyUse | None:
    return run.result or run.hourly


def auxiliary_answer(run: Run, units: Units, label: str) -> Answer:
    """The heat that must still be supplied, or removed, with its amount per floor area."""
    use, system, area = headline_use(run), run.project.system, run.project.design.served_area()
    if use is None:
        return unknown(label)
    if not has_heat(use):
        return Answer(Figure(label, q.ENERGY, 0.0), "no load here", f"It needs no {system.service} here.")
    energy = float(use.auxiliary.sum())
    per_area = units.text(q.ENERGY_PER_AREA, energy / area, 2) if area else ""
    needs = "still needs" if system.plain_is_usual else "needs"
    sentence = f"It {needs} {units.rounded(q.ENERGY, energy)} of {system.service} a year"
    sentence += f", or {per_area} of floor." if area else "."
    return Answer(Figure(label, q.ENERGY, energy), f"a year, {per_area}" if area else "a year", sentence)


def share_answer(run: Run, units: Units, label: str = "") -> Answer:
    """The share of the load that the auxiliary is spared."""
    use, label = headline_use(run), label or run.project.system.saving_label
    if use is None:
        return unknown(label)
    share = use.saving_fraction if has_heat(use) else None
    if share is None:
        return Answer(Figure(label, q.PERCENT, "No load"))
    load = units.rounded(q.ENERGY, float(use.load.sum()))
    met, service = units.rounded(q.PERCENT, share), run.project.system.service
    sentence = f"The system meets {met} of the {load} of {service} needed in a year."
    return Answer(Figure(label, q.PERCENT, share), f"of {load} a year", sentence)


def fuel_answer(run: Run, units: Units) -> Answer:
    """The fuel bought in a year, as it is sold."""
    appraisal, fuel = appraise(replace(run, base=None)), run.project.money.fuel
    if appraisal is None:
        return unknown("Fuel")
    kwh, area = float(appraisal.with_system.fuel.sum()) / KWH, run.project.design.served_area()
    name = "electricity" if fuel.electric else fuel.name.partition(",")[0].lower() or "fuel"
    remark = f"of {name} a year"
    sentence = f"It uses {units.rounded(q.FUEL_AMOUNT, kwh)} {remark}"
    if area and kwh >= 1:
        each = units.text(q.FUEL_AMOUNT, kwh / float(units.shown(q.AREA, area)), 2)
        sentence += f", or {each} for each {units.symbol(q.AREA)} of floor"
    return Answer(Figure("Fuel", q.FUEL_AMOUNT, kwh if kwh >= 1 else 0.0), remark, f"{sentence}.")


def heater_answer(run: Run, units: Units, proviso: str = "") -> Answer:
    """By the design temperature, or else the year's greatest hour. ``proviso`` ends its sentence."""
    if heater := run.heater:
        output = units.rounded(q.LARGE_POWER, heater.output)
        indoors, outdoors = (units.text(q.TEMPERATURE, t, 0) for t in (heater.indoors, heater.outdoors))
        is_estimate = heater.basis == "estimated"
        return Answer(
            Figure("Heater size", q.LARGE_POWER, heater.output),
            f"output at {outdoors}{', estimated' * is_estimate}",
            f"The heater must give {output} to hold {indoors} when it is {outdoors} outdoors"
            f"{' (an estimated design temperature)' * is_estimate}{proviso}.",
        )
    if run.hourly is None:
        return unknown("Heater size")
    return Answer(
        Figure("Heater size", q.LARGE_POWER, run.hourly.peak_load),
        "output in the year's coldest hour",
        f"The heater gives {units.rounded(q.LARGE_POWER, run.hourly.peak_load)} in the year's coldest hour.",
    )


def saving_answer(run: Run, units: Units, plain: str) -> Answer:
    """Against the base case, or with one alternative against ``plain``. The base case gives its bills."""
    appraisal, project = appraise(run), run.project
    if appraisal is None:
        return unknown("Saves")
    caveat = "" if project.money.own_prices else ", at placeholder prices"
    sentence = " ".join(filter(None, (saving_sentence(run, units, plain), payback_sentence(run, units))))
    if stands_alone(run):
        bills = Figure("Energy bills", q.MONEY, appraisal.energy_cost)
        return Answer(bills, f"a year{'; the base case' * project.has_no_rival}{caveat}", sentence)
    against = f"“{run.base.project.alternative.name}”" if run.base else plain.replace("the same", "the", 1)
    figure = Figure("Saves" if appraisal.saving >= 0 else "Costs more", q.MONEY, abs(appraisal.saving))
    caveat += ", at different prices" * has_other_prices(run)
    checked, sign = checked_saving(run), 1 if appraisal.saving >= 0 else -1
    caveat += "" if checked is None else f"; the hourly check gives {units.rounded(q.MONEY, sign * checked)}"
    return Answer(figure, f"a year against {against}{caveat}", sentence)


def check_answer(run: Run, by_hours: Figure, by_months: Figure) -> Answer:
    """The first headline figure as the hourly check gives it, and how far the monthly one is from that."""
    weather = "synthetic weather" if run.project.site.synthetic else "weather file"
    if gap := gap_of(run):
        what = (
            "the monthly figure"
            if by_hours.quantity in (q.ENERGY, q.FUEL_AMOUNT)
            else "the monthly auxiliary"
        )
        return Answer(replace(by_hours, label=HOURLY_CHECK), f"{what} is {gap.words}; {weather}")
    if run.hourly is None or run.result is None:
        return Answer(Figure(HOURLY_CHECK, q.ENERGY, "Hourly only" if run.hourly else NO_VALUE), weather)
    if by_months.quantity == q.TEMPERATURE and by_months.value != NO_VALUE:
        remark = f"{lower_first(by_months.label)}; the other figures are hourly"
        return Answer(replace(by_months, label="Monthly estimate"), remark)
    return Answer(
        replace(by_hours, label=HOURLY_CHECK), f"too little load to judge the agreement by; {weather}"
    )
