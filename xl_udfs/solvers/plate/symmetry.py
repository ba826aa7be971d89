"""The half or quarter of a symmetric mesh that is left when the displacement is even or odd about its axes.

The mesh must have a line on each such axis. What is folded onto the part is the sum over its mirror images, so
forces do the same work on the part as on the whole.
"""

import numpy as np
from numpy.typing import NDArray

from xl_udfs.solvers.plate.mesh import Floats, Integers, Mesh

Parity = tuple[int, int]
"""For x → −x and for y → −y: 1 if the settlement is even, −1 if it is odd, and 0 if the mesh stays whole."""
PARITIES: tuple[Parity, ...] = ((1, 1), (-1, 1), (1, -1), (-1, -1))
_MIRRORS = np.array([[1, -1, 1], [1, 1, -1]])  # what each does to w, βx and βy


class Part:
    def __init__(self, whole: Mesh, parity: Parity) -> None:
        self._whole_shape, self._parity = whole.node_shape, parity
        starts = [count // 2 * abs(sign) for count, sign in zip(whole.node_shape, parity, strict=True)]
        self.mesh = Mesh(whole.x[starts[0] :], whole.y[starts[1] :])
        self.copies = 2 ** int(np.count_nonzero(parity))
        places, factors = [], []
        for count, start, sign, mirror in zip(whole.node_shape, starts, parity, _MIRRORS, strict=True):
            offsets = np.arange(count) - start
            places.append(np.abs(offsets))
            factors.append(np.where(sign * mirror < 0, np.sign(offsets)[:, None], 1.0))
        self.source: Integers = np.add.outer(places[0] * len(self.mesh.y), places[1]).ravel()
        """The part's node that each node of the whole mirrors."""
        self.signs: Floats = (factors[0][:, None] * factors[1]).reshape(-1, 3)
        """[node of the whole, 3]: zero for an unknown that the symmetry holds."""
        self.is_free: NDArray[np.bool_] = np.zeros((self.mesh.node_count, 3), dtype=bool)
        self.is_free[self.source] = self.signs != 0

    def folded(self, forces: Floats) -> Floats:
        """[..., node, 3] of the whole, on the part."""
        grid = (forces * self.signs).reshape(-1, *self._whole_shape, 3)
        for axis in np.flatnonzero(self._parity) + 1:
            grid = np.moveaxis(grid, axis, 0)
            middle = len(grid) // 2
            grid[middle + 1 :] += grid[middle - 1 :: -1]
            grid = np.moveaxis(grid[middle:], 0, axis)
        return grid.reshape(*forces.shape[:-2], self.mesh.node_count, 3)

    def unfolded(self, displacements: Floats) -> Floats:
        """[..., node, 3] of the part, on the whole."""
        return displacements.take(self.source, axis=-2) * self.signs

    def share(self, forces: Floats) -> Floats:
        """What has this parity in [..., node, 3] of the whole. The shares of all four add up to it."""
        return self.unfolded(self.folded(forces) / np.bincount(self.source)[:, None])

    def springs(self, stiffness: Floats) -> Floats:
        """One for each node of the whole, on the part."""
        return np.bincount(self.source, stiffness).astype(float, copy=False)

    def roots(self, roots: Floats) -> Floats:
        """Those of a body's modes that a displacement of this parity moves, folded."""
        own = self.folded(roots)
        sizes = np.abs(own).max(axis=(1, 2))
        return np.asarray(own[sizes > 1e-9 * sizes.max(initial=0)])
