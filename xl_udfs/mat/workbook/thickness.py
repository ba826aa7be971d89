"""The end of step 9: the least thickness. Each trial is a whole calculation, with every check."""

import copy
import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from xl_udfs.book import Faults, Inputs, Report
from xl_udfs.book.inputs.entries import Entry
from xl_udfs.cells import Text
from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.design import Design
from xl_udfs.mat.fe import Analysis
from xl_udfs.mat.model import Mat
from xl_udfs.mat.workbook import rules, sheets

THINNEST, THICKEST = 200, 6000  # mm; the range of the search
_WORK = 2_000_000  # nodes × combinations, and their like, that the calculation and its trials may take
_SHEAR = (rules.PUNCHING, rules.TRANSFER, rules.ONE_WAY)
_BY_THICKNESS = (*_SHEAR, rules.FLEXURE, rules.LEAST_STEEL, rules.DEPTH)
_SEARCHING = Text("Least thickness", "최소 두께 탐색")


def show_least_thickness(
    inputs: Inputs,
    report: Report,
    analysis: Analysis,
    found: Design,
    criteria: Criteria,
    calculate: Callable[[Inputs, Report], None],
) -> None:
    page, mat, step = report.page(sheets.SHEAR), analysis.mat, inputs.thickness_step.value
    page.heading("Least thickness", "최소 두께")
    work = analysis.mesh.node_count * (len(analysis.held) + 5 * analysis.factorizations) + 300 * len(
        found.punching.checks
    )
    book, present = replace(report.book, calculate=calculate), 1000 * mat.thickness / step
    failing = {check.label for check in report.failed}

    def too_thin(trial: Report, count: float) -> bool:
        """A thinner mat may also fail what this one passes, such as flotation."""
        return any(
            c.rule in _BY_THICKNESS or (count < present and c.label not in failing) for c in trial.failed
        )

    fails = math.ceil(max(THINNEST, criteria.steel_depth + 150) / step) - 1
    thickest = math.floor(_thickest(mat) / step)
    passes, best = thickest + 1, None
    if abs(present - round(present)) < 1e-6:
        if too_thin(report, present):
            fails = max(fails, round(present))
        else:
            passes, best = round(present), report
    count, ratio, trials = present, _ratio(report), 0
    while passes - fails > 1 and (trials + 2) * work <= _WORK:
        report.progress(0.8, _SEARCHING)
        # Strength goes roughly as d^1.5. Where that guess makes slow progress, halve the interval instead.
        depth = (count * step - criteria.steel_depth) * np.clip(ratio, 0.1, 10) ** (2 / 3)
        guess = math.ceil((depth + criteria.steel_depth) / step)
        if trials >= (0 if found.stirrups else 4):
            guess = min((fails + passes) // 2, 2 * fails)
        count, trials = min(max(guess, fails + 1), passes - 1), trials + 1
        entries = copy.copy(report.entries)
        entries.scalars = entries.scalars | {"thickness": Entry(count * step)}
        entries.units = {name: unit for name, unit in entries.units.items() if name != "thickness"}
        try:
            trial = Report(book, entries)
        except Faults:  # no bars fit, or the mesh no longer suits
            fails, ratio = count, 1.5
            continue
        ratio = _ratio(trial)
        if too_thin(trial, count):
            fails = count
        else:
            passes, best = count, trial
    _show(report, best, passes * step, passes - fails <= 1, thickest * step)


def _show(report: Report, best: Report | None, least: float, is_exact: bool, thickest: float) -> None:
    page = report.page(sheets.SHEAR)
    if best is None and is_exact:
        page.note(
            f"No thickness up to {thickest:g} mm passes. Zones keep their own thickness, so look at them first.",
            f"{thickest:g} mm까지 만족하는 두께가 없습니다. 구역의 두께는 바꾸지 않으므로 구역을 먼저 확인하십시오.",
        )
    elif best is None:
        page.note(
            "The model is too large for the search. Enter another thickness and run again.",
            "모델이 커서 탐색을 마치지 못했습니다. 두께를 바꾸어 다시 실행하십시오.",
        )
    elif best.failed:
        en, ko = (", ".join(labels) for labels in zip(*(check.label for check in best.failed), strict=True))
        page.note(
            f"Shear and flexure pass at {least:g} mm, but no thickness is proposed, since these still fail: {en}.",
            f"두께 {least:g} mm이면 전단과 휨은 만족하지만 다음 검토가 불만족이어서 두께를 제안하지 않습니다: {ko}.",
        )
    else:
        label = "Least thickness that passes every check", "모든 검토를 만족하는 최소 두께"
        if not is_exact:
            label = (
                "Least thickness tried that passes; the model is too large to try more",
                "시도한 것 중 만족하는 최소 두께(모델이 커서 탐색 제한)",
            )
        report.result("least_thickness", page.line("hmin", *label, least, "mm"))
        page.note(
            "The whole calculation was made again at each thickness tried. Zones keep their own.",
            "두께마다 전체 계산을 다시 했으며, 구역의 두께는 그대로 두었습니다.",
        )


def _ratio(report: Report) -> float:
    """Bars are chosen to fit, so only shear says how much there is to spare."""
    checks = [
        c
        for c in report.checks
        if c.counts and (c.rule in _SHEAR or (c.rule in _BY_THICKNESS and not c.passed))
    ]
    return max((check.ratio.at(check.governing) for check in checks), default=0.5)


def _thickest(mat: Mat) -> float:
    """In mm. A mat thicker than its own pads would be another structure."""
    pads = [zone.thickness for zone in mat.zones if zone.thickness and zone.thickness > mat.thickness]
    return round(1000 * min(pads), 6) if pads else THICKEST
