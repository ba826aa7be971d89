"""Steps 1 to 4: the earthquake, the least sizes, and the period and stiffness to aim at."""

from typing import NamedTuple

from xl_udfs.book import Inputs, Quantity, Report, Term, call
from xl_udfs.ground_motion import LEAST_MAPPED
from xl_udfs.lrb import bearing, seismic
from xl_udfs.lrb.seismic import METHOD
from xl_udfs.lrb.workbook import rules, sheets


class Target(NamedTuple):
    accel: Quantity
    si: Quantity
    cs: Quantity
    period: Quantity
    displacement: Quantity
    # For one bearing of each support:
    reaction: Quantity
    strength: Quantity  # that holds the reaction at the lower bound
    diameter: Quantity
    lead_diameter: Quantity
    stiffness: Quantity


def damping_factor(damping: Quantity) -> Term:
    return call(seismic.lrb_damping_factor, damping, shown="B({damping})")


def displacement(inputs: Inputs, accel: Quantity, si: Quantity, period: Quantity, b: Quantity) -> Term:
    shown = f"{seismic.DISPLACEMENT_CONSTANT[inputs.code.value]:g} × {{accel}} × {{si}} × {{period}} / {{b}}"
    return call(seismic.lrb_displacement, accel, si, period, b, inputs.code, shown=shown)


def set_target(inputs: Inputs, report: Report) -> Target:
    supports = inputs.supports
    inputs.check_unique(supports.name)

    page = report.page(sheets.CONDITIONS)
    zone = page.line(
        "Z",
        "Zone factor",
        "지진구역계수",
        call(seismic.lrb_zone_factor, inputs.zone, shown="Z({zone})"),
        clause="KDS 17 10 00 §4.2.1",
    )
    risk = page.line(
        "I", "Risk factor", "위험도계수", call(seismic.lrb_risk_factor, inputs.level, shown="I({level})")
    )
    if inputs["mapped_acceleration"].value is None:
        report.not_triggered(rules.MAPPED)
        accel = page.line("A", *seismic.ACCELERATION.label, zone * risk, "g")
    else:
        accel = page.line("A", *seismic.ACCELERATION.label, inputs.mapped_acceleration, "g")
        floor = page.line("Amin", "Least coefficient", "가속도계수의 하한", LEAST_MAPPED * zone * risk, "g")
        page.check(*rules.MAPPED.name, floor, accel, rule=rules.MAPPED)
    s = page.line(
        "S",
        "Site coefficient, not isolated",
        "지반계수(비면진)",
        call(seismic.lrb_soil_s, inputs.soil, shown="S({soil})"),
    )
    si = page.line(
        "Si",
        "Site coefficient, isolated",
        "지반계수(면진)",
        call(seismic.lrb_soil_si, inputs.soil, shown="Si({soil})"),
        clause=seismic.SOIL_TABLE,
    )
    b = page.line(
        "B", "Damping coefficient", "감쇠계수", damping_factor(inputs.assumed_damping), clause=METHOD
    )

    page = report.page(sheets.SIZES)
    table = page.table("Loads", "하중", supports.name)
    design_load = table.column(
        "Wu",
        "Design load",
        "설계하중",
        call(bearing.lrb_design_load, supports.dead, supports.live, inputs.dead_factor, inputs.live_factor),
    )
    weight = table.column(
        "Wd", "Dead load on a bearing", "받침당 고정하중", supports.dead / supports.bearings, "kN"
    )
    reaction = table.column(
        "H",
        "Service reaction on a bearing",
        "받침당 상시 수평반력",
        supports.reaction / supports.bearings,
        "kN",
    )
    _refuse_below_mean(inputs, supports.max_load, design_load)
    _refuse_below_mean(inputs, supports.service_load, supports.dead + supports.live)
    strength = reaction
    if inputs["qd_lower"].value < 1:
        strength = table.column(
            "Qd,req",
            "Strength needed at the lower bound",
            "하한을 고려한 소요 특성강도",
            reaction / inputs.qd_lower,
            "kN",
        )
    table = page.table("Least diameters", "소요 직경", supports.name)
    least = table.column(
        "D0,req",
        "Least rubber diameter",
        "소요 고무 외경",
        call(bearing.lrb_diameter, supports.max_load, inputs.allowable_stress),
    )
    diameter = table.column("D0′", "Rounded up", "올림한 외경", _rounded(least, inputs), digits=0)
    least = table.column(
        "Dp,req",
        "Least lead diameter",
        "소요 납심 직경",
        call(bearing.lrb_lead_diameter, strength, inputs.lead_stress),
    )
    lead_diameter = table.column("Dp′", "Rounded up", "올림한 납심 직경", _rounded(least, inputs), digits=0)

    page = report.page(sheets.PERIOD)
    cs = page.line(
        "Cs",
        "Response coefficient, not isolated",
        "탄성지진응답계수(비면진)",
        call(seismic.lrb_cs, accel, s, inputs.fixed_period),
    )
    ci = page.line("Ci", "Target response coefficient", "목표 응답계수", cs / inputs.target_reduction)
    period = page.line(
        "Te",
        "Target period",
        "목표 면진주기",
        call(seismic.lrb_target_period, accel, si, ci, b),
        clause=METHOD,
    )
    moved = page.line(
        "Di",
        "Target displacement",
        "목표 설계변위",
        displacement(inputs, accel, si, period, b),
        clause=METHOD,
    )
    table = page.table("Stiffness of one bearing", "받침 1개의 소요 강성", supports.name)
    stiffness = table.column(
        "Keff,req", "Required effective stiffness", "소요 유효강성", call(seismic.lrb_keff, weight, period)
    )
    return Target(accel, si, cs, period, moved, reaction, strength, diameter, lead_diameter, stiffness)


def _rounded(diameter: Quantity, inputs: Inputs) -> Term:
    return call(
        bearing.lrb_round_up, diameter, inputs.size_step, shown="⌈{diameter} / {increment}⌉ × {increment}"
    )


def _refuse_below_mean(inputs: Inputs, largest: Quantity, of_support: Term) -> None:
    for row, (load, mean) in enumerate(
        zip(largest.value, of_support.value / inputs.supports.bearings.value, strict=True)
    ):
        if load < 0.99 * mean:  # 1 % for loads that were rounded
            raise inputs.refuse(
                largest,
                f"the largest load on a bearing, {load:.5g} kN, is less than the mean of the support's, {mean:.5g} kN",
                f"받침의 최대 하중 {load:.5g} kN이 지점의 받침당 평균 {mean:.5g} kN보다 작습니다",
                row,
            )
