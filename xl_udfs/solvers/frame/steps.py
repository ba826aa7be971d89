"""Newmark's method for a frame whose mass is in its floors, with damping on the tangent stiffness.

A damping force of lag × tangent stiffness × velocity is lag × the rate of the restoring force. Its impulse over
a step is therefore lag × the change of that force, exactly, however many springs turn within the step. The steps
are written in impulses to use this; for a linear frame they are Newmark's own.

P–Δ is a spring of stiffness −P/H in each storey, without damping. Its work counts as input.
"""

import numpy as np

from xl_udfs.solvers.compiled import Matrix, Vector, compiled, subroutine
from xl_udfs.solvers.frame.equations import MOVED, UNBALANCE, equilibrate, retreat
from xl_udfs.solvers.frame.hysteresis import commit
from xl_udfs.solvers.frame.members import Members, joint_forces, note_sagging

VECTORS = 9  # the rows of a frame's vectors: the three of ``equilibrate``, and these
POSITION, VELOCITY, FORCE, LAGGED, FORCE_BEFORE, LAGGED_BEFORE = range(3, VECTORS)
INPUT, KINETIC, DAMPED, ABSORBED = range(4)  # the columns of the energy
MOST_CUTS = 8


@compiled
def accept(members: Members, vectors: Matrix) -> float:
    """Commit the springs, and sum the restoring forces afresh, plain and times each member's lag.

    Returns the work done on the members so far.
    """
    for index in range(vectors.shape[1]):
        vectors[POSITION, index] += vectors[MOVED, index]
        vectors[FORCE_BEFORE, index] = vectors[FORCE, index]
        vectors[LAGGED_BEFORE, index] = vectors[LAGGED, index]
        vectors[FORCE, index] = vectors[LAGGED, index] = 0.0
    work = 0.0
    for index in range(len(members)):
        member = members[index]
        commit(member.end_i)
        commit(member.end_j)
        commit(member.shear)
        work += member.work
        if member.uniform + member.central > 0:
            note_sagging(member)
        at_i, at_j, shear = joint_forces(member, member.m_i, member.m_j)
        for row, factor in ((FORCE, 1.0), (LAGGED, member.lag)):
            vectors[row, member.turn_i] += factor * at_i
            vectors[row, member.turn_j] += factor * at_j
            vectors[row, member.move_i] += factor * shear
            vectors[row, member.move_j] -= factor * shear
    return work


@compiled
def lean(leaning: Vector, vectors: Matrix) -> float:
    """After ``accept``, add gravity's push to the floors' forces. Returns its work over the latest move."""
    first, work = vectors.shape[1] - 1 - len(leaning), 0.0
    for storey in range(len(leaning)):
        top = first + storey
        bottom = top - 1 if storey else first + len(leaning)  # the ground is the last unknown
        drift = vectors[POSITION, top] - vectors[POSITION, bottom]
        gain = vectors[MOVED, top] - vectors[MOVED, bottom]
        vectors[FORCE, top] -= leaning[storey] * drift
        vectors[FORCE, bottom] += leaning[storey] * drift
        work += leaning[storey] * (drift - gain / 2) * gain
    return work


@subroutine
def _weigh(members: Members, mass: Vector, geometric: Matrix, outer: Matrix, dt: float, beta: float) -> float:
    """Set the equations for a length of step. Returns the share of a joint's unbalance to release in it."""
    least = np.inf
    for index in range(len(members)):
        members[index].weight = beta + members[index].lag / (2 * dt)
        least = min(least, members[index].weight)
    for floor in range(len(mass)):
        for other in range(len(mass)):
            outer[floor, other] = -beta * geometric[floor, other]
        outer[floor, floor] += mass[floor] / (dt * dt)
    # Joints have no mass, and linear acceleration would let the rounding error of undamped ones grow.
    return min(0.5, 2 * least)


@compiled
def advance(
    members: Members,
    outer: Matrix,
    matrix: Matrix,
    vectors: Matrix,
    mass: Vector,
    leaning: Vector,
    geometric: Matrix,
    collapse: Vector,
    ground: Vector,
    dt: float,
    beta: float,
    most_iterations: int,
    sways: Matrix,
    forces: Matrix,
    energy: Matrix,
) -> tuple[int, int]:
    """Step from the first value of ``ground`` to its last, and fill the three histories from their second row.

    A step that does not converge is halved. The run ends early once a storey's drift passes ``collapse``.
    Returns the number of steps completed and the number of cuts.
    """
    floors, whole = len(mass), 2**MOST_CUTS
    first = vectors.shape[1] - 1 - floors
    weighed, release, cuts = 0, 0.0, 0
    for step in range(1, len(ground)):
        supplied, damped = energy[step - 1, INPUT], energy[step - 1, DAMPED]
        done, part, rise = 0, whole, (ground[step] - ground[step - 1]) / whole
        while done < whole:
            h, stale = dt * part / whole, part != weighed
            if stale:
                release, weighed = _weigh(members, mass, geometric, outer, h, beta), part
            before = ground[step - 1] + rise * done
            after = before + rise * part
            for joint in range(first):
                vectors[UNBALANCE, joint] = -release * vectors[FORCE, joint]
            for floor in range(floors):
                push = vectors[VELOCITY, first + floor] / h - (0.5 - beta) * before - beta * after
                vectors[UNBALANCE, first + floor] = mass[floor] * push - vectors[FORCE, first + floor] / 2
            if not equilibrate(members, outer, matrix, vectors, stale, most_iterations):
                if part == 1 or not retreat(members, outer, vectors):
                    return step - 1, cuts
                part, cuts = part // 2, cuts + 1
                continue
            energy[step, ABSORBED] = accept(members, vectors)
            supplied += lean(leaning, vectors)
            for index in range(first + floors):
                damped += (vectors[LAGGED, index] - vectors[LAGGED_BEFORE, index]) * vectors[MOVED, index] / h
            for floor in range(floors):
                at = first + floor
                impulse = h * (vectors[FORCE, at] + vectors[FORCE_BEFORE, at]) / 2
                impulse += vectors[LAGGED, at] - vectors[LAGGED_BEFORE, at]
                vectors[VELOCITY, at] -= h * (before + after) / 2 + impulse / mass[floor]
                supplied -= mass[floor] * (before + after) / 2 * vectors[MOVED, at]
            done += part
        kinetic = 0.0
        for floor in range(floors):
            sways[step, floor] = vectors[POSITION, first + floor]
            forces[step, floor] = vectors[FORCE, first + floor]
            kinetic += mass[floor] * vectors[VELOCITY, first + floor] * vectors[VELOCITY, first + floor] / 2
        energy[step, INPUT], energy[step, KINETIC], energy[step, DAMPED] = supplied, kinetic, damped
        for floor in range(floors):
            if not abs(sways[step, floor] - (sways[step, floor - 1] if floor else 0.0)) <= collapse[floor]:
                return step, cuts
    return len(ground) - 1, cuts
