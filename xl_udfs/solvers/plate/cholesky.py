"""Cholesky factors of a rectangular mesh's stiffness: a band if it is narrow, nested dissection if it is wide.

Unknowns that are not free stay in the equations, with a unit pivot, so that the mesh's regular pattern holds.
A factor L is two sweeps: by L⁻¹ from [unknown, load] into its own order, and by L⁻ᵀ back again,
which may write over what it is given.
"""

from collections.abc import Callable
from functools import cache, partial
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from xl_udfs.solvers.plate.mesh import Floats, Integers, Mesh, kinds_of

WIDEST_BAND = 45  # nodes across the shorter side; beyond it dissection is the quicker
_LEAF, _SMALL = 24, 200  # elements


class Sweeps(NamedTuple):
    forward: Callable[[Floats], Floats]
    backward: Callable[[Floats], Floats]


def _check(failed: int) -> None:
    if failed:
        raise np.linalg.LinAlgError("the plate's stiffness is not positive definite")


class Band:
    """``is_free`` is [node, 3]."""

    def __init__(self, mesh: Mesh, solid: NDArray[np.bool_], is_free: NDArray[np.bool_]) -> None:
        self._shape, self._solid = mesh.shape, solid
        # Numbering across the shorter side gives the narrower band.
        self._turn = (0, 1) if mesh.shape[1] <= mesh.shape[0] else (1, 0)
        self._order = np.arange(is_free.size).reshape(*mesh.node_shape, 3).transpose(*self._turn, 2).ravel()
        self._places = np.argsort(self._order)
        self._held = np.flatnonzero(~is_free.ravel()[self._order])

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
        columns, held = band.reshape(len(self._order), -1).T, self._held
        offsets = np.r_[:6, 3 * across - 2 : 3 * across + 9][:, None]
        # A place before the first column wraps round to one past the last row, which is zero already.
        columns[offsets, held] = columns[offsets, (held - offsets) % len(self._order)] = 0
        columns[0] += diagonal[self._order]
        columns[0, held] = 1
        lower, failed = lapack.dpbtrf(columns, lower=1, overwrite_ab=1)
        _check(failed)
        return Sweeps(partial(self._forward, lower), partial(self._backward, lower))

    def _forward(self, lower: Floats, loads: Floats) -> Floats:
        columns = loads.T.take(self._order, axis=1).T
        columns[self._held] = 0
        return np.asarray(lapack.dtbtrs(lower, columns, uplo="L", overwrite_b=1)[0])

    def _backward(self, lower: Floats, swept: Floats) -> Floats:
        return np.asarray(lapack.dtbtrs(lower, swept, uplo="L", trans="T")[0].T.take(self._places, axis=1).T)


class _Shape(NamedTuple):
    """A block of elements, and which of its sides are free edges: at least y, most x, most y and least x."""

    nx: int
    ny: int
    edges: tuple[bool, ...]

    def halves(self) -> list[tuple["_Shape", int, int]]:
        """Each with where it starts. A leaf has none."""
        nx, ny, (south, east, north, west) = self
        if nx * ny <= _LEAF:
            return []
        if nx >= ny:
            first = _shape(nx // 2, ny, south, False, north, west)
            return [(first, 0, 0), (_shape(nx - first.nx, ny, south, east, north, False), first.nx, 0)]
        first = _shape(nx, ny // 2, south, east, False, west)
        return [(first, 0, 0), (_shape(nx, ny - first.ny, False, east, north, west), 0, first.ny)]

    def border(self, across: int) -> Integers:
        """The unknowns that it shares with other blocks, counted from its first.

        They run round it, so that those of a half are a few stretches of them, forwards or backwards.
        """
        nx, ny, (south, east, north, west) = self
        along_x = (3 * across * np.arange(nx + 1)[:, None] + np.arange(3)).ravel()
        along_y = np.arange(0 if south else 3, 3 * ny + (3 if north else 0))
        sides = along_x, along_y + 3 * across * nx, along_x[::-1] + 3 * ny, along_y[::-1]
        shared = [
            side for side, is_edge in zip(sides, (south, east, north, west), strict=True) if not is_edge
        ]
        return np.concatenate([along_x[:0], *shared])


def _shape(nx: int, ny: int, *edges: bool) -> _Shape:
    """Small blocks leave their free edges to a larger one, so that more of them are alike."""
    return _Shape(nx, ny, edges if nx * ny > _SMALL else (False,) * 4)


class _Half(NamedTuple):
    shape: _Shape
    blocks: slice  # among those of its shape
    to_own: list[tuple[slice, slice]]  # stretches of its border, and where they go
    to_border: list[tuple[slice, slice]]


class _Fronts(NamedTuple):
    """All the blocks of one shape. Each eliminates its own unknowns onto those of its border."""

    own: Integers  # [block, unknown]
    border: Integers
    elements: Integers  # of leaves: [block, element]
    entries: Integers  # where those elements' entries go in a front
    halves: list[_Half]
    spent: list[_Shape]  # the halves that no later front needs


class Dissection:
    """The mesh is halved again and again, and each cut is eliminated after the two halves that it parts.

    Halving gives few shapes of block, and all the blocks of a shape are eliminated as one stack of matrices.
    Blocks with the same elements and springs, whether in contact, lifted or void, are eliminated once.
    """

    def __init__(
        self, mesh: Mesh, solid: NDArray[np.bool_], is_free: NDArray[np.bool_], kinds: Integers
    ) -> None:
        self._held = np.flatnonzero(~is_free)
        self._acts = is_free.ravel()[mesh.dofs] & solid[:, None]
        self._kinds = kinds * 2**12 + self._acts @ 2 ** np.arange(12)
        across, place = mesh.node_shape[1], np.zeros(is_free.size, dtype=np.intp)
        waiting = {_Shape(*mesh.shape, (True,) * 4): np.zeros(1, dtype=np.intp)}  # each block's first node
        numbers, found = np.arange(mesh.element_count).reshape(mesh.shape), {}
        border_of = cache(partial(_Shape.border, across=across))
        while waiting:
            shape = max(waiting, key=lambda each: each.nx * each.ny)
            firsts, border, halves = waiting.pop(shape), border_of(shape), shape.halves()
            parts = [border_of(half) + 3 * (i * across + j) for half, i, j in halves]
            elements = numbers[: 0 if halves else shape.nx, : shape.ny].ravel()
            members = np.concatenate([mesh.dofs[elements].ravel(), *parts])
            place[members], place[border] = -1, 0
            own = np.array(list(dict.fromkeys(members[place[members] < 0].tolist())), dtype=np.intp)
            place[own], place[border] = np.arange(len(own)), len(own) + np.arange(len(border))
            local = place[mesh.dofs[elements]]
            fronts = found[shape] = _Fronts(
                3 * firsts[:, None] + own,
                3 * firsts[:, None] + border,
                (firsts - firsts // across)[:, None] + elements,
                (local[:, :, None] * (len(own) + len(border)) + local[:, None]).ravel(),
                [],
                [],
            )
            for (half, i, j), part in zip(halves, parts, strict=False):
                if half not in waiting:
                    fronts.spent.append(half)
                earlier = waiting.get(half, firsts[:0])
                waiting[half] = np.append(earlier, firsts + i * across + j)
                blocks = slice(len(earlier), len(waiting[half]))
                fronts.halves.append(_Half(half, blocks, *_stretches(place[part], len(own))))
        self._fronts = dict(reversed(found.items()))

    def factor(self, matrices: Floats, diagonal: Floats) -> Sweeps:
        diagonal = diagonal.copy()
        diagonal[self._held] = 1
        springs = kinds_of(diagonal)[1]
        # Each block's kind, and what each kind leaves on its border. Its sign is turned, which spares a pass.
        kinds: dict[_Shape, Integers] = {}
        left: dict[_Shape, Floats] = {}
        factors = []
        for shape, fronts in self._fronts.items():
            count, size = fronts.own.shape[1], fronts.own.shape[1] + fronts.border.shape[1]
            parts = [kinds[half.shape][half.blocks] for half in fronts.halves] or [
                self._kinds[fronts.elements]
            ]
            first, kinds[shape] = _distinct(np.column_stack([*parts, springs.take(fronts.own)]))
            halves = [
                (half, _rows(left[half.shape], part[first]))
                for half, part in zip(fronts.halves, parts, strict=False)
            ]
            whole = (
                None if halves else self._assembled(matrices, fronts.elements[first], fronts.entries, size)
            )
            rows = np.zeros((len(first), count, size)) if whole is None else whole[:, :count]
            pivots, ties = rows[:, :, :count], rows[:, :, count:]
            for half, stack in halves:
                _add(np.subtract, pivots, stack, half.to_own, half.to_own)
                _add(np.subtract, ties, stack, half.to_own, half.to_border)
            inverses = _inverse_factors(pivots, diagonal[fronts.own[first]])
            ties = inverses @ ties
            rest = left[shape] = ties.transpose(0, 2, 1) @ ties
            if whole is not None:
                rest -= whole[:, count:, count:]
            for half, stack in halves:
                _add(np.add, rest, stack, half.to_border, half.to_border)
            for spent in fronts.spent:
                del left[spent]
            # One matrix serves a whole stack of products.
            each = kinds[shape][: None if len(first) > 1 else 1]
            factors.append((_rows(inverses, each), _rows(ties, each)))
        return Sweeps(partial(self._forward, factors), partial(self._backward, factors))

    def _assembled(self, matrices: Floats, elements: Integers, entries: Integers, size: int) -> Floats:
        values, acts = matrices[elements], self._acts[elements]
        held = ~acts.all(axis=2)
        values[held] *= acts[held, :, None] & acts[held, None]
        places = size**2 * np.arange(len(values))[:, None] + entries
        summed = np.bincount(places.ravel(), values.ravel(), len(values) * size**2)
        return summed.astype(float, copy=False).reshape(-1, size, size)

    def _forward(self, factors: list[tuple[Floats, Floats]], loads: Floats) -> Floats:
        swept = np.array(loads, order="C")
        left: dict[_Shape, Floats] = {}
        swept[self._held] = 0
        for (shape, fronts), (inverses, ties) in zip(self._fronts.items(), factors, strict=True):
            own = swept.take(fronts.own, axis=0)
            for half in fronts.halves:
                for source, target in half.to_own:
                    own[:, target] -= left[half.shape][half.blocks, source]
            swept[fronts.own] = own = inverses @ own
            rest = left[shape] = ties.transpose(0, 2, 1) @ own
            for half in fronts.halves:
                for source, target in half.to_border:
                    rest[:, target] += left[half.shape][half.blocks, source]
            for spent in fronts.spent:
                del left[spent]
        return swept

    def _backward(self, factors: list[tuple[Floats, Floats]], swept: Floats) -> Floats:
        moved = np.ascontiguousarray(swept)
        for fronts, (inverses, ties) in zip(reversed(self._fronts.values()), reversed(factors), strict=True):
            own = moved.take(fronts.own, axis=0) - ties @ moved.take(fronts.border, axis=0)
            moved[fronts.own] = inverses.transpose(0, 2, 1) @ own
        return moved


def _distinct(rows: Integers) -> tuple[Integers, Integers]:
    """The first row of each kind, and each row's kind, numbered as they are met."""
    seen: dict[bytes, int] = {}
    firsts = np.array([seen.setdefault(row.tobytes(), number) for number, row in enumerate(rows)])
    first = np.array(list(seen.values()))
    return first, first.searchsorted(firsts)


def _rows(stack: Floats, rows: Integers) -> Floats:
    """With no copy where they follow each other."""
    low, high = int(rows[0]), int(rows[-1]) + 1
    return stack[low:high] if rows.tolist() == list(range(low, high)) else stack[rows]


def _inverse_factors(pivots: Floats, diagonals: Floats) -> Floats:
    """L⁻¹ of each, so that a sweep is a few products of stacks."""
    inverses = pivots.copy()
    np.einsum("bii->bi", inverses)[:] += diagonals
    for matrix in inverses.transpose(0, 2, 1) if inverses.size else ():
        _check(lapack.dpotrf(matrix, overwrite_a=1)[1])
        lapack.dtrtri(matrix, overwrite_c=1)
    return inverses


def _stretches(places: Integers, count: int) -> tuple[list[tuple[slice, slice]], ...]:
    """Places as slices, which add many times quicker: those among the first ``count``, and the others."""
    parted = places + (places >= count)
    cuts = (np.abs(parted[1:] - parted[:-1]) != 1).nonzero()[0] + 1
    found: tuple[list[tuple[slice, slice]], ...] = [], []
    for start, end in pairwise([0, *cuts.tolist(), len(places)]):
        first, last = int(places[start]), int(places[end - 1])
        kind, low = int(first >= count), min(first, last) - count * (first >= count)
        source = slice(start, end) if first <= last else slice(end - 1, start - 1 if start else None, -1)
        found[kind].append((source, slice(low, low + end - start)))
    return found


def _add(
    how: np.ufunc,
    fronts: Floats,
    halves: Floats,
    rows: list[tuple[slice, slice]],
    columns: list[tuple[slice, slice]],
) -> None:
    for (from_rows, to_rows), (from_columns, to_columns) in product(rows, columns):
        part = fronts[:, to_rows, to_columns]
        how(part, halves[:, from_rows, from_columns], out=part)
