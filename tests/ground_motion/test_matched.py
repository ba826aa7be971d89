"""Matched records against KDS 17 10 00 §4.2.1.4(9), by scipy's simulation at periods that the matcher never saw."""

import numpy as np
import pytest
from scipy import signal

from xl_udfs import gm_match, gm_match_kds, kds_spectrum
from xl_udfs.cells import InputError
from xl_udfs.ground_motion import Record, kds_match, match_record, read_record

PERIODS = np.exp(np.random.default_rng(5).uniform(np.log(0.06), np.log(6), 60))


def shaking(seed=3, count=3000, dt=0.01):
    """Noise rich near 0.4 s, after 3 s of quiet, on an offset."""
    time = np.maximum(np.arange(count) * dt - 3, 0)
    noise = signal.lfilter([1], [1, -1.85, 0.88], np.random.default_rng(seed).normal(size=count))
    return Record(0.002 * noise * time * np.exp(-time / 3) + 1e-4, dt, "made")


def independent_spectrum(acc, dt, periods):
    fine = np.interp(np.arange(4 * len(acc) - 3) / 4, np.arange(len(acc)), acc)
    peaks = []
    for omega in 2 * np.pi / periods:
        top, bottom, _ = signal.cont2discrete(([omega**2], [1, 0.1 * omega, omega**2]), dt / 4, "foh")
        peaks.append(abs(signal.lfilter(top.ravel(), bottom, fine)).max())
    return np.array(peaks)


def assert_meets_the_clause(motion, s, site_class):
    periods = PERIODS[site_class == "S1" or PERIODS > 0.15].ravel()
    ratio = independent_spectrum(motion.acceleration, motion.dt, periods) / kds_spectrum(
        periods, s, site_class
    )
    assert ratio.min() >= 0.9 and ratio.max() <= 1.3
    assert motion.pga >= 0.9 * s
    velocity = np.cumsum(motion.acceleration) * motion.dt * 9807
    assert (velocity[-1], np.sum(velocity) * motion.dt) == pytest.approx((0, 0), abs=1e-4)


@pytest.mark.parametrize(("seed", "site_class"), [(1, "S1"), (2, "S1"), (3, "S4")])
def test_a_matched_record_meets_the_clause_and_ends_at_rest(seed, site_class):
    record = shaking(seed)
    match = kds_match(record, 0.154, site_class)
    assert_meets_the_clause(match.matched, 0.154, site_class)
    assert (len(match.matched), match.matched.dt) == (len(record), record.dt)
    assert match.likeness > 0.4
    assert abs(match.matched.acceleration[:150]).max() < 0.15 * match.matched.pga  # but for slow swings


@pytest.mark.parametrize("name", ["RSN763_LOMAP_GIL067.AT2", "AOM0081801241951.NS", "ce36456p_CE36456.V2"])
def test_real_records(records, name):
    assert_meets_the_clause(kds_match(read_record(records / name), 0.22).matched, 0.22, "S1")


def test_the_result_follows_the_target_s_size_and_the_record_s_sign_alone():
    acc = shaking().acceleration
    plain = np.array(gm_match_kds(acc, 0.01, 0.1, "S1", 0.1, 2))
    assert gm_match_kds(-50 * acc, 0.01, 0.2, "S1", 0.1, 2) == pytest.approx(-2 * plain, abs=1e-8)
    # Straight on logarithmic axes, three points are the whole rock spectrum.
    assert gm_match(acc, 0.01, [0.1, 0.3, 2], [0.28, 0.28, 0.042]) == pytest.approx(plain, abs=1e-8)


def test_a_floor_is_kept():
    match = match_record(shaking(), lambda period: np.minimum(0.5, 0.2 / period), 0.1, 1.2, least=1.0)
    assert match.ratio.min() >= 1 and match.ratio.max() < 1.15


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ((shaking().acceleration, 0.05, [0.06, 6], [1, 0.1], 0.06), "below a period of 0.15"),
        ((shaking().acceleration[:300], 0.01, [0.06, 6], [1, 0.1]), "up to a period of 6"),
        (([0.1] * 900, 0.01, [0.06, 6], [1, 0.1]), "does not shake"),
        ((shaking().acceleration, 0.01, [0.1, 2], [1, 0.1], 0.1, 3), "only from 0.1 to 2"),
        ((shaking().acceleration, 0.01, [2, 0.1], [1, 0.1]), "must rise"),
        ((shaking().acceleration, 0.01, [0.1, 1, 2], [1, 0.1]), "2 values for 3 periods"),
        ((shaking().acceleration, 0.01, [0.4, 0.5, 0.51, 0.52], [0.01, 0.01, 1, 0.01]), "within 130 %"),
    ],
)
def test_refusals(arguments, said):
    with pytest.raises(InputError, match=said):
        gm_match(*arguments)
