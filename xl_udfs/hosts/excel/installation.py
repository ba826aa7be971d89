"""Installs the add-in for one user: a file in Excel's start-up folder, which Excel trusts. No registry."""

import os
from pathlib import Path

from xl_udfs.book import Faults
from xl_udfs.book.files.disk import write_whole
from xl_udfs.cells import Text
from xl_udfs.hosts.excel import addin, launch, server

WINDOWS_ONLY = Text(
    "The Excel add-in needs Windows. For LibreOffice Calc, use --host calc.",
    "Excel 추가 기능은 Windows에서만 동작합니다. LibreOffice Calc에는 --host calc를 쓰십시오.",
)


def installed_path() -> Path:
    if not launch.on_windows():
        raise Faults.one(*WINDOWS_ONLY)
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Excel", "XLSTART", launch.ADDIN_NAME)


def _in_use(path: Path) -> Faults:
    return Faults.one(
        f"{path} cannot be changed. Close every Excel window, and try again.",
        f"{path}을(를) 바꿀 수 없습니다. Excel 창을 모두 닫고 다시 실행하십시오.",
    )


def install() -> Path:
    path, data = installed_path(), addin.addin_bytes(launch.current())
    try:
        if not path.is_file() or path.read_bytes() != data:
            path.parent.mkdir(parents=True, exist_ok=True)
            # Excel's lock file outlives a crash. While Excel runs, it cannot be deleted.
            path.with_name(f"~${path.name}").unlink(missing_ok=True)
            write_whole(path, data)
        server.log_path().unlink(missing_ok=True)
    except (Faults, OSError) as error:
        if path.is_file():
            raise _in_use(path) from None
        raise Faults.one(f"{path} cannot be written: {error}", f"{path}에 쓸 수 없습니다: {error}") from None
    return path


def uninstall() -> list[str]:
    path, log = installed_path(), server.log_path()
    if not path.exists():
        return [*Text("The Excel add-in is not installed.", "Excel 추가 기능이 설치되어 있지 않습니다.")]
    try:
        path.unlink()
        log.unlink(missing_ok=True)
    except OSError:
        raise _in_use(path) from None
    return [f"Removed 제거됨: {path}"]
