import math

import numpy as np
import pytest

from app.charts.chart import Chart
from app.charts.look import Look
from app.charts.render import chart_picture
from app.content.blocks import Table
from app.project.examples import load_example
from app.studies.run import Run, run_project
from app.systems.house.drawing.house import sections_of
from app.systems.house.sizing_page import sizing_blocks
from app.systems.register import presentation_of
from designmethods.house.design.envelope import Attic, Basement, DetailedEnvelope
from designmethods.house.design.house import House
from designmethods.house.design.storage_wall import TrombeWall, WaterWall
from designmethods.house.design.window import Window


def test_the_winter_beam_lands_where_the_overhang_lets_it():
    window = Window(sill=0.2, height=2.0, shades={"overhang_depth": 1.0, "overhang_gap": 0.1})
    (section,) = sections_of(House(apertures=(window,)), 40.0, Look())
    assert section.strokes["winter"][0][1] == pytest.approx((2.3 / math.tan(math.radians(26.55)) - 1.0, 0))
    assert "summer" not in section.fills  # wholly shaded


def test_polar_night_and_poleward_glazing_get_no_beam():
    assert "winter" not in sections_of(House(), 71.0, Look())[0].strokes
    (section,) = sections_of(House(apertures=(Window(azimuth=180),)), -35.0, Look())
    assert not section.suns and section.caption.endswith("facing south")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "house",
    [
        House(apertures=()),
        House(apertures=(Window(name="$\\frac{ " * 30, tilt=0), TrombeWall(tilt=20), WaterWall(tilt=60)) * 4),
        House(envelope=DetailedEnvelope(attic=Attic(), foundation=Basement())),
        House(apertures=(TrombeWall(height=0.2, sill=10, thickness=1.5, shades={"overhang_depth": 10}),)),
    ],
)
def test_odd_houses_are_drawn(house):
    project = load_example("trombe-wall").with_alternative(design=house)
    chart = Chart(
        "", lambda figure, look: presentation_of(project).draw(figure, look, Run(project, {}, {}, ())), 0.6
    )
    assert chart_picture(chart, Look(dark=True), width=3.6, dpi=100).startswith(b"\x89PNG")
    sections = sections_of(house, 0.0, Look())
    assert len(sections) == min(max(len({aperture.kind for aperture in house.apertures}), 1), 3)
    assert np.isfinite([section.bounds() for section in sections]).all()


@pytest.mark.parametrize("name", ["direct-gain", "trombe-wall", "mixed-passive"])
def test_sizing_page_gives_targets_and_the_balance(name):
    project = load_example(name).with_values({"money.own_costs": True})
    blocks = sizing_blocks(run_project(project), project.units)
    tables = {block.title: block for block in blocks if isinstance(block, Table)}
    areas = tables["What each saving needs"].columns[1]
    assert areas.label == "Area" and len(areas.values) >= 3 and np.all(np.diff(areas.values) > 0)
    assert len(tables["Balanced insulation"].rows(project.units)) == 5
