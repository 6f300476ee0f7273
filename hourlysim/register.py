"""The register of systems. Each is loaded when first needed."""

from functools import cache
from pkgutil import resolve_name

from designmethods.errors import InputError
from designmethods.parameters.declaration import unknown_name
from hourlysim.system import System

_SYSTEMS = {
    "house": "hourlysim.house.system:HOUSE",
    "diode": "hourlysim.diode.system:DIODE",
    "greenhouse": "hourlysim.farm.system:GREENHOUSE",
    "barn": "hourlysim.farm.system:BARN",
    "greenhouse-barn": "hourlysim.farm.system:GREENHOUSE_BARN",
    "active": "hourlysim.active.system:ACTIVE",
}
SYSTEM_NAMES = tuple(_SYSTEMS)


@cache
def system_named(name: str) -> System:
    if name not in _SYSTEMS:
        raise InputError(unknown_name(name, list(_SYSTEMS), "system"), "system")
    system: System = resolve_name(_SYSTEMS[name])
    return system
