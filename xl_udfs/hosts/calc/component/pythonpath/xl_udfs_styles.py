"""A grid's styles as the properties of Calc's cells."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from com.sun.star.lang import Locale
from com.sun.star.table import BorderLine2
from xl_udfs_areas import GENERAL, colour, enum, properties

_ENGLISH = Locale("en", "US", "")
_FAILED_STYLE = "xl-udfs N.G"
_SIDES = {"box": ("Top", "Bottom", "Left", "Right"), "bottom": ("Bottom",), "": ()}
# Those that we set, and those by which a user can change what else a cell shows. But not the Asian font's name:
# opening a file, Calc puts another in the place of one that is not installed.
_COMPARED = tuple(
    sorted(
        """
        CharColor HoriJustify VertJustify IsTextWrapped ShrinkToFit NumberFormat CellBackColor
        CharFontName CharHeight CharWeight CharHeightAsian CharWeightAsian
        TopBorder2 BottomBorder2 LeftBorder2 RightBorder2
        CharPosture CharPostureAsian CharUnderline CharStrikeout RotateAngle ParaIndent CellProtection
        """.split()  # noqa: SIM905
    )
)


def _hashable(value: Any) -> Any:
    value = getattr(value, "value", value)  # an enum's name, or a struct
    if isinstance(value, (int, float, str)):
        return value
    if hasattr(value, "LineWidth"):
        return value.LineWidth and (value.LineWidth, value.LineStyle, value.Color)
    return value.IsLocked, value.IsHidden, value.IsFormulaHidden, value.IsPrintHidden


class Styles:
    def __init__(self, document: Any, look: dict[str, Any]) -> None:
        self._document, self._look = document, look
        self._settings: dict[tuple[Any, ...], dict[str, Any]] = {}
        # A file's default font has the theme's black, which saving as .xlsx would write in place of any colour.
        self._no_theme = document.Sheets[0].getPropertyDefault("CellBackgroundComplexColor")
        self._formats = {"General": GENERAL}
        self._passed = f'"{look["pass"]}"'
        self._differs = enum("sheet.ConditionOperator", "NOT_EQUAL")
        self._cell_styles = document.StyleFamilies.getByName("CellStyles")
        default = self._cell_styles.getByName("Default").getPropertyValues(_COMPARED)
        self._default = dict(zip(_COMPARED, default, strict=True))
        self._looks: dict[tuple[Any, ...], int] = {}
        self.plain = self._numbered(default)

    def _numbered(self, values: Iterable[Any]) -> int:
        return self._looks.setdefault(tuple(map(_hashable, values)), len(self._looks))

    def look_of(self, cell: Any) -> int:
        """A number that is the same for all that look alike."""
        return self._numbered(cell.getPropertyValues(_COMPARED))

    def look(self, style: dict[str, Any]) -> int:
        settings = self._default | self.settings(style)
        return self._numbered(settings[name] for name in _COMPARED)

    def settings(self, style: dict[str, Any]) -> dict[str, Any]:
        """In the order that ``setPropertyValues`` wants."""
        key = tuple(style.values())
        if key not in self._settings:
            self._settings[key] = dict(sorted(self._translated(style).items()))
        return self._settings[key]

    def number_format(self, pattern: str) -> int:
        """In the user's locale, as opening a file gives it."""
        if pattern not in self._formats:
            self._formats[pattern] = self._document.NumberFormats.addNewConverted(pattern, _ENGLISH, Locale())
        return self._formats[pattern]

    def _translated(self, style: dict[str, Any]) -> dict[str, Any]:
        settings = {
            "CharColor": colour(style["colour"]),
            "CharComplexColor": self._no_theme,
            "HoriJustify": enum("table.CellHoriJustify", style["align"].upper()),
            "VertJustify": 2,
            "IsTextWrapped": style["wrap"],
            "ShrinkToFit": style["shrinks"],
            "NumberFormat": self.number_format(style["number_format"]),
        }
        for script in ("", "Asian"):
            settings[f"CharFontName{script}"] = self._look["font"]
            settings[f"CharHeight{script}"] = float(style["size"])
            settings[f"CharWeight{script}"] = 150.0 if style["bold"] else 100.0
        if style["fill"]:
            settings["CellBackColor"] = colour(style["fill"])
        line = BorderLine2(Color=colour(self._look["border"]), OuterLineWidth=26, LineWidth=26)
        return settings | {f"{side}Border2": line for side in _SIDES[style["border"]]}

    def redden_failures(self, ranges: Any) -> None:
        if not self._cell_styles.hasByName(_FAILED_STYLE):
            new = self._document.createInstance("com.sun.star.style.CellStyle")
            self._cell_styles.insertByName(_FAILED_STYLE, new)
        failed = self._cell_styles.getByName(_FAILED_STYLE)
        failed.CharComplexColor, failed.CharColor = self._no_theme, colour(self._look["fail_colour"])
        rules = ranges.ConditionalFormat
        rules.clear()
        rules.addNew(properties(Operator=self._differs, Formula1=self._passed, StyleName=_FAILED_STYLE))
        ranges.ConditionalFormat = rules

    def reddens_failures(self, cell: Any) -> bool:
        rules = cell.getPropertyValue("ConditionalFormat")
        if rules.getCount() != 1:
            return False
        rule = rules.getByIndex(0)
        name = rule.getStyleName()
        return (
            (rule.getOperator(), rule.getFormula1()) == (self._differs, self._passed)
            and self._cell_styles.hasByName(name)
            and self._cell_styles.getByName(name).CharColor == colour(self._look["fail_colour"])
        )
