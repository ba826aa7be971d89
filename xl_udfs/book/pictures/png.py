"""A scene as PNG. Anti-Grain Geometry (aggdraw) paints the shapes, and FreeType (Pillow) the words."""

import math
import struct
import zlib
from functools import lru_cache

import aggdraw
import numpy as np
from PIL import Image

from xl_udfs.book.pictures import fonts, paths
from xl_udfs.book.pictures.scene import Fill, Scene, Stroke, Words
from xl_udfs.cells import Floats
from xl_udfs.kept import kept

DPI = 150
PIXELS = DPI / 72  # in a point
_FINER = 4  # words are drawn larger and reduced, which spaces their letters as the PDF does


@kept
def png(scene: Scene) -> bytes:
    return _encoded(_painted(scene))


def _painted(scene: Scene) -> Image.Image:
    size = max(round(scene.width * PIXELS), 1), max(round(scene.height * PIXELS), 1)
    surface = aggdraw.Draw("RGB", size, "white")
    for shape in scene.shapes:
        _paint(surface, shape, shape.path * (PIXELS, -PIXELS) + (0, size[1]))
    image = Image.frombytes("RGB", size, surface.tobytes())
    for words in scene.words:
        _write(image, words)
    return image


def _channels(colour: str) -> tuple[tuple[int, ...], int]:
    *rgb, opacity = bytes.fromhex(colour[1:].ljust(8, "F"))
    return tuple(rgb), opacity


def _paint(surface: aggdraw.Draw, shape: Fill | Stroke, path: Floats) -> None:
    rgb, opacity = _channels(shape.colour)
    if isinstance(shape, Fill):
        # Without a pen of no width, aggdraw would swell the shape.
        surface.path(_outline(path), aggdraw.Brush(rgb, opacity), aggdraw.Pen(rgb, 0, 0))
        return
    width, steps = shape.width * PIXELS, np.diff(path, axis=0)
    if not (np.abs(steps).min(axis=1) > 1e-6).any():  # level and upright lines are crisp on whole pixels
        half = max(round(width), 1) % 2 / 2
        path = np.floor(path + 0.5 - half + 1e-6) + half
    else:
        path = _parted_at_peaks(path, steps)
    surface.path(_outline(path), aggdraw.Pen(rgb, width, opacity))


def _parted_at_peaks(path: Floats, steps: Floats) -> Floats:
    """A mitred joint would overstate a sharp peak."""
    peaks = 1 + np.flatnonzero((steps[:-1] * steps[1:]).sum(axis=1) < -1e-6)
    added = np.stack([path[peaks], np.full((len(peaks), 2), np.nan)], axis=1).reshape(-1, 2)
    return np.insert(path, np.repeat(peaks, 2), added, axis=0)


def _outline(path: Floats) -> aggdraw.Path:
    outline, flat = aggdraw.Path(), path.ravel().tolist()
    for start, stop in paths.spans(path):
        piece = flat[2 * start : 2 * stop]
        if len(piece) > 6 and piece[:2] == piece[-2:]:
            outline.polygon(piece[:-2])
        else:
            outline.moveto(*piece[:2])
            for x, y in zip(piece[2::2], piece[3::2], strict=True):
                outline.lineto(x, y)
    return outline


@lru_cache(2048)
def _letter(letter: str, family: str, size: float, shift: int) -> tuple[Image.Image, int, int]:
    """Its ink, and the corner of that from the pen, which stands ``shift`` fine pixels into a pixel."""
    from PIL import ImageDraw

    font = fonts.face(family, size * PIXELS * _FINER)
    left, top, right, bottom = font.getbbox(letter, anchor="ls")
    x, y = math.floor((left + shift) / _FINER), math.floor(top / _FINER)
    across, down = math.ceil((right + shift) / _FINER) - x, math.ceil(bottom / _FINER) - y
    ink = Image.new("L", (_FINER * max(across, 1), _FINER * max(down, 1)))
    ImageDraw.Draw(ink).text((shift - _FINER * x, -_FINER * y), letter, 255, font, "ls")
    return ink.reduce(_FINER), x, y


def _write(image: Image.Image, words: Words) -> None:
    rgb, _ = _channels(words.colour)
    x, y = words.x * PIXELS, image.height - words.y * PIXELS
    along, baseline = (-y, round(x)) if words.upright else (x, round(y))
    for letter in words.text:
        pen, shift = divmod(round(along * _FINER), _FINER)
        ink, left, top = _letter(letter, words.family, words.size, shift)
        if words.upright:
            corner = baseline + top, -pen - left - ink.width
            image.paste(rgb, corner, ink.transpose(Image.Transpose.ROTATE_90))
        else:
            image.paste(rgb, (pen + left, baseline + top), ink)
        along += words.size * PIXELS * fonts.advance(words.family, letter)


def _encoded(image: Image.Image) -> bytes:
    """Rows are left unfiltered. That suits flat colours, and takes a third of the time of Pillow's encoder."""
    rows = np.zeros((image.height, 1 + 3 * image.width), np.uint8)
    rows[:, 1:] = np.frombuffer(image.tobytes(), np.uint8).reshape(image.height, -1)
    per_metre = round(DPI / 0.0254)
    chunks = (
        b"IHDR" + struct.pack(">2I5B", *image.size, 8, 2, 0, 0, 0),
        b"pHYs" + struct.pack(">2IB", per_metre, per_metre, 1),
        b"IDAT" + zlib.compress(rows.data, 3),
        b"IEND",
    )
    framed = (
        struct.pack(">I", len(each) - 4) + each + struct.pack(">I", zlib.crc32(each)) for each in chunks
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
