"""A scene as PNG. Anti-Grain Geometry (aggdraw) paints the shapes, and FreeType (Pillow) the words."""

import math
import struct
import zlib
from functools import cache, lru_cache

import aggdraw
import numpy as np

from xl_udfs.book.pictures import fonts, paths
from xl_udfs.book.pictures.scene import Fill, Scene, Stroke, Words
from xl_udfs.cells import Floats
from xl_udfs.kept import kept

DPI = 150
PIXELS = DPI / 72  # in a point
_FINER = 4  # words are drawn larger and reduced, which spaces their letters as the PDF does
_MEAN = np.full(_FINER, 1 / _FINER, np.float32)


@kept
def png(scene: Scene) -> bytes:
    width, height = max(round(scene.width * PIXELS), 1), max(round(scene.height * PIXELS), 1)
    surface = aggdraw.Draw("RGB", (width, height), "white")
    for shape in scene.shapes:
        _paint(surface, shape, shape.path * (PIXELS, -PIXELS) + (0, height))
    # Each row starts with the byte that says it is not filtered, which suits flat colours.
    rows = np.zeros((height, 1 + 3 * width), np.uint8)
    rows[:, 1:] = np.frombuffer(surface.tobytes(), np.uint8).reshape(height, -1)
    pixels = rows[:, 1:].reshape(height, width, 3)
    for words in scene.words:
        _write(pixels, words)
    return _encoded(rows)


@cache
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
def _letter(letter: str, family: str, size: float) -> tuple[np.ndarray, int, int]:
    """Its ink, still fine across, and the corner of that from the pen."""
    mask, (left, top) = fonts.face(family, size * PIXELS * _FINER).getmask2(letter, "L", anchor="ls")
    (width, height), (y, above) = mask.size, divmod(top, _FINER)
    fine = np.zeros((_FINER * ((above + height) // _FINER + 1), width + 1), np.float32)
    fine[above : above + height, :width] = np.frombuffer(bytes(mask), np.uint8).reshape(height, width)
    return _MEAN @ fine.reshape(-1, _FINER, width + 1) / 255, left, y


@lru_cache(1024)
def _ink(text: str, family: str, size: float) -> tuple[np.ndarray, int, int]:
    """The share of each pixel that a text covers, and the corner of those pixels from the pen."""
    placed, pen = [], 0.0
    for letter in text:
        ink, x, y = _letter(letter, family, size)
        placed.append((ink, round(pen) + x, y))
        pen += size * PIXELS * _FINER * fonts.advance(family, letter)
    left, top = min(x for _, x, _ in placed) // _FINER, min(y for *_, y in placed)
    right = math.ceil(max(x + ink.shape[1] for ink, x, _ in placed) / _FINER)
    fine = np.zeros((max(y + len(ink) for ink, _, y in placed) - top, _FINER * (right - left)), np.float32)
    for ink, x, y in placed:
        fine[y - top :, x - _FINER * left :][: len(ink), : ink.shape[1]] += ink
    return np.minimum(fine.reshape(len(fine), -1, _FINER) @ _MEAN, 1), left, top


def _write(pixels: np.ndarray, words: Words) -> None:
    ink, left, top = _ink(words.text, words.family, words.size)
    if words.upright:
        ink, left, top = np.rot90(ink), top, -left - ink.shape[1]
    x, y = round(words.x * PIXELS) + left, round(len(pixels) - words.y * PIXELS) + top
    ink = ink[max(-y, 0) :, max(-x, 0) :]
    paper = pixels[max(y, 0) :, max(x, 0) :][: len(ink), : ink.shape[1]]
    colour = np.array(_channels(words.colour)[0], np.float32)
    paper[:] = paper + (colour - paper) * ink[: len(paper), : paper.shape[1], None] + 0.5


def _encoded(rows: np.ndarray) -> bytes:
    """Takes a third of the time of Pillow's encoder, which tries every filter on every row."""
    per_metre = round(DPI / 0.0254)
    chunks = (
        b"IHDR" + struct.pack(">2I5B", rows.shape[1] // 3, len(rows), 8, 2, 0, 0, 0),
        b"pHYs" + struct.pack(">2IB", per_metre, per_metre, 1),
        b"IDAT" + zlib.compress(rows.data, 3),
        b"IEND",
    )
    framed = (
        struct.pack(">I", len(each) - 4) + each + struct.pack(">I", zlib.crc32(each)) for each in chunks
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
