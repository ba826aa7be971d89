"""What a frame program's files tell of a building's base: m, kN and global axes, with sections in mm."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from xl_udfs.book.faults import Faults
from xl_udfs.cells import Text

COMPONENTS = ("FX", "FY", "FZ", "MX", "MY", "MZ")

Point = tuple[float, float]
Factors = dict[str, float]
CaseKind = Literal["dead", "seismic", "other", "unknown"]


class Line(NamedTuple):
    """A line of a text file, or a row of a sheet or of a list in JSON."""

    file: str
    number: int
    table: str = ""

    def says(self, en: str, ko: str) -> Text:
        if self.table:
            place = f"{self.file}, {self.table}"
            return Text(f"{place}, row {self.number}: {en}", f"{place} {self.number}행: {ko}")
        return Text(f"{self.file}, line {self.number}: {en}", f"{self.file} {self.number}행: {ko}")

    def refuse(self, en: str, ko: str) -> Faults:
        return Faults.one(*self.says(en, ko))


class Note(NamedTuple):
    subject: str  # one of book.report.imported.SUBJECTS
    text: Text


def note(subject: str, en: str, ko: str) -> Note:
    return Note(subject, Text(en, ko))


class Section(NamedTuple):
    """``depth`` lies along the local z axis. Sizes that the file does not give are 0."""

    name: str
    shape: Literal["rect", "round", "H", "box", "pipe", "other"] = "other"
    depth: float = 0.0
    width: float = 0.0
    web: float = 0.0
    flange: float = 0.0
    is_centred: bool = True


class Support(NamedTuple):
    x: float
    y: float
    z: float
    line: Line


class Column(NamedTuple):
    node: str
    section: Section
    angle: float  # degrees anticlockwise from +X to the section's depth
    material: str  # STEEL, CONC, SRC or USER
    grade: str
    is_braced: bool = False


class Wall(NamedTuple):
    """A straight run."""

    nodes: tuple[str, ...]
    thickness: float | None  # mm


@dataclass
class Base:
    """The supports and what stands on them."""

    supports: dict[str, Support]
    has_members: bool = True  # False where the file gives only the joints
    columns: list[Column] = field(default_factory=list)
    walls: list[Wall] = field(default_factory=list)
    leaning: dict[str, str] = field(default_factory=dict)  # a support with no plumb column: the material
    raised_steel: list[str] = field(default_factory=list)  # nodes where a steel column starts on concrete
    linked_steel: list[str] = field(default_factory=list)  # feet of steel columns that a link may carry
    notes: list[Note] = field(default_factory=list)
    mat_notes: list[Note] = field(default_factory=list)  # of no concern to a base plate

    @property
    def wall_nodes(self) -> set[str]:
        return {node for wall in self.walls for node in wall.nodes}

    @property
    def bare(self) -> list[str]:
        """Supports with no column and no wall."""
        taken = self.wall_nodes | {column.node for column in self.columns}
        return [node for node in self.supports if node not in taken] if self.has_members else []


class Combination(NamedTuple):
    name: str
    use: str  # service, strength, or blank where the file does not tell
    factors: Factors  # empty where the file does not tell
    line: Line
    parts: Factors | None = None  # where the table has only its own rows: the cases that they are made of


@dataclass
class Loading:
    cases: dict[str, CaseKind]
    combinations: list[Combination] = field(default_factory=list)
    defined: set[str] = field(default_factory=set)  # the file's names of combinations, envelopes among them
    weight_case: str = ""
    unsigned: set[str] = field(default_factory=set)  # spectrum cases whose results are given no signs
    notes: list[Note] = field(default_factory=list)


class Row(NamedTuple):
    values: tuple[float, ...]  # in the order of COMPONENTS
    line: Line


@dataclass
class Reactions:
    loads: dict[str, dict[str, Row]] = field(default_factory=dict)  # by load and then by node
    totals: dict[str, tuple[float | None, ...]] = field(default_factory=dict)  # FX, FY, FZ
    envelopes: dict[str, Line] = field(default_factory=dict)  # left out
    notes: list[Note] = field(default_factory=list)

    def add(self, load: str, node: str, row: Row) -> None:
        earlier = self.loads.setdefault(load, {}).setdefault(node, row)
        if earlier.values != row.values:
            first = f"{earlier.line.file}:{earlier.line.number}"
            raise row.line.refuse(
                f"node {node} already has other reactions under {load} ({first}); export one stage or step of one analysis",
                f"절점 {node}에 {load}의 다른 반력이 이미 있습니다({first}). 한 해석의 한 단계만 내보내십시오",
            )

    @property
    def nodes(self) -> dict[str, Line]:
        """Each node, with a line on which it stands."""
        return {node: row.line for rows in reversed(self.loads.values()) for node, row in rows.items()}

    def line_of(self, load: str) -> Line:
        return next(iter(self.loads[load].values())).line

    def sums(self, load: str) -> list[float]:
        return [sum(row.values[axis] for row in self.loads[load].values()) for axis in range(3)]


@dataclass
class Frame:
    base: Base | None = None
    loading: Loading | None = None
    reactions: Reactions | None = None
