"""The least depth, strength and cover of the concrete, and its bearing under columns."""

import numpy as np

from xl_udfs.book import Inputs, Report
from xl_udfs.cells.text import listed
from xl_udfs.mat import details
from xl_udfs.mat.combinations import Loading
from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.design import Design
from xl_udfs.mat.model import Mat
from xl_udfs.mat.reinforcement import Reinforcement
from xl_udfs.mat.workbook import rules, sheets


def check_section(inputs: Inputs, report: Report, mat: Mat, criteria: Criteria) -> None:
    page, (needed, depth) = report.page(sheets.MAT), details.least_depth(mat, criteria)
    least = page.line(
        "dmin", "Least depth to the bottom bars", "하부 철근까지의 최소 깊이", needed, "mm", printed=False
    )
    page.check(*rules.DEPTH.name, least, depth, cases=f"h {depth + criteria.steel_depth:g}", rule=rules.DEPTH)
    weakest = page.line(
        "", "Least strength", "최소 설계기준압축강도", details.LEAST_FCK, "MPa", printed=False
    )
    page.check(*rules.CONCRETE.name, weakest, inputs.fck, rule=rules.CONCRETE)


def check_cover(inputs: Inputs, report: Report, steel: Reinforcement) -> None:
    page, needed = report.page(sheets.BARS), details.least_cover(steel)
    least = page.line(
        "", "Least cover, on blinding", "버림 콘크리트 위의 최소 피복", needed, "mm", printed=False
    )
    page.check(*rules.COVER.name, least, inputs.cover, rule=rules.COVER)


def check_depth(report: Report, found: Design, criteria: Criteria) -> None:
    """A typed h − d may put the bars deeper in the section than the covers let them lie."""
    report.not_triggered(rules.TYPED_DEPTH)
    actual = details.steel_depth(found.steel)
    if actual <= criteria.steel_depth + 3:
        return
    en = f"Shear is checked with d = h − {criteria.steel_depth:g} mm, as entered, but the bottom bars lie at h − {actual:.0f} mm on average. Clear that input to follow the cover and the bars."
    ko = f"전단은 입력한 d = h − {criteria.steel_depth:g} mm로 검토했으나, 하부 철근의 평균 위치는 h − {actual:.0f} mm입니다. 그 입력을 비우면 피복과 철근 지름을 따릅니다."
    h = 1000 * found.steel.layers[0].thickness
    if found.shear_ratio * (h - criteria.steel_depth) > h - actual:
        report.open_item(rules.TYPED_DEPTH, en, ko)
    else:
        report.warn(en, ko)


def check_bearing(inputs: Inputs, report: Report, mat: Mat, loading: Loading) -> None:
    """Dowels may carry what the concrete lacks, so that is no failure."""
    if not mat.columns:
        report.not_triggered(rules.COLUMN_BEARING)
        return
    loads, strengths = details.column_bearing(mat, inputs.fck.value, loading.factors[loading.strength])
    if names := listed(
        [c.name for c, over in zip(mat.columns, loads.max(axis=0) > strengths, strict=True) if over]
    ):
        report.open_item(
            rules.COLUMN_BEARING,
            f"The load of {names} passes the mat's bearing strength. Check that the dowels carry the rest.",
            f"{names}의 축력이 기초의 지압강도를 넘습니다. 초과분을 다월철근이 전달하는지 검토하십시오.",
        )
        return
    row, column = np.unravel_index((loads / strengths).round(9).argmax(), loads.shape)
    page, case = (
        report.page(sheets.SHEAR),
        f"{mat.columns[column].name}, {loading.names[loading.strength[row]]}",
    )
    page.heading(*rules.COLUMN_BEARING.name)
    load = page.line("Pu", "Factored load", "계수축력", loads[row, column], "kN", printed=False)
    label = "Bearing strength, 0.65 × 0.85 fck A1 √(A2/A1)", "설계지압강도 0.65 × 0.85 fck A1 √(A2/A1)"
    strength = page.line("φBn", *label, strengths[column], "kN")
    page.check(*rules.COLUMN_BEARING.name, load, strength, cases=case, rule=rules.COLUMN_BEARING)
