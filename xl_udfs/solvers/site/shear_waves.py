"""Shear waves that travel vertically through damped layers over a half-space, in the frequency domain.

The waves are carried down without the factor exp(iωτ), where τ is the complex travel time from the
surface. What is left is bounded, so deep, damped soil cannot overflow at high frequencies.
"""

from collections.abc import Sequence
from typing import Annotated

import numpy as np

from xl_udfs.cells import Floats
from xl_udfs.solvers.compiled import Array, Vector, compiled

Point = tuple[float, bool]
"""A depth, and whether the motion there is an outcrop's: twice the rising wave."""
Complexes = Annotated[np.ndarray, Array(complex, 1)]
Spectra = Annotated[np.ndarray, Array(complex, 2)]


@compiled
def _waves(
    crossing: Complexes,
    passing: Complexes,
    layer: Annotated[np.ndarray, Array(np.intp, 1)],
    turn: Complexes,
    falling: Vector,
    up: Complexes,
    down: Complexes,
    waves: Spectra,
) -> None:
    """Fill ``waves`` with the rising wave plus ``falling`` times the falling one, by point and frequency.

    ``up`` and ``down`` start as the two waves at the surface.
    The frequencies are evenly spaced, so each phase factor is the last one times a constant.
    """
    count = len(up)
    for m in range(len(crossing) + 1):
        for k in range(len(layer)):
            if layer[k] == m:
                phase, ratio = falling[k] + 0j, turn[k]
                for j in range(count):
                    waves[k, j] = up[j] + phase * down[j]
                    phase *= ratio
        if m < len(crossing):
            phase, ratio, share = 1 + 0j, crossing[m], passing[m]
            for j in range(count):
                arriving = phase * down[j]
                passed = share * (up[j] - arriving)
                up[j], down[j] = arriving + passed, up[j] - passed
                phase *= ratio


@compiled
def _drive(waves: Spectra, source: Complexes, size: Complexes, turn: Complexes) -> None:
    for k in range(len(waves)):
        phase, ratio = size[k], turn[k]
        for j in range(len(source)):
            waves[k, j] *= phase * source[j]
            phase *= ratio


class Column:
    """Linear layers. Each array but ``thickness`` has a last entry for the half-space.

    The complex modulus is that of SHAKE91, G (1 − 2β² + 2iβ√(1 − β²)), whose magnitude is G.
    """

    def __init__(self, thickness: Floats, density: Floats, vs: Floats, damping: Floats) -> None:
        self.thickness = thickness
        self.velocity = vs * (np.sqrt(1 - damping**2) + 1j * damping)
        self.tops = np.concatenate([[0.0], np.cumsum(thickness)])
        self._crossing_time = thickness / self.velocity[:-1]
        self._top_time = np.concatenate([[0.0], np.cumsum(self._crossing_time)])
        impedance = density * self.velocity
        self._passing = (1 + impedance[:-1] / impedance[1:]) / 2

    def motions(
        self, fourier: np.ndarray, spacing: float, given: Point, wanted: Sequence[Point]
    ) -> np.ndarray:
        """The spectrum at each wanted point, from one given at the circular frequencies 0, spacing, ..."""
        depths, outcrop = np.array(wanted, dtype=float).T
        return self._spectra(fourier, spacing, given, depths, 1 - outcrop, 1 + outcrop + 0j)

    def strains(self, fourier: np.ndarray, spacing: float, given: Point) -> np.ndarray:
        """The spectrum of shear strain at the middle of each layer, from one of acceleration."""
        velocity = np.zeros(len(fourier), complex)
        velocity[1:] = fourier[1:] / (1j * spacing * np.arange(1, len(fourier)))
        middles = self.tops[:-1] + self.thickness / 2
        return self._spectra(
            velocity, spacing, given, middles, -np.ones(len(middles)), 1 / self.velocity[:-1]
        )

    def _spectra(
        self,
        fourier: np.ndarray,
        spacing: float,
        given: Point,
        depths: Floats,
        falling: Floats,
        size: np.ndarray,
    ) -> np.ndarray:
        depths, falling = np.append(depths, given[0]), np.append(falling, 0.0 if given[1] else 1.0)
        layer = layer_at(self.tops, depths)
        inside = (depths - self.tops[layer]) / self.velocity[layer]
        crossing, turn = np.exp(-2j * spacing * self._crossing_time), np.exp(-2j * spacing * inside)
        up, down = np.ones((2, len(fourier)), complex)
        waves = np.empty((len(depths), len(fourier)), complex)
        _waves(crossing, self._passing, layer, turn, falling, up, down, waves)
        time = self._top_time[layer] + inside
        source = fourier / waves[-1] / (2 if given[1] else 1)
        _drive(waves[:-1], source, size, np.exp(1j * spacing * (time[:-1] - time[-1])))
        return waves[:-1]


def layer_at(tops: Floats, depths: Floats) -> np.ndarray:
    """A boundary, to within a millimetre of typing, belongs to the layer below it."""
    return np.searchsorted(tops, depths + 1e-3, side="right") - 1
