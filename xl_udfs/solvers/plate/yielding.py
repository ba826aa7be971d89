"""Pushing a steel plate, on a bed and held down by ties, beyond yield.

One load is held while a second grows, under control of the displacement that it works on. The plate
yields in bending and the ties in tension. The bed takes no tension and, like transverse shear, stays
elastic. Displacements are small. Units and signs are those of ``on_springs``.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from xl_udfs.cells import OutOfRange
from xl_udfs.solvers.plate import element
from xl_udfs.solvers.plate.mesh import Floats
from xl_udfs.solvers.plate.stiffened import HalfPlate
from xl_udfs.solvers.plate.yielding_section import Bilinear, Memory, YieldingSection

__all__ = ["Bilinear", "Step", "YieldingPlate"]

MAX_ITERATIONS = 80
_TOLERANCE = 1e-7
_FORCING, _MOST_GRADIENTS = 1e-3, 6  # what a correction may leave of the unbalance, and in how many steps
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


class _Guide(NamedTuple):
    """A factored tangent. With a growing load, the displacement that it works on is held."""

    solve: Callable[[Floats], Floats]
    growing: Floats | None
    per_factor: Floats  # the displacements under it

    def correction(self, unbalanced: Floats) -> tuple[Floats, float]:
        """The displacements, and the change of the growing load's factor."""
        direction = self.solve(unbalanced)
        if self.growing is None:
            return direction, 0.0
        change = -float(np.vdot(self.growing, direction) / np.vdot(self.growing, self.per_factor))
        return direction + change * self.per_factor, change


class YieldingPlate:
    """The strength in ``tie_law`` is the elongation at yield. Loads and steps are those of the whole plate."""

    def __init__(self, half: HalfPlate, law: Bilinear, tie_law: Bilinear) -> None:
        plate, part = half.plate, half.part
        self._half, self._mesh, self._tie_law = half, part.mesh, tie_law
        self._guide: _Guide | None = None
        self._tied = np.flatnonzero(half.ties)
        self._section = YieldingSection(plate.thickness, plate.modulus, plate.poisson, law)
        self._operator = element.curvature_operator(part.mesh.sizes)
        # Takes the moments at an element's points to its nodal forces, in both halves.
        areas = (part.copies * part.mesh.areas / 4)[:, None, None]
        self._gather = np.ascontiguousarray(self._operator.reshape(-1, 12, 12).transpose(0, 2, 1) * areas)
        self._shear = plate.matrices(part, with_bending=False)
        # Makes the moments of a residual comparable with its forces.
        self._weights = part.is_free * np.array([1, *[1 / np.sqrt(part.mesh.areas.mean())] * 2])

    def push(self, held: Floats, growing: Floats, controls: Iterable[float]) -> Iterator[Step]:
        """The state under ``held`` alone, and then with each of the rising ``controls`` added to its own."""
        held, growing = self._half.part.folded(np.stack([held, growing]))
        unstrained = self._section.unstrained(4 * self._mesh.element_count)
        self._guide = None
        state = self._state(np.zeros_like(held), unstrained, np.zeros(len(self._tied)))
        for share in np.linspace(0, 1, 5)[1:]:
            state, _ = self._settle(state, state.displacements, share * held)
        yield self._step(0.0, 0.0, state)
        # The first guess at the path is the tangent; later ones repeat the last step.
        self._guide = self._factored(state, self._tangent(state), growing)
        heading = self._guide.per_factor
        heading, reached = heading / np.vdot(growing, heading), 0.0
        for control in controls:
            start = state.displacements
            state, factor = self._settle(state, start + (control - reached) * heading, held, growing)
            heading, reached = (state.displacements - start) / (control - reached), control
            yield self._step(control, factor, state)

    def _step(self, control: float, factor: float, state: _State) -> Step:
        whole = self._half.part.unfolded(state.displacements)
        return Step(control, factor, whole, bool(state.memory.plastic.any()), bool(state.stretch.any()))

    def _settle(
        self, before: _State, guess: Floats, held: Floats, growing: Floats | None = None
    ) -> tuple[_State, float]:
        """Newton's method. With a growing load, its displacement stays as guessed and its factor is found."""
        state, factor = self._state(guess, before.memory, before.stretch), 0.0
        loads = held
        for _ in range(MAX_ITERATIONS):
            unbalanced = loads - state.forces
            if self._size(unbalanced) <= _TOLERANCE * state.size:
                return state, factor
            direction, change = self._correction(state, unbalanced, growing)
            if growing is not None:
                factor += change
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
        forces = self._gathered(
            displacements, self._gather @ moments.reshape(count, 12, 1) + self._shear @ own
        )

        w = displacements[:, 0]
        pressing = self._half.bed * np.maximum(w, 0)
        pulling, tie_springs, stretch = self._pull(-w[self._tied], stretch)
        springs: Floats = self._half.bed * np.where(w >= 0, 1, _TRACE)
        forces[:, 0] += pressing
        forces[self._tied, 0] -= pulling
        springs[self._tied] += tie_springs
        size = float(pressing.sum() + pulling.sum())
        return _State(displacements, forces, moduli.reshape(count, 4, 3, 3), springs, size, memory, stretch)

    def _pull(self, lift: Floats, stretch: Floats) -> tuple[Floats, Floats, Floats]:
        """The ties' tensions, tangents and plastic elongations. One that has yielded goes slack sooner."""
        (limit, hardening), stiffness = self._tie_law, self._half.ties[self._tied]
        beyond = lift - limit - stretch / (1 - hardening)
        stretch = stretch + (1 - hardening) * np.maximum(beyond, 0)
        slope = np.where(beyond > 0, hardening, np.where(lift > stretch, 1, _TRACE))
        return stiffness * np.maximum(lift - stretch, 0), stiffness * slope, stretch

    def _tangent(self, state: _State) -> Floats:
        return self._gather @ (state.moduli @ self._operator).reshape(-1, 12, 12) + self._shear

    def _factored(self, state: _State, matrices: Floats, growing: Floats | None) -> _Guide:
        solve = self._half.factor(matrices, state.springs)
        return _Guide(solve, growing, np.zeros(0) if growing is None else solve(growing))

    def _correction(self, state: _State, unbalanced: Floats, growing: Floats | None) -> tuple[Floats, float]:
        """By conjugate gradients from the last factored tangent while they are quick, and otherwise afresh."""
        matrices = self._tangent(state)
        if self._guide and (found := self._iterated(self._guide, state, matrices, unbalanced)):
            return found
        self._guide = self._factored(state, matrices, growing)
        return self._guide.correction(unbalanced)

    def _iterated(
        self, guide: _Guide, state: _State, matrices: Floats, left: Floats
    ) -> tuple[Floats, float] | None:
        found, way, factor, last, enough = 0 * left, 0 * left, 0.0, 1.0, 0.0
        for _ in range(_MOST_GRADIENTS):
            guided, change = guide.correction(left)
            if guide.growing is not None:
                left, factor = left + change * guide.growing, factor + change
            enough = enough or max(_FORCING * self._size(left), _TOLERANCE * state.size / 2)
            if (work := float(np.vdot(left, guided))) <= 0:
                break  # only rounding is left to guide it
            way, last = guided + work / last * way, work
            forces = self._gathered(way, matrices @ way.ravel()[self._mesh.dofs][:, :, None])
            forces[:, 0] += state.springs * way[:, 0]
            length = work / np.vdot(way, forces)
            found, left = found + length * way, left - length * forces
            if self._size(left) <= enough:
                return found, factor
        return None

    def _gathered(self, displacements: Floats, in_elements: Floats) -> Floats:
        """The elements' forces at the nodes, and the body's."""
        summed = np.bincount(self._mesh.dofs.ravel(), in_elements.ravel(), displacements.size)
        return self._half.body_forces(displacements) + summed.reshape(-1, 3)

    def _size(self, unbalanced: Floats) -> float:
        return float(np.linalg.norm(unbalanced * self._weights))
