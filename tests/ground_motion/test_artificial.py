"""Artificial motions against the rules of KDS 17 10 00 §4.2.1.4(10), at periods that the generator never saw."""

import numpy as np
import pytest

from xl_udfs import gm_artificial, gm_spectrum, kds_spectrum
from xl_udfs.cells import OutOfRange
from xl_udfs.ground_motion import Record, artificial, artificial_motions, fit_of, kds_motions

PERIODS = np.exp(np.random.default_rng(2).uniform(np.log(0.06), np.log(6), 400))


def bridge(period):
    return np.minimum(0.231 / period, 0.385)


@pytest.mark.parametrize(("site_class", "magnitude", "seconds"), [("S1", 5.4, 13.5), ("S4", 7, 28)])
def test_the_rules_hold(site_class, magnitude, seconds):
    motions = kds_motions(0.22, site_class, 3, 11, magnitude)
    for motion in motions:
        ratio = gm_spectrum(motion.acceleration, motion.dt, PERIODS) / kds_spectrum(PERIODS, 0.22, site_class)
        assert ratio.min() >= 0.9 and ratio.max() <= 1.3
        assert motion.pga >= 0.9 * 0.22
        assert motion.duration == pytest.approx(seconds)
        assert motion.acceleration[[0, -1]] == pytest.approx(0, abs=1e-12)
        assert (motion.velocity[-1], motion.displacement[-1]) == pytest.approx((0, 0), abs=1e-6)
        amplitude, frequency = abs(np.fft.rfft(motion.acceleration)), np.fft.rfftfreq(len(motion), motion.dt)
        assert amplitude[(frequency > 45) & (frequency < 52)].mean() > 0.02 * amplitude.mean()
    assert abs(np.triu(np.corrcoef([motion.acceleration for motion in motions]), 1)).max() < 0.16


def test_a_seed_gives_the_same_motions_whatever_the_rounding_or_the_count():
    quick = {"magnitude": 5, "dt": 0.01, "shortest": 0.05}
    first = artificial_motions(bridge, 2, 4, **quick)
    nudged = artificial_motions(
        lambda period: bridge(period) * (1 + 1e-14 * np.sin(99 * period)), 3, 4, **quick
    )
    assert nudged[1].acceleration == pytest.approx(first[1].acceleration, abs=1e-11)
    assert abs(artificial_motions(bridge, 1, 5, **quick)[0].acceleration - first[0].acceleration).max() > 0.1


def test_a_saved_seed_gives_the_motions_that_commit_149487a_gave():
    released = [[-0.0794066888, -0.0055460091], [-0.0107184634, 0.0247311253], [0.0658590993, -0.0156234985]]
    samples = [motion.acceleration[[500, 1500]] for motion in kds_motions(0.154, "S1", 3, 1, 6.5)]
    assert np.array(samples) == pytest.approx(np.array(released), abs=1e-9)


def test_the_cell_function_gives_one_of_the_set_and_a_caller_cannot_spoil_it():
    kds_motions(0.154, "S1", 2, 1, 5)[1].acceleration[:] = 0
    table = np.array(gm_artificial(0.154, "S1", 5, 1, 2))
    assert table[-1, 0] == 13.5
    assert table[:, 1].tolist() == kds_motions(0.154, "S1", 2, 1, 5)[1].acceleration.tolist()
    assert abs(table[:, 1]).max() > 0.1


def test_the_check_sees_a_weak_and_correlated_set():
    motion = kds_motions(0.154, "S1", 2, 1, 5)[0]
    pair = [motion.scaled(0.5), Record(-0.5 * motion.acceleration, motion.dt)]
    fit = fit_of(pair, lambda period: kds_spectrum(period, 0.154, "S1"), 0.06)
    assert fit.ratio.max() < 0.65 and fit.correlation == pytest.approx(1)


def test_a_spectrum_that_no_motion_has_is_refused(monkeypatch):
    monkeypatch.setattr(artificial, "MOST_DRAWS", 2)
    with pytest.raises(OutOfRange, match="cannot be matched"):
        artificial_motions(
            lambda period: np.where((period > 0.5) & (period < 0.52), 1.0, 0.01), magnitude=5, dt=0.01
        )
