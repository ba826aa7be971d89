"""The sheets of the checks and of the study, each with the inputs that only it needs."""

from xl_udfs.base_plate import (
    anchors,
    bars,
    bearing,
    finite_elements,
    ribs,
    spring,
)
from xl_udfs.base_plate.workbook.sheets.kinds import count, load, size
from xl_udfs.book import Input, Sheet
from xl_udfs.cells import Choice, Number, Text, Words
from xl_udfs.cells.scalars import yes_no

SUMMARY = Sheet(
    "capacity",
    Text("6 Summary", "6 종합 검토"),
    (
        Input(
            "worked_type",
            Words("Type that is worked through", "계산 과정을 보일 타입"),
            default="",
            note=Text(
                "a name, or all; blank for the one that governs", "타입 이름 또는 all. 비우면 지배 타입"
            ),
        ),
    ),
)
BEARING = Sheet(
    "bearing",
    Text("7 Bearing", "7 지압"),
    (
        Input(
            "bearing_model",
            Choice(
                "Bearing stress",
                "지압응력 분포",
                {
                    "elastic": ("탄성 분포", "탄성"),
                    "uniform block": ("등분포 블록", "등분포", "block", "uniform"),
                },
            ),
            default="elastic",
            note=Text("uniform block: Design Guide 1, for one axis", "uniform block: Design Guide 1, 1축 휨"),
        ),
        Input("modular_ratio", bearing.MODULAR_RATIO, "ne", 15.0),
        Input(
            "thread_ratio",
            Number("", "Share of the shank that counts", "볼트의 유효단면적 비", at_least=0.5, at_most=1),
            "ka",
            0.75,
        ),
    ),
)
PLATE = Sheet("plate", Text("8 Plate", "8 플레이트"))
_WORKED_OUT = Text("blank to have it worked out", "비우면 소요 치수를 계산")
RIBS = Sheet(
    "ribs",
    Text("9 Ribs and welds", "9 리브와 용접"),
    (
        Text("Triangular ribs, out to the plate's edge", "리브(플레이트 가장자리까지의 삼각형 판)"),
        Input(
            "ribs_x",
            count("Ribs along x, on each side", "x 방향 리브 수(한쪽)", 0, 7),
            "",
            0,
            Text("1: at the middle; 2: at the ends; 3: both", "1: 중앙, 2: 양끝, 3: 중앙과 양끝"),
        ),
        Input("ribs_y", count("Ribs along y, on each side", "y 방향 리브 수(한쪽)", 0, 7), "", 0),
        Input("rib_thickness", ribs.RIB_THICKNESS, "tr", None),
        Input("rib_height", ribs.RIB_HEIGHT, "hr", None),
        Text("Welds", "용접"),
        Input(
            "column_weld",
            Choice(
                "Weld of the column",
                "기둥 용접 형식",
                {"fillet": ("필릿용접", "필릿"), "complete penetration": ("완전용입", "cjp")},
            ),
            default="fillet",
        ),
        Input(
            "weld",
            size("Fillet size, at the column", "기둥의 필릿용접 치수", 2, 50),
            "sw",
            None,
            _WORKED_OUT,
        ),
        Input(
            "rib_weld",
            size("Fillet size, at ribs and lug", "리브와 전단키의 필릿용접 치수", 2, 50),
            "sr",
            None,
            _WORKED_OUT,
        ),
        Input(
            "weld_strength",
            Number("MPa", "Tensile strength of the filler", "용접재의 인장강도", at_least=300, at_most=900),
            "Fw",
            None,
            Text("blank for that of the weaker steel", "비우면 약한 쪽 모재의 인장강도"),
        ),
        Input("milled", yes_no("The column's end is milled to bear", "기둥 단부의 밀착 가공"), default="no"),
    ),
)
BOLTS = Sheet(
    "bolts",
    Text("10 Bolts and lug", "10 볼트와 전단키"),
    (
        Input(
            "friction",
            Number(
                "",
                "Friction coefficient under the plate",
                "플레이트 밑면의 마찰계수",
                at_least=0,
                at_most=0.7,
            ),
            "μ",
            0.0,
            Text(
                "0.4 is usual; never used under uplift or earthquake",
                "보통 0.4. 인발과 지진 조합에는 쓰지 않습니다",
            ),
        ),
        Input(
            "shear_rows",
            count("Rows of bolts that carry shear", "전단력을 받는 볼트 열 수", 1, 2),
            "nv",
            1,
            Text(
                "2: all bolts, with washers welded to the plate",
                "2: 와셔를 플레이트에 용접하여 모든 볼트가 부담",
            ),
        ),
        Input(
            "washer",
            size("Width of a washer", "와셔의 폭", 10, 500),
            "dw",
            None,
            Text("blank for a nut's", "비우면 너트의 폭"),
        ),
        Input(
            "washer_thickness",
            size("Thickness of a welded washer", "용접 와셔의 두께", 2, 100),
            "tws",
            None,
            Text("blank for da / 3", "비우면 da / 3"),
        ),
        Text("Shear lug, under the centre", "전단키(플레이트 중앙 아래)"),
        Input(
            "lug",
            Choice(
                "Shear that a lug takes",
                "전단키가 받는 전단력",
                {"none": ("없음",), "x": (), "y": (), "both": ("양방향", "xy")},
            ),
            default="none",
        ),
        Input("lug_width", size("Width of the lug", "전단키의 폭", 30), "bl", None),
        Input("lug_thickness", size("Thickness of the lug", "전단키의 두께", 6, 300), "tl", None),
        Input(
            "lug_depth",
            size("Depth of the lug in the concrete", "전단키의 콘크리트 묻힘깊이", 10, 2000),
            "hl",
            None,
        ),
    ),
)


def _bars(en: str, ko: str) -> Number:
    return Number("mm²", en, ko, at_least=0, at_most=1e5)


_STRAIGHT, _HOOKED = {"straight": ("직선",)}, {"hooked": ("갈고리",)}
ANCHORS = Sheet(
    "anchors",
    Text("11 Anchorage", "11 앵커 정착"),
    (
        Input("embedment", Number("mm", *anchors.EMBEDMENT.label, at_least=65, at_most=5000), "hef"),
        Input(
            "anchor",
            Choice(
                "End of the bolt", "정착 형식", {"headed": ("헤드", "너트"), "hooked": ("갈고리", "L", "J")}
            ),
            default="headed",
        ),
        Input(
            "head_area", anchors.HEAD_AREA, "Abrg", None, Text("blank for a hexagon nut", "비우면 육각너트")
        ),
        Input("hook", anchors.HOOK, "eh", None, Text("blank for 3 diameters", "비우면 지름의 3배")),
        Input("cracked", yes_no("Cracked concrete", "균열 콘크리트"), default="yes"),
        Text(
            "Anchor reinforcement, which counts only where it is developed",
            "앵커철근(정착되는 경우에만 고려)",
        ),
        Input(
            "tension_bars",
            _bars("Bars for the tension of each row", "인장 앵커철근량(볼트 한 열당)"),
            "Ast",
            0.0,
            Text("in other patterns, for half of the bolts", "다른 배치에서는 볼트 절반에 대한 양"),
        ),
        Input("bar_diameter", bars.BAR_DIAMETER, "db", None),
        Input(
            "bar_ends",
            Choice(
                "Ends of the bars", "철근의 단부", _STRAIGHT | {"hooked below": ("하단 갈고리",)} | _HOOKED
            ),
            default=None,
        ),
        Input(
            "bar_distance", size("Bolt to its farthest bar", "볼트에서 가장 먼 철근까지 거리", 0), "gb", None
        ),
        Input(
            "shear_bars",
            _bars("Bars for the shear", "전단 앵커철근량"),
            "Asv",
            0.0,
            Text("each way; they wrap the bolts or the lug", "방향별. 볼트나 전단키를 감싸는 철근"),
        ),
        Input(
            "shear_bar_diameter",
            size("Diameter of the shear bars", "전단 앵커철근의 지름", 6, 57),
            "dbv",
            None,
        ),
        Input(
            "shear_bar_ends",
            Choice("Ends of the shear bars", "전단 앵커철근의 단부", _STRAIGHT | _HOOKED),
            default=None,
        ),
        Input("bar_cover", size("Cover to the bars", "철근의 피복두께", 10, 500), "cb", None),
        Input("bar_fy", bars.BAR_FY, "fy", 400.0),
        Input(
            "seismic_bars",
            yes_no("The bars are of a seismic grade", "내진용 철근"),
            default="no",
            note=Text("SD300, SD400S, or to KDS 14 20 80 §4.1.5", "SD300, SD400S 또는 KDS 14 20 80 §4.1.5"),
        ),
    ),
)
ELEMENTS = Sheet(
    "elements",
    Text("12 Bearing study", "12 지압응력 해석"),
    (
        Input(
            "study",
            yes_no("Study of bearing and load–displacement", "지압응력과 하중–변위 해석"),
            default="yes",
            preset="no",
            note=Text("of an H column with a row outside each flange", "플랜지 바깥에 2열을 둔 H형강 주각"),
        ),
        Input(
            "mesh",
            finite_elements.MESH,
            "",
            None,
            Text("blank for 1/24 of the longer side", "비우면 긴 변의 1/24"),
        ),
    ),
)
CURVE = Sheet(
    "curve",
    Text("13 Load–displacement", "13 하중–변위"),
    (
        Input(
            "load_height",
            spring.HEIGHT,
            "h",
            None,
            Text("blank for no curve", "비우면 곡선을 구하지 않습니다"),
        ),
        Input(
            "curve_axial",
            load("kN", "Constant axial load", "일정 축력"),
            "N0",
            None,
            Text("blank for that with the largest moment", "비우면 모멘트가 가장 큰 조합의 축력"),
        ),
        Input("last_rotation", finite_elements.LAST_ROTATION, "θu", finite_elements.DEFAULT_ROTATION),
    ),
)
