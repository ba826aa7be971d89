"""The plate between ribs, or inside a box, by finite elements that are clamped at the walls' faces.

A moment is the largest mean over two thicknesses, along a face or in the span: a peak would not converge.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from xl_udfs.base_plate.column_stub import mirrored_lines
from xl_udfs.base_plate.columns import Box
from xl_udfs.base_plate.layout import POISSON
from xl_udfs.base_plate.plan import Plan, Weldment
from xl_udfs.base_plate.plane_section import Forces
from xl_udfs.cells import Floats
from xl_udfs.solvers.plate import element
from xl_udfs.solvers.plate.mesh import Integers, Mesh
from xl_udfs.solvers.plate.on_springs import Plate

_FINE, _FINEST = 40, 96  # divisions of the longer side
_BATCH = 200  # loads solved at once


class Bent(NamedTuple):
    """For each load: moments in kN·m/m, and the upward force on the walls at each of the ``places``, in kN."""

    at_faces: Floats
    in_span: Floats
    places: Floats  # [place, 2]
    reactions: Floats  # [load, place, 3], the moments in kN·mm


def _means(bounds: Floats, length: float) -> Floats:
    """[window, cell]: the share of each cell, between its bounds, in windows of a length, over that length."""
    starts = np.unique(
        np.clip(np.append(bounds, bounds - length), bounds[0], max(bounds[-1] - length, bounds[0]))
    )
    low, sizes = bounds[:-1], np.maximum(np.diff(bounds), 1e-9)
    inside = np.clip((starts[:, None] + length - low) / sizes, 0, 1) - np.clip(
        (starts[:, None] - low) / sizes, 0, 1
    )
    return np.asarray(inside / length)


def _tributary(places: Floats) -> Floats:
    return np.concatenate([places[:1], (places[1:] + places[:-1]) / 2, places[-1:]])


class Panels:
    """``solids`` are the walls in plan, and ``radius`` that of a centred disc that is clamped too."""

    def __init__(self, mesh: Mesh, thickness: float, solids: list[Box], radius: float = 0.0) -> None:
        self.mesh, self._window = mesh, 2 * thickness
        straight = np.any([mesh.elements_in(*solid) for solid in solids], axis=0)
        disc = np.hypot(*mesh.centres.T) < radius
        self._open = ~(straight | disc)
        plate = Plate(mesh, thickness, 1.0, POISSON)
        dofs = mesh.dofs[self._open]
        places = np.repeat(dofs, 12, axis=1).ravel(), np.tile(dofs, 12).ravel()
        whole = sparse.csr_array((plate.matrices[self._open].ravel(), places), (3 * mesh.node_count,) * 2)
        self._held = np.unique(mesh.corners[~self._open])
        is_held = np.repeat(np.isin(np.arange(mesh.node_count), self._held), 3)
        self._free, self._fixed = np.flatnonzero(~is_held), np.flatnonzero(is_held)
        self._coupling = whole[self._fixed][:, self._free]
        inner = whole[self._free][:, self._free].tocsc()
        self._factor = splu(inner, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
        thickest = max(min(solid.right - solid.left, solid.top - solid.bottom) for solid in solids)
        self._faces = np.vstack(
            [*self._straight_faces(straight & ~disc, thickest), *self._arcs(disc, radius)]
        )
        curvatures = element.curvature_operator(mesh.sizes, element.CENTRE)[:, 0]
        moments = (plate.rigidity * self._open)[:, None, None] * (element.isotropic(POISSON)[:2] @ curvatures)
        rows = np.repeat(np.arange(2 * mesh.element_count), 12)
        self._moments = sparse.csr_array(
            (moments.ravel(), (rows, np.repeat(mesh.dofs, 2, axis=0).ravel())),
            (len(rows) // 12, whole.shape[0]),
        )[:, self._free]

    def _along(self, nodes: Integers, places: Floats, normals: Floats, window: float) -> Floats:
        """Rows that take the held unknowns' reactions to mean moments along one face."""
        means = _means(_tributary(places), window)
        rows = np.zeros((len(means), len(self._held), 3))
        rows[:, self._held.searchsorted(nodes), 1:] = means[:, :, None] * normals
        return rows.reshape(len(means), -1)

    def _straight_faces(self, walls: NDArray[np.bool_], thickest: float) -> Iterator[Floats]:
        mesh = self.mesh
        grids = walls.reshape(mesh.shape), self._open.reshape(mesh.shape)
        numbers = np.arange(mesh.node_count).reshape(mesh.node_shape)
        for axis, lines in enumerate((mesh.y, mesh.x)):
            wall, clear = (grid.T if axis else grid for grid in grids)
            nodes = numbers.T if axis else numbers
            for faces in (wall[:-1] & clear[1:], clear[:-1] & wall[1:]):
                line_of, bounds = np.nonzero(np.diff(np.pad(faces, ((0, 0), (1, 1))), axis=1))
                for line, start, end in zip(line_of[::2], bounds[::2], bounds[1::2], strict=True):
                    length = lines[end] - lines[start]
                    # The end of a wall is no panel's edge: its moment spreads beyond it.
                    window = self._window if length <= thickest + 1 else min(self._window, length)
                    run = slice(start, end + 1)
                    yield self._along(nodes[line + 1, run], lines[run], np.eye(2)[axis], window)

    def _arcs(self, disc: NDArray[np.bool_], radius: float) -> Iterator[Floats]:
        """Three times round, so that a window may lie anywhere."""
        if radius:
            nodes = np.intersect1d(self.mesh.corners[disc], self.mesh.corners[self._open])
            points = self.mesh.nodes[nodes]
            places, which = np.unique(
                radius * np.arctan2(points[:, 1], points[:, 0]).round(9), return_inverse=True
            )
            turn = 2 * math.pi * radius
            means = _means(_tributary(np.concatenate([places - turn, places, places + turn])), self._window)
            means = means.reshape(len(means), 3, -1)
            means = means[means[:, 1].any(axis=1)].sum(axis=1)[:, which]
            rows = np.zeros((len(means), len(self._held), 3))
            rows[:, self._held.searchsorted(nodes), 1:] = (
                means[:, :, None] * points / np.hypot(*points.T)[:, None]
            )
            yield rows.reshape(len(means), -1)

    def under(self, upward: Floats) -> Bent:
        """For forces [load, node], in kN."""
        parts = [self._solved(upward[start : start + _BATCH]) for start in range(0, len(upward), _BATCH)]
        at_faces, in_span, reactions = (np.concatenate(each) for each in zip(*parts, strict=True))
        return Bent(at_faces, in_span, self.mesh.nodes[self._held], reactions)

    def _solved(self, upward: Floats) -> tuple[Floats, Floats, Floats]:
        mesh, loads = self.mesh, np.zeros((3 * self.mesh.node_count, len(upward)))
        loads[::3] = upward.T
        displacements = self._factor.solve(loads[self._free])
        reactions = loads[self._fixed] - self._coupling @ displacements
        moments = (self._moments @ displacements).T.reshape(-1, *mesh.shape, 2)
        about_y = moments[..., 0] @ (_means(mesh.y, self._window) * np.diff(mesh.y)).T
        about_x = (_means(mesh.x, self._window) * np.diff(mesh.x)) @ moments[..., 1]
        in_span = np.maximum(np.abs(about_x).max(axis=(1, 2)), np.abs(about_y).max(axis=(1, 2)))
        return np.abs(self._faces @ reactions).max(axis=0), in_span, reactions.T.reshape(len(upward), -1, 3)


@lru_cache(maxsize=6)
def _panels(weldment: Weldment, thickness: float) -> Panels:
    column = weldment.column
    solids = column.solids + [rib.solid for rib in weldment.ribs]
    halves = weldment.halves if weldment.ribs else column.halves
    longer = 2 * max(halves)
    size = max(min(thickness, max(thickness / 2, longer / _FINE), longer / 16), longer / _FINEST)
    x, y = (
        mirrored_lines(
            half, [*(abs(face) for solid in solids for face in solid.span(axis)), column.halves[axis]], size
        )
        for axis, half in enumerate(halves)
    )
    return Panels(Mesh(x, y), thickness, solids, column.depth / 2 if column.shape == "pipe" else 0.0)


def bend(plan: Plan, thickness: float, forces: Forces) -> Bent:
    """The whole plate if it has ribs, and otherwise the part inside a box."""
    panels = _panels(plan.weldment, thickness)
    mesh = panels.mesh
    upward = forces.pressure(mesh.nodes) * mesh.lumped(1e-3)
    for row in np.flatnonzero(forces.uniform):
        upward[row] = _block(mesh, forces.plane[row], forces.uniform[row])
    if plan.weldment.ribs:
        for nut, tension in zip(plan.nuts, forces.tensions.T, strict=True):
            nodes, shares = mesh.patch(*nut)
            upward[:, nodes] -= np.outer(tension, shares)
    return panels.under(upward)


def _block(mesh: Mesh, plane: Floats, stress: float) -> Floats:
    """A uniform block's forces, wherever its edge falls in the mesh."""
    spans, upward = [[mesh.x[0], mesh.x[-1]], [mesh.y[0], mesh.y[-1]]], np.zeros(mesh.node_count)
    axis = int(plane[2] != 0)
    sign = plane[1 + axis]
    spans[axis][int(sign < 0)] = np.clip(-plane[0] * sign, *spans[axis])
    nodes, shares = mesh.patch(*spans[0], *spans[1])
    upward[nodes] = shares * stress * np.ptp(spans[0]) * np.ptp(spans[1]) / 1e3
    return upward
