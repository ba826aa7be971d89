"""Whole frames in one formula, from a table of members whose backbones are entered directly."""

import math
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np

from xl_udfs.cells import (
    GRAVITY,
    BadValue,
    Choice,
    Columns,
    Example,
    Field,
    Floats,
    InputError,
    Number,
    OutOfRange,
    Series,
    Table,
    cell_function,
    yes_no,
)
from xl_udfs.pile_frame import layout, members
from xl_udfs.pile_frame.layout import BEAM, COLUMN, PILE
from xl_udfs.pile_frame.piles import PAPER
from xl_udfs.pile_frame.places import Places

if TYPE_CHECKING:
    from xl_udfs.solvers.frame.model import Frame

METHOD = f"{PAPER} §3"

RULES = {
    "degrading": ("강성저하 3선형", "degrading trilinear", "d-tri"),
    "origin": ("원점지향", "origin-oriented", "원점지향형"),
    "takeda": ("다케다",),
    "bilinear": ("2선형", "이선형"),
}
FLEXURE_RULE = Choice("Hysteresis in flexure", "휨 이력모델", RULES)
HARDENING = Number("", "Stiffness ratio after yield", "항복 후 강성비", at_least=1e-5, at_most=0.05)
HEIGHT = Number("m", "Height between beam axes", "층고(보 중심 간)", at_least=0.5, at_most=30)
WEIGHT = Number("kN", "Weight of the floor above", "상부 바닥의 중량", at_least=1, at_most=1e7)
FOUNDATION_WEIGHT = Number("kN", "Weight at the foundation", "기초 레벨의 중량", at_least=1, at_most=1e7)
BAY = Number("m", "Bay width", "경간", at_least=0.2, at_most=50)
FRAMES = Number("", "Parallel frames", "평행 골조 수", at_least=1, at_most=layout.MAX_FRAMES, whole=True)
FRAME_DAMPING = Number("", "Damping ratio of the frame", "상부구조 감쇠비", at_least=0, at_most=0.3)
PILE_DAMPING = Number("", "Damping ratio of the piles", "말뚝 감쇠비", at_least=0, at_most=0.3)
TIME_STEP = Number("s", "Longest step of the analysis", "해석 시간간격(최대)", at_least=1e-4, at_most=0.02)
PUSH_DRIFT = Number(
    "", "Drift ratio at which the pushover ends", "푸시오버 종료 층간변형각", at_least=1e-4, at_most=0.1
)
PATTERN = Choice(
    "Pattern of floor forces",
    "층별 하중 분포",
    {"mode": ("1차 모드", "modal"), "triangular": ("역삼각형",), "uniform": ("등분포",)},
)
P_DELTA = yes_no("P–Δ", "P–Δ 효과 고려")
DRIFT = Number("mm", "Storey drift", "층간변위")
SHEAR = Number("kN", "Storey shear", "층전단력")
PERIOD = Number("s", "Period", "주기")

STOREYS = Table(
    "Storeys from the bottom up",
    "아래층부터의 층",
    Field("height", HEIGHT),
    Field("weight", WEIGHT),
    max_rows=layout.MAX_STOREYS,
)
MEMBERS = Table(
    "Members",
    "부재",
    Field("kind", Choice("Kind", "종류", {COLUMN: ("기둥",), BEAM: ("보",), PILE: ("말뚝",)})),
    Field("frames", Places("Frames", "골조"), ""),
    Field("levels", Places("Storeys or floors", "층"), ""),
    Field("places", Places("Lines or bays", "열 또는 경간"), ""),
    Field(
        "depth",
        Number("mm", "Section depth, or a pile's Dy", "단면 춤 또는 말뚝의 Dy", at_least=0, at_most=50_000),
    ),
    Field("ei", Number("kN·m²", "Flexural rigidity", "휨강성", at_least=1, at_most=1e11)),
    Field("mc", members.CRACKING),
    Field("my", members.YIELD),
    Field("alpha_y", members.ALPHA_Y),
    Field("ks", members.SHEAR_STIFFNESS, None),
    Field("vc", members.SHEAR_CRACKING, None),
    Field("vu", members.SHEAR_STRENGTH, None),
    max_rows=2000,
)

Storeys = Annotated[Columns, STOREYS]
Bays = Annotated[Floats, Series(BAY, max_rows=layout.MAX_BAYS)]
Members = Annotated[Columns, MEMBERS]
Frames = Annotated[int, FRAMES]
FoundationWeight = Annotated[float | None, FOUNDATION_WEIGHT]
Rule = Annotated[str, FLEXURE_RULE]
PDelta = Annotated[str, P_DELTA]

_PORTAL = ([[3, 500]], [5], [["column", None, None, None, 0, 20000, 50, 100, 0.25]])


def floor_forces(frame: "Frame", pattern: str) -> Floats:
    shapes = {"mode": frame.shapes[:, 0], "triangular": frame.heights.cumsum(), "uniform": 1.0}
    return frame.mass * shapes[pattern]


def _frame(
    storeys: Columns,
    bays: Floats,
    table: Columns,
    frames: int,
    foundation_weight: float | None,
    p_delta: str = "no",
    **behaviour: Any,
) -> "Frame":
    from xl_udfs.pile_frame.model import Behaviour, Properties, build_frame, weights_above

    on_piles, grid = PILE in table["kind"], layout.Grid(storeys["height"].tolist(), bays.tolist(), frames)
    if on_piles and foundation_weight is None:
        raise BadValue("is required where there are piles", "말뚝이 있으면 필요합니다", "foundation_weight")
    placements = [
        layout.Placement(
            kind, row, table["frames"][row], table["levels"][row], table["places"][row], row, depth
        )
        for row, (kind, depth) in enumerate(zip(table["kind"], table["depth"] / 1000, strict=True))
    ]

    def properties(span: layout.Span) -> Properties:
        ei, mc, my, alpha_y, *shear = (
            float(column[span.placement.row]) for column in list(table.values())[5:]
        )
        if len({math.isnan(value) for value in shear}) > 1:
            raise span.placement.refuse(
                "give all of ks, vc and vu, or none", "ks, vc, vu는 모두 입력하거나 모두 비우십시오"
            )
        if (length := span.length or span.placement.depth) < 0.05:
            raise span.placement.refuse(
                "a pile's depth is its Dy, at least 50 mm", "말뚝의 depth는 Dy이며 50 mm 이상입니다"
            )
        ks, vc, vu = shear
        return Properties(
            length,
            6 * ei / length,
            (mc, mc),
            (my, my),
            (alpha_y, alpha_y),
            None if math.isnan(ks) else (ks, vc, vu),
        )

    weights = [foundation_weight] * on_piles + storeys["weight"].tolist()
    try:
        spans = layout.lay_out(grid, placements, on_piles)
        loads = weights_above(weights) if p_delta == "yes" else None
        return build_frame(grid, spans, list(map(properties, spans)), weights, Behaviour(**behaviour), loads)
    except InputError as error:
        error.argument = "member_table"
        raise (
            error if error.row is None else error.at(f"row {error.row + 1}", f"{error.row + 1}행")
        ) from None


@cell_function(
    "Elastic periods and effective mass ratios of a frame, on piles or on a fixed base",
    "말뚝기초 또는 고정 지점 골조의 탄성 고유주기와 유효질량비",
    returns=Table(
        "A row for each mode",
        "모드별 한 행",
        Field("period", PERIOD),
        Field("mass_ratio", Number("", "Effective mass ratio", "유효질량비")),
    ),
    source=METHOD,
    example=Example(_PORTAL, [[0.67297, 1]]),
)
def frame_periods(
    storeys: Storeys,
    bays: Bays,
    member_table: Members,
    frames: Frames = 1,
    foundation_weight: FoundationWeight = None,
) -> Floats:
    frame = _frame(storeys, bays, member_table, frames, foundation_weight)
    return np.c_[frame.periods, frame.mass_ratios]


@cell_function(
    "Pushover curve of a frame: top displacement and base shear, until a storey reaches a drift ratio",
    "골조의 푸시오버 곡선: 어느 한 층이 주어진 층간변형각에 이를 때까지의 최상층 변위와 밑면전단력",
    returns=Table(
        "A row for each point",
        "점마다 한 행",
        Field("displacement", Number("mm", "Top displacement", "최상층 변위")),
        Field("shear", Number("kN", "Base shear", "밑면전단력")),
    ),
    source=METHOD,
    example=Example((*_PORTAL, 0.002, None, None, None, 2), [[0, 0], [3, 13.3333], [6, 26.6667]]),
)
def frame_pushover(
    storeys: Storeys,
    bays: Bays,
    member_table: Members,
    drift_ratio: Annotated[float, PUSH_DRIFT],
    frames: Frames = 1,
    foundation_weight: FoundationWeight = None,
    pattern: Annotated[str, PATTERN] = "mode",
    points: Annotated[
        int, Number("", "Points after the origin", "원점을 뺀 점의 수", at_least=1, at_most=1000, whole=True)
    ] = 50,
    p_delta: PDelta = "no",
) -> Floats:
    from xl_udfs.solvers.frame.pushover import pushover

    frame = _frame(storeys, bays, member_table, frames, foundation_weight, p_delta)
    response = pushover(frame, floor_forces(frame, pattern), drift_ratio, max(points, 200))
    top = response.drifts.sum(1)
    even = np.linspace(0, top[-1], points + 1)
    return np.c_[1000 * even, np.interp(even, top, response.shears[:, 0])]


@cell_function(
    "Peak drift, shear and ductility of each storey under a ground motion, from the bottom up, piles first",
    "지진파에 대한 층별 최대 층간변위, 층전단력, 소성률(말뚝층부터 위로)",
    returns=Table(
        "A row for each storey",
        "층별 한 행",
        Field("drift", DRIFT),
        Field("shear", SHEAR),
        Field("ductility", Number("", "Ductility of the columns or piles", "기둥 또는 말뚝의 소성률")),
    ),
    source=METHOD,
    example=Example((*_PORTAL, [0.02] * 5, 0.1, None, None, None, 0), [[4.5, 20, 0.075]], 1e-3),
)
def frame_peaks(
    storeys: Storeys,
    bays: Bays,
    member_table: Members,
    acc: Annotated[
        Floats, Series(Number("g", "Ground acceleration", "지반가속도", at_least=-20, at_most=20), min_rows=2)
    ],
    dt: Annotated[
        float, Number("s", "Time step of the record", "기록의 시간간격", at_least=1e-5, at_most=0.5)
    ],
    frames: Frames = 1,
    foundation_weight: FoundationWeight = None,
    rule: Rule = "degrading",
    damping: Annotated[float, FRAME_DAMPING] = 0.03,
    pile_damping: Annotated[float, PILE_DAMPING] = 0.05,
    time_step: Annotated[float, TIME_STEP] = 0.005,
    p_delta: PDelta = "no",
) -> Floats:
    from xl_udfs.solvers.frame.history import COAST, MOST_ENERGY_ERROR, time_history

    behaviour = {"flexure_rule": rule, "frame_damping": damping, "pile_damping": pile_damping}
    frame = _frame(storeys, bays, member_table, frames, foundation_weight, p_delta, **behaviour)
    response = time_history(frame, GRAVITY * acc, dt, time_step, coast=COAST)
    if response.collapse:
        raise OutOfRange(*response.collapse)
    if response.energy_error > MOST_ENERGY_ERROR:
        raise OutOfRange(
            f"the energy is out of balance by {response.energy_error:.1%}; take a shorter step",
            f"에너지 평형 오차가 {response.energy_error:.1%}입니다. 시간간격을 줄이십시오",
            "time_step",
        )
    return np.c_[
        1000 * response.peak_drifts, response.peak_shears, frame.by_storey(response.ductility[:, :2].max(1))
    ]


@cell_function(
    "Moment at each point of a path of rotations, by a hysteresis rule on a trilinear backbone",
    "3선형 골격곡선과 이력모델에 따른 회전각 경로 각 점의 모멘트",
    returns=Series(Number("kN·m", "Moment", "모멘트")),
    source=f"{PAPER} §3.2.2 (rules unconfirmed)",
    example=Example(([0.004, 0.002, -0.002], "origin", 100000, 50, 100, 0.25), [100, 50, -71.4286]),
)
def frame_hysteresis(
    rotations: Annotated[
        Floats, Series(Number("rad", "Rotations, from rest", "회전각 경로", at_least=-1, at_most=1))
    ],
    rule: Rule,
    stiffness: Annotated[float, members.STIFFNESS],
    mc: Annotated[float, members.CRACKING],
    my: Annotated[float, members.YIELD],
    alpha_y: Annotated[float, members.ALPHA_Y],
    alpha_2: Annotated[float, HARDENING] = 0.001,
    mc_negative: Annotated[float | None, members.CRACKING] = None,
    my_negative: Annotated[float | None, members.YIELD] = None,
    alpha_y_negative: Annotated[float | None, members.ALPHA_Y] = None,
) -> Floats:
    from xl_udfs.solvers.frame.hysteresis import follow
    from xl_udfs.solvers.frame.model import Spring, spring_array

    pairs = (mc, mc_negative or mc), (my, my_negative or my), (alpha_y, alpha_y_negative or alpha_y)
    if alpha_2 > min(map(members.rc_alpha_1.raw, *pairs)) and rule != "bilinear":
        raise OutOfRange(
            "is above α1, the stiffness ratio before yield", "항복 전 강성비 α1보다 큽니다", "alpha_2"
        )
    return follow(spring_array([Spring(rule, stiffness, *pairs, alpha_2)]), np.array(rotations))
