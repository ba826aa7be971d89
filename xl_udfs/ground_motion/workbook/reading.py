"""Records and soil from their cells, for any workbook. A fault names the cell that can mend it."""

from collections.abc import Mapping
from typing import Any

from xl_udfs.book import Inputs, Term
from xl_udfs.cells import Text
from xl_udfs.ground_motion.files import read_record
from xl_udfs.ground_motion.record import Record
from xl_udfs.ground_motion.soil import BUILT_IN_CURVES, Profile, SoilCurve, curves_of, profile_of

SIZED_BY_MATCHING = Text(
    "matching sets the record's size; leave this blank",
    "기록의 크기는 스펙트럼보정으로 정해집니다. 이 칸을 비워 두십시오",
)


def record_in(inputs: Inputs, file: Term, unit: Term, dt: Term, channel: Term) -> Record:
    """``file`` is a path from the workbook's folder."""
    with inputs.blame(file, unit=unit, dt=dt, channel=channel):
        record = read_record(
            inputs.folder / file.value, unit.value, dt.value, channel.value, folder=inputs.folder
        )
        record.check_moves()
    return record


def curves_in(inputs: Inputs, table: Any) -> dict[str, SoilCurve]:
    """The built-in ones serve only an empty table, so that none stands in for a misspelt name of the user's."""
    with inputs.blame(table):
        return curves_of(table.values) if len(table) else dict(BUILT_IN_CURVES)


def profile_in(inputs: Inputs, layers: Any, curves: Mapping[str, SoilCurve]) -> Profile:
    with inputs.blame(layers):
        return profile_of(layers.values, curves)
