"""Why a run of the site response fails, or cannot be trusted. The limits are judgement."""

import numpy as np

from xl_udfs.cells import Text
from xl_udfs.ground_motion.site_response import MOST_STRAIN, SiteResponse

# Beyond this gain, what is taken down is mostly the record's noise.
MOST_GAIN_DOWN = 10.0
MOST_PEAK_LOST = 0.05  # to the cut-off


def failures_of(run: SiteResponse) -> list[Text]:
    """Why a run fails its checks."""
    failures = []
    if not run.converged:
        failures.append(
            Text(
                f"no convergence in {run.iterations} iterations; the results are those of the last one.",
                f"{run.iterations}회 반복에도 수렴하지 않았습니다. 결과는 마지막 반복의 값입니다.",
            )
        )
    if run.peak_strain > MOST_STRAIN:
        layer = run.profile.rows[run.strain.argmax()] + 1
        failures.append(
            Text(
                f"the strain of {run.peak_strain:.3g} % in layer {layer} needs a nonlinear analysis.",
                f"{layer}번째 층의 변형률이 {run.peak_strain:.3g} %이므로 비선형 해석이 필요합니다.",
            )
        )
    return failures


def doubts_of(run: SiteResponse) -> list[Text]:
    """What else may make a run's motions wrong."""
    doubts = []
    if layers := ", ".join(str(row + 1) for row in run.beyond_curves):
        doubts.append(
            Text(
                f"the strain lies past the end of the curve in layers {layers}; its last values were used.",
                f"{layers}번째 층의 변형률이 곡선의 범위를 넘어 곡선의 마지막 값을 사용했습니다.",
            )
        )
    if run.settings.cutoff is not None:
        if (lost := 1 - run.motion(run.given).pga / run.record.pga) > MOST_PEAK_LOST:
            doubts.append(
                Text(
                    f"the cut-off lowers the record's own peak by {100 * lost:.0f} %, so the results may be too low; try a higher one.",
                    f"차단진동수 때문에 기록의 최대가속도가 {100 * lost:.0f} % 줄어 결과가 과소평가될 수 있습니다. 차단진동수를 높여 보십시오.",
                )
            )
        frequencies = np.linspace(0, min(run.settings.cutoff, 0.5 / run.record.dt), 200)
        gain = run.amplification(frequencies, (0.0, False), (run.profile.depth, True))
        if gain.max() > MOST_GAIN_DOWN:
            first = frequencies[np.argmax(gain > MOST_GAIN_DOWN)]
            doubts.append(
                Text(
                    f"going down magnifies the record more than {MOST_GAIN_DOWN:g} times from {first:.3g} Hz; lower the cut-off frequency.",
                    f"역산에서 {first:.3g} Hz 이상의 성분이 {MOST_GAIN_DOWN:g}배 넘게 증폭됩니다. 차단진동수를 낮추십시오.",
                )
            )
    return doubts
