"""The finite-element model of the paper's base: the plate on grout, under the column's footprint, held by two rows.

Loads are in kN and kN·m; a positive moment presses down the side of greater x.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from xl_udfs.base_plate.column_stub import column_stub, mesh_under
from xl_udfs.base_plate.columns import Column
from xl_udfs.base_plate.layout import POISSON, Base
from xl_udfs.base_plate.plan import Weldment
from xl_udfs.base_plate.sizes import NUT, shank_area
from xl_udfs.base_plate.spring import Steel
from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.solvers.plate.on_springs import Mesh, Plate, Solution, Springs, SupportedPlate
from xl_udfs.solvers.plate.stiffened import StiffenedSystem
from xl_udfs.solvers.plate.yielding import Bilinear, Step, YieldingPlate

DIVISIONS, MAX_DIVISIONS = 24, 64  # of the plate's longer side
KNEE_SLOPE = 1 / 3  # of the elastic stiffness
PLATE_HARDENING, BOLT_HARDENING = 1 / 20, 1 / 50


class Contact(NamedTuple):
    """An elastic solution."""

    mesh: Mesh
    pressure: Floats  # [x, y], MPa; negative where lifted, in proportion to the gap
    bolt_forces: Floats  # kN, in the order of Base.bolts
    rotation: float
    solution: Solution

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
    def bearing_share(self) -> float:
        """The part of the plate's area that presses on the grout."""
        areas = self.mesh.lumped(1.0)
        return float(areas[self.pressure.ravel() > 0].sum() / areas.sum())


class PlateModel:
    """``bed`` is the grout's modulus over its thickness, in N/mm³; ``size`` that of the elements, in mm."""

    def __init__(
        self, base: Base, bed: float, bolt_length: float, modulus: float, size: float | None = None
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
        self.mesh = mesh_under(weldment, self.size)
        stub = column_stub(weldment, modulus, self.mesh, self.size)
        self._axial, self._moment = stub.loads[:2]

        # A bolt pulls through its nut: on a point, it would punch into the plate as the mesh is refined.
        reach = min(NUT * base.diameter / 2, base.edge, base.side_distance, base.arm)
        nuts = [self.mesh.patch(x - reach, x + reach, y - reach, y + reach) for x, y in base.bolts]
        stiffness = modulus * shank_area(base.diameter) / bolt_length
        nodes, shares = (np.concatenate(part) for part in zip(*nuts, strict=True))
        self._bolts = Springs(nodes, stiffness * shares, "tension")
        self._bolt_of = np.repeat(np.arange(len(nuts)), [len(nut[0]) for nut in nuts])
        self._plate = Plate(self.mesh, base.thickness, modulus, POISSON)
        self._grout = self._plate.bed(bed)
        self._elastic = SupportedPlate(self._plate, [self._grout, self._bolts])
        self._elastic.system = self._system = StiffenedSystem(self._plate, stub.symmetric_roots(self.mesh))

    def for_curve(self) -> "PlateModel":
        """This model, or if its mesh is finer than the default, one with the default: the curve is slow."""
        if self.size >= max(self.base.length, self.base.width) / DIVISIONS:
            return self
        return PlateModel(self.base, self.bed, self._bolt_length, self._modulus)

    def _loads(self, axial: float, moment: float) -> Floats:
        return 1e3 * axial * self._axial + 1e6 * moment * self._moment

    def contact(self, axial: float, moment: float, start: Contact | None = None) -> Contact:
        """The elastic solution. That of a like load, as ``start``, saves time."""
        solution = self._elastic.solve(self._loads(axial, moment), start.solution if start else None)
        pressure = self.bed * solution.settlement.reshape(self.mesh.node_shape)
        pulls = np.bincount(self._bolt_of, np.abs(self._bolts.forces(solution.settlement))) / 1e3
        return Contact(
            self.mesh, pressure, pulls, float(np.vdot(self._moment, solution.displacements)), solution
        )

    @property
    def stiffness(self) -> float:
        """kN·m/rad under moment alone: the slope to which the elastic curve tends under any axial load."""
        return 1 / self.contact(0.0, 1.0).rotation

    def push(
        self,
        axial: float,
        rotations: Sequence[float],
        steel: Steel,
        hardening: tuple[float, float] = (PLATE_HARDENING, BOLT_HARDENING),
    ) -> Iterator[Step]:
        """Under the axial load alone, and then at each rotation. A step's factor is the moment in kN·m."""
        stretch = steel.bolt_fy * self._bolt_length / self._modulus
        laws = Bilinear(steel.plate_fy, hardening[0]), Bilinear(stretch, hardening[1])
        plate = YieldingPlate(self._plate, self._grout, self._bolts, self._system, *laws)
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
