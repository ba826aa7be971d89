"""One-way shear: each whole run of each line, and a window that slides along it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from xl_udfs.cells import Floats
from xl_udfs.mat import stirrups
from xl_udfs.mat.areas import Area, Areas
from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.forces import Forces
from xl_udfs.mat.geometry import HAIR, Shape, boxes, ragged
from xl_udfs.mat.meshing import elements_at
from xl_udfs.mat.shear import PHI_SHEAR, root_fck
from xl_udfs.mat.shear_lines import EDGE, OPEN, STEP, Family, Lines, Runs, families, runs_of
from xl_udfs.solvers.plate.mesh import Integers

_SQUARE_TO_STEP, _SQUARE_TO_EDGE = math.cos(math.radians(10)), math.cos(math.radians(30))
_SHORTEST = 0.1  # m
_LONG_FACE, _BESIDE = 3, 3  # depths
_BATCH = 1_500_000  # crossings × combinations


class OneWay(NamedTuple):
    """A section in its worst combination, in kN and m."""

    name: str  # of what it touches; empty if the scan found it
    ends: Floats
    d: float
    row: int
    force: float
    concrete: float  # φVc
    strength: float  # φVn
    spacing: float | None  # of the shear steel
    at_face: bool  # of a wall that is pulled

    @property
    def width(self) -> float:
        return math.dist(*self.ends)

    @property
    def ratio(self) -> float:
        return self.force / self.strength


class Sheared(NamedTuple):
    sections: list[OneWay]  # the worst beside each area, and the scan's
    advisory: list[OneWay]  # by KCI 2007, windows beside an area that is checked for punching
    patches: list[stirrups.Patch]
    ratios: Floats  # the largest of the sections that count and have their middle in each element
    checked: int  # how many sections


class _Windows(NamedTuple):
    runs: Integers
    lines: Integers
    stations: Floats  # [window, start and end]
    forces: Floats
    rows: Integers
    is_local: NDArray[np.bool_]  # not the full width, nor as long as two windows


def check_one_way(forces: Forces, areas: Areas, punched: list[Area]) -> Sheared:
    """``punched`` are the areas that have a closed check of punching."""
    mat, criteria = areas.mat, areas.criteria
    worst: list[dict[str, OneWay]] = [{}, {}, {}]  # plain, advisory, and with shear steel
    patches, envelope, count = [], np.zeros(forces.mesh.element_count), 0
    for thickness, level in mat.levels.items():
        d = criteria.depth(thickness)
        concrete = PHI_SHEAR * 1000 * root_fck(criteria.fck) / 6 * d  # for a metre's width
        excused = _beside_compact(areas, punched, d)
        for family in families(forces, areas, thickness):
            for lines, windows in _windows(forces, family, level, d, criteria.window * d):
                starts, ends = windows.stations.T
                widths, middles = ends - starts, lines.at(windows.lines, (starts + ends) / 2)
                plain = windows.forces / (concrete * widths)
                spacings, gains = _reinforce(criteria, d, windows.runs, plain)
                patches += _patches(lines, windows, spacings, d)
                advisory = windows.is_local & (spacings == 0) & (family.kind != "pulled")
                advisory[advisory] = shapely.contains_xy(excused, *middles[advisory].T)
                np.maximum.at(envelope, elements_at(forces.mesh, middles), plain / gains * ~advisory)
                names, owners = _owners(lines, windows, d)
                kinds = advisory + 2 * (spacings > 0)
                for at in _largest(3 * owners + kinds, plain / gains):
                    line, strength = windows.lines[at], concrete * widths[at]
                    found = OneWay(
                        names[owners[at]],
                        lines.at(np.full(2, line), windows.stations[at]),
                        d,
                        int(windows.rows[at]),
                        float(windows.forces[at]),
                        strength,
                        strength * gains[at],
                        float(spacings[at]) or None,
                        family.kind == "pulled",
                    )
                    known = worst[kinds[at]]
                    if found.name not in known or found.ratio > known[found.name].ratio * (1 + 1e-9):
                        known[found.name] = found
                count += len(widths)
    return Sheared(
        [*worst[0].values(), *worst[2].values()], list(worst[1].values()), patches, envelope, count
    )


def _beside_compact(areas: Areas, punched: list[Area], d: float) -> Shape:
    """Where a window would only overrule the punching strength of KCI 2007, which is the higher."""
    if areas.criteria.code == "KDS":
        return shapely.Polygon()
    longer = [area.shape for area in (*areas.standing, *areas.zones) if not area.is_compact]
    near = shapely.union_all([area.shape.buffer(_BESIDE * d, quad_segs=4) for area in punched])
    excused = near - shapely.union_all(
        [shape.buffer(2 * d, quad_segs=4) for shape in longer] or [shapely.Polygon()]
    )
    shapely.prepare(excused)
    return excused


def _owners(lines: Lines, windows: _Windows, d: float) -> tuple[list[str], Integers]:
    """What each window lies beside. One that has slid far from what its line touches is the scan's."""
    names, owners = np.unique(["", *lines.names], return_inverse=True)
    starts, ends = windows.stations.T
    is_beside = (starts <= lines.faces[windows.lines] + d) & (ends >= -d)
    return names.tolist(), owners[1:][windows.lines] * is_beside


def _largest(groups: Integers, values: Floats) -> Integers:
    """Where each group has its largest value."""
    peaks = np.zeros(groups.max() + 1)
    np.maximum.at(peaks, groups, values)
    at = np.flatnonzero(values == peaks[groups])
    return at[np.unique(groups[at], return_index=True)[1]]


def _counted(family: Family, runs: Runs, d: float, window: float) -> Runs:
    """Runs shorter than a window count where they are a member's full width, or fill a cell between walls."""
    (start, end), faces = runs.stations.T, family.lines.faces[runs.lines]
    lengths = (end - start)[:, None]
    is_whole = np.where(
        runs.ends == EDGE,
        (lengths >= d) | (runs.squareness >= _SQUARE_TO_EDGE),
        (runs.ends == STEP) & (runs.squareness >= _SQUARE_TO_STEP),
    ).all(axis=1) & (end - start >= _SHORTEST)
    is_long = end - start >= window - HAIR
    facing = np.minimum(end, faces) - np.maximum(start, 0)
    in_cell = ~is_long & ~is_whole & (faces >= _LONG_FACE * d) & (facing >= np.maximum(d, (end - start) / 2))
    kept = is_long | is_whole | in_cell
    if family.kind == "pile":
        kept &= (start <= 0) & (end >= 0)
    elif family.kind == "member":
        kept = is_whole & ((runs.ends == EDGE) & (runs.squareness >= _SQUARE_TO_STEP)).all(axis=1)
        kept &= facing >= -_SHORTEST
    elif family.kind == "face":
        kept = is_long
    # A cell's section is as wide as the perimeters of the walls across its ends leave it.
    widen = in_cell[:, None] & (runs.ends == OPEN) & (family.kind == "area")
    runs = runs._replace(stations=runs.stations + widen * np.array([-d / 2, d / 2]))
    return runs.take(kept)


def _windows(
    forces: Forces, family: Family, level: Shape, d: float, window: float
) -> Iterator[tuple[Lines, _Windows]]:
    if not len(family.lines.low) or family.allowed.is_empty:
        return
    every = _counted(family, runs_of(family.lines, family.allowed, level, forces.mat.plan), d, window)
    used, firsts, owners = np.unique(every.lines, return_index=True, return_inverse=True)
    if not len(used):
        return
    lasts = np.append(firsts[1:], len(owners))
    low, high = every.stations[firsts, 0], every.stations[lasts - 1, 1]
    work = np.cumsum(high - low + 8 * forces.reach) * 2 / forces.reach * (len(forces.rows) + 10)
    for batch in np.split(np.arange(len(used)), np.flatnonzero(np.diff(work // _BATCH)) + 1):
        lines = family.lines.take(used[batch])
        runs = every._replace(lines=owners - batch[0]).take(slice(firsts[batch[0]], lasts[batch[-1]]))
        cuts = forces.cuts(lines.origins, lines.along, low[batch], high[batch], family.outward)
        # Where a boundary cuts through elements, the forces of those elements belong to the run.
        read = runs.stations.copy()
        for side, sense in enumerate((-1, 1)):
            at_edge, at_step = (runs.slants[:, side] & (runs.ends[:, side] == end) for end in (EDGE, STEP))
            read[at_edge, side] += sense * np.minimum(runs.room[at_edge, side] / 2, 1.5 * forces.reach)
            read[at_step, side] = cuts.element_ends(runs.lines[at_step], read[at_step, side], side)

        # The whole run first, then its windows from end to end.
        lengths = np.diff(runs.stations)[:, 0]
        spare, stride = lengths - window, d / (2 if family.kind == "scan" else 4)
        slides = np.where(spare > HAIR, np.ceil(spare / stride - 1e-6) + 1, 0).astype(int)
        slides *= family.kind != "member"
        own, number = ragged(slides + 1)
        is_first, is_last = number <= 1, (number == 0) | (number == slides[own])
        starts = runs.stations[own, 0] + np.maximum(number - 1, 0) * (spare / np.maximum(slides - 1, 1))[own]
        ends = np.where(is_last, runs.stations[own, 1], starts + window)
        line = runs.lines[own]
        shears = cuts.between(
            line, np.where(is_first, read[own, 0], starts), np.where(is_last, read[own, 1], ends)
        )
        shears = (
            np.abs(shears, out=shears) if lines.signs is None else np.maximum(shears * lines.signs[line], 0)
        )
        rows = shears.argmax(axis=1)
        is_wide = (runs.ends != OPEN).all(axis=1) | (lengths >= 2 * window)
        stations, is_local = np.column_stack([starts, ends]), (number > 0) | ~is_wide[own]
        yield lines, _Windows(own, line, stations, shears[np.arange(len(rows)), rows], rows, is_local)


def _reinforce(criteria: Criteria, d: float, runs: Integers, ratios: Floats) -> tuple[Floats, Floats]:
    """Each window's spacing of shear steel, or 0, and its Vn / Vc. A run has the spacing of its worst window."""
    options = [
        s for s in stirrups.spacings(d) if criteria.stirrup and stirrups.one_way_stress(criteria, d, s)
    ]
    if not options:
        return np.zeros(len(ratios)), np.ones(len(ratios))
    gains = np.array(
        [1 + 6 * stirrups.one_way_stress(criteria, d, s) / root_fck(criteria.fck) for s in options]
    )
    worst = np.zeros(runs.max() + 1)
    np.maximum.at(worst, runs, ratios)
    chosen = np.minimum(gains.searchsorted(worst[runs]), len(options) - 1)
    return np.where(ratios > 1, np.array(options)[chosen], 0), np.where(ratios > 1, gains[chosen], 1.0)


def _patches(lines: Lines, windows: _Windows, spacings: Floats, d: float) -> list[stirrups.Patch]:
    """The steel covers d on both sides of every section that needs it, which is where its crack would lie."""
    needed = np.flatnonzero(spacings)
    if not len(needed):
        return []
    (starts, ends), runs = windows.stations[needed].T, windows.runs[needed]
    firsts = np.flatnonzero(np.append(True, (np.diff(runs) != 0) | (starts[1:] > ends[:-1])))
    starts, ends, own = (
        np.minimum.reduceat(starts, firsts),
        np.maximum.reduceat(ends, firsts),
        windows.lines[needed[firsts]],
    )
    sizes = np.column_stack([ends - starts, np.full(len(own), 2 * d)])
    shapes = boxes(lines.at(own, (starts + ends) / 2), sizes, np.arctan2(*lines.along[own, ::-1].T))
    return [
        stirrups.Patch(shape, float(s)) for shape, s in zip(shapes, spacings[needed[firsts]], strict=True)
    ]
