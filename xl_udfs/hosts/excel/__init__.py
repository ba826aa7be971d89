"""The Excel add-in. Excel waits while this package is imported, so it loads nothing until asked."""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from xl_udfs.hosts.spreadsheet import Finding


def build_addin(path: Path) -> None:
    """Write the .xlam file, for this Python and the xlwings in it."""
    from xl_udfs.hosts.excel import addin

    addin.build(path)


def install() -> list[str]:
    from xl_udfs.cells import Text
    from xl_udfs.hosts.excel import installation

    path = installation.install()
    # This also starts Python once as Excel will, which makes Excel's first start quick.
    texts = [finding.text for finding in doctor() if not finding.ok] or [
        Text(
            "Start Excel again, and press Self-test on the xl-udfs tab.",
            "Excel을 다시 시작하고 xl-udfs 탭의 [자체 검사]를 누르십시오.",
        )
    ]
    return [f"Installed 설치됨: {path}", *(line for text in texts for line in text)]


def uninstall() -> list[str]:
    from xl_udfs.hosts.excel import installation

    return installation.uninstall()


def doctor() -> "list[Finding]":
    from xl_udfs.hosts.excel import examination

    return examination.findings()
