"""The mat's mesh, and how its regions and loads fall on it.

Mesh lines follow the edges that lie along x and y. An element that a slanting edge cuts keeps the share
of its stiffness, soil and load that lies on the mat.
"""

import math
from typing import Any, NamedTuple

import numpy as np
import shapely
from scipy import sparse

from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.mat.geometry import axes_of, edges_of, owners_of, polygons_of, ragged
from xl_udfs.mat.model import SLACK, ZONE_GAP, Mat
from xl_udfs.mat.rigidity import mat_stiffness_radius
from xl_udfs.solvers.plate.mesh import Integers, Mesh, distinct_lines, graded_lines, interval

MAX_NODES = 90_000
MAX_NODAL_RESULTS = 6_000_000  # nodes × combinations
_AUTOMATIC_NODES, _AUTOMATIC_RESULTS = 45_000, 800_000
_LEAST_STIFFNESS = 0.01  # of a whole element's
_SAMPLES = (np.indices((6, 6)).reshape(2, -1).T + 0.5) / 6 - 0.5


def stiffness_radius(mat: Mat) -> float:
    """The least L′ of any part; piles count as a bed spread over the mat."""
    layout = mat.layout
    k = np.maximum(layout.k + sum(pile.stiffness for pile in mat.piles) / mat.plan.area, 1e-9)
    return float(mat_stiffness_radius.raw(k, layout.modulus / 1000, 1000 * layout.thickness).min())


def automatic_size(mat: Mat, largest: float = 0.5, combinations: int = 1) -> float:
    """An eighth of L′, a sixteenth of the shorter side or ``largest``, but no finer than solves in seconds."""
    radius, area = stiffness_radius(mat), math.prod(mat.outline.sizes)
    # With many combinations, elements may grow to a quarter of L′.
    affordable = math.sqrt(area * combinations / _AUTOMATIC_RESULTS)
    size = min(float(np.clip(affordable, radius / 8, radius / 4)), min(mat.outline.sizes) / 16, largest)
    step = 0.05 if size >= 0.1 else 0.005
    coarsest = math.sqrt(area / min(_AUTOMATIC_NODES, 0.9 * MAX_NODAL_RESULTS / combinations))
    return round(step * max(math.floor(size / step + 1e-9), math.ceil(coarsest / step)), 3)


def size_limits(mat: Mat) -> tuple[float, float]:
    """The size past which elements may understate the moments, and that past which they are refused."""
    radius = stiffness_radius(mat)
    return radius / 4, min(radius / 2, min(mat.outline.sizes) / 4)


def mesh_of(mat: Mat, size: float) -> Mesh:
    """Lines also follow the faces and centres of columns and walls, where that makes no sliver and no crowd."""
    count = math.prod(side / size + 1 for side in mat.outline.sizes)
    if count <= MAX_NODES:
        mesh = Mesh(_lines(mat, 0, size), _lines(mat, 1, size))
        if mesh.node_count > max(1.2 * count, _AUTOMATIC_NODES / 4):
            mesh = Mesh(*(graded_lines(*mat.outline.span(a), _edges(mat, a), size, gap=0) for a in (0, 1)))
        count = mesh.node_count
    if count > MAX_NODES:
        raise OutOfRange(
            f"a mesh of {size:g} m would have about {count:,.0f} nodes, and the limit is {MAX_NODES:,}; make it coarser",
            f"{size:g} m 요소망은 절점이 약 {count:,.0f}개로 한도 {MAX_NODES:,}개를 넘습니다. 요소 크기를 키우십시오",
            "mesh",
        )
    _check_slots(mat, size)
    return mesh


def mesh_for_points(mat: Mat) -> Mesh:
    """The automatic mesh, with six elements across each column if there is room, for the peak under it."""
    size = automatic_size(mat)
    finer = Mesh(_lines(mat, 0, size, 6), _lines(mat, 1, size, 6))
    return finer if finer.node_count <= _AUTOMATIC_NODES / 2 else mesh_of(mat, size)


def _edges(mat: Mat, axis: int) -> list[float]:
    ends = edges_of(mat.layout.regions)[:, :, axis]
    square = ends[np.ptp(ends, axis=1) < SLACK, 0]
    return list(distinct_lines(*mat.outline.span(axis), square.tolist(), ZONE_GAP / 2))


def _lines(mat: Mat, axis: int, size: float, across_columns: int = 1) -> Floats:
    kept = _edges(mat, axis)
    spans = sorted({shape.bounds[axis::2] for shape in mat.column_shapes})
    centres = [column.rect.centre[axis] for column in mat.columns]
    centres += [wall.start[axis] for wall in mat.walls if abs(wall.start[axis] - wall.end[axis]) < SLACK]
    for line in dict.fromkeys(sorted(face for span in spans for face in span) + sorted(centres)):
        if np.abs(np.subtract(kept, line)).min() >= size / 2 - SLACK:
            kept.append(line)
    for span in spans if across_columns > 1 else ():
        for line in np.linspace(span[0], span[1], across_columns + 1)[1:-1]:
            if np.abs(np.subtract(kept, line)).min() >= size / 8:
                kept.append(line)
    return graded_lines(*mat.outline.span(axis), kept, size, gap=0)


def _check_slots(mat: Mat, size: float) -> None:
    """Elements that a slanting edge cuts would join the two sides of a narrow void."""
    edges = edges_of(mat.plan)
    slanting = shapely.multilinestrings(edges[np.ptp(edges, axis=1).min(axis=1) > SLACK])
    if slanting.is_empty:
        return
    reach = math.sqrt(2) * size
    closed = mat.plan.buffer(reach, join_style="mitre").buffer(-reach - ZONE_GAP, join_style="mitre")
    for gap in polygons_of(closed - mat.plan):
        if (slanting & gap.buffer(ZONE_GAP)).length > 16 * size:
            x, y = gap.point_on_surface().coords[0]
            raise OutOfRange(
                f"elements of {size:g} m would bridge the slanting void at ({x:.2f}, {y:.2f}); make them a third of its width",
                f"요소 크기 {size:g} m로는 ({x:.2f}, {y:.2f})의 경사진 개구부가 메워집니다. 그 폭의 1/3 이하로 줄이십시오",
                "mesh",
            )


class Crossings(NamedTuple):
    """Where lines cross the mesh's lines, in order along each."""

    lines: Integers
    stations: Floats
    axes: Integers  # 0 where a line of constant x is crossed
    numbers: Integers  # of that mesh line


def crossings(mesh: Mesh, origins: Floats, along: Floats, low: Floats, high: Floats) -> Crossings:
    """Each line is ``origin + t × along``, for t between ``low`` and ``high``."""
    found = []
    for axis, grid in enumerate((mesh.x, mesh.y)):
        start, step = origins[:, axis], along[:, axis]
        ends = start + np.array([low, high]) * step
        first, last = grid.searchsorted(ends.min(axis=0)), grid.searchsorted(ends.max(axis=0))
        lines, numbers = ragged(last - first)
        start, step = start.take(lines), step.take(lines)
        numbers = np.where(step > 0, first.take(lines) + numbers, last.take(lines) - 1 - numbers)
        found.append((lines, (grid.take(numbers) - start) / step, np.full(len(lines), axis), numbers))
    lines, stations, axes, numbers = map(np.concatenate, zip(*found, strict=True))
    # With the lines laid end to end each axis is in order already, and a stable sort only merges the two.
    order = np.argsort(stations + (np.cumsum(high - low + 1) - high).take(lines), kind="stable")
    return Crossings._make(each.take(order) for each in (lines, stations, axes, numbers))


def chords(mesh: Mesh, edges: Floats) -> tuple[Integers, Floats, Floats]:
    """Segments cut at the mesh's lines: each chord's segment, its middle, and its run."""
    count, runs = len(edges), edges[:, 1] - edges[:, 0]
    met = crossings(mesh, edges[:, 0], runs, np.zeros(count), np.ones(count))
    lines = np.concatenate([met.lines, np.tile(np.arange(count), 2)])
    stations = np.concatenate([met.stations, np.repeat([0.0, 1.0], count)])
    order = np.lexsort((stations, lines))
    lines, stations = lines[order], stations[order]
    at = np.flatnonzero(lines[1:] == lines[:-1])
    lines, first, last = lines[at], stations[at, None], stations[at + 1, None]
    return lines, edges[lines, 0] + (first + last) / 2 * runs[lines], (last - first) * runs[lines]


def elements_at(mesh: Mesh, points: Floats) -> Integers:
    return interval(mesh.x, points[..., 0]) * mesh.shape[1] + interval(mesh.y, points[..., 1])


def corner_weights(mesh: Mesh, elements: Integers, points: Floats) -> Floats:
    s, t = ((points - mesh.centres[elements]) / mesh.sizes[elements] + 0.5).T
    return np.column_stack([(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t])


class Filling(NamedTuple):
    """The mat in each element. One that a step cuts counts with the thicker part."""

    thickness: Floats
    modulus: Floats
    shares: Floats  # of the stiffness that it would have if that part filled it
    corner_areas: Any  # sparse [element × 4, region]


def filling(mat: Mat, mesh: Mesh) -> Filling:
    layout, edges = mat.layout, edges_of(mat.layout.regions)
    cut = np.unique(elements_at(mesh, chords(mesh, edges[np.ptp(edges, axis=1).min(axis=1) > SLACK])[1]))
    whole = np.delete(np.arange(mesh.element_count), cut)
    x, y = mesh.centres[whole].T
    inside = []
    for region in layout.regions:
        x0, y0, x1, y1 = region.bounds
        near = np.flatnonzero((x0 < x) & (x < x1) & (y0 < y) & (y < y1))
        shapely.prepare(region)
        inside.append(whole[near[shapely.contains_xy(region, x[near], y[near])]])
    whole = np.concatenate(inside)

    cells = shapely.box(*mesh.nodes[mesh.corners[cut, 0]].T, *mesh.nodes[mesh.corners[cut, 2]].T)
    cell, met = shapely.STRtree(layout.regions).query(cells, "intersects")
    parts = shapely.intersection(cells[cell], layout.regions[met])
    kept = shapely.area(parts) > 1e-7 * mesh.areas[cut[cell]]
    elements = np.concatenate([whole, cut[cell[kept]]])
    regions = np.concatenate([owners_of(inside), met[kept]])
    areas = np.concatenate([mesh.areas[whole], shapely.area(parts[kept])])
    centres = np.vstack([mesh.centres[whole], shapely.get_coordinates(shapely.centroid(parts[kept]))])

    thickness = np.zeros(mesh.element_count)
    np.maximum.at(thickness, elements, layout.thickness[regions])
    stiffness = areas / mesh.areas[elements] * (layout.thickness[regions] / thickness[elements]) ** 3
    shares = np.maximum(np.bincount(elements, stiffness, mesh.element_count), 1e-300)
    modulus = np.bincount(elements, stiffness * layout.modulus[regions], mesh.element_count) / shares
    weights = areas[:, None] * corner_weights(mesh, elements, centres)
    corner_areas = sparse.csr_array(
        (weights.ravel(), ((4 * elements[:, None] + np.arange(4)).ravel(), np.repeat(regions, 4))),
        shape=(4 * mesh.element_count, len(layout.regions)),
    )
    return Filling(thickness, modulus, np.maximum(shares, _LEAST_STIFFNESS) * (thickness > 0), corner_areas)


def spread(mesh: Mesh, used: Floats, centres: Floats, sizes: Floats, angles: Floats) -> Any:
    """Sparse [rectangle, node]: the ``used`` nodes' shares of a load spread evenly on each turned rectangle."""
    axes = axes_of(angles)
    square = axes[:, 0].prod(axis=1) == 0
    turned = np.flatnonzero(~square)
    points = (centres[turned, None] + (_SAMPLES * sizes[turned, None]) @ axes[turned]).reshape(-1, 2)
    elements = elements_at(mesh, points)
    rows, nodes = [np.repeat(turned, 4 * len(_SAMPLES))], [mesh.corners[elements].ravel()]
    shares = [corner_weights(mesh, elements, points).ravel() / len(_SAMPLES)]
    halves = np.einsum("pi,pij->pj", sizes, np.abs(axes)) / 2
    for row in np.flatnonzero(square):
        (x0, y0), (x1, y1) = centres[row] - halves[row], centres[row] + halves[row]
        own, parts = mesh.patch(x0, x1, y0, y1)
        rows.append(np.full(len(own), row))
        nodes.append(own)
        shares.append(parts)
    owners, places = np.concatenate(rows), np.concatenate(nodes)
    weights = np.concatenate(shares) * used[places]
    weights /= np.bincount(owners, weights, len(centres))[owners]
    return sparse.csr_array((weights, (owners, places)), shape=(len(centres), mesh.node_count))
