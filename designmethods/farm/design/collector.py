"""The solar shed's internal air collector and its rock store."""

from typing import Literal

from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design, parameter


def _is_fitted(collector: "ShedCollector") -> bool:
    return collector.control != "none"


def _has_fixed_flow(collector: "ShedCollector") -> bool:
    return collector.control == "flow"


class ShedCollector(Design):
    """Collector on the back wall"""

    control: Literal["none", "plate", "flow"] = parameter(
        default="none", label="Collector",
        choices={"none": "None", "plate": "Fixed plate temperature", "flow": "Fixed air flow"},
        help="A dark plate on the back wall above the eaves, whose heat a fan carries to a rock store.",
    )  # fmt: skip
    share: float = parameter(
        default=1.0, label="Share of the wall", quantity=q.PERCENT, allowed=(0.05, 1), shown_when=_is_fitted,
        help="Of the back wall above the eaves.",
    )  # fmt: skip
    plate_temperature: float = parameter(
        default=35.0, label="Plate temperature", quantity=q.TEMPERATURE, allowed=(15, 70),
        shown_when=lambda collector: collector.control == "plate",
        help="The fan is throttled to hold it. A cooler plate collects more, but fills the store less.",
    )  # fmt: skip
    air_flow: float = parameter(
        default=0.014, label="Air flow", quantity=q.MASS_FLOW_PER_AREA, allowed=(0.002, 0.1),
        shown_when=_is_fitted, help="Per area of plate. The same flow draws heat from the store.",
    )  # fmt: skip
    store_volume: float = parameter(
        default=0.3, label="Rock store", quantity=q.VOLUME_PER_AREA, allowed=(0.02, 3), shown_when=_is_fitted,
        help="Per area of plate. The published average day takes the store to be perfect instead.",
    )  # fmt: skip
    store_u_value: float = parameter(
        default=0.4, label="U-value of the store", quantity=q.U_VALUE, allowed=(0.05, 5), more=True,
        shown_when=_is_fitted, help="To the ground, through both faces of a bed 1 m deep.",
    )  # fmt: skip
    absorptance: float = parameter(
        default=0.9, label="Absorptance", quantity=q.FRACTION, allowed=(0.3, 1), more=True,
        shown_when=_is_fitted, help="Of the plate, for sun.",
    )  # fmt: skip
    emittance: float = parameter(
        default=0.9, label="Emittance", quantity=q.FRACTION, allowed=(0, 1), more=True, shown_when=_is_fitted,
        help="Of the plate's front: 0.9 for paint and about 0.2 for a selective coating.",
    )  # fmt: skip
    gap: float = parameter(
        default=0.1, label="Air gap", quantity=q.THICKNESS, allowed=(0.01, 0.3), more=True,
        shown_when=_has_fixed_flow, help="Behind the plate. A narrower gap takes up heat better.",
    )  # fmt: skip
    house_air: float = parameter(
        default=25.0, label="House air while collecting", quantity=q.TEMPERATURE, allowed=(5, 40), more=True,
        shown_when=_has_fixed_flow, help="Assumed by the published average day alone.",
    )  # fmt: skip
    fan_share: float = parameter(
        default=0.05, label="Fan electricity", quantity=q.PERCENT, allowed=(0, 0.5), more=True,
        shown_when=_is_fitted, help="As a share of the heat that the store delivers.",
    )  # fmt: skip
