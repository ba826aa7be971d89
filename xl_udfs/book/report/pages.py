"""What a calculation produces: pages of lines, tables and checks, and the verdict."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from xl_udfs.book.faults import Fault, Faults
from xl_udfs.book.inputs.checked import Inputs
from xl_udfs.book.inputs.declaration import CLOSING, Book, Sheet
from xl_udfs.book.inputs.entries import Entries
from xl_udfs.book.pictures.figure import Figure
from xl_udfs.book.report.blocks import (
    AnyBlock,
    Chart,
    Check,
    Curve,
    Heading,
    Line,
    Note,
    Picture,
    ResultTable,
    defined,
)
from xl_udfs.book.report.logo import Logo, read_logo
from xl_udfs.book.rules import UNANSWERED, OpenItem, Rule, close, merged
from xl_udfs.book.terms.functions import check_ratio
from xl_udfs.book.terms.nodes import Quantity, Term, plain
from xl_udfs.book.terms.operations import call
from xl_udfs.cells import InputError, Language, Text
from xl_udfs.cells.text import quoted

Progress = Callable[[float, Text], None]
PASS, FAIL, INCOMPLETE = "O.K", "N.G", "미완 Incomplete"


class Page:
    """The results on one sheet. What is ``printed`` also goes on the calculation sheet."""

    def __init__(self, language: Language = "en") -> None:
        self.language = language
        self.blocks: list[AnyBlock] = []

    def key(self) -> None:
        """Keep the block that was placed last in the short report, with the lines that it is made from."""
        self.blocks[-1].key = True

    def heading(self, en: str, ko: str, *, printed: bool = True) -> None:
        self.blocks.append(Heading(Text(en, ko), printed))

    def note(self, en: str, ko: str, *, printed: bool = True) -> None:
        self.blocks.append(Note(Text(en, ko), printed))

    def line(
        self,
        symbol: str,
        en: str,
        ko: str,
        definition: Any,
        unit: str | None = None,
        *,
        clause: Text | str = "",
        digits: int | None = None,
        printed: bool = True,
    ) -> Quantity:
        """A live line if ``definition`` is a term; a solver's value if it is a number or text."""
        quantity = defined(symbol, Text(en, ko), definition, unit, clause, digits)
        if quantity.is_column:
            raise TypeError(f"{en} is a column; put it in a table")
        self.blocks.append(Line(quantity, printed))
        return quantity

    def table(self, en: str, ko: str, rows: Quantity | None = None, *, printed: bool = True) -> ResultTable:
        """A table, with the column ``rows`` as its first if one is given."""
        table = ResultTable(Text(en, ko), printed)
        if rows is not None:
            table.show(rows)
        self.blocks.append(table)
        return table

    def check(
        self,
        en: str,
        ko: str,
        demand: Quantity,
        capacity: Quantity | float,
        *,
        cases: Quantity | Sequence[str | Text] | str | Text = "",
        clause: Text | str = "",
        counts: bool = True,
        rule: Rule | None = None,
    ) -> Quantity:
        """Check demand ≤ capacity, once or for each of ``cases``. Returns the column of ratios.

        It answers ``rule``, and cites that rule's clause unless it is given a narrower one.
        """
        if isinstance(capacity, Quantity) and capacity.unit != demand.unit:
            raise TypeError(f"{en} compares {demand.unit!r} with {capacity.unit!r}")
        count = max(len(t.current) if isinstance(t, Term) and t.is_column else 1 for t in (demand, capacity))
        table = ResultTable(Text(en, ko))
        names = table.column("", "Case", "구분", [cases] * count if isinstance(cases, str | Text) else cases)
        asked = table.show(demand)
        if isinstance(capacity, Quantity):
            given = table.show(capacity)
        else:
            given = table.column("", "Limit", "한계값", capacity, demand.unit)
        # The ratio takes any one unit; the two were compared above.
        asked.unit = given.unit = ""
        ratio = table.column("", "Demand/capacity", "소요/허용", call(check_ratio, asked, given), digits=3)
        asked.unit = given.unit = demand.unit
        self.blocks.append(
            Check(
                names,
                asked,
                given,
                ratio,
                Text(en, ko),
                clause or (rule.clause if rule else ""),
                counts,
                rule,
            )
        )
        return ratio

    def chart(
        self,
        title: Text,
        x_label: Text,
        y_label: Text,
        curves: Sequence[Curve],
        *,
        bars: bool = False,
        log_x: bool = False,
        y_down: bool = False,
        y_min: float | None = None,
        printed: bool = True,
    ) -> None:
        """A native chart."""
        self.blocks.append(Chart(title, x_label, y_label, list(curves), bars, log_x, y_down, y_min, printed))

    def picture(
        self, en: str, ko: str, draw: Callable[[Figure], None], *, height: float = 8.0, printed: bool = True
    ) -> None:
        """A picture 17 cm wide that ``draw`` makes on a figure.

        Take each ``.value`` before this call: ``draw`` runs later, if at all.
        """
        self.blocks.append(Picture(Text(en, ko), draw, height, printed, self.language))


class Report:
    def __init__(self, book: Book, entries: Entries, progress: Progress | None = None) -> None:
        """Check the entries and calculate. Raises ``Faults``."""
        self.book, self.entries, self.inputs = book, entries, Inputs(book, entries)
        self.language: Language = self.inputs["language"].value
        self.progress: Progress = progress or (lambda fraction, doing: None)
        self.pages: dict[Sheet, Page] = {}
        self.sketch = Page(self.language)  # printed after the design conditions
        self.results: dict[str, Any] = {}
        self.warnings: list[Text] = []
        self.branches: list[Term] = []
        self._items: list[OpenItem] = []
        self._not_triggered: set[Rule] = set()
        try:
            self.logo = self._logo()
            book.calculate(self.inputs, self)
            self._note_unread_columns()
            self._settle()
        except InputError as error:
            raise Faults([Fault(error.message)]) from None
        except Faults as faults:
            raise faults.labelled(book.labels) from None

    def _logo(self) -> Logo | None:
        with self.inputs.blame(self.inputs["logo"]):
            return (
                read_logo(path, self.inputs.folder)
                if (path := self.inputs.path(self.inputs["logo"]))
                else None
            )

    def _note_unread_columns(self) -> None:
        for name, cells in self.entries.tables.items():
            en, ko = self.book.tables[name].label
            for heading, label in cells.guessed:
                self.warn(
                    f'In the table "{en}", the column {quoted(heading)} was read as "{label.en}", by its place.',
                    f'"{ko}" 표의 {quoted(heading)} 열을 위치에 따라 "{label.ko}"(으)로 읽었습니다.',
                )
            for column in (column for column in cells.beside if column.holds_numbers()):
                if not column.name:
                    self.warn(
                        f'Numbers with no heading stand beside the table "{en}". They were not read.',
                        f'"{ko}" 표 옆의 머리글 없는 숫자는 읽지 않았습니다.',
                    )
                    continue
                title = Text(
                    f"Unread column {column.name[:60]} ({en})", f"읽지 않은 열 {column.name[:60]} ({ko})"
                )
                reason = Text(
                    "No check uses these numbers. Give the column a heading that the table has, or remove it.",
                    "어느 검토에도 쓰이지 않은 숫자입니다. 표에 있는 머리글로 바꾸거나 열을 지우십시오.",
                )
                self._items.append(OpenItem(title, Text("input", "입력"), reason))

    def _settle(self) -> None:
        """Open what was left unanswered, and close what the engineer has checked."""
        counted = [check for check in self.checks if check.counts]
        checked = {check.rule for check in counted if check.rule}
        if undeclared := checked - set(self.book.rules):
            raise LookupError(f"{undeclared.pop().name.en} is not among the rules of {self.book.kind}")
        opened = {item.name for item in self._items}
        for rule in self.book.rules:
            if rule in self._not_triggered or rule in checked or rule.name in opened:
                continue
            if rule.answer in ("check", "open"):
                self.open_item(rule, *UNANSWERED)
        assert CLOSING.table
        rows = self.inputs[CLOSING.table.name]
        self.inputs.check_unique(rows.item)
        for row, where in enumerate(rows.checked_in.value):
            if not any(map(str.isalnum, where)):
                raise self.inputs.refuse(
                    rows.checked_in,
                    "must say where the item is checked",
                    "어디에서 검토했는지 적으십시오",
                    row,
                )
        failing = [c for c in counted if not c.passed]
        self._items, warnings = close(
            merged(self._items),
            dict(zip(rows.item.current, rows.checked_in.current, strict=True)),
            [*(c.label for c in failing), *(c.rule.name for c in failing if c.rule)],
        )
        self.warnings = list(dict.fromkeys(self.warnings + warnings))

    def page(self, sheet: Sheet) -> Page:
        if sheet.table:
            raise TypeError(f"{sheet.key} ends in an input table, so it cannot hold results")
        return self.pages.setdefault(sheet, Page(self.language))

    def result(self, name: str, value: Any) -> None:
        """A headline value for the summary and for JSON. A quantity brings its unit along."""
        if not re.fullmatch(r"[a-z][a-z0-9_]*", name):
            raise NameError(f"{name} cannot name a result")
        if isinstance(value, Term) and isinstance(value.current, Text):
            _ = value.value  # its cell holds both languages, so the result cannot follow it live
        self.results[name] = (
            value if isinstance(value, Term) else Quantity("", Text(name, name), plain(value))
        )

    def warn(self, en: str, ko: str) -> None:
        self.warnings.append(Text(en, ko))

    def holds(self, condition: Term) -> bool:
        """Test ``at_most(a, b)`` for an ``if``. Its inputs stay live until they turn the answer."""
        self.branches.append(condition)
        return bool(condition.current)

    def open_item(self, rule: Rule, en: str, ko: str) -> None:
        """The input triggers a rule that was not checked, or not in full. Say why, and what would close it."""
        if rule not in self.book.rules:
            raise LookupError(f"{rule.name.en} is not among the rules of {self.book.kind}")
        self._items.append(OpenItem(rule.name, rule.clause, Text(en, ko)))

    def not_triggered(self, *rules: Rule) -> None:
        """This input does not call for these rules."""
        self._not_triggered.update(rules)

    @property
    def open_items(self) -> list[OpenItem]:
        return [item for item in self._items if not item.checked_in]

    @property
    def closed_items(self) -> list[OpenItem]:
        return [item for item in self._items if item.checked_in]

    @property
    def out_of_scope(self) -> list[Rule]:
        return [r for r in self.book.rules if r.answer == "elsewhere" and r not in self._not_triggered]

    @property
    def checks(self) -> list[Check]:
        return [check for sheet in self.book.sheets for check in self.checks_on(sheet)]

    def checks_on(self, sheet: Sheet) -> list[Check]:
        return [block for block in self.pages.get(sheet, Page()).blocks if isinstance(block, Check)]

    @property
    def failed(self) -> list[Check]:
        return [check for check in self.checks if check.counts and not check.passed]

    @property
    def verdict(self) -> str:
        return FAIL if self.failed else INCOMPLETE if self.open_items else PASS

    @property
    def passed(self) -> bool:
        return self.verdict == PASS

    def summary(self, language: Language = "en") -> dict[str, Any]:
        """The outcome as plain data. Each check is given by its governing case."""

        def said(value: Any) -> Any:
            return value.get(language) if isinstance(value, Text) else value

        checks = [
            {
                "name": said(check.label),
                "case": said(check.cases.at(check.governing)),
                "demand": check.demand.at(check.governing),
                "capacity": check.capacity.at(check.governing),
                "unit": check.demand.unit,
                "ratio": check.ratio.at(check.governing),
                "verdict": "OK" if check.passed else "NG",
                "counts": check.counts,
                "clause": said(check.clause),
            }
            for check in self.checks
        ]
        return {
            "verdict": "OK" if self.passed else "NG",
            "results": {name: said(term.current) for name, term in self.results.items()},
            "units": {name: term.unit or "" for name, term in self.results.items()},
            "checks": checks,
            "open": [
                {"name": said(item.name), "clause": said(item.clause), "reason": said(item.reason)}
                for item in self.open_items
            ],
            "closed": [
                {"name": said(item.name), "clause": said(item.clause), "checked_in": item.checked_in}
                for item in self.closed_items
            ],
            "warnings": [said(warning) for warning in self.warnings],
        }
