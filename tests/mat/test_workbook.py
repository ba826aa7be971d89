"""The workbook with inputs other than its example's."""

import pytest

from tests.mat.cases import building, rows
from tests.workbooks import report_of
from xl_udfs import jobs
from xl_udfs.book import Faults
from xl_udfs.book.layout import names
from xl_udfs.book.report.blocks import Note, Picture

COMBINATIONS = rows("name use formula", ("S", "service", "D + L"), ("U", "strength", "1.2 D + 1.6 L"))
PLACES = ((1, 1.5, 1.5), (2, 6.5, 1.5), (3, 1.5, 4.5), (4, 6.5, 4.5))
SMALL = {
    "size_x": 8,
    "size_y": 6,
    "thickness": 600,
    "steel_depth": None,
    "mesh": 0.5,
    "columns": rows("name x y cx", *((*place, 500) for place in PLACES)),
    "reactions": rows(
        "name case fz",
        *((n, case, load) for n in (1, 2, 3, 4) for case, load in (("D", 700 + 50 * n), ("L", 400))),
    ),
    "combinations": COMBINATIONS,
}


def small(**changes):
    return report_of("mat_foundation", **SMALL | changes)


def blocks(report, kind):
    return [
        block
        for page in (report.sketch, *report.pages.values())
        for block in page.blocks
        if isinstance(block, kind)
    ]


def ratios(report):
    return {check["name"]: check["ratio"] for check in report.summary()["checks"]}


@pytest.mark.parametrize("code", ["KCI2007", "KDS"])
def test_the_least_thickness_passes_and_the_next_below_fails(code):
    least = small(code=code).summary()["results"]["least_thickness"]
    assert small(code=code, thickness=least).passed
    assert not small(code=code, thickness=least - 10).passed


def test_the_least_thickness_is_withdrawn_once_a_typed_limit_would_fail_it(office, tmp_path):
    """The thinner mat presses harder under its columns, so it fails first."""
    job = {"thickness": 700, "subgrade": 100000}
    report = small(**job)
    least = small(**job | {"thickness": report.results["least_thickness"].current})
    own, harder = (each.results["soil_pressure"].current for each in (report, least))
    assert report.passed and own < 0.99 * harder
    jobs.save(report, tmp_path / "mat.xlsx")
    office.open(tmp_path / "mat.xlsx")
    for limit, is_fresh in ((1.001 * harder, 1), (0.999 * harder, 0)):
        office.type("allowable_pressure", f"{limit:.3f}")
        assert office.values(names.FRESH) == [[is_fresh]]


def test_reactions_follow_the_right_hand_rule():
    def largest_pressure(**reaction):
        single = {"columns": rows("name x y cx", (1, 4.5, 3.5, 500)), "concrete_weight": 0}
        loads = [{"name": 1, "case": "D", "fz": 1000, **reaction}, {"name": 1, "case": "L", "fz": 0}]
        return small(**single, reactions=loads).summary()["results"]["rigid_pressure"]

    # The column stands 0.5 m off centre each way; these reactions bring the resultant back to the middle.
    assert largest_pressure(mx=-500, my=500) == pytest.approx(1000 / 48)
    assert largest_pressure(fx=500 / 0.6, fy=500 / 0.6) == pytest.approx(1000 / 48)


def test_swapping_x_and_y_changes_no_ratio():
    swapped = small(size_x=6, size_y=8, columns=rows("name y x cx", *((*place, 500) for place in PLACES)))
    assert ratios(swapped) == pytest.approx(ratios(small()), rel=1e-6)


def test_an_irregular_building():
    report = report_of("mat_foundation", **building() | {"mesh": 0.5})
    assert {"Pile load", "Punching", "Moment transfer", "One-way shear", "Flexure"} <= set(ratios(report))
    assert "strip_moment_balanced" not in report.results
    assert sum("does not apply" in note.text.en for note in blocks(report, Note)) == 2
    assert all(picture.png.startswith(b"\x89PNG") for picture in blocks(report, Picture))


def test_columns_on_no_grid_have_no_strips():
    report = small(
        columns=rows("name x y cx", (1, 1, 1, 500), (2, 6, 2, 500), (3, 2.5, 5, 500), (4, 7, 4, 500))
    )
    assert any("no grid" in note.text.en for note in blocks(report, Note))
    assert "strip_moment_textbook" not in report.results


def test_a_mat_of_walls_alone():
    walls = rows(
        "name x1 y1 x2 y2 width case load",
        *((f"W{x}", x, 0, x, 6, 300, case, 150) for x in (0.15, 7.85) for case in "DL"),
    )
    report = small(columns=[], reactions=[], walls=walls)
    assert report.summary()["results"]["rigid_pressure"] == pytest.approx(3600 / 48 + 14.4)
    assert "Punching" not in ratios(report) and "One-way shear" in ratios(report)


def test_a_method_may_give_the_subgrade_modulus_and_strips_may_size_the_bars():
    report = small(subgrade_method="terzaghi", cover_strips="yes", strip_diagram="textbook")
    assert report.summary()["results"]["subgrade_modulus"] == pytest.approx(
        80000 * (6.3 / 12) ** 2 * 1.375 / 1.5
    )


def test_lifting_is_warned_of():
    wind = [*SMALL["reactions"], {"name": 1, "case": "W", "fz": 0, "my": 9000}]
    combinations = [*COMBINATIONS, {"name": "SW", "use": "service", "formula": "D + W"}]
    warnings = " ".join(small(reactions=wind, combinations=combinations).summary()["warnings"])
    assert "lifts off under the service loads SW" in warnings


def extra(table, **row):
    return {table: [*SMALL.get(table, ()), row]}


@pytest.mark.parametrize(
    ("changes", "name", "cause"),
    [
        ({"size_x": 6.6}, "columns", '"2" lies wholly or partly outside'),
        (extra("zones", name="V", x1=1, y1=1, x2=2, y2=2, thickness=0), "columns", '"1" stands over a void'),
        (extra("zones", name="V", x1=3, y1=0, x2=4, y2=6, thickness=0), "zones", "2 pieces"),
        (extra("zones", name="V", x1=3, y1=0, x2=4, y2=7, thickness=900), "zones", "outside the mat"),
        (extra("zones", name="V", x1=3, y1=0, x2=4, y2=2), "zones.thickness", "changes nothing"),
        (
            extra("zones", name="V", x1=3, y1=0, x2=4, y2=2, thickness=1.2),
            "zones.thickness",
            "must be at least",
        ),
        (extra("piles", name="P", x=9, y=1, diameter=500, stiffness=100, capacity=900), "piles", "outside"),
        (extra("area_loads", case="L", pressure=5, x1=1), "area_loads.x1", "two opposite corners"),
        (
            extra("combinations", name="X", formula="D"),
            "combinations.use",
            "Choose service if it is unfactored",
        ),
        (extra("supports", name=1, x=4, y=3), "supports.name", "is a column already"),
        (extra("supports", name=9, x=4, y=3), "supports.name", "has no reactions"),
        (extra("walls", name="W", x1=3, y1=3, x2=5, y2=3, width=200), "walls", "has no load"),
        (
            extra("walls", name="W", x1=3, y1=3, x2=5, y2=3, width=200, load=5),
            "walls.case",
            "both a case and a load",
        ),
        (extra("totals", case="W", fz=1), "totals.case", "has no reactions"),
        ({"outline": rows("x y", (0, 0), (8, 6), (8, 0), (0, 6))}, "outline", "no sides that cross"),
        ({"outline": rows("x y", (0, 0), (9, 0), (8, 6), (0, 6))}, "size_x", "clear it"),
        ({"size_x": None}, "size_x", "or an outline"),
        (extra("zones", name="V", x1=3.9, y1=1, x2=4.1, y2=5, thickness=0, angle=10), "mesh", "would bridge"),
        (
            extra("anchors", name="A", x=4, y=3, plate=300, embedment=700, stiffness=50, capacity=500),
            "anchors.embedment",
            "to 600 mm",
        ),
        (
            extra(
                "extra_bars",
                name="A",
                face="top",
                along="x",
                bar="D19",
                spacing=200,
                x1=20,
                y1=0,
                x2=24,
                y2=2,
            ),
            "extra_bars.x1",
            "count nowhere",
        ),
        (extra("reactions", name=5, case="D", fz=1), "reactions.name", "not in the table of columns"),
        (extra("reactions", name=1, case="d", fz=1), "reactions.case", "already has"),
        (extra("reactions", name=1, case="W", fz=1), "reactions.case", "in no combination"),
        (extra("columns", name=5, x=4, y=3, cx=500), "columns.name", "has no reactions"),
        (
            extra("combinations", name="X", use="strength", formula="D + E"),
            "combinations.formula",
            "cannot read",
        ),
        ({"mesh": 0.02}, "mesh", "limit is 90,000"),
        ({"mesh": 2}, "mesh", "too coarse"),
        ({"subgrade": 20}, "subgrade", "softer than any soil"),
        ({"subgrade": 0}, "subgrade", "no piles"),
        ({"subgrade_method": "vesic", "soil_modulus": None}, "subgrade_method", "is blank"),
        ({"thickness": 150}, "thickness", "must be at least"),
    ],
)
def test_refusals_name_the_input_and_the_cause(changes, name, cause):
    with pytest.raises(Faults) as raised:
        small(**changes)
    (fault,) = raised.value.faults
    assert fault.name == name and cause in fault.reason.en
