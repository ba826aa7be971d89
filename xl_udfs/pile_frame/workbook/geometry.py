"""From the tables of places to the members, and their sorting into types."""

from collections.abc import Callable, Hashable, Sequence
from contextlib import AbstractContextManager
from typing import Any, NamedTuple

import numpy as np

from xl_udfs.book import Inputs, Page, Quantity, Report, ResultTable, Term, call, call_unless
from xl_udfs.cells import CellFunction, Floats
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import quoted
from xl_udfs.pile_frame import layout
from xl_udfs.pile_frame.layout import BEAM, COLUMN, PILE, Grid, Placement, Span
from xl_udfs.pile_frame.workbook import rules

# For each kind of member: its table of places, and its table of sections.
TABLES = {
    COLUMN: ("column_places", "column_sections"),
    BEAM: ("beam_places", "beam_sections"),
    PILE: ("pile_places", "pile_groups"),
}
_NONE = ("none", "없음", "-")


class Types(NamedTuple):
    """Members that share all their properties, so that each formula stands once for each type."""

    spans: list[list[Span]]
    names: list[str]

    @property
    def sections(self) -> list[int]:
        return [spans[0].placement.section or 0 for spans in self.spans]

    def table(self, page: Page, en: str, ko: str) -> ResultTable:
        table = page.table(en, ko)
        table.column("", "Type", "유형", self.names)
        return table


def sort_into_types(
    spans: Sequence[Span], section_names: Sequence[str], key: Callable[[Span], Hashable]
) -> Types:
    """``key`` gives what matters beside the section. A section with several types has them numbered."""
    groups: dict[int, dict[Hashable, list[Span]]] = {}
    for span in spans:
        groups.setdefault(span.placement.section or 0, {}).setdefault(key(span), []).append(span)
    types = Types([], [])
    for section, alike in sorted(groups.items()):
        for number, members in enumerate(alike.values(), 1):
            types.spans.append(members)
            types.names.append(section_names[section] + (f"/{number}" if len(alike) > 1 else ""))
    return types


def unless_entered(given: Term, function: CellFunction, *arguments: Any, shown: str = "") -> Term:
    """A formula that direct entry replaces. With no entry at all it stands alone, and prints its working."""
    if not np.isnan(given.value).all():
        return call_unless(given, function, *arguments, shown=shown)
    return call(function, *arguments, shown=shown)


def blame_places(inputs: Inputs, **tables: Any) -> AbstractContextManager[None]:
    """Name the cell of a placement's fault. ``tables`` stands another table in for that of a kind."""
    culprits = {"frames": inputs["frames"], "time_step": inputs["time_step"]}
    for kind, (name, _) in TABLES.items():
        rows = culprits[kind] = tables.get(kind, inputs[name])
        culprits |= {f"{kind}.{column}": term for column, term in rows.columns.items()}
    return inputs.blame(inputs["column_places"], **culprits)


def find_row(inputs: Inputs, wanted: Quantity, row: int, names: Sequence[str]) -> int:
    name = wanted.value[row]
    known = [folded(other) for other in names]
    if folded(name) not in known:
        listed = ", ".join(list(dict.fromkeys(names))[:20]) or "–"
        raise inputs.refuse(
            wanted,
            f"{quoted(name)} is not one of {listed}",
            f"{quoted(name)}: 목록({listed})에 없습니다",
            row,
        )
    return known.index(folded(name))


def _placements(inputs: Inputs, kind: str) -> list[Placement]:
    places, sections = (getattr(inputs, name) for name in TABLES[kind])
    inputs.check_unique(sections.name)
    names, described, placements = sections.name.value, sections.records, []
    for row, name in enumerate(names):
        if folded(name) in _NONE:
            raise inputs.refuse(
                sections.name,
                f"{quoted(name)} means no member",
                f"{quoted(name)}은(는) 부재가 없다는 뜻입니다",
                row,
            )
    for row, entry in enumerate(places.records):
        section = None if folded(entry["section"]) in _NONE else find_row(inputs, places.section, row, names)
        own = {} if section is None else described[section]
        placements.append(
            Placement(
                kind,
                row,
                entry["frames"],
                entry.get("levels", ""),
                entry["places"],
                section,
                own.get("depth", 0.0) / 1000,
                (entry.get("wall_start", 0.0), entry.get("wall_end", 0.0)),
                (entry.get("hogging_start", 0.0), entry.get("hogging_end", 0.0)),
                own.get("footing_width", 0.0),
                own.get("footing_drop", 0.0),
                entry.get("load"),
                entry.get("point_shear"),
            )
        )
    return placements


def read_layout(inputs: Inputs, report: Report) -> tuple[Grid, list[Span]]:
    on_piles = inputs.base.value == "piles"
    grid = Grid(inputs.storeys.height.value.tolist(), inputs.bays.width.value.tolist(), inputs.frames.value)
    placements = [p for kind in TABLES if on_piles or kind != PILE for p in _placements(inputs, kind)]
    with blame_places(inputs):
        spans = layout.lay_out(grid, placements, on_piles)
    planted = [span.name for span in layout.planted_columns(spans, on_piles)]
    report.not_triggered(rules.TRANSFER)
    if planted:
        report.open_item(
            rules.TRANSFER,
            f"Columns stand on beams: {few(planted)}. Check what carries them under the special seismic load.",
            f"보 위에 놓인 기둥: {few(planted)}. 이를 지지하는 부재를 특별지진하중으로 검토하십시오.",
        )
    if empty := [f"Y{n + 1}" for n in sorted(set(range(grid.frames)) - {span.start[0] for span in spans})]:
        report.warn(f"Frames with no members: {few(empty)}.", f"부재가 없는 골조: {few(empty)}.")
    return grid, spans


def rounded(values: Floats, digits: int = 6) -> list[float]:
    """Without the last digits, which differ between processors."""
    return [round(float(value), digits) + 0.0 for value in values]


def few(names: Sequence[str], most: int = 6) -> str:
    return ", ".join(names[:most]) + (f", … ({len(names)})" if len(names) > most else "")
