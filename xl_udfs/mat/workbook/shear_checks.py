"""Step 9: punching, one-way shear and shear steel."""

from functools import partial
from typing import Any

import numpy as np

from xl_udfs.book import Inputs, Page, Quantity, Report, ResultTable, call, largest
from xl_udfs.cells import Text
from xl_udfs.cells.text import listed
from xl_udfs.mat import fe, shear
from xl_udfs.mat.areas import Area
from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.design import Design
from xl_udfs.mat.one_way import OneWay
from xl_udfs.mat.punching import Punching, Transfer
from xl_udfs.mat.shear import KCI, KDS_PUNCHING, PHI_SHEAR
from xl_udfs.mat.workbook import drawing, fields, rules, shear_drawing, sheets

PRINTED_PUNCHING, PRINTED_OTHERS, PRINTED_PATCHES = 20, 6, 60
_KINDS = {"end": Text(" end", " 단부"), "beyond": Text(" past the steel", " 보강 구간 밖")}
_KDS_FACTORS = (
    ("ks", "ks", ""),
    ("kbo", "kbo", ""),
    ("fte", "fte", "MPa"),
    ("cot", "cot ψ", ""),
    ("cu", "cu", "mm"),
)


def _ranked(checks: list[Any]) -> list[Any]:
    return sorted(checks, key=lambda check: -round(check.ratio, 6))


def _case(area: Area, combination: str) -> Text:
    return Text(*(f"{area.name}{kind}, {combination}" for kind in _KINDS.get(area.kind, ("", ""))))


def _beside(section: OneWay, combination: str) -> Text:
    names = (
        section.name + (" face" if section.at_face else ""),
        section.name + (" 벽면" if section.at_face else ""),
    )
    return Text(*(f"{name}, {combination}" for name in (names if section.name else ("Scan", "전면 탐색"))))


def show_shear(
    inputs: Inputs, report: Report, analysis: fe.Analysis, names: list[str], found: Design, criteria: Criteria
) -> None:
    """``names`` are those of the strength combinations."""
    page, mat = report.page(sheets.SHEAR), analysis.mat
    punching, transfers = _ranked(found.punching.checks), _ranked(found.punching.transfers)
    every = _ranked(found.one_way.sections)
    # At the rim of the shear steel plain sections come close to 1, and would crowd out those that have it.
    with_steel = [each for each in every if each.spacing][:PRINTED_OTHERS]
    sections = _ranked(with_steel + [each for each in every if not each.spacing][:PRINTED_OTHERS])
    report.not_triggered(rules.PUNCHING, rules.TRANSFER, rules.ONE_WAY)
    page.heading("Punching", "2방향(뚫림) 전단")
    if narrow := listed([area.name for area in found.punching.too_narrow]):
        page.note(
            f"At {narrow} the mat is too narrow to act in two directions.",
            f"{narrow} 위치는 기초가 좁아 2방향 거동을 하지 않습니다.",
        )
    if carried := listed([area.name for area in found.punching.on_beams]):
        page.note(
            f"{carried}: a beam carries it, so that beam and the slab beside it are checked for one-way shear instead.",
            f"{carried}: 보가 받치므로 뚫림 대신 보와 그 옆 슬래브의 1방향 전단을 검토했습니다.",
        )
    if punching:
        ratios = _punching(inputs, report, page, punching, names, criteria)
        label = "Largest punching ratio", "최대 뚫림전단 검토비"
        report.result("punching_ratio", page.line("", *label, largest(ratios), printed=False))
        if transfers:
            _transfer(page, transfers[:PRINTED_OTHERS], names)
        if found.punching.by_kds:
            _current_code(report, page, _ranked(found.punching.by_kds)[0], names)
        draw = partial(shear_drawing.draw_perimeters, mat, punching)
        title = "Critical perimeters and punching ratios", "위험단면과 뚫림전단 검토비"
        page.picture(*title, draw, height=drawing.height_for(mat, 1))
        page.key()
    elif not (narrow or carried):
        page.note("No loaded area acts in two directions.", "2방향으로 거동하는 재하 영역이 없습니다.")
    if sections or found.one_way.advisory:
        _one_way(inputs, report, page, sections, found, names, criteria)
        draw = partial(fields.draw_shear_ratios, analysis, found.one_way.ratios, sections)
        en, ko = (
            (" (advisory windows left out)", "(참고용 부분 폭 제외)") if found.one_way.advisory else ("", "")
        )
        title = (
            f"Envelope of the one-way shear ratio Vu / φVn, and the sections{en}",
            f"1방향 전단 검토비 Vu / φVn의 포락도와 검토 단면{ko}",
        )
        page.picture(*title, draw, height=drawing.height_for(mat, 1))
    if governing := [each[0] for each in (punching, transfers, sections) if each]:
        draw = partial(shear_drawing.draw_governing, mat, governing, names)
        page.picture(
            "The governing perimeter and section, with their forces",
            "지배 위험단면과 작용력",
            draw,
            height=7.5,
        )
        page.key()
    if criteria.stirrup:
        _stirrups(page, analysis, found, criteria)


def _with_steel(table: ResultTable, concrete: Quantity, checks: list[Any]) -> Quantity:
    if not any(check.spacing for check in checks):
        return concrete
    table.column("s", "Legs at", "보강 간격", [check.spacing for check in checks], "mm", digits=0)
    gains = [check.strength - check.concrete for check in checks]
    steel = table.column("φVs", "Added by the steel", "보강근 기여", gains, "kN", digits=1)
    return table.column("φVn", "Design strength", "설계전단강도", concrete + steel, "kN", digits=1)


def _punching(
    inputs: Inputs,
    report: Report,
    page: Page,
    ordered: list[Punching],
    combinations: list[str],
    criteria: Criteria,
) -> Quantity:
    old = criteria.code == "KCI2007"
    relief = "d/2" if old else "0.75 d"
    page.note(
        f"Vu is the load inside the perimeter, less the net soil reaction within {relief} of the face and the piles inside. M1 and M2 act along the perimeter's own axes (x and y, unless it is turned), about its centroid. Near an edge, the perimeter shown is the worst of the closed one and the shorter ones that run out to the edge. At an end or corner of a longer area, it is the part within 1.5 d, with the plate's shear.",
        f"Vu는 위험단면 안의 하중에서 받침면 {relief} 이내의 순지반반력과 단면 안의 말뚝 반력을 뺀 값입니다. M1, M2는 위험단면 도심에 대한 단면 축 방향(회전하지 않았으면 x, y) 모멘트입니다. 가장자리 부근에서는 폐합 단면과 자유단까지 연장한 더 짧은 단면 가운데 가장 불리한 것을 실었습니다. 긴 재하 영역의 단부와 모서리는 1.5 d 이내의 둘레와 판의 전단력으로 검토했습니다.",
    )
    checks, cases = ordered[:PRINTED_PUNCHING], [_case(c.area, combinations[c.row]) for c in ordered]
    if len(ordered) > len(checks):
        page.note(
            f"Of {len(ordered)} perimeters, the {len(checks)} with the largest ratios follow.",
            f"위험단면 {len(ordered)}개 가운데 검토비가 큰 {len(checks)}개를 실었습니다.",
        )
    table = page.table("Forces and strength, the governing support first", "작용력과 강도(검토비가 큰 순서)")
    page.key()
    names = table.column("", "Support", "위치", cases[: len(checks)])
    places = [check.perimeter.location for check in checks]
    location = table.column(
        "",
        "Location",
        "구분",
        list(map(shear.LOCATION.korean, places)) if report.language == "ko" else places,
    )
    b0 = table.column("b0", "Perimeter", "둘레", [1000 * c.perimeter.length for c in checks], "mm", digits=0)
    d = table.column("d", "Depth", "유효깊이", [1000 * c.perimeter.d for c in checks], "mm", digits=0)
    table.column("Vu", "Shear", "전단력", [check.force for check in checks], "kN", digits=1)
    for name, moments in zip(("M1", "M2"), np.transpose([check.moments for check in checks]), strict=True):
        table.column(name, "Moment", "모멘트", np.round(moments, 3), "kN·m", digits=1)
    if old:
        aspect = table.column(
            "βc", "Aspect", "변장비", [round(check.area.aspect, 9) for check in checks], digits=2
        )
        alpha = table.column("αs", "Position", "위치 계수", [shear.ALPHA_KCI[place] for place in places])
        shown = "min(1 + 2 / {beta_c}, 1 + {alpha} × {d} / (2 × {b0}), 2) × √{fck} × {b0} × {d} / 6000"
        nominal = call(shear.punching_vc, inputs.fck, b0, d, location, aspect, shown=shown, alpha=alpha)
    else:
        rho = table.column("ρ", "Steel ratio", "철근비", [check.rho for check in checks], digits=4)
        rows = zip(b0.value, d.value, rho.value, places, strict=True)
        factors = np.transpose([shear.kds_factors(criteria.fck, *row) for row in rows])
        inner = {
            name: table.column(symbol, "", "", values, unit)
            for (name, symbol, unit), values in zip(_KDS_FACTORS, factors, strict=True)
        }
        shown = "min({ks} × {kbo} × {fte} × {cot}, 0.58 × {fck}) × {b0} × {cu} / 1000"
        nominal = call(shear.punching_vc_kds, inputs.fck, b0, d, rho, location, shown=shown, **inner)
    clause = KCI if old else KDS_PUNCHING
    strength = table.column(
        "φVc", "Design strength", "설계전단강도", PHI_SHEAR * nominal, "kN", clause=clause, digits=1
    )
    if any(check.spacing for check in checks):
        table = page.table("Strength with shear steel", "전단보강근을 포함한 강도", names)
        strength = _with_steel(table, table.show(strength), checks)
    (_worked_kci if old else _worked_kds)(page, checks[0], criteria)
    label = (
        ("Vu,e", "Shear with moment transfer", "모멘트 전달을 포함한 전단력")
        if old
        else ("|Vu|", "Shear", "전단력")
    )
    demands = page.table(*label[1:], names, printed=False)
    demand = demands.column(*label, [check.demand for check in checks], "kN", digits=1)
    ratios = page.check(
        *rules.PUNCHING.name, demand, strength, cases=names, clause=clause, rule=rules.PUNCHING
    )
    if len(ordered) > len(checks):
        table = page.table("Every perimeter", "전체 위험단면", printed=False)
        table.column("", "Support", "위치", cases)
        table.column("b0", "Perimeter", "둘레", [1000 * c.perimeter.length for c in ordered], "mm", digits=0)
        table.column(*label, [check.demand for check in ordered], "kN", digits=1)
        table.column(
            "φVn", "Design strength", "설계전단강도", [check.strength for check in ordered], "kN", digits=1
        )
        table.column("", "Demand/capacity", "소요/허용", [check.ratio for check in ordered], digits=3)
    return ratios


def _worked_kci(page: Page, check: Punching, criteria: Criteria) -> None:
    perimeter, name = check.perimeter, check.area.name
    page.note(
        "αs is 40, 30 or 20 for an interior, edge or corner perimeter. With moment transfer, Vu,e = b0 d × the largest of |Vu / b0 d + rᵀ J⁻¹ γv M| at the perimeter's corners, where J holds the product of inertia.",
        "αs는 내부 40, 외부 30, 모서리 20입니다. 모멘트 전달을 포함한 Vu,e는 위험단면 꼭짓점에서 |Vu / b0 d + rᵀ J⁻¹ γv M|의 최댓값에 b0 d를 곱한 값이며, J는 상승모멘트를 포함합니다.",
    )
    if not perimeter.takes_moment:
        return
    table = page.table(f"Moment transfer at {name}", f"{name}의 모멘트 전달")
    table.column("", "Axis", "축", ["1", "2"])
    table.column("M", "Moment", "모멘트", np.round(check.moments, 3), "kN·m", digits=1)
    table.column("b1", "Side", "위험단면 폭", 1000 * perimeter.sizes, "mm", digits=0)
    table.column("γv", "Share in shear", "편심전단 비율", perimeter.shear_shares, digits=3)
    table.column("r", "Arm of the worst corner", "지배 꼭짓점까지 거리", check.worst_corner, "m", digits=3)
    table.column("Jc", "Inertia", "극관성모멘트", perimeter.polar.diagonal(), "m⁴", digits=4)
    table.column("J12", "Product", "상승모멘트", [round(perimeter.polar[0, 1], 9)] * 2, "m⁴", digits=4)


def _worked_kds(page: Page, check: Punching, criteria: Criteria) -> None:
    perimeter, name = check.perimeter, check.area.name
    factors = shear.kds_factors(
        criteria.fck, 1000 * perimeter.length, 1000 * perimeter.d, check.rho, perimeter.location
    )
    table = page.table(f"Factors at {name}, with ρ at least 0.005", f"{name}의 계수(ρ는 0.005 이상)")
    table.column("", "Factor", "계수", ["ks", "kbo", "fte (MPa)", "cot ψ", "cu (mm)"])
    formulas = [
        "0.75 ≤ (300 / d)^0.25 ≤ 1.1",
        "4 / √(αs b0 / d) ≤ 1.25",
        "0.2 √fck",
        "√(fte (fte + 2 fck / 3)) / fte",
        "d (25 √(ρ / fck) − 300 ρ / fck)",
    ]
    table.column("", "Formula", "식", formulas)
    table.column("", "Value", "값", factors, digits=3)


def _transfer(page: Page, checks: list[Transfer], combinations: list[str]) -> None:
    page.note(
        "φMn = 0.85 MF + 0.75 (MS + MT) along each axis. Both moments, divided by the ratio, meet equation 4.11-18. The perimeter is that of punching, unless another has a larger ratio.",
        "축별로 φMn = 0.85 MF + 0.75 (MS + MT)입니다. 두 모멘트를 검토비로 나누면 식 (4.11-18)을 만족합니다. 위험단면은 뚫림전단과 같으며, 다른 단면의 검토비가 더 크면 그 단면을 실었습니다.",
    )
    table = page.table("Moment transfer, the largest ratios", "불균형모멘트 전달(검토비가 큰 위치)")
    names = table.column(
        "", "Support", "위치", [_case(check.area, combinations[check.row]) for check in checks]
    )
    table.column("b0", "Perimeter", "둘레", [1000 * c.perimeter.length for c in checks], "mm", digits=0)
    for axis, along in enumerate("12"):
        table.column(
            f"M{along}",
            "Moment",
            "모멘트",
            [round(abs(c.moments[axis]), 3) for c in checks],
            "kN·m",
            digits=0,
        )
        table.column(f"φMF{along}", "Flexure", "휨", [c.flexure[axis] for c in checks], "kN·m", digits=0)
        table.column(f"φMv{along}", "Shear", "편심전단", [c.shear[axis] for c in checks], "kN·m", digits=0)
    ratio = table.column("", "Interaction", "상호작용", [round(check.ratio, 6) for check in checks], digits=3)
    page.check(*rules.TRANSFER.name, ratio, 1.0, cases=names, rule=rules.TRANSFER)


def _current_code(report: Report, page: Page, worst: Punching, combinations: list[str]) -> None:
    demand = page.line(
        "|Vu|", "Shear by the current code", "현행 기준의 전단력", worst.demand, "kN", printed=False
    )
    label = "Strength by the current code", "현행 기준의 설계전단강도"
    strength = page.line("φVc", *label, worst.strength, "kN", printed=False)
    ratio = page.check(
        "Punching by the current KDS",
        "현행 KDS의 2방향 전단",
        demand,
        strength,
        cases=_case(worst.area, combinations[worst.row]),
        clause=KDS_PUNCHING,
        counts=False,
    )
    label = "Largest punching ratio by KDS", "현행 KDS의 최대 뚫림전단 검토비"
    report.result("punching_ratio_kds", page.line("", *label, largest(ratio), printed=False))
    if worst.ratio > 1:
        report.warn(
            f"This sheet follows KCI 2007. By the current KDS 14 20 22, punching fails at {worst.area.name}.",
            f"이 계산서는 2007년 기준을 따랐습니다. 현행 KDS 14 20 22로는 {worst.area.name}의 뚫림전단이 불만족입니다.",
        )


def _one_way(
    inputs: Inputs,
    report: Report,
    page: Page,
    checks: list[OneWay],
    found: Design,
    combinations: list[str],
    criteria: Criteria,
) -> None:
    page.heading("One-way shear", "1방향 전단")
    page.note(
        f"Lines touch each column, wall, pile and step at d, along its faces and every 15°, and a last scan covers the rest of the mat. Each is checked over its full width and over a sliding window of {criteria.window:g} d, a width that is judgement, not the standard's. Of {found.one_way.checked:,} sections, the worst beside each support is kept.",
        f"기둥, 벽체, 말뚝, 단차에서 d만큼 떨어진 직선을 각 면에 나란히, 그리고 15°마다 긋고, 나머지 영역은 전면 탐색했습니다. 전체 폭과, 직선을 따라 움직이는 폭 {criteria.window:g} d(기준에 없는 판단값)를 검토했습니다. 단면 {found.one_way.checked:,}개 가운데 받침마다 가장 불리한 것을 실었습니다.",
    )
    shown = []
    if checks:
        title = Text("The sections with the largest ratios", "검토비가 큰 단면")
        names, force, strength = _sections(inputs, page, title, checks, combinations)
        clause = KCI if criteria.code == "KCI2007" else "KDS 14 20 22 §4.2.1"
        shown.append(
            page.check(*rules.ONE_WAY.name, force, strength, cases=names, clause=clause, rule=rules.ONE_WAY)
        )
        label = "Largest one-way ratio", "최대 1방향 전단 검토비"
        report.result("one_way_ratio", page.line("", *label, largest(shown[0]), printed=False))
    if advisory := _ranked(found.one_way.advisory)[:1]:
        page.note(
            "Beside a column or a pile, KCI 2007 relies on punching, so there the window is shown but gives no verdict.",
            "2007년 기준은 기둥과 말뚝 주변을 뚫림전단으로 검토하므로, 그곳의 부분 폭 검토는 참고용이며 판정에 넣지 않습니다.",
        )
        title = Text("The worst window beside a column or a pile", "기둥·말뚝 주변의 가장 불리한 부분 폭")
        names, force, strength = _sections(inputs, page, title, advisory, combinations)
        label = "Local one-way shear, beyond KCI 2007", "국부 1방향 전단(2007년 기준 외)"
        page.check(*label, force, strength, cases=names, counts=False)
        if advisory[0].ratio > 1:
            en, ko = _beside(advisory[0], combinations[advisory[0].row])
            report.warn(
                f"Over a width of {criteria.window:g} d, one-way shear passes φVc at {en}. KCI 2007 does not ask for this check.",
                f"{ko}에서 폭 {criteria.window:g} d의 1방향 전단력이 φVc를 넘습니다. 2007년 기준이 요구하는 검토는 아닙니다.",
            )


def _sections(
    inputs: Inputs, page: Page, title: Text, checks: list[OneWay], combinations: list[str]
) -> tuple[Quantity, Quantity, Quantity]:
    table = page.table(*title)
    names = table.column("", "Support", "위치", [_beside(check, combinations[check.row]) for check in checks])
    for axis, values in zip("xy", np.transpose([check.ends.mean(axis=0) for check in checks]), strict=True):
        table.column(axis, "Middle", "단면 중심", values.round(5), "m", digits=2)
    runs = np.array([check.ends[1] - check.ends[0] for check in checks])
    table.column(
        "θ", "Direction", "방향", np.degrees(np.arctan2(*runs.T[::-1])).round(3) % 180, "deg", digits=0
    )
    width = table.column("b", "Width", "폭", [1000 * check.width for check in checks], "mm", digits=0)
    d = table.column("d", "Depth", "유효깊이", [1000 * check.d for check in checks], "mm", digits=0)
    force = table.column("Vu", "Shear", "전단력", [check.force for check in checks], "kN", digits=1)
    concrete = PHI_SHEAR * call(shear.one_way_vc, inputs.fck, width, d)
    strength = table.column("φVc", "Design strength", "설계전단강도", concrete, "kN", digits=1)
    if any(check.spacing for check in checks):
        table = page.table("Strength with shear steel", "전단보강근을 포함한 강도", names)
        strength = _with_steel(table, table.show(strength), checks)
    return names, force, strength


def _stirrups(page: Page, analysis: fe.Analysis, found: Design, criteria: Criteria) -> None:
    assert criteria.stirrup
    page.heading("Shear steel", "전단보강근")
    if not found.stirrups:
        page.note(
            "None is laid: either none is needed, or the mat is too thin to anchor this bar.",
            "배치하지 않았습니다. 필요하지 않거나, 이 철근을 정착하기에 기초가 얇습니다.",
        )
        return
    punching = (
        "Vs = 0.5 Ab fyt b0 d / s², fyt ≤ 400 MPa, Vn ≤ 0.58 fck b0 cu"
        if criteria.code == "KDS"
        else "Vn = √fck b0 d / 6 + Ab fyt b0 d / s² ≤ √fck b0 d / 2, fyt ≤ 400 MPa"
    )
    one_way = "Vs = Ab fyt b d / s² ≤ 0.2 (1 − fck / 250) fck b d, fyt ≤ 500 MPa"
    page.note(
        f"Upright legs of area Ab stand on a square grid s, hooked round the top and bottom bars, the first within d/2 of a face. Punching: {punching}. One-way: {one_way}.",
        f"단면적 Ab인 수직 다리를 가로·세로 간격 s로 세워 상·하부 철근에 갈고리로 정착하며, 첫 열은 받침면에서 d/2 이내에 둡니다. 뚫림: {punching}. 1방향: {one_way}.",
    )
    patches, bar = found.stirrups, criteria.stirrup.name
    table = page.table("Patches of shear steel", "전단보강 구간", printed=len(patches) <= PRINTED_PATCHES)
    page.key()
    table.column("", "Mark", "기호", [f"S{number}" for number in range(1, len(patches) + 1)])
    table.column("", "Legs", "배근", [f"{bar}@{patch.spacing:g}×{patch.spacing:g}" for patch in patches])
    heads = (("From x", "시점 x"), ("From y", "시점 y"), ("To x", "종점 x"), ("To y", "종점 y"))
    for head, values in zip(heads, np.transpose([patch.shape.bounds for patch in patches]), strict=True):
        table.column("", *head, values, "m", digits=2)
    table.column("A", "Area", "면적", [patch.shape.area for patch in patches], "m²", digits=1)
    table.column("n", "Number, about", "개수(약)", [patch.legs for patch in patches], digits=0)
    draw = partial(shear_drawing.draw_stirrups, analysis.mat, patches, bar)
    page.picture("Shear steel", "전단보강근 배치도", draw, height=drawing.height_for(analysis.mat, 1))
    page.key()
