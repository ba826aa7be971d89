"""Strips of the rigid method, as the textbook draws them and with their moments balanced."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from xl_udfs.cells import Floats
from xl_udfs.mat.criteria import BOTTOM, TOP
from xl_udfs.mat.model import Mat, Rect
from xl_udfs.mat.rigid import Contact
from xl_udfs.solvers.plate.mesh import Mesh

GRID_TOLERANCE = 0.3  # m; columns this close to a line are on it
GRID_FILL = 0.75  # the share of a grid's crossings that must have a column
_STATIONS = 400


class Strip(NamedTuple):
    axis: int  # along which it runs
    line: float  # its columns' position on the other axis
    rect: Rect

    @property
    def width(self) -> float:
        return self.rect.sizes[1 - self.axis]

    @property
    def name(self) -> str:
        return f"{'yx'[self.axis]} = {self.line:.6g}"


class Diagram(NamedTuple):
    """Shear and moment (bottom in tension positive), just before and just after each load."""

    stations: Floats
    shear: Floats
    moment: Floats
    residual: float  # the moment left at the far end

    @property
    def sagging(self) -> float:
        return max(float(self.moment.max()), 0.0)

    @property
    def hogging(self) -> float:
        return min(float(self.moment.min()), 0.0)


class StripForces(NamedTuple):
    pressure: float  # the mean net pressure qav
    columns: float  # ΣQ
    factor: float  # F
    textbook: Diagram
    balanced: Diagram


class StripResult(NamedTuple):
    strip: Strip
    forces: dict[int, StripForces]  # by strength combination
    diagram: str  # the one to design for

    def extremes(self, diagram: str) -> tuple[float, float]:
        diagrams = [getattr(each, diagram) for each in self.forces.values()]
        return max(d.sagging for d in diagrams), min(d.hogging for d in diagrams)

    @property
    def governing(self) -> int:
        return max(self.forces, key=lambda row: np.abs(getattr(self.forces[row], self.diagram).moment).max())


def strips_of(mat: Mat) -> list[Strip]:
    """A strip for each line of columns in each direction; none unless the columns lie on a grid."""
    if not mat.columns:
        return []
    centres = np.array([column.rect.centre for column in mat.columns])
    lines, places = [], []
    for values in centres.T:
        ordered = np.sort(values)
        groups = np.split(ordered, np.flatnonzero(np.diff(ordered) > GRID_TOLERANCE) + 1)
        if max(map(np.ptp, groups)) > 2 * GRID_TOLERANCE:
            return []
        lines.append(np.array([group.mean() for group in groups]))
        places.append(np.abs(np.subtract.outer(values, lines[-1])).argmin(axis=1))
    if len(set(zip(*places, strict=True))) < GRID_FILL * len(lines[0]) * len(lines[1]):
        return []
    strips = []
    for axis in (1, 0):
        across, (low, high) = lines[1 - axis], mat.outline.span(1 - axis)
        edges = [low, *(across[1:] + across[:-1]) / 2, high]
        for line, band in zip(across, pairwise(edges), strict=True):
            span = mat.outline.span(axis)
            strips.append(Strip(axis, float(line), Rect(*band, *span) if axis else Rect(*span, *band)))
    return strips


def strip_forces(mat: Mat, strip: Strip, factors: Floats, contact: Contact) -> StripForces | None:
    """None where the strip has no downward load for a reaction to balance."""
    axis, patches, layout = strip.axis, mat.patches, mat.layout
    low, high = strip.rect.span(1 - axis)
    across = patches.centres[:, 1 - axis]
    on_strip = (low <= across) & (across < high)
    loads = np.tensordot(factors, patches.loads[:, on_strip], 1)
    spread = (np.arange(60) + 0.5) / 60
    x, y = np.meshgrid(*(strip.rect[2 * a] + spread * strip.rect.sizes[a] for a in (0, 1)))
    under = shapely.area(shapely.intersection(layout.regions, strip.rect.turned(0)))
    weight = float(factors @ layout.pressures @ under / under.sum())
    pressure = float(contact.pressure(x, y).mean()) - weight
    length, total = strip.rect.sizes[axis], float(loads[:, 0].sum())
    average = (pressure * strip.width * length + total) / 2
    if total <= 0 or average <= 0:
        return None
    # The textbook starts a strip along y from its greatest y, and one along x from its least x.
    start, sense = (strip.rect.y1, -1) if axis else (strip.rect.x0, 1)
    positions = sense * (patches.centres[on_strip, axis] - start)
    forces, couples = average / total * loads[:, 0], sense * average / total * loads[:, 1 + axis]
    pair = diagrams(length, positions, forces, couples, max(weight, 0) * strip.width)
    if pair is None:
        return None
    textbook, balanced = (each._replace(stations=start + sense * each.stations) for each in pair)
    return StripForces(pressure, total, average / total, textbook, balanced)


def diagrams(
    length: float, positions: Floats, forces: Floats, couples: Floats, weight: float = 0.0
) -> tuple[Diagram, Diagram] | None:
    """A beam under a uniform reaction, and under the linear one that has the loads' resultant.

    ``weight``, for a unit length, keeps the soil in contact. None if the beam overturns even so.
    """
    even = np.linspace(0, length, _STATIONS + 1)
    stations = np.sort(np.concatenate([even, positions, np.nextafter(positions, np.inf)]))
    arms = np.subtract.outer(stations, positions)
    passed = arms > 0
    load_shear, load_moment = passed @ forces, (passed * arms) @ forces - passed @ couples

    def under(start: float, end: float, first: float, last: float, less: float) -> Diagram:
        """A reaction that runs from ``first`` at ``start`` to ``last`` at ``end``, less a uniform load."""
        reach, slope = np.clip(stations, start, end) - start, (last - first) / (end - start)
        shear = first * reach + slope * reach**2 / 2
        moment = first * reach**2 / 2 + slope * reach**3 / 6 + shear * np.maximum(stations - end, 0)
        moment -= less * stations**2 / 2 + load_moment
        return Diagram(stations, shear - less * stations - load_shear, moment, float(moment[-1]))

    total = forces.sum() + weight * length
    centre = (forces @ positions + couples.sum() + weight * length**2 / 2) / total
    if not 0 < centre < length:
        return None
    mean, tilt = total / length, 6 * (centre / length - 0.5)
    if tilt < -1:
        balanced = under(0, 3 * centre, 2 * total / (3 * centre), 0, weight)
    elif tilt > 1:
        balanced = under(3 * centre - 2 * length, length, 0, 2 * total / (3 * (length - centre)), weight)
    else:
        balanced = under(0, length, mean * (1 - tilt), mean * (1 + tilt), weight)
    return under(0, length, mean, mean, weight), balanced


def strip_demands(mesh: Mesh, strips: list[StripResult]) -> Floats:
    """[face, axis, element]: the rigid strips' moments, spread evenly over their widths."""
    demands = np.zeros((2, 2, mesh.element_count))
    for result in strips:
        axis, elements = result.strip.axis, mesh.elements_in(*result.strip.rect.grown(1e-9))
        lines = (mesh.x, mesh.y)[axis]
        cell = np.searchsorted(lines, mesh.centres[elements, axis]) - 1
        for forces in result.forces.values():
            diagram = getattr(forces, result.diagram)
            order = np.argsort(diagram.stations, kind="stable")
            for face, sign in ((BOTTOM, 1), (TOP, -1)):
                moments = sign * diagram.moment / result.strip.width
                at_lines = np.interp(lines, diagram.stations[order], moments[order])
                peaks = np.maximum(at_lines[1:], at_lines[:-1])
                np.maximum.at(
                    peaks, np.clip(np.searchsorted(lines, diagram.stations) - 1, 0, len(peaks) - 1), moments
                )
                demands[face, axis, elements] = np.maximum(demands[face, axis, elements], peaks[cell])
    return demands
