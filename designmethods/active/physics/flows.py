"""Where an active system's heat comes from and where it goes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from designmethods.active.design.system import ActiveSystem
from designmethods.parameters import quantities as q
from designmethods.results import Series
from designmethods.year import SECONDS_IN_MONTH, Floats

_LABELS = {
    "sun": "Sun on the collector",
    "collected": "Collected",
    "pipe_loss": "Lost from pipes or ducts",
    "store_loss": "Lost from storage",
    "dumped": "Thrown away as too hot",
    "solar": "Solar heat delivered",
    "auxiliary": "Auxiliary heat",
    "hot_water": "Hot water",
    "heating": "Space heating",
    "generator": "Chiller's generator",
    "cooling": "Cooling",
    "pool": "Pool heating",
}
_BY_LAYOUT = {
    "pool": {"store_loss": "Spent on a warmer pool", "solar": "Heat saved"},
    "batch": {"collected": "Absorbed", "store_loss": "Lost to the air"},
}


@dataclass(frozen=True, eq=False, kw_only=True)
class EnergyFlows:
    """Twelve months [J]. NaN marks a flow that a monthly method does not find."""

    sun: Floats
    collected: Floats
    pipe_loss: Floats
    store_loss: Floats
    dumped: Floats
    solar: Floats
    auxiliary: Floats
    hot_water: Floats
    heating: Floats
    generator: Floats
    cooling: Floats
    pool: Floats = field(default_factory=lambda: np.zeros(12))

    @property
    def load(self) -> Floats:
        return self.hot_water + self.heating + self.generator + self.pool

    def conventional(self, system: ActiveSystem) -> Floats:
        """What would be bought without the solar system, as the heater's output.

        A tank with its own backup takes the place of a plain one indoors, which would have lost heat too.
        """
        backup = system.tank_backup
        excess = max(backup.temperature - system.tank.surroundings, 0) if backup else 0.0
        standing = system.backup_conductance() * excess * SECONDS_IN_MONTH
        cooling = system.chiller.rival_energy(self.cooling, self.generator)
        return self.hot_water + standing + self.heating + self.pool + cooling

    def series(self, system: ActiveSystem) -> dict[str, Series]:
        """By script name, leaving out what is unknown and what the system does not have."""
        has = {"heating": system.heats, "generator": system.cools, "cooling": system.cools}
        has |= {"pool": system.has_pool, "hot_water": not system.has_pool, "dumped": not system.has_pool}
        has["pipe_loss"] = not system.is_batch
        labels = _LABELS | _BY_LAYOUT.get(system.layout, {})
        return {
            name: Series(label, q.ENERGY, getattr(self, name), total="sum")
            for name, label in labels.items()
            if has.get(name, True) and not np.isnan(getattr(self, name)).all()
        }

    @classmethod
    def from_series(cls, series: Mapping[str, Series]) -> Self:
        return cls(
            **{name: np.asarray(series[name].values) if name in series else np.zeros(12) for name in _LABELS}
        )
