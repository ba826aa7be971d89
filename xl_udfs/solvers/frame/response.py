"""What a pushover or a time history gives: the response, or the reason why there is none."""

from typing import NamedTuple

import numpy as np

from xl_udfs.cells import Floats, OutOfRange, Text
from xl_udfs.solvers.frame import steps
from xl_udfs.solvers.frame.equations import UNBALANCE, WAY
from xl_udfs.solvers.frame.model import Frame, State, storey_drifts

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


def response_of(state: State, sways: Floats, forces: Floats) -> Response:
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


def no_convergence(frame: Frame, state: State, when: Text) -> OutOfRange:
    # Unbalance times correction is work, which compares moments with forces.
    work = state.vectors[UNBALANCE] * state.vectors[WAY]
    place = frame.unknowns[int(np.nan_to_num(abs(work[:-1]), nan=np.inf).argmax())]
    return OutOfRange(
        f"no equilibrium {when.en}, even with the step cut to 1/{2**steps.MOST_CUTS}; the largest unbalance is in {place.en}",
        f"{when.ko}: 증분을 1/{2**steps.MOST_CUTS}까지 줄여도 수렴하지 않습니다. 불평형력이 가장 큰 곳: {place.ko}",
    )
