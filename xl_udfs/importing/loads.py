"""A table of reactions set against the model, or against the workbook's own combinations."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from xl_udfs.cells import Floats, InputError
from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import listed
from xl_udfs.frame_files.model import Base, Combination, Factors, Line, Loading, Note, Reactions, note
from xl_udfs.importing.formulas import names_case
from xl_udfs.mat.combinations import factors_of
from xl_udfs.mat.doubts import slack_of

_COMBINED = re.compile(r"\s*\(CB[A-Z]*\)$", re.IGNORECASE)
_AGREEMENT = 0.01  # of a combination's largest reaction, with 1 kN for rounding


def _renamed(reactions: Reactions, names: dict[str, str]) -> Reactions:
    """With only the loads in ``names``."""
    found = replace(reactions, loads={}, notes=list(reactions.notes))
    for old, new in names.items():
        for node, row in reactions.loads[old].items():
            found.add(new, node, row)
    found.totals = {names[load]: total for load, total in reactions.totals.items() if load in names}
    return found


def differs(reactions: Reactions, load: str) -> bool:
    """Whether the rows miss the file's totals."""
    sums = reactions.sums(load)
    slack = slack_of(np.array([row.values[:3] for row in reactions.loads[load].values()]))
    return any(
        total is not None and abs(own - total) > slack
        for own, total in zip(sums, reactions.totals[load], strict=True)
    )


def is_balanced(reactions: Reactions) -> bool:
    static = [load for load in reactions.loads if not load.endswith("(RS)")]
    return bool(static) and all(load in reactions.totals and not differs(reactions, load) for load in static)


def check_whole(reactions: Reactions) -> None:
    """A frame program prints every node under every load, so a gap is a cut."""
    nodes = reactions.nodes
    for load, rows in reactions.loads.items():
        if len(rows) < len(nodes) and (load not in reactions.totals or differs(reactions, load)):
            lacking = listed(node for node in nodes if node not in rows)
            raise list(rows.values())[-1].line.refuse(
                f"{load} ends here with {len(rows):,} of the table's {len(nodes):,} nodes, and lacks {lacking}; the table is cut short, or rows were deleted",
                f"{load}은(는) 절점 {len(nodes):,}개 가운데 {len(rows):,}개만 있고 여기에서 끝납니다({lacking} 없음). 표가 잘렸거나 행이 지워졌습니다",
            )
    if lost := [load for load in reactions.totals if load not in reactions.loads]:
        text = next(iter(nodes.values())).says(
            f"the table has totals for {listed(lost)}, but no rows.",
            f"{listed(lost)}은(는) 합계만 있고 반력 행이 없습니다.",
        )
        reactions.notes.append(note("reactions", *text))


def check_nodes(reactions: Reactions, base: Base, needed: Iterable[str]) -> None:
    nodes = reactions.nodes
    for load in reactions.loads.values():
        for node, row in load.items():
            if node not in base.supports:
                others = sum(node not in base.supports for node in nodes)
                raise row.line.refuse(
                    f"node {node} is no support of the model ({others:,} such nodes), so the model and the table do not match; export both from one analysis",
                    f"절점 {node}은(는) 모델의 지점이 아닙니다(이런 절점 {others:,}개). 모델과 반력표가 맞지 않으므로 같은 해석에서 둘 다 내보내십시오",
                )
    if lacking := [node for node in needed if node not in nodes]:
        raise base.supports[lacking[0]].line.refuse(
            f"{len(lacking):,} supports under columns or walls have no row in the table ({listed(lacking)}), so it is cut short or does not match the model; export the reactions of all nodes",
            f"기둥이나 벽체 아래의 지점 {len(lacking):,}개가 반력표에 없습니다({listed(lacking)}). 표가 잘렸거나 모델과 맞지 않으므로 모든 절점의 반력을 내보내십시오",
        )


def values_of(reactions: Reactions, nodes: list[str], loads: Iterable[str]) -> Floats:
    """[load, node, component]"""
    blank = (0.0,) * 6
    rows = [reactions.loads[load] for load in loads]
    found = [[own[node].values if node in own else blank for node in nodes] for own in rows]
    return np.reshape(np.array(found, float), (len(rows), len(nodes), 6))


def with_model(table: Reactions, loading: Loading) -> tuple[Reactions, list[Combination]]:
    """The loads that the combinations need, by the model's names, and the combinations in terms of them.

    A combination whose cases the table lacks is made of its own rows, if it has them.
    """
    cases = {folded(case): case for case in loading.cases}
    spectra = {folded(case.removesuffix("(RS)")): case for case in loading.cases if case.endswith("(RS)")}
    defined = {folded(name): name for name in loading.defined}
    names: dict[str, str] = {}
    own_rows: dict[str, str] = {}
    for load in table.loads:
        key, plain = folded(load), folded(_COMBINED.sub("", load))
        if key in cases or (key in spectra and key not in defined):
            names[load] = cases.get(key) or spectra[key]
        elif plain in defined:
            own_rows.setdefault(defined[plain], load)
        elif key.endswith("(es)") and key[:-4] in spectra:
            names[load] = load
        else:
            raise table.line_of(load).refuse(
                f"the model has no load case or combination {load}, so the model and the table do not match; export both from one analysis",
                f"모델에 {load} 하중이나 조합이 없습니다. 모델과 반력표가 맞지 않으므로 같은 해석에서 둘 다 내보내십시오",
            )
    given, combinations, checked = _renamed(table, names), [], 0
    for each in loading.combinations:
        own = own_rows.get(each.name)
        if each.factors and each.factors.keys() <= given.loads.keys():
            checked += bool(own and _compare(table, own, given, each, loading))
        elif own:
            names[own] = each.name if folded(each.name) not in cases else f"{each.name}(CB)"
            each = each._replace(factors={names[own]: 1.0}, parts=each.factors)
        combinations.append(each)
    used = {case for each in combinations for case in each.factors}
    idle = [
        load
        for load, name in names.items()
        if name not in used and not any(any(row.values) for row in table.loads[load].values())
    ]
    found = _renamed(table, {load: name for load, name in names.items() if load not in idle})
    if idle:
        found.notes.append(
            note(
                "left out",
                f"Load cases that are in no combination and have only zeros: {listed(idle)}.",
                f"어느 조합에도 없고 반력이 모두 0인 하중 종류: {listed(idle)}.",
            )
        )
    if spare := [load for load in table.loads if load not in names]:
        found.notes.append(
            note(
                "left out",
                f"The rows of {len(spare)} combinations, which are summed from their cases instead ({checked} compared, and equal): {listed(spare)}.",
                f"하중조합 {len(spare)}개의 반력 행은 하중 종류에서 다시 합산하므로 제외했습니다({checked}개 대조, 일치): {listed(spare)}.",
            )
        )
    _note_envelopes(found, defined)
    _note_lacking(found, combinations)
    _note_signs(found, loading, combinations)
    return found, combinations


def _compare(
    table: Reactions, load: str, cases: Reactions, combination: Combination, loading: Loading
) -> bool:
    """Refuse a combination whose rows are not the sum of its cases'. A spectrum's need not be."""
    is_twice = sum(each.name.startswith(f"{combination.name} (") for each in loading.combinations)
    if is_twice or any(case.endswith("(RS)") for case in combination.factors):
        return False
    if gap := _gap(table, load, cases, combination.factors):
        line, own, summed = gap
        where = f"{combination.line.file}:{combination.line.number}"
        raise line.refuse(
            f"{load} has {own:,.1f} where the model's factors ({where}) give {summed:,.1f}, so the model and the table do not match; export both from one analysis",
            f"{load}의 값은 {own:,.1f}인데 모델의 계수({where})로는 {summed:,.1f}입니다. 모델과 반력표가 맞지 않으므로 같은 해석에서 둘 다 내보내십시오",
        )
    return True


def _gap(table: Reactions, load: str, cases: Reactions, factors: Factors) -> tuple[Line, float, float] | None:
    """Where a combination's rows are furthest from the sum of its cases, and both values, if they differ."""
    nodes = list(table.loads[load])
    own = values_of(table, nodes, [load])[0]
    summed = np.tensordot(list(factors.values()), values_of(cases, nodes, factors), 1)
    at, axis = np.unravel_index(np.abs(own - summed).argmax(), own.shape)
    if abs(own[at, axis] - summed[at, axis]) <= _AGREEMENT * np.abs(own).max() + 1:
        return None
    return table.loads[load][nodes[at]].line, float(own[at, axis]), float(summed[at, axis])


def _note_changed(table: Reactions, cases: Reactions, formulas: dict[str, str]) -> None:
    """The first of the table's combinations whose rows are not what the workbook's formula gives."""
    for load, formula in formulas.items():
        try:
            row, named = factors_of(formula, names := list(cases.loads))
        except InputError:  # it has loads that the frame has not, or the table lacks a case
            continue
        factors = {names[at]: row[at] for at in named}
        if not any(case.endswith("(RS)") for case in factors) and (gap := _gap(table, load, cases, factors)):
            line, own, summed = gap
            text = line.says(
                f"{load} has {own:,.1f} where the workbook's formula gives {summed:,.1f}, so the model's combinations are not the workbook's. Import the model too.",
                f"{load}의 값은 {own:,.1f}인데 통합 문서의 조합식으로는 {summed:,.1f}입니다. 모델과 통합 문서의 조합이 다르므로 모델도 가져오십시오.",
            )
            cases.notes.append(Note("combinations", text))
            return


def with_workbook(table: Reactions, combinations: dict[str, str]) -> Reactions:
    """The loads by the names that the workbook's formulas have for them, less the rows of its combinations."""
    formulas, defined = list(combinations.values()), {folded(name): name for name in combinations}
    names, spare = {}, {}
    for load in table.loads:
        plain = _COMBINED.sub("", load)
        spellings = (load, plain, *([f"{load}(RS)"] * (f"{load}(RS)" not in table.loads)))
        found = next((name for name in spellings if names_case(formulas, name)), None)
        if found is None and folded(plain) in defined:
            spare[load] = combinations[defined[folded(plain)]]
        else:
            names[load] = found or load
    reactions = _renamed(table, names or {load: load for load in spare})
    if names and spare:
        _note_changed(table, reactions, spare)
        reactions.notes.append(
            note(
                "left out",
                f"The rows of {len(spare)} combinations, which are summed from their cases instead: {listed(spare)}.",
                f"하중조합 {len(spare)}개의 반력 행은 하중 종류에서 다시 합산하므로 제외했습니다: {listed(spare)}.",
            )
        )
    _note_envelopes(reactions, defined)
    return reactions


def _note_envelopes(reactions: Reactions, defined: dict[str, str]) -> None:
    for is_replaced in (True, False):
        names = [
            name
            for name in reactions.envelopes
            if (folded(_COMBINED.sub("", name)) in defined) == is_replaced
        ]
        if not names:
            continue
        en = f"the envelope rows of {listed(names)} are left out, since their largest and smallest values do not act together."
        ko = f"{listed(names)}의 포락 행은 최대·최소가 동시에 작용하지 않으므로 제외했습니다."
        if not is_replaced:
            en += " See that the combinations hold all their members."
            ko += " 그 구성 조합이 모두 하중조합에 있는지 확인하십시오."
        text = reactions.envelopes[names[0]].says(en, ko)
        reactions.notes.append(note("left out" if is_replaced else "combinations", *text))


def _note_lacking(reactions: Reactions, combinations: list[Combination]) -> None:
    lacking = {
        case: each for each in reversed(combinations) for case in each.factors if case not in reactions.loads
    }
    if lacking:
        first = min(lacking.values(), key=lambda each: each.line.number)
        text = first.line.says(
            f"combinations from {first.name} on need {listed(lacking)}, which the table lacks, so the model and the table do not match. Export the reactions of all load cases.",
            f"{first.name} 등의 조합에 필요한 {listed(lacking)}이(가) 반력표에 없습니다. 모델과 반력표가 맞지 않으므로 모든 하중 종류의 반력을 내보내십시오.",
        )
        reactions.notes.append(note("reactions", *text))


def sign_doubts(reactions: Reactions, dead: str) -> Iterator[Note]:
    if dead in reactions.loads and (weight := reactions.sums(dead)[2]) < 0:
        text = reactions.line_of(dead).says(
            f"FZ of the dead load {dead} sums to {weight:,.1f} kN, where a support's reaction is positive. The signs are kept: see that they are reactions, with Z up.",
            f"고정하중 {dead}의 FZ 합이 {weight:,.1f} kN입니다. 지점 반력은 +이어야 합니다. 부호는 그대로 두었으므로 Z 상향의 반력인지 확인하십시오.",
        )
        yield Note("reactions", text)


def _note_signs(reactions: Reactions, loading: Loading, combinations: list[Combination]) -> None:
    reactions.notes += sign_doubts(reactions, loading.weight_case)
    if names := listed(each.name for each in combinations if loading.unsigned.intersection(each.parts or ())):
        reactions.notes.append(
            note(
                "reactions",
                f"The rows of {names} hold a spectrum with no signs, so its overturning is lost. Export the load cases, with Add signs to the Results.",
                f"{names}의 반력에는 부호 없는 응답스펙트럼이 들어 있어 전도 우력이 없습니다. Add signs to the Results를 켜고 하중 종류별로 내보내십시오.",
            )
        )


def settle_totals(reactions: Reactions) -> None:
    """A spectrum's total is combined from the modes' totals, so it need not be the sum of its rows."""
    spectra = [load for load in reactions.totals if load.endswith("(RS)") and differs(reactions, load)]
    reactions.totals = {load: total for load, total in reactions.totals.items() if load not in spectra}
    if spectra:
        reactions.notes.append(
            note(
                "left out",
                f"The totals of {listed(spectra)}: a spectrum's total is not the sum of its reactions.",
                f"{listed(spectra)}의 합계: 응답스펙트럼의 합계는 절점 반력의 합과 다릅니다.",
            )
        )
    if names := listed(load for load in reactions.loads if load not in (*reactions.totals, *spectra)):
        reactions.notes.append(
            note(
                "assumed",
                f"The file has no totals for {names}, so their sums could not be checked.",
                f"파일에 {names}의 합계가 없어 반력의 합을 대조하지 못했습니다.",
            )
        )


def balance(reactions: Reactions, load: str) -> tuple[str, str]:
    """A load's sums, beside the file's own."""
    own = ", ".join(f"{round(value, 1) + 0.0:,.1f}" for value in reactions.sums(load))
    if load not in reactions.totals:
        return f"{load}: ΣFX, ΣFY, ΣFZ = {own} kN.", f"{load}: ΣFX, ΣFY, ΣFZ = {own} kN."
    theirs = ", ".join(
        "–" if value is None else f"{round(value, 1) + 0.0:,.1f}" for value in reactions.totals[load]
    )
    en, ko = ("They differ", "불일치") if differs(reactions, load) else ("They agree", "일치")
    return (
        f"{load}: ΣFX, ΣFY, ΣFZ = {own} kN; the file's totals are {theirs}. {en}.",
        f"{load}: ΣFX, ΣFY, ΣFZ = {own} kN, 파일의 합계 {theirs}. {ko}.",
    )
