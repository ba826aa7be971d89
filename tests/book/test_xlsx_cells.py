"""The reader of stored cells, against openpyxl and against XML as ECMA-376 allows other programs to write it."""

import datetime
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from xl_udfs.book.files.xlsx_cells import Stored, XlsxCells, area_of
from xl_udfs.book.terms.formulas import Address, cell_name

FORMAT_1 = Path(__file__).parents[1] / "format_1"


def saved(workbook):
    workbook.save(data := io.BytesIO())
    return data.getvalue()


def cells_of(rows, before=""):
    source, data = zipfile.ZipFile(io.BytesIO(saved(openpyxl.Workbook()))), io.BytesIO()
    sheet = f'{before}<x:worksheet xmlns:x="any"><x:sheetData>{rows}</x:sheetData></x:worksheet>'
    with zipfile.ZipFile(data, "w") as archive:
        for part in source.namelist():
            archive.writestr(part, sheet if part.endswith("sheet1.xml") else source.read(part))
    return list(XlsxCells(data.getvalue()).cells("Sheet"))


def test_a_released_workbook_reads_as_in_openpyxl():
    path = FORMAT_1 / "lrb_bridge.xlsx"
    ours, theirs = XlsxCells(path.read_bytes()), openpyxl.load_workbook(path, read_only=True, data_only=True)
    assert list(ours.sheets) == theirs.sheetnames
    for sheet in theirs:
        expected = {
            (c.row - 1, c.column - 1): c.value for row in sheet.rows for c in row if c.value is not None
        }
        assert {
            cell[:2]: cell.value for cell in ours.cells(sheet.title) if cell.value is not None
        } == expected
    for name, defined in theirs.defined_names.items():
        assert ours.address(name).reference().replace("'", "") == defined.attr_text.replace("'", "")


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
@pytest.mark.parametrize("as_text", [False, True])
def test_a_date_is_the_same_in_every_way_of_storing_it(epoch, as_text):
    workbook, moment = openpyxl.Workbook(iso_dates=as_text), datetime.datetime(2026, 3, 1, 14, 30)
    workbook.epoch, workbook.active["B3"] = epoch, moment
    file = XlsxCells(saved(workbook))
    (cell,) = file.cells("Sheet")
    assert (cell.row, cell.column, cell.kind, file.moment(cell.value)) == (2, 1, "date", moment)


@pytest.mark.parametrize(
    ("code", "kind"),
    [
        ('0.0 "mm"', "plain"),
        (r"0.0\m", "plain"),
        ("[Red]0.00_s", "plain"),
        ("0.00E+00", "plain"),
        ("G/표준", "plain"),
        ("0.0%", "percentage"),
        ('m"월" d"일"', "date"),
        ("[$-412]yyyy-mm-dd", "date"),
        ("[h]:mm", "duration"),
    ],
)
def test_a_number_format_tells_what_was_typed(code, kind):
    workbook = openpyxl.Workbook()
    workbook.active.cell(1, 1, 2.5).number_format = code
    assert list(XlsxCells(saved(workbook)).cells("Sheet")) == [Stored(0, 0, 2.5, kind)]


def test_cells_with_no_address_and_text_in_runs():
    assert cells_of(
        '<x:row><x:c t="inlineStr"><x:is><x:r><x:t>교</x:t></x:r><x:r><x:t>각_x000A_1</x:t></x:r>'
        "<x:rPh><x:t>guide</x:t></x:rPh></x:is></x:c><x:c/><x:c><x:v>-1E-3</x:v></x:c></x:row>"
        '<x:row r="4"><x:c r="B4"><x:f>A1</x:f></x:c><x:c t="str"><x:f>""</x:f><x:v/></x:c>'
        '<x:c t="b"><x:v>0</x:v></x:c><x:c t="e"><x:v>#N/A</x:v></x:c></x:row>'
    ) == [
        Stored(0, 0, "교각\n1"),
        Stored(0, 2, -0.001),
        Stored(3, 1, None, "uncalculated"),
        Stored(3, 2, None),
        Stored(3, 3, False),
        Stored(3, 4, "#N/A", "error"),
    ]


def test_rows_out_of_order_and_entities_are_refused():
    with pytest.raises(ValueError, match="order"):
        cells_of('<x:row r="3"/><x:row r="2"/>')
    with pytest.raises(ValueError, match="entities"):
        cells_of("", '<!DOCTYPE x [<!ENTITY a "b">]>')


def test_cell_names_are_openpyxl_s():
    for column in (0, 25, 26, 51, 701, 702, 16383):
        assert cell_name(8, column) == f"{get_column_letter(column + 1)}9"
        assert area_of("s", cell_name(8, column, absolute=True)) == Address("s", 8, column)
