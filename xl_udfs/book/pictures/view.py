"""A panel's place on the paper, and the axes and colour bar that stand round it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from xl_udfs.book.pictures import fonts, paths, scales
from xl_udfs.book.pictures.bands import Bands
from xl_udfs.book.pictures.paths import Box
from xl_udfs.book.pictures.scales import Axis, Scale, Tick
from xl_udfs.book.pictures.scene import ABOVE, BELOW, BLACK, CENTRED, LEFT, RIGHT, Point, Scene
from xl_udfs.cells import Floats

RULE = 0.5  # points: the width of axes, ticks and grids
TICK, PAD = 2.0, 2.5
_GRID = "#DCDCDC"
_SHORTEST_BAR = 40.0  # so that its colours can be read beside a long, thin plan


class View:
    """Takes data to the paper, and notes how far beyond its frame it has written."""

    def __init__(self, scene: Scene, room: Box, x: Axis, y: Axis, equal: bool) -> None:
        across, up, self.room = x.limits(), y.limits(), room
        if equal:
            sizes = across[1] - across[0], up[1] - up[0]
            rate = min(room.width / sizes[0], room.height / sizes[1])
            (left, bottom), (width, height) = room.middle, (max(rate * size, 1e-3) for size in sizes)
            room = Box(left - width / 2, bottom - height / 2, left + width / 2, bottom + height / 2)
        self.scene, self.frame, self.reach = scene, room, room
        self.x, self.y = Scale(x, across, room.left, room.right), Scale(y, up, room.bottom, room.top)

    def __call__(self, points: ArrayLike) -> Floats:
        x, y = np.asarray(points, float).reshape(-1, 2).T
        placed = np.column_stack([self.x(x), self.y(y)])
        placed[np.isnan(placed).any(axis=1)] = np.nan
        return placed

    def include(self, box: Box) -> None:
        self.reach = Box(*map(min, self.reach[:2], box[:2]), *map(max, self.reach[2:], box[2:]))

    def write(
        self, point: Point, text: str, size: float, align: Point = CENTRED, upright: bool = False
    ) -> None:
        if text:
            self.include(self.scene.write(point, text, size, align, upright=upright))

    def rule(self, lines: ArrayLike, colour: str = BLACK) -> None:
        """Straight lines on the paper, as [line, end, 2]."""
        self.scene.stroke(paths.joined(np.reshape(lines, (-1, 2, 2))), colour, RULE)

    def grid(self, size: float) -> None:
        left, bottom, right, top = self.frame
        if self.x.axis.grid:
            self.rule([((at, bottom), (at, top)) for at, text in self.x.ticks(size, True) if text], _GRID)
        if self.y.axis.grid:
            self.rule([((left, at), (right, at)) for at, text in self.y.ticks(size, False) if text], _GRID)

    def ticks(self, size: float, length: float) -> None:
        left, bottom = self.frame[:2]
        across, up = self.x.ticks(size, True), self.y.ticks(size, False)
        if length:
            self.rule([((at, bottom), (at, bottom - length * (1 if text else 0.6))) for at, text in across])
            self.rule([((left, at), (left - length * (1 if text else 0.6), at)) for at, text in up])
        if self.x.axis.numbered:
            # Names with no room side by side stand upright.
            is_named = self.x.axis.names is not None and all("\n" not in text for _, text in across)
            upright = is_named and not scales.is_roomy(across, size, size / 3)
            for at, text in _spaced(across, size, level=not upright):
                text = fonts.shortened(text, size, self.scene.height / 4) if upright else text
                self.write((at, bottom - length - PAD), text, size, BELOW, upright)
        if self.y.axis.numbered:
            for at, text in _spaced(up, size, level=False):
                self.write((left - length - PAD, at), text, size, LEFT)

    def colour_bar(self, bands: Bands, size: float) -> None:
        beside, middle = self.frame.right, self.frame.middle[1]
        half = max(self.frame.height, _SHORTEST_BAR) / 2
        bottom, top = middle - half, middle + half
        left, right, count = beside + 5, beside + 11.5, len(bands.levels) - 1
        if len(bands.colours) > count:  # a point, for all that is over the last level
            top -= 7
            point = np.array([(left, top), (right, top), ((left + right) / 2, top + 7), (left, top)])
            self.scene.fill(point, bands.colours[count])
            self.scene.stroke(point, BLACK, RULE)
        places = np.linspace(bottom, top, count + 1).tolist()
        for at, colour in zip(places[:-1], bands.colours, strict=False):
            self.scene.fill(Box(left, at, right, top).ring, colour)
        self.scene.stroke(Box(left, bottom, right, top).ring, BLACK, RULE)
        # Counted from the top, where the peak is read, in strides that end at the bottom if they can.
        least = math.ceil(1.4 * size * count / (top - bottom))
        stride = next((each for each in range(least, 2 * least) if count % each == 0), least)
        ticks = list(zip(places, scales.written(bands.levels), strict=True))[::-stride]
        self.rule([((right, at), (right + TICK, at)) for at, _ in ticks])
        for at, text in ticks:
            self.write((right + TICK + PAD, at), text, size, RIGHT)
        self.write((self.reach.right + PAD, middle), bands.label, size + 1, RIGHT, upright=True)

    def dimension(self, start: Point, end: Point, text: str, below: bool, size: float) -> None:
        ends = self([start, end])
        if np.isnan(ends).any():
            return
        upright, (x, y) = bool(start[0] == end[0]), ends.mean(axis=0).tolist()
        bar = np.array([(-2, 0), (2, 0)] if upright else [(0, -2), (0, 2)])
        self.rule([ends, ends[0] + bar, ends[1] + bar])
        self.include(Box(*(ends.min(axis=0) - 2).tolist(), *(ends.max(axis=0) + 2).tolist()))
        if upright:
            self.write((x + 3.5 if below else x - 3.5, y), text, size, RIGHT if below else LEFT, upright)
        else:
            self.write((x, y - 3.5 if below else y + 3.5), text, size, BELOW if below else ABOVE)

    def arrow(self, start: Point, end: Point, text: str, size: float) -> None:
        tail, tip = self([start, end])
        if not (length := math.dist(tail, tip)) > 0:
            return
        way = (tip - tail) / length
        barb = 1.6 * np.array([-way[1], way[0]])
        self.rule([tail, tip])
        self.rule([tip, tip - 3.2 * way + barb, tip, tip - 3.2 * way - barb])
        self.write(tuple(tip + 0.7 * size * way), text, size)


def _spaced(ticks: list[Tick], size: float, level: bool) -> list[Tick]:
    """Those whose text is clear of the one before."""
    shown, last = [], (-math.inf, 0.0)
    for at, text in ticks:
        half = fonts.width(text, size) / 2 + size / 8 if level else size / 2
        if text and abs(at - last[0]) >= half + last[1]:
            shown.append((at, text))
            last = at, half
    return shown
