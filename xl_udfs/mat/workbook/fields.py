"""Contours over the mat: settlement, pressure, moments, steel and the shear ratio."""

import numpy as np

from xl_udfs.book.pictures.bands import BLUES, REDS, YELLOW_BLUE, YELLOW_BROWN, Bands, shades
from xl_udfs.book.pictures.figure import Figure
from xl_udfs.book.pictures.fonts import shortened
from xl_udfs.book.pictures.labels import Label
from xl_udfs.book.pictures.panel import Panel, Pen
from xl_udfs.book.pictures.scene import BLACK, WHITE
from xl_udfs.cells import Floats, Text
from xl_udfs.mat.fe import Analysis
from xl_udfs.mat.geometry import rings_of
from xl_udfs.mat.one_way import OneWay
from xl_udfs.mat.workbook.drawing import FAILS, PASSES, draw_mat, panels, whole_plan

FACES = Text("Bottom", "하부"), Text("Top", "상부")
_LABEL_SIZE = 7.0


def _contour(
    panel: Panel, analysis: Analysis, nodal: Floats, title: Text | str, scheme: str, *quoted: float
) -> None:
    """The colour bar reaches the values that are ``quoted`` in the title, which may lie between nodes."""
    mesh = analysis.mesh
    values = np.where(mesh.lumped(analysis.plate.solid) == 0, np.nan, np.round(nodal, 6))
    covered = np.append(values, np.round(quoted, 6))
    bands = Bands.between(np.nanmin(covered), np.nanmax(covered), scheme, finest=0.01)
    panel.field(mesh.x, mesh.y, values.reshape(mesh.node_shape), bands, rings_of(analysis.mat.plan))
    draw_mat(panel, analysis.mat, filled=False)
    panel.title = title


def draw_soil(analysis: Analysis, row: int, figure: Figure) -> None:
    pressure, deepest, highest = analysis.extremes(row)
    on_soil = analysis.mat.layout.k.any()
    left, *right = panels(analysis.mat, figure) if on_soil else [figure.panel()]
    title = f"s (mm):  {1000 * highest:.2f} … {1000 * deepest:.2f}"
    _contour(
        left, analysis, 1000 * analysis.settlements[row], title, YELLOW_BLUE, 1000 * highest, 1000 * deepest
    )
    for panel in right:
        title = f"q (kPa):  ≤ {pressure:.1f}"
        _contour(panel, analysis, analysis.soil_pressures(row), title, YELLOW_BROWN, pressure)


def draw_layers(analysis: Analysis, values: Floats, symbol: str, figure: Figure) -> None:
    """``values`` is [face, axis, element]."""
    mesh = analysis.mesh
    areas = np.maximum(mesh.lumped(analysis.plate.solid), 1e-300)
    for (face, axis), panel in zip(np.ndindex(2, 2), panels(analysis.mat, figure, 4), strict=True):
        own = values[face, axis]
        title = Text(*(f"{name} {'xy'[axis]},  {symbol}:  ≤ {own.max():,.0f}" for name in FACES[face]))
        _contour(panel, analysis, mesh.lumped(own) / areas, title, (REDS, BLUES)[face], own.max())


def _closed(grid: Floats) -> Floats:
    """For each cell, the least of the largest values in the four blocks of 2 × 2 that hold it."""

    def of_blocks(cells: Floats) -> Floats:
        return np.stack([cells[:-1, :-1], cells[1:, :-1], cells[:-1, 1:], cells[1:, 1:]])

    return of_blocks(of_blocks(np.pad(grid, 1, "edge")).max(axis=0)).min(axis=0)


def draw_shear_ratios(analysis: Analysis, ratios: Floats, sections: list[OneWay], figure: Figure) -> None:
    mesh, panel = analysis.mesh, figure.panel()
    grid = ratios.reshape(mesh.shape)
    # An element that holds no section's middle takes its neighbours' value, if it lies among them.
    grid = np.where(grid > 0, grid, _closed(grid))
    bands = Bands(np.arange(11) / 10, [*shades(YELLOW_BLUE, np.linspace(0, 0.7, 10)), FAILS])
    panel.field(mesh.x, mesh.y, np.where(grid > 0, grid, np.nan), bands, rings_of(analysis.mat.plan))
    whole_plan(analysis.mat, panel, filled=False)
    for pen in (Pen(WHITE, 2.6), Pen(BLACK, 1.2)):
        panel.lines([section.ends for section in sections], pen)
    panel.labels([_section_label(section) for section in sections], _LABEL_SIZE)


def _section_label(section: OneWay) -> Label:
    ratio, (low, high) = ratio_text(section.ratio), np.sort(section.ends, axis=0)
    text = f"{shortened(section.name, _LABEL_SIZE, 60)} {ratio}".strip()
    return Label(text, [*low, *high], FAILS if section.ratio > 1 else PASSES, short=ratio)


def ratio_text(ratio: float) -> str:
    """A failing ratio never reads 1.000."""
    return f"{max(ratio, 1.001) if ratio > 1 else ratio:.3f}"
