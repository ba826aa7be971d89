"""A schedule of base plates from a frame: a type for each section, and each node's loads in its column's axes."""

from itertools import count

import numpy as np

from xl_udfs.base_plate.columns import Column as Steel
from xl_udfs.base_plate.earthquake import named_earthquake
from xl_udfs.base_plate.workbook.frame import load_name
from xl_udfs.book import Faults, Inputs
from xl_udfs.book.faults import Fault
from xl_udfs.cells import Floats, InputError, Text
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import listed
from xl_udfs.frame_files.model import Base, Column, Combination, Frame, Loading, Note, Reactions, note
from xl_udfs.importing import loads, notes, uses
from xl_udfs.importing.draft import Draft, Record
from xl_udfs.importing.formulas import formula_of
from xl_udfs.mat.combinations import factors_of

NODES, COMBINATIONS = "frame_nodes", "frame_combinations"
_ACTIONS = ("axial", "moment", "moment_y", "shear", "shear_y")
_NONE = "none"


def fill(draft: Draft, frame: Frame) -> tuple[list[Note], Reactions | None]:
    base, loading, table = frame.base, frame.loading, frame.reactions
    on_model: list[Note] | None = None
    if base and base.has_members:
        nodes = _fill_types(draft, base)
        on_model = [*base.notes, *_base_notes(draft, base)]
    else:
        nodes = _nodes_of_table(draft, table)
    draft.fill(NODES, nodes, "name")
    reactions, combinations = None, loading.combinations if loading else []
    if table:
        if base:
            loads.check_nodes(table, base, (row["name"] for row in nodes if row["name"] in base.supports))
        loads.check_whole(table)
        if loading and combinations:
            reactions, combinations = loads.with_model(table, loading)
        else:
            reactions = loads.with_workbook(table, uses.formulas_in(draft, COMBINATIONS))
    rows = _combination_rows(draft, loading, combinations, reactions)
    on_reactions = _fill_loads(draft, nodes, rows, reactions, base)
    on_loading = loading.notes if loading else []
    if on_model is None:
        return notes.write(draft, None, on_reactions + on_loading), reactions
    return notes.write(draft, on_model + on_loading, on_reactions), reactions


def _section(column: Column) -> str:
    """One that is no H, box or pipe gets a name that Run refuses: a blank would take the sheet's section."""
    section = column.section
    if section.shape in ("H", "box", "pipe"):
        return Steel(section.shape, *(round(size, 2) for size in section[2:6])).name
    return f"? {section.name}"


def _grade(draft: Draft, column: Column) -> str | None:
    try:
        found: str | None = draft.book.scalars["column_grade"].parse(column.grade)
    except InputError:
        return None
    return found


def _fill_types(draft: Draft, base: Base) -> list[Record]:
    """Returns the nodes. A type that is there already keeps its name and its other cells, and a node its type."""
    columns = [column for column in base.columns if column.material == "STEEL"]
    if not columns:
        raise next(iter(base.supports.values())).line.refuse(
            "no plumb steel column stands on any support, so there is no base plate to import",
            "지점 위에 수직인 강재 기둥이 없어 가져올 주각이 없습니다",
        )
    pairs = [
        pair for pair in zip(draft.records("types"), draft.cells("types"), strict=True) if pair[0]["name"]
    ]
    old = {row["name"]: cells for row, cells in pairs}
    sections = {
        row["name"]: row["section"] or cells["section"].value or draft.scalar("section")
        for row, cells in pairs
    }
    old_nodes, taken = draft.by_name(NODES), set(map(folded, old))
    fresh = (name for number in count(1) if folded(name := f"BP{number}") not in taken)
    types: dict[str, Record] = {}
    nodes = []
    for column in columns:
        section, grade = _section(column), _grade(draft, column)
        same = [
            name for name, row in types.items() if (row["section"], row["steel"]) == (section, column.grade)
        ]
        unused = [name for name in old if name not in types and sections[name] == section]
        before = old_nodes.get(column.node, {}).get("base") or ""
        # Where the engineer has named the section that the model could not, the node keeps that type.
        if section.startswith("?") and before in old:
            name, section = before, sections[before]
        else:
            name = before if before in same + unused else next(iter(same + unused), None) or next(fresh)
        row = types.setdefault(name, {**old.get(name, {}), "name": name, "steel": column.grade})
        row["section"] = section
        if grade:
            row["column_grade"] = grade
        if column.is_braced:
            row["braces"] = "yes"
        nodes.append({"name": column.node, "base": name, "angle": column.angle})
    order = {name: at for at, name in enumerate(old)}
    draft.fill("types", sorted(types.values(), key=lambda row: order.get(row["name"], len(order))), "name")
    if names := listed(name for name in old if name not in types):
        draft.changes.append(
            Text(
                f"No column of the model has these types, which are gone: {names}.",
                f"모델에 해당 기둥이 없어 지운 타입: {names}.",
            )
        )
    if names := listed(f"{name} {row['section']}" for name, row in types.items() if name not in old):
        draft.changes.append(
            Text(
                f"New types take their plate and bolts from the other sheets, until you give them their own: {names}.",
                f"새 타입의 플레이트와 볼트는 따로 입력하기 전까지 다른 시트의 값을 따릅니다: {names}.",
            )
        )
    return nodes


def _base_notes(draft: Draft, base: Base) -> list[Note]:
    steel, wall_nodes = [column for column in base.columns if column.material == "STEEL"], base.wall_nodes
    doubtful = [c.node for c in base.columns if c.material not in ("STEEL", "CONC")]
    doubtful += [node for node, material in base.leaning.items() if material != "CONC"]
    sentences = (
        (
            "bases",
            doubtful,
            "The members on these supports lean, are trusses or are not of steel alone, and have no type: {}.",
            "다음 지점의 부재는 기울었거나 트러스이거나 순수 강재가 아니어서 타입이 없습니다: {}.",
        ),
        (
            "bases",
            base.raised_steel,
            "Steel columns start on concrete at these nodes, which have no reactions: {}. Enter their bases from the members' forces.",
            "다음 절점에서 강재 기둥이 콘크리트 위에서 시작하며 반력이 없습니다: {}. 부재력으로 주각을 입력하십시오.",
        ),
        (
            "bases",
            base.linked_steel,
            "Steel columns start at these nodes, which have no vertical support and may stand on links: {}. Enter their bases from the members' forces.",
            "다음 절점에서 시작하는 강재 기둥은 수직 지점이 없으며 링크 위에 있을 수 있습니다: {}. 부재력으로 주각을 입력하십시오.",
        ),
        (
            "reactions",
            [c.node for c in steel if c.node in wall_nodes],
            "A wall shares these columns' supports, so their reactions are not the column's alone: {}.",
            "다음 기둥의 지점은 벽체와 공유되어 반력이 기둥만의 것이 아닙니다: {}.",
        ),
        (
            "assumed",
            [c.node for c in steel if c.is_braced],
            "A brace ends on these bases, and its force is in their loads: {}.",
            "다음 주각에는 가새가 접합되며 그 힘이 하중에 포함됩니다: {}.",
        ),
        (
            "assumed",
            [c.grade for c in steel if not _grade(draft, c)],
            "These grades are not known, so the columns have the workbook's: {}.",
            "다음 강종은 알 수 없어 기둥에 통합 문서의 강종을 적용했습니다: {}.",
        ),
        (
            "left out",
            [c.node for c in base.columns if c.material == "CONC"],
            "Concrete columns: {}.",
            "콘크리트 기둥: {}.",
        ),
    )
    return [
        note(subject, en.format(listed(n)), ko.format(listed(n))) for subject, n, en, ko in sentences if n
    ]


def _nodes_of_table(draft: Draft, table: Reactions | None) -> list[Record]:
    """The workbook's nodes; if it has none, the table's, for the engineer to give each a type and an angle."""
    if rows := list(draft.by_name(NODES).values()):
        return rows
    draft.changes.append(
        Text(
            "The files do not tell the columns' sections and axes. Give each node its type and angle, and import the reactions again.",
            "파일로는 기둥의 단면과 축을 알 수 없습니다. 절점마다 타입과 회전각을 입력하고 반력을 다시 가져오십시오.",
        )
    )
    return [{"name": node} for node in (table.nodes if table else ())]


def _combination_rows(
    draft: Draft, loading: Loading | None, combinations: list[Combination], reactions: Reactions | None
) -> list[Record]:
    if not combinations and (kept := draft.by_name(COMBINATIONS)):
        return list(kept.values())
    if not combinations and reactions:
        # The table's loads may be combinations already; the engineer says so by their use.
        combinations = [
            Combination(load, "", {load: 1.0}, reactions.line_of(load), {}) for load in reactions.loads
        ]
    combinations = uses.within_limit(draft, COMBINATIONS, combinations)
    rows = uses.rows_for(draft, COMBINATIONS, combinations)
    for row, each in zip(rows, combinations, strict=True):
        row["seismic"] = (_seismic(each, loading) if loading else None) or row.get("seismic")
    draft.fill(COMBINATIONS, rows, "name")
    return rows


def _seismic(combination: Combination, loading: Loading) -> str | None:
    factors = combination.factors if combination.parts is None else combination.parts
    kinds = {case: loading.cases.get(case, "unknown") for case in factors}
    # Run takes a row that says nothing as free of earthquakes, once others are marked.
    kinds |= {case: "seismic" for case in kinds if kinds[case] == "unknown" and named_earthquake(case)}
    if shaking := {case: factor for case, factor in factors.items() if kinds[case] == "seismic"}:
        return formula_of(shaking) if combination.parts is None and "unknown" not in kinds.values() else "yes"
    return _NONE if kinds and "unknown" not in kinds.values() else None


def turned(reactions: Floats, angle: float) -> Floats:
    """[…, 6] global reactions as [… , 5] loads on the plate, in the order of ``_ACTIONS``."""
    cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
    fx, fy, fz, mx, my, _ = np.moveaxis(reactions, -1, 0)
    return np.stack(
        [fz, sin * mx - cos * my, cos * mx + sin * my, -cos * fx - sin * fy, sin * fx - cos * fy], -1
    )


def _factors(formula: str | None, cases: list[str]) -> Floats | None:
    try:
        return factors_of(formula, cases)[0] if formula else None
    except InputError:
        return None


def _fill_loads(
    draft: Draft,
    nodes: list[Record],
    combinations: list[Record],
    reactions: Reactions | None,
    base: Base | None,
) -> list[Note]:
    if reactions is None:
        draft.fill("loads", [], "name")
        draft.changes.append(
            Text(
                "The old loads are cleared. Import the reactions next.",
                "기존 하중은 지웠습니다. 이어서 반력을 가져오십시오.",
            )
        )
        return []
    cases, given = list(reactions.loads), reactions.nodes
    ready = [row for row in nodes if row.get("base") and row.get("angle") is not None]
    if lacking := [row["name"] for row in ready if row["name"] not in given]:
        raise next(iter(given.values())).refuse(
            f"the table lacks {len(lacking)} of the workbook's nodes ({listed(lacking)}), so it is cut short or does not match the model",
            f"통합 문서의 절점 {len(lacking)}개가 반력표에 없습니다({listed(lacking)}). 표가 잘렸거나 모델과 맞지 않습니다",
        )
    wanted = [
        (row, _factors(row.get("formula"), cases)) for row in combinations if row.get("use") != "service"
    ]
    summed = [
        (row, factors, _factors(row.get("seismic"), cases)) for row, factors in wanted if factors is not None
    ]
    values, rows = loads.values_of(reactions, [row["name"] for row in ready], cases), []
    for at, node in enumerate(ready):
        own = turned(values[:, at], node["angle"])
        for combination, factors, shaking in summed:
            said = folded(combination.get("seismic") or "")
            row = {"name": load_name(node["name"], combination["name"]), "base": node["base"]}
            row |= zip(_ACTIONS, np.round(factors @ own, 6).tolist(), strict=True)
            row["earthquake"] = "no" if said == _NONE else "yes" if said else None
            if shaking is not None:
                row |= zip(
                    (f"e_{name}" for name in _ACTIONS), np.round(shaking @ own, 6).tolist(), strict=True
                )
            rows.append(row)
    draft.fill("loads", rows, "name")
    used = np.reshape([factors for _, factors, _ in summed], (-1, len(cases)))
    found = [*_balance(reactions, base), *_load_notes([row for row, _ in wanted], cases, values, used)]
    known = {row["name"] for row in nodes}
    if names := listed(node for node in given if node not in known):
        found.append(
            note(
                "left out",
                f"The reactions at nodes that have no base plate: {names}.",
                f"베이스 플레이트가 없는 절점의 반력: {names}.",
            )
        )
    return found


def _balance(reactions: Reactions, base: Base | None) -> list[Note]:
    loads.settle_totals(reactions)
    found = [*reactions.notes, *(note("read", *loads.balance(reactions, load)) for load in reactions.loads)]
    # A table of only the steel columns' nodes cannot reach the totals, and loses nothing.
    is_part = base is not None and len(reactions.nodes) < len(base.supports)
    if (names := listed(load for load in reactions.totals if loads.differs(reactions, load))) and not is_part:
        found.append(
            note(
                "reactions",
                f"The reactions of {names} do not add up to the file's totals. See that no base is missing.",
                f"{names}의 반력 합이 파일의 합계와 다릅니다. 빠진 주각이 없는지 확인하십시오.",
            )
        )
    return found


def _load_notes(combinations: list[Record], cases: list[str], values: Floats, used: Floats) -> list[Note]:
    if not (values.size and used.size):
        return []
    twist = np.abs(used @ values[:, :, 5]).max()
    found = [
        note(
            "read",
            "Each load is the opposite of the reaction, in the column's axes, with x along its web. Service combinations are left out.",
            "하중은 반력의 반대 방향이며 기둥의 축(x는 웨브 방향)으로 변환했습니다. 사용하중 조합은 제외했습니다.",
        ),
        note("left out", f"Torsion, of up to {twist:,.1f} kN·m.", f"비틀림(최대 {twist:,.1f} kN·m)."),
    ]
    named = {
        at
        for row in combinations
        if _factors(row.get("formula"), cases) is not None
        for at in factors_of(row["formula"], cases)[1]
    }
    if names := listed(case for at, case in enumerate(cases) if at not in named and values[at].any()):
        found.append(
            note(
                "combinations",
                f"The load cases {names} are in no strength combination. Add combinations for them and import the reactions again, or say why they need none.",
                f"하중 종류 {names}이(가) 어느 강도 조합에도 없습니다. 조합을 추가하고 반력을 다시 가져오거나, 필요 없는 사유를 적으십시오.",
            )
        )
    # A combination that is reversed as a whole misses, say, uplift with the moment that adds to the dead load's.
    unsigned = [
        c for at, c in enumerate(cases) if c.endswith("(RS)") and used[:, at].any() and values[at].min() >= 0
    ]
    if names := listed(case for case in unsigned if values[cases.index(case)].any()):
        found.append(
            note(
                "reactions",
                f"The spectrum reactions of {names} have no signs, so the worst pairing of force and moment may be missed. Export them with Add signs to the Results, or use static storey forces.",
                f"{names}의 응답스펙트럼 반력에 부호가 없어 축력과 모멘트의 불리한 조합을 놓칠 수 있습니다. Add signs to the Results를 켜고 내보내거나 정적 층하중을 쓰십시오.",
            )
        )
    return found


def obstacles(inputs: Inputs) -> list[Fault]:
    """What Run would refuse before it solves anything."""
    from xl_udfs.base_plate.workbook.bases import read_jobs

    try:
        read_jobs(inputs)
    except Faults as found:
        return found.faults
    return []
