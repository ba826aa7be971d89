"""In real LibreOffice: nothing of the user's is lost, and nothing typed leaves an O.K standing."""

import shutil
from pathlib import Path

import pytest
from PIL import Image

from tests.hosts.test_calc_workbooks import opened, paste, texts
from xl_udfs import jobs, topics
from xl_udfs.book import Faults
from xl_udfs.book.layout.state import DONE, NEEDS_INPUT, NOT_USED

RUN_AGAIN = "재실행 Run"


def test_links_and_drawings_of_the_user_s_survive_run_and_nothing_is_left_to_undo(office, tmp_path):
    opened(office, "concrete", tmp_path)
    Image.new("RGB", (60, 30), "red").save(tmp_path / "logo.png")
    office.add_picture("xl_top_printed", tmp_path / "logo.png")
    drawings = office.drawings()
    office.type("N1", "=result_fcr")
    office.type("O1", "=" + office.address("result_fcr"))
    office.type("P1", "=result_shortening")
    office.delete_rows("steps", 2, 5)
    office.type("fck", "30")
    assert office.shown("N1") == "#N/A"
    office.press("run")
    assert office.values("N1:P1") == [[pytest.approx(30 + 1.34 * 2.5)] * 2 + [None]]
    assert office.undo_steps() == []
    assert sum(shapes - charts for charts, shapes in office.drawings().values()) == 1
    assert office.drawings() != drawings

    office.type("fck", "much")
    office.type("site_tests", "weak", 4, 1)
    office.press("run")
    assert office.values("N1:P1") == [[None] * 3]
    assert office.marked() == [office.address("fck"), office.address("site_tests", 4, 1)]
    assert office.selected() == office.address("fck")
    assert [office.shown(f"xl_step_{key}") for key in ("conditions", "tests")] == [NEEDS_INPUT] * 2
    office.type("fck", "27")
    office.type("site_tests", "30", 4, 1)
    office.press("run")
    assert office.marked() == []
    assert [office.shown(f"xl_step_{key}") for key in ("conditions", "cores")] == [DONE, NOT_USED]

    for suffix, kind in (("ods", "calc8"), ("xls", "MS Excel 97")):
        office.save(tmp_path / f"saved.{suffix}", kind)
        with pytest.raises(Faults, match=rf"an \.{suffix} workbook; open it and save as \.xlsx"):
            jobs.load(tmp_path / f"saved.{suffix}")


def test_a_calculated_cell_typed_over_takes_the_verdicts_down_until_run(office, tmp_path):
    opened(office, "lrb_bridge", tmp_path)
    office.type("gap", "200")
    z = office.find("xl_results_conditions", "Z")
    cells = [
        ("xl_results_conditions", z[0], z[1] + 1),
        ("gap_used", 0, 0),
        ("xl_results_as_read", *office.find("xl_results_as_read", "A1", across=2)),
    ]
    for name, *place in cells:
        formula = office.formula(name, *place)
        for text in (str(office.value(name, *place)), f"=0.9*({formula[1:]})"):
            office.type(name, text, *place)
            assert "O.K" not in texts(office.sheets()), (name, text)
            assert "typed over" in office.shown("A3")
            office.type(name, formula, *place)
            assert office.shown("xl_verdict") == "O.K"
    for name, *place in cells:
        office.type(name, "=0.05", *place)
    office.type("gap", "70")
    assert office.shown("xl_verdict") == RUN_AGAIN
    office.type("time_history", "when required")
    office.press("run")
    assert office.shown("xl_verdict") == "O.K" and office.values("gap_used") == [[70]]


def test_from_blank_with_a_pasted_table_to_a_closed_item(office, tmp_path):
    office.open()
    office.press("blank_concrete")
    office.adopt_newest()
    assert "O.K" not in texts(office.sheets())
    for name, value in {"fck": 24, "h": 200, "rh": 65, "t": 3650, "t_load": 28, "ts": 7}.items():
        office.type(name, str(value))
    paste(
        office,
        "site_tests",
        [["Date", "f1 (kgf/cm2)", "f2 (kgf/cm2)", "f3 (kgf/cm2)"], ["", 300, "-", "-"], ["B", 290, 300, 310]],
        2,
    )
    office.type_date("site_tests", 46086, 3, 0)
    office.press("run")
    assert office.shown("xl_verdict") == "미완 Incomplete"
    assert "2026-03-05" in texts(office.sheets())
    assert pytest.approx(300 * 0.0980665) in [v for rows in office.sheets().values() for r in rows for v in r]

    paste(office, "closed_items", [[office.shown("xl_open_items"), "시험성적서 12호"]], 2)
    office.press("run")
    assert office.shown("xl_verdict") == "O.K"
    office.type("site_tests", "200", 3, 1)
    assert office.shown("xl_verdict") == "N.G"
    office.type("site_tests", "300", 3, 1)
    office.type("site_tests", "f1 (psi)", 2, 1)
    assert office.shown("xl_verdict") == RUN_AGAIN
    office.type("site_tests", "f1 (kgf/cm2)", 2, 1)

    paste(office, "site_tests", [["비고"], ["rain"]], 2, 5)
    assert office.shown("xl_verdict") == "O.K"
    paste(office, "site_tests", [["f4"], [150]], 2, 7)
    assert office.shown("xl_verdict") == RUN_AGAIN
    office.press("run")
    assert office.shown("xl_verdict") == "미완 Incomplete"


def test_a_test_report_with_times_is_fresh_until_an_error_stands_beside_it_or_a_row_moves(office, tmp_path):
    opened(office, "concrete", tmp_path)
    office.delete_rows("site_tests", 6, 6)
    paste(office, "site_tests", [["시료", 1, 2, 3, "", "타설 시각"]])
    # Less 3 %, the means of three are 28.5 and 28.5 MPa in this order, and 25.2 with the second test last.
    results = [["A", 26], ["B", 36], ["C", 26], ["D", 26]]
    paste(office, "site_tests", [[*row, "", "", "", "14:30"] for row in results], 2)
    office.type_date("site_tests", 9.25 / 24, 3, 0)
    office.press("run")
    assert office.shown("xl_verdict") == "O.K" and "9:15" in texts(office.sheets())
    office.type("site_tests", "=1/0", 3, 5)
    assert office.shown("xl_verdict") == RUN_AGAIN
    office.press("run")
    assert office.marked() == [office.address("site_tests", 3, 5)]
    office.type("site_tests", "", 3, 5)
    office.press("run")
    assert office.shown("xl_verdict") == "O.K"
    office.type("site_tests", "37", 3, 1)
    assert office.shown("xl_verdict") == "O.K"
    office.move_row("site_tests", 3, 6)
    assert office.shown("xl_verdict") == RUN_AGAIN
    office.press("run")
    assert office.shown("xl_verdict") == "N.G"


def test_with_automatic_calculation_off_the_sheet_is_run_and_says_so(office, tmp_path):
    """With no window to answer in, the offer to turn it on is declined."""
    opened(office, "concrete", tmp_path)
    office.calculate_automatically(False)
    office.type("fck", "35")
    office.press("sheet")
    assert office.shown("xl_verdict") == "N.G"
    assert any("자동 계산이 꺼진" in text for text in texts(office.sheets()))


def test_a_released_workbook_is_carried_into_a_new_one_and_left_alone(office, tmp_path):
    office.open(shutil.copy(Path(__file__).parents[1] / "format_1" / "concrete.xlsx", tmp_path))
    office.recalculate()
    assert office.shown("xl_verdict") == "O.K"
    office.type("fck", "35")
    before = office.sheets()
    office.press("run")
    assert office.sheets() == before
    assert office.adopt_newest() == ""
    assert (office.values("fck"), office.shown("xl_verdict")) == ([[35]], "N.G")
    assert all(office.address(name) for name in topics.book("concrete").scalars)
