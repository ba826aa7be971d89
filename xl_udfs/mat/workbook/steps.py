"""The order of the calculation."""

from functools import partial

import numpy as np

from xl_udfs.book import Inputs, Report, call
from xl_udfs.book.report.imported import show_notes
from xl_udfs.cells import Text
from xl_udfs.concrete import concrete_ec
from xl_udfs.mat.combinations import Loading
from xl_udfs.mat.criteria import Criteria
from xl_udfs.mat.design import Design, design
from xl_udfs.mat.fe import Analysis
from xl_udfs.mat.moments import design_moments
from xl_udfs.mat.strips import strip_demands
from xl_udfs.mat.workbook import (
    bars,
    body,
    details,
    elements,
    loads,
    pile_checks,
    plan,
    shear_checks,
    sheets,
    soil,
    thickness,
)
from xl_udfs.mat.workbook.comparison import compare
from xl_udfs.mat.workbook.loading import read_loading
from xl_udfs.mat.workbook.reading import read_criteria, read_mat
from xl_udfs.mat.workbook.rigid_method import RigidResult, rigid_method


def run(inputs: Inputs, report: Report, *, is_trial: bool = False, until_punched: bool = False) -> None:
    """A trial, of another thickness, makes every check but no comparison and no search."""
    criteria, typed = read_criteria(inputs), read_loading(inputs)
    page = report.page(sheets.MAT)
    modulus = (
        inputs.ec
        if inputs["ec"].value
        else call(concrete_ec, inputs.fck, shown="8500 × ∛({fck} + min(max({fck} / 10, 4), 6))")
    )
    ec = page.line("Ec", "Elastic modulus used", "적용 탄성계수", modulus)
    sides = soil.sides_of(inputs, page)
    k = soil.subgrade_modulus(inputs, report, sides, ec)
    mat = read_mat(inputs, typed.cases, ec.value, k.value)
    plan.remember(report, mat)
    loads.show_loads(inputs, report, mat, typed)
    show_notes(inputs, report)
    details.check_section(inputs, report, mat, criteria)

    analysis = elements.solve(inputs, report, mat, typed, criteria)
    loading = typed.only(analysis.held)
    differential = soil.rigid_or_flexible(inputs, report, mat, sides, ec, k)
    soil.bearing_capacity(inputs, report, mat, loading)
    relied_on = body.check_body(inputs, report, analysis, typed, loading)
    rigid, service = RigidResult([], [], []), None
    if loading.names:
        rigid = rigid_method(
            inputs, report, mat, loading, criteria, not is_trial or inputs.cover_strips.value == "yes"
        )
        service = elements.serviceability(inputs, report, analysis, loading, differential)
    pile_checks.check_piles(inputs, report, analysis, loading, relied_on)
    if service is not None and not is_trial:
        report.progress(0.6, Text("Flexible method", "연성법"))
        compare(inputs, report, analysis, loading, service, rigid, ec, k)
    if loading.strength:
        report.progress(0.7, Text("Bars and shear", "휨·전단 설계"))
        found = _strength(inputs, report, analysis, loading, rigid, criteria, is_trial, until_punched)
        plan.remember(report, mat, found)
        if not is_trial and analysis.held.all():
            thickness.show_least_thickness(
                inputs, report, analysis, found, criteria, partial(run, is_trial=True)
            )


def _strength(
    inputs: Inputs,
    report: Report,
    analysis: Analysis,
    loading: Loading,
    rigid: RigidResult,
    criteria: Criteria,
    is_trial: bool,
    until_punched: bool,
) -> Design:
    with_strips = inputs.cover_strips.value == "yes"
    if with_strips and not rigid.strips:
        raise inputs.refuse(
            inputs.cover_strips, "strips do not apply to this mat", "이 기초에는 띠를 적용할 수 없습니다"
        )
    from_strips = strip_demands(analysis.mesh, rigid.strips if with_strips else [])
    demands = np.maximum(design_moments(analysis, loading.strength, criteria), from_strips)
    with inputs.blame(inputs.smallest_bar, zones=inputs.zones):
        found = design(analysis, loading.strength, demands, criteria, until_punched)
    bars.show_bars(inputs, report, analysis, demands, found.steel, criteria)
    if not is_trial:
        bars.show_capacities(report, 1000 * analysis.mat.thickness, criteria)
    details.check_cover(inputs, report, found.steel)
    shear_checks.show_shear(inputs, report, analysis, loading.named(loading.strength), found, criteria)
    details.check_depth(report, found, criteria)
    details.check_bearing(inputs, report, analysis.mat, loading)
    return found
