"""Inputs as the user typed them, with where each came from."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from xl_udfs.book.faults import Fault, Faults, Place
from xl_udfs.cells import CellError, Text
from xl_udfs.cells.scalars import folded, is_blank, normalised, split_number
from xl_udfs.cells.units import is_unit

# Headings of columns whose numbers are no quantities.
_NOT_QUANTITIES = (
    *("비고", "메모", "설명", "참고", "remark", "remarks", "note", "notes", "comment", "comments"),
    *(
        "번호",
        "순번",
        "연번",
        "절점",
        "절점번호",
        "no",
        "no.",
        "#",
        "id",
        "index",
        "node",
        "label",
        "uniquename",
    ),
)


def names_no_quantity(heading: str) -> bool:
    return folded(heading) in _NOT_QUANTITIES


def is_dash(value: object) -> bool:
    return isinstance(value, str) and len(value) < 8 and normalised(value) in ("-", "–", "—", "―")


def is_number(value: object) -> bool:
    """Also as text, with a unit or without."""
    if isinstance(value, str):
        return bool((parts := split_number(value)) and is_unit(parts[1]))
    return isinstance(value, int | float)


def _is_zero(value: object) -> bool:
    parts = split_number(value) if isinstance(value, str) else None
    return (parts[0] if parts else value) == 0


class Entry(NamedTuple):
    value: Any = None
    place: Place = Place()
    fault: Text | None = None  # found by the reader, which sees more than the value
    serial: float | None = (
        None  # of a date or time: the number that a formula gets, where ``value`` is its text
    )


class Beside(NamedTuple):
    """A column that stands with a table, but is none of its inputs."""

    heading: Entry
    unit: Entry
    values: list[Entry]

    @property
    def name(self) -> str:
        return (
            ""
            if is_blank(self.heading.value)
            else " ".join(str(self.heading.value).split()).removesuffix(".0")
        )

    def holds_numbers(self, dates: bool = False) -> bool:
        """Zeros ask for nothing. A formula cannot tell ``dates`` from numbers."""
        return not names_no_quantity(self.name) and any(
            dates if cell.serial is not None else is_number(cell.value) and not _is_zero(cell.value)
            for cell in (self.unit, *self.values)
        )


@dataclass
class TableEntries:
    units: dict[str, Entry]
    rows: list[dict[str, Entry]]
    place: Place = field(default_factory=Place)
    beside: list[Beside] = field(default_factory=list)
    guessed: list[tuple[str, Text]] = field(default_factory=list)  # a heading, and the column taken for it
    # Of a table on a sheet:
    extent: tuple[int, int, int, int] = (0, 0, 0, 0)  # its first row and column, and how many of each
    layout: str = ""  # a mark of its headings
    lacking: set[str] = field(default_factory=set)
    units_in_headings: set[str] = field(default_factory=set)


@dataclass
class Entries:
    kind: str
    folder: Path | None  # None for a workbook that is not saved on this computer
    scalars: dict[str, Entry] = field(default_factory=dict)
    units: dict[str, Entry] = field(default_factory=dict)  # absent: the declared unit
    tables: dict[str, TableEntries] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)

    def refuse_errors_beside(self) -> None:
        """Calc passes no range with an error in it to a function, so the results could never count as fresh."""
        reason = Text(
            "holds an error beside an input table, so the table cannot be watched for changes; clear it, or use IFERROR",
            "입력 표 옆에 오류 값이 있어 표의 변경을 감지할 수 없습니다. 지우거나 IFERROR로 감싸십시오",
        )
        columns = (column for table in self.tables.values() for column in table.beside)
        cells = (cell for column in columns for cell in (column.heading, column.unit, *column.values))
        if faults := [Fault(reason, "", cell.place) for cell in cells if isinstance(cell.value, CellError)]:
            raise Faults(faults)

    @property
    def unread(self) -> list[Fault]:
        """The inputs that the reader could not take, and that saving would therefore lose."""
        cells = [
            (f"{key}.{name}", entry)
            for key, table in self.tables.items()
            for row in (table.units, *table.rows)
            for name, entry in row.items()
        ]
        found = [
            Fault(entry.fault, name, entry.place)
            for name, entry in (*self.scalars.items(), *cells)
            if entry.fault
        ]
        return self.faults + found
