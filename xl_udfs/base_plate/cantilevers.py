"""Moments in a plate without ribs, by the cantilevers of AISC Design Guide 1. They are in kN·m/m."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xl_udfs.base_plate.columns import Column, Point
from xl_udfs.base_plate.plan import Plan, Weldment
from xl_udfs.base_plate.plane_section import Forces
from xl_udfs.cells import Floats

# The share of the column's depth and width from which the plate cantilevers.
ROOTS = {"H": (0.95, 0.8), "box": (0.95, 0.95), "pipe": (0.8, 0.8)}


def projections(weldment: Weldment) -> Point:
    """m and n."""
    column = weldment.column
    along, across = ROOTS[column.shape]
    return (weldment.length - along * column.depth) / 2, (weldment.width - across * column.width) / 2


def strip_moments(weldment: Weldment, forces: Forces, axis: int) -> Floats:
    """At the root of the worst unit strip along an axis. It lies at one of the plate's corners."""
    span, tips = (
        projections(weldment)[axis],
        np.array([[1.0, 1], [1, -1], [-1, 1], [-1, -1]]) * weldment.halves,
    )
    roots = tips.copy()
    roots[:, axis] -= np.sign(tips[:, axis]) * span
    root, tip = forces.height(roots), forces.height(tips)
    crossing = np.divide(root, root - tip, out=np.zeros_like(root), where=(root > 0) != (tip > 0))
    start, end = np.where(root > 0, 0, crossing), np.where(tip > 0, 1, crossing)
    squares, cubes, uniform = (end**2 - start**2) / 2, (end**3 - start**3) / 3, forces.uniform[:, None]
    moments = np.where(uniform > 0, uniform * squares, root * squares + (tip - root) * cubes)
    return np.asarray(moments.max(axis=1) * span**2 / 1e3)


def inner_stress(weldment: Weldment, forces: Forces) -> Floats:
    """On the plate between the walls. In an H under the plane section the peak stands for it."""
    column = weldment.column
    within = forces.peak(column.halves)
    return (
        np.where(forces.uniform > 0, within, forces.peak(weldment.halves)) if column.shape == "H" else within
    )


def inner_moments(weldment: Weldment, forces: Forces, bearing_strength: float) -> Floats:
    """The cantilever λn′ of an H, or the clamped disc inside a pipe."""
    column, stress = weldment.column, inner_stress(weldment, forces)
    if column.shape == "pipe":
        return stress * (column.depth / 2 - column.web) ** 2 / 8e3
    depth, width = column.depth, column.width
    x = np.minimum(4 * depth * width / (depth + width) ** 2 * stress / bearing_strength, 1)
    factor = np.minimum(2 * np.sqrt(x) / (1 + np.sqrt(1 - x)), 1)
    return np.asarray(stress * factor**2 * depth * width / 32e3)


class Spread(NamedTuple):
    """Bolts that bend a width of the plate together."""

    levers: Floats  # of every bolt, zero for the others
    width: float
    wall: str  # the flange or web that it ends on; "" for a section across the whole plate


def _runs(count: int, wall: str, bolts: list[tuple[float, float, int]], limit: float) -> list[Spread]:
    """Every run of neighbours whose spreads overlap. A bolt is its place along the wall, its lever and its number."""
    found = []
    bolts = sorted(bolts)
    for first in range(len(bolts)):
        levers, low, high = np.zeros(count), math.inf, -math.inf
        for place, lever, index in bolts[first:]:
            if levers[index] or (levers.any() and place - lever >= high):
                break
            levers[index], low, high = lever, min(low, place - lever), max(high, place + lever)
            found.append(Spread(levers.copy(), min(high, limit) - max(low, -limit), wall))
    return found


def _walls_of(column: Column, x: float, y: float) -> list[tuple[tuple[str, int, float], float]]:
    """The faces that a bolt spreads to, each as its kind, the axis of its normal and a mark, with the lever."""
    beyond = abs(x) - column.depth / 2, abs(y) - column.width / 2
    outer = ("flange", 0, math.copysign(1, x)), beyond[0] + column.flange / 2
    side = "web", 1, math.copysign(1, y)
    if column.shape == "box":
        faces = outer, (side, beyond[1] + column.web / 2)
        return [face for face, gap in zip(faces, beyond, strict=True) if gap >= max(beyond) - 1e-6]
    if beyond[0] > 0:
        return [outer]
    to_web, to_flange = abs(y) - column.web / 2, -beyond[0] - column.flange
    if beyond[1] > 0:
        return [(side, column.distance(x, y))]
    return [(side, to_web) if to_web <= to_flange else (("flange", 0, math.copysign(2, x)), to_flange)]


@lru_cache(maxsize=4)
def spreads(weldment: Weldment, bolts: tuple[Point, ...]) -> list[Spread]:
    """Each bolt spreads at 45° to its nearest wall; and no section along the column's outline may fail as a whole."""
    column, count, found = weldment.column, len(bolts), []
    if column.shape == "pipe":
        radius = column.centre_lines[0]
        ring = [
            (radius * (math.atan2(y, x) + turn), math.hypot(x, y) - radius, index)
            for index, (x, y) in enumerate(bolts)
            for turn in (0, 2 * math.pi)
        ]
        found = [
            run._replace(width=min(run.width, 2 * math.pi * radius))
            for run in _runs(count, "web", ring, math.inf)
        ]
    else:
        faces: dict[tuple[str, int, float], list[tuple[float, float, int]]] = {}
        for index, bolt in enumerate(bolts):
            for face, lever in _walls_of(column, *bolt):
                faces.setdefault(face, []).append((bolt[1 - face[1]], lever, index))
        for (wall, axis, _), own in faces.items():
            found += _runs(count, wall, own, weldment.halves[1 - axis])
    for axis, line in enumerate(column.centre_lines):
        for sign in (1, -1):
            levers = sign * np.array(bolts)[:, axis] - (
                0.4 * column.depth if column.shape == "pipe" else line
            )
            found.append(Spread(np.maximum(levers, 0), 2 * weldment.halves[1 - axis], ""))
    return found


def pull_moments(plan: Plan, tensions: Floats) -> Floats:
    """[load, spread], for tensions [load, bolt]."""
    return tensions @ np.transpose([run.levers / run.width for run in spreads(plan.weldment, plan.bolts)])


def worst_pull(plan: Plan, tensions: Floats) -> tuple[float, float, float]:
    """Under one load: the tension of the bolts that bend the plate most, their mean lever, and their width."""
    run = spreads(plan.weldment, plan.bolts)[int(pull_moments(plan, tensions).argmax())]
    total = float(tensions[run.levers > 0].sum())
    return total, float(tensions @ run.levers / total), run.width
