"""A whole building: its members, their places and the solver's frame."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xl_udfs.cells import Floats, Text
from xl_udfs.pile_frame.layout import COLUMN, Grid, Span
from xl_udfs.pile_frame.model import PileShear, weights_above
from xl_udfs.solvers.frame.model import Frame

PILES = Text("Piles", "말뚝")


class Structure(NamedTuple):
    grid: Grid
    spans: list[Span]
    types: list[str]
    frame: Frame
    loads: Floats  # of gravity, on each storey
    piles: dict[int, PileShear]  # by the member's index

    @property
    def on_piles(self) -> bool:
        return self.frame.floors > len(self.grid.heights)

    @property
    def above_ground(self) -> slice:
        """Of values for each storey, which start with the piles'."""
        return slice(int(self.on_piles), None)

    @property
    def storeys(self) -> list[Text]:
        above = [Text(f"{n}F", f"{n}F") for n in range(1, len(self.grid.heights) + 1)]
        return [PILES] * self.on_piles + above

    @property
    def gravity_shears(self) -> Floats:
        return np.array([span.gravity_shear or 0.0 for span in self.spans])

    @property
    def shear_strengths(self) -> Floats:
        """For a pile group, the strength of one pile; infinite if it is not entered."""
        strengths = np.array([member.shear.yielding[0] for member in self.frame.members])
        for index, pile in self.piles.items():
            strengths[index] = pile.strength if pile.is_entered else np.inf
        return strengths

    def are(self, kind: str) -> np.ndarray:
        return np.array([span.kind == kind for span in self.spans])


def storey_loads(grid: Grid, spans: Sequence[Span], axial: Floats, weights: Sequence[float]) -> list[float]:
    """The weight above each storey, or its columns' axial loads where those add up to more.

    ``axial`` has a load for each row that places columns.
    """
    carried = [0.0] * len(grid.heights)
    for span in spans:
        if span.kind == COLUMN:
            carried[span.start[1]] += axial[span.placement.row]
    if len(weights) > len(carried):
        carried.insert(0, carried[0] + weights[0])
    return list(map(max, carried, weights_above(weights)))
