"""A target spectrum's file: period and acceleration, under any text."""

import re
from pathlib import Path

import numpy as np

from xl_udfs.cells import BadValue, Floats, InputError
from xl_udfs.cells.text import quoted
from xl_udfs.ground_motion.files import header
from xl_udfs.ground_motion.files.disk import content_of, lines_of
from xl_udfs.ground_motion.files.plain import data_rows
from xl_udfs.ground_motion.files.rows import with_decimal_points
from xl_udfs.ground_motion.record import MOST_ACCELERATION

_OTHER_AXIS = re.compile(r"veloc|displ|\bvel\b|\bdisp\b|\bs[vd]\b|freq|\bhz\b|(?<!가)속도|변위|진동수")


def read_spectrum(path: Path) -> tuple[Floats, Floats]:
    """Periods in s and accelerations in g, which is also the unit of a file that states none."""
    try:
        lines = with_decimal_points(lines_of(content_of(path, None)))
        rows, places = data_rows(lines)
        text = header.lowered(lines[: places[0] - 1])
        if any(len(row) != 2 for row in rows) or len(rows) < 2 or any(map(_OTHER_AXIS.search, text)):
            raise BadValue(
                "a target spectrum has two columns: period and acceleration",
                "목표 스펙트럼은 주기와 가속도의 두 열이어야 합니다",
            )
        periods, values = np.array(rows).T
        values = values * header.IN_G[header.stated_unit(text) or "g"]
        if not (np.isfinite(periods).all() and values.min() > 0 and values.max() <= MOST_ACCELERATION):
            raise BadValue(
                f"a target spectrum lies above 0 and within {MOST_ACCELERATION:g} g",
                f"목표 스펙트럼은 0보다 크고 {MOST_ACCELERATION:g} g 이하여야 합니다",
            )
    except InputError as error:
        raise error.at(quoted(path.name), quoted(path.name)) from None
    return periods, values
