"""The fonts that are installed with the program, so that a report is the same on every machine."""

import re
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.ImageFont import FreeTypeFont

KOREAN, WESTERN = "NanumGothic", "DejaVu Sans"
# As shares of the font's size.
CAPITAL, DESCENT, LEADING = 0.74, 0.22, 1.2
# What no font draws, and XML does not allow.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_EM = 1000  # pixels, at which rounding to whole ones changes no width
_LONGEST = 400  # letters; no picture is wide enough for more


def _folder(package: str) -> Path:
    # Found without importing it: both packages would load matplotlib.
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"{package} is missing; install xl-udfs again", name=package)
    return Path(spec.origin).parent


@cache
def file(family: str) -> Path:
    """The regular weight. The bold one lies beside it."""
    if family == KOREAN:
        return _folder("koreanize_matplotlib") / "fonts" / "NanumGothic.ttf"
    return _folder("matplotlib") / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"


def folders() -> list[Path]:
    return [file(family).parent for family in (KOREAN, WESTERN)]


@lru_cache(16)
def face(family: str, pixels: float) -> "FreeTypeFont":
    from PIL import ImageFont

    # The other engine is there on some machines only.
    return ImageFont.FreeTypeFont(file(family), pixels, layout_engine=ImageFont.Layout.BASIC)


@cache
def _measures(family: str, letter: str) -> tuple[float, ...]:
    font = face(family, _EM)
    return font.getlength(letter), *font.getbbox(letter)


def advance(family: str, letter: str) -> float:
    """At size 1."""
    return _measures(family, letter)[0] / _EM


def _has(family: str, letter: str) -> bool:
    # A font draws one stand-in for all that it lacks, and every font lacks U+FFFF.
    return _measures(family, letter) != _measures(family, "\uffff")


@cache
def family_of(letter: str) -> str | None:
    """None for a letter that neither font has."""
    if letter.isascii():
        return WESTERN
    return next((family for family in (WESTERN, KOREAN) if _has(family, letter)), None)


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def one_line(text: str) -> str:
    text = text if len(text) <= _LONGEST else f"{text[: _LONGEST // 2]}…{text[1 - _LONGEST // 2 :]}"
    return printable(re.sub("[\t\n\r]", " ", text))


@lru_cache(4096)
def runs(line: str) -> tuple[tuple[str, str, float], ...]:
    """Each stretch in one font: its letters, the font's family, and its width at size 1."""
    found = (
        ("".join(letters), family)
        for family, letters in groupby(one_line(line), lambda letter: family_of(letter) or WESTERN)
    )
    return tuple((text, family, sum(advance(family, each) for each in text)) for text, family in found)


@lru_cache(4096)
def width(text: str, size: float) -> float:
    """Of its widest line."""
    return size * max(sum(run[2] for run in runs(line)) for line in text.split("\n"))


@lru_cache(4096)
def shortened(text: str, size: float, room: float) -> str:
    """As one line, with … for its middle if it is wider than ``room``: names often differ only at the end."""
    line = whole = one_line(text)
    count = len(whole)
    while count > 0 and (own := width(line, size)) > room:
        count = max(0, min(count - 1, int(count * room / own)))
        tail = 2 * count // 5
        line = f"{whole[: count - tail].rstrip()}…{whole[len(whole) - tail :].lstrip()}"
    return line
