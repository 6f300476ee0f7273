"""The Money page, and what a design saves in sentences."""

from dataclasses import replace
from functools import partial

from app.charts.chart import Chart
from app.charts.money import draw_balances, draw_monthly_cost
from app.content.blocks import Block, Equations, Figures, Heading, Notes, Paragraph, month_table
from app.content.differences import price_differences
from app.content.gap import TELLING_SHARE
from app.content.wording import listed, lower_first, upper_first
from app.studies.money import appraise
from app.studies.run import Run
from app.units import Units
from designmethods.economics.appraisal import Appraisal, Purchases
from designmethods.economics.money import Money
from designmethods.economics.tariff import Tariff
from designmethods.methods.base import Equation
from designmethods.parameters import quantities as q
from designmethods.results import Figure, Series
from designmethods.year import KWH, Floats

PLAIN = "the same design without its solar system"
BALANCE = "Savings less costs, at today's worth"
_NOTHING = 0.005  # of any currency
_LONGEST_PAYBACK = 100  # years
_TRIFLE = 0.01  # of the year's bills
_EQUATIONS = (
    Equation("CR = i / (1 − (1 + i)^−n)", "Capital recovery factor at interest i over n years"),
    Equation("PW = Σ (1 + e)^(k − 1) / (1 + i)^k", "Present worth factor of bills rising by e, k = 1 to n"),
    Equation("LCS = PW·S − C − M / CR", "Life-cycle saving; M is the extra upkeep each year"),
)


def money_blocks(run: Run, units: Units, plain: str = PLAIN, beside_form: bool = False) -> list[Block]:
    """``plain`` names what a project's only alternative is compared with."""
    appraisal = appraise(run)
    if appraisal is None:
        return [Paragraph("No monthly method applies, so costs follow once the hourly check has run.")]
    notes = _notes(run, appraisal, beside_form)
    aspect = 0.42 if beside_form else 0.26  # the form leaves a narrow page
    other, charts = (
        _other(run, plain),
        [replace(each, aspect=aspect) for each in money_charts(run, appraisal, plain)],
    )
    blocks: list[Block] = [
        Paragraph(f"{saving_sentence(run, units, plain)} {payback_sentence(run, units)}".strip()),
        *([Notes(notes)] if notes else []),
        Heading("The first year"),
        Paragraph(_basis(run, units)),
        Figures(_yearly_figures(run, appraisal, other)),
    ]
    if appraisal.with_system.cost.any() or (other and appraisal.without_system.cost.any()):
        blocks += [
            charts[0],
            month_table("Energy bought and its cost", _monthly_columns(run, appraisal, other)),
        ]
    if other and is_priced(appraisal):
        blocks += [
            Heading(f"Over {_years(appraisal.money.years)}"),
            Paragraph(f"Terms: {terms_text(appraisal.money, units)}."),
            Figures(_lifetime_figures(appraisal)),
            Equations(_EQUATIONS),
            charts[1],
        ]
    return blocks


def money_charts(run: Run, appraisal: Appraisal, plain: str) -> list[Chart]:
    """The months' bills, and then the balance over the years if there is a payback to give."""
    other = _other(run, plain)
    months = Chart("Energy cost by month", partial(draw_monthly_cost, appraisal, other))
    years = Chart(BALANCE, partial(draw_balances, {"": appraisal}))
    return [months, years] if other and is_priced(appraisal) else [months]


def _other(run: Run, plain: str) -> str | None:
    """What the design is compared with."""
    lacking = plain[plain.find("without") :] if "without" in plain else plain.partition(" ")[2]
    return None if stands_alone(run) else "Base case" if run.base else upper_first(lacking)


def stands_alone(run: Run) -> bool:
    """Whether there is nothing to compare with: it is the base case, or is itself the plain design."""
    if run.base or run.project.has_no_rival:
        return not run.base
    appraisal = appraise(run)
    return bool(appraisal and not run.project.system.plain_is_usual and abs(appraisal.saving) < _NOTHING)


def billed_uses(run: Run, appraisal: Appraisal) -> list[str]:
    """What the bills are for."""
    sides, service = (appraisal.with_system, appraisal.without_system), run.project.system.service
    main: list[str] = ["backup heat" if service == "heat" else service]
    return [
        *main * any((side.fuel + side.heat_pump).any() for side in sides),
        *["cooling"] * any(side.cooling.any() for side in sides),
        *run.project.design.electric_parts() * bool(appraisal.with_system.fans.any()),
    ] or main


def years_words(years: float, units: Units) -> str:
    """A payback: in months while it is short."""
    if years > _LONGEST_PAYBACK:
        return f"over {_LONGEST_PAYBACK} years"
    months = max(round(12 * years), 1)
    return f"{months} month{'s' * (months > 1)}" if months < 18 else units.text(q.YEARS, years, 2)


def terms_text(money: Money, units: Units) -> str:
    interest, rise = (units.stated(q.PERCENT, rate) for rate in (money.interest, abs(money.escalation)))
    trend = "falling" if money.escalation < 0 else "rising"
    return f"{_years(money.years)} at {interest} interest, with energy prices {trend} {rise} a year"


def is_priced(appraisal: Appraisal) -> bool:
    """Whether a payback would rest on no placeholder."""
    return appraisal.money.own_prices and appraisal.has_own_costs


def saving_sentence(run: Run, units: Units, plain: str = PLAIN) -> str:
    appraisal = appraise(run)
    if appraisal is None:
        return ""
    caveat = "" if appraisal.money.own_prices else "At placeholder prices, "
    cost = units.rounded(q.MONEY, appraisal.energy_cost)
    bills = upper_first(f"{caveat}the bills for {listed(billed_uses(run, appraisal))} come to {cost} a year")
    hourly = appraise(run, hourly=True)
    if hourly and abs(hourly.energy_cost - appraisal.energy_cost) > TELLING_SHARE * hourly.energy_cost >= 1:
        bills += f" ({units.rounded(q.MONEY, hourly.energy_cost)} by the hourly check)"
    if run.project.has_no_rival:
        return f"{bills}. It is the base case, which the other alternatives are measured against."
    if stands_alone(run):
        return f"{bills}."
    against = f"the base case, “{run.base.project.alternative.name}”" if run.base else plain
    against += ", at its different prices" * has_other_prices(run)
    if abs(appraisal.saving) < _NOTHING:
        return f"{bills}, as much as for {against}."
    change = f"{units.rounded(q.MONEY, abs(appraisal.saving))} {'less' if appraisal.saving > 0 else 'more'}"
    checked = checked_saving(run)
    doubt = (
        "" if checked is None else f" The hourly check puts the saving at {units.rounded(q.MONEY, checked)}."
    )
    return f"{bills}, which is {change} than for {against}.{doubt}"


def has_other_prices(run: Run) -> bool:
    """Whether the base case pays another price for the same fuel, which then is part of the saving."""
    own, other = run.project.money, (run.base or run).project.money
    is_same_fuel = own.fuel.name == other.fuel.name
    return (is_same_fuel and own.fuel.price != other.fuel.price) or own.electricity != other.electricity


def checked_saving(run: Run) -> float | None:
    """The saving by the hourly check, where it is far enough from the monthly one to be told.

    A saving is the difference of two results, so it can be far out when neither of them is.
    """
    monthly, hourly = appraise(run), appraise(run, hourly=True)
    if monthly is None or hourly is None:
        return None
    least = max(TELLING_SHARE * abs(hourly.saving), _TRIFLE * hourly.energy_cost)
    return hourly.saving if abs(monthly.saving - hourly.saving) > least else None


def payback_sentence(run: Run, units: Units) -> str:
    """Whether the design pays. Without the user's own costs, only what it could cost and still pay."""
    appraisal = appraise(run)
    if appraisal is None or stands_alone(run) or not appraisal.money.own_prices:
        return ""
    life = _years(appraisal.money.years)
    if not appraisal.has_own_costs:
        worth = units.rounded(q.MONEY, appraisal.energy_worth_factor * appraisal.saving)
        yearly = units.rounded(q.MONEY, appraisal.saving)
        return f"Over {life}, {yearly} a year is worth {worth} today." if appraisal.saving > 0 else ""
    cost, years = units.rounded(q.MONEY, abs(appraisal.first_cost)), appraisal.discounted_payback
    amount = units.rounded(q.MONEY, abs(appraisal.life_cycle_saving))
    verb = "saves" if appraisal.life_cycle_saving >= 0 else "loses"
    outcome = f"Over {life} it {verb} {amount} at today's worth."
    if appraisal.first_cost <= 0:
        dearer = ", but more to run" if appraisal.payback is None else ""
        return f"It costs {f'{cost} less' if appraisal.first_cost else 'no more'} to build{dearer}. {outcome}"
    cost += " more to build"
    if appraisal.upkeep > 0:
        cost += f" and {units.rounded(q.MONEY, appraisal.upkeep)} a year to keep up"
    if appraisal.payback is None:
        return f"It costs {cost}, and never pays back. {outcome}"
    simple = years_words(appraisal.payback, units)
    if years is None:
        unpaid = ", and with interest it does not pay back" * (appraisal.payback <= appraisal.money.years)
        return (
            f"It costs {cost}. The simple payback is {simple}{unpaid or ', longer than its life'}. {outcome}"
        )
    with_interest = years_words(years, units)
    counted = f" ({with_interest} with interest and rising prices)" * (with_interest != simple)
    return f"It costs {cost}, and pays back in {simple}{counted}. {outcome}"


def payback_figure(appraisal: Appraisal) -> Figure:
    """Simple payback, in words where it is not a number of years."""
    years = appraisal.payback
    if years is None:
        words = "Cheaper to build, dearer to run" if appraisal.first_cost < 0 else "Never pays back"
        return Figure("Simple payback", q.YEARS, words)
    return Figure("Simple payback", q.YEARS, years or "At once")


def prices_text(run: Run, appraisal: Appraisal, units: Units) -> str:
    """Of what is bought."""
    electricity = _electricity_text(appraisal, units)
    if electricity and not (_buys_fuel(appraisal) or appraisal.money.fuel.electric):
        return upper_first(electricity)
    fuel = _fuel_text(appraisal.money, units, run.project.system.service == "cooling")
    return "; ".join(filter(None, (fuel, electricity)))


def _buys_fuel(appraisal: Appraisal) -> bool:
    return bool(appraisal.with_system.fuel.any() or appraisal.without_system.fuel.any())


def _fuel_text(money: Money, units: Units, cools: bool = False) -> str:
    """Such as "Propane at $2.10/gal and 85 % efficiency"."""
    fuel = money.fuel
    price = "on a block tariff" if fuel.blocks else f"at {units.stated(q.FUEL_PRICE, fuel.price)}"
    is_cop = cools or fuel.efficiency > 1
    plant = f"a COP of {fuel.efficiency:g}" if is_cop else f"{100 * fuel.efficiency:.3g} % efficiency"
    name, _, aside = fuel.name.partition(", ")
    return f"{name or 'Fuel'}{f' ({aside})' * bool(aside)} {price} and {plant}"


def _electricity_text(appraisal: Appraisal, units: Units) -> str:
    """What else the bill rests on; empty if nothing."""
    money, bought, parts = appraisal.money, appraisal.with_system, []
    if bought.electricity.any() and not money.fuel.electric:
        grid = money.electricity
        price = "on a block tariff" if grid.blocks else f"at {units.stated(q.ENERGY_PRICE, grid.price)}"
        parts.append(f"electricity {price}")
    if bought.cooling.any():
        parts.append(f"cooling at a COP of {money.cooling_cop:g}")
    return "; ".join(parts)


def _years(count: int) -> str:
    return "1 year" if count == 1 else f"{count} years"


def _notes(run: Run, appraisal: Appraisal, beside_form: bool) -> list[str]:
    money, project, notes = appraisal.money, run.project, []
    if own := price_differences(project):
        notes.append(f"This alternative has its own prices. {'; '.join(own)}.")
    if not money.own_prices:
        remedy = (
            "Enter your fuel's price, or tick “These prices are my own”."
            if _buys_fuel(appraisal)
            else "Enter your price of electricity, and tick “These prices are my own”."
        )
        remedy = remedy if beside_form else "The figures below are not an estimate."
        notes.append(f"These prices are placeholders, so no payback is given. {remedy}")
    elif money.fuel.has_preset_price and appraisal.with_system.fuel.any():
        notes.append("The fuel's price is still the placeholder that came with its preset.")
    is_on_grid = appraisal.with_system.electricity.any() and not money.fuel.electric
    if money.own_prices and is_on_grid and money.electricity == Tariff():
        notes.append("The price of electricity is still the placeholder.")
    if money.own_prices and not appraisal.has_own_costs and not stands_alone(run):
        whose = "The base case's" if money.own_costs else "The"
        remedy = " Enter it, or give the extra cost as one sum." * beside_form
        notes.append(f"{whose} first cost has not been entered, so no payback is given.{remedy}")
    if run.base and len({(r.method_name, r.result and r.result.provenance) for r in (run, run.base)}) > 1:
        notes.append("The base case's method or coefficients differ, so the hourly check's saving is fairer.")
    if project.system.service == "cooling" and not money.fuel.electric:
        notes.append("This system cools, but its fuel is not electricity: the efficiency is taken as a COP.")
    return notes


def _basis(run: Run, units: Units) -> str:
    appraisal, is_monthly = appraise(run), run.result and (run.base or run).result
    assert appraisal is not None
    source = run.methods[run.method_name].title if run.method_name and is_monthly else "hourly simulation"
    return f"Method: {source}. Prices: {lower_first(prices_text(run, appraisal, units))}."


def fuel_word(run: Run) -> str:
    service = run.project.system.service
    return f"Electricity for {service}" if run.project.money.fuel.electric else "Fuel"


def _electric_uses(run: Run, bought: Purchases) -> dict[str, Floats]:
    others = upper_first(listed(run.project.design.electric_parts()))
    uses = {"Heat pump": bought.heat_pump, "Cooling": bought.cooling, others: bought.fans}
    return {label: use for label, use in uses.items() if use.any()}


def _yearly_figures(run: Run, appraisal: Appraisal, other: str | None) -> list[Figure]:
    bought = appraisal.with_system
    figures = [
        Figure(fuel_word(run), q.FUEL_AMOUNT, float(bought.fuel.sum()) / KWH),
        Figure("Its cost", q.MONEY, appraisal.fuel_cost),
    ][: 2 * bool(bought.fuel.any())]
    for label, use in _electric_uses(run, bought).items():
        figures.append(Figure(f"{label}: cost to run", q.MONEY, float(bought.cost_of(use).sum())))
    if sum(figure.quantity == q.MONEY for figure in figures) != 1:
        figures.append(Figure("Cost of all energy", q.MONEY, appraisal.energy_cost))
    if appraisal.cost_per_floor_area is not None:
        figures.append(Figure("Energy cost per floor area", q.MONEY_PER_AREA, appraisal.cost_per_floor_area))
    figures.append(Figure("CO₂ emitted", q.MASS, bought.co2))
    if other:
        figures += [
            Figure(f"{other}: all energy", q.MONEY, float(appraisal.without_system.cost.sum())),
            Figure("Saving", q.MONEY, appraisal.saving, "S"),
        ]
        if run.result and (checked := appraise(run, hourly=True)):
            figures.append(Figure("Saving by the hourly check", q.MONEY, checked.saving))
        figures += [Figure("CO₂ avoided", q.MASS, appraisal.co2_saved)] * (abs(appraisal.co2_saved) >= 1)
    return figures


def _monthly_columns(run: Run, appraisal: Appraisal, other: str | None) -> list[Series]:
    bought, without, fuel = appraisal.with_system, appraisal.without_system, appraisal.money.fuel
    columns = [(fuel_word(run), q.FUEL_AMOUNT, bought.fuel / KWH), ("Its cost", q.MONEY, bought.fuel_cost)]
    columns += [(label, q.ELECTRICITY, use) for label, use in _electric_uses(run, bought).items()]
    columns.append(
        (
            "Other electricity" if fuel.electric and bought.fuel.any() else "Electricity cost",
            q.MONEY,
            bought.electricity_cost,
        )
    )
    if fuel.blocks:
        metered = bought.fuel + bought.electricity * fuel.electric
        columns.append(("Whole bill", q.MONEY, fuel.bill(metered / KWH)))
    if other:
        columns += [(other, q.MONEY, without.cost), ("Saving", q.MONEY, without.cost - bought.cost)]
    return [Series(*column, total="sum") for column in columns if column[2].any()]


def _lifetime_figures(appraisal: Appraisal) -> list[Figure]:
    years, price, base = appraisal.discounted_payback, appraisal.break_even_price, appraisal.base
    with_interest = "Not within its life" if years is None else years or "At once"
    break_even = "None: it saves no energy" if price is None else price or "Pays at any price"
    figures = []
    if appraisal.money.costing == "area":
        figures = [
            Figure("Area priced", q.AREA, appraisal.priced_area),
            Figure("First cost", q.MONEY, appraisal.whole_first_cost + appraisal.replaced_cost),
            Figure("Cost of what it replaces", q.MONEY, appraisal.replaced_cost),
            Figure("The base case's net first cost", q.MONEY, base.first_cost if base else 0.0),
        ]
    figures = [
        *(figure for figure in figures if figure.value),
        Figure("Extra first cost", q.MONEY, appraisal.first_cost, "C"),
        *([Figure("Extra upkeep each year", q.MONEY, appraisal.upkeep, "M")] if appraisal.upkeep else []),
        Figure("Capital recovery factor", q.NUMBER, appraisal.capital_recovery, "CR"),
        Figure("Yearly capital charge", q.MONEY, appraisal.capital_charge),
        Figure("Present worth factor", q.NUMBER, appraisal.energy_worth_factor, "PW"),
        payback_figure(appraisal),
        Figure("Payback with interest and rising prices", q.YEARS, with_interest),
        *[Figure("Life-cycle cost", q.MONEY, appraisal.life_cycle_cost)]
        * (base or appraisal).money.own_costs,
        Figure("Life-cycle saving", q.MONEY, appraisal.life_cycle_saving, "LCS"),
    ]
    has_one_fuel = _buys_fuel(appraisal) and (base or appraisal).money.fuel.name == appraisal.money.fuel.name
    return [*figures, Figure("Break-even fuel price", q.FUEL_PRICE, break_even)] if has_one_fuel else figures
