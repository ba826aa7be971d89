"""A firm's logo, read from the file that an input names."""

import io
import warnings
from pathlib import Path
from typing import NamedTuple

from xl_udfs.cells import BadValue
from xl_udfs.cells.files import read_bytes, refuse_foreign_share

MAX_BYTES, MAX_PIXELS = 10_000_000, 25_000_000
WIDTH, HEIGHT = 120.0, 36.0  # points: the room in the title block
_DPI = 300


class Logo(NamedTuple):
    png: bytes
    width: float  # points
    height: float


def read_logo(path: Path, folder: Path) -> Logo:
    """Drawn anew as a PNG, so that nothing else in the file reaches a workbook."""
    from PIL import Image, ImageOps

    refuse_foreign_share(path, folder)
    data = read_bytes(path, MAX_BYTES)
    too_large = BadValue(
        f"the picture has more than {MAX_PIXELS:,} pixels", f"그림이 {MAX_PIXELS:,} 픽셀을 넘습니다"
    )
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            opened = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "BMP", "GIF"))
        if opened.width * opened.height > MAX_PIXELS:
            raise Image.DecompressionBombError
        image = ImageOps.exif_transpose(opened).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise BadValue(
            "this is not a PNG, JPEG, BMP or GIF picture, or it is damaged",
            "PNG, JPEG, BMP, GIF 그림이 아니거나 손상된 파일입니다",
        ) from None
    scale = min(WIDTH / image.width, HEIGHT / image.height) * _DPI / 72
    size = max(1, round(image.width * scale)), max(1, round(image.height * scale))
    image.resize(size, Image.Resampling.LANCZOS).save(buffer := io.BytesIO(), "PNG", dpi=(_DPI, _DPI))
    return Logo(buffer.getvalue(), size[0] * 72 / _DPI, size[1] * 72 / _DPI)
