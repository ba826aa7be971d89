"""The bolts' forces in a plate that bends: the contact model, under all of a base's walls."""

from functools import lru_cache

import numpy as np

from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.column_stub import Stub, column_stub, mesh_under
from xl_udfs.base_plate.layout import POISSON
from xl_udfs.base_plate.plan import Weldment
from xl_udfs.base_plate.plate_model import DIVISIONS
from xl_udfs.cells import Floats
from xl_udfs.solvers.plate.condensed_contact import CondensedContact
from xl_udfs.solvers.plate.on_springs import Mesh, Plate


@lru_cache(maxsize=2)
def _stub(weldment: Weldment, modulus: float) -> tuple[Mesh, Stub]:
    size = max(weldment.length, weldment.width) / DIVISIONS
    mesh = mesh_under(weldment, size)
    return mesh, column_stub(weldment, modulus, mesh, size)


@lru_cache(maxsize=6)  # proposals try a few thicknesses with each bolt
def _contact(weldment: Weldment, modulus: float, thickness: float, bed: float) -> CondensedContact:
    mesh, stub = _stub(weldment, modulus)
    plate = Plate(mesh, thickness, modulus, POISSON)
    return CondensedContact(plate, stub.roots, mesh.lumped(bed), stub.loads)


def bolt_forces(base: Base, loads: Floats) -> Floats:
    """[load, bolt] in kN, for N and the two moments in kN and kN·m."""
    plan = base.plan
    mesh = _stub(plan.weldment, base.modulus)[0]
    springs = np.zeros((len(plan.bolts), mesh.node_count))
    for row, nut in zip(springs, plan.nuts, strict=True):
        nodes, shares = mesh.patch(*nut)
        row[nodes] = shares * base.modulus * base.shank / base.stretch
    contact = _contact(plan.weldment, base.modulus, base.thickness, base.grout_modulus / base.grout)
    # Where the bolts are symmetric, a moment of either sign is solved as positive: like loads solve sooner.
    loads, bolts = loads * [1e3, 1e6, 1e6], np.tile(np.arange(len(plan.bolts)), (len(loads), 1))
    for axis, flip in enumerate(([-1, 1], [1, -1])):
        is_image = np.abs(plan.points[:, None] * flip - plan.points).max(axis=2) < 1e-7
        if is_image.any(axis=1).all():
            flipped = loads[:, 1 + axis] < 0
            loads[flipped, 1 + axis] *= -1
            bolts[flipped] = is_image.argmax(axis=1)[bolts[flipped]]
    settlements = contact.settlements(loads, springs.sum(axis=0))
    return np.take_along_axis(np.maximum(-settlements, 0) @ springs.T / 1e3, bolts, axis=1)
