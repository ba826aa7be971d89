"""The job that docs/concrete.md walks through gives the verdict and figures quoted there."""

from pathlib import Path

from pytest import approx

from xl_udfs import jobs

JOB = Path(__file__).parents[2] / "docs" / "jobs" / "concrete.toml"


def test_the_column_cast_in_november():
    report = jobs.calculate(jobs.load(JOB))
    summary = report.summary()
    results = summary["results"]
    assert report.verdict == "N.G"
    assert not report.warnings + report.open_items
    assert results["creep_coefficient"] == approx(2.18, abs=0.005)
    assert results["shrinkage_strain"] == approx(-0.000483, abs=5e-7)
    parts = [results[f"shortening{part}"] for part in ("", "_elastic", "_creep", "_shrinkage")]
    assert parts == approx([5.46, 1.16, 2.13, 2.17], abs=0.005)
    assert (results["ordered_strength"], results["fcr"]) == approx((33, 37.1), abs=0.05)
    assert [
        (check["case"], round(check["demand"], 1), round(check["capacity"], 1), check["verdict"])
        for check in summary["checks"]
    ] == [
        (4, 29.5, 31.1, "OK"),
        ("3–5", 33, 32.5, "NG"),
        ("11-19 C3", 25.5, 28.3, "OK"),
        ("11-19 C3", 22.5, 26.9, "OK"),
    ]
