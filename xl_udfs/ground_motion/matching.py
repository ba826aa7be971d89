"""Shape random noise, or a record, until its 5 % spectrum is a target's."""

import math
from collections.abc import Iterator, Sequence
from random import Random

import numpy as np
from numpy import fft

from xl_udfs.cells import Floats
from xl_udfs.ground_motion.record import fast_length
from xl_udfs.solvers.site.oscillator import elastic_extremes, elastic_histories, elastic_peaks, looks_a_step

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
        self.remover = np.linalg.inv(self.gram) @ weighted

    def __call__(self, acc: Floats) -> Floats:
        return acc - (acc @ self.barred.T) @ self.remover


def _taper(count: int, dt: float) -> Floats:
    """Brings both ends to zero, within a fifth of a second."""
    from_end = np.minimum(np.arange(count), np.arange(count)[::-1])
    return np.sin(np.pi / 2 * np.minimum(1, from_end / max(1, min(0.2 / dt, count / 10)))) ** 2


def envelope_of(acc: Floats, dt: float) -> Floats:
    """Where a record shakes, so that what is added to it comes at the same time."""
    power, width = acc**2, max(3, round(SMOOTHING / dt))
    for _ in range(2):
        sums = np.pad(power, (width // 2 + 1, (width - 1) // 2)).cumsum()
        power = sums[width:] - sums[:-width]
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
            acc = cleared(self.envelope * fft.irfft(fourier, size)[:count])
            fourier *= self._shortfall(acc, frequency)
        wavelets = _Wavelets(self, cleared)
        for _ in range(WAVELET_ROUNDS):
            acc = wavelets.corrected(acc)
        return acc

    def adjustments(self, record: Floats) -> Iterator[Floats]:
        """Ever closer matches of a record, which keep its Fourier phases at first, and end at rest."""
        count, slowest = len(record), max(SLOWEST_KEPT, self.periods[-1])
        cleared = _Clearing(self.envelope, min(MOST_DEGREE, round(count * self.dt / slowest) + 2))
        size, taper = fast_length(2 * count), _taper(count, self.dt)
        frequency = fft.rfftfreq(size, self.dt).astype(float)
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
        wavelets = _Wavelets(self, cleared)
        for _ in range(RECORD_WAVELET_ROUNDS):
            acc = wavelets.corrected(acc)
            yield acc

    def _peaks(self, acc: Floats) -> Floats:
        return elastic_peaks(acc, self.dt, self.periods, DAMPING)

    def signed_peaks(self, acc: Floats) -> tuple[np.ndarray, Floats]:
        """The sample at which each oscillator peaks, and its peak with the sign that it has there."""
        peaks, instants = elastic_extremes(acc, self.dt, self.periods, DAMPING)
        if (quick := looks_a_step(self.periods, self.dt) > 1).any():  # these may peak between samples
            peaks[quick] = np.sign(peaks[quick]) * elastic_peaks(acc, self.dt, self.periods[quick], DAMPING)
        return instants, peaks

    def _shortfall(self, acc: Floats, frequency: Floats) -> Floats:
        return np.interp(frequency, 1 / self.periods[::-1], (self.wanted / self._peaks(acc))[::-1])

    def _first_amplitudes(self, frequency: Floats) -> Floats:
        """By random vibration, amplitude goes as Sa / √f. It dies away outside the matched periods."""
        lowest, highest = 1 / self.periods[-1], 1 / self.periods[0]
        within = np.clip(frequency, lowest, highest)
        amplitude = np.interp(within, 1 / self.periods[::-1], self.target[::-1]) / np.sqrt(within)
        return amplitude * np.minimum(frequency / within, within / np.maximum(frequency, lowest)) ** 2


class _Wavelets:
    """The least change within the envelope that corrects every peak, once cleared (Lilhanand and Tseng, 1988).

    Most peaks stay at their instants from round to round, so only the others' wavelets are made again.
    """

    def __init__(self, matcher: Matcher, cleared: _Clearing) -> None:
        self.matcher, self.cleared, count = matcher, cleared, len(matcher.periods)
        # With the root of the envelope on each side, the coupling is one symmetric product.
        self.root = np.sqrt(matcher.envelope)
        self.instants, self.effect = np.full(count, -1), np.zeros(matcher.influence.shape)
        self.products, self.barred = np.zeros((count, count)), np.zeros((count, len(cleared.barred)))

    def _move_to(self, instants: np.ndarray) -> None:
        moved = np.flatnonzero(instants != self.instants)
        for row, instant in zip(moved.tolist(), instants[moved].tolist(), strict=True):
            self.effect[row, : instant + 1] = (
                self.matcher.influence[row, instant::-1] * self.root[: instant + 1]
            )
            self.effect[row, instant + 1 : self.instants[row] + 1] = 0
        self.instants, end = instants, instants[moved].max(initial=0) + 1
        changed = self.effect[moved, :end]
        self.products[moved] = products = (
            changed @ (changed if len(moved) == len(instants) else self.effect[:, :end]).T
        )
        self.products[:, moved] = products.T
        self.barred[moved] = changed @ (self.cleared.barred[:, :end] * self.root[:end]).T

    def corrected(self, acc: Floats) -> Floats:
        instants, peaks = self.matcher.signed_peaks(acc)
        self._move_to(instants)
        coupling = self.products - self.barred @ np.linalg.solve(self.cleared.gram, self.barred.T)
        scale = 1 / np.sqrt(coupling.diagonal())
        coupling = coupling * scale * scale[:, None] + RESTRAINT * np.eye(len(scale))
        misfit = np.sign(peaks) * self.matcher.wanted - peaks
        return self.cleared(
            acc + (scale * np.linalg.solve(coupling, scale * misfit)) @ self.effect * self.root
        )
