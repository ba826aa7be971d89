"""Step 10: the checks of the chosen code, at the design displacement."""

from typing import Any, NamedTuple

import numpy as np

from xl_udfs.book import (
    Inputs,
    Page,
    Quantity,
    Report,
    ResultTable,
    at_most,
    call,
    either,
    largest,
    maximum,
    total,
)
from xl_udfs.cells import CellFunction
from xl_udfs.lrb import criteria, isolation, seismic
from xl_udfs.lrb.workbook import check_sheets, entered, rules
from xl_udfs.lrb.workbook.bearings import Bearings
from xl_udfs.lrb.workbook.bounds import Envelope
from xl_udfs.lrb.workbook.scope import twist_of
from xl_udfs.lrb.workbook.target import Target

_SOFTEST_IN_TABLE = 0.8  # MPa


class SheetLedger:
    """Writes criteria onto a page: as lines or, given the supports' names, as columns."""

    def __init__(self, page: Page, names: Quantity | None = None) -> None:
        self._page, self._names = page, names
        self._table: ResultTable | None = None

    def call(self, function: CellFunction, *arguments: Any, shown: str = "") -> Any:
        return call(function, *arguments, shown=shown)

    def value(self, symbol: str, en: str, ko: str, expression: Any, unit: str | None = None) -> Any:
        if self._names is None:
            return self._page.line(symbol, en, ko, expression, unit)
        if self._table is None:
            self._table = self._page.table("Values for the checks below", "검토값 산정", self._names)
        return self._table.column(symbol, en, ko, expression, unit)

    def check(self, en: str, ko: str, demand: Any, capacity: Any, clause: str = "") -> None:
        self._table = None
        cases = "" if self._names is None else self._names
        self._page.check(en, ko, demand, capacity, cases=cases, rule=rules.answered_by(en, clause))

    def maximum(self, a: Any, b: Any) -> Any:
        return maximum(a, b)


class Across(NamedTuple):
    """The design values across the bridge, with its twist. A restrained deck has only the forces."""

    force: Quantity
    envelope: Envelope | None = None
    displacement: Quantity | None = None
    bearing_displacement: Quantity | None = None


def design_across(inputs: Inputs, report: Report, target: Target, across: Envelope | None) -> Across | None:
    page, supports = report.page(check_sheets.CHECKS), inputs.supports
    if inputs.transverse.value is None:
        return None
    twist = twist_of(inputs, report, across) if across else None
    table = page.table("Design values across the bridge", "교축직각방향의 설계값", supports.name)
    force_label = "FT", "Force on the support", "지점 수평력"
    if across is None:
        return Across(table.column(*force_label, seismic.PLATEAU * target.accel * supports.dead, "kN"))
    deck, own, force = across.displacement, across.bearing_displacement, across.force
    moved = (
        (deck, own, force)
        if twist is None
        else (largest(twist) * deck, own + (twist - 1) * deck, twist * force)
    )
    own = table.column("diT", "Bearing displacement", "받침 변위", moved[1], "mm")
    force = table.column(*force_label, moved[2], "kN")
    deck = page.line("dT", "Deck displacement across", "교축직각방향 상부구조 변위", moved[0], "mm")
    report.result("design_displacement_across", deck)
    return Across(force, across, deck, own)


def check_design(
    inputs: Inputs,
    report: Report,
    target: Target,
    bearings: Bearings,
    along: Envelope,
    across: Across | None,
    weight: Quantity,
) -> None:
    page, code = report.page(check_sheets.CHECKS), entered.code_rules(inputs, lambda term: term)
    report.not_triggered(*(rule for name, own in rules.OF_CODE.items() if name != code.code for rule in own))
    page.heading("The bridge", "교량 전체")
    side = across.displacement if across else None
    criteria.deck_checks(
        SheetLedger(page),
        along.displacement,
        side,
        inputs.allowable_movement,
        _gaps(inputs, report, side is not None),
    )
    if code.code == "AASHTO":
        _restoring(inputs, page, along, weight)
        report.warn(
            "The AASHTO bearing checks are stated without the specification's own text to hand; confirm them.",
            "AASHTO 받침 검토식은 원문으로 확인하지 못한 것입니다. 원문과 대조하십시오.",
        )
    elif np.min(bearings.sizes.shear_modulus.value) < _SOFTEST_IN_TABLE:
        report.warn(
            "KDS gives no allowable strain for rubber softer than 0.8 MPa; that for 0.8 MPa is used.",
            "KDS에는 G가 0.8 MPa 미만인 고무의 허용변형률이 없어 0.8 MPa의 값을 썼습니다.",
        )
    page.heading("Each bearing", "받침별 검토")
    _each_bearing(inputs, report, target, bearings, along, across, code)
    _service_uplift(inputs, SheetLedger(page, inputs.supports.name))
    report.result("design_displacement", along.displacement)
    report.result("design_base_shear", along.base_shear)


def _gaps(inputs: Inputs, report: Report, moves_across: bool) -> criteria.Gaps:
    def unless_blank(gap: Quantity) -> Quantity | None:
        return None if report.holds(at_most(either(gap, 0), 0)) else gap

    at_end, at_side = unless_blank(inputs.gap), unless_blank(inputs.side_gap) if moves_across else None
    if at_end is None:
        report.open_item(
            rules.GAP,
            "No gap is entered. Enter it on sheet 10, which shows the gap needed.",
            "여유간격이 입력되지 않았습니다. 10번 시트의 소요 여유간격을 보고 입력하십시오.",
        )
    if inputs.transverse.value == "restrained" or unless_blank(inputs.side_gap) is not None:
        report.not_triggered(rules.SIDES)
    movements = inputs.shrinkage_movement, inputs.creep_movement, largest(inputs.supports.thermal)
    return criteria.Gaps(*movements, inputs.gap_allowance, at_end, at_side)


def _restoring(inputs: Inputs, page: Page, design: Envelope, weight: Quantity) -> None:
    supports, post_yield = inputs.supports, design.cases[0].kd
    if not np.isnan(supports.stiffness.value).all():
        table = page.table(
            "Bearings in series with their piers", "받침과 하부구조의 직렬 강성", supports.name
        )
        post_yield = table.column(
            "Kd,s",
            "Post-yield stiffness",
            "2차강성",
            call(isolation.lrb_series_stiffness, post_yield, supports.stiffness),
        )
    whole = page.line("Kd,t", "Post-yield stiffness of the bridge", "총 2차강성", total(post_yield), "kN/mm")
    criteria.restoring_checks(SheetLedger(page), weight, design.displacement, whole)


def _each_bearing(
    inputs: Inputs,
    report: Report,
    target: Target,
    bearings: Bearings,
    along: Envelope,
    across: Across | None,
    code: criteria.Rules,
) -> None:
    page, supports, sizes = report.page(check_sheets.CHECKS), inputs.supports, bearings.sizes
    for row, (diameter, movement) in enumerate(
        zip(sizes.diameter.value, supports.movement.value, strict=True)
    ):
        if movement >= diameter:
            raise inputs.refuse(
                supports.movement,
                f"is more than the bearing's diameter, {diameter:g} mm",
                f"받침 직경 {diameter:g} mm보다 큽니다",
                row,
            )
    ledger = SheetLedger(page, supports.name)
    share = supports.service_load * supports.dead / (supports.dead + supports.live)
    dead = ledger.value("PD", "Dead load on the most loaded bearing", "최대 받침의 고정하중", share, "kN")
    offset = ledger.value("X0", "Offset", "옵셋변위", either(supports.offset, supports.movement), "mm")
    stance = None
    if entered.knows_stance(inputs):
        vertical = inputs.vertical_ratio * target.accel
        stance = criteria.Stance(
            supports.dead,
            supports.bearings,
            supports.spread,
            inputs.deck_height,
            vertical,
            dead,
            supports.least_load,
        )
    elif supports.bearings.value.min() == 1:
        report.open_item(
            rules.UPLIFT,
            "A support with one bearing passes its overturning on to the others. Check the bearings with the seismic vertical loads of a model of the deck.",
            "받침이 하나인 지점의 전도모멘트는 다른 지점이 받습니다. 상부구조 모형의 지진 수직하중으로 받침을 검토하십시오.",
        )
    sideways, force = (across.bearing_displacement, across.force) if across else (None, None)
    shaken = criteria.shaken(ledger, along.bearing_displacement, sideways, offset, force, stance)
    if sizes.seismic_rating is not None:
        page.check(
            *criteria.RATED_SEISMIC_MOVEMENT, shaken.displacement, sizes.seismic_rating, cases=supports.name
        )
        ledger = SheetLedger(page, supports.name)
    loaded = criteria.Loaded(
        *sizes[:4],
        bearings.rubber,
        sizes.area,
        sizes.shear_modulus,
        supports.service_load,
        dead,
        supports.movement,
        shaken,
    )
    criteria.bearing_checks(ledger, loaded, code)


def _service_uplift(inputs: Inputs, ledger: SheetLedger) -> None:
    """No tension is allowed: other loads may take no more off a bearing than its share of the dead load."""
    supports = inputs.supports
    least, mean = supports.least_load.value, supports.dead.value / supports.bearings.value
    if (above := least > 1.01 * mean).any():
        row = int(above.argmax())
        raise inputs.refuse(
            supports.least_load,
            f"the least load on a bearing is more than the mean of the support's dead load, {mean[row]:.5g} kN",
            f"받침의 최소 하중이 지점의 받침당 평균 고정하중 {mean[row]:.5g} kN보다 큽니다",
            row,
        )
    if np.isnan(least).all():
        return
    held = ledger.value(
        "Wd", "Dead load on a bearing", "받침당 고정하중", supports.dead / supports.bearings, "kN"
    )
    lifted = maximum(
        held - (either(supports.least_load, held) if np.isnan(least).any() else supports.least_load), 0
    )
    ledger.check(
        *criteria.UPLIFT_IN_SERVICE,
        ledger.value("U", "Load taken off it", "감소하는 하중", lifted, "kN"),
        held,
        criteria.UPLIFT,
    )
