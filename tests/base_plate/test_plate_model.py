import random

import numpy as np
import pytest

from xl_udfs import baseplate_fe
from xl_udfs.base_plate.layout import PaperBase
from xl_udfs.base_plate.plate_model import PlateModel, knee, rising_rotations
from xl_udfs.base_plate.sizes import Section
from xl_udfs.base_plate.spring import PaperSteel, Spring
from xl_udfs.cells import OutOfRange
from xl_udfs.solvers.plate.yielding import Step

STEEL = PaperSteel(275, 235)
SECTIONS = [Section(150, 150, 7, 10), Section(600, 200, 11, 17), Section(428, 407, 20, 35)]


def random_model(generator):
    section = generator.choice(SECTIONS)
    sizes = section.width + generator.choice([0, 200, 400]), section.depth + generator.choice([180, 400])
    bolts = generator.choice([16, 30]), generator.choice([1, 2, 3]), 40
    base = PaperBase(section, *sizes, generator.choice([9, 25, 60, 500]), *bolts)
    return PlateModel(base, generator.choice([100, 700, 3000]), 400, STEEL.modulus, max(sizes) / 10)


@pytest.mark.parametrize("seed", range(12))
def test_grout_and_bolts_balance_the_load_and_mirror_with_it(seed):
    generator = random.Random(seed)
    model, axial, moment = random_model(generator), generator.uniform(-300, 900), generator.uniform(0, 200)
    found, mirrored = model.contact(axial, moment), model.contact(axial, -moment)
    pressing = np.maximum(found.pressure.ravel(), 0) * model.mesh.lumped(1.0) / 1e3
    assert pressing.sum() - found.bolt_forces.sum() == pytest.approx(axial, abs=1e-4)
    pulls = model.bolts.sum(axis=0) * np.maximum(-found.displacements[:, 0], 0) / 1e3
    turning = pressing @ model.mesh.nodes[:, 0] - pulls @ model.mesh.nodes[:, 0]
    assert turning / 1e3 == pytest.approx(moment)
    noise = 1e-6 * np.abs(found.pressure).max()
    assert mirrored.pressure[::-1, ::-1] == pytest.approx(found.pressure, abs=noise)
    assert found.pressure[:, ::-1] == pytest.approx(found.pressure, abs=noise)


def test_the_peak_converges_as_the_mesh_is_halved():
    base = PaperBase(Section(150, 150, 10, 12), 360, 360, 40, 16, 3, 40)
    coarse, middle, fine = (
        PlateModel(base, 687, 400, 206000, s).contact(264.6, 39.2).peak for s in (36, 18, 9)
    )
    assert abs(fine - middle) < 0.5 * abs(middle - coarse)
    assert fine == pytest.approx(middle, rel=0.02)


@pytest.mark.parametrize("seed", range(8))
def test_the_curve_never_falls_whatever_the_axial_load(seed):
    generator = random.Random(seed)
    model = random_model(generator)
    axial = Spring(model.base, STEEL, 400, 0).tension * [-1.9, -1.1, -0.5, 0, 1e-6, 1, 3, 10][seed]
    moments = [step.factor for step in model.push(axial, rising_rotations(0.03, 8), STEEL)]
    assert moments[0] == 0 < moments[-1]
    assert (np.diff(moments) > -1e-4 * moments[-1]).all()


def test_the_knee_of_a_parabola_and_of_a_line():
    def steps(law):
        return [Step(turn, law(turn), None, False, False) for turn in np.linspace(0, 1, 101)]

    assert knee(steps(lambda turn: 2 * turn - turn**2), 2) == pytest.approx((2 / 3, 8 / 9), rel=1e-3)
    assert knee(steps(lambda turn: 2 * turn), 2) is None


@pytest.mark.parametrize("mesh", [1, 200])
def test_a_mesh_too_fine_or_coarse_is_refused(mesh):
    with pytest.raises(OutOfRange, match=r"5.625 ~ 90 mm"):
        baseplate_fe(100, 10, "H-150x150x10x12", 360, 360, 16, "M24", 3, 40, 400, 30, 20600, mesh=mesh)
