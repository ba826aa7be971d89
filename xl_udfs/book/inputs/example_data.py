"""Warnings that keep an example's data from passing for the user's."""

from xl_udfs.book.inputs.checked import Inputs
from xl_udfs.book.inputs.declaration import Book
from xl_udfs.cells import Text

_FEWEST_LEFT_OVER = 2


def _rows(inputs: Inputs, table: str) -> list[tuple[object, ...]]:
    columns = [column.current for column in inputs[table].columns.values()]
    return [
        tuple(f"{value:.9g}" if isinstance(value, int | float) else value for value in row)
        for row in zip(*columns, strict=True)
    ]


def example_warnings(book: Book, inputs: Inputs, example: Inputs) -> list[Text]:
    """For each table that is the example's, or was added to, or ends as it does under a shorter one."""
    warnings = []
    for name, table in book.tables.items():
        own, given = _rows(inputs, name), _rows(example, name)
        kept = 0
        while len(own) == len(given) > kept and own[-1 - kept] == given[-1 - kept]:
            kept += 1
        added_to = len(own) > len(given) >= _FEWEST_LEFT_OVER and own[: len(given)] == given
        if not added_to and (not kept or kept < min(len(own), _FEWEST_LEFT_OVER)):
            continue
        if inputs["project"].value == example["project"].current:
            continue
        _ = inputs[name].values  # so that mending the table takes the warning down
        en, ko = table.label
        end, count = (Text("first", "처음"), len(given)) if added_to else (Text("last", "마지막"), kept)
        warnings.append(
            Text(
                f'The table "{en}" is still the example\'s. Replace it, or empty it.',
                f'"{ko}" 표가 예제의 값 그대로입니다. 실제 값으로 바꾸거나 비우십시오.',
            )
            if kept == len(own)
            else Text(
                f'The {end.en} {count} rows of the table "{en}" are still the example\'s.',
                f'"{ko}" 표의 {end.ko} {count}행이 예제의 값 그대로입니다.',
            )
        )
    return warnings
