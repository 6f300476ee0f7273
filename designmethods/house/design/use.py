"""How a house is used: thermostat, internal gains and ventilation. Times are local standard time."""

import numpy as np

from designmethods.errors import InputError
from designmethods.parameters import quantities as q
from designmethods.parameters.declaration import Design, kept, parameter
from designmethods.year import Floats


def _clock(default: float, label: str, help: str = "Local standard time.", more: bool = False) -> float:
    value: float = parameter(
        default=default, label=label, help=help, quantity=q.CLOCK_TIME, allowed=(0, 24), more=more
    )
    return value


class Setback(Design):
    """Setback."""

    temperature: float = parameter(
        default=16.0,
        label="Set back to",
        quantity=q.TEMPERATURE,
        allowed=(-50, 30),
        help="Very low leaves the building unheated in these hours.",
    )
    starts: float = _clock(23.0, "From")
    ends: float = _clock(7.0, "Until")
    recovery: float = parameter(
        default=0.0,
        label="Recovery time",
        quantity=q.HOURS,
        allowed=(0, 4),
        more=True,
        help="After the setback ends, the set point climbs back evenly over this time.",
    )

    def lowering(self, set_point: float) -> Floats:
        """By how much [K] it lowers a set point in each of the day's 24 hours, on average."""
        span = self.ends - self.starts + 24 * (self.ends < self.starts)
        edges = np.arange(25.0) - self.starts + np.array([[-24.0], [0.0], [24.0], [48.0]])
        # Recovery takes no longer than the setback did, so that one of no length does nothing.
        ramp = max(min(self.recovery, span, 24 - span), 1e-9)
        climbed = np.clip(edges - span, 0, ramp)
        hours_down = np.clip(edges, 0, span) + climbed - climbed**2 / (2 * ramp)
        return (set_point - self.temperature) * np.diff(hours_down).sum(axis=0).round(8)


class WeekdayAbsence(Setback):
    """Weekday absence."""

    starts: float = _clock(9.0, "From")
    ends: float = _clock(16.0, "Until")


class Thermostat(Design):
    """Thermostat."""

    heating_set_point: float = parameter(
        default=20.0,
        label="Heat to",
        quantity=q.TEMPERATURE,
        allowed=(0, 30),
        help="The lowest air temperature allowed.",
        shown_when=lambda stat: stat.heating,
    )
    cooling_set_point: float = parameter(
        default=27.0,
        label="Too warm above",
        quantity=q.TEMPERATURE,
        allowed=(10, 50),
        help="Hours that would be warmer count as overheating. Cooling, if there is any, holds this.",
    )
    setback: Setback | None = parameter(
        default=None,
        label="Setback",
        help="A lower set point for part of each day.",
        shown_when=lambda stat: stat.heating,
    )
    absence: WeekdayAbsence | None = parameter(
        default=None,
        label="Weekday absence",
        help="A second setback, from Monday to Friday.",
        shown_when=lambda stat: stat.heating,
    )
    weekend: Setback | None = parameter(
        default=None,
        label="Weekend setback",
        help="Replaces the setback on Saturday and Sunday. 0 to 24 is a building that is shut.",
        shown_when=lambda stat: stat.heating,
    )
    heating: bool = parameter(default=True, label="Heated", more=True, help="Off lets the house float.")
    cooling: bool = parameter(
        default=True, label="Cooled", more=True, help="Off shows how hot the house gets without cooling."
    )
    cooling_starts: float = _clock(0.0, "Cooling from", more=True)
    cooling_ends: float = _clock(24.0, "Cooling until", more=True)

    def check(self) -> None:
        if self.heating and self.cooling_set_point < self.heating_set_point:
            raise InputError("must not be below heating_set_point", "cooling_set_point")
        for name in ("setback", "absence", "weekend"):
            setback = getattr(self, name)
            if self.heating and setback and setback.temperature > self.heating_set_point:
                raise InputError("must not be above heating_set_point", f"{name}.temperature")

    @property
    def has_setback(self) -> bool:
        return bool(self.setback or self.absence or self.weekend)

    @kept
    def heating_schedule(self) -> Floats:
        """The mean heating set point [°C] in each hour of the day, or of the week if its days differ."""
        day, away, weekend = (
            setback.lowering(self.heating_set_point) if setback else np.zeros(24)
            for setback in (self.setback, self.absence, self.weekend or self.setback)
        )
        return _week(self.heating_set_point - np.maximum(day, away), self.heating_set_point - weekend)


def _week(weekday: Floats, weekend: Floats) -> Floats:
    """From Monday; or one day, where all are alike. It is kept, so it cannot be changed."""
    week = weekday if np.array_equal(weekday, weekend) else np.concatenate([*[weekday] * 5, weekend, weekend])
    week.flags.writeable = False
    return week


class DailyGains(Design):
    """A day's gains."""

    power: float = parameter(
        default=500.0,
        label="Mean gain",
        quantity=q.POWER,
        allowed=(0, 500000),
        help="Sensible heat from people, lights and appliances, averaged over the day.",
    )
    profile: tuple[float, ...] = parameter(
        default=(1.0,) * 24,
        label="Daily profile",
        allowed=(0, 1000),
        length=24,
        more=True,
        help="Relative gain in each hour from midnight; it is scaled to the mean.",
    )

    def check(self) -> None:
        if sum(self.profile) < 1e-9:
            raise InputError("at least one hour must be above zero", "profile")

    def day(self) -> Floats:
        """The gain [W] in each of the day's 24 hours."""
        return self.power * 24 / sum(self.profile) * np.array(self.profile)


class InternalGains(DailyGains):
    """Internal gains."""

    radiant_share: float = parameter(
        default=0.5,
        label="Radiant share",
        quantity=q.FRACTION,
        allowed=(0, 1),
        more=True,
        help="The rest warms the air directly.",
    )
    weekend: DailyGains | None = parameter(
        default=None, label="Other gains at weekends", more=True, help="On Saturday and Sunday."
    )

    @kept
    def schedule(self) -> Floats:
        """The gain [W] in each hour of the day, or of the week if its days differ."""
        return _week(self.day(), (self.weekend or self).day())

    @property
    def mean_power(self) -> float:
        """Over the week [W]."""
        return (5 * self.power + 2 * (self.weekend or self).power) / 7


class Ventilation(Design):
    """Ventilation for cooling."""

    air_changes: float = parameter(
        default=5.0,
        label="Air changes",
        quantity=q.AIR_CHANGES,
        allowed=(0, 60),
        help="With windows or fan fully open, on top of infiltration.",
    )
    starts: float = _clock(0.0, "From", "Local standard time; 20 to 7 is night ventilation.")
    ends: float = _clock(24.0, "Until")
    controlled: bool = parameter(
        default=True,
        label="Only when it helps",
        more=True,
        help="Off runs it through those hours on every day, whatever the temperature.",
    )
    set_point: float = parameter(
        default=24.0,
        label="Ventilate down to",
        quantity=q.TEMPERATURE,
        allowed=(5, 50),
        help="It runs while the house is warmer than this and than outdoors.",
        shown_when=lambda ventilation: ventilation.controlled,
    )
