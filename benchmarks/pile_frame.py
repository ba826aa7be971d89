"""A yielding frame of 4 levels and 44 columns, with P–Δ, over 4,000 steps against OpenSeesPy; then ten times the members.

uv run --with "openseespy<3.8" python benchmarks/pile_frame.py

Times are of one processor, for the time history alone, once the loops are compiled.
"""

import time
import tracemalloc

import openseespy.opensees as ops
from pile_frame_opensees import BILINEAR, build, motion, peak_drifts, structure_of

from xl_udfs.pile_frame.layout import BEAM, COLUMN, PILE, Grid, Placement, lay_out
from xl_udfs.pile_frame.model import Behaviour, Properties, build_frame, weights_above
from xl_udfs.pile_frame.workbook import BOOK
from xl_udfs.solvers.frame.history import time_histories, time_history

STEPS, DT = 4000, 0.005
GROUND = motion(0.2, STEPS * DT, DT)  # at 0.25 g the piles collapse before the end


def timed(function, *arguments, clock=time.process_time):
    start = clock()
    result = function(*arguments)
    return result, clock() - start


def ours(frame, repeats=3):
    runs = [timed(time_history, frame, GROUND, DT) for _ in range(repeats)]
    return runs[0][0], min(seconds for _, seconds in runs)


def large_frame(storeys, bays, frames):
    """No two members are alike, so that they do not all yield in the same steps."""
    grid = Grid([3.5] * storeys, [4.5] * bays, frames)
    spans = lay_out(grid, [Placement(kind, 0, "", "", "", 0, 0.5) for kind in (COLUMN, BEAM, PILE)], True)

    def properties(index, span):
        size = storeys / 3 * (0.9 + 0.2 * (index * 0.618 % 1))
        if span.kind == PILE:
            return Properties(1.5, 4e4 * size, (35 * size,) * 2, (65 * size,) * 2, (0.8, 0.8))
        mc, my = ((80, 80), (170, 170)) if span.kind == COLUMN else ((35, 50), (60, 150))
        mc, my, shear = (tuple(size * value for value in values) for values in (mc, my, (1.6e6, 150, 270)))
        return Properties(span.length, 2.2e5 * size, mc, my, (0.2, 0.2), shear)

    weights = [195.0 * bays * frames] * (storeys + 1)
    return build_frame(
        grid,
        spans,
        [properties(*each) for each in enumerate(spans)],
        weights,
        Behaviour(),
        weights_above(weights),
    )


def main():
    school = structure_of(BOOK.example, **BILINEAR)
    time_history(school.frame, GROUND[:10], DT)
    response, seconds = ours(school.frame)
    theirs, their_seconds = timed(peak_drifts, ops, build(ops, school)[0], GROUND, DT)
    print(
        f"{len(school.spans)} members, {STEPS} steps, P–Δ, {(response.ductility > 1).sum()} bilinear springs yield"
    )
    print(f"  xl-udfs         {seconds:7.3f} s   peak drifts {(1000 * response.peak_drifts).round(2)} mm")
    print(f"  OpenSees {ops.version():6} {their_seconds:7.3f} s   peak drifts {(1000 * theirs).round(2)} mm")
    print(f"  {their_seconds / seconds:.0f} times faster")

    frame = structure_of(BOOK.example).frame
    print(f"With the degrading trilinear and origin-oriented rules: {ours(frame)[1]:.3f} s")
    _, seconds = timed(time_histories, frame, [(GROUND, DT, DT)] * 14, clock=time.perf_counter)
    print(f"Fourteen such motions on all processors: {seconds:.2f} s on the clock")

    for storeys, bays, frames in ((3, 10, 40), (9, 21, 8)):
        tracemalloc.start()
        frame = large_frame(storeys, bays, frames)
        response, seconds = ours(frame, repeats=1)
        megabytes = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        print(
            f"{len(frame.members)} members ({storeys + 1} levels of {(bays + 1) * frames} columns), "
            f"{(response.ductility > 1).sum()} springs yield: {seconds:.2f} s, {megabytes:.0f} MB for the model and the run"
        )


if __name__ == "__main__":
    main()
