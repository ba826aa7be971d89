"""What an import read, left out and assumed. It is kept among the inputs, so that every run prints it."""

from xl_udfs.book.inputs.checked import Inputs
from xl_udfs.book.inputs.declaration import Input, InputTable, Sheet
from xl_udfs.book.report.pages import Report
from xl_udfs.book.rules import Rule
from xl_udfs.cells import Choice, Text, Words

_IMPORT = Text("import", "가져오기")
REMARKS = {
    "read": Text("Read", "읽음"),
    "assumed": Text("Assumed", "가정"),
    "left out": Text("Left out", "제외"),
}


def _doubt(en: str, ko: str, when_en: str, when_ko: str) -> Rule:
    return Rule(Text(en, ko), _IMPORT, Text(when_en, when_ko), "open")


DOUBTS = {
    "positions": _doubt(
        "Imported positions and axes",
        "가져온 부재의 위치와 축",
        "a member is off its node, or not quite plumb",
        "부재가 절점에서 벗어났거나 조금 기운 경우",
    ),
    "combinations": _doubt(
        "Imported combinations",
        "가져온 하중조합",
        "a combination was left out, or its use is not known",
        "제외했거나 용도를 모르는 조합이 있는 경우",
    ),
    "reactions": _doubt(
        "Imported reactions",
        "가져온 반력",
        "reactions are missing, old or of doubtful sign",
        "반력이 빠졌거나, 이전 것이거나, 부호가 의심되는 경우",
    ),
    "levels": _doubt(
        "Supports at several levels",
        "높이가 다른 지점",
        "imported supports differ in level by over 0.1 m",
        "가져온 지점의 높이 차가 0.1 m를 넘는 경우",
    ),
    "foundation": _doubt(
        "A model with its own foundation",
        "기초를 포함한 모델",
        "imported supports carry only a slab or springs",
        "가져온 지점에 슬래브나 스프링만 있는 경우",
    ),
    "bases": _doubt(
        "Column bases that were not imported",
        "가져오지 못한 주각",
        "a steel or SRC member on a support has no type",
        "지점의 강재·SRC 부재에 타입이 없는 경우",
    ),
}
SUBJECTS = REMARKS | {subject: rule.name for subject, rule in DOUBTS.items()}
_ALWAYS = tuple(DOUBTS[subject] for subject in ("positions", "combinations", "reactions"))
MAT_RULES, PLATE_RULES = (*_ALWAYS, DOUBTS["levels"], DOUBTS["foundation"]), (*_ALWAYS, DOUBTS["bases"])

NOTES = Sheet(
    "imported",
    Text("Import notes", "가져오기 기록"),
    table=InputTable(
        "import_notes",
        Text("What Import read, assumed and left out", "가져오기에서 읽은 것, 가정한 것, 제외한 것"),
        (
            Input(
                "source",
                Choice(
                    "From", "출처", {"model": ("모델",), "reactions": ("반력",), "workbook": ("통합 문서",)}
                ),
            ),
            Input("subject", Choice("Subject", "구분", dict.fromkeys(SUBJECTS, ()))),
            Input("korean", Words("Note in Korean", "내용(국문)"), default="", wide=True),
            Input("english", Words("Note in English", "내용(영문)"), default="", wide=True),
        ),
        min_rows=0,
        max_rows=500,
        live=False,
        note=Text(
            "Import fills this in, and the calculation sheet prints it. Any subject but read, assumed and left out is an "
            "open item: import better files, or close it on the next sheet.",
            "[가져오기]가 작성하며 계산서에 인쇄됩니다. 구분이 read, assumed, left out이 아닌 행은 미결 항목입니다. 파일을 "
            "고쳐 다시 가져오거나 다음 시트에서 종결하십시오.",
        ),
    ),
)


def show_notes(inputs: Inputs, report: Report) -> None:
    report.not_triggered(*DOUBTS.values())
    rows = inputs.import_notes.records
    if rows:
        report.sketch.heading("Import from the frame model", "골조 모델에서 가져온 내용")
    for number, row in sorted(enumerate(rows), key=lambda pair: [*SUBJECTS].index(pair[1]["subject"])):
        subject, en, ko = row["subject"], row["english"] or row["korean"], row["korean"] or row["english"]
        if subject in REMARKS:
            report.sketch.note(f"{REMARKS[subject].en}: {en}", f"{REMARKS[subject].ko}: {ko}")
        elif DOUBTS[subject] in report.book.rules:
            report.open_item(DOUBTS[subject], en, ko)
            # Once it is closed, page one has only the engineer's words.
            report.sketch.note(f"{SUBJECTS[subject].en}: {en}", f"{SUBJECTS[subject].ko}: {ko}")
        else:
            raise inputs.refuse(
                inputs.import_notes.subject,
                "is no subject of this workbook",
                "이 통합 문서에 없는 구분입니다",
                number,
            )
