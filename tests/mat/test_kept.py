"""A second calculation redoes only what a changed input touches, and gives what a fresh one does."""

from collections import Counter

import pytest

from tests.mat.cases import rows
from tests.workbooks import report_of
from xl_udfs.kept import forget
from xl_udfs.mat import design, flexible
from xl_udfs.solvers.plate import stack

PLACES = (("A", 1.5, 1.5), ("B", 4.5, 1.5), ("C", 1.5, 3.5), ("D", 4.5, 3.5))
REACTIONS = [(name, case, 500) for name, *_ in PLACES for case in "DL"]
MAT = {
    "size_x": 6,
    "size_y": 5,
    "mesh": 0.5,
    "strip_x": None,
    "columns": rows("name x y cx", *((*place, 500) for place in PLACES)),
    "reactions": rows("name case fz", *REACTIONS),
}
STEPS = {
    "factor": (stack, "System"),
    "solve": (stack, "can_balance"),
    "design": (design, "reinforce"),
    "flexible": (flexible, "_discs"),
}


@pytest.mark.parametrize(
    ("change", "redone"),
    [
        ({"project": "Another"}, set()),
        ({"allowable_pressure": 100}, set()),
        ({"fck": 18}, {"design"}),  # Ec is typed
        ({"code": "KDS"}, {"design"}),
        ({"mesh": 0.4}, {"factor", "solve", "design"}),
        ({"thickness": 400}, set(STEPS)),
        ({"subgrade": 20001}, set(STEPS)),
        ({"reactions": rows("name case fz", ("A", "D", 2500), *REACTIONS[1:])}, set(STEPS) - {"factor"}),
    ],
)
def test_only_what_an_input_touches_is_redone(change, redone, monkeypatch):
    forget()
    before, calls = report_of("mat_foundation", **MAT).summary(), Counter()
    for step, (module, name) in STEPS.items():
        original = getattr(module, name)

        def counted(*args, step=step, original=original, **kwargs):
            calls[step] += 1
            return original(*args, **kwargs)

        monkeypatch.setattr(module, name, counted)
    second = report_of("mat_foundation", **MAT | change).summary()
    assert set(calls) == redone
    forget()
    assert second == report_of("mat_foundation", **MAT | change).summary()
    assert second != before or "project" in change
