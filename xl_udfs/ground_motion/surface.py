"""Design motions of the surface from those of rock, by KDS 17 10 00 §4.2.1.4(8)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xl_udfs.ground_motion.artificial import Fit, kds_fit
from xl_udfs.ground_motion.kds import has_spectrum, site_class_of
from xl_udfs.ground_motion.record import Record
from xl_udfs.ground_motion.site_response import Settings, SiteResponse, padded, solved
from xl_udfs.ground_motion.soil import Profile

LEAST_SURFACE_RATIO = 0.8
RAISING_ROUNDS, _SMOOTHED = 4, 21  # the second: periods in a tenth of a decade


class Surface(NamedTuple):
    motions: list[Record]
    runs: list[SiteResponse]
    site_class: str | None
    fits: tuple[Fit, Fit] | None  # to the soil's spectrum, if it has one: before and after they were raised


def surface_motions(outcrop: Sequence[Record], profile: Profile, s: float) -> Surface:
    """Motions of outcropping bedrock, taken up by the equivalent-linear method and raised where they fall short."""
    bedrock = profile.depth, True
    runs = [solved(padded(motion, 0, profile.period), profile, bedrock, Settings()) for motion in outcrop]
    motions = [run.motion((0.0, False)) for run in runs]
    site_class = site_class_of(profile.thickness, profile.vs)
    if site_class is None or site_class == "S1" or not has_spectrum(s, site_class):
        return Surface(motions, runs, site_class, None)
    raised = raised_to_soil_spectrum(motions, s, site_class)
    return Surface(
        raised, runs, site_class, (kds_fit(motions, s, site_class), kds_fit(raised, s, site_class))
    )


def raised_to_soil_spectrum(surface: Sequence[Record], s: float, site_class: str) -> list[Record]:
    """Surface motions, magnified at the periods where their mean falls short of 80 % of the soil's spectrum.

    A shallow site leaves long periods as they were in rock. One factor that made up for that would also
    magnify the short periods, which are already well above the spectrum.
    """
    motions = list(surface)
    for _ in range(RAISING_ROUNDS):
        fit = kds_fit(motions, s, site_class)
        if fit.ratio.min() >= LEAST_SURFACE_RATIO:
            return motions
        wanting = np.pad(np.maximum(1, 1.03 * LEAST_SURFACE_RATIO / fit.ratio), _SMOOTHED // 2, "edge")
        gain = np.convolve(wanting, np.ones(_SMOOTHED) / _SMOOTHED, "valid")
        # Below T0 nothing is asked for.
        periods, gain = np.append(0.7 * fit.periods[0], fit.periods), np.append(1, gain)
        motions = [motion.filtered(1 / periods[::-1], gain[::-1]) for motion in motions]
    rest = max(1.0, LEAST_SURFACE_RATIO / kds_fit(motions, s, site_class).ratio.min() * (1 + 1e-9))
    return [motion.scaled(rest) for motion in motions]
