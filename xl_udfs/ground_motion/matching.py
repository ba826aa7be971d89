"""Shape random noise, or a record, until its 5 % spectrum is a target's."""

import math
from collections.abc import Iterator, Sequence
from random import Random

import numpy as np
from scipy import fft
from scipy.ndimage import uniform_filter1d

from xl_udfs.cells import Floats
from xl_udfs.solvers.site.oscillator import elastic_histories, elastic_peaks

DAMPING = 0.05
FOURIER_ROUNDS, WAVELET_ROUNDS = 6, 12
RECORD_FOURIER_ROUNDS, RECORD_WAVELET_ROUNDS = 4, 30
# Keeps neighbouring periods, whose wavelets are nearly alike, from cancelling at a large amplitude.
RESTRAINT = 0.05
# Between the matched periods a spectrum sags more than it bulges.
AIM = 1.02
SMOOTHING = 2.0  # s, over which a record's own envelope is averaged
SLOWEST_KEPT = 6.0  # s; swings of more than twice this, and of twice the matched periods, are baseline
MOST_DEGREE = 60


class _Clearing:
    """Makes a motion orthogonal to some others, by the least change within an envelope.

    One that is orthogonal to a constant and a ramp ends with no velocity and no displacement.
    """

    def __init__(self, envelope: Floats, degree: int, others: Sequence[Floats] = ()) -> None:
        slow = np.polynomial.legendre.legvander(np.linspace(-1, 1, len(envelope)), degree)
        self.barred = np.array([*slow.T, *others])
        weighted = self.barred * envelope
        self.gram = weighted @ self.barred.T
        self.remover = np.linalg.solve(self.gram, weighted).astype(float)

    def __call__(self, acc: Floats) -> Floats:
        return acc - (acc @ self.barred.T) @ self.remover


def _taper(count: int, dt: float) -> Floats:
    """Brings both ends to zero, within a fifth of a second."""
    from_end = np.minimum(np.arange(count), np.arange(count)[::-1])
    return np.sin(np.pi / 2 * np.minimum(1, from_end / max(1, min(0.2 / dt, count / 10)))) ** 2


def envelope_of(acc: Floats, dt: float) -> Floats:
    """Where a record shakes, so that what is added to it comes at the same time."""
    power = acc**2
    for _ in range(2):
        power = uniform_filter1d(power, max(3, round(SMOOTHING / dt)), mode="constant")
    size = np.sqrt(np.maximum(power, 0) / power.max())
    return (size + 0.02) * _taper(len(acc), dt)


class Matcher:
    """Fourier amplitudes are adjusted first. Wavelets then move each oscillator's peak onto the target.

    For noise the number of rounds is fixed, so that rounding cannot make another machine stop elsewhere.
    """

    def __init__(self, periods: Floats, target: Floats, envelope: Floats, dt: float) -> None:
        self.periods, self.target, self.envelope, self.dt = periods, target, envelope, dt
        self.wanted = AIM * target * (periods / (2 * np.pi)) ** 2
        impulse = np.zeros(len(envelope) + 1)
        impulse[1] = 1
        # Read backwards from a time, this is what each earlier sample adds to the displacement then.
        self.influence = elastic_histories(impulse, dt, periods, DAMPING)[:, 1:]

    def motion(self, random: Random, others: Sequence[Floats], cutoff: float) -> Floats:
        """A motion that ends at rest where it began, and has no correlation with the ``others``."""
        count = len(self.envelope)
        # Higher degrees bar the swings, slower than any matched period, that would read as drift.
        cleared = _Clearing(self.envelope, max(2, round(count * self.dt / self.periods[-1]) + 1), others)
        size = 2 ** math.ceil(math.log2(2 * count))
        frequency = np.arange(size // 2 + 1.0) / (size * self.dt)
        phases = np.array([random.random() for _ in frequency])
        fourier = self._first_amplitudes(frequency) * (frequency <= cutoff) * np.exp(2j * np.pi * phases)
        for _ in range(FOURIER_ROUNDS):
            acc = cleared(self.envelope * np.fft.irfft(fourier, size)[:count])
            fourier *= self._shortfall(acc, frequency)
        for _ in range(WAVELET_ROUNDS):
            acc = cleared(acc + self._wavelets(acc, cleared))
        return acc

    def adjustments(self, record: Floats) -> Iterator[Floats]:
        """Ever closer matches of a record, which keep its Fourier phases at first, and end at rest."""
        count, slowest = len(record), max(SLOWEST_KEPT, self.periods[-1])
        cleared = _Clearing(self.envelope, min(MOST_DEGREE, round(count * self.dt / slowest) + 2))
        size, taper = fft.next_fast_len(2 * count, real=True), _taper(count, self.dt)
        frequency = fft.rfftfreq(size, self.dt)
        passed = (frequency * 2 * slowest) ** 8
        fourier = fft.rfft(taper * (record - record.mean()), size) * passed / (1 + passed)
        plain = taper * fft.irfft(fourier, size)[:count]
        factor = np.exp(np.log(self.wanted / self._peaks(plain)).mean())
        acc = plain = factor * plain
        fourier *= factor
        # Where the ground is quiet, a filter would only magnify the instrument's noise.
        shaking = np.minimum(1, 3 * self.envelope)
        for _ in range(RECORD_FOURIER_ROUNDS):
            fourier *= self._shortfall(acc, frequency)
            acc = cleared(plain + shaking * (fft.irfft(fourier, size)[:count] - plain))
        for _ in range(RECORD_WAVELET_ROUNDS):
            acc = cleared(acc + self._wavelets(acc, cleared))
            yield acc

    def _peaks(self, acc: Floats) -> Floats:
        return elastic_peaks(acc, self.dt, self.periods, DAMPING)

    def _shortfall(self, acc: Floats, frequency: Floats) -> Floats:
        return np.interp(frequency, 1 / self.periods[::-1], (self.wanted / self._peaks(acc))[::-1])

    def _first_amplitudes(self, frequency: Floats) -> Floats:
        """By random vibration, amplitude goes as Sa / √f. It dies away outside the matched periods."""
        lowest, highest = 1 / self.periods[-1], 1 / self.periods[0]
        within = np.clip(frequency, lowest, highest)
        amplitude = np.interp(within, 1 / self.periods[::-1], self.target[::-1]) / np.sqrt(within)
        return amplitude * np.minimum(frequency / within, within / np.maximum(frequency, lowest)) ** 2

    def _wavelets(self, acc: Floats, cleared: _Clearing) -> Floats:
        """The least change within the envelope that corrects every peak, once cleared (Lilhanand and Tseng, 1988)."""
        histories = elastic_histories(acc, self.dt, self.periods, DAMPING)
        instants = abs(histories).argmax(axis=1)
        signs = np.sign(histories[np.arange(len(instants)), instants])
        # With the root of the envelope on each side, the coupling is one symmetric product.
        root, effect = np.sqrt(self.envelope), histories
        for row, instant in enumerate(instants):
            np.multiply(self.influence[row, instant::-1], root[: instant + 1], out=effect[row, : instant + 1])
            effect[row, instant + 1 :] = 0
        barred = effect @ (cleared.barred * root).T
        coupling = effect @ effect.T - barred @ np.linalg.solve(cleared.gram, barred.T)
        scale = 1 / np.sqrt(coupling.diagonal())
        coupling = coupling * scale * scale[:, None] + RESTRAINT * np.eye(len(scale))
        misfit = signs * (self.wanted - self._peaks(acc))
        return (scale * np.linalg.solve(coupling, scale * misfit)) @ effect * root
