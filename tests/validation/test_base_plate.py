"""Base plates: Kim and Lee (2005), AISC Design Guide 1, closed forms and OpenSees."""

from functools import cache

import numpy as np
import pytest

import xl_udfs as xl
from xl_udfs.base_plate import base, grades, patterns
from xl_udfs.base_plate.assessment import assess
from xl_udfs.base_plate.bars import Bars
from xl_udfs.base_plate.bearing import last_where
from xl_udfs.base_plate.columns import Box, Column
from xl_udfs.base_plate.earthquake import Combinations
from xl_udfs.base_plate.layout import PaperBase
from xl_udfs.base_plate.panels import Panels
from xl_udfs.base_plate.plan import Lug, Plan, Weldment
from xl_udfs.base_plate.plate_model import PlateModel, knee, rising_rotations
from xl_udfs.base_plate.sizes import Section
from xl_udfs.base_plate.spring import PaperSteel
from xl_udfs.solvers.plate.mesh import Mesh

PAPER = "Kim and Lee (2005)"
OPENSEES = "OpenSees shells, benchmarks/base_plate.py"
COLUMN, STEEL, BED = Section(150, 150, 10, 12), PaperSteel(352.8, 367.5, 206000), 20600 / 30
# Thickness, bolt diameter and axial load.
SPECIMENS = {
    "SH40-N00": (40, 20, 0),
    "SH40-N15": (40, 16, 264.6),
    "SH40-N25": (40, 12, 431.2),
    "SH16-N00": (16, 24, 0),
    "SH16-N15": (16, 24, 264.6),
    "SH16-N25": (16, 24, 431.2),
}


def simple(name):
    thickness, diameter, axial = SPECIMENS[name]
    return xl.baseplate_yield(
        axial, 1000, "H-150x150x10x12", 360, 360, thickness, f"M{diameter}", 3, 40, 400, *STEEL
    )


@cache
def model(name):
    thickness, diameter, _ = SPECIMENS[name]
    return PlateModel(PaperBase(COLUMN, 360, 360, thickness, diameter, 3, 40), BED, 400, STEEL.modulus, 15)


@cache
def curve(name):
    return list(model(name).push(SPECIMENS[name][2], rising_rotations(0.03, 30), STEEL))


@pytest.mark.parametrize("name", SPECIMENS)
def test_what_yields_first(name):
    assert simple(name)[1] == ("bolts" if name.startswith("SH40") else "plate")


@pytest.mark.parametrize(("name", "load"), [("SH16-N00", 53.9), ("SH16-N15", 73.5), ("SH16-N25", 86.24)])
def test_yield_loads(verify, name, load):
    verify(f"{name} yield load, kN", simple(name)[0], load, rel=0.005, source=PAPER)


@pytest.mark.parametrize(("name", "load"), [("SH40-N00", 74.5), ("SH40-N15", 67.5), ("SH40-N25", 59.1)])
def test_yield_loads_of_the_bolts(verify, name, load):
    verify(
        f"{name} yield load, kN",
        simple(name)[0],
        load,
        rel=0.005,
        source=f"{PAPER}'s model",
        basis="computed",
    )


def test_strengths_of_the_parts(verify):
    for thickness, moment in ((40, 50.8), (16, 8.13)):
        ours = xl.baseplate_plastic_moment(360, thickness, 352.8)
        verify(f"Mp of {thickness} mm, kN·m", ours, moment, rel=0.001, source=PAPER)
    for bolt, force in (("M12", 41.55), ("M16", 73.89), ("M20", 115.44), ("M24", 166.1)):
        verify(f"Yield of {bolt}, kN", xl.baseplate_bolt(bolt)[1] * 0.3675, force, rel=0.001, source=PAPER)


@pytest.mark.parametrize(
    ("name", "design", "peak"),
    [
        ("SH40-N15", 8.82, 26.85),
        ("SH40-N25", 8.82, 32.05),
        ("SH16-N15", 8.04, 62.33),
        ("SH16-N25", 8.72, 67.91),
    ],
)
def test_bearing_stresses(verify, name, design, peak):
    axial = SPECIMENS[name][2]
    ours = xl.baseplate_bearing(axial, 39.2, 360, 360, 40, 0.75 * model(name).base.row_area, 10)[0]
    verify(f"{name} design bearing stress, MPa", ours, design, rel=0.015, source=PAPER)
    found = model(name).contact(axial, 39.2)
    verify(f"{name} peak bearing stress at 15 mm, MPa", found.peak, peak, rel=0.2, source=f"{PAPER}, ANSYS")
    assert 63 <= found.peak_x <= 75
    assert abs(found.mesh.y[found.peak_node[1]]) <= 75


@pytest.mark.parametrize(
    ("load", "expected"),
    [((500, 150), (7.390, 134.52, 343.45)), ((0, 80), (3.294, 169.75, 206.11)), ((-300, 20), (0, 191.67, 0))],
)
def test_design_equations(verify, load, expected):
    found = xl.baseplate_bearing(*load, 500, 600, 60, 2120.58)
    for label, ours, value in zip(("fb, MPa", "T, kN", "xn, mm"), found, expected, strict=True):
        verify(
            f"N {load[0]}, M {load[1]}: {label}",
            ours,
            value,
            rel=2e-4,
            source="plane of strain",
            basis="computed",
        )


def test_design_guide_example(verify):
    source, area = "AISC Design Guide 1, 2nd edition, example 4.1 (seen second-hand)", 22 * 20
    strength = xl.baseplate_bearing_strength("3 ksi")
    stress = xl.baseplate_bearing("700 kips", 0, "20 in", "22 in", "2 in", 0)[0]
    m, n = xl.baseplate_m("22 in", "12.7 in"), xl.baseplate_n("20 in", "12.2 in")
    inner = (
        xl.baseplate_lambda(xl.baseplate_x("12.7 in", "12.2 in", stress, strength))
        * 25.4
        * (12.7 * 12.2) ** 0.5
        / 4
    )
    thickness = xl.baseplate_thickness(stress * max(m, n, inner) ** 2 / 2000, "36 ksi")
    verify("φPp, kips", strength / 6.894757 * area, 729, rel=0.001, source=source)
    verify("m, in", m / 25.4, 4.97, rel=0.001, source=source)
    verify("n, in", n / 25.4, 5.12, rel=0.001, source=source)
    verify("Plate thickness, in", thickness / 25.4, 1.60, rel=0.004, source=source)


def test_aij_stiffness(verify):
    ours = xl.baseplate_stiffness_aij(2, 314, 200, 150, 600, 205000)
    verify("AIJ rotational stiffness, kN·m/rad", ours, 13142.2, rel=1e-5, source="SEPIKA")


def test_threaded_areas(verify):
    areas = {
        "M12": 84.3,
        "M16": 157,
        "M20": 245,
        "M24": 353,
        "M30": 561,
        "M36": 817,
        "M42": 1120,
        "M48": 1470,
    }
    for bolt, area in areas.items():
        verify(
            f"Threaded area of {bolt}, mm²",
            xl.baseplate_bolt(bolt)[2],
            area,
            rel=0.003,
            source="metric thread tables",
        )


@pytest.mark.parametrize("load", [(264.6, 10), (264.6, 39.2), (0, 39.2), (-200, 10)])
def test_a_very_thick_plate_is_rigid(verify, load):
    # The grout is so stiff that the shear strain of a 1 m plate still adds 5 % to a small bolt force.
    base = PaperBase(COLUMN, 360, 360, 10_000, 24, 3, 40)
    found = PlateModel(base, BED, 400, STEEL.modulus, 10).contact(*load)
    stress, tension, _ = xl.baseplate_bearing(*load, 360, 360, 40, base.row_area, STEEL.modulus / (400 * BED))
    for label, ours, rigid in (
        ("fb, MPa", found.peak, stress),
        ("T, kN", found.bolt_forces[:3].sum(), tension),
    ):
        name = f"10 m thick, 10 mm mesh, N {load[0]}, M {load[1]}: {label}"
        verify(name, ours, rigid, rel=0.02, source="rigid plate on the same springs", basis="closed form")


@pytest.mark.parametrize("name", ["SH40-N00", "SH16-N15"])
def test_the_curve_starts_on_the_elastic_one(verify, name):
    elastic = [step for step in curve(name)[1:] if not (step.plate_yielded or step.ties_yielded)]
    for label, step in (("first", elastic[0]), ("last", elastic[-1])):
        rotation = model(name).contact(SPECIMENS[name][2], step.factor).rotation
        quantity = f"{name} rotation at the {label} elastic step"
        verify(
            quantity, step.control, rotation, rel=1e-5, source="the elastic contact solver", basis="computed"
        )
    first = next(step for step in curve(name) if step.plate_yielded or step.ties_yielded)
    assert (first.plate_yielded, first.ties_yielded) == (name == "SH16-N15", name == "SH40-N00")


@pytest.mark.parametrize("name", ["SH16-N00", "SH16-N15", "SH16-N25"])
def test_the_knee_of_a_thin_plate(verify, name):
    hinges = 2 * 352.8 * 360 * 16**2 / 4 / 65
    mechanism = (hinges * (65 + 150) + 1e3 * SPECIMENS[name][2] * 75) / 1e6
    ours = knee(curve(name), model(name).stiffness)[1]
    source = "hinges at the flange and the bolts"
    verify(f"{name} knee, kN·m", ours, mechanism, rel=0.1, source=source, basis="closed form")


def test_the_knee_of_a_rigid_plate(verify):
    rigid = PlateModel(PaperBase(COLUMN, 360, 360, 500, 20, 3, 40), BED, 400, STEEL.modulus, 15)
    steps = list(rigid.push(0, rising_rotations(0.006, 24), STEEL))
    contact = xl.baseplate_bearing(0, 1, 360, 360, 40, rigid.base.row_area, STEEL.modulus / (400 * BED))[2]
    mechanism = 367.5 * rigid.base.row_area * (320 - contact / 3) / 1e6
    ours, source = knee(steps, rigid.stiffness)[1], "one row yields, about the bearing resultant"
    verify("500 mm plate: knee, kN·m", ours, mechanism, rel=0.02, source=source, basis="closed form")


@pytest.mark.parametrize(
    ("name", "peak", "bolt", "rotation"),
    [
        ("SH40-N15", 29.45, 24.23, 1.4899),
        ("SH40-N25", 38.70, 8.90, 1.0248),
        ("SH16-N15", 57.15, 55.66, 4.8433),
        ("SH16-N25", 70.04, 26.86, 2.6471),
    ],
)
def test_contact_against_shells(verify, name, peak, bolt, rotation):
    """The shells' column bears on lines and ours over its thickness, which lowers the peak and the rotation."""
    found, peer = (
        model(name).contact(SPECIMENS[name][2], 39.2),
        {"source": OPENSEES, "basis": "independent program"},
    )
    verify(f"{name} peak bearing stress at 15 mm, MPa", found.peak, peak, rel=0.06, **peer)
    verify(f"{name} largest bolt force, kN", found.bolt_forces.max(), bolt, rel=0.02, **peer)
    verify(f"{name} rotation, mrad", 1e3 * found.rotation, rotation, rel=0.06, **peer)


@pytest.mark.parametrize(
    ("name", "moments", "rel"),
    [("SH40-N15", [86.85, 106.51, 123.68, 133.84], 0.01), ("SH16-N15", [41.57, 59.32, 75.32, 83.15], 0.06)],
)
def test_the_curve_against_shells(verify, name, moments, rel):
    """The shells yield in transverse shear as well, which ours do not."""
    coarse, rotations = PlateModel(model(name).base, BED, 400, STEEL.modulus, 30), [0.005, 0.01, 0.02, 0.03]
    steps = [step[:2] for step in coarse.push(SPECIMENS[name][2], rising_rotations(0.03, 20), STEEL)]
    for rotation, moment in zip(rotations, moments, strict=True):
        ours, quantity = (
            np.interp(rotation, *np.transpose(steps)),
            f"{name} at {rotation} rad, 30 mm mesh, kN·m",
        )
        verify(quantity, ours, moment, rel=rel, source=OPENSEES, basis="independent program")


GUIDE = "AISC Design Guide 1, 3rd edition, example {} (seen second-hand)"
INCH, KIP, KSI = 25.4, 4.4482216, 6.8947573
KIP_INCH = KIP * INCH / 1e3
W10X45, W12X96, W18X76 = (10.1, 8.02, 0.35, 0.62), (12.7, 12.2, 0.55, 0.9), (18.2, 11.0, 0.425, 0.68)


def in_inches(
    column, plate, bolts, loads, rod=1.0, pier=(-500, 500, -500, 500), hef=12, lug=None, thickness=1, **more
):
    """A base with f′c 4 ksi and a plate of Fy 50 ksi, under N, M and V in kips and inches. The Guide has no prying."""
    weldment = Weldment(Column("H", *(INCH * size for size in column)), INCH * plate[0], INCH * plate[1])
    points, pedestal = tuple((INCH * x, INCH * y) for x, y in bolts), Box(*(INCH * side for side in pier))
    plan = Plan(
        weldment,
        points,
        INCH * rod,
        pedestal,
        5000,
        INCH * hef,
        lug and Lug((0,), *(INCH * size for size in lug)),
    )
    steels = (
        grades.Steel(None, 50 * KSI, None, INCH * thickness),
        grades.Steel(None, 36 * KSI, 58 * KSI, INCH * rod),
    )
    base = InchBase(plan, INCH * thickness, *steels, 4 * KSI, 2 * INCH, 25000, **more)
    axial, moment, shear = loads
    return assess(
        base, Combinations.still(np.array([[KIP * axial, KIP_INCH * moment, 0, KIP * shear, 0]])), None
    )


class InchBase(base.Base):
    @property
    def threaded(self):
        return 0.75 * self.shank


def square(x, y):
    return [(x, y), (x, -y), (-x, y), (-x, -y)]


def inches_thick(moment):
    return xl.baseplate_thickness(float(moment[0]), 50 * KSI) / INCH


def test_rods_between_the_flanges(verify):
    found, source = in_inches(W10X45, (14, 14), square(2, 2), (-70, 0, 0), 0.875), GUIDE.format("4.7-3")
    verify(
        "Inner rods: M over 3.66 in, kip·in",
        found.moments["bolts"][0] / KIP * 3.66,
        32.0,
        rel=0.002,
        source=source,
    )
    verify("Inner rods: t, in", inches_thick(found.moments["bolts"]), 0.882, rel=0.001, source=source)


def test_breakout_in_shear(verify):
    found = in_inches(W10X45, (14, 14), square(2, 2), (0, 0, 10), 0.75, (-500, 14, -500, 500))
    ours = found.outcomes["Breakout in shear"].capacity[0] / KIP
    verify(
        "φVcbg, kips; KDS's constant is 3.7 for ACI's 3.76",
        ours,
        18.4,
        rel=0.02,
        source=GUIDE.format("4.7-4"),
    )
    verify(
        "φVcbg with KDS's constant, kips",
        ours,
        18.1,
        rel=0.003,
        source="KDS 14 20 54 §4.4.2",
        basis="computed",
    )


def test_shear_lug(verify):
    found = in_inches(
        W10X45, (14, 14), square(3, 3), (0, 0, 25), pier=(-500, 15, -500, 500), lug=(8, 1, 2)
    ).outcomes
    source, bending = GUIDE.format("4.7-5"), found["Bending of the shear lug"]
    verify(
        "Lug: bearing, kips",
        found["Bearing on the shear lug"].capacity[0] / KIP,
        70.9,
        rel=0.003,
        source=source,
    )
    ours = found["Breakout at the shear lug"].capacity[0] / KIP
    verify("Lug: breakout, kips; KDS's constant is 3.7 for ACI's 3.76", ours, 26.1, rel=0.02, source=source)
    verify("Lug: moment, kip·in", bending.demand[0] / KIP_INCH, 75, rel=1e-6, source=source)
    verify("Lug: its strength, kip·in", bending.capacity[0] / KIP_INCH, 90, rel=1e-6, source=source)


@pytest.mark.parametrize(("rod", "stress", "limit"), [(1.125, 42.2, 24.5), (1.5, 20.3, 32.6)])
def test_rod_bending(verify, rod, stress, limit):
    """The Guide's stress is the sum of two that are each given to 0.1 ksi."""
    washers = {"welded_washers": True, "washer_thickness": 0.375 * INCH}
    found = in_inches(W10X45, (16, 14), square(6.5, 3), (-73.2, 0, 38), rod, **washers).outcomes[
        "Rod bending under shear"
    ]
    source = GUIDE.format("4.7-6")
    verify(f"{rod} in rods: ft, ksi", found.demand[0] / KSI, stress, rel=0.005, source=source)
    verify(
        f"{rod} in rods: φF′nt with KDS's Fnv, ksi", found.capacity[0] / KSI, limit, rel=0.015, source=source
    )


def test_uniform_block(verify):
    found, source = (
        in_inches(W18X76, (28, 12), square(12, 3), (0, 1200, 0), uniform_block=True),
        GUIDE.format("4.7-9"),
    )
    verify("Block, moment alone: T, kips", found.forces.tensions.sum() / KIP, 47.0, rel=0.002, source=source)
    verify(
        "Block, moment alone: t for bearing, in",
        inches_thick(found.outcomes["Plate bending"].demand),
        1.31,
        rel=0.003,
        source=source,
    )
    verify(
        "Block, moment alone: t for tension, in",
        inches_thick(found.moments["bolts"]),
        1.06,
        rel=0.003,
        source=source,
    )
    source = GUIDE.format("4.7-10")
    for is_block, stress, thickness in ((True, 1.41, 1.16), (False, 1.86, 1.33)):
        found = in_inches(W12X96, (19, 19), square(8, 8), (376, 940, 0), uniform_block=is_block).outcomes
        name, basis = ("Block", "published") if is_block else ("Elastic", "computed")
        verify(
            f"{name}, small moment: fp, ksi",
            found["Concrete bearing"].demand[0] / KSI,
            stress,
            rel=0.004,
            source=source,
            basis=basis,
        )
        verify(
            f"{name}, small moment: t, in",
            inches_thick(found["Plate bending"].demand),
            thickness,
            rel=0.004,
            source=source,
            basis=basis,
        )
    found = in_inches(
        W12X96, (24, 22), square(9.25, 8), (376, 3600, 0), pier=(-12, 12, -11, 11), uniform_block=True
    )
    source = GUIDE.format("4.7-11")
    contact = xl.baseplate_block("376 kips", 3600 * KIP_INCH, "22 in", "24 in", "9.25 in", "2.21 ksi")[2]
    verify("Block, large moment: Y, in", contact / INCH, 8.60, rel=0.002, source=source)
    verify(
        "Block, large moment: T unrounded, kips",
        found.forces.tensions.sum() / KIP,
        41.4,
        rel=0.002,
        source=source,
    )
    verify(
        "Block, large moment: t, in",
        inches_thick(found.outcomes["Plate bending"].demand),
        1.92,
        rel=0.002,
        source=source,
    )


def test_uplift_with_moment(verify):
    pulls = (
        in_inches(W12X96, (19, 19), square(8, 8), (-100, 100, 0), uniform_block=True).forces.tensions / KIP
    )
    verify("Uplift: more loaded rod, kips", pulls.max(), 28.1, rel=0.002, source=GUIDE.format("4.7-13"))
    verify("Uplift: less loaded rod, kips", pulls.min(), 21.9, rel=0.002, source=GUIDE.format("4.7-13"))


def test_the_guide_s_biaxial_interaction(verify):
    """The Guide sums the squares of two uniaxial ratios. Its strength is the block's moment when two rods reach theirs.

    The rods' strength, on the threaded area, is reconstructed.
    """
    rods = 2 * 0.75 * 75 * 0.226 * KIP
    block = (90 * KIP, "14 in", "14 in", "5.5 in", xl.baseplate_bearing_strength("4 ksi", 2))
    strength = (
        last_where(lambda moment: xl.baseplate_block(block[0], moment, *block[1:])[1] <= rods, 0, 150)
        / KIP_INCH
    )
    verify(
        "Moment strength about either axis, kip·in", strength, 837, rel=0.005, source=GUIDE.format("4.7-14")
    )
    verify("Sum of squares", (700**2 + 450**2) / strength**2, 0.988, rel=0.01, source=GUIDE.format("4.7-14"))


def test_anchor_reinforcement(verify):
    given, source = (
        (W10X45, (14, 14), square(2, 2), (-70, 0, 0), 0.875, (-10, 10, -10, 10), 14),
        GUIDE.format("4.7-15"),
    )
    ours = in_inches(*given).outcomes["Breakout in tension"].capacity[0] / KIP
    verify(
        "φNcbg in a 20 in pier, kips; KDS's kc is 10 for ACI's 10.04", ours, 20.4, rel=0.005, source=source
    )
    bars = Bars(1.56 / 2 * INCH**2, 60 * KSI, 0.75 * INCH, 2 * INCH + 20, "hooked", INCH)
    ours = in_inches(*given, tension_bars=bars).outcomes["Breakout in tension"].capacity[0] / KIP
    verify("Strength of 1.56 in² of bars, kips", ours, 70, rel=0.003, source=source)


def test_concentric_load(verify):
    found = in_inches(W12X96, (22, 22), square(9, 9), (690, 0, 0), pier=(-12, 12, -12, 12)).outcomes[
        "Plate bending"
    ]
    verify(
        "t under 690 kips, in",
        inches_thick(found.demand),
        1.54,
        rel=0.002,
        source="AISC Example J.6 (seen second-hand)",
    )


@pytest.mark.parametrize(
    ("grade", "yields"),
    [
        ("SS275", (275, 265, 245, 245, 235)),
        ("SM275", (275, 265, 255, 245, 235)),
        ("SM355", (355, 345, 335, 325, 305)),
    ],
)
def test_yield_strength_by_thickness(verify, grade, yields):
    for thickness, fy in zip((16, 40, 75, 100, 101), yields, strict=True):
        verify(
            f"Fy of {grade} at {thickness} mm",
            xl.baseplate_steel(grade, thickness)[0],
            fy,
            rel=0,
            source="KDS 14 31 05 table 3.4-1",
        )


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        (
            "Biaxial",
            (500, 180, 90, 600, 500, [*square(240, 190), (240, 0), (-240, 0), (0, 190), (0, -190)], 353),
            (16.641, 86.907, 215.145),
        ),
        ("Inner bolts", (-150, 25, 10, 450, 300, square(80, 60), 245), (13.724, 98.580, 234.135)),
        (
            "Unsymmetric",
            (100, -70, -40, 500, 400, [(-200, 150), (-200, -150), (-200, 0), (200, -150), (100, 150)], 353),
            (16.522, 105.262, 180.942),
        ),
    ],
)
def test_any_bolts(verify, name, given, expected):
    for label, ours, value in zip(
        ("fb, MPa", "Tmax, kN", "ΣT, kN"), xl.baseplate_biaxial(*given), expected, strict=True
    ):
        verify(f"{name}: {label}", ours, value, rel=5e-5, source="plane of strain", basis="computed")


def panel_moment(a, b, thickness, size, walls):
    """The largest mean moment along the faces of some walls, round a panel a × b under 10 MPa."""
    x, y = (
        np.concatenate([[-size], np.linspace(0, side, round(side / size) + 1), [side + size]])
        for side in (a, b)
    )
    solids = {
        "left": Box(-size, 0, -size, b),
        "right": Box(a, a + size, -size, b),
        "back": Box(-size, a + size, -size, 0),
    }
    mesh = Mesh(x if "right" in walls else x[:-1], y[:-1])
    model = Panels(mesh, thickness, [solids[wall] for wall in walls])
    return model.under(mesh.lumped(1e-2)[None])


def test_ribbed_panel(verify):
    source, bent = (
        "Ritz series and finite elements",
        panel_moment(200, 150, 25, 12.5, ("left", "right", "back")),
    )
    verify(
        "Panel 200 × 150: moment at a rib, kN·m/m",
        bent.at_faces[0],
        31.0,
        rel=0.01,
        source=source,
        basis="computed",
    )
    on_flange = (bent.places[:, 1] == 0) & (np.abs(bent.places[:, 0] - 100) <= 25)
    ours = np.trapezoid(np.abs(bent.reactions[0, on_flange, 2])) / 50
    verify(
        "Panel 200 × 150: moment at the flange, kN·m/m", ours, 20.4, rel=0.02, source=source, basis="computed"
    )


@pytest.mark.parametrize(
    ("edges", "aspect", "k"),
    [
        *zip([3] * 6, (0.25, 0.5, 0.75, 1, 1.5, 2), (0.027, 0.065, 0.083, 0.087, 0.086, 0.085), strict=True),
        *zip([2] * 4, (0.25, 0.5, 0.75, 1), (0.032, 0.112, 0.197, 0.264), strict=True),
    ],
)
def test_panel_coefficients(verify, edges, aspect, k):
    """The handbook table, against our own elements made thin."""
    assert xl.baseplate_panel(edges, 200, 200 * aspect) == pytest.approx(k)
    walls = ("left", "back", "right")[:edges]
    bent = panel_moment(200, 200 * aspect, 0.2, 200 / 32, walls)
    means = []
    for axis, length in ((0, 200 * aspect), (1, 200)):
        along = bent.places[:, 1 - axis]
        face = (bent.places[:, axis] == 0) & (along >= 0) & (along <= length)
        cells = np.concatenate([[0], (along[face][1:] + along[face][:-1]) / 2, [length]])
        summed = np.append(0, np.cumsum(bent.reactions[0, face, 1 + axis]))
        starts = np.linspace(0, 0.75 * length, 97)
        means.append(
            np.abs(np.interp(starts + length / 4, cells, summed) - np.interp(starts, cells, summed)).max()
            / (length / 4)
        )
    verify(
        f"k, {edges} fixed edges, b/a {aspect}",
        max(means) / 400,
        k,
        rel=0.025,
        source="Ritz series and finite elements",
        basis="computed",
    )


def test_prying(verify):
    weldment = Weldment(Column.named("H-400x200x8x13"), 640, 450)
    plan = Plan(weldment, tuple(patterns.rows(640, 450, 3, 60, 60)), 24, Box.centred(1000, 900), 1200, 550)
    given = base.Base(plan, 36, grades.Steel("SM355"), grades.Steel("SS275"), 24, 30, 25000, bolt_length=600)
    found, source = (
        assess(given, Combinations.still(np.array([[0, 150.0, 0, 0, 0]]))),
        "the contact model at 1/64 of the length",
    )
    verify(
        "Prying: largest bolt, kN", found.flexible.max(), 129.7, rel=0.005, source=source, basis="computed"
    )
    verify(
        "The same by the plane section, kN",
        found.forces.tensions.max(),
        95.4,
        rel=0.001,
        source="plane of strain",
        basis="computed",
    )
