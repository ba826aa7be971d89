"""Runs Typst. Its only source is report.typ; a document reaches it as JSON, which is never evaluated."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import typst

from xl_udfs import __version__
from xl_udfs.book.pdf.document import CONTENTS, Document
from xl_udfs.book.pdf.tables import Column, table
from xl_udfs.book.pictures import fonts
from xl_udfs.book.report import contents
from xl_udfs.book.report.pages import FAIL, INCOMPLETE, PASS
from xl_udfs.cells import Language, Text

_TEMPLATE = Path(__file__).with_name("report.typ")


def typeset(document: Document) -> bytes:
    return _compiled({"title": document["title"], "cover": None, "reports": [document]})


def bound(named: Sequence[tuple[str, Document]], language: Language) -> bytes:
    """Several reports under one summary of verdicts and one table of contents."""
    documents = [document | {"name": name} for name, document in named]

    def column(head: Text, key: str, align: str) -> Column:
        return Column(head.get(language), [document[key] for document in documents], align)

    columns = [
        column(Text("File", "파일"), "name", "left"),
        column(Text("Calculation", "계산서"), "title", "left"),
        column(Text("Governing check", "지배 검토"), "because", "left"),
        column(Text("Ratio", "검토비"), "ratio", "ratio"),
        column(contents.VERDICT, "verdict", "verdict"),
    ]
    reports = [document for document in documents if "chapters" in document]
    verdicts = {document["verdict"] for document in documents} - {"–"}
    overall = FAIL if FAIL in verdicts else INCOMPLETE if verdicts - {PASS} else PASS if verdicts else "–"
    count = len(documents)
    cover = {
        "language": language,
        "heading": contents.TITLE.get(language),
        "project": _common([report["people"][0][1] for report in reports]),
        "firm": _common([report["firm"] for report in reports]),
        "overall": contents.OVERALL.get(language),
        "verdict": overall,
        "ratio": "",
        "because": Text(f"{count} calculations", f"계산서 {count}건").get(language),
        "summary": table(contents.SUMMARY.get(language), columns, widths=(115, 115, 165, 40, 60)),
        "contents": CONTENTS.get(language),
        "footer": f"xl-udfs {__version__}",
    }
    return _compiled({"title": contents.TITLE.get(language), "cover": cover, "reports": reports})


def _common(texts: list[str]) -> str:
    return texts[0] if len(set(texts)) == 1 else ""


def _printable(data: Any) -> Any:
    if isinstance(data, str):
        return fonts.printable(data)
    if isinstance(data, dict):
        return {key: _printable(value) for key, value in data.items()}
    return list(map(_printable, data)) if isinstance(data, list | tuple) else data


def _compiled(data: dict[str, Any]) -> bytes:
    text = json.dumps(_printable(data), ensure_ascii=False)
    # The machine's own fonts are searched only for a letter that ours lack.
    found: Any = typst.Fonts(not all(map(fonts.family_of, set(text))), True, fonts.folders())
    source: Any = _TEMPLATE
    pdf = typst.compile(source, font_paths=found, sys_inputs={"data": text}, pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf
