"""Panels in rows and columns over a legend, each as large as its numbers and words allow."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xl_udfs.book.pictures import fonts
from xl_udfs.book.pictures.panel import Mark, Panel, Pen
from xl_udfs.book.pictures.paths import Box
from xl_udfs.book.pictures.scene import RIGHT, Scene
from xl_udfs.cells import Floats, Language, Text

POINTS_PER_CM = 72 / 2.54
_PAD = 3.0  # points round each panel
_SAMPLE = 2.2  # the length of a legend's sample, in font sizes


class Key(NamedTuple):
    """An entry of the legend."""

    name: Text | str
    pen: Pen | None = None
    mark: Mark | None = None


class Figure:
    def __init__(self, width: float, height: float, language: Language = "en") -> None:
        """Sizes in cm."""
        self.width, self.height, self.language = width * POINTS_PER_CM, height * POINTS_PER_CM, language
        self.legend: list[Key] = []
        self._panels: list[Panel] = []
        self._widths, self._heights = np.ones(1), np.ones(1)

    def panel(self) -> Panel:
        return self.panels(1)[0]

    def panels(
        self, count: int, across: int = 1, widths: Sequence[float] = (), heights: Sequence[float] = ()
    ) -> list[Panel]:
        """Row by row from the top. ``widths`` and ``heights`` are the columns' and rows' proportions."""
        self._widths = np.array(widths or [1] * across, float)
        self._heights = np.array(heights or [1] * math.ceil(count / across), float)
        self._panels = [Panel(self.language) for _ in range(count)]
        return self._panels

    def scene(self) -> Scene:
        scene = Scene(self.width, self.height)
        floor = self._write_legend(scene) if self.legend else 0.0
        places = [divmod(index, len(self._widths)) for index in range(len(self._panels))]
        margins = np.zeros((len(self._heights), len(self._widths), 4))
        # The margins follow from the ticks, and those from the room that the margins leave.
        for _ in range(2):
            for panel, place, boxes in zip(
                self._panels, places, self._rooms(margins, places, floor), strict=True
            ):
                margins[place] = panel.margins(scene, *boxes)
        for panel, place, boxes in zip(
            self._panels, places, self._rooms(margins, places, floor), strict=True
        ):
            panel.draw(scene, *boxes, float(margins[:, place[1], 0].max()))
        return scene

    def _rooms(self, margins: Floats, places: list[tuple[int, int]], floor: float) -> list[tuple[Box, Box]]:
        """For each panel, the room for its frame, and that with its margins."""
        if not places:
            return []
        left, right = margins[:, :, [0, 2]].max(axis=0).T
        bottom, top = margins[:, :, [1, 3]].max(axis=1).T
        x = _shared(0, self.width, self._widths, left, right)
        y = _shared(floor, self.height, self._heights[::-1], bottom[::-1], top[::-1])[::-1]
        return [
            (Box(x[j][1], y[i][1], x[j][2], y[i][2]), Box(x[j][0], y[i][0], x[j][3], y[i][3]))
            for i, j in places
        ]

    def _write_legend(self, scene: Scene) -> float:
        """Returns its height."""
        room, count = self.width - 2 * _PAD, len(self.legend)
        said = [
            key.name.get(self.language) if isinstance(key.name, Text) else key.name for key in self.legend
        ]
        for size in (7.0, 6.5, 6.0, 5.5, 5.0):
            beside = (_SAMPLE + 2) * size
            names = [fonts.shortened(name, size, (room if size > 5 else room / 2) - beside) for name in said]
            widths = [fonts.width(name, size) + beside for name in names]
            across = next((n for n in range(count, 1, -1) if sum(_columns(widths, n)) <= room), 1)
            rows, pitch = math.ceil(count / across), 1.45 * size
            if sum(_columns(widths, even := math.ceil(count / rows))) <= room:
                across = even
            if rows * pitch <= self.height / 4:
                break
        rows = min(rows, max(int(self.height / 2 / pitch), 1))
        if count > rows * across:
            names[rows * across - 1 :] = ["…"]
        columns = _columns(widths, across)
        for index, (key, name) in enumerate(zip(self.legend, names, strict=False)):
            row, column = divmod(index, across)
            x = (self.width - sum(columns) + size) / 2 + sum(columns[:column])
            y, end = _PAD + (rows - row - 0.5) * pitch, x + _SAMPLE * size
            if key.pen and name != "…":
                scene.stroke(np.array([(x, y), (end, y)]), *key.pen)
            if key.mark and name != "…":
                scene.marks(np.array([((x + end) / 2 if key.pen else end - size / 2, y)]), *key.mark)
            scene.write((end + size / 2, y), name, size, RIGHT)
        return _PAD + rows * pitch


def _columns(widths: list[float], across: int) -> list[float]:
    return [max(widths[column::across]) for column in range(across)]


def _shared(start: float, end: float, shares: Floats, before: Floats, after: Floats) -> list[list[float]]:
    """For each share of a length: where its margin starts, where it starts and ends, and where its margin ends."""
    before, after, whole = before + _PAD, after + _PAD, end - start
    squeeze = min(1, 0.85 * whole / (before + after).sum())
    inner = (whole - squeeze * (before + after).sum()) * shares / shares.sum()
    steps = np.column_stack([np.zeros(len(shares)), squeeze * before, inner, squeeze * after])
    return (start + steps.cumsum().reshape(-1, 4)).tolist()
