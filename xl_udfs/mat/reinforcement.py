"""From design moments to bars: a mesh on each face, with extra bars between its bars where it is short."""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from xl_udfs.cells import Floats, OutOfRange
from xl_udfs.mat.criteria import BOTTOM, TOP, Criteria, OwnBars
from xl_udfs.mat.fe import Analysis
from xl_udfs.mat.flexure import (
    BARS,
    PHI_FLEXURE,
    Bar,
    flexure_as_min,
    flexure_phi_mn,
    greatest_area,
    greatest_spacing,
    mat_bars,
    stress_block,
)
from xl_udfs.mat.model import Rect
from xl_udfs.mat.moments import averaging

MESH_SHARE = 0.8  # of the area, where the mesh alone is to suffice
_SPACINGS = (200.0, 150.0, 100.0)
_NEAR_EDGE = 0.2  # m; a bar that ends this close to an edge is hooked there


class Steel(NamedTuple):
    """A metre's width of bars in one direction: the mesh, and perhaps extra bars."""

    bar: Bar
    spacing: float
    extra: Bar | None
    extra_spacing: float
    area: float
    d: float
    strength: float

    @property
    def diameter(self) -> float:
        return max(self.bar.diameter, self.extra.diameter if self.extra else 0)

    @property
    def mesh_name(self) -> str:
        return f"{self.bar.name}@{self.spacing:g}"

    @property
    def extra_name(self) -> str:
        return f"{self.extra.name}@{self.extra_spacing:g}" if self.extra else ""


class Band(NamedTuple):
    """Where a layer has one kind of steel, and the largest moment there."""

    rect: Rect
    steel: Steel
    moment: float
    name: str = ""  # of the engineer's own bars

    @property
    def ratio(self) -> float:
        return self.moment / self.steel.strength


class Layer(NamedTuple):
    thickness: float  # m
    face: int
    axis: int
    mesh: Band
    extras: list[Band]
    least_area: float
    wanted: list[Band]  # extra bars that would serve where the engineer's own do not
    gap: tuple[float, float] | None  # among those and the mesh: the clear gap needed, and the least there is


@dataclass(frozen=True, eq=False)
class Reinforcement:
    """The arrays are [face, axis, element], for a metre's width."""

    layers: list[Layer]
    areas: Floats
    strengths: Floats
    required: Floats  # the area that the moment needs

    @property
    def marked(self) -> list[tuple[Layer, Band, str]]:
        """All the extra bars, each with its mark."""
        extras = [(layer, band) for layer in self.layers for band in layer.extras]
        return [(layer, band, band.name or f"E{number}") for number, (layer, band) in enumerate(extras, 1)]


def reinforce(analysis: Analysis, demands: Floats, criteria: Criteria) -> Reinforcement:
    mesh, thickness = analysis.mesh, analysis.plate.thickness
    result = Reinforcement([], *np.zeros((3, *demands.shape)))
    for h, face in product(np.unique(thickness[thickness > 0]).tolist(), (BOTTOM, TOP)):
        part, cover, layers = thickness == h, criteria.covers[face], {}
        # The direction with the greater moment lies outside.
        outer = int(demands[face, 1, part].max() > (1 + 1e-6) * demands[face, 0, part].max())
        for axis in (outer, 1 - outer):
            demand, areas, strengths = (
                demands[face, axis],
                result.areas[face, axis],
                result.strengths[face, axis],
            )
            choices = _choose(h, cover, criteria.mesh_bars[face], demand[part], mesh.areas[part], criteria)
            plain, wanted, gap = choices[0], [], None
            bands = _bands(analysis, part, demand, axis, criteria.width(h), choices)
            if criteria.own_bars:
                own = [bars for bars in criteria.own_bars if (bars.face, bars.axis) == (face, axis)]
                proposed = bands[1:]
                bands, gap = _own_bands(analysis, part, demand, own, plain, criteria, areas, strengths)
                short = part & (demand > strengths)
                wanted = [band for band in proposed if (short & mesh.elements_in(*band.rect)).any()]
            else:
                for band in bands:
                    within = part & mesh.elements_in(*band.rect) & (areas < band.steel.area)
                    areas[within], strengths[within] = band.steel.area, band.steel.strength
            result.required[face, axis, part] = _area_for(demand[part], plain.d, criteria)
            least = flexure_as_min.raw(1000, plain.d, 1000 * h, criteria.fck, criteria.fy, criteria.code)
            layers[axis] = Layer(h, face, axis, bands[0], bands[1:], least, wanted, gap)
            cover += max(band.steel.diameter for band in bands)
        result.layers.extend([layers[0], layers[1]])
    return result


def one_layer(area: float, thickness: float, criteria: Criteria) -> str | None:
    """The smallest bar that gives an area 200 mm apart, or else the largest, closer. None if that cannot."""
    smallest, largest = BARS[criteria.smallest_bar], BARS[criteria.largest_bar]
    needed = max(smallest.area, area * (criteria.spacing or 200) / 1000)
    bar = next((bar for bar in BARS.values() if needed <= bar.area <= largest.area), largest)
    try:
        return str(mat_bars.raw(area, bar.name, thickness))
    except OutOfRange:
        return None


def _block_force(criteria: Criteria) -> float:
    """In N, for each mm of the stress block's depth in a metre's width."""
    return 850 * stress_block(criteria.fck, criteria.code)[0] * criteria.fck


def _area_for(moments: Floats, d: float, criteria: Criteria) -> Floats:
    force = _block_force(criteria)
    return force * (d - np.sqrt(np.maximum(d**2 - 2e6 * moments / (PHI_FLEXURE * force), 0))) / criteria.fy


def _own_bands(
    analysis: Analysis,
    part: NDArray[np.bool_],
    demand: Floats,
    own: list[OwnBars],
    plain: Steel,
    criteria: Criteria,
    areas: Floats,
    strengths: Floats,
) -> tuple[list[Band], tuple[float, float] | None]:
    """The mesh and each set of the engineer's bars, where it is most used. Fills ``areas`` and ``strengths``."""
    mesh, count = analysis.mesh, len(part)
    area, bars, diameters = np.full(count, plain.area), np.full(count, 1 / plain.spacing), np.zeros(count)
    largest, reaches = np.full(count, plain.diameter), []
    for each in own:
        share = part * _credit(analysis, part, each, plain.d, criteria)
        inside = part & mesh.elements_in(*each.rect)
        area += share * 1000 * each.bar.area / each.spacing
        bars += inside / each.spacing
        diameters += inside * each.bar.diameter / each.spacing
        largest[share > 0] = np.maximum(largest[share > 0], each.bar.diameter)
        reaches.append((each, share > 0))
    d = plain.d - (largest - plain.diameter) / 2
    # Steel past the tension-controlled limit adds nothing. A hair less keeps rounding on the right side of it.
    area = np.minimum(area, (1 - 1e-9) * d * greatest_area(1000, 1, criteria.fck, criteria.fy, criteria.code))
    strength = (
        PHI_FLEXURE * area * criteria.fy * (d - area * criteria.fy / (2 * _block_force(criteria))) / 1e6
    )
    areas[part], strengths[part] = area[part], strength[part]

    def band(rect: Rect, within: NDArray[np.bool_], steel: Steel, name: str = "") -> Band:
        if not within.any():
            return Band(rect, steel, 0.0, name)
        at = np.flatnonzero(within)[(demand / strength)[within].argmax()]
        return Band(rect, steel._replace(area=area[at], d=d[at], strength=strength[at]), demand[at], name)

    bands = [band(analysis.mat.outline, part & ~np.any([at for _, at in reaches], axis=0), plain)]
    for each, within in reaches:
        if within.any():
            steel = plain._replace(extra=each.bar, extra_spacing=each.spacing)
            bands.append(band(each.rect, within, steel, each.name))
    needed, clear = np.maximum(largest, 25), (1 - diameters - plain.diameter / plain.spacing) / bars
    at = int((needed / np.maximum(clear, 1)).argmax())
    return bands, (float(needed[at]), max(float(clear[at]), 1.0)) if diameters.any() else None


def _credit(
    analysis: Analysis, part: NDArray[np.bool_], bars: OwnBars, d: float, criteria: Criteria
) -> Floats:
    """How much of some bars counts in each element: nothing within d or 12 diameters of an end that is not
    at an edge, and across them the share that they fill of the width over which moments are averaged."""
    mesh, axis, mat = analysis.mesh, bars.axis, analysis.mat
    along, across = (mesh.x, mesh.y)[:: 1 - 2 * axis]
    stations, lanes = ((lines[1:] + lines[:-1]) / 2 for lines in (along, across))
    counts = np.ones((len(stations), len(lanes)))
    for sign, end in zip((-1, 1), bars.rect.span(axis), strict=True):
        beyond = np.full(len(lanes), end + sign * _NEAR_EDGE)
        inland = mat.thickness_at(*(beyond, lanes)[:: 1 - 2 * axis]) > 0
        counts *= sign * (end - stations[:, None]) >= inland * max(d, 12 * bars.bar.diameter) / 1000
    window = averaging(across, criteria.width(float(analysis.plate.thickness[part][0])))
    solid = np.moveaxis(part.reshape(mesh.shape), axis, 0)
    filled = np.diff(np.clip(across, *bars.rect.span(1 - axis))) / np.diff(across)
    shares = counts * ((solid * filled) @ window.T) / np.maximum(solid @ window.T, 1e-300)
    return np.moveaxis(shares, 0, axis).ravel()


def _choose(
    thickness: float, cover: float, fixed: str | None, demand: Floats, areas: Floats, criteria: Criteria
) -> list[Steel]:
    """The lightest mesh that serves, then that mesh with each kind of extra bars; failing that, the strongest."""
    h, order = 1000 * thickness, np.argsort(demand)
    usual = demand[order][np.searchsorted(np.cumsum(areas[order]), MESH_SHARE * areas.sum())]
    smallest, largest = BARS[criteria.smallest_bar], BARS[criteria.largest_bar]
    sizes = [bar for bar in BARS.values() if smallest.area <= bar.area <= largest.area]
    tried: list[tuple[bool, float, list[Steel]]] = []
    for spacing, bar in product(
        [criteria.spacing] if criteria.spacing else _SPACINGS, [BARS[fixed]] if fixed else sizes
    ):
        plain = _steel(bar, spacing, None, 0, h - cover, criteria)
        if plain is None or spacing > greatest_spacing(h):
            continue
        added = (_steel(bar, spacing, e, n * spacing, h - cover, criteria) for e, n in product(sizes, (1, 2)))
        stronger = (steel for steel in added if steel and steel.strength > plain.strength)
        choices = [plain, *sorted(stronger, key=lambda steel: steel.area)]
        enough = plain.area >= flexure_as_min.raw(1000, plain.d, h, criteria.fck, criteria.fy, criteria.code)
        strongest = max(steel.strength for steel in choices)
        if enough and strongest >= demand.max() and (fixed or plain.strength >= usual):
            return choices
        tried.append((enough, min(strongest, demand.max()), choices))
    if not tried:
        raise OutOfRange(
            f"no allowed bar and spacing suits a thickness of {h:g} mm: the section must be tension-controlled, "
            f"with bars at most {greatest_spacing(h):g} mm apart and a clear gap between them",
            f"두께 {h:g} mm에 맞는 철근과 간격이 없습니다. 인장지배단면이어야 하고, 간격은 "
            f"{greatest_spacing(h):g} mm 이하이면서 순간격을 확보해야 합니다",
        )
    return max(tried, key=lambda trial: (*trial[:2], trial[2][0].area))[2]


def _steel(
    bar: Bar, spacing: float, extra: Bar | None, extra_spacing: float, inside_cover: float, criteria: Criteria
) -> Steel | None:
    """None if the bars do not fit side by side, or would over-reinforce the section."""
    diameter = max(bar.diameter, extra.diameter if extra else 0)
    area = 1000 * (bar.area / spacing + (extra.area / extra_spacing if extra else 0))
    d = inside_cover - diameter / 2
    clear = spacing / (2 if extra else 1) - diameter
    if clear < max(25, diameter) or area > greatest_area(1000, d, criteria.fck, criteria.fy, criteria.code):
        return None
    strength = flexure_phi_mn.raw(area, 1000, d, criteria.fck, criteria.fy, criteria.code)
    return Steel(bar, spacing, extra, extra_spacing, area, d, strength)


def _bands(
    analysis: Analysis,
    part: NDArray[np.bool_],
    demand: Floats,
    axis: int,
    width: float,
    choices: list[Steel],
) -> list[Band]:
    """The mesh, then a rectangle of extra bars round each patch where the mesh is short."""
    mat, mesh, plain = analysis.mat, analysis.mesh, choices[0]
    short = part & (demand > plain.strength) & (len(choices) > 1)
    patches = ndimage.label(short.reshape(mesh.shape), np.ones((3, 3)))[0]
    bands, covered = [], np.zeros_like(part)
    for number, (i, j) in enumerate(ndimage.find_objects(patches), 1):
        moment = float(demand[patches.ravel() == number].max())
        steel = next((s for s in choices if s.strength >= moment), max(choices, key=lambda s: s.strength))
        # Bars run on past where they are needed by d or 12 diameters, and fill the width that was averaged.
        beyond = np.full(2, max(width, steel.extra_spacing / 1000) / 2)
        beyond[axis] = max(steel.d, 12 * steel.diameter) / 1000
        low = np.floor(10 * np.subtract([mesh.x[i.start], mesh.y[j.start]], beyond) + 1e-6) / 10
        high = np.ceil(10 * np.add([mesh.x[i.stop], mesh.y[j.stop]], beyond) - 1e-6) / 10
        low, high = np.maximum(low, mat.outline[::2]), np.minimum(high, mat.outline[1::2])
        bands.append(Band(Rect(low[0], high[0], low[1], high[1]), steel, moment))
        covered |= mesh.elements_in(*bands[-1].rect)
    return [Band(mat.outline, plain, float(demand[part & ~covered].max(initial=0))), *bands]
