"""Finds the rows in which a sheet differs from a grid. It looks at the cells themselves, and remembers nothing."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from xl_udfs_areas import alike, blocks_of, merges
from xl_udfs_styles import Styles

_FORMULAS, _FORMATTED_TEXT = 16, 512
_TOKEN = re.compile(r""""(?:[^"]|"")*"|'(\w+)'(?!')|'(?:[^']|'')*'|(\d[\d.]*(?:E[+-]?\d+)?)|([\w.]+)""")
_TOLERANCE = 1e-9


@lru_cache(maxsize=20_000)
def _spelt_alike(formula: str) -> str:
    """Calc gives back names, numbers and the quotes of a sheet in its own spelling."""

    def respell(token: re.Match[str]) -> str:
        sheet, number, word = token.groups()
        return f"{float(number):.15g}" if number else (sheet or word or "").upper() or token[0]

    return _TOKEN.sub(respell, formula)


def by_contents(cells: Any, grid: dict[str, Any]) -> set[int]:
    """``cells`` starts in column A of the grid's first row, as its ``values`` do."""
    top, wanted = grid["area"][1], {(row, column): text for row, column, text, _ in grid["formulas"]}
    values, entered = [list(row) for row in cells.getDataArray()], cells.getFormulaArray()
    stale = set()
    for first, left, rows, columns in blocks_of(cells.queryContentCells(_FORMULAS)):
        for row in range(first, first + rows):
            for column in range(left, left + columns):
                held, text = entered[row - top][column], wanted.pop((row, column), "")
                if held == text or _spelt_alike(held) == _spelt_alike(text):
                    values[row - top][column] = ""
                else:
                    stale.add(row)
    stale.update(row for row, _ in wanted)
    for first, _, rows, _ in blocks_of(cells.queryContentCells(_FORMATTED_TEXT)):
        stale.update(range(first, first + rows))
    for row, (held, constants) in enumerate(zip(values, grid["values"], strict=True), top):
        if held[: len(constants)] != constants or any(value != "" for value in held[len(constants) :]):
            stale.add(row)
    return stale


def by_results(cells: Any, grid: dict[str, Any]) -> set[int]:
    """Rows with a formula that does not give what Python found. None is an error."""
    top, values = grid["area"][1], cells.getDataArray()
    return {row for row, column, _, due in grid["formulas"] if not _agree(values[row - top][column], due)}


def _agree(value: Any, due: Any) -> bool:
    if isinstance(value, float) and isinstance(due, (int, float)):
        return abs(value - due) <= _TOLERANCE * max(1.0, abs(due))
    return bool(value == due)


def by_looks(sheet: Any, cells: Any, grid: dict[str, Any], styles: Styles) -> set[int]:
    """By styles, merges and the red of verdicts."""
    top, height, width = grid["area"][1], grid["area"][3], cells.getColumns().getCount()

    def plan(parts: Iterable[tuple[Any, Any]]) -> list[list[Any]]:
        rows: list[list[Any]] = [[styles.plain] * width for _ in range(height)]
        for mark, (first, left, count, columns) in parts:
            for row in rows[first - top : first - top + count]:
                row[left : left + columns] = [mark] * columns
        return rows

    def differing(held: list[list[Any]], wanted: list[list[Any]]) -> set[int]:
        return {row for row, pair in enumerate(zip(held, wanted, strict=True), top) if pair[0] != pair[1]}

    held_styles, held_merges = [], set()
    for cell, blocks in alike(sheet, cells):
        look = styles.look_of(cell)
        held_styles += [(look, block) for block in blocks]
        held_merges.update(merges(sheet, cell, blocks))
    looks = [(styles.look(style), areas) for style, areas in grid["styles"]]
    wanted_styles = [(look, area[1:]) for look, areas in looks for area in areas]
    stale = differing(plan(held_styles), plan(wanted_styles))

    wanted_merges = {
        (row, at, 1, span)
        for _, first, at, rows, span in grid["merges"]
        for row in range(first, first + rows)
    }
    stale.update(
        row for first, _, rows, _ in held_merges ^ wanted_merges for row in range(first, first + rows)
    )
    return stale | _by_conditions(sheet, grid, styles)


def _by_conditions(sheet: Any, grid: dict[str, Any], styles: Styles) -> set[int]:
    top, bottom = grid["area"][1], grid["area"][1] + grid["area"][3]
    stale: set[int] = set()
    reddened: set[tuple[int, int]] = set()
    for condition in sheet.ConditionalFormats.getConditionalFormats():
        for first, left, count, columns in blocks_of(condition.Range):
            rows = range(max(first, top), min(first + count, bottom))
            if rows and columns == 1 and styles.reddens_failures(sheet.getCellByPosition(left, rows[0])):
                stale.update(row for row in rows if (row, left) in reddened)
                reddened.update((row, left) for row in rows)
            else:
                stale.update(rows)
    verdicts = {(row, at) for _, first, at, rows, _ in grid["verdicts"] for row in range(first, first + rows)}
    return stale | {row for row, _ in reddened ^ verdicts}
