"""The mat in plan: its layout and its bars."""

from typing import Any

import numpy as np
import shapely

from xl_udfs.book.pictures.marks import dimension
from xl_udfs.mat.geometry import Shape, boxes, rings_of
from xl_udfs.mat.model import EQUAL_SQUARE, Mat
from xl_udfs.mat.reinforcement import Reinforcement
from xl_udfs.mat.workbook.labels import Label, place, settle

CONCRETE, THICKER, THINNER, INK = "#EEF0F3", "#D5DAE1", "#FAF6EA", "#30343B"
PASSES, FAILS, EXTRA = "#1F4E9E", "#C62828", "#E08A1E"
MOST_LABELS = 150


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


def panels(mat: Mat, figure: Any, count: int = 2) -> Any:
    figure.get_layout_engine().set(wspace=0.08)
    return np.ravel(figure.subplots(count, 1) if _stacked(mat) else figure.subplots(count // 2, 2))


def fill(axes: Any, shapes: Shape, **style: Any) -> Any:
    """Polygons, with their holes, as one patch."""
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    rings = [Path(np.vstack([ring, ring[:1]]), closed=True) for ring in rings_of(shapes)]
    patch = PathPatch(Path.make_compound_path(*rings), **{"linewidth": 0.5, "edgecolor": INK, **style})
    return axes.add_artist(patch)


def draw_mat(axes: Any, mat: Mat, *, filled: bool = True, margin: float = 0.01) -> None:
    for thickness, part in mat.levels.items():
        colour = CONCRETE if thickness == mat.thickness else THICKER if thickness > mat.thickness else THINNER
        fill(axes, part, facecolor=colour if filled else "none")
    fill(axes, mat.plan, facecolor="none", linewidth=0.8)
    if soils := [zone.rect.turned(zone.angle) & mat.boundary for zone in mat.zones if zone.thickness is None]:
        fill(axes, soils, facecolor="none", linestyle="--")
    standing = [
        shapely.Point(column.rect.centre).buffer(column.rect.sizes[0] / EQUAL_SQUARE / 2)
        if column.is_round
        else shape
        for column, shape in zip(mat.columns, mat.column_shapes, strict=True)
    ]
    if standing := standing + [wall.shape() for wall in mat.wall_lines]:
        fill(axes, standing, facecolor=INK if filled else "#30343B50", linewidth=0.3)
    if mat.piles:
        heads = [
            boxes(pile.place, (pile.side, pile.side), mat.angle)
            if pile.is_anchor
            else shapely.Point(pile.place).buffer(pile.size / 2, 5)
            for pile in mat.piles
        ]
        fill(axes, heads, facecolor="none", linewidth=0.35)
    if mat.supports:
        axes.plot(*np.transpose([each.place for each in mat.supports]), ".", markersize=1.2, color=EXTRA)
    shown = mat.outline.grown(margin * max(mat.outline.sizes))
    axes.set(xlim=shown.span(0), ylim=shown.span(1), aspect="equal")
    axes.tick_params(labelsize=6.5, length=2)
    axes.ticklabel_format(useOffset=False, style="plain")
    axes.spines[["top", "right"]].set_visible(False)


def whole_plan(mat: Mat, figure: Any, *, filled: bool = True) -> Any:
    axes = figure.add_subplot(xlabel="x (m)", ylabel="y (m)")
    draw_mat(axes, mat, filled=filled, margin=0.06)
    return axes


def draw_plan(mat: Mat, figure: Any) -> None:
    axes, (x0, x1, y0, y1) = whole_plan(mat, figure), mat.outline
    off = 0.055 * max(mat.outline.sizes)
    dimension(axes, (x0, y1 + off), (x1, y1 + off), f"Lx = {x1 - x0:.5g} m,  h = {1000 * mat.thickness:g} mm")
    dimension(axes, (x1 + off, y0), (x1 + off, y1), f"Ly = {y1 - y0:.5g} m", below=True)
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
    settle(figure)
    place(axes, labels[:MOST_LABELS], 6.5 if len(labels) <= 60 else 5)


def draw_bars(mat: Mat, steel: Reinforcement, face: int, figure: Any) -> None:
    labelled = []
    for axis, axes in enumerate(panels(mat, figure)):
        draw_mat(axes, mat, margin=0.05)
        meshes = [
            layer.mesh.steel.mesh_name + (f" (h {1000 * layer.thickness:g})" if len(mat.levels) > 1 else "")
            for layer in steel.layers
            if (layer.face, layer.axis) == (face, axis)
        ]
        lines = [",  ".join(meshes[start : start + 2]) for start in range(0, len(meshes), 2)]
        axes.set_title(f"{'xy'[axis]} {'↔↕'[axis]}  " + "\n".join(lines), fontsize=8)
        own = [(mark, band) for layer, band, mark in steel.marked if (layer.face, layer.axis) == (face, axis)]
        shapes = [band.rect.turned(0) & mat.plan for _, band in own]
        for shape, (_, band) in zip(shapes, own, strict=True):
            colour = FAILS if band.ratio > 1 else EXTRA
            fill(axes, shape, facecolor=f"{colour}25", edgecolor=colour, hatch="-|"[axis] * 5)
        texts = [mark + (f" +{band.steel.extra_name}" if len(own) <= 8 else "") for mark, band in own]
        labelled.append(
            (axes, [Label(text, shape.bounds) for text, shape in zip(texts, shapes, strict=True)])
        )
    settle(figure)
    for axes, labels in labelled:
        place(axes, labels[:MOST_LABELS], 5.5)
