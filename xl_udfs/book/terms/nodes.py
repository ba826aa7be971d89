"""Expressions over a workbook's quantities. Each knows its value; its formula and text are derived from it.

A term holds one value, or a column of them (a list). Arithmetic on columns goes row by row.
"""

import math
import operator
from collections import deque
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from xl_udfs.book.faults import Fault, Faults, Place
from xl_udfs.cells import CellFunction, InputError, Row, Text
from xl_udfs.cells.errors import not_finite
from xl_udfs.cells.scalars import is_blank
from xl_udfs.cells.text import LANGUAGES


class Term:
    unit: str | None = None  # None: not known
    __array_ufunc__ = None  # so that numpy's scalars defer to the operators below

    def __init__(self, current: Any, parts: Sequence["Term"] = ()) -> None:
        self.current = current  # for the workbook layer alone; a calculation reads ``value``
        self.parts = tuple(parts)
        self.roots: tuple[Quantity, ...] = tuple(dict.fromkeys(root for part in parts for root in part.roots))

    @property
    def value(self) -> Any:
        """The plain value; an array for a column of numbers, with NaN for a blank.

        Whatever Python does with it cannot follow the sheet live, so the inputs behind it are marked:
        when one of them changes, the workbook says that its results are stale.
        """
        for root in self.roots:
            root.baked = True
        if self.is_column and all(v is None or isinstance(v, int | float) for v in self.current):
            return np.array(self.current, dtype=float)
        return self.current

    @property
    def is_column(self) -> bool:
        return isinstance(self.current, list)

    def at(self, row: int) -> Any:
        return self.current[row] if self.is_column else self.current

    def __bool__(self) -> bool:
        raise TypeError("test a term's .value, or use where()")

    def __add__(self, other: Any) -> "Term":
        return operate("+", self, other)

    def __radd__(self, other: Any) -> "Term":
        return operate("+", other, self)

    def __sub__(self, other: Any) -> "Term":
        return operate("-", self, other)

    def __rsub__(self, other: Any) -> "Term":
        return operate("-", other, self)

    def __mul__(self, other: Any) -> "Term":
        return operate("*", self, other)

    def __rmul__(self, other: Any) -> "Term":
        return operate("*", other, self)

    def __truediv__(self, other: Any) -> "Term":
        return operate("/", self, other)

    def __rtruediv__(self, other: Any) -> "Term":
        return operate("/", other, self)

    def __pow__(self, other: Any) -> "Term":
        return operate("^", self, other)

    def __neg__(self) -> "Term":
        return operate("neg", self)

    def __abs__(self) -> "Term":
        return operate("abs", self)


class Constant(Term):
    def __init__(self, current: Any, symbol: str = "") -> None:
        super().__init__(current)
        self.symbol = symbol


class Quantity(Term):
    """A term with a name and a cell of its own: an input, a calculation line or a table's column."""

    unit: str

    def __init__(
        self, symbol: str, label: Text, definition: Any, unit: str = "", digits: int | None = None
    ) -> None:
        self.definition = definition if isinstance(definition, Term) else None
        if self.definition is None:
            super().__init__(plain(definition))
        else:
            super().__init__(definition.current, [definition])
        self.symbol, self.label, self.unit, self.digits = symbol, label, unit, digits
        self.clause: Text | str = ""
        # Of an input only:
        self.name, self.baked = "", False
        self.places: list[Place] = []

    def __getitem__(self, row: int) -> Term:
        """One row of a column."""
        return Item(self, range(len(self.current))[row])

    def take(self, rows: Sequence[int]) -> Term:
        """A column gathered from these rows."""
        return Taken(self, [int(row) for row in rows])


class Operation(Term):
    def __init__(self, name: str, parts: Sequence[Term], current: Any = None) -> None:
        super().__init__(current, parts)
        self.name = name


class Item(Term):
    def __init__(self, column: Quantity, row: int) -> None:
        super().__init__(column.current[row], [column])
        self.column, self.row, self.unit = column, row, column.unit


class Taken(Term):
    def __init__(self, column: Quantity, rows: list[int]) -> None:
        super().__init__([column.current[row] for row in rows], [column])
        self.column, self.rows, self.unit = column, rows, column.unit


class Block(Term):
    """Whole columns, side by side in one table, as a range argument."""

    def __init__(self, columns: Sequence[Quantity]) -> None:
        super().__init__(tuple(zip(*(column.current for column in columns), strict=True)), columns)


class Call(Term):
    def __init__(self, function: CellFunction, parts: Sequence[Term], current: Any, shown: str) -> None:
        super().__init__(current, parts)
        self.function, self.shown, self.unit = function, shown, function.returns.unit
        self.inner: dict[str, Term] = {}  # values that the function works out for itself, for ``shown``

    def __getitem__(self, name: str) -> Term:
        """One named value of a result that is a row."""
        return Pick(self, name)


class Pick(Term):
    def __init__(self, row: Call, name: str) -> None:
        assert isinstance(row.function.returns, Row)
        fields = row.function.returns.fields
        self.index = [field.name for field in fields].index(name)
        picked = [each[self.index] for each in row.current] if row.is_column else row.current[self.index]
        super().__init__(picked, [row])
        self.call, self.unit = row, fields[self.index].spec.unit


_MOST_NAMED = 6
PI = Constant(math.pi, "π")

ROW_BY_ROW: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "min": min,
    "max": max,
    # Spreadsheets compare to about 15 digits.
    "<=": lambda a, b: a <= b or math.isclose(a, b, rel_tol=3e-15),
    "where": lambda condition, a, b: a if condition else b,
    "either": lambda given, otherwise: otherwise if is_blank(given) else given,
}
OVER_COLUMN: dict[str, Callable[..., Any]] = {
    "total": math.fsum,
    "largest": max,
    "smallest": min,
    "mean": lambda column: math.fsum(column) / len(column),
}


def plain(value: Any) -> Any:
    """Python's own types in place of numpy's. In a column, None is a blank."""
    if isinstance(value, np.ndarray) and value.dtype.kind == "f" and np.isfinite(value).all():
        return (value + 0.0).tolist()
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple | range) and not isinstance(value, Text):
        return [plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        raise not_finite()
    return value + 0.0 if isinstance(value, float) else value  # no -0.0


def as_term(value: Any) -> Term:
    if isinstance(value, Term):
        return value
    if isinstance(constant := plain(value), list):
        raise TypeError("place a list in a table before using it in a formula")
    return Constant(constant)


def _sources(reason: Text, terms: Sequence[Term], row: int | None) -> list[Fault]:
    """The input cells behind one row of some terms. A whole column is named by its heading."""
    found: dict[str, Fault] = {}
    waiting, seen = deque((term, row) for term in terms), set()
    while waiting:
        term, at = waiting.popleft()
        if isinstance(term, Item):
            at = term.row
        elif not term.is_column:
            at = None
        elif isinstance(term, Taken) and at is not None:
            at = term.rows[at]
        if (id(term), at) not in seen:
            seen.add((id(term), at))
            waiting.extend((part, at) for part in term.parts)
            if isinstance(term, Quantity) and term.name:
                place = term.places[-1 if at is None else min(at, len(term.places) - 1)]
                found.setdefault(term.name, Fault(reason, term.name, place, term.label))
    return list(found.values())


def faults_for(error: InputError, terms: Sequence[Term], row: int | None = None) -> Faults:
    """An error as a fault of the nearest input behind some terms, with the others listed."""
    nearest, *others = _sources(error.reason, terms, row) or [Fault(error.message)]
    if not others:
        return Faults([nearest])
    en, ko = ("; ".join(other.where(language) for other in others[:_MOST_NAMED]) for language in LANGUAGES)
    reason = Text(f"{error.message.en}; see also {en}", f"{error.message.ko} — 관련 입력: {ko}")
    return Faults([nearest._replace(reason=reason)])


def each_row(parts: Sequence[Term], compute: Callable[[int], Any]) -> Any:
    lengths = {len(part.current) for part in parts if part.is_column}
    if len(lengths) > 1:
        raise TypeError("the columns of a formula differ in length")
    return [compute(row) for row in range(lengths.pop())] if lengths else compute(0)


def operate(name: str, *operands: Any) -> Term:
    parts = [as_term(operand) for operand in operands]
    if name in OVER_COLUMN:
        return Operation(name, parts, OVER_COLUMN[name]([v for v in parts[0].current if v not in (None, "")]))

    def compute(row: int) -> Any:
        try:
            return plain(ROW_BY_ROW[name](*(part.at(row) for part in parts)))
        except (ArithmeticError, ValueError):
            raise faults_for(not_finite(), parts, row) from None

    return Operation(name, parts, each_row(parts, compute))
