"""Whether runs of the site response can be trusted, for any workbook."""

from xl_udfs.book import Page, Quantity, Report, Rule
from xl_udfs.cells import Text
from xl_udfs.ground_motion.site_doubts import doubts_of, failures_of
from xl_udfs.ground_motion.site_response import MOST_CHANGE, MOST_STRAIN, SiteResponse

NO_BEDROCK = Text(
    "The layers do not reach bedrock. Continue them down to 760 m/s.",
    "지층이 기반암에 이르지 않습니다. 760 m/s까지 입력하십시오.",
)


def check_runs(page: Page, report: Report, runs: list[tuple[Text, SiteResponse]], rule: Rule) -> Quantity:
    """Returns the column of peak strains."""
    table = page.table("Runs", "해석 결과", printed=False)
    names = table.column("", "Case", "구분", [name for name, _ in runs])
    strain = table.column(
        "γmax", "Peak strain", "최대 전단변형률", [run.peak_strain for _, run in runs], "%", digits=4
    )
    label = Text("Strain within the method's reach", "해석법의 적용 범위(변형률)")
    page.check(*label, strain, MOST_STRAIN, cases=names, rule=rule)
    if runs[0][1].settings.equivalent_linear:
        table.column("", "Iterations", "반복 횟수", [run.iterations for _, run in runs], digits=0)
        changes = [round(100 * run.change, 6) for _, run in runs]
        change = table.column("", "Last change of G, ξ", "G, ξ의 최종 변화율", changes, "%", digits=3)
        page.check("Convergence", "반복계산의 수렴", change, 100 * MOST_CHANGE, cases=names, rule=rule)
    for name, run in runs:
        for en, ko in failures_of(run):
            report.warn(f"{name.en}: {en}", f"{name.ko}: {ko}")
        for en, ko in doubts_of(run):
            report.open_item(rule, f"{name.en}: {en}", f"{name.ko}: {ko}")
    return strain
