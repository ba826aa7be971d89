"""The job that docs/lrb_bridge.md walks through gives the verdicts and figures quoted there."""

from pathlib import Path

from pytest import approx

from xl_udfs import jobs
from xl_udfs.book import ResultTable

JOB = Path(__file__).parents[2] / "docs" / "jobs" / "lrb_bridge.toml"
ENTERED_LATER = "qd_lower", "kd_lower", "qd_upper", "kd_upper", "regular", "gap"


def rotation(summary):
    return next(check["ratio"] for check in summary["checks"] if check["name"] == "Rotation")


def test_the_detail_design_fails_in_rotation():
    report = jobs.calculate(jobs.load(JOB), {"design": "detail"} | dict.fromkeys(ENTERED_LATER, ""))
    summary = report.summary()
    assert (report.verdict, [check.label.en for check in report.failed]) == ("N.G", ["Rotation"])
    assert (summary["results"]["period"], rotation(summary)) == approx((1.28, 4.77), abs=0.005)
    opened = [item.name.en for item in report.open_items]
    assert opened == ["Variation of the bearings' properties", "Gap at the deck's end"]


def test_the_optimised_design_passes_with_the_bearings_in_the_picture():
    report = jobs.calculate(jobs.load(JOB))
    summary = report.summary()
    results = summary["results"]
    assert (report.verdict, report.warnings) == ("O.K", [])
    assert (results["period"], rotation(summary)) == approx((2.02, 0.53), abs=0.005)
    quoted = [results[name] for name in ("design_displacement", "design_base_shear", "base_shear_fixed")]
    assert quoted == approx([83, 2167, 9365], abs=0.5)
    tables = (b for page in report.pages.values() for b in page.blocks if isinstance(b, ResultTable))
    sizes = next(table for table in tables if table.title.en == "Sizes found by the optimiser").columns[1:5]
    abutment, pier = (600, 110, 10, 29), (1020, 190, 16, 30)
    assert list(zip(*(column.current for column in sizes), strict=True)) == [abutment, pier, pier, abutment]
