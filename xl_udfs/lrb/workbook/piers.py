"""Step 11: the shear that each pier is to be designed for, with its own mass."""

import numpy as np

from xl_udfs.book import Inputs, Quantity, Report, ResultTable, call, either, maximum, sqrt
from xl_udfs.lrb import directions, seismic
from xl_udfs.lrb.workbook import check_sheets
from xl_udfs.lrb.workbook.bounds import Envelope
from xl_udfs.lrb.workbook.checks import Across
from xl_udfs.lrb.workbook.target import Target


def pier_shears(
    inputs: Inputs, report: Report, target: Target, along: Envelope, across: Across | None, weight: Quantity
) -> None:
    page, supports = report.page(check_sheets.PIERS), inputs.supports

    def with_inertia(table: ResultTable, mark: str, force: Quantity, moving: Envelope | None) -> Quantity:
        from_deck = force
        if moving is None:
            inertia = seismic.PLATEAU * target.accel * own_weight
        else:
            shared = maximum(force, moving.base_shear * supports.dead / weight)
            from_deck = table.column(f"Fd,{mark}", "From the deck", "상부구조의 지진력", shared, "kN")
            inertia = call(
                directions.lrb_pier_inertia,
                own_weight,
                moving.force / moving.bearing_displacement,
                target.accel,
                target.si,
                moving.cases[0].pier_stiffness,
                shown="{pier_weight} × min({accel} × {si} / Tp, 2.5 × {accel})",
            )
        own = table.column(
            f"Fp,{mark}", "From its own mass", "자체 관성력", inertia, "kN", clause=directions.MODES
        )
        return table.column(f"V{mark}", "Shear at the base", "하부구조 밑면전단력", from_deck + own, "kN")

    page.note(
        "The deck's force is the larger of its shares by stiffness and by weight. Tp is the period of the pier's weight on "
        "its own and its bearings' stiffness. No response modification factor is applied.",
        "상부구조의 지진력은 강성 배분과 중량 배분 중 큰 값입니다. Tp는 하부구조 자중과 하부구조·받침 강성에 따른 주기입니다. "
        "응답수정계수는 적용하지 않았습니다.",
    )
    if unweighed := np.isnan(supports.pier_weight.value).any():
        page.note(
            "Where no weight Wp is entered, the shear leaves out the pier's own mass.",
            "자중 Wp를 입력하지 않은 지점의 전단력에는 자체 관성력이 빠져 있습니다.",
        )
        page.key()
    table, own_weight = page.table("Along the bridge", "교축방향", supports.name), supports.pier_weight
    page.key()
    if unweighed:
        own_weight = table.column("Wp", *directions.PIER_WEIGHT.label, either(own_weight, 0), "kN")
    lengthwise = with_inertia(table, "L", along.force, along)
    report.result("pier_shear", lengthwise)
    if across is None:
        page.note(
            "The shears across the bridge need its restraint, on sheet 8a.",
            "교축직각방향의 전단력은 8a 시트에 구속 여부를 입력하면 산정됩니다.",
        )
        page.key()
        return
    table = page.table("Across the bridge, and combined", "교축직각방향과 조합", supports.name)
    page.key()
    sideways = with_inertia(table, "T", across.force, across.envelope)
    both = maximum(sqrt(lengthwise**2 + (0.3 * sideways) ** 2), sqrt((0.3 * lengthwise) ** 2 + sideways**2))
    report.result("pier_shear_across", sideways)
    report.result(
        "pier_shear_combined",
        table.column(
            "Vc",
            "Resultant, 100 % with 30 %",
            "합력(100 % + 30 %)",
            both,
            "kN",
            clause=directions.COMBINATION,
        ),
    )
