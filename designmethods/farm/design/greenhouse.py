"""A greenhouse: its shape, cladding, set points and season."""

import math
from typing import Literal

import numpy as np

from designmethods.errors import InputError
from designmethods.farm.design.collector import ShedCollector
from designmethods.farm.design.cover import Cover, Curtain, OpaqueParts
from designmethods.farm.design.crop import CROP_NAMES, LEAF_AREAS, Canopy, CropName, Drying, Lamps, canopy_of
from designmethods.farm.design.ground import Albedo, Floor, GroundByMonth
from designmethods.farm.design.season import Season
from designmethods.farm.design.storage_wall import HeavyWall
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Amount, SystemDesign, parameter
from designmethods.physics.heater_size import DesignDay, design_day_parameter
from designmethods.physics.surroundings import Surroundings, surroundings_parameter
from designmethods.year import Floats

Shape = Literal["gable", "hoop", "gothic", "shed", "brace", "solar"]
SHAPES: dict[Shape, str] = {
    "gable": "Gable",
    "hoop": "Hoop",
    "gothic": "Gothic",
    "shed": "Shed",
    "brace": "Brace",
    "solar": "Chinese solar",
}
USUAL_SLOPES: dict[Shape, float] = {"gable": 18.0, "shed": 30.0, "brace": 35.0}
LEAST_RISE = 0.3  # m, of an arch above its sides


def _is_heated(house: "Greenhouse") -> bool:
    return house.heating == "heated"


def _has_shares(house: "Greenhouse") -> bool:
    return house.crop == "shares"


def _has_leaves(house: "Greenhouse") -> bool:
    return house.crop not in ("shares", "none")


class Greenhouse(SystemDesign):
    """Greenhouse"""

    shape: Shape = parameter(
        default="gable", label="Shape", choices=SHAPES,
        help="A shed, a Brace and a Chinese solar house have one glazed slope and an insulated back wall.",
    )  # fmt: skip
    length: float = parameter(
        default=30.0, label="Length", quantity=q.LENGTH, allowed=(2, 400), help="Along the ridge."
    )
    width: float = parameter(
        default=10.0, label="Width of a span", quantity=q.LENGTH, allowed=(2, 30), help="Across the ridge."
    )
    spans: int = parameter(
        default=1, label="Spans", quantity=q.COUNT, allowed=(1, 200),
        shown_when=lambda house: house.shape != "solar",
        help="Of the same width, joined at the gutters. Those in front of a shed or Brace are gables.",
    )  # fmt: skip
    eave_height: float = parameter(
        default=2.0, label="Eave height", quantity=q.LENGTH, allowed=(0, 10),
        help="Of the gutter, or of the upright sides under an arch; 0 where it springs from the ground.",
    )  # fmt: skip
    ridge_height: float = parameter(
        default=3.66, label="Ridge height", quantity=q.LENGTH, allowed=(0.5, 15),
        shown_when=lambda house: house.is_arched, help="From the ground to the top of the arch.",
    )  # fmt: skip
    roof_slope: float = parameter(
        default=18.0, label="Roof slope", quantity=q.ANGLE, allowed=(5, 65),
        shown_when=lambda house: not house.is_arched, help="From the horizontal.",
    )  # fmt: skip
    span_slope: float = parameter(
        default=18.0, label="Roof slope of the further spans", quantity=q.ANGLE, allowed=(5, 65),
        shown_when=lambda house: house.spans > 1 and house.shape in ("shed", "brace"),
        help="From the horizontal.",
    )  # fmt: skip
    back_wall_lean: float = parameter(
        default=22.0, label="Lean of the back wall", quantity=q.ANGLE, allowed=(0, 45),
        shown_when=lambda house: house.shape == "brace",
        help="From the vertical. Latitude less 23.45° keeps its shadow off the crop at midsummer noon.",
    )  # fmt: skip
    azimuth: float = parameter(
        default=0.0, label="Front faces", quantity=q.ANGLE, allowed=(-180, 180),
        help="From the equator, west positive: 0 for a ridge running east–west, 90 for north–south.",
    )  # fmt: skip
    heating: Literal["heated", "unheated"] = parameter(
        default="heated", label="Heating", choices={"heated": "Heated", "unheated": "Unheated"},
        help="An unheated house is judged by its lowest temperature, its frosts and the season gained.",
    )  # fmt: skip
    day_temperature: float = parameter(
        default=18.0, label="Day set point", quantity=q.TEMPERATURE, allowed=(0, 32),
        shown_when=_is_heated, help="Heated to this from sunrise to sunset.",
    )  # fmt: skip
    night_temperature: float = parameter(
        default=15.0, label="Night set point", quantity=q.TEMPERATURE, allowed=(0, 32),
        shown_when=_is_heated, help="Heated to this from sunset to sunrise.",
    )  # fmt: skip
    crop: CropName = parameter(
        default="shares", label="Crop", choices=CROP_NAMES,
        help="It sets the water transpired and the soil's sun. Shares have no moisture balance.",
    )  # fmt: skip
    leaf_area: float = parameter(
        default=2.5, label="Leaf area index", allowed=(0, 6), shown_when=lambda house: house.crop == "own",
        help="Area of leaf over area of bed.",
    )  # fmt: skip
    cropped_share: float = parameter(
        default=0.9, label="Floor under the crop", quantity=q.PERCENT, allowed=(0, 1), shown_when=_has_leaves,
        help="The rest is paths.",
    )  # fmt: skip
    white_floor: bool = parameter(
        default=False, label="White floor", shown_when=_has_leaves,
        help="White film or concrete, as under most hydroponic crops. It takes half as much sun as soil.",
    )  # fmt: skip
    transpiration: float = parameter(
        default=0.3, label="Sun spent on transpiration", quantity=q.PERCENT, allowed=(0, 0.8),
        shown_when=_has_shares, help="About half for a full crop. The published method has none.",
    )  # fmt: skip
    floor_sun: float = parameter(
        default=0.3, label="Sun that reaches the soil", quantity=q.PERCENT, allowed=(0, 1),
        shown_when=_has_shares, help="The rest falls on leaves and benches, and warms the air at once.",
    )  # fmt: skip
    air_changes: float = parameter(
        default=1.0, label="Air leakage", quantity=q.AIR_CHANGES, allowed=(0, 6),
        help="New glass 0.75 to 1.5, old glass 1 to 2, plastic 0.2 to 1.",
    )  # fmt: skip
    cover: Cover = parameter(default=Cover(), label="Cover", help="The glazing of roof and walls.")
    end_cover: Cover | None = parameter(
        default=None, label="Other cover on the ends", help="Such as twin-wall sheet on a film house."
    )
    curtain: Curtain = parameter(default=Curtain(), label="Thermal curtain", help="A screen or a blanket.")
    drying: Drying | None = parameter(
        default=None, label="Humidity control",
        shown_when=lambda house: _has_leaves(house) and _is_heated(house),
        help="Venting and heating to dry the air, as commercial growers do.",
    )  # fmt: skip
    lamps: Lamps | None = parameter(default=None, label="Lamps", help="To reach a daily light integral.")
    opaque: OpaqueParts = parameter(
        default=OpaqueParts(), label="Insulated surfaces", help="Those that are insulated instead of glazed."
    )
    heavy_wall: HeavyWall | None = parameter(
        default=None, label="Heavy back wall", help="Masonry or earth, which stores sun for the night."
    )
    collector: ShedCollector = parameter(
        default=ShedCollector(), label="Internal collector", shown_when=lambda house: house.shape == "shed",
        help="Stores the sun that falls on a shed's back wall.",
    )  # fmt: skip
    season: Season = parameter(
        default=Season(),
        label="Growing season",
        help="The months in which it holds a crop, and is heated if at all.",
    )
    surroundings: Surroundings = surroundings_parameter()
    design_day: DesignDay | None = design_day_parameter()
    heater_margin: float = parameter(
        default=0.0, label="Margin on the heater", quantity=q.PERCENT, allowed=(0, 1), more=True,
        shown_when=_is_heated, help="For wind, ageing and warming up. It changes the size and not the fuel.",
    )  # fmt: skip
    floor: Floor = parameter(default=Floor(), label="Floor and footing", help="Loss at the edge.", more=True)
    vent_temperature: float = parameter(
        default=26.0, label="Vents open at", quantity=q.TEMPERATURE, allowed=(5, 45),
        help="The higher this is, the more of the day's sun the floor keeps for the night.",
    )  # fmt: skip
    vent_flow: float = parameter(
        default=0.04, label="Greatest venting", quantity=q.AIR_FLOW_PER_AREA, allowed=(0, 0.2),
        help="Per floor area: 40 L/(s·m²) for usual fans, and more with rolled-up sides.",
    )  # fmt: skip
    canopy_albedo: float = parameter(
        default=0.1, label="Canopy albedo", quantity=q.FRACTION, allowed=(0, 0.6), more=True,
        help="The share of sun that crop and floor reflect.",
    )  # fmt: skip
    frame_shading: float = parameter(
        default=0.1, label="Frames and dirt", quantity=q.PERCENT, allowed=(0, 0.8), more=True,
        help="The share of light that they stop. The published method has none.",
    )  # fmt: skip
    water: float = parameter(
        default=0.0, label="Water in drums", quantity=q.VOLUME_PER_AREA, allowed=(0, 0.5), more=True,
        help="Passive heat storage per floor area.",
    )  # fmt: skip
    ground_albedo: float = parameter(
        default=0.2, label="Ground reflectance", quantity=q.FRACTION, allowed=(0, 0.9), more=True,
        shown_when=lambda house: house.ground_by_month is None, help="Outside the house: 0.2 for grass.",
    )  # fmt: skip
    ground_by_month: GroundByMonth | None = parameter(
        default=None, label="Ground reflectance by month", more=True, help="For a site with winter snow."
    )

    def check(self) -> None:
        if _is_heated(self) and self.vent_temperature < max(self.day_temperature, self.night_temperature) + 1:
            raise InputError(
                "the vents must open at least 1 K above the day and night set points", "vent_temperature"
            )
        overhang = self.eave_height * math.tan(math.radians(self.back_wall_lean))
        if self.shape == "brace" and overhang > 0.8 * self.width:
            raise InputError(
                "at this width and eave height the back wall leans too far to leave a roof", "back_wall_lean"
            )

    @property
    def floor_area(self) -> float:
        return self.length * self.width * self.span_count

    @property
    def span_count(self) -> int:
        return 1 if self.shape == "solar" else self.spans

    @property
    def is_arched(self) -> bool:
        return self.shape not in USUAL_SLOPES

    @property
    def rise(self) -> float:
        """Of an arch above its sides [m]."""
        return max(self.ridge_height - self.eave_height, LEAST_RISE)

    @property
    def has_back_wall(self) -> bool:
        """Whether it is opaque."""
        return self.shape in ("shed", "brace", "solar") or self.opaque.back_wall or bool(self.heavy_wall)

    @property
    def albedo(self) -> Albedo:
        return self.ground_by_month.reflectance if self.ground_by_month else self.ground_albedo

    @property
    def canopy(self) -> Canopy:
        if _has_shares(self):
            return Canopy(0.0, 0.0, self.floor_sun, self.floor_sun)
        leaf_area = self.leaf_area if self.crop == "own" else LEAF_AREAS.get(self.crop, 0.0)
        canopy = canopy_of(leaf_area, self.cropped_share, on_benches=self.crop == "benches")
        return canopy.over_white_floor() if self.white_floor and _has_leaves(self) else canopy

    @property
    def has_moisture_balance(self) -> bool:
        return not _has_shares(self)

    @property
    def humidity_control(self) -> Drying | None:
        return self.drying if _has_leaves(self) and self.heated_months.any() else None

    @property
    def heated_months(self) -> Floats:
        """1 or 0 for each month."""
        return self.season.months * _is_heated(self)

    @property
    def growing_months(self) -> Floats:
        """A house with no month in its season is taken to stand unheated all year."""
        return self.season.months if self.season.months.any() else np.ones(12)

    def amounts(self) -> tuple[Amount, ...]:
        return (
            Amount("Floor", q.AREA, self.floor_area),
            Amount("Sun on the soil", q.PERCENT, self.canopy.sun_gap),
        )

    @property
    def has_collector(self) -> bool:
        return self.shape == "shed" and self.collector.control != "none" and not self.opaque.front_roof

    def set_point(self, daylight: Floats) -> Floats:
        """For hours with this share of daylight."""
        return self.night_temperature + daylight * (self.day_temperature - self.night_temperature)

    def plain(self) -> "Greenhouse":
        """What savings are counted against: a bare, unlit house for the same crop and floor.

        It is a gable of single glass, or for a hoop or gothic house the same frame under one film.
        """
        defaults = Greenhouse()
        reset = ("cover", "end_cover", "curtain", "lamps", "opaque", "heavy_wall", "collector", "water")
        changes = {name: getattr(defaults, name) for name in reset}
        if self.shape in ("hoop", "gothic"):
            changes["cover"] = Cover.presets()["Single polyethylene"]
        elif self.shape != "gable":
            changes |= {"shape": "gable", "roof_slope": USUAL_SLOPES["gable"], "spans": self.span_count}
        if self.shape == "solar":
            changes["eave_height"] = defaults.eave_height
        return self.model_copy(update=changes)

    def sizing_path(self) -> str:
        return "length"

    def key_paths(self) -> tuple[str, ...]:
        held = "night_temperature" if _is_heated(self) else "vent_flow"
        return (held, "cover.u_value", "air_changes", "ridge_height" if self.is_arched else "roof_slope")

    def served_area(self) -> float:
        return self.floor_area

    def electric_parts(self) -> tuple[str, ...]:
        return ("fans",) * self.has_collector + ("lamps",) * bool(self.lamps)

    def priced_area(self) -> float:
        return self.floor_area
