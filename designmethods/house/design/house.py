"""A house with any mix of solar apertures."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Annotated

from pydantic import Field

from designmethods.climate.sky import Sky
from designmethods.errors import InputError
from designmethods.house.design.air import BlowerDoor, FreshAir
from designmethods.house.design.air_heater import AirCollector, Thermosyphon
from designmethods.house.design.aperture import Aperture
from designmethods.house.design.comfort import Criterion, criterion_parameter
from designmethods.house.design.drawn import DrawnEnvelope
from designmethods.house.design.envelope import DetailedEnvelope, QuickEnvelope
from designmethods.house.design.heat_pump import HeatPump
from designmethods.house.design.shell import Hole, Shell, without
from designmethods.house.design.sides import nearest_side
from designmethods.house.design.storage_wall import TrombeWall, WaterWall
from designmethods.house.design.sun_room import SunRoom
from designmethods.house.design.sunspace import Sunspace
from designmethods.house.design.transpired import FreshAirWall
from designmethods.house.design.use import InternalGains, Thermostat, Ventilation
from designmethods.house.design.window import OrdinaryWindow, Window
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import SystemDesign, kept, parameter
from designmethods.parameters.paths import item_titles
from designmethods.physics.heater_size import DesignDay, design_day_parameter
from designmethods.physics.surroundings import Surroundings, sky_at, surroundings_parameter

_MOST_STORAGE_PER_FLOOR = 1.5  # all the floor, and the walls of the sunny rooms
_ASKEW = 5.0  # °

AnyAperture = Annotated[
    Window | TrombeWall | WaterWall | SunRoom | Sunspace | Thermosyphon | AirCollector | FreshAirWall,
    Field(discriminator="kind"),
]
AnyEnvelope = Annotated[DrawnEnvelope | QuickEnvelope | DetailedEnvelope, Field(discriminator="kind")]


class House(SystemDesign):
    """House."""

    apertures: tuple[AnyAperture, ...] = parameter(
        default=(Window(),), label="Solar apertures", length=(0, 12), help="What lets the sun's heat in."
    )
    envelope: AnyEnvelope = parameter(
        default=QuickEnvelope(), label="Building", help="Everything but the solar apertures."
    )
    windows: tuple[OrdinaryWindow, ...] = parameter(
        default=(),
        label="Ordinary windows",
        length=(0, 80),
        columns=(
            *("name", "side", "width", "height", "count"),
            *(f"glazing.rating.{name}" for name in ("label", "u_value", "solar_gain", "frame_share")),
            *("storey", "tilt", "shades.overhang_depth"),
        ),
        help="They let in sun and count in the load, but are not sized or priced as solar apertures.",
    )
    leakage: BlowerDoor | None = parameter(
        default=None, label="Blower-door test", help="Leakage then follows the wind and the cold."
    )
    air_changes: float = parameter(
        default=0.5,
        label="Infiltration",
        quantity=q.AIR_CHANGES,
        allowed=(0, 10),
        help="Outdoor air that enters at all times; about 0.3 if tight and 1 if draughty.",
        shown_when=lambda house: house.leakage is None,
    )
    fresh_air: FreshAir | None = parameter(
        default=None,
        label="Fresh-air fans",
        help="Ventilation that runs all year, with or without heat recovery.",
    )
    thermostat: Thermostat = parameter(
        default=Thermostat(), label="Thermostat", help="Set points and setback."
    )
    gains: InternalGains = parameter(
        default=InternalGains(), label="Internal gains", help="Heat from people, lights and appliances."
    )
    ventilation: Ventilation | None = parameter(
        default=None, label="Ventilation for cooling", help="Open windows or a fan, by day or by night."
    )
    heat_pump: HeatPump | None = parameter(
        default=None, label="Heat pump", help="Without one, the fuel and efficiency on the Money page apply."
    )
    surroundings: Surroundings = surroundings_parameter()
    design_day: DesignDay | None = design_day_parameter()
    overheating: Criterion = criterion_parameter()
    ground_reflectance: tuple[float, ...] = parameter(
        default=(0.2,) * 12,
        label="Ground reflectance",
        quantity=q.FRACTION,
        allowed=(0, 1),
        length=12,
        more=True,
        help="By month: about 0.2 for grass and 0.7 for snow.",
    )

    @property
    @kept
    def shell(self) -> Shell:
        """The envelope, less what windows and apertures cover."""
        return _shell(self.envelope, tuple(self._holes()))

    @property
    def volume(self) -> float:
        """Of the heated air [m³]."""
        return self.envelope.shell().volume

    @property
    def front(self) -> float:
        """The building's azimuth [°]."""
        return self.envelope.shell().azimuth

    @property
    @kept
    def placed_apertures(self) -> tuple[AnyAperture, ...]:
        """The apertures, each with its azimuth from the equator."""
        front = self.front
        return tuple(
            item.model_copy(update={"azimuth": (item.azimuth + front + 180) % 360 - 180})
            if item.turns_with_building and front
            else item
            for item in self.apertures
        )

    @property
    @kept
    def placed_windows(self) -> tuple[Window, ...]:
        return _placed(self.windows, self.front)

    @property
    @kept
    def without_apertures(self) -> "House":
        """For the key of a cache, whose result the apertures have no part in."""
        return self.model_copy(update={"apertures": ()})

    def sky_at(self, sky: Sky, tilt: float, azimuth: float | None, height: float) -> Sky:
        """What a surface at this height [m] above the ground sees past the surroundings."""
        if not self.surroundings:
            return sky
        shell = self.envelope.shell()
        return sky_at(sky, self.surroundings, shell.viewpoint(tilt, azimuth, height), shell.outline)

    def sky_of(self, aperture: Aperture, sky: Sky) -> Sky:
        if not self.surroundings:
            return sky
        height = aperture.middle_height(self.envelope.shell().storey_height)
        return self.sky_at(sky, aperture.host_tilt(), aperture.azimuth, height)

    def floor_under_storage(self) -> float:
        """The share of the floors whose mass is already counted as the storage of windows."""
        if isinstance(self.envelope, QuickEnvelope) and self.envelope.mass in ("light", "lumped"):
            return 0.0  # it has no masonry of its own
        floors = sum(plane.area for plane in self.shell.planes if plane.is_sunlit_floor)
        return min(self._storage_area() / max(floors, 1e-9), 1.0)

    @kept
    def cautions(self) -> tuple[str, ...]:
        """What is allowed, but is unlikely to be meant."""
        notes, shell = [], self.shell
        if self._storage_area() > _MOST_STORAGE_PER_FLOOR * shell.floor_area:
            notes.append(
                f"The storage mass covers {self._storage_area() / shell.floor_area:.1f} times the floor "
                "area, which is more than the sun can reach. Check its area per glazing area."
            )
        if isinstance(self.envelope, DrawnEnvelope):
            front = self.front
            for index, item in enumerate(self.placed_apertures):
                if abs(front) > _ASKEW and item.azimuth == 0 and abs(nearest_side(-front)[1]) > _ASKEW:
                    notes.append(
                        f"{item_titles(self.apertures)[index]} faces the equator squarely, but the building "
                        "does not. If it lies in a wall, tick “Turns with the building”."
                    )
        return tuple(notes)

    def _storage_area(self) -> float:
        windows = (item for item in self.apertures if isinstance(item, Window))
        return sum(window.storage.area_ratio * window.area for window in windows if window.storage)

    def _holes(self) -> Iterator[Hole]:
        for index, window in enumerate(self.placed_windows):
            yield Hole(window.covered_area(), window.tilt, window.azimuth, f"windows.{index}.width")
        for index, item in enumerate(self.placed_apertures):
            yield Hole(
                item.covered_area(), item.host_tilt(), item.azimuth, f"apertures.{index}.{item.size_input()}"
            )

    def has(self, kind: type) -> bool:
        return any(isinstance(aperture, kind) for aperture in self.apertures)

    def check(self) -> None:
        vents, stat = self.ventilation, self.thermostat
        if vents and vents.controlled and stat.heating and vents.set_point < stat.heating_set_point:
            raise InputError("must not be below thermostat.heating_set_point", "ventilation.set_point")
        shell = self.envelope
        if isinstance(shell, QuickEnvelope) and "left_out_area" not in shell.model_fields_set:
            # A coefficient that does not say otherwise leaves out just the openings that it comes with.
            covered = sum(hole.area for hole in self._holes())
            self._settle("envelope", shell.model_copy(update={"left_out_area": covered}))
        _ = self.shell  # refuses what does not fit

    @property
    def sized_index(self) -> int:
        """Of the aperture that is being sized."""
        return next((index for index, item in enumerate(self.apertures) if item.to_size), 0)

    def sizing_path(self) -> str:
        if not self.apertures:
            return self._leakage_path()
        return f"apertures.{self.sized_index}.{self.apertures[self.sized_index].size_input()}"

    def _leakage_path(self) -> str:
        inputs = {"ach50": "air_changes", "q50": "permeability", "flow": "flow"}
        return f"leakage.{inputs[self.leakage.given_as]}" if self.leakage else "air_changes"

    def key_paths(self) -> tuple[str, ...]:
        quick = isinstance(self.envelope, QuickEnvelope)
        paths = ["envelope.loss_coefficient" if quick else self._leakage_path(), "gains.power"]
        paths += [f"apertures.{index}.{item.size_input()}" for index, item in enumerate(self.apertures)]
        paths += [
            f"apertures.{self.sized_index}.{path}"
            for item in self.apertures[self.sized_index :][:1]
            for path in item.key_paths()
        ]
        return tuple(path for path in paths if path != self.sizing_path())[:4]

    def served_area(self) -> float:
        return self.envelope.floor_area

    def is_all_electric(self) -> bool:
        has_own_heater = any(isinstance(each, Sunspace) and each.limits for each in self.apertures)
        return bool(self.heat_pump and self.heat_pump.backup == "electric" and not has_own_heater)

    def priced_area(self) -> float:
        return sum(aperture.area for aperture in self.apertures)


@lru_cache(maxsize=16)
def _placed(windows: tuple[OrdinaryWindow, ...], front: float) -> tuple[Window, ...]:
    return tuple(window.as_aperture(front) for window in windows)


@lru_cache(maxsize=16)
def _shell(envelope: DrawnEnvelope | QuickEnvelope | DetailedEnvelope, holes: tuple[Hole, ...]) -> Shell:
    if isinstance(envelope, QuickEnvelope):
        return envelope.shell_less(sum(hole.area for hole in holes))
    whole = envelope.shell()
    doors = [plane for plane in whole.planes if plane.part == "Doors"]
    others = [plane for plane in whole.planes if plane.part != "Doors"]
    return replace(whole, planes=(*without(others, holes), *doors))
