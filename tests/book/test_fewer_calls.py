"""No edit calls Python more than 50 times, and what stands in for a call gives what the function gives."""

import math
import random
from types import SimpleNamespace

import pytest
import xlsxwriter

from tests.book.dependencies import python_calls
from tests.hosts.test_calc_workbooks import differences, opened, stored
from tests.lrb.bridges import support
from tests.saved import WORKBOOKS
from tests.workbooks import report_of
from xl_udfs import jobs, registry, xl_column
from xl_udfs.book import Quantity, call
from xl_udfs.book.layout import fewer_calls, names
from xl_udfs.book.terms.formulas import Address, Addresses
from xl_udfs.book.terms.functions import can_pack, figure_formula, packed, placed_figure, unpacking_formula
from xl_udfs.cells import InputError, Number, Text


def most_calls(path):
    entries = jobs.load(path)
    cells = dict(entries.scalars) | {f"{name} unit": entry for name, entry in entries.units.items()}
    for table, found in entries.tables.items():
        cells |= {f"{table}.{name}": entry for row in found.rows[:1] for name, entry in row.items()}
    counts = python_calls(path.read_bytes(), {name: e.place for name, e in cells.items() if all(e.place)})
    return max(counts.values())


@pytest.mark.parametrize(
    "path", sorted(set(WORKBOOKS.glob("*.xlsx")) - {WORKBOOKS / "functions.xlsx"}), ids=lambda p: p.stem
)
def test_no_edit_of_an_example_calls_python_more_than_50_times(path):
    assert 5 < most_calls(path) <= 50


LONG = {
    "lrb_bridge": {
        "supports": [support(f"P{n}", position=40 * n, dead=6000 + 10 * n) for n in range(30)],
        "overrides": [],
        "time_history": "when required",
        "sheet_detail": "full",
    },
    "concrete": {"steps": [{"age": 14 + 7 * n, "stress": 0.1} for n in range(40)], "sheet_detail": "full"},
}


@pytest.mark.parametrize("kind", LONG)
def test_nor_of_a_job_with_long_tables(kind, tmp_path):
    jobs.save(report_of(kind, **LONG[kind]), tmp_path / "long.xlsx")
    assert 20 < most_calls(tmp_path / "long.xlsx") <= 50


def test_a_column_is_each_row_s_own_call_and_a_refused_row_is_no_number():
    pieces = xl_column("check_ratio", 4, "cv", [[1], [-1], [3e-120], [None]], 3).split(";")
    assert [float(pieces[0]), float(pieces[2])] == pytest.approx([1 / 3, 1e-120], rel=1e-11, abs=0)
    assert [piece.lstrip("0") for piece in (pieces[1], pieces[3])] == ["?", "?"]
    assert {len(piece) for piece in pieces[:4]} == {19}


def test_a_column_calls_only_cell_functions_of_numbers_that_read_no_file():
    for name in ("eval", "xl_column", "os.system", "gm_read"):
        with pytest.raises(InputError, match="function_name"):
            xl_column(name, 1, "v", "1")
    # gm_read is refused for its table too, so its file is tried apart.
    ratio, reader = (registry.function(name) for name in ("check_ratio", "gm_read"))
    assert can_pack(ratio)
    assert not can_pack(SimpleNamespace(returns=ratio.returns, arguments=reader.arguments))


def calculated(office, path, rows):
    """The last cell of each row of values and formulas, as Calc finds it; None is an error."""
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet("S")
        for index, (values, formula) in enumerate(rows):
            sheet.write_row(index, 1, values)
            sheet.write_formula(index, 0, f"={formula}")
    office.open(path)
    office.recalculate()
    return [row[0] for row in office.sheets()["S"]]


def written_out(function):
    """The function over its example's arguments, as inputs; None if it has no formula of its own."""
    given = function.example.arguments
    if not all(isinstance(a.spec, Number) for a in function.arguments) or not isinstance(
        function.returns, Number
    ):
        return None
    if not given or not all(isinstance(value, int | float) for value in given):
        return None
    inputs = [
        Quantity("", Text("", ""), v, a.spec.unit) for v, a in zip(given, function.arguments, strict=False)
    ]
    for item in inputs:
        item.roots = (item,)
    exact = fewer_calls._checked_formula(made := call(function, *inputs))
    return exact and (made, exact)


def test_every_function_that_is_written_out_gives_and_refuses_in_calc_as_in_python(office, tmp_path):
    generator, rows, expected = random.Random(20), [], []
    for function in registry.functions().values():
        made, exact = written_out(function) or (None, None)
        for trial in range(16 if exact else 0):
            values = [
                part.current * generator.choice((1, 2, 10 ** generator.uniform(-1, 1))) for part in made.parts
            ]
            if trial % 4 == 3:
                values[generator.randrange(len(values))] = generator.choice((-1.0, 0.0, 1e7, "text"))
            cells = Addresses()
            cells.of = {part: Address("S", len(rows), index) for index, part in enumerate(made.parts, 1)}
            rows.append((values, fewer_calls._written_out(cells, made, exact)("S", 0, 0)))
            try:
                expected.append((function.name, values, pytest.approx(function(*values), rel=1e-9)))
            except InputError:
                expected.append((function.name, values, None))
    found = calculated(office, tmp_path / "written.xlsx", rows)
    assert len({name for name, *_ in expected}) > 50 and 0.1 < found.count(None) / len(found) < 0.5
    assert [(*case, got) for case, got in zip(expected, found, strict=True) if got != case[2]] == []


@pytest.mark.parametrize(("locale", "half"), [("en-US", "0.5"), ("de-DE", "0,5")])
def test_calc_prints_and_unpacks_numbers_as_python_does(office, tmp_path, request, locale, half):
    office.use_locale(locale)
    request.addfinalizer(lambda: office.use_locale(""))
    assert calculated(office, tmp_path / "half.xlsx", [([], '0.5&""')]) == [half]
    generator = random.Random(20)
    numbers = [generator.choice((-1, 1)) * 10 ** generator.uniform(-9, 12) for _ in range(150)]
    numbers += [
        0,
        12.3125,
        0.11 * 1.40505,
        9999.96,
        10000,
        1e-4,
        1e-5,
        1e9,
        1000,
        12344.5,
        -0.5,
        -999999.4,
        999999.5,
    ]
    cases = [(value, bracket) for value in (*numbers, " ", "S1") for bracket in (False, True)]
    rows = [([value], figure_formula(f"B{row}", bracket)) for row, (value, bracket) in enumerate(cases, 1)]
    pack = packed([*numbers, None], 1)
    rows += [([pack], unpacking_formula(f"B{len(cases) + 1}", index)) for index in range(len(numbers) + 2)]
    found = calculated(office, tmp_path / "figures.xlsx", rows)
    assert found[: len(cases)] == [placed_figure(*case) for case in cases]
    assert all(
        math.isclose(a, b, rel_tol=1e-11) for a, b in zip(found[len(cases) : -2], numbers, strict=True)
    )
    assert found[-2:] == [None, None]


def test_packed_and_written_out_columns_follow_an_edit(office, tmp_path):
    opened(office, "concrete", tmp_path)
    office.type("fck", "33")
    office.type("rh", "55")
    jobs.save(report_of("concrete", fck=33, rh=55), tmp_path / "expected.xlsx")
    expected = stored(tmp_path / "expected.xlsx")
    del expected[names.sheet_name(names.STATE)]
    assert office.values(names.FRESH) == [[1]]
    assert differences(office.sheets(), expected) == []
