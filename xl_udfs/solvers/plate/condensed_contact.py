"""Many contact solutions of one plate, from its flexibility at the nodes.

The plate and all that stands on it must be symmetric about both axes; its ties and loads need not be.
Each step solves only for the nodes whose spring differs from that of a reference: the plate on its whole
bed, or in a contact found for an earlier load. Signs are those of ``plate``.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import blas, cho_solve, cholesky, lapack

from xl_udfs.cells import OutOfRange
from xl_udfs.solvers.plate.mesh import Floats, Integers
from xl_udfs.solvers.plate.on_springs import Plate
from xl_udfs.solvers.plate.stiffened import assembled
from xl_udfs.solvers.plate.system import one_thread

_MAX_STEPS = 200
_TOLERANCE = 1e-8
_TRACE = 1e-8  # of the corners' springs stays when they lift, so that a loose plate can be solved
_FAR = 0.3  # of the nodes differ from every reference: a new one costs less than it saves
_WORTH = 6  # that share, times the loads still to come
_MOST_REFERENCES = 16


class _Reference(NamedTuple):
    """The plate on some springs: its settlements under a unit force at each node, and under each pattern."""

    springs: Floats
    flexibility: Floats
    responses: Floats

    def _corrected(self, springs: Floats, settlements: Floats) -> tuple[Floats, Floats]:
        """The forces that other springs add to the reference's, and the settlements under one of each."""
        nodes: Integers = (springs != self.springs).nonzero()[0]
        rows = self.flexibility[nodes]
        if not len(nodes):
            return settlements[:, nodes], rows
        matrix = rows.take(nodes, axis=1)
        matrix.flat[:: len(nodes) + 1] += 1 / (springs[nodes] - self.springs[nodes])
        if len(settlements) > 1:
            factors, pivots, _ = lapack.dgetrf(matrix.T, overwrite_a=1)
            inverse = lapack.dgetri(factors, pivots, lwork=64 * len(nodes), overwrite_lu=1)[0]
            return settlements.take(nodes, axis=1) @ inverse.T, rows
        return lapack.dgesv(matrix.T, settlements.take(nodes, axis=1).T, overwrite_a=1)[2].T, rows

    def settlement(self, springs: Floats, factors: Floats) -> Floats:
        own = factors @ self.responses
        forces, rows = self._corrected(springs, own[None])
        return np.asarray(own - forces[0] @ rows)

    def on(self, springs: Floats) -> "_Reference":
        both = np.vstack([self.flexibility, self.responses])
        forces, rows = self._corrected(springs, both)
        both = blas.dgemm(-1.0, rows.T, forces.T, 1.0, both.T, overwrite_c=1).T
        return _Reference(springs, both[: len(springs)], both[len(springs) :])


def _nearest(references: list[_Reference], springs: Floats) -> tuple[int, _Reference]:
    counts = [np.count_nonzero(springs != reference.springs) for reference in references]
    return int(min(counts)), references[counts.index(min(counts))]


def _symmetries(shape: tuple[int, int]) -> Iterator[sparse.csc_array]:
    """[unknown, mode] for each way of being even or odd about the two axes. The modes of w come first."""
    grid = np.arange(shape[0] * shape[1]).reshape(shape)
    quarter = np.s_[: (shape[0] + 1) // 2, : (shape[1] + 1) // 2]
    flips = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1)])
    rows = 3 * np.array([grid[::i, ::j][quarter].ravel() for i, j in flips])[:, None] + np.arange(3)[:, None]
    columns = np.broadcast_to(np.arange(rows[0].size).reshape(3, -1), rows.shape)
    for parity in flips:
        signs = np.where(flips < 0, parity, 1).prod(axis=1)[:, None] * np.column_stack([np.ones(4), flips])
        entries = np.broadcast_to(signs[:, :, None], rows.shape).ravel(), (rows.ravel(), columns.ravel())
        modes = sparse.csc_array(entries, (3 * grid.size, rows[0].size))
        yield modes[:, np.flatnonzero(abs(modes).sum(axis=0))]


@one_thread()
def _on_whole_bed(plate: Plate, roots: Floats, bed: Floats, patterns: Floats) -> _Reference:
    """Symmetry parts the equations into four sets, each small enough to solve as a full matrix."""
    stiffness = assembled(plate) + sparse.diags_array(np.outer(bed, [1, 0, 0]).ravel())
    flexibility, responses = np.zeros((len(bed), len(bed))), np.zeros((len(bed), len(patterns)))
    body = np.ascontiguousarray(roots.reshape(len(roots), -1).T)
    for modes in _symmetries(plate.mesh.node_shape):
        count = int(np.count_nonzero(abs(modes[::3]).sum(axis=0)))
        modes = modes[:, ::-1]  # with w last, the factor's corner is that of the condensed stiffness
        own, settling = modes.T @ body, modes[::3, -count:]
        lower = cholesky(
            (modes.T @ stiffness @ modes).toarray() + own @ own.T, lower=True, check_finite=False
        )
        responses += (
            settling @ cho_solve((lower, True), modes.T @ patterns.reshape(len(patterns), -1).T)[-count:]
        )
        flexibility += settling @ (settling @ cho_solve((lower[-count:, -count:], True), np.eye(count))).T
    return _Reference(bed, flexibility, responses.T)


class CondensedContact:
    """``bed`` is each node's stiffness as it moves down. A load is a sum of ``patterns``, [pattern, node, 3].

    ``roots`` are those of a body that stands on the plate, as in ``stiffened_plate``.
    """

    def __init__(self, plate: Plate, roots: Floats, bed: Floats, patterns: Floats) -> None:
        across = len(plate.mesh.y)
        self._bed, self._corners = bed, [0, across - 1, -across, -1]
        self._whole = _on_whole_bed(plate, roots, bed, patterns)
        # How each pattern would press a rigid plate on the whole bed.
        planes = np.column_stack([np.ones(len(bed)), plate.mesh.nodes])
        resultants = patterns[:, :, 0] @ planes + patterns.sum(axis=1) * [0, 1, 1]
        self._rigid = resultants @ np.linalg.solve(planes.T * bed @ planes, planes.T)

    @one_thread()
    def settlements(self, factors: Floats, ties: Floats) -> Floats:
        """[load, node] for ``factors`` on the patterns. ``ties`` is each node's stiffness as it moves up."""
        ties, references = ties.copy(), [self._whole]
        ties[self._corners] += _TRACE * self._bed[self._corners]
        rigid = factors @ self._rigid
        sizes = np.linalg.norm(rigid, axis=1)
        units = np.where(sizes > 0, sizes, 1)[:, None]
        found, directions = np.zeros_like(rigid), np.linalg.qr(self._rigid.T, "r") @ factors.T / units.T
        done: list[int] = []
        for row in np.flatnonzero(sizes).tolist():
            # The contact depends only on the load's direction, so the nearest ones solved give the best start.
            start = rigid[row]
            if done:
                gaps = np.linalg.norm(directions[:, done] - directions[:, row, None], axis=0)
                near = np.argsort(gaps)[:3]
                start = (gaps[near] + 1e-9) ** -2 @ (found[np.take(done, near)] / units[np.take(done, near)])
            try:
                found[row] = self._settle(references, factors[row], ties, self._acting(ties, start))
            except OutOfRange as error:
                raise error.in_row(row) from None
            done.append(row)
            count, reference = _nearest(references, springs := self._acting(ties, found[row]))
            far = count / len(ties)
            if far > _FAR and far * (len(factors) - row) > _WORTH and len(references) < _MOST_REFERENCES:
                references.append(reference.on(springs))
        return found

    def _acting(self, ties: Floats, settlement: Floats) -> Floats:
        return np.where(settlement >= 0, self._bed, ties)

    def _settle(self, references: list[_Reference], factors: Floats, ties: Floats, springs: Floats) -> Floats:
        settlement = _nearest(references, springs)[1].settlement(springs, factors)
        held = springs * settlement  # the spring forces that the plate, so displaced, is in balance with
        for _ in range(_MAX_STEPS):
            springs = self._acting(ties, settlement)
            if np.abs(springs * settlement - held).sum() <= _TOLERANCE * np.abs(held).sum():
                return settlement
            step = _nearest(references, springs)[1].settlement(springs, factors) - settlement
            change = springs * (settlement + step) - held
            before, noise = springs @ settlement**2, 1e-12 * abs(held @ settlement)
            # Shortened until the energy falls, which rules out cycling between contacts.
            for length in (0.5**power for power in range(40)):
                moved = settlement + length * step
                in_springs = (self._acting(ties, moved) @ moved**2 - before) / 2
                if in_springs <= length * (held + length * change / 2) @ step + noise:
                    break
            settlement, held = moved, held + length * change
        raise OutOfRange(
            "the contact under the plate did not settle", "플레이트 밑면의 접촉 상태가 수렴하지 않습니다"
        )
