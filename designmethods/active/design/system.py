"""An active solar system: one of seven ready layouts, and the sizes of its parts."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from designmethods.active.design.certificate import SPECIFIC_HEATS, Unglazed
from designmethods.active.design.collector import Collector
from designmethods.active.design.plant import (
    AirLoop,
    Controls,
    Exchanger,
    LiquidLoop,
    PebbleBed,
    Tank,
    TankBackup,
    Thermosiphon,
)
from designmethods.active.design.pool import Pool
from designmethods.active.design.services import (
    LOOP_DROP,
    Chiller,
    HeatingCoil,
    HotWater,
    Lighting,
    Occupants,
)
from designmethods.errors import InputError
from designmethods.house.design.envelope import QuickEnvelope
from designmethods.house.design.house import House
from designmethods.house.design.use import DailyGains
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import SystemDesign, parameter
from designmethods.physics.surroundings import Surroundings, surroundings_parameter
from designmethods.year import HOUR, Floats

Layout = Literal["hot-water", "thermosiphon", "batch", "liquid-heating", "air-heating", "cooling", "pool"]
LAYOUTS: dict[Layout, str] = {
    "hot-water": "Hot water, pumped",
    "thermosiphon": "Hot water, thermosiphon",
    "batch": "Hot water, batch heater",
    "liquid-heating": "Space heating, liquid",
    "air-heating": "Space heating, air and pebble bed",
    "cooling": "Absorption cooling",
    "pool": "Outdoor pool",
}
STANDARD_AIR_DENSITY = 1.2  # kg/m³
MOST_TURNOVERS = 60  # of a store in an hour; beyond this it stores nothing
_LAYERS_WITH_BACKUP = 10  # fewer would smear its heat down onto the solar coil
_FULL_WITHIN = 1.0  # K of the tank's limit
_LEAST_MAT_FLOW = 0.02  # kg/(s m²), below which a mat loses a tenth of its heat
_NO_PIPES = Thermosiphon(pipe_length=0.0)


def _added(parts: Sequence[DailyGains]) -> dict[str, Any]:
    """The mean power and the profile of several days' gains together."""
    hours = np.sum([part.day() for part in parts], axis=0)
    power = float(hours.mean())
    return {"power": power, "profile": tuple((hours / power).tolist()) if power else (1.0,) * 24}


class ActiveSystem(SystemDesign):
    """Active solar system."""

    layout: Layout = parameter(
        default="hot-water", label="System", choices=LAYOUTS, help="All but the pool also heat water."
    )
    collector: Collector = parameter(default=Collector(), label="Collector", help="Its size, aim and kind.")
    tank: Tank = parameter(
        default=Tank(), label="Tank",
        help="The solar store. In an air system it only preheats the water. In a batch heater it lies under "
        "the glass, and its U-value is for what the collector's own loss leaves out.",
        shown_when=lambda system: not system.has_pool,
    )  # fmt: skip
    backup: TankBackup | None = parameter(
        default=None, label="Backup inside the tank", shown_when=lambda system: system.takes_backup,
        help="An element or an upper coil. Without it the auxiliary heater comes after the tank.",
    )  # fmt: skip
    pool: Pool = parameter(
        default=Pool(), label="Pool", help="Its size, season and cover.",
        shown_when=lambda system: system.has_pool,
    )  # fmt: skip
    pebble_bed: PebbleBed = parameter(
        default=PebbleBed(), label="Pebble bed", help="The store for space heating.",
        shown_when=lambda system: system.uses_air,
    )  # fmt: skip
    hot_water: HotWater = parameter(
        default=HotWater(), label="Hot water", help="How much, how hot and when.",
        shown_when=lambda system: not system.has_pool,
    )  # fmt: skip
    chiller: Chiller = parameter(
        default=Chiller(), label="Absorption chiller", help="With its cooling tower.",
        shown_when=lambda system: system.layout == "cooling",
    )  # fmt: skip
    house: House = parameter(
        default=House(apertures=()), label="House", help="The building that is heated or cooled.",
        shown_when=lambda system: system.has_house,
    )  # fmt: skip
    surroundings: Surroundings = surroundings_parameter()
    thermosiphon: Thermosiphon = parameter(
        default=Thermosiphon(), label="Natural circulation", help="Between the collectors and the tank.",
        shown_when=lambda system: system.siphons,
    )  # fmt: skip
    occupants: Occupants | None = parameter(
        default=None, label="Occupants", more=True, help="On their own schedule, added to the house's gains.",
        shown_when=lambda system: system.has_house,
    )  # fmt: skip
    lighting: Lighting | None = parameter(
        default=None, label="Lights and appliances", more=True,
        help="On their own schedule, added to the house's gains.", shown_when=lambda system: system.has_house,
    )  # fmt: skip
    coil: HeatingCoil = parameter(
        default=HeatingCoil(), label="Heating coil", more=True, help="Between the tank and the rooms.",
        shown_when=lambda system: system.has_coil,
    )  # fmt: skip
    loop: LiquidLoop = parameter(
        default=LiquidLoop(), label="Pump and pipes", more=True, help="Of the collectors' loop.",
        shown_when=lambda system: system.is_pumped and not system.uses_air,
    )  # fmt: skip
    air_loop: AirLoop = parameter(
        default=AirLoop(), label="Fan and ducts", more=True, help="Between the collectors and the bed.",
        shown_when=lambda system: system.uses_air,
    )  # fmt: skip
    exchanger: Exchanger = parameter(
        default=Exchanger(), label="Heat exchanger", more=True, help="Between the collectors and the tank.",
        shown_when=lambda s: s.is_pumped and not (s.has_pool and s.loop.fluid == "water"),
    )  # fmt: skip
    controls: Controls = parameter(
        default=Controls(), label="Controls and heater", more=True, help="When each part runs.",
        shown_when=lambda system: system.is_pumped and not system.has_pool,
    )  # fmt: skip
    sky_model: Literal["anisotropic", "isotropic"] = parameter(
        default="anisotropic", label="Sky model", more=True,
        choices={"anisotropic": "Perez (Hay and Davies by month)", "isotropic": "Isotropic (Liu and Jordan)"},
        help="For the sun on the collector. An isotropic sky gives a few per cent less.",
    )  # fmt: skip
    diffuse_split: Literal["erbs", "orgill-hollands", "liu-jordan", "boes"] = parameter(
        default="erbs", label="Diffuse split", more=True,
        choices={
            "erbs": "Erbs", "orgill-hollands": "Orgill and Hollands", "liu-jordan": "Liu and Jordan",
            "boes": "Boes",
        },
        help="Used by the hourly model, and only for a weather file without measured diffuse sun.",
    )  # fmt: skip
    ground_reflectance: tuple[float, ...] = parameter(
        default=(0.2,) * 12, label="Ground reflectance", quantity=q.FRACTION, allowed=(0, 1), length=12,
        more=True, help="In front of the collector, by month: about 0.2 for grass and 0.7 for snow.",
    )  # fmt: skip

    @property
    def uses_air(self) -> bool:
        return self.layout == "air-heating"

    @property
    def has_house(self) -> bool:
        return not (self.heats_only_water or self.has_pool)

    @property
    def heats_only_water(self) -> bool:
        return self.takes_backup or self.is_batch

    @property
    def takes_backup(self) -> bool:
        return self.layout in ("hot-water", "thermosiphon")

    @property
    def is_batch(self) -> bool:
        """Whether the tank is itself the collector: integral storage."""
        return self.layout == "batch"

    @property
    def is_pumped(self) -> bool:
        return not (self.siphons or self.is_batch)

    @property
    def siphons(self) -> bool:
        return self.layout == "thermosiphon"

    @property
    def has_pool(self) -> bool:
        return self.layout == "pool"

    @property
    def all_surroundings(self) -> Surroundings:
        """What shades the collectors: their own, and any of the house's that is not listed for both."""
        of_house = self.house.surroundings if self.has_house else ()
        return (*self.surroundings, *(each for each in of_house if each not in self.surroundings))

    @property
    def tank_backup(self) -> TankBackup | None:
        return self.backup if self.takes_backup else None

    @property
    def tank_is_outdoors(self) -> bool:
        place = self.tank.place
        return self.is_batch or (self.siphons if place == "usual" else place == "outdoors")

    @property
    def tank_layers(self) -> int:
        if self.is_batch:
            return 1
        return max(self.tank.layers, _LAYERS_WITH_BACKUP) if self.tank_backup else self.tank.layers

    @property
    def stops_when_full(self) -> bool:
        return self.tank.stops_pump and self.is_pumped

    @property
    def tank_full(self) -> float:
        """The temperature [°C] at which the pump stops or, failing that, the relief valve opens."""
        return self.tank.limit - _FULL_WITHIN * self.stops_when_full

    @property
    def is_direct(self) -> bool:
        """Whether the water of the tank or pool itself goes through the collectors."""
        if not self.is_pumped:
            return self.is_batch or self.thermosiphon.fluid == "water"
        return self.exchanger.arrangement == "none" or (self.has_pool and self.loop.fluid == "water")

    @property
    def has_coil_in_tank(self) -> bool:
        return self.exchanger.arrangement == "coil" and self.is_pumped

    @property
    def solar_height(self) -> float:
        """Where the collectors' heat enters the tank, as a share of its height."""
        if self.has_coil_in_tank:
            return self.exchanger.coil_height
        return 1 - self.tank_backup.held_share if self.tank_backup else 1.0

    @property
    def coil_overlap(self) -> float:
        """The share of a solar coil that lies in the water which the backup keeps hot."""
        if not (self.tank_backup and self.has_coil_in_tank):
            return 0.0
        return max(1 - self.tank_backup.height / self.solar_height, 0)

    @property
    def fluid(self) -> str:
        """What flows through the collectors."""
        circuit = self.circuit
        return "air" if isinstance(circuit, AirLoop) else "water" if self.is_direct else circuit.fluid

    @property
    def heats(self) -> bool:
        return self.has_house and self.house.thermostat.heating

    @property
    def cools(self) -> bool:
        return self.layout == "cooling" and self.house.thermostat.cooling

    @property
    def has_coil(self) -> bool:
        return self.heats and not self.uses_air

    @property
    def circuit(self) -> LiquidLoop | AirLoop | Thermosiphon:
        if self.is_batch:
            return _NO_PIPES
        return self.air_loop if self.uses_air else self.thermosiphon if self.siphons else self.loop

    @property
    def collector_rate(self) -> float:
        """Heat capacity rate [W/K] through the collectors; for a thermosiphon, a usual one."""
        mass_flow = self.circuit.flow * (STANDARD_AIR_DENSITY if self.uses_air else 1)
        return self.collector.area * mass_flow * SPECIFIC_HEATS[self.fluid]

    @property
    def tank_rate(self) -> float:
        """Heat capacity rate [W/K] on the tank's side of the exchanger."""
        same = self.is_direct or self.siphons or self.has_coil_in_tank
        return self.collector_rate * (1.0 if same else self.exchanger.flow_ratio)

    def around_tank(self, outdoors: Floats) -> Floats:
        """The air that the tank loses heat to [°C], at each outdoor temperature."""
        return np.full(outdoors.shape, outdoors if self.tank_is_outdoors else self.tank.surroundings)

    def backup_conductance(self) -> float:
        """UA [W/K] of the part of the tank that its backup keeps hot."""
        backup, layers = self.tank_backup, self.tank_layers
        return float(self.tank.layer_losses(layers) @ backup.shares(layers)) if backup else 0.0

    def occupied_house(self) -> House:
        """The house with the occupants and lighting among its gains."""
        everyone = (self.house.gains, self.occupants, self.lighting)
        parts = [part for part in everyone if part and part.mean_power]
        if parts in ([], [self.house.gains]):
            return self.house
        radiant = sum(part.mean_power * part.radiant_share for part in parts)
        weekend = _added([part.weekend or part for part in parts])
        merged = _added(parts) | {
            "radiant_share": radiant / sum(part.mean_power for part in parts),
            "weekend": DailyGains().model_copy(update=weekend) if any(p.weekend for p in parts) else None,
        }
        return self.house.model_copy(update={"gains": self.house.gains.model_copy(update=merged)})

    @property
    def _starves_mats(self) -> bool:
        return not self.is_direct or self.loop.flow < _LEAST_MAT_FLOW

    def cautions(self) -> tuple[str, ...]:
        """What is allowed, but probably not meant or not to be relied on."""
        notes = []
        if self.collector.rating.heats_air != self.uses_air:
            made_for, given = ("a liquid", "air") if self.uses_air else ("air", "a liquid")
            notes.append(
                f"The collector's figures are for {made_for}, but this system runs {given} through it."
            )
        if isinstance(self.collector.rating, Unglazed) and not self.has_pool:
            notes.append("An unglazed collector gives little at the temperatures of a tank.")
        if isinstance(self.collector.rating, Unglazed) and self.has_pool and self._starves_mats:
            notes.append(
                "Pool mats usually carry the pool's own water, at three times the flow of glazed collectors. "
                "These have glycol or a low flow, and give less: see Pump and pipes, under More."
            )
        if self.tank_backup and self.tank_backup.temperature < self.hot_water.set_point:
            notes.append(
                "The backup's thermostat is below the hot water's set temperature. "
                "The heat that the taps then lack is still counted as auxiliary."
            )
        if self.coil_overlap:
            notes.append("The backup is below the top of the solar coil, so it takes much of the sun's work.")
        if self.heats_only_water and self.tank.limit <= self.hot_water.set_point:
            notes.append(
                "The tank's highest temperature is no more than the hot water's, so the sun can never meet "
                "the whole load."
            )
        if self.cools and self.chiller.map is None:
            notes.append(
                "The chiller's map is a substitute: Kühn and Ziegler's 10 kW machine, scaled to this rating. "
                "Enter the maker's map before relying on the result."
            )
        if self.cools and self.tank.limit <= self.chiller.lowest_temperature + 1:
            notes.append("The tank's highest temperature is too low to drive the chiller.")
        return tuple(notes)

    def check(self) -> None:
        if self.uses_air and self.exchanger.arrangement == "none":
            raise InputError("an air system (layout) needs a coil to heat its water", "exchanger.arrangement")
        if self.has_pool:
            if self.collector_rate * HOUR > MOST_TURNOVERS * self.pool.heat_capacity:
                raise InputError("is too small for the flow that collector.area brings", "pool.area")
            return
        if self.tank_backup and self.tank_backup.temperature >= self.tank.limit - _FULL_WITHIN:
            raise InputError("must be more than a degree below tank.limit", "backup.temperature")
        through_tank = {
            "the flow that collector.area brings": self.tank_rate,
            "hot_water.daily_draw": float(self.hot_water.rates().max()),
            "hot_water.circulation": float(self.hot_water.loop_losses().max()) / LOOP_DROP,
            "the flow that coil.output needs": self.coil.rate * self.has_coil,
            "the flow that chiller.capacity needs": self.chiller.rate * self.cools,
        }
        flows = [("tank", self.tank.heat_capacity, *flow) for flow in through_tank.items()]
        if self.uses_air:
            cause = "the air that collector.area brings"
            flows.append(("pebble_bed", self.pebble_bed.heat_capacity, cause, self.collector_rate))
        for store, capacity, cause, rate in flows:
            if rate * HOUR > MOST_TURNOVERS * capacity:
                raise InputError(f"is too small: {cause} would use it up within a minute", f"{store}.volume")

    def sizing_path(self) -> str:
        return "collector.area"

    def key_paths(self) -> tuple[str, ...]:
        if self.has_pool:
            return "pool.area", "collector.tilt", "pool.wind_share"
        store = "pebble_bed.volume" if self.uses_air else "tank.volume"
        if not self.has_house:
            return store, "collector.tilt", "hot_water.daily_draw"
        quick = isinstance(self.house.envelope, QuickEnvelope)
        return store, "collector.tilt", "house.envelope.loss_coefficient" if quick else "house.air_changes"

    def served_area(self) -> float:
        return self.house.served_area() if self.has_house else 0.0

    def electric_parts(self) -> tuple[str, ...]:
        return ("fans",) if self.uses_air else ("pumps",)

    def priced_area(self) -> float:
        return self.collector.area
