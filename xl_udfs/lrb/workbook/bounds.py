"""Steps 8 and 8a: the bridge again with the bounds of its bearings' properties, along and across."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xl_udfs.book import Inputs, Page, Quantity, Report, Term, block, call, maximum
from xl_udfs.cells import Text
from xl_udfs.lrb import criteria, isolation
from xl_udfs.lrb.isolation import Reach, State, Support
from xl_udfs.lrb.seismic import METHOD
from xl_udfs.lrb.workbook import check_sheets, entered, rules
from xl_udfs.lrb.workbook.bearings import Bearings
from xl_udfs.lrb.workbook.response import Case, Totals, support_response
from xl_udfs.lrb.workbook.target import Target

_LOWER, _UPPER, _NOMINAL = (
    Text("Lower bound", "하한 물성"),
    Text("Upper bound", "상한 물성"),
    Text("Nominal", "공칭 물성"),
)


class Envelope(NamedTuple):
    """What the checks use, in one direction. The lower bound is the first of ``cases``, and the nominal the last."""

    cases: list[Totals]
    states: list[State]
    displacement: Quantity
    base_shear: Quantity
    # For each support:
    bearing_displacement: Quantity
    force: Quantity

    @property
    def supports(self) -> list[list[Support]]:
        return [case.supports for case in self.cases]

    @property
    def history_gain(self) -> float:
        """The most that a time history added to any response."""
        design = Reach(self.displacement.value, self.bearing_displacement.value, self.force.value)
        return design.over(isolation.reach_of(self.supports, self.states))


def _solved(
    inputs: Inputs, page: Page, target: Target, name: Text, mark: str, properties: Sequence[Term]
) -> Case:
    """``properties`` are the columns Qd, Kd, dy and Ks."""
    supports, (qd, kd, dy, pier) = inputs.supports, properties
    assert isinstance(dy, Quantity) and isinstance(pier, Quantity)
    table = page.table(*name, supports.name)
    totals = Totals(
        table.show(supports.dead),
        table.column(f"Qd,{mark}", "Characteristic strength", "특성강도", qd, "kN"),
        table.column(f"Kd,{mark}", "Post-yield stiffness", "2차강성", kd, "kN/mm"),
        table.show(dy),
        table.show(pier),
    )
    solved = call(isolation.lrb_isolate, block(*totals), target.accel, target.si, inputs.code, shown=" ")
    deck = page.line(
        f"d,{mark}",
        "Deck displacement at convergence",
        "수렴한 상부구조 변위",
        solved["displacement"],
        clause=METHOD,
    )
    page.line(f"T,{mark}", "Effective period", "유효주기", solved["period"])
    page.line(f"β,{mark}", "Equivalent damping ratio", "등가감쇠비", solved["damping"])
    ci = page.line(f"Ci,{mark}", "Response coefficient", "탄성지진응답계수", solved["ci"])
    table = page.table(f"{name.en}: each support", f"{name.ko}: 지점별 응답", supports.name)
    return Case(totals, deck, ci, *support_response(table, totals, deck, f",{mark}"))


def _enveloped(
    inputs: Inputs, page: Page, target: Target, cases: list[Case], weight: Quantity, mark: str
) -> Envelope:
    totals, *responses = zip(*cases, strict=True)
    deck, ci, own, force = (maximum(*each) if len(cases) > 1 else each[0] for each in responses)
    page.heading("Envelope", "포락값")
    deck = page.line(f"d{mark}", "Deck displacement", "상부구조 변위", deck, "mm")
    shear = page.line(f"V{mark}", "Base shear", "밑면전단력", ci * weight, "kN")
    table = page.table("Each support", "지점별 포락값", inputs.supports.name)
    own = table.column(f"di,{mark}", "Bearing displacement", "받침 변위", own, "mm")
    force = table.column(f"F{mark}", "Force on the support", "지점 수평력", force, "kN")
    return Envelope(list(totals), _states(inputs, target, totals), deck, shear, own, force)


def _states(inputs: Inputs, target: Target, cases: Sequence[Totals]) -> list[State]:
    return [
        isolation.solve(c.supports, target.accel.value, target.si.value, inputs.code.value) for c in cases
    ]


def along_the_bridge(
    inputs: Inputs,
    report: Report,
    target: Target,
    bearings: Bearings,
    nominal: Case,
    weight: Quantity,
    shear: Quantity,
) -> Envelope:
    page, totals = report.page(check_sheets.BOUNDS), nominal.totals
    if len(entered.bound_factors(inputs)) == 1:
        page.note(
            "Every factor is 1, so the nominal properties stand.",
            "계수가 모두 1이므로 공칭 물성을 그대로 씁니다.",
            printed=False,
        )
        report.open_item(
            rules.BOUNDS,
            "Every bound factor is 1. Enter the supplier's factors for age, temperature and scatter on sheet 8.",
            "상·하한 계수가 모두 1입니다. 노화, 온도, 제작 오차에 따른 공급사의 계수를 8번 시트에 입력하십시오.",
        )
        states = _states(inputs, target, [totals])
        return Envelope(
            [totals], states, nominal.displacement, shear, nominal.bearing_displacement, nominal.force
        )

    report.not_triggered(rules.BOUNDS)
    cases = [
        _solved(inputs, page, target, name, mark, (of_qd * totals.qd, of_kd * totals.kd, *totals[3:]))
        for mark, name, of_qd, of_kd in (
            ("lo", _LOWER, inputs.qd_lower, inputs.kd_lower),
            ("up", _UPPER, inputs.qd_upper, inputs.kd_upper),
        )
    ]
    envelope = _enveloped(inputs, page, target, [*cases, nominal], weight, "max")
    weakest = page.table("The lead core at the lower bound", "하한 물성의 납심", inputs.supports.name).column(
        "Qd,min",
        "Least strength of one bearing",
        "받침 1개의 최소 특성강도",
        inputs.qd_lower * bearings.sizes.qd,
        "kN",
    )
    page.check(
        f"{criteria.LEAD_CORE.en}, lower bound",
        f"{criteria.LEAD_CORE.ko}(하한)",
        target.reaction,
        weakest,
        cases=inputs.supports.name,
        rule=rules.LEAD_CORE,
    )
    return envelope


def across_the_bridge(
    inputs: Inputs, report: Report, target: Target, along: Envelope, weight: Quantity
) -> Envelope | None:
    """None if the bearings do not move that way, or are not known to."""
    page, supports, how = report.page(check_sheets.ACROSS), inputs.supports, inputs.transverse.value
    if how != "restrained":
        report.not_triggered(rules.KEYS)
    if how is None:
        return None
    if how == "restrained":
        page.note(
            "Keys hold the deck across, so the bearings move only along it. Each support takes 2.5 A times its weight.",
            "교축직각방향은 구속되어 받침은 교축방향으로만 움직입니다. 각 지점은 중량의 2.5 A배를 받는 것으로 합니다.",
        )
        return None
    if np.array_equal(supports.stiffness.value, supports.transverse_stiffness.value, equal_nan=True):
        page.note(
            "The piers are as stiff across the bridge as along it, so the response is the same.",
            "하부구조의 강성이 두 방향에서 같으므로 교축직각방향의 응답은 교축방향과 같습니다.",
        )
        return along
    named = [(_LOWER, "T,lo"), (_UPPER, "T,up"), (_NOMINAL, "T")][-len(along.cases) :]
    cases = [
        _solved(inputs, page, target, name, mark, (*case[1:4], supports.transverse_stiffness))
        for (name, mark), case in zip(named, along.cases, strict=True)
    ]
    return _enveloped(inputs, page, target, cases, weight, "T,max")
