"""Plane frames tied together by rigid floors: the model, its numbering and its modes.

Rotations and moments are clockwise, and any consistent units will do.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from xl_udfs.cells import Floats, OutOfRange, Text
from xl_udfs.solvers.frame import hysteresis
from xl_udfs.solvers.frame.equations import assemble, factorise
from xl_udfs.solvers.frame.members import MEMBER, preload
from xl_udfs.solvers.frame.steps import VECTORS

GROUND = -1
_LEAST_PIVOT = 1e-10  # of the diagonal term: a mechanism leaves only rounding
Pair = tuple[float, float]


class Spring(NamedTuple):
    """Pairs give the sizes in the positive and the negative direction."""

    rule: str
    stiffness: float
    cracking: Pair
    yielding: Pair
    secant: Pair
    hardening: float

    def mirrored(self) -> "Spring":
        return self._replace(
            cracking=self.cracking[::-1], yielding=self.yielding[::-1], secant=self.secant[::-1]
        )


class Member(NamedTuple):
    """A column runs upwards and moves to the right; a beam runs to the right and moves downwards."""

    turns: tuple[int, int]  # the unknowns at its two ends, or GROUND
    moves: tuple[int, int]
    rigid: Pair
    length: float  # between the springs
    bending: Spring  # of the first end, whose stiffness is 6EI/l; the second end's is its mirror image
    shear: Spring  # force against shear strain
    damping: float  # ratio in the first elastic mode
    gravity: Pair = (0.0, 0.0)  # the end moments to start from
    loading: Pair = (0.0, 0.0)  # a simple span's moments, of its uniform and its central load


class State(NamedTuple):
    """All that changes as a frame is loaded."""

    members: np.ndarray
    outer: Floats
    matrix: Floats
    vectors: Floats


def spring_array(springs: Sequence[Spring]) -> np.ndarray:
    rules, *values = zip(*springs, strict=True)
    return hysteresis.springs([hysteresis.RULES[rule] for rule in rules], *values)


def _narrow_order(ends: np.ndarray, joints: int) -> np.ndarray:
    """The joints by reverse Cuthill–McKee. ``ends`` has each member's joints, and negatives for other unknowns."""
    neighbours: list[set[int]] = [set() for _ in range(joints)]
    for member in ends.tolist():
        linked = [joint for joint in member if joint >= 0]
        for joint in linked:
            neighbours[joint].update(linked)

    def by_degree(some: Iterable[int]) -> list[int]:
        return sorted(some, key=lambda joint: (len(neighbours[joint]), joint))

    order, seen = [], set()
    for start in by_degree(range(joints)):
        if start not in seen:
            queue = [start]
            seen.add(start)
            for joint in queue:
                queue += by_degree(neighbours[joint] - seen)
                seen |= neighbours[joint]
            order += queue
    return np.array(order[::-1], int)


def storey_drifts(sways: Floats) -> Floats:
    """From the floors' sways, along the last axis."""
    drifts = sways.copy()
    drifts[..., 1:] -= sways[..., :-1]
    return drifts


class Frame:
    """The first unknowns are the floors' sways from the bottom up, one for each mass; the rest are at joints.

    ``loads`` is the gravity load that leans on each storey (P–Δ). The modes, and so the damping, leave it out.
    """

    def __init__(
        self,
        members: Sequence[Member],
        unknowns: Sequence[Text],
        mass: Sequence[float],
        heights: Sequence[float],
        loads: Sequence[float] | None = None,
    ) -> None:
        self.members, self.mass, self.heights = members, np.array(mass, float), np.array(heights, float)
        self.floors, self.joints = len(mass), len(unknowns) - len(mass)
        given = np.array([(*member.turns, *member.moves) for member in members])
        order = np.r_[self.floors + _narrow_order(given - self.floors, self.joints), : self.floors]
        self.unknowns = [unknowns[index] for index in order]
        numbers = np.r_[np.argsort(order), len(order)][given]
        self._records = self._fill(numbers)
        self.periods, self.shapes = self._modes()
        self.leaning = np.zeros(self.floors) if loads is None else np.array(loads, float) / self.heights
        drift = np.eye(self.floors) - np.eye(self.floors, k=-1)
        self.geometric = drift.T @ (self.leaning[:, None] * drift)  # the stiffness that gravity takes away
        self._check_stands()
        self.lags = np.array([member.damping for member in members]) * self.periods[0] / np.pi
        self._records["lag"] = self.lags
        preload(self._records, np.array([member.gravity for member in members], float))

    def _fill(self, numbers: np.ndarray) -> np.ndarray:
        records, ground = np.zeros(len(self.members), MEMBER), len(self.unknowns)
        records["turn_i"], records["turn_j"], records["move_i"], records["move_j"] = numbers.T
        pairs = numbers[:, list(combinations_with_replacement(range(4), 2))]
        row, column = pairs.min(-1), pairs.max(-1)
        in_band = column < self.joints
        self.band = int(np.where(in_band, column - row, 0).max()) + 1
        width = self.band + self.floors
        slots = row * width + np.where(in_band, column - row, self.band + column - self.joints)
        records["slots"] = np.where(column == ground, ground * width, slots)
        records["per_length"] = [1 / member.length for member in self.members]
        records["rigid_i"], records["rigid_j"] = (
            np.transpose([m.rigid for m in self.members]) * records["per_length"]
        )
        records["end_i"] = spring_array([member.bending for member in self.members])
        records["end_j"] = spring_array([member.bending.mirrored() for member in self.members])
        records["shear"] = spring_array([member.shear for member in self.members])
        records["uniform"], records["central"] = np.transpose([m.loading for m in self.members])
        records["weight"] = 1
        preload(records, np.zeros((len(records), 2)))
        return records

    def start(self) -> State:
        """A fresh state, under gravity alone."""
        size = len(self.unknowns) + 1
        outer, matrix = np.zeros((self.floors, self.floors)), np.zeros((size, self.band + self.floors))
        return State(self._records.copy(), outer, matrix, np.zeros((VECTORS, size)))

    def _modes(self) -> tuple[Floats, Floats]:
        """Periods, longest first, and a column of sways for each, scaled to unit modal mass."""
        members, outer, matrix, _ = self.start()
        size = len(self.unknowns)
        diagonal = np.arange(size), np.r_[np.zeros(self.joints, int), self.band + np.arange(self.floors)]
        assemble(members, outer, matrix)
        own, whole = matrix[diagonal], matrix.copy()
        factorise(whole, self.floors, size)
        if not (held := 1 / whole[diagonal] > _LEAST_PIVOT * own).all():
            place = self.unknowns[int(held.argmin())]
            raise OutOfRange(
                f"the model is unstable before any load: nothing holds {place.en}",
                f"하중을 받기 전부터 불안정한 모델입니다. 구속되지 않은 곳: {place.ko}",
            )
        factorise(matrix, self.floors, self.joints)
        scale = self.mass**-0.5
        squares, shapes = np.linalg.eigh(
            scale[:, None] * matrix[self.joints : size, self.band :] * scale, "U"
        )
        if squares[0] < 1e-13 * squares[-1]:
            raise OutOfRange(
                "the floors' masses or stiffnesses are too unlike to find the periods; check the units",
                "층별 질량이나 강성의 차이가 너무 커서 주기를 구할 수 없습니다. 단위를 확인하십시오",
            )
        shapes *= scale[:, None] * np.where(shapes[-1] < 0, -1, 1)
        return 2 * np.pi / np.sqrt(squares), shapes

    def _check_stands(self) -> None:
        flexible = self.shapes * self.periods / (2 * np.pi)
        shares, shapes = np.linalg.eigh(flexible.T @ self.geometric @ flexible)
        if shares[-1] >= 1:
            ratios = storey_drifts(flexible @ shapes[:, -1]) / self.heights
            place = self.unknowns[self.joints + int(abs(ratios).argmax())]
            raise OutOfRange(
                f"the frame buckles under {1 / shares[-1]:.0%} of its gravity load, most in {place.en}",
                f"연직하중의 {1 / shares[-1]:.0%}에서 골조가 좌굴합니다. 변형이 가장 큰 곳: {place.ko}",
            )

    @property
    def mass_ratios(self) -> Floats:
        """Each mode's effective mass over the whole."""
        return (self.mass @ self.shapes) ** 2 / self.mass.sum()

    def by_storey(self, values: Floats) -> Floats:
        """The largest of the members' values among each storey's columns."""
        tops = np.array([member.moves[1] for member in self.members])
        return np.array([values[tops == floor].max() for floor in range(self.floors)])
