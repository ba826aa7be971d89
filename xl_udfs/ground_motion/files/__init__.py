"""Record files, in the agencies' formats and as plain columns."""

import re
from pathlib import Path
from typing import Annotated, Any

import numpy as np

from xl_udfs.cells import (
    BadValue,
    Choice,
    Example,
    Field,
    FilePath,
    Floats,
    InputError,
    Number,
    OutOfRange,
    Table,
    cell_function,
)
from xl_udfs.cells.text import quoted
from xl_udfs.ground_motion.files.agencies import READERS
from xl_udfs.ground_motion.files.disk import content_of, lines_of
from xl_udfs.ground_motion.files.foreign import is_sac_text, not_read, text_format
from xl_udfs.ground_motion.files.header import IN_G, Found
from xl_udfs.ground_motion.files.plain import read_plain
from xl_udfs.ground_motion.files.rows import check_last_number, with_decimal_points
from xl_udfs.ground_motion.record import ACCELERATION, MOST_ACCELERATION, MOST_POINTS, STEP, TIME, Record
from xl_udfs.kept import kept

# Windows allows no file such a name, so it hides none.
SAMPLE = "<sample>"


def _per_second_squared(length: str) -> list[str]:
    return [f"{length}/{s}{square}" for s in ("s", "sec") for square in ("2", "^2", "**2", f"/{s}")]


RECORD_FILE = FilePath("Record file", "지진기록 파일")
RECORD_UNIT = Choice(
    "Unit of the record, if the file does not state it",
    "기록의 단위(파일에 없을 때)",
    {
        "g": (),
        "gal": ("gals", *_per_second_squared("cm")),
        **{f"{length}/s²": _per_second_squared(length) for length in ("m", "mm", "in", "ft")},
    },
)
RECORD_STEP = Number(
    "s",
    "Time step, if the file does not state it",
    "시간간격(파일에 없을 때)",
    at_least=STEP.low,
    at_most=STEP.high,
)
RECORD_CHANNEL = Number(
    "", "Channel, if the file has several", "채널 번호(여러 개일 때)", at_least=1, at_most=999, whole=True
)


def read_record(
    path: Path | str,
    unit: str | None = None,
    dt: float | None = None,
    channel: int | None = None,
    *,
    folder: Path | None = None,
) -> Record:
    """Read a record in any known format. A unit or step that contradicts the file's own is refused.

    ``folder`` is the workbook's: a network path is read only if it lies there. A refusal's ``argument``
    is "file", "unit", "dt" or "channel".
    """
    unit = _optional("unit", RECORD_UNIT, unit)
    dt = _optional("dt", RECORD_STEP, dt)
    channel = _optional("channel", RECORD_CHANNEL, channel)
    path = Path(__file__).with_name("sample.txt") if str(path) == SAMPLE else Path(path)
    try:
        return _parsed(content_of(path, folder), unit, dt, channel)
    except InputError as error:
        error.argument = error.argument or "file"
        raise error.at(quoted(path.name), quoted(path.name)) from None


@kept
def _parsed(data: bytes, unit: str | None, dt: float | None, channel: int | None) -> Record:
    """The file is read at every call: a copy can keep its size and its time, and change all its numbers."""
    lines = with_decimal_points(lines_of(data))
    found = next((f for read in READERS if (f := read(lines, channel))), None) or _plain(lines, channel)
    check_last_number(lines)
    return _completed(found, unit, dt)


def _plain(lines: list[str], channel: int | None) -> Found:
    if is_sac_text(lines):
        raise not_read("SAC")
    try:
        return read_plain(lines, channel)
    except InputError as error:
        # Columns that were saved under the title of another format are still read.
        if error.argument != "channel" and (name := text_format(lines)):
            raise not_read(name) from None
        raise


def _optional(name: str, spec: Choice | Number, value: object) -> Any:
    try:
        return Field(name, spec, None).parse(value)
    except InputError as error:
        error.argument = name
        raise


def _completed(found: Found, unit: str | None, dt: float | None) -> Record:
    if not 2 <= len(found.values) <= MOST_POINTS:
        raise OutOfRange(
            f"a record has 2 to {MOST_POINTS:,} points", f"기록은 2~{MOST_POINTS:,}개여야 합니다"
        )
    if unit and found.unit and unit != found.unit:
        raise BadValue(
            f"the file states {found.unit}, not {unit}; leave the unit blank",
            f"파일에 적힌 단위는 {unit}이(가) 아니라 {found.unit}입니다. 단위를 비워 두십시오",
            "unit",
        )
    if dt and found.dt and abs(dt - found.dt) > 1e-3 * dt:
        raise BadValue(
            f"the file states a step of {found.dt:.6g} s, not {dt:.6g} s; leave the step blank",
            f"파일의 시간간격은 {dt:.6g}초가 아니라 {found.dt:.6g}초입니다. 시간간격을 비워 두십시오",
            "dt",
        )
    unit, dt = found.unit or unit, found.dt or dt
    if unit is None:
        also = ("", "") if dt else (", and its time step dt too", " 시간간격 dt도 필요합니다.")
        raise BadValue(
            f"the file does not state its unit; give one of {RECORD_UNIT.allowed}{also[0]}",
            f"파일에 단위가 없습니다. {RECORD_UNIT.allowed} 중에서 입력하십시오.{also[1]}",
            "unit",
        )
    if dt is None:
        raise BadValue(
            "the file does not state its time step; give it", "파일에 시간간격이 없습니다. 입력하십시오", "dt"
        )
    if not STEP.holds(dt):
        raise OutOfRange(
            f"its time step of {dt:.6g} s is outside the allowed range ({STEP.allowed})",
            f"시간간격 {dt:.6g}초는 허용 범위({STEP.allowed})를 벗어납니다",
        )
    title = re.sub(r"[\s\"\x00-\x1f\x7f-\x9f\ufffe\uffff]+", " ", found.title[:300]).strip("#!%/ ,;")[:80]
    record = Record(np.array(found.values) * IN_G[unit], dt, title)
    if not record.pga <= MOST_ACCELERATION:
        raise OutOfRange(
            f"read in {unit}, its peak is {record.pga:.4g} g, which no earthquake reaches; check the unit",
            f"{unit}(으)로 읽으면 최댓값이 {record.pga:.4g} g로 지진동일 수 없습니다. 단위를 확인하십시오",
            "" if found.unit else "unit",
        )
    return record


@cell_function(
    "Time and acceleration from a record file: PEER AT2, K-NET, KiK-net, CSMIP V2, USGS SMC or plain numbers",
    "지진기록 파일(PEER AT2, K-NET, KiK-net, CSMIP V2, USGS SMC, 일반 텍스트)의 시간과 가속도",
    returns=Table("Record", "지진기록", Field("time", TIME), Field("acc", ACCELERATION)),
    source="The formats of PEER, NIED, CSMIP and USGS",
    example=Example((SAMPLE,), [[0, 0], [0.01, 0.1], [0.02, -0.05], [0.03, 0]]),
)
def gm_read(
    file: Annotated[str, RECORD_FILE],
    unit: Annotated[str | None, RECORD_UNIT] = None,
    dt: Annotated[float | None, RECORD_STEP] = None,
    channel: Annotated[int | None, RECORD_CHANNEL] = None,
) -> Floats:
    record = read_record(file, unit, dt, channel)
    return np.column_stack([record.time, record.acceleration])
