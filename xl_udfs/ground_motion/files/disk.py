"""A record file's lines. A workbook from anyone may name the file, so reading is bounded."""

import codecs
import unicodedata
from pathlib import Path

from xl_udfs.cells import BadValue, OutOfRange
from xl_udfs.cells.files import read_bytes, refuse_foreign_share
from xl_udfs.ground_motion.files.foreign import binary_format, not_read

MOST_BYTES, MOST_LINES = 30_000_000, 2_100_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def content_of(path: Path, folder: Path | None) -> bytes:
    refuse_foreign_share(path, folder)
    return read_bytes(path, MOST_BYTES)


def lines_of(data: bytes) -> list[str]:
    if name := binary_format(data):
        raise not_read(name)
    text = _decoded(data).rstrip("\x1a\x00")
    if "\x00" in text:
        raise BadValue(
            "this is not a text file; save a workbook as CSV first",
            "텍스트 파일이 아닙니다. 통합 문서라면 CSV로 저장하십시오",
        )
    # CR CR LF is a line ending that was converted twice.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").replace("\x1a", "")
    if text.count("\n") > MOST_LINES:
        raise OutOfRange(f"has more than {MOST_LINES:,} lines", f"{MOST_LINES:,}줄을 넘습니다")
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("\ufeff", "")
        text = text.replace("−", "-").replace("–", "-").replace("∕", "/")
    return text.split("\n")


def _decoded(data: bytes) -> str:
    """Digits are the same in every code page, so a wrong one can spoil only a title."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    start = data[:4000]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset::2].count(0) > len(start) / 3 and start[1 - offset :: 2].count(0) < len(start) / 20:
            return data.decode(encoding, "replace")
    for encoding in ("utf-8", "cp949", "cp932"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            pass
    return data.decode("latin-1")
