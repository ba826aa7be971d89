"""The paper's study: the load–displacement curve, by the simple model and by finite elements."""

import numpy as np

from xl_udfs.base_plate import sizes, spring
from xl_udfs.base_plate.layout import PAPER, PaperBase
from xl_udfs.base_plate.plate_model import PlateModel
from xl_udfs.base_plate.spring import PaperSteel, Spring
from xl_udfs.base_plate.study import moment_rotation
from xl_udfs.base_plate.workbook import sheets
from xl_udfs.base_plate.workbook.bases import Job
from xl_udfs.book import Curve, Page, Quantity, Report, call, either, minimum
from xl_udfs.cells import OutOfRange, Text

_MODES = {"plate": Text("plate", "플레이트"), "bolts": Text("bolts", "앵커볼트")}


def load_displacement(report: Report, job: Job, model: PlateModel) -> None:
    inputs, page = report.inputs, report.page(sheets.CURVE)
    row = int(np.abs(inputs.loads.moment.value).argmax())
    axial = page.line(
        "N0",
        "Constant axial load",
        "일정 축력",
        either(inputs.curve_axial, inputs.loads.axial.value[row]),
        "kN",
    )
    steel = PaperSteel(job.base.fy, job.base.bolt_fy, inputs.modulus.value)
    try:
        simple = Spring(model.base, steel, job.base.stretch, axial.value)
    except OutOfRange as error:
        if inputs.curve_axial.value is not None:
            raise inputs.refuse(inputs.curve_axial, *error.reason) from None
        # The design checks are still wanted: they say how far short the base is.
        name = inputs.loads.name.value[row]
        report.warn(
            f"There is no load–displacement curve for {name}: {error.reason.en}.",
            f"{name}의 하중–변위 곡선은 구하지 않았습니다. {error.reason.ko}.",
        )
        report.result("yield_load", page.line("Hy", "Yield load", "항복하중", 0.0, "kN"))
        return
    column = _simple_model(report, job, model.base, axial, simple)
    _curves(report, model, simple, steel, column.value)


def _simple_model(report: Report, job: Job, base: PaperBase, axial: Quantity, simple: Spring) -> Quantity:
    """Returns the column's flexibility."""
    inputs, page = report.inputs, report.page(sheets.CURVE)

    def given(symbol: str, label: Text, value: float, unit: str = "mm") -> Quantity:
        return page.line(symbol, *label, value, unit, printed=False)

    depth = given("Dc", sizes.DEPTH.label, base.section.depth)
    web = given("tw", Text("Web thickness", "웨브 두께"), base.section.web)
    inertia = given("I", sizes.INERTIA.label, base.section.inertia, "mm⁴")
    shank = given("Ab", sizes.SHANK.label, job.base.shank, "mm²")
    gauge = given("g", Text("Between the rows", "볼트 열 사이 거리"), base.length - 2 * base.edge)
    arm = given("l", Text("Row to the flange's face", "볼트 열에서 플랜지 바깥면까지 거리"), base.arm)
    stretch = given("lb", inputs["bolt_length"].label, job.base.stretch)
    plate_fy = given("Fy", inputs["plate_fy"].label, job.base.fy, "MPa")
    bolt_fy = given("Fyb", inputs["bolt_fy"].label, job.base.bolt_fy, "MPa")
    height, modulus = inputs.load_height, inputs.modulus
    page.heading(f"Simple model [{PAPER}]", f"해석적 모델 [{PAPER}]")
    plastic = page.line(
        "Mp",
        "Plastic moment of the plate",
        "플레이트의 소성모멘트",
        call(spring.baseplate_plastic_moment, inputs.width, inputs.thickness, plate_fy),
    )
    by_plate = page.line(
        "Tp",
        "Row tension that yields the plate",
        "플레이트가 항복하는 볼트 열 인장력",
        2000 * plastic / arm,
        "kN",
    )
    by_bolts = page.line(
        "Tb",
        "Row tension that yields the bolts",
        "볼트가 항복하는 볼트 열 인장력",
        inputs.per_row * shank * bolt_fy / 1000,
        "kN",
    )
    tension = page.line(
        "Ty", "Row tension at yield", "항복 시 볼트 열 인장력", minimum(by_plate, by_bolts), "kN"
    )
    report.result("yield_mode", page.line("", "Yields first", "먼저 항복하는 부위", _MODES[simple.mode]))
    moment = page.line(
        "My", "Yield moment", "항복모멘트", call(spring.baseplate_yield_moment, tension, axial, arm, depth)
    )
    load = page.line("Hy", "Yield load", "항복하중", 1000 * moment / height, "kN")
    report.result("yield_load", load)

    column = page.line(
        "Cc",
        "Flexibility of the column",
        "기둥의 유연도",
        call(spring.baseplate_column_flexibility, height, inertia, depth * web, modulus),
    )
    bolts = page.line(
        "Cb",
        "Flexibility of the bolts",
        "볼트의 유연도",
        call(spring.baseplate_bolt_flexibility, inputs.per_row, shank, stretch, modulus),
    )
    plate = page.line(
        "Cp",
        "Flexibility of the plate",
        "플레이트의 유연도",
        call(spring.baseplate_plate_flexibility, inputs.width, inputs.thickness, arm, modulus),
    )
    turning = (2 * tension + axial) / gauge if simple.hangs else tension / (arm + depth)
    parts = (
        page.line("Δc", "Displacement from the column", "기둥에 의한 변위", load * column, "mm"),
        page.line("Δb", "Displacement from the bolts", "볼트에 의한 변위", turning * bolts * height, "mm"),
        page.line(
            "Δp", "Displacement from the plate", "플레이트에 의한 변위", turning * plate * height, "mm"
        ),
    )
    report.result(
        "yield_displacement",
        page.line("Δy", "Yield displacement", "항복변위", parts[0] + parts[1] + parts[2], "mm"),
    )
    page.line("θy", "Yield rotation of the base", "주각의 항복회전각", (parts[1] + parts[2]) / height, "rad")
    stiffness = page.line(
        "Kθ", "Rotational stiffness", "회전강성", call(spring.baseplate_stiffness, bolts + plate, arm, depth)
    )
    report.result("rotational_stiffness", stiffness)
    page.line(
        "Kθ,AIJ",
        "Rotational stiffness from the bolts alone",
        "볼트만 고려한 회전강성",
        call(
            spring.baseplate_stiffness_aij,
            inputs.per_row,
            shank,
            gauge / 2,
            depth / 2,
            stretch,
            modulus,
        ),
        clause="AIJ",
    )
    return column


def _curves(report: Report, model: PlateModel, simple: Spring, steel: PaperSteel, column: float) -> None:
    inputs, page = report.inputs, report.page(sheets.CURVE)
    height, last = inputs.load_height.value, inputs.last_rotation.value
    with inputs.blame(inputs.curve_axial):
        found = moment_rotation(
            model,
            simple.axial,
            steel,
            last,
            lambda share: report.progress(0.6 + 0.4 * share, Text("Inelastic analysis", "비탄성 해석")),
        )

    page.heading("Inelastic finite elements", "비탄성 유한요소해석")
    page.note(
        f"Elements of up to {found.size:.3g} mm. After yield the plate keeps E/20 and the bolts E/50; the grout and the "
        "column stay elastic. The knee is where the slope has fallen to a third of Kθ,FE.",
        f"요소 크기 {found.size:.3g} mm 이하. 항복 후 접선계수는 플레이트 E/20, 볼트 E/50이며 그라우트와 기둥은 탄성입니다. "
        "곡선의 기울기가 Kθ,FE의 1/3이 되는 점을 항복점으로 봅니다.",
    )
    stiffness = page.line(
        "Kθ,FE",
        "Elastic rotational stiffness, without axial load",
        "축력이 없을 때의 탄성 회전강성",
        found.stiffness,
        "kN·m/rad",
    )
    report.result("rotational_stiffness_fe", stiffness)
    page.note(
        "The simple model takes the column as stiffening the plate's whole width, and the plate as bearing only under "
        "the flange. So it makes a thin plate too stiff and a thick one too weak; for a frame's spring, prefer this curve.",
        "해석적 모델은 기둥이 플레이트의 전 폭을 구속하고 플랜지 아래에서만 지압이 생긴다고 보므로, 얇은 판의 강성은 크게, "
        "두꺼운 판의 강도는 작게 평가합니다. 골조의 주각 스프링에는 유한요소해석 곡선을 권합니다.",
    )
    if bend := found.knee:
        moment = page.line("My,FE", "Moment at the knee", "항복점의 모멘트", bend[1], "kN·m")
        report.result(
            "yield_load_fe",
            page.line("Hy,FE", "Load at the knee", "항복점의 하중", 1000 * moment / inputs.load_height, "kN"),
        )
    else:
        page.note("The curve shows no knee up to θu.", "θu까지 곡선에 항복점이 나타나지 않습니다.")

    corners = simple.corners
    curves = {
        Text("Simple model", "해석적 모델"): [*corners, (max(last, corners[-1][0]), simple.moment)],
        Text("Finite elements", "유한요소해석"): found.points,
    }
    drawn = [_tabulated(page, label, points, height, column) for label, points in curves.items()]
    page.chart(
        Text("Load–displacement at the height h", "높이 h에서의 하중–변위 곡선"),
        Text("Displacement (mm)", "변위 (mm)"),
        Text("H (kN)", "수평하중 H (kN)"),
        [Curve(label, columns[3], columns[2]) for label, columns in zip(curves, drawn, strict=True)],
    )
    page.chart(
        Text("Moment–rotation of the base", "주각의 모멘트–회전각 곡선"),
        Text("Rotation (rad)", "회전각 (rad)"),
        Text("M (kN·m)", "모멘트 M (kN·m)"),
        [Curve(label, columns[0], columns[1]) for label, columns in zip(curves, drawn, strict=True)],
    )


def _tabulated(
    page: Page, label: Text, points: list[tuple[float, float]], height: float, column: float
) -> list[Quantity]:
    rotation, moment = np.array(points).T
    load = 1000 * moment / height
    table = page.table(*label, printed=False)
    table.column("", "Point", "점", range(len(points)))
    return [
        table.column("θ", "Rotation", "회전각", rotation, "rad"),
        table.column("M", "Moment", "모멘트", moment, "kN·m"),
        table.column("H", "Lateral load", "수평하중", load, "kN"),
        table.column("Δ", "Displacement", "변위", load * column + rotation * height, "mm"),
    ]
