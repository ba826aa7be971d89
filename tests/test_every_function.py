"""What must hold of every cell function."""

import math
import random
import subprocess
import sys

import numpy as np
import pytest

from xl_udfs import registry
from xl_udfs.cells import CellError, evaluate
from xl_udfs.cells.help import argument_help
from xl_udfs.cells.tables import is_range
from xl_udfs.hosts.excel import naming

FUNCTIONS = list(registry.functions().values())
each_function = pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.name)
HOSTILE = [None, "", "text", "3 parsec", True, CellError.NA, 0.0, -1.0, 1e-300, 1e-9, 0.5, 1e9, 1e300, -1e300]


def as_cells(value):
    return [list(row) if is_range(row) else [row] for row in value] if is_range(value) else value


@each_function
def test_the_example_gives_its_expected_value(function):
    example = function.example
    rows, reasons = evaluate(function, [as_cells(argument) for argument in example.arguments])
    assert not reasons
    expected = np.array(example.expected, dtype=object).ravel().tolist()
    near = [v if isinstance(v, str) else pytest.approx(v, rel=example.tolerance, abs=1e-12) for v in expected]
    assert [cell for row in rows for cell in row] == near


@each_function
def test_help_fits_the_function_wizard(function):
    assert len(",".join(argument.name for argument in function.arguments)) <= 254
    for language in ("en", "ko"):
        texts = [function.summary.get(language), *(argument_help(a, language) for a in function.arguments)]
        assert all(0 < len(text) <= 255 for text in texts)


@each_function
def test_any_cells_give_a_finite_result_or_an_error_with_its_reason(function):
    generator = random.Random(function.name)
    example = [*function.example.arguments, *[None] * len(function.arguments)][: len(function.arguments)]
    trials = [{index: value} for index in range(len(example)) for value in HOSTILE]
    trials += [
        {generator.randrange(len(example)): generator.choice(HOSTILE) for _ in range(3)} for _ in range(20)
    ]
    for trial in trials:
        arguments = [as_cells(argument) for argument in example]
        for index, value in trial.items():
            if is_range(arguments[index]) and generator.random() < 0.8:
                row = generator.choice(arguments[index])
                row[generator.randrange(len(row))] = value
            else:
                arguments[index] = value
        rows, reasons = evaluate(function, arguments)
        cells = [cell for row in rows for cell in row]
        assert cells, trial
        assert all(isinstance(cell, str | CellError) or math.isfinite(cell) for cell in cells), trial
        assert any(isinstance(cell, CellError) for cell in cells) == bool(reasons), trial


def test_a_scalar_formula_loads_no_heavy_library():
    code = (
        "import sys, xl_udfs; dir(xl_udfs); xl_udfs.lrb_keff('86 tonf', 1);"
        "print(*{'scipy', 'numba', 'PIL', 'openpyxl'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""


@each_function
def test_names_suit_vba_and_excel(function):
    assert list(naming.faults(function, ())) == []


def test_a_mesh_coarser_than_the_mat_still_gives_the_mean_pressure():
    """By statics, 400 kN on 2 × 2 m is 100 kPa, and 10 mm on springs of 10,000 kN/m³."""
    arguments = [2, 2, 3000, 27000, 10000, [[1, 1, 400, 400, 400]], [[0.5, 0.5]], 2.2]
    rows, reasons = evaluate(registry.functions()["mat_fe"], arguments)
    assert not reasons and rows[0][:2] == pytest.approx([10, 100], rel=1e-3)
