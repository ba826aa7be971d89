"""Base plates: a schedule; and one contact analysis, the inelastic curve and the workbook, beside OpenSees.

    uv run --isolated --python 3.12 --with openseespy python benchmarks/base_plate.py
    uv run python benchmarks/base_plate.py schedule      # the schedule alone

Without OpenSeesPy only our own figures are printed. Its model is of MITC4 shells on the same plate mesh,
with the whole column, and it gives the independent values in tests/validation/test_base_plate.py.
"""

import itertools
import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from xl_udfs import jobs
from xl_udfs.base_plate.layout import PaperBase
from xl_udfs.base_plate.plate_model import PlateModel, rising_rotations
from xl_udfs.base_plate.sizes import Section, shank_area
from xl_udfs.base_plate.spring import PaperSteel
from xl_udfs.base_plate.workbook import BOOK
from xl_udfs.book.inputs.entries import Entry, TableEntries
from xl_udfs.kept import forget

COLUMN, STEEL = Section(150, 150, 10, 12), PaperSteel(352.8, 367.5, 206000)
BED, BOLT_LENGTH, HEIGHT, MOMENT = 20600 / 30, 400, 600.0, 39.2
SPECIMENS = {
    "SH40-N15": (40, 16, 264.6),
    "SH40-N25": (40, 12, 431.2),
    "SH16-N15": (16, 24, 264.6),
    "SH16-N25": (16, 24, 431.2),
}


def ours(name, size):
    thickness, diameter, _ = SPECIMENS[name]
    return PlateModel(
        PaperBase(COLUMN, 360, 360, thickness, diameter, 3, 40), BED, BOLT_LENGTH, STEEL.modulus, size
    )


class Shells:
    def __init__(self, model, yielding, column=None):
        """``column`` is the top's rotation for a kN·m on a fixed foot. Without it the foot is fixed."""
        import openseespy.opensees as ops

        self.ops, self.model, self.nodes, self.tags = ops, model, {}, itertools.count(1)
        self.column = column or 0.0
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        x, y, thickness = model.mesh.x, model.mesh.y, model.base.thickness
        z = np.concatenate([np.arange(0, 150, model.size), np.linspace(150, HEIGHT, 10)])
        flange = (COLUMN.depth - COLUMN.flange) / 2
        self._wall(
            x, y, lambda a, b: (a, b, 0), self._layered(thickness) if yielding else self._elastic(thickness)
        )
        self._wall(x[abs(x) < flange + 0.01], z, lambda a, b: (a, 0, b), self._elastic(COLUMN.web))
        for side in (-flange, flange):
            along = y[abs(y) < COLUMN.width / 2 + 0.01]
            self._wall(along, z, lambda a, b, side=side: (side, a, b), self._elastic(COLUMN.flange))
        self.top = self._node(0, 0, HEIGHT)
        for place, node in self.nodes.items():
            if place[2] == HEIGHT and node != self.top:
                ops.rigidLink("beam", self.top, node)
        self.plate = [self._node(*place, 0) for place in model.mesh.nodes]
        self._springs(yielding)
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("UmfPack")
        ops.test("NormDispIncr", 1e-7, 60)
        ops.algorithm("Newton")

    def _node(self, *place):
        place = tuple(round(float(value), 6) for value in place)
        if place not in self.nodes:
            self.nodes[place] = next(self.tags)
            self.ops.node(self.nodes[place], *place)
        return self.nodes[place]

    def _elastic(self, thickness):
        self.ops.section(
            "ElasticMembranePlateSection", tag := next(self.tags), STEEL.modulus, 0.3, thickness, 0.0
        )
        return tag

    def _layered(self, thickness):
        e, fy = STEEL.modulus, STEEL.plate_fy
        self.ops.nDMaterial("J2Plasticity", solid := next(self.tags), e / 1.2, e / 2.6, fy, fy, 0.0, e / 19)
        self.ops.nDMaterial("PlateFiber", fibre := next(self.tags), solid)
        self.ops.section("LayeredShell", tag := next(self.tags), 10, *[fibre, thickness / 10] * 10)
        return tag

    def _wall(self, first, second, place, section):
        for (a, a2), (b, b2) in itertools.product(itertools.pairwise(first), itertools.pairwise(second)):
            corners = [self._node(*place(*corner)) for corner in ((a, b), (a2, b), (a2, b2), (a, b2))]
            self.ops.element("ShellMITC4", next(self.tags), *corners, section)

    def _springs(self, yielding):
        ops, mesh, base = self.ops, self.model.mesh, self.model.base
        self.bolts, reach = np.zeros((len(base.bolts), mesh.node_count)), 0.75 * base.diameter
        for bolt, (x, y) in zip(self.bolts, base.bolts, strict=True):
            nodes, shares = mesh.patch(x - reach, x + reach, y - reach, y + reach)
            bolt[nodes] = shares * STEEL.modulus * shank_area(base.diameter) / BOLT_LENGTH
        stretch = STEEL.bolt_fy * BOLT_LENGTH / STEEL.modulus if yielding else 1e3
        for node, place, bed, tie in zip(
            self.plate, mesh.nodes, mesh.lumped(BED), self.bolts.sum(0), strict=True
        ):
            ops.node(ground := next(self.tags), *place, 0.0)
            ops.fix(ground, 1, 1, 1, 1, 1, 1)
            ops.fix(node, 1, 1, *[int(not self.column)] * 3, 0)
            materials = [next(self.tags)]
            ops.uniaxialMaterial("Elastic", materials[0], 1e-6, 0.0, bed)
            if tie:
                materials.append(next(self.tags))
                ops.uniaxialMaterial("ElasticPPGap", materials[1], tie, tie * stretch, 0.0, 1 / 50, "damage")
            ops.element(
                "zeroLength", next(self.tags), ground, node, "-mat", *materials, "-dir", *[3] * len(materials)
            )

    def _load(self, axial, moment):
        self.ops.loadConst("-time", 0.0)
        self.ops.timeSeries("Linear", tag := next(self.tags))
        self.ops.pattern("Plain", tag, tag)
        self.ops.load(self.top, 0.0, 0.0, -1e3 * axial, 0.0, 1e6 * moment, 0.0)

    def _rotation(self, moment):
        return self.ops.nodeDisp(self.top, 5) - moment * self.column

    def contact(self, axial, moment):
        self._load(axial, moment)
        self.ops.integrator("LoadControl", 1.0)
        self.ops.analysis("Static")
        assert self.ops.analyze(1) == 0
        lift = np.array([self.ops.nodeDisp(node, 3) for node in self.plate])
        return -BED * lift.min(), (self.bolts @ np.maximum(lift, 0)).max() / 1e3, self._rotation(moment)

    def push(self, axial, top_rotations):
        self.contact(axial, 0.0)
        self._load(0.0, 1.0)
        points = [(0.0, 0.0)]
        for step in np.diff([0, *top_rotations]):
            self.ops.integrator("DisplacementControl", self.top, 5, step)
            assert self.ops.analyze(1) == 0
            points.append((self._rotation(self.ops.getTime()), self.ops.getTime()))
        return np.array(points).T


def timed(work, repeats=1):
    times = []
    for _ in range(repeats):
        forget()
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return result, min(times)


def workbook():
    with tempfile.TemporaryDirectory() as folder:
        jobs.save(jobs.calculate(jobs.example("base_plate")), Path(folder) / "base_plate.xlsx")


def schedule(types=20, combinations=100):
    """Five kinds of base in several sizes, under seeded biaxial loads that press, rock and lift them."""
    kinds = [
        {"section": "H-400x200x8x13", "length": 640, "width": 380},
        {"section": "H-300x300x10x15", "length": 560, "width": 540, "pattern": "perimeter", "per_side": 3},
        {"section": "H-300x300x10x15", "length": 600, "width": 560, "per_row": 2, "ribs_x": 1, "ribs_y": 2}
        | {"rib_thickness": 16, "rib_height": 220},
        {"section": "B-300x300x12", "length": 560, "width": 560, "pattern": "perimeter", "per_side": 3},
        {
            "section": "P-318.5x9",
            "length": 540,
            "width": 540,
            "pattern": "circle",
            "bolt_count": 8,
            "bolt_circle": 450,
        },
    ]
    generator, rows, loads = np.random.default_rng(0), [], []
    for index in range(types):
        kind, grown = kinds[index % len(kinds)], 10 * (index // len(kinds))
        rows.append(
            kind
            | {"name": f"BP{index + 1}", "length": kind["length"] + grown, "width": kind["width"] + grown}
        )
        drawn = generator.uniform([-60, -80, -30, -25, -15], [900, 80, 30, 25, 15], (combinations, 5))
        names = ("axial", "moment", "shear", "moment_y", "shear_y")
        loads += [
            dict(zip(names, row, strict=True), name=f"LCB{n}", base=rows[-1]["name"])
            for n, row in enumerate(drawn.tolist())
        ]
    entries = jobs.example("base_plate", "schedule")
    for name, table in (("types", rows), ("loads", loads)):
        columns = [column.name for column in BOOK.tables[name].columns]
        entries.tables[name] = TableEntries({}, [{c: Entry(row.get(c)) for c in columns} for row in table])
    return entries


def time_schedule():
    with tempfile.TemporaryDirectory() as folder:
        jobs.save_inputs(schedule(), given := Path(folder) / "schedule.toml")
        start = time.process_time()
        report = jobs.calculate(jobs.load(given))
        solved = time.process_time()
        jobs.save(report, given.with_suffix(".xlsx"))
        end = time.process_time()
    proposed = sum(bolt is not None for bolt in report.summary()["results"]["proposed_bolts"])
    print(
        f"20 types × 100 combinations, with prying and proposals ({proposed} found): {end - start:.1f} s of CPU, "
        f"{end - solved:.1f} s of it writing the workbook (target 30 s)"
    )


def main():
    time_schedule()
    if sys.argv[1:] == ["schedule"]:
        return
    has_peer = find_spec("openseespy") is not None
    print(f"Whole workbook, with its pictures: {timed(workbook)[1]:.2f} s (target 10 s)")
    column = Shells(ours("SH16-N15", 15), False).contact(0, 1)[2] if has_peer else None
    print("\nElastic contact at 15 mm, model building included (target 0.3 s)")
    print(f"{'':20}{'peak MPa':>10}{'bolt kN':>10}{'mrad':>10}{'s':>8}")
    row = "{:10}{:10}{:10.2f}{:10.2f}{:10.4f}{:8.3f}".format
    for name, (_, _, axial) in SPECIMENS.items():
        found, seconds = timed(lambda name=name, axial=axial: ours(name, 15).contact(axial, MOMENT), 5)
        print(row(name, "xl-udfs", found.peak, found.bolt_forces.max(), 1e3 * found.rotation, seconds))
        if has_peer:
            model = ours(name, 15)
            peer, seconds = timed(
                lambda model=model, axial=axial: Shells(model, False, column).contact(axial, MOMENT)
            )
            print(row("", "OpenSees", peer[0], peer[1], 1e3 * peer[2], seconds))

    column = Shells(ours("SH16-N15", 30), False).contact(0, 1)[2] if has_peer else None
    shown = [0.005, 0.01, 0.02, 0.03]
    print(f"\nInelastic curve at 30 mm, 20 steps: kN·m at {shown} rad, and seconds")
    row = ("{:10}{:10}" + "{:8.2f}" * (len(shown) + 1)).format
    for name in ("SH40-N15", "SH16-N15"):
        model, axial = ours(name, 30), SPECIMENS[name][2]
        steps, seconds = timed(lambda m=model, n=axial: list(m.push(n, rising_rotations(0.03, 20), STEEL)))
        print(row(name, "xl-udfs", *np.interp(shown, *np.array([step[:2] for step in steps]).T), seconds))
        if has_peer:
            curve, seconds = timed(
                lambda m=model, n=axial: Shells(m, True, column).push(n, rising_rotations(0.053, 20))
            )
            print(row("", "OpenSees", *np.interp(shown, *curve, right=np.nan), seconds))


if __name__ == "__main__":
    main()
