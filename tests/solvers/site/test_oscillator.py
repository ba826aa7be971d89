"""Oscillators against closed forms and scipy's integrators."""

import numpy as np
import pytest
from scipy import signal

from xl_udfs.solvers.site.bilinear import on_one_spring, on_springs
from xl_udfs.solvers.site.oscillator import elastic_extremes, elastic_histories, elastic_peaks, looks_a_step

NOISE = np.random.default_rng(3).normal(size=300)
DT = 0.02


@pytest.mark.parametrize("damping", [0, 0.05, 0.9])
def test_histories_and_peaks_are_those_of_scipys_lsim(damping):
    periods = np.array([0.013, 0.07, 0.2, 1.3, 900])
    histories, peaks = (f(NOISE, DT, periods, damping) for f in (elastic_histories, elastic_peaks))
    for period, looks, history, peak in zip(
        periods, looks_a_step(periods, DT), histories, peaks, strict=True
    ):
        omega, fine = 2 * np.pi / period, np.arange((len(NOISE) - 1) * looks + 1) / looks
        load = np.interp(fine, np.arange(len(NOISE)), NOISE)
        exact = signal.lsim(([-1], [1, 2 * damping * omega, omega**2]), load, fine * DT)[1]
        assert history == pytest.approx(exact[::looks], abs=1e-8 * peak)
        assert peak == pytest.approx(abs(exact).max(), rel=1e-8)


def test_the_extremes_are_those_of_the_histories():
    periods = np.geomspace(0.01, 20, 101)  # two batches and a part
    histories = elastic_histories(NOISE, DT, periods, 0.05)
    extremes, samples = elastic_extremes(NOISE, DT, periods, 0.05)
    assert samples.tolist() == abs(histories).argmax(axis=1).tolist()
    assert extremes == pytest.approx(histories[range(101), samples], rel=1e-10)


def test_the_step_is_divided_only_below_ten_steps():
    assert looks_a_step(np.array([0.2, 0.199, 0.1, 0.02, 1e-5]), DT).tolist() == [1, 2, 2, 10, 100]


def test_a_period_does_not_depend_on_its_neighbours():
    periods = np.geomspace(0.01, 10, 130)
    alone = [elastic_peaks(NOISE, DT, periods[i : i + 1], 0.05).item() for i in range(len(periods))]
    assert elastic_peaks(NOISE, DT, periods, 0.05) == pytest.approx(alone, rel=1e-12)


@pytest.mark.parametrize("hardening", [0, 0.1])
def test_a_sudden_load_goes_as_far_as_its_work_allows(hardening):
    # With a load of 0.75 fy: 0.75 μ = 1/2 + (μ − 1) + α (μ − 1)² / 2.
    ductility = 1 + np.roots([hardening / 2, 0.25, -0.25]).max()
    peak = on_one_spring(np.full(100, 0.75), DT, 1.0, 0.0, 1.0, hardening)[2]
    assert peak * (2 * np.pi) ** 2 == pytest.approx(ductility, rel=5e-4)


def test_the_force_stays_between_the_hardening_lines_and_mirrors():
    displacement, force, _ = on_one_spring(NOISE, DT, 0.4, 0.05, 0.3, 0.1)
    assert abs(force - 0.1 * (2 * np.pi / 0.4) ** 2 * displacement).max() == pytest.approx(0.9 * 0.3)
    assert on_one_spring(-NOISE, DT, 0.4, 0.05, 0.3, 0.1)[0] == pytest.approx(-displacement)


def test_a_strong_spring_is_elastic():
    exact = elastic_histories(NOISE, DT, np.array([0.5]), 0.05)[0]
    assert on_one_spring(NOISE, DT, 0.5, 0.05, 1e9, 0)[0] == pytest.approx(exact, abs=2e-3 * abs(exact).max())


def test_like_springs_side_by_side_act_as_one_that_is_solved_outright():
    k, shares = (2 * np.pi / 0.4) ** 2, np.array([0.2, 0.3, 0.5])
    displacement, force, peak = on_one_spring(NOISE, DT, 0.4, 0.05, 0.3, 0.1)
    found = on_springs(NOISE, DT, 0.05, k * shares, 0.1 * k * shares, 0.3 * shares)
    assert found[0] == pytest.approx(displacement) and found[2] == pytest.approx(peak)
    assert found[1] == pytest.approx(np.outer(force, shares))
