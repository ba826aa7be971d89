"""Response spectra, and the response of one elastic or bilinear oscillator."""

import math
from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np

from xl_udfs.cells import GRAVITY, Example, Field, Floats, Number, OutOfRange, Series, Table, cell_function
from xl_udfs.cells.tables import is_range
from xl_udfs.ground_motion.record import TIME, Accelerations, Record, Step
from xl_udfs.kept import kept

MM = 1000 * GRAVITY  # in a displacement of 1 g·s²
# Some seconds of work; real use is a thousandth of it.
MOST_ELASTIC_STEPS, MOST_BILINEAR_STEPS = 5 * 10**9, 5 * 10**8
RIGID = 1e-6  # s

PERIOD = Number("s", "Period", "주기", at_least=0, at_most=1000)
NATURAL_PERIOD = Number("s", "Natural period", "고유주기", at_least=0.001, at_most=1000)
DAMPING = Number("", "Damping ratio", "감쇠비", at_least=0, below=1)
SPECTRAL = Number("g", "Spectral acceleration", "스펙트럼 가속도")
YIELD = Number("", "Yield force over weight; blank: elastic", "항복강도/중량(비우면 탄성)", above=0)
HARDENING = Number("", "Post-yield stiffness ratio", "항복 후 강성비", at_least=0, at_most=1)
DISPLACEMENT = Number("mm", "Relative displacement", "상대변위")

Damping = Annotated[float, DAMPING]


class ShapedSeries(Series):
    """Keeps the shape of one cell or of a row, so that a spectrum lies as its periods do."""

    def parse(self, value: object, unit: str = "") -> Any:
        values = super().parse(value)
        if not is_range(value):
            return values.reshape(())
        rows: Any = value
        return values[None, :] if len(rows) == 1 and is_range(rows[0]) else values


def log_periods(shortest: float, longest: float, a_decade: int) -> Floats:
    return np.geomspace(shortest, longest, math.ceil(a_decade * math.log10(longest / shortest) - 1e-9) + 1)


def _check_work(steps: int, limit: int) -> None:
    if steps > limit:
        raise OutOfRange(
            f"this needs {steps:.1e} time steps, and the limit is {limit:.0e}; use a shorter record or fewer short periods",
            f"시간 적분이 {steps:.1e}단계로 한도 {limit:.0e}를 넘습니다. 기록 길이나 단주기 개수를 줄이십시오",
        )


def response_spectrum(record: Record, periods: Floats, damping: float = 0.05) -> Floats:
    """Pseudo-acceleration in g. At a period of 0 it is the peak ground acceleration."""
    from xl_udfs.solvers.site import oscillator

    periods = np.asarray(periods, dtype=float)
    spectrum, flexible = np.full(periods.shape, record.pga), periods > RIGID
    if flexible.any():
        periods = periods[flexible]
        _check_work(int(oscillator.looks_a_step(periods, record.dt).sum()) * len(record), MOST_ELASTIC_STEPS)
        peaks = oscillator.elastic_peaks(record.acceleration, record.dt, periods, damping)
        spectrum[flexible] = peaks * (2 * np.pi / periods) ** 2
    return spectrum


@kept
def spectra_of(records: Sequence[Record], periods: Floats) -> Floats:
    """At 5 %, in a row for each record."""
    return np.array([response_spectrum(record, periods) for record in records])


def oscillator_response(
    record: Record, period: float, damping: float, yield_coeff: float | None = None, hardening: float = 0.0
) -> tuple[Floats, Floats, float]:
    """Displacement in mm and spring force over weight at each sample, and the peak displacement in mm."""
    from xl_udfs.solvers.site import bilinear, oscillator

    acc, dt, stiffness = record.acceleration, record.dt, (2 * math.pi / period) ** 2
    if yield_coeff is not None:
        _check_work(bilinear.substeps_at(period, dt) * len(record), MOST_BILINEAR_STEPS)
        history, force, peak = bilinear.on_one_spring(acc, dt, period, damping, yield_coeff, hardening)
        # A spring that never yields gets the elastic answer, to the last digit.
        if peak * stiffness > yield_coeff and hardening < 1:
            return MM * history, force, MM * peak
    periods = np.array([float(period)])
    history = oscillator.elastic_histories(acc, dt, periods, damping)[0]
    return MM * history, stiffness * history, MM * oscillator.elastic_peaks(acc, dt, periods, damping).item()


@cell_function(
    "Response spectrum: the pseudo-acceleration at each period",
    "응답스펙트럼: 주기별 유사가속도",
    returns=Series(SPECTRAL),
    source="Nigam and Jennings (1969)",
    example=Example(([0.1] * 6, 0.1, [0, 1, 2], 0), [0.1, 0.2, 0.1]),
)
def gm_spectrum(
    acc: Accelerations,
    dt: Step,
    periods: Annotated[Floats, ShapedSeries(PERIOD, max_rows=10_000)],
    damping: Damping = 0.05,
) -> Floats:
    return response_spectrum(Record(acc, dt), periods, damping)


@cell_function(
    "Peak displacement of an elastic or bilinear oscillator",
    "탄성 또는 이선형 단자유도계의 최대변위",
    returns=Number("mm", "Peak displacement", "최대변위"),
    source="Chopra, Dynamics of Structures, chapters 5 to 7",
    example=Example(([0.1] * 6, 0.1, 1, 0), 49.6811),
)
def sdof_peak(
    acc: Accelerations,
    dt: Step,
    period: Annotated[float, NATURAL_PERIOD],
    damping: Damping,
    yield_coeff: Annotated[float | None, YIELD] = None,
    hardening: Annotated[float, HARDENING] = 0.0,
) -> float:
    return oscillator_response(Record(acc, dt), period, damping, yield_coeff, hardening)[2]


@cell_function(
    "Time, displacement and spring force over weight of an elastic or bilinear oscillator",
    "탄성 또는 이선형 단자유도계의 시간, 변위, 복원력/중량 이력",
    returns=Table(
        "Response history",
        "응답이력",
        Field("time", TIME),
        Field("displacement", DISPLACEMENT),
        Field("force", Number("", "Spring force over weight", "복원력/중량")),
    ),
    source="Chopra, Dynamics of Structures, chapters 5 to 7",
    example=Example(([0.1] * 3, 0.25, 1, 0), [[0, 0, 0], [0.25, -24.8405, -0.1], [0.5, -49.6811, -0.2]]),
)
def sdof_history(
    acc: Accelerations,
    dt: Step,
    period: Annotated[float, NATURAL_PERIOD],
    damping: Damping,
    yield_coeff: Annotated[float | None, YIELD] = None,
    hardening: Annotated[float, HARDENING] = 0.0,
) -> Floats:
    record = Record(acc, dt)
    displacement, force, _ = oscillator_response(record, period, damping, yield_coeff, hardening)
    return np.column_stack([record.time, displacement, force])


@cell_function(
    "Yield displacement of an oscillator",
    "단자유도계의 항복변위",
    returns=Number("mm", "Yield displacement", "항복변위"),
    source="Chopra, Dynamics of Structures, chapter 7",
    example=Example((1, 0.1), 24.8405),
)
def sdof_yield_displacement(
    period: Annotated[float, NATURAL_PERIOD],
    yield_coeff: Annotated[float, Number("", "Yield force over weight", "항복강도/중량", above=0)],
) -> float:
    return 1000 * GRAVITY * yield_coeff * (period / (2 * math.pi)) ** 2
