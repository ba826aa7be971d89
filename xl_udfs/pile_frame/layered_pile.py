"""A pile in layers, each with the subgrade modulus of its own N. Units are kN and m.

The pile is cut into pieces no longer than 1/β. Within one, y⁗ = −c y is solved exactly by a power series, which
also holds where N is 0. The pieces' states (y, y′, y″, y‴) and the ends' conditions form one banded system.
"""

import math
from typing import NamedTuple

import numpy as np

from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.kept import kept
from xl_udfs.pile_frame.elastic_pile import (
    LONG,
    TIPS,
    layer_tops,
    no_reversal,
    no_state,
    reaching,
    reference_modulus,
)

_TERMS = 7  # of the series: the next is below rounding
_LOOKS = 16  # for the largest moment, in each piece
_LEAST_CARRIED = 0.5  # of the load, by the column that stands for a pile; it is 0.64 in uniform soil
_SWAYS = 1e-9, 1e3  # the head's displacements between which a state is sought


class LayeredPile(NamedTuple):
    """The last layer goes on to the tip."""

    bottoms: Floats
    blows: Floats
    diameter: float
    ei: float
    length: float = math.inf
    tip: str = "fixed"
    fixity: float = 1.0


def _transfer(c: Floats, run: Floats) -> Floats:
    """For each piece, the matrix that carries a state down by ``run``."""
    series = [
        run**j * sum((-c * run**4) ** n / math.factorial(4 * n + j) for n in range(_TERMS)) for j in range(4)
    ]
    rows = [[series[j - i] if j >= i else -c * series[4 + j - i] for j in range(4)] for i in range(4)]
    return np.moveaxis(np.array(rows), -1, 0)


def _pieces(pile: LayeredPile, displacement: float) -> tuple[Floats, Floats]:
    """Each piece's length and c = kh B / EI, down to the tip or to where nothing is felt."""
    tops = layer_tops(pile.bottoms)
    modulus = reference_modulus(pile.diameter, 1.0) * pile.blows / math.sqrt(100 * displacement)
    lengths, springs, left = [], [], LONG
    for top, bottom, c in zip(tops, [*tops[1:], math.inf], modulus * pile.diameter / pile.ei, strict=True):
        beta = (c / 4) ** 0.25
        thickness = min(min(bottom, pile.length) - top, left / beta if beta else math.inf)
        if thickness <= 0 or left < 1e-6:
            break
        count = max(1, math.ceil(beta * thickness))
        lengths += [thickness / count] * count
        springs += [c] * count
        left -= beta * thickness
    return np.array(lengths), np.array(springs)


class LayeredDeflection:
    """The pile's state at a displacement of its head, which fixes every layer's kh."""

    def __init__(self, pile: LayeredPile, displacement: float) -> None:
        self.pile, self.displacement = pile, displacement
        self._lengths, self._springs = _pieces(pile, displacement)
        self._tops = self._lengths.cumsum() - self._lengths
        # Under one load, the head's moment is αr times that of a fixed head.
        shares = (1, pile.fixity), (2, 1 - pile.fixity)
        states = np.sum([share * self._under_unit_shear(held) for held, share in shares if share], 0)
        self._states = states * displacement / states[0, 0]
        self.load = float(pile.ei * self._states[0, 3])

    def _under_unit_shear(self, held: int) -> Floats:
        from scipy.linalg import solve_banded

        count = len(self._lengths)
        size, band = 4 * count + 4, 5
        matrix, load = np.zeros((2 * band + 1, size)), np.zeros(size)

        def put(row: np.ndarray, column: np.ndarray, value: Floats | float) -> None:
            matrix[band + row - column, column] = value

        piece, i, j = np.indices((count, 4, 4))
        put(2 + 4 * piece + i, 4 * piece + j, _transfer(self._springs, self._lengths))
        put(np.arange(2, size - 2), np.arange(4, size), -1.0)
        put(np.r_[0, 1, size - 2, size - 1], np.r_[3, held, size - 4 + np.array(TIPS[self.pile.tip])], 1.0)
        load[0] = 1.0
        return np.reshape(solve_banded((band, band), matrix, load), (-1, 4))

    def _state(self, depths: Floats) -> Floats:
        piece = np.searchsorted(self._tops, depths, "right") - 1
        carried = _transfer(
            self._springs[piece], np.minimum(depths - self._tops[piece], self._lengths[piece])
        )
        return np.einsum("nij,nj->ni", carried, self._states[piece])

    def moment(self, depths: Floats) -> Floats:
        """Positive at a fixed head."""
        return -self.pile.ei * self._state(depths)[:, 2]

    def ground_peak(self) -> tuple[float, float]:
        """The depth and size of the largest moment that opposes the head's."""
        ends = np.r_[self._tops, self._lengths.sum()]
        depths = np.interp(np.arange(_LOOKS * len(self._tops) + 1) / _LOOKS, np.arange(len(ends)), ends)
        for _ in range(3):
            at = int(self.moment(depths).argmin())
            depths = np.linspace(depths[max(at - 1, 0)], depths[min(at + 1, len(depths) - 1)], 65)
        moments = self.moment(depths)
        return float(depths[moments.argmin()]), -float(moments.min())

    def largest_moment(self) -> float:
        return max(-self.pile.ei * float(self._states[0, 2]), self.ground_peak()[1])

    def fixity_depth(self) -> float:
        depth, moment = self.ground_peak()
        if moment < 1e-9 * self.largest_moment():
            raise no_reversal()
        return depth

    def column_depth(self) -> float:
        """Under a stiff crust the fixed depth lies so deep that its column would be weak, and shield the frame."""
        return min(self.fixity_depth(), 2 * self.largest_moment() / (_LEAST_CARRIED * self.load))


@kept
def at_moment(pile: LayeredPile, moment: float) -> LayeredDeflection:
    if not pile.blows[layer_tops(pile.bottoms) < pile.length].any():
        raise OutOfRange("every N along the pile is 0", "말뚝 길이 안의 N값이 모두 0입니다", "boring")
    if pile.length == math.inf and not pile.blows[-1]:
        raise OutOfRange("is needed where the last N is 0", "마지막 N값이 0이면 필요합니다", "length")

    def largest_moment(sway: float) -> float:
        return LayeredDeflection(pile, sway).largest_moment()

    try:
        return LayeredDeflection(pile, reaching(largest_moment, moment, *_SWAYS))
    except ValueError:  # a pile that nothing holds
        raise no_state() from None
