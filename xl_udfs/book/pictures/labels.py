"""Labels that do not run into each other."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xl_udfs.book.pictures import fonts, paths
from xl_udfs.book.pictures.paths import Box
from xl_udfs.book.pictures.scene import BLACK, Scene
from xl_udfs.cells import Floats

_WIDEST = 15  # times the font's size
_GAP = 1.0  # points
_SIDES = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, -1), (-1, 1), (1, -1)])
_PAPER = "#FFFFFFD9"


class Label(NamedTuple):
    text: str
    bounds: Sequence[float]  # x0, y0, x1, y1 of what it names
    colour: str = BLACK
    short: str = ""  # what will do where the text would hide something else


def _meet(boxes: Floats, others: Floats) -> np.ndarray:
    """[box, other]"""
    left, bottom, right, top = boxes.T[:, :, None]
    return (left < others[:, 2]) & (others[:, 0] < right) & (bottom < others[:, 3]) & (others[:, 1] < top)


def _round(named: Floats, half: Floats, frame: Box) -> Floats:
    """A box on each side of what is named, slid along that side to stay in the frame."""
    middle, reach = (named[:2] + named[2:]) / 2, (named[2:] - named[:2]) / 2
    sides = _SIDES[:, ::-1] if reach[1] > 2 * reach[0] else _SIDES
    wanted = middle + sides * (reach + half + _GAP)
    slid = np.minimum(np.maximum(wanted, frame[:2] + half), frame[2:] - half)
    slid = slid[((slid == wanted) | (sides == 0)).all(axis=1)]
    return np.hstack([slid - half, slid + half])


def place(scene: Scene, labels: Sequence[Label], named: Floats, frame: Box, size: float) -> None:
    """``named`` holds their bounds on the paper. List the important ones first.

    Each takes the first side that is clear of the other labels and of what they name; failing that,
    of the labels alone. One with no such side is left out.
    """
    taken, papers = np.full((len(labels), 4), np.nan), []
    widest = min(_WIDEST * size, frame.width - 2)
    for index, label in enumerate(labels):
        if not (label.text and _meet(named[index, None], np.array([frame])).any()):
            continue
        # What overlaps the thing named, such as a zone round a column, cannot be kept clear.
        others = named[~_meet(named[index, None] + (-0.01, -0.01, 0.01, 0.01), named)[0]]
        wordings = [label.text, label.short] if label.short else [label.text]
        for wording in wordings[-1:] if fonts.width(label.text, size) > frame.width - 2 else wordings:
            text = fonts.shortened(wording, size, widest)
            boxes = _round(named[index], np.array([fonts.width(text, size) / 2 + 0.7, 0.56 * size]), frame)
            free = boxes[~_meet(boxes, taken[:index]).any(axis=1)]
            clear = free[~_meet(free, others).any(axis=1)]
            if len(choice := clear if len(clear) or wording != wordings[-1] else free):
                taken[index] = choice[0]
                papers.append((box := Box(*choice[0].tolist())).ring)
                scene.write(box.middle, text, size, colour=label.colour)
                break
    scene.fill(paths.joined(papers), _PAPER)
