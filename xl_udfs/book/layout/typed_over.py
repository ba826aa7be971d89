"""Conditions that fail when a calculated cell has been typed over."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Any

from xl_udfs.book.layout import names
from xl_udfs.book.layout.canvas import Canvas
from xl_udfs.book.layout.grid import Grid
from xl_udfs.book.terms.formulas import Address
from xl_udfs.book.terms.nodes import Quantity

Condition = tuple[str, list[Any]]  # a formula, in which [0], [1] … are the cells that hold these values
_RANGES_A_FORMULA = 20
_TOLERANCE = 1e-6


def in_groups(items: Sequence[Any]) -> Iterator[Sequence[Any]]:
    """Few enough for one formula."""
    return (items[start : start + _RANGES_A_FORMULA] for start in range(0, len(items), _RANGES_A_FORMULA))


def _formula_blocks(grid: Grid) -> Iterator[tuple[Address, int]]:
    """Rectangles and their numbers of formulas. They leave out the verdicts, which would make a circle."""
    formulas: dict[int, list[int]] = {}
    edges: dict[int, int] = {}
    for (row, column), cell in sorted(grid.cells.items()):
        if names.FRESH in cell.formula or cell.formula == names.VERDICT:
            edges.setdefault(row, column)
        elif cell.formula and row not in edges:
            formulas.setdefault(row, []).append(column)
    for _, run in groupby(range(grid.top, grid.end), edges.get):
        if rows := [row for row in run if row in formulas]:
            columns = [column for row in rows for column in formulas[row]]
            size = rows[-1] - rows[0] + 1, max(columns) - min(columns) + 1
            yield Address(grid.sheet, rows[0], min(columns), *size), len(columns)


def still_formulas(canvas: Canvas) -> Iterator[Condition]:
    """Catches a value typed over a formula."""
    grids = (grid for sheet, grid in canvas.grids.items() if sheet is not names.STATE)
    for blocks in in_groups([block for grid in grids for block in _formula_blocks(grid)]):
        counts = "+".join(f"SUMPRODUCT(--_xlfn.ISFORMULA({area.reference()}))" for area, _ in blocks)
        yield f"{counts}=[0]", [sum(count for _, count in blocks)]


def same_values(canvas: Canvas, unchanged: Callable[[str], str]) -> Iterator[Condition]:
    """Catches another formula, and a solver's value typed over: a result changes only with its own inputs."""
    by_inputs: dict[tuple[str, ...], list[Quantity]] = {}
    for quantity in canvas.addresses.of:
        if _numbers(quantity):
            inputs = sorted({root.name.partition(".")[0] for root in quantity.roots})
            by_inputs.setdefault(tuple(inputs), []).append(quantity)
    for behind, quantities in by_inputs.items():
        for some in in_groups(quantities):
            tests = []
            sums: list[float] = []
            for quantity in some:
                numbers, area = _numbers(quantity), canvas.addresses.of[quantity].reference()
                tests.append(f"ABS(SUM({area})-[{len(sums)}])<=[{len(sums) + 1}]")
                sums += [math.fsum(numbers), _TOLERANCE * max(1.0, *map(abs, numbers))]
            yield f"IF({'*'.join(map(unchanged, behind)) or 1}=1,AND({','.join(tests)}),TRUE)", sums


def _numbers(quantity: Quantity) -> list[float]:
    values = quantity.current if quantity.is_column else [quantity.current]
    return [value for value in values if isinstance(value, int | float) and not isinstance(value, bool)]
