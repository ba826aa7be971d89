"""Pushing a steel plate, on a bed and held down by ties, beyond yield.

One load is held while a second grows, under control of the displacement that it works on. The plate
yields in bending and the ties in tension. The bed takes no tension and, like transverse shear, stays
elastic. Displacements are small. Units and signs are those of ``plate``.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from xl_udfs.cells import OutOfRange
from xl_udfs.solvers.plate import element
from xl_udfs.solvers.plate.mesh import Floats
from xl_udfs.solvers.plate.on_springs import Plate, Springs
from xl_udfs.solvers.plate.stiffened import StiffenedSystem
from xl_udfs.solvers.plate.yielding_section import Bilinear, Memory, YieldingSection

__all__ = ["Bilinear", "Step", "YieldingPlate"]

MAX_ITERATIONS = 80
_TOLERANCE = 1e-7
_TRACE = 1e-9  # of a slack spring's stiffness stays in the tangent, so that a loose plate can be solved


class Step(NamedTuple):
    control: float  # the displacement that the growing load works on
    factor: float  # on the growing load
    displacements: Floats  # [node, 3]
    plate_yielded: bool
    ties_yielded: bool


class _State(NamedTuple):
    displacements: Floats
    forces: Floats  # [node, 3]: what the plate and the springs resist with
    moduli: Floats  # [element, point, 3, 3]
    springs: Floats  # tangent stiffness at each node
    size: float  # of the springs' forces
    memory: Memory
    stretch: Floats  # the ties' plastic elongation


class YieldingPlate:
    """The plate has one thickness and modulus. The strength in ``tie_law`` is the elongation at yield."""

    def __init__(
        self,
        plate: Plate,
        bed: Springs,
        ties: Springs,
        system: StiffenedSystem,
        law: Bilinear,
        tie_law: Bilinear,
    ) -> None:
        mesh, thickness = plate.mesh, float(plate.thickness[0])
        if np.ptp(plate.thickness) or np.ptp(plate.rigidity):
            raise TypeError("a yielding plate must be uniform")
        modulus = float(12 * (1 - plate.poisson**2) * plate.rigidity[0] / thickness**3)
        self._mesh, self._ties, self._tie_law = mesh, ties, tie_law
        self._bed = np.bincount(bed.nodes, np.asarray(bed.stiffness), mesh.node_count).astype(float)
        self._system = system
        self._section = YieldingSection(thickness, modulus, plate.poisson, law)
        self._operator = element.curvature_operator(mesh.sizes)
        self._shear = element.stiffness(mesh.sizes, 0 * plate.rigidity, plate.shear_rigidity, plate.poisson)
        # Makes the moments of a residual comparable with its forces.
        self._weights = np.array([1, *[1 / np.sqrt(mesh.areas.mean())] * 2])

    def push(self, held: Floats, growing: Floats, controls: Iterable[float]) -> Iterator[Step]:
        """The state under ``held`` alone, and then with each of the rising ``controls`` added to its own."""
        unstrained = self._section.unstrained(4 * self._mesh.element_count)
        state = self._state(np.zeros_like(held), unstrained, np.zeros(len(self._ties.nodes)))
        for share in np.linspace(0, 1, 5)[1:]:
            state, _ = self._settle(state, state.displacements, share * held)
        yield self._step(0.0, 0.0, state)
        # The first guess at the path is the tangent; later ones repeat the last step.
        heading = self._solve(state, growing)
        heading, reached = heading / np.vdot(growing, heading), 0.0
        for control in controls:
            start = state.displacements
            state, factor = self._settle(state, start + (control - reached) * heading, held, growing)
            heading, reached = (state.displacements - start) / (control - reached), control
            yield self._step(control, factor, state)

    @staticmethod
    def _step(control: float, factor: float, state: _State) -> Step:
        return Step(
            control, factor, state.displacements, bool(state.memory.plastic.any()), bool(state.stretch.any())
        )

    def _settle(
        self, before: _State, guess: Floats, held: Floats, growing: Floats | None = None
    ) -> tuple[_State, float]:
        """Newton's method. With a growing load, its displacement stays as guessed and its factor is found."""
        state, factor = self._state(guess, before.memory, before.stretch), 0.0
        loads = held
        for _ in range(MAX_ITERATIONS):
            if self._size(loads - state.forces) <= _TOLERANCE * state.size:
                return state, factor
            if growing is None:
                direction = self._solve(state, loads - state.forces)
            else:
                direction, per_factor = self._solve(state, np.stack([loads - state.forces, growing]))
                change = -float(np.vdot(growing, direction) / np.vdot(growing, per_factor))
                direction, factor = direction + change * per_factor, factor + change
                loads = held + factor * growing
            state = self._searched(before, state, direction, loads)
        raise OutOfRange(
            f"the yielding plate found no equilibrium in {MAX_ITERATIONS} iterations",
            f"비탄성 해석이 {MAX_ITERATIONS}회 반복에도 수렴하지 않습니다",
        )

    def _searched(self, before: _State, state: _State, direction: Floats, loads: Floats) -> _State:
        """A step's energy is convex, so a step that overshoots its least is cut back until it is near."""
        first = float(np.vdot(direction, loads - state.forces))
        low, high, length = 0.0, 1.0, 1.0
        for _ in range(40):
            tried = self._state(state.displacements + length * direction, before.memory, before.stretch)
            slope = float(np.vdot(direction, loads - tried.forces))
            if abs(slope) <= 0.6 * first or (slope > 0 and length == 1) or first <= 0:
                break
            low, high = (length, high) if slope > 0 else (low, length)
            length = (low + high) / 2 if low else high / 4
        return tried

    def _state(self, displacements: Floats, memory: Memory, stretch: Floats) -> _State:
        mesh, count = self._mesh, self._mesh.element_count
        own = displacements.ravel()[mesh.dofs][:, :, None]
        operator = self._operator.reshape(count, 12, 12)
        moments, moduli, memory = self._section.respond((operator @ own).reshape(-1, 3), memory)
        bending = (
            operator.transpose(0, 2, 1) @ moments.reshape(count, 12, 1) * (mesh.areas / 4)[:, None, None]
        )
        gathered = np.bincount(mesh.dofs.ravel(), (bending + self._shear @ own).ravel(), 3 * mesh.node_count)
        forces: Floats = self._system.body_forces(displacements) + gathered.reshape(-1, 3)

        w = displacements[:, 0]
        pressing = self._bed * np.maximum(w, 0)
        pulling, tie_springs, stretch = self._pull(-w[self._ties.nodes], stretch)
        forces[:, 0] += pressing - np.bincount(self._ties.nodes, pulling, mesh.node_count)
        springs: Floats = self._bed * np.where(w >= 0, 1, _TRACE)
        springs += np.bincount(self._ties.nodes, tie_springs, mesh.node_count)
        size = float(pressing.sum() + pulling.sum())
        return _State(displacements, forces, moduli.reshape(count, 4, 3, 3), springs, size, memory, stretch)

    def _pull(self, lift: Floats, stretch: Floats) -> tuple[Floats, Floats, Floats]:
        """The ties' tensions, tangents and plastic elongations. One that has yielded goes slack sooner."""
        (limit, hardening), stiffness = self._tie_law, np.asarray(self._ties.stiffness)
        beyond = lift - limit - stretch / (1 - hardening)
        stretch = stretch + (1 - hardening) * np.maximum(beyond, 0)
        slope = np.where(beyond > 0, hardening, np.where(lift > stretch, 1, _TRACE))
        return stiffness * np.maximum(lift - stretch, 0), stiffness * slope, stretch

    def _solve(self, state: _State, loads: Floats) -> Floats:
        matrices = element.integrated(self._operator, state.moduli, self._mesh.sizes) + self._shear
        return self._system.factor(matrices, state.springs).solve(loads)

    def _size(self, unbalanced: Floats) -> float:
        return float(np.linalg.norm(unbalanced * self._weights))
