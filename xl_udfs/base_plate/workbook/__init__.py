"""The workbook base_plate: one base or a schedule of them, and the paper's study."""

from pathlib import Path

from xl_udfs.base_plate.workbook import frame, rules, sheets
from xl_udfs.book import Book, Inputs, Report
from xl_udfs.cells import Text


def calculate(inputs: Inputs, report: Report) -> None:
    # Reading or starting a workbook does not need the solvers.
    from xl_udfs.base_plate.workbook.steps import design

    design(inputs, report)
    frame.show_import(inputs, report)


BOOK = Book(
    "base_plate",
    Text("Base plate of a steel column", "강재 기둥 주각부(베이스 플레이트) 설계"),
    (*sheets.ALL, *frame.SHEETS),
    calculate,
    Path(__file__).with_name("example.toml"),
    rules.ALL,
)
