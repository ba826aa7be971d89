"""Step 5: a bearing for each support, from the catalogue or designed in detail."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from xl_udfs.book import (
    Input,
    Inputs,
    Page,
    Quantity,
    Report,
    ResultTable,
    Term,
    call,
    call_unless,
    either,
    total,
)
from xl_udfs.lrb import bearing, criteria
from xl_udfs.lrb.bearing import Bearing
from xl_udfs.lrb.history import Motions
from xl_udfs.lrb.workbook import rules, sheets
from xl_udfs.lrb.workbook.choice import override_rows, proposed_products, read_catalogue
from xl_udfs.lrb.workbook.drawing import draw_sections
from xl_udfs.lrb.workbook.search import optimised
from xl_udfs.lrb.workbook.target import Target


class Sizes(NamedTuple):
    """Columns with a row for each support; the materials may be single inputs."""

    diameter: Quantity
    lead_diameter: Quantity
    layer: Quantity
    layers: Quantity
    shear_modulus: Quantity
    area: Quantity
    qd: Quantity
    seismic_rating: Quantity | None = None


class Bearings(NamedTuple):
    sizes: Sizes
    rubber: Quantity
    height: Quantity
    kd: Quantity
    dy: Quantity


def choose_bearings(
    inputs: Inputs, report: Report, target: Target, motions: Callable[[], Motions]
) -> Bearings:
    page, supports = report.page(sheets.BEARING), inputs.supports
    if inputs.design.value == "detail":
        sizes = _in_detail(inputs, page, target)
    elif inputs.design.value == "catalogue":
        sizes = _from_catalogue(inputs, page, proposed_products(inputs, target))
    elif inputs.optimise_from.value == "catalogue":
        sizes = _from_catalogue(
            inputs, page, optimised(inputs, report, target, read_catalogue(inputs), motions)
        )
    else:
        sizes = _from_search(inputs, page, optimised(inputs, report, target, None, motions))

    table = page.table("Make-up of one bearing", "받침의 구성", supports.name)
    rubber = table.column("Tr", "Total rubber thickness", "고무 총두께", sizes.layers * sizes.layer, "mm")
    table.column("ns", "Steel shims", "보강철판 수", sizes.layers - 1)
    height = table.column(
        "h",
        "Overall height",
        "전체 높이",
        call(bearing.lrb_height, sizes.layers, sizes.layer, inputs.shim_thickness, inputs.load_plate),
    )
    table.column(
        "D", "Diameter with cover", "피복 포함 외경", sizes.diameter + 2 * inputs.cover, "mm", digits=0
    )
    volume = table.column(
        "Vol",
        "Volume of the support's bearings",
        "지점의 받침 체적",
        supports.bearings * call(bearing.lrb_volume, sizes.diameter, height),
        "m³",
    )
    report.result("volume", page.line("", "Volume of all the bearings", "받침 총체적", total(volume), "m³"))
    table = page.table("Properties of one bearing", "받침 1개의 특성", supports.name)
    page.key()
    table.show(sizes.qd)
    kd = table.column(
        "Kd",
        "Post-yield stiffness",
        "2차강성",
        call(bearing.lrb_kd, sizes.shear_modulus, sizes.area, rubber, inputs.increase),
    )
    dy = table.column(
        "dy", "Yield displacement", "항복변위", call(bearing.lrb_dy, rubber, inputs.yield_strain)
    )
    table.column(
        "Keff",
        "Effective stiffness at Di",
        "목표 변위에서의 유효강성",
        call(bearing.lrb_keff_bilinear, sizes.qd, kd, target.displacement),
    )
    if inputs.design.value != "optimised":
        table.show(target.stiffness)
    page.check(*criteria.LEAD_CORE, target.reaction, sizes.qd, cases=supports.name, rule=rules.LEAD_CORE)

    shapes = zip(*(column.value.tolist() for column in sizes[:4]), strict=True)
    kinds = alike(supports.name.value, list(shapes))
    plates = inputs.shim_thickness.value, inputs.load_plate.value, inputs.cover.value
    for start in range(0, len(kinds), 4):
        some = dict(list(kinds.items())[start : start + 4])
        page.picture(
            "Bearing sections (mm)",
            "받침 단면 (mm)",
            partial(draw_sections, some, *plates),
            height=4.6 * math.ceil(len(some) / 2),
        )
        page.key()
    return Bearings(sizes, rubber, height, kd, dy)


def alike(names: list[str], keys: list[Any]) -> dict[str, Any]:
    """Each distinct key, under the names of the supports that share it."""
    groups: dict[Any, list[str]] = {}
    for name, key in zip(names, keys, strict=True):
        groups.setdefault(key, []).append(name)
    return {
        ", ".join(group) if len(group) <= 4 else f"{group[0]} (+{len(group) - 1})": key
        for key, group in groups.items()
    }


def _from_catalogue(inputs: Inputs, page: Page, chosen: list[Bearing]) -> Sizes:
    supports = inputs.supports
    table = page.table("Chosen products", "선정 제품", supports.name)
    page.key()
    columns = _placed(table, inputs.catalogue.declared.columns, [product._asdict() for product in chosen])
    table = page.table("Rubber and lead", "고무와 납심", supports.name)
    area, qd = _area_and_strength(
        table, columns["diameter"], columns["lead_diameter"], columns["lead_stress"]
    )
    page.check(*criteria.RATED_LOAD, supports.max_load, columns["rated_load"], cases=supports.name)
    page.check(
        *criteria.RATED_SERVICE_MOVEMENT, supports.movement, columns["service_movement"], cases=supports.name
    )
    shape = (
        columns[name] for name in ("diameter", "lead_diameter", "layer_thickness", "layers", "shear_modulus")
    )
    return Sizes._make((*shape, area, qd, columns["seismic_movement"]))


def _area_and_strength(
    table: ResultTable, diameter: Quantity, lead: Quantity, stress: Quantity
) -> tuple[Quantity, Quantity]:
    return (
        table.column("Ab", "Bonded rubber area", "고무 접착면적", call(bearing.lrb_area, diameter, lead)),
        table.column("Qd", "Characteristic strength", "특성강도", call(bearing.lrb_qd, lead, stress)),
    )


def _placed(
    table: ResultTable, declared: Sequence[Input], rows: list[dict[str, Any]], mark: str = ""
) -> dict[str, Quantity]:
    """Columns of chosen values, headed like the inputs that they came from."""
    return {
        c.name: table.column(
            c.symbol + mark, c.spec.label.en, c.spec.label.ko, [row.get(c.name) for row in rows], c.spec.unit
        )
        for c in declared
    }


def _from_search(inputs: Inputs, page: Page, chosen: list[Bearing]) -> Sizes:
    table = page.table("Sizes found by the optimiser", "최적화로 찾은 치수", inputs.supports.name)
    page.key()
    rows = [found._replace(layers=int(found.layers))._asdict() for found in chosen]
    diameter, lead, layer, layers = _placed(table, sheets.SIZE_COLUMNS, rows).values()
    area, qd = _area_and_strength(table, diameter, lead, inputs.lead_stress)
    _check_stress(inputs, page, table, diameter)
    return Sizes(diameter, lead, layer, layers, inputs.shear_modulus, area, qd)


def _in_detail(inputs: Inputs, page: Page, target: Target) -> Sizes:
    supports, rows, records = inputs.supports, override_rows(inputs), inputs.overrides.records
    table = page.table(
        "Sizes entered by the designer", "설계자 지정 치수", supports.name, printed=bool(records)
    )
    given = _placed(table, sheets.SIZE_COLUMNS, [{} if row is None else records[row] for row in rows], "*")

    table = page.table("Detail design", "상세설계", supports.name)
    diameter = table.column(
        "D0", "Rubber diameter", "고무 외경", either(given["diameter"], target.diameter), "mm", digits=0
    )
    lead = table.column(
        "Dp",
        "Lead core diameter",
        "납심 직경",
        either(given["lead_diameter"], target.lead_diameter),
        "mm",
        digits=0,
    )
    layer = table.column(
        "tr",
        "Layer thickness",
        "고무 1층 두께",
        either(given["layer_thickness"], inputs.layer_thickness),
        "mm",
    )
    for index, (row, outer, inner) in enumerate(zip(rows, diameter.value, lead.value, strict=True)):
        with inputs.blame(supports.reaction[index] if row is None else inputs.overrides.lead_diameter[row]):
            bearing.lrb_area(outer, inner)
    area, qd = _area_and_strength(table, diameter, lead, inputs.lead_stress)
    # An entered count of layers stands even where no count could meet the target.
    arguments = target.stiffness, qd, target.displacement, inputs.shear_modulus, area, inputs.increase
    if np.isnan(given["layers"].value).all():
        needed: Term = call(bearing.lrb_rubber_thickness, *arguments)
    else:
        entered = [None if np.isnan(stack) else stack for stack in given["layers"].value * layer.value]
        stack = table.column("Tr*", "Rubber as entered", "지정한 고무 총두께", entered, "mm")
        needed = call_unless(stack, bearing.lrb_rubber_thickness, *arguments)
    rubber = table.column("Tr,req", "Rubber for the target stiffness", "소요 고무 총두께", needed, "mm")
    layers = table.column(
        "n",
        "Rubber layers",
        "고무 층수",
        call(bearing.lrb_layers, rubber, layer, shown="⌊{rubber} / {layer}⌋"),
    )
    _check_stress(inputs, page, table, diameter)
    return Sizes(diameter, lead, layer, layers, inputs.shear_modulus, area, qd)


def _check_stress(inputs: Inputs, page: Page, table: ResultTable, diameter: Quantity) -> None:
    stress = table.column(
        "σ", *criteria.BEARING_STRESS, call(bearing.lrb_stress, inputs.supports.max_load, diameter)
    )
    page.check(*criteria.BEARING_STRESS, stress, inputs.allowable_stress, cases=inputs.supports.name)
