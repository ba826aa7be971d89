"""Commands for single formulas."""

import csv
import json
import sys
from difflib import get_close_matches
from typing import Annotated, Any

import typer

from xl_udfs import registry, topics
from xl_udfs.cells import BadValue, CellError, CellFunction, InputError, Language, Words
from xl_udfs.cells.help import described
from xl_udfs.cli.workbooks import BAD_INPUT
from xl_udfs.jobs import typed

_CONSTANTS: dict[str, Any] = {"TRUE": True, "FALSE": False} | {error.value: error for error in CellError}


def _cell(text: str) -> Any:
    return _CONSTANTS.get(text.strip().upper(), typed(text) if text.strip() else None)


def _argument(text: str, spec: object) -> Any:
    if isinstance(spec, Words):
        return text
    if not (text.strip().startswith("{") and text.strip().endswith("}")):
        return _cell(text)
    rows = [
        row or [""]
        for row in csv.reader(" ".join(text.strip()[1:-1].split()).split(";"), skipinitialspace=True)
    ]
    if len(set(map(len, rows))) > 1:
        raise BadValue(f"the rows of {text} differ in length", f"{text}: 행의 길이가 서로 다릅니다")
    return [[_cell(cell) for cell in row] for row in rows]


def _find(name: str) -> CellFunction:
    known = registry.functions()
    if name.lower() not in known:
        near = "".join(f" ({match}?)" for match in get_close_matches(name.lower(), known, 1))
        raise BadValue(f"there is no function {name}{near}", f"{name}: 없는 함수입니다{near}")
    return known[name.lower()]


def call(
    function: str,
    arguments: Annotated[
        list[str] | None, typer.Argument(help='As typed in cells: "" is a blank, {1,2;3,4} a table.')
    ] = None,
) -> None:
    """Work out one formula, and print its result as JSON."""
    found = _find(function)
    specs = dict(enumerate(argument.spec for argument in found.arguments))
    try:
        result = found(*(_argument(text, specs.get(index)) for index, text in enumerate(arguments or ())))
    except InputError as error:
        print(f"{error.code} {found.name}: {error}", file=sys.stderr)
        raise typer.Exit(BAD_INPUT) from None
    print(json.dumps(result))


def functions(
    word: Annotated[str, typer.Argument(help="A function's name, or a word to search for.")] = "",
    lang: Annotated[Language, typer.Option(help="The language of the help.")] = "en",
) -> None:
    """List, search or describe the cell functions."""
    known = registry.functions()
    if word.lower() in known:
        print(described(known[word.lower()], lang))
        return
    found = [
        f
        for f in known.values()
        if word.lower() in f"{f.name} {f.summary.both} {topics.category(f).both}".lower()
    ]
    if not found:
        _find(word)
    for function in sorted(found, key=lambda f: f.name):
        print(f"{function.usage}\n    {function.summary.get(lang)}")
