"""Many whole designs at once: their response, and how near each comes to its limits."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from xl_udfs.cells import Floats, Text
from xl_udfs.lrb import bearing, criteria, directions, history, isolation, seismic
from xl_udfs.lrb.bearing import Bearing
from xl_udfs.lrb.criteria import Gaps, Loaded, Ratios, Rules, Stance
from xl_udfs.lrb.isolation import Reach, State, Support


class Site(NamedTuple):
    """A support and what acts on each of its bearings."""

    name: str
    weight: float
    bearings: int
    pier_stiffness: tuple[float, ...]  # along the bridge; then across it, if the bearings move that way
    reaction: float
    movement: float
    offset: float
    factored_load: float
    service_load: float
    dead_load: float
    stance: Stance | None


@dataclass(frozen=True)
class Bridge:
    sites: tuple[Site, ...]
    accel: float
    si: float
    rules: Rules
    allowable_movement: float
    allowable_stress: float | None  # None: products are held to their ratings instead
    gaps: Gaps
    bounds: tuple[tuple[float, float], ...]  # factors on Qd and Kd; the first is the lower bound
    increase: float
    yield_strain: float
    shim: float
    load_plate: float
    positions: tuple[float, ...] | None = None
    gain: float = 1.0  # on every response, for what a time history adds

    @property
    def isolated_across(self) -> bool:
        return len(self.sites[0].pier_stiffness) == 2

    def volume(self, b: Bearing) -> Any:
        """Of one bearing, in m³."""
        return bearing.lrb_volume.raw(
            b.diameter, bearing.lrb_height.raw(b.layers, b.layer_thickness, self.shim, self.load_plate)
        )

    def support(self, site: Site, b: Bearing, bound: tuple[float, float], direction: int = 0) -> Support:
        qd, kd = bound[0] * site.bearings * b.qd, bound[1] * site.bearings * b.kd(self.increase)
        dy = bearing.lrb_dy.raw(b.rubber, self.yield_strain)
        return Support(site.weight, qd, kd, dy, site.pier_stiffness[direction])

    def cases(self, bearings: Sequence[Bearing], direction: int) -> list[list[Support]]:
        """The supports at each bound."""
        pairs = list(zip(self.sites, bearings, strict=True))
        return [[self.support(site, b, bound, direction) for site, b in pairs] for bound in self.bounds]

    def bearing_ratios(
        self, site: Site, b: Bearing, along: Any, across: Any = None, force: Any = None
    ) -> Ratios:
        """``across`` and ``force`` are the bearings' displacement and the support's force across the bridge."""
        ratios = Ratios()
        if site.stance and not self.isolated_across:
            force = seismic.PLATEAU * self.accel * site.weight
        shaken = criteria.shaken(ratios, along, across, site.offset, force, site.stance)
        loaded = Loaded(
            b.diameter,
            b.lead_diameter,
            b.layer_thickness,
            b.layers,
            b.rubber,
            b.area,
            b.shear_modulus,
            site.service_load,
            site.dead_load,
            site.movement,
            shaken,
        )
        criteria.bearing_checks(ratios, loaded, self.rules)
        ratios.check(*criteria.LEAD_CORE, site.reaction, self.bounds[0][0] * b.qd)
        if self.allowable_stress is None:
            ratios.check(*criteria.RATED_LOAD, site.factored_load, b.rated_load)
            ratios.check(*criteria.RATED_SERVICE_MOVEMENT, site.movement, b.service_movement)
            ratios.check(*criteria.RATED_SEISMIC_MOVEMENT, shaken.displacement, b.seismic_movement)
        else:
            ratios.check(
                *criteria.BEARING_STRESS,
                bearing.lrb_stress.raw(site.factored_load, b.diameter),
                self.allowable_stress,
            )
        return ratios


class Assessment(NamedTuple):
    displacement: Floats
    base_shear: Floats
    volume: Floats
    ratios: dict[tuple[Text, str], Any]  # by check and support


class Direction(NamedTuple):
    """The bridge in one direction, at each bound; and the largest responses of any bound."""

    cases: list[list[Support]]
    states: list[State]
    reach: Reach


def respond(bridge: Bridge, bearings: Sequence[Bearing]) -> list[Direction]:
    """Along the bridge; then across it, if the bearings move that way."""
    found: list[Direction] = []
    for direction in range(1 + bridge.isolated_across):
        if direction and all(len(set(site.pier_stiffness)) == 1 for site in bridge.sites):
            return found * 2
        cases = bridge.cases(bearings, direction)
        states = [isolation.solve(case, bridge.accel, bridge.si, bridge.rules.code) for case in cases]
        found.append(Direction(cases, states, isolation.reach_of(cases, states)))
    return found


def _twist(bridge: Bridge, across: Direction) -> Floats:
    """At nominal properties; none where the supports' positions are not known."""
    if not bridge.positions:
        return np.ones((1, 1))
    nominal = bridge.bounds.index((1.0, 1.0))
    return np.array(
        directions.twist(bridge.positions, across.cases[nominal], across.states[nominal].displacement)
    )


def assess(bridge: Bridge, bearings: Sequence[Bearing]) -> Assessment:
    """``bearings`` has one entry for each support, whose fields are arrays with one element for each design."""
    weight, gain, whole = sum(site.weight for site in bridge.sites), bridge.gain, Ratios()
    with np.errstate(all="ignore"):
        found = respond(bridge, bearings)
        along, states = found[0], [state for each in found for state in each.states]
        lengthwise, unmoved = along.reach.times(gain), [None] * len(bearings)
        side, own, force = None, unmoved, unmoved
        if bridge.isolated_across:
            twist = _twist(bridge, found[1])
            side, own, force = directions.twisted(found[1].reach, twist).times(gain)
            whole.check(*criteria.TWIST, twist.max(axis=0), directions.MOST_TWIST)
        criteria.deck_checks(whole, lengthwise.deck, side, bridge.allowable_movement, bridge.gaps)
        # The search trusts the uniform load method, so it stays where KDS allows that method.
        criteria.method_checks(whole, *isolation.period_and_damping(states))
        if bridge.rules.code == "AASHTO":
            series = isolation.lrb_series_stiffness.raw
            post_yield = sum(series(s.kd, s.pier_stiffness) for s in along.cases[0])
            criteria.restoring_checks(whole, weight, along.reach.deck, post_yield)
        ratios = {(check, ""): ratio for check, ratio in whole.items()}
        for j, (site, b) in enumerate(zip(bridge.sites, bearings, strict=True)):
            own_ratios = bridge.bearing_ratios(site, b, lengthwise.own[j], own[j], force[j])
            ratios |= {(check, site.name): ratio for check, ratio in own_ratios.items()}
    volume = sum(site.bearings * bridge.volume(b) for site, b in zip(bridge.sites, bearings, strict=True))
    shear = weight * np.max([state.ci for state in along.states], axis=0)
    return Assessment(along.reach.deck, shear, np.asarray(volume), ratios)


def passes(bridge: Bridge, bearings: Sequence[Bearing]) -> bool:
    """Of one design."""
    found = assess(bridge, [Bearing.stacked([each]) for each in bearings])
    return all(np.all(ratio <= 1) for ratio in found.ratios.values())


def history_gain(
    bridge: Bridge, bearings: Sequence[Bearing], motions: history.Motions, damping: float
) -> float:
    """The most that a time history of one design exceeds the uniform load method by, in any response."""
    gains = [1.0]
    for static in respond(bridge, bearings):
        peaks = history.design_peaks(
            history.time_histories(static.cases, motions.surface, damping), motions.averaged
        )
        gains.append(Reach(peaks.displacement, peaks.bearing_displacements, peaks.forces).over(static.reach))
    return max(gains)
