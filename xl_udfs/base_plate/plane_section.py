"""Any bolts under a plate that stays plane, with moment about both axes; and the Guide's uniform block."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from xl_udfs.base_plate.bearing import (
    BEARING_STRENGTH,
    CONTACT,
    STRESS,
    Axial,
    Length,
    ModularRatio,
    Moment,
    Width,
)
from xl_udfs.base_plate.strength import GUIDE
from xl_udfs.cells import Columns, Example, Field, Floats, Number, OutOfRange, Row, Table, cell_function

_CORNERS = np.array([[-1.0, -1], [1, -1], [1, 1], [-1, 1]])
_WHOLE = np.diag([1, 1 / 3, 1 / 3])
_TRACE = 1e-13  # of the whole plate stays in the tangent, so that a plate that hangs on a line can be solved
_MAX_STEPS = 200


class Forces(NamedTuple):
    """For each load. The concrete is pressed where the plane is positive: by its value, or by ``uniform``."""

    plane: Floats  # [load, 3]: MPa at the centre, and its slopes along x and y
    tensions: Floats  # [load, bolt], kN
    uniform: Floats  # MPa, or zero

    def height(self, points: Floats) -> Floats:
        """[load, point] of the plane."""
        return self.plane[:, :1] + self.plane[:, 1:] @ points.T

    def pressure(self, points: Floats) -> Floats:
        height = np.maximum(self.height(points), 0)
        return np.where(self.uniform[:, None] > 0, self.uniform[:, None] * (height > 0), height)

    def highest(self, halves: tuple[float, float]) -> Floats:
        """Of the plane, on a centred rectangle."""
        return np.asarray(self.height(_CORNERS * halves).max(axis=1))

    def peak(self, halves: tuple[float, float]) -> Floats:
        """The largest pressure on a centred rectangle."""
        return np.asarray(self.pressure(_CORNERS * halves).max(axis=1))


def _pressed(planes: Floats) -> Floats:
    """[load, 3, 3]: the mean of (1, x, y)ᵀ (1, x, y) over the square ±1, counting only where a plane is positive."""
    near = planes[:, :1] + planes[:, 1:] @ _CORNERS.T
    far, following = np.roll(near, -1, axis=1), np.roll(_CORNERS, -1, axis=0)
    leaves, enters = (near > 0) & (far <= 0), (near <= 0) & (far > 0)
    along = np.divide(near, near - far, out=np.zeros_like(near), where=leaves | enters)
    crossing = _CORNERS + along[..., None] * (following - _CORNERS)
    starts = np.where((near > 0)[..., None], _CORNERS, crossing)
    ends = np.where((far > 0)[..., None], following, crossing)
    # Triangles fan out from a point of the neutral axis, which then needs no side of its own.
    apex = (crossing * leaves[..., None]).sum(axis=1, keepdims=True)
    first, second = starts - apex, ends - apex
    areas = (first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]) / 2
    corners = np.ones((len(planes), 4, 4, 3))
    corners[:, :, 0, 1:], corners[:, :, 1, 1:], corners[:, :, 2, 1:] = apex, starts, ends
    corners[:, :, 3] = corners[:, :, :3].sum(axis=2)
    flat = corners.reshape(-1, 16, 3)
    return np.asarray((flat * np.repeat(areas, 4, axis=1)[..., None]).transpose(0, 2, 1) @ flat / 48)


def elastic(loads: Floats, halves: tuple[float, float], bolts: Floats, transformed_area: float) -> Forces:
    """``loads`` is [load, 3], in kN and kN·m; ``transformed_area`` is n Ab of one bolt."""
    area, scale = 4 * halves[0] * halves[1], np.array([1, *halves])
    wanted = loads * [1e3, 1e6, 1e6] / scale / area
    sizes = np.abs(wanted).max(axis=1, keepdims=True)
    wanted = wanted / np.where(sizes > 0, sizes, 1)
    if not transformed_area:
        _refuse_overturning(wanted)
    places = np.column_stack([np.ones(len(bolts)), bolts]) / scale
    of_bolts = (transformed_area / area * places[:, :, None] * places[:, None, :]).reshape(-1, 9)

    def state(planes: Floats) -> tuple[Floats, Floats, Floats]:
        tangent = _pressed(planes) + ((planes @ places.T < 0) @ of_bolts).reshape(-1, 3, 3)
        resisted = np.einsum("nij,nj->ni", tangent, planes)
        return tangent, wanted - resisted, np.einsum("ni,ni->n", planes, resisted / 2 - wanted)

    planes = wanted / np.diag(_WHOLE)
    tangent, left, energy = state(planes)
    for _ in range(_MAX_STEPS):
        moving = np.abs(left).max(axis=1) > 1e-12 * np.maximum(
            1, np.abs(tangent).max((1, 2)) * np.abs(planes).max(1)
        )
        if not moving.any():
            break
        step = np.linalg.solve(tangent + _TRACE * _WHOLE, left[..., None])[..., 0] * moving[:, None]
        # The energy is convex, so a step that is shortened until the energy falls cannot cycle.
        for _ in range(60):
            tangent, left, trial = state(planes + step)
            if not (rises := trial > energy + 1e-11 * np.abs(energy)).any():
                break
            step[rises] /= 2
        planes, energy = planes + step, trial
    if (unsettled := np.abs(left).max(axis=1) > 1e-6).any():
        raise OutOfRange(
            "nothing can balance this load: the plate all but overturns",
            "이 하중은 평형을 이룰 수 없습니다. 플레이트가 전도 한계에 있습니다",
        ).in_row(int(unsettled.argmax()))
    tensions = -(planes @ places.T) * transformed_area / area
    tensions[tensions < 1e-10] = 0
    return Forces(planes * sizes / scale, tensions * sizes * area / 1e3, np.zeros(len(loads)))


def _refuse_overturning(wanted: Floats) -> None:
    if (wanted.any(axis=1) & (np.abs(wanted[:, 1:]).max(axis=1) >= wanted[:, 0])).any():
        raise OutOfRange(
            "nothing can balance this load: it lifts or overturns the plate, and there are no bolts",
            "이 하중은 평형을 이룰 수 없습니다. 플레이트가 들리거나 전도되는데 볼트가 없습니다",
            "bolt_area",
        )


BOLT_X = Number("mm", "x, along the web", "x(웨브 방향)", at_least=-5000, at_most=5000)
BOLT_Y = Number("mm", "y, along the flanges", "y(플랜지 방향)", at_least=-5000, at_most=5000)
_BOLTS = Table(
    "Bolts, from the centre", "볼트 위치(중심 기준)", Field("x", BOLT_X), Field("y", BOLT_Y), max_rows=500
)


def _moment(edge: str) -> Number:
    return Number(
        "kN·m",
        f"Moment that presses the +{edge} edge",
        f"+{edge} 쪽 가장자리를 누르는 모멘트",
        at_least=-1e6,
        at_most=1e6,
    )


@cell_function(
    "Peak bearing stress, largest bolt tension and total tension under a rigid base plate with any bolts, for "
    "moment about both axes. The length is along x",
    "임의의 볼트 배치와 2축 모멘트에 대한 강체 베이스 플레이트의 최대 지압응력, 볼트 1개의 최대 인장력, 인장력의 합. 길이는 x 방향입니다",
    returns=Row(
        "fb, Tmax, ΣT",
        "fb, Tmax, ΣT",
        Field("fb", STRESS),
        Field("largest", Number("kN", "Largest tension in one bolt", "볼트 1개의 최대 인장력")),
        Field("total", Number("kN", "Tension in all the bolts", "볼트 인장력의 합")),
    ),
    source="a plane of strain; KDS 14 20 54 §4.1(1)",
    example=Example(
        (-150, 25, 10, 450, 300, [[80, 60], [80, -60], [-80, 60], [-80, -60]], 245), [13.724, 98.580, 234.135]
    ),
)
def baseplate_biaxial(
    axial: Axial,
    moment_x: Annotated[float, _moment("x")],
    moment_y: Annotated[float, _moment("y")],
    length: Length,
    width: Width,
    bolts: Annotated[Columns, _BOLTS],
    bolt_area: Annotated[
        float, Number("mm²", "Area of one bolt", "볼트 1개의 단면적", at_least=0, at_most=1e6)
    ],
    modular_ratio: ModularRatio = 15.0,
) -> list[float]:
    points, halves = np.column_stack([bolts["x"], bolts["y"]]), (length / 2, width / 2)
    for x, y in points[(np.abs(points) >= halves).any(axis=1)]:
        raise OutOfRange(
            f"the bolt at x = {x:g}, y = {y:g} mm is outside the plate",
            f"x = {x:g}, y = {y:g} mm의 볼트가 플레이트 밖에 있습니다",
            "bolts",
        )
    found = elastic(np.array([[axial, moment_x, moment_y]]), halves, points, modular_ratio * bolt_area)
    return [float(found.peak(halves)[0]), float(found.tensions.max()), float(found.tensions.sum())]


@cell_function(
    "Bearing stress fp, tension T in the row of bolts, and length Y of a uniform bearing block. The bolts pull only "
    "once the block has reached the bearing strength",
    "등분포 지압블록의 지압응력 fp, 볼트 열의 인장력 T, 블록 길이 Y. 블록이 지압강도에 이른 뒤에야 볼트가 인장을 받습니다",
    returns=Row(
        "fp, T, Y",
        "fp, T, Y",
        Field("fp", STRESS),
        Field("tension", Number("kN", "Tension in the row", "볼트 열의 인장력")),
        Field("length", CONTACT),
    ),
    source=GUIDE,
    example=Example((500, 370, 500, 600, 240, 20), [20, 500, 100]),
)
def baseplate_block(
    axial: Axial,
    moment: Moment,
    width: Width,
    length: Length,
    lever: Annotated[
        float, Number("mm", "Centre to the row in tension", "중심에서 인장측 볼트 열까지 거리", at_least=0)
    ],
    bearing_strength: Annotated[float, BEARING_STRENGTH],
) -> list[float]:
    if lever >= length / 2:
        raise OutOfRange("the bolts are outside the plate", "볼트가 플레이트 밖에 있습니다", "lever")
    force, couple, line = 1e3 * axial, 1e6 * abs(moment), bearing_strength * width
    if force > 0 and couple / force <= length / 2 - force / (2 * line):
        contact = length - 2 * couple / force
        return [force / (width * contact), 0.0, contact]
    reach, about_row = lever + length / 2, couple + force * lever
    if about_row < 0:
        raise OutOfRange(
            "both rows pull, so there is no block", "두 열이 모두 인장을 받아 지압블록이 없습니다", "axial"
        )
    if 2 * about_row / line > reach**2 or force > line * reach:
        raise OutOfRange(
            "nothing can balance this load: the plate is too small for a block at the bearing strength",
            "이 하중은 평형을 이룰 수 없습니다. 지압강도의 블록으로 받기에는 플레이트가 작습니다",
            "moment",
        )
    contact = reach - math.sqrt(reach**2 - 2 * about_row / line)
    return [bearing_strength if contact else 0.0, max(line * contact - force, 0) / 1e3, contact]


def with_blocks(
    forces: Forces, loads: Floats, halves: tuple[float, float], bolts: Floats, strength: float
) -> Forces:
    """The block, for each load that bends about one axis and that a block can balance on the outermost row."""
    plane, tensions, uniform = (array.copy() for array in forces)
    for index, (axial, *moments) in enumerate(loads.tolist()):
        axis = int(abs(moments[1]) > abs(moments[0]))
        sign = math.copysign(1, moments[axis])
        behind = -sign * bolts[:, axis]
        row = behind > behind.max() - 1e-6
        if (
            moments[1 - axis]
            or not moments[axis]
            or behind.max() < 0
            or abs(bolts[row, 1 - axis].mean()) > 1e-6
        ):
            continue
        sizes = 2 * halves[1 - axis], 2 * halves[axis], behind.max()
        try:
            uniform[index], pull, contact = baseplate_block.raw(axial, moments[axis], *sizes, strength)
        except OutOfRange:
            continue  # both rows pull, or the elastic stress fails the bearing check
        tensions[index], plane[index] = row * pull / row.sum(), 0
        plane[index, 0], plane[index, 1 + axis] = contact - halves[axis], sign
    return Forces(plane, tensions, uniform)
