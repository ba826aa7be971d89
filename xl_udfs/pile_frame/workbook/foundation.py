"""Step 8: each type of pile group as a column down to its virtual fixed depth."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from xl_udfs.book import Curve, Inputs, Page, Quantity, Report, ResultTable, Term, call
from xl_udfs.cells import Floats, Text
from xl_udfs.cells.scalars import folded
from xl_udfs.pile_frame import layered_pile, layout, members, pile_groups, piles
from xl_udfs.pile_frame.layout import PILE, Grid, Placement, Span
from xl_udfs.pile_frame.model import PileShear, Properties
from xl_udfs.pile_frame.piles import METHOD
from xl_udfs.pile_frame.workbook import rules, sheets
from xl_udfs.pile_frame.workbook.geometry import (
    Types,
    blame_places,
    few,
    find_row,
    rounded,
    sort_into_types,
    unless_entered,
)
from xl_udfs.pile_frame.workbook.sections import Typed

_SOLVED = " "  # the result of a search, which has no formula to print
_CRACKING_SWAY = "yc", "Head sway at Mc", "균열 시 머리 변위"
_YIELD_SWAY = "yy", "Head sway at My", "항복 시 머리 변위"
_YIELD_LOAD = "Hy", "Head load at My", "항복 시 수평력"


def _check_groups(inputs: Inputs) -> None:
    groups = inputs.pile_groups
    for row, group in enumerate(groups.records):
        if group["mc"] >= group["my"]:
            raise inputs.refuse(groups.mc, "must be less than My", "My보다 작아야 합니다", row)
        along, across = group["rows_along"], group["rows_across"]
        if along and across and not max(along, across) <= group["count"] <= along * across:
            raise inputs.refuse(
                groups.count,
                f"does not fit {along:g} × {across:g} rows",
                f"{along:g} × {across:g}열 배치와 맞지 않습니다",
                row,
            )
        if (group["fixity_depth"] or 0) > group["length"]:
            raise inputs.refuse(
                groups.fixity_depth, "is more than the pile's length", "말뚝 길이보다 큽니다", row
            )


def _soil_rows(inputs: Inputs, grid: Grid, spans: Sequence[Span]) -> dict[str, int]:
    """The row of the soil table for each pile group; the first, of rows that describe the same soil."""
    soils, records = inputs.soils, inputs.soils.records
    for row, soil in enumerate(records):
        if (soil["spt_n"] is None) == (not soil["boring"]):
            raise inputs.refuse(
                soils.spt_n,
                "give either a mean N or a boring",
                "평균 N값과 시추공 중 하나만 입력하십시오",
                row,
            )
        if (soil["unit_weight"] is None) != (soil["friction"] is None) or (
            soil["friction"] and soil["cohesion"]
        ):
            raise inputs.refuse(
                soils.friction,
                "give γ and φ for sand, or cu for clay",
                "사질토는 γ와 φ를, 점성토는 cu만 입력하십시오",
                row,
            )
    described = [list(soil.values())[2:] for soil in records]
    rows = [
        Placement(PILE, row, s["frames"], "", s["places"], described.index(described[row]))
        for row, s in enumerate(records)
    ]
    with blame_places(inputs, pile=soils):
        placed = layout.place(grid, rows, PILE)
    if bare := [span.name for span in spans if span.end not in placed]:
        raise inputs.refuse(
            soils, f"no row gives the soil at {few(bare)}", f"지반이 입력되지 않은 말뚝: {few(bare)}"
        )
    return {span.name: placed[span.end].section or 0 for span in spans}


def _log(inputs: Inputs, soil: int) -> tuple[Term, Floats]:
    """A soil's layers: the cells to blame, and a row of bottom and N for each. A mean N is one deep layer."""
    if not (boring := inputs.soils.boring.value[soil]):
        return inputs.soils.spt_n[soil], np.array([[piles.LAYER_BOTTOM.high, inputs.soils.spt_n.value[soil]]])
    borings = inputs.borings
    find_row(inputs, inputs.soils.boring, soil, borings.boring.value)
    rows = [row for row, name in enumerate(borings.boring.value) if folded(name) == folded(boring)]
    bottoms = borings.bottom.take(rows)
    return bottoms, np.c_[bottoms.value, borings.spt_n.value[rows]]


def _mean_n(inputs: Inputs, soil: int, moment: float, pile: Sequence[Any]) -> float:
    cells, layers = _log(inputs, soil)
    with inputs.blame(cells):
        return float(piles.pile_mean_n(layers, moment, *pile))


def _soil_columns(
    inputs: Inputs, table: ResultTable, soils: list[int], moments: Sequence[Term], pile: Sequence[Term]
) -> list[Quantity]:
    """The mean N at cracking and at yield, which differ where a log is averaged down to 1/β."""
    if not any(inputs.soils.boring.value[soil] for soil in soils):
        return [table.column("N", *piles.SPT_N.label, inputs.soils.spt_n.take(soils))] * 2
    sizes = [[*row, pile[-1].value] for row in zip(*(term.value for term in pile[:-1]), strict=True)]
    return [
        table.column(
            *label,
            [_mean_n(inputs, *each) for each in zip(soils, moment.value, sizes, strict=True)],
            digits=2,
        )
        for moment, label in zip(
            moments,
            (("Nc", "Mean N at cracking", "균열 시 평균 N값"), ("Ny", "Mean N at yield", "항복 시 평균 N값")),
            strict=True,
        )
    ]


class _Solution(NamedTuple):
    cracking_sway: Quantity
    yield_sway: Quantity
    depth: Quantity
    load: Quantity


def _in_layers(
    inputs: Inputs, report: Report, types: Types, soils: list[int], ei: Term, averaged: Quantity
) -> _Solution:
    page, groups, states, shallow = report.page(sheets.FOUNDATION), inputs.pile_groups, [], []
    peaks = []
    for name, soil, section, rigidity in zip(types.names, soils, types.sections, ei.value, strict=True):
        (cells, layers), group = _log(inputs, soil), groups.records[section]
        size = group["diameter"] / 1000, rigidity, group["length"], inputs.pile_tip.value
        pile = layered_pile.LayeredPile(layers[:, 0], layers[:, 1], *size)
        with inputs.blame(cells, length=groups.length[section]):
            cracked, yielded = (layered_pile.at_moment(pile, group[moment]) for moment in ("mc", "my"))
            depth = group["fixity_depth"] or yielded.column_depth()
        states.append((cracked, yielded, depth))
        peaks.append(yielded.ground_peak()[0])
        if pile_groups.log_is_shallow(layers[-1, 0], peaks[-1], pile.length):
            shallow.append(name)
    if shallow:
        report.open_item(
            rules.LOG_DEPTH,
            f"The log's last layer was assumed to go on, for {few(shallow)}. Enter the layers down to 2 Dy at least.",
            f"주상도의 마지막 층이 이어진다고 가정한 말뚝: {few(shallow)}. 적어도 2 Dy까지 지층을 입력하십시오.",
        )
    page.note(
        "Each layer has the kh of its own N. These values go into the model; those by the averaged N are for comparison. "
        "Dy is x, but at most 4 My / Hy, so that the model's pile carries at least half of Hy (judgement).",
        "지층마다 그 층의 N값으로 kh를 구합니다. 모델에는 이 값을 쓰며, 평균 N값에 의한 값은 비교용입니다. "
        "Dy는 x로 하되, 모델의 말뚝이 Hy의 절반 이상을 받도록 4 My / Hy 이하로 합니다(공학적 판단).",
    )
    table, (at_mc, at_my, depths) = (
        types.table(page, "One pile, layer by layer", "말뚝 1개(지층별 해석)"),
        zip(*states, strict=True),
    )
    sways = [
        table.column(*label, rounded(1000 * np.array([state.displacement for state in each]), 9), "mm")
        for label, each in ((_CRACKING_SWAY, at_mc), (_YIELD_SWAY, at_my))
    ]
    load = table.column(*_YIELD_LOAD, rounded(np.array([state.load for state in at_my])), "kN")
    table.column("x", "Depth of Mmax", "Mmax의 깊이", rounded(np.array(peaks), 4), "m", digits=3)
    depth = table.column("Dy", *piles.FIXITY_DEPTH.label, rounded(np.array(depths)), "m", digits=3)
    table.column("Hy,N", "By the averaged N", "평균 N값에 의한 값", averaged)
    report.result("pile_yield_load", load)

    def profile(row: int) -> tuple[Floats, Floats]:
        down = np.linspace(0, min(at_my[row].pile.length, 4 * depths[row]), 41)
        return at_my[row].moment(down), down

    _profiles(page, types, depth, profile)
    return _Solution(sways[0], sways[1], depth, load)


def _broms(inputs: Inputs, page: Page, types: Types, soils: list[int], depth: Quantity) -> None:
    groups, soil = inputs.pile_groups, inputs.soils
    for function, strengths, title in (
        (
            pile_groups.pile_broms_sand,
            (soil.unit_weight, soil.friction),
            ("One pile's resistance in sand", "말뚝 1개의 극한저항력(사질토)"),
        ),
        (
            pile_groups.pile_broms_clay,
            (soil.cohesion,),
            ("One pile's resistance in clay", "말뚝 1개의 극한저항력(점성토)"),
        ),
    ):
        if not (rows := np.flatnonzero(~np.isnan(strengths[0].value[soils])).tolist()):
            continue
        table, sections = page.table(*title), [types.sections[row] for row in rows]
        table.column("", "Type", "유형", [types.names[row] for row in rows])
        moment, given = (
            groups.my.take(sections),
            (strength.take([soils[row] for row in rows]) for strength in strengths),
        )
        table.column("Hm", "In this model", "본 모델", 2 * moment / depth.take(rows), "kN")
        shown = "(2 × {moment} / 0.54)^(2/3) × ({unit_weight} × {diameter} / 1000 × tan²(45° + {friction}°/2))^(1/3)"
        broms = call(
            function,
            moment,
            groups.diameter.take(sections),
            *given,
            shown=shown if len(strengths) == 2 else "",
        )
        table.column(
            "Hu",
            "Broms, for reference",
            "Broms(참고)",
            broms,
            clause=Text("Broms, unconfirmed", "Broms, 원문 미확인"),
        )


def _profiles(
    page: Page, types: Types, depth: Quantity, profile: Callable[[int], tuple[Floats, Floats]]
) -> None:
    """``profile`` gives a type's moments and their depths."""
    curves = []
    for row in sorted({int(depth.value.argmin()), int(depth.value.argmax())}):
        moments, depths = profile(row)
        curves.append(Curve(types.names[row], rounded(moments, 4), rounded(depths, 4)))
    page.chart(
        Text(
            "Moment in one pile at yield: least and greatest Dy", "항복 시 말뚝 1개의 휨모멘트(Dy 최소, 최대)"
        ),
        Text("Moment (kN·m)", "휨모멘트 (kN·m)"),
        Text("Depth (m)", "깊이 (m)"),
        curves,
        y_down=True,
    )


def _shear(group: dict[str, Any], ei: float, efficiency: float, load: float) -> PileShear:
    wall = group["wall"] or group["diameter"] / 2
    strength = group["vu"] or pile_groups.plain_pile_shear(group["diameter"], wall, ei, group["mc"])
    return PileShear(1 / (group["count"] * efficiency), load, strength, bool(group["vu"]))


def type_piles(inputs: Inputs, report: Report, grid: Grid, spans: Sequence[Span]) -> Typed:
    page, groups = report.page(sheets.FOUNDATION), inputs.pile_groups
    report.not_triggered(rules.SOIL_FAILURE, rules.LOG_DEPTH)
    if not (spans := [span for span in spans if span.kind == PILE]):
        report.not_triggered(rules.FOUNDATION)
        page.note("The base is fixed.", "지점이 고정이므로 해당 없습니다.", printed=False)
        return {}
    soil_of = _soil_rows(inputs, grid, spans)
    types = sort_into_types(spans, groups.name.value, lambda span: soil_of[span.name])
    soils = [soil_of[alike[0].name] for alike in types.spans]
    count, diameter, length, mc, my = (
        column.take(types.sections)
        for column in (groups.count, groups.diameter, groups.length, groups.mc, groups.my)
    )
    _check_groups(inputs)

    table = page.table("Rigidity and group efficiency", "휨강성과 무리말뚝 효율", groups.name)
    is_solid = np.isnan(groups.wall.value)
    table.worked = int(is_solid.argmin())  # the hollow pile's formula needs a wall to print
    solid = "{modulus} × π × {diameter}⁴ / 64 / 1E9" if is_solid.all() else ""
    rigidity = unless_entered(
        groups.ei, piles.pile_ei, inputs.pile_modulus, groups.diameter, groups.wall, shown=solid
    )
    ei = table.column("EI", *piles.RIGIDITY.label, rigidity, "kN·m²").take(types.sections)
    tamaki = "min(1 − 5 × (1 − 0.35 × √{spacing_ratio}) × (1 − {rows_along}^−0.22 × {rows_across}^−0.09), 1)"
    arrangement = groups.spacing_ratio, groups.rows_along, groups.rows_across
    efficiency = unless_entered(
        groups.efficiency, pile_groups.pile_group_efficiency, *arrangement, shown=tamaki
    )
    e = table.column("e", *pile_groups.EFFICIENCY.label, efficiency, digits=3, clause="Tamaki").take(
        types.sections
    )

    page.note(
        "One pile solves EI y⁗ + kh B y = 0 with kh = 5.6 N B^(−3/4) y0^(−1/2) (kgf, cm). Dy is the depth x of the largest "
        "moment in the ground, Mmax, when the head reaches My.",
        "말뚝 1개에 대해 EI y⁗ + kh B y = 0, kh = 5.6 N B^(−3/4) y0^(−1/2) (kgf, cm)을 풉니다. Dy는 머리 모멘트가 My일 때 "
        "지중부 최대 모멘트 Mmax의 깊이 x입니다.",
    )
    is_logged = any(inputs.soils.boring.value[soil] for soil in soils)
    title = ("One pile, by the averaged N", "말뚝 1개(평균 N값)") if is_logged else ("One pile", "말뚝 1개")
    table = types.table(page, *title)
    table.column("", "Places", "개소", [len(alike) for alike in types.spans])
    n_cracking, n_yield = _soil_columns(
        inputs, table, soils, (mc, my), (diameter, ei, length, inputs.pile_tip)
    )
    pile = diameter, ei, n_yield, length, inputs.pile_tip
    cracked = call(piles.pile_at_moment, mc, diameter, ei, n_cracking, length, inputs.pile_tip, shown=_SOLVED)
    yielded = call(piles.pile_at_moment, my, *pile, shown=_SOLVED)
    y_c = table.column(*_CRACKING_SWAY, cracked["displacement"])
    y_y = table.column(*_YIELD_SWAY, yielded["displacement"])
    load = table.column(*_YIELD_LOAD, yielded["load"])
    found = unless_entered(
        groups.fixity_depth.take(types.sections), piles.pile_fixity_depth, my, *pile, shown="x(Mmax)"
    )
    depth = table.column("Dy", *piles.FIXITY_DEPTH.label, found, "m", digits=3, clause=METHOD)

    def profile(row: int) -> tuple[Floats, Floats]:
        rows = np.array(piles.pile_profile(*(term.value[row] for term in (load, *pile[:-1])), pile[-1].value))
        return rows[:, 3], rows[:, 0]

    if is_logged:
        y_c, y_y, depth, load = _in_layers(inputs, report, types, soils, ei, load)
    else:
        report.result("pile_yield_load", load)
        _profiles(page, types, depth, profile)

    table = types.table(page, "The group's moment–rotation curve", "무리말뚝의 복원력특성")
    group_mc = table.column("McG", *members.CRACKING.label, count * e * mc, "kN·m", clause=METHOD)
    group_my = table.column("MyG", *members.YIELD.label, count * e * my, "kN·m")
    theta_c = table.column("θc", "Cracking rotation", "균열 회전각", y_c / (1000 * depth * e), "rad")
    theta_y = table.column("θy", "Yield rotation", "항복 회전각", y_y / (1000 * depth * e), "rad")
    stiffness = table.column("kB", *members.STIFFNESS.label, group_mc / theta_c, "kN·m/rad")
    alpha_y = table.column("αy", *members.ALPHA_Y.label, group_my / (theta_y * stiffness), digits=3)
    table.column(
        "α1",
        "Cracked stiffness ratio",
        "균열 후 강성비",
        call(members.rc_alpha_1, group_mc, group_my, alpha_y),
        digits=3,
    )
    _broms(inputs, page, types, soils, depth)

    if far := [types.names[row] for row in np.flatnonzero(pile_groups.moves_far(y_y.value, diameter.value))]:
        report.open_item(
            rules.SOIL_FAILURE,
            f"These piles move more than a tenth of their diameter before they yield, so the soil may fail first: {few(far)}. "
            "Check them with springs that have a limit.",
            f"항복 전 변위가 직경의 1/10을 넘어 지반이 먼저 파괴될 수 있는 말뚝: {few(far)}. "
            "극한 지반반력을 고려하여 검토하십시오.",
        )
    values = zip(
        *(column.value.tolist() for column in (depth, stiffness, group_mc, group_my, alpha_y)), strict=True
    )
    described = groups.records
    shears = map(_shear, [described[row] for row in types.sections], ei.value, e.value, load.value)
    return {
        span.name: (name, Properties(dy, kb, (cracks,) * 2, (yields,) * 2, (secant,) * 2, pile=shear))
        for name, alike, (dy, kb, cracks, yields, secant), shear in zip(
            types.names, types.spans, values, shears, strict=True
        )
        for span in alike
    }
