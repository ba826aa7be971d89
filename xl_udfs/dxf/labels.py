"""Places for labels, so that none lies on another. A drawing has room, so none is left out or shortened."""

from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from xl_udfs.cells import Floats


class Room:
    """What is taken in one view, as boxes: least x and y, then most x and y."""

    def __init__(self, taken: ArrayLike = ()) -> None:
        self._taken = np.reshape(np.asarray(taken, dtype=float), (-1, 4))

    def take(self, wanted: Floats, half: Floats, within: Any = None) -> Floats:
        """The middle of the nearest free box with these half sides: ``within`` a shape, if that has room."""
        place, reach = wanted, 6
        if len(self._near(wanted, half)):
            while not len(free := self._free(wanted, half, reach)):
                reach *= 2
            place = free[0 if within is None else shapely.contains_xy(within, *free.T).argmax()]
        self._taken = np.vstack([self._taken, [*(place - half), *(place + half)]])
        return place

    def _near(self, middle: Floats, half: Floats) -> Floats:
        (x0, y0), (x1, y1), (left, bottom, right, top) = middle - half, middle + half, self._taken.T
        return np.asarray(self._taken[(left < x1) & (x0 < right) & (bottom < y1) & (y0 < top)])

    def _free(self, middle: Floats, half: Floats, reach: int) -> Floats:
        """Places on a grid round the middle, the nearest first."""
        steps = (np.indices((2 * reach + 1,) * 2).reshape(2, -1).T - reach) * half / 2
        places = middle + steps[np.argsort(np.hypot(*steps.T), kind="stable")]
        tree = shapely.STRtree(shapely.box(*self._near(middle, (1 + reach / 2) * half).T))
        return np.delete(places, tree.query(shapely.box(*(places - half).T, *(places + half).T))[0], axis=0)
