"""Step 2: the subgrade modulus, the mat's rigidity, and the bearing capacity."""

import numpy as np
import shapely

from xl_udfs.book import Inputs, Page, Quantity, Report, Term, call, maximum, minimum, sqrt
from xl_udfs.cells import Text
from xl_udfs.mat import bearing, rigidity, subgrade
from xl_udfs.mat.combinations import Loading
from xl_udfs.mat.geometry import axes_of, direction_of
from xl_udfs.mat.model import Mat
from xl_udfs.mat.rigidity import ACI_336
from xl_udfs.mat.workbook import rules, sheets
from xl_udfs.mat.workbook.reading import check_subgrade, read_outline

_TERZAGHI = {
    "sand": "{k30} × (({width} + 0.3) / (2 × {width}))² × (1 + 0.5 × {width} / {length}) / 1.5",
    "clay": "{k30} × 0.3 / {width} × (1 + 0.5 × {width} / {length}) / 1.5",
}
Sides = tuple[Quantity, Quantity]


def sides_of(inputs: Inputs, page: Page) -> Sides:
    if corners := read_outline(inputs)[1]:
        along = np.array(corners) @ axes_of(direction_of(shapely.Polygon(corners))).T
        short, long = sorted(np.ptp(along, axis=0))
    else:
        short, long = minimum(inputs.size_x, inputs.size_y), maximum(inputs.size_x, inputs.size_y)
    return page.line("B", "Shorter side", "단변", short, "m"), page.line(
        "L", "Longer side", "장변", long, "m"
    )


def subgrade_modulus(inputs: Inputs, report: Report, sides: Sides, ec: Quantity) -> Quantity:
    page = report.page(sheets.SOIL)
    page.heading("Subgrade modulus", "지반반력계수")
    found = _methods(inputs, page, sides, ec)
    method = inputs.subgrade_method.value
    if method == "given" and inputs.subgrade.value is None:
        raise inputs.refuse(
            inputs.subgrade,
            "is blank; give it, or choose a method",
            "비어 있습니다. 값을 넣거나 산정 방법을 고르십시오",
        )
    if method != "given" and method not in found:
        raise inputs.refuse(
            inputs.subgrade_method,
            "the soil data that this method needs is blank",
            "이 방법에 필요한 지반 자료가 비어 있습니다",
        )
    if len(found) > 1:
        values = [k.value for k in found.values()]
        table = page.table("The methods side by side", "산정 방법 비교")
        table.column("", "Method", "방법", [sheets.METHODS[name] for name in found])
        table.column("k", "Subgrade modulus", "지반반력계수", values, "kN/m³", digits=0)
        table.column("", "Times the least", "최솟값에 대한 비", np.divide(values, min(values)), digits=1)
    table = page.table("Usual k30, in MN/m³", "k30의 일반적인 범위(MN/m³)", printed=False)
    heads = (
        ("Soil", "지반"),
        ("Loose, stiff", "느슨, 굳음"),
        ("Medium, very stiff", "중간, 매우 굳음"),
        ("Dense, hard", "조밀, 단단함"),
    )
    for head, cells in zip(heads, zip(*subgrade.K30_RANGES, strict=True), strict=True):
        table.column("", *head, cells)
    chosen = inputs.subgrade if method == "given" else found[method]
    k = page.line("k", "Subgrade modulus used", "적용 지반반력계수", chosen)
    check_subgrade(inputs, inputs.subgrade if method == "given" else inputs.subgrade_method, k.value)
    report.result("subgrade_modulus", k)
    return k


def _methods(inputs: Inputs, page: Page, sides: Sides, ec: Quantity) -> dict[str, Quantity]:
    (width, length), found = sides, {}

    def add(name: str, symbol: str, definition: Term) -> None:
        found[name] = page.line(symbol, *sheets.METHODS[name], definition)

    def scaled(k30: Term) -> Term:
        return call(
            subgrade.k_sp_terzaghi, k30, width, inputs.soil, length, shown=_TERZAGHI[inputs.soil.value]
        )

    blows, es = inputs["blows"].value, inputs["soil_modulus"].value
    if inputs["plate_modulus"].value:
        add("terzaghi", "k1", scaled(inputs.plate_modulus))
    if es:
        soil = inputs.soil_modulus, inputs.soil_poisson, width
        add("vesic", "k2", call(subgrade.k_sp_vesic, *soil, ec, inputs.thickness))
        page.line("k2′", "Vesic, simplified", "Vesic 간략식", call(subgrade.k_sp_vesic_simple, *soil))
    if blows and inputs.soil.value == "sand":
        k30 = page.line(
            "k30′",
            "Scott's k30 (factor unconfirmed)",
            "Scott의 k30(계수 미확인)",
            call(subgrade.k_sp_scott, inputs.blows),
        )
        add("scott", "k3", scaled(k30))
    if es and inputs["shape_factor"].value:
        add("elastic", "k4", call(subgrade.k_sp_elastic, *soil, inputs.shape_factor, inputs.depth_factor))
    test, measured = inputs["modulus_test"].value, inputs["test_modulus"].value
    if measured or (blows and test == "spt"):
        modulus = (
            inputs.test_modulus
            if measured
            else page.line("E0", "Modulus from the SPT", "N값에 의한 변형계수", 2800 * inputs.blows, "kPa")
        )
        loaded = page.line("Bv", "Loaded width", "환산 재하폭", sqrt(width * length), "m")
        shown = f"{subgrade.road_bridge_alpha(test)} × {{modulus}} / 0.3 × ({{width}} / 0.3)^(−3/4)"
        add(
            "bridge", "k5", call(subgrade.k_sp_road_bridge, modulus, loaded, inputs.modulus_test, shown=shown)
        )
    return found


def rigid_or_flexible(
    inputs: Inputs, report: Report, mat: Mat, sides: Sides, ec: Quantity, k: Quantity
) -> Quantity | None:
    """Returns differential over total settlement, where the soil's modulus is known."""
    page = report.page(sheets.SOIL)
    page.heading("Rigid or flexible", "강성 판정")
    if k.value and mat.soil_bears and len(mat.columns) > 1:
        formula = call(rigidity.mat_rigid_spacing, k, ec, inputs.thickness)
        limit = page.line(
            "1.75/β",
            "Column spacing below which the mat is rigid",
            "강체로 볼 수 있는 기둥 간격",
            formula,
            clause=ACI_336,
        )
        spacing = page.line(
            "s",
            "Largest spacing of neighbouring columns",
            "인접 기둥의 최대 간격",
            rigidity.largest_spacing([column.rect.centre for column in mat.columns]),
            "m",
        )
        if spacing.value < limit.value:
            page.note("s < 1.75/β: the mat may be taken as rigid.", "s < 1.75/β이므로 강체로 볼 수 있습니다.")
        else:
            page.note(
                "s ≥ 1.75/β: the mat is flexible, and the rigid strips are only a comparison.",
                "s ≥ 1.75/β이므로 연성 기초이며, 강성법의 띠는 비교용입니다.",
            )
    if not inputs["soil_modulus"].value:
        page.note("Give Es for the rigidity factor.", "Es를 입력하면 강성계수를 계산합니다.", printed=False)
        return None
    factor = call(
        rigidity.mat_rigidity_factor,
        ec,
        inputs.thickness,
        inputs.soil_modulus,
        sides[0],
        inputs.frame_inertia,
    )
    kr = page.line("Kr", "Rigidity factor", "강성계수", factor, clause=ACI_336)
    ratio = call(rigidity.mat_differential_ratio, kr, *sides, shown="f({rigidity}, {width} / {length})")
    return page.line(
        "r", "Differential over total settlement", "총침하에 대한 부등침하의 비", ratio, clause=ACI_336
    )


def bearing_capacity(inputs: Inputs, report: Report, mat: Mat, loading: Loading) -> None:
    cohesion, friction = inputs["cohesion"].value, inputs["friction"].value
    if (
        (cohesion is None and friction is None)
        or mat.piles
        or mat.corners
        or not mat.is_rectangle
        or not loading.service
    ):
        report.not_triggered(rules.BEARING, *(() if mat.layout.k.any() else (rules.ALLOWABLE,)))
        return
    report.not_triggered(rules.ALLOWABLE)
    for needed in (inputs.cohesion, inputs.friction, inputs.unit_weight, inputs.depth):
        if needed.value is None:
            raise inputs.refuse(
                needed,
                "is needed for the bearing capacity; it may be 0",
                "지지력 계산에 필요합니다(없으면 0)",
            )
    if not (cohesion or friction):
        raise inputs.refuse(inputs.friction, "c and φ are both 0", "c와 φ가 모두 0입니다")
    factors = loading.factors[loading.service]
    loads = factors @ mat.resultants(mat.outline.centre)
    thrusts = factors @ mat.thrusts
    page = report.page(sheets.SOIL)
    page.heading("Bearing capacity", "지지력")
    table = page.table("Service loads on the soil", "지반에 작용하는 사용하중")
    names = table.column("", "Combination", "하중조합", loading.named(loading.service))
    force = table.column("Q", "Load, with the mat", "연직하중(자중 포함)", loads[:, 0], "kN")
    ex, ey = (
        table.column(
            f"e{a}", "Eccentricity", "편심", np.round(loads[:, 1 + n] / loads[:, 0], 9), "m", digits=3
        )
        for n, a in enumerate("xy")
    )
    angle = table.column(
        "β",
        "Inclination",
        "경사각",
        np.degrees(np.arctan(np.hypot(*thrusts.T) / loads[:, 0])),
        "deg",
        digits=1,
    )
    increase = table.column("m", "Increase", "할증", loading.increases[loading.service])
    area = (inputs.size_x - 2 * abs(ex)) * (inputs.size_y - 2 * abs(ey))
    pressure = table.column("q′", "Pressure on the effective area", "유효면적의 접지압", force / area, "kPa")
    soil = inputs.cohesion, inputs.friction, inputs.unit_weight, inputs.depth, inputs.size_x, inputs.size_y
    water = inputs.water_depth, inputs.saturated
    qu = call(
        bearing.bearing_qu,
        *soil,
        ex,
        ey,
        angle,
        *water,
        shown="c Nc Fcs Fcd Fci + q Nq Fqs Fqd Fqi + 0.5 γ B′ Nγ Fγs Fγd Fγi",
    )
    ultimate = table.column("qu", "Ultimate pressure", "극한지지력", qu, clause=bearing.DAS)
    allowed = table.column(
        "qa′", "Allowable pressure", "허용지지력", increase * ultimate / inputs.safety_factor, "kPa"
    )

    row = int((pressure.value / np.maximum(allowed.value, 1e-9)).argmax())
    parts = bearing.parts(
        *(t.value for t in soil), *(t.value[row] for t in (ex, ey, angle)), *(t.value for t in water)
    )
    table = page.table(f"The terms of qu for {names.value[row]}", f"qu의 각 항({names.value[row]})")
    table.column(
        "",
        "Term",
        "항",
        [Text("Cohesion", "점착력"), Text("Overburden", "상재압"), Text("Weight", "흙의 자중")],
    )
    heads = (
        ("", "c, q, 0.5 γ B′", "c, q, 0.5 γ B′", "kPa"),
        ("N", "Capacity factor", "지지력계수", ""),
        ("Fs", "Shape", "형상계수", ""),
        ("Fd", "Depth", "깊이계수", ""),
        ("Fi", "Inclination", "경사계수", ""),
    )
    for (symbol, en, ko, unit), values in zip(heads, np.transpose(parts), strict=True):
        table.column(symbol, en, ko, values, unit, digits=3)
    page.check("Bearing capacity", "지지력", pressure, allowed, cases=names, rule=rules.BEARING)
    report.result(
        "bearing_capacity", page.line("qu", "Ultimate pressure", "극한지지력", ultimate[row], printed=False)
    )


def check_pressure(
    inputs: Inputs, page: Page, label: Text, pressures: Quantity, loading: Loading, row: int
) -> Quantity:
    """Check one combination's pressure against the allowable, with that combination's increase."""
    pressure = page.line("q", "Governing service pressure", "사용하중의 지배 접지압", pressures[row])
    increased = inputs.combinations.increase[loading.typed_rows[row]] * inputs.allowable_pressure
    allowed = page.line("qa′", "Allowable pressure, increased", "할증한 허용지내력", increased, "kPa")
    page.check(*label, pressure, allowed, cases=loading.names[row], rule=rules.PRESSURE)
    return pressure
