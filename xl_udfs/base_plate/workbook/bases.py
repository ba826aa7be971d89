"""From the inputs to bases and their combinations. A type's blank cell takes the value on the other sheets."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from xl_udfs.base_plate import anchors, patterns
from xl_udfs.base_plate.bars import Bars
from xl_udfs.base_plate.base import Base, Seismic, Welds
from xl_udfs.base_plate.columns import Box, Column, Point
from xl_udfs.base_plate.earthquake import Combinations
from xl_udfs.base_plate.grades import Steel, strengths
from xl_udfs.base_plate.plan import Lug, Plan, Weldment
from xl_udfs.base_plate.sizes import diameter_of
from xl_udfs.base_plate.workbook import sheets
from xl_udfs.book import Faults, Inputs
from xl_udfs.cells import InputError
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import quoted

# A type that gives one of these takes none of the others from the sheets.
_TOGETHER = (("plate_grade", "plate_fy"), ("bolt_grade", "bolt_fy", "bolt_fu"))
# The inputs at fault for a bolt's x, its y and the number of bolts.
_CULPRITS = {
    "rows": ("edge", "side", "per_row"),
    "perimeter": ("edge", "side", "per_row"),
    "inside": ("gauge", "gauge", "bolt_count"),
    "circle": ("bolt_circle", "bolt_circle", "bolt_count"),
}


class Source:
    """The inputs of one base: a row of the schedule, or with no row the sheets themselves."""

    def __init__(self, inputs: Inputs, row: int | None = None) -> None:
        self.inputs, self.row = inputs, row
        self.name: str = "" if row is None else inputs["types"].name.value[row]
        self.own = {} if row is None else inputs["types"].records[row]
        self.read: set[str] = set()

    def is_own(self, name: str) -> bool:
        related = next((group for group in _TOGETHER if name in group), (name,))
        return any(self.own.get(each) is not None for each in related)

    def __getitem__(self, name: str) -> Any:
        self.read.add(name)
        if self.is_own(name):
            return self.own[name]
        # Only what has a value is listed among the design conditions.
        if (value := self.inputs[name].value) not in (None, 0, "none"):
            getattr(self.inputs, name)
        return value

    def needed(self, name: str) -> Any:
        if (value := self[name]) is None:
            raise self.refuse(name, "is blank, but a value is required", "값이 필요한데 비어 있습니다")
        return value

    def refuse(self, name: str, en: str, ko: str) -> Faults:
        if self.row is None:
            return self.inputs.refuse(self.inputs[name], en, ko)
        columns = self.inputs["types"].columns
        culprit = columns[name] if name in columns else self.inputs[name]
        return self.inputs.refuse(culprit, f"{self.name}: {en}", f"{self.name}: {ko}", self.row)

    @contextmanager
    def blame(self, name: str, **by_argument: str) -> Iterator[None]:
        """A refusal is a fault of the input that its argument stands for or names, or else of ``name``."""
        try:
            yield
        except InputError as error:
            argument = by_argument.get(error.argument, error.argument)
            raise self.refuse(argument if argument in self.read else name, *error.reason) from None


class Job(NamedTuple):
    source: Source
    base: Base
    combinations: Combinations
    rows: list[int]  # of the loads table


def read_jobs(inputs: Inputs) -> list[Job]:
    types = inputs.types
    inputs.check_unique(types.name)
    sources = [Source(inputs, row) for row in range(len(types))] or [Source(inputs)]
    loads, bolts = (_rows_by_type(inputs, table, sources) for table in ("loads", "bolt_positions"))
    every = _combinations(inputs)
    for rows in loads:
        seen = set()
        for row in rows:
            if (name := folded(every.names[row])) in seen:
                said = quoted(every.names[row])
                raise inputs.refuse(
                    inputs.loads.name, f"{said} is used twice", f"{said}이(가) 중복됩니다", row
                )
            seen.add(name)
    return [
        Job(source, _base(source, own_bolts), every.take(rows), rows)
        for source, rows, own_bolts in zip(sources, loads, bolts, strict=True)
    ]


def _rows_by_type(inputs: Inputs, table: str, sources: list[Source]) -> list[list[int]]:
    found: dict[str, list[int]] = {folded(source.name): [] for source in sources}
    column = getattr(inputs, table).base
    for row, name in enumerate(column.value):
        if folded(name) in found:
            found[folded(name)].append(row)
        elif name:
            said = quoted(name)
            raise inputs.refuse(
                column, f"the schedule has no type {said}", f"일람표에 {said} 타입이 없습니다", row
            )
        else:
            raise inputs.refuse(column, "name one of the schedule's types", "일람표의 타입을 적으십시오", row)
    return list(found.values())


def _combinations(inputs: Inputs) -> Combinations:
    table = inputs.loads.values
    loads, parts = (np.column_stack([table[mark + name] for name in sheets.ACTIONS]) for mark in ("", "e_"))
    said = [row["earthquake"] == "yes" if row["earthquake"] else None for row in inputs.loads.records]
    for row in np.flatnonzero(np.nan_to_num(parts).any(axis=1)).tolist():
        if said[row] is False:
            raise inputs.refuse(
                inputs.loads.earthquake,
                "is no, but the row has an earthquake's part",
                "no인데 지진 성분이 입력되어 있습니다",
                row,
            )
    return Combinations.entered(list(table["name"]), loads, parts, said)


def _bolts(source: Source, rows: list[int]) -> list[Point]:
    table, pattern = source.inputs["bolt_positions"], source["pattern"]
    if pattern == "table":
        return [(float(table.x.value[row]), float(table.y.value[row])) for row in rows]
    if rows:
        raise source.refuse(
            "pattern",
            "bolt positions are entered, so this must be table",
            "볼트 좌표가 입력되어 있으므로 table이어야 합니다",
        )
    if pattern == "circle":
        return patterns.circle(source.needed("bolt_count"), source.needed("bolt_circle"))
    if pattern == "inside":
        count = source.needed("bolt_count")
        return patterns.inside(count, source.needed("gauge"), source.needed("pitch") if count > 2 else 0)
    plate, count, edge = (source["length"], source["width"]), source.needed("per_row"), source.needed("edge")
    side = edge if source["side"] is None else source["side"]
    if pattern == "rows":
        return patterns.rows(*plate, count, edge, side)
    if count < 2:
        raise source.refuse(
            "per_row", "must take in both corners", "양쪽 모서리를 포함하여 2 이상이어야 합니다"
        )
    return patterns.perimeter(*plate, count, source.needed("per_side"), edge, side)


def _plan(source: Source, bolt_rows: list[int]) -> Plan:
    length, width, counts = source["length"], source["width"], (source["ribs_x"], source["ribs_y"])
    sizes = (source.needed("rib_thickness"), source.needed("rib_height")) if any(counts) else (0.0, 0.0)
    axes = {"none": (), "x": (0,), "y": (1,), "both": (0, 1)}[source["lug"]]
    lug = Lug(axes, *map(source.needed, ("lug_width", "lug_thickness", "lug_depth"))) if axes else None
    pedestal = Box.centred(
        source["pedestal_length"], source["pedestal_width"], -source["offset_x"], -source["offset_y"]
    )
    x, y, count = _CULPRITS.get(pattern := source["pattern"], ("pattern",) * 3)
    y = "edge" if y == "side" and source["side"] is None else y
    with source.blame("section", x=x, y=y, side=y, count=count):
        weldment = Weldment(Column.named(source["section"]), length, width, counts, *sizes)
        bolts, diameter = tuple(_bolts(source, bolt_rows)), diameter_of(source["bolt"])
        depths = source["pedestal_depth"], source["embedment"]
        try:
            return Plan(weldment, bolts, diameter, pedestal, depths[0], depths[1], lug, pattern == "rows")
        except InputError as error:
            if bolt_rows and error.row is not None:
                table = source.inputs["bolt_positions"]
                column = table.y if error.argument == "y" else table.x
                raise source.inputs.refuse(column, *error.reason, bolt_rows[error.row]) from None
            raise


def _steels(source: Source, plan: Plan) -> tuple[Steel, Steel]:
    for grade, *typed in _TOGETHER:
        for name in (name for name in typed if source[name] is None and source[grade] is None):
            raise source.refuse(
                name,
                "is blank, and so is the grade; give one of them",
                "강종과 강도 중 하나는 입력해야 합니다",
            )
    welded = max(source["thickness"], plan.weldment.rib_thickness, plan.lug.thickness if plan.lug else 0)
    column = plan.weldment.column
    for name, size in (
        ("plate_grade", welded),
        ("bolt_grade", plan.diameter),
        ("column_grade", max(column[3:])),
    ):
        with source.blame(name):
            if source[name]:
                strengths(source[name], size)
    # A strength typed on the sheets is for the thickness there, unless the type types its own.
    typed_for = (source if source.is_own("plate_fy") else Source(source.inputs))["thickness"]
    return (
        Steel(source["plate_grade"], source["plate_fy"], None, typed_for),
        Steel(source["bolt_grade"], source["bolt_fy"], source["bolt_fu"], plan.diameter),
    )


def _bars(source: Source, area: str, size: str, ends: str, seismic: Seismic) -> Bars | None:
    if not source[area]:
        return None
    distance = source["bar_distance"] if area == "tension_bars" else 0.0
    is_seismic = seismic.binds_anchors is not False and source["seismic_bars"] == "yes"
    is_allowed = is_seismic or not seismic.binds_anchors
    given = source[area], source["bar_fy"], source[size], source["bar_cover"], source[ends]
    return Bars(*given, distance, is_allowed, source["reinforcement"] != "plain", is_seismic)


def _seismic(source: Source) -> Seismic:
    known = Seismic(
        source["zone"], source["seismic_grade"], source["overstrength"], source["response_factor"]
    )
    if known.is_ductile_system:
        known = known._replace(storey_height=source["storey_height"])
    return known._replace(
        amplifies_anchors=not known.binds_anchors or source["anchor_design"] == "overstrength"
    )


def _base(source: Source, bolt_rows: list[int]) -> Base:
    plan = _plan(source, bolt_rows)
    seismic, (plate, bolt_steel) = _seismic(source), _steels(source, plan)
    is_hooked, is_welded = source["anchor"] == "hooked", source["shear_rows"] == 2
    penetrates, has_parts = source["column_weld"] != "fillet", plan.weldment.ribs or plan.lug
    base = Base(
        plan,
        source["thickness"],
        plate,
        bolt_steel,
        source["fck"],
        source["grout"],
        source["grout_modulus"],
        source["column_grade"],
        source["modulus"],
        source["bolt_length"],
        source["reinforcement"],
        source["exposure"],
        source["cracked"] == "yes",
        source["modular_ratio"],
        source["thread_ratio"],
        source["bearing_model"] != "elastic",
        source["friction"],
        is_welded,
        source["washer"],
        source["washer_thickness"] if is_welded else None,
        is_hooked,
        None if is_hooked else source["head_area"],
        source["hook"] if is_hooked else None,
        Welds(
            None if penetrates else source["weld"],
            source["rib_weld"] if has_parts else None,
            source["weld_strength"],
            penetrates,
            not penetrates and source["milled"] == "yes",
        ),
        _bars(source, "tension_bars", "bar_diameter", "bar_ends", seismic),
        _bars(source, "shear_bars", "shear_bar_diameter", "shear_bar_ends", seismic),
        seismic,
    )
    with source.blame("bolt_fu"):
        anchors.anchor_steel.raw(base.threaded, base.bolt_fy, bolt_steel.tensile)
        if base.hook:
            anchors.anchor_pullout_hooked.raw(base.fck, plan.diameter, base.hook)
    return base
