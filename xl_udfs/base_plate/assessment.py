"""Every check of one base under its combinations."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xl_udfs.base_plate import (
    anchor_tension,
    bolts,
    cantilevers,
    prying,
    ribs,
    shear,
    strength,
    welds,
)
from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.earthquake import Cases, Combinations, at_worst, design_cases
from xl_udfs.base_plate.outcome import PASSES, Outcomes, against, of_layout, worst
from xl_udfs.base_plate.plane_section import Forces, elastic, with_blocks
from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.kept import kept

STEEL_SHEAR_PHI, ON_GROUT, TOGETHER = 0.65, 0.8, 1.2
WALLS = "Wall behind the ribs"
Prying = Callable[[Base, Floats], Floats]


class Assessment(NamedTuple):
    """Arrays have a row for each of the cases."""

    base: Base
    cases: Cases
    forces: Forces  # of the plane section, or the block
    flexible: Floats  # [case, bolt]: the tensions by finite elements
    paths: shear.Paths
    moments: dict[str, Floats]  # in the plate, by what causes them
    outcomes: Outcomes
    needed_welds: dict[str, int | None]  # where no size is given
    usage: tuple[Floats, Floats]  # the anchors' largest ratios in tension and in shear
    walls_unproven: bool

    @property
    def failing(self) -> list[str]:
        return [name for name, outcome in self.outcomes.items() if outcome.ratio > PASSES]

    @property
    def ratios(self) -> Floats:
        """Each case's largest."""
        return np.asarray(np.max([o.ratios for o in self.outcomes.values() if o.of_loads], axis=0))

    @property
    def ratio(self) -> float:
        return max(outcome.ratio for outcome in self.outcomes.values())

    @property
    def row_tension(self) -> float:
        """Of the plane section, in the bolts on one side of the column."""
        plan = self.base.plan
        places = plan.points[:, :1] if plan.in_rows else plan.points
        return float((self.forces.tensions @ np.hstack([places > 0, places < 0])).max())

    @property
    def required_thickness(self) -> float:
        """With the Fy of that thickness, if the grade is known or the typed strength is that of one."""
        steel, wanted = (
            self.base.plate,
            4e3 * self.outcomes["Plate bending"].demand.max() / strength.PLATE_PHI,
        )
        return steel.least_thickness(wanted) if steel.likely_grades else float(wanted / self.base.fy) ** 0.5

    @property
    def needs_typed_yield(self) -> bool:
        """Whether the plate passes only by a typed Fy that thinner plates have."""
        base, bending = self.base, self.outcomes["Plate bending"].ratio
        return bending <= PASSES < bending * base.fy / base.plate.least_yield(base.thickness)


def bearing_strength(base: Base) -> float:
    weldment, (length, width) = base.plan.weldment, base.plan.concentric_pedestal
    confinement = strength.baseplate_confinement.raw(weldment.width, weldment.length, width, length)
    return float(strength.baseplate_bearing_strength.raw(base.fck, confinement, bearing_phi(base)))


def bearing_phi(base: Base) -> float:
    return 0.55 if base.reinforcement == "plain" else 0.65


def plastic_moment(fy: float, thickness: float) -> float:
    return strength.PLATE_PHI * fy * thickness**2 / 4e3


def _with_lug_moment(base: Base, loads: Floats, on_lug: Floats) -> Floats:
    """N and the moments on the bolts and the grout. The lug's moment is never allowed to help."""
    found = loads[:, :3].copy()
    if lug := base.plan.lug:
        sense = np.sign(np.where(found[:, 1:] == 0, on_lug, found[:, 1:]))
        found[:, 1:] += sense * np.abs(on_lug) * (base.grout + lug.depth / 2) / 1e3
    return found


def _plate(base: Base, forces: Forces, on_lug: Floats) -> tuple[dict[str, Floats], ribs.RibForces | None]:
    plan, weldment, on_ribs = base.plan, base.plan.weldment, None
    moments: dict[str, Floats] = {}
    shape = weldment.column.shape
    if weldment.ribs or shape == "box":
        from xl_udfs.base_plate import panels  # it loads scipy

        bent = panels.bend(plan, base.thickness, forces)
        moments |= {"faces": bent.at_faces, "span": bent.in_span}
        on_ribs = ribs.rib_forces(weldment.ribs, bent.places, bent.reactions) if weldment.ribs else None
    if not weldment.ribs:
        moments |= {name: cantilevers.strip_moments(weldment, forces, axis) for axis, name in enumerate("mn")}
        moments["bolts"] = cantilevers.pull_moments(plan, forces.tensions).max(axis=1)
    if shape == "pipe" or (shape == "H" and not weldment.ribs):
        moments["inner"] = cantilevers.inner_moments(weldment, forces, bearing_strength(base))
    if plan.lug:
        moments["lug"] = np.abs(on_lug).max(axis=1) * (base.grout + plan.lug.depth / 2) / plan.lug.width
    return moments, on_ribs


def _welds(base: Base, joints: dict[str, list[welds.Fillet]]) -> tuple[Outcomes, dict[str, int | None]]:
    found, needed, sizes = {}, {}, []
    for name, fillets in joints.items():
        size = base.welds.column if name == "Column welds" else base.welds.parts
        if size is None:
            needed[name] = welds.needed_size(base, fillets)
        else:
            found[name] = welds.check_fillets(base, fillets, size)
            sizes += [(welds.least_size(fillet.thinner), size) for fillet in fillets]
    return found | ({"Least size of the fillets": of_layout(*sizes)} if sizes else {}), needed


def _anchors(
    base: Base, cases: Cases, tensions: Floats, on_bolts: Floats
) -> tuple[Outcomes, tuple[Floats, Floats]]:
    each = shear.bolt_shears(base, on_bolts)
    steel = STEEL_SHEAR_PHI * ON_GROUT * 0.6 * anchor_tension.steel_strength(base)
    pulled = anchor_tension.check_tension(base, tensions, cases.is_reduced)
    pushed = {"Anchor steel in shear": against(each.max(axis=1), steel)}
    pushed |= shear.check_concrete(base, on_bolts, cases.is_reduced | base.is_cracked)
    first, second = (
        np.max([outcome.ratios for outcome in part.values()], axis=0) for part in (pulled, pushed)
    )
    # Where either ratio is under 0.2 the sum passes whenever the other does, so it needs no exception.
    together = {"Anchor in tension and shear": against(first + second, TOGETHER)}
    return bolts.check_bolts(base, tensions, each) | pulled | pushed | together, (first, second)


def _by_prying_alone(base: Base, cases: Cases, flexible: Floats, found: Outcomes) -> Outcomes:
    """The finite elements' own forces. The other checks take the larger of these and the plane section's."""
    names = "Bolt in tension", "Anchor steel in tension", "Anchor pull-out"
    least = np.min([found[name].capacity for name in names], axis=0)
    (breakout,) = anchor_tension.breakout(base, flexible, cases.is_reduced, split_rows=False)
    return {
        "Bolt in tension, with prying": against(flexible.max(axis=1), least),
        "Breakout in tension, with prying": breakout,
    }


def assess(base: Base, combinations: Combinations, pry: Prying | None = prying.bolt_forces) -> Assessment:
    """A refusal that is about one combination carries its row. Only a first look may leave the prying out."""
    cases, plan = design_cases(base, combinations), base.plan
    halves, limit = plan.weldment.halves, bearing_strength(base)
    paths = shear.paths(base, cases.loads, cases.is_earthquake)
    loads = _with_lug_moment(base, cases.loads, paths.on_lug)
    try:
        forces = elastic(loads, halves, plan.points, base.modular_ratio * base.thread_ratio * base.shank)
        flexible = pry(base, loads) if pry else 0 * forces.tensions
    except OutOfRange as error:
        raise error.in_row(int(cases.rows[error.row or 0])) from None
    flexible[flexible < 1e-7 * np.abs(loads).max(axis=1, keepdims=True)] = 0
    if base.uniform_block:
        forces = with_blocks(forces, loads, halves, plan.points, limit)

    whole = cases.is_whole[:, None]
    on_plate = Forces(forces.plane * whole, forces.tensions * whole, forces.uniform * cases.is_whole)
    moments, on_ribs = _plate(base, on_plate, paths.on_lug)
    found = {
        "Concrete bearing": against(on_plate.peak(halves), limit),
        "Plate bending": worst(
            np.transpose([*moments.values()]), plastic_moment(base.fy, base.thickness), [*moments]
        ),
    }
    joints, walls_unproven = {}, False
    if not base.welds.penetrates:
        joints["Column welds"] = welds.column_fillets(base, cases.loads * whole, on_plate.tensions, on_ribs)
    if on_ribs:
        found |= ribs.check_ribs(base, on_ribs)
        joints["Rib welds"] = welds.rib_fillets(base, on_ribs)
        behind = ribs.check_walls(base, on_ribs, cases.loads)
        if not (walls_unproven := behind.ratio > PASSES):
            found[WALLS] = behind
    if plan.lug:
        found |= shear.check_lug(base, paths.on_lug, cases.is_reduced | base.is_cracked)
        joints["Welds of the shear lug"] = welds.lug_fillets(base, paths.on_lug)
    of_welds, needed_welds = _welds(base, joints)
    of_anchors, usage = _anchors(base, cases, np.maximum(forces.tensions, flexible), paths.on_bolts)
    found |= of_welds | of_anchors | bolts.check_layout(base)
    if pry:
        found |= _by_prying_alone(base, cases, flexible, found)
    return Assessment(
        base, cases, forces, flexible, paths, moments, found, needed_welds, usage, walls_unproven
    )


@kept
def assess_fully(base: Base, combinations: Combinations) -> Assessment:
    return assess(base, combinations)


def failing_if_shaken(found: Assessment, combinations: Combinations) -> list[int]:
    """Of a base that passes, combinations that may hold an earthquake and would then fail it.

    An earthquake shears a base or pulls its bolts. Prying is added only if nothing fails without it.
    """
    is_held = np.abs(np.hstack([found.forces.tensions, found.cases.loads[:, 3:]])).max(axis=1) > 0
    rows = [row for row, flag in enumerate(combinations.shaken) if flag is None and is_held[row]]
    if not rows or found.failing or not (found.base.seismic.may_bind or found.base.friction):
        return []
    return _failing_at_worst(found.base, combinations, rows, found.walls_unproven)


@kept
def _failing_at_worst(
    base: Base, combinations: Combinations, rows: list[int], walls_unproven: bool
) -> list[int]:
    base, shaken = at_worst(base, combinations, rows)
    for pry in (None, prying.bolt_forces):
        try:
            worse = assess(base, shaken, pry)
        except OutOfRange:
            return rows
        if worse.walls_unproven > walls_unproven:
            return rows
        if worse.failing:
            return sorted({rows[row % len(rows)] for row in worse.cases.rows[worse.ratios > PASSES]})
    return []
