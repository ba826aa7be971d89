"""What an import tells the engineer."""

import io
from collections.abc import Iterator
from typing import NamedTuple

from xl_udfs.book import Book
from xl_udfs.book.faults import Fault
from xl_udfs.book.inputs.entries import Entries
from xl_udfs.book.report.imported import DOUBTS, REMARKS
from xl_udfs.cells import Language, Text
from xl_udfs.frame_files.model import Note

_MOST_FAULTS, _MOST_SUMS = 12, 20
REWRITTEN = Text(
    "The result is a new workbook with the old one's inputs, as values. Your own sheets, formulas and formats stay in "
    "the old file, which is not changed.",
    "결과는 기존 입력을 값으로 옮긴 새 통합 문서입니다. 직접 만든 시트, 수식, 서식은 원본에 남아 있으며 원본은 바뀌지 않습니다.",
)


class Imported(NamedTuple):
    book: Book
    entries: Entries
    notes: list[Note]
    sums: list[Text]
    changes: list[Text]
    faults: list[Fault]  # why it cannot run yet
    plan: bytes | None  # PNG

    def parts(self, language: Language) -> Iterator[tuple[str, list[str]]]:
        """Each heading of the account, with its lines."""
        more = len(self.sums) - _MOST_SUMS
        sums = self.sums[:_MOST_SUMS] + [Text(f"and {more} more", f"외 {more}개")] * (more > 0)
        remarks = {
            title: [n.text for n in self.notes if n.subject == key and n.text not in self.sums]
            for key, title in REMARKS.items()
        }
        every = remarks | {
            Text("Sums of the reactions", "반력 합계"): sums,
            Text("Changed in the workbook", "통합 문서에서 바뀐 것"): self.changes,
            Text("Open items, which withhold an O.K", "미결 항목(O.K 보류)"): [
                n.text for n in self.notes if n.subject in DOUBTS
            ],
        }
        for title, texts in every.items():
            if texts:
                yield title.get(language), [text.get(language) for text in texts]
        if self.faults:
            yield (
                Text("It cannot run yet", "아직 실행할 수 없는 이유").get(language),
                self.obstacles(language),
            )

    def obstacles(self, language: Language) -> list[str]:
        """A fault that many rows of a column share is given once."""
        alike: dict[tuple[str, Text], list[Fault]] = {}
        for fault in self.faults:
            alike.setdefault((fault.name, fault.reason), []).append(fault)
        return [
            first.describe(language)
            + Text(f" (and {len(rest)} more rows)", f" (외 {len(rest)}행)").get(language) * bool(rest)
            for first, *rest in list(alike.values())[:_MOST_FAULTS]
        ]

    def text(self, language: Language) -> str:
        return "\n".join(
            "\n".join([title, *(f"  - {line}" for line in lines)]) for title, lines in self.parts(language)
        )

    def workbook(self, language: Language) -> bytes:
        """The account and the plan on one sheet, for a spreadsheet program to show."""
        import xlsxwriter

        from xl_udfs.book.layout.grid import FONT, wrapped_height

        with xlsxwriter.Workbook(data := io.BytesIO(), {"in_memory": True}) as book:
            sheet = book.add_worksheet(Text("Import", "가져오기").get(language))
            sheet.hide_gridlines(2)
            sheet.set_column_pixels(0, 0, 1000)
            sheet.fit_to_pages(1, 0)
            plain = {"font_name": FONT, "font_size": 10, "text_wrap": True, "valign": "top"}
            heading, item = (
                book.add_format(plain | {"bold": True, "bottom": 1}),
                book.add_format(plain | {"indent": 1}),
            )
            row = 0
            for title, lines in self.parts(language):
                for text, style in ((title, heading), *((line, item) for line in lines)):
                    sheet.write_string(row, 0, text, style)
                    sheet.set_row(row, wrapped_height(text, 10, 700))
                    row += 1
                row += 1
            if self.plan:
                sheet.insert_image(row, 0, "plan.png", {"image_data": io.BytesIO(self.plan)})
        return data.getvalue()
