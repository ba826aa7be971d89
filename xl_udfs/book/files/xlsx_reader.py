"""Reads a workbook's inputs by their names. The file is never written to."""

from collections.abc import Callable
from dataclasses import replace
from itertools import islice, product
from pathlib import Path

from xl_udfs.book.faults import Fault, Faults, Place
from xl_udfs.book.files.contents import first_contents, refuse_other_formats
from xl_udfs.book.files.disk import MAX_FILE_BYTES, check_format
from xl_udfs.book.files.stored_cells import Stored, StoredCells
from xl_udfs.book.files.xlsx_cells import XlsxCells
from xl_udfs.book.inputs.declaration import FORMAT, START, Book, Input, InputTable
from xl_udfs.book.inputs.entries import Entries, Entry
from xl_udfs.book.inputs.headings import table_entries
from xl_udfs.book.layout import names
from xl_udfs.book.terms.formulas import Address, cell_name
from xl_udfs.cells import CellError, InputError, Number, Text
from xl_udfs.cells.files import read_bytes

MAX_ROWS, MAX_COLUMNS = 250_000, names.MAX_COLUMNS
Cells = dict[tuple[int, int], Entry]
_FORM_ROWS = 20
_MERGED = Text(
    "is merged with another cell; unmerge it and fill in each",
    "다른 셀과 병합되어 있습니다. 병합을 풀고 각각 입력하십시오",
)
_NO_STORED_VALUE = Text(
    "holds a formula with no stored value; open the file in a spreadsheet program and save it",
    "수식에 저장된 값이 없습니다. 스프레드시트에서 열어 저장한 뒤 다시 실행하십시오",
)
_DATE = Text(
    "holds a date or a time; type it again as a number or as text",
    "날짜나 시간이 들어 있습니다. 숫자나 문자로 다시 입력하십시오",
)
_PERCENT_TWICE = Text(
    "is shown as a percentage, and its unit is % too; use one or the other",
    "셀 서식이 백분율인데 단위도 %입니다. 둘 중 하나만 쓰십시오",
)


class SavedWorkbook:
    """Raises ``Faults`` or ``InputError`` for a file that is not one of our workbooks."""

    def __init__(
        self, path: Path, book_of: Callable[[str], Book], data: bytes | StoredCells | None = None
    ) -> None:
        """``data`` is read in place of the file, if given."""
        self._sheets: dict[str, tuple[int, Cells]] = {}  # with the last row that was read
        self._percentages: set[Place] = set()
        data = data or read_bytes(path, MAX_FILE_BYTES)
        if isinstance(data, bytes):
            refuse_other_formats(data)
        try:
            self._file = XlsxCells(data) if isinstance(data, bytes) else data
            self.book = self._book(book_of)
            self._contents = self._listed()
            self.entries = self._entries(path.resolve().parent)
            self.is_fresh = (self._named(names.FRESH) or Entry()).value == 1  # as last calculated
        except (Faults, InputError):
            raise
        except Exception as error:  # a damaged file fails anywhere in zipfile or the XML parser
            raise Faults.one(
                f"the file is damaged, has a password, or is not an .xlsx workbook ({type(error).__name__})",
                f"파일이 손상되었거나, 암호가 걸려 있거나, .xlsx 통합 문서가 아닙니다({type(error).__name__})",
            ) from None

    def address(self, name: str) -> Address | None:
        return self._file.address(name)

    def _cells(self, sheet: str, through: int = MAX_ROWS) -> Cells:
        """Down to one row at least. The results below a form are long, and hold no input."""
        if sheet in self._sheets and self._sheets[sheet][0] >= through:
            return self._sheets[sheet][1]
        last, cells = min(2 * through + _FORM_ROWS, MAX_ROWS), {}
        for cell in self._file.cells(sheet, last if last < MAX_ROWS else None):
            if cell.column < MAX_COLUMNS:
                if cell.row >= MAX_ROWS:
                    reason = Text(f"has more than {MAX_ROWS:,} rows", f"{MAX_ROWS:,}행을 넘습니다")
                    raise Faults([Fault(reason, "", Place(sheet))])
                cells[cell.row, cell.column] = self._entry(cell, _place(sheet, cell.row, cell.column))
        self._mark_merged(sheet, cells)
        self._sheets[sheet] = last, cells
        return cells

    def _mark_merged(self, sheet: str, cells: Cells) -> None:
        """A merged value seems to fill all its cells, but is stored in the first alone."""
        budget = MAX_ROWS
        for _, top, left, rows, columns in self._file.merges(sheet):
            if (top, left) in cells:
                covered = product(
                    range(top, min(top + rows, MAX_ROWS)), range(left, min(left + columns, MAX_COLUMNS))
                )
                for row, column in islice(covered, 1, max(budget, 2)):
                    cells[row, column] = Entry(None, _place(sheet, row, column), _MERGED)
                    budget -= 1

    def _entry(self, cell: Stored, place: Place) -> Entry:
        match cell.kind:
            case "uncalculated":
                return Entry(None, place, _NO_STORED_VALUE)
            case "error":
                return Entry(next((e for e in CellError if e.value == cell.value), CellError.VALUE), place)
            case "percentage":
                self._percentages.add(place)
            case "date" | "duration":
                try:
                    return Entry(self._as_shown(cell), place, _DATE, cell.value)
                except (OverflowError, ValueError):  # past the calendar's end
                    return Entry(CellError.VALUE, place)
        return Entry(cell.value, place)

    def _as_shown(self, cell: Stored) -> str:
        if cell.kind == "date" and not 0 <= cell.value < 1:
            return f"{self._file.moment(cell.value):%Y-%m-%d %H:%M}".removesuffix(" 00:00")
        minutes = int(round(cell.value * 86400) / 60)
        return f"{minutes // 60}:{minutes % 60:02}"

    def _at(self, sheet: str, row: int, column: int) -> Entry:
        return self._cells(sheet, min(row, MAX_ROWS)).get((row, column)) or Entry(
            None, _place(sheet, row, column)
        )

    def _named(self, name: str) -> Entry | None:
        address = self.address(name)
        return self._at(*address[:3]) if address else None

    def _book(self, book_of: Callable[[str], Book]) -> Book:
        kind, version = self._named(names.KIND), self._named(names.FORMAT_NAME)
        if kind is None or version is None:
            raise Faults.one(
                "this is not an xl-udfs workbook, or its hidden sheet 'State' is missing; start from New",
                "xl-udfs 통합 문서가 아니거나 숨겨진 'State' 시트가 없습니다. [새로 만들기]로 시작하십시오",
            )
        check_format(version.value, FORMAT)
        return book_of(str(kind.value))

    def _listed(self) -> set[str]:
        listed = self._named(names.CONTENTS)
        if listed and isinstance(listed.value, str):
            found = set(listed.value.split())
        elif names.top_name(START) in self._file.names:
            found = set(self.book.contents)
        else:
            found = set(first_contents(self.book.kind))
        if unknown := sorted(found - set(self.book.contents)):
            raise Faults.one(
                f"the workbook is from a later version, and has the input {unknown[0]}; upgrade xl-udfs",
                f"더 새로운 버전의 통합 문서입니다(입력 {unknown[0]}). xl-udfs를 업그레이드하십시오",
            )
        return found

    @property
    def is_older(self) -> bool:
        """Whether it was made before some of today's inputs or sheets were added."""
        sheets = all(names.top_name(sheet) in self._file.names for sheet in self.book.sheets)
        return self._contents != set(self.book.contents) or not sheets

    @property
    def result_names(self) -> list[str]:
        """The results that have a defined name, in the order of their cells."""
        found = {
            name.removeprefix(names.result_name("")): self.address(name)
            for name in self._file.names
            if name.startswith(names.result_name(""))
        }
        start = self.address(names.origin_name(START))
        ours = {
            name: cell.row
            for name, cell in found.items()
            if start and cell and cell.sheet == start.sheet and cell.row >= start.row
        }
        return sorted(ours, key=ours.__getitem__)

    def _entries(self, folder: Path) -> Entries:
        entries = Entries(self.book.kind, folder)
        for name, declared in self.book.scalars.items():
            if name not in self._contents:
                continue
            entry, unit = self._named(name), self._named(names.unit_name(name))
            if entry is None or (unit is None and isinstance(declared.spec, Number)):
                entries.faults.append(self._missing(name))
                continue
            entries.scalars[name] = self._checked(declared, entry, unit)
            if unit:
                entries.units[name] = unit
        for table in (table for name, table in self.book.tables.items() if name in self._contents):
            try:
                self._table(table, entries)
            except Faults as faults:
                entries.faults += faults.faults
        return entries

    def _checked(self, declared: Input, entry: Entry, unit: Entry | None) -> Entry:
        twice = unit and unit.value == "%" and entry.place in self._percentages
        return (
            entry._replace(fault=_PERCENT_TWICE)
            if twice and not getattr(declared.spec, "humidity", False)
            else entry
        )

    def _missing(self, name: str) -> Fault:
        reason = Text(
            "this input is missing: its cell, its name or its whole sheet was deleted",
            "이 입력이 없습니다. 셀, 이름 또는 시트 전체가 삭제되었습니다",
        )
        return Fault(reason, name, Place(names.sheet_name(self.book.sheet_of(name))))

    def _table(self, table: InputTable, entries: Entries) -> None:
        area = self.address(table.name)
        if area is None:
            raise Faults([self._missing(table.name)])
        # To the sheet's last row and column, not the name's: a pasted table may be larger.
        used = [place for place in self._cells(area.sheet) if place[0] >= area.row]
        count = max(2, max((row for row, _ in used), default=0) + 1 - area.row)
        width = min(MAX_COLUMNS, max([area.column + area.columns, *(column + 1 for _, column in used)]))

        def row_at(row: int) -> list[Entry]:
            return [self._at(area.sheet, area.row + row, column) for column in range(width)]

        added = [c.name for c in table.columns if f"{table.name}.{c.name}" not in self._contents]
        read = table_entries(table, count, row_at, added)
        for column in table.columns:
            unit = read.units.get(column.name)
            for row in read.rows if unit and unit.value == "%" else ():
                row[column.name] = self._checked(column, row[column.name], unit)
        entries.tables[table.name] = replace(read, extent=(area.row, 0, count, width))


def _place(sheet: str, row: int, column: int) -> Place:
    return Place(sheet, cell_name(row, column))
