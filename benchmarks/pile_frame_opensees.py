"""The same frames in OpenSeesPy, with bilinear or Takeda springs and P–Δ. Compares peak drifts, and fails beyond 1 %.

uv run --with "openseespy<3.8" python benchmarks/pile_frame_opensees.py [--store] [CASE ...]

With --store it rewrites the values that the tests use. A Giberson member is a force-based element with three
Lobatto points: the springs at the ends, and elastic bending with the shear spring in the middle. That needs no
extra nodes, so it is also OpenSees' quickest way to this model. P–Δ is a leaning column under the floors' loads.

OpenSees' Hysteretic material is Takeda's rule where the backbone has no cracked branch, so those cases have none.
"""

import json
import math
import sys
from dataclasses import replace
from itertools import accumulate, count, pairwise
from pathlib import Path
from random import Random

import numpy as np

from xl_udfs import jobs
from xl_udfs.book import Report
from xl_udfs.book.inputs.entries import Entry
from xl_udfs.cells import GRAVITY
from xl_udfs.pile_frame.layout import BEAM, PILE
from xl_udfs.pile_frame.workbook import BOOK
from xl_udfs.pile_frame.workbook.structure import assemble
from xl_udfs.solvers.frame.history import time_history
from xl_udfs.solvers.frame.model import Frame
from xl_udfs.solvers.frame.pushover import pushover

TESTS = Path(__file__).parents[1] / "tests" / "pile_frame"
STORED = TESTS / "opensees.json"
BILINEAR = {"flexure_rule": "bilinear", "shear_rule": "bilinear"}
# Name: inputs, changes to them, and the motion's peak in g.
CASES = {
    "Aonae school": (BOOK.example, {"p_delta": "no"}, 0.25),
    "Aonae school, fixed base": (BOOK.example, {"base": "fixed", "p_delta": "no"}, 0.4),
    "irregular frame": (TESTS / "irregular.toml", {"alpha_2": 0.02}, 0.5),
    "irregular frame, fixed base": (TESTS / "irregular.toml", {"base": "fixed", "beta_2": 0.02}, 0.8),
    "Aonae school, P–Δ": (BOOK.example, {}, 0.18),
    "irregular frame, P–Δ": (TESTS / "irregular.toml", {"p_delta": "yes"}, 0.35),
    "Aonae school, fixed base, Takeda, P–Δ": (BOOK.example, {"base": "fixed", "flexure_rule": "takeda"}, 0.4),
    "irregular frame, Takeda": (TESTS / "irregular.toml", {"flexure_rule": "takeda", "alpha_2": 0.02}, 0.5),
}
PUSHED, PUSH_DRIFT = "Aonae school, P–Δ", 0.03
# OpenSees damps on the last step's tangent, an error of the first order in the step. So the step is short.
DURATION, DT = 8.0, 0.001
STIFF = 1e11  # EA in kN, where a column has to carry a joint


def structure_of(path, **changes):
    entries, found = jobs.load(path), []
    entries.scalars.update({name: Entry(value) for name, value in changes.items()})
    Report(replace(BOOK, calculate=lambda inputs, report: found.append(assemble(inputs, report))), entries)
    return found[0]


def motion(pga, duration, dt):
    """Seeded sines from 0.5 to 10 Hz under an arch, in m/s²."""
    random, time = Random(1), np.arange(round(duration / dt) + 1) * dt
    waves = sum(np.sin(2 * np.pi * (f * time + random.random())) for f in np.geomspace(0.5, 10, 40))
    waves *= np.sin(np.pi * time / duration) ** 0.5
    return pga * GRAVITY * waves / abs(waves).max()


def _material(ops, tags, spring, stiffness, start):
    """A material that yields at the spring's forces, less the force that it starts from."""
    tag, (up, down), hardening = next(tags), spring.yielding, spring.hardening
    if spring.rule == "takeda":
        backbone = [
            value
            for force in (up, -down)
            for value in (force, force / stiffness, force * (1 + 1000 * hardening), 1001 * force / stiffness)
        ]
        ops.uniaxialMaterial("Hysteretic", tag, *backbone, 1.0, 1.0, 0.0, 0.0, 0.4)
        return tag
    if up == down and not start:
        ops.uniaxialMaterial("Steel01", tag, up, stiffness, hardening)
        return tag
    plastic, elastic = next(tags), next(tags)
    ops.uniaxialMaterial(
        "ElasticPP",
        plastic,
        (1 - hardening) * stiffness,
        (up - start) / stiffness,
        (-down - start) / stiffness,
    )
    ops.uniaxialMaterial("Elastic", elastic, hardening * stiffness)
    ops.uniaxialMaterial("Parallel", tag, plastic, elastic)
    return tag


def _element(ops, tags, span, member, nodes):
    ei, axial, elastic = member.bending.stiffness * member.length / 6, next(tags), next(tags)
    ops.uniaxialMaterial("Elastic", axial, STIFF)
    ops.uniaxialMaterial("Elastic", elastic, ei)
    first, second = (_material(ops, tags, member.bending, ei, -hogging) for hogging in span.hogging)
    middle = [elastic, "Mz"]
    if span.kind != PILE:
        stiffness = 2 / 3 * member.shear.stiffness  # the middle point stands for two thirds of the length
        gravity_shear = (span.hogging[0] - span.hogging[1]) / member.length
        middle += [_material(ops, tags, member.shear, stiffness, gravity_shear), "Vy"]
    sections = [next(tags) for _ in range(3)]
    for section, parts in zip(sections, ([first, "Mz"], middle, [second, "Mz"]), strict=True):
        ops.section("Aggregator", section, axial, "P", *parts)
    tag, (a, b) = next(tags), span.rigid
    ops.beamIntegration("UserDefined", tag, 3, *sections, 0.0, 0.5, 1.0, 1 / 6, 2 / 3, 1 / 6)
    ops.geomTransf(
        "Linear", tag, "-jntOffset", *((a, 0.0, -b, 0.0) if span.kind == BEAM else (0.0, a, 0.0, -b))
    )
    ops.element("forceBeamColumn", tag, *nodes, tag, tag)
    return tag


def _leaning_column(ops, tags, floors, bottom):
    base, transformation = next(tags), next(tags)
    ops.node(base, -1.0, float(bottom))
    ops.fix(base, 1, 1, 1)
    ops.geomTransf("PDelta", transformation)
    for ends in pairwise([base, *floors]):
        ops.element("elasticBeamColumn", next(tags), *ends, STIFF, 1.0, 1e-9, transformation)


def build(ops, structure):
    """Returns the node that carries each floor's mass, and the periods."""
    grid, frame, tags, nodes = structure.grid, structure.frame, count(1), {}
    xs, ys = [0.0, *accumulate(grid.bays)], [0.0, *accumulate(grid.heights)]
    pairs = list(zip(structure.spans, frame.members, strict=True))
    depths = {span.start: member.length + span.rigid[1] for span, member in pairs if span.kind == PILE}
    carried = {span.end for span in structure.spans if span.kind != BEAM}
    lowest = -1 if structure.on_piles else 0
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    # Up each line in turn and the floors last, which gives the least profile.
    for joint in sorted(
        {end for span in structure.spans for end in (span.start, span.end)}, key=lambda j: (j[0], j[2], j[1])
    ):
        plane, floor, line = joint
        nodes[joint] = next(tags)
        ops.node(nodes[joint], xs[line], ys[floor] if floor >= 0 else -depths[joint])
        if floor == lowest:
            ops.fix(nodes[joint], 1, 1, 1)
        elif all((plane, below, line) in carried for below in range(lowest + 1, floor + 1)):
            ops.fix(nodes[joint], 0, 1, 0)
    floors = [next(tags) for _ in frame.mass]
    for floor, (node, mass) in enumerate(zip(floors, frame.mass, strict=True), lowest + 1):
        ops.node(node, -1.0, ys[floor], "-mass", float(mass), 0.0, 0.0)
        ops.fix(node, 0, int(not frame.leaning.any()), 1)
        for joint in nodes:
            if joint[1] == floor:
                ops.equalDOF(node, nodes[joint], 1)
    by_damping = {}
    for span, member in pairs:
        element = _element(ops, tags, span, member, (nodes[span.start], nodes[span.end]))
        by_damping.setdefault(member.damping, []).append(element)
    if frame.leaning.any():
        _leaning_column(ops, tags, floors, ys[lowest + 1] - frame.heights[0])
    ops.constraints("Transformation")
    ops.numberer("Plain")
    omegas = np.sqrt(ops.eigen("-fullGenLapack", len(floors)))
    for damping, elements in by_damping.items():
        ops.region(next(tags), "-eleOnly", *elements, "-rayleigh", 0.0, 0.0, 0.0, 2 * damping / omegas[0])
    if frame.leaning.any():
        ops.timeSeries("Constant", 2)
        ops.pattern("Plain", 2, 2)
        for node, load in zip(floors, np.diff(structure.loads, append=0), strict=True):
            ops.load(node, 0.0, float(load), 0.0)
        _prepare(ops, "Static", "LoadControl", 0.0)
        ops.analyze(1)
    return floors, 2 * math.pi / omegas


def _prepare(ops, analysis, *integrator, system="ProfileSPD"):
    ops.wipeAnalysis()
    ops.constraints("Transformation")
    ops.numberer("Plain")
    ops.system(system)
    ops.test("NormDispIncr", 1e-8, 30)
    ops.algorithm("Newton")
    ops.integrator(*integrator)
    ops.analysis(analysis)


def base_shears(ops, floors, pattern, tops):
    """The base shear at each displacement of the roof."""
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node, force in zip(floors, pattern / pattern.sum(), strict=True):
        ops.load(node, float(force), 0.0, 0.0)
    shears = []
    for gain in np.diff(tops, prepend=0):
        _prepare(ops, "Static", "DisplacementControl", floors[-1], 1, gain / 20, system="UmfPack")
        if ops.analyze(20):
            raise RuntimeError("OpenSees does not converge")
        shears.append(ops.getLoadFactor(1))
    return np.array(shears)


def our_push(frame):
    """The roof's displacement and the base shear at ten points."""
    response = pushover(frame, frame.mass, PUSH_DRIFT)
    top = response.drifts.sum(1)
    tops = np.linspace(0, top[-1], 11)[1:]
    return tops, np.interp(tops, top, response.shears[:, 0])


def peak_drifts(ops, floors, ground, dt):
    ops.timeSeries("Path", 1, "-dt", dt, "-values", *ground.tolist(), 0.0)
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    _prepare(ops, "Transient", "Newmark", 0.5, 0.25)
    sways = []
    for step in range(len(ground) - 1):
        if ops.analyze(1, dt):
            ops.algorithm("NewtonLineSearch")
            if ops.analyze(10, dt / 10):
                raise RuntimeError(f"OpenSees does not converge at step {step}")
            ops.algorithm("Newton")
        sways.append([ops.nodeDisp(node, 1) for node in floors])
    return abs(np.diff(sways, prepend=0)).max(0)


def _without_cracking(structure):
    """And without gravity moments, from which the Hysteretic material cannot start."""
    frame = structure.frame
    members = [
        member._replace(
            bending=member.bending._replace(
                cracking=tuple(0.9999 * my for my in member.bending.yielding), secant=(0.9999, 0.9999)
            ),
            gravity=(0.0, 0.0),
        )
        for member in frame.members
    ]
    return structure._replace(
        spans=[span._replace(hogging=(0.0, 0.0)) for span in structure.spans],
        frame=Frame(members, frame.unknowns, frame.mass, frame.heights, frame.leaning * frame.heights),
    )


def case(name):
    path, changes, pga = CASES[name]
    structure = structure_of(path, **BILINEAR | changes)
    if changes.get("flexure_rule") == "takeda":
        structure = _without_cracking(structure)
    return structure, motion(pga, DURATION, DT)


def main():
    import openseespy.opensees as ops

    values, worst = json.loads(STORED.read_text("utf-8")) | {"program": f"OpenSees {ops.version()}"}, 0.0
    for name in [name for name in CASES if name in sys.argv] or CASES:
        structure, ground = case(name)
        floors, periods = build(ops, structure)
        theirs, ours = peak_drifts(ops, floors, ground, DT), time_history(structure.frame, ground, DT)
        values[name] = {"periods": periods.round(6).tolist(), "drifts": (1000 * theirs).round(4).tolist()}
        worst = max(worst, difference := abs(ours.peak_drifts / theirs - 1).max())
        print(
            f"{name}: {(ours.ductility > 1).sum(0)} springs yield at the first ends, second ends and in shear"
        )
        print("  periods, s   ", structure.frame.periods.round(5), "\n  OpenSees     ", periods.round(5))
        print(
            "  drifts, mm   ",
            (1000 * ours.peak_drifts).round(3),
            "\n  OpenSees     ",
            (1000 * theirs).round(3),
        )
        print(f"  largest difference {difference:.3%}", flush=True)
    structure = case(PUSHED)[0]
    tops, ours = our_push(structure.frame)
    theirs = base_shears(ops, build(ops, structure)[0], structure.frame.mass, tops)
    values[PUSHED]["pushover"] = theirs.round(2).tolist()
    worst = max(worst, abs(ours / theirs - 1).max())
    print(f"{PUSHED}: pushover, kN\n ", ours.round(1), "\n ", theirs.round(1))
    if "--store" in sys.argv:
        STORED.write_text(json.dumps(values, indent=2) + "\n")
    sys.exit(int(worst > 0.01))


if __name__ == "__main__":
    main()
