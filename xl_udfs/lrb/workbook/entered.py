"""Inputs that several steps read together."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xl_udfs.book import Inputs, Quantity
from xl_udfs.lrb.criteria import Gaps, Rules


def bound_factors(inputs: Inputs) -> tuple[tuple[float, float], ...]:
    """The different pairs of factors on Qd and Kd, the lower bound first."""
    lower, upper = (
        (inputs.qd_lower.value, inputs.kd_lower.value),
        (inputs.qd_upper.value, inputs.kd_upper.value),
    )
    return tuple(dict.fromkeys((lower, (1.0, 1.0), upper)))


def positions(inputs: Inputs) -> tuple[float, ...] | None:
    column = inputs.supports.position
    if np.isnan(column.value).any():
        return None
    if len(column.value) > 1 and np.ptp(column.value) < 0.01:
        raise inputs.refuse(
            column, "the supports cannot all stand at one place", "모든 지점의 위치가 같을 수 없습니다"
        )
    return tuple(column.value)


def knows_stance(inputs: Inputs) -> bool:
    """Whether the seismic vertical load on the bearings can be worked out."""
    supports = inputs.supports
    entered = not np.isnan([supports.spread.value, supports.least_load.value]).any()
    return bool(
        inputs.transverse.value and inputs.deck_height.value and entered and supports.bearings.value.min() > 1
    )


def gaps_of(inputs: Inputs) -> Gaps:
    """As plain numbers."""
    movements = (
        inputs.shrinkage_movement.value,
        inputs.creep_movement.value,
        inputs.supports.thermal.value.max(),
    )
    return Gaps(*movements, inputs.gap_allowance.value, inputs.gap.value, inputs["side_gap"].value)


def code_rules(inputs: Inputs, taken: Callable[[Quantity], Any]) -> Rules:
    """The chosen code's inputs, each ``taken`` as a term or as a value."""
    common = Rules(inputs.code.value, taken(inputs.rotation), taken(inputs.bulk_modulus))
    if common.code == "AASHTO":
        return common._replace(hardness=taken(inputs.hardness_constant))
    given = inputs.compression_modulus
    return common._replace(
        specimen=taken(inputs.specimen), compression_modulus=taken(given) if given.value else None
    )
