"""The path of the shear, and the concrete that it pushes on (KDS 14 20 54 §4.4). Forces are in kN."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_udfs.base_plate import anchors
from xl_udfs.base_plate.anchor_tension import CONCRETE_PHI, Flags, cones
from xl_udfs.base_plate.bars import End
from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.outcome import Outcome, Outcomes, against
from xl_udfs.cells import Floats, Text

FRICTION_PHI, LUG_PHI = 0.65, 0.65
WAYS = ((0, 1), (0, -1), (1, 1), (1, -1))  # the axis and sign of a component

Members = NDArray[np.intp]


class Paths(NamedTuple):
    """[load, axis]."""

    on_bolts: Floats
    on_lug: Floats


def paths(base: Base, loads: Floats, is_earthquake: Flags) -> Paths:
    """Friction takes all of the shear or none. Otherwise each component goes to the lug that faces it, or the bolts."""
    shears = loads[:, 3:]
    friction = FRICTION_PHI * base.friction * np.where(is_earthquake, 0, loads[:, 0])
    left = shears * (np.hypot(*shears.T) > friction)[:, None]
    faced = np.isin((0, 1), base.plan.lug.axes if base.plan.lug else ())
    return Paths(left * ~faced, left * faced)


def _rows(base: Base, members: Members, axis: int, sign: int) -> list[Members]:
    """From the row nearest the edge. Bolts within a diameter of its foremost belong to a row."""
    rows = []
    while len(members):
        ahead = sign * base.plan.points[members, axis]
        front = ahead >= ahead.max() - base.plan.diameter
        rows.append(members[front])
        members = members[~front]
    return rows


def sharing(base: Base, axis: int, sign: int) -> Members:
    """Holes are loose, so only the front row bears, unless the washers are welded."""
    every = np.arange(len(base.plan.bolts))
    return every if base.welded_washers else _rows(base, every, axis, sign)[0]


def bolt_shears(base: Base, shears: Floats) -> Floats:
    """[load, bolt]. Bolts that are off the column's centre line also twist the whole group."""
    points = base.plan.points
    forces, torque = np.zeros((len(shears), *points.shape)), np.zeros(len(shears))
    for axis, sign in WAYS:
        members, component = sharing(base, axis, sign), sign * np.maximum(sign * shears[:, axis], 0)
        forces[:, members, axis] += component[:, None] / len(members)
        torque += component * points[members, 1 - axis].mean() * (-1 if axis else 1)
    arms = points - points.mean(axis=0)
    forces += torque[:, None, None] * (arms[:, ::-1] * [-1, 1]) / (arms**2).sum()
    return np.asarray(np.linalg.norm(forces, axis=2))


class Wedge(NamedTuple):
    """The concrete between a row, or the lug, and one edge."""

    ahead: float  # ca1, as reduced in a narrow member
    beside: float | None  # ca2; None for shear along the edge
    area: float  # AVc
    basic: float  # Vb
    eccentricity: float
    multiple: float  # the whole component over the part that loads this wedge

    def factors(self, depth: float) -> float:
        """ψec ψed ψh."""
        edge = 1 if self.beside is None else anchors.anchor_edge_factor.raw(self.beside, self.ahead)
        factors = edge * anchors.anchor_eccentricity_factor.raw(self.eccentricity, self.ahead)
        return float(factors * max(math.sqrt(1.5 * self.ahead / depth), 1))

    def nominal(self, depth: float) -> float:
        """The component at which it breaks out of cracked concrete."""
        return self.multiple * self.area / (4.5 * self.ahead**2) * self.factors(depth) * self.basic


def _wedge(base: Base, row: Members, axis: int, sign: int, multiple: float | None) -> Wedge:
    """With no ``multiple``, the shear runs along the edge (§4.4.2(1)③)."""
    plan = base.plan
    along, (low, high) = np.sort(plan.points[row, 1 - axis]), plan.pedestal.span(1 - axis)
    real = np.abs(plan.pedestal.span(axis)[sign > 0] - plan.points[row, axis]).min()
    sides, gaps = (along[0] - low, high - along[-1]), np.diff(along)
    ahead = float(anchors.anchor_shear_edge.raw(real, max(sides), plan.pedestal_depth, gaps.max(initial=0)))
    spread = np.minimum(sides, 1.5 * ahead).sum() + np.minimum(gaps, 3 * ahead).sum()
    area = float(spread * min(1.5 * ahead, plan.pedestal_depth))
    basic = anchors.anchor_shear_basic.raw(base.fck, plan.diameter, plan.embedment, ahead)
    if multiple is None:
        return Wedge(ahead, None, area, basic, 0.0, 2.0)
    return Wedge(ahead, float(min(sides)), area, basic, abs(float(along.mean())) * (len(row) > 1), multiple)


def _bolt_wedges(base: Base, axis: int, sign: int) -> list[Wedge]:
    """Each row carries its own share and that of the rows before it, which have broken out."""
    members = sharing(base, axis, sign)
    rows = _rows(base, members, axis, sign)
    counts = np.cumsum([len(row) for row in rows]).tolist()
    return [
        *(
            _wedge(base, row, axis, sign, len(members) / count)
            for row, count in zip(rows, counts, strict=True)
        ),
        *(_wedge(base, _rows(base, members, 1 - axis, side)[0], 1 - axis, side, None) for side in (1, -1)),
    ]


def _lug_wedges(base: Base, axis: int, sign: int) -> list[Wedge]:
    """The surface spreads from the lug's bearing area, which is itself left out."""
    plan, lug, wedges = base.plan, base.plan.lug, []
    assert lug
    depth = min(lug.depth, 2 * lug.thickness)
    for normal, side in ((axis, sign), (1 - axis, 1), (1 - axis, -1)):
        facing = normal == axis
        width, (low, high) = lug.width if facing else lug.thickness, plan.pedestal.span(1 - normal)
        sides = -low - width / 2, high - width / 2
        real = abs(plan.pedestal.span(normal)[side > 0]) - facing * lug.thickness / 2
        ahead = float(anchors.anchor_shear_edge.raw(real, max(sides), plan.pedestal_depth))
        area = (width + np.minimum(sides, 1.5 * ahead).sum()) * min(depth + 1.5 * ahead, plan.pedestal_depth)
        basic = 3.7 * math.sqrt(min(base.fck, anchors.MAX_FCK)) * ahead**1.5 / 1e3
        wedges.append(
            Wedge(ahead, min(sides) if facing else None, float(area) - width * depth, basic, 0.0, 2 - facing)
        )
    return wedges


def bar_ends(base: Base, axis: int, sign: int) -> list[End]:
    """The shear bars run back from the lug or the front row to the far face."""
    plan, bars = base.plan, base.shear_bars
    front = 0.0 if plan.lug and axis in plan.lug.axes else float((sign * plan.points[:, axis]).max())
    return bars.level(base.fck, front + abs(plan.pedestal.span(axis)[sign < 0])) if bars else []


def bar_faults(base: Base, shears: Floats) -> list[Text]:
    """Why the bars that were entered get no credit, in the ways that ``shears`` [load, axis] push."""
    bars, ways = base.shear_bars, [way for way in WAYS if (way[1] * shears[:, way[0]] > 0).any()]
    return [fault for way in ways if bars and (fault := bars.fault(bar_ends(base, *way)))]


class Component(NamedTuple):
    force: float
    strength: float
    wedge: Wedge
    bars: float  # their design strength, or zero


def _together(shears: Floats, strengths: Floats) -> tuple[Outcome, Members]:
    """The root sum of squares of the two components' ratios. ``strengths`` is [load, way]."""
    ways = np.array([0, 2]) + (shears < 0)
    given = np.take_along_axis(strengths, ways, axis=1)
    force, ratio = np.hypot(*shears.T), np.hypot(*(shears / given).T)
    return Outcome(force, np.divide(force, ratio, out=given[:, 0].copy(), where=ratio > 0)), ways


def _breakout(base: Base, shears: Floats, cracked: Flags, on_lug: bool) -> Outcome:
    depth, bars = base.plan.pedestal_depth, base.shear_bars
    wedges = [
        min((_lug_wedges if on_lug else _bolt_wedges)(base, *way), key=lambda wedge: wedge.nominal(depth))
        for way in WAYS
    ]
    held = [bars.strength if bars and not bars.fault(bar_ends(base, *way)) else 0.0 for way in WAYS]
    factors = (LUG_PHI if on_lug else base.concrete_phi) * np.where(cracked, 1, 1.4)
    strengths = np.maximum(np.outer(factors, [wedge.nominal(depth) for wedge in wedges]), held)
    outcome, ways = _together(shears, strengths)
    details = [
        [
            Component(abs(force), given[way], wedges[way], held[way])
            for force, way in zip(forces, own, strict=True)
        ]
        for forces, given, own in zip(shears.tolist(), strengths.tolist(), ways.tolist(), strict=True)
    ]
    return outcome._replace(details=details)


def check_concrete(base: Base, shears: Floats, cracked: Flags) -> Outcomes:
    plan, nominal = base.plan, []
    for way in WAYS:
        members = tuple(sharing(base, *way).tolist())
        groups = cones(plan.bolts, members, plan.embedment, plan.pedestal)
        nominal.append(min(cone.nominal(base.fck) * len(members) / len(cone.members) for cone in groups))
    pryout = np.outer(CONCRETE_PHI * 2 * np.where(cracked, 1, 1.25), nominal)
    return {
        "Breakout in shear": _breakout(base, shears, cracked, False),
        "Pry-out": _together(shears, pryout)[0],
    }


def check_lug(base: Base, shears: Floats, cracked: Flags) -> Outcomes:
    """By AISC Design Guide 1: KDS 14 20 54 has no lugs."""
    lug = base.plan.lug
    assert lug
    force, fy = np.abs(shears).max(axis=1), base.plate.yield_at(lug.thickness)
    bearing = LUG_PHI * 1.7 * base.fck * lug.width * min(lug.depth, 2 * lug.thickness) / 1e3
    moment = force * (base.grout + lug.depth / 2) / 1e3
    return {
        "Bearing on the shear lug": against(force, bearing),
        "Breakout at the shear lug": _breakout(base, shears, cracked, True),
        "Bending of the shear lug": against(moment, 0.9 * fy * lug.width * lug.thickness**2 / 4e6),
        "Shear lug in shear": against(force, 0.6 * fy * lug.width * lug.thickness / 1e3),
    }
