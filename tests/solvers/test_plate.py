"""The plate solver against closed forms, and its own invariants."""

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import nnls
from scipy.special import kei

from xl_udfs.cells import OutOfRange
from xl_udfs.solvers.plate import cholesky, element
from xl_udfs.solvers.plate.balance import can_balance
from xl_udfs.solvers.plate.on_springs import (
    Footprint,
    Mesh,
    Plate,
    Springs,
    SupportedPlate,
    Unbalanced,
    graded_lines,
)
from xl_udfs.solvers.plate.stack import TiedSprings, solve_stack


def even(size_x, size_y, size):
    return Mesh(graded_lines(0, size_x, [], size), graded_lines(0, size_y, [], size))


def load_on(mesh, *patches):
    loads = np.zeros((mesh.node_count, 3))
    for force, *rectangle in patches:
        nodes, shares = mesh.patch(*rectangle)
        loads[nodes, 0] += force * shares
    return loads


def test_lines_pass_through_the_given_ones_and_leave_out_slivers():
    lines = graded_lines(0, 10, [3.3, 3.31, 7, 12], 0.5)
    assert {0, 3.3, 7, 10} <= set(lines) and 3.31 not in lines
    assert 0.4 < np.diff(lines).min() <= np.diff(lines).max() <= 0.5
    graded = np.diff(graded_lines(0, 10, [], 0.1, largest=1))
    assert graded[0] < 0.12 and 0.9 < graded.max() <= 1
    assert graded == pytest.approx(graded[::-1])


@pytest.mark.parametrize("rectangle", [(0.13, 1.9, 0.4, 0.45), (1.2, 1.2, 0, 2), (3, 3, 0.77, 0.77)])
def test_a_patch_keeps_its_force_and_centroid(rectangle):
    mesh = even(3, 2, 0.5)
    nodes, shares = mesh.patch(*rectangle)
    assert shares.sum() == pytest.approx(1)
    assert shares @ mesh.nodes[nodes] == pytest.approx(np.reshape(rectangle, (2, 2)).mean(axis=1))


def test_an_element_has_three_rigid_motions_and_no_other_free_mode():
    matrix = element.stiffness(np.array([[2.0, 0.7]]), np.ones(1), np.full(1, 50.0), 0.3)[0]
    assert (np.linalg.eigvalsh(matrix) < 1e-10).sum() == 3


def test_constant_curvature_is_exact_on_an_uneven_mesh():
    mesh = Mesh([0, 0.3, 1, 1.2], [0, 0.5, 0.6, 2])
    plate = Plate(mesh, 1, 12 * (1 - 0.3**2), 0.3)
    x, y = mesh.nodes.T
    bent = -np.column_stack([x**2 / 2 + y**2 + x * y, x + y, 2 * y + x])
    assert plate.moments(bent) == pytest.approx(np.tile([1.6, 2.3, 0.7], (9, 1)))
    assert plate.shears(bent) == pytest.approx(0, abs=1e-12)


def test_a_thin_plate_converges_on_the_kelvin_solution_at_second_order():
    errors = []
    for size in (0.5, 0.25):
        mesh = even(16, 16, size)
        plate = Plate(mesh, 0.001, 12e9, 0)
        bed = plate.bed(1)._replace(acts="both")
        w = SupportedPlate(plate, [bed]).solve(load_on(mesh, (1, 8, 8, 8, 8))).settlement
        errors.append(abs(mesh.interpolate(w, 9, 8) / (-kei(1) / (2 * np.pi)) - 1))
    assert errors[1] < 0.003 and errors[1] < errors[0] / 3


def test_a_rigid_plate_lifts_to_the_triangle_of_statics():
    mesh = even(3, 1, 0.05)
    plate = Plate(mesh, 1, 1e18, 0.3)
    solution = SupportedPlate(plate, [plate.bed(100)]).solve(load_on(mesh, (30, 0.5, 0.5, 0, 1)))
    assert 100 * solution.settlement.max() == pytest.approx(2 * 30 / 1.5, rel=0.002)
    assert mesh.interpolate(solution.settlement, 1.5, 0.5) == pytest.approx(0, abs=0.001)
    assert solution.residual < 1e-12


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("clamped", [True, False])
def test_contact_with_bolts_and_a_footprint_satisfies_every_equation(seed, clamped):
    random = np.random.default_rng(seed)
    mesh = even(360, 300, 30)
    plate = Plate(mesh, random.uniform(8, 40, mesh.element_count), 206000, 0.3)
    bolts = Springs(mesh.nearest_node([30, 30, 330, 330], [60, 240, 60, 240]), 2e5, "tension")
    tied = np.unique(mesh.corners[mesh.elements_in(120, 240, 120, 180)])
    springs = [plate.bed(700), bolts]
    loads = np.zeros((mesh.node_count, 3))
    loads[tied[0]] = random.normal(size=3) * [2e5, 3e7, 1e7] * [1, clamped, clamped]
    solution = SupportedPlate(plate, springs, Footprint(tied, clamped)).solve(loads)
    internal = np.einsum("eij,ej->ei", plate.matrices, solution.displacements.ravel()[mesh.dofs])
    left = loads - np.bincount(mesh.dofs.ravel(), internal.ravel()).reshape(-1, 3)
    for group in springs:
        left[group.nodes, 0] -= group.forces(solution.settlement)
    assert np.abs(np.delete(left, tied, axis=0)).max() < 1e-8 * np.abs(loads).max()
    assert solution.residual < 1e-9
    plane = np.column_stack([np.ones(len(tied)), mesh.nodes[tied]])
    assert np.linalg.lstsq(plane, solution.settlement[tied])[1] < 1e-20


def test_the_stiffness_is_factored_once_while_contact_is_full():
    mesh = even(4, 6, 0.5)
    plate = Plate(mesh, 1, 3e7, 0.2)
    supported = SupportedPlate(plate, [plate.bed(1e4)])
    for x in (1.8, 2, 2.2):
        supported.solve(load_on(mesh, (100, x, x, 3, 3)))
    assert supported.factorizations == 1


@pytest.mark.parametrize("patches", [[(-1, 2, 2, 2, 2)], [(2, 3.5, 3.5, 2, 2), (-1, 1, 1, 2, 2)]])
def test_uplift_and_overturning_are_refused(patches):
    mesh = even(4, 4, 0.5)
    plate = Plate(mesh, 1, 3e7, 0.2)
    with pytest.raises(Unbalanced):
        SupportedPlate(plate, [plate.bed(1e4)]).solve(load_on(mesh, *patches))


def test_a_void_is_the_same_as_a_smaller_plate_and_may_not_cut_it_in_two():
    whole, part = even(6, 4, 0.5), even(4, 4, 0.5)
    settlements = []
    for mesh in (whole, part):
        plate = Plate(mesh, 0.3 * mesh.elements_in(0, 4, 0, 4), 3e7, 0.2)
        solution = SupportedPlate(plate, [plate.bed(1e4)]).solve(load_on(mesh, (100, 3, 3.4, 1, 1.4)))
        settlements.append(solution.settlement[: part.node_count])
    assert settlements[0] == pytest.approx(settlements[1])
    with pytest.raises(OutOfRange, match="2 pieces"):
        Plate(whole, 0.3 * ~whole.elements_in(2, 3, 0, 4), 3e7, 0.2)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("scatter", [1, 0])
def test_nested_dissection_gives_the_answer_of_the_band(seed, scatter, monkeypatch):
    """With no scatter most blocks repeat, and a few differ by one element or one spring."""
    random = np.random.default_rng(seed)
    mesh = Mesh(*(np.cumsum(0.2 + scatter * random.uniform(0, 0.3, random.integers(20, 45))) for _ in "xy"))
    thickness = 0.3 + scatter * random.uniform(0, 0.3, mesh.shape)
    thickness.flat[random.integers(thickness.size, size=3)] *= 1.001
    thickness[random.integers(8, 15) :, random.integers(8, 15) :] *= seed % 2
    plate = Plate(mesh, thickness.ravel(), 3e7, 0.2)
    footprint = Footprint(np.unique(mesh.corners[mesh.elements_in(0, 2, 1, 4)])) if seed % 3 else None
    loads = random.normal(size=(mesh.node_count, 3)) * (mesh.lumped(plate.solid) > 0)[:, None]
    answers, piles = [], Springs(random.choice(np.flatnonzero(loads[:, 0]), 3), 1e4)
    for widest in (1000, 0):
        monkeypatch.setattr(cholesky, "WIDEST_BAND", widest)
        bed = plate.bed(2e4)._replace(acts="both")
        answers.append(SupportedPlate(plate, [bed, piles], footprint).solve(loads).displacements)
    assert np.abs(answers[1] - answers[0]).max() < 1e-8 * np.abs(answers[0]).max()


@pytest.mark.parametrize("shape", [(1, 1), (1, 4), (5, 1), (2, 2), (3, 2), (1, 60), (7, 9)])
@pytest.mark.parametrize("widest", [1000, 0])
def test_the_smallest_meshes_match_a_dense_solution(shape, widest, monkeypatch):
    monkeypatch.setattr(cholesky, "WIDEST_BAND", widest)
    mesh = even(*shape, 1)
    plate = Plate(mesh, 0.3, 3e7, 0.2)
    bed = plate.bed(1e4)._replace(acts="both")
    matrix = np.diag(np.outer(bed.stiffness, [1, 0, 0]).ravel())
    np.add.at(matrix, (mesh.dofs[:, :, None], mesh.dofs[:, None]), plate.matrices)
    loads = np.random.default_rng(0).normal(size=(mesh.node_count, 3))
    ours = SupportedPlate(plate, [bed]).solve(loads).displacements
    assert ours.ravel() == pytest.approx(np.linalg.solve(matrix, loads.ravel()), rel=1e-7)


@pytest.mark.parametrize("count", [3, 12])
def test_a_stack_of_loads_finds_the_contacts_that_each_finds_alone(count):
    mesh = Mesh(graded_lines(0, 6, [], 0.4), graded_lines(0, 4, [], 0.4))
    plate = Plate(mesh, 0.3, 27e6, 0.167)
    bed, loads = plate.bed(30000), np.zeros((count, mesh.node_count, 3))
    for load, x in zip(loads, np.linspace(0.5, 3, count), strict=True):
        nodes, shares = mesh.patch(x, x, 1.5, 1.5)
        load[nodes, 0] = 1000 * shares
    loads[0] *= -1
    springs = TiedSprings(sparse.eye_array(mesh.node_count, format="csr"), bed.stiffness, 0 * bed.stiffness)
    stack = solve_stack(plate, springs, loads, np.ones(count, dtype=bool))
    assert stack.held.tolist() == [False] + [True] * (count - 1)
    alone = [each.displacements for each in SupportedPlate(plate, [bed]).solve_each(loads[1:])]
    assert stack.displacements == pytest.approx(np.array(alone), abs=1e-9)


@pytest.mark.parametrize("shape", [(1, 1), (1, 5), (2, 2), (30, 20)])
@pytest.mark.parametrize("ties", [0, 1, 2])
def test_balance_agrees_with_scipys_least_squares(shape, ties):
    random = np.random.default_rng(ties)
    places = np.indices(shape).reshape(2, -1).T / max(shape)
    planes = np.column_stack([np.ones(len(places)), places])
    directions = np.vstack([planes, -planes[random.integers(len(planes), size=ties)]])
    # Anywhere; on a corner; on an edge; and just inside and just outside that edge.
    edge = planes[: shape[1]].mean(axis=0)
    near = [edge + np.array([0, by, 0]) for by in (0, 1e-6, -1e-6)]
    for load in (*(random.normal(size=(40, 3)) + np.array([1, 0.5, 0.5])), planes[-1], *near, np.zeros(3)):
        assert can_balance(directions, load) == (nnls(directions.T, load)[1] <= 1e-9 * np.linalg.norm(load))
