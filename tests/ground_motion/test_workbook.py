"""The workbook, and the command that exports its motions."""

import numpy as np
import pytest
from typer.testing import CliRunner

from tests.ground_motion.test_matched import shaking
from tests.workbooks import entries_of, report_of, results_of
from xl_udfs import gm_site_motion, jobs
from xl_udfs.book import Faults
from xl_udfs.book.report.blocks import Chart
from xl_udfs.cli.records import app
from xl_udfs.ground_motion import Record, kds_motions, passage, read_record, site_response, write_record

KIND = "ground_motion"
NAMES = ("thickness", "vs", "unit_weight", "damping", "curve")
LAYERS = [[5, 180, 18, None, "sand"], [20, 300, 19, None, "clay"], [None, 800, 22, 0.01, None]]
SITE = [dict(zip(NAMES, row, strict=True)) for row in LAYERS]
TIME = np.arange(800) * 0.01
ACC = (0.1 * np.sin(13 * TIME) + 0.05 * np.sin(47 * TIME)) * np.sin(np.pi * TIME / 8) ** 4


@pytest.fixture
def record(tmp_path):
    write_record(Record(ACC, 0.01), tmp_path / "motion.at2")
    return str(tmp_path / "motion.at2")


def figures(results):
    return {name: value for name, value in results.items() if name != "site_class"}


def test_the_example_passes_and_follows_the_cell_functions():
    summary = report_of(KIND).summary()
    assert (summary["verdict"], summary["warnings"], len(summary["checks"])) == ("OK", [], 6)
    layers = [[3, 190, 18, None, "sand"], [5, 230, 18, None, "clay"], [6, 320, 19, None, "sand"]]
    layers += [[4, 550, 21, None, "rock"], [None, 900, 23, 0.01, None]]
    surface = gm_site_motion(kds_motions(0.154)[0].acceleration, 0.005, layers)
    assert summary["results"]["surface_pga"] == pytest.approx(abs(surface).max(), rel=1e-4)
    assert summary["results"]["site_class"] == "S2"


def test_a_file_beside_the_workbook_and_pasted_values_agree(tmp_path, record):
    jobs.save_inputs(entries_of(KIND, layers=SITE, pga=0.2), tmp_path / "job.toml")
    from_file = jobs.calculate(jobs.load(tmp_path / "job.toml"), {"record": "motion.at2"}).summary()[
        "results"
    ]
    expected = abs(gm_site_motion(ACC * 0.2 / abs(ACC).max(), 0.01, LAYERS)).max()
    assert from_file["surface_pga"] == pytest.approx(expected, rel=1e-4)
    assert from_file["site_class"] == "S4"
    timed = [{"time": t + 3, "acc": a} for t, a in zip(TIME.tolist(), ACC.tolist(), strict=True)]
    for changes in ({"pasted": timed}, {"pasted": [{"acc": a} for a in ACC.tolist()], "record_dt": 0.01}):
        pasted = results_of(KIND, layers=SITE, pga=0.2, **changes)
        assert figures(pasted) == pytest.approx(figures(from_file), rel=1e-5)


def test_down_the_station_and_up_the_same_layers_returns_the_record(record):
    twice = results_of(KIND, record=record, layers=SITE, station_layers=SITE, given_at="station")
    once = results_of(KIND, record=record, layers=SITE, given_at="site")
    assert twice["surface_pga"] == pytest.approx(abs(ACC).max(), rel=0.002)
    assert figures(twice) == pytest.approx(figures(once), rel=0.005)
    assert twice["bedrock_pga"] < 0.7 * twice["surface_pga"]


def failed(report):
    return [check["name"] for check in report.summary()["checks"] if check["verdict"] == "NG"]


def opened(**changes):
    return " ".join(item.reason.en for item in report_of(KIND, **changes).open_items)


def test_a_doubtful_run_withholds_the_ok(record):
    assert "lowers the record's own peak" in opened(record=record, given_at="site", cutoff=1)
    assert not opened(record=record, given_at="site", cutoff=100)


def test_a_design_motion_must_rise_from_bedrock_through_the_site_s_own_soil():
    design = {"design_motion": "yes", "output_depth": 0, "motion_count": 1, "magnitude": 5}
    assert report_of(KIND, layers=[SITE[2]], **design).verdict == "O.K"
    assert "stays linear" in opened(method="linear", **design)
    assert "the layers make it S2" in opened(site_class="S1", **design)
    assert "do not reach bedrock" in opened(
        layers=[SITE[0], SITE[2] | {"vs": 600}], site_class="S3", **design
    )


@pytest.mark.parametrize("given_at", ["bedrock", "station"])
def test_a_record_is_a_design_motion_only_once_it_is_matched(tmp_path, given_at):
    write_record(shaking().scaled_to(0.1), tmp_path / "real.at2")
    job = {
        "record": str(tmp_path / "real.at2"),
        "layers": [SITE[2]],
        "design_motion": "yes",
        "given_at": given_at,
    }
    assert "Mean spectrum at least 90 %" in failed(report_of(KIND, **job, cutoff=40))
    report = report_of(KIND, **job, cutoff=40, match_record="yes")
    assert (failed(report), report.open_items) == ([], [])
    titles = [b.title.en for page in report.pages.values() for b in page.blocks if isinstance(b, Chart)]
    assert "Spectra before and after matching: real.at2" in titles
    jobs.save(report, tmp_path / "out.xlsx")


def test_the_command_matches_a_record_to_kds_or_to_a_file(tmp_path):
    def run(out, *options):
        return CliRunner().invoke(app, [str(tmp_path / "real.at2"), str(tmp_path / out), *map(str, options)])

    write_record(shaking(), tmp_path / "real.at2")
    (tmp_path / "target.csv").write_text("Period (s),Sa (gal)\n0.1,422.863\n0.3,422.863\n2,63.42945\n")
    assert "95% to" in run("a.at2", "--match", tmp_path / "target.csv", "--plot", tmp_path / "a.png").output
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert run("b.at2", "--match", "0.154", "--shortest", 0.1, "--longest", 2).exit_code == 0
    a, b = (read_record(tmp_path / name).acceleration for name in ("a.at2", "b.at2"))
    assert a == pytest.approx(b, abs=1e-5)
    for options, said in (
        (("--match", "0.154", "--plot", tmp_path / "a.png"), "a new .png"),
        (("--match", "0.154", "--pga", "0.2"), "does not apply"),
        (("--longest", "2"), "without --match"),
        (("--match", tmp_path / "real.at2"), "two columns"),
    ):
        assert said in str(run("c.at2", *options).exception)
    assert not (tmp_path / "c.at2").exists()


def test_the_built_in_curves_serve_until_the_table_replaces_them(record):
    """The example's table holds the same curves."""
    job = {"record": record, "layers": SITE}
    assert results_of(KIND, **job, curves=[]) == results_of(KIND, **job)
    stiff = [
        {"curve": name, "strain": strain, "modulus": 1, "damping": 0.01}
        for name in ("Sand", "clay", "rock")
        for strain in (0.0001, 10)
    ]
    with pytest.raises(Faults, match="no curve"):
        results_of(KIND, **job, curves=[row | {"curve": "snad"} for row in stiff[:2]])
    assert results_of(KIND, **job, curves=stiff)["surface_pga"] != results_of(KIND, **job)["surface_pga"]


def test_each_check_can_fail(record, monkeypatch):
    assert failed(report_of(KIND, pga=0.1)) == ["Mean spectrum at least 90 %", "Mean peak at least 0.9 S"]
    assert failed(report_of(KIND, pga=0.3)) == ["Mean spectrum at most 130 %"]
    assert failed(report_of(KIND, design_motion="yes")) == ["Mean surface spectrum at least 80 %"]
    assert failed(report_of(KIND, record=record, mapped_acceleration=0.12)) == ["S from the hazard map"]
    strong = report_of(KIND, record=record, layers=SITE, pga=2.5)
    assert "Strain within the method's reach" in failed(strong)
    assert any("nonlinear analysis" in warning.en for warning in strong.warnings)
    monkeypatch.setattr(site_response, "MOST_ITERATIONS", 1)
    # A kept run knows nothing of that limit.
    monkeypatch.setattr(passage, "solved", site_response.SiteResponse)
    assert failed(report_of(KIND, record=record)) == ["Convergence"]


@pytest.mark.parametrize(
    ("layers", "site_class"),
    [
        ([SITE[2]], "S1"),
        ([SITE[0], SITE[2] | {"vs": 500}], None),
        ([SITE[1] | {"thickness": 60}, SITE[2]], "S6"),
    ],
)
def test_sites_without_a_soil_spectrum(tmp_path, record, layers, site_class):
    report = report_of(KIND, record=record, layers=layers)
    assert report.summary()["results"].get("site_class") == site_class
    assert any("site class is unknown" in warning.en for warning in report.warnings) is (site_class is None)
    jobs.save(report, tmp_path / "out.xlsx")


@pytest.mark.parametrize(
    ("changes", "name", "cause"),
    [
        ({"record": "absent.at2"}, "record", "no such file"),
        ({"record_unit": "gal"}, "record_unit", "states g"),
        ({"given_at": "site", "cutoff": None}, "cutoff", "give a cut-off"),
        ({"match_record": "yes", "pga": 0.2}, "pga", "leave this blank"),
        ({"match_record": "yes", "given_at": "site"}, "match_record", "a motion of bedrock"),
        ({"match_record": "yes", "match_longest": 12}, "match_longest", "cannot be matched up to"),
        ({"given_depth": 5}, "given_depth", "has no depth"),
        ({"given_at": "station", "station_layers": []}, "station_layers", "missing"),
        ({"layers": SITE[:2]}, "layers", "half-space"),
        ({"layers": [SITE[0] | {"curve": "peat"}, SITE[2]]}, "layers", "no curve"),
        ({"record": "", "given_at": "site"}, "given_at", "outcropping bedrock"),
        ({"record": "", "motion_number": 4}, "motion_number", "only 3"),
        ({"record": "", "pasted": [{"acc": 0.1}, {"acc": 0.2}]}, "record_dt", "time step"),
    ],
)
def test_a_fault_names_its_input(record, changes, name, cause):
    with pytest.raises(Faults, match=cause) as raised:
        report_of(KIND, **{"record": record} | changes)
    assert name in str(raised.value)


def test_a_long_record_is_charted_in_few_points_with_its_peak(tmp_path):
    acc = np.tile(ACC, 60)
    acc[31_337] = -0.3
    write_record(Record(acc, 0.01), tmp_path / "long.txt")
    report = report_of(KIND, record=str(tmp_path / "long.txt"), method="linear")
    charts = [block for page in report.pages.values() for block in page.blocks if isinstance(block, Chart)]
    assert max(len(curve.y) for chart in charts for curve in chart.curves) <= 1200
    assert charts[0].curves[0].y.min() == -0.3


def test_the_command_converts_a_record_and_exports_a_workbooks_motion(tmp_path, record):
    def run(source, out, *options):
        return CliRunner().invoke(app, [str(source), str(tmp_path / out), *options])

    assert run(record, "gal.csv", "--pga", "154 gal", "--out-unit", "cm/s2").exit_code == 0
    assert abs(np.loadtxt(tmp_path / "gal.csv", delimiter=",", skiprows=1)[:, 1]).max() == pytest.approx(154)
    assert "already exists" in str(run(record, "motion.at2", "--pga", "0.3").exception)
    assert "does not apply" in str(run(record, "b.at2", "--motion", "surface").exception)

    jobs.save_inputs(entries_of(KIND, record=record), tmp_path / "job.toml")
    assert run(tmp_path / "job.toml", "piles.at2").exit_code == 0
    assert read_record(tmp_path / "piles.at2").pga == pytest.approx(
        results_of(KIND, record=record)["output_pga"]
    )
