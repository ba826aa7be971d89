"""Everything that Run draws, for a file and for an open spreadsheet alike."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from xl_udfs.book.faults import Faults
from xl_udfs.book.inputs.declaration import START, Book, Sheet
from xl_udfs.book.inputs.entries import Entries, TableEntries
from xl_udfs.book.layout import as_read, names, paper, styles
from xl_udfs.book.layout.calculation_sheet import CalculationSheet
from xl_udfs.book.layout.canvas import Canvas
from xl_udfs.book.layout.fewer_calls import spare_calls
from xl_udfs.book.layout.grid import Grid, wrapped_height
from xl_udfs.book.layout.start import draw_results
from xl_udfs.book.layout.state import State
from xl_udfs.book.layout.steps import draw_steps
from xl_udfs.book.report.pages import Report
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import Language, Text

NOT_RUN = Text("Fill in the tinted cells, then press Run.", "색칠된 칸을 채운 뒤 [실행]을 누르십시오.")


class Placement(NamedTuple):
    origins: Mapping[Sheet, Address]  # where each sheet's results start
    tables: Mapping[str, TableEntries]  # where the input tables' cells stand
    results: Sequence[str] = ()  # those that have a name already


def result_grids(report: Report, placement: Placement) -> dict[Sheet, Grid]:
    canvas, book = Canvas(report, placement.origins), report.book
    state = State(canvas.grids[names.STATE], book, placement.tables)
    as_read.draw_scalars(canvas.grids[names.AS_READ], book, report.entries)
    for name in book.scalars:
        canvas.addresses.names[report.inputs[name]] = names.used_name(name)
    for name, table in book.tables.items():
        if table.live and len(report.inputs[name]):
            as_read.draw_table(canvas, report.inputs[name], placement.tables[name])
    draw_steps(canvas)
    spare_calls(canvas)
    CalculationSheet(canvas).draw()
    draw_results(canvas.grids[START], placement.results, canvas)
    for finish in canvas.pending:
        finish()
    state.with_results(canvas)
    return canvas.grids


def cleared_grids(
    book: Book,
    entries: Entries,
    placement: Placement,
    faults: Faults | None = None,
    language: Language = "ko",
) -> dict[Sheet, Grid]:
    """No results, and in their place the faults that stopped the run."""
    grids = {
        sheet: Grid(origin.sheet, origin.row, origin.column) for sheet, origin in placement.origins.items()
    }
    as_read.draw_scalars(grids[names.AS_READ], book, entries)
    draw_results(grids[START], placement.results)
    State(grids[names.STATE], book, placement.tables).without_results(
        entries, faults.faults if faults else ()
    )
    for sheet in (START, names.PRINTED):
        span, width = (
            (paper.COLUMNS, paper.WIDTH) if sheet is names.PRINTED else (10, 10 * styles.COLUMN_WIDTH)
        )
        for line in faults.lines(language) if faults else [NOT_RUN.both]:
            grids[sheet].put(0, line, styles.BANNER._replace(bold=False, wrap=True), span=span)
            grids[sheet].advance(height=wrapped_height(line, 10, width))
    return grids
