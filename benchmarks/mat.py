"""The mat's finite elements against OpenSeesPy, and whole calculations of ordinary jobs.

    uv run --with "openseespy<3.8" python -m benchmarks.mat
    uv run python -m benchmarks.mat large       # large mats, with their memory

Both programs build and solve the published example on the same 0.3 m mesh of MITC4 elements, with the same
nodal springs and loads; and again with loads that lift part of it. OpenSees has its in-plane unknowns fixed,
the quickest of three solvers, and a linear analysis where nothing lifts. Times are CPU seconds, the best of
a few. Each program has one thread, and no result is kept from one run to the next.
"""

import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from tests.mat.cases import EXAMPLE, column, mat_of, pile_field, tower
from tests.workbooks import entries_of
from xl_udfs import jobs, mat_fe, topics
from xl_udfs.book import Inputs
from xl_udfs.kept import forget
from xl_udfs.mat import fe, meshing
from xl_udfs.mat.design import design
from xl_udfs.mat.moments import design_moments
from xl_udfs.mat.workbook.loading import read_loading
from xl_udfs.mat.workbook.reading import read_criteria, read_mat

SIZE = 0.3
POINTS = [[15, 9.9], [11.4, 14.4], [22.8, 0]]
SOLVERS = ("BandSPD", "SparseSYM", "UmfPack")
JOBS = Path(__file__).parents[1] / "tests/mat/jobs"
# The loads grow along x, and the first line of columns pulls.
LIFTING = [[x, y, *sizes, load * (x - 5) / 6] for x, y, *sizes, load in EXAMPLE[-1]]


def timed(work, repeats=5):
    times = []
    for _ in range(repeats):
        forget()
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def ours(columns):
    return [row[0] for row in mat_fe(*EXAMPLE[:-1], columns, POINTS, SIZE)]


def opensees(solver, columns, lifts):
    import openseespy.opensees as ops

    size_x, size_y, thickness, ec, k, _ = EXAMPLE
    nx, ny = round(size_x / SIZE) + 1, round(size_y / SIZE) + 1
    count = nx * ny

    def node(i, j):
        return j * nx + i + 1

    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.section("ElasticMembranePlateSection", 1, 1000.0 * ec, 0.167, thickness / 1000, 0.0)
    for edges in range(3):
        ops.uniaxialMaterial("ENT" if lifts else "Elastic", edges + 1, k * SIZE**2 / 2**edges)
    for j in range(ny):
        for i in range(nx):
            tag = node(i, j)
            ops.node(tag, i * SIZE, j * SIZE, 0.0)
            ops.node(count + tag, i * SIZE, j * SIZE, 0.0)
            edges = (i in (0, nx - 1)) + (j in (0, ny - 1))
            ops.element("zeroLength", count + tag, count + tag, tag, "-mat", edges + 1, "-dir", 3)
            if i and j:
                ops.element("ShellMITC4", tag, node(i - 1, j - 1), node(i, j - 1), tag, node(i - 1, j), 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    # In a pattern, since `fix` searches all earlier constraints and takes most of the time on a mesh like this.
    for tag in range(1, count + 1):
        for dof in range(1, 7):
            ops.sp(count + tag, dof, 0.0)
            if dof in (1, 2, 6):
                ops.sp(tag, dof, 0.0)
    for x, y, _, _, load in columns:
        for di in (-1, 0, 1):
            for dj in (-1, 0, 1):
                share = (2 - abs(di)) * (2 - abs(dj)) / 16
                ops.load(node(round(x / SIZE) + di, round(y / SIZE) + dj), 0, 0, -load * share, 0, 0, 0)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system(solver)
    ops.test("NormUnbalance", 1e-3, 50)
    ops.algorithm("Newton" if lifts else "Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    return [-1000 * ops.nodeDisp(node(round(x / SIZE), round(y / SIZE)), 3) for x, y in POINTS]


def large_mat():
    lines = np.linspace(2, 98, 13)
    columns = [column(x, y) for x in lines for y in lines]
    cases = [
        c._replace(
            loads=np.array([[3000, 0, 0], [3 * (c.rect.centre[0] - 50), 100, 0]]), thrusts=np.zeros((2, 2))
        )
        for c in columns
    ]
    mat = mat_of(100, 100, *cases, case_count=2, unit_weight=24)
    factors = np.column_stack([np.full(20, 1.2), np.linspace(-1.3, 1.3, 20)])
    return fe.analyse(mat, factors, meshing.mesh_of(mat, 0.5))


def side_by_side(mat, count):
    """Copies of a mat, joined along x."""
    width = mat.outline.sizes[0]

    def copies(items):
        return tuple(shifted(item, n * width) for n in range(count) for item in items)

    def shifted(item, by):
        if hasattr(item, "rect"):
            return item._replace(rect=item.rect._replace(x0=item.rect.x0 + by, x1=item.rect.x1 + by))
        return item._replace(start=(item.start[0] + by, item.start[1]), end=(item.end[0] + by, item.end[1]))

    parts = {name: copies(getattr(mat, name)) for name in ("columns", "walls", "zones", "area_loads")}
    return replace(mat, outline=mat.outline._replace(x1=mat.outline.x0 + count * width), **parts)


def shear_checks():
    entries = jobs.load(JOBS / "job_L_basement.toml")
    inputs = Inputs(topics.book(entries.kind), entries)
    loading, criteria = read_loading(inputs), read_criteria(inputs)
    for count in (1, 10):
        mat = side_by_side(read_mat(inputs, loading.cases, 27500, 60000), count)
        solving, analysis = timed(
            lambda mat=mat: fe.analyse(mat, loading.factors, meshing.mesh_of(mat, 0.5)), 1
        )
        given = analysis, loading.strength, design_moments(analysis, loading.strength, criteria), criteria
        seconds, found = timed(lambda given=given: design(*given), 2)
        print(
            f"L-shaped basement × {count}: analysis {solving:.2f} s; bars and shear {seconds:.2f} s, for "
            f"{len(found.punching.checks)} perimeters and {found.one_way.checked:,} sections"
        )


def whole_jobs():
    """Each with its search for the least thickness."""
    for name, entries in {
        "the example": jobs.example("mat_foundation"),
        "an L-shaped basement, with lift-off": jobs.load(JOBS / "job_L_basement.toml"),
        "a piled mat": jobs.load(JOBS / "job_piled.toml"),
        "450 piles at three diameters": entries_of("mat_foundation", **pile_field()),
    }.items():
        print(f"{name}: calculated in {timed(lambda entries=entries: jobs.calculate(entries), 2)[0]:.2f} s")


def gigabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def building(supports):
    entries = entries_of("mat_foundation", **tower(supports))
    seconds, report = timed(lambda: jobs.calculate(entries), 1)
    with tempfile.TemporaryDirectory() as folder:
        saving, _ = timed(lambda: jobs.save(report, Path(folder) / "tower.xlsx"), 1)
    print(
        f"{supports:,} supports, 60 combinations: {seconds:.0f} s, and {saving:.0f} s to save; {gigabytes():.2f} GB"
    )


def wide_mat():
    seconds, analysis = timed(large_mat, 1)
    print(
        f"100 × 100 m at 0.5 m, 20 combinations: {analysis.mesh.node_count:,} nodes, {seconds:.1f} s, "
        f"{gigabytes():.2f} GB, factored {analysis.factorizations} time(s), residual {analysis.residual:.0e}"
    )


def beside_opensees():
    solvers = SOLVERS
    for name, columns, repeats in (("example", EXAMPLE[-1], 3), ("lifting", LIFTING, 1)):
        own, settlements = timed(lambda columns=columns: ours(columns))
        print(f"{name}, xl-udfs            {own:7.3f} s   settlements {np.round(settlements, 4)} mm")
        peers = {}
        for solver in solvers:
            peers[solver], found = timed(partial(opensees, solver, columns, columns is LIFTING), repeats)
            print(f"{name}, OpenSees {solver:9} {peers[solver]:7.3f} s   settlements {np.round(found, 4)} mm")
            np.testing.assert_allclose(settlements, found, rtol=1e-5)
        print(f"{min(peers.values()) / own:.0f} times faster than the quickest")
        solvers = [min(peers, key=peers.get)]


def main():
    if sys.argv[1:] == ["large"]:
        # A process for each, so that the memory is its own.
        with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
            for work in (shear_checks, wide_mat, partial(building, 500), partial(building, 2200)):
                pool.submit(work).result()
    else:
        whole_jobs()
        beside_opensees()


if __name__ == "__main__":
    main()
