"""A term as a spreadsheet formula, in the syntax of .xlsx files."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from xl_udfs.book.terms.nodes import (
    OVER_COLUMN,
    Block,
    Call,
    Constant,
    Item,
    Operation,
    Pick,
    Quantity,
    Taken,
    Term,
)
from xl_udfs.cells import CellError, Text

# Calc takes a stored empty text for no stored value, and a formula that points at an empty cell gives 0.
BLANK = " "
_FUNCTIONS = {
    "abs": "ABS",
    "sqrt": "SQRT",
    "exp": "EXP",
    "ln": "LN",
    "log": "LOG10",
    **{name: name.upper() for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    "min": "MIN",
    "max": "MAX",
    "where": "IF",
    "total": "SUM",
    "largest": "MAX",
    "smallest": "MIN",
    "mean": "AVERAGE",
}
RANKS = {"<=": 0, "<": 0, "+": 1, "-": 1, "neg": 1, "*": 2, "/": 2, "^": 3}
ATOM = 4
_LONGEST_LITERAL = 120  # Excel's limit is 255, and quotes are doubled

StandIn = Callable[[str, int, int], str]  # from a sheet, a row and the field of a result


class Address(NamedTuple):
    sheet: str
    row: int
    column: int
    rows: int = 1
    columns: int = 1

    def reference(self, from_sheet: str = "", absolute: bool = True) -> str:
        sheet = "" if self.sheet == from_sheet else "'" + self.sheet.replace("'", "''") + "'!"
        first = cell_name(self.row, self.column, absolute)
        if self.rows == self.columns == 1:
            return sheet + first
        return (
            f"{sheet}{first}:{cell_name(self.row + self.rows - 1, self.column + self.columns - 1, absolute)}"
        )


def cell_name(row: int, column: int, absolute: bool = False) -> str:
    return f"${_letters(column)}${row + 1}" if absolute else f"{_letters(column)}{row + 1}"


@cache
def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def literal(value: Any) -> str:
    if value is None or value == "":
        return '" "'
    if isinstance(value, Text | str):
        text = value.both if isinstance(value, Text) else value
        pieces = [text[i : i + _LONGEST_LITERAL] for i in range(0, len(text) or 1, _LONGEST_LITERAL)]
        return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)
    return repr(value).upper().removesuffix(".0")


def rank(term: Term) -> int:
    if isinstance(term, Operation):
        return RANKS.get(term.name, ATOM)
    negative = isinstance(term, Constant) and isinstance(term.current, int | float) and term.current < 0
    return RANKS["neg"] if negative else ATOM


def needs_brackets(operation: Operation, index: int, inner: int) -> bool:
    """Whether an operand of rank ``inner`` must be bracketed. Excel reads -a^b as (-a)^b, so both are."""
    if operation.name in ("^", "neg"):
        return inner < ATOM
    return inner < RANKS[operation.name] + (index > 0)


def as_typed(value: str, unit: str = "") -> str:
    """The arguments by which ``xl_input`` sees a cell as it is: Calc would pass a blank one as 0."""
    return f'IF(ISBLANK({value}),"",{value}),{unit}&""' if unit else f'{value}&""'


class Addresses:
    """Where each quantity stands, and so the formula of any term."""

    def __init__(self) -> None:
        self.of: dict[Quantity, Address] = {}
        self.names: dict[Quantity, str] = {}
        self.stand_ins: dict[Term, StandIn] = {}  # formulas in place of some calls

    def formula(self, term: Term, sheet: str, row: int | None = 0) -> str:
        """The formula of one row of a term, or with ``row`` None of all its rows at once."""
        if isinstance(term, Quantity):
            return self._reference(term, sheet, row)
        if isinstance(term, Item):
            return self._reference(term.column, sheet, term.row)
        if isinstance(term, Taken) and row is not None:
            return self._reference(term.column, sheet, term.rows[row])
        if isinstance(term, Constant):
            return "PI()" if term.symbol == "π" else literal(term.current)
        if isinstance(term, Block):
            return self._block(term).reference(sheet)
        call, field = (term.call, term.index) if isinstance(term, Pick) else (term, 0)
        if row is not None and (stand_in := self.stand_ins.get(call)):
            return stand_in(sheet, row, field)
        if isinstance(term, Operation) and term.name in OVER_COLUMN:
            row = None
        parts = [self.formula(part, sheet, row) for part in term.parts]
        if isinstance(term, Pick):
            return f"INDEX({parts[0]},1,{term.index + 1})"
        if isinstance(term, Call):
            return f"{term.function.name}({','.join(parts)})"
        assert isinstance(term, Operation)
        if term.name == "either":
            return f'IF(TRIM({parts[0]})="",{parts[1]},{parts[0]})'
        if term.name in _FUNCTIONS:
            return f"{_FUNCTIONS[term.name]}({','.join(parts)})"
        parts = [f"({p})" if needs_brackets(term, i, rank(term.parts[i])) else p for i, p in enumerate(parts)]
        return f"-{parts[0]}" if term.name == "neg" else term.name.join(parts)

    def _reference(self, quantity: Quantity, sheet: str, row: int | None) -> str:
        if quantity in self.names:
            return self.names[quantity]
        if quantity not in self.of:
            raise LookupError(f"{quantity.label.en} is used in a formula, but stands on no sheet")
        address = self.of[quantity]
        if quantity.is_column and row is not None:
            return address._replace(row=address.row + row, rows=1).reference(sheet, absolute=False)
        return address.reference(sheet)

    def _block(self, term: Block) -> Address:
        first, *others = (self.of[part] for part in term.parts if isinstance(part, Quantity))
        if any(other != first._replace(column=first.column + step) for step, other in enumerate(others, 1)):
            raise LookupError("the columns of a block must stand side by side, in order")
        return first._replace(columns=len(term.parts))


def as_cell(value: Any) -> Any:
    """A read value as a cell shows it."""
    if value is None or value == "":
        return BLANK
    return value if isinstance(value, int | float | str | CellError | Text) else str(value)
