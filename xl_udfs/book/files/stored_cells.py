"""What the reader needs of a workbook, whether it is a file or open in a spreadsheet."""

import datetime
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple

from xl_udfs.book.terms.formulas import Address

Kind = Literal["plain", "percentage", "date", "duration", "error", "uncalculated"]


class Stored(NamedTuple):
    row: int
    column: int
    value: Any  # of a date or a duration, its serial number
    kind: Kind = "plain"


class StoredCells(ABC):
    names: Mapping[str, object]
    first_day = datetime.datetime(1899, 12, 30)

    @abstractmethod
    def address(self, name: str) -> Address | None:
        """Where a name points; None if it is gone, or its cells or sheet are."""

    @abstractmethod
    def cells(self, sheet: str, last_row: int | None = None) -> Iterable[Stored]:
        """Those that hold a value or a formula, row after row."""

    @abstractmethod
    def merges(self, sheet: str) -> Iterable[Address]:
        """At least those that start in a cell which ``cells`` gave last."""

    def moment(self, serial: float) -> datetime.datetime:
        # The 1900 system counts a 29 February that never was.
        early = self.first_day.year < 1900 and 0 < serial < 60
        return self.first_day + datetime.timedelta(days=early, milliseconds=round(serial * 86_400_000))
