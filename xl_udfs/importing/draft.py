"""A copy of a workbook's inputs, whose tables are replaced one by one."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from xl_udfs.book import Book, Input
from xl_udfs.book.faults import Place
from xl_udfs.book.inputs.entries import Beside, Entries, Entry, TableEntries
from xl_udfs.book.inputs.reading import read_unit
from xl_udfs.cells import InputError, Text, convert
from xl_udfs.cells.scalars import folded, is_blank

Record = dict[str, Any]


def _unit(declared: Input, cell: Entry | None) -> str | None:
    """None if the cell holds no unit that will do."""
    try:
        return (read_unit(declared, cell.value) if not cell.fault else None) if cell else declared.spec.unit
    except InputError:
        return None


def _value(declared: Input, cell: Entry, unit: str | None) -> Any:
    with suppress(InputError):
        return None if cell.fault or unit is None else declared.parse(cell.value, unit)
    return None


class Draft:
    def __init__(self, book: Book, entries: Entries) -> None:
        self.book, self.old = book, entries
        self.entries = replace(entries, scalars=dict(entries.scalars), tables=dict(entries.tables))
        self.changes: list[Text] = []  # for the account
        self.replaced: dict[str, tuple[int, int]] = {}  # rows before and after
        self._records: dict[str, list[Record]] = {}

    def scalar(self, name: str) -> Any:
        declared = self.book.scalars[name]
        return _value(
            declared, self.entries.scalars.get(name, Entry()), _unit(declared, self.entries.units.get(name))
        )

    def cells(self, table: str) -> list[dict[str, Entry]]:
        return self.old.tables[table].rows if table in self.old.tables else []

    def records(self, table: str) -> list[Record]:
        """The old rows in the conventional units, with None for what is blank or cannot be read."""
        if table not in self._records:
            self._records[table] = self._read(table)
        return self._records[table]

    def _read(self, table: str) -> list[Record]:
        stated = self.old.tables[table].units if table in self.old.tables else {}
        columns = [(c, _unit(c, stated.get(c.name))) for c in self.book.tables[table].columns]
        return [{c.name: _value(c, row[c.name], unit) for c, unit in columns} for row in self.cells(table)]

    def by_name(self, table: str, column: str = "name") -> dict[str, Record]:
        return {folded(row[column]): row for row in self.records(table) if row[column]}

    def fill(self, table: str, rows: Sequence[Mapping[str, Any]], *key: str) -> None:
        """New rows, in the table's own units; an ``Entry`` among them stays as it is.

        What stands beside the table follows the row with the same ``key``.
        """
        old, declared = self.old.tables.get(table, TableEntries({}, [])), self.book.tables[table]
        units = {c.name: _unit(c, old.units.get(c.name)) for c in declared.columns}
        scales = {c.name: convert(1.0, c.spec.unit, units[c.name] or c.spec.unit) for c in declared.columns}

        def entry(value: Any, column: str, place: Place) -> Entry:
            if isinstance(value, float):
                value = float(f"{value * scales[column]:.12g}") + 0.0
            return value if isinstance(value, Entry) else Entry(value, place)

        places = (Place("", f"row {number}") for number in range(1, len(rows) + 1))
        cells = [
            {c: entry(row.get(c), c, place) for c in units} for row, place in zip(rows, places, strict=True)
        ]
        kept = {name: cell for name, cell in old.units.items() if units[name] is not None}
        self.entries.tables[table] = TableEntries(kept, cells, beside=self._beside(table, old, cells, key))
        self.entries.faults = [fault for fault in self.entries.faults if fault.name != table]
        self.replaced[table] = len(old.rows), len(cells)

    def _beside(
        self, table: str, old: TableEntries, rows: list[dict[str, Entry]], key: Sequence[str]
    ) -> list[Beside]:
        if not old.beside:
            return []

        def key_of(row: dict[str, Entry]) -> tuple[str, ...]:
            return tuple(folded(str(row[name].value)).removesuffix(".0") for name in key)

        unused = {key_of(row): at for at, row in reversed(list(enumerate(old.rows)))}
        sources = [unused.pop(key_of(row), len(old.rows)) for row in rows]
        columns, taken = [], set(sources) - {len(old.rows)}
        for column in old.beside:
            level = dict(enumerate(column.values[: len(old.rows)]))
            rest = [
                cell for at, cell in enumerate(column.values) if at not in taken and not is_blank(cell.value)
            ]
            columns.append(column._replace(values=[level.get(at, Entry()) for at in sources] + rest))
            if rest:
                en, ko = self.book.tables[table].label
                self.changes.append(
                    Text(
                        f'{len(rest)} cells beside the table "{en}" have no row now, and stand under its last.',
                        f'"{ko}" 표 옆의 셀 {len(rest)}개는 해당하는 행이 없어 표의 끝 아래로 옮겼습니다.',
                    )
                )
        return columns
