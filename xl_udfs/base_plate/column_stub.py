"""The foot of the column, with its ribs, as elastic walls condensed onto the plate's nodes.

A rigid footprint would spread the load too well, and lower the peak bearing stress by a quarter to a third.
The walls are flat shells on the section's centre lines, and bear on the plate over their thickness.
Vertical displacements are downward, like the plate's.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse.linalg import splu

from xl_udfs.base_plate.columns import Wall
from xl_udfs.base_plate.layout import POISSON
from xl_udfs.base_plate.plan import Weldment
from xl_udfs.solvers.plate import element
from xl_udfs.solvers.plate.mesh import Floats, Integers, Mesh, graded_lines
from xl_udfs.solvers.plate.stiffened import summed

_HEIGHT = 2.0  # in section sizes: the plate's effect has died away
_GROWTH = 1.25  # of the elements, upward
# A wall node's unknowns: along x, y and z, the turn in plan, and the upward slopes towards x and y.
_X, _Y, _DOWN, _TWIST, _LEAN_X, _LEAN_Y = range(6)
_IN_PLANE = np.flatnonzero(np.arange(12) % 3)


class Stub(NamedTuple):
    """Arrays over the plate's [node, 3]."""

    roots: Floats  # [mode, node, 3]: the stiffness is the sum of each one's outer product
    loads: Floats  # [3, node, 3]: what a unit force, and unit moments that press +x and +y, put on the plate

    def symmetric_roots(self, mesh: Mesh) -> Floats:
        """The half of the modes that a load symmetric about the x axis can move."""
        mirrored = self.roots.reshape(-1, *mesh.node_shape, 3)[:, :, ::-1] * [1, 1, -1]
        even = (self.roots + mirrored.reshape(self.roots.shape)) / 2
        return np.asarray(even[np.abs(even).max(axis=(1, 2)) > 1e-6 * np.abs(self.roots).max(axis=(1, 2))])


def mirrored_lines(half: float, through: Sequence[float], size: float) -> Floats:
    lines = graded_lines(0, half, through, size, gap=min(size / 10, 1.0))
    return np.concatenate([-lines[:0:-1], lines])


def mesh_under(weldment: Weldment, size: float) -> Mesh:
    """Symmetric about both axes, with lines under the walls."""
    x, y = (
        mirrored_lines(half, [line, *(rib.offset for rib in weldment.ribs if rib.axis != axis)], size)
        for axis, (half, line) in enumerate(zip(weldment.halves, weldment.column.centre_lines, strict=True))
    )
    return Mesh(x, y)


def _stations(wall: Wall, mesh: Mesh) -> Floats:
    """The plate's nodes under a wall that follows the mesh, or else the wall's two ends."""
    if wall.start[0] != wall.end[0] and wall.start[1] != wall.end[1]:
        return np.array([wall.start, wall.end])
    first, last = (int(mesh.nearest_node(*point)) for point in (wall.start, wall.end))
    step = (1 if wall.start[0] == wall.end[0] else len(mesh.y)) * (1 if last > first else -1)
    return mesh.nodes[np.arange(first, last + step, step)]


def _shell(wall: Wall, points: Floats, levels: Floats, modulus: float) -> tuple[Integers, Floats]:
    """Each element's corners, numbered by station and level, and its stiffness [24, 24]."""
    along = np.hypot(*(points - points[0]).T)
    mesh, (cos, sin) = Mesh(along, levels), (points[-1] - points[0]) / along[-1]
    stretching = np.full(mesh.element_count, modulus * wall.thickness / (1 - POISSON**2))
    # On its two rotations, the plate element's bending part is the plane-stress element.
    membrane = element.stiffness(mesh.sizes, stretching, 0 * stretching, POISSON)[:, _IN_PLANE][
        :, :, _IN_PLANE
    ]
    shear = element.SHEAR_FACTOR * stretching * (1 - POISSON) / 2
    bending = element.stiffness(mesh.sizes, stretching * wall.thickness**2 / 12, shear, POISSON)
    in_plane = np.kron(np.eye(4), [[cos, sin, 0, 0, 0, 0], [0, 0, -1, 0, 0, 0]])
    across = np.kron(np.eye(4), [[sin, -cos, 0, 0, 0, 0], [0, 0, 0, 1, 0, 0], [0, 0, 0, 0, sin, -cos]])
    matrices = in_plane.T @ membrane @ in_plane + across.T @ bending @ across
    if wall.height is None:
        return mesh.corners, matrices
    top = wall.height * (1 - mesh.centres[:, 0] / along[-1])
    filled = np.minimum((top - mesh.centres[:, 1]) / mesh.sizes[:, 1] + 0.5, 1)
    kept = filled > 1e-3
    return mesh.corners[kept], (matrices * filled[:, None, None])[kept]


def column_stub(weldment: Weldment, modulus: float, mesh: Mesh, size: float) -> Stub:
    walls = weldment.walls(size)
    stations = [_stations(wall, mesh) for wall in walls]
    places, numbers = np.unique(np.concatenate(stations).round(7) + 0.0, axis=0, return_inverse=True)
    own_places = np.split(numbers.ravel(), np.cumsum([len(points) for points in stations])[:-1])
    pieces = [np.hypot(*np.diff(points, axis=0).T) for points in stations]
    first = min(piece.max() for piece, wall in zip(pieces, walls, strict=True) if wall.height is None)
    height = max(_HEIGHT * max(weldment.column.depth, weldment.column.width), 1.5 * weldment.rib_height)
    count = int(np.ceil(np.log(1 + (_GROWTH - 1) * height / first) / np.log(_GROWTH)))
    levels = np.concatenate([[0], np.cumsum(first * _GROWTH ** np.arange(count))])
    unknowns = np.arange(len(places) * len(levels) * 6).reshape(-1, len(levels), 6)

    areas, reaches, ranks = np.zeros(len(places)), np.zeros((len(places), 2)), np.full(len(places), 9)
    dofs, matrices = [], []
    for wall, points, own, piece in zip(walls, stations, own_places, pieces, strict=True):
        corners, stiffness = _shell(wall, points, levels, modulus)
        dofs.append(unknowns[own].reshape(-1, 6)[corners].reshape(-1, 24))
        matrices.append(stiffness)
        if wall.height is None:
            areas[own] += wall.thickness * np.convolve(piece, [0.5, 0.5])
        bearing = own[ranks[own] >= wall.rank]  # the walls come in order of rank
        across = wall.thickness / 2 * np.abs(points[-1] - points[0])[::-1] / piece.sum()
        reaches[bearing], ranks[bearing] = np.maximum(reaches[bearing], across), wall.rank
    whole = summed(np.concatenate(matrices), np.concatenate(dofs), unknowns.size)
    whole.eliminate_zeros()

    # The plate holds the foot in plan. It settles with the foot, and tilts with the walls.
    is_stiff = whole.diagonal() > 0
    foot = unknowns[:, 0, [_DOWN, _LEAN_X, _LEAN_Y]]
    place_of, dof_of = np.nonzero(is_stiff[foot])
    joined = foot[place_of, dof_of]
    is_stiff[unknowns[:, 0]] = False
    inner = np.flatnonzero(is_stiff)
    planes, tops = np.column_stack([np.ones(len(places)), places]), np.zeros((unknowns.size, 3))
    tops[unknowns[:, -1, _DOWN]] = areas[:, None] * planes / (areas @ planes**2)
    coupling = whole[inner][:, joined]
    factor = splu(whole[inner][:, inner].tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    solved = factor.solve(coupling.toarray())
    values, vectors = np.linalg.eigh(whole[joined][:, joined].toarray() - coupling.T @ solved)

    # Each joined unknown is the plate's mean across the wall's thickness.
    means = np.zeros((len(joined), mesh.node_count, 3))
    for place, ((x, y), (dx, dy)) in enumerate(zip(places, reaches, strict=True)):
        nodes, shares = mesh.patch(x - dx, x + dx, y - dy, y + dy)
        for row in np.flatnonzero(place_of == place):
            means[row, nodes, dof_of[row]] = shares
    # The three least are the rigid settlement and tilts.
    roots = (vectors[:, 3:] * np.sqrt(np.maximum(values[3:], 0))).T
    return Stub(np.tensordot(roots, means, 1), np.tensordot(-tops[inner].T @ solved, means, 1))
