"""A mat's plan, at the model's coordinates, and beside it a plan and a table of its bars."""

import math
from typing import Any

import numpy as np
import shapely

from xl_udfs.book import Report
from xl_udfs.cells import Floats
from xl_udfs.dxf.drawing import TEXT, Drawing, Layer, Point, width_of
from xl_udfs.dxf.labels import Room
from xl_udfs.mat.workbook.plan import Bars, Plan, Ring, plan_of

_FACES = {"bottom": ("Bottom bars", "하부근"), "top": ("Top bars", "상부근")}
LAYERS = {
    "MAT-OUTLINE": Layer(7),
    "MAT-OPENING": Layer(7),
    "MAT-ZONE": Layer(30, "DASHED"),
    "COLUMN": Layer(5),
    "WALL": Layer(4),
    "SUPPORT": Layer(8),
    "PILE": Layer(6, "DASHED"),
    "ANCHOR": Layer(6),
    "STIRRUP": Layer(210),
    "BAR-BACKGROUND": Layer(8),
    **{f"BAR-{face}-{axis}": Layer(colour) for face, colour in (("BOTTOM", 1), ("TOP", 5)) for axis in "XY"},
}


def _mm(ring: Ring) -> list[Point]:
    return [(1000 * x, 1000 * y) for x, y in ring]


def _bounds(ring: list[Point]) -> tuple[float, float, float, float]:
    xs, ys = zip(*ring, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _parts(shape: Any, kind: str) -> list[Any]:
    return [part for part in shapely.get_parts(shape) if part.geom_type == kind and not part.is_empty]


def draw(report: Report) -> Drawing:
    plan = plan_of(report)
    left, bottom, right, top = _bounds(_mm(plan.outline))
    height = min(max(round(max(right - left, top - bottom) / 900) * 10, 50), 400)
    drawing = Drawing(report, LAYERS, height)
    _members(drawing, plan)
    _labels(drawing, plan)
    drawing.dimension((left, top), (right, top), top + 3 * height, 0)
    drawing.dimension((left, bottom), (left, top), left - 3 * height, 1)
    drawing.title((left, top + 8 * height))
    thickness = f"h = {report.inputs['thickness'].current:g}"
    drawing.text(
        f"{drawing.say('Plan', '기초 평면도')}, {thickness}", (left, bottom - 3.5 * height), size=1.5
    )
    across, down = max(right - left, 45 * height) + 10 * height, top - bottom + 14 * height
    concrete = shapely.Polygon(_mm(plan.outline), list(map(_mm, plan.openings))).buffer(0)
    for row, face in enumerate(_FACES if plan.bars else ()):
        for column, axis in enumerate("xy", 1):
            drawing.origin = column * across, -row * down
            bars = [each for each in plan.bars if (each.face, each.axis) == (face, axis)]
            _members(drawing, plan, "BAR-BACKGROUND")
            _bars(drawing, bars, concrete, f"BAR-{face}-{axis}".upper(), (left, bottom - 6 * height))
            drawing.text(
                f"{drawing.say(*_FACES[face])}, {axis.upper()}", (left, bottom - 3.5 * height), size=1.5
            )
    drawing.origin = 0, 0
    _schedule(drawing, plan, (left + 3 * across, top))
    return drawing


def _members(drawing: Drawing, plan: Plan, faint: str = "") -> None:
    """All on one layer if it is ``faint``, as the ground for bars."""
    rings = {
        "MAT-OUTLINE": [plan.outline],
        "MAT-OPENING": plan.openings,
        "MAT-ZONE": [shape.ring for shape in plan.zones],
        "COLUMN": [shape.ring for shape in plan.columns],
        "WALL": [shape.ring for shape in plan.walls],
        "ANCHOR": [shape.ring for shape in plan.anchors if not faint],
        "STIRRUP": [shape.ring for shape in plan.stirrups if not faint],
    }
    for layer, own in rings.items():
        for ring in own:
            drawing.ring(faint or layer, _mm(ring))
    circles = {"COLUMN": plan.round_columns} | (
        {} if faint else {"PILE": plan.piles, "SUPPORT": plan.supports}
    )
    for layer, round_ones in circles.items():
        for each in round_ones:
            drawing.circle(faint or layer, _mm([each.centre])[0], 500 * each.diameter or 50)


def _labels(drawing: Drawing, plan: Plan) -> None:
    """A pile's name fits in its circle. The others keep clear of those, of the columns and of each other."""
    standing, named = [_bounds(_mm(shape.ring)) for shape in plan.columns], []
    for circle in plan.round_columns:
        (x, y), radius = _mm([circle.centre])[0], 500 * circle.diameter
        standing.append((x - radius, y - radius, x + radius, y + radius))
    for pile in plan.piles:
        size = min(0.7, 1000 * pile.diameter / drawing.height / (width_of(pile.name) + 0.5))
        drawing.text(pile.name, middle := _mm([pile.centre])[0], "MIDDLE_CENTER", size=size)
        half = _half(drawing, pile.name, size)
        named.append((*(middle - half), *(middle + half)))
    room = Room(standing + named)
    names = [each.name for each in plan.columns] + [each.name for each in plan.round_columns]
    for name, (*_, right, top) in zip(names, standing, strict=True):
        _label(drawing, room, name, (right, top), 1, 1.0)
    for shapes, lift in ((plan.zones, -1), (plan.stirrups, 1)):
        for shape in shapes:
            corner = min(_mm(shape.ring), key=lambda point: (lift * point[1], point[0]))
            _label(drawing, room, f"{shape.name} {shape.text}", corner, -1, 0.7)


def _half(drawing: Drawing, text: str, size: float) -> Floats:
    """Half the sides of a box round a text, its descenders and a little paper."""
    return size * drawing.height * np.array([width_of(text) / 2 + 0.15, 0.85])


def _label(drawing: Drawing, room: Room, text: str, corner: Point, lift: int, size: float) -> None:
    """To the right of a corner, above it (1) or below (−1). Where that is taken, nearby with a leader."""
    half = _half(drawing, text, size)
    place = room.take(corner + (half + 1) * (1, lift), half)
    drawing.text(text, tuple(place), "MIDDLE_CENTER", size=size)
    _lead(drawing, TEXT, corner, place, half)


def _lead(drawing: Drawing, layer: str, start: Point, place: Floats, half: Floats) -> None:
    end = np.clip(start, place - half, place + half)
    if math.dist(start, end) > half.min() / 2:
        drawing.line(layer, start, tuple(end))


def _bars(drawing: Drawing, bars: list[Bars], concrete: Any, layer: str, notes: Point) -> None:
    meshes = [each for each in bars if not each.extra]
    for number, mesh in enumerate(meshes):
        text = f"{drawing.say('Mesh', '기본 배근')} {mesh.text} ({mesh.mark})"
        drawing.text(text, (notes[0], notes[1] - 1.6 * number * drawing.height), layer=layer)
        for ring in mesh.rings:
            drawing.ring(layer, _mm(ring))
    room = Room()
    for extra in (each for each in bars if each.extra):
        # A rectangle cannot follow a slanting edge or an opening, so it is trimmed to the concrete.
        pieces = _parts(shapely.Polygon(_mm(extra.rings[0])) & concrete, "Polygon")
        for piece in pieces:
            drawing.ring(layer, piece.exterior.coords[:-1])
        if pieces:
            _one_bar(drawing, extra, max(pieces, key=shapely.area), layer, room)


def _one_bar(drawing: Drawing, extra: Bars, piece: Any, layer: str, room: Room) -> None:
    """One bar stands for all in a piece. Its mark is above it, and its size and spacing below."""
    (left, bottom, right, top), is_x = piece.bounds, extra.axis == "x"
    turned = slice(None, None, 1 if is_x else -1)
    length, width = (right - left, top - bottom)[turned]
    size = float(np.clip(min(length / (len(extra.text) + 1), width / 3) / drawing.height, 0.3, 0.8))
    half = (_half(drawing, max(extra.mark, extra.text, key=width_of), size) * (1, 2))[turned]
    middle = (piece.centroid if piece.contains(piece.centroid) else piece.representative_point()).coords[0]
    x, y = place = room.take(np.array(middle), half, piece)
    if not shapely.contains_xy(piece, x, y):
        _lead(drawing, layer, middle, place, half)
        x, y = middle
    bar = shapely.LineString([(left, y), (right, y)] if is_x else [(x, bottom), (x, top)])
    for part in _parts(bar & piece, "LineString"):
        drawing.line(layer, part.coords[0], part.coords[-1])
    gap = 0.3 * size * drawing.height * np.array((0, 1) if is_x else (-1, 0))
    for text, side, align in ((extra.mark, 1, "BOTTOM_CENTER"), (extra.text, -1, "TOP_CENTER")):
        drawing.text(text, tuple(place + side * gap), align, layer, size, 0 if is_x else 90)


def _schedule(drawing: Drawing, plan: Plan, corner: Point) -> None:
    heads = (
        ("Mark", "기호"),
        ("Face", "배근면"),
        ("Along", "방향"),
        ("Extra bars", "보강근"),
        ("Longest", "최대 길이"),
        ("Over", "배근 폭"),
    )
    rows = [[drawing.say(*head) for head in heads]]
    for bars in (each for each in plan.bars if each.extra):
        left, bottom, right, top = _bounds(_mm(bars.rings[0]))
        sizes = (right - left, top - bottom)[:: 1 if bars.axis == "x" else -1]
        face = drawing.say(*_FACES[bars.face])
        rows.append(
            [
                bars.mark,
                face,
                bars.axis.upper(),
                bars.text,
                *(f"{math.ceil(size - 0.01):,}" for size in sizes),
            ]
        )
    if len(rows) > 1:
        drawing.table(corner, rows)
        caution = drawing.say("Laps and hooks are not drawn.", "이음과 갈고리는 그리지 않았습니다.")
        drawing.text(caution, (corner[0], corner[1] + drawing.height))
