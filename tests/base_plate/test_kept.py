"""A second Run redoes only what the changed input touches, and gives what a first Run would."""

from collections import Counter
from contextlib import ExitStack, contextmanager
from unittest.mock import patch

import pytest

from tests.base_plate.jobs import loads
from tests.workbooks import report_of
from xl_udfs import kept
from xl_udfs.base_plate import assessment, column_stub, prying
from xl_udfs.solvers.plate.condensed_contact import CondensedContact
from xl_udfs.solvers.plate.stiffened import HalfPlate
from xl_udfs.solvers.plate.yielding import YieldingPlate

COSTLY = {
    "column": (column_stub, "_quarter"),
    "checks": (assessment, "design_cases"),
    "prying": (CondensedContact, "settlements"),
    "contact": (HalfPlate, "contact"),
    "curve": (YieldingPlate, "push"),
}
STUDY = {"mesh": 45}
TYPES = [{"name": "A"}, {"name": "B", "length": 400}]


@contextmanager
def counted():
    calls = Counter()
    with ExitStack() as stack:
        spies = {
            name: stack.enter_context(patch.object(*place, autospec=True, side_effect=getattr(*place)))
            for name, place in COSTLY.items()
        }
        yield calls
    calls.update({name: spy.call_count for name, spy in spies.items() if spy.called})


def afresh(**changes):
    kept.forget()
    prying._contact.cache_clear()
    return report_of("base_plate", **changes).summary()


@pytest.mark.parametrize(
    ("change", "redone"),
    [
        ({"project": "another", "load_height": 1200}, set()),
        ({"last_rotation": 0.02}, {"curve", "contact"}),
        ({"plate_fy": 275}, {"checks", "prying", "curve", "contact"}),
        ({"exposure": "indoors"}, {"checks"}),
        ({"grout": 40}, {"checks", "prying", "curve", "contact"}),
        ({"section": "H-150x150x7x10"}, set(COSTLY)),
    ],
)
def test_a_changed_input(change, redone):
    before = report_of("base_plate", **STUDY).summary()
    with counted() as calls:
        second = report_of("base_plate", **STUDY, **change).summary()
    assert set(calls) == redone
    assert second != before
    assert second == afresh(**STUDY, **change)


def test_a_schedule_redoes_only_the_type_that_changed():
    def schedule(moment):
        rows = loads(("1.2D", 200, 10, 5), ("1.4D", 250, moment, 5))
        return {"types": TYPES, "loads": [row | {"base": name} for row, name in zip(rows, "AB", strict=True)]}

    report_of("base_plate", **schedule(10))
    with patch.object(assessment, "design_cases", wraps=assessment.design_cases) as checked:
        second = report_of("base_plate", **schedule(12)).summary()
    assert {call.args[0].plan.weldment.length for call in checked.call_args_list} == {400}
    assert second == afresh(**schedule(12))
