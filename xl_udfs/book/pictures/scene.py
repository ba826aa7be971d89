"""A finished picture as plain data, in points from its lower left corner.

Colours are "#RRGGBB", or "#RRGGBBAA" to let what is behind show through.
"""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from xl_udfs.book.pictures import fonts, paths
from xl_udfs.book.pictures.paths import Box
from xl_udfs.cells import Floats

BLACK, WHITE = "#000000", "#FFFFFF"
Point = tuple[float, float]
Marker = Literal["circle", "diamond", "square", "cross", "plus", "bar"]

# The share of a text's width that lies left of its point, and of its height that lies below.
CENTRED, ABOVE, BELOW, LEFT, RIGHT = (0.5, 0.5), (0.5, 0.0), (0.5, 1.0), (1.0, 0.5), (0.0, 0.5)


def _plus(arm: float) -> Floats:
    quarter = np.array([(0.5, -arm), (0.5, arm), (arm, arm)]) @ (1, 1j)
    points = np.concatenate([quarter * 1j**turn for turn in range(4)])
    return np.column_stack([points.real, points.imag])


_MARKERS: dict[Marker, Floats] = {
    "circle": paths.circle((0, 0), 0.5, 16),
    "diamond": paths.circle((0, 0), 0.7, 4),
    "square": Box(-0.5, -0.5, 0.5, 0.5).ring[:-1],
    "cross": _plus(0.14) @ np.array([(0.78, 0.78), (-0.78, 0.78)]),
    "plus": _plus(0.08),
    "bar": Box(-0.5, -0.045, 0.5, 0.045).ring[:-1],
}


class Fill(NamedTuple):
    """Closed rings. One that runs against the ring round it is a hole."""

    path: Floats
    colour: str


class Stroke(NamedTuple):
    path: Floats
    colour: str
    width: float


class Words(NamedTuple):
    """Letters of one font, from the start of their baseline. Upright ones read upward."""

    text: str
    x: float
    y: float
    family: str
    size: float
    colour: str
    upright: bool


def text_box(point: Point, text: str, size: float, align: Point, upright: bool = False) -> Box:
    width = fonts.width(text, size)
    height = size * (fonts.CAPITAL + fonts.LEADING * text.count("\n"))
    width, height = (height, width) if upright else (width, height)
    left, bottom = point[0] - align[0] * width, point[1] - align[1] * height
    return Box(left, bottom, left + width, bottom + height)


@dataclass
class Scene:
    """Shapes are painted in their order, and the words over them all."""

    width: float
    height: float
    shapes: list[Fill | Stroke] = field(default_factory=list)
    words: list[Words] = field(default_factory=list)

    def fill(self, path: Floats, colour: str | None) -> None:
        if colour and len(path):
            self.shapes.append(Fill(path, colour))

    def stroke(self, path: Floats, colour: str | None, width: float, dashed: bool = False) -> None:
        if colour and len(path):
            self.shapes.append(Stroke(paths.dashed(path, width) if dashed else path, colour, width))

    def marks(
        self, points: Floats, marker: Marker, size: float, colour: str, edge: str | None = None
    ) -> None:
        path = paths.joined(points[:, None] + size * _MARKERS[marker], closed=True)
        self.fill(path, colour)
        self.stroke(path, edge, 0.3)

    def write(
        self,
        point: Point,
        text: str,
        size: float,
        align: Point = CENTRED,
        colour: str = BLACK,
        upright: bool = False,
    ) -> Box:
        """Returns the room that it takes, descenders included."""
        box = text_box(point, text, size, align, upright)
        for number, line in enumerate(text.split("\n")):
            down = size * (fonts.CAPITAL + fonts.LEADING * number)
            spare = (box.height if upright else box.width) - fonts.width(line, size)
            along = spare * align[upright]
            for letters, family, width in fonts.runs(line):
                x, y = (
                    (box.left + down, box.bottom + along) if upright else (box.left + along, box.top - down)
                )
                if letters.strip():
                    self.words.append(Words(letters, float(x), float(y), family, size, colour, upright))
                along += size * width
        descent = size * fonts.DESCENT
        return (
            box._replace(right=box.right + descent) if upright else box._replace(bottom=box.bottom - descent)
        )
