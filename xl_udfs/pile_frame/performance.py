"""Performance levels, from limits that the engineer enters."""

import numpy as np

from xl_udfs.cells import Choice, Floats, Text

# The levels of structural elements in KDS 41 17 00 table 2.4-1, best first; then what meets none.
LEVELS = (
    Text("Immediate occupancy", "거주가능"),
    Text("Life safety", "인명안전"),
    Text("Collapse prevention", "붕괴방지"),
    Text("Collapse", "붕괴"),
)
BEYOND, UNRATED = 3, -1
CODES = ("IO", "LS", "CP")
GRADE_I = 1.2  # divides the limits of collapse prevention
TARGET = Choice(
    "Target performance level",
    "목표 성능수준",
    {code: (level.ko, level.en) for code, level in zip(CODES, LEVELS, strict=False)},
)


def in_grade_i(limits: Floats) -> Floats:
    """No limit stands above that of collapse prevention, once it is divided."""
    return limits.clip(max=limits[-1] / GRADE_I)


def levels_reached(demands: Floats, limits: Floats) -> np.ndarray:
    """The best level whose limit each demand keeps. ``limits`` has a rising row for each, or one of NaN."""
    return np.where(np.isnan(limits[:, 0]), UNRATED, (demands[:, None] > limits).sum(1))


def worst_level(levels: np.ndarray) -> int:
    """A whole is unrated if a part is, unless another part has already failed."""
    return int(levels.max() if levels.max() == BEYOND or levels.min() > UNRATED else UNRATED)


def level_name(level: int) -> Text | None:
    return None if level == UNRATED else LEVELS[level]
