"""A frame's pushover and time histories."""

import math
import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from typing import NamedTuple

import numpy as np

from xl_udfs.cells import Floats, InputError, OutOfRange, Text
from xl_udfs.solvers.frame import steps
from xl_udfs.solvers.frame.equations import MOST_ITERATIONS, MOVED, UNBALANCE, WAY, equilibrate, retreat
from xl_udfs.solvers.frame.model import Frame, State, storey_drifts

BETAS = {"average": 1 / 4, "linear": 1 / 6}
# The longest stable step of linear acceleration, over the shortest period.
LINEAR_LIMIT = math.sqrt(3) / math.pi
COLLAPSE = 0.2  # a drift ratio at which small-displacement theory says nothing
MOST_STEPS = 500_000
MOST_ENERGY_ERROR = 0.01
COAST = 3  # first periods of free vibration that a design run adds
_MOST_VALUES = 6e7
_BATCH = 500  # steps between looks at the progress and the drifts
_MOST_ROUNDS = 2000  # of adding gravity's push within one stroke
_LEAP = 5  # times the gain of drift that a stroke aims at
_SPRINGS = ("end_i", "end_j", "shear")
ELASTIC, CRACKED, YIELDED = range(3)


class Response(NamedTuple):
    """Histories have a row for each step and a column for each storey.

    Members have a row each, with a column for the first end, the second end and shear.
    """

    drifts: Floats
    shears: Floats  # restoring forces less P δ / H, without damping
    ductility: Floats
    plastic: Floats  # the furthest deformation past the yield point
    cracked: np.ndarray
    member_forces: Floats  # the largest
    sagging: Floats  # one for each member: the largest moment that peaks within its span
    dt: float = 0.0
    energy: Floats = np.zeros((1, 4))  # input, kinetic, damped, absorbed
    cuts: int = 0
    collapse: Text | None = None  # when and where, if that ended the run

    @property
    def peak_drifts(self) -> Floats:
        return abs(self.drifts).max(0)

    @property
    def peak_shears(self) -> Floats:
        return abs(self.shears).max(0)

    @property
    def states(self) -> np.ndarray:
        return np.where(self.ductility > 1, YIELDED, np.where(self.cracked, CRACKED, ELASTIC))

    @property
    def energy_error(self) -> float:
        """The largest imbalance at any time, over the largest input."""
        supplied = self.energy[:, steps.INPUT]
        return float(abs(2 * supplied - self.energy.sum(1)).max() / (supplied.max() or 1))


def _response(state: State, sways: Floats, forces: Floats) -> Response:
    springs = np.stack([state.members[name] for name in _SPRINGS], 1)
    return Response(
        storey_drifts(sways),
        forces[:, ::-1].cumsum(1)[:, ::-1],
        (springs["reach"] / springs["yield_x"]).max(-1),
        (springs["reach"] - springs["yield_x"]).max(-1).clip(0),
        (springs["reach"] / springs["crack_x"]).max(-1) > 1,
        springs["largest_f"].copy(),
        state.members["sagging"].copy(),
    )


def _no_convergence(frame: Frame, state: State, when: Text) -> OutOfRange:
    # Unbalance times correction is work, which compares moments with forces.
    work = state.vectors[UNBALANCE] * state.vectors[WAY]
    place = frame.unknowns[int(np.nan_to_num(abs(work[:-1]), nan=np.inf).argmax())]
    return OutOfRange(
        f"no equilibrium {when.en}, even with the step cut to 1/{2**steps.MOST_CUTS}; the largest unbalance is in {place.en}",
        f"{when.ko}: 증분을 1/{2**steps.MOST_CUTS}까지 줄여도 수렴하지 않습니다. 불평형력이 가장 큰 곳: {place.ko}",
    )


def _stroke(frame: Frame, state: State, reach: Floats) -> bool:
    """Find equilibrium, leaving the whole move in the state. Fails if a storey's drift gains more than ``reach``.

    Gravity's push follows each round as a load, so that every round stays convex and ends on a stable state.
    """
    vectors, floors = state.vectors, slice(frame.joints, -1)
    whole, settled = np.zeros(vectors.shape[1]), False
    for count in range(_MOST_ROUNDS):
        converged = equilibrate(*state, count == 0, MOST_ITERATIONS)
        whole += vectors[MOVED]
        if not converged or (abs(storey_drifts(whole[floors])) > reach).any():
            break
        push = frame.geometric @ vectors[MOVED, floors]
        if settled := bool(abs(push).max() <= 1e-7 * abs(frame.geometric @ whole[floors]).max()):
            break
        vectors[UNBALANCE, floors] += push
    vectors[MOVED] = whole
    return settled


def pushover(frame: Frame, pattern: Floats, drift_ratio: float, points: int = 200) -> Response:
    """Push with floor forces in a fixed pattern until some storey reaches a drift ratio.

    The forces come through a stiff spring whose far end is moved, which follows a plateau as easily as a slope.
    With P–Δ the push ends sooner where no lateral strength is left, or where the frame snaps through.
    """
    state, share = frame.start(), pattern / abs(pattern).sum()
    members, outer, _, vectors = state
    floors = slice(frame.joints, -1)
    elastic = frame.shapes @ (frame.shapes.T @ share * (frame.periods / (2 * np.pi)) ** 2)
    jack = 100 / (share @ elastic)
    outer[:] = jack * np.outer(share, share)

    def largest_ratio(sways: Floats) -> float:
        return float(abs(storey_drifts(sways) / frame.heights).max())

    sways, forces = [np.zeros(frame.floors)], [np.zeros(frame.floors)]
    stroke, rate = 0.0, largest_ratio(elastic) / (share @ elastic)
    leans = frame.leaning.any()
    reach = frame.heights * (_LEAP * drift_ratio / points if leans else np.inf)
    while (left := drift_ratio - largest_ratio(sways[-1])) > 1e-6 * drift_ratio:
        # Each stroke aims at an equal gain of drift, by the rate of the last.
        gain = min(drift_ratio / points, left) / rate
        for cut in range(steps.MOST_CUTS + 1):
            vectors[UNBALANCE] = -vectors[steps.FORCE]
            vectors[UNBALANCE, floors] += jack * share * (stroke + gain - share @ sways[-1])
            converged = _stroke(frame, state, reach)
            if converged or cut == steps.MOST_CUTS or not retreat(members, outer, vectors):
                break
            gain /= 2
        if leans and not converged and len(sways) > 1 and retreat(members, outer, vectors):
            break
        if not converged or len(sways) > 50 * points:
            ratio = f"{largest_ratio(sways[-1]):.3%}"
            raise _no_convergence(frame, state, Text(f"at a drift ratio of {ratio}", f"층간변형각 {ratio}"))
        steps.accept(members, vectors)
        steps.lean(frame.leaning, vectors)
        stroke, rate = stroke + gain, largest_ratio(vectors[MOVED, floors]) / gain
        sways.append(vectors[steps.POSITION, floors].copy())
        forces.append(vectors[steps.FORCE, floors].copy())
        if share @ forces[-1] <= 0:
            break
    return _response(state, np.array(sways), np.array(forces))


def _steps(frame: Frame, ground: Floats, dt: float, longest: float, coast: float) -> tuple[int, int]:
    """Into how many parts each step of a record is divided, and how many steps that makes in all."""
    parts = max(1, math.ceil(dt / longest * (1 - 1e-9)))
    if (count := (len(ground) - 1 + math.ceil(coast * frame.periods[0] / dt)) * parts) > MOST_STEPS:
        raise OutOfRange(
            f"the motion needs {count:,} steps, and the limit is {MOST_STEPS:,}",
            f"해석 단계가 {count:,}개로 한도 {MOST_STEPS:,}개를 넘습니다",
        )
    return parts, count


def _check_linear(frame: Frame, dt: float) -> None:
    if dt > (limit := LINEAR_LIMIT * frame.periods[-1]):
        raise OutOfRange(
            f"linear acceleration is unstable with a step of {dt:.3g} s: the shortest period needs {limit:.3g} s or less",
            f"시간간격 {dt:.3g} s에서는 선형가속도법이 불안정합니다. 최단 주기에 대해 {limit:.3g} s 이하여야 합니다",
            "time_step",
        )
    # A joint between members of unlike damping lags behind its forces, and that has a limit of its own.
    if np.ptp(frame.lags) and dt > (limit := 6 * frame.lags.min()):
        raise OutOfRange(
            f"linear acceleration is unstable with so little damping in one part, unless the step is under {limit:.3g} s; use average acceleration",
            f"한쪽의 감쇠가 작아 시간간격이 {limit:.3g} s를 넘으면 선형가속도법이 불안정합니다. 평균가속도법을 사용하십시오",
            "time_step",
        )


def _collapse(frame: Frame, sways: Floats, time: float) -> Text | None:
    if (standing := abs(storey_drifts(sways)) <= COLLAPSE * frame.heights).all():
        return None
    place = frame.unknowns[frame.joints + int(standing.argmin())]
    return Text(
        f"the frame collapses at {time:.3f} s: {place.en} passes a drift ratio of {COLLAPSE:.0%}",
        f"{time:.3f} s에 골조가 붕괴합니다. 층간변형각이 {COLLAPSE:.0%}를 넘은 곳: {place.ko}",
    )


def time_history(
    frame: Frame,
    ground: Floats,
    dt: float,
    longest_step: float = math.inf,
    method: str = "average",
    coast: float = 0.0,
    progress: Callable[[float], None] = lambda fraction: None,
    most_iterations: int = MOST_ITERATIONS,
) -> Response:
    """The response from rest to a ground acceleration, whose step is divided to be at most ``longest_step``.

    The run goes on for ``coast`` first periods after the record, since the peak of a short one may come late.
    A collapse ends it, and the response says so.
    """
    parts, count = _steps(frame, ground, dt, longest_step, coast)
    ground = np.interp(np.arange(count + 1) / parts, np.arange(len(ground) + 1), np.r_[ground, 0])
    dt /= parts
    if method == "linear":
        _check_linear(frame, dt)
    state, cuts, collapse, end = frame.start(), 0, None, 0
    floors = frame.mass, frame.leaning, frame.geometric, COLLAPSE * frame.heights
    sways, forces = np.zeros((2, len(ground), frame.floors))
    energy = np.zeros((len(ground), 4))
    for first in range(0, len(ground) - 1, _BATCH):
        batch = slice(first, first + _BATCH + 1)
        histories = sways[batch], forces[batch], energy[batch]
        done, cut = steps.advance(
            *state, *floors, ground[batch], dt, BETAS[method], most_iterations, *histories
        )
        cuts, end = cuts + cut, first + done
        if collapse := _collapse(frame, sways[end], end * dt):
            break
        if done < len(ground[batch]) - 1:
            time = f"{(end + 1) * dt:.3f} s"
            raise _no_convergence(frame, state, Text(f"at {time}", time))
        progress(end / (len(ground) - 1))
    response = _response(state, sways[: end + 1], forces[: end + 1])
    return response._replace(dt=dt, energy=energy[: end + 1], cuts=cuts, collapse=collapse)


def time_histories(
    frame: Frame,
    motions: Sequence[tuple[Floats, float, float]],
    method: str = "average",
    coast: float = 0.0,
    progress: Callable[[float], None] = lambda fraction: None,
) -> list[Response]:
    """Run motions (acceleration, its step, the longest step to take) side by side, one on each processor.

    ``progress`` is called on the caller's thread. A refusal carries the motion's number as its row.
    """
    fractions, abandoned = [0.0] * len(motions), threading.Event()
    if frame.floors * sum(len(ground) * max(1, dt / step) for ground, dt, step in motions) > _MOST_VALUES:
        raise OutOfRange(
            "the histories of all the motions would take over 1 GB; run fewer at a time, or take a longer step",
            "전체 지진파의 시간이력이 1 GB를 넘습니다. 나누어 실행하거나 시간간격을 늘리십시오",
            "time_step",
        )

    def run(index: int) -> Response:
        def note(fraction: float) -> None:
            fractions[index] = fraction
            if abandoned.is_set():
                raise CancelledError

        try:
            return time_history(frame, *motions[index], method, coast, note)
        except InputError as error:
            raise error.in_row(index) from None

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        futures = [pool.submit(run, index) for index in range(len(motions))]
        try:
            # Waiting in order reports the same refusal on every run.
            for future in futures:
                while not wait([future], 0.1).done:
                    progress(sum(fractions) / len(motions))
                future.result()
        finally:
            abandoned.set()
    progress(1.0)
    return [future.result() for future in futures]
