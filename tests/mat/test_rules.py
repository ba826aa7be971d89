"""The declared rules and the inputs that answer them, through the workbook."""

import math

import pytest

from tests.mat.cases import rows
from tests.mat.test_workbook import COMBINATIONS, SMALL, blocks, extra, ratios, small
from xl_udfs.book import ResultTable
from xl_udfs.book.report.blocks import Note, Picture
from xl_udfs.book.report.contents import Contents
from xl_udfs.mat.workbook.plan import plan_of

DEAD = 3300 + 24 * 0.6 * 48
WET = rows("name use formula", ("S2", "service", "D + H"), ("U2", "strength", "0.9 D + 1.6 H"))
ANCHORS = rows(
    "name x y plate embedment stiffness capacity",
    *((f"A{x}{y}", x, y, 300, 500, 60, 500) for x in (3, 5) for y in (1.5, 4.5)),
)
ROW = {
    "size_y": 1.4,
    "thickness": 900,
    "mesh": 0.3,
    "subgrade": 0,
    "columns": [],
    "reactions": [],
    "walls": rows(
        "name x1 y1 x2 y2 width case load", *(("W", 0, 0.7, 8, 0.7, 200, case, 100) for case in "DL")
    ),
    "piles": rows(
        "name x y diameter stiffness capacity", *((f"P{x}", x, 0.7, 500, 200, 900) for x in (1, 3, 5, 7))
    ),
}


def opened(report):
    return [item["name"] for item in report.summary()["open"]]


def lateral(case, values, formulas=("D + {}", "D - {}"), **more):
    reactions = [{"name": n, "case": case, "fz": fz, **more} for n, fz in enumerate(values, 1)]
    added = [{"name": f"X{n}", "use": "service", "formula": f.format(case)} for n, f in enumerate(formulas)]
    return {"reactions": SMALL["reactions"] + reactions, "combinations": COMBINATIONS + added}


def test_a_water_level_is_an_area_load():
    by_level = small(water_head=4, combinations=COMBINATIONS + WET)
    by_load = small(area_loads=rows("case pressure", ("H", -39.24)), combinations=COMBINATIONS + WET)
    assert ratios(by_level) == pytest.approx(ratios(by_load))
    assert by_level.summary()["results"]["flotation_factor"] == pytest.approx(DEAD / (39.24 * 48))


def test_buoyancy_may_be_subtracted_in_the_combinations():
    subtracted = [row | {"formula": row["formula"].replace("+", "-")} for row in WET]
    report = small(area_loads=rows("case pressure", ("H", 40)), combinations=COMBINATIONS + subtracted)
    assert report.summary()["results"]["flotation_factor"] == pytest.approx(DEAD / (40 * 48))


def test_anchors_hold_the_mat_down_if_their_group_can():
    flooded = {"water_head": 9, "combinations": COMBINATIONS + WET}
    assert {"Flotation", "Overturning and lift-off"} <= {c.label.en for c in small(**flooded).failed}
    anchored = small(**flooded, anchors=ANCHORS)
    lift = 9 * 9.81 * 48
    assert ratios(anchored)["Flotation"] == pytest.approx(1.2 * lift / (DEAD + 2000))
    assert ratios(anchored)["Anchor pull"] >= (lift - DEAD) / 2000 and "Pull on the group" in opened(anchored)
    weak = small(**flooded, anchors=ANCHORS, group_uplift=600)
    assert ratios(weak)["Flotation"] == pytest.approx(1.2 * lift / (DEAD + 600))
    assert "Pull on the group" not in opened(weak)


@pytest.mark.parametrize(("case", "counted"), [("FILL", 10), ("RLL", 0)])
def test_fill_holds_the_mat_down_and_live_load_does_not(case, counted):
    both = [
        row | {"formula": f"{row['formula']} + {factor} {case}"}
        for row, factor in zip(COMBINATIONS + WET, (1, 1.2, 1, 0.9), strict=True)
    ]
    report = small(area_loads=rows("case pressure", ("H", -30), (case, 10)), combinations=both)
    assert report.summary()["results"]["flotation_factor"] == pytest.approx((DEAD / 48 + counted) / 30)


def test_sliding_on_sand_takes_the_table_s_coefficient_on_the_dead_load():
    pushed = lateral("W", (-90, 90, -80, 80), ["D + L + {}"], fx=200)
    assert ratios(small(**pushed, soil="sand"))["Sliding"] == pytest.approx(800 / (0.25 * DEAD))
    assert opened(small(**pushed, soil="clay")) == ["Sliding"]


def test_every_reaction_is_printed():
    nodes = rows("name x y", *((f"N{n}", 3 + n % 20 / 10, 2 + n // 20 / 10) for n in range(320)))
    added = [{"name": node["name"], "case": case, "fz": 1, "mx": 0.1} for node in nodes for case in "DL"]
    report = small(supports=nodes, reactions=SMALL["reactions"] + added, thickness_step=200)
    (table,) = (each for each in blocks(report, ResultTable) if each.title.en == "Reactions of the frame")
    assert table.printed and len(table.columns[0].current) == 648


@pytest.mark.parametrize(("depth", "is_open"), [(1.5, False), (9, True)])
def test_a_water_table_in_the_soil_data_is_open_only_where_it_would_change_the_forces(depth, is_open):
    report = small(water_depth=0.5, depth=depth)
    assert ratios(report)["Flotation"] == pytest.approx(1.2 * 9.81 * (depth - 0.5) * 48 / DEAD)
    assert ("Water pressure in the combinations" in opened(report)) == is_open


@pytest.mark.parametrize(
    ("changes", "item"),
    [
        (lateral("RX", (90, 90, 80, 80), fx=-20), "Signs of spectrum reactions"),
        (lateral("EX", (90, 90, 80, 80), fx=20, my=10), "Signs of spectrum reactions"),
        (lateral("EX", (-90, 90, -80, 80), fx=20, my=10), None),
        (lateral("Snow", (90, 90, 80, 80), ["D + {}"]), None),
        (lateral("ENV(max)", (90, 90, 80, 80), ["D + {}"]), "Reactions that act together"),
        (lateral("W", (-90, 90, -80, 80), fx=260), "Sliding"),
        (lateral("W", (-90, 90, -80, 80), fx=250) | {"base_friction": 0.5}, None),
        (
            extra("combinations", name="S2", use="service", formula="L"),
            "The mat's weight in the service loads",
        ),
        ({"totals": rows("case fz", ("D", 3300), ("L", 1600.4))}, None),
        ({"totals": rows("case fz", ("D", 3400))}, "Balance with the frame program's totals"),
        ({"columns": [row | {"cx": 200} for row in SMALL["columns"]]}, "Bearing under columns"),
        (
            {"thickness": 450, "cover": 100, "steel_depth": 100, "bottom_bar": "D25", "fck": 18},
            "Effective depth for shear",
        ),
    ],
)
def test_what_opens_an_item(changes, item):
    assert opened(small(**changes)) == ([item] if item else [])


def test_a_single_row_of_piles_needs_ties():
    assert [check.label.en for check in small(**ROW).failed] == ["Stability of the pile group"]
    braced = small(**ROW, piles_braced="yes")
    assert braced.passed and any("ties" in rule.name.en for rule in braced.out_of_scope)


def test_a_misplaced_pile_takes_more():
    piles = rows(
        "name x y diameter stiffness capacity",
        *((f"P{x}{y}", x, y, 500, 200, 2000) for x in (1, 7) for y in (1, 5)),
    )
    found = ratios(small(piles=piles, subgrade=0))
    assert 1.1 * found["Load on a misplaced pile"] / found["Pile load"] == pytest.approx(
        1 + 0.075 * math.hypot(3 / 36, 2 / 16)
    )


def test_a_mat_that_lifts_in_every_combination_still_has_a_sheet():
    report = small(area_loads=rows("case pressure", ("D", -200)))
    assert ratios(report)["Overturning and lift-off"] > 1 and "Flexure" in opened(report)


def test_the_engineer_s_bars_are_all_that_count():
    heavy = {"thickness": 450, "code": "KDS", "bottom_bar": "D16", "top_bar": "D16", "spacing": 200}
    own = []
    for bars in plan_of(small(**heavy)).bars:
        if bars.extra:
            (x1, y1), (x2, y2), (bar, spacing) = min(bars.rings[0]), max(bars.rings[0]), bars.text.split("@")
            own += rows(
                "name face along bar spacing x1 y1 x2 y2",
                (bars.mark, bars.face, bars.axis, bar, int(spacing), x1, y1, x2, y2),
            )
    assert len(own) > 1 and ratios(small(**heavy, extra_bars=own))["Flexure"] <= 1
    assert ratios(small(**heavy, extra_bars=own[1:]))["Flexure"] > 1
    crowded = [own[0] | {"spacing": 50, "bar": "D29"}, *own[1:]]
    assert ratios(small(**heavy, extra_bars=crowded))["Clear gap between bars"] > 1


def test_an_outline_is_a_rectangle_less_its_voids():
    notch = small(zones=rows("name x1 y1 x2 y2 thickness", ("V", 3, 4, 5, 6, 0)))
    corners = rows("x y", (0, 0), (0, 6), (3, 6), (3, 4), (5, 4), (5, 6), (8, 6), (8, 0))
    assert ratios(small(outline=corners, size_x=None, size_y=None)) == pytest.approx(ratios(notch), rel=1e-6)


def test_shear_steel_is_designed_and_drawn():
    thin = {"thickness": 420, "code": "KDS"}
    assert ratios(small(**thin))["Punching"] > 1
    report = small(**thin, stirrup_bar="D13")
    assert report.passed and plan_of(report).stirrups
    assert next(each for each in blocks(report, Picture) if each.title.en == "Shear steel").png


def test_a_case_in_service_combinations_alone_is_open_where_it_outweighs_the_factored_loads():
    item, count = "Load cases in the strength combinations", len(SMALL["columns"])
    heavy, light = (lateral("S", [load] * count, ("D + {}",)) for load in (1500, 50))
    assert item in opened(small(**heavy)) and item not in opened(small(**light))
    heavy["combinations"] += rows("name use formula", ("US", "strength", "1.2 D + 1.6 S"))
    assert item not in opened(small(**heavy))


def test_the_short_report_says_that_the_soil_shares_the_piles_load():
    report = small(**ROW | {"subgrade": 20000}, soil_under_piles="yes", sheet_detail="short")
    notes = [
        b.text.en for chapter in Contents(report).chapters for b in chapter.blocks if isinstance(b, Note)
    ]
    assert any("the soil shares the load" in note for note in notes)
