"""The running Excel as a ``Spreadsheet``, through the COM objects that the add-in's VBA hands over."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any
from zipfile import is_zipfile

from xl_udfs.book.faults import Fault, Faults, Place
from xl_udfs.book.files.xlsx_cells import kind_of
from xl_udfs.book.files.xlsx_reader import MAX_COLUMNS, MAX_ROWS
from xl_udfs.book.layout.grid import Grid
from xl_udfs.book.report.pages import PASS
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import CellError, Language, Text
from xl_udfs.hosts.excel import desktop, links, painter
from xl_udfs.hosts.excel.tasks import Tasks, macro_name, place
from xl_udfs.hosts.excel.values import from_excel
from xl_udfs.hosts.open_cells import OpenCells, Part, as_stored
from xl_udfs.hosts.spreadsheet import Selection, scratch

xlCalculationManual, xlCalculationAutomatic = -4135, -4105
xlOpenXMLWorkbook, xlOpenXMLWorkbookMacroEnabled, xlOpenXMLTemplate, xlOpenXMLTemplateMacroEnabled = (
    51,
    52,
    54,
    53,
)
vbCritical, vbInformation, vbExclamation, vbYesNo, vbDefaultButton2, vbYes = 16, 64, 48, 4, 256, 6

_READABLE = (
    xlOpenXMLWorkbook,
    xlOpenXMLWorkbookMacroEnabled,
    xlOpenXMLTemplate,
    xlOpenXMLTemplateMacroEnabled,
)
_LONGEST_STATUS = 255
_FREE_STATUS_UPDATES = 100  # after these, only a higher percentage is shown
_LISTED_CELLS = 8
_MOST_COPIED = 5_000_000  # cells
_TOO_LARGE = Text(
    "is too large to be read without a saved copy; delete its unused rows and columns",
    "저장된 사본 없이 읽기에는 너무 큽니다. 쓰지 않는 행과 열을 삭제하십시오",
)


class Cancelled(BaseException):
    """Esc was pressed. Like KeyboardInterrupt, it passes every handler of faults on its way out."""


class Excel:
    """No call here names an argument or leaves one out before another: pywin32 would drop the rest."""

    def __init__(self, addin: Any, language: Language) -> None:
        self._addin, self._language, self._application = addin, language, addin.Application
        # Kept, so that a click on another window during a run does not send the results there.
        self._active = self._application.ActiveWorkbook
        desktop.meet(self._application.Hwnd)
        self._escape = desktop.EscapeKey()
        self._shown: list[tuple[int, str]] = []

    def close(self) -> None:
        """A report may outlive its button and still point here. Excel cannot end while it is held."""
        self._escape.close()
        self._addin = self._application = self._active = None

    @property
    def _book(self) -> Any:
        if self._active is None:
            raise Faults.one(
                "No workbook is open, or it is in Protected View. Press New, or Enable Editing.",
                "열린 통합 문서가 없거나 제한된 보기 상태입니다. [새로 만들기] 또는 [편집 사용]을 누르십시오.",
            )
        return self._active

    @property
    def _tasks(self) -> Tasks:
        return Tasks(self._addin, self._book)

    def _box(self, text: str, flags: int) -> int:
        with self._escape.ignored():
            return int(self._application.Run(macro_name(self._addin, "XuMessage"), text, flags))

    @contextmanager
    def _held(self) -> Iterator[None]:
        """No drawing and no calculation until the end."""
        application = self._application
        mode = application.Calculation
        application.ScreenUpdating, application.Calculation = False, xlCalculationManual
        try:
            yield
        finally:
            application.Calculation, application.ScreenUpdating = mode, True
        application.Calculate()

    def language(self) -> Language:
        return self._language

    def path(self) -> Path | None:
        folder = self._book.Path
        return Path(self._book.FullName) if folder and "://" not in folder else None

    def contents(self) -> bytes | OpenCells:
        book = self._book
        if book.FileFormat not in _READABLE:
            raise Faults.one(
                "Save the workbook as .xlsx first.", "통합 문서를 먼저 .xlsx 형식으로 저장하십시오."
            )
        self.repair_opened(book)
        self._application.Calculate()  # calculation may be manual, and an input may be a formula
        # Document-security software encrypts the copy, or forbids it.
        with suppress(Exception), scratch("copy.xlsx") as copy:
            book.SaveCopyAs(str(copy))
            if (data := copy.read_bytes()).startswith(b"PK") and is_zipfile(copy):
                return data
        return OpenCells(
            {name: area for name, area in self._tasks.names().items() if "!" not in name},
            datetime.datetime(1904, 1, 1) if book.Date1904 else OpenCells.first_day,
            partial(self._read, {sheet.used.sheet: sheet.used for sheet in self._tasks.sheets()}),
        )

    def _read(self, used: Mapping[str, Address], sheet: str, last_row: int | None) -> Part:
        _, top, left, rows, columns = used[sheet]
        rows = top + rows if last_row is None else min(top + rows, last_row + 1)
        columns = min(max(left + columns, 2), MAX_COLUMNS)  # one cell would not come as an array
        if rows > MAX_ROWS or rows * columns > _MOST_COPIED:
            raise Faults([Fault(_TOO_LARGE, "", Place(sheet))])
        [(values, looks)] = self._tasks.do("read_cells", [place(Address(sheet, 0, 0, rows, columns))])
        formats = {Address(*area): code for area, code in looks or ()}
        kinds = {(area.row, area.column): kind_of(code) for area, code in formats.items()}
        cells = [
            as_stored(row, column, value, kinds.get((row, column), "plain"))
            for row, line in enumerate(from_excel(values))
            for column, value in enumerate(line)
            if value is not None
        ]
        return cells, [area for area in formats if area.rows * area.columns > 1]

    def withdraw(self, flag: Address, sheets: Sequence[str]) -> bool:
        tasks = self._tasks
        with self._held():
            used = painter.writable(tasks, sheets)
            tasks.do("fill", [place(flag)], [[0.0]])
        return not any(tasks.do("count", [(*place(area), PASS) for area in used.values()]))

    def paint(self, grids: Sequence[Grid]) -> None:
        with self._held():
            painter.paint(self._tasks, grids)

    def mark(self, cells: Sequence[Address]) -> None:
        painter.mark(self._tasks, cells)

    def calculates_automatically(self) -> bool:
        return bool(self._application.Calculation != xlCalculationManual)

    def calculate_automatically(self) -> None:
        self._application.Calculation = xlCalculationAutomatic

    def confirm(self, question: str) -> bool:
        return self._box(question, vbYesNo | vbExclamation) == vbYes

    def write(self, cell: Address, text: str) -> None:
        painter.write(self._tasks, cell, text)

    def show(self, cell: Address) -> None:
        sheet, address = place(cell)
        self._application.Goto(self._book.Worksheets(sheet).Range(address), True)

    def open_as_new(self, path: Path) -> None:
        self._active = self._application.Workbooks.Add(str(path))
        self.repair_opened(self._active)

    def recalculate_selection(self) -> Selection:
        cell = self._book.Application.ActiveCell
        if cell is None:
            raise Faults.one("Select a cell first.", "먼저 셀을 선택하십시오.")
        owner = cell
        with suppress(Exception):  # Excel 2016 has no HasSpill, and Excel 2019 has one that fails
            owner = cell.SpillParent if cell.HasSpill else cell
        formula = owner.Formula if owner.HasFormula else ""
        if formula:
            (owner.CurrentArray if owner.HasArray else owner).Calculate()
        return Selection(formula, cell.Text, isinstance(from_excel(cell.Value2), CellError))

    def calculate_all(self, names: Sequence[str]) -> list[Any]:
        defined = self._book.Names
        self._application.CalculateFull()
        return [from_excel(defined.Item(name).RefersToRange.Value2) for name in names]

    def choose(self, question: str, options: Sequence[str]) -> int | None:
        prompt = "\n".join([question, *(f"{number}  {option}" for number, option in enumerate(options, 1))])
        with self._escape.ignored():
            [number] = Tasks(self._addin, self._addin).do("ask_number", [(prompt,)])  # or False
        return int(number) - 1 if number in range(1, len(options) + 1) else None

    def ask_file(self, title: str, save_as: str | None) -> Path | None:
        if save_as is None:
            name = self._application.GetOpenFilename(_filter("*.toml"), 1, title)
            return Path(name) if name else None
        own = self.path()
        name = self._application.GetSaveAsFilename(
            str(own.with_name(save_as)) if own else save_as, _filter(f"*{Path(save_as).suffix}"), 1, title
        )
        # This dialog does not ask before a file is replaced.
        if name and Path(name).exists():
            question = Text(f"{name} exists. Replace it?", f"{name} 파일이 이미 있습니다. 바꾸시겠습니까?")
            flags = vbYesNo | vbExclamation | vbDefaultButton2
            if self._box(question.get(self._language), flags) != vbYes:
                return None
        return Path(name) if name else None

    def ask_files(self, title: str, patterns: Sequence[str]) -> list[Path]:
        names = self._application.GetOpenFilename(
            f"{_filter(*patterns)},{_filter('*.*')}", 1, title, "", True
        )
        return [Path(name) for name in names or ()]

    def message(self, text: str, is_error: bool = False) -> None:
        self._box(text, vbCritical if is_error else vbInformation)

    def progress(self, fraction: float, text: str) -> None:
        if not text:
            self._application.StatusBar = False
            return
        if self._escape.was_pressed:
            raise Cancelled
        percent, shown = round(100 * min(fraction, 1.0)), self._shown
        if [(percent, text)] != shown[-1:] and (len(shown) < _FREE_STATUS_UPDATES or percent > max(shown)[0]):
            shown.append((percent, text))
            hint = Text("Esc stops", "Esc: 중지").get(self._language)
            self._application.StatusBar = f"xl-udfs {percent}%  {text}  ({hint})"[:_LONGEST_STATUS]

    def repair(self) -> None:
        """The button."""
        count = self._repaired(self._book)
        done = Text(f"Formulas entered again: {count}", f"다시 입력한 수식: {count}개")
        self.message(done.get(self._language))

    def repair_opened(self, book: Any) -> None:
        """Silent unless something is left. A workbook that the user has not changed still closes unasked."""
        if not links.is_bound(book, self._addin):
            was_saved = book.Saved
            self._repaired(book)
            book.Saved = was_saved

    def _repaired(self, book: Any) -> int:
        with self._held():
            entered, left = links.repair(book, self._addin, Tasks(self._addin, book))
        if left:
            cells = ", ".join(cell.reference(absolute=False) for cell in left[:_LISTED_CELLS])
            text = Text(
                f"{len(left)} formulas could not be entered again: {cells}. Their sheet is protected, their cell "
                "is formatted as text, or they are long array formulas. Change that, then press Repair formulas.",
                f"수식 {len(left)}개를 다시 입력하지 못했습니다: {cells}. 시트 보호, 텍스트 서식 또는 긴 배열 수식 "
                "때문입니다. 원인을 없앤 뒤 [수식 복구]를 누르십시오.",
            )
            self.message(text.get(self._language), is_error=True)
        return entered


def _filter(*patterns: str) -> str:
    return f"({';'.join(patterns)}),{';'.join(patterns)}"
