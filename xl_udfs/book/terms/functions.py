"""Cell functions that every calculation sheet uses."""

import math
import re
from typing import Annotated, Any

from xl_udfs.cells import BadValue, CellError, Cells, Example, InputError, Number, Words, cell_function
from xl_udfs.cells.scalars import is_blank

ROUNDING_NOISE = 1e-9
LEAST_FAILING_RATIO, LARGEST_RATIO = 1.001, 999.0


def figure(value: Any, digits: int = 5) -> str:
    """A value as a calculation line prints it: five significant digits, and no trailing zeros."""
    if not isinstance(value, int | float):
        return "–" if is_blank(value) else str(value)
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e9:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{mantissa.rstrip('0').rstrip('.')}E{int(exponent)}"
    text = f"{value:,.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    text = text.replace(",", "") if abs(value) < 1e4 else text
    return text.rstrip("0").rstrip(".") if "." in text else text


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
        negative = place[2] and isinstance(value, int | float) and value < 0
        return f"({figure(value)})" if negative else figure(value)

    return re.sub(r"\{(\d{1,2})(n?)\}", fill, template)
