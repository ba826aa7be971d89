import numpy as np
import pytest

from xl_udfs.solvers.frame.hysteresis import RULES, follow
from xl_udfs.solvers.frame.model import Spring, spring_array

each_rule = pytest.mark.parametrize("rule", RULES)
FLAT = 1e-12


def forces(spring, path):
    return follow(spring_array([spring]), np.array(path, float))


def even(rule, hardening):
    """Cracks at (1, 100) and yields at (5, 200), so its slopes are 100, 25 and 100 × hardening."""
    return Spring(rule, 100, (100, 100), (200, 200), (0.4, 0.4), hardening)


def assert_path(spring, *points):
    path, expected = zip(*points, strict=True)
    assert forces(spring, path) == pytest.approx(expected, abs=1e-3)


# The paths are worked out from the wording of each rule.


def test_bilinear_unloads_over_twice_the_yield_force():
    assert_path(even("bilinear", 0.01), (1.5, 150), (5, 203), (3, 3), (1, -197), (-5, -203), (0, 198))


def test_degrading_is_kinematic_until_yield():
    assert_path(even("degrading", FLAT), (3, 150), (1, -50), (-3, -150), (-2, -50), (0, 75), (5, 200))


def test_degrading_softens_both_slopes_by_the_range_reached():
    halved = (15, 200), (13, 100), (11, 0), (3, -100), (-5, -200)  # 10 / (15 + 5): slopes of 50 and 12.5
    a_third = (-15, -200), (-9, 0), (3, 100), (0, 0), (-3, -100), (3, 100), (15, 200)
    assert_path(even("degrading", FLAT), *halved, *a_third)


def test_degrading_closes_its_loop_on_the_hardened_peak():
    assert_path(even("degrading", 0.01), (15, 210), (5 + 6, 5), (-5, -200), (15, 210), (16, 211))


def test_degrading_takes_the_cracked_slope_of_the_side_it_is_set_towards():
    beam = Spring(
        "degrading", 100, (100, 200), (200, 400), (0.4, 2 / 3), FLAT
    )  # downwards: 2, 6 and a slope of 50
    assert_path(beam, (4, 175), (1, -125), (-2, -200), (-4, -300), (-1, 0), (1, 100), (3, 150), (-6, -400))
    assert_path(beam, (16, 200), (10, -100), (2, -200), (-6, -400))  # 11 / (16 + 6) halves every slope


def test_origin_oriented_keeps_a_secant_for_each_side():
    points = (
        (3, 150),
        (1.5, 75),
        (-0.5, -50),
        (-2, -125),
        (-1, -62.5),
        (2, 100),
        (10, 205),
        (5, 102.5),
        (-1, -62.5),
    )
    assert_path(even("origin", 0.01), *points)


def test_takeda_unloads_towards_the_other_crack_and_reloads_towards_the_peak():
    assert_path(even("takeda", FLAT), (3, 150), (1, 25), (-1, -100), (-2, -125), (-1, -50), (1, 60), (3, 150))


def test_takeda_after_yield():
    unloading = (200 + 100) / (5 + 1) * (5 / 20) ** 0.4
    zero = 20 - 200 / unloading
    on_the_way = [(x, -200 * (zero - x) / (zero + 5)) for x in (0, -2.5)]
    inner = 1, on_the_way[0][1] + 50
    assert_path(
        even("takeda", FLAT),
        (20, 200),
        (19, 200 - unloading),
        (zero, 0),
        on_the_way[0],
        inner,
        on_the_way[1],
        (-8, -200),
    )


def random_springs(rule, count=60):
    generator = np.random.default_rng(7)
    for _ in range(count):
        yielding = generator.uniform(50, 400, 2)
        cracking, secant = yielding * generator.uniform(0.1, 0.9, 2), generator.uniform(0.1, 0.95, 2)
        reach = yielding.max() / (100 * secant.min())
        turns = (
            reach
            * generator.normal(size=40)
            * generator.choice([0.1, 0.5, 3], 40)
            * np.linspace(0.1, 1.5, 40)
        )
        yield (
            Spring(rule, 100, tuple(cracking), tuple(yielding), tuple(secant), 0.001),
            np.r_[0, turns.cumsum() / 2],
        )


def finely(turns, parts):
    return np.interp(np.arange((len(turns) - 1) * parts + 1) / parts, np.arange(len(turns)), turns)


@each_rule
def test_the_force_is_continuous_rises_and_ignores_how_the_path_is_divided(rule):
    for spring, turns in random_springs(rule):
        path = finely(turns, 50)
        force = forces(spring, path)
        slopes = np.diff(force) / np.diff(path)
        assert slopes.min() > 0
        assert slopes.max() <= 100 * (1 + 1e-6)
        assert force[::50] == pytest.approx(forces(spring, turns), abs=1e-6)


@each_rule
def test_no_path_creates_energy(rule):
    """From zero force to zero force the work is never negative, and neither is that of a repeated cycle."""
    for spring, turns in random_springs(rule):
        path = finely(np.r_[turns, np.tile(turns[-6:], 6)], 400)
        force = forces(spring, path)
        work = np.r_[0, np.cumsum((force[1:] + force[:-1]) / 2 * np.diff(path))]
        rounding = 1e-4 * abs(force).max() * np.ptp(path)
        assert work.min() >= -rounding
        assert np.diff(work[np.flatnonzero(force[1:] * force[:-1] < 0)]).min(initial=0) >= -rounding
        assert work[-1] - work[-1 - 6 * 400] >= -rounding


@each_rule
def test_a_mirrored_spring_on_the_mirrored_path_gives_the_mirrored_force(rule):
    for spring, turns in random_springs(rule, 10):
        assert forces(spring.mirrored(), -turns) == pytest.approx(-forces(spring, turns))


@each_rule
def test_a_new_extreme_lies_on_the_backbone(rule):
    for spring, turns in random_springs(rule, 20):
        far = 3 * abs(turns).max() + 100
        yields = spring.yielding[0] / (100 * (1 if rule == "bilinear" else spring.secant[0]))
        assert forces(spring, [*turns, far])[-1] == pytest.approx(spring.yielding[0] + 0.1 * (far - yields))
