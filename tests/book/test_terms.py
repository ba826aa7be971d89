"""One declaration gives a line's value, its formula and its text."""

import pytest

from xl_udfs import check_ratio, lrb_cs, lrb_kd
from xl_udfs.book import PI, Faults, Quantity, at_most, call, call_unless, either, sqrt, total, where
from xl_udfs.book.terms.expansion import applying
from xl_udfs.book.terms.formulas import Address, Addresses
from xl_udfs.book.terms.functions import figure, xl_fill
from xl_udfs.book.terms.notation import worked_line
from xl_udfs.cells import Text


def named(symbol, definition, unit=""):
    return Quantity(symbol, Text(symbol, symbol), definition, unit)


A, B, COLUMN = named("a", 3.0), named("b", -2.0), named("c", [1.0, 4.0])
CELLS = Addresses()
CELLS.of = {A: Address("S", 0, 0), B: Address("It's", 0, 1), COLUMN: Address("S", 4, 2, 2)}


def printed(term):
    template, slots = worked_line(named("x", term), *applying(term, 0), "en")
    return xl_fill(template, *(slot.at(0) for slot in slots))


@pytest.mark.parametrize(
    ("term", "formula", "text"),
    [
        (A - (A - B), "$A$1-($A$1-'It''s'!$B$1)", "x = a − (a − b) = 3 − (3 − (-2)) = -2"),
        (-(A**2), "-($A$1^2)", "x = −(a²) = −(3²) = -9"),
        (1 / (A * A), "1/($A$1*$A$1)", "x = 1 / (a·a) = 1 / (3 × 3) = 0.11111"),
        (A / 2 * PI, "$A$1/2*PI()", "x = (a / 2)·π = (3 / 2) × π = 4.7124"),
        (sqrt(COLUMN + A), "SQRT(C5+$A$1)", "x = √(c + a) = √(1 + 3) = 2"),
        (A * total(COLUMN), "$A$1*SUM($C$5:$C$6)", "x = a·Σc = 3 × 5 = 15"),
        (where(at_most(A, 3), 1, 2), "IF($A$1<=3,1,2)", "x = 1   (a ≤ 3)"),
        (
            call(lrb_cs, 0.1, 1.2, A / 3),
            "lrb_cs(0.1,1.2,$A$1/3)",
            "x = min(1.2 × 0.1 × 1.2 / (a / 3)^(2/3), 2.5 × 0.1) = min(1.2 × 0.1 × 1.2 / (3 / 3)^(2/3), 2.5 × 0.1) = 0.144",
        ),
    ],
)
def test_formula_and_text(term, formula, text):
    assert CELLS.formula(term, "S") == formula
    assert printed(term) == text


def test_a_wrong_unit_is_a_fault_of_the_code():
    with pytest.raises(TypeError, match="takes area in 'mm²'"):
        call(lrb_kd, 0.7, named("A", 0.3, "m²"), 140)


def test_an_override_switches_the_function_off_for_its_row():
    given = named("g", [7.0, None])
    moduli = named("G", [-1.0, 1.0], "MPa")
    assert call_unless(given, lrb_kd, moduli, 1000, 1).current == [7, 1]
    with pytest.raises(Faults):
        either(given, call(lrb_kd, moduli, 1000, 1))


def test_a_failing_ratio_never_prints_as_one():
    assert f"{check_ratio(100.001, 100):.3f}" == "1.001"
    assert check_ratio(0.1 + 0.2, 0.3) == 1
    assert check_ratio(1, 0) > 1
    with pytest.raises(ValueError, match="capacity"):
        check_ratio(1, -2)


def test_figures():
    assert [figure(v) for v in (0.0, 1200.0, 123456.7, 0.00043395, -4.3395e-5, 1.31422e10)] == [
        "0",
        "1200",
        "123,457",
        "0.00043395",
        "-4.3395E-5",
        "1.3142E10",
    ]
