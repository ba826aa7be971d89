"""Load combinations as engineers write them: 1.2 D + 1.6 L."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_udfs.cells import BadValue, Floats
from xl_udfs.cells.scalars import folded, normalised
from xl_udfs.cells.text import quoted

_LARGEST_FACTOR = 10
_FACTOR = r"(\d+\.?\d*|\.\d+)"


class Loading(NamedTuple):
    cases: list[str]
    names: list[str]
    factors: Floats  # [combination, case]
    increases: Floats
    service: list[int]
    strength: list[int]
    typed_rows: list[int]  # where each stands in the input table

    def named(self, rows: list[int]) -> list[str]:
        return [self.names[row] for row in rows]

    def only(self, kept: NDArray[np.bool_]) -> "Loading":
        rows = np.flatnonzero(kept).tolist()
        service, strength = ([rows.index(r) for r in use if kept[r]] for use in (self.service, self.strength))
        return Loading(
            self.cases, self.named(rows), self.factors[rows], self.increases[rows], service, strength, rows
        )


def factors_of(formula: str, cases: Sequence[str]) -> tuple[Floats, set[int]]:
    """A factor for each case, and which cases the formula names. Letter case does not matter."""
    keys = [folded(case) for case in cases]
    names = "|".join(map(re.escape, sorted(keys, key=len, reverse=True)))
    # A case may start with a digit. A space or a sign must then part it from its factor: 1.2 11 is not 1.21 × 1.
    parted = re.sub(rf"((?:^|[+-])\s*{_FACTOR})\s+(?=\d)", r"\1*", normalised(formula))
    term = re.compile(rf"([+-]?)(?:{_FACTOR}(?:[*×·]|(?!\d)))??({names})(?=[+-]|$)", re.ASCII)
    text, factors, position = folded(parted), np.zeros(len(cases)), 0
    named: set[int] = set()
    while position < len(text) or not named:
        match = term.match(text, position)
        if not match:
            known = ", ".join(cases)
            raise BadValue(
                f"cannot read {quoted(formula)} from {quoted(text[position:])} on; write it like "
                f"1.2 D + 1.6 L, with cases that have loads ({known})",
                f"{quoted(formula)}의 {quoted(text[position:])}부터 읽을 수 없습니다. 하중이 입력된 "
                f"하중 종류({known})로 1.2 D + 1.6 L과 같이 쓰십시오",
            )
        index, factor = keys.index(match[3]), float(match[2] or 1)
        if index in named or factor > _LARGEST_FACTOR:
            raise BadValue(
                f"{quoted(formula)} must name {quoted(cases[index])} once, with a factor of at most {_LARGEST_FACTOR}",
                f"{quoted(formula)}: {quoted(cases[index])}은(는) {_LARGEST_FACTOR} 이하의 계수로 한 번만 써야 합니다",
            )
        factors[index] = -factor if match[1] == "-" else factor
        named.add(index)
        position = match.end()
    return factors, named
