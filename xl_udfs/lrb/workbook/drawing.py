"""The bearing's section, to scale."""

import math
from typing import Any

from xl_udfs.book.pictures.marks import dimension
from xl_udfs.lrb.bearing import lrb_height

RUBBER, STEEL, LEAD = "#3B3B3B", "#B9C4D0", "#D9A441"


def draw_sections(
    kinds: dict[str, tuple[float, ...]], shim: float, plate: float, cover: float, figure: Any
) -> None:
    """``kinds`` maps the supports' names to diameter, lead diameter, layer thickness and layers."""
    widest = max(kind[0] for kind in kinds.values()) + 2 * cover
    tallest = max(lrb_height(kind[3], kind[2], shim, plate) for kind in kinds.values())
    for index, (name, kind) in enumerate(kinds.items(), 1):
        axes = figure.add_subplot(math.ceil(len(kinds) / 2), min(2, len(kinds)), index, aspect="equal")
        _section(axes, kind, shim, plate, cover, margin=0.07 * widest)
        axes.set(xlim=(-0.6 * widest, 0.7 * widest), ylim=(-0.15 * widest, tallest + 0.15 * widest))
        axes.set_title(
            f"{name}:  rubber {kind[3]:g} × {kind[2]:g},  shims {kind[3] - 1:g} × {shim:g}", fontsize=8
        )
        axes.set_axis_off()


def _section(
    axes: Any, kind: tuple[float, ...], shim: float, plate: float, cover: float, margin: float
) -> None:
    diameter, lead, layer, layers = kind
    height, outer = lrb_height(layers, layer, shim, plate), diameter + 2 * cover

    def band(width: float, bottom: float, thickness: float, colour: str) -> None:
        axes.fill_between((-width / 2, width / 2), bottom, bottom + thickness, color=colour, linewidth=0)

    band(outer, 0, height, STEEL)
    band(outer, plate, height - 2 * plate, RUBBER)
    for index in range(1, int(layers)):
        band(diameter, plate + index * (layer + shim) - shim, shim, STEEL)
    band(lead, plate, height - 2 * plate, LEAD)
    below, above, beside = -margin / 2, height + margin / 2, outer / 2 + margin
    dimension(
        axes, (-outer / 2, below), (outer / 2, below), f"D = {outer:g}  (D0 = {diameter:g})", below=True
    )
    dimension(axes, (-lead / 2, above), (lead / 2, above), f"Dp = {lead:g}")
    dimension(axes, (beside, 0), (beside, height), f"h = {height:g}", below=True)
