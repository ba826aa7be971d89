"""The rules of KDS 41 17 00: motion sets, gravity shear, P–Δ, layers and performance levels."""

from pathlib import Path

import numpy as np
import pytest
from scipy import signal

import xl_udfs as xl
from tests.pile_frame.test_workbook import BEAM, COLUMN, GROUP, LIMIT, SMALL, column, opened, results
from tests.workbooks import entries_of
from xl_udfs import jobs
from xl_udfs.book import Faults
from xl_udfs.book.inputs.entries import Entry
from xl_udfs.pile_frame.layout import Grid, Placement, lay_out
from xl_udfs.pile_frame.pile_groups import plain_pile_shear
from xl_udfs.pile_frame.unmodelled import overturning_loads
from xl_udfs.pile_frame.workbook import sheets

SPECTRUM, COUNT, GRADE = "Mean spectrum of the motions", "Number of motions", "Seismic grade and zone"
LOADED = [{"section": "G", "levels": "1"}, {"section": "G", "levels": "2~R", "load": 25}]
LIMITS = [LIMIT | {"kind": kind} for kind in ("drift", "column", "beam", "pile")]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """Eight unrelated bursts of noise, 6 s long."""
    folder, time = tmp_path_factory.mktemp("set"), np.arange(601) * 0.01
    for seed in range(8):
        noise = signal.lfilter(
            *signal.butter(2, (0.7, 12), "band", fs=100), np.random.default_rng(seed).normal(size=601)
        )
        np.savetxt(folder / f"{seed}.txt", np.c_[time, 0.1 * noise * np.sin(np.pi * time / 6)])
    return [str(folder / f"{seed}.txt") for seed in range(8)]


@pytest.fixture
def run(files):
    """A sound building, fully entered, under records that are scaled to its spectrum."""

    def calculate(numbers=(0, 1, 2), scales=None, **changes):
        rows = [
            {"name": f"M{row}", "file": files[number], "unit": "g", "scale": scales and scales[row]}
            for row, number in enumerate(numbers[1:])
        ]
        given = {"record": files[numbers[0]], "record_unit": "g", "motions": rows, "record_fit": "scale"}
        given |= {"p_delta": "yes", "beam_places": LOADED}
        return jobs.calculate(entries_of("pile_frame", **SMALL | given | changes))

    return calculate


def check(report, name):
    return next(each for each in report.summary()["checks"] if each["name"] == name)


def failed(report):
    return {each.label.en for each in report.failed}


def spectrum_of(path, periods):
    """By scipy, at a fifth of the record's step."""
    time, acc = np.loadtxt(path).T
    fine = np.linspace(0, time[-1], 5 * len(time) - 4)
    acc, peaks = np.interp(fine, time, acc), []
    for omega in 2 * np.pi / periods:
        top, bottom, _ = signal.cont2discrete(([omega**2], [1, 0.1 * omega, omega**2]), fine[1], "foh")
        peaks.append(abs(signal.lfilter(top[0], bottom, acc)).max())
    return np.array(peaks)


def test_the_design_spectrum_is_that_of_the_standards_formulas():
    assert [xl.kds_building_fa(0.22, site) for site in ("S1", "S2", "S5")] == pytest.approx(
        [1.12, 1.38, 1.43]
    )
    assert xl.kds_building_fv(0.14, "S5", "known") == pytest.approx(2.88)
    assert xl.kds_building_fv(0.2, "S4", "deep and stiff") == pytest.approx(1.6)
    periods = [0, 0.06, 0.12, 0.6, 1, 5, 10]
    assert xl.kds_building_spectrum(periods, 0.5, 0.3) == pytest.approx(
        [0.2, 0.35, 0.5, 0.5, 0.3, 0.06, 0.015]
    )


@pytest.mark.parametrize(
    "changes", [{}, {"record_fit": "match"}, {"record": None, "record_unit": None, "motions": []}]
)
def test_a_sound_job_is_ok_with_nothing_open(run, changes):
    report = run(performance_limits=LIMITS, **changes)
    assert (report.verdict, report.warnings, report.open_items) == ("O.K", [], [])
    assert 0.9 < check(report, SPECTRUM)["ratio"] <= 1


@pytest.mark.parametrize(
    ("changes", "share"),
    [
        ({}, 0.9),
        ({"record_origin": "matched"}, 1.1),
        ({"record_origin": "site response"}, 0.8),
        ({"seismic_grade": "special"}, 0.9 * 1.5),
        ({"seismic_grade": "I", "earthquake": "service"}, 0.9 * 0.43),
        ({"site_sds": 0.01, "site_sd1": 0.01}, 0.9 * 0.8),
        ({"site_sds": 0.01, "site_sd1": 0.01, "effective_acceleration": 0.112}, 0.9 * 0.8),
    ],
)
def test_the_mean_spectrum_is_held_to_its_share_from_a_fifth_to_one_and_a_half_periods(
    run, files, changes, share
):
    report = run(record_fit="no", **changes)
    periods = results(report)["period_1"] * np.geomspace(0.2, 1.5, 176)
    sds, sd1 = 0.14 * 2.5 * 1.52 * 2 / 3, 0.14 * 2.12 * 2 / 3
    design = np.minimum.reduce(
        [0.6 * sds * periods / (0.2 * sd1 / sds) + 0.4 * sds, sds + 0 * periods, sd1 / periods]
    )
    mean = np.mean([spectrum_of(path, periods) for path in files[:3]], 0)
    assert check(report, SPECTRUM)["ratio"] == pytest.approx((share * design / mean).max(), rel=0.005)


@pytest.mark.parametrize(
    ("numbers", "scales", "count"), [((0, 1), None, 2), ((0, 1, 0), (1, -2), 2), ((0, 1, 2), (1, 0.001), 2)]
)
def test_too_few_copied_or_faint_motions_fail_and_cannot_be_closed(run, numbers, scales, count):
    report = run(
        numbers, scales, closed_items=[{"item": COUNT, "checked_in": "elsewhere"}], performance_limits=LIMITS
    )
    assert COUNT in failed(report)
    assert (results(report)["motion_count"], results(report)["performance_level"]) == (count, None)


def test_a_blank_grade_or_zone_is_open_only_where_it_could_matter(run):
    least = 1 / check(run(record_fit="no"), SPECTRUM)["ratio"]

    def at(strength, **blanks):
        s = {"site_sds": 0.3547 * least / strength, "site_sd1": 0.1979 * least / strength, "site_class": "S6"}
        return run(record_fit="no", **s | blanks)

    assert at(1.1).verdict == "O.K"
    assert GRADE in opened(at(1.1, seismic_grade=None))
    assert at(1.25, seismic_grade=None).verdict == "O.K"  # a drift limit of 1.5 % is grade I's
    assert GRADE in opened(at(1.25, seismic_grade=None, drift_limit=0.01))


def test_s_must_suit_the_zone(run):
    assert "Effective ground acceleration" in failed(run(seismic_zone="I"))
    as_entered, blank = (results(run(seismic_zone=zone))["storey_drift"][1] for zone in ("II", None))
    assert blank > 1.1 * as_entered  # records are fitted to zone I


def test_a_sites_own_spectrum_with_no_zone_is_fitted_to_zone_i(run):
    low = {"site_sds": 0.1, "site_sd1": 0.05}
    blank, first = (results(run(seismic_zone=zone, **low))["drift_ratio"] for zone in (None, "I"))
    assert blank == pytest.approx(first)


def test_a_site_without_a_standard_spectrum_is_open(run):
    assert SPECTRUM in opened(run(record_fit="no", site_class="S6"))


def test_from_seven_motions_the_mean_governs_but_not_in_shear(run):
    six, seven = run(range(6)), run(range(7))
    assert results(six)["drift_ratio"] == pytest.approx(max(column(six, sheets.RESPONSE, "R")))
    each = column(seven, sheets.RESPONSE, "R")
    assert check(seven, "Drift ratio")["demand"] == results(seven)["mean_drift_ratio"]
    assert results(seven)["mean_drift_ratio"] == pytest.approx(np.mean(each), rel=0.02)
    assert check(seven, "Shear")["ratio"] == pytest.approx(max(column(seven, sheets.RESPONSE, "V/Vu")))
    largest = run(range(7), use_mean="no")
    assert check(largest, "Drift ratio")["demand"] == pytest.approx(max(each))
    for name in ("drift_ratio", "storey_drift", "storey_shear", "pile_ductility", "beam_ductility"):
        assert results(seven)[name] == pytest.approx(results(largest)[name])


def test_one_collapse_among_seven_fails(run):
    report = run(range(7), (1, 1, 1, 1, 1, 60))
    assert "Collapse" in failed(report)
    assert any("M5: the frame collapses" in warning.en for warning in report.warnings)


def test_the_standards_drift_limit_holds_beside_the_designers(run):
    assert check(run(drift_limit=0.05, seismic_grade="special"), "Drift ratio")["capacity"] == 0.01
    report = run(drift_limit=0.05, seismic_grade="I", earthquake="maximum")
    assert check(report, "Drift ratio")["capacity"] == pytest.approx(0.03 / 1.2)
    assert "Life safety under the design earthquake" in opened(report)


@pytest.mark.parametrize(
    ("entered", "expected"),
    [
        ({"hogging_start": 40, "hogging_end": 70}, 3 * 110 / 5.5 + 30 / 5.5),
        ({"hogging_start": 40, "hogging_end": 70, "load": 30}, 30 * 5.5 / 2 + 30 / 5.5),
        ({"load": 20, "point_shear": 15}, 20 * 5.5 / 2 + 15),
    ],
)
def test_a_beam_at_rest_has_the_shear_of_statics(run, entered, expected):
    report = run((0,), pga=1e-7, beam_places=[{"section": "G"} | entered])
    assert check(report, "Shear")["demand"] == pytest.approx(expected, rel=1e-4)


def test_a_load_without_moments_starts_from_fixed_ends(run):
    moments = column(run((0,), pga=1e-7, beam_places=[{"section": "G", "load": 20}]), sheets.HINGES, "Mi")
    assert max(moments) == pytest.approx(20 * 5.5**2 / 12, rel=1e-4)


def test_the_office_fails_by_its_gravity_shear(records):
    """86 kN from the end moments, and 3 × (70 + 95) / 5.45 from the load."""
    entries = jobs.load(Path(__file__).with_name("office.toml"))
    entries.scalars["record"] = Entry(str(records / "RSN763_LOMAP_GIL067.AT2"))
    shear = check(jobs.calculate(entries), "Shear")
    assert (shear["demand"], shear["verdict"]) == (pytest.approx(177, abs=0.5), "NG")


def test_beams_without_gravity_are_open_where_it_could_fail_them(run):
    bare = [{"section": "G"}]
    assert run(beam_places=bare, storeys=[{"height": 3.5, "weight": 400}] * 2).verdict == "O.K"
    report = run(beam_places=bare, beam_sections=[BEAM | {"vu": 180}])
    assert not report.failed
    assert "2F" in opened(report)["Gravity load on beams"]


def test_leaving_p_delta_out_is_open_where_it_matters(run):
    assert run(p_delta="no").verdict == "O.K"
    weak = {"pile_groups": [GROUP | {"mc": 10, "my": 20}], "pile_limit": 100}
    without, with_it = run(p_delta="no", **weak), run(**weak)
    assert results(without)["stability"][0] > 0.1
    assert "Piles" in opened(without)["P–Δ"]
    assert "P–Δ" not in opened(with_it)
    assert results(with_it)["pushover_shear"][0] < results(without)["pushover_shear"][0]


def logged(*layers):
    return {
        "soils": [{"boring": "A"}],
        "borings": [{"boring": "A", "bottom": z, "spt_n": n} for z, n in layers],
    }


def test_a_log_is_solved_layer_by_layer_beside_its_averaged_n(run):
    """The loads are those of finite differences, in tests/validation/test_pile_frame_rules.py."""
    pile = [GROUP | {"diameter": 500, "wall": 80, "length": 25, "mc": 105, "my": 190}]
    report = run(pile_groups=pile, pile_modulus=40000, **logged((2, 1), (25, 30)))
    assert results(report)["pile_yield_load"] == pytest.approx([116.0], rel=1e-3)
    assert column(report, sheets.FOUNDATION, "Hy,N") == pytest.approx([158], rel=0.005)
    assert column(report, sheets.MODES, "H")[0] == pytest.approx(3.024, rel=1e-3)
    assert not report.open_items


def test_a_shallow_log_is_open(run):
    assert "Depth of the boring log" in opened(run(**logged((2.5, 10))))


def test_under_a_stiff_crust_the_column_still_carries_half_the_piles_load(run):
    report = run(pile_groups=[GROUP | {"vu": 400}], **logged((1, 30), (15, 2)))
    depth = column(report, sheets.MODES, "H")[0]
    assert depth < column(report, sheets.FOUNDATION, "x")[0]
    assert 2 * GROUP["my"] / depth == pytest.approx(results(report)["pile_yield_load"][0] / 2)
    assert not report.open_items


def test_one_piles_shear_is_its_share_of_the_groups_and_at_least_its_yield_load(run):
    strong = run(pile_groups=[GROUP | {"vu": 400}], bays=[{"width": 6}], p_delta="no", frames=2)
    share = results(strong)["storey_shear"][0] / (4 * GROUP["count"] * GROUP["efficiency"])
    assert results(strong)["pile_ductility"] < 1
    assert check(strong, "Shear of piles")["demand"] == pytest.approx(share, rel=0.03)
    weak = run(pile_groups=[GROUP | {"mc": 20, "my": 40, "vu": 40}], performance_limits=LIMITS, p_delta="no")
    assert check(weak, "Shear of piles")["demand"] == pytest.approx(results(weak)["pile_yield_load"][0])
    assert "Shear of piles" in failed(weak)
    assert "Shear" not in failed(weak)
    assert results(weak)["performance_level"] == "Collapse"


def test_piles_without_vu_are_open_only_where_they_may_crack_in_shear(run):
    assert "Shear of piles" in opened(run(pile_groups=[GROUP | {"wall": 15}]))
    # A solid round section with no compression: the stress at its centre is 4 V / 3 A.
    ei, area = xl.pile_ei(8500 * 29 ** (1 / 3), 400), np.pi * 200**2
    assert plain_pile_shear(400, 200, ei, 10) == pytest.approx(0.75 * 0.33 * 5 * 0.75 * area / 1000)


@pytest.mark.parametrize(
    ("entered", "expected"),
    [
        ({"load": 20, "point_shear": 15}, 20 * 5.5**2 / 24 + 30 * 5.5 / 8),
        ({"load": 30, "hogging_end": 30 * 5.5**2 / 8}, 9 * 30 * 5.5**2 / 128),
        ({"hogging_start": 60, "hogging_end": 60}, 30),
    ],
)
def test_the_moment_within_a_span_at_rest_is_that_of_the_beam_tables(run, entered, expected):
    moments = column(run((0,), pga=1e-7, beam_places=[{"section": "G"} | entered]), sheets.HINGES, "Mm")
    assert max(filter(None, moments)) == pytest.approx(expected, rel=1e-4)


def test_a_beam_that_would_yield_within_its_span_is_open(run):
    name, heavy = "Yield within a beam's span", [LOADED[0], LOADED[1] | {"load": 60}]
    light = BEAM | {"bars": 500, "vu": 500}
    assert "2F" in opened(run(beam_places=heavy, beam_sections=[light]))[name]
    assert run(beam_places=heavy, beam_sections=[light | {"my_span": 300}]).verdict == "O.K"


def test_a_load_gives_no_moments_to_a_beam_with_a_free_end(run):
    gap = [{"section": "C", "axial": 400}, {"section": "none", "places": "3"}]
    with pytest.raises(Faults, match="no column under one end"):
        run(column_places=gap)


def test_overturning_is_open_in_a_narrow_frame(run):
    narrow = {"base": "fixed", "bays": [{"width": 2}], "storeys": [{"height": 3.5, "weight": 250}] * 4}
    beam = BEAM | {"vu": 900}
    report = run(beam_sections=[beam], column_places=[{"section": "C", "axial": 300}], **narrow)
    assert "C Y1-X1 1F 300 ±" in opened(report)["Axial load from overturning"]


def test_the_columns_carry_the_difference_of_the_beams_shears_above():
    rows = [Placement(kind, 0, "", "", "", 0, 0.5) for kind in ("column", "beam")]
    spans = lay_out(Grid([3, 3], [6, 3], 1), rows, on_piles=False)
    shears = [(10, 25)[span.start[2]] if span.kind == "beam" else 99 for span in spans]
    assert overturning_loads(spans, shears)[:6] == [20, 30, 50, 10, 15, 25]


def test_levels_follow_the_plastic_rotation(run):
    weak = {
        "base": "fixed",
        "column_sections": [COLUMN | {"mc": 30, "my": 60, "alpha_y": 0.5}],
        "column_limit": 99,
    }
    first = run(performance_limits=LIMITS, **weak)
    yield_rotation = 60 / (0.5 * column(first, sheets.MEMBERS, "kB")[0])
    rotation = (results(first)["column_ductility"] - 1) * yield_rotation
    assert rotation > 0
    assert check(first, "Plastic rotation of columns")["demand"] == pytest.approx(rotation)

    def rated(io, ls, cp, **changes):
        own = {
            "kind": "column",
            "section": "c",
            "io": io * rotation,
            "ls": ls * rotation,
            "cp": cp * rotation,
        }
        report = run(performance_limits=[own, *LIMITS], **weak | changes)
        each = [level.en for level in report.pages[sheets.HINGES].blocks[-1].columns[-1].current]
        assert {results(report)["performance_level"], "Immediate occupancy"} <= set(each)
        return results(report)["performance_level"], report.verdict

    assert rated(0, 1.01, 2) == ("Life safety", "O.K")
    assert rated(0, 1.01, 2, target_level="IO") == ("Life safety", "N.G")
    assert rated(0.5, 0.99, 2) == ("Collapse prevention", "N.G")
    assert rated(0.5, 0.9, 0.99) == ("Collapse", "N.G")


def test_grade_i_divides_the_limits_of_collapse_prevention(run):
    report = run(performance_limits=LIMITS, seismic_grade="I", earthquake="maximum")
    assert check(report, "Plastic rotation of beams")["capacity"] == pytest.approx(0.024 / 1.2)


def test_missing_limits_are_open_and_a_shear_failure_meets_no_level(run):
    report = run(performance_limits=[LIMIT])
    assert "R, C" in opened(report)["Limits of the performance level"]
    assert results(report)["performance_level"] is None
    brittle = run(performance_limits=LIMITS, column_sections=[COLUMN | {"vc": 20, "vu": 40}])
    assert results(brittle)["performance_level"] == "Collapse"
