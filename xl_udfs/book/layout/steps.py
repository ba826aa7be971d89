"""Results on the step sheets: each quantity gets its cell and its live formula here."""

import math
from collections.abc import Iterable

from xl_udfs.book.layout import styles
from xl_udfs.book.layout.canvas import Canvas, shown, value_style, verdict
from xl_udfs.book.layout.grid import Grid, text_width, wrapped_height
from xl_udfs.book.report.blocks import AnyBlock, Chart, Check, Heading, Line, Note, Picture, ResultTable
from xl_udfs.book.terms.formulas import Address
from xl_udfs.book.terms.nodes import Block, Quantity, Term
from xl_udfs.book.terms.notation import in_symbols
from xl_udfs.cells import Text

_TEXT_SPAN, _PARAGRAPH_SPAN = 7, 10
_PAGE_ASPECT = 0.63
_KEPT_ROWS = 15  # a longer table may run over a page


def draw_steps(canvas: Canvas) -> None:
    report = canvas.report
    first = next(sheet for sheet in report.book.steps if not sheet.table)
    pages = (*report.pages.items(), (first, report.sketch))
    side_by_side = _in_blocks(block for _, page in pages for block in page.blocks)
    for sheet, page in pages:
        for block in page.blocks:
            grid = canvas.grids[sheet]
            top = grid.end
            _block(canvas, grid, block, side_by_side)
            if isinstance(block, ResultTable) and len(block) > _KEPT_ROWS:
                grid.keep(top, top + 5)
            else:
                grid.keep(top, grid.end if isinstance(block, Heading) else grid.end - 1)
    for sheet in dict.fromkeys((*report.pages, first)):
        # Printed landscape and shrunk to one page's width. The form above has rows of about 22 points.
        grid = canvas.grids[sheet]
        columns = max((column + cell.span for (_, column), cell in grid.cells.items()), default=0)
        grid.break_pages(
            _PAGE_ASPECT * max(columns, styles.FORM_COLUMNS) * styles.COLUMN_WIDTH, 22.0 * grid.top
        )


def _in_blocks(blocks: Iterable[AnyBlock]) -> set[Term]:
    """The columns that some formula takes as one range, and that may therefore not be widened."""
    waiting: list[Term] = []
    for block in blocks:
        waiting += [block.quantity] if isinstance(block, Line) else getattr(block, "columns", [])
    seen: set[Term] = set()
    while waiting:
        if (term := waiting.pop()) not in seen:
            seen.add(term)
            waiting += term.parts
    return {part for term in seen if isinstance(term, Block) for part in term.parts}


def _block(canvas: Canvas, grid: Grid, block: AnyBlock, side_by_side: set[Term]) -> None:
    match block:
        case Heading():
            title(grid, block.text)
        case Note():
            _paragraph(grid, block.text.both)
        case Line():
            _line(canvas, grid, block.quantity)
        case ResultTable():
            _table(canvas, grid, block, side_by_side)
        case Check():
            _check(canvas, grid, block)
        case Chart():
            grid.advance(height=8)
            canvas.chart(grid, block, None, styles.LABEL_WIDTH + 4 * styles.COLUMN_WIDTH)
        case Picture():
            title(grid, block.title)
            canvas.picture(grid, block, None)


def title(grid: Grid, text: Text, clause: Text | str = "") -> None:
    grid.put(0, text.both + (f"  [{shown(clause, None)}]" if clause else ""), styles.HEADING)
    grid.advance(height=26)


def label(grid: Grid, text: Text, symbol: str) -> float:
    """The start of a line. Returns the height that it needs."""
    grid.put(0, text.both, styles.LABEL, span=styles.LABEL_SPAN)
    grid.put(styles.LABEL_SPAN, symbol, styles.CENTRED)
    return wrapped_height(text.both, 10, styles.LABEL_WIDTH)


def _paragraph(grid: Grid, text: str) -> None:
    grid.put(0, text, styles.PARAGRAPH, span=_PARAGRAPH_SPAN)
    grid.advance(height=wrapped_height(text, 9, _PARAGRAPH_SPAN * styles.COLUMN_WIDTH))


def _explained(quantity: Quantity) -> str:
    symbols = in_symbols(quantity, None)
    clause = f"[{shown(quantity.clause, None)}]" if quantity.clause else ""
    return f"{'= ' + symbols if symbols else ''}   {clause}".strip()


def _line(canvas: Canvas, grid: Grid, quantity: Quantity) -> None:
    text = _explained(quantity)
    heights = [
        label(grid, quantity.label, quantity.symbol),
        wrapped_height(text, 9, _TEXT_SPAN * styles.COLUMN_WIDTH),
    ]
    is_text = not (isinstance(quantity.current, int | float) or quantity.unit or quantity.digits is not None)
    place(canvas, grid, styles.VALUE_COLUMN, quantity, 2 if is_text else 1, wrap=is_text)
    if not is_text:
        grid.put(styles.VALUE_COLUMN + 1, quantity.unit, styles.CENTRED)
    grid.put(styles.VALUE_COLUMN + 2, text, styles.PARAGRAPH, span=_TEXT_SPAN)
    if is_text:
        heights.append(wrapped_height(shown(quantity.current, None), 10, 2 * styles.COLUMN_WIDTH))
    grid.advance(height=max(heights))


def place(
    canvas: Canvas, grid: Grid, column: int, quantity: Quantity, span: int = 1, wrap: bool = False
) -> None:
    values = quantity.current if quantity.is_column else [quantity.current]
    style = value_style(quantity, styles.NUMBER)._replace(wrap=wrap)
    for down, value in enumerate(values):
        grid.put(column, shown(value, None), style, span=span, down=down)
    address = canvas.addresses.of[quantity] = Address(grid.sheet, grid.end, grid.left + column, len(values))
    definition = quantity.definition
    if definition is None:
        return

    def add_formulas() -> None:
        for row in range(len(values)):
            grid.set_formula(address, row, canvas.addresses.formula(definition, grid.sheet, row))

    canvas.pending.append(add_formulas)


def column_heads(grid: Grid, columns: list[Quantity], spans: list[int] | None = None) -> list[int]:
    """Returns where each column starts."""
    lefts, height = [0], 0.0
    for column, span in zip(columns, spans or [1] * len(columns), strict=True):
        head = "\n".join(dict.fromkeys((column.label.ko, column.label.en)))
        grid.put(lefts[-1], head, styles.COLUMN_HEAD, span=span)
        unit = f"({column.unit})" if column.unit else ""
        grid.put(
            lefts[-1],
            f"{column.symbol} {unit}".strip(),
            styles.COLUMN_HEAD._replace(wrap=False),
            span=span,
            down=1,
        )
        height = max(height, wrapped_height(head, 9.5, span * styles.COLUMN_WIDTH - 4))
        lefts.append(lefts[-1] + span)
    grid.advance(height=height)
    grid.advance()
    return lefts


def _span(column: Quantity) -> int:
    """As many columns as its words need. They shrink a little to fit, so a short name takes one."""
    widths = [text_width(shown(value, None), 8) for value in column.current if isinstance(value, str | Text)]
    return min(styles.LABEL_SPAN, max(1, math.ceil(max(widths, default=0) / styles.COLUMN_WIDTH)))


def _table(canvas: Canvas, grid: Grid, table: ResultTable, side_by_side: set[Term]) -> None:
    title(grid, table.title)
    spans = [1 if column in side_by_side else _span(column) for column in table.columns]
    for column, left, span in zip(
        table.columns, column_heads(grid, table.columns, spans), spans, strict=False
    ):
        place(canvas, grid, left, column, span)
    grid.advance(len(table))
    for column in table.columns:
        if text := _explained(column):
            _paragraph(grid, f"{column.symbol or column.label.both} {text}")
    grid.advance(height=8)


def _check(canvas: Canvas, grid: Grid, check: Check) -> None:
    title(grid, check.label, check.clause)
    columns = [check.cases, check.demand, check.capacity, check.ratio]
    spans = [_span(check.cases), 1, 1, 1, 1]
    lefts = column_heads(grid, [*columns, Quantity("", Text("Verdict", "판정"), None)], spans)
    for column, left, span in zip(columns, lefts, spans, strict=False):
        place(canvas, grid, left, column, span)
    for row, ratio in enumerate(check.ratio.current):
        cell = canvas.addresses.formula(check.ratio, grid.sheet, row)
        grid.put_verdict(lefts[4], verdict(ratio, cell, check.counts), styles.VERDICT, down=row)
    grid.advance(len(check.ratio.current))
    grid.advance(height=8)
