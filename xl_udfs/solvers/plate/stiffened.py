"""A uniform plate stiffened by an elastic body that stands on it, such as a column. Signs are those of ``on_springs``.

The body ties distant nodes together, which would spoil the rows. Its stiffness has a low rank, so it
corrects the bare plate's solution instead (Woodbury's identity). It must not resist a rigid motion.
"""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xl_udfs.cells import OutOfRange
from xl_udfs.solvers.plate import element
from xl_udfs.solvers.plate.mesh import Floats, Mesh
from xl_udfs.solvers.plate.rows import RowFactor, Rows
from xl_udfs.solvers.plate.symmetry import Part

_MAX_STEPS = 200
_TOLERANCE = 1e-8


class StiffenedPlate(NamedTuple):
    mesh: Mesh
    thickness: float
    modulus: float
    poisson: float
    roots: Floats  # [mode, node, 3]: the body's stiffness is the sum of each one's outer product

    def matrices(self, part: Part, with_bending: bool = True) -> Floats:
        """[element, 12, 12] of a part of the bare plate, for all of its mirror images together."""
        stretching = np.full(part.mesh.element_count, part.copies * self.modulus * self.thickness)
        bending = with_bending * stretching * self.thickness**2 / (12 * (1 - self.poisson**2))
        shear = element.SHEAR_FACTOR * stretching / (2 * (1 + self.poisson))
        return element.stiffness(part.mesh.sizes, bending, shear, self.poisson)


def settle(solve: Callable[[Floats], Floats], bed: Floats, ties: Floats, start: Floats) -> Floats:
    """The solution in which each node's spring is ``bed`` where it moves down, and ``ties`` where it moves up.

    ``solve`` gives the solution on any springs, with the nodes' settlements first. ``start`` is a guess at those.
    """
    count, springs = len(bed), np.where(start >= 0, bed, ties)
    found = solve(springs)
    held = springs * found[:count]  # the spring forces that the plate, so displaced, is in balance with
    for _ in range(_MAX_STEPS):
        settlement = found[:count]
        springs = np.where(settlement >= 0, bed, ties)
        if np.abs(springs * settlement - held).sum() <= _TOLERANCE * np.abs(held).sum():
            return found
        whole_step = solve(springs) - found
        step = whole_step[:count]
        change = springs * (settlement + step) - held
        before, noise = springs @ settlement**2, 1e-12 * abs(held @ settlement)
        # Shortened until the energy falls, which rules out cycling between contacts.
        for length in (0.5**power for power in range(40)):
            moved = settlement + length * step
            in_springs = (np.where(moved >= 0, bed, ties) @ moved**2 - before) / 2
            if in_springs <= length * (held + length * change / 2) @ step + noise:
                break
        found, held = found + length * whole_step, held + length * change
    raise OutOfRange(
        "the contact under the plate did not settle", "플레이트 밑면의 접촉 상태가 수렴하지 않습니다"
    )


class HalfPlate:
    """The plate, its springs and its loads are symmetric about the x axis, so one half stands for both.

    ``bed`` is each node's stiffness as it moves down, and ``ties`` as it moves up. The displacement is split into a
    rigid motion and a deformation that is zero at one node, so the load is balanced however stiff the plate is.
    """

    def __init__(self, plate: StiffenedPlate, bed: Floats, ties: Floats) -> None:
        self.plate, self.part = plate, Part(plate.mesh, (0, 1))
        self.bed, self.ties = self.part.springs(bed), self.part.springs(ties)
        mesh, is_free = self.part.mesh, self.part.is_free.copy()
        self._roots = self.part.roots(plate.roots).reshape(-1, is_free.size)
        is_free[len(mesh.x) // 2 * len(mesh.y)] = False
        self._is_free, self._rows = is_free.reshape(-1, 1), Rows(mesh.dofs, is_free.reshape(len(mesh.x), -1))
        self._body = self._roots.T * self._is_free
        motions = np.zeros((mesh.node_count, 3, 2))
        motions[:, 0, 0], motions[:, 0, 1], motions[:, 1, 1] = 1, mesh.nodes[:, 0] - mesh.x.mean(), 1
        self._motions = (motions / [1, np.ptp(mesh.x)]).reshape(-1, 2)

    @cached_property
    def _elastic(self) -> Floats:
        return self.plate.matrices(self.part)

    def contact(self, loads: Floats, start: Floats | None = None) -> Floats:
        """Elastic displacements [node, 3] of the whole plate. Those of a like load, as ``start``, save time.

        The ties alone must be able to hold the plate.
        """
        own = self.part.folded(loads)
        guess = np.where(own[:, 0] > 0, 1.0, -1.0)  # a plate that bends bears where it is pressed
        if start is not None:
            guess[self.part.source] = start[:, 0]
        found = settle(
            lambda springs: self.factor(self._elastic, springs)(own).T.ravel(),
            self.bed,
            self.ties,
            guess,
        )
        return self.part.unfolded(found.reshape(3, -1).T)

    def body_forces(self, displacements: Floats) -> Floats:
        return np.reshape(self._roots @ displacements.ravel() @ self._roots, (-1, 3))

    def factor(self, matrices: Floats, springs: Floats) -> Callable[[Floats], Floats]:
        """On the half, with elastic or tangent ``matrices``: what takes loads [node, 3] to displacements."""
        on_dofs, modes = np.outer(springs, [1, 0, 0]).reshape(-1, 1), len(self._roots)
        bare, forces = RowFactor(*self._rows.assembled(matrices, on_dofs)), on_dofs * self._motions
        # The border's unknowns are the force in each of the body's modes, and the two rigid motions.
        border, scaled = bare.forward(np.hstack([self._body, forces * self._is_free]))
        left = border.T @ scaled
        left[range(modes), range(modes)] += 1
        left[modes:, modes:] -= self._motions.T @ forces
        inverse = np.linalg.inv(left)

        def solve(loads: Floats) -> Floats:
            column = loads.reshape(-1, 1)
            own = bare.forward(column * self._is_free)[1]
            right = border.T @ own
            right[modes:] -= self._motions.T @ column
            amounts = inverse @ right
            return np.reshape(
                bare.backward(own - scaled @ amounts) + self._motions @ amounts[modes:], (-1, 3)
            )

        return solve
