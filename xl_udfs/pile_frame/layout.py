"""Where the members stand, and where their hinges lie (Lee, Yi and Lew, 2003, §3.1). Lengths are in m.

Floor 0 is the ground beams' level, and storey s stands on floor s. Names count from 1: frame Y1, line X1, floor 1F.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from xl_udfs.cells import InputError, OutOfRange
from xl_udfs.pile_frame.places import chosen

COLUMN, BEAM, PILE = "column", "beam", "pile"
MAX_STOREYS, MAX_BAYS, MAX_FRAMES, MAX_MEMBERS = 60, 100, 50, 20_000
_SHORTEST = 0.05

Pair = tuple[float, float]
Joint = tuple[int, int, int]  # frame, floor, line


class Grid(NamedTuple):
    heights: Sequence[float]  # between the beams' axes
    bays: Sequence[float]
    frames: int

    def floor_name(self, floor: int) -> str:
        return "RF" if floor == len(self.heights) else f"{floor + 1}F"

    def joint_name(self, joint: Joint) -> str:
        return f"Y{joint[0] + 1}-X{joint[2] + 1} {self.floor_name(joint[1])}"


class Placement(NamedTuple):
    """A row of a table that puts one section in many places. Pairs run from bottom to top, or left to right."""

    kind: str
    row: int
    frames: str
    levels: str
    places: str
    section: int | None  # None takes the members away
    depth: float = 0.0
    walls: Pair = (0.0, 0.0)  # from the face of the crossing member to the wall's edge
    hogging: Pair = (0.0, 0.0)  # a beam's gravity end moments
    footing_width: float = 0.0
    footing_drop: float = 0.0  # from the ground beam's soffit to the footing's underside
    load: float | None = None  # a beam's uniform gravity load
    point_shear: float | None = None  # the larger simple-span reaction of its point loads

    def refuse(self, en: str, ko: str, column: str = "") -> InputError:
        """The error's argument is the table's kind, or "kind.column"."""
        return OutOfRange(en, ko, f"{self.kind}.{column}".rstrip(".")).in_row(self.row)


class Span(NamedTuple):
    """One member. A pile group ends at its joint and starts at floor −1; its length is not the layout's to say."""

    name: str
    placement: Placement
    start: Joint
    end: Joint
    rigid: Pair
    length: float
    hogging: Pair = (0.0, 0.0)
    gravity_shear: float | None = None  # as a simple span; None if nothing tells of a beam's load
    loading: Pair = (0.0, 0.0)  # the simple span's moments, of the uniform and the point loads

    @property
    def kind(self) -> str:
        return self.placement.kind


def place(grid: Grid, placements: Sequence[Placement], kind: str) -> dict[Joint, Placement]:
    """The placement at each joint where a member starts. A later row replaces an earlier one."""
    levels = {COLUMN: len(grid.heights), BEAM: len(grid.heights) + 1, PILE: 1}[kind]
    rows, placed = [placement for placement in placements if placement.kind == kind], {}
    for row in rows:
        try:
            frames = chosen(row.frames, grid.frames, "frames")
            floors = chosen(row.levels, levels, "levels", has_roof=kind == BEAM)
            lines = chosen(row.places, len(grid.bays) + (kind != BEAM), "places")
        except InputError as error:
            raise row.refuse(*error.reason, error.argument) from None
        placed.update(dict.fromkeys(product(frames, floors, lines), row))
    used = {row.row for row in placed.values()}
    for row in rows:
        if row.row not in used:
            raise row.refuse(
                "later rows replace all of this row; put general rows first and exceptions after them",
                "아래 행들이 이 행을 모두 덮어씁니다. 공통 행을 먼저, 예외 행을 나중에 입력하십시오",
            )
    return {joint: placed[joint] for joint in sorted(placed) if placed[joint].section is not None}


def _gravity(parts: Sequence[Placement], length: float) -> tuple[Pair, float | None, Pair]:
    """A beam's end moments, and its shear and moments as a simple span. Either gives the other, by fixed ends."""
    hogging = parts[0].hogging[0], parts[-1].hogging[1]
    if all(part.load is None and part.point_shear is None for part in parts):
        both = abs(sum(hogging))
        return hogging, 3 * both / length if any(hogging) else None, (0.75 * both, 0.0)
    uniform = max(part.load or 0.0 for part in parts) * length / 2
    point = max(part.point_shear or 0.0 for part in parts)
    fixed = (uniform / 6 + point / 4) * length  # the point loads as one at mid-span
    loading = uniform * length / 4, point * length / 2
    return hogging if any(hogging) else (fixed, fixed), uniform + point, loading


class _Layout:
    def __init__(self, grid: Grid, placements: Sequence[Placement]) -> None:
        self.grid = grid
        self.columns, self.beams, self.piles = (
            place(grid, placements, kind) for kind in (COLUMN, BEAM, PILE)
        )

    def _columns_at(self, frame: int, floor: int, line: int) -> list[Placement]:
        meeting = (self.columns.get((frame, storey, line)) for storey in (floor - 1, floor))
        return [column for column in meeting if column]

    def column_face(self, frame: int, floor: int, line: int) -> float:
        return max((column.depth / 2 for column in self._columns_at(frame, floor, line)), default=0.0)

    def beam_face(self, frame: int, floor: int, line: int) -> float:
        meeting = (self.beams.get((frame, floor, bay)) for bay in (line - 1, line))
        return max((beam.depth / 2 for beam in meeting if beam), default=0.0)

    def column_spans(self) -> Iterator[Span]:
        for start, column in self.columns.items():
            end = (start[0], start[1] + 1, start[2])
            bottom, top = (
                self.beam_face(*joint) + max(0.0, wall - column.depth / 2)
                for joint, wall in zip((start, end), column.walls, strict=True)
            )
            length = self.grid.heights[start[1]] - bottom - top
            yield Span(f"C {self.grid.joint_name(start)}", column, start, end, (bottom, top), length)

    def _runs_through(self, frame: int, floor: int, line: int) -> bool:
        """Whether one beam passes a grid line at which nothing meets it."""
        left, right = self.beams.get((frame, floor, line - 1)), self.beams.get((frame, floor, line))
        supported = self._columns_at(frame, floor, line) or (frame, floor, line) in self.piles
        return bool(left and right and left.section == right.section and not supported)

    def beam_spans(self) -> Iterator[Span]:
        for start, beam in self.beams.items():
            if self._runs_through(*start):
                continue
            frame, floor, first = start
            last = first + 1
            while self._runs_through(frame, floor, last):
                last += 1
            end, final = (frame, floor, last), self.beams[frame, floor, last - 1]
            span, faces = sum(self.grid.bays[first:last]), (self.column_face(*start), self.column_face(*end))
            left, right = (
                max(face + max(0.0, wall - beam.depth / 2), footing)
                for face, wall, footing in zip(
                    faces,
                    (beam.walls[0], final.walls[1]),
                    self._footing_hinges(beam, start, end, span, faces),
                    strict=True,
                )
            )
            name = f"G Y{frame + 1}-X{first + 1}~X{last + 1} {self.grid.floor_name(floor)}"
            length, parts = span - left - right, [self.beams[frame, floor, bay] for bay in range(first, last)]
            gravity = _gravity(parts, max(length, _SHORTEST))
            if gravity[1] and not (beam.hogging[0] or final.hogging[1] or self._is_held(start, end)):
                raise beam.refuse(
                    f"{name} has no column under one end, so its gravity moments do not follow from its load; enter them",
                    f"{name}: 한쪽 끝 아래에 기둥이 없어 하중에서 장기 모멘트를 구할 수 없습니다. 직접 입력하십시오",
                    "hogging_start",
                )
            yield Span(name, beam, start, end, (left, right), length, *gravity)

    def _is_held(self, *joints: Joint) -> bool:
        return all(
            (frame, floor - 1, line) in self.columns
            if floor
            else not self.piles or (frame, 0, line) in self.piles
            for frame, floor, line in joints
        )

    def _footing_hinges(
        self, beam: Placement, start: Joint, end: Joint, span: float, faces: Pair
    ) -> list[float]:
        """A footing moves the hinge to its edge if it deepens the beam by more than the moment grows over it."""
        footings = [self.piles.get(joint) for joint in (start, end)]
        edges = [
            max(f.footing_width / 2, face) if f else face for f, face in zip(footings, faces, strict=True)
        ]
        between_columns, between_footings = span - sum(faces), span - sum(edges)
        if between_footings <= 0:
            return edges
        needed = (between_columns / between_footings - 1) * beam.depth
        return [
            edge if f and f.footing_drop >= needed - 1e-9 else 0.0
            for f, edge in zip(footings, edges, strict=True)
        ]

    def pile_spans(self) -> Iterator[Span]:
        for (frame, _, line), pile in self.piles.items():
            head = (frame, 0, line)
            rigid = (0.0, self.beam_face(*head) + pile.footing_drop)
            yield Span(f"P Y{frame + 1}-X{line + 1}", pile, (frame, -1, line), head, rigid, 0.0)


def lay_out(grid: Grid, placements: Sequence[Placement], on_piles: bool) -> list[Span]:
    """Every member. On a fixed base the ground beams only set the columns' lowest hinges."""
    if grid.frames * (len(grid.heights) + 1) * (2 * len(grid.bays) + 1) > MAX_MEMBERS:
        raise OutOfRange(
            f"the grid has room for more than {MAX_MEMBERS:,} members",
            f"부재 자리가 {MAX_MEMBERS:,}개를 넘습니다",
            "frames",
        )
    layout = _Layout(grid, [placement for placement in placements if on_piles or placement.kind != PILE])
    spans = [*layout.column_spans(), *(span for span in layout.beam_spans() if on_piles or span.start[1])]
    for span in spans:
        if span.length < _SHORTEST:
            raise span.placement.refuse(
                f"the rigid ends of {span.name} leave {span.length:.3g} m between its hinges",
                f"{span.name}: 강역을 빼면 힌지 간 길이가 {span.length:.3g} m뿐입니다",
            )
    if bare := set(range(len(grid.heights))) - {joint[1] for joint in layout.columns}:
        raise OutOfRange(
            f"the model is unstable before any load: storey {min(bare) + 1} has no column",
            f"하중을 받기 전부터 불안정한 모델입니다. {min(bare) + 1}층에 기둥이 없습니다",
            COLUMN,
        )
    if on_piles and not layout.piles:
        raise OutOfRange(
            "no pile is placed; place some, or choose a fixed base",
            "말뚝이 없습니다. 말뚝을 배치하거나 고정 지점을 선택하십시오",
            PILE,
        )
    return [*spans, *layout.pile_spans()]


def planted_columns(spans: Sequence[Span], on_piles: bool) -> list[Span]:
    """Those that stand on a beam."""
    carried = {span.end for span in spans if span.kind != BEAM}
    return [s for s in spans if s.kind == COLUMN and s.start not in carried and (on_piles or s.start[1])]
