"""A structure pushed and shaken, and the envelope to design it for."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from xl_udfs.cells import GRAVITY, Floats
from xl_udfs.ground_motion import Record
from xl_udfs.kept import kept
from xl_udfs.pile_frame.frames import floor_forces
from xl_udfs.pile_frame.motion_sets import MotionSet
from xl_udfs.pile_frame.structure import Structure
from xl_udfs.solvers.frame.history import COAST, time_histories
from xl_udfs.solvers.frame.model import Frame
from xl_udfs.solvers.frame.pushover import pushover
from xl_udfs.solvers.frame.response import CRACKED, YIELDED, Response

MOST_STEP_EFFECT = 0.02
MOST_STABILITY = 0.1  # P δ / V H, up to which codes let P–Δ be ignored


@kept
def push_over(frame: Frame, pattern: str, sign: int, drift_ratio: float) -> Response:
    return pushover(frame, sign * floor_forces(frame, pattern), drift_ratio)


@kept
def under_motions(
    frame: Frame, records: Sequence[Record], step: float, method: str, *, progress: Callable[[float], None]
) -> list[Response]:
    """Each is followed by free vibration. A refusal carries the motion's number as its row."""
    runs = [(GRAVITY * record.acceleration, record.dt, step) for record in records]
    return time_histories(frame, runs, method, COAST, progress)


def step_effect(response: Response, halved: Response) -> float:
    """The largest change of a storey's peak when the step is halved."""
    ratios = response.peak_drifts / halved.peak_drifts, response.peak_shears / halved.peak_shears
    return float(abs(np.array(ratios) - 1).max())


class Envelope(NamedTuple):
    """The response to design for: the largest over the motions, or their mean.

    A member's shear is always the largest. The model holds it at Vu after a failure, which a mean would hide.
    """

    drifts: Floats
    storey_shears: Floats
    ductility: Floats  # a row for each member: its two ends, then shear
    states: np.ndarray
    moments: Floats
    plastic: Floats  # the larger of a member's two ends
    sagging: Floats  # within a beam's span
    shears: Floats  # of a pile group, one pile's
    shear_ratio: Floats
    is_valid: bool  # the motions were enough

    @property
    def fails_in_shear(self) -> np.ndarray:
        return np.asarray(self.states[:, 2] == YIELDED)


def member_shears(structure: Structure, response: Response) -> Floats:
    """The shear spring holds what the end moments give; a beam's load adds that of a simple span."""
    shears = response.member_forces[:, 2] + structure.gravity_shears
    for index, pile in structure.piles.items():
        has_yielded = response.ductility[index, :2].max() > 1
        shears[index] = max(pile.share * shears[index], has_yielded * pile.at_yield)
    return shears


def envelope_of(structure: Structure, suite: MotionSet, responses: Sequence[Response]) -> Envelope:
    peaks = [
        (r.peak_drifts, r.peak_shears, r.ductility, r.member_forces[:, :2], r.plastic[:, :2], r.sagging)
        for r in responses
    ]
    drifts, storey_shears, ductility, moments, plastic, sagging = map(
        suite.combined, zip(*peaks, strict=True)
    )
    shears = np.max([member_shears(structure, response) for response in responses], 0)
    ratios = shears / structure.shear_strengths
    states = np.max([response.states for response in responses], 0)
    states = np.where(np.c_[ductility[:, :2], ratios] > 1, YIELDED, states.clip(max=CRACKED))
    return Envelope(
        drifts,
        storey_shears,
        ductility,
        states,
        moments,
        plastic.max(1),
        sagging,
        shears,
        ratios,
        suite.is_enough,
    )
