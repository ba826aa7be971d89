"""Elastic oscillators of one degree of freedom under a ground acceleration that is linear between its samples.

Each starts at rest. Displacements are in the acceleration's unit times s².
"""

import math
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from xl_udfs.cells import Floats
from xl_udfs.solvers.compiled import Array, Matrix, Vector, compiled, subroutine

# Below a tenth of the step an oscillator only follows the ground, and finer looks find nothing more.
MOST_LOOKS = 100
LOOKS_A_PERIOD = 10
_BATCH = 48


def looks_a_step(periods: Floats, dt: float) -> NDArray[np.int64]:
    """Into how many parts a step is divided, so that a peak is looked for ten times a period."""
    return np.clip(np.ceil(LOOKS_A_PERIOD * dt / periods - 1e-9), 1, MOST_LOOKS).astype(np.int64)


def _pole(periods: Floats, damping: float) -> np.ndarray:
    """λ of the modal equation q' = λ q − a, whose solution gives the displacement Im q / Im λ."""
    return 2 * np.pi / periods * complex(-damping, math.sqrt(1 - damping**2))


def _advance(pole: np.ndarray, dt: float, part: Floats | float = 1.0) -> np.ndarray:
    """The exact factors of q, and of the two accelerations that bound a step, in q after a part of it."""
    z = pole * dt * part
    # (e^z − 1 − z) / z² cancels to nothing at long periods, where its series is exact.
    series = np.polyval([1 / math.factorial(n) for n in range(13, 1, -1)], z)
    ramp = np.where(abs(z) < 0.25, series, (np.exp(z) - 1 - z) / z**2)
    of_end = -dt * part**2 * ramp
    return np.array([np.exp(z), -dt * part * (1 + z * ramp) - of_end, of_end])


@subroutine
def _start_batch(factors: Matrix, first: int, f: Vector) -> int:
    """Put a batch's factors in the first rows of ``f``, and zeros in the rest. Returns the batch's size."""
    size = min(_BATCH, factors.shape[1] - first)
    for j in range(len(f)):
        f[j] = 0.0
    for row in range(len(factors)):
        for j in range(size):
            f[row * _BATCH + j] = factors[row, first + j]
    return size


@compiled
def _peaks(acc: Vector, factors: Matrix, f: Vector, peaks: Vector) -> None:
    """Steps a batch of oscillators side by side, which compiles to vector code.

    A batch lies in ``f``, in rows of a constant length: only then can the compiler see that none overlap.
    The rows are the ten factors, then Re q, Im q and the peak.
    """
    n = _BATCH
    for first in range(0, factors.shape[1], n):
        size = _start_batch(factors, first, f)
        for step in range(len(acc) - 1):
            start, end = acc[step], acc[step + 1]
            for j in range(n):
                x, y, peak = f[10 * n + j], f[11 * n + j], f[12 * n + j]
                seen = abs(f[6 * n + j] * y + f[7 * n + j] * x + (f[8 * n + j] * start + f[9 * n + j] * end))
                f[10 * n + j] = f[j] * x - f[3 * n + j] * y + (f[n + j] * start + f[2 * n + j] * end)
                f[11 * n + j] = f[j] * y + f[3 * n + j] * x + (f[4 * n + j] * start + f[5 * n + j] * end)
                f[12 * n + j] = np.fmax(peak, seen)
        for j in range(size):
            peaks[first + j] = f[12 * n + j]


def elastic_peaks(acc: Floats, dt: float, periods: Floats, damping: float) -> Floats:
    """The peak displacement for each period, by the exact recurrence of Nigam and Jennings."""
    looks = looks_a_step(periods, dt)
    first = np.cumsum(looks) - looks
    # An oscillator that is looked at n times a step runs as n copies, each seen at its own instant.
    owner = np.repeat(np.arange(len(periods)), looks)
    part = (np.arange(len(owner)) - first[owner] + 1) / looks[owner]
    pole = _pole(periods, damping)
    whole, partial = _advance(pole, dt)[:, owner], _advance(pole[owner], dt, part)
    factors = np.vstack([whole.real, whole.imag, partial[0].real, partial.imag])
    peaks = np.empty(len(owner))
    _peaks(np.array(acc, float), np.ascontiguousarray(factors), np.empty(13 * _BATCH), peaks)
    return np.maximum.reduceat(peaks, first) / pole.imag


@compiled
def _histories(acc: Vector, factors: Annotated[np.ndarray, Array(complex, 2)], histories: Matrix) -> None:
    for j in range(factors.shape[1]):
        q = 0j
        for step in range(1, len(acc)):
            q = factors[0, j] * q + (factors[1, j] * acc[step - 1] + factors[2, j] * acc[step])
            histories[j, step] = q.imag


def elastic_histories(acc: Floats, dt: float, periods: Floats, damping: float) -> Floats:
    """The displacement at each sample, in a row for each period."""
    pole, histories = _pole(periods, damping), np.zeros((len(periods), len(acc)))
    _histories(np.array(acc, float), _advance(pole, dt), histories)
    histories /= pole.imag[:, None]
    return histories


@compiled
def _extremes(acc: Vector, factors: Matrix, f: Vector, found: Matrix) -> None:
    """In batches, as ``_peaks``. The rows of ``f`` are the six factors, Re q, Im q, the extreme and its sample."""
    n = _BATCH
    for first in range(0, factors.shape[1], n):
        size = _start_batch(factors, first, f)
        for step in range(1, len(acc)):
            start, end = acc[step - 1], acc[step]
            for j in range(n):
                x, y, extreme, sample = f[6 * n + j], f[7 * n + j], f[8 * n + j], f[9 * n + j]
                seen = f[j] * y + f[3 * n + j] * x + (f[4 * n + j] * start + f[5 * n + j] * end)
                f[6 * n + j] = f[j] * x - f[3 * n + j] * y + (f[n + j] * start + f[2 * n + j] * end)
                f[7 * n + j] = seen
                f[8 * n + j] = seen if abs(seen) > abs(extreme) else extreme
                f[9 * n + j] = step if abs(seen) > abs(extreme) else sample
        for j in range(size):
            found[0, first + j], found[1, first + j] = f[8 * n + j], f[9 * n + j]


def elastic_extremes(acc: Floats, dt: float, periods: Floats, damping: float) -> tuple[Floats, np.ndarray]:
    """For each period, the displacement furthest from zero at any sample, and the first sample that has it."""
    pole, found = _pole(periods, damping), np.empty((2, len(periods)))
    factors = _advance(pole, dt)
    _extremes(np.array(acc, float), np.vstack([factors.real, factors.imag]), np.empty(10 * _BATCH), found)
    return found[0] / pole.imag, found[1].astype(int)
