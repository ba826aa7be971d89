"""The sheets of steps 8 to 11, which check the chosen bearings, and their inputs."""

from xl_udfs import ground_motion
from xl_udfs.book import Input, InputTable, Sheet
from xl_udfs.cells import Choice, Number, Text, yes_no
from xl_udfs.lrb import directions, history, strains

BOUNDS = Sheet(
    "bounds",
    Text("8 Bounds", "8 상·하한 물성"),
    (
        Input(
            "qd_lower",
            Number("", "Lower-bound factor on Qd", "Qd의 하한 계수", at_least=0.3, at_most=1),
            "λq,lo",
            1.0,
        ),
        Input(
            "kd_lower",
            Number("", "Lower-bound factor on Kd", "Kd의 하한 계수", at_least=0.3, at_most=1),
            "λk,lo",
            1.0,
        ),
        Input(
            "qd_upper",
            Number("", "Upper-bound factor on Qd", "Qd의 상한 계수", at_least=1, at_most=3),
            "λq,up",
            1.0,
        ),
        Input(
            "kd_upper",
            Number("", "Upper-bound factor on Kd", "Kd의 상한 계수", at_least=1, at_most=3),
            "λk,up",
            1.0,
        ),
    ),
)
ACROSS = Sheet(
    "across",
    Text("8a Across the bridge", "8a 교축직각방향"),
    (
        Input(
            "transverse",
            Choice(
                "The deck across the bridge",
                "교축직각방향의 구속",
                {"free": ("자유", "면진"), "restrained": ("구속",)},
            ),
            default=None,
            note=Text(
                "restrained: held by shear keys", "free: 받침이 두 방향으로 거동, restrained: 전단키로 구속"
            ),
            preset="free",
        ),
        Input(
            "regular",
            yes_no("The bridge is regular", "정형 교량"),
            default=None,
            note=Text(
                "nearly straight and square, with one deck that is rigid in plan",
                "곡률과 사각이 작고, 상부구조가 평면에서 하나의 강체로 거동",
            ),
        ),
        Input("deck_height", directions.HEIGHT, "hc", None),
        Input(
            "vertical_ratio",
            Number(
                "",
                "Vertical over horizontal acceleration",
                "수평에 대한 수직 가속도의 비",
                at_least=0.5,
                at_most=1.5,
            ),
            "rv",
            0.77,
            Text("0.77 on rock; on soil, by judgement", "암반은 0.77, 토사지반은 공학적 판단"),
        ),
    ),
)
HISTORY = Sheet(
    "history",
    Text("9 Time history", "9 시간이력해석"),
    (
        Input(
            "time_history",
            Choice(
                "Run a time history",
                "시간이력해석 수행",
                {"always": ("항상",), "when required": ("필요할 때",)},
            ),
            default="when required",
        ),
        Input("viscous_damping", history.VISCOUS_DAMPING, "ζ", 0.0),
        Input(
            "match_records",
            yes_no(
                "Match the records to the design spectrum", "지진기록을 설계스펙트럼에 맞춤(스펙트럼보정)"
            ),
            default="no",
        ),
        Text("Artificial motions, used when no record is listed", "인공지진파(지진기록이 없을 때)"),
        Input(
            "motion_count",
            Number(
                "", "Number of motions", "지진파 개수", at_least=history.LEAST_MOTIONS, at_most=20, whole=True
            ),
            default=7,
        ),
        Input("magnitude", ground_motion.MAGNITUDE, "M", 6.5),
        Input("seed", ground_motion.SEED, default=1),
    ),
)
RECORDS = Sheet(
    "records",
    Text("9a Records", "9a 지진기록"),
    table=InputTable(
        "records",
        Text("Records", "지진기록"),
        (
            Input(
                "file",
                ground_motion.RECORD_FILE,
                note=Text("a path from this workbook's folder", "이 통합 문서의 폴더를 기준으로 한 경로"),
            ),
            Input("unit", ground_motion.RECORD_UNIT, default=None),
            Input("dt", ground_motion.RECORD_STEP, default=None),
            Input("channel", ground_motion.RECORD_CHANNEL, default=None),
            Input(
                "pga",
                ground_motion.PGA,
                default=None,
                note=Text("blank for the record as it is", "비우면 기록 그대로"),
            ),
        ),
        min_rows=0,
        max_rows=50,
        note=Text(
            "With layers on sheet 9b, these are motions of outcropping rock; without, of the surface.",
            "9b 시트에 지층이 있으면 암반 노두의 운동으로, 없으면 지표면의 운동으로 봅니다.",
        ),
    ),
)
GROUND = Sheet(
    "ground",
    Text("9b Soil layers", "9b 지층"),
    table=InputTable(
        "soil_layers",
        Text("Layers of the site", "부지의 지층"),
        ground_motion.LAYER_COLUMNS,
        min_rows=0,
        max_rows=300,
        note=Text(
            "From the top. The last row is bedrock (760 m/s or more), with no thickness. A layer's curve is sand, clay, rock or one of sheet 9c.",
            "위에서부터 입력하고, 마지막 행은 기반암(760 m/s 이상)으로 두께를 비웁니다. 곡선은 sand, clay, rock 또는 9c 시트의 이름입니다.",
        ),
    ),
)
CURVES = Sheet(
    "curves",
    Text("9c Curves", "9c 동적 곡선"),
    table=InputTable(
        "soil_curves",
        Text("Modulus and damping curves", "전단탄성계수 감소곡선과 감쇠비 곡선"),
        ground_motion.CURVE_COLUMNS,
        min_rows=0,
        max_rows=2000,
        live=False,
        note=Text(
            "The site's own curves, one row a point; type a strain of 0.1 % as 0.1.",
            "부지의 시험 곡선을 점마다 한 행으로 입력합니다. 변형률 0.1 %는 0.1입니다.",
        ),
    ),
)
CHECKS = Sheet(
    "checks",
    Text("10 Checks", "10 받침 검토"),
    (
        Input(
            "rotation",
            Number("rad", "Design rotation", "설계 회전각", at_least=0.005, at_most=0.1),
            "θ",
            0.005,
            Text("KDS 24 17 10 §2.7", "KDS 24 17 10 §2.7"),
        ),
        Input("bulk_modulus", strains.BULK_MODULUS, "Kb", 2000.0),
        Input(
            "gap",
            Number("mm", "Gap at the deck's end", "교량 단부의 여유간격", above=0),
            "Δla",
            None,
            Text("a blank is an open item", "비우면 미결 항목"),
        ),
        Input(
            "side_gap",
            Number("mm", "Gap at the deck's side", "교축직각방향 여유간격", above=0),
            "Δlb",
            None,
            Text("blank where nothing stands beside it", "인접 구조물이 없으면 비움"),
        ),
        Input("shrinkage_movement", strains.SHRINKAGE, "Δls", 0.0),
        Input("creep_movement", strains.CREEP, "Δlc", 0.0),
        Input(
            "gap_allowance",
            Number("mm", "Allowance on the service movement", "상시 이동량의 여유량", at_least=0),
            "Δle",
            0.0,
            Text(
                "KDS 24 90 11 §4.2.2.3: that of ±50 °C, up to 50 mm",
                "KDS 24 90 11 §4.2.2.3: ±50 °C 상당, 최대 50 mm",
            ),
            preset=50,
        ),
        Text("KDS", "KDS"),
        Input("specimen", strains.SPECIMEN, default="moulded"),
        Input(
            "compression_modulus",
            strains.COMPRESSION_MODULUS,
            "Ec",
            None,
            Text("blank to work it out", "비우면 계산"),
        ),
        Text("AASHTO", "AASHTO"),
        Input(
            "hardness_constant",
            strains.HARDNESS_CONSTANT,
            "k",
            0.75,
            Text("0.75 at hardness 50", "경도 50이면 0.75"),
        ),
    ),
)
PIERS = Sheet("piers", Text("11 Pier shears", "11 하부구조 전단력"))

ALL = (BOUNDS, ACROSS, HISTORY, RECORDS, GROUND, CURVES, CHECKS, PIERS)
