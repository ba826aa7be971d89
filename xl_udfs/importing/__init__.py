"""Filling a mat's or a base plate's inputs from a frame program's files."""

from collections.abc import Iterable
from importlib import import_module
from pathlib import Path

from xl_udfs.book import Book, Faults, Inputs
from xl_udfs.book.faults import Fault
from xl_udfs.book.inputs.entries import Entries
from xl_udfs.cells import Text
from xl_udfs.frame_files import read_frame
from xl_udfs.importing import loads, mat, plan
from xl_udfs.importing.account import Imported
from xl_udfs.importing.draft import Draft

_TOPICS = {"mat_foundation": "mat", "base_plate": "base_plate"}


def check_kind(book: Book) -> None:
    if book.kind not in _TOPICS:
        raise Faults.one(
            f"Import is for a mat or a base plate, not for: {book.title.en}",
            f"[가져오기]는 전면기초와 베이스 플레이트 전용입니다({book.title.ko} 불가)",
        )


def import_frame(files: Iterable[Path], book: Book, entries: Entries) -> Imported:
    """New entries, whether or not they can run yet; the old ones are not changed. Raises ``Faults``."""
    check_kind(book)
    topic = import_module(f"{__name__}.{_TOPICS[book.kind]}")
    draft, frame = Draft(book, entries), read_frame(files)
    notes, reactions = topic.fill(draft, frame)
    if unread := draft.entries.unread:
        raise Faults(unread).labelled(book.labels)
    try:
        faults = topic.obstacles(Inputs(book, draft.entries))
    except Faults as found:
        faults = found.faults
    filled = Draft(book, draft.entries)
    marks = list(plan.mat_marks(filled) if topic is mat else plan.plate_marks(filled, frame.base))
    if topic is mat:
        faults = [*map(Fault, mat.wants(filled, marks)), *faults]
    return Imported(
        book,
        draft.entries,
        notes,
        [Text(*loads.balance(reactions, load)) for load in reactions.loads] if reactions else [],
        [*_replaced(draft), *draft.changes],
        Faults(faults).labelled(book.labels).faults,
        plan.plan_png(marks),
    )


def _replaced(draft: Draft) -> list[Text]:
    counts = [
        (draft.book.tables[name].label, old, new) for name, (old, new) in draft.replaced.items() if old or new
    ]
    en, ko = ("; ".join(f"{label[at]} {old:,} → {new:,}" for label, old, new in counts) for at in range(2))
    return [Text(f"Rows: {en}.", f"행 수: {ko}.")]
