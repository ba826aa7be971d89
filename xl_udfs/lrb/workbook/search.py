"""Step 5c: the optimiser's problem, read from the workbook, and what it found."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from xl_udfs.book import Curve, Inputs, Report
from xl_udfs.book.terms.functions import LEAST_FAILING_RATIO
from xl_udfs.cells import Text
from xl_udfs.cells.scalars import folded
from xl_udfs.lrb import optimiser
from xl_udfs.lrb.bearing import Bearing
from xl_udfs.lrb.criteria import Stance
from xl_udfs.lrb.designs import Bridge, Site
from xl_udfs.lrb.history import Motions
from xl_udfs.lrb.optimiser import Group, Optimum
from xl_udfs.lrb.workbook import entered, sheets
from xl_udfs.lrb.workbook.target import Target


def _site(inputs: Inputs, row: dict[str, Any], accel: float) -> Site:
    dead, stance = row["service_load"] * row["dead"] / (row["dead"] + row["live"]), None
    if entered.knows_stance(inputs):
        vertical = inputs.vertical_ratio.value * accel
        stance = Stance(
            row["dead"],
            row["bearings"],
            row["spread"],
            inputs.deck_height.value,
            vertical,
            dead,
            row["least_load"],
        )
    piers = ("stiffness", "transverse_stiffness")[: 2 if inputs.transverse.value == "free" else 1]
    return Site(
        row["name"],
        row["dead"],
        row["bearings"],
        tuple(row[name] or math.inf for name in piers),
        row["reaction"] / row["bearings"],
        row["movement"],
        row["movement"] if row["offset"] is None else row["offset"],
        row["max_load"],
        row["service_load"],
        dead,
        stance,
    )


def problem(
    inputs: Inputs, accel: float, si: float, products: list[Bearing] | None
) -> tuple[Bridge, list[Group]]:
    """With no ``products``, the candidates are sizes that can be made."""
    rows = inputs.supports.records
    sites = tuple(_site(inputs, row, accel) for row in rows)
    bridge = Bridge(
        sites,
        accel,
        si,
        entered.code_rules(inputs, lambda term: term.value),
        inputs.allowable_movement.value,
        None if products else inputs.allowable_stress.value,
        entered.gaps_of(inputs),
        entered.bound_factors(inputs),
        inputs.increase.value,
        inputs.yield_strain.value,
        inputs.shim_thickness.value,
        inputs.load_plate.value,
        entered.positions(inputs),
    )
    members: dict[str | int, list[int]] = {}
    for index, row in enumerate(rows):
        members.setdefault(folded(row["group"]) or index, []).append(index)
    if len(members) > optimiser.MAX_GROUPS:
        raise inputs.refuse(
            inputs.supports.group,
            f"the optimiser takes up to {optimiser.MAX_GROUPS} groups; give alike supports one group",
            f"최적화는 그룹 {optimiser.MAX_GROUPS}개까지입니다. 비슷한 지점을 한 그룹으로 묶으십시오",
        )
    if products:
        return bridge, [Group(group, Bearing.stacked(products)) for group in members.values()]
    layers = np.arange(
        inputs.thinnest_layer.value, inputs.thickest_layer.value + 1e-6, inputs.layer_step.value
    )
    if not len(layers):
        raise inputs.refuse(
            inputs.thickest_layer, "is less than the thinnest layer", "최소 층 두께보다 작습니다"
        )
    materials = inputs.shear_modulus.value, inputs.lead_stress.value
    with inputs.blame(inputs.size_step):
        return bridge, [
            Group(
                group,
                optimiser.size_grid(
                    [sites[i] for i in group],
                    bridge,
                    materials,
                    inputs.size_step.value,
                    layers,
                    inputs.most_layers.value,
                ),
            )
            for group in members.values()
        ]


def optimised(
    inputs: Inputs,
    report: Report,
    target: Target,
    products: list[Bearing] | None,
    motions: Callable[[], Motions],
) -> list[Bearing]:
    report.progress(0.1, Text("Searching for the best bearings", "최적 받침 탐색 중"))
    bridge, groups = problem(inputs, target.accel.value, target.si.value, products)
    with inputs.blame(
        inputs.design, shear_modulus=inputs.catalogue.shear_modulus if products else inputs.shear_modulus
    ):
        problem_and_aim = bridge, groups, inputs.objective.value
        if inputs.time_history.value == "always":
            best = optimiser.optimise_for_history(*problem_and_aim, motions(), inputs.viscous_damping.value)
        else:
            best = optimiser.optimise(*problem_and_aim)
    _show(report, best)
    return best.bearings


def _show(report: Report, best: Optimum) -> None:
    page = report.page(sheets.OPTIMISER)
    if best.exhaustive:
        page.note("Every combination of the candidates was tried.", "후보의 모든 조합을 검토했습니다.")
    else:
        page.note(
            "There are too many combinations to try all. This is the best that the search found; no proof says that none is better.",
            "조합이 많아 전부 검토하지는 않았습니다. 탐색으로 찾은 최선의 설계이며 더 나은 해가 없다는 증명은 아닙니다.",
        )
    page.line("V", "Base shear", "밑면전단력", best.base_shear, "kN")
    page.line("d", "Deck displacement", "상부구조 변위", best.displacement, "mm")
    page.line("Vol", "Volume of all the bearings", "받침 총체적", best.volume, "m³")
    if best.obstacles:
        check, support, ratio = best.obstacles[0]
        where = f"{support}, " * bool(support)
        report.warn(
            f"No design found passes every check; the nearest is shown. In the way: {check.en} ({where}{ratio:.3f}).",
            f"모든 검토를 만족하는 설계를 찾지 못해 가장 가까운 설계를 보입니다. 걸리는 검토: {check.ko}({where}{ratio:.3f}).",
        )
        table = page.table("Checks that stand in the way", "만족하지 못한 검토")
        page.key()
        checks, supports, ratios = zip(*best.obstacles, strict=True)
        table.column("", "Check", "검토 항목", checks)
        table.column("", "Support", "지점", supports)
        table.column(
            "",
            "Demand/capacity",
            "소요/허용",
            [max(ratio, LEAST_FAILING_RATIO) for ratio in ratios],
            digits=3,
        )
        return
    displacements, shears = zip(*best.trade_off or [(best.displacement, best.base_shear)], strict=True)
    curves = [
        Curve(
            Text("Least shear found for each movement limit", "허용이동량별로 찾은 최소 전단력"),
            displacements,
            shears,
            "both",
        ),
        Curve(Text("Chosen", "선정 설계"), [best.displacement], [best.base_shear], "points"),
    ]
    page.chart(
        Text("Displacement against base shear", "변위와 밑면전단력의 상충 관계"),
        Text("Deck displacement (mm)", "상부구조 변위 (mm)"),
        Text("Base shear (kN)", "밑면전단력 (kN)"),
        curves[::-1],  # Calc draws the first on top
    )
