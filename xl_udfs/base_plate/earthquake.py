"""Which combinations hold an earthquake, and the amplified loads that the seismic rules add to them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xl_udfs.base_plate.base import Base
from xl_udfs.base_plate.grades import GRADES
from xl_udfs.base_plate.plane_section import elastic
from xl_udfs.cells import Floats
from xl_udfs.cells.scalars import normalised

SHARE = 0.2  # KDS 14 20 54 §4.1(3)④, ⑤
LARGEST_OVERSTRENGTH = 3.0  # of any system in KDS 41 17 00 table 6.2-1

_SHAKING = re.compile(r"(e|eq|eh|ev|em|es|el|rs|spec)[xyz]?[pn]?|r[xy]|.*(seis|quake|지진|내진).*")
_DENIED = re.compile(r"\b(non?|without)[- ]?(seismic|earthquake)|비지진|지진 ?(제외|없음)")
_ECCENTRICITY = re.compile(r"\be\s*[=<>]|(small|large) e\b")
_WIND = re.compile(
    r"(w|wl|wind)(up?|[xyz]?[pn]?)|typhoon|storm|gust|suction|(태|강)?풍(하중|압|력)?(시)?|바람"
)
_STILL = re.compile(
    r"d|dl|sdl|l|ll|lr|rl|s|sl|r|t|h|f|cr|cl|dead|live|imposed|roof|snow|rain|ice|crane|gravity|vertical|uplift"
    r"|self|weight|permanent|sustained|thermal|temperature|erection|construction"
    r"|(고정|사|활|적재|지붕활?|적설|설|중력|연직|수직|장기|상시|크레인|자중|온도|토압|수압|시공|인발|부상)(하중|력|시)?"
)
_FILLER = re.compile(
    r"loads?|case|combo?|combination|[a-z]?lcb|lc|uls|factored|max|min|maximum|minimum|only|and|with|plus|net|full"
    r"|heavy|light|strong|reversed?|left|right|up|down|moment|shear|tension|compression|하중|조합|하중조합|최대|최소|방향|및"
)


def named_earthquake(name: str) -> bool | None:
    """Whether a name such as 1.2D+1.0E tells of an earthquake. None where it tells nothing, as LCB12 or D1."""
    text = _DENIED.sub(" gravity ", _ECCENTRICITY.sub(" ", normalised(name).casefold()))
    words = re.findall(r"[a-z]+|[가-힣]+", text)
    if any(map(_SHAKING.fullmatch, words)):
        return True
    if re.search(r"\d[\s*×(]*(d|dl)(?![a-z])", text):  # a formula, so that only its terms matter
        words = re.findall(r"[\d+±-][\s*×(]*([a-z]+|[가-힣]+)", text)
    elif re.fullmatch(r"[a-z]{1,2}[-_]?\d+", text):
        return None
    terms = [word for word in words if not _FILLER.fullmatch(word)]
    if len(words) > len(terms) == 1 and len(terms[0]) == 1 and terms[0].isascii() and "." not in text:
        return None  # a letter that only numbers the case
    others = [word for word in terms if not (_WIND.fullmatch(word) or _STILL.fullmatch(word))]
    directions = {"x", "y"} if any(map(_WIND.fullmatch, terms)) else set()
    return False if terms and set(others) <= directions else None


def holds_earthquake(name: str, said: bool | None, part: Floats) -> bool | None:
    """By what the engineer said, or else by the earthquake's part (NaN where blank) and the name."""
    if said is not None:
        return said
    named = named_earthquake(name)
    if np.isnan(part).all():
        return named
    return bool(np.nan_to_num(part).any() or named)


class Combinations(NamedTuple):
    """Loads are [combination, 5]: N, the moments that press +x and +y, and the shears towards +x and +y."""

    names: list[str]
    loads: Floats
    parts: Floats  # the earthquake's own, within the loads; NaN where they are not given
    shaken: list[bool | None]

    @classmethod
    def still(cls, loads: Floats) -> "Combinations":
        return cls([""] * len(loads), loads, np.full(loads.shape, np.nan), [False] * len(loads))

    @classmethod
    def entered(
        cls, names: list[str], loads: Floats, parts: Floats, said: list[bool | None]
    ) -> "Combinations":
        """A blank in ``parts`` is NaN, and counts as zero beside a part that is given."""
        shaken = [holds_earthquake(*row) for row in zip(names, said, parts, strict=True)]
        filled = np.nan_to_num(parts)
        # Zeros would pass an earthquake off as nothing.
        is_unknown = np.isnan(parts).all(axis=1) | (np.array(shaken, dtype=bool) & ~filled.any(axis=1))
        return cls(names, loads, np.where(is_unknown[:, None], np.nan, filled), shaken)

    def without_parts(self) -> list[int]:
        """The earthquakes that cannot be amplified, since their own part is not given."""
        return [row for row, flag in enumerate(self.shaken) if flag and np.isnan(self.parts[row, 0])]

    def take(self, rows: Sequence[int]) -> "Combinations":
        rows = list(rows)
        return Combinations(
            [self.names[r] for r in rows], self.loads[rows], self.parts[rows], [self.shaken[r] for r in rows]
        )


class Cases(NamedTuple):
    """The combinations, and after them those that are amplified."""

    names: list[str]
    loads: Floats
    rows: NDArray[np.intp]  # the combination behind each
    is_earthquake: NDArray[np.bool_]
    is_reduced: NDArray[np.bool_]  # the concrete's strengths in tension take the factor 0.75
    is_whole: NDArray[np.bool_]  # otherwise it loads only the bolts, the anchors and the lug


def at_worst(base: Base, combinations: Combinations, rows: list[int]) -> tuple[Base, Combinations]:
    """The rows as earthquakes, under every seismic rule that the data do not rule out.

    The earthquake gives all of the moments and shears. It acts either way, so gravity's axial load is at most
    halfway to the least of any combination, or to the largest: each row comes twice.
    """
    known = base.seismic
    seismic = known._replace(
        zone=known.zone or "I",
        grade=known.grade or "special",
        overstrength=known.overstrength or LARGEST_OVERSTRENGTH,
        response=known.response or np.inf,
        amplifies_anchors=True,
    )
    names, loads, *_ = combinations.take(rows * 2)
    axial, parts = combinations.loads[:, 0], loads.copy()
    parts[:, 0] -= np.maximum((loads[:, 0] + np.repeat([axial.min(), axial.max()], len(rows))) / 2, 0)
    tension_bars, shear_bars = (
        None if bars and seismic.binds_anchors and not bars.is_seismic else bars
        for bars in (base.tension_bars, base.shear_bars)
    )
    worst = replace(base, seismic=seismic, tension_bars=tension_bars, shear_bars=shear_bars)
    return worst, Combinations(names, loads, parts, [True] * len(names))


def _column_limits(base: Base) -> Floats:
    """What the column can deliver (KDS 14 31 60 §4.1.5.2, §4.1.5.3). Without the data there is no limit."""
    expected = GRADES[base.column_grade].expected if base.column_grade else None
    if not expected:
        return np.full(5, np.inf)
    column, height = base.plan.weldment.column, base.seismic.storey_height
    moments = [expected * base.column_fy * column.plastic_modulus(axis) / 1e6 for axis in (0, 1)]
    shear = 2e3 * max(moments) / height if height else np.inf
    return np.array([np.inf, 1.1 * moments[0], 1.1 * moments[1], shear, shear])


def design_cases(base: Base, combinations: Combinations) -> Cases:
    seismic, plan, (names, loads, parts, _) = base.seismic, base.plan, combinations
    shaken = np.array([flag is True for flag in combinations.shaken])
    known, parts = shaken & ~np.isnan(parts[:, 0]), np.nan_to_num(parts)
    bound = shaken & bool(seismic.binds_anchors)
    pulls = slides = bound
    if (bound & known).any():
        both = np.vstack([loads, loads - parts])[:, :3]
        area = base.modular_ratio * base.thread_ratio * base.shank
        after, before = np.split(elastic(both, plan.weldment.halves, plan.points, area).tensions, 2)
        # Bolt by bolt: an earthquake that reverses the moment gives the other row all of its tension.
        whole, added = after.sum(axis=1), np.maximum(after - before, 0).sum(axis=1)
        # Bolts that pull only once the earthquake is amplified owe it all of their tension.
        pulls = bound & (~known | (added > SHARE * whole) | (whole == 0))
        slides = bound & (np.hypot(*parts[:, 3:].T) > SHARE * np.hypot(*loads[:, 3:].T))
    cases = [(name, loads[row], row, True) for row, name in enumerate(names)]
    limits = _column_limits(base)
    for row in np.flatnonzero(known).tolist() if seismic.overstrength else ():
        assert seismic.overstrength
        extra = (seismic.overstrength - 1) * parts[row]
        anchored = (
            loads[row] + extra * np.repeat([pulls[row], slides[row]], [3, 2]) * seismic.amplifies_anchors
        )
        required = loads[row]
        if seismic.is_ductile_system:
            most = np.maximum(limits, np.abs(loads[row]))
            required = np.clip(loads[row] + extra, -most, most)
            mark = "Ω0" if (required == loads[row] + extra).all() else "RyFyZ"
            cases.append((f"{names[row]} [{mark}]", required, row, True))
        if (anchored != required).any() and (anchored != loads[row]).any():
            cases.append((f"{names[row]} [Ω0a]", anchored, row, False))
    labels, amplified, sources, is_whole = zip(*cases, strict=True)
    rows = np.array(sources)
    return Cases(list(labels), np.array(amplified), rows, shaken[rows], pulls[rows], np.array(is_whole))
