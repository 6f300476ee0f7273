"""The solar load ratio method, for one aperture or a mix."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from designmethods.climate.monthly import Climate
from designmethods.climate.sky import Sky
from designmethods.coefficients import Coefficients
from designmethods.errors import NotApplicable
from designmethods.house.design.aperture import Aperture
from designmethods.house.design.house import House
from designmethods.house.design.window import Window
from designmethods.house.methods import base
from designmethods.house.methods.fits import fitted_set, sun_use_values
from designmethods.house.methods.kept_sun import kept_sun
from designmethods.house.methods.months import Collector
from designmethods.house.methods.slr_curve import (
    LCR_RANGE,
    LOS_ALAMOS,
    knee_slope,
    los_alamos_set,
    saving_at,
    savings_fraction,
    solar_load_ratio,
)
from designmethods.methods.base import CorrelationPlot, Equation, Term, Values
from designmethods.methods.ratios import LEAST_HEAT, ratio
from designmethods.parameters import quantities as q
from designmethods.parameters.paths import item_titles
from designmethods.results import Figure, MonthlyResult, Series
from designmethods.year import Floats

_CURVE = (
    Term("B", "Curve ceiling", "The level that F rises toward", 0.2, 1.6),
    Term("C", "Curve depth", "How far below that level it starts", 0.2, 2.2),
    Term("D", "Curve steepness", "How fast it rises", 0.03, 3.0),
)
DIRECT_TERMS = (
    *_CURVE,
    Term("G", "Glazing loss", "The aperture's effective loss", 0.0, 10.0, q.LOAD_COLLECTOR_RATIO),
)
INDIRECT_TERMS = (
    *_CURVE,
    Term("H", "Wall loss share", "Share of LCRs that is set against the sun", 0.0, 3.0),
)
_MIX_TERMS = (
    base.SUN_FACTOR,
    base.LOSS_FACTOR,
    base.BASE_SHIFT,
    Term("p", "Oversize discount", "Power by which a large solar load ratio is discounted", -0.3, 1.0),
)
STORAGE_POWER = Term("M", "Storage power", "Power of the storage against the reference design's", 0.0, 0.8)
_HELD_TERMS = (
    Term("R", "Curve knee", "The solar load ratio below which F is a straight line"),
    Term("LCRs", "Aperture loss", "The aperture's own loss for its area", quantity=q.LOAD_COLLECTOR_RATIO),
    STORAGE_POWER,
    Term("U0", "Reference loss", "The reference design's loss without sun", quantity=q.U_VALUE),
    Term("η0", "Reference efficiency", "Share of the reference design's absorbed sun that reaches the room"),
    Term("c0", "Reference storage", "What its room can take in over a day, in J per m² of aperture"),
)
_NO_MIX_CORRECTION = {**base.NO_CORRECTION, "p": 0.0}
_TURNED_AWAY = (30.0, 60.0)  # ° from the equator, between which a window stops being a solar aperture
_COLDEST_ROOM = 10.0  # °C; the curves know nothing of rooms that are let fall below this
_LEAST_STORAGE = 3e5  # J/m² a day, so that a house without any still has a ratio to its reference
_LEAST_FITTED_STORAGE = 0.4  # times the reference design's
_TYPED_OVER_FIT = (
    "Your solar load ratio coefficients were entered over the fitted set, so they are adjusted by e and "
    f"U. To use a handbook's values as printed, choose '{LOS_ALAMOS}' first and enter them over that."
)
# The two-coefficient form with no loss of its own, for an air panel that has no fit.
UNFITTED_PANEL = Coefficients(
    name="Untuned",
    provenance="unconfirmed",
    source="The two-coefficient form of Wray, with all the sun counted and no fit",
    values={"B": 1.0, "C": 1.0, "D": 1.0, "G": 0.0},
)


def shipped_sets(code: str) -> tuple[Coefficients, ...]:
    return tuple(found for found in (fitted_set(code), los_alamos_set(code)) if found) or (UNFITTED_PANEL,)


def _blended_sets(shares: Mapping[str, float]) -> tuple[Coefficients, ...]:
    """Between reference designs, the curve that has the mean of their starts, first slopes and ceilings."""
    codes = sorted(shares, key=shares.__getitem__, reverse=True)
    if len(codes) == 1:
        return shipped_sets(codes[0])
    blends = []
    for sets in zip(*map(shipped_sets, codes), strict=False):

        def mean(name: str, sets: Sequence[Coefficients] = sets) -> float:
            return sum(
                shares[code] * one.values.get(name, 0.0) for code, one in zip(codes, sets, strict=True)
            )

        values = {name: mean(name) for one in sets for name in one.values}
        slopes = (
            shares[code] * one.values["C"] * one.values["D"] for code, one in zip(codes, sets, strict=True)
        )
        values["D"] = sum(slopes) / values["C"]
        source = f"{sets[0].source}, blended with {', '.join(codes[1:])}"
        blends.append(sets[0].model_copy(update={"values": values, "source": source}))
    return tuple(blends)


def solar_share(aperture: Aperture) -> float:
    """How far it counts as a solar aperture. The rest of a window is load and gain, as an ordinary one is."""
    if not isinstance(aperture, Window):
        return 1.0
    of_a_wall = float(np.interp(abs(aperture.azimuth), _TURNED_AWAY, (1, 0)))
    return 1 - (1 - of_a_wall) * min(aperture.tilt / _TURNED_AWAY[0], 1.0)


@dataclass(frozen=True, eq=False)
class SlrAperture:
    """One aperture, per m² of its projected area."""

    code: str
    share: float  # of the whole projected area
    worth: float  # the sun that it delivers for its area, over the mean of the mix
    sun: Floats  # S, J/m² a month
    u_value: float  # U, W/(m² K)
    efficiency: float  # η
    storage: float  # c, J/m² that the room can take in over a day

    def in_mix(self, lcr: float, values: Values) -> tuple[float, float]:
        """Its weight, and its load collector ratio.

        With a fitted set, it is taken at the size at which it alone would deliver the sun of the whole mix.
        The Los Alamos sets keep their own rule, in which each has the whole area.
        """
        worth = self.worth if "η0" in values else 1.0
        return self.share * worth, lcr * worth

    def sun_factor(self, values: Values) -> float:
        """e/f: what turns its sun into that of the reference design, if the set says what that is like."""
        if "η0" not in values:
            return 1.0
        return float(self.efficiency / values["η0"] * (self.storage / values["c0"]) ** values["M"])

    def adjusted(self, values: Values) -> Values:
        """The coefficients with its loss beyond the reference design's added to G, or to LCRs."""
        if "U0" not in values:
            return values
        if "G" in values:
            return {**values, "G": max(values["G"] + self.u_value - values["U0"], 0.0)}
        return {**values, "LCRs": values["LCRs"] * self.u_value / values["U0"]}


class SolarLoadRatio(base.HouseMethod):
    name = "slr"
    title = "Solar load ratio"
    equations = (
        base.BASE_EQUATION,
        base.ERBS_EQUATION,
        Equation(
            "LCR = NLC/Ap,  K = 1 + G/LCR",
            "Load collector ratio; G is zero for walls and sunspaces. From 30° to 60° off the "
            "equator, a window passes from Ap to NLC, and its useful sun to g",
        ),
        Equation("X = (e S/DD − H LCRs)/(LCR K)", "Solar load ratio; H is zero for windows and air panels"),
        Equation("F = B − C exp(−D X), or A X below X = R; at most 1", "The reference design's curve"),
        Equation(
            "SSF = 1 − K (1 − F)",
            "Solar savings fraction. In a mix, each has r LCR and the weight r times its share of Ap; "
            "r is its sun per area over the mean, or 1 with the Los Alamos sets",
        ),
        Equation("Qaux = Qnet (1 − SSF),  Qnet = NLC DD", "Auxiliary heat, from the net reference load"),
        Equation(
            "Solar saving = 1 − Qaux/Load",
            "Usually less than SSF, because the load is less than Qnet: Qnet's base shares the internal "
            "gains with the apertures' loss, and the load's does not",
        ),
        Equation(
            "e = f (η/η0)(c/c0)^M;  G gains U − U0;  LCRs is scaled by U/U0",
            "Fitted sets allow for an aperture's efficiency, storage and loss against its "
            "reference design's. f is the share of the sun that falls on days that need heat, and is "
            "not vented at once",
        ),
        Equation(
            "DD is l DD(Tb + t);  x = e S/DD is s x (1 + x/LCR)^−p",
            "The correction of a mix, which is none until it is recalibrated",
        ),
    )
    references = (
        "Jones, ed. (1982). Passive Solar Design Handbook, volume 3.",
        "Balcomb, Jones, McFarland and Wray (1984). Passive Solar Heating Analysis. ASHRAE.",
        base.ERBS,
    )

    def __init__(self, design: House, climate: Climate, sky: Sky | None = None) -> None:
        super().__init__(design, climate, sky)
        months = self.months
        if design.apertures and design.thermostat.heating_schedule().min() < _COLDEST_ROOM:
            raise NotApplicable(
                "its curves are for houses heated day and night, and this building is left cold."
            )
        solar = np.array([solar_share(aperture) for aperture in design.placed_apertures])
        areas = solar * [aperture.projected_area for aperture in months.apertures]
        self.projected_area = float(areas.sum())
        turned_away = (1 - solar) @ [collector.conductance for collector in months.collectors]
        self.net_load_coefficient = months.net_load_coefficient + float(turned_away)
        self.lcr = self.net_load_coefficient / max(self.projected_area, 1e-9)
        self.demand = months.with_gain_of((1 - solar).tolist())
        self._degrees = self.demand.degree_seconds()
        sun = kept_sun(months.space)
        vented = sun.surplus.share * sun.use(sun_use_values()).unstored
        self.serving_share = self.demand.heated_share() * (1 - vented)
        weights, shares = months.outside.season_weights, areas / max(self.projected_area, 1e-9)
        suns = np.array(
            [weights @ each.delivered / each.own.projected_area + 1.0 for each in months.collectors]
        )
        worths = suns / max(shares @ suns, 1.0)
        self.apertures = tuple(map(self._per_area, months.collectors, shares.tolist(), worths.tolist()))
        self.is_mix = len({aperture.code for aperture in self.apertures}) != 1

    def _per_area(self, collector: Collector, share: float, worth: float) -> SlrAperture:
        own, space = collector.own, self.months.space
        # Past the fitted range, the rooms' own mass is of no more use to a small aperture.
        area = self.net_load_coefficient / min(self.lcr * worth, LCR_RANGE[1])
        rooms = space.capacity - sum(aperture.capacity for aperture in self.months.apertures)
        return SlrAperture(
            own.match.code,
            share,
            worth,
            collector.absorbed / own.projected_area,
            collector.conductance / own.projected_area,
            collector.efficiency,
            _LEAST_STORAGE + (rooms / area + own.capacity / own.projected_area) * space.swing,
        )

    def _sets_of(self, code: str) -> tuple[Coefficients, ...]:
        """For the apertures that are nearest to one reference design."""
        shares: dict[str, float] = defaultdict(float)
        pairs = zip(self.apertures, self.months.apertures, strict=True)
        alike = [(aperture.share + 1e-9, own.match) for aperture, own in pairs if aperture.code == code]
        for area, match in alike:
            for rival, share in match.shares().items():
                shares[rival] += share * area / sum(area for area, _ in alike)
        return _blended_sets(shares)

    def terms(self) -> tuple[Term, ...]:
        if self.is_mix:
            return _MIX_TERMS
        return DIRECT_TERMS if self.apertures[0].code.startswith(("DG", "AP")) else INDIRECT_TERMS

    def held_terms(self) -> tuple[Term, ...]:
        if not self.is_mix:
            return _HELD_TERMS
        return tuple(
            replace(term, name=f"{code} {term.name}")
            for code in dict.fromkeys(aperture.code for aperture in self.apertures)
            for term in (*DIRECT_TERMS, INDIRECT_TERMS[-1], *_HELD_TERMS)
        )

    def coefficient_sets(self) -> tuple[Coefficients, ...]:
        """A mix holds each reference design's values under its code, and a correction for them all."""
        by_code = {aperture.code: self._sets_of(aperture.code) for aperture in self.apertures}
        if not self.is_mix:
            return next(iter(by_code.values()))
        if not by_code:
            return (_NO_APERTURES,)
        mixes = [_mixed({code: sets[pick] for code, sets in by_code.items()}) for pick in (0, -1)]
        return tuple({mix.name: mix for mix in reversed(mixes)}.values())[::-1]

    def _own_values(self, aperture: SlrAperture, values: Values) -> Values:
        if not self.is_mix:
            return values
        prefix = f"{aperture.code} "
        own = {name.removeprefix(prefix): value for name, value in values.items() if name.startswith(prefix)}
        return own or self._sets_of(aperture.code)[0].values

    def degree_seconds(self, values: Values) -> Floats:
        return values["l"] * self.demand.degree_seconds(values["t"]) if self.is_mix else self._degrees

    def _inputs(self, aperture: SlrAperture, values: Values, degrees: Floats) -> tuple[Floats, Values]:
        """Its ``e S/DD``, and its coefficients."""
        own = self._own_values(aperture, values)
        sun = aperture.sun_factor(own) * aperture.sun / np.maximum(degrees, 1.0)
        if "η0" in own:
            sun = sun * self.serving_share
        if self.is_mix:
            sun = values["s"] * sun * (1 + sun / self.lcr) ** -values["p"]
        return sun, aperture.adjusted(own)

    def savings(self, values: Values) -> Floats:
        """Each month's SSF."""
        degrees, saving = self.degree_seconds(values), np.zeros(12)
        for aperture in self.apertures:
            sun, own = self._inputs(aperture, values, degrees)
            weight, lcr = aperture.in_mix(self.lcr, own)
            saving += weight * savings_fraction(sun, lcr, own)
        return saving

    def auxiliary(self, values: Values) -> Floats:
        heat = self.net_load_coefficient * self.degree_seconds(values)
        return heat * np.maximum(1 - self.savings(values), 0) + self.own_heating(values)

    def load(self, values: Values) -> Floats:
        return values["l"] * self.months.bare.heat(values["t"]) if self.is_mix else self.months.load

    def own_heating(self, values: Values) -> Floats:
        """The Los Alamos sunspaces were heated too, and their curves are taken to count it."""
        pairs = zip(self.apertures, self.months.apertures, strict=True)
        apart = (own.own_heating for aperture, own in pairs if "η0" in self._own_values(aperture, values))
        return np.zeros(12) + sum(apart)

    def result(self, coefficients: Coefficients) -> MonthlyResult:
        values = coefficients.values
        degrees, saving = self.degree_seconds(values), self.savings(values)
        net = self.net_load_coefficient * degrees
        working = [
            *self._demand_columns(values["t"] if self.is_mix else 0.0, demand=self.demand),
            Series("Degree-days", q.DEGREE_DAYS, degrees, "l DD" if self.is_mix else "DD", "sum"),
            Series("Net reference load", q.ENERGY, net, "Qnet", "sum"),
        ]
        if any("η0" in self._own_values(aperture, values) for aperture in self.apertures):
            working.append(Series("Sun that can serve", q.FRACTION, self.serving_share, "f"))
        figures, notes = [], []
        if self.net_load_coefficient > self.months.net_load_coefficient:
            figures.append(
                Figure("NLC with the windows that face away", q.CONDUCTANCE, self.net_load_coefficient)
            )
        if self.projected_area:
            figures.append(Figure("Projected area", q.AREA, self.projected_area, "Ap"))
            figures.append(Figure("Load collector ratio", q.LOAD_COLLECTOR_RATIO, self.lcr, "LCR"))
            notes += self._range_notes(coefficients)
        if coefficients.provenance == "user" and "η0" in values:
            notes.append(_TYPED_OVER_FIT)
        busy = np.where(degrees > 1e-3 * degrees.max() + 1, 1.0, np.nan)
        for index, aperture in enumerate(self.apertures):
            if not aperture.share:
                continue
            mark = str(index + 1) if len(self.apertures) > 1 else ""
            sun, own = self._inputs(aperture, values, degrees)
            x = solar_load_ratio(sun, min(aperture.in_mix(self.lcr, own)[1], LCR_RANGE[1]), own)
            working.append(Series("Sun absorbed", q.ENERGY_PER_AREA, aperture.sun, f"S{mark}", "sum"))
            working.append(Series("Ratio", q.NUMBER, np.where(x < 100, busy * x, np.nan), f"X{mark}"))
            title = f"{item_titles(self.design.apertures)[index]}: " if mark else ""
            figures += _aperture_figures(aperture, own, title)
            if mark and "η0" in own:
                figures.append(Figure(f"{title}Its sun over the mean", q.NUMBER, aperture.worth, "r"))
            notes += self._reference_notes(index, own)
        year = float(np.average(saving, weights=degrees + 1e-9))
        working.append(Series("Share of Qnet saved", q.FRACTION, busy * saving, "SSF", year))
        return self._result(coefficients, working, figures, notes, in_rooms=net * np.maximum(1 - saving, 0))

    def _range_notes(self, coefficients: Coefficients) -> list[str]:
        low, high = coefficients.ranges.get("LCR", (0, np.inf))
        if low <= self.lcr <= high:
            return []
        return [
            f"{self.title}: the apertures are {'larger' if self.lcr < low else 'smaller'} here than "
            f"any that it was fitted for (load collector ratios of {low:g} to {high:g} W/(m²·K))."
        ]

    def _reference_notes(self, index: int, own: Values) -> list[str]:
        aperture, match = self.apertures[index], self.months.apertures[index].match
        name = f"{self.title}: {item_titles(self.design.apertures)[index]}"
        if "c0" in own:
            if aperture.storage / own["c0"] >= _LEAST_FITTED_STORAGE:
                return []
            return [f"{name} has far less heat storage behind it than reference design {match.code}."]
        differing = ", ".join(trait.label.lower() for trait, _ in match.differences if trait.weight)
        if not differing:
            return []
        return [f"{name} is treated as reference design {match.code}, from which it differs in: {differing}."]

    def correlation(self, values: Values, load: Floats, auxiliary: Floats) -> CorrelationPlot:
        degrees = self.degree_seconds(values)
        heat = self.net_load_coefficient * degrees
        saving = 1 - ratio(auxiliary - self.own_heating(values), heat)
        if len(self.apertures) != 1 or not self.projected_area:
            line = np.array([-0.2, 1.0])
            estimate = np.where(np.isnan(saving), np.nan, self.savings(values))
            return CorrelationPlot(
                "SSF by the correlation", "Solar savings fraction, SSF", line, line, estimate, saving
            )
        sun, own = self._inputs(self.apertures[0], values, degrees)
        x = solar_load_ratio(sun, self.lcr, own)
        curve, shown = np.linspace(min(float(x.min()), 0), 6, 121), (x <= 6) & (load > LEAST_HEAT)
        fraction = 1 - (1 - saving) / (1 + own.get("G", 0.0) / self.lcr)
        return CorrelationPlot(
            "Solar load ratio, X",
            "Solar fraction, F",
            curve,
            saving_at(curve, np.inf, own),
            np.where(shown, x, np.nan),
            np.where(shown, fraction, np.nan),
        )


_NO_APERTURES = Coefficients(
    name="No apertures",
    provenance="published",
    source="Degree-days alone, by Erbs, Klein and Beckman (1983)",
    values=_NO_MIX_CORRECTION,
)


def _mixed(sets: dict[str, Coefficients]) -> Coefficients:
    """Named for its least certain member."""
    weakest = max(
        sets.values(), key=lambda found: (found.provenance == "unconfirmed", found is not UNFITTED_PANEL)
    )
    values = {f"{code} {name}": value for code, found in sets.items() for name, value in found.values.items()}
    return Coefficients(
        name=weakest.name,
        provenance=weakest.provenance,
        source="; ".join(found.source for found in sets.values()),
        values={**_NO_MIX_CORRECTION, **values},
        ranges={"LCR": LCR_RANGE},
    )


def _aperture_figures(aperture: SlrAperture, own: Values, title: str) -> list[Figure]:
    figures = [Figure(f"{title}Reference design", q.NUMBER, aperture.code)]
    if "η0" in own:
        loss = "G" if "G" in own else "LCRs"
        if not title:
            figures.append(
                Figure("Share of its sun that reaches the room", q.FRACTION, aperture.efficiency, "η")
            )
            figures.append(Figure("Daily storage", q.ENERGY_PER_AREA, aperture.storage, "c"))
            figures.append(Figure("Its steady loss", q.LOAD_COLLECTOR_RATIO, aperture.u_value, "U"))
        figures.append(Figure(f"{title}Factor on its sun", q.NUMBER, aperture.sun_factor(own), "e/f"))
        figures.append(Figure(f"{title}Its loss, as used", q.LOAD_COLLECTOR_RATIO, own[loss], loss))
    if own.get("R", 0.0) > 0:
        figures.append(Figure(f"{title}Slope below the knee", q.NUMBER, knee_slope(own), "A"))
    return figures
