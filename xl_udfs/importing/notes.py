"""The notes that go into the workbook. Those on the model outlive an import of reactions alone."""

from collections.abc import Iterable

from xl_udfs.book.report.imported import DOUBTS
from xl_udfs.cells import Text
from xl_udfs.cells.scalars import MAX_TEXT, folded
from xl_udfs.frame_files.model import Note
from xl_udfs.importing.draft import Draft

TABLE, _CLOSED = "import_notes", "closed_items"


def earlier(draft: Draft, source: str) -> list[Note]:
    return [
        Note(row["subject"], Text(row["english"] or "", row["korean"] or ""))
        for row in draft.records(TABLE)
        if row["source"] == source and row["subject"]
    ]


def write(
    draft: Draft, on_model: list[Note] | None, on_reactions: list[Note], on_fit: Iterable[Note] = ()
) -> list[Note]:
    """Returns them all. ``on_fit`` tell how reactions fit the workbook, and last until the next import."""
    on_model = earlier(draft, "model") if on_model is None else on_model
    sources = {"model": on_model, "reactions": on_reactions, "workbook": on_fit}
    sourced = dict.fromkeys((source, each) for source, own in sources.items() for each in own)
    rows = [
        {"source": source, "subject": subject, "korean": text.ko[:MAX_TEXT], "english": text.en[:MAX_TEXT]}
        for source, (subject, text) in sourced
    ]
    draft.fill(TABLE, rows, "english")
    del draft.replaced[TABLE]
    notes = [each for _, each in sourced]
    _reopen(draft, notes)
    return notes


def _reopen(draft: Draft, notes: list[Note]) -> None:
    """The engineer's reason for closing a doubt of the last import does not answer a new one."""
    seen = {row["english"] for row in draft.records(TABLE)}
    new = [n for n in notes if seen and n.subject in DOUBTS and n.text.en[:MAX_TEXT] not in seen]
    names = {
        folded(text): name for n in new for name in [DOUBTS[n.subject].name] for text in (*name, name.both)
    }
    items = [folded(row["item"] or "") for row in draft.records(_CLOSED)]
    if reopened := dict.fromkeys(names[item] for item in items if item in names):
        kept = [cells for item, cells in zip(items, draft.cells(_CLOSED), strict=True) if item not in names]
        draft.fill(_CLOSED, kept, "item")
        en, ko = map(", ".join, zip(*reopened, strict=True))
        draft.changes.append(
            Text(
                f"These items are open again, since the files raise a new doubt: {en}.",
                f"새 파일에서 다른 문제가 나와 다시 미결로 돌린 항목: {ko}.",
            )
        )
    if any(item and item not in names for item in items):
        draft.changes.append(
            Text(
                "The items that you closed stay closed. See that they hold for the new loads.",
                "종결한 항목은 그대로 종결되어 있습니다. 새 하중에도 유효한지 확인하십시오.",
            )
        )
