"""The plan and the section, to scale, and the bearing stress over the plate."""

from itertools import pairwise
from typing import Any

import numpy as np

from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.columns import Box
from xl_udfs.base_plate.plan import Plan
from xl_udfs.base_plate.plate_model import Contact
from xl_udfs.base_plate.views import Shape, plan_shapes, section_shapes
from xl_udfs.book.pictures.marks import dimension

_LINE = "#3B3B3B"
_STYLES: dict[str, dict[str, Any]] = {
    "pedestal": {"facecolor": "#EFEDE7"},
    "grout": {"facecolor": "#D9D4C7"},
    "plate": {"facecolor": "#B9C4D0"},
    "column": {"facecolor": _LINE},
    "beyond": {"facecolor": "#DDE2E8"},
    "rib": {"facecolor": "#7D8B9B"},
    "lug": {"facecolor": "none", "linestyle": "--"},
    "bolt": {"facecolor": "white"},
}
_MOST_NUMBERED = 24


def _draw(axes: Any, shapes: list[Shape], **style: Any) -> None:
    from matplotlib.patches import Circle, Polygon, Wedge

    for shape in shapes:
        look: dict[str, Any] = {"edgecolor": _LINE, "linewidth": 0.6} | _STYLES[shape.part] | style
        if shape.wall:
            axes.add_patch(Wedge(shape.points[0], shape.radius, 0, 360, width=shape.wall, **look))
        else:
            axes.add_patch(
                Circle(shape.points[0], shape.radius, **look)
                if shape.radius
                else Polygon(shape.points, **look)
            )


def _chain(axes: Any, places: list[float], at: float, axis: int, least: float) -> None:
    """Dimensions between neighbours. Where some are too close to label, only the outer ones are kept."""
    if min(np.diff(places)) < least and len(places) > 4:
        places = [*places[:2], *places[-2:]]
    for start, end in pairwise(places):
        ends = ((at, start), (at, end)) if axis else ((start, at), (end, at))
        dimension(axes, *ends, f"{end - start:.4g}", below=bool(axis))


def _window(plan: Plan) -> Box:
    """As much of the pedestal as leaves the plate large enough to read."""
    (x, y), (left, right, bottom, top) = plan.weldment.halves, plan.pedestal
    reach = 0.9 * max(x, y)
    return Box(max(left, -x - reach), min(right, x + reach), max(bottom, -y - reach), min(top, y + reach))


def _plan(axes: Any, plan: Plan) -> None:
    (x, y), (left, right, bottom, top) = plan.weldment.halves, _window(plan)
    step = 0.045 * max(right - left, top - bottom)
    _draw(axes, plan_shapes(plan, _window(plan)))
    for number, bolt in enumerate(plan.bolts if len(plan.bolts) <= _MOST_NUMBERED else (), 1):
        axes.annotate(str(number), bolt, (4, 1), textcoords="offset points", fontsize=6, color="#8B1A1A")
    for axis, (half, at) in enumerate(((x, top + step), (y, right + step))):
        _chain(axes, [-half, *np.unique(plan.points[:, axis].round(1)), half], at, axis, 1.6 * step)
    whole = plan.pedestal
    lengths = f"D {2 * x:g}, Dp {whole.right - whole.left:g}", f"b {2 * y:g}, bp {whole.top - whole.bottom:g}"
    axes.annotate(lengths[0], ((left + right) / 2, bottom - step / 2), ha="center", va="top")
    axes.annotate(lengths[1], (left - step / 2, (bottom + top) / 2), ha="right", va="center", rotation=90)
    corner = np.array([left - 1.8 * step, bottom - 1.8 * step])
    for name, way in zip("xy", np.eye(2), strict=True):
        arrow = {"arrowstyle": "<-", "linewidth": 0.6, "shrinkA": 0, "shrinkB": 0}
        axes.annotate(
            name,
            corner,
            corner + 3.2 * step * way,
            arrowprops=arrow,
            ha="center",
            va="center",
            annotation_clip=False,
        )
    axes.set(xlim=(left - 2.4 * step, right + 3 * step), ylim=(bottom - 2.4 * step, top + 3 * step))


def _section(axes: Any, base: Base) -> None:
    plan, (left, right, *_) = base.plan, _window(base.plan)
    depth = min(plan.pedestal_depth, 1.25 * plan.embedment + 50)
    shapes = section_shapes(base, (left, right), depth)
    top = max(z for shape in shapes for _, z in shape.points)
    step = 0.045 * max(right - left, top + depth)
    _draw(axes, shapes)
    dimension(axes, (right + step, -plan.embedment), (right + step, 0), f"hef {plan.embedment:g}", below=True)
    axes.annotate(
        f"tg {base.grout:g}, ha {plan.pedestal_depth:g}",
        ((left + right) / 2, -depth - step / 2),
        ha="center",
        va="top",
    )
    axes.set(xlim=(left - step, right + 3 * step), ylim=(-depth - 2.4 * step, top + step))


def draw_base(base: Base, figure: Any) -> None:
    plan, weldment = base.plan, base.plan.weldment
    above, beside = figure.subplots(1, 2, width_ratios=(4, 3), subplot_kw={"aspect": "equal"})
    _plan(above, plan)
    _section(beside, base)
    steel = (
        f" {grade}" if grade else "" for grade in (base.column_grade, base.plate.grade, base.bolt_steel.grade)
    )
    above.set_title(f"{weldment.column.name}{next(steel)},  PL-{base.thickness:g}{next(steel)}", fontsize=8)
    ribs = f",  ribs {weldment.rib_height:g}×{weldment.rib_thickness:g}" if weldment.ribs else ""
    beside.set_title(f"{len(plan.bolts)}-{base.bolt}{next(steel)}{ribs}", fontsize=8)
    for axes in (above, beside):
        axes.set_axis_off()


def draw_pressure(plan: Plan, contact: Contact, figure: Any) -> None:
    from matplotlib.ticker import MaxNLocator

    axes, x, y = figure.add_subplot(aspect="equal"), contact.mesh.x, contact.mesh.y
    shapes = plan_shapes(plan)
    _draw(
        axes,
        [shape for shape in shapes if shape.part == "plate"],
        facecolor="white",
        edgecolor="#9AA3AD",
        hatch="////",
        zorder=0,
    )
    if contact.peak:
        levels = MaxNLocator(10).tick_values(0, contact.peak)
        filled = axes.contourf(x, y, contact.pressure.T, levels, cmap="YlOrRd")
        figure.colorbar(filled, cax=axes.inset_axes((1.04, 0, 0.04, 1)), label="MPa")
        i, j = contact.peak_node
        axes.plot(x[i], y[j], "+", color="white", markersize=6, zorder=4, clip_on=False)
        axes.set_title(f"max {contact.peak:.1f} MPa at x = {x[i]:.0f}, y = {y[j]:.0f}", fontsize=8)
    _draw(axes, [shape for shape in shapes if shape.part == "column"], facecolor="none", zorder=3)
    _draw(axes, [shape for shape in shapes if shape.part == "bolt"], zorder=3)
    axes.set(xlim=(x[0], x[-1]), ylim=(y[0], y[-1]), xlabel="x (mm)", ylabel="y (mm)")
