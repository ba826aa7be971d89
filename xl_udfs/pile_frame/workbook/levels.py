"""Step 13: the performance level that each member and the building reach."""

import numpy as np

from xl_udfs.book import Inputs, Page, Report, ResultTable
from xl_udfs.cells import Floats, Text
from xl_udfs.pile_frame import performance
from xl_udfs.pile_frame.design_spectrum import STANDARD, Objective
from xl_udfs.pile_frame.layout import PILE
from xl_udfs.pile_frame.performance import BEYOND, CODES, GRADE_I, LEVELS, UNRATED, level_name, worst_level
from xl_udfs.pile_frame.response import Envelope
from xl_udfs.pile_frame.structure import Structure
from xl_udfs.pile_frame.workbook import rules, sheets
from xl_udfs.pile_frame.workbook.geometry import TABLES, few, find_row
from xl_udfs.pile_frame.workbook.structure import KINDS, STOREY

_LEAST_LIMIT = 1e-9  # stands for a limit of 0, which allows no yielding
_LEVEL = Text("Level reached", "성능수준")
Limits = dict[tuple[str, int | None], Floats]
"""By kind and the row of the section; None for every section."""


def _read_limits(inputs: Inputs, report: Report, on_piles: bool) -> Limits:
    table, limits = inputs.performance_limits, Limits()
    for row, entry in enumerate(table.records):
        kind, section, values = entry["kind"], None, np.array([entry[code.lower()] for code in CODES])
        if kind == PILE and not on_piles:
            continue
        if entry["section"] and kind == "drift":
            raise inputs.refuse(table.section, "must be blank for drift", "층간변형각에는 비우십시오", row)
        if entry["section"]:
            section = find_row(inputs, table.section, row, inputs[TABLES[kind][1]].name.value)
        if (kind, section) in limits:
            raise inputs.refuse(
                table.kind, "these limits are given twice", "같은 대상의 허용값이 중복됩니다", row
            )
        if (np.diff(values) < 0).any():
            raise inputs.refuse(
                table.ls, "the limits must rise from IO to CP", "IO ≤ LS ≤ CP여야 합니다", row
            )
        limits[kind, section] = values.clip(_LEAST_LIMIT)
    if inputs.seismic_grade.value == "I":
        report.page(sheets.PERFORMANCE).note(
            f"In grade I the limits of collapse prevention are divided by {GRADE_I} ({STANDARD} table 15.3-1).",
            f"내진 I등급이므로 붕괴방지 허용값을 {GRADE_I}로 나눕니다({STANDARD} 표 15.3-1).",
        )
        return {key: performance.in_grade_i(values) for key, values in limits.items()}
    return limits


def _target(inputs: Inputs, objective: Objective) -> int:
    target = CODES.index(inputs.target_level.value or CODES[objective.level])
    if target > objective.level:
        least = LEVELS[objective.level]
        raise inputs.refuse(
            inputs.target_level,
            f"the standard asks for at least {least.en.lower()} under this earthquake",
            f"이 수준의 지진에는 {least.ko} 이상이어야 합니다",
        )
    return target


def _rated(table: ResultTable, limits: Floats, levels: np.ndarray, unit: str = "") -> None:
    for code, name, values in zip(CODES, LEVELS, limits.T, strict=False):
        table.column(code, *name, [None if np.isnan(v) else round(v, 7) for v in values], unit, digits=4)
    table.column("", *_LEVEL, [level_name(level) for level in levels])


def _check(page: Page, title: Text, symbol: str, demands: Floats, limits: Floats, names: list[str]) -> None:
    if np.isnan(limits).all():
        return
    at, unit = int(np.nanargmax((demands / limits).round(8))), "rad" if symbol == "θp" else ""
    demand = page.line(symbol, *title, demands[at], unit, digits=5, printed=False)
    limit = page.line(f"{symbol},a", "Limit", "허용값", limits[at], unit, digits=5, printed=False)
    page.check(*title, demand, limit, cases=names[at], rule=rules.LEVELS)


def _type_table(
    page: Page, structure: Structure, envelope: Envelope, limits: Floats, levels: np.ndarray
) -> None:
    alike: dict[tuple[str, str], list[int]] = {}
    for index, (span, name) in enumerate(zip(structure.spans, structure.types, strict=True)):
        alike.setdefault((span.kind, name), []).append(index)
    rotations = envelope.plastic.round(8)
    worst = [max(own, key=lambda index: (levels[index], rotations[index])) for own in alike.values()]
    table = page.table("The worst member of each type", "유형별 가장 불리한 부재")
    table.column("", "Type", "유형", [name for _, name in alike])
    table.column("", "Member", "부재", [structure.spans[index].name for index in worst])
    unrated = np.isinf(structure.shear_strengths)
    shears = [None if unrated[n] else round(envelope.shear_ratio[n], 4) for n in worst]
    table.column("V/Vu", "Shear ratio", "전단력비", shears, digits=3)
    table.column("θp", "Plastic rotation", "소성회전각", rotations[worst], "rad", digits=5)
    _rated(table, limits[worst], levels[worst], "rad")


def _count_table(page: Page, structure: Structure, levels: np.ndarray) -> None:
    kinds = {label: levels[own] for kind, label in KINDS.items() if (own := structure.are(kind)).any()}
    table = page.table("Members at each level", "성능수준별 부재 수")
    table.column("", "Kind", "종류", list(kinds))
    for level, name in enumerate(LEVELS):
        table.column("", *name, [int((own == level).sum()) for own in kinds.values()])
    table.column("", *_LEVEL, [level_name(worst_level(own)) for own in kinds.values()])


def rate(
    inputs: Inputs, report: Report, structure: Structure, envelope: Envelope, objective: Objective
) -> np.ndarray | None:
    """Returns each member's level, if levels are asked for."""
    page = report.page(sheets.PERFORMANCE)
    if not (len(inputs["performance_limits"]) or inputs["target_level"].value):
        _ = inputs["performance_limits"].values
        page.note(
            "No limits are entered on sheet 1a.", "1a 시트에 허용값을 입력하지 않았습니다.", printed=False
        )
        report.not_triggered(rules.LEVELS, rules.PERFORMANCE_DESIGN)
        return None
    entered, target = _read_limits(inputs, report, structure.on_piles), _target(inputs, objective)
    page.line("", *performance.TARGET.label, LEVELS[target])

    def limits_of(kind: str, section: int | None = None) -> Floats:
        return entered.get((kind, section), entered.get((kind, None), np.full(len(CODES), np.nan)))

    above = structure.above_ground
    storeys, drifts = structure.storeys[above], (envelope.drifts / structure.frame.heights)[above]
    drift_limits = np.tile(limits_of("drift"), (len(drifts), 1))
    drift_levels = performance.levels_reached(drifts, drift_limits)
    table = page.table("Drift of each storey", "층별 층간변형각")
    page.key()
    table.column("", *STOREY, storeys)
    table.column("R", "Drift ratio", "층간변형각", drifts, digits=5)
    _rated(table, drift_limits, drift_levels)

    limits = np.array([limits_of(span.kind, span.placement.section) for span in structure.spans])
    levels = np.where(envelope.fails_in_shear, BEYOND, performance.levels_reached(envelope.plastic, limits))
    page.note(
        "θp is the rotation past the yield point. A member that fails in shear meets no level.",
        "θp는 항복점을 넘은 회전각입니다. 전단파괴한 부재는 어느 성능수준도 만족하지 못합니다.",
    )
    _type_table(page, structure, envelope, limits, levels)
    _count_table(page, structure, levels)
    whole = worst_level(np.r_[drift_levels, levels])
    name = level_name(whole) if envelope.is_valid or whole == BEYOND else None
    line = page.line(
        "", "Level that the building reaches", "건물의 성능수준", name or Text("not rated", "판정 불가")
    )
    report.result("performance_level", line if name else None)

    title = Text("Drift ratio at the target level", "목표 성능수준의 층간변형각")
    _check(page, title, "R", drifts, drift_limits[:, target], [storey.en for storey in storeys])
    for kind, label in KINDS.items():
        title = Text(f"Plastic rotation of {label.en}", f"{label.ko} 소성회전각")
        own = np.where(structure.are(kind), limits[:, target], np.nan)
        _check(page, title, "θp", envelope.plastic, own, [span.name for span in structure.spans])
    bare = list(dict.fromkeys(structure.types[index] for index in np.flatnonzero(np.isnan(limits[:, 0]))))
    if bare := ["R"] * int(drift_levels[0] == UNRATED) + bare:
        report.open_item(
            rules.LEVELS,
            f"Enter limits on sheet 1a for: {few(bare)}.",
            f"1a 시트에 허용값을 입력하십시오: {few(bare)}.",
        )
    return levels
