"""A sun room, as the monthly methods see it: one zone in series with its common wall."""

from designmethods.house.design.aperture import Trait
from designmethods.house.design.references import Match
from designmethods.house.design.shell import DOWN, UP, UPRIGHT, Plane
from designmethods.house.design.sun_room import SunRoom
from designmethods.house.methods.exposure import ROOM_FILM
from designmethods.house.methods.fabric import Fabric, daily_capacity
from designmethods.house.methods.parts import ApertureMonths, Setting
from designmethods.house.methods.window import projected_area, sun_kept
from designmethods.parameters import quantities as q
from designmethods.year import HOUR

_SUN_ON_COMMON_WALL = 0.35  # about its share of the low winter sun
_UNVENTED = (Trait("Vents to the house", q.NUMBER, "no", 1), Trait("Vents to the house", q.NUMBER, "yes", 1))


def describe_sun_room(room: SunRoom, setting: Setting) -> ApertureMonths:
    outside, common, front = setting.outside, room.common_wall, room.covered_area()
    plan, end = room.length * room.depth, room.depth * room.room_height
    shell = Fabric()
    sides = ((front - room.area, 0), (end, 90), (end, -90))
    walls = ((area, UPRIGHT, room.azimuth + turn, room.walls) for area, turn in sides)
    for area, tilt, azimuth, built in ((plan, DOWN, 0.0, room.floor), (plan, UP, 0.0, room.roof), *walls):
        shell.add_outer(
            Plane("Sun room", area, tilt, azimuth, "outdoors", built, room.room_height / 2), outside
        )
    shell.line(common.solids[::-1], front, common.outside_absorptance)
    absorbed, cover = sun_kept(room, outside, shell.absorbing_area / shell.area, shell.absorbing_area)

    leaks = room.air_changes * plan * room.room_height / HOUR * outside.air_heat_capacity
    outward = shell.from_surfaces + cover.u_value * room.area + leaks
    inward = front / (common.resistance + 2 / ROOM_FILM)
    share = inward / (inward + outward)
    straight_in = _SUN_ON_COMMON_WALL * inward / front / ROOM_FILM
    held = shell.capacity + front * sum(layer.heat_capacity for layer in common.solids) / 2
    insulated = room.night_insulation is not None
    return ApertureMonths(
        match=Match(
            "SSC2" if insulated else "SSC1",
            "semi-enclosed sunspace, vertical glazing, masonry wall" + ", night insulation" * insulated,
            (_UNVENTED,),
        ),
        projected_area=projected_area(room),
        absorbed=absorbed,
        conductance=share * outward,
        efficiency=share + (1 - share) * straight_in,
        other_gain=share * (shell.sun_gain + shell.steady_gain + cover.sky_gain * room.area),
        capacity=front * daily_capacity(common.solids),
        delay=held / (inward + outward),
        tilt=room.tilt,
    )
