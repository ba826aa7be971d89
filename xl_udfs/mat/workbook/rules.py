"""The rules of KDS 14 20 22, 14 20 70 and 41 19 00 that the mat's workbook answers for."""

from xl_udfs.book.report.imported import MAT_RULES
from xl_udfs.book.rules import RuleList
from xl_udfs.cells import Text

_SHEAR, _SLAB, _FOUNDATION, _LOADS = "KDS 14 20 22", "KDS 14 20 70", "KDS 41 19 00", "KDS 41 12 00"
_PILES = Text("there are piles", "말뚝이 있는 경우")
_SOIL = Text("the soil carries load", "지반이 하중을 받는 경우")
_WATER = Text("water lifts the mat", "부력이 있는 경우")
_PULLED = Text("a pile or an anchor is pulled", "말뚝이나 앵커가 인발되는 경우")
_STIRRUPS = Text("shear steel is used", "전단보강근을 쓰는 경우")
_rule = RuleList()

# Loads
_rule(
    "Service loads for the soil and the piles, factored loads for the concrete",
    "지반과 말뚝은 사용하중, 콘크리트는 계수하중으로 설계",
    f"{_SLAB} §4.2.1(1), (2)",
    answer="method",
)
WEIGHT = _rule(
    "The mat's weight in the service loads",
    "사용하중의 기초 자중",
    f"{_FOUNDATION} §4.1.2(2)",
    Text("a service combination lacks it", "사용하중 조합에서 빠진 경우"),
    "open",
)
UNFACTORED = _rule(
    "Load cases in the strength combinations",
    "강도 조합의 하중 종류",
    f"{_SLAB} §4.2.1(1)",
    Text(
        "a case in service combinations alone loads a support more than any factored one",
        "사용하중 조합에만 든 하중이 계수하중보다 큰 반력을 주는 경우",
    ),
    "open",
)
SIGNS = _rule(
    "Signs of spectrum reactions",
    "응답스펙트럼 반력의 부호",
    f"{_FOUNDATION} §4.1.2.1",
    Text("a lateral case has reactions of one sign", "횡하중의 반력이 모두 같은 부호인 경우"),
    "open",
)
ENVELOPES = _rule(
    "Reactions that act together",
    "동시에 작용하는 반력",
    f"{_FOUNDATION} §4.1.2(1)",
    Text("a load case is an envelope", "하중 종류가 포락값인 경우"),
    "open",
)
TOTALS = _rule(
    "Balance with the frame program's totals",
    "골조 반력 합계와의 일치",
    Text("input", "입력"),
    Text("a sum differs by over 0.5 %", "합계가 0.5 % 넘게 다른 경우"),
    "open",
)
WATER_LOAD = _rule(
    "Water pressure in the combinations",
    "하중조합의 수압",
    f"{_FOUNDATION} §4.6.4, {_LOADS} §1.7",
    Text("water that would change the forces is left out", "단면력을 바꾸는 수압이 빠진 경우"),
    "open",
)

# The mat as a body, and the ground
OVERTURNING = _rule("Overturning and lift-off", "전도와 들림", f"{_FOUNDATION} §4.1.2")
FLOTATION = _rule("Flotation", "부상", f"{_LOADS} §7.3", _WATER)
SLIDING = _rule(
    "Sliding",
    "활동",
    f"{_FOUNDATION} §4.2.3",
    Text("horizontal forces act on a mat without piles", "말뚝 없는 기초에 수평력이 작용하는 경우"),
)
PRESSURE = _rule("Soil pressure", "접지압", f"{_FOUNDATION} §4.1.1", _SOIL)
BEARING = _rule(
    "Bearing capacity",
    "지지력",
    f"{_FOUNDATION} §4.2.4",
    Text("c or φ is given, for a rectangle without piles", "말뚝 없는 직사각형 기초에 c나 φ를 입력한 경우"),
)
SETTLEMENT = _rule("Settlement on the springs", "스프링 침하량", f"{_FOUNDATION} §4.1.1, §4.5.2.3")

# Piles and anchors
_rule("Each pile acts at its centre", "말뚝 반력은 중심에 집중", f"{_SLAB} §4.2.1(3)", _PILES, "method")
_rule(
    "Soil under a cap carries nothing, unless the engineer chooses",
    "말뚝기초판 밑 지반은 하중을 받지 않음(설계자가 선택한 경우 제외)",
    f"{_FOUNDATION} §4.5.3.11(2)",
    _PILES,
    "method",
)
PILE_LOAD = _rule("Pile load", "말뚝 지지력", f"{_SLAB} §4.2.1(2)", _PILES)
MISPLACED = _rule("Load on a misplaced pile", "위치이탈 말뚝의 지지력", f"{_FOUNDATION} §4.5.3.1(1)", _PILES)
PULL = _rule("Pull on each pile and anchor", "말뚝과 앵커의 인발력", f"{_FOUNDATION} §4.5.3.3.1(4)", _PULLED)
FACTORED_PULL = _rule(
    "Factored pull on piles and anchors",
    "말뚝과 앵커의 계수인발력",
    f"{_FOUNDATION} §4.5.3.3.1(4)",
    Text("it passes twice the allowable pull", "허용인발력의 2배를 넘는 경우"),
    "open",
)
GROUP_PULL = _rule(
    "Pull on the group",
    "무리의 인발력",
    f"{_FOUNDATION} §4.5.3.3.1(5)",
    Text(
        "anchors, or piles within three diameters, are pulled",
        "앵커 또는 간격이 지름의 3배 이하인 말뚝이 인발되는 경우",
    ),
)
BRACING = _rule(
    "Stability of the pile group",
    "말뚝 배치의 안정성",
    f"{_FOUNDATION} §4.5.2.2",
    Text("piles alone carry the mat, and no ties brace it", "횡지지 없이 말뚝만으로 지지하는 경우"),
)
PILE_EDGE = _rule("Edge distance of piles", "말뚝의 연단거리", f"{_FOUNDATION} §4.5.3.11(3)", _PILES)
DEEP_CAP = _rule(
    "Strut-and-tie design of the pile cap",
    "말뚝기초판의 스트럿-타이 설계",
    f"{_SLAB} §4.2.2.2(3)",
    Text("a pile lies within 2 h of a column", "기둥에서 2 h 이내에 말뚝이 있는 경우"),
    "open",
)

# The concrete
DEPTH = _rule("Least depth", "최소 유효깊이", f"{_SLAB} §4.2.1(5)")
TYPED_DEPTH = _rule(
    "Effective depth for shear",
    "전단 검토용 유효깊이",
    f"{_SHEAR} §4.2.1",
    Text(
        "the typed d passes the bars' by more than shear has to spare",
        "입력한 d가 실제보다 전단 여유 이상으로 큰 경우",
    ),
    "open",
)
CONCRETE = _rule("Least concrete strength", "콘크리트의 최소 강도", f"{_FOUNDATION} §4.1.7.1")
COVER = _rule(
    "Cover against the ground", "흙에 접하는 면의 피복", f"{_FOUNDATION} §4.1.7.2, KDS 14 20 50 §4.3.1"
)
COLUMN_BEARING = _rule(
    "Bearing under columns",
    "기둥 밑 지압",
    f"{_SLAB} §4.2.3.1(2), (3)",
    Text("there are columns", "기둥이 있는 경우"),
)
FLEXURE = _rule("Flexure", "휨", f"{_SLAB} §4.2.2.1")
LEAST_STEEL = _rule("Least steel", "최소 철근량", f"{_SLAB} §4.2.4.2(4)")
_rule(
    "Bars at most 450 mm apart, and placed by the plate's moments",
    "철근 간격 450 mm 이하, 판의 모멘트에 따른 배치",
    f"{_SLAB} §4.2.2.1(3), (4), §4.2.4.2(4)",
    answer="method",
)
BAR_GAP = _rule(
    "Clear gap between bars",
    "철근의 순간격",
    "KDS 14 20 50 §4.2.2",
    Text("the engineer gives extra bars", "보강근을 입력한 경우"),
)
ONE_WAY = _rule(
    "One-way shear",
    "1방향 전단",
    f"{_SHEAR} §4.2.1, §4.11.1(2)",
    Text("a section lies d clear of the loads", "하중에서 d 이상 떨어진 단면이 있는 경우"),
)
PUNCHING = _rule(
    "Punching",
    "2방향 전단",
    f"{_SHEAR} §4.11.1(3), §4.11.2",
    Text("the mat acts in two directions", "2방향으로 거동하는 경우"),
)
TRANSFER = _rule(
    "Moment transfer",
    "불균형모멘트 전달",
    f"{_SHEAR} §4.11.7",
    Text("a compact area punches, by KDS", "KDS로 집중 재하 영역의 뚫림을 검토하는 경우"),
)
_rule(
    "Sections at d, or at the face of a wall that is pulled",
    "위험단면은 d 위치, 인발되는 벽체는 벽면",
    f"{_SHEAR} §4.1.1(5)",
    answer="method",
)
_rule(
    "Openings near a perimeter",
    "위험단면 부근의 개구부",
    f"{_SHEAR} §4.1.1(2), §4.11.6",
    Text("there are openings", "개구부가 있는 경우"),
    "method",
)
_rule(
    "Every section of a stepped mat",
    "계단형 기초판의 모든 단면",
    f"{_SLAB} §4.2.4.1(1)",
    Text("thicknesses differ", "두께가 다른 경우"),
    "method",
)
_rule(
    "The share of a pile near a section",
    "위험단면 부근 말뚝의 반력",
    f"{_SLAB} §4.2.2.2(4)",
    _PILES,
    "method",
)
_rule(
    "Strength, spacing and least area of shear steel",
    "전단보강근의 강도, 간격, 최소량",
    f"{_SHEAR} §4.3, §4.11.3",
    _STIRRUPS,
    "method",
)

# Other parts of the works
ALLOWABLE = _rule(
    "Ultimate bearing capacity: the allowable pressure is taken as given",
    "극한지지력(허용지내력은 입력값을 적용)",
    f"{_FOUNDATION} §4.2",
    Text("it is not computed", "계산하지 않은 경우"),
    "elsewhere",
)
_rule(
    "Consolidation, the dishing of a soil continuum, frost, slopes and swelling soil",
    "압밀침하, 지반의 연속체 거동, 동결, 경사지반, 팽창성 지반",
    f"{_FOUNDATION} §4.1.1, §4.1.4 – §4.1.6, §4.4.5",
    answer="elsewhere",
)
PILE_BODIES = _rule(
    "The piles and anchors themselves, their heads, lateral load and group action",
    "말뚝과 앵커의 본체, 두부, 수평력, 무리 효과",
    f"{_FOUNDATION} §4.5.2, §4.5.3",
    Text("there are piles or anchors", "말뚝이나 앵커가 있는 경우"),
    "elsewhere",
)
TIES = _rule(
    "The ties that brace a single row of piles, and the moment that they take",
    "1열 말뚝을 횡지지하는 지중보와 그 모멘트",
    f"{_FOUNDATION} §4.5.2.2",
    Text("the engineer says that there are ties", "지중보가 있다고 입력한 경우"),
    "elsewhere",
)
_rule(
    "Dowels of columns and walls, and their horizontal force and torsion (MZ)",
    "기둥과 벽체의 다월철근, 접촉면의 수평력과 비틀림(MZ)",
    f"{_SLAB} §4.2.3",
    answer="elsewhere",
)
_rule(
    "Detailing: development, hooks and laps, and 75 mm of cover if cast against the earth",
    "배근 상세: 정착, 갈고리, 이음, 흙에 직접 타설할 때의 피복 75 mm",
    f"{_SLAB} §4.2.2.3, {_SHEAR} §4.11.3(5)",
    answer="elsewhere",
)
_rule(
    "Seismic detailing and ties, in design categories C and D",
    "내진설계범주 C, D의 내진상세와 결속",
    f"{_FOUNDATION} §4.1.7.6, §4.4.13",
    answer="elsewhere",
)
_rule("Crack widths, watertightness and heat of hydration", "균열폭, 수밀성, 수화열", "", answer="elsewhere")

ALL = (*_rule, *MAT_RULES)
