"""Pictures: the frames' elevations, and the histories of a response."""

import math
import warnings
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import IdentityTransform

from xl_udfs.cells import Floats, Text
from xl_udfs.ground_motion import Record
from xl_udfs.pile_frame.layout import BEAM, PILE, Grid, Span
from xl_udfs.solvers.frame.response import YIELDED, Response

INK, PALE, LINE, RED = "#222222", "#9AA5B1", "#1F4E79", "#C0392B"
# Shape tells the states apart as well as colour does, for a print in grey.
MARKS = (("elastic", "o", "white"), ("cracked", "D", "#F2C14E"), ("yielded", "o", RED))
PILES = Text("Piles", "말뚝")
_PILE_HEIGHT = 0.8  # of the first storey, so that there is room for the figures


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

    def draw(self, figure: Any) -> tuple[Any, Iterator[tuple[int, Span, Floats, Floats]]]:
        """Draw the members. Returns the axes, and each member with the points of its two hinges."""
        axes = figure.add_subplot()
        xs, ys = [0, *accumulate(self.grid.bays)], [0, *accumulate(self.grid.heights)]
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
        gap = np.full_like(first, np.nan)
        axes.plot(*np.stack([first, second, gap], 1).reshape(-1, 2).T, color=PALE, linewidth=0.9)
        zones = np.stack([ends[:, 0], first, gap, second, ends[:, 1], gap], 1)
        axes.plot(*zones.reshape(-1, 2).T, color=INK, linewidth=1.8, solid_capstyle="butt")
        lowest = ends[:, 0][ends[:, 0, 1] == ends[:, 0, 1].min()]
        axes.plot(*lowest.T, "_", color=INK, markersize=2 * self.font_size)
        axes.set_xticks(xs, [f"X{line}\n{x:.4g}" for line, x in enumerate(xs, 1)])
        axes.set_yticks(ys, [f"{self.grid.floor_name(floor)}  {y:.4g}" for floor, y in enumerate(ys)])
        axes.tick_params(length=0, labelsize=self.font_size + 0.5)
        axes.spines[:].set_visible(False)
        margin = max(0.05 * xs[-1], 3 * ys[-1] / self.storeys - xs[-1] / 4, 0.5)
        axes.set_xlim(-margin, xs[-1] + margin)
        return axes, zip(self.indices, self.spans, first, second, strict=True)


class _Label(NamedTuple):
    text: str
    point: Floats
    offset: tuple[float, float]  # in points
    across: float  # the share of its width that lies left of the point
    colour: str


def _write(axes: Any, labels: Sequence[_Label], size: float) -> None:
    """Hundreds of labels as one collection of outlines, which draws many times quicker than texts do."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        outlines = {text: TextPath((0, 0), text, size) for text in {label.text for label in labels}}
    paths = []
    for label in labels:
        outline = outlines[label.text]
        corners = np.asarray(outline.vertices)
        shift = label.offset[0] - label.across * corners[:, 0].max(initial=0), label.offset[1] - 0.36 * size
        paths.append(Path(corners + shift, outline.codes))
    written = PathCollection(
        paths,
        sizes=[1],
        offsets=np.array([label.point for label in labels]),
        offset_transform=axes.transData,
        transform=IdentityTransform(),
        facecolors=[label.colour for label in labels],
        linewidths=0,
        clip_on=False,
        in_layout=False,
    )
    axes.add_collection(written, autolim=False)


def draw_types(view: Elevation, types: Sequence[str], figure: Any) -> None:
    axes, members = view.draw(figure)
    over, beside = ((0, 0.8 * view.font_size), 0.5, LINE), ((2, 0), 0, INK)
    labels = [
        _Label(types[index], (first + second) / 2, *(over if span.kind == BEAM else beside))
        for index, span, first, second in members
    ]
    _write(axes, labels, view.font_size)


def draw_hinges(view: Elevation, ductility: Floats, states: np.ndarray, figure: Any) -> None:
    axes, members = view.draw(figure)
    points: list[list[Floats]] = [[] for _ in MARKS]
    failures, labels, size = [], [], 0.87 * view.font_size
    for index, span, first, second in members:
        # A little in from the faces, so that the hinges at one joint do not touch.
        inset = (second - first) * (0.1 if span.kind == BEAM else 0.16)
        for end, point in enumerate((first + inset, second - inset)):
            state, value = states[index, end], ductility[index, end]
            points[state].append(point)
            offset = (0.4 - 0.8 * end, -0.75) if span.kind == BEAM else (0.6, -0.5 * end)
            text, colour = f"{value:.{2 if value < 9.995 else 1}f}", RED if state == YIELDED else INK
            labels.append(
                _Label(text, point, (size * offset[0], size * offset[1]), end * (span.kind == BEAM), colour)
            )
        if states[index, 2] == YIELDED:
            failures.append((first + second) / 2)
    _write(axes, labels, size)
    for found, (name, marker, fill) in zip(
        [*points, failures], [*MARKS, ("shear failure", "X", INK)], strict=True
    ):
        style = {"markerfacecolor": fill, "markeredgecolor": INK, "markeredgewidth": 0.3}
        size = view.font_size * {"D": 0.5, "o": 0.65, "X": 1.3}[marker]
        axes.plot(*np.reshape(found, (-1, 2)).T, marker, markersize=size, label=name, **style)
    figure.legend(loc="outside lower center", ncols=4, frameon=False, fontsize=7)


def _plain(axes: Any) -> None:
    axes.grid(linewidth=0.3)
    axes.tick_params(labelsize=7)


def _reach(peaks: Floats, storeys: dict[int, str], index: int) -> float:
    """The storeys share a scale, so that they can be compared. The piles would dwarf them, and have their own."""
    return 1.1 * max(
        peaks[other] for other, name in storeys.items() if (name == PILES.en) == (storeys[index] == PILES.en)
    )


def draw_histories(record: Record, response: Response, storeys: dict[int, str], figure: Any) -> None:
    *above, ground = figure.subplots(len(storeys) + 1, sharex=True)
    time = response.dt * np.arange(len(response.drifts))
    for axes, (index, name) in zip(above[::-1], storeys.items(), strict=True):
        reach = 1000 * _reach(response.peak_drifts, storeys, index)
        axes.plot(time, 1000 * response.drifts[:, index], color=LINE, linewidth=0.6)
        axes.set(ylabel=f"{name} (mm)", ylim=(-reach, reach))
        _plain(axes)
    ground.plot(record.time, record.acceleration, color=INK, linewidth=0.4)
    ground.set(ylabel="Ground (g)", xlabel="t (s)", xlim=(0, time[-1]))
    _plain(ground)
    figure.align_ylabels()


def draw_loops(response: Response, storeys: dict[int, str], figure: Any) -> None:
    shear = 1.1 * response.peak_shears.max()
    for place, (index, name) in enumerate(storeys.items(), 1):
        axes = figure.add_subplot(math.ceil(len(storeys) / 2), 2, place)
        drift = 1000 * _reach(response.peak_drifts, storeys, index)
        axes.plot(1000 * response.drifts[:, index], response.shears[:, index], color=LINE, linewidth=0.5)
        axes.set(xlabel="δ (mm)", ylabel="V (kN)", xlim=(-drift, drift), ylim=(-shear, shear))
        axes.text(0.02, 0.95, name, transform=axes.transAxes, va="top")
        _plain(axes)


def draw_energy(response: Response, figure: Any) -> None:
    axes, time = figure.add_subplot(), response.dt * np.arange(len(response.energy))
    supplied, kinetic, damped, absorbed = response.energy.T
    labels = ("damping", "hysteresis and strain", "kinetic")
    axes.stackplot(time, damped, absorbed, kinetic, labels=labels, colors=("#C9D6E3", "#7FA3C7", "#F2C14E"))
    axes.plot(time, supplied, color=INK, linewidth=0.7, label="input")
    axes.set(xlabel="t (s)", ylabel="E (kN·m)", xlim=(0, time[-1]))
    figure.legend(loc="outside right center", frameon=False, fontsize=7, reverse=True)
    _plain(axes)
