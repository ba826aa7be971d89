"""A mat's columns, supports, walls, reactions and combinations, from a frame."""

from collections.abc import Iterator
from contextlib import suppress

import shapely

from xl_udfs.book import Faults, Inputs
from xl_udfs.book.faults import Fault
from xl_udfs.book.inputs.entries import Entry
from xl_udfs.cells import Text
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import listed
from xl_udfs.frame_files.model import (
    COMPONENTS,
    Base,
    Column,
    Combination,
    Frame,
    Line,
    Loading,
    Note,
    Reactions,
    Row,
    note,
)
from xl_udfs.importing import loads, notes, uses
from xl_udfs.importing.draft import Draft, Record
from xl_udfs.importing.formulas import names_case
from xl_udfs.importing.plan import Mark

ONE_LEVEL = 0.1  # m
_SAME_PLACE = 0.001  # m
_OWN_WEIGHT = "MAT"
_FORCES = [name.lower() for name in COMPONENTS]


def fill(draft: Draft, frame: Frame) -> tuple[list[Note], Reactions | None]:
    base, loading = frame.base, frame.loading
    combinations = loading.combinations if loading else []
    reactions = None
    if frame.reactions:
        reactions, combinations = _matched(draft, frame, frame.reactions)
    elif base:
        with suppress(Faults):
            reactions, combinations = _matched(draft, frame, _old_reactions(draft))
    on_model = [*base.notes, *base.mat_notes, *_fill_base(draft, base, reactions)] if base else None
    on_loading = _fill_combinations(draft, loading, combinations, reactions) if loading else []
    _fill_reactions(draft, reactions)
    on_reactions = reactions.notes if reactions else []
    on_fit = _workbook_doubts(draft, reactions) if reactions and not combinations else ()
    if on_model is None:
        return notes.write(draft, None, on_reactions + on_loading, on_fit), reactions
    return notes.write(draft, on_model + on_loading, on_reactions, on_fit), reactions


def _matched(draft: Draft, frame: Frame, table: Reactions) -> tuple[Reactions, list[Combination]]:
    base, loading = frame.base, frame.loading
    if base:
        bare = set(base.bare)
        loads.check_nodes(table, base, (node for node in base.supports if node not in bare))
    loads.check_whole(table)
    if loading and loading.combinations:
        reactions, combinations = loads.with_model(table, loading)
    else:
        reactions, combinations = loads.with_workbook(table, uses.formulas_in(draft, "combinations")), []
    loads.settle_totals(reactions)
    if base is None:
        _set_against_workbook(draft, reactions)
    return reactions, combinations


def _workbook_doubts(draft: Draft, reactions: Reactions) -> Iterator[Note]:
    """Run accepts a case that has only the mat's weight or an area load, and so would not miss its reactions."""
    formulas, weight = uses.formulas_in(draft, "combinations"), draft.scalar("weight_case") or ""
    given = {folded(load): load for load in reactions.loads}
    own = [weight, *(row["case"] for row in draft.records("area_loads"))]
    expected = dict.fromkeys([row["case"] for row in draft.records("reactions")] or own)
    if names := listed(
        c for c in expected if c and folded(c) not in given and names_case(formulas.values(), c)
    ):
        yield note(
            "reactions",
            f"The combinations use {names}, for which the table has no reactions. Export all load cases.",
            f"하중조합에 쓰인 {names}의 반력이 표에 없습니다. 모든 하중 종류를 내보내십시오.",
        )
    if folded(weight) in given:
        yield from loads.sign_doubts(reactions, given[folded(weight)])
        if names := listed(
            n
            for n, text in formulas.items()
            if names_case([text], n) and names_case([text], weight) and folded(n) != folded(weight)
        ):
            yield note(
                "combinations",
                f"{names} add {weight} to their own rows, which hold it already. Import the model too.",
                f"{names}은(는) {weight}이(가) 이미 들어 있는 반력에 {weight}을(를) 다시 더합니다. 모델도 함께 가져오십시오.",
            )


def _old_reactions(draft: Draft) -> Reactions:
    """Those in the workbook, for a model that comes without any."""
    found, earlier = Reactions(), notes.earlier(draft, "reactions")
    for number, row in enumerate(draft.records("reactions"), 1):
        if None in row.values():
            raise Faults([])
        found.add(
            row["case"], row["name"], Row(tuple(row[name] for name in _FORCES), Line("reactions", number))
        )
    if not found.loads:
        raise Faults([])
    found.totals = {
        row["case"]: (row["fx"], row["fy"], row["fz"]) for row in draft.by_name("totals", "case").values()
    }
    found.notes = earlier
    if notes.earlier(draft, "model") or not earlier:
        found.notes.append(
            note(
                "reactions",
                "The reactions were in the workbook before this model was imported. Import those of its own analysis.",
                "반력은 이 모델을 가져오기 전부터 있던 값입니다. 이 모델을 해석한 반력을 가져오십시오.",
            )
        )
    return found


def _set_against_workbook(draft: Draft, reactions: Reactions) -> None:
    """Run refuses a node that is in one table and not the other. The account gives its line."""
    known, nodes = draft.by_name("columns") | draft.by_name("supports"), reactions.nodes
    strange = [node for node in nodes if folded(node) not in known]
    if len(strange) < len(nodes) and (idle := set(strange) - _loaded(reactions)):
        _drop(reactions, idle)
        strange = [node for node in strange if node not in idle]
    if strange:
        draft.changes.append(
            nodes[strange[0]].says(
                f"{len(strange):,} nodes are not among the workbook's columns and supports ({listed(strange)}), so the two do not match. Import the model too.",
                f"절점 {len(strange):,}개가 통합 문서의 기둥과 지점에 없습니다({listed(strange)}). 서로 맞지 않으므로 모델도 가져오십시오.",
            )
        )


def _loaded(reactions: Reactions) -> set[str]:
    return {node for rows in reactions.loads.values() for node, row in rows.items() if any(row.values)}


def _drop(reactions: Reactions, nodes: set[str]) -> None:
    reactions.loads = {
        load: {node: row for node, row in rows.items() if node not in nodes}
        for load, rows in reactions.loads.items()
    }
    names = listed(sorted(nodes, key=lambda node: (len(node), node)))
    reactions.notes.append(
        note(
            "left out",
            f"{len(nodes):,} supports with no column, no wall and only zeros for reactions: {names}.",
            f"기둥도 벽체도 없고 반력이 모두 0인 지점 {len(nodes):,}개: {names}.",
        )
    )


def _kept_supports(base: Base, reactions: Reactions | None) -> list[str]:
    if reactions is None:
        return list(base.supports)
    given, loaded = reactions.nodes, _loaded(reactions)
    absent, idle = [node for node in base.bare if node not in given], set(base.bare) & given.keys() - loaded
    if absent:
        is_balanced = loads.is_balanced(reactions)
        en, ko = (
            ("The rest add up to the file's totals.", "나머지의 합은 파일의 합계와 일치합니다.")
            if is_balanced
            else (
                "Any load on them is lost: export the reactions of all nodes.",
                "그 하중이 빠지므로 모든 절점의 반력을 내보내십시오.",
            )
        )
        text = base.supports[absent[0]].line.says(
            f"{len(absent):,} supports with no column or wall are not in the table: {listed(absent)}. {en}",
            f"기둥도 벽체도 없는 지점 {len(absent):,}개가 반력표에 없습니다: {listed(absent)}. {ko}",
        )
        reactions.notes.append(Note("left out" if is_balanced else "reactions", text))
    if idle and loaded:
        _drop(reactions, idle)
    return [node for node in base.supports if node in given and (node not in idle or not loaded)]


def _fill_base(draft: Draft, base: Base, reactions: Reactions | None) -> list[Note]:
    kept = _kept_supports(base, reactions)
    places = {
        n: {"name": n, "x": round(base.supports[n].x, 6), "y": round(base.supports[n].y, 6)} for n in kept
    }
    old_columns, old_supports = draft.by_name("columns"), draft.by_name("supports")

    def before(old: dict[str, Record], node: str) -> Record:
        row, place = old.get(folded(node), {}), places[node]
        is_there = all(
            row.get(axis) is not None and abs(row[axis] - place[axis]) <= _SAME_PLACE for axis in "xy"
        )
        return row if is_there else {}

    if base.has_members:
        columns = {
            c.node: (_sizes(c) or before(old_columns, c.node)) | {"angle": _angle(c)} for c in base.columns
        }
        # The engineer may have made a column of a leaning member.
        columns |= {
            node: row for node in base.leaning if node in places and (row := before(old_columns, node))
        }
        walls = list(_walls(base, places))
    else:
        columns = {node: before(old_columns, node) for node in kept if not before(old_supports, node)}
        walls = [row for row in draft.records("walls") if row["case"] is None]
    draft.fill("columns", [sizes | places[node] for node, sizes in columns.items()], "name")
    draft.fill("supports", [places[node] for node in kept if node not in columns], "name")
    draft.fill("walls", walls, "x1", "y1", "x2", "y2")
    return [*_base_notes(base, kept), *_level_notes(base, kept)]


def _sizes(column: Column) -> Record:
    section = column.section
    if section.shape in ("round", "pipe"):
        return {"cx": section.depth, "shape": "round"}
    return {"cx": section.depth, "cy": section.width, "shape": "rect"} if section.depth else {}


def _angle(column: Column) -> float | None:
    return None if column.section.shape in ("round", "pipe") else round(90 - (90 - column.angle) % 180, 6)


def _walls(base: Base, places: dict[str, Record]) -> list[Record]:
    rows: list[Record] = []
    for wall in base.walls:
        start, end = sorted(
            (places[wall.nodes[at]] for at in (0, -1)), key=lambda place: (place["x"], place["y"])
        )
        ends = {f"{axis}{number}": place[axis] for number, place in ((1, start), (2, end)) for axis in "xy"}
        rows.append({"name": f"W{len(rows) + 1}", **ends, "width": wall.thickness})
    return rows


def _base_notes(base: Base, kept: list[str]) -> list[Note]:
    found = []
    if not base.has_members:
        found.append(
            note(
                "assumed",
                "The file gives the joints but no sections or walls. Each joint is a column, whose size the engineer enters; a wall's joints belong with the other supports.",
                "파일에 절점만 있고 단면과 벽체가 없습니다. 각 절점을 기둥으로 보았으며 치수는 설계자가 입력합니다. 벽체의 절점은 기둥 외 지점으로 옮깁니다.",
            )
        )
    if names := listed(f"{c.node} ({c.section.name})" for c in base.columns if not c.section.depth):
        found.append(
            note(
                "left out",
                f"The sizes of columns whose section is no rectangle, circle, H, box or pipe, for the engineer to enter: {names}.",
                f"단면이 사각형, 원형, H형강, 강관이 아닌 기둥의 치수(설계자가 입력): {names}.",
            )
        )
    if names := listed(c.node for c in base.columns if c.section.shape in ("H", "box", "pipe")):
        found.append(
            note(
                "assumed",
                f"Steel columns bear on the outline of their section, with no base plate or pedestal: {names}.",
                f"강재 기둥은 베이스 플레이트나 페데스탈 없이 단면의 외곽으로 재하했습니다: {names}.",
            )
        )
    if bare := sorted(set(base.bare).intersection(kept), key=int):
        found.append(
            note(
                "read",
                f"{len(bare):,} supports have no column or wall. Their loads are kept, where they stand: {listed(bare)}.",
                f"지점 {len(bare):,}개에는 기둥도 벽체도 없습니다. 하중은 그 위치에 그대로 재하합니다: {listed(bare)}.",
            )
        )
    return found


def _level_notes(base: Base, kept: list[str]) -> list[Note]:
    low = min(base.supports[node].z for node in kept)
    higher = [node for node in kept if base.supports[node].z > low + ONE_LEVEL]
    if not higher:
        return []
    top = max(base.supports[node].z for node in higher)
    return [
        note(
            "levels",
            f"{len(higher):,} supports lie above the lowest, at up to Z = {top:g} m against {low:g} m: {listed(higher)}. All their reactions act on this one mat, with no lever for the difference. See that they do stand on it.",
            f"지점 {len(higher):,}개가 최하단(Z = {low:g} m)보다 높습니다(최고 {top:g} m): {listed(higher)}. 그 반력을 높이 차에 따른 모멘트 없이 모두 이 기초에 재하했습니다. 이 기초 위에 있는 지점인지 확인하십시오.",
        )
    ]


def _fill_combinations(
    draft: Draft, loading: Loading, combinations: list[Combination], reactions: Reactions | None
) -> list[Note]:
    found, old = list(loading.notes), draft.scalar("weight_case") or ""
    dead = {folded(case): case for case, kind in loading.cases.items() if kind in ("dead", "unknown")}
    weight = model_weight = dead.get(folded(old), loading.weight_case)
    if not combinations:
        if not weight or not names_case(uses.formulas_in(draft, "combinations").values(), weight):
            weight = old
        draft.changes.append(
            Text(
                "The files have no combinations, so the workbook's are kept.",
                "파일에 하중조합이 없어 통합 문서의 조합을 그대로 두었습니다.",
            )
        )
    else:
        if any(each.parts is not None for each in combinations):
            # Such rows hold the frame's dead load already, so the mat's weight needs a case with no reactions.
            weight = _OWN_WEIGHT if not weight or (reactions and weight in reactions.loads) else weight
            combinations = [_with_weight(each, model_weight, weight) for each in combinations]
            found += _weightless(combinations, weight)
        combinations = uses.within_limit(draft, "combinations", combinations)
        draft.fill("combinations", uses.rows_for(draft, "combinations", combinations), "name")
    if weight and folded(weight) != folded(old):
        draft.entries.scalars["weight_case"] = Entry(weight)
        draft.changes.append(
            Text(
                f"weight_case is now {weight}, not {old}.",
                f"기초 자중을 포함할 하중 종류를 {old}에서 {weight}(으)로 바꿨습니다.",
            )
        )
    if combinations and model_weight:
        found.append(
            note(
                "assumed",
                f"The mat's weight takes the factors of the dead load {model_weight}.",
                f"기초 자중에는 고정하중 {model_weight}의 계수를 적용합니다.",
            )
        )
    return found


def _with_weight(combination: Combination, dead: str, weight: str) -> Combination:
    factor = (combination.factors if combination.parts is None else combination.parts).get(dead)
    return combination._replace(factors=combination.factors | {weight: factor}) if factor else combination


def _weightless(combinations: list[Combination], weight: str) -> list[Note]:
    names = listed(each.name for each in combinations if each.parts == {})
    en = f"The file has the reactions of {names} but not their factors. Add the mat's weight to each, as + 1.2 {weight}."
    ko = f"파일에 {names}의 반력만 있고 계수가 없습니다. 각 조합에 기초 자중을 + 1.2 {weight}와 같이 더하십시오."
    return [note("combinations", en, ko)] if names else []


def _fill_reactions(draft: Draft, reactions: Reactions | None) -> None:
    if reactions is None and draft.cells("reactions"):
        draft.changes.append(
            Text(
                "The old reactions are not this model's, and are cleared. Import its reactions next.",
                "기존 반력은 이 모델의 것이 아니어서 지웠습니다. 이어서 반력을 가져오십시오.",
            )
        )
    found = reactions or Reactions()
    rows = [
        {"name": node, "case": load, **dict(zip(_FORCES, row.values, strict=True))}
        for load, own in found.loads.items()
        for node, row in own.items()
    ]
    draft.fill("reactions", rows, "name", "case")
    totals = [
        {"case": load, **dict(zip(_FORCES, total, strict=False))} for load, total in found.totals.items()
    ]
    draft.fill("totals", totals, "case")
    if twist := max((abs(row["mz"]) for row in rows), default=0):  # type: ignore[arg-type]
        found.notes.append(
            note(
                "left out",
                f"MZ, of up to {twist:,.1f} kN·m, does not bend a mat.",
                f"MZ(최대 {twist:,.1f} kN·m)는 기초를 휘지 않습니다.",
            )
        )


def wants(filled: Draft, marks: list[Mark]) -> Iterator[Text]:
    """What the engineer has still to do, all at once: Run stops at the first."""
    if not filled.cells("reactions"):
        yield Text("There are no reactions: import them.", "반력이 없습니다. 반력표를 가져오십시오.")
    if blank := [row["name"] for row in filled.records("combinations") if row["name"] and not row["use"]]:
        yield Text(
            f"The files do not tell whether {len(blank)} combinations are for service or strength. Give each its use, or delete it: {listed(blank)}.",
            f"조합 {len(blank)}개가 사용하중인지 강도인지 파일로는 알 수 없습니다. 용도를 고르거나 지우십시오: {listed(blank)}.",
        )
    formulas = uses.formulas_in(filled, "combinations").values()
    cases = {
        row["case"]: None
        for name in ("reactions", "area_loads")
        for row in filled.records(name)
        if row["case"]
    }
    if names := listed(case for case in cases if not names_case(formulas, case)):
        yield Text(
            f"The load cases {names} are in no combination. Add each to one, with a factor of 0 to leave it out.",
            f"하중 종류 {names}이(가) 어느 하중조합에도 없습니다. 조합에 넣되, 제외하려면 계수 0으로 적으십시오.",
        )
    outline = [point for mark in marks if mark.kind == "Mat" for point in mark.points]
    standing = shapely.MultiPoint(
        [point for mark in marks if mark.kind not in ("Mat", "Wall") for point in mark.points]
    )
    if not standing.is_empty and not shapely.MultiPoint(outline).convex_hull.buffer(0.002).covers(standing):
        span = "x {0:.3f} … {2:.3f} m, y {1:.3f} … {3:.3f} m".format(*standing.bounds)
        yield Text(
            f"The columns and supports span {span}, in the model's coordinates. Give the mat an origin and sizes, or an outline, that holds them.",
            f"기둥과 지점의 범위는 모델 좌표로 {span}입니다. 이를 포함하도록 기초의 원점과 치수 또는 외곽선을 입력하십시오.",
        )


def obstacles(inputs: Inputs) -> list[Fault]:
    """What Run would refuse before it solves anything."""
    from xl_udfs.mat.workbook.loading import read_loading
    from xl_udfs.mat.workbook.reading import read_mat

    if not len(inputs.reactions):
        return []  # said by ``wants``; each formula would be refused for it
    faults: list[Fault] = []
    typed = [inputs.weight_case.value, inputs.water_case.value]
    for table in (inputs.reactions, inputs.walls, inputs.area_loads):
        typed.extend(table.case.value)
    cases = list({folded(case): case for case in typed if isinstance(case, str)}.values())
    for read in (lambda: read_loading(inputs), lambda: read_mat(inputs, cases, ec=1.0, k=1.0)):
        try:
            read()
        except Faults as found:
            faults += found.faults
    return faults
