"""The Import button."""

from xl_udfs.book import Report
from xl_udfs.cells import Text
from xl_udfs.hosts.running import MESSAGE_LINES, open_entries, outcome_lines, read
from xl_udfs.hosts.spreadsheet import Spreadsheet, scratch

_PATTERNS = ("*.mgt", "*.mgtx", "*.csv", "*.tsv", "*.txt", "*.json", "*.xlsx")
_WHICH = Text("Import: choose the model, its reactions, or both", "가져오기: 모델, 반력표 또는 둘 다 선택")
_SEE = Text(
    "The account of the import, with a plan, is open as another workbook.",
    "가져온 내용과 평면도는 별도의 통합 문서로 열었습니다.",
)
_NOT_YET = Text("It cannot run yet:", "아직 실행할 수 없습니다:")


def import_model(host: Spreadsheet) -> None:
    """The result opens as a new workbook, so that the user's is not written over."""
    from xl_udfs.importing import account, check_kind, import_frame

    language, saved, own = host.language(), read(host), host.path()
    check_kind(saved.book)
    if not (files := host.ask_files(_WHICH.get(language), _PATTERNS)):
        return
    imported = import_frame(files, saved.book, saved.entries)
    with scratch(f"{Text('Import', '가져오기').get(language)}.xlsx") as path:
        path.write_bytes(imported.workbook(language))
        host.open_as_new(path)
    outcome = open_entries(host, imported.entries, f"{own.stem if own else saved.book.kind}_imported")
    if isinstance(outcome, Report):
        lines = outcome_lines(outcome, language)
    else:
        lines = [_NOT_YET.get(language), *(imported.obstacles(language) or outcome.lines(language))]
    host.message("\n".join([account.REWRITTEN.get(language), _SEE.get(language), "", *lines[:MESSAGE_LINES]]))
