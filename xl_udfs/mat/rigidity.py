"""Whether a mat acts as rigid or as flexible."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np

from xl_udfs.cells import Example, Number, cell_function
from xl_udfs.mat.subgrade import LENGTH, SUBGRADE, Ec, SoilModulus, Thickness, Width

ACI_336 = "ACI 336.2R-88"
POISSON = 0.167
FRAME_INERTIA = Number(
    "m³",
    "Inertia of the beams and walls above, for a unit width (m⁴/m)",
    "상부 보·벽체의 단위폭당 단면2차모멘트(m⁴/m)",
    at_least=0,
)


@cell_function(
    "Rigidity factor Kr of a mat and its building against the soil",
    "지반에 대한 기초와 상부구조의 강성계수 Kr",
    returns=Number("", "Rigidity factor", "강성계수"),
    source=ACI_336,
    example=Example((27000, 1000, 18000, 10), 0.125),
)
def mat_rigidity_factor(
    ec: Ec, thickness: Thickness, es: SoilModulus, width: Width, frame: Annotated[float, FRAME_INERTIA] = 0.0
) -> float:
    return 1000 * ec * ((thickness / 1000) ** 3 / 12 + frame) / (es * width**3)


@cell_function(
    "Differential over total settlement, for a total up to 50 mm; interpolated in Kr and in B/L. With no length the mat is long",
    "총침하(50 mm 이하)에 대한 부등침하의 비. Kr과 B/L로 보간하며, 길이를 비우면 긴 기초",
    returns=Number("", "Differential/total", "부등침하비"),
    source=ACI_336,
    example=Example((0.25, 10, 10), 0.225),
)
def mat_differential_ratio(
    rigidity: Annotated[float, Number("", "Rigidity factor Kr", "강성계수 Kr", at_least=0)],
    width: Width,
    length: Annotated[float | None, LENGTH] = None,
) -> float:
    flexible = 0.5 - 0.15 * (min(width / length, length / width) if length else 0)
    return flexible + (0.1 - flexible) * rigidity / 0.5 if rigidity <= 0.5 else 0.0


@cell_function(
    "Column spacing 1.75/β below which a strip is rigid",
    "띠를 강체로 볼 수 있는 기둥 간격의 상한 1.75/β",
    returns=Number("m", "Spacing", "기둥 간격"),
    source=ACI_336,
    example=Example((20000, 27000, 800), 6.81803),
)
def mat_rigid_spacing(k: Annotated[float, SUBGRADE], ec: Ec, thickness: Thickness) -> float:
    return 1.75 / (k / (4000 * ec * (thickness / 1000) ** 3 / 12)) ** 0.25


@cell_function(
    "Radius of effective stiffness L′ of a mat",
    "전면기초의 유효강성반경 L′",
    returns=Number("m", "Radius of effective stiffness", "유효강성반경"),
    source=ACI_336,
    example=Example((20000, 26986, 800), 2.774, 1e-3),
)
def mat_stiffness_radius(k: Annotated[float, SUBGRADE], ec: Ec, thickness: Thickness) -> float:
    return (1000 * ec * (thickness / 1000) ** 3 / (12 * (1 - POISSON**2) * k)) ** 0.25


def largest_spacing(columns: Sequence[tuple[float, float]]) -> float:
    """From each column to its nearest neighbour in each of the four quarters about the axes."""
    centres = np.array([complex(*centre) for centre in columns])
    apart = np.subtract.outer(centres, centres)
    quarters = np.round(np.angle(apart) / (np.pi / 2)) % 4
    nearest = np.array(
        [np.where((quarters == q) & (apart != 0), np.abs(apart), np.inf).min(axis=1) for q in range(4)]
    )
    return float(nearest[np.isfinite(nearest)].max())
