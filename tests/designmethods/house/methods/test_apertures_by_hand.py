"""Each aperture as the monthly methods see it, against its steady network solved by hand."""

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import brentq

from designmethods.house.design.air_heater import AirCollector, Thermosyphon
from designmethods.house.design.house import House
from designmethods.house.design.storage_wall import TrombeWall
from designmethods.house.design.sun_room import SunRoom
from designmethods.house.design.transpired import FreshAirWall
from designmethods.house.design.window import Window
from designmethods.house.methods.apertures import APERTURE_MONTHS
from designmethods.house.methods.cover import cover_of
from designmethods.house.methods.fabric import Fabric
from designmethods.house.methods.parts import Setting
from designmethods.house.methods.sun_levels import sun_levels
from designmethods.house.methods.window import projected_area
from designmethods.house.physics.air_heater import Exposure, carried_heat, steady_state
from designmethods.house.physics.storage_wall import sun_shares, vent_conductance
from designmethods.physics.glazing import Glazing, NightInsulation
from designmethods.physics.glazing_optics import glazing_optics
from designmethods.physics.transpired import air_rise
from tests.plain_days import (
    AIR,
    BLACK,
    DEFICIT,
    IS_DAY,
    JANUARY,
    NOON,
    OMEGA,
    ON_GLASS,
    OUTSIDE,
    WALL_SKY,
    layer,
    outside_of,
    plain_site,
    rough_film,
    series,
    shortfall_below,
    slab_admittance,
    sunlit_film,
)

FABRIC = Fabric(from_air=20.0, from_surfaces=100.0, area=200.0, absorbing_area=80.0)
OPTICS = glazing_optics(Glazing())
PASSED, IN_PANES = 300 * OPTICS.diffuse[0], 300 * OPTICS.diffuse[1:]  # W/m² by day
COVER = cover_of(Glazing(), 90.0, None, 7.5, OUTSIDE)


def described(aperture, outside=OUTSIDE, **house):
    setting = Setting(House(apertures=(aperture,), **house), outside, FABRIC, 50.0)
    return APERTURE_MONTHS[aperture.kind](aperture, setting)


def kept_by_day(area, first_absorptance, absorbing_area):
    """What the first surface reflects goes round the room, and is absorbed or leaves by the glass."""
    stays = absorbing_area / (absorbing_area + area * OPTICS.diffuse_from_inside[0])
    return area * (PASSED * (first_absorptance + (1 - first_absorptance) * stays) + IN_PANES @ COVER.inward)


def test_the_projected_area_is_at_least_half():
    assert [projected_area(Window(tilt=tilt)) for tilt in (60, 10)] == pytest.approx([10.3923, 6], rel=1e-5)


def test_a_framed_window():
    found = described(Window(frame={"share": 0.25, "u_value": 2.0, "absorptance": 0.7}))
    film = ON_GLASS + 0.9 * BLACK
    frame = 4 * series(7.5, 1 / (0.5 - 0.17), film)
    assert found.conductance == pytest.approx(12 * COVER.u_value + frame, rel=1e-4)
    assert found.absorbed[NOON] == pytest.approx(kept_by_day(12, 0.4, 80) + frame * 210 / film, rel=1e-4)
    assert found.other_gain == pytest.approx(12 * COVER.sky_gain + frame * 0.9 * WALL_SKY / film, rel=1e-4)
    assert (found.capacity, found.mass_area, found.efficiency, found.to_air, found.tilt) == (0, 0, 1, 0, 90)


def test_a_windows_own_mass_takes_the_sun_first_and_through_twice_the_rooms_film():
    found = described(Window(storage={"thickness": 0.1, "area_ratio": 3, "absorptance": 0.8}))
    assert found.absorbed[NOON] == pytest.approx(kept_by_day(12, 0.8, 80 + 0.8 * 36))
    assert found.capacity == pytest.approx(36 * abs(series(slab_admittance(0.1, 1.73, 2008800), 15)) / OMEGA)


@pytest.mark.parametrize("vented", [False, True])
def test_a_shuttered_storage_wall(vented):
    wall = TrombeWall(area=10, thickness=0.2, vented=vented, night_insulation=NightInsulation())
    found, shares = described(wall), sun_shares(wall)
    gap_film = 2.1 * 10 ** (1 / 3)
    across = 5.714 / (1 / 0.9 + 1 / 0.84 - 1) + gap_film / 2  # 4σT³ at 20 °C, and two films in series
    cover = cover_of(Glazing(), 90.0, NightInsulation(), across, OUTSIDE)
    on_face = shares.wall * PASSED + (IN_PANES + PASSED * np.array(shares.panes)) @ cover.inward
    assert found.absorbed[NOON] == pytest.approx(10 * on_face, rel=1e-4)
    masonry = series(1.73 / 0.2, 7.5)
    assert found.conductance == pytest.approx(10 * series(masonry, cover.u_value), rel=1e-4)
    inward = masonry / (masonry + cover.u_value)
    assert found.other_gain == pytest.approx(10 * inward * cover.sky_gain, rel=1e-4)

    # By day the face's swing is shared between the masonry, the vents and the unshuttered glass.
    vents = series(vent_conductance(wall, 5.0, AIR) / 10, gap_film) if vented else 0.0
    soak = abs(slab_admittance(0.2, 1.73, 2008800, 7.5))
    as_air, left = np.array([vents, soak + cover.u_value]) / (soak + vents + cover.day_u_value)
    assert found.efficiency == pytest.approx(as_air + left * inward, rel=1e-4)
    assert found.to_air * found.efficiency == pytest.approx(as_air, rel=1e-4)
    from_room = series(slab_admittance(0.2, 1.73, 2008800), 7.5)
    assert (found.capacity, found.delay) == pytest.approx(
        (10 * abs(from_room) / OMEGA, 401760 * (0.1 / 1.73 + 1 / 7.5))
    )


def test_a_sun_room_is_one_zone_in_series_with_the_common_wall():
    light = {"layers": (layer(0.1, 0.05),), "inside_absorptance": 0.5, "outside_absorptance": 0.7}
    heavy = {"layers": (layer(0.2, 1.0, 2e6),), "outside_absorptance": 0.8}
    room = SunRoom(
        area=12, length=8, depth=2, room_height=2.5, air_changes=0.9,
        walls=light, roof=light, floor=light, common_wall=heavy,
    )  # fmt: skip
    found, film = described(room), rough_film(1.25)
    exposed, floor = series(7.5, 0.5, film), series(7.5, 0.5, 2 + 0.9 * BLACK)
    outward = (16 + 18) * exposed + 16 * floor + 12 * COVER.u_value + 0.01 * AIR
    inward = 20 * series(7.5, 5, 7.5)
    share = inward / (inward + outward)
    assert found.conductance == pytest.approx(series(inward, outward), rel=1e-4)
    assert found.absorbed[NOON] == pytest.approx(kept_by_day(12, 41 / 70, 0.5 * 50 + 0.8 * 20))
    past_the_film = 0.35 * series(7.5, 5, 7.5) / 7.5  # of the sun, which lands on the common wall
    assert found.efficiency == pytest.approx(past_the_film + (1 - past_the_film) * share, rel=1e-4)
    received = (16 * 0.7 * 500 / 3 + 18 * 70) * film / sunlit_film(1.25) + 0.9 * (
        16 * DEFICIT + 18 * WALL_SKY
    )
    assert found.other_gain == pytest.approx(share * (exposed * received / film + 12 * COVER.sky_gain), 1e-3)
    stored = 20 * abs(series(slab_admittance(0.2, 1.0, 2e6), 7.5)) / OMEGA
    assert (found.capacity, found.delay) == pytest.approx((stored, (stored + 4e6) / (inward + outward)), 1e-4)


def test_a_wall_under_an_even_sky_is_dark_or_at_one_level():
    levels = sun_levels(OUTSIDE, 90.0, 0.0, 60 * IS_DAY)
    assert levels.time_share[:, 0] == pytest.approx([2 / 3, 0, 0, 1 / 3] + [0] * 9, abs=1e-9)
    assert levels.power[3] == pytest.approx(60)


@pytest.mark.parametrize("heater", [AirCollector(area=5, set_point=22), Thermosyphon(area=5)])
def test_an_air_heater_settles_where_its_air_carries_off_what_it_does_not_lose(heater):
    found = described(heater, gains={"power": 4000})
    state = steady_state(heater, Exposure(550, -4, 20, ON_GLASS))
    outward = state.air_loss - 0.27263
    sky = 0.84 * WALL_SKY / (ON_GLASS + 0.84 * BLACK)  # K

    def to_room(sun, outdoors):
        def heat(rise):
            return carried_heat(heater, np.array([rise]), 20, 101325)[0] + 0.27263 * rise

        return heat(brentq(lambda rise: sun - outward * (20 + rise - outdoors) - heat(rise), -60, 200))

    by_day, sun = -4 + 0.3 * 8 + sky, state.sun_share * 300 * glazing_optics(heater.glazing).diffuse[0]
    gain = 5 * (to_room(sun, by_day) - to_room(0, by_day))
    loss = -5 * to_room(0, -4) / 24
    # The product reads its curve from a table.
    assert (found.absorbed[NOON], found.conductance) == pytest.approx((gain, loss), rel=2e-3)
    assert (found.other_gain[0], found.to_air) == pytest.approx((loss * sky, 1), rel=2e-3)
    if isinstance(heater, AirCollector):
        wanted = 170 * shortfall_below(22 - 4000 / 170, -4, 1.566 * 31**0.5)
        running = np.tanh(wanted / (gain / 3)) / 3
        assert found.electricity[0] == pytest.approx(367 * 0.015 * 5 * running * JANUARY, rel=2e-3)


def test_a_transpired_wall_is_averaged_over_winds_and_bypassed_on_warm_days():
    wall, outside = FreshAirWall(area=10, bypass_above=16), outside_of(plain_site(temperature=13.0))
    found = described(wall, outside, fresh_air={"flow": 0.2, "recovery": 0.25})
    sevenths = np.arange(1, 14, 2) / 14
    winds, days = (
        stats.rayleigh(scale=4 / 1.2533).ppf(np.arange(1, 8, 2) / 8),
        stats.logistic(0, 1.654).ppf(sevenths),
    )
    rise = air_rise(wall, 0.024082, 300, 15.4, 0.824 * winds, 240 - 380.18).mean()

    def drawn(mean):
        return np.interp(mean + days, (15, 17), (1, 0)).mean()

    assert found.absorbed[NOON] == pytest.approx(0.75 * 0.24082 * 1012 * rise * drawn(15.4), rel=2e-4)
    assert found.electricity[0] == pytest.approx(80 * 0.2 * drawn(13) * JANUARY, rel=2e-4)
    assert (found.conductance, found.to_air) == (0, 1)
    assert described(FreshAirWall(area=10, tilt=30), fresh_air={}).projected_area == pytest.approx(5)
