"""The rules for piles: whether they brace the cap, their edge distance and spacing, and which are pulled."""

import numpy as np
import shapely
from numpy.typing import NDArray

from xl_udfs.cells import Floats
from xl_udfs.mat.geometry import edges_of, measured, pairs_within
from xl_udfs.mat.model import SLACK, Mat, Pile

LEAST_SPREAD = 0.3  # m between rows; KDS 41 19 00 §4.5.2.2(3)
EDGE_COVER = 0.1  # m; §4.5.3.11(3)
OVERLOAD = 1.1  # of a misplaced pile; §4.5.3.1(1)③
GROUP_SPACING = 3  # diameters; §4.5.3.3.1(5)
NOISE = 1e-3  # kN
_LEAST_SAFETY = 2  # behind an allowable pull; §4.5.3.3.1(4)


def bearing_piles(mat: Mat) -> list[Pile]:
    return [pile for pile in mat.piles if not pile.is_anchor]


def _places(mat: Mat) -> Floats:
    return mat.pile_places[: len(bearing_piles(mat))]


def group_width(mat: Mat) -> tuple[float, Floats]:
    """The least width of the piles' centres, and the direction in which it is measured."""
    places = _places(mat)
    sides = edges_of(shapely.multipoints(places).buffer(SLACK, quad_segs=1).convex_hull)
    normals = measured(sides)[2]
    widths = np.ptp(places @ normals.T, axis=0)
    return float(widths.min()), normals[widths.argmin()]


def rolling_directions(mat: Mat) -> list[Floats]:
    """The directions in which a cap on pinned piles alone is a mechanism, or nearly one."""
    if not bearing_piles(mat) or mat.layout.k.any():
        return []
    width, across = group_width(mat)
    if width >= LEAST_SPREAD - SLACK:
        return []
    return [across] if len(bearing_piles(mat)) > 1 else list(np.eye(2))


def edge_distances(mat: Mat) -> Floats:
    """From each pile's centre to the nearest free edge."""
    return shapely.distance(mat.plan.boundary, shapely.points(_places(mat)))


def misplacement_factors(mat: Mat, tolerance: float) -> Floats:
    """How much each pile's load grows under a rigid cap when it alone stands ``tolerance`` out of place."""
    stiffness = np.array([pile.stiffness for pile in bearing_piles(mat)])
    arms = _places(mat) - stiffness @ _places(mat) / stiffness.sum()
    # Across a single row, the bracing takes the moment.
    for direction in rolling_directions(mat):
        arms -= np.outer(arms @ direction, direction)
    slopes = arms @ np.linalg.pinv((stiffness * arms.T) @ arms, rcond=1e-6)
    return 1 + tolerance * stiffness * np.hypot(*slopes.T)


def nearest_to_columns(mat: Mat) -> list[str]:
    """The columns that have a pile within 2 h: KDS 14 20 70 §4.2.2.2(3)."""
    if not mat.columns:
        return []
    centres = np.array([column.rect.centre for column in mat.columns])
    close = pairs_within(centres, _places(mat), 2 * mat.thickness_at(*centres.T) + SLACK)[0]
    return [mat.columns[number].name for number in np.unique(close)]


def overpulled(mat: Mat, factored: Floats, allowable: Floats) -> list[str]:
    """Those whose ``factored`` forces [combination, pile] pull by more than they are known to resist."""
    over = (-factored > _LEAST_SAFETY * allowable + NOISE).any(axis=0)
    return [mat.piles[number].name for number in np.flatnonzero(over)]


def are_pulled(mat: Mat, forces: Floats, hold_it_down: bool) -> NDArray[np.bool_]:
    """In some combination, or because flotation relies on all that can be."""
    relied_on = np.array([pile.takes_tension for pile in mat.piles]) & hold_it_down
    return np.asarray((forces < -NOISE).any(axis=0) | relied_on)


def pull_as_group(mat: Mat, pulled: NDArray[np.bool_]) -> bool:
    """Whether two of the ``pulled`` are anchors, or are piles within three diameters of each other."""
    members = [pile for pile, is_pulled in zip(mat.piles, pulled, strict=True) if is_pulled]
    if len(members) < 2:
        return False
    places = mat.pile_places[pulled]
    own, other = pairs_within(
        places, places, GROUP_SPACING * np.array([pile.size for pile in members]) + SLACK
    )
    return bool((own != other).any()) or sum(pile.is_anchor for pile in members) > 1
