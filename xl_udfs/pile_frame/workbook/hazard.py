"""Step 6: the earthquake that the building is designed for."""

from xl_udfs.book import Inputs, Page, Quantity, Report, Term, call, maximum
from xl_udfs.pile_frame import design_spectrum as kds
from xl_udfs.pile_frame.design_spectrum import LEAST_SHARE, OBJECTIVES, STANDARD, Hazard, Spectrum
from xl_udfs.pile_frame.workbook import rules, sheets

_CLAUSE = f"{STANDARD} §4.2.2"


def _accelerations(inputs: Inputs, page: Page) -> list[Quantity] | None:
    """SDS and SD1 of the basic design earthquake."""
    s, site_class, own = inputs.effective_acceleration, inputs.site_class, (inputs.site_sds, inputs.site_sd1)
    if len(given := [term for term in own if term.value is not None]) == 1:
        raise inputs.refuse(given[0], "give both SDS and SD1, or neither", "SDS와 SD1은 함께 입력하십시오")
    values: list[Term] = given
    if given and (zone := inputs.seismic_zone.value):
        # A site's own study is bounded by the zone's S, whatever the hazard map gives.
        s = page.line("2Z", "S of the zone", "지진구역의 S", kds.ZONE_ACCELERATIONS[zone], "g", digits=2)
    if site_class.value != "S6" and s.value <= kds.MOST_TABULATED:
        site = s, site_class, inputs.bedrock
        fa, fv = (
            page.line(
                symbol,
                *function.returns.label,
                call(function, *site, shown=symbol + "({s}, {site_class})"),
                digits=3,
                clause=f"{STANDARD} §4.2.3",
            )
            for symbol, function in (("Fa", kds.kds_building_fa), ("Fv", kds.kds_building_fv))
        )
        values = [s * 2.5 * fa * 2 / 3, s * fv * 2 / 3]
        if given:
            values = [maximum(term, LEAST_SHARE * value) for term, value in zip(own, values, strict=True)]
    return [
        page.line(symbol, *spec.label, value, "g", digits=4, clause=_CLAUSE)
        for symbol, spec, value in zip(("SDS", "SD1"), (kds.SDS, kds.SD1), values, strict=False)
    ] or None


def _worst_basic(inputs: Inputs, basic: Spectrum, made_from_s: bool) -> Spectrum:
    if inputs.seismic_zone.value or inputs.site_class.value == "S6":
        return basic
    site = inputs.site_class.value, inputs.bedrock.value
    return basic.at_least(kds.least_without_zone(*site, bool(inputs.site_sds.value), made_from_s))


def _check_acceleration(inputs: Inputs, report: Report, page: Page) -> None:
    if not (zone := inputs.seismic_zone.value):
        report.not_triggered(rules.ACCELERATION)
        return
    least = round(LEAST_SHARE * kds.ZONE_ACCELERATIONS[zone], 9)
    line = page.line(
        "0.8 × 2Z", "Least S in the zone", "지진구역의 최소 S", least, "g", digits=3, printed=False
    )
    page.check(*rules.ACCELERATION.name, line, inputs.effective_acceleration, rule=rules.ACCELERATION)


def read_hazard(inputs: Inputs, report: Report) -> Hazard:
    page, grade, earthquake = report.page(sheets.HAZARD), inputs.seismic_grade.value, inputs.earthquake.value
    if grade is None and earthquake != "design":
        raise inputs.refuse(
            inputs.seismic_grade, "is required for this earthquake", "이 수준의 지진에는 필요합니다"
        )
    objective = OBJECTIVES[grade or "II"][earthquake]
    strictest = OBJECTIVES[grade or kds.strictest_grade(inputs.drift_limit.value)][earthquake]
    if objective == OBJECTIVES[grade or "II"]["design"]:
        report.not_triggered(rules.DESIGN_RUN)
    else:
        report.open_item(
            rules.DESIGN_RUN,
            "This run is for another earthquake. Run the design earthquake too, and say where it is.",
            "이 해석은 다른 수준의 지진에 대한 것입니다. 설계지진도 해석하고 그 근거를 적으십시오.",
        )
    _check_acceleration(inputs, report, page)
    if (lines := _accelerations(inputs, page)) is None:
        return Hazard(objective, None, None)
    report.result("sds", lines[0])
    report.result("sd1", lines[1])
    page.line(
        "I",
        "Factor on the basic design earthquake",
        "기본설계지진에 곱하는 계수",
        objective.factor,
        digits=2,
        clause=f"{STANDARD} §2.4, §15.3.2",
    )
    basic = Spectrum(*(line.value for line in lines))
    worst = _worst_basic(inputs, basic, not (inputs.record.value and all(inputs.motions.file.value)))
    return Hazard(objective, basic.scaled(objective.factor), worst.scaled(strictest.factor))
