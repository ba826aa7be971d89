"""Cell functions that every calculation sheet uses."""

import math
import re
from collections.abc import Sequence
from typing import Annotated, Any

from xl_udfs.cells import (
    BadValue,
    CellError,
    CellFunction,
    Cells,
    Example,
    FilePath,
    InputError,
    Number,
    Row,
    Words,
    cell_function,
)
from xl_udfs.cells.scalars import is_blank

ROUNDING_NOISE = 1e-9
LEAST_FAILING_RATIO, LARGEST_RATIO = 1.001, 999.0
SLOT = re.compile(r"\{(\d{1,2})(n?)\}")
MOST_VALUES = 14  # that xl_fill and xl_column take
MOST_PACKED, _PACKED_WIDTH = 1500, 20  # a cell holds 32,767 characters


def figure(value: Any, digits: int = 5) -> str:
    """A value as a calculation line prints it: five significant digits, and no trailing zeros."""
    if not isinstance(value, int | float):
        return "–" if is_blank(value) else str(value)
    if value == 0:
        return "0"
    value *= 1 + 1e-14  # a half rounds away from zero, as in a spreadsheet
    if not 1e-4 <= abs(value) < 1e9:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{mantissa.rstrip('0').rstrip('.')}E{int(exponent)}"
    text = f"{value:,.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    text = text.replace(",", "") if abs(value) < 1e4 else text
    return text.rstrip("0").rstrip(".") if "." in text else text


def placed_figure(value: Any, bracket_negative: bool) -> str:
    negative = bracket_negative and isinstance(value, int | float) and value < 0
    return f"({figure(value)})" if negative else figure(value)


def figure_formula(cell: str, bracket_negative: bool) -> str:
    """``placed_figure`` in the spreadsheet's own functions, with a decimal point in every country, as its line has."""
    size = f"ABS({cell})"
    power = f"INT(LOG10({size}))"
    small = (
        f'IF(AND({size}>=0.0001,{size}<1E9),ROUND({cell},4-{power}),ROUND({cell}/10^{power},4)&"E"&{power})'
    )
    grouped = f'TEXT({cell},"0"&REPT(""",""000",IF({size}<999999.5,1,2)))'
    text = (
        f'IF({cell}=0,"0",IF(AND({size}>=10000,{size}<1E9),{grouped},SUBSTITUTE({small},MID(1/2,2,1),".")))'
    )
    if bracket_negative:
        text = f'IF({cell}<0,"(","")&{text}&IF({cell}<0,")","")'
    return f'IF(ISNUMBER({cell}),{text},IF(TRIM({cell})="","–",{cell}))'


def field_count(function: CellFunction) -> int:
    return len(function.returns.fields) if isinstance(function.returns, Row) else 1


def can_pack(function: CellFunction) -> bool:
    """Whether it gives a number or a row of them, and reads no file."""
    returns = function.returns
    specs = [field.spec for field in returns.fields] if isinstance(returns, Row) else [returns]
    reads = any(isinstance(argument.spec, FilePath) for argument in function.arguments)
    return all(isinstance(spec, Number) for spec in specs) and not reads


def packed(results: Sequence[Any], fields: int) -> str:
    """Numbers, or rows of them, as one text of even pieces. A result that is None unpacks as an error."""
    rows = (each if isinstance(each, list | tuple) else [each] * fields for each in results)
    return "".join(_piece(number).zfill(_PACKED_WIDTH - 1) + ";" for row in rows for number in row)


def _piece(number: float | None) -> str:
    """Twelve digits and no decimal sign, so that it is read alike in every country."""
    if number is None:
        return "?"
    digits, power = f"{number + 0.0:.11E}".replace(".", "").split("E")
    return f"{digits}E{int(power) - 11:+}"


def unpacking_formula(cell: str, index: int) -> str:
    return f"VALUE(MID({cell},{index * _PACKED_WIDTH + 1},{_PACKED_WIDTH - 1}))"


@cell_function(
    "Demand over capacity. A failing ratio is at least 1.001, so that it never prints as 1.000, and at most 999",
    "소요/공칭 검토비. 불만족이면 1.001 이상으로 나와 1.000으로 표시되지 않습니다(최대 999)",
    returns=Number("", "Demand/capacity", "검토비"),
    source="demand ≤ capacity",
    example=Example((4437.66, 4655.99), 0.95311),
)
def check_ratio(
    demand: Annotated[float, Number("", "Demand", "소요값", at_least=0)],
    capacity: Annotated[float, Number("", "Capacity, in the same unit", "허용값(같은 단위)", at_least=0)],
) -> float:
    ratio = LARGEST_RATIO if demand > LARGEST_RATIO * capacity else demand / capacity
    return min(ratio, 1.0) if ratio <= 1 + ROUNDING_NOISE else max(ratio, LEAST_FAILING_RATIO)


Value = Annotated[Any, Cells("A value to put in", "대입할 값")]


@cell_function(
    "Puts values into a line of text at {1}, {2} and so on. {1n} brackets a negative number",
    "문장의 {1}, {2} 자리에 값을 대입합니다. {1n}은 음수에 괄호를 붙입니다",
    returns=Words("Text", "문자열"),
    source="calculation sheets",
    example=Example(("A = {1} × {2n}", 0.11, -1.4), "A = 0.11 × (-1.4)"),
)
def xl_fill(
    template: Annotated[str, Words("Text with places for values", "값의 자리가 표시된 문장")],
    v_1: Value = None,
    v_2: Value = None,
    v_3: Value = None,
    v_4: Value = None,
    v_5: Value = None,
    v_6: Value = None,
    v_7: Value = None,
    v_8: Value = None,
    v_9: Value = None,
    v_10: Value = None,
    v_11: Value = None,
    v_12: Value = None,
    v_13: Value = None,
    v_14: Value = None,
) -> str:
    values = (v_1, v_2, v_3, v_4, v_5, v_6, v_7, v_8, v_9, v_10, v_11, v_12, v_13, v_14)

    def fill(place: re.Match[str]) -> str:
        if not 1 <= int(place[1]) <= len(values):
            raise BadValue(f"there is no value {place[1]}", f"{place[1]}번 값은 없습니다")
        cells = [cell for row in values[int(place[1]) - 1] or () for cell in row]
        value = cells[0] if cells else None
        if isinstance(value, CellError):
            raise InputError(f"value {place[1]} is {value}", f"{place[1]}번 값이 {value}입니다", code=value)
        return placed_figure(value, bool(place[2]))

    return SLOT.sub(fill, template)
