"""A workbook's checked inputs, as the terms that its calculation starts from."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from xl_udfs.book.faults import Fault, Faults, Place
from xl_udfs.book.inputs.declaration import Book, Input, InputTable
from xl_udfs.book.inputs.entries import Entries, Entry, TableEntries
from xl_udfs.book.inputs.reading import read_table, read_values
from xl_udfs.book.terms.nodes import Quantity, Term, faults_for
from xl_udfs.cells import Columns, FilePath, InputError, Text
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import quoted

_NO_FOLDER = Text(
    "this path starts from the workbook's folder, but the workbook is not saved on this computer (it is new, or "
    "in the cloud); save it beside the file, or give the whole path",
    "통합 문서의 폴더를 기준으로 한 경로인데, 통합 문서가 이 컴퓨터에 저장되어 있지 않습니다(새 문서 또는 클라우드). "
    "파일과 같은 폴더에 저장하거나 전체 경로를 입력하십시오",
)


def _quantity(declared: Input, name: str, current: Any, places: list[Place]) -> Quantity:
    quantity = Quantity(declared.symbol, declared.spec.label, None, declared.spec.unit)
    quantity.current, quantity.name, quantity.places, quantity.roots = current, name, places, (quantity,)
    return quantity


class InputRows:
    """An input table: ``rows.dead`` is a column, ``len(rows)`` the count and ``rows.values`` all as arrays."""

    def __init__(self, declared: InputTable, values: dict[str, list[Any]], entries: TableEntries) -> None:
        self.declared, self.place, self._count = declared, entries.place, len(entries.rows)
        self.columns = {
            column.name: _quantity(
                column,
                f"{declared.name}.{column.name}",
                values[column.name],
                # The last place, the heading, stands for the whole column.
                [
                    *(
                        row[column.name].place if any(row[column.name].place) else entries.place
                        for row in entries.rows
                    ),
                    entries.place,
                ],
            )
            for column in declared.columns
        }

    def __getattr__(self, name: str) -> Quantity:
        if name not in self.__dict__.get("columns", ()):
            raise AttributeError(name)
        return self.columns[name]

    def __len__(self) -> int:
        return self._count

    @property
    def values(self) -> Columns:
        return {name: column.value for name, column in self.columns.items()}

    @property
    def records(self) -> list[dict[str, Any]]:
        """A dictionary for each row, with None for a blank that has no default."""
        names = list(self.values)
        return [{name: self.columns[name].current[row] for name in names} for row in range(self._count)]


class Inputs:
    """``inputs.name`` is a scalar's term or a table. The calculation sheet lists those that were asked for."""

    def __init__(self, book: Book, entries: Entries) -> None:
        faults = list(entries.faults)
        reported = {fault.name for fault in faults}
        self.folder = entries.folder or Path()
        self._asked: set[str] = set()
        self._all: dict[str, Any] = {}
        for name, declared in book.scalars.items():
            entry = entries.scalars.get(name, Entry())
            if name not in reported and (
                read := read_values(declared, name, [entry], entries.units.get(name), faults)
            ):
                self._all[name] = _quantity(declared, name, read[0], [entry.place])
        for name, table in book.tables.items():
            rows = entries.tables.get(name, TableEntries({}, []))
            if name not in reported and (values := read_table(table, rows, faults)):
                self._all[name] = InputRows(table, values, rows)
        if entries.folder is None and not faults:
            faults = [
                Fault(_NO_FOLDER, name, place)
                for name, declared in (book.scalars | book.columns).items()
                if isinstance(declared.spec, FilePath)
                for path, place in self._cells(name)
                if path and not Path(path).is_absolute()
            ]
        if faults:
            raise Faults(faults).labelled(book.labels)

    def _cells(self, name: str) -> Iterator[tuple[Any, Place]]:
        table, _, column = name.partition(".")
        found = self._all[table].columns[column] if column else self._all[name]
        return zip(found.current if column else [found.current], found.places, strict=False)

    def __getattr__(self, name: str) -> Any:
        if name not in self.__dict__.get("_all", ()):
            raise AttributeError(name)
        self._asked.add(name)
        return self._all[name]

    def __getitem__(self, name: str) -> Any:
        """An input, without counting it as used."""
        return self._all[name]

    def __contains__(self, name: str) -> bool:
        """Whether the calculation used an input."""
        return name in self._asked

    def path(self, file: Quantity) -> Path | None:
        """A file input, found from the workbook's folder; None if it is blank."""
        return self.folder / file.value if file.value else None

    @staticmethod
    def refuse(culprit: Term | InputRows, en: str, ko: str, row: int | None = None) -> Faults:
        """To raise: a fault that names the cell of an input, or of one row of a column."""
        if isinstance(culprit, InputRows):
            first = next(iter(culprit.columns.values()))
            return Faults(
                [Fault(Text(en, ko), culprit.declared.name, first.places[-1 if row is None else row])]
            )
        return faults_for(InputError(en, ko), [culprit], row)

    def check_unique(self, names: Quantity) -> None:
        """Refuse a name that stands twice in a column, whatever its letter case."""
        seen = set()
        for row, name in enumerate(names.value):
            if (key := folded(str(name))) in seen:
                raise self.refuse(
                    names, f"{quoted(name)} is used twice", f"{quoted(name)}이(가) 중복됩니다", row
                )
            seen.add(key)

    @contextmanager
    def blame(self, culprit: Term | InputRows, **by_argument: Term | InputRows) -> Iterator[None]:
        """Turn a refusal inside the block into a fault of ``culprit``, or of the input for its argument."""
        try:
            yield
        except InputError as error:
            raise self.refuse(by_argument.get(error.argument, culprit), *error.reason, error.row) from None
