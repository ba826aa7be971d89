"""A group of piles as one column, Broms' ultimate resistance, and a pile's shear."""

import math
from typing import Annotated

import numpy as np

from xl_udfs.cells import Example, Field, Floats, Number, OutOfRange, Row, cell_function
from xl_udfs.pile_frame import piles
from xl_udfs.pile_frame.piles import METHOD, PAPER, Diameter, Fixity, Length, Rigidity, SptN, Tip

BROMS = "Broms (1965), long pile with a fixed head (unconfirmed)"

SPACING = Number("", "Pile spacing over diameter", "말뚝 중심간격 / 직경", at_least=1, at_most=100)
ROWS_ALONG = Number("", "Rows along the load", "하중 방향 말뚝 열수", at_least=1, at_most=100, whole=True)
ROWS_ACROSS = Number(
    "", "Rows across the load", "하중 직각방향 말뚝 열수", at_least=1, at_most=100, whole=True
)
EFFICIENCY = Number("", "Group efficiency", "무리말뚝 효율", above=0, at_most=1)
COUNT = Number("", "Piles in the group", "말뚝 수", at_least=1, at_most=1000, whole=True)
CRACKING = Number("kN·m", "Cracking moment of one pile", "말뚝 1개의 균열모멘트", above=0, at_most=1e6)
YIELD = Number("kN·m", "Yield moment of one pile", "말뚝 1개의 항복모멘트", above=0, at_most=1e6)
UNIT_WEIGHT = Number("kN/m³", "Effective unit weight of sand", "사질토 유효단위중량", at_least=3, at_most=30)
FRICTION = Number("deg", "Friction angle of sand", "사질토 내부마찰각", at_least=10, at_most=55)
COHESION = Number("kPa", "Undrained strength of clay", "점성토 비배수전단강도", at_least=1, at_most=2000)
RESISTANCE = Number("kN", "Ultimate horizontal resistance", "극한 수평저항력", above=0)

Yield = Annotated[float, YIELD]
_STEEL = 1e5  # MPa: a pile with a higher modulus is of steel
_PHI = 0.75


@cell_function(
    "Efficiency e of a pile group under horizontal load, at most 1",
    "수평력을 받는 무리말뚝의 효율 e(1 이하)",
    returns=EFFICIENCY,
    source=f"Tamaki, in {PAPER}, eq. 9",
    example=Example((2.5, 3, 3), 0.3555, 2e-4),
)
def pile_group_efficiency(
    spacing_ratio: Annotated[float, SPACING],
    rows_along: Annotated[int, ROWS_ALONG],
    rows_across: Annotated[int, ROWS_ACROSS],
    fixity: Fixity = 1.0,
) -> float:
    closeness = 1 - (0.6 - 0.25 * fixity) * spacing_ratio ** (0.3 + 0.2 * fixity)
    efficiency = 1 - 5 * closeness * (1 - rows_along**-0.22 * rows_across**-0.09)
    if efficiency <= 0:
        raise OutOfRange(
            f"Tamaki's formula gives e = {efficiency:.3f} for so large and close a group; enter e directly",
            f"말뚝이 많고 간격이 좁아 Tamaki 식의 e가 {efficiency:.3f}입니다. e를 직접 입력하십시오",
        )
    return min(efficiency, 1.0)


@cell_function(
    "Trilinear moment–rotation curve of a pile group with fixed heads, as a column of length Dy",
    "머리가 고정된 무리말뚝을 길이 Dy의 기둥으로 치환한 3선형 모멘트–회전각 곡선",
    returns=Row(
        "The group's curve",
        "무리말뚝의 복원력특성",
        Field("depth", piles.FIXITY_DEPTH),
        Field("mc", Number("kN·m", "Cracking moment", "균열모멘트")),
        Field("my", Number("kN·m", "Yield moment", "항복모멘트")),
        Field("theta_c", Number("rad", "Cracking rotation", "균열 회전각")),
        Field("theta_y", Number("rad", "Yield rotation", "항복 회전각")),
        Field("alpha_y", Number("", "Secant stiffness ratio at yield", "항복점 강성저하율")),
        Field("alpha_1", Number("", "Cracked stiffness ratio", "균열 후 강성비")),
    ),
    source=METHOD,
    example=Example(
        (10.49, 19.71, 300, 10080, 16, 7, 0.36),
        [1.334, 26.435, 49.669, 6.334e-4, 1.4685e-3, 0.8104, 0.6666],
        1e-3,
    ),
)
def pile_trilinear(
    mc: Annotated[float, CRACKING],
    my: Yield,
    diameter: Diameter,
    ei: Rigidity,
    spt_n: SptN,
    piles_in_group: Annotated[int, COUNT] = 1,
    efficiency: Annotated[float, EFFICIENCY] = 1.0,
    length: Length = math.inf,
    tip: Tip = "fixed",
) -> tuple[float, ...]:
    if mc >= my:
        raise OutOfRange("must be less than My", "My보다 작아야 합니다", "mc")
    pile = diameter, ei, spt_n, length, tip
    depth = piles.pile_fixity_depth.raw(my, *pile)
    cracks, yields = (piles.pile_at_moment.raw(m, *pile)[1] / (1000 * depth * efficiency) for m in (mc, my))
    share, initial = piles_in_group * efficiency, mc / cracks
    alpha_y, alpha_1 = my / yields / initial, (my - mc) / (yields - cracks) / initial
    return depth, share * mc, share * my, cracks, yields, alpha_y, alpha_1


@cell_function(
    "Broms' ultimate horizontal resistance of a long pile with a fixed head, in sand",
    "사질토 속 머리 고정 긴 말뚝의 Broms 극한 수평저항력",
    returns=RESISTANCE,
    source=BROMS,
    example=Example((100, 300, 18, 30), 130.49, 1e-4),
)
def pile_broms_sand(
    moment: Yield,
    diameter: Diameter,
    unit_weight: Annotated[float, UNIT_WEIGHT],
    friction: Annotated[float, FRICTION],
) -> float:
    kp = math.tan(math.radians(45 + friction / 2)) ** 2
    return (2 * moment / 0.54) ** (2 / 3) * (unit_weight * diameter / 1000 * kp) ** (1 / 3)


@cell_function(
    "Broms' ultimate horizontal resistance of a long pile with a fixed head, in clay",
    "점성토 속 머리 고정 긴 말뚝의 Broms 극한 수평저항력",
    returns=RESISTANCE,
    source=BROMS,
    example=Example((100, 300, 50), 179.44, 1e-4),
)
def pile_broms_clay(moment: Yield, diameter: Diameter, cohesion: Annotated[float, COHESION]) -> float:
    b = diameter / 1000
    return 4 * moment / (1.5 * b + math.sqrt((1.5 * b) ** 2 + 4 * moment / (9 * cohesion * b)))


def plain_pile_shear(diameter: float, wall: float, ei: float, mc: float) -> float:
    """The shear in kN that a round pile may be trusted with, whatever its hoops (judgement). Sizes are in mm.

    It is that of diagonal cracking, with the strength that the modulus implies and the compression that Mc implies.
    """
    bore = diameter - 2 * wall
    inertia = math.pi * (diameter**4 - bore**4) / 64
    modulus, bending = 1e9 * ei / inertia, 1e6 * mc * diameter / 2 / inertia
    if modulus > _STEEL:
        stress = bending / math.sqrt(3)
    else:
        root = math.sqrt(min(max((modulus / 8500) ** 3 - 4, 10), 70))
        tension, compression = 0.33 * root, max(bending - 0.63 * root, 0)
        stress = math.sqrt(tension * (tension + compression))
    return _PHI * stress * 12 * inertia * (diameter - bore) / (diameter**3 - bore**3) / 1000


def moves_far(sway: Floats, diameter: Floats) -> np.ndarray:
    """Beyond a tenth of the diameter, the soil may fail before the pile yields (judgement)."""
    return sway > 0.1 * diameter


def log_is_shallow(bottom: float, peak_depth: float, length: float) -> bool:
    """Below twice the depth of the largest moment the soil hardly matters."""
    return bottom < min(2 * peak_depth, length)
