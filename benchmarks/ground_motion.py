"""Response spectra against pyrotd and eqsig, site response against pystrata, and spectral matching.

uv run --with pyrotd --with eqsig --with pystrata --with pandas --with "setuptools<80" python benchmarks/ground_motion.py
"""

import os
import time
import warnings
from functools import partial
from pathlib import Path

import numpy as np
from scipy import signal

import xl_udfs
from xl_udfs.ground_motion import Record, kds_motions, read_record
from xl_udfs.ground_motion.site_response import TOLERANCE, Settings, SiteResponse
from xl_udfs.ground_motion.soil import BUILT_IN_CURVES, LAYERS, profile_of
from xl_udfs.kept import forget

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    import eqsig.sdof
    import pyrotd
    import pystrata

POINTS, PERIODS = 8000, np.geomspace(0.01, 10, 200)
LAYER_ROWS = [[2, 180 + 15 * n, 19, None, "clay" if n % 3 else "sand"] for n in range(20)]
HALF_SPACE = [None, 900, 23, 0.01, None]


def best_times(*jobs, rounds=7):
    """The least CPU time of each job in ms, and each result. They take turns, so noise falls on all alike."""
    results, times = [job() for job in jobs], np.full(len(jobs), np.inf)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            forget()
            start = time.process_time()
            job()
            times[index] = min(times[index], time.process_time() - start)
    return 1000 * times, results


def motion(points):
    return np.resize(np.concatenate([m.acceleration for m in kds_motions(0.154, count=2)]), points)


def spectra(dt):
    acc = motion(POINTS)
    pyrotd.processes = 1
    times, (ours, _, exact) = best_times(
        lambda: xl_udfs.gm_spectrum(acc, dt, PERIODS),
        lambda: pyrotd.calc_spec_accels(dt, acc, 1 / PERIODS, 0.05),
        lambda: eqsig.sdof.pseudo_response_spectra(acc, dt, PERIODS, 0.05)[2],
    )
    # Below ten steps eqsig does not look between the samples.
    difference = abs(ours / exact - 1)[10 * dt <= PERIODS].max()
    print(
        f"spectrum, 200 periods, {POINTS} points at {dt} s: {times[0]:.2f} ms; pyrotd {times[1]:.0f} ms, "
        f"eqsig {times[2]:.0f} ms: {times[1:].min() / times[0]:.1f} times faster; differs from eqsig by {difference:.0e}"
    )


def our_surface(acc):
    return xl_udfs.gm_site_motion(acc, 0.005, [*LAYER_ROWS, HALF_SPACE])


def pystrata_surface(acc, length):
    site = pystrata.site

    def soil(name, weight):
        curve = BUILT_IN_CURVES[name]
        modulus = site.NonlinearProperty(name, curve.modulus_strains / 100, curve.modulus, "mod_reduc")
        damping = site.NonlinearProperty(name, curve.damping_strains / 100, curve.damping, "damping")
        return site.SoilType(name, weight, modulus, damping)

    layers = [site.Layer(soil(name, weight), h, vs) for h, vs, weight, _, name in LAYER_ROWS]
    rock = site.Layer(site.SoilType("rock", HALF_SPACE[2], None, HALF_SPACE[3]), 0, HALF_SPACE[1])
    profile = site.Profile([*layers, rock])
    record = pystrata.motion.TimeSeriesMotion("", "", 0.005, acc, length)
    calculator = pystrata.propagation.EquivalentLinearCalculator(0.65, 100 * TOLERANCE, 100)
    base = profile.location("outcrop", index=-1)
    calculator(record, profile, base)
    return record.calc_time_series(calculator.calc_accel_tf(base, profile.location("within", index=0)))


def site_response():
    acc = motion(POINTS)
    profile = profile_of(LAYERS.parse([*LAYER_ROWS, HALF_SPACE]), BUILT_IN_CURVES)
    solved = SiteResponse(Record(acc, 0.005), profile, (profile.depth, True), Settings())
    assert len(solved.strain) == 20
    times, (ours, theirs, _) = best_times(
        partial(our_surface, acc),
        partial(pystrata_surface, acc, solved.size),
        partial(pystrata_surface, acc, None),
    )
    print(
        f"equivalent-linear, 20 layers, {POINTS} points, to {TOLERANCE:.1%}: {times[0]:.1f} ms; pystrata {times[1]:.0f} ms "
        f"with the same {solved.size}-point transform: {times[1] / times[0]:.1f} times faster "
        f"({times[2] / times[0]:.1f} with its default 8192); surface peaks {abs(ours).max():.4f} and {abs(theirs).max():.4f} g"
    )


def matching():
    time_axis = np.arange(POINTS) * 0.005
    noise = signal.lfilter([1], [1, -1.93, 0.94], np.random.default_rng(1).normal(size=POINTS))
    records = {"shaped noise": noise * time_axis * np.exp(-time_axis / 4) * 1e-3}
    if folder := os.environ.get("XL_UDFS_RECORDS"):
        real = read_record(Path(folder, "RSN763_LOMAP_GIL067.AT2")).acceleration
        records["Loma Prieta, Gilroy"] = np.pad(real, (0, POINTS - len(real)))
    periods = np.geomspace(0.06, 6, 301)
    for name, acc in records.items():
        (took,), (matched,) = best_times(partial(xl_udfs.gm_match_kds, acc, 0.005, 0.154), rounds=3)
        ratio = eqsig.sdof.pseudo_response_spectra(matched, 0.005, periods, 0.05)[2] / xl_udfs.kds_spectrum(
            periods, 0.154, "S1"
        )
        motion = Record(matched, 0.005)
        print(
            f"matching {name}, {POINTS} points, 0.06 to 6 s: {took:.0f} ms; by eqsig {ratio.min():.1%} to {ratio.max():.1%} "
            f"of the target; ends at {motion.velocity[-1]:.0e} m/s and {motion.displacement[-1]:.0e} mm"
        )


def growth():
    short, long = motion(POINTS), motion(10 * POINTS)
    for name, job in (
        ("spectrum", lambda acc: xl_udfs.gm_spectrum(acc, 0.005, PERIODS)),
        ("equivalent-linear", our_surface),
        ("bilinear oscillator", lambda acc: xl_udfs.sdof_peak(acc, 0.005, 0.5, 0.05, 0.1)),
    ):
        times, _ = best_times(partial(job, short), partial(job, long))
        print(f"{name}, ten times the length: {times[1]:.1f} ms, {times[1] / times[0]:.1f} times the time")


if __name__ == "__main__":
    spectra(0.005)
    spectra(0.01)
    spectra(0.02)
    site_response()
    matching()
    growth()
