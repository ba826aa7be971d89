"""What a page of results is made of. A ``key`` block is printed in the short report too."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from xl_udfs.book.pictures.figure import Figure
from xl_udfs.book.pictures.scene import Scene
from xl_udfs.book.rules import Rule
from xl_udfs.book.terms.nodes import Quantity, Term
from xl_udfs.cells import Language, Text

PICTURE_WIDTH = 17.0  # cm


def defined(
    symbol: str, label: Text, definition: Any, unit: str | None, clause: Text | str, digits: int | None
) -> Quantity:
    known = definition.unit if isinstance(definition, Term) else None
    if unit is not None and known is not None and unit != known:
        raise TypeError(f"{label.en} is in {known!r}, not {unit!r}")
    quantity = Quantity(symbol, label, definition, unit or known or "", digits)
    quantity.clause = clause
    return quantity


@dataclass(eq=False)
class Heading:
    text: Text
    printed: bool = True
    key: bool = False


@dataclass(eq=False)
class Note:
    text: Text
    printed: bool = True
    key: bool = False


@dataclass(eq=False)
class Line:
    quantity: Quantity
    printed: bool = True
    key: bool = False


@dataclass(eq=False)
class ResultTable:
    """Columns of one length. The first names the rows."""

    title: Text
    printed: bool = True
    columns: list[Quantity] = field(default_factory=list)
    worked: int | None = None  # the row whose formulas are worked through; None for the governing one
    key: bool = False

    def __len__(self) -> int:
        return len(self.columns[0].current)

    def column(
        self,
        symbol: str,
        en: str,
        ko: str,
        definition: Any,
        unit: str | None = None,
        *,
        clause: Text | str = "",
        digits: int | None = None,
    ) -> Quantity:
        """A live column if ``definition`` is a term; a column of a solver's values if it is a sequence."""
        quantity = defined(symbol, Text(en, ko), definition, unit, clause, digits)
        if not quantity.is_column:
            quantity.current = [quantity.current] * len(self)
        if self.columns and len(quantity.current) != len(self):
            raise TypeError(f"{en} has {len(quantity.current)} rows, not {len(self)}")
        self.columns.append(quantity)
        return quantity

    def show(self, quantity: Quantity) -> Quantity:
        """Repeat a column from elsewhere."""
        return self.column(quantity.symbol, *quantity.label, quantity, digits=quantity.digits)


@dataclass(eq=False)
class Check:
    """demand ≤ capacity, for each case. One that does not ``count`` is shown but gives no verdict."""

    cases: Quantity
    demand: Quantity
    capacity: Quantity
    ratio: Quantity
    label: Text
    clause: Text | str
    counts: bool
    rule: Rule | None = None
    printed: bool = True
    key: bool = False

    @property
    def governing(self) -> int:
        ratios: list[float] = self.ratio.current
        return ratios.index(max(ratios))

    @property
    def passed(self) -> bool:
        return bool(self.ratio.at(self.governing) <= 1)


class Curve(NamedTuple):
    """``x`` and ``y`` are table columns, which keep the chart live, or sequences, where None is a gap."""

    name: Text | str
    x: Any
    y: Any
    style: Literal["line", "dashed", "points", "both"] = "line"


@dataclass(eq=False)
class Chart:
    title: Text
    x_label: Text
    y_label: Text
    curves: list[Curve]
    bars: bool = False  # x then holds the names of the groups
    log_x: bool = False
    y_down: bool = False
    y_min: float | None = None
    printed: bool = True
    key: bool = False


@dataclass(eq=False)
class Picture:
    title: Text
    draw: Callable[[Figure], None]
    height: float  # cm
    printed: bool = True
    language: Language = "en"
    key: bool = False

    def scene(self) -> Scene:
        self.draw(figure := Figure(PICTURE_WIDTH, self.height, self.language))
        return figure.scene()

    @cached_property
    def png(self) -> bytes:
        from xl_udfs.book.pictures.png import png  # only now are the painters loaded

        return png(self.scene())


AnyBlock = Heading | Note | Line | ResultTable | Check | Chart | Picture
