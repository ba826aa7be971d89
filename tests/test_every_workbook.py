"""What must hold of every workbook: as committed, as saved by people, and as saved by earlier releases."""

import io
import re
import zipfile
from functools import cache
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from PIL import Image

from scripts.generate import template
from tests.hosts.test_calc_workbooks import PACKED, differences, stored
from tests.saved import WORKBOOKS, Edited
from tests.workbooks import entries_of
from xl_udfs import jobs, registry, topics
from xl_udfs.book import Faults, Inputs
from xl_udfs.book.files.toml_file import toml_text
from xl_udfs.book.inputs.headings import heading_of
from xl_udfs.book.terms.formulas import as_cell
from xl_udfs.cells import Number, convert
from xl_udfs.cells.units import alternatives
from xl_udfs.kept import forget

KINDS = [topic.kind for topic in topics.TOPICS]
each_kind = pytest.mark.parametrize("kind", KINDS)
TEMPLATES = [(kind, key) for kind in jobs.KINDS for key in ("", *topics.examples(kind))]
FIXTURES = Path(__file__).with_name("format_1")


def values_of(entries):
    book = topics.book(entries.kind)
    inputs = Inputs(book, entries)
    values = {name: as_cell(inputs[name].current) for name in book.scalars}
    for table in book.tables:
        for column in inputs[table].columns.values():
            values |= {f"{column.name}[{row}]": as_cell(value) for row, value in enumerate(column.current)}
    return {
        name: pytest.approx(value, rel=1e-12) if isinstance(value, float) else value
        for name, value in values.items()
    }


@cache
def clean(kind):
    return values_of(jobs.example(kind))


def same_inputs(path, kind):
    return {
        name: getattr(value, "expected", value) for name, value in values_of(jobs.load(path)).items()
    } == clean(kind)


@pytest.mark.parametrize(("kind", "key"), TEMPLATES)
def test_new_calculates_nothing(kind, key, tmp_path, monkeypatch):
    monkeypatch.setattr(jobs, "Report", None)
    jobs.new(kind, tmp_path / "new.xlsx", key=key)
    name = f"{kind}_{key}" if key else kind
    assert (tmp_path / "new.xlsx").read_bytes() == (WORKBOOKS / f"{name}.xlsx").read_bytes()


def apart(xml):
    """A part without its stored values and without the numbers that its formulas hold, and those numbers."""
    numbers = []

    def take(number):
        numbers.append(float(number[0]))
        return ""

    def without_numbers(formula):
        return re.sub(r"(?<![\w$.])-?\d+\.?\d*(?:[Ee][-+]?\d+)?", take, formula[0])

    text = re.sub(rf"v>(?:[-+.\dEe]+|{PACKED})<", "", xml.decode())
    return re.sub("<f>[^<]*", without_numbers, text), numbers


@cache
def calculated_afresh(kind, key):
    forget()
    return template(kind, key)


@pytest.mark.parametrize(("kind", "key"), TEMPLATES)
def test_a_second_run_writes_the_same_file(kind, key):
    """Its formulas too: a kept result must not hide which inputs take the verdict down."""
    assert calculated_afresh(kind, key) == template(kind, key)


@pytest.mark.parametrize(("kind", "key"), TEMPLATES)
def test_the_workbook_that_new_copies_is_the_calculated_one(kind, key, tmp_path):
    """If this fails, run scripts/generate.py. Numbers and pictures may differ by what other libraries round."""
    committed, fresh = jobs.finished(kind, key), tmp_path / "fresh.xlsx"
    fresh.write_bytes(calculated_afresh(kind, key))
    values = {
        name: [["" if cell is None else cell for cell in row] for row in rows]
        for name, rows in stored(committed).items()
    }
    assert differences(values, stored(fresh), rel=1e-5) == []
    with zipfile.ZipFile(committed) as old, zipfile.ZipFile(fresh) as new:
        assert old.namelist() == new.namelist()
        for part in old.namelist():
            if part.endswith(".png"):
                a, b = (
                    np.asarray(Image.open(io.BytesIO(z.read(part))).convert("L").resize((100, 50)), float)
                    for z in (old, new)
                )
                assert abs(a - b).mean() < 4, part
            else:
                (frame, numbers), (new_frame, new_numbers) = (apart(z.read(part)) for z in (old, new))
                assert frame == new_frame, part
                assert np.allclose(numbers, new_numbers, rtol=1e-6, atol=1e-9), part


@each_kind
def test_a_workbook_as_people_save_it_gives_the_same_inputs(kind, tmp_path):
    book, edited = topics.book(kind), Edited(kind)

    def retyped(cell, declared, unit, style):
        if isinstance(cell.value, str):
            cell.value = f"  {cell.value} "
        elif isinstance(declared.spec, Number) and cell.value is not None:
            other = alternatives(declared.spec.unit)[-1]
            with_unit = f"{convert(cell.value, unit, other)!r} {other.strip('-')}"
            cell.value = (with_unit, f" {cell.value:,} ", str(cell.value).translate(FULL_WIDTH))[style % 3]

    for index, (name, declared) in enumerate(book.scalars.items()):
        retyped(edited.cell(name), declared, edited.cell(name, across=1).value, index)
    for name, table in book.tables.items():
        for across, declared in enumerate(table.columns):
            for down in range(2, 6):
                retyped(edited.cell(name, down, across), declared, edited.cell(name, 1, across).value, down)
        sheet, (left, top, right, _) = edited.area(name)
        for row in sheet.iter_rows(min_row=top, min_col=left, max_col=right):
            row[0].value, row[-1].value = row[-1].value, row[0].value
        edited.insert(sheet, row=top + 3)
        edited.insert(sheet, column=left + 1)
        edited.cell(name, 0, 1).value, edited.cell(name, 2, 1).value = (
            "비고",
            "a note" if len(table.columns) > 1 else None,
        )
        edited.insert(sheet, row=top)
        edited.cell(name, -1).value = "표 1. 제목"
    for index, sheet in enumerate(list(edited.workbook)):
        if index < len(book.sheets):
            edited.insert(sheet, row=2)
            edited.insert(sheet, column=1)
        edited.rename(sheet, f"내 시트's {index}")
        edited.workbook.move_sheet(sheet, -index)
    edited.as_from_another_pc(registry.functions())
    assert same_inputs(edited.save(tmp_path / "한강 교량 (최종).xlsx"), kind)


FULL_WIDTH = {code: code + 0xFEE0 for code in map(ord, "0123456789.")}


@each_kind
def test_a_pasted_table_longer_than_the_template_is_read_whole(kind, tmp_path):
    edited, entries = Edited(kind), jobs.example(kind)
    counts = {
        name: min(table.max_rows, len(entries.tables[name].rows) + 40)
        for name, table in topics.book(kind).tables.items()
        if entries.tables.get(name) and entries.tables[name].rows
    }
    for name, count in counts.items():
        for across in range(len(topics.book(kind).tables[name].columns)):
            for down in range(3, count + 2):
                edited.cell(name, down, across).value = edited.cell(name, 2, across).value
    tables = jobs.load(edited.save(tmp_path / "long.xlsx")).tables
    assert counts
    assert {name: len(tables[name].rows) for name in counts} == counts


@each_kind
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp949"])
def test_toml_in_any_usual_encoding(kind, encoding, tmp_path):
    text = toml_text(topics.book(kind), jobs.load(WORKBOOKS / f"{kind}.xlsx")).replace("\n", "\r\n")
    path = tmp_path / "입력 자료.TOML"
    # Notepad turns what CP949 lacks into "?". That may only ever touch comments.
    path.write_bytes(text.encode(encoding, errors="replace"))
    assert same_inputs(path, kind)


@each_kind
def test_inputs_saved_in_format_1_still_open(kind):
    """Never regenerate these files. tests/released/ runs them."""
    from_workbook, from_toml = (
        values_of(jobs.load(FIXTURES / f"{kind}.{suffix}")) for suffix in ("xlsx", "toml")
    )
    assert {name: getattr(value, "expected", value) for name, value in from_workbook.items()} == from_toml


@each_kind
def test_every_bad_input_is_named_by_sheet_and_cell(kind, tmp_path):
    edited, expected = Edited(kind), []
    for name, declared in topics.book(kind).scalars.items():
        if isinstance(declared.spec, Number):
            cell = edited.cell(name)
            cell.value = ("많음", True, "=1+1", "#N/A", "3 kg/s")[len(expected) % 5]
            expected.append((cell.parent.title, cell.coordinate))
    with pytest.raises(Faults) as refusal:
        jobs.calculate(jobs.load(edited.save(tmp_path / "bad.xlsx")))
    assert [tuple(fault.place) for fault in refusal.value.faults] == expected


@each_kind
def test_headings_tell_a_table_s_columns_apart(kind):
    for table in topics.book(kind).tables.values():
        assert len({heading_of(column) for column in table.columns}) == len(table.columns)


@pytest.mark.parametrize(
    "text", ["=1+1", '{=HYPERLINK("x")}', "<r>&amp;</r>", "http://example.org", "{1} $x_1$ &P"]
)
def test_a_user_s_text_stays_text(text, tmp_path):
    supports = [
        row | {"name": f"{text}{n}"}
        for n, row in enumerate(
            Inputs(topics.book("lrb_bridge"), jobs.example("lrb_bridge")).supports.records
        )
    ]
    entries = entries_of(
        "lrb_bridge", project=text, supports=supports, overrides=[], time_history="when required"
    )
    jobs.save(jobs.calculate(entries), tmp_path / "text.xlsx")
    assert jobs.load(tmp_path / "text.xlsx").scalars["project"].value == text
    cells = [
        cell
        for sheet in openpyxl.load_workbook(tmp_path / "text.xlsx", read_only=True)
        for row in sheet.rows
        for cell in row
    ]
    assert not any(text in str(cell.value) for cell in cells if cell.data_type == "f" and text != "=1+1")
    assert not any(cell.data_type == "f" and cell.value.startswith("=1+1") for cell in cells)
