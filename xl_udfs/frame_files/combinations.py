"""Nested combinations and envelopes, expanded into sums of load cases that act together."""

from collections import Counter
from collections.abc import Mapping
from typing import Literal, NamedTuple

from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import listed
from xl_udfs.frame_files.model import Combination, Factors, Line, Loading, note

MOST_MEMBERS, DEEPEST = 5000, 30


class Term(NamedTuple):
    name: str  # a key of the definitions, or else a load case
    factor: float


class Definition(NamedTuple):
    name: str
    kind: Literal["add", "envelope", "other"]
    use: str  # service, strength, inactive or blank
    terms: list[Term]
    line: Line


class _NotASum(Exception):
    """It holds an absolute sum or an SRSS."""


class _Expansion:
    def __init__(self, definitions: Mapping[str, Definition]) -> None:
        self.definitions = definitions
        self.done: dict[str, list[Factors]] = {}

    def members(self, key: str, within: tuple[str, ...] = ()) -> list[Factors]:
        if key not in self.definitions:
            return [{key: 1.0}]
        if key not in self.done:
            self.done[key] = self._expanded(key, within)
        return self.done[key]

    def _expanded(self, key: str, within: tuple[str, ...]) -> list[Factors]:
        name, kind, _, terms, line = self.definitions[key]
        if key in within or len(within) > DEEPEST:
            raise line.refuse(
                f"{name} contains itself, or is nested over {DEEPEST} deep",
                f"{name}이(가) 자신을 포함하거나 {DEEPEST}단계 넘게 중첩됩니다",
            )
        if kind == "other":
            raise _NotASum
        found: list[Factors] = [{}] if kind == "add" else []
        for term in terms:
            parts = self.members(term.name, (*within, key))
            starts: list[Factors] = found if kind == "add" else [{}]
            if max(len(starts) * len(parts), len(found)) > MOST_MEMBERS:
                raise line.refuse(
                    f"{name} expands into more than {MOST_MEMBERS:,} combinations",
                    f"{name}을(를) 전개하면 조합이 {MOST_MEMBERS:,}개를 넘습니다",
                )
            sums = [_sum(start, term.factor, part) for start in starts for part in parts]
            found = list(
                {signature(each): each for each in (sums if kind == "add" else found + sums)}.values()
            )
        return found


def _sum(start: Factors, factor: float, part: Factors) -> Factors:
    summed = start | {case: start.get(case, 0.0) + factor * own for case, own in part.items()}
    return {case: round(value, 9) for case, value in summed.items() if round(value, 9)}


def signature(factors: Factors) -> frozenset[tuple[str, float]]:
    return frozenset(factors.items())


def expand(definitions: Mapping[str, Definition], loading: Loading) -> None:
    """Add the combinations to ``loading``. A member of an envelope that has a row of its own gets no second."""
    expansion, members, unsummed = _Expansion(definitions), {}, []
    for key, each in definitions.items():
        try:
            members[key] = [] if each.use == "inactive" else [f for f in expansion.members(key) if f]
        except _NotASum:
            unsummed.append(each)
    single = {key for key, found in members.items() if len(found) == 1 and definitions[key].kind == "add"}
    seen = {(signature(members[key][0]), use) for key in single for use in (definitions[key].use, "")}
    taken: Counter[str] = Counter()
    for key, found in members.items():
        name, _, use, _, line = definitions[key]
        for number, factors in enumerate(found, 1):
            if key in single or (signature(factors), use) not in seen:
                seen |= {(signature(factors), use), (signature(factors), "")}
                own = name if key in single else f"{name}/{number}"
                taken[folded(own)] += 1
                own += f" ({taken[folded(own)]})" * (taken[folded(own)] > 1)
                loading.combinations.append(Combination(own, use, factors, line))
    loading.defined |= {each.name for each in definitions.values()}
    if names := listed(
        definitions[key].name for key, found in members.items() if found and key not in single
    ):
        loading.notes.append(
            note(
                "read",
                f"Envelopes are replaced by their members, each once: {names}.",
                f"포락 조합은 구성 조합으로 전개했습니다(중복 제외): {names}.",
            )
        )
    if names := listed(
        each.name for each in definitions.values() if each.use == "inactive" and each.line.number
    ):
        loading.notes.append(note("left out", f"Inactive combinations: {names}.", f"비활성 조합: {names}."))
    if names := listed(each.name for each in unsummed):
        text = unsummed[0].line.says(
            f"{names}: left out, since the values of an absolute sum or an SRSS do not act together. Enter sums with signs in their place.",
            f"{names}: 절댓값 합과 SRSS의 값은 동시에 작용하지 않으므로 제외했습니다. 부호가 있는 합으로 대신 입력하십시오.",
        )
        loading.notes.append(note("combinations", *text))
