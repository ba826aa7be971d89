"""The workbook pile_frame: an RC frame and its piles as one model, pushed and shaken."""

from pathlib import Path

from xl_udfs.book import Book, Inputs, Report
from xl_udfs.cells import Text
from xl_udfs.pile_frame.workbook import rules, sheets


def calculate(inputs: Inputs, report: Report) -> None:
    # These load the solvers, which a live formula that only reads an input must not wait for.
    from xl_udfs.pile_frame.workbook.earthquake import shake
    from xl_udfs.pile_frame.workbook.hazard import read_hazard
    from xl_udfs.pile_frame.workbook.hinges import list_hinges
    from xl_udfs.pile_frame.workbook.levels import rate
    from xl_udfs.pile_frame.workbook.motion_check import check_motions
    from xl_udfs.pile_frame.workbook.motions import read_motions
    from xl_udfs.pile_frame.workbook.structure import assemble, push, show_modes

    report.progress(0, Text("Model", "모델 구성"))
    structure = assemble(inputs, report)
    show_modes(report, structure)
    hazard, period = read_hazard(inputs, report), structure.frame.periods[0]
    motions = read_motions(inputs, hazard, period)
    suite = check_motions(inputs, report, hazard, motions, period)
    push(inputs, report, structure)
    envelope = shake(inputs, report, structure, motions, suite, hazard.objective)
    list_hinges(report, structure, envelope, rate(inputs, report, structure, envelope, hazard.objective))


BOOK = Book(
    "pile_frame",
    Text("Nonlinear seismic response of an RC frame on piles", "말뚝기초를 포함한 RC 골조의 비선형 지진응답"),
    sheets.ALL,
    calculate,
    Path(__file__).with_name("example.toml"),
    rules.ALL,
)
