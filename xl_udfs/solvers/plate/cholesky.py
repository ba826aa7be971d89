"""Cholesky factors of a rectangular mesh's stiffness: a band if it is narrow, nested dissection if it is wide.

Each kind puts the ``free`` unknowns in its own order, and returns a factor L as two sweeps, by L⁻¹ and L⁻ᵀ.
"""

from collections.abc import Callable
from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import blas, lapack

from xl_udfs.solvers.plate.mesh import Floats, Integers, Mesh

WIDEST_BAND = 110  # nodes across the shorter side; beyond it dissection is the quicker
_LEAF = 80  # elements


class Sweeps(NamedTuple):
    forward: Callable[[Floats], Floats]
    backward: Callable[[Floats], Floats]


def _equations(mesh: Mesh, solid: NDArray[np.bool_], free: Integers) -> NDArray[np.int32]:
    """[element, 12]: the equation of each unknown, or −1 where it has none."""
    numbers = np.full(3 * mesh.node_count, -1, dtype=np.int32)
    numbers[free] = np.arange(len(free))
    return np.where(solid[:, None], numbers[mesh.dofs], -1)


def _check(failed: int) -> None:
    if failed:
        raise np.linalg.LinAlgError("the plate's stiffness is not positive definite")


class Band:
    """``is_free`` is [node, 3]. Held unknowns stay in the band with a unit pivot, so that it is filled by slices."""

    def __init__(self, mesh: Mesh, solid: NDArray[np.bool_], is_free: NDArray[np.bool_]) -> None:
        self._shape, self._solid = mesh.shape, solid
        # Numbering across the shorter side gives the narrower band.
        self._turn = (0, 1) if mesh.shape[1] <= mesh.shape[0] else (1, 0)
        order = np.arange(is_free.size).reshape(*mesh.node_shape, 3).transpose(*self._turn, 2)
        self._is_free = is_free.ravel()[order]
        self._rows = np.flatnonzero(self._is_free)
        self.free: Integers = order.ravel()[self._rows]

    def factor(self, matrices: Floats, diagonal: Floats) -> Sweeps:
        if not self._solid.all():
            matrices = matrices * self._solid[:, None, None]
        blocks = matrices.reshape(*self._shape, 4, 3, 4, 3).transpose(*self._turn, 2, 3, 4, 5)
        along, across = blocks.shape[:2]
        # What ties each node to its neighbours in its own row and in the next. It is small, so it adds quickly.
        stencil = np.zeros((along + 1, across + 1, 3, 2, 3, 3))
        corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])[:, self._turn].tolist()
        for (first, (i, j)), (second, (k, m)) in product(enumerate(corners), repeat=2):
            if (k, m) >= (i, j):
                stencil[i : i + along, j : j + across, :, k - i, m - j + 1] += blocks[:, :, first, :, second]
        own, following = stencil.reshape(-1, 3, 2, 9).transpose(2, 0, 1, 3)
        band = np.zeros((len(own), 3, 3 * across + 9))
        for dof in range(3):
            band[:, dof, 3 * across - dof : 3 * across + 9 - dof] = following[:, dof]
            band[:, dof, : 6 - dof] += own[:, dof, 3 + dof :]
        columns, held = band.reshape(self._is_free.size, -1).T, np.flatnonzero(~self._is_free)
        offsets = np.r_[:6, 3 * across - 2 : 3 * across + 9][:, None]
        # A place before the first column wraps round to one past the last row, which is zero already.
        columns[offsets, held] = columns[offsets, (held - offsets) % self._is_free.size] = 0
        columns[0, held] = 1
        columns[0, self._rows] += diagonal
        lower, failed = lapack.dpbtrf(columns, lower=1, overwrite_ab=1)
        _check(failed)
        return Sweeps(partial(self._sweep, lower, "N"), partial(self._sweep, lower, "T"))

    def _sweep(self, lower: Floats, transposed: str, columns: Floats) -> Floats:
        whole = np.zeros((self._is_free.size, columns.shape[1]), order="F")
        whole[self._rows] = columns
        return np.asarray(
            lapack.dtbtrs(lower, whole, uplo="L", trans=transposed, overwrite_b=1)[0][self._rows]
        )


class _Front(NamedTuple):
    """A block of elements, whose own equations are eliminated onto those of its border."""

    own: slice
    border: Integers
    elements: Integers  # of a leaf
    places: Integers  # of their entries in the front
    runs: list[list[tuple[slice, slice]]]  # for each half: its border's stretches, and where they go here


class Dissection:
    """The mesh is halved again and again, and each cut is eliminated after the two halves that it parts."""

    def __init__(self, mesh: Mesh, solid: NDArray[np.bool_], is_free: NDArray[np.bool_]) -> None:
        self._is_free = is_free
        self._nodes = np.arange(mesh.node_count).reshape(mesh.node_shape)
        self._elements = np.arange(mesh.element_count).reshape(mesh.shape)
        self._claimed = np.zeros(mesh.node_shape, dtype=bool)
        blocks = self._halved(0, mesh.shape[0], 0, mesh.shape[1])
        self.free: Integers = np.concatenate([own for own, _ in blocks])
        equations = _equations(mesh, solid, self.free)
        self._fronts: list[_Front] = []
        waiting: list[Integers] = []  # borders of the halves that are not joined yet
        for (_, elements), (start, end) in zip(
            blocks, pairwise(np.cumsum([0, *(len(own) for own, _ in blocks)]).tolist()), strict=True
        ):
            halves = [] if len(elements) else [waiting.pop(), waiting.pop()]
            touched = np.unique(np.concatenate([equations[elements].ravel(), *halves]))
            waiting.append(touched[touched >= end])
            members = np.concatenate([np.arange(start, end), waiting[-1]])
            local, size = members.searchsorted(equations[elements]), len(members)
            absent = equations[elements] < 0
            places = np.where(
                absent[:, :, None] | absent[:, None], size**2, local[:, :, None] * size + local[:, None]
            )
            runs = [_runs(members.searchsorted(half)) for half in halves]
            self._fronts.append(_Front(slice(start, end), waiting[-1], elements, places.ravel(), runs))

    def _halved(self, i0: int, i1: int, j0: int, j1: int) -> list[tuple[Integers, Integers]]:
        """The unknowns that each block eliminates, with a leaf's elements; halves come before their cut."""
        is_leaf, i, j = (i1 - i0) * (j1 - j0) <= _LEAF, (i0 + i1) // 2, (j0 + j1) // 2
        if is_leaf:
            taken, halves = np.s_[i0 : i1 + 1, j0 : j1 + 1], []
        elif i1 - i0 >= j1 - j0:
            taken, halves = np.s_[i : i + 1, j0 : j1 + 1], [(i0, i, j0, j1), (i, i1, j0, j1)]
        else:
            taken, halves = np.s_[i0 : i1 + 1, j : j + 1], [(i0, i1, j0, j), (i0, i1, j, j1)]
        nodes = self._nodes[taken][~self._claimed[taken]]
        self._claimed[taken] = True
        own = (3 * nodes[:, None] + np.arange(3))[self._is_free[nodes]]
        elements = self._elements[i0:i1, j0:j1].ravel() if is_leaf else np.zeros(0, dtype=np.intp)
        return [*(block for half in halves for block in self._halved(*half)), (own, elements)]

    def factor(self, matrices: Floats, diagonal: Floats) -> Sweeps:
        waiting: list[Floats] = []
        pivots: list[tuple[slice, Integers, Floats, Floats]] = []
        for own, border, elements, places, runs in self._fronts:
            count = own.stop - own.start
            size = count + len(border)
            # Only the lower triangle of a front is kept right.
            if len(elements):
                summed = np.bincount(places, matrices[elements].ravel(), size**2 + 1)
                front = summed[:-1].astype(float, copy=False).reshape(size, size).T
            else:
                front = np.zeros((size, size), order="F")
            for stretches in runs:
                half = waiting.pop()
                for index, (rows, to_rows) in enumerate(stretches):
                    for columns, to_columns in stretches[: index + 1]:
                        front[to_rows, to_columns] += half[rows, columns]
            rest, below = front[count:, count:], front[count:, :count]
            if count:
                front[range(count), range(count)] += diagonal[own]
                lower, failed = lapack.dpotrf(front[:count, :count], lower=1)
                _check(failed)
                if len(border):
                    below = blas.dtrsm(1.0, lower, below, side=1, lower=1, trans_a=1)
                    rest = blas.dsyrk(-1.0, below, 1.0, rest, lower=1)
                pivots.append((own, border, lower, below))
            waiting.append(rest)

        def forward(columns: Floats) -> Floats:
            columns = np.array(columns, order="C")
            for own, border, lower, below in pivots:
                columns[own] = blas.dtrsm(1.0, lower, columns[own], lower=1)
                columns[border] -= below @ columns[own]
            return columns

        def backward(columns: Floats) -> Floats:
            columns = np.array(columns, order="C")
            for own, border, lower, below in reversed(pivots):
                columns[own] = blas.dtrsm(
                    1.0, lower, columns[own] - below.T @ columns[border], lower=1, trans_a=1
                )
            return columns

        return Sweeps(forward, backward)


def _runs(places: Integers) -> list[tuple[slice, slice]]:
    """Rising places as a few stretches, since slices add many times quicker than lists of indices."""
    cuts = [0, *(np.flatnonzero(np.diff(places) != 1) + 1).tolist(), len(places)]
    return [(slice(a, b), slice(int(places[a]), int(places[a]) + b - a)) for a, b in pairwise(cuts) if b > a]
