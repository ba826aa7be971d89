"""Whether the bridge is one that isolation suits, and that one rigid mass can stand for."""

import numpy as np

from xl_udfs.book import Inputs, Quantity, Report
from xl_udfs.ground_motion import Profile
from xl_udfs.lrb import directions, seismic
from xl_udfs.lrb.workbook import check_sheets, entered, rules
from xl_udfs.lrb.workbook.bounds import Envelope
from xl_udfs.lrb.workbook.target import Target


def check_scope(
    inputs: Inputs,
    report: Report,
    target: Target,
    along: Envelope,
    across: Envelope | None,
    ground: Profile | None,
) -> float:
    """Returns the gain from the modes of the piers whose weights are entered."""
    report.not_triggered(rules.UNIFORM_LOAD, rules.SUITABLE)
    if inputs.regular.value == "no":
        report.open_item(
            rules.UNIFORM_LOAD,
            "The bridge is not regular, so it needs a multimode analysis or a time history in three dimensions.",
            "비정형 교량이므로 3차원 다중모드스펙트럼해석이나 시간이력해석이 필요합니다.",
        )
    envelopes = [along] if across is None or across is along else [along, across]
    gain = _pier_mass(inputs, report, target, envelopes)
    _suitability(inputs, report, min(state.period for each in envelopes for state in each.states), ground)
    return gain


def _pier_mass(inputs: Inputs, report: Report, target: Target, envelopes: list[Envelope]) -> float:
    flexible = np.any([~np.isnan(each.cases[0].pier_stiffness.value) for each in envelopes], axis=0)
    weights = inputs.supports.pier_weight.value
    if np.isnan(weights[flexible]).all():
        return 1.0
    gain = max(
        directions.gain_from_modes(
            case.supports, np.nan_to_num(weights), state, target.accel.value, target.si.value
        )
        for each in envelopes
        for case, state in zip(each.cases, each.states, strict=True)
    )
    page = report.page(check_sheets.ACROSS)
    page.heading("The piers' own mass", "교각의 질량")
    page.line(
        "Rm",
        "Displacement with the piers' modes, over that without",
        "교각 모드를 고려한 변위의 비",
        round(gain, 3),
        clause=directions.MODES,
        digits=3,
    )
    if gain > directions.MOST_FROM_MODES:
        report.open_item(
            rules.UNIFORM_LOAD,
            f"The piers' own mass adds {100 * (gain - 1):.0f} % to a displacement, so the bridge needs a multimode analysis.",
            f"교각의 질량으로 변위가 {100 * (gain - 1):.0f} % 늘어나므로 다중모드스펙트럼해석이 필요합니다.",
        )
    return gain


def _suitability(inputs: Inputs, report: Report, period: float, ground: Profile | None) -> None:
    fixed, soil = inputs.fixed_period.value, inputs.soil.value
    if seismic.is_too_flexible(fixed, period):
        report.open_item(
            rules.SUITABLE,
            f"The period is {fixed:g} s without isolation, and only {period:.2f} s with it. KDS excludes flexible bridges of long period.",
            f"비면진 주기가 {fixed:g}초인데 면진 주기는 {period:.2f}초에 그칩니다. 하부구조가 유연한 장주기 교량은 적용 대상이 아닙니다.",
        )
    if ground is None:
        if soil == "IV":
            report.open_item(
                rules.SUITABLE,
                "Soft ground may resonate with the isolated bridge. Enter the site's layers on sheet 9b.",
                "연약지반은 면진 교량과 공진할 수 있습니다. 9b 시트에 지층을 입력하십시오.",
            )
        return
    page, vs = report.page(check_sheets.ACROSS), ground.mean_vs(seismic.SOIL_DEPTH)
    page.heading("The ground", "지반")
    page.line(
        "Vs30",
        "Mean shear-wave velocity of the top 30 m",
        "상부 30 m의 평균 전단파속도",
        vs,
        "m/s",
        clause=seismic.SOIL_TABLE,
        digits=0,
    )
    page.line("TG", "Site period 4 Σ(d/Vs)", "지반의 고유주기 4 Σ(d/Vs)", ground.period, "s", digits=3)
    if seismic.lrb_soil_si(found := seismic.soil_type(vs)) > seismic.lrb_soil_si(soil):
        report.open_item(
            rules.SOIL_TYPE,
            f"The soil is given as type {soil}, but its layers make it {found}.",
            f"지반종류를 {soil}(으)로 입력했으나 지층에 따르면 {found}입니다.",
        )
    if "IV" in (soil, found) and not seismic.lies_apart(ground.period, period):
        report.open_item(
            rules.SUITABLE,
            f"The soft ground's period, {ground.period:.2f} s, lengthens towards the bridge's {period:.2f} s as it shakes. Show that they do not resonate.",
            f"연약지반의 주기 {ground.period:.2f}초가 지진 시 길어져 교량의 주기 {period:.2f}초에 가까워집니다. 공진 여부를 검토하십시오.",
        )


def twist_of(inputs: Inputs, report: Report, across: Envelope) -> Quantity | None:
    """Each support's factor on its movement across; None if it cannot be had."""
    supports = inputs.supports
    if len(supports) == 1 or (positions := entered.positions(inputs)) is None:
        return None
    factors = directions.twist(positions, across.cases[-1].supports, across.states[-1].displacement)
    table = report.page(check_sheets.ACROSS).table(
        "Twist of the deck in plan", "상부구조의 평면 비틀림", supports.name
    )
    table.show(supports.position)
    if (most := max(factors)) > directions.MOST_TWIST:
        report.open_item(
            rules.UNIFORM_LOAD,
            f"Twist adds {100 * (most - 1):.0f} % to a support's movement. Balance the bearings' stiffness, or make a multimode analysis.",
            f"비틀림으로 지점의 변위가 {100 * (most - 1):.0f} % 늘어납니다. 받침 강성의 균형을 맞추거나 다중모드스펙트럼해석을 하십시오.",
        )
    return table.column(
        "τ", "Factor on the movement across", "교축직각방향 변위의 증폭계수", np.round(factors, 10), digits=3
    )
