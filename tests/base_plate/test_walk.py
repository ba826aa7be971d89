"""The job that docs/base_plate.md walks through gives the verdicts and figures quoted there."""

from pathlib import Path

from pytest import approx

from tests.base_plate.jobs import no_diagram, ratios_of, results_of
from xl_udfs import jobs
from xl_udfs.book.report.blocks import Line
from xl_udfs.book.report.contents import Contents

JOB = Path(__file__).parents[2] / "docs" / "jobs" / "base_plate.toml"
QUOTED = "Plate bending", "Breakout in tension", "Anchor in tension and shear"
NO_BARS = dict.fromkeys(
    (
        *("tension_bars", "bar_diameter", "bar_ends", "bar_distance", "bar_cover"),
        *("shear_bars", "shear_bar_diameter", "shear_bar_ends"),
    ),
    "",
)


@no_diagram()
def run(**settings):
    report = jobs.calculate(jobs.load(JOB), settings)
    assert not report.warnings + report.open_items
    return report


def test_the_first_guess_is_told_only_what_no_plate_cures():
    report = run(thickness="22", **NO_BARS)
    assert report.verdict == "N.G"
    assert [ratios_of(report)[name] for name in QUOTED] == approx([1.58, 2.07, 2.46], abs=0.005)
    assert "failing: Breakout in tension; Anchor in tension and shear." in results_of(report)["no_proposal"]


def test_with_bars_only_the_plate_fails():
    report = run(thickness="22")
    results = results_of(report)
    assert [name for name, ratio in ratios_of(report).items() if ratio > 1] == ["Plate bending"]
    assert results["required_thickness"] == approx(27.7, abs=0.05)
    assert (results["proposed_thickness"], results["proposed_bolt"]) == (28, "M22")


def test_the_finished_job_passes_and_its_short_report_gives_the_weld():
    report = run()
    assert report.verdict == "O.K"
    assert [ratios_of(report)[name] for name in QUOTED] == approx([0.977, 0.832, 0.903], abs=0.0005)
    lines = [
        b.quantity for chapter in Contents(report).chapters for b in chapter.blocks if isinstance(b, Line)
    ]
    assert [line.current for line in lines if line.label.en.startswith("Column welds")] == [8]
