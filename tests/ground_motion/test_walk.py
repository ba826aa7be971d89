"""The job that docs/ground_motion.md walks through gives the verdicts and figures quoted there."""

from pathlib import Path

from pytest import approx
from typer.testing import CliRunner

from xl_udfs import jobs
from xl_udfs.cli.records import app
from xl_udfs.ground_motion import read_record

JOB = Path(__file__).parents[2] / "docs" / "jobs" / "ground_motion.toml"


def test_the_job_passes_and_its_workbook_gives_the_slab_s_motion(tmp_path):
    report = jobs.calculate(jobs.load(JOB))
    results = report.summary()["results"]
    assert (report.verdict, report.warnings, results["site_class"]) == ("O.K", [], "S4")
    assert (results["site_period"], results["peak_strain"]) == approx((0.58, 0.11), abs=0.005)
    peaks = [results[f"{place}_pga"] for place in ("bedrock", "output", "surface")]
    assert peaks == approx([0.204, 0.250, 0.368], abs=0.0005)
    book, slab = tmp_path / "ground_motion.xlsx", tmp_path / "slab.AT2"
    jobs.save(report, book)
    assert CliRunner().invoke(app, [str(book), str(slab)]).exit_code == 0
    assert read_record(slab).pga == approx(results["output_pga"])


def test_its_surface_motions_fall_short_of_a_design_motion():
    summary = jobs.calculate(jobs.load(JOB), {"design_motion": "yes"}).summary()
    (failing,) = (check for check in summary["checks"] if check["ratio"] > 1)
    assert (summary["verdict"], failing["name"]) == ("NG", "Mean surface spectrum at least 80 %")
    assert 0.8 / failing["ratio"] == approx(0.42, abs=0.005) and failing["case"] == "T = 3.88 s"
