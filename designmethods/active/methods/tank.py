"""What a tank's layers, size and highest temperature do to a month of hot water.

The day is taken in two parts: the sun charges the tank, and the night's draw then washes it out. This is our
own reasoning from mixed layers in series. Its form was chosen by comparison with the hourly model.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designmethods.active.design.system import ActiveSystem
from designmethods.year import HOUR, SECONDS_IN_MONTH, Floats

_TINY = 1e-9
_LEAST_SOLAR = 0.05  # of a tank; the cold water that is drawn in lies there for a time
_BELOW_BACKUP = 3  # the part under a backup is taken as an ordinary tank
_ABOVE_BACKUP = 0.3  # of the water above a backup, that counts as solar storage (the UK's SAP; second hand)


def washed_out(drawn: Floats, layers: int) -> Floats:
    """w: the share of a tank's heat that leaves with a draw, given as a multiple x of its volume.

    For N mixed layers in series it is the mean over k = 1 to N of the chance that a Poisson count of mean N x
    reaches k. One layer gives ``1 − exp(−x)``, and very many give ``min(x, 1)``.

    >>> print(f"{washed_out(np.array(1.0), 1):.3f} {washed_out(np.array(1.0), 3):.3f}")
    0.632 0.776
    """
    mean = layers * drawn
    term, fewer, total = np.exp(-mean), 0.0 * mean, 0.0 * mean
    for count in range(1, layers + 1):
        fewer = fewer + term
        total = total + 1 - fewer
        term = term * mean / count
    return total / layers


@dataclass(frozen=True, eq=False)
class TankMonths:
    """Arrays have twelve values; temperatures are °C."""

    system: ActiveSystem
    dark: Floats  # for each hour (rows), the share of it without useful sun
    mains: Floats
    around: Floats  # the air that the tank stands in

    @cached_property
    def hot(self) -> float:
        """What the tank must reach for the sun to do everything."""
        backup = self.system.tank_backup
        return max(self.system.hot_water.set_point, backup.temperature if backup else 0.0)

    @cached_property
    def solar_share(self) -> float:
        """Of the tank, that no backup keeps hot."""
        backup = self.system.tank_backup
        return max(1 - backup.held_share, _LEAST_SOLAR) if backup else 1.0

    @cached_property
    def layers(self) -> int:
        """Those that the draw passes through as it washes out the solar part."""
        return _BELOW_BACKUP if self.system.tank_backup else self.system.tank_layers

    @cached_property
    def daily_draw(self) -> Floats:
        """Through the tank [J/K]; less than the taps use, where a valve tempers what a backup overheats."""
        water = self.system.hot_water
        return water.rates().sum() * HOUR * (1 + self.overheated) / self._hot_over_wanted + _TINY

    @cached_property
    def _hot_over_wanted(self) -> Floats:
        return (self.hot - self.mains) / np.maximum(self.system.hot_water.set_point - self.mains, _TINY)

    @cached_property
    def overheated(self) -> Floats:
        """The share of the load that drains away as well, where no valve tempers what a backup overheats."""
        return (not self.system.hot_water.tempering_valve) * (self._hot_over_wanted - 1)

    @cached_property
    def by_night(self) -> Floats:
        """n: the share of the draw that comes without useful sun."""
        profile = np.array(self.system.hot_water.profile)
        return np.maximum(profile @ self.dark / profile.sum(), 1e-3)

    @cached_property
    def standing_loss(self) -> Floats:
        """Qb: J a month from the part that a backup keeps hot."""
        return self.system.backup_conductance() * SECONDS_IN_MONTH * np.maximum(self.hot - self.around, 0)

    @cached_property
    def _night_losses(self) -> Floats:
        """J from a full tank and the circulation loop, in one night."""
        system = self.system
        standing = system.tank.layer_losses().sum() * np.maximum(system.tank_full - self.around, 0)
        return (standing * self.dark.sum(axis=0) + system.hot_water.loop_losses() @ self.dark) * HOUR

    @cached_property
    def full(self) -> Floats:
        """A tank that the sun filled, half way through the night."""
        system = self.system
        cooling = (
            system.tank.layer_losses().sum() * self.dark.sum(axis=0) * HOUR / 2 / system.tank.heat_capacity
        )
        return self.around + (system.tank_full - self.around) * np.exp(-cooling)

    @cached_property
    def hot_night(self) -> Floats:
        """The share of the night for which a tank that the sun filled stays hot enough for everything."""
        spare = self.system.tank.heat_capacity * max(self.system.tank_full - self.hot, 0)
        needed = self.by_night * self.daily_draw * (self.hot - self.mains) + self._night_losses
        return np.minimum(spare / needed, 1)

    def hot_share(self, profile: Floats) -> Floats:
        """Of a load with this daily profile, the most that comes while the tank is that hot."""
        return 1 - profile @ self.dark / max(profile.sum(), _TINY) * (1 - self.hot_night)

    @cached_property
    def ceiling(self) -> Floats:
        """fmax: the sun's share of the hot water if it filled the tank every day."""
        system, span, left = self.system, self.hot - self.mains, 1 - self.hot_night
        lower = self.solar_share * system.tank.heat_capacity
        by_day = np.clip((system.tank_full - self.mains) / span, 0, 1)
        cooled = np.exp(-left * (system.tank_full - self.full) / np.maximum(system.tank_full - self.mains, 1))
        washed = washed_out(left * self.by_night * self.daily_draw / lower, self.layers)
        at_night = self.by_night * self.hot_night + by_day * cooled * lower * washed / self.daily_draw
        if system.tank_backup:  # it fires when cold water reaches it, however hot the top still is
            warmth = np.maximum((self.full - self.mains) / span, 1)
            if not system.hot_water.tempering_valve:  # about half of the spare heat drains away unused
                warmth = np.sqrt(warmth)
            drawn = self.by_night * self.daily_draw / warmth / lower
            reheated = lower * (drawn - washed_out(drawn, self.layers)) / self.daily_draw
            at_night = np.minimum(at_night, self.by_night - reheated)
        else:  # the morning's flow stirs what is left, and half the day's draw comes before it has recovered
            at_dawn = 1 - cooled**2 * (1 - washed)
            by_day = by_day * (1 - system.solar_height * at_dawn / 4)
        return at_night + (1 - self.by_night) * by_day

    @cached_property
    def _washing(self) -> tuple[Floats, Floats]:
        """The night's draw x, as a multiple of the solar part of the tank, and w."""
        drawn = self.by_night * self.daily_draw / (self.solar_share * self.system.tank.heat_capacity)
        return drawn, np.maximum(washed_out(drawn, self.layers), drawn * np.exp(-drawn))

    def untempered(self, share: Floats) -> Floats:
        """The share of the load that drains away too hot without a tempering valve, in meeting a share of it.

        The water delivered ranges evenly by w/2 about its mean, so its hottest passes the set point first.
        """
        if self.system.hot_water.tempering_valve:
            return 0 * share
        reach = self._washing[1] / 2
        return reach * np.maximum(1 - np.sqrt((1 - share) / reach), 0) ** 2

    def inlet_ratio(self, rate: Floats) -> Floats:
        """ρ: how far the collector's inlet is above the mains, over how far the water delivered is.

        Layers lower it, the more so at a low flow [W/K]; a tank that the night empties raises it.
        """
        system, night, (drawn, washed) = self.system, self.by_night, self._washing
        mean = 1 - washed / 2
        turnovers = rate * (24 - self.dark.sum(axis=0)) * HOUR / self.daily_draw
        crossed = max(system.tank_layers * min(system.solar_height, self.solar_share), 1)
        by_flow = 1 + (1 - 1 / crossed) * np.expm1(-(2 - night) / np.maximum(turnovers, _TINY))
        return mean / (night * washed / drawn + (1 - night) * mean) * by_flow

    @cached_property
    def storage(self) -> float:
        """The heat capacity [J/K] that the sun can use."""
        return self.system.tank.heat_capacity * (self.solar_share + _ABOVE_BACKUP * (1 - self.solar_share))
