"""What KDS 41 17 00 §7.3.4.1 asks of a set of motions for a plane analysis."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xl_udfs import ground_motion as gm
from xl_udfs.cells import Floats
from xl_udfs.pile_frame.design_spectrum import Spectrum

FEWEST, FEWEST_FOR_MEAN = 3, 7
SHORTEST, LONGEST = 0.2, 1.5  # times the first period
# The least share of the design spectrum, by how the motions were made.
SHARES = {"recorded": 0.9, "matched": 1.1, "site response": 0.8}
FAINT = 0.25  # of the design spectrum: a motion that reaches it nowhere is no motion of the set
_LONGEST_MATCHED = 3  # first periods: a frame that has cracked and yielded sways that slowly
_POINTS = 176  # 200 a decade
_MARGIN = 1.002  # for the periods between those looked at


class MotionSet(NamedTuple):
    """How the responses to some motions combine."""

    groups: list[list[int]]  # the motions that count, each with its copies
    is_enough: bool = False
    is_averaged: bool = False

    def mean(self, values: Sequence[Floats] | Floats) -> Floats:
        """Copies count once, by their largest."""
        each, groups = np.array(values), self.groups or [[index] for index in range(len(values))]
        return np.asarray(np.mean([each[group].max(0) for group in groups], 0))

    def combined(self, values: Sequence[Floats] | Floats) -> Floats:
        return self.mean(values) if self.is_averaged else np.asarray(np.max(values, 0))


def counted(records: Sequence[gm.Record], ratios: Floats | None) -> list[list[int]]:
    """The groups of a set. ``ratios`` has each record's spectrum over the design's, if there is one."""
    groups: dict[int, list[int]] = {}
    for index, first in enumerate(gm.originals(records)):
        if ratios is None or ratios[index].max() >= FAINT:
            groups.setdefault(first, []).append(index)
    return list(groups.values())


def checked_periods(period: float) -> Floats:
    return np.geomspace(SHORTEST * period, LONGEST * period, _POINTS)


def surrounding_periods(checked: Floats) -> Floats:
    """Wide enough to hold the peak of any spectrum."""
    return np.geomspace(min(0.02, checked[0] / 2), max(5, 2 * checked[-1]), 121)


def least_share(origins: Sequence[str], peak_in_range: bool) -> float:
    """A mixed set takes the strictest. Site response earns its 80 % only if the mean peaks in the range."""
    return max(*(SHARES[origin] for origin in origins), 0 if peak_in_range else SHARES["recorded"])


def _target(design: Spectrum) -> gm.Target:
    return lambda periods: SHARES["matched"] * design.at(periods)


def artificial(design: Spectrum, count: int, seed: int, magnitude: float) -> list[gm.Record]:
    return gm.artificial_motions(_target(design), count, seed, magnitude)


def matched(record: gm.Record, design: Spectrum, period: float) -> gm.Match:
    shortest = max(SHORTEST * period, 3 * record.dt, 0.01)
    longest = min(_LONGEST_MATCHED * period, record.duration, 20)
    return gm.match_record(record, _target(design), shortest, longest, least=1.0)


def _lift(spectra: Floats, least: Floats) -> float:
    """The factor that puts the mean of some spectra just above ``least`` at every period."""
    return _MARGIN * float((least / spectra.mean(0)).max())


def fitting_factors(spectra: Floats, least: Floats, are_matched: bool) -> Floats:
    """Factors that bring each spectrum to one level, and then lift them together.

    Matched records already have their level, and are only lifted if their mean is short.
    """
    if are_matched:
        return np.full(len(spectra), max(1.0, _lift(spectra, least)))
    own = np.exp(np.log(least / spectra).mean(1))
    return np.asarray(own * _lift(own[:, None] * spectra, least))
