"""What commit 149487a made public still works. The JSON file was written by that commit; never regenerate it."""

import json
from pathlib import Path

import pytest
import typer

import xl_udfs
from xl_udfs import jobs, registry, topics
from xl_udfs.cells import evaluate
from xl_udfs.cli import app

RELEASED = json.loads(Path(__file__).with_name("149487a.json").read_text("utf-8"))
FORMAT_1 = Path(__file__).parents[1] / "format_1"


def columns(spec):
    return [[field.name, field.spec.unit] for field in getattr(spec, "fields", ())]


@pytest.mark.parametrize("name", RELEASED["functions"])
def test_a_released_formula_keeps_its_arguments_units_and_value(name):
    then, now = RELEASED["functions"][name], registry.functions()[name]
    assert len(now.arguments) >= len(then["arguments"])
    for argument, (called, unit, optional, options, fields) in zip(
        now.arguments, then["arguments"], strict=False
    ):
        assert (argument.name, argument.spec.unit) == (called, unit)
        assert argument.optional or not optional
        assert set(options) <= set(map(str, getattr(argument.spec, "options", ())))
        assert columns(argument.spec)[: len(fields)] == fields
    assert all(argument.optional for argument in now.arguments[len(then["arguments"]) :])
    assert (now.returns.unit, columns(now.returns)) == (then["unit"], then["columns"])
    if then["example"]:
        arguments, expected = then["example"]
        rows, _ = evaluate(getattr(xl_udfs, name), arguments)
        near = [v if isinstance(v, str) else pytest.approx(v, rel=1e-5, abs=1e-9) for v in expected]
        assert [cell for row in rows for cell in row] == near


@pytest.mark.parametrize("kind", RELEASED["workbooks"])
def test_a_released_workbook_opens_whole_and_keeps_its_names_and_results(kind):
    then, book = RELEASED["workbooks"][kind], topics.book(kind)
    for name, (unit, options) in then["inputs"].items():
        spec = (book.scalars | book.columns)[name].spec
        assert spec.unit == unit and set(options) <= set(map(str, getattr(spec, "options", ())))
    summary = jobs.calculate(jobs.load(FORMAT_1 / f"{kind}.xlsx")).summary()
    assert then["results"].items() <= summary["units"].items()
    # A check that now lacks its data stands, under its own name, among the open items.
    assert set(then["checks"]) <= {each["name"] for each in summary["checks"] + summary["open"]}
    expected = json.loads((FORMAT_1 / "results.json").read_text("utf-8"))[kind]
    assert {name: summary["results"][name] for name in expected} == pytest.approx(expected, rel=1e-3)


def test_released_commands_keep_their_flags():
    commands = typer.main.get_command(app).commands
    for name, flags in RELEASED["commands"].items():
        assert set(flags) <= {flag for parameter in commands[name].params for flag in parameter.opts}
