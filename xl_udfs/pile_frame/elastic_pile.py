"""A finite pile on springs that soften with the head's displacement. Units are kN and m."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xl_udfs.cells import GRAVITY, Floats, OutOfRange

KGF_PER_CM3 = 1000 * GRAVITY  # in kN/m³
# The derivatives of y that vanish at the tip.
TIPS = {"fixed": (0, 1), "pinned": (0, 2), "free": (2, 3)}
LONG = 40.0  # βL beyond which the tip is not felt: exp(−40) is below rounding
SHORTEST = 0.02  # βL below which the four solutions are too alike to tell apart
_ROOT = complex(-1, 1)
_TOLERANCE, _MOST_STEPS = 1e-12, 200


def reference_modulus(diameter: float, spt_n: float) -> float:
    """kh0, the subgrade modulus at a head displacement of 1 cm."""
    return 5.6 * spt_n * (100 * diameter) ** -0.75 * KGF_PER_CM3


def _solutions(z: float | Floats, reach: float, order: int) -> Floats:
    """A derivative of the four solutions at z = βx. Two die away from each end, so that none overflows."""
    down, up = _ROOT**order * np.exp(_ROOT * z), (-_ROOT) ** order * np.exp(_ROOT * (reach - z))
    return np.array([down.real, down.imag, up.real, up.imag]).T


def _bisect(is_past: Callable[[float], bool], low: float, high: float) -> float:
    for _ in range(48):
        middle = (low + high) / 2
        low, high = (low, middle) if is_past(middle) else (middle, high)
    return (low + high) / 2


def no_reversal() -> OutOfRange:
    return OutOfRange(
        "the pile is so short that its moment never reverses, so it has no virtual fixed depth",
        "말뚝이 짧아 지중부에서 모멘트가 반전되지 않으므로 가상고정깊이가 없습니다",
        "length",
    )


def no_state() -> OutOfRange:
    return OutOfRange(
        "no state of this pile and soil gives that load; check the units",
        "이 말뚝과 지반으로는 해당 하중 상태를 구할 수 없습니다. 단위를 확인하십시오",
    )


class Pile(NamedTuple):
    diameter: float
    ei: float
    mean_n: Callable[[float], float]  # from the head down to a depth
    length: float = math.inf
    fixity: float = 1.0
    tip: str = "fixed"


class Deflection:
    """The pile's state at the load that makes 1/β equal to ``scale``.

    Given β, the mean N, kh and the head's displacement all follow directly, so one search finds any load.
    """

    def __init__(self, pile: Pile, scale: float) -> None:
        self.pile, self.beta, self.reach = pile, 1 / scale, min(pile.length / scale, LONG)
        self.spt_n = pile.mean_n(scale)
        self.kh = 4 * pile.ei * self.beta**4 / pile.diameter
        self.displacement = 0.01 * (reference_modulus(pile.diameter, self.spt_n) / self.kh) ** 2
        tip = [_solutions(self.reach, self.reach, order) for order in TIPS[pile.tip]]
        head = [_solutions(0.0, self.reach, order) for order in range(4)]
        pinned, fixed = (np.linalg.solve([head[3], head[held], *tip], [1, 0, 0, 0]) for held in (2, 1))
        # Under one load, the head's moment is αr times that of a fixed head.
        shape = pile.fixity * fixed + (1 - pile.fixity) * pinned
        self._shape = shape * self.displacement / (head[0] @ shape)

    def _derivative(self, depth: float | Floats, order: int) -> Floats:
        z = np.minimum(self.beta * depth, self.reach)
        return self.beta**order * _solutions(z, self.reach, order) @ self._shape

    def deflection(self, depth: float | Floats) -> Floats:
        return self._derivative(depth, 0)

    def rotation(self, depth: float | Floats) -> Floats:
        return self._derivative(depth, 1)

    def moment(self, depth: float | Floats) -> Floats:
        """Positive at a fixed head."""
        return -self.pile.ei * self._derivative(depth, 2)

    def shear(self, depth: float | Floats) -> Floats:
        """Positive at the head."""
        return self.pile.ei * self._derivative(depth, 3)

    def ground_peak(self) -> float | None:
        """The depth of the largest moment that opposes the head's; None if the moment never reverses."""
        depths = np.linspace(0, min(self.reach, 2 * math.pi) / self.beta, 129)
        moments = self.moment(depths)
        at = int(moments.argmin())
        if moments[at] > -1e-9 * abs(moments).max():
            return None
        low, high = depths[max(at - 1, 0)], depths[min(at + 1, len(depths) - 1)]
        return _bisect(lambda depth: bool(self.shear(depth) < 0), low, high)

    def largest_moment(self) -> float:
        head = float(self.moment(0.0))
        depth = None if self.pile.fixity == 1 else self.ground_peak()
        return head if depth is None else max(head, -float(self.moment(depth)))

    def fixity_depth(self) -> float:
        depth = self.ground_peak()
        if depth is None:
            raise no_reversal()
        return depth


def reaching(effect: Callable[[float], float], target: float, low: float, high: float) -> float:
    """Where between ``low`` and ``high`` a rising effect reaches ``target``, by false position (Illinois).

    A pile's effects are nearly powers, so on logarithmic axes a few steps are enough.
    """

    def excess(log: float) -> float:
        return math.log(reached / target) if (reached := effect(math.exp(log))) > 0 else -math.inf

    a, b = math.log(low), math.log(high)
    at_a, at_b = excess(a), excess(b)
    if not at_a < 0 <= at_b:
        raise no_state()
    for _ in range(_MOST_STEPS):
        x = b - at_b * (b - a) / (at_b - at_a) if math.isfinite(at_b - at_a) else (a + b) / 2
        at_x = excess(x)
        if min(abs(at_x), abs(b - a)) < _TOLERANCE:
            return math.exp(x)
        a, at_a = (b, at_b) if (at_x < 0) != (at_b < 0) else (a, at_a / 2)
        b, at_b = x, at_x
    raise no_state()


def deflect(pile: Pile, effect: Callable[[Deflection], float], target: float) -> Deflection:
    """The state in which an effect that grows with the load reaches ``target``."""
    low, high = 1e-3 * pile.diameter, min(1e3 * pile.diameter, pile.length / SHORTEST)
    return Deflection(pile, reaching(lambda scale: effect(Deflection(pile, scale)), target, low, high))


def at_moment(pile: Pile, moment: float) -> Deflection:
    return deflect(pile, Deflection.largest_moment, moment)


def at_load(pile: Pile, load: float) -> Deflection:
    return deflect(pile, lambda state: float(state.shear(0.0)), load)


def layer_tops(bottoms: Floats) -> Floats:
    tops = np.r_[0, bottoms[:-1]]
    if (bottoms <= tops).any():
        raise OutOfRange(
            "each layer must end deeper than the one before it",
            "각 층의 하단 깊이는 위층보다 깊어야 합니다",
            "boring",
        ).in_row(int(np.argmax(bottoms <= tops)))
    return tops


def mean_of_log(bottoms: Floats, blows: Floats) -> Callable[[float], float]:
    """The mean N of layers down to a depth. The last layer is carried on, so the caller checks the depth."""
    tops = layer_tops(bottoms)
    thickness = np.r_[(bottoms - tops)[:-1], math.inf]
    return lambda depth: float(blows @ np.clip(depth - tops, 0, thickness)) / depth
