"""The rules of KDS 14 20 54, 14 31 25 and 14 31 60 that the base plate workbook answers for."""

from xl_udfs.base_plate.anchors import CODE
from xl_udfs.base_plate.bars import DEVELOPMENT
from xl_udfs.base_plate.grades import GRADES_CLAUSE
from xl_udfs.base_plate.ribs import RIB_BENDING
from xl_udfs.base_plate.strength import BEARING_CLAUSE, GUIDE
from xl_udfs.book.report.imported import PLATE_RULES
from xl_udfs.book.rules import RuleList
from xl_udfs.cells import Text

JOINTS, SEISMIC = "KDS 14 31 25", "KDS 14 31 60"
_PRACTICE = Text("practice", "실무 관행")
_RIBS, _LUG = Text("there are ribs", "리브가 있는 경우"), Text("there is a lug", "전단키가 있는 경우")
_SIZED = Text("a fillet's size is entered", "필릿 치수를 입력한 경우")
_DUCTILE = Text("R > 3, under an earthquake", "R > 3인 구조물의 지진 조합")
_rule = RuleList()

LOADS = _rule(
    "Combinations for every type",
    "모든 타입의 하중조합",
    f"{CODE} §4.1(2)",
    Text("a type has none", "하중조합이 없는 타입"),
    "open",
)
STRENGTHS = _rule(
    "Strengths by grade and thickness", "강종과 두께에 따른 강도", GRADES_CLAUSE, answer="method"
)
_rule("Forces by elastic analysis", "탄성해석에 의한 앵커 하중", f"{CODE} §4.1(1)", answer="method")
BEARING = _rule("Bearing on the concrete", "콘크리트의 지압", BEARING_CLAUSE)
PLATE = _rule("Bending of the plate", "플레이트의 휨", GUIDE)
RIB_SHEAR = _rule("Shear in the ribs", "리브의 전단", f"{JOINTS} §4.1.4.2", _RIBS)
RIB_MOMENT = _rule("Bending and buckling of the ribs", "리브의 휨과 좌굴", RIB_BENDING, _RIBS)
RIB_EDGE = _rule("Slenderness of a rib's free edge", "리브 자유단의 폭두께비", _PRACTICE, _RIBS)
WALLS = _rule("Column wall behind the ribs", "리브가 접합되는 기둥 판", f"{JOINTS} §4.1.10, §4.2.1.3", _RIBS)
WELDS = _rule("Strength of fillet welds", "필릿용접의 강도", f"{JOINTS} §4.1.2.4", _SIZED)
WELD_SIZE = _rule("Least size of fillet welds", "필릿용접의 최소치수", f"{JOINTS} §4.1.2.2.2", _SIZED)
_rule(
    "The size that a weld needs",
    "용접의 소요 치수",
    f"{JOINTS} §4.1.2",
    Text("no size is entered", "치수를 입력하지 않은 경우"),
    "method",
)
_rule(
    "Shear on the bolts, unless friction or a lug is chosen",
    "전단력의 전달 경로",
    f"{JOINTS} §4.1.9(1)",
    answer="method",
)
BOLTS = _rule("Bolts in tension and shear", "볼트의 인장과 전단", f"{JOINTS} §4.1.3.3, §4.1.3.4")
PRYING = _rule("Prying", "지레작용", f"{JOINTS} §4.1.3.3(2)")
ROD = _rule(
    "Bending of the rods",
    "앵커볼트의 휨",
    f"{GUIDE}; {JOINTS} §4.1.3.4",
    Text("washers are welded", "와셔를 용접한 경우"),
)
HOLES = _rule("Bearing at the holes", "볼트구멍의 지압", f"{JOINTS} §4.1.3.5")
LEAST = _rule("Least strength of a joint", "접합부의 최소강도", f"{JOINTS} §4.1.1.6")
ROOM = _rule("Room for nuts and washers", "너트와 와셔의 공간", _PRACTICE)
LUG = _rule("Shear lug", "전단키", GUIDE, _LUG)
_rule(
    "Groups, strength factors, and fck up to 70 MPa",
    "앵커 그룹, 강도감소계수, fck 상한",
    f"{CODE} §4.1(1), §4.1(7), §4.2(7)",
    answer="method",
)
STEEL = _rule("Steel of the anchors in tension", "앵커의 인장 강재강도", f"{CODE} §4.3.1")
BREAKOUT = _rule("Concrete breakout in tension", "인장 콘크리트 브레이크아웃", f"{CODE} §4.3.2")
_rule(
    "Development of anchor reinforcement",
    "앵커철근의 정착",
    f"{CODE} §4.3.2(9), §4.4.2(9); {DEVELOPMENT} §4.1.2, §4.1.5",
    Text("bars are entered", "앵커철근을 입력한 경우"),
    "method",
)
PULLOUT = _rule("Pull-out", "뽑힘", f"{CODE} §4.3.3")
BLOWOUT = _rule(
    "Blow-out of a side face",
    "측면파열",
    f"{CODE} §4.3.4",
    Text("headed, and hef ≥ 2.5 ca1", "헤드 앵커, hef ≥ 2.5 ca1"),
)
STEEL_SHEAR = _rule("Steel of the anchors in shear", "앵커의 전단 강재강도", f"{CODE} §4.4.1")
WEDGE = _rule("Concrete breakout in shear", "전단 콘크리트 브레이크아웃", f"{CODE} §4.4.2")
PRYOUT = _rule("Concrete pry-out", "콘크리트 프라이아웃", f"{CODE} §4.4.3")
TOGETHER = _rule("Tension and shear together", "인장과 전단의 동시 작용", f"{CODE} §4.5")
SPACING = _rule(
    "Spacing against splitting",
    "쪼갬 방지 간격",
    f"{CODE} §4.6(2)",
    Text("there are no ties", "보조철근이 없는 경우"),
)
COVER = _rule("Cover", "피복두께", f"{CODE} §4.6(3); KDS 14 20 50 §4.3.1")
UNNAMED = _rule(
    "Which combinations hold an earthquake",
    "지진 조합의 구분",
    f"{CODE} §4.1(3); {SEISMIC} §4.1.5",
    Text("a name does not tell, and the answer matters", "이름으로 알 수 없고 결과가 달라질 수 있는 경우"),
    "open",
)
SEISMIC_ANCHORS = _rule(
    "Seismic rules for anchors",
    "앵커의 내진 규정",
    f"{CODE} §4.1(3)",
    Text(
        "grade I in zone I, or the special grade, under an earthquake",
        "지진구역 I의 I등급 또는 특등급의 지진 조합",
    ),
    "method",
)
SEISMIC_BASE = _rule(
    "Required strength of a seismic column base",
    "내진 기둥주각부의 소요강도",
    f"{SEISMIC} §4.1.5",
    _DUCTILE,
    "method",
)
BRACES = _rule(
    "Required strength of braces at the base",
    "주각에 접합된 가새의 소요강도",
    f"{SEISMIC} §4.1.5.1–4.1.5.3",
    Text("R > 3, and a brace ends on the base", "R > 3이고 가새가 접합된 경우"),
    "open",
)
TOUGHNESS = _rule(
    "Toughness of the steel and welds", "강재와 용접의 인성", f"{SEISMIC} §3.3, §4.2.3", _DUCTILE, "elsewhere"
)
HINGES = _rule(
    "Anchors in a plastic hinge zone of the concrete",
    "콘크리트 소성힌지영역의 앵커",
    f"{CODE} §4.1(3)②",
    Text("the seismic rules for anchors apply", "앵커의 내진 규정을 적용하는 경우"),
    "elsewhere",
)
_rule(
    "The column, the pedestal and the footing as members",
    "기둥, 페데스탈, 기초의 부재 설계",
    "KDS 14 31 10; KDS 14 20 70",
    answer="elsewhere",
)
_rule(
    "Anchors that are post-installed, torqued or brittle, or in lightweight concrete",
    "후설치 앵커, 비틀림을 가하는 앵커, 취성강재 앵커, 경량콘크리트",
    f"{CODE} §4.1(4)–(6), §4.3.5, §4.6",
    answer="elsewhere",
)
_rule(
    "Torsion, fatigue, erection, washers and the strength of the grout",
    "비틀림, 피로, 시공 단계, 와셔, 그라우트의 강도",
    f"{CODE} §4.7",
    answer="elsewhere",
)
ALL = (*_rule, *PLATE_RULES)
