"""Which row of a table governs: the one that leads, through the terms, to the largest ratio."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from xl_udfs.book.report.blocks import Check, ResultTable
from xl_udfs.book.terms.nodes import Block, Item, Operation, Quantity, Taken, Term

_MOST_RIVALS = 8  # the sheet chooses among them in one formula


class Lead(NamedTuple):
    """The row where ``column`` is largest or least, or ``rows`` at that place. With no column, ``rows[0]``."""

    column: Quantity | None
    largest: bool = True
    rows: tuple[int, ...] = ()

    @property
    def row(self) -> int:
        if self.column is None:
            return self.rows[0]
        values = self.column.current
        place: int = values.index((max if self.largest else min)(_numbers(values)))
        return self.rows[place] if self.rows else place


class Rival(NamedTuple):
    """A check that a table leads to, and the row by which it does."""

    check: Check | None
    lead: Lead


def _numbers(values: Iterable[object]) -> list[float]:
    return [value for value in values if isinstance(value, int | float)]


def ratio_of(check: Check) -> float:
    return float(check.ratio.at(check.governing))


def _fixed(row: int) -> Lead:
    return Lead(None, rows=(row,))


def behind(terms: Iterable[Term], lead: Lead | None = None) -> dict[Term, Lead | None]:
    """Every term that these are made from and, where one row of it counts, the lead to that row."""
    found: dict[Term, Lead | None] = {}
    waiting = [(term, lead) for term in terms]
    while waiting:
        term, lead = waiting.pop()
        if term in found and (found[term] is not None or lead is None or not term.is_column):
            continue
        found[term] = lead = lead if term.is_column else None
        if isinstance(term, Item):
            lead = _fixed(term.row)
        elif isinstance(term, Taken) and lead is not None:
            lead = lead._replace(rows=tuple(term.rows[row] for row in lead.rows) or tuple(term.rows))
        elif isinstance(term, Block):
            lead = None
        elif isinstance(term, Operation) and term.name in ("largest", "smallest"):
            column = term.parts[0]
            lead = Lead(column, term.name == "largest") if isinstance(column, Quantity) else None
        waiting += [(part, lead) for part in term.parts]
    return found


class Governing:
    def __init__(self, checks: Sequence[Check]) -> None:
        counted = [check for check in checks if check.counts]
        counted.sort(key=lambda check: -round(ratio_of(check), 10))
        self._behind = {check: behind([check.ratio], Lead(check.ratio)) for check in counted}

    def rivals(self, table: ResultTable, beside: Sequence[Check] = ()) -> list[Rival]:
        """The first gives the row that is worked through. The others would, if their ratio became the largest.

        A table that feeds no check follows those ``beside`` it that name its rows, or else its own last formula.
        """
        if table.worked is not None or len(table) == 1:
            return [Rival(None, _fixed(table.worked or 0))]
        if found := list(self._fed(table)) or list(self._named(table, beside)):
            return found[:_MOST_RIVALS]
        own = [c for c in table.columns if c.definition is not None and _numbers(c.current)]
        return [Rival(None, Lead(own[-1]) if own else _fixed(0))]

    def _fed(self, table: ResultTable) -> Iterator[Rival]:
        for check, leads in self._behind.items():
            if lead := next(filter(None, map(leads.get, reversed(table.columns[1:]))), None):
                yield Rival(check, lead)

    def _named(self, table: ResultTable, beside: Sequence[Check]) -> Iterator[Rival]:
        names = table.columns[0].current
        for check in (check for check in self._behind if check in beside):
            if all(case in names and not isinstance(case, int | float) for case in check.cases.current):
                yield Rival(check, Lead(check.ratio, rows=tuple(map(names.index, check.cases.current))))
