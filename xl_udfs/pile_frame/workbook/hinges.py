"""Step 12: the state of every hinge, over all the motions."""

from functools import partial

import numpy as np

from xl_udfs.book import Page, Report
from xl_udfs.cells import Text
from xl_udfs.pile_frame.layout import BEAM
from xl_udfs.pile_frame.performance import level_name
from xl_udfs.pile_frame.response import Envelope
from xl_udfs.pile_frame.structure import Structure
from xl_udfs.pile_frame.workbook import drawing, sheets
from xl_udfs.pile_frame.workbook.structure import elevation
from xl_udfs.solvers.frame.response import YIELDED

STATES = (Text("elastic", "탄성"), Text("cracked", "균열"), Text("yielded", "항복"))
SHEAR_STATES = (*STATES[:YIELDED], Text("failed", "파괴"))


def draw_hinges(page: Page, structure: Structure, envelope: Envelope) -> None:
    page.heading("Hinges, over all the motions", "힌지 상태(전체 지진파의 포락)")
    for frame in sorted({span.start[0] for span in structure.spans}):
        view = elevation(structure, frame)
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
