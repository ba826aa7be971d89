"""The lines of the bearing, the plate, the ribs and the welds."""

import numpy as np

from xl_udfs.base_plate import bearing, cantilevers, grades, ribs, strength
from xl_udfs.base_plate.assessment import WALLS, bearing_phi, bearing_strength
from xl_udfs.base_plate.grades import GRADES_CLAUSE
from xl_udfs.base_plate.strength import BEARING_CLAUSE, GUIDE, PLATE_PHI
from xl_udfs.base_plate.welds import WELD_PHI
from xl_udfs.base_plate.workbook import rules, sheets
from xl_udfs.base_plate.workbook.checks import label
from xl_udfs.base_plate.workbook.working import Working
from xl_udfs.book import Quantity, Term, call, minimum, sqrt
from xl_udfs.cells import Text

_CAUSES = {
    "m": ("Mm", Text("Bearing, on m", "지압(m 방향)")),
    "n": ("Mn", Text("Bearing, on n", "지압(n 방향)")),
    "inner": ("Mi", Text("Between the walls", "기둥 판 사이")),
    "bolts": ("Mt", Text("Bolts' pull", "볼트 인장")),
    "faces": ("Mf", Text("At a wall's face", "고정변")),
    "span": ("Ms", Text("In the span", "패널 내부")),
    "lug": ("Ml", Text("From the lug", "전단키")),
}


def work_bearing(work: Working) -> None:
    work.turn_to(sheets.BEARING)
    if work.base.uniform_block:
        work.page.note(
            "Under moment about one axis the concrete carries a uniform block, and the bolts pull once it has reached "
            f"φfp [{GUIDE}]. Otherwise, and where no block balances the load, the plate stays plane.",
            f"1축 휨에서는 콘크리트가 등분포 블록으로 지압을 받고, 블록이 φfp에 이른 뒤 볼트가 인장을 받습니다[{GUIDE}]. "
            "그 밖의 경우와 블록으로 평형을 이룰 수 없는 경우에는 평면 유지로 계산합니다.",
        )
    else:
        work.page.note(
            "The plate stays plane: s = a + b x + c y. The concrete carries s where it is positive, and a bolt pulls "
            "with ne ka Ab |s| where it is negative; a, b and c balance N, M and Mw.",
            "플레이트는 평면 s = a + b x + c y를 유지합니다. s > 0인 곳은 콘크리트가 s를, s < 0인 곳은 볼트가 ne ka Ab |s|를 "
            "받으며, a, b, c는 N, M, Mw와의 평형으로 구합니다.",
        )
    length, width = (
        work.value(
            symbol, "Pedestal about the column's centre", "기둥 중심에 대칭인 페데스탈 치수", size, "mm"
        )
        for symbol, size in zip(("Dp′", "bp′"), work.plan.concentric_pedestal, strict=True)
    )
    root = call(strength.baseplate_confinement, work["width"], work["length"], width, length)
    confinement = work.line("√(A2/A1)", "Confinement by the pedestal", "지지면적비의 제곱근", root)
    limit = call(strength.baseplate_bearing_strength, work["fck"], confinement, bearing_phi(work.base))
    work.check(
        "Concrete bearing", work.line("φfp", *bearing.BEARING_STRENGTH.label, limit, clause=BEARING_CLAUSE)
    )


def yield_strength(work: Working, thickness: Quantity, en: str, ko: str) -> Quantity:
    steel = work.base.plate
    if steel.grade and not steel.fy:
        by_grade = call(grades.baseplate_steel, steel.grade, thickness, shown=" ")["fy"]
        return work.line("Fy", f"{en}, {steel.grade}", f"{ko}({steel.grade})", by_grade, clause=GRADES_CLAUSE)
    fy = steel.yield_at(thickness.value)
    return work["plate_fy"] if fy == steel.fy else work.line("Fy", en, ko, fy, "MPa", GRADES_CLAUSE)


def _strip(work: Working, case: int, axis: int) -> Term:
    weldment, forces = work.plan.weldment, work.found.forces
    symbol, size = (("m", "length"), ("n", "width"))[axis]
    across = work.value(
        ("Dc", "bf")[axis], "Size of the column", "기둥 치수", 2 * weldment.column.halves[axis], "mm"
    )
    share = cantilevers.ROOTS[weldment.column.shape][axis]
    span = work.line(symbol, *strength.CANTILEVER.label, (work[size] - share * across) / 2, "mm", GUIDE)
    height, slope = forces.highest(weldment.halves)[case], abs(forces.plane[case, 1 + axis])
    tip = work.value("fb", *bearing.STRESS.label, forces.peak(weldment.halves)[case], "MPa")
    if height >= slope * span.value:
        if forces.uniform[case]:
            return tip * span**2 / 2000
        root = work.value(
            "f0", "Stress at the root", "내민 부분 뿌리의 지압응력", height - slope * span.value, "MPa"
        )
        return (2 * tip + root) * span**2 / 6000
    loaded = work.value("Y", *bearing.CONTACT.label, height / slope, "mm")
    return (
        tip * loaded * (span - loaded / 2) / 1000
        if forces.uniform[case]
        else tip * loaded * (span - loaded / 3) / 2000
    )


def _between_walls(work: Working, case: int) -> Term:
    column = work.plan.weldment.column
    stress = work.value(
        "fb",
        *bearing.STRESS.label,
        cantilevers.inner_stress(work.plan.weldment, work.found.forces)[case],
        "MPa",
    )
    if column.shape == "pipe":
        return (
            stress
            * work.value("r", "Inner radius", "강관 안쪽 반지름", column.depth / 2 - column.web, "mm") ** 2
            / 8000
        )
    depth, width = (
        work.value(s, "Size of the column", "기둥 치수", size, "mm")
        for s, size in (("Dc", column.depth), ("bf", column.width))
    )
    limit = work.value("φfp", *bearing.BEARING_STRENGTH.label, bearing_strength(work.base), "MPa")
    share = work.line(
        "X", "Ratio for λ", "λ 산정 비", call(strength.baseplate_x, depth, width, stress, limit)
    )
    cantilever = call(strength.baseplate_lambda, share) * sqrt(depth * width) / 4
    return (
        stress
        * work.line(
            "λn′", "Cantilever between the flanges", "플랜지 사이의 등가 내민 길이", cantilever, "mm", GUIDE
        )
        ** 2
        / 2000
    )


def _pull(work: Working, case: int) -> Term:
    total, arm, width = cantilevers.worst_pull(work.plan, work.found.forces.tensions[case])
    pull = work.value(
        "T", "Tension of the bolts that share a width", "유효폭을 함께 쓰는 볼트의 인장력", total, "kN"
    )
    lever = work.value("x", "Their lever to the wall", "볼트에서 기둥 판까지 거리", arm, "mm")
    return pull * lever / work.value("be", "Width at 45°", "유효폭(45° 분산)", width, "mm")


def _handbook_panels(work: Working) -> None:
    if not (panels := ribs.plain_panels(work.plan.weldment)):
        return
    table = work.page.table(
        "For comparison: panels under the peak stress", "참고: 최대 지압응력을 등분포로 받는 패널"
    )
    edges, first, second = zip(*panels, strict=True)
    peak = work.value(
        "fb", *bearing.STRESS.label, work.found.outcomes["Concrete bearing"].demand.max(), "MPa"
    )
    count = table.column("", "Fixed edges", "고정변의 수", edges)
    a, b = (
        table.column("a", "Side", "변", first, "mm"),
        table.column("b", "Other side", "다른 변", second, "mm"),
    )
    k = table.column("k", "Coefficient", "계수", call(ribs.baseplate_panel, count, a, b, shown=" "), digits=3)
    table.column("Mk", "Moment", "휨모멘트", k * peak * a**2 / 1000, "kN·m/m")


def work_plate(work: Working) -> None:
    work.turn_to(sheets.PLATE)
    found, moment = work.found, None
    if "faces" in found.moments:
        work.page.note(
            "Mf and Ms are by finite elements clamped at the walls' faces: the largest means over a length of 2 t.",
            "Mf와 Ms는 기둥 판과 리브의 면을 고정단으로 한 유한요소해석에서 길이 2 t에 걸친 평균의 최댓값입니다.",
        )
    if (case := work.governing("Plate bending")) is not None:
        table = work.page.table("Moments for a unit width", "단위폭당 휨모멘트")
        table.column("", "Combination", "하중조합", [found.cases.names[case]])
        columns = {
            cause: table.column(_CAUSES[cause][0], *_CAUSES[cause][1], [values[case]], "kN·m/m")
            for cause, values in found.moments.items()
        }
        cause = work.detail("Plate bending")
        match cause:
            case "m" | "n":
                formula = _strip(work, case, "mn".index(cause))
            case "inner":
                formula = _between_walls(work, case)
            case "bolts":
                formula = _pull(work, case)
            case _:
                formula = work.value(_CAUSES[cause][0], "Moment", "휨모멘트", columns[cause][0])
        en, ko = _CAUSES[cause][1]
        moment = work.line("Mu", f"Largest moment: {en.lower()}", f"최대 휨모멘트: {ko}", formula, "kN·m/m")
    _handbook_panels(work)
    fy = yield_strength(work, work["thickness"], "Yield strength of the plate", "플레이트의 항복강도")
    plastic = PLATE_PHI * fy * work["thickness"] ** 2 / 4000
    work.check(
        "Plate bending",
        work.line("φMp", "Design plastic moment", "설계소성모멘트", plastic, "kN·m/m"),
        moment,
    )


def _ribs(work: Working) -> None:
    thickness, height = work["rib_thickness"], work["rib_height"]
    work.page.note(
        "A rib is a cantilever from the column's face, under the reactions of the panels beside it.",
        "리브는 양쪽 패널의 반력을 받는, 기둥면에서 내민 캔틸레버입니다.",
    )
    fy = yield_strength(work, thickness, "Yield strength of the ribs", "리브의 항복강도")
    work.check(
        "Rib in shear",
        work.line("φVn", "Design shear strength", "설계전단강도", 0.6 * fy * height * thickness / 1000, "kN"),
    )
    span = work.value(
        "a", "Projection of the rib", "리브의 내민 길이", work.detail("Rib in bending").projection, "mm"
    )
    bending = call(ribs.baseplate_rib_moment, height, thickness, span, fy, work["modulus"])
    work.check(
        "Rib in bending",
        work.line("φMn", "Design bending strength, with buckling", "설계휨강도(좌굴 고려)", bending),
    )
    work.check("Free edge of a rib")
    if WALLS in work.found.outcomes:
        work.check(WALLS)


def _weld(work: Working, name: str, case: int) -> None:
    fillet, size = work.detail(name), work["weld" if name == "Column welds" else "rib_weld"]
    normal = work.value("fn", "Across the fillet", "용접선에 수직인 힘", fillet.normal[case], "N/mm")
    shear = work.value("fv", "Shear on the fillet", "용접부의 전단력", fillet.shear[case], "N/mm")
    force = work.line(
        "fw",
        f"{name}: force on one fillet",
        f"{label(name).ko}: 필릿 한 줄의 힘",
        sqrt(normal**2 + shear**2),
        "N/mm",
    )
    metal = work.value("Fw", "Strength of the filler", "용접재의 인장강도", fillet.metal(work.base), "MPa")
    fu = work.value("Fu", "Strength of the base metal", "모재의 인장강도", fillet.fu, "MPa")
    of_weld = WELD_PHI * (0.6 * minimum(0.7 * metal, fu)) * size
    if np.isfinite(fillet.length):
        effective = 1 - 2 * size / work.value("l", "Length", "용접 길이", fillet.length, "mm")
        of_weld = of_weld * (effective if effective.value > 0.001 else 0.001)
    wall = work.value("tb", "Base metal behind one fillet", "필릿 한 줄당 모재 두께", fillet.wall, "mm")
    of_wall = WELD_PHI * fu * wall * force / sqrt(normal**2 + (shear / 0.6) ** 2)
    en, ko = "Design strength of the weld, or of the base metal", "용접부 또는 모재의 설계강도"
    work.check(name, work.line("φRw", en, ko, minimum(of_weld, of_wall), "N/mm"), force)


def work_welded_parts(work: Working) -> None:
    work.turn_to(sheets.RIBS)
    if work.plan.weldment.ribs:
        _ribs(work)
    if work.base.welds.penetrates:
        work.page.note(
            "The column's complete-penetration weld, with matching filler, is as strong as the column.",
            "기둥의 완전용입 용접(매칭 용접재)은 모재와 같은 강도를 가집니다.",
        )
    for name in ("Column welds", "Rib welds", "Welds of the shear lug"):
        if (case := work.governing(name)) is not None:
            _weld(work, name, case)
        if name in work.found.needed_welds:
            size, (en, ko) = work.found.needed_welds[name], label(name)
            needed = size or Text("complete penetration", "완전용입 용접")
            en, ko = f"{en}: the least that the drawings may show", f"{ko}: 도면에 표기할 최소 치수"
            work.line("s" if size else "", en, ko, needed, "mm" if size else "", rules.WELDS.clause)
            work.page.key()  # the verdict counts on it
