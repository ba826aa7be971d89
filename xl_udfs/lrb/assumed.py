"""Safe-side values for what a job leaves blank, and the checks again with them.

All are judgement. They never fail a design: one that does not pass with them is asked for the data.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xl_udfs.cells import Floats, Text
from xl_udfs.lrb import criteria, directions, isolation, seismic
from xl_udfs.lrb.criteria import Gaps, Loaded, Ratios, Rules, Shaken, Stance
from xl_udfs.lrb.isolation import Reach, State, Support

DECK_HEIGHT = 2.5  # m
SPREAD_A_BEARING = 1.25  # m; about what two rows of bearings 2.5 m apart come to
LIVE_RELIEF = 0.5  # what live load takes off one bearing, over what it puts on the most loaded
STIFFNESS_ACROSS = (0.5, 1.0, math.inf)  # over that along the bridge
SPAN_RATIO = 2.0


class Job(NamedTuple):
    """A bridge as it was entered. An array has an element for each support, and NaN and None are blanks."""

    quake: tuple[float, float, str]  # A, Si and the code
    cases: list[list[Support]]  # along the bridge, at each bound
    needs_history: bool
    history_gain: float  # the most that a time history added to any response
    transverse: str | None
    regularity_known: bool
    stiffness_across: Floats
    pier_weights: Floats
    positions: Sequence[float] | None
    offset: Floats
    stance: Stance  # with its blanks filled
    bearings: Loaded  # at rest
    seismic_rating: Floats | None
    rules: Rules
    allowable_movement: float
    gaps: Gaps


class Trial(NamedTuple):
    reaches: list[Reach]  # along the bridge; then across it, if the bearings may move that way
    ratios: Ratios
    failing: list[Text]  # the limits of the method among them


class Farthest(NamedTuple):
    reach: Reach
    states: list[State]
    twist: float
    modes: float


def least_load(dead: Floats, live: Floats, bearings: Floats, most: Floats) -> Floats:
    """What the most loaded bearing has over the mean dead load comes off the far one; of live load, half.

    The live part is at most the outer bearing's share of all the live load, placed over that bearing.
    """
    excess = np.maximum(most - dead / bearings, 0)
    from_live = np.minimum(excess, live * (4 * bearings - 2) / (bearings * (bearings + 1)))
    return dead / bearings - excess + (1 - LIVE_RELIEF) * from_live


def layouts(supports: Sequence[Support], deck: float) -> list[Floats]:
    """Supports in their order: at even spans, and at the spans that most part the mass from the stiffness."""
    forces, weights = np.array([(s.at(deck).force, s.weight) for s in supports]).T
    lead = np.cumsum(weights / weights.sum() - forces / forces.sum())[:-1]
    return [np.append(0, np.cumsum(np.where(sign * lead > 1e-9, SPAN_RATIO, 1.0))) for sign in (0, 1, -1)]


def _or(entered: Floats, otherwise: Any) -> Floats:
    return np.where(np.isnan(entered), otherwise, entered)


def filled_stance(entered: Stance, live: Floats, most: Floats) -> Stance:
    """``most`` is the largest load on a bearing of each support."""
    return entered._replace(
        spread=_or(entered.spread, SPREAD_A_BEARING * entered.bearings),
        height=entered.height or DECK_HEIGHT,
        least_load=_or(entered.least_load, least_load(entered.weight, live, entered.bearings, most)),
    )


def _farthest(job: Job, cases: Sequence[Sequence[Support]], *, across: bool) -> Farthest:
    """Over the ``cases``, with the piers' modes and, ``across`` the bridge, its twist.

    A deck not known to be regular is also taken with no stiffness in plan.
    """
    reaches, states, twists, modes = [], [], [], []
    pier_weights = _or(job.pier_weights, job.stance.weight)
    for case in dict.fromkeys(map(tuple, cases)):
        state = isolation.solve(case, *job.quake)
        gain = max(1.0, directions.gain_from_modes(case, pier_weights, state, *job.quake[:2]))
        twist = np.ones(1)
        if across:
            places = (
                [job.positions] if job.positions else [tuple(x) for x in layouts(case, state.displacement)]
            )
            twist = np.max([directions.twist(x, case, state.displacement) for x in places], axis=0)
        found = [directions.twisted(isolation.reach_of([case], [state]), twist)]
        if across and not job.regularity_known:
            each = Support(*np.array(case).T)
            alone = isolation.solve([each], *job.quake).displacement
            found.append(Reach(alone.max(), *each.at(alone)[:2]))
        reaches.append(isolation.envelope(found).times(gain))
        states.append(state)
        twists.append(twist.max())
        modes.append(gain)
    return Farthest(isolation.envelope(reaches), states, max(twists), max(modes))


def _responses(job: Job) -> list[Farthest]:
    """Along the bridge; then across it, if the bearings may move that way."""
    along = _farthest(job, job.cases, across=False)
    if job.transverse == "restrained":
        return [along]
    lengthwise = np.array([support.pier_stiffness for support in job.cases[0]])
    turned = [
        [
            support._replace(pier_stiffness=pier)
            for support, pier in zip(case, _or(job.stiffness_across, ratio * lengthwise), strict=True)
        ]
        for ratio in STIFFNESS_ACROSS
        for case in job.cases
    ]
    return [along, _farthest(job, turned, across=True)]


def _limits(job: Job, found: list[Farthest]) -> Ratios:
    """Of the method. A time history that the entered bridge already needs has its own rule."""
    ratios = Ratios()
    ratios.check(*criteria.TWIST, max(each.twist for each in found), directions.MOST_TWIST)
    ratios.check(*criteria.PIER_MODES, max(each.modes for each in found), directions.MOST_FROM_MODES)
    if not job.needs_history:
        criteria.method_checks(ratios, *isolation.period_and_damping(found[-1].states))
    return ratios


def _checked(job: Job, shaken: Shaken, along: float, across: float | None) -> Ratios:
    """The bearings' checks, and the deck's at these movements."""
    ratios, skewed = Ratios(), Ratios()
    criteria.bearing_checks(ratios, job.bearings._replace(shaken=shaken), job.rules)
    if job.seismic_rating is not None:
        ratios.check(*criteria.RATED_SEISMIC_MOVEMENT, shaken.displacement, job.seismic_rating)
    criteria.deck_checks(ratios, along, across, job.allowable_movement, job.gaps)
    if across and not job.regularity_known:
        criteria.deck_checks(skewed, directions.lrb_resultant.raw(along, across), None, np.inf, job.gaps)
        ratios.update({name: max(ratio, ratios[name]) for name, ratio in skewed.items()})
    return ratios


def _ratios(job: Job, reaches: list[Reach]) -> Ratios:
    """Of the checks that the earthquake changes, free across and restrained, as each is possible."""
    along, stance, ratios = reaches[0], job.stance, Ratios()
    offset, rowed = _or(job.offset, job.bearings.movement), stance.bearings.min() > 1
    ways = reaches[1:]
    if job.transverse != "free":
        ways.append(Reach(None, None, seismic.PLATEAU * job.quake[0] * stance.weight))
    at_rest = _checked(job, Shaken(0, 0), 0, None)
    for deck, own, force in ways:
        shaken = criteria.shaken(Ratios(), along.own, own, offset, force, stance if rowed else None)
        for name, ratio in _checked(job, shaken, along.deck, deck).items():
            if not np.array_equal(ratio, at_rest.get(name, ())):
                ratios[name] = np.maximum(ratio, ratios.get(name, 0))
    if rowed:
        held = stance.weight / stance.bearings
        ratios.check(*criteria.UPLIFT_IN_SERVICE, np.maximum(held - stance.least_load, 0), held)
    return ratios


def try_assumptions(job: Job) -> Trial:
    found = _responses(job)
    reaches = [each.reach.times(job.history_gain) for each in found]
    with np.errstate(all="ignore"):
        ratios = _ratios(job, reaches)
    failing = [name for name, ratio in (ratios | _limits(job, found)).items() if not np.all(ratio <= 1)]
    return Trial(reaches, ratios, failing)
