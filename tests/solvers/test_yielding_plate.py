"""Expected values are closed forms."""

import numpy as np
import pytest

from xl_udfs.solvers.plate.element import isotropic
from xl_udfs.solvers.plate.mesh import Mesh
from xl_udfs.solvers.plate.on_springs import Plate
from xl_udfs.solvers.plate.stiffened import HalfPlate, StiffenedPlate
from xl_udfs.solvers.plate.symmetry import PARITIES, Part
from xl_udfs.solvers.plate.system import System
from xl_udfs.solvers.plate.yielding import Bilinear, YieldingPlate
from xl_udfs.solvers.plate.yielding_section import YieldingSection

E, NU, FY, T = 200000, 0.3, 300, 10
PLASTIC = FY * T**2 / 4


def moments(curvature, hardening=0.0):
    section = YieldingSection(T, E, NU, Bilinear(FY, hardening))
    return section.respond(np.array([curvature], dtype=float), section.unstrained(1))[0][0]


def test_a_section_is_elastic_at_first():
    curvature = [1e-5, -2e-5, 3e-5]
    assert moments(curvature) == pytest.approx(E * T**3 / (12 * (1 - NU**2)) * isotropic(NU) @ curvature)


@pytest.mark.parametrize(
    ("curvature", "shares"),
    [
        ([1, -0.5, 0], [1, 0, 0]),
        ([1, 1, 0], [1, 1, 0]),
        ([1, 0, 0], np.array([2, 1, 0]) / 3**0.5),
        ([0, 0, 1], [0, 0, 3**-0.5]),
    ],
)
def test_a_section_reaches_the_von_mises_plastic_moment(curvature, shares):
    assert moments(100 * np.array(curvature)) == pytest.approx(PLASTIC * np.array(shares), abs=1e-3 * PLASTIC)


def test_hardening_gives_the_tangent_modulus():
    # Far beyond yield, one-way bending has plastic curvatures of 1 and −1/2, and elastic ones of 1 and −ν.
    path = np.array([1, -(0.95 * 0.5 + 0.05 * NU), 0])
    gained = moments(2 * path, 0.05) - moments(path, 0.05)
    assert gained[0] == pytest.approx(0.05 * E * T**3 / 12, rel=1e-4)


def test_the_tangent_is_the_derivative_and_unloading_is_elastic():
    section, generator = YieldingSection(T, E, NU, Bilinear(FY, 0.05)), np.random.default_rng(1)
    first = generator.normal(0, 1e-3, (50, 3))
    reached, _, memory = section.respond(first, section.unstrained(50))
    second = first + generator.normal(0, 1e-3, (50, 3))
    tangent = section.respond(second, memory)[1]
    for axis, step in enumerate(1e-9 * np.eye(3)):
        slope = (section.respond(second + step, memory)[0] - section.respond(second - step, memory)[0]) / 2e-9
        assert tangent[:, :, axis] == pytest.approx(slope, abs=1e-5 * np.abs(tangent).max())
    assert section.respond(0.999 * first, memory)[0] == pytest.approx(
        reached - 0.001 * np.array([moments(1e-3 * k) * 1e3 for k in first])
    )


def test_a_body_adds_its_stiffness():
    """The half, against the whole bare plate by the mat's solver."""
    mesh = Mesh(np.linspace(0, 100, 5), np.linspace(0, 60, 5))
    plate, springs = Plate(mesh, T, E, NU), mesh.lumped(5.0)
    loads = Part(mesh, (0, 1)).share(np.random.default_rng(2).normal(0, 100, (mesh.node_count, 3)))
    roots = np.zeros((2, mesh.node_count, 3))
    roots[0, [1, 11, 21], 0] = roots[1, [3, 13, 23], 0] = [300, -600, 300]  # beams over three nodes in a line
    found = HalfPlate(StiffenedPlate(mesh, T, E, NU, roots), springs, springs).contact(loads)
    bare = System(mesh, plate.solid).factor(plate.matrices, springs)
    assert bare.solve(loads - np.tensordot(np.tensordot(roots, found), roots, 1)) == pytest.approx(
        found, abs=1e-9
    )
    assert np.abs(bare.solve(loads) - found).max() > 1e-3


def test_the_shares_of_each_parity_add_up_and_do_the_same_work_folded():
    mesh, generator = Mesh(np.linspace(-50, 50, 7), np.linspace(-30, 30, 5)), np.random.default_rng(3)
    forces, parts = generator.normal(size=(mesh.node_count, 3)), [Part(mesh, parity) for parity in PARITIES]
    assert sum(part.share(forces) for part in parts) == pytest.approx(forces)
    for part in parts:
        moved = generator.normal(size=part.is_free.shape)
        assert np.vdot(part.folded(forces), moved) == pytest.approx(np.vdot(forces, part.unfolded(moved)))


def lifted_strip(tie_yield, hardening, controls):
    """A strip 400 by 20, tied down at its ends and pulled up across a short middle element."""
    mesh = Mesh([*np.linspace(0, 199, 9), *np.linspace(201, 400, 9)], [0, 10, 20])
    ties, pull = np.zeros(mesh.node_count), np.zeros((mesh.node_count, 3))
    nodes, shares = mesh.patch(199, 201, 0, 20)
    pull[nodes, 0] = -shares
    ends = np.concatenate([mesh.patch(x, x, 0, 20)[0] for x in (0, 400)])
    ties[ends] = 1000 * np.tile([0.25, 0.5, 0.25], 2)
    half = HalfPlate(
        StiffenedPlate(mesh, T, E, NU, np.zeros((1, mesh.node_count, 3))), mesh.lumped(10.0), ties
    )
    laws = Bilinear(FY, 1e-6), Bilinear(tie_yield / 1000, hardening)
    return list(YieldingPlate(half, *laws).push(0 * pull, pull, controls))


def test_a_strip_collapses_between_its_plane_stress_and_plane_strain_hinges():
    last = lifted_strip(1e6, 0.02, np.linspace(4, 120, 30))[-1]
    assert 1 < last.factor / (2 * PLASTIC * 20 / 199) < 2 / 3**0.5
    assert last.plate_yielded
    assert not last.ties_yielded


def test_weak_ties_yield_and_harden():
    last = lifted_strip(100, 0.02, [1, 2, 4])[-1]
    assert last.factor == pytest.approx(2 * (100 + 20 * (-last.displacements[1, 0] - 0.1)), rel=1e-3)
    assert last.ties_yielded
    assert not last.plate_yielded
