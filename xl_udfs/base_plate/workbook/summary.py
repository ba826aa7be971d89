"""The table of types, the combinations, the proposed sizes and the headline results."""

import numpy as np

from xl_udfs.base_plate import bearing
from xl_udfs.base_plate.assessment import Assessment
from xl_udfs.base_plate.envelope import envelope, has_envelope
from xl_udfs.base_plate.proposals import Proposal
from xl_udfs.base_plate.workbook import sheets
from xl_udfs.base_plate.workbook.bases import Job
from xl_udfs.base_plate.workbook.checks import PARTS, case_of, label, ratios_of
from xl_udfs.book import Curve, Page, Report, ResultTable
from xl_udfs.book.terms.functions import check_ratio
from xl_udfs.cells import Floats, Text

Done = list[tuple[Job, Assessment]]

_MOST_PRINTED = {"full": 30, "short": 10}  # combinations; beyond it, only those that govern
_EDITIONS = (
    "KDS 14 20 54 : 2021, KDS 14 31 25 : 2024, KDS 14 31 05 : 2024, KDS 14 31 60 : 2024, AISC Design Guide 1"
)
_LOADS = (("N", "kN"), ("M", "kN·m"), ("Mw", "kN·m"), ("V", "kN"), ("Vw", "kN"))


def _shown(ratios: Floats | list[float]) -> list[float]:
    return [check_ratio.raw(float(ratio), 1) for ratio in ratios]


def _no_proposal(proposal: Proposal) -> Text:
    en, ko = ("; ".join(texts) for texts in zip(*map(label, proposal.left), strict=True))
    return Text(
        f"No stock plate and bolt pass every check. The nearest leave these failing: {en}. Change the layout, the "
        "pedestal, the embedment or the anchor reinforcement.",
        f"모든 검토를 만족하는 상용 판 두께와 볼트가 없습니다. 가장 가까운 규격에서도 다음이 남습니다: {ko}. 배치, 페데스탈, "
        "묻힘깊이 또는 앵커철근을 바꾸십시오.",
    )


def _types(report: Report, page: Page, done: Done, proposals: list[Proposal]) -> None:
    bases, worst = (
        [job.base for job, _ in done],
        [max(f.outcomes, key=lambda n: f.outcomes[n].ratio) for _, f in done],
    )
    names = [job.source.name for job, _ in done]
    table = page.table("Schedule of bases", "주각 일람표")
    page.key()
    report.result("types", table.column("", "Type", "타입", names))
    table.column("", "Column", "기둥", [base.plan.weldment.column.name for base in bases])
    table.column(
        "",
        "Plate",
        "플레이트",
        [f"{b.plan.weldment.length:g}×{b.plan.weldment.width:g}×{b.thickness:g}" for b in bases],
    )
    table.column("", "Bolts", "볼트", [f"{len(base.plan.bolts)}-{base.bolt}" for base in bases])
    ratios = _shown([found.ratio for _, found in done])
    report.result("type_ratios", table.column("", "Largest ratio", "최대 검토비", ratios, digits=3))
    table = page.table("What governs, and the least sizes that pass", "지배 조건과 검토를 만족하는 최소 규격")
    page.key()
    table.column("", "Type", "타입", names)
    table.column("", "Governing check", "지배 검토", [label(name) for name in worst])
    table.column(
        "",
        "Combination",
        "하중조합",
        [case_of(f, f.outcomes[n]) or "–" for (_, f), n in zip(done, worst, strict=True)],
    )
    table.column(
        "",
        "Least sizes",
        "최소 규격",
        [f"PL-{p.thickness:g}, {p.bolt}" if p.bolt else Text("none", "없음") for p in proposals],
    )
    report.result("proposed_thicknesses", [proposal.thickness for proposal in proposals])
    report.result("proposed_bolts", [proposal.bolt for proposal in proposals])
    if any(found.needed_welds for _, found in done):
        table = page.table(
            "The least fillets that the drawings may show", "도면에 표기할 필릿용접의 최소 치수"
        )
        page.key()
        table.column("", "Type", "타입", names)
        for joint in dict.fromkeys(name for _, found in done for name in found.needed_welds):
            sizes = [found.needed_welds.get(joint, 0) for _, found in done]
            table.column(
                "",
                *label(joint),
                [
                    Text("complete penetration", "완전용입") if s is None else f"{s} mm" if s else "–"
                    for s in sizes
                ],
            )
    for name, proposal in zip(names, proposals, strict=True):
        if not proposal.bolt:
            page.note(*(f"[{name}] {text}" for text in _no_proposal(proposal)))
            page.key()


def _cases(table: ResultTable, done: Done, rows: list[list[int]], in_full: bool) -> None:
    def joined(values: list[Floats]) -> Floats:
        return np.concatenate([each[own] for each, own in zip(values, rows, strict=True)])

    found = [each for _, each in done]
    names = [
        (job.source.name, each.cases.names[row])
        for (job, each), own in zip(done, rows, strict=True)
        for row in own
    ]
    table.column("", "Combination", "하중조합", [": ".join(filter(None, name)) for name in names])
    # The long table repeats the loads only where some are amplified.
    has_loads = not in_full or any(len(each.cases.names) > len(job.rows) for job, each in done)
    for (symbol, unit), values in zip(_LOADS, joined([each.cases.loads for each in found]).T, strict=True):
        if has_loads and (values.any() or symbol == "N"):
            table.column(symbol, "", "", values, unit, digits=1)
    if in_full or len(table.columns) < 5:  # as many as fit across the paper
        stress, pull = (
            joined([each.outcomes[name].demand for each in found])
            for name in ("Concrete bearing", "Bolt in tension")
        )
        table.column("fb", "Bearing", "지압", stress, "MPa", digits=2)
        table.column("Ti", "One bolt", "볼트 1개", pull, "kN", digits=1)
    for part, name in PARTS.items() if in_full else ():
        own = [ratios_of(each, part) for each in found]
        if any(ratios is not None for ratios in own):
            filled = [
                0 * each.ratios if ratios is None else ratios for each, ratios in zip(found, own, strict=True)
            ]
            table.column("", *name, _shown(joined(filled)), digits=3)
    table.column(
        "", "Largest ratio", "최대 검토비", _shown(joined([each.ratios for each in found])), digits=3
    )


def _combinations(page: Page, done: Done, worked: Done, most: int) -> None:
    rows, is_cut = [], False
    for _, found in worked:
        governing = sorted(
            {o.governing for o in found.outcomes.values() if o.of_loads and o.demand.any()} or {0}
        )
        is_long = len(found.cases.names) > most
        rows.append(governing if is_long else list(range(len(found.cases.names))))
        is_cut |= is_long
    title = (
        Text("Combinations that govern a check", "검토를 지배하는 하중조합")
        if is_cut
        else Text("Combinations", "하중조합")
    )
    _cases(page.table(*title), worked, rows, False)
    page.key()
    every = [list(range(len(found.cases.names))) for _, found in done]
    _cases(
        page.table("Demand/capacity of each combination", "하중조합별 검토비", printed=False),
        done,
        every,
        True,
    )


def _diagram(page: Page, found: Assessment, printed: bool) -> None:
    loads, base = found.cases.loads, found.base
    if has_envelope(base, loads):
        axial, moment = envelope(base).T
        page.chart(
            Text(
                "N–M design strength, without shear or earthquake",
                "N–M 설계강도 상관도(전단력과 내진 규정 제외)",
            ),
            Text("N (kN), compression positive", "N (kN), 압축 +"),
            Text("|M| (kN·m)", "|M| (kN·m)"),
            [
                Curve(Text("Design strength", "설계강도"), axial, moment),
                Curve(Text("Combinations", "하중조합"), loads[:, 0], np.abs(loads[:, 1]), "points"),
            ],
            printed=printed,
        )


def summarise(report: Report, done: Done, worked: Done, proposals: list[Proposal], with_study: bool) -> None:
    """Of a schedule, the stress and tension are the largest of any type, and the sizes are the governing type's."""
    page = report.page(sheets.SUMMARY)
    page.note(f"Standards: {_EDITIONS}.", f"적용 기준: {_EDITIONS}.")
    index = max(range(len(done)), key=lambda each: done[each][1].ratio)
    (job, found), proposal = done[index], proposals[index]
    alone = not job.source.name
    stress = max(each.outcomes["Concrete bearing"].demand.max() for _, each in done)
    tension = max(each.row_tension for _, each in done)
    report.result("bearing_stress", page.line("fb,max", *bearing.STRESS.label, stress, "MPa", printed=False))
    report.result("bolt_tension", page.line("Tmax", *bearing.TENSION.label, tension, "kN", printed=False))
    if not alone:
        _types(report, page, done, proposals)
        report.result("governing_type", page.line("", "Governing type", "지배 타입", job.source.name))
    _combinations(page, done, worked, _MOST_PRINTED[report.inputs["sheet_detail"].value])
    case = found.cases.names[int(found.ratios.argmax())]
    needed = page.line(
        "treq",
        "Thickness that bending needs",
        "휨에 대한 소요 두께",
        found.required_thickness,
        "mm",
        printed=alone,
    )
    report.result("required_thickness", needed)
    report.result(
        "governing_case", page.line("", "Governing combination", "지배 하중조합", case, printed=False)
    )
    if proposal.bolt:
        sizes = f"PL-{proposal.thickness:g}, {proposal.bolt}"
        page.line(
            "",
            "The least sizes that pass every check together",
            "모든 검토를 함께 만족하는 최소 규격",
            sizes,
            printed=alone,
        )
        page.key()
        report.result(
            "proposed_thickness",
            page.line("tmin", "Plate", "플레이트 두께", proposal.thickness, "mm", printed=False),
        )
        report.result("proposed_bolt", page.line("", "Bolt", "볼트 규격", proposal.bolt, printed=False))
    else:
        reason = _no_proposal(proposal)
        report.result("proposed_thickness", None)
        report.result("proposed_bolt", None)
        report.result(
            "no_proposal",
            page.line("", "The least sizes that pass", "검토를 만족하는 최소 규격", reason, printed=alone),
        )
    if alone:
        _diagram(page, found, with_study)
