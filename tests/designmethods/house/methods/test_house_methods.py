"""What holds for all the general monthly methods of a house."""

import numpy as np
import pytest

from app.project.examples import load_example
from designmethods.climate.library import library_climate
from designmethods.climate.sky import mean_days
from designmethods.errors import NotApplicable
from designmethods.house.design.envelope import Attic, Basement, DetailedEnvelope, RaisedFloor
from designmethods.house.design.house import House
from designmethods.house.design.storage_wall import TrombeWall, WaterWall
from designmethods.house.design.sun_room import SunRoom
from designmethods.house.design.use import Setback
from designmethods.house.design.window import SunlitMass, Window
from designmethods.house.methods.degree_days import DegreeDays
from designmethods.house.methods.fabric import DAILY, daily_capacity
from designmethods.house.methods.guidelines import balance, sizing_curve
from designmethods.house.methods.months import house_months
from designmethods.house.methods.slr import SolarLoadRatio
from designmethods.house.methods.spread_of_days import HouseSpreadOfDays
from designmethods.house.methods.unutilizability import MONSEN, Unutilizability
from designmethods.parameters.paths import with_values
from designmethods.physics.construction import layer_of
from designmethods.year import SECONDS_IN_MONTH
from hourlysim.calibration.agreement import agreement, summarise
from hourlysim.house.fits.general import real_places
from hourlysim.house.model import simulate
from hourlysim.weather.synthetic import synthetic_year
from tests.random_designs import with_extremes
from tests.shared_files import SHARED, needs_shared

METHODS = (HouseSpreadOfDays, SolarLoadRatio, Unutilizability, DegreeDays)
MADISON, BARROW, MIAMI = map(library_climate, ("USA-726410", "USA-700260", "USA-722020"))
MIXED = House(apertures=(Window(area=8, storage=SunlitMass()), TrombeWall(area=6), WaterWall(area=4)))
DETAILED = House(apertures=(Window(area=6), SunRoom()), envelope=DetailedEnvelope(attic=Attic()))


def default_result(method_type, house, climate=MADISON):
    method = method_type(house, climate)
    return method.result(method.coefficient_sets()[0])


@pytest.mark.parametrize("method", METHODS)
def test_an_unheated_house_is_refused(method):
    with pytest.raises(NotApplicable, match="not heated"):
        method(with_values(House(), {"thermostat.heating": False}), MADISON)


@pytest.mark.parametrize("method_type", METHODS)
def test_without_apertures_the_auxiliary_is_the_load(method_type):
    result = default_result(method_type, House(apertures=()))
    assert result.auxiliary == pytest.approx(result.load)
    assert result.conventional == pytest.approx(result.load)


def test_load_in_a_cold_month_is_the_steady_loss():
    house = with_values(House(), {"air_changes": 0})
    by_hand = (110 * (20 - BARROW.temperature[0]) - 500) * SECONDS_IN_MONTH[0]
    result = default_result(DegreeDays, house, BARROW)
    assert result.load[0] == pytest.approx(by_hand, rel=1e-3)
    ordinary_wall = 0.3 * 12 * (20 - BARROW.temperature[0]) * SECONDS_IN_MONTH[0]
    assert result.conventional[0] - result.load[0] == pytest.approx(ordinary_wall, rel=0.02)


def test_daily_capacity_of_thin_and_of_endless_concrete():
    thin, endless = layer_of("Dense concrete", 0.005), layer_of("Dense concrete", 2.0)
    assert daily_capacity((thin,), 1e9) == pytest.approx(thin.heat_capacity, rel=1e-3)
    assert daily_capacity((endless,), 1e9) == pytest.approx(np.sqrt(1.73 * 2400 * 837 / DAILY))  # Fourier


@pytest.mark.parametrize("method", METHODS)
def test_more_insulation_never_raises_load_or_auxiliary(method):
    by_loss = [with_values(MIXED, {"envelope.loss_coefficient": ua}) for ua in (400, 200, 110, 60)]
    by_wall = [with_values(DETAILED, {"envelope.walls.layers.1.thickness": t}) for t in (0.02, 0.1, 0.3)]
    for houses in (by_loss, by_wall):
        results = [default_result(method, house) for house in houses]
        assert np.all(np.diff([result.load.sum() for result in results]) < 0)
        assert np.all(np.diff([result.auxiliary.sum() for result in results]) < 0)


@pytest.mark.parametrize("method", METHODS)
def test_horizontal_glazing_ignores_azimuth(method):
    south, other = (default_result(method, House(apertures=(Window(tilt=0, azimuth=a),))) for a in (0, 117))
    assert other.auxiliary == pytest.approx(south.auxiliary)


@pytest.mark.parametrize("method", METHODS)
def test_mirrored_hemispheres_agree(method):
    twelves = {k: v[6:] + v[:6] for k, v in MADISON if isinstance(v, tuple) and len(v) == 12}
    mirror = MADISON.model_copy(update={**twelves, "latitude": -MADISON.latitude})
    house = with_values(MIXED, {"apertures.0.azimuth": 40, "apertures.1.shades.overhang_depth": 0.6})
    north, south = (default_result(method, house, climate) for climate in (MADISON, mirror))
    # Months differ in length, and mean days in declination, so the mirror is not exact.
    assert south.saving_fraction == pytest.approx(north.saving_fraction, abs=0.01)


@pytest.mark.parametrize("mass", ["light", "heavy"])
def test_capacity_bounds_enclose_the_answer_and_the_simulation(mass):
    house = with_values(House(), {"apertures.0.area": 25, "envelope.mass": mass})
    result = Unutilizability(house, MADISON).result(MONSEN)
    least, most = (figure.value for figure in result.figures[-2:])
    assert least < result.auxiliary.sum() < most
    assert least < simulate(house, synthetic_year(MADISON)).auxiliary.sum() < most


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"envelope.attic": Attic()},
        {"envelope.foundation": Basement()},
        {"envelope.foundation": RaisedFloor()},
        {"thermostat.setback": Setback()},
        {"gains.profile": (0.0,) * 8 + (1.0,) * 10 + (0.0,) * 6},
    ],
)
def test_load_and_conventional_follow_the_simulator(changes):
    house = with_values(House(envelope=DetailedEnvelope()), changes)
    months, hourly = (
        house_months(house, MADISON, mean_days(MADISON)),
        simulate(house, synthetic_year(MADISON)),
    )
    assert months.load.sum() == pytest.approx(hourly.load.sum(), rel=0.05)
    assert (months.load + months.days.wall_loss).sum() == pytest.approx(hourly.conventional.sum(), rel=0.05)


def extreme_houses(count):
    random = np.random.default_rng(2)
    with_setback = with_values(House(), {"thermostat.setback": Setback(), "envelope.mass": "lumped"})
    bases = (MIXED, DETAILED, with_setback, House(apertures=(TrombeWall(night_insulation={}),)))
    for turn in range(count):
        yield with_extremes(random, bases[turn % len(bases)], 12)


@pytest.mark.filterwarnings("error")
def test_extreme_inputs_give_finite_results_from_the_tropics_to_polar_night():
    for turn, house in enumerate(extreme_houses(120)):
        for method_type in METHODS:
            try:
                method = method_type(house, (MADISON, BARROW, MIAMI)[turn % 3])
            except NotApplicable:
                assert method_type is SolarLoadRatio and house.thermostat.heating_schedule().min() < 10
                continue
            for found in method.coefficient_sets():
                result = method.result(found)
                heats = np.array([result.load, result.auxiliary, result.conventional])
                assert np.isfinite(heats).all() and heats.min() >= 0, (method.name, house)
                assert np.isfinite(
                    method.correlation(found.values, result.load, result.auxiliary).curve_y
                ).all()


def test_the_solar_load_ratio_refuses_a_building_left_cold_but_not_a_deep_setback():
    with pytest.raises(NotApplicable, match="left cold"):
        SolarLoadRatio(load_example("thermosyphon-shop").design, MADISON)
    home = with_values(House(), {"thermostat.setback": Setback(temperature=12)})
    assert default_result(SolarLoadRatio, home).saving_fraction > 0


def test_the_years_ssf_is_the_share_saved_of_the_net_reference_load():
    result = default_result(SolarLoadRatio, MIXED)
    working = {series.symbol: series for series in result.working}
    net = working["Qnet"].values.sum()
    assert working["SSF"].total == pytest.approx(1 - result.auxiliary.sum() / net)
    assert net > result.load.sum()
    assert working["SSF"].total > result.saving_fraction


def test_a_small_glazed_room_loses_what_the_simulator_finds_in_the_polar_night():
    house = load_example("ashrae140-900").design
    loss = house_months(house, BARROW, mean_days(BARROW)).whole.heat()
    assert loss[11] == pytest.approx(simulate(house, synthetic_year(BARROW)).auxiliary[11], rel=0.025)


def test_the_area_for_a_target_gives_that_saving():
    house = House(apertures=(WaterWall(surface="selective"),))
    method = SolarLoadRatio(house, MADISON)
    curve = sizing_curve(method, method.coefficient_sets()[0].values)
    area, lcr = curve.size_for(0.3)
    sized = with_values(house, {"apertures.0.area": area})
    assert default_result(SolarLoadRatio, sized).saving_fraction == pytest.approx(0.3, abs=0.003)
    assert SolarLoadRatio(sized, MADISON).lcr == pytest.approx(lcr, rel=1e-3)
    assert curve.size_for(0.99) is None


def test_at_the_balanced_insulation_money_saves_the_same_either_way():
    house = House(apertures=(WaterWall(surface="selective"),))
    method = SolarLoadRatio(house, MADISON)
    resistance = balance(method, method.coefficient_sets()[0].values).best_resistance(200, 5)
    spent, wall_area = 20.0, 100.0
    less_loss = wall_area * (1 / resistance - 1 / (resistance + spent / 5 / wall_area))
    now, insulated, enlarged = (
        default_result(SolarLoadRatio, with_values(house, changes)).auxiliary.sum()
        for changes in (
            {},
            {"envelope.loss_coefficient": 110 - less_loss},
            {"apertures.0.area": 12 + spent / 200},
        )
    )
    assert now - insulated == pytest.approx(now - enlarged, rel=0.04)


@pytest.fixture(scope="module")
def places():
    return real_places(SHARED / "weather" / "typical")


@needs_shared
@pytest.mark.parametrize("name", ["direct-gain", "trombe-wall", "water-wall", "mixed-passive"])
def test_default_method_follows_the_simulator_on_real_weather(name, places):
    project = load_example(name)
    house, method = project.design, project.system.methods(project.design)[0]
    found = [
        agreement(default_result(method, house, p.climate).auxiliary, simulate(house, p.weather))
        for p in places
    ]
    errors = summarise([case for case in found if case])
    assert errors.rms < 5 and errors.worst < 10 and errors.gross < 10  # the project's targets
    assert default_result(method, house, project.site.climate).saving_fraction > 0.2
