"""Tables as people paste them. Expected values are the pasted ones, at 9.80665 kN to the tonf."""

import datetime

import pytest
from pytest import approx

from tests.saved import Edited
from xl_udfs import jobs, topics, xl_digest, xl_hint
from xl_udfs.book import Faults, Input, InputTable
from xl_udfs.book.faults import Place
from xl_udfs.book.inputs.headings import heading_of, rows_of, table_entries
from xl_udfs.book.inputs.reading import read_table
from xl_udfs.cells import Number, Words

TONF = 9.80665
TABLE = InputTable(
    "loads",
    ("Loads", "하중"),
    (
        Input("name", Words("Column", "기둥"), headings=("Node",)),
        Input("case", Words("Case", "하중 종류"), headings=("Load",)),
        Input("fx", Number("kN", "FX", "FX"), default=0.0),
        Input("fz", Number("kN", "Axial force", "축력"), "FZ"),
        Input("mx", Number("kN·m", "MX", "MX"), default=0.0),
    ),
)
HEADINGS, UNITS = [heading_of(column) for column in TABLE.columns], [None, None, "kN", "kN", "kN·m"]
THEIRS, DATA = ["Node", "Load", "FX (tonf)", "FZ(tonf)", "MX [tonf·m]"], [101.0, "DL", 1, 20, 3]


def read(cells):
    entries = table_entries(
        TABLE, len(cells), rows_of(cells, lambda row, column: Place("S", f"{row},{column}"))
    )
    values = read_table(TABLE, entries, faults := [])
    if faults:
        raise Faults(faults)
    return [list(row) for row in zip(*values.values(), strict=True)], entries


@pytest.mark.parametrize(
    "cells",
    [
        [THEIRS, DATA],
        [HEADINGS, THEIRS, DATA],
        [HEADINGS, UNITS, THEIRS, DATA],
        [HEADINGS, UNITS, [], THEIRS, [], DATA, THEIRS],
        [HEADINGS, UNITS, THEIRS[::-1], DATA[::-1]],
        [[None, *THEIRS[::-1]], [None, *DATA[::-1]]],
        [HEADINGS, UNITS, ["Node", "Load", "FX", "FZ", "MX"], [None, None, "tonf", "tonf", "tonf-m"], DATA],
        [["Node", "Load", "FX", "FZ", "MX"], [None, None, "(tonf)", "(tonf)", "(tonf·m)"], DATA],
        [["node", "LOAD", "Fx tonf", "fz_tonf", "MX （tonf*m）"], DATA],
    ],
)
def test_pasted_headings_bring_their_order_and_units(cells):
    rows, entries = read(cells)
    assert rows == [["101", "DL", approx(TONF), approx(20 * TONF), approx(3 * TONF)]]
    assert entries.beside == entries.guessed == []


def test_a_narrow_table_over_ours_leaves_our_last_column_blank():
    rows, _ = read([[*THEIRS[:4], HEADINGS[4]], [*DATA[:4], "kN·m"], [102, "LL", 0, 1, 5]])
    assert [row[3:] for row in rows] == [[approx(20 * TONF), 0], [approx(TONF), 5]]


def test_a_heading_that_is_not_known_is_read_by_its_place_and_said():
    rows, entries = read([HEADINGS, UNITS, ["절점 이름", "LC", "FX", "P (kN)", "MX"], DATA])
    assert rows == [["101", "DL", 1, 20, 3]]
    assert [heading for heading, _ in entries.guessed] == ["P (kN)"]


def test_remarks_are_not_read_by_their_place():
    rows, entries = read([HEADINGS, UNITS, ["Node", "Load", "FX", "FZ", "비고"], DATA])
    assert rows == [["101", "DL", 1, 20, 0]] and entries.guessed == []


def test_our_headings_hold_beyond_a_narrow_table_pasted_under_them():
    pasted = [["Node", "Load", "FZ (tonf)"], [101, "DL", 20, 7, 3, 9]]
    rows, entries = read([[*HEADINGS, "MY"], UNITS, *pasted])
    assert rows == [["101", "DL", 0, approx(20 * TONF), 3]]
    assert [column.name for column in entries.beside if column.holds_numbers()] == [
        "축력 Axial force FZ",
        "MY",
    ]


def test_the_sums_that_end_a_midas_table_are_no_loads():
    sums = [["SUMMATION OF REACTION FORCES PRINTOUT"], [None, *THEIRS[1:4]], [None, "DL", 1, 20]]
    assert [row[0] for row in read([THEIRS, DATA, *sums, [102, *DATA[1:]], *sums])[0]] == ["101", "102"]
    with pytest.raises(Faults, match="is blank"):
        read([THEIRS, DATA, *sums, DATA, [None, *DATA[1:]]])


def test_a_first_row_named_like_a_symbol_is_no_heading():
    table = InputTable(
        "types", ("Types", "형식"), (TABLE.columns[0], Input("b", Number("mm", "Width", "폭"), "B", None))
    )
    cells = [[heading_of(column) for column in table.columns], [None, "mm"], ["B"], ["C", 5]]
    assert len(table_entries(table, 4, rows_of(cells, lambda *at: Place("S", str(at)))).rows) == 2


def test_shear_in_the_place_of_the_axial_load_is_refused():
    table = topics.book("base_plate").tables["loads"]
    cells = [["LC", "Vu (kN)", "Mu (kN·m)", "Pu (kN)"], ["U1", 30, 20, 900]]
    with pytest.raises(Faults, match="no column is headed"):
        table_entries(table, 2, rows_of(cells, lambda *_: Place()))


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ([HEADINGS, DATA], "has no unit"),
        ([["Node", "Load", "FX", "FZ", "MX"], DATA], "has no unit"),
        ([HEADINGS, UNITS, ["Node", "Load", "FX (tonf)", "FZ", "MX"], DATA], "has no unit"),
        ([HEADINGS, UNITS, ["Node", "Load", "FX (tonf)", None, "MX (tonf·m)"], DATA], "has no unit"),
        ([HEADINGS, UNITS, ["Node", "Load", "FX", "FZ"], [None, None, "tonf"], DATA], "has no unit"),
        ([HEADINGS, UNITS, ["Node", "Load", "FX t", "FZ t"], DATA], "has no unit"),
        ([HEADINGS, UNITS, ["Node", "Load", "FX/tonf", "FZ/tonf"], DATA], "has no unit"),
        ([["Node", "Load", "FZ (kN) (×1000)"], DATA[:3]], "multiplier"),
        ([["Node", "Load", "Rz (kN)", "Rx (kN)"], DATA[:4]], "no column is headed"),
        ([THEIRS, UNITS, DATA], "the heading says tonf"),
        ([["Node", "Load", "FX (tonf)", "FZ (tonne-force)"], DATA[:4]], "may name a unit"),
        ([["Node", "Load", "FX (tonf)", "FZ (mm)"], DATA[:4]], "cannot be converted"),
        ([HEADINGS, UNITS, ["Node", "FX (kN)", "Load", "P (kN)"], DATA], 'no column is headed "Axial force"'),
        ([HEADINGS, UNITS, ["C1", "DL", "TBD", "TBD", "TBD"], DATA], '"TBD" is not a number'),
        (
            [HEADINGS, UNITS, THEIRS, DATA, ["Node", "Load", "FX (kN)", "FZ (kN)", "MX (kN·m)"], DATA],
            "not a number",
        ),
        ([HEADINGS[:4], UNITS[:4], DATA[:4]], 'no column is headed "MX"'),
        ([HEADINGS, UNITS, ["C1", "DL", 1, "-", 1]], "is blank"),
    ],
)
def test_what_is_doubtful_is_refused(cells, words):
    with pytest.raises(Faults, match=words):
        read(cells)


def test_a_dash_is_a_blank():
    assert read([HEADINGS, UNITS, ["-", "DL", "-", 5, " – "], ["-"] * 5])[0] == [["-", "DL", 0, 5, 0]]


@pytest.mark.parametrize(
    ("column", "unread"),
    [
        (["My", "kN·m", 12.5], True),
        (["My", None, "12.5 kN·m"], True),
        (["My", None, 0], False),
        (["My", None, "0.000000"], False),
        (["Grid", None, "1F"], False),
        (["비고", None, 3], False),
        (["No.", None, 1], False),
    ],
)
def test_only_numbers_beside_a_table_are_unread(column, unread):
    cells = [[*row, None, cell] for row, cell in zip((HEADINGS, UNITS, DATA), column, strict=True)]
    assert [other.holds_numbers() for other in read(cells)[1].beside] == [unread]


def test_an_unread_column_stays_open_through_every_kind_of_copy(tmp_path):
    edited = Edited("concrete")
    for down, value in enumerate(("Cylinder 4", "MPa", 12.5)):
        edited.cell("site_tests", down, 6).value = value
    edited.cell("site_tests", 4, 8).value = 7
    report = jobs.calculate(jobs.load(edited.save(tmp_path / "a.xlsx")))
    jobs.save(report, tmp_path / "b.xlsx")
    jobs.save_inputs(jobs.load(tmp_path / "b.xlsx"), tmp_path / "c.toml")
    for each in (report, jobs.calculate(jobs.load(tmp_path / "c.toml"))):
        summary = each.summary()
        assert summary["verdict"] == "NG" and "Cylinder 4" in summary["open"][0]["name"]
        assert "no heading" in summary["warnings"][0]


def test_a_second_column_with_an_input_s_heading_survives_a_copy(tmp_path):
    edited = Edited("concrete")
    for down, value in enumerate((edited.cell("site_tests", 0, 1).value, "MPa", 12.5)):
        edited.cell("site_tests", down, 6).value = value
    edited.cell("site_tests", 2, 7).value = datetime.time(14, 30)
    jobs.save(jobs.calculate(jobs.load(edited.save(tmp_path / "a.xlsx"))), tmp_path / "b.xlsx")
    copy = jobs.load(tmp_path / "b.xlsx").tables["site_tests"]
    assert copy.rows[0]["first"].value == 31.8
    assert [column.values[0].value for column in copy.beside] == [12.5, "14:30"]


def test_rows_added_under_the_example_s_are_warned_of():
    entries = jobs.example("concrete")
    rows = entries.tables["site_tests"].rows
    rows.append(rows[0])
    warnings = jobs.calculate(entries, {"project": "Ours"}).summary()["warnings"]
    assert any("The first 10 rows" in warning for warning in warnings)


def test_a_date_may_name_a_sample(tmp_path):
    edited = Edited("concrete")
    edited.cell("site_tests", 2).value = datetime.date(2026, 3, 5)
    edited.cell("site_tests", 3).value = datetime.datetime(2026, 3, 5, 14, 30)
    report = jobs.calculate(jobs.load(edited.save(tmp_path / "a.xlsx")))
    assert report.inputs["site_tests"].name.current[:2] == ["2026-03-05", "2026-03-05 14:30"]


def test_the_digest_refuses_columns_that_have_changed_places():
    table = topics.book("concrete").tables["steps"]
    cells = [[heading_of(column) for column in table.columns], ["day", "MPa"], [7, 2]]
    layout = table_entries(table, 3, rows_of(cells, lambda *_: Place())).layout
    assert xl_digest("concrete.steps", cells, 1, layout) == xl_digest("concrete.steps", cells)
    with pytest.raises(ValueError, match="columns have changed"):
        xl_digest("concrete.steps", [row[::-1] for row in cells], 1, layout)


def test_the_digest_refuses_formulas_that_see_the_rows_in_another_order():
    cells = [["age", "stress"], ["week", "MPa"], [1, 2], [2, 3]]
    assert xl_digest("concrete.steps", cells, 2, "", [[7, 2], [14, 3]]) == xl_digest("concrete.steps", cells)
    with pytest.raises(ValueError, match="moved"):
        xl_digest("concrete.steps", cells, 2, "", [[14, 3], [7, 2]])


def test_hints_are_in_the_unit_of_the_cell():
    assert xl_hint("concrete.height", "cm") == "≥ 10, ≤ 100000 cm"
    assert xl_hint("concrete.height", "kN") == "≥ 100, ≤ 1000000 mm"
    assert xl_hint("concrete.stress_ratio", "%") == "≥ 0, ≤ 60 %;  빈칸 blank = 0 %"
