"""A frame under ground motions."""

import math
import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait

import numpy as np

from xl_udfs.cells import Floats, InputError, OutOfRange, Text
from xl_udfs.solvers.frame import steps
from xl_udfs.solvers.frame.equations import MOST_ITERATIONS
from xl_udfs.solvers.frame.model import Frame, storey_drifts
from xl_udfs.solvers.frame.response import Response, no_convergence, response_of

BETAS = {"average": 1 / 4, "linear": 1 / 6}
# The longest stable step of linear acceleration, over the shortest period.
LINEAR_LIMIT = math.sqrt(3) / math.pi
COLLAPSE = 0.2  # a drift ratio at which small-displacement theory says nothing
MOST_STEPS = 500_000
MOST_ENERGY_ERROR = 0.01
COAST = 3  # first periods of free vibration that a design run adds
_MOST_VALUES = 6e7
_BATCH = 500  # steps between looks at the progress and the drifts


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
            *state, *floors, ground[batch], dt, BETAS[method], MOST_ITERATIONS, *histories
        )
        cuts, end = cuts + cut, first + done
        if collapse := _collapse(frame, sways[end], end * dt):
            break
        if done < len(ground[batch]) - 1:
            time = f"{(end + 1) * dt:.3f} s"
            raise no_convergence(frame, state, Text(f"at {time}", time))
        progress(end / (len(ground) - 1))
    response = response_of(state, sways[: end + 1], forces[: end + 1])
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
