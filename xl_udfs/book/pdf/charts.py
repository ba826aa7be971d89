"""A sheet's native chart as a vector figure."""

from functools import partial
from typing import Any

import numpy as np

from xl_udfs.book.layout.grid import CURVE_COLOURS
from xl_udfs.book.pictures.figures import drawn
from xl_udfs.book.report.blocks import Chart
from xl_udfs.book.terms.nodes import Quantity
from xl_udfs.cells import Language, Text

_MARKS = {"line": "-", "dashed": "--", "points": "o", "both": "-o"}


def chart_svg(chart: Chart, language: Language, size: tuple[float, float]) -> bytes:
    return drawn(partial(_plot, chart, language), size, "svg")


def _series(data: Any) -> list[Any]:
    return list(data.current if isinstance(data, Quantity) else data)


def _numbers(data: Any) -> Any:
    return np.array([np.nan if isinstance(v, str | Text | None) else v for v in _series(data)], dtype=float)


def _plot(chart: Chart, language: Language, figure: Any) -> None:
    def said(text: object) -> str:
        return text.get(language) if isinstance(text, Text) else str(text)

    axes, count, handles = figure.subplots(), len(chart.curves), []
    for index, curve in enumerate(chart.curves):
        colour, y = CURVE_COLOURS[index % len(CURVE_COLOURS)], _numbers(curve.y)
        if chart.bars:
            places, width = np.arange(len(y)), 0.7 / count
            handles.append(axes.bar(places + (index - (count - 1) / 2) * width, y, width, color=colour))
            axes.set_xticks(places, [said(name) for name in _series(curve.x)])
        else:
            look = {"color": colour, "linewidth": 0.5 if len(y) > 1000 else 1.1, "markersize": 3}
            handles += axes.plot(_numbers(curve.x), y, _MARKS[curve.style], **look)
    if chart.log_x:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter("")
    if chart.y_min is not None:
        axes.set_ylim(bottom=chart.y_min)
    if chart.y_down:
        axes.invert_yaxis()
    axes.set_xlabel(said(chart.x_label), fontsize=7)
    axes.set_ylabel(said(chart.y_label), fontsize=7)
    axes.set_axisbelow(True)
    axes.grid(color="#E0E0E0", linewidth=0.5, axis="y" if chart.bars else "both")
    axes.tick_params(labelsize=6.5, length=2, width=0.5)
    axes.spines[:].set(linewidth=0.5)
    if count > 1:
        names = [said(curve.name) for curve in chart.curves]
        widest = max(len(name.encode("euc-kr", "replace")) for name in names) + 7  # in half-width letters
        columns = max(1, min(count, int(figure.get_figwidth() * 72 / (3.6 * widest))))
        figure.legend(handles, names, loc="outside lower center", ncols=columns, frameon=False, fontsize=6.5)
