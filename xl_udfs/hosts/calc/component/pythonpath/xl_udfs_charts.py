"""Fills a new, native Calc chart, and tells whether one shows what it should."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from com.sun.star.drawing import LineDash
from xl_udfs_areas import colour, enum

_GRID, _DASH = 0xE0E0E0, "xl-udfs dash"
_STYLES = {  # a plot's line and marker
    "line": ("SOLID", "NONE"),
    "dashed": ("DASH", "NONE"),
    "points": ("NONE", "STANDARD"),
    "both": ("SOLID", "STANDARD"),
}


def _font(target: Any, size: float) -> None:
    target.CharHeight = target.CharHeightAsian = size


def fill_chart(
    chart: Any, box: dict[str, Any], service: Callable[..., Any], name_of: Callable[[Any], str]
) -> None:
    def sequence(area: Any, role: str, label: Any = None) -> Any:
        labelled, provider = service("chart2.data.LabeledDataSequence"), chart.getDataProvider()
        values = provider.createDataSequenceByRangeRepresentation(name_of(area))
        values.Role = role
        labelled.setValues(values)
        if label:
            labelled.setLabel(provider.createDataSequenceByRangeRepresentation(name_of(label)))
        return labelled

    chart.lockControllers()
    try:
        if not box["bars"]:
            chart.setDiagram(chart.createInstance("com.sun.star.chart.XYDiagram"))
        system = chart.getFirstDiagram().getCoordinateSystems()[0]
        every = []
        for plot in box["plots"]:
            every.append(series := service("chart2.DataSeries"))
            y = sequence(plot["y"], "values-y", plot["name"])
            series.setData((y,) if box["bars"] else (sequence(plot["x"], "values-x"), y))
            series.Color = colour(plot["colour"])
            if box["bars"]:
                series.BorderStyle = enum("drawing.LineStyle", "NONE")
            else:
                _line(series, plot, chart.createInstance("com.sun.star.drawing.DashTable"))
        system.getChartTypes()[0].setDataSeries(tuple(every))
        if box["bars"]:
            axis = system.getAxisByDimension(0, 0)
            scale = axis.getScaleData()
            scale.Categories = sequence(box["plots"][0]["x"], "categories")
            axis.setScaleData(scale)
        _dress(chart, box)
    finally:
        chart.unlockControllers()


def _line(series: Any, plot: dict[str, Any], dashes: Any) -> None:
    series.LineWidth = 44
    line, marker = _STYLES[plot["style"]]
    series.LineStyle = enum("drawing.LineStyle", line)
    if plot["style"] == "dashed":
        # A series takes a dash only by its name in the chart's own table.
        if not dashes.hasByName(_DASH):
            dashes.insertByName(_DASH, LineDash(enum("drawing.DashStyle", "RECT"), 0, 0, 1, 200, 120))
        series.LineDashName = _DASH
    symbol = series.Symbol
    symbol.Style = enum("chart2.SymbolStyle", marker)
    symbol.StandardSymbol, symbol.FillColor = 8, colour(plot["colour"])  # a circle
    symbol.Size.Width = symbol.Size.Height = 180
    series.Symbol = symbol


def _dress(chart: Any, box: dict[str, Any]) -> None:
    diagram = chart.Diagram
    diagram.MissingValueTreatment = 0  # leave a gap
    chart.HasMainTitle = diagram.HasXAxisTitle = diagram.HasYAxisTitle = diagram.HasYAxisGrid = True
    diagram.HasXAxisGrid, chart.HasLegend = not box["bars"], len(box["plots"]) > 1
    diagram.Wall.FillStyle = enum("drawing.FillStyle", "NONE")
    for title, text, size in (
        (chart.Title, "title", 10.0),
        (diagram.XAxisTitle, "x_label", 8.0),
        (diagram.YAxisTitle, "y_label", 8.0),
    ):
        title.String = box[text]
        _font(title, size)
    if chart.HasLegend:
        chart.Legend.Alignment = enum("chart.ChartLegendPosition", "BOTTOM")
        chart.Legend.FillStyle, chart.Legend.LineStyle = (
            enum("drawing.FillStyle", "NONE"),
            enum("drawing.LineStyle", "NONE"),
        )
        _font(chart.Legend, 8.0)
    for axis, grid in ((diagram.XAxis, diagram.XMainGrid), (diagram.YAxis, diagram.YMainGrid)):
        axis.LabelPosition = enum("chart.ChartAxisLabelPosition", "OUTSIDE_START")
        axis.LinkNumberFormatToSource, axis.NumberFormat, grid.LineColor = False, 0, _GRID
        _font(axis, 8.0)
    diagram.XAxis.Logarithmic, diagram.YAxis.ReverseDirection = box["log_x"], box["y_down"]
    if box["y_min"] is not None:
        diagram.YAxis.AutoMin, diagram.YAxis.Min = False, float(box["y_min"])


def shows(chart: Any, box: dict[str, Any], name_of: Callable[[Any], str]) -> bool:
    """Whether a chart has the box's type, titles, axes and series. Its fonts may be others."""
    bars, plots = box["bars"], box["plots"]
    wanted = [
        "com.sun.star.chart2." + ("ColumnChartType" if bars else "ScatterChartType"),
        [box["title"], box["x_label"], box["y_label"]],
        len(plots) > 1,
        [(box["log_x"], False, None, None), (False, box["y_down"], box["y_min"], None)],
        name_of(plots[0]["x"]) if bars else None,
        [
            (
                name_of(plot["name"]),
                {"values-y": name_of(plot["y"])} | ({} if bars else {"values-x": name_of(plot["x"])}),
                colour(plot["colour"]),
                bars or _STYLES[plot["style"]],
            )
            for plot in plots
        ],
    ]
    try:
        return _read(chart, bars) == wanted
    except (AttributeError, KeyError, ValueError):  # a part is missing, or there are two
        return False


def _read(chart: Any, bars: bool) -> list[Any]:
    diagram = chart.getFirstDiagram()
    [system] = diagram.getCoordinateSystems()
    [kind] = system.getChartTypes()
    axes = [system.getAxisByDimension(dimension, 0) for dimension in (0, 1)]
    scales, legend = [axis.getScaleData() for axis in axes], diagram.getLegend()
    return [
        kind.getChartType(),
        [_title(part) for part in (chart, *axes)],
        legend is not None and legend.Show,
        [
            (
                scale.Scaling is not None and "Logarithmic" in scale.Scaling.getServiceName(),
                scale.Orientation.value == "REVERSE",
                scale.Minimum,
                scale.Maximum,
            )
            for scale in scales
        ],
        scales[0].Categories.getValues().getSourceRangeRepresentation() if bars else None,
        [_series(series, bars) for series in kind.getDataSeries()],
    ]


def _title(part: Any) -> str:
    title = part.getTitleObject()
    return "" if title is None else "".join(piece.getString() for piece in title.getText())


def _series(series: Any, bars: bool) -> tuple[Any, ...]:
    data = {each.getValues().Role: each for each in series.getDataSequences()}
    return (
        data["values-y"].getLabel().getSourceRangeRepresentation(),
        {role: each.getValues().getSourceRangeRepresentation() for role, each in data.items()},
        series.Color,
        bars or (series.LineStyle.value, series.Symbol.Style.value),
    )
