"""From the plate's moments to those that the bars must carry."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import shapely

from xl_udfs.cells import Floats
from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.fe import Analysis
from xl_udfs.solvers.plate.mesh import Integers


def wood_armer(moments: Floats) -> Floats:
    """[face, axis, ...]: the moments to reinforce for, all positive, from [..., (Mx, My, Mxy)]."""
    twist, faces = np.abs(moments[..., 2]), []
    for mx, my in ((moments[..., 0], moments[..., 1]), (-moments[..., 0], -moments[..., 1])):
        pair = []
        for own, other in ((mx, my), (my, mx)):
            # Where the other direction needs no steel, its compression takes part of the twist.
            relieved = other + twist < 0
            added = np.divide(twist**2, -other, out=twist.copy(), where=relieved)
            pair.append(np.maximum(own + added, 0))
        faces.append(pair)
    return np.array(faces)


def design_moments(analysis: Analysis, rows: list[int], criteria: Criteria) -> Floats:
    """[face, axis, element]: each combination's Wood–Armer moments, averaged across the bars, then enveloped."""
    mesh, thickness = analysis.mesh, analysis.plate.thickness.reshape(analysis.mesh.shape)
    averages = []
    for h in np.unique(thickness[thickness > 0]):
        across_y, across_x = (averaging(lines, criteria.width(h)) for lines in (mesh.y, mesh.x))
        part = (thickness == h).astype(float)
        # An element that a slanting edge cuts is narrower, but a mere sliver does not stand for a width.
        filled = part * analysis.filling.shares.reshape(mesh.shape)
        widths = (
            np.maximum(filled @ across_y.T, across_y.diagonal() / 2),
            np.maximum(across_x @ filled, across_x.diagonal()[:, None] / 2),
        )
        averages.append((part, across_x, across_y, widths))
    envelope, faces = np.zeros((2, 2, *mesh.shape)), list(_short_of_faces(analysis))
    for row in rows:
        at_centres = wood_armer(analysis.moments[row])
        moments = at_centres.copy()
        for axis, own, behind, shares in faces:
            rise = at_centres[:, axis, own] - at_centres[:, axis, behind]
            moments[:, axis, own] += shares * np.maximum(rise, 0)
        moments = moments.reshape(envelope.shape)
        for part, across_x, across_y, widths in averages:
            along_x = (moments[:, 0] * part) @ across_y.T / widths[0]
            along_y = across_x @ (moments[:, 1] * part) / widths[1]
            envelope = np.maximum(envelope, part * np.stack([along_x, along_y], axis=1))
    return envelope.reshape(2, 2, -1)


def _short_of_faces(analysis: Analysis) -> Iterator[tuple[int, Integers, Integers, Floats]]:
    """Moments are known at the elements' centres, but are critical at a step and at a wall's face
    (KDS 14 20 70 §4.2.2.1(2), §4.2.4.1). For each direction: the elements that reach one, those behind them,
    and how far on it lies, as a share of the distance between their centres."""
    mat, mesh, thickness = analysis.mat, analysis.mesh, analysis.plate.thickness
    long_columns = [c.rect.turned(c.angle) for c in mat.columns if max(c.rect.sizes) > 3 * min(c.rect.sizes)]
    walls = shapely.union_all([*(wall.shape() for wall in mat.wall_lines), *long_columns])
    shapely.prepare(walls)
    centres, numbers = mesh.nodes[mesh.corners].mean(axis=1), np.arange(len(thickness)).reshape(mesh.shape)
    is_clear = (thickness > 0) & ~shapely.intersects_xy(walls, *centres.T)
    for axis, sign in product((0, 1), (-1, 1)):
        rows = np.moveaxis(numbers, axis, 0)[::sign]
        behind, own, ahead = rows[:-2].ravel(), rows[1:-1].ravel(), rows[2:].ravel()
        at_step = thickness[ahead] > thickness[own]
        ends = centres[own] + sign * mesh.sizes[own] * np.eye(2)[axis] / 2
        at_wall = is_clear[ahead] & shapely.intersects_xy(walls, *ends.T)
        kept = (at_step | at_wall) & is_clear[own] & (thickness[behind] == thickness[own])
        own, behind = own[kept], behind[kept]
        reach = np.fmin(mesh.sizes[own, axis] / 2, shapely.distance(walls, shapely.points(centres[own])))
        yield axis, own, behind, reach / np.abs(centres[own, axis] - centres[behind, axis])


def averaging(lines: Floats, width: float) -> Floats:
    """[element, element]: the length of the second within a width centred on the first."""
    centres, half = (lines[1:, None] + lines[:-1, None]) / 2, max(width, 1e-6) / 2
    return np.diff(np.clip(lines, centres - half, centres + half), axis=1)
