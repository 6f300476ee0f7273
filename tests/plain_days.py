"""A climate so plain that a monthly method can be worked by hand in it.

Every month is at −4 °C in a wind of 4 m/s, at sea level. From 8 to 16 h an even sky gives 500 W/m² to a
roof, and so 300 W/m² to a wall over ground that reflects a fifth.
"""

import numpy as np

from designmethods.climate.library import library_climate
from designmethods.climate.sky import Sky
from designmethods.house.methods.exposure import exposure
from designmethods.physics.construction import Layer
from designmethods.physics.material import Material

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
SECONDS, JANUARY = 86400.0 * DAYS, 86400.0 * 31
OMEGA = 2 * np.pi / 86400
SEASONS = 5 - 10 * np.cos(np.pi / 6 * np.arange(12))  # °C

# Worked from Yazdanian and Klems (1994) and from σT⁴; tests of `exposure` hold it to them.
ON_GLASS, ON_WALL, BLACK = 7.309, 10.866, 4.422  # W/(m² K): convection, and 4σT³
DEFICIT = 240 - 297.57  # W/m²: the sky less a black body at −4 °C
WALL_SKY = 0.5**1.5 * DEFICIT
AIR = 1327.2  # J/(m³ K) at −4 °C


def plain_site(**changes):
    series = {
        "temperature": -4.0,
        "wind_speed": 4.0,
        "sky_infrared": 240.0,
        "daily_range": 8.0,
        "temperature_spread": 3.0,
    }
    twelve = {name: tuple(np.broadcast_to(v, 12).tolist()) for name, v in (series | changes).items()}
    return library_climate("USA-726410").model_copy(update=twelve | {"elevation": 0.0})


def even_sky(diffuse=500.0):
    """In half hours, so that it is counted as a weather year is, and no correlation enters."""
    month, time = np.repeat(np.arange(12), 48), np.tile(np.arange(48) / 2 + 0.25, 12)
    light, none = diffuse * (np.abs(time - 12) < 4), np.zeros(576)
    return Sky(
        month=month, duration=1800.0 * DAYS[month], solar_time=time, equatorward=none + 0.8, west=none,
        up=0.6 + 1e-9 * (month == 5), global_horizontal=light, diffuse_horizontal=light, beam_normal=none,
        circumsolar_normal=none, uniform_horizontal=light, horizon_vertical=none,
    )  # fmt: skip


SITE, SKY = plain_site(), even_sky()
NOON = 24  # a sample of January
IS_DAY = 1.0 * (SKY.global_horizontal > 0)


def outside_of(site, sky=SKY):
    return exposure(site, sky, (0.2,) * 12)


OUTSIDE = outside_of(SITE)


def layer(thickness, conductivity, heat_per_volume=0.0):
    material = Material(conductivity=conductivity, density=heat_per_volume / 1000, specific_heat=1000)
    return Layer(thickness=thickness, material=material)


def rough_film(height, wind=4.0, natural=2.0, celsius=-4.0):
    """W/(m² K) from a rough face of emittance 0.9, by Yazdanian and Klems (1994) and Walton (1983)."""
    speed = 0.85 * wind * (height / 10) ** 0.14
    smooth = (natural**2 + ((3.26 * speed**0.89 + 3.55 * speed**0.617) / 2) ** 2) ** 0.5
    return natural + 1.67 * (smooth - natural) + 3.6 * 5.670e-8 * (celsius + 273.15) ** 3


def sunlit_film(height):
    """By day the wind is a quarter stronger, and a face in the sun is warm."""
    return rough_film(height, 5.0, 4.0, 6.0)


def series(*conductances):
    return 1 / sum(1 / each for each in conductances)


def slab_admittance(thickness, conductivity, heat_per_volume, behind=0.0, days=1):
    """W/(m² K) into one face, by the matrix of ISO 13786, with a film ``behind`` the other."""
    wave = np.sqrt(1j * OMEGA / days * heat_per_volume / conductivity)
    cosh, sinh = np.cosh(wave * thickness), np.sinh(wave * thickness)
    return (conductivity * wave * sinh + behind * cosh) / (cosh + behind * sinh / (conductivity * wave))


def shortfall_below(base, mean, spread):
    """Mean kelvins below a base, by Erbs's equation as Duffie and Beckman print it."""
    h = (base - mean) / spread
    return spread * (h / 2 + np.log(np.cosh(1.698 * h)) / 3.396 + 0.20411)


def by_symbol(result):
    """The columns and figures of a method's working, by their symbols or else their labels."""
    columns = {column.symbol or column.label: np.asarray(column.values) for column in result.working}
    return columns | {figure.symbol or figure.label: figure.value for figure in result.figures}
