"""What a workbook declares: its sheets, their inputs, and the function that calculates."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from xl_udfs.book.inputs.entries import is_dash
from xl_udfs.book.rules import Rule
from xl_udfs.cells import Choice, Field, FilePath, Number, Scalar, Text, Words
from xl_udfs.cells.tables import REQUIRED

FORMAT = 1
# A defined name may not look like a cell, in A1 or R1C1 style.
_CELL_LIKE = re.compile(r"[a-z]{1,3}\d+|r\d*c\d*|[rc]\d*")


@dataclass(frozen=True, eq=False)
class Input:
    """A named input cell, or a column of an input table. A blank gives ``default``.

    So does a file saved before the input was added, so a new input needs one. ``preset`` is what a blank
    template has typed in. ``headings`` are other programs' words for a column, for a table that is pasted.
    """

    name: str
    spec: Scalar
    symbol: str = ""
    default: Any = REQUIRED
    note: Text | None = None
    preset: Any = None
    headings: tuple[str, ...] = ()
    wide: bool = False  # a column of sentences or formulas

    @cached_property
    def field(self) -> Field:
        return Field(self.name, self.spec, self.default)

    def parse(self, value: object, unit: str = "") -> Any:
        """What a cell means. A dash is a blank, unless it is the name or the choice that is asked for."""
        if is_dash(value) and (self.field.optional or isinstance(self.spec, Number)):
            value = value if isinstance(self.spec, Choice) and value in self.spec.options else None
        return self.field.parse(value, unit)


@dataclass(frozen=True, eq=False)
class InputTable:
    """Rows that the user may add to. One that is not ``live`` is too long to echo or to use in formulas."""

    name: str
    label: Text
    columns: tuple[Input, ...]
    min_rows: int = 1
    max_rows: int = 500
    live: bool = True
    note: Text | None = None


@dataclass(frozen=True, eq=False)
class Sheet:
    """A step. Inputs (a ``Text`` among them is a heading) come first, then either a table or results.

    Nothing lies below a table, so that a longer one can be pasted.
    """

    key: str
    title: Text
    inputs: tuple[Input | Text, ...] = ()
    table: InputTable | None = None

    @property
    def input_names(self) -> list[str]:
        return [item.name for item in (*self.inputs, self.table) if isinstance(item, Input | InputTable)]


class _Paragraphs(Words):
    def read(self, value: object, unit: str) -> str:
        lines = value.splitlines() if isinstance(value, str) else [value]
        return "\n".join(Words.read(self, line, unit) for line in lines).strip()


PROJECT_INPUTS = (
    Input("project", Words("Project", "과업명"), default=""),
    Input("prepared_by", Words("Prepared by", "작성"), default=""),
    Input("checked_by", Words("Checked by", "검토"), default=""),
    Input("approved_by", Words("Approved by", "승인"), default=""),
)
START = Sheet(
    "start",
    Text("Start", "시작"),
    (
        Text("Project", "과업 정보"),
        *PROJECT_INPUTS,
        Input("firm", Words("Firm", "회사명"), default=""),
        Input(
            "logo",
            FilePath("Logo file", "로고 파일"),
            default="",
            note=Text("PNG or JPEG, for the title block", "표제에 넣을 PNG 또는 JPEG 파일"),
        ),
        Input(
            "remarks",
            _Paragraphs("Remarks", "비고"),
            default="",
            note=Text(
                "printed on page one; Run clears what is typed on the calculation sheet itself",
                "첫 쪽에 인쇄됩니다. 계산서 시트에 직접 입력한 글은 [실행] 때 지워집니다",
            ),
        ),
        Input(
            "language",
            Choice(
                "Calculation sheet language",
                "계산서 언어",
                {"ko": ("한국어", "korean"), "en": ("영어", "english")},
            ),
            default="ko",
        ),
        Input(
            "sheet_detail",
            Choice("Calculation sheet detail", "계산서 분량", {"short": ("요약",), "full": ("상세", "전체")}),
            default="full",
            preset="short",
            note=Text(
                "short: conditions, governing checks and key figures; full: everything",
                "short(요약): 설계 조건, 지배 검토, 주요 그림. full(상세): 전체",
            ),
        ),
    ),
)
CLOSING = Sheet(
    "closing",
    Text("Open items", "미결 항목"),
    table=InputTable(
        "closed_items",
        Text("Open items that were checked elsewhere", "별도로 검토한 미결 항목"),
        (
            Input("item", Words("Open item", "미결 항목"), wide=True),
            Input("checked_in", Words("Where it is checked", "검토 근거"), wide=True),
        ),
        min_rows=0,
        max_rows=100,
        note=Text(
            "After Run, page one of the calculation sheet lists the rules that the program could not check. To close "
            "one, pick it here and say where it is checked. Your words are printed. A failing check cannot be closed.",
            "[실행]하면 프로그램이 검토하지 못한 규정이 계산서 첫 쪽에 나옵니다. 별도로 검토했다면 항목을 고르고 근거를 "
            "적으십시오. 적은 내용은 인쇄됩니다. 만족하지 않는 검토는 종결할 수 없습니다.",
        ),
    ),
)
_RESERVED = ("kind", "format", "folder", "refuse", "blame", "path", "check_unique")


@dataclass(frozen=True, eq=False)
class Book:
    kind: str
    title: Text
    steps: tuple[Sheet, ...]
    calculate: Callable[[Any, Any], None]  # (Inputs, Report)
    example: Path  # a TOML file of inputs
    rules: tuple[Rule, ...] = ()

    def __post_init__(self) -> None:
        names = [name for sheet in self.sheets for name in sheet.input_names]
        for name in names:
            taken = names.count(name) > 1 or name in _RESERVED or name.startswith(("xl_", "result_"))
            if taken or _CELL_LIKE.fullmatch(name) or not re.fullmatch(r"[a-z][a-z0-9_]*", name):
                raise NameError(f"{name} cannot name an input of {self.kind}")

    @property
    def sheets(self) -> tuple[Sheet, ...]:
        return (START, *self.steps, CLOSING)

    @cached_property
    def scalars(self) -> dict[str, Input]:
        return {i.name: i for sheet in self.sheets for i in sheet.inputs if isinstance(i, Input)}

    @cached_property
    def tables(self) -> dict[str, InputTable]:
        return {sheet.table.name: sheet.table for sheet in self.sheets if sheet.table}

    @cached_property
    def columns(self) -> dict[str, Input]:
        """By "table.column"."""
        return {
            f"{name}.{column.name}": column for name, table in self.tables.items() for column in table.columns
        }

    @property
    def contents(self) -> list[str]:
        """A workbook lists these, so that an input added later can be told from one that was lost."""
        return [*self.scalars, *self.tables, *self.columns]

    @cached_property
    def labels(self) -> dict[str, Text]:
        """What the sheet calls each input, table and column."""
        inputs = {name: item.spec.label for name, item in (self.scalars | self.columns).items()}
        return inputs | {name: table.label for name, table in self.tables.items()}

    def sheet_of(self, name: str) -> Sheet:
        return next(sheet for sheet in self.sheets if name in sheet.input_names)
