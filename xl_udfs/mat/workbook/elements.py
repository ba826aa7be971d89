"""Step 6: the finite elements, and the checks of pressure and settlement."""

from functools import partial

import numpy as np

from xl_udfs.book import Inputs, Quantity, Report
from xl_udfs.cells import InputError, Text
from xl_udfs.cells.text import listed
from xl_udfs.mat import fe, meshing
from xl_udfs.mat.combinations import Loading
from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.model import Mat
from xl_udfs.mat.workbook import drawing, fields, rules, sheets
from xl_udfs.mat.workbook.soil import check_pressure

RESIDUAL_BOUND = 1e-8
_SOLVING = Text("Finite elements", "유한요소해석")


def solve(inputs: Inputs, report: Report, mat: Mat, loading: Loading, criteria: Criteria) -> fe.Analysis:
    size = inputs.mesh.value or meshing.automatic_size(
        mat, min(0.5, 0.75 * criteria.depth(min(mat.levels))), len(loading.names)
    )
    coarse, coarsest = meshing.size_limits(mat)
    if size > coarsest:
        raise inputs.refuse(
            inputs.mesh,
            f"elements of {size:g} m are too coarse for this mat, which needs {coarsest:.2f} m or less",
            f"요소 크기 {size:g} m는 너무 큽니다. 이 기초에는 {coarsest:.2f} m 이하가 필요합니다",
        )
    if size > coarse:
        radius = meshing.stiffness_radius(mat)
        report.warn(
            f"Elements of {size:g} m are coarse against L′ = {radius:.2f} m, and may understate the moments. Try L′/8.",
            f"요소 크기 {size:g} m는 L′ = {radius:.2f} m에 비해 커서 모멘트를 작게 볼 수 있습니다. L′/8로 확인하십시오.",
        )
    try:
        analysis = fe.analyse(
            mat,
            loading.factors,
            meshing.mesh_of(mat, size),
            lambda done: report.progress(0.6 * done, _SOLVING),
        )
    except InputError as error:
        raise inputs.refuse(
            inputs.mesh if error.argument == "mesh" else inputs.zones, *error.reason
        ) from None
    if analysis.residual > RESIDUAL_BOUND:
        raise inputs.refuse(
            inputs.zones,
            f"the solution leaves {analysis.residual:.1e} of the load unbalanced; the stiffnesses differ too much",
            f"해석 결과 하중의 {analysis.residual:.1e}이(가) 평형을 이루지 못합니다. 강성의 차이가 너무 큽니다",
        )
    page = report.page(sheets.ELEMENTS)
    page.note(
        "Thick plate (MITC4, ν = 0.167) on soil springs that take no tension. Each combination is solved for itself.",
        "인장을 받지 않는 지반 스프링 위의 후판(MITC4, ν = 0.167)이며, 하중조합마다 따로 해석했습니다.",
    )
    page.note(
        f"{analysis.plate.solid.sum():,} elements of at most {size:g} m. The unbalanced force and moments are under {RESIDUAL_BOUND:.0E} of the load.",
        f"요소 {analysis.plate.solid.sum():,}개, 최대 크기 {size:g} m. 불평형 힘과 모멘트는 하중의 {RESIDUAL_BOUND:.0E} 미만입니다.",
    )
    return analysis


def serviceability(
    inputs: Inputs, report: Report, analysis: fe.Analysis, loading: Loading, differential: Quantity | None
) -> int | None:
    """Returns the service combination with the governing pressure."""
    page, rows = report.page(sheets.ELEMENTS), range(len(loading.names))
    largest, deepest_points, highest = np.transpose([analysis.extremes(row) for row in rows])
    on_soil = analysis.mat.layout.k.any()
    lifted = [100 * analysis.lifted_share(row) for row in rows]
    table = page.table("Each combination", "하중조합별 결과")
    page.key()
    names = table.column("", "Combination", "하중조합", loading.names)
    pressures = table.column("qmax", "Soil pressure", "최대 접지압", largest, "kPa", digits=1)
    deepest = table.column("smax", "Largest settlement", "최대 침하", 1000 * deepest_points, "mm", digits=2)
    table.column("smin", "Least settlement", "최소 침하", 1000 * highest, "mm", digits=2)
    table.column("", "Lifted area", "들린 면적", lifted, "%", digits=0)
    bending = analysis.moments[:, :, :2].reshape(len(rows), -1)
    table.column("M+", "Peak sagging", "최대 정모멘트", bending.max(axis=1), "kN·m/m", digits=0)
    table.column("M−", "Peak hogging", "최대 부모멘트", bending.min(axis=1), "kN·m/m", digits=0)

    if not on_soil:
        report.not_triggered(rules.PRESSURE)
    if not (service := loading.service):
        return None
    row = max(service, key=lambda r: (pressures.value[r] / loading.increases[r], deepest.value[r]))
    if on_soil:
        label = Text("Soil pressure, finite elements", "접지압(유한요소)")
        pressure = check_pressure(inputs, page, label, pressures, loading, row)
        report.result("soil_pressure", pressure)
    lowest = max(service, key=lambda r: deepest.value[r])
    settlement = page.line("s", "Largest service settlement", "사용하중의 최대 침하", deepest[lowest])
    page.check(
        "Settlement on the springs",
        "스프링 침하량",
        settlement,
        inputs.allowable_settlement,
        cases=names.value[lowest],
        rule=rules.SETTLEMENT,
    )
    report.result("settlement", settlement)
    if differential is not None and settlement.value <= 50:
        page.line(
            "δ",
            "Differential settlement from the rigidity factor",
            "강성계수로 추정한 부등침하",
            differential * settlement,
            "mm",
        )
    lifting = listed([f"{loading.names[r]} ({lifted[r]:.0f} %)" for r in service if lifted[r] >= 0.5])
    if lifting and on_soil and not any(pile.is_anchor for pile in analysis.mat.piles):
        report.warn(
            f"Part of the mat lifts off under the service loads {lifting}.",
            f"사용하중 {lifting}에서 기초의 일부가 들립니다.",
        )
    page.picture(
        f"Settlement and soil pressure, {names.value[row]}",
        f"침하량과 접지압({names.value[row]})",
        partial(fields.draw_soil, analysis, row),
        height=drawing.height_for(analysis.mat, 2),
    )
    page.key()
    return row
