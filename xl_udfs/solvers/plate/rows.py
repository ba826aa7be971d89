"""Symmetric equations in rows of nodes, where each row is tied only to the next.

A base plate's rows are short, so numpy's own routines solve them in less time than scipy takes to load.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from xl_udfs.solvers.plate.mesh import Floats, Integers


class Rows:
    """``unknowns`` is [element, its unknowns], numbered row by row; ``is_free`` is [row, unknown in it]."""

    def __init__(self, unknowns: Integers, is_free: NDArray[np.bool_]) -> None:
        count, size = is_free.shape
        self._held = np.nonzero(~is_free)
        columns = unknowns[:, None] - (unknowns - unknowns % size)[:, :, None]
        free = is_free.ravel()[unknowns]
        self._entries = np.flatnonzero(free[:, None] & free[:, :, None] & (columns >= 0))
        self._places = (2 * size * unknowns[:, :, None] + columns).ravel()[self._entries]
        self._blocks = np.empty((count, size, 2 * size))  # fresh memory would cost more than filling it

    def assembled(self, matrices: Floats, diagonal: Floats | None = None) -> tuple[Floats, Floats]:
        """[row, unknown, unknown]: within each row, and from it to the next. A held unknown has a unit pivot.

        They hold until the next call.
        """
        count, size = self._blocks.shape[:2]
        self._blocks.fill(0)
        np.add.at(self._blocks.ravel(), self._places, matrices.take(self._entries))
        pivots = self._blocks.reshape(count, -1)[:, :: 2 * size + 1]
        if diagonal is not None:
            pivots += diagonal.reshape(count, size)
        pivots[self._held] = 1
        return self._blocks[:, :, :size], self._blocks[:, :, size:]


class RowFactor:
    """K = L D Lᵀ by rows. Columns are [unknown, column], and zero where the unknown is held."""

    def __init__(self, within: Floats, onward: Floats) -> None:
        inverses, self._carried = [np.linalg.inv(within[0])], []
        for coupling, following in zip(onward, within[1:], strict=False):
            self._carried.append(carried := inverses[-1] @ coupling)
            inverses.append(np.linalg.inv(following - coupling.T @ carried))
        self._inverses = np.array(inverses)
        self._passed = [carried.T for carried in self._carried]

    def forward(self, columns: Floats) -> tuple[Floats, Floats]:
        """L⁻¹ B and D⁻¹ L⁻¹ B. The first's transpose times the second is Bᵀ K⁻¹ B."""
        rows = np.array(columns, order="C").reshape(*self._inverses.shape[:2], -1)
        for passed, (before, row) in zip(self._passed, pairwise(rows), strict=True):
            row -= passed.dot(before)
        return rows.reshape(columns.shape), (self._inverses @ rows).reshape(columns.shape)

    def backward(self, columns: Floats) -> Floats:
        """K⁻¹ B from D⁻¹ L⁻¹ B, which it overwrites."""
        rows = columns.reshape(*self._inverses.shape[:2], -1)
        for carried, (after, row) in zip(self._carried[::-1], pairwise(rows[::-1]), strict=True):
            row -= carried.dot(after)
        return rows.reshape(columns.shape)
