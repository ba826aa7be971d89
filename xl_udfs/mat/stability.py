"""The mat as one body: whether it floats, lifts off, overturns or slides."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from xl_udfs.cells import Floats
from xl_udfs.mat.combinations import Loading
from xl_udfs.mat.geometry import edges_of, measured
from xl_udfs.mat.model import Mat, Water

WATER_FACTOR = 1.6
SLIDING_SAFETY, PRESUMED_FRICTION = 1.5, 0.25
_LIVE = re.compile(r"^l|(?<![ia])ll$|live|활", re.IGNORECASE)  # not FILL or WALL
_FAR_PAST = 99.0  # a ratio stays finite


class Tipping(NamedTuple):
    """For each combination."""

    downward: Floats
    upward: Floats
    eccentricity: Floats  # from the middle of what supports the mat
    reach: Floats  # of the supports, in the same direction

    @property
    def ratios(self) -> Floats:
        """Past 1, supports that take no tension cannot balance the load."""
        lifting = self.upward / np.maximum(self.downward, 1e-9)
        return np.minimum(np.maximum(lifting, self.eccentricity / self.reach), _FAR_PAST)


def tipping(mat: Mat, factors: Floats) -> Tipping:
    layout = mat.layout
    radii = np.array([0 if pile.is_anchor else pile.side / 4 for pile in mat.piles])
    piles = shapely.buffer(shapely.points(mat.pile_places[radii > 0]), radii[radii > 0], quad_segs=16)
    hull = shapely.convex_hull(shapely.geometrycollections([*layout.regions[layout.k > 0], *piles]))
    centre, sides = hull.centroid.coords[0], edges_of(hull)
    loads = factors @ mat.resultants(centre)
    parts = np.hstack(
        [
            factors * mat.patches.loads[:, :, 0].sum(axis=1),
            factors * (layout.weights @ layout.areas),
            -factors * (layout.uplifts @ layout.areas),
        ]
    )
    arms = np.divide(loads[:, 1:], loads[:, :1], out=np.zeros_like(loads[:, 1:]), where=loads[:, :1] > 0)
    normals, eccentricity = measured(sides)[2], np.hypot(*arms.T)
    directions = np.where(
        eccentricity[:, None] > 1e-9, arms / np.maximum(eccentricity, 1e-9)[:, None], [1, 0]
    )
    reach = 1 / (directions @ normals.T / ((sides[:, 0] - centre) * normals).sum(axis=1)).max(axis=1)
    return Tipping(np.maximum(parts, 0).sum(axis=1), np.maximum(-parts, 0).sum(axis=1), eccentricity, reach)


def permanent_cases(factors: Floats, names: list[str]) -> list[int]:
    """The case of the mat's weight, and those that have its factor in every combination, unless named as live."""
    alike = (case for case in range(1, len(names)) if np.array_equal(factors[:, case], factors[:, 0]))
    return [0, *(case for case in alike if not _LIVE.search(names[case]))]


def is_live(case: str) -> bool:
    """By its name. LC1 and LCB1 are combinations, which hold dead load too."""
    return bool(_LIVE.search(case)) and not case.lower().startswith("lc")


def sliding(mat: Mat, loading: Loading) -> tuple[Floats, Floats]:
    """Each service combination's thrust, and its load less the live load: KDS 41 19 00 table 4.2-1, note 1."""
    factors = loading.factors[loading.service]
    by_case = factors * mat.resultants((0, 0))[:, 0]
    live = np.array([case > 0 and is_live(name) for case, name in enumerate(loading.cases)])
    return np.hypot(*(factors @ mat.thrusts).T), np.where(live, np.minimum(by_case, 0), by_case).sum(axis=1)


def dead_load(mat: Mat, cases: list[int]) -> float:
    """Without the water that a case may hold. The mat's own weight always counts."""
    layout, own = mat.layout, mat.unit_weight * float(mat.layout.thickness @ mat.layout.areas)
    return float(
        mat.patches.loads[cases, :, 0].sum() + (layout.weights[cases] @ layout.areas).sum()
    ) + own * (0 not in cases)


def uplift(mat: Mat, factors: Floats) -> float:
    """The water's unfactored lift: that of the largest case, or of the cases that a combination joins."""
    by_case = mat.layout.uplifts @ mat.layout.areas
    return float(max(by_case.max(), ((factors > 0) @ by_case).max()))


def lifted_by_loads(mat: Mat, factors: Floats) -> tuple[Mat, Floats]:
    """Buoyancy may be typed as a downward load that the combinations subtract. Here it is an upward one."""
    signs = np.where((factors.max(axis=0) <= 0) & factors.any(axis=0), -1, 1)
    if signs.min() > 0:
        return mat, factors
    turned = tuple(load._replace(pressure=signs[load.case] * load.pressure) for load in mat.area_loads)
    return replace(mat, area_loads=turned), factors * signs


def under_water(mat: Mat, factors: Floats, head: float) -> tuple[Mat, Floats]:
    """With the water table of the soil data, as a case that is in no combination."""
    wet = replace(mat, water=Water(mat.case_count, head), case_count=mat.case_count + 1, area_loads=())
    return wet, np.pad(factors, ((0, 0), (0, 1)))


def short_of_water(
    wet: Mat, factors: Floats, loading: Loading, least_settlement: float
) -> Iterator[tuple[int, float, bool]]:
    """The cases of uplift that the combinations understate: each with its largest factor for strength, and
    whether it is missing from a use that needs it."""
    layout = wet.layout
    is_even, is_tied = not wet.piles and not np.ptp(layout.k), any(pile.takes_tension for pile in wet.piles)
    for case in np.flatnonzero(layout.uplifts.any(axis=1)).tolist():
        largest = factors[loading.strength, case].max()
        missing = (WATER_FACTOR - largest) * layout.uplifts[case].max()
        # An even lift under a mat that stays on one soil only takes the place of the soil's push.
        if is_even and not np.ptp(layout.uplifts[case]) and missing <= least_settlement * layout.k[0]:
            continue
        is_absent = bool(largest <= 0 or (is_tied and factors[loading.service, case].max() <= 0))
        if is_absent or largest < WATER_FACTOR:
            yield case, largest, is_absent
