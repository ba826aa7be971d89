"""A second Run of each workbook that takes motions. Expected values are those of a run with nothing kept."""

import os
import subprocess
import sys
from collections import Counter

import pytest

from tests.ground_motion.test_matched import shaking
from tests.ground_motion.test_workbook import SITE
from tests.pile_frame.test_workbook import SMALL
from tests.workbooks import report_of
from xl_udfs.book.files.xlsx_writer import workbook_bytes
from xl_udfs.ground_motion.files.writing import at2_text
from xl_udfs.ground_motion.matching import Matcher
from xl_udfs.ground_motion.site_response import SiteResponse
from xl_udfs.kept import forget
from xl_udfs.lrb import history
from xl_udfs.pile_frame import response

WORK = {
    "motion": (Matcher, "motion"),
    "match": (Matcher, "adjustments"),
    "site": (SiteResponse, "_iterate"),
    "bridge": (history, "time_history"),
    "push": (response, "pushover"),
    "frame": (response, "time_histories"),
}
JOBS = {
    "ground_motion": {"magnitude": 5, "motion_count": 2},
    "lrb_bridge": {"magnitude": 5, "motion_count": 4, "soil_layers": SITE},
    "pile_frame": SMALL | {"magnitude": 5, "artificial_count": 2},
}


@pytest.fixture
def done(monkeypatch):
    """How often each kind of costly work has been done."""
    counts = Counter()

    def count(name, function):
        return lambda *arguments: counts.update([name]) or function(*arguments)

    for name, (owner, attribute) in WORK.items():
        monkeypatch.setattr(owner, attribute, count(name, getattr(owner, attribute)))
    return counts


@pytest.mark.parametrize(
    ("kind", "change", "redone"),
    [
        ("ground_motion", {"period": 0.8}, set()),
        ("ground_motion", {"strain_ratio": 0.5}, {"site"}),
        ("ground_motion", {"motion_count": 3}, {"motion", "site"}),
        ("lrb_bridge", {"gap": 90}, set()),
        ("lrb_bridge", {"qd_upper": 1.3}, {"bridge"}),
        ("pile_frame", {"pile_limit": 1.5}, set()),
        ("pile_frame", {"push_drift": 0.01}, {"push"}),
        ("pile_frame", {"steel": 300}, {"push", "frame"}),
        ("pile_frame", {"seed": 2}, {"motion", "frame"}),
    ],
)
def test_only_what_a_change_touches_is_redone_and_the_workbook_is_a_fresh_run_s(done, kind, change, redone):
    forget()
    first = report_of(kind, **JOBS[kind])
    done.clear()
    second = report_of(kind, **JOBS[kind] | change)
    assert set(done) == redone and second.summary() != first.summary()
    forget()
    fresh = report_of(kind, **JOBS[kind] | change)
    assert second.summary() == fresh.summary()
    if not redone:
        assert workbook_bytes(second, True) == workbook_bytes(fresh, True)


@pytest.mark.parametrize("kind", JOBS)
def test_a_changed_file_is_noticed_though_its_size_and_time_are_the_same(done, kind, tmp_path):
    path = tmp_path / "motion.at2"
    job = {
        "ground_motion": {"record": str(path), "match_record": "yes"},
        "lrb_bridge": {"records": [{"file": str(path)}], "match_records": "yes"},
        "pile_frame": SMALL | {"record": str(path), "record_fit": "match"},
    }[kind]
    path.write_text(at2_text(shaking(0, 1500)))
    before, first = path.stat(), report_of(kind, **job).summary()
    done.clear()
    assert report_of(kind, **job).summary() == first and not done

    path.write_text(at2_text(shaking(1, 1500)))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert (path.stat().st_size, path.stat().st_mtime_ns) == (before.st_size, before.st_mtime_ns)
    changed = report_of(kind, **job).summary()
    forget()
    assert first["results"] != changed["results"] and changed == report_of(kind, **job).summary()


def test_the_examples_load_neither_scipy_nor_numba():
    code = f"import sys; from xl_udfs import jobs; [jobs.calculate(jobs.example(k)) for k in {list(JOBS)}]"
    for kind in JOBS:  # compiles the loops, if they are not yet
        report_of(kind, **JOBS[kind])
    loaded = subprocess.check_output([sys.executable, "-c", f"{code}; print(*sys.modules)"], text=True)
    assert not {"scipy", "numba"} & set(loaded.split())
