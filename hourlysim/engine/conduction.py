"""Solid layers as a chain of nodes."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Protocol

import numpy as np

from designmethods.year import HOUR
from hourlysim.engine.network import Network, Node

# Depths of a layer, in an hour's diffusion lengths.
_MASSLESS = 1e-3
_EVEN_DEPTH = 4  # in a layer much thinner than this, the cells are all alike


class Solid(Protocol):
    @property
    def resistance(self) -> float:
        """m² K/W"""

    @property
    def heat_capacity(self) -> float:
        """J/(m² K)"""


def add_layers(network: Network, layers: Iterable[Solid], area: float) -> tuple[Node, Node]:
    """Add one-dimensional conduction through an area [m²] of the layers, by finite volumes.

    Returns the first face and the last.
    """
    solids = tuple((layer.resistance, layer.heat_capacity) for layer in layers)
    capacities, conductances = _chain(solids, network.resolution.mesh)
    return network.chain([area * each for each in capacities], [area * each for each in conductances])


@lru_cache(maxsize=256)
def _chain(solids: tuple[tuple[float, float], ...], mesh: float) -> tuple[list[float], list[float]]:
    """For a square metre: the heat capacity of each node, and the conductance from each to the next."""
    capacities, conductances = [0.0], []
    for resistance, capacity in solids:
        for share in _cells(resistance * capacity, mesh):
            capacities[-1] += share * capacity / 2
            capacities.append(share * capacity / 2)
            conductances.append(1 / (share * resistance))
    return capacities, conductances


@lru_cache(maxsize=256)
def _cells(diffusion_time: float, mesh: float) -> tuple[float, ...]:
    """Each cell's share of a layer: half an hour's diffusion length at the faces, and wider inside.

    ``diffusion_time`` [s] is resistance times heat capacity. The sinh spacing is our own.
    """
    depth = math.sqrt(diffusion_time / HOUR)
    if depth < _MASSLESS:
        return (1.0,)
    stretch = math.asinh(depth / _EVEN_DEPTH)
    count = math.ceil(2 * _EVEN_DEPTH * stretch * mesh)
    edges = np.linspace(-1, 1, count + 1)
    positions = np.sign(edges) * (1 - np.sinh(stretch * (1 - np.abs(edges))) / math.sinh(stretch))
    return tuple((np.diff(positions) / 2).tolist())
