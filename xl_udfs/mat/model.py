"""A mat and its loads, in kN and m.

A load is a row of three: the downward force, and the moments that press down the sides of greater x and of
greater y. An array of loads has such a row for each load case.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.kept import without_caches
from xl_udfs.mat.geometry import Shape, axes_of, boxes, direction_of, joined, ragged

SLACK = 1e-6  # m; what typed coordinates may miss each other by
WALL_SLACK = 0.01  # m; a support this close to a wall is in it
ZONE_GAP = 0.001  # m; closer edges are one edge
EQUAL_SQUARE = math.sqrt(math.pi) / 2  # its side, over the circle's diameter
WATER = 9.81  # kN/m³
POINT_SIZE = 0.1  # m; the side on which a bare support bears
_PIECE, _WHOLE = 0.5, 0.75  # m; a load longer than the second is cut into pieces of the first
Point = tuple[float, float]


class Rect(NamedTuple):
    x0: float
    x1: float
    y0: float
    y1: float

    @classmethod
    def about(cls, x: float, y: float, size_x: float, size_y: float) -> "Rect":
        return cls(x - size_x / 2, x + size_x / 2, y - size_y / 2, y + size_y / 2)

    @property
    def centre(self) -> tuple[float, float]:
        return (self.x0 + self.x1) / 2, (self.y0 + self.y1) / 2

    @property
    def sizes(self) -> tuple[float, float]:
        return self.x1 - self.x0, self.y1 - self.y0

    def span(self, axis: int) -> tuple[float, float]:
        return self[2 * axis], self[2 * axis + 1]

    def grown(self, by: float) -> "Rect":
        return Rect(self.x0 - by, self.x1 + by, self.y0 - by, self.y1 + by)

    def holds(self, other: "Rect") -> bool:
        x0, x1, y0, y1 = self.grown(SLACK)
        return x0 <= other.x0 and other.x1 <= x1 and y0 <= other.y0 and other.y1 <= y1

    def turned(self, angle: float) -> Shape:
        return boxes(self.centre, self.sizes, angle) if angle else shapely.box(*self[::2], *self[1::2])


class Column(NamedTuple):
    name: str
    rect: Rect  # before it is turned; of a round column, the square of equal area
    loads: Floats  # [case, 3], at the top of the mat
    thrusts: Floats  # [case, 2], horizontal forces on the mat
    angle: float = 0.0
    is_round: bool = False


class Support(NamedTuple):
    """A node of the frame that is no column: in a wall, or bare."""

    name: str
    place: Point
    loads: Floats
    thrusts: Floats


class Wall(NamedTuple):
    """One load case of a wall: a line load that varies linearly. With no case, its supports load it."""

    name: str
    start: Point
    end: Point
    width: float
    case: int | None = None
    intensities: tuple[float, float] = (0.0, 0.0)

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def angle(self) -> float:
        return math.atan2(self.end[1] - self.start[1], self.end[0] - self.start[0])

    def shape(self, beyond_ends: float = 0.0) -> Shape:
        sizes = self.length + 2 * beyond_ends, self.width
        return boxes(np.add(self.start, self.end) / 2, sizes, self.angle)


class AreaLoad(NamedTuple):
    rect: Rect
    case: int
    pressure: float
    angle: float = 0.0


class Water(NamedTuple):
    case: int
    head: float  # above the underside of the mat; a thicker zone lies deeper


class Zone(NamedTuple):
    """None keeps what lies under the zone. A thickness of zero is a void."""

    name: str
    rect: Rect
    thickness: float | None = None
    k: float | None = None
    modulus: float | None = None
    angle: float = 0.0


class Pile(NamedTuple):
    """A pile; or, with an ``embedment``, a ground anchor, which only pulls on a square plate."""

    name: str
    place: Point
    size: float  # the pile's diameter, or the plate's side
    stiffness: float
    takes_tension: bool = False
    embedment: float | None = None  # of the plate, above the underside

    @property
    def is_anchor(self) -> bool:
        return self.embedment is not None

    @property
    def side(self) -> float:
        return self.size if self.is_anchor else EQUAL_SQUARE * self.size


class Layout(NamedTuple):
    """The solid plan cut at every edge of a zone or an area load, with the values in each region."""

    regions: Shape  # an array of polygons
    thickness: Floats
    k: Floats
    modulus: Floats
    weights: Floats  # [case, region]: the downward pressures, with the mat's own weight
    uplifts: Floats  # the upward ones

    @property
    def pressures(self) -> Floats:
        return self.weights - self.uplifts

    @property
    def areas(self) -> Floats:
        return shapely.area(self.regions)


class Patches(NamedTuple):
    """Loads, each spread on a turned rectangle."""

    centres: Floats
    sizes: Floats
    angles: Floats
    loads: Floats  # [case, patch, 3]

    def cut(self) -> "Patches":
        """In short pieces that follow a linear pressure, so that a long column acts as a wall does."""
        counts = np.where(self.sizes > _WHOLE, np.ceil(self.sizes / _PIECE - 1e-9), 1).astype(int)
        whole, number = ragged(counts.prod(axis=1))
        counts, sizes, axes = counts[whole], self.sizes[whole], axes_of(self.angles[whole])
        places = (np.column_stack(np.divmod(number, counts[:, 1])) + 0.5) / counts - 0.5
        loads = self.loads[:, whole] / counts.prod(axis=1)[:, None]
        moments = np.einsum("pij,cpj->cpi", axes, loads[:, :, 1:])
        loads[:, :, 0] += (12 * moments * places / np.maximum(sizes, SLACK)).sum(axis=2)
        loads[:, :, 1:] = np.einsum("pij,cpi->cpj", axes, moments / counts**2)
        centres = self.centres[whole] + np.einsum("pij,pi->pj", axes, places * sizes)
        return Patches(centres, sizes / counts, self.angles[whole], loads)


@dataclass(frozen=True, eq=False)
class Mat:
    outline: Rect  # with ``corners``, the rectangle round them
    thickness: float
    modulus: float
    k: float
    columns: tuple[Column, ...] = ()
    walls: tuple[Wall, ...] = ()
    area_loads: tuple[AreaLoad, ...] = ()
    zones: tuple[Zone, ...] = ()
    piles: tuple[Pile, ...] = ()  # the anchors last
    case_count: int = 1
    unit_weight: float = 0.0  # the weight belongs to case 0
    supports: tuple[Support, ...] = ()
    corners: tuple[Point, ...] = ()
    water: Water | None = None
    soil_bears: bool = True

    __getstate__ = without_caches

    @cached_property
    def boundary(self) -> Shape:
        return shapely.Polygon(self.corners) if self.corners else self.outline.turned(0)

    @cached_property
    def angle(self) -> float:
        """The mat's own direction. Round members count as squares that lie along it."""
        return direction_of(self.boundary)

    @cached_property
    def layout(self) -> Layout:
        marked: Sequence[Zone | AreaLoad] = (*self.zones, *self.area_loads)
        shapes = _snapped([self.boundary, *(each.rect.turned(each.angle) for each in marked)])
        lines = shapely.union_all(shapely.boundary(shapes), grid_size=SLACK / 1000)
        faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
        x, y = shapely.get_coordinates(shapely.point_on_surface(faces)).T
        on_mat, *within = shapely.contains_xy(shapes[:, None], x, y)
        values = np.outer([self.thickness, self.k, self.modulus], np.ones(len(faces)))
        for zone, inside in zip(self.zones, within, strict=False):
            for field, value in zip(values, (zone.thickness, zone.k, zone.modulus), strict=True):
                if value is not None:
                    field[inside] = value
        thickness, k, modulus = values
        weights, uplifts = np.zeros((2, self.case_count, len(faces)))
        weights[0] = self.unit_weight * thickness
        for load, inside in zip(self.area_loads, within[len(self.zones) :], strict=True):
            (weights if load.pressure > 0 else uplifts)[load.case, inside] += abs(load.pressure)
        if self.water:
            uplifts[self.water.case] += WATER * (self.water.head + np.maximum(thickness - self.thickness, 0))
        solid = on_mat & (thickness > 0) & (shapely.area(faces) > SLACK * shapely.length(faces))
        fields = thickness, k * self.soil_bears, modulus, weights, uplifts
        return Layout(faces[solid], *(field[..., solid] for field in fields))

    @cached_property
    def plan(self) -> Shape:
        """Where there is concrete."""
        return _prepared(self.layout.regions)

    @cached_property
    def levels(self) -> dict[float, Shape]:
        """The part of each thickness, the thinnest first."""
        layout = self.layout
        return {
            h: _prepared(layout.regions[layout.thickness == h]) for h in np.unique(layout.thickness).tolist()
        }

    def thicker_than(self, thickness: float) -> Shape:
        return joined(self.layout.regions[self.layout.thickness > thickness])

    @property
    def is_rectangle(self) -> bool:
        return bool(self.plan.area > math.prod(self.outline.sizes) * (1 - 1e-7))

    @cached_property
    def column_shapes(self) -> Shape:
        return np.array([column.rect.turned(column.angle) for column in self.columns], dtype=object)

    @cached_property
    def wall_lines(self) -> list[Wall]:
        """Each wall once, whatever its load cases."""
        return list({wall[1:4]: wall for wall in reversed(self.walls)}.values())[::-1]

    @cached_property
    def pile_places(self) -> Floats:
        return np.reshape([pile.place for pile in self.piles], (-1, 2))

    @cached_property
    def support_walls(self) -> list[Wall | None]:
        """The wall in which each support lies."""
        found: list[Wall | None] = [None] * len(self.supports)
        if self.supports and self.walls:
            tree = shapely.STRtree([wall.shape() for wall in self.wall_lines])
            points = shapely.points([support.place for support in self.supports])
            for support, wall in tree.query(points, "dwithin", WALL_SLACK).T:
                found[support] = self.wall_lines[wall]
        return found

    @property
    def members(self) -> list[Column | Support]:
        """All that has reactions."""
        return [*self.columns, *self.supports]

    @cached_property
    def reactions(self) -> Floats:
        """[member, case, 5]: FX, FY, FZ, MX and MY, with the frame program's signs."""
        rows = [np.hstack([-each.thrusts, each.loads[:, [0, 2, 1]] * [1, 1, -1]]) for each in self.members]
        return np.reshape(rows, (-1, self.case_count, 5))

    @cached_property
    def thrusts(self) -> Floats:
        """[case, 2]: all the horizontal forces."""
        return sum((member.thrusts for member in self.members), np.zeros((self.case_count, 2)))

    @cached_property
    def patches(self) -> Patches:
        """The columns, then the supports, then the walls' line loads in short pieces."""
        members = self.members
        places = [(*c.rect.centre, *c.rect.sizes, c.angle) for c in self.columns]
        for support, wall in zip(self.supports, self.support_walls, strict=True):
            side, angle = (wall.width, wall.angle) if wall else (POINT_SIZE, self.angle)
            places.append((*support.place, side, side, angle))
        standing = self._patches(places, [member.loads for member in members])
        # A thrust at the top of the mat also turns it about its base.
        for number, lever in enumerate(self.thickness_at(*standing.centres.T)):
            standing.loads[:, number, 1:] += (lever or self.thickness) * members[number].thrusts
        lines: dict[tuple[float, ...], Floats] = {}
        for wall in self.walls:
            if wall.case is not None:
                (first, last), run = wall.intensities, np.subtract(wall.end, wall.start)
                place = (*(wall.start + run / 2), wall.length, wall.width, wall.angle)
                load = wall.length * np.array([(first + last) / 2, *((last - first) * run / 12)])
                lines.setdefault(place, np.zeros((self.case_count, 3)))[wall.case] += load
        pieces = self._patches(list(lines), list(lines.values())).cut()
        return Patches(
            np.vstack([standing.centres, pieces.centres]),
            np.vstack([standing.sizes, pieces.sizes]),
            np.concatenate([standing.angles, pieces.angles]),
            np.hstack([standing.loads, pieces.loads]),
        )

    def _patches(self, places: Sequence[Sequence[float]], loads: list[Floats]) -> Patches:
        table = np.reshape(places, (-1, 5))
        by_case = np.reshape(loads, (-1, self.case_count, 3)).transpose(1, 0, 2).astype(float)
        return Patches(table[:, :2], table[:, 2:4], table[:, 4], by_case)

    @cached_property
    def pieces(self) -> Patches:
        """All the patches in short pieces. One that would overhang an edge acts at its centre."""
        pieces = self.patches.cut()
        within = boxes(pieces.centres, np.maximum(pieces.sizes - 10 * SLACK, SLACK), pieces.angles)
        return pieces._replace(sizes=pieces.sizes * shapely.covers(self.plan, within)[:, None])

    def thickness_at(self, x: ArrayLike, y: ArrayLike) -> Floats:
        """Zero outside the mat and in a void; on a step, the thicker."""
        return np.max([h * shapely.intersects_xy(part, x, y) for h, part in self.levels.items()], axis=0)

    def resultants(self, about: Point) -> Floats:
        """[case, 3]: all the loads, the mat's weight included, about a point."""
        layout, patches = self.layout, self.patches
        forces = np.hstack([patches.loads[:, :, 0], layout.pressures * layout.areas])
        arms = np.vstack([patches.centres, shapely.get_coordinates(shapely.centroid(layout.regions))]) - about
        return np.column_stack([forces.sum(axis=1), forces @ arms + patches.loads[:, :, 1:].sum(axis=1)])


def overturns() -> OutOfRange:
    return OutOfRange(
        "the mat overturns or lifts off: the load's resultant is upward or lies outside what supports it",
        "기초가 전도되거나 들립니다. 하중의 합력이 상향이거나 지지 범위 밖에 있습니다",
    )


def _prepared(regions: Shape) -> Shape:
    whole = shapely.orient_polygons(shapely.union_all(regions).simplify(SLACK))
    shapely.prepare(whole)
    return whole


def _snapped(shapes: list[Shape]) -> Shape:
    """A coordinate within ``ZONE_GAP`` of an earlier one takes its value, so that no sliver is left."""
    points = shapely.get_coordinates(shapes)
    for values in points.T:
        for value in dict.fromkeys(values.tolist()):
            if (values == value).any():
                values[np.abs(values - value) < ZONE_GAP] = value
    return shapely.set_coordinates(np.array([shapely.Polygon(s.exterior.coords) for s in shapes]), points)
