"""A frame under a growing lateral load."""

import numpy as np

from xl_udfs.cells import Floats, Text
from xl_udfs.solvers.frame import steps
from xl_udfs.solvers.frame.equations import MOST_ITERATIONS, MOVED, UNBALANCE, equilibrate, retreat
from xl_udfs.solvers.frame.model import Frame, State, storey_drifts
from xl_udfs.solvers.frame.response import Response, no_convergence, response_of

_MOST_ROUNDS = 2000  # of adding gravity's push within one stroke
_LEAP = 5  # times the gain of drift that a stroke aims at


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
            raise no_convergence(frame, state, Text(f"at a drift ratio of {ratio}", f"층간변형각 {ratio}"))
        steps.accept(members, vectors)
        steps.lean(frame.leaning, vectors)
        stroke, rate = stroke + gain, largest_ratio(vectors[MOVED, floors]) / gain
        sways.append(vectors[steps.POSITION, floors].copy())
        forces.append(vectors[steps.FORCE, floors].copy())
        if share @ forces[-1] <= 0:
            break
    return response_of(state, np.array(sways), np.array(forces))
