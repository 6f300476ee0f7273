"""What an architect's client asks first of a house: heating, saving and overheating."""

from collections.abc import Sequence
from dataclasses import replace

from app.content.headline import Answer, auxiliary_answer, headline_use, heater_answer, saving_answer, unknown
from app.content.wording import bearing_words, hours_words, listed, lower_first
from app.studies.run import Run
from app.units import Units
from designmethods.house.design.house import AnyAperture, House
from designmethods.house.design.sun_room import SunRoom
from designmethods.house.design.sunspace import Sunspace
from designmethods.parameters import quantities as q
from designmethods.results import Figure
from designmethods.year import HOURS_IN_YEAR

_MOST_SIDES = 3


def house_headline(run: Run, units: Units) -> list[Answer]:
    house = _house(run)
    if not house.thermostat.heating:
        return [*_extremes(run, units), _overheating(run, house, units)]
    return [
        _heating(run, units),
        saving_answer(run, units, plain_house(house)),
        _overheating(run, house, units),
    ]


def plain_house(house: House) -> str:
    kinds = dict.fromkeys(_kind(aperture).replace("windows", "solar windows") for aperture in house.apertures)
    return f"the same building without its {listed([*kinds]) or 'solar apertures'}"


def _kind(aperture: AnyAperture) -> str:
    return lower_first(aperture.short_title())


def describe_house(run: Run, units: Units) -> str:
    house, latitude = _house(run), run.project.site.climate.latitude
    kinds: dict[str, list[AnyAperture]] = {}
    for aperture in house.placed_apertures:
        kinds.setdefault(_kind(aperture), []).append(aperture)
    parts = [_apertures(kind, members, latitude, units) for kind, members in kinds.items()]
    if others := sum(window.covered_area() for window in house.placed_windows):
        parts.append(f"{units.rounded(q.AREA, others)} of {'other ' * ('windows' in kinds)}windows")
    plant = ["a heat pump"] * bool(house.heat_pump)
    plant += ["ventilation with heat recovery"] * bool(
        house.fresh_air and house.fresh_air.system == "recovery"
    )
    floor = units.stated(q.AREA, house.served_area(), 3)
    served = f" It is served by {listed(plant)}." * bool(plant)
    floor += " of heated floor" if house.thermostat.heating else " of floor"
    return f"A building with {floor}. It has {listed(parts) or 'no solar apertures'}.{served}"


def _apertures(kind: str, members: Sequence[AnyAperture], latitude: float, units: Units) -> str:
    sides = [*dict.fromkeys(bearing_words(each.azimuth, latitude) for each in members)]
    facing = f"facing {listed(sides) if len(sides) <= _MOST_SIDES else 'several ways'}"
    area = units.stated(q.AREA, sum(each.area for each in members))
    if isinstance(members[0], Sunspace | SunRoom):
        rooms = f"{len(members)} {kind}s" if len(members) > 1 else f"a {kind}"
        return f"{rooms} with {area} of glazing {facing}"
    return f"{area} of {kind} {facing}"


def _house(run: Run) -> House:
    assert isinstance(run.project.design, House)
    return run.project.design


def _heating(run: Run, units: Units) -> Answer:
    answer, use = auxiliary_answer(run, units, "Heating"), headline_use(run)
    if use is None or not answer.figure.value:
        return answer
    sentence, share = answer.sentence, use.saving_fraction
    if _house(run).apertures and share and share >= 0.01:
        sentence += f" Its solar apertures meet {units.rounded(q.PERCENT, share)} of the load."
    if run.heater is None:
        return replace(answer, sentence=sentence)
    remark = f"{answer.remark}; heater {units.rounded(q.LARGE_POWER, run.heater.output)}"
    stat = _house(run).thermostat
    proviso = ", and more to warm up quickly after a setback" * stat.has_setback
    return Answer(answer.figure, remark, f"{sentence} {heater_answer(run, units, proviso).sentence}")


def _overheating(run: Run, house: House, units: Units) -> Answer:
    """With the two assumptions that move it most: cooling, and ventilation."""
    stat, vents = house.thermostat, house.ventilation
    label = "Needs cooling" if stat.cooling else "Too warm"
    limit = units.stated(q.TEMPERATURE, stat.cooling_set_point, 3)
    airing = f"vented at {vents.air_changes:g} air changes" if vents else "not vented"
    remark = f"a year {'to hold' if stat.cooling else 'above'} {limit}; {airing}"
    remark += "" if stat.cooling else ", no cooling"
    if run.hourly is None or run.hourly.overheating_hours is None:
        return unknown(label, remark)
    hours = run.hourly.overheating_hours
    percent = round(100 * hours / HOURS_IN_YEAR)
    time = f"{hours:,.0f} hour{'s' * (hours != 1)} a year" + f" ({percent} % of the time)" * (percent > 0)
    peak = float(max(run.hourly.temperatures[0].values))
    warmest = units.text(q.TEMPERATURE, peak, 0 if peak > stat.cooling_set_point + 1 else 3)
    if not hours:
        sentence = f"It never passes {limit}, and needs no cooling."
    elif stat.cooling:
        sentence = f"Cooling must run for {time} to hold {limit}."
    else:
        sentence = f"Without cooling it is above {limit} for {time}, and reaches {warmest}."
    if vents:
        when = "whenever that helps" if vents.controlled else "every day"
        is_all_day = (vents.starts, vents.ends) == (0, 24)
        when += "" if is_all_day else f" {hours_words(vents.starts, vents.ends)}"
        sentence += (
            f" This assumes that windows or a fan give {vents.air_changes:g} air changes an hour {when}."
        )
    else:
        sentence += " This assumes that the windows stay shut."
    glazed = (*house.windows, *house.apertures)
    if any(getattr(item, "blind", None) or getattr(item, "summer_shade", None) for item in glazed):
        remark, sentence = f"{remark}, blinds", f"{sentence[:-1]}, and that the summer blinds are used."
    return Answer(Figure(label, q.HOURS, hours), remark, sentence)


def _extremes(run: Run, units: Units) -> list[Answer]:
    if run.hourly is None:
        return [unknown("Coldest hour"), unknown("Warmest hour")]
    low, high = (float(end(run.hourly.temperatures[0].values)) for end in (min, max))
    span = " and ".join(units.text(q.TEMPERATURE, end, 0) for end in (low, high))
    return [
        Answer(
            Figure("Coldest hour", q.TEMPERATURE, low),
            "indoors, unheated",
            f"Unheated, it stays between {span}.",
        ),
        Answer(Figure("Warmest hour", q.TEMPERATURE, high), "indoors"),
    ]
