from pathlib import Path

import numpy as np
import pytest

import xl_udfs as xl
from tests.workbooks import entries_of
from xl_udfs import jobs
from xl_udfs.book import Faults, ResultTable
from xl_udfs.book.inputs.entries import Entry
from xl_udfs.pile_frame.workbook import sheets

TIME = np.arange(301) * 0.01
SHAKING = 0.2 * np.sin(9 * TIME) * np.sin(np.pi * TIME / 3)
COLUMN = {
    "name": "C",
    "width": 500,
    "depth": 500,
    "cover": 50,
    "bars": 1500,
    "hoops": 250,
    "hoop_spacing": 100,
}
BEAM = COLUMN | {"name": "G", "width": 300, "depth": 600, "bars_top": 2200}
GROUP = {"name": "P", "count": 4, "diameter": 400, "length": 15, "mc": 50, "my": 100, "efficiency": 0.6}
LIMIT = {"kind": "beam", "io": 0.005, "ls": 0.015, "cp": 0.024}
SMALL = {
    "concrete": 24,
    "steel": 400,
    "frames": 1,
    "p_delta": "no",
    "performance_limits": [],
    "foundation_weight": 400,
    "storeys": [{"height": 3.5, "weight": 600}] * 2,
    "bays": [{"width": 6}] * 2,
    "column_sections": [COLUMN],
    "column_places": [{"section": "C", "axial": 400}],
    "beam_sections": [BEAM],
    "beam_places": [{"section": "G"}],
    "pile_groups": [GROUP],
    "pile_places": [{"section": "P"}],
    "soils": [{"spt_n": 10}],
}


@pytest.fixture(scope="module")
def record(tmp_path_factory):
    path = tmp_path_factory.mktemp("records") / "sine.txt"
    np.savetxt(path, np.c_[TIME, SHAKING])
    return str(path)


@pytest.fixture
def run(record):
    def calculate(**changes):
        return jobs.calculate(
            entries_of("pile_frame", **{"record": record, "record_unit": "g"} | SMALL | changes)
        )

    return calculate


def results(report):
    return report.summary()["results"]


def opened(report):
    return {item["name"]: item["reason"] for item in report.summary()["open"]}


def column(report, sheet, symbol):
    tables = (block for block in report.pages[sheet].blocks if isinstance(block, ResultTable))
    return next(each.current for table in tables for each in table.columns if each.symbol == symbol)


@pytest.mark.parametrize("p_delta", ["no", "yes"])
def test_the_workbook_and_the_frame_formulas_agree(run, p_delta):
    direct = {"mc": 60, "my": 150, "alpha_y": 0.25, "vc": 200, "vu": 400}
    top = {"mc_top": 60, "my_top": 150, "alpha_y_top": 0.25}
    report = run(
        p_delta=p_delta,
        modulus=24000,
        column_places=[{"section": "C", "axial": 200}],
        column_sections=[COLUMN | direct],
        beam_sections=[BEAM | direct | top],
    )
    depth, mc, my, theta_c, _, alpha_y, _ = xl.pile_trilinear(
        50, 100, 400, xl.pile_ei("297000 kgf/cm²", 400), 10, 4, 0.6, 15
    )
    members = [
        [
            kind,
            None,
            None,
            None,
            d,
            24000 * b * d**3 / 12e9,
            60,
            150,
            0.25,
            24 * b * d / (2.33 * 1.2),
            200,
            400,
        ]
        for kind, b, d in (("column", 500, 500), ("beam", 300, 600))
    ]
    members.append(["pile", None, None, None, 1000 * depth, mc / theta_c * depth / 6, mc, my, alpha_y])
    model, found = ([[3.5, 600]] * 2, [6, 6], members), results(report)
    drifts, shears, ductility = xl.frame_peaks(*model, SHAKING, 0.01, 1, 400, p_delta=p_delta).T
    assert found["period_1"] == pytest.approx(xl.frame_periods(*model, 1, 400)[0][0])
    assert found["storey_drift"] == pytest.approx(drifts)
    assert found["storey_shear"] == pytest.approx(shears)
    assert [found["pile_ductility"], found["column_ductility"]] == pytest.approx(
        [ductility[0], max(ductility[1:])]
    )
    assert found["pushover_shear"][0] == pytest.approx(
        xl.frame_pushover(*model, 0.02, 1, 400, p_delta=p_delta)[-1][1]
    )


def test_direct_entry_needs_no_bars_and_lifts_the_limit_on_axial_load(run):
    bare = {"name": "C", "width": 500, "depth": 500, "cover": 50, "my": 400, "alpha_y": 0.3, "vu": 500}
    heavy = [{"section": "C", "axial": 2500}]
    assert column(run(column_sections=[bare], column_places=heavy), sheets.MEMBERS, "My") == [400]
    with pytest.raises(Faults, match=r"above 0\.4 b D Fc = 2400"):
        run(column_places=heavy)


def test_the_shear_span_limit_raises_a_slender_members_strength(run):
    free, limited = (
        column(run(limit_shear_span=answer), sheets.MEMBERS, "Vu")[0] for answer in ("no", "yes")
    )
    assert limited > free


def test_a_mirrored_building_under_the_reversed_motion_responds_alike(run, record):
    def building(bays, line, hogging, scale):
        return results(
            run(
                pga=1e-4,
                bays=[{"width": width} for width in bays],
                column_places=[
                    {"section": "C", "axial": 400},
                    {"section": "C", "places": line, "axial": 100, "wall_start": 1},
                ],
                beam_places=[{"section": "G", "hogging_start": hogging[0], "hogging_end": hogging[1]}],
                motions=[{"name": "A", "file": record, "unit": "g", "scale": scale}],
                push_towards="right" if scale > 0 else "left",
            )
        )

    one, other = building([4, 7], "1", (30, 90), 2), building([7, 4], "3", (90, 30), -2)
    assert one["beam_ductility"] > 0.5
    for name in ("period_1", "storey_drift", "beam_ductility", "column_ductility", "pushover_shear"):
        assert one[name] == pytest.approx(other[name])


def test_gravity_hogging_counts_against_the_top_bars(run):
    report = run(pga=1e-6, beam_places=[{"section": "G", "hogging_start": 20, "hogging_end": 20}])
    my, alpha_y = (column(report, sheets.MEMBERS, symbol)[0] for symbol in ("My′", "αy′"))
    assert results(report)["beam_ductility"] == pytest.approx(20 * alpha_y / my, rel=1e-3)


def test_the_envelope_is_the_largest_of_each_motion(run, record):
    weak, strong = (results(run(pga=pga)) for pga in (0.1, 0.4))
    rows = [{"name": name, "file": record, "unit": "g", "pga": pga} for name, pga in (("A", 0.4), ("B", 0.2))]
    report = run(pga=0.1, motions=rows)
    each = column(report, sheets.RESPONSE, "μ")
    assert each[:2] == [weak["pile_ductility"], strong["pile_ductility"]]
    assert results(report)["storey_drift"] == strong["storey_drift"]


def test_axial_loads_that_do_not_match_the_weights_are_pointed_out(run):
    for axial, warned in ((400, False), (40, True)):
        report = run(column_places=[{"section": "C", "axial": axial}])
        assert ("Weights and axial loads" in opened(report)) == warned


def test_a_single_column_without_beams_is_a_cantilever(run):
    report = run(base="fixed", modulus=24000, bays=[], beam_places=[], storeys=[{"height": 3, "weight": 100}])
    flexibility = 27 / (3 * 24e6 * 0.5**4 / 12) + 3 * 2.33 * 1.2 / (24e6 * 0.25)
    assert results(report)["period_1"] == pytest.approx(2 * np.pi * np.sqrt(100 / 9.80665 * flexibility))
    assert all(block.png for block in report.sketch.blocks)


def test_a_uniform_log_equals_its_mean(run):
    logged = run(
        soils=[{"boring": "bh 1"}], borings=[{"boring": "BH1", "bottom": z, "spt_n": 10} for z in (1, 9)]
    )
    assert results(logged)["period_1"] == pytest.approx(results(run())["period_1"])


def test_a_fixed_base_needs_no_piles_and_is_stiffer(run):
    blanks = {"foundation_weight": None, "pile_limit": None, "pile_modulus": None}
    fixed = results(run(base="fixed", pile_groups=[], pile_places=[], soils=[], **blanks))
    assert fixed["period_1"] < results(run())["period_1"]
    assert "pile_ductility" not in fixed


def test_shear_failure_fails_the_verdict_and_is_named(run):
    summary = run(column_sections=[COLUMN | {"vc": 20, "vu": 40}]).summary()
    assert summary["verdict"] == "NG"
    assert summary["results"]["shear_failures"] >= 3
    assert any("Shear failure in C Y1-X1 1F" in warning for warning in summary["warnings"])


def test_a_step_that_is_too_long_fails_its_check(run, tmp_path):
    np.savetxt(path := tmp_path / "noise.txt", np.c_[2 * TIME, np.random.default_rng(0).normal(0, 0.02, 301)])
    summary = run(
        record=str(path), time_step=0.02, base="fixed", storeys=[{"height": 3, "weight": 100}]
    ).summary()
    assert [check["verdict"] for check in summary["checks"] if "halving" in check["name"]] == ["NG"]


@pytest.mark.parametrize(
    ("changes", "name", "reason"),
    [
        ({"column_places": [{"section": "Z", "axial": 1}]}, "column_places.section", '"Z" is not one of C'),
        ({"column_places": [{"section": "C"}]}, "column_places.axial", "blank"),
        (
            {"column_places": [{"section": "C", "axial": 1, "places": "1~4"}]},
            "column_places.places",
            "within 1~3",
        ),
        (
            {"column_places": [{"section": "C", "axial": 1, "wall_start": 4}]},
            "column_places",
            "between its hinges",
        ),
        ({"column_sections": [COLUMN, COLUMN]}, "column_sections.name", "twice"),
        ({"column_sections": [COLUMN | {"hoops": None}]}, "column_sections.hoops", "blank"),
        ({"column_sections": [COLUMN | {"vc": 900}]}, "column_places", "Vu must lie between"),
        ({"beam_sections": [BEAM | {"bars": 100}]}, "beam_sections", "yields as it cracks"),
        ({"beam_places": [{"section": "G", "hogging_end": 900}]}, "beam_places", "gravity moment"),
        ({"pile_groups": [GROUP | {"efficiency": None}]}, "pile_groups.spacing_ratio", "blank"),
        ({"pile_groups": [GROUP | {"mc": 100}]}, "pile_groups.mc", "less than My"),
        ({"pile_groups": [GROUP | {"fixity_depth": 16}]}, "pile_groups.fixity_depth", "pile's length"),
        ({"pile_groups": [GROUP | {"rows_along": 5, "rows_across": 1}]}, "pile_groups.count", "5 × 1"),
        ({"pile_groups": [GROUP | {"rows_along": 3, "rows_across": 1}]}, "pile_groups.count", "3 × 1"),
        ({"pile_limit": None}, "pile_limit", "required"),
        ({"record": None}, "record", "clear those for an artificial motion"),
        ({"pile_places": []}, "pile_places", "no pile"),
        ({"soils": [{"spt_n": 10, "places": "1"}]}, "soils", "P Y1-X2"),
        ({"soils": [{"spt_n": 10, "frames": "2"}]}, "soils.frames", "within 1~1"),
        ({"soils": [{"spt_n": 10, "boring": "A"}]}, "soils.spt_n", "either"),
        ({"soils": [{"boring": "A"}]}, "soils.boring", "not one of"),
        (
            {"soils": [{"boring": "A"}], "borings": [{"boring": "A", "bottom": 0.3, "spt_n": 9}]},
            "borings.bottom",
            "ends above",
        ),
        ({"foundation_weight": None}, "foundation_weight", "required"),
        ({"record_unit": None}, "record_unit", "unit"),
        ({"site_sds": 0.5}, "site_sds", "or neither"),
        ({"site_class": "S6", "record_fit": "scale"}, "site_sds", "no spectrum"),
        ({"site_class": "S2", "bedrock": "deep and stiff"}, "bedrock", "class S4"),
        ({"seismic_grade": None, "earthquake": "maximum"}, "seismic_grade", "required"),
        ({"target_level": "CP"}, "target_level", "at least life safety"),
        ({"performance_limits": [LIMIT | {"io": 0.05}]}, "performance_limits.ls", "rise"),
        ({"performance_limits": [LIMIT, LIMIT]}, "performance_limits.kind", "twice"),
        ({"performance_limits": [LIMIT | {"section": "C"}]}, "performance_limits.section", "not one of G"),
        ({"motions": [{"name": "A", "pga": 0.1, "scale": 2}]}, "motions.scale", "nor be given"),
        ({"integration": "linear", "foundation_weight": 1}, "time_step", "unstable"),
        (
            {
                "base": "fixed",
                "beam_places": [],
                "column_places": [
                    {"section": "C", "axial": 1},
                    {"section": "없음", "levels": 1, "places": 2},
                ],
            },
            "column_places",
            "Y1-X2 2F",
        ),
    ],
)
def test_a_fault_names_its_input(run, changes, name, reason):
    with pytest.raises(Faults, match=reason) as refusal:
        run(**changes)
    assert refusal.value.faults[0].name.startswith(name)


def test_an_irregular_building_is_saved_and_read_back(tmp_path, record):
    entries = jobs.load(Path(__file__).with_name("irregular.toml"))
    entries.tables["motions"].rows.clear()
    entries.scalars |= {"record": Entry(record), "record_unit": Entry("g")}
    report = jobs.calculate(entries)
    assert "C Y1-X3 2F" in opened(report)["Members that carry a discontinued column"]
    jobs.save(report, tmp_path / "out.xlsx")
    assert jobs.calculate(jobs.load(tmp_path / "out.xlsx")).summary() == report.summary()
