"""A mass on one bilinear spring, or on several side by side, by the average-acceleration rule.

The hardening is kinematic, and the dashpot constant.
"""

import math

import numpy as np

from xl_udfs.cells import Floats
from xl_udfs.solvers.compiled import Matrix, Vector, compiled

STEPS_A_PERIOD = 200
# The mass is thousands of times stiffer over a substep than the springs, so each pass gains three digits.
_PASSES = 5


def substeps_at(period: float, dt: float) -> int:
    return max(4, math.ceil(STEPS_A_PERIOD * dt / period))


@compiled
def _one_spring(
    acc: Vector,
    dt: float,
    substeps: int,
    omega: float,
    damping: float,
    strength: float,
    hardening: float,
    displacement: Vector,
    force: Vector,
) -> float:
    h, k, c = dt / substeps, omega**2, 2 * damping * omega
    inertia = 4 / h**2 + 2 * c / h
    # The force stays within this distance of the hardening line through the origin.
    reach = (1 - hardening) * strength
    u = v = f = peak = 0.0
    for step in range(1, len(acc)):
        slope = (acc[step] - acc[step - 1]) / substeps
        for sub in range(substeps):
            load = 4 * v / h - 2 * acc[step - 1] - slope * (2 * sub + 1) - f
            du = (load - f) / (inertia + k)
            f += k * du
            beyond = f - hardening * k * (u + du)
            if abs(beyond) > reach:
                edge = math.copysign(reach, beyond)
                du = (load - edge - hardening * k * u) / (inertia + hardening * k)
                f = edge + hardening * k * (u + du)
            u += du
            v = 2 * du / h - v
            peak = max(peak, abs(u))
        displacement[step], force[step] = u, f
    return peak


def on_one_spring(
    acc: Floats, dt: float, period: float, damping: float, strength: float, hardening: float
) -> tuple[Floats, Floats, float]:
    """Displacement and force over mass at each sample, and the peak displacement between them too.

    The spring is linear on each branch, so a step is solved outright. ``strength`` is the yield force over the mass.
    """
    displacement, force = np.zeros((2, len(acc)))
    oscillator = 2 * math.pi / period, damping, strength, hardening
    peak = _one_spring(np.array(acc, float), dt, substeps_at(period, dt), *oscillator, displacement, force)
    return displacement, force, peak


@compiled
def _springs(
    acc: Vector,
    dt: float,
    substeps: int,
    dashpot: float,
    springs: Matrix,
    work: Matrix,
    displacements: Vector,
    forces: Matrix,
) -> tuple[float, float]:
    elastic, hardening, reach = springs[0], springs[1], springs[2]
    force, trial, peak_forces = work[0], work[1], work[2]
    h, count = dt / substeps, len(elastic)
    inertia = 4 / h**2 + 2 * dashpot / h
    u = v = total = peak = peak_total = 0.0
    stiffness = 0.0
    for j in range(count):
        stiffness += elastic[j]
    stiffness += inertia
    for step in range(1, len(acc)):
        slope = (acc[step] - acc[step - 1]) / substeps
        for sub in range(substeps):
            load = 4 * v / h - 2 * acc[step - 1] - slope * (2 * sub + 1) - total
            du = 0.0
            for _ in range(_PASSES):
                du += (load - total - inertia * du) / stiffness
                total = 0.0
                for j in range(count):
                    line = hardening[j] * (u + du)
                    trial[j] = min(max(force[j] + elastic[j] * du, line - reach[j]), line + reach[j])
                    total += trial[j]
            u += du
            v = 2 * du / h - v
            peak, peak_total = max(peak, abs(u)), max(peak_total, abs(total))
            for j in range(count):
                force[j] = trial[j]
                peak_forces[j] = max(peak_forces[j], abs(trial[j]))
        displacements[step] = u
        for j in range(count):
            forces[step, j] = force[j]
    return peak, peak_total


def substeps_for(elastic: Floats, dt: float) -> int:
    return substeps_at(2 * math.pi / math.sqrt(elastic.sum()), dt)


def on_springs(
    acc: Floats, dt: float, damping: float, elastic: Floats, hardening: Floats, strength: Floats
) -> tuple[Floats, Floats, float, Floats, float]:
    """Displacement and each force at the samples; then the peak displacement, forces and total force.

    Stiffnesses and yield forces are per unit mass. ``damping`` is a ratio on the elastic stiffness.
    """
    dashpot = 2 * damping * math.sqrt(elastic.sum())
    springs = np.array([elastic, hardening, strength * (1 - hardening / elastic)], float)
    work = np.zeros_like(springs)
    displacements, forces = np.zeros(len(acc)), np.zeros((len(acc), len(elastic)))
    peak, peak_total = _springs(
        np.array(acc, float), dt, substeps_for(elastic, dt), dashpot, springs, work, displacements, forces
    )
    return displacements, forces, peak, work[2], peak_total
