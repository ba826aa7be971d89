"""Where everything on a base stands. x is along the column's depth, from its centre; sizes are in mm."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from xl_udfs.base_plate.columns import Box, Column, Point, Wall
from xl_udfs.base_plate.layout import check_column
from xl_udfs.base_plate.patterns import evenly
from xl_udfs.base_plate.sizes import NUT
from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.kept import without_caches

MAX_BOLTS = 60


class Rib(NamedTuple):
    """A triangular plate that runs along ``axis``, on its ``sign`` side, from ``root`` to the plate's edge."""

    axis: int
    sign: int
    offset: float  # across that axis
    root: float
    tip: float
    thickness: float
    height: float

    @property
    def projection(self) -> float:
        return self.tip - self.root

    @property
    def solid(self) -> Box:
        along = sorted((self.sign * self.root, self.sign * self.tip))
        across = self.offset - self.thickness / 2, self.offset + self.thickness / 2
        return Box(*across, *along) if self.axis else Box(along[0], along[1], *across)


class Lug(NamedTuple):
    """A plate under the centre for each of the ``axes`` along which it takes the shear."""

    axes: tuple[int, ...]
    width: float
    thickness: float
    depth: float  # below the surface of the concrete

    @property
    def solids(self) -> list[Box]:
        return [Box.centred(*(self.thickness, self.width)[:: -1 if axis else 1]) for axis in self.axes]


@dataclass(frozen=True)
class Weldment:
    """The plate and what is welded on top of it: all that the finite elements' mesh depends on."""

    column: Column
    length: float
    width: float
    rib_counts: tuple[int, int] = (0, 0)  # on each face that looks along x, and along y
    rib_thickness: float = 0.0
    rib_height: float = 0.0

    __getstate__ = without_caches

    def __post_init__(self) -> None:
        check_column(self.column.depth, self.column.width, self.width, self.length)
        for axis, count in enumerate(self.rib_counts):
            name, own = ("ribs_x", "ribs_y")[axis], [rib for rib in self.ribs if rib[:2] == (axis, 1)]
            if self.column.shape == "pipe" and count > 1:
                raise OutOfRange(
                    "a pipe takes one rib on each side",
                    "원형강관에는 한 쪽에 리브 1개만 둘 수 있습니다",
                    name,
                )
            crowded = count > 1 and own[1].offset - own[0].offset < 2 * self.rib_thickness
            if crowded or any(rib.projection < rib.thickness for rib in own):
                raise OutOfRange("there is no room for these ribs", "리브를 배치할 공간이 없습니다", name)

    @property
    def halves(self) -> Point:
        return self.length / 2, self.width / 2

    @property
    def plate(self) -> Box:
        return Box.centred(self.length, self.width)

    @cached_property
    def ribs(self) -> list[Rib]:
        """Evenly spaced, the outer ones at a flange's tips or in line with the walls."""
        column, ribs = self.column, []
        for axis, count in enumerate(self.rib_counts):
            reach = column.centre_lines[1 - axis]
            if column.shape == "H" and axis == 0:
                reach -= self.rib_thickness / 2
            for index, offset in enumerate(evenly(reach, count)):
                on_web = column.shape == "H" and axis == 1 and (count == 1 or 0 < index < count - 1)
                sizes = column.web / 2 if on_web else column.halves[axis], self.halves[axis]
                ribs += [
                    Rib(axis, sign, offset, *sizes, self.rib_thickness, self.rib_height) for sign in (1, -1)
                ]
        return ribs

    def walls(self, size: float) -> list[Wall]:
        walls = self.column.walls(size)
        for rib in self.ribs:
            start = self.column.centre_lines[rib.axis] if rib.root == self.column.halves[rib.axis] else 0.0
            ends = [
                (rib.offset, rib.sign * at) if rib.axis else (rib.sign * at, rib.offset)
                for at in (start, rib.tip)
            ]
            walls.append(Wall(ends[0], ends[1], rib.thickness, 2, rib.height))
        return walls


@dataclass(frozen=True)
class Plan:
    """A refusal that is about one bolt carries its row, and names the argument ``bolts``."""

    weldment: Weldment
    bolts: tuple[Point, ...]
    diameter: float
    pedestal: Box
    pedestal_depth: float
    embedment: float
    lug: Lug | None = None
    in_rows: bool = False  # a row near each end, which two of the checks are named after

    __getstate__ = without_caches

    def __post_init__(self) -> None:
        plate = self.weldment.plate
        for axis, name in enumerate(("pedestal_length", "pedestal_width")):
            (low, high), half = self.pedestal.span(axis), self.weldment.halves[axis]
            if min(-low, high) < half - 1e-9:
                raise OutOfRange(
                    f"the plate, {2 * half:g} mm, overhangs the pedestal",
                    f"플레이트({2 * half:g} mm)가 페데스탈 밖으로 나갑니다",
                    name,
                )
        if self.embedment >= self.pedestal_depth:
            raise OutOfRange(
                "the bolts are as deep as the concrete, or deeper",
                "묻힘깊이가 콘크리트 부재의 깊이 이상입니다",
                "embedment",
            )
        if not 2 <= len(self.bolts) <= MAX_BOLTS:
            raise OutOfRange(
                f"a base needs 2 to {MAX_BOLTS} bolts", f"볼트는 2~{MAX_BOLTS}개여야 합니다", "count"
            )
        if self.lug and any(plate.margin(s.right, s.top) < 0 for s in self.lug.solids):
            raise OutOfRange("the lug is wider than the plate", "전단키가 플레이트보다 넓습니다", "lug_width")
        if self.lug and self.lug.depth >= self.embedment:
            raise OutOfRange(
                "the lug is as deep as the bolts",
                "전단키가 앵커볼트의 묻힘깊이 이상으로 깊습니다",
                "lug_depth",
            )
        for row, (x, y) in enumerate(self.bolts):
            self._check_bolt(row, x, y)
        if self.least_spacing <= self.diameter:
            raise OutOfRange(
                f"the bolts do not fit: two of {self.diameter:g} mm are {self.least_spacing:.4g} mm apart",
                f"볼트가 들어가지 않습니다. 지름 {self.diameter:g} mm 볼트의 간격이 {self.least_spacing:.4g} mm입니다",
                "count",
            )

    def _check_bolt(self, row: int, x: float, y: float) -> None:
        weldment, radius = self.weldment, self.diameter / 2
        faults = (
            (abs(x) + radius >= weldment.length / 2, "is outside the plate", "플레이트 밖에 있습니다", "x"),
            (abs(y) + radius >= weldment.width / 2, "is outside the plate", "플레이트 밖에 있습니다", "y"),
            (
                weldment.column.distance(x, y) <= radius,
                "is inside the column: it passes through a wall",
                "기둥의 판을 관통합니다",
                "x",
            ),
            (
                weldment.column.encloses(x, y),
                "is inside the column, out of reach",
                "강관 안에 있어 조일 수 없습니다",
                "x",
            ),
            (self.to_ribs(x, y) <= radius, "passes through a rib", "리브를 관통합니다", "y"),
            (
                self.lug and min(solid.distance(x, y) for solid in self.lug.solids) <= radius,
                "passes through the shear lug",
                "전단키를 관통합니다",
                "lug_width",
            ),
        )
        for found, en, ko, name in faults:
            if found:
                at = f"x = {x:.5g}, y = {y:.5g} mm"
                raise OutOfRange(f"the bolt at {at} {en}", f"{at}의 볼트가 {ko}", name).in_row(row)

    def to_ribs(self, x: float, y: float) -> float:
        return min((rib.solid.distance(x, y) for rib in self.weldment.ribs), default=math.inf)

    @cached_property
    def points(self) -> Floats:
        return np.array(self.bolts, dtype=float)

    @cached_property
    def least_spacing(self) -> float:
        return min(math.dist(*pair) for pair in combinations(self.bolts, 2))

    @cached_property
    def least_edge(self) -> float:
        """From a bolt's centre to the plate's edge."""
        return min(self.weldment.plate.margin(*bolt) for bolt in self.bolts)

    @property
    def is_roomy(self) -> bool:
        return self.least_edge >= 1.25 * self.diameter

    @property
    def is_reversible(self) -> bool:
        """Whether it is the same under a moment about the strong axis of either sign."""
        return {(-x, y) for x, y in self.bolts} == set(
            self.bolts
        ) and self.pedestal.left == -self.pedestal.right

    @cached_property
    def nuts(self) -> list[Box]:
        """The square through which each bolt pulls: on a point, it would punch into a fine mesh."""
        weldment, nuts = self.weldment, []
        for x, y in self.bolts:
            room = weldment.plate.margin(x, y), weldment.column.distance(x, y), self.to_ribs(x, y)
            side = 2 * min(NUT * self.diameter / 2, *room)
            nuts.append(Box.centred(side, side, x, y))
        return nuts

    @property
    def concentric_pedestal(self) -> Point:
        """The length and width of the pedestal's largest part that is centred on the plate."""
        left, right, bottom, top = self.pedestal
        return max(2 * min(-left, right), self.weldment.length), max(
            2 * min(-bottom, top), self.weldment.width
        )
