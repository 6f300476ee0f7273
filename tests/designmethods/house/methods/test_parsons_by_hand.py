"""The steps of Parsons's method, by textbook optics and a sunspace stirred to one temperature."""

import numpy as np
import pytest
from scipy.optimize import brentq

from designmethods.house.design.house import House
from designmethods.house.design.sunspace import Sunspace
from designmethods.house.methods.parsons import Films, Parsons, parsons_balance, parsons_optics, parsons_sun
from designmethods.physics.glazing import Glazing, Pane
from designmethods.physics.glazing_heat import glazing_resistance
from tests.plain_days import JANUARY, NOON, SITE, SKY, by_symbol, layer

SPACE = Sunspace(
    area=20, height=2.5, front_height=2.5, depth=2, roof_depth=2, air_changes=0.9, edge_loss=0.5,
    ground_resistance=3.9, night_insulation={"resistance": 1.0}, floor={"layers": (layer(0.1, 1.0),)},
    common_wall={"layers": (layer(0.2, 1.0),)},
)  # fmt: skip


def test_two_sheets_against_light_followed_between_their_four_faces():
    first, second = np.radians(60), np.arcsin(np.sin(np.radians(60)) / 1.526)
    square_on, wanted = (0.526 / 2.526) ** 2, []
    clear = brentq(lambda c: c * (1 - square_on) ** 2 / (1 - (c * square_on) ** 2) - 0.8, 0.5, 1)
    crossing = np.array([1, *[clear ** (1 / np.cos(second)), 1] * 2])  # of each of the five spaces
    for of in (np.sin, np.tan):
        face, inward, outward = (of(first - second) / of(first + second)) ** 2, np.eye(5)[0], np.zeros(5)
        for _ in range(80):
            arriving, returning = (crossing * inward)[:4], (crossing * outward)[1:]
            inward[1:], outward[:4] = (
                arriving + face * (returning - arriving),
                returning + face * (arriving - returning),
            )
        wanted.append((inward[4], outward[0]))
    found = parsons_optics(Glazing(panes=(Pane(transmittance=0.8),) * 2), np.array(0.5))
    assert found == pytest.approx(np.mean(wanted, axis=0), rel=2e-5)


def test_diffuse_light_enters_as_a_beam_at_60_degrees_past_the_frames():
    struck, _ = parsons_sun(SPACE.model_copy(update={"frame_share": 0.2}), SKY, (0.2,) * 12)
    assert struck[:, NOON].sum() == pytest.approx(20 * 300 * parsons_optics(SPACE.glazing, np.array(0.5))[0])


def test_the_glazing_loses_through_wind_radiation_and_a_shutter():
    def resistance(outer):
        radiation = 0.84 * 5.670374e-8 * ((outer + 273.15) ** 4 - 269.15**4) / (outer + 4)
        by_day = 0.14 + 0.2 + 1 / (4 + radiation)
        return 24 / (10 / by_day + 14 / (by_day + 1)) - 0.14, 1 / (4 + radiation)

    def unbalanced(air):
        outer = brentq(lambda face: (air + 4) * np.divide(*resistance(face)[::-1]) - 4 - face, -3.9, 40)
        outward = 20 / resistance(outer)[0] + 0.01 * 1.204 * 1012 + 6
        return 2000 - outward * (air + 4) - 4 * (air - 3) - wall * (air - 20)

    wall, stirred = 20 / (0.2 + 1 / 8.3), SPACE.model_copy(update={"inside_film": 1e7})
    given = np.array([[1500.0], [500.0]]), 20.0, np.array([-4.0]), np.array([3.0])
    found, _ = parsons_balance(stirred, Films(np.array([4.0]), 0.2), *given)
    assert found == pytest.approx(wall * (brentq(unbalanced, 0, 60) - 20), rel=2e-4)


def test_without_any_capacity_the_sun_helps_only_while_it_shines():
    space = Sunspace(ends="glazed", front_height=2.7)
    method = Parsons(House(apertures=(space,), envelope={"kind": "quick", "loss_coefficient": 40}), SITE, SKY)
    result = method.result(
        method.coefficient_sets()[0].model_copy(update={"values": {"s": 0.2, "v": 1, "l": 1, "t": 0}})
    )
    w = by_symbol(result)
    films = Films(np.full(12, 2.8 + 3.0 * 4), glazing_resistance(space.glazing, 60.0))
    around = 20.0, np.full(12, -4.0), np.full(12, -4.0)
    assert w["Ls"][0] == pytest.approx(
        -JANUARY * parsons_balance(space, films, np.zeros((2, 12)), *around)[0][0], rel=5e-3
    )
    assert w["Zero capacity"][0] == pytest.approx(
        result.load[0] - w["Qin"][0]
    )  # so little sun is never too much
    _, most = method.bounds({"s": 30, "v": 1, "l": 1, "t": 0})
    assert most[0] == pytest.approx(2 / 3 * (result.load[0] + w["Ls"][0]))
