"""The plan and the section, to scale, and the bearing stress over the plate."""

from itertools import pairwise

import numpy as np

from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.columns import Box
from xl_udfs.base_plate.plan import Plan
from xl_udfs.base_plate.plate_model import Contact
from xl_udfs.base_plate.views import Shape, plan_shapes, section_shapes
from xl_udfs.book.pictures.bands import YELLOW_RED, Bands
from xl_udfs.book.pictures.figure import Figure
from xl_udfs.book.pictures.panel import Hatch, Mark, Note, Panel, Pen
from xl_udfs.book.pictures.paths import circle
from xl_udfs.book.pictures.scales import Axis
from xl_udfs.book.pictures.scene import BELOW, LEFT, RIGHT, WHITE
from xl_udfs.cells import Floats, Text

_LINE, _LIFTED = "#3B3B3B", "#9AA3AD"
_COLOURS = {
    "pedestal": "#EFEDE7",
    "grout": "#D9D4C7",
    "plate": "#B9C4D0",
    "column": _LINE,
    "beyond": "#DDE2E8",
    "rib": "#7D8B9B",
    "lug": None,
    "bolt": WHITE,
}
_MOST_NUMBERED = 24


def _rings(shape: Shape) -> list[Floats]:
    if not shape.radius:
        return [np.array(shape.points)]
    bore = [circle(shape.points[0], shape.radius - shape.wall)[::-1]] if shape.wall else []
    return [circle(shape.points[0], shape.radius), *bore]


def _draw(panel: Panel, shapes: list[Shape], filled: bool = True) -> None:
    for shape in shapes:
        pen = Pen(_LINE, 0.6, dashed=shape.part == "lug")
        panel.fill(_rings(shape), _COLOURS[shape.part] if filled else None, pen)


def _chain(panel: Panel, places: list[float], at: float, axis: int, least: float) -> None:
    """Dimensions between neighbours. Where some are too close to label, only the outer ones are kept."""
    if min(np.diff(places)) < least and len(places) > 4:
        places = [*places[:2], *places[-2:]]
    for start, end in pairwise(places):
        ends = ((at, start), (at, end)) if axis else ((start, at), (end, at))
        panel.dimension(*ends, f"{end - start:.4g}", below=bool(axis))


def _window(plan: Plan) -> Box:
    """As much of the pedestal as leaves the plate large enough to read."""
    (x, y), (left, right, bottom, top) = plan.weldment.halves, plan.pedestal
    reach = 0.9 * max(x, y)
    return Box(max(left, -x - reach), min(right, x + reach), max(bottom, -y - reach), min(top, y + reach))


def _plan(panel: Panel, plan: Plan) -> None:
    (x, y), (left, right, bottom, top) = plan.weldment.halves, _window(plan)
    step = 0.045 * max(right - left, top - bottom)
    _draw(panel, plan_shapes(plan, _window(plan)))
    for number, bolt in enumerate(plan.bolts if len(plan.bolts) <= _MOST_NUMBERED else (), 1):
        inward = ((-4, 0), LEFT) if bolt[0] > 0 else ((4, 0), RIGHT)  # clear of the plate's edge
        panel.notes([Note(str(number), bolt, *inward, "#8B1A1A")], 6)
    for axis, (half, at) in enumerate(((x, top + step), (y, right + step))):
        _chain(panel, [-half, *sorted(set(plan.points[:, axis].round(1))), half], at, axis, 1.6 * step)
    whole = plan.pedestal
    lengths = f"D {2 * x:g}, Dp {whole.right - whole.left:g}", f"b {2 * y:g}, bp {whole.top - whole.bottom:g}"
    under = Note(lengths[0], ((left + right) / 2, bottom), (0, -4), BELOW)
    beside = Note(lengths[1], (left, (bottom + top) / 2), (-4, 0), LEFT, upright=True)
    panel.notes([under, beside], panel.label_size)
    x0, y0 = left - 1.8 * step, bottom - 1.8 * step
    panel.arrow((x0, y0), (x0 + 2.4 * step, y0), "x")
    panel.arrow((x0, y0), (x0, y0 + 2.4 * step), "y")
    panel.x.span(left - 2.4 * step, right + 3 * step)
    panel.y.span(bottom - 2.4 * step, top + 3 * step)


def _section(panel: Panel, base: Base) -> None:
    plan, (left, right, *_) = base.plan, _window(base.plan)
    depth = min(plan.pedestal_depth, 1.25 * plan.embedment + 50)
    shapes = section_shapes(base, (left, right), depth)
    top = max(z for shape in shapes for _, z in shape.points)
    step = 0.045 * max(right - left, top + depth)
    _draw(panel, shapes)
    panel.dimension((right + step, -plan.embedment), (right + step, 0), f"hef {plan.embedment:g}", below=True)
    depths = f"tg {base.grout:g}, ha {plan.pedestal_depth:g}"
    panel.notes([Note(depths, ((left + right) / 2, -depth), (0, -4), BELOW)], panel.label_size)
    panel.x.span(left - step, right + 3 * step)
    panel.y.span(-depth - 2.4 * step, top + step)


def draw_base(base: Base, figure: Figure) -> None:
    plan, weldment = base.plan, base.plan.weldment
    above, beside = figure.panels(2, 2, widths=(4, 3))
    for panel in (above, beside):
        panel.equal, panel.border = True, "none"
    _plan(above, plan)
    _section(beside, base)
    steel = (
        f" {grade}" if grade else "" for grade in (base.column_grade, base.plate.grade, base.bolt_steel.grade)
    )
    above.title = f"{weldment.column.name}{next(steel)},  PL-{base.thickness:g}{next(steel)}"
    bolts = beside.title = f"{len(plan.bolts)}-{base.bolt}{next(steel)}"
    if weldment.ribs:
        ribs = f"{weldment.rib_height:g}×{weldment.rib_thickness:g}"
        beside.title = Text(f"{bolts},  ribs {ribs}", f"{bolts},  리브 {ribs}")


def draw_pressure(plan: Plan, contact: Contact, figure: Figure) -> None:
    panel, x, y, shapes = figure.panel(), contact.mesh.x, contact.mesh.y, plan_shapes(plan)
    panel.x, panel.y, panel.equal = Axis("x (mm)", x[0], x[-1]), Axis("y (mm)", y[0], y[-1]), True
    plate = [ring for shape in shapes if shape.part == "plate" for ring in _rings(shape)]
    panel.fill(plate, None, Pen(_LIFTED, 0.6), Hatch("/", _LIFTED, 4))
    if contact.peak:
        panel.field(x, y, contact.pressure, Bands.between(0, contact.peak, YELLOW_RED, "MPa"))
    _draw(panel, [shape for shape in shapes if shape.part == "column"], filled=False)
    _draw(panel, [shape for shape in shapes if shape.part == "bolt"])
    if contact.peak:
        i, j = contact.peak_node
        panel.marks([(x[i], y[j])], Mark("plus", 6.5, WHITE, _LINE))
        peak, place = f"{contact.peak:.1f} MPa", f"x = {x[i]:.0f}, y = {y[j]:.0f}"
        panel.title = Text(f"max {peak} at {place}", f"최대 {peak} ({place})")
