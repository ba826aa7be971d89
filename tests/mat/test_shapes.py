"""Strips, ribs, trenches, necks and shafts. The mats are rigid, so that statics gives the values."""

import math

import pytest

from tests.mat.cases import KDS, analysed, column, designed, mat_of
from xl_udfs.mat.model import Pile, Rect, Wall, Zone
from xl_udfs.mat.moments import design_moments

RIGID = {"modulus": 1e12}


def concrete(width, thickness):
    return 0.75 * math.sqrt(24) / 6 * 1000 * width * KDS.depth(thickness)


def one_way(found):
    return max(section.ratio for section in found.one_way.sections)


def across(x, width, load):
    return (Wall("W", (x, 0), (x, width), 0.3, 0, (load, load)),)


def piles(*places):
    return tuple(Pile(f"P{n}", place, 0.5, 2e5) for n, place in enumerate(places))


def test_a_trench_narrower_than_two_depths_is_checked_at_its_middle():
    trench = Zone("Trench", Rect(5.2, 5.8, 0, 3), 0.45)
    mat = mat_of(8, 3, thickness=0.9, walls=across(4, 3, 1000), zones=(trench,), **RIGID)
    assert one_way(designed(mat, KDS)) == pytest.approx(1000 / 8 * 2.5 / concrete(1, 0.45), rel=0.005)


def test_a_step_close_by_does_not_excuse_a_wall_s_section():
    thicker = tuple(Zone("Z", Rect(x, x + 2.15, 0, 3), 1.0) for x in (0, 3.85))
    mat = mat_of(6, 3, thickness=0.5, walls=across(3, 3, 700), zones=thicker, **RIGID)
    expected = 700 / 6 * (3 - 0.15 - 0.42) / concrete(1, 0.5)
    assert one_way(designed(mat, KDS)) == pytest.approx(expected, rel=0.005)


def test_the_root_of_a_piled_arm_carries_its_pile():
    voids = Zone("A", Rect(3.8, 5, 0, 1.7), 0), Zone("B", Rect(3.8, 5, 3.3, 5), 0)
    group = piles(*((0.6, y) for y in (0.6, 1.85, 3.15, 4.4)), (4.3, 2.5))
    mat = mat_of(5, 5, k=0, walls=across(2, 5, 500), zones=voids, piles=group)
    assert one_way(designed(mat, KDS)) == pytest.approx(2500 * 1.4 / 3.7 / concrete(1.6, 0.8), rel=0.005)


def test_a_column_on_a_rib_is_checked_one_way_and_one_on_a_pedestal_punches():
    def on(x0, x1):
        rib = Zone("Rib", Rect(x0, x1, 0.8, 1.6), 1.4)
        return designed(mat_of(6, 2.4, column(3, 1.2, 1500), thickness=0.35, zones=(rib,), **RIGID), KDS, 0.2)

    found = on(0, 6)
    assert not found.punching.checks and len(found.punching.on_beams) == 1
    assert found.shear_ratio >= 1500 / 6 / 2.4 * (0.8 - 0.27) / concrete(1, 0.35)
    assert found.shear_ratio < 1 < max(check.ratio for check in on(2.5, 3.5).punching.checks)


def test_a_ledge_beside_beams_leaves_no_sliver_of_a_perimeter():
    block = Zone("Block", Rect(0.15, 5.85, 0.15, 1.05), 1.0)
    found = designed(mat_of(6, 3, column(3, 0.6, 500), thickness=0.365, zones=(block,)), KDS)
    assert min(check.perimeter.length for check in found.punching.checks) > 0.285


def test_the_bays_of_a_grid_of_strips_shade_nothing():
    bays = tuple(Zone("Bay", Rect(x, x + 2.5, y, y + 2.5), 0) for x in (1, 5.5) for y in (1, 5.5))
    (check,) = designed(mat_of(9, 9, column(4.5, 4.5), zones=bays), KDS, 0.5).punching.checks
    assert check.perimeter.length == pytest.approx(4 * (0.6 + 0.72))


def test_a_core_round_a_shaft_punches_as_a_whole():
    corners = [(3, 3), (6, 3), (6, 6), (3, 6)]
    walls = tuple(Wall(f"W{n}", corners[n - 1], corners[n], 0.3, 0, (500, 500)) for n in range(4))
    mat = mat_of(9, 9, walls=walls, zones=(Zone("Shaft", Rect(3.3, 5.7, 3.3, 5.7), 0),))
    areas = [check.area for check in designed(mat, KDS, 0.5).punching.checks]
    assert [area.name for area in areas if area.kind == "group"] == ["W0+…+W3"]


def test_a_column_at_the_centre_of_three_piles_transfers_no_moment():
    group = piles((0.6, 0.6), (3.6, 0.6), (2.1, 3.2))
    found = designed(mat_of(4.2, 3.8, column(2.1, 1.47, 2000), k=0, piles=group), KDS)
    assert max(each.ratio for each in found.punching.transfers if each.area.name == "C") < 0.01


@pytest.mark.parametrize(("zones", "arm"), [((), 2.85), ((Zone("Z", Rect(1.5, 4.5, 0, 4), 1.0),), 1.5)])
def test_the_design_moment_is_that_at_a_wall_s_face_or_a_step(zones, arm):
    analysis = analysed(mat_of(6, 4, thickness=0.5, walls=across(3, 4, 600), zones=zones, **RIGID), 0.25)
    sagging = design_moments(analysis, [0], KDS)[0, 0, analysis.plate.thickness == 0.5]
    assert sagging.max() == pytest.approx(100 * arm**2 / 2, rel=0.015)
