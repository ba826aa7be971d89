"""Inputs as a TOML file."""

import codecs
import datetime
import difflib
import re
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import tomlkit

from xl_udfs.book.faults import Fault, Faults, Place
from xl_udfs.book.files.disk import MAX_FILE_BYTES, check_format
from xl_udfs.book.inputs.declaration import FORMAT, Book, Input, InputTable
from xl_udfs.book.inputs.entries import Beside, Entries, Entry, TableEntries, is_dash
from xl_udfs.book.inputs.reading import read_values
from xl_udfs.cells import FilePath, Number, Text, Words
from xl_udfs.cells.files import read_bytes
from xl_udfs.cells.scalars import is_blank, split_number


def _decoded(data: bytes) -> str:
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if wide else ("utf-8-sig", "cp949"):
        try:
            return re.sub(r"\r\n?", "\n", data.decode(encoding)).rstrip("\x1a")
        except UnicodeDecodeError:
            continue
    raise Faults.one(
        "the file is not text in UTF-8, UTF-16 or CP949", "UTF-8, UTF-16, CP949 텍스트 파일이 아닙니다"
    )


def unknown_input(name: str, known: list[str], place: Place) -> Fault:
    near = "".join(f" ({match}?)" for match in difflib.get_close_matches(name, known, 1))
    return Fault(Text(f"there is no such input{near}", f"없는 입력 항목입니다{near}"), name, place)


def _entry(value: Any, place: Place, spec: object = None) -> Entry:
    if isinstance(value, datetime.date) and isinstance(spec, Words) and not isinstance(spec, FilePath):
        return Entry(str(value), place)
    if isinstance(value, int | float | str):
        fits_a_cell = isinstance(value, str) or abs(value) < 1e300
        return Entry(value if fits_a_cell else str(value)[:20] + "…", place)
    return Entry(None, place, Text("must be one number or text", "숫자나 문자 하나여야 합니다"))


def read_toml(path: Path, book_of: Callable[[str], Book]) -> Entries:
    text = _decoded(read_bytes(path, MAX_FILE_BYTES))
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise Faults.one(f"this is not valid TOML: {error}", f"올바른 TOML이 아닙니다: {error}") from None
    if not isinstance(document.get("kind"), str):
        raise Faults.one('the line kind = "..." is missing', 'kind = "..." 줄이 없습니다')
    book = book_of(document.pop("kind"))
    check_format(document.pop("format", FORMAT), FORMAT)
    entries = Entries(book.kind, path.resolve().parent)
    lines = {
        line.partition("=")[0].strip(" \t[]"): n for n, line in reversed(list(enumerate(text.split("\n"), 1)))
    }
    for name, value in document.items():
        place = Place("", f"line {lines[name]}" if name in lines else "")
        if name in book.tables:
            try:
                entries.tables[name] = _table(book.tables[name], value, place)
            except Faults as faults:
                entries.faults += faults.faults
        elif name not in book.scalars:
            entries.faults.append(unknown_input(name, [*book.scalars, *book.tables], place))
        else:
            entries.scalars[name] = _entry(value, place)
            _part_unit(book.scalars[name], entries)
    return entries


def _part_unit(declared: Input, entries: Entries) -> None:
    """ "20 cm" becomes 20 in the value's cell and cm in the unit's."""
    entry = entries.scalars[declared.name]
    parts = split_number(entry.value) if isinstance(entry.value, str) else None
    if isinstance(declared.spec, Number) and parts and parts[1] not in ("", "%"):
        entries.scalars[declared.name] = entry._replace(value=parts[0])
        entries.units[declared.name] = entry._replace(value=parts[1])


def _table(table: InputTable, value: Any, place: Place) -> TableEntries:
    def refuse(en: str, ko: str) -> Faults:
        return Faults([Fault(Text(en, ko), table.name, place)])

    known = [column.name for column in table.columns]
    parts = value if isinstance(value, dict) else {}
    if stray := sorted(set(parts) - {"columns", "units", "rows", "beside"}):
        raise refuse(
            f"{stray[0]} does not belong in a table; single inputs go above the first table",
            f"{stray[0]}: 표에 올 수 없습니다. 단일 입력은 첫 표보다 위에 적으십시오",
        )
    names, units, rows = parts.get("columns", known), parts.get("units"), parts.get("rows")
    if not (isinstance(names, list) and isinstance(rows, list)) or len(set(map(str, names))) < len(names):
        raise refuse(
            "needs a list of different columns and a list of rows",
            "columns(중복 없이)와 rows 목록이 필요합니다",
        )
    if unknown := [name for name in names if name not in known]:
        raise refuse(
            f"has no column {unknown[0]}: {', '.join(known)}",
            f"{unknown[0]} 열은 없습니다: {', '.join(known)}",
        )
    for label, row in (
        ("units", names if units is None else units),
        *((f"row {n}", r) for n, r in enumerate(rows, 1)),
    ):
        if not isinstance(row, list) or len(row) != len(names):
            raise refuse(f"{label} must have {len(names)} values", f"{label}: 값이 {len(names)}개여야 합니다")
    read = [
        {
            c.name: _entry(
                row[names.index(c.name)] if c.name in names else "", Place("", f"row {number}"), c.spec
            )
            for c in table.columns
        }
        for number, row in enumerate(rows, 1)
        if not all(is_blank(cell) or is_dash(cell) for cell in row)
    ]
    stated = {name: _entry(unit, Place("", "units")) for name, unit in zip(names, units or (), strict=False)}
    beside = parts.get("beside", [])
    if not (
        isinstance(beside, list) and all(isinstance(column, list) and len(column) > 1 for column in beside)
    ):
        raise refuse(
            "beside must list columns, each as its heading, its unit and its values",
            "beside에는 열마다 머리글, 단위, 값을 차례로 적어야 합니다",
        )
    others = ([_entry(cell, place) for cell in column] for column in beside)
    return TableEntries(
        stated, read, place, [Beside(heading, unit, cells) for heading, unit, *cells in others]
    )


def _item(value: Any) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    return tomlkit.item(value if isinstance(value, int | float) else str(value or "")).as_string()


def toml_text(book: Book, entries: Entries) -> str:
    """The entries as typed, in their own units, with each label as a comment."""
    lines = [f"# xl-udfs: {book.title.both}", f"kind = {_item(book.kind)}", f"format = {FORMAT}", ""]
    for name, declared in book.scalars.items():
        value, unit = entries.scalars.get(name, Entry()).value, entries.units.get(name, Entry()).value
        if name in entries.units:
            faults: list[Fault] = []
            read_values(declared, name, [], entries.units[name], faults)
            if faults:  # written without its unit, the number would be read in the conventional one
                raise Faults(faults).labelled(book.labels)
        parts = split_number(str(value))
        if unit not in (None, "", "-", declared.spec.unit) and parts and not parts[1]:
            value = f"{_item(parts[0])} {unit}"
        note = f" ({declared.spec.unit})" if declared.spec.unit else ""
        lines.append(f"{name} = {_item(value)}  # {declared.spec.label.both}{note}")
    for name, table in book.tables.items():
        rows = entries.tables.get(name, TableEntries({}, []))
        units = [rows.units.get(c.name, Entry(c.spec.unit)).value for c in table.columns]
        lines += [
            "",
            f"[{name}]  # {table.label.both}",
            f"columns = [{', '.join(_item(column.name) for column in table.columns)}]",
            f"units = [{', '.join(_item('' if unit == '-' else unit) for unit in units)}]",
            "rows = [",
            *(f"  [{', '.join(_item(row[c.name].value) for c in table.columns)}]," for row in rows.rows),
            "]",
        ]
        if rows.beside:
            others = ((column.heading, column.unit, *column.values) for column in rows.beside)
            lines += [
                "beside = [",
                *(f"  [{', '.join(_item(c.value) for c in cells)}]," for cells in others),
                "]",
            ]
    return "\n".join(lines) + "\n"
