"""Marks that the topics' drawings share."""

from typing import Any


def dimension(
    axes: Any, start: tuple[float, float], end: tuple[float, float], text: str, below: bool = False
) -> None:
    """A level or upright dimension line. Its text is above or left of it; with ``below``, on the other side."""
    arrow = {"arrowstyle": "|-|,widthA=0.25,widthB=0.25", "linewidth": 0.6, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", start, end, arrowprops=arrow, annotation_clip=False)
    middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    if start[0] == end[0]:
        place = {
            "xytext": (3 if below else -3, 0),
            "rotation": 90,
            "ha": "left" if below else "right",
            "va": "center",
        }
    else:
        place = {"xytext": (0, -3 if below else 3), "ha": "center", "va": "top" if below else "bottom"}
    axes.annotate(text, middle, textcoords="offset points", annotation_clip=False, **place)
