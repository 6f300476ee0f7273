"""The measures that fuels are sold in, against pint's definitions and the figures of docs/money.md."""

import numpy as np
import pint
import pytest

from designmethods.economics.appraisal import appraise_use
from designmethods.economics.fuels import FUELS, TRADES
from designmethods.economics.measures import kwh_in
from designmethods.economics.money import Money
from designmethods.economics.tariff import Fuel
from designmethods.results import EnergyUse

UNITS = pint.UnitRegistry()
SPELLINGS = {
    "therm": "1e5 Btu_it", "thm": "1e5 Btu_it", "dth": "1e6 Btu_it", "mmbtu": "1e6 Btu_it",
    "MMBtu": "1e6 Btu_it", "kwh": "kWh", "m³": "m**3", "m3": "m**3", "stere": "m**3", "ccf": "100 ft**3",
    "mcf": "1000 ft**3", "cord": "128 ft**3", "ton": "short_ton",
}  # fmt: skip


def amount(measure):
    return UNITS.Quantity(1) * UNITS(SPELLINGS.get(measure, measure))


def test_the_units_of_each_trade():
    for trade in TRADES.values():
        held = {"energy": "kWh", "volume": "m**3", "mass": "kg"}[trade.measure]
        assert [trade.si.size, trade.ip.size] == pytest.approx(
            [amount(unit.symbol).m_as(held) for unit in (trade.si, trade.ip)]
        )


@pytest.mark.parametrize(
    ("name", "heating_value", "measures"),
    [
        ("Natural gas", "1", "kwh therm thm dth mmbtu"),
        ("Natural gas", "1037 Btu_it/ft**3", "m³ m3 ccf mcf"),
        ("Propane", "91452 Btu_it/gal", "gal gallon l litre liter"),
        ("Propane", "21500 Btu_it/lb", "kg lb"),
        ("Heating oil", "138500 Btu_it/gal", "gal"),
        ("Coal", "14000 Btu_it/lb", "ton"),
        ("Wood, CO₂ not counted", "20e6 Btu_it/(128 ft**3)", "cord stere m³ m3"),
        ("Wood pellets, CO₂ not counted", "8250 Btu_it/lb", "t tonne ton"),
    ],
)
def test_the_energy_in_a_measure(name, heating_value, measures):
    for measure in measures.split():
        wanted = (amount(measure) * UNITS(heating_value)).m_as("kWh")
        assert kwh_in(measure, Fuel(name=name)) == pytest.approx(wanted), measure


def test_a_fuel_sold_by_energy_has_a_kilowatt_hour_in_each():
    assert Fuel(sold_by="therm").heat_per_measure == 1
    assert FUELS["Electric resistance"]["efficiency"] == 1
    assert FUELS["Electric air conditioner"]["efficiency"] == Money().cooling_cop


def appraisal(fuel_kwh, fans_kwh, area, fuel, **costs):
    months = np.full(12, 3.6e6 / 12)
    use = EnergyUse(load=9000 * months, auxiliary=fuel_kwh * months, electricity=fans_kwh * months)
    terms = {"fuel": fuel, "electricity": {"price": 0.3}, "years": 10, "interest": 0, "escalation": 0}
    return appraise_use(
        use, Money(cost_per_area=100, replaced_per_area=20, upkeep=0.01, **terms, **costs), area
    )


@pytest.mark.parametrize(("electric", "bills"), [(False, 590), (True, 530)])
def test_against_a_base_case_that_has_costs_of_its_own(electric, bills):
    """It costs 1,640 more, and 20.40 more a year; it saves 2,000 kWh of fuel and takes 200 more for fans."""
    fuel = {"price": 0.1, "efficiency": 1, "electric": electric}
    found = appraisal(5000, 300, 30, fuel, fixed_cost=40).against(
        appraisal(7000, 100, 10, fuel, fixed_cost=0)
    )
    assert (found.first_cost, found.whole_first_cost, found.upkeep) == pytest.approx((1640, 2440, 20.4))
    assert (found.energy_cost, found.with_system.cost.sum()) == pytest.approx((bills, bills))
    assert found.life_cycle_cost == pytest.approx(2440 + 304 + 10 * bills)
    assert found.break_even_price == pytest.approx(184.4 / 1800 if electric else (184.4 + 60) / 2000)


@pytest.mark.parametrize(("extra", "upkeep"), [(3000, 30), (-500, 0)])
def test_the_upkeep_of_a_sum(extra, upkeep):
    assert appraisal(5000, 0, 30, {}, costing="sum", extra_cost=extra).upkeep == pytest.approx(upkeep)


def test_a_standing_charge_is_no_part_of_what_heating_adds():
    assert Fuel(price=0.1, standing_charge=12).cost(300) == pytest.approx(30)
