"""Expected values are worked from the clauses' own formulas."""

import numpy as np
import pytest

import xl_udfs as xl
from xl_udfs.base_plate.layout import PaperBase
from xl_udfs.base_plate.sizes import Section
from xl_udfs.base_plate.spring import PaperSteel, Spring
from xl_udfs.cells import BadValue, OutOfRange


@pytest.mark.parametrize(
    "name",
    [
        "H-400x200x8x13",
        "h 400*200*8/13",
        "Ｈ－４００×２００×８×１３",
        "400 X 200 X 8 X 13",
        "BH-400x200x8.0x13",
    ],
)
def test_sections_are_read_as_engineers_write_them(name):
    assert xl.baseplate_section(name)[:5] == [400, 200, 8, 13, 8192]


@pytest.mark.parametrize(
    "name",
    ["H-400x200", "W12x96", "B-400x400x12x12", "H-400x200x8x13x16", "H-8x13x400x200", "H-40x20x0.8x1.3", 400],
)
def test_other_sections_are_refused(name):
    with pytest.raises((BadValue, OutOfRange), match="H section"):
        xl.baseplate_section(name)


def test_bolts_are_metric_and_coarse():
    assert [row[0] for row in xl.baseplate_bolt(["M24", " m 24", 24.0, "Ｍ２４"])] == [24] * 4
    for name in ("M25", "D25", "M24x2", "6-M24", 24.5):
        with pytest.raises(BadValue, match="not a metric bolt"):
            xl.baseplate_bolt(name)


def test_stock_thicknesses():
    assert xl.baseplate_stock_thickness([0, 16, 16.01, 40.1, 45]) == [9, 16, 19, 45, 45]


def test_confinement_counts_up_to_two_and_needs_a_pedestal():
    assert xl.baseplate_bearing_strength(20, [1, 2, 5]) == pytest.approx([11.05, 22.1, 22.1])
    with pytest.raises(OutOfRange, match="overhangs"):
        xl.baseplate_confinement(500, 600, 700, 590)


@pytest.mark.parametrize(("contact", "far"), [(0, 0), (90, 0), (150, 0), (400, 0), (600, 5), (600, 12)])
def test_the_cantilever_moment_is_the_integral_of_the_stress(contact, far):
    u = np.linspace(0, 150, 30001)
    stress = np.interp(u, [0, contact], [12, far]) if contact else 0 * u
    expected = np.trapezoid(stress * (150 - u), u) / 1000
    assert xl.baseplate_cantilever_moment(12, contact, 150, far) == pytest.approx(expected)


def test_shear_reduces_a_bolt_only_beyond_three_tenths_of_its_strength():
    fnt, fnv, area = 300, 160, 452.39
    for fv in (0, 36, 60, 119.9):
        expected = 0.75 * min(1.3 * fnt - fnt * fv / (0.75 * fnv), fnt) * area / 1000
        assert xl.baseplate_bolt_tension(area, 400, fv * area / 1000) == pytest.approx(expected)
    with pytest.raises(OutOfRange, match="shear alone"):
        xl.baseplate_bolt_tension(area, 400, 55)


def test_the_limits_on_an_anchors_materials():
    assert xl.anchor_steel(100, [200, 900], [400, 1000]) == pytest.approx([38, 86])
    assert xl.anchor_pullout(100, 500) == xl.anchor_pullout(70, 500) == 280
    assert xl.anchor_pullout_hooked(20, 20, 200) == pytest.approx(0.9 * 20 * 90 * 20 / 1000)
    with pytest.raises(OutOfRange, match="three diameters"):
        xl.anchor_pullout_hooked(20, 20, 59)


def test_embedment_is_reduced_only_by_three_near_edges():
    assert xl.anchor_embedment(300, 100, 150, 900, 210, 900) == 300
    assert xl.anchor_embedment(300, 100, 150, 900, 210, 180) == 140
    assert xl.anchor_embedment(300, 1200, 150, 900, 210, 180) == 300


def test_distant_anchors_act_singly():
    assert xl.anchor_spread(100, 3, 500, 900, 900) == 3 * 300
    single = 13 * 100 * 30 * 5 / 1000
    assert xl.anchor_blowout(25, 900, 100, 300, 3, [150, 600]) == pytest.approx([single * 1.5 / 3, single])


def test_a_shallow_member_in_shear():
    assert xl.anchor_shear_breakout(10, 200, 600, 150) == pytest.approx(10 * 0.5 * 2**0.5)
    assert xl.anchor_shear_basic(25, 12, 48, 100) == pytest.approx(0.6 * 4**0.2 * 12**0.5 * 5)


@pytest.mark.parametrize("share", [-1.9, -1.001, -0.999, -0.4, 0, 2])
def test_the_simple_model_rises_to_a_yield_point_in_equilibrium(share):
    base, steel = PaperBase(Section(150, 150, 10, 12), 360, 360, 16, 24, 3, 40), PaperSteel(352.8, 367.5)
    pull = Spring(base, steel, 400, 0).tension
    spring = Spring(base, steel, 400, share * pull)
    # What the yielding row leaves over goes to the flange's face in compression, or to the other row.
    rest = (share + 1) * pull
    assert spring.moment == pytest.approx((pull * 140 + rest * (75 if rest > 0 else 140)) / 1000)
    assert (np.diff(spring.corners, axis=0) >= 0).all()
    assert spring.corners[-1][1] == spring.moment


def test_uplift_that_yields_both_rows_is_refused():
    with pytest.raises(OutOfRange, match="nothing can balance"):
        xl.baseplate_yield_moment(100, -200, 65, 150)
