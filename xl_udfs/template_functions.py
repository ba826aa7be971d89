"""Cell functions that only templates use: to read their inputs exactly as Run does, and to spare calls."""

import re
from typing import Annotated, Any

from xl_udfs import topics
from xl_udfs.book.faults import Fault, Faults, Place
from xl_udfs.book.inputs.headings import rows_of, table_entries
from xl_udfs.book.inputs.hints import hint
from xl_udfs.book.inputs.reading import digest, read_table, read_unit
from xl_udfs.book.terms.formulas import as_cell
from xl_udfs.book.terms.functions import MOST_PACKED, MOST_VALUES, Value, can_pack, field_count, packed
from xl_udfs.cells import (
    BadValue,
    Cells,
    Choice,
    Example,
    InputError,
    Number,
    Table,
    Words,
    cell_function,
)
from xl_udfs.cells.scalars import is_blank

Name = Annotated[str, Words("The workbook's kind and the input's name", "통합 문서 종류와 입력 이름")]
TableCells = Annotated[Any, Cells("The table, from its headings down", "머리글부터 시작하는 표 범위")]
ROWS = Number("", "The number of rows at the last Run", "마지막 실행 때의 행 수", at_least=0, whole=True)
AS_READ = Cells("The table on the sheet Inputs as read", "읽은 입력 시트의 표")
_EXAMPLE_TABLE = [
    ["support", "product", "diameter", "lead_diameter", "layer_thickness", "layers"],
    ["-", "-", "cm", "cm", "cm", "-"],
    ["A1", "X", 65, 8, 1.2, 11],
]


def _declared(name: str, is_table: bool) -> Any:
    kind, _, key = name.partition(".")
    book = topics.book(kind)
    found = (book.tables if is_table else book.columns if "." in key else book.scalars).get(key)
    if found is None:
        raise BadValue(f"there is no input {name}", f"{name}: 없는 입력입니다")
    return found


def _read(name: str, cells: list[list[Any]], rows: int | None, layout: str) -> dict[str, list[Any]]:
    table = _declared(name, is_table=True)
    faults: list[Fault] = []
    # An older workbook lacks the columns that were added since.
    optional = [column.name for column in table.columns if column.field.optional]
    try:
        entries = table_entries(
            table, len(cells), rows_of(cells, lambda row, _: Place("", f"row {row + 1}")), optional
        )
        columns = read_table(table, entries, faults)
    except Faults as found:
        faults = found.faults
    if faults:
        raise BadValue(faults[0].describe("en"), faults[0].describe("ko"))
    if rows is not None and len(entries.rows) != rows:
        raise BadValue(
            "the number of rows has changed; press Run", "행 수가 바뀌었습니다. [실행]을 누르십시오"
        )
    if layout and entries.layout != layout:
        raise BadValue(
            "the table's columns have changed; press Run", "표의 열이 바뀌었습니다. [실행]을 누르십시오"
        )
    return {name: values for name, values in columns.items() if name not in entries.lacking}


@cell_function(
    "A template's input, checked and in its conventional unit",
    "서식의 입력값을 검사하여 표준 단위로 돌려줍니다",
    returns=Words("The value", "값"),
    source="templates",
    example=Example(("lrb_bridge.allowable_movement", 20, "cm"), 200),
)
def xl_input(
    input_name: Name,
    entry: Annotated[Any, Cells("The value as typed", "입력한 값")],
    unit: Annotated[str, Words("The unit cell", "단위 칸")] = "",
) -> Any:
    declared = _declared(input_name, is_table=False)
    try:
        return as_cell(declared.parse(entry[0][0] if entry and entry[0] else None, read_unit(declared, unit)))
    except InputError as error:
        error.argument = declared.name
        raise


@cell_function(
    "A short mark of a template's input table, which changes when its values do",
    "서식의 입력 표의 값이 바뀌면 함께 바뀌는 짧은 표식",
    returns=Words("The mark", "표식"),
    source="SHA-256",
    example=Example(("lrb_bridge.overrides", _EXAMPLE_TABLE), "tef8c3b71b11e4825"),
)
def xl_digest(
    input_name: Name,
    table_cells: TableCells,
    row_count: Annotated[int | None, ROWS] = None,
    layout: Annotated[
        str, Words("The mark of its headings at the last Run", "마지막 실행 때의 머리글 표식")
    ] = "",
    as_read: Annotated[Any, AS_READ] = None,
) -> str:
    columns = _read(input_name, table_cells, row_count, layout)
    for index, column in enumerate(_declared(input_name, is_table=True).columns if as_read else ()):
        if column.name in columns and isinstance(column.spec, Number | Choice):
            echoed = [None if is_blank(cell) else cell for row in as_read for cell in row[index : index + 1]]
            if digest({"": echoed}) != digest({"": columns[column.name]}):
                raise BadValue("cells have been moved; press Run", "셀이 옮겨졌습니다. [실행]을 누르십시오")
    return digest(columns)


@cell_function(
    "The range and the default of a template's input, in the unit of its cell",
    "서식의 입력의 허용 범위와 기본값을 셀의 단위로 보여 줍니다",
    returns=Words("The hint", "도움말"),
    source="templates",
    example=Example(("concrete.height", "m"), "≥ 0.1, ≤ 1000 m"),
)
def xl_hint(input_name: Name, unit: Annotated[str, Words("The unit cell", "단위 칸")] = "") -> str:
    return hint(_declared(input_name, is_table=False), unit)


@cell_function(
    "A function's results for a whole column of a template, as one text of 20 characters to a number",
    "서식의 한 열 전체에 대한 함수 결과를 숫자당 20자의 문자열 하나로 돌려줍니다",
    returns=Words("The results", "결과"),
    source="templates",
    example=Example(("check_ratio", 2, "cv", [[1], [3]], 4), "000250000000000E-12;000750000000000E-12;"),
)
def xl_column(
    function_name: Annotated[str, Words("A cell function that gives numbers", "숫자를 돌려주는 셀 함수")],
    row_count: Annotated[
        int, Number("", "The number of rows", "행 수", at_least=1, at_most=MOST_PACKED, whole=True)
    ],
    kinds: Annotated[
        str, Words("For each argument, c if it is a column and v if not", "인수마다 열이면 c, 아니면 v")
    ],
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
    function = topics.function(function_name)
    if function is None or not can_pack(function):
        raise BadValue(
            "is no function that gives numbers from cells",
            "셀 값으로 숫자를 구하는 함수가 아닙니다",
            "function_name",
        )
    if not re.fullmatch(f"[cv]{{1,{min(MOST_VALUES, len(function.arguments))}}}", kinds):
        raise BadValue("needs a c or a v for each argument", "인수마다 c나 v가 필요합니다", "kinds")
    given = list(
        zip(
            kinds,
            function.arguments,
            (v_1, v_2, v_3, v_4, v_5, v_6, v_7, v_8, v_9, v_10, v_11, v_12, v_13, v_14),
            strict=False,
        )
    )

    def result(row: int) -> Any:
        try:
            return function(
                *(
                    cells if isinstance(argument.spec, Table) else _cell(cells, row if kind == "c" else 0)
                    for kind, argument, cells in given
                )
            )
        except InputError:
            return None

    return packed([result(row) for row in range(row_count)], field_count(function))


def _cell(cells: list[list[Any]] | None, row: int) -> Any:
    return cells[row][0] if cells and row < len(cells) and cells[row] else None
