"""A DXF document with the few things that our drawings need. Everything is in mm, at full size."""

import io
import math
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import ezdxf
from ezdxf import bbox, units, zoom
from ezdxf.enums import TextEntityAlignment

from xl_udfs import __version__
from xl_udfs.book import Report
from xl_udfs.cells import Text

Point = tuple[float, float]
TEXT, DIMENSIONS = "TEXT", "DIMENSION"
# From R2007 on a DXF is UTF-8. Malgun Gothic comes with Windows, so no SHX big font is needed for Hangul.
_VERSION, _STYLE, _FONT = "R2010", "KOREAN", "malgun.ttf"


class Layer(NamedTuple):
    colour: int  # AutoCAD's index
    linetype: str = "Continuous"


def width_of(text: str) -> float:
    """In heights of the text, a little more than most fonts take."""
    return sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in "@%&+×MWmw" or unicodedata.east_asian_width(letter) in "WF":
        return 1.45
    return 1.05 if letter.isupper() else 0.9


def _literal(text: str) -> str:
    """AutoCAD reads %%d, ^J and \\U+00B0 as codes."""
    if "%%" in text:
        text = text.replace("%", "%%%")
    return " ".join(text.split()).replace("^", "^ ").replace("\\", "＼")


class Drawing:
    def __init__(self, report: Report, layers: Mapping[str, Layer], height: float) -> None:
        """``height`` is that of ordinary text."""
        self.report, self.height = report, height
        self.origin: Point = (0.0, 0.0)  # of the view that is being drawn
        self.document = ezdxf.new(_VERSION, units=units.MM)
        self.space = self.document.modelspace()
        self.document.header["$DWGCODEPAGE"] = "ANSI_949"
        self.document.encoding = "cp949"
        self.document.styles.add(_STYLE, font=_FONT).set_extended_font_data("Malgun Gothic")
        self.document.linetypes.add("DASHED", [1.5 * height, height, -0.5 * height], description="__ __ __")
        for name, layer in {**layers, TEXT: Layer(7), DIMENSIONS: Layer(7)}.items():
            self.document.layers.add(name, color=layer.colour, linetype=layer.linetype)
        sizes = {"dimtxt": 1, "dimtsz": 0.3, "dimexe": 0.4, "dimexo": 0.6, "dimgap": 0.3, "dimasz": 0.6}
        style = {
            "dimtxsty": _STYLE,
            "dimtad": 1,
            "dimtih": 0,
            "dimtoh": 0,
            "dimdec": 1,
            "dimzin": 8,
            "dimdsep": ord("."),
        }
        self.document.dimstyles.add(
            "MM", dxfattribs=style | {name: height * size for name, size in sizes.items()}
        )

    def say(self, en: str, ko: str) -> str:
        return Text(en, ko).get(self.report.language)

    def _at(self, point: Point) -> Point:
        return round(float(self.origin[0] + point[0]), 3), round(float(self.origin[1] + point[1]), 3)

    def ring(self, layer: str, points: Iterable[Point]) -> None:
        self.space.add_lwpolyline(map(self._at, points), close=True, dxfattribs={"layer": layer})

    def line(self, layer: str, start: Point, end: Point) -> None:
        self.space.add_line(self._at(start), self._at(end), dxfattribs={"layer": layer})

    def circle(self, layer: str, centre: Point, radius: float) -> None:
        self.space.add_circle(self._at(centre), radius, dxfattribs={"layer": layer})

    def text(
        self,
        text: str,
        at: Point,
        align: str = "LEFT",
        layer: str = TEXT,
        size: float = 1.0,
        turn: float = 0.0,
    ) -> None:
        look = {"layer": layer, "style": _STYLE}
        entity = self.space.add_text(
            _literal(text), height=size * self.height, rotation=turn, dxfattribs=look
        )
        entity.set_placement(self._at(at), align=TextEntityAlignment[align])

    def dimension(self, start: Point, end: Point, level: float, axis: int) -> None:
        """Along an axis, with its line at ``level`` on the other."""
        if math.isclose(start[axis], end[axis], abs_tol=0.05):
            return
        base = (level, start[1]) if axis else (start[0], level)
        ends = self._at(base), self._at(start), self._at(end)
        self.space.add_linear_dim(
            *ends, angle=90 * axis, dimstyle="MM", dxfattribs={"layer": DIMENSIONS}
        ).render()

    def table(self, corner: Point, rows: Sequence[Sequence[str]]) -> None:
        """Down from its upper left corner."""
        step, (left, top) = 2 * self.height, corner
        bottom = top - step * len(rows)
        for column in zip(*rows, strict=True):
            self.line(TEXT, (left, top), (left, bottom))
            for number, text in enumerate(column):
                self.text(text, (left + self.height / 2, top - step * (number + 0.75)))
            left += self.height * (1 + max(map(width_of, column)))
        self.line(TEXT, (left, top), (left, bottom))
        for number in range(len(rows) + 1):
            self.line(TEXT, (corner[0], top - step * number), (left, top - step * number))

    def title(self, at: Point) -> None:
        """Up from a point. It has the verdict, so that a design which fails is not taken for one that passes."""
        report = self.report
        lines = [
            (
                f"{self.say('Verdict', '종합 판정')}: {report.verdict} / {self.say('Units', '단위')}: mm / xl-udfs {__version__}",
                1.2,
            ),
            (f"{report.book.title.get(report.language)}  {report.inputs['project'].current}".strip(), 2.0),
        ]
        for number, (text, size) in enumerate(lines):
            self.text(text, (at[0], at[1] + 2.6 * self.height * number), size=size)

    def finish(self) -> bytes:
        extents = bbox.extents(self.space.query("LWPOLYLINE LINE"), fast=True)
        extents.grow(8 * self.height)
        self.space.reset_extents(extents.extmin, extents.extmax)
        zoom.window(self.space, extents.extmin, extents.extmax)
        self.document.write(text := io.StringIO())
        return self.document.encode(text.getvalue())
