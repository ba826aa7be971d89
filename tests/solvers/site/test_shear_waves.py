"""Waves in layers against the transfer matrices of displacement and stress."""

import numpy as np
import pytest

from xl_udfs.solvers.site.shear_waves import Column

THICKNESS, DENSITY = np.array([4.0, 7, 9]), np.array([1.7, 1.9, 1.8, 2.3])
VS, DAMPING = np.array([150.0, 320, 210, 900]), np.array([0.08, 0.03, 0.15, 0.01])
COLUMN, SPACING, UNIT = Column(THICKNESS, DENSITY, VS, DAMPING), 3.1, np.ones(60, complex)


def state(depth, omega):
    """Displacement, strain and wave number at a depth, for a unit displacement of the free surface."""
    vector = np.array([1, 0], complex)
    for thickness, density, vs, damping in zip([*THICKNESS, np.inf], DENSITY, VS, DAMPING, strict=True):
        modulus = density * vs**2 * (1 - 2 * damping**2 + 2j * damping * np.sqrt(1 - damping**2))
        k = omega * np.sqrt(density / modulus)
        cos, sin = np.cos(k * min(depth, thickness)), np.sin(k * min(depth, thickness))
        vector = np.array([[cos, sin / (k * modulus)], [-k * modulus * sin, cos]]) @ vector
        if depth < thickness:
            return vector[0], vector[1] / modulus, k
        depth -= thickness
    raise AssertionError


def motion(point, omega):
    displacement, strain, k = state(point[0], omega)
    return displacement + strain / (1j * k) if point[1] else displacement


@pytest.mark.parametrize("given", [(0, False), (6.5, False), (11, True), (20, True), (31, False)])
def test_motions_and_strains(given):
    points = [(0, True), (4, False), (4, True), (15.2, False), (20, True), (26, True)]
    motions, strains = COLUMN.motions(UNIT, SPACING, given, points), COLUMN.strains(UNIT, SPACING, given)
    for index in (1, 17, 59):
        omega = index * SPACING
        base = motion(given, omega)
        assert motions[:, index] == pytest.approx([motion(point, omega) / base for point in points])
        assert strains[:, index] == pytest.approx(
            [-state(z, omega)[1] / base / omega**2 for z in (2, 7.5, 15.5)]
        )
    assert motions[:, 0] == pytest.approx(1)


def test_deep_damped_soil_does_not_overflow():
    column = Column(np.array([1500.0]), np.array([1.8, 2.3]), np.array([100.0, 900]), np.array([0.3, 0.01]))
    surface = column.motions(np.ones(3000, complex), 1.0, (1500, True), [(0, False)])[0]
    assert np.isfinite(surface).all() and abs(surface[-1]) < 1e-300
