"""Site class and design spectrum of KDS 17 10 00:2024 §4.2.1."""

import math
from typing import Annotated

import numpy as np

from xl_udfs.cells import (
    BadValue,
    Choice,
    Example,
    Floats,
    Number,
    OutOfRange,
    Series,
    cell_function,
)
from xl_udfs.ground_motion.spectra import PERIOD, SPECTRAL

HAZARD_CLAUSE = "KDS 17 10 00 §4.2.1.1"
CLASS_CLAUSE = "KDS 17 10 00 §4.2.1.2"
SPECTRUM_CLAUSE = "KDS 17 10 00 §4.2.1.4"

BEDROCK_VS = 760.0
LONG_PERIOD = 3.0
ZONE_FACTORS = {"I": 0.11, "II": 0.07}
LEAST_MAPPED = 0.8  # of Z I, for an S from the hazard map
RISK_FACTORS = {50: 0.40, 100: 0.57, 200: 0.73, 500: 1.0, 1000: 1.4, 2400: 2.0, 4800: 2.6}
TABULATED_S = (0.1, 0.2, 0.3)
FA = {"S2": (1.4, 1.4, 1.3), "S3": (1.7, 1.5, 1.3), "S4": (1.6, 1.4, 1.2), "S5": (1.8, 1.3, 1.3)}
FV = {"S2": (1.5, 1.4, 1.3), "S3": (1.7, 1.6, 1.5), "S4": (2.2, 2.0, 1.8), "S5": (3.0, 2.7, 2.4)}

ZONE = Choice("Seismic zone", "지진구역", {"I": (1, "1구역", "I구역"), "II": (2, "2구역", "II구역")})
RETURN_PERIOD = Choice(
    "Return period, years",
    "평균재현주기(년)",
    {
        years: [f"{number}{unit}" for number in (years, f"{years:,}") for unit in ("", "년", "yr", "years")]
        for years in RISK_FACTORS
    },
)
SITE_CLASS = Choice("Site class", "지반종류", {f"S{n}": () for n in range(1, 7)})
EFFECTIVE = Number("g", "Effective ground acceleration", "유효수평지반가속도", above=0, at_most=1)
THICKNESS = Number("m", "Thickness", "층 두께", at_least=0, at_most=2000)
VS = Number("m/s", "Shear-wave velocity", "전단파속도", at_least=10, at_most=6000)
BEDROCK_DEPTH = Number("m", "Depth of bedrock", "기반암 깊이", at_least=0)
MEAN_VS = Number("m/s", "Mean shear-wave velocity of the soil", "토층평균전단파속도", above=0)
DESIGN_DAMPING = Number("", "Damping ratio (rock only)", "감쇠비(암반지반만)", at_least=0.005, below=1)

Effective = Annotated[float, EFFECTIVE]
SiteClass = Annotated[str, SITE_CLASS]
Thicknesses = Annotated[Floats, Series(THICKNESS, max_rows=1000)]
Velocities = Annotated[Floats, Series(VS, max_rows=1001)]


@cell_function(
    "Seismic zone factor Z",
    "지진구역계수 Z",
    returns=Number("g", "Zone factor", "지진구역계수"),
    source=HAZARD_CLAUSE,
    example=Example(("I",), 0.11),
)
def kds_zone_factor(zone: Annotated[str, ZONE]) -> float:
    return ZONE_FACTORS[zone]


@cell_function(
    "Risk factor I of a return period",
    "평균재현주기별 위험도계수 I",
    returns=Number("", "Risk factor", "위험도계수"),
    source=HAZARD_CLAUSE,
    example=Example((2400,), 2.0),
)
def kds_risk_factor(return_period: Annotated[int, RETURN_PERIOD]) -> float:
    return RISK_FACTORS[return_period]


@cell_function(
    "Effective horizontal ground acceleration S = Z I",
    "유효수평지반가속도 S = Z I",
    returns=EFFECTIVE,
    source=f"{SPECTRUM_CLAUSE}(5)",
    example=Example(("I", 1000), 0.154),
)
def kds_ground_acceleration(
    zone: Annotated[str, ZONE], return_period: Annotated[int, RETURN_PERIOD]
) -> float:
    return ZONE_FACTORS[zone] * RISK_FACTORS[return_period]


def soil_layer_count(thickness: Floats, vs: Floats) -> int:
    """How many layers lie above bedrock. A hard layer with soil below it is not bedrock."""
    if len(vs) - len(thickness) not in (0, 1):
        raise BadValue(
            f"has {len(vs)} values for {len(thickness)} layers; give one a layer, and one more if the last is bedrock's",
            f"{len(thickness)}개 층에 값이 {len(vs)}개입니다. 층마다 하나씩(기반암은 하나 더) 입력하십시오",
            "vs",
        )
    return int(max(np.flatnonzero(vs < BEDROCK_VS), default=-1)) + 1


@cell_function(
    "Depth of bedrock: the level below which every layer has Vs ≥ 760 m/s",
    "기반암 깊이: 그 아래 모든 층이 Vs ≥ 760 m/s인 깊이",
    returns=BEDROCK_DEPTH,
    source=CLASS_CLAUSE,
    example=Example(([4, 8], [180, 300, 900]), 12),
)
def kds_bedrock_depth(thickness: Thicknesses, vs: Velocities) -> float:
    count = soil_layer_count(thickness, vs)
    if count == len(vs):
        raise OutOfRange(
            "the log does not reach bedrock; end it with a Vs of 760 m/s or more",
            "주상도가 기반암에 이르지 않습니다. 마지막 Vs는 760 m/s 이상이어야 합니다",
            "vs",
        )
    return round(math.fsum(thickness[:count]), 9)


@cell_function(
    "Mean shear-wave velocity Σd / Σ(d/Vs) of the layers above bedrock",
    "기반암 위 토층의 평균전단파속도 Σd / Σ(d/Vs)",
    returns=MEAN_VS,
    source=CLASS_CLAUSE,
    example=Example(([4, 8], [180, 300, 900]), 245.4545),
)
def kds_mean_vs(thickness: Thicknesses, vs: Velocities) -> float:
    count = min(soil_layer_count(thickness, vs), len(thickness))
    if not thickness[:count].any():
        raise OutOfRange("there is no soil above bedrock", "기반암 위에 토층이 없습니다", "vs")
    # Rounded so that layers of exactly 260 m/s sit on that limit instead of beside it.
    return round(float(thickness[:count].sum() / (thickness[:count] / vs[:count]).sum()), 9)


@cell_function(
    "Site class S1 to S6. Soils that are S6 by their nature (liquefiable, peat, very plastic) are not detected",
    "지반종류 S1~S6. 토질 특성(액상화, 이탄, 고소성 점토 등)에 따른 S6은 판정하지 않음",
    returns=SITE_CLASS,
    source=CLASS_CLAUSE,
    example=Example((12, 245), "S3"),
)
def kds_site_class(bedrock_depth: Annotated[float, BEDROCK_DEPTH], mean_vs: Annotated[float, MEAN_VS]) -> str:
    if bedrock_depth > 50:
        return "S6"
    if mean_vs <= 120:
        return "S5"
    if bedrock_depth < 1:
        return "S1"
    if bedrock_depth <= 20:
        return "S2" if mean_vs >= 260 else "S3"
    return "S4" if mean_vs >= 180 else "S5"


def site_class_of(thickness: Floats, vs: Floats) -> str | None:
    """Of layers over a half-space; None if that is not bedrock."""
    if vs[-1] < BEDROCK_VS:
        return None
    if (vs >= BEDROCK_VS).all():
        return "S1"
    return kds_site_class.raw(kds_bedrock_depth.raw(thickness, vs), kds_mean_vs.raw(thickness, vs))


def _site_factor(table: dict[str, tuple[float, float, float]], s: float, site_class: str) -> float:
    if site_class == "S6":
        raise OutOfRange(
            "S6 has no standard spectrum; it needs a site response analysis",
            "S6 지반은 표준설계응답스펙트럼이 없으며 부지 고유의 지반응답해석이 필요합니다",
            "site_class",
        )
    if site_class == "S1":
        raise OutOfRange(
            "rock (S1) has its own spectrum, without Fa and Fv",
            "암반지반(S1)에는 Fa, Fv가 없습니다",
            "site_class",
        )
    if s > TABULATED_S[-1] + 1e-12:
        raise OutOfRange("Fa and Fv are tabulated up to 0.3 g", "Fa, Fv는 0.3 g까지만 규정되어 있습니다", "s")
    return float(np.interp(s, TABULATED_S, table[site_class]))


@cell_function(
    "Short-period site factor Fa, interpolated",
    "단주기지반증폭계수 Fa(직선 보간)",
    returns=Number("", "Short-period site factor", "단주기지반증폭계수"),
    source=f"{SPECTRUM_CLAUSE}(3)",
    example=Example((0.154, "S3"), 1.592),
)
def kds_fa(s: Effective, site_class: SiteClass) -> float:
    return _site_factor(FA, s, site_class)


@cell_function(
    "Long-period site factor Fv, interpolated",
    "장주기지반증폭계수 Fv(직선 보간)",
    returns=Number("", "Long-period site factor", "장주기지반증폭계수"),
    source=f"{SPECTRUM_CLAUSE}(3)",
    example=Example((0.154, "S3"), 1.646),
)
def kds_fv(s: Effective, site_class: SiteClass) -> float:
    return _site_factor(FV, s, site_class)


def plateau(s: float, site_class: str) -> tuple[float, float]:
    """T0 and Ts, between which the design spectrum is level."""
    if site_class == "S1":
        return 0.06, 0.3
    end = kds_fv.raw(s, site_class) / (2.5 * kds_fa.raw(s, site_class))
    return 0.2 * end, end


def has_spectrum(s: float, site_class: str | None) -> bool:
    return site_class == "S1" or (site_class in FA and s <= TABULATED_S[-1] + 1e-12)


@cell_function(
    "Horizontal design spectrum of rock or soil",
    "암반·토사지반의 수평 가속도표준설계응답스펙트럼",
    returns=SPECTRAL,
    source=f"{SPECTRUM_CLAUSE}(2), (3)",
    example=Example((1, 0.154, "S1"), 0.12936),
    vectorized=("period",),
)
def kds_spectrum(
    period: Annotated[Floats, PERIOD],
    s: Effective,
    site_class: SiteClass,
    damping: Annotated[float, DESIGN_DAMPING] = 0.05,
) -> Floats:
    start, end = plateau(s, site_class)
    if site_class == "S1":
        ground, top = s, 2.8 * s
    elif math.isclose(damping, 0.05):
        ground = kds_fa.raw(s, site_class) * s
        top = 2.5 * ground
    else:
        raise OutOfRange(
            "KDS gives the spectrum of soil for 5 % only",
            "토사지반의 스펙트럼은 감쇠비 5 %만 규정되어 있습니다",
            "damping",
        )
    rising = np.interp(period, (0, start), (ground, top))
    falling = end / np.maximum(period, end) * LONG_PERIOD / np.maximum(period, LONG_PERIOD)
    correction = np.interp(period, (0, start), (1, (6.42 / (1.42 + 100 * damping)) ** 0.48))
    return rising * falling * correction
