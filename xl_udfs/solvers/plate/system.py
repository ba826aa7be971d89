"""Factor and solve the equations of a free plate on vertical springs.

The displacement is split into a rigid motion and a deformation that is zero at the *held* unknowns: those
of the rigid footprint, or else of one node. Only the springs resist the rigid motion, so the load is
balanced to rounding however stiff the plate is, and the deformation's matrix is positive definite.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

from xl_udfs.solvers.plate import cholesky
from xl_udfs.solvers.plate.mesh import Floats, Integers, Mesh

_thread_pools = cache(ThreadpoolController)


@contextmanager
def one_thread() -> Iterator[None]:
    """A plate's blocks are so small that BLAS is several times slower on more threads."""
    with _thread_pools().limit(limits=1, user_api="blas"):
        yield


class Footprint(NamedTuple):
    """Nodes that stay in one plane. Unless ``clamped``, the plate may rotate at them (not all in a line)."""

    nodes: Integers
    clamped: bool = True


class System:
    """The numbering of a mesh's equations. ``solid`` says which elements exist, and ``loads`` how many
    will be solved at a time: dissection sweeps a stack much quicker than a band does. Elements with the
    same number in ``kinds`` must have the same matrix in every factoring."""

    def __init__(
        self,
        mesh: Mesh,
        solid: NDArray[np.bool_],
        footprint: Footprint | None = None,
        *,
        loads: int = 1,
        kinds: Integers | None = None,
    ) -> None:
        self.mesh = mesh
        self.used = mesh.lumped(solid) > 0
        middle = mesh.nodes[self.used].mean(axis=0)
        if footprint is None:
            distance = np.where(self.used, np.hypot(*(mesh.nodes - middle).T), np.inf)
            footprint = Footprint(np.array([distance.argmin()]))
        free = np.repeat(self.used[:, None], 3, axis=1)
        free[footprint.nodes, : 3 if footprint.clamped else 1] = False

        self._cholesky = (
            cholesky.Band(mesh, solid, free)
            if min(mesh.node_shape) <= cholesky.WIDEST_BAND / (1 if loads < 8 else 2)
            else cholesky.Dissection(
                mesh, solid, free, np.arange(mesh.element_count) if kinds is None else kinds
            )
        )

        # [node, 3, motion]: a unit settlement, and tilts of like size about the middle.
        span = max(np.ptp(mesh.x), np.ptp(mesh.y))
        self.motions = np.zeros((mesh.node_count, 3, 3))
        self.motions[:, 0] = np.column_stack([np.ones(mesh.node_count), (mesh.nodes - middle) / span])
        self.motions[:, 1, 1] = self.motions[:, 2, 2] = 1 / span
        self.motions[~self.used] = 0

    @one_thread()
    def factor(self, matrices: Floats, springs: Floats) -> "Factor":
        """``matrices`` is [element, 12, 12], elastic or tangent; ``springs`` a stiffness for each node.

        Raises ``LinAlgError`` if the plate is not held.
        """
        on_dofs = np.zeros((self.mesh.node_count, 3))
        on_dofs[:, 0] = springs
        return Factor(self, self._cholesky.factor(matrices, on_dofs.ravel()), on_dofs.reshape(-1, 1))


class Factor:
    """A factored stiffness, for any number of loads."""

    def __init__(self, system: System, sweeps: cholesky.Sweeps, springs: Floats) -> None:
        self._sweeps = sweeps
        self._motions = system.motions.reshape(-1, 3)
        forces = springs * self._motions
        self._coupling = sweeps.forward(forces)
        self._rigid = self._motions.T @ forces - self._coupling.T @ self._coupling

    @one_thread()
    def solve(self, loads: Floats) -> Floats:
        """Displacements [node, 3] for loads [node, 3], or for a stack of them."""
        columns = loads.reshape(-1, len(self._motions)).T
        forward = self._sweeps.forward(columns)
        motion = np.linalg.solve(self._rigid, self._motions.T @ columns - self._coupling.T @ forward)
        forward -= self._coupling @ motion
        displacements = self._sweeps.backward(forward)
        displacements += self._motions @ motion
        return displacements.T.reshape(loads.shape)

    def under_forces(self, forces: Floats) -> Floats:
        """Likewise for downward forces alone, [load, node]. They are laid out as the sweeps take them."""
        loads = np.zeros((forces.shape[1], 3, len(forces)))
        loads[:, 0] = forces.T
        return self.solve(loads.transpose(2, 0, 1))
