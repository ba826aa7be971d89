"""Figures drawn by matplotlib, labelled in the report's language."""

import io
import warnings
from collections.abc import Callable
from functools import cache
from typing import Any

from xl_udfs.book.pictures import fonts
from xl_udfs.book.pictures.words import in_korean

_DPI = 150
_STYLE: Any = {
    "font.family": [fonts.WESTERN, fonts.KOREAN],
    "font.size": 8,
    "text.parse_math": False,  # a user's name for a column or a support is text, never TeX
    "svg.fonttype": "none",
    "svg.hashsalt": "xl-udfs",
}
_NO_METADATA = {"png": {"Software": None}, "svg": dict.fromkeys(("Creator", "Date", "Format", "Type"))}


@cache
def _add_korean_font() -> None:
    from matplotlib.font_manager import fontManager

    for path in fonts.korean_files():
        fontManager.addfont(path)


def drawn(
    draw: Callable[[Any], None], size: tuple[float, float], kind: str, translate: bool = False
) -> bytes:
    """As "png" or "svg". ``draw`` is given a Figure of ``size``, in cm."""
    import matplotlib
    from matplotlib.figure import Figure
    from matplotlib.text import Text as Label

    _add_korean_font()
    buffer = io.BytesIO()
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure((size[0] / 2.54, size[1] / 2.54), _DPI, layout="constrained")
        draw(figure)
        if translate:
            for label in figure.findobj(Label):
                label.set_text(in_korean(label.get_text()))
        figure.savefig(buffer, format=kind, metadata=_NO_METADATA[kind])
    return buffer.getvalue()
