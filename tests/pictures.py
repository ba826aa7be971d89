"""Pictures read back."""

import io
from itertools import combinations

from PIL import Image

from xl_udfs.book.pictures import fonts
from xl_udfs.book.pictures.paths import Box
from xl_udfs.book.pictures.png import PIXELS, png
from xl_udfs.book.report.blocks import Picture


def pictures_of(report):
    pages = report.sketch, *report.pages.values()
    return [block for page in pages for block in page.blocks if isinstance(block, Picture)]


def texts(scene):
    return [words.text for words in scene.words]


def box_of(words):
    length, height = fonts.width(words.text, words.size), fonts.CAPITAL * words.size
    if words.upright:
        return Box(words.x - height, words.y, words.x, words.y + length)
    return Box(words.x, words.y, words.x + length, words.y + height)


def unreadable(scene):
    """The words that leave the paper, and the pairs that run into each other."""
    boxes = [(words.text, box_of(words).grown(-0.05)) for words in scene.words]
    clipped = [t for t, b in boxes if min(b) < 0 or b.right > scene.width or b.top > scene.height]
    return clipped + [
        (first, second)
        for (first, a), (second, b) in combinations(boxes, 2)
        if a.left < b.right and b.left < a.right and a.bottom < b.top and b.bottom < a.top
    ]


def image_of(scene):
    return Image.open(io.BytesIO(png(scene)))


def colour_at(scene, x, y):
    image = image_of(scene)
    return "#{:02X}{:02X}{:02X}".format(*image.getpixel((int(x * PIXELS), int(image.height - y * PIXELS))))
