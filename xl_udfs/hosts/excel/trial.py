"""Starts Python as Excel does, through xlwings' library, and calculates a cell.

python -m xl_udfs.hosts.excel.trial; the exit status is 1 if that fails.
"""

import ctypes
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from xl_udfs.hosts.excel import launch, server

START_TIME = 90.0  # seconds; the first start makes all the bytecode, under the eye of a virus scanner
_HIDDEN = 1


class _Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_uint16 * 4), ("pointer", ctypes.c_void_p), ("spare", ctypes.c_void_p))


def connect(library: str, command: str) -> Callable[..., Any]:
    """The server's CallUDF, reached as XuCells.bas reaches it. The server ends with this process."""
    com, windows = import_module("pythoncom"), import_module("ctypes").windll
    found = _Variant()
    activate = windows.LoadLibrary(library).XLPyDLLActivateAuto
    try:
        if activate(ctypes.byref(found), command.encode("mbcs", "replace"), _HIDDEN):
            raise OSError(ctypes.wstring_at(found.pointer))
        served = com.ObjectFromAddress(found.pointer, com.IID_IDispatch)
    finally:
        windows.oleaut32.VariantClear(ctypes.byref(found))
    member = served.GetIDsOfNames("CallUDF")
    return lambda *arguments: served.Invoke(member, 0, com.DISPATCH_METHOD, True, *arguments)


def last_line(text: str) -> str:
    return text.strip().rpartition("\n")[2]


def failure() -> str:
    """Why a cell would fail; "" if it would not. In another process, since the library may wait for minutes."""
    with tempfile.TemporaryDirectory(prefix="xl-udfs-", ignore_cleanup_errors=True) as folder:
        log, output = Path(folder, "log"), Path(folder, "output")
        command = [sys.executable, *launch.ARGUMENTS[:-1], __spec__.name, str(log)]
        try:
            with output.open("wb") as sink:
                done = subprocess.run(
                    command, stdin=subprocess.DEVNULL, stdout=sink, stderr=sink, timeout=START_TIME
                )
        except subprocess.TimeoutExpired:
            return f"no answer in {START_TIME:.0f} s"
        if done.returncode == 0:
            return ""
        with suppress(OSError):  # the server's own reason says more than the library's
            return last_line(log.read_text("utf-8", "replace"))
        return last_line(output.read_text("utf-8", "replace")) or f"exit status {done.returncode}"


def _try(log: str) -> None:
    server.late_bound_pywin32()
    start = launch.current()
    call = connect(str(start.libraries[sys.maxsize > 2**32]), f"{start.command} {log.encode().hex()}")
    answer = call(launch.SERVED, "cell", ("check_ratio", "", 3.0, 4.0))
    if answer != 0.75:
        raise ValueError(f"check_ratio(3, 4) gave {answer!r}")


if __name__ == "__main__":
    if sys.argv[1:]:
        _try(sys.argv[1])
    elif reason := failure():
        sys.exit(reason)
