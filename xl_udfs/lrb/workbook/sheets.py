"""The sheets of steps 1 to 7, which choose the bearings, and their inputs."""

from xl_udfs.book import Input, InputTable, Sheet
from xl_udfs.cells import Choice, Number, Text, Words
from xl_udfs.lrb import bearing, directions, seismic, strains
from xl_udfs.lrb.isolation import MAX_SUPPORTS, PIER_STIFFNESS
from xl_udfs.lrb.workbook import check_sheets

SUPPORT = Words("Support", "지점")
PRODUCT = Words("Product", "제품명")
SIZE_COLUMNS = (
    Input("diameter", bearing.DIAMETER, "D0", None),
    Input("lead_diameter", bearing.LEAD_DIAMETER, "Dp", None),
    Input("layer_thickness", bearing.LAYER, "tr", None),
    Input("layers", bearing.LAYERS, "n", None),
)

CONDITIONS = Sheet(
    "conditions",
    Text("1 Seismic conditions", "1 지진 조건"),
    (
        Text("Earthquake", "지진"),
        Input("code", seismic.CODE),
        Input("zone", seismic.ZONE),
        Input("level", seismic.LEVEL),
        Input("soil", seismic.SOIL),
        Input(
            "mapped_acceleration",
            Number(
                "g", "The site's own acceleration coefficient", "부지 고유의 가속도계수", above=0, at_most=1
            ),
            "Amap",
            None,
            Text(
                "from the hazard map or a site study; blank for Z × I",
                "국가지진위험지도 또는 부지 평가의 값. 비우면 Z × I",
            ),
        ),
        Text("Target", "설계 목표"),
        Input("assumed_damping", Number("", "Assumed damping ratio", "가정 감쇠비", above=0, below=1), "β"),
        Input(
            "target_reduction",
            Number("", "Target force reduction", "목표 하중감소계수", at_least=1, at_most=50),
            "Rf",
        ),
        Input(
            "fixed_period",
            Number("s", "Period with every support fixed", "비면진 주기(전 지점 고정)", above=0, at_most=10),
            "Tc",
        ),
        Input(
            "allowable_movement",
            Number("mm", "Allowable deck movement", "상부구조 허용이동량", above=0),
            "δa",
        ),
    ),
)
LOADS = Sheet(
    "loads",
    Text("2 Loads", "2 하중"),
    (
        Input("dead_factor", bearing.DEAD_FACTOR, "γD", 1.3),
        Input("live_factor", bearing.LIVE_FACTOR, "γL", 2.15),
    ),
    InputTable(
        "supports",
        Text("Supports", "지점별 설계 조건"),
        (
            Input("name", SUPPORT),
            Input("stiffness", PIER_STIFFNESS, "Ks", None, Text("blank for a rigid one", "비우면 강체")),
            Input("dead", bearing.DEAD, "W"),
            Input("live", bearing.LIVE, "L"),
            Input("bearings", Number("", "Bearings", "받침 수", at_least=1, at_most=100, whole=True), "N"),
            Input("thermal", strains.THERMAL, "Δt"),
            Input("reaction", Number("kN", "Service horizontal reaction", "상시 수평반력", above=0), "Hs"),
            Input("movement", Number("mm", "Service movement", "상시 이동량", at_least=0), "Xs"),
            Input(
                "max_load",
                Number("kN", "Largest factored load on a bearing", "받침 최대 설계하중", above=0),
                "Wmax",
            ),
            Input(
                "service_load",
                Number("kN", "Largest unfactored load on a bearing", "받침 최대 사용하중", above=0),
                "P",
            ),
            Input(
                "group",
                Words("Group", "그룹"),
                default="",
                note=Text(
                    "the optimiser gives a group one bearing", "최적화에서 같은 그룹은 같은 받침을 씁니다"
                ),
            ),
            Input("offset", directions.OFFSET, "X0", None, Text("blank for all of Xs", "비우면 Xs 전체")),
            Input(
                "least_load",
                Number("kN", "Least unfactored load on a bearing", "받침 최소 사용하중"),
                "Pmin",
                None,
                Text("negative for uplift", "부반력이면 음수"),
            ),
            Input(
                "position",
                Number("m", "Position along the bridge", "교축방향 위치", at_least=-1e6, at_most=1e6),
                "x",
                None,
            ),
            Input("spread", directions.SPREAD, "Bs", None),
            Input(
                "transverse_stiffness",
                Number("kN/mm", "Stiffness across the bridge", "교축직각방향 강성", above=0),
                "Kt",
                None,
                Text("blank: rigid, and half of Ks is tried too", "비우면 강체로 하고 Ks의 절반까지 검토"),
            ),
            Input("pier_weight", directions.PIER_WEIGHT, "Wp", None),
        ),
        max_rows=MAX_SUPPORTS,
        note=Text(
            "One row a support; add as many as you need. W, L and Hs are the totals of the support; Ks is along the bridge.",
            "지점마다 한 행씩 필요한 만큼 입력하십시오. W, L, Hs는 지점 전체의 값이고 Ks는 교축방향 강성입니다.",
        ),
    ),
)
SIZES = Sheet(
    "sizes",
    Text("3 Sizes", "3 소요 치수"),
    (
        Input("allowable_stress", bearing.ALLOWABLE_STRESS, "σa"),
        Input("lead_stress", bearing.LEAD_STRESS, "σy"),
        Input("size_step", bearing.SIZE_STEP, "s", 10.0),
    ),
)
PERIOD = Sheet("period", Text("4 Target period", "4 목표 주기"))
BEARING = Sheet(
    "bearing",
    Text("5 Bearings", "5 받침 설계"),
    (
        Input(
            "design",
            Choice(
                "Design method",
                "설계 방법",
                {
                    "catalogue": ("표준 제품", "catalog", "표준"),
                    "detail": ("상세설계", "상세"),
                    "optimised": ("최적화", "optimized", "optimise", "optimize"),
                },
            ),
        ),
        Input("shear_modulus", bearing.SHEAR_MODULUS, "G"),
        Input("increase", bearing.INCREASE, "f", 1.0),
        Input("yield_strain", bearing.YIELD_STRAIN, "εy", 0.078),
        Input("layer_thickness", bearing.LAYER, "tr"),
        Input("shim_thickness", bearing.SHIM, "ts"),
        Input("load_plate", bearing.LOAD_PLATE, "tp"),
        Input(
            "cover",
            Number("mm", "Rubber cover on each side", "피복 고무 두께(한쪽)", at_least=0, at_most=100),
            "c",
        ),
    ),
)
CATALOGUE = Sheet(
    "catalogue",
    Text("5a Catalogue", "5a 표준 제품"),
    table=InputTable(
        "catalogue",
        Text("Catalogue", "표준 제품표"),
        (
            Input("product", PRODUCT),
            Input("rated_load", Number("kN", "Rated load", "정격하중", above=0), "Wa"),
            Input("diameter", bearing.DIAMETER, "D0"),
            Input("lead_diameter", bearing.LEAD_DIAMETER, "Dp"),
            Input("layer_thickness", bearing.LAYER, "tr"),
            Input("layers", bearing.LAYERS, "n"),
            Input("shear_modulus", bearing.SHEAR_MODULUS, "G"),
            Input("lead_stress", bearing.LEAD_STRESS, "σy"),
            Input("service_movement", Number("mm", "Rated service movement", "상시 허용변위", above=0), "Xa"),
            Input(
                "seismic_movement", Number("mm", "Rated seismic movement", "지진 시 허용변위", above=0), "da"
            ),
        ),
        min_rows=0,
        live=False,
        note=Text(
            "These products are an example only. Replace them with your supplier's.",
            "아래 제품은 예시입니다. 공급사의 제품표로 바꾸어 사용하십시오.",
        ),
    ),
)
OVERRIDES = Sheet(
    "overrides",
    Text("5b Overrides", "5b 직접 지정"),
    table=InputTable(
        "overrides",
        Text("Bearings chosen by the designer", "설계자 지정 받침"),
        (
            Input("support", SUPPORT),
            Input("product", PRODUCT, default=""),
            *SIZE_COLUMNS,
        ),
        min_rows=0,
        max_rows=MAX_SUPPORTS,
        live=False,
        note=Text(
            "The product applies to a catalogue design, and the sizes to a detail design. What is blank is proposed.",
            "제품명은 표준 제품 설계에, 치수는 상세설계에 적용됩니다. 비워 둔 값은 프로그램이 제안합니다.",
        ),
    ),
)
ITERATION = Sheet("iteration", Text("6 Iteration", "6 반복계산"))
BASE_SHEAR = Sheet("base_shear", Text("7 Base shear", "7 밑면전단력"))
OPTIMISER = Sheet(
    "optimiser",
    Text("5c Optimiser", "5c 최적화"),
    (
        Input(
            "objective",
            Choice(
                "What to make least",
                "최소화 대상",
                {"shear": ("밑면전단력", "base shear"), "volume": ("체적",)},
            ),
            default="shear",
            note=Text(
                "Press Optimise, or set the design method to optimised",
                "[최적화]를 누르거나 설계 방법을 optimised로 바꾸십시오",
            ),
        ),
        Input(
            "optimise_from",
            Choice("Candidates", "후보", {"sizes": ("제작 치수",), "catalogue": ("표준 제품", "catalog")}),
            default="sizes",
        ),
        Input(
            "thinnest_layer",
            Number("mm", "Thinnest rubber layer", "최소 층 두께", at_least=1, at_most=100),
            default=8.0,
        ),
        Input(
            "thickest_layer",
            Number("mm", "Thickest rubber layer", "최대 층 두께", at_least=1, at_most=100),
            default=30.0,
        ),
        Input(
            "layer_step",
            Number("mm", "Step of the layer thickness", "층 두께 간격", at_least=0.1, at_most=100),
            default=2.0,
        ),
        Input(
            "most_layers",
            Number("", "Most layers", "최대 층수", at_least=2, at_most=100, whole=True),
            default=30,
        ),
    ),
)
ALL = (
    CONDITIONS,
    LOADS,
    SIZES,
    PERIOD,
    BEARING,
    CATALOGUE,
    OVERRIDES,
    OPTIMISER,
    ITERATION,
    BASE_SHEAR,
    *check_sheets.ALL,
)
