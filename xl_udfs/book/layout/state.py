"""The hidden sheet that knows whether the results still belong to the inputs, and the state of each step."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from xl_udfs.book.faults import Fault
from xl_udfs.book.inputs.checked import InputRows
from xl_udfs.book.inputs.declaration import Book, InputTable, Sheet
from xl_udfs.book.inputs.entries import Entries, TableEntries
from xl_udfs.book.inputs.reading import digest, read_table
from xl_udfs.book.layout import names, styles, typed_over
from xl_udfs.book.layout.as_read import scalar_formula, scalar_value
from xl_udfs.book.layout.canvas import RUN_AGAIN, Canvas
from xl_udfs.book.layout.grid import Grid
from xl_udfs.book.report.pages import FAIL, INCOMPLETE, PASS, Report
from xl_udfs.book.terms.formulas import BLANK, Address, as_cell, literal
from xl_udfs.book.terms.nodes import Quantity
from xl_udfs.cells import CellError

NEEDS_INPUT, WAITING = "입력 확인 Check input", "실행 대기 Awaits Run"
DONE, NOT_USED = "완료 Done", "사용 안 함 Not used"
_SHEET_ROWS = 1_048_576
_HEADLINES = (names.FRESH, names.VERDICT, names.INTACT)


class State:
    """Each row is a label, a flag that is 1 while all is well, and the values that the flag compares with."""

    def __init__(self, grid: Grid, book: Book, tables: Mapping[str, TableEntries]) -> None:
        self.grid, self.book, self.tables = grid, book, tables
        self.valid: dict[str, str] = {}  # the flag of each input
        self.faulty: set[str] = set()
        for name in _HEADLINES:
            grid.put(0, name, styles.LABEL)
            grid.names[name] = grid.put(1, None, styles.NUMBER)
            grid.advance()

    def _headline(self, name: str, value: Any, formula: str = "") -> None:
        self.grid.put(1, value, styles.NUMBER, formula, down=self.grid.names[name].row - self.grid.end)

    def _flag(self, label: str, condition: str, at_run: Sequence[Any] = (), holds: bool = True) -> str:
        grid = self.grid
        grid.put(0, label, styles.LABEL)
        cells = [
            grid.put(at, value, styles.NUMBER).reference(grid.sheet) for at, value in enumerate(at_run, 2)
        ]
        # A sheet's name cannot hold a square bracket.
        condition = re.sub(r"\[(\d+)\]", lambda match: cells[int(match[1])], condition)
        flag = grid.put(1, int(holds), styles.NUMBER, f"IFERROR(IF({condition},1,0),0)")
        grid.advance()
        return flag.reference(grid.sheet)

    def _all(self, since: int, until: int) -> str:
        flags = Address(self.grid.sheet, since, self.grid.left + 1, until - since).reference(self.grid.sheet)
        return f"SUM({flags})={until - since}"

    def _digest(self, table: InputTable, as_at_run: bool, as_read: str = "") -> str:
        cells = self.tables[table.name]
        more = f',{len(cells.rows)},"{cells.layout}"' if as_at_run else ""
        more += as_read and f",{as_read}"
        return f'xl_digest("{self.book.kind}.{table.name}",{_seen(cells).reference()}{more})'

    def without_results(self, entries: Entries, faults: Collection[Fault]) -> None:
        self._headline(names.FRESH, 0)
        self._headline(names.VERDICT, RUN_AGAIN)
        self._headline(names.INTACT, 1)
        for name, item in self.book.scalars.items():
            if isinstance(scalar_value(entries, item), CellError):
                self.faulty.add(name)
            self.valid[name] = self._flag(
                name, f"NOT(ISERROR({names.used_name(name)}))", (), name not in self.faulty
            )
        for name, table in self.book.tables.items():
            found: list[Fault] = []
            if name in self.tables:
                read_table(table, entries.tables.get(name, TableEntries({}, [])), found)
            if found or name not in self.tables:
                self.faulty.add(name)
            condition = f'{self._digest(table, False)}<>""' if name in self.tables else "FALSE"
            self.valid[name] = self._flag(name, condition, (), name not in self.faulty)
        # What only the calculation refused stays marked until the next Run.
        for name in ({fault.name.partition(".")[0] for fault in faults} & self.valid.keys()) - self.faulty:
            self.valid[name] = "0"
            self.faulty.add(name)
        for sheet in self.book.sheets:
            self._step(sheet, WAITING, literal(WAITING))
        self._open_items([])

    def with_results(self, canvas: Canvas) -> None:
        report, grid = canvas.report, self.grid
        unchanged, digests = {}, {}
        for name in self.book.scalars:
            unchanged[name] = self._flag(f"{name} as at Run", *_as_at_run(report.inputs[name]))
        for name, table in self.book.tables.items():
            mark = _mark(report.inputs[name], self.tables[name])
            grid.put(0, name, styles.LABEL)
            digests[name] = grid.put(1, mark, styles.NUMBER, self._digest(table, True)).reference(grid.sheet)
            grid.advance()
            unchanged[name] = self._flag(f"{name} as at Run", f"EXACT({digests[name]},[0])", [mark])

        # These may add helper cells, which must not come among the flags.
        branches = [(canvas.addresses.formula(b, grid.sheet), int(b.current)) for b in report.branches]

        first = grid.end
        for name in self.book.scalars:
            self.valid[name] = self._flag(name, f"NOT(ISERROR({names.used_name(name)}))")
        for name in self.book.tables:
            self._flag(name, f'AND({_nothing_more(self.tables[name])},{digests[name]}<>"")')
            # A table that has only gained rows is still valid.
            readable = f"1-ISERROR({self._digest(self.book.tables[name], False)})"
            self.valid[name] = self._flag(f"{name} readable", f"IF(ISERROR({digests[name]}),{readable},1)=1")
        # An input that only formulas read may change; one that Python read may not.
        self._flag("read by Run", "*".join(unchanged[name] for name in _baked(report)) + "=1")
        # A formula follows a cell that is cut and pasted, so the two may differ in the order of their rows.
        for name, table in self.book.tables.items():
            if table.live and len(rows := report.inputs[name]) and name not in _baked(report):
                corner = canvas.addresses.of[next(iter(rows.columns.values()))]
                echo = corner._replace(columns=len(rows.columns)).reference()
                self._flag(f"{name} in place", f'{self._digest(table, True, echo)}<>""')
        for formula, at_run in branches:
            self._flag("same branch", f"IF({formula},1,0)=[0]", [at_run])
        # Inputs that are each valid may still be refused together, in a line that feeds no check.
        live = [area.reference() for q, area in canvas.addresses.of.items() if q.definition is not None]
        for areas in typed_over.in_groups(live):
            self._flag("no errors", "+".join(f"SUMPRODUCT(--ISERROR({area}))" for area in areas) + "=0")

        guards = grid.end
        for name, item in self.book.scalars.items():
            used = names.used_name(name)
            self._flag(
                f"{name} as typed",
                f"IFERROR(EXACT({used},{scalar_formula(self.book, item)}),ISERROR({used}))",
            )
        for condition in typed_over.still_formulas(canvas):
            self._flag("still formulas", *condition)
        for condition in typed_over.same_values(canvas, unchanged.__getitem__):
            self._flag("same values", *condition)

        self._headline(names.INTACT, 1, f"IF({self._all(guards, grid.end)},1,0)")
        self._headline(names.FRESH, 1, f"IF({self._all(first, grid.end)},1,0)")
        self._verdicts(canvas)
        self._open_items(
            [item.name.get(report.language) for item in (*report.open_items, *report.closed_items)]
        )

    def _verdicts(self, canvas: Canvas) -> None:
        report = canvas.report
        failing = {}
        for sheet in self.book.sheets:
            checks = [check for check in report.checks_on(sheet) if check.counts]
            ratios = [canvas.addresses.formula(check.ratio, self.grid.sheet, None) for check in checks]
            unused = sheet.table and len(sheet.input_names) == 1 and not len(report.inputs[sheet.table.name])
            value = NOT_USED if unused else DONE
            formula = literal(value)
            if checks:
                failing[sheet] = f"MAX({','.join(ratios)})"
                formula = f'IF({failing[sheet]}<=1,{formula},"{FAIL}")'
                value = value if all(check.passed for check in checks) else FAIL
            self._step(sheet, value, f"IF({names.FRESH},{formula},{literal(WAITING)})")
        otherwise = INCOMPLETE if report.open_items else PASS
        worst = f"MAX({','.join(['0', *failing.values()])})"
        self._headline(
            names.VERDICT,
            report.verdict,
            f'IF({names.FRESH},IF({worst}<=1,"{otherwise}","{FAIL}"),"{RUN_AGAIN}")',
        )

    def _step(self, sheet: Sheet, value: str, formula: str) -> None:
        if own := sheet.input_names:
            formula = f"IF({'*'.join(self.valid[name] for name in own)}=1,{formula},{literal(NEEDS_INPUT)})"
        self.grid.put(0, sheet.key, styles.LABEL)
        value = NEEDS_INPUT if self.faulty.intersection(own) else value
        self.grid.names[names.step_name(sheet)] = self.grid.put(1, value, styles.NUMBER, formula)
        self.grid.advance()

    def _open_items(self, items: list[str]) -> None:
        """The list from which the engineer picks one to close."""
        cells = [
            self.grid.put(0, item, styles.LABEL, down=down) for down, item in enumerate(items or [BLANK])
        ]
        self.grid.names[names.OPEN_ITEMS] = cells[0]._replace(rows=len(cells))
        self.grid.advance(len(cells))


def _baked(report: Report) -> list[str]:
    inputs = report.inputs
    tables = [name for name in report.book.tables if any(c.baked for c in inputs[name].columns.values())]
    return [*(name for name in report.book.scalars if inputs[name].baked), *tables]


def _as_at_run(item: Quantity) -> typed_over.Condition:
    used = names.used_name(item.name)
    if isinstance(item.current, int | float):
        return f"AND(ISNUMBER({used}),ABS({used}-[0])<=1E-12*ABS([0]))", [item.current]
    return f"EXACT({used},[0])", [as_cell(item.current)]


def _seen(cells: TableEntries) -> Address:
    return Address(cells.place.sheet, *cells.extent)


def _nothing_more(cells: TableEntries) -> str:
    """Nothing typed below the cells that Run saw, and no number beside them."""
    seen = _seen(cells)
    below = f"COUNTA({seen._replace(rows=_SHEET_ROWS - seen.row).reference()})=COUNTA({seen.reference()})"
    wider = seen._replace(columns=max(seen.columns, names.MAX_COLUMNS))
    return f"{below},COUNT({wider.reference()})=COUNT({seen.reference()})"


def _mark(rows: InputRows, cells: TableEntries) -> str:
    """The digest as the formula will find it, to which a date is a number."""
    return digest(
        {
            name: [
                value if row[name].serial is None else f"{row[name].serial:.15g}"
                for value, row in zip(column.current, cells.rows, strict=True)
            ]
            for name, column in rows.columns.items()
            if name not in cells.lacking
        }
    )
