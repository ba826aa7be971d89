"""The job that docs/pile_frame.md walks through gives the verdicts and figures quoted there."""

from pathlib import Path

from pytest import approx

from xl_udfs import jobs
from xl_udfs.book.inputs.entries import Entry

JOB = Path(__file__).parents[2] / "docs" / "jobs" / "pile_frame.toml"


def run(**piles):
    entries = jobs.load(JOB)
    entries.tables["pile_groups"].rows[0].update({name: Entry(value) for name, value in piles.items()})
    report = jobs.calculate(entries)
    assert not report.warnings + report.open_items
    return report, report.summary()["results"]


def test_two_small_piles_yield_and_shield_the_frame():
    report, results = run(count=2, diameter=500, wall=80, mc=103, my=155, rows_across=1)
    assert (report.verdict, [check.label.en for check in report.failed]) == ("N.G", ["Ductility of piles"])
    assert results["pile_ductility"] == approx(23.8, abs=0.05) and results["column_ductility"] < 1
    assert (100 * results["drift_ratio"], results["beam_ductility"]) == approx((0.27, 0.63), abs=0.005)


def test_four_larger_piles_pass():
    report, results = run()
    quoted = results["pile_ductility"], 100 * results["drift_ratio"], results["beam_ductility"]
    assert report.verdict == "O.K" and quoted == approx((0.51, 0.43, 0.90), abs=0.005)
