import re

import numpy as np
import pytest
from scipy import signal

from xl_udfs.cells import OutOfRange, Text
from xl_udfs.solvers.frame import history, steps
from xl_udfs.solvers.frame.history import time_histories, time_history
from xl_udfs.solvers.frame.hysteresis import RULES
from xl_udfs.solvers.frame.model import GROUND, Frame, Member, Spring
from xl_udfs.solvers.frame.pushover import pushover
from xl_udfs.solvers.frame.response import CRACKED, ELASTIC, YIELDED

NO_SHEAR = Spring("bilinear", 1e30, (1e30, 1e30), (1e30, 1e30), (1, 1), 1)
TIME = np.arange(601) * 0.01
SHAKING = 3 * np.sin(np.pi * TIME / 6) * (np.sin(11 * TIME) + np.sin(4.1 * TIME) + np.sin(37 * TIME))


def bending(ei, length, my=1e9, rule="bilinear", hardening=0.001):
    return Spring(rule, 6 * ei / length, (0.4 * my, 0.4 * my), (my, my), (0.25, 0.25), hardening)


def names(count):
    return [Text(f"unknown {n}", f"미지수 {n}") for n in range(count)]


def post(spring, top=GROUND, shear=NO_SHEAR, damping=0.0, rigid=(0, 0), gravity=(0, 0)):
    """A column 3 long under a mass of 10. Its top is held against turning unless it is given an unknown."""
    member = Member((GROUND, top), (GROUND, 0), rigid, 3, spring, shear, damping, gravity)
    return Frame([member], names(1 + (top > 0)), [10], [3])


def building(rule="degrading", damping=0.03, seed=0, size=1.0, storeys=3, bays=2, shear_strength=400):
    """Random strengths. ``size`` changes the unit of length."""
    generator, members = np.random.default_rng(seed), []

    def joint(floor, line):
        return storeys + (floor - 1) * (bays + 1) + line if floor else GROUND

    def member(turns, moves, length, my, gravity=0.0):
        up, down = my * size * generator.uniform(0.6, 1.6, 2)
        spring = Spring(rule, 3e5 * size / length, (0.3 * my * size,) * 2, (up, down), (0.25, 0.3), 0.001)
        shear = Spring("origin", 1e6, (shear_strength / 2,) * 2, (shear_strength,) * 2, (0.2, 0.2), 0.001)
        start = (-gravity * size, gravity * size)
        members.append(
            Member(turns, moves, (0.2 * size, 0.3 * size), length * size, spring, shear, damping, start)
        )

    for floor in range(1, storeys + 1):
        for line in range(bays + 1):
            member((joint(floor - 1, line), joint(floor, line)), (floor - 2, floor - 1), 3, 150)
        for line in range(bays):
            member((joint(floor, line), joint(floor, line + 1)), (GROUND, GROUND), 5, 150, gravity=60)
    return Frame(members, names(storeys * (bays + 2)), [40 / size] * storeys, [3.5 * size] * storeys)


def stiffness_of(frame):
    return frame.mass[0] * (2 * np.pi / frame.periods[0]) ** 2


def test_stiffness_of_columns_in_closed_form():
    spring, shear = bending(1e4, 3), NO_SHEAR._replace(stiffness=5e4)
    assert stiffness_of(post(spring)) == pytest.approx(12e4 / 27)
    assert stiffness_of(post(spring, shear=shear)) == pytest.approx(1 / (27 / 12e4 + 3 / 5e4))
    # A cantilever with a rigid arm of 1 on top: the integral of M² / EI from 1 to 4.
    assert stiffness_of(post(spring, top=1, rigid=(0.5, 1))) == pytest.approx(3e4 / (4**3 - 1))


@pytest.mark.parametrize(("beam_ei", "factor"), [(1e4, 96 / 7), (1e12, 24), (1e-3, 6)])
def test_stiffness_of_a_portal_in_closed_form(beam_ei, factor):
    """24 EI/h³ × (12ρ + 1) / (12ρ + 4), with ρ = EIb h / 2 EIc L. Here ρ = 1/4 gives 96/7."""
    members = [Member((GROUND, top), (GROUND, 0), (0, 0), 3, bending(1e4, 3), NO_SHEAR, 0) for top in (1, 2)]
    members.append(Member((1, 2), (GROUND, GROUND), (0, 0), 6, bending(beam_ei, 6), NO_SHEAR, 0))
    assert stiffness_of(Frame(members, names(3), [10], [3])) == pytest.approx(factor * 1e4 / 27, rel=1e-6)


def test_modes_of_a_uniform_shear_building_in_closed_form():
    members = [
        Member((GROUND, GROUND), (n - 1, n), (0, 0), 3, bending(1e4, 3), NO_SHEAR, 0) for n in range(5)
    ]
    frame = Frame(members, names(5), [10] * 5, [3] * 5)
    omegas = 2 * np.sqrt(12e4 / 27 / 10) * np.sin((2 * np.arange(1, 6) - 1) * np.pi / 22)
    assert frame.periods == pytest.approx(2 * np.pi / omegas)
    assert frame.mass_ratios.sum() == pytest.approx(1)


@pytest.mark.parametrize("method", ["average", "linear"])
@pytest.mark.parametrize("damping", [0, 0.05])
def test_an_elastic_frame_follows_its_modes_integrated_exactly(method, damping):
    members = [
        m._replace(bending=bending(5e4, m.length), shear=NO_SHEAR) for m in building(damping=damping).members
    ]
    frame = Frame(members, names(12), [40] * 3, [3.5] * 3)
    sways = 0
    for period, shape in zip(frame.periods, frame.shapes.T, strict=True):
        omega, ratio = 2 * np.pi / period, damping * frame.periods[0] / period
        modal = signal.lsim(([-(frame.mass @ shape)], [1, 2 * ratio * omega, omega**2]), SHAKING, TIME)[1]
        sways += np.outer(modal, shape)
    ours = time_history(frame, SHAKING, 0.01, 0.0005, method).drifts.cumsum(1)[::20]
    assert abs(ours - sways).max() < 2e-3 * abs(sways).max()


@pytest.mark.parametrize(("method", "beta"), [("average", 1 / 4), ("linear", 1 / 6)])
def test_a_long_step_gives_newmarks_own_recurrence(method, beta):
    frame, dt = post(bending(1e4, 3), top=1, damping=0.05), 0.1
    w = 2 * np.pi / frame.periods[0] * dt
    left = [1 + 0.05 * w + beta * w**2, -2 + (1 - 2 * beta) * w**2, 1 - 0.05 * w + beta * w**2]
    expected = signal.lfilter(-(dt**2) * np.array([beta, 1 - 2 * beta, beta]), left, SHAKING)
    assert time_history(frame, SHAKING, dt, method=method).drifts[:, 0] == pytest.approx(expected, abs=1e-10)


def test_a_sudden_steady_load_on_a_yielding_column_in_closed_form():
    """Work equals strain energy at the peak: μ = 1 / (2 (1 − F/Fy)), which is 2 for F = 0.75 Fy."""
    response = time_history(post(bending(1e4, 3, my=60, hardening=1e-7)), np.full(1001, 3.0), 0.001)
    assert response.ductility[0, :2] == pytest.approx([2, 2], rel=1e-3)
    assert response.peak_shears[0] == pytest.approx(40)


def test_pushover_follows_the_backbone():
    response = pushover(post(bending(1e4, 3, my=60, rule="degrading")), np.ones(1), 0.03)
    rotation = response.drifts[:, 0] / 3
    moment = np.interp(rotation, [0, 0.0012, 0.012, 1.012], [0, 24, 60, 80])
    assert response.shears[:, 0] == pytest.approx(2 * moment / 3)
    assert rotation[-1] == pytest.approx(0.03, rel=1e-4)
    assert response.ductility[0, :2] == pytest.approx([2.5, 2.5], rel=1e-4)


def test_pushover_reaches_the_plastic_load_and_keeps_its_pattern():
    def portal(beam_my):
        columns = [
            Member((GROUND, top), (GROUND, 0), (0, 0), 3, bending(1e4, 3, 60, hardening=1e-7), NO_SHEAR, 0)
            for top in (1, 2)
        ]
        beam = Member(
            (1, 2), (GROUND, GROUND), (0.5, 0.5), 5, bending(1e4, 5, beam_my, hardening=1e-7), NO_SHEAR, 0
        )
        return pushover(Frame([*columns, beam], names(3), [10], [3]), np.ones(1), 0.05).shears[-1, 0]

    assert portal(100) == pytest.approx(4 * 60 / 3, rel=1e-4)
    assert portal(30) == pytest.approx((2 * 60 + 2 * 30 * 6 / 5) / 3, rel=1e-4)
    shears = pushover(building(), np.array([1.0, 2, 3]), 0.03).shears[1:]
    assert shears / shears[:, 2:] == pytest.approx(np.tile([2, 5 / 3, 1], (len(shears), 1)))


def test_gravity_moments_start_the_springs_but_move_nothing():
    frame = post(bending(1e4, 3, my=60, rule="degrading"), top=1, gravity=(42, -10))
    response = time_history(frame, np.zeros(50), 0.01)
    assert not response.drifts.any()
    assert response.ductility[0, :2] == pytest.approx([0.55, 10 / 240])
    assert response.states[0].tolist() == [CRACKED, ELASTIC, ELASTIC]


def test_a_weak_shear_spring_limits_the_force():
    shear = Spring("origin", 1e5, (10, 10), (20, 20), (0.2, 0.2), 1e-6)
    response = pushover(post(bending(1e4, 3, my=60), shear=shear), np.ones(1), 0.02)
    assert response.peak_shears[0] == pytest.approx(20, rel=1e-3)
    assert response.states[0].tolist() == [ELASTIC, ELASTIC, YIELDED]


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("seed", range(3))
def test_energy_balances_and_the_step_does_not_matter(rule, seed):
    frame = building(rule, seed=seed, shear_strength=(400, 100, 70)[seed])
    coarse, fine = (time_history(frame, 0.7 * SHAKING, 0.01, step) for step in (0.005, 0.0025))
    assert coarse.ductility.max() > 1.5
    assert fine.energy_error < coarse.energy_error / 2 < 0.005
    assert coarse.peak_drifts == pytest.approx(fine.peak_drifts, rel=0.02)
    assert np.diff(coarse.energy[:, steps.DAMPED]).min() >= 0


def test_the_unit_of_length_does_not_matter():
    metres, millimetres = (time_history(building(size=size), size * SHAKING, 0.01) for size in (1, 1000))
    assert millimetres.drifts == pytest.approx(1000 * metres.drifts, abs=1e-6)
    assert millimetres.ductility == pytest.approx(metres.ductility)


def test_a_step_that_does_not_converge_is_cut_and_the_result_stands(monkeypatch):
    plain = time_history(building(), SHAKING, 0.01)
    monkeypatch.setattr(history, "MOST_ITERATIONS", 3)
    hindered = time_history(building(), SHAKING, 0.01)
    assert plain.cuts == 0 < hindered.cuts
    assert hindered.peak_drifts == pytest.approx(plain.peak_drifts, rel=0.01)


def test_a_step_that_never_converges_is_refused_with_its_time_and_place(monkeypatch):
    monkeypatch.setattr(history, "MOST_ITERATIONS", 1)
    with pytest.raises(OutOfRange, match=r"no equilibrium at 0\.\d+ s.*1/256.*in unknown \d"):
        time_history(building(), SHAKING, 0.01)


def test_a_collapse_ends_the_run_with_its_time_and_place():
    # A net force of 60 on a mass of 10 covers 0.6 in about 0.43 s.
    response = time_history(post(bending(1e4, 3, my=60)), np.full(200, 10.0), 0.01)
    assert re.search(r"collapses at 0\.4[34]0 s: unknown 0", response.collapse.en)
    assert abs(response.drifts[-2, 0]) < 0.6 < abs(response.drifts[-1, 0])


def leaning(frame, loads):
    return Frame(frame.members, names(len(frame.unknowns)), frame.mass, frame.heights, loads)


def test_p_delta_takes_p_over_h_from_the_stiffness():
    """A sudden steady force F swings an undamped column to 2 F / (k − P / H)."""
    response = time_history(leaning(post(bending(1e4, 3)), [4000]), np.full(1001, 1.0), 0.001)
    assert response.peak_drifts[0] == pytest.approx(20 / (12e4 / 27 - 4000 / 3), rel=1e-4)
    assert response.peak_shears[0] == pytest.approx(20, rel=1e-4)


def test_a_push_with_p_delta_descends_until_no_strength_is_left():
    response = pushover(leaning(post(bending(1e4, 3, my=60, hardening=1e-7)), [1000]), np.ones(1), 0.1)
    drifts = response.drifts[:, 0]
    assert response.shears[:, 0] == pytest.approx(
        np.minimum(12e4 / 27 * drifts, 40) - 1000 * drifts / 3, abs=1e-3
    )
    assert drifts[-1] == pytest.approx(40 * 3 / 1000, rel=0.02)


@pytest.mark.parametrize("seed", range(3))
def test_with_p_delta_energy_balances_and_the_push_keeps_its_pattern(seed):
    frame = leaning(building(seed=seed), [1200, 800, 400])
    assert time_history(frame, 0.7 * SHAKING, 0.01, 0.0025).energy_error < 1e-3
    shears = pushover(frame, np.array([1.0, 2, 3]), 0.05).shears[1:]
    assert shears / shears[:, 2:] == pytest.approx(np.tile([2, 5 / 3, 1], (len(shears), 1)), rel=1e-4)
    assert shears[-1, 0] < shears[-2, 0] < shears[:, 0].max()


def test_a_frame_that_buckles_under_gravity_is_refused():
    """The sway load of a column with both ends held is 12 EI / h²."""
    with pytest.raises(OutOfRange, match="buckles under 50%"):
        leaning(post(bending(1e4, 3)), [2 * 12e4 / 9])


def test_a_mechanism_is_refused_with_its_place():
    loose = Member((1, 2), (GROUND, 0), (0, 0), 3, bending(1e4, 3), NO_SHEAR, 0)
    with pytest.raises(OutOfRange, match="nothing holds unknown 0"):
        Frame([loose], names(3), [10], [3])


def test_linear_acceleration_refuses_a_step_beyond_its_limit():
    frame = post(bending(1e4, 3))
    limit = 0.5513 * frame.periods[0]
    assert time_history(frame, SHAKING / 100, 0.99 * limit, method="linear").peak_drifts[0] < 0.1
    with pytest.raises(OutOfRange, match="linear acceleration is unstable"):
        time_history(frame, SHAKING / 100, 1.01 * limit, method="linear")


def test_unlike_damping_balances_by_both_methods_or_is_refused():
    def frame(least):
        members = [m._replace(damping=0.1 if GROUND in m.turns else least) for m in building().members]
        return Frame(members, names(12), [40] * 3, [3.5] * 3)

    average, linear = (
        time_history(frame(0.01), SHAKING, 0.01, 0.0025, method) for method in ("average", "linear")
    )
    assert linear.peak_drifts == pytest.approx(average.peak_drifts, rel=0.005)
    assert max(linear.energy_error, time_history(frame(0), SHAKING, 0.01, 0.0025).energy_error) < 1e-3
    with pytest.raises(OutOfRange, match="so little damping"):
        time_history(frame(0), SHAKING, 0.01, method="linear")


def test_motions_side_by_side_equal_motions_in_turn():
    frame, seen = building(), []
    motions = [(scale * SHAKING, 0.01, 0.005) for scale in (1, -0.5, 0.2, 0.8)]
    for together, motion in zip(time_histories(frame, motions, progress=seen.append), motions, strict=True):
        assert np.array_equal(together.drifts, time_history(frame, *motion).drifts)
    assert seen == sorted(seen)
    assert seen[-1] == 1
    with pytest.raises(OutOfRange, match="steps, and the limit") as refusal:
        time_histories(frame, [motions[0], (SHAKING, 0.01, 1e-5), motions[1]])
    assert refusal.value.row == 1


def test_coasting_finds_the_peak_after_a_short_pulse():
    frame, pulse = post(bending(1e4, 3)), np.array([0, 10.0, 0])
    impulse_over_omega = 10 * 0.002 * frame.periods[0] / (2 * np.pi)
    assert time_history(frame, pulse, 0.002, coast=3).peak_drifts[0] == pytest.approx(
        impulse_over_omega, rel=1e-3
    )
