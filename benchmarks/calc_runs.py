"""Run in real Calc, on the clock, beside another checkout with its own .venv, extension and workbooks.

uv run python -m benchmarks.calc_runs CHECKOUT_OF_149487a [KIND ...] [--rounds 2]

A first Run has a workbook just opened and no Python yet. A second follows it, after one input is changed.
The two checkouts take turns, and each time is the best of the rounds, so none includes compiling.
"""

import argparse
import os
import shutil
import signal
import tempfile
import time
from pathlib import Path

from tests.office import running_office

OURS = Path(__file__).parents[1]
# What is changed: in words, then the name, the new value, and the cell's row and column in a table.
CHANGES = {
    "lrb_bridge": ("a support's dead load", "supports", "500", 2, 2),
    "mat_foundation": ("a column's load", "reactions", "500", 2, 4),
    "base_plate": ("a load's moment", "loads", "35", 2, 2),
    "ground_motion": ("the structure's period", "period", "0.6"),
    "pile_frame": ("the frame's damping", "frame_damping", "0.04"),
}
clock = time.perf_counter


def timed_run(office):
    start = clock()
    office.press("run")
    took = clock() - start
    assert office.value("xl_fresh") == 1, "Run gave no results"
    return took


def two_runs(office, workbook, change, folder):
    for server in office.servers():
        os.kill(server, signal.SIGKILL)
    office.open(shutil.copy(workbook, folder))
    first = timed_run(office)
    office.type(*change)
    assert office.value("xl_fresh") == 0, "this change needs no Run"
    second = timed_run(office)
    office.close()
    return first, second


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", type=Path)
    parser.add_argument("kinds", nargs="*", default=list(CHANGES))
    parser.add_argument("--rounds", type=int, default=2)
    options = parser.parse_args()
    checkouts = OURS, options.peer.resolve()
    print(
        "| example | first Run | peer | ratio | changed | second Run | peer | ratio | to the peer's first |"
    )
    print("|---|--:|--:|--:|---|--:|--:|--:|--:|")
    with (
        tempfile.TemporaryDirectory() as folder,
        running_office(Path(folder, "ours")) as ours,
        running_office(Path(folder, "peer"), checkout=checkouts[1]) as peer,
    ):
        for kind in options.kinds:
            words, *change = CHANGES[kind]
            times = [], []
            for _ in range(options.rounds):
                for office, checkout, taken in zip((ours, peer), checkouts, times, strict=True):
                    taken.append(two_runs(office, checkout / "workbooks" / f"{kind}.xlsx", change, folder))
            (first, second), (its_first, its_second) = (map(min, zip(*taken, strict=True)) for taken in times)
            print(
                f"| `{kind}` | {first:.2f} s | {its_first:.2f} s | {first / its_first:.2f} | {words} "
                f"| {second:.2f} s | {its_second:.2f} s | {second / its_second:.2f} | {second / its_first:.2f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
