"""What triggers each rule of the bridge, and what closes it."""

import math
from pathlib import Path

import numpy as np
import pytest

import xl_udfs as xl
from tests.ground_motion.test_matched import shaking
from tests.lrb.bridges import NOMINAL, bridge_report, checks_of, support
from xl_udfs import jobs
from xl_udfs.book.inputs.entries import Entry
from xl_udfs.book.report.blocks import Chart
from xl_udfs.ground_motion import Record, kds_motions, write_record
from xl_udfs.ground_motion.surface import raised_to_soil_spectrum
from xl_udfs.lrb import directions
from xl_udfs.lrb.history import Motions
from xl_udfs.lrb.isolation import Support, solve

CASES = Path(__file__).with_name("cases")
NAMES = ("thickness", "vs", "unit_weight", "damping", "curve")
LAYERS = [[6, 260, 18, None, "sand"], [10, 380, 19, None, "clay"], [None, 900, 23, 0.01, None]]
SITE = [dict(zip(NAMES, row, strict=True)) for row in LAYERS]
QUICK = {"motion_count": 4, "magnitude": 5, "time_history": "always"}


def case(name, **settings):
    return jobs.calculate(jobs.load(CASES / f"{name}.toml"), settings).summary()


def ratios(summary):
    return {check["name"]: check["ratio"] for check in summary["checks"]}


def opened(**changes):
    return {item.name.en: item.reason.en for item in bridge_report(**{"overrides": []} | changes).open_items}


def test_the_bearings_own_damping_calls_for_a_time_history():
    """Eq. 4.7-2 by hand. The displacement is a regression value, from a solver that is checked against OpenSees."""
    found = case("damping_trigger")
    results = found["results"]
    assert (results["damping"], results["bearing_damping"]) == pytest.approx((0.254, 0.317), abs=5e-4)
    assert results["design_displacement"] == pytest.approx(61.5, abs=0.05)
    assert ratios(found)["Gap at the deck's end"] == pytest.approx((61.5 + 8) / 62, rel=1e-3)
    assert any("4.7.7.5" in item["clause"] for item in found["open"])


def test_a_history_that_was_not_required_counts():
    static = bridge_report(design="optimised", size_step=30, layer_step=4)
    columns = next(
        b for p in static.pages.values() for b in p.blocks if "optimiser" in getattr(b, "title", ("",))[0]
    ).columns
    names = ("support", "diameter", "lead_diameter", "layer_thickness", "layers")
    sizes = [
        dict(zip(names, row, strict=True)) for row in zip(*(c.current for c in columns[:5]), strict=True)
    ]
    job = {
        "design": "detail",
        "overrides": sizes,
        "allowable_movement": 1.001 * static.results["design_displacement"].current,
    }
    assert bridge_report(**job).verdict == "O.K"
    shaken = bridge_report(**job, time_history="always")
    assert [check.label.en for check in shaken.failed] == ["Deck movement"] and not shaken.open_items


def test_a_record_counts_once_however_it_is_scaled_shifted_sampled_or_stretched():
    records = [shaking(seed, 2000) for seed in range(7)]
    assert Motions(records, [], None).averaged
    acc, dt = records[0].acceleration, records[0].dt
    for copy in (
        Record(-2 * acc, dt),
        Record(np.pad(acc, (70_000, 9)), dt),
        Record(acc.repeat(2), dt / 2),
        Record(acc, 0.8 * dt),
    ):
        motions = Motions([*records[:6], copy], [], None)
        assert (motions.different, motions.averaged) == (6, False)


def test_stability_is_checked_from_the_offset_under_the_factored_dead_load():
    """1.2 × 2175 kN on the overlap at the offset plus twice 185.2 mm, by hand."""
    name, entries = "Buckling at twice the displacement", jobs.load(CASES / "stability_offset.toml")
    assert ratios(jobs.calculate(entries).summary())[name] == pytest.approx(1.32, abs=0.005)
    for row in entries.tables["supports"].rows:
        row["offset"] = Entry(60)
    assert ratios(jobs.calculate(entries).summary())[name] == pytest.approx(1.07, abs=0.01)


def test_the_special_grade_and_a_site_s_own_coefficient():
    def fixed_shear(**changes):
        return bridge_report(**changes).summary()["results"]["base_shear_fixed"]

    assert fixed_shear(level="특등급") / fixed_shear() == pytest.approx(2.0 / 1.4)
    assert fixed_shear(mapped_acceleration=0.13) / fixed_shear() == pytest.approx(0.13 / 0.154)
    low = checks_of(mapped_acceleration=0.12)["The site's own acceleration coefficient"]
    assert low["ratio"] == pytest.approx(0.8 * 0.154 / 0.12)


PAIR = [support("A"), support("B")]


@pytest.mark.parametrize(
    ("changes", "name", "words"),
    [
        ({"gap": None}, "Gap at the deck's end", "No gap"),
        (NOMINAL, "Variation of the bearings' properties", "factor is 1"),
        ({"regular": "no"}, "Range of the uniform load method", "not regular"),
        (
            {"supports": [support(stiffness=15, transverse_stiffness=15, pier_weight=None)]},
            "Range of the uniform load method",
            "the weight Wp",
        ),
        (
            {"supports": [support(stiffness=25, transverse_stiffness=25, pier_weight=9000)]},
            "Range of the uniform load method",
            "own mass adds",
        ),
        (
            {"supports": [PAIR[0], support("B", transverse_stiffness=20)]},
            "Range of the uniform load method",
            "Twist adds",
        ),
        (
            {"supports": [PAIR[0], support("B", position=None, transverse_stiffness=20)]},
            "Both directions, and their combination",
            "position",
        ),
        (
            {"supports": [support(least_load=None, service_load=3900, max_load=5000)]},
            "Uplift, and the seismic vertical load",
            "Pmin",
        ),
        (
            {"supports": [support(bearings=1, dead=1500, live=500, reaction=50)]},
            "Uplift, and the seismic vertical load",
            "one bearing",
        ),
        (
            {"fixed_period": 1.2, "target_reduction": 2},
            "Whether isolation suits the bridge",
            "flexible bridges",
        ),
        ({"soil": "IV"}, "Whether isolation suits the bridge", "Enter the site's layers"),
        (
            {"soil": "IV", "soil_layers": [SITE[0] | {"thickness": 40, "vs": 150}, SITE[2]]},
            "Whether isolation suits the bridge",
            "resonate",
        ),
        ({"soil": "I", "design": "detail", "soil_layers": SITE}, "Soil type, I to IV", "make it II"),
        (
            QUICK | {"soil_layers": [*SITE[:2], SITE[2] | {"vs": 600}]},
            "Motions for the time history",
            "do not reach bedrock",
        ),
        (
            QUICK | {"soil_layers": [SITE[1] | {"thickness": 60}, SITE[2]]},
            "Motions for the time history",
            "S6",
        ),
    ],
)
def test_each_want_opens_its_own_item_and_no_other(changes, name, words):
    found = opened(**changes)
    if not name.startswith("Motions"):
        found.pop("Motions for the time history", None)  # some of these have over 30 % damping
    assert list(found) == [name] and words in found[name]


def test_an_ordinary_bridge_on_flexible_piers_has_nothing_open():
    piers = [
        support("A", dead=3000, live=1200, least_load=400, max_load=1900, service_load=1300, reaction=120),
        support("B", stiffness=120, transverse_stiffness=300, pier_weight=3000),
        support("C", stiffness=90, transverse_stiffness=220, pier_weight=3500),
        support("D", dead=3000, live=1200, least_load=400, max_load=1900, service_load=1300, reaction=120),
    ]
    for transverse in ("free", "restrained"):
        assert bridge_report(supports=piers, overrides=[], transverse=transverse).verdict == "O.K"


def test_swapping_the_directions_swaps_the_responses():
    def results(along, across):
        row = support(stiffness=along, transverse_stiffness=across)
        return bridge_report(supports=[row], overrides=[]).summary()["results"]

    one, other = results(60, 200), results(200, 60)
    assert one["design_displacement"] == pytest.approx(other["design_displacement_across"])
    assert one["pier_shear_across"] == pytest.approx(other["pier_shear"])
    assert one["pier_shear_combined"] == pytest.approx(other["pier_shear_combined"])
    assert one["design_displacement"] > one["design_displacement_across"]


@pytest.mark.parametrize("stiffness", [None, 15])
def test_a_pier_s_shear_has_its_own_mass(stiffness):
    def results(weight):
        row = support(stiffness=stiffness, pier_weight=weight)
        return bridge_report(supports=[row], overrides=[], **NOMINAL).summary()["results"]

    bare, coefficient = results(0), 2.5 * 0.154
    if stiffness:
        bearings = bare["support_force"][0] / bare["bearing_displacement"][0]
        coefficient = 0.154 * 1.5 / (2 * math.pi * math.sqrt(9000 / 9806.65 / (stiffness + bearings)))
        assert coefficient < 2.5 * 0.154
    assert results(9000)["pier_shear"][0] - bare["pier_shear"][0] == pytest.approx(9000 * coefficient)


def test_twist_puts_two_supports_in_equilibrium_wherever_they_stand():
    """On two supports the deck is determinate: each takes the share of its weight."""
    supports = [Support(3000, 300, 9, 10), Support(5000, 200, 5, 10)]
    forces = [300 + 9 * 50, 200 + 5 * 50]
    for positions in ((0, 40), (1000, 930)):
        assert directions.twist(positions, supports, 50.0) == pytest.approx(
            [1, 5 / 8 * sum(forces) / forces[1]]
        )


def test_the_piers_modes_against_two_masses_in_closed_form():
    pier = Support(7000, 500, 10, 8, 40)
    state = solve([pier], 0.154, 1.5, "KDS")
    own, force, _ = pier.at(state.displacement)
    m1, m2, k1, k2 = 7000 / 9806.65, 2500 / 9806.65, force / own, 40
    deck, bearing = [], []
    for square, b in zip(
        sorted(np.roots([m1 * m2, -(m1 * (k1 + k2) + m2 * k1), k1 * k2])),
        (state.damping_factor, 1),
        strict=True,
    ):
        top = 1 - square * m1 / k1
        moved = (
            (m1 + m2 * top)
            / (m1 + m2 * top**2)
            * min(0.231 * square**0.5 / 2 / math.pi / b, 0.385)
            * 9806.65
            / square
        )
        deck.append(moved)
        bearing.append(moved * (1 - top))
    alone = state.ci * 7000 / state.stiffness
    expected = max(math.hypot(*deck) / alone, math.hypot(*bearing) / alone * state.displacement / own)
    assert directions.gain_from_modes([pier], np.array([5000.0]), state, 0.154, 1.5) == pytest.approx(
        expected,
        rel=2e-3,  # modes so far apart are all but independent
    )
    assert directions.gain_from_modes([pier], np.array([1e-3]), state, 0.154, 1.5) == pytest.approx(
        1, abs=1e-5
    )


def test_piers_that_are_nearly_alike_gain_what_one_of_them_does():
    def gain(stiffnesses):
        piers = [Support(7000, 400, 4.5, 13, k) for k in stiffnesses]
        state = solve(piers, 0.154, 1.5, "KDS")
        return directions.gain_from_modes(piers, np.full(len(piers), 7000.0), state, 0.154, 1.5)

    assert gain(np.linspace(50, 51, 40)) == pytest.approx(gain([50.5]), rel=0.005)


def test_motions_rise_through_the_layers_and_are_raised_to_80_per_cent():
    """Against the cell functions, put together as an engineer would."""
    report = bridge_report(**QUICK, **NOMINAL, soil_layers=SITE)
    assert not report.failed and [item.name.en for item in report.open_items] == [
        "Variation of the bearings' properties"
    ]
    surfaces = [
        xl.gm_site_motion(np.pad(m.acceleration, (0, 40)), 0.005, LAYERS)
        for m in kds_motions(0.154, "S1", 4, 1, 5)
    ]
    raised = raised_to_soil_spectrum([Record(acc, 0.005) for acc in surfaces], 0.154, "S2")
    periods = np.geomspace(0.09, 6, 150)
    before, after = (
        np.mean([xl.gm_spectrum(acc, 0.005, periods) for acc in each], axis=0)
        / xl.kds_spectrum(periods, 0.154, "S2")
        for each in (surfaces, [motion.acceleration for motion in raised])
    )
    assert before.min() < 0.65 and 0.795 < after.min() < 0.85
    assert after[periods < 0.3] == pytest.approx(before[periods < 0.3], rel=0.06)
    table = next(
        b
        for p in report.pages.values()
        for b in p.blocks
        if getattr(b, "title", ("",))[0] == "Totals of each support"
    )
    rows = np.column_stack([column.current for column in table.columns[1:5]])
    expected = max(xl.lrb_time_history(rows, motion.acceleration, 0.005)[0] for motion in raised)
    assert report.results["history_displacement"].current == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("layers", [[], SITE[2:]])
def test_records_are_matched_and_plotted(tmp_path, layers):
    records = [{"file": str(tmp_path / f"{seed}.at2")} for seed in range(2)]
    for seed, row in enumerate(records):
        write_record(shaking(seed, 2000).scaled_to(0.02), Path(row["file"]))
    job = {"time_history": "always", "records": records, "soil_layers": layers}
    weak, matched = bridge_report(**job), bridge_report(**job, match_records="yes")
    assert (weak.verdict, matched.verdict) == ("N.G" if layers else "O.K", "O.K")
    assert matched.results["history_displacement"].current > 2 * weak.results["history_displacement"].current
    titles = [b.title.en for page in matched.pages.values() for b in page.blocks if isinstance(b, Chart)]
    assert "Spectra before and after matching: 1.at2" in titles
