"""The rigid method: a plane of soil pressure, cut off where it would be tension."""

from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from xl_udfs.cells import Floats
from xl_udfs.mat.geometry import Shape, rings_of
from xl_udfs.mat.model import overturns


class Section(NamedTuple):
    """The plan's area, its centroid, and ∫x² and ∫y² about that."""

    area: float
    centroid: tuple[float, float]
    iy: float
    ix: float


class Contact(NamedTuple):
    plane: Floats  # the pressure at the centroid, and its slopes along x and y
    centroid: tuple[float, float]
    largest: float
    least: float
    share: float  # of the plan that bears

    def pressure(self, x: ArrayLike, y: ArrayLike) -> Floats:
        along_x, along_y = np.subtract(x, self.centroid[0]), np.subtract(y, self.centroid[1])
        return np.maximum(self.plane[0] + self.plane[1] * along_x + self.plane[2] * along_y, 0)


def _triangles(plan: Shape) -> Floats:
    return np.array(rings_of(shapely.constrained_delaunay_triangles(plan)))


def section_of(plan: Shape) -> Section:
    centroid = plan.centroid.coords[0]
    central = _integrals(_triangles(plan) - centroid)
    return Section(plan.area, centroid, central[1, 1], central[2, 2])


def contact(plan: Shape, load: Floats) -> Contact:
    """The pressure under a plan, for a load about its centroid."""
    section = section_of(plan)
    corners = _triangles(plan) - section.centroid
    bearing = _integrals(corners)
    # Solving again on the part that the last plane presses is Newton's method.
    for _ in range(200):
        if load[0] <= 0 or bearing[0, 0] < 1e-7 * section.area:
            break
        plane = np.linalg.solve(bearing, load).astype(float)
        bearing = _integrals(corners, plane)
        left = (bearing @ plane - load) / [1, *[np.sqrt(section.area)] * 2]
        if np.abs(left).max() <= 1e-10 * load[0]:
            pressures = np.maximum(plane[0] + corners @ plane[1:], 0)
            return Contact(
                plane, section.centroid, pressures.max(), pressures.min(), bearing[0, 0] / section.area
            )
    raise overturns()


def _integrals(corners: Floats, plane: Floats | None = None) -> Floats:
    """∫ v vᵀ dA with v = (1, x, y), over triangles or over their parts where a plane is positive."""
    points = np.concatenate([np.ones((*corners.shape[:2], 1)), corners], axis=2)
    polygons = [points]
    if plane is not None:
        pressed = points @ plane > 0
        crossed = pressed.any(axis=1) & ~pressed.all(axis=1)
        polygons = [points[pressed.all(axis=1)], *(_clipped(each, plane)[None] for each in points[crossed])]
    result = np.zeros((3, 3))
    for polygon in polygons:
        for second in range(1, polygon.shape[1] - 1):
            triangles = polygon[:, [0, second, second + 1]]
            # The middles of a triangle's sides integrate a quadratic exactly.
            middles = (triangles + np.roll(triangles, 1, axis=1)) / 2
            result += np.einsum("t,tpi,tpj->ij", np.linalg.det(triangles) / 6, middles, middles)
    return result


def _clipped(points: Floats, plane: Floats) -> Floats:
    kept = []
    for here, there in zip(points, np.roll(points, -1, axis=0), strict=True):
        near, far = here @ plane, there @ plane
        if near > 0:
            kept.append(here)
        if (near > 0) != (far > 0):
            kept.append(here + (there - here) * near / (near - far))
    return np.array(kept)
