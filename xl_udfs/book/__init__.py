"""A check's inputs, calculation lines and verdicts, and the workbook that shows them."""

from xl_udfs.book.faults import Faults
from xl_udfs.book.inputs.checked import Inputs
from xl_udfs.book.inputs.declaration import Book, Input, InputTable, Sheet
from xl_udfs.book.report.blocks import Curve, ResultTable
from xl_udfs.book.report.pages import Page, Report
from xl_udfs.book.rules import Rule
from xl_udfs.book.terms.nodes import PI, Quantity, Term
from xl_udfs.book.terms.operations import (
    at_most,
    block,
    call,
    call_unless,
    either,
    exp,
    largest,
    ln,
    maximum,
    mean,
    minimum,
    smallest,
    sqrt,
    total,
    where,
)

__all__ = [
    "PI",
    "Book",
    "Curve",
    "Faults",
    "Input",
    "InputTable",
    "Inputs",
    "Page",
    "Quantity",
    "Report",
    "ResultTable",
    "Rule",
    "Sheet",
    "Term",
    "at_most",
    "block",
    "call",
    "call_unless",
    "either",
    "exp",
    "largest",
    "ln",
    "maximum",
    "mean",
    "minimum",
    "smallest",
    "sqrt",
    "total",
    "where",
]
