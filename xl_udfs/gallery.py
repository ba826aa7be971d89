"""functions.xlsx: every function with its help, a live example, the expected value and a pass mark."""

from itertools import groupby
from typing import Any

import numpy as np

from xl_udfs import registry, topics
from xl_udfs.book.files.xlsx_painter import XlsxPainter
from xl_udfs.book.layout import styles
from xl_udfs.book.layout.grid import Grid, wrapped_height
from xl_udfs.book.report.pages import FAIL, PASS
from xl_udfs.book.terms.formulas import Address, literal
from xl_udfs.cells import CellFunction, Language, Text, evaluate
from xl_udfs.cells.help import argument_help, result_help
from xl_udfs.cells.tables import is_range

PASSED, EXAMPLES = "passed_count", "example_count"
NOT_RUN = "미실행 Not run"
LIST_SHEET, TABLE_SHEET = "함수 Functions", "표 Tables"

_TITLE = Text("xl-udfs functions and self-test", "xl-udfs 함수 목록과 자체 검사")
_INSTRUCTION = Text(
    "To check this PC, press Ctrl+Alt+F9 (LibreOffice: Ctrl+Shift+F9). Every mark must then read O.K.",
    "이 PC의 설치를 확인하려면 Ctrl+Alt+F9(LibreOffice: Ctrl+Shift+F9)를 누르십시오. 모든 판정이 O.K여야 합니다.",
)
_COLUMNS = {
    "함수 Function": 165.0,
    "판정 Mark": 75.0,
    "예제 Example": 190.0,
    "결과 Result": 80.0,
    "기댓값 Expected": 80.0,
    "표 Tables": 55.0,
    "설명": 290.0,
    "Description": 330.0,
}
_MARK_COLUMN, _EXPECTED_COLUMN, _LINK_COLUMN = 1, 4, 5
_TABLE_COLUMNS = 60
_HELP = styles.LABEL._replace(size=9)
_VALUE = styles.NUMBER._replace(size=9)


def _rows(value: Any) -> list[list[Any]]:
    return [list(row) if is_range(row) else [row] for row in np.array(value, dtype=object).tolist()]


def _stored(value: Any) -> Any:
    """Less the last digits, which differ between machines."""
    return round(float(f"{value:.9g}"), 12) if isinstance(value, float) else value


def _agrees(result: str, expected: str, value: Any, tolerance: float) -> str:
    if isinstance(value, str):
        return f"EXACT({result},{expected})"
    return f"ABS({result}-{expected})<=MAX({literal(tolerance)}*ABS({expected}),1E-12)"


def _help(function: CellFunction, language: Language) -> str:
    return "\n".join(
        [
            f"{function.summary.get(language)}  [{function.source}]",
            *(f"• {argument.name}: {argument_help(argument, language)}" for argument in function.arguments),
            f"→ {result_help(function, language)}",
        ]
    )


class _Gallery:
    def __init__(self) -> None:
        self.list, self.tables = Grid(LIST_SHEET), Grid(TABLE_SHEET)
        self.links: dict[Address, Address] = {}
        self.tables.put(0, Text("The examples' tables", "예제의 표").both, styles.TITLE)
        self.tables.advance(height=26)

        grid = self.list
        grid.put(0, _TITLE.both, styles.TITLE)
        grid.advance(height=26)
        for line in (_INSTRUCTION.ko, _INSTRUCTION.en):
            grid.put(0, line, styles.HEADING._replace(size=10))
            grid.advance()
        grid.put(0, Text("Passed", "통과").both, styles.LABEL)
        passed = grid.put(1, 0, styles.CENTRED)
        overall = grid.put(2, NOT_RUN, styles.VERDICT)
        grid.advance()
        grid.put(0, Text("Examples", "예제 수").both, styles.LABEL)
        self.names = {PASSED: passed, EXAMPLES: grid.put(1, len(registry.functions()), styles.CENTRED)}
        grid.advance()
        for column, heading in enumerate(_COLUMNS):
            grid.put(column, heading, styles.COLUMN_HEAD)
        grid.advance()
        self.first_row = grid.end

        titles = [*(topic.title for topic in topics.TOPICS), topics.GENERAL]
        in_order = sorted(
            registry.functions().values(), key=lambda f: (titles.index(topics.category(f)), f.name)
        )
        for category, functions in groupby(in_order, topics.category):
            grid.put(0, category.both, styles.HEADING)
            grid.advance(height=26)
            for function in functions:
                self._function(function)
        marks = Address(grid.sheet, self.first_row, _MARK_COLUMN, grid.end - self.first_row)
        grid.verdicts += [marks, overall]
        grid.set_formula(passed, 0, f'COUNTIF({marks.reference(grid.sheet)},"{PASS}")')
        grid.set_formula(overall, 0, f'IF({PASSED}={EXAMPLES},"{PASS}","{FAIL}")')

    def _function(self, function: CellFunction) -> None:
        grid, example = self.list, function.example
        arguments = [_rows(value) if is_range(value) else value for value in example.arguments]
        rows, reasons = evaluate(function, arguments)
        if reasons:
            raise ValueError(f"the example is refused: {reasons[0].en}")
        expected = np.array(example.expected, dtype=object).reshape(len(rows), -1).tolist()
        is_table = len(rows) > 1 or len(rows[0]) > 1
        has_tables = is_table or any(map(is_range, arguments))
        link = grid.put(_LINK_COLUMN, "▶" if has_tables else None, styles.VERDICT)
        if has_tables:
            self.tables.advance()
            self.links[link] = self.tables.put(0, function.name, styles.HEADING)
            self.tables.advance()
        parts = [
            self._argument(field.name, value)
            for field, value in zip(function.arguments, arguments, strict=False)
        ]
        call = f"{function.name}({','.join(parts)})"
        shown = f"={function.name}({', '.join(parts)})"

        # The mark makes its own call and is stored as not run, so no stored value can pass it.
        first = f"INDEX({call},1,1)" if is_table else call
        target = Address(grid.sheet, grid.end, _EXPECTED_COLUMN).reference(grid.sheet, absolute=False)
        test = _agrees(first, target, expected[0][0], example.tolerance)
        if is_table:
            flags = self._table(call, rows, expected, example.tolerance)
            test = f"AND({test},SUM({flags.reference()})={flags.rows * flags.columns})"
            shown += f"\n→ {len(rows)}×{len(rows[0])}, " + Text("first value", "첫 값").both
        texts = {0: function.usage, 2: shown, 6: _help(function, "ko"), 7: _help(function, "en")}
        for column, text in texts.items():
            grid.put(column, text, _HELP._replace(bold=column == 0))
        grid.put(_MARK_COLUMN, NOT_RUN, styles.VERDICT, f'IFERROR(IF({test},"{PASS}","{FAIL}"),"{FAIL}")')
        grid.put(3, _stored(rows[0][0]), _VALUE, first)
        grid.put(_EXPECTED_COLUMN, expected[0][0], _VALUE)
        widths = list(_COLUMNS.values())
        grid.advance(height=max(wrapped_height(text, 9, widths[column]) for column, text in texts.items()))

    def _argument(self, name: str, value: Any) -> str:
        """A table stands in cells, since Calc's array constants cannot hold a blank."""
        if not is_range(value):
            return "" if value is None else literal(value.item() if isinstance(value, np.generic) else value)
        grid = self.tables
        grid.put(0, name, styles.REMARK)
        area = Address(grid.sheet, grid.end, 1, len(value), max(map(len, value)))
        for row in value:
            for column, cell in enumerate(row, 1):
                grid.put(column, cell, styles.ENTRY._replace(size=9))
            grid.advance()
        return area.reference(absolute=False)

    def _table(
        self, call: str, rows: list[list[Any]], expected: list[list[Any]], tolerance: float
    ) -> Address:
        """A table's result, what is expected, and 1 wherever they agree; the place of those flags."""
        grid, height = self.tables, len(rows)
        for block, label in enumerate(("결과 Result", "기댓값 Expected", "일치 Agrees")):
            grid.put(0, label, styles.REMARK, down=block * height)
        for (row, column), _ in np.ndenumerate(np.array(rows, dtype=object)):
            value, formula = expected[row][column], f"INDEX({call},{row + 1},{column + 1})"
            cells = (
                grid.put(column + 1, _stored(rows[row][column]), _VALUE, formula, down=row),
                grid.put(column + 1, value, _VALUE._replace(fill="#F2F2F2"), down=height + row),
            )
            result, target = (cell.reference(grid.sheet, absolute=False) for cell in cells)
            flag = f"IFERROR(IF({_agrees(result, target, value, tolerance)},1,0),0)"
            grid.put(column + 1, "–", _VALUE, flag, down=2 * height + row)
        grid.advance(3 * height)
        return Address(grid.sheet, grid.end - height, 1, height, len(rows[0]))


def gallery_bytes() -> bytes:
    gallery, painter = _Gallery(), XlsxPainter(_TITLE.both)
    sheet = painter.add_sheet(LIST_SHEET, list(_COLUMNS.values()))
    sheet.set_landscape()
    sheet.freeze_panes(gallery.first_row, 0)
    sheet.repeat_rows(gallery.first_row - 1)
    painter.add_sheet(TABLE_SHEET, [120.0, *[styles.COLUMN_WIDTH] * _TABLE_COLUMNS])
    painter.paint(gallery.list)
    painter.paint(gallery.tables)
    for place, target in gallery.links.items():
        cell = gallery.list.cells[place.row, place.column]
        style = painter.format(cell.style)
        sheet.write_url(
            place.row, place.column, f"internal:{target.reference(absolute=False)}", style, cell.value
        )
    for name, address in gallery.names.items():
        painter.workbook.define_name(name, "=" + address.reference())
    return painter.finish()
