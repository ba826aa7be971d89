"""The functions that a calculation may apply to terms: cell functions, and the spreadsheet's own."""

from collections.abc import Sequence
from typing import Any

from xl_udfs.book.terms.formulas import as_cell
from xl_udfs.book.terms.nodes import (
    Block,
    Call,
    Constant,
    Quantity,
    Term,
    as_term,
    each_row,
    faults_for,
    operate,
    plain,
)
from xl_udfs.cells import CellFunction, InputError, Row, Scalar, Table
from xl_udfs.cells.scalars import is_blank


def call(function: CellFunction, *arguments: Any, shown: str = "", **inner: Term) -> Call:
    """A cell function as a term. Its text is read off the function's own return expression.

    Where that is no formula (a table look-up, say), give ``shown``, with ``{argument}`` for each value.
    It may also name the ``inner`` terms, which are printed but not passed.
    """
    made = _call(function, arguments, shown, Constant(None))
    made.inner = inner
    return made


def arguments_at(parts: Sequence[Term], row: int) -> list[Any]:
    return [part.current if isinstance(part, Block) else as_cell(part.at(row)) for part in parts]


def _call(function: CellFunction, arguments: Sequence[Any], shown: str, given: Term) -> Call:
    parts = [as_term(argument) for argument in arguments]
    for index, (part, declared) in enumerate(zip(parts, function.arguments, strict=False)):
        if isinstance(declared.spec, Table) and isinstance(part, Quantity):
            parts[index] = Block([part])
        if part.unit is not None and part.unit != declared.spec.unit:
            raise TypeError(
                f"{function.name} takes {declared.name} in {declared.spec.unit!r}, not {part.unit!r}"
            )
    if not isinstance(function.returns, Scalar | Row):
        raise TypeError(f"{function.name} returns a table: call it on values, and place its columns")

    def compute(row: int) -> Any:
        if not is_blank(given.at(row)):
            return None
        try:
            result = function(*arguments_at(parts, row))
        except InputError as error:
            blamed = [p for p, a in zip(parts, function.arguments, strict=False) if a.name == error.argument]
            raise faults_for(error, [p for p in blamed if p.roots] or parts, row) from None
        return tuple(result) if isinstance(result, list) else plain(result)

    return Call(function, parts, each_row([*parts, given], compute), shown)


def call_unless(given: Term, function: CellFunction, *arguments: Any, shown: str = "") -> Term:
    """An override where it is filled in. There the function is not called, and so cannot refuse."""
    return either(given, _call(function, arguments, shown, given))


def block(*columns: Quantity) -> Term:
    return Block(columns)


def sqrt(x: Any) -> Term:
    return operate("sqrt", x)


def exp(x: Any) -> Term:
    return operate("exp", x)


def ln(x: Any) -> Term:
    return operate("ln", x)


def minimum(a: Any, b: Any, *more: Any) -> Term:
    return operate("min", a, b, *more)


def maximum(a: Any, b: Any, *more: Any) -> Term:
    return operate("max", a, b, *more)


def at_most(a: Any, b: Any) -> Term:
    """The condition a ≤ b, for ``where``."""
    return operate("<=", a, b)


def where(condition: Term, then: Any, otherwise: Any) -> Term:
    return operate("where", condition, then, otherwise)


def either(given: Term, otherwise: Any) -> Term:
    """An override where it is filled in, and the other term where it is blank."""
    return operate("either", given, otherwise)


def total(column: Quantity) -> Term:
    return operate("total", column)


def largest(column: Quantity) -> Term:
    return operate("largest", column)


def smallest(column: Quantity) -> Term:
    return operate("smallest", column)


def mean(column: Quantity) -> Term:
    return operate("mean", column)
