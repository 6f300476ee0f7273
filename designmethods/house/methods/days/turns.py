"""Stores of heat and thermostats, solved in turns (Douglas and Rachford 1956).

A store joins all the hours but is linear. A thermostat is not linear, but acts hour by hour. So in each turn
the store is replaced by a conductance to a known temperature, the controls act, and that temperature is
mended. The number of turns is fixed, which keeps the result continuous in every input.
"""

import numpy as np

from designmethods.climate.day_kinds import DayKinds
from designmethods.house.methods.days.response import ONCE_A_DAY, Filter, Response
from designmethods.year import Floats

TURNS = 12
_OVERSHOOT = 1.7  # up to 2; this and each `pull` only set how fast the turns settle


class Turns:
    """One store."""

    def __init__(self, admittance: Response, days: DayKinds, pull: float, start: Floats | float) -> None:
        """The conductance that stands in for it is ``pull`` times its daily admittance [W/K].

        A store that is given no heat must ``start`` [°C] from a value for every hour.
        """
        self.pull = pull * float(abs(admittance[ONCE_A_DAY])) + 1
        self._follows = Filter(self.pull / (admittance + self.pull), days)
        self._aim = self._linear = np.asarray(start)

    def pulled_to(self, heat: Floats | None = None) -> Floats:
        """The temperature beyond that conductance, while the store is given this heat [W], or none."""
        self._linear = self._follows(self._aim if heat is None else self._aim + heat * (1 / self.pull))
        return 2 * self._linear - self._aim

    def came_to(self, temperature: Floats) -> None:
        self._aim = self._aim + _OVERSHOOT * (temperature - self._linear)
