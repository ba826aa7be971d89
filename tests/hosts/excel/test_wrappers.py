"""Each wrapper of the built add-in runs in a VBA interpreter, into Python."""

import numpy as np
import pytest
from pyopenvba import interpreter as vba

from tests.hosts.excel.com import to_python, to_vba
from tests.hosts.excel.stand_in import StandIn
from tests.hosts.excel.wrappers import as_ranges, call, cells, example_rows, sheet
from xl_udfs import registry
from xl_udfs.cells import CellError, evaluate
from xl_udfs.cells.tables import is_range
from xl_udfs.hosts import calls
from xl_udfs.hosts.excel import desktop, values, wizard

each_function = pytest.mark.parametrize("function", registry.functions().values(), ids=lambda f: f.name)


@pytest.fixture(scope="module")
def shared(xlam):
    with pytest.MonkeyPatch.context() as patch:
        excel = StandIn(patch, xlam)
        excel.blank_workbook()
        yield excel


@each_function
def test_a_wrapper_gives_what_python_gives(shared, function):
    arguments = example_rows(function)
    expected, reasons = evaluate(function, arguments)
    assert not reasons
    typed = [
        vba.MISSING if value is None else to_vba(rows if is_range(value) else rows[0][0])
        for value, rows in zip(function.example.arguments, arguments, strict=True)
    ]
    assert call(shared, function.name, *typed) == expected

    blanks = [[[None]]] * (len(function.arguments) - len(arguments))
    assert call(shared, function.name, *as_ranges(shared, arguments + blanks)) == expected

    for wrong in (CellError.DIV0, None) if arguments else ():
        spoilt = [[[wrong]], *arguments[1:]]
        assert call(shared, function.name, *as_ranges(shared, spoilt)) == evaluate(function, spoilt).rows


@pytest.mark.parametrize("error", CellError)
def test_an_error_comes_back_as_the_same_error(shared, error):
    assert call(shared, "check_ratio", cells(shared, [[error]]), 4.0) == [[error]]


def test_a_newer_error_is_never_a_number(shared):
    spill = vba.VBAErrorValue(2045)
    assert call(shared, "lrb_design_load", 100.0, 10.0, spill) == [[CellError.VALUE]]


def test_a_column_stays_a_column_and_a_row_a_row_with_errors_in_their_places(shared):
    given = [1.0, "text", -1.0, CellError.NA, None, 3.0]
    results = [0.25, CellError.VALUE, CellError.NUM, CellError.NA, CellError.VALUE, 0.75]
    assert call(shared, "check_ratio", cells(shared, [[v] for v in given]), 4.0) == [[v] for v in results]
    assert call(shared, "check_ratio", cells(shared, [given]), 4.0) == [results]
    assert call(shared, "check_ratio", to_vba([1.0, 2.0]), to_vba([[4.0], [8.0]])) == [
        [0.25, 0.5],
        [0.125, 0.25],
    ]


def test_a_whole_number_is_not_taken_for_an_error_code(shared):
    assert call(shared, "xl_input", "lrb_bridge.allowable_movement", vba.VBAInt(2036), "mm") == [[2036.0]]
    assert values._to_excel(2036) == 2036.0 and type(values._to_excel(np.int64(2036))) is float


def test_an_omitted_or_blank_option_is_its_default_and_zero_is_not(shared):
    default = [[pytest.approx(1.3 * 100 + 3 * 10)]]
    for blank in (vba.MISSING, cells(shared, [[None]]), ""):
        assert call(shared, "lrb_design_load", 100.0, 10.0, blank, 3.0) == default
    assert call(shared, "lrb_design_load", 100.0, 10.0, 0.0, 3.0) == [[CellError.NUM]]


def test_dates_and_currency_formats_do_not_change_a_number(shared):
    cell = cells(shared, [[0.123456789]], top=900)
    for pattern in ("$#,##0.00", "yyyy-mm-dd"):
        to_python(cell).NumberFormat = pattern
        assert call(shared, "check_ratio", cell, 1.0) == [[0.123456789]]


def test_korean_text_passes_both_ways(shared):
    assert call(shared, "xl_fill", "기둥 {1}", cells(shared, [["C1 ㎜"]])) == [["기둥 C1 ㎜"]]


def test_whole_columns_are_cut_to_the_rows_in_use_and_unions_are_refused(excel):
    excel.blank_workbook()
    cells(excel, [[1.0], [2.0], [3.0]])
    assert call(excel, "check_ratio", to_vba(sheet(excel).Range("A:A")), 4.0) == [[0.25], [0.5], [0.75]]
    assert len(excel.server.calls[-1][1][2]) == 3
    assert call(excel, "check_ratio", to_vba(sheet(excel).Range("A1,A3")), 4.0) == [[CellError.REF]]
    assert call(excel, "check_ratio", to_vba(sheet(excel).Range("A1:XFD1000")), 4.0) == [[CellError.NUM]]


def test_a_file_is_looked_for_beside_the_workbook_and_nowhere_else(excel, tmp_path):
    (tmp_path / "기록.txt").write_text("0 0.1\n0.01 -0.2\n0.02 0.3\n")
    excel.blank_workbook()
    excel.this_cell = cells(excel, [[None]])
    excel.application.active_book.path = str(tmp_path)
    assert [row[-1] for row in call(excel, "gm_read", "기록.txt", "g")] == [0.1, -0.2, 0.3]
    for folder in ("", "https://example.invalid/files"):
        excel.application.active_book.path = folder
        assert call(excel, "gm_read", "기록.txt", "g") == [[CellError.VALUE]]
        assert "full path" in calls.recent_reasons[-1].en


def test_only_registered_functions_can_be_called(shared):
    assert call(shared, "XuCell", "os.system", "", "text") == [[CellError.NAME]]
    assert "no function" in calls.recent_reasons[-1].en


def test_no_workbook_chooses_the_interpreter_or_is_shown_to_xlwings(excel, start):
    book = excel.blank_workbook()
    book.Worksheets(1).Name = "xlwings.conf"
    cells(excel, [["INTERPRETER_WIN", "other.exe"], ["PYTHONPATH", "other"]])
    call(excel, "check_ratio", 3.0, 4.0)
    excel.blank_workbook()
    call(excel, "check_ratio", 3.0, 4.0)
    assert excel.commands == [f'"{start.python}" -E -P -X utf8 -m xl_udfs.hosts.excel.server $(CLSID)'] * 2
    assert excel.libraries == [rf"{start.library_folder}\xlwings64-{start.xlwings}.dll"]


@pytest.mark.parametrize("broken", ["library", "start"])
def test_without_python_cells_are_errors_at_once_and_a_button_says_why(excel, controls, broken):
    excel.blank_workbook()
    excel.library_loads, excel.start_fault = broken != "library", "Could not activate Python COM server"
    assert [call(excel, "check_ratio", 3.0, 4.0) for _ in range(3)] == [[[CellError.NA]]] * 3
    assert len(excel.libraries) == 1 and len(excel.commands) == (broken == "start")
    excel.language_id = 1042
    [message] = excel.press(controls["explain"])
    assert "연결하지 못했습니다" in message and "xl-udfs doctor" in message
    assert ("Could not load" if broken == "library" else "Could not activate") in message

    excel.library_loads, excel.start_fault = True, ""
    excel.press(controls["explain"])
    assert call(excel, "check_ratio", 3.0, 4.0) == [[0.75]]


def test_a_call_that_python_does_not_survive_is_an_error_and_the_next_is_tried(excel):
    excel.server.dead = True
    assert call(excel, "check_ratio", 3.0, 4.0) == [[CellError.NA]]
    excel.server.dead = False
    assert call(excel, "check_ratio", 3.0, 4.0) == [[0.75]]


def test_heavy_functions_wait_while_the_wizard_is_open(shared, monkeypatch):
    table = registry.functions()["lrb_isolate"]
    arguments = as_ranges(shared, example_rows(table))
    monkeypatch.setattr(wizard, "_last_took", {})
    monkeypatch.setattr(desktop, "wizard_is_open", lambda: True)
    assert call(shared, table.name, *arguments) == [[CellError.NA]]
    assert call(shared, "check_ratio", 3.0, 4.0) == [[0.75]]
    monkeypatch.setattr(wizard, "SLOW", 0.0)  # and so that call was slow
    assert call(shared, "check_ratio", 3.0, 4.0) == [[CellError.NA]]
    monkeypatch.setattr(desktop, "wizard_is_open", lambda: False)
    assert call(shared, table.name, *arguments) == evaluate(table, example_rows(table)).rows
