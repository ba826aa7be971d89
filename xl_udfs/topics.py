"""The list of topics, and the way to their workbooks."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from xl_udfs.cells import REGISTRY, BadValue, CellFunction, Text
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import quoted

if TYPE_CHECKING:
    from xl_udfs.book import Book


class Button(NamedTuple):
    """A topic's own toolbar button, which sets inputs and then runs."""

    key: str
    label: Text
    sets: Mapping[str, str]


class Example(NamedTuple):
    """One more filled template, in the file example_KEY.toml beside the workbook's own."""

    key: str
    label: Text


class Topic(NamedTuple):
    package: str
    kind: str
    title: Text
    buttons: tuple[Button, ...] = ()
    examples: tuple[Example, ...] = ()


TOPICS = (
    Topic(
        "lrb",
        "lrb_bridge",
        Text("Bridge isolation", "교량 면진"),
        (Button("optimise", Text("Optimise", "최적화"), {"design": "optimised"}),),
    ),
    Topic("mat", "mat_foundation", Text("Mat foundation", "전면기초")),
    Topic(
        "base_plate",
        "base_plate",
        Text("Base plate", "베이스 플레이트"),
        examples=(
            Example("job", Text("an ordinary base", "실무 예제")),
            Example("schedule", Text("a schedule of types", "일람표 예제")),
        ),
    ),
    Topic("concrete", "concrete", Text("Concrete", "콘크리트")),
    Topic("ground_motion", "ground_motion", Text("Ground motion", "지반운동")),
    Topic("pile_frame", "pile_frame", Text("Frame on piles", "말뚝기초 골조")),
)
GENERAL = Text("Workbook tools", "통합 문서 도구")


def function(name: str) -> CellFunction | None:
    """One of the topics' cell functions. They load only until it is found, so that the first formula is quick."""
    for topic in TOPICS:
        if name not in REGISTRY:
            import_module(f"xl_udfs.{topic.package}")
    return REGISTRY.get(name)


@cache
def book(kind: str) -> "Book":
    """The workbook of a kind. A file names its kind, so only a kind in the list is ever imported."""
    found: Book = import_module(f"xl_udfs.{find(kind).package}.workbook").BOOK
    return found


def find(kind: str) -> Topic:
    for topic in TOPICS:
        if folded(kind) in map(folded, (topic.kind, topic.package)):
            return topic
    kinds = ", ".join(topic.kind for topic in TOPICS)
    raise BadValue(
        f"{quoted(kind)} is not a kind of workbook: {kinds}", f"{quoted(kind)}: 없는 종류입니다: {kinds}"
    )


def examples(kind: str) -> list[str]:
    """The keys of a kind's further examples."""
    return [each.key for topic in TOPICS if topic.kind == kind for each in topic.examples]


def category(function: CellFunction) -> Text:
    return next((topic.title for topic in TOPICS if topic.package == function.package), GENERAL)
