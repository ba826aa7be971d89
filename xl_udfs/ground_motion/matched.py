"""A real record matched to a target spectrum, by KDS 17 10 00 §4.2.1.4(9)."""

from typing import Annotated, NamedTuple

import numpy as np

from xl_udfs.cells import BadValue, Example, Floats, Number, OutOfRange, Series, cell_function
from xl_udfs.ground_motion.artificial import HIGHEST_RATIO, LONGEST_CHECKED, Aim, Target, kds_target
from xl_udfs.ground_motion.kds import SPECTRUM_CLAUSE, Effective, SiteClass, plateau
from xl_udfs.ground_motion.record import ACCELERATIONS, Accelerations, Record, Step
from xl_udfs.ground_motion.spectra import response_spectrum
from xl_udfs.kept import kept

CLAUSE = f"{SPECTRUM_CLAUSE}(9)"
MOST_MATCHED_POINTS = 120_000
STEPS_A_PERIOD = 3  # of the shortest that is matched
LEAST_RATIO = 0.95  # clear of the clause's 0.9 by what two programs' spectra may differ
# Of the largest ratio over the least. It eases with each round, since more rounds change the record more.
CLOSE_ENOUGH, EASING = 1.12, 0.004

MATCHED_PERIOD = Number("s", "Period of the target", "목표 스펙트럼의 주기", at_least=0, at_most=1000)
TARGET = Number("g", "Target at 5 % damping", "목표 스펙트럼 가속도(감쇠비 5 %)", at_least=0, at_most=20)
SHORTEST = Number("s", "Shortest period matched", "보정 구간의 최소 주기", at_least=0.01, at_most=20)
LONGEST = Number("s", "Longest period matched", "보정 구간의 최대 주기", at_least=0.02, at_most=20)


class Match(NamedTuple):
    """A record before and after, with the 5 % spectra of both at the ``periods`` matched."""

    original: Record
    matched: Record
    periods: Floats
    target: Floats
    before: Floats
    after: Floats

    @property
    def ratio(self) -> Floats:
        return self.after / self.target

    @property
    def likeness(self) -> float:
        """The correlation of the two accelerations."""
        return float(np.corrcoef(self.original.acceleration, self.matched.acceleration)[0, 1])


def _check_range(record: Record, shortest: float, longest: float) -> None:
    if not 0.01 <= shortest < longest <= 20:
        raise OutOfRange(
            f"the periods to match run from {shortest:.3g} to {longest:.3g} s; they must rise, within 0.01 to 20 s",
            f"보정 구간이 {shortest:.3g}~{longest:.3g}초입니다. 0.01~20초 안에서 작은 값부터 입력하십시오",
            "shortest",
        )
    if shortest < (least := STEPS_A_PERIOD * record.dt) * (1 - 1e-9):
        raise OutOfRange(
            f"a record with a step of {record.dt:g} s cannot be matched below a period of {least:.3g} s",
            f"시간간격이 {record.dt:g}초인 기록은 주기 {least:.3g}초 아래에서 보정할 수 없습니다",
            "shortest",
        )
    if record.duration < longest:
        raise OutOfRange(
            f"a record of {record.duration:.3g} s cannot be matched up to a period of {longest:.3g} s",
            f"길이가 {record.duration:.3g}초인 기록은 주기 {longest:.3g}초까지 보정할 수 없습니다",
            "longest",
        )
    if len(record) > MOST_MATCHED_POINTS:
        raise OutOfRange(
            f"at most {MOST_MATCHED_POINTS:,} points are matched; cut off the record's quiet ends",
            f"보정은 {MOST_MATCHED_POINTS:,}점까지 가능합니다. 기록 앞뒤의 조용한 구간을 잘라내십시오",
            "acc",
        )
    record.check_moves()
    if len(record) < 6 or np.ptp(record.acceleration[1:-1]) < 1e-9 * record.pga:
        raise OutOfRange("the record does not shake", "진동이 없는 기록입니다", "acc")


def match_record(
    record: Record, target: Target, shortest: float, longest: float, least: float = LEAST_RATIO
) -> Match:
    """The record changed so that its 5 % spectrum lies between ``least`` and 1.3 times the target's.

    The step and the length stay, and the result ends at rest. A record that cannot be brought so near is refused.
    """
    _check_range(record, shortest, longest)
    return _matched(record, Aim.of(target, shortest, longest), least)


@kept
def _matched(record: Record, aim: Aim, least: float) -> Match:
    from xl_udfs.ground_motion.matching import Matcher, envelope_of

    unit = record.scaled_to(1).acceleration
    matcher = Matcher(aim.matched, aim.at_matched, envelope_of(unit - unit.mean(), record.dt), record.dt)
    best, ratio = record, np.array([1, np.inf])
    for done, acc in enumerate(matcher.adjustments(unit)):
        trial = Record(acc, record.dt, f"{record.title} (matched)".strip())
        reached = aim.ratio(trial)
        if reached.max() / reached.min() < ratio.max() / ratio.min():
            best, ratio = trial, reached
        if ratio.max() / ratio.min() <= CLOSE_ENOUGH + EASING * done:
            break
    lift = max(1.0, least / ratio.min() * (1 + 1e-12))
    if not lift * ratio.max() <= HIGHEST_RATIO:
        raise OutOfRange(
            "the record cannot be matched to within 130 % of this spectrum; try a longer record or fewer periods",
            "기록을 이 스펙트럼의 130 % 이내로 보정할 수 없습니다. 더 긴 기록을 쓰거나 보정 구간을 줄이십시오",
            "acc",
        )
    before = response_spectrum(record, aim.checked)
    return Match(
        record, best.scaled(lift), aim.checked, aim.at_checked, before, lift * ratio * aim.at_checked
    )


def kds_match(
    record: Record,
    s: float,
    site_class: str = "S1",
    shortest: float | None = None,
    longest: float | None = None,
) -> Match:
    """Matched to the KDS design spectrum; from T0 to 2 TL unless other periods are given."""
    shortest = shortest or plateau(s, site_class)[0]
    return match_record(record, kds_target(s, site_class), shortest, longest or LONGEST_CHECKED)


def table_match(
    record: Record,
    periods: Floats,
    target: Floats,
    shortest: float | None = None,
    longest: float | None = None,
) -> Match:
    """Matched to a spectrum that is straight between its points on logarithmic axes; over all that it can be."""
    if len(periods) != len(target):
        raise BadValue(
            f"has {len(target)} values for {len(periods)} periods",
            f"주기는 {len(periods)}개인데 값이 {len(target)}개입니다",
            "target",
        )
    if (np.diff(periods) <= 0).any() or periods[0] < 0:
        raise OutOfRange("the periods must rise from row to row", "주기는 행마다 커져야 합니다", "periods")
    if (target <= 0).any():
        raise OutOfRange("the target spectrum must be positive", "목표 스펙트럼은 양수여야 합니다", "target")
    shortest = shortest or max(periods[0], 0.05, STEPS_A_PERIOD * record.dt)
    longest = longest or min(periods[-1], LONGEST_CHECKED)
    if shortest < periods[0] or longest > periods[-1]:
        raise OutOfRange(
            f"the target is given only from {periods[0]:g} to {periods[-1]:g} s",
            f"목표 스펙트럼이 {periods[0]:g}~{periods[-1]:g}초에만 주어져 있습니다",
            "periods",
        )

    def between(at: Floats) -> Floats:
        first = int(periods[0] == 0)  # a period of 0 has no logarithm
        curved = np.exp(np.interp(np.log(at), np.log(periods[first:]), np.log(target[first:])))
        return np.where(at < periods[first], np.interp(at, periods, target), curved)

    return match_record(record, between, shortest, longest)


Shortest = Annotated[float | None, SHORTEST]
Longest = Annotated[float | None, LONGEST]
# Six points that end at rest, without drift, can only be a third difference. Its Sa at 0.305 s is 5.6.
_BRIEF, _SHAPE = [0, 0.1, -0.2, 0.2, 0, 0], np.array([0, 1, -3, 3, -1, 0])


@cell_function(
    "A record matched to a 5 % spectrum given by points, ending at rest; up to 6 s unless told otherwise",
    "점으로 주어진 5 % 스펙트럼에 맞추어 보정한 기록(스펙트럼보정). 구간을 비우면 6초까지",
    returns=ACCELERATIONS,
    source=f"{CLAUSE}; Lilhanand and Tseng (1988)",
    example=Example((_BRIEF, 0.1, [0.3, 0.31], [0.5, 0.5]), (0.091 * _SHAPE).tolist(), 1e-2),
)
def gm_match(
    acc: Accelerations,
    dt: Step,
    periods: Annotated[Floats, Series(MATCHED_PERIOD, min_rows=2, max_rows=10_000)],
    target: Annotated[Floats, Series(TARGET, min_rows=2, max_rows=10_000)],
    shortest: Shortest = None,
    longest: Longest = None,
) -> Floats:
    return table_match(Record(acc, dt), periods, target, shortest, longest).matched.acceleration


@cell_function(
    "A record matched to the KDS design spectrum, ending at rest; from T0 to 6 s unless told otherwise",
    "KDS 표준설계응답스펙트럼에 맞추어 보정한 기록(스펙트럼보정). 구간을 비우면 T0~6초",
    returns=ACCELERATIONS,
    source=f"{CLAUSE}; Lilhanand and Tseng (1988)",
    example=Example((_BRIEF, 0.1, 0.154, "S1", 0.3, 0.31), (0.0773 * _SHAPE).tolist(), 1e-2),
)
def gm_match_kds(
    acc: Accelerations,
    dt: Step,
    s: Effective,
    site_class: SiteClass = "S1",
    shortest: Shortest = None,
    longest: Longest = None,
) -> Floats:
    return kds_match(Record(acc, dt), s, site_class, shortest, longest).matched.acceleration
