"""Tables for the PDF: their figures, and columns that fit the page."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from xl_udfs.book.layout.grid import number_format, text_width
from xl_udfs.book.pdf.symbols import symbol
from xl_udfs.book.terms.functions import figure
from xl_udfs.book.terms.nodes import Quantity
from xl_udfs.cells import Language, Text

_WIDTH, _SIZE, _PADDING, _WIDEST = 500.0, 7.0, 7.0, 150.0  # points
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Column(NamedTuple):
    head: str
    cells: list[str]
    align: str = "center"  # or "left", "right", "verdict"
    symbol: str = ""
    unit: str = ""

    @property
    def width(self) -> float:
        words = [*self.head.split(), self.symbol, f"({self.unit})"]
        widths = [text_width(text, _SIZE) for text in (*self.cells, *words)]
        return _PADDING + min(_WIDEST, max(*widths, text_width(self.head, _SIZE) / 3))


def said(value: Any, language: Language) -> str:
    """Words, or a number as it was typed."""
    if isinstance(value, Text):
        return value.get(language)
    return _signed(figure(value, 6)) if isinstance(value, int | float) else figure(value)


def _signed(figures: str) -> str:
    mantissa, _, exponent = figures.partition("E")
    sign = "−" * (mantissa[0] == "-" and bool(mantissa.strip("-0.,")))
    return (
        sign
        + mantissa.lstrip("-")
        + ("×10" + str(int(exponent)).translate(_SUPERSCRIPTS) if exponent else "")
    )


def figures(quantity: Quantity, rows: Iterable[int], language: Language) -> list[str]:
    """With the decimals that the sheet shows."""
    pattern = number_format(quantity.current, quantity.digits)
    style = ".3E" if "E+" in pattern else f",.{pattern.partition('.')[2].count('0')}f"
    values = (quantity.current[row] for row in rows)
    return [_signed(format(v, style)) if isinstance(v, int | float) else said(v, language) for v in values]


def column_of(quantity: Quantity, cells: list[str], language: Language) -> Column:
    is_numbers = any(isinstance(value, int | float) for value in quantity.current)
    return Column(
        quantity.label.get(language),
        cells,
        "right" if is_numbers else "center",
        quantity.symbol,
        quantity.unit,
    )


def table(
    title: str, columns: Sequence[Column], marked: int | None = None, widths: Sequence[float] = ()
) -> dict[str, Any]:
    """One that is too wide is split, each part under the same first column. The row ``marked`` is shaded."""
    widths = widths or [column.width for column in columns]
    others = range(1, len(columns))
    for count in range(1, len(columns) + 1):
        size = max(1, math.ceil(len(others) / count))
        parts = [[0, *others[start : start + size]] for start in range(0, max(1, len(others)), size)]
        if all(sum(widths[index] for index in part) <= _WIDTH for part in parts):
            break
    return {
        "kind": "table",
        "title": title,
        "marked": marked,
        "parts": [
            [
                columns[i]._asdict()
                | {"symbol": symbol(columns[i].symbol) if columns[i].symbol else None, "width": widths[i]}
                for i in part
            ]
            for part in parts
        ],
    }
