"""The bearings with the least base shear or volume that pass every check.

A small problem is searched exhaustively. A large one starts from designs in which each support picks its
bearing alone, at a set displacement and set prices for force and damping; the best are then improved by
changing one or two groups at a time until nothing gains.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, reduce
from itertools import combinations, pairwise, product
from typing import NamedTuple

import numpy as np

from xl_udfs.cells import Floats, OutOfRange, Text
from xl_udfs.kept import kept
from xl_udfs.lrb import bearing
from xl_udfs.lrb.bearing import Bearing
from xl_udfs.lrb.designs import Assessment, Bridge, Site, assess, history_gain, passes
from xl_udfs.lrb.history import Motions

MAX_GROUPS, MAX_CANDIDATES = 30, 1_500_000
EXHAUSTIVE_LIMIT = 100_000  # designs × supports
_SAMPLE, _NEIGHBOURS, _PAIR_NEIGHBOURS, _STARTS = 12_000, 600, 48, 3
_TRADE_OFF_POINTS = 6
_HISTORY_ROUNDS, _HISTORY_MARGIN = 4, 1.02
# Of volume, force and damping, by which a support picks its bearing alone.
_PRICES = (
    *product((1, 5), (-1, -0.3, 0, 0.3, 1), (0, 0.3, 1, 2.5)),
    *product((0.01,), (-1, 1), np.linspace(0, 4, 13)),
)
_STILL = 1e-6  # mm: a displacement at which only the service checks can fail
Indices = np.ndarray


class Group(NamedTuple):
    """Supports that get the same bearing, and the bearings that they may get, as arrays."""

    members: list[int]
    candidates: Bearing


class Aim(NamedTuple):
    objective: str
    movement: float  # the most that the deck may move


class Scored(NamedTuple):
    score: tuple[float, ...]
    design: Indices  # a candidate of each group


class Optimum(NamedTuple):
    bearings: list[Bearing]  # for each support
    base_shear: float
    displacement: float
    volume: float
    obstacles: list[tuple[Text, str, float]]  # check, support and ratio; none if the design passes
    trade_off: list[tuple[float, float]]  # the least base shear found at each displacement
    tried: int
    exhaustive: bool


def size_grid(
    sites: Sequence[Site],
    bridge: Bridge,
    materials: tuple[float, float],
    step: float,
    layers: Floats,
    most_layers: int,
) -> Bearing:
    """Sizes that can be made: D0 from the least that carries the load to 1.5 times that, Dp up to D0 / 4.

    ``materials`` is the rubber's shear modulus and the lead's yield stress.
    """
    least = bearing.lrb_diameter(max(site.factored_load for site in sites), bridge.allowable_stress)
    least_lead = bearing.lrb_lead_diameter(
        max(site.reaction for site in sites) / bridge.bounds[0][0], materials[1]
    )
    least, least_lead = (
        bearing.lrb_round_up(max(least, 4 * least_lead), step),
        bearing.lrb_round_up(least_lead, step),
    )
    diameters = np.arange(least, min(1.5 * least, bearing.DIAMETER.high) + step / 2, step)
    pairs = np.array(
        [
            (d, lead)
            for d in diameters
            for lead in np.arange(least_lead, max(d / 4, least_lead) + _STILL, step)
            if lead < d
        ]
    )
    stacks = np.array(list(product(layers, range(2, most_layers + 1))))
    if not 0 < len(pairs) * len(stacks) <= MAX_CANDIDATES:
        raise OutOfRange(
            f"the search has {len(pairs) * len(stacks):,} sizes for {sites[0].name}; it takes 1 to {MAX_CANDIDATES:,}, so change the steps",
            f"{sites[0].name}의 후보가 {len(pairs) * len(stacks):,}개입니다. 1~{MAX_CANDIDATES:,}개가 되도록 치수 간격을 바꾸십시오",
        )
    # A slender bearing rolls over, which AASHTO's strain checks would not notice.
    plan, stack = np.nonzero(stacks.prod(axis=1) <= pairs[:, :1] / 2)
    if not len(plan):
        raise OutOfRange("even two layers make a bearing too tall", "고무 2층만으로도 받침이 너무 높습니다")
    return Bearing(pairs[plan, 0], pairs[plan, 1], stacks[stack, 0], stacks[stack, 1], *materials)


def _excess(ratios: Iterable[Floats]) -> Floats:
    """How far each design lies beyond its limits, all told; 0 if it passes."""
    return np.asarray(sum(np.fmin(np.maximum(ratio - 1, 0), 1e3) for ratio in ratios))


class _Search:
    def __init__(self, bridge: Bridge, groups: Sequence[Group], exhaustive_limit: int) -> None:
        self.bridge, self.tried = bridge, 0
        self.groups = [self._serviceable(group) for group in groups]
        self.sizes = [len(group.candidates.diameter) for group in self.groups]
        self.exhaustive = math.prod(self.sizes) * len(bridge.sites) <= exhaustive_limit
        self._features = [np.log([c.qd, c.kd(1), bridge.volume(c)]) for _, c in self.groups]
        self._starts = (
            np.indices(self.sizes).reshape(len(self.sizes), -1).T if self.exhaustive else self._seeds()
        )

    def _ratios(self, group: Group, deck: float) -> Iterator[Floats]:
        for site in (self.bridge.sites[member] for member in group.members):
            own, force, _ = self.bridge.support(site, group.candidates, self.bridge.bounds[0]).at(deck)
            across = own if self.bridge.isolated_across else None
            yield from self.bridge.bearing_ratios(site, group.candidates, own, across, force).values()

    def _serviceable(self, group: Group) -> Group:
        """Without the bearings that fail before any earthquake. If all do, the nearest is kept, to show why."""
        sound = reduce(np.logical_and, (ratio <= 1 for ratio in self._ratios(group, _STILL)))
        if sound.any():
            return Group(group.members, group.candidates.take(np.flatnonzero(sound)))
        ratios = list(self._ratios(group, _STILL))
        failures = np.asarray(sum(np.logical_not(ratio <= 1) for ratio in ratios))
        return Group(group.members, group.candidates.take(np.lexsort([_excess(ratios), failures])[:1]))

    def bearings(self, designs: Indices) -> list[Bearing]:
        chosen = {
            member: group.candidates.take(designs[..., g])
            for g, group in enumerate(self.groups)
            for member in group.members
        }
        return [chosen[member] for member in sorted(chosen)]

    @cached_property
    def _every_design(self) -> Assessment:
        """An exhaustive search assesses once, whatever it then aims at."""
        return self._assess(self._starts)

    def _assess(self, designs: Indices) -> Assessment:
        self.tried += len(designs)
        return assess(self.bridge, self.bearings(designs))

    def _ranked(self, designs: Indices, aim: Aim) -> list[Scored]:
        """The best few designs. A score is the excess over the limits, the objective, then the other one."""
        found = self._every_design if self.exhaustive else self._assess(designs)
        excess = _excess([*found.ratios.values(), found.displacement / aim.movement])
        costs = (found.base_shear, found.volume)[:: 1 if aim.objective == "shear" else -1]
        # Rounded, so that equal designs are told apart by their order and not by noise.
        scores = np.round(np.column_stack([excess, *np.log(costs)]), 9) + np.outer(excess > 0, (1e-9, 0, 0))
        return [Scored(tuple(scores[i]), designs[i]) for i in np.lexsort(scores.T[::-1])[:_STARTS]]

    def _seeds(self) -> Indices:
        bridge, rows = self.bridge, []
        # A sample will do for a start. Steps of the golden ratio spread it without beating with the grid.
        spread = np.arange(_SAMPLE) * (math.sqrt(5) - 1) / 2 % 1
        samples = [np.unique((spread * size).astype(int)) for size in self.sizes]
        groups = [
            Group(g.members, g.candidates.take(sample))
            for g, sample in zip(self.groups, samples, strict=True)
        ]
        volumes = [
            bridge.volume(g.candidates) * sum(bridge.sites[m].bearings for m in g.members) for g in groups
        ]
        volume_scale = sum(np.median(volume) for volume in volumes)
        reach = min(bridge.allowable_movement, 300 * bridge.accel * bridge.si * 3)
        for deck in np.geomspace(reach / 8, reach, 10):
            terms = []
            for group, volume in zip(groups, volumes, strict=True):
                states = [
                    bridge.support(bridge.sites[m], group.candidates, bridge.bounds[0]).at(deck)
                    for m in group.members
                ]
                penalty = 1e6 * _excess(self._ratios(group, deck))
                terms.append(
                    (
                        penalty,
                        volume / volume_scale,
                        sum(s.force for s in states),
                        sum(s.energy for s in states) / (4 * deck),
                    )
                )
            force_scale = sum(np.median(term[2]) for term in terms)
            for of_volume, of_force, of_damping in _PRICES:
                costs = (
                    p + of_volume * v + (of_force * f - of_damping * e) / force_scale for p, v, f, e in terms
                )
                rows.append([sample[cost.argmin()] for sample, cost in zip(samples, costs, strict=True)])
        return np.unique(rows, axis=0)

    def _near(self, index: int, choice: int, count: int) -> Indices:
        distance = np.abs(self._features[index] - self._features[index][:, choice, None]).sum(axis=0)
        return (
            np.arange(len(distance))
            if len(distance) <= count
            else np.sort(np.argpartition(distance, count)[:count])
        )

    def best(self, aim: Aim, starts: int) -> Indices:
        ranked = self._ranked(self._starts, aim)
        if self.exhaustive:
            return ranked[0].design
        count = len(self.groups)
        moves: list[tuple[int, ...]] = [(index,) for index in range(count)]
        moves += combinations(range(count), 2) if count <= 4 else pairwise(range(count))
        seen, ends = set(), []
        for leader in ranked[: starts if count <= 4 else 1]:
            while tuple(leader.design) not in seen:
                seen.add(tuple(leader.design))
                for move in moves:
                    leader = min(
                        leader,
                        self._ranked(self._around(leader.design, move), aim)[0],
                        key=lambda each: each.score,
                    )
            ends.append(leader)
        design = min(ends, key=lambda each: each.score).design
        self._starts = np.vstack([self._starts, design])
        return design

    def _around(self, design: Indices, move: tuple[int, ...]) -> Indices:
        near = [self._near(i, design[i], _NEIGHBOURS if len(move) == 1 else _PAIR_NEIGHBOURS) for i in move]
        trials = np.tile(design, (math.prod(map(len, near)), 1))
        trials[:, move] = np.stack(np.meshgrid(*near), axis=-1).reshape(-1, len(move))
        return trials

    def assessed(self, design: Indices) -> Assessment:
        return assess(self.bridge, self.bearings(design[None, :]))

    def trade_off(self) -> list[tuple[float, float]]:
        """The least base shear under ever tighter limits on the deck's movement, while any design passes."""
        points, limit = [], self.bridge.allowable_movement
        for _ in range(_TRADE_OFF_POINTS):
            found = self.assessed(self.best(Aim("shear", limit), starts=1))
            if _excess([*found.ratios.values(), found.displacement / limit])[0]:
                break
            points.append((float(found.displacement[0]), float(found.base_shear[0])))
            limit = 0.8 * points[-1][0]
        return points[::-1]


@kept
def optimise(
    bridge: Bridge, groups: Sequence[Group], objective: str, exhaustive_limit: int = EXHAUSTIVE_LIMIT
) -> Optimum:
    """The least "shear" or "volume". Where nothing passes: the nearest design, and the checks in its way."""
    with np.errstate(all="ignore"):
        search = _Search(bridge, groups, exhaustive_limit)
        trade_off = search.trade_off()
        best = search.best(Aim(objective, bridge.allowable_movement), _STARTS)
    found = search.assessed(best)
    ratios = [(*key, float(np.max(ratio))) for key, ratio in found.ratios.items()]
    return Optimum(
        search.bearings(best),
        float(found.base_shear[0]),
        float(found.displacement[0]),
        float(found.volume[0]),
        sorted((each for each in ratios if not each[2] <= 1), key=lambda each: -each[2]),
        trade_off,
        search.tried,
        search.exhaustive,
    )


def optimise_for_history(
    bridge: Bridge, groups: Sequence[Group], objective: str, motions: Motions, damping: float
) -> Optimum:
    """A time history that was asked for counts, so the search is repeated with room for what it adds."""
    best = optimise(bridge, groups, objective)
    for _ in range(_HISTORY_ROUNDS):
        if best.obstacles:
            break
        gain = history_gain(bridge, best.bearings, motions, damping)
        if gain <= bridge.gain or passes(replace(bridge, gain=gain), best.bearings):
            break
        bridge = replace(bridge, gain=_HISTORY_MARGIN * gain)
        best = optimise(bridge, groups, objective)
    return best
