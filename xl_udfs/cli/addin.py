"""Commands that install and examine the add-ins."""

import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Annotated, Literal

import typer

from xl_udfs import __version__
from xl_udfs.cells import Language

app = typer.Typer()

Host = Annotated[
    Literal["excel", "calc"] | None, typer.Option(help="Excel on Windows and Calc elsewhere, if left out.")
]


def _setup(host: str | None) -> ModuleType:
    excel = host == "excel" or (host is None and sys.platform == "win32")
    return import_module("xl_udfs.hosts.excel" if excel else "xl_udfs.hosts.calc.setup")


@app.command()
def install(host: Host = None) -> None:
    """Compile the solvers, and install the add-in for this user. It is safe to repeat, and needed after an upgrade."""
    from xl_udfs.cli import compiling

    # First, so that an interruption leaves the add-in as it was.
    print(*compiling.compile_solvers().text, sep="\n", flush=True)
    print(*_setup(host).install(), sep="\n")


@app.command()
def uninstall(host: Host = None) -> None:
    """Remove the add-in."""
    print(*_setup(host).uninstall(), sep="\n")


@app.command()
def doctor(
    host: Host = None, lang: Annotated[Language, typer.Option(help="The language of the findings.")] = "en"
) -> None:
    """Find why the add-in does not work. The exit status is 1 if something is wrong."""
    from xl_udfs.cli import compiling

    print(f"xl-udfs {__version__}, Python {sys.version.split()[0]} at {sys.executable}")
    findings = [*_setup(host).doctor(), compiling.examine()]
    for finding in findings:
        print(f"{'ok   ' if finding.ok else 'FAULT'} {finding.text.get(lang)}")
    if not all(finding.ok for finding in findings):
        raise typer.Exit(1)


@app.command()
def build_addin(out: Annotated[Path, typer.Argument(help="The .xlam file to write.")]) -> None:
    """Write the Excel add-in file, on any system."""
    _setup("excel").build_addin(out)
    print(out)
