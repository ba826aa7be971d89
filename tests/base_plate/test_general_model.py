"""Properties of the general model, on seeded random bases."""

from dataclasses import replace

import numpy as np
import pytest

from tests.base_plate.jobs import BARS, NO_ROWS, run
from xl_udfs import baseplate_bearing, baseplate_biaxial, baseplate_block
from xl_udfs.base_plate import panels, patterns, ribs
from xl_udfs.base_plate.assessment import assess
from xl_udfs.base_plate.base import Base, Welds
from xl_udfs.base_plate.column_stub import column_stub
from xl_udfs.base_plate.columns import Box, Column
from xl_udfs.base_plate.earthquake import Combinations
from xl_udfs.base_plate.grades import Steel
from xl_udfs.base_plate.plan import Lug, Plan, Weldment
from xl_udfs.base_plate.plane_section import Forces, elastic
from xl_udfs.cells import OutOfRange
from xl_udfs.solvers.plate.condensed_contact import CondensedContact
from xl_udfs.solvers.plate.on_springs import Plate
from xl_udfs.solvers.plate.stiffened import StiffenedPlate

WELDMENTS = [
    Weldment(Column.named("H-300x200x8x12"), 560, 480),
    Weldment(Column.named("H-300x200x8x12"), 560, 480, (3, 3), 12, 150),
    Weldment(Column.named("B-300x200x12x9"), 560, 480),
    Weldment(Column.named("B-300x200x16"), 560, 480, (2, 1), 12, 150),
    Weldment(Column.named("P-267.4x9"), 560, 480),
    Weldment(Column.named("P-267.4x19"), 560, 480, (1, 1), 12, 150),
]
BOLTS = ((-220, -180), (-220, 45), (-225, 180), (220, -180), (215, 170), (60, 190))


def random_loads(generator, count):
    return generator.uniform([-200, -90, -60, -50, -50], [600, 90, 60, 50, 50], (count, 5))


@pytest.mark.parametrize("seed", range(4))
def test_it_equals_the_design_equations_about_either_axis(seed):
    generator = np.random.default_rng(seed)
    bolts = np.array(patterns.rows(600, 500, 3, 60, 70))
    for axial, moment in [*generator.uniform([-400, -200], [1500, 200], (20, 2)), (0, 0), (-300, 0), (0, 50)]:
        stress, row, _ = baseplate_bearing(axial, moment, 500, 600, 60, 3 * 353, 12)
        for found in (
            baseplate_biaxial(axial, moment, 0, 600, 500, bolts, 353, 12),
            baseplate_biaxial(axial, 0, moment, 500, 600, bolts[:, ::-1], 353, 12),
        ):
            assert found[:2] == pytest.approx([stress, row / 3], rel=1e-8, abs=1e-8)


@pytest.mark.parametrize("seed", range(12))
def test_the_plane_section_balances_any_load_on_any_bolts(seed):
    generator = np.random.default_rng(seed)
    bolts, loads = (
        generator.uniform(-0.95, 0.95, (1 + seed % 4, 2)) * [300, 200],
        random_loads(generator, 200)[:, :3],
    )
    loads[:50, 1:] = loads[:50, :1] * bolts[0] / 1e3  # hanging on one bolt
    forces = Forces(*(each[::10] for each in elastic(loads, (300, 200), bolts, 10.0 ** (2 + seed % 3))))
    x, y = np.meshgrid(*((np.arange(300) + 0.5) / 150 * half - half for half in (300, 200)))
    cells = np.column_stack([x.ravel(), y.ravel()])
    pressing, pulls = forces.pressure(cells) * 8 / 3e3, forces.tensions
    resisted = pressing @ np.column_stack([np.ones(len(cells)), cells / 1e3])
    resisted -= pulls @ np.column_stack([np.ones(len(bolts)), bolts / 1e3])
    assert (
        np.abs(resisted - loads[::10]).max(axis=1) < 0.01 * (pressing.sum(axis=1) + pulls.sum(axis=1))
    ).all()


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (baseplate_biaxial, (100, 10, 26, 600, 500, [[0, 0]], 0), "nothing can balance"),
        (baseplate_biaxial, (-1, 0, 0, 600, 500, [[0, 0]], 0), "nothing can balance"),
        (
            baseplate_biaxial,
            (100, 10, 0, 600, 500, [[0, 0], [0, 251]], 353),
            "y = 251 mm is outside the plate",
        ),
        (baseplate_block, (500, 2000, 500, 600, 240, 20), "nothing can balance"),
    ],
)
def test_refusals(function, arguments, cause):
    with pytest.raises(OutOfRange, match=cause):
        function(*arguments)


def test_without_bolts_a_corner_carries_a_pyramid():
    # Closed form: the load stands a quarter of each side of the triangle from the corner.
    assert baseplate_biaxial(100, 25, 22, 600, 500, [[0, 0]], 0) == pytest.approx(
        [6 * 100e3 / (200 * 120), 0, 0]
    )


def mirrored(base, loads, signs):
    (left, right), (bottom, top) = (
        sorted(sign * np.array(base.plan.pedestal.span(axis))) for axis, sign in enumerate(signs)
    )
    bolts = tuple((signs[0] * x, signs[1] * y) for x, y in base.plan.bolts[::-1])
    return replace(
        base, plan=replace(base.plan, bolts=bolts, pedestal=Box(left, right, bottom, top))
    ), loads * [1, *signs, *signs]


def swapped(base, loads):
    plan, (shape, depth, width, web, flange) = base.plan, base.plan.weldment.column
    weldment = replace(
        plan.weldment,
        column=Column(shape, width, depth, flange, web),
        length=480,
        width=560,
        rib_counts=plan.weldment.rib_counts[::-1],
    )
    lug = plan.lug and plan.lug._replace(axes=(1,))
    pedestal = Box(*plan.pedestal[2:], *plan.pedestal[:2])
    plan = replace(
        plan, weldment=weldment, bolts=tuple((y, x) for x, y in plan.bolts), pedestal=pedestal, lug=lug
    )
    return replace(base, plan=plan), loads[:, [0, 2, 1, 4, 3]]


@pytest.mark.parametrize("index", range(len(WELDMENTS)))
def test_mirroring_or_turning_a_base_changes_no_ratio(index):
    lug = Lug((0,), 150, 25, 60) if index % 3 == 0 else None
    plan = Plan(WELDMENTS[index], BOLTS, 24, Box(-350, 500, -600, 300), 900, 500, lug)
    base = Base(
        plan,
        32,
        Steel("SM355"),
        Steel("SS275"),
        24,
        30,
        25000,
        welded_washers=index % 2 == 1,
        welds=Welds(8, 8),
    )
    loads = random_loads(np.random.default_rng(index), 8)
    images = [mirrored(base, loads, signs) for signs in ((-1, 1), (1, -1), (-1, -1))]
    if plan.weldment.column.shape != "H":
        images.append(swapped(*images[0]))  # a quarter turn
    expected = assess(base, Combinations.still(loads)).outcomes
    for image, own in images:
        found = assess(image, Combinations.still(own)).outcomes
        assert found.keys() == expected.keys()
        for name, outcome in found.items():
            assert outcome.ratios == pytest.approx(expected[name].ratios, rel=1e-5, abs=1e-7), name


@pytest.mark.parametrize("weldment", WELDMENTS)
def test_the_walls_pass_on_their_load_and_the_quick_contact_equals_the_full_one(weldment):
    stub = column_stub(weldment, 210000, 50)
    mesh = stub.mesh
    motions = np.zeros((3, mesh.node_count, 3))
    motions[0, :, 0], motions[1:, :, 0], motions[1, :, 1], motions[2, :, 2] = 1, mesh.nodes.T, 1, 1
    assert np.tensordot(stub.loads, motions, ((1, 2), (1, 2))) == pytest.approx(np.eye(3), abs=1e-7)
    assert np.abs(np.tensordot(stub.roots, motions, ((1, 2), (1, 2)))).max() < 1e-5 * np.abs(stub.roots).max()

    # The whole plate as one dense matrix, on the springs of the contact that was found.
    roots, bed = stub.roots.reshape(len(stub.roots), -1), mesh.lumped(700)
    whole = roots.T @ roots
    np.add.at(whole, (mesh.dofs[:, :, None], mesh.dofs[:, None]), Plate(mesh, 20, 210000, 0.3).matrices)
    contact = CondensedContact(StiffenedPlate(mesh, 20, 210000, 0.3, stub.roots), bed, stub.loads)
    factors = random_loads(np.random.default_rng(1), 30)[:, :3] * [1e3, 1e6, 1e6]
    # The second is symmetric about the x axis, and so is solved on a half.
    for bolts, loads in ((BOLTS, factors), (patterns.rows(560, 480, 2, 60, 60), factors[:7] * [1, 1, 0])):
        ties = np.zeros(mesh.node_count)
        ties[mesh.nearest_node(*np.transpose(bolts))] = 2e5
        for found, own in zip(contact.settlements(loads, ties)[::6], loads[::6], strict=True):
            springs = np.diag(np.outer(np.where(found >= 0, bed, ties), [1, 0, 0]).ravel())
            expected = np.linalg.solve(whole + springs, np.tensordot(own, stub.loads, 1).ravel())[::3]
            assert found == pytest.approx(expected, abs=1e-5 * np.abs(expected).max())


def uniform(stress, bolts=0):
    return Forces(np.array([[stress, 0.0, 0.0]]), np.zeros((1, bolts)), np.zeros(1))


@pytest.mark.parametrize("weldment", WELDMENTS[1::2])
def test_the_panels_reactions_balance_the_pressure(weldment):
    plan = Plan(weldment, BOLTS, 24, Box.centred(900, 900), 900, 500)
    bent = panels.bend(plan, 25, uniform(10, len(BOLTS)))
    assert bent.reactions[0, :, 0].sum() == pytest.approx(10 * 560 * 480 / 1e3)
    on_ribs = ribs.rib_forces(weldment.ribs, bent.places, bent.reactions)
    assert 0 < on_ribs.shear.sum() < bent.reactions[0, :, 0].sum()
    assert (on_ribs.moment[0] < on_ribs.shear[0] * [rib.projection / 1e3 for rib in weldment.ribs]).all()


def test_the_plate_inside_a_box_is_a_clamped_panel():
    # Timoshenko and Woinowsky-Krieger, table 35: 0.0513 p a² at the middle of an edge, and 0.0231 at the centre.
    plan = Plan(
        Weldment(Column.named("B-420x420x10"), 700, 700),
        ((-300, 0), (300, 0)),
        24,
        Box.centred(900, 900),
        900,
        500,
    )
    bent = panels.bend(plan, 10, uniform(1))
    assert (bent.at_faces[0], bent.in_span[0] > 0.0231 * 160) == (pytest.approx(0.0513 * 160, rel=0.02), True)


@pytest.mark.parametrize("seed", range(10))
def test_the_printed_lines_equal_the_assessment(seed):
    """A line that disagrees raises."""
    generator = np.random.default_rng(seed)

    def either(*choices):
        return choices[generator.integers(len(choices))]

    given = {
        "section": either("H-300x300x10x15", "B-300x250x12", "P-267.4x9"),
        "width": 600,
        "thickness": either(22, 45),
    }
    given |= either(
        {"per_row": 2},
        {"pattern": "perimeter", "per_side": 4, "per_row": 4},
        NO_ROWS | {"pattern": "circle", "bolt_count": 8, "bolt_circle": 520},
    )
    given |= either({}, {}, {"ribs_x": 1, "ribs_y": 1, "rib_thickness": 12, "rib_height": 150})
    given |= either({}, {"lug": either("x", "both"), "lug_width": 150, "lug_thickness": 25, "lug_depth": 70})
    given |= either(
        {},
        BARS
        | {"tension_bars": 1500, "shear_bars": 400, "shear_bar_diameter": 10, "shear_bar_ends": "hooked"},
    )
    given |= {
        "weld": 8,
        "rib_weld": 8,
        "shear_rows": either(1, 2),
        "cracked": either("yes", "no"),
        "offset_x": either(0, 100),
    }
    given |= {
        "anchor": either("headed", "hooked"),
        "bearing_model": either("elastic", "block"),
        "seismic_grade": either("I", "II"),
    }
    rows = random_loads(generator, 3) * [1, 1, either(0, 1), 1, either(0, 1)]
    report = run(
        *((f"{n}.0{either('E', 'W')}", *row[[0, 1, 3, 2, 4]]) for n, row in enumerate(rows)), **given
    )
    assert len(report.checks) == len({check.label for check in report.checks}) > 15
