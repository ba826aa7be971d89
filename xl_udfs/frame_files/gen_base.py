"""A Gen model's supports, and the columns and walls that stand on them."""

import math
from itertools import combinations

from xl_udfs.cells.text import listed
from xl_udfs.frame_files.gen_blocks import Blocks, Record
from xl_udfs.frame_files.gen_sections import read_section, read_thickness, section_records
from xl_udfs.frame_files.model import Base, Column, Line, Section, Support, Wall, note
from xl_udfs.frame_files.wall_runs import joined

_SPRINGS = ("SPRING", "GSPRING")
BLOCKS = (
    *("NODE", "ELEMENT", "MATERIAL", "SECTION", "THICKNESS", "OFFSET"),
    *("CONSTRAINT", "LOCALAXIS", "SPDISP", "ELASTICLINK", *_SPRINGS),
)
_BARS, _PANELS = ("BEAM", "TRUSS", "TENSTR", "COMPTR"), ("WALL", "PLATE", "PLSTRS")
PLUMB, LEVEL = 1 / 700, 0.1  # slopes within which a member is vertical, or horizontal
OFF_CENTRE = 0.01  # m

Place = tuple[float, float, float]


class _Reader:
    def __init__(self, blocks: Blocks) -> None:
        self.blocks = blocks
        self.nodes = {record.fields[0]: record for record in blocks["NODE"]}
        self.materials = {record.fields[0]: record for record in blocks["MATERIAL"]}
        self.sections = section_records(blocks["SECTION"])
        self.thicknesses = {r.fields[0]: r for r in blocks["THICKNESS"] if r.fields[0].isdigit()}
        self.base = Base({})
        self.bearing: set[str] = set()  # supports that may take a vertical load
        self.on_soil: set[str] = set()
        self.touched: set[str] = set()  # by an element that reaches a support
        self.columns: dict[str, Column] = {}
        self.column_of: dict[str, tuple[str, int]] = {}  # by element: its support, and which end that is
        self.segments: dict[frozenset[str], Wall] = {}
        self.off_centre: list[str] = []
        self.nearly_plumb: list[str] = []

    def place(self, node: str, line: Line) -> Place:
        if node not in self.nodes:
            raise line.refuse(f"node {node[:20]} is not in *NODE", f"절점 {node[:20]}이(가) *NODE에 없습니다")
        record = self.nodes[node]
        return record.length(1, "X"), record.length(2, "Y"), record.length(3, "Z")

    def read_supports(self) -> None:
        turned = {node for record in self.blocks["LOCALAXIS"] for node in record.ids()}
        for block in ("CONSTRAINT", *_SPRINGS, "SPDISP"):
            for record in self.blocks[block]:
                flags = record.word(1)
                if block == "CONSTRAINT" and (len(flags) < 6 or flags.strip("01")):
                    raise record.line.refuse(
                        "a support needs six flags, such as 111000",
                        "지점에는 111000과 같은 구속 조건 6자리가 필요합니다",
                    )
                # A spring's further lines start with no list of nodes.
                if block != "CONSTRAINT" and not record.fields[0].replace(" ", "").isalnum():
                    continue
                for node in record.ids() if record.fields[0][:1].isdigit() else ():
                    if node in self.nodes:
                        self.base.supports.setdefault(
                            node, Support(*self.place(node, record.line), record.line)
                        )
                        if block in _SPRINGS or flags[2:3] == "1" or node in turned:
                            self.bearing.add(node)
                        if block in _SPRINGS:
                            self.on_soil.add(node)
        self.base.supports = dict(sorted(self.base.supports.items(), key=lambda item: int(item[0])))

    def material(self, element: Record) -> tuple[str, str]:
        """Its kind, and its grade: the catalogue's if it has one."""
        if (record := self.materials.get(element.fields[2])) is None:
            return "", ""
        return record.word(1), record.word(12) if record.word(9) == "1" else record.word(2)

    def read_elements(self) -> None:
        for element in self.blocks["ELEMENT"]:
            if len(element.fields) < 6:
                raise element.line.refuse("the element has too few fields", "요소의 항목이 모자랍니다")
            kind = element.word(1)
            nodes = [node for node in element.fields[4 : 6 if kind in _BARS else 8] if node != "0"]
            if self.bearing.isdisjoint(nodes):
                continue
            self.touched.update(nodes)
            if kind in _BARS and len(nodes) == 2:
                self.bar(element, nodes)
            elif kind in _PANELS and len(nodes) > 2:
                self.panel(element, nodes)
            else:
                self.on_soil.update(nodes)

    def bar(self, element: Record, nodes: list[str]) -> None:
        places = [self.place(node, element.line) for node in nodes]
        run, rise = math.dist(places[0][:2], places[1][:2]), places[1][2] - places[0][2]
        end = int(rise < 0)
        foot, (material, grade) = nodes[end], self.material(element)
        if element.word(1) == "COMPTR":
            self.on_soil.update(nodes)
        elif foot not in self.bearing or abs(rise) <= LEVEL * run:
            return
        elif element.word(1) != "BEAM" or run > PLUMB * abs(rise):
            self.base.leaning[foot] = material
        elif foot not in self.columns:
            records = self.sections.get(element.fields[3])
            section = read_section(records, end) if records else Section(element.fields[3])
            # Beta turns about N1→N2, which points down in a column drawn from the top.
            beta = element.number(6, "ANGLE") if element.word(6) else 0.0
            angle = 180 - (180 - math.copysign(1, rise) * beta) % 360
            self.columns[foot] = Column(foot, section, round(angle, 6), material, grade)
            self.column_of[element.fields[0]] = foot, end
            if not section.is_centred:
                self.off_centre.append(foot)
            if run > 1e-5 and section.shape not in ("round", "pipe"):
                self.nearly_plumb.append(foot)

    def panel(self, element: Record, nodes: list[str]) -> None:
        places = {node: self.place(node, element.line) for node in nodes}
        heights = [z for _, _, z in places.values()]
        (x0, y0, _), (x1, y1, _) = max(
            combinations(places.values(), 2),
            key=lambda pair: math.dist(pair[0][:2], pair[1][:2]),
            default=[(0, 0, 0)] * 2,
        )
        length = math.hypot(x1 - x0, y1 - y0)
        off = max(abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) for x, y, _ in places.values())
        height = max(heights) - min(heights)
        if height <= LEVEL * length and off > OFF_CENTRE * length:
            self.on_soil.update(nodes)
        elif off <= LEVEL * height * length:
            feet = sorted(places, key=lambda node: places[node][2])[:2]
            if len(feet) == 2 and self.bearing.issuperset(feet):
                record = self.thicknesses.get(element.fields[3])
                thickness, is_centred = read_thickness(record) if record else (None, True)
                self.segments.setdefault(frozenset(feet), Wall(tuple(feet), thickness))
                self.off_centre += [] if is_centred else feet

    def read_offsets(self) -> None:
        for record in self.blocks["OFFSET"]:
            for element in record.ids() if record.word(1) == "GLOBAL" else ():
                if element in self.column_of:
                    foot, end = self.column_of[element]
                    shift = (record.length(2 + 3 * end + axis, "*OFFSET") for axis in range(2))
                    self.off_centre += [foot] if math.hypot(*shift) > OFF_CENTRE else []

    def read_links(self) -> None:
        """Gen may turn a mat's soil into links, each from a support to a node of the slab."""
        ends: dict[str, list[str]] = {}
        for record in self.blocks["ELASTICLINK"]:
            at = 1 if record.word(2).isdigit() else 0  # older versions do not number their links
            pair = record.word(at), record.word(at + 1)
            for support, far in (pair, pair[::-1]):
                if support in self.bearing and support not in self.touched and record.word(at + 2).isalpha():
                    ends.setdefault(far, []).append(support)
        slab: set[str] = set()
        framed: set[str] = set()
        for element in self.blocks["ELEMENT"] if ends else ():
            is_bar = element.word(1) in _BARS
            nodes = [node for node in element.fields[4 : 6 if is_bar else 8] if node != "0"]
            if own := ends.keys() & set(nodes):
                heights = [self.place(node, element.line)[2] for node in nodes]
                is_slab = not is_bar and max(heights) - min(heights) <= OFF_CENTRE
                (slab if is_slab else framed).update(own)
        self.on_soil.update(support for far in slab - framed for support in ends[far])

    def read_steel_feet(self) -> None:
        """Steel columns with a base but no reaction: on a member of another material, or on a link."""
        feet, heads, others = [], set(), set()
        for element in self.blocks["ELEMENT"]:
            if self.material(element)[0] != "STEEL":
                others.update(element.fields[4 : 8 if element.word(1) == "WALL" else 6])
            elif element.word(1) == "BEAM":
                low, high = sorted((self.place(n, element.line)[::-1], n) for n in element.fields[4:6])
                if math.dist(low[0][1:], high[0][1:]) <= PLUMB * (high[0][0] - low[0][0]):
                    feet.append(low[1])
                    heads.add(high[1])
        feet = [node for node in feet if node not in heads and node not in self.bearing]
        base, has_links = self.base, bool(self.bearing - self.touched)
        base.raised_steel = [node for node in feet if node in others]
        base.linked_steel = [n for n in feet if n not in others and (has_links or n in base.supports)]

    def explain(self) -> None:
        base = self.base
        if names := listed(self.off_centre):
            base.notes.append(
                note(
                    "positions",
                    f"The model sets the members at nodes {names} off their nodes. They are taken as centred there, where the reactions act.",
                    f"절점 {names}의 부재는 모델에서 편심(offset)되어 있으나, 반력이 작용하는 절점에 중심을 두었습니다.",
                )
            )
        if names := listed(self.nearly_plumb):
            base.notes.append(
                note(
                    "positions",
                    f"The columns at nodes {names} are slightly out of plumb, and Gen may measure their beta from the lean. They are taken as plumb: see that their angles are right.",
                    f"절점 {names}의 기둥은 조금 기울어 있어 Gen이 베타각을 기운 방향에서 잴 수 있습니다. 수직으로 보았으므로 회전각을 확인하십시오.",
                )
            )
        if names := listed(base.leaning):
            base.mat_notes.append(
                note(
                    "assumed",
                    f"The members on {len(base.leaning)} supports lean or are trusses, and are not taken as columns: {names}. Move any that is one to the table of columns.",
                    f"지점 {len(base.leaning)}개의 부재는 기울었거나 트러스여서 기둥으로 보지 않았습니다: {names}. 기둥이라면 기둥 표로 옮기십시오.",
                )
            )
        if soil := [node for node in base.bare if node in self.on_soil]:
            base.mat_notes.append(
                note(
                    "foundation",
                    f"{len(soil):,} supports carry only a slab, a spring or a compression-only bar: {listed(soil)}. If the model holds its own foundation, their reactions are the soil's, not loads on it. Export a model that is supported at the feet of its columns and walls.",
                    f"지점 {len(soil):,}개에는 슬래브, 스프링, 압축 전담 요소만 있습니다: {listed(soil)}. 모델에 기초가 들어 있다면 그 반력은 기초의 하중이 아니라 지반의 반력입니다. 기둥과 벽체 하단을 지점으로 한 모델을 내보내십시오.",
                )
            )


def read_base(file: str, blocks: Blocks) -> Base:
    reader = _Reader(blocks)
    reader.read_supports()
    base = reader.base
    if not base.supports:
        raise Line(file, 1).refuse(
            "the model has no supports (*CONSTRAINT or *SPRING)",
            "모델에 지점(*CONSTRAINT, *SPRING)이 없습니다",
        )
    reader.read_elements()
    reader.read_offsets()
    base.columns = [
        reader.columns[node]._replace(is_braced=base.leaning.pop(node, None) is not None)
        for node in base.supports
        if node in reader.columns
    ]
    base.walls = joined(list(reader.segments.values()), base.supports)
    reader.read_links()
    reader.read_steel_feet()
    reader.explain()
    base.notes.insert(0, note("read", *_summary(file, base, len(reader.nodes))))
    return base


def _summary(file: str, base: Base, nodes: int) -> tuple[str, str]:
    places, pieces = base.supports, sum(len(wall.nodes) - 1 for wall in base.walls)
    length = sum(math.dist(places[w.nodes[0]][:2], places[w.nodes[-1]][:2]) for w in base.walls)
    columns, runs, bare = len(base.columns), len(base.walls), len(base.bare)
    return (
        f"{file}: {nodes:,} nodes and {len(places):,} supports, with {columns:,} columns, and {pieces:,} wall "
        f"segments in {runs:,} straight runs ({length:,.2f} m). {bare:,} supports have neither.",
        f"{file}: 절점 {nodes:,}개, 지점 {len(places):,}개. 기둥 {columns:,}개, 벽 요소 {pieces:,}개"
        f"(직선 벽체 {runs:,}개, {length:,.2f} m). 둘 다 없는 지점 {bare:,}개.",
    )
