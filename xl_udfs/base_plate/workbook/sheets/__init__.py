"""The sheets in their order, and the schedule, whose columns are the other sheets' inputs."""

from dataclasses import replace

from xl_udfs.base_plate.workbook.sheets.job import ACTIONS, BASE, EARTHQUAKE, LOADS, POSITIONS, TYPE
from xl_udfs.base_plate.workbook.sheets.steps import (
    ANCHORS,
    BEARING,
    BOLTS,
    CURVE,
    ELEMENTS,
    PLATE,
    RIBS,
    SUMMARY,
)
from xl_udfs.book import Input, InputTable, Sheet
from xl_udfs.cells import Text

__all__ = [
    "ACTIONS",
    "ALL",
    "ANCHORS",
    "BASE",
    "BEARING",
    "BOLTS",
    "CURVE",
    "EARTHQUAKE",
    "ELEMENTS",
    "PLATE",
    "RIBS",
    "SUMMARY",
]

MAX_TYPES = 200
_FOR_THE_JOB = {
    *("modulus", "grout_modulus", "zone", "seismic_grade", "anchor_design", "weld_strength"),
    *("bar_cover", "bar_fy", "seismic_bars"),
}
_SHEETS = BASE, ANCHORS, RIBS, BOLTS, EARTHQUAKE
_BY_TYPE = [
    i for sheet in _SHEETS for i in sheet.inputs if isinstance(i, Input) and i.name not in _FOR_THE_JOB
]
_FIRST = (
    "section",
    "length",
    "width",
    "thickness",
    "bolt",
    "pattern",
    "per_row",
    "edge",
    "side",
    "embedment",
)
_BY_TYPE.sort(key=lambda item: _FIRST.index(item.name) if item.name in _FIRST else len(_FIRST))
SCHEDULE = Sheet(
    "schedule",
    Text("3 Schedule", "3 주각 일람표"),
    table=InputTable(
        "types",
        Text("Base types", "주각 타입"),
        (Input("name", TYPE), *(replace(item, default=None, note=None, preset=None) for item in _BY_TYPE)),
        min_rows=0,
        max_rows=MAX_TYPES,
        note=Text(
            "Leave this empty for one base. Otherwise give each type a row. A blank cell takes the value on the other "
            "sheets, so enter only what differs.",
            "주각이 하나이면 비워 두십시오. 여럿이면 타입마다 한 행씩 입력합니다. 빈 칸은 다른 시트의 값을 따르므로 다른 값만 적으면 됩니다.",
        ),
    ),
)

ALL = (
    BASE,
    LOADS,
    SCHEDULE,
    POSITIONS,
    EARTHQUAKE,
    SUMMARY,
    BEARING,
    PLATE,
    RIBS,
    BOLTS,
    ANCHORS,
    ELEMENTS,
    CURVE,
)
