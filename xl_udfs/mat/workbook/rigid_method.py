"""Step 5: the rigid method's pressure and its strips."""

from typing import NamedTuple

import numpy as np

from xl_udfs.book import Inputs, Page, Report, call
from xl_udfs.cells import OutOfRange, Text
from xl_udfs.mat import flexure, rigid
from xl_udfs.mat.combinations import Loading
from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.model import Mat
from xl_udfs.mat.reinforcement import one_layer
from xl_udfs.mat.strips import StripResult, strip_forces, strips_of
from xl_udfs.mat.workbook import sheets
from xl_udfs.mat.workbook.soil import check_pressure

PRINTED_STRIPS = 24


class RigidResult(NamedTuple):
    contacts: list[rigid.Contact]  # by combination; empty where the method does not apply
    strips: list[StripResult]
    drawn: list[StripResult]


def rigid_method(
    inputs: Inputs, report: Report, mat: Mat, loading: Loading, criteria: Criteria, with_strips: bool
) -> RigidResult:
    page = report.page(sheets.RIGID)
    if mat.piles or np.ptp(mat.layout.k):
        page.note(
            "The rigid method assumes one soil under the whole mat and no piles, so it does not apply.",
            "강성법은 말뚝이 없고 지반이 균일할 때의 방법이므로 적용하지 않습니다.",
        )
        return RigidResult([], [], [])
    section = rigid.section_of(mat.plan)
    loads, contacts = loading.factors @ mat.resultants(section.centroid), []
    for row, load in enumerate(loads):
        try:
            contacts.append(rigid.contact(mat.plan, load))
        except OutOfRange as error:
            raise inputs.refuse(inputs.combinations.formula, *error.reason, loading.typed_rows[row]) from None
    page.heading("Soil pressure", "접지압")
    page.line("A", "Area", "저면적", section.area, "m²")
    page.line("Iy", "Second moment, ∫x² dA", "단면2차모멘트 ∫x² dA", section.iy, "m⁴")
    page.line("Ix", "Second moment, ∫y² dA", "단면2차모멘트 ∫y² dA", section.ix, "m⁴")
    page.note(
        "q = Q/A + Q ex x / Iy + Q ey y / Ix about the centroid, with the mat's weight. Under an unsymmetric plan, or where q would be negative, the plane is solved on the area that bears.",
        "도심 기준으로 q = Q/A + Q ex x / Iy + Q ey y / Ix(자중 포함). 비대칭 평면이거나 q가 음수가 되면 접촉면에 대해 평형을 다시 풉니다.",
    )
    table = page.table("Each combination", "하중조합별 접지압")
    table.column("", "Combination", "하중조합", loading.names)
    table.column("Q", "Load", "연직하중", loads[:, 0], "kN")
    for axis, name in enumerate("xy", 1):
        table.column(
            f"e{name}", "Eccentricity", "편심", np.round(loads[:, axis] / loads[:, 0], 9), "m", digits=3
        )
    largest = table.column(
        "qmax", "Largest", "최대 접지압", [each.largest for each in contacts], "kPa", digits=1
    )
    table.column("qmin", "Least", "최소 접지압", [each.least for each in contacts], "kPa", digits=1)
    table.column("", "In contact", "접촉률", [round(100 * each.share, 6) for each in contacts], "%", digits=0)
    if loading.service:
        row = max(loading.service, key=lambda r: contacts[r].largest / loading.increases[r])
        checked = Text("Soil pressure, rigid method", "접지압(강성법)")
        report.result("rigid_pressure", check_pressure(inputs, page, checked, largest, loading, row))
    strips = _strips(inputs, page, mat, loading, contacts) if with_strips else []
    if not strips:
        return RigidResult(contacts, [], [])
    _tabulate(page, strips, loading)
    _steel(inputs, page, mat, strips, criteria)
    drawn = [found for axis in (1, 0) if (found := _drawn(inputs, strips, axis))]
    if drawn[0].strip.axis == 1:
        for diagram, en, ko in (("textbook", "textbook", "교과서식"), ("balanced", "balanced", "평형 보정")):
            label = (
                f"Sagging moment of the strip at {drawn[0].strip.name}, {en}",
                f"{drawn[0].strip.name} 띠의 정모멘트({ko})",
            )
            moment = page.line("Mu", *label, drawn[0].extremes(diagram)[0], "kN·m", printed=False)
            report.result(f"strip_moment_{diagram}", moment)
    return RigidResult(contacts, strips, drawn)


def _strips(
    inputs: Inputs, page: Page, mat: Mat, loading: Loading, contacts: list[rigid.Contact]
) -> list[StripResult]:
    page.heading("Strips", "띠")
    if not mat.is_rectangle:
        page.note(
            "The mat is not a whole rectangle, so strips do not apply.",
            "온전한 직사각형이 아니므로 띠를 적용하지 않습니다.",
        )
        return []
    if not (strips := strips_of(mat)):
        page.note(
            "The columns lie on no grid, so strips do not apply.",
            "기둥이 격자 배치가 아니므로 띠를 적용하지 않습니다.",
        )
        return []
    results, left_out = [], set()
    for strip in strips:
        forces = {
            row: strip_forces(mat, strip, loading.factors[row], contacts[row]) for row in loading.strength
        }
        left_out |= {row for row, each in forces.items() if each is None}
        if kept := {row: each for row, each in forces.items() if each}:
            results.append(StripResult(strip, kept, inputs.strip_diagram.value))
    if names := ", ".join(loading.named(sorted(left_out))):
        page.note(
            f"Under {names} some strips lift off or overturn on their own, and are left out.",
            f"{names}에서는 일부 띠가 단독으로 들리거나 전도되어 제외했습니다.",
        )
        page.key()
    return results


def _tabulate(page: Page, strips: list[StripResult], loading: Loading) -> None:
    page.note(
        "F = (qav B1 L + ΣQ) / 2ΣQ scales the column loads. The textbook spreads the reaction evenly, which leaves a moment at the far end. The balanced diagram tilts the reaction to meet the loads' resultant.",
        "기둥하중은 F = (qav B1 L + ΣQ) / 2ΣQ로 수정합니다. 교과서식은 반력을 등분포로 보아 끝단에 모멘트가 남고, 평형 보정은 반력의 합력을 하중의 합력에 맞춥니다.",
    )
    printed, names = len(strips) <= PRINTED_STRIPS, [each.strip.name for each in strips]
    governing = [each.forces[each.governing] for each in strips]
    table = page.table("Loads of the governing combination", "지배 하중조합의 띠 하중", printed=printed)
    table.column("", "Strip", "띠", names)
    table.column("", "Combination", "하중조합", loading.named([each.governing for each in strips]))
    table.column("B1", "Width", "폭", [each.strip.width for each in strips], "m", digits=2)
    table.column(
        "qav", "Net pressure", "평균 순접지압", [each.pressure for each in governing], "kPa", digits=2
    )
    table.column("ΣQ", "Column loads", "기둥하중", [each.columns for each in governing], "kN", digits=0)
    table.column("F", "Factor", "수정계수", [each.factor for each in governing], digits=4)
    table.column(
        "Vu",
        "Largest shear, balanced",
        "최대 전단력(평형 보정)",
        [np.abs(each.balanced.shear).max() for each in governing],
        "kN",
        digits=0,
    )
    table = page.table(
        "Moments over all strength combinations", "강도 조합 전체의 띠 모멘트", printed=printed
    )
    table.column("", "Strip", "띠", names)
    for diagram, en, ko in (("balanced", "Balanced", "평형 보정"), ("textbook", "Textbook", "교과서식")):
        for sign, moments in zip(
            "+−", np.transpose([each.extremes(diagram) for each in strips]), strict=True
        ):
            table.column(f"M{sign}", en, ko, np.round(moments, 6), "kN·m", digits=0)
    residuals = [max((f.textbook.residual for f in each.forces.values()), key=abs) for each in strips]
    table.column(
        "ΔM", "Textbook's residual", "교과서식의 잔여 모멘트", np.round(residuals, 6), "kN·m", digits=0
    )


def _steel(inputs: Inputs, page: Page, mat: Mat, strips: list[StripResult], criteria: Criteria) -> None:
    if np.ptp(mat.layout.thickness):
        return
    h, section = 1000 * mat.thickness, (criteria.fck, criteria.fy, criteria.code)
    d = h - criteria.steel_depth
    depth = page.line("d", "Effective depth of the strips", "띠의 유효깊이", d, "mm")
    shown = (
        "max(0.25 × √{fck}, 1.4) × {width} × {d} / {fy}"
        if criteria.code == "KCI2007"
        else "min(max(0.002 × min(1, 400 / {fy}), 0.0014) × {thickness}, 1.8) × {width}"
    )
    least = call(
        flexure.flexure_as_min, 1000, depth, inputs.thickness, inputs.fck, inputs.fy, inputs.code, shown=shown
    )
    least_area = page.line("As,min", "Least steel in 1 m", "폭 1 m의 최소 철근량", least).value
    table = page.table(
        "Steel in 1 m by the rigid method",
        "강성법에 의한 폭 1 m의 철근량",
        printed=len(strips) <= PRINTED_STRIPS,
    )
    table.column("", "Strip", "띠", [each.strip.name for each in strips])
    for face, (en, ko) in enumerate((("Bottom", "하부"), ("Top", "상부"))):
        areas: list[float | None] = []
        for each in strips:
            try:
                areas.append(
                    flexure.flexure_as.raw(
                        abs(each.extremes(each.diagram)[face]) / each.strip.width, 1000, d, *section
                    )
                )
            except OutOfRange:
                areas.append(None)
        table.column("As", f"{en}, for the moment", f"{ko} 소요량", areas, "mm²", digits=0)
        table.column("", f"{en} bars", f"{ko} 배근", [_bars(area, least_area, h, criteria) for area in areas])


def _bars(area: float | None, least: float, thickness: float, criteria: Criteria) -> str | Text:
    if area is None:
        return Text("too thin", "두께 부족")
    return one_layer(max(area, least), thickness, criteria) or Text("two layers", "2단 배근")


def _drawn(inputs: Inputs, strips: list[StripResult], axis: int) -> StripResult | None:
    along, position = (
        [each for each in strips if each.strip.axis == axis],
        inputs[("strip_y", "strip_x")[axis]].value,
    )
    if position is None:
        return max(along, key=lambda each: each.forces[each.governing].columns, default=None)
    return min(along, key=lambda each: abs(each.strip.line - position), default=None)
