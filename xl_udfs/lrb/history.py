"""Nonlinear time history of the rigid deck on its bilinear bearings and elastic, massless piers."""

from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple

import numpy as np

from xl_udfs.cells import GRAVITY, Columns, Example, Field, Floats, Number, OutOfRange, Row, cell_function
from xl_udfs.ground_motion import (
    ACCELERATIONS,
    STEP,
    Match,
    Record,
    Surface,
    Target,
    artificial_motions,
    originals,
)
from xl_udfs.kept import kept
from xl_udfs.lrb import isolation, seismic
from xl_udfs.lrb.isolation import Support

CLAUSE = "KDS 24 17 11 §4.7.7.5"
VISCOUS_DAMPING = Number(
    "",
    "Viscous damping ratio, on the elastic stiffness",
    "점성감쇠비(초기강성 기준)",
    at_least=0,
    at_most=0.5,
)
LEAST_MOTIONS, MOTIONS_FOR_MEAN = 4, 7
MAX_WORK = 200_000_000  # substeps × supports
_G = 1000 * GRAVITY
# The code's spectrum is flat down to zero period, which no motion's is; isolation is far from there.
SHORTEST_MATCHED, LONGEST_MATCHED = 0.1, 6.0


class History(NamedTuple):
    displacement: float
    base_shear: float
    bearing_displacements: Floats
    forces: Floats
    # At each sample:
    deck_history: Floats
    force_history: Floats  # a column for each support


def time_history(supports: Sequence[Support], record: Record, damping: float = 0.0) -> History:
    """A bilinear bearing in series with an elastic pier is itself bilinear, with the same yield force."""
    from xl_udfs.solvers.site import bilinear

    weights, qd, kd, dy, pier = np.array(supports, dtype=float).T
    if not dy.all():
        raise OutOfRange(
            "a time history needs every dy above 0", "시간이력해석에서는 dy가 0보다 커야 합니다", "supports"
        )
    mass, series = weights.sum() / _G, isolation.lrb_series_stiffness.raw
    elastic = series(kd + qd / dy, pier) / mass
    if bilinear.substeps_for(elastic, record.dt) * len(record) * len(supports) > MAX_WORK:
        raise OutOfRange(
            f"the record is too long for so stiff a bridge: over {MAX_WORK:,} steps × supports",
            f"교량 강성에 비해 기록이 너무 깁니다(단계 수 × 지점 수 {MAX_WORK:,} 초과)",
        )
    deck, forces, peak, peak_forces, peak_total = bilinear.on_springs(
        _G * record.acceleration, record.dt, damping, elastic, series(kd, pier) / mass, (qd + kd * dy) / mass
    )
    own = [isolation.lrb_bearing_displacement.raw(peak, *support[1:]) for support in supports]
    return History(peak, mass * peak_total, np.array(own), mass * peak_forces, deck, mass * forces)


@kept
def time_histories(
    cases: Sequence[Sequence[Support]], records: Sequence[Record], damping: float
) -> list[list[History]]:
    """For each case, under each record."""
    return [[time_history(case, record, damping) for record in records] for case in cases]


class Peaks(NamedTuple):
    """The design values of a set of motions: the first fields of ``History``."""

    displacement: float
    base_shear: float
    bearing_displacements: Floats
    forces: Floats


def design_peaks(runs: Sequence[Sequence[History]], averaged: bool) -> Peaks:
    """Over the motions of each case, the mean or the largest; then the largest of any case."""
    over_motions: Any = np.mean if averaged else np.max
    return Peaks._make(
        np.max([over_motions([run[field] for run in case], axis=0) for case in runs], axis=0)
        for field in range(len(Peaks._fields))
    )


class Motions(NamedTuple):
    given: list[Record]  # once matched; of outcropping bedrock, if there are layers
    matches: list[Match]
    site: Surface | None

    @property
    def surface(self) -> list[Record]:
        """What the bridge is given."""
        return self.site.motions if self.site else self.given

    @property
    def different(self) -> int:
        return len(set(originals(self.given)))

    @property
    def averaged(self) -> bool:
        """A record that is listed twice would weigh twice in a mean."""
        return self.different == len(self.given) >= MOTIONS_FOR_MEAN


def spectrum(accel: float, si: float) -> Target:
    """The isolated bridge's own, at 5 %."""
    return lambda periods: seismic.lrb_ci.raw(accel, si, periods, 1.0)


def design_motions(accel: float, si: float, count: int, seed: int, magnitude: float) -> list[Record]:
    """Motions of the surface, for a site whose layers are not known."""
    return artificial_motions(spectrum(accel, si), count, seed, magnitude, dt=0.01, shortest=SHORTEST_MATCHED)


@cell_function(
    "Peak response of the isolated bridge to a ground motion",
    "지반운동에 대한 면진 교량의 비선형 최대 응답",
    returns=Row(
        "Peaks",
        "최댓값",
        Field("displacement", seismic.DISPLACEMENT),
        Field("base_shear", Number("kN", "Base shear", "밑면전단력")),
    ),
    source=CLAUSE,
    example=Example(([[9806.65, 0, 39.478418, 5]], [0.1] * 6, 0.1), [49.6811, 1961.33], 1e-3),
)
def lrb_time_history(
    supports: Annotated[Columns, isolation.SUPPORTS],
    acc: Annotated[Floats, ACCELERATIONS],
    dt: Annotated[float, STEP],
    damping: Annotated[float, VISCOUS_DAMPING] = 0.0,
) -> tuple[float, float]:
    return time_history(isolation.supports_from(list(supports.values())), Record(acc, dt), damping)[:2]
