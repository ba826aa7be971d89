"""A report as plain data, which report.typ sets. Every string in it is printed as it stands."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from xl_udfs import __version__
from xl_udfs.book.inputs.declaration import PROJECT_INPUTS, Input
from xl_udfs.book.pdf import maths
from xl_udfs.book.pdf.charts import chart_svg
from xl_udfs.book.pdf.editions import editions
from xl_udfs.book.pdf.mark import input_mark
from xl_udfs.book.pdf.symbols import symbol
from xl_udfs.book.pdf.tables import Column, column_of, figures, said, table
from xl_udfs.book.pictures.svg import svg
from xl_udfs.book.report import contents
from xl_udfs.book.report.blocks import (
    PICTURE_WIDTH,
    AnyBlock,
    Chart,
    Check,
    Heading,
    Line,
    Note,
    Picture,
    ResultTable,
)
from xl_udfs.book.report.governing import ratio_of
from xl_udfs.book.report.pages import FAIL, PASS, Report
from xl_udfs.book.terms.nodes import Quantity
from xl_udfs.book.terms.notation import in_symbols
from xl_udfs.cells import Choice, Language, Text
from xl_udfs.cells.scalars import is_blank

Document = dict[str, Any]
Block = dict[str, Any]

CONTENTS = Text("Contents", "목차")
_WHOLE_CHART, _HALF_CHART = (PICTURE_WIDTH, 5.4), (8.7, 5.8)  # cm
_EMPIRICAL = Text(
    "† An empirical formula: its figures go in as plain numbers, in the units shown.",
    "† 경험식: 표시된 단위로 나타낸 수치를 그대로 대입합니다.",
)


def _verdict(passed: bool, counts: bool = True) -> str:
    word = PASS if passed else FAIL
    return word if counts else f"({word})"


def document(report: Report) -> Document:
    return _Writer(report).document()


def not_run(faults: Sequence[str], language: Language) -> Document:
    """What stands in a book's summary for a file that was refused."""
    verdict = Text("Not run", "계산 불가").get(language)
    return {"title": "", "verdict": verdict, "ratio": "", "because": faults[0].splitlines()[0]}


class _Writer:
    def __init__(self, report: Report) -> None:
        self.report, self.language, self.contents = report, report.language, contents.Contents(report)

    def _say(self, text: Any) -> str:
        return "" if is_blank(text) else said(text, self.language)

    def document(self) -> Document:
        report, say = self.report, self._say
        chapters = [(title, blocks) for title, blocks in self._front() if blocks]
        front = len(chapters)
        chapters.append((contents.CONDITIONS, list(self._conditions())))
        chapters += [
            (chapter.title, list(self._blocks(chapter.blocks))) for chapter in self.contents.chapters
        ]
        has_empirical = any(block.get("empirical") for _, blocks in chapters for block in blocks)
        if not_checked := self.contents.not_checked:
            chapters.append((contents.NOT_CHECKED, [self._list(not_checked)]))
        return self._outcome() | {
            "language": self.language,
            "heading": say(contents.TITLE),
            "title": say(report.book.title),
            "firm": report.inputs["firm"].current,
            "logo": report.logo and {"png": list(report.logo.png), "width": report.logo.width},
            "people": [[say(item.spec.label), report.inputs[item.name].current] for item in PROJECT_INPUTS],
            "sign": say(contents.SIGN),
            "overall": say(contents.OVERALL),
            "contents": say(CONTENTS),
            "footer": f"xl-udfs {__version__}  ·  {say(Text('input mark', '입력 식별값'))} {input_mark(report)}",
            "footnote": say(_EMPIRICAL) * has_empirical,
            "front": front,
            "chapters": [{"title": say(title), "blocks": blocks} for title, blocks in chapters],
        }

    def _outcome(self) -> dict[str, str]:
        report, say = self.report, self._say
        worst = max((check for check in report.checks if check.counts), key=ratio_of, default=None)
        because = []
        if worst:
            case = say(worst.cases.at(worst.governing))
            because.append(say(worst.label) + f" ({case})" * bool(case))
        if failed := len(report.failed):
            because.append(say(Text(f"failing checks: {failed}", f"불만족 {failed}건")))
        if opened := len(report.open_items):
            because.append(say(Text(f"open items: {opened}", f"미결 {opened}건")))
        if not because:
            nothing = Text(
                "This report gives values, and checks nothing.", "계산값만 있고 판정할 검토는 없습니다."
            )
            return {"verdict": "–", "ratio": "", "because": say(nothing)}
        ratio = f"{ratio_of(worst):.3f}" if worst else ""
        largest = say(Text("largest ratio", "최대 검토비"))
        return {"verdict": report.verdict, "ratio": ratio, "largest": largest, "because": "; ".join(because)}

    def _front(self) -> Iterator[tuple[Text, list[Block]]]:
        """Open items come first, so that no list of checks can push them off page one."""
        report, say = self.report, self._say
        items = [(each.title, [self._items(each)]) for each in self.contents.items]
        yield from items[: bool(report.open_items)]
        if report.checks:
            note = [self._note(contents.IN_SHORT)] * self.contents.is_short
            yield contents.SUMMARY, [self._summary(report.checks), *note]
        yield from items[bool(report.open_items) :]
        yield contents.WARNINGS, [self._list(report.warnings)] * bool(report.warnings)
        remarks = say(report.inputs["remarks"].current)
        yield contents.REMARKS, [{"kind": "text", "text": remarks}] * bool(remarks)

    def _note(self, text: Text) -> Block:
        return {"kind": "note", "text": self._say(text)}

    def _list(self, texts: Sequence[Text]) -> Block:
        return {"kind": "list", "items": list(map(self._say, texts))}

    def _items(self, items: contents.Items) -> Block:
        pairs = zip(items.heads, zip(*items.rows, strict=True), strict=True)
        columns = [Column(self._say(head), list(map(self._say, texts)), "left") for head, texts in pairs]
        return table("", columns, widths=(120, 110, 260))

    def _summary(self, checks: list[Check]) -> Block:
        say = self._say

        def governing(quantity: str) -> list[str]:
            values = (getattr(check, quantity).at(check.governing) for check in checks)
            return [say(float(f"{value:.5g}") if abs(value) < 1e5 else round(value)) for value in values]

        labels = [say(check.label) + say(contents.FOR_REFERENCE) * (not check.counts) for check in checks]
        columns = [
            Column(say(contents.CHECK), labels, "left"),
            Column(say(contents.CASE), [say(check.cases.at(check.governing)) for check in checks]),
            Column(say(Text("Demand", "소요값")), governing("demand"), "right"),
            Column(say(Text("Capacity", "허용값")), governing("capacity"), "right"),
            Column(say(Text("Unit", "단위")), [check.demand.unit for check in checks]),
            Column(say(Text("Ratio", "검토비")), [f"{ratio_of(check):.3f}" for check in checks], "ratio"),
            Column(
                say(contents.VERDICT), [_verdict(check.passed, check.counts) for check in checks], "verdict"
            ),
            Column(say(Text("Clause", "조항")), [say(check.clause) for check in checks], "clause"),
        ]
        widths = [column.width for column in columns]
        widths[1], widths[-1] = min(widths[1], 100), min(widths[-1], 120)
        return table("", columns, widths=[width * 490 / sum(widths) for width in widths])

    def _given(self, item: Input, value: Any) -> str:
        if isinstance(item.spec, Choice) and self.language == "ko" and isinstance(value, str):
            value = item.spec.korean(value)
        return said(value, self.language)

    def _conditions(self) -> Iterator[Block]:
        say, inputs = self._say, self.report.inputs
        if cited := editions(self.report):
            listed = [[code, say(title)] for code, title in cited]
            yield {"kind": "standards", "title": say(Text("Standards", "적용 기준")), "rows": listed}
        for title, used in self.contents.conditions:
            rows = [
                [
                    say(i.spec.label),
                    symbol(i.symbol) if i.symbol else None,
                    f"{self._given(i, value)} {i.spec.unit}".strip(),
                ]
                for i in used
                if not is_blank(value := inputs[i.name].current)
            ]
            if rows:
                yield {"kind": "conditions", "title": say(title), "rows": rows}
        for given in self.contents.given_tables:
            if given.left_out:
                yield {"kind": "note", "text": f"{say(given.label)}: {say(given.left_out)}"}
            elif given.columns:
                columns = [
                    column_of(q, [self._given(i, v) for v in q.current], self.language)
                    for i, q in given.columns
                ]
                yield table(say(given.label), columns)
        yield from self._blocks(self.contents.sketch)

    def _blocks(self, blocks: list[AnyBlock]) -> Iterator[Block]:
        for is_chart, run in groupby(blocks, lambda block: isinstance(block, Chart)):
            if is_chart:
                yield from self._charts([block for block in run if isinstance(block, Chart)])
            else:
                yield from (part for block in run for part in self._block(block))

    def _charts(self, charts: list[Chart]) -> Iterator[Block]:
        """Side by side in twos."""
        for start in range(0, len(charts), 2):
            pair = charts[start : start + 2]
            size = _HALF_CHART if len(pair) == 2 else _WHOLE_CHART
            drawn = [[self._say(c.title), chart_svg(c, self.language, size)] for c in pair]
            yield {"kind": "figures", "figures": drawn}

    def _block(self, block: AnyBlock) -> Iterator[Block]:
        match block:
            case Heading():
                yield {"kind": "heading", "text": self._say(block.text)}
            case Note():
                yield self._note(block.text)
            case Line() if not is_blank(block.quantity.current):  # a blank one does not apply
                yield self._line(block.quantity)
            case ResultTable() if len(block):
                yield from self._table(block)
            case Check():
                yield from self._check(block)
            case Picture():
                yield {"kind": "figures", "figures": [[self._say(block.title), svg(block.scene())]]}

    def _line(self, quantity: Quantity, row: int = 0) -> Block:
        about = {"kind": "line", "label": self._say(quantity.label), "clause": self._say(quantity.clause)}
        return about | maths.worked(quantity, row, self.language)

    def _columns(self, quantities: Sequence[Quantity], rows: Sequence[int]) -> list[Column]:
        return [column_of(q, figures(q, rows, self.language), self.language) for q in quantities]

    def _table(self, block: ResultTable) -> Iterator[Block]:
        """Each formula is worked through for the governing row, which is shaded in the table that follows."""
        say, row, one_row = self._say, self.contents.rivals(block)[0].lead.row, self.contents.one_row(block)
        title, name = say(block.title), say(first := block.columns[0].at(row))
        if isinstance(first, int | float):
            name = f"{say(block.columns[0].label)} {name} {block.columns[0].unit}".strip()
        worked = [column for column in block.columns if in_symbols(column, self.language)]
        if len(block) > 1 and (worked or one_row):
            title += say(
                Text(f": worked for {name}", f": {name} 기준")
                if worked
                else Text(f": the governing row of {len(block)}", f": {len(block)}행 중 지배 행")
            )
        if worked:
            yield {"kind": "caption", "text": title}
            yield from (self._line(column, row) for column in worked if not is_blank(column.at(row)))
        columns = self._columns(block.columns, [row] if one_row else range(len(block)))
        is_marked = worked and not one_row and len(block) > 1
        yield table("" if worked else title, columns, row if is_marked else None)

    def _check(self, check: Check) -> Iterator[Block]:
        say, row, ratios = self._say, check.governing, check.ratio.current
        sides = [
            {"symbol": symbol(q.symbol) if q.symbol else None, "value": maths.number(q.at(row), q.unit)}
            for q in (check.demand, check.capacity)
        ]
        case = say(check.cases.at(row))
        yield {
            "kind": "check",
            "label": say(check.label) + f" ({case})" * bool(case),
            "clause": say(check.clause),
            "sides": sides,
            "sign": "≤" if check.passed else ">",
            "ratio": f"{ratios[row]:.3f}",
            "verdict": _verdict(check.passed, check.counts),
        }
        if len(ratios) > 1 and not self.contents.one_row(check):
            columns = self._columns(
                (check.cases, check.demand, check.capacity, check.ratio), range(len(ratios))
            )
            verdicts = [_verdict(ratio <= 1, check.counts) for ratio in ratios]
            yield table("", [*columns, Column(say(contents.VERDICT), verdicts, "verdict")], row)
