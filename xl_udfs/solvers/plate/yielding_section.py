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
_MISES = np.array([0.5, 1.5, 3.0])  # σe² = Σ _MISES σ²


class Bilinear(NamedTuple):
    """A yield stress or force, and the slope beyond it as a fraction of the elastic one."""

    strength: float
    hardening: float


class Memory(NamedTuple):
    plastic: Floats  # [point, layer, 3]: plastic strains, along the diagonal axes
    strength: Floats  # [point, layer]: the yield stress reached


class YieldingSection:
    def __init__(self, thickness: float, modulus: float, poisson: float, law: Bilinear) -> None:
        places, weights = np.polynomial.legendre.leggauss(LAYERS)
        self._depths = (places + 1) * thickness / 4
        self._levers = weights * thickness / 2 * self._depths
        self._elastic = modulus / np.array([1 - poisson, 1 + poisson, 2 * (1 + poisson)])
        self._strength = law.strength
        self._slope = modulus * law.hardening / (1 - law.hardening)  # against plastic strain

    def unstrained(self, points: int) -> Memory:
        return Memory(np.zeros((points, LAYERS, 3)), np.full((points, LAYERS), float(self._strength)))

    def respond(self, curvatures: Floats, before: Memory) -> tuple[Floats, Floats, Memory]:
        """Moments [point, 3], their consistent tangent [point, 3, 3], and the memory that would follow."""
        strains = (curvatures @ _AXES)[:, None, :] * self._depths[:, None]
        stresses = (strains - before.plastic) * self._elastic
        tangent = np.tile(np.diag(self._elastic) * (self._levers @ self._depths), (len(curvatures), 1, 1))
        after = before
        points, layers = np.nonzero(stresses**2 @ _MISES > before.strength**2)
        if len(points):
            returned, moduli, reached = self._returned(
                stresses[points, layers], before.strength[points, layers]
            )
            after = Memory(before.plastic.copy(), before.strength.copy())
            after.plastic[points, layers] = strains[points, layers] - returned / self._elastic
            after.strength[points, layers] = reached
            stresses[points, layers] = returned
            lost = np.zeros((len(curvatures), LAYERS, 9))
            lost[points, layers] = (moduli - np.diag(self._elastic)).reshape(-1, 9)
            tangent += ((self._levers * self._depths) @ lost).reshape(-1, 3, 3)
        return (self._levers @ stresses) @ _AXES, _AXES @ tangent @ _AXES, after

    def _returned(self, trial: Floats, strength: Floats) -> tuple[Floats, Floats, Floats]:
        """Backward Euler. ``flow`` is the step of equivalent plastic strain."""
        rates, flow = self._elastic * _MISES, np.zeros(len(trial))
        for _ in range(50):
            reached = strength + self._slope * flow
            spread = reached[:, None] + flow[:, None] * rates
            relative = trial / spread  # the stress over the yield stress
            size = np.sqrt(relative**2 @ _MISES)
            if np.abs(size - 1).max() < 1e-12:
                break
            # Newton's method on 1 / size, which is nearly linear in the flow.
            flow += (size - 1) * size**2 / ((relative**2 * (self._slope + rates) / spread) @ _MISES)
        softened = self._elastic * reached[:, None] / spread
        normal = relative * _MISES
        pulled = softened * normal
        resistance = (pulled * normal).sum(axis=1) + self._slope * reached / strength
        moduli = (
            softened[:, :, None] * np.eye(3) - pulled[:, :, None] * (pulled / resistance[:, None])[:, None]
        )
        return relative * reached[:, None], moduli, reached
