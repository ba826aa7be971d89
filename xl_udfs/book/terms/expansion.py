"""A term as it is printed: its functions written out, and of each choice only the branch that applies."""

import math
import operator
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from xl_udfs.book.terms.function_text import written_out
from xl_udfs.book.terms.nodes import OVER_COLUMN, ROW_BY_ROW, Block, Call, Constant, Operation, Pick, Term
from xl_udfs.cells.scalars import is_blank

TRIGONOMETRIC = ("sin", "cos", "tan", "cot")
# An operation of any other name is a look-up, such as B(β).
FUNCTIONS: dict[str, Callable[..., Any]] = {
    **ROW_BY_ROW,
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan", "ceil", "floor")},
    "cot": lambda x: 1 / math.tan(x),
    "∛": math.cbrt,
    "log": math.log10,
    "round": round,
    "<": operator.lt,
}


class Branch(NamedTuple):
    """A ``where`` or an ``either``, and whether its first branch is the one taken."""

    choice: Operation
    first: bool


def is_value(term: Term) -> bool:
    """Whether a term is printed as one number: it has a cell, sums a column, or has no formula to show."""
    if isinstance(term, Call | Pick):
        return (term if isinstance(term, Call) else term.call).shown.isspace()
    if isinstance(term, Operation):
        return term.name in OVER_COLUMN
    return not isinstance(term, Constant | Block)


def within(term: Term) -> Iterator[Term]:
    """A term and its parts, down to its values."""
    yield term
    if not is_value(term):
        for part in term.parts:
            yield from within(part)


def value_at(term: Term, row: int) -> Any:
    """Also of what was read off a function's source, and so holds no value of its own."""
    if not isinstance(term, Operation) or term.current is not None:
        return term.at(row)
    if term.name == "where":
        return value_at(term.parts[1 if value_at(term.parts[0], row) else 2], row)
    values = [value_at(part, row) for part in term.parts]
    if term.name in TRIGONOMETRIC and any(part.unit == "deg" for part in within(term)):
        values = [math.radians(values[0])]
    return FUNCTIONS[term.name](*values)


def takes_first(choice: Operation, row: int) -> bool:
    test = value_at(choice.parts[0], row)
    return not is_blank(test) if choice.name == "either" else bool(test)


def written(term: Term) -> Term:
    """With every call replaced by its formula. The choices keep their own tests, which have values."""
    if is_value(term) or isinstance(term, Constant | Block):
        return term
    if isinstance(term, Call | Pick):
        formula = written(written_out(term if isinstance(term, Call) else term.call))
        if isinstance(formula, Operation) and not is_value(formula) and formula.name not in FUNCTIONS:
            formula.unit = term.unit
        return formula
    assert isinstance(term, Operation)
    parts = [written(part) for part in term.parts]
    if term.name == "where":
        parts[0] = term.parts[0]
    return Operation(term.name, parts)


def first_choice(term: Term) -> Operation | None:
    choices = (each for each in within(term) if isinstance(each, Operation))
    return next((each for each in choices if each.name in ("where", "either")), None)


def taking(term: Term, branch: Branch) -> Term:
    """A written term, with one of its choices made."""
    if term is branch.choice:
        return term.parts[(term.name == "where") + (not branch.first)]
    if is_value(term) or not any(each is branch.choice for each in within(term)):
        return term
    assert isinstance(term, Operation)
    made = Operation(term.name, [taking(part, branch) for part in term.parts])
    made.unit = term.unit
    return made


def applying(term: Term, row: int) -> tuple[Term, list[Branch]]:
    """The formula that applies in one row, and the branches that led to it."""
    term, branches = written(term), []
    while (choice := first_choice(term)) is not None:
        branches.append(Branch(choice, takes_first(choice, row)))
        term = taking(term, branches[-1])
    return term, branches


def condition(branch: Branch, row: int) -> tuple[Term, str, Term] | None:
    """The inequality that holds on a branch, with its variable on the left; None if it has no variable."""
    test = branch.choice.parts[0]
    if branch.choice.name != "where" or not isinstance(test, Operation) or test.name != "<=":
        return None
    low, high = (applying(part, row)[0] for part in test.parts)
    if any(map(is_value, within(low))):
        return low, "≤" if branch.first else ">", high
    return (high, "≥" if branch.first else "<", low) if any(map(is_value, within(high))) else None
