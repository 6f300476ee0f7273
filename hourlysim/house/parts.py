"""What an aperture is given when it adds itself to a house, and what it hands back."""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, field

from designmethods.house.design.aperture import Aperture
from designmethods.house.design.house import House
from designmethods.year import Floats
from hourlysim.engine.network import Link, Network, Node, Thermostat
from hourlysim.engine.solver import Solution
from hourlysim.house.room import Room
from hourlysim.outdoors import Outdoors


@dataclass(frozen=True, eq=False)
class HouseParts:
    house: House
    network: Network
    outdoors: Outdoors
    room: Room

    def copy(self) -> "HouseParts":
        """Parts that can be added to without changing these."""
        outdoors, room = copy(self.outdoors), self.room.copy()
        network = outdoors.network = room.network = self.network.copy()
        return HouseParts(self.house, network, outdoors, room)

    def seen_by(self, aperture: Aperture) -> "HouseParts":
        """With the sky that this aperture sees past the surroundings."""
        seen = self.outdoors.under(self.house.sky_of(aperture, self.outdoors.sky))
        return HouseParts(self.house, self.network, seen, self.room)


@dataclass(frozen=True, eq=False)
class ApertureReport:
    """What to record of an aperture. Labels are shown after its name."""

    temperatures: dict[str, Node] = field(default_factory=dict)
    powers: dict[str, Callable[[Solution], Floats]] = field(default_factory=dict)  # hourly, W
    watch: tuple[Node | Link, ...] = ()  # whatever else those functions read
    heater: Thermostat | None = None  # its heating counts as auxiliary
    electricity: Callable[[Solution], Floats] | None = None  # hourly, W
