"""PCOOL's monthly coefficients: how they are named, and the twelve that were published."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from designmethods.climate.monthly import Climate
from designmethods.coefficients import Coefficients
from designmethods.diode.design import DiodeRoof, Operation, Panel
from designmethods.diode.methods.days import Shape
from designmethods.methods.base import Term
from designmethods.parameters import quantities as q
from designmethods.year import MONTHS, Floats

SOURCE = "Manzano Ruiz (1977), Table III"
NEUTRAL_CORRECTIONS = {
    "load_factor": 1.0,
    "load_shift": 0.0,
    "load_variance": 0.0,
    "cooling_factor": 1.0,
    "crowding_factor": 1.0,
}
CORRECTIONS = (
    Term("load_factor", "Load factor", "Factor on the building's load", 0.6, 1.5, written_as="kl"),
    Term("load_shift", "Load shift", "Added to the outdoor air", -2.0, 2.0, q.TEMPERATURE_DIFFERENCE, "t"),
    Term("load_variance", "Changeability", "Added to the air's variance, in K²", -10.0, 10.0, written_as="v"),
    Term("cooling_factor", "Cooling factor", "Factor on the heat removed", 0.3, 2.0, written_as="kc"),
    Term("crowding_factor", "Size factor", "How the return changes with size", 0.3, 2.0, written_as="kn"),
)
SHAPE_TERMS = (
    Term("shift", "Day shift", "Added to the opening hours' air", quantity=q.TEMPERATURE_DIFFERENCE),
    Term("spread", "Day spread", "Factor on the spread of temperature between days"),
    Term("skew", "Day skew", "Positive where warm days lie further from the mean than cool ones"),
    Term("tail", "Hot days", "Extra warmth of the warmest tenth of days", quantity=q.TEMPERATURE_DIFFERENCE),
    Term("sun", "Sun factor", "Factor on the sun's effect on the shell"),
    Term(
        "sun_spread", "Sun spread", "Factor on the spread of that effect between days", written_as="scatter"
    ),
    Term(
        "sun_link",
        "Sun link",
        "Positive where the warm days are also the bright and calm ones",
        written_as="link",
    ),
)
FAN_TERMS = (
    Term("fan", "Supply fan use", "The supply fans' electricity over the most that they could use"),
    Term("flush", "Flush fan use", "Share of the closed hours spent flushing, for each kelvin of need"),
)

# Latitude, longitude, and A and B by month. Capitals keep them apart from fitted a and b in one set.
_TABLE_III = {
    "Albuquerque 1959": (
        35.04,
        -106.62,
        {"Jun": (0.547, 0.851), "Jul": (0.427, 0.885), "Aug": (0.459, 0.927)},
    ),
    "Phoenix 1956": (33.45, -111.98, {"Jun": (0.336, 0.715), "Jul": (0.153, 0.835), "Aug": (0.277, 0.746)}),
}
_CITY_RADIUS = 0.3  # degrees of latitude, about 33 km; our own choice
_SAME_INPUT = 0.01  # how far an input may be from the original's, as a share; allows for rounded SI values
_FITTED_C4 = (0.7, 6.0)  # his runs reach 7.8, but the correlation misses those above 6


def by_month(values: Mapping[str, float], symbol: str, missing: float = np.nan) -> Floats:
    """One coefficient's twelve values."""
    return np.array([values.get(f"{symbol}_{month}", missing) for month in MONTHS])


def named_by_month(symbol: str, twelve: ArrayLike) -> dict[str, float]:
    return {
        f"{symbol}_{month}": float(value) for month, value in zip(MONTHS, np.asarray(twelve), strict=True)
    }


def shape_in(values: Mapping[str, float]) -> Shape:
    """The shape of the site's days that a set holds; neutral where it holds none."""
    return Shape(
        *(
            tuple(values.get(f"{name}_{month}", neutral) for month in MONTHS)
            for name, neutral in Shape()._asdict().items()
        )
    )


def published_sets(design: DiodeRoof, climate: Climate) -> tuple[Coefficients, ...]:
    """The city's own set, if the site is in one of the two and the panel and operation are the original's."""
    here, original = (
        [*dict(panel).values(), *operation.model_dump(exclude={"low_flow"}).values()]
        for panel, operation in ((design.panel, design.operation), (Panel(), Operation()))
    )
    if not np.allclose(here, original, rtol=_SAME_INPUT):
        return ()
    return tuple(
        Coefficients(
            name=f"{city}, June to August",
            provenance="published",
            source=SOURCE,
            values={
                **NEUTRAL_CORRECTIONS,
                **{f"A_{month}": a for month, (a, _) in months.items()},
                **{f"B_{month}": b for month, (_, b) in months.items()},
            },
            ranges={"C4": _FITTED_C4},
        )
        for city, (latitude, longitude, months) in _TABLE_III.items()
        if math.hypot(
            climate.latitude - latitude, (climate.longitude - longitude) * math.cos(math.radians(latitude))
        )
        < _CITY_RADIUS
    )
