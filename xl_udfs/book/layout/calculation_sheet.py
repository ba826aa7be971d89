"""The calculation sheet. Its numbers are formulas that point at the step sheets."""

from typing import Any

from xl_udfs import __version__
from xl_udfs.book.inputs.declaration import PROJECT_INPUTS, Input
from xl_udfs.book.layout import names
from xl_udfs.book.layout.canvas import (
    CHART_HEIGHT,
    STALE,
    TYPED_OVER,
    Canvas,
    shown,
    value_style,
    verdict,
)
from xl_udfs.book.layout.grid import BLUE, GREY, NAVY, RED, ROW_HEIGHT, PictureBox, Style, wrapped_height
from xl_udfs.book.layout.live_lines import LiveRow, position
from xl_udfs.book.layout.paper import (
    BOX,
    COLUMN_WIDTH,
    COLUMNS,
    HEAD,
    PAGE_HEIGHT,
    TEXT,
    WIDTH,
    Paper,
    PaperColumn,
)
from xl_udfs.book.pictures.figure import POINTS_PER_CM
from xl_udfs.book.report import contents
from xl_udfs.book.report.blocks import AnyBlock, Chart, Check, Heading, Line, Note, Picture, ResultTable
from xl_udfs.book.report.governing import Lead, Rival
from xl_udfs.book.terms.formulas import BLANK, literal
from xl_udfs.book.terms.nodes import Quantity
from xl_udfs.book.terms.notation import in_symbols
from xl_udfs.cells import Choice, Text

CHAPTER = Style(size=11, bold=True, colour=NAVY, border="bottom")
CAPTION = TEXT._replace(bold=True)
LEFT, CENTRE = (BOX._replace(align=side, number_format="General") for side in ("left", "center"))
VERDICT = CENTRE._replace(bold=True, colour=BLUE)
RATIO = BOX._replace(number_format="0.000_ ")
ASIDE = Style(size=8, colour=GREY, align="right")
_LEAST_CHART = 9 * ROW_HEIGHT


class CalculationSheet:
    def __init__(self, canvas: Canvas) -> None:
        self.canvas, self.report, self.language = canvas, canvas.report, canvas.report.language
        self.grid = canvas.grids[names.PRINTED]
        self.paper, self.contents = Paper(self.grid), contents.Contents(self.report)
        self._chapters = 0

    def draw(self) -> None:
        self._title_block()
        self._summary()
        self._conditions()
        for chapter in self.contents.chapters:
            self._chapter(chapter.title)
            self._blocks(chapter.blocks)
        self._list(contents.NOT_CHECKED, self.contents.not_checked)
        self.grid.break_pages(PAGE_HEIGHT)

    def _say(self, en: str, ko: str) -> str:
        return Text(en, ko).get(self.language)

    def _formula(self, quantity: Any, row: int | None = 0) -> str:
        return self.canvas.addresses.formula(quantity, self.grid.sheet, row)

    def _cell(self, quantity: Quantity, row: int = 0, spec: object = None) -> tuple[Any, str]:
        value = quantity.at(row)
        if isinstance(value, Text) and not quantity.roots:
            return value.get(self.language), ""
        if quantity.name and quantity.is_column and quantity not in self.canvas.addresses.of:
            _ = quantity.value  # no formula sees this table, so a change in it must ask for Run
            return shown(value, None), ""
        formula = self._formula(quantity, row)
        if isinstance(spec, Choice) and self.language == "ko":
            reference = formula
            for option in spec.options:
                if isinstance(option, str) and spec.korean(option) != option:
                    formula = f"IF({reference}={literal(option)},{literal(spec.korean(option))},{formula})"
            value = spec.korean(value) if isinstance(value, str) else value
        return shown(value, None), formula

    def _column(self, quantity: Quantity, spec: object = None) -> PaperColumn:
        unit = f"({quantity.unit})" if quantity.unit else ""
        head = f"{quantity.label.get(self.language)}\n{quantity.symbol} {unit}".replace("\n ", "\n").strip()
        cells = [self._cell(quantity, row, spec) for row in range(len(quantity.current))]
        return PaperColumn(head, cells, value_style(quantity, BOX))

    def _title_block(self) -> None:
        grid, inputs = self.grid, self.report.inputs
        project = inputs["project"]
        stale = (
            f"IF({names.INTACT},{literal(STALE.get(self.language))},{literal(TYPED_OVER.get(self.language))})"
        )
        grid.put(
            0,
            shown(project.current, None),
            Style(size=8, colour=GREY, border="bottom"),
            self._formula(project),
            span=12,
        )
        warning = Style(size=8, bold=True, colour=RED, align="right", border="bottom")
        grid.put(12, "", warning, f'IF({names.FRESH},"",{stale})', span=12)
        grid.advance()
        grid.put(
            0,
            contents.TITLE.get(self.language),
            Style(size=18, bold=True, align="center"),
            span=COLUMNS,
        )
        if logo := self.report.logo:
            grid.pictures.append(
                PictureBox(grid.end, grid.left, logo.width, logo.height, self._say("Logo", "로고"), logo.png)
            )
        grid.advance(height=40)
        grid.put(0, self.report.book.title.get(self.language), Style(size=12, align="center"), span=COLUMNS)
        grid.advance(height=26)
        for left, span, item in zip((0, 12, 16, 20), (12, 4, 4, 4), PROJECT_INPUTS, strict=True):
            grid.put(left, item.spec.label.get(self.language), HEAD, span=span)
            value, formula = self._cell(inputs[item.name])
            grid.put(left, value, CENTRE._replace(wrap=True), formula, span, down=1)
        grid.advance()
        grid.advance(height=max(30, wrapped_height(project.current, 9, 12 * COLUMN_WIDTH)))
        firm, formula = self._cell(inputs["firm"])
        grid.put(0, firm, CENTRE._replace(wrap=True, bold=True), formula, 9)
        grid.put(9, f"xl-udfs {__version__}", CENTRE._replace(size=7, colour=GREY), span=3)
        for left in (12, 16, 20):
            grid.put(left, contents.SIGN.get(self.language), LEFT._replace(size=6, colour=GREY), span=4)
        grid.advance(height=30)

    def _chapter(self, title: Text) -> None:
        self._chapters += 1
        self.paper.gap(10)
        self.grid.put(0, f"{self._chapters}. {title.get(self.language)}", CHAPTER, span=COLUMNS)
        self.grid.advance(height=22)
        self.paper.gap(4)
        self.grid.keep(self.grid.end - 2)

    def _summary(self) -> None:
        report = self.report
        if (checks := report.checks) or report.open_items:
            self._chapter(contents.SUMMARY)
            labels, cases, ratios, verdicts = [], [], [], []
            for check in checks:
                column, ratio = self._formula(check.ratio, None), check.ratio.at(check.governing)
                suffix = "" if check.counts else contents.FOR_REFERENCE.get(self.language)
                labels.append((check.label.get(self.language) + suffix, ""))
                cases.append(self._governing_case(check, column))
                ratios.append((ratio, f"MAX({column})"))
                verdicts.append(verdict(ratio, f"MAX({column})", check.counts))
            labels.append((contents.OVERALL.get(self.language), ""))
            verdicts.append((report.verdict, names.VERDICT))
            columns = [
                PaperColumn(contents.CHECK.get(self.language), labels, LEFT),
                PaperColumn(contents.CASE.get(self.language), [*cases, ("", "")], CENTRE),
                PaperColumn(contents.RATIO.get(self.language), [*ratios, ("", "")], RATIO),
                PaperColumn(contents.VERDICT.get(self.language), verdicts, VERDICT, is_verdict=True),
            ]
            self.paper.table(columns, (11, 6, 3, 4))
            if checks and self.contents.is_short:
                self.paper.text(contents.IN_SHORT.get(self.language), TEXT._replace(size=8, colour=GREY))
        for items in self.contents.items:
            self._items(items)
        self._list(contents.WARNINGS, report.warnings)
        if remarks := report.inputs["remarks"].value:
            self._chapter(contents.REMARKS)
            for paragraph in remarks.split("\n"):
                self.paper.text(paragraph)

    def _items(self, items: contents.Items) -> None:
        self._chapter(items.title)
        columns = [
            PaperColumn(head.get(self.language), [(shown(text, self.language), "") for text in texts], LEFT)
            for head, texts in zip(items.heads, zip(*items.rows, strict=True), strict=True)
        ]
        self.paper.table(columns, (6, 6, 12))

    def _governing_case(self, check: Check, ratios: str) -> tuple[Any, str]:
        if len(check.cases.current) == 1:
            return self._cell(check.cases)
        position, value = (
            f"MATCH(MAX({ratios}),{ratios},0)",
            shown(check.cases.at(check.governing), self.language),
        )
        if any(isinstance(case, Text) for case in check.cases.current):
            return (
                value,
                f"CHOOSE({position},{','.join(literal(shown(c, self.language)) for c in check.cases.current)})",
            )
        return value, f'INDEX({self._formula(check.cases, None)},{position})&""' if isinstance(
            value, str
        ) else f"INDEX({self._formula(check.cases, None)},{position})"

    def _list(self, title: Text, items: list[Text]) -> None:
        if items:
            self._chapter(title)
            for item in items:
                self.paper.text(f"• {item.get(self.language)}")

    def _conditions(self) -> None:
        grid = self.grid
        self._chapter(contents.CONDITIONS)
        for title, used in self.contents.conditions:
            grid.put(0, title.get(self.language), HEAD._replace(align="left", bold=True), span=COLUMNS)
            grid.advance(height=15)
            grid.keep(grid.end - 1)
            for start in range(0, len(used), 2):
                pair = zip((0, COLUMNS // 2), used[start : start + 2], strict=False)
                grid.advance(height=max(self._condition(left, item) for left, item in pair))
        self.paper.gap()
        for table in self.contents.given_tables:
            self.paper.caption(table.label.get(self.language), CAPTION)
            if table.left_out:
                self.paper.text(table.left_out.get(self.language), indent=1)
            elif table.columns:
                self.paper.table([self._column(quantity, item.spec) for item, quantity in table.columns])
        self._blocks(self.contents.sketch)

    def _condition(self, left: int, item: Input) -> float:
        """Half a row. Returns the height that it needs."""
        grid, quantity = self.grid, self.report.inputs[item.name]
        label = f"{item.spec.label.get(self.language)}  {item.symbol}".strip()
        value, formula = self._cell(quantity, spec=item.spec)
        height = wrapped_height(label, 8, 7 * COLUMN_WIDTH, least=0)
        grid.put(left, label, LEFT._replace(wrap=True, size=8), span=7)
        if item.default in (None, ""):
            value, formula = "–" if value == BLANK else value, f'IF(TRIM({formula})="","–",{formula})'
        span = 3 if item.spec.unit else 5
        if isinstance(value, str):
            style = CENTRE._replace(wrap=True)
            height = max(height, wrapped_height(value, 8, span * COLUMN_WIDTH - 4, least=0))
        else:
            style = BOX if float(f"{value:.6g}") == value else value_style(quantity, BOX)
        grid.put(left + 7, value, style._replace(size=8), formula, span)
        if item.spec.unit:
            grid.put(left + 10, item.spec.unit, CENTRE._replace(size=8), span=2)
        return height

    def _blocks(self, blocks: list[AnyBlock]) -> None:
        """A figure that does not fit waits, while the lines after it fill the page."""
        waiting: list[AnyBlock] = []
        for block in blocks:
            if isinstance(block, Heading):
                self._figures(waiting, len(waiting))
            if isinstance(block, Chart | Picture):
                waiting.append(block)
            else:
                self._block(block)
            while waiting and self._fits(waiting[0]):
                self._figures(waiting, 1)
        self._figures(waiting, len(waiting))

    def _figures(self, waiting: list[AnyBlock], count: int) -> None:
        for _ in range(count):
            self._block(waiting.pop(0))

    def _fits(self, figure: AnyBlock) -> bool:
        height = figure.height * POINTS_PER_CM + ROW_HEIGHT if isinstance(figure, Picture) else _LEAST_CHART
        return height + ROW_HEIGHT <= self.paper.room

    def _block(self, block: AnyBlock) -> None:
        paper, top = self.paper, self.grid.end
        match block:
            case Heading():
                paper.gap(4)
                paper.caption(block.text.get(self.language), CAPTION._replace(size=10))
                self.grid.keep(top)
            case Note():
                paper.text(block.text.get(self.language), TEXT._replace(colour=GREY))
                if top - 1 in self.grid.kept:  # under a heading, it introduces what follows
                    self.grid.keep(top)
            case Line():
                self._line(block.quantity, LiveRow(self.canvas, self.grid.sheet))
            case ResultTable():
                self._table(block)
            case Check():
                self._check(block)
            case Chart() | Picture():
                if isinstance(block, Chart):
                    paper.gap(3)
                    room = paper.room // ROW_HEIGHT * ROW_HEIGHT
                    height = room if _LEAST_CHART <= room < CHART_HEIGHT else CHART_HEIGHT
                    self.canvas.chart(self.grid, block, self.language, WIDTH - 8, height)
                else:
                    paper.caption(block.title.get(self.language), CAPTION)
                    self.canvas.picture(self.grid, block, self.language)
                self.grid.keep(top, self.grid.end - 1)
                paper.gap()

    def _line(self, quantity: Quantity, row: LiveRow, case: Quantity | None = None) -> None:
        label, label_formula = quantity.label.get(self.language), ""
        if case is not None and isinstance(case.at(row.now), str | Text):
            name, formula = row.cell(case, self.language)
            label, label_formula = f"{label} ({name})", formula and f'{literal(label + " (")}&{formula}&")"'
        self.paper.caption(label, formula=label_formula, clause=shown(quantity.clause, self.language))
        if isinstance(quantity.current, Text) and not quantity.roots:
            self.paper.text(quantity.current.get(self.language), indent=1)
        else:
            text, formula, longest = row.worked(quantity, self.language)
            self.paper.text(text, formula=formula, indent=1, longest=longest)

    def _captioned_row(self, title: Text, rivals: list[Rival]) -> LiveRow:
        """A table's caption, and beside it the number of the row that governs, which its lines follow."""
        grid, now = self.grid, rivals[0].lead.row
        if not (formula := position(rivals, self.canvas.addresses, grid.sheet)):
            self.paper.caption(title.get(self.language), CAPTION)
            return LiveRow(self.canvas, grid.sheet, now)
        grid.put(0, title.get(self.language), CAPTION, span=COLUMNS - 5)
        grid.put(COLUMNS - 5, self._say("Worked for row", "계산한 행"), ASIDE, span=4)
        cell = grid.put(COLUMNS - 1, now + 1, ASIDE, formula)
        grid.advance(
            height=wrapped_height(title.get(self.language), 9, (COLUMNS - 5) * COLUMN_WIDTH, least=0)
        )
        grid.keep(grid.end - 1)
        return LiveRow(self.canvas, grid.sheet, now, cell.reference())

    def _one_row(self, quantity: Quantity, row: LiveRow) -> PaperColumn:
        return self._column(quantity)._replace(cells=[row.cell(quantity, self.language)])

    def _table(self, table: ResultTable) -> None:
        """Each formula is worked through for the governing row, and the table follows."""
        if not len(table):
            return
        worked = [column for column in table.columns if in_symbols(column, self.language)]
        one_row = self.contents.one_row(table)
        if worked or one_row:
            row = self._captioned_row(table.title, self.contents.rivals(table))
        else:
            self.paper.caption(table.title.get(self.language), CAPTION)
        for column in worked:
            self._line(column, row, table.columns[0])
        self.paper.table([self._one_row(c, row) if one_row else self._column(c) for c in table.columns])

    def _check(self, check: Check) -> None:
        quantities = check.cases, check.demand, check.capacity, check.ratio
        if self.contents.one_row(check) and len(check.ratio.current) > 1:
            place = position([Rival(check, Lead(check.ratio))], self.canvas.addresses, self.grid.sheet)
            row = LiveRow(self.canvas, self.grid.sheet, check.governing, place)
            cases, demand, capacity, ratios = (self._one_row(quantity, row) for quantity in quantities)
        else:
            cases, demand, capacity, ratios = map(self._column, quantities)
        signs = [("≤" if ratio <= 1 else ">", f'IF({cell}<=1,"≤",">")') for ratio, cell in ratios.cells]
        verdicts = [verdict(*pair, check.counts) for pair in ratios.cells]
        columns = [
            cases,
            demand,
            PaperColumn("", signs, CENTRE),
            capacity,
            PaperColumn(contents.RATIO.get(self.language), ratios.cells, RATIO),
            PaperColumn("", [("∴", "")] * len(signs), CENTRE),
            PaperColumn(contents.VERDICT.get(self.language), verdicts, VERDICT, True),
        ]
        self.paper.caption(check.label.get(self.language), CAPTION, clause=shown(check.clause, self.language))
        if any(check.cases.current):
            self.paper.table(columns, (5, 5, 1, 5, 4, 1, 3))
        else:
            self.paper.table(columns[1:], (7, 1, 7, 5, 1, 3))
