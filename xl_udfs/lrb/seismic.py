"""Seismic coefficients of the uniform load method (KDS 24 17 11 §4.7; AASHTO Guide Specifications, 1999)."""

import math
from typing import Annotated

import numpy as np

from xl_udfs.cells import GRAVITY, Choice, Example, Number, cell_function
from xl_udfs.ground_motion import ZONE_FACTORS

METHOD = "KDS 24 17 11 §4.7.7"
SOIL_TABLE = "KDS 24 17 11 §4.7.5"
PAPER = "Jeong, Yim, Kim and Yoo, bridge LRB design program"


def _numerals(count: int, suffix: str) -> dict[str, tuple[object, ...]]:
    numerals = ("I", "II", "III", "IV")[:count]
    return {numeral: (n, f"{n}{suffix}", f"{numeral}{suffix}") for n, numeral in enumerate(numerals, 1)}


ZONE = Choice("Seismic zone", "지진구역", _numerals(2, "구역"))
LEVEL = Choice(
    "Seismic level", "내진등급", {"special": ("특", "특등급", "내진특등급")} | _numerals(2, "등급")
)
SOIL = Choice("Soil profile type", "지반종류", _numerals(4, "종"))
CODE = Choice("Design code", "설계기준", {"KDS": (), "AASHTO": ()})
ACCELERATION = Number("g", "Acceleration coefficient", "가속도계수", above=0, at_most=2)
SOIL_FACTOR = Number("", "Site coefficient", "지반계수", above=0, at_most=5)
DAMPING = Number("", "Damping ratio", "감쇠비", at_least=0, below=1)
DAMPING_FACTOR = Number("", "Damping coefficient", "감쇠계수", at_least=0.8, at_most=2)
PERIOD = Number("s", "Period", "주기", above=0, at_most=100)
RESPONSE = Number("", "Seismic response coefficient", "탄성지진응답계수", above=0)
DISPLACEMENT = Number("mm", "Displacement", "변위", above=0)
WEIGHT = Number("kN", "Weight", "중량", above=0)
STIFFNESS = Number("kN/mm", "Effective stiffness", "유효강성", above=0)

Acceleration = Annotated[float, ACCELERATION]
SoilFactor = Annotated[float, SOIL_FACTOR]
DampingFactor = Annotated[float, DAMPING_FACTOR]
Period = Annotated[float, PERIOD]

_DAMPINGS, _FACTORS = (0.02, 0.05, 0.10, 0.20, 0.30), (0.8, 1.0, 1.2, 1.5, 1.7)
# AASHTO's constant is 10 inches; KDS rounds it.
DISPLACEMENT_CONSTANT = {"KDS": 250.0, "AASHTO": 254.0}
# Beyond either, KDS requires a time history.
MOST_DAMPING, LONGEST_PERIOD = 0.30, 3.0
SOIL_DEPTH = 30.0  # m
# Judgement, since KDS gives no figures: a long period, and how far apart two periods must lie.
_LONG_PERIOD, _APART = 1.0, 2.0
PLATEAU = 2.5  # the spectrum's highest value, over A


@cell_function(
    "Seismic zone factor",
    "지진구역계수",
    returns=Number("g", "Zone factor", "지진구역계수"),
    source="KDS 17 10 00 §4.2.1",
    example=Example(("I",), 0.11),
)
def lrb_zone_factor(zone: Annotated[str, ZONE]) -> float:
    return ZONE_FACTORS[zone]


@cell_function(
    "Risk factor of a bridge's seismic level",
    "내진등급별 위험도계수",
    returns=Number("", "Risk factor", "위험도계수"),
    source="KDS 24 17 11 §4.1.4; KDS 17 10 00 §4.2.1.1",
    example=Example(("I",), 1.4),
)
def lrb_risk_factor(level: Annotated[str, LEVEL]) -> float:
    return {"special": 2.0, "I": 1.4, "II": 1.0}[level]


def lies_apart(period: float, isolated_period: float) -> bool:
    return isolated_period >= _APART * period


def is_too_flexible(fixed_period: float, isolated_period: float) -> bool:
    """For isolation to suit the bridge (§4.7.2.2(2))."""
    return fixed_period > _LONG_PERIOD and not lies_apart(fixed_period, isolated_period)


def soil_type(mean_vs: float) -> str:
    """By the mean shear-wave velocity of the top 30 m."""
    return "I" if mean_vs >= 760 else "II" if mean_vs >= 360 else "III" if mean_vs >= 180 else "IV"


@cell_function(
    "Site coefficient S of a bridge that is not isolated",
    "비면진 교량의 지반계수 S",
    returns=SOIL_FACTOR,
    source="KDS 24 17 10, from the corner periods of its appendix",
    example=Example(("II",), 1.2),
)
def lrb_soil_s(soil: Annotated[str, SOIL]) -> float:
    return {"I": 1.0, "II": 1.2, "III": 1.5, "IV": 2.0}[soil]


@cell_function(
    "Site coefficient Si of an isolated bridge",
    "면진 교량의 지반계수 Si",
    returns=SOIL_FACTOR,
    source=SOIL_TABLE,
    example=Example(("II",), 1.5),
)
def lrb_soil_si(soil: Annotated[str, SOIL]) -> float:
    return {"I": 1.0, "II": 1.5, "III": 2.0, "IV": 2.7}[soil]


@cell_function(
    "Damping coefficient B, interpolated; held at 0.8 below 2 % and at 1.7 above 30 %",
    "감쇠계수 B(직선 보간). 2 % 미만은 0.8, 30 % 초과는 1.7",
    returns=DAMPING_FACTOR,
    source=METHOD,
    example=Example((0.15,), 1.35),
)
def lrb_damping_factor(damping: Annotated[float, DAMPING]) -> float:
    return np.interp(damping, _DAMPINGS, _FACTORS)


@cell_function(
    "Response coefficient Cs of the bridge with every support fixed",
    "비면진 교량의 탄성지진응답계수 Cs",
    returns=RESPONSE,
    source=PAPER,
    example=Example((0.154, 1.2, 0.325), 0.385),
)
def lrb_cs(accel: Acceleration, s: SoilFactor, period: Period) -> float:
    return min(1.2 * accel * s / period ** (2 / 3), 2.5 * accel)


@cell_function(
    "Response coefficient Ci of the isolated bridge",
    "면진 교량의 탄성지진응답계수 Ci",
    returns=RESPONSE,
    source=METHOD,
    example=Example((0.154, 1.5, 1.005, 1.456), 0.158, 2e-3),
)
def lrb_ci(accel: Acceleration, si: SoilFactor, period: Period, b: DampingFactor) -> float:
    return np.minimum(accel * si / (period * b), 2.5 * accel)


@cell_function(
    "Isolated period that gives a target response coefficient",
    "목표 응답계수에 필요한 면진주기",
    returns=PERIOD,
    source=METHOD,
    example=Example((0.154, 1.5, 0.128333, 1.7), 1.0588),
)
def lrb_target_period(
    accel: Acceleration, si: SoilFactor, ci: Annotated[float, RESPONSE], b: DampingFactor
) -> float:
    return accel * si / (ci * b)


@cell_function(
    "Design displacement of the deck",
    "상부구조의 설계변위",
    returns=DISPLACEMENT,
    source=METHOD,
    example=Example((0.154, 1.5, 1.0588, 1.7, "AASHTO"), 36.55, 1e-3),
)
def lrb_displacement(
    accel: Acceleration, si: SoilFactor, period: Period, b: DampingFactor, code: Annotated[str, CODE] = "KDS"
) -> float:
    return DISPLACEMENT_CONSTANT[code] * accel * si * period / b


@cell_function(
    "Effective stiffness that gives a weight a period",
    "주어진 주기에 필요한 유효강성",
    returns=STIFFNESS,
    source=f"{PAPER}, eq. 1",
    example=Example(("79.805 tonf", 1.0588), 2.809, 1e-3),
)
def lrb_keff(weight: Annotated[float, WEIGHT], period: Period) -> float:
    return weight / (1000 * GRAVITY) * (2 * math.pi / period) ** 2


@cell_function(
    "Effective period of a weight on a stiffness",
    "중량과 유효강성에 따른 유효주기",
    returns=PERIOD,
    source=METHOD,
    example=Example(("3606.218 tonf", "143.936 tonf/cm"), 1.005, 1e-3),
)
def lrb_period(weight: Annotated[float, WEIGHT], stiffness: Annotated[float, STIFFNESS]) -> float:
    return 2 * math.pi * np.sqrt(weight / (1000 * GRAVITY * stiffness))
