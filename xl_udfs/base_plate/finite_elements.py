"""The finite-element analyses as cell functions. Each loads the model when called, so that other formulas start sooner."""

from typing import Annotated

from xl_udfs.base_plate.bearing import Axial, Edge, Length, Moment, Width
from xl_udfs.base_plate.layout import MOMENT, PAPER, SIDE, STEEL_MODULUS, PaperBase
from xl_udfs.base_plate.sizes import BOLT, SECTION, Section, diameter_of
from xl_udfs.base_plate.spring import (
    BoltFy,
    BoltLength,
    Count,
    Modulus,
    PaperSteel,
    PlateFy,
    Spring,
    Thickness,
)
from xl_udfs.cells import Example, Field, Number, Row, Table, cell_function

GROUT = Number("mm", "Grout thickness", "그라우트 두께", at_least=5, at_most=1000)
GROUT_MODULUS = Number(
    "MPa", "Young's modulus of the grout", "그라우트의 탄성계수", at_least=1000, at_most=60_000
)
MESH = Number("mm", "Largest element size", "최대 요소 크기", above=0)
LAST_ROTATION = Number(
    "rad", "Rotation at which the curve ends", "곡선의 최종 회전각", at_least=1e-4, at_most=0.1
)
ROTATION = Number("rad", "Rotation of the base", "주각의 회전각")
DEFAULT_ROTATION, STEPS = 0.03, 30

_SPECIMEN = ("H-150x150x10x12", 360, 360, 16, "M24", 3, 40, 400, 30, 20600)


@cell_function(
    "Elastic finite elements of a base plate that may lift off its grout. The peak depends on the mesh, by default "
    "1/24 of the longer side",
    "그라우트에서 들뜰 수 있는 베이스 플레이트의 탄성 유한요소해석. 최대 지압응력은 요소 크기(기본값: 긴 변의 1/24)에 따라 달라집니다",
    returns=Row(
        "Result",
        "해석 결과",
        Field("peak", Number("MPa", "Peak bearing stress", "최대 지압응력")),
        Field(
            "peak_x",
            Number("mm", "Its distance along the web from the centre", "그 위치(중심에서 웨브 방향)"),
        ),
        Field("bolt_force", Number("kN", "Largest tension in one bolt", "볼트 1개의 최대 인장력")),
        Field("rotation", ROTATION),
    ),
    source=f"{PAPER}, section 3",
    example=Example((264.6, 39.2, *_SPECIMEN, 40, 45, 206000), [46.258, 69, 52.98, 0.0040014], 1e-3),
)
def baseplate_fe(
    axial: Axial,
    moment: Moment,
    section: Annotated[str, SECTION],
    width: Width,
    length: Length,
    thickness: Thickness,
    bolt: Annotated[str, BOLT],
    per_row: Count,
    edge: Edge,
    bolt_length: BoltLength,
    grout: Annotated[float, GROUT],
    grout_modulus: Annotated[float, GROUT_MODULUS],
    side: Annotated[float | None, SIDE] = None,
    mesh: Annotated[float | None, MESH] = None,
    modulus: Modulus = STEEL_MODULUS,
) -> list[float]:
    from xl_udfs.base_plate.plate_model import PlateModel

    base = PaperBase(Section.named(section), width, length, thickness, diameter_of(bolt), per_row, edge, side)
    found = PlateModel(base, grout_modulus / grout, bolt_length, modulus, mesh).contact(axial, moment)
    return [found.peak, found.peak_x, float(found.bolt_forces.max()), found.rotation]


@cell_function(
    "Moment–rotation curve of a base under a constant axial load, by finite elements in which plate and bolts yield",
    "일정 축력을 받는 주각의 모멘트–회전각 곡선(플레이트와 볼트의 항복을 고려한 유한요소해석)",
    returns=Table("Curve", "곡선", Field("rotation", ROTATION), Field("moment", MOMENT)),
    source=f"{PAPER}, section 3",
    example=Example(
        (264.6, *_SPECIMEN, 352.8, 367.5, 0.008, 2, 40, 90), [[0, 0], [0.002, 31.008], [0.008, 67.504]], 1e-3
    ),
)
def baseplate_fe_curve(
    axial: Axial,
    section: Annotated[str, SECTION],
    width: Width,
    length: Length,
    thickness: Thickness,
    bolt: Annotated[str, BOLT],
    per_row: Count,
    edge: Edge,
    bolt_length: BoltLength,
    grout: Annotated[float, GROUT],
    grout_modulus: Annotated[float, GROUT_MODULUS],
    plate_fy: PlateFy,
    bolt_fy: BoltFy,
    rotation: Annotated[float, LAST_ROTATION] = DEFAULT_ROTATION,
    steps: Annotated[int, Number("", "Steps", "단계 수", at_least=2, at_most=200, whole=True)] = STEPS,
    side: Annotated[float | None, SIDE] = None,
    mesh: Annotated[float | None, MESH] = None,
    modulus: Modulus = STEEL_MODULUS,
) -> list[list[float]]:
    from xl_udfs.base_plate.plate_model import PlateModel, rising_rotations

    base = PaperBase(Section.named(section), width, length, thickness, diameter_of(bolt), per_row, edge, side)
    steel = PaperSteel(plate_fy, bolt_fy, modulus)
    Spring(base, steel, bolt_length, axial)  # refuses an uplift that only hardening could carry
    model = PlateModel(base, grout_modulus / grout, bolt_length, modulus, mesh)
    return [
        [step.control, step.factor] for step in model.push(axial, rising_rotations(rotation, steps), steel)
    ]
