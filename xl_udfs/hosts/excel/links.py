"""Binds a workbook's formulas to the add-in on this PC."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PureWindowsPath
from typing import Any, NamedTuple

from xl_udfs import registry
from xl_udfs.book.terms.formulas import Address
from xl_udfs.hosts.excel.launch import ADDIN_NAME
from xl_udfs.hosts.excel.tasks import Tasks, place

xlExcelLinks = 1
_MOST_READ_AT_ONCE = 2_000_000
_TOKEN = re.compile(
    r"""(?:(?P<file>'(?:[^']|'')*'|\[\d+\]|[\w.]+)!)?(?:_xludf\.|_xll\.)?(?P<name>[\w.]+)\("""
    r"""|"(?:[^"]|"")*"|'(?:[^']|'')*'|[\w.]+""",
    re.IGNORECASE,
)


class Repair(NamedTuple):
    entered: int
    left: list[Address]  # protected, or refused by Excel


def _is_ours(path: str, addin_name: str) -> bool:
    return PureWindowsPath(path).name.strip("[]").lower() in (ADDIN_NAME, addin_name.lower())


def plain_formula(formula: str, addin_name: str) -> str | None:
    """The formula with our functions under their bare names; None if it calls none of them."""
    found = False

    def bare(token: re.Match[str]) -> str:
        nonlocal found
        file = (token["file"] or "").removeprefix("'").removesuffix("'").replace("''", "'")
        ours = not file or file[1:-1].isdigit() or _is_ours(file, addin_name)
        if not (token["name"] and ours and token["name"].lower() in registry.functions()):
            return token[0]
        found = True
        return token["name"].lower() + "("

    plain = _TOKEN.sub(bare, formula) if formula.startswith("=") else formula
    return plain if found else None


def _links(book: Any, addin: Any) -> list[str]:
    name = addin.Name
    return [link for link in book.LinkSources(xlExcelLinks) or () if _is_ours(link, name)]


def is_bound(book: Any, addin: Any) -> bool:
    return [link.lower() for link in _links(book, addin)] == [addin.FullName.lower()]


def repair(book: Any, addin: Any, tasks: Tasks) -> Repair:
    """Point links at this add-in, and enter again each formula that calls it. No other cell is touched."""
    own = addin.FullName
    for link in _links(book, addin):
        if link.lower() != own.lower():
            with suppress(Exception):  # entering the formulas again does the same for cells
                book.ChangeLink(link, own, xlExcelLinks)
    calls = dict(_calls(tasks, addin.Name))
    outcomes = tasks.do("enter", [(*place(cell), formula) for cell, formula in calls.items()])
    left = [cell for cell, outcome in zip(calls, outcomes, strict=True) if outcome == "left"]
    return Repair(outcomes.count("entered"), left)


def _calls(tasks: Tasks, addin_name: str) -> Iterator[tuple[Address, str]]:
    """The cells that seem to call our functions."""
    wanted = []
    for sheet in tasks.sheets():
        is_sparse = sheet.used.rows * sheet.used.columns > _MOST_READ_AT_ONCE
        if not (is_sparse and sheet.cells_locked):  # Excel cannot pick out the formulas of a protected sheet
            wanted.append((*place(sheet.used), is_sparse))
    for extent, formulas in tasks.do("read_formulas", wanted):
        area = Address(*extent)
        for row, texts in enumerate(formulas if isinstance(formulas, tuple) else [[formulas]], area.row):
            for column, text in enumerate(texts, area.column):
                if plain := plain_formula(str(text), addin_name):
                    yield Address(area.sheet, row, column), plain
