"""A building's design spectrum and performance objectives, by KDS 41 17 00."""

from typing import Annotated, NamedTuple

import numpy as np

from xl_udfs.cells import Choice, Example, Floats, Number, OutOfRange, cell_function

STANDARD = "KDS 41 17 00"
LONG_PERIOD = 5.0
ZONE_ACCELERATIONS = {"I": 0.22, "II": 0.14}  # 2 Z
LEAST_SHARE = 0.8  # of the zone's S for the hazard map's, and of the tables' spectrum for a site's own
MOST_TABULATED = 0.3
# Fa, then Fv, at an S of 0.1, 0.2 and 0.3.
_FACTORS = {
    "S1": ((1.12, 1.12, 1.12), (0.84, 0.84, 0.84)),
    "S2": ((1.4, 1.4, 1.3), (1.5, 1.4, 1.3)),
    "S3": ((1.7, 1.5, 1.3), (1.7, 1.6, 1.5)),
    "S4": ((1.6, 1.4, 1.2), (2.2, 2.0, 1.8)),
    "S5": ((1.8, 1.3, 1.3), (3.0, 2.7, 2.4)),
}
IO, LS, CP = range(3)


class Objective(NamedTuple):
    factor: float  # on the basic design earthquake
    level: int
    drift: float


# By seismic grade and earthquake: tables 2.2-1, 8.2-1 and 15.3-1, §15.3.2 and §15.4. The strictest grade is first.
OBJECTIVES = {
    "special": {
        "design": Objective(1.5, LS, 0.010),
        "maximum": Objective(1.5, LS, 0.010),
        "service": Objective(1.0, IO, 0.010),
    },
    "I": {
        "design": Objective(1.2, LS, 0.015),
        "maximum": Objective(1.5, CP, 0.025),
        "service": Objective(0.43, IO, 0.005),
    },
    "II": {
        "design": Objective(1.0, LS, 0.020),
        "maximum": Objective(1.5, CP, 0.030),
        "service": Objective(0.30, IO, 0.005),
    },
}

EFFECTIVE = Number("g", "Effective ground acceleration", "유효수평지반가속도", above=0, at_most=1)
SITE_CLASS = Choice("Site class", "지반종류", dict.fromkeys(_FACTORS, ()))
BEDROCK = Choice(
    "Depth of bedrock",
    "기반암 깊이",
    {"unknown": ("불분명",), "known": ("확인됨",), "deep and stiff": ("깊고 단단함",)},
)
SDS = Number(
    "g", "Design acceleration at short periods", "단주기 설계스펙트럼가속도", at_least=1e-6, at_most=5
)
SD1 = Number("g", "Design acceleration at 1 s", "1초 주기 설계스펙트럼가속도", at_least=1e-6, at_most=5)

Effective = Annotated[float, EFFECTIVE]
SiteClass = Annotated[str, SITE_CLASS]
Bedrock = Annotated[str, BEDROCK]


def strictest_grade(drift_limit: float) -> str:
    """The highest grade whose design may allow this drift ratio."""
    allowing = (grade for grade, each in OBJECTIVES.items() if drift_limit <= each["design"].drift + 1e-12)
    return next(allowing, "II")


def _site_factor(which: int, s: float, site_class: str, bedrock: str) -> float:
    if s > MOST_TABULATED + 1e-12:
        raise OutOfRange("the site factors end at 0.3 g", "지반증폭계수는 0.3 g까지만 있습니다", "s")
    if bedrock == "deep and stiff" and site_class != "S4":
        raise OutOfRange(
            "soil over 20 m deep with a mean Vs of 360 m/s or more is of class S4",
            "기반암 깊이가 20 m를 넘고 평균 전단파속도가 360 m/s 이상인 지반은 S4입니다",
            "bedrock",
        )
    factor = float(np.interp(s, (0.1, 0.2, MOST_TABULATED), _FACTORS[site_class][which]))
    return factor * (1.1 if (site_class, bedrock) == ("S5", "unknown") else 1)


@cell_function(
    "A building's short-period site factor Fa; 110 % on S5 where the depth of bedrock is unknown",
    "건축물의 단주기 지반증폭계수 Fa(기반암 깊이가 불분명한 S5는 110 %)",
    returns=Number("", "Short-period site factor", "단주기 지반증폭계수"),
    source=f"{STANDARD} §4.2.2, table 4.2-1",
    example=Example((0.22, "S4"), 1.36),
)
def kds_building_fa(s: Effective, site_class: SiteClass, bedrock: Bedrock = "unknown") -> float:
    return _site_factor(0, s, site_class, bedrock)


@cell_function(
    "A building's site factor Fv at 1 s; 110 % on S5 of unknown depth, 80 % on soil over 20 m deep with Vs ≥ 360 m/s",
    "건축물의 1초 주기 지반증폭계수 Fv(깊이가 불분명한 S5는 110 %, 깊이 20 m 초과이고 Vs ≥ 360 m/s이면 80 %)",
    returns=Number("", "Site factor at 1 s", "1초 주기 지반증폭계수"),
    source=f"{STANDARD} §4.2.2, table 4.2-2",
    example=Example((0.22, "S4"), 1.96),
)
def kds_building_fv(s: Effective, site_class: SiteClass, bedrock: Bedrock = "unknown") -> float:
    return _site_factor(1, s, site_class, bedrock) * (0.8 if bedrock == "deep and stiff" else 1)


@cell_function(
    "A building's design spectrum, from SDS = 2.5 S Fa × 2/3 and SD1 = S Fv × 2/3",
    "건축물의 설계응답스펙트럼(SDS = 2.5 S Fa × 2/3, SD1 = S Fv × 2/3)",
    returns=Number("g", "Spectral acceleration", "스펙트럼 가속도"),
    source=f"{STANDARD} §4.2.1",
    example=Example((2, 0.5, 0.28), 0.14),
    vectorized=("period",),
)
def kds_building_spectrum(
    period: Annotated[Floats, Number("s", "Period", "주기", at_least=0, at_most=1000)],
    sds: Annotated[float, SDS],
    sd1: Annotated[float, SD1],
) -> Floats:
    corner = sd1 / sds
    rising = sds * np.minimum(0.4 + 3 * period / corner, 1)
    return rising * corner / np.maximum(period, corner) * LONG_PERIOD / np.maximum(period, LONG_PERIOD)


class Spectrum(NamedTuple):
    sds: float
    sd1: float

    def at(self, periods: Floats) -> Floats:
        values: Floats = kds_building_spectrum.raw(periods, *self)
        return values

    def scaled(self, factor: float) -> "Spectrum":
        return Spectrum(factor * self.sds, factor * self.sd1)

    def at_least(self, other: "Spectrum") -> "Spectrum":
        return Spectrum(*map(max, self, other))


class Hazard(NamedTuple):
    """With the grade or zone blank, ``spectrum`` is the least that it may be and ``worst`` the most."""

    objective: Objective
    spectrum: Spectrum | None  # None where the standard gives none
    worst: Spectrum | None


def least_without_zone(site_class: str, bedrock: str, from_site_study: bool, made_from_s: bool) -> Spectrum:
    """S must at least suit zone II; and zone I, unless the engineer made motions from it."""
    if from_site_study:
        share, s = LEAST_SHARE, ZONE_ACCELERATIONS["I"]
    else:
        share, s = 1, LEAST_SHARE * ZONE_ACCELERATIONS["II" if made_from_s else "I"]
    site, rock = (s, site_class, bedrock), share * s * 2 / 3
    return Spectrum(2.5 * rock * kds_building_fa(*site), rock * kds_building_fv(*site))
