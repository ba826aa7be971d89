"""The workbook's checks, against the clauses and statics worked apart."""

import math

import numpy as np
import pytest

from tests.base_plate.jobs import (
    BARS,
    FOOTING,
    NO_ROWS,
    checks_of,
    checks_only,
    loads,
    opened,
    ratios_of,
    results_of,
    run,
    run_whole,
)
from tests.workbooks import report_of
from xl_udfs import baseplate_fe, baseplate_reactions, jobs
from xl_udfs.base_plate.workbook import sheets
from xl_udfs.book import Faults
from xl_udfs.book.report.blocks import Chart, Line, Picture

LOADS = ("gravity", 2200, 20, 10), ("sway", 400, -130, 20), ("uplift", -120, 10, -25)
SHANK, THREADED = math.pi * 15**2, math.pi * (30 - 0.9382 * 3.5) ** 2 / 4
HEAD = 3**0.5 / 2 * 45**2 - SHANK
STUDY = {"study": "yes", "mesh": 75}
PINNED = NO_ROWS | {
    "pattern": "inside",
    "bolt_count": 4,
    "gauge": 130,
    "pitch": 130,
    "length": 360,
    "width": 360,
}
RIBBED = {"ribs_x": 1, "ribs_y": 2, "rib_thickness": 16, "rib_height": 220, "per_row": 2}
LUG = {"lug": "x", "lug_width": 200, "lug_thickness": 30, "lug_depth": 50}


def is_thin(report):
    return any("too thin" in warning.en for warning in report.warnings)


def test_the_example_is_the_published_specimen():
    report = report_of("base_plate")
    results = results_of(report)
    assert results["bearing_stress"] == pytest.approx(8.04, rel=0.015)
    assert results["bearing_stress_fe"] == pytest.approx(62.33, rel=0.2)
    assert results["yield_load"] == pytest.approx(73.5, rel=0.005)
    assert (results["yield_mode"], results["mesh"]) == ("plate", 15)
    assert is_thin(report)
    assert not report.passed


@pytest.mark.parametrize("key", ["job", "schedule"])
def test_the_ordinary_examples_pass_with_nothing_to_say(key, tmp_path):
    jobs.new("base_plate", tmp_path / "job.toml", key=key)
    report = jobs.calculate(jobs.load(tmp_path / "job.toml"))
    assert (report.verdict, report.warnings) == ("O.K", [])
    assert all(check.counts for check in report.checks)
    jobs.save(report, tmp_path / "job.xlsx")
    with checks_only():
        renamed = jobs.calculate(jobs.load(tmp_path / "job.xlsx"), {"project": "mine"})
    assert renamed.summary()["checks"] == report.summary()["checks"]
    assert any("still the example's" in warning.en for warning in renamed.warnings)


def test_an_example_that_does_not_exist_is_refused():
    with pytest.raises(Faults, match="job, schedule"):
        jobs.example("base_plate", "../example")


def test_every_check_against_its_clause_worked_apart():
    # So thick a plate does not pry, and under the uplift it is statics alone.
    checks, both = checks_of(run(*LOADS, thickness=400, plate_fy=305)), "Breakout in tension, both rows"
    checks[both] = checks_of(run(LOADS[2], thickness=400, plate_fy=305))[both]
    row = baseplate_reactions(400, 130, 500, 600, 70, 0.75 * 3 * SHANK)[1]
    stress, m = 2200e3 / (500 * 600) + 6 * 20e6 / (500 * 600**2), (600 - 285) / 2
    cantilever = stress * m**2 / 2 - 12 * 20e6 / (500 * 600**3) * m**3 / 6

    def cone(hef):
        return 900 * 800 / (9 * hef**2) * (0.7 + 0.3 * 220 / (1.5 * hef)) * 10 * 5 * hef**1.5 / 1e3

    # Edges are 220 and 680 mm from a row, and 230 mm from the outer bolts; all are within 1.5 hef.
    row_hef, both_hef, offset = 680 / 1.5, 460 / 3, 10e3 / 120
    wedge = 800 * 330 / (4.5 * 220**2) * (0.7 + 0.3 * 230 / 330) * 3.7 * 5 * 220**1.5 / 1e3
    expected = {
        "Concrete bearing": ("gravity", stress, 0.65 * 0.85 * 25 * 1.5),
        "Plate bending": ("gravity", cantilever / 1e3, 0.9 * 305 * 400**2 / 4e3),
        "Bolt in tension": ("sway", row / 3, 0.75 * 0.75 * 490 * SHANK / 1e3),
        "Bolt in shear": ("uplift", 25 / 3, 0.75 * 0.4 * 490 * SHANK / 1e3),
        "Anchor steel in tension": ("sway", row / 3, 0.75 * THREADED * 0.49),
        "Anchor pull-out": ("sway", row / 3, 0.7 * 8 * HEAD * 25 / 1e3),
        "Side-face blow-out": ("sway", row / 3, 0.7 * (1 + 340 / 1320) * 13 * 220 * HEAD**0.5 * 5 / 3e3),
        "Breakout in tension": ("sway", row, 0.7 * cone(row_hef)),
        "Breakout in tension, both rows": (
            "uplift",
            120,
            0.7 * cone(both_hef) / (1 + 2 * offset / (3 * both_hef)),
        ),
        "Anchor steel in shear": ("uplift", 25 / 3, 0.65 * 0.48 * THREADED * 0.49),
        "Breakout in shear": ("uplift", 25, 0.7 * wedge),
        "Pry-out": ("uplift", 25, 0.7 * 2 * cone(row_hef)),
        "Anchor spacing": ("", 120, 170),
        "Cover to the bolts": ("", 50, 205),
        "Room for the nuts": ("", 45 / 3**0.5 + 6, 80),
    }
    for name, (case, demand, capacity) in expected.items():
        assert checks[name]["case"] == case, name
        assert (checks[name]["demand"], checks[name]["capacity"]) == pytest.approx(
            (demand, capacity), rel=2e-3
        ), name
    together = row / (0.7 * cone(row_hef)) + 20 / (0.7 * wedge)
    assert checks["Anchor in tension and shear"]["demand"] == pytest.approx(together, rel=1e-3)


def test_each_bolt_takes_the_contact_model_s_force_where_that_is_larger():
    checks = checks_of(run(("sway", 0, 130, 0), thickness=30, bolt_length=600))
    pried = baseplate_fe(0, 130, "H-300x300x10x15", 500, 600, 30, "M30", 3, 70, 600, 30, 20600, 80)[2]
    assert pried > 1.3 * baseplate_reactions(0, 130, 500, 600, 70, 0.75 * 3 * SHANK)[1] / 3
    for name in (
        "Bolt in tension",
        "Anchor steel in tension",
        "Anchor pull-out",
        "Bolt in tension, with prying",
    ):
        assert checks[name]["demand"] == pytest.approx(pried, rel=1e-5)


def test_the_options_change_the_strengths_by_their_factors():
    plain = checks_of(run(*LOADS))
    tied = checks_of(run(*LOADS, reinforcement="보조철근", cracked="no", shear_rows=2))
    for name, factor in (("Breakout in tension", 1.25 * 75 / 70), ("Anchor pull-out", 1.4)):
        assert tied[name]["ratio"] == pytest.approx(plain[name]["ratio"] / factor, rel=1e-3)
    assert tied["Bolt in shear"]["demand"] == pytest.approx(25 / 6)
    # The back row governs: 680 mm from the edge, and as wide as the pedestal.
    back = 800 * 1020 / (4.5 * 680**2) * (0.7 + 0.3 * 230 / 1020) * 3.7 * 5 * 680**1.5 / 1e3
    assert tied["Breakout in shear"]["capacity"] == pytest.approx(0.75 * 1.4 * back)
    assert "Anchor spacing" not in tied
    hooked = checks_of(run(*LOADS, anchor="L"))
    assert hooked["Anchor pull-out"]["capacity"] == pytest.approx(0.7 * 0.9 * 25 * 90 * 30 / 1e3)
    assert "Side-face blow-out" not in hooked


@pytest.mark.parametrize(
    ("row", "on_bolts"),
    [
        (("1.2D+1.0W", 400, 0, 103), 0),  # 0.65 × 0.4 × 400 = 104 kN
        (("1.2D+1.0W", 400, 0, 80, 0, 80), 80),
        (("0.9D+1.0W", -1, 150, 10), 10),
        (("1.2D+1.0E", 400, 0, 10), 10),
    ],
)
def test_friction_takes_all_or_nothing_and_never_an_uplift_or_an_earthquake(row, on_bolts):
    found = checks_of(run(row, friction=0.4))["Pry-out"]["demand"]
    assert found == pytest.approx(on_bolts * 2 ** (0.5 * (len(row) > 4)))


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({}, ""),
        ({"bar_cover": None}, "not given"),
        ({"bar_distance": 310}, "0.5 hef"),
        ({"bar_ends": "hooked below", "bar_diameter": 22}, "1056 mm above the cone, and have 483"),
        ({"pedestal_depth": 850}, "307 mm below the cone, and have 267"),
        ({"seismic_grade": "I"}, "not of a grade"),
        ({"seismic_grade": "I", "seismic_bars": "yes"}, ""),
    ],
)
def test_bars_count_only_where_they_are_developed(changes, why):
    report = run(
        ("0.9D+1.0W", -300, 0, 0),
        **BARS | {"tension_bars": 1000, "thickness": 200, "plate_fy": 305} | changes,
    )
    ratio = ratios_of(report)["Breakout in tension, both rows"]
    assert (ratio == pytest.approx(150 / 300, rel=0.01)) == (not why)
    assert [why in warning.en for warning in report.warnings] == [True] * bool(why)


def test_shear_bars_count_only_where_they_are_developed():
    given = {"shear_bars": 500, "shear_bar_diameter": 16, "bar_cover": 50}
    hooked, straight = (
        run(("sway", 400, 0, 90), **given, shear_bar_ends=end) for end in ("hooked", "straight")
    )
    assert checks_of(hooked)["Breakout in shear"]["capacity"] == 150
    assert checks_of(straight)["Breakout in shear"]["capacity"] < 50
    assert "799 mm behind the wedge, and have 630" in straight.warnings[0].en


def test_a_broken_cone_leaves_each_row_on_its_own_bars():
    # Statics: of rows 460 mm apart one takes 230 kN, which its own cone holds, but not its 210 kN of bars.
    bars = BARS | {"bar_diameter": 10, "bar_distance": 50, "tension_bars": 700}
    checks = checks_of(run(("uplift", -400, 14, 0), **FOOTING, **bars, embedment=300, thickness=300))
    assert checks["Breakout in tension"]["verdict"] == "OK"
    assert checks["Breakout in tension, both rows"]["ratio"] == pytest.approx(
        (200 + 14e3 / 460) / 210, rel=0.005
    )


def test_blow_out_of_both_rows_does_not_weaken_one_row():
    single = 0.7 * 13 * 150 * HEAD**0.5 * 5 / 1e3  # equation 4.3-16; cx 570, cy 150
    rows = ("sway", 400, 130, 0), ("uplift", -300, 10, 0)
    checks = checks_of(run(*rows, pedestal_length=1600, pedestal_width=640, thickness=300))
    assert checks["Side-face blow-out"]["capacity"] == pytest.approx(single)
    pair = checks["Side-face blow-out, both rows"]
    assert (pair["demand"], pair["capacity"]) == pytest.approx((100, (1 + 460 / 900) * single), rel=0.002)


@pytest.mark.parametrize(("per_row", "levers"), [(2, 200), (5, 200 + 75)])
def test_bolts_beyond_the_flange_tips_bend_the_plate_about_the_web(per_row, levers):
    # Statics of the strip beyond the tips, 50 mm from the web; the outer bolts are 250 mm from it.
    wide = {"section": "H-200x100x5.5x8", "length": 340, "width": 580, "edge": 40, "side": None}
    bending = checks_of(run(("uplift", -100, 0, 0), **wide, bolt="M16", per_row=per_row))["Plate bending"]
    assert bending["demand"] == pytest.approx(100 / per_row * levers / 340)


def test_a_pedestal_off_centre_weakens_only_the_near_side():
    given = {"pedestal_length": 1300, "offset_x": 200}  # 220 mm from the +x row, 620 from the other
    towards, away = (checks_of(run(("sway", 400, 0, shear), **given)) for shear in (30, -30))
    centred = checks_of(run(("sway", 400, 0, 30)))
    for name in ("Breakout in shear", "Concrete bearing"):
        assert towards[name]["capacity"] == pytest.approx(centred[name]["capacity"])
    far = 800 * 930 / (4.5 * 620**2) * (0.7 + 0.3 * 230 / 930) * 3.7 * 5 * 620**1.5 / 1e3
    assert away["Breakout in shear"]["capacity"] == pytest.approx(0.7 * far)


def test_two_components_of_shear_add_as_vectors():
    x, y, both = (checks_of(run(("sway", 400, 0, vx, 0, vy))) for vx, vy in ((30, 0), (0, 20), (30, 20)))
    assert both["Bolt in shear"]["demand"] == pytest.approx(math.hypot(30 / 3, 20 / 2))
    name = "Breakout in shear"
    assert both[name]["ratio"] == pytest.approx(math.hypot(x[name]["ratio"], y[name]["ratio"]))


def test_a_pinned_base_is_the_same_however_it_is_typed():
    rows = ("1.2D+1.6L", 900, 0, 5), ("0.9D+1.0W", -80, 0, 20, 0, 10)
    report = run(*rows, **PINNED, **FOOTING, bolt="M24", thickness=25, plate_fy=345)
    assert (report.verdict, report.warnings) == ("O.K", [])
    as_rows = PINNED | {
        "pattern": "rows",
        "per_row": 2,
        "edge": 115,
        "bolt_count": None,
        "gauge": None,
        "pitch": None,
    }
    other = run(*rows, **as_rows, **FOOTING, bolt="M24", thickness=25, plate_fy=345)
    assert ratios_of(other)["Plate bending"] == ratios_of(report)["Plate bending"]
    assert ratios_of(other)["Anchor in tension and shear"] == ratios_of(report)["Anchor in tension and shear"]


def test_a_lug_takes_the_shear_that_it_faces_and_passes_its_moment_on():
    checks = checks_of(run(("sway", 0, 50, 200, 0, 10), **LUG, **FOOTING))
    moved = checks_of(run(("sway", 0, 50 + 200 * 0.055, 0, 0, 10), **FOOTING))
    assert checks["Bearing on the shear lug"]["demand"] == 200
    for name in ("Bolt in tension", "Bolt in shear", "Concrete bearing"):
        assert checks[name]["demand"] == pytest.approx(moved[name]["demand"])
    welded = checks_of(run(("sway", 0, 50, 200), **LUG, **FOOTING, rib_weld=10))["Welds of the shear lug"]
    assert welded["demand"] == pytest.approx(math.hypot(200e3 * 55 / 30 / 200, 200e3 / 400))
    assert welded["capacity"] == pytest.approx(0.75 * 0.6 * 490 * 0.7 * 10 * 0.9)


def test_the_column_s_fillets():
    report = run(("sway", -100, 100, 50), weld=8, **FOOTING)
    stress = 100e3 / 11700 + 100e6 * 142.5 / 199327500
    weld = checks_of(report)["Column welds"]
    assert weld["demand"] == pytest.approx(stress * 15 / 2)
    assert weld["capacity"] == pytest.approx(0.75 * 0.6 * 410 * 0.7 * 8 * (1 - 16 / 300))
    assert ratios_of(run(("gravity", 100, 0, 0), weld=5))["Least size of the fillets"] == 6 / 5
    assert ratios_of(run(("gravity", 2000, 0, 0), weld=6))["Column welds"] > 1
    assert ratios_of(run(("gravity", 2000, 0, 0), weld=6, milled="yes"))["Column welds"] == 0


def test_a_fillet_that_is_worked_out_is_the_least_that_passes():
    row = ("sway", 300, 190, 50)
    page = run(row).pages[sheets.RIBS]
    (size,) = (b.quantity.current for b in page.blocks if isinstance(b, Line) and b.quantity.symbol == "s")
    assert (
        ratios_of(run(row, weld=size))["Column welds"]
        <= 1
        < ratios_of(run(row, weld=size - 1))["Column welds"]
    )


def test_ribs_relieve_the_plate_and_are_checked_themselves():
    row = ("gravity", 2000, 0, 0)
    bare, report = checks_of(run(row, per_row=2)), run(row, **RIBBED, rib_weld=12)
    ribbed = checks_of(report)
    assert ribbed["Plate bending"]["demand"] < bare["Plate bending"]["demand"]
    assert ribbed["Rib in shear"]["capacity"] == pytest.approx(0.6 * 335 * 220 * 16 / 1e3)
    assert (report.verdict, report.warnings) == ("O.K", [])
    weak = ratios_of(run(row, **RIBBED | {"rib_thickness": 6, "rib_height": 100}, rib_weld=5))
    assert (
        min(weak[name] for name in ("Rib in shear", "Rib in bending", "Free edge of a rib", "Rib welds")) > 1
    )


def test_a_rib_on_a_thin_wall_withholds_the_verdict():
    given = RIBBED | {"section": "B-300x300x6", "ribs_y": 1, "width": 600}
    assert opened(run(("gravity", 1500, 0, 0), **given)) == {"Column wall behind the ribs"}
    assert not opened(run(("gravity", 1500, 0, 0), **given | {"section": "B-300x300x19"}))


def test_the_uniform_block_passes_a_smaller_plate_and_fails_one_that_is_too_small():
    row = ("sway", 2500, 330, 0)
    elastic, block = (checks_of(run(row, bearing_model=model)) for model in ("elastic", "uniform block"))
    assert elastic["Concrete bearing"]["ratio"] > 0.95
    assert block["Concrete bearing"]["demand"] == pytest.approx(2500e3 / (500 * (600 - 2 * 132)))
    small = run(("sway", 5000, 700, 0), bearing_model="block")
    assert ratios_of(small)["Concrete bearing"] > 1
    assert any("No uniform block" in warning.en for warning in small.warnings)


def test_strengths_come_from_the_grades():
    graded = {
        "plate_fy": None,
        "bolt_fy": None,
        "bolt_fu": None,
        "plate_grade": "sm 275 B",
        "bolt_grade": 4.6,
    }
    checks = checks_of(run(*LOADS, **graded))
    assert checks["Plate bending"]["capacity"] == pytest.approx(0.9 * 255 * 45**2 / 4e3)
    assert checks["Anchor steel in tension"]["capacity"] == pytest.approx(0.75 * THREADED * 0.4)
    both = run(*LOADS, plate_grade="SM275")
    assert checks_of(both)["Plate bending"] == checks["Plate bending"]
    assert "255 MPa is used" in both.warnings[0].en
    assert "No grade has Fy 345" in run(*LOADS, plate_fy=345).warnings[0].en


@pytest.mark.parametrize(
    "unused", [{"hook": 100}, {"anchor": "hooked", "head_area": 2000}, {"gauge": 100}, {"rib_height": 200}]
)
def test_a_size_that_the_choices_do_not_call_for_is_not_ignored_silently(unused):
    assert any("is not used" in warning.en for warning in run(LOADS[0], **unused).warnings)


def test_loads_on_the_diagram_have_a_ratio_of_one():
    chart = next(b for b in run_whole(*LOADS).pages[sheets.SUMMARY].blocks if isinstance(b, Chart))
    for axial, moment in np.column_stack(chart.curves[0][1:3])[::8]:
        checks = checks_of(run(("on it", axial, moment, 0))).values()
        assert max(check["ratio"] for check in checks if check["case"]) == pytest.approx(1, abs=0.002)


def test_another_combination_does_not_hide_a_thin_plate():
    gravity, sway = ("gravity", 1200, 0, 0), ("sway", 0, 130, 0)
    for rows in ([gravity], [gravity, sway]):
        assert is_thin(run(*rows, **STUDY, load_height=None))


def test_a_thick_specimen_gets_no_warning():
    report = report_of("base_plate", **STUDY, thickness=100)
    assert (report.verdict, report.warnings) == ("O.K", [])
    assert results_of(report)["yield_mode"] == "bolts"


def test_the_study_passes_over_a_base_that_it_does_not_cover():
    assert "bearing_stress_fe" not in results_of(run(LOADS[0], **STUDY, **PINNED, bolt="M20"))


def test_a_hopeless_uplift_fails_and_is_still_drawn():
    report = run_whole(("up", -5000, 1, 900), **STUDY, per_row=1)
    assert not report.passed
    assert (results_of(report)["yield_load"], results_of(report)["proposed_bolt"]) == (0, None)
    assert any("no load–displacement curve" in warning.en for warning in report.warnings)


def test_no_load_at_all_is_drawn():
    report = run(("none", 0, 0, 0), **STUDY)
    assert report.passed
    assert next(b for b in report.pages[sheets.ELEMENTS].blocks if isinstance(b, Picture)).png


def table(*points):
    return NO_ROWS | {"pattern": "table", "bolt_positions": [{"x": x, "y": y} for x, y in points]}


@pytest.mark.parametrize(
    ("changes", "name", "cause"),
    [
        ({"edge": -10}, "edge", "outside the plate"),
        ({"edge": 10}, "edge", "outside the plate"),
        ({"side": 5}, "side", "outside the plate"),
        ({"edge": 140}, "edge", "through a wall"),
        ({"edge": 200}, "edge", "through a wall"),
        ({"edge": 400}, "edge", "inside the column"),
        ({"edge": None}, "edge", "is blank"),
        ({"per_row": 15}, "per_row", "do not fit"),
        ({"width": 140}, "width", "does not fit"),
        ({"pedestal_length": 300}, "pedestal_length", "overhangs"),
        ({"offset_y": 160}, "pedestal_width", "overhangs"),
        ({"embedment": 1200}, "embedment", "as deep as"),
        ({"bolt_fu": 300}, "bolt_fu", "below the yield"),
        ({"plate_fy": None}, "plate_fy", "so is the grade"),
        ({"plate_grade": "SS410"}, "plate_grade", "above 40 mm"),
        ({"anchor": "hooked", "hook": 50}, "hook", "three diameters"),
        (STUDY | {"curve_axial": -2600}, "curve_axial", "nothing can balance"),
        (STUDY | {"mesh": 2}, "mesh", "must measure"),
        ({"section": "H-150"}, "section", "not an H section"),
        ({"section": "B-12x300x300"}, "section", "not the shape of a tube"),
        ({"bolt": "M25"}, "bolt", "not a metric bolt"),
        ({"loads": loads(("A", 1, 1, 1), ("a", 2, 2, 2))}, "loads.name", "twice"),
        (PINNED | {"gauge": 30}, "gauge", "through a wall"),
        (PINNED | {"section": "P-318.5x9"}, "gauge", "out of reach"),
        (PINNED | {"bolt_count": 3}, "bolt_count", "even"),
        (table((200, 0), (310, 0)), "bolt_positions.x", "outside the plate"),
        (table((200, 0)), "pattern", "2 to 60 bolts"),
        (table((200, 0), (-200, 0)) | {"pattern": "rows"}, "pattern", "must be table"),
        (RIBBED | {"per_row": 3}, "side", "through a rib"),
        (RIBBED | {"rib_height": None}, "rib_height", "is blank"),
        (RIBBED | {"section": "P-318.5x9"}, "ribs_y", "one rib"),
        (LUG | {"lug": "y", "lug_width": 500}, "lug_width", "through the shear lug"),
    ],
)
def test_refusals_name_the_input_and_the_cause(changes, name, cause):
    with pytest.raises(Faults) as caught:
        run(LOADS[0], **changes)
    (fault,) = caught.value.faults
    assert fault.name == name
    assert cause in fault.reason.en
