"""Punching with moment transfer, on every critical perimeter, with shear steel where it is allowed."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from xl_udfs.cells import Floats
from xl_udfs.mat import shear, stirrups
from xl_udfs.mat.areas import Area, Areas
from xl_udfs.mat.criteria import BOTTOM, TOP, Criteria
from xl_udfs.mat.ends import at_ends
from xl_udfs.mat.forces import Forces
from xl_udfs.mat.geometry import (
    HAIR,
    Shape,
    grown,
    measured,
    outer_rings,
    polygons_of,
    polygons_within,
    stacked,
)
from xl_udfs.mat.meshing import elements_at
from xl_udfs.mat.perimeter import Perimeter, Perimeters, samples_of
from xl_udfs.mat.reinforcement import Reinforcement
from xl_udfs.mat.shear import PHI_SHEAR

RELIEF = 0.25  # depths past the perimeter, within which KDS 14 20 22 §4.11.2(6) takes the soil off Vu
_REACHES = (1, 1.5, 2, 3, 4, 6)  # depths from the face, to the last row of shear steel
_END_REACH = 1.5  # depths past the perimeter


class Section(NamedTuple):
    """A perimeter with all that does not depend on the code or on shear steel."""

    area: Area
    perimeter: Perimeter
    loads: Floats  # [combination, 3]: net and downward; moments about the centroid, along its axes
    relieved: Floats  # the same by KDS
    rhos: Floats  # of each face
    flexure: Floats  # [axis, negative or positive moment]: φ MF


class Punching(NamedTuple):
    """The governing combination, in kN and m."""

    area: Area
    perimeter: Perimeter
    row: int
    force: float
    moments: Floats
    demand: float  # by KCI 2007 the largest stress × b0 d; by KDS the force alone
    concrete: float  # φVc, without shear steel
    strength: float  # φVn
    rho: float
    spacing: float | None  # of the shear steel

    @property
    def ratio(self) -> float:
        return self.demand / self.strength

    @property
    def worst_corner(self) -> Floats:
        """The arm of the corner that moment transfer by KCI 2007 stresses most."""
        stresses = _stresses(self.perimeter, np.array([[self.force, *self.moments]]))
        return self.perimeter.arms.reshape(-1, 2)[stresses.argmax()]


class Transfer(NamedTuple):
    """KDS 14 20 22 §4.11.7 in its governing combination. Pairs are along the perimeter's axes."""

    area: Area
    perimeter: Perimeter
    row: int
    moments: Floats
    flexure: Floats  # φ MF
    shear: Floats  # φ (MS + MT)
    ratio: float


class Punched(NamedTuple):
    checks: list[Punching]
    transfers: list[Transfer]
    by_kds: list[Punching]  # for a design to KCI 2007
    patches: list[stirrups.Patch]
    too_narrow: list[Area]  # columns with no two-way action
    on_beams: list[Area]  # whose beams are checked one way instead


def check_punching(forces: Forces, areas: Areas, steel: Reinforcement) -> Punched:
    criteria, perimeters, found = areas.criteria, Perimeters(areas.mat), Punched([], [], [], [], [], [])
    on_slab: list[Area] = []
    for area in areas.compact:
        (found.on_beams if areas.is_on_beam(area) else on_slab).append(area)
    candidates = list(zip(on_slab, perimeters.round(on_slab), strict=True))
    found.too_narrow.extend(area for area, each in candidates if not each and area.kind == "column")
    candidates = [(area, each) for area, each in candidates if each] + [
        (a, [end]) for a, end in at_ends(areas)
    ]
    inner = []
    for own in _sections(forces, areas, steel, candidates):
        area = own[0].area
        punching, transfer = _governing(own, criteria, None)
        is_anchored = bool(area.piles) and areas.mat.piles[area.piles[0]].is_anchor
        for spacing in () if is_anchored else stirrups.punching_spacings(criteria, area.d):
            if max(punching.ratio, transfer.ratio if transfer else 0) <= 1:
                break
            punching, transfer = _governing(own, criteria, spacing)
        inner.append(punching)
        found.transfers.extend([transfer] if transfer else [])
        if criteria.code != "KDS":
            current = criteria._replace(code="KDS")
            found.by_kds.append(max((_punching(each, current, punching.spacing) for each in own), key=_ratio))
    for punching, (shape, beyond) in zip(
        inner, _reinforced(forces, areas, steel, perimeters, inner), strict=True
    ):
        found.checks.extend([punching, *beyond])
        if punching.spacing:
            found.patches.append(stirrups.Patch(shape, punching.spacing))
    return found


def _ratio(check: Punching | Transfer) -> float:
    return round(check.ratio, 9)


def _governing(
    sections: Sequence[Section], criteria: Criteria, spacing: float | None
) -> tuple[Punching, Transfer | None]:
    """The worst punching, and moment transfer on the same perimeter unless it governs on another."""
    checks = [_punching(section, criteria, spacing) for section in sections]
    worst = max(range(len(checks)), key=lambda number: _ratio(checks[number]))
    if criteria.code != "KDS":
        return checks[worst], None
    transfers = [_transfer(section, criteria, spacing) for section in sections]
    largest = max((each for each in transfers if each), key=_ratio, default=None)
    return checks[worst], largest if largest and largest.ratio > checks[worst].ratio else transfers[
        worst
    ] or largest


def _reinforced(
    forces: Forces, areas: Areas, steel: Reinforcement, perimeters: Perimeters, inner: list[Punching]
) -> list[tuple[Shape, list[Punching]]]:
    """How far the shear steel of each must reach, and the check of plain concrete d/2 beyond it."""
    found: list[tuple[Shape, list[Punching]]] = [(None, []) for _ in inner]
    failing = {}
    for number, check in enumerate(inner):
        if check.spacing and check.area.kind == "end":
            found[number] = grown(check.area.shape, _END_REACH * check.area.d), []
        elif check.spacing:
            failing[number] = check.area
    for reach in _REACHES:
        outer = [
            areas.area(a.name, grown(a.shape, reach * a.d), "beyond", np.arctan2(*a.axes[0, ::-1]))._replace(
                piles=a.piles
            )
            for a in failing.values()
        ]
        sections = _sections(forces, areas, steel, list(zip(outer, perimeters.round(outer), strict=True)))
        for number, area, own in zip(list(failing), outer, sections, strict=True):
            checks = sorted((_punching(each, areas.criteria, None) for each in own), key=_ratio)[-1:]
            found[number] = area.shape, checks
            if all(check.ratio <= 1 for check in checks):
                del failing[number]
    return found


def _sections(
    forces: Forces, areas: Areas, steel: Reinforcement, found: list[tuple[Area, list[Perimeter]]]
) -> list[list[Section]]:
    every = [(area, perimeter) for area, each in found for perimeter in each]
    within = iter(_loads_within(forces, areas, [(area, p) for area, p in every if p.ring is not None]))
    across = iter(_loads_across(forces, [p for _, p in every if p.ring is None]))
    bars = iter(
        stacked(partial(_steel_at, forces, steel, areas.criteria), [(p.parts, p.axes, p.d) for _, p in every])
    )

    def section(area: Area, perimeter: Perimeter) -> Section:
        plain, relieved = next(across if perimeter.ring is None else within)
        return Section(area, perimeter, plain, relieved, *next(bars))

    return [[section(area, perimeter) for perimeter in each] for area, each in found]


def _loads_within(forces: Forces, areas: Areas, found: list[tuple[Area, Perimeter]]) -> list[Floats]:
    """For each, [plain or relieved, combination, 3]: all that acts inside, which is what crosses it."""
    if not found:
        return []
    plan, rings = areas.mat.plan, [each.ring for _, each in found if each.ring is not None]
    of_piles, outlines = np.array([bool(area.piles) for area, _ in found]), polygons_within(rings)
    shapes, pairs = np.column_stack([outlines, outlines]), forces.near(rings)
    depths = np.array([each.d for _, each in found])
    shapes[~of_piles, 1] = grown(outlines[~of_piles], RELIEF * depths[~of_piles])
    if plan.convex_hull.area > plan.area + HAIR:
        # Nothing crosses a slot: what lies behind one is left out.
        for number, kind in product(np.flatnonzero(~shapely.contains(plan, shapes[:, 1])), (0, 1)):
            if len(parts := polygons_of(shapes[number, kind] & plan)) > 1:
                own = shapely.area(shapely.intersection(parts, found[number][0].shape)).argmax()
                shapes[number, kind], behind = parts.pop(own), pairs[0] == number
                places = forces.centres[pairs[1, behind]]
                behind[behind] = shapely.intersects_xy(shapely.multipolygons(parts), *places.T)
                pairs = pairs[:, ~behind]
    about = np.array([each.centroid for _, each in found])
    loads = forces.spread_within(outer_rings(shapes.ravel()), about.repeat(2, axis=0)).reshape(
        len(found), 2, -1, 3
    )
    loads += forces.standing_within(rings, pairs, about, np.where(of_piles, -1, 1))[:, None]
    # A column that stands inside a pile's perimeter punches on its own perimeter, not on this one.
    turns = np.array([each.takes_moment for _, each in found]) & ~(
        of_piles & shapely.intersects(areas.bodies, outlines)
    )
    axes = np.array([each.axes for _, each in found]) * turns[:, None, None]
    loads[..., 1:] = loads[..., 1:] @ axes.mT[:, None]
    if of_piles.any():
        pushes = np.array(
            [forces.pile_forces[list(area.piles)].sum(axis=0) for area, _ in found if area.piles]
        )
        loads[of_piles] *= loads[of_piles, :, :, :1] * pushes[:, None, :, None] < 0
    return list(loads)


def _loads_across(forces: Forces, ends: list[Perimeter]) -> list[Floats]:
    """The same for parts of a perimeter, from the plate's shear."""
    if not ends:
        return []
    parts = np.concatenate([end.parts for end in ends])
    lengths, along, normals = measured(parts)
    counts, zeros = [len(end.parts) for end in ends], np.zeros(len(parts))
    shears = -forces.cuts(parts[:, 0], along, zeros, lengths, 1).between(
        np.arange(len(parts)), zeros, lengths
    )
    band = RELIEF * np.repeat([end.d for end in ends], counts)[:, None]
    points = samples_of(parts) + (band / 2 * normals)[:, None]
    pressures = forces.pressures[elements_at(forces.mesh, points)]
    pressures *= (forces.mat.thickness_at(points[..., 0], points[..., 1]) > 0)[..., None]
    both = np.stack([shears, shears + band * lengths[:, None] * pressures.mean(axis=1)], axis=1)
    summed = np.add.reduceat(both, np.cumsum(counts) - counts)
    return list(np.pad(summed[..., None], ((0, 0), (0, 0), (0, 0), (0, 2))))


def _steel_at(
    forces: Forces, steel: Reinforcement, criteria: Criteria, parts: Floats, axes: Floats, d: Floats
) -> Iterator[tuple[Floats, Floats]]:
    """For a stack of perimeters: ρ of each face within h of one, in the slab that it cuts; and φ MF."""
    mesh, thickness, (lengths, _, normals) = forces.mesh, forces.analysis.plate.thickness, measured(parts)
    points, h = samples_of(parts), d + criteria.steel_depth / 1000
    cut = elements_at(mesh, points - HAIR * normals[:, :, None])
    near = elements_at(mesh, points + np.linspace(-h, h, 5)[:, :, None, None, None] * normals[:, :, None])
    weights = (thickness[near] == thickness[cut]) * lengths[:, :, None] * (thickness[near] > 0)
    depths = 1e6 * np.maximum(thickness[near] - criteria.steel_depth / 1000, HAIR)
    rhos = np.einsum("facnps,cnps->nf", steel.areas[:, :, near], weights / depths)
    rhos /= np.maximum(2 * weights.sum(axis=(0, 2, 3)), HAIR)[:, None]
    # [face, perimeter, axis, part]. The side that a moment presses down sags, and the one opposite hogs.
    strengths = axes**2 @ steel.strengths[:, :, cut].mean(axis=4).transpose(0, 2, 1, 3)
    facing = axes @ normals.mT * lengths[:, None]
    ahead, behind = ((strengths * np.maximum(sign * facing, 0)).sum(axis=3) for sign in (1, -1))
    flexure = np.stack([ahead[TOP] + behind[BOTTOM], ahead[BOTTOM] + behind[TOP]], axis=2)
    return zip(np.minimum(rhos, 0.03), flexure, strict=True)


def _strengths(section: Section, criteria: Criteria, spacing: float | None) -> tuple[Floats, Floats]:
    """φVc and φVn, with the bottom and with the top in tension."""
    perimeter, fck = section.perimeter, criteria.fck
    b0, d = 1000 * perimeter.length, 1000 * perimeter.d
    steel = stirrups.punching_stress(criteria, spacing) * b0 * d / 1000
    if criteria.code == "KDS":
        plain = np.array(
            [shear.punching_vc_kds.raw(fck, b0, d, rho, perimeter.location) for rho in section.rhos]
        )
        crushing = (
            [
                0.58 * fck * b0 * shear.kds_factors(fck, b0, d, rho, perimeter.location)[4] / 1000
                for rho in section.rhos
            ]
            if steel
            else plain
        )
        return PHI_SHEAR * plain, PHI_SHEAR * np.minimum(plain + steel, crushing)
    plain = np.full(2, shear.punching_vc.raw(fck, b0, d, perimeter.location, section.area.aspect))
    cracked = shear.one_way_vc.raw(fck, b0, d)
    return PHI_SHEAR * plain, PHI_SHEAR * np.maximum(plain, min(cracked + steel, 3 * cracked))


def _punching(section: Section, criteria: Criteria, spacing: float | None) -> Punching:
    perimeter, loads = section.perimeter, section.relieved if criteria.code == "KDS" else section.loads
    demands, faces = np.abs(loads[:, 0]), np.where(loads[:, 0] >= 0, BOTTOM, TOP)
    if criteria.code != "KDS" and loads[:, 1:].any():
        demands = _stresses(perimeter, loads).max(axis=1) * perimeter.length * perimeter.d
    concrete, strengths = _strengths(section, criteria, spacing)
    row = int((demands / strengths[faces]).argmax())
    face = faces[row]
    return Punching(
        section.area,
        perimeter,
        row,
        loads[row, 0],
        loads[row, 1:],
        demands[row],
        concrete[face],
        strengths[face],
        section.rhos[face],
        spacing,
    )


def _stresses(perimeter: Perimeter, loads: Floats) -> Floats:
    """[combination, corner]: |V / A + gᵀ r|, where J g is the moment that shear carries."""
    slopes = (loads[:, 1:] * perimeter.shear_shares) @ _inverse(perimeter.polar)
    return np.abs(loads[:, :1] / (perimeter.length * perimeter.d) + slopes @ perimeter.arms.reshape(-1, 2).T)


def _inverse(inertia: Floats) -> Floats:
    """Openings may leave one straight side, which has no arm about its own line."""
    (a, b), (_, c) = inertia
    if a * c - b * b < 1e-9 * (a + c) ** 2:
        return inertia / (a + c) ** 2
    return np.array([[c, -b], [-b, a]]) / (a * c - b * b)


def _transfer(section: Section, criteria: Criteria, spacing: float | None) -> Transfer | None:
    perimeter, loads = section.perimeter, section.relieved
    if not perimeter.takes_moment:
        return None
    moments, area = loads[:, 1:], perimeter.length * perimeter.d
    flexure = np.where(moments >= 0, section.flexure[:, 1], section.flexure[:, 0])
    # φ (MS + MT): the steepest linear stress that balances Vu and keeps within both limits.
    on_faces = _strengths(section, criteria, spacing)[1][np.where(loads[:, 0] >= 0, BOTTOM, TOP)] / area
    on_sides = shear.side_strength(criteria.fck) + stirrups.punching_stress(criteria, spacing)
    facing = np.repeat(np.abs(perimeter.normals @ perimeter.axes.T) > 0.5, 2, axis=0)
    limits = np.where(facing, on_faces[:, None, None], PHI_SHEAR * 1000 * min(on_sides, 0.25 * criteria.fck))
    stresses = (
        perimeter.arms.reshape(-1, 2) @ _inverse(perimeter.inertia) * np.where(moments >= 0, 1, -1)[:, None]
    )
    spare = limits - np.sign(stresses) * loads[:, :1, None] / area
    eccentric = np.maximum((spare / np.maximum(np.abs(stresses), 1e-9)).min(axis=1), 0)
    eccentric *= np.diagonal(perimeter.inertia) > 1e-9
    ratios = transfer_ratio(np.abs(moments), flexure, eccentric)
    row = int(ratios.argmax())
    return Transfer(section.area, perimeter, row, moments[row], flexure[row], eccentric[row], ratios[row])


def transfer_ratio(moments: Floats, flexure: Floats, eccentric: Floats) -> Floats:
    """What the two moments must be divided by to meet equation 4.11-18, in which no term is below zero."""
    eccentric = np.maximum(eccentric, 1e-6)
    together = (moments / eccentric).sum(axis=1) / (1 + (flexure / eccentric).sum(axis=1))
    return np.maximum((moments / (flexure + eccentric)).max(axis=1), together)
