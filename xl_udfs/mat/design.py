"""The strength checks of an analysed mat."""

from typing import NamedTuple

import numpy as np

from xl_udfs.cells import Floats
from xl_udfs.kept import kept
from xl_udfs.mat import stirrups
from xl_udfs.mat.areas import Areas
from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.fe import Analysis
from xl_udfs.mat.forces import Forces
from xl_udfs.mat.one_way import Sheared, check_one_way
from xl_udfs.mat.punching import Punched, check_punching
from xl_udfs.mat.reinforcement import Reinforcement, reinforce
from xl_udfs.solvers.plate.system import one_thread

_SURELY_FAILS = 1 + 1e-6


class Design(NamedTuple):
    """A check's ``row`` counts among the strength combinations."""

    steel: Reinforcement
    punching: Punched
    one_way: Sheared
    stirrups: list[stirrups.Patch]

    @property
    def shear_ratio(self) -> float:
        return max(
            [
                *(check.ratio for check in self.punching.checks),
                *(check.ratio for check in self.punching.transfers),
                *(check.ratio for check in self.one_way.sections),
            ],
            default=0.0,
        )


@kept
@one_thread()
def design(
    analysis: Analysis, rows: list[int], demands: Floats, criteria: Criteria, until_punched: bool = False
) -> Design:
    """With ``until_punched``, a mat that fails in punching is not checked one way."""
    steel = reinforce(analysis, demands, criteria)
    forces = Forces(analysis, rows, criteria.pile_tolerance)
    areas = Areas(analysis.mat, criteria, analysis.factors[rows])
    punching = check_punching(forces, areas, steel)
    if until_punched and any(check.ratio > _SURELY_FAILS for check in punching.checks):
        return Design(steel, punching, Sheared([], [], [], np.zeros(analysis.mesh.element_count), 0), [])
    one_way = check_one_way(
        forces, areas, [c.area for c in punching.checks if c.area.kind not in ("end", "beyond")]
    )
    return Design(
        steel,
        punching,
        one_way,
        stirrups.merged(punching.patches + one_way.patches, analysis.mat.plan, analysis.mat.angle),
    )
