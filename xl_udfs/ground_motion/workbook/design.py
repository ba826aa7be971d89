"""Steps 1 and 4: the design earthquake and the site class."""

from xl_udfs.book import Inputs, Quantity, Report, call
from xl_udfs.cells import Text
from xl_udfs.ground_motion import kds
from xl_udfs.ground_motion.soil import Profile
from xl_udfs.ground_motion.workbook import rules, sheets


def design_earthquake(inputs: Inputs, report: Report) -> Quantity:
    page, clause = report.page(sheets.CONDITIONS), kds.HAZARD_CLAUSE
    zone = page.line(
        "Z",
        "Zone factor",
        "지진구역계수",
        call(kds.kds_zone_factor, inputs.zone, shown="Z({zone})"),
        clause=clause,
    )
    risk = call(kds.kds_risk_factor, inputs.return_period, shown="I({return_period})")
    risk_factor = page.line("I", "Risk factor", "위험도계수", risk, clause=clause)
    label, clause = kds.EFFECTIVE.label, kds.SPECTRUM_CLAUSE
    if inputs["mapped_acceleration"].value is None:
        report.not_triggered(rules.MAPPED)
        return page.line("S", *label, zone * risk_factor, "g", clause=f"{clause}(5)")
    s = page.line("S", *label, inputs.mapped_acceleration, "g")
    least = page.line(
        "Smin", "Least S from the map", "위험지도 S의 하한", kds.LEAST_MAPPED * zone * risk_factor, "g"
    )
    page.check("S from the hazard map", "국가지진위험지도의 S", least, s, rule=rules.MAPPED)
    return s


def classify(inputs: Inputs, report: Report, s: Quantity, profile: Profile) -> Quantity | None:
    """The site class, if it has a standard spectrum."""
    page, layers, clause = report.page(sheets.DESIGN), inputs.layers, kds.CLASS_CLAUSE
    chosen = inputs.site_class.value
    found = None
    if (profile.vs >= kds.BEDROCK_VS).all():
        found = page.line("", "Class by the layers", "지층에 따른 지반종류", "S1", clause=clause)
    elif profile.vs[-1] >= kds.BEDROCK_VS:
        depth = call(kds.kds_bedrock_depth, layers.thickness, layers.vs, shown="Σd")
        depth_line = page.line(
            "H", "Depth of bedrock (Vs ≥ 760 m/s)", "기반암(Vs ≥ 760 m/s) 깊이", depth, clause=clause
        )
        mean = call(kds.kds_mean_vs, layers.thickness, layers.vs, shown="Σd / Σ(d/Vs)")
        mean_line = page.line("Vs,soil", *kds.MEAN_VS.label, mean, clause=clause)
        by_table = call(kds.kds_site_class, depth_line, mean_line, shown="class({bedrock_depth}, {mean_vs})")
        found = page.line("", "Class by the layers", "지층에 따른 지반종류", by_table, clause=clause)
    elif chosen is None:
        report.warn(
            "The layers do not reach 760 m/s, so the site class is unknown; give it to see the site's design spectrum.",
            "지층이 760 m/s에 이르지 않아 지반종류를 판정할 수 없습니다. 부지의 설계스펙트럼을 보려면 지반종류를 입력하십시오.",
        )
        return None
    if found is not None and chosen not in (None, found.value):
        said = Text(
            f"The site class is given as {chosen}, but the layers make it {found.value}.",
            f"지반종류를 {chosen}(으)로 입력했으나 지층에 따르면 {found.value}입니다.",
        )
        # S6 has no spectrum of its own, so it is always compared with another class's.
        if inputs["design_motion"].value == "yes" and found.value != "S6":
            report.open_item(rules.SITE_CLASS, *said)
        else:
            report.warn(*said)
    site_class = (
        found
        if found is not None and chosen is None
        else page.line("", "Class used", "적용 지반종류", inputs.site_class)
    )
    report.result("site_class", site_class)
    if site_class.value == "S6":
        page.note("S6 has no standard spectrum.", "S6 지반은 표준설계응답스펙트럼이 없습니다.")
        return None
    if site_class.value != "S1":
        clause = f"{kds.SPECTRUM_CLAUSE}(3)"
        fa, fv = (
            page.line(
                symbol,
                *f.returns.label,
                call(f, s, site_class, shown=symbol + "({s}, {site_class})"),
                clause=clause,
            )
            for symbol, f in (("Fa", kds.kds_fa), ("Fv", kds.kds_fv))
        )
        end = page.line("Ts", "End of the plateau", "상한통제주기", fv / (2.5 * fa), "s")
        page.line("T0", "Start of the plateau", "하한통제주기", 0.2 * end, "s")
    return site_class
