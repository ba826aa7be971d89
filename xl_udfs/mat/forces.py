"""The vertical force that crosses any line or closed outline of an analysed mat, in all its combinations.

A line parts the nodes of the elements that it crosses, and the elements' nodal forces on one side balance
all the loads there. Loads that the mesh has smeared across the line are then put back where they act. So a
cut from edge to edge follows statics on any mesh, and a part of one takes the plate's own shear.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from xl_udfs.cells import Floats
from xl_udfs.mat.fe import Analysis
from xl_udfs.mat.geometry import (
    HAIR,
    axes_of,
    measured,
    owners_of,
    pairs_within,
    ragged,
    share_beyond,
    sides_of,
)
from xl_udfs.mat.meshing import chords, crossings, elements_at
from xl_udfs.solvers.plate.mesh import Integers, interval, locate

_NUDGE = 1e-7 * np.array([0.7549, 0.3317])  # m; keeps a line off the nodes


class Cuts(NamedTuple):
    """The shear summed along some lines, known where they cross the mesh's lines."""

    keys: Floats  # rising: each crossing's station, with the lines laid end to end
    offsets: Floats  # what each line adds to its stations
    firsts: Integers  # each line's first crossing, and one past the last line's last
    sums: Floats  # [crossing, combination]

    def _locate(self, lines: Integers, stations: Floats) -> tuple[Integers, Floats]:
        keys, first, last = stations + self.offsets[lines], self.firsts[lines], self.firsts[1:][lines] - 1
        before = np.clip(np.clip(self.keys.searchsorted(keys) - 1, first, last - 1), 0, len(self.keys) - 2)
        gaps = np.maximum(self.keys[before + 1] - self.keys[before], 1e-12)
        return before, np.clip((keys - self.keys[before]) / gaps, 0, 1) * (last > first)

    def between(self, lines: Integers, starts: Floats, ends: Floats) -> Floats:
        """[stretch, combination]: the shear, positive where the side to the line's right is pressed down."""
        (a, s), (b, t) = self._locate(lines, starts), self._locate(lines, ends)
        weights, knots = np.column_stack([s - 1, -s, 1 - t, t]), np.column_stack([a, a + 1, b, b + 1])
        rows = 4 * np.arange(len(lines) + 1)
        return (
            sparse.csr_array((weights.ravel(), knots.ravel(), rows), (len(lines), len(self.keys))) @ self.sums
        )

    def element_ends(self, lines: Integers, stations: Floats, side: int) -> Floats:
        """Each station moved back (0) or on (1) to the boundary of the element that holds it."""
        return (
            self.keys[self._locate(lines, stations + (1 - 2 * side) * 1e-5)[0] + side] - self.offsets[lines]
        )


class Forces:
    """``tolerance`` is how far a pile may stand out of place, in m."""

    def __init__(self, analysis: Analysis, rows: list[int], tolerance: float = 0.0) -> None:
        self.analysis, self.mat, self.mesh, self.rows = analysis, analysis.mat, analysis.mesh, rows
        self.reach = float(np.hypot(*self.mesh.sizes.max(axis=0)))  # no element is longer
        pieces, piles = self.mat.pieces, self.mat.piles
        loads = np.tensordot(analysis.factors[rows], pieces.loads, 1)
        self.pile_forces = analysis.pile_forces[rows].T
        # The concentrated loads: the pieces, then the piles. A pile's size is the width of its ramp.
        self.centres = np.vstack([pieces.centres, self.mat.pile_places])
        self.downward = np.vstack([loads[:, :, 0].T, -self.pile_forces])
        self.is_pile = np.arange(len(self.centres)) >= len(pieces.centres)
        self._couples = np.pad(loads[:, :, 1:], ((0, 0), (0, len(piles)), (0, 0))).transpose(1, 0, 2)
        self._sizes = np.vstack([pieces.sizes, np.reshape([(pile.size, 0) for pile in piles], (-1, 2))])
        self._sides = axes_of(np.pad(pieces.angles, (0, len(piles)))) * self._sizes[:, :, None]
        self._play = tolerance * np.pad([not pile.is_anchor for pile in piles], (len(pieces.centres), 0))
        self._radii = np.hypot(*self._sizes.T) / 2 + self._play

        layout, areas = self.mat.layout, analysis.filling.corner_areas
        pressed = np.maximum(analysis.settlements[rows].T, 0)[self.mesh.corners.ravel()]
        self._on_corners = areas @ (analysis.factors[rows] @ layout.pressures).T
        self._on_corners -= (areas @ layout.k)[:, None] * pressed
        # [element, combination]: the weight and area loads, less the soil's push.
        self.pressures = self._on_corners.reshape(-1, 4, len(rows)).sum(axis=1) / self.mesh.areas[:, None]

    def _shares(self, items: Integers, distances: Floats, normals: Floats, outward: Any) -> Floats:
        """How much of each load lies beyond a line. A pile follows KDS 14 20 70 §4.2.2.2(4), and is moved
        by its tolerance along the normal (``outward`` 1) or against it (−1)."""
        first, second = np.moveaxis(np.abs((self._sides[items] * normals[..., None, :]).sum(axis=-1)), -1, 0)
        is_pile = self.is_pile[items]
        first, second = np.where(is_pile, self._sizes[items, 0], first), np.where(is_pile, 0, second)
        return share_beyond(distances + outward * self._play[items], first, second)

    @cached_property
    def _table(self) -> tuple[Floats, list[int]]:
        """Everything that a cut sums, a column for each combination, and where each kind of row starts."""
        analysis, mesh, count = self.analysis, self.mesh, len(self.rows)
        plate, (nx, ny) = analysis.plate, mesh.shape
        starts = np.cumsum(
            [0, 4 * nx * ny, nx * ny, (nx + 1) * ny, nx * (ny + 1), len(self.centres)]
        ).tolist()
        table = np.zeros((starts[-1], count))
        nodal, areal, across_x, across_y, loads = np.split(table, starts[1:-1])
        moved = analysis.displacements[self.rows].reshape(count, -1).T.copy()
        for part in np.array_split(np.arange(nx * ny), 1 + nx * ny // 4000):
            nodal.reshape(-1, 4, count)[part] = plate.matrices[part, ::3] @ moved[mesh.dofs[part]]
        # The shear on the sides that elements share. None crosses a free edge.
        corners, solid = nodal.reshape(nx, ny, 4, count), plate.solid.reshape(nx, ny, 1)
        qx = (corners[:, :, 1] + corners[:, :, 2]) / np.diff(mesh.y)[:, None]
        qy = (corners[:, :, 2] + corners[:, :, 3]) / np.diff(mesh.x)[:, None, None]
        wx, wy = (np.diff(a)[1:] / (a[2:] - a[:-2]) for a in (mesh.x, mesh.y))
        wx, wy = wx[:, None, None], wy[:, None]
        across_x.reshape(nx + 1, ny, count)[1:-1] = (wx * qx[:-1] + (1 - wx) * qx[1:]) * (
            solid[1:] & solid[:-1]
        )
        across_y.reshape(nx, ny + 1, count)[:, 1:-1] = (wy * qy[:, :-1] + (1 - wy) * qy[:, 1:]) * (
            solid[:, 1:] & solid[:, :-1]
        )
        nodal -= self._on_corners
        areal[:], loads[:] = self.pressures * mesh.areas[:, None], self.downward
        return table, starts

    @cached_property
    def _near(self) -> Any:
        """Sparse [element, load]: the solid elements that each concentrated load may reach."""
        halves = np.where(self.is_pile[:, None], self._radii[:, None], np.abs(self._sides).sum(axis=1) / 2)
        (i0, i1), (j0, j1) = (
            [locate(lines, self.centres[:, axis] + sign * (halves[:, axis] + 1e-6))[0] for sign in (-1, 1)]
            for axis, lines in enumerate((self.mesh.x, self.mesh.y))
        )
        items, place = ragged((i1 - i0 + 1) * (j1 - j0 + 1))
        i, j = np.divmod(place, (j1 - j0 + 1)[items])
        elements = (i0[items] + i) * self.mesh.shape[1] + j0[items] + j
        solid = self.analysis.plate.solid[elements]
        shape = self.mesh.element_count, len(self.centres)
        return sparse.csr_array((np.ones(solid.sum()), (elements[solid], items[solid])), shape)

    def cuts(self, origins: Floats, along: Floats, low: Floats, high: Floats, outward: int = 0) -> Cuts:
        """Lines ``origin + t × along``, to be read for t from ``low`` to ``high``."""
        mesh, (table, starts), ny = self.mesh, self._table, self.mesh.shape[1]
        origins, margin = origins + _NUDGE, 4 * self.reach + 2 * self._radii.max()
        normals, low, high = along[:, ::-1] * [1, -1], low - margin, high + margin
        lines, stations, x, y, sides, arms = self._crossed(origins, along, low, high)
        ends = 1 + np.flatnonzero(lines[1:] == lines[:-1])
        own, before, levels = lines.take(ends), ends - 1, (origins * normals).sum(axis=1)
        i, j = (
            interval(grid, (at.take(ends) + at.take(before)) / 2) for grid, at in ((mesh.x, x), (mesh.y, y))
        )
        elements, (by_x, by_y), level = i * ny + j, normals.T.take(own, axis=1), levels.take(own)
        # How far beyond the line a corner lies is the sum of a part from its x and a part from its y.
        west, east = mesh.x.take(i) * by_x - level, mesh.x.take(i + 1) * by_x - level
        south, north = mesh.y.take(j) * by_y, mesh.y.take(j + 1) * by_y
        heights = west + south, east + south, east + north, west + north
        beyond = share_beyond((heights[0] + heights[2]) / 2, np.abs(east - west), np.abs(north - south))
        weights = np.array([*(each > 0 for each in heights), beyond, arms.take(ends), -arms.take(before)]).T
        corners = (4 * elements + corner for corner in range(4))
        rows = np.array([*corners, starts[1] + elements, sides.take(ends), sides.take(before)]).T
        counts = np.zeros(len(lines) + 3, dtype=int)
        counts[ends + 1] = 7
        shape = len(lines) + 2, len(table)
        steps = sparse.csr_array((weights.ravel(), rows.ravel(), np.cumsum(counts)), shape) @ table

        chord, items = self._near[elements].nonzero()
        if len(chord):
            pairs, which = np.unique(own[chord] * len(self.centres) + items, return_inverse=True)
            errors = self._smeared(*np.divmod(pairs, len(self.centres)), normals, levels, outward)
            lengths = stations[ends[chord]] - stations[before[chord]] + 1e-12
            parts = errors[which] * lengths / np.bincount(which, lengths)[which]
            steps += (
                sparse.csr_array((parts, (ends[chord], items)), (shape[0], len(self.centres))) @ self.downward
            )
        offsets = np.cumsum(high - low + 1) - high
        keys = np.append(stations + offsets[lines], offsets[-1] + high[-1] + np.array([1, 2]))
        firsts = lines.searchsorted(np.arange(len(origins) + 1))
        return Cuts(keys, offsets, firsts, np.cumsum(steps, axis=0, out=steps))

    def _crossed(self, origins: Floats, along: Floats, low: Floats, high: Floats) -> tuple[Any, ...]:
        """The crossings on the mesh: each one's line, station, x and y, the table's row for the element's
        side, and how far it lies from the middle of that side, which is where nodal forces change sides."""
        mesh, starts, ny = self.mesh, self._table[1], self.mesh.shape[1]
        box = np.array([(mesh.x[0], mesh.y[0]), (mesh.x[-1], mesh.y[-1])]) + np.array([[-HAIR], [HAIR]])
        limits = (box[:, None] - origins) / np.where(along == 0, 1e-30, along)
        low = np.clip(limits.min(axis=0).max(axis=1), low, high)
        met = crossings(mesh, origins, along, low, np.clip(limits.max(axis=0).min(axis=1), low, high))
        x, y = (origins[:, a].take(met.lines) + met.stations * along[:, a].take(met.lines) for a in (0, 1))
        sides, arms, kept = np.zeros_like(met.lines), np.zeros(len(x)), np.zeros(len(x), dtype=bool)
        for axis, (grid, places) in enumerate(((mesh.y, y), (mesh.x, x))):
            own = np.flatnonzero(met.axes == axis)
            (cell, share), number = locate(grid, places.take(own)), met.numbers.take(own)
            sides[own] = starts[2 + axis] + (cell * (ny + 1) + number if axis else number * ny + cell)
            arms[own] = (share - 0.5) * ((1 - 2 * axis) * np.diff(grid)).take(cell)
            kept[own] = (share >= 0) & (share <= 1)
        found = met.lines, met.stations, x, y, sides, arms
        return found if kept.all() else tuple(each[kept] for each in found)

    def _smeared(
        self, lines: Integers, items: Integers, normals: Floats, levels: Floats, outward: int
    ) -> Floats:
        """The share of each load that lies beyond its line, less the share of its nodes that do."""
        normal, level, nodal = normals[lines], levels[lines], self.analysis.spreads[items]
        pair, nodes = np.repeat(np.arange(len(items)), np.diff(nodal.indptr)), self.mesh.nodes[nodal.indices]
        beyond = nodes[:, 0] * normal[pair, 0] + nodes[:, 1] * normal[pair, 1] > level[pair]
        distances = (self.centres[items] * normal).sum(axis=1) - level
        return self._shares(items, distances, normal, outward) - np.bincount(
            pair, nodal.data * beyond, len(items)
        )

    @cached_property
    def _running(self) -> Floats:
        """Each element's pressure; then its force and moment along x, summed over the row before it."""
        mesh, pressures = self.mesh, self.pressures.reshape(*self.mesh.shape, -1)
        forces = pressures * np.diff(mesh.x)[:, None, None]
        moments = forces * ((mesh.x[1:] + mesh.x[:-1]) / 2 - mesh.x[0])[:, None, None]
        summed = [np.cumsum(each, axis=0) - each for each in (forces, moments)]
        return np.concatenate([pressures, *summed]).reshape(3 * mesh.element_count, -1)

    def spread_within(self, rings: Sequence[Floats], about: Floats) -> Floats:
        """[ring, combination, 3]: the weight and area loads less the soil's push, by Green's theorem."""
        mesh, count = self.mesh, self.mesh.element_count
        segments, middles, runs = chords(mesh, _sides(rings))
        owners = owners_of(rings)[segments]
        elements = elements_at(mesh, middles)
        x, y = (np.clip(middles[:, a], lines[0], lines[-1]) for a, lines in enumerate((mesh.x, mesh.y)))
        rise, left = runs[:, 1] * (y == middles[:, 1]), mesh.x[elements // mesh.shape[1]]
        arm_x, arm_y = mesh.x[0] - about[owners, 0], y - about[owners, 1]
        own, twist = (x - left) * rise, runs[:, 0] * rise / 12
        terms = (
            (0, 0, own),
            (0, 1, rise),
            (1, 0, own * ((x + left) / 2 - about[owners, 0]) + twist * runs[:, 0] / 2),
            (1, 1, rise * arm_x),
            (1, 2, rise),
            (2, 0, own * arm_y + twist * rise),
            (2, 1, rise * arm_y),
        )
        places = [(3 * owners + result, kind * count + elements, weights) for result, kind, weights in terms]
        rows, columns, weights = map(np.concatenate, zip(*places, strict=True))
        summed = sparse.csr_array((weights, (rows, columns)), (3 * len(rings), 3 * count)) @ self._running
        return summed.reshape(len(rings), 3, -1).transpose(0, 2, 1)

    def near(self, rings: Sequence[Floats]) -> Integers:
        """[2, pair]: each ring with the concentrated loads that may reach into it."""
        points, owners = np.concatenate(rings), owners_of(rings)
        firsts = owners.searchsorted(np.arange(len(rings)))
        middles = np.add.reduceat(points, firsts) / np.bincount(owners)[:, None]
        radii = np.maximum.reduceat(np.hypot(*(points - middles[owners]).T), firsts)
        return pairs_within(middles, self.centres, radii + self._radii.max())

    def standing_within(
        self, rings: Sequence[Floats], pairs: Integers, about: Floats, outward: Integers
    ) -> Floats:
        """[ring, combination, 3]: the concentrated loads paired with each convex ring, as far as they lie in it."""
        (owners, items), sides, counts = pairs, _sides(rings), np.array([len(ring) for ring in rings])
        pair, side = ragged(counts[owners])
        side += (np.cumsum(counts) - counts)[owners[pair]]
        inward, shares = -measured(sides)[2][side], np.ones(len(items))
        depths = ((self.centres[items[pair]] - sides[side, 0]) * inward).sum(axis=1)
        np.multiply.at(shares, pair, self._shares(items[pair], depths, inward, -outward[owners[pair]]))
        arms, shape = self.centres[items] - about[owners], (len(rings), len(self.centres))
        within, *levers = (sparse.csr_array((shares * arm, (owners, items)), shape) for arm in (1, *arms.T))
        moments = [lever @ self.downward + within @ self._couples[:, :, a] for a, lever in enumerate(levers)]
        return np.stack([within @ self.downward, *moments], axis=2)


def _sides(rings: Sequence[Floats]) -> Floats:
    return np.concatenate([sides_of(ring) for ring in rings])
