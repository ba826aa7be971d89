"""The governing row, the short report and the pages of the calculation sheet, on a small book of ties."""

import io
import zipfile
from itertools import pairwise
from pathlib import Path

import pytest

from xl_udfs.book import Book, Input, InputTable, Report, Sheet, at_most, largest, where
from xl_udfs.book.files.xlsx_writer import _placement, workbook_bytes
from xl_udfs.book.inputs.entries import Entries, Entry, TableEntries
from xl_udfs.book.layout import names
from xl_udfs.book.layout.forms import Forms
from xl_udfs.book.layout.grid import ROW_HEIGHT
from xl_udfs.book.layout.paper import PAGE_HEIGHT
from xl_udfs.book.layout.results import result_grids
from xl_udfs.book.report.blocks import Check, Line, ResultTable
from xl_udfs.book.report.contents import Contents
from xl_udfs.cells import Number, Text, Words

TIES = InputTable(
    "ties",
    Text("Ties", "타이"),
    (
        Input("name", Words("Name", "이름")),
        Input("force", Number("kN", "Force", "힘"), "P"),
        Input("area", Number("mm²", "Area", "면적"), "A"),
    ),
)
STEP = Sheet("step", Text("1 Step", "1 단계"), (Input("strength", Number("MPa", "Strength", "강도"), "Fy"),))


def calculate(inputs, report):
    page, ties = report.page(STEP), inputs.ties
    table = page.table("Stresses", "응력", ties.name)
    stress = table.column("f", "Stress", "응력", 1000 * ties.force / ties.area, "MPa")
    table.column("A2", "Unused", "안 씀", 2 * ties.area, "mm²")
    limit = page.line(
        "Fa", "Limit", "한계", where(at_most(inputs.strength, 400), 0.6 * inputs.strength, 240), "MPa"
    )
    page.check("Stress", "응력", stress, limit, cases=ties.name)
    table = page.table("Forces", "힘", ties.name)
    doubled = table.column("Pu", "Doubled", "두 배", 2 * ties.force, "kN")
    page.check("Force", "힘", page.line("Pmax", "Largest", "최대", largest(doubled), "kN"), 9000.0)
    page.picture("Plot", "그림", lambda figure: figure.panel(), height=5)


BOOK = Book(
    "ties",
    Text("Ties", "타이"),
    (STEP, Sheet("list", Text("2 Ties", "2 타이"), table=TIES)),
    calculate,
    Path(),
)
ROWS = [("T1", 100, 1000), ("T2", 90, 500), ("T3", 300, 3000)]


def report_of(rows=ROWS, **scalars):
    cells = [dict(zip(("name", "force", "area"), map(Entry, row), strict=True)) for row in rows]
    typed = {name: Entry(value) for name, value in ({"strength": 350, "language": "en"} | scalars).items()}
    return Report(BOOK, Entries("ties", Path(), typed, tables={"ties": TableEntries({}, cells)}))


def sheet_of(report):
    return result_grids(report, _placement(Forms(BOOK, report.entries, report, True)))[names.PRINTED]


def lines(grid):
    return {cell.value: cell.formula for cell in grid.cells.values() if "'State'!" in cell.formula}


def test_each_table_is_worked_for_the_row_that_governs_its_own_check():
    printed = lines(sheet_of(report_of()))
    assert "f = 1000·P / A = 1000 × 90 / 500 = 180 MPa" in printed
    assert "Pu = 2·P = 2 × 300 = 600 kN" in printed


def test_another_row_and_another_branch_need_the_same_formulas_and_no_run():
    before, after = report_of(), report_of([("T1", 900, 1000), *ROWS[1:]], strength=500)
    first, second = lines(sheet_of(before)), lines(sheet_of(after))
    assert "Fa = 0.6·Fy = 0.6 × 350 = 210 MPa   (Fy ≤ 400)" in first and "Fa = 240 MPa   (Fy > 400)" in second
    assert "f = 1000·P / A = 1000 × 900 / 1000 = 900 MPa" in second
    assert list(first.values()) == list(second.values())
    assert not before.inputs["strength"].baked and not before.inputs["ties"].force.baked


def test_short_works_the_governing_check_from_what_it_needs_and_a_file_without_the_input_is_full():
    def printed(report):
        (chapter,) = Contents(report).chapters
        return [
            [c.symbol for c in b.columns[1:]]
            if isinstance(b, ResultTable)
            else b.quantity.symbol
            if isinstance(b, Line)
            else b.label.en
            if isinstance(b, Check)
            else "picture"
            for b in chapter.blocks
        ]

    assert printed(report_of(sheet_detail="short")) == [["f"], "Fa", "Stress"]
    assert printed(report_of([("T1", 4400, 90000)], sheet_detail="short")) == [["Pu"], "Pmax", "Force"]
    assert printed(report_of()) == [["f", "A2"], "Fa", "Stress", ["Pu"], "Pmax", "Force", "picture"]


@pytest.mark.parametrize("count", [17, 40, 95])
def test_pages_are_filled_and_a_table_goes_on_under_its_heading(count):
    grid = sheet_of(report_of([(f"T{n}", 10 + n, 1000) for n in range(count)]))
    breaks = [0, *grid.page_breaks]
    used = [sum(grid.heights.get(row, ROW_HEIGHT) for row in range(*ends)) for ends in pairwise(breaks)]
    assert all(0.85 * PAGE_HEIGHT < height <= PAGE_HEIGHT + 10 for height in used[:-1]) and len(used) > 1
    names_ = {f"T{n}" for n in range(count)}
    assert not any(getattr(grid.cells.get((row, 0)), "value", "") in names_ for row in breaks)


def test_a_picture_has_its_own_size_whatever_the_columns():
    with zipfile.ZipFile(io.BytesIO(workbook_bytes(report_of()))) as file:
        drawing = file.read("xl/drawings/drawing1.xml").decode()
    assert "twoCellAnchor" not in drawing
    width, height = (int(drawing.split(f' {axis}="')[1].partition('"')[0]) for axis in ("cx", "cy"))
    assert (width / 360_000, height / 360_000) == pytest.approx((17, 5), abs=0.03)
