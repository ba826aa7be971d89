"""Mat foundations against Jeong's example, closed forms and OpenSees."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import kei, keip, ker

import xl_udfs as xl
from tests.mat.cases import DEAD, EXAMPLE, FACTORED, LIVE, analysed, column, mat_of
from tests.workbooks import report_of
from xl_udfs.mat.shear import kci_strengths
from xl_udfs.mat.strips import diagrams
from xl_udfs.solvers.plate.on_springs import Mesh, Plate, SupportedPlate, graded_lines

JEONG = "Jeong, Structural design of shallow foundations, §3"
MIDAS = "midas SDS, in Jeong §3.6"
EXACT = "Jeong's example without its rounding"
OPENSEES = "OpenSeesPy, MITC4 at 0.3 m (benchmarks/mat.py)"
POINTS = [[15, 9.9], [11.4, 14.4], [22.8, 0]]


@pytest.fixture(scope="module")
def example():
    return report_of("mat_foundation").summary()


def test_bearing_capacity(verify):
    load = 1.2 * 1.5 * xl.bearing_qu(0, 30, 18, 0.7, 1.5, 1.5, 0.15)
    verify("Eccentric square footing, kN", load, 988, rel=0.002, source="Das, example 3.5")
    verify(
        "Strip on clay, kPa",
        xl.bearing_qu(50, 0, 18, 0, 2),
        257,
        rel=1e-9,
        source="Prandtl, 5.14 c",
        basis="closed form",
    )


@pytest.mark.parametrize(
    ("more", "expected"), [(("sand",), 13225), (("clay",), 6000), (("sand", 3), 11755.6)]
)
def test_terzaghi(verify, more, expected):
    k = xl.k_sp_terzaghi(40000, 2, *more)
    verify(
        f"Subgrade modulus, {more[0]}, {'2 × 3' if more[1:] else '2 × 2'} m",
        k,
        expected,
        rel=1e-5,
        source="Terzaghi (1955)",
        basis="computed",
    )


def test_totals_and_the_plane_of_pressure(verify):
    for name, ours, expected in (
        ("Dead", np.sum(DEAD), 1614),
        ("Live", np.sum(LIVE), 1017),
        ("Factored", sum(c[4] for c in FACTORED) / 10, 3564),
    ):
        verify(f"{name} load, t", ours, expected, rel=1e-4, source=JEONG)
    centre, right, above = (
        np.ravel(xl.mat_rigid(22.8, 28.8, FACTORED, [[11.4, 14.4], [12.4, 14.4], [11.4, 15.4]])) / 10
    )
    for name, ours, expected in (
        ("mean", centre, 5.428),
        ("slope in x", right - centre, 0.0256),
        ("slope in y", above - centre, -0.0182),
    ):
        verify(f"Rigid pressure, {name}, t/m²", ours, expected, rel=0.003, source=EXACT, basis="computed")


@pytest.mark.parametrize(
    ("location", "load", "sides", "formula", "expected"),
    [
        ("edge", 1976, 2, 2, 480.13),
        ("edge", 1976, 2, 1, 370.77),
        ("interior", 4576, 4, 2, 711),
        ("interior", 4576, 4, 0, 544.22),
        ("interior", 4576, 4, 1, 510.22),
    ],
)
def test_depth_for_punching(verify, location, load, sides, formula, expected):
    d = brentq(
        lambda d: 0.75 * kci_strengths(24, 2400 + sides * d, d, location, 1)[formula] - load, 100, 2000
    )
    verify(f"d for the {location} column, formula {formula + 1}, mm", d, expected, rel=0.002, source=JEONG)


def test_the_strip(verify, example):
    _, _, sagging, hogging, residual = xl.mat_strip(22.8, 28.8, FACTORED, "y", 7.8, "textbook")
    verify("Strip, textbook sagging, t·m", sagging / 10, 436.77, rel=0.006, source=JEONG)
    verify("Strip, textbook hogging, t·m", hogging / 10, -284.2, rel=0.001, source=EXACT, basis="computed")
    assert residual / 10 == pytest.approx(230, rel=0.015)
    _, _, _, hogging, residual = xl.mat_strip(22.8, 28.8, FACTORED, "y", 7.8)
    verify("Strip, balanced hogging, t·m", hogging / 10, -302.4, rel=0.001, source=EXACT, basis="computed")
    assert residual == 0
    for diagram, expected in (("textbook", 4378), ("balanced", 2691)):
        moment = example["results"][f"strip_moment_{diagram}"]
        verify(f"Strip, {diagram} sagging, kN·m", moment, expected, rel=0.001, source=EXACT, basis="computed")


def test_the_strip_from_the_published_pressure(verify):
    loads = np.array([186.4, 341.2, 392.8, 186.4])
    # The source takes qav as 5.25 t/m².
    factor = (5.25 * 7.2 * 28.8 + loads.sum()) / 2 / loads.sum()
    textbook, _ = diagrams(28.8, np.array([0.9, 9.9, 18.9, 27.9]), factor * loads, np.zeros(4))
    verify("Strip factor F", factor, 0.9917, rel=0.001, source=JEONG)
    verify("Strip reaction, t/m", factor * loads.sum() / 28.8, 38.12, rel=0.001, source=JEONG)
    verify("Strip sagging with the published qav, t·m", textbook.sagging, 436.77, rel=0.006, source=JEONG)
    verify("Strip hogging with the published qav, t·m", textbook.hogging, -281.90, rel=0.006, source=JEONG)


def test_steel_for_the_strip(verify):
    area = xl.flexure_as(436.77 * 9.8, 7200, 720, 24, 400, "KCI2007")
    verify("Depth of the stress block, mm", area * 400 / (0.85 * 24 * 7200), 49.3, rel=0.002, source=JEONG)
    least = xl.flexure_as_min(7200, 720, 800, 24, 400, "KCI2007")
    verify("Least steel, mm²", least, 18144, rel=1e-6, source=JEONG)
    assert xl.mat_bars(max(area, least) / 7.2, "D25", 800) == "D25@200"


@pytest.mark.parametrize(
    ("b0", "d", "published"),
    [(5047.6, 661.9, (8183.761, 9882.253, 5455.841)), (5280, 720, (9311.980, 11569.430, 6207.987))],
)
def test_punching_strengths(verify, b0, d, published):
    for number, (ours, expected) in enumerate(
        zip(kci_strengths(24, b0, d, "interior", 1), published, strict=True), 1
    ):
        verify(f"Vc, formula {number}, d {d}, kN", ours, expected, rel=1e-6, source=MIDAS)
    assert xl.punching_vc(24, b0, d) == pytest.approx(min(published))


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [((30, 4800, 600, 0.005), 2976.9), ((27, 3200, 200, 0.01), 869.0), ((24, 5280, 720, 0.003), 3484)],
)
def test_punching_by_kds(verify, arguments, expected):
    verify(
        f"φVc by KDS, d {arguments[2]}, kN",
        0.75 * xl.punching_vc_kds(*arguments),
        expected,
        rel=2e-4,
        source="KDS 14 20 22 §4.11.2",
        basis="computed",
    )


def test_punching_passes_at_800_and_fails_at_700(verify, example):
    verify("Punching ratio, h 800", example["results"]["punching_ratio"], 0.953, rel=0.003, source=MIDAS)
    assert example["verdict"] == "OK"
    thinner = report_of("mat_foundation", thickness=700, cover=25, steel_depth=38.1, mesh=0.6).summary()
    verify(
        "Punching ratio, h 700 and d 661.9",
        thinner["results"]["punching_ratio"],
        1.086,
        rel=0.003,
        source=MIDAS,
    )
    assert thinner["verdict"] == "NG"


@pytest.mark.parametrize(
    ("bar", "layer", "published"),
    [
        ("D19", "outer", (664.6, 449.2, 339.2, 227.6)),
        ("D22", "outer", (882.9, 599.7, 454.0, 305.4)),
        ("D25", "outer", (1132.7, 774.2, 587.8, 396.6)),
        ("D19+D22", "outer", (774.7, 524.9, 396.9, 266.7)),
        ("D19", "inner", (644.5, 435.8)),
        ("D22+D25", "inner", (974.2, 664.3)),
    ],
)
def test_capacity_by_bar_and_spacing(verify, bar, layer, published):
    # The published inner layer lies as if on D22, whatever its own size.
    for spacing, expected in zip((100, 150, 200, 300), published, strict=False):
        ours = xl.mat_phi_mn(bar, spacing, 800, 80, 24, 400, "KCI2007", layer)
        verify(
            f"φMn, {bar}@{spacing}, {layer}, kN·m/m",
            ours,
            expected,
            rel=0.002 if layer == "outer" else 0.006,
            source=MIDAS,
        )


def test_finite_elements_against_opensees(verify):
    rows = xl.mat_fe(*EXAMPLE, [*POINTS, [18.6, 9.9], [15, 5.4]])
    for point, row, expected in zip(POINTS, rows, (4.172, 2.507, 6.320), strict=False):
        verify(
            f"Settlement at {point}, mm",
            row[0],
            expected,
            rel=0.002,
            source=OPENSEES,
            basis="independent program",
        )
    verify(
        "Mx at [18.6, 9.9], kN·m/m", rows[3][2], -257, rel=0.01, source=OPENSEES, basis="independent program"
    )
    verify(
        "My at [15, 5.4], kN·m/m", rows[4][3], -270, rel=0.01, source=OPENSEES, basis="independent program"
    )


def test_the_flexible_method(verify):
    for point, row, expected in zip(
        POINTS, xl.mat_aci336(*EXAMPLE, POINTS), (3.958, 2.528, 6.210), strict=True
    ):
        verify(
            f"ACI 336 settlement at {point}, mm",
            row[0],
            expected,
            rel=0.001,
            source="thin-plate finite elements",
            basis="computed",
        )
    under, beside = xl.mat_aci336(
        40, 40, 800, 26986, 20000, [[20, 20, 0, 0, 4576]], [[20, 20], [22, 20]], "no"
    )
    for name, ours, expected in (
        ("w(0), mm", under[0], 3.716),
        ("w(2), mm", beside[0], 2.814),
        ("Mr(2)", beside[2], 90.4),
        ("Mt(2)", beside[3], 366.0),
    ):
        verify(
            f"One load on an endless plate, {name}",
            ours,
            expected,
            rel=0.001,
            source="Kelvin functions",
            basis="closed form",
        )


def test_the_published_hogging_moments_are_those_of_a_thin_plate(verify):
    x, y = np.meshgrid(np.linspace(0, 22.8, 39), np.linspace(0, 28.8, 49))
    moments = np.array(xl.mat_aci336(*EXAMPLE, np.column_stack([x.ravel(), y.ravel()]).tolist()))[:, 2:].min(
        axis=0
    )
    # The program's mesh and soil are not published.
    verify("Largest hogging Mx, kN·m/m", moments[0], -328, rel=0.05, source=MIDAS)
    verify("Largest hogging My, kN·m/m", moments[1], -342, rel=0.05, source=MIDAS)


def test_a_large_thin_plate_against_kelvin(verify):
    # L′ is 1 m. The mat's weight keeps the soil in contact, and adds only a known settlement.
    k, thickness = 1000, 0.02
    mat = mat_of(
        16,
        16,
        column(8, 8, 1, 0),
        thickness=thickness,
        modulus=12 * (1 - 0.167**2) * k / thickness**3,
        k=k,
        unit_weight=1,
    )
    coarse, analysis = (analysed(mat, size) for size in (0.25, 0.125))
    for r in (0, 1):
        w = analysis.mesh.interpolate(analysis.settlements[0], 8 + r, 8) - thickness / k
        verify(
            f"Thin plate, w at {r} L′",
            w,
            -kei(r) / (2 * np.pi * k),
            rel=0.002,
            source="Kelvin functions",
            basis="closed form",
        )
    exact = (0.167 * ker(1) + 0.833 * keip(1)) / (2 * np.pi)
    rough, fine = (each.at(each.moments, [9], [8])[0, 0, 1] for each in (coarse, analysis))
    verify("Thin plate, Mt at L′", fine, exact, rel=0.01, source="Kelvin functions", basis="closed form")
    assert (rough - exact) / (fine - exact) > 3


def test_uplift(verify):
    mesh = Mesh(graded_lines(0, 1, [], 0.25), graded_lines(0, 2, [], 0.05))
    plate = Plate(mesh, 0.3, 2e11, 0.3)
    loads = np.zeros((mesh.node_count, 3))
    loads[:, 0] = mesh.lumped(5 * (mesh.centres[:, 1] - 2) ** 2)
    w = SupportedPlate(plate, [plate.bed(5000)]).solve(loads).settlement
    verify("Rigid plate, sinking end, m", w.max(), 4 / 1125, rel=0.01, source="Code_Aster SSNL130")
    verify("Rigid plate, lifted end, m", w.min(), -4 / 3375, rel=0.01, source="Code_Aster SSNL130")
