"""The sheets and their inputs."""

from xl_udfs.book import Input, Sheet
from xl_udfs.book.report.imported import NOTES
from xl_udfs.cells import Choice, Number, Text, Words, yes_no
from xl_udfs.mat import bearing, flexure, rigidity, shear, subgrade
from xl_udfs.mat.functions import DIAGRAM, MESH, SIZE_X, SIZE_Y
from xl_udfs.mat.workbook import table_sheets
from xl_udfs.mat.workbook.table_sheets import EC, K, place

METHODS = {
    "terzaghi": Text("Terzaghi, from the plate test", "Terzaghi(평판재하시험)"),
    "vesic": Text("Vesic", "Vesic"),
    "scott": Text("Scott, scaled by Terzaghi", "Scott(Terzaghi 크기 보정)"),
    "elastic": Text("Elastic theory", "탄성이론"),
    "bridge": Text("Road bridge code", "도로교설계기준"),
}
_METHOD = Choice(
    "Subgrade modulus to use",
    "적용할 지반반력계수",
    {
        "given": ("직접 입력",),
        "terzaghi": (),
        "vesic": (),
        "scott": (),
        "elastic": ("탄성이론",),
        "bridge": ("도로교",),
    },
)
_OUTLINED = Text("blank if sheet 1a gives the outline", "1a 시트에 외곽선을 적으면 비움")
_CHOSEN = Text("blank: chosen for you", "비우면 자동 선정")


def _origin(en: str, ko: str) -> Number:
    return Number("m", en, ko, at_least=-10000, at_most=10000)


MAT = Sheet(
    "mat",
    Text("1 Mat", "1 기초 제원"),
    (
        Text("Size", "치수"),
        Input("size_x", SIZE_X, "Lx", None, _OUTLINED),
        Input("size_y", SIZE_Y, "Ly", None, _OUTLINED),
        Input("origin_x", _origin("x of the left edge", "왼쪽 가장자리의 x 좌표"), "x0", 0.0),
        Input("origin_y", _origin("y of the lower edge", "아래쪽 가장자리의 y 좌표"), "y0", 0.0),
        Input("thickness", subgrade.THICKNESS, "h"),
        Input(
            "cover", Number("mm", "Clear cover, bottom", "하부 순피복두께", at_least=10, at_most=500), "cb"
        ),
        Input(
            "top_cover", Number("mm", "Clear cover, top", "상부 순피복두께", at_least=10, at_most=500), "ct"
        ),
        Input(
            "steel_depth",
            Number("mm", "h − d, for shear and strips", "전단·띠 검토용 h − d", at_least=10, at_most=600),
            "d′",
            None,
            Text("blank: the larger cover and the largest bar", "비우면 큰 쪽 피복 + 최대 철근 지름"),
        ),
        Text("Materials", "재료"),
        Input("code", flexure.CODE),
        Input("fck", shear.FCK, "fck"),
        Input("fy", flexure.FY, "fy"),
        Input("ec", EC, "Ec", None, Text("blank: from fck", "비우면 fck로 계산")),
        Input(
            "concrete_weight",
            Number("kN/m³", "Unit weight of the mat", "기초의 단위중량", at_least=0, at_most=40),
            "γc",
            24.0,
        ),
    ),
)
SOIL = Sheet(
    "soil",
    Text("2 Soil", "2 지반"),
    (
        Text("Limits", "허용값"),
        Input("allowable_pressure", Number("kPa", "Allowable soil pressure", "허용지내력", above=0), "qa"),
        Input(
            "allowable_settlement", Number("mm", "Allowable settlement", "허용침하량", above=0), "sa", 50.0
        ),
        Text(
            "Subgrade modulus: each method is shown if its data is given",
            "지반반력계수: 자료가 있는 방법만 계산",
        ),
        Input("subgrade_method", _METHOD, default="given"),
        Input("subgrade", K, "k", None, Text("0 for a mat on piles alone", "말뚝만으로 지지하면 0")),
        Input("soil", subgrade.SOIL),
        Input("plate_modulus", subgrade.K30, "k30", None),
        Input("blows", subgrade.BLOWS, "N", None),
        Input("soil_modulus", subgrade.SOIL_MODULUS, "Es", None),
        Input("soil_poisson", subgrade.SOIL_POISSON, "νs", 0.3),
        Input("shape_factor", subgrade.SHAPE_FACTOR, "Is", None),
        Input("depth_factor", subgrade.DEPTH_FACTOR, "Id", 1.0),
        Input("modulus_test", subgrade.TEST, default="spt"),
        Input(
            "test_modulus",
            subgrade.DEFORMATION,
            "E0",
            None,
            Text("blank for the SPT: 2800 N", "표준관입시험은 비우면 2800 N"),
        ),
        Input("frame_inertia", rigidity.FRAME_INERTIA, "Ib", 0.0),
        Text("Bearing capacity: checked if c or φ is given", "지지력: c나 φ를 입력하면 검토"),
        Input("cohesion", bearing.COHESION, "c", None),
        Input("friction", bearing.FRICTION, "φ", None),
        Input("unit_weight", bearing.UNIT_WEIGHT, "γ", None),
        Input("depth", bearing.DEPTH, "Df", None),
        Input("water_depth", bearing.WATER_DEPTH, "Dw", None, Text("blank if it is deep", "깊으면 비움")),
        Input("saturated", bearing.SATURATED, "γsat", None),
        Input("safety_factor", Number("", "Factor of safety", "안전율", at_least=1, at_most=10), "FS", 3.0),
        Text("Flotation and sliding", "부상과 활동"),
        Input(
            "water_head",
            Number(
                "m",
                "Water level above the underside",
                "기초 저면에서 지하수위까지 높이",
                at_least=0,
                at_most=100,
            ),
            "hw",
            None,
            Text("or enter the buoyancy as an area load", "부력을 면하중으로 입력해도 됩니다"),
        ),
        Input("water_case", Words("Load case of that water", "수압의 하중 종류"), default="H"),
        Input(
            "flotation_safety",
            Number("", "Least factor against flotation", "부상에 대한 소요 안전율", at_least=1.1, at_most=3),
            "FSu",
            1.2,
            Text("1.1 during construction", "시공 중에는 1.1"),
        ),
        Input(
            "base_friction",
            Number("", "Coefficient of friction under the mat", "저면 마찰계수", above=0, at_most=0.7),
            "μ",
            None,
            Text("needed only if 0.25 does not suffice", "0.25로 부족할 때만 필요"),
        ),
        Text("Piles and anchors", "말뚝과 앵커"),
        Input(
            "soil_under_piles",
            yes_no("The soil shares the load with the piles", "말뚝과 지반이 하중을 분담"),
            default="no",
            note=Text(
                "a piled raft; KDS 41 19 00 allows none under a cap", "말뚝지지 전면기초. KDS 41 19 00은 불허"
            ),
        ),
        Input(
            "piles_braced",
            yes_no("Ties brace a single row of piles", "1열 말뚝을 지중보로 횡지지"),
            default="no",
        ),
        Input(
            "pile_tolerance",
            Number("mm", "Misplacement of a pile", "말뚝의 위치이탈", at_least=0, at_most=300),
            "",
            75.0,
            Text("0 only for surveyed positions", "실측 좌표일 때만 0"),
        ),
        Input(
            "group_uplift",
            Number(
                "kN",
                "Allowable pull of all piles and anchors as a group",
                "말뚝·앵커 무리 전체의 허용인발력",
                above=0,
            ),
            "Tg",
            None,
        ),
    ),
)
_HEAVIEST = Text("blank: the most loaded", "비우면 하중이 가장 큰 띠")
RIGID = Sheet(
    "rigid",
    Text("5 Rigid method", "5 강성법"),
    (
        Input("strip_diagram", DIAGRAM, default="balanced"),
        Input(
            "strip_x",
            place("x of the strip to draw along y", "도시할 y 방향 띠의 x 좌표"),
            "",
            None,
            _HEAVIEST,
        ),
        Input(
            "strip_y",
            place("y of the strip to draw along x", "도시할 x 방향 띠의 y 좌표"),
            "",
            None,
            _HEAVIEST,
        ),
    ),
)
ELEMENTS = Sheet(
    "elements", Text("6 Finite elements", "6 유한요소해석"), (Input("mesh", MESH, "", None, _CHOSEN),)
)
COMPARISON = Sheet("comparison", Text("7 Three methods", "7 연성법과 비교"))
BARS = Sheet(
    "bars",
    Text("8 Bars", "8 휨 설계"),
    (
        Input(
            "design_width",
            Number(
                "m", "Width over which moments are averaged", "설계모멘트 평균 폭", at_least=0, at_most=10
            ),
            "bw",
            None,
            Text("blank: twice the thickness", "비우면 두께의 2배"),
        ),
        Input(
            "cover_strips",
            yes_no("Also reinforce for the rigid strips", "강성법 띠의 모멘트도 배근에 반영"),
            default="no",
        ),
        Input("smallest_bar", flexure.bar_choice("Smallest bar", "최소 철근"), default="D16"),
        Input("largest_bar", flexure.bar_choice("Largest bar", "최대 철근"), default="D35"),
        Input(
            "spacing",
            Number("mm", "Spacing of the mesh", "기본 배근 간격", at_least=75, at_most=450),
            "s",
            None,
            _CHOSEN,
        ),
        Input(
            "bottom_bar", flexure.bar_choice("Bar of the bottom mesh", "하부 기본 철근"), "", None, _CHOSEN
        ),
        Input("top_bar", flexure.bar_choice("Bar of the top mesh", "상부 기본 철근"), "", None, _CHOSEN),
    ),
)
SHEAR = Sheet(
    "shear",
    Text("9 Shear", "9 전단 설계"),
    (
        Input(
            "shear_window",
            Number(
                "",
                "Width for one-way shear, in depths",
                "1방향 전단의 평균 폭(d의 배수)",
                at_least=2,
                at_most=6,
            ),
            "",
            5.0,
            Text("judgement: the standard gives none", "기준에 없는 판단값"),
        ),
        Input(
            "wall_hooks",
            yes_no("Wall bars hook under the bottom mesh", "벽체 철근을 하부근 아래에 갈고리 정착"),
            default="no",
            note=Text("if not, a pulled wall is checked at its face", "아니면 인발되는 벽체는 벽면에서 검토"),
        ),
        Input(
            "stirrup_bar",
            flexure.bar_choice("Bar of the shear steel", "전단보강근"),
            "",
            None,
            Text("blank: none is allowed", "비우면 전단보강 없이 검토"),
        ),
        Input(
            "stirrup_fy",
            Number(
                "MPa", "Yield strength of the shear steel", "전단보강근의 항복강도", at_least=200, at_most=600
            ),
            "fyt",
            400.0,
        ),
        Input(
            "thickness_step",
            Number(
                "mm",
                "Step of the search for the least thickness",
                "최소 두께 탐색 단위",
                at_least=1,
                at_most=200,
            ),
            default=10.0,
        ),
    ),
)

ALL = (
    MAT,
    table_sheets.OUTLINE,
    SOIL,
    *table_sheets.LOADING,
    RIGID,
    ELEMENTS,
    COMPARISON,
    BARS,
    table_sheets.EXTRA_BARS,
    SHEAR,
    NOTES,
)
