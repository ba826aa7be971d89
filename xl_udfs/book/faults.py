"""What is wrong with an input, and where it was typed."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from xl_udfs.cells import Language, Text

MAX_LISTED = 50


class Place(NamedTuple):
    sheet: str = ""
    cell: str = ""

    def __str__(self) -> str:
        return "!".join(filter(None, (self.sheet and "'" + self.sheet.replace("'", "''") + "'", self.cell)))


class Fault(NamedTuple):
    reason: Text
    name: str = ""
    place: Place = Place()
    label: Text | None = None

    def where(self, language: Language) -> str:
        """A cell goes by its label. In a text file or a command the name is what was typed, so it stays."""
        label = self.label.get(language) if self.label else ""
        called = ", ".join(filter(None, (label, "" if label and self.place.sheet else self.name)))
        return f"{self.place} ({called})" if any(self.place) and called else str(self.place) or called

    def describe(self, language: Language) -> str:
        where = self.where(language)
        return f"{where}: {self.reason.get(language)}" if where else self.reason.get(language)


class Faults(ValueError):
    """Everything that is wrong with a set of inputs."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(faults)
        super().__init__(self.faults)

    @classmethod
    def one(cls, en: str, ko: str) -> "Faults":
        return cls([Fault(Text(en, ko))])

    def labelled(self, labels: Mapping[str, Text]) -> "Faults":
        return Faults(fault._replace(label=labels.get(fault.name)) for fault in self.faults)

    def lines(self, language: Language) -> list[str]:
        lines = list(dict.fromkeys(fault.describe(language) for fault in self.faults))
        more = len(lines) - MAX_LISTED
        return (
            lines
            if more <= 0
            else [*lines[:MAX_LISTED], Text(f"and {more} more", f"외 {more}건").get(language)]
        )

    def __str__(self) -> str:
        return "\n".join(self.lines("en"))
