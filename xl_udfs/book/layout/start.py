"""The results on the start sheet: each under a defined name, and in a row that it keeps from Run to Run."""

from collections.abc import Sequence

from xl_udfs.book.layout import names, styles
from xl_udfs.book.layout.canvas import Canvas, value_style
from xl_udfs.book.layout.grid import Grid
from xl_udfs.book.layout.steps import label, title
from xl_udfs.book.terms.formulas import as_cell, literal
from xl_udfs.book.terms.nodes import Item, Quantity, Term
from xl_udfs.cells import CellError, Text

_TITLE = Text("Results: link to them by name", "결과: 이름으로 참조하십시오")
_ABSENT = Text("Not among the results now", "현재 결과에 없음")


def draw_results(grid: Grid, earlier: Sequence[str], canvas: Canvas | None = None) -> None:
    """A result that is gone, or out of date, is #N/A: a link must never show another number."""
    results = {name: t for name, t in canvas.report.results.items() if not t.is_column} if canvas else {}
    if listed := list(dict.fromkeys((*earlier, *results))):
        title(grid, _TITLE)
    for name in listed:
        term = results.get(name)
        quantity = _named(term) if term is not None else None
        height = label(
            grid,
            quantity.label if quantity is not None else _ABSENT,
            quantity.symbol if quantity is not None else "",
        )
        if canvas and term is not None and term.current is not None:
            value = term.current.en if isinstance(term.current, Text) else as_cell(term.current)
            style = value_style(
                Quantity("", _TITLE, value, digits=getattr(quantity, "digits", None)), styles.NUMBER
            )
            cell = grid.put(
                styles.VALUE_COLUMN, value, style, f"IF({names.FRESH},{_source(canvas, grid, term)},NA())"
            )
        else:
            cell = grid.put(styles.VALUE_COLUMN, CellError.NA, styles.NUMBER, "NA()")
        grid.names[names.result_name(name)] = cell
        grid.put(styles.VALUE_COLUMN + 1, term.unit if term is not None else None, styles.CENTRED)
        grid.put(styles.VALUE_COLUMN + 2, f"  {names.result_name(name)}", styles.REMARK)
        grid.advance(height=height)


def _named(term: Term) -> Quantity:
    found = term.column if isinstance(term, Item) else term
    return found if isinstance(found, Quantity) else Quantity("", Text("", ""), None)


def _source(canvas: Canvas, grid: Grid, term: Term) -> str:
    """Words are given in English, as in JSON. A solver's value may stand on no sheet."""
    if isinstance(term.current, Text):
        return literal(term.current.en)
    if not term.roots:
        return literal(term.current)
    return canvas.addresses.formula(term, grid.sheet)
