"""A formula for one row, with its values and their units: what the mathematics is set from."""

from typing import Any, NamedTuple

from xl_udfs.book.terms.expansion import FUNCTIONS, is_value
from xl_udfs.book.terms.nodes import Block, Constant, Operation, Term
from xl_udfs.book.terms.notation import symbol_of
from xl_udfs.cells import Language, Text


class Value(NamedTuple):
    """A plain number has no symbol, and a symbol that the formula does not know has no value."""

    symbol: str
    value: Any
    unit: str = ""

    @property
    def is_plain(self) -> bool:
        return not self.symbol and not self.unit and isinstance(self.value, int | float)


class Step(NamedTuple):
    name: str
    parts: tuple["Formula", ...]
    unit: str = ""  # of a look-up

    @property
    def is_look_up(self) -> bool:
        return self.name not in FUNCTIONS


Formula = Value | Step


def formula_of(term: Term, row: int, language: Language) -> Formula:
    """``term`` is written out, with its branches chosen."""
    if isinstance(term, Block):
        return Value(", ".join(symbol_of(part, language) for part in term.parts), None)
    if isinstance(term, Operation) and not is_value(term):
        return Step(term.name, tuple(formula_of(part, row, language) for part in term.parts), term.unit or "")
    value = term.at(row)
    symbol = term.symbol if isinstance(term, Constant) else symbol_of(term, language)
    unit = term.parts[0].unit if isinstance(term, Operation) else term.unit
    return Value(symbol, value.get(language) if isinstance(value, Text) else value, unit or "")


def values_in(formula: Formula) -> list[Value]:
    return [formula] if isinstance(formula, Value) else [v for part in formula.parts for v in values_in(part)]
