"""Tables as rows of cells, from delimited text or a workbook, and their headings."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from xl_udfs.book.faults import Faults
from xl_udfs.cells.scalars import folded, normalised
from xl_udfs.frame_files.model import COMPONENTS, Line
from xl_udfs.frame_files.text import number, size_of

MAX_ROWS, MAX_COLUMNS, MAX_UNPACKED_BYTES = 500_000, 60, 1_000_000_000
HEADING_ROWS = 30
_WITH_UNIT = re.compile(r"([^(\[]*)[(\[](.*)[)\]]", re.DOTALL)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


class Grid(NamedTuple):
    file: str
    name: str  # blank for a text file
    rows: list[Sequence[Any]]
    first: int = 1  # the number of the first row

    def line(self, index: int) -> Line:
        return Line(self.file, index + self.first, self.name)


def text_grid(file: str, lines: list[str]) -> Grid:
    headed = [line for line in lines[:HEADING_ROWS] if "fz" in line.lower()] or lines[:1]
    delimiter = max("\t,;|", key=headed[0].count)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    rows: list[Sequence[Any]] = []
    try:
        for row in islice(reader, MAX_ROWS + 1):
            # A heading may hold a line break, and the rows must keep their lines' numbers.
            rows += [row, *[()] * (reader.line_num - len(rows) - 1)]
    except csv.Error:
        raise Line(file, len(rows) + 1).refuse(
            "a quotation mark is not closed", "따옴표가 닫히지 않았습니다"
        ) from None
    # 1,234 is a thousand and more only in a table whose decimal mark is the point.
    if any(
        "." in cell
        for row in rows[1:]
        for cell in row
        if cell[-1:].isdigit() and not re.search("[a-zA-Z]", cell)
    ):
        rows = [
            [c.replace(",", "") if "," in c and _THOUSANDS.fullmatch(c.strip()) else c for c in row]
            for row in rows
        ]
    return _limited(Grid(file, "", rows))


def sheet_grids(file: str, data: bytes) -> Iterator[tuple[Grid, Iterator[Sequence[Any]]]]:
    """The top of each sheet, and the rest of it, which is read only if it is asked for."""
    import openpyxl

    def rows_of(sheet: Any) -> Iterator[Sequence[Any]]:
        try:
            sheet.reset_dimensions()
            yield from islice(sheet.iter_rows(max_col=MAX_COLUMNS, values_only=True), MAX_ROWS + 1)
        except Exception as error:
            raise _damaged(file, error) from None

    try:
        if (
            sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > MAX_UNPACKED_BYTES
        ):
            raise OverflowError
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    except Exception as error:  # a damaged file fails anywhere in zipfile, the XML parser or openpyxl
        raise _damaged(file, error) from None
    for sheet in book.worksheets:
        rows = rows_of(sheet)
        yield Grid(file, sheet.title, list(islice(rows, HEADING_ROWS))), rows


def whole(top: Grid, rest: Iterator[Sequence[Any]]) -> Grid:
    return _limited(top._replace(rows=[*top.rows, *rest]))


def _damaged(file: str, error: Exception) -> Faults:
    return Faults.one(
        f"{file}: the workbook is cut short, damaged or too large ({type(error).__name__}); export it again",
        f"{file}: 통합 문서가 잘렸거나 손상되었거나 너무 큽니다({type(error).__name__}). 다시 내보내십시오",
    )


def _limited(grid: Grid) -> Grid:
    if len(grid.rows) > MAX_ROWS:
        raise grid.line(MAX_ROWS).refuse(
            f"a table may have {MAX_ROWS:,} rows; export the load cases without their combinations",
            f"표는 {MAX_ROWS:,}행까지 읽습니다. 하중조합은 빼고 하중 종류만 내보내십시오",
        )
    return grid


def word(cell: Any) -> str:
    """A name, which a spreadsheet may have made a number."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else " ".join(normalised(str(cell)).split())


def split_heading(cell: Any) -> tuple[str, str]:
    """FX (kN) is FX in kN."""
    match = _WITH_UNIT.fullmatch(text := word(cell))
    return (match[1].strip(), match[2].strip()) if match else (text, "")


class Heads:
    """A row of headings. ``names`` gives the headings that each wanted column may have, the best first."""

    def __init__(self, grid: Grid, index: int, names: Mapping[str, Sequence[str]]) -> None:
        self.grid, self.index, self.line = grid, index, grid.line(index)
        self.texts = [split_heading(cell) for cell in grid.rows[index]]
        keys = [folded(text) for text, _ in self.texts]
        self.at = {
            name: keys.index(found)
            for name, headings in names.items()
            if (found := next((key for key in map(folded, headings) if key in keys), None))
        }
        self.has_unit_row = False
        self._sizes: dict[str, float] = {}
        for name, at in self.at.items():
            if name in COMPONENTS and keys.count(keys[at]) > 1:
                raise self.line.refuse(f"{name} heads two columns", f"{name} 열이 두 개입니다")

    def cell(self, row: Sequence[Any], name: str) -> Any:
        at = self.at.get(name, len(row))
        return row[at] if at < len(row) else None

    def word(self, row: Sequence[Any], name: str) -> str:
        return word(self.cell(row, name))

    def read_units(self, targets: Mapping[str, str]) -> None:
        """Each stands in its heading or under it."""
        below = next((row for row in self.grid.rows[self.index + 1 : self.index + 3] if any(row)), ())
        for name in (name for name in targets if name in self.at):
            unit = self.texts[self.at[name]][1]
            if not unit and re.fullmatch(r"[(\[]?[a-zA-Z]\D*", under := self.word(below, name)):
                unit, self.has_unit_row = under.strip("()[]"), True
            if not unit:
                raise self.line.refuse(
                    f"{name} has no unit; head the column {name} ({targets[name]}), with the table's own unit",
                    f"{name}의 단위가 없습니다. 머리글을 {name} ({targets[name]})처럼 표의 단위와 함께 적으십시오",
                )
            self._sizes[name] = size_of(unit, targets[name], self.line)

    def value(self, row: Sequence[Any], name: str, line: Line) -> float:
        return number(self.cell(row, name), line, name) * self._sizes[name] if name in self.at else 0.0

    def body(self) -> Iterator[tuple[Sequence[Any], Line]]:
        rows = (
            (row, self.grid.line(index))
            for index, row in enumerate(self.grid.rows[self.index + 1 :], self.index + 1)
            if any(cell is not None and str(cell).strip() for cell in row)
        )
        return islice(rows, self.has_unit_row, None)


def find_heads(grid: Grid, names: Mapping[str, Sequence[str]], *needed: str) -> Heads | None:
    for index in range(min(HEADING_ROWS, len(grid.rows))):
        if (heads := Heads(grid, index, names)).at.keys() >= set(needed):
            return heads
    return None
