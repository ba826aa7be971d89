"""The finite-element model of the paper's base: the plate on grout, under the column's footprint, held by two rows.

Loads are in kN and kN·m; a positive moment presses down the side of greater x.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from xl_udfs.base_plate.column_stub import column_stub
from xl_udfs.base_plate.columns import Box, Column
from xl_udfs.base_plate.layout import POISSON, PaperBase
from xl_udfs.base_plate.plan import Weldment
from xl_udfs.base_plate.sizes import NUT, shank_area
from xl_udfs.base_plate.spring import PaperSteel
from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.solvers.plate.mesh import Mesh
from xl_udfs.solvers.plate.stiffened import HalfPlate, StiffenedPlate
from xl_udfs.solvers.plate.yielding import Bilinear, Step, YieldingPlate

DIVISIONS, MAX_DIVISIONS = 24, 64  # of the plate's longer side
KNEE_SLOPE = 1 / 3  # of the elastic stiffness
PLATE_HARDENING, BOLT_HARDENING = 1 / 20, 1 / 50


class Contact(NamedTuple):
    """An elastic solution."""

    mesh: Mesh
    pressure: Floats  # [x, y], MPa; negative where lifted, in proportion to the gap
    bolt_forces: Floats  # kN, in the order of PaperBase.bolts
    rotation: float
    displacements: Floats  # [node, 3]
    residual: float  # the unbalanced force or moment, as a fraction of the load

    @property
    def peak(self) -> float:
        return max(float(self.pressure.max()), 0.0)

    @property
    def peak_node(self) -> tuple[int, int]:
        """Of equal peaks, that of greatest x and then nearest the web's line."""
        rows, columns = np.nonzero(self.pressure >= self.pressure.max() - 1e-7 * np.abs(self.pressure).max())
        nodes = zip(rows.tolist(), columns.tolist(), strict=True)
        return max(nodes, key=lambda node: (node[0], -abs(self.mesh.y[node[1]])))

    @property
    def peak_x(self) -> float:
        return float(self.mesh.x[self.peak_node[0]])

    @property
    def mean_pressure(self) -> Floats:
        """Over the width, at each x."""
        return np.asarray(np.trapezoid(np.maximum(self.pressure, 0), self.mesh.y) / np.ptp(self.mesh.y))

    @property
    def bearing_share(self) -> float:
        """The part of the plate's area that presses on the grout."""
        areas = self.mesh.lumped(1.0)
        return float(areas[self.pressure.ravel() > 0].sum() / areas.sum())


def bolt_springs(mesh: Mesh, nuts: Sequence[Box], stiffness: float) -> Floats:
    """[bolt, node]: each bolt's stiffness, spread under its nut."""
    springs = np.zeros((len(nuts), mesh.node_count))
    for row, nut in zip(springs, nuts, strict=True):
        nodes, shares = mesh.patch(*nut)
        row[nodes] = stiffness * shares
    return springs


class PlateModel:
    """``bed`` is the grout's modulus over its thickness, in N/mm³; ``size`` that of the elements, in mm."""

    def __init__(
        self, base: PaperBase, bed: float, bolt_length: float, modulus: float, size: float | None = None
    ) -> None:
        longer = max(base.length, base.width)
        self.base, self.bed, self.size = base, bed, size or longer / DIVISIONS
        if not longer / MAX_DIVISIONS <= self.size <= longer / 4:
            allowed = f"{longer / MAX_DIVISIONS:.4g} ~ {longer / 4:.4g} mm"
            raise OutOfRange(
                f"the elements of this plate must measure {allowed}",
                f"이 플레이트의 요소 크기는 {allowed}여야 합니다",
                "mesh",
            )
        self._bolt_length, self._modulus = bolt_length, modulus
        weldment = Weldment(Column("H", *base.section), base.length, base.width)
        self.mesh, roots, (self._axial, self._moment, _) = column_stub(weldment, modulus, self.size)

        # A bolt pulls through its nut: on a point, it would punch into the plate as the mesh is refined.
        reach = min(NUT * base.diameter / 2, base.edge, base.side_distance, base.arm)
        nuts = [Box.centred(2 * reach, 2 * reach, x, y) for x, y in base.bolts]
        self.bolts = bolt_springs(self.mesh, nuts, modulus * shank_area(base.diameter) / bolt_length)
        self._grout = self.mesh.lumped(bed)
        plate = StiffenedPlate(self.mesh, base.thickness, modulus, POISSON, roots)
        self._half = HalfPlate(plate, self._grout, self.bolts.sum(axis=0))

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """A kept result knows a model by what it is made from."""
        return PlateModel, (self.base, self.bed, self._bolt_length, self._modulus, self.size)

    def for_curve(self) -> "PlateModel":
        """This model, or if its mesh is finer than the default, one with the default: the curve is slow."""
        if self.size >= max(self.base.length, self.base.width) / DIVISIONS:
            return self
        return PlateModel(self.base, self.bed, self._bolt_length, self._modulus)

    def _loads(self, axial: float, moment: float) -> Floats:
        return 1e3 * axial * self._axial + 1e6 * moment * self._moment

    def contact(self, axial: float, moment: float, start: Contact | None = None) -> Contact:
        """The elastic solution. That of a like load, as ``start``, saves time."""
        moved = self._half.contact(self._loads(axial, moment), start.displacements if start else None)
        settlement, length = moved[:, 0], self.base.length
        lift = np.maximum(-settlement, 0)
        reactions = self._grout * np.maximum(settlement, 0) - self.bolts.sum(axis=0) * lift
        load = np.array([1e3 * axial, 1e6 * moment / length])
        left = np.abs(load - [reactions.sum(), reactions @ self.mesh.nodes[:, 0] / length]).max()
        return Contact(
            self.mesh,
            self.bed * settlement.reshape(self.mesh.node_shape),
            self.bolts @ lift / 1e3,
            float(np.vdot(self._moment, moved)),
            moved,
            float(left / np.abs(load).max()) if load.any() else 0.0,
        )

    @property
    def stiffness(self) -> float:
        """kN·m/rad under moment alone: the slope to which the elastic curve tends under any axial load."""
        return 1 / self.contact(0.0, 1.0).rotation

    def push(
        self,
        axial: float,
        rotations: Sequence[float],
        steel: PaperSteel,
        hardening: tuple[float, float] = (PLATE_HARDENING, BOLT_HARDENING),
    ) -> Iterator[Step]:
        """Under the axial load alone, and then at each rotation. A step's factor is the moment in kN·m."""
        stretch = steel.bolt_fy * self._bolt_length / self._modulus
        laws = Bilinear(steel.plate_fy, hardening[0]), Bilinear(stretch, hardening[1])
        plate = YieldingPlate(self._half, *laws)
        for step in plate.push(self._loads(axial, 0), self._loads(0, 1), [1e6 * turn for turn in rotations]):
            yield step._replace(control=step.control / 1e6)


def rising_rotations(last: float, steps: int) -> list[float]:
    """Closer at first, where the plate lifts and starts to yield."""
    return [last * (step / steps) ** 2 for step in range(1, steps + 1)]


def knee(steps: Sequence[Step], stiffness: float) -> tuple[float, float] | None:
    """Rotation and moment where the slope falls for good to a third of ``stiffness``; None if it never does."""
    rotations, moments = np.array([step[:2] for step in steps]).T
    excess = np.diff(moments) / np.diff(rotations) - KNEE_SLOPE * stiffness
    stiff = np.flatnonzero(excess > 0)
    if not len(stiff) or (last := stiff[-1]) == len(excess) - 1:
        return None
    middles = (rotations[1:] + rotations[:-1]) / 2
    rotation = float(np.interp(0, -excess[last : last + 2], middles[last : last + 2]))
    return rotation, float(np.interp(rotation, rotations, moments))
