"""pyOpenVBA's formula engine, with our functions, and quick enough for a whole workbook."""

from functools import lru_cache, partial
from types import SimpleNamespace

from pyopenvba import _a1
from pyopenvba import interpreter as vba
from pyopenvba.apps.excel import Range, _controls
from pyopenvba.apps.excel._calc import Calculator, Compiled
from pyopenvba.apps.excel._engine_book import EngineBook
from pyopenvba.formula._calc import registry
from pyopenvba.formula._calc import values as engine

from tests.hosts.excel.com import to_python
from xl_udfs.cells import CellError
from xl_udfs.hosts.excel import values
from xl_udfs.registry import functions as our_functions

ERRORS = {code: error for error, code in values.CODES.items()}
_wrote = Calculator.wrote
_read = lru_cache(maxsize=20_000)(partial(EngineBook.read, SimpleNamespace(table_names=list)))
_put, _split_sheet = Range._put, lru_cache(maxsize=20_000)(_a1.split_sheet)


def prepare(patch, answer):
    """``answer`` takes a function's name and its arguments. pyOpenVBA's formulas cannot call VBA."""
    functions = {name.upper(): _ours(name, answer) for name in our_functions()}
    for name, function in (functions | {"ISFORMULA": _is_formula}).items():
        patch.setitem(registry.FUNCTIONS, name, registry.Function(name, function, (registry.R,), 0, 255))
    patch.setattr(EngineBook, "read", staticmethod(_read))
    patch.setattr(EngineBook, "defined_name", _defined_name)
    patch.setattr(Calculator, "_compiled", lambda own, text, *_: Compiled(own.engine_book.read(text)))
    patch.setattr(Calculator, "wrote", _spoil_all)
    patch.setattr(Range, "_put", _put_unless_blank)
    patch.setattr(_a1, "split_sheet", _split_sheet)
    patch.setattr(_controls, "cell_changed", lambda *_: None)  # there are no form controls to follow a cell


def _put_unless_blank(cells, row, column, value, **how):
    if value != "" or (row, column) in cells.sheet.cells_:
        _put(cells, row, column, value, **how)


def _spoil_all(calculator, *place):
    """Following each change is slow. So every formula is calculated again, and in manual mode at Calculate."""
    calculator.waits = not calculator.automatic
    if calculator.automatic:
        _wrote(calculator, *place)
        for cell in filter(None, map(calculator._cell, calculator.compiled)):
            cell.stale = True


def calculate(calculator):
    if getattr(calculator, "waits", False):
        calculator.rebuild()
        calculator.waits = False
    calculator.calculate_all()


def _defined_name(book, name, sheet):
    entries = book.book.names_.entries
    if len(getattr(book, "positions", ())) != len(entries):
        book.positions = {entry.name.casefold(): at for at, entry in enumerate(entries)}
    at = None if sheet or not entries else book.positions.get(name.casefold())
    return None if at is None else book.read("=" + entries[at].refers_to.lstrip("="))


def _is_formula(context, reference):
    """Of each cell, as in Excel; pyOpenVBA's looks at the first."""
    [area] = reference.areas
    cells = context.book.book.sheet_named(area.sheet).cells_
    columns = range(area.left, area.right + 1)
    return engine.Array(
        [
            [(row, column) in cells and bool(cells[row, column].formula) for column in columns]
            for row in range(area.top, area.bottom + 1)
        ]
    )


def _sent(value):
    if isinstance(value, engine.CellError):
        return to_python(vba.VBAErrorValue(values.CODES[CellError(value.code)]))
    return None if isinstance(value, engine.Empty) else value


def _ours(name, answer):
    def calculate(context, *arguments):
        given = [tuple(tuple(map(_sent, row)) for row in context.array_of(each).rows) for each in arguments]
        rows = [
            [engine.CellError(ERRORS[each].value) if type(each) is int else each for each in row]
            for row in answer(name, given)
        ]
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else engine.Array(rows)

    return calculate
