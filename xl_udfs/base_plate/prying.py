"""The bolts' forces in a plate that bends: the contact model, under all of a base's walls."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.column_stub import column_stub
from xl_udfs.base_plate.columns import Box
from xl_udfs.base_plate.layout import POISSON
from xl_udfs.base_plate.plan import Weldment
from xl_udfs.base_plate.plate_model import DIVISIONS, bolt_springs
from xl_udfs.cells import Floats
from xl_udfs.kept import kept
from xl_udfs.solvers.plate.condensed_contact import CondensedContact
from xl_udfs.solvers.plate.stiffened import StiffenedPlate


def bolt_forces(base: Base, loads: Floats) -> Floats:
    """[load, bolt] in kN, for N and the two moments in kN and kN·m."""
    plan, stiffness = base.plan, base.modulus * base.shank / base.stretch
    plate = _Plate(plan.weldment, base.modulus, base.thickness, base.grout_modulus / base.grout)
    return _bolt_forces(plate, plan.points, plan.nuts, stiffness, loads)


class _Plate(NamedTuple):
    weldment: Weldment
    modulus: float
    thickness: float
    bed: float


@lru_cache(maxsize=6)  # proposals try a few thicknesses with each bolt; it is too large to be worth keeping
def _contact(plate: _Plate) -> CondensedContact:
    weldment, modulus, thickness, bed = plate
    mesh, roots, loads = column_stub(weldment, modulus, max(weldment.length, weldment.width) / DIVISIONS)
    return CondensedContact(StiffenedPlate(mesh, thickness, modulus, POISSON, roots), mesh.lumped(bed), loads)


@kept
def _bolt_forces(plate: _Plate, points: Floats, nuts: list[Box], stiffness: float, loads: Floats) -> Floats:
    contact = _contact(plate)
    springs = bolt_springs(contact.mesh, nuts, stiffness)
    # Where the bolts are symmetric, a moment of either sign is solved as positive: like loads solve sooner.
    loads, bolts = loads * [1e3, 1e6, 1e6], np.tile(np.arange(len(points)), (len(loads), 1))
    for axis, flip in enumerate(([-1, 1], [1, -1])):
        is_image = np.abs(points[:, None] * flip - points).max(axis=2) < 1e-7
        if is_image.any(axis=1).all():
            flipped = loads[:, 1 + axis] < 0
            loads[flipped, 1 + axis] *= -1
            bolts[flipped] = is_image.argmax(axis=1)[bolts[flipped]]
    settlements = contact.settlements(loads, springs.sum(axis=0))
    return np.take_along_axis(np.maximum(-settlements, 0) @ springs.T / 1e3, bolts, axis=1)
