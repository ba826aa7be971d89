"""The design equations: a rigid plate on concrete in compression and bolts in tension."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

from xl_udfs.base_plate.layout import AXIAL, EDGE, LENGTH, MOMENT, PAPER, WIDTH, check_rows
from xl_udfs.cells import Example, Field, Number, OutOfRange, Row, cell_function

ROW_AREA = Number("mm²", "Bolt area of one row", "볼트 한 열의 단면적", at_least=0, at_most=1e6)
MODULAR_RATIO = Number("", "Modular ratio", "탄성계수비", at_least=0.01, at_most=100)
STRESS = Number("MPa", "Bearing stress", "지압응력", at_least=0)
FAR_STRESS = Number("MPa", "Bearing stress at the far end", "반대쪽 끝의 지압응력", at_least=0)
TENSION = Number("kN", "Tension in the more loaded row", "인장측 볼트 열의 인장력", at_least=0)
CONTACT = Number("mm", "Length in bearing", "중립축 거리(지압 길이)", at_least=0)
BEARING_STRENGTH = Number("MPa", "Design bearing strength", "설계지압강도", at_least=1, at_most=300)
_FIELDS = Field("fb", STRESS), Field("tension", TENSION), Field("xn", CONTACT)

Axial = Annotated[float, AXIAL]
Moment = Annotated[float, MOMENT]
Width = Annotated[float, WIDTH]
Length = Annotated[float, LENGTH]
Edge = Annotated[float, EDGE]
RowArea = Annotated[float, ROW_AREA]
ModularRatio = Annotated[float, MODULAR_RATIO]


class Reactions(NamedTuple):
    """MPa, kN and mm. The second row is the one on the side that the moment presses down."""

    stress: float
    tension: float
    contact: float
    far_stress: float = 0.0
    second_tension: float = 0.0


def last_where(holds: Callable[[float], bool], low: float, high: float) -> float:
    """Where a condition that holds at ``low`` stops holding, by bisection to the last bit."""
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


class RigidPlate(NamedTuple):
    width: float
    length: float
    edge: float
    transformed_area: float  # n at

    def under(self, axial: float, moment: float) -> Reactions:
        """Under kN and kN·m."""
        width, length, edge, bolts = self
        force, couple = 1e3 * axial, 1e6 * abs(moment)
        if couple <= force * length / 6:
            mean, swing = force / (width * length), 6 * couple / (width * length**2)
            return Reactions(mean + swing, 0.0, length, max(mean - swing, 0.0))
        if couple < force * (length / 6 + edge / 3 if bolts else length / 2):
            contact = 3 * (length / 2 - couple / force)
            return Reactions(2 * force / (width * contact), 0.0, contact)
        if not bolts:
            raise OutOfRange(
                "nothing can balance this load: it lifts or overturns the plate, and there are no bolts",
                "이 하중은 평형을 이룰 수 없습니다. 플레이트가 들리거나 전도되는데 볼트가 없습니다",
                "bolt_area",
            )
        gauge = length - 2 * edge
        first, second = -force / 2 + couple / gauge, -force / 2 - couple / gauge
        if second >= (first - second) * edge / gauge:  # even the end beyond the second row is lifted
            return Reactions(0.0, first / 1e3, 0.0, 0.0, second / 1e3)
        return self._cracked(force, couple)

    def _cracked(self, force: float, couple: float) -> Reactions:
        width, length, edge, bolts = self

        def resultants(contact: float) -> tuple[float, float, float, float]:
            """The rows' tensions, the force and the couple, for a stress gradient of one."""
            pressed = width * contact * contact / 2
            first, second = bolts * (length - edge - contact), bolts * max(edge - contact, 0.0)
            turning = pressed * (length / 2 - contact / 3) + (first - second) * (length / 2 - edge)
            return first, second, pressed - first - second, turning

        def is_too_short(contact: float) -> bool:
            _, _, pressing, turning = resultants(contact)
            return force * turning > couple * pressing

        contact = last_where(is_too_short, 0.0, length - edge)
        first, second, _, turning = resultants(contact)
        gradient = couple / turning
        return Reactions(gradient * contact, gradient * first / 1e3, contact, 0.0, gradient * second / 1e3)


@cell_function(
    "Bearing stress fb, tension T in the more loaded row of bolts, and neutral axis xn under a rigid base plate",
    "강체 베이스 플레이트의 지압응력 fb, 인장측 볼트 열의 인장력 T, 중립축 거리 xn",
    returns=Row("fb, T, xn", "fb, T, xn", *_FIELDS),
    source=f"{PAPER}, equations 1 to 6",
    example=Example((500, 150, 500, 600, 60, 2120.58), [7.390, 134.52, 343.45]),
)
def baseplate_bearing(
    axial: Axial,
    moment: Moment,
    width: Width,
    length: Length,
    edge: Edge,
    bolt_area: RowArea,
    modular_ratio: ModularRatio = 15.0,
) -> list[float]:
    return list(baseplate_reactions.raw(axial, moment, width, length, edge, bolt_area, modular_ratio)[:3])


@cell_function(
    "As baseplate_bearing, and then the stress at the plate's far end and the tension in the other row",
    "baseplate_bearing의 결과에 반대쪽 끝의 지압응력과 압축측 볼트 열의 인장력을 더한 것",
    returns=Row(
        "fb, T, xn, f2, T2",
        "fb, T, xn, f2, T2",
        *_FIELDS,
        Field("far_stress", FAR_STRESS),
        Field("second_tension", Number("kN", "Tension in the other row", "압축측 볼트 열의 인장력")),
    ),
    source=f"{PAPER}, equations 1 to 6",
    example=Example((-300, 20, 500, 600, 60, 2120.58), [0, 191.667, 0, 0, 108.333]),
)
def baseplate_reactions(
    axial: Axial,
    moment: Moment,
    width: Width,
    length: Length,
    edge: Edge,
    bolt_area: RowArea,
    modular_ratio: ModularRatio = 15.0,
) -> list[float]:
    check_rows(length, edge)
    return list(RigidPlate(width, length, edge, modular_ratio * bolt_area).under(axial, moment))


@cell_function(
    "Moment at which a rigid base plate under an axial load reaches its bearing strength or its bolts' strength",
    "축력을 받는 강체 베이스 플레이트가 지압강도나 볼트 강도에 이르는 모멘트",
    returns=MOMENT,
    source=f"{PAPER}, equations 1 to 6",
    example=Example((500, 500, 600, 60, 2120.58, 7.39, 400), 150, 1e-3),
)
def baseplate_moment_capacity(
    axial: Axial,
    width: Width,
    length: Length,
    edge: Edge,
    bolt_area: Annotated[float, Number("mm²", *ROW_AREA.label, at_least=1, at_most=1e6)],
    bearing_strength: Annotated[float, BEARING_STRENGTH],
    row_strength: Annotated[
        float,
        Number("kN", "Design tensile strength of one row", "볼트 한 열의 설계인장강도", above=0, at_most=1e6),
    ],
    modular_ratio: ModularRatio = 15.0,
) -> float:
    check_rows(length, edge)
    plate = RigidPlate(width, length, edge, modular_ratio * bolt_area)

    def holds(moment: float) -> bool:
        found = plate.under(axial, moment)
        return found.stress <= bearing_strength and found.tension <= row_strength

    if not holds(0.0):
        least, most = -2 * row_strength, bearing_strength * width * length / 1e3
        raise OutOfRange(
            f"nothing can balance this load: the base carries from {least:.5g} to {most:.5g} kN",
            f"이 하중은 지지할 수 없습니다. 주각이 받을 수 있는 축력은 {least:.5g}~{most:.5g} kN입니다",
            "axial",
        )
    return last_where(holds, 0.0, (bearing_strength * width * length / 1e3 + row_strength) * length / 1e3)
