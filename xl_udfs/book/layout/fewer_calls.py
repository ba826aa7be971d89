"""Keeps the calls of Python that one edit causes to a few dozen, however long the tables are.

Each call costs Excel some milliseconds. Past the budget, the longest columns of calls give way: to the
function's own formula where it has one, or else to one call for the whole column. Both stay live.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from math import ceil, inf, isclose
from typing import Any

from xl_udfs.book.layout.canvas import Canvas, shown
from xl_udfs.book.terms.expansion import value_at
from xl_udfs.book.terms.formulas import Addresses, StandIn, literal
from xl_udfs.book.terms.function_text import Exact, exact_formula
from xl_udfs.book.terms.functions import (
    MOST_PACKED,
    MOST_VALUES,
    can_pack,
    field_count,
    packed,
    unpacking_formula,
)
from xl_udfs.book.terms.nodes import Block, Call, Quantity, Term
from xl_udfs.book.terms.operations import arguments_at
from xl_udfs.cells import InputError, Number

BUDGET = 36  # of the 50 that an edit may cause; the rest read the input and work the printed lines
_MOST_PARTS = 120  # of a function that is written out, so that its cell stays readable


def spare_calls(canvas: Canvas) -> None:
    """Every quantity has its cell, and none its formula yet."""
    cells: Counter[Call] = Counter()
    for quantity, address in canvas.addresses.of.items():
        for call in _calls(quantity.definition) if quantity.definition is not None else ():
            cells[call] += address.rows
    cells.update(call for branch in canvas.report.branches for call in _calls(branch))
    load: Counter[Quantity] = Counter()
    for call, count in cells.items():
        load.update(dict.fromkeys(call.roots, count))
    for call, count in cells.most_common():
        if not any(load[root] > BUDGET for root in call.roots):
            continue
        if exact := _checked_formula(call):
            canvas.addresses.stand_ins[call] = _written_out(canvas.addresses, call, exact)
            load.subtract(dict.fromkeys(call.roots, count))
        elif (packs := _pack_count(call)) and packs < count:
            canvas.addresses.stand_ins[call] = _in_packs(canvas, call)
            load.subtract(dict.fromkeys(call.roots, count - packs))


def _parts(term: Term) -> Iterator[Term]:
    """Down to those that have a cell."""
    yield term
    for part in () if isinstance(term, Quantity) else term.parts:
        yield from _parts(part)


def _calls(term: Term) -> list[Call]:
    return [part for part in _parts(term) if isinstance(part, Call)]


def _rows(call: Call) -> range:
    return range(len(call.current) if call.is_column else 1)


def _checked_formula(call: Call) -> Exact | None:
    """Only a formula that gives the function's own value in every row."""
    if any(map(_calls, call.parts)) or (exact := exact_formula(call)) is None:
        return None
    if sum(1 for term in (exact.formula, *exact.refusals) for _ in _parts(term)) > _MOST_PARTS:
        return None
    with suppress(ArithmeticError, ValueError, TypeError):
        if all(
            all(isinstance(part.at(row), int | float) for part in call.parts)
            and not any(value_at(refusal, row) for refusal in exact.refusals)
            and isclose(value_at(exact.formula, row), call.at(row), rel_tol=1e-12)
            for row in _rows(call)
            if call.at(row) is not None  # overridden, and so not called
        ):
            return exact
    return None


def _written_out(addresses: Addresses, call: Call, exact: Exact) -> StandIn:
    """An error wherever the function would refuse."""

    def formula(sheet: str, row: int, field: int) -> str:
        pairs = zip(call.parts, call.function.arguments, strict=False)
        live = [
            (addresses.formula(part, sheet, row), argument.spec) for part, argument in pairs if part.roots
        ]
        tests = [
            f"COUNT({','.join(cell for cell, _ in live)})={len(live)}",
            *(test for cell, spec in live for test in _in_range(cell, spec)),
            *(f"NOT({addresses.formula(refusal, sheet, row)})" for refusal in exact.refusals),
        ]
        return f"IF(AND({','.join(tests)}),{addresses.formula(exact.formula, sheet, row)},NA())"

    return formula


def _in_range(cell: str, spec: Number) -> Iterator[str]:
    if spec.low > -inf:
        yield f"{cell}{'>' if spec.low_is_open else '>='}{literal(spec.low)}"
    if spec.high < inf:
        yield f"{cell}{'<' if spec.high_is_open else '<='}{literal(spec.high)}"
    if spec.whole:
        yield f"{cell}=INT({cell})"


def _rows_a_pack(call: Call) -> int:
    return MOST_PACKED // field_count(call.function)


def _pack_count(call: Call) -> int:
    fits = can_pack(call.function) and len(call.parts) <= MOST_VALUES
    return ceil(len(_rows(call)) / _rows_a_pack(call)) if fits else 0


def _result(call: Call, row: int) -> Any:
    """A pack also holds the rows that are overridden."""
    if call.at(row) is None:
        with suppress(InputError):
            return call.function(*arguments_at(call.parts, row))
    return call.at(row)


def _in_packs(canvas: Canvas, call: Call) -> StandIn:
    addresses, helpers, size = canvas.addresses, canvas.helpers, _rows_a_pack(call)
    hidden = helpers.grid.sheet
    by_row = [part.is_column and not isinstance(part, Block) for part in call.parts]
    packs: dict[int, str] = {}

    def column(part: Term, rows: range) -> str:
        if isinstance(part, Quantity):
            whole = addresses.of[part]
            return whole._replace(row=whole.row + rows[0], rows=len(rows)).reference(hidden)
        cells = [(shown(part.at(row), None), addresses.formula(part, hidden, row)) for row in rows]
        return helpers.column(cells).reference(hidden)

    def pack(rows: range) -> str:
        arguments = [
            column(part, rows) if varies else addresses.formula(part, hidden)
            for part, varies in zip(call.parts, by_row, strict=True)
        ]
        marks = "".join("c" if varies else "v" for varies in by_row)
        formula = f'xl_column("{call.function.name}",{len(rows)},"{marks}",{",".join(arguments)})'
        return helpers.cell(
            packed([_result(call, row) for row in rows], field_count(call.function)), formula
        ).reference()

    def formula(sheet: str, row: int, field: int) -> str:
        index, place = divmod(row if call.is_column else 0, size)
        if index not in packs:
            packs[index] = pack(_rows(call)[index * size : (index + 1) * size])
        return unpacking_formula(packs[index], place * field_count(call.function) + field)

    return formula
