"""The end of step 9: the least thickness. Each trial is a whole calculation, with every check."""

import copy
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from xl_udfs.book import Faults, Inputs, Report, at_most, largest
from xl_udfs.book.inputs.entries import Entry
from xl_udfs.book.terms.functions import ROUNDING_NOISE
from xl_udfs.cells import Text
from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.design import Design
from xl_udfs.mat.fe import Analysis
from xl_udfs.mat.thickness import Trial, least_thickness
from xl_udfs.mat.workbook import rules, sheets

_SHEAR = (rules.PUNCHING, rules.TRANSFER, rules.ONE_WAY)
_BY_THICKNESS = (*_SHEAR, rules.FLEXURE, rules.LEAST_STEEL, rules.DEPTH)
_SEARCHING = Text("Least thickness", "최소 두께 탐색")


def show_least_thickness(
    inputs: Inputs,
    report: Report,
    analysis: Analysis,
    found: Design,
    criteria: Criteria,
    calculate: Callable[..., None],
) -> None:
    """``calculate`` takes inputs, a report, and ``until_punched``, with which it may stop at a failure."""
    report.page(sheets.SHEAR).heading("Least thickness", "최소 두께")
    present, failing = 1000 * analysis.mat.thickness, {check.label for check in report.failed}
    reports: dict[float, Report] = {}

    def judged(trial: Report, is_thinner: bool) -> Trial:
        """A thinner mat may also fail what this one passes, such as flotation."""
        too_thin = any(
            c.rule in _BY_THICKNESS or (is_thinner and c.label not in failing) for c in trial.failed
        )
        return Trial(too_thin, _ratio(trial))

    def attempt(thickness: float, is_last: bool) -> Trial:
        report.progress(0.8, _SEARCHING)
        entries = copy.copy(report.entries)
        entries.scalars = entries.scalars | {"thickness": Entry(thickness)}
        entries.units = {name: unit for name, unit in entries.units.items() if name != "thickness"}
        book = replace(report.book, calculate=partial(calculate, until_punched=is_last))
        try:
            reports[thickness] = Report(book, entries)
        except Faults:  # no bars fit, or the mesh no longer suits
            return Trial(True, 1.5)
        return judged(reports[thickness], thickness < present)

    step = inputs.thickness_step.value
    least, is_exact, thickest = least_thickness(
        analysis, found, criteria, step, judged(report, False), attempt
    )
    _show(report, None if least is None else reports.get(least, report), least or 0.0, is_exact, thickest)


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
        _ask_for_run_once_it_fails(report, best)
        page.note(
            "The whole calculation was made again at each thickness tried. Zones keep their own.",
            "두께마다 전체 계산을 다시 했으며, 구역의 두께는 그대로 두었습니다.",
        )


def _ask_for_run_once_it_fails(report: Report, best: Report) -> None:
    """A limit that stays live, such as the allowable pressure, scales a ratio alike at every thickness."""
    proposed = {check.label: check.ratio.at(check.governing) for check in best.checks}
    for check in report.checks:
        own, theirs = check.ratio.at(check.governing), proposed.get(check.label)
        if check.counts and theirs and not all(root.baked for root in check.ratio.roots):
            report.holds(at_most(largest(check.ratio), own / theirs + ROUNDING_NOISE))


def _ratio(report: Report) -> float:
    """Bars are chosen to fit, so only shear says how much there is to spare."""
    checks = [
        c
        for c in report.checks
        if c.counts and (c.rule in _SHEAR or (c.rule in _BY_THICKNESS and not c.passed))
    ]
    return max((check.ratio.at(check.governing) for check in checks), default=0.5)
