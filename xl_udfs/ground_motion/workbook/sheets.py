"""The sheets and their inputs."""

from xl_udfs.book import Input, InputTable, Sheet
from xl_udfs.cells import Choice, Number, Text, yes_no
from xl_udfs.ground_motion import artificial, files, kds, matched, record, site, soil, spectra

MOST_PASTED_POINTS = 30_000

LAYER_COLUMNS = (
    Input("thickness", kds.THICKNESS, "d", None),
    Input("vs", kds.VS, "Vs"),
    Input("unit_weight", soil.UNIT_WEIGHT, "γt"),
    Input("damping", soil.SOIL_DAMPING, "ξ", None),
    Input("curve", soil.CURVE, default=""),
)
CURVE_COLUMNS = (
    Input("curve", soil.CURVE),
    Input("strain", soil.STRAIN, "γ"),
    Input("modulus", soil.MODULUS_RATIO, "G/Gmax", None),
    Input("damping", soil.SOIL_DAMPING, "ξ", None),
)

CONDITIONS = Sheet(
    "conditions",
    Text("1 Conditions", "1 지진 조건"),
    (
        Text("Design earthquake", "설계지진"),
        Input("zone", kds.ZONE),
        Input("return_period", kds.RETURN_PERIOD),
        Input(
            "mapped_acceleration",
            Number("g", "S from the hazard map", "국가지진위험지도의 S", above=0, at_most=0.3),
            "Smap",
            None,
            Text("blank for Z × I", "비우면 Z × I"),
        ),
    ),
)
MOTION = Sheet(
    "motion",
    Text("2 Motion", "2 입력 지진파"),
    (
        Text("Record", "지진기록"),
        Input(
            "record",
            files.RECORD_FILE,
            default="",
            note=Text(
                "blank: the values on sheet 2a, or if it is empty, the artificial motions below",
                "비우면 2a 시트의 값, 그것도 없으면 아래의 인공지진파",
            ),
        ),
        Input("record_unit", files.RECORD_UNIT, default=None),
        Input("record_dt", files.RECORD_STEP, "Δt", None),
        Input("record_channel", files.RECORD_CHANNEL, default=None),
        Text("Artificial motions, matched to the rock spectrum", "인공지진파(암반 스펙트럼에 맞춤)"),
        Input("magnitude", artificial.MAGNITUDE, "M", 6.5),
        Input("seed", artificial.SEED, default=1),
        Input("motion_count", artificial.MOTION_COUNT, default=3),
        Input(
            "motion_number",
            artificial.MOTION_NUMBER,
            default=1,
            note=Text("the one shown", "결과를 표시할 지진파"),
        ),
        Text("Adjustment", "보정"),
        Input(
            "baseline",
            record.BASELINE_ORDER,
            default=None,
            note=Text("blank for no correction", "비우면 보정 안 함"),
        ),
        Input(
            "pga",
            Number("g", "Scale to this peak", "목표 최대가속도", above=0, at_most=5),
            default=None,
            note=Text("blank for unscaled", "비우면 배율 조정 안 함"),
        ),
        Input(
            "match_record",
            yes_no("Match the record to the rock spectrum", "기록을 암반 스펙트럼에 맞춤(스펙트럼보정)"),
            default="no",
            note=Text(
                "a station's record is first taken down to bedrock",
                "관측소의 기록은 기반암까지 역산한 뒤 보정",
            ),
        ),
        Input(
            "match_shortest", matched.SHORTEST, default=None, note=Text("blank for 0.06 s", "비우면 0.06초")
        ),
        Input("match_longest", matched.LONGEST, default=None, note=Text("blank for 6 s", "비우면 6초")),
    ),
)
PASTED = Sheet(
    "pasted",
    Text("2a Own motion", "2a 직접 입력"),
    table=InputTable(
        "pasted",
        Text("A motion typed or pasted in", "직접 입력한 지진파"),
        (Input("time", record.TIME, "t", None), Input("acc", record.ACCELERATION, "a")),
        min_rows=0,
        max_rows=MOST_PASTED_POINTS,
        live=False,
        note=Text(
            "Used when no file is named. Without times, give the time step on sheet 2. Keep a long record in a file.",
            "파일을 지정하지 않았을 때 사용합니다. 시간을 비우면 2번 시트에 시간간격을 입력하십시오. 긴 기록은 파일로 두십시오.",
        ),
    ),
)
SITE = Sheet(
    "site",
    Text("3 Site", "3 대상 부지"),
    table=InputTable(
        "layers",
        Text("Layers of the site", "대상 부지의 지층"),
        LAYER_COLUMNS,
        max_rows=soil.MOST_LAYERS,
        note=Text(
            "From the top. The last row is bedrock: leave its thickness blank. A layer needs a curve from sheet 3b (sand, clay or rock while that is empty), or a damping ratio to stay linear.",
            "위에서부터 입력하고, 마지막 행은 기반암으로 두께를 비웁니다. 층마다 3b 시트의 곡선 이름(비어 있으면 sand, clay, rock)이나 감쇠비(선형 층)를 입력하십시오.",
        ),
    ),
)
STATION = Sheet(
    "station",
    Text("3a Station", "3a 관측소"),
    table=InputTable(
        "station_layers",
        Text("Layers of the recording station", "관측소의 지층"),
        LAYER_COLUMNS,
        min_rows=0,
        max_rows=soil.MOST_LAYERS,
        note=Text(
            'Used only when sheet 5 says that the motion is given at the "station". It is then taken down these layers to bedrock.',
            '5번 시트의 입력 위치가 "관측소"일 때만 사용합니다. 기록을 이 지층의 기반암까지 역산합니다.',
        ),
    ),
)
CURVES = Sheet(
    "curves",
    Text("3b Curves", "3b 동적 곡선"),
    table=InputTable(
        "curves",
        Text("Modulus and damping curves", "전단탄성계수 감소곡선과 감쇠비 곡선"),
        CURVE_COLUMNS,
        min_rows=0,
        max_rows=soil.CURVES.max_rows,
        live=False,
        note=Text(
            "One row a point; type a strain of 0.1 % as 0.1. The example's curves are the SHAKE91 manual's, and also serve if this table is empty: replace them with the site's tests.",
            "점마다 한 행이며 변형률 0.1 %는 0.1로 입력합니다. 예제의 곡선은 SHAKE91 설명서의 값이며 표가 비어 있을 때도 쓰입니다. 부지의 시험 결과로 바꾸어 사용하십시오.",
        ),
    ),
)
DESIGN = Sheet(
    "design",
    Text("4 Site class", "4 지반 분류"),
    (
        Input(
            "site_class",
            kds.SITE_CLASS,
            default=None,
            note=Text("blank: from the layers", "비우면 지층으로 판정"),
        ),
    ),
)
RESPONSE = Sheet(
    "response",
    Text("5 Site response", "5 지반응답"),
    (
        Text("Input", "입력"),
        Input(
            "given_at",
            Choice(
                "Where the motion is given",
                "지진파의 입력 위치",
                {
                    "bedrock": ("기반암 노두", "기반암", "rock"),
                    "station": ("관측소",),
                    "site": ("대상 부지", "부지"),
                },
            ),
            default="bedrock",
            note=Text(
                "bedrock: an outcrop of the site's bedrock",
                "bedrock: 기반암 노두, station: 관측소, site: 대상 부지",
            ),
        ),
        Input(
            "given_depth",
            site.depth_spec("Depth of the instrument", "계측 깊이"),
            default=0.0,
            note=Text("at the station or the site", "관측소 또는 대상 부지일 때"),
        ),
        Input(
            "given_kind", Choice("Kind of the given motion", "입력 운동의 종류", site.KINDS), default="within"
        ),
        Text("Output", "출력"),
        Input(
            "output_depth",
            site.depth_spec("Depth of the wanted motion", "출력 깊이"),
            "z",
            0.0,
            Text("such as where piles are fixed", "예: 말뚝의 가상 고정점"),
        ),
        Input(
            "output_kind",
            Choice("Kind of the wanted motion", "출력 운동의 종류", site.KINDS),
            default="within",
        ),
        Text("Analysis", "해석"),
        Input("method", site.METHOD, default="equivalent-linear"),
        Input("strain_ratio", site.STRAIN_RATIO, "Rγ", 0.65),
        Input(
            "cutoff", site.CUTOFF, "fc", None, Text("needed only to take a motion down", "역산할 때만 필요")
        ),
    ),
)
SPECTRA = Sheet(
    "spectra",
    Text("6 Spectra", "6 응답스펙트럼"),
    (
        Input(
            "design_motion",
            yes_no("The surface motion is a KDS design motion", "지표면 운동을 KDS 설계지반운동으로 사용"),
            default="no",
            note=Text(
                "yes: check the 80 % rule, and a record's 90 %", "yes이면 80 % 규정과 기록의 90 % 규정을 검토"
            ),
        ),
        Text("One oscillator under the wanted motion", "출력 운동에 대한 단자유도계"),
        Input("period", spectra.NATURAL_PERIOD, "Tn", None, Text("blank for none", "비우면 생략")),
        Input("damping", spectra.DAMPING, "ζ", 0.05),
        Input("yield_coeff", spectra.YIELD, "Cy", None),
        Input("hardening", spectra.HARDENING, "α", 0.0),
    ),
)

ALL = (CONDITIONS, MOTION, PASTED, SITE, STATION, CURVES, DESIGN, RESPONSE, SPECTRA)
