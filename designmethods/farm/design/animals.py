"""The animals in a barn: their kind and number, and how a batch of them grows."""

from collections.abc import Mapping
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from designmethods.errors import InputError
from designmethods.farm.livestock import Modern, modern_output, rated_heat, swine_output, total_heat
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Amount, Design, parameter
from designmethods.parameters.presets import preset_table
from designmethods.year import Floats

Species = Literal["pigs", "sows", "broilers", "turkeys", "layers", "calves", "cows", "swine", "other"]
SPECIES: dict[Species, str] = {
    "pigs": "Growing pigs",
    "sows": "Dry sows",
    "broilers": "Broilers",
    "turkeys": "Turkeys",
    "layers": "Laying hens",
    "calves": "Calves",
    "cows": "Dairy cows",
    "swine": "Swine, 1959 rates",
    "other": "My own rates",
}
_MASSES = (0.03, 1200.0)
_MEASURED_SWINE = (5.0, 150.0)  # kg


class Stage(Design):
    """Stage"""

    age: float = parameter(
        default=0.0, label="Day", quantity=q.DAYS, allowed=(0, 730), help="Since the batch came in."
    )
    mass: float = parameter(
        default=23.0,
        label="Mass",
        quantity=q.MASS,
        allowed=_MASSES,
        help="Of each, from the breeder's table.",
    )
    temperature: float = parameter(
        default=22.0, label="Set point", quantity=q.TEMPERATURE, allowed=(0, 36), help="On that day."
    )
    least_flow: float = parameter(
        default=0.00094, label="Least flow", quantity=q.ANIMAL_AIR_FLOW, allowed=(0, 0.1),
        help="For each animal, as the controller is set on that day.",
    )  # fmt: skip


class StartDate(Design):
    """First batch"""

    day: float = parameter(
        default=1.0, label="Day of the year", quantity=q.DAYS, allowed=(1, 365),
        help="On which one batch comes in. The others follow and precede it.",
    )  # fmt: skip


class Batch(Design):
    """Batches"""

    days: float = parameter(
        default=119.0, label="Days in the barn", quantity=q.DAYS, allowed=(7, 730), help="Of each batch."
    )
    empty_days: float = parameter(
        default=7.0, label="Days empty", quantity=q.DAYS, allowed=(0, 180),
        help="Between batches, with the fans off.",
    )  # fmt: skip
    warming_days: float = parameter(
        default=1.0, label="Days warming up", quantity=q.DAYS, allowed=(0, 7),
        help="The last of the empty days, in which the barn is brought to the first set point.",
    )  # fmt: skip
    empty_temperature: float = parameter(
        default=5.0, label="Kept while empty above", quantity=q.TEMPERATURE, allowed=(-40, 30), more=True,
        help="To protect the water lines.",
    )  # fmt: skip
    stages: tuple[Stage, ...] = parameter(
        default=(Stage(), Stage(age=119.0, mass=127.0, temperature=16.0)), label="Growth", length=(1, 24),
        help="Between these days each figure changes evenly.",
        columns=("age", "mass", "temperature", "least_flow"),
    )  # fmt: skip
    start: StartDate | None = parameter(
        default=None, label="Known start date", help="Otherwise results are the mean over all start dates."
    )

    @property
    def cycle(self) -> float:
        """Days"""
        return self.days + self.empty_days

    @property
    def warming(self) -> float:
        """Days"""
        return min(self.warming_days, self.empty_days)

    @property
    def each_year(self) -> float:
        return 365 / self.cycle

    def at(self, name: Literal["mass", "temperature", "least_flow"], age: ArrayLike) -> Floats:
        stages = sorted(self.stages, key=lambda stage: stage.age)
        return np.asarray(
            np.interp(np.asarray(age), [s.age for s in stages], [getattr(s, name) for s in stages])
        )

    def amounts(self) -> tuple[Amount, ...]:
        return (
            Amount("Batches a year", q.NUMBER, self.each_year),
            Amount("Final mass", q.MASS, float(self.at("mass", self.days))),
        )


def _are_others(animals: "Animals") -> bool:
    return animals.species == "other"


class Animals(Design):
    """Animals"""

    species: Species = parameter(
        default="swine", label="Kind", choices=SPECIES,
        help="Today's pigs give about a quarter more heat than the swine measured in 1959.",
    )  # fmt: skip
    count: int = parameter(
        default=480,
        label="Number",
        quantity=q.COUNT,
        allowed=(1, 200_000),
        help="The spaces that are filled.",
    )
    mass: float = parameter(
        default=70.0, label="Mass of each", quantity=q.MASS, allowed=_MASSES,
        shown_when=lambda animals: not (_are_others(animals) or animals.batch), help="The year's mean.",
    )  # fmt: skip
    milk: float = parameter(
        default=30.0, label="Milk from each", quantity=q.DAILY_MASS, allowed=(0, 70),
        shown_when=lambda animals: animals.species == "cows", help="The herd's mean.",
    )  # fmt: skip
    gain: float = parameter(
        default=0.6, label="Gain of each", quantity=q.DAILY_MASS, allowed=(0, 2),
        shown_when=lambda animals: animals.species == "calves", help="In live mass.",
    )  # fmt: skip
    sensible_heat: float = parameter(
        default=85.0, label="Sensible heat of each", quantity=q.POWER, allowed=(0, 2000),
        shown_when=_are_others, help="At the set point, after evaporation from floors and manure.",
    )  # fmt: skip
    moisture: float = parameter(
        default=3e-5, label="Moisture from each", quantity=q.MOISTURE_RATE, allowed=(0, 1e-3),
        shown_when=_are_others, help="With evaporation from floors and manure.",
    )  # fmt: skip
    batch: Batch | None = parameter(
        default=None,
        label="Grown in batches",
        help="All in, all out. Mass, set point and air follow their age.",
    )

    def check(self) -> None:
        low, high = _MEASURED_SWINE
        masses = [stage.mass for stage in self.batch.stages] if self.batch else [self.mass]
        if self.species == "swine" and not low <= min(masses) <= max(masses) <= high:
            raise InputError(
                f"the 1959 rates are for swine of {low:g} to {high:g} kg",
                "batch.stages" if self.batch else "mass",
            )

    @property
    def are_birds(self) -> bool:
        return self.species in ("broilers", "turkeys", "layers")

    @property
    def plural(self) -> str:
        return {"swine": "pigs", "other": "animals"}.get(self.species, SPECIES[self.species].lower())

    def output(self, mass: ArrayLike, temperature: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """One animal's sensible heat [W], moisture [kg/s], and the total heat [W] that sets its CO₂."""
        if self.species == "swine":
            sensible, moisture = swine_output(mass, temperature)
        elif self.species == "other":
            sensible, moisture = (
                np.full(np.shape(mass), each) for each in (self.sensible_heat, self.moisture)
            )
        else:
            species: Modern = self.species
            rated = rated_heat(species, mass, self.gain, self.milk)
            return *modern_output(species, rated, temperature), rated
        return sensible, moisture, total_heat(sensible, moisture)

    @classmethod
    def presets(cls) -> Mapping[str, Self]:
        return preset_table("animals", cls)

    def with_preset(self, name: str) -> Self:
        return self.presets()[name].model_copy(update={"count": self.count})
