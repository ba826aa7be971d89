"""Step 8: the bars."""

from functools import partial
from itertools import pairwise

import numpy as np

from xl_udfs.book import Inputs, Page, Report, call
from xl_udfs.cells import Floats, OutOfRange, Text
from xl_udfs.mat import flexure
from xl_udfs.mat.criteria import BOTTOM, Criteria
from xl_udfs.mat.fe import Analysis
from xl_udfs.mat.reinforcement import Band, Layer, Reinforcement
from xl_udfs.mat.shear import KCI
from xl_udfs.mat.workbook import drawing, fields, rules, sheets

PRINTED_ROWS = 40


def show_bars(
    inputs: Inputs,
    report: Report,
    analysis: Analysis,
    demands: Floats,
    steel: Reinforcement,
    criteria: Criteria,
) -> None:
    mat = analysis.mat
    page, clause = report.page(sheets.BARS), KCI if criteria.code == "KCI2007" else flexure.KDS_FLEXURE
    widths = sorted({criteria.width(layer.thickness) for layer in steel.layers})
    width = ", ".join(f"{each:g}" for each in widths) + (
        " m (2 h)" if criteria.design_width is None else " m"
    )
    page.note(
        f"Mu is the Wood–Armer moment of the finite elements, averaged over {width} across the bars and enveloped over the strength combinations, with no reduction to the column's face. Extra bars lie between those of the mesh. All values are for a width of 1 m.",
        f"Mu는 유한요소해석의 Wood–Armer 모멘트를 철근 직각 방향 {width}의 폭으로 평균하여 강도 조합 전체에서 포락한 값이며, 기둥면으로 저감하지 않았습니다. 보강근은 기본 철근 사이에 둡니다. 모든 값은 폭 1 m 기준입니다.",
    )
    for en, ko, symbol, values in (
        ("Envelope of the design moments", "설계모멘트 포락도", "Mu (kN·m/m)", demands),
        ("Steel that the moments need", "소요 철근량 포락도", "As (mm²/m)", steel.required),
    ):
        draw = partial(fields.draw_layers, analysis, values, symbol)
        page.picture(en, ko, draw, height=drawing.height_for(mat, 4))
    several = len({layer.thickness for layer in steel.layers}) > 1
    meshes = [(layer, layer.mesh, _name(layer, several)) for layer in steel.layers]
    marked = [(layer, band, Text(mark, mark)) for layer, band, mark in steel.marked]

    table = page.table("Mesh", "기본 배근")
    page.key()
    names = table.column("", "Layer", "위치", [name for *_, name in meshes])
    table.column("", "Bars", "배근", [band.steel.mesh_name for _, band, _ in meshes])
    provided = table.column(
        "As", "Steel", "철근량", [band.steel.area for _, band, _ in meshes], "mm²", digits=0
    )
    least = table.column(
        "As,min", "Least steel", "최소 철근량", [layer.least_area for layer in steel.layers], "mm²", digits=0
    )
    page.check(
        "Least steel", "최소 철근량", least, provided, cases=names, clause=clause, rule=rules.LEAST_STEEL
    )
    if criteria.own_bars:
        _own_bars(inputs, report, page, steel, criteria)
    else:
        report.not_triggered(rules.BAR_GAP)
    title = Text("Extra bars, less their development length", "보강근(정착길이 별도)")
    _list_extras(page, title, steel.marked, several)
    wanted = [(layer, band) for layer in steel.layers for band in layer.wanted]
    title = Text("Extra bars that would serve where yours fall short", "입력한 보강근이 부족한 곳의 제안")
    _list_extras(page, title, [(*each, f"P{n}") for n, each in enumerate(wanted, 1)], several)
    if len(marked) > PRINTED_ROWS:
        page.note(
            f"The {len(marked)} patches of extra bars are listed in the workbook; the {PRINTED_ROWS // 2} most used are checked here.",
            f"보강근 {len(marked)}개소는 통합 문서에 있으며, 여기에는 검토비가 큰 {PRINTED_ROWS // 2}개소만 실었습니다.",
        )
        marked = sorted(marked, key=lambda each: -each[1].ratio)[: PRINTED_ROWS // 2]
    _strength(inputs, page, meshes + marked, criteria, clause)
    for face, (en, ko) in enumerate(fields.FACES):
        draw = partial(drawing.draw_bars, mat, steel, face)
        page.picture(f"{en} bars", f"{ko} 배근도", draw, height=drawing.height_for(mat, 2) + 0.5)
        page.key()


def _list_extras(page: Page, title: Text, marked: list[tuple[Layer, Band, str]], several: bool) -> None:
    if not marked:
        return
    table = page.table(*title, printed=len(marked) <= PRINTED_ROWS)
    page.key()
    table.column("", "Mark", "기호", [mark for *_, mark in marked])
    table.column("", "Layer", "위치", [_name(layer, several) for layer, *_ in marked])
    table.column("", "Bars", "배근", [band.steel.extra_name for _, band, _ in marked])
    heads = (("From x", "시점 x"), ("To x", "종점 x"), ("From y", "시점 y"), ("To y", "종점 y"))
    for head, values in zip(heads, np.transpose([band.rect for _, band, _ in marked]), strict=True):
        table.column("", *head, values, "m", digits=2)


def _own_bars(inputs: Inputs, report: Report, page: Page, steel: Reinforcement, criteria: Criteria) -> None:
    page.note(
        "The extra bars are the engineer's. They count from d or 12 diameters inside each end that is not at an edge, and by the share that they fill of the averaging width.",
        "보강근은 설계자가 입력한 것입니다. 가장자리가 아닌 끝에서는 d와 지름의 12배 중 큰 길이를 빼고, 평균 폭을 채우는 비율만큼 반영했습니다.",
    )
    counted = {mark for *_, mark in steel.marked}
    for row, bars in enumerate(criteria.own_bars):
        if bars.name not in counted:
            raise inputs.refuse(
                inputs.extra_bars.x1,
                "these bars count nowhere: they lie off the mat, or are no longer than the d or 12 diameters lost at each end",
                "반영되는 구간이 없습니다. 기초 밖에 있거나, 양 끝에서 빼는 길이(d 또는 지름의 12배)보다 짧습니다",
                row,
            )
    layers = [(layer, layer.gap) for layer in steel.layers if layer.gap]
    table = page.table("Clear gaps", "철근의 순간격", printed=False)
    names = table.column("", "Layer", "위치", [_name(layer, True) for layer, _ in layers])
    needed = table.column("", "Gap needed", "소요 순간격", [gap[0] for _, gap in layers], "mm", digits=0)
    clear = table.column("", "Clear gap", "순간격", [gap[1] for _, gap in layers], "mm", digits=0)
    page.check(*rules.BAR_GAP.name, needed, clear, cases=names, rule=rules.BAR_GAP)


def _name(layer: Layer, with_thickness: bool) -> Text:
    tail = f" {'xy'[layer.axis]}" + (f", h {1000 * layer.thickness:g}" if with_thickness else "")
    return Text(*(face + tail for face in fields.FACES[layer.face]))


def _strength(
    inputs: Inputs, page: Page, rows: list[tuple[Layer, Band, Text]], criteria: Criteria, clause: str
) -> None:
    table = page.table("Flexural strength", "휨강도")
    names = table.column("", "Layer", "위치", [name for *_, name in rows])
    area = table.column("As", "Steel", "철근량", [band.steel.area for _, band, _ in rows], "mm²", digits=0)
    d = table.column(
        "d", "Effective depth", "유효깊이", [band.steel.d for _, band, _ in rows], "mm", digits=1
    )
    eta = flexure.stress_block(criteria.fck, criteria.code)[0]
    shown = f"0.85 × {{area}} × {{fy}} × ({{d}} − {{area}} × {{fy}} / (2 × {0.85 * eta:.4g} × {{fck}} × {{width}})) / 10⁶"
    strength = call(flexure.flexure_phi_mn, area, 1000, d, inputs.fck, inputs.fy, inputs.code, shown=shown)
    capacity = table.column("φMn", "Design strength", "설계휨강도", strength, digits=1)
    moment = table.column(
        "Mu", "Factored moment", "계수휨모멘트", [band.moment for _, band, _ in rows], "kN·m", digits=1
    )
    page.check("Flexure", "휨", moment, capacity, cases=names, clause=clause, rule=rules.FLEXURE)


def show_capacities(report: Report, thickness: float, criteria: Criteria) -> None:
    page, names = report.page(sheets.BARS), list(flexure.BARS)
    sizes = names[names.index(criteria.smallest_bar) : names.index(criteria.largest_bar) + 1]
    bars = [name for small, large in pairwise(sizes) for name in (small, f"{small}+{large}")] + sizes[-1:]

    def strength(bar: str, spacing: int, layer: str) -> float | None:
        section = thickness, criteria.covers[BOTTOM], criteria.fck, criteria.fy, criteria.code
        try:
            return float(flexure.mat_phi_mn.raw(bar, spacing, *section, layer))
        except OutOfRange:
            return None

    for layer, ko in (("outer", "바깥쪽"), ("inner", "안쪽")):
        table = page.table(
            f"φMn in kN·m/m by bar and spacing: {layer} layer, h {thickness:g}, cover {criteria.covers[BOTTOM]:g}",
            f"철근과 간격별 φMn(kN·m/m): {ko} 층, h {thickness:g}, 피복 {criteria.covers[BOTTOM]:g}",
            printed=False,
        )
        table.column("", "Bars", "철근", bars)
        for spacing in flexure.SPACINGS[:8]:
            table.column(
                "", f"@{spacing}", f"@{spacing}", [strength(bar, spacing, layer) for bar in bars], digits=1
            )
    page.note(
        "A blank is a section that is not tension-controlled.",
        "빈칸은 인장지배단면이 아닌 경우입니다.",
        printed=False,
    )
