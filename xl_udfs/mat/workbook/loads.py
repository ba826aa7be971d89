"""The loads as a reviewer needs them, and the doubts about them that withhold an O.K."""

from functools import partial

import numpy as np

from xl_udfs.book import Inputs, Page, Report
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import listed, quoted
from xl_udfs.mat import doubts
from xl_udfs.mat.combinations import Loading
from xl_udfs.mat.model import Mat
from xl_udfs.mat.workbook import drawing, rules, sheets

SIDE_BY_SIDE = 4  # cases that fit beside a column's geometry


def show_loads(inputs: Inputs, report: Report, mat: Mat, loading: Loading) -> None:
    report.sketch.picture(
        "Plan", "평면도", partial(drawing.draw_plan, mat), height=drawing.height_for(mat, 1)
    )
    page = report.page(sheets.MAT)
    is_axial = not mat.reactions[:, :, [0, 1, 3, 4]].any()
    is_short = is_axial and not mat.supports and len(loading.cases) <= SIDE_BY_SIDE
    _columns(page, mat, loading.cases if is_short else [])
    _supports(page, mat)
    if mat.members and not is_short:
        _reactions(page, mat, loading)
    _walls(page, mat, loading)
    _totals(page, mat, loading)
    report.not_triggered(rules.WEIGHT, rules.UNFACTORED, rules.SIGNS, rules.ENVELOPES, rules.TOTALS)
    _balance(inputs, report, page, mat, loading)
    _doubts(report, mat, loading)


def _columns(page: Page, mat: Mat, cases: list[str]) -> None:
    if not mat.columns:
        return
    title = ("Columns and their axial loads", "기둥과 축력") if cases else ("Columns", "기둥")
    table = page.table(*title)
    table.column("", "Column", "기둥", [column.name for column in mat.columns])
    for axis, name in enumerate("xy"):
        table.column(name, "Centre", "중심", [round(c.rect.centre[axis], 6) for c in mat.columns], "m")
    for axis, name in enumerate(("cx", "cy")):
        table.column(name, "Size", "치수", [1000 * c.rect.sizes[axis] for c in mat.columns], "mm", digits=0)
    if any(column.angle for column in mat.columns):
        table.column("θ", "Angle", "회전각", np.degrees([c.angle for c in mat.columns]), "deg", digits=1)
    for case, name in enumerate(cases):
        table.column("FZ", name, name, [column.loads[case, 0] for column in mat.columns], "kN", digits=1)


def _supports(page: Page, mat: Mat) -> None:
    if not mat.supports:
        return
    table = page.table("Supports that are not columns", "기둥이 아닌 지점")
    table.column("", "Support", "지점", [support.name for support in mat.supports])
    for axis, name in enumerate("xy"):
        table.column(name, "Place", "위치", [support.place[axis] for support in mat.supports], "m", digits=3)
    table.column("", "In the wall", "속한 벽체", [wall.name if wall else "–" for wall in mat.support_walls])
    if bare := [
        support.name for support, wall in zip(mat.supports, mat.support_walls, strict=True) if not wall
    ]:
        page.note(
            f"{len(bare):,} supports lie in no wall, and load the mat on 100 mm squares: {listed(bare)}.",
            f"벽체에 속하지 않는 지점 {len(bare):,}개는 100 mm 정사각형에 재하했습니다: {listed(bare)}.",
        )
        page.key()


def _reactions(page: Page, mat: Mat, loading: Loading) -> None:
    members, values = mat.members, mat.reactions
    rows, cases = np.nonzero(values.any(axis=2))
    if not len(rows):
        return
    table = page.table("Reactions of the frame", "골조의 지점 반력")
    table.column("", "Support", "지점", [members[row].name for row in rows])
    table.column("", "Load case", "하중 종류", [loading.cases[case] for case in cases])
    for name, column in zip(("FX", "FY", "FZ", "MX", "MY"), values[rows, cases].T, strict=True):
        table.column("", name, name, column, "kN" if name[0] == "F" else "kN·m", digits=1)


def _walls(page: Page, mat: Mat, loading: Loading) -> None:
    if not mat.walls:
        return
    table = page.table("Walls", "벽체")
    table.column("", "Wall", "벽체", [wall.name for wall in mat.wall_lines])
    heads = (("From x", "시점 x"), ("From y", "시점 y"), ("To x", "종점 x"), ("To y", "종점 y"))
    for head, values in zip(heads, np.transpose([(*w.start, *w.end) for w in mat.wall_lines]), strict=True):
        table.column("", *head, values, "m", digits=3)
    table.column("t", "Thickness", "두께", [1000 * wall.width for wall in mat.wall_lines], "mm", digits=0)
    if loaded := [(wall, wall.case) for wall in mat.walls if wall.case is not None]:
        table = page.table("Line loads of the walls", "벽체의 선하중")
        table.column("", "Wall", "벽체", [wall.name for wall, _ in loaded])
        table.column("", "Load case", "하중 종류", [loading.cases[case] for _, case in loaded])
        for end, (en, ko) in enumerate((("At the start", "시점"), ("At the end", "종점"))):
            table.column(
                f"w{end + 1}", en, ko, [wall.intensities[end] for wall, _ in loaded], "kN/m", digits=1
            )


def _totals(page: Page, mat: Mat, loading: Loading) -> None:
    table = page.table("Totals about the middle of the outline", "하중 종류별 합계(외곽 중심 기준)")
    page.key()
    totals = np.round(mat.resultants(mat.outline.centre), 6)
    standing = np.round(mat.patches.loads[:, :, 0].sum(axis=1), 6)
    table.column("", "Load case", "하중 종류", loading.cases)
    table.column("", "Columns and walls", "기둥·벽체", standing, "kN", digits=1)
    table.column(
        "", "Weight and area loads", "자중·면하중", np.round(totals[:, 0] - standing, 5), "kN", digits=1
    )
    table.column("Q ex", "Moment along x", "x 방향 모멘트", totals[:, 1], "kN·m", digits=1)
    table.column("Q ey", "Moment along y", "y 방향 모멘트", totals[:, 2], "kN·m", digits=1)
    for name, thrusts in zip("xy", np.round(mat.thrusts.T, 6) if mat.thrusts.any() else (), strict=False):
        table.column(f"H{name}", "Thrust", "수평력", thrusts, "kN", digits=1)


def _balance(inputs: Inputs, report: Report, page: Page, mat: Mat, loading: Loading) -> None:
    if not len(inputs.totals):
        return
    inputs.check_unique(inputs.totals.case)
    values = mat.reactions[:, :, :3]
    case_of, rows = {folded(case): index for index, case in enumerate(loading.cases)}, []
    for number, row in enumerate(inputs.totals.records):
        if (case := case_of.get(folded(row["case"]))) is None:
            name = quoted(row["case"])
            raise inputs.refuse(
                inputs.totals.case, f"{name} has no reactions", f"{name}의 반력이 없습니다", number
            )
        own, slack = values[:, case].sum(axis=0), doubts.slack_of(values[:, case])
        given = [(name.upper(), own[axis], row[name]) for axis, name in enumerate(("fx", "fy", "fz"))]
        rows += [
            (row["case"], *each, abs(each[1] - each[2]) > slack) for each in given if each[2] is not None
        ]
    if not rows:
        return
    cases, names, ours, theirs, differs = zip(*rows, strict=True)
    table = page.table(
        "Sums of the reactions, against the frame program's", "반력 합계와 골조 해석 프로그램 합계의 비교"
    )
    table.column("", "Load case", "하중 종류", cases)
    table.column("", "Force", "성분", names)
    table.column("", "Entered here", "입력 반력의 합", np.round(ours, 6), "kN", digits=1)
    table.column("", "Frame program", "골조 프로그램", theirs, "kN", digits=1)
    table.column("", "Difference", "차이", np.round(np.subtract(ours, theirs), 6), "kN", digits=1)
    if wrong := listed(
        [f"{case} {name}" for case, name, off in zip(cases, names, differs, strict=True) if off]
    ):
        report.open_item(
            rules.TOTALS,
            f"The reactions do not add up to the frame program's totals for {wrong}. Enter the missing supports, or say why they do not stand on this mat.",
            f"{wrong}의 반력 합계가 골조 프로그램의 값과 다릅니다. 빠진 지점을 입력하거나, 이 기초 위에 있지 않은 사유를 적으십시오.",
        )


def _doubts(report: Report, mat: Mat, loading: Loading) -> None:
    used = [(case, name) for case, name in enumerate(loading.cases) if loading.factors[:, case].any()]
    if names := listed([name for case, name in used if doubts.lacks_signs(mat, case, name, loading.factors)]):
        report.open_item(
            rules.SIGNS,
            f"The reactions of {names} all have one sign, as a spectrum's have once its modes are combined, so the overturning couple is lost. In midas Gen, turn on Add signs to the Results and export them again; or use static storey forces.",
            f"{names}의 반력이 모두 같은 부호입니다. 모드 조합으로 부호를 잃은 응답스펙트럼 반력에는 전도 우력이 없습니다. midas Gen에서 Add signs to the Results를 켜고 다시 내보내거나, 정적 층하중의 반력을 쓰십시오.",
        )
    if names := listed([name for _, name in used if doubts.is_envelope(name)]):
        report.open_item(
            rules.ENVELOPES,
            f"{names}: an envelope's values do not act together. Enter the cases or combinations that it was made from.",
            f"{names}: 포락값은 동시에 작용하지 않습니다. 포락하기 전의 하중 종류나 조합을 입력하십시오.",
        )
    if names := listed([loading.cases[case] for case in doubts.unfactored(mat, loading)]):
        report.open_item(
            rules.UNFACTORED,
            f"No strength combination holds {names}, so the concrete is checked for less than the service loads. Add factored combinations.",
            f"{names}이(가) 강도 조합에 없어 콘크리트를 사용하중보다 작은 하중으로 검토했습니다. 계수하중 조합을 추가하십시오.",
        )
    weightless = [row for row in range(len(loading.names)) if mat.unit_weight and not loading.factors[row, 0]]
    if weightless:
        names = listed(loading.named(weightless))
        en = f"The mat's weight (case {loading.cases[0]}) is left out of {names}."
        ko = f"기초 자중({loading.cases[0]})이 {names}에 포함되지 않았습니다."
        if set(weightless) & set(loading.service):
            report.open_item(rules.WEIGHT, f"{en} Add that case.", f"{ko} 그 하중 종류를 더하십시오.")
        else:
            report.warn(en, ko)
