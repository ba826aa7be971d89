"""A rectangular mesh through given lines, and the weights that spread loads over it."""

import math
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.intp]
_NOISE, _ROUNDING = 1e-9, 1e-12


def distinct_lines(start: float, end: float, through: Iterable[float], gap: float) -> Floats:
    """Both ends and the lines between them, less any within ``gap`` of one listed earlier."""
    kept = [start, end]
    gap = max(gap, _NOISE * (end - start))
    for line in dict.fromkeys(through):
        if start < line < end and min(abs(line - other) for other in kept) >= gap:
            kept.append(line)
    return np.sort(np.array(kept, dtype=float))


def graded_lines(
    start: float,
    end: float,
    through: Iterable[float],
    size: float,
    *,
    largest: float | None = None,
    gap: float | None = None,
) -> Floats:
    """Mesh lines from ``start`` to ``end`` that pass through the given ones, at most ``size`` apart.

    With ``largest``, elements have about ``size`` beside the given lines and grow to ``largest`` between
    them. A line within ``gap`` (by default a tenth of ``size``) of an earlier one is left out, since it
    would make a sliver: list the important ones first.
    """
    fixed = distinct_lines(start, end, through, size / 10 if gap is None else gap)
    fewest = 2 if len(fixed) == 2 else 1  # one element across has nothing to interpolate between
    lines = [fixed[:1]]
    for low, high in pairwise(fixed):
        if largest is None:
            lines.append(np.linspace(low, high, max(fewest, math.ceil((high - low) / size - 1e-6)) + 1)[1:])
            continue
        along = np.linspace(low, high, 201)
        wanted = np.minimum(size + 0.3 * np.minimum(along - low, high - along), max(size, largest))
        elements = np.concatenate([[0], np.cumsum(np.diff(along) * 2 / (wanted[1:] + wanted[:-1]))])
        count = max(fewest, math.ceil(elements[-1] - 1e-6))
        lines.append(np.interp(np.linspace(0, elements[-1], count + 1)[1:], elements, along))
    return np.concatenate(lines)


class Mesh:
    """Node (i, j) is number ``i * len(y) + j``, and elements are numbered in the same way.

    So a value for each node reshapes to ``node_shape``, and one for each element to ``shape``.
    """

    def __init__(self, x: ArrayLike, y: ArrayLike) -> None:
        self.x, self.y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
        self.node_shape = (len(self.x), len(self.y))
        self.shape = (len(self.x) - 1, len(self.y) - 1)
        self.node_count, self.element_count = math.prod(self.node_shape), math.prod(self.shape)

    def __reduce__(self) -> tuple[type, tuple[Floats, Floats]]:
        """A kept result knows a mesh by its lines, whichever of its properties have been worked out."""
        return Mesh, (self.x, self.y)

    @cached_property
    def nodes(self) -> Floats:
        """x and y of each node."""
        return _pairs(self.x, self.y)

    @cached_property
    def centres(self) -> Floats:
        return _pairs((self.x[1:] + self.x[:-1]) / 2, (self.y[1:] + self.y[:-1]) / 2)

    @cached_property
    def sizes(self) -> Floats:
        return _pairs(np.diff(self.x), np.diff(self.y))

    @cached_property
    def areas(self) -> Floats:
        return self.sizes.prod(axis=1)

    @cached_property
    def corners(self) -> Integers:
        """Each element's four nodes, anticlockwise from that of least x and y."""
        first = np.arange(self.node_count).reshape(self.node_shape)[:-1, :-1].reshape(-1, 1)
        return first + np.array([0, len(self.y), len(self.y) + 1, 1])

    @cached_property
    def dofs(self) -> Integers:
        """Each element's twelve places in a flattened array of (w, βx, βy) by node."""
        return (3 * self.corners[:, :, None] + np.arange(3)).reshape(-1, 12)

    def nearest_node(self, x: ArrayLike, y: ArrayLike) -> Integers:
        i = np.abs(np.subtract.outer(x, self.x)).argmin(axis=-1)
        j = np.abs(np.subtract.outer(y, self.y)).argmin(axis=-1)
        return i * len(self.y) + j

    def elements_in(self, x0: float, x1: float, y0: float, y1: float) -> NDArray[np.bool_]:
        """Whether each element's centre lies in a rectangle."""
        x, y = self.centres.T
        return (x0 < x) & (x < x1) & (y0 < y) & (y < y1)

    def lumped(self, per_area: ArrayLike) -> Floats:
        """An amount per area in each element, such as a pressure, as an amount at each node."""
        quarters = np.repeat(np.asarray(per_area) * self.areas / 4, 4)
        return np.bincount(self.corners.ravel(), quarters, self.node_count).astype(float, copy=False)

    def patch(self, x0: float, x1: float, y0: float, y1: float) -> tuple[Integers, Floats]:
        """Nodes, and their shares of a unit load spread evenly on a rectangle, a line or a point.

        The shares have the rectangle's own centroid, wherever the mesh lines lie.
        """
        (i, along_x), (j, along_y) = _shares(self.x, x0, x1), _shares(self.y, y0, y1)
        return np.add.outer(i * len(self.y), j).ravel(), np.outer(along_x, along_y).ravel()

    def interpolate(self, nodal: Floats, x: ArrayLike, y: ArrayLike) -> Floats:
        """A value for each node, read at points."""
        (i, s), (j, t) = locate(self.x, x), locate(self.y, y)
        grid = nodal.reshape(self.node_shape)
        return (1 - s) * ((1 - t) * grid[i, j] + t * grid[i, j + 1]) + s * (
            (1 - t) * grid[i + 1, j] + t * grid[i + 1, j + 1]
        )


def interval(lines: Floats, at: Floats) -> Integers:
    """The interval that holds each position, or the one at the nearer end."""
    return lines[1:-1].searchsorted(at, side="right")


def locate(lines: Floats, at: ArrayLike) -> tuple[Integers, Floats]:
    """That interval, and the fraction of the way across it."""
    places = np.asarray(at, dtype=float)
    index = interval(lines, places)
    return index, (places - lines.take(index)) / (lines[1:] - lines[:-1]).take(index)


def kinds_of(*columns: Floats) -> tuple[Integers, Integers]:
    """The first row of each kind, and each row's kind. Rows that differ by rounding alone are of one kind."""
    kinds = np.zeros(len(columns[0]), dtype=np.intp)
    for column in columns:
        values = np.sort(column)
        starts = values[1:][np.diff(values) > _ROUNDING * np.abs(values[1:])]
        kinds = kinds * (len(starts) + 1) + starts.searchsorted(column, side="right")
    return np.unique(kinds, return_index=True, return_inverse=True)[1:]


def _pairs(x: Floats, y: Floats) -> Floats:
    return np.column_stack([np.repeat(x, len(y)), np.tile(y, len(x))])


def _shares(lines: Floats, low: float, high: float) -> tuple[Integers, Floats]:
    inner = lines[(lines > low) & (lines < high)]
    cuts = np.concatenate([[low], inner, [high]])
    lengths = np.diff(cuts) / (high - low) if high > low else np.ones(1)
    index, fraction = locate(lines, (cuts[1:] + cuts[:-1]) / 2)
    shares = np.bincount(index, lengths * (1 - fraction), len(lines))
    shares = shares + np.bincount(index + 1, lengths * fraction, len(lines))
    used = np.flatnonzero(np.abs(shares) > 1e-13)
    return used, shares[used].astype(float, copy=False)
