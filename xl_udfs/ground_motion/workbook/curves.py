"""Curves for the charts."""

import numpy as np

from xl_udfs.book import Curve
from xl_udfs.cells import Floats, Text

# Twice as many points as a printed chart has dots across, however long the record.
MOST_POINTS = 1200

TIME_AXIS = Text("Time (s)", "시간 (s)")
ACCELERATION_AXIS = Text("Acceleration (g)", "가속도 (g)")
PERIOD_AXIS = Text("Period (s)", "주기 (s)")
SPECTRAL_AXIS = Text("Sa (g)", "Sa (g)")
DEPTH_AXIS = Text("Depth (m)", "깊이 (m)")


def rounded(values: Floats) -> Floats:
    """To five digits of the largest, which no chart shows, so that rounding noise never reaches the file."""
    largest = float(abs(values).max())
    return np.round(values, 4 - int(np.floor(np.log10(largest)))) + 0.0 if largest else values


def history(name: Text | str, time: Floats, values: Floats) -> Curve:
    """A long history keeps only the highest and lowest point of each stretch, so that every peak is drawn."""
    time, values = time[time >= 0], rounded(values[time >= 0])
    if len(values) > MOST_POINTS:
        starts = np.linspace(0, len(values), MOST_POINTS // 2, endpoint=False).astype(int)
        ends = np.append(starts[1:], len(values))
        stretches = values[np.minimum(starts[:, None] + np.arange((ends - starts).max()), ends[:, None] - 1)]
        kept = sorted({*(starts + stretches.argmin(axis=1)), *(starts + stretches.argmax(axis=1))})
        time, values = time[kept], values[kept]
    return Curve(name, time, values)


def by_layer(name: Text | str, tops: Floats, values: Floats) -> Curve:
    """A value that is constant through each layer, against depth."""
    return Curve(name, np.repeat(values, 2), np.repeat(tops, 2)[1:-1])
