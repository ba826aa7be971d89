"""Perimeters, sections and shear steel in plan."""

import numpy as np
import shapely

from xl_udfs.book.pictures.figure import Figure
from xl_udfs.book.pictures.fonts import shortened
from xl_udfs.book.pictures.labels import Label
from xl_udfs.book.pictures.panel import Hatch, Mark, Pen
from xl_udfs.cells import Floats, Text
from xl_udfs.mat.geometry import rings_of
from xl_udfs.mat.model import Mat
from xl_udfs.mat.one_way import OneWay
from xl_udfs.mat.punching import Punching, Transfer
from xl_udfs.mat.stirrups import Patch
from xl_udfs.mat.workbook.drawing import EXTRA, FAILS, MOST_LABELS, PASSES, draw_mat, whole_plan
from xl_udfs.mat.workbook.fields import ratio_text

_MINOR_SHOWN = 12  # piles, groups and ends would bury the plan, so only those that govern are drawn
Check = Punching | Transfer | OneWay


def _colour(check: Check) -> str:
    return FAILS if check.ratio > 1 else PASSES


def _linked(parts: Floats) -> list[Floats]:
    """Straight parts joined end to end, so that their corners are drawn whole."""
    merged = shapely.line_merge(shapely.multilinestrings(parts.round(6)))
    return [shapely.get_coordinates(line) for line in shapely.get_parts(merged)]


def draw_perimeters(mat: Mat, ranked: list[Punching], figure: Figure) -> None:
    panel = whole_plan(mat, figure.panel())
    checks = [
        c
        for n, c in enumerate(ranked)
        if c.area.kind in ("column", "zone") or n < _MINOR_SHOWN or c.ratio > 1
    ]
    for colour in (PASSES, FAILS):
        parts = [part for check in checks if _colour(check) == colour for part in check.perimeter.parts]
        panel.lines(np.reshape(parts, (-1, 2, 2)), Pen(colour, 0.8))
    labels = []
    for check in checks[:MOST_LABELS]:
        points = check.perimeter.parts.reshape(-1, 2)
        labels.append(
            Label(ratio_text(check.ratio), [*points.min(axis=0), *points.max(axis=0)], _colour(check))
        )
    panel.labels(labels, 7 if len(labels) <= 60 else 5)


def draw_governing(mat: Mat, checks: list[Check], combinations: list[str], figure: Figure) -> None:
    for panel, check in zip(figure.panels(len(checks), len(checks)), checks, strict=True):
        parts = check.ends[None] if isinstance(check, OneWay) else check.perimeter.parts
        d, points = check.d if isinstance(check, OneWay) else check.perimeter.d, parts.reshape(-1, 2)
        middle, half = (
            (points.min(axis=0) + points.max(axis=0)) / 2,
            np.ptp(points, axis=0).max() / 2 + 1.5 * d,
        )
        draw_mat(panel, mat)
        panel.lines(_linked(parts), Pen(_colour(check), 1.8))
        if not isinstance(check, OneWay):
            panel.marks([check.perimeter.centroid], Mark("plus", 6.5, EXTRA))
        panel.x.span(middle[0] - half, middle[0] + half)
        panel.y.span(middle[1] - half, middle[1] + half)
        kind, name, lines = _described(check)
        name, case = (shortened(panel.say(each), 7.5, 80) for each in (name, combinations[check.row]))
        panel.title = f"{panel.say(kind)}  {ratio_text(check.ratio)}\n{name}, {case}"
        panel.x.label, panel.title_size, panel.label_size = "\n".join(lines), 7.5, 7


def _described(check: Check) -> tuple[Text, Text | str, list[str]]:
    if isinstance(check, OneWay):
        lines = [f"b {1000 * check.width:,.0f},  d {1000 * check.d:,.0f} mm", f"Vu {check.force:,.0f} kN"]
        name = check.name or Text("scan", "탐색 단면")
        return Text("One-way", "1방향 전단"), name, [*lines, f"φVn {check.strength:,.0f} kN"]
    lines = [
        f"b0 {1000 * check.perimeter.length:,.0f},  d {1000 * check.perimeter.d:,.0f} mm",
        "M1 {:,},  M2 {:,} kN·m".format(*(round(moment) for moment in check.moments.tolist())),
    ]
    if isinstance(check, Transfer):
        strengths = "φMn {:,.0f},  {:,.0f} kN·m".format(*(check.flexure + check.shear))
        return Text("Moment transfer", "모멘트 전달"), check.area.name, [*lines, strengths]
    forces = f"Vu {check.force:,.0f},  φVn {check.strength:,.0f} kN"
    return Text("Punching", "뚫림전단"), check.area.name, [*lines, forces]


def draw_stirrups(mat: Mat, patches: list[Patch], bar: str, figure: Figure) -> None:
    panel, labels = whole_plan(mat, figure.panel()), []
    spacings = sorted({patch.spacing for patch in patches})
    for number, patch in enumerate(patches, 1):
        dots = Hatch(".", EXTRA, 2.4 + 0.96 * min(spacings.index(patch.spacing), 3))
        panel.fill(rings_of(patch.shape), f"{EXTRA}25", Pen(EXTRA), dots)
        text = f"S{number}" + (f" {bar}@{patch.spacing:g}" if len(patches) <= 20 else "")
        named = patch.shape if patch.shape.area < mat.plan.area / 8 else patch.shape.point_on_surface()
        labels.append(Label(text, named.bounds, short=f"S{number}"))
    panel.labels(labels[:MOST_LABELS])
