"""The paper's study of one base: finite elements beside the design equations, and the moment–rotation curve."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.bearing import Reactions, RigidPlate
from xl_udfs.base_plate.finite_elements import STEPS
from xl_udfs.base_plate.layout import PaperBase
from xl_udfs.base_plate.plate_model import Contact, PlateModel, knee, rising_rotations
from xl_udfs.base_plate.sizes import Section
from xl_udfs.base_plate.spring import PaperSteel
from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.kept import kept
from xl_udfs.solvers.plate.yielding import Step

FLEXIBLE = 1.5  # times a rigid plate's bearing stress
_BALANCE = 1e-6

Load = tuple[float, float]  # N and |M|
Progress = Callable[[float], None]


def as_in_paper(base: Base, loads: Floats, edge: float, side: float | None) -> PaperBase | None:
    """None unless it is a bare H, bent about its strong axis, with a row outside each flange."""
    plan, weldment = base.plan, base.plan.weldment
    if weldment.column.shape != "H" or weldment.ribs or not plan.in_rows or loads[:, 2].any():
        return None
    sizes = weldment.width, weldment.length, base.thickness, plan.diameter
    try:
        return PaperBase(Section(*weldment.column[1:]), *sizes, len(plan.bolts) // 2, edge, side)
    except OutOfRange:
        return None


class Bearing(NamedTuple):
    """Under each load."""

    equations: list[Reactions]
    rigid: list[float]  # the stress under a rigid plate on the model's springs
    contacts: list[Contact]

    @property
    def peaks(self) -> Floats:
        return np.array([contact.peak for contact in self.contacts])

    @property
    def too_flexible(self) -> int | None:
        """The load under which the plate is furthest from the rigid one that the design equations take."""
        # Each load against its own rigid plate; but one too light to matter is passed over.
        design, peaks = max(each.stress for each in self.equations), self.peaks
        rows = np.flatnonzero(peaks > FLEXIBLE * np.maximum(design, self.rigid))
        return int(rows[peaks[rows].argmax()]) if rows.size else None


def compare_bearing(base: Base, model: PlateModel, loads: Sequence[Load], progress: Progress) -> Bearing:
    """A refusal carries the row of its load."""
    paper = model.base
    by_design, on_springs = (
        RigidPlate(paper.width, paper.length, paper.edge, paper.row_area * ratio)
        for ratio in (base.modular_ratio * base.thread_ratio, base.modulus / (base.stretch * model.bed))
    )
    return Bearing(
        [by_design.under(*load) for load in loads],
        [on_springs.under(*load).stress for load in loads],
        _contacts(model, loads, progress=progress),
    )


@kept
def _contacts(model: PlateModel, loads: Sequence[Load], *, progress: Progress) -> list[Contact]:
    """Solved in order of eccentricity, each from the contact of the one before."""
    solved: dict[Load, Contact] = {}
    distinct, last = sorted(set(loads), key=lambda load: (np.arctan2(load[1], load[0]), load)), None
    for index, load in enumerate(distinct):
        progress(index / len(distinct))
        try:
            solved[load] = last = model.contact(*load, last)
        except OutOfRange as error:
            raise error.in_row(loads.index(load)) from None
        if last.residual > _BALANCE:
            raise OutOfRange(
                "the finite elements do not balance this load",
                "유한요소해가 이 하중과 평형을 이루지 않습니다",
            ).in_row(loads.index(load))
    return [solved[load] for load in loads]


class MomentRotation(NamedTuple):
    size: float  # of the elements
    points: list[tuple[float, float]]  # rotation and moment
    stiffness: float  # elastic, without axial load
    knee: tuple[float, float] | None


def moment_rotation(
    model: PlateModel, axial: float, steel: PaperSteel, last: float, progress: Progress
) -> MomentRotation:
    return _pushed(model.for_curve(), axial, steel, last, progress=progress)


@kept
def _pushed(
    model: PlateModel, axial: float, steel: PaperSteel, last: float, *, progress: Progress
) -> MomentRotation:
    steps: list[Step] = []
    for step in model.push(axial, rising_rotations(last, STEPS), steel):
        progress(len(steps) / STEPS)
        steps.append(step)
    stiffness = model.stiffness
    return MomentRotation(model.size, [step[:2] for step in steps], stiffness, knee(steps, stiffness))
