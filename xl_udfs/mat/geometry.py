"""Plane geometry on shapely's polygons, in m and radians."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np
import shapely
from numpy.typing import ArrayLike

from xl_udfs.cells import Floats
from xl_udfs.solvers.plate.mesh import Integers

Shape = Any  # a shapely geometry
Result = TypeVar("Result")
HAIR = 1e-5  # m; enough to step off a boundary
_STACK = 8000  # numbers given to a function at a time
_UNIT_SQUARE = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])


def axes_of(angles: ArrayLike) -> Floats:
    """[..., 2, 2]: the unit vectors along and across each angle. Right angles are exact."""
    axes, cos, sin = np.empty((*np.shape(angles), 2, 2)), np.cos(angles), np.sin(angles)
    axes[..., 0, 0], axes[..., 0, 1], axes[..., 1, 0], axes[..., 1, 1] = cos, sin, -sin, cos
    axes[np.abs(axes) < 1e-12] = 0
    return axes


def boxes(centres: ArrayLike, sizes: ArrayLike, angles: ArrayLike) -> Shape:
    """A rectangle turned about its centre, or an array of them."""
    corners = (_UNIT_SQUARE * np.asarray(sizes)[..., None, :]) @ axes_of(angles)
    return shapely.polygons(corners + np.asarray(centres)[..., None, :])


def grown(shape: Shape, by: ArrayLike) -> Shape:
    """With straight sides, as KDS 14 20 22 §4.11.1(4) allows. Corners sharper than square are cut off."""
    return shapely.buffer(shape, by, join_style="mitre", mitre_limit=1.5)


def joined(shapes: ArrayLike) -> Shape:
    """The union, without the seams and the vertices that splitting a shape would add."""
    whole = shapely.union_all(shapely.buffer(shapes, 100 * HAIR, join_style="mitre"))
    return shapely.orient_polygons(shapely.buffer(whole, -100 * HAIR, join_style="mitre").simplify(20 * HAIR))


def polygons_of(shape: Shape) -> list[Shape]:
    parts = shapely.get_parts(shape)
    return list(parts[shapely.area(parts) > 0])


def rings_of(shape: Shape) -> list[Floats]:
    """Each ring's vertices, the first not repeated, with the inside on the left."""
    return _vertices(shapely.get_rings(shapely.orient_polygons(np.array(polygons_of(shape), dtype=object))))


def outer_rings(polygons: ArrayLike) -> list[Floats]:
    """Likewise, one for each polygon."""
    return _vertices(shapely.get_exterior_ring(shapely.orient_polygons(np.asarray(polygons, dtype=object))))


def _vertices(rings: Shape) -> list[Floats]:
    points, ends = shapely.get_coordinates(rings), np.cumsum(shapely.get_num_coordinates(rings)).tolist()
    return [points[start : end - 1] for start, end in pairwise([0, *ends])]


def polygons_within(rings: Sequence[Floats]) -> Shape:
    if not rings:
        return np.zeros(0, dtype=object)
    return shapely.polygons(shapely.linearrings(np.concatenate(rings), indices=owners_of(rings)))


def hulls_of(clouds: Sequence[Floats], tolerance: float) -> Shape:
    """The convex hull of each set of points."""
    if not clouds:
        return np.zeros(0, dtype=object)
    lines = shapely.linestrings(np.concatenate(clouds), indices=owners_of(clouds))
    return shapely.simplify(shapely.convex_hull(lines), tolerance)


def sides_of(ring: Floats) -> Floats:
    """[..., side, 2, 2]: the start and the end of each."""
    following = np.concatenate([ring[..., 1:, :], ring[..., :1, :]], axis=-2)
    return np.concatenate([ring, following], axis=-1).reshape(*ring.shape, 2)


def edges_of(shape: Shape) -> Floats:
    return np.concatenate([np.zeros((0, 2, 2)), *map(sides_of, rings_of(shape))])


def measured(edges: Floats) -> tuple[Floats, Floats, Floats]:
    """Lengths, unit vectors along, and unit vectors to the right: outward, on a ring."""
    runs = edges[..., 1, :] - edges[..., 0, :]
    lengths = np.hypot(runs[..., 0], runs[..., 1])
    along = runs / np.maximum(lengths, 1e-300)[..., None]
    return lengths, along, along[..., ::-1] * (1.0, -1.0)


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def turns_of(ring: Floats) -> Floats:
    """How far a ring turns left at each vertex: positive at a convex one."""
    after = measured(sides_of(ring))[1]
    before = np.roll(after, 1, axis=0)
    return np.arctan2(cross(before, after), (before * after).sum(axis=1))


def direction_of(shape: Shape) -> float:
    return directions_of([shape])[0]


def directions_of(shapes: ArrayLike) -> list[float]:
    """The angle, under a right angle, of the side on which the smallest rectangle round each shape lies."""

    def of_hulls(rings: Floats) -> list[float]:
        _, along, across = measured(sides_of(rings))
        areas = np.ptp(rings @ along.mT, axis=1) * np.ptp(rings @ across.mT, axis=1)
        # A right triangle fits two rectangles equally; the one along its legs has more of its sides.
        shared = (np.abs(along @ along.mT * (along @ across.mT)) < 1e-6).sum(axis=2)
        best = along[np.arange(len(rings)), (areas * (1 - 1e-6 * shared)).argmin(axis=1)].tolist()
        return [
            (math.atan2(y, x) + 1e-9) % (math.pi / 2) - 1e-9 if abs(x * y) > 1e-9 else 0.0 for x, y in best
        ]

    return stacked(of_hulls, [(ring,) for ring in outer_rings(shapely.convex_hull(shapes))])


def stacked(function: Callable[..., Iterable[Result]], rows: Sequence[Sequence[Any]]) -> list[Result]:
    """A result for each row of arguments, from a function that takes stacks of them along a first axis.

    Rows whose arrays have equal shapes go together: thousands of small outlines then cost a few calls.
    """
    groups: dict[tuple[tuple[int, ...], ...], list[int]] = {}
    for number, row in enumerate(rows):
        groups.setdefault(tuple(getattr(each, "shape", ()) for each in row), []).append(number)
    found: dict[int, Result] = {}
    for shapes, numbers in groups.items():
        most = 1 + _STACK // sum(map(math.prod, shapes))
        for part in (numbers[start : start + most] for start in range(0, len(numbers), most)):
            stacks = map(np.array, zip(*(rows[number] for number in part), strict=True))
            found.update(zip(part, function(*stacks), strict=True))
    return [found[number] for number in range(len(rows))]


def owners_of(lists: Sequence[Any]) -> Integers:
    """For lists laid end to end, the list of each item."""
    return np.repeat(np.arange(len(lists)), [len(each) for each in lists])


def by_owner(owners: Integers, items: Any, count: int) -> list[Any]:
    """The reverse: an array of items as ``count`` arrays, from their rising owners."""
    return [items[start:end] for start, end in pairwise(owners.searchsorted(np.arange(count + 1)).tolist())]


def pairs_within(points: Floats, others: Floats, distance: ArrayLike) -> Integers:
    """[2, pair]: each point with each of the others within a distance of it, in the points' order."""
    return shapely.STRtree(shapely.points(others)).query(shapely.points(points), "dwithin", distance)


def ragged(counts: Integers) -> tuple[Integers, Integers]:
    """For lists of these lengths laid end to end: each item's list, and its place in that list."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]


def share_beyond(distances: Floats, first: Floats, second: Floats) -> Floats:
    """The share of a rectangle on one side of a line, from its centre's distance and its sides' projections."""
    long, short = np.maximum(np.maximum(first, second), HAIR), np.maximum(np.minimum(first, second), HAIR)
    reach = np.minimum(np.abs(distances), (long + short) / 2)
    corner = np.maximum(reach - (long - short) / 2, 0)
    return 0.5 + np.sign(distances) * (reach - corner**2 / (2 * short)) / long
