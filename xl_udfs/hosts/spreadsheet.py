"""What the buttons need of a spreadsheet program. Excel and Calc each provide it."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from xl_udfs.book.files.stored_cells import StoredCells
from xl_udfs.book.layout.grid import Grid
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import Language, Text


class Selection(NamedTuple):
    formula: str  # "" for a constant
    text: str  # as the cell shows it
    is_error: bool


class Spreadsheet(Protocol):
    """The program and its active workbook. A method that needs a workbook raises ``Faults`` if none is open."""

    def language(self) -> Language:
        """The language of the program's menus."""

    def path(self) -> Path | None:
        """The workbook's file; None if it is not saved on this computer."""

    def contents(self) -> bytes | StoredCells:
        """The workbook as it is now, recalculated: a copy of it as an .xlsx file, or its cells."""

    def withdraw(self, flag: Address, sheets: Sequence[str]) -> bool:
        """Put 0 in a cell, recalculate, and say whether that has taken every O.K off these sheets.

        If one of them cannot be painted, raise ``Faults`` and change nothing.
        """

    def paint(self, grids: Sequence[Grid]) -> None:
        """Make each sheet that of its grid, from the grid's top down, and define the grid's names.

        That is its cells, merges, page breaks and our own drawings. Then recalculate, and leave nothing to undo.
        """

    def mark(self, cells: Sequence[Address]) -> None:
        """Frame these cells in red, in place of those framed before. Their own formats stay as they are."""

    def calculates_automatically(self) -> bool: ...

    def calculate_automatically(self) -> None: ...

    def write(self, cell: Address, text: str) -> None:
        """Put text, never a formula, in a cell."""

    def show(self, cell: Address) -> None:
        """Go to a cell."""

    def open_as_new(self, path: Path) -> None:
        """Open a copy of a file as a new, unsaved workbook. The file is deleted afterwards."""

    def recalculate_selection(self) -> Selection:
        """Calculate the active cell's formula again, and say what the cell holds."""

    def calculate_all(self, names: Sequence[str]) -> list[Any]:
        """Calculate every formula of the workbook again, and give the values of some defined names."""

    def choose(self, question: str, options: Sequence[str]) -> int | None:
        """Ask for one of some options; None if the user cancels."""

    def confirm(self, question: str) -> bool:
        """Ask for a yes or a no."""

    def ask_file(self, title: str, save_as: str | None) -> Path | None:
        """Ask for a TOML file to open or, given a name to propose, for a file of that type to save.

        The dialog confirms overwriting.
        """

    def ask_files(self, title: str, patterns: Sequence[str]) -> list[Path]:
        """Ask for one or more files to open, of types such as *.csv; none if the user cancels."""

    def message(self, text: str, is_error: bool = False) -> None:
        """Show a message."""

    def progress(self, fraction: float, text: str) -> None:
        """Show progress in the status bar; empty text gives the bar back."""


@contextmanager
def scratch(name: str) -> Iterator[Path]:
    """A place for a file that goes to or from the program."""
    with tempfile.TemporaryDirectory(prefix="xl-udfs-", ignore_cleanup_errors=True) as folder:
        yield Path(folder) / name


class Command(NamedTuple):
    """A button: ``key`` is what it sends to ``buttons.press``."""

    key: str
    label: Text


class Finding(NamedTuple):
    """What ``doctor`` found; a fault says what to do about it."""

    ok: bool
    text: Text
