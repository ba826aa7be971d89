"""The foot of the column, with its ribs, as elastic walls condensed onto the plate's nodes.

A rigid footprint would spread the load too well, and lower the peak bearing stress by a quarter to a third.
The walls are flat shells on the section's centre lines, and bear on the plate over their thickness.
Vertical displacements are downward, like the plate's. A quarter is solved, for each way of being even or odd.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_udfs.base_plate.columns import Wall
from xl_udfs.base_plate.layout import POISSON
from xl_udfs.base_plate.plan import Weldment
from xl_udfs.kept import kept
from xl_udfs.solvers.plate import element
from xl_udfs.solvers.plate.mesh import Floats, Integers, Mesh, graded_lines
from xl_udfs.solvers.plate.rows import Rows
from xl_udfs.solvers.plate.symmetry import PARITIES, Part

_HEIGHT = 2.0  # in section sizes: the plate's effect has died away
_GROWTH = 1.25  # of the elements, upward
# A wall node's unknowns: along x, y and z, the turn in plan, and the upward slopes towards x and y.
_X, _Y, _DOWN, _TWIST, _LEAN_X, _LEAN_Y = range(6)
_MIRRORS = np.array([[-1, 1, 1, -1, -1, 1], [1, -1, 1, -1, 1, -1]])  # what x → −x and y → −y do to them
_JOINED = [_DOWN, _LEAN_X, _LEAN_Y]  # to the plate's three
_IN_PLANE = np.flatnonzero(np.arange(12) % 3)


class Stub(NamedTuple):
    """Arrays over the plate's [node, 3]."""

    mesh: Mesh
    roots: Floats  # [mode, node, 3]: the stiffness is the sum of each one's outer product
    loads: Floats  # [3, node, 3]: what a unit force, and unit moments that press +x and +y, put on the plate


def mirrored_lines(half: float, through: Sequence[float], size: float) -> Floats:
    lines = graded_lines(0, half, through, size, gap=min(size / 10, 1.0))
    return np.concatenate([-lines[:0:-1], lines])


def _mesh_under(weldment: Weldment, size: float) -> Mesh:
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
    exists = filled > 1e-3
    return mesh.corners[exists], (matrices * filled[:, None, None])[exists]


class _Quarter(NamedTuple):
    """The walls at x ≥ 0 and y ≥ 0. Those on an axis count by half."""

    places: Floats  # [place, 2], in plan
    areas: Floats  # of the column at each
    reaches: Floats  # [place, 2]: half of the wall's thickness along x and y
    within: Floats  # [level, unknown, unknown], from the foot up
    onward: Floats  # from each level to the one above


def _quarter(weldment: Weldment, modulus: float, mesh: Mesh, size: float) -> _Quarter:
    whole = [(wall, _stations(wall, mesh)) for wall in weldment.walls(size)]
    cut = [(wall, points[(points > -1e-7).all(axis=1)]) for wall, points in whole]
    walls, stations = zip(*(pair for pair in cut if len(pair[1]) > 1), strict=True)
    places, numbers = np.unique(np.concatenate(stations).round(7) + 0.0, axis=0, return_inverse=True)
    own_places = np.split(numbers.ravel(), np.cumsum([len(points) for points in stations])[:-1])
    pieces = [np.hypot(*np.diff(points, axis=0).T) for points in stations]
    first = min(piece.max() for piece, wall in zip(pieces, walls, strict=True) if wall.height is None)
    height = max(_HEIGHT * max(weldment.column.depth, weldment.column.width), 1.5 * weldment.rib_height)
    count = int(np.ceil(np.log(1 + (_GROWTH - 1) * height / first) / np.log(_GROWTH)))
    levels = np.concatenate([[0], np.cumsum(first * _GROWTH ** np.arange(count))])
    unknowns = np.arange(len(levels) * len(places) * 6).reshape(len(levels), -1, 6).swapaxes(0, 1)

    areas, reaches, ranks = np.zeros(len(places)), np.zeros((len(places), 2)), np.full(len(places), 9)
    dofs, matrices = [], []
    for wall, points, own, piece in zip(walls, stations, own_places, pieces, strict=True):
        share = 1.0 if places[own].any(axis=0).all() else 0.5
        corners, stiffness = _shell(wall, points, levels, share * modulus)
        dofs.append(unknowns[own].reshape(-1, 6)[corners].reshape(-1, 24))
        matrices.append(stiffness)
        if wall.height is None:
            areas[own] += share * wall.thickness * np.convolve(piece, [0.5, 0.5])
        bearing = own[ranks[own] >= wall.rank]  # the walls come in order of rank
        across = wall.thickness / 2 * np.abs(points[-1] - points[0])[::-1] / piece.sum()
        reaches[bearing], ranks[bearing] = np.maximum(reaches[bearing], across), wall.rank
    rows = Rows(np.concatenate(dofs), np.ones((len(levels), 6 * len(places)), dtype=bool))
    return _Quarter(places, areas, reaches, *rows.assembled(np.concatenate(matrices)))


def _condensed(walls: _Quarter, is_free: NDArray[np.bool_], on_top: Floats) -> tuple[Floats, Floats]:
    """The stiffness at the foot's free unknowns, and what they get of a load on the top level."""
    above = np.flatnonzero(is_free[-1])
    stiffness, load = walls.within[-1][above][:, above], on_top[above]
    for level in range(len(is_free) - 2, -1, -1):
        own = np.flatnonzero(is_free[level])
        coupling = walls.onward[level][own][:, above]
        passed = coupling @ np.linalg.solve(stiffness, np.column_stack([coupling.T, load]))
        stiffness, load, above = walls.within[level][own][:, own] - passed[:, :-1], -passed[:, -1], own
    return stiffness, load


@kept
def column_stub(weldment: Weldment, modulus: float, size: float) -> Stub:
    mesh = _mesh_under(weldment, size)
    walls = _quarter(weldment, modulus, mesh, size)
    places = walls.places
    is_stiff = (walls.within.diagonal(axis1=1, axis2=2) > 0).reshape(-1, len(places), 6)
    # The plate holds the foot in plan. It settles with the foot, and tilts with the walls.
    is_stiff[0, :, [_X, _Y, _TWIST]] = False
    # Each joined unknown is the plate's mean across the wall's thickness.
    means = np.zeros((len(places), mesh.node_count))
    for row, (x, y), (dx, dy) in zip(means, places, walls.reaches, strict=True):
        nodes, shares = mesh.patch(x - dx, x + dx, y - dy, y + dy)
        row[nodes] = shares

    roots, loads = [], []
    for parity, plane in zip(PARITIES, (np.ones(len(places)), *places.T, None), strict=True):
        is_free = is_stiff & ~((places == 0) @ (np.array(parity)[:, None] * _MIRRORS < 0))
        on_top = np.zeros((len(places), 6))
        if plane is not None:
            on_top[:, _DOWN] = walls.areas * plane / (walls.areas @ plane**2)
        stiffness, load = _condensed(walls, is_free.reshape(len(is_free), -1), on_top.ravel())
        values, vectors = np.linalg.eigh(stiffness)
        rigid = int(plane is not None)  # the least is a settlement or a tilt
        at_foot = np.zeros((len(values) - rigid + 1, len(places), 6))
        # Four quarters are four times as stiff as one.
        at_foot[:, is_free[0]] = np.vstack([load, (2 * vectors * np.sqrt(np.maximum(values, 0))).T[rigid:]])
        on_plate = Part(mesh, parity).share(means.T @ at_foot[:, :, _JOINED])
        loads.append(on_plate[0])
        roots.append(on_plate[1:])
    return Stub(mesh, np.concatenate(roots), np.array(loads[:3]))
