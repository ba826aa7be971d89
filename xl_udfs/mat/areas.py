"""Loaded areas: columns, walls, piles, anchors and thickened zones, all as polygons.

Only shape and forces matter from here on, so the checks do not depend on how a mat was typed.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from xl_udfs.cells import Floats
from xl_udfs.mat.criteria import BOTTOM, Criteria
from xl_udfs.mat.geometry import (
    HAIR,
    Shape,
    axes_of,
    boxes,
    direction_of,
    directions_of,
    grown,
    hulls_of,
    joined,
    polygons_of,
)
from xl_udfs.mat.model import POINT_SIZE, WALL_SLACK, Mat
from xl_udfs.mat.shear import PHI_SHEAR, one_way_vc

LONGEST, MOST_OBLONG = 10, 3  # of a compact area: its length in depths, and its perimeter's aspect
_CLOSE = 1.5  # depths between areas that may punch together: a little past where their outlines at d/2 meet
_SEATED = 0.75  # of an area, on the beam that carries it
_LIGHT = 0.2  # of the one-way strength of a width of 4 d: a bare support with less cannot punch


class Area(NamedTuple):
    name: str
    shape: Shape  # convex
    kind: str  # column, wall, support, group, zone, pile or anchor; end, for a part of a longer one
    d: float
    axes: Floats  # of the smallest rectangle round it
    sizes: Floats
    piles: tuple[int, ...] = ()

    @property
    def aspect(self) -> float:
        return float(self.sizes.max() / self.sizes.min())

    @property
    def is_compact(self) -> bool:
        long, short = self.sizes.max() - HAIR, self.sizes.min()
        return bool(long <= LONGEST * self.d and long + self.d <= MOST_OBLONG * (short + self.d))


def depth_round(mat: Mat, shape: Shape, criteria: Criteria, core: Shape = None) -> float:
    """The greatest d that the mat has everywhere within d/2 outside a shape.

    What lies inside it has no say, nor has a pit inside the ``core`` of which it is a part.
    """
    if len(mat.levels) == 1:
        return criteria.depth(*mat.levels)
    least = criteria.depth(max(mat.levels))
    for thickness, part in mat.levels.items():
        if criteria.depth(thickness) < least and shapely.dwithin(part, shape, least / 2):
            outside = part - grown(shape, HAIR) if part.intersects(shape) else part
            if core is not None:
                outside = shapely.MultiPolygon(
                    [each for each in polygons_of(outside) if not core.covers(each)]
                )
            if not outside.is_empty:
                least = min(least, max(criteria.depth(thickness), 2 * (outside.distance(shape) - HAIR)))
    return least


class Areas:
    """``factors`` are those of the strength combinations."""

    def __init__(self, mat: Mat, criteria: Criteria, factors: Floats) -> None:
        self.mat, self.criteria = mat, criteria
        columns = zip(mat.columns, mat.column_shapes, strict=True)
        self.standing = [
            *(self.area(column.name, shape, "column", column.angle) for column, shape in columns),
            *self._walls(),
            *self._bare_supports(factors),
        ]
        self.piles = []
        for number, pile in enumerate(mat.piles):
            shape = boxes(pile.place, (pile.side, pile.side), mat.angle)
            area = self.area(pile.name, shape, "anchor" if pile.is_anchor else "pile", mat.angle)
            plate = np.inf if pile.embedment is None else pile.embedment - criteria.covers[BOTTOM] / 1000
            self.piles.append(area._replace(d=min(area.d, plate), piles=(number,)))

    def area(self, name: str, shape: Shape, kind: str, angle: float | None = None) -> Area:
        axes = axes_of(direction_of(shape) if angle is None else angle)
        sizes = np.ptp(shapely.get_coordinates(shape) @ axes.T, axis=0)
        return Area(name, shape, kind, depth_round(self.mat, shape, self.criteria), axes, sizes)

    @cached_property
    def _wall_pairs(self) -> list[list[int]]:
        shapes = [wall.shape() for wall in self.mat.wall_lines]
        pairs = shapely.STRtree(shapes).query(shapes, "dwithin", WALL_SLACK).T if shapes else ()
        return [[int(i), int(j)] for i, j in pairs if i < j]

    def _walls(self) -> Iterator[Area]:
        """Walls that continue each other are one."""
        walls, in_line = self.mat.wall_lines, []
        for i, j in self._wall_pairs:
            across = axes_of(walls[i].angle)[1]
            if (
                np.abs(np.subtract([walls[j].start, walls[j].end], walls[i].start) @ across).max()
                < WALL_SLACK
            ):
                in_line.append([i, j])
        for members in _connected(len(walls), in_line):
            hull = shapely.multipolygons([walls[i].shape() for i in members]).convex_hull.simplify(HAIR)
            yield self.area(
                _together([walls[i].name for i in members]), hull, "wall", walls[members[0]].angle
            )

    def _bare_supports(self, factors: Floats) -> Iterator[Area]:
        """Those heavy enough to matter alone. The others are loads, which the scan meets."""
        mat, d = self.mat, 1000 * self.criteria.depth(min(self.mat.levels))
        light = _LIGHT * PHI_SHEAR * one_way_vc.raw(self.criteria.fck, 4 * d, d)
        for support, wall in zip(mat.supports, mat.support_walls, strict=True):
            loads = np.abs(factors @ support.loads)
            if wall is None and (loads[:, 0] + loads[:, 1:].sum(axis=1) * 1000 / d).max() > light:
                shape = boxes(support.place, (POINT_SIZE, POINT_SIZE), mat.angle)
                yield self.area(support.name, shape, "support", mat.angle)

    @cached_property
    def bodies(self) -> Shape:
        """All that stands on the mat, joined. Where centre lines meet at a corner, the corner is filled."""
        walls = self.mat.wall_lines
        corners = [
            walls[i].shape(walls[j].width / 2) & walls[j].shape(walls[i].width / 2)
            for i, j in self._wall_pairs
        ]
        whole = joined([*(area.shape for area in self.standing), *corners])
        shapely.prepare(whole)
        return whole

    @cached_property
    def thicker(self) -> dict[float, Shape]:
        """For each thickness, all that is thicker."""
        return {thickness: self.mat.thicker_than(thickness) for thickness in self.mat.levels}

    @cached_property
    def zones(self) -> list[Area]:
        found: dict[tuple[float, ...], Area] = {}
        for thickness, thicker in self.thicker.items():
            for part in polygons_of(thicker):
                if (self.mat.plan - part.convex_hull).area > HAIR:
                    found[part.bounds] = self.area(self.zone_name(part, thickness), part.convex_hull, "zone")
        return list(found.values())

    def zone_name(self, place: Shape, thickness: float) -> str:
        """The zone whose edge makes a step down to ``thickness`` at a place."""
        stepped = [zone for zone in self.mat.zones if zone.thickness and zone.thickness >= thickness]
        edges = shapely.boundary([zone.rect.turned(zone.angle) for zone in stepped])
        shared = shapely.length(shapely.intersection(edges, place.buffer(0.01)))
        return stepped[int(shared.argmax())].name if stepped else f"h {1000 * thickness:g}"

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree([area.shape for area in self.standing])

    def nearest(self, places: Shape) -> list[str]:
        return [self.standing[number].name for number in self._tree.nearest(places)]

    @cached_property
    def compact(self) -> list[Area]:
        """What may punch as a whole: each area, and close ones on one face, in pairs and together."""
        found: list[Area] = []
        piles, anchors = ([a for a in self.piles if a.kind == kind] for kind in ("pile", "anchor"))
        for family in (self.standing, self.zones, piles, anchors):
            found += [area for area in (*family, *self._groups(family)) if area.is_compact]
        return found

    def is_on_beam(self, area: Area) -> bool:
        """Whether it bears on a thicker strip that is narrower than its perimeter would be, and runs on past
        the section at d. It cannot punch the slab without shearing that beam, which is checked one way."""
        if len(self.mat.levels) == 1:
            return False
        mat, centre = self.mat, np.array(area.shape.centroid.coords[0])
        thickness = float(mat.thickness_at(*centre))
        d = self.criteria.depth(thickness) if thickness else 0.0
        if area.kind not in ("column", "wall", "support", "pile") or area.d > d - HAIR:
            return False
        level, sections = mat.levels[thickness], 0
        if (level & area.shape).area < _SEATED * area.shape.area:
            return False
        for axis, sign in product((0, 1), (-1, 1)):
            ahead = centre + sign * (area.sizes[axis] / 2 + d + 10 * HAIR) * area.axes[axis]
            if level.covers(shapely.LineString([centre, ahead])):
                widest, point = area.sizes[1 - axis] + d, shapely.Point(ahead)
                across = shapely.LineString(ahead + np.outer([-widest, widest], area.axes[1 - axis]))
                run = min(shapely.get_parts(across & level), key=point.distance)
                if run.length >= widest:
                    return False
                others = self.bodies | self.thicker[thickness]
                sections += not shapely.dwithin(others, run, d)
        return sections > 0

    def _groups(self, family: list[Area]) -> Iterator[Area]:
        longest = LONGEST * self.criteria.depth(max(self.mat.levels))
        family = [area for area in family if area.sizes.max() <= longest]
        if len(family) < 2:
            return
        shapes, depths = np.array([area.shape for area in family]), np.array([area.d for area in family])
        first, second = shapely.STRtree(shapes).query(shapes, "dwithin", _CLOSE * depths.max())
        pairs, mean = np.column_stack([first, second]), (depths[first] + depths[second]) / 2
        close = pairs[
            (first < second) & shapely.dwithin(shapes[first], shapes[second], _CLOSE * mean)
        ].tolist()
        meeting = pairs[(first < second) & shapely.dwithin(shapes[first], shapes[second], mean)].tolist()
        together = (*_connected(len(family), close), *_connected(len(family), meeting))
        cores = shapely.convex_hull(polygons_of(self.bodies))
        groups = sorted({tuple(members) for members in (*close, *together) if len(members) > 1})
        corners = [shapely.get_coordinates(shape) for shape in shapes]
        hulls = hulls_of(
            [np.concatenate([corners[number] for number in numbers]) for numbers in groups], HAIR
        )
        for numbers, hull, angle in zip(groups, hulls, directions_of(hulls), strict=True):
            members = [family[number] for number in numbers]
            group = self.area(_together([area.name for area in members]), hull, "group", angle)
            if members[0].kind == "anchor":
                group = group._replace(d=min(group.d, *(area.d for area in members)))
            elif all(area.kind == "wall" for area in members):
                core = grown(shapely.union_all(cores[shapely.intersects(cores, hull)]), HAIR)
                # Part of a core would be cut off across its shaft, where only the other walls hold it.
                shafts = map(shapely.Polygon, self.mat.plan.interiors)
                if any(core.covers(shaft) and grown(hull, HAIR).overlaps(shaft) for shaft in shafts):
                    continue
                group = group._replace(d=depth_round(self.mat, hull, self.criteria, core))
            yield group._replace(piles=sum((area.piles for area in members), ()))


def _connected(count: int, pairs: Sequence[Sequence[int]]) -> list[list[int]]:
    sets = [[number] for number in range(count)]
    for pair in pairs:
        smaller, larger = sorted((sets[number] for number in pair), key=len)
        if smaller is not larger:
            larger.extend(smaller)
            for number in smaller:
                sets[number] = larger
    return [sorted(members) for members in {id(each): each for each in sets}.values()]


def _together(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    return "+".join(names if len(names) <= 3 else [names[0], "…", names[-1]])
