"""Perimeters, punching, one-way shear and bars, against geometry and statics."""

import math

import numpy as np
import pytest
import shapely

from tests.mat.cases import KCI, KDS, analysed, column, designed, mat_of
from xl_udfs.mat import stirrups
from xl_udfs.mat.areas import Areas, depth_round
from xl_udfs.mat.flexure import BARS
from xl_udfs.mat.model import AreaLoad, Pile, Rect, Support, Wall, Zone
from xl_udfs.mat.moments import design_moments, wood_armer
from xl_udfs.mat.perimeter import Perimeters
from xl_udfs.mat.punching import transfer_ratio
from xl_udfs.mat.reinforcement import reinforce
from xl_udfs.mat.shear import punching_vc_kds

RIGID = {"modulus": 1e13}


def critical_perimeters(mat, loaded, d, angle=0.0):
    area = Areas(mat, KCI, np.ones((1, 1))).area("", loaded.turned(angle), "column", angle)
    return Perimeters(mat).round([area._replace(d=d)])[0]


def worst(checks):
    return max(checks, key=lambda check: check.ratio)


@pytest.mark.parametrize(
    ("x", "y", "voids", "length", "location"),
    [
        (10, 10, [], 4.8, "interior"),
        (0.3, 10, [], 3.0, "edge"),
        (18.85, 10, [], 4.7, "edge"),  # running out to the edge is just the shorter
        (18.75, 10, [], 4.8, "interior"),
        (0.6, 19.1, [], 2.7, "corner"),
        (10, 10, [Rect(10.5, 20, 0, 20)], 3.4, "edge"),
        (10, 10, [Rect(10.3, 20, 10.3, 20)], 4.2, "edge"),  # at a re-entrant corner
        (10, 10, [Rect(10.35, 10.45, 0, 12)], 3.1, "edge"),  # nothing crosses a slot
        (10, 10, [Rect(12, 13, 9.5, 10.5)], 4.5, "interior"),  # an opening shades 0.6 × 1 / 2
        (10, 10, [Rect(18.5, 19.5, 9.5, 10.5)], 4.8, "interior"),  # beyond ten thicknesses
    ],
)
def test_the_perimeter_and_its_location(x, y, voids, length, location):
    mat = mat_of(20, 20, zones=tuple(Zone("", void, 0) for void in voids))
    perimeter = critical_perimeters(mat, Rect.about(x, y, 0.6, 0.6), 0.6)[0]
    assert (perimeter.length, perimeter.location) == (pytest.approx(length, abs=1e-4), location)


def test_a_pit_inside_a_pad_does_not_shade_the_pad():
    mat = mat_of(30, 30, zones=(Zone("Pit", Rect(15.2, 17, 14, 16), 0),))
    (perimeter,) = critical_perimeters(mat, Rect.about(15, 15, 5, 5), 0.6)
    assert perimeter.length == pytest.approx(4 * 5.6)


def test_one_side_alone_carries_the_whole_shear():
    mat = mat_of(8, 8, column(0.3, 0.3, 100), zones=(Zone("", Rect(0.6, 2, 0.01, 2), 0),), unit_weight=24)
    (punching,) = designed(mat, size=0.5).punching.checks
    assert np.ptp(punching.perimeter.normals, axis=0) == pytest.approx(0)
    assert punching.force <= punching.demand < np.inf


def test_a_strip_as_narrow_as_the_perimeter_does_not_punch():
    assert critical_perimeters(mat_of(20, 1), Rect.about(10, 0.5, 0.6, 0.6), 0.6) == []


def test_jc_is_that_of_the_textbooks():
    b1, b2, d = 0.9, 1.2, 0.6
    (edge,) = critical_perimeters(mat_of(20, 20), Rect.about(0.3, 10, 0.6, 0.6), d)
    inner = b1**2 / (2 * b1 + b2)
    expected = 2 * (b1 * d**3 / 12 + d * b1**3 / 12 + b1 * d * (b1 / 2 - inner) ** 2) + b2 * d * inner**2
    assert (edge.centroid[0], edge.polar[0, 0]) == pytest.approx((b1 - inner, expected), rel=1e-4)


@pytest.mark.parametrize(("pad", "expected"), [(3, 1.12), (1.5, 0.9), (0.8, 0.72)])
def test_a_pad_counts_only_as_far_as_it_reaches(pad, expected):
    mat = mat_of(20, 20, zones=(Zone("", Rect.about(10, 10, pad, pad), 1.2),))
    assert depth_round(mat, Rect.about(10, 10, 0.6, 0.6).turned(0), KCI) == pytest.approx(expected, abs=1e-4)


def test_a_rigid_footing_follows_statics():
    found = designed(mat_of(6, 6, column(3, 3, 3600, moments=(500, 0)), unit_weight=24, **RIGID))
    (punching,), one_way = found.punching.checks, worst(found.one_way.sections)
    side, d, slope = 1.32, 0.72, 500 / 108
    force, moment = 3600 - 100 * side**2, 500 - slope * side**4 / 12
    polar = d * side**3 / 6 + side * d**3 / 6 + d * side**3 / 2
    assert (punching.force, punching.moments[0]) == pytest.approx((force, moment), rel=1e-3)
    assert punching.demand == pytest.approx(force + 0.4 * moment * side / 2 / polar * 4 * side * d, rel=1e-3)
    assert one_way.force == pytest.approx(6 * (100 * 1.98 + slope * (3**2 - 1.02**2) / 2), rel=0.002)
    assert one_way.strength == pytest.approx(0.75 * math.sqrt(24) * 6000 * 720 / 6000)


@pytest.mark.parametrize(("criteria", "relieved"), [(KCI, 1.0), (KDS, 1.25)])
def test_the_closed_perimeter_governs_a_small_footing_though_it_is_not_the_shortest(criteria, relieved):
    found = designed(mat_of(2.4, 2.4, column(1.2, 1.2, 2500, 0.5), thickness=0.58, **RIGID), criteria)
    (punching,), shortest = (
        found.punching.checks,
        critical_perimeters(mat_of(2.4, 2.4), Rect.about(1.2, 1.2, 0.5, 0.5), 0.5)[0],
    )
    assert (shortest.length, punching.perimeter.length) == pytest.approx((3.4, 4), abs=1e-4)
    assert punching.demand == pytest.approx(2500 * (1 - (relieved / 2.4) ** 2), rel=1e-4)


def test_moment_transfer_by_kds():
    found = designed(mat_of(6, 6, column(3, 3, 1800, moments=(0, -900)), **RIGID), KDS)
    (punching,), (transfer,) = found.punching.checks, found.punching.transfers
    side, d = 1.32, 0.72
    assert punching.force == pytest.approx(1800 - 50 * 1.68**2, rel=1e-4)
    assert punching.strength == pytest.approx(0.75 * punching_vc_kds(24, 5280, 720, 0.005))
    spare = (punching.strength - punching.force) / (4 * side * d)
    # The front and back faces, then the two sides.
    assert transfer.shear[1] == pytest.approx(spare * d * side**2 * (1 + 1 / 3))
    bottom, top = (layer.mesh.steel.strength for layer in found.steel.layers if layer.axis == 1)
    assert (
        side * (bottom + top)
        <= transfer.flexure[1] * (1 + 1e-9)
        < side * (found.steel.strengths[0, 1].max() + top) * 1.001
    )
    assert transfer.ratio == pytest.approx(-transfer.moments[1] / (transfer.flexure[1] + transfer.shear[1]))


def test_the_transfer_ratio_puts_the_moments_on_the_interaction_line():
    moments, flexure, shear = np.random.default_rng(0).uniform(10, 500, (3, 50, 2))
    ratios = transfer_ratio(moments, flexure, shear)
    assert (np.maximum(moments / ratios[:, None] - flexure, 0) / shear).sum(axis=1) == pytest.approx(1)


def test_close_columns_pads_and_piles_have_perimeters_of_their_own():
    mat = mat_of(
        14,
        8,
        column(3, 4, 2000, name="A"),
        column(4, 4, 2000, name="B"),
        column(10, 4, 2000, name="C"),
        zones=(Zone("Pad", Rect.about(10, 4, 2, 2), 1.2),),
        piles=(Pile("P", (7, 6), 0.4 / 0.886227, 1e5),),
    )
    checks = {check.area.name: check for check in designed(mat, size=0.4).punching.checks}
    lengths = {name: check.perimeter.length for name, check in checks.items()}
    # Round the pad, the way out to the corner is shorter than the closed 10.88 m.
    assert lengths == pytest.approx(
        {"A": 5.28, "B": 5.28, "C": 6.88, "A+B": 7.28, "Pad": 10.72, "P": 4.48}, abs=1e-3
    )
    assert checks["A+B"].ratio > checks["A"].ratio and checks["P"].force < 0


def test_a_wall_footing_follows_statics():
    wall = Wall("W", (3, 0), (3, 10), 0.4, 0, (600, 600))
    mat = mat_of(6, 10, walls=(wall,), **RIGID)
    section, demands = (
        worst(designed(mat, size=0.2).one_way.sections),
        design_moments(analysed(mat, 0.2), [0], KCI),
    )
    assert section.force / section.width == pytest.approx(100 * (3 - 0.2 - 0.72), rel=0.005)
    # Between the wall's face and its centre line.
    assert 100 * 2.8**2 / 2 < np.median(demands[0, 0].reshape(-1, 50).max(axis=0)) < 100 * 3**2 / 2


def test_wood_armer_moments_cover_every_direction_and_no_more():
    moments = np.random.default_rng(1).normal(0, 100, (300, 3))
    cos, sin = (f(np.linspace(0, np.pi, 2000)) for f in (np.cos, np.sin))
    normal = moments @ [cos**2, sin**2, 2 * sin * cos]
    for sign, (mx, my) in zip((1, -1), wood_armer(moments), strict=True):
        spare = (np.outer(mx, cos**2) + np.outer(my, sin**2) - sign * normal).min(axis=1)
        assert spare.min() > -1e-9
        assert spare[mx + my > 0].max() < 0.01


@pytest.mark.parametrize("criteria", [KCI, KDS, KDS._replace(spacing=250, mesh_bars=("D22", "D22"))])
def test_the_bars_cover_the_moments_everywhere(criteria):
    columns = [column(x, y, 1500 + 150 * x, moments=(100, 0)) for x in (1, 7, 13) for y in (1, 8)]
    analysis = analysed(mat_of(14, 9, *columns, thickness=0.6))
    demands = design_moments(analysis, [0], criteria)
    steel = reinforce(analysis, demands, criteria)
    assert (steel.strengths >= demands).all()
    assert any(layer.extras for layer in steel.layers)
    assert all(layer.mesh.steel.area >= layer.least_area for layer in steel.layers)
    outer, inner = sorted((layer.mesh.steel for layer in steel.layers[:2]), key=lambda each: -each.d)
    assert outer.d == pytest.approx(520 - outer.diameter / 2)
    assert inner.d <= 520 - outer.diameter - inner.diameter / 2 + 1e-9


def test_bars_that_cannot_suffice_fail_the_check():
    found = designed(mat_of(8, 8, column(4, 4, 6000), thickness=0.5), KDS._replace(largest_bar="D16"), 0.4)
    assert (
        max(
            band.moment / band.steel.strength
            for layer in found.steel.layers
            for band in (layer.mesh, *layer.extras)
        )
        > 1
    )


@pytest.mark.parametrize(
    ("thickness", "zone"),
    [(0.4, Zone("Z", Rect(4, 8, 0, 10), 1.0)), (1.0, Zone("Z", Rect(8, 12, 0, 10), 0.4))],
)
def test_the_thin_side_of_a_step_is_checked_for_shear(thickness, zone):
    wall = Wall("W", (6, 0), (6, 10), 0.4, 0, (1200, 1200))
    found = designed(mat_of(12, 10, thickness=thickness, walls=(wall,), zones=(zone,), **RIGID))
    section = worst(found.one_way.sections)
    assert (section.name, section.d) == ("Z", pytest.approx(0.32))
    # Statics gives the mean. Beside a free edge a window takes a little more.
    assert 1 <= section.force / section.width / (100 * (4 - 0.32)) < 1.07


def test_a_corner_perimeter_has_the_product_of_inertia_of_an_angle():
    corner = critical_perimeters(mat_of(20, 20), Rect.about(0.3, 0.3, 0.6, 0.6), 0.6)[0]
    assert corner.inertia == pytest.approx(0.9**3 * 0.6 * np.array([[5, -3], [-3, 5]]) / 24, rel=1e-3)


def test_a_turned_column_reaches_the_edge_by_the_shortest_way():
    found = critical_perimeters(mat_of(20, 20), Rect.about(10, 1, 0.6, 0.6), 0.6, math.pi / 4)
    assert [each.length for each in found] == pytest.approx([2 * 1.2 + 2 * 1, 4.8], abs=1e-3)


def test_a_beam_narrower_than_its_depth_is_checked_across():
    section = worst(
        designed(mat_of(8, 0.6, column(4, 0.3, 800), thickness=1.2, **RIGID), size=0.15).one_way.sections
    )
    assert (section.width, section.force) == pytest.approx((0.6, 100 * (4 - 0.3 - 1.12)), rel=1e-3)


def test_the_scan_finds_a_neck_far_from_any_load():
    voids = (Zone("", Rect(6, 8, 0, 2.5), 0), Zone("", Rect(6, 8, 3.5, 6), 0))
    mat = mat_of(
        14,
        6,
        column(2, 3, 1000),
        column(12, 3, 1000),
        zones=voids,
        area_loads=(AreaLoad(Rect(8, 10, 0, 6), 0, 100),),
        **RIGID,
    )
    section = worst(designed(mat, KDS).one_way.sections)
    # The soil under the left part and the neck, less the left column.
    slope = 1200 * 2 / (2 * 6 * (7**3 - 1) / 3 + 2 / 3)
    assert section.force == pytest.approx(3200 / 74 * 38 - slope * 36 * 4 - 1000, rel=0.02)
    assert (section.name, section.width) == ("", pytest.approx(1, abs=0.04))


@pytest.mark.parametrize(
    ("outside", "tolerance", "share"), [(0.25, 0, 1), (0, 0, 0.5), (-0.25, 0, 0), (0, 0.075, 0.65)]
)
def test_a_pile_near_a_section_counts_as_the_standard_says(outside, tolerance, share):
    """KDS 14 20 70 §4.2.2.2(4), on a mesh as coarse as the piles."""
    arm = 0.1 + 0.72 + outside
    piles = tuple(Pile("P", (2 + side * arm, y), 0.5, 2e5) for side in (-1, 1) for y in (0.75, 2.25))
    mat = mat_of(4, 3, k=0, piles=piles, walls=(Wall("W", (2, 0), (2, 3), 0.2, 0, (1000, 1000)),))
    sections = designed(mat, KDS._replace(pile_tolerance=tolerance), 0.5).one_way.sections
    assert next(each.force for each in sections if each.name == "W") == pytest.approx(1500 * share, abs=0.1)


def test_a_pulled_wall_is_checked_at_its_face_unless_its_bars_are_hooked():
    wall, fill = Wall("W", (3, 0), (3, 3), 0.4, 0, (-300, -300)), AreaLoad(Rect(0, 6, 0, 3), 0, 100)
    mat = mat_of(6, 3, walls=(wall,), area_loads=(fill,), **RIGID)
    loose, hooked = (
        worst(designed(mat, KDS._replace(walls_hooked=each)).one_way.sections) for each in (False, True)
    )
    assert (loose.force / loose.width, hooked.force / hooked.width) == pytest.approx(
        (50 * 2.8, 50 * 2.08), rel=0.005
    )


def test_reactions_at_a_wall_s_nodes_act_as_its_line_load():
    wall, stations = Wall("W", (3, 4), (9, 4), 0.3, 0, (200, 1400)), np.linspace(3.25, 8.75, 12)
    nodes = tuple(
        Support(f"N{x}", (x, 4), np.array([[100 * (x - 2), 0, 0]]), np.zeros((1, 2))) for x in stations
    )
    typed = designed(mat_of(12, 8, walls=(wall,), unit_weight=24), KDS)
    imported = designed(mat_of(12, 8, walls=(wall._replace(case=None),), supports=nodes, unit_weight=24), KDS)
    assert imported.shear_ratio == pytest.approx(typed.shear_ratio, rel=0.02)
    assert {check.area.name for check in imported.punching.checks} == {"W"}


def test_a_heavy_bare_support_punches_as_a_point():
    point = Support("N", (4, 4), np.array([[2000.0, 0, 0]]), np.zeros((1, 2)))
    (check,) = designed(mat_of(8, 8, supports=(point,), **RIGID)).punching.checks
    assert (check.perimeter.length, check.force) == pytest.approx(
        (4 * 0.82, 2000 * (1 - 0.82**2 / 64)), rel=1e-4
    )


def test_an_anchor_punches_downward_from_its_plate():
    anchors = tuple(Pile(f"A{x}{y}", (x, y), 0.3, 1e5, True, 0.48) for x in (3, 9) for y in (3, 9))
    mat = mat_of(12, 12, column(6, 6, 0), piles=anchors, area_loads=(AreaLoad(Rect(0, 12, 0, 12), 0, -20),))
    check = worst(designed(mat, size=0.5).punching.checks)
    assert (check.perimeter.d, check.force) == pytest.approx((0.4, 720 - 20 * 0.7**2), rel=1e-4)


def test_shear_steel_follows_the_standard():
    criteria = KDS._replace(stirrup=BARS["D16"], stirrup_fy=600)
    assert stirrups.spacings(0.72)[0] == 350 and stirrups.spacings(1.5)[0] == 600
    assert stirrups.one_way_stress(criteria, 0.72, 300) == pytest.approx(198.6 * 500 / 300**2)
    assert stirrups.one_way_stress(criteria, 0.72, 200) == pytest.approx(math.sqrt(24) / 3)  # wider than d/4
    assert stirrups.one_way_stress(criteria, 0.72, 100) == pytest.approx(0.2 * (1 - 24 / 250) * 24)
    assert stirrups.one_way_stress(criteria, 1.5, 600) == 0  # less than the least
    assert stirrups.punching_stress(criteria, 300) == pytest.approx(0.5 * 198.6 * 400 / 300**2)
    assert stirrups.punching_spacings(criteria, 0.25) == []  # under 16 diameters


def test_shear_steel_covers_all_that_fails_without_it():
    mat = mat_of(12, 12, column(6, 6, 5500), unit_weight=24)
    plain, steel = designed(mat, KDS, 0.4), designed(mat, KDS._replace(stirrup=BARS["D16"]), 0.4)
    assert plain.shear_ratio > 1.2 and steel.shear_ratio <= 1
    inner, outer = steel.punching.checks
    assert inner.strength - inner.concrete == pytest.approx(
        0.75 * 0.5 * 198.6 * 400 * 5280 * 720 / inner.spacing**2 / 1000
    )
    assert outer.spacing is None and outer.perimeter.length > 2 * inner.perimeter.length
    covered = shapely.union_all([patch.shape for patch in steel.stirrups])
    failing = analysed(mat).mesh.centres[plain.one_way.ratios > 1]
    assert len(failing) and shapely.contains_xy(covered, *failing.T).all()
    assert (
        designed(mat_of(12, 12, column(6, 6, 30000)), KDS._replace(stirrup=BARS["D16"]), 0.4).shear_ratio > 1
    )
