"""Compiling in a process of its own, so that numba's settings, memory and crashes are not this one's.

That process writes a line for each part that it has done, then a line that ends them, and then its answer.
"""

import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path

Progress = Callable[[float], None]

_PATIENCE = 600  # s
_DONE, _ANSWER = b"done ", b"answer\n"
_PROGRAM = (
    "import sys; sys.path[:] = sys.argv[2:];"
    f"from {__package__} import library_of; library_of(sys.argv[1]).emit()"
)


class NotCompiled(Exception):
    """Its text is the reason."""


def tell_progress(fraction: float) -> None:
    sys.stdout.buffer.write(b"\n%s%f\n" % (_DONE, fraction))
    sys.stdout.buffer.flush()


def tell_answer(answer: bytes) -> None:
    sys.stdout.buffer.write(b"\n" + _ANSWER + answer)


def ask(package: str, progress: Progress) -> bytes:
    try:
        with tempfile.TemporaryFile() as errors, _start(package, errors.fileno()) as process:
            watch = threading.Timer(_PATIENCE, process.kill)
            watch.daemon = True
            watch.start()
            try:
                assert process.stdout
                while (line := process.stdout.readline()) not in (_ANSWER, b""):
                    if line.startswith(_DONE):
                        progress(float(line.removeprefix(_DONE)))
                answer = process.stdout.read()
                if status := process.wait():
                    errors.seek(0)
                    said = errors.read().decode("utf-8", "replace").strip()
                    raise NotCompiled(said[-1000:] or f"exit status {status}")
                return answer
            finally:
                watch.cancel()
                process.kill()
    except OSError as error:
        raise NotCompiled(str(error)) from None


def _start(package: str, errors: int) -> subprocess.Popen[bytes]:
    if not Path(sys.executable or "").name.lower().startswith("python"):
        raise NotCompiled(f"{sys.executable} is not Python")
    environment = {key: value for key, value in os.environ.items() if not key.startswith("NUMBA_")}
    # numba would optimise each subroutine again in every caller. The compiler does it once, at the end.
    environment["NUMBA_OPT"] = "0"
    isolation = "-I" if sys.flags.ignore_environment else "-P"
    return subprocess.Popen(
        [sys.executable, isolation, "-X", "utf8", "-c", _PROGRAM, package, *sys.path],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=errors,
        env=environment,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
