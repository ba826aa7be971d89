"""Which cells an edit makes a spreadsheet calculate again, read off the formulas of a saved workbook."""

import io
import re
from collections import defaultdict
from functools import cache

import openpyxl
from openpyxl.utils import range_boundaries

from xl_udfs import registry

_CELL = r"\$?[A-Z]{1,3}\$?\d+"
_TOKEN = re.compile(
    rf""""(?:[^"]|"")*"|(?:'([^']+)'!)?({_CELL}(?::{_CELL})?)(?![\w(])|([A-Za-z_][\w.]*)(\(?)"""
)


def python_calls(data, places):
    """For each edited cell, the calls of ours in all the formulas that depend on it, on every branch."""
    workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
    named = {name: next(defined.destinations) for name, defined in workbook.defined_names.items()}
    calls, of_cell, of_range = defaultdict(int), defaultdict(set), defaultdict(lambda: defaultdict(set))
    for sheet in workbook:
        for cell in (cell for row in sheet.rows for cell in row if cell.data_type == "f"):
            key = sheet.title, cell.column, cell.row
            for title, area, name, is_called in _TOKEN.findall(cell.value):
                calls[key] += bool(is_called) and name in registry.functions()
                title, area = named.get(name, (title or sheet.title, area))
                if ":" in area:
                    of_range[title][range_boundaries(area)].add(key)
                elif area:
                    of_cell[title, *range_boundaries(area)[:2]].add(key)

    @cache
    def readers(sheet, column, row):
        ranges = of_range[sheet].items()
        return of_cell[sheet, column, row].union(
            *(
                keys
                for (left, top, right, bottom), keys in ranges
                if left <= column <= right and top <= row <= bottom
            )
        )

    def count(place):
        found, waiting = set(), [(place.sheet, *range_boundaries(place.cell)[:2])]
        while waiting:
            new = readers(*waiting.pop()) - found
            found |= new
            waiting += new
        return sum(calls[key] for key in found)

    return {name: count(place) for name, place in places.items()}
