"""Workbooks from another PC, or from the command line."""

import pytest

from tests.hosts.excel.com import to_vba
from xl_udfs.book.layout import names
from xl_udfs.hosts.excel import host, links

ELSEWHERE = r"C:\Users\O'Brien 김\AppData\Roaming\Microsoft\Excel\XLSTART\xl-udfs.xlam"
QUOTED = "'" + ELSEWHERE.replace("'", "''") + "'!"


@pytest.mark.parametrize(
    ("formula", "plain"),
    [
        (f"={QUOTED}lrb_keff(A1,{QUOTED}check_ratio(1,2))", "=lrb_keff(A1,check_ratio(1,2))"),
        ("=[1]!lrb_keff(1,2)+'XL-UDFS.xlam'!LRB_KEFF(1,2)", "=lrb_keff(1,2)+lrb_keff(1,2)"),
        ("=@_xludf.lrb_keff('a b'!A1,Sheet1!B2)", "=@lrb_keff('a b'!A1,Sheet1!B2)"),
        ("=renamed.xlam!lrb_keff(1,2)", "=lrb_keff(1,2)"),
        ('=xl_fill("[1]!lrb_keff(""{1}"")",A1)', '=xl_fill("[1]!lrb_keff(""{1}"")",A1)'),
        ("='firm.xlam'!check_ratio(1,2)", None),
        (r"='C:\xl-udfs.xlam\firm.xlam'!check_ratio(1,2)", None),
        ("=\"lrb_keff(\"&'lrb_keff(1)'!A1&my_lrb_keff(1)", None),
        ("lrb_keff(1,2)", None),
    ],
)
def test_only_our_functions_lose_their_prefix(formula, plain):
    assert links.plain_formula(formula, "renamed.xlam") == plain


def test_repair_enters_our_formulas_again_as_they_were_and_touches_nothing_else(excel, controls):
    book = excel.blank_workbook()
    sheet, firm = book.Worksheets(1), r"C:\firm\tools.xlam"
    excel.links[excel.application.active_book] = [firm, ELSEWHERE]
    sheet.Range("A1:A2").Formula = "=_xll.check_ratio(3,4)"
    sheet.Range("A3").Value2 = "'=check_ratio(3,4)"
    sheet.Range("B1").Formula2 = "=_xll.check_ratio({1;2},4)"
    sheet.Range("C1:C2").FormulaArray = "=_xll.check_ratio({1;2},4)"
    sheet.Range("D1").Formula = "=_xll.check_ratio(3,4)"
    sheet.Range("D1").NumberFormat = "@"
    sheet.Range("E1").Value2 = "'007"
    assert sheet.Range("A1").Text == "#NAME?"

    left, done = excel.press(controls["repair"])
    assert "'Sheet1'!D1" in left and done == "Formulas entered again: 5"
    assert sheet.Range("A1:C3").Value2 == (
        (0.75, 0.25, 0.25),
        (0.75, 0.5, 0.5),
        ("=check_ratio(3,4)", None, None),
    )
    assert sheet.Range("B1").HasSpill and sheet.Range("C2").HasArray and sheet.Range("D1").HasFormula
    assert sheet.Range("E1").Value2 == "007"
    assert book.LinkSources(1) == (firm, excel.addin.vba_get("FullName"))


def test_a_protected_sheet_is_reported(excel, controls):
    sheet = excel.blank_workbook().Worksheets(1)
    sheet.Range("A1:A2").Formula = "=_xll.check_ratio(3,4)"
    sheet.Protect()
    assert "2 formulas could not be entered again" in excel.press(controls["repair"])[0]


@pytest.mark.parametrize(
    ("sign", "repaired"), [("template", True), ("link", True), ("bound", False), ("none", False)]
)
def test_opening_repairs_our_workbooks_in_silence_and_leaves_others_alone(excel, sign, repaired):
    book = excel.blank_workbook()
    cell = book.Worksheets(1).Range("A1")
    cell.Formula = "=_xll.check_ratio(3,4)"
    if sign == "template":
        book.Names.Add(names.KIND, "=Sheet1!$B$1")
    elif sign != "none":
        excel.links[to_vba(book)] = [ELSEWHERE if sign == "link" else excel.addin.vba_get("FullName")]
    book.Saved = True
    excel.run("XuExcel_WorkbookOpen", to_vba(book))
    excel.idle()
    assert (cell.Value2 == 0.75) == repaired
    assert book.Saved and not excel.messages
    assert bool(excel.commands) == (sign != "none")


@pytest.mark.parametrize("version", ["2016", "2019", "365"])
def test_repair_and_explain_work_in_each_version(excel, controls, version):
    sheet = excel.blank_workbook().Worksheets(1)
    sheet.Range("A1").Formula = "=_xll.check_ratio(-3,4)"
    sheet.Range("B1:B2").FormulaArray = "=_xll.check_ratio({1;2},4)"
    excel.be_version(version)
    assert excel.press(controls["repair"]) == ["Formulas entered again: 3"]
    assert sheet.Range("B1:B2").Value2 == ((0.25,), (0.5,))
    assert "-3 is outside" in excel.press(controls["explain"])[0]


def test_a_vast_sheet_is_repaired_without_reading_its_empty_cells(excel, controls, monkeypatch):
    sheet, read, plain = excel.blank_workbook().Worksheets(1), [], links.plain_formula
    monkeypatch.setattr(links, "_MOST_READ_AT_ONCE", 10_000)
    monkeypatch.setattr(links, "plain_formula", lambda text, name: read.append(text) or plain(text, name))
    for address in ("A1", "Z400"):
        sheet.Range(address).Formula = "=_xll.check_ratio(3,4)"
    assert excel.press(controls["repair"]) == ["Formulas entered again: 2"]
    assert len(read) == 2


def unbound(excel):
    book = excel.blank_workbook()
    book.Worksheets(1).Range("A1").Formula = "=_xll.check_ratio(3,4)"
    book.Names.Add(names.KIND, "=Sheet1!$B$1")
    return book, book.Worksheets(1).Range("A1")


@pytest.mark.parametrize("failing", ["in VBA", "in Python"])
@pytest.mark.parametrize("event", ["Workbook", "Sheet"])
def test_a_repair_that_fails_on_opening_is_tried_again_on_activation(excel, monkeypatch, failing, event):
    book, cell = unbound(excel)
    with monkeypatch.context() as early:
        if failing == "in VBA":
            early.setattr(excel, "protected_view", True)
        else:
            early.setattr(host.Excel, "_held", None)
        excel.run("XuExcel_WorkbookOpen", to_vba(book))
        excel.idle()
    assert cell.Text == "#NAME?"
    for _ in range(2):
        excel.run(f"XuExcel_{event}Activate", to_vba(book if event == "Workbook" else book.Worksheets(1)))
        excel.idle()
    assert cell.Value2 == 0.75 and not excel.messages
    assert [entry for entry, _ in excel.server.calls].count("opened") == 1 + (failing == "in Python")


def test_run_repairs_first(excel, controls):
    _, cell = unbound(excel)
    excel.press(controls["run"])
    assert cell.Value2 == 0.75
