"""From members in their places to the solver's frame. Units are kN, m and s."""

from collections.abc import Sequence
from itertools import accumulate
from statistics import fmean
from typing import NamedTuple

from xl_udfs.cells import GRAVITY, Text
from xl_udfs.pile_frame.layout import BEAM, COLUMN, PILE, Grid, Joint, Pair, Span
from xl_udfs.solvers.frame.model import GROUND, Frame, Member, Spring

ULTIMATE_STRAIN = 10  # γu over γc
_NEVER = 1e30


class PileShear(NamedTuple):
    """Of the most loaded pile in a group."""

    share: float  # of the group's shear: 1 / n e
    at_yield: float  # the head load, which is more than the model's column can carry
    strength: float
    is_entered: bool  # otherwise the strength is a rough bound


class Properties(NamedTuple):
    """A member's backbones. Pairs are for the bottom in tension, then the top."""

    length: float
    stiffness: float  # kB
    mc: Pair
    my: Pair
    alpha_y: Pair
    shear: tuple[float, float, float] | None = None  # ks, Vc and Vu; None for no shear deformation
    pile: PileShear | None = None


class Behaviour(NamedTuple):
    flexure_rule: str = "degrading"
    shear_rule: str = "origin"
    alpha_2: float = 0.001
    beta_2: float = 0.001
    frame_damping: float = 0.03
    pile_damping: float = 0.05


def _bending(span: Span, properties: Properties, behaviour: Behaviour) -> Spring:
    _, stiffness, cracking, yielding, secant, *_ = properties
    for mc, my, alpha_y in zip(cracking, yielding, secant, strict=True):
        if mc >= my:
            raise span.placement.refuse(
                f"{span.name} has Mc = {mc:.5g}, which is not below My = {my:.5g} kN·m",
                f"{span.name}: Mc = {mc:.5g}이(가) My = {my:.5g} kN·m 이상입니다",
            )
        if behaviour.flexure_rule != "bilinear" and behaviour.alpha_2 > alpha_y * (my - mc) / (
            my - alpha_y * mc
        ):
            raise span.placement.refuse(
                f"{span.name} would be stiffer after yield than before it: α2 is above its α1. Enter a lower Mc or α2",
                f"{span.name}: α2가 α1보다 커서 항복 후 강성이 더 큽니다. 더 작은 Mc나 α2를 입력하십시오",
            )
    for hogging in span.hogging:
        if not -yielding[0] < hogging < yielding[1]:
            raise span.placement.refuse(
                f"{span.name} yields under its gravity moment of {hogging:.5g} kN·m alone",
                f"{span.name}: 장기 모멘트 {hogging:.5g} kN·m만으로 항복합니다",
            )
    return Spring(behaviour.flexure_rule, stiffness, cracking, yielding, secant, behaviour.alpha_2)


def _shear(span: Span, properties: Properties, behaviour: Behaviour) -> Spring:
    if properties.shear is None:
        return Spring("bilinear", _NEVER, (_NEVER, _NEVER), (_NEVER, _NEVER), (1, 1), 1)
    stiffness, vc, vu = properties.shear
    least = 1 + behaviour.beta_2 * (ULTIMATE_STRAIN - 1)
    if not least * vc < vu < ULTIMATE_STRAIN * vc:
        raise span.placement.refuse(
            f"{span.name} has Vc = {vc:.5g} and Vu = {vu:.5g} kN; Vu must lie between {least:g} and {ULTIMATE_STRAIN} times Vc",
            f"{span.name}: Vc = {vc:.5g}, Vu = {vu:.5g} kN입니다. Vu는 Vc의 {least:g}~{ULTIMATE_STRAIN}배여야 합니다",
        )
    secant = vu / (ULTIMATE_STRAIN * vc)
    return Spring(behaviour.shear_rule, stiffness, (vc, vc), (vu, vu), (secant, secant), behaviour.beta_2)


class _Unknowns:
    """Numbers the unknowns as they are asked for, after the floors' sways."""

    def __init__(self, grid: Grid, spans: Sequence[Span]) -> None:
        self.grid, self.on_piles = grid, any(span.kind == PILE for span in spans)
        self.carried = {span.end for span in spans if span.kind != BEAM}
        self.names = [Text("the piles' sway", "말뚝층의 수평변위")] * self.on_piles
        self.names += [Text(f"storey {n}", f"{n}층") for n in range(1, len(grid.heights) + 1)]
        self._numbers: dict[tuple[str, Joint], int] = {}

    def _is_ground(self, joint: Joint) -> bool:
        return joint[1] + self.on_piles <= 0

    def _number(self, joint: Joint, en: str, ko: str) -> int:
        if self._is_ground(joint):
            return GROUND
        if (en, joint) not in self._numbers:
            self._numbers[en, joint] = len(self.names)
            name = self.grid.joint_name(joint)
            self.names.append(Text(f"the {en} of joint {name}", f"절점 {name}의 {ko}"))
        return self._numbers[en, joint]

    def turn(self, joint: Joint) -> int:
        return self._number(joint, "rotation", "회전")

    def sway(self, joint: Joint) -> int:
        return GROUND if self._is_ground(joint) else joint[1] + self.on_piles - 1

    def drop(self, joint: Joint) -> int:
        """Columns do not shorten, so a joint moves vertically with the foot of the columns under it."""
        while joint in self.carried:
            joint = (joint[0], joint[1] - 1, joint[2])
        return self._number(joint, "vertical movement", "연직변위")


def weights_above(weights: Sequence[float]) -> list[float]:
    return list(accumulate(weights[::-1]))[::-1]


def build_frame(
    grid: Grid,
    spans: Sequence[Span],
    properties: Sequence[Properties],
    weights: Sequence[float],
    behaviour: Behaviour,
    loads: Sequence[float] | None = None,
) -> Frame:
    """``weights`` are the floors' from the bottom up, starting with the foundation's if there are piles.

    ``loads`` are the gravity loads that the storeys carry, for P–Δ.
    """
    unknowns, members = _Unknowns(grid, spans), []
    for span, own in zip(spans, properties, strict=True):
        move = unknowns.drop if span.kind == BEAM else unknowns.sway
        if span.kind == COLUMN:
            unknowns.drop(span.start)  # so that a column which stands on nothing is found unstable
        members.append(
            Member(
                (unknowns.turn(span.start), unknowns.turn(span.end)),
                (move(span.start), move(span.end)),
                span.rigid,
                own.length,
                _bending(span, own, behaviour),
                _shear(span, own, behaviour),
                behaviour.pile_damping if span.kind == PILE else behaviour.frame_damping,
                (-span.hogging[0], span.hogging[1]),
                span.loading,
            )
        )
    depths = [own.length for span, own in zip(spans, properties, strict=True) if span.kind == PILE]
    heights = [fmean(depths), *grid.heights] if depths else grid.heights
    return Frame(members, unknowns.names, [weight / GRAVITY for weight in weights], heights, loads)
