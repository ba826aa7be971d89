"""The sheets that describe the job: the base, its loads, its bolts and its seismic conditions."""

from xl_udfs.base_plate import (
    anchors,
    columns,
    finite_elements,
    grades,
    layout,
    plane_section,
    sizes,
    strength,
)
from xl_udfs.base_plate.plan import MAX_BOLTS
from xl_udfs.base_plate.workbook.sheets.kinds import count, load, size
from xl_udfs.book import Input, InputTable, Sheet
from xl_udfs.cells import Choice, Number, Text, Words
from xl_udfs.cells.scalars import yes_no

MAX_COMBINATIONS = 20_000


def _for(*patterns: str) -> Text:
    return Text(f"for {', '.join(patterns)}", f"{', '.join(patterns)} 배치")


_BY_GRADE = Text("blank for the grade's", "비우면 강종의 값")
PATTERN = Choice(
    "Pattern of the bolts",
    "볼트 배치",
    {
        "rows": ("양끝 2열",),
        "inside": ("플랜지 사이", "pinned", "핀"),
        "perimeter": ("둘레 배치", "둘레"),
        "circle": ("원형 배치", "원형"),
        "table": ("좌표 입력", "좌표"),
    },
)
REINFORCEMENT = Choice(
    "Reinforcement",
    "배근",
    {"plain": ("무근",), "reinforced": ("철근 배근", "철근"), "ties": ("보조철근 배근", "보조철근")},
)
EXPOSURE = Choice(
    "Faces of the pedestal",
    "페데스탈 노출 조건",
    {
        "exposed": ("흙이나 외기에 접함", "옥외"),
        "indoors": ("옥내",),
        "cast against earth": ("흙에 접하여 타설",),
    },
)
BASE = Sheet(
    "base",
    Text("1 Base", "1 주각 제원"),
    (
        Text("Column and plate: x is along the web", "기둥과 플레이트(x는 웨브 방향)"),
        Input(
            "section",
            columns.COLUMN,
            note=Text("H-, B- (box) or P- (pipe)", "H-, B-(각형강관), P-(원형강관)"),
        ),
        Input("column_grade", grades.COLUMN_GRADE, "", None, Text("blank for SS275", "비우면 SS275")),
        Input("length", layout.LENGTH, "D"),
        Input("width", layout.WIDTH, "b"),
        Input("thickness", layout.THICKNESS, "t"),
        Input("plate_grade", grades.PLATE_GRADE, "", None, Text("also of ribs and lug", "리브, 전단키 공통")),
        Input("plate_fy", layout.PLATE_FY, "Fy", None, _BY_GRADE),
        Input("modulus", layout.MODULUS, "E", layout.STEEL_MODULUS),
        Text("Bolts", "앵커볼트"),
        Input("bolt", sizes.BOLT),
        Input("bolt_grade", grades.BOLT_GRADE, default=None),
        Input("bolt_fy", layout.BOLT_FY, "Fyb", None, _BY_GRADE),
        Input("bolt_fu", layout.BOLT_FU, "Fu", None, _BY_GRADE),
        Input(
            "bolt_length",
            layout.BOLT_LENGTH,
            "lb",
            None,
            Text("nut to head; blank for hef + tg + t", "너트에서 헤드까지. 비우면 hef + tg + t"),
        ),
        Input(
            "pattern",
            PATTERN,
            default="rows",
            note=Text("inside: between the flanges; table: sheet 4", "inside: 플랜지 사이, table: 4번 시트"),
        ),
        Input("per_row", layout.COUNT, "nb", None, _for("rows", "perimeter")),
        Input("edge", layout.EDGE, "dt", None, _for("rows", "perimeter")),
        Input("side", layout.SIDE, "ds", None, Text("blank for dt", "비우면 dt")),
        Input(
            "per_side",
            count("Bolts along each side, with the corners", "옆면 한 줄의 볼트 수(모서리 포함)", 2, 12),
            "ns",
            None,
            _for("perimeter"),
        ),
        Input(
            "bolt_count",
            count("Number of bolts", "볼트 총 개수", 2, MAX_BOLTS),
            "na",
            None,
            _for("inside", "circle"),
        ),
        Input("gauge", size("Spacing across the web", "웨브 직각방향 볼트 간격"), "sy", None, _for("inside")),
        Input("pitch", size("Spacing along the web", "웨브 방향 볼트 간격"), "sx", None, _for("inside")),
        Input(
            "bolt_circle",
            size("Diameter of the bolt circle", "볼트 중심원의 지름"),
            "Db",
            None,
            _for("circle"),
        ),
        Text("Grout and pedestal", "그라우트와 페데스탈"),
        Input("grout", finite_elements.GROUT, "tg"),
        Input("grout_modulus", finite_elements.GROUT_MODULUS, "Eg", preset=25_000),
        Input("pedestal_length", strength.PEDESTAL_LENGTH, "Dp"),
        Input("pedestal_width", strength.PEDESTAL_WIDTH, "bp"),
        Input("pedestal_depth", anchors.MEMBER, "ha"),
        Input(
            "offset_x",
            size("Column from the pedestal's centre, along x", "페데스탈 중심에서 기둥까지(x)", -5e4, 5e4),
            "ex",
            0.0,
        ),
        Input(
            "offset_y",
            size("Column from the pedestal's centre, along y", "페데스탈 중심에서 기둥까지(y)", -5e4, 5e4),
            "ey",
            0.0,
        ),
        Input("fck", layout.FCK, "fck"),
        Input(
            "reinforcement",
            REINFORCEMENT,
            default="reinforced",
            note=Text(
                "ties: they restrain breakout and splitting", "ties: 브레이크아웃과 쪼갬을 구속하는 보조철근"
            ),
        ),
        Input("exposure", EXPOSURE, default="exposed", note=Text("sets the cover", "피복두께를 정합니다")),
    ),
)
TYPE = Words("Base type", "주각 타입")
_PARTS = (
    ("axial", "kN", "N", "NE"),
    ("moment", "kN·m", "M", "ME"),
    ("moment_y", "kN·m", "Mw", "MwE"),
    ("shear", "kN", "V", "VE"),
    ("shear_y", "kN", "Vw", "VwE"),
)
ACTIONS = tuple(name for name, *_ in _PARTS)
LOADS = Sheet(
    "loads",
    Text("2 Loads", "2 하중"),
    table=InputTable(
        "loads",
        Text("Factored loads at the base", "주각의 계수하중"),
        (
            Input("name", Words("Combination", "하중조합")),
            Input("axial", layout.AXIAL, "N"),
            Input("moment", layout.MOMENT, "M"),
            Input("shear", load("kN", "Shear", "전단력"), "V"),
            # Other programs' My and Vy are about and along axes of their own, so no heading of theirs is taken.
            Input("moment_y", load("kN·m", "Weak-axis moment", "약축 모멘트"), "Mw", 0.0),
            Input("shear_y", load("kN", "Shear along the flanges", "플랜지 방향 전단력"), "Vw", 0.0),
            Input("base", TYPE, default=""),
            Input("earthquake", yes_no("Holds an earthquake", "지진 포함 여부"), default=None),
            *(
                Input(
                    f"e_{name}", load(unit, f"Earthquake's part of {of}", f"{of} 중 지진 성분"), symbol, None
                )
                for name, unit, of, symbol in _PARTS
            ),
        ),
        max_rows=MAX_COMBINATIONS,
        live=False,
        note=Text(
            "One row a combination, as the column loads the plate. M presses the +x edge and V acts towards it; Mw and "
            "Vw do so at the +y edge. With a schedule, name each row's type. The earthquake's parts are those within "
            "the row's loads, before Ω0.",
            "하중조합마다 한 행씩, 기둥이 플레이트에 가하는 힘을 입력하십시오. M은 +x 쪽을 누르고 V는 +x 방향이며, Mw와 Vw는 "
            "+y 쪽입니다. 일람표가 있으면 행마다 타입을 적으십시오. 지진 성분은 그 행의 하중에 포함된 값(Ω0 적용 전)입니다.",
        ),
    ),
)
POSITIONS = Sheet(
    "positions",
    Text("4 Bolt positions", "4 볼트 좌표"),
    table=InputTable(
        "bolt_positions",
        Text("Bolts of the pattern table", "좌표로 입력하는 볼트"),
        (
            Input("x", plane_section.BOLT_X),
            Input("y", plane_section.BOLT_Y),
            Input("base", TYPE, default=""),
        ),
        min_rows=0,
        max_rows=2000,
        note=Text(
            "Only for the pattern table: one row a bolt, from the column's centre. With a schedule, name its type.",
            "배치가 table인 경우에만, 기둥 중심 기준 좌표를 볼트마다 한 행씩 입력하십시오. 일람표가 있으면 타입을 적으십시오.",
        ),
    ),
)
EARTHQUAKE = Sheet(
    "earthquake",
    Text("5 Earthquake", "5 내진 조건"),
    (
        Input("zone", Choice("Seismic zone", "지진구역", {"I": (1,), "II": (2,)}), default=None),
        Input(
            "seismic_grade",
            Choice(
                "Seismic grade",
                "내진등급",
                {"special": ("특", "특등급"), "I": (1, "I등급"), "II": (2, "II등급")},
            ),
            default=None,
        ),
        Input(
            "response_factor",
            Number("", "Response modification factor", "반응수정계수", at_least=1, at_most=10),
            "R",
            None,
        ),
        Input(
            "overstrength",
            Number("", "Overstrength factor", "시스템초과강도계수", at_least=1, at_most=5),
            "Ω0",
            None,
        ),
        Input(
            "anchor_design",
            Choice(
                "Seismic design of the anchors",
                "앵커의 내진설계 방법",
                {"overstrength": ("초과강도계수",), "shown elsewhere": ("별도 검토",)},
            ),
            default="overstrength",
            note=Text(
                "shown elsewhere: a ductile or capacity-limited design",
                "shown elsewhere: 연성 또는 역량 설계",
            ),
        ),
        Input(
            "storey_height",
            size("Storey height", "층고", 1000, 1e5),
            "H",
            None,
            Text("if R > 3: it limits the shear", "R > 3일 때 전단력의 상한 산정"),
        ),
        Input(
            "braces",
            yes_no("A brace ends on the base", "주각에 가새가 접합됨"),
            default=None,
            note=Text("if R > 3", "R > 3일 때"),
        ),
    ),
)
