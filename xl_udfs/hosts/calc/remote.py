"""The ``Spreadsheet`` interface for Calc: each method is a request to the component."""

import base64
import datetime
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import Any

from xl_udfs import registry
from xl_udfs.book import Faults
from xl_udfs.book.files.stored_cells import Stored
from xl_udfs.book.layout.grid import BORDER, FONT, OWN_DRAWING, RED, ROW_HEIGHT, Grid
from xl_udfs.book.layout.names import MAX_COLUMNS
from xl_udfs.book.report.pages import PASS
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import CellError, Language
from xl_udfs.hosts import painting
from xl_udfs.hosts.calc.extension import programmatic_name
from xl_udfs.hosts.open_cells import OpenCells, Part, as_stored
from xl_udfs.hosts.spreadsheet import Selection

_TOKENS = re.compile(r"""("(?:[^"]|"")*")|('(?:[^']|'')*')!|\b([a-z]\w*)\(|\b(TRUE|FALSE)\b(?!\()|,""")
_LOOK = {
    "font": FONT,
    "border": BORDER,
    "pass": PASS,
    "fail_colour": RED,
    "row_height": ROW_HEIGHT,
    "own_drawing": OWN_DRAWING,
    "fault_mark": painting.FAULT_MARK,
}


def calc_formula(formula: str) -> str:
    """A formula of an .xlsx file in the syntax of Calc's programming interface."""

    def translate(match: re.Match[str]) -> str:
        text, sheet, function, truth = match.groups()
        if truth:
            return f"{truth}()"
        if function:
            return f"{programmatic_name(function) if registry.function(function) else function}("
        return text or (f"${sheet}." if sheet else ";")

    return "=" + _TOKENS.sub(translate, painting.as_entered(formula))


def _described(grid: Grid) -> dict[str, Any]:
    """From column A on. Each formula comes with the value that it should give, which is None for an error."""
    area = painting.extent(grid)
    area = area._replace(column=0, columns=area.column + area.columns)
    values: list[list[Any]] = [[""] * area.columns for _ in range(area.rows)]
    formulas = []
    for (row, column), (value, _, formula, _) in grid.cells.items():
        if formula:
            formulas.append(
                (row, column, calc_formula(formula), None if isinstance(value, CellError) else value)
            )
        elif value is not None:
            values[row - area.row][column] = value if isinstance(value, str) else float(value)
    return {
        "area": area,
        "values": values,
        "formulas": formulas,
        "styles": [
            (style._asdict() | {"shrinks": style.shrinks}, areas)
            for style, areas in painting.styled_areas(grid).items()
        ],
        "merges": painting.merged_areas(grid),
        "heights": painting.height_runs(grid),
        "names": grid.names,
        "verdicts": grid.verdicts,
        "page_breaks": grid.page_breaks,
        "pictures": [box._asdict() | {"png": base64.b64encode(box.png).decode()} for box in grid.pictures],
        "charts": [box._asdict() | {"plots": [plot._asdict() for plot in box.plots]} for box in grid.charts],
    }


def _stored(found: dict[str, Any]) -> Iterator[Stored]:
    """As Calc would save them: with fifteen digits, and TRUE for a 1 that shows so."""
    yield from (Stored(row, column, text, "error") for row, column, text in found["errors"])
    for top, left, lines in found["values"]:
        bottom, right = top + len(lines), left + len(lines[0])
        kinds = {
            place: kind
            for kind, row, column, rows, columns in found["kinds"]
            for place in product(
                range(max(row, top), min(row + rows, bottom)),
                range(max(column, left), min(column + columns, right)),
            )
        }
        for row, line in enumerate(lines, top):
            for column, value in enumerate(line, left):
                kind = kinds.get((row, column), "plain")
                if kind == "logical":
                    value, kind = bool(value) if value in (0, 1) else value, "plain"
                if value is not None:
                    yield as_stored(
                        row, column, float(f"{value:.15g}") if type(value) is float else value, kind
                    )


class RemoteCalc:
    def __init__(self, ask: Callable[..., dict[str, Any]]) -> None:
        self._request = ask

    def _ask(self, method: str, *arguments: Any) -> Any:
        reply = self._request(method, *arguments)
        if "refused" in reply:
            raise Faults.one(*reply["refused"])
        return reply["answer"]

    def language(self) -> Language:
        return "ko" if self._ask("locale").startswith("ko") else "en"

    def path(self) -> Path | None:
        return Path(path) if (path := self._ask("path")) else None

    def contents(self) -> OpenCells:
        outline = self._ask("outline")
        names = {name: area and Address(*area) for name, area in outline["names"].items()}
        return OpenCells(names, datetime.datetime(*outline["first_day"]), self._read)

    def _read(self, sheet: str, last_row: int | None) -> Part:
        found = self._ask("cells", sheet, None if last_row is None else last_row + 1, MAX_COLUMNS)
        return _stored(found), [Address(sheet, *block) for block in found["merges"]]

    def withdraw(self, flag: Address, sheets: Sequence[str]) -> bool:
        return bool(self._ask("withdraw", flag, sheets, PASS))

    def paint(self, grids: Sequence[Grid]) -> None:
        self._ask("paint", [_described(grid) for grid in grids], _LOOK)

    def mark(self, cells: Sequence[Address]) -> None:
        self._ask("mark", cells, _LOOK)

    def calculates_automatically(self) -> bool:
        return bool(self._ask("calculates_automatically"))

    def calculate_automatically(self) -> None:
        self._ask("calculate_automatically")

    def confirm(self, question: str) -> bool:
        return bool(self._ask("confirm", question))

    def write(self, cell: Address, text: str) -> None:
        self._ask("write", cell, text)

    def show(self, cell: Address) -> None:
        self._ask("show", cell)

    def open_as_new(self, path: Path) -> None:
        self._ask("open_as_new", str(path))

    def recalculate_selection(self) -> Selection:
        formula, text, is_error = self._ask("recalculate_selection")
        return Selection(
            re.sub(re.escape(programmatic_name("")), "", formula, flags=re.IGNORECASE), text, is_error
        )

    def calculate_all(self, names: Sequence[str]) -> list[Any]:
        return list(self._ask("calculate_all", names))

    def choose(self, question: str, options: Sequence[str]) -> int | None:
        index: int | None = self._ask("choose", question, options)
        return index

    def ask_file(self, title: str, save_as: str | None) -> Path | None:
        return Path(path) if (path := self._ask("ask_file", title, save_as)) else None

    def ask_files(self, title: str, patterns: Sequence[str]) -> list[Path]:
        return [Path(path) for path in self._ask("ask_files", title, patterns)]

    def message(self, text: str, is_error: bool = False) -> None:
        self._ask("message", text, is_error)

    def progress(self, fraction: float, text: str) -> None:
        self._ask("progress", fraction, text)
