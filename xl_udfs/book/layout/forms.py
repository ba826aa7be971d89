"""The user's part of each sheet: title, links, input cells and input tables. Run never touches it."""

from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import Any

from xl_udfs.book.faults import Place
from xl_udfs.book.inputs.declaration import FORMAT, START, Book, Input, InputTable, Sheet
from xl_udfs.book.inputs.entries import Entries, Entry, TableEntries
from xl_udfs.book.inputs.headings import heading_of, rows_of, table_entries
from xl_udfs.book.inputs.hints import hint
from xl_udfs.book.layout import names, styles
from xl_udfs.book.layout.as_read import scalar_value
from xl_udfs.book.layout.canvas import RUN_AGAIN, STALE, TYPED_OVER
from xl_udfs.book.layout.grid import Grid, Style, text_width, wrapped_height
from xl_udfs.book.layout.steps import label
from xl_udfs.book.report.pages import FAIL, INCOMPLETE, Report
from xl_udfs.book.terms.formulas import Address, cell_name, literal
from xl_udfs.cells import CellError, Choice, FilePath, Number, Text
from xl_udfs.cells.scalars import is_blank

VALUES_ONLY = Text(
    "A copy of values: results do not follow the inputs.",
    "값만 담은 사본: 입력을 바꿔도 결과는 그대로입니다.",
)
BANNERS = {
    FAIL: Text("A check fails: N.G", "만족하지 않는 검토가 있습니다.").both,
    INCOMPLETE: Text(
        "Items are open: see page one of the calculation sheet.", "미결 항목이 있습니다(계산서 첫 쪽)."
    ).both,
}
SPARE_ROWS, BLANK_ROWS = 6, 20
_REQUIRED, _WRONG = "◀ 입력 필요 Required", "◀ 입력 오류 Error"
_PICK, _LONGEST_HINT = (
    "목록에서 선택 Pick from the list",
    50,
)  # of a column: its heading is frozen, and must stay low
_WIDEST_COLUMN, _NOTE_WIDTH = 240.0, 900.0
_TALLEST_FROZEN = 350.0  # points; more would leave a laptop's screen no rows to scroll


@dataclass
class Form:
    grid: Grid
    widths: dict[int, float] = field(default_factory=dict)  # other columns have the usual width
    frozen: tuple[int, int] = (0, 0)  # rows and columns
    links: dict[Address, str] = field(default_factory=dict)  # to a defined name
    entries: dict[Address, Input] = field(default_factory=dict)
    units: dict[Address, Input] = field(default_factory=dict)
    states: dict[Address, str] = field(default_factory=dict)  # cells that repeat a defined name


class Forms:
    def __init__(self, book: Book, entries: Entries, report: Report | None, live: bool) -> None:
        self.book, self.entries, self.report, self._live = book, entries, report, live
        self.names: dict[str, Address] = {}
        self.tables: dict[str, TableEntries] = {}  # as they will be read from these forms
        self.of: dict[Sheet, Form] = {}
        steps = [*book.sheets, names.PRINTED]
        for index, sheet in enumerate(book.sheets):
            form = self._start(sheet)
            self._links(form, steps[index - 1] if index else None, steps[index + 1])
            self._inputs(form, sheet)
        self._steps(self.of[START], steps[1:])
        self._as_read(self._start(names.AS_READ).grid)
        self._start(names.CHART_DATA)
        self._state(self._start(names.STATE).grid)
        self.of[names.PRINTED] = Form(Grid(names.sheet_name(names.PRINTED)))
        self.names[names.top_name(names.PRINTED)] = Address(self.of[names.PRINTED].grid.sheet, 0, 0)
        for sheet in names.result_sheets(book):
            self._end(sheet)

    def _start(self, sheet: Sheet) -> Form:
        form = self.of[sheet] = Form(Grid(names.sheet_name(sheet)))
        title = self.book.title.both if sheet is START else form.grid.sheet
        self.names[names.top_name(sheet)] = form.grid.put(0, title, styles.TITLE)
        form.grid.advance(height=26)
        return form

    def _links(self, form: Form, back: Sheet | None, onward: Sheet) -> None:
        grid = form.grid
        links = [(3, f"{names.sheet_name(onward)} ▶", onward)]
        if back:
            links.append((0, f"◀ {names.sheet_name(back)}", back))
        if back and back is not START:
            links.append((6, f"▲ {names.sheet_name(START)}", START))
        for column, text, sheet in links:
            form.links[grid.put(column, text, styles.LINK)] = names.top_name(sheet)
        grid.advance()
        formula = '""'
        for verdict, text in BANNERS.items():
            formula = f'IF({names.VERDICT}="{verdict}",{literal(text)},{formula})'
        formula = f"IF({names.FRESH},{formula},IF({names.INTACT},{literal(STALE)},{literal(TYPED_OVER)}))"
        stored = BANNERS.get(self.report.verdict, "") if self.report else STALE.both
        grid.put(0, stored if self._live else f"{VALUES_ONLY.both}  {stored}", styles.BANNER, formula)
        grid.advance()
        form.frozen = grid.end, 0

    def _inputs(self, form: Form, sheet: Sheet) -> None:
        for item in sheet.inputs:
            if isinstance(item, Text):
                _heading(form.grid, item)
            else:
                self._scalar(form, item, 4 if sheet is START else 2)
        if sheet.table:
            self._table(form, sheet.table, has_scalars=bool(sheet.inputs))

    def _steps(self, form: Form, steps: list[Sheet]) -> None:
        grid, state = form.grid, styles.VALUE_COLUMN + 1
        _heading(grid, Text("Steps", "진행 단계"))
        for sheet in steps:
            link = grid.put(
                0, names.sheet_name(sheet), styles.LINK._replace(border="box"), span=styles.LABEL_SPAN
            )
            form.links[link] = names.top_name(sheet)
            is_last = sheet is names.PRINTED
            need = Text("Verdict", "종합 판정") if is_last else _need(sheet)
            grid.put(styles.LABEL_SPAN, need.both, styles.CENTRED, span=2)
            name = names.VERDICT if is_last else names.step_name(sheet)
            cell = grid.put(state, RUN_AGAIN, styles.VERDICT if is_last else styles.CENTRED, name, span=2)
            form.states[cell] = name
            grid.advance()
        grid.verdicts.append(cell)

    def _scalar(self, form: Form, item: Input, text_span: int) -> None:
        grid, entries, at = form.grid, self.entries, styles.VALUE_COLUMN
        height = label(grid, item.spec.label, item.symbol)
        value = entries.scalars.get(item.name, Entry()).value
        is_number, is_choice = isinstance(item.spec, Number), isinstance(item.spec, Choice)
        span = 2 if is_number or is_choice else text_span
        style = _entry_style(item)._replace(wrap=not (is_number or is_choice))
        self.names[item.name] = grid.put(at, value, style, span=1 if is_number else span)
        form.entries[self.names[item.name]] = item
        unit = _unit_text(item, entries.units.get(item.name))
        if is_number:
            cell = grid.put(at + 1, unit, styles.UNIT_ENTRY)
            self.names[names.unit_name(item.name)], form.units[cell] = cell, item
        is_faulty = isinstance(scalar_value(entries, item), CellError)
        grid.put(
            at + span,
            (_REQUIRED if is_blank(value) else _WRONG) if is_faulty else "",
            styles.BANNER._replace(size=7),
            f'IF(ISERROR({names.used_name(item.name)}),IF(ISBLANK({item.name}),"{_REQUIRED}","{_WRONG}"),"")',
        )
        text, formula = self._hint(item, item.name, unit, names.unit_name(item.name))
        if item.note:
            note = (";  " if text.strip() else "") + item.note.both
            text, formula = text.strip() + note, formula and f"{formula}&{literal(note)}"
        hint_span = styles.FORM_COLUMNS - (at + span + 1)
        grid.put(at + span + 1, text, styles.PARAGRAPH, formula, span=hint_span)
        height = max(height, wrapped_height(text, 9, hint_span * styles.COLUMN_WIDTH))
        if style.wrap:
            height = max(height, wrapped_height(str(value), 10, span * styles.COLUMN_WIDTH))
        grid.advance(height=height)

    def _hint(self, item: Input, name: str, unit: Any, unit_cell: str) -> tuple[str, str]:
        """It follows the unit cell where it holds a number with a unit."""
        text = hint(item, unit)
        follows = isinstance(item.spec, Number) and text.strip()
        return text, f'xl_hint("{self.book.kind}.{name}",{unit_cell}&"")' if follows else ""

    def _table(self, form: Form, table: InputTable, has_scalars: bool) -> None:
        grid = form.grid
        entries = self.entries.tables.get(table.name, TableEntries({}, []))
        count = len(entries.rows) + (SPARE_ROWS if entries.rows else min(BLANK_ROWS, table.max_rows))
        columns = [[row[column.name].value for row in entries.rows] for column in table.columns]
        for index, (column, values) in enumerate(zip(table.columns, columns, strict=True)):
            if not isinstance(column.spec, Number) and not (
                has_scalars and index <= styles.VALUE_COLUMN + 1 and not values
            ):
                form.widths[index] = _width(column, values)
        widths = [form.widths.get(index, styles.COLUMN_WIDTH) for index in range(max(12, len(columns)))]

        _heading(grid, table.label)
        notes = [table.note.both] if table.note else []
        for language in ("ko", "en"):
            noted = (f"{c.spec.label.get(language)}: {c.note.get(language)}" for c in table.columns if c.note)
            notes += filter(None, [" / ".join(noted)])
        span = sum(right <= _NOTE_WIDTH for right in accumulate(widths))
        for note in notes:
            grid.put(0, note, styles.PARAGRAPH, span=span)
            grid.advance(height=wrapped_height(note, 9, sum(widths[:span])))
        units = [_unit_text(column, entries.units.get(column.name)) for column in table.columns]
        hints = [
            self._hint(column, f"{table.name}.{column.name}", unit, cell_name(grid.end + 2, index))
            for index, (column, unit) in enumerate(zip(table.columns, units, strict=True))
        ]
        hints = [
            (_PICK, "") if len(text) > _LONGEST_HINT and not formula else (text, formula)
            for text, formula in hints
        ]
        if any(text.strip() for text, _ in hints):
            for index, (text, formula) in enumerate(hints):
                grid.put(index, text, styles.COLUMN_HINT, formula)
            grid.advance(
                height=max(
                    wrapped_height(text, 7, w - 4) for (text, _), w in zip(hints, widths, strict=False)
                )
            )

        top = grid.end
        self.names[table.name] = Address(grid.sheet, top, 0, 2 + count, len(table.columns))
        for index, column in enumerate(table.columns):
            grid.put(index, heading_of(column), styles.COLUMN_HEAD)
            if isinstance(column.spec, Number):
                form.units[grid.put(index, units[index], styles.UNIT_ENTRY, down=1)] = column
            else:
                grid.put(index, None, styles.COLUMN_HEAD, down=1)
            style = _entry_style(column)
            for down, value in enumerate(columns[index] + [None] * (count - len(entries.rows)), 2):
                grid.put(index, value, style, down=down)
            form.entries[Address(grid.sheet, top + 2, index, count)] = column
        # An empty column keeps them apart, should one have the heading of an input.
        first_beside = len(columns) + bool(entries.beside)
        for index, other in enumerate(entries.beside, first_beside):
            for down, cell in enumerate((other.heading, other.unit, *other.values)):
                value = str(cell.value) if isinstance(cell.value, CellError) else cell.value
                grid.put(index, value, styles.BESIDE, down=down)
        self._read_back(
            grid,
            table,
            max([count, *(len(other.values) for other in entries.beside)]) + 2,
            first_beside + len(entries.beside),
        )
        grid.advance(
            height=max(
                wrapped_height(heading_of(c), 9.5, w - 4) for c, w in zip(table.columns, widths, strict=False)
            )
        )
        grid.advance()
        form.frozen = grid.end if grid.height <= _TALLEST_FROZEN else form.frozen[0], 1
        grid.advance(count)

    def _read_back(self, grid: Grid, table: InputTable, count: int, width: int) -> None:
        top = grid.end
        cells = [
            [cell.value if (cell := grid.cells.get((row, column))) else None for column in range(width)]
            for row in range(top, top + count)
        ]
        whole = Place(grid.sheet)

        def place(row: int, column: int) -> Place:
            return Place(grid.sheet, cell_name(top + row, column)) if table.live else whole

        read = table_entries(table, count, rows_of(cells, place))
        self.tables[table.name] = replace(read, extent=(top, 0, count, width))

    @staticmethod
    def _as_read(grid: Grid) -> None:
        note = Text(
            "The inputs as the formulas use them, in the conventional units.",
            "수식이 사용하는 입력값(표준 단위)입니다.",
        )
        grid.put(0, note.both, styles.REMARK)
        grid.advance()

    def _state(self, grid: Grid) -> None:
        facts = {
            names.KIND: self.book.kind,
            names.FORMAT_NAME: FORMAT,
            names.CONTENTS: " ".join(self.book.contents),
        }
        for name, value in facts.items():
            grid.put(0, name, styles.LABEL)
            self.names[name] = grid.put(1, value, styles.NUMBER)
            grid.advance()

    def _end(self, sheet: Sheet) -> None:
        grid = self.of[sheet].grid
        if sheet.inputs:
            grid.advance()
        if sheet is not names.PRINTED:
            note = Text(
                "Run redraws everything below this line.", "이 선 아래는 [실행]할 때마다 다시 작성됩니다."
            )
            grid.put(0, note.both, styles.DIVIDER, span=styles.FORM_COLUMNS)
            grid.advance()
        self.names[names.origin_name(sheet)] = Address(grid.sheet, grid.end, 0)


def _heading(grid: Grid, text: Text) -> None:
    grid.put(0, text.both, styles.HEADING)
    grid.advance(height=24)


def _need(sheet: Sheet) -> Text:
    if not sheet.input_names:
        return Text("Results", "결과")
    required = any(isinstance(item, Input) and not item.field.optional for item in sheet.inputs)
    return (
        Text("Required", "필수")
        if required or (sheet.table and sheet.table.min_rows)
        else Text("Optional", "선택")
    )


def _width(column: Input, values: list[Any]) -> float:
    """As wide as its words; a column of short names stays narrow."""
    if isinstance(column.spec, FilePath) or column.wide:
        return _WIDEST_COLUMN
    words = (*values, *getattr(column.spec, "options", ()))
    needed = max((text_width(str(word), 10) + 6 for word in words if word is not None), default=0)
    return min(_WIDEST_COLUMN, max(styles.COLUMN_WIDTH, needed))


def _entry_style(item: Input) -> Style:
    if isinstance(item.spec, Number):
        return styles.ENTRY
    return styles.ENTRY._replace(align="center") if isinstance(item.spec, Choice) else styles.TEXT_ENTRY


def _unit_text(item: Input, unit: Entry | None) -> Any:
    """A unit cell that was cleared stays so: the number may be in any unit."""
    text = unit.value if unit else item.spec.unit
    return text or (None if item.spec.unit else "-")
