"""Step 6: the motions' spectra against the design spectra, and one oscillator."""

import numpy as np

from xl_udfs.book import Curve, Inputs, Page, Quantity, Report, call
from xl_udfs.cells import Text
from xl_udfs.ground_motion import artificial, kds
from xl_udfs.ground_motion.record import Record
from xl_udfs.ground_motion.spectra import (
    log_periods,
    oscillator_response,
    response_spectrum,
    sdof_yield_displacement,
    spectra_of,
)
from xl_udfs.ground_motion.surface import LEAST_SURFACE_RATIO
from xl_udfs.ground_motion.workbook import curves, rules, sheets
from xl_udfs.ground_motion.workbook.analysis import Analysis
from xl_udfs.ground_motion.workbook.fits import at_period, quantity
from xl_udfs.ground_motion.workbook.response import BEDROCK, SURFACE, output_name
from xl_udfs.ground_motion.workbook.runs import NO_BEDROCK

TABULATED = np.array([0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6])


def show_spectra(
    inputs: Inputs, report: Report, s: Quantity, site_class: Quantity | None, analysis: Analysis
) -> None:
    page, shown = report.page(sheets.SPECTRA), analysis.shown
    motions = {BEDROCK: shown.bedrock, SURFACE: shown.surface}
    if inputs.output_depth.value:
        motions[output_name(inputs)] = shown.output
    designs: dict[str, Quantity | str] = {"S1": "S1"}
    if site_class is not None:
        designs[site_class.value] = site_class

    periods = log_periods(0.01, 10, 60)
    spectra = spectra_of(list(motions.values()), periods)
    lines = [Curve(name, periods, curves.rounded(row)) for name, row in zip(motions, spectra, strict=True)]
    lines += [
        Curve(f"KDS {name}", periods, kds.kds_spectrum(periods, s.value, name), "dashed") for name in designs
    ]
    title = Text("Response spectra, 5 % damping", "응답스펙트럼(감쇠비 5 %)")
    page.chart(title, curves.PERIOD_AXIS, curves.SPECTRAL_AXIS, lines, log_x=True)
    page.key()

    table = page.table("Spectral accelerations", "스펙트럼 가속도")
    page.key()
    period = table.column("T", "Period", "주기", TABULATED, "s", digits=2)
    for label, motion in motions.items():
        table.column("", *label, response_spectrum(motion, TABULATED), "g", digits=4)
    for name, term in designs.items():
        design = call(kds.kds_spectrum, period, s, term, shown="Sa({period}, {s}, {site_class})")
        table.column(
            f"Sa,{name}", f"Design, {name}", f"설계, {name}", design, clause=kds.SPECTRUM_CLAUSE, digits=4
        )

    if site_class is not None and site_class.value != "S1":
        _check_surface(inputs, page, s.value, site_class.value, analysis)
    elif inputs["design_motion"].value == "yes" and site_class is None:
        raise inputs.refuse(
            inputs.site_class,
            "the 80 % rule needs a standard spectrum; give the class (S2 to S5) to compare with",
            "80 % 규정을 검토하려면 비교할 지반종류(S2~S5)를 입력하십시오",
        )
    if inputs.design_motion.value == "yes":
        _check_way_up(inputs, report, analysis)
        report.not_triggered(rules.NO_DESIGN_MOTION)
    else:
        report.not_triggered(rules.SURFACE, rules.FROM_BEDROCK)
    if site_class is not None and site_class.value == "S1":
        report.not_triggered(rules.SURFACE)
    if inputs["period"].value is not None:
        _oscillator(inputs, report, page, shown.output, shown.lead)


def _check_way_up(inputs: Inputs, report: Report, analysis: Analysis) -> None:
    """A design motion starts in bedrock, and rises through soil that softens."""
    report.not_triggered(rules.FROM_BEDROCK)
    if analysis.profile.vs[-1] < kds.BEDROCK_VS:
        report.open_item(rules.FROM_BEDROCK, *NO_BEDROCK)
    if analysis.profile.depth and (inputs.method.value == "linear" or not any(analysis.profile.curves)):
        report.open_item(
            rules.FROM_BEDROCK,
            "The soil stays linear. Give the layers their curves, and choose equivalent-linear.",
            "지반이 선형입니다. 지층에 동적 곡선을 지정하고 equivalent-linear를 고르십시오.",
        )


def _check_surface(inputs: Inputs, page: Page, s: float, site_class: str, analysis: Analysis) -> None:
    fit = artificial.kds_fit([passage.surface for passage in analysis.passages], s, site_class)
    low, clause = int(np.argmin(fit.ratio)), f"{kds.SPECTRUM_CLAUSE}(8)"
    case = at_period(fit.periods[low])
    if inputs.design_motion.value == "yes":
        required = quantity(page, "Required", "소요값", LEAST_SURFACE_RATIO)
        least = quantity(page, "Least mean/design", "평균/설계의 최솟값", fit.ratio[low])
        label = Text("Mean surface spectrum at least 80 %", "지표면 평균 스펙트럼 80 % 이상")
        page.check(*label, required, least, cases=case, rule=rules.SURFACE)
    else:
        label = Text(f"Least surface/design spectrum ({case})", f"지표면/설계 스펙트럼의 최솟값({case})")
        page.line("Rmin", *label, round(fit.ratio[low], 3), clause=clause, digits=3)
    if fit.ratio[low] < LEAST_SURFACE_RATIO:
        page.note(
            "A KDS design motion needs at least 0.8, so the surface motion is not one as it stands.",
            "KDS 설계지반운동은 0.8 이상이어야 하므로 이 지표면 운동을 그대로 쓸 수 없습니다.",
        )
        page.key()


def _oscillator(inputs: Inputs, report: Report, page: Page, motion: Record, lead: float) -> None:
    strength = inputs.yield_coeff.value
    hardening = 0.0 if strength is None else inputs.hardening.value
    with inputs.blame(inputs.period):
        moved, _, peak = oscillator_response(
            motion, inputs.period.value, inputs.damping.value, strength, hardening
        )
    page.heading("One oscillator under the wanted motion", "출력 운동에 대한 단자유도계 응답")
    largest = page.line("umax", "Peak displacement", "최대변위", peak, "mm", digits=2)
    report.result("oscillator_peak", largest)
    if strength is not None:
        first = call(sdof_yield_displacement, inputs.period, inputs.yield_coeff)
        at_yield = page.line("uy", "Yield displacement", "항복변위", first)
        report.result("oscillator_ductility", page.line("μ", "Ductility", "연성도", largest / at_yield))
    name = Text("Displacement", "변위")
    page.chart(
        Text("Displacement of the oscillator", "단자유도계의 변위"),
        curves.TIME_AXIS,
        Text("Displacement (mm)", "변위 (mm)"),
        [curves.history(name, motion.time - lead, moved)],
        printed=False,
    )
