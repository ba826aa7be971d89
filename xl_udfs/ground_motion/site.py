"""Site response as cell functions."""

from typing import Annotated

import numpy as np

from xl_udfs.cells import Choice, Columns, Example, Field, Floats, Number, OutOfRange, Table, cell_function
from xl_udfs.ground_motion.kds import VS
from xl_udfs.ground_motion.record import ACCELERATIONS, PGA, PULSE, Accelerations, Record, Step
from xl_udfs.ground_motion.site_response import MOST_STRAIN, Settings, SiteResponse, amplification
from xl_udfs.ground_motion.soil import (
    BUILT_IN_CURVES,
    CURVES,
    LAYERS,
    MODULUS_RATIO,
    SOIL_DAMPING,
    STRAIN,
    Profile,
    curves_of,
    profile_of,
)
from xl_udfs.ground_motion.spectra import ShapedSeries

SOURCE = "SHAKE91 (Idriss and Sun, 1992)"
KINDS = {"outcrop": ("노두", "outcropping"), "within": ("지중", "층내")}

METHOD = Choice(
    "Analysis",
    "해석 방법",
    {"equivalent-linear": ("등가선형", "equivalent linear", "eql"), "linear": ("선형",)},
)
STRAIN_RATIO = Number("", "Effective over peak strain", "유효변형률비", at_least=0.2, at_most=1)
CUTOFF = Number("Hz", "Cut-off frequency for going down", "역산 차단진동수", at_least=1, at_most=1000)
FREQUENCY = Number("Hz", "Frequency", "진동수", at_least=0, at_most=1000)


def depth_spec(en: str, ko: str) -> Number:
    return Number("m", en, ko, at_least=0, at_most=5000)


Layers = Annotated[Columns, LAYERS]
Curves = Annotated[Columns | None, CURVES]
FromDepth = Annotated[
    float | None,
    depth_spec("Depth of the given motion; blank: top of the half-space", "입력 깊이(비우면 기반 상면)"),
]
FromKind = Annotated[str, Choice("Kind of the given motion", "입력 운동의 종류", KINDS)]
ToDepth = Annotated[
    float | None, depth_spec("Depth of the wanted motion; blank: the surface", "출력 깊이(비우면 지표면)")
]
ToKind = Annotated[str, Choice("Kind of the wanted motion", "출력 운동의 종류", KINDS)]
Method = Annotated[str, METHOD]
StrainRatio = Annotated[float, STRAIN_RATIO]
Cutoff = Annotated[float | None, CUTOFF]

# A wave crosses this layer in one step of 0.1 s, and nothing reflects it.
_UNIFORM = [[20, 200, 18, 0], [None, 200, 18, 0]]


def _profile(layers: Columns, curves: Columns | None) -> Profile:
    return profile_of(layers, BUILT_IN_CURVES | (curves_of(curves) if curves else {}))


def _given(profile: Profile, depth: float | None, kind: str) -> tuple[float, bool]:
    return profile.depth if depth is None else depth, kind == "outcrop"


def _check_converged(response: SiteResponse) -> None:
    if not response.converged:
        raise OutOfRange(
            f"no convergence: after {response.iterations} iterations the properties still change by {response.change:.1%}",
            f"수렴하지 않습니다. {response.iterations}회 반복 후에도 물성이 {response.change:.1%} 변합니다",
        )


@cell_function(
    "Site response: the motion at one depth from that at another, up or down",
    "지반응답해석: 한 깊이의 지진동에서 구한 다른 깊이의 지진동(정해석, 역산)",
    returns=ACCELERATIONS,
    source=SOURCE,
    example=Example(([0, 0.1, -0.1, 0], 0.1, _UNIFORM), [0, 0, 0.1, -0.1]),
)
def gm_site_motion(
    acc: Accelerations,
    dt: Step,
    layers: Layers,
    curves: Curves = None,
    from_depth: FromDepth = None,
    from_kind: FromKind = "outcrop",
    to_depth: ToDepth = None,
    to_kind: ToKind = "within",
    method: Method = "equivalent-linear",
    strain_ratio: StrainRatio = 0.65,
    cutoff: Cutoff = None,
) -> Floats:
    profile, settings = _profile(layers, curves), Settings(method != "linear", strain_ratio, cutoff)
    given = _given(profile, from_depth, from_kind)
    response = SiteResponse(Record(acc, dt), profile, given, settings, to_depth or 0.0)
    if settings.equivalent_linear and response.peak_strain > MOST_STRAIN:
        raise OutOfRange(
            f"the strain reaches {response.peak_strain:.3g} %, beyond the method's {MOST_STRAIN:g} %; see gm_site_profile",
            f"변형률 {response.peak_strain:.3g} %가 해석법의 한계 {MOST_STRAIN:g} %를 넘습니다(gm_site_profile 참조)",
        )
    if beyond := response.beyond_curves:
        raise OutOfRange(
            f"the strain in layer {beyond[0] + 1} lies past the end of its curve, whose strains are in %",
            f"{beyond[0] + 1}번째 층의 변형률이 곡선의 범위를 넘습니다(곡선의 변형률 단위는 %)",
            "curves",
        )
    _check_converged(response)
    return response.motion((to_depth or 0.0, to_kind == "outcrop")).acceleration


@cell_function(
    "Site response by sublayer: middle depth, peak strain, G/Gmax, damping, Vs, peak stress and acceleration",
    "세분한 층별 지반응답: 중앙 깊이, 최대변형률, G/Gmax, 감쇠비, Vs, 최대전단응력, 최대가속도",
    returns=Table(
        "Response with depth",
        "깊이별 응답",
        Field("depth", depth_spec("Depth", "깊이")),
        Field("strain", STRAIN),
        Field("modulus", MODULUS_RATIO),
        Field("damping", SOIL_DAMPING),
        Field("vs", VS),
        Field("stress", Number("kPa", "Shear stress", "전단응력")),
        Field("acc", PGA),
    ),
    source=SOURCE,
    # So thin a layer moves as one: the stress at its middle is 0.1 g times the weight above.
    example=Example(
        (PULSE, 0.1, [[0.1, 200, 20, 0], [None, 200, 20, 0]]), [[0.05, 1.2258e-4, 1, 0, 200, 0.1, 0.1]], 1e-2
    ),
)
def gm_site_profile(
    acc: Accelerations,
    dt: Step,
    layers: Layers,
    curves: Curves = None,
    from_depth: FromDepth = None,
    from_kind: FromKind = "outcrop",
    method: Method = "equivalent-linear",
    strain_ratio: StrainRatio = 0.65,
    cutoff: Cutoff = None,
) -> Floats:
    profile, settings = _profile(layers, curves), Settings(method != "linear", strain_ratio, cutoff)
    if not profile.depth:
        raise OutOfRange("there is no layer above the half-space", "기반 위에 지층이 없습니다", "layers")
    given = _given(profile, from_depth, from_kind)
    response = SiteResponse(Record(acc, dt), profile, given, settings, profile.depth)
    _check_converged(response)
    fine, modulus = response.profile, response.modulus[:-1]
    middles = fine.tops[:-1] + fine.thickness / 2
    properties = modulus, response.damping[:-1], fine.vs[:-1] * np.sqrt(modulus)
    return np.column_stack(
        [middles, response.strain, *properties, response.stress, response.peak_accelerations(middles)]
    )


@cell_function(
    "Amplification between two depths of a linear profile, at each frequency",
    "선형 지반의 두 깊이 사이 진동수별 증폭비",
    returns=ShapedSeries(Number("", "Amplification", "증폭비")),
    source=SOURCE,
    example=Example(([[20, 200, 18, 0], [None, 800, 22.5, 0]], [0, 2.5]), [1, 5]),
)
def gm_site_amplification(
    layers: Layers,
    frequencies: Annotated[Floats, ShapedSeries(FREQUENCY, max_rows=10_000)],
    curves: Curves = None,
    from_depth: FromDepth = None,
    from_kind: FromKind = "outcrop",
    to_depth: ToDepth = None,
    to_kind: ToKind = "within",
) -> Floats:
    profile = _profile(layers, curves)
    given = _given(profile, from_depth, from_kind)
    wanted = to_depth or 0.0, to_kind == "outcrop"
    return amplification(profile, frequencies.ravel(), given, wanted).reshape(frequencies.shape)
