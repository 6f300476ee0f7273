"""What the heat is for: hot water, the heating coil and the absorption chiller; and daily schedules."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Literal, Self

import numpy as np

from designmethods.constants import WATER_DENSITY, WATER_SPECIFIC_HEAT
from designmethods.errors import InputError
from designmethods.house.design.use import InternalGains
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Amount, Design, parameter
from designmethods.year import DAYS_IN_MONTH, HOUR, Floats, share_of_each_hour

LOOP_DROP = 5.0  # K from a circulation loop's flow to its return; a usual design figure


def _hours(text: str) -> tuple[float, ...]:
    return tuple(map(float, text.split()))


# The first, and those of occupants and lighting, are the defaults of NREL's OpenStudio-HPXML.
_US_HOMES = _hours("12 6 4 5 10 34 78 86 80 67 56 47 40 35 33 31 38 51 60 60 55 48 38 26")
_OCCUPANTS = _hours("35 35 35 35 35 59 82 55 27 14 14 14 14 14 19 27 41 55 68 82 82 70 53 35")
_LIGHTING = _hours("12 10 10 10 11 18 30 38 41 41 39 37 36 35 37 41 50 65 86 106 110 79 40 18")
DRAW_PROFILES = {
    "Homes in the United States": _US_HOMES,
    "Rand (Mutch 1974; not checked against the printed source)": _hours(
        "22 0 0 0 0 0 15 46 72 84 69 46 36 51 27 24 21 37 68 116 96 69 55 46"
    ),
    "Working hours, 8 to 18": (0.0,) * 8 + (1.0,) * 10 + (0.0,) * 6,
    "Even through the day": (1.0,) * 24,
}


def _profile(default: tuple[float, ...], help: str) -> tuple[float, ...]:
    value: tuple[float, ...] = parameter(
        default=default, label="Daily profile", allowed=(0, 1000), length=24, more=True, help=help
    )
    return value


class Circulation(Design):
    """Circulation loop."""

    length: float = parameter(
        default=30.0, label="Length of pipe", quantity=q.LENGTH, allowed=(0, 5000), help="Out and back."
    )
    loss: float = parameter(
        default=0.25, label="Loss for each unit of length", quantity=q.CONDUCTIVITY, allowed=(0.02, 3),
        help="For each degree. Well-lagged pipe loses the starting value, and bare pipe four times as much.",
    )  # fmt: skip
    starts: float = parameter(
        default=6.0, label="Runs from", quantity=q.CLOCK_TIME, allowed=(0, 24), help="0 to 24 is all day."
    )
    ends: float = parameter(
        default=22.0, label="Until", quantity=q.CLOCK_TIME, allowed=(0, 24), help="0 to 24 is all day."
    )
    surroundings: float = parameter(
        default=20.0, label="Rooms around it", quantity=q.TEMPERATURE, allowed=(0, 30), more=True,
        help="What it loses is not credited to the house.",
    )  # fmt: skip


class HotWater(Design):
    """Hot water."""

    daily_draw: float = parameter(
        default=0.2, label="Use each day", quantity=q.LIQUID_VOLUME, allowed=(0, 200),
        help="At the set temperature; about 50 L a person. Zero leaves hot water out.",
    )  # fmt: skip
    set_point: float = parameter(
        default=55.0, label="Set temperature", quantity=q.TEMPERATURE, allowed=(30, 95),
        help="What the taps need. The auxiliary heater brings the water up to this.",
    )  # fmt: skip
    circulation: Circulation | None = parameter(
        default=None, label="Circulation loop",
        help="It keeps the taps hot. Its loss is part of the load, and only a hot tank can meet it.",
    )  # fmt: skip
    mains: tuple[float, ...] = parameter(
        default=(), label="Mains temperature", quantity=q.TEMPERATURE, allowed=(0, 45), length=(0, 12),
        more=True, help="Of the cold water, by month. Left empty, it is estimated from the climate.",
    )  # fmt: skip
    tempering_valve: bool = parameter(
        default=True, label="Tempering valve", more=True,
        help="Mixes in cold water when the tank is too hot. Without it that heat goes down the drain.",
    )  # fmt: skip
    profile: tuple[float, ...] = _profile(_US_HOMES, "Relative draw in each hour from midnight.")

    def check(self) -> None:
        if len(self.mains) not in (0, 12):
            raise InputError(f"needs 12 values, or none to have it estimated, not {len(self.mains)}", "mains")
        if self.mains and max(self.mains) >= self.set_point:
            raise InputError("must be below set_point in every month", "mains")
        if sum(self.profile) < 1e-9:
            raise InputError("at least one hour must be above zero", "profile")

    @classmethod
    def presets(cls) -> Mapping[str, Self]:
        return {name: cls(profile=profile) for name, profile in DRAW_PROFILES.items()}

    def with_preset(self, name: str) -> Self:
        return self.model_copy(update={"profile": DRAW_PROFILES[name]})

    def amounts(self) -> tuple[Amount, ...]:
        days = float(DAYS_IN_MONTH.sum())
        used = Amount("Used in a year", q.LIQUID_VOLUME, self.daily_draw * days)
        lost = Amount("Lost by the loop in a year", q.ENERGY, float(self.loop_losses().sum()) * HOUR * days)
        return (used, lost) if self.circulation else (used,)

    def loop_losses(self) -> Floats:
        """What the circulation loop loses [W] in each of the day's 24 hours."""
        loop = self.circulation
        if loop is None:
            return np.zeros(24)
        running = share_of_each_hour(loop.starts, loop.ends)
        return loop.length * loop.loss * (self.set_point - loop.surroundings) * running

    def rates(self) -> Floats:
        """Heat capacity rate [W/K] of the draw in each of the day's 24 hours."""
        daily = self.daily_draw * WATER_DENSITY * WATER_SPECIFIC_HEAT
        return daily * np.array(self.profile) / sum(self.profile) / HOUR


class Occupants(InternalGains):
    """Occupants."""

    power: float = parameter(
        default=210.0, label="Mean gain", quantity=q.POWER, allowed=(0, 500000),
        help="Sensible heat averaged over the day; about 66 W for each person at home.",
    )  # fmt: skip
    profile: tuple[float, ...] = _profile(_OCCUPANTS, "Relative number at home in each hour from midnight.")


class Lighting(InternalGains):
    """Lights and appliances."""

    profile: tuple[float, ...] = _profile(_LIGHTING, "Relative use in each hour from midnight.")


class HeatingCoil(Design):
    """Heating coil."""

    output: float = parameter(
        default=400.0, label="Output for each degree", quantity=q.CONDUCTANCE, allowed=(5, 2e5),
        help="εCmin: heat for each degree that the tank is above the room. Twice the house's UA is usual.",
    )  # fmt: skip
    water_effectiveness: float = parameter(
        default=0.35, label="Cooling of the water", quantity=q.FRACTION, allowed=(0.05, 1), more=True,
        help="How far the water cools toward the room's temperature in one pass. It sets the flow.",
    )  # fmt: skip

    @property
    def rate(self) -> float:
        """Heat capacity rate of the water [W/K]."""
        return self.output / self.water_effectiveness


class MapRow(Design):
    """Row of the map."""

    cooling_water: float = parameter(
        default=29.4, label="Cooling water", quantity=q.TEMPERATURE, allowed=(5, 45),
        help="As it comes from the tower.",
    )  # fmt: skip
    cooling: tuple[float, ...] = parameter(
        default=(0.45, 0.65, 0.85, 1.0, 1.18), label="Cooling over rated", allowed=(0, 3), length=5,
        help="At each of the five hot-water temperatures.",
    )  # fmt: skip
    heat: tuple[float, ...] = parameter(
        default=(0.49, 0.68, 0.86, 1.0, 1.17), label="Heat input over rated", allowed=(0.1, 3), length=5,
        help="At each of the five hot-water temperatures.",
    )  # fmt: skip


class ChillerMap(Design):
    """The maker's performance map."""

    hot_water: tuple[float, ...] = parameter(
        default=(77.0, 82.0, 87.0, 90.6, 95.0), label="Hot water", quantity=q.TEMPERATURE, allowed=(50, 120),
        length=5, help="Five rising inlet temperatures. The starting values are the substitute's.",
    )  # fmt: skip
    rows: tuple[MapRow, ...] = parameter(
        default=(MapRow(),), label="Rows", length=(1, 8),
        help="One for each cooling-water temperature. Beyond the map, its edge is used.",
    )  # fmt: skip

    def check(self) -> None:
        if any(later <= earlier for earlier, later in pairwise(self.hot_water)):
            raise InputError("each temperature must be above the one before", "hot_water")


class Chiller(Design):
    """Absorption chiller."""

    capacity: float = parameter(
        default=10550.0, label="Rated cooling", quantity=q.LARGE_POWER, allowed=(500, 2e6),
        help="The starting values are those of the Arkla WF36.",
    )  # fmt: skip
    cop: float = parameter(
        default=0.72, label="Rated COP", allowed=(0.2, 1.5), help="Cooling over the generator's heat."
    )  # fmt: skip
    lowest_temperature: float = parameter(
        default=77.0, label="Lowest hot water", quantity=q.TEMPERATURE, allowed=(55, 110),
        help="Below this it makes no cooling, and the auxiliary heater takes over from the tank.",
    )  # fmt: skip
    heater_temperature: float = parameter(
        default=90.6, label="Hot water from the heater", quantity=q.TEMPERATURE, allowed=(55, 120), more=True,
        help="What the auxiliary heater feeds the generator with.",
    )  # fmt: skip
    generator_drop: float = parameter(
        default=5.0, label="Drop across the generator", quantity=q.TEMPERATURE_DIFFERENCE, allowed=(2, 20),
        more=True, help="At the rated heat input. It sets the flow of hot water.",
    )  # fmt: skip
    tower_approach: float = parameter(
        default=5.5, label="Cooling tower's approach", quantity=q.TEMPERATURE_DIFFERENCE, allowed=(1, 15),
        more=True, help="How far its water stays above the wet bulb. It is held between 10 and 40 °C.",
    )  # fmt: skip
    sensible_share: float = parameter(
        default=0.8, label="Sensible share of the cooling", quantity=q.FRACTION, allowed=(0.4, 1), more=True,
        help="The rest dries the air, and is added to the house's cooling load.",
    )  # fmt: skip
    map: ChillerMap | None = parameter(
        default=None, label="The maker's map", more=True,
        help="Without it a substitute is used, from another machine scaled to this one's rating.",
    )  # fmt: skip
    compared_with: Literal["heater", "air-conditioner"] = parameter(
        default="heater", label="Savings are measured against", more=True,
        choices={"heater": "This chiller without the sun", "air-conditioner": "An electric air conditioner"},
        help="Choose the air conditioner only where the auxiliary heater is electric too: they share a bill.",
    )  # fmt: skip
    rival_cop: float = parameter(
        default=3.0, label="The air conditioner's COP", allowed=(1, 10), more=True, help="Over a season.",
        shown_when=lambda chiller: chiller.compared_with == "air-conditioner",
    )  # fmt: skip
    power: float = parameter(
        default=400.0, label="Pumps and tower fan", quantity=q.ELECTRIC_POWER, allowed=(0, 2e5), more=True,
        help="Electricity while the chiller runs, which the air conditioner would not need.",
        shown_when=lambda chiller: chiller.compared_with == "air-conditioner",
    )  # fmt: skip

    def check(self) -> None:
        if self.heater_temperature < self.lowest_temperature:
            raise InputError("must not be below lowest_temperature", "heater_temperature")

    @property
    def rated_heat(self) -> float:
        """Into the generator [W]."""
        return self.capacity / self.cop

    @property
    def rate(self) -> float:
        """Heat capacity rate of the hot water [W/K]."""
        return self.rated_heat / self.generator_drop

    @property
    def charged_power(self) -> float:
        """Electricity [W] that counts against the saving."""
        return self.power if self.compared_with == "air-conditioner" else 0.0

    def rival_energy(self, cooling: Floats, generator_heat: Floats) -> Floats:
        """What the same cooling would take without the solar system, in the units given."""
        return cooling / self.rival_cop if self.compared_with == "air-conditioner" else generator_heat
