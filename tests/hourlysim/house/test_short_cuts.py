"""What the model shares, pools or refuses for the sake of speed."""

import numpy as np
import pytest

from app.project.examples import load_example
from designmethods.errors import InputError
from designmethods.house.design.surfaces import Surface
from designmethods.parameters.paths import with_values
from designmethods.year import monthly_energy
from hourlysim.engine.network import Network
from hourlysim.engine.solver import solve
from hourlysim.house import envelope, model

PROJECT = load_example("family-house")
HOUSE = PROJECT.design


def with_surfaces(rows):
    return with_values(HOUSE, {"envelope.surfaces": (*HOUSE.envelope.members_of("surfaces"), *rows)})


@pytest.mark.parametrize(
    ("changes", "runs"),
    [
        ({"apertures.0.shades.overhang_depth": 0.31}, 1),
        ({"apertures.0.area": 9.1}, 2),
        ({"apertures.0.azimuth": 88.0}, 2),
        ({"gains.power": 411.0}, 2),
    ],
)
def test_the_house_without_apertures_is_reused_only_where_it_is_the_same(changes, runs, monkeypatch):
    weather, changed, solved = PROJECT.site.weather(), with_values(HOUSE, changes), []
    afresh = monthly_energy(model.run_house(changed, weather, apertures=False).heating)
    model.simulate(load_example("family-house").design, weather)  # afresh, as shells are shared briefly
    monkeypatch.setattr(model, "solve", lambda *given, **how: solved.append(given) or solve(*given, **how))
    assert model.simulate(changed, weather).load == pytest.approx(afresh, rel=1e-12)
    assert len(solved) == runs


def test_walls_to_unheated_spaces_lose_as_much_pooled_as_apart(monkeypatch):
    rows = [(30, 0.2, 0.3), (10, 0.9, 1.5), (20, 0.5, 0.0)]
    house = with_surfaces(Surface(area=a, faces="unheated", exposure=b, u_value=u) for a, b, u in rows)
    weather = PROJECT.site.weather()
    plain, pooled = (model.run_house(each, weather).heating.sum() for each in (HOUSE, house))
    monkeypatch.setattr(envelope, "_groups", lambda planes, _: [[plane] for plane in planes])
    plain_apart, apart = (model.run_house(each, weather).heating.sum() for each in (HOUSE, house))
    assert pooled - plain == pytest.approx(apart - plain_apart, rel=0.02)


@pytest.mark.parametrize("example", ["family-house", "mixed-passive", "ashrae140-960"])
def test_the_two_years_that_share_a_shell_are_as_if_built_apart(example):
    project = load_example(example)
    house, weather = with_values(project.design, {"gains.power": 377.0}), project.site.weather()
    result = model.simulate(house, weather)
    whole, bare = (model.run_house(house, weather, apertures=each) for each in (True, False))
    assert result.monthly["heating"].values == pytest.approx(monthly_energy(whole.heating), rel=1e-12)
    assert result.load == pytest.approx(monthly_energy(bare.heating), rel=1e-12)


def test_sources_that_have_the_same_shares_add_up():
    network, hours = Network(), np.arange(8760)
    outdoors, plates = network.boundary(0.0), [network.node() for _ in range(3)]
    for plate in plates:
        network.connect(plate, outdoors, 10)
    shares = dict(zip((*plates, outdoors), (0.1, 0.2, 0.3, 0.4), strict=True))
    network.heat(hours % 24.0, shares, 2)
    network.heat(hours % 7.0, shares, -3)
    network.heat(5.0, {plates[2]: 1, outdoors: 1})
    by_hand = (0.3 * (2 * (hours % 24) - 3 * (hours % 7)) + 5) / 10
    solution = solve(network, plates)
    assert solution.temperature[plates[2]] == pytest.approx(by_hand, abs=1e-12)
    assert solution.balance.error < 1e-12


def test_a_kept_table_of_series_is_not_taken_for_that_of_new_arrays():
    """Each array is dropped at once, so Python would give the next one its id."""
    for outdoors in range(6):
        network = Network()
        plate = network.node()
        network.connect(plate, network.boundary(np.full(8760, float(outdoors))), 10)
        assert solve(network, [plate], is_frozen=True).temperature[plate] == pytest.approx(outdoors)


def test_an_array_may_be_changed_between_runs():
    network, outdoors = Network(), np.zeros(8760)
    plate = network.node()
    network.connect(plate, network.boundary(outdoors), 10)
    solve(network)
    outdoors += 7
    assert solve(network, [plate]).temperature[plate] == pytest.approx(7)


def test_a_house_of_too_many_nodes_is_refused_before_its_modes_are_sought(monkeypatch):
    house = with_surfaces(Surface(area=1, faces="ground", depth=1 + n / 200) for n in range(250))
    monkeypatch.delattr("hourlysim.engine.solver.Assembly")
    with pytest.raises(InputError, match="the simulator takes 2,000"):
        model.simulate(house, PROJECT.site.weather())
