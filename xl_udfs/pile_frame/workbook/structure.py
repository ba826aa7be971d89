"""The whole model, and steps 9 and 10: its modes and its pushover."""

from functools import partial

import numpy as np

from xl_udfs.book import Curve, Inputs, Report
from xl_udfs.cells import GRAVITY, Text
from xl_udfs.pile_frame import frames
from xl_udfs.pile_frame.layout import BEAM, COLUMN, PILE
from xl_udfs.pile_frame.model import Behaviour, build_frame
from xl_udfs.pile_frame.response import push_over
from xl_udfs.pile_frame.structure import Structure, storey_loads
from xl_udfs.pile_frame.workbook import drawing, sheets
from xl_udfs.pile_frame.workbook.foundation import type_piles
from xl_udfs.pile_frame.workbook.geometry import blame_places, read_layout, rounded
from xl_udfs.pile_frame.workbook.sections import type_members

_MOST_MODES, _DRAWN_MODES, _MOST_CURVES, _CURVE_STRIDE = 10, 3, 8, 2
STOREY = Text("Storey", "층")
KINDS = {PILE: Text("piles", "말뚝"), COLUMN: Text("columns", "기둥"), BEAM: Text("beams", "보")}


def elevation(structure: Structure, frame: int) -> drawing.Elevation:
    own = [index for index, span in enumerate(structure.spans) if span.start[0] == frame]
    return drawing.Elevation(structure.grid, own, [structure.spans[index] for index in own])


def assemble(inputs: Inputs, report: Report) -> Structure:
    grid, spans = read_layout(inputs, report)
    typed = type_members(inputs, report, spans) | type_piles(inputs, report, grid, spans)
    behaviour = Behaviour(
        **{name: getattr(inputs, name).value for name in Behaviour._fields if name != "pile_damping"}
    )
    weights = inputs.storeys.weight.value.tolist()
    if spans[-1].kind == PILE:
        for needed in (inputs.foundation_weight, inputs.pile_limit):
            if needed.value is None:
                raise inputs.refuse(needed, "is required where there are piles", "말뚝이 있으면 필요합니다")
        weights.insert(0, inputs.foundation_weight.value)
        behaviour = behaviour._replace(pile_damping=inputs.pile_damping.value)
    loads = storey_loads(grid, spans, inputs.column_places.axial.value, weights)
    leaning = loads if inputs.p_delta.value == "yes" else None
    with blame_places(inputs):
        frame = build_frame(grid, spans, [typed[span.name][1] for span in spans], weights, behaviour, leaning)
    piles = {index: pile for index, span in enumerate(spans) if (pile := typed[span.name][1].pile)}
    structure = Structure(grid, spans, [typed[span.name][0] for span in spans], frame, np.array(loads), piles)
    _sketch(report, structure)
    return structure


def _sketch(report: Report, structure: Structure) -> None:
    alike: dict[object, list[int]] = {}
    for frame in sorted({span.start[0] for span in structure.spans}):
        view = elevation(structure, frame)
        marks = tuple(
            (s.start[1:], s.end[1:], s.rigid, structure.types[i])
            for i, s in zip(view.indices, view.spans, strict=True)
        )
        alike.setdefault(marks, []).append(frame)
    for same in alike.values():
        view, names = elevation(structure, same[0]), ", ".join(f"Y{frame + 1}" for frame in same)
        report.sketch.picture(
            f"Frame {names}: member types and rigid zones",
            f"골조 {names}: 부재 유형과 강역",
            partial(drawing.draw_types, view, structure.types),
            height=view.height,
        )


def show_modes(report: Report, structure: Structure) -> None:
    page, frame = report.page(sheets.MODES), structure.frame
    table = page.table("Storeys", "층")
    table.column("", *STOREY, structure.storeys)
    table.column("H", "Height (piles: mean Dy)", "층고(말뚝은 평균 Dy)", frame.heights, "m", digits=3)
    table.column("W", *frames.WEIGHT.label, rounded(GRAVITY * frame.mass), "kN")
    table.column("P", "Gravity load carried", "층 연직하중", rounded(structure.loads), "kN")
    shapes = frame.shapes[:, :_DRAWN_MODES].T
    shapes = shapes / abs(shapes).max(1, keepdims=True)
    for number, shape in enumerate(shapes, 1):
        table.column(f"φ{number}", f"Mode {number}", f"{number}차 모드", rounded(shape), digits=3)

    table = page.table("Elastic modes", "탄성 고유모드")
    page.key()
    count = min(frame.floors, _MOST_MODES)
    table.column("", "Mode", "차수", range(1, count + 1))
    periods = table.column("T", *frames.PERIOD.label, frame.periods[:count], "s", digits=4)
    table.column("", "Effective mass ratio", "유효질량비", rounded(frame.mass_ratios[:count]), digits=3)
    report.result(
        "period_1", page.line("T1", "First period", "1차 고유주기", periods[0], digits=4, printed=False)
    )
    report.result("periods", periods)
    levels = rounded(np.r_[0, frame.heights.cumsum()] - structure.on_piles * frame.heights[0])
    page.chart(
        Text("Mode shapes", "모드 형상"),
        Text("Sway", "수평변위"),
        Text("Height (m)", "높이 (m)"),
        [
            Curve(f"T{number} = {period:.3f} s", [0, *rounded(shape)], levels, "both")
            for number, (period, shape) in enumerate(zip(frame.periods, shapes, strict=False), 1)
        ],
    )


def push(inputs: Inputs, report: Report, structure: Structure) -> None:
    page, frame = report.page(sheets.PUSHOVER), structure.frame
    sign = 1 if inputs.push_towards.value == "right" else -1
    with inputs.blame(inputs.push_drift):
        response = push_over(frame, inputs.push_pattern.value, sign, inputs.push_drift.value)
    drifts, shears = 1000 * sign * response.drifts, sign * response.shears
    if abs(response.drifts[-1] / frame.heights).max() < 0.999 * inputs.push_drift.value:
        page.note(
            "The push ends early, where P–Δ leaves the frame no stable state.",
            "P–Δ 효과로 안정한 상태가 없어지는 점에서 푸시오버를 끝냈습니다.",
        )
        page.key()
    table = page.table("At the end of the push", "푸시오버 종료 시")
    table.column("", *STOREY, structure.storeys)
    table.column("δ", *frames.DRIFT.label, drifts[-1], "mm", digits=2)
    table.column("R", "Drift ratio", "층간변형각", drifts[-1] / (1000 * frame.heights), digits=5)
    shear = table.column("V", *frames.SHEAR.label, shears[-1], "kN", digits=1)
    table.column("Vmax", "Largest on the way", "최대 층전단력", shears.max(0), "kN", digits=1)
    table.column(
        "C",
        "Shear over the weight above",
        "층전단력계수",
        shears[-1] / (GRAVITY * frame.mass[::-1].cumsum()[::-1]),
        digits=3,
    )
    table.column(
        "μ",
        "Ductility of columns or piles",
        "기둥·말뚝 소성률",
        frame.by_storey(response.ductility[:, :2].max(1)),
        digits=2,
    )
    report.result("pushover_shear", shear)
    kept = sorted({*range(0, len(drifts), _CURVE_STRIDE), len(drifts) - 1})
    curves = [
        Curve(name, rounded(drifts[kept, index], 3), rounded(shears[kept, index], 1))
        for index, name in enumerate(structure.storeys)
    ]
    for start in range(0, len(curves), _MOST_CURVES):
        page.chart(
            Text("Pushover: storey shear against drift", "푸시오버: 층전단력–층간변위"),
            Text("Storey drift (mm)", "층간변위 (mm)"),
            Text("Storey shear (kN)", "층전단력 (kN)"),
            curves[start : start + _MOST_CURVES],
        )
        page.key()
