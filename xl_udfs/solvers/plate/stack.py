"""Many loads on one plate, whose springs may each be tied to a mean of several settlements.

A tied spring couples nodes of different elements, which no factor here can hold. So the factor has each
spring spread over its nodes, which is a little too stiff, and serves conjugate gradients as their
preconditioner. The same iteration finds the contact, so that most loads share one factoring.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_udfs.kept import kept
from xl_udfs.solvers.plate.balance import can_balance
from xl_udfs.solvers.plate.mesh import Floats
from xl_udfs.solvers.plate.on_springs import Plate
from xl_udfs.solvers.plate.system import Factor, System

_TOLERANCE = 1e-10
_OWN_STEPS, _MOST_FACTORINGS = 6, 80
_MOST_KEPT_NODES = 12_000  # a larger factor, of 40 MB or more, would crowd out results that save more time
_BATCH = 1_000_000  # nodes × loads


class TiedSprings(NamedTuple):
    """Each spring follows a weighted mean of the nodes' settlements, and loads them by the same weights."""

    weights: Any  # a sparse array [spring, node], whose rows sum to 1, or to 0 for a spring against rotation
    down: Floats  # the stiffness in compression
    up: Floats  # and in tension

    def stiffness(self, movements: Floats) -> Floats:
        return np.where(movements >= 0, self.down, self.up)

    def movements(self, settlements: Floats) -> Floats:
        return np.ascontiguousarray((self.weights @ settlements.T).T)

    def on_nodes(self, forces: Floats) -> Floats:
        return np.ascontiguousarray((self.weights.T @ forces.T).T)

    def spread(self, stiffness: Floats) -> Floats:
        """Springs at the nodes that are nowhere softer than these."""
        sizes = abs(self.weights)
        return sizes.T @ (stiffness * sizes.sum(axis=1))


class Stack(NamedTuple):
    """The arrays have a row for each load that is ``held``."""

    held: NDArray[np.bool_]  # for every load: whether the springs can balance it
    displacements: Floats
    forces: Floats  # of the springs, compression positive
    residual: float  # the largest unbalanced force or moment, as a fraction of the load
    factorizations: int


@kept
def solve_stack(
    plate: Plate,
    springs: TiedSprings,
    loads: Floats,
    wanted: NDArray[np.bool_],
    *,
    progress: Callable[[float], None] = lambda done: None,
) -> Stack:
    """``loads`` is [load, node, 3]. Those not ``wanted`` are left unsolved."""
    every = springs.spread(np.maximum(springs.down, springs.up))
    first = springs.spread(springs.down) + 1e-7 * every * (springs.down == 0).any()
    factored = _kept_factored if plate.mesh.node_count <= _MOST_KEPT_NODES else _factored
    (system, factor), count = factored(plate, first, len(loads)), 1
    motions, planes = system.motions.reshape(-1, 3), springs.weights @ system.motions[:, 0]
    resultants = loads.reshape(len(loads), -1) @ motions
    directions = np.vstack([planes[springs.down > 0], -planes[springs.up > 0]])
    displacements, unbalanced = np.zeros_like(loads), np.zeros(loads.shape[:2])
    held = wanted & np.array([can_balance(directions, each) for each in resultants])
    settled = np.zeros(len(loads), dtype=bool)
    for rows in np.array_split(np.arange(len(loads)), min(len(loads), 1 + unbalanced.size // _BATCH)):
        displacements[rows] = factor.solve(loads[rows])
        w = displacements[rows, :, 0]
        moved = springs.movements(w)
        unbalanced[rows] = first * w - springs.on_nodes(springs.stiffness(moved) * moved)
        # About as many steps as cost what a load's own factorings would.
        steps = int(np.sqrt(plate.mesh.node_count)) if len(loads) >= 8 else _OWN_STEPS
        settled[_iterate(factor, first, springs, displacements, unbalanced, rows[held[rows]], steps)] = True
        progress(float((settled | ~held).mean()))
    for row in np.flatnonzero(held & ~settled):
        for _ in range(_MOST_FACTORINGS):
            del factor  # frees it before the next is made
            contact = springs.stiffness(springs.movements(displacements[row, :, 0]))
            own = springs.spread(contact) + 1e-7 * every
            factor, count = system.factor(plate.matrices, own), count + 1
            if len(_iterate(factor, own, springs, displacements, unbalanced, np.array([row]), _OWN_STEPS)):
                break
        else:
            held[row] = False  # it is on the point of overturning
        progress(float((settled | ~held | (np.arange(len(loads)) <= row)).mean()))
    moved = springs.movements(displacements[held, :, 0])
    forces = springs.stiffness(moved) * moved
    sizes = (np.abs(loads[held]).reshape(-1, len(motions)) @ np.abs(motions)).max(axis=1)
    left = np.abs(resultants[held] - forces @ planes).max(axis=1) / np.maximum(sizes, 1e-300)
    return Stack(held, displacements[held], forces, float(left.max(initial=0)), count)


def _factored(plate: Plate, springs: Floats, load_count: int) -> tuple[System, Factor]:
    system = System(plate.mesh, plate.solid, loads=load_count, kinds=plate.kinds)
    return system, system.factor(plate.matrices, springs)


_kept_factored = kept(_factored)  # it still holds when only the loads change


def _iterate(
    factor: Factor,
    spread: Floats,
    springs: TiedSprings,
    displacements: Floats,
    unbalanced: Floats,
    rows: NDArray[np.intp],
    steps: int,
) -> list[int]:
    """Polak–Ribière steps on some rows, in place. Returns the rows that are then in balance.

    ``spread`` is the nodal stiffness in the factor. The plate's own forces follow from the equations
    solved, with no product by its matrix.
    """
    settled: list[int] = []
    left, moved = unbalanced[rows], springs.movements(displacements[rows, :, 0])
    w, pushing = np.zeros((2, *left.shape))
    # The forces whose solution is each row's change. Only settlements are followed until the end.
    changed, added, places = rows, np.zeros_like(left), np.arange(len(rows))
    before, size = left, np.full(len(rows), np.inf)
    for step in range(steps + 1):
        forces = springs.stiffness(moved) * moved
        going = np.abs(left).sum(axis=1) > _TOLERANCE * np.abs(forces).sum(axis=1)
        settled += rows[~going].tolist()
        if step == steps or not going.any():
            break
        if not going.all():
            rows, places, left, moved, w, pushing, before, size = (
                each[going] for each in (rows, places, left, moved, w, pushing, before, size)
            )
        solved = np.ascontiguousarray(factor.under_forces(left)[:, :, 0])
        carried = np.maximum(_dot(solved, left - before) / size, 0)[:, None]
        before, size = left, _dot(solved, left)
        w, pushing = solved + carried * w, left + carried * pushing
        bending, change = pushing - spread * w, springs.movements(w)
        length = _step_length(springs, moved, change, _dot(left, w), np.maximum(_dot(bending, w), 0))
        # Taken as a difference of stiffnesses, a small step's forces are not lost in rounding.
        was, step_taken = springs.stiffness(moved), length * change
        now = springs.stiffness(moved + step_taken)
        left = left - length * bending - springs.on_nodes(now * step_taken + (now - was) * moved)
        moved = moved + step_taken
        added[places] += length * pushing
        unbalanced[rows] = left
    if (moves := added.any(axis=1)).any():
        displacements[changed[moves]] += factor.under_forces(added[moves])
    return settled


def _step_length(
    springs: TiedSprings, moved: Floats, change: Floats, slope: Floats, bending: Floats
) -> Floats:
    """Where the energy is least along each direction: Newton's method, kept within a bracket."""
    was, squares, products = springs.stiffness(moved), change**2, change * moved
    low, high, length = np.zeros_like(slope), np.full_like(slope, np.inf), np.ones_like(slope)
    for _ in range(40):
        now = springs.stiffness(moved + length[:, None] * change)
        curvature = bending + _dot(now, squares)
        left = slope - length * curvature - _dot(now - was, products)
        if (done := np.abs(left) <= 1e-3 * np.abs(slope)).all():
            break
        low, high = np.where(left > 0, length, low), np.where(left > 0, high, length)
        newton = length + left / np.maximum(curvature, 1e-300)
        within = (low < newton) & (newton < np.minimum(high, 1e3 * length))
        length = np.where(done, length, np.where(within, newton, np.minimum((low + high) / 2, 1e3 * length)))
    return length[:, None]


def _dot(a: Floats, b: Floats) -> Floats:
    return np.einsum("ij,ij->i", a, b)
