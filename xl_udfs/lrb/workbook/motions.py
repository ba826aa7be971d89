"""Step 9: the time history, beside the uniform load method."""

from collections.abc import Callable

import numpy as np

from xl_udfs.book import Curve, Inputs, Page, Report, maximum
from xl_udfs.cells import Text
from xl_udfs.ground_motion import Record
from xl_udfs.lrb import history, isolation
from xl_udfs.lrb.history import CLAUSE, History, Motions
from xl_udfs.lrb.workbook import check_sheets, rules
from xl_udfs.lrb.workbook.bearings import alike
from xl_udfs.lrb.workbook.bounds import Envelope
from xl_udfs.lrb.workbook.ground import check_motions, names_of
from xl_udfs.lrb.workbook.target import Target

_PLOTTED_POINTS, _PLOTTED_LOOPS = 600, 3
_WHEN = "KDS 24 17 11 §4.7.7.1"


def with_time_history(
    inputs: Inputs,
    report: Report,
    target: Target,
    along: Envelope,
    across: Envelope | None,
    made: Callable[[], Motions],
) -> tuple[Envelope, Envelope | None]:
    """Whenever a time history is run, the design takes the larger of the two methods' results."""
    page = report.page(check_sheets.HISTORY)
    required = _is_required(report, page, along, across)
    run = required or inputs.time_history.value == "always"
    if not (run and len(inputs.records)):
        report.not_triggered(rules.CHOICE_OF_RECORDS)
    if not run:
        report.not_triggered(rules.MOTIONS, rules.SITE_RESPONSE)
        if len(inputs.records):
            report.warn(
                "The listed records were not used, since no time history is required; choose always to run them.",
                "시간이력해석 의무 대상이 아니어서 입력한 지진기록을 쓰지 않았습니다. 해석하려면 always를 고르십시오.",
            )
        return along, across

    page.note(
        "The design takes the larger of the time history's results and the uniform load method's.",
        "시간이력해석과 등가정적하중법의 결과 중 큰 값을 설계값으로 합니다.",
    )
    motions = made()
    check_motions(inputs, report, page, target, motions, required)
    page.heading("Response along the bridge", "교축방향 응답")
    design = _shaken(inputs, report, motions, along, "")
    if across is None or across is along:
        return design, across and design
    page.heading("Response across the bridge", "교축직각방향 응답")
    return design, _shaken(inputs, report, motions, across, "T")


def _is_required(report: Report, page: Page, along: Envelope, across: Envelope | None) -> bool:
    states = along.states + (across.states if across else [])
    period, damping = isolation.period_and_damping(states)
    state = f"T = {period:.3f} s, β = {damping:.3f}"
    if not isolation.needs_history(states):
        report.not_triggered(rules.COUNT)
        page.note(
            f"{_WHEN} requires no time history, since T ≤ 3 s and the bearings' β ≤ 0.30 ({state}).",
            f"T ≤ 3초, 받침의 β ≤ 0.30이므로({state}) {_WHEN}의 시간이력해석 의무 대상이 아닙니다.",
        )
        return False
    said = Text(
        f"{_WHEN} requires a time history beyond T = 3 s or the bearings' β = 0.30 ({state}).",
        f"T > 3초 또는 받침의 β > 0.30이므로({state}) {_WHEN}에 따라 시간이력해석이 필요합니다.",
    )
    page.note(*said)
    report.warn(*said)
    return True


def _shaken(inputs: Inputs, report: Report, motions: Motions, static: Envelope, mark: str) -> Envelope:
    page, records = report.page(check_sheets.HISTORY), motions.surface
    with inputs.blame(inputs.time_history):
        runs = history.time_histories(static.supports, records, inputs.viscous_damping.value)
    peaks = history.design_peaks(runs, motions.averaged)
    each = np.max([[run[:2] for run in case] for case in runs], axis=0)

    table = page.table("Peaks of each motion", "지진파별 최대 응답")
    page.key()
    table.column(
        "",
        "Motion",
        "지진파",
        [name.en if name.en == name.ko else name for name in names_of(inputs, motions)],
    )
    table.column("PGA", "Peak ground acceleration", "최대지반가속도", [record.pga for record in records], "g")
    table.column("d", "Deck displacement", "상부구조 변위", each[:, 0], "mm")
    table.column("V", "Base shear", "밑면전단력", each[:, 1], "kN")
    rule = Text("mean of the peaks", "최댓값의 평균") if motions.averaged else Text("largest peak", "최댓값")
    deck = page.line(
        f"d{mark}th",
        f"Deck displacement: {rule.en}",
        f"상부구조 변위({rule.ko})",
        peaks.displacement,
        "mm",
        clause=CLAUSE,
    )
    shear = page.line(
        f"V{mark}th",
        f"Base shear: {rule.en}",
        f"밑면전단력({rule.ko})",
        peaks.base_shear,
        "kN",
        clause=CLAUSE,
    )
    page.line(
        "",
        "Displacement, over the uniform load method's",
        "등가정적하중법에 대한 변위비",
        deck / static.displacement,
    )
    page.line(
        "",
        "Base shear, over the uniform load method's",
        "등가정적하중법에 대한 전단력비",
        shear / static.base_shear,
    )
    table = page.table("Each support", "지점별 응답", inputs.supports.name)
    own = table.column(
        f"di,{mark}th",
        "Bearing displacement by time history",
        "받침 변위(시간이력)",
        peaks.bearing_displacements,
        "mm",
    )
    force = table.column(f"F{mark}th", "Force by time history", "수평력(시간이력)", peaks.forces, "kN")
    design = static._replace(
        displacement=page.line(
            f"d{mark}d", "Design displacement", "설계변위", maximum(static.displacement, deck), "mm"
        ),
        base_shear=page.line(
            f"V{mark}d", "Design base shear", "설계 밑면전단력", maximum(static.base_shear, shear), "kN"
        ),
        bearing_displacement=table.column(
            f"di,{mark}d", "Design displacement", "설계변위", maximum(static.bearing_displacement, own), "mm"
        ),
        force=table.column(f"F{mark}d", "Design force", "설계 수평력", maximum(static.force, force), "kN"),
    )
    if not mark:
        report.result("history_displacement", deck)
        report.result("history_base_shear", shear)
        _charts(inputs, page, static, records, runs[0])
    return design


def _charts(inputs: Inputs, page: Page, static: Envelope, records: list[Record], runs: list[History]) -> None:
    worst = max(range(len(runs)), key=lambda index: runs[index].displacement)
    run, supports = runs[worst], static.cases[0].supports
    # Every reversal is kept, so that thinning cuts no corner off a loop's ends.
    turns = np.flatnonzero(np.diff(np.sign(np.diff(run.deck_history)))) + 1
    turns = turns[np.argsort(-abs(run.deck_history[turns]), kind="stable")[: _PLOTTED_POINTS // 2]]
    kept = sorted({*np.linspace(0, len(run.deck_history) - 1, _PLOTTED_POINTS).astype(int), *turns})
    deck, time, level = run.deck_history[kept], records[worst].time[kept], static.displacement.value
    moved = Text("Displacement (mm)", "변위 (mm)")
    limits = Curve(
        Text("Uniform load method", "등가정적하중법"),
        [0, time[-1], None, 0, time[-1]],
        [level, level, None, -level, -level],
        "dashed",
    )
    page.chart(
        Text(f"Deck displacement under motion {worst + 1}", f"상부구조 변위 이력({worst + 1}번 지진파)"),
        Text("Time (s)", "시간 (s)"),
        moved,
        [Curve(Text("Time history", "시간이력"), time, deck), limits],
    )
    page.key()
    counts = inputs.supports.bearings.value
    keys = [(*support[1:], count) for support, count in zip(supports, counts, strict=True)]
    curves = []
    for name, key in list(alike(inputs.supports.name.value, keys).items())[:_PLOTTED_LOOPS]:
        index = keys.index(key)
        force = run.force_history[kept, index]
        curves.append(Curve(name, deck - force / supports[index].pier_stiffness, force / counts[index]))
    page.chart(
        Text(f"Loops of one bearing under motion {worst + 1}", f"받침 1개의 이력곡선({worst + 1}번 지진파)"),
        moved,
        Text("Force (kN)", "수평력 (kN)"),
        curves,
    )
    page.key()
