"""Seeded artificial motions, and their check by KDS 17 10 00 §4.2.1.4(10)."""

from collections.abc import Callable, Sequence
from random import Random
from typing import Annotated, Any, NamedTuple

import numpy as np

from xl_udfs.cells import Example, Field, Floats, Number, OutOfRange, Table, cell_function
from xl_udfs.ground_motion.kds import (
    LONG_PERIOD,
    SPECTRUM_CLAUSE,
    Effective,
    SiteClass,
    kds_spectrum,
    plateau,
)
from xl_udfs.ground_motion.record import ACCELERATION, TIME, Record
from xl_udfs.ground_motion.spectra import log_periods, response_spectrum, spectra_of
from xl_udfs.kept import kept

CLAUSE = f"{SPECTRUM_CLAUSE}(10)"
# From each magnitude up to the next: rise, strong motion and decay in seconds.
ENVELOPES = {5.0: (1, 5, 7.5), 5.5: (1, 5.5, 8), 6.0: (1, 7, 9), 6.5: (1.5, 9, 10.5), 7.0: (2, 12.5, 13.5)}
LOWEST_RATIO, HIGHEST_RATIO, LEAST_PEAK, MOST_CORRELATION = 0.9, 1.3, 0.9, 0.16
LONGEST_CHECKED = 2 * LONG_PERIOD
MATCHED_A_DECADE, CHECKED_A_DECADE = 60, 200
HIGHEST_FREQUENCY = 60.0  # Hz; KDS asks for at least 50
MOST_DRAWS = 12
# Inside the rule's band by enough that a check at other periods passes too.
ACCEPTED = (0.92, 1.2)

MAGNITUDE = Number("", "Earthquake magnitude", "지진규모", at_least=5, below=7.5)
SEED = Number("", "Seed of the random phases", "난수 시드", at_least=0, at_most=2**31 - 1, whole=True)
MOTION_COUNT = Number("", "Number of motions", "지진파 개수", at_least=1, at_most=20, whole=True)

MOTION_NUMBER = Number("", "Which motion of the set", "지진파 번호", at_least=1, at_most=20, whole=True)
POINTS = Number("", "Only the first so many points", "처음부터 가져올 점의 수", at_least=1, whole=True)

Target = Callable[[Floats], Floats]
"""A 5 % spectrum: g at each of some periods."""


def envelope_times(magnitude: float) -> tuple[float, float, float]:
    return ENVELOPES[max(least for least in ENVELOPES if least <= MAGNITUDE.parse(magnitude))]


def sampled(target: Target, periods: Floats) -> Floats:
    values = np.asarray(target(periods), dtype=float)
    if not (np.isfinite(values) & (values > 0)).all():
        raise OutOfRange("the target spectrum must be positive", "목표 스펙트럼은 양수여야 합니다")
    return values


def kds_target(s: float, site_class: str) -> Target:
    return lambda periods: kds_spectrum.raw(periods, s, site_class)


class Aim(NamedTuple):
    """A target as numbers: at the periods that are matched, and at the closer ones that are checked."""

    matched: Floats
    at_matched: Floats
    checked: Floats
    at_checked: Floats

    @classmethod
    def of(cls, target: Target, shortest: float, longest: float) -> "Aim":
        matched, checked = (log_periods(shortest, longest, n) for n in (MATCHED_A_DECADE, CHECKED_A_DECADE))
        return cls(matched, sampled(target, matched), checked, sampled(target, checked))

    def ratio(self, motion: Record) -> Floats:
        return response_spectrum(motion, self.checked) / self.at_checked


@kept
def _next_motion(
    aim: Aim, envelope: Floats, dt: float, earlier: list[Floats], state: tuple[Any, ...]
) -> tuple[Floats, tuple[Any, ...]]:
    """The first draw that fits, and the state in which it leaves the random numbers."""
    from xl_udfs.ground_motion.matching import Matcher

    matcher, random = Matcher(aim.matched, aim.at_matched, envelope, dt), Random()
    random.setstate(state)
    for _ in range(MOST_DRAWS):
        acc = matcher.motion(random, earlier, HIGHEST_FREQUENCY)
        ratio = aim.ratio(Record(acc, dt))
        if ACCEPTED[0] <= ratio.min() and ratio.max() <= ACCEPTED[1]:
            return acc, random.getstate()
    number = len(earlier) + 1
    raise OutOfRange(
        f"motion {number} cannot be matched to this spectrum; try a larger magnitude or fewer motions",
        f"{number}번 지진파를 이 스펙트럼에 맞출 수 없습니다. 규모를 키우거나 개수를 줄이십시오",
    )


def artificial_motions(
    target: Target,
    count: int = 1,
    seed: int = 1,
    magnitude: float = 6.5,
    *,
    dt: float = 0.005,
    shortest: float = 0.02,
    longest: float = LONGEST_CHECKED,
) -> list[Record]:
    """Uncorrelated motions, each within 92 to 120 % of a 5 % spectrum from ``shortest`` to ``longest``.

    The same seed gives the same motions, and a larger ``count`` only adds to them. Each ends at rest.
    A target that no motion can match is refused.
    """
    if not (0.001 <= dt <= 0.01 and 2 * dt <= shortest < longest <= 20):
        raise OutOfRange(
            "the step must be 0.001 to 0.01 s, and the periods between two steps and 20 s",
            "시간간격은 0.001~0.01초, 주기는 시간간격의 2배에서 20초 사이여야 합니다",
        )
    corners = np.cumsum([0, *envelope_times(magnitude)])
    envelope = np.interp(np.arange(round(corners[-1] / dt) + 1) * dt, corners, (0, 1, 1, 0))
    aim, state = Aim.of(target, shortest, longest), Random(SEED.parse(seed)).getstate()
    motions: list[Record] = []
    for number in range(1, MOTION_COUNT.parse(count) + 1):
        acc, state = _next_motion(aim, envelope, dt, [motion.acceleration for motion in motions], state)
        motions.append(Record(acc, dt, f"Artificial motion {number}, seed {seed}, M {magnitude:g}"))
    return motions


def kds_motions(
    s: float, site_class: str = "S1", count: int = 1, seed: int = 1, magnitude: float = 6.5
) -> list[Record]:
    """Motions matched to the KDS design spectrum."""
    return artificial_motions(kds_target(s, site_class), count, seed, magnitude)


@cell_function(
    "Time and acceleration of an artificial motion matched to the KDS design spectrum, every 0.005 s",
    "KDS 표준설계응답스펙트럼에 맞춘 인공지진파의 시간과 가속도(0.005초 간격)",
    returns=Table("Motion", "인공지진파", Field("time", TIME), Field("acc", ACCELERATION)),
    source=CLAUSE,
    example=Example((0.154, "S1", 5, 1, 1, 2), [[0, 0], [0.005, -3.673915e-6]]),
)
def gm_artificial(
    s: Effective,
    site_class: SiteClass = "S1",
    magnitude: Annotated[float, MAGNITUDE] = 6.5,
    seed: Annotated[int, SEED] = 1,
    number: Annotated[int, MOTION_NUMBER] = 1,
    points: Annotated[int | None, POINTS] = None,
) -> Floats:
    motion = kds_motions(s, site_class, number, seed, magnitude)[-1]
    return np.column_stack([motion.time, motion.acceleration])[:points]


class Fit(NamedTuple):
    """How a set of motions compares with a target spectrum."""

    periods: Floats
    target: Floats
    mean: Floats
    mean_pga: float
    correlation: float  # the largest of any pair, without its sign; 0 for one motion, or for unlike lengths

    @property
    def ratio(self) -> Floats:
        return self.mean / self.target


def kds_fit(motions: Sequence[Record], s: float, site_class: str = "S1") -> Fit:
    """Against the KDS design spectrum, from T0 to 2 TL."""
    return fit_of(motions, kds_target(s, site_class), plateau(s, site_class)[0])


def fit_of(
    motions: Sequence[Record], target: Target, shortest: float, longest: float = LONGEST_CHECKED
) -> Fit:
    periods = log_periods(shortest, longest, CHECKED_A_DECADE)
    mean = spectra_of(motions, periods).mean(axis=0)
    correlation = 0.0
    if len(motions) > 1 and len({(len(motion), motion.dt) for motion in motions}) == 1:
        pairs = np.corrcoef([motion.acceleration for motion in motions])
        correlation = float(abs(np.triu(pairs, 1)).max())
    mean_pga = float(np.mean([motion.pga for motion in motions]))
    return Fit(periods, sampled(target, periods), mean, mean_pga, correlation)
