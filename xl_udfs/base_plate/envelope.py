"""The design strength of a base under axial load and moment together."""

import numpy as np

from xl_udfs.base_plate import prying
from xl_udfs.base_plate.assessment import assess
from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.earthquake import Combinations
from xl_udfs.cells import Floats
from xl_udfs.kept import kept


def has_envelope(base: Base, loads: Floats) -> bool:
    """Whether it is bent about its strong axis alone, and is the same either way."""
    is_uniaxial = bool(loads[:, 1].any()) and not loads[:, 2].any()
    return is_uniaxial and base.plan.is_reversible and not base.uniform_block


@kept
def envelope(base: Base, directions: int = 25) -> Floats:
    """[point, 2]: the N and M ≥ 0, without shear, at which the largest ratio is one."""
    angles, loads = np.linspace(0, np.pi, directions), np.zeros((directions, 5))
    loads[:, 0], loads[:, 1] = 1e3 * np.cos(angles), np.sin(angles).round(12) * base.plan.weldment.length / 3
    pulls = prying.bolt_forces(base, loads[:, :3])
    rows, scales = np.arange(directions), np.ones((directions, 1))
    for step in range(12):  # all but λn′ is proportional to the load, so most are found at once
        ratios = assess(
            base, Combinations.still((scales * loads)[rows]), lambda *_, own=rows: (scales * pulls)[own]
        ).ratios
        scales[rows] /= ratios[:, None] ** (0.6 if step > 1 else 1)
        if not len(rows := rows[np.abs(ratios - 1) > 1e-3]):
            break
    return scales * loads[:, :2]
