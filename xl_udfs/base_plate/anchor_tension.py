"""Groups of cast-in anchors in tension, by KDS 14 20 54 §4.3. Forces are in kN."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_udfs.base_plate import anchors
from xl_udfs.base_plate.bars import End
from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.columns import Box, Point
from xl_udfs.base_plate.outcome import Outcome, Outcomes, against, worst
from xl_udfs.cells import Floats, Text

STEEL_PHI, CONCRETE_PHI, SEISMIC_FACTOR = 0.75, 0.70, 0.75
_SLACK = 1e-6  # of the largest tension: such a bolt does not pull

Flags = NDArray[np.bool_]


class Cone(NamedTuple):
    members: tuple[int, ...]
    embedment: float  # hef′
    area: float  # ANc
    edge: float  # ca,min

    def nominal(self, fck: float) -> float:
        """In cracked concrete, with no eccentricity."""
        factor = anchors.anchor_edge_factor.raw(self.edge, self.embedment)
        return float(anchors.anchor_breakout.raw(fck, self.embedment, self.area, factor))


class Breakout(NamedTuple):
    cone: Cone
    eccentricity: Point
    largest: float  # the tension in one bolt


def _covered(points: Floats, reach: float, within: Box) -> float:
    """The area of the union of squares."""
    inside, sizes = [], []
    for axis, along in enumerate(points.T):
        cuts = np.sort(np.clip(np.append(along - reach, along + reach), *within.span(axis)))
        inside.append(1.0 * (np.abs((cuts[1:] + cuts[:-1])[:, None] / 2 - along) < reach))
        sizes.append(np.diff(cuts))
    return float(sizes[0] @ (inside[0] @ inside[1].T > 0) @ sizes[1])


@lru_cache(maxsize=4096)
def cones(bolts: tuple[Point, ...], members: tuple[int, ...], embedment: float, pedestal: Box) -> list[Cone]:
    """One for each group that the members form: anchors more than 3 hef apart act alone (§4.1(1)①)."""
    found, left = [], list(members)
    while left:
        group = [left.pop(0)]
        for index in group:  # it grows as neighbours join
            x, y = bolts[index]
            near = [i for i in left if max(abs(bolts[i][0] - x), abs(bolts[i][1] - y)) < 3 * embedment]
            group += near
            left = [i for i in left if i not in near]
        points = np.array([bolts[index] for index in group])
        (x0, y0), (x1, y1) = points.min(axis=0), points.max(axis=0)
        edges = x0 - pedestal.left, pedestal.right - x1, y0 - pedestal.bottom, pedestal.top - y1
        widest = np.diff(np.sort(points, axis=0), axis=0).max(initial=0)
        used = float(anchors.anchor_embedment.raw(embedment, widest, *edges))
        found.append(
            Cone(tuple(sorted(group)), used, _covered(points, 1.5 * used, pedestal), float(min(edges)))
        )
    return found


def concrete_factors(base: Base, reduced: Flags, uncracked: float) -> Floats:
    """ψc, or under an earthquake the factor 0.75 on cracked concrete (§4.1(3)④라)."""
    return np.where(reduced, SEISMIC_FACTOR, 1.0 if base.is_cracked else uncracked)


def bar_ends(base: Base) -> list[End]:
    plan, bars = base.plan, base.tension_bars
    return bars.upright(base.fck, plan.embedment, plan.pedestal_depth) if bars else []


def bar_fault(base: Base) -> Text | None:
    """Why the bars that were entered get no credit."""
    return base.tension_bars.fault(bar_ends(base), base.plan.embedment) if base.tension_bars else None


def bar_strength(base: Base) -> float:
    """Of the anchor reinforcement beside one bolt; zero where it gets no credit."""
    bars = base.tension_bars
    return 2 * bars.strength / len(base.plan.bolts) if bars and not bar_fault(base) else 0.0


def breakout(base: Base, tensions: Floats, reduced: Flags, split_rows: bool) -> list[Outcome]:
    """The bolts that pull, and each smaller group of the most loaded ones, which might break out alone.

    With ``split_rows``, groups that reach across both rows have a second outcome, if there are any.
    """
    plan, count = base.plan, len(base.plan.bolts)
    noise = _SLACK * tensions.max(axis=1)[:, None, None]
    chosen = (tensions[:, None, :] >= tensions[:, :, None] - noise) & (tensions[:, None, :] > noise)
    codes = chosen @ (1 << np.arange(count, dtype=np.int64))
    factors, bars = base.concrete_phi * concrete_factors(base, reduced, 1.25), bar_strength(base)

    # Where nothing pulls, the strength shown is that of the bolts at one end.
    end = tuple(np.flatnonzero(plan.points[:, 0] < plan.points[:, 0].min() + 1e-6).tolist())
    idle = cones(plan.bolts, end, plan.embedment, plan.pedestal)[0]
    strength = np.maximum(factors * idle.nominal(base.fck), bars * len(idle.members))
    details = [[Breakout(idle, (0, 0), 0.0)] * len(tensions) for _ in range(2)]
    found = [Outcome(np.zeros(len(tensions)), strength.copy(), each) for each in details]
    for code in sorted(set(codes[codes > 0].tolist())):
        rows = np.flatnonzero((codes == code).any(axis=1))
        members = tuple(index for index in range(count) if code >> index & 1)
        for cone in cones(plan.bolts, members, plan.embedment, plan.pedestal):
            points, pulls = plan.points[list(cone.members)], tensions[rows][:, list(cone.members)]
            total, largest = pulls.sum(axis=1), pulls.max(axis=1)
            offsets = np.abs(pulls @ points / total[:, None] - points.mean(axis=0))
            eccentric = anchors.anchor_eccentricity_factor.raw(offsets, cone.embedment).prod(axis=1)
            # Once the cone has broken, each bolt hangs on its own bars, and the most loaded one governs.
            strength = np.maximum(factors[rows] * eccentric * cone.nominal(base.fck), bars * total / largest)
            which = int(split_rows and np.ptp(points[:, 0]) > 0)
            outcome = found[which]
            worse = total / strength > outcome.ratios[rows] * (1 - 1e-12)  # of equals, the larger group
            outcome.demand[rows[worse]], outcome.capacity[rows[worse]] = total[worse], strength[worse]
            for row, offset, most in zip(rows[worse], offsets[worse].tolist(), largest[worse], strict=True):
                details[which][row] = Breakout(cone, (offset[0], offset[1]), most)
    return found if found[1].demand.any() else found[:1]


class Face(NamedTuple):
    """Anchors in a line that may blow out a side of the pedestal."""

    members: tuple[int, ...]
    axis: int
    ahead: float
    beside: float
    spacing: float  # the mean


def _faces(base: Base) -> list[Face]:
    plan, faces = base.plan, []
    for axis in (0, 1):
        along, (low, high) = plan.points[:, 1 - axis], plan.pedestal.span(1 - axis)
        for face in plan.pedestal.span(axis):
            ahead = np.abs(plan.points[:, axis] - face)
            near = [int(i) for i in np.argsort(along) if plan.embedment >= 2.5 * ahead[i]]
            for first in near:
                faces.append(
                    Face((first,), axis, ahead[first], min(along[first] - low, high - along[first]), 0.0)
                )
                run = [first]
                for index in (i for i in near if along[i] > along[first] + 1e-6):
                    if abs(ahead[index] - ahead[first]) > 2 * plan.diameter:
                        continue
                    least = float(ahead[[*run, index]].min())
                    if along[index] - along[run[-1]] >= 6 * least:
                        break
                    run.append(index)
                    faces.append(
                        Face(tuple(run), axis, least, least, (along[index] - along[first]) / (len(run) - 1))
                    )
    return faces


def _blowout(base: Base, faces: list[Face], tensions: Floats, reduced: Flags, each: bool) -> Outcome:
    """For ``each`` anchor of a line, or for them together."""
    weights, strengths = np.zeros((len(base.plan.bolts), len(faces))), []
    for index, face in enumerate(faces):
        count = len(face.members)
        weights[list(face.members), index] = 1 / count if each else 1
        one = anchors.anchor_blowout.raw(base.fck, base.head, face.ahead, face.beside, count, face.spacing)
        strengths.append(base.concrete_phi * one * (1 if each else count))
    return worst(tensions @ weights, np.outer(concrete_factors(base, reduced, 1.0), strengths), faces)


def steel_strength(base: Base) -> float:
    return float(anchors.anchor_steel.raw(base.threaded, base.bolt_fy, base.bolt_steel.tensile))


def check_tension(base: Base, tensions: Floats, reduced: Flags) -> Outcomes:
    plan, largest = base.plan, tensions.max(axis=1)
    if base.is_hooked:
        pullout = anchors.anchor_pullout_hooked.raw(base.fck, plan.diameter, base.hook_length)
    else:
        pullout = anchors.anchor_pullout.raw(base.fck, base.head)
    found = {
        "Anchor steel in tension": against(largest, STEEL_PHI * steel_strength(base)),
        "Anchor pull-out": against(largest, CONCRETE_PHI * pullout * concrete_factors(base, reduced, 1.4)),
    }
    faces = [] if base.is_hooked else _faces(base)
    pairs = [face for face in faces if plan.in_rows and face.axis == 1 and len(face.members) > 1]
    if faces:
        found["Side-face blow-out"] = _blowout(
            base, [f for f in faces if f not in pairs], tensions, reduced, True
        )
    if any(tensions[:, list(pair.members)].all(axis=1).any() for pair in pairs):
        found["Side-face blow-out, both rows"] = _blowout(base, pairs, tensions, reduced, False)
    names = "Breakout in tension", "Breakout in tension, both rows"
    return found | dict(zip(names, breakout(base, tensions, reduced, plan.in_rows), strict=False))
