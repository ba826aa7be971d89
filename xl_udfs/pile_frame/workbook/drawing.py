"""Pictures: the frames' elevations, and the histories of a response."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from xl_udfs.book.pictures.figure import Figure, Key
from xl_udfs.book.pictures.fonts import width
from xl_udfs.book.pictures.panel import Mark, Note, Panel, Pen
from xl_udfs.book.pictures.scales import Axis
from xl_udfs.book.pictures.scene import CENTRED, LEFT, RIGHT, WHITE
from xl_udfs.cells import Floats, Text
from xl_udfs.ground_motion import Record
from xl_udfs.pile_frame.layout import BEAM, PILE, Grid, Span
from xl_udfs.pile_frame.structure import PILES
from xl_udfs.solvers.frame.response import YIELDED, Response

INK, PALE, LINE, RED = "#222222", "#9AA5B1", "#1F4E79", "#C0392B"
# Shape tells the states apart as well as colour does, for a print in grey.
_STATES = (
    (Text("elastic", "탄성"), Mark("circle", 0.65, WHITE, INK)),
    (Text("cracked", "균열"), Mark("diamond", 0.5, "#F2C14E", INK)),
    (Text("yielded", "항복"), Mark("circle", 0.65, RED, INK)),
    (Text("shear failure", "전단파괴"), Mark("cross", 1.3, INK)),
)  # sizes are in font sizes
_PILE_HEIGHT = 0.8  # of the first storey, so that there is room for the figures
Placed = tuple[int, Span, Floats, Floats]  # a member's index and span, and the points of its two hinges


class Elevation(NamedTuple):
    """One frame's members, and their indices among those of the whole structure."""

    grid: Grid
    indices: list[int]
    spans: list[Span]

    @property
    def storeys(self) -> int:
        return len(self.grid.heights) + any(span.kind == PILE for span in self.spans)

    @property
    def height(self) -> float:
        """Of its picture, in cm."""
        return min(1.2 + 1.05 * self.storeys, 20)

    @property
    def font_size(self) -> float:
        return min(5.5, 60 / max(1, len(self.grid.bays)), 90 / self.storeys)

    @property
    def widths(self) -> Floats:
        """Of the bays as drawn: a corridor is widened, to hold its figures."""
        widths = np.array(self.grid.bays, float)
        for _ in range(4):
            widths = np.maximum(widths, widths.sum() / max(len(widths), 8))
        return widths

    def draw(self, figure: Figure, beside: float = 0) -> tuple[Panel, Iterator[Placed]]:
        """Draw the members, leaving ``beside`` to the right of them."""
        panel = figure.panel()
        xs, ys = [0, *accumulate(self.widths)], [0, *accumulate(self.grid.heights)]
        depth = _PILE_HEIGHT * self.grid.heights[0]
        ends = np.array(
            [
                [(xs[line], ys[floor] if floor >= 0 else -depth) for _, floor, line in (s.start, s.end)]
                for s in self.spans
            ]
        )
        along = np.sign(ends[:, 1] - ends[:, 0])
        rigid = np.array(
            [np.minimum(span.rigid, depth / 2) if span.kind == PILE else span.rigid for span in self.spans]
        )
        first, second = ends[:, 0] + rigid[:, :1] * along, ends[:, 1] - rigid[:, 1:] * along
        panel.lines(np.stack([first, second], 1), Pen(PALE, 0.9))
        panel.lines(np.stack([ends[:, 0], first, second, ends[:, 1]], 1).reshape(-1, 2, 2), Pen(INK, 1.8))
        lowest = ends[:, 0][ends[:, 0, 1] == ends[:, 0, 1].min()]
        panel.marks(lowest, Mark("bar", 2 * self.font_size, INK))
        panel.x.names = [
            (xs[n], f"X{n + 1}\n{x:.4g}") for n, x in enumerate([0, *accumulate(self.grid.bays)])
        ]
        panel.y.names = [(y, f"{self.grid.floor_name(floor)}  {y:.4g}") for floor, y in enumerate(ys)]
        panel.border, panel.tick_size = "numbers", self.font_size + 0.5
        margin = max(0.05 * xs[-1], 3 * ys[-1] / self.storeys - xs[-1] / 4, 0.5)
        panel.x.span(-margin, xs[-1] + max(margin, beside))
        storey = (ys[-1] - lowest[0, 1]) / self.storeys
        panel.y.span(lowest[0, 1] - 0.15 * storey, ys[-1] + 0.25 * storey)
        return panel, zip(self.indices, self.spans, first, second, strict=True)


def draw_types(view: Elevation, types: Sequence[str], figure: Figure) -> None:
    size, widths = view.font_size, view.widths
    longest = max(width(types[index], size) for index in view.indices)
    panel, members = view.draw(figure, min(1.5 * (longest + 4) / figure.width, 0.3) * widths.sum())
    over, beside = ((0, 0.8 * size), CENTRED, LINE), ((2, 0), RIGHT, INK)
    rooms, notes = [*widths, panel.x.limits()[1] - widths.sum()], []
    for index, span, first, second in members:
        note = Note(types[index], (first + second) / 2, *(over if span.kind == BEAM else beside))
        notes.append(note._replace(room=rooms[span.start[2]]))
    panel.notes(notes, size)


def draw_hinges(view: Elevation, ductility: Floats, states: np.ndarray, figure: Figure) -> None:
    panel, members = view.draw(figure)
    points: list[list[Floats]] = [[] for _ in _STATES]
    notes, size = [], 0.87 * view.font_size
    for index, span, first, second in members:
        # A little in from the faces, so that the hinges at one joint do not touch.
        inset = (second - first) * (0.1 if span.kind == BEAM else 0.16)
        for end, point in enumerate((first + inset, second - inset)):
            state, value = states[index, end], ductility[index, end]
            points[state].append(point)
            offset = (0.4 - 0.8 * end, -0.75) if span.kind == BEAM else (0.6, -0.5 * end)
            text, colour = f"{value:.{2 if value < 9.995 else 1}f}", RED if state == YIELDED else INK
            align = LEFT if end and span.kind == BEAM else RIGHT
            notes.append(Note(text, point, (size * offset[0], size * offset[1]), align, colour))
        if states[index, 2] == YIELDED:
            points[-1].append((first + second) / 2)
    panel.notes(notes, size)
    for found, (name, mark) in zip(points, _STATES, strict=True):
        panel.marks(found, mark._replace(size=mark.size * view.font_size))
        figure.legend.append(Key(name, mark=mark._replace(size=mark.size * 6)))


def _around_zero(label: str, reach: float) -> Axis:
    return Axis(label, -1.1 * reach, 1.1 * reach, grid=True)


def _reach(peaks: Floats, storeys: dict[int, Text], index: int) -> float:
    """The storeys share a scale, so that they can be compared. The piles would dwarf them, and have their own."""
    return max(
        peaks[other] for other, name in storeys.items() if (name == PILES) == (storeys[index] == PILES)
    )


def draw_histories(record: Record, response: Response, storeys: dict[int, Text], figure: Figure) -> None:
    *above, ground = figure.panels(len(storeys) + 1)
    time = response.dt * np.arange(len(response.drifts))
    for panel, (index, name) in zip(above[::-1], storeys.items(), strict=True):
        panel.x = Axis(low=0, high=time[-1], numbered=False, grid=True)
        panel.y = _around_zero(f"{panel.say(name)} (mm)", 1000 * _reach(response.peak_drifts, storeys, index))
        panel.line(time, 1000 * response.drifts[:, index], Pen(LINE, 0.6))
    ground.x, ground.y = (
        Axis("t (s)", 0, time[-1], grid=True),
        Axis(Text("Ground (g)", "지반 (g)"), grid=True),
    )
    ground.line(record.time, record.acceleration, Pen(INK, 0.4))


def draw_loops(response: Response, storeys: dict[int, Text], figure: Figure) -> None:
    for panel, (index, name) in zip(figure.panels(len(storeys), 2), storeys.items(), strict=True):
        panel.x = _around_zero("δ (mm)", 1000 * _reach(response.peak_drifts, storeys, index))
        panel.y, panel.corner = _around_zero("V (kN)", response.peak_shears.max()), name
        panel.line(1000 * response.drifts[:, index], response.shears[:, index], Pen(LINE, 0.5))


def draw_energy(response: Response, figure: Figure) -> None:
    panel, time = figure.panel(), response.dt * np.arange(len(response.energy))
    panel.x, panel.y = Axis("t (s)", 0, time[-1], grid=True), Axis("E (kN·m)", 0, grid=True)
    supplied, kinetic, damped, absorbed = response.energy.T
    figure.legend = [Key(Text("input", "입력"), pen := Pen(INK, 0.7))]
    for name, top, colour in (
        (Text("kinetic", "운동"), damped + absorbed + kinetic, "#F2C14E"),
        (Text("hysteresis and strain", "이력과 변형"), damped + absorbed, "#7FA3C7"),
        (Text("damping", "감쇠"), damped, "#C9D6E3"),
    ):
        panel.area(time, top, colour)
        figure.legend.append(Key(name, Pen(colour, 5)))
    panel.line(time, supplied, pen)
