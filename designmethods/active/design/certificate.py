"""A collector as its test certificate describes it: Solar Keymark, SRCC, or that of a pool mat."""

from typing import Literal

from designmethods.constants import AIR_SPECIFIC_HEAT, WATER_SPECIFIC_HEAT
from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Amount, Design, parameter

# J/(kg K). Glycol's is that of NREL's System Advisor Model.
SPECIFIC_HEATS = {"water": WATER_SPECIFIC_HEAT, "glycol": 3400.0, "air": AIR_SPECIFIC_HEAT}
# The conditions of a Keymark sheet's table of power: W/m² square on, and K above the air.
TABLE_BEAM, TABLE_DIFFUSE = 850.0, 150.0
TABLE_DIFFERENCES = (0.0, 10.0, 30.0, 50.0, 70.0)
_STEEPEST_SLOPE = 0.8  # of the test's heat capacity rate; at 1 the absorber would lose without limit


class ModifierTable(Design):
    """Table of incidence modifiers."""

    transverse: tuple[float, ...] = parameter(
        default=(1.0, 0.99, 0.98, 0.97, 0.94, 0.9, 0.8, 0.5), label="Transverse, KT, at 10°, 20° …",
        allowed=(0, 3), length=(6, 9),
        help="As far as the sheet goes: to 60°, 70°, 80° or 90°. Also the one row of a flat plate.",
    )  # fmt: skip
    longitudinal: tuple[float, ...] = parameter(
        default=(), label="Longitudinal, KL, at 10°, 20° …", allowed=(0, 3), length=(0, 9),
        help="Along the tubes. Leave it empty for a flat plate, whose two rows are the same.",
    )  # fmt: skip
    tubes_run: Literal["up", "level"] = parameter(
        default="up", label="The tubes run", choices={"up": "Up the slope", "level": "Level"},
        help="As they will be mounted.", shown_when=lambda table: bool(table.longitudinal),
    )  # fmt: skip

    def check(self) -> None:
        if 0 < len(self.longitudinal) < 6:
            raise InputError("needs 6 to 9 values from 10° on, or none for a flat plate", "longitudinal")


def _table_parameter() -> ModifierTable | None:
    declared: ModifierTable | None = parameter(
        default=None, label="Table of incidence modifiers",
        help="From the sheet, on one axis or two. Tubes need both.",
    )  # fmt: skip
    return declared


class Certificate(Design):
    """What every test certificate states."""

    reference_area: Literal["gross", "aperture"] = parameter(
        default="gross", label="Figures refer to",
        choices={"gross": "Gross area", "aperture": "Aperture area"},
        help="The certificate says which. Older European ones use the aperture, and so look better.",
    )  # fmt: skip
    aperture_share: float = parameter(
        default=0.92, label="Aperture over gross area", quantity=q.FRACTION, allowed=(0.3, 1),
        help="Both areas are on the certificate.", shown_when=lambda test: test.reference_area == "aperture",
    )  # fmt: skip
    panel_area: float = parameter(
        default=0.0, label="Gross area of one collector", quantity=q.AREA, allowed=(0, 100),
        help="Only so that the power of one collector can be checked against the sheet; 0 leaves that out.",
    )  # fmt: skip
    heat_capacity: float = parameter(
        default=8000.0, label="Effective heat capacity", quantity=q.HEAT_CAPACITY_PER_AREA,
        allowed=(500, 200000), more=True, help="With its fluid: a5 or C. Only the transient model uses it.",
    )  # fmt: skip
    test_fluid: Literal["water", "glycol", "air"] = parameter(
        default="water", label="Tested with", choices={"water": "Water", "glycol": "Glycol", "air": "Air"},
        more=True, help="The fluid of the test.",
    )  # fmt: skip

    @property
    def area_share(self) -> float:
        """The area that the figures refer to, over the gross area."""
        return self.aperture_share if self.reference_area == "aperture" else 1.0

    @property
    def heats_air(self) -> bool:
        return self.test_fluid == "air"

    def rated_power(self, difference: float) -> float:
        """W/m² of the reference area, in the sun of the sheet's table, at a difference [K] above the air."""
        raise NotImplementedError

    def amounts(self) -> tuple[Amount, ...]:
        """The sheet's own table of power, to check the entries by."""
        size, quantity = (self.panel_area * self.area_share, q.POWER) if self.panel_area else (1.0, q.FLUX)
        first, *rest = (f"{difference:g} K:" for difference in TABLE_DIFFERENCES)
        powers = (size * max(self.rated_power(difference), 0) for difference in TABLE_DIFFERENCES)
        labels = (f"Power at {first}", *rest)
        return tuple(Amount(label, quantity, power) for label, power in zip(labels, powers, strict=True))


class InletCertificate(Certificate):
    """SRCC sheet: FR(τα) and FRUL."""

    kind: Literal["srcc"] = "srcc"
    intercept: float = parameter(
        default=0.689, label="Intercept FR(τα)", quantity=q.FRACTION, allowed=(0.1, 0.95),
        help="Efficiency with the inlet at the outdoor temperature and the sun square on.",
    )  # fmt: skip
    slope: float = parameter(
        default=3.85, label="Slope FRUL", quantity=q.U_VALUE, allowed=(0.3, 30),
        help="Loss for each degree that the inlet is above outdoors. Enter it without the minus sign.",
    )  # fmt: skip
    curvature: float = parameter(
        default=0.0, label="Second-order term", quantity=q.U_VALUE_PER_DEGREE, allowed=(0, 0.2),
        help="Of P²/G, if you enter the sheet's three-term equation; 0 with its straight line.",
    )  # fmt: skip
    modifiers: ModifierTable | None = _table_parameter()
    incidence_coefficient: float = parameter(
        default=0.2, label="Incidence coefficient b0", allowed=(0, 0.6),
        help="In K = 1 − b0 (1/cos θ − 1); about 0.1 for one cover and 0.17 for two.",
        shown_when=lambda test: test.modifiers is None,
    )  # fmt: skip
    test_flow: float = parameter(
        default=0.02, label="Test flow", quantity=q.MASS_FLOW_PER_AREA, allowed=(0.001, 0.2),
        help="For each unit of the reference area. The figures are corrected from it to the flow in use.",
    )  # fmt: skip

    @property
    def test_rate(self) -> float:
        """Heat capacity rate of the test [W/(m² K)]."""
        return self.test_flow * SPECIFIC_HEATS[self.test_fluid]

    def rated_power(self, difference: float) -> float:
        loss = (self.slope + self.curvature * difference) * difference
        return self.intercept * (TABLE_BEAM + TABLE_DIFFUSE) - loss

    def check(self) -> None:
        if self.slope > _STEEPEST_SLOPE * self.test_rate:
            raise InputError("is more than the test_flow of this test_fluid could have shown", "slope")


class MeanCertificate(Certificate):
    """Solar Keymark or ISO 9806 sheet: η0, a1 and a2."""

    kind: Literal["iso9806"] = "iso9806"
    peak_efficiency: float = parameter(
        default=0.75, label="Peak efficiency η0,b", quantity=q.FRACTION, allowed=(0.1, 0.95),
        help="For beam sun square on, with the mean of the fluid at the outdoor temperature.",
    )  # fmt: skip
    linear_loss: float = parameter(
        default=3.5, label="Loss coefficient a1", quantity=q.U_VALUE, allowed=(0.3, 30),
        help="For each degree that the mean of the fluid is above outdoors.",
    )  # fmt: skip
    quadratic_loss: float = parameter(
        default=0.015, label="Loss coefficient a2", quantity=q.U_VALUE_PER_DEGREE, allowed=(0, 0.2),
        help="How fast the loss coefficient grows with that difference.",
    )  # fmt: skip
    diffuse_modifier: float = parameter(
        default=0.9, label="Diffuse modifier Kd", quantity=q.FRACTION, allowed=(0.4, 2),
        help="About 0.9 for a flat plate whose sheet gives none. Tubes may be above 1.",
    )  # fmt: skip
    modifiers: ModifierTable | None = _table_parameter()
    modifier_at_50: float = parameter(
        default=0.94, label="Incidence modifier at 50°", quantity=q.FRACTION, allowed=(0.67, 2),
        help="K(50°), where the sheet gives no table. Above 1 it is taken as that across upright tubes.",
        shown_when=lambda test: test.modifiers is None,
    )  # fmt: skip

    def rated_power(self, difference: float) -> float:
        loss = (self.linear_loss + self.quadratic_loss * difference) * difference
        return self.peak_efficiency * (TABLE_BEAM + self.diffuse_modifier * TABLE_DIFFUSE) - loss


class Unglazed(Certificate):
    """Unglazed mat or panel."""

    # The defaults are RETScreen's generic collector; from memory, unconfirmed.
    kind: Literal["unglazed"] = "unglazed"
    peak_efficiency: float = parameter(
        default=0.85, label="Peak efficiency η0", quantity=q.FRACTION, allowed=(0.1, 1),
        help="In still air, with the water at the outdoor temperature.",
    )  # fmt: skip
    wind_on_peak: float = parameter(
        default=0.047, label="Its fall with wind, bu", allowed=(0, 0.1),
        help="In η0 (1 − bu u), with the wind u in m/s, as the sheet prints it.",
    )  # fmt: skip
    linear_loss: float = parameter(
        default=11.56, label="Loss coefficient b1", quantity=q.U_VALUE, allowed=(1, 50),
        help="In still air, for each degree that the water is above outdoors.",
    )  # fmt: skip
    wind_on_loss: float = parameter(
        default=4.37, label="Its rise with wind, b2", quantity=q.U_VALUE, allowed=(0, 20),
        help="For each m/s of wind, as the sheet prints it.",
    )  # fmt: skip
    wind_share: float = parameter(
        default=0.3, label="Share of the wind felt", quantity=q.FRACTION, allowed=(0, 1),
        help="Of the weather station's: about 0.2 in a sheltered garden and 0.5 on an open roof.",
    )  # fmt: skip
    emittance_ratio: float = parameter(
        default=0.96, label="Emittance over absorptance", quantity=q.FRACTION, allowed=(0, 1.2), more=True,
        help="ε/α: how much the cold sky counts against the sun.",
    )  # fmt: skip

    def rated_power(self, difference: float) -> float:
        """In still air, under a sky as warm as the air."""
        return self.peak_efficiency * (TABLE_BEAM + TABLE_DIFFUSE) - self.linear_loss * difference
