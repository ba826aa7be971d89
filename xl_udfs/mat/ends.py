"""Critical perimeters for punching at the ends and corners of walls, cores and other longer areas."""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from shapely.ops import substring

from xl_udfs.cells import Floats
from xl_udfs.mat.areas import Area, Areas
from xl_udfs.mat.geometry import HAIR, Shape, cross, measured, polygons_of, rings_of, sides_of, turns_of
from xl_udfs.mat.perimeter import END_REACH, Perimeter, samples_of
from xl_udfs.mat.shear import PERIMETER

_CORNER = math.radians(30)  # a gentler turn is no corner


def at_ends(areas: Areas) -> Iterator[tuple[Area, Perimeter]]:
    """Round each end and corner of what is not one compact area, as far as 1.5 d along its faces."""
    mat, criteria = areas.mat, areas.criteria
    single = shapely.STRtree([area.shape for area in areas.compact if not area.piles])

    def longer(shape: Shape) -> list[Shape]:
        return [
            part
            for part in polygons_of(shape)
            if not any(
                abs(other.area - part.area) < 0.01 * part.area
                for other in single.geometries[single.query(part.point_on_surface(), "intersects")]
            )
        ]

    standing = longer(areas.bodies)
    for thickness, level in mat.levels.items():
        d = criteria.depth(thickness)
        for is_step, bodies in ((False, standing), (True, longer(areas.thicker[thickness]))):
            outlines = _outlines([body for body in bodies if shapely.dwithin(level, body, d)], d)
            for line in (line for ring in outlines for line in _round_corners(ring, d)):
                if (found := _end(line, thickness, areas)) is None:
                    continue
                hull = line.convex_hull
                name = areas.zone_name(hull, thickness) if is_step else areas.nearest([hull.centroid])[0]
                yield Area(name, hull, "end", found.d, found.axes, np.ones(2)), found


def _end(line: Shape, thickness: float, areas: Areas) -> Perimeter | None:
    parts = _segments(line)
    if not areas.mat.plan.contains(line):
        parts = _segments(line & areas.mat.plan)
    lengths, along, _ = measured(parts)
    # A sliver that cuts off no more than the corner of a ledge is no perimeter.
    if lengths.sum() < max(areas.criteria.depth(thickness), PERIMETER.low / 1000):
        return None
    found = Perimeter(None, parts[lengths > HAIR], 0.0, "edge", np.eye(2), np.ones(2))
    levels = areas.mat.thickness_at(*np.moveaxis(samples_of(found.parts), -1, 0))
    along = along[lengths > HAIR]
    # Where an edge has taken the corner off, what is left acts in one direction.
    if not (levels == thickness).any() or np.abs(cross(along, along[:, None])).max() < math.sin(_CORNER) / 2:
        return None
    d = areas.criteria.depth(
        float(np.maximum(levels, min(areas.mat.levels)).mean(axis=1) @ found.lengths / found.length)
    )
    return Perimeter(None, found.parts, d, "edge", found.axes, found.sizes, takes_moment=False)


def _outlines(bodies: list[Shape], d: float) -> list[Floats]:
    outlines = shapely.buffer(np.array(bodies, dtype=object), d / 2, join_style="mitre", mitre_limit=2.5)
    return rings_of(shapely.union_all(outlines).simplify(HAIR))


def _round_corners(ring: Floats, d: float) -> Iterator[Shape]:
    """The stretches of an outline at d/2 that go round each corner, or round corners that are close."""
    lengths = measured(sides_of(ring))[0]
    turns, total = turns_of(ring), float(lengths.sum())
    stations = (np.cumsum(lengths) - lengths)[turns > _CORNER]
    beyond = d / 2 * np.tan(turns[turns > _CORNER] / 2) + END_REACH * d
    apart = np.diff(stations, append=stations[:1] + total)
    lasts = np.flatnonzero(apart > (1 + END_REACH) * d)
    thrice = shapely.LineString(np.vstack([ring, ring, ring, ring[:1]]))
    for before, last in zip(np.roll(lasts, 1), lasts, strict=True):
        first = (before + 1) % len(stations)
        start = stations[first] - beyond[first] + total * (first <= last)
        start, end = start + total * (start < 0), stations[last] + beyond[last] + total * (1 + (start < 0))
        if end - start < total:
            yield substring(thrice, start, end)


def _segments(lines: Shape) -> Floats:
    each = [shapely.get_coordinates(line) for line in shapely.get_parts(lines) if line.length > HAIR]
    return np.concatenate([np.zeros((0, 2, 2)), *(sides_of(points)[:-1] for points in each)])
