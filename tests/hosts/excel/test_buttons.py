"""Ribbon clicks, from the VBA callback through Python to the cells of the stand-in."""

import gc
import time
from contextlib import ExitStack, closing, suppress

import openpyxl
import pytest
from pyopenvba.interpreter import VBARuntimeError

from tests.hosts.excel.com import Com, com_error, to_python, to_vba
from tests.hosts.excel.stand_in import Control
from xl_udfs import jobs, registry, topics
from xl_udfs.book.layout import names
from xl_udfs.book.layout.grid import RED, ChartBox, Grid, PictureBox, Plot, Style
from xl_udfs.book.report.pages import FAIL, PASS
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import Number, Text
from xl_udfs.cells.help import argument_help
from xl_udfs.hosts import running
from xl_udfs.hosts.excel import desktop, tasks
from xl_udfs.hosts.excel.host import Excel

KOREAN, AUTOMATIC, MANUAL, NO = 1042, -4105, -4135, 7


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    jobs.new("concrete", path := tmp_path_factory.mktemp("기둥") / "기둥 1.xlsx")
    return path


@pytest.fixture
def host(excel):
    with ExitStack() as made:
        yield lambda: made.enter_context(closing(Excel(to_python(excel.addin), "en")))


def named(book, name):
    return book.Names.Item(name).RefersToRange


def test_labels_follow_excels_language(excel, controls):
    excel.excel.add_module(
        "Function Label(control)\nDim shown\nXuLabel control, shown\nLabel = shown\nEnd Function"
    )
    assert excel.run("Label", Control(controls["run"])) == "Run"
    excel.language_id = KOREAN
    assert [excel.run("Label", Control(controls[key])) for key in ("run", "new_lrb_bridge")] == [
        "실행",
        "교량 면진: 예제",
    ]


def test_python_starts_when_excel_is_idle_and_help_waits_for_a_workbook(excel):
    excel.language_id = KOREAN
    excel.run("Workbook_Open")
    assert not excel.commands
    excel.idle()
    assert excel.commands and not excel.help

    book = excel.blank_workbook()
    for _ in range(2):
        excel.run("XuExcel_WorkbookActivate", to_vba(book))
        excel.idle()
    assert [entry for entry, _ in excel.server.calls] == ["greet", "give_help"]
    assert excel.help.keys() == registry.functions().keys()
    for name, (description, category, arguments) in excel.help.items():
        function = registry.functions()[name]
        assert description.startswith(function.summary.ko) and len(description) <= 255
        assert category == f"xl-udfs {topics.category(function).ko}"
        assert list(arguments) == [argument_help(argument, "ko") for argument in function.arguments]
    assert not excel.messages


def test_run_paints_what_the_command_line_writes(excel, controls, small, tmp_path):
    book = excel.open(small)
    named(book, "project").Value2 = "'=1+1"
    named(book, "fck").Value2 += 3
    before = jobs.calculate(jobs.example("concrete")).summary()["results"]
    after = jobs.calculate(jobs.example("concrete"), {"fck": str(named(book, "fck").Value2)}).summary()[
        "results"
    ]
    changed = next(name for name, value in after.items() if type(value) is float and value != before[name])
    result = names.result_name(changed)
    own = book.Worksheets.Add()
    own.Range("A1:A2").Formula = [["=" + result], [book.Names.Item(result).RefersTo]]
    logo = named(book, names.origin_name(names.PRINTED)).Worksheet.Shapes.AddShape(1, 0, 900, 50, 50).Name
    Com.calls.clear()
    [message] = excel.press(controls["run"])
    assert message.startswith("Finished.")
    assert Com.calls.total() < 500
    assert excel.interactive == [True, False, True]
    assert excel.status[-1] is False and any("95%" in str(text) for text in excel.status)
    assert (named(book, names.FRESH).Value2, book.Application.Calculation) == (1, AUTOMATIC)

    painted, written = tmp_path / "painted.xlsx", tmp_path / "written.xlsx"
    for sheet in book.Worksheets:  # or pyOpenVBA would save an unpainted sheet with its old values
        to_vba(sheet).touched()
    book.SaveCopyAs(str(painted))
    jobs.save(jobs.calculate(jobs.load(painted)), written)
    ours, theirs = (openpyxl.load_workbook(path, data_only=True) for path in (painted, written))

    def look(cell):
        font, place = cell.font, cell.alignment
        fill = cell.fill.fgColor.rgb[-6:] if cell.fill.fill_type else None
        return (
            font.name,
            font.sz,
            bool(font.b),
            fill,
            place.horizontal,
            bool(place.wrap_text),
            cell.number_format,
        )

    def line_under(cell):
        return cell.border.bottom.style or cell.offset(1).border.top.style

    for sheet in theirs:
        other = ours[sheet.title]
        filled = [cell for row in sheet.iter_rows() for cell in row if cell.value not in (None, "")]
        assert len(filled) == sum(cell.value not in (None, "") for row in other.iter_rows() for cell in row)
        for cell in filled:
            value = cell.value if isinstance(cell.value, str) else pytest.approx(cell.value, rel=1e-9)
            assert other[cell.coordinate].value == value, cell
            assert look(other[cell.coordinate]) == look(cell), cell
            assert line_under(other[cell.coordinate]) == line_under(cell), cell
            heights = [each.row_dimensions[cell.row].height or 17 for each in (other, sheet)]
            assert heights[0] == pytest.approx(heights[1], abs=0.8), cell  # Excel rounds to pixels
        assert set(map(str, other.merged_cells.ranges)) == set(map(str, sheet.merged_cells.ranges))
    assert excel.breaks == {(sheet.title, each.id) for sheet in theirs for each in sheet.row_breaks.brk}
    assert len(excel.charts) == sum(len(sheet._charts) for sheet in theirs) > 0
    assert len(excel.pictures) == sum(len(sheet._images) for sheet in theirs)
    # What is the user's stays, and their links lead to the new results.
    assert [shape.Name for sheet in book.Worksheets for shape in sheet.Shapes] == [logo]
    assert own.Range("A1:A2").Value2 == ((pytest.approx(after[changed]),),) * 2


def verdicts(book):
    cells = (cell for sheet in book.Worksheets for cell in to_vba(sheet).cells_.values())
    return [cell.value for cell in cells if cell.value in (PASS, FAIL)]


def test_a_bad_input_clears_the_results_and_frames_its_cell(excel, controls, small):
    book = excel.open(small)
    book.Application.Calculation = MANUAL
    cell = named(book, "fck")
    cell.Value2, excel.answers = -1.0, [NO, NO]
    assert verdicts(book)
    for _ in range(2):
        question, message = excel.press(controls["run"])
    assert "Automatic calculation is off" in question
    assert f"!{cell.Address.replace('$', '')} (" in message
    assert not verdicts(book) and book.Application.Calculation == MANUAL
    [frame] = [shape for sheet in book.Worksheets for shape in sheet.Shapes]
    assert (frame.Left, frame.Top) == pytest.approx((cell.Left, cell.Top), abs=0.1)
    assert book.Application.ActiveCell.Address == cell.Address


def test_withdrawing_says_whether_an_ok_is_left(excel, host):
    sheet, flag = excel.blank_workbook().Worksheets(1), Address("Sheet1", 0, 0)
    sheet.Range("A1:A2").Formula = [[1.0], [f'=IF(A1=1,"{PASS}","Run")']]
    assert sheet.Range("A2").Value2 == PASS
    assert host().withdraw(flag, ["Sheet1"]) and sheet.Range("A2").Value2 == "Run"
    sheet.Range("C9").Value2 = PASS
    assert not host().withdraw(flag, ["Sheet1"])


def test_a_protected_sheet_stops_run_before_anything_changes(excel, controls, small):
    book = excel.open(small)
    before = verdicts(book)
    book.Worksheets(names.sheet_name(names.PRINTED)).Protect()
    [message] = excel.press(controls["run"])
    assert "Calculation" in message and "protected" in message
    assert verdicts(book) == before


def test_esc_stops_a_run_and_leaves_no_verdict(excel, controls, small, monkeypatch):
    def endless(entries, progress):
        time.sleep(0.1)
        monkeypatch.setattr(desktop, "escape_is_down", iter([True, *[False] * 1000]).__next__)  # one tap
        for _ in range(100):
            time.sleep(0.1)
            with suppress(Exception):  # as a search may, around each trial
                progress(0.5, Text("Searching", "탐색"))

    book = excel.open(small)
    monkeypatch.setattr(jobs, "calculate", endless)
    assert excel.press(controls["run"]) == ["Stopped by Esc. There are no results."]
    assert not verdicts(book)
    assert (book.Application.Calculation, excel.status[-1], excel.interactive[-1]) == (AUTOMATIC, False, True)


def test_the_esc_that_closes_a_dialog_stops_nothing(monkeypatch):
    held = []
    monkeypatch.setattr(desktop, "escape_is_down", lambda: bool(held))
    with closing(desktop.EscapeKey()) as key:
        with key.ignored():
            time.sleep(0.1)
            held.append(True)
        time.sleep(0.1)
        assert not key.was_pressed


def test_no_com_object_outlives_a_button_even_if_its_report_does(excel, controls, monkeypatch):
    kept, calculate = [], jobs.calculate
    monkeypatch.setattr(jobs, "calculate", lambda *a, **k: kept.append(calculate(*a, **k)) or kept[-1])
    excel.answers = [str(topics.book("concrete").example)]
    gc.collect()
    before = len(Com.alive)
    gc.disable()
    try:
        for key in ("run", "open", "blank_concrete", "run"):  # the two runs are refused
            excel.press(controls[key])
            assert len(Com.alive) == before, key
    finally:
        gc.enable()
    assert kept


def test_the_number_of_calls_does_not_grow_with_the_workbook(excel, host, monkeypatch):
    book, counts = excel.blank_workbook(), []
    data = Address("Sheet1", 0, 0)
    for size in (2, 40):
        grid = Grid("Sheet1")
        for row in range(size):
            grid.names[f"named_{row}"] = grid.put(0, 1.0, Style(size=5 + row), span=2)
            grid.put_verdict(2 + row % 2, (PASS, ""), Style())
            grid.charts.append(
                ChartBox(row, 5, 9, 9, "", "", "", [Plot(data, data, data, "line", RED)], 0, 0, 0)
            )
            grid.pictures.append(PictureBox(row, 5, 9, 9, "", b"png"))
            grid.page_breaks.append(row + 1)
            grid.advance(height=20 + row)
            own = book.Worksheets.Add()
            own.Range("A1").Formula = "=_xll.check_ratio(3,4)"
            own.Shapes.AddShape(1, 0, 0, 9, 9)
        Com.calls.clear()
        spreadsheet = host()
        spreadsheet.repair()
        spreadsheet.paint([grid])
        spreadsheet.mark([data._replace(row=row) for row in range(size)])
        counts.append(Com.calls.total())
    assert counts[0] == counts[1] < 100

    for step in range(20_000):
        spreadsheet.progress(step % 977 / 976, f"Trial {step}")
    assert Com.calls["StatusBar"] <= 200 and "100%" in excel.status[-1]


def refuse(path):
    raise VBARuntimeError(1004, "Saving a copy is forbidden.")


@pytest.mark.parametrize("protect", [lambda path: path.write_bytes(b"<## DRM ##>" * 99), refuse])
def test_under_document_security_the_inputs_are_read_as_from_a_saved_copy(excel, host, small, protect):
    book = excel.open(small)
    book.Application.Calculation = MANUAL
    declared = topics.book("concrete")
    typed = iter(
        named(book, name) for name, item in declared.scalars.items() if isinstance(item.spec, Number)
    )
    next(typed).Formula = "=1/0"
    next(typed).Formula = "=2+3"
    next(typed).Value2 = "'=1+1"
    next(typed).Value2 = True
    next(typed).NumberFormat = "yyyy-mm-dd"
    table = to_vba(named(book, next(iter(declared.tables))))
    to_python(table.vba_get("Cells", [40, 1])).Value2 = 7.0  # below the table's name
    table.sheet.merged_areas.append(to_vba(to_python(table).Range("B3:B4")).first)
    table.sheet.merges_dirty = True

    saved = running.read(host())
    excel.encrypts = protect
    opened = running.read(host())
    assert opened.entries == saved.entries != jobs.load(small)
    for each in ("is_fresh", "is_older", "result_names"):
        assert getattr(opened, each) == getattr(saved, each)
    assert running._placement(opened) == running._placement(saved)


def test_an_addin_of_another_version_draws_nothing_and_says_what_to_do(excel, controls, small, monkeypatch):
    book = excel.open(small)
    before = verdicts(book)
    monkeypatch.setattr(tasks, "edition", lambda: "another")
    assert "xl-udfs install" in excel.press(controls["run"])[0]
    assert verdicts(book) == before


def test_what_excel_refuses_is_shown_and_never_opens_the_vba_editor(excel, host):
    excel.blank_workbook()
    grid = Grid("Sheet1")
    grid.put(0, None, Style(), "1+")
    with pytest.raises(RuntimeError, match="Excel refused fill"):
        host().paint([grid])


def test_buttons_refuse_no_workbook_another_workbook_and_an_old_format(excel, controls):
    assert "No workbook is open" in excel.press(controls["run"])[0]
    excel.blank_workbook()
    assert "not an xl-udfs workbook" in excel.press(controls["sheet"])[0]
    excel.file_format = 56
    assert ".xlsx first" in excel.press(controls["save"])[0]


def test_excel_is_left_as_found_when_python_dies_in_a_run(excel, controls, monkeypatch):
    application = excel.blank_workbook().Application

    def die(*_):
        application.Calculation, application.ScreenUpdating = MANUAL, False
        raise com_error("The remote procedure call failed.")

    monkeypatch.setattr(excel.server, "call", die)
    [message] = excel.press(controls["run"])
    assert "doctor" in message and "remote procedure call failed" in message and excel.interactive[-1]
    assert (application.Calculation, application.ScreenUpdating, application.DisplayAlerts) == (
        AUTOMATIC,
        True,
        True,
    )


def test_new_then_calculation_sheet_then_save_and_open_inputs(excel, controls, tmp_path):
    assert excel.press(controls["new_concrete"]) == []
    application = to_python(excel.application)
    assert application.ActiveWorkbook.Path == ""
    assert excel.press(controls["sheet"]) == []
    assert application.ActiveSheet.Name == names.sheet_name(names.PRINTED)

    path = tmp_path / "입력 자료.toml"
    named(application.ActiveWorkbook, "project").Value2 = "한강교"
    excel.answers = [str(path), str(path)]
    excel.press(controls["save"])
    assert excel.press(controls["open"]) == []
    assert (
        application.Workbooks.Count == 2 and named(application.ActiveWorkbook, "project").Value2 == "한강교"
    )


def test_a_file_is_replaced_only_on_a_yes(excel, host, tmp_path):
    excel.blank_workbook()
    path, yes, no = tmp_path / "inputs.toml", 6, 7
    path.touch()
    excel.answers = [False, str(path), no, str(path), yes]
    assert [host().ask_file("Save", "a.toml") for _ in range(3)] == [None, None, path]
    assert ["Replace it?" in text for text, _ in excel.messages] == [True, True]


def test_several_files_or_none_are_chosen(excel, host, tmp_path):
    excel.blank_workbook()
    paths = [tmp_path / "a.mgt", tmp_path / "b.csv"]
    excel.answers = [False, to_vba(tuple(map(str, paths)))]
    assert [host().ask_files("Import", ["*.mgt"]) for _ in range(2)] == [[], paths]


def test_explain_gives_the_reason_or_the_help(excel, controls):
    sheet = excel.blank_workbook().Worksheets(1)
    sheet.Range("A1").Formula = "=lrb_keff(-5,1)"
    assert "weight: -5 kN is outside" in excel.press(controls["explain"])[0]
    sheet.Range("A1").Formula2 = "=check_ratio({1;-2},4)"
    sheet.Range("A2").Select()
    assert "item 2" in excel.press(controls["explain"])[0]
    sheet.Range("A1").Formula2 = "=check_ratio({1;2},4)"
    assert excel.press(controls["explain"])[0].startswith("check_ratio(demand, capacity)")


def test_self_test_counts_the_examples_that_pass(excel, controls, monkeypatch):
    count = len(registry.functions())
    assert excel.press(controls["self_test"]) == [f"Self-test passed: {count} / {count}"]
    excel.application.active_book.Close(False)
    monkeypatch.setattr(registry.functions()["lrb_keff"], "raw", lambda *_: 1.0)
    assert f"failed: {count - 1} / {count}" in excel.press(controls["self_test"])[0]


def test_text_stays_text(excel, host):
    sheet = excel.blank_workbook().Worksheets(1)
    texts = ["=1+1", "+A1", "1-2", "007", "TRUE", "'quoted", "#N/A", "30%"]
    grid = Grid("Sheet1", top=1)
    for column, text in enumerate(texts):
        grid.put(column, text, Style())
    host().paint([grid])
    sheet.Range("B1").NumberFormat = "@"
    for column in (0, 1):
        host().write(Address("Sheet1", 0, column), "=1+1")
    assert sheet.Range("A2:H2").Value2 == (tuple(texts),)
    assert sheet.Range("A1:B1").Value2 == (("=1+1", "=1+1"),)


def test_charts_and_pictures_get_their_data_and_look(excel, host):
    excel.blank_workbook()
    name, x, y = Address("Sheet1", 0, 0), Address("Sheet1", 1, 0, 5), Address("Sheet1", 1, 1, 5)
    plots = [Plot(name, x, y, style, "#102030") for style in ("line", "dashed", "points", "both")]
    box = ChartBox(8, 0, 400.0, 230.0, "=Title", "x", "y", plots, False, True, True, 0.0)
    charts = [box, box._replace(plots=plots[:1], bars=True, log_x=False, y_down=False)]
    host().paint([Grid("Sheet1", charts=charts, pictures=[PictureBox(30, 0, 100.0, 50.0, "Plan", b"png")])])
    curves, bars = (frame["Chart"] for frame in excel.charts)
    series = curves["SeriesCollection"].made
    assert [each["ChartType"] for each in series] == [75, 75, -4169, 74]
    assert (series[0]["XValues"], series[0]["Values"]) == ("='Sheet1'!$A$2:$A$6", "='Sheet1'!$B$2:$B$6")
    assert series[1]["Format"]["Line"]["DashStyle"] == 4 and series[2]["MarkerBackgroundColor"] == 0x302010
    assert (curves["Axes", 1]["ScaleType"], curves["Axes", 2]["ReversePlotOrder"]) == (-4133, True)
    assert (curves["ChartTitle"]["Text"], bars["ChartType"], bars["HasLegend"]) == (" =Title", 51, False)
    assert curves["Axes", 2]["MinimumScale"] == 0
    [picture] = excel.pictures
    assert picture["png"] == b"png" and picture["arguments"][:2] == (0, -1)  # embedded, not linked


@pytest.mark.parametrize(("typed", "index"), [(2.0, 1), (False, None), (3.0, None), (1.5, None)])
def test_a_choice_is_a_number_from_the_list(excel, host, typed, index):
    excel.answers = [typed]
    assert host().choose("Which?", ["a", "b"]) == index


def test_a_workbook_in_the_cloud_has_no_path(excel, host):
    excel.blank_workbook()
    excel.application.active_book.path = "C:/files"
    assert host().path().name.endswith("Book1")
    excel.application.active_book.path = "https://example.invalid/files"
    assert host().path() is None
