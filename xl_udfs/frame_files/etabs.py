"""An ETABS workbook: joint reactions, and where it has them the joints' places, totals and combinations."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from xl_udfs.cells.scalars import folded
from xl_udfs.cells.text import listed
from xl_udfs.frame_files import forces
from xl_udfs.frame_files.combinations import Definition, Term, expand
from xl_udfs.frame_files.grids import Grid, Heads, find_heads, word
from xl_udfs.frame_files.model import (
    COMPONENTS,
    Base,
    CaseKind,
    Combination,
    Factors,
    Frame,
    Line,
    Loading,
    Reactions,
    Row,
    Support,
    note,
)
from xl_udfs.frame_files.text import number

_LOAD = {
    "load": ("Output Case", "Load Case/Combo"),
    "type": ("Case Type",),
    "step type": ("Step Type",),
    "step": ("Step Number",),
    **forces.HEADINGS,
}
_PLACE = {"node": ("Object Name", "Unique Name"), "object": ("Object Type",)} | {
    a: (f"Global {a}", a) for a in "XYZ"
}
# By title: the headings of each table, and those that it cannot lack.
TABLES: dict[str, tuple[Mapping[str, Sequence[str]], tuple[str, ...]]] = {
    "Joint Reactions": ({"node": ("Unique Name",), **_LOAD}, ("node", "load", "FZ")),
    "Base Reactions": (_LOAD, ("load", "FZ")),
    "Objects and Elements - Joints": (_PLACE, ("node", "X", "Y", "Z")),
    "Point Object Connectivity": (_PLACE, ("node", "X", "Y", "Z")),
    "Load Pattern Definitions": ({"name": ("Name",), "type": ("Type",)}, ("name", "type")),
    "Load Combination Definitions": (
        {"name": ("Name",), "type": ("Type",), "load": ("Load Name",), "factor": ("SF",)},
        ("name", "type", "load", "factor"),
    ),
}
_DEAD = re.compile(r"d|dl|dead(load)?|sw|selfweight|고정(하중)?|자중")
_FIT = 1e-3  # of the largest reaction: what a combination's factors may miss its rows by


def title_of(grid: Grid) -> str | None:
    """Which of ETABS's tables a grid is, by its title or else by its sheet's name or its headings."""
    first = word(next(iter(grid.rows[0]), "")) if grid.rows else ""
    title = folded(first.removeprefix("TABLE:") if first.startswith("TABLE:") else grid.name)
    known = next((each for each in TABLES if folded(each) == title), None)
    if known is None and not first.startswith("TABLE:"):
        known = "Joint Reactions"
    return known if known and heads_of(grid, known) else None


def heads_of(grid: Grid, title: str) -> Heads | None:
    names, needed = TABLES[title]
    return find_heads(grid, names, *needed)


class _Reader:
    def __init__(self, tables: Mapping[str, Heads]) -> None:
        self.tables, self.reactions, self.loading = tables, Reactions(), Loading({})
        self.steps: dict[str, dict[str, None]] = {}  # the names that a case's steps are given
        self.combined: dict[str, Line] = {}
        self.modes = 0

    def label(self, heads: Heads, row: Sequence[Any]) -> tuple[str, str]:
        """The load's name, and whether its row is a mode, an envelope or a plain one."""
        load, kind, step = heads.word(row, "load"), folded(heads.word(row, "type")), heads.word(row, "step")
        step_type = folded(heads.word(row, "step type"))
        if "type" not in heads.at and (match := re.fullmatch("(.*) (Max|Min)", load)):
            load, step_type = match[1], match[2].lower()
        if step_type == "mode" or kind.startswith(("linmodeigen", "linmodritz", "linbuckling", "modal")):
            return load, "mode"
        if "respspec" in kind:
            return f"{load}(RS)", "plain"
        if step_type in ("max", "min"):
            return load, "envelope"
        return f"{load}({step})" if step else load, "plain"

    def read_reactions(self) -> None:
        heads = self.tables["Joint Reactions"]
        forces.check_forces(heads, self.reactions)
        for row, line in heads.body():
            node, name = heads.word(row, "node"), heads.word(row, "load")
            if not (node and name):
                raise line.refuse(
                    "Unique Name or Output Case is blank", "Unique Name이나 Output Case가 비어 있습니다"
                )
            load, kind = self.label(heads, row)
            if folded(heads.word(row, "type")) == "combination":
                self.combined.setdefault(load, line)
            if kind == "mode":
                self.modes += 1
            elif kind == "envelope":
                self.reactions.envelopes.setdefault(load, line)
            else:
                self.reactions.add(
                    load, node, Row(tuple(heads.value(row, n, line) for n in COMPONENTS), line)
                )
                if load not in self.combined:
                    self.steps.setdefault(name, {})[load] = None
        if totals := self.tables.get("Base Reactions"):
            totals.read_units(forces.UNITS)
            for row, line in totals.body():
                if (found := self.label(totals, row))[1] == "plain" and found[0] in self.reactions.loads:
                    self.reactions.totals[found[0]] = tuple(
                        totals.value(row, name, line) if name in totals.at else None
                        for name in COMPONENTS[:3]
                    )

    def read_base(self) -> Base | None:
        heads = self.tables.get("Objects and Elements - Joints") or self.tables.get(
            "Point Object Connectivity"
        )
        if heads is None:
            return None
        heads.read_units(dict.fromkeys("XYZ", "m"))
        wanted, found = self.reactions.nodes, {}
        for row, line in heads.body():
            if (node := heads.word(row, "node")) in wanted and heads.word(row, "object") in ("", "Joint"):
                x, y, z = (heads.value(row, axis, line) for axis in "XYZ")
                found[node] = Support(x, y, z, line)
        for node, line in wanted.items():
            if node not in found:
                raise line.refuse(
                    f"joint {node} is not in {heads.grid.name or heads.grid.file}, so the tables do not match",
                    f"절점 {node}이(가) {heads.grid.name or heads.grid.file}에 없습니다. 두 표가 서로 맞지 않습니다",
                )
        return Base({node: found[node] for node in wanted}, has_members=False)

    def read_cases(self) -> None:
        heads = self.tables.get("Load Pattern Definitions")
        types = (
            {heads.word(row, "name"): folded(heads.word(row, "type")) for row, _ in heads.body()}
            if heads
            else {}
        )
        for name, loads in self.steps.items():
            own = types.get(name, "dead" if _DEAD.fullmatch(folded(name)) else "other")
            kind: CaseKind = "dead" if own == "dead" else "seismic" if own.startswith("seismic") else "other"
            for load in loads:
                is_known = own != "other"
                self.loading.cases[load] = (
                    "seismic" if load.endswith("(RS)") else kind if is_known else "unknown"
                )
        self.loading.unsigned = {case for case in self.loading.cases if case.endswith("(RS)")}
        self.loading.weight_case = next((c for c, kind in self.loading.cases.items() if kind == "dead"), "")

    def definitions(self) -> dict[str, Definition]:
        found: dict[str, Definition] = {}
        name, heads = "", self.tables.get("Load Combination Definitions")
        for row, line in heads.body() if heads else ():
            assert heads
            if not (load := heads.word(row, "load")):
                continue
            name, kind = heads.word(row, "name") or name, folded(heads.word(row, "type"))
            how = "add" if kind == "linearadd" else "envelope" if kind == "envelope" else "other"
            own = found.setdefault(name, Definition(name, how, "", [], line))  # type: ignore[arg-type]
            own.terms.append(Term(load, number(heads.cell(row, "factor"), line, "SF")))
        # ETABS takes the worst step of a case, and a spectrum both ways.
        used = {term.name for each in found.values() for term in each.terms}
        for case, loads in self.steps.items():
            if case in used and case not in loads:
                terms = [
                    Term(load, s) for load in loads for s in ((1, -1) if load.endswith("(RS)") else (1,))
                ]
                found[case] = Definition(case, "envelope", "inactive", terms, Line("", 0))
        return found

    def read_combinations(self) -> None:
        loading, definitions = self.loading, self.definitions()
        expand(definitions, loading)
        loading.defined -= set(self.steps)
        fitted = []
        for name, line in self.combined.items():
            if name not in definitions:
                factors = (
                    _fitted(self.reactions, name, list(loading.cases)) if name in self.reactions.loads else {}
                )
                fitted += [name] if factors else []
                loading.combinations.append(Combination(name, "", factors, line))
                loading.defined.add(name)
        if fitted:
            loading.notes.append(
                note(
                    "assumed",
                    f"The file does not define {listed(fitted)}. Their factors are those that give their reactions at every joint.",
                    f"파일에 {listed(fitted)}의 정의가 없어, 모든 절점의 반력을 재현하는 계수를 구했습니다.",
                )
            )

    def notes(self) -> Iterator[tuple[str, str, str]]:
        if self.modes:
            yield "left out", f"{self.modes:,} rows of mode shapes.", f"모드 형상 {self.modes:,}행."
        if names := listed(name for name, loads in self.steps.items() if len(loads) > 1):
            yield (
                "read",
                f"Each step of {names} is a load case, with its number in brackets.",
                f"{names}은(는) 단계마다 번호를 붙여 별도의 하중 종류로 읽었습니다.",
            )


def _fitted(reactions: Reactions, name: str, cases: list[str]) -> Factors:
    """The factors that give a combination's rows, if just one set does."""
    nodes = list(reactions.loads[name])
    if not cases or any(reactions.loads[case].keys() != set(nodes) for case in cases):
        return {}
    table = np.array([[reactions.loads[load][node].values for node in nodes] for load in (*cases, name)])
    parts, whole = table[:-1].reshape(len(cases), -1).T, table[-1].ravel()
    sizes = np.linalg.norm(parts, axis=0)
    scaled = parts / np.where(sizes, sizes, 1)
    inverse = np.linalg.pinv(scaled, rcond=1e-4)
    factors = np.round(inverse @ whole / np.where(sizes, sizes, 1), 4)
    # Cases that are multiples or sums of others share their factors in no one way.
    is_free = np.diag(inverse @ scaled) < 1 - 1e-3
    if factors[is_free].any() or np.abs(parts @ factors - whole).max() > _FIT * np.abs(whole).max():
        return {}
    return {case: factor for case, factor in zip(cases, factors.tolist(), strict=True) if factor}


def read_etabs(tables: Mapping[str, Heads]) -> Frame:
    if "Joint Reactions" not in tables:
        raise next(iter(tables.values())).line.refuse(
            "the table Joint Reactions must be exported too", "Joint Reactions 표도 함께 내보내야 합니다"
        )
    reader = _Reader(tables)
    reader.read_reactions()
    reader.read_cases()
    reader.read_combinations()
    reader.reactions.notes += [note(*each) for each in reader.notes()]
    return Frame(reader.read_base(), reader.loading, reader.reactions)
