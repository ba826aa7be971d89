"""From typed entries to values. Run and the live formulas share this, so they cannot disagree."""

import hashlib
from collections.abc import Sequence
from typing import Any

from xl_udfs.book.faults import Fault, Place
from xl_udfs.book.inputs.declaration import Input, InputTable
from xl_udfs.book.inputs.entries import Entry, TableEntries
from xl_udfs.book.terms.formulas import as_cell
from xl_udfs.cells import BadValue, InputError, Number, Table, convert
from xl_udfs.cells.scalars import is_blank
from xl_udfs.cells.text import quoted


def read_unit(declared: Input, cell: Any) -> str:
    """The unit that a unit cell names. A cleared one is refused: the number may still be in the old unit."""
    if not isinstance(declared.spec, Number):
        return ""
    if is_blank(cell) and declared.spec.unit:
        raise BadValue("the unit cell is blank", "단위 칸이 비어 있습니다")
    if not (is_blank(cell) or isinstance(cell, str)):
        raise BadValue(f"{quoted(cell)} is not a unit", f"{quoted(cell)}은(는) 단위가 아닙니다")
    convert(1.0, cell or "", declared.spec.unit)
    return str(cell or "")


def read_values(
    declared: Input, name: str, entries: Sequence[Entry], unit: Entry | None, faults: list[Fault]
) -> list[Any]:
    """The value of each entry. What is wrong goes to ``faults``."""
    try:
        if unit and unit.fault and isinstance(declared.spec, Number):
            raise BadValue(*unit.fault)
        unit_text = read_unit(declared, unit.value) if unit else ""
    except InputError as error:
        faults.append(Fault(error.reason, name, unit.place if unit else Place()))
        return []
    values = []
    for entry in entries:
        try:
            if entry.fault:
                raise BadValue(*entry.fault)
            values.append(declared.parse(entry.value, unit_text))
        except InputError as error:
            faults.append(Fault(error.reason, name, entry.place))
    return values


def read_table(table: InputTable, entries: TableEntries, faults: list[Fault]) -> dict[str, list[Any]]:
    try:
        Table(*table.label, min_rows=table.min_rows, max_rows=table.max_rows).check_count(len(entries.rows))
    except InputError as error:
        faults.append(Fault(error.reason, table.name, entries.place))
        return {}
    return {
        column.name: read_values(
            column,
            f"{table.name}.{column.name}",
            [row[column.name] for row in entries.rows],
            entries.units.get(column.name),
            faults,
        )
        for column in table.columns
    }


def digest(columns: dict[str, list[Any]]) -> str:
    """A short mark of a table's values, which changes when they do."""
    cells = [
        [f"{value + 0.0:.12g}" if isinstance(value, int | float) else as_cell(value) for value in column]
        for column in columns.values()
    ]
    return "t" + hashlib.sha256(repr(cells).encode()).hexdigest()[:16]
