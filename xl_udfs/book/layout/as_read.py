"""The sheet of the inputs as the formulas use them. Run redraws it, which mends a cell that was typed over."""

from typing import Any

from xl_udfs.book.faults import Fault
from xl_udfs.book.inputs.checked import InputRows
from xl_udfs.book.inputs.declaration import Book, Input
from xl_udfs.book.inputs.entries import Entries, Entry, TableEntries
from xl_udfs.book.inputs.reading import read_values
from xl_udfs.book.layout import names, styles
from xl_udfs.book.layout.canvas import Canvas
from xl_udfs.book.layout.grid import Grid
from xl_udfs.book.layout.steps import column_heads, label, place, title
from xl_udfs.book.terms.formulas import as_cell, as_typed, literal
from xl_udfs.cells import CellError, Number


def scalar_formula(book: Book, item: Input) -> str:
    unit = names.unit_name(item.name) if isinstance(item.spec, Number) else ""
    return f'xl_input("{book.kind}.{item.name}",{as_typed(item.name, unit)})'


def scalar_value(entries: Entries, item: Input) -> Any:
    faults: list[Fault] = []
    entry = entries.scalars.get(item.name, Entry())
    values = read_values(item, item.name, [entry], entries.units.get(item.name), faults)
    return CellError.VALUE if faults else as_cell(values[0])


def draw_scalars(grid: Grid, book: Book, entries: Entries) -> None:
    for name, item in book.scalars.items():
        height = label(grid, item.spec.label, item.symbol)
        grid.names[names.used_name(name)] = grid.put(
            styles.VALUE_COLUMN,
            scalar_value(entries, item),
            styles.NUMBER,
            scalar_formula(book, item),
            span=2,
        )
        grid.put(styles.VALUE_COLUMN + 2, item.spec.unit, styles.CENTRED)
        grid.advance(height=height)


def _date_as_text(cell: str, text: str) -> str:
    """Part by part, since the codes of a date's format differ with the program's language."""
    parts = (("-", "MONTH"), ("-", "DAY"), (" ", "HOUR"), (":", "MINUTE"))[: 4 if ":" in text else 2]
    shown = f"YEAR({cell})" + "".join(f'&"{sign}"&TEXT({part}({cell}),"00")' for sign, part in parts)
    if "-" not in text:
        shown = f'(24*INT({cell})+HOUR({cell}))&":"&TEXT(MINUTE({cell}),"00")'
    return f'IF(ISNUMBER({cell}),{shown},{cell}&"")'


def draw_table(canvas: Canvas, rows: InputRows, cells: TableEntries) -> None:
    grid = canvas.grids[names.AS_READ]
    title(grid, rows.declared.label)
    column_heads(grid, list(rows.columns.values()))
    for index, (name, column) in enumerate(rows.columns.items()):
        place(canvas, grid, index, column)
        unit = ""
        if name in cells.units_in_headings:
            unit = literal(cells.units[name].value)
        elif name in cells.units:
            unit = str(cells.units[name].place)
        elif isinstance(rows.declared.columns[index].spec, Number):
            unit = '""'
        for row, entry in enumerate(entries[name] for entries in cells.rows):
            if not any(entry.place):
                continue
            cell = str(entry.place)
            typed = as_typed(cell, unit) if entry.serial is None else _date_as_text(cell, entry.value)
            formula = f'xl_input("{canvas.report.book.kind}.{column.name}",{typed})'
            grid.set_formula(canvas.addresses.of[column], row, formula)
    grid.advance(len(rows) + 1)
