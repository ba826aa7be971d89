"""A sheet's native chart as a vector figure."""

from typing import Any

import numpy as np

from xl_udfs.book.layout.grid import CURVE_COLOURS
from xl_udfs.book.pictures.figure import Figure, Key
from xl_udfs.book.pictures.panel import Mark, Panel, Pen
from xl_udfs.book.pictures.paths import Box
from xl_udfs.book.pictures.scales import Axis
from xl_udfs.book.pictures.svg import svg
from xl_udfs.book.report.blocks import Chart, Curve
from xl_udfs.book.terms.nodes import Quantity
from xl_udfs.cells import Floats, Language, Text


def chart_svg(chart: Chart, language: Language, size: tuple[float, float]) -> str:
    figure = Figure(*size, language)
    panel = figure.panel()
    panel.label_size = 7
    panel.x = Axis(chart.x_label, log=chart.log_x, grid=not chart.bars)
    panel.y = Axis(chart.y_label, low=chart.y_min, reverse=chart.y_down, grid=True)
    colours = [CURVE_COLOURS[index % len(CURVE_COLOURS)] for index in range(len(chart.curves))]
    if chart.bars:
        keys = _bars(panel, chart.curves, colours)
    else:
        keys = [_curve(panel, curve, colour) for curve, colour in zip(chart.curves, colours, strict=True)]
    figure.legend = keys if len(keys) > 1 else []
    return svg(figure.scene())


def _series(data: Any) -> list[Any]:
    return list(data.current if isinstance(data, Quantity) else data)


def _numbers(data: Any) -> Floats:
    if isinstance(data, np.ndarray) and data.dtype == float:
        return data
    return np.array([np.nan if isinstance(v, str | Text | None) else v for v in _series(data)], dtype=float)


def _curve(panel: Panel, curve: Curve, colour: str) -> Key:
    x, y, pen, mark = _numbers(curve.x), _numbers(curve.y), None, None
    if curve.style != "points":
        panel.line(x, y, pen := Pen(colour, 0.5 if len(y) > 1000 else 1.1, curve.style == "dashed"))
    if curve.style in ("points", "both"):
        panel.marks(np.column_stack([x, y]), mark := Mark("circle", 3.8, colour))
    return Key(curve.name, pen, mark)


def _bars(panel: Panel, curves: list[Curve], colours: list[str]) -> list[Key]:
    keys, is_above_zero = [], True
    for index, (curve, colour) in enumerate(zip(curves, colours, strict=True)):
        y, width = _numbers(curve.y), 0.7 / len(curves)
        lefts = np.arange(len(y)) - 0.35 + index * width
        bars = [Box(x, 0, x + width, top).ring for x, top in zip(lefts, y, strict=True) if np.isfinite(top)]
        panel.fill(bars, colour)
        names = (name if isinstance(name, Text) else str(name) for name in _series(curve.x))
        panel.x.names = list(enumerate(map(panel.say, names)))
        is_above_zero &= not (y < 0).any()
        keys.append(Key(curve.name, Pen(colour, 5)))
    if is_above_zero and panel.y.low is None:
        panel.y.low = 0
    return keys
