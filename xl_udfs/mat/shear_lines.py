"""The straight lines on which one-way shear is checked, and the runs into which the mat cuts them."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from xl_udfs.cells import Floats
from xl_udfs.mat.areas import Areas
from xl_udfs.mat.forces import Forces
from xl_udfs.mat.geometry import (
    HAIR,
    Shape,
    axes_of,
    cross,
    edges_of,
    measured,
    pairs_within,
    ragged,
    rings_of,
    sides_of,
    turns_of,
)
from xl_udfs.solvers.plate.mesh import Integers

SCAN_GAP, FAN = 0.25, 24  # m between the scan's lines; directions in a full turn
_REACH = 10  # depths that a line runs on past the area that it touches
_TOUCHING, _CLEAR = 0.999, 1.02  # of d. The second makes up for arcs drawn as chords.
_CHUNK, _PAST = 4.0, 0.002  # m; the second takes a line past a corner
_PARALLEL, _REENTRANT = math.cos(math.radians(10)), 0.2
OPEN, EDGE, STEP = 0, 1, 2  # what ends a run; the first is a stretch that is skipped, or the line's own end


class Lines(NamedTuple):
    """``origin + t × along``, with what each touches on its left."""

    origins: Floats
    along: Floats
    low: Floats
    high: Floats
    names: list[str]  # empty text for the scan
    faces: Floats  # the length, from t = 0, of the face that it follows
    signs: Floats | None = None  # [line, combination]: the only sign that counts

    def take(self, rows: Integers) -> "Lines":
        signs = None if self.signs is None else self.signs[rows]
        origins, along, low, high = (each[rows] for each in self[:4])
        return Lines(origins, along, low, high, [self.names[row] for row in rows], self.faces[rows], signs)

    def at(self, rows: Integers, stations: Floats) -> Floats:
        return self.origins.take(rows, axis=0) + stations[:, None] * self.along.take(rows, axis=0)


class Family(NamedTuple):
    lines: Lines
    allowed: Shape  # where they count
    outward: int  # +1 if a misplaced pile is worse on the right, −1 on the left
    kind: str  # area, pile, pulled or scan; member, for a full width alone; face, for a long face alone


class Runs(NamedTuple):
    """Stretches of lines. The arrays after the first are [run, start and end]."""

    lines: Integers
    stations: Floats
    ends: Integers
    squareness: Floats  # the sine of the angle at which it meets the boundary
    slants: NDArray[np.bool_]  # whether that boundary cuts through elements
    room: Floats  # the length of the stretch beyond

    def take(self, rows: Any) -> "Runs":
        return Runs._make(np.asarray(each)[rows] for each in self)


def families(forces: Forces, areas: Areas, thickness: float) -> Iterator[Family]:
    """The lines of the part that has one thickness."""
    mat, criteria = areas.mat, areas.criteria
    level, d, thicker = mat.levels[thickness], criteria.depth(thickness), areas.thicker[thickness]
    normals = axes_of(mat.angle + 2 * math.pi * np.arange(FAN) / FAN)[:, 0]
    bodies = areas.bodies | thicker
    allowed = level - bodies.buffer(_TOUCHING * d, quad_segs=4)
    for ring in rings_of(thicker):
        lines = _touching([ring], normals, d, d)
        name = areas.zone_name(shapely.LinearRing(ring), thickness)
        yield Family(lines._replace(names=[name] * len(lines.low)), allowed, 1, "area")
    if rings := [
        ring for ring in rings_of(areas.bodies) if shapely.dwithin(level, shapely.LinearRing(ring), 2 * d)
    ]:
        yield Family(_named(_touching(rings, normals, d, d), areas), allowed, 1, "area")
        if not criteria.walls_hooked:
            yield from _pulled(forces, areas, rings, level - thicker.buffer(d, quad_segs=4), d)
    if not thicker.is_empty:
        yield from _between_steps(areas, thickness, rings)
    if mat.piles:
        yield Family(_across_necks(mat.plan), allowed, 1, "member")
        yield Family(_round_piles(forces, areas, level, normals, d), allowed, -1, "pile")
        radii = np.array([pile.size / 2 for pile in mat.piles])
        bodies = shapely.union_all(
            [bodies, *shapely.buffer(shapely.points(mat.pile_places), radii, quad_segs=2)]
        )
    clear = level - bodies.buffer(_CLEAR * d, quad_segs=4)
    if not clear.is_empty:
        yield Family(_scan(mat.plan, clear, normals[: FAN // 2]), clear, 0, "scan")


def _along(normals: Floats) -> Floats:
    return normals[..., ::-1] * [-1, 1]


def _touching(rings: list[Floats], normals: Floats, offset: float, d: float) -> Lines:
    """Parallel to each face, and fanned round each corner."""
    found = []
    for ring in rings:
        lengths, along, outward = measured(sides_of(ring))
        within = (cross(np.roll(outward, 1, axis=0)[:, None], normals) > 1e-3) & (
            cross(normals, outward[:, None]) > 1e-3
        )
        corners, fanned = np.nonzero(within & (turns_of(ring) > 0)[:, None])
        found.append((ring + offset * outward, along, lengths))
        found.append(
            (ring[corners] + offset * normals[fanned], _along(normals[fanned]), np.zeros(len(corners)))
        )
    origins, along, faces = map(np.concatenate, zip(*found, strict=True))
    return Lines(
        origins, along, np.full(len(faces), -_REACH * d), faces + _REACH * d, [""] * len(faces), faces
    )


def _named(lines: Lines, areas: Areas) -> Lines:
    middles = lines.at(np.arange(len(lines.low)), lines.faces / 2)
    return lines._replace(names=areas.nearest(shapely.points(middles)))


def _between_steps(areas: Areas, thickness: float, rings: list[Floats]) -> Iterator[Family]:
    """Where a thin part is too narrow for a line d from the step: midway between two steps that face each
    other, and at d from what stands on the thin part."""
    level, thicker, d = areas.mat.levels[thickness], areas.thicker[thickness], areas.criteria.depth(thickness)
    edges = edges_of(thicker)
    lengths, along, outward = measured(edges)
    steps = shapely.linestrings(edges)
    own, other = shapely.STRtree(steps).query(steps, "dwithin", 2 * d)
    apart = edges[other] - edges[own, :1]
    stations, gaps = ((apart * each[own, None]).sum(axis=2) for each in (along, outward))
    starts, ends = np.maximum(stations.min(axis=1), 0), np.minimum(stations.max(axis=1), lengths[own])
    origins = edges[own, 0] + starts[:, None] * along[own] + gaps.mean(axis=1)[:, None] / 2 * outward[own]
    facing = (own < other) & ((along[own] * along[other]).sum(axis=1) < -_PARALLEL) & (ends > starts + HAIR)
    facing &= gaps.min(axis=1) > 0
    origins, along, faces = origins[facing], along[own[facing]], (ends - starts)[facing]
    names = [areas.zone_name(step, thickness) for step in steps[own[facing]]]
    found = [Lines(origins, along, 0 * faces, faces, names, faces)]
    if rings:
        lines = _named(_touching(rings, np.zeros((0, 2)), d, d), areas)
        feet = lines.at(np.arange(len(lines.low)), lines.faces / 2) + _TOUCHING * d * _along(lines.along)
        found.append(lines.take(np.flatnonzero(shapely.contains_xy(level, *feet.T))))
    allowed = level - areas.bodies.buffer(_TOUCHING * d, quad_segs=4)
    for lines in found:
        low, high = np.full(len(lines.faces), -_REACH * d), lines.faces + _REACH * d
        yield Family(lines._replace(low=low, high=high), allowed, 1, "member")
        yield Family(lines._replace(low=0 * low, high=lines.faces), allowed, 1, "face")


def _across_necks(plan: Shape) -> Lines:
    """Square to each side of each re-entrant corner. Close piles leave the scan no room there."""
    origins, away = [], []
    for ring in rings_of(plan):
        inner, along = turns_of(ring) < -_REENTRANT, measured(sides_of(ring))[1]
        for side in (along, -np.roll(along, 1, axis=0)):
            origins.append((ring + _PAST * side)[inner])
            away.append(side[inner])
    reach = np.full(sum(map(len, origins)), plan.exterior.length / 2)
    return Lines(np.vstack(origins), _along(np.vstack(away)), -reach, reach, [""] * len(reach), 0 * reach)


def _pulled(forces: Forces, areas: Areas, rings: list[Floats], level: Shape, d: float) -> Iterator[Family]:
    """At the faces of walls, in the combinations that pull on them: KDS 14 20 22 §4.1.1(5) gives no offset."""
    pieces = np.flatnonzero(~forces.is_pile & (forces.downward < -1e-6).any(axis=1))
    longer = [area for area in areas.standing if not area.is_compact]
    if not len(pieces) or not longer:
        return
    lines = _touching(rings, np.zeros((0, 2)), 100 * HAIR, d)
    rows = np.arange(len(lines.low))
    faces = shapely.linestrings(np.stack([lines.origins, lines.at(rows, lines.faces)], axis=1))
    signs, points = (
        np.zeros((len(rows), len(forces.rows))),
        shapely.STRtree(shapely.points(forces.centres[pieces])),
    )
    tree = shapely.STRtree([area.shape for area in longer])
    for row, wall in tree.query(shapely.centroid(faces), "dwithin", 0.02).T:
        own = pieces[points.query(longer[wall].shape, "dwithin", 0.02)]
        signs[row] = np.maximum(signs[row], (forces.downward[own] < -1e-6).any(axis=0))
    beyond = np.maximum(areas.criteria.window * d - lines.faces, 0) / 2 + HAIR
    lines = lines._replace(low=-beyond, high=lines.faces + beyond, signs=signs)
    lines = lines.take(np.flatnonzero(signs.any(axis=1) & (lines.faces > d)))
    if len(lines.low):
        compact = [
            area.shape.buffer(_TOUCHING * d, quad_segs=4) for area in areas.standing if area.is_compact
        ]
        yield Family(_named(lines, areas), level - shapely.union_all([areas.bodies, *compact]), 1, "pulled")


def _round_piles(forces: Forces, areas: Areas, level: Shape, normals: Floats, d: float) -> Lines:
    """Each reaches a window's length either way, or until it comes within d of a pile behind it."""
    piles, places = areas.mat.piles, areas.mat.pile_places
    radii, reach = np.array([pile.size / 2 for pile in piles]), areas.criteria.window * d
    origins = places[:, None] + (radii + d)[:, None, None] * normals
    low, high = np.full(origins.shape[:2], -reach), np.full(origins.shape[:2], reach)
    pairs = pairs_within(places, places, math.hypot(reach + d, 2 * radii.max() + d))
    own, other = pairs[:, pairs[0] != pairs[1]]
    apart = places[other] - places[own]
    behind, stations = (radii[own] + d)[:, None] - apart @ normals.T, apart @ _along(normals).T
    halves = (radii[other] + _TOUCHING * d)[:, None] ** 2 - behind**2
    pair, direction = np.nonzero((behind > 0) & (halves > 0))
    stations, halves, at = stations[pair, direction], np.sqrt(halves[pair, direction]), (own[pair], direction)
    np.minimum.at(high, at, np.where(stations + halves > 0, stations - halves, reach))
    np.maximum.at(low, at, np.where(stations - halves < 0, stations + halves, -reach))
    own, direction = np.nonzero(
        (low < 0) & (high > 0) & shapely.contains_xy(level, *np.moveaxis(origins, -1, 0))
    )
    return Lines(
        origins[own, direction],
        _along(normals[direction]),
        low[own, direction],
        high[own, direction],
        [piles[number].name for number in own],
        np.zeros(len(own)),
        np.sign(forces.pile_forces[own]),
    )


def _scan(plan: Shape, clear: Shape, normals: Floats) -> Lines:
    """Evenly about the mat's centroid, and just past each re-entrant corner, where a neck is narrowest."""
    centre, found = np.array(plan.centroid.coords[0]), []
    points = shapely.get_coordinates(clear.convex_hull) - centre
    inner = np.vstack([ring[turns_of(ring) < -_REENTRANT] for ring in rings_of(plan)]) - centre
    for normal, along in zip(normals, _along(normals), strict=True):
        across, stations = points @ normal, points @ along
        even = SCAN_GAP * (
            np.arange(math.floor(across.min() / SCAN_GAP), math.ceil(across.max() / SCAN_GAP)) + 0.5
        )
        offsets = np.unique(
            np.round(np.concatenate([even, inner @ normal - _PAST, inner @ normal + _PAST]), 6)
        )
        offsets = offsets[(across.min() < offsets) & (offsets < across.max())]
        ends = [np.full(len(offsets), end) for end in (stations.min() - 1, stations.max() + 1)]
        found.append((centre + np.outer(offsets, normal), np.tile(along, (len(offsets), 1)), *ends))
    origins, along, low, high = map(np.concatenate, zip(*found, strict=True))
    return Lines(origins, along, low, high, [""] * len(low), np.zeros(len(low)))


def runs_of(lines: Lines, allowed: Shape, level: Shape, plan: Shape) -> Runs:
    edges, count = edges_of(allowed), len(lines.low)
    lines = lines._replace(origins=np.add(lines.origins, (3.1e-8, 7.3e-8)))  # off the vertices
    # In short chunks, a slanting line's box meets few edges.
    chunks = np.ceil((lines.high - lines.low) / _CHUNK).astype(int)
    own, number = ragged(chunks)
    limits = lines.low[own] + (number + np.array([[0], [1]])) * ((lines.high - lines.low) / chunks)[own]
    ends = np.stack([lines.at(own, limits[0]), lines.at(own, limits[1])], axis=1)
    chunk, edge = shapely.STRtree(shapely.linestrings(edges)).query(shapely.linestrings(ends))
    own, (lengths, sides, _) = own[chunk], measured(edges)
    to_edge, sines = edges[edge, 0] - lines.origins[own], cross(lines.along[own], sides[edge])
    with np.errstate(divide="ignore", invalid="ignore"):
        stations, on_edge = cross(to_edge, sides[edge]) / sines, cross(to_edge, lines.along[own]) / sines
    met = (
        (on_edge >= 0)
        & (on_edge < lengths[edge])
        & (limits[0, chunk] <= stations)
        & (stations < limits[1, chunk])
    )

    own = np.concatenate([own[met], np.tile(np.arange(count), 2)])
    stations = np.concatenate([stations[met], lines.low, lines.high])
    order = np.lexsort((stations, own))
    own, stations = own[order], stations[order]
    sines, slants = (
        np.pad(each[met], (0, 2 * count))[order] for each in (sines, np.abs(sides[edge]).min(axis=1) > 1e-6)
    )
    starts = np.flatnonzero((own[1:] == own[:-1]) & (np.diff(stations) > 0.01))
    shapely.prepare(allowed)
    starts = starts[
        shapely.contains_xy(allowed, *lines.at(own[starts], (stations[starts] + stations[starts + 1]) / 2).T)
    ]
    knots, sense = starts[:, None] + np.array([0, 1]), np.array([-1, 1])
    beyond = lines.at(own[knots].ravel(), (stations[knots] + 100 * HAIR * sense).ravel()).T
    kinds = np.where(
        shapely.intersects_xy(level, *beyond),
        OPEN,
        np.where(shapely.intersects_xy(plan, *beyond), STEP, EDGE),
    )
    further = np.clip(knots + sense, 0, len(own) - 1)
    room = np.where(sines[further] == 0, np.inf, np.abs(stations[further] - stations[knots]))
    return Runs(own[starts], stations[knots], kinds.reshape(-1, 2), np.abs(sines[knots]), slants[knots], room)
