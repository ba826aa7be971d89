"""Critical perimeters for punching: the closed one, and shorter ones that run out to free edges.

A field of piles has thousands, so the private functions take a stack of outlines along their first axis.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import compress, product
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.cells.text import quoted
from xl_udfs.kept import without_caches
from xl_udfs.mat.areas import Area
from xl_udfs.mat.geometry import (
    HAIR,
    Shape,
    axes_of,
    by_owner,
    cross,
    edges_of,
    grown,
    hulls_of,
    measured,
    outer_rings,
    polygons_within,
    rings_of,
    sides_of,
    stacked,
    turns_of,
)
from xl_udfs.mat.model import Mat
from xl_udfs.mat.shear import punching_gamma_v

OPENING_REACH = 10  # thicknesses; KDS 14 20 22 §4.11.6
END_REACH = 1.5  # depths along each face
_ASKEW = 0.03  # sin × cos of the angle between an edge and an axis


@dataclass(frozen=True, eq=False)
class Perimeter:
    """The effective parts of an outline, in m. Each has the loaded area on its left."""

    ring: Floats | None  # the whole convex outline; None round an end
    parts: Floats  # [part, start and end, 2]
    d: float
    location: str
    axes: Floats
    sizes: Floats  # b1 and b2, along the axes
    takes_moment: bool = True

    __getstate__ = without_caches

    @cached_property
    def _measures(self) -> tuple[Floats, Floats, Floats]:
        return measured(self.parts)

    @property
    def lengths(self) -> Floats:
        return self._measures[0]

    @property
    def normals(self) -> Floats:
        return self._measures[2]

    @cached_property
    def length(self) -> float:
        return float(self.lengths.sum())

    @cached_property
    def centroid(self) -> Floats:
        return self.lengths @ self.parts.sum(axis=1) / (2 * self.length)

    @cached_property
    def arms(self) -> Floats:
        """[part, end, axis]: from the centroid."""
        return (self.parts - self.centroid) @ self.axes.T

    @cached_property
    def inertia(self) -> Floats:
        """∫ r rᵀ dA along the axes. Off its diagonal is the product of inertia."""
        middles, runs = self.arms.sum(axis=1) / 2, self.arms[:, 1] - self.arms[:, 0]
        return self.d * ((self.lengths * middles.T) @ middles + (self.lengths * runs.T) @ runs / 12)

    @property
    def polar(self) -> Floats:
        """Jc: the inertia, with the side faces' own about their mid-depth."""
        along = self._measures[1] @ self.axes.T
        return self.inertia + (self.lengths * along.T) @ along * self.d**3 / 12

    @property
    def shear_shares(self) -> Floats:
        """γv for the moments along the axes."""
        return np.array([punching_gamma_v.raw(*sides) for sides in (self.sizes, self.sizes[::-1])])


def samples_of(parts: Floats) -> Floats:
    """[..., part, sample, 2]: four points along each."""
    start, end = parts[..., :1, :], parts[..., 1:, :]
    return start + (np.arange(4)[:, None] + 0.5) / 4 * (end - start)


class _Site(NamedTuple):
    """An area's closed outline, and the edges of the mat near it."""

    area: Area
    ring: Floats
    centre: Floats
    reach: float
    free: Floats  # from the centre
    openings: Floats


class _Seen(NamedTuple):
    """What an area's centre sees of a ring."""

    parts: Floats
    sizes: Floats
    location: str
    is_two_way: bool
    length: float


class Perimeters:
    def __init__(self, mat: Mat) -> None:
        self.mat, self._edges = mat, edges_of(mat.plan)
        self._tree = shapely.STRtree(shapely.linestrings(self._edges))
        self._inner_corners = shapely.multipoints(
            np.vstack([ring[turns_of(ring) < 0] for ring in rings_of(mat.plan)])
        )
        self._openings = _openings(mat.plan)
        self._piles = shapely.STRtree(shapely.points(mat.pile_places))

    def round(self, areas: Sequence[Area]) -> list[list[Perimeter]]:
        """For each area, the shortest first; none where the mat is too narrow to act in two directions.

        The shortest need not govern, since more soil and piles push back inside it than inside the closed one.
        """
        found: list[list[Perimeter]] = [[] for _ in areas]
        near, two_way = {}, {}
        for number, site in enumerate(self._sites(areas)):
            area, ring = site.area, site.ring
            if len(site.free) or len(site.openings):
                near[number] = site
            else:
                found[number].append(
                    Perimeter(ring, sides_of(ring), area.d, "interior", area.axes, area.sizes + area.d)
                )
        closed = self._effective([(site, site.ring, site.area.axes) for site in near.values()])
        for (number, site), seen in zip(near.items(), closed, strict=True):
            area = site.area
            # One-way shear governs a strip, but its section at d would miss a neck that ends sooner.
            if seen and (
                seen.is_two_way or shapely.dwithin(self._inner_corners, area.shape, END_REACH * area.d)
            ):
                if seen.length <= HAIR:
                    raise _shaded(area)
                found[number].append(_perimeter(site, site.ring, area.axes, seen, seen.is_two_way))
                if seen.is_two_way:
                    two_way[number] = site, seen.length
        for number, shorter in self._shorter(two_way):
            found[number].append(shorter)
        return [sorted(each, key=lambda one: round(one.length, 6)) if each[1:] else each for each in found]

    def _sites(self, areas: Sequence[Area]) -> Iterator[_Site]:
        if not areas:
            return
        shapes, depths = np.array([area.shape for area in areas]), np.array([area.d for area in areas])
        outlines, centres = grown(shapes, depths / 2), shapely.get_coordinates(shapely.centroid(shapes))
        reaches = np.sum([area.sizes for area in areas], axis=1) + 2 * depths
        owners, edges = self._tree.query(outlines, "dwithin", reaches)
        free = by_owner(owners, self._edges[edges], len(areas))
        shading = OPENING_REACH * self.mat.thickness_at(*centres.T)
        shades = shapely.dwithin(self._openings, shapes[:, None], np.where(shading, shading, depths)[:, None])
        rims, is_cut = (
            [edges_of(opening) for opening in self._openings],
            ~shapely.covers(self.mat.plan, shapes),
        )
        for number, (area, ring) in enumerate(zip(areas, outer_rings(outlines), strict=True)):
            near = [free[number], np.concatenate([self._edges[:0], *compress(rims, shades[number])])]
            if is_cut[number]:
                # A void inside a pad or a core is not in the way of what crosses its perimeter.
                near = [_outside(each, rings_of(grown(area.shape, -10 * HAIR))[0]) for each in near]
            yield _Site(
                area, ring, centres[number], reaches[number], *(each - centres[number] for each in near)
            )

    def _shorter(self, sites: dict[int, tuple[_Site, float]]) -> Iterator[tuple[int, Perimeter]]:
        """Those that run out to an edge and are no longer than the closed one, whose length is given."""
        frames = stacked(_frames, [(site.area.axes, site.free) for site, _ in sites.values()])
        turned = [(n, sites[n][0], axes) for n, each in zip(sites, frames, strict=True) for axes in each]
        drawn = stacked(
            _run_out, [(s.ring - s.centre, axes, s.area.d, s.free, s.reach) for _, s, axes in turned]
        )
        tried = [(*one, *way) for one, ways in zip(turned, drawn, strict=True) for way in ways]
        clouds = [(site.ring + shifts[:, None]).reshape(-1, 2) for _, site, _, shifts, _ in tried]
        rings = outer_rings(hulls_of(clouds, HAIR / 100))
        every = self._effective(
            [(s, ring, axes) for (_, s, axes, *_), ring in zip(tried, rings, strict=True)]
        )
        for (number, site, axes, _, balanced), ring, seen in zip(tried, rings, every, strict=True):
            if seen and seen.is_two_way and HAIR < seen.length <= sites[number][1] + HAIR:
                # With more piles inside, its moment is the cap's own bending, and not the joint's.
                bends = balanced or self._has_more_piles(ring, site.ring)
                yield number, _perimeter(site, ring, axes, seen, not bends)

    def _has_more_piles(self, ring: Floats, other: Floats) -> bool:
        holders = self._piles.query(polygons_within([ring, other]), "contains")[0]
        return bool((holders == 0).sum() > (holders == 1).sum())

    def _effective(self, rings: list[tuple[_Site, Floats, Floats]]) -> list[_Seen | None]:
        rows = [
            (ring - site.centre, axes, site.centre, site.free, site.openings) for site, ring, axes in rings
        ]
        return stacked(partial(_seen, self.mat.plan), rows)


def _perimeter(site: _Site, ring: Floats, axes: Floats, seen: _Seen, takes_moment: bool) -> Perimeter:
    return Perimeter(ring, seen.parts, site.area.d, seen.location, axes, seen.sizes, takes_moment)


def _shaded(area: Area) -> OutOfRange:
    return OutOfRange(
        f"openings leave no effective perimeter round {quoted(area.name)}",
        f"개구부 때문에 {quoted(area.name)}에 유효한 위험단면이 남지 않습니다",
        "zones",
    )


def _seen(
    plan: Shape, rings: Floats, axes: Floats, centres: Floats, free: Floats, openings: Floats
) -> Iterator[_Seen | None]:
    """What each centre sees of its ring: not through a free edge, nor in line with an opening."""
    first, last = _within(free, rings)
    blocking = _stretches(free, first, last) * (last > first + 1e-9)[:, :, None, None]
    sides, rays = sides_of(rings), np.hstack([blocking, openings]).reshape(len(rings), 1, -1, 2)
    with np.errstate(divide="ignore", invalid="ignore"):
        cuts = cross(rays, -sides[:, :, :1]) / cross(rays, sides[:, :, 1:] - sides[:, :, :1])
    ends = np.broadcast_to([0, 1], rings.shape)
    cuts = np.sort(np.concatenate([np.clip(np.nan_to_num(cuts), 0, 1), ends], axis=2))
    parts = _stretches(sides[:, :, None], cuts[:, :, :-1], cuts[:, :, 1:]).reshape(len(rings), -1, 2, 2)
    # Most rays miss most sides, so the parts that have a length are brought to the front.
    is_part = measured(parts)[0] > HAIR
    order = np.argsort(~is_part, kind="stable")[:, : max(is_part.sum(axis=1).max(), 1)]
    parts = np.take_along_axis(parts, order[:, :, None, None], axis=1)
    lengths, _, normals = measured(parts)
    middles = parts.sum(axis=2) / 2
    solid = (lengths > HAIR) & ~_behind(middles, blocking)
    solid[solid] = shapely.contains_xy(plan, *(middles + HAIR * normals + centres[:, None])[solid].T)
    along, counts = parts @ axes.mT[:, None], solid[:, :, None, None]
    sizes = along.max((1, 2), where=counts, initial=-np.inf) - along.min((1, 2), where=counts, initial=np.inf)
    sizes = np.maximum(sizes, HAIR)
    # How much of each of the four sides of the rectangle round it is there.
    facing = ((solid * lengths)[:, :, None] * normals) @ axes.mT / sizes[:, None, ::-1]
    shares = np.array([np.maximum(facing, 0).sum(axis=1), np.maximum(-facing, 0).sum(axis=1)])
    two_way = ((shares.max(axis=0).min(axis=1) >= 0.05) & (sizes.min(axis=1) >= 0.01)).tolist()
    kept, parts = solid & ~_behind(middles, openings), parts + centres[:, None, None]
    totals, is_seen = (kept * lengths).sum(axis=1).tolist(), np.count_nonzero(solid, axis=1)
    for n, count in enumerate(shares.sum(axis=(0, 2)).tolist()):
        location = "interior" if count >= 3.75 else "edge" if count >= 2.75 else "corner"
        yield _Seen(parts[n, kept[n]], sizes[n], location, two_way[n], totals[n]) if is_seen[n] else None


def _openings(plan: Shape) -> Shape:
    """The voids, but for the bays of a grid of strips: several, each wider than the strips. Those are edges."""
    voids = np.array([shapely.Polygon(ring) for ring in plan.interiors], dtype=object)
    if len(voids) < 2:
        return voids
    radii = shapely.length(shapely.maximum_inscribed_circle([plan, *voids], 0.01))
    # The circle in a crossing is √2 times as wide as its strips.
    is_bay = radii[1:] > radii[0] / math.sqrt(2)
    return voids[~is_bay] if is_bay.sum() > 1 else voids


def _within(edges: Floats, rings: Floats) -> tuple[Floats, Floats]:
    """Between which fractions of its length each edge lies in a convex ring; the first is larger if nowhere."""
    normals = measured(sides_of(rings))[2]
    levels = (rings * normals).sum(axis=-1)[..., None, :] + HAIR
    start, end = (edges[..., n, :] @ normals.mT - levels for n in (0, 1))
    with np.errstate(divide="ignore", invalid="ignore"):
        meets = start / (start - end)
    first = np.where(start > 0, np.where(end > 0, 1, meets), 0).max(axis=-1)
    return first, np.where(end > 0, np.where(start > 0, 0, meets), 1).min(axis=-1)


def _stretches(edges: Floats, first: Floats, last: Floats) -> Floats:
    start, end = edges[..., :1, :], edges[..., 1:, :]
    return start + np.stack([first, last], axis=-1)[..., None] * (end - start)


def _outside(edges: Floats, ring: Floats) -> Floats:
    first, last = _within(edges, ring)
    first, last = np.where(last > first, [first, last], 1.0)
    before, after = _stretches(edges, 0 * first, first), _stretches(edges, last, 0 * last + 1)
    return np.concatenate([before[first > 1e-9], after[last < 1 - 1e-9]])


def _behind(points: Floats, edges: Floats) -> NDArray[np.bool_]:
    """Whether each point lies in the angle that some edge subtends at the origin."""
    start, end, points = edges[:, None, :, 0], edges[:, None, :, 1], points[:, :, None]
    turn = np.sign(cross(start, end))
    return np.asarray(((turn * cross(start, points) > 0) & (turn * cross(points, end) > 0)).any(axis=2))


def _frames(own: Floats, free: Floats) -> Iterator[list[Floats]]:
    """The area's own axes, and those of the two nearest free edges that lie otherwise."""
    lengths, along, _ = measured(free)
    feet = free[:, :, 0] + np.clip(-(free[:, :, 0] * along).sum(axis=2), 0, lengths)[:, :, None] * along
    order = np.argsort((feet**2).sum(axis=2).round(9), kind="stable")
    slants = np.abs((along @ own.mT).prod(axis=2)) > _ASKEW
    for n, axes in enumerate(own):
        frames = [axes]
        for x, y in along[n, order[n, slants[n, order[n]]]]:
            if len(frames) < 3 and all(abs(np.prod(each @ (x, y))) > _ASKEW for each in frames):
                frames.append(axes_of(math.atan2(y, x)))
        yield frames


def _run_out(
    rings: Floats, axes: Floats, d: Floats, free: Floats, reach: Floats
) -> Iterator[list[tuple[Floats, bool]]]:
    """The shifts that draw each ring out to a free edge along one axis or both, and whether the far side is
    as near an edge."""
    local, edges = rings @ axes.mT, free @ axes.mT[:, None]
    options = [[[(np.zeros(2), True)] for _ in (0, 1)] for _ in rings]
    for axis in (0, 1):
        low, high = local[:, :, 1 - axis].min(axis=1), local[:, :, 1 - axis].max(axis=1)
        lanes = np.array([low + HAIR, high - HAIR, low + d / 2, (low + high) / 2, high - d / 2])[:, :, None]
        along, across = edges[..., axis], edges[..., 1 - axis]
        with np.errstate(divide="ignore", invalid="ignore"):
            share = (lanes - across[..., 0]) / (across[..., 1] - across[..., 0])
            hits = along[..., 0] + share * (along[..., 1] - along[..., 0])
        hits, gaps, past = np.where((share >= 0) & (share <= 1), hits, 0), {}, {}
        for sign in (-1, 1):
            ahead = np.where(sign * hits > 0, sign * hits, np.inf).min(axis=2, initial=np.inf)
            ahead -= (sign * local[:, :, axis]).max(axis=1)
            # To an edge that all of it meets, or else to a void that lies straight out from the face.
            meets = ahead.max(axis=0) < reach
            gaps[sign] = np.where(meets, ahead.max(axis=0), ahead[2:].min(axis=0))
            past[sign] = np.where(meets, np.ptp(local[:, :, axis], axis=1), 100 * HAIR)
        for sign, gap in gaps.items():
            for n in np.flatnonzero((gap > 0) & (gap < reach)).tolist():
                shift = sign * (gap[n] + past[sign][n]) * axes[n, axis]
                options[n][axis].append((shift, gaps[-sign][n] < 1.25 * gap[n] + d[n] / 4))
    for each in options:
        ways = list(product(*each))[1:]
        yield [(np.array([0 * a, a, b, a + b]), bool(even and also)) for (a, even), (b, also) in ways]
