"""The motions of the time history: from bedrock through the site's layers, or else of the surface."""

from pathlib import PureWindowsPath

import numpy as np

from xl_udfs import ground_motion as gm
from xl_udfs.book import Inputs, Page, Report
from xl_udfs.cells import Text
from xl_udfs.ground_motion import Match, Profile, Record
from xl_udfs.lrb import history
from xl_udfs.lrb.history import Motions
from xl_udfs.lrb.workbook import rules
from xl_udfs.lrb.workbook.target import Target


def read_ground(inputs: Inputs) -> Profile | None:
    if not len(inputs["soil_layers"]):
        return None
    curves = gm.curves_in(inputs, inputs.soil_curves) if len(inputs["soil_curves"]) else {}
    return gm.profile_in(inputs, inputs.soil_layers, gm.BUILT_IN_CURVES | curves)


def make_motions(inputs: Inputs, report: Report, target: Target, ground: Profile | None) -> Motions:
    accel, si = target.accel.value, target.si.value
    matches: list[Match] = []
    if len(inputs.records):
        given = _read(inputs)
        if inputs.match_records.value == "yes":
            matches = [_matched(inputs, row, record, target, ground) for row, record in enumerate(given)]
            given = [match.matched for match in matches]
    else:
        if inputs["match_records"].value == "yes":
            report.warn(
                "There are no records to match, so artificial motions were used.",
                "보정할 지진기록이 없어 인공지진파를 사용했습니다.",
            )
        report.progress(0.4, Text("Making artificial motions", "인공지진파 생성 중"))
        drawn = inputs.motion_count.value, inputs.seed.value, inputs.magnitude.value
        with inputs.blame(inputs.magnitude):
            given = (
                gm.kds_motions(accel, "S1", *drawn) if ground else history.design_motions(accel, si, *drawn)
            )
    if ground is None:
        return Motions(given, matches, None)
    report.progress(0.6, Text("Site response", "지반응답해석"))
    with inputs.blame(inputs.soil_layers):
        return Motions(given, matches, gm.surface_motions(given, ground, accel))


def _read(inputs: Inputs) -> list[Record]:
    table, records = inputs.records, []
    for row, entry in enumerate(table.records):
        record = gm.record_in(inputs, table.file[row], table.unit[row], table.dt[row], table.channel[row])
        records.append(record if entry["pga"] is None else record.scaled_to(entry["pga"]))
    return records


def _matched(inputs: Inputs, row: int, record: Record, target: Target, ground: Profile | None) -> Match:
    if not np.isnan(inputs.records.pga.value[row]):
        raise inputs.refuse(inputs.records.pga, *gm.SIZED_BY_MATCHING, row)
    with inputs.blame(inputs.records.file[row]):
        if ground:
            return gm.kds_match(record, target.accel.value)
        spectrum = history.spectrum(target.accel.value, target.si.value)
        return gm.match_record(record, spectrum, history.SHORTEST_MATCHED, history.LONGEST_MATCHED)


def names_of(inputs: Inputs, motions: Motions) -> list[Text]:
    if len(inputs.records):
        return [Text(*[PureWindowsPath(file).name] * 2) for file in inputs.records.file.value]
    return [Text(f"Artificial {n}", f"인공지진파 {n}") for n in range(1, len(motions.given) + 1)]


def check_motions(
    inputs: Inputs, report: Report, page: Page, target: Target, motions: Motions, required: bool
) -> None:
    names, recorded = names_of(inputs, motions), bool(len(inputs.records))
    if required:
        needed = page.line("", "Motions needed", "소요 지진파 개수", history.LEAST_MOTIONS, printed=False)
        found = page.line("", "Different motions", "서로 다른 지진파 개수", motions.different, printed=False)
        page.check(*rules.COUNT.name, needed, found, rule=rules.COUNT)
    if motions.matches:
        gm.show_matches(page, motions.matches, [name.en for name in names])
    if motions.site:
        gm.check_rock_fit(page, target.accel, motions.given, rules.MOTIONS, recorded=recorded)
        _check_surface(report, page, motions.site, names)
        return
    report.not_triggered(rules.MOTIONS, rules.SITE_RESPONSE)
    if recorded:
        spectrum = history.spectrum(target.accel.value, target.si.value)
        fit = gm.fit_of(motions.given, spectrum, history.SHORTEST_MATCHED, history.LONGEST_MATCHED)
        gm.plot_fit(page, Text("Mean spectrum of the records", "지진기록의 평균 응답스펙트럼"), fit)
        page.line(
            "Rmin", "Least mean/design spectrum", "평균/설계 스펙트럼의 최솟값", fit.ratio.min(), digits=3
        )
    if required:
        report.open_item(
            rules.MOTIONS,
            "The motions are taken at the surface, where KDS asks for those of bedrock through a site response. Enter the site's layers on sheet 9b; on rock, one row.",
            "지표면의 지진파를 썼으나 KDS는 기반암 운동의 지반응답해석을 요구합니다. 9b 시트에 지층을 입력하십시오(암반이면 한 행).",
        )


def _check_surface(report: Report, page: Page, site: gm.Surface, names: list[Text]) -> None:
    page.heading("Site response", "지반응답해석")
    gm.check_runs(page, report, list(zip(names, site.runs, strict=True)), rules.SITE_RESPONSE)
    ground = site.runs[0].profile
    if site.site_class is None:
        report.open_item(rules.MOTIONS, *gm.NO_BEDROCK)
        return
    page.line(
        "", "Class by the layers", "지층에 따른 지반종류", site.site_class, clause="KDS 17 10 00 §4.2.1.2"
    )
    if site.site_class == "S1":
        return
    if not any(ground.curves):
        report.open_item(
            rules.MOTIONS,
            "The soil stays linear. Give the layers their curves.",
            "지반이 선형입니다. 지층에 동적 곡선을 지정하십시오.",
        )
    if site.fits is None:
        report.open_item(
            rules.MOTIONS,
            "KDS has no standard spectrum for this site (S6, or above 0.3 g) to hold the surface motions to. Compare them with the site's own.",
            "이 부지(S6 또는 0.3 g 초과)는 지표면 운동과 비교할 표준설계응답스펙트럼이 없습니다. 부지 고유의 스펙트럼과 비교하십시오.",
        )
        return
    (before, after), clause = site.fits, "KDS 17 10 00 §4.2.1.4(8)⑤"
    page.line(
        "Rmin",
        "Least mean surface/design spectrum",
        "지표면 평균/설계 스펙트럼의 최솟값",
        round(before.ratio.min(), 3),
        clause=clause,
    )
    raised = before.ratio.min() < gm.LEAST_SURFACE_RATIO
    if raised:
        page.note(
            "That is under 0.8, so the surface motions are magnified at the periods that fall short.",
            "0.8에 못 미치므로 부족한 주기 구간에서 지표면 운동을 증폭했습니다.",
        )
        page.line(
            "Rmin′",
            "The same, of the motions as used",
            "해석에 사용한 운동의 최솟값",
            round(after.ratio.min(), 3),
            clause=clause,
        )
    title = Text("Mean spectrum of the surface motions", "지표면 운동의 평균 응답스펙트럼")
    gm.plot_fit(page, title, after, gm.LEAST_SURFACE_RATIO, before=before if raised else None)
