"""The least depth, strength and cover of the concrete, and its bearing under columns. Lengths are in mm."""

import numpy as np
import shapely

from xl_udfs.cells import Floats
from xl_udfs.mat.criteria import BOTTOM, Criteria
from xl_udfs.mat.flexure import BARS
from xl_udfs.mat.model import Mat
from xl_udfs.mat.piles import bearing_piles
from xl_udfs.mat.reinforcement import Reinforcement

ON_SOIL, ON_PILES = 150.0, 300.0  # the least depths
LEAST_FCK = 18.0
PHI_BEARING = 0.65


def least_depth(mat: Mat, criteria: Criteria) -> tuple[float, float]:
    """The depth needed and the depth that there is, where the mat has the least to spare."""
    places = [(ON_SOIL, min(mat.levels))]
    if count := len(bearing_piles(mat)):
        places.append((ON_PILES, float(mat.thickness_at(*mat.pile_places[:count].T).min())))
    depths = [(needed, round(1000 * criteria.depth(thickness), 6)) for needed, thickness in places]
    return max(depths, key=lambda pair: pair[0] / pair[1])


def least_cover(steel: Reinforcement) -> float:
    """Under the bottom bars, on blinding."""
    bands = [band for layer in steel.layers if layer.face == BOTTOM for band in (layer.mesh, *layer.extras)]
    return 50.0 if max(band.steel.diameter for band in bands) > BARS["D16"].diameter else 40.0


def steel_depth(steel: Reinforcement) -> float:
    """h − d to the middle of the bottom mesh's two layers, in the part where that is greatest."""
    bottom = [layer for layer in steel.layers if layer.face == BOTTOM]
    return max(
        1000 * along_x.thickness - (along_x.mesh.steel.d + along_y.mesh.steel.d) / 2
        for along_x, along_y in zip(bottom[::2], bottom[1::2], strict=True)
    )


def column_bearing(mat: Mat, fck: float, factors: Floats) -> tuple[Floats, Floats]:
    """The loads [combination, column], and each column's strength by KDS 14 20 20 §4.7 on the mat's side."""
    loads = np.maximum(factors @ np.transpose([column.loads[:, 0] for column in mat.columns]), 0)
    sizes, centres = (np.array([getattr(c.rect, name) for c in mat.columns]) for name in ("sizes", "centre"))
    to_edge = shapely.distance(mat.plan.boundary, mat.column_shapes)
    confined = np.minimum(
        1 + 2 * np.minimum(to_edge, 2 * mat.thickness_at(*centres.T)) / sizes.max(axis=1), 2
    )
    return loads, PHI_BEARING * 0.85 * 1000 * fck * sizes.prod(axis=1) * confined
