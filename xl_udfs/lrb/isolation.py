"""The isolated bridge: a rigid deck on bilinear bearings and elastic piers, iterated to its fixed point."""

import math
import sys
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, Any, NamedTuple

import numpy as np

from xl_udfs.cells import Columns, Example, Field, Number, OutOfRange, Row, Table, cell_function
from xl_udfs.lrb import bearing, seismic
from xl_udfs.lrb.bearing import Displacement, PostYield, Strength, YieldDisplacement

PIER_STIFFNESS = Number("kN/mm", "Pier or abutment stiffness", "하부구조 강성", above=0)
MAX_SUPPORTS = 200
TOLERANCE = 1e-12
_MAX_STEPS = 200
_RIGID_PLASTIC = 1e-100  # mm: stands for a dy of 0, and changes no other


class Response(NamedTuple):
    own: Any  # the bearings' displacement
    force: Any
    energy: Any  # of a cycle


class Support(NamedTuple):
    """Totals of all the bearings on one support. They may be arrays, for many designs at once."""

    weight: float
    qd: Any
    kd: Any
    dy: Any
    pier_stiffness: float = math.inf

    def at(self, deck: Any) -> Response:
        dy = self.dy + _RIGID_PLASTIC
        own = deck
        if np.ndim(self.pier_stiffness) or self.pier_stiffness < math.inf:
            own = lrb_bearing_displacement.raw(deck, self.qd, self.kd, dy, self.pier_stiffness)
        return Response(
            own, bearing.lrb_force.raw(self.qd, self.kd, dy, own), bearing.lrb_edc.raw(self.qd, own, dy)
        )


class State(NamedTuple):
    """The bridge at an assumed deck displacement, and the displacement that the spectrum then gives."""

    displacement: Any
    period: Any
    damping: Any
    damping_factor: Any
    stiffness: Any
    ci: Any
    next_displacement: Any
    bearing_damping: Any  # of the bearings alone, by eq. 4.7-2


class Reach(NamedTuple):
    """The largest responses in one direction."""

    deck: Any
    own: Any  # a row for each support
    force: Any

    def times(self, gain: float) -> "Reach":
        return Reach._make(gain * value for value in self)

    def over(self, other: "Reach") -> float:
        """The largest ratio of any response to the other's."""
        return max(float(np.max(ours / theirs)) for ours, theirs in zip(self, other, strict=True))


@cell_function(
    "The bearing's share of the deck's displacement, on a flexible pier",
    "하부구조 변형을 뺀 받침의 변위",
    returns=seismic.DISPLACEMENT,
    source=seismic.METHOD,
    example=Example((60, 500, 10, 5, 60), 44.2857),
)
def lrb_bearing_displacement(
    disp: Displacement,
    qd: Strength,
    kd: PostYield,
    dy: YieldDisplacement,
    pier_stiffness: Annotated[float, PIER_STIFFNESS] = math.inf,
) -> float:
    yielded = (disp - qd / pier_stiffness) / (1 + kd / pier_stiffness)
    return np.maximum(yielded, disp * dy / (dy + (qd + kd * dy) / pier_stiffness + sys.float_info.min))


@cell_function(
    "Stiffness of the bearings in series with their pier",
    "받침과 하부구조의 직렬 강성",
    returns=seismic.STIFFNESS,
    source=seismic.METHOD,
    example=Example((10, 40), 8),
)
def lrb_series_stiffness(
    stiffness: Annotated[float, Number("kN/mm", "Stiffness of the bearings", "받침 강성", above=0)],
    pier_stiffness: Annotated[float, PIER_STIFFNESS] = math.inf,
) -> float:
    return stiffness / (1 + stiffness / pier_stiffness)


@cell_function(
    "Equivalent viscous damping ratio of the isolated bridge",
    "면진 시스템의 등가감쇠비",
    returns=seismic.DAMPING,
    source=seismic.METHOD,
    example=Example(("2744.187 tonf·cm", "143.936 tonf/cm", 40.45), 0.185444, 1e-3),
)
def lrb_damping(
    energy: Annotated[float, bearing.ENERGY],
    stiffness: Annotated[float, seismic.STIFFNESS],
    disp: Displacement,
) -> float:
    return energy / (2 * math.pi * stiffness * disp**2)


def state_at(displacement: Any, supports: Sequence[Support], accel: float, si: float, code: str) -> State:
    responses = [support.at(displacement) for support in supports]
    stiffness, energy = sum(r.force for r in responses) / displacement, sum(r.energy for r in responses)
    period = seismic.lrb_period.raw(sum(support.weight for support in supports), stiffness)
    damping = lrb_damping.raw(energy, stiffness, displacement)
    b = seismic.lrb_damping_factor.raw(damping)
    return State(
        displacement,
        period,
        damping,
        b,
        stiffness,
        seismic.lrb_ci.raw(accel, si, period, b),
        seismic.lrb_displacement.raw(accel, si, period, b, code),
        energy / (2 * math.pi * sum(r.force * r.own for r in responses)),
    )


def iterate(
    supports: Sequence[Support],
    accel: float,
    si: float,
    code: str,
    start: float = 50.0,
    *,
    secant: bool = False,
) -> Iterator[State]:
    """Each step of the iteration, by substitution or by the quicker secant; the last is the fixed point.

    Either can swing for ever about the yield point, where damping sets in. So every step narrows a bracket,
    and the bracket is halved whenever a step would leave it or gains too little.
    """
    assumed: Any = start + 0 * sum(support.qd for support in supports)
    low, high, last, last_gap = 0.0 * assumed, math.inf + assumed, assumed, math.inf + assumed
    for _ in range(_MAX_STEPS):
        state = state_at(assumed, supports, accel, si, code)
        yield state
        gap = state.next_displacement - assumed
        moving = abs(gap) > TOLERANCE * assumed
        if not np.any(moving):
            return
        low, high = np.where(gap > 0, assumed, low), np.where(gap > 0, high, assumed)
        with np.errstate(all="ignore"):
            reach = np.divide(last - assumed, gap - last_gap) if secant else 1.0
        following = assumed + gap * np.where(reach > 0, reach, 1.0)
        gains = (low < following) & (following < high) & (abs(gap) <= 0.7 * abs(last_gap))
        halved = np.where(high < math.inf, (low + high) / 2, 2 * state.next_displacement)
        last, last_gap = assumed, gap
        assumed = np.where(moving, np.where(gains, following, halved), assumed)[()]
    raise OutOfRange("the iteration does not converge", "반복계산이 수렴하지 않습니다")


def solve(supports: Sequence[Support], accel: float, si: float, code: str) -> State:
    return deque(iterate(supports, accel, si, code, secant=True), maxlen=1)[0]


def envelope(reaches: Iterable[Reach]) -> Reach:
    return Reach._make(np.max(each, axis=0) for each in zip(*reaches, strict=True))


def reach_of(cases: Sequence[Sequence[Support]], states: Sequence[State]) -> Reach:
    """Over some cases of one bridge, each at its own fixed point."""
    reaches = []
    for case, state in zip(cases, states, strict=True):
        own, force, _ = zip(*(support.at(state.displacement) for support in case), strict=True)
        reaches.append(Reach(state.displacement, own, force))
    return envelope(reaches)


def period_and_damping(states: Sequence[State]) -> tuple[Any, Any]:
    """The longest period and the bearings' largest damping, which limit the uniform load method."""
    return np.max([s.period for s in states], axis=0), np.max([s.bearing_damping for s in states], axis=0)


def needs_history(states: Sequence[State]) -> bool:
    period, damping = period_and_damping(states)
    return not (period <= seismic.LONGEST_PERIOD and damping <= seismic.MOST_DAMPING)


def supports_from(columns: Sequence[Sequence[float]]) -> list[Support]:
    """From columns in the order of ``Support``; a blank (NaN) pier stiffness is rigid."""
    return [
        Support(*(math.inf if math.isnan(v) else float(v) for v in row)) for row in zip(*columns, strict=True)
    ]


SUPPORTS = Table(
    "A row for each support, with the totals of its bearings",
    "지점별 한 행(받침 합계)",
    Field("weight", seismic.WEIGHT),
    Field("qd", bearing.STRENGTH),
    Field("kd", bearing.POST_YIELD),
    Field("dy", bearing.YIELD_DISPLACEMENT),
    Field("pier_stiffness", PIER_STIFFNESS, None),
    max_rows=MAX_SUPPORTS,
)


@cell_function(
    "The isolated bridge by the uniform load method, iterated to convergence",
    "등가정적하중법에 의한 면진 교량의 수렴 응답",
    returns=Row(
        "The converged state",
        "수렴 결과",
        Field("displacement", seismic.DISPLACEMENT),
        Field("period", seismic.PERIOD),
        Field("damping", seismic.DAMPING),
        Field("damping_factor", seismic.DAMPING_FACTOR),
        Field("stiffness", seismic.STIFFNESS),
        Field("ci", seismic.RESPONSE),
    ),
    source=seismic.METHOD,
    example=Example(
        ([[10000, 500, 10, 5.556]], 0.154, 1.5), [48.69, 1.4093, 0.2857, 1.6714, 20.269, 0.09807], 1e-3
    ),
)
def lrb_isolate(
    supports: Annotated[Columns, SUPPORTS],
    accel: seismic.Acceleration,
    si: seismic.SoilFactor,
    code: Annotated[str, seismic.CODE] = "KDS",
) -> tuple[float, ...]:
    return solve(supports_from(list(supports.values())), accel, si, code)[:6]
