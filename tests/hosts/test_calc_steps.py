"""In real LibreOffice: a workbook painted in steps equals one painted afresh, whatever was done to it between."""

import hashlib
from pathlib import Path

import openpyxl
import pytest
from PIL import Image

from tests.hosts.test_calc_workbooks import opened, texts
from xl_udfs import jobs, topics
from xl_udfs.book.files.xlsx_reader import SavedWorkbook
from xl_udfs.book.layout import names
from xl_udfs.hosts.calc.remote import RemoteCalc

FAILING = {"gap": "5", "soil": "III"}


def picture_of(office, path):
    """The results, part by part. But for values, it is openpyxl's reading of a copy, not the painter's own."""
    office.save(path)
    saved, workbook = SavedWorkbook(path, topics.book), openpyxl.load_workbook(path)
    values, parts = office.sheets(), {("", "chart data"): office.chart_data()}
    for origin in (saved.address(names.origin_name(sheet)) for sheet in names.result_sheets(saved.book)):
        sheet, looks = workbook[origin.sheet], {}
        cells = [cell for cell in sheet._cells.values() if cell.row > origin.row]
        for cell in cells:
            if cell.style_id not in looks:
                looks[cell.style_id] = look(cell)
        last = max((cell.row for cell in cells if cell.value is not None), default=0)
        found = {
            "values": {
                (row, column): value
                for row, line in enumerate(values[origin.sheet][origin.row :])
                for column, value in enumerate(line)
                if value != ""
            },
            "formulas": {cell.coordinate: cell.value for cell in cells if cell.data_type == "f"},
            "looks": {cell.coordinate: looks[cell.style_id] for cell in cells if cell.value is not None},
            "fills": {cell.coordinate for cell in cells if looks[cell.style_id][0]},
            "merges": set(map(str, sheet.merged_cells.ranges)),
            "red": sorted(
                (place, rule.operator, *rule.formula, rule.dxf.font.color.rgb)
                for each in sheet.conditional_formatting
                for area in each.sqref.ranges
                for place in area.cells
                for rule in each.rules
                if place[0] > origin.row
            ),
            "page breaks": [each.id for each in sheet.row_breaks.brk],
            "heights": {
                row: sheet.row_dimensions[row].height or 17 for row in range(origin.row + 1, last + 1)
            },
            "charts": sorted(
                (corner(chart), type(chart).__name__, plotted(chart)) for chart in sheet._charts
            ),
            "pictures": sorted(
                (corner(image), hashlib.sha256(image._data()).hexdigest()) for image in sheet._images
            ),
        }
        parts |= {(origin.sheet, part): content for part, content in found.items()}
    return parts


def look(cell):
    """Without the font's name, which Calc changes in opening a file if that font is not installed."""
    font, place, sides = cell.font, cell.alignment, cell.border
    return (
        cell.fill.fill_type and cell.fill.fgColor.rgb,
        (font.sz, font.b, font.i, font.strike, font.color and font.color.rgb),
        (place.horizontal, place.wrap_text, place.shrink_to_fit),
        [side.style for side in (sides.top, sides.bottom, sides.left, sides.right)],
        cell.number_format,
    )


def corner(drawing):
    """To the nearest row."""
    at = drawing.anchor._from
    return at.row + (at.rowOff > 40_000), at.col + (at.colOff > 40_000)


def plotted(chart):
    title = "".join(run.t for line in chart.title.tx.rich.p for run in line.r)
    return title, chart.y_axis.scaling.max, [(each.yVal or each.val).numRef.f for each in chart.series]


def assert_same(in_steps, afresh):
    def same(part, held, due):
        if isinstance(held, float | int) and isinstance(due, float | int):
            return held == pytest.approx(due, rel=1e-9, abs=0.6 if part == "heights" else 1e-9)  # to a pixel
        return held == due

    found = []
    for (sheet, part), due in afresh.items():
        held = in_steps[sheet, part]
        if not isinstance(due, dict):
            held, due = {"": held}, {"": due}
        differing = (at for at in held.keys() | due.keys() if not same(part, held.get(at), due.get(at)))
        found += [f"{sheet}, {part} {at}: {held.get(at)} for {due.get(at)}" for at in sorted(differing)[:2]]
    assert not found, "\n".join(found)


@pytest.fixture(scope="module")
def afresh(office, tmp_path_factory):
    """A bridge that fails, painted on sheets that never had results."""
    folder = tmp_path_factory.mktemp("afresh")
    jobs.save_unrun(jobs.example("lrb_bridge"), folder / "unrun.xlsx")
    office.open(folder / "unrun.xlsx")
    for name, text in FAILING.items():
        office.type(name, text)
    office.press("run")
    assert office.shown("xl_verdict") == "N.G"
    return picture_of(office, folder / "afresh.xlsx")


def test_changed_inputs_and_spoilt_results_end_as_if_painted_afresh(office, afresh, tmp_path):
    opened(office, "lrb_bridge", tmp_path)
    checks, printed = "xl_results_checks", "xl_results_printed"
    verdict, printed_verdict = (office.find(name, "O.K") for name in (checks, printed))
    office.calculate_automatically(False)
    for name, text in FAILING.items():
        office.type(name, text)
    office.name_charts("kept")
    office.type(checks, '="OK"', *verdict)
    office.number_format(printed, ';;;"OK"', *printed_verdict)
    office.type("xl_verdict", "OK")
    office.type("xl_fresh", "1")
    office.type("xl_results_chart_data", "7", 30, 1)
    office.type("xl_results_iteration", "OK", 3, 40)
    office.type("xl_results_iteration", "OK", 400, 2)
    office.type("xl_results_conditions", "OK", 1, 300)
    office.format(checks, verdict[0] + 1, verdict[1], {"CharColor": 0xFFFFFF})
    office.format(printed, 20, 3, {"CellStyle": "Bad"})
    office.merge("xl_results_sizes", 3, 1, 4, 2)
    office.format_row(printed, 30, {"Height": 3000, "IsStartOfNewPage": True})
    office.delete_rows("xl_results_bearing", 20, 3)
    office.insert("xl_results_bounds", rows=2, down=8)
    office.move_row("xl_results_as_read", 5, 200)
    Image.new("RGB", (60, 30), "red").save(tmp_path / "other.png")
    office.spoil_drawings(tmp_path / "other.png")
    office.calculate_automatically(True)
    office.press("run")
    assert_same(picture_of(office, tmp_path / "spoilt.xlsx"), afresh)
    assert "kept" in office.name_charts() and office.anchored_to_cells() == []


def test_a_second_run_has_the_same_python_charts_and_hidden_rows(office, tmp_path):
    opened(office, "concrete", tmp_path)
    office.press("run")
    server, charts, before = office.servers(), office.name_charts("kept"), office.chart_data()
    office.type("rh", "50")
    office.format_row("xl_results_printed", 30, {"Height": 3000, "IsVisible": False})
    office.press("run")
    assert not office.row_is_shown("xl_results_printed", 30)
    assert office.shown("xl_verdict") == "O.K" and office.chart_data() != before
    assert office.servers() == server and office.name_charts() == charts != []


def test_no_ok_stands_while_python_calculates(office, tmp_path):
    """So none is left if it dies. One that was typed is reported, and Run then clears the sheets."""
    saved = SavedWorkbook(Path(opened(office, "concrete", tmp_path)), topics.book)
    request = "withdraw", saved.address(names.FRESH), list(office.sheets()), "O.K"
    office.calculate_automatically(False)
    assert "O.K" in texts(office.sheets())
    assert office.ask(*request) == {"answer": True}
    assert "O.K" not in texts(office.sheets())
    for text in ("O.K", '="O."&"K"'):
        office.type("xl_results_printed", text, 9, 1)
        assert office.ask(*request) == {"answer": False}
    office.type("xl_verdict", "O.K")
    office.type("fck", "35")
    office.press("run")
    assert office.shown("xl_verdict") == "N.G" and office.formula("xl_results_printed", 9, 1) != text


def test_run_reads_the_open_cells_as_the_command_line_reads_a_saved_copy(office, tmp_path):
    opened(office, "concrete", tmp_path)
    odd = {
        "General": ["=1/0", "=NA()", '=""', "=1/3", "=2>1", "TRUE", "'007", "a_x0041_b", "1e20", "-0.5"],
        "YYYY-MM-DD": ["46086", "=46086.5", "text", "30", "1e9"],
        "HH:MM": ["0.25", "1.25"],
        "[HH]:MM": ["1.25"],
        "0.0%": ["0.65"],
        '0.0 "days"': ["3"],
        "BOOLEAN": ["0", "2"],
    }
    typed = [(code, text) for code, some in odd.items() for text in some]
    for row, (code, text) in enumerate(typed, 2):
        office.type("site_tests", text, row, 1)
        if code != "General":
            office.number_format("site_tests", code, row, 1)
    office.merge("site_tests", 2, 2, 2, 2)
    office.type("site_tests", "5", 900, 150)
    office.type("fck", "=20+7")
    office.type("rh", "65%")
    office.type("project", "two\nlines")
    office.save(tmp_path / "saved.xlsx")
    saved = SavedWorkbook(tmp_path / "saved.xlsx", topics.book)
    read = SavedWorkbook(tmp_path / "saved.xlsx", topics.book, RemoteCalc(office.ask).contents())
    assert repr(read.entries.scalars) == repr(saved.entries.scalars)
    assert list(map(repr, read.entries.tables["site_tests"].rows)) == list(
        map(repr, saved.entries.tables["site_tests"].rows)
    )
    assert read.entries == saved.entries
    for each in ("is_fresh", "is_older", "result_names"):
        assert getattr(read, each) == getattr(saved, each)
