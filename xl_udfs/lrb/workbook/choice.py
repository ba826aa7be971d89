"""The catalogue and the designer's overrides, and the product that each support gets."""

from xl_udfs.book import Inputs, call
from xl_udfs.cells.scalars import folded
from xl_udfs.lrb import bearing
from xl_udfs.lrb.bearing import Bearing
from xl_udfs.lrb.catalogue import softest
from xl_udfs.lrb.workbook.target import Target


def override_rows(inputs: Inputs) -> list[int | None]:
    """For each support, its row among the overrides."""
    names = [folded(name) for name in inputs.supports.name.value]
    overrides = inputs.overrides
    inputs.check_unique(overrides.support)
    rows = {folded(name): row for row, name in enumerate(overrides.support.value)}
    for name, row in rows.items():
        if name not in names:
            raise inputs.refuse(
                overrides.support,
                "step 2 has no support of this name; correct or delete the row",
                "2단계에 없는 지점입니다. 이름을 고치거나 행을 지우십시오",
                row,
            )
    return [rows.get(name) for name in names]


def read_catalogue(inputs: Inputs) -> list[Bearing]:
    table = inputs.catalogue
    if not len(table):
        raise inputs.refuse(table, "the catalogue is empty", "표준 제품표가 비어 있습니다")
    inputs.check_unique(table.product)
    # This refuses a core that does not fit, by its cell.
    call(bearing.lrb_area, table.diameter, table.lead_diameter)
    return [Bearing(**record) for record in table.records]


def proposed_products(inputs: Inputs, target: Target) -> list[Bearing]:
    products, supports = read_catalogue(inputs), inputs.supports
    by_name = {folded(product.product): product for product in products}
    chosen = []
    for index, row in enumerate(override_rows(inputs)):
        if row is not None and (wanted := inputs.overrides.product.value[row]):
            if folded(wanted) not in by_name:
                raise inputs.refuse(
                    inputs.overrides.product,
                    "this product is not in the catalogue",
                    "표준 제품표에 없는 제품입니다",
                    row,
                )
            chosen.append(by_name[folded(wanted)])
            continue
        with inputs.blame(supports.name[index]):
            chosen.append(
                softest(
                    products,
                    load=supports.max_load.value[index],
                    reaction=target.strength.value[index],
                    movement=supports.movement.value[index],
                    displacement=target.displacement.value,
                    stiffness=target.stiffness.value[index],
                    increase=inputs.increase.value,
                )
            )
    return chosen
