"""A thick plate on springs that may take only compression or only tension.

Units are any consistent set. Loads and displacements are arrays [node, 3]: a downward force with w, and
the moments that work on βx and βy (that on βx presses down the side of greater x).

    mesh = Mesh(graded_lines(0, 6, [2, 4], 0.25), graded_lines(0, 4, [], 0.25))
    plate = Plate(mesh, thickness=0.5, modulus=27e6, poisson=0.167)
    loads = np.zeros((mesh.node_count, 3))
    nodes, shares = mesh.patch(2, 4, 1.5, 2.5)
    loads[nodes, 0] += 1000 * shares
    solution = SupportedPlate(plate, [plate.bed(20000)]).solve(loads)
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from xl_udfs.cells import OutOfRange
from xl_udfs.kept import without_caches
from xl_udfs.solvers.plate import element
from xl_udfs.solvers.plate.balance import can_balance
from xl_udfs.solvers.plate.mesh import Floats, Integers, Mesh, graded_lines, kinds_of
from xl_udfs.solvers.plate.system import Factor, Footprint, System

__all__ = [
    "Footprint",
    "Mesh",
    "Plate",
    "Solution",
    "Springs",
    "SupportedPlate",
    "Unbalanced",
    "graded_lines",
]

MAX_ITERATIONS = 200
_TOLERANCE = 1e-11


class Unbalanced(OutOfRange):
    """No forces that the springs can give balance the load."""


class Springs(NamedTuple):
    """Vertical springs at nodes. Compression is the plate moving down."""

    nodes: Integers
    stiffness: ArrayLike
    acts: Literal["both", "compression", "tension"] = "both"

    def forces(self, settlement: Floats) -> Floats:
        """Each spring's force, compression positive, from w at every node."""
        low, high = {"both": (-np.inf, np.inf), "compression": (0, np.inf), "tension": (-np.inf, 0)}[
            self.acts
        ]
        return np.asarray(self.stiffness) * np.clip(settlement[self.nodes], low, high)


class Solution(NamedTuple):
    displacements: Floats  # [node, 3]
    reactions: Floats  # the springs' force at each node, compression positive
    residual: float  # unbalanced force and moments, as a fraction of the load
    iterations: int

    @property
    def settlement(self) -> Floats:
        return self.displacements[:, 0]


class Plate:
    """Thickness and modulus are one value, or one for each element. A thickness of zero is a void."""

    __getstate__ = without_caches

    def __init__(
        self,
        mesh: Mesh,
        thickness: ArrayLike,
        modulus: ArrayLike,
        poisson: float,
        *,
        shear_factor: float = element.SHEAR_FACTOR,
    ) -> None:
        self.mesh, self.poisson = mesh, poisson
        self.thickness = np.broadcast_to(np.asarray(thickness, dtype=float), mesh.element_count)
        self.solid = self.thickness > 0
        self.rigidity = np.asarray(modulus) * self.thickness**3 / (12 * (1 - poisson**2))
        self.shear_rigidity = shear_factor * np.asarray(modulus) * self.thickness / (2 * (1 + poisson))
        if not self.solid.all():
            from scipy.ndimage import label

            if (pieces := label(self.solid.reshape(mesh.shape))[1]) != 1:
                raise OutOfRange(
                    f"the voids leave {pieces} pieces; the plate must be one piece",
                    f"개구부를 빼면 판이 {pieces}조각이 됩니다. 판은 하나로 이어져야 합니다",
                )

    @cached_property
    def kinds(self) -> Integers:
        """Elements with the same number have the same matrix."""
        return kinds_of(*self.mesh.sizes.T, self.rigidity, self.shear_rigidity)[1]

    @cached_property
    def matrices(self) -> Floats:
        """[element, 12, 12]: the elastic stiffness."""
        return element.stiffness(self.mesh.sizes, self.rigidity, self.shear_rigidity, self.poisson)

    def bed(self, modulus: ArrayLike) -> Springs:
        """A Winkler bed that takes no tension, with one modulus or one for each element."""
        return Springs(
            np.arange(self.mesh.node_count), self.mesh.lumped(np.where(self.solid, modulus, 0)), "compression"
        )

    def moments(self, displacements: Floats) -> Floats:
        """[element, 3]: Mx, My and Mxy for a unit width at each centre, bottom in tension positive."""
        curvatures = np.einsum("eij,ej->ei", self._curvature, displacements.ravel()[self.mesh.dofs])
        return self.rigidity[:, None] * (curvatures @ element.isotropic(self.poisson))

    def shears(self, displacements: Floats) -> Floats:
        """[element, 2]: Qx and Qy for a unit width at each centre; Qx = Mx,x + Mxy,y."""
        strains = np.einsum("eij,ej->ei", self._shear, displacements.ravel()[self.mesh.dofs])
        return self.shear_rigidity[:, None] * strains

    @cached_property
    def _curvature(self) -> Floats:
        return element.curvature_operator(self.mesh.sizes, element.CENTRE)[:, 0]

    @cached_property
    def _shear(self) -> Floats:
        return element.shear_operator(self.mesh.sizes, element.CENTRE)[:, 0]


class SupportedPlate:
    """A plate with its springs. The stiffness is factored again only when the contact changes."""

    def __init__(self, plate: Plate, springs: Sequence[Springs], footprint: Footprint | None = None) -> None:
        self.plate = plate
        self.system = System(plate.mesh, plate.solid, footprint, kinds=plate.kinds)
        self.factorizations = 0
        self._last: tuple[Floats, Factor] | None = None
        # Each node's stiffness as it moves down, and as it moves up.
        self._down, self._up = np.zeros((2, plate.mesh.node_count))
        for group in springs:
            if group.acts != "tension":
                np.add.at(self._down, group.nodes, np.asarray(group.stiffness))
            if group.acts != "compression":
                np.add.at(self._up, group.nodes, np.asarray(group.stiffness))
        self._planes = self.system.motions[:, 0]

    def solve(self, loads: Floats, start: Solution | None = None) -> Solution:
        """The contact is sought from full contact, or from that of ``start``, a solution for a like load."""
        return next(self.solve_each(loads[None], start))

    def solve_each(self, stack: Floats, start: Solution | None = None) -> Iterator[Solution]:
        """A solution for each of a stack of loads. Those that keep the first contact share one factoring."""
        if np.abs(stack[:, ~self.system.used]).sum() > 1e-9 * np.abs(stack).sum():
            raise OutOfRange("a load lies over a void", "하중이 개구부 위에 있습니다")
        stiffness = np.maximum(self._down, self._up) if start is None else self._tangent(start.settlement)
        stiffness = self._steadied(stiffness)
        for loads, displacements in zip(stack, self._factor(stiffness).solve(stack), strict=True):
            yield self._settle(loads, displacements, stiffness)

    def _settle(self, loads: Floats, displacements: Floats, stiffness: Floats) -> Solution:
        # The plate's own forces follow from the equations just solved, with no product by its matrix.
        unbalanced = np.zeros_like(loads)
        unbalanced[:, 0] = stiffness * displacements[:, 0] - self._forces(displacements[:, 0])
        for iteration in range(1, MAX_ITERATIONS + 1):
            reactions = self._forces(displacements[:, 0])
            if np.abs(unbalanced).sum() <= _TOLERANCE * np.abs(reactions).sum():
                return Solution(displacements, reactions, self._residual(loads, reactions), iteration)
            if iteration == 1:
                self.check_balance(loads)
            displacements, unbalanced = self._newton_step(displacements, unbalanced)
        raise OutOfRange(
            f"the contact did not settle in {MAX_ITERATIONS} iterations; the load is close to overturning",
            f"접촉 상태가 {MAX_ITERATIONS}회 반복에도 수렴하지 않습니다. 하중이 전도 한계에 가깝습니다",
        )

    def check_balance(self, loads: Floats) -> None:
        """Raise ``Unbalanced`` unless spring forces of the allowed signs can balance the load."""
        directions = np.vstack([self._planes[self._down > 0], -self._planes[self._up > 0]])
        if not can_balance(directions, self._resultant(loads)):
            raise _unbalanced()

    def _newton_step(self, displacements: Floats, unbalanced: Floats) -> tuple[Floats, Floats]:
        """One step, shortened until the energy falls, which rules out cycling between contacts."""
        w = displacements[:, 0]
        stiffness, forces = self._steadied(self._tangent(w)), self._forces(w)
        step = self._factor(stiffness).solve(unbalanced)
        slope = float(np.vdot(step, unbalanced))
        for length in 0.5 ** np.arange(40):
            change = length * step[:, 0]
            moved = w + change
            crossed = (moved >= 0) != (w >= 0)
            # The springs' energy beyond the quadratic that the step assumed.
            extra = (self._tangent(w) - stiffness) @ change**2
            extra += (self._tangent(moved) - self._tangent(w))[crossed] @ moved[crossed] ** 2
            if extra / 2 - slope * length * (1 - length / 2) <= -1e-4 * slope * length:
                break
        unbalanced = (1 - length) * unbalanced
        unbalanced[:, 0] += stiffness * change - (self._forces(moved) - forces)
        return displacements + length * step, unbalanced

    def _tangent(self, settlement: Floats) -> Floats:
        return np.where(settlement >= 0, self._down, self._up)

    def _forces(self, settlement: Floats) -> Floats:
        return self._tangent(settlement) * settlement

    def _steadied(self, stiffness: Floats) -> Floats:
        """A passing contact on one line or point gets a trace of the other springs, so that it can be solved."""
        if self._spans_a_plane(stiffness > 0):
            return stiffness
        every = np.maximum(self._down, self._up)
        if not self._spans_a_plane(every > 0):
            raise _unbalanced()
        return stiffness + 1e-7 * every

    def _spans_a_plane(self, nodes: NDArray[np.bool_]) -> bool:
        planes = self._planes[nodes]
        values = np.linalg.eigvalsh(planes.T @ planes)
        return bool(values[0] > 1e-13 * values[2])

    def _factor(self, stiffness: Floats) -> Factor:
        if self._last is None or not np.array_equal(self._last[0], stiffness):
            self._last = None  # frees the old factor before the new one is made
            self._last = stiffness, self.system.factor(self.plate.matrices, stiffness)
            self.factorizations += 1
        return self._last[1]

    def _resultant(self, loads: Floats) -> Floats:
        return loads.ravel() @ self.system.motions.reshape(-1, 3)

    def _residual(self, loads: Floats, reactions: Floats) -> float:
        size = np.abs(loads.ravel()) @ np.abs(self.system.motions.reshape(-1, 3))
        left = np.abs(self._resultant(loads) - reactions @ self._planes).max()
        return float(left / size.max()) if size.any() else 0.0


def _unbalanced() -> Unbalanced:
    return Unbalanced(
        "the supports cannot balance the load: the plate overturns or lifts off",
        "지점이 하중과 평형을 이룰 수 없습니다. 판이 전도되거나 들립니다",
    )
