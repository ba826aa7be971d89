"""Step 12: the state of every hinge, over all the motions."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from xl_udfs.book import Page, Report
from xl_udfs.cells import Floats, Text
from xl_udfs.pile_frame.layout import BEAM
from xl_udfs.pile_frame.performance import level_name
from xl_udfs.pile_frame.workbook import drawing, sheets
from xl_udfs.pile_frame.workbook.motion_check import MotionSet
from xl_udfs.pile_frame.workbook.structure import Structure
from xl_udfs.solvers.frame.response import CRACKED, YIELDED, Response

STATES = (Text("elastic", "탄성"), Text("cracked", "균열"), Text("yielded", "항복"))
SHEAR_STATES = (*STATES[:YIELDED], Text("failed", "파괴"))


class Envelope(NamedTuple):
    """The response to design for: the largest over the motions, or their mean.

    A member's shear is always the largest. The model holds it at Vu after a failure, which a mean would hide.
    """

    drifts: Floats
    storey_shears: Floats
    ductility: Floats  # a row for each member: its two ends, then shear
    states: np.ndarray
    moments: Floats
    plastic: Floats  # the larger of a member's two ends
    sagging: Floats  # within a beam's span
    shears: Floats  # of a pile group, one pile's
    shear_ratio: Floats
    is_valid: bool  # the motions were enough

    @property
    def fails_in_shear(self) -> np.ndarray:
        return np.asarray(self.states[:, 2] == YIELDED)


def member_shears(structure: Structure, response: Response) -> Floats:
    """The shear spring holds what the end moments give; a beam's load adds that of a simple span."""
    shears = response.member_forces[:, 2] + structure.gravity_shears
    for index, pile in structure.piles.items():
        has_yielded = response.ductility[index, :2].max() > 1
        shears[index] = max(pile.share * shears[index], has_yielded * pile.at_yield)
    return shears


def envelope_of(structure: Structure, suite: MotionSet, responses: Sequence[Response]) -> Envelope:
    peaks = [
        (r.peak_drifts, r.peak_shears, r.ductility, r.member_forces[:, :2], r.plastic[:, :2], r.sagging)
        for r in responses
    ]
    drifts, storey_shears, ductility, moments, plastic, sagging = map(
        suite.combined, zip(*peaks, strict=True)
    )
    shears = np.max([member_shears(structure, response) for response in responses], 0)
    ratios = shears / structure.shear_strengths
    states = np.max([response.states for response in responses], 0)
    states = np.where(np.c_[ductility[:, :2], ratios] > 1, YIELDED, states.clip(max=CRACKED))
    return Envelope(
        drifts,
        storey_shears,
        ductility,
        states,
        moments,
        plastic.max(1),
        sagging,
        shears,
        ratios,
        suite.is_enough,
    )


def draw_hinges(page: Page, structure: Structure, envelope: Envelope) -> None:
    page.heading("Hinges, over all the motions", "힌지 상태(전체 지진파의 포락)")
    for frame in sorted({span.start[0] for span in structure.spans}):
        view = structure.elevation(frame)
        draw = partial(drawing.draw_hinges, view, envelope.ductility, envelope.states)
        page.picture(
            f"Frame Y{frame + 1}: state and ductility",
            f"골조 Y{frame + 1}: 상태와 소성률",
            draw,
            height=view.height + 1.5,
        )
        if envelope.ductility[:, :2].argmax() // 2 in view.indices:
            page.key()


def list_hinges(report: Report, structure: Structure, envelope: Envelope, levels: np.ndarray | None) -> None:
    page = report.page(sheets.HINGES)
    page.note(
        "End i is the bottom or the left. A pile group's shear is that of one pile.",
        "i단은 아래 또는 왼쪽 끝입니다. 무리말뚝의 전단력은 말뚝 1개의 값입니다.",
        printed=False,
    )
    table = page.table("Envelope of each member", "부재별 포락값", printed=False)
    table.column("", "Member", "부재", [span.name for span in structure.spans])
    table.column("", "Type", "유형", structure.types)
    for index, end in enumerate("ij"):
        table.column(
            f"M{end}",
            f"Moment, end {end}",
            f"{end}단 모멘트",
            envelope.moments[:, index].round(3),
            "kN·m",
            digits=1,
        )
        table.column(
            f"μ{end}",
            f"Ductility, end {end}",
            f"{end}단 소성률",
            envelope.ductility[:, index].round(4),
            digits=2,
        )
        table.column(
            "", f"State, end {end}", f"{end}단 상태", [STATES[state] for state in envelope.states[:, index]]
        )
    table.column("θp", "Plastic rotation", "소성회전각", envelope.plastic.round(7), "rad", digits=5)
    within = [round(moment, 3) or None for moment in envelope.sagging.tolist()]
    table.column("Mm", "Moment within the span", "경간 내 모멘트", within, "kN·m", digits=1)
    table.column("V", "Shear", "전단력", envelope.shears.round(3), "kN", digits=1)
    gravity = np.where(structure.are(BEAM), structure.gravity_shears.round(3), np.nan).tolist()
    table.column(
        "V0",
        "Of which as a simple span",
        "그중 단순보 전단력",
        [None if np.isnan(v) else v for v in gravity],
        "kN",
        digits=1,
    )
    unrated = np.isinf(structure.shear_strengths)
    table.column(
        "V/Vu",
        "Shear ratio",
        "전단력비",
        [None if no else round(ratio, 4) for no, ratio in zip(unrated, envelope.shear_ratio, strict=True)],
        digits=3,
    )
    table.column(
        "",
        "State in shear",
        "전단 상태",
        [
            None if no else SHEAR_STATES[state]
            for no, state in zip(unrated, envelope.states[:, 2], strict=True)
        ],
    )
    if levels is not None:
        table.column("", "Level reached", "성능수준", [level_name(level) for level in levels])
