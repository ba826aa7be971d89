"""Run in an open workbook: read it, calculate, and draw the results or mark the faults."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from xl_udfs import jobs, topics
from xl_udfs.book import Faults, Report, Sheet
from xl_udfs.book.faults import MAX_LISTED, Fault, Place
from xl_udfs.book.files.xlsx_cells import area_of
from xl_udfs.book.files.xlsx_reader import SavedWorkbook
from xl_udfs.book.inputs.entries import Entries, Entry
from xl_udfs.book.layout import names
from xl_udfs.book.layout.grid import Grid
from xl_udfs.book.layout.results import Placement, cleared_grids, result_grids
from xl_udfs.book.terms.formulas import Address
from xl_udfs.cells import Language, Text
from xl_udfs.hosts.spreadsheet import Spreadsheet, scratch

MESSAGE_LINES = 12
_TURN_ON = Text(
    "Automatic calculation is off, so an O.K would stay on the sheet after an input is changed. Turn it on?",
    "자동 계산이 꺼져 있어, 입력을 바꿔도 O.K가 그대로 남습니다. 자동 계산을 켤까요?",
)
_STILL_OFF = Text(
    "Automatic calculation was off at this Run. The verdicts do not follow inputs changed since.",
    "자동 계산이 꺼진 상태에서 실행했습니다. 그 뒤에 바꾼 입력은 판정에 반영되지 않습니다.",
)
_CARRIED = Text(
    "That workbook is from an earlier version, and was left as it is. Its inputs are carried into this new one, as "
    "values: save it to go on. Your own sheets and formulas are still in the old file.",
    "이전 버전의 통합 문서여서 원본은 그대로 두고, 입력값을 이 새 통합 문서로 옮겼습니다. 저장한 뒤 계속 쓰십시오. "
    "직접 만든 시트와 수식은 원본에 남아 있습니다.",
)


def read(host: Spreadsheet) -> SavedWorkbook:
    """The open workbook, as the command line would read it."""
    path = host.path()
    saved = SavedWorkbook(path or Path(), topics.book, host.contents())
    saved.entries.folder = path.parent if path else None
    return saved


def _placement(saved: SavedWorkbook) -> Placement:
    """Where results go. Nothing is drawn if that would cover an input."""
    origins = {}
    inputs = [
        address for name in (*saved.book.scalars, *saved.book.tables) if (address := saved.address(name))
    ]
    for sheet in names.result_sheets(saved.book):
        origin = saved.address(names.origin_name(sheet))
        if origin is None or any(a.sheet == origin.sheet and a.row + a.rows > origin.row for a in inputs):
            reason = Text(
                "the place for results was deleted, or an input was moved into it; press Save input data, "
                "then Open input data, for a whole workbook",
                "결과 영역이 삭제되었거나 입력이 그 안으로 옮겨졌습니다. [입력 저장] 후 [입력 열기]로 새 통합 문서를 만드십시오",
            )
            raise Faults([Fault(reason, "", Place(origin.sheet if origin else names.sheet_name(sheet)))])
        origins[sheet] = origin
    return Placement(origins, saved.entries.tables, saved.result_names)


def calculated(host: Spreadsheet, entries: Entries) -> Report:
    language = host.language()
    return jobs.calculate(entries, progress=lambda part, doing: host.progress(part, doing.get(language)))


def _faulty_cells(faults: Faults) -> list[Address]:
    places = dict.fromkeys(fault.place for fault in faults.faults if all(fault.place))
    return [area_of(*place) for place in list(places)[:MAX_LISTED]]


def _withdrawn(host: Spreadsheet, saved: SavedWorkbook, placement: Placement) -> bool:
    """Every verdict follows one flag, unless it is a value or was typed over."""
    flag, state = saved.address(names.FRESH), placement.origins[names.STATE]
    if flag is None or flag.sheet != state.sheet or flag.row < state.row:
        return False
    return host.withdraw(
        flag._replace(rows=1, columns=1), [origin.sheet for origin in placement.origins.values()]
    )


def _redraw(host: Spreadsheet, saved: SavedWorkbook, is_automatic: bool) -> Report:
    language, placement = host.language(), _placement(saved)
    defined: dict[str, Address] = {}

    def paint(grids: Mapping[Sheet, Grid]) -> None:
        for grid in grids.values():
            grid.names = {n: at for n, at in grid.names.items() if at != (defined.get(n) or saved.address(n))}
            defined.update(grid.names)
        host.paint(list(grids.values()))

    def clear(faults: Faults | None = None) -> None:
        paint(cleared_grids(saved.book, saved.entries, placement, faults, language))

    # Whatever stops the run from here on, even the end of this process, no verdict is left standing.
    if not _withdrawn(host, saved, placement):
        clear()
    try:
        saved.entries.refuse_errors_beside()
        report = calculated(host, saved.entries)
        if not is_automatic:
            report.warn(*_STILL_OFF)
        host.progress(0.95, Text("Writing the results", "결과 작성 중").get(language))
        host.mark([])
        paint(result_grids(report, placement))
    except Faults as faults:
        clear(faults)
        host.mark(cells := _faulty_cells(faults))
        if cells:
            host.show(cells[0])
        raise
    except BaseException:  # Esc too
        clear()
        raise
    return report


def open_entries(host: Spreadsheet, entries: Entries, name: str) -> Report | Faults:
    """Inputs as a new, unsaved workbook: with its results, or else with the faults that stop it."""
    book = topics.book(entries.kind)
    if unread := entries.unread:
        raise Faults(unread).labelled(book.labels)
    # The new workbook has no folder, so it gets whole paths; the old folder still says which shares are its own.
    entries = replace(jobs.moved(entries, None), folder=entries.folder)
    outcome: Report | Faults
    with scratch(f"{name}.xlsx") as path:
        try:
            jobs.save(outcome := calculated(host, entries), path)
        except Faults as faults:
            jobs.save_unrun(entries, path, outcome := faults)
        host.open_as_new(path)
    return outcome


def _carry(host: Spreadsheet, saved: SavedWorkbook) -> None:
    language, own = host.language(), host.path()
    outcome = open_entries(host, saved.entries, own.stem if own else saved.book.kind)
    lines = outcome_lines(outcome, language) if isinstance(outcome, Report) else outcome.lines(language)
    host.message("\n".join([_CARRIED.get(language), "", *lines[:MESSAGE_LINES]]), isinstance(outcome, Faults))


def outcome_lines(report: Report, language: Language) -> list[str]:
    verdict = report.verdict if report.checks or report.open_items else ""
    if report.failed:
        verdict += ": " + ", ".join(check.label.get(language) for check in report.failed)
    opened = Text("Open", "미결").get(language)
    return [
        f"{Text('Finished.', '계산을 마쳤습니다.').get(language)} {verdict}".strip(),
        *(f"• {opened}: {item.name.get(language)}" for item in report.open_items),
        *(f"• {warning.get(language)}" for warning in report.warnings),
    ]


def _is_automatic(host: Spreadsheet) -> bool:
    """Whether calculation is automatic, once the user has been asked to turn it on."""
    if not host.calculates_automatically() and host.confirm(_TURN_ON.get(host.language())):
        host.calculate_automatically()
    return host.calculates_automatically()


def run(
    host: Spreadsheet, saved: SavedWorkbook | None = None, settings: Mapping[str, str] | None = None
) -> None:
    """``settings`` are typed into their inputs first."""
    saved = saved or read(host)
    for name, text in (settings or {}).items():
        saved.entries.scalars[name] = Entry(text, saved.entries.scalars.get(name, Entry()).place)
        if not saved.is_older and (address := saved.address(name)):
            host.write(address, text)
    if saved.is_older:
        _carry(host, saved)
    else:
        report = _redraw(host, saved, _is_automatic(host))
        host.message("\n".join(outcome_lines(report, host.language())[: MESSAGE_LINES + 1]))


def calculation_sheet(host: Spreadsheet) -> None:
    """Show the calculation sheet, after a run if the results are, or may be, out of date."""
    saved = read(host)
    if saved.is_older:
        _carry(host, saved)
        return
    was_automatic = host.calculates_automatically()
    if not (was_automatic and saved.is_fresh):
        _redraw(host, saved, _is_automatic(host))
    host.show(_placement(saved).origins[names.PRINTED])
