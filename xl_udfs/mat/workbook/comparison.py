"""Step 7: the flexible method of ACI 336, beside the other two."""

import numpy as np

from xl_udfs.book import Curve, Inputs, Page, Quantity, Report, call
from xl_udfs.cells import Floats, OutOfRange, Text
from xl_udfs.mat import rigidity
from xl_udfs.mat.combinations import Loading
from xl_udfs.mat.fe import Analysis
from xl_udfs.mat.flexible import FlexibleMat, along_strip, flexible_mat
from xl_udfs.mat.strips import Diagram, Strip, StripResult
from xl_udfs.mat.workbook import sheets
from xl_udfs.mat.workbook.rigid_method import RigidResult

_TEXTBOOK, _BALANCED = (
    Text("Rigid, textbook", "강성법(교과서식)"),
    Text("Rigid, balanced", "강성법(평형 보정)"),
)
_ACI, _ELEMENTS = Text("ACI 336", "연성법"), Text("Finite elements", "유한요소")
_STATIONS = 80


def compare(
    inputs: Inputs,
    report: Report,
    analysis: Analysis,
    loading: Loading,
    row: int,
    rigid: RigidResult,
    ec: Quantity,
    k: Quantity,
) -> None:
    """``row`` is the service combination to compare at points."""
    page, mat = report.page(sheets.COMPARISON), analysis.mat
    flexible = _flexible(inputs, page, analysis, loading, ec, k)
    x0, x1, y0, y1 = mat.outline
    heaviest = sorted(mat.columns, key=lambda column: -loading.factors[row] @ column.loads[:, 0])[:3]
    places: list[tuple[str | Text, tuple[float, float]]] = [(c.name, c.rect.centre) for c in heaviest]
    places += [(Text("Centre", "중앙"), mat.outline.centre)]
    places += [(Text("Corner", "모서리"), (x, y)) for y in (y0, y1) for x in (x0, x1)]
    places = [(name, place) for name, place in places if mat.thickness_at(*place)]
    x, y = np.reshape([place for _, place in places], (-1, 2)).T
    if len(x) and (flexible or rigid.contacts):
        table = page.table(
            f"Settlement and pressure, {loading.names[row]}", f"침하량과 접지압({loading.names[row]})"
        )
        table.column("", "Point", "위치", [name for name, _ in places])
        table.column("x", "x", "x", x, "m", digits=2)
        table.column("y", "y", "y", y, "m", digits=2)
        settlements = {_ACI: flexible.at(x, y)[row, :, 0]} if flexible else {}
        settlements[_ELEMENTS] = analysis.mesh.interpolate(analysis.settlements[row], x, y)
        for method, values in settlements.items():
            table.column("s", *method, 1000 * values, "mm", digits=2)
        if rigid.contacts:
            table.column("q", "Rigid", "강성법", rigid.contacts[row].pressure(x, y), "kPa", digits=1)
        if flexible:
            table.column("q", *_ACI, mat.k * settlements[_ACI], "kPa", digits=1)
        table.column(
            "q", *_ELEMENTS, analysis.mesh.interpolate(analysis.soil_pressures(row), x, y), "kPa", digits=1
        )
    for result in rigid.drawn:
        _charts(page, analysis, flexible, result, loading.names[result.governing])


def _flexible(
    inputs: Inputs, page: Page, analysis: Analysis, loading: Loading, ec: Quantity, k: Quantity
) -> FlexibleMat | None:
    mat = analysis.mat
    if mat.piles or mat.zones or len(mat.layout.regions) > 1 or not mat.is_rectangle:
        page.note(
            "The flexible method of ACI 336 is for a uniform rectangle, with no zones, piles or partial area loads, so it does not apply.",
            "ACI 336 연성법은 구역, 말뚝, 부분 면하중이 없는 균일한 직사각형 기초의 방법이므로 적용하지 않습니다.",
        )
        return None
    radius = call(rigidity.mat_stiffness_radius, k, ec, inputs.thickness)
    page.line("L′", "Radius of effective stiffness", "유효강성반경", radius, clause=rigidity.ACI_336)
    try:
        flexible = flexible_mat(mat, loading.factors)
    except OutOfRange as error:
        page.note(
            f"ACI 336 does not apply: {error.reason.en}.", f"연성법을 적용하지 않습니다. {error.reason.ko}."
        )
        return None
    page.note(
        "The flexible method superposes each load on an endless thin plate, then cancels the moment and shear along the free edges.",
        "연성법은 무한 박판에 각 하중의 영향을 중첩한 뒤, 자유단의 모멘트와 전단력을 소거합니다.",
    )
    if lifting := ", ".join(name for r, name in enumerate(loading.names) if analysis.lifted_share(r) > 0):
        page.note(
            f"It lets the soil pull, so it does not hold for {lifting}, where the mat lifts.",
            f"연성법은 지반의 인장을 허용하므로 기초가 들리는 {lifting}에는 성립하지 않습니다.",
        )
    return flexible


def _charts(
    page: Page, analysis: Analysis, flexible: FlexibleMat | None, result: StripResult, name: str
) -> None:
    strip, row = result.strip, result.governing
    forces = result.forces[row]
    curves = {_TEXTBOOK: _thinned(forces.textbook, strip), _BALANCED: _thinned(forces.balanced, strip)}
    if flexible:
        on_strip = [c.rect.centre[strip.axis] for c in analysis.mat.columns if strip.rect.holds(c.rect)]
        stations = np.union1d(np.linspace(*strip.rect.span(strip.axis), _STATIONS + 1), on_strip)
        moment, shear = along_strip(flexible, strip, stations, row)
        curves[_ACI] = stations, moment, shear
    curves[_ELEMENTS] = analysis.along_strip(strip, row)
    table = page.table(f"Strip at {strip.name}, {name}", f"{strip.name} 띠({name})")
    table.column("", "Method", "방법", list(curves))
    table.column(
        "M+", "Sagging", "정모멘트", [round(c[1].max(), 3) for c in curves.values()], "kN·m", digits=0
    )
    table.column(
        "M−", "Hogging", "부모멘트", [round(c[1].min(), 3) for c in curves.values()], "kN·m", digits=0
    )
    position = f"{'xy'[strip.axis]} (m)"
    for index, en, ko, unit in ((1, "Moment", "휨모멘트", "kN·m"), (2, "Shear", "전단력", "kN")):
        page.chart(
            Text(f"{en} of the strip at {strip.name}", f"{strip.name} 띠의 {ko}"),
            Text(position, position),
            Text(f"{en} ({unit})", f"{ko} ({unit})"),
            [
                Curve(
                    method,
                    np.round(curve[0], 4),
                    np.round(curve[index], 1),
                    "dashed" if method in (_TEXTBOOK, _ACI) else "line",
                )
                for method, curve in curves.items()
            ],
            printed=index == 1,
        )


def _thinned(diagram: Diagram, strip: Strip) -> tuple[Floats, Floats, Floats]:
    """Fewer points, but every jump and both peaks; the shear with the sign of dM/dx or dM/dy."""
    jumps = np.flatnonzero(np.abs(np.diff(diagram.stations)) < 1e-9)
    peaks = [diagram.moment.argmax(), diagram.moment.argmin(), len(diagram.moment) - 1]
    kept = np.unique(np.concatenate([np.arange(0, len(diagram.moment), 5), jumps, jumps + 1, peaks]))
    return diagram.stations[kept], diagram.moment[kept], (-1 if strip.axis else 1) * diagram.shear[kept]
