"""Many contact solutions of one plate, from its flexibility at the nodes.

The plate and all that stands on it must be symmetric about both axes; its ties and loads need not be.
Each step solves only for the nodes whose spring differs from that of a reference: the plate on its whole
bed, or in a contact met earlier.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from xl_udfs.cells import OutOfRange
from xl_udfs.solvers.plate.mesh import Floats, Integers
from xl_udfs.solvers.plate.rows import RowFactor, Rows
from xl_udfs.solvers.plate.stiffened import StiffenedPlate, settle
from xl_udfs.solvers.plate.symmetry import PARITIES, Parity, Part

# The share of the nodes that differ from every reference, beyond which a new one costs less than it saves:
_FAR_FOR_ONE_LOAD, _FAR = 0.5, 0.22
_WORTH = 6  # that share, times the loads still to come
_MOST_REFERENCES = 16
_TRACE = 1e-8  # of the corners' springs stays when they lift, so that a loose plate can be solved


class _Reference(NamedTuple):
    """The plate on some springs: its settlements under a unit force at each node, and under each pattern."""

    springs: Floats
    flexibility: Floats
    responses: Floats

    def _changed(self, springs: Floats) -> tuple[Integers, Floats, Floats]:
        """The nodes whose springs differ, their rows of the flexibility, and the matrix for the forces that they add."""
        nodes: Integers = (springs != self.springs).nonzero()[0]
        rows = self.flexibility[nodes]
        matrix = rows.take(nodes, axis=1)
        matrix.flat[:: len(nodes) + 1] += 1 / (springs[nodes] - self.springs[nodes])
        return nodes, rows, matrix

    def settlement(self, springs: Floats, factors: Floats) -> Floats:
        own, (nodes, rows, matrix) = factors @ self.responses, self._changed(springs)
        return np.asarray(own - np.linalg.solve(matrix.T, own[nodes]) @ rows)

    def on(self, springs: Floats) -> "_Reference":
        nodes, rows, matrix = self._changed(springs)
        forces = np.linalg.inv(matrix) @ rows
        flexibility = rows.T @ forces
        np.subtract(self.flexibility, flexibility, out=flexibility)
        return _Reference(springs, flexibility, self.responses - self.responses[:, nodes] @ forces)


def _nearest(references: list[_Reference], springs: Floats) -> tuple[int, _Reference]:
    counts = [np.count_nonzero(springs != reference.springs) for reference in references]
    return int(min(counts)), references[counts.index(min(counts))]


def _settlement(references: list[_Reference], factors: Floats, springs: Floats) -> Floats:
    count, reference = _nearest(references, springs)
    if count > _FAR_FOR_ONE_LOAD * len(springs) and len(references) < _MOST_REFERENCES:
        references.append(reference := reference.on(springs))
    return reference.settlement(springs, factors)


class CondensedContact:
    """``bed`` is each node's stiffness as it moves down. A load is a sum of ``patterns``, [pattern, node, 3]."""

    def __init__(self, plate: StiffenedPlate, bed: Floats, patterns: Floats) -> None:
        self.mesh, self._roots, self._bed, self._patterns = plate.mesh, plate.roots, bed, patterns
        self._matrices = plate.matrices(Part(plate.mesh, (1, 1)))
        self._quarters: dict[Parity, tuple[Part, Floats]] = {}
        self._on_bed: dict[bool, _Reference] = {}
        odd = np.abs(Part(plate.mesh, (0, -1)).folded(patterns)).max(axis=(1, 2))
        self._is_uneven = odd > 1e-9 * np.abs(patterns).max(axis=(1, 2))
        # How each pattern would press a rigid plate on the whole bed.
        planes = np.column_stack([np.ones(len(bed)), plate.mesh.nodes])
        resultants = patterns[:, :, 0] @ planes + patterns.sum(axis=1) * [0, 1, 1]
        self._rigid = resultants @ np.linalg.solve(planes.T * bed @ planes, planes.T)

    def _quarter(self, parity: Parity) -> tuple[Part, Floats]:
        """On the whole bed: the settlements of a quarter under a unit force at each node, and then each pattern."""
        if parity not in self._quarters:
            part = Part(self.mesh, parity)
            mesh, roots = part.mesh, part.roots(self._roots)
            nodes, modes = np.arange(mesh.node_count), len(roots)
            units = np.zeros((len(nodes), len(nodes), 3))
            units[nodes, nodes, 0] = part.is_free[:, 0]
            columns = np.concatenate([roots, units, part.folded(self._patterns)]).reshape(-1, 3 * len(nodes))
            rows = Rows(mesh.dofs, part.is_free.reshape(len(mesh.x), -1))
            blocks = rows.assembled(self._matrices, np.outer(part.springs(self._bed), [1, 0, 0]))
            forward, scaled = RowFactor(*blocks).forward(columns.T)
            bare, own = forward.T @ scaled, slice(modes, modes + len(nodes))
            in_body = np.linalg.solve(bare[:modes, :modes] + np.eye(modes), bare[:modes, own])
            self._quarters[parity] = part, bare[modes:, own] - bare[modes:, :modes] @ in_body
        return self._quarters[parity]

    def _on_whole_bed(self, region: Part, nodes: Integers) -> _Reference:
        """The sum over the ways of being even or odd. On a half, only those that are even about the x axis."""
        if (is_half := region.copies > 1) not in self._on_bed:
            flexibility, responses = np.zeros((len(nodes),) * 2), np.zeros((len(self._patterns), len(nodes)))
            for part, quarter in map(self._quarter, PARITIES[:2] if is_half else PARITIES):
                source, signs = part.source[nodes], part.signs[nodes, 0]
                columns = quarter.take(source, axis=1) * signs
                responses += columns[(count := part.mesh.node_count) :]
                flexibility += np.vstack([columns[:count], -columns[:count]])[source + count * (signs < 0)]
            self._on_bed[is_half] = _Reference(region.springs(self._bed), flexibility, responses)
        return self._on_bed[is_half]

    def settlements(self, factors: Floats, ties: Floats) -> Floats:
        """[load, node] for ``factors`` on the patterns. ``ties`` is each node's stiffness as it moves up."""
        mesh = self.mesh
        grid = ties.reshape(mesh.node_shape)
        is_even = (
            not factors[:, self._is_uneven].any() and np.abs(grid - grid[:, ::-1]).max() <= 1e-12 * ties.max()
        )
        region = Part(mesh, (0, int(is_even)))
        nodes = np.flatnonzero(mesh.nodes[:, 1] >= region.mesh.y[0])
        references = [self._on_whole_bed(region, nodes)]
        corners, traced = [0, len(mesh.y) - 1, -len(mesh.y), -1], ties.copy()
        traced[corners] += _TRACE * self._bed[corners]
        bed, ties = references[0].springs, region.springs(traced)

        rigid = factors @ self._rigid[:, nodes]
        sizes = np.linalg.norm(rigid, axis=1)
        units = np.where(sizes > 0, sizes, 1)[:, None]
        found = np.zeros_like(rigid)
        directions = np.linalg.qr(self._rigid[:, nodes].T, "r") @ factors.T / units.T
        done: list[int] = []
        for row in np.flatnonzero(sizes).tolist():
            # The contact depends only on the load's direction, so the nearest ones solved give the best start.
            start = rigid[row]
            if done:
                gaps = np.linalg.norm(directions[:, done] - directions[:, row, None], axis=0)
                near = np.argsort(gaps)[:3]
                start = (gaps[near] + 1e-9) ** -2 @ (found[np.take(done, near)] / units[np.take(done, near)])
            try:
                found[row] = settle(partial(_settlement, references, factors[row]), bed, ties, start)
            except OutOfRange as error:
                raise error.in_row(row) from None
            done.append(row)
            count, reference = _nearest(references, springs := np.where(found[row] >= 0, bed, ties))
            far = count / len(ties)
            if far > _FAR and far * (len(factors) - row) > _WORTH and len(references) < _MOST_REFERENCES:
                references.append(reference.on(springs))
        return found[:, region.source]
