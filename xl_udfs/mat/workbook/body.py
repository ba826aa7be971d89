"""The mat as one body: overturning, flotation and sliding."""

import numpy as np

from xl_udfs.book import Inputs, Page, Report, minimum
from xl_udfs.cells import Floats, InputError
from xl_udfs.cells.text import listed
from xl_udfs.mat import stability
from xl_udfs.mat.combinations import Loading, factors_of
from xl_udfs.mat.fe import Analysis
from xl_udfs.mat.model import Mat
from xl_udfs.mat.stability import PRESUMED_FRICTION, SLIDING_SAFETY
from xl_udfs.mat.workbook import rules, sheets

PRINTED_ROWS = 6


def check_body(inputs: Inputs, report: Report, analysis: Analysis, typed: Loading, loading: Loading) -> bool:
    """``loading`` has the combinations that are held. Returns whether flotation relies on piles or anchors."""
    page = report.page(sheets.SOIL)
    page.heading("Stability", "안정")
    _overturning(report, page, analysis, typed)
    _sliding(inputs, report, page, analysis.mat, loading)
    report.not_triggered(rules.WATER_LOAD)
    wet, factors = stability.lifted_by_loads(analysis.mat, typed.factors)
    level, base = inputs["water_depth"].value, inputs["depth"].value
    if not wet.layout.uplifts.any() and level is not None and base is not None and level < base:
        wet, factors = stability.under_water(wet, factors, inputs.depth.value - inputs.water_depth.value)
    if not wet.layout.uplifts.any():
        report.not_triggered(rules.FLOTATION)
        return False
    _water_in_combinations(report, analysis, typed, loading, wet, factors)
    return _flotation(inputs, report, page, analysis.mat, typed, stability.uplift(wet, factors))


def _overturning(report: Report, page: Page, analysis: Analysis, typed: Loading) -> None:
    found, held = stability.tipping(analysis.mat, typed.factors), analysis.held
    ratios = np.where(held, found.ratios, np.maximum(found.ratios, 1.001))
    # Past 1 and yet held, a combination hangs on piles or anchors, whose pull is checked instead.
    rows = [
        row
        for row in np.argsort(-ratios.round(9), kind="stable").tolist()
        if ratios[row] <= 1 or not held[row]
    ]
    if not rows:
        report.not_triggered(rules.OVERTURNING)
        return
    rows = rows[: max(PRINTED_ROWS, (~held).sum())]
    page.note(
        "The ratio is the larger of U / W and e / emax, where e is the resultant's distance from the middle of the supports and emax their reach that way. Past 1 there is no equilibrium without tension.",
        "검토비는 U / W와 e / emax 가운데 큰 값입니다. e는 지지면 중심에서 합력까지, emax는 같은 방향으로 지지면 끝까지의 거리입니다. 1을 넘으면 인장 없이는 평형이 되지 않습니다.",
    )
    table = page.table("Equilibrium, the largest ratios", "평형(검토비가 큰 조합)")
    names = table.column("", "Combination", "하중조합", typed.named(rows))
    table.column("W", "Downward", "하향력", found.downward[rows], "kN", digits=0)
    table.column("U", "Upward", "상향력", found.upward[rows].round(6), "kN", digits=0)
    table.column("e", "Eccentricity", "편심", found.eccentricity[rows].round(9), "m", digits=2)
    table.column("emax", "Reach", "한계 편심", found.reach[rows], "m", digits=2)
    ratio = table.column("", "Ratio", "비", ratios[rows].round(9), digits=3)
    page.check(*rules.OVERTURNING.name, ratio, 1.0, cases=names, rule=rules.OVERTURNING)
    if lost := listed(typed.named(np.flatnonzero(~held).tolist())):
        report.warn(
            f"The mat overturns or lifts off under {lost}. The other checks leave those combinations out.",
            f"{lost}에서 기초가 전도되거나 들립니다. 다른 검토에서는 그 조합을 제외했습니다.",
        )


def _sliding(inputs: Inputs, report: Report, page: Page, mat: Mat, loading: Loading) -> None:
    thrusts, loads = stability.sliding(mat, loading)
    if len(inputs.piles) or thrusts.max(initial=0) < 0.05:
        report.not_triggered(rules.SLIDING)
        return
    row, given = int((thrusts / np.maximum(loads, 1e-9)).argmax()), inputs["base_friction"].value
    name, load = loading.names[loading.service[row]], max(loads[row], 0.1)
    # The table's coefficient for sand is an allowable one. It has none for clay.
    safety = 1.0 if given is None and inputs["soil"].value == "sand" else SLIDING_SAFETY
    if given is None and safety * thrusts[row] > PRESUMED_FRICTION * load:
        needed = SLIDING_SAFETY * thrusts[row] / load
        report.open_item(
            rules.SLIDING,
            f"Under {name} friction alone needs a coefficient of {needed:.2f}. Enter the soil's, or say where the passive resistance is checked.",
            f"{name}에서 마찰만으로 저항하려면 마찰계수 {needed:.2f}이(가) 필요합니다. 저면 마찰계수를 입력하거나 수동토압을 검토한 근거를 적으십시오.",
        )
        return
    presumed = ("μ", "Presumed coefficient of friction", "추정 마찰계수", PRESUMED_FRICTION)
    friction = inputs.base_friction if given else page.line(*presumed)
    thrust = page.line("H", "Horizontal service load", "사용하중의 수평력", thrusts[row], "kN")
    weight = page.line(
        "Q", "Vertical service load, without live load", "사용하중의 연직력(활하중 제외)", load, "kN"
    )
    resisted = page.line(
        "Ha",
        "Allowable horizontal load",
        "허용수평력",
        friction * weight / safety if safety > 1 else friction * weight,
        "kN",
    )
    page.check(*rules.SLIDING.name, thrust, resisted, cases=name, rule=rules.SLIDING)


def _flotation(inputs: Inputs, report: Report, page: Page, mat: Mat, typed: Loading, uplift: float) -> bool:
    cases = stability.permanent_cases(typed.factors, typed.cases)
    if inputs["dead_cases"].value:
        try:
            factors = factors_of(inputs.dead_cases.value.replace(",", "+"), typed.cases)[0]
        except InputError as error:
            raise inputs.refuse(inputs.dead_cases, *error.reason) from None
        if not np.isin(factors, (0, 1)).all():
            raise inputs.refuse(
                inputs.dead_cases, "takes names without factors", "계수 없이 이름만 적으십시오"
            )
        cases = np.flatnonzero(factors).tolist()
    names = " + ".join(typed.cases[case] for case in cases)
    page.note(
        "The standards give no factor against flotation. 1.2, and 1.1 during construction, are borrowed from KDS 29 14 00.",
        "건축 기준에는 부상 안전율이 없어 KDS 29 14 00의 1.2(시공 중 1.1)를 준용합니다.",
    )
    lift = page.line("U", "Uplift of the water", "부력", uplift, "kN")
    dead = max(stability.dead_load(mat, cases), 0.1)
    resisting = page.line("W", f"Dead load ({names})", f"고정하중({names})", dead, "kN")
    if pull := float(inputs.piles.uplift.value.sum() + inputs.anchors.capacity.value.sum()):
        held = page.line(
            "ΣTa", "Allowable pull of the piles and anchors", "말뚝과 앵커의 허용인발력 합", pull, "kN"
        )
        counted = minimum(held, inputs.group_uplift) if inputs["group_uplift"].value else held
        resisting = page.line("R", "Resistance", "저항력", resisting + counted, "kN")
    report.result(
        "flotation_factor",
        page.line("FS", "Factor against flotation", "부상 안전율", resisting / lift, digits=3),
    )
    needed = page.line("Rreq", "Resistance needed", "소요 저항력", inputs.flotation_safety * lift, "kN")
    page.check(*rules.FLOTATION.name, needed, resisting, rule=rules.FLOTATION)
    return bool(pull and inputs.flotation_safety.value * uplift > dead)


def _water_in_combinations(
    report: Report, analysis: Analysis, typed: Loading, loading: Loading, wet: Mat, factors: Floats
) -> None:
    least = min((analysis.extremes(row)[2] for row in loading.strength), default=0.0)
    for case, largest, is_absent in stability.short_of_water(wet, factors, typed, least):
        if is_absent:
            report.open_item(
                rules.WATER_LOAD,
                "The water's lift changes the forces in this mat, but is not in both the service and the strength combinations. Give the water level, and add its case to them, with 1.6 H for strength.",
                "부력이 이 기초의 단면력을 바꾸는데 사용하중 조합과 강도 조합에 모두 들어 있지 않습니다. 수위를 입력하고 그 하중 종류를 조합에 넣으십시오(강도 조합은 1.6 H).",
            )
        else:
            report.warn(
                f"The water's lift ({typed.cases[case]}) has a factor of at most {largest:g}; KDS 41 12 00 §1.7 gives 1.6 H.",
                f"부력({typed.cases[case]})의 하중계수가 최대 {largest:g}입니다. KDS 41 12 00 §1.7은 1.6 H입니다.",
            )
