"""One pile under a horizontal load at its head (Lee, Yi and Lew, 2003, §3.3.2)."""

import math
from typing import Annotated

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
)
from xl_udfs.pile_frame import elastic_pile, layered_pile
from xl_udfs.pile_frame.elastic_pile import Pile, at_load, at_moment

PAPER = "Lee, Yi and Lew (2003)"
METHOD = f"{PAPER} §3.3.2"

MOMENT = Number("kN·m", "Largest moment in the pile", "말뚝의 최대 휨모멘트", above=0, at_most=1e6)
DIAMETER = Number("mm", "Pile diameter", "말뚝 직경", at_least=50, at_most=5000)
RIGIDITY = Number("kN·m²", "Flexural rigidity", "휨강성", at_least=1, at_most=1e10)
PILE_MODULUS = Number("MPa", "Elastic modulus of the piles", "말뚝 탄성계수", at_least=1000, at_most=3e5)
WALL = Number("mm", "Wall thickness", "두께", above=0)
SPT_N = Number("", "Mean N", "평균 N값", above=0, at_most=300)
LENGTH = Number("m", "Pile length", "말뚝 길이", at_least=0.5, at_most=200)
FIXITY = Number("", "Head fixity: 1 fixed, 0 pinned", "말뚝머리 고정도(고정 1, 핀 0)", at_least=0, at_most=1)
TIP = Choice(
    "Pile tip", "말뚝 선단", {"fixed": ("고정",), "pinned": ("핀", "pin", "힌지"), "free": ("자유",)}
)
LOAD = Number("kN", "Horizontal load at the head", "말뚝머리 수평력", above=0, at_most=1e6)
DISPLACEMENT = Number("mm", "Head displacement", "말뚝머리 변위", above=0)
MODULUS = Number("kN/m³", "Subgrade modulus", "수평 지반반력계수", above=0)
FIXITY_DEPTH = Number("m", "Virtual fixed depth", "가상고정깊이", at_least=0.05, at_most=50)
LAYER_BOTTOM = Number(
    "m", "Layer's bottom below the pile head", "층 하단 깊이(말뚝머리 기준)", above=0, at_most=500
)
LAYER_N = Number("", "SPT N", "N값", at_least=0, at_most=300)
BETA = Number("1/m", "Characteristic value β", "말뚝 특성값 β", above=0)

Moment = Annotated[float, MOMENT]
Diameter = Annotated[float, DIAMETER]
Rigidity = Annotated[float, RIGIDITY]
SptN = Annotated[float, SPT_N]
Length = Annotated[float, LENGTH]
Fixity = Annotated[float, FIXITY]
Tip = Annotated[str, TIP]
Boring = Annotated[
    Columns,
    Table("Layers from the top", "위층부터의 지층", Field("bottom", LAYER_BOTTOM), Field("n", LAYER_N)),
]


def _head_state(*further: Field) -> Row:
    return Row(
        "The pile's state", "말뚝의 상태", Field("load", LOAD), Field("displacement", DISPLACEMENT), *further
    )


def _pile(diameter: float, ei: float, spt_n: float, length: float, tip: str, fixity: float) -> Pile:
    return Pile(diameter / 1000, ei, lambda depth: spt_n, length, fixity, tip)


@cell_function(
    "Flexural rigidity EI of a round pile, hollow or solid",
    "원형 말뚝(중공 또는 중실)의 휨강성 EI",
    returns=RIGIDITY,
    source="E π (B⁴ − d⁴) / 64",
    example=Example(("297000 kgf/cm²", 300, 60), 10080, 1e-3),
)
def pile_ei(
    modulus: Annotated[float, PILE_MODULUS],
    diameter: Diameter,
    wall: Annotated[float, WALL] = math.inf,
) -> float:
    if diameter / 2 < wall < math.inf:
        raise OutOfRange("is more than half the diameter", "직경의 절반보다 큽니다", "wall")
    return modulus * math.pi * (diameter**4 - max(diameter - 2 * wall, 0) ** 4) / 64 / 1e9


@cell_function(
    "Horizontal subgrade modulus kh at a head displacement",
    "말뚝머리 변위에 따른 수평 지반반력계수 kh",
    returns=MODULUS,
    source=f"{PAPER}, eq. 7",
    example=Example((16, 300, 10), 68547, 1e-4),
)
def pile_subgrade_modulus(
    spt_n: SptN, diameter: Diameter, displacement: Annotated[float, DISPLACEMENT] = 10.0
) -> float:
    return elastic_pile.reference_modulus(diameter / 1000, spt_n) / math.sqrt(displacement / 10)


@cell_function(
    "Virtual fixed depth Dy: the depth of the largest moment in the ground when the pile first yields",
    "가상고정깊이 Dy: 말뚝이 처음 항복할 때 지중부 최대 모멘트가 생기는 깊이",
    returns=FIXITY_DEPTH,
    source=METHOD,
    example=Example((19.71, 300, 10080, 16), 1.334, 1e-3),
)
def pile_fixity_depth(
    moment: Moment,
    diameter: Diameter,
    ei: Rigidity,
    spt_n: SptN,
    length: Length = math.inf,
    tip: Tip = "fixed",
    fixity: Fixity = 1.0,
) -> float:
    return at_moment(_pile(diameter, ei, spt_n, length, tip, fixity), moment).fixity_depth()


@cell_function(
    "The head's load and displacement, kh and β when the pile's largest moment reaches a value",
    "말뚝의 최대 모멘트가 주어진 값에 이를 때의 수평력, 머리 변위, kh, β",
    returns=_head_state(Field("kh", MODULUS), Field("beta", BETA)),
    source=METHOD,
    example=Example((19.71, 300, 10080, 16), [46.412, 0.70530, 258108, 1.17738], 1e-3),
)
def pile_at_moment(
    moment: Moment,
    diameter: Diameter,
    ei: Rigidity,
    spt_n: SptN,
    length: Length = math.inf,
    tip: Tip = "fixed",
    fixity: Fixity = 1.0,
) -> tuple[float, ...]:
    state = at_moment(_pile(diameter, ei, spt_n, length, tip, fixity), moment)
    return float(state.shear(0.0)), 1000 * state.displacement, state.kh, state.beta


@cell_function(
    "Deflection, rotation, moment, shear and soil reaction down a pile under a head load",
    "수평력을 받는 말뚝의 깊이별 변위, 회전각, 모멘트, 전단력, 지반반력",
    returns=Table(
        "A row for each depth",
        "깊이별 한 행",
        Field("depth", Number("m", "Depth", "깊이")),
        Field("deflection", Number("mm", "Deflection", "변위")),
        Field("rotation", Number("rad", "Rotation", "회전각")),
        Field("moment", Number("kN·m", "Moment", "휨모멘트")),
        Field("shear", Number("kN", "Shear", "전단력")),
        Field("reaction", Number("kN/m", "Soil reaction", "지반반력")),
    ),
    source=f"{PAPER}, eqs. 1 to 7",
    example=Example(
        (46.412, 300, 10080, 16, None, None, None, 1), [[0, 0.7053, 0, 19.71, 46.412, 54.613]], 1e-3
    ),
)
def pile_profile(
    load: Annotated[float, LOAD],
    diameter: Diameter,
    ei: Rigidity,
    spt_n: SptN,
    length: Length = math.inf,
    tip: Tip = "fixed",
    fixity: Fixity = 1.0,
    points: Annotated[
        int,
        Number(
            "",
            "Rows, from the head to the tip or to 2π/β if that is less",
            "행 수(머리부터 선단과 2π/β 중 얕은 깊이까지)",
            at_least=1,
            at_most=2000,
            whole=True,
        ),
    ] = 41,
) -> Floats:
    state = at_load(_pile(diameter, ei, spt_n, length, tip, fixity), load)
    depth = np.linspace(0, min(length, 2 * math.pi / state.beta), points)
    y = state.deflection(depth)
    reaction = state.kh * state.pile.diameter * y
    return np.c_[depth, 1000 * y, state.rotation(depth), state.moment(depth), state.shear(depth), reaction]


@cell_function(
    "Mean N of a boring log down to 1/β, with β at the load that gives a moment",
    "주어진 모멘트 상태의 1/β 깊이까지 시추 주상도의 평균 N값",
    returns=SPT_N,
    source=f"{PAPER}, eq. 7",
    example=Example(([[2, 16], [10, 30]], 19.71, 300, 10080), 16),
)
def pile_mean_n(
    boring: Boring,
    moment: Moment,
    diameter: Diameter,
    ei: Rigidity,
    length: Length = math.inf,
    tip: Tip = "fixed",
    fixity: Fixity = 1.0,
) -> float:
    mean_n = elastic_pile.mean_of_log(boring["bottom"], boring["n"])
    if not boring["n"].any():
        raise OutOfRange("every N is 0", "N값이 모두 0입니다", "boring")
    state = at_moment(Pile(diameter / 1000, ei, mean_n, length, fixity, tip), moment)
    if (depth := 1 / state.beta) > boring["bottom"][-1]:
        raise OutOfRange(
            f"the log ends above 1/β = {depth:.3g} m", f"주상도가 1/β = {depth:.3g} m보다 얕습니다", "boring"
        )
    return state.spt_n


@cell_function(
    "The head's load and displacement, and Dy, when a pile in a boring's layers reaches a moment. The last layer goes on to the tip",
    "지층별로 푼 말뚝이 주어진 모멘트에 이를 때의 수평력, 머리 변위, Dy(마지막 층은 선단까지 연장)",
    returns=_head_state(Field("depth", FIXITY_DEPTH)),
    source=f"{PAPER}, eq. 7 in each layer",
    example=Example(([[2, 16], [10, 16]], 19.71, 300, 10080), [46.412, 0.70530, 1.334], 1e-3),
)
def pile_in_layers(
    boring: Boring,
    moment: Moment,
    diameter: Diameter,
    ei: Rigidity,
    length: Length = math.inf,
    tip: Tip = "fixed",
    fixity: Fixity = 1.0,
) -> tuple[float, ...]:
    pile = layered_pile.LayeredPile(boring["bottom"], boring["n"], diameter / 1000, ei, length, tip, fixity)
    state = layered_pile.at_moment(pile, moment)
    return state.load, 1000 * state.displacement, state.fixity_depth()
