"""An acceleration record, its measures, and its scaling and baseline correction."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from xl_udfs.cells import (
    GRAVITY,
    Example,
    Field,
    Floats,
    Number,
    OutOfRange,
    Row,
    Series,
    Table,
    cell_function,
)

MOST_POINTS = 1_000_000
# Five times the strongest shaking ever recorded. More than this is gal taken for g.
MOST_ACCELERATION = 20.0

ACCELERATION = Number(
    "g", "Ground acceleration", "지반가속도", at_least=-MOST_ACCELERATION, at_most=MOST_ACCELERATION
)
ACCELERATIONS = Series(ACCELERATION, min_rows=2, max_rows=MOST_POINTS)
STEP = Number("s", "Time step", "시간간격", at_least=1e-5, at_most=0.5)
TIME = Number("s", "Time", "시간")
PGA = Number("g", "Peak ground acceleration", "최대지반가속도", above=0, at_most=MOST_ACCELERATION)
BASELINE_ORDER = Number("", "Degree of the baseline", "기준선 다항식 차수", at_least=0, at_most=6, whole=True)
VELOCITY = Number("m/s", "Ground velocity", "지반속도")
DISPLACEMENT = Number("mm", "Ground displacement", "지반변위")
SHARE = Number("", "Share of the Arias intensity", "Arias 강도의 누적 비율", above=0, below=1)

Accelerations = Annotated[Floats, ACCELERATIONS]
Step = Annotated[float, STEP]

PULSE = [0, 0.1, 0, -0.1, 0]


@dataclass(frozen=True, eq=False)
class Record:
    """Ground acceleration in g, every ``dt`` seconds from time 0 and linear in between."""

    acceleration: Floats
    dt: float
    title: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "acceleration", np.ascontiguousarray(self.acceleration, dtype=float))

    def __len__(self) -> int:
        return len(self.acceleration)

    @property
    def time(self) -> Floats:
        return np.round(np.arange(len(self)) * self.dt, 10)

    @property
    def duration(self) -> float:
        return (len(self) - 1) * self.dt

    @property
    def pga(self) -> float:
        return float(abs(self.acceleration).max())

    @property
    def velocity(self) -> Floats:
        """In m/s, from rest."""
        return GRAVITY * _running_integral(self.acceleration, self.dt)

    @property
    def displacement(self) -> Floats:
        """In mm. The second term makes the trapezoidal rule exact for a velocity that is quadratic."""
        bow = GRAVITY * self.dt**2 / 12 * (self.acceleration - self.acceleration[0])
        return 1000 * (_running_integral(self.velocity, self.dt) - bow)

    @property
    def arias(self) -> Floats:
        """The Arias intensity so far, in m/s."""
        return math.pi * GRAVITY / 2 * _running_integral(self.acceleration**2, self.dt)

    def significant_duration(self, start: float = 0.05, end: float = 0.95) -> float:
        if start >= end:
            raise OutOfRange("must be greater than from_share", "from_share보다 커야 합니다", "to_share")
        self.check_moves()
        arias = self.arias
        begins, ends = np.interp([start * arias[-1], end * arias[-1]], arias, self.time)
        return float(ends - begins)

    def check_moves(self) -> None:
        if self.pga < 1e-30:
            raise OutOfRange("the record is zero throughout", "기록의 값이 모두 0입니다", "acc")

    def scaled(self, factor: float) -> "Record":
        return replace(self, acceleration=factor * self.acceleration)

    def scaled_to(self, pga: float) -> "Record":
        self.check_moves()
        return self.scaled(pga / self.pga)

    def filtered(self, frequencies: Floats, gains: Floats) -> "Record":
        """Each frequency times its gain, with no change of phase. The gain is level beyond those given."""
        size = 2 ** math.ceil(math.log2(2 * len(self)))
        gain = np.interp(np.fft.rfftfreq(size, self.dt), frequencies, gains)
        return replace(
            self, acceleration=np.fft.irfft(np.fft.rfft(self.acceleration, size) * gain)[: len(self)]
        )

    def baseline_corrected(self, order: int = 2) -> "Record":
        """Less the polynomial that leaves the least mean square velocity (Berg and Housner, 1961).

        A fit to the acceleration itself would leave the drift that a small, late offset causes.
        """
        if len(self) < order + 3:
            raise OutOfRange(
                "the record is too short for this degree", "이 차수에는 기록이 너무 짧습니다", "order"
            )
        shapes = np.polynomial.legendre.legvander(np.linspace(-1, 1, len(self)), order)
        drifts = np.column_stack([_running_integral(shape, self.dt) for shape in shapes.T])
        amounts = np.linalg.lstsq(drifts, self.velocity / GRAVITY)[0]
        return replace(self, acceleration=self.acceleration - shapes @ amounts)


def fast_length(count: int) -> int:
    """The least length from ``count`` up with no factors but 2, 3 and 5, whose Fourier transform is quick."""
    bits = count.bit_length()
    odd = (3**threes * 5**fives for threes in range(bits) for fives in range(bits // 2 + 1))
    return min(factor << ((count - 1) // factor).bit_length() for factor in odd)


def _running_integral(values: Floats, dt: float) -> Floats:
    return np.concatenate([[0.0], np.cumsum(values[1:] + values[:-1]) * (dt / 2)])


@cell_function(
    "Peak acceleration, velocity and displacement of a record, without their signs",
    "기록의 최대 지반가속도, 속도, 변위(절댓값)",
    returns=Row(
        "Peak values", "최댓값", Field("pga", PGA), Field("pgv", VELOCITY), Field("pgd", DISPLACEMENT)
    ),
    source="Exact integration from rest",
    example=Example((PULSE, 0.1), [0.1, 0.0980665, 19.6133]),
)
def gm_peaks(acc: Accelerations, dt: Step) -> list[float]:
    record = Record(acc, dt)
    return [record.pga, abs(record.velocity).max(), abs(record.displacement).max()]


@cell_function(
    "Time, acceleration, velocity and displacement of a record",
    "기록의 시간, 가속도, 속도, 변위 이력",
    returns=Table(
        "Histories",
        "시간이력",
        Field("time", TIME),
        Field("acc", ACCELERATION),
        Field("velocity", VELOCITY),
        Field("displacement", DISPLACEMENT),
    ),
    source="Exact integration from rest",
    example=Example(([0.1, 0.1], 0.1), [[0, 0.1, 0, 0], [0.1, 0.1, 0.0980665, 4.903325]]),
)
def gm_integrate(acc: Accelerations, dt: Step) -> Floats:
    record = Record(acc, dt)
    return np.column_stack([record.time, acc, record.velocity, record.displacement])


@cell_function(
    "Arias intensity",
    "Arias 강도",
    returns=Number("m/s", "Arias intensity", "Arias 강도"),
    source="Arias (1970)",
    example=Example((PULSE, 0.1), 0.0308085),
)
def gm_arias(acc: Accelerations, dt: Step) -> float:
    return float(Record(acc, dt).arias[-1])


@cell_function(
    "Significant duration: from 5 to 95 % of the Arias intensity, or between other shares (KDS: 5 to 75 %)",
    "유효지속시간: Arias 강도 5~95 % 구간 또는 지정한 구간(KDS 강진동지속시간은 5~75 %)",
    returns=Number("s", "Significant duration", "유효지속시간"),
    source="Trifunac and Brady (1975); KDS 17 10 00 §4.2.1.4(10)",
    example=Example((PULSE, 0.1), 0.36),
)
def gm_duration(
    acc: Accelerations,
    dt: Step,
    from_share: Annotated[float, SHARE] = 0.05,
    to_share: Annotated[float, SHARE] = 0.95,
) -> float:
    return Record(acc, dt).significant_duration(from_share, to_share)


@cell_function(
    "A record scaled to a peak acceleration",
    "최대지반가속도에 맞추어 배율을 조정한 기록",
    returns=ACCELERATIONS,
    source="Linear scaling",
    example=Example(([0, 0.1, -0.2], 0.154), [0, 0.077, -0.154]),
)
def gm_scale(acc: Accelerations, pga: Annotated[float, PGA]) -> Floats:
    return Record(acc, 1.0).scaled_to(pga).acceleration


@cell_function(
    "A record less the polynomial baseline that leaves the least mean square velocity",
    "속도의 제곱평균이 최소가 되는 다항식 기준선을 뺀 기록",
    returns=ACCELERATIONS,
    source="Berg and Housner (1961)",
    example=Example(([0.11, -0.09, 0.11, -0.09], 0.01, 0), [0.1, -0.1, 0.1, -0.1]),
)
def gm_baseline(acc: Accelerations, dt: Step, order: Annotated[int, BASELINE_ORDER] = 2) -> Floats:
    return Record(acc, dt).baseline_corrected(order).acceleration
