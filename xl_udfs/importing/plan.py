"""A plan of what was imported."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely

from xl_udfs.book.pictures import panel as drawn
from xl_udfs.book.pictures.figure import Figure, Key
from xl_udfs.book.pictures.labels import Label
from xl_udfs.book.pictures.png import png
from xl_udfs.book.pictures.scales import Axis
from xl_udfs.cells import Text
from xl_udfs.frame_files.model import Base, Point
from xl_udfs.importing.draft import Draft

_WIDTH, _TALLEST = 26.0, 20.0  # cm
_MOST_NAMED = 400


class _Look(NamedTuple):
    korean: str
    colour: str
    dot: float = 1.5  # points across, where it is drawn as one


_LOOKS = {
    "Mat": _Look("기초판", "#1F7A3A"),
    "Wall": _Look("벽체", "#9AA5B1"),
    "Column": _Look("기둥", "#1F3864"),
    "No size": _Look("치수 없음", "#E08A00", 5),
    "Other support": _Look("기타 지점", "#C00000", 2.5),
    "Wall node": _Look("벽체 절점", "#444444"),
}


class Mark(NamedTuple):
    kind: str
    points: list[Point]  # a polygon, or one point
    name: str = ""


def _box(x: float, y: float, length: float, width: float, angle: float) -> list[Point]:
    cos, sin = math.cos(angle), math.sin(angle)
    corners = ((a * length / 2, b * width / 2) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
    return [(x + cos * a - sin * b, y + sin * a + cos * b) for a, b in corners]


def _column(name: str, x: float, y: float, sizes: tuple[Any, Any], angle: float, is_round: bool) -> Mark:
    if not sizes[0]:
        return Mark("No size", [(x, y)], name)
    length, width = sizes[0] / 1000, (sizes[1] or sizes[0]) / 1000
    turns = [math.tau * step / 24 for step in range(24)]
    ring = [(x + length / 2 * math.cos(turn), y + length / 2 * math.sin(turn)) for turn in turns]
    return Mark("Column", ring if is_round else _box(x, y, length, width, math.radians(angle)), name)


def _wall(start: Point, end: Point, thickness: float | None) -> Mark:
    (x0, y0), (x1, y1) = start, end
    angle = math.atan2(y1 - y0, x1 - x0)
    return Mark(
        "Wall", _box((x0 + x1) / 2, (y0 + y1) / 2, math.dist(start, end), (thickness or 0) / 1000, angle)
    )


def mat_marks(draft: Draft) -> Iterator[Mark]:
    """From the inputs as they now are, so that the plan shows what will be run."""

    def placed(table: str, *needed: str) -> list[dict[str, Any]]:
        return [row for row in draft.records(table) if all(row[name] is not None for name in needed)]

    corners = [(row["x"], row["y"]) for row in placed("outline", "x", "y")]
    x, y, length, width = map(draft.scalar, ("origin_x", "origin_y", "size_x", "size_y"))
    if len(corners) > 2:
        yield Mark("Mat", corners)
    elif None not in (x, y, length, width):
        yield Mark("Mat", _box(x + length / 2, y + width / 2, length, width, 0))
    ends = placed("walls", "x1", "y1", "x2", "y2")
    yield from (walls := [_wall((r["x1"], r["y1"]), (r["x2"], r["y2"]), r["width"]) for r in ends])
    tree = shapely.STRtree([shapely.MultiPoint(wall.points).convex_hull for wall in walls])
    supports = placed("supports", "x", "y")
    places = [(row["x"], row["y"]) for row in supports]
    in_walls = set(tree.query(shapely.points(places), "dwithin", 0.01)[0].tolist()) if places else set()
    for at, (row, place) in enumerate(zip(supports, places, strict=True)):
        yield Mark("Wall node", [place]) if at in in_walls else Mark("Other support", [place], row["name"])
    for row in placed("columns", "x", "y", "name"):
        yield _column(
            row["name"],
            row["x"],
            row["y"],
            (row["cx"], row["cy"]),
            row["angle"] or 0,
            row["shape"] == "round",
        )


def plate_marks(draft: Draft, base: Base | None) -> Iterator[Mark]:
    if base is None:
        return
    types = {row["name"]: row["base"] for row in draft.records("frame_nodes")}
    for wall in base.walls:
        yield _wall(base.supports[wall.nodes[0]][:2], base.supports[wall.nodes[-1]][:2], wall.thickness)
    columns, wall_nodes = {column.node: column for column in base.columns}, base.wall_nodes
    for node, (x, y, *_) in base.supports.items():
        name = f"{node} {types.get(node) or ''}".strip()
        if node in types and node in columns:
            section, angle = columns[node].section, columns[node].angle
            yield _column(name, x, y, section[2:4], angle, section.shape == "pipe")
            # The plate's x axis, along the web.
            reach = max(section.depth / 800, 0.5)
            along = x + reach * math.cos(math.radians(angle)), y + reach * math.sin(math.radians(angle))
            yield Mark("Column", [(x, y), along])
        elif node in types:
            yield Mark("No size", [(x, y)], name)
        elif node not in wall_nodes:
            yield Mark("Other support", [(x, y)], node)


def plan_png(marks: list[Mark]) -> bytes | None:
    if not any(mark.kind != "Mat" for mark in marks):
        return None
    # A mat that is still somewhere else would only make the plan small.
    mat, rest = (
        shapely.MultiPoint([p for m in marks if (m.kind == "Mat") == own for p in m.points])
        for own in (True, False)
    )
    marks = [mark for mark in marks if mark.kind != "Mat" or mat.envelope.intersects(rest.envelope)]
    points = np.array([point for mark in marks for point in mark.points])
    middle, spans = (points.min(axis=0) + points.max(axis=0)) / 2, np.maximum(np.ptp(points, axis=0), 1.0)
    reach = spans / 2 + 0.04 * spans.max()
    figure = Figure(_WIDTH, min((_WIDTH - 1.5) * reach[1] / reach[0], _TALLEST) + 2)
    panel = figure.panel()
    panel.equal, panel.border = True, "numbers"
    panel.x, panel.y = (
        Axis(f"{name} (m)", at - half, at + half, grid=True)
        for name, at, half in zip("XY", middle, reach, strict=True)
    )
    for kind, look in _LOOKS.items():
        if own := [mark.points for mark in marks if mark.kind == kind]:
            pen = drawn.Pen(look.colour, 1.0 if kind == "Mat" else 0.5)
            panel.fill([each for each in own if len(each) > 1], None if kind == "Mat" else look.colour, pen)
            panel.marks([each for each in own if len(each) == 1], drawn.Mark("circle", look.dot, look.colour))
            figure.legend.append(Key(Text(kind, look.korean).both, mark=drawn.Mark("square", 6, look.colour)))
    panel.labels([*_labels(marks, "Column", "No size"), *_labels(marks, "Other support")])
    return png(figure.scene())


def _labels(marks: list[Mark], *kinds: str) -> Iterator[Label]:
    named = [mark for mark in marks if mark.kind in kinds and mark.name]
    for mark in named if len(named) <= _MOST_NAMED else ():
        xs, ys = zip(*mark.points, strict=True)
        yield Label(str(mark.name), (min(xs), min(ys), max(xs), max(ys)), _LOOKS[mark.kind].colour)
