"""Calling the add-in's wrappers in the stand-in, as a cell would."""

import numpy as np
from pyopenvba import interpreter as vba

from tests.hosts.excel.com import to_python, to_vba
from tests.hosts.excel.formula_engine import ERRORS
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import CellError
from xl_udfs.cells.tables import is_range
from xl_udfs.hosts.excel import painter


def sheet(excel):
    return to_python(excel.application.active_book).Worksheets(1)


def cells(excel, rows, top=0):
    """A Range that holds these rows."""
    for down, row in enumerate(rows):
        for column, value in enumerate(row):
            cell = sheet(excel).Range(Address("", top + down, column).reference())
            if isinstance(value, CellError):
                cell.Formula = f"={value}"
            else:
                cell.Value2 = (
                    painter.as_text(value or "") if value is None or isinstance(value, str) else value
                )
    return to_vba(sheet(excel).Range(Address("", top, 0, len(rows), len(rows[0])).reference()))


def call(excel, name, *arguments):
    """The rows that Excel would show: a one-dimensional array is a row."""
    result = excel.run(name, *arguments)
    if not isinstance(result, vba.VBAArray):
        rows = [[result]]
    elif result.dimensions == 1:
        rows = [result.items]
    else:
        height = result.bounds[0][1] - result.bounds[0][0] + 1
        rows = [result.items[row::height] for row in range(height)]
    assert not any(isinstance(cell, vba.VBAInt) for row in rows for cell in row)
    return [
        [ERRORS[cell.number] if isinstance(cell, vba.VBAErrorValue) else cell for cell in row] for row in rows
    ]


def as_rows(value):
    rows = np.array(value, dtype=object).tolist() if is_range(value) else [value]
    rows = [list(row) if is_range(row) else [row] for row in rows]
    return [
        [float(cell) if type(cell) is int or isinstance(cell, float) else cell for cell in row]
        for row in rows
    ]


def as_ranges(excel, arguments):
    tops = np.cumsum([0, *map(len, arguments)]).tolist()
    return [cells(excel, rows, top) for rows, top in zip(arguments, tops, strict=False)]


def example_rows(function):
    return [as_rows(value) for value in function.example.arguments]
