"""Where we write a part's XML otherwise than XlsxWriter does, or sooner."""

from typing import Any

from xlsxwriter.drawing import Drawing, DrawingTypes
from xlsxwriter.worksheet import Worksheet

from xl_udfs.book.terms.formulas import cell_name


class StoredError(str):
    """An error value, as against text that reads like one."""


class _Drawing(Drawing):
    def _write_two_cell_anchor(self, index: int, drawing: Any) -> None:
        # Between two cells a picture is stretched with the columns, whose width depends on the machine's fonts.
        if drawing._drawing_type != DrawingTypes.IMAGE:
            super()._write_two_cell_anchor(index, drawing)
            return
        self._xml_start_tag("xdr:oneCellAnchor")
        self._write_from(*drawing._dimensions[:4])
        self._write_xdr_ext(drawing._width, drawing._height)
        self._write_pic(index, *drawing._dimensions[8:10], drawing)
        self._write_client_data()
        self._xml_end_tag("xdr:oneCellAnchor")


class OwnWorksheet(Worksheet):
    def _prepare_image(self, *arguments: Any, **named: Any) -> None:
        super()._prepare_image(*arguments, **named)
        self.drawing.__class__ = _Drawing

    def _xml_formula_element(self, formula: str, result: Any, attributes: Any = ()) -> None:
        # XlsxWriter leaves empty text untyped, which reads as no stored value, and takes "#N/A" for an error.
        if isinstance(result, str) and not isinstance(result, StoredError):
            attributes = (dict(attributes) | {"t": "str"}).items()
        super()._xml_formula_element(formula, result, attributes)

    def _write_cell(self, row: int, col: int, cell: Any) -> None:
        # Most cells are these, which need no escaping.
        kind = type(cell).__name__
        if cell.format and kind in ("Number", "Blank"):
            end = f"><v>{cell.number:.16G}</v></c>" if kind == "Number" else "/>"
            self.fh.write(f'<c r="{cell_name(row, col)}" s="{cell.format._get_xf_index()}"{end}')
        else:
            super()._write_cell(row, col, cell)


def quicken(chart: Any) -> None:
    """A chart repeats its data, and XlsxWriter escapes each number as if it were text."""
    write_text = chart._write_pt

    def write_point(index: int, value: Any) -> None:
        if isinstance(value, str) and not value.strip("0123456789.+-Ee"):
            chart.fh.write(f'<c:pt idx="{index}"><c:v>{value}</c:v></c:pt>')
        else:
            write_text(index, value)

    chart._write_pt = write_point
