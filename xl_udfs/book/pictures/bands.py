"""A field over a grid, as bands of colour."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from xl_udfs.book.pictures import paths, scales
from xl_udfs.cells import Floats

# ColorBrewer schemes (Harrower and Brewer, The Cartographic Journal 40, 2003), which also read in grey.
YELLOW_BLUE = "FFFFD9 EDF8B1 C7E9B4 7FCDBB 41B6C4 1D91C0 225EA8 253494 081D58"
YELLOW_BROWN = "FFFFE5 FFF7BC FEE391 FEC44F FE9929 EC7014 CC4C02 993404 662506"
YELLOW_RED = "FFFFCC FFEDA0 FED976 FEB24C FD8D3C FC4E2A E31A1C BD0026 800026"
REDS = "FFF5F0 FEE0D2 FCBBA1 FC9272 FB6A4A EF3B2C CB181D A50F15 67000D"
BLUES = "F7FBFF DEEBF7 C6DBEF 9ECAE1 6BAED6 4292C6 2171B5 08519C 08306B"


def shades(scheme: str, shares: Floats) -> list[str]:
    """The colours at these shares of the way from a scheme's palest to its darkest."""
    known = np.array(list(bytes.fromhex(scheme))).reshape(-1, 3)
    mixed = np.column_stack([np.interp(shares, np.linspace(0, 1, len(known)), each) for each in known.T])
    return ["#{:02X}{:02X}{:02X}".format(*rgb) for rgb in np.rint(mixed).astype(int).tolist()]


class Bands(NamedTuple):
    """Each colour is for values over its level, up to the next. One more colour may be for all over the last."""

    levels: Floats
    colours: Sequence[str]
    label: str = ""

    @classmethod
    def between(cls, low: float, high: float, scheme: str, label: str = "", finest: float = 0) -> "Bands":
        levels = scales.levels(low, high, finest)
        return cls(levels, shades(scheme, np.linspace(0.05, 0.95, len(levels) - 1)), label)

    def regions(self, x: Floats, y: Floats, values: Floats) -> Iterator[tuple[Floats, str]]:
        """``values`` is [x, y], at the grid's nodes or in its cells, and NaN where there is none.

        Each region is all that lies over a level, to be painted on the one before, so no seam shows.
        """
        import contourpy

        values = scales.finite(values)
        if values.shape == (len(x) - 1, len(y) - 1):
            # A cell becomes four nodes at its corners, so the contours run along the cells' sides.
            values = np.nan_to_num(values, nan=self.levels[0] - 1).repeat(2, 0).repeat(2, 1)
            x, y = x.repeat(2)[1:-1], y.repeat(2)[1:-1]
        if min(values.shape) < 2 or np.isnan(values).all():
            return
        tracer = contourpy.contour_generator(
            x, y, values.T, corner_mask=False, fill_type="ChunkCombinedOffset"
        )
        lowest = self.levels[0] - 1e-9 * (self.levels[1] - self.levels[0])
        for level, colour in zip([lowest, *self.levels[1:]], self.colours, strict=False):
            (points,), (starts,) = tracer.filled(level, np.inf)  # type: ignore[misc]
            if points is not None and starts is not None:
                yield paths.plain(np.insert(points, starts[1:].astype(int), np.nan, axis=0)), colour
