"""A greenhouse's heat loss in each hour, and what meets it (Ben-Abdallah 1983, chapters 4 to 7).

The screen's control, the lamps, moisture and the stores of heat are our own additions.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from designmethods.climate.day_kinds import by_month
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.farm.methods import shed_collector
from designmethods.farm.methods.days import Days, spread_of_days
from designmethods.farm.methods.floating import FloatingDays, air_memory, store_memory
from designmethods.farm.methods.transmission import Transmission, transmission
from designmethods.farm.physics import control, mass
from designmethods.farm.physics.barn_air import Exhaust
from designmethods.farm.physics.capture import PHOTONS_PER_JOULE, Light, sky_over
from designmethods.farm.physics.collector import plate_of
from designmethods.farm.physics.greenhouse_air import GreenhouseAir
from designmethods.farm.physics.moisture import Vapour
from designmethods.farm.physics.shell import Shell
from designmethods.physics import moist_air
from designmethods.year import HOUR, Floats

_WIDER = 0.3  # the step in the spread of temperature over which its effect is measured


@dataclass(frozen=True, eq=False)
class Contributions:
    """Each month's load and what meets it [J], in the order in which they are drawn on."""

    load: Floats
    sun: Floats
    lamps: Floats
    barn_air: Floats
    soil: Floats  # carried into the night by the stores; below zero where they take more than they give
    collector: Floats

    @property
    def furnace(self) -> Floats:
        return np.maximum(self.load - self.sun - self.lamps - self.barn_air - self.soil - self.collector, 0)


class _Coupling(NamedTuple):
    """How a store's face stands between the air and the cover."""

    store: mass.Store
    film: Floats  # W/K, to both
    to_air: Floats  # the share of any heat at its face that the air gets


@dataclass(frozen=True, eq=False)
class GreenhouseBalance:
    """Heat flows are in W, with the house at its set point."""

    house: Greenhouse
    shell: Shell
    days: Days
    barn: Exhaust | None = None
    bypass: bool = False

    @cached_property
    def _is_heated(self) -> Floats:
        return by_month(self.house.heated_months)

    @cached_property
    def set_point(self) -> Floats:
        """In a month without heating, a stand-in at which the coefficients are taken."""
        unheated = self.days.mean_temperature + control.USUAL_LIFT
        return np.where(self._is_heated > 0, self.house.set_point(self.days.daylight), unheated)

    @cached_property
    def light(self) -> Light:
        sky = sky_over(self.house, self.shell.height, self.days.sky)
        return Light(self.house, self.shell, sky, all_beam_kept=self.days.is_published)

    @cached_property
    def _screen(self) -> tuple[Floats, Floats]:
        """The share of each hour for which it is shut, and the share of the sun that passes."""
        days, curtain = self.days, self.house.curtain
        band = np.hypot(control.SCREEN_BAND, days.temperature_step)
        return control.screen(curtain, days.daylight, days.temperature, days.horizontal, band)

    def _inside(self, light: Floats) -> Floats:
        return self._screen[1] * self.days.each_day(self.days.mean_day(light))

    @cached_property
    def sun_at_canopy(self) -> Floats:
        """W/m²"""
        return self._inside(self.light.at_canopy)

    @cached_property
    def lamps_on(self) -> Floats:
        """The share of each hour."""
        if not (lamps := self.house.lamps):
            return np.zeros((1, 1, 1))
        daylight = PHOTONS_PER_JOULE * HOUR * self.sun_at_canopy.sum(axis=-1, keepdims=True)
        return by_month(self.house.growing_months) * control.lamps_on(lamps, daylight)

    @cached_property
    def lamp_power(self) -> Floats:
        return self.lamps_on * (self.house.lamps.power * self.shell.floor_area if self.house.lamps else 0.0)

    @cached_property
    def _shell(self) -> Transmission:
        shut = self._screen[0]
        return transmission(
            self.days, self.shell, self.set_point, self.house.albedo, shut=shut, sky=self.light.sky
        )

    @cached_property
    def _held_to(self) -> Floats:
        return np.where(self._is_heated > 0, self.set_point, control.UNHEATED)

    @cached_property
    def _exhaust(self) -> Exhaust | None:
        return self.barn.used(self._held_to, self.bypass, self.shell.floor_area) if self.barn else None

    @cached_property
    def air(self) -> GreenhouseAir:
        days, climate = self.days, self.days.climate
        return GreenhouseAir(
            self.house,
            self.shell,
            days.temperature,
            moist_air.vapour_pressure(days.humidity, climate.pressure),
            days.wind,
            days.clear * days.sky_deficit,
            days.air_heat_capacity,
            by_month(self.house.growing_months),
            self._screen[0],
            self._exhaust,
        )

    @cached_property
    def vapour(self) -> Vapour | None:
        return self.air.vapour(self.sun_at_canopy, self.lamps_on) if self.house.has_moisture_balance else None

    def _moisture_heat(self, sun: Floats | float, lamps_on: Floats | float) -> Floats | float:
        if not self.house.has_moisture_balance:
            return 0.0
        return self.shell.floor_area * self.air.vapour(sun, lamps_on).at(self.set_point).heat

    @cached_property
    def _difference(self) -> Floats:
        return self.set_point - self.days.temperature

    @cached_property
    def infiltration(self) -> Floats:
        return self.air.leakage * self.days.air_heat_capacity * self._difference

    @cached_property
    def _couplings(self) -> list[_Coupling]:
        """A store that gives the share β of the glazing's loss runs cooler, and so lessens that loss.

        With the glazing's conductances K overall and Ki within, its face has ``H = h + β (1 − β) Ki + β² K``
        to its surroundings, and the air gets ``1 − β K / H`` of any heat there.
        """
        if self.days.is_published:
            return []
        overall, within, couplings = self._shell.glazing_conductance, self._shell.glazing_inner, []
        for store in mass.stores(self.house, self.shell):
            share = store.cover_share
            film = store.to_air + share * (1 - share) * within + share**2 * overall
            couplings.append(_Coupling(store, film, 1 - share * overall / film))
        return couplings

    @cached_property
    def _spared(self) -> Floats | float:
        """The share of the glazing's loss that cooler stores save."""
        return sum(each.store.cover_share * (1 - each.to_air) for each in self._couplings)

    @cached_property
    def _through_glazing(self) -> Floats:
        return self._shell.glazing_conductance * self._difference + self._shell.glazing_to_sky

    @cached_property
    def _dark_transmission(self) -> Floats:
        whole = self._shell.conductance * self._difference + self._shell.to_sky
        return whole - self._spared * self._through_glazing

    @cached_property
    def transmission(self) -> Floats:
        """Less the sun that the cover absorbs and passes inward."""
        return self._dark_transmission - self._shell.from_sun

    @cached_property
    def barn_air(self) -> Floats:
        """Below zero where the barn is the cooler."""
        air = self._exhaust
        return air.capacity_rate * (air.temperature - self.set_point) if air else np.zeros(1)

    @cached_property
    def _absorbed(self) -> dict[str, Floats]:
        return {name: self._inside(light) for name, light in self.light.absorbed.items()}

    @cached_property
    def solar_input(self) -> Floats:
        return sum(self._absorbed.values(), np.zeros(1))

    @cached_property
    def _sun_to_air(self) -> Floats:
        """Without what sunlit stores radiate to the cover."""
        radiated = sum((1 - c.to_air) * self._absorbed.get(c.store.name, 0.0) for c in self._couplings)
        return self.solar_input - radiated

    def _loss(self, transmitted: Floats) -> Floats:
        cooled = np.maximum(-self.barn_air, 0)
        if self.days.is_published:
            return np.maximum(transmitted, 0) + np.maximum(self.infiltration, 0) + cooled
        return transmitted + self.infiltration + cooled

    @cached_property
    def heat_loss(self) -> Floats:
        """With the sun on the cover, which is the loss that the source tabulates."""
        return self._loss(self.transmission)

    @cached_property
    def absorbed_by_plate(self) -> Floats:
        return self.house.collector.absorptance * self._inside(self.light.on_collector)

    @property
    def _collector_roof(self) -> int:
        return next(i for i, surface in enumerate(self.shell.surfaces) if surface.lights_collector)

    @cached_property
    def roof_temperature(self) -> Floats:
        """Of the roof over the collector."""
        return self._shell.face_temperatures[self._collector_roof] + self.days.anomaly

    def in_season(self, power: Floats) -> Floats:
        """Each month's energy [J], and none in months without heating."""
        return self.days.monthly(power) * self.house.heated_months

    @cached_property
    def _dry_shortfall(self) -> Floats:
        """After the sun, and before moisture."""
        return self.heat_loss - self._sun_to_air - self._from_plate()

    @cached_property
    def _sun_from_stores(self) -> Floats:
        """What they give back of the sun on their faces and their cooling by the cover; nil on balance."""
        given = np.zeros(1)
        for each in self._couplings:
            at_face = (
                self._absorbed.get(each.store.name, 0.0) - each.store.cover_share * self._through_glazing
            )
            rise = at_face / each.film + (1 - each.to_air) * self.set_point
            memory = store_memory(each.store, float(each.film.mean()), self.days)
            given = given - each.to_air.mean() * memory.taken(rise, self.days.weights)
        return given

    @cached_property
    def floating(self) -> FloatingDays:
        house, shell, days = self.house, self.shell, self.days
        capacity = (
            shell.volume * float(np.mean(days.air_heat_capacity)) + mass.CROP_AND_FRAME * shell.floor_area
        )
        memory = air_memory(capacity)
        for each in self._couplings:
            memory += store_memory(each.store, float(each.film.mean()), days) * float(each.to_air.mean() ** 2)
        conductance = self._shell.conductance - self._spared * self._shell.glazing_conductance
        conductance = conductance + self.air.leakage * days.air_heat_capacity
        return FloatingDays(
            days,
            shell.floor_area,
            reference=self.set_point,
            set_point=self._held_to,
            vents_open_at=house.vent_temperature,
            vent_flow=house.vent_flow,
            conductance=conductance + (self._exhaust.capacity_rate if self._exhaust else 0),
            shortfall=self._dry_shortfall
            - self.lamp_power
            - np.maximum(self.barn_air, 0)
            - self._sun_from_stores,
            memory=memory,
            vapour=self.vapour,
        )

    @cached_property
    def contributions(self) -> Contributions:
        if not self.house.heated_months.any():
            return Contributions(*np.zeros((6, 12)))
        is_wet = self.house.has_moisture_balance
        in_dark = self._loss(self._dark_transmission) + self._moisture_heat(0.0, 0.0)
        after_lamps = after_sun = self._dry_shortfall + (
            self._moisture_heat(self.sun_at_canopy, 0.0) if is_wet else 0
        )
        if self.house.lamps:
            after_lamps = (
                self._dry_shortfall - self.lamp_power + self._moisture_heat(self.sun_at_canopy, self.lamps_on)
            )
        after_soil = after_barn = after_lamps - np.maximum(self.barn_air, 0)
        indoors = self.set_point
        if not self.days.is_published:
            indoors = self.floating.temperature
            after_soil = after_barn - self._sun_from_stores - self.floating.released
        rest = np.maximum(after_soil, 0).mean(axis=-1, keepdims=True)
        after_store = rest - self._from_store(indoors, rest) if self.house.has_collector else rest
        stages = (in_dark, after_sun, after_lamps, after_barn, rest, after_store)
        left = [self.in_season(np.maximum(stage, 0)) for stage in stages]
        return Contributions(left[0], *-np.diff(left, axis=0))

    @cached_property
    def cold_spells(self) -> Floats:
        """Each month's further furnace heat [J], for each unit of a factor on the spread of temperature."""
        climate = self.days.climate
        spread = tuple((1 + _WIDER) * each for each in climate.temperature_spread)
        days = spread_of_days(climate.model_copy(update={"temperature_spread": spread}), self.days.sky)
        wider = replace(self, days=days)
        return (wider.contributions.furnace - self.contributions.furnace) / _WIDER

    def _sunlit_plate(self, indoors: Floats) -> shed_collector.SunlitPlate:
        plate, returned = plate_of(self.house), self._shell.inward_shares[self._collector_roof]
        return shed_collector.SunlitPlate(
            plate, self.absorbed_by_plate, indoors, self.roof_temperature, returned
        )

    def _from_plate(self) -> Floats | float:
        """What the plate's front gives straight to the house, which the source leaves out."""
        if self.days.is_published or not self.house.has_collector:
            return 0.0
        return self._sunlit_plate(self.set_point).collected(self.house.night_temperature)[1]

    def _from_store(self, indoors: Floats, wanted: Floats) -> Floats:
        """The day's mean heat from the collector's store."""
        plate, collector = plate_of(self.house), self.house.collector
        if not self.days.is_published:
            means = self.days.climate.temperature
            ground = (by_month(means) + np.mean(means)) / 2
            available = self._sunlit_plate(indoors).delivered(self.house.night_temperature, ground)
            return shed_collector.drawn(available, wanted, self.days.weights)
        if collector.control == "plate":
            heat = shed_collector.at_fixed_temperature(plate, self.absorbed_by_plate, self.roof_temperature)
        else:
            heat = shed_collector.at_fixed_flow(
                collector, plate, self.absorbed_by_plate, self.roof_temperature
            ).heat
        return np.minimum(heat.mean(axis=-1, keepdims=True), wanted)
