"""The bridge shaken across as well as along: combination, twist, overturning, and the piers' own mass."""

import math
from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np

from xl_udfs.cells import GRAVITY, Example, Floats, Number, cell_function
from xl_udfs.lrb import isolation, seismic
from xl_udfs.lrb.isolation import Reach, State, Support

COMBINATION = "KDS 24 17 11 §4.2.4"
MODES = "KDS 24 17 11 §4.7.7.4"
# Judgement: beyond these, one rigid mass in translation no longer stands for the bridge.
MOST_TWIST, MOST_FROM_MODES = 1.2, 1.2
SLIGHT_FROM_MODES = 1.1  # up to this, the uniform load method stands as it is
_G = 1000 * GRAVITY

MOVEMENT = Number("mm", "Displacement", "변위", at_least=0)
OFFSET = Number("mm", "Offset before the earthquake", "옵셋변위", at_least=0)
FORCE = Number("kN", "Force", "힘", at_least=0)
HEIGHT = Number(
    "m",
    "Height of the deck's centre of mass above the bearings' middle",
    "받침 중앙에서 상부구조 질량중심까지의 높이",
    above=0,
    at_most=30,
)
SPREAD = Number("m", "Distance between the outer bearings", "최외측 받침 간격", at_least=0.1, at_most=100)
PIER_WEIGHT = Number("kN", "Weight of the pier or abutment", "하부구조 자중", at_least=0)

Movement = Annotated[float, MOVEMENT]
Force = Annotated[float, FORCE]


@cell_function(
    "A circular bearing's displacement under all of one direction and 30 % of the other, from an offset along the bridge",
    "한 방향 100 %와 직교 방향 30 %를 조합한 원형 받침의 합변위(교축방향 옵셋 포함)",
    returns=MOVEMENT,
    source=COMBINATION,
    example=Example((30, 100, 66), 125),
)
def lrb_resultant(along: Movement, across: Movement, offset: Annotated[float, OFFSET] = 0.0) -> float:
    return np.maximum(np.hypot(offset + along, 0.3 * across), np.hypot(offset + 0.3 * along, across))


@cell_function(
    "The larger sum of all of one force and 30 % of the other",
    "한 힘의 100 %와 다른 힘의 30 %를 더한 값 중 큰 값",
    returns=FORCE,
    source=COMBINATION,
    example=Example((100, 200), 230),
)
def lrb_combined(first: Force, second: Force) -> float:
    return np.maximum(first + 0.3 * second, 0.3 * first + second)


@cell_function(
    "Vertical load on the outer bearing of an evenly spaced row, from the deck's overturning across the bridge",
    "교축직각방향 전도모멘트로 등간격 받침의 최외측에 생기는 수직하중",
    returns=FORCE,
    source="statics of a rigid deck",
    example=Example((1000, 2, 8000, 100, 2, 6), 400),
)
def lrb_overturning_load(
    force: Force,
    height: Annotated[float, HEIGHT],
    weight: Annotated[float, seismic.WEIGHT],
    disp: Movement,
    bearings: Annotated[int, Number("", "Bearings", "받침 수", at_least=2, at_most=100, whole=True)],
    spread: Annotated[float, SPREAD],
) -> float:
    return (force * height + weight * disp / 2000) * 6 * (bearings - 1) / (bearings * (bearings + 1) * spread)


@cell_function(
    "A pier's own inertia, at the period of its weight on its own and its bearings' stiffness; 2.5 A if it is rigid",
    "하부구조와 받침의 강성에 따른 주기에서 구한 하부구조 자체의 관성력(강체이면 2.5 A)",
    returns=FORCE,
    source=MODES,
    example=Example((2000, 20, 0.154, 1.5), 770),
)
def lrb_pier_inertia(
    pier_weight: Annotated[float, PIER_WEIGHT],
    stiffness: Annotated[float, Number("kN/mm", "Stiffness of the bearings", "받침 강성", at_least=0)],
    accel: seismic.Acceleration,
    si: seismic.SoilFactor,
    pier_stiffness: Annotated[float, isolation.PIER_STIFFNESS] = math.inf,
) -> float:
    period = seismic.lrb_period.raw(pier_weight, pier_stiffness + stiffness)
    return pier_weight * (seismic.lrb_ci.raw(accel, si, period, 1.0) if period else 2.5 * accel)


def twist(positions: Sequence[float], supports: Sequence[Support], deck: Any) -> list[Any]:
    """Each support's movement across, over that of the centre of stiffness; never less than 1.

    The deck is rigid, and the supports keep their secant stiffness at ``deck``.
    """
    if len(supports) == 1:
        return [1.0 + 0 * deck]
    forces = [support.at(deck).force for support in supports]
    centre = sum(force * x for force, x in zip(forces, positions, strict=True)) / sum(forces)
    offset = np.average(positions, weights=[support.weight for support in supports]) - centre
    gyration = sum(force * (x - centre) ** 2 for force, x in zip(forces, positions, strict=True)) / sum(
        forces
    )
    return [np.maximum(1, 1 + offset * (x - centre) / gyration) for x in positions]


def twisted(reach: Reach, factors: Floats) -> Reach:
    """``factors`` has a row for each support. The bearings take all that twist adds to the movement."""
    deck, own, force = reach
    return Reach(factors.max(axis=0) * deck, own + (factors - 1) * deck, factors * force)


def gain_from_modes(
    supports: Sequence[Support], pier_weights: Floats, state: State, accel: float, si: float
) -> float:
    """How many times the multimode method's displacements, of deck or bearings, are those without pier mass.

    Half of each flexible pier's weight moves with its top. The bearings keep their effective stiffness, and
    the modes are combined by CQC (§4.3.4.5), since like piers have nearly one period.
    """
    responses = [support.at(state.displacement) for support in supports]
    moving = [j for j, s in enumerate(supports) if pier_weights[j] > 0 and s.pier_stiffness < math.inf]
    masses = np.array([sum(s.weight for s in supports), *(pier_weights[moving] / 2)]) / _G
    stiffness = np.zeros((len(masses), len(masses)))
    stiffness[0, 0] = sum(r.force for j, r in enumerate(responses) if j not in moving) / state.displacement
    for row, j in enumerate(moving, 1):
        stiffness[np.ix_((0, row), (0, row))] += (
            responses[j].force / responses[j].own * np.array([[1, -1], [-1, 1]])
        )
        stiffness[row, row] += supports[j].pier_stiffness
    root = np.sqrt(masses)
    squares, shapes = np.linalg.eigh(stiffness / root / root[:, None])
    periods = 2 * np.pi / np.sqrt(squares)
    b = np.where(periods > 0.8 * state.period, state.damping_factor, 1.0)
    modal = shapes / root[:, None] * (root @ shapes) * seismic.lrb_ci.raw(accel, si, periods, b) / squares
    modal[1:] = modal[0] - modal[1:]
    shares = np.array([1, *(responses[j].own / state.displacement for j in moving)])
    alone = state.ci * (state.period / (2 * np.pi)) ** 2 * shares
    r, z = periods / periods[:, None], 0.05
    correlation = 8 * z**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * z**2 * r * (1 + r) ** 2)
    return float((np.sqrt((modal @ correlation * modal).sum(axis=1)) / alone).max())
