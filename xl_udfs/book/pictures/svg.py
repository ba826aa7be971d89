"""A scene as SVG, whose words stay text."""

from html import escape

import numpy as np

from xl_udfs.book.pictures import paths
from xl_udfs.book.pictures.scene import Fill, Scene, Stroke, Words

_FINE = 100  # a path's coordinates are whole hundredths of a point


def svg(scene: Scene) -> str:
    width, height = f"{scene.width:.2f}", f"{scene.height:.2f}"
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
            f'viewBox="0 0 {width} {height}" xml:space="preserve" style="font-kerning:none">',
            f'<g transform="matrix({1 / _FINE} 0 0 {-1 / _FINE} 0 {height})" stroke-miterlimit="1.6">',
            *map(_shape, scene.shapes),
            "</g>",
            *(_words(words, scene.height) for words in scene.words),
            "</svg>",
        ]
    )


def _paint(part: str, colour: str) -> str:
    opacity = f' {part}-opacity="{int(colour[7:], 16) / 255:.3f}"' if colour[7:] else ""
    return f'{part}="{escape(colour[:7])}"{opacity}'


def _shape(shape: Fill | Stroke) -> str:
    flat = np.rint(np.nan_to_num(shape.path) * _FINE).astype(int).ravel().tolist()
    pieces = (flat[2 * start : 2 * stop] for start, stop in paths.spans(shape.path))
    data = "".join(f"M{' '.join(map(str, piece))}{'Z' * (piece[:2] == piece[-2:])}" for piece in pieces)
    if isinstance(shape, Fill):
        return f'<path d="{data}" {_paint("fill", shape.colour)}/>'
    pen = f'{_paint("stroke", shape.colour)} stroke-width="{_FINE * shape.width:.0f}"'
    return f'<path d="{data}" fill="none" {pen}/>'


def _words(words: Words, height: float) -> str:
    place = f"translate({words.x:.2f} {height - words.y:.2f})" + " rotate(-90)" * words.upright
    look = f'font-family="{words.family}" font-size="{words.size:.2f}" {_paint("fill", words.colour)}'
    return f'<text transform="{place}" {look}>{escape(words.text)}</text>'
