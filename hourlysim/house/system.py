"""A house with any mix of passive apertures."""

from collections.abc import Sequence

from designmethods.house.design.house import House
from designmethods.house.design.sunspace import Sunspace
from designmethods.house.methods.degree_days import DegreeDays
from designmethods.house.methods.delivered_heat import DeliveredHeat, serves
from designmethods.house.methods.heat_flows import building_facts, heater_size
from designmethods.house.methods.parsons import Parsons
from designmethods.house.methods.slr import SolarLoadRatio
from designmethods.house.methods.spread_of_days import HouseSpreadOfDays
from designmethods.house.methods.unutilizability import Unutilizability
from designmethods.methods.base import MonthlyMethod
from hourlysim.system import System


def _methods(house: House) -> Sequence[type[MonthlyMethod[House]]]:
    # The first follows the simulator best; see docs/validation/house.md.
    delivered = (DeliveredHeat,) if serves(house) else ()
    parsons = (Parsons,) if house.has(Sunspace) else ()
    return (HouseSpreadOfDays, DegreeDays, SolarLoadRatio, Unutilizability, *delivered, *parsons)


HOUSE = System(
    name="house",
    title="Passive solar house",
    design_type=House,
    methods=_methods,
    model="hourlysim.house.model:simulate",
    heater=heater_size,
    facts=building_facts,
)
