"""The load–displacement model: the column, the bolts and the plate in series, elastic and then plastic.

The base turns about the outer face of the compression flange.
"""

from typing import Annotated, NamedTuple

from xl_udfs.base_plate.bearing import Axial, Edge, Length, Width
from xl_udfs.base_plate.layout import (
    BOLT_FY,
    BOLT_LENGTH,
    COUNT,
    MODULUS,
    PAPER,
    PLATE_FY,
    POISSON,
    STEEL_MODULUS,
    THICKNESS,
    PaperBase,
)
from xl_udfs.base_plate.sizes import BOLT, INERTIA, SECTION, Section, diameter_of
from xl_udfs.base_plate.strength import Depth, Shank
from xl_udfs.cells import Example, Field, Number, OutOfRange, Row, Words, cell_function

ARM = Number(
    "mm", "Bolt row to the flange's face", "볼트 열에서 플랜지 바깥면까지 거리", at_least=1, at_most=5000
)
HEIGHT = Number("mm", "Height of the lateral load", "수평하중의 작용 높이", at_least=100, at_most=1e5)
ROW_YIELD = Number("kN", "Tension in a row at yield", "항복 시 볼트 열의 인장력", above=0, at_most=1e9)
FLEXIBILITY = Number("mm/kN", "Flexibility", "유연도", above=0)
STIFFNESS = Number("kN·m/rad", "Rotational stiffness", "회전강성")
YIELD_MOMENT = Number("kN·m", "Yield moment", "항복모멘트")

Arm = Annotated[float, ARM]
Height = Annotated[float, HEIGHT]
Thickness = Annotated[float, THICKNESS]
Count = Annotated[int, COUNT]
BoltLength = Annotated[float, BOLT_LENGTH]
Modulus = Annotated[float, MODULUS]
PlateFy = Annotated[float, PLATE_FY]
BoltFy = Annotated[float, BOLT_FY]


@cell_function(
    "Plastic moment Mp of a base plate's whole width",
    "베이스 플레이트 전 폭의 소성모멘트 Mp",
    returns=Number("kN·m", "Plastic moment", "소성모멘트"),
    source=f"{PAPER}, equation 9",
    example=Example((360, 16, 352.8), 8.13, 1e-3),
)
def baseplate_plastic_moment(width: Width, thickness: Thickness, fy: PlateFy) -> float:
    return fy * width * thickness**2 / 4e6


@cell_function(
    "Moment on a base when one row of bolts carries its yield tension",
    "볼트 한 열이 항복 인장력에 이를 때 주각의 모멘트",
    returns=YIELD_MOMENT,
    source=PAPER,
    example=Example((250.1, 264.6, 65, 150), 73.5, 5e-3),
)
def baseplate_yield_moment(
    tension: Annotated[float, ROW_YIELD], axial: Axial, arm: Arm, depth: Depth
) -> float:
    if axial <= -2 * tension:
        raise OutOfRange(
            f"nothing can balance this load: an uplift of {2 * tension:.5g} kN alone yields the base",
            f"이 하중은 평형을 이룰 수 없습니다. 인발력 {2 * tension:.5g} kN만으로 주각이 항복합니다",
            "axial",
        )
    # The second is the less once uplift keeps the flange off the concrete, and both rows pull.
    return min(tension * (arm + depth) + axial * depth / 2, (2 * tension + axial) * (arm + depth / 2)) / 1000


@cell_function(
    "Stretch of a row of bolts for each kN of its tension",
    "볼트 열의 인장력 1 kN당 늘음량",
    returns=FLEXIBILITY,
    source=PAPER,
    example=Example((3, 452.39, 400, 206000), 1.43073e-3),
)
def baseplate_bolt_flexibility(
    per_row: Count, shank: Shank, bolt_length: BoltLength, modulus: Modulus = STEEL_MODULUS
) -> float:
    return 1000 * bolt_length / (modulus * per_row * shank)


@cell_function(
    "Deflection of the plate, in double curvature between flange and bolts, for each kN of their tension",
    "볼트 열의 인장력 1 kN당 플레이트의 처짐(플랜지와 볼트 사이 복곡률)",
    returns=FLEXIBILITY,
    source=PAPER,
    example=Example((360, 16, 65, 206000), 9.04088e-4),
)
def baseplate_plate_flexibility(
    width: Width, thickness: Thickness, arm: Arm, modulus: Modulus = STEEL_MODULUS
) -> float:
    return 1000 * arm**3 / (modulus * width * thickness**3)


@cell_function(
    "Sway of a cantilever column, in bending and shear, for each kN at its top",
    "캔틸레버 기둥 상단의 수평하중 1 kN당 변위(휨과 전단)",
    returns=FLEXIBILITY,
    source=PAPER,
    example=Example((1000, 1.8855e7, 1500, 206000), 0.094234),
)
def baseplate_column_flexibility(
    height: Height,
    inertia: Annotated[float, INERTIA],
    web_area: Annotated[float, Number("mm²", "Shear area", "전단 단면적", above=0)],
    modulus: Modulus = STEEL_MODULUS,
) -> float:
    return 1000 * (height**3 / (3 * inertia) + 2 * (1 + POISSON) * height / web_area) / modulus


@cell_function(
    "Rotational stiffness of a base once its bolts pull, from the flexibility of the bolts and the plate together",
    "볼트가 인장을 받은 뒤 주각의 회전강성(볼트와 플레이트의 유연도 합으로부터)",
    returns=STIFFNESS,
    source=PAPER,
    example=Example((2.3348e-3, 65, 150), 19798),
)
def baseplate_stiffness(flexibility: Annotated[float, FLEXIBILITY], arm: Arm, depth: Depth) -> float:
    return (arm + depth) ** 2 / (1000 * flexibility)


@cell_function(
    "Rotational stiffness of an exposed base from its bolts alone, by the Architectural Institute of Japan",
    "볼트만 고려한 노출 주각의 회전강성(일본건축학회)",
    returns=STIFFNESS,
    source="AIJ",
    example=Example((2, 314, 200, 150, 600, 205000), 13142.2),
)
def baseplate_stiffness_aij(
    per_row: Count,
    shank: Shank,
    to_bolts: Annotated[
        float, Number("mm", "Column's centre to the bolts", "기둥 중심에서 볼트까지 거리", above=0)
    ],
    to_flange: Annotated[
        float,
        Number("mm", "Column's centre to the flange's face", "기둥 중심에서 플랜지 바깥면까지 거리", above=0),
    ],
    bolt_length: BoltLength,
    modulus: Modulus = STEEL_MODULUS,
) -> float:
    return modulus * per_row * shank * (to_bolts + to_flange) ** 2 / (2e6 * bolt_length)


class PaperSteel(NamedTuple):
    plate_fy: float
    bolt_fy: float
    modulus: float = STEEL_MODULUS


class Spring:
    """The base as a rotational spring under a constant axial load, in kN, kN·m and radians."""

    def __init__(self, base: PaperBase, steel: PaperSteel, bolt_length: float, axial: float) -> None:
        self.arm, self.depth, self.axial = base.arm, base.section.depth, axial
        by_bolts = steel.bolt_fy * base.row_area / 1000
        by_plate = 2000 * baseplate_plastic_moment.raw(base.width, base.thickness, steel.plate_fy) / base.arm
        self.mode = "bolts" if by_bolts <= by_plate else "plate"
        self.tension: float = min(by_bolts, by_plate)
        self.moment: float = baseplate_yield_moment.raw(self.tension, axial, self.arm, self.depth)
        stretch = baseplate_bolt_flexibility.raw(1, base.row_area, bolt_length, steel.modulus)
        bending = baseplate_plate_flexibility.raw(base.width, base.thickness, base.arm, steel.modulus)
        self.flexibility: float = stretch + bending

    @property
    def hangs(self) -> bool:
        """Whether the uplift keeps the flange off the concrete until yield."""
        return self.axial < -self.tension

    @property
    def corners(self) -> list[tuple[float, float]]:
        """Rotation and moment, from no load to yield."""
        lever, gauge = self.arm + self.depth, 2 * self.arm + self.depth
        if self.hangs:
            return [(0.0, 0.0), ((2 * self.tension + self.axial) * self.flexibility / gauge, self.moment)]
        at_yield = self.tension * self.flexibility / lever, self.moment
        if self.axial >= 0:
            # The base does not turn until the moment overcomes the axial load.
            return list(dict.fromkeys([(0.0, 0.0), (0.0, self.axial * self.depth / 2000), at_yield]))
        # Hanging on one row, it swings freely until the flange lands.
        lift, held = -self.axial * self.flexibility, -self.axial * gauge / 2000
        return [(0.0, 0.0), (lift / gauge, held), (lift / lever, held), at_yield]


def column_flexibility(section: Section, height: float, modulus: float) -> float:
    return float(
        baseplate_column_flexibility.raw(height, section.inertia, section.depth * section.web, modulus)
    )


@cell_function(
    "Yield of a column base under a constant axial load and a rising lateral one, and its rotational stiffness",
    "일정 축력과 증가하는 수평하중을 받는 주각의 항복하중, 항복 모드, 회전강성",
    returns=Row(
        "Yield",
        "항복점",
        Field("load", Number("kN", "Lateral load", "항복하중")),
        Field("mode", Words("What yields: plate or bolts", "항복 부위: plate 또는 bolts")),
        Field("displacement", Number("mm", "Displacement at the load", "항복변위")),
        Field("moment", YIELD_MOMENT),
        Field("rotation", Number("rad", "Rotation of the base", "항복회전각")),
        Field("stiffness", STIFFNESS),
    ),
    source=f"{PAPER}, equations 7 to 9",
    example=Example(
        (264.6, 1000, "H-150x150x10x12", 360, 360, 16, "M24", 3, 40, 400, 352.8, 367.5, 206000),
        [73.618, "plate", 9.6551, 73.618, 0.0027161, 19798],
    ),
)
def baseplate_yield(
    axial: Axial,
    height: Height,
    section: Annotated[str, SECTION],
    width: Width,
    length: Length,
    thickness: Thickness,
    bolt: Annotated[str, BOLT],
    per_row: Count,
    edge: Edge,
    bolt_length: BoltLength,
    plate_fy: PlateFy,
    bolt_fy: BoltFy,
    modulus: Modulus = STEEL_MODULUS,
) -> list[float | str]:
    diameter = diameter_of(bolt)
    # The model does not depend on where the bolts stand in their row.
    base = PaperBase(Section.named(section), width, length, thickness, diameter, per_row, edge, side=diameter)
    spring = Spring(base, PaperSteel(plate_fy, bolt_fy, modulus), bolt_length, axial)
    rotation, moment = spring.corners[-1]
    load = 1000 * moment / height
    sway = load * column_flexibility(base.section, height, modulus) + rotation * height
    stiffness = baseplate_stiffness.raw(spring.flexibility, base.arm, base.section.depth)
    return [load, spring.mode, sway, moment, rotation, stiffness]
