"""Which inputs a saved workbook was made with, and what a file that is no workbook of ours may be."""

import tomllib
from functools import cache
from pathlib import Path

from xl_udfs.book.faults import Faults

_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")


@cache
def first_contents(kind: str) -> list[str]:
    """The inputs of a workbook that does not list them."""
    listed: str = tomllib.loads(Path(__file__).with_name("format_1.toml").read_text("utf-8")).get(kind, "")
    return listed.split()


def refuse_other_formats(data: bytes) -> None:
    compound = data.startswith(_COMPOUND_FILE)
    if compound and "EncryptedPackage".encode("utf-16-le") in data:
        raise Faults.one(
            "the workbook has a password; save it as .xlsx without one",
            "암호가 걸린 통합 문서입니다. 암호 없이 .xlsx로 저장하십시오",
        )
    for suffix, found in (
        (".xls", compound and "Workbook".encode("utf-16-le") in data),
        (".ods", b"application/vnd.oasis.opendocument.spreadsheet" in data[:4096]),
        (".xlsb", data.startswith(b"PK") and b"xl/workbook.bin" in data),
    ):
        if found:
            raise Faults.one(
                f"this is an {suffix} workbook; open it and save as .xlsx",
                f"{suffix} 형식의 통합 문서입니다. 열어서 .xlsx로 저장하십시오",
            )
