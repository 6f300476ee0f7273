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

    to_mean: Floats  # each node's mean temperature over the step
    to_end: Floats  # each node's temperature at its end
    to_modes: Floats  # the modes at its end, from the heat inputs alone
    decay: Floats  # share of each mode that is left at its end
    uniform: Floats  # the modes when every node is at 1 °C
    heat_content: Floats  # J per unit of each mode
    slowest: float  # s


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
    slow = time_constants > _FASTEST * step
    kept, ratio = reach @ (vectors[:, slow] / np.sqrt(time_constants[slow])), time_constants[slow] / step
    decay = np.exp(-1 / ratio)
    memory = -ratio * np.expm1(-1 / ratio)  # share of the starting departure left in the step's mean

    settled, steady = inputs @ resistance, inputs @ kept

    def response(left: Floats) -> Floats:
        from_modes = left[:, None] * kept.T
        return np.concatenate([settled - steady @ from_modes, from_modes])

    return Propagator(
        to_mean=response(memory),
        to_end=response(decay),
        to_modes=steady * (1 - decay),
        decay=decay,
        uniform=conductance.sum(axis=0) @ kept,
        heat_content=capacity @ kept,
        slowest=float(time_constants.max(initial=0)),
    )


def _inverse(conductance: Floats) -> Floats:
    with suppress(np.linalg.LinAlgError):
        resistance: Floats = np.asarray(np.linalg.inv(conductance), dtype=float)
        if (resistance.diagonal() > 0).all():
            return resistance
    raise ValueError("Part of the thermal network has no path to a boundary.")
