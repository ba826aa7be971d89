"""Aonae Elementary School (Lee, Yi and Lew, 2003), and frames in OpenSees."""

import json

import pytest

import xl_udfs as xl
from benchmarks import pile_frame_opensees as peer
from tests.workbooks import report_of
from xl_udfs.book import ResultTable
from xl_udfs.cells import GRAVITY
from xl_udfs.pile_frame.workbook import BOOK, sheets
from xl_udfs.solvers.frame.history import time_history

PAPER = "Lee, Yi and Lew (2003)"
EI = 10080  # kN·m²: a wall of 6 cm and E = 2.97e5 kgf/cm², both assumed

# Table 1(a): Mc, My, Vc, Vu, αy and α1, by a column of each kind.
COLUMNS = {
    "X1 1F": (8.0, 16.99, 17.47, 30.03, 0.200, 0.117),
    "X2 1F": (10.0, 22.12, 18.34, 32.1, 0.212, 0.129),
    "X6 1F": (10.0, 19.29, 18.34, 31.36, 0.200, 0.108),
    "X7 1F": (9.97, 22.12, 18.34, 32.1, 0.212, 0.129),
    "X10 1F": (9.97, 22.12, 22.89, 36.82, 0.181, 0.108),
    "X11 1F": (8.01, 16.99, 21.8, 34.76, 0.170, 0.097),
    "X1 2F": (6.34, 12.31, 14.41, 25.75, 0.193, 0.104),
    "X2 2F": (7.66, 15.83, 14.99, 27.13, 0.203, 0.116),
    "X10 2F": (7.66, 15.83, 18.71, 30.98, 0.171, 0.097),
    "X11 2F": (6.34, 12.31, 17.98, 29.6, 0.162, 0.086),
    "X1 3F": (5.69, 10.44, 14.12, 25.06, 0.189, 0.096),
    "X2 3F": (6.34, 12.31, 14.41, 25.75, 0.193, 0.104),
}
# Table 1(b): Mc, Mc with the top in tension, My, Vc, Vu, and α1 both ways from the table's own αy.
BEAMS = {
    "X2~X3 1F": (7.73, 7.73, 14.36, 15.73, 22.19, 0.096, 0.096),
    "X1~X2 2F": (3.52, 5.28, 11.48, 7.93, 13.15, 0.160, 0.154),
    "X2~X3 2F": (3.52, 5.28, 5.74, 7.93, 12.28, 0.086, 0.153),
    "X1~X2 3F": (3.02, 4.53, 5.74, 6.8, 11.18, 0.104, 0.149),
    "X1~X2 RF": (3.02, 4.53, 5.74, 6.8, 11.18, 0.104, 0.121),
}
# Table 4, with its inputs from tables 2 and 3: Mc, My (tf·m), N, piles, e; then Mc, My (tf·cm) and α1.
GROUPS = {
    "Y1-X1": (1.07, 2.01, 16, 7, 0.36, 272.3, 515.3, 0.666),
    "Y1-X2": (1.25, 2.36, 16, 8, 0.30, 301.5, 568.6, 0.664),
    "Y4-X1": (1.13, 2.12, 13, 7, 0.36, 288.6, 544.1, 0.670),
    "Y4-X2": (1.25, 2.36, 13, 9, 0.36, 398.9, 760.1, 0.659),
}


@pytest.fixture(scope="module")
def members():
    school = peer.structure_of(BOOK.example)
    return {span.name: member for span, member in zip(school.spans, school.frame.members, strict=True)}


@pytest.fixture(scope="module")
def example():
    """As in the paper: without P–Δ, and under one motion of about 250 gal."""
    return report_of("pile_frame", p_delta="no", artificial_target="KDS 17 10 00", artificial_count=1)


def alpha_1(spring, side):
    return xl.rc_alpha_1(spring.cracking[side], spring.yielding[side], spring.secant[side])


@pytest.mark.parametrize("place", COLUMNS)
def test_table_1_columns(verify, members, place):
    bending, shear = members[f"C Y1-{place}"].bending, members[f"C Y1-{place}"].shear
    forces = (bending.cracking[0], bending.yielding[0], shear.cracking[0], shear.yielding[0])
    ours = [*(force / GRAVITY for force in forces), bending.secant[0], alpha_1(bending, 0)]
    labels = "Mc (tf·m)", "My (tf·m)", "Vc (tf)", "Vu (tf)", "αy", "α1"
    for label, value, published, rel in zip(
        labels, ours, COLUMNS[place], (0.004, 0.004, 0.004, 0.021, 0.01, 0.015), strict=True
    ):
        verify(f"Column {place}: {label}", value, published, rel=rel, source=f"{PAPER}, table 1(a)")


@pytest.mark.parametrize("place", BEAMS)
def test_table_1_beams(verify, members, place):
    bending, shear = members[f"G Y1-{place}"].bending, members[f"G Y1-{place}"].shear
    forces = (*bending.cracking, bending.yielding[0], shear.cracking[0], shear.yielding[0])
    ours = [*(force / GRAVITY for force in forces), alpha_1(bending, 0), alpha_1(bending, 1)]
    labels = "Mc (tf·m)", "Mc, top (tf·m)", "My (tf·m)", "Vc (tf)", "Vu (tf)", "α1", "α1, top"
    # The hoops and covers are reconstructed, and fit the ground beam's shear least well.
    tolerances = 0.004, 0.004, 0.004, 0.015, 0.025, 0.015, 0.015
    for label, value, published, rel in zip(labels, ours, BEAMS[place], tolerances, strict=True):
        verify(f"Beam {place}: {label}", value, published, rel=rel, source=f"{PAPER}, table 1(b)")


@pytest.mark.parametrize("place", GROUPS)
def test_table_4(verify, members, place):
    mc, my, spt_n, count, efficiency, *published = GROUPS[place]
    _, *moments, theta_c, _, alpha_y, ratio = xl.pile_trilinear(
        mc * GRAVITY, my * GRAVITY, 300, EI, spt_n, count, efficiency, 18
    )
    ours = [*(100 * moment / GRAVITY for moment in moments), ratio]
    for label, value, expected, rel in zip(
        ("Mc (tf·cm)", "My (tf·cm)", "α1"), ours, published, (0.03, 0.03, 0.015), strict=True
    ):
        verify(f"Pile group {place}: {label}", value, expected, rel=rel, source=f"{PAPER}, table 4")
    spring = members[f"P {place}"].bending
    in_workbook = spring.stiffness, spring.cracking[0], spring.yielding[0], spring.secant[0]
    assert in_workbook == pytest.approx((moments[0] / theta_c, *moments, alpha_y), rel=1e-4)


def test_group_efficiency(verify):
    source = f"{PAPER}, table 4 (spacings reconstructed)"
    verify(
        "e of 3 × 3 piles at 2.5 B",
        xl.pile_group_efficiency(2.5, 3, 3),
        0.36,
        rel=0.005 / 0.36,
        source=source,
    )
    verify(
        "e of 3 × 3 piles at 2.165 B",
        xl.pile_group_efficiency(2.165, 3, 3),
        0.30,
        rel=0.005 / 0.30,
        source=source,
    )


def test_the_range_of_dy(verify, members):
    depths = [member.length for name, member in members.items() if name.startswith("P")]
    assert len(depths) == 44
    assert 1.3 < min(depths) < max(depths) < 1.75
    source = f"{PAPER} §3.3.2: about 1.4 to 1.7 m"
    verify("Least Dy (m)", min(depths), 1.4, rel=0.1 / 1.4, source=source)
    verify("Greatest Dy (m)", max(depths), 1.7, rel=0.05 / 1.7, source=source)
    verify("Mean Dy (m)", sum(depths) / 44, 1.6, rel=0.05 / 1.6, source=source)
    for my, spt_n, expected in ((19.71, 16, 1.334), (27.26, 9, 1.706)):
        ours = xl.pile_fixity_depth(my, 300, EI, spt_n)
        verify(
            f"Dy for My {my} kN·m, N {spt_n} (m)",
            ours,
            expected,
            rel=5e-4,
            source="π / 2β",
            basis="closed form",
        )


def assert_piles_yield_and_columns_do_not(results):
    assert results["column_ductility"] < 1 < results["pile_ductility"]
    assert results["shear_failures"] == 0
    assert results["energy_error"] < 1
    assert results["step_effect"] < 2


def test_the_school_under_its_artificial_motion(verify, example):
    results = example.summary()["results"]
    assert 0.45 < results["period_1"] < 0.58
    verify(
        "First period of the school (s)", results["period_1"], 0.5, rel=0.1, source=f"{PAPER} §4: about 0.5 s"
    )
    motions = next(block for block in example.pages[sheets.RESPONSE].blocks if isinstance(block, ResultTable))
    assert 235 < 100 * GRAVITY * motions.columns[1].current[0] < 265
    assert_piles_yield_and_columns_do_not(results)


@pytest.mark.parametrize("file", ["RSN6_IMPVALL.I_I-ELC180.AT2", "elcentro_chopra_2col.csv"])
def test_the_school_under_el_centro_at_250_gal(records, file):
    report = report_of("pile_frame", record=str(records / file), pga="250 gal")
    assert_piles_yield_and_columns_do_not(report.summary()["results"])


@pytest.mark.parametrize("name", peer.CASES)
def test_frames_against_opensees(verify, name):
    """The values are stored by benchmarks/pile_frame_opensees.py, which also repeats the comparison live."""
    stored = json.loads(peer.STORED.read_text("utf-8"))
    known = {"source": stored["program"], "basis": "independent program"}
    structure, ground = peer.case(name)
    response = time_history(structure.frame, ground, peer.DT)
    assert response.ductility.max() > 3
    assert structure.frame.periods == pytest.approx(stored[name]["periods"], rel=1e-4)
    verify(
        f"{name}: first period (s)", structure.frame.periods[0], stored[name]["periods"][0], rel=1e-4, **known
    )
    for storey, ours, theirs in zip(
        structure.storeys, response.peak_drifts, stored[name]["drifts"], strict=True
    ):
        verify(
            f"{name}: peak drift, {storey.en} (mm)",
            1000 * ours,
            theirs,
            rel=0.01,
            **known,
        )


def test_a_pushover_with_p_delta_against_opensees(verify):
    stored = json.loads(peer.STORED.read_text("utf-8"))
    _, ours = peer.our_push(peer.case(peer.PUSHED)[0].frame)
    theirs = stored[peer.PUSHED]["pushover"]
    assert ours == pytest.approx(theirs, rel=0.005)
    assert theirs[-1] < 0.9 * max(theirs)
    known = {"source": stored["program"], "basis": "independent program"}
    verify(f"{peer.PUSHED}: base shear at the end of the push (kN)", ours[-1], theirs[-1], rel=0.005, **known)
