"""Each example's PDF, read back. The expected figures are those of --json."""

import copy
import re
from dataclasses import replace
from functools import cache

import pytest

from tests.pdf.arithmetic import LookUp, agrees, text
from tests.pdf.reading import Read
from tests.pictures import pictures_of, texts, unreadable
from tests.workbooks import report_of
from xl_udfs import __version__, topics
from xl_udfs.book import pdf
from xl_udfs.book.pdf.editions import EDITIONS, editions
from xl_udfs.book.pictures import png
from xl_udfs.book.pictures.figure import Figure
from xl_udfs.book.pictures.scene import Scene

each_kind = pytest.mark.parametrize("kind", [topic.kind for topic in topics.TOPICS])


@cache
def example(kind):
    return report_of(kind, language="ko")


@each_kind
def test_page_one_has_the_verdict_and_the_ratios_of_json(kind):
    report = example(kind)
    read, summary = Read(pdf.typeset(pdf.document(report))), report.summary("ko")
    assert read.has("종합 판정" + {"OK": "O.K", "NG": "N.G"}[summary["verdict"]], page=0)
    for check in summary["checks"]:
        verdict = {"OK": "O.K", "NG": "N.G"}[check["verdict"]]
        row = f"{check['unit']} {check['ratio']:.3f} {verdict if check['counts'] else f'({verdict})'}"
        assert read.has(check["name"], page=0) and read.has(row, page=0), check["name"]
    assert len(read.pages) <= (3 if kind == "base_plate" else 10)
    assert any(title.endswith("설계 조건") for title in read.bookmarks) and read.has("목차")
    assert all(read.has(f"xl-udfs {__version__}", page) for page in range(len(read.pages)))
    assert read.has_every_glyph


@each_kind
def test_every_printed_formula_gives_its_printed_result(kind, monkeypatch):
    monkeypatch.setattr(Figure, "scene", lambda figure: Scene(1, 1))
    report = copy.copy(example(kind))
    monkeypatch.setattr(report.inputs["sheet_detail"], "current", "full")
    lines = [b for chapter in pdf.document(report)["chapters"] for b in chapter["blocks"] if b.get("numbers")]
    evaluated = 0
    for line in lines:
        try:
            assert agrees(line), text(["row", *line["numbers"]])
            evaluated += 1
        except LookUp as found:
            assert found.args[0][0] == "call" or line["result"][0] == "words", line["label"]
        assert not re.search(r"(?<![\d.])([1-6]000|1,000,000|1E9)\b(?! mm)", text(["row", *line["symbols"]]))
    assert evaluated >= 5


@each_kind
def test_no_english_is_left_in_a_korean_picture(kind):
    left = set()
    for picture in pictures_of(example(kind)):
        labels = texts(picture.scene())
        assert labels
        left |= {word for label in labels for word in re.findall("[A-Z]?[a-z]{3,}", label)}
    assert left <= {"hef", "max", "min", "rad"}


@each_kind
def test_no_word_of_a_picture_is_clipped_or_overwritten(kind):
    for picture in pictures_of(example(kind)):
        for language in ("ko", "en"):
            assert not unreadable(replace(picture, language=language).scene()), picture.title


@pytest.mark.parametrize("kind", ["lrb_bridge", "mat_foundation", "base_plate", "pile_frame"])
def test_a_picture_drawn_again_is_not_painted_again(kind, monkeypatch):
    fresh = [replace(picture).png for picture in pictures_of(example(kind))]
    monkeypatch.delattr(png, "aggdraw")
    assert fresh and [replace(picture).png for picture in pictures_of(example(kind))] == fresh


@each_kind
def test_every_standard_that_is_cited_has_its_edition(kind):
    cited = [name for name, _ in editions(example(kind))]
    assert cited and all(name.partition(" : ")[0] in EDITIONS for name in cited)
