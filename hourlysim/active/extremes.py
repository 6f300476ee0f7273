"""Stagnation and frost: the hours that wear a liquid system out or burst it."""

import numpy as np

from designmethods.active.design.system import ActiveSystem
from designmethods.active.physics.collector import stagnation_rise
from designmethods.parameters import quantities as q
from designmethods.results import Figure, Series
from designmethods.year import HOUR, Floats, monthly_energy
from hourlysim.active.records import Hours, Out

_MUCH_STAGNATION = 200.0  # h a year; our own choice
_CURVE_HOLDS_TO = 260.0  # °C; a certified curve is not to be followed further. Our own choice
_MUCH_DUMPED = 0.05  # of what is collected; our own choice


class Extremes:
    """Stagnation is sun on a collector that a full tank has stopped. Frost is an idle one below 0 °C."""

    def __init__(self, system: ActiveSystem, hours: Hours, out: Floats) -> None:
        self.system, self.out = system, out
        self.stagnant = out[Out.STAGNANT_TIME]
        full = np.flatnonzero(self.stagnant)
        rise = stagnation_rise(hours.gain[full], hours.linear_loss[full], hours.quadratic_loss[full])
        self.hottest = float((hours.outdoors[full] + rise).max(initial=-np.inf))
        below = -hours.outdoors  # frost is where the sun cannot hold the collector this far above the air
        self.frosty = (hours.gain < below * (hours.linear_loss + hours.quadratic_loss * below)).astype(float)
        if system.is_batch:
            self.frosty = (out[Out.TANK_BOTTOM] < 0).astype(float)
        self.coldest_tank = float(out[Out.TANK_BOTTOM].min())

    def series(self) -> dict[str, Series]:
        if self.system.uses_air:
            return {}
        counted = {"frost_hours": ("Frost", self.frosty)}
        if self.system.is_pumped:
            counted["stagnation_hours"] = ("Stagnation", self.stagnant)
        return {
            name: Series(label, q.HOURS, monthly_energy(shares) / HOUR, total="sum")
            for name, (label, shares) in counted.items()
        }

    def figures(self) -> list[Figure]:
        figures = [
            Figure(f"{found.label} in the collectors", q.HOURS, float(np.sum(found.values)))
            for found in self.series().values()
        ]
        if figures and self.stagnant.any():
            hottest = self.hottest if self.hottest < _CURVE_HOLDS_TO else "see its data sheet"
            figures.append(Figure("Hottest that a stagnant collector gets", q.TEMPERATURE, hottest))
        if self.system.tank_is_outdoors:
            figures.append(Figure("Coldest hour in the tank", q.TEMPERATURE, self.coldest_tank))
        return figures

    def notes(self) -> list[str]:
        notes, fluid = [], self.system.fluid
        if fluid == "water" and self.frosty.any():
            cures = {
                "thermosiphon": "Use glycol, or drain it for the winter.",
                "batch": "Drain it for the winter.",
            }
            cure = cures.get(self.system.layout, "They must drain back.")
            notes.append(
                f"The water in the collectors would freeze in {self.frosty.sum():,.0f} hours. {cure}"
            )
        if self.coldest_tank < 0:
            notes.append("The tank would freeze. Ice is not simulated.")
        if fluid == "glycol" and self.stagnant.sum() > _MUCH_STAGNATION:
            notes.append(
                f"The collectors stagnate for {self.stagnant.sum():,.0f} hours, which ages glycol. "
                "A steeper tilt, less area or a larger tank would shorten that."
            )
        dumped, collected = self.out[Out.DUMPED].sum(), self.out[Out.COLLECTED].sum()
        if not self.system.is_pumped and dumped > _MUCH_DUMPED * collected > 0:
            notes.append(
                f"The relief valve throws away {100 * dumped / collected:.0f} % of the heat collected."
            )
        return notes
