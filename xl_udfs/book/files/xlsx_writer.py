"""A whole workbook: forms, results and the calculation sheet."""

from typing import Any

from xl_udfs.book.faults import Faults
from xl_udfs.book.files.xlsx_painter import XlsxPainter, corners
from xl_udfs.book.inputs.declaration import CLOSING, Book, Input, Sheet
from xl_udfs.book.inputs.entries import Entries
from xl_udfs.book.layout import names, paper, styles
from xl_udfs.book.layout.forms import Form, Forms
from xl_udfs.book.layout.grid import RED, Grid
from xl_udfs.book.layout.results import Placement, cleared_grids, result_grids
from xl_udfs.book.layout.state import NEEDS_INPUT
from xl_udfs.book.report.pages import FAIL, Report
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import Choice, Number
from xl_udfs.cells.units import alternatives

_COLUMNS = 60
_LONGEST_LIST = 255


def workbook_bytes(report: Report, formulas: bool = True) -> bytes:
    forms = Forms(report.book, report.entries, report, formulas)
    results = result_grids(report, _placement(forms))
    if not formulas:
        # Nothing in such a copy would notice a changed input, so a button must always run first.
        results[names.STATE].cells.pop(results[names.STATE].names[names.FRESH][1:3])
    return _painted(forms, results, formulas)


def unrun_workbook_bytes(book: Book, entries: Entries, faults: Faults | None = None) -> bytes:
    """A workbook with no results: a blank template, or inputs that cannot run yet."""
    forms = Forms(book, entries, None, True)
    return _painted(forms, cleared_grids(book, entries, _placement(forms), faults), True)


def _placement(forms: Forms) -> Placement:
    origins = {sheet: forms.names[names.origin_name(sheet)] for sheet in names.result_sheets(forms.book)}
    return Placement(origins, forms.tables)


def _painted(forms: Forms, results: dict[Sheet, Grid], formulas: bool) -> bytes:
    book, state = forms.book, results[names.STATE]
    painter = XlsxPainter(book.title.both, formulas)
    for sheet in (*book.sheets, names.PRINTED, names.AS_READ, names.CHART_DATA, names.STATE):
        form = forms.of[sheet]
        if sheet is names.PRINTED:
            worksheet = painter.add_sheet(form.grid.sheet, [paper.COLUMN_WIDTH] * paper.COLUMNS)
            worksheet.set_margins(0.6, 0.6, 0.8, 0.7)
            worksheet.center_horizontally()
            worksheet.repeat_rows(0)
            worksheet.set_tab_color(styles.NAVY)
        else:
            widths = [form.widths.get(column, styles.COLUMN_WIDTH) for column in range(_COLUMNS)]
            worksheet = painter.add_sheet(form.grid.sheet, widths)
            worksheet.set_landscape()
            worksheet.set_zoom(85)  # so that a laptop shows the hints too
        worksheet.set_header("&R&8 " + book.title.both.replace("&", "&&"))
        worksheet.set_footer("&C&8- &P / &N -")
        if any(form.frozen):
            worksheet.freeze_panes(*form.frozen)
        for cell, name in form.states.items():
            value = state.cells[state.names[name][1:3]].value
            form.grid.cells[cell[1:3]] = form.grid.cells[cell[1:3]]._replace(value=value)
        painter.paint(form.grid)
        _guide(painter, worksheet, form, book)
        if sheet is names.STATE:
            worksheet.hide()
    defined = dict(forms.names)
    for grid in results.values():
        painter.paint(grid)
        defined |= grid.names
    for name, address in defined.items():
        painter.workbook.define_name(name, "=" + address.reference())
    return painter.finish()


def _guide(painter: XlsxPainter, worksheet: Any, form: Form, book: Book) -> None:
    """Links, drop-down lists, validation, and the marks of what is wrong."""
    for address, target in form.links.items():
        cell = form.grid.cells[address.row, address.column]
        worksheet.write_url(
            address.row, address.column, f"internal:{target}", painter.format(cell.style), cell.value
        )
    wrong = painter.workbook.add_format({"bg_color": styles.FAULT_FILL})
    for address, item in form.entries.items():
        if rule := _validation(address, item):
            worksheet.data_validation(*corners(address), rule)
        if book.scalars.get(item.name) is item:
            test = f"=ISERROR({names.used_name(item.name)})"
            worksheet.conditional_format(
                *corners(address), {"type": "formula", "criteria": test, "format": wrong}
            )
    for address, item in form.units.items():
        rule = {"validate": "list", "source": alternatives(item.spec.unit), "show_error": False}
        worksheet.data_validation(*corners(address), rule)
    red = painter.workbook.add_format({"font_color": RED, "bold": True})
    for address in form.states:
        for state in (NEEDS_INPUT, FAIL):
            rule = {"type": "cell", "criteria": "==", "value": f'"{state}"', "format": red}
            worksheet.conditional_format(*corners(address), rule)


def _validation(address: Address, item: Input) -> dict[str, Any]:
    # A warning, not a bar: other spellings and units are welcome, and the formulas refuse what is wrong.
    rule: dict[str, Any] = {"error_type": "warning", "error_title": "xl-udfs"}
    if CLOSING.table and item is CLOSING.table.columns[0]:
        return {"validate": "list", "source": f"={names.OPEN_ITEMS}", "show_error": False}
    if isinstance(item.spec, Choice):
        options = [str(option) for option in item.spec.options]
        listed = {"validate": "list", "source": options, "error_message": item.spec.allowed[:_LONGEST_LIST]}
        return rule | listed if len(",".join(options)) <= _LONGEST_LIST else {}
    if isinstance(item.spec, Number):
        # The unit may change, so only the sign of the range is sure to hold.
        cell, spec = address._replace(rows=1).reference(address.sheet, absolute=False), item.spec
        sign = "" if spec.low < 0 else ">=0" if spec.holds(0) else ">0"
        test = f"=OR(ISTEXT({cell}),{cell + sign if sign else f'ISNUMBER({cell})'})"
        return rule | {"validate": "custom", "value": test, "error_message": f"숫자 A number {sign}".strip()}
    return {}
