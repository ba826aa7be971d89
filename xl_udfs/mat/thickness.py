"""The search for the least thickness. Thicknesses are in mm, and are tried in whole steps."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.design import Design
from xl_udfs.mat.fe import Analysis

THINNEST, THICKEST = 200, 6000
WORK = 2_000_000  # nodes × combinations, and their like, that the calculation and its trials may take


class Trial(NamedTuple):
    too_thin: bool
    ratio: float  # of the shear, which guides the next guess


class Least(NamedTuple):
    thickness: float | None  # the least that was tried and is not too thin
    is_exact: bool  # whether the search came to its end
    thickest: float


def least_thickness(
    analysis: Analysis,
    found: Design,
    criteria: Criteria,
    step: float,
    own: Trial,
    attempt: Callable[[float, bool], Trial],
) -> Least:
    """``own`` is how the mat fares as it is. ``attempt`` takes a thickness, and whether the search ends if
    that is too thin, in which case its ratio is not read."""
    mat = analysis.mat
    work = analysis.mesh.node_count * (len(analysis.held) + 5 * analysis.factorizations)
    work += 300 * len(found.punching.checks)
    # A mat thicker than its own pads would be another structure.
    pads = [zone.thickness for zone in mat.zones if zone.thickness and zone.thickness > mat.thickness]
    thickest = math.floor((round(1000 * min(pads), 6) if pads else THICKEST) / step)
    fails, passes = math.ceil(max(THINNEST, criteria.steel_depth + 150) / step) - 1, thickest + 1
    count, ratio, trials, least = 1000 * mat.thickness / step, own.ratio, 0, None
    if abs(count - round(count)) < 1e-6:
        if own.too_thin:
            fails = max(fails, round(count))
        else:
            passes, least = round(count), round(count) * step
    while passes - fails > 1 and (trials + 2) * work <= WORK:
        # Strength goes roughly as d^1.5. Where that guess makes slow progress, halve the interval instead.
        depth = (count * step - criteria.steel_depth) * np.clip(ratio, 0.1, 10) ** (2 / 3)
        guess = math.ceil((depth + criteria.steel_depth) / step)
        if trials >= (0 if found.stirrups else 4):
            guess = min((fails + passes) // 2, 2 * fails)
        tried, trials = min(max(guess, fails + 1), passes - 1), trials + 1
        count, (too_thin, ratio) = tried, attempt(tried * step, tried == passes - 1)
        if too_thin:
            fails = tried
        else:
            passes, least = tried, tried * step
    return Least(least, passes - fails <= 1, thickest * step)
