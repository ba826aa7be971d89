"""The three analyses of a plain rectangular mat, as cell functions."""

from typing import TYPE_CHECKING, Annotated

import numpy as np

from xl_udfs.cells import (
    Choice,
    Columns,
    Example,
    Field,
    Floats,
    Number,
    OutOfRange,
    Row,
    Table,
    cell_function,
    yes_no,
)
from xl_udfs.mat.rigidity import ACI_336
from xl_udfs.mat.subgrade import PAPER, SUBGRADE, Ec, Thickness

if TYPE_CHECKING:  # they load shapely, which a scalar formula does not need
    from xl_udfs.mat.model import Mat
    from xl_udfs.mat.rigid import Contact

MAX_COLUMNS = 2500
SIZE_X = Number("m", "Size along x", "x 방향 길이", at_least=0.3, at_most=500)
SIZE_Y = Number("m", "Size along y", "y 방향 길이", at_least=0.3, at_most=500)
MESH = Number("m", "Largest element size", "최대 요소 크기", above=0, at_most=10)
X, Y = (Number("m", axis, f"{axis} 좌표") for axis in "xy")
DIAGRAM = Choice(
    "Strip diagram", "띠 단면력도", {"balanced": ("평형 보정", "평형"), "textbook": ("교과서식", "교과서")}
)


def force(unit: str, en: str, ko: str) -> Number:
    return Number(unit, en, ko, at_least=-1e8, at_most=1e8)


_COLUMNS = Table(
    "Columns, placed from a corner. mx presses down the side of greater x, and my that of greater y",
    "기둥(모서리 기준 좌표). mx는 +x 쪽을, my는 +y 쪽을 누르는 모멘트",
    Field("x", X),
    Field("y", Y),
    Field("cx", Number("mm", "Size along x", "x 방향 치수", at_least=0)),
    Field("cy", Number("mm", "Size along y", "y 방향 치수", at_least=0)),
    Field("p", force("kN", "Load, downward positive", "축력(하향 +)")),
    Field("mx", force("kN·m", "Moment that presses down greater x", "+x 쪽을 누르는 모멘트"), 0.0),
    Field("my", force("kN·m", "Moment that presses down greater y", "+y 쪽을 누르는 모멘트"), 0.0),
    max_rows=MAX_COLUMNS,
)
_POINTS = Table("Points", "결과를 구할 점", Field("x", X), Field("y", Y))
_PRESSURE = Field("pressure", Number("kPa", "Soil pressure", "접지압"))
_AT_POINTS = Table(
    "A row for each point",
    "점마다 한 행",
    Field("settlement", Number("mm", "Settlement", "침하량")),
    _PRESSURE,
    Field("mx", Number("kN·m/m", "Mx, bottom in tension positive", "Mx(하부 인장 +)")),
    Field("my", Number("kN·m/m", "My, bottom in tension positive", "My(하부 인장 +)")),
)

SizeX = Annotated[float, SIZE_X]
SizeY = Annotated[float, SIZE_Y]
Subgrade = Annotated[float, SUBGRADE]
ColumnRows = Annotated[Columns, _COLUMNS]
Points = Annotated[Columns, _POINTS]
_UNFACTORED = np.ones((1, 1))


@cell_function(
    "Settlement, soil pressure, Mx and My at points, by finite elements: a weightless thick plate on soil that takes no tension",
    "유한요소법에 의한 각 점의 침하량, 접지압, Mx, My. 자중 없는 후판이며 지반은 인장을 받지 않습니다",
    returns=_AT_POINTS,
    source="MITC4 plate on a Winkler bed, ν = 0.167",
    example=Example(
        (2, 2, 3000, 27000, 10000, [[1, 1, 400, 400, 400]], [[0.5, 0.5]], 0.5), [[10, 100, 16.05, 16.05]]
    ),
)
def mat_fe(
    size_x: SizeX,
    size_y: SizeY,
    thickness: Thickness,
    ec: Ec,
    k: Subgrade,
    columns: ColumnRows,
    points: Points,
    mesh: Annotated[float | None, MESH] = None,
) -> Floats:
    from xl_udfs.mat import fe, meshing, model

    mat = _plain_mat(size_x, size_y, columns, thickness, ec, k)
    x, y = _on_mat(mat, points)
    analysis = fe.analyse(
        mat, _UNFACTORED, meshing.mesh_of(mat, mesh) if mesh else meshing.mesh_for_points(mat)
    )
    if not analysis.held.all():
        raise model.overturns()
    settlement = analysis.mesh.interpolate(analysis.settlements[0], x, y)
    moments = analysis.at(analysis.moments, x, y)[0, :, :2]
    return _rounded(np.column_stack([1000 * settlement, k * np.maximum(settlement, 0), moments]))


@cell_function(
    "Settlement, soil pressure, Mx and My at points, by the flexible method of ACI 336. A negative pressure means that the mat lifts and the method fails",
    "ACI 336 연성법에 의한 각 점의 침하량, 접지압, Mx, My. 접지압이 음수이면 기초가 들려 이 방법이 성립하지 않습니다",
    returns=_AT_POINTS,
    source=ACI_336,
    example=Example(
        (6, 6, 800, 26986, 20000, [[3, 3, 0, 0, 4576]], [[5, 3]], "no"),
        [[2.814, 56.28, 90.4, 366.0]],
        1e-3,
    ),
)
def mat_aci336(
    size_x: SizeX,
    size_y: SizeY,
    thickness: Thickness,
    ec: Ec,
    k: Subgrade,
    columns: ColumnRows,
    points: Points,
    free_edges: Annotated[str, yes_no("Correct for the free edges", "가장자리 보정")] = "yes",
) -> Floats:
    from xl_udfs.mat.flexible import FlexibleMat

    mat = _plain_mat(size_x, size_y, columns, thickness, ec, k)
    x, y = _on_mat(mat, points)
    _contact(mat)  # refuses a load that overturns
    w, mx, my = FlexibleMat(mat, _UNFACTORED, free_edges=free_edges == "yes").at(x, y, ("w", "mx", "my"))[0].T
    return np.column_stack([1000 * w, k * w, mx, my])


@cell_function(
    "Soil pressure at points under a rigid, weightless mat, with partial contact outside the kern",
    "강성법에 의한 각 점의 접지압(자중 제외). 합력이 핵 밖이면 부분 접촉으로 풉니다",
    returns=Table("A row for each point", "점마다 한 행", _PRESSURE),
    source=f"{PAPER}, §2.2",
    example=Example((6, 2, [[1, 1, 400, 400, 300]], [[0, 0], [1.5, 2], [6, 0]]), [[100], [50], [0]]),
)
def mat_rigid(size_x: SizeX, size_y: SizeY, columns: ColumnRows, points: Points) -> Floats:
    mat = _plain_mat(size_x, size_y, columns)
    return _contact(mat).pressure(*_on_mat(mat, points))[:, None]


@cell_function(
    "Largest moments of the rigid method's strip that holds a line of columns, and the moment left at its end",
    "기둥열을 포함하는 강성법 띠의 최대 정·부모멘트와 끝단에 남는 모멘트",
    returns=Row(
        "Strip",
        "띠",
        Field("width", Number("m", "Width", "띠 폭")),
        Field("factor", Number("", "Column load factor F", "기둥하중 수정계수 F")),
        Field("sagging", Number("kN·m", "Sagging moment", "정모멘트")),
        Field("hogging", Number("kN·m", "Hogging moment", "부모멘트")),
        Field("residual", Number("kN·m", "Moment left at the end", "끝단 잔여 모멘트")),
    ),
    source=f"{PAPER}, §2.2",
    example=Example((8, 2, [[1, 1, 400, 400, 400], [7, 1, 400, 400, 400]], "x", 1), [2, 1, 50, -400, 0]),
)
def mat_strip(
    size_x: SizeX,
    size_y: SizeY,
    columns: ColumnRows,
    along: Annotated[str, Choice("Direction of the strip", "띠 방향", {"x": (), "y": ()})],
    position: Annotated[float, Number("m", "Position of the line of columns", "기둥열의 좌표", at_least=0)],
    diagram: Annotated[str, DIAGRAM] = "balanced",
) -> Floats:
    from xl_udfs.mat import model, strips

    mat, axis = _plain_mat(size_x, size_y, columns), "xy".index(along)
    if not (found := strips.strips_of(mat)):
        raise OutOfRange(
            "lie on no grid, so strips do not apply",
            "격자 배치가 아니어서 띠를 적용할 수 없습니다",
            "columns",
        )
    if position > mat.outline.sizes[1 - axis]:
        raise OutOfRange("lies outside the mat", "기초 밖에 있습니다", "position")
    strip = min((s for s in found if s.axis == axis), key=lambda s: abs(s.line - position))
    if (forces := strips.strip_forces(mat, strip, _UNFACTORED[0], _contact(mat))) is None:
        raise model.overturns()
    chosen = getattr(forces, diagram)
    return _rounded(np.array([strip.width, forces.factor, chosen.sagging, chosen.hogging, chosen.residual]))


def _plain_mat(
    size_x: float, size_y: float, columns: Columns, thickness: float = 1, ec: float = 1, k: float = 1
) -> "Mat":
    from xl_udfs.mat.model import Column, Mat, Rect
    from xl_udfs.mat.placing import check_placing

    placed = tuple(
        Column(f"column {number}", Rect.about(x, y, cx / 1000, cy / 1000), np.array([load]), np.zeros((1, 2)))
        for number, (x, y, cx, cy, *load) in enumerate(zip(*columns.values(), strict=True), 1)
    )
    mat = Mat(Rect(0, size_x, 0, size_y), thickness / 1000, 1000 * ec, k, placed)
    check_placing(mat)
    return mat


def _on_mat(mat: "Mat", points: Columns) -> tuple[Floats, Floats]:
    from xl_udfs.mat.model import SLACK

    x, y = points["x"], points["y"]
    outside = (np.minimum(x, y) < -SLACK) | (x > mat.outline.x1 + SLACK) | (y > mat.outline.y1 + SLACK)
    if outside.any():
        row = outside.argmax() + 1
        raise OutOfRange(f"point {row} lies outside the mat", f"{row}번째 점이 기초 밖에 있습니다", "points")
    return np.clip(x, 0, mat.outline.x1), np.clip(y, 0, mat.outline.y1)


def _contact(mat: "Mat") -> "Contact":
    from xl_udfs.mat.rigid import contact

    return contact(mat.plan, mat.resultants(mat.outline.centre)[0])


def _rounded(values: Floats) -> Floats:
    """So that a moment of zero shows as 0, not as 3E-13."""
    return np.where(np.abs(values) < 1e-9 * np.abs(values).max(), 0.0, values)
