"""One base's governing cases, worked through line by line. The verdict is the assessment's, which they must equal."""

import math
from typing import Any

from xl_udfs.base_plate.assessment import Assessment
from xl_udfs.base_plate.workbook import sheets
from xl_udfs.base_plate.workbook.bases import Source
from xl_udfs.base_plate.workbook.checks import CAPACITY, CHECKS, DEMAND, case_of, label
from xl_udfs.book import Quantity, Report, Sheet
from xl_udfs.book.report.blocks import Check
from xl_udfs.cells import Text


class Working:
    def __init__(self, report: Report, source: Source, found: Assessment) -> None:
        self.report, self.source, self.found = report, source, found
        self.base, self.plan = found.base, found.base.plan
        self.placed: set[str] = set()
        self._ratios: list[tuple[float, Any]] = []
        self._given: dict[str, Quantity] = {}
        self.page = report.page(sheets.BASE)

    def turn_to(self, sheet: Sheet) -> None:
        self.page = self.report.page(sheet)
        if self.source.name:
            self.page.heading(f"Type {self.source.name}", f"타입 {self.source.name}")

    def __getitem__(self, name: str) -> Quantity:
        """An input, from the type's own row if it is there."""
        inputs, row = self.source.inputs, self.source.row
        if row is None or not self.source.is_own(name):
            found: Quantity = inputs[name]
            return found
        if name not in self._given:
            column = inputs["types"].columns[name]
            self._given[name] = self.value(column.symbol, column.label.en, column.label.ko, column[row])
        return self._given[name]

    def line(
        self, symbol: str, en: str, ko: str, definition: Any, unit: str | None = None, clause: Text | str = ""
    ) -> Quantity:
        return self.page.line(symbol, en, ko, definition, unit, clause=clause)

    def value(self, symbol: str, en: str, ko: str, definition: Any, unit: str | None = None) -> Quantity:
        """A figure that is printed only where it is put into a formula."""
        return self.page.line(symbol, en, ko, definition, unit, printed=False)

    def governing(self, name: str) -> int | None:
        """The case that governs a check. None where there is no such check, or nothing loads it."""
        outcome = self.found.outcomes.get(name)
        return outcome.governing if outcome and outcome.demand.any() else None

    def end_step(self) -> None:
        """A schedule's ratios are lines, not checks, so the short report is told which one governs."""
        if self._ratios:
            max(self._ratios, key=lambda pair: pair[0])[1].key = True
        self._ratios = []

    def detail(self, name: str) -> Any:
        outcome = self.found.outcomes[name]
        return outcome.details[outcome.governing]

    def check(self, name: str, capacity: Quantity | None = None, demand: Quantity | None = None) -> None:
        """Close the lines of a check with its verdict, or in a schedule with its ratio."""
        outcome, shown = self.found.outcomes[name], CHECKS[name]
        asked, given = float(outcome.demand[outcome.governing]), float(outcome.capacity[outcome.governing])
        if demand is None:
            demand = self.value(shown.demand, *DEMAND, asked, shown.unit)
        if capacity is None:
            capacity = self.value(shown.capacity, *CAPACITY, given, shown.unit)
        if not all(
            math.isclose(q.value, v, rel_tol=1e-6, abs_tol=1e-9)
            for q, v in ((demand, asked), (capacity, given))
        ):
            raise ArithmeticError(
                f"the lines of {name} give {demand.value} / {capacity.value}, not {asked} / {given}"
            )
        case = case_of(self.found, outcome)
        if self.source.name:
            en, ko = (f"{text} ({case})" if case else text for text in label(name))
            self.page.line("", en, ko, demand / capacity, "", clause=shown.rule.clause, digits=3)
            self._ratios.append((outcome.ratio, self.page.blocks[-1]))
        else:
            self.page.check(*label(name), demand, capacity, cases=case, rule=shown.rule)
            check = self.page.blocks[-1]
            assert isinstance(check, Check)
            check.demand.label, check.capacity.label = DEMAND, CAPACITY  # their lines, just above, name them
            self.placed.add(name)
