"""A greenhouse built against a barn, and warmed by its exhaust air."""

from designmethods.errors import InputError
from designmethods.farm.design.barn import Barn, Building
from designmethods.farm.design.greenhouse import Greenhouse
from designmethods.parameters.declaration import SystemDesign, parameter


class GreenhouseBarn(SystemDesign):
    """Greenhouse and barn"""

    greenhouse: Greenhouse = parameter(
        default=Greenhouse(), label="Greenhouse", help="Its back wall is the barn's front wall."
    )
    barn: Building = parameter(
        default=Building(), label="Barn", help="All its exhaust air passes through the greenhouse."
    )
    bypass: bool = parameter(
        default=False, label="Bypass cool barn air",
        help="Send the exhaust outdoors whenever the barn is below the greenhouse's set point.",
    )  # fmt: skip

    def check(self) -> None:
        if self.greenhouse.shape == "brace":
            raise InputError(
                "a Brace house's leaning wall cannot be shared with a barn; choose another shape",
                "greenhouse.shape",
            )

    @property
    def placed_barn(self) -> Barn:
        """The barn, facing as the greenhouse does."""
        house = self.greenhouse
        return Barn(
            **dict(self.barn),
            azimuth=house.azimuth,
            ground_albedo=house.ground_albedo,
            design_day=house.design_day,
        )

    def sizing_path(self) -> str:
        return "greenhouse.length"

    def key_paths(self) -> tuple[str, ...]:
        return ("barn.animals.count", "greenhouse.night_temperature", "greenhouse.cover.u_value")

    def served_area(self) -> float:
        return self.greenhouse.floor_area

    def electric_parts(self) -> tuple[str, ...]:
        return self.greenhouse.electric_parts() or ("fans",)

    def priced_area(self) -> float:
        return self.greenhouse.floor_area
