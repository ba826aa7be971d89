"""The flexible method of ACI 336: Kelvin's solution for each load, with the free edges restored.

The edges are freed by forces outside the mat. Their solutions satisfy the plate's equation inside it, and
their sizes are those of least potential energy, which is what cancels the moment and shear along the edges.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import iv, kv

from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.kept import kept
from xl_udfs.mat.geometry import axes_of
from xl_udfs.mat.model import Mat, Rect
from xl_udfs.mat.rigidity import POISSON, mat_stiffness_radius
from xl_udfs.mat.strips import Strip

MAX_EDGE_POINTS = 800
_TURN = np.exp(0.25j * np.pi)  # ker x + i kei x = K0(x _TURN)
_NEAREST, _REACH = 1e-7, 24.0  # in radii; beyond the reach a load's effect is under 1e-8
_KNOTS = 6000
_CHUNK = 20_000  # sources × points, so that the arrays stay in the processor's cache
_SLOPES, _FORCES = ("w", "wx", "wy"), ("mx", "my", "mxy", "qx", "qy")


@cache
def _kelvin() -> Floats:
    """[function, power, interval]: cubics in ln x for ker, kei, ker′ and kei′, and zeros past the reach.

    They are fifty times quicker than the functions themselves.
    """
    logs, step = np.linspace(math.log(_NEAREST), math.log(_REACH), _KNOTS, retstep=True)
    x = np.exp(logs)
    value, slope = kv(0, x * _TURN), -_TURN * kv(1, x * _TURN)
    cubics = []
    for own, rate in ((value, step * x * slope), (slope, step * (1j * x * value - slope))):
        rise, first, last = np.diff(own), rate[:-1], rate[1:]
        powers = np.array([first + last - 2 * rise, 3 * rise - 2 * first - last, first, own[:-1]])
        cubics += [powers.real, powers.imag]
    return np.pad(cubics, ((0, 0), (0, 0), (0, 1)))


def _radial(x: Floats, discs: Floats) -> list[Floats]:
    """ker, kei, ker′ and kei′ at [source, point], for loads spread evenly on discs. Lengths are in radii."""
    share = np.log(x / _NEAREST) * ((_KNOTS - 1) / math.log(_REACH / _NEAREST))
    index, found = share.astype(np.intp), []
    share -= index
    for powers in _kelvin():
        found.append(total := powers[0].take(index, mode="clip"))
        for coefficients in powers[1:]:
            total *= share
            total += coefficients.take(index, mode="clip")
    if len(rows := np.flatnonzero(discs)):
        x, edge = x[rows], discs[rows, None] * _TURN
        spread = 2 * iv(1, edge) / edge
        value, slope = ((found[n][rows] + 1j * found[n + 1][rows]) * spread for n in (0, 2))
        if (inside := x < discs[rows, None]).any():
            edge, z = np.broadcast_to(edge, x.shape)[inside], x[inside] * _TURN
            value[inside] = 2 * (1 - edge * kv(1, edge) * iv(0, z)) / edge**2
            slope[inside] = -2 * _TURN * kv(1, edge) * iv(1, z) / edge
        for each, part in zip(found, (value.real, value.imag, slope.real, slope.imag), strict=True):
            each[rows] = part
    return found


class FlexibleMat:
    """A rectangular mat of one thickness on one soil, which here may take tension."""

    def __init__(self, mat: Mat, factors: Floats, *, free_edges: bool = True) -> None:
        self.k = mat.k
        self.radius = mat_stiffness_radius.raw(mat.k, mat.modulus / 1000, 1000 * mat.thickness)
        self._uniform = factors @ mat.layout.pressures[:, 0] / mat.k
        self._sources, forces = _discs(mat)
        self._forces = factors @ forces
        if free_edges:
            self._free_edges(mat.outline)

    def at(self, x: ArrayLike, y: ArrayLike, fields: Sequence[str] = ("w", *_FORCES)) -> Floats:
        """[combination, point, field]."""
        found = self._of_sources(np.column_stack([x, y]), fields)
        return found + np.outer(self._uniform, np.equal(fields, "w"))[:, None]

    def _of_sources(self, points: Floats, fields: Sequence[str]) -> Floats:
        found = np.zeros((len(self._forces), len(points), len(fields)))
        rows = max(_CHUNK // len(points), 1)
        for part in (slice(start, start + rows) for start in range(0, len(self._sources), rows)):
            for number, field in enumerate(self._influence(points, self._sources[part], fields)):
                found[:, :, number] += self._forces[:, part] @ field
        return found

    def _influence(self, points: Floats, sources: Floats, fields: Sequence[str]) -> Iterator[Floats]:
        """Each field at [source, point], under a unit force."""
        dx, dy = (points[:, a] / self.radius - sources[:, a, None] / self.radius for a in (0, 1))
        x = np.maximum(np.sqrt(dx * dx + dy * dy), _NEAREST)
        ker, kei, ker_slope, kei_slope = _radial(x, sources[:, 2] / self.radius)
        cos, sin = dx / x, dy / x
        settles, toward = -1 / (2 * np.pi * self.k * self.radius**2), {"x": cos, "y": sin}
        half_difference = (ker / 2 - kei_slope / x) * ((1 - POISSON) / (2 * np.pi))  # (Mr − Mt) / 2
        for field in fields:
            if field == "w":
                yield settles * kei
            elif field in _SLOPES:
                yield settles / self.radius * kei_slope * toward[field[1]]
            elif field == "mxy":
                yield 2 * half_difference * sin * cos
            elif field[0] == "m":
                turned = cos * cos - sin * sin if field == "mx" else sin * sin - cos * cos
                yield (1 + POISSON) / (4 * np.pi) * ker + half_difference * turned
            else:
                yield ker_slope * toward[field[1]] / (2 * np.pi * self.radius)

    def _influences(self, points: Floats, sources: Floats, fields: Sequence[str]) -> Floats:
        """[field, source, point]."""
        found, rows = np.empty((len(fields), len(sources), len(points))), max(_CHUNK // len(points), 1)
        for start in range(0, len(sources), rows):
            for whole, part in zip(
                found, self._influence(points, sources[start : start + rows], fields), strict=True
            ):
                whole[start : start + rows] = part
        return found

    def _free_edges(self, outline: Rect) -> None:
        spacing = max(min(self.radius / 4, min(outline.sizes) / 6), 2 * sum(outline.sizes) / MAX_EDGE_POINTS)
        if spacing > 0.6 * self.radius:
            raise OutOfRange(
                "the mat is too large against its radius of stiffness for the edge correction",
                "유효강성반경에 비해 기초가 너무 커서 가장자리 보정을 할 수 없습니다",
            )
        rings = [_around(outline.grown(offset * spacing), spacing, 1)[0] for offset in (1.5, 3)]
        # Farther, sparser rings give the smooth part, which is nearly all of it under a stiff mat.
        offset = 6 * spacing
        while offset < 3 * self.radius:
            rings.append(_around(outline.grown(offset), offset / 2, 1)[0])
            offset *= 2
        outside = np.pad(np.vstack(rings), ((0, 0), (0, 1)))
        # By Betti's theorem, the work of one solution's edge forces on another is their shared energy.
        energy = np.zeros((len(outside), len(outside)))
        unbalanced = self._of_sources(outside, ["w"])[:, :, 0].T
        edge = _around(outline, spacing, 5)
        parts = 1 + len(edge[0]) * len(outside) // (10 * _CHUNK)
        for points, normals, weights in zip(*(np.array_split(each, parts) for each in edge), strict=True):
            w, wx, wy, mx, my, mxy, qx, qy = self._influences(points, outside, (*_SLOPES, *_FORCES))
            nx, ny = normals.T * weights
            tractions = np.hstack([qx * nx + qy * ny, -(mx * nx + mxy * ny), -(mxy * nx + my * ny)])
            energy += tractions @ np.hstack([w, wx, wy]).T
            unbalanced -= tractions @ self._of_sources(points, _SLOPES).T.reshape(3 * len(points), -1)
        values, modes = np.linalg.eigh((energy + energy.T) / 2)
        # Neighbouring forces do nearly the same; patterns that differ by no more than the noise are left out.
        is_clear = values > max(1e-11 * values[-1], -100 * values[0])
        sizes = modes[:, is_clear] @ (modes[:, is_clear].T @ unbalanced / values[is_clear, None])
        self._sources = np.vstack([self._sources, outside])
        self._forces = np.hstack([self._forces, sizes.T])


@kept
def flexible_mat(mat: Mat, factors: Floats) -> FlexibleMat:
    return FlexibleMat(mat, factors)


@kept
def along_strip(flexible: FlexibleMat, strip: Strip, stations: Floats, row: int) -> Floats:
    """[moment or shear, station], summed over the strip's width."""
    count = int(np.clip(15 * strip.width / flexible.radius, 24, 80))
    low, _ = strip.rect.span(1 - strip.axis)
    along, across = np.meshgrid(stations, low + (np.arange(count) + 0.5) / count * strip.width, indexing="ij")
    x, y = (across, along) if strip.axis else (along, across)
    fields = flexible.at(x.ravel(), y.ravel(), ("my", "qy") if strip.axis else ("mx", "qx"))[row]
    return np.asarray(strip.width * fields.reshape(len(stations), count, 2).mean(axis=1).T)


def _around(rect: Rect, spacing: float, order: int) -> tuple[Floats, Floats, Floats]:
    """Gauss points round a rectangle, with their outward normals and their weights."""
    roots, weights = np.polynomial.legendre.leggauss(order)
    corners = np.array([(rect.x0, rect.y0), (rect.x1, rect.y0), (rect.x1, rect.y1), (rect.x0, rect.y1)])
    rows = []
    for start, run in zip(corners, np.roll(corners, -1, axis=0) - corners, strict=True):
        length = math.hypot(*run)
        count = math.ceil(length / spacing - 1e-9)
        along = np.add.outer(np.arange(count), (roots + 1) / 2).ravel() / count
        normals = np.tile([run[1], -run[0]], (len(along), 1)) / length
        rows.append(
            np.column_stack(
                [start + np.outer(along, run), normals, np.tile(weights, count) * length / (2 * count)]
            )
        )
    table = np.vstack(rows)
    return table[:, :2], table[:, 2:4], table[:, 4]


def _discs(mat: Mat) -> tuple[Floats, Floats]:
    """Each load as discs of its own area, and each moment as a pair of them: x, y, radius, and the forces."""
    discs, forces = [], []
    for centre, sides, angle, loads in zip(
        *mat.patches[:3], mat.patches.loads.transpose(1, 0, 2), strict=True
    ):
        axes, sizes = axes_of(angle), np.maximum(sides, max(max(sides) / 30, 0.01))
        moments = loads[:, 1:] @ axes.T
        count, long = round(sizes.max() / sizes.min()), axes[sizes.argmax()] * sizes.max()
        radius = math.sqrt(sizes.prod() / (count * math.pi))
        for along in (np.arange(count) + 0.5) / count - 0.5:
            discs.append([*(centre + along * long), radius])
            forces.append(loads[:, 0] / count)
        for axis in np.flatnonzero(moments.any(axis=0)):
            for side in (-1, 1):
                discs.append([*(centre + side * axes[axis] * sizes[axis] / 4), radius / 2])
                forces.append(side * moments[:, axis] / (sizes[axis] / 2))
    return np.reshape(discs, (-1, 3)), np.reshape(forces, (-1, mat.case_count)).T
