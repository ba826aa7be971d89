"""The moments in a steel plate that yields through its thickness.

Each layer is in plane stress, with von Mises yield and linear isotropic hardening. Without membrane
force the two halves of the thickness mirror each other, so only one is followed. Gauss points over that
half make both the elastic stiffness and the full plastic moment exact.
"""

from typing import NamedTuple

import numpy as np

from xl_udfs.solvers.plate.mesh import Floats

LAYERS = 4  # in each half
# Sum, difference and shear: along these axes both the elastic law and the yield surface are diagonal.
_AXES = np.array([[1, 1, 0], [1, -1, 0], [0, 0, np.sqrt(2)]]) / np.sqrt(2)
_BOTH_AXES = np.kron(_AXES, _AXES)
_MISES = np.array([0.5, 1.5, 3.0])  # σe² = Σ _MISES σ²


class Bilinear(NamedTuple):
    """A yield stress or force, and the slope beyond it as a fraction of the elastic one."""

    strength: float
    hardening: float


class Memory(NamedTuple):
    plastic: Floats  # [3, layer, point]: plastic strains, along the diagonal axes
    strength: Floats  # [layer, point]: the yield stress reached


class YieldingSection:
    def __init__(self, thickness: float, modulus: float, poisson: float, law: Bilinear) -> None:
        places, weights = np.polynomial.legendre.leggauss(LAYERS)
        self._depths = (places + 1) * thickness / 4
        self._levers = weights * thickness / 2 * self._depths
        self._elastic = modulus / np.array([[1 - poisson], [1 + poisson], [2 * (1 + poisson)]])
        self._strength = law.strength
        self._slope = modulus * law.hardening / (1 - law.hardening)  # against plastic strain

    def unstrained(self, points: int) -> Memory:
        return Memory(np.zeros((3, LAYERS, points)), np.full((LAYERS, points), float(self._strength)))

    def respond(self, curvatures: Floats, before: Memory) -> tuple[Floats, Floats, Memory]:
        """Moments [point, 3], their consistent tangent [point, 3, 3], and the memory that would follow."""
        # The points run along the last axis, where numpy is quick.
        strains = (_AXES @ curvatures.T)[:, None] * self._depths[:, None]
        stresses = ((strains - before.plastic) * self._elastic[:, None]).reshape(3, -1)
        tangent: Floats = np.zeros((len(curvatures), 9))
        after = before
        if len(yielding := np.flatnonzero(_MISES @ stresses**2 > before.strength.ravel() ** 2)):
            returned, moduli, reached = self._returned(stresses[:, yielding], before.strength.take(yielding))
            after = Memory(before.plastic.copy(), before.strength.copy())
            after.plastic.reshape(3, -1)[:, yielding] += (stresses[:, yielding] - returned) / self._elastic
            after.strength.put(yielding, reached)
            stresses[:, yielding] = returned
            layers, points = np.divmod(yielding, len(curvatures))
            lost = (moduli - np.diagflat(self._elastic).reshape(9, 1)) * (self._levers * self._depths)[layers]
            tangent = np.array([np.bincount(points, each, len(curvatures)) for each in lost], float).T
        tangent += np.diagflat(self._elastic).ravel() * (self._levers @ self._depths)
        moments = self._levers @ stresses.reshape(3, LAYERS, -1)
        return moments.T @ _AXES, (tangent @ _BOTH_AXES).reshape(-1, 3, 3), after

    def _returned(self, trial: Floats, strength: Floats) -> tuple[Floats, Floats, Floats]:
        """Backward Euler, on stresses [3, point]. ``flow`` is the step of equivalent plastic strain."""
        rates, flow = self._elastic * _MISES[:, None], np.zeros(len(strength))
        for _ in range(50):
            reached = strength + self._slope * flow
            spread = reached + flow * rates
            relative = trial / spread  # the stress over the yield stress
            size = np.sqrt(_MISES @ relative**2)
            if np.abs(size - 1).max() < 1e-12:
                break
            # Newton's method on 1 / size, which is nearly linear in the flow.
            flow += (size - 1) * size**2 / (_MISES @ (relative**2 * (self._slope + rates) / spread))
        softened = self._elastic * reached / spread
        normal = relative * _MISES[:, None]
        pulled = softened * normal
        resistance = (pulled * normal).sum(axis=0) + self._slope * reached / strength
        moduli = -(pulled[:, None] * (pulled / resistance)).reshape(9, -1)
        moduli[::4] += softened
        return relative * reached, moduli, reached
