"""A base's plan and section as plain outlines in mm, from the back to the front, for any drawing to use."""

from typing import Literal, NamedTuple

from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.columns import Box, Point
from xl_udfs.base_plate.plan import Plan
from xl_udfs.base_plate.sizes import NUT

Part = Literal["pedestal", "grout", "plate", "column", "beyond", "rib", "lug", "bolt"]


class Shape(NamedTuple):
    """A closed polygon; or with a ``radius`` a circle about its one point, which with a ``wall`` is a ring."""

    part: Part  # "beyond" is the column's wall behind the section
    points: list[Point]
    radius: float = 0.0
    wall: float = 0.0


def _rectangle(part: Part, box: Box) -> Shape:
    left, right, bottom, top = box
    return Shape(part, [(left, bottom), (right, bottom), (right, top), (left, top)])


def plan_shapes(plan: Plan, pedestal: Box | None = None) -> list[Shape]:
    """x and y from the column's centre. ``pedestal`` is the part of it to show."""
    weldment, column = plan.weldment, plan.weldment.column
    ring = [Shape("column", [(0, 0)], column.depth / 2, column.web)] if column.shape == "pipe" else []
    return [
        _rectangle("pedestal", pedestal or plan.pedestal),
        _rectangle("plate", weldment.plate),
        *(_rectangle("lug", solid) for solid in (plan.lug.solids if plan.lug else ())),
        *(_rectangle("rib", rib.solid) for rib in weldment.ribs),
        *(_rectangle("column", solid) for solid in column.solids),
        *ring,
        *(Shape("bolt", [bolt], plan.diameter / 2) for bolt in plan.bolts),
    ]


def _bolt(base: Base, x: float, seat: float) -> list[Shape]:
    diameter, foot = base.plan.diameter, -base.plan.embedment
    nut, radius = NUT * diameter / 2, diameter / 2
    if base.is_hooked:
        inward = -1 if x > 0 else 1
        ends = sorted((x - inward * radius, x + inward * (radius + base.hook_length)))
        end = Box(ends[0], ends[1], foot - diameter, foot)
    else:
        end = Box(x - nut, x + nut, foot - 0.8 * diameter, foot)
    shank = Box(x - radius, x + radius, foot, seat + 1.6 * diameter)
    return [
        _rectangle("bolt", box) for box in (shank, end, Box(x - nut, x + nut, seat, seat + 0.8 * diameter))
    ]


def section_shapes(base: Base, span: Point | None = None, depth: float | None = None) -> list[Shape]:
    """x, and the height above the concrete, seen along y. ``span`` and ``depth`` are the pedestal's part to show."""
    plan, weldment, column = base.plan, base.plan.weldment, base.plan.weldment.column
    half, face, seat = weldment.length / 2, column.depth / 2, base.grout + base.thickness
    top = seat + max(0.8 * column.depth, 1.2 * weldment.rib_height)
    shapes = [
        _rectangle("pedestal", Box(*(span or plan.pedestal.span(0)), -(depth or plan.pedestal_depth), 0)),
        _rectangle("grout", Box(-half, half, 0, base.grout)),
        _rectangle("beyond", Box(-face, face, seat, top)),
        *(
            _rectangle("column", Box(at, at + column.flange, seat, top))
            for at in (-face, face - column.flange)
        ),
        _rectangle("plate", Box(-half, half, base.grout, seat)),
    ]
    for rib in weldment.ribs:
        if rib.axis:
            shapes.append(_rectangle("rib", Box(*rib.solid.span(0), seat, seat + rib.height)))
        else:
            root = rib.sign * rib.root
            shapes.append(Shape("rib", [(root, seat), (rib.sign * rib.tip, seat), (root, seat + rib.height)]))
    if plan.lug:
        shapes += [
            _rectangle("lug", Box(*solid.span(0), -plan.lug.depth, base.grout)) for solid in plan.lug.solids
        ]
    return shapes + [
        shape for x in sorted({round(x, 6) for x, _ in plan.bolts}) for shape in _bolt(base, x, seat)
    ]
