"""Step 11: the members' ductility and shear, and whether what the model leaves out matters."""

import numpy as np

from xl_udfs.book import Inputs, Report
from xl_udfs.cells import Floats, Text
from xl_udfs.pile_frame import unmodelled
from xl_udfs.pile_frame.layout import PILE
from xl_udfs.pile_frame.response import Envelope
from xl_udfs.pile_frame.structure import Structure
from xl_udfs.pile_frame.workbook import rules, sheets
from xl_udfs.pile_frame.workbook.geometry import few
from xl_udfs.pile_frame.workbook.structure import KINDS


def _worst(values: Floats) -> int:
    return int(values.round(8).argmax())  # the first of members that are alike


def check_ductility(
    inputs: Inputs, report: Report, structure: Structure, envelope: Envelope, prefix: str
) -> None:
    page = report.page(sheets.RESPONSE)
    for kind, label in KINDS.items():
        if (own := structure.are(kind)).any():
            ductility = envelope.ductility[:, :2].max(1) * own
            title, name = (
                (f"Ductility of {label.en}", f"{label.ko} 소성률"),
                structure.spans[_worst(ductility)].name,
            )
            peak = page.line("μ", *title, ductility.max(), digits=2, printed=False)
            page.check(*title, peak, getattr(inputs, f"{kind}_limit"), cases=name, rule=rules.DUCTILITY)
            report.result(f"{prefix}{kind}_ductility", peak)


def _doubt_unloaded_beams(report: Report, structure: Structure, envelope: Envelope) -> None:
    doubtful = [span.name for span in unmodelled.beams_wanting_gravity(structure, envelope)]
    report.not_triggered(rules.GRAVITY)
    if doubtful:
        report.open_item(
            rules.GRAVITY,
            f"These beams have no gravity load, and may fail in shear with one: {few(doubtful)}. Enter w or their moments.",
            f"연직하중이 입력되지 않았고, 이를 더하면 전단파괴할 수 있는 보: {few(doubtful)}. w나 장기 모멘트를 입력하십시오.",
        )


def _check_pile_shear(report: Report, structure: Structure, envelope: Envelope) -> None:
    page, piles = report.page(sheets.RESPONSE), structure.piles
    report.not_triggered(rules.PILE_SHEAR)
    if not piles:
        return
    page.note(
        "One pile's shear is the group's over n e, and at least Hy once the pile yields.",
        "말뚝 1개의 전단력은 무리말뚝의 전단력을 n e로 나눈 값이며, 항복하면 Hy 이상으로 봅니다.",
    )
    if any(pile.is_entered for pile in piles.values()):
        at = _worst(
            np.where(structure.are(PILE) & np.isfinite(structure.shear_strengths), envelope.shear_ratio, -1)
        )
        shear, vu = (
            page.line(*label, value, "kN", digits=1, printed=False)
            for label, value in (
                (("V", "Shear in one pile", "말뚝 1개의 전단력"), envelope.shears[at]),
                (("Vu", "Shear strength", "전단내력"), piles[at].strength),
            )
        )
        page.check(*rules.PILE_SHEAR.name, shear, vu, cases=structure.spans[at].name, rule=rules.PILE_SHEAR)
    ratios = {at: envelope.shears[at] / pile.strength for at, pile in piles.items() if not pile.is_entered}
    if not ratios:
        return
    at = max(ratios, key=lambda index: round(ratios[index], 8))
    name = structure.spans[at].name
    for symbol, label, value in (
        ("V", Text("shear in one pile", "말뚝 1개의 전단력"), envelope.shears[at]),
        (
            "Vd",
            Text("rough cracking shear, for want of Vu", "개략 전단균열내력(Vu 미입력)"),
            piles[at].strength,
        ),
    ):
        page.line(symbol, f"{name}: {label.en}", f"{name}: {label.ko}", value, "kN", digits=1)
    if doubtful := list(dict.fromkeys(structure.types[index] for index in ratios if ratios[index] > 1)):
        report.open_item(
            rules.PILE_SHEAR,
            f"These piles may crack in shear: {few(doubtful)}. Enter their Vu on sheet 5.",
            f"전단균열이 생길 수 있는 말뚝: {few(doubtful)}. 5 시트에 Vu를 입력하십시오.",
        )


def doubt_spans(inputs: Inputs, report: Report, structure: Structure, envelope: Envelope) -> None:
    entered = [section["my_span"] for section in inputs.beam_sections.records]
    hinged = [
        f"{span.name} {moment:.0f} kN·m"
        for span, moment in unmodelled.span_hinges(structure, envelope, entered)
    ]
    report.not_triggered(rules.SPAN_HINGE)
    if hinged:
        report.open_item(
            rules.SPAN_HINGE,
            f"These beams would yield within the span, where the model has no hinge: {few(hinged)}. "
            "Enter the strength at mid-span on sheet 4, or add bottom bars.",
            f"모델에 힌지가 없는 경간 안에서 항복하는 보: {few(hinged)}. 4 시트에 중앙부 항복모멘트를 입력하거나 하부근을 늘리십시오.",
        )


def doubt_overturning(inputs: Inputs, report: Report, structure: Structure, envelope: Envelope) -> None:
    sections, loads = inputs.column_sections.records, inputs.column_places.axial.value
    squash = [section["width"] * section["depth"] * inputs.concrete.value / 1000 for section in sections]
    doubtful = [
        f"{span.name} {axial:.0f} ± {change:.0f} kN"
        for span, axial, change in unmodelled.overturned_columns(structure, envelope, loads, squash)
    ]
    report.not_triggered(rules.OVERTURNING)
    if doubtful:
        report.open_item(
            rules.OVERTURNING,
            f"The columns' strength is that under gravity, but overturning may pull or crush these: {few(doubtful)}. "
            "Check them under those axial loads.",
            f"기둥 내력은 장기 축력으로 구했으나 전도로 인장이나 큰 압축을 받을 수 있는 기둥: {few(doubtful)}. 이 축력으로 검토하십시오.",
        )


def check_shear(report: Report, structure: Structure, envelope: Envelope) -> None:
    page, member = report.page(sheets.RESPONSE), _worst(envelope.shear_ratio * ~structure.are(PILE))
    span, gravity = structure.spans[member], structure.gravity_shears[member]
    page.note(
        "A beam's shear is that of its end moments, gravity's included, plus V0 of a simple span: w l / 2 + Vp or, "
        "where no load is entered, 3 (Mg1 + Mg2) / l.",
        "보의 전단력은 단부 모멘트(장기 포함)에 의한 값에 단순보 전단력 V0를 더한 것입니다. V0는 w l / 2 + Vp이며, "
        "하중을 입력하지 않으면 3 (Mg1 + Mg2) / l입니다.",
    )
    of_moments, of_span = (
        page.line(symbol, f"{span.name}: {en}", f"{span.name}: {ko}", value, "kN", digits=1)
        for symbol, en, ko, value in (
            (
                "Vm",
                "shear of the end moments",
                "단부 모멘트에 의한 전단력",
                envelope.shears[member] - gravity,
            ),
            ("V0", "shear as a simple span", "단순보 전단력", gravity),
        )
    )
    shear = page.line("V", "Member shear", "부재 전단력", of_moments + of_span, "kN", digits=1)
    strength = structure.shear_strengths[member]
    vu = page.line("Vu", "Shear strength", "전단 종국내력", strength, "kN", digits=1, printed=False)
    page.check("Shear", "전단", shear, vu, cases=span.name, rule=rules.SHEAR)
    _check_pile_shear(report, structure, envelope)
    failed = [structure.spans[index].name for index in np.flatnonzero(envelope.fails_in_shear)]
    report.result(
        "shear_failures",
        page.line("", "Members that fail in shear", "전단파괴 부재 수", len(failed), printed=False),
    )
    if failed:
        report.warn(
            f"Shear failure in {few(failed)}. The model keeps their strength and a real member does not, so the response is understated.",
            f"전단파괴 부재: {few(failed)}. 모델은 파괴 후에도 내력을 유지하지만 실제 부재는 그렇지 않으므로 응답이 과소평가됩니다.",
        )
    _doubt_unloaded_beams(report, structure, envelope)
