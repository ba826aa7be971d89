"""Plane geometry on paths. A path is [point, 2], with a row of NaN between its pieces."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xl_udfs.cells import Floats

_GAP = np.full((1, 2), np.nan)
_GRAIN = 0.4  # points; a little less than a pixel
_MOST_DASHES = 5000


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def middle(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def ring(self) -> Floats:
        """Anticlockwise, and closed."""
        left, bottom, right, top = self
        return np.array([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)], float)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)


def circle(centre: ArrayLike, radius: float, sides: int = 64) -> Floats:
    turns = np.arange(sides) * math.tau / sides
    return np.asarray(centre) + radius * np.column_stack([np.cos(turns), np.sin(turns)])


def joined(pieces: Iterable[ArrayLike], closed: bool = False) -> Floats:
    """One path of many pieces. An array [piece, point, 2] is the quickest."""
    if isinstance(pieces, np.ndarray):
        gaps = np.full((len(pieces), 1, 2), np.nan)
        return np.concatenate([pieces, pieces[:, : int(closed)], gaps], axis=1).reshape(-1, 2)
    arrays = (np.asarray(piece, float).reshape(-1, 2) for piece in pieces)
    return np.concatenate([_GAP, *(part for a in arrays for part in (a, a[: int(closed)], _GAP))])


def spans(path: Floats) -> list[tuple[int, int]]:
    """Where each piece of two points or more starts and stops."""
    gaps = [-1, *np.isnan(path[:, 0]).nonzero()[0].tolist(), len(path)]
    return [(gap + 1, stop) for gap, stop in pairwise(gaps) if stop - gap > 2]


def _cut(path: Floats, axis: int, at: float, sign: int) -> tuple[Floats, np.ndarray]:
    """With a point added wherever it crosses a line; and which points lie beyond that line."""
    past = sign * (path[:, axis] - at)
    where = np.flatnonzero(past[:-1] * past[1:] < 0)
    share = (past[where] / (past[where] - past[where + 1]))[:, None]
    crossings = path[where] + share * (path[where + 1] - path[where])
    crossings[:, axis] = at
    path = np.insert(path, where + 1, crossings, axis=0)
    return path, sign * (path[:, axis] - at) > 0


def _crossed_sides(path: Floats, box: Box) -> list[tuple[int, float, int]]:
    sides = (0, box.left, -1), (1, box.bottom, -1), (0, box.right, 1), (1, box.top, 1)
    return [(axis, at, sign) for axis, at, sign in sides if (sign * (path[:, axis] - at) > 0).any()]


def lines_within(path: Floats, box: Box) -> Floats:
    for side in _crossed_sides(path, box):
        path, beyond = _cut(path, *side)
        path[beyond] = np.nan
    return path


def rings_within(path: Floats, box: Box) -> Floats:
    """Closed rings, cut by Sutherland and Hodgman's method."""
    if not _crossed_sides(path, box):
        return path
    rings = []
    for start, stop in spans(path):
        ring = path[start:stop]
        if (ring.max(axis=0) < box[:2]).any() or (ring.min(axis=0) > box[2:]).any():
            continue
        for side in _crossed_sides(ring, box):
            ring, beyond = _cut(ring, *side)
            ring = np.concatenate([ring[~beyond], ring[~beyond][:1]])
        rings.append(ring)
    return joined(rings)


def thinned(path: Floats) -> Floats:
    """Without the points that the eye cannot tell apart. A history keeps the peaks of each sliver of time."""
    if len(path) < 200:
        return path
    cells, steps = np.floor(path / _GRAIN), np.diff(path[:, 0])
    is_history = not ((steps < 0).any() and (steps > 0).any())
    cells = cells[:, :1] if is_history else cells
    is_first = np.concatenate([[True], (cells[1:] != cells[:-1]).any(axis=1)])
    is_gap = np.isnan(path[:, 0])
    keep = is_gap | np.append(is_gap[1:], True) | np.append(True, is_gap[:-1])
    if not is_history:
        return path[keep | is_first]
    starts, sliver = np.flatnonzero(is_first), np.cumsum(is_first) - 1
    for extreme in (np.minimum, np.maximum):
        peaks = np.flatnonzero(path[:, 1] == extreme.reduceat(path[:, 1], starts)[sliver])
        keep[peaks[np.diff(sliver[peaks], prepend=-1) > 0]] = True
    return path[keep]


def dashed(path: Floats, width: float) -> Floats:
    dash, period, pieces = 3.7 * max(width, 0.7), 5.3 * max(width, 0.7), []
    for start, stop in spans(path):
        piece = path[start:stop]
        along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(piece, axis=0).T))])
        if along[-1] > _MOST_DASHES * period:  # a scribble, in which no gap would show
            pieces.append(piece)
            continue
        begins = np.arange(0, along[-1], period)
        stations = np.concatenate([along, begins, begins + dash, begins + (dash + period) / 2])
        stations = np.sort(np.minimum(stations, along[-1]))
        points = np.column_stack([np.interp(stations, along, each) for each in piece.T])
        points[(stations + 1e-9) % period > dash + 2e-9] = np.nan
        pieces.append(points)
    return joined(pieces)


def hatching(rings: Floats, angle: float, spacing: float) -> Floats:
    """Parallel lines inside closed rings, as [line, end, 2]. The angle is in degrees."""
    cos, sin = round(math.cos(math.radians(angle)), 12), round(math.sin(math.radians(angle)), 12)
    turn = np.array([(cos, -sin), (sin, cos)])
    local = rings @ turn
    sides = np.stack([local[:-1], local[1:]], axis=1)
    sides = sides[~np.isnan(sides).any(axis=(1, 2))]
    if not len(sides):
        return sides
    low, high = sides[:, :, 1].min(), sides[:, :, 1].max()
    levels = spacing * np.arange(math.ceil(low / spacing), math.floor(high / spacing) + 1)
    above = sides[:, :, 1] > levels[:, None, None]
    level, side = np.nonzero(above[:, :, 0] != above[:, :, 1])
    (x0, y0), (x1, y1), y = sides[side, 0].T, sides[side, 1].T, levels[level]
    x = x0 + (y - y0) / (y1 - y0) * (x1 - x0)
    return (np.column_stack([x, y])[np.lexsort((x, y))] @ turn.T).reshape(-1, 2, 2)


def dots(rings: Floats, spacing: float) -> Floats:
    """The points of a square grid that lie inside closed rings."""
    rows = hatching(rings, 0, spacing)
    if not len(rows):
        return np.zeros((0, 2))
    x = spacing * np.arange(math.ceil(rows[:, 0, 0].min() / spacing), rows[:, 1, 0].max() / spacing)
    row, column = np.nonzero((rows[:, 0, :1] < x) & (x < rows[:, 1, :1]))
    return np.column_stack([x[column], rows[row, 0, 1]])


def plain(path: Floats) -> Floats:
    """Without repeated points, and those in the middle of a level or upright stretch."""
    path = path[np.append(True, (path[1:] != path[:-1]).any(axis=1))]
    is_between = ((path[1:-1] == path[:-2]) & (path[1:-1] == path[2:])).any(axis=1)
    return np.delete(path, 1 + np.flatnonzero(is_between), axis=0)
