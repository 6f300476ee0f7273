from .active.design.system import ActiveSystem
from .active.methods.f_chart import FChart
from .active.methods.phi_f_chart import HourlyPhiFChart, PhiFChart
from .climate.degree_days import degree_seconds
from .climate.library import library_climate, search_sites
from .climate.monthly import Climate
from .climate.sky import mean_days, sun_on_plane
from .coefficients import Coefficients
from .diode.design import DiodeRoof
from .diode.methods.pcool import Pcool, PoleFreePcool
from .economics.appraisal import appraise_use
from .economics.money import Money
from .errors import InputError, NotApplicable
from .farm.design.barn import Barn
from .farm.design.combined import GreenhouseBarn
from .farm.design.greenhouse import Greenhouse
from .farm.methods.barn import BarnAverageDay, BarnSpreadOfDays, SolAir, SolAirWithSky
from .farm.methods.greenhouse import AverageDay, SpreadOfDays
from .house.design.air_heater import AirCollector, Thermosyphon
from .house.design.house import House
from .house.design.storage_wall import TrombeWall, WaterWall
from .house.design.sun_room import SunRoom
from .house.design.sunspace import Sunspace
from .house.design.window import Window
from .house.methods.degree_days import DegreeDays
from .house.methods.delivered_heat import DeliveredHeat
from .house.methods.parsons import Parsons
from .house.methods.slr import SolarLoadRatio
from .house.methods.spread_of_days import HouseSpreadOfDays
from .house.methods.unutilizability import Unutilizability
from .methods.base import MonthlyMethod
from .parameters.declaration import validated
from .parameters.paths import inputs, value_at, with_values
from .results import MonthlyResult
from .year import KWH

__all__ = [
    "KWH",
    "ActiveSystem",
    "AirCollector",
    "AverageDay",
    "Barn",
    "BarnAverageDay",
    "BarnSpreadOfDays",
    "Climate",
    "Coefficients",
    "DegreeDays",
    "DeliveredHeat",
    "DiodeRoof",
    "FChart",
    "Greenhouse",
    "GreenhouseBarn",
    "HourlyPhiFChart",
    "House",
    "HouseSpreadOfDays",
    "InputError",
    "Money",
    "MonthlyMethod",
    "MonthlyResult",
    "NotApplicable",
    "Parsons",
    "Pcool",
    "PhiFChart",
    "PoleFreePcool",
    "SolAir",
    "SolAirWithSky",
    "SolarLoadRatio",
    "SpreadOfDays",
    "SunRoom",
    "Sunspace",
    "Thermosyphon",
    "TrombeWall",
    "Unutilizability",
    "WaterWall",
    "Window",
    "appraise_use",
    "degree_seconds",
    "inputs",
    "library_climate",
    "mean_days",
    "search_sites",
    "sun_on_plane",
    "validated",
    "value_at",
    "with_values",
]
