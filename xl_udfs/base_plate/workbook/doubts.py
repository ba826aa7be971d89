"""What the input leaves open, and what was typed but could not be used."""

from collections.abc import Iterable

import numpy as np

from xl_udfs.base_plate import anchor_tension, shear
from xl_udfs.base_plate.assessment import Assessment, failing_if_shaken
from xl_udfs.base_plate.workbook import rules, sheets
from xl_udfs.base_plate.workbook.bases import Job
from xl_udfs.book import Report, Rule
from xl_udfs.cells import Text

_MOST_NAMED = 3
# Inputs that only some choices call for.
_CONDITIONAL = (
    *("per_row", "edge", "side", "per_side", "bolt_count", "gauge", "pitch", "bolt_circle"),
    *("head_area", "hook", "rib_thickness", "rib_height", "weld", "rib_weld", "washer_thickness"),
    *("lug_width", "lug_thickness", "lug_depth"),
    *("bar_diameter", "bar_ends", "bar_distance", "shear_bar_diameter", "shear_bar_ends"),
)


def _some(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + (", …" if len(names) > _MOST_NAMED else "")


class _Wanting:
    """Open items, each with the combinations or types that call for it."""

    def __init__(self) -> None:
        self.found: dict[tuple[Rule, Text], list[str]] = {}

    def add(self, rule: Rule, en: str, ko: str, names: list[str]) -> None:
        if names:
            self.found.setdefault((rule, Text(en, ko)), []).extend(names)


def _earthquake(job: Job, found: Assessment, wanting: _Wanting) -> None:
    seismic, (names, _, parts, shaken) = job.base.seismic, job.combinations

    def named(rows: Iterable[int]) -> list[str]:
        return [": ".join(filter(None, (job.source.name, names[row]))) for row in rows]

    # Once the engineer has marked some rows, the others hold no earthquake.
    said = job.source.inputs["loads"].earthquake.value
    is_marked = any(said[row] == "yes" for row in job.rows) or np.isfinite(parts).any()
    if not is_marked:
        wanting.add(
            rules.UNNAMED,
            "The name does not tell whether it holds an earthquake, and the base could fail if it did. Say so in the "
            "loads table, or enter a seismic grade and an R that call for no seismic rules.",
            "이름만으로는 지진 조합인지 알 수 없고, 지진 조합이면 검토를 만족하지 못할 수 있습니다. 하중 표에 지진 포함 여부를 적거나, "
            "내진 규정의 대상이 아니면 내진등급과 R을 입력하십시오.",
            named(failing_if_shaken(found, job.combinations)),
        )
    quakes = named(row for row, flag in enumerate(shaken) if flag)
    bare = named(job.combinations.without_parts()) if seismic.overstrength else quakes
    parts_wanted = (
        "Enter Ω0, and the earthquake's part of each such combination.",
        "Ω0와 각 지진 조합의 지진 성분을 입력하십시오.",
    )
    if seismic.binds_anchors is None:
        wanting.add(
            rules.SEISMIC_ANCHORS,
            "Enter the seismic zone and grade.",
            "지진구역과 내진등급을 입력하십시오.",
            quakes,
        )
    elif seismic.binds_anchors and seismic.amplifies_anchors:
        wanting.add(rules.SEISMIC_ANCHORS, *parts_wanted, bare)
    elif seismic.binds_anchors:
        wanting.add(
            rules.SEISMIC_ANCHORS,
            "The loads are not amplified. Say where the ductile or capacity-limited design is shown.",
            "하중을 증폭하지 않았습니다. 연성 또는 역량 설계를 검토한 곳을 적으십시오.",
            quakes,
        )
    if seismic.is_ductile_system is None:
        wanting.add(
            rules.SEISMIC_BASE,
            "Enter the response modification factor R.",
            "반응수정계수 R을 입력하십시오.",
            quakes,
        )
    elif seismic.is_ductile_system and quakes:
        wanting.add(rules.SEISMIC_BASE, *parts_wanted, bare)
        if job.source["braces"] != "no":
            wanting.add(
                rules.BRACES,
                "Say that no brace ends on the base; or enter the brace's required strength as a combination, and close this item.",
                "가새가 없으면 그렇게 입력하고, 있으면 가새의 소요강도를 하중조합으로 입력한 뒤 이 항목을 종결하십시오.",
                [job.source.name],
            )


def open_items(report: Report, done: list[tuple[Job, Assessment]], idle: list[Job]) -> None:
    wanting = _Wanting()
    wanting.add(
        rules.LOADS,
        "It has no combination. Enter some, or remove it.",
        "하중조합이 없습니다. 입력하거나 타입을 지우십시오.",
        [job.source.name for job in idle],
    )
    for job, found in done:
        _earthquake(job, found, wanting)
        if found.needs_typed_yield:
            least = job.base.plate.least_yield(job.base.thickness)
            wanting.add(
                rules.STRENGTHS,
                f"The typed Fy is that of a thinner plate, and with {least:g} MPa the plate fails. Name its grade.",
                f"입력한 Fy는 더 얇은 판의 값이며, {least:g} MPa이면 플레이트가 검토를 만족하지 못합니다. 강종을 입력하십시오.",
                [job.source.name],
            )
        if found.walls_unproven:
            wanting.add(
                rules.WALLS,
                "A rib pushes on the column's wall harder than a simple bound on its strength. Back the rib, make it "
                "taller, or check the wall separately.",
                "리브가 기둥 판을 미는 힘이 간이 강도를 넘습니다. 리브 뒤를 보강하거나 리브를 높이거나 별도로 검토하십시오.",
                [job.source.name],
            )
    for (rule, reason), names in wanting.found.items():
        report.open_item(rule, *(f"[{_some(names)}] {text}" if any(names) else text for text in reason))
    report.not_triggered(rules.LOADS, rules.UNNAMED, rules.BRACES)
    shaken = [job.base.seismic for job, _ in done if True in job.combinations.shaken]
    if not any(seismic.is_ductile_system for seismic in shaken):
        report.not_triggered(rules.TOUGHNESS)
    if not any(seismic.binds_anchors for seismic in shaken):
        report.not_triggered(rules.HINGES)


def _of_bars(job: Job) -> list[Text]:
    faults = [(Text("tension", "인장"), anchor_tension.bar_fault(job.base))]
    faults += [
        (Text("shear", "전단"), fault) for fault in shear.bar_faults(job.base, job.combinations.loads[:, 3:])
    ]
    return [
        Text(
            f"The bars for the {use.en} get no credit: {fault.en}.",
            f"{use.ko} 앵커철근은 고려하지 않았습니다. {fault.ko}.",
        )
        for use, fault in faults
        if fault
    ]


def _of_steel(job: Job) -> list[Text]:
    base, steel = job.base, job.base.plate
    found = [
        Text(
            f"{value:g} MPa is above the strength of {grade} at this size, so {used:g} MPa is used.",
            f"{value:g} MPa는 이 치수에서 {grade}의 강도보다 크므로 {used:g} MPa를 썼습니다.",
        )
        for grade, value, used in base.overstated
    ]
    if steel.least_yield(base.thickness) < base.fy:
        found.append(
            Text(
                f"No grade has Fy {steel.fy:g} MPa at {steel.typed_for:g} mm, though thinner plates do. Name the plate's grade.",
                f"두께 {steel.typed_for:g} mm에서 Fy가 {steel.fy:g} MPa인 강종은 없습니다(더 얇은 판의 값). 강종을 입력하십시오.",
            )
        )
    return found


def warn(report: Report, done: list[tuple[Job, Assessment]]) -> None:
    found: dict[Text, list[str]] = {}
    inputs, read = report.inputs, set().union(*(job.source.read for job, _ in done))
    for job, assessed in done:
        said = _of_bars(job) + _of_steel(job)
        if not job.base.plan.is_roomy:
            said.append(
                Text(
                    "The bolts are within 1.25 diameters of the plate's edge. Check the room for their holes.",
                    "볼트가 플레이트 가장자리에서 지름의 1.25배보다 가깝습니다. 구멍의 연단거리를 확인하십시오.",
                )
            )
        if job.base.uniform_block and "Concrete bearing" in assessed.failing:
            said.append(
                Text(
                    "No uniform block can balance a combination, so it is shown by the plane section. Enlarge the plate.",
                    "등분포 블록으로 평형을 이룰 수 없는 조합은 평면 유지로 계산했습니다. 플레이트를 키우십시오.",
                )
            )
        for name in (name for name in _CONDITIONAL if name not in job.source.read):
            own = job.source.own.get(name) is not None
            if own or (not job.source.name and name not in read and inputs[name].value is not None):
                en, ko = inputs[name].label
                said.append(
                    Text(
                        f'"{en}" is not used with the choices made.',
                        f'"{ko}"은(는) 선택한 형식에서는 쓰이지 않았습니다.',
                    )
                )
        for text in said:
            found.setdefault(text, []).append(job.source.name)
    for text, names in found.items():
        report.warn(
            *(f"[{_some(list(dict.fromkeys(names)))}] {each}" if any(names) else each for each in text)
        )


def explain_earthquake(report: Report, done: list[tuple[Job, Assessment]]) -> None:
    """Say which seismic rules the combinations were put through."""
    cases, page = [(job.base.seismic, found.cases) for job, found in done], report.page(sheets.EARTHQUAKE)
    if any(seismic.binds_anchors and own.is_earthquake.any() for seismic, own in cases):
        page.note(
            "Where the earthquake gives over 20 % of the anchors' tension or shear, its part is multiplied by Ω0 (Ω0a). For such "
            "tension the concrete is cracked, and breakout, pull-out and blow-out take the factor 0.75 "
            f"[{rules.SEISMIC_ANCHORS.clause}].",
            "지진력이 앵커 인장력이나 전단력의 20 %를 넘으면 지진 성분에 Ω0를 곱합니다(Ω0a 조합). 이때 인장에 대해서는 균열 콘크리트로 보고 "
            f"브레이크아웃, 뽑힘, 측면파열 강도에 0.75를 곱합니다[{rules.SEISMIC_ANCHORS.clause}].",
        )
    if any(seismic.is_ductile_system and own.is_earthquake.any() for seismic, own in cases):
        page.note(
            "As R > 3, the whole base is also checked with the earthquake's part multiplied by Ω0. Cases marked RyFyZ are "
            f"limited to the column's 1.1 Ry Fy Z and 2 Ry Fy Zx / H [{rules.SEISMIC_BASE.clause}].",
            "R > 3이므로 지진 성분에 Ω0를 곱한 하중으로 주각 전체를 검토합니다. RyFyZ로 표시한 조합은 기둥의 1.1 Ry Fy Z와 "
            f"2 Ry Fy Zx / H로 제한한 것입니다[{rules.SEISMIC_BASE.clause}].",
        )
