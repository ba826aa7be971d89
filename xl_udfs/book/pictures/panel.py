"""One plot or plan of a figure. Places are in the data's units; widths, sizes and offsets in points."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xl_udfs.book.pictures import fonts, labels, paths
from xl_udfs.book.pictures.bands import Bands
from xl_udfs.book.pictures.labels import Label
from xl_udfs.book.pictures.paths import Box
from xl_udfs.book.pictures.scales import Axis, finite
from xl_udfs.book.pictures.scene import ABOVE, BELOW, BLACK, CENTRED, LEFT, WHITE, Marker, Point, Scene
from xl_udfs.book.pictures.view import PAD, RULE, TICK, View
from xl_udfs.cells import Floats, Language, Text

Step = Callable[[View], None]
_HATCH_ANGLES = {"-": 0, "|": 90, "/": 45}
_SMALLEST = 5.5  # points, to which a long title shrinks before it is cut short


class Pen(NamedTuple):
    colour: str = BLACK
    width: float = 0.5
    dashed: bool = False


class Mark(NamedTuple):
    marker: Marker
    size: float
    colour: str = BLACK
    edge: str | None = None


class Hatch(NamedTuple):
    pattern: Literal["-", "|", "/", "."]
    colour: str
    spacing: float = 2.88  # six pixels, which keeps level lines even


class Note(NamedTuple):
    """A text at a fixed offset from its point. ``align`` is as `scene.ABOVE` and its fellows."""

    text: str
    point: Point | Floats
    offset: Point = (0, 0)
    align: Point = CENTRED
    colour: str = BLACK
    upright: bool = False
    room: float | None = None  # along x, to which it is shortened


class Panel:
    """What is drawn later lies on top, and words on top of all. Shapes end at the frame."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.x, self.y = Axis(), Axis()
        self.title: Text | str = ""
        self.corner: Text | str = ""  # a name inside the frame
        self.equal = False  # one scale for x and y
        self.border: Literal["box", "axes", "numbers", "none"] = "box"
        self.title_size, self.label_size, self.tick_size = 8.0, 7.5, 6.5
        self._inside: list[Step] = []
        self._around: list[Step] = []  # what may need room beyond the frame

    def say(self, text: Text | str) -> str:
        return text.get(self.language) if isinstance(text, Text) else text

    def _covered(self, points: ArrayLike) -> Floats:
        path = finite(points).reshape(-1, 2)
        path[np.isnan(path).any(axis=1)] = np.nan
        self.x.cover(path[:, 0])
        self.y.cover(path[:, 1])
        return path

    def line(self, x: ArrayLike, y: ArrayLike, pen: Pen) -> None:
        """NaN leaves a gap."""
        self._stroke(np.column_stack([x, y]), pen, paths.thinned)

    def lines(self, pieces: Iterable[ArrayLike], pen: Pen) -> None:
        self._stroke(paths.joined(pieces), pen, np.asarray)

    def _stroke(self, points: Floats, pen: Pen, thin: Callable[[Floats], Floats]) -> None:
        path = self._covered(points)
        self._inside.append(
            lambda view: view.scene.stroke(paths.lines_within(thin(view(path)), view.frame.grown(0.01)), *pen)
        )

    def fill(
        self,
        rings: Iterable[ArrayLike],
        colour: str | None,
        pen: Pen | None = None,
        hatch: Hatch | None = None,
    ) -> None:
        """Polygons. A ring that runs against the one round it is a hole."""
        self._fill(self._covered(paths.joined(rings, closed=True)), colour, pen, hatch)

    def _fill(
        self, path: Floats, colour: str | None, pen: Pen | None = None, hatch: Hatch | None = None
    ) -> None:
        def step(view: View) -> None:
            scene, frame, placed = view.scene, view.frame.grown(0.01), view(path)
            inside = paths.rings_within(placed, frame) if colour or hatch else placed
            scene.fill(inside, colour)
            if hatch and hatch.pattern == ".":
                scene.marks(paths.dots(inside, hatch.spacing), "square", 0.8, hatch.colour)
            elif hatch:
                view.rule(paths.hatching(inside, _HATCH_ANGLES[hatch.pattern], hatch.spacing), hatch.colour)
            if pen:
                scene.stroke(paths.lines_within(placed, frame), *pen)

        self._inside.append(step)

    def area(self, x: ArrayLike, y: ArrayLike, colour: str) -> None:
        """Between a history and zero."""
        path = self._covered(np.column_stack([x, y]))
        path = path[~np.isnan(path[:, 0])]
        feet = self._covered(path[[-1, 0]] * (1, 0) if len(path) else path)

        def step(view: View) -> None:
            ring = paths.joined([np.concatenate([paths.thinned(view(path)), view(feet)])], closed=True)
            view.scene.fill(paths.rings_within(ring, view.frame), colour)

        self._inside.append(step)

    def marks(self, points: ArrayLike, mark: Mark) -> None:
        """Each is drawn whole, if its middle is in the frame."""
        path = self._covered(points)

        def step(view: View) -> None:
            placed, frame = view(path), view.frame.grown(0.01)
            placed = placed[((frame[:2] <= placed) & (placed <= frame[2:])).all(axis=1)]
            # Of those that stand on one spot, one is enough.
            _, first = np.unique(np.rint(placed * 8 / mark.size) @ (1, 1j), return_index=True)
            view.scene.marks(placed[first], *mark)

        self._inside.append(step)

    def field(
        self, x: Floats, y: Floats, values: Floats, bands: Bands, within: Sequence[Floats] | None = None
    ) -> None:
        """Filled contours of values [x, y] at a grid's nodes, or its cells coloured, with a colour bar.

        ``within`` are the rings to which it is cut, each with the inside on its left.
        """
        grid = Box(x[0], y[0], x[-1], y[-1])
        self._covered(grid.ring)
        for path, colour in bands.regions(x, y, values):
            self._fill(path, colour)
        if within is not None:
            beyond = grid.grown(0.005 * max(grid.width, grid.height))
            self._fill(paths.joined([beyond.ring[::-1], *within], closed=True), WHITE)
        self._around.append(lambda view: view.colour_bar(bands, self.tick_size))

    def notes(self, notes: Sequence[Note], size: float) -> None:
        def step(view: View) -> None:
            for note, (x, y) in zip(
                notes, view(np.array([note.point for note in notes])).tolist(), strict=True
            ):
                if 0 <= x <= view.scene.width and 0 <= y <= view.scene.height:
                    room = 24 * size if note.room is None else note.room * abs(view.x.rate) - 4
                    text = fonts.shortened(note.text, size, room)
                    at = x + note.offset[0], y + note.offset[1]
                    view.scene.write(at, text, size, note.align, note.colour, note.upright)

        self._inside.append(step)

    def labels(self, named: Sequence[Label], size: float = 6.5) -> None:
        """Each beside what it names, and clear of the others. The first have the first choice."""

        def step(view: View) -> None:
            corners = view([label.bounds for label in named]).reshape(-1, 2, 2)
            bounds = np.hstack([corners.min(axis=1), corners.max(axis=1)])
            left, bottom, right, top = view.frame  # whose axes are on the left and below
            right = right if self._around else view.room.right  # a narrow plan leaves room beside it
            labels.place(
                view.scene, named, bounds, Box(left + RULE, bottom + RULE, right + PAD, top + 2), size
            )

        self._inside.append(step)

    def dimension(self, start: Point, end: Point, text: str, below: bool = False) -> None:
        """A level or upright dimension line. Its text is above or left of it; with ``below``, on the other side."""
        self._around.append(lambda view: view.dimension(start, end, text, below, self.label_size))

    def arrow(self, start: Point, end: Point, text: str) -> None:
        self._around.append(lambda view: view.arrow(start, end, text, self.label_size))

    def margins(self, page: Scene, room: Box, cell: Box) -> Box:
        """How far its numbers and words reach beyond each side of its frame."""
        view = View(Scene(page.width, page.height), room, self.x, self.y, self.equal)
        self._surround(view, cell, 0)
        return Box(*(abs(reach - side) for reach, side in zip(view.reach, view.frame, strict=True)))

    def draw(self, scene: Scene, room: Box, cell: Box, left_margin: float) -> None:
        view = View(scene, room, self.x, self.y, self.equal)
        view.grid(self.tick_size)
        for step in self._inside:
            step(view)
        self._surround(view, cell, 0 if self.equal else left_margin)

    def _surround(self, view: View, cell: Box, left_margin: float) -> None:
        """``left_margin`` lines up the labels of panels that stand one over another."""
        frame, size = view.frame, self.label_size
        if self.border in ("box", "axes"):
            view.scene.stroke(frame.ring if self.border == "box" else frame.ring[[3, 0, 1]], BLACK, RULE)
        if self.border != "none":
            view.ticks(self.tick_size, 0 if self.border == "numbers" else TICK)
        for step in self._around:
            step(view)
        corner = fonts.shortened(self.say(self.corner), size, frame.width - 8)
        view.write((frame.left + 4, frame.top - 4), corner, size, (0, 1))
        if label := self.say(self.y.label):
            label, own = _fitted(label, size, cell.height)
            edge = min(view.reach.left - PAD - 1.5, frame.left - left_margin + own * fonts.CAPITAL)
            y = _kept_in(frame.middle[1], fonts.width(label, own), cell.bottom, cell.top)
            view.write((edge, y), label, own, LEFT, upright=True)
        self._caption(view, cell, self.x.label, size, view.reach.bottom - PAD, BELOW)
        # Level with its neighbours, whether or not a number stands at the frame's top.
        over = max(view.reach.top, frame.top + self.tick_size / 2) + PAD
        self._caption(view, cell, self.title, self.title_size, over, ABOVE)

    def _caption(self, view: View, cell: Box, text: Text | str, size: float, y: float, align: Point) -> None:
        """Centred on the frame. It may be wider than that, but not than the panel's share of the figure."""
        if said := self.say(text):
            said, size = _fitted(said, size, cell.width - 4)
            x = _kept_in(view.frame.middle[0], fonts.width(said, size) + 4, cell.left, cell.right)
            box = view.scene.write((x, y), said, size, align)
            view.include(box._replace(left=view.frame.left, right=view.frame.right))


def _kept_in(middle: float, length: float, low: float, high: float) -> float:
    return min(max(middle, low + length / 2), high - length / 2)


def _fitted(text: str, size: float, room: float) -> tuple[str, float]:
    while size > _SMALLEST and fonts.width(text, size) > room:
        size -= 0.5
    return "\n".join(fonts.shortened(line, size, room) for line in text.split("\n")[:8]), size
