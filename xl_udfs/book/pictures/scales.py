"""An axis: what it spans, and where its ticks stand."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from xl_udfs.book.pictures import fonts
from xl_udfs.cells import Floats, Text

_VAST = 1e100  # so that no difference or product overflows
_MARGIN = 0.05
_MOST_STEPS = 10
Tick = tuple[float, str]


def finite(values: ArrayLike) -> Floats:
    """What cannot be drawn becomes NaN."""
    array = np.asarray(values, float)
    return np.where(np.isfinite(array), np.clip(array, -_VAST, _VAST), np.nan)


def _apart(low: float, high: float) -> tuple[float, float]:
    size = max(abs(low), abs(high))
    if high - low > max(1e-12 * size, 1 / _VAST):
        return low, high
    half = _MARGIN * size if size > 1 / _VAST else 1.0
    return low - half, high + half


def _round_step(least: float, steps: Sequence[float]) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (*steps, 10) if step * power >= least * (1 - 1e-9))


def round_values(low: float, high: float, most: float) -> Floats:
    """The round numbers between two: at most ``most`` steps, unless that leaves too few to give the scale."""
    step = _round_step((high - low) / most, (1, 2, 5))
    values = np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1, dtype=float) * step
    return values if len(values) > 1 else round_values(low, high, 1.5 * most)


def levels(low: float, high: float, finest: float = 0) -> Floats:
    """The round bounds of equal bands that cover a range: about ten, but none narrower than ``finest``."""
    low, high = np.nan_to_num(finite([low, high])).tolist()
    low, high = (low, high) if finest > 1e-9 * max(abs(low), abs(high)) else _apart(low, high)
    step = _round_step(max((high - low) / 10, finest), (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8))
    first = math.floor(low / step + 1e-9)
    return step * np.arange(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)


def written(values: Floats) -> list[str]:
    """Evenly spaced numbers, all with the fewest decimals that give each exactly."""
    largest = float(np.abs(values).max(initial=0)) or 1.0
    step = float(values[1] - values[0]) if len(values) > 1 else largest
    decimals = -math.floor(math.log10(step) + 1e-3)
    decimals += abs(step * 10.0**decimals - round(step * 10.0**decimals)) > 0.01
    if 1e-4 <= largest < 1e9:
        form = f".{max(decimals, 0)}f"
    else:
        form = f".{max(decimals + math.floor(math.log10(largest)) + 1, 1)}g"
    return [format(value + 0.0, form).replace("-", "−") for value in values.tolist()]


@dataclass
class Axis:
    """A limit that is None follows what is drawn."""

    label: Text | str = ""
    low: float | None = None
    high: float | None = None
    log: bool = False
    reverse: bool = False
    names: Sequence[Tick] | None = None  # in place of round numbers
    numbered: bool = True
    grid: bool = False

    def __post_init__(self) -> None:
        self._least, self._most, self._least_positive = math.inf, -math.inf, math.inf

    def span(self, low: float | None, high: float | None) -> None:
        self.low, self.high = low, high

    def cover(self, values: Floats) -> None:
        self._least = np.fmin.reduce(values, initial=self._least)
        self._most = np.fmax.reduce(values, initial=self._most)
        self._least_positive = values[values > 0].min(initial=self._least_positive)

    def straightened(self, values: ArrayLike) -> Floats:
        """On the scale along which the axis is even."""
        array = finite(values)
        return np.log10(np.where(array > 0, array, np.nan)) if self.log else array

    def limits(self) -> tuple[float, float]:
        """Straightened, and never equal."""
        given = (math.nan if limit is None else limit for limit in (self.low, self.high))
        drawn = self._least_positive if self.log else self._least, self._most
        low, high, least, most = self.straightened([*given, *drawn]).tolist()
        least, most = (0.0, 1.0) if math.isnan(least) else _apart(least, most)
        margin = _MARGIN * (most - least)
        if math.isnan(low):
            low = least - margin if math.isnan(high) or least < high else high - (most - least)
        if math.isnan(high):
            high = most + margin if most > low else low + (most - least)
        return _apart(min(low, high), max(low, high))


class Scale:
    """An axis laid between two places on the paper."""

    def __init__(self, axis: Axis, limits: tuple[float, float], start: float, end: float) -> None:
        self.axis, (self.low, self.high), self.length = axis, limits, end - start
        self._start, self.rate = end if axis.reverse else start, self.length / (self.high - self.low)
        self.rate *= -1 if axis.reverse else 1

    def __call__(self, values: ArrayLike) -> Floats:
        return np.clip(self._start + self.rate * (self.axis.straightened(values) - self.low), -1e12, 1e12)

    def ticks(self, size: float, level: bool) -> list[Tick]:
        """Each tick's place on the paper and its text, as many as fit at this font size."""
        if self.axis.names is not None:
            return self._placed(self.axis.names)
        if self.axis.log and self.high - self.low >= 1:
            return self._placed(self._decades(size))
        ends = (10**self.low, 10**self.high) if self.axis.log else (self.low, self.high)
        most = min(max(self.length / (size * (3 if level else 2)), 2), _MOST_STEPS)
        while True:
            values = round_values(*ends, most)
            ticks = self._placed(list(zip(values.tolist(), written(values), strict=True)))
            if most <= 2 or not level or is_roomy(ticks, size, 1.2 * size):
                return ticks
            most = max(0.75 * most, 2)

    def _placed(self, ticks: Sequence[Tick]) -> list[Tick]:
        places = self([value for value, _ in ticks]).tolist()
        return [(at, text) for at, (_, text) in zip(places, ticks, strict=True) if math.isfinite(at)]

    def _decades(self, size: float) -> list[Tick]:
        """Those with no text are the lesser ticks."""
        decade = self.length / (self.high - self.low)
        stride, named = math.ceil(4.5 * size / decade), (1, 2, 5) if decade > 10 * size else (1,)
        return [
            (value, f"{value:g}" if digit in named else "")
            for power in range(math.floor(self.low), math.floor(self.high + 1e-9) + 1)
            if power % stride == 0
            for digit in (range(1, 10) if stride == 1 else (1,))
            if self.low - 1e-9 <= math.log10(value := digit * 10.0**power) <= self.high + 1e-9
        ]


def is_roomy(ticks: Sequence[Tick], size: float, gap: float) -> bool:
    """Whether level texts, each centred on its tick, leave a gap between them."""
    named = [(at, fonts.width(text, size) / 2) for at, text in ticks if text]
    return all(abs(b - a) >= first + second + gap for (a, first), (b, second) in pairwise(named))
