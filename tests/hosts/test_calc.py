"""The Calc host, in real LibreOffice."""

import json
import os
import signal
import sys

import pytest

from tests.hosts.test_calc_workbooks import differences, opened, paste, stored, texts
from tests.office import private_environment, require_office, xl_udfs
from xl_udfs import lrb_isolate, lrb_keff, registry
from xl_udfs.hosts.calc.component.pythonpath import xl_udfs_link
from xl_udfs.hosts.calc.remote import calc_formula


def shown(office, formula, cell="F1"):
    office.type(cell, formula)
    return office.shown(cell)


def test_functions_are_in_the_wizard_and_buttons_on_the_toolbar(office):
    wizard = office.wizard()
    for name, function in registry.functions().items():
        assert wizard[name] == [function.summary.en, [argument.name for argument in function.arguments]]
    assert {"New", "Run", "Calculation sheet", "Explain this cell"} <= set(office.toolbar())


def test_values_tables_and_real_errors(office):
    office.open()
    office.type("A1", '=lrb_keff("86 tonf";1.2)')
    assert office.values("A1") == [[lrb_keff("86 tonf", 1.2)]]
    assert shown(office, "=lrb_keff(-1;1)") == "#NUM!"
    assert shown(office, '=IF(lrb_keff("86 m";1)>0;"O.K";"N.G")') == "#VALUE!"
    assert shown(office, "=lrb_keff(1/0;1)") == "#DIV/0!"
    assert shown(office, '=IF(xl_fill("a{1}";2)="a2";"same";"different")') == "same"
    for row, line in enumerate([["W (kN)", "Qd", "Kd", "dy"], ["10000", "500", "10", "5.556"]]):
        for column, text in enumerate(line):
            office.type("A3:D4", text, row, column)
    office.type_array("A8:F8", "=lrb_isolate(A3:E6;0.154;1.5)")
    assert office.values("A8:F8") == [lrb_isolate([[10000, 500, 10, 5.556]], 0.154, 1.5)]
    office.type_array("J1:J2", '=xl_fill({"a{1}"|"b{1}"};2)')
    assert office.values("J1:J2") == [["a2"], ["b2"]]
    office.type_array("H1:H3", "=lrb_keff({100|-1|300};1)")
    assert office.values("H1:H3") == [[lrb_keff(100, 1)], [None], [lrb_keff(300, 1)]]


def test_an_empty_cell_is_not_taken_for_zero(office):
    office.open()
    office.type("B1", "0")
    assert shown(office, "=lrb_design_load(100;A1)", "F1") == "#VALUE!"
    assert shown(office, "=lrb_design_load(200;B1)", "F2") == "260"
    assert shown(office, "=lrb_design_load(100;10;A1;A1)", "F3") == "151.5"
    assert shown(office, "=lrb_design_load(100;20;0)", "F4") == "#NUM!"
    assert shown(office, "=lrb_design_load(100;10;;1)", "F5") == "140"
    # Two formulas that Calc makes look alike are both refused, rather than one guessed wrong.
    assert shown(office, "=lrb_design_load(200;A1)", "F6") == "#VALUE!"
    assert shown(office, '=lrb_design_load(200;"0")', "F7") == "260"


def test_a_changed_soil_and_run_give_what_the_command_line_gives(office, tmp_path):
    path = opened(office, "lrb_bridge", tmp_path)
    office.type("soil", "III")
    assert "O.K" not in texts(office.sheets())
    office.press("run")
    done = xl_udfs("run", path, "--set", "soil=III", "-o", tmp_path / "out.xlsx", "--json")
    assert differences(office.sheets(), stored(tmp_path / "out.xlsx")) == []
    assert "O.K" in texts(office.sheets())

    office.save(tmp_path / "saved.xlsx")
    again = xl_udfs("run", tmp_path / "saved.xlsx", "--json")
    assert json.loads(again.stdout)["results"] == json.loads(done.stdout)["results"]
    office.open(tmp_path / "saved.xlsx")
    office.recalculate()
    assert differences(office.sheets(), stored(tmp_path / "out.xlsx")) == []


@pytest.mark.parametrize(
    ("name", "text", "place"),
    [("supports", "heavy", (3, 2)), ("cover", "-1", (0, 0)), ("allowable_movement", "", (0, 0))],
)
def test_a_bad_input_leaves_no_ok_standing(office, tmp_path, name, text, place):
    opened(office, "lrb_bridge", tmp_path)
    assert "O.K" in texts(office.sheets())
    office.type(name, text, *place)
    assert "O.K" not in texts(office.sheets())
    office.press("run")
    after = texts(office.sheets())
    assert "O.K" not in after
    assert any(
        text.startswith("'")
        and f"!{office.address(name, *place).rpartition('.')[2].replace('$', '')} (" in text
        for text in after
    )


def test_an_input_that_only_formulas_read_needs_no_run(office, tmp_path):
    opened(office, "lrb_bridge", tmp_path)
    office.type("gap", "3 cm")
    assert office.shown("xl_verdict") == "N.G"
    office.type("gap", "60")
    assert office.shown("xl_verdict") == "O.K"


def test_run_follows_moved_cells_renamed_sheets_and_added_rows(office, tmp_path):
    opened(office, "lrb_bridge", tmp_path)
    office.insert("code", rows=3, columns=1)
    office.insert("supports", rows=2, columns=1)
    office.insert("supports", rows=1, columns=1, down=3)
    office.rename_and_reverse_sheets()
    assert office.shown("xl_verdict") == "O.K"
    paste(office, "supports", [["'=1+1", *office.values("supports")[4][1:]]], 30)
    assert "O.K" not in texts(office.sheets())
    office.type("time_history", "when required")
    office.press("sheet")
    assert office.shown("xl_verdict") == "O.K"
    sheets = office.sheets()
    assert "=1+1" in texts({"": sheets[office.active_sheet()]})
    in_error = [row for rows in sheets.values() for row in rows if None in row]
    assert in_error and all("result_history_" in "".join(map(str, row)) for row in in_error)  # no history now


def test_a_row_far_below_a_table_or_a_line_in_error_leaves_no_ok(office, tmp_path):
    opened(office, "concrete", tmp_path)
    office.type("area", "")
    assert "O.K" not in texts(office.sheets())
    opened(office, "concrete", tmp_path)
    office.delete_rows("site_tests", len(office.values("site_tests")) - 6, 2000)
    assert office.shown("xl_verdict") == "O.K"
    for column, text in enumerate(("5F", "10", "10", "10")):
        office.type("site_tests", text, 3000, column)
    assert "O.K" not in texts(office.sheets())
    office.press("run")
    assert office.shown("xl_verdict") == "N.G"


def test_a_file_is_found_beside_the_workbook_and_nowhere_else(office, tmp_path):
    (tmp_path / "기록.txt").write_text("0.1\n0.25\n-0.1\n")
    formula = '=MAX(gm_read("기록.txt";"g";0.01))'
    office.open()
    assert shown(office, formula) == "#VALUE!"
    office.save(tmp_path / "book.xlsx")
    office.open(tmp_path / "book.xlsx")
    office.recalculate()
    assert office.shown("F1") == "0.25"


def test_new_opens_an_unsaved_template(office):
    office.open()
    office.press("new_lrb_bridge")
    assert office.adopt_newest() == ""
    assert office.shown("xl_verdict") == "O.K"


def test_a_dead_python_is_started_again(office):
    office.open()
    assert shown(office, "=check_ratio(1;2)") == "0.5"
    [server] = office.servers()
    os.kill(server, signal.SIGKILL)
    assert shown(office, "=check_ratio(1;4)") == "0.25"


@pytest.mark.parametrize(
    ("code", "words"), [("import time; time.sleep(60)", "did not answer"), ("pass", "stopped")]
)
def test_a_hung_or_dying_python_is_reported(monkeypatch, code, words):
    monkeypatch.setattr(xl_udfs_link, "BUTTON_TIMEOUT", 0.3 if "sleep" in code else 60)
    with pytest.raises(xl_udfs_link.LinkError, match=words):
        xl_udfs_link.Link([sys.executable, "-c", code]).press("run", None)


def test_formulas_are_translated_but_their_text_is_not():
    formula = "xl_fill(\"a, TRUE 'b'!c lrb_dy(\",'It''s, 1'!$A$1,MAX(1,2),TRUE)"
    expected = "=org.xludfs.Functions.F_xl_fill(\"a, TRUE 'b'!c lrb_dy(\";$'It''s, 1'.$A$1;MAX(1;2);TRUE())"
    assert calc_formula(formula) == expected


def test_install_doctor_and_uninstall(tmp_path):
    require_office()

    def command(name):
        return xl_udfs(name, "--host", "calc", env=private_environment(tmp_path))

    assert [
        command(name).returncode for name in ("install", "install", "doctor", "uninstall", "uninstall")
    ] == [0] * 5
    missing = command("doctor")
    assert missing.returncode == 1
    assert "run xl-udfs install" in missing.stdout


def test_the_self_test_workbook_passes(office, tmp_path):
    opened(office, "functions", tmp_path)
    assert office.values("passed_count") == [[0]]
    office.recalculate()
    assert office.values("passed_count") == office.values("example_count") == [[len(registry.functions())]]


def test_optimise_changes_the_design_and_runs(office, tmp_path):
    opened(office, "lrb_bridge", tmp_path)
    office.type("code", "KDS")
    office.type("time_history", "when required")
    office.type("qd_lower", "0.9")
    office.type("supports", "300", 3, 1)
    office.press("optimise")
    assert [office.shown(name) for name in ("design", "xl_verdict")] == ["optimised", "O.K"]
    office.save(tmp_path / "saved.xlsx")
    assert xl_udfs("run", tmp_path / "saved.xlsx").returncode == 0
    expected = stored(tmp_path / "saved_result.xlsx")
    del (
        expected["시작 Start"],
        expected["State"],
    )  # the open workbook keeps a row for each result that is gone
    assert differences(office.sheets(), expected) == []
