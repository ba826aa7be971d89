"""A plate stiffened by an elastic body that stands on it, such as a column.

The body ties distant nodes together, which would spoil the band. Its stiffness has a low rank, so it
corrects the bare plate's solution instead (Woodbury's identity). It must not resist a rigid motion.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from xl_udfs.solvers.plate.mesh import Floats, Integers
from xl_udfs.solvers.plate.on_springs import Plate
from xl_udfs.solvers.plate.system import Factor, System


def summed(matrices: Floats, unknowns: Integers, size: int) -> sparse.csr_array:
    """Elements' matrices as one, each at its own row of ``unknowns``."""
    width = unknowns.shape[1]
    places = np.repeat(unknowns, width, axis=1).ravel(), np.tile(unknowns, width).ravel()
    return sparse.csr_array((matrices.ravel(), places), (size, size))


def assembled(plate: Plate, elements: NDArray[np.bool_] | slice = slice(None)) -> sparse.csr_array:
    """The bare plate's stiffness, or that of some of its elements."""
    return summed(plate.matrices[elements], plate.mesh.dofs[elements], 3 * plate.mesh.node_count)


class StiffenedSystem(System):
    """``roots`` is [mode, node, 3]; the body's stiffness is the sum of each mode's outer product."""

    def __init__(self, plate: Plate, roots: Floats) -> None:
        super().__init__(plate.mesh, plate.solid)
        self.roots = roots

    def factor(self, matrices: Floats, springs: Floats) -> Factor:
        return _StiffenedFactor(super().factor(matrices, springs), self.roots)

    def body_forces(self, displacements: Floats) -> Floats:
        return np.tensordot(np.tensordot(self.roots, displacements), self.roots, 1)


class _StiffenedFactor(Factor):
    def __init__(self, bare: Factor, roots: Floats) -> None:
        self._bare, self._roots = bare, roots.reshape(len(roots), -1)
        self._responses = bare.solve(roots).reshape(len(roots), -1)
        self._capacitance = np.eye(len(roots)) + self._roots @ self._responses.T

    def solve(self, loads: Floats) -> Floats:
        bare = self._bare.solve(loads).reshape(-1, self._roots.shape[1])
        held_back = np.linalg.solve(self._capacitance, self._roots @ bare.T)
        return (bare - held_back.T @ self._responses).reshape(loads.shape)
