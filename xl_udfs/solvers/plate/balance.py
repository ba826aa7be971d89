"""Whether springs that push or pull one way only can balance a load on a rigid body."""

from typing import Any

import numpy as np

from xl_udfs.solvers.plate.mesh import Floats

_TOLERANCE = 1e-9
_MOST_STEPS = 100


def can_balance(directions: Floats, resultant: Floats) -> bool:
    """Whether ``resultant`` is a sum of the rows of ``directions``, with no negative weight.

    Lawson and Hanson's least squares. With three equations it takes far less than importing scipy's.
    """
    used, left = directions[:0], resultant
    weights: Any = np.zeros(0)
    for _ in range(_MOST_STEPS):
        if (size := np.linalg.norm(left)) <= _TOLERANCE * np.linalg.norm(resultant):
            return True
        gains = directions @ left
        if gains.max(initial=0) <= 1e-12 * size:
            break
        used, weights = np.vstack([used, directions[gains.argmax()]]), np.append(weights, 0)
        while ((best := np.linalg.lstsq(used.T, resultant)[0]) <= 0).any():
            # Go towards the best weights until one is zero, and drop its row.
            shares = np.where(best <= 0, weights / np.maximum(weights - best, 1e-300), np.inf)
            weights = np.delete(weights + shares.min() * (best - weights), shares.argmin())
            used = np.delete(used, shares.argmin(), axis=0)
        weights, left = best, resultant - best @ used
        if np.linalg.norm(left) >= size:
            break
    return False
