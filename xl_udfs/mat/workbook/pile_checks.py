"""The piles and the anchors: their forces, and the rules of a pile cap."""

import numpy as np

from xl_udfs.book import Inputs, Page, Report, Rule
from xl_udfs.cells import Floats, Text
from xl_udfs.cells.text import listed
from xl_udfs.mat import piles
from xl_udfs.mat.combinations import Loading
from xl_udfs.mat.fe import Analysis
from xl_udfs.mat.model import Mat
from xl_udfs.mat.workbook import rules, sheets
from xl_udfs.mat.workbook.reading import is_chosen

PRINTED_ROWS = 120


def check_piles(
    inputs: Inputs, report: Report, analysis: Analysis, loading: Loading, hold_it_down: bool
) -> None:
    """``hold_it_down`` if flotation relies on them."""
    mat, page, count = analysis.mat, report.page(sheets.ELEMENTS), len(inputs.piles)
    report.not_triggered(rules.PULL, rules.FACTORED_PULL, rules.GROUP_PULL, rules.DEEP_CAP, rules.BRACING)
    if not count:
        report.not_triggered(rules.PILE_LOAD, rules.MISPLACED, rules.PILE_EDGE, rules.TIES)
    if not mat.piles:
        report.not_triggered(rules.PILE_BODIES)
        return
    page.heading("Piles and anchors", "말뚝과 앵커")
    pulls = np.concatenate([inputs.piles.uplift.value, inputs.anchors.capacity.value])
    if count:
        _layout(inputs, report, page, mat)
    forces, names = analysis.pile_forces[loading.service], loading.named(loading.service)
    if loading.service:
        increases = loading.increases[loading.service, None]
        _table(page, mat, forces, np.pad(inputs.piles.capacity.value, (0, len(pulls) - count)), pulls)

        def check(label: Text, rule: Rule, demands: Floats, allowed: Floats, first: int = 0) -> None:
            ratios = np.divide(demands, allowed, out=np.zeros_like(demands), where=allowed > 0)
            row, pile = np.unravel_index(ratios.round(9).argmax(), ratios.shape)
            title = f"{label.en}, governing", f"지배 {label.ko}"
            demand = page.line("R", *title, demands[row, pile], "kN", printed=False)
            case = f"{mat.piles[first + pile].name}, {names[row]}"
            page.check(*label, demand, float(allowed[row, pile]), cases=case, rule=rule)

        if count:
            pressed, allowed = np.maximum(forces[:, :count], 0), increases * inputs.piles.capacity.value
            check(rules.PILE_LOAD.name, rules.PILE_LOAD, pressed, allowed)
            grown = pressed * piles.misplacement_factors(mat, inputs.pile_tolerance.value / 1000)
            check(rules.MISPLACED.name, rules.MISPLACED, grown, piles.OVERLOAD * allowed)
        for label, part in (
            (Text("Pile uplift", "말뚝 인발력"), slice(0, count)),
            (Text("Anchor pull", "앵커 인발력"), slice(count, None)),
        ):
            if (forces[:, part] < -piles.NOISE).any():
                check(label, rules.PULL, -forces[:, part], increases * pulls[part], part.start)
        _group(inputs, report, page, mat, forces / increases, names, hold_it_down)
    if pulled := listed(piles.overpulled(mat, analysis.pile_forces[loading.strength], pulls)):
        report.open_item(
            rules.FACTORED_PULL,
            f"The strength combinations pull {pulled} by more than twice the allowable. Check their ultimate resistance.",
            f"강도 조합에서 {pulled}의 인발력이 허용값의 2배를 넘습니다. 극한 인발저항력을 검토하십시오.",
        )


def _table(page: Page, mat: Mat, forces: Floats, capacities: Floats, pulls: Floats) -> None:
    table = page.table(
        "Service forces, compression positive", "사용하중의 반력(압축 +)", printed=len(pulls) <= PRINTED_ROWS
    )
    table.column("", "Name", "이름", [pile.name for pile in mat.piles])
    for name, values in zip("xy", mat.pile_places.T, strict=True):
        table.column(name, "Place", "위치", values, "m", digits=3)
    table.column("D", "Size", "치수", [1000 * pile.size for pile in mat.piles], "mm", digits=0)
    table.column("Kv", "Stiffness", "축강성", [pile.stiffness / 1000 for pile in mat.piles], "kN/mm")
    table.column("Rmax", "Largest", "최대 반력", forces.max(axis=0), "kN", digits=1)
    table.column("Rmin", "Least", "최소 반력", forces.min(axis=0), "kN", digits=1)
    table.column("Ra", "Allowable", "허용지지력", capacities, "kN", digits=0)
    table.column("Ta", "Allowable", "허용인발력", pulls, "kN", digits=0)


def _layout(inputs: Inputs, report: Report, page: Page, mat: Mat) -> None:
    page.note(
        "Each pile is one pinned spring, tied to the mean settlement over its section.",
        "말뚝은 단면의 평균 침하에 연결한 하나의 힌지 스프링입니다.",
    )
    if mat.layout.k.any():
        page.note(
            "By the engineer's choice the soil shares the load, as in a piled raft. KDS 41 19 00 §4.5.3.11(2) allows none under a pile cap.",
            "설계자의 선택에 따라 지반이 하중을 분담합니다(말뚝지지 전면기초). KDS 41 19 00 §4.5.3.11(2)는 말뚝기초판 밑 지반의 분담을 허용하지 않습니다.",
        )
        page.key()
    elif mat.k or any(zone.k for zone in mat.zones):
        report.warn(
            "There are piles, so the subgrade modulus is not used (KDS 41 19 00 §4.5.3.11(2)). For a piled raft, choose on sheet 2 that the soil shares the load.",
            "말뚝이 있으므로 지반반력계수를 쓰지 않았습니다(KDS 41 19 00 §4.5.3.11(2)). 말뚝지지 전면기초이면 2번 시트에서 하중 분담을 선택하십시오.",
        )
    is_row = bool(piles.rolling_directions(mat))
    if not (is_row and is_chosen(inputs, "piles_braced")):
        report.not_triggered(rules.TIES)
        if not mat.layout.k.any():
            if is_row:
                page.note(
                    "The piles stand in one row, on which the cap would roll. Stagger them, or brace the cap with ties and say so on sheet 2.",
                    "말뚝이 한 줄이어서 기초판이 구르는 불안정 구조입니다. 엇갈리게 배치하거나, 지중보로 횡지지하고 2번 시트에 입력하십시오.",
                )
            needed = page.line(
                "",
                "Least width of the group",
                "말뚝 배치의 최소 폭",
                1000 * piles.LEAST_SPREAD,
                "mm",
                printed=False,
            )
            width = max(round(1000 * piles.group_width(mat)[0], 1), 10.0)
            page.check(*rules.BRACING.name, needed, width, rule=rules.BRACING)
    members, distances = piles.bearing_piles(mat), piles.edge_distances(mat)
    least = np.array([pile.size / 2 + piles.EDGE_COVER for pile in members])
    worst = int((least / distances).round(9).argmax())
    label = "Half the pile and 100 mm", "말뚝 반지름 + 100 mm"
    needed = page.line("", *label, round(1000 * least[worst], 3), "mm", printed=False)
    given = round(1000 * float(distances[worst]), 3)
    page.check(*rules.PILE_EDGE.name, needed, given, cases=members[worst].name, rule=rules.PILE_EDGE)
    if names := listed(piles.nearest_to_columns(mat)):
        report.open_item(
            rules.DEEP_CAP,
            f"Piles lie within 2 h of {names}, so the cap must also meet KDS 14 20 24. Check it by struts and ties.",
            f"{names}에서 2 h 이내에 말뚝이 있어 KDS 14 20 24도 만족해야 합니다. 스트럿-타이 모델로 검토하십시오.",
        )


def _group(
    inputs: Inputs, report: Report, page: Page, mat: Mat, forces: Floats, names: list[str], hold_it_down: bool
) -> None:
    """``forces`` are divided by their combination's increase."""
    pulled, totals = piles.are_pulled(mat, forces, hold_it_down), np.maximum(-forces, 0).sum(axis=1)
    if inputs["group_uplift"].value and pulled.any():
        total = page.line("ΣT", "Pull on the group", "무리의 인발력", totals.max(), "kN", printed=False)
        page.check(
            *rules.GROUP_PULL.name,
            total,
            inputs.group_uplift,
            cases=names[totals.argmax()],
            rule=rules.GROUP_PULL,
        )
    elif piles.pull_as_group(mat, pulled):
        report.open_item(
            rules.GROUP_PULL,
            "They may lift the ground between them as one block. Enter the group's allowable pull on sheet 2.",
            "사이의 지반과 함께 한 덩어리로 뽑힐 수 있습니다. 2번 시트에 무리 전체의 허용인발력을 입력하십시오.",
        )
