"""Every committed workbook in real LibreOffice: its stored values, and what Run draws."""

import math
import re
import shutil
from pathlib import Path

import pytest

from xl_udfs import jobs, topics
from xl_udfs.book.files.xlsx_cells import XlsxCells

WORKBOOKS = Path(__file__).parents[2] / "workbooks"
PACKED = r"(?:[-+\dE?]{19};)+"  # a column of numbers as xl_column gives it


def unpacked(text):
    return [piece if "?" in piece else float(piece) for piece in text.split(";")[:-1]]


def stored(path):
    """Every sheet's rows of values."""
    file, sheets = XlsxCells(Path(path).read_bytes()), {}
    for sheet in file.sheets:
        rows = sheets[sheet] = []
        for row, column, value, _ in file.cells(sheet):
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [*[None] * (column - len(rows[row])), value]
    return sheets


def differences(in_calc, in_file, rel=1e-9):
    """The cells where Calc (None is an error) and a file (None is empty) differ."""

    def agree(got, want):
        if isinstance(got, float | int) and not isinstance(want, str):
            return math.isclose(got, want, rel_tol=rel, abs_tol=1e-9)
        if all(isinstance(text, str) and re.fullmatch(PACKED, text) for text in (got, want)):
            return all(agree(*pair) for pair in zip(unpacked(got), unpacked(want), strict=True))
        return got == want

    found = []
    for name, rows in in_file.items():
        expected = {(r, c): v for r, row in enumerate(rows) for c, v in enumerate(row) if v not in (None, "")}
        actual = {(r, c): v for r, row in enumerate(in_calc[name]) for c, v in enumerate(row) if v != ""}
        for place in sorted(expected.keys() | actual.keys()):
            if not agree(got := actual.get(place, ""), want := expected.get(place, "")):
                found.append((name, place, got, want))
    return found[:10]


def texts(sheets):
    return [value for rows in sheets.values() for row in rows for value in row if isinstance(value, str)]


def opened(office, kind, folder):
    path = shutil.copy(WORKBOOKS / f"{kind}.xlsx", folder)
    office.open(path)
    return path


def paste(office, name, rows, down=0, across=0):
    office.calculate_automatically(False)
    for row, line in enumerate(rows, down):
        for column, text in enumerate(line, across):
            office.type(name, str(text), row, column)
    office.calculate_automatically(True)


@pytest.mark.parametrize("kind", [topic.kind for topic in topics.TOPICS])
def test_stored_values_recalculate_and_run_draws_what_the_command_line_writes(office, kind, tmp_path):
    path = opened(office, kind, tmp_path)
    office.recalculate()
    assert differences(office.sheets(), stored(path)) == []

    drawings = office.drawings()
    office.type("language", "en")
    assert "O.K" not in texts(office.sheets())
    office.press("run")
    office.save(tmp_path / "saved.xlsx")
    jobs.save(jobs.calculate(jobs.load(tmp_path / "saved.xlsx")), tmp_path / "expected.xlsx")
    assert differences(office.sheets(), stored(tmp_path / "expected.xlsx")) == []
    assert office.drawings() == drawings
    assert office.undo_steps() == []
    office.save(tmp_path / "saved.ods", "calc8")
    assert (tmp_path / "saved.ods").stat().st_size < 20 * (tmp_path / "saved.xlsx").stat().st_size
