"""The mat in plan: its layout and its bars."""

import numpy as np
import shapely

from xl_udfs.book.pictures.figure import Figure
from xl_udfs.book.pictures.labels import Label
from xl_udfs.book.pictures.panel import Hatch, Mark, Panel, Pen
from xl_udfs.mat.geometry import boxes, rings_of
from xl_udfs.mat.model import EQUAL_SQUARE, Mat
from xl_udfs.mat.reinforcement import Reinforcement

CONCRETE, THICKER, THINNER, INK = "#EEF0F3", "#D5DAE1", "#FAF6EA", "#30343B"
PASSES, FAILS, EXTRA = "#1F4E9E", "#C62828", "#E08A1E"
MOST_LABELS = 400


def _stacked(mat: Mat) -> bool:
    return mat.outline.sizes[0] > 2.2 * mat.outline.sizes[1]


def height_for(mat: Mat, count: int) -> float:
    """The height in cm of a picture with one plan, two or four."""
    aspect = mat.outline.sizes[1] / mat.outline.sizes[0]
    if count == 1:
        return float(np.clip(14 * aspect + 1.5, 4, 11))
    if _stacked(mat):
        return count * float(np.clip(14 * aspect + 1.3, 2.6, 4.5 if count == 4 else 8))
    return count / 2 * min(6.2 * aspect + 1.3, 8)


def panels(mat: Mat, figure: Figure, count: int = 2) -> list[Panel]:
    return figure.panels(count, 1 if _stacked(mat) else 2)


def draw_mat(panel: Panel, mat: Mat, *, filled: bool = True, margin: float = 0.01) -> None:
    for thickness, part in mat.levels.items():
        colour = CONCRETE if thickness == mat.thickness else THICKER if thickness > mat.thickness else THINNER
        panel.fill(rings_of(part), colour if filled else None, Pen(INK) if len(mat.levels) > 1 else None)
    panel.fill(rings_of(mat.plan), None, Pen(INK, 0.8))
    if soils := [zone.rect.turned(zone.angle) & mat.boundary for zone in mat.zones if zone.thickness is None]:
        panel.fill(rings_of(soils), None, Pen(INK, dashed=True))
    standing = [
        shapely.Point(column.rect.centre).buffer(column.rect.sizes[0] / EQUAL_SQUARE / 2)
        if column.is_round
        else shape
        for column, shape in zip(mat.columns, mat.column_shapes, strict=True)
    ]
    if standing := standing + [wall.shape() for wall in mat.wall_lines]:
        panel.fill(rings_of(standing), INK if filled else f"{INK}50", Pen(INK, 0.3))
    if mat.piles:
        heads = [
            boxes(pile.place, (pile.side, pile.side), mat.angle)
            if pile.is_anchor
            else shapely.Point(pile.place).buffer(pile.size / 2, 5)
            for pile in mat.piles
        ]
        panel.fill(rings_of(heads), None, Pen(INK, 0.35))
    panel.marks([each.place for each in mat.supports], Mark("circle", 1.6, EXTRA))
    shown = mat.outline.grown(margin * max(mat.outline.sizes))
    panel.x.span(*shown.span(0))
    panel.y.span(*shown.span(1))
    panel.equal, panel.border = True, "axes"


def whole_plan(mat: Mat, panel: Panel, *, filled: bool = True) -> Panel:
    panel.x.label, panel.y.label = "x (m)", "y (m)"
    draw_mat(panel, mat, filled=filled, margin=0.06)
    return panel


def draw_plan(mat: Mat, figure: Figure) -> None:
    panel, (x0, x1, y0, y1) = whole_plan(mat, figure.panel()), mat.outline
    off = 0.055 * max(mat.outline.sizes)
    panel.dimension((x0, y1 + off), (x1, y1 + off), f"Lx = {x1 - x0:.5g} m,  h = {1000 * mat.thickness:g} mm")
    panel.dimension((x1 + off, y0), (x1 + off, y1), f"Ly = {y1 - y0:.5g} m", below=True)
    labels = [
        Label(column.name, shape.bounds) for column, shape in zip(mat.columns, mat.column_shapes, strict=True)
    ]
    for wall in mat.wall_lines:
        is_square = abs(np.sin(2 * wall.angle)) < 0.1
        labels.append(
            Label(wall.name, (wall.shape() if is_square else wall.shape().centroid.buffer(wall.width)).bounds)
        )
    for zone in mat.zones:
        shape = zone.rect.turned(zone.angle) & mat.boundary
        text = f"{zone.name} h {1000 * zone.thickness:g}" if zone.thickness else zone.name
        is_large = min(zone.rect.sizes) > 0.25 * max(mat.outline.sizes)
        labels.append(Label(text, (shape.point_on_surface() if is_large else shape).bounds, PASSES))
    panel.labels(labels[:MOST_LABELS], 6.5 if len(labels) <= 60 else 5)


def draw_bars(mat: Mat, steel: Reinforcement, face: int, figure: Figure) -> None:
    for axis, panel in enumerate(panels(mat, figure)):
        draw_mat(panel, mat, margin=0.05)
        meshes = [
            layer.mesh.steel.mesh_name + (f" (h {1000 * layer.thickness:g})" if len(mat.levels) > 1 else "")
            for layer in steel.layers
            if (layer.face, layer.axis) == (face, axis)
        ]
        lines = [",  ".join(meshes[start : start + 2]) for start in range(0, len(meshes), 2)]
        panel.title = f"{'xy'[axis]} {'↔↕'[axis]}  " + "\n".join(lines)
        own = [(mark, band) for layer, band, mark in steel.marked if (layer.face, layer.axis) == (face, axis)]
        labels = []
        for mark, band in own:
            shape, colour = band.rect.turned(0) & mat.plan, FAILS if band.ratio > 1 else EXTRA
            panel.fill(rings_of(shape), f"{colour}25", Pen(colour), Hatch("|" if axis else "-", colour))
            text = mark + (f" +{band.steel.extra_name}" if len(own) <= 8 else "")
            labels.append(Label(text, shape.bounds, short=mark))
        panel.labels(labels[:MOST_LABELS], 5.5)
