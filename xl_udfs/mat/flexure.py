"""Bars, and the flexural strength of a singly reinforced, tension-controlled slab."""

import math
import re
from functools import lru_cache
from typing import Annotated, NamedTuple

import numpy as np

from xl_udfs.cells import BadValue, Choice, Example, Number, OutOfRange, Scalar, Words, cell_function
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import quoted
from xl_udfs.mat.shear import KCI, SECTION_WIDTH, Depth, Fck
from xl_udfs.mat.subgrade import Thickness

PHI_FLEXURE = 0.85
KDS_FLEXURE = "KDS 14 20 20"
STEEL_MODULUS = 200_000.0  # MPa


class Bar(NamedTuple):
    name: str
    diameter: float  # mm
    area: float  # mm²


BARS = {
    f"D{size}": Bar(f"D{size}", diameter, area)
    for size, diameter, area in (
        (10, 9.53, 71.33),
        (13, 12.7, 126.7),
        (16, 15.9, 198.6),
        (19, 19.1, 286.5),
        (22, 22.2, 387.1),
        (25, 25.4, 506.7),
        (29, 28.6, 642.4),
        (32, 31.8, 794.2),
        (35, 34.9, 956.6),
        (38, 38.1, 1140),
        (41, 41.3, 1340),
        (51, 50.8, 2027),
    )
}
SPACINGS = (100, 120, 150, 180, 200, 250, 300, 350, 400, 450)


def bar_choice(en: str, ko: str) -> Choice:
    return Choice(en, ko, {name: (f"H{name}", f"SH{name}", f"UH{name}", name[1:]) for name in BARS})


_ONE_BAR = bar_choice("Bar", "철근")


class BarNames(Scalar):
    """One size, "D25", or two that alternate, "D22+D25". The code sees that plain spelling."""

    def read(self, value: object, unit: str) -> str:
        names = re.split(r"[+/]", folded(value)) if isinstance(value, str) else [value]
        if len(names) > 2:
            raise BadValue(
                f"{quoted(value)} names more than two bars", f"{quoted(value)}: 철근은 두 종류까지입니다"
            )
        return "+".join(_ONE_BAR.read(name, "") for name in names)

    @property
    def allowed(self) -> str:
        return "D10 … D51, D22+D25"


CODE = Choice(
    "Design code",
    "설계기준",
    {"KCI2007": ("KCI", "KCI-USD07", 2007), "KDS": ("KDS2022", "KDS 14 20", 2022)},
)
FY = Number("MPa", "Yield strength of the bars", "철근 설계기준항복강도", at_least=200, at_most=600)
SPACING = Number("mm", "Bar spacing", "철근 간격", at_least=50, at_most=1000)
COVER = Number("mm", "Clear cover", "순피복두께", at_least=10, at_most=500)
MOMENT = Number("kN·m", "Factored moment", "계수휨모멘트", at_least=0)
AREA = Number("mm²", "Area of steel", "철근량", at_least=0)
LAYER = Choice("Layer", "배근 층", {"outer": ("바깥쪽", "1단", 1), "inner": ("안쪽", "2단", 2)})
_BAR_NAMES = BarNames("Bar, or two that alternate", "철근(교대 배근은 D22+D25)")
_SOURCE = f"{KCI}; {KDS_FLEXURE}"

Code = Annotated[str, CODE]
Fy = Annotated[float, FY]
Width = Annotated[float, SECTION_WIDTH]


@lru_cache  # the choice of bars asks thousands of times
def stress_block(fck: float, code: str) -> tuple[float, float, float]:
    """η, β1 and εcu."""
    if code == "KCI2007":
        return 1.0, min(0.85, max(0.65, 0.85 - 0.007 * (fck - 28))), 0.003
    grades = (40, 50, 60, 70, 80, 90)
    return (
        float(np.interp(fck, grades, (1.00, 0.97, 0.95, 0.91, 0.87, 0.84))),
        float(np.interp(fck, grades, (0.80, 0.80, 0.76, 0.74, 0.72, 0.70))),
        float(np.interp(fck, (40, 90), (0.0033, 0.0028))),
    )


def greatest_area(width: float, d: float, fck: float, fy: float, code: str) -> float:
    """The most steel with which the section is still tension-controlled."""
    eta, beta, ultimate = stress_block(fck, code)
    strain = 0.005 if fy <= 400 else 2.5 * fy / STEEL_MODULUS
    return 0.85 * eta * fck * width * beta * d * ultimate / (ultimate + strain) / fy


def greatest_spacing(thickness: float) -> float:
    return min(3 * thickness, 450)


def _too_thin() -> OutOfRange:
    return OutOfRange(
        "the section would not be tension-controlled; make it thicker",
        "인장지배단면이 되지 않습니다. 두께를 늘리십시오",
    )


@cell_function(
    "Nominal area of a deformed bar; the mean of two that alternate",
    "이형철근의 공칭단면적. 교대 배근이면 평균",
    returns=AREA,
    source="KS D 3504",
    example=Example(("D25",), 506.7),
)
def rebar_area(bar: Annotated[str, _BAR_NAMES]) -> float:
    return sum(BARS[name].area for name in bar.split("+")) / (1 + bar.count("+"))


@cell_function(
    "Nominal diameter of a deformed bar; the mean of two that alternate",
    "이형철근의 공칭지름. 교대 배근이면 평균",
    returns=Number("mm", "Diameter", "공칭지름"),
    source="KS D 3504",
    example=Example(("D25",), 25.4),
)
def rebar_diameter(bar: Annotated[str, _BAR_NAMES]) -> float:
    return sum(BARS[name].diameter for name in bar.split("+")) / (1 + bar.count("+"))


@cell_function(
    "Design flexural strength φMn of a tension-controlled rectangular section",
    "인장지배 직사각형 단면의 설계휨강도 φMn",
    returns=Number("kN·m", "Design strength", "설계휨강도"),
    source=_SOURCE,
    example=Example((2865, 1000, 710.45, 24, 400), 664.6, 1e-3),
)
def flexure_phi_mn(
    area: Annotated[float, AREA], width: Width, d: Depth, fck: Fck, fy: Fy, code: Code = "KDS"
) -> float:
    if area > greatest_area(width, d, fck, fy, code):
        raise _too_thin()
    block = area * fy / (0.85 * stress_block(fck, code)[0] * fck * width)
    return PHI_FLEXURE * area * fy * (d - block / 2) / 1e6


@cell_function(
    "Tension steel that a factored moment needs, before the minimum is applied",
    "계수휨모멘트에 필요한 인장철근량(최소철근량 적용 전)",
    returns=AREA,
    source=_SOURCE,
    example=Example((4280.3, 7200, 720, 24, 400), 18104, 1e-3),
)
def flexure_as(
    moment: Annotated[float, MOMENT], width: Width, d: Depth, fck: Fck, fy: Fy, code: Code = "KDS"
) -> float:
    if moment > flexure_phi_mn.raw(greatest_area(width, d, fck, fy, code), width, d, fck, fy, code):
        raise _too_thin()
    force_per_depth = 0.85 * stress_block(fck, code)[0] * fck * width
    block = d - math.sqrt(d**2 - 2e6 * moment / (PHI_FLEXURE * force_per_depth))
    return force_per_depth * block / fy


@cell_function(
    "Least flexural steel of a mat: the beam rule for KCI 2007, the shrinkage ratio for KDS",
    "기초판의 최소 휨철근량. KCI 2007은 휨부재 규정, KDS는 수축·온도철근비",
    returns=AREA,
    source=f"{KCI}; {KDS_FLEXURE} §4.2.2",
    example=Example((7200, 720, 800, 24, 400, "KCI2007"), 18144),
)
def flexure_as_min(
    width: Width, d: Depth, thickness: Thickness, fck: Fck, fy: Fy, code: Code = "KDS"
) -> float:
    if code == "KCI2007":
        return max(0.25 * math.sqrt(fck), 1.4) * width * d / fy
    return min(max(0.002 * min(1, 400 / fy), 0.0014) * thickness, 1.8) * width


@cell_function(
    "Design strength φMn of a metre of slab with bars at a spacing. An inner layer lies on bars of its own size",
    "철근과 간격에 따른 폭 1 m의 설계휨강도 φMn. 안쪽 층은 같은 지름의 철근 위에 놓인 것으로 봅니다",
    returns=Number("kN·m/m", "Design strength", "설계휨강도"),
    source=_SOURCE,
    example=Example(("D22", 150, 800, 80, 24, 400), 599.7, 1e-3),
)
def mat_phi_mn(
    bar: Annotated[str, _BAR_NAMES],
    spacing: Annotated[float, SPACING],
    thickness: Thickness,
    cover: Annotated[float, COVER],
    fck: Fck,
    fy: Fy,
    code: Code = "KDS",
    layer: Annotated[str, LAYER] = "outer",
) -> float:
    d = thickness - cover - rebar_diameter.raw(bar) * (0.5 if layer == "outer" else 1.5)
    return float(flexure_phi_mn.raw(1000 * rebar_area.raw(bar) / spacing, 1000, d, fck, fy, code))


@cell_function(
    "A bar at the widest usual spacing that gives an area of steel, as text",
    "필요 철근량을 만족하는 가장 넓은 표준 간격의 배근(문자열)",
    returns=Words("Bars", "배근"),
    source=KDS_FLEXURE,
    example=Example((2520, "D25", 800), "D25@200"),
)
def mat_bars(
    area: Annotated[float, Number("mm²", "Steel in a width of 1 m", "폭 1 m의 필요 철근량", at_least=0)],
    bar: Annotated[str, _BAR_NAMES],
    thickness: Thickness,
) -> str:
    diameter = rebar_diameter.raw(bar)
    for spacing in reversed(SPACINGS):
        fits = diameter + max(25, diameter) <= spacing <= greatest_spacing(thickness)
        if fits and 1000 * rebar_area.raw(bar) / spacing >= area:
            return f"{bar}@{spacing}"
    raise OutOfRange(
        f"{bar} cannot give {area:.0f} mm² in one layer; use a larger bar",
        f"{bar} 1단 배근으로는 {area:.0f} mm²가 되지 않습니다. 더 굵은 철근을 쓰십시오",
    )
