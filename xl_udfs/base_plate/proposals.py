"""The least stock bolt and plate that pass every check together."""

from bisect import bisect_left
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import NamedTuple

from xl_udfs.base_plate.assessment import Assessment, assess, assess_fully, plastic_moment
from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.earthquake import Combinations
from xl_udfs.base_plate.outcome import PASSES
from xl_udfs.base_plate.prying import bolt_forces
from xl_udfs.base_plate.sizes import STOCK_BOLTS, STOCK_PLATES, diameter_of
from xl_udfs.cells import OutOfRange
from xl_udfs.kept import kept

THICKEST = 100
_SPARE = 2  # stock sizes that the plate may grow by against prying, before a larger bolt is preferred
# What another thickness may cure, before prying is counted.
_OF_THICKNESS = {
    "Plate bending",
    "Bolt holes under shear",
    "Rod bending under shear",
    "Least size of the fillets",
    "Room for the nuts",
}
_OF_PRYING = {
    "Bolt in tension",
    "Rod bending under shear",
    "Breakout in tension",
    "Anchor in tension and shear",
}


class Proposal(NamedTuple):
    """No sizes where none pass; then ``left`` names what the nearest of them fail."""

    thickness: float | None = None
    bolt: str | None = None
    left: tuple[str, ...] = ()


class _Search:
    """Sizes are tried on the combinations that have governed so far, and the one that passes on all."""

    def __init__(self, entered: Assessment, combinations: Combinations) -> None:
        self.entered, self.combinations = entered, combinations
        self.rows: set[int] = set()
        self.pulling: set[int] = set()
        self.nearest = entered.failing
        self._remember(entered)

    def _remember(self, found: Assessment) -> None:
        governing = {
            name: int(found.cases.rows[o.governing]) for name, o in found.outcomes.items() if o.of_loads
        }
        self.rows |= set(governing.values())
        self.pulling |= {
            row for name, row in governing.items() if name in _OF_PRYING or name in found.failing
        }

    def _look(self, base: Base, with_prying: bool) -> Assessment:
        rows, pry = (self.pulling, bolt_forces) if with_prying else (self.rows, None)
        found = assess(base, self.combinations.take(sorted(rows)), pry)
        self._note(found.failing)
        return found

    def _note(self, failing: list[str]) -> None:
        if 0 < len(failing) < len(self.nearest):
            self.nearest = failing

    def plates(self, base: Base) -> list[Base]:
        """With each thickness from the least that passes without prying."""
        first = self._look(base, False)
        # The moments of finite elements change a little with the thickness.
        moment = first.outcomes["Plate bending"].demand.max() * (0.85 if "faces" in first.moments else 1)
        plates = []
        for thickness in sorted(
            {*STOCK_PLATES, *range(45, max(THICKEST, int(base.thickness)) + 1, 5), base.thickness}
        ):
            with suppress(OutOfRange):  # too thick for its grade
                if moment <= PASSES * plastic_moment(base.plate.yield_at(thickness), thickness):
                    plates.append(replace(base, thickness=thickness))
        if set(first.failing) - _OF_THICKNESS:
            if plates:
                self._note([name for name in first.failing if name != "Plate bending"])
            return []
        for index, plate in enumerate(plates):
            failing = set(self._look(plate, False).failing)
            if not failing:
                return plates[index:]
            if not failing <= {"Plate bending", "Bolt holes under shear"}:
                break  # a thicker plate does not help
        return []

    def least(self, plates: list[Base]) -> Base | None:
        def passes(base: Base) -> bool:
            return not self._look(base, True).failing

        def is_enough(base: Base) -> bool:
            """Prying falls as the plate thickens, but rod bending grows."""
            return not set(self._look(base, True).failing) - {"Rod bending under shear"}

        while plates:
            if not passes(plates[0]):
                if not is_enough(plates[-1]):
                    return None
                plates = plates[bisect_left(plates, True, 1, len(plates) - 1, key=is_enough) :]
                if not plates or not passes(plates[0]):
                    return None
            found = (
                self.entered if plates[0] == self.entered.base else assess_fully(plates[0], self.combinations)
            )
            if not found.failing and found.walls_unproven <= self.entered.walls_unproven:
                return plates[0]
            self._remember(found)
            plates = plates[1:]
        return None


@kept
def propose(base: Base, combinations: Combinations) -> Proposal:
    """The thinnest plate that the entered bolts allow, if they or smaller ones pass with it; else the least bolt."""
    entered = assess_fully(base, combinations)
    search = _Search(entered, combinations)

    @cache
    def plates(diameter: float) -> list[Base]:
        try:
            trial = replace(base, plan=replace(base.plan, diameter=diameter))
            return search.plates(trial) if trial.plan.is_roomy or trial == base else []
        except OutOfRange:
            return []  # it does not fit the layout, the hook or the grade

    own = base.plan.diameter
    diameters, thinnest = sorted({*map(diameter_of, STOCK_BOLTS), own}), plates(own)[:1]
    attempts = chain(
        (
            [plate for plate in plates(diameter) if plate.thickness == least.thickness]
            for least in thinnest
            for diameter in diameters[: diameters.index(own) + 1]
        ),
        (plates(diameter)[: _SPARE + 1] for diameter in diameters),
        (plates(diameter)[_SPARE + 1 :] for diameter in diameters),
    )
    if found := next(filter(None, map(search.least, attempts)), None):
        return Proposal(found.thickness, found.bolt)
    return Proposal(left=tuple(search.nearest)) if entered.failing else Proposal(base.thickness, base.bolt)
