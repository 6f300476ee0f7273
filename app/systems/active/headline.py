"""What an installer's client asks first: the solar fraction, the yield per area and the saving."""

from calendar import month_name

from app.content.headline import Answer, headline_use, saving_answer, share_answer, unknown
from app.content.results import has_heat
from app.content.wording import lower_first
from app.studies.run import Run
from app.units import Units
from designmethods.active.design.certificate import Unglazed
from designmethods.active.design.system import LAYOUTS, ActiveSystem
from designmethods.active.physics.pool import SWIMMING_DAYS, SWIMMING_DAYS_WITHOUT
from designmethods.parameters import quantities as q
from designmethods.results import Figure


def active_headline(run: Run, units: Units) -> list[Answer]:
    saving = saving_answer(run, units, plain_system(_system(run)))
    if _system(run).has_pool:
        return [_swimming_days(run), _heat_saved(run, units), saving]
    return [share_answer(run, units, "Solar fraction"), _yield(run, units), saving]


def plain_system(system: ActiveSystem) -> str:
    if system.has_pool:
        return "the same pool heated without collectors"
    if system.cools:
        has_rival = system.chiller.compared_with == "air-conditioner"
        return "an electric air conditioner" if has_rival else "the same chiller without collectors"
    return "the same heater without collectors"


def describe_system(run: Run, units: Units) -> str:
    system = _system(run)
    collector = system.collector
    store = f"a tank of {units.stated(q.LIQUID_VOLUME, system.tank.volume, 3)}"
    if system.uses_air:
        store = f"a pebble bed of {units.stated(q.VOLUME, system.pebble_bed.volume, 3)}"
    if system.tank_backup:
        store += " with the backup heater inside it"
    aim = f"{units.stated(q.AREA, collector.area, 3)} of {_kind_of(system)} tilted at {collector.tilt:.0f}°"
    if collector.rows and collector.rows.count > 1:
        aim += f" in {collector.rows.count} rows"
    if system.has_pool:
        pool = system.pool
        first = pool.first_month(run.project.site.climate.latitude)
        last = (first + pool.months_open - 1) % 12
        season = (
            "all year"
            if pool.months_open == 12
            else f"from {month_name[first + 1]} to {month_name[last + 1]}"
        )
        cover = "with a cover" if pool.cover else "without a cover"
        return f"An outdoor pool of {units.stated(q.AREA, pool.area, 3)} {cover}, open {season}, with {aim}."
    if system.is_batch:
        return f"A batch water heater: {aim}, over {store}."
    use = lower_first(LAYOUTS[system.layout].partition(",")[0])
    what = "A thermosiphon water heater" if system.siphons else f"A solar system for {use}"
    return f"{what}: {aim}, and {store}."


def _kind_of(system: ActiveSystem) -> str:
    collector = system.collector
    if system.is_batch:
        return "glazing"
    if isinstance(collector.rating, Unglazed):
        return "unglazed collectors"
    return "tube collectors" if collector.has_tubes else "collectors"


def system_assumptions(system: ActiveSystem) -> list[str]:
    rated = ("rating.peak_efficiency", "rating.linear_loss", "rating.intercept", "rating.slope")
    about_collector = [f"collector.{path}" for path in (*rated, "azimuth", "dirt", "rows.pitch")]
    if system.has_pool:
        about_pool = ("set_point", "swimmable", "wind_share", "cover.starts", "cover.ends")
        return [*about_collector, *(f"pool.{name}" for name in about_pool), "surroundings"]
    return [
        *about_collector,
        "hot_water.daily_draw",
        "hot_water.set_point",
        "hot_water.circulation.length",
        "backup.temperature",
        "chiller.capacity",
        "chiller.cop",
        "house.envelope.floor_area",
        "house.envelope.loss_coefficient",
        "house.thermostat.heating_set_point",
        "surroundings",
    ]


def stagnation_sentences(run: Run, units: Units) -> list[str]:
    found = run.hourly.monthly.get("stagnation_hours") if run.hourly else None
    if found is None:
        return []
    if not (hours := round(float(sum(found.values)))):
        return ["In ordinary use the collectors never stagnate. They can in a holiday or a power cut."]
    return [
        f"The collectors stagnate for {units.rounded(q.HOURS, hours)} a year: the tank is at its limit, so "
        "the pump stops and they stand hot in the sun. The loop must be built for that. Holidays add to it."
    ]


def _system(run: Run) -> ActiveSystem:
    assert isinstance(run.project.design, ActiveSystem)
    return run.project.design


def _swimming_days(run: Run) -> Answer:
    use, label = headline_use(run), "Swimming days gained"
    if use is None:
        return unknown(label)
    figures = {figure.label: figure.value for figure in use.figures}
    with_them, without = (float(figures[name]) for name in (SWIMMING_DAYS, SWIMMING_DAYS_WITHOUT))
    return Answer(
        Figure(label, q.DAYS, with_them - without),
        f"with no heater: {with_them:.0f} in place of {without:.0f}",
        f"Without a heater, the pool is warm enough to swim in on {with_them:.0f} days of the season with "
        f"the collectors, and on {without:.0f} without them.",
    )


def _heat_saved(run: Run, units: Units) -> Answer:
    use, label = headline_use(run), "Heat saved"
    if use is None:
        return unknown(label)
    held, share = units.text(q.TEMPERATURE, _system(run).pool.set_point, 2), use.saving_fraction
    if share is None or not has_heat(use):
        return Answer(Figure(label, q.ENERGY, 0.0), "no load here", f"It stays at {held} without any heat.")
    load = float(use.load.sum())
    return Answer(
        Figure(label, q.ENERGY, share * load),
        f"{units.rounded(q.PERCENT, share)} of holding {held}",
        f"Holding it at {held} takes {units.rounded(q.ENERGY, load)} a season. The collectors save "
        f"{units.rounded(q.ENERGY, share * load)}, or {units.rounded(q.PERCENT, share)} of that.",
    )


def _yield(run: Run, units: Units) -> Answer:
    use = headline_use(run)
    if use is None:
        return unknown("Yield")
    solar, backup = float((use.load - use.auxiliary).sum()), float(use.auxiliary.sum())
    if _system(run).tank_backup and use.conventional is not None:  # a plain tank would lose heat too
        solar = float(use.conventional.sum()) - backup
    per_area = solar / run.project.design.priced_area()
    with_tank = ", its tank's loss included" if _system(run).tank_backup else ""
    backup_text = units.rounded(q.ENERGY, backup)
    return Answer(
        Figure("Yield", q.ENERGY_PER_AREA, per_area),
        f"a year; backup heat {backup_text}",
        f"The collectors spare the heater {units.rounded(q.ENERGY, solar)} a year, or "
        f"{units.rounded(q.ENERGY_PER_AREA, per_area)}{with_tank}. It still gives {backup_text}.",
    )
