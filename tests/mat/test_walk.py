"""The job that docs/mat_foundation.md walks through gives the verdicts and figures quoted there."""

from pathlib import Path

from pytest import approx

from xl_udfs import jobs
from xl_udfs.mat.workbook.plan import plan_of

JOB = Path(__file__).parents[2] / "docs" / "jobs" / "mat_foundation.toml"
QUOTED = "soil_pressure", "rigid_pressure", "punching_ratio", "one_way_ratio"


def run(**settings):
    report = jobs.calculate(jobs.load(JOB), settings)
    assert not report.warnings + report.open_items
    return report, report.summary()["results"]


def test_the_first_guess_fails_and_is_told_the_least_thickness():
    report, results = run(thickness="600")
    assert {check.label.en for check in report.failed} == {
        "Soil pressure, finite elements",
        "Punching",
        "One-way shear",
    }
    assert [results[name] for name in QUOTED[:2]] == approx([176, 85], abs=0.5)
    assert [results[name] for name in QUOTED[2:]] == approx([1.36, 1.56], abs=0.005)
    assert results["least_thickness"] == 850


def test_the_finished_job_passes_with_the_bars_quoted():
    report, results = run()
    assert report.verdict == "O.K"
    assert (results["soil_pressure"], results["settlement"]) == approx((139, 5.6), rel=0.006)
    assert [results[name] for name in QUOTED[2:]] == approx([0.988, 0.736], abs=0.0005)
    bars = plan_of(report).bars
    assert [each.text for each in bars if not each.extra] == ["D19@200"] * 4
    assert [each.face for each in bars if each.extra] == ["bottom"] * 4
