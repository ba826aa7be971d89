"""Worked lines that follow a changed input by formula: to another branch, and to another governing row."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xl_udfs.book.layout.canvas import Canvas, shown
from xl_udfs.book.report.governing import Lead, Rival
from xl_udfs.book.terms.expansion import Branch, applying, first_choice, takes_first, taking, within, written
from xl_udfs.book.terms.formulas import Addresses, literal
from xl_udfs.book.terms.functions import SLOT, placed_figure
from xl_udfs.book.terms.nodes import ROW_BY_ROW, Operation, Quantity, Taken, Term
from xl_udfs.book.terms.notation import worked_line
from xl_udfs.cells import Language, Text

_LONGEST_FORMULA, _MOST_CHOICES = 6000, 250  # Excel's limits are 8,192 and 254
_DEEPEST = 5  # branches within branches


class _CannotFollow(Exception):
    pass


class Worked(NamedTuple):
    text: str
    formula: str
    longest: str  # as long as it may become, on any branch


def _text(template: str, values: Sequence[Any]) -> str:
    return SLOT.sub(lambda slot: placed_figure(values[int(slot[1]) - 1], bool(slot[2])), template)


def _at_longest(templates: Sequence[tuple[str, list[Term]]]) -> str:
    def filled(template: str, slots: list[Term]) -> str:
        words = [shown(slot.at(0), None) for slot in slots]
        return _text(
            template, [word if isinstance(word, str) and len(word) > 6 else "000.00" for word in words]
        )

    return max((filled(*each) for each in templates), key=len)


def _chosen(place: str, options: Sequence[str]) -> str:
    if len(options) > _MOST_CHOICES or sum(map(len, options)) > _LONGEST_FORMULA:
        raise _CannotFollow
    return f"CHOOSE({place},{','.join(options)})"


def _mapped(place: str, rows: Sequence[int]) -> str:
    if list(rows) == list(range(rows[0], rows[0] + len(rows))):
        return place + f"+{rows[0]}" * bool(rows[0])
    return _chosen(place, [str(row + 1) for row in rows])


def _ask_for_run(term: Term) -> None:
    """Where no formula can follow a change, the workbook says that it is out of date instead."""
    _ = term.value


def position(rivals: Sequence[Rival], addresses: Addresses, sheet: str) -> str:
    """The formula of the governing row's number; "" where no input can move it."""

    def place(lead: Lead) -> str:
        if lead.column is None or not lead.column.roots or len(lead.column.current) == 1:
            return str(lead.row + 1)
        column = addresses.formula(lead.column, sheet, None)
        found = f"MATCH({'MAX' if lead.largest else 'MIN'}({column}),{column},0)"
        try:
            return _mapped(found, lead.rows) if lead.rows else found
        except _CannotFollow:
            _ask_for_run(lead.column)
            return str(lead.row + 1)

    places = [place(rival.lead) for rival in rivals]
    ratios = [addresses.formula(rival.check.ratio, sheet, None) for rival in rivals if rival.check]
    formula = places[-1]
    if len(set(places)) > 1 and any(rival.check.ratio.roots for rival in rivals if rival.check):
        for index in reversed(range(len(places) - 1)):
            # Of two checks whose ratios differ by rounding alone, the first leads, as at Run.
            others = ",".join(ratios[index + 1 :])
            formula = f"IF(MAX({ratios[index]})+1E-9>=MAX({others}),{places[index]},{formula})"
        return formula
    return "" if places[0].isdigit() else places[0]


class LiveRow(Addresses):
    """One row of every column: ``now`` at this Run, and afterwards the one whose number ``place`` gives."""

    def __init__(self, canvas: Canvas, sheet: str, now: int = 0, place: str = "") -> None:
        self._canvas, self.sheet, self.now, self.place = canvas, sheet, now, place
        self.of, self.names = canvas.addresses.of, canvas.addresses.names
        self.stand_ins = {} if place else canvas.addresses.stand_ins
        self._templates: list[tuple[str, list[Term]]] = []

    def formula(self, term: Term, sheet: str, row: int | None = 0) -> str:
        if self.place and row is not None and isinstance(term, Quantity | Taken) and term.is_column:
            column, place = (
                (term, self.place)
                if isinstance(term, Quantity)
                else (term.column, _mapped(self.place, term.rows))
            )
            return f"INDEX({self._canvas.addresses.formula(column, sheet, None)},{place})"
        return super().formula(term, sheet, row)

    def cell(self, column: Quantity, language: Language) -> tuple[Any, str]:
        """A value and its formula. Words that no input changes are given in one language."""
        value = column.at(self.now)
        if not any(isinstance(each, Text) for each in column.current) or (column.roots and not self.place):
            return shown(value, None), self.formula(column, self.sheet, self.now)
        try:
            words = [literal(shown(each, language)) for each in column.current]
            return shown(value, language), self.place and _chosen(self.place, words)
        except _CannotFollow:
            return shown(value, None), self.formula(column, self.sheet, self.now)

    def worked(self, quantity: Quantity, language: Language) -> Worked:
        self._templates = []
        definition = quantity.definition
        formula, branches = (None, []) if definition is None else applying(definition, self.now)
        template, slots = worked_line(quantity, formula, branches, language, self.now)
        text = _text(template, [shown(slot.at(self.now), None) for slot in slots])
        try:
            live = self._branching(
                quantity, None if definition is None else written(definition), [], language
            )
            if len(live) <= _LONGEST_FORMULA:
                return Worked(text, live, _at_longest(self._templates))
        except _CannotFollow:
            pass
        _ask_for_run(quantity)
        return Worked(text, LiveRow(self._canvas, self.sheet, self.now)._filled(template, slots), text)

    def _filled(self, template: str, slots: list[Term]) -> str:
        self._templates.append((template, slots))
        pieces, helpers = SLOT.split(template), self._canvas.helpers
        parts = [literal(pieces[0])] if pieces[0] else []
        for number, bracket, words in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
            slot = slots[int(number) - 1]
            value, formula = shown(slot.at(self.now), None), self.formula(slot, helpers.grid.sheet, self.now)
            parts.append(helpers.figure(value, formula, bool(bracket)).reference(absolute=False))
            parts += [literal(words)] if words else []
        return "&".join(parts)

    def _branching(
        self, quantity: Quantity, formula: Term | None, made: list[Branch], language: Language
    ) -> str:
        if formula is None or (choice := first_choice(formula)) is None:
            return self._filled(*worked_line(quantity, formula, made, language, self.now))

        def on(first: bool) -> str:
            branch = Branch(choice, first)
            return self._branching(quantity, taking(formula, branch), [*made, branch], language)

        test = choice.parts[0]
        if not test.roots and not (self.place and any(part.is_column for part in within(test))):
            return on(takes_first(choice, self.now))
        names = [part.name for part in within(test) if isinstance(part, Operation) and part.current is None]
        if (
            len(made) >= _DEEPEST
            or not ROW_BY_ROW.keys() >= set(names)
            or first_choice(written(test)) is not None
        ):
            raise _CannotFollow
        cell = self.formula(test, self.sheet, self.now)
        holds = f'TRIM({cell})<>""' if choice.name == "either" else cell
        return f"IF({holds},{on(True)},{on(False)})"
