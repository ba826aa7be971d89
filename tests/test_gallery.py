"""functions.xlsx, read by openpyxl and calculated by pyOpenVBA's formula engine."""

import io
import re

import openpyxl
import pytest
from pyopenvba.apps.excel import ExcelApplication

from xl_udfs import gallery, registry
from xl_udfs.book.report.pages import FAIL, PASS
from xl_udfs.cells import evaluate
from xl_udfs.cells.help import as_typed

CALL = re.compile(rf"""\b({"|".join(registry.functions())})\(((?:"[^"]*"|[^"()])*)\)""")


@pytest.fixture(scope="module")
def data():
    return gallery.gallery_bytes()


def opened(data, stored=False):
    return openpyxl.load_workbook(io.BytesIO(data), data_only=stored)


def listed(book):
    rows = book[gallery.LIST_SHEET].iter_rows()
    return {
        name: row for row in rows if (name := str(row[0].value).partition("(")[0]) in registry.functions()
    }


def calculated(data, folder, answer):
    """The marks and the count, once each call is replaced by what ``answer`` gives for the formula's arguments."""
    book = opened(data)

    def argument(text):
        if text.startswith("'"):
            return [[cell.value for cell in row] for row in cells_at(text.partition("!")[2])]
        if text.startswith('"'):
            return "".join(piece.replace('""', '"') for piece in re.findall(r'"((?:[^"]|"")*)"', text))
        return (
            {"": None, "TRUE": True, "FALSE": False}.get(text) if text.isalpha() or not text else float(text)
        )

    def cells_at(address):
        return book[gallery.TABLE_SHEET][address if ":" in address else f"{address}:{address}"]

    def result(call):
        parts = re.findall(r'((?:"[^"]*"|[^",])*),', call[2] + ",") if call[2] else []
        rows = answer(registry.functions()[call[1]], [argument(part) for part in parts])
        if rows is None:
            return "#NAME?"
        return as_typed(rows) if len(rows) > 1 or len(rows[0]) > 1 else f"({as_typed(rows[0][0])})"

    for sheet in book:
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            cell.value = CALL.sub(result, cell.value)
    book.save(folder / "calculated.xlsx")
    excel = ExcelApplication.open(folder / "calculated.xlsx", with_vba=False)
    sheet = excel.sheet(1)
    marks = {name: sheet.value(row[1].coordinate) for name, row in listed(book).items()}
    return marks, sheet.value(gallery.PASSED), sheet.value("C4")


def test_every_function_is_listed_with_its_help(data):
    rows = listed(opened(data))
    assert rows.keys() == registry.functions().keys()
    for name, row in rows.items():
        summary = registry.functions()[name].summary
        assert summary.ko in row[6].value and summary.en in row[7].value
        assert row[2].data_type == "s"
        assert all(f"{name}(" in row[column].value and row[column].data_type == "f" for column in (1, 3))


def test_nothing_is_stored_as_passed(data):
    book = opened(data, stored=True)
    assert {row[1].value for row in listed(book).values()} == {gallery.NOT_RUN}
    counts = [next(book.defined_names[name].destinations) for name in (gallery.PASSED, gallery.EXAMPLES)]
    assert [book[sheet][cell].value for sheet, cell in counts] == [0, len(registry.functions())]


def test_every_example_passes_with_right_answers(data, tmp_path):
    marks, passed, overall = calculated(data, tmp_path, lambda f, arguments: evaluate(f, arguments).rows)
    assert [name for name, mark in marks.items() if mark != PASS] == []
    assert (passed, overall) == (len(registry.functions()), PASS)


def last_value_wrong(function, arguments):
    rows = evaluate(function, arguments).rows
    last = rows[-1][-1]
    rows[-1][-1] = (
        last + "x" if isinstance(last, str) else last + 3 * function.example.tolerance * abs(last) + 1e-9
    )
    return rows


@pytest.mark.parametrize("answer", [last_value_wrong, lambda *_: None], ids=["wrong", "no add-in"])
def test_no_example_passes_otherwise(data, tmp_path, answer):
    marks, passed, overall = calculated(data, tmp_path, answer)
    assert [name for name, mark in marks.items() if mark != FAIL] == []
    assert (passed, overall) == (0, FAIL)


def test_the_file_is_the_same_every_time_and_has_no_array_formula(data):
    assert gallery.gallery_bytes() == data
    formulas = [
        c.value for sheet in opened(data) for row in sheet.iter_rows() for c in row if c.data_type == "f"
    ]
    assert all(isinstance(formula, str) and len(formula) < 8192 for formula in formulas)
