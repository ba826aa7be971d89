"""A short mark of a report's inputs, by which two printouts are known to be of one calculation."""

import hashlib
from typing import Any

from xl_udfs.book.files.disk import MAX_FILE_BYTES
from xl_udfs.book.inputs.declaration import START, Input
from xl_udfs.book.inputs.reading import digest
from xl_udfs.book.report.pages import Report
from xl_udfs.book.terms.nodes import Quantity
from xl_udfs.cells import FilePath, InputError
from xl_udfs.cells.files import read_bytes, refuse_foreign_share


def input_mark(report: Report) -> str:
    """Of the values, whatever their units or file format, and of the files that they name, wherever those lie.

    The start sheet is left out: names, remarks and language change no result.
    """
    book, inputs = report.book, report.inputs

    def contents(name: str) -> str:
        try:
            refuse_foreign_share(path := inputs.folder / name, inputs.folder)
            return hashlib.sha256(read_bytes(path, MAX_FILE_BYTES)).hexdigest()
        except (InputError, ValueError):
            return name

    def values(declared: Input, quantity: Quantity) -> list[Any]:
        cells = quantity.current if quantity.is_column else [quantity.current]
        return [cell and contents(cell) for cell in cells] if isinstance(declared.spec, FilePath) else cells

    columns = {n: values(item, inputs[n]) for n, item in book.scalars.items() if n not in START.input_names}
    for name, item in book.columns.items():
        columns[name] = values(item, inputs[name.partition(".")[0]].columns[item.name])
    mark = digest(columns)[-12:].upper()
    return "-".join(mark[start : start + 4] for start in range(0, 12, 4))
