"""The process that Excel starts: python -m xl_udfs.hosts.excel.server CLSID [LOG, in hexadecimal]"""

import atexit
import os
import sys
import tempfile
import threading
import traceback
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from xl_udfs import blas

PATIENCE = 30.0  # seconds; xlwings' library would keep Excel frozen for two minutes
NOT_REACHED = "Python was ready, but no call reached it."
# xlwings loads these if it can, which is nine tenths of its start-up. Its transport needs none.
_UNWANTED = ("matplotlib", "numpy", "pandas", "PIL", "plotly", "polars", "xlwings.pro")


def log_path() -> Path:
    """Holds why the last start failed, for ``doctor``; a start that works deletes it."""
    return Path(os.environ.get("LOCALAPPDATA") or Path.home(), "xl-udfs", "excel.log")


def restore_environment() -> None:
    """xlwings' library passes the environment as ANSI, which spoils a path such as C:\\Users\\홍길동."""
    process = import_module("win32api").GetCurrentProcess()
    security = import_module("win32security")
    user = security.OpenProcessToken(process, security.TOKEN_QUERY | security.TOKEN_DUPLICATE)
    for name, true in import_module("win32profile").CreateEnvironmentBlock(user, False).items():
        given = os.environ.get(name, true)
        if "?" in given or given == true.encode("mbcs", "replace").decode("mbcs"):
            os.environ[name] = true
    tempfile.tempdir = None


def late_bound_pywin32() -> None:
    """All of a user's Pythons share the gen_py cache, and any may damage it. This one gets an empty one."""
    with tempfile.TemporaryDirectory(prefix="xl-udfs-", ignore_cleanup_errors=True) as folder:
        win32com: Any = import_module("win32com")
        win32com.__gen_path__, win32com.gen_py.__path__ = folder, [folder]
        import_module("win32com.client")


def light_xlwings() -> ModuleType:
    late_bound_pywin32()
    hidden = [name for name in _UNWANTED if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        xlwings = import_module("xlwings")
        # Where pywin32 is broken, xlwings hides the reason; this import gives it.
        windows = import_module("xlwings._xlwindows")
    finally:
        for name in hidden:
            del sys.modules[name]
    # On leaving, xlwings would end every Excel that shows no workbook.
    atexit.unregister(windows.cleanup)
    return xlwings


def _record(log: Path, text: str) -> None:
    with suppress(OSError):
        log.parent.mkdir(parents=True, exist_ok=True)
        log.write_text(text, "utf-8")


def _watch(reached: threading.Event, log: Path) -> None:
    if reached.wait(PATIENCE):
        with suppress(OSError):
            log.unlink()
    else:
        _record(log, NOT_REACHED)
        os._exit(1)


def main(clsid: str, coded_log: str = "") -> None:
    def log() -> Path:
        return Path(bytes.fromhex(coded_log).decode()) if coded_log else log_path()

    try:
        os.chdir(sys.prefix)  # Excel's folder would stay locked, and relative paths would depend on it
        with suppress(Exception):  # most users need none of it, and a broken pywin32 is reported next
            restore_environment()
        blas.start_no_threads()
        xlwings = light_xlwings()
        from xl_udfs.hosts.excel import served

        threading.Thread(target=_watch, args=(served.reached, log()), daemon=True).start()
        xlwings.serve(clsid)
    except Exception:
        _record(log(), traceback.format_exc())
        raise


if __name__ == "__main__":
    main(*sys.argv[1:])
