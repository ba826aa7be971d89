"""Whole jobs on files, shared by the command line and the spreadsheet buttons."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from xl_udfs import dxf, topics
from xl_udfs.book import Book, Faults, Inputs, Report
from xl_udfs.book.faults import Fault, Place
from xl_udfs.book.files.disk import write_whole
from xl_udfs.book.files.toml_file import read_toml, toml_text, unknown_input
from xl_udfs.book.files.xlsx_reader import SavedWorkbook
from xl_udfs.book.files.xlsx_writer import unrun_workbook_bytes, workbook_bytes
from xl_udfs.book.inputs.entries import Entries, Entry, is_dash
from xl_udfs.book.inputs.example_data import example_warnings
from xl_udfs.book.report.pages import Progress
from xl_udfs.cells import FilePath, InputError, Text, Words
from xl_udfs.cells.scalars import is_blank, split_number
from xl_udfs.cells.text import quoted

GALLERY = "functions"
KINDS = (*(topic.kind for topic in topics.TOPICS), GALLERY)


class Companion(NamedTuple):
    """A file that a run can write as well as its workbook."""

    make: Callable[[Report], bytes]
    check: Callable[[Book, Path | None], None] = lambda book, path: None  # refuses before the calculation


@lru_cache(maxsize=1)  # a report that is also bound into a book draws its figures once
def pdf_document(report: Report) -> dict[str, Any]:
    from xl_udfs.book import pdf

    return pdf.document(report)


def _pdf_bytes(report: Report) -> bytes:
    from xl_udfs.book import pdf

    return pdf.typeset(pdf_document(report))


COMPANIONS = {"pdf": Companion(_pdf_bytes), "dxf": Companion(dxf.dxf_bytes, dxf.check_drawn)}  # by suffix


def is_toml(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def load(path: Path) -> Entries:
    try:
        return read_toml(path, topics.book) if is_toml(path) else SavedWorkbook(path, topics.book).entries
    except InputError as error:
        raise Faults([Fault(error.message)]) from None


def example(kind: str, key: str = "") -> Entries:
    """The workbook's own example, or with ``key`` one of its further ones."""
    book = topics.book(kind)
    return load(book.example.with_stem("example" + _ending(book.kind, key)))


def _ending(kind: str, key: str) -> str:
    """What tells an example's files from those of its kind's own."""
    if key and key not in (keys := topics.examples(kind)):
        known = ", ".join(keys) or "–"
        raise Faults.one(
            f"{kind} has no example {quoted(key)}; besides its own it has: {known}",
            f"{kind}에 {quoted(key)} 예제는 없습니다. 기본 예제 외: {known}",
        )
    return f"_{key}" if key else ""


def finished(kind: str, key: str = "") -> Path:
    """An example's workbook, calculated beforehand by scripts/generate.py."""
    kind = kind if kind == GALLERY else topics.find(kind).kind
    package = Path(__file__).parent
    # A wheel has them inside the package, and a checkout beside it.
    folder = package / "workbooks" if (package / "workbooks").is_dir() else package.parent / "workbooks"
    return folder / f"{kind}{_ending(kind, key)}.xlsx"


@cache
def _example_inputs(kind: str) -> list[Inputs]:
    return [Inputs(topics.book(kind), example(kind, key)) for key in ("", *topics.examples(kind))]


def blank(kind: str) -> Entries:
    book = topics.book(kind)
    return Entries(book.kind, None, {name: Entry(item.preset) for name, item in book.scalars.items()})


def typed(text: str) -> float | str:
    """What a cell would hold if this were typed into it."""
    parts = split_number(text)
    return parts[0] if parts and not parts[1] and abs(parts[0]) < 1e300 else text


def calculate(
    entries: Entries,
    settings: Mapping[str, str] | None = None,
    progress: Progress | None = None,
    folder: Path | None = None,
) -> Report:
    """Run a check. Each setting is typed over a scalar input, and so is in the unit of that input's cell.

    ``folder`` is where the result will be saved, if that is not where the entries came from.
    """
    book = topics.book(entries.kind)
    entries = replace(entries, scalars=dict(entries.scalars), faults=list(entries.faults))
    notes = []
    for name, text in (settings or {}).items():
        if name not in book.scalars:
            entries.faults.append(unknown_input(name, list(book.scalars), Place("", "--set")))
            continue
        spec, unit = book.scalars[name].spec, entries.units.get(name, Entry()).value
        value = text if isinstance(spec, Words) else typed(text)
        if (
            isinstance(spec, FilePath)
            and not is_blank(text)
            and not ((entries.folder or Path()) / text).exists()
        ):
            value = str(Path(text).resolve()) if Path(text).exists() else text
        garbled = re.search("[\ud800-\udfff]", text) and Text(
            "is not text in this system's encoding", "이 시스템의 인코딩으로 읽을 수 없는 문자입니다"
        )
        entries.scalars[name] = Entry(value, Place("", "--set"), garbled or None)
        if isinstance(value, float) and unit not in (None, "", "-", spec.unit):
            notes.append(
                Text(
                    f"{name} = {text} was read in {unit}, the unit of its cell.",
                    f"{name} = {text}: 셀의 단위인 {unit}(으)로 읽었습니다.",
                )
            )
    report = Report(book, moved(entries, folder or entries.folder), progress)
    for given in _example_inputs(book.kind):
        report.warnings += example_warnings(book, report.inputs, given)
    report.warnings += notes
    return report


def moved(entries: Entries, folder: Path | None) -> Entries:
    """The entries for a file in another folder (None: not saved yet), with their paths still right."""
    if folder == entries.folder or entries.folder is None:
        return entries
    book, old = topics.book(entries.kind), entries.folder

    def found(entry: Entry, spec: object) -> Entry:
        if (
            not isinstance(spec, FilePath)
            or not isinstance(entry.value, str)
            or is_blank(entry.value)
            or is_dash(entry.value)
        ):
            return entry
        path = old / spec.read(entry.value, "")
        return entry._replace(
            value=str(path.relative_to(folder) if folder and path.is_relative_to(folder) else path)
        )

    scalars = {name: found(entry, book.scalars[name].spec) for name, entry in entries.scalars.items()}
    tables = {
        name: replace(
            table,
            rows=[
                {c.name: found(row[c.name], c.spec) for c in book.tables[name].columns} for row in table.rows
            ],
        )
        for name, table in entries.tables.items()
    }
    return replace(entries, folder=folder, scalars=scalars, tables=tables)


def save(report: Report, path: Path, formulas: bool = True) -> None:
    write_whole(path, workbook_bytes(report, formulas))


def save_inputs(entries: Entries, path: Path) -> None:
    write_whole(path, toml_text(topics.book(entries.kind), moved(entries, path.resolve().parent)).encode())


def save_unrun(entries: Entries, path: Path, faults: Faults | None = None) -> None:
    """Inputs that need not be whole, as TOML or as a workbook with no results."""
    if is_toml(path):
        save_inputs(entries, path)
    else:
        write_whole(path, unrun_workbook_bytes(topics.book(entries.kind), entries, faults))


def new(kind: str, path: Path, is_blank_template: bool = False, key: str = "") -> None:
    """A template, blank or filled with an example, as a workbook or as TOML."""
    if is_toml(path) or (is_blank_template and kind != GALLERY):
        save_unrun(blank(kind) if is_blank_template else example(kind, key), path)
    else:
        write_whole(path, finished(kind, key).read_bytes())
