"""The bearing's section, to scale."""

from xl_udfs.book.pictures.figure import Figure
from xl_udfs.book.pictures.fonts import shortened
from xl_udfs.book.pictures.panel import Panel
from xl_udfs.book.pictures.paths import Box
from xl_udfs.cells import Text
from xl_udfs.lrb.bearing import lrb_height

RUBBER, STEEL, LEAD = "#3B3B3B", "#B9C4D0", "#D9A441"


def draw_sections(
    kinds: dict[str, tuple[float, ...]], shim: float, plate: float, cover: float, figure: Figure
) -> None:
    """``kinds`` maps the supports' names to diameter, lead diameter, layer thickness and layers."""
    widest = max(kind[0] for kind in kinds.values()) + 2 * cover
    tallest = max(lrb_height(kind[3], kind[2], shim, plate) for kind in kinds.values())
    panels = figure.panels(len(kinds), min(2, len(kinds)))
    for panel, (name, kind) in zip(panels, kinds.items(), strict=True):
        panel.equal, panel.border = True, "none"
        _section(panel, kind, shim, plate, cover, margin=0.07 * widest)
        panel.x.span(-0.6 * widest, 0.7 * widest)
        panel.y.span(-0.15 * widest, tallest + 0.15 * widest)
        rubber, shims = f"{kind[3]:g} × {kind[2]:g}", f"{kind[3] - 1:g} × {shim:g}"
        name = shortened(name, panel.title_size, 110)
        panel.title = Text(
            f"{name}:  rubber {rubber},  shims {shims}", f"{name}:  고무 {rubber},  보강판 {shims}"
        )


def _section(
    panel: Panel, kind: tuple[float, ...], shim: float, plate: float, cover: float, margin: float
) -> None:
    diameter, lead, layer, layers = kind
    height, outer = lrb_height(layers, layer, shim, plate), diameter + 2 * cover

    def band(width: float, bottom: float, thickness: float, colour: str) -> None:
        panel.fill([Box(-width / 2, bottom, width / 2, bottom + thickness).ring], colour)

    band(outer, 0, height, STEEL)
    band(outer, plate, height - 2 * plate, RUBBER)
    for index in range(1, int(layers)):
        band(diameter, plate + index * (layer + shim) - shim, shim, STEEL)
    band(lead, plate, height - 2 * plate, LEAD)
    below, above, beside = -margin / 2, height + margin / 2, outer / 2 + margin
    panel.dimension(
        (-outer / 2, below), (outer / 2, below), f"D = {outer:g}  (D0 = {diameter:g})", below=True
    )
    panel.dimension((-lead / 2, above), (lead / 2, above), f"Dp = {lead:g}")
    panel.dimension((beside, 0), (beside, height), f"h = {height:g}", below=True)
