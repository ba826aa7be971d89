"""Which records of a set are the same earthquake again, and so count once."""

from collections.abc import Sequence

import numpy as np

from xl_udfs.cells import Floats
from xl_udfs.ground_motion.record import Record
from xl_udfs.kept import kept

_ALIKE = 0.9  # the correlation of a record with a copy of itself, rescaled, reversed, shifted or matched
_LOOK, _AROUND = 0.01, 300.0  # s: the step at which records are compared, and how far from their peaks


def _shape(record: Record) -> Floats:
    peak = record.dt * abs(record.acceleration).argmax()
    times = np.arange(max(0, peak - _AROUND), min(record.duration, peak + _AROUND) + _LOOK / 2, _LOOK)
    look = np.interp(times, record.time, record.acceleration)
    return look / (np.linalg.norm(look) or 1)


def _same_samples(first: Record, second: Record) -> bool:
    """Whatever steps they were given."""
    a, b = first.acceleration, second.acceleration
    return len(a) == len(b) and bool(abs(a @ b) > _ALIKE * np.linalg.norm(a) * np.linalg.norm(b))


@kept
def originals(records: Sequence[Record]) -> list[int]:
    """For each record, the first of which it is a copy: its own index if it is none."""
    shapes = [_shape(record) for record in records]
    size = 2 ** int(2 * max(map(len, shapes))).bit_length()
    waves = [np.fft.rfft(shape, size) for shape in shapes]
    firsts: list[int] = []
    for index, wave in enumerate(waves):
        alike = (
            n
            for n in sorted(set(firsts))
            if _same_samples(records[n], records[index])
            or abs(np.fft.irfft(wave * waves[n].conj())).max() > _ALIKE
        )
        firsts.append(next(alike, index))
    return firsts
