"""A picture of a record before and after matching, for use outside a workbook."""

from xl_udfs.book.pictures.figure import Figure, Key
from xl_udfs.book.pictures.panel import Pen
from xl_udfs.book.pictures.scales import Axis
from xl_udfs.cells import Text
from xl_udfs.ground_motion.matched import Match

_BEFORE, _AFTER, _TARGET = Pen("#999999", 1), Pen("#1F77B4", 1), Pen("#D62728", 1, dashed=True)
_HISTORIES = (
    Text("Acceleration (g)", "가속도 (g)"),
    Text("Velocity (m/s)", "속도 (m/s)"),
    Text("Displacement (mm)", "변위 (mm)"),
)


def draw_match(match: Match, figure: Figure) -> None:
    spectra, *histories = figure.panels(4, heights=(2.2, 1, 1, 1))
    spectra.x = Axis(Text("Period (s)", "주기 (s)"), log=True)
    spectra.y = Axis(Text("Sa (g), 5 % damping", "Sa (g), 감쇠비 5 %"), low=0)
    for panel, label in zip(histories, _HISTORIES, strict=True):
        panel.x, panel.y = Axis(low=0, high=match.matched.duration), Axis(label)
    histories[-1].x.label = Text("Time (s)", "시간 (s)")
    for record, spectrum, pen in (
        (match.original, match.before, _BEFORE),
        (match.matched, match.after, _AFTER),
    ):
        spectra.line(match.periods, spectrum, pen)
        for panel, values in zip(
            histories, (record.acceleration, record.velocity, record.displacement), strict=True
        ):
            panel.line(record.time, values, pen._replace(width=0.6))
    spectra.line(match.periods, match.target, _TARGET)
    figure.legend = [
        Key(Text("before", "보정 전"), _BEFORE),
        Key(Text("after", "보정 후"), _AFTER),
        Key(Text("target", "목표"), _TARGET),
    ]
