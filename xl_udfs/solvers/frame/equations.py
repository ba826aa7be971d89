"""Equilibrium of a frame's members, by Newton's method on a banded matrix with a border.

The unknowns are the joints (a narrow band), then the floors' sways (the border), then one that stands for the
ground and stays zero. A row of the matrix holds its band from the diagonal on, and then its border.

Every spring's force rises with its deformation, so a step minimises a convex function, and a line search makes
Newton's method safe. The springs are piecewise linear, so a full correction that changes no branch is exact.
"""

import numpy as np

from xl_udfs.solvers.compiled import Matrix, Vector, compiled, subroutine
from xl_udfs.solvers.frame.members import Members, deform, face_rotations, joint_forces

UNBALANCE, MOVED, WAY = range(3)  # the first rows of a frame's vectors
MOST_ITERATIONS = 40
_SEARCHES = 12


@compiled
def assemble(members: Members, outer: Matrix, matrix: Matrix) -> None:
    """The members' weighted stiffness, and ``outer`` between the floors."""
    rows, width = matrix.shape
    floors = len(outer)
    flat = matrix.flat
    for index in range(matrix.size):
        flat[index] = 0.0
    for row in range(floors):
        for column in range(floors):
            matrix[rows - 1 - floors + row, width - floors + column] = outer[row, column]
    for index in range(len(members)):
        member = members[index]
        ii, ij, jj = member.weight * member.k_ii, member.weight * member.k_ij, member.weight * member.k_jj
        a, b, slots = member.rigid_i, member.rigid_j, member.slots
        at_i, at_j, both = ii + ij, ij + jj, ii + 2 * ij + jj
        shear_i, shear_j = (at_i + a * both) * member.per_length, (at_j + b * both) * member.per_length
        sway = both * member.per_length * member.per_length
        flat[slots[0]] += ii + a * (2 * at_i + a * both)
        flat[slots[1]] += ij + a * at_j + b * at_i + a * b * both
        flat[slots[2]] += shear_i
        flat[slots[3]] -= shear_i
        flat[slots[4]] += jj + b * (2 * at_j + b * both)
        flat[slots[5]] += shear_j
        flat[slots[6]] -= shear_j
        flat[slots[7]] += sway
        flat[slots[8]] -= sway
        flat[slots[9]] += sway


@compiled
def factorise(matrix: Matrix, floors: int, last: int) -> None:
    """Gaussian elimination of the first ``last`` unknowns, in place. Each pivot is left as its inverse."""
    one = np.uint64(1)  # unsigned indices spare the test for negative ones, so that the loops vectorise
    width, border = np.uint64(matrix.shape[1]), np.uint64(floors)
    joints, band = np.uint64(len(matrix)) - one - border, width - border
    for row in range(np.uint64(last)):
        passed = row - joints + one if row >= joints else np.uint64(0)
        diagonal = band + passed - one if passed else np.uint64(0)
        inverse = 1 / matrix[row, diagonal] if matrix[row, diagonal] > 0 else np.inf
        matrix[row, diagonal] = inverse
        for step in range(one, min(band, joints - row) if row < joints else one):
            factor = matrix[row, step] * inverse
            if factor:
                for column in range(step, band):
                    matrix[row + step, column - step] -= factor * matrix[row, column]
                for column in range(band, width):
                    matrix[row + step, column] -= factor * matrix[row, column]
        for floor in range(passed, border):
            factor = matrix[row, band + floor] * inverse
            if factor:
                for column in range(band + floor, width):
                    matrix[joints + floor, column] -= factor * matrix[row, column]


@subroutine
def substitute(matrix: Matrix, floors: int, load: Vector, x: Vector) -> None:
    one = np.uint64(1)
    width, border = np.uint64(matrix.shape[1]), np.uint64(floors)
    joints, band = np.uint64(len(matrix)) - one - border, width - border
    for row in range(joints + border):
        x[row] = load[row]
    for row in range(joints):
        share = x[row] * matrix[row, 0]
        for step in range(one, min(band, joints - row)):
            x[row + step] -= share * matrix[row, step]
        for floor in range(border):
            x[joints + floor] -= share * matrix[row, band + floor]
    for floor in range(border):
        share = x[joints + floor] * matrix[joints + floor, band + floor]
        for other in range(floor + one, border):
            x[joints + other] -= share * matrix[joints + floor, band + other]
    for count in range(border):
        upper = border - one - count
        rest = x[joints + upper]
        for other in range(upper + one, border):
            rest -= matrix[joints + upper, band + other] * x[joints + other]
        x[joints + upper] = rest * matrix[joints + upper, band + upper]
    for count in range(joints):
        at = joints - one - count
        rest = x[at]
        for floor in range(border):
            rest -= matrix[at, band + floor] * x[joints + floor]
        reach = min(band, joints - at)
        for step in range(one, reach):  # the nearest comes last, as it has only just been found
            rest -= matrix[at, reach - step] * x[at + reach - step]
        x[at] = rest * matrix[at, 0]


@subroutine
def move(members: Members, outer: Matrix, way: Vector, scale: float, moved: Vector, unbalance: Vector) -> int:
    """Move the frame by ``scale × way``. Returns how many stiffnesses changed."""
    changes = 0
    for index in range(len(members)):
        member = members[index]
        sway = way[member.move_j] - way[member.move_i]
        tau_i, tau_j = face_rotations(member, way[member.turn_i], way[member.turn_j], sway)
        m_i, m_j = member.m_i, member.m_j
        changes += deform(member, scale * tau_i, scale * tau_j)
        at_i, at_j, shear = joint_forces(member, member.m_i - m_i, member.m_j - m_j)
        unbalance[member.turn_i] -= member.weight * at_i
        unbalance[member.turn_j] -= member.weight * at_j
        unbalance[member.move_i] -= member.weight * shear
        unbalance[member.move_j] += member.weight * shear
    first = len(way) - 1 - len(outer)
    for row in range(len(outer)):
        for column in range(len(outer)):
            unbalance[first + row] -= outer[row, column] * scale * way[first + column]
    for index in range(len(way)):
        moved[index] += scale * way[index]
    return changes


@subroutine
def _dot(a: Vector, b: Vector) -> float:
    total = 0.0
    for index in range(len(a)):
        total += a[index] * b[index]
    return total


@compiled
def equilibrate(
    members: Members, outer: Matrix, matrix: Matrix, vectors: Matrix, stale: bool, most_iterations: int
) -> bool:
    """Move the frame until the unbalance is gone. ``stale`` says that the matrix must be factorised afresh.

    On success the matrix is that of the branches reached, ready for the next step.
    """
    unbalance, moved, way = vectors[UNBALANCE], vectors[MOVED], vectors[WAY]
    for index in range(len(moved)):
        moved[index] = 0.0
    for iteration in range(most_iterations):
        if stale:
            assemble(members, outer, matrix)
            factorise(matrix, len(outer), len(matrix) - 1)
        substitute(matrix, len(outer), unbalance, way)
        start = _dot(way, unbalance)
        if not start < np.inf:
            return False
        # The slope along the way falls from ``start``. If it ends far below zero, close in on its zero.
        here, target, low, at_low, high, at_high = 0.0, 1.0, 0.0, start, 1.0, 0.0
        for search in range(_SEARCHES):
            changes = move(members, outer, way, target - here, moved, unbalance)
            if changes == 0 and search == 0:
                return True
            here, slope = target, _dot(way, unbalance)
            if not abs(slope) < np.inf:
                return False
            if -start / (2 + iteration * iteration) <= slope and (search == 0 or slope <= start / 2):
                break
            if slope > 0:
                low, at_low, at_high = here, slope, at_high / 2
            else:
                high, at_high = here, slope
            target = low + (high - low) * at_low / (at_low - at_high)
        stale = True
    return False


@compiled
def retreat(members: Members, outer: Matrix, vectors: Matrix) -> bool:
    """Undo an ``equilibrate`` that failed. Returns whether the members are back where they were."""
    unbalance, moved, way = vectors[UNBALANCE], vectors[MOVED], vectors[WAY]
    for index in range(len(moved)):
        way[index] = moved[index]
    move(members, outer, way, -1.0, moved, unbalance)
    return _dot(unbalance, unbalance) < np.inf
