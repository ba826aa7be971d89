"""From the input tables to the load cases and their combinations."""

from typing import Any

import numpy as np

from xl_udfs.book import Inputs
from xl_udfs.cells import InputError
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import quoted
from xl_udfs.mat.combinations import Loading, factors_of

MAX_CASES = 100


def read_loading(inputs: Inputs) -> Loading:
    table = inputs.combinations
    inputs.check_unique(table.name)
    for row, use in enumerate(table.use.value):
        if not isinstance(use, str):
            name = quoted(table.name.value[row])
            raise inputs.refuse(
                table.use,
                f"is blank for {name}. Choose service if it is unfactored, for the soil and the piles, or strength if it is factored, for the concrete",
                f"{name}의 용도가 비어 있습니다. 지반과 말뚝을 검토할 사용하중이면 사용, 콘크리트를 검토할 계수하중이면 강도를 고르십시오",
                row,
            )
    # Where each case first stands, so that one left out of every combination can be pointed at.
    first: dict[str, tuple[str, Any, int | None]] = {
        folded(inputs.weight_case.value): (inputs.weight_case.value, inputs.weight_case, None)
    }
    if inputs["water_head"].value:
        first.setdefault(folded(inputs.water_case.value), (inputs.water_case.value, inputs.water_case, None))
    for loads in (inputs.reactions, inputs.walls, inputs.area_loads):
        for row, case in enumerate(loads.values["case"]):
            if isinstance(case, str):
                first.setdefault(folded(case), (case, loads.case, row))
            if len(first) > MAX_CASES:
                reason = (
                    f"there are more than {MAX_CASES} load cases",
                    f"하중 종류가 {MAX_CASES}개를 넘습니다",
                )
                raise inputs.refuse(loads.case, *reason, row)
    cases, factors, named = [case for case, _, _ in first.values()], [], set()
    for row, formula in enumerate(table.formula.value):
        try:
            each, used = factors_of(formula, cases)
        except InputError as error:
            raise inputs.refuse(table.formula, *error.reason, row) from None
        factors.append(each)
        named |= used
    for index, (case, culprit, place) in enumerate(first.values()):
        if index not in named:
            raise inputs.refuse(
                culprit,
                f"the load case {quoted(case)} is in no combination; to leave it out, give it a factor of 0",
                f"하중 종류 {quoted(case)}이(가) 어느 하중조합에도 없습니다. 제외하려면 계수 0으로 적으십시오",
                place,
            )
    service, strength = (
        [r for r, use in enumerate(table.use.value) if use == u] for u in ("service", "strength")
    )
    if not (service and strength):
        reason = (
            "needs a service and a strength combination",
            "사용하중 조합과 강도 조합이 하나 이상씩 필요합니다",
        )
        raise inputs.refuse(table.use, *reason)
    rows = list(range(len(factors)))
    return Loading(cases, table.name.value, np.array(factors), table.increase.value, service, strength, rows)
