"""The library's weather stations, and the climates of those that have a typical year."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from designmethods.climate.data_files import distances, normals, typical_years
from designmethods.climate.estimates import complete_climate
from designmethods.climate.monthly import Climate
from designmethods.climate.names import search_words
from designmethods.climate.regions import REGIONS, area_words, country_name
from designmethods.year import Floats

NORMALS, GRID = "WMO-9120", "World grid"  # the two data sets that are not typical years
_WORLD_CREDIT = (
    "Global Solar Atlas 2.0 (Solargis, for the World Bank Group and ESMAP; CC BY 4.0); CRU TS 4.07 (Open "
    "Government Licence); NASA MERRA-2; modified Copernicus ERA5 information; GeoNames (CC BY 4.0)"
)
CREDITS = {
    "TMY3": "NREL, Typical Meteorological Year 3 (Wilcox and Marion, 2008)",
    "CWEC2016": "Environment and Climate Change Canada, Canadian Weather for Energy Calculations (2016)",
    "CWEC": "Environment Canada, Canadian Weather for Energy Calculations (earlier edition)",
    "TMYx": "Lawrie and Crawley, TMYx, Climate.OneBuilding.Org",
    "DWD-TRY2010": "Deutscher Wetterdienst and BBSR, test reference years 2010",
    "INMET": "INMET, Brazil; prepared by M. Roriz",
    "IGDG": 'Italian climate data set "Gianni De Giorgio" (1951-1970)',
    "IMGW": "Institute of Meteorology and Water Management, Poland (1971-2000)",
    "SWEC": "Spanish Weather for Energy Calculations, Perez-Lombard, Seville",
    "SWERA": "UNEP Solar and Wind Energy Resource Assessment; NREL",
    "NIWA": "NIWA, New Zealand (Liley, 2008)",
    "ETMY": "Egyptian typical years, Joe Huang",
    "CSWD": "China Meteorological Bureau and Tsinghua University",
    "MSI": "Israeli weather data set",
    NORMALS: f"WMO Climatological Standard Normals 1991-2020, through NOAA NCEI; {_WORLD_CREDIT}",
    GRID: f"{_WORLD_CREDIT}; WMO Climatological Standard Normals 1991-2020",
}

_FLAG_NOTES = {
    "despiked": "Temperature spikes in this site's source were interpolated before its means were taken.",
    "sun-low": "This site's sun is over 10 % below the median of the sites within 150 km. That can be real "
    "in mountains and on coasts, but is often a weak record: compare a main airport nearby.",
    "header-fixed": "The time zone or position in this site's source was wrong and has been corrected.",
    "ghi-derived": "This site's global sun was derived from beam and diffuse, and its dew point from "
    "humidity. Its station number and elevation were not checked against a second source.",
    "synthetic": "This site's source was itself generated from monthly means, so its day-to-day spreads "
    "are less certain than its means.",
    "place-fixed": "The height or position in this site's source was wrong and has been corrected.",
    "dark": "This old record is probably too dark: the Global Solar Atlas gives its data set 17 to 25 % more "
    "sun. Search for the town instead, which takes its sun from the atlas.",
    "mean-from-extremes": "This station's mean temperature is the middle of its daily highs and lows.",
}


@dataclass(frozen=True)
class LibrarySite:
    site_id: str
    name: str
    region: str
    country: str  # ISO 3166 code
    latitude: float
    longitude: float
    elevation: float  # m
    dataset: str
    flags: tuple[str, ...]

    @property
    def country_name(self) -> str:
        return country_name(self.country)

    @property
    def region_name(self) -> str:
        return REGIONS.get(self.country, {}).get(self.region, self.region)

    @property
    def title(self) -> str:
        """The name with its state or country, such as "Madison Dane Co Regional AP, WI"."""
        where = self.region if self.country in ("USA", "CAN") else self.country_name
        return ", ".join(filter(None, (self.name, where)))

    @property
    def credit(self) -> str:
        return CREDITS[self.dataset]

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(_FLAG_NOTES[flag] for flag in self.flags)

    @cached_property
    def words(self) -> tuple[list[str], list[str]]:
        """What a search can match: the words of the name, and those of where it is."""
        return search_words(self.name), [*search_words(self.site_id), *area_words(self.region, self.country)]

    def distance(self, latitude: float, longitude: float) -> float:
        """Great-circle distance [m] to a position."""
        return float(distances(latitude, longitude, self.latitude, self.longitude))


def station_of(row: dict[str, str]) -> LibrarySite:
    return LibrarySite(
        site_id=row["site_id"],
        name=row["name"],
        region=row["region"],
        country=row["country"],
        latitude=float(row["lat"]),
        longitude=float(row["lon"]),
        elevation=float(row["elevation_m"]),
        dataset=row["dataset"],
        flags=tuple(row["flags"].split()),
    )


@cache
def library_sites() -> tuple[LibrarySite, ...]:
    """The stations that have a typical year."""
    return tuple(map(station_of, typical_years().januaries))


@cache
def _all_stations() -> tuple[tuple[LibrarySite, ...], Floats]:
    sites = (*library_sites(), *map(station_of, normals().januaries))
    return sites, np.array([(site.latitude, site.longitude) for site in sites]).T


def nearest_stations(latitude: float, longitude: float, count: int) -> list[LibrarySite]:
    """Stations of either kind, nearest first."""
    sites, positions = _all_stations()
    metres = distances(latitude, longitude, *positions)
    return [sites[place] for place in np.argsort(metres, kind="stable")[:count]]


def climate_series(months: dict[str, Floats]) -> dict[str, Floats]:
    """The table's columns under a climate's names, and in its units."""
    return {
        "daily_global": months["ghi_mj"] * 1e6,
        "daily_diffuse": months["dhi_mj"] * 1e6,
        "temperature": months["t_mean_c"],
        "daily_range": np.round(months["t_max_c"] - months["t_min_c"], 1),
        "temperature_spread": months["t_daily_sd_k"],
        "temperature_persistence": months["t_lag1"],
        "clearness_spread": months["kt_daily_sd"],
        "dew_point": months["dew_point_c"],
        "wind_speed": months["wind_ms"],
        "cloud_cover": months["opaque_cover_tenths"] / 10,
        "sky_infrared": months["ir_wm2"],
    }


def station_climate(site_id: str) -> Climate:
    """The climate of a station that has a typical year, with the gaps in the table estimated and noted."""
    row = typical_years().rows(site_id)[0]
    site = station_of(row)
    return complete_climate(
        climate_series(typical_years().months(site_id)),
        site.notes,
        name=site.title,
        site_id=site_id,
        credit=site.credit,
        latitude=site.latitude,
        longitude=site.longitude,
        time_zone=float(row["tz"]),
        elevation=site.elevation,
    )
