"""Constructions, rated windows, obstructions and the transpired plate, worked by hand from their sources."""

import re

import numpy as np
import pytest
from scipy.optimize import brentq

from designmethods.climate.skyline import AZIMUTHS
from designmethods.physics.construction import Ceiling, Floor, Partition, Roof, Wall
from designmethods.physics.glazing import Glazing, NightInsulation, rated
from designmethods.physics.glazing_heat import (
    GLASS_HEAT_CAPACITY,
    glazing_resistance,
    inside_convection,
    nominal_u_value,
)
from designmethods.physics.glazing_optics import glazing_optics
from designmethods.physics.rated_layer import rated_layer
from designmethods.physics.surroundings import Neighbour, Tree, Viewpoint, rectangle
from designmethods.physics.transpired import TranspiredPlate, air_rise, face_speed_notes, hole_effectiveness
from tests.plain_days import layer

PRESETS = {
    name: built for kind in (Wall, Roof, Ceiling, Floor, Partition) for name, built in kind.presets().items()
}
INSULATION = (
    "Glass fibre",
    "Mineral wool",
    "Foam",
    "Polyisocyanurate",
    "Expanded polystyrene",
    "Extruded polystyrene",
)
# Sizes of the trade, in mm and in inches; from memory, unconfirmed.
METRIC = {
    "Plasterboard": (12, 12.5), "Plaster or render": (10, 13), "Plywood or OSB": (9,), "Wood siding": (18,),
    "Timber": (19, 20, 25), "Roof tile or slate": (15,), "Screed": (50, 65), "Air space": (25, 50, 200),
    "Facing brick": (102, 215), "Common brick": (102, 215), "Brick": (220,), "Stone": (500,),
    "Concrete block": (100, 150, 200), "Aerated concrete block": (100,), "Dense concrete": (100, 180),
} | dict.fromkeys(INSULATION, (50, 100, 120, 140, 150, 170, 250))  # fmt: skip
INCHES = (0.25, 0.5, 0.75, 1, 2, 3, 3.5, 4, 5.5, 6.25, 8, 8.5, 9.25, 11.25, 12, 15.5)


def test_every_preset_is_built_of_sizes_that_are_sold():
    for name, built in PRESETS.items():
        for ply in built.layers:
            millimetres, material = round(1000 * ply.thickness, 3), ply.material.preset_name()
            assert millimetres in METRIC.get(material, ()) or round(millimetres / 25.4, 4) in INCHES, name
            assert not ply.framing or ply.framing.share in (0.23, 0.15, 0.13, 0.1, 0.07), name
            if material == "Air space":  # ISO 6946: unventilated, and half that where slightly ventilated
                assert ply.resistance == (0.09 if millimetres == 25 else 0.18), name


def test_a_preset_has_the_insulation_that_its_name_gives():
    for name, built in PRESETS.items():
        plies = [ply for ply in built.layers if ply.material.preset_name() in INSULATION]
        if named := re.findall(r"R-(\d+)", name):
            found = sum(ply.resistance for ply in plies) / 0.1761102
            assert found == pytest.approx(sum(map(int, named)), rel=1e-5), name


@pytest.mark.parametrize(
    ("kind", "films"), [(Wall, 0.17), (Roof, 0.14), (Floor, 0.21), (Ceiling, 0.2), (Partition, 0.26)]
)
def test_the_films_of_iso_6946(kind, films):
    assert kind(layers=(layer(0.1, 0.1),)).u_value == pytest.approx(1 / (1 + films))


def test_a_framed_layer_holds_the_heat_of_its_timber_and_its_filling():
    framed = dict(layer(0.1, 0.04, 2e4)) | {
        "framing": {"share": 0.2, "material": layer(1, 0.12, 8e5).material}
    }
    assert Wall(layers=(framed,)).solids[0].heat_capacity == pytest.approx(0.8 * 2e3 + 0.2 * 8e4)


@pytest.mark.parametrize(
    ("stated", "wanted"),
    [  # The masonry yields by a tenth of its 0.2 m² K/W, and the insulation by all its 2.
        (4.27, [0.22, 4, 0.05]),
        (1.19, [0.19, 1]),
        (0.1102, [0.0902, 0.02]),  # 98 % of what can yield leaves 0.1804 and 0.04, which are then halved
    ],
)
def test_a_stated_resistance_stretches_the_light_layers(stated, wanted):
    built = Wall(
        layers=(layer(0.2, 1, 4.5e5), layer(0.1, 0.05)), given_by="r_value", stated_r_value=stated + 0.17
    )
    assert [solid.resistance for solid in built.solids] == pytest.approx(wanted)


def test_glass_and_its_shutter():
    assert (
        pytest.approx(1.85e6, rel=2e-3) == GLASS_HEAT_CAPACITY
    )  # ASHRAE Standard 140: 2,470 kg/m³, 750 J/(kg K)
    assert NightInsulation(shuts=18, opens=9).shut_share == pytest.approx(15 / 24)
    assert nominal_u_value(Glazing()) == pytest.approx(1 / (0.17 + glazing_resistance(Glazing())))


@pytest.mark.parametrize(("height", "pressure"), [(2.0, 101325), (0.7, 80000)])
def test_the_film_inside_a_window(height, pressure):
    """ISO 15099's air at 17 °C conducts 0.02539 W/(m K), and has a Rayleigh number of 1.108e8 ΔT L³."""
    nusselt = 0.56 * (1.108e8 * 10 * height**3 * (pressure / 101325) ** 2) ** 0.25
    found = inside_convection(height, pressure) * 10 ** (1 / 3)
    assert found == pytest.approx(nusselt * 0.02539 / height, rel=5e-3)


def by_the_engineering_reference(u, shgc):
    """EnergyPlus's steps 1 to 5 for a simple window: resistance, transmittance and absorptance."""
    inside = 1 / (0.359073 * np.log(u) + 6.949915) if u < 5.85 else 1 / (1.788041 * u - 2.886625)
    resistance, single = 1 / u - inside - 1 / (0.025342 * u + 29.163853), np.clip((u - 3.4) / 1.1, 0, 1)
    blend = np.array([1 - single, single])
    passed = blend @ [
        0.085775 * shgc**2 + 0.963954 * shgc - 0.084958 if shgc > 0.15 else 0.4104 * shgc,
        0.939998 * shgc**2 + 0.20332 * shgc if shgc < 0.7206 else 1.30415 * shgc - 0.30515,
    ]
    x = shgc - passed
    inner = blend @ [
        1 / (199.8208128 * x**3 - 90.639733 * x**2 + 19.737055 * x + 6.766575),
        1 / (29.436546 * x**3 - 21.943415 * x**2 + 9.945872 * x + 7.426151),
    ]
    outer = blend @ [1 / (5.763355 * x + 20.541528), 1 / (2.225824 * x + 20.57708)]
    return resistance, passed, x / ((outer + resistance / 2) / (outer + resistance + inner))


@pytest.mark.parametrize("label", [(1.2, 0.1), (1.2, 0.16), (3.8, 0.5), (4.8, 0.76), (6.2, 0.85)])
def test_the_layer_that_stands_for_a_rated_window(label):
    found, wanted = rated_layer(*label), by_the_engineering_reference(*label)
    assert (found.resistance, found.transmittance, found.absorptance) == pytest.approx(wanted)


def test_a_rated_window_has_its_layers_resistance_and_absorbs_half_at_each_face():
    glazing, (resistance, passed, absorbed) = rated(1.6, 0.425), by_the_engineering_reference(1.6, 0.425)
    optics = glazing_optics(glazing)
    assert glazing_resistance(glazing) == pytest.approx(resistance)
    assert optics.by_cosine[:, -1] == pytest.approx([passed, absorbed / 2, absorbed / 2])
    assert glazing.sheets[0].transmittance * glazing.sheets[1].transmittance == pytest.approx(passed)
    # At 60°, midway between curves E and J; clear glass then lets 0.842 enter, where it let 0.917.
    oblique = optics.beam(np.array([0.5]))[:, 0]
    assert oblique[0] == pytest.approx(passed * (0.82375 + 0.67375) / 2.01)
    assert oblique.sum() == pytest.approx((passed + absorbed) * 0.842 / 0.917, rel=2e-3)
    assert optics.reflectance_inside + optics.diffuse.sum() == pytest.approx(1)


PLAN, EYE = rectangle(12, 8), Viewpoint(3.0, -2.0, 1.5)


def along(azimuth, aside=0.0):
    bearing = np.radians(azimuth)
    return np.array([np.cos(bearing), np.sin(bearing)]) + aside * np.array(
        [-np.sin(bearing), np.cos(bearing)]
    )


def test_a_neighbour_at_an_angle_against_rays_marched_over_the_plan():
    block = Neighbour(direction=30, distance=5, offset=9, width=6, depth=10, height=8)
    near = 5 + 4 * np.cos(np.pi / 6) + 6 * np.sin(np.pi / 6)
    corners = [ahead * along(30, aside / ahead) for ahead in (near, near + 10) for aside in (6, 12)]
    assert np.array(sorted(block.corners(PLAN))) == pytest.approx(np.array(sorted(map(tuple, corners))))
    high, reach = block.silhouette(PLAN, EYE).high, np.arange(0, 40, 0.005)
    for azimuth in np.arange(40.5, 100, 4):
        points = EYE[:2] + reach[:, None] * along(azimuth)
        inside = (np.abs(points @ along(30) - near - 5) < 5) & (np.abs(points @ along(120) - 9) < 3)
        wanted = np.degrees(np.arctan(6.5 / reach[inside][0])) if inside.any() else 0
        assert high[np.argmin(np.abs(AZIMUTHS - azimuth))] == pytest.approx(wanted, abs=0.02)


@pytest.mark.parametrize("azimuth", [25.5, 40.5, 52.5])
def test_a_tall_crown_against_points_of_its_surface(azimuth):
    tree = Tree(direction=0, distance=6, offset=4, width=6, height=14, trunk=4)
    assert tree.position(PLAN) == pytest.approx((10, 4))
    reach = np.arange(0.001, 20, 0.001)
    off_axis = np.linalg.norm(EYE[:2] + reach[:, None] * along(azimuth) - (10, 4), axis=1)
    reach, half = reach[off_axis < 3], 5 * np.sqrt(1 - (off_axis[off_axis < 3] / 3) ** 2)
    wanted = np.degrees([np.arctan((7.5 - half) / reach).min(), np.arctan((7.5 + half) / reach).max()])
    shape, ray = tree.silhouette(PLAN, EYE), np.argmin(np.abs(AZIMUTHS - azimuth))
    assert (shape.low[ray], shape.high[ray]) == pytest.approx(wanted, abs=0.01)


def test_kutschers_correlation():
    porosity = np.pi / 4 * 1.6**2 / (16.9**2 * 3**0.5 / 2)
    speed = 0.02 / porosity
    reynolds = speed * 0.0016 / 15.66e-6
    nusselt = 2.75 * (
        (16.9 / 1.6) ** -1.2 * reynolds**0.43 + 0.011 * porosity * reynolds * (6 / speed) ** 0.48
    )
    wanted = 1 - np.exp(-nusselt * 0.0267 / 0.0016 * (1 - porosity) / (0.024 * 1012))
    assert hole_effectiveness(TranspiredPlate(), 0.024, 6) == pytest.approx(wanted, rel=1e-4)


@pytest.mark.parametrize(
    ("flux", "wind", "film"), [(0.002, 2, 0), (0.03, 5.5, 2.81 + 1.95), (0.03, 8, 5.62 + 11.7)]
)
def test_a_transpired_plate_balances_in_wind_under_a_cold_sky(flux, wind, film):
    share = hole_effectiveness(TranspiredPlate(), flux, wind)

    def surplus(rise):
        radiated = 0.9 * (5.670374e-8 * ((278.15 + rise) ** 4 - 278.15**4) + 0.75**1.5 * 70)
        return 0.94 * 800 - radiated - (flux * 1012 * share + film) * rise

    found = air_rise(TranspiredPlate(), flux, 800, 5, wind, -70, 60)
    assert found == pytest.approx(share * brentq(surplus, 0, 200))


def test_the_face_speeds_that_energyplus_allows():
    assert [bool(face_speed_notes(flow, 10)) for flow in (0.029, 0.031, 0.79, 0.81)] == [
        True,
        False,
        False,
        True,
    ]
