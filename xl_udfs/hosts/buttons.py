"""What the buttons do, the same in Excel and Calc."""

import re
from collections.abc import Callable, Mapping
from functools import partial

from xl_udfs import gallery, jobs, registry, topics
from xl_udfs.book import Faults
from xl_udfs.book.inputs.checked import Inputs
from xl_udfs.cells import InputError, Text
from xl_udfs.cells.help import described
from xl_udfs.hosts.calls import own_fault, recent_reasons
from xl_udfs.hosts.exporting import ask_to_save, export
from xl_udfs.hosts.importing import import_model
from xl_udfs.hosts.running import MESSAGE_LINES, calculation_sheet, open_entries, read, run
from xl_udfs.hosts.spreadsheet import Command, Spreadsheet, scratch

Action = Callable[[Spreadsheet], None]


def _set_and_run(kind: str, button: topics.Button, host: Spreadsheet) -> None:
    saved = read(host)
    if saved.book.kind != kind:
        title = topics.book(kind).title
        raise Faults.one(
            f"{button.label.en} is for the workbook: {title.en}",
            f"[{button.label.ko}]은(는) {title.ko} 전용입니다",
        )
    run(host, saved, button.sets)


def _open_template(kind: str, host: Spreadsheet, is_blank: bool = False, key: str = "") -> None:
    with scratch(f"{kind}.xlsx") as path:
        jobs.new(kind, path, is_blank, key)
        host.open_as_new(path)


def templates() -> Mapping[Command, Action]:
    """What New offers."""
    offered: dict[Command, Action] = {}
    for topic in topics.TOPICS:
        opening = partial(_open_template, topic.kind)
        kinds: list[tuple[str, Text, Action]] = [
            ("blank", Text("blank", "빈 서식"), partial(opening, is_blank=True)),
            ("new", Text("example", "예제"), opening),
            *((f"new_{key}", label, partial(opening, key=key)) for key, label in topic.examples),
        ]
        for key, (en, ko), action in kinds:
            label = Text(f"{topic.title.en}: {en}", f"{topic.title.ko}: {ko}")
            offered[Command(f"{key}_{topic.kind}", label)] = action
    return offered


def new(host: Spreadsheet) -> None:
    language, offered = host.language(), templates()
    question = Text("Which workbook?", "어떤 서식을 만들까요?").get(language)
    index = host.choose(question, [command.label.get(language) for command in offered])
    if index is not None:
        list(offered.values())[index](host)


def function_list(host: Spreadsheet) -> None:
    _open_template(jobs.GALLERY, host)


def self_test(host: Spreadsheet) -> None:
    function_list(host)
    passed, count = host.calculate_all([gallery.PASSED, gallery.EXAMPLES])
    tally = f"{passed:.0f} / {count:.0f}" if isinstance(passed, int | float) else "?"
    if passed == count:
        host.message(Text(f"Self-test passed: {tally}", f"자체 검사 통과: {tally}").get(host.language()))
    else:
        raise Faults.one(
            f"Self-test failed: {tally}. Run: xl-udfs doctor",
            f"자체 검사 실패: {tally}. xl-udfs doctor를 실행하십시오",
        )


def open_inputs(host: Spreadsheet) -> None:
    """Inputs open as a new workbook, so that none is written over."""
    if path := host.ask_file(Text("Open input data", "입력 열기").get(host.language()), None):
        open_entries(host, jobs.load(path), path.stem)


def save_inputs(host: Spreadsheet) -> None:
    entries = read(host).entries
    if unread := entries.unread:
        raise Faults(unread).labelled(topics.book(entries.kind).labels)
    if path := ask_to_save(host, Text("Save input data", "입력 저장"), entries.kind, "toml"):
        jobs.save_inputs(entries, path)


def explain(host: Spreadsheet) -> None:
    """Say why the active cell is an error, or else what its functions do."""
    language = host.language()
    recent_reasons.clear()
    cell = host.recalculate_selection()
    lines = list(dict.fromkeys(reason.get(language) for reason in recent_reasons))
    if not lines or "xl_" in cell.formula:
        lines = _input_faults(host) or lines
    if not lines and cell.is_error:
        lines = [
            Text(
                "The error comes from a cell that this formula uses, or from the formula's spelling.",
                "이 수식이 참조하는 셀이나 수식의 철자에서 온 오류입니다.",
            ).get(language)
        ]
    if lines:
        host.message("\n".join(lines[:MESSAGE_LINES]), is_error=True)
        return
    used = [
        f
        for name, f in registry.functions().items()
        if re.search(rf"\b{name}\(", cell.formula, re.IGNORECASE)
    ]
    nothing = Text(
        "This cell has no error and no xl-udfs function.", "이 셀에는 오류도 xl-udfs 함수도 없습니다."
    )
    host.message("\n\n".join(described(function, language) for function in used[:2]) or nothing.get(language))


def _input_faults(host: Spreadsheet) -> list[str]:
    try:
        saved = read(host)
    except (Faults, InputError):
        return []  # not one of our workbooks
    try:
        Inputs(saved.book, saved.entries)
    except Faults as faults:
        return faults.lines(host.language())
    return []


def commands() -> Mapping[Command, Action]:
    """The buttons that every host has, in order."""
    own = {
        Command(button.key, button.label): partial(_set_and_run, topic.kind, button)
        for topic in topics.TOPICS
        for button in topic.buttons
    }
    return {
        Command("new", Text("New", "새로 만들기")): new,
        Command("import", Text("Import", "가져오기")): import_model,
        Command("run", Text("Run", "실행")): run,
        **own,
        Command("sheet", Text("Calculation sheet", "계산서")): calculation_sheet,
        Command("pdf", Text("PDF", "PDF")): partial(export, "pdf"),
        Command("dxf", Text("DXF drawing", "DXF 도면")): partial(export, "dxf"),
        Command("open", Text("Open input data", "입력 열기")): open_inputs,
        Command("save", Text("Save input data", "입력 저장")): save_inputs,
        Command("explain", Text("Explain this cell", "셀 설명")): explain,
        Command("functions", Text("Function list", "함수 목록")): function_list,
        Command("self_test", Text("Self-test", "자체 검사")): self_test,
    }


def press(host: Spreadsheet, key: str, more: Mapping[str, Action] | None = None) -> None:
    """Do what a button says, and show what goes wrong. ``more`` holds a host's own buttons."""
    actions = {command.key: action for command, action in (*commands().items(), *templates().items())}
    language = host.language()
    try:
        host.progress(0.0, Text("Working", "작업 중").get(language))
        (actions | dict(more or {}))[key](host)
    except Faults as faults:
        host.message("\n".join(faults.lines(language)[:MESSAGE_LINES]), is_error=True)
    except InputError as error:
        host.message(error.message.get(language), is_error=True)
    except Exception:
        host.message(own_fault().get(language), is_error=True)
    finally:
        host.progress(1.0, "")
