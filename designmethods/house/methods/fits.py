"""The coefficients that ``python -m hourlysim.house.fits.general`` fitted to the hourly simulator."""

import json
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Any

from designmethods.coefficients import Coefficients, FitRecord

FITTED = "Sunreckon fit"
FILE_NAME = "fits.json"


@cache
def _fits() -> Any:
    return json.loads(files(__package__).joinpath(FILE_NAME).read_text(encoding="utf-8"))


@cache
def fitted_set(key: str) -> Coefficients | None:
    """The set of a reference design's code, or of a method's name."""
    fits = _fits()
    if key not in fits["sets"]:
        return None
    found = fits["sets"][key]
    return Coefficients(
        name=FITTED,
        provenance="fitted",
        source=found["source"],
        values=found["values"],
        ranges=found["ranges"],
        fit=FitRecord(
            seed=fits["seed"], weather=fits["weather"], before=found["before"], after=found["after"]
        ),
    )


def sun_use_values() -> Mapping[str, float]:
    """The degree-day method's fitted values, by which every method counts the sun of ordinary windows."""
    values: Mapping[str, float] = _fits()["sets"]["degree-days"]["values"]
    return values


def read_again() -> None:
    """After the file has been rewritten."""
    _fits.cache_clear()
    fitted_set.cache_clear()
