"""The Overheating page: the house and its sunspaces with cooling off, by a named criterion."""

from collections.abc import Mapping
from datetime import date, timedelta
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from app.charts.chart import Chart
from app.charts.look import AUXILIARY, HATCHES, LINE_STYLES, SOLAR, WARNING, Look
from app.content.blocks import Block, Heading, Paragraph, Table, Words
from app.content.wording import hours_words, lower_first
from app.studies.run import Run
from app.units import Units
from designmethods.house.design.comfort import CRITERIA
from designmethods.house.design.house import House
from designmethods.house.physics.comfort import Test, Verdict, hottest_week, verdict
from designmethods.parameters import quantities as q
from designmethods.parameters.paths import item_titles
from designmethods.results import Series
from designmethods.year import MONTH_OF_HOUR, MONTHS, Floats

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_COLOURS = (WARNING, SOLAR, "#CC79A7", "#009E73")
_LIMITS = (
    "The house is one room here, in a typical year, with every hour counted as occupied. A sunny bedroom or "
    "a hot summer will be worse, so this is an indication and not a certificate. The house is judged by its "
    "operative temperature, the mean of air and surfaces{sunspace}. The headline "
    "counts the hours in which the air passes the thermostat's limit, so its figure differs."
)


def overheating_blocks(run: Run, units: Units) -> list[Block]:
    if run.hourly is None:
        return []
    from hourlysim.house.free_running import free_running, without_blinds, without_venting  # loads numba

    house, weather = run.project.design, run.project.site.weather()
    assert isinstance(house, House)
    judged = partial(verdict, outdoors=weather.temperature, northern=weather.latitude >= 0)
    year = free_running(house, weather)
    rooms = {"The house": year.operative, **year.sunspaces}
    verdicts = {name: judged(house.overheating, hours) for name, hours in rooms.items()}
    variants = {
        "As designed": house,
        "Without the blinds": without_blinds(house),
        "Never vented": without_venting(house),
    }
    variants["With neither"] = without_venting(without_blinds(house))
    # Only those that differ from an earlier one.
    variants = {name: each for each, name in reversed({e: n for n, e in reversed(variants.items())}.items())}
    others = {name: free_running(each, weather).operative for name, each in variants.items()}
    outcomes = [judged(house.overheating, hours) for hours in others.values()]
    everything = [(CRITERIA[key], judged(key, year.operative)) for key in CRITERIA]
    cases = Table(
        "How much the assumptions matter to the house",
        [
            Words("Case", list(others)),
            Series("Too warm", q.HOURS, [outcome.too_warm.sum() for outcome in outcomes]),
            Series("Warmest hour", q.TEMPERATURE, [hours.max() for hours in others.values()]),
            Words("Result", [_result(outcome.passes) for outcome in outcomes]),
        ],
    )
    is_ever_warm = any(found.too_warm.any() for found in verdicts.values())
    first_day = hottest_week(year.operative)
    return [
        Heading(f"By {CRITERIA[house.overheating]}, with cooling off"),
        Paragraph(" ".join(verdict_sentences(run, units))),
        Paragraph(assumed_sentence(house, units)),
        *[cases] * (len(others) > 1),
        *[Chart("Hours too warm, month by month", partial(_draw_months, verdicts), 0.3)] * is_ever_warm,
        Chart(
            "The hottest week",
            partial(_draw_week, rooms, verdicts["The house"].limit, weather.temperature, first_day),
            0.36,
        ),
        _criteria_table(everything, units),
        Paragraph(_LIMITS.format(sunspace=", and a sunspace by its air" * bool(year.sunspaces))),
    ]


def _result(passes: bool) -> str:
    return "Passes" if passes else "Fails"


def _words(test: Test, units: Units) -> str:
    return test.words.format(limit=units.text(q.TEMPERATURE, test.temperature, 2))


def verdict_sentences(run: Run, units: Units) -> list[str]:
    """For the house and each sunspace."""
    if run.hourly is None:
        return []
    from hourlysim.house.free_running import free_running  # loads numba

    house, weather = run.project.design, run.project.site.weather()
    assert isinstance(house, House)
    year = free_running(house, weather)
    found = verdict(house.overheating, year.operative, weather.temperature, weather.latitude >= 0)
    test = next((test for test in found.tests if test.passes == found.passes), found.tests[0])
    value, allowed = units.text(test.quantity, test.value, 2), units.text(test.quantity, test.allowed, 1)
    sentences = [
        f"With no cooling, the building {_result(found.passes).lower()} the {CRITERIA[house.overheating]} "
        f"test ({lower_first(_words(test, units))}: {value}, against {allowed} allowed). That takes it as "
        "one room: a sunny room by itself will be warmer."
    ]
    for name, room in zip(item_titles(house.apertures), house.apertures, strict=True):
        if name in year.sunspaces:
            warmest = units.text(q.TEMPERATURE, float(year.sunspaces[name].max()), 0)
            means = {"vents": "outdoor_vents", "shading": "summer_shade"}
            lacks = [what for what, field in means.items() if not getattr(room, field, None)]
            called = f"“{name}”" if name != room.short_title() else f"The {name.lower()}"
            bare = f", having no summer {' or '.join(lacks)}" * bool(lacks)
            sentences.append(f"{called} reaches {warmest}{bare}.")
    return sentences


def assumed_sentence(house: House, units: Units) -> str:
    vents, assumed = house.ventilation, []
    if vents:
        when = (
            f"above {units.stated(q.TEMPERATURE, vents.set_point)}, if it is cooler outside"
            * vents.controlled
        )
        hours = hours_words(vents.starts, vents.ends) * ((vents.starts, vents.ends) != (0, 24))
        assumed.append(f"venting at {vents.air_changes:g} air changes an hour {hours} {when}")
    else:
        assumed.append("that the windows stay shut")
    glazed = (*house.windows, *house.apertures)
    shades = [
        shade
        for item in glazed
        if (shade := getattr(item, "blind", None) or getattr(item, "summer_shade", None))
    ]
    if shades:
        shares = sorted({f"{100 * shade.share:.0f}" for shade in shades}, key=int)
        where = (
            f"{len(shades)} of the {len(glazed)} sets of glazing"
            if len(shades) < len(glazed)
            else "all the glazing"
        )
        assumed.append(
            f"summer blinds that keep out {' to '.join(dict.fromkeys((shares[0], shares[-1])))} % "
            f"of the sun on {where}"
        )
    else:
        assumed.append("no blinds")
    assumed += [
        f"sunspace vents of {outward.air_changes:g} air changes an hour"
        for item in house.apertures
        if (outward := getattr(item, "outdoor_vents", None))
    ]
    return " ".join(f"This assumes {'; '.join(assumed)}.".replace(" ;", ";").split())


def _criteria_table(verdicts: list[tuple[str, Verdict]], units: Units) -> Table:
    rows = [
        (
            "" if index else name,
            _words(test, units),
            units.text(test.quantity, test.value, 2),
            units.text(test.quantity, test.allowed, 1),
            "" if index else _result(found.passes),
        )
        for name, found in verdicts
        for index, test in enumerate(found.tests)
    ]
    labels = ("Criterion", "Test", "The house", "Allowed", "Result")
    return Table(
        "By each criterion", [Words(*each) for each in zip(labels, zip(*rows, strict=True), strict=True)]
    )


def _draw_months(verdicts: Mapping[str, Verdict], figure: "Figure", look: Look) -> None:
    axes, shown = figure.subplots(), list(verdicts.items())[: len(_COLOURS)]
    width = 0.75 / len(shown)
    for index, (name, found) in enumerate(shown):
        hours = np.bincount(MONTH_OF_HOUR, found.too_warm, 12)
        places = np.arange(12) + (index - (len(shown) - 1) / 2) * width
        axes.bar(places, hours, width, color=_COLOURS[index], hatch=HATCHES[index], label=name[:40])
    axes.set_xticks(range(12), MONTHS)
    axes.set(ylabel="Hours", ylim=(0, max(axes.get_ylim()[1], 10)))
    axes.grid(axis="y")
    if len(shown) > 1:
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=len(shown))


def _draw_week(
    rooms: Mapping[str, Floats], limit: Floats, outdoors: Floats, first_day: int, figure: "Figure", look: Look
) -> None:
    axes, week, days = (
        figure.subplots(),
        slice(24 * first_day, 24 * first_day + 168),
        (np.arange(168) + 0.5) / 24,
    )
    lines = [
        (name[:40], hours, colour, "-")
        for (name, hours), colour in zip(rooms.items(), _COLOURS, strict=False)
    ]
    lines += [("Outdoors", outdoors, AUXILIARY, LINE_STYLES[3]), ("Limit", limit, look.ink, LINE_STYLES[1])]
    for name, hours, colour, style in lines:
        axes.plot(
            days, look.units.shown(q.TEMPERATURE, hours[week]), style, color=colour, label=name, linewidth=1.4
        )
    dates = [date(2001, 1, 1) + timedelta(first_day + day) for day in range(7)]
    axes.set_xticks(range(8), [""] * 8)
    axes.set_xticks(np.arange(7) + 0.5, [f"{day.day} {MONTHS[day.month - 1]}" for day in dates], minor=True)
    axes.tick_params(axis="x", which="minor", length=0)
    axes.set(ylabel=look.units.heading("Temperature", q.TEMPERATURE), xlim=(0, 7))
    axes.grid(True)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=len(lines))
