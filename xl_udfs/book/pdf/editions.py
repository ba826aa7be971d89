"""The editions of the standards that the program follows."""

import re
from collections.abc import Iterator

from xl_udfs.book.report.blocks import Check, Line, Note, ResultTable
from xl_udfs.book.report.pages import Report
from xl_udfs.cells import Text

# The years and Korean titles are those on the standards' covers.
EDITIONS = {
    "KCS 14 20 10": (2024, Text("Ordinary concrete (specification)", "일반콘크리트")),
    "KDS 11 50 05": (2021, Text("Shallow foundations", "얕은기초 설계기준(일반설계법)")),
    "KDS 14 20 01": (2022, Text("Concrete structures: general", "콘크리트구조 설계(강도설계법) 일반사항")),
    "KDS 14 20 10": (2021, Text("Concrete structures: analysis and design", "콘크리트구조 해석과 설계 원칙")),
    "KDS 14 20 20": (
        2022,
        Text("Concrete structures: flexure, compression", "콘크리트구조 휨 및 압축 설계기준"),
    ),
    "KDS 14 20 22": (
        2022,
        Text("Concrete structures: shear and torsion", "콘크리트구조 전단 및 비틀림 설계기준"),
    ),
    "KDS 14 20 50": (2022, Text("Concrete structures: detailing", "콘크리트구조 철근상세 설계기준")),
    "KDS 14 20 52": (
        2024,
        Text("Concrete structures: development, splices", "콘크리트구조 정착 및 이음 설계기준"),
    ),
    "KDS 14 20 54": (2021, Text("Anchors in concrete", "콘크리트용 앵커 설계기준")),
    "KDS 14 20 70": (2021, Text("Concrete slabs and footings", "콘크리트 슬래브와 기초판 설계기준")),
    "KDS 14 31 05": (2024, Text("Steel structures: general", "강구조설계 일반사항(하중저항계수설계법)")),
    "KDS 14 31 10": (2024, Text("Steel structures: members", "강구조 부재 설계기준(하중저항계수설계법)")),
    "KDS 14 31 25": (2024, Text("Steel structures: connections", "강구조 연결 설계기준(하중저항계수설계법)")),
    "KDS 14 31 60": (
        2024,
        Text("Steel structures: seismic design", "강구조 내진 설계기준(하중저항계수설계법)"),
    ),
    "KDS 17 10 00": (2024, Text("Seismic design: general", "내진설계 일반")),
    "KDS 24 17 10": (2018, Text("Seismic design of bridges", "교량 내진설계기준(일반설계법)")),
    "KDS 24 17 11": (
        2022,
        Text("Seismic design of bridges (limit states)", "교량 내진설계기준(한계상태설계법)"),
    ),
    "KDS 24 90 11": (
        2021,
        Text("Bridge bearings and fittings (limit states)", "교량 기타시설설계기준(한계상태설계법)"),
    ),
    "KDS 41 12 00": (2022, Text("Design loads of buildings", "건축물 설계하중")),
    "KDS 41 17 00": (2022, Text("Seismic design of buildings", "건축물 내진설계기준")),
    "KDS 41 19 00": (2022, Text("Foundations of buildings", "건축물 기초구조 설계기준")),
    "KCI 2007": (None, Text("Design code for structural concrete", "콘크리트구조설계기준")),
}
_STANDARD = re.compile(r"K[DC]S \d\d \d\d \d\d|KCI 2007")
_UNCONFIRMED = Text("edition not confirmed", "판 미확인")


def _citations(report: Report) -> Iterator[Text | str]:
    yield from (item.clause for item in (*report.open_items, *report.closed_items))
    for block in (block for page in report.pages.values() for block in page.blocks):
        match block:
            case Line():
                yield block.quantity.clause
            case ResultTable():
                yield from (block.title, *(column.clause for column in block.columns))
            case Check():
                yield block.clause
            case Note():
                yield block.text


def editions(report: Report) -> list[tuple[str, Text]]:
    """Each standard that the calculation cites, with its year and title."""
    texts = (text.en if isinstance(text, Text) else text for text in _citations(report))
    cited = sorted({code for text in texts for code in _STANDARD.findall(text)})
    found = ((code, *EDITIONS.get(code, (None, _UNCONFIRMED))) for code in cited)
    return [(f"{code} : {year}" if year else code, title) for code, year, title in found]
