"""Step 6a: whether the motions are enough, and how their responses combine."""

from collections.abc import Sequence

import numpy as np

from xl_udfs import ground_motion as gm
from xl_udfs.book import Curve, Inputs, Page, Report
from xl_udfs.cells import Floats, Text
from xl_udfs.pile_frame import motion_sets
from xl_udfs.pile_frame.design_spectrum import Hazard, Spectrum
from xl_udfs.pile_frame.motion_sets import FEWEST, FEWEST_FOR_MEAN, LONGEST, SHORTEST, MotionSet
from xl_udfs.pile_frame.workbook import rules, sheets
from xl_udfs.pile_frame.workbook.geometry import rounded
from xl_udfs.pile_frame.workbook.motions import Motion

_PERIOD, _ACCELERATION = Text("Period (s)", "주기 (s)"), Text("Sa (g)", "Sa (g)")
_STRIDE = 5  # of the checked periods, for the chart


def _list(page: Page, motions: Sequence[Motion], ratios: Floats | None, groups: list[list[int]]) -> None:
    remarks = [Text("no: too faint", "제외: 너무 약함")] * len(motions)
    for first, *copies in groups:
        remarks[first] = Text("yes", "인정")
        for copy in copies:
            remarks[copy] = Text(f"with no. {first + 1}", f"{first + 1}번과 같음")
    table = page.table("The set of motions", "지진파 구성")
    table.column("", "No.", "번호", range(1, len(motions) + 1))
    table.column("", "Motion", "지진파", [motion.name for motion in motions])
    table.column("", "Made by", "조성 방법", [motion.making for motion in motions])
    table.column("", "Scale factor", "배율", rounded(np.array([m.factor for m in motions])), digits=3)
    if ratios is not None:
        table.column(
            "", "Over the design spectrum, least", "설계스펙트럼 대비 최소", rounded(ratios.min(1)), digits=2
        )
        table.column(
            "", "Over the design spectrum, most", "설계스펙트럼 대비 최대", rounded(ratios.max(1)), digits=2
        )
    table.column("", "Counts", "개수 산입", remarks)


def _check_spectrum(
    report: Report,
    motions: Sequence[Motion],
    suite: MotionSet,
    design: Spectrum,
    periods: Floats,
    mean: Floats,
) -> tuple[float, bool]:
    """Returns the share of the design spectrum that is required, and whether the mean has it."""
    page, records = report.page(sheets.MOTIONS), [motion.record for motion in motions]
    wide = motion_sets.surrounding_periods(periods)
    whole = suite.mean(gm.spectra_of(records, wide))
    outside = (wide < periods[0]) | (wide > periods[-1])
    share = motion_sets.least_share([m.origin for m in motions], whole[outside].max() <= mean.max())
    least = share * design.at(periods)
    at = int((least / mean).argmax())
    page.line("0.2 T1", "Shortest period checked", "검토 주기의 하한", periods[0], "s", digits=3)
    page.line("1.5 T1", "Longest period checked", "검토 주기의 상한", periods[-1], "s", digits=3)
    page.line(
        "", "Least share of the design spectrum", "설계스펙트럼 대비 최소 비율", 100 * share, "%", digits=0
    )
    asked, given = (
        page.line("Sa", en, ko, round(float(values[at]), 9), "g", digits=4, printed=False)
        for en, ko, values in (
            ("Least spectrum allowed", "최소응답스펙트럼", least),
            ("Mean spectrum", "평균 응답스펙트럼", mean),
        )
    )
    ratio = page.check(
        *rules.MEAN_SPECTRUM.name, asked, given, cases=f"T = {periods[at]:.3f} s", rule=rules.MEAN_SPECTRUM
    )
    curves = [
        Curve(Text("Design", "설계스펙트럼"), rounded(wide, 4), rounded(design.at(wide), 4)),
        Curve(Text("Mean", "평균"), rounded(wide, 4), rounded(whole, 4)),
        Curve(
            Text(f"Least, {SHORTEST} to {LONGEST} T1", f"최소값({SHORTEST}~{LONGEST} T1)"),
            rounded(periods[::_STRIDE], 4),
            rounded(least[::_STRIDE], 4),
            "dashed",
        ),
    ]
    title = Text("Mean spectrum of the motions (5 %)", "지진파의 평균 응답스펙트럼(5 %)")
    page.chart(title, _PERIOD, _ACCELERATION, curves, log_x=True, y_min=0)
    page.key()
    if matched := [motion for motion in motions if motion.match]:
        gm.show_matches(page, [m.match for m in matched if m.match], [m.label.en for m in matched])
    return share, bool(ratio.value[0] <= 1)


def check_motions(
    inputs: Inputs, report: Report, hazard: Hazard, motions: Sequence[Motion], period: float
) -> MotionSet:
    page, periods = report.page(sheets.MOTIONS), motion_sets.checked_periods(period)
    records = [motion.record for motion in motions]
    spectra = gm.spectra_of(records, periods)
    ratios = spectra / hazard.spectrum.at(periods) if hazard.spectrum else None
    suite = MotionSet(motion_sets.counted(records, ratios))
    _list(page, motions, ratios, suite.groups)
    fewest = page.line("", "Fewest motions allowed", "최소 개수", FEWEST, printed=False)
    count = page.line("n", "Motions that count", "인정되는 지진파 개수", len(suite.groups), printed=False)
    page.check(*rules.MOTION_COUNT.name, fewest, count, rule=rules.MOTION_COUNT)
    report.result("motion_count", count)
    report.not_triggered(rules.EARTHQUAKE)
    if all(motion.is_artificial for motion in motions):
        report.not_triggered(rules.RECORD_CHOICE)
    if all(motion.is_artificial for motion in motions) or inputs.record_origin.value != "site response":
        report.not_triggered(rules.ROCK_MOTIONS)

    passes = True
    if hazard.spectrum and hazard.worst:
        mean = suite.mean(spectra)
        share, passes = _check_spectrum(report, motions, suite, hazard.spectrum, periods, mean)
        if passes and (short := (share * hazard.worst.at(periods) / mean).max()) > 1 + 1e-9:
            report.open_item(
                rules.EARTHQUAKE,
                f"The grade or the zone is blank, and at their worst the motions must be {short:.2f} times as strong. "
                "Enter both, with S for 2,400 years.",
                f"내진등급이나 지진구역이 비어 있으며, 가장 불리하게 보면 지진파가 {short:.2f}배 커야 합니다. "
                "두 값과 재현주기 2400년의 S를 입력하십시오.",
            )
    else:
        report.open_item(
            rules.MEAN_SPECTRUM,
            "The standard has no spectrum for S6, nor for S above 0.3 g. Enter the site's own SDS and SD1.",
            "S6 지반과 0.3 g를 넘는 S에는 기준의 스펙트럼이 없습니다. 부지 고유의 SDS와 SD1을 입력하십시오.",
        )
    return suite._replace(
        is_enough=passes and len(suite.groups) >= FEWEST,
        is_averaged=len(suite.groups) >= FEWEST_FOR_MEAN and inputs.use_mean.value == "yes",
    )
