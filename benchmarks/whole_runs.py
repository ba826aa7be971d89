"""Whole commands on the clock, beside another checkout with its own .venv and workbooks.

git worktree add ../release 149487a && uv sync --project ../release
uv run python -m benchmarks.whole_runs ../release [KIND ...] [--rounds 5]

Each runs its own published example, in turns, after one run that fills the caches of bytecode and compiled code.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from xl_udfs import topics

OURS = Path(__file__).parents[1]
# As a user has it: bytecode is cached, and nobody has set the threads.
ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if name != "PYTHONDONTWRITEBYTECODE" and not name.endswith("_NUM_THREADS")
}


def timed(checkout, command, kind):
    """Seconds on the clock, and of CPU."""
    with tempfile.TemporaryDirectory() as folder:
        arguments = (
            [kind] if command == "new" else [checkout / "workbooks" / f"{kind}.xlsx", "-o", "out.xlsx"]
        )
        program = [checkout / ".venv" / "bin" / "xl-udfs", command, *arguments]
        start, cpu = time.perf_counter(), sum(os.times()[2:4])
        subprocess.run(program, cwd=folder, env=ENVIRONMENT, check=True, capture_output=True)
        return time.perf_counter() - start, sum(os.times()[2:4]) - cpu


def compare(checkouts, command, kind, rounds, note=""):
    turns = [[timed(checkout, command, kind) for checkout in checkouts] for _ in range(rounds + 1)][1:]
    (ours, our_cpu), (peer, its_cpu) = (
        map(statistics.median, zip(*times, strict=True)) for times in zip(*turns, strict=True)
    )
    print(
        f"| `{command}` {kind}{note} | {ours:.2f} s | {peer:.2f} s | {ours / peer:.2f} | {our_cpu:.2f} s | {its_cpu:.2f} s |",
        flush=True,
    )


@contextmanager
def every_core_busy():
    loops = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(os.cpu_count())]
    try:
        yield
    finally:
        for loop in loops:
            loop.kill()
            loop.wait()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", type=Path)
    parser.add_argument("kinds", nargs="*", default=[topic.kind for topic in topics.TOPICS])
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    checkouts = OURS.resolve(), options.peer.resolve()
    print("| command | ours | peer | ratio | our CPU | its CPU |\n|---|--:|--:|--:|--:|--:|")
    for kind in options.kinds:
        compare(checkouts, "run", kind, options.rounds)
    compare(checkouts, "new", options.kinds[-1], options.rounds)
    with every_core_busy():
        compare(checkouts, "run", options.kinds[0], options.rounds, ", every core busy")


if __name__ == "__main__":
    main()
