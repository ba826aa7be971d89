"""Hysteresis rules on a trilinear backbone that may differ in the two directions.

Whatever its rule, a spring holds the way ahead as a rising line of seven straight branches through its present
point. A solver slides it along that line, back and forth, until a step has converged. ``commit`` then redraws
the line from the point reached, and is the only place where the rules differ.
"""

from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike

from xl_udfs.cells import Floats
from xl_udfs.solvers.compiled import Array, Vector, compiled, subroutine

BILINEAR, DEGRADING, ORIGIN_ORIENTED, TAKEDA = range(4)
RULES = {"bilinear": BILINEAR, "degrading": DEGRADING, "origin": ORIGIN_ORIENTED, "takeda": TAKEDA}
TAKEDA_EXPONENT = 0.4
UP, DOWN = 0, 1  # the index of each direction in a pair
_MIDDLE = 3  # the branch on which a spring unloads

# x is the deformation and f the force. Pairs hold sizes, so they are positive in both directions.
SPRING = np.dtype(
    [
        ("x", "f8"),
        ("f", "f8"),
        ("k", "f8"),  # the present branch's slope and ends
        ("low", "f8"),
        ("high", "f8"),
        ("slack", "f8"),  # an overshoot this small is rounding, and changes no branch
        ("branch", "i4"),
        ("rule", "i4"),
        ("reach", "f8", 2),  # the furthest x so far
        ("largest_f", "f8"),
        ("ends", "f8", 8),  # branch b runs from ends[b] to ends[b + 1]
        ("slopes", "f8", 7),
        ("k_elastic", "f8"),
        ("k_cracked", "f8", 2),
        ("k_yielded", "f8"),
        ("crack_x", "f8", 2),
        ("crack_f", "f8", 2),
        ("yield_x", "f8", 2),
        ("yield_f", "f8", 2),
        ("peak_x", "f8", 2),  # the point of the backbone at which reloading aims
        ("peak_f", "f8", 2),
        ("loaded", "i8"),  # Takeda: the sign of the latest loading, and x where it left zero force
        ("released", "f8"),
    ],
    align=True,
)


def springs(
    rule: ArrayLike,
    stiffness: ArrayLike,
    cracking: ArrayLike,
    yielding: ArrayLike,
    secant: ArrayLike,
    hardening: ArrayLike,
) -> np.ndarray:
    """Unloaded springs. The forces and ``secant`` (αy) have a last axis of two: up, then down.

    A bilinear spring keeps its elastic stiffness up to the yield force.
    """
    new = np.zeros(np.shape(stiffness), SPRING)
    new["rule"], new["k_elastic"], new["k_yielded"] = rule, stiffness, np.multiply(stiffness, hardening)
    k, bilinear = new["k_elastic"][..., None], new["rule"][..., None] == BILINEAR
    new["yield_f"], new["crack_f"] = yielding, np.where(bilinear, yielding, cracking)
    new["yield_x"], new["crack_x"] = new["yield_f"] / (k * np.where(bilinear, 1, secant)), new["crack_f"] / k
    run = np.where(bilinear, 1, new["yield_x"] - new["crack_x"])
    new["k_cracked"] = np.where(bilinear, k, (new["yield_f"] - new["crack_f"]) / run)
    from_yield = new["rule"][..., None] == DEGRADING
    for name in "xf":
        new[f"peak_{name}"] = np.where(from_yield, new[f"yield_{name}"], new[f"crack_{name}"])
    for side, sign, ends, slopes in ((UP, 1, [4, 5, 6, 7], [4, 5, 6]), (DOWN, -1, [3, 2, 1, 0], [2, 1, 0])):
        crack, cracked = new["crack_x"][..., side], new["k_cracked"][..., side]
        new["ends"][..., ends] = sign * np.stack(
            [crack, crack, new["yield_x"][..., side], crack + np.inf], -1
        )
        new["slopes"][..., slopes] = np.stack([cracked, cracked, new["k_yielded"]], -1)
    new["branch"], new["k"], new["slopes"][..., _MIDDLE] = _MIDDLE, stiffness, stiffness
    new["low"], new["high"] = new["ends"][..., _MIDDLE], new["ends"][..., _MIDDLE + 1]
    new["slack"] = 1e-11 * new["crack_x"].min(-1)
    return new


@subroutine
def room(spring: Any, change: float) -> float:
    """The share of a change of x that stays on the present branch: 1 if all of it does."""
    if spring.x + change > spring.high + spring.slack and change > 0:
        return max(0.0, (spring.high - spring.x) / change)
    if spring.x + change < spring.low - spring.slack and change < 0:
        return max(0.0, (spring.low - spring.x) / change)
    return 1.0


@subroutine
def turn(spring: Any, way: int) -> None:
    """Go on to the next branch that has a length, upwards (1) or downwards (−1)."""
    branch = spring.branch + way
    while spring.ends[branch + 1] <= spring.ends[branch] and branch != _MIDDLE:
        branch += way
    spring.branch, spring.k = branch, spring.slopes[branch]
    spring.low, spring.high = spring.ends[branch], spring.ends[branch + 1]


@subroutine
def slide(spring: Any, change: float) -> None:
    while True:
        share = room(spring, change)
        spring.x += share * change
        spring.f += share * change * spring.k
        if share == 1:
            return
        turn(spring, 1 if change > 0 else -1)
        change *= 1 - share


@subroutine
def _draw(
    spring: Any, side: int, near: float, middle: float, far: float, first: float, second: float
) -> None:
    """One half of the line: where the middle branch ends, the next two ends, and the slopes between them."""
    sign = 1 - 2 * side
    at = 4 - side
    spring.ends[at] = sign * near
    spring.ends[at + sign] = sign * middle
    spring.ends[at + 2 * sign] = sign * far
    spring.slopes[_MIDDLE + sign], spring.slopes[_MIDDLE + 2 * sign] = first, second


@subroutine
def _bilinear(spring: Any, side: int, x: float) -> None:
    back = spring.crack_x[UP] + spring.crack_x[DOWN] - x
    _draw(spring, side, x, x, x, spring.k_yielded, spring.k_yielded)
    _draw(spring, 1 - side, back, back, back, spring.k_yielded, spring.k_yielded)


@subroutine
def _degrading(spring: Any, side: int, x: float) -> None:
    """A kinematic loop between the two yield points, stretched to fit between the two peaks.

    The elastic range slides along the cracked branch of whichever side the permanent set lies on.
    """
    other = 1 - side
    stretch = (spring.peak_x[UP] + spring.peak_x[DOWN]) / (spring.yield_x[UP] + spring.yield_x[DOWN])
    growth = (spring.peak_f[UP] + spring.peak_f[DOWN]) / (spring.yield_f[UP] + spring.yield_f[DOWN])
    softening = growth / stretch
    spring.slopes[_MIDDLE] = softening * spring.k_elastic
    back = stretch * (spring.crack_x[UP] + spring.crack_x[DOWN]) - x
    for half, near in ((side, x), (other, back)):
        peak = spring.peak_x[half]
        crack = peak - stretch * (spring.yield_x[half] - spring.crack_x[half])
        first, second = softening * spring.k_cracked[1 - half], softening * spring.k_cracked[half]
        _draw(spring, half, near, max(near, crack), max(near, peak), first, second)


@subroutine
def _origin_oriented(spring: Any) -> None:
    for half in range(2):
        peak = spring.peak_x[half]
        secant = spring.peak_f[half] / peak
        _draw(spring, half, 0.0, peak, max(peak, spring.yield_x[half]), secant, spring.k_cracked[half])
    spring.slopes[_MIDDLE] = spring.slopes[_MIDDLE + 1]


@subroutine
def _takeda(spring: Any, side: int, x: float, f: float) -> None:
    other, sign = 1 - side, 1 - 2 * side
    peak, yielded = spring.peak_x[side], spring.yield_x[side]
    if peak > yielded and spring.peak_x[other] < spring.yield_x[other]:
        spring.peak_x[other], spring.peak_f[other] = spring.yield_x[other], spring.yield_f[other]
    rise = min(spring.peak_f[side], spring.yield_f[side]) + spring.crack_f[other]
    unloading = (
        rise / (min(peak, yielded) + spring.crack_x[other]) * min(1.0, yielded / peak) ** TAKEDA_EXPONENT
    )
    # Unloading any softer than the way up from zero force would give back more work than was put in.
    run = x - sign * spring.released
    if run > spring.slack:
        unloading = max(unloading, min(f / run, spring.k_elastic))
    spring.slopes[_MIDDLE] = unloading
    _draw(spring, side, x, max(x, peak), max(x, peak, yielded), spring.k, spring.k_cracked[side])
    back, aim = f / unloading - x, spring.peak_x[other]
    reloading = spring.peak_f[other] / (aim - back)
    _draw(spring, other, back, aim, max(aim, spring.yield_x[other]), reloading, spring.k_cracked[other])


@subroutine
def commit(spring: Any) -> None:
    """Accept the present point. The spring stays on a branch that carries on the way it was going."""
    spring.reach[UP], spring.reach[DOWN] = max(spring.reach[UP], spring.x), max(spring.reach[DOWN], -spring.x)
    spring.largest_f = max(spring.largest_f, abs(spring.f))
    if spring.branch != _MIDDLE:
        _redraw(spring)


@subroutine
def _redraw(spring: Any) -> None:
    side = UP if spring.branch > _MIDDLE else DOWN
    sign = 1 - 2 * side
    x, f = sign * spring.x, sign * spring.f
    if x > spring.peak_x[side]:
        spring.peak_x[side], spring.peak_f[side] = x, f
    elif spring.rule == ORIGIN_ORIENTED:
        return
    if spring.rule == BILINEAR:
        _bilinear(spring, side, x)
    elif spring.rule == DEGRADING:
        _degrading(spring, side, x)
    elif spring.rule == ORIGIN_ORIENTED:
        _origin_oriented(spring)
    else:
        if spring.loaded == -sign:
            spring.released = spring.ends[4 - side]
        spring.loaded = sign
        _takeda(spring, side, x, f)
    spring.branch = _MIDDLE + sign if spring.rule == ORIGIN_ORIENTED else _MIDDLE
    turn(spring, sign)


@subroutine
def load(spring: Any, force: float) -> None:
    """Go to a force, and commit."""
    share = 0.0
    while share < 1:
        change = (force - spring.f) / spring.k
        share = room(spring, change)
        slide(spring, share * change)
        if share < 1:
            turn(spring, 1 if change > 0 else -1)
    commit(spring)


@compiled
def _follow(one: Annotated[np.ndarray, Array(SPRING, 1)], path: Vector, forces: Vector) -> None:
    spring = one[0]
    for index in range(len(path)):
        slide(spring, path[index] - spring.x)
        commit(spring)
        forces[index] = spring.f


def follow(one: np.ndarray, path: Floats) -> Floats:
    """The force at each point of a path, for an array of one spring."""
    forces = np.empty(len(path))
    _follow(one, np.array(path, float), forces)
    return forces
