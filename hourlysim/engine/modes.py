"""The exact response of a network's fixed part over one step, from its modes."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from designmethods.year import Floats

# A mode whose time constant is under this share of the step is taken to follow at once. Our own choice.
_FASTEST = 1 / 12


@dataclass(frozen=True, eq=False)
class Propagator:
    """Linear maps from the drive (the heat inputs, then the modes at the start), one row per entry."""

    to_modes: Floats  # the modes at the end of the step, from the heat inputs alone
    decay: Floats  # share of each mode that is left at its end
    memory: Floats  # and in its mean
    shapes: Floats  # each node's temperature per unit of each mode
    settled: Floats  # each node's temperature from the heat inputs, in the end
    steady: Floats  # the modes likewise
    uniform: Floats  # the modes when every node is at 1 °C
    heat_content: Floats  # J per unit of each mode
    slowest: float  # s

    def response(self, left: Floats, nodes: slice | list[int]) -> Floats:
        """Some nodes' temperatures: over the step with ``memory``, or at its end with ``decay``."""
        from_modes = (self.shapes[nodes] * left).T
        return np.concatenate([self.settled[:, nodes] - self.steady @ from_modes, from_modes])


def propagator(capacity: Floats, conductance: Floats, inputs: Floats, step: float) -> Propagator:
    """Solve ``C dT/dt = −K T + f`` for a forcing f that is constant over the step.

    With ``C Φ = K Φ τ`` and ``Φᵀ K Φ = I``, each mode obeys ``τ dx/dt = −x + Φᵀ f``. The time constants
    τ are the eigenvalues of ``√C K⁻¹ √C``, in which nodes without heat capacity take no part.

    Parameters
    ----------
    capacity : C, of each node [J/K].
    conductance : K, with each node's sum on the diagonal [W/K].
    step : s.
    inputs : Heat [W] into each node (columns) per unit of each input (rows).
    """
    resistance, heavy = _inverse(conductance), capacity > 0
    root = np.sqrt(capacity[heavy])
    reach = resistance[:, heavy] * root
    time_constants, vectors = np.linalg.eigh(root[:, None] * reach[heavy])
    first = time_constants.searchsorted(_FASTEST * step, "right")
    shapes, rate = (
        reach @ (vectors[:, first:] / np.sqrt(time_constants[first:])),
        step / time_constants[first:],
    )
    gone, steady = -np.expm1(-rate), inputs @ shapes
    return Propagator(
        to_modes=steady * gone,
        decay=1 - gone,
        memory=gone / rate,
        shapes=shapes,
        settled=inputs @ resistance,
        steady=steady,
        uniform=conductance.sum(axis=0) @ shapes,
        heat_content=capacity @ shapes,
        slowest=float(time_constants[-1]) if len(time_constants) else 0.0,
    )


def _inverse(conductance: Floats) -> Floats:
    with suppress(np.linalg.LinAlgError):
        resistance: Floats = np.asarray(np.linalg.inv(conductance), dtype=float)
        if (resistance.diagonal() > 0).all():
            return resistance
    raise ValueError("Part of the thermal network has no path to a boundary.")
