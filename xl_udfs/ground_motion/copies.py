"""Which records of a set are the same earthquake again, and so count once."""

from collections.abc import Sequence

import numpy as np

from xl_udfs.ground_motion.record import Record
from xl_udfs.kept import kept

_ALIKE = 0.9  # the correlation of a record with a copy of itself, rescaled, reversed, shifted or matched
_LOOK = 0.01  # s


@kept
def originals(records: Sequence[Record]) -> list[int]:
    """For each record, the first of which it is a copy: its own index if it is none."""
    looks = [np.interp(np.arange(0, r.duration + _LOOK / 2, _LOOK), r.time, r.acceleration) for r in records]
    size = 2 ** int(2 * max(map(len, looks))).bit_length()
    waves = [np.fft.rfft(look / (np.linalg.norm(look) or 1), size) for look in looks]
    firsts: list[int] = []
    for index, wave in enumerate(waves):
        alike = (n for n in sorted(set(firsts)) if abs(np.fft.irfft(wave * waves[n].conj())).max() > _ALIKE)
        firsts.append(next(alike, index))
    return firsts
