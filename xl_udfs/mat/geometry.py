"""Plane geometry on shapely's polygons, in m and radians."""

import math
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from xl_udfs.cells import Floats
from xl_udfs.solvers.plate.mesh import Integers

Shape = Any  # a shapely geometry
HAIR = 1e-5  # m; enough to step off a boundary
_UNIT_SQUARE = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])


def axes_of(angles: ArrayLike) -> Floats:
    """[..., 2, 2]: the unit vectors along and across each angle. Right angles are exact."""
    cos, sin = (np.where(np.abs(part) < 1e-12, 0.0, part) for part in (np.cos(angles), np.sin(angles)))
    return np.stack([np.stack([cos, sin], -1), np.stack([-sin, cos], -1)], -2)


def boxes(centres: ArrayLike, sizes: ArrayLike, angles: ArrayLike) -> Shape:
    """A rectangle turned about its centre, or an array of them."""
    corners = (_UNIT_SQUARE * np.asarray(sizes)[..., None, :]) @ axes_of(angles)
    return shapely.polygons(corners + np.asarray(centres)[..., None, :])


def grown(shape: Shape, by: float) -> Shape:
    """With straight sides, as KDS 14 20 22 §4.11.1(4) allows. Corners sharper than square are cut off."""
    return shapely.buffer(shape, by, join_style="mitre", mitre_limit=1.5)


def joined(shapes: ArrayLike) -> Shape:
    """The union, without the seams and the vertices that splitting a shape would add."""
    whole = shapely.union_all(shapely.buffer(shapes, 100 * HAIR, join_style="mitre"))
    return shapely.orient_polygons(shapely.buffer(whole, -100 * HAIR, join_style="mitre").simplify(20 * HAIR))


def polygons_of(shape: Shape) -> list[Shape]:
    return [part for part in shapely.get_parts(shape) if part.area > 0]


def rings_of(shape: Shape) -> list[Floats]:
    """Each ring's vertices, the first not repeated, with the inside on the left."""
    rings = shapely.get_rings(shapely.orient_polygons(np.array(polygons_of(shape), dtype=object)))
    return [shapely.get_coordinates(ring)[:-1] for ring in rings]


def sides_of(ring: Floats) -> Floats:
    """[side, 2, 2]: the start and the end of each."""
    return np.stack([ring, np.concatenate([ring[1:], ring[:1]])], axis=1)


def edges_of(shape: Shape) -> Floats:
    return np.concatenate([np.zeros((0, 2, 2)), *map(sides_of, rings_of(shape))])


def measured(edges: Floats) -> tuple[Floats, Floats, Floats]:
    """Lengths, unit vectors along, and unit vectors to the right: outward, on a ring."""
    runs = edges[:, 1] - edges[:, 0]
    lengths = np.hypot(runs[:, 0], runs[:, 1])
    along = runs / np.maximum(lengths, 1e-300)[:, None]
    return lengths, along, along[:, ::-1] * [1, -1]


def cross(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def turns_of(ring: Floats) -> Floats:
    """How far a ring turns left at each vertex: positive at a convex one."""
    after = measured(sides_of(ring))[1]
    before = np.roll(after, 1, axis=0)
    return np.arctan2(cross(before, after), (before * after).sum(axis=1))


def direction_of(shape: Shape) -> float:
    """The angle, under a right angle, of the side on which the smallest rectangle round a shape lies."""
    sides = edges_of(shape.convex_hull)
    _, along, across = measured(sides)
    areas = np.ptp(sides[:, 0] @ along.T, axis=0) * np.ptp(sides[:, 0] @ across.T, axis=0)
    # A right triangle fits two rectangles equally; the one along its legs has more of its sides.
    shared = (np.abs(along @ along.T * (along @ across.T)) < 1e-6).sum(axis=1)
    x, y = along[(areas * (1 - 1e-6 * shared)).argmin()]
    return (math.atan2(y, x) + 1e-9) % (math.pi / 2) - 1e-9 if abs(x * y) > 1e-9 else 0.0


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
