"""A run as the JSON that scripts rely on."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from app.studies.run import Run
from designmethods.parameters.quantities import ENERGY
from designmethods.results import EnergyUse
from designmethods.year import KWH


def run_json(run: Run) -> dict[str, Any]:
    monthly = {
        name: {
            **_use(result),
            "coefficients": result.provenance,
        }
        for name, result in run.monthly.items()
    }
    data: dict[str, Any] = {"method": run.method_name, "monthly": monthly}
    data |= run.project.system.facts(run.project.design, run.project.site.climate)
    if heater := run.heater:
        data |= {"design_temperature_c": heater.outdoors, "heater_kw": heater.output / 1000}
    if hourly := run.hourly:
        further = {f"{key}_kwh": _kwh(s.values) for key, s in hourly.monthly.items() if s.quantity == ENERGY}
        data["hourly"] = {
            **further,
            **hourly.facts,
            **_use(hourly),
            "balance_error": float(hourly.balance.error),
            "synthetic_weather": run.project.site.synthetic,
            "peak_kw": hourly.peak_load / 1000,
            "overheating_hours": hourly.overheating_hours,
        }
        data["agreement"] = vars(run.agreement) if run.agreement else None
    return {**data, "warnings": list(run.warnings)}


def _use(use: EnergyUse) -> dict[str, list[float]]:
    return {"load_kwh": _kwh(use.load), "auxiliary_kwh": _kwh(use.auxiliary)}


def _kwh(joules: ArrayLike) -> list[float]:
    return list((np.divide(joules, KWH) + 0.0).tolist())  # adding 0.0 turns −0.0 into 0.0
