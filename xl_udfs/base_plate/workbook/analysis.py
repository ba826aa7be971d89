"""The paper's study: each combination by elastic finite elements, beside the design equations."""

from functools import partial

import numpy as np

from xl_udfs.base_plate.bearing import Reactions
from xl_udfs.base_plate.layout import PaperBase
from xl_udfs.base_plate.plate_model import Contact, PlateModel
from xl_udfs.base_plate.study import Bearing, as_in_paper, compare_bearing
from xl_udfs.base_plate.workbook import sheets
from xl_udfs.base_plate.workbook.bases import Job
from xl_udfs.base_plate.workbook.curve import load_displacement
from xl_udfs.base_plate.workbook.drawing import draw_pressure
from xl_udfs.book import Curve, Inputs, Page, Report, largest
from xl_udfs.cells import Text


def study(report: Report, job: Job) -> None:
    inputs = report.inputs
    rows = inputs["edge"].value, inputs["side"].value
    if not job.source.name and (base := as_in_paper(job.base, job.combinations.loads, *rows)):
        model = _analyse(inputs, report, base, job)
        if inputs["load_height"].value is not None:
            load_displacement(report, job, model)
    else:
        report.page(sheets.ELEMENTS).note(
            "The study covers one H column without ribs, bent about its strong axis, with a row of bolts outside each flange.",
            "이 해석은 리브가 없고 플랜지 바깥에 볼트 2열을 둔, 강축 휨을 받는 H형강 주각 하나에만 적용합니다.",
            printed=False,
        )


def _analyse(inputs: Inputs, report: Report, base: PaperBase, job: Job) -> PlateModel:
    page, names = report.page(sheets.ELEMENTS), job.combinations.names
    page.note(
        "An elastic thick plate on springs that take only compression, held down by bolts that take only tension, "
        "and loaded through the column's flanges and web. The peak stress depends on the mesh, and gives no verdict.",
        "압축 전용 스프링과 인장 전용 볼트로 지지된 탄성 후판에 기둥의 플랜지와 웨브를 통해 하중을 가합니다. "
        "최대 지압응력은 요소 크기에 따라 달라지므로 판정에 쓰지 않습니다.",
    )
    bed = page.line(
        "k", "Stiffness of the grout", "그라우트의 스프링 계수", inputs.grout_modulus / inputs.grout, "N/mm³"
    )
    with inputs.blame(inputs["mesh"]):
        model = PlateModel(base, bed.value, job.base.stretch, inputs.modulus.value, inputs["mesh"].value)
    across = "{} × {}".format(*model.mesh.shape)
    report.result(
        "mesh",
        page.line(
            "", f"Largest size of the {across} elements", f"최대 요소 크기(요소 {across}개)", model.size, "mm"
        ),
    )

    loads = [(axial, abs(moment)) for axial, moment in job.combinations.loads[:, :2].tolist()]
    with inputs.blame(inputs.loads):
        found = compare_bearing(
            job.base,
            model,
            loads,
            lambda share: report.progress(0.2 + 0.4 * share, Text("Finite elements", "유한요소해석")),
        )
    equations, rigid, contacts = found
    table = page.table("Finite elements beside the design equations", "유한요소해석과 설계식의 비교")
    table.column("", "Combination", "하중조합", names)
    table.column("fb", "Design equations", "설계식", [each.stress for each in equations], "MPa")
    table.column("fb,R", "Rigid, on these springs", "같은 스프링 위의 강체판", rigid, "MPa")
    peak = table.column("fb,FE", "Finite elements", "유한요소", found.peaks, "MPa")
    table.column(
        "",
        "Area in bearing",
        "지압 면적비",
        [100 * contact.bearing_share for contact in contacts],
        "%",
        digits=0,
    )
    page.note(
        "Every solution balances its load to within a millionth.",
        "모든 해의 평형 오차는 하중의 100만분의 1 이하입니다.",
    )
    report.result(
        "bearing_stress_fe", page.line("fb,FE", "Peak bearing stress", "최대 지압응력", largest(peak), "MPa")
    )
    _warn_if_thin(report, base, names, found)

    row = int(found.peaks.argmax())
    name, contact = names[row], contacts[row]
    page.picture(
        f"Bearing stress (MPa) under {name}; the hatched area is lifted",
        f"지압응력 분포 (MPa), {name}. 빗금은 들뜬 부분",
        partial(draw_pressure, job.base.plan, contact),
        height=8.5,
    )
    _section(page, base, contact, equations[row])
    return model


def _warn_if_thin(report: Report, base: PaperBase, names: list[str], found: Bearing) -> None:
    if (row := found.too_flexible) is None:
        return
    design, peak = found.equations[row].stress, found.contacts[row].peak
    report.warn(
        f"The plate, {base.thickness:g} mm, is too thin for the design equations to hold: they take it as rigid "
        f"and give a bearing stress of {design:.1f} MPa under {names[row]}, but it bends, and finite elements "
        f"give {peak:.1f} MPa.",
        f"플레이트({base.thickness:g} mm)가 얇아 설계식의 강체 가정이 성립하지 않습니다. {names[row]}에서 설계식의 지압응력은 "
        f"{design:.1f} MPa이나, 플레이트의 휨을 고려한 유한요소해석에서는 {peak:.1f} MPa입니다.",
    )


def _section(page: Page, base: PaperBase, contact: Contact, design: Reactions) -> None:
    x, pressure, end = contact.mesh.x, np.maximum(contact.pressure, 0), base.length / 2
    line = contact.peak_node[1]
    y, mean = abs(contact.mesh.y[line]), contact.mean_pressure
    page.chart(
        Text("Bearing stress along the plate", "플레이트 길이 방향의 지압응력"),
        Text("x (mm), from the centre", "중심에서의 거리 x (mm)"),
        Text("Stress (MPa)", "지압응력 (MPa)"),
        [
            Curve(Text(f"Finite elements, y = {y:.0f}", f"유한요소, y = {y:.0f}"), x, pressure[:, line]),
            Curve(Text("Their mean over the width", "유한요소, 폭 방향 평균"), x, mean, "dashed"),
            Curve(
                Text("Design equations", "설계식"),
                [-end, end - design.contact, end],
                [design.far_stress, design.far_stress, design.stress],
            ),
        ],
    )
