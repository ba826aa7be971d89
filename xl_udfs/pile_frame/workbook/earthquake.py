"""Step 11: the time histories, their envelope and its checks."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from xl_udfs.book import Inputs, Page, Quantity, Report, largest, minimum
from xl_udfs.cells import InputError, Text
from xl_udfs.pile_frame import frames
from xl_udfs.pile_frame.design_spectrum import Objective
from xl_udfs.pile_frame.motion_sets import MotionSet
from xl_udfs.pile_frame.response import (
    MOST_STABILITY,
    MOST_STEP_EFFECT,
    Envelope,
    envelope_of,
    member_shears,
    step_effect,
    under_motions,
)
from xl_udfs.pile_frame.structure import Structure
from xl_udfs.pile_frame.workbook import drawing, rules, sheets
from xl_udfs.pile_frame.workbook.geometry import few
from xl_udfs.pile_frame.workbook.hinges import draw_hinges
from xl_udfs.pile_frame.workbook.member_checks import (
    check_ductility,
    check_shear,
    doubt_overturning,
    doubt_spans,
)
from xl_udfs.pile_frame.workbook.motions import Motion
from xl_udfs.pile_frame.workbook.structure import KINDS, STOREY
from xl_udfs.solvers.frame.history import COLLAPSE, MOST_ENERGY_ERROR
from xl_udfs.solvers.frame.response import Response

_MOST_DRAWN = 6  # storeys in one picture


def _run(
    inputs: Inputs, report: Report, structure: Structure, motions: Sequence[Motion], step: float, doing: Text
) -> list[Response]:
    records, method = [motion.record for motion in motions], inputs.integration.value
    try:
        return under_motions(
            structure.frame, records, step, method, progress=lambda done: report.progress(done, doing)
        )
    except InputError as error:
        if error.row is None:
            raise inputs.refuse(inputs.time_step, *error.reason) from None
        motion = motions[error.row]
        culprit = inputs.time_step if error.argument == "time_step" else motion.cell
        raise inputs.refuse(culprit, *error.at(*motion.source).reason) from None


def _bound(share: float) -> float:
    """A small share in per cent, rounded up so that noise does not show."""
    return max(1, math.ceil(share * 1e4)) / 100


def _motion_tables(
    page: Page, structure: Structure, motions: Sequence[Motion], responses: Sequence[Response]
) -> Quantity:
    """Returns the column of energy imbalances."""
    table = page.table("Motions", "입력 지진파")
    table.column("", "Motion", "지진파", [motion.name for motion in motions])
    if len(motions) > 1:
        table.column("", "Source", "출처", [motion.source for motion in motions])
    table.column("PGA", "Peak", "최대가속도", [motion.record.pga for motion in motions], "g", digits=4)
    table.column("", "Duration", "지속시간", [motion.record.duration for motion in motions], "s", digits=2)
    table.column("Δt", "Step", "시간간격", [round(response.dt, 9) for response in responses], "s", digits=4)
    table.column("", "Steps cut", "분할 횟수", [response.cuts for response in responses])
    error = table.column(
        "",
        "Energy imbalance, at most",
        "에너지 오차 상한",
        [_bound(r.energy_error) for r in responses],
        "%",
        digits=2,
    )

    table = page.table("Peaks under each motion", "지진파별 최대 응답")
    page.key()
    table.column("", "Motion", "지진파", [motion.name for motion in motions])
    ratios = [
        (response.peak_drifts / structure.frame.heights)[structure.above_ground].max()
        for response in responses
    ]
    table.column("R", "Drift ratio above ground", "상부구조 층간변형각", ratios, digits=5)
    table.column(
        "δ",
        "Roof displacement",
        "지붕 변위",
        [1000 * abs(r.drifts.sum(1)).max() for r in responses],
        "mm",
        digits=1,
    )
    table.column(
        "V", "Base shear", "밑면전단력", [response.peak_shears[0] for response in responses], "kN", digits=1
    )
    for kind, label in KINDS.items():
        if (own := structure.are(kind)).any():
            table.column(
                "μ",
                f"Ductility of {label.en}",
                f"{label.ko} 소성률",
                [r.ductility[own, :2].max() for r in responses],
                digits=2,
            )
    table.column(
        "V/Vu",
        "Shear ratio",
        "전단력비",
        [(member_shears(structure, r) / structure.shear_strengths).max() for r in responses],
        digits=3,
    )
    return error


def _largest_results(report: Report, structure: Structure, envelope: Envelope) -> None:
    """Where the checks take the mean, the results without "mean" in their names are still the largest."""
    page = report.page(sheets.RESPONSE)
    table = page.table("The largest under any motion", "전체 지진파의 최댓값")
    table.column("", *STOREY, structure.storeys)
    drifts, ratios = 1000 * envelope.drifts, envelope.drifts / structure.frame.heights
    report.result("storey_drift", table.column("δ", *frames.DRIFT.label, drifts, "mm", digits=2))
    shears = table.column("V", *frames.SHEAR.label, envelope.storey_shears, "kN", digits=1)
    report.result("storey_shear", shears)
    report.result("drift_ratio", ratios[structure.above_ground].max())
    for kind in KINDS:
        if (own := structure.are(kind)).any():
            report.result(f"{kind}_ductility", envelope.ductility[own, :2].max())


def _storey_envelope(
    inputs: Inputs,
    report: Report,
    structure: Structure,
    envelope: Envelope,
    objective: Objective,
    prefix: str,
) -> None:
    page, frame = report.page(sheets.RESPONSE), structure.frame
    ratios = envelope.drifts / frame.heights
    table = page.table("Envelope of each storey", "층별 포락값")
    page.key()
    table.column("", *STOREY, structure.storeys)
    report.result(
        f"{prefix}storey_drift",
        table.column("δ", *frames.DRIFT.label, 1000 * envelope.drifts, "mm", digits=2),
    )
    ratio = table.column("R", "Drift ratio", "층간변형각", ratios, digits=5)
    report.result(
        f"{prefix}storey_shear",
        table.column("V", *frames.SHEAR.label, envelope.storey_shears, "kN", digits=1),
    )
    table.column(
        "μ",
        "Ductility of columns or piles",
        "기둥·말뚝 소성률",
        frame.by_storey(envelope.ductility[:, :2].max(1)),
        digits=2,
    )
    stability = structure.loads * ratios / envelope.storey_shears
    report.result(
        "stability", table.column("Pδ/VH", "Stability coefficient", "안정계수", stability, digits=3)
    )
    worst = int(structure.on_piles + ratios[structure.above_ground].argmax())
    peak = page.line(
        "Rmax",
        "Largest drift ratio above ground",
        "상부구조 최대 층간변형각",
        ratio[worst],
        digits=5,
        printed=False,
    )
    allowed = page.line(
        "Ra′",
        "Drift ratio allowed by the designer and the standard",
        "설계자와 기준의 허용 층간변형각",
        minimum(inputs.drift_limit, objective.drift),
        "",
        digits=4,
        clause=rules.DRIFT.clause,
    )
    page.check(*rules.DRIFT.name, peak, allowed, cases=structure.storeys[worst], rule=rules.DRIFT)
    report.result(f"{prefix}drift_ratio", peak)

    report.not_triggered(rules.P_DELTA)
    soft = [structure.storeys[index] for index in np.flatnonzero(stability > MOST_STABILITY)]
    if soft and inputs.p_delta.value == "no":
        report.open_item(
            rules.P_DELTA,
            f"P–Δ is left out, but Pδ/VH is above {MOST_STABILITY} in: {few([name.en for name in soft])}. Turn it on.",
            f"P–Δ 효과를 고려하지 않았는데 Pδ/VH가 {MOST_STABILITY}을 넘는 층이 있습니다: {few([name.ko for name in soft])}. "
            "P–Δ 효과를 고려하여 다시 실행하십시오.",
        )


def _check_standing(report: Report, structure: Structure, motion: Motion, response: Response) -> None:
    if not response.collapse:
        report.not_triggered(rules.COLLAPSE)
        return
    page, ratio = report.page(sheets.RESPONSE), (response.peak_drifts / structure.frame.heights).max()
    reached = page.line(
        "R", "Drift ratio at the last step", "마지막 단계의 층간변형각", ratio, digits=4, printed=False
    )
    page.check(*rules.COLLAPSE.name, reached, COLLAPSE, cases=motion.name, rule=rules.COLLAPSE)
    report.warn(
        f"{motion.label.en}: {response.collapse.en}. The results are those up to then.",
        f"{motion.label.ko}: {response.collapse.ko}. 결과는 그 시각까지의 값입니다.",
    )


def _accuracy(
    report: Report, name: str | Text, error: Quantity, response: Response, halved: Response
) -> None:
    page = report.page(sheets.RESPONSE)
    change = step_effect(response, halved)
    imbalance = page.line(
        "", "Energy imbalance, at most", "에너지 오차 상한", largest(error), "%", digits=2, printed=False
    )
    effect = page.line(
        "", "Change of peaks, at most", "최댓값 변화 상한", _bound(change), "%", digits=2, printed=False
    )
    page.check(
        "Accuracy: energy balance",
        "해석 정밀도: 에너지 평형",
        imbalance,
        100 * MOST_ENERGY_ERROR,
        rule=rules.ACCURACY,
    )
    page.check(
        "Accuracy: halving the step",
        "해석 정밀도: 시간간격 1/2",
        effect,
        100 * MOST_STEP_EFFECT,
        cases=name,
        rule=rules.ACCURACY,
    )
    report.result("energy_error", imbalance)
    report.result("step_effect", effect)
    if imbalance.value > 100 * MOST_ENERGY_ERROR or change > MOST_STEP_EFFECT:
        report.warn(
            "The step is too long for this frame. Shorten it, and run again.",
            "이 골조에는 해석 시간간격이 너무 깁니다. 줄여서 다시 실행하십시오.",
        )


def _pictures(page: Page, structure: Structure, motion: Motion, response: Response) -> None:
    name = motion.label
    page.heading(
        f"The motion with the largest drift ratio: {name.en}", f"층간변형각이 가장 큰 지진파: {name.ko}"
    )
    labels = structure.storeys
    for start in range(0, len(labels), _MOST_DRAWN):
        storeys = dict(list(enumerate(labels))[start : start + _MOST_DRAWN])
        histories = partial(drawing.draw_histories, motion.record, response, storeys)
        page.picture(
            "Ground acceleration and storey drifts",
            "지반가속도와 층간변위 시간이력",
            histories,
            height=3 + 1.8 * len(storeys),
        )
        loops = partial(drawing.draw_loops, response, storeys)
        page.picture(
            "Storey shear against drift", "층전단력–층간변위", loops, height=4.5 * math.ceil(len(storeys) / 2)
        )
        page.key()
    page.picture("Energy", "에너지", partial(drawing.draw_energy, response), height=5)


def shake(
    inputs: Inputs,
    report: Report,
    structure: Structure,
    motions: Sequence[Motion],
    suite: MotionSet,
    objective: Objective,
) -> Envelope:
    page, step = report.page(sheets.RESPONSE), inputs.time_step.value
    responses = _run(inputs, report, structure, motions, step, Text("Time histories", "시간이력 해석"))
    governing = int(
        np.argmax([(response.peak_drifts / structure.frame.heights).max() for response in responses])
    )
    motion, response = motions[governing], responses[governing]
    (halved,) = _run(
        inputs, report, structure, [motion], response.dt / 2, Text("Half the step", "시간간격 1/2 확인")
    )
    if response.collapse:
        suite = suite._replace(is_averaged=False)
    envelope = envelope_of(structure, suite, responses)

    error = _motion_tables(page, structure, motions, responses)
    if suite.is_averaged:
        _largest_results(
            report, structure, envelope_of(structure, suite._replace(is_averaged=False), responses)
        )
        page.note(
            f"The values below are the mean of {len(suite.groups)} motions' peaks. Members' shear is the largest under any.",
            f"아래 값은 지진파 {len(suite.groups)}개의 최대응답을 평균한 것입니다. 부재 전단력은 전체 지진파의 최댓값입니다.",
        )
    else:
        page.note(
            "The values below are the largest under any motion.", "아래 값은 전체 지진파의 최댓값입니다."
        )
    prefix = "mean_" if suite.is_averaged else ""
    _storey_envelope(inputs, report, structure, envelope, objective, prefix)
    _check_standing(report, structure, motion, response)
    check_ductility(inputs, report, structure, envelope, prefix)
    check_shear(report, structure, envelope)
    doubt_spans(inputs, report, structure, envelope)
    doubt_overturning(inputs, report, structure, envelope)
    _accuracy(report, motion.name, error, response, halved)
    _pictures(page, structure, motion, response)
    draw_hinges(page, structure, envelope)
    return envelope
