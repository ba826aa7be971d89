"""Loads that cannot be trusted: spectra without signs, envelopes, cases never factored, sums that differ."""

import re

import numpy as np

from xl_udfs.cells import Floats
from xl_udfs.mat.combinations import Loading
from xl_udfs.mat.model import Mat

TOTALS_TOLERANCE = 0.005
_SPECTRUM = re.compile(r"\(rs\)|^rs|rs[xy]?$|^r[-_ ]?[xy]|spec|cqc|srss|스펙트럼|응답", re.IGNORECASE)
_SEISMIC = re.compile(r"^eq|^e[-_ ]?[xy]|^e\d*$|seis|quake|지진", re.IGNORECASE)
_WIND = re.compile(r"^w|풍", re.IGNORECASE)
_ENVELOPE = re.compile(r"\((max|min|all)\)|[-_ ](max|min)$", re.IGNORECASE)


def is_envelope(case: str) -> bool:
    return bool(_ENVELOPE.search(case))


def lacks_signs(mat: Mat, case: int, name: str, factors: Floats) -> bool:
    """A lateral load lifts one side as it presses the other, so reactions all of one sign cannot be right."""
    typed = mat.reactions[:, case]
    walls = np.reshape([wall.intensities for wall in mat.walls if wall.case == case], (-1, 2))
    vertical, values = np.append(typed[:, 2], walls), np.append(typed, walls)
    several = bool(np.count_nonzero(typed[:, 2]) + np.count_nonzero(walls.any(axis=1)) > 1)
    if _SPECTRUM.search(name):
        return (several and _one_sign(vertical)) or bool(np.count_nonzero(values) > 1 and values.min() >= 0)
    reverses = factors[:, case].min() < 0 and not _WIND.search(name)
    return bool(reverses or _SEISMIC.search(name)) and several and _one_sign(values)


def _one_sign(values: Floats) -> bool:
    return bool(values.min() >= 0 or values.max() <= 0)


def unfactored(mat: Mat, loading: Loading) -> list[int]:
    """The cases that no strength combination holds, where they take a column or wall past all of those."""
    loads, factors = mat.patches.loads, loading.factors
    absent = ~factors[loading.strength].any(axis=0) & loads.any(axis=(1, 2))
    if not absent.any():
        return []
    # The force and, at an arm of a metre, the moments. A twentieth of the largest is too little to ask about.
    combined = np.abs(np.tensordot(factors, loads, 1)).sum(axis=2)
    factored = combined[loading.strength].max(axis=0)
    exceeds = (combined > factored + 0.05 * factored.max()).any(axis=1)
    return [int(case) for case in np.flatnonzero(absent & factors[exceeds].any(axis=0))]


def slack_of(forces: Floats) -> float:
    """In kN, how far the sums of one case's forces [member, 3] may lie from the frame program's."""
    # A case that sums to nothing is held to the rounding of its reactions.
    return float(max(TOTALS_TOLERANCE * np.abs(forces.sum(axis=0)).max(), 1e-4 * np.abs(forces).sum(), 1.0))
