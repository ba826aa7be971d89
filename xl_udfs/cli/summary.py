"""What a run prints."""

from typing import Any, TextIO

from rich.console import Console
from rich.table import Table

from xl_udfs.book.terms.functions import figure
from xl_udfs.cli.batch import Done

_SHOWN = {"OK": "O.K", "NG": "N.G"}


def _console(file: TextIO | None = None) -> Console:
    console = Console(file=file, markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 250
    return console


def _verdict(summary: dict[str, Any]) -> str:
    """JSON says NG for both, so that a script that knows no open items stays safe."""
    fails = any(check["counts"] and check["verdict"] == "NG" for check in summary["checks"])
    return "Incomplete" if summary["open"] and not fails else _SHOWN[summary["verdict"]]


def _named(check: dict[str, Any]) -> str:
    return str(check["name"]) + (f" ({check['case']})" if check["case"] != "" else "")


def print_summary(done: Done) -> None:
    summary, console = done.summary or {}, _console()
    written = ", ".join(map(str, (done.task.output, *done.task.beside.values())))
    console.print(f"{done.task.file} -> {written}", soft_wrap=True)
    table = Table(box=None, show_header=False)
    for name, value in summary["results"].items():
        if not isinstance(value, list):
            table.add_row(name, f"{figure(value)} {summary['units'][name]}")
    for check in summary["checks"]:
        verdict = _SHOWN[check["verdict"]]
        table.add_row(
            _named(check), f"{check['ratio']:.3f}  {verdict if check['counts'] else f'({verdict})'}"
        )
    with console.capture() as captured:
        console.print(table)
    for line in captured.get().splitlines():
        print(line.rstrip())
    for item in summary["open"]:
        console.print(f"open: {item['name']} [{item['clause']}]: {item['reason']}", soft_wrap=True)
    for item in summary["closed"]:
        console.print(f"checked elsewhere: {item['name']}: {item['checked_in']}", soft_wrap=True)
    for warning in summary["warnings"]:
        console.print(f"warning: {warning}", soft_wrap=True)
    console.print(f"verdict: {_verdict(summary)}")


def print_verdicts(finished: list[Done], file: TextIO) -> None:
    table = Table("verdict", "ratio", box=None)
    table.add_column("file", overflow="fold")
    table.add_column("governing check, or fault")
    for done in finished:
        if done.summary is None:
            table.add_row("ERROR", "", str(done.task.file), done.faults[0].splitlines()[0])
            continue
        worst = max(
            (c for c in done.summary["checks"] if c["counts"]), key=lambda c: c["ratio"], default=None
        )
        ratio, name = (f"{worst['ratio']:.3f}", _named(worst)) if worst else ("", "")
        if (verdict := _verdict(done.summary)) == "Incomplete":
            name = "open: " + "; ".join(item["name"] for item in done.summary["open"])
        table.add_row(verdict, ratio, str(done.task.file), name)
    _console(file).print(table)
