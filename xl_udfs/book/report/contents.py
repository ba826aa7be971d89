"""What a report prints, in short or in full. The calculation sheet and the PDF both set it out."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from xl_udfs.book.inputs.declaration import Input, InputTable
from xl_udfs.book.report.blocks import AnyBlock, Check, Heading, Line, Note, ResultTable
from xl_udfs.book.report.governing import Governing, Rival, behind, ratio_of
from xl_udfs.book.report.pages import Report
from xl_udfs.book.rules import OpenItem
from xl_udfs.book.terms.nodes import Item, Quantity, Term
from xl_udfs.cells import Text
from xl_udfs.cells.scalars import is_blank
from xl_udfs.cells.text import LANGUAGES

TITLE = Text("Calculation Sheet", "구 조 계 산 서")
SUMMARY, CONDITIONS = Text("Summary of verdicts", "검토 결과 요약"), Text("Design conditions", "설계 조건")
WARNINGS, REMARKS = Text("Warnings", "주의 사항"), Text("Remarks", "비고")
NOT_CHECKED = Text("Not checked here", "검토하지 않은 항목")
CHECK, CASE = Text("Check", "검토 항목"), Text("Governing case", "지배 조건")
RATIO, VERDICT = Text("Demand/capacity", "소요/허용"), Text("Verdict", "판정")
OVERALL, FOR_REFERENCE = Text("Overall", "종합 판정"), Text(" (for reference)", " (참고)")
SIGN = Text("Sign, date", "서명, 일자")
IN_SHORT = Text(
    "Short report: every check is listed above, and one of each step is worked through, the one that governed at Run.",
    "요약 계산서입니다. 모든 검토는 위 표에 있고, 실행 시점에 단계별로 지배한 검토의 계산 과정을 실었습니다.",
)
_SHORT_ROWS, _FEW_GIVEN_ROWS, _MOST_GIVEN_ROWS = 16, 12, 40


class Chapter(NamedTuple):
    title: Text
    blocks: list[AnyBlock]


class Items(NamedTuple):
    """Open or closed items, as a table of text."""

    title: Text
    heads: tuple[Text, ...]
    rows: list[tuple[Text | str, ...]]


class GivenTable(NamedTuple):
    """An input table. Where it is too long to print, ``left_out`` says so."""

    label: Text
    columns: list[tuple[Input, Quantity]]
    left_out: Text | None


def _unnumbered(title: Text) -> Text:
    return Text(*(re.sub(r"^\d\w* ", "", text) for text in title))


def _cited(name: Text, clause: Text | str) -> Text:
    cited = clause if isinstance(clause, Text) else Text(clause, clause)
    return Text(
        *(f"{name.get(each)} [{cited.get(each)}]" if clause else name.get(each) for each in LANGUAGES)
    )


def _sections(blocks: list[AnyBlock]) -> Iterator[list[AnyBlock]]:
    starts = [index for index, block in enumerate(blocks) if not index or isinstance(block, Heading)]
    return (blocks[start:end] for start, end in zip(starts, [*starts[1:], None], strict=False))


class Contents:
    def __init__(self, report: Report) -> None:
        self.report, self._governing = report, Governing(report.checks)
        self.is_short: bool = report.inputs["sheet_detail"].value == "short"
        self._whole: dict[ResultTable, ResultTable] = {}
        printed = [
            Chapter(_unnumbered(sheet.title), [block for block in page.blocks if block.printed])
            for sheet in report.book.steps
            if (page := report.pages.get(sheet))
        ]
        self.chapters = [c for c in (self._shortened(printed) if self.is_short else printed) if c.blocks]

    @property
    def items(self) -> list[Items]:
        def listed(title: Text, third: Text, items: list[OpenItem]) -> Items:
            heads = Text("Item", "항목"), Text("Clause", "조항"), third
            return Items(title, heads, [(i.name, i.clause, i.checked_in or i.reason) for i in items])

        report = self.report
        both = (
            listed(
                Text("Open items", "미결 항목"), Text("What would close it", "필요한 조치"), report.open_items
            ),
            listed(
                Text("Checked elsewhere", "별도 검토 항목"),
                Text("Where it is checked", "검토 근거"),
                report.closed_items,
            ),
        )
        return [each for each in both if each.rows]

    @property
    def not_checked(self) -> list[Text]:
        return [_cited(rule.name, rule.clause) for rule in self.report.out_of_scope]

    @property
    def conditions(self) -> list[tuple[Text, list[Input]]]:
        """The scalar inputs that the calculation used, by step."""
        inputs = self.report.inputs
        steps = (
            (_unnumbered(sheet.title), [i for i in sheet.inputs if isinstance(i, Input) and i.name in inputs])
            for sheet in self.report.book.steps
        )
        return [(title, used) for title, used in steps if used]

    @property
    def given_tables(self) -> list[GivenTable]:
        inputs = self.report.inputs
        return [
            self._given(t)
            for name, t in self.report.book.tables.items()
            if name in inputs and len(inputs[name])
        ]

    def _given(self, table: InputTable) -> GivenTable:
        rows = self.report.inputs[table.name]
        if table.live:
            most = _MOST_GIVEN_ROWS if self.is_short else table.max_rows
        else:
            most = _FEW_GIVEN_ROWS if self.is_short else _MOST_GIVEN_ROWS
        if len(rows) > most:
            count = f"{len(rows):,}"
            return GivenTable(
                table.label,
                [],
                Text(f"{count} rows, in the workbook.", f"{count}행. 통합 문서를 참조하십시오."),
            )
        pairs = zip(table.columns, rows.columns.values(), strict=True)
        return GivenTable(table.label, [(c, q) for c, q in pairs if not all(map(is_blank, q.current))], None)

    @property
    def sketch(self) -> list[AnyBlock]:
        """In short, if some of it is marked as key, only that."""
        blocks = [block for block in self.report.sketch.blocks if block.printed]
        return [block for block in blocks if block.key and self.is_short] or blocks

    def rivals(self, table: ResultTable) -> list[Rival]:
        table, report = self._whole.get(table, table), self.report
        sheets = [sheet for sheet, page in report.pages.items() if table in page.blocks]
        return self._governing.rivals(table, [check for sheet in sheets for check in report.checks_on(sheet)])

    def one_row(self, block: ResultTable | Check) -> bool:
        """Whether only the governing row is printed."""
        if isinstance(block, Check):
            return self.is_short and not block.key
        is_long = self.is_short and not block.key and len(block) > _SHORT_ROWS
        return is_long and self.rivals(block)[0].check is not None

    def _shortened(self, chapters: list[Chapter]) -> list[Chapter]:
        """The results; and with all that they are made from, each section's governing check and what is key."""
        sections = [(index, section) for index, c in enumerate(chapters) for section in _sections(c.blocks)]
        wanted = [quantity for block in self.sketch for quantity in _quantities(block)]
        for _, section in sections:
            checks = [block for block in section if isinstance(block, Check) and block.counts]
            worst = max(checks, key=lambda check: round(ratio_of(check), 10), default=None)
            wanted += [q for block in section if block.key or block is worst for q in _quantities(block)]
        results = (term.column if isinstance(term, Item) else term for term in self.report.results.values())
        needed = {*behind(wanted), *results}
        short = [Chapter(chapter.title, []) for chapter in chapters]
        for index, section in sections:
            kept = [part for block in section if (part := self._part(block, needed)) is not None]
            if any(block.key or not isinstance(block, Heading | Note) for block in kept):
                short[index].blocks.extend(kept)
        return short

    def _part(self, block: AnyBlock, needed: set[Term]) -> AnyBlock | None:
        if block.key or isinstance(block, Heading):
            return block
        if not isinstance(block, ResultTable):
            return block if needed.intersection(_quantities(block)) else None
        columns = [column for column in block.columns[1:] if column in needed]
        if not columns or (len(block) > _SHORT_ROWS and self.rivals(block)[0].check is None):
            return None
        part = replace(block, columns=[block.columns[0], *columns])
        self._whole[part] = block
        return part


def _quantities(block: AnyBlock) -> list[Quantity]:
    match block:
        case Line():
            return [block.quantity]
        case Check():
            return [block.ratio]
        case ResultTable():
            return block.columns
    return []
