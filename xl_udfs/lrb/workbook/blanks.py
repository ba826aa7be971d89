"""The checks again, with safe-side values for what is blank. An item opens only if they fail."""

from typing import Any, NamedTuple

import numpy as np

from xl_udfs.book import Inputs, Page, Report, Rule
from xl_udfs.cells import Text
from xl_udfs.lrb import assumed, criteria, directions, isolation
from xl_udfs.lrb.assumed import Job
from xl_udfs.lrb.criteria import Loaded, Shaken, Stance
from xl_udfs.lrb.isolation import Reach
from xl_udfs.lrb.workbook import check_sheets, entered, rules
from xl_udfs.lrb.workbook.bearings import Bearings
from xl_udfs.lrb.workbook.bounds import Envelope
from xl_udfs.lrb.workbook.target import Target

_UPLIFT = criteria.UPLIFT_IN_SERVICE, criteria.UPLIFT_IN_QUAKE


class Blank(NamedTuple):
    rule: Rule
    wanted: Text
    taken: Text


_RESTRAINT = Blank(
    rules.BOTH_DIRECTIONS,
    Text("whether the deck is free or restrained across (sheet 8a)", "교축직각방향의 구속 여부(8a 시트)"),
    Text("The deck is both free and restrained across.", "교축직각방향은 자유와 구속을 모두 검토합니다."),
)
_STIFFNESS = Blank(
    rules.BOTH_DIRECTIONS,
    Text("the stiffness across, Kt (sheet 2)", "교축직각방향 강성 Kt(2번 시트)"),
    Text(
        "Across the bridge, the flexible piers are from half as stiff as along it to rigid.",
        "유연한 교각의 교축직각방향 강성은 교축방향의 절반부터 강체까지로 봅니다.",
    ),
)
_POSITIONS = Blank(
    rules.BOTH_DIRECTIONS,
    Text("each support's position x (sheet 2)", "지점의 위치 x(2번 시트)"),
    Text(
        "The supports stand in the order of their rows, and no span is over twice another.",
        "지점은 입력한 순서대로 놓이고, 경간 길이의 비는 2 이하로 봅니다.",
    ),
)
_REGULAR = Blank(
    rules.UNIFORM_LOAD,
    Text("whether the bridge is regular (sheet 8a)", "정형 교량 여부(8a 시트)"),
    Text(
        "The deck is continuous, and in plan from rigid to having no stiffness. For skew and curve, the gap takes the resultant displacement.",
        "상부구조는 연속이며, 평면 강성은 강체부터 0까지로 봅니다. 사각과 곡률을 고려하여 여유간격은 합변위로 검토합니다.",
    ),
)
_PIER_WEIGHT = Blank(
    rules.UNIFORM_LOAD,
    Text("the weight Wp of each flexible pier (sheet 2)", "유연한 교각의 자중 Wp(2번 시트)"),
    Text(
        "A flexible pier weighs as much as the deck that it carries.",
        "유연한 교각의 자중은 그 지점의 상부구조 고정하중과 같다고 봅니다.",
    ),
)
_MODES = Blank(
    rules.UNIFORM_LOAD,
    Text("a multimode analysis, for the piers' own mass", "교각의 질량을 고려한 다중모드스펙트럼해석"),
    Text("The responses are magnified for the piers' modes.", "교각 모드의 영향만큼 응답을 증폭합니다."),
)
_STANCE = Blank(
    rules.UPLIFT,
    Text("Pmin and Bs (sheet 2) and hc (sheet 8a)", "Pmin, Bs(2번 시트)와 hc(8a 시트)"),
    Text(
        "hc is 2.5 m, and Bs 1.25 m a bearing. What the most loaded bearing has over the mean dead load comes off the far one (of live load, half).",
        "hc는 2.5 m, Bs는 받침당 1.25 m로 봅니다. 최대 받침이 평균 고정하중보다 더 받는 만큼(활하중은 그 절반) 반대쪽 받침의 하중이 줄어든다고 봅니다.",
    ),
)


def _blanks(inputs: Inputs, modes: float) -> list[Blank]:
    supports, how = inputs.supports, inputs.transverse.value
    along, across = (
        ~np.isnan(column.value) for column in (supports.stiffness, supports.transverse_stiffness)
    )
    moves = how != "restrained"
    unplaced = np.isnan([supports.spread.value, supports.least_load.value]).any()
    found = {
        _RESTRAINT: how is None,
        _STIFFNESS: moves and (along & ~across).any(),
        _POSITIONS: moves and len(supports) > 1 and entered.positions(inputs) is None,
        _REGULAR: inputs.regular.value is None,
        _PIER_WEIGHT: np.isnan(supports.pier_weight.value[along | (across & moves)]).any(),
        _MODES: directions.SLIGHT_FROM_MODES < modes <= directions.MOST_FROM_MODES,
        _STANCE: supports.bearings.value.min() > 1 and (unplaced or inputs.deck_height.value is None),
    }
    return [blank for blank, applies in found.items() if applies]


def _job(inputs: Inputs, target: Target, bearings: Bearings, along: Envelope, across: Envelope | None) -> Job:
    supports, sizes, how = inputs.supports, bearings.sizes, inputs.transverse.value
    envelopes, accel = [each for each in (along, across) if each], target.accel.value
    dead, live, most = supports.dead.value, supports.live.value, supports.service_load.value
    stance = Stance(
        dead,
        supports.bearings.value,
        supports.spread.value,
        inputs.deck_height.value,
        inputs.vertical_ratio.value * accel,
        most * dead / (dead + live),
        supports.least_load.value,
    )
    made = (each.value for each in (*sizes[:4], bearings.rubber, sizes.area, sizes.shear_modulus))
    return Job(
        quake=(accel, target.si.value, inputs.code.value),
        cases=along.supports,
        needs_history=isolation.needs_history([state for each in envelopes for state in each.states]),
        history_gain=max(each.history_gain for each in envelopes),
        transverse=how,
        regularity_known=inputs.regular.value is not None,
        stiffness_across=supports.transverse_stiffness.value,
        pier_weights=supports.pier_weight.value,
        positions=None if how == "restrained" else entered.positions(inputs),
        offset=supports.offset.value,
        stance=assumed.filled_stance(stance, live, most),
        bearings=Loaded._make((*made, most, stance.dead, supports.movement.value, Shaken(0, 0))),
        seismic_rating=None if sizes.seismic_rating is None else sizes.seismic_rating.value,
        rules=entered.code_rules(inputs, lambda term: term.value),
        allowable_movement=inputs.allowable_movement.value,
        gaps=entered.gaps_of(inputs),
    )


def check_blanks(
    inputs: Inputs,
    report: Report,
    target: Target,
    bearings: Bearings,
    along: Envelope,
    across: Envelope | None,
    modes: float,
) -> None:
    """``modes`` is the gain from the piers whose weights are entered."""
    if not (blanks := _blanks(inputs, modes)):
        return
    job, page = _job(inputs, target, bearings, along, across), report.page(check_sheets.CHECKS)
    reaches, ratios, failing = assumed.try_assumptions(job)
    _show(inputs, page, blanks, job.stance, reaches)
    if set(failing) <= set(_UPLIFT):
        others = {name: ratio for name, ratio in ratios.items() if name not in _UPLIFT}
        _check(page, Text("With the assumed values", "가정값에 의한 검토"), others, rules.BOTH_DIRECTIONS)
    if set(_UPLIFT) <= set(ratios) - set(failing):
        uplift = {name: ratios[name] for name in _UPLIFT}
        _check(page, Text("Uplift with the assumed values", "가정값에 의한 부반력"), uplift, rules.UPLIFT)
    _open(report, blanks, failing)


def _show(inputs: Inputs, page: Page, blanks: list[Blank], stance: Stance, reaches: list[Reach]) -> None:
    page.heading("With safe-side values for what is not entered", "입력하지 않은 값을 안전측으로 가정한 검토")
    for blank in blanks:
        page.note(*blank.taken)
        page.key()
    table = page.table("Values with these assumptions", "가정에 따른 값", inputs.supports.name)
    if _STANCE in blanks:
        table.column("Bs*", *directions.SPREAD.label, stance.spread, "m")
        table.column("Pmin*", "Least load on a bearing", "받침 최소 하중", stance.least_load, "kN")
    ways = ("", "along", "교축방향"), ("T", "across", "교축직각방향")
    for (mark, en, ko), reach in zip(ways, reaches, strict=False):
        table.column(f"di{mark}*", f"Bearing displacement {en}", f"받침 변위({ko})", reach.own, "mm")
        page.line(f"d{mark}*", f"Deck displacement {en}", f"상부구조 변위({ko})", float(reach.deck), "mm")


def _check(page: Page, title: Text, ratios: dict[Text, Any], rule: Rule) -> None:
    table = page.table(*title, printed=False)
    cases = table.column("", "Check", "검토 항목", list(ratios))
    worst = [float(np.max(ratio)) for ratio in ratios.values()]
    page.check(
        *title, table.column("R*", "Largest ratio", "최대 비", worst, digits=3), 1.0, cases=cases, rule=rule
    )


def _open(report: Report, blanks: list[Blank], failing: list[Text]) -> None:
    """Each blank that bears on a failure; and none is left out where no blank is to blame."""

    def bears_on(blank: Blank, check: Text) -> bool:
        if blank is _STANCE:
            return check in (*_UPLIFT, *criteria.UNDER_SEISMIC_LOAD)
        if check in _UPLIFT:
            return _STANCE not in blanks or (blank is _RESTRAINT and check == criteria.UPLIFT_IN_QUAKE)
        if check == criteria.PIER_MODES:
            return blank in (_PIER_WEIGHT, _STIFFNESS)
        return blank.rule is rules.BOTH_DIRECTIONS or check not in (
            criteria.TWIST,
            criteria.PERIOD,
            criteria.DAMPING,
        )

    causes = {check: [b for b in blanks if bears_on(b, check)] or blanks for check in failing}
    for rule in dict.fromkeys(blank.rule for blank in blanks):
        checks = [check for check in failing if any(b.rule is rule for b in causes[check])]
        wanted = [b.wanted for b in blanks if b.rule is rule and any(b in causes[c] for c in checks)]
        if checks:
            report.open_item(
                rule,
                f"With the safe-side values of sheet 10, these are not met: {'; '.join(c.en for c in checks)}. "
                f"Give {'; '.join(w.en for w in wanted)}.",
                f"10번 시트의 안전측 가정으로는 다음을 만족하지 못합니다: {', '.join(c.ko for c in checks)}. "
                f"필요한 자료: {', '.join(w.ko for w in wanted)}.",
            )
