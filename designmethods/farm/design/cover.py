"""What a greenhouse is clad in: its cover, its curtain and its opaque parts."""

from collections.abc import Mapping
from typing import Self

from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design, parameter
from designmethods.parameters.presets import preset_table

CROP_VIEW = 0.75  # the share of a usual cover's view that is of the crop, not of itself; our own choice
RATED_RADIATION = 5.0 * CROP_VIEW  # W/(m² K) of cover, from crop to outdoors, if nothing were in the way
STOPPED_BY_WETNESS = 0.5  # of the long waves that a dry film passes: "up to half" in the trade's press


class Cover(Design):
    """Cover"""

    name: str = parameter(
        default="Single glass", label="Name", help="As it appears in the report.", more=True
    )
    layers: int = parameter(
        default=1, label="Layers", quantity=q.COUNT, allowed=(1, 4),
        help="Sheets that the light crosses. Give the U-value of all of them together.",
    )  # fmt: skip
    u_value: float = parameter(
        default=6.2, label="U-value", quantity=q.U_VALUE, allowed=(0.5, 10),
        help="The handbook's or maker's overall figure, with both air films and without air leakage.",
    )  # fmt: skip
    infrared_transmittance: float = parameter(
        default=0.0, label="Long-wave transmittance", quantity=q.FRACTION, allowed=(0, 0.9), more=True,
        help="Heat radiation that passes through all layers when dry: none for glass, most for polyethylene.",
    )  # fmt: skip
    emittance: float = parameter(
        default=0.94, label="Emittance", quantity=q.FRACTION, allowed=(0.02, 1), more=True,
        help="Of the outer face, for heat radiation.",
    )  # fmt: skip
    thickness: float = parameter(
        default=0.003, label="Thickness of each layer", quantity=q.THICKNESS, allowed=(2e-5, 0.02), more=True,
        help="Of solid material; for twin-wall sheet, one wall.",
    )  # fmt: skip
    extinction: float = parameter(
        default=25.2, label="Extinction coefficient", quantity=q.EXTINCTION, allowed=(0, 2000), more=True,
        help="How strongly the material absorbs sun: about 16 to 25 /m for greenhouse glass.",
    )  # fmt: skip
    refractive_index: float = parameter(
        default=1.526, label="Refractive index", allowed=(1.1, 2), more=True,
        help="Sets how much sun each face reflects.",
    )  # fmt: skip

    def check(self) -> None:
        if self.emittance + self.infrared_transmittance > 1 + 1e-9:
            raise InputError(
                "the emittance and the long-wave transmittance add up to more than 1",
                "infrared_transmittance",
            )
        if self.u_value < RATED_RADIATION * self.infrared_transmittance + 0.3:
            raise InputError("the U-value is too low for a cover of this long-wave transmittance", "u_value")

    @property
    def wet_transmittance(self) -> float:
        """For long waves, with condensation on the inner layer, as on most heated nights over a crop."""
        return (1 - STOPPED_BY_WETNESS) * self.infrared_transmittance

    @property
    def wet_emittance(self) -> float:
        """The water absorbs what it stops, and so emits as much."""
        return self.emittance + STOPPED_BY_WETNESS * self.infrared_transmittance

    @classmethod
    def presets(cls) -> Mapping[str, Self]:
        return preset_table("covers", cls)


class ScreenControl(Design):
    """Screen control"""

    night_below: float = parameter(
        default=10.0, label="Shut at night below", quantity=q.TEMPERATURE, allowed=(-60, 50),
        help="The outdoor temperature.",
    )  # fmt: skip
    day_below: float = parameter(
        default=5.0, label="Shut by day below", quantity=q.TEMPERATURE, allowed=(-60, 50),
        help="The outdoor temperature. Give a very low one for a screen that always opens at sunrise.",
    )  # fmt: skip
    sun_below: float = parameter(
        default=150.0, label="But opened in sun above", quantity=q.FLUX, allowed=(0, 1500),
        help="On the horizontal outdoors.",
    )  # fmt: skip
    shade: float = parameter(
        default=0.25, label="Light that it stops", quantity=q.PERCENT, allowed=(0, 1),
        help="The maker's shading figure, for diffuse light.",
    )  # fmt: skip


class Curtain(Design):
    """Thermal curtain"""

    saving: float = parameter(
        default=0.0, label="Heat saved while shut", quantity=q.PERCENT, allowed=(0, 0.85),
        help="The maker's figure for the cover behind it; 0 for no curtain.",
    )  # fmt: skip
    on_walls: bool = parameter(
        default=False, label="Also on the walls", shown_when=lambda curtain: curtain.saving > 0,
        help="Otherwise it screens the roof alone.",
    )  # fmt: skip
    control: ScreenControl | None = parameter(
        default=None, label="Controlled by the weather", shown_when=lambda curtain: curtain.saving > 0,
        help="Otherwise it is shut from sunset to sunrise.",
    )  # fmt: skip

    @classmethod
    def presets(cls) -> Mapping[str, Self]:
        savings = {"None": 0.0, "Open shade cloth": 0.2, "Closed weave": 0.4, "Closed weave, aluminised": 0.6}
        savings["Night blanket outside"] = 0.7  # a quilt of 0.35 m² K/W over one film
        return {name: cls(saving=saving) for name, saving in savings.items()}

    def with_preset(self, name: str) -> Self:
        return self.model_copy(update={"saving": self.presets()[name].saving})


def _opaque(label: str, help: str) -> bool:
    flag: bool = parameter(default=False, label=label, help=help)
    return flag


class OpaqueParts(Design):
    """Insulated surfaces"""

    back_wall: bool = _opaque("Back wall", "That of a shed, Brace or Chinese house is always insulated.")
    back_roof: bool = _opaque("Back roof", "With several spans, the rearmost.")
    front_roof: bool = _opaque("Front roof", "With several spans, that of the rearmost.")
    front_wall: bool = _opaque("Front wall", "The long wall toward the equator.")
    east_end: bool = _opaque("East end", "The end that faces east when the front faces the equator.")
    west_end: bool = _opaque("West end", "The end that faces west when the front faces the equator.")
    side_base: float = parameter(
        default=0.0, label="Insulated height of the long walls", quantity=q.LENGTH, allowed=(0, 8), more=True,
        help="A knee wall under the glazing. It stops at the eaves.",
    )  # fmt: skip
    end_base: float = parameter(
        default=0.0, label="Insulated height of the ends", quantity=q.LENGTH, allowed=(0, 8), more=True,
        help="A knee wall under the glazing. It stops at the eaves.",
    )  # fmt: skip
    conductance: float = parameter(
        default=0.25, label="U-value", quantity=q.U_VALUE, allowed=(0.05, 8), more=True,
        help="Of all insulated parts, without the outside air film.",
    )  # fmt: skip
    reflectance: float = parameter(
        default=0.7, label="Reflectance inside", quantity=q.FRACTION, allowed=(0, 0.95), more=True,
        help="Of a light insulated back wall. It adds to the light at the canopy, not to the heat.",
    )  # fmt: skip
