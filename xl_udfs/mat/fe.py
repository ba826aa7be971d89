"""The mat by finite elements: a thick plate on soil that takes no tension, on piles and on anchors."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.kept import without_caches
from xl_udfs.mat.meshing import MAX_NODAL_RESULTS, Filling, elements_at, filling, spread
from xl_udfs.mat.model import Mat
from xl_udfs.mat.piles import rolling_directions
from xl_udfs.mat.rigidity import POISSON
from xl_udfs.mat.stability import tipping
from xl_udfs.mat.strips import Strip
from xl_udfs.solvers.plate.mesh import Mesh, locate
from xl_udfs.solvers.plate.on_springs import Plate
from xl_udfs.solvers.plate.stack import TiedSprings, solve_stack
from xl_udfs.solvers.plate.system import one_thread


@dataclass(frozen=True, eq=False)
class Analysis:
    """The arrays have a row for each combination that is ``held``, then one for each node, element or pile."""

    mat: Mat
    plate: Plate
    filling: Filling
    held: NDArray[np.bool_]  # for every combination: False if it lifts or overturns the mat
    factors: Floats
    displacements: Floats
    pile_forces: Floats
    spreads: Any  # sparse [the mat's pieces and then its piles, node]
    residual: float
    factorizations: int

    __getstate__ = without_caches

    @property
    def mesh(self) -> Mesh:
        return self.plate.mesh

    @property
    def settlements(self) -> Floats:
        return self.displacements[:, :, 0]

    @cached_property
    def moments(self) -> Floats:
        """Mx, My and Mxy, each over the element's whole width."""
        return np.array([self.plate.moments(each) for each in self.displacements])

    @cached_property
    def shears(self) -> Floats:
        """Qx and Qy."""
        return np.array([self.plate.shears(each) for each in self.displacements])

    @cached_property
    def _soil_points(self) -> tuple[Floats, Floats]:
        """The nodes and corners of each region, and its soil. Where soils meet, each has the point."""
        layout, nodes, points = self.mat.layout, self.mesh.nodes, []
        corners, regions = self.filling.corner_areas.nonzero()
        for number, region in enumerate(layout.regions):
            near = nodes[np.unique(self.mesh.corners.ravel()[corners[regions == number]])]
            points.append(
                np.vstack([near[shapely.intersects_xy(region, *near.T)], shapely.get_coordinates(region)])
            )
        return np.vstack(points), np.repeat(layout.k, [len(each) for each in points])

    def extremes(self, row: int) -> tuple[float, float, float]:
        """The largest soil pressure, and the largest and least settlement, on the mat itself."""
        points, k = self._soil_points
        w = self.mesh.interpolate(self.settlements[row], *points.T)
        return max(float((k * w).max()), 0.0), float(w.max()), float(w.min())

    def soil_pressures(self, row: int) -> Floats:
        """The pressure at each node; where soils meet, that of the stiffer."""
        k, (corners, regions) = np.zeros(self.mesh.node_count), self.filling.corner_areas.nonzero()
        np.maximum.at(k, self.mesh.corners.ravel()[corners], self.mat.layout.k[regions])
        return k * np.maximum(self.settlements[row], 0)

    def lifted_share(self, row: int) -> float:
        areas = self.filling.corner_areas.sum(axis=1)
        return float(areas[self.settlements[row, self.mesh.corners.ravel()] < 0].sum() / areas.sum())

    def along_strip(self, strip: Strip, row: int) -> tuple[Floats, Floats, Floats]:
        """Stations along a strip, and the plate's moment and shear summed over its width."""
        mesh, axis = self.mesh, strip.axis
        along, across = (mesh.x, mesh.y) if axis == 0 else (mesh.y, mesh.x)
        widths = np.diff(np.clip(across, *strip.rect.span(1 - axis)))
        moment, shear = (
            np.moveaxis(field[row, :, axis].reshape(mesh.shape), axis, 0) @ widths
            for field in (self.moments, self.shears)
        )
        return (along[1:] + along[:-1]) / 2, moment, shear

    def at(self, field: Floats, x: ArrayLike, y: ArrayLike) -> Floats:
        """[combination, point, component]: a field known at the elements' centres, read at points.

        It is never interpolated across a change of section, where moments jump.
        """
        rows, own = self.mesh.shape[1], elements_at(self.mesh, np.column_stack([x, y]))
        (i, s), (j, t) = (
            locate((lines[1:] + lines[:-1]) / 2, at) for lines, at in ((self.mesh.x, x), (self.mesh.y, y))
        )
        elements = (i * rows + j)[:, None] + np.array([0, 1, rows, rows + 1])
        alike = np.isclose(
            self.plate.rigidity[elements], self.plate.rigidity[own][:, None], rtol=1e-9, atol=0
        )
        s, t = (np.where(alike.all(axis=1), part, np.clip(part, 0, 1)) for part in (s, t))
        weights = alike * np.column_stack([(1 - s) * (1 - t), (1 - s) * t, s * (1 - t), s * t])
        return np.einsum("cpek,pe->cpk", field[:, elements], weights / weights.sum(axis=1, keepdims=True))


@one_thread()
def analyse(
    mat: Mat, factors: Floats, mesh: Mesh, progress: Callable[[float], None] = lambda fraction: None
) -> Analysis:
    """``factors`` is [combination, case]."""
    if len(factors) * mesh.node_count > MAX_NODAL_RESULTS:
        raise OutOfRange(
            f"{mesh.node_count:,} nodes × {len(factors)} combinations pass the limit of {MAX_NODAL_RESULTS:,}; make the mesh coarser",
            f"절점 {mesh.node_count:,}개 × 하중조합 {len(factors)}개가 한도 {MAX_NODAL_RESULTS:,}을 넘습니다. 요소 크기를 키우십시오",
            "mesh",
        )
    layout, pieces, filled = mat.layout, mat.pieces, filling(mat, mesh)
    plate = Plate(mesh, filled.thickness, filled.modulus * filled.shares, POISSON)
    corners, used = mesh.corners.ravel(), (mesh.lumped(plate.solid) > 0).astype(float)
    gather = sparse.csr_array(
        (np.ones(len(corners)), (corners, np.arange(len(corners)))), shape=(mesh.node_count, len(corners))
    )
    areas = gather @ filled.corner_areas
    on_nodes = spread(mesh, used, pieces.centres, pieces.sizes, pieces.angles)
    by_case = np.array([on_nodes.T @ loads for loads in pieces.loads])
    by_case[:, :, 0] += (areas @ layout.pressures.T).T

    bed, piles = areas @ layout.k, _pile_springs(mat, mesh, used)
    springs = TiedSprings(
        sparse.vstack(
            [piles.weights, sparse.eye_array(mesh.node_count, format="csr")[bed > 0]], format="csr"
        ),
        np.concatenate([piles.down, bed[bed > 0]]),
        np.concatenate([piles.up, np.zeros((bed > 0).sum())]),
    )
    # Nodes lie a little past a slanting edge, and would hold a load that the mat itself cannot.
    wanted = (tipping(mat, factors).ratios < 0.999) | bool(piles.up.any())
    solved = solve_stack(plate, springs, np.tensordot(factors, by_case, 1), wanted, progress=progress)
    return Analysis(
        mat,
        plate,
        filled,
        solved.held,
        factors[solved.held],
        solved.displacements,
        solved.forces[:, : len(mat.piles)].copy(),
        sparse.vstack([on_nodes, piles.weights[: len(mat.piles)]], format="csr"),
        solved.residual,
        solved.factorizations,
    )


def _pile_springs(mat: Mat, mesh: Mesh, used: Floats) -> TiedSprings:
    """A pile follows the mean settlement of its section, which restrains no rotation.

    Where the piles stand in one row, further springs across it stand for the ties that such a cap must have.
    """
    sides, angles = np.outer([pile.side for pile in mat.piles], [1, 1]), np.full(len(mat.piles), mat.angle)
    stiffness = np.array([pile.stiffness for pile in mat.piles])
    weights, rolling = [spread(mesh, used, mat.pile_places, sides, angles)], rolling_directions(mat)
    for direction in rolling:
        ahead, behind = (
            spread(mesh, used, mat.pile_places + sign * direction * sides / 4, sides / 4, angles)
            for sign in (1, -1)
        )
        weights.append(ahead - behind)
    ties = [stiffness] * len(rolling)
    return TiedSprings(
        sparse.vstack(weights, format="csr"),
        np.concatenate([stiffness * [not pile.is_anchor for pile in mat.piles], *ties]),
        np.concatenate([stiffness * [pile.takes_tension for pile in mat.piles], *ties]),
    )
