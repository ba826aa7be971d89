"""The checks of a bearing and of the bridge, stated once.

The calculation sheet runs them on its terms, and the optimiser on arrays of candidates, each through a
``Ledger``. So what the optimiser accepts is what the sheet passes.
"""

from typing import Any, NamedTuple, Protocol

import numpy as np

from xl_udfs.cells import CellFunction, Text
from xl_udfs.lrb import directions, seismic, strains
from xl_udfs.lrb.strains import AASHTO, KDS

STABILITY = "KDS 24 17 10 §2.7(8)"
GAP = "KDS 24 17 11 §4.2.8(5)"
UPLIFT = f"{KDS}.3.6"

_IN_SERVICE, _IN_QUAKE = Text("in service", "상시"), Text("in the earthquake", "지진 시")
_TWICE = Text("at twice the displacement", "설계변위 2배")
# Checks that belong to the seven steps, and that the optimiser must pass as well.
LEAD_CORE = Text("Lead core under the service reaction", "상시 수평반력에 대한 납심")
BEARING_STRESS = Text("Bearing stress", "면압")
RATED_LOAD = Text("Rated load", "정격하중")
RATED_SERVICE_MOVEMENT = Text("Rated service movement", "상시 허용변위")
RATED_SEISMIC_MOVEMENT = Text("Rated seismic movement", "지진 시 허용변위")
DECK_MOVEMENT = Text("Deck movement", "상부구조 이동량")
UPLIFT_IN_SERVICE = Text("Uplift in service", "상시 부반력")
UPLIFT_IN_QUAKE = Text("Uplift in the earthquake", "지진 시 부반력")
UNDER_SEISMIC_LOAD = tuple(Text(f"Buckling {when.en}", f"좌굴({when.ko})") for when in (_IN_QUAKE, _TWICE))
# The range of the method.
TWIST = Text("Twist within the uniform load method", "등가정적하중법의 비틀림 한계")
PERIOD = Text("Period within the uniform load method", "등가정적하중법의 주기 한계")
DAMPING = Text("Damping within the uniform load method", "등가정적하중법의 감쇠비 한계")
PIER_MODES = Text("Piers' modes within the uniform load method", "등가정적하중법의 교각 모드 한계")


class Ledger(Protocol):
    def call(self, function: CellFunction, *arguments: Any, shown: str = "") -> Any: ...

    def value(self, symbol: str, en: str, ko: str, expression: Any, unit: str | None = None) -> Any: ...

    def check(self, en: str, ko: str, demand: Any, capacity: Any, clause: str = "") -> None: ...

    def maximum(self, a: Any, b: Any) -> Any: ...


class Stance(NamedTuple):
    """What sets the vertical load that the earthquake puts on a support's outer bearing."""

    weight: Any
    bearings: Any
    spread: Any
    height: Any
    vertical: Any  # the ground's acceleration, in g
    dead: Any  # on the most loaded bearing
    least_load: Any


class Shaken(NamedTuple):
    displacement: Any
    shift: Any  # the offset plus twice the displacement
    vertical_load: Any = None  # up or down; None if it is not known
    least_load: Any = None


class Gaps(NamedTuple):
    shrinkage: Any
    creep: Any
    thermal: Any
    allowance: Any
    at_end: Any  # None: not given
    at_side: Any


class Loaded(NamedTuple):
    """One bearing and what acts on it, in mm, kN and MPa."""

    diameter: Any
    lead_diameter: Any
    layer: Any
    layers: Any
    rubber: Any
    area: Any
    shear_modulus: Any
    load: Any  # unfactored, dead plus live
    dead: Any
    movement: Any  # in service
    shaken: Shaken


class Rules(NamedTuple):
    code: str
    rotation: Any
    bulk_modulus: Any
    # Each code reads only its own:
    specimen: Any = "moulded"
    compression_modulus: Any = None
    hardness: Any = 0.75


def shaken(ledger: Ledger, along: Any, across: Any, offset: Any, force: Any, stance: Stance | None) -> Shaken:
    """From the bearing's displacements, and the support's force across. ``across`` is None if it has none."""
    value, call = ledger.value, ledger.call
    displacement, shift = along, offset + 2 * along
    if across is not None:
        shown = "max(√({along}² + (0.3 × {across})²), √((0.3 × {along})² + {across}²))"
        displacement = value(
            "dc",
            "Combined displacement",
            "조합 변위",
            call(directions.lrb_resultant, along, across, shown=shown),
        )
        shown = (
            "max(√(({offset} + {along})² + (0.3 × {across})²), √(({offset} + 0.3 × {along})² + {across}²))"
        )
        shift = call(directions.lrb_resultant, 2 * along, 2 * across, offset, shown=shown)
    shift = value("X2", "Offset and twice the displacement", "옵셋변위와 설계변위 2배", shift, "mm")
    if stance is None:
        return Shaken(displacement, shift)
    moved = 0 if across is None else 2 * across  # as the stability rule asks
    overturning = value(
        "Pot",
        "Load from overturning",
        "전도에 의한 수직하중",
        call(
            directions.lrb_overturning_load,
            force,
            stance.height,
            stance.weight,
            moved,
            stance.bearings,
            stance.spread,
        ),
    )
    vertical = value(
        "Pv", "Load from vertical shaking", "수직 지진에 의한 하중", stance.vertical * stance.dead, "kN"
    )
    both = value(
        "PE", "Seismic vertical load", "지진 수직하중", call(directions.lrb_combined, overturning, vertical)
    )
    return Shaken(displacement, shift, both, stance.least_load)


def bearing_checks(ledger: Ledger, b: Loaded, rules: Rules) -> None:
    value, call = ledger.value, ledger.call
    shape = value(
        "S1",
        "Shape factor",
        "1차 형상계수",
        call(strains.lrb_shape_factor, b.diameter, b.lead_diameter, b.layer),
    )
    overlap = _overlap(ledger, "Ae", _IN_SERVICE, b.diameter, b.movement)
    service = value("γs", "Shear strain in service", "상시 전단변형률", b.movement / b.rubber)
    quake = value(
        "γeq", "Shear strain in the earthquake", "지진 시 전단변형률", b.shaken.displacement / b.rubber
    )
    (_kds if rules.code == "KDS" else _aashto)(ledger, b, rules, shape, overlap, service, quake)
    _buckling(ledger, b, rules, shape, overlap)


def _overlap(ledger: Ledger, symbol: str, when: Text, diameter: Any, movement: Any) -> Any:
    shown = "{diameter}² × (δ − sin δ) / 4 [δ = 2 acos({movement} / {diameter})]"
    return ledger.value(
        symbol,
        f"Overlap area {when.en}",
        f"중첩면적({when.ko})",
        ledger.call(strains.lrb_overlap_area, diameter, movement, shown=shown),
    )


def _buckling(ledger: Ledger, b: Loaded, rules: Rules, shape: Any, overlap: Any) -> None:
    """The two stability rules hold under either code: strain limits alone would pass a bearing that buckles."""
    critical = ledger.value(
        "σcr",
        "Buckling stress",
        "좌굴응력",
        ledger.call(
            strains.lrb_buckling_stress,
            b.diameter,
            b.shear_modulus,
            shape,
            b.rubber,
            shown="{diameter} × {shear_modulus} × {shape} / {rubber}",
        ),
    )
    shaken, in_quake = b.shaken, None
    seismic_load, held = b.load, 1.2 * b.dead
    if shaken.vertical_load is not None:
        held = held + shaken.vertical_load
        if rules.code == "KDS":
            most = ledger.maximum(b.load, b.dead + shaken.vertical_load)
            seismic_load = ledger.value("Peq", "Load in the earthquake", "지진 시 수직하중", most, "kN")
    held = ledger.value("P2", "Load for stability", "안정성 검토 하중", held, "kN")
    if rules.code == "KDS" or shaken.vertical_load is not None:
        in_quake = _overlap(ledger, "Aeq", _IN_QUAKE, b.diameter, shaken.displacement)
    cases: list[tuple[Text, str, float, Any, Any, str]] = []
    if rules.code == "KDS":
        cases += [
            (_IN_SERVICE, "s", 2.5, overlap, b.load, KDS),
            (_IN_QUAKE, "eq", 1.5, in_quake, seismic_load, KDS),
        ]
    cases += [
        (Text("undeformed", "무변형"), "0", 3, b.area, b.load, STABILITY),
        (_TWICE, "2", 1, _overlap(ledger, "A2", _TWICE, b.diameter, shaken.shift), held, STABILITY),
    ]
    capacities = [
        ledger.value(
            f"Pa,{mark}",
            f"Buckling load {when.en}",
            f"허용 좌굴하중({when.ko})",
            critical * area / safety / 1000,
            "kN",
        )
        for when, mark, safety, area, *_ in cases
    ]
    for (when, *_, load, clause), capacity in zip(cases, capacities, strict=True):
        ledger.check(f"Buckling {when.en}", f"좌굴({when.ko})", load, capacity, clause)
    if shaken.vertical_load is not None:
        tension = ledger.value(
            "σte",
            "Allowable tension",
            "허용 인장응력",
            ledger.call(strains.lrb_allowable_tension, b.shear_modulus),
        )
        holding = ledger.maximum(shaken.least_load + tension * in_quake / 1000, 0)
        holding = ledger.value(
            "Ta", "Least load and allowable tension", "최소 하중과 허용 인장력", holding, "kN"
        )
        ledger.check(*UPLIFT_IN_QUAKE, shaken.vertical_load, holding, UPLIFT)


def _kds(ledger: Ledger, b: Loaded, rules: Rules, shape: Any, overlap: Any, service: Any, quake: Any) -> None:
    value, call, check = ledger.value, ledger.call, ledger.check
    ec = rules.compression_modulus
    if ec is None:
        ec = value(
            "Ec",
            "Compression modulus",
            "압축탄성계수",
            call(strains.lrb_compression_modulus, b.shear_modulus, shape, rules.bulk_modulus),
        )
    squeezed = value(
        "γc",
        "Strain from compression",
        "압축 전단변형률",
        call(strains.lrb_strain_compression_kds, b.load, shape, ec, overlap),
    )
    turned = value(
        "γr",
        "Strain from rotation",
        "회전 전단변형률",
        call(strains.lrb_strain_rotation_kds, shape, rules.rotation, b.layers),
    )
    together = value("γt", "Total strain", "총전단변형률", squeezed + service + turned)
    allowed = value(
        "γa",
        "Allowable total strain",
        "허용 총전단변형률",
        call(strains.lrb_allowable_strain, b.shear_modulus, rules.specimen, shown="γa({shear_modulus})"),
    )
    check("Shear strain in service", "상시 전단변형률", service, 0.7, KDS)
    check("Shear strain in the earthquake", "지진 시 전단변형률", quake, 2.0, KDS)
    check("Total shear strain", "총전단변형률", together, allowed, KDS)

    pressure = value("σs", "Pressure in service", "상시 압축응력", 1000 * b.load / overlap, "MPa")
    check(
        "Pressure",
        "압축응력",
        pressure,
        value("σmax", "Allowable pressure", "허용 압축응력", call(strains.lrb_allowable_pressure, shape)),
        KDS,
    )

    stiffness = value("Kv", "Vertical stiffness", "수직강성", call(strains.lrb_kv, ec, b.area, b.rubber))
    lift = value(
        "δr", "Lift of the edge by rotation", "회전에 의한 단부 들림", b.diameter * rules.rotation / 2, "mm"
    )
    check(
        "Rotation",
        "회전",
        lift,
        value("δv", "Compression", "압축 변위", b.load / (1.3 * stiffness), "mm"),
        KDS,
    )


def _aashto(
    ledger: Ledger, b: Loaded, rules: Rules, shape: Any, overlap: Any, service: Any, quake: Any
) -> None:
    value, call, check = ledger.value, ledger.call, ledger.check
    compression = call(
        strains.lrb_strain_compression_aashto,
        b.load,
        shape,
        b.shear_modulus,
        overlap,
        rules.hardness,
        rules.bulk_modulus,
    )
    squeezed = value("γc", "Strain from compression", "압축 전단변형률", compression)
    turned = value(
        "γr",
        "Strain from rotation",
        "회전 전단변형률",
        call(strains.lrb_strain_rotation_aashto, b.diameter, rules.rotation, b.layer, b.rubber),
    )
    in_service = value("γt,s", "Total strain in service", "상시 총전단변형률", squeezed + service + turned)
    in_quake = value(
        "γt,eq", "Total strain in the earthquake", "지진 시 총전단변형률", squeezed + quake + 0.5 * turned
    )
    check("Strain from compression", "압축 전단변형률", squeezed, 2.5, AASHTO)
    check("Total strain in service", "상시 총전단변형률", in_service, 5.0, AASHTO)
    check("Total strain in the earthquake", "지진 시 총전단변형률", in_quake, 5.5, AASHTO)


def deck_checks(ledger: Ledger, along: Any, across: Any, allowed: Any, gaps: Gaps) -> None:
    """``across`` is None if the deck does not move that way."""
    farthest = along
    if across is not None:
        farthest = ledger.value(
            "δ", "Larger movement", "두 방향 중 큰 이동량", ledger.maximum(along, across), "mm"
        )
    ledger.check(*DECK_MOVEMENT, farthest, allowed)
    needed = ledger.value(
        "Δl",
        "Gap needed",
        "소요 여유간격",
        ledger.call(strains.lrb_gap, along, gaps.shrinkage, gaps.creep, gaps.thermal),
    )
    if gaps.at_end is not None:
        ledger.check("Gap at the deck's end", "교량 단부의 여유간격", needed, gaps.at_end, GAP)
        movement = gaps.thermal + gaps.shrinkage + gaps.creep + gaps.allowance
        in_service = ledger.value("Δlv", "Movement in service", "상시 신축 이동량", movement, "mm")
        ledger.check("Clearance in service", "상시 신축에 대한 여유간격", in_service, gaps.at_end, GAP)
    if across is not None and gaps.at_side is not None:
        ledger.check("Clearance at the deck's side", "교축직각방향 여유간격", across, gaps.at_side, GAP)


def method_checks(ledger: Ledger, period: Any, damping: Any) -> None:
    """Within these, KDS allows the uniform load method."""
    ledger.check(*PERIOD, period, seismic.LONGEST_PERIOD)
    ledger.check(*DAMPING, damping, seismic.MOST_DAMPING)


def restoring_checks(ledger: Ledger, weight: Any, displacement: Any, post_yield: Any) -> None:
    needed = ledger.value(
        "Kd,req", "Post-yield stiffness needed", "소요 2차강성", 0.025 * weight / displacement, "kN/mm"
    )
    period = ledger.value(
        "Td",
        "Period on the post-yield stiffness",
        "2차강성에 의한 주기",
        ledger.call(seismic.lrb_period, weight, post_yield),
    )
    ledger.check("Restoring force", "복원력", needed, post_yield, AASHTO)
    ledger.check("Period on the post-yield stiffness", "2차강성에 의한 주기", period, 6.0, AASHTO)


class Ratios(dict[Text, Any]):
    """A ledger for plain numbers and arrays: demand over capacity, by check."""

    def call(self, function: CellFunction, *arguments: Any, shown: str = "") -> Any:
        return function.raw(*arguments)

    def value(self, symbol: str, en: str, ko: str, expression: Any, unit: str | None = None) -> Any:
        return expression

    def check(self, en: str, ko: str, demand: Any, capacity: Any, clause: str = "") -> None:
        self[Text(en, ko)] = np.divide(demand, capacity)

    def maximum(self, a: Any, b: Any) -> Any:
        return np.maximum(a, b)
