"""The table of combinations, with what the engineer has already said of each."""

from xl_udfs.cells import Text
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import listed
from xl_udfs.frame_files.combinations import signature
from xl_udfs.frame_files.model import Combination
from xl_udfs.importing.draft import Draft, Record
from xl_udfs.importing.formulas import formula_of


def rows_for(draft: Draft, table: str, combinations: list[Combination]) -> list[Record]:
    """A row for each. One whose name and formula are as before keeps what the file does not tell."""
    old, rows = draft.by_name(table), []
    for each in combinations:
        before, formula = old.pop(folded(each.name), {}), formula_of(each.factors)
        kept = before if not formula or folded(before.get("formula") or "") == folded(formula) else {}
        told = {"name": each.name, "use": each.use, "formula": formula}
        rows.append(kept | {name: value for name, value in told.items() if value})
    if names := listed(row["name"] for row in old.values()):
        draft.changes.append(Text(f"These combinations are gone: {names}.", f"없어진 하중조합: {names}."))
    return rows


def within_limit(draft: Draft, table: str, combinations: list[Combination]) -> list[Combination]:
    """Gen repeats its combinations for each material. Where there are too many, each is kept once."""
    if len(combinations) <= draft.book.tables[table].max_rows:
        return combinations
    told = {signature(each.factors) for each in combinations if each.use}
    once: dict[object, Combination] = {}
    for each in combinations:
        if each.use or signature(each.factors) not in told:
            once.setdefault((signature(each.factors) or each.name, each.use), each)
    count = len(combinations) - len(once)
    draft.changes.append(
        Text(
            f"{count} combinations that repeat another are left out.",
            f"다른 조합과 같은 조합 {count}개는 제외했습니다.",
        )
    )
    return list(once.values())


def formulas_in(draft: Draft, table: str) -> dict[str, str]:
    return {row["name"]: row["formula"] or "" for row in draft.records(table) if row["name"]}
