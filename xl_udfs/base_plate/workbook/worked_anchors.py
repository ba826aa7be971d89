"""The lines of the anchors in tension and in shear."""

from xl_udfs.base_plate import anchors, bars, shear, sizes
from xl_udfs.base_plate.anchor_tension import (
    CONCRETE_PHI,
    STEEL_PHI,
    bar_ends,
    bar_strength,
    concrete_factors,
)
from xl_udfs.base_plate.anchors import CODE, MAX_FCK
from xl_udfs.base_plate.assessment import ON_GROUT, STEEL_SHEAR_PHI
from xl_udfs.base_plate.bars import BAR_PHI, End
from xl_udfs.base_plate.workbook import sheets
from xl_udfs.base_plate.workbook.working import Working
from xl_udfs.book import Quantity, Term, call, maximum, minimum, sqrt
from xl_udfs.cells import Text

_BREAKOUTS = "Breakout in tension", "Breakout in tension, both rows"
_BLOWOUTS = "Side-face blow-out", "Side-face blow-out, both rows"


def _scaled(work: Working, case: int, uncracked: float, term: Term) -> Term:
    """By ψc, or by the earthquake's 0.75."""
    factor = float(concrete_factors(work.base, work.found.cases.is_reduced, uncracked)[case])
    return term if factor == 1 else factor * term


def _worst_of(work: Working, names: tuple[str, ...]) -> str | None:
    loaded = [name for name in names if work.governing(name) is not None]
    # Bars give both groups one ratio, and rounding must not choose between them.
    return max(loaded, key=lambda name: round(work.found.outcomes[name].ratio, 9), default=None)


def _development(work: Working, ends: list[End], diameter: str) -> None:
    for end in ends:
        length = bars.anchor_bar_hooked if end.is_hooked else bars.anchor_bar_straight
        needed = call(length, work[diameter], work["bar_fy"], work["fck"], end.factor)
        en = f"Development length {end.side.en}, where there is {end.available:.0f} mm"
        ko = f"{end.side.ko} 소요 정착길이(확보 길이 {end.available:.0f} mm)"
        work.line("ldh" if end.is_hooked else "ld", en, ko, needed, clause=bars.DEVELOPMENT)


def _pullout(work: Working, case: int, head: Quantity | None) -> None:
    if head is None:
        diameter = work.value("da", *sizes.DIAMETER.label, work.plan.diameter, "mm")
        hook = work.value("eh", *anchors.HOOK.label, work.base.hook_length, "mm")
        nominal = call(anchors.anchor_pullout_hooked, work["fck"], diameter, hook)
    else:
        nominal = call(anchors.anchor_pullout, work["fck"], head)
    design = _scaled(work, case, 1.4, CONCRETE_PHI * nominal)
    work.check("Anchor pull-out", work.line("φNpn", "Design pull-out strength", "설계뽑힘강도", design, "kN"))


def _blowout(work: Working, name: str, head: Quantity) -> None:
    face, count = work.detail(name), len(work.detail(name).members)
    ahead = work.value("ca1", "To the face", "연단거리", face.ahead, "mm")
    single = 13 * ahead * sqrt(head * minimum(work["fck"], MAX_FCK)) / 1000
    if count == 1:
        beside = work.value("ca2", "To the face beside it", "직각방향 연단거리", face.beside, "mm")
        nominal = single * (1 + minimum(maximum(beside / ahead, 1), 3)) / 4
    else:
        extent = work.value(
            "s", "Between the outer anchors", "양 끝 앵커의 간격", (count - 1) * face.spacing, "mm"
        )
        nominal = single * (1 + extent / (6 * ahead))
        nominal = nominal / count if name == _BLOWOUTS[0] else nominal
    design = _scaled(work, work.found.outcomes[name].governing, 1.0, work.base.concrete_phi * nominal)
    work.check(name, work.line("φNsb", "Design blow-out strength", "설계측면파열강도", design, "kN"))


def _cone(work: Working, name: str) -> None:
    base, plan, outcome = work.base, work.plan, work.found.outcomes[name]
    cone, offsets, largest = work.detail(name)
    table = work.page.table("The group that breaks out first", "브레이크아웃이 지배하는 앵커 그룹")
    table.column("", "Bolts", "볼트", ["No. " + ", ".join(str(index + 1) for index in cone.members)])
    sizes_of = (
        ("hef′", "Embedment used", "적용 묻힘깊이", cone.embedment, "mm"),
        ("ca,min", "Nearest edge", "최소 연단거리", cone.edge, "mm"),
        ("e′x", "Eccentricity", "편심", round(offsets[0], 9), "mm"),
        ("e′y", "Eccentricity", "편심", round(offsets[1], 9), "mm"),
        ("ANc", "Projected area", "투영면적", cone.area, "mm²"),
    )
    hef, edge, along, across, area = (
        work.value(symbol, en, ko, table.column(symbol, en, ko, [size], unit, digits=0)[0])
        for symbol, en, ko, size, unit in sizes_of
    )
    alone = work.line("ANco", "Projected area of a lone anchor", "단일 앵커의 투영면적", 9 * hef**2, "mm²")
    basic = 10 * sqrt(minimum(work["fck"], MAX_FCK)) * hef**1.5 / 1000
    basic = work.line(
        "Nb", "Basic breakout strength", "기본 브레이크아웃강도", basic, "kN", f"{CODE} §4.3.2(2)"
    )
    nominal = (
        area
        / alone
        * work.line("ψed", "Edge factor", "연단 계수", call(anchors.anchor_edge_factor, edge, hef))
    )
    if offset := [term for term in (along, across) if term.value > 1e-7]:
        first, *second = (call(anchors.anchor_eccentricity_factor, term, hef) for term in offset)
        nominal = nominal * work.line(
            "ψec", "Eccentricity factor", "편심 계수", first * second[0] if second else first, ""
        )
    design = _scaled(work, outcome.governing, 1.25, base.concrete_phi * nominal * basic)
    strength = work.line("φNcbg", "Design breakout strength", "설계 브레이크아웃강도", design, "kN")
    _development(work, bar_ends(base), "bar_diameter")
    if bar_strength(base):
        share = BAR_PHI * work["tension_bars"] * work["bar_fy"] / 1000 / (len(plan.bolts) / 2)
        each = work.line(
            "φNr",
            "Strength of the bars beside one bolt",
            "볼트 1개당 앵커철근의 설계강도",
            share,
            "kN",
            f"{CODE} §4.3.2(9)",
        )
        total = work.value(
            "Nua,g", "Tension in the group", "그룹의 인장력", outcome.demand[outcome.governing], "kN"
        )
        most = work.value("Ti", "Its largest in one bolt", "볼트 1개의 최대 인장력", largest, "kN")
        strength = work.line(
            "φNn",
            "The concrete's, or the bars'",
            "콘크리트 또는 앵커철근의 설계강도",
            maximum(strength, each * total / most),
            "kN",
        )
    work.check(name, strength)


def work_wedges(work: Working, name: str, phi: float) -> None:
    base, case = work.base, work.found.outcomes[name].governing
    loaded = [(axis, part) for axis, part in enumerate(work.detail(name)) if part.force]
    wedges = [part.wedge for _, part in loaded]
    table = work.page.table("The edge that each component breaks out", "전단력 성분별로 지배하는 가장자리")
    names = [
        Text(f"{'xy'[axis]}, along an edge", f"{'xy'[axis]}, 가장자리에 평행")
        if part.wedge.beside is None
        else "xy"[axis]
        for axis, part in loaded
    ]
    table.column("", "Component", "성분", names)
    table.column("Vu", "Shear", "전단력", [part.force for _, part in loaded], "kN")
    ahead = table.column("ca1", "To the edge", "연단거리", [wedge.ahead for wedge in wedges], "mm", digits=0)
    area = table.column(
        "AVc", "Projected area", "투영면적", [wedge.area for wedge in wedges], "mm²", digits=0
    )
    basic = table.column("Vb", "Basic strength", "기본 강도", [wedge.basic for wedge in wedges], "kN")
    cracking = 1.0 if base.is_cracked or work.found.cases.is_reduced[case] else 1.4
    factors = [cracking * wedge.factors(work.plan.pedestal_depth) for wedge in wedges]
    psi = table.column("ψ", "ψec ψed ψc ψh", "ψec ψed ψc ψh", factors, digits=3)
    multiple = table.column("k", "Multiple", "배수", [wedge.multiple for wedge in wedges], digits=2)
    design: Term = phi * multiple * area / (4.5 * ahead**2) * psi * basic
    if any(part.bars for _, part in loaded):
        design = maximum(
            design, table.column("φVr", "Bars", "앵커철근", [part.bars for _, part in loaded], "kN")
        )
    strength = table.column("φVc", "Design strength", "설계강도", design, "kN")
    if any(wedge.multiple != 1 for wedge in wedges):
        work.page.note(
            "k is the component over the part of it that loads the row, or 2 along an edge.",
            "k는 그 열이 받는 몫에 대한 전단력 성분의 비이며, 가장자리에 평행한 전단은 2입니다.",
        )
    if base.shear_bars:
        ends = [end for way in shear.WAYS if way[0] in dict(loaded) for end in shear.bar_ends(base, *way)]
        _development(work, sorted(ends, key=lambda end: end.available)[:1], "shear_bar_diameter")
    if len(loaded) == 1:
        work.check(name, work.value("φVcbg", "Design strength", "설계강도", strength[0]))
        return
    forces = [work.value(f"V{'xy'[axis]}", "Shear", "전단력", part.force, "kN") for axis, part in loaded]
    given = [
        work.value(f"φVc{mark}", "Design strength", "설계강도", strength[row])
        for row, mark in enumerate("xy")
    ]
    both = sqrt(forces[0] ** 2 + forces[1] ** 2) / sqrt(
        (forces[0] / given[0]) ** 2 + (forces[1] / given[1]) ** 2
    )
    work.check(
        name,
        work.line("φVcbg", "Strength in the direction of the shear", "전단력 방향의 설계강도", both, "kN"),
    )


def work_anchors(work: Working) -> None:
    work.turn_to(sheets.ANCHORS)
    base, pulled = work.base, work.governing("Anchor pull-out")
    sheared = work.governing("Breakout in shear")
    if pulled is None and sheared is None:
        work.page.note(
            "The anchors carry neither tension nor shear.", "앵커에 인장력과 전단력이 작용하지 않습니다."
        )
        return
    threaded = work.value(
        "Ase", *sizes.THREADED.label, call(sizes.baseplate_bolt, work["bolt"], shown=" ")["threaded"]
    )
    fy, fu = (
        work.value(s, "Strength of the bolts", "볼트의 강도", v, "MPa")
        for s, v in (("Fyb", base.bolt_fy), ("Fu", base.bolt_steel.tensile))
    )
    steel = work.line(
        "Nsa",
        "Steel strength of one anchor",
        "앵커 1개의 공칭강재강도",
        call(anchors.anchor_steel, threaded, fy, fu),
    )
    if pulled is not None:
        work.check(
            "Anchor steel in tension",
            work.value(f"{STEEL_PHI} Nsa", "Design steel strength", "설계강재강도", STEEL_PHI * steel, "kN"),
        )
        head = None if base.is_hooked else work.value("Abrg", *anchors.HEAD_AREA.label, base.head, "mm²")
        _pullout(work, pulled, head)
        if head is not None and (name := _worst_of(work, _BLOWOUTS)):
            _blowout(work, name, head)
        _cone(work, _worst_of(work, _BREAKOUTS) or _BREAKOUTS[0])
    if sheared is not None:
        on_grout = STEEL_SHEAR_PHI * (ON_GROUT * (0.6 * steel))
        work.check(
            "Anchor steel in shear",
            work.line("φVsa", "Design steel strength, on grout", "설계강재강도(그라우트 위)", on_grout, "kN"),
        )
        work_wedges(work, "Breakout in shear", base.concrete_phi)
        work.page.note(
            f"Pry-out: φVcpg = {CONCRETE_PHI} × 2 Ncbg, of the bolts that carry the shear.",
            f"프라이아웃: φVcpg = {CONCRETE_PHI} × 2 Ncbg(전단력을 받는 볼트 그룹).",
        )
        work.check("Pry-out")
    if pulled is not None and sheared is not None:
        case = work.found.outcomes["Anchor in tension and shear"].governing
        first, second = (
            work.value(symbol, "Largest ratio", "최대 검토비", ratios[case])
            for symbol, ratios in zip(("rN", "rV"), work.found.usage, strict=True)
        )
        both = work.line(
            "rNV",
            "Largest ratios in tension and in shear",
            "인장과 전단의 최대 검토비의 합",
            first + second,
            "",
        )
        work.check("Anchor in tension and shear", demand=both)
