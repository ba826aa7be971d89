"""Reading midas and ETABS files. They are told apart by their content."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from xl_udfs.book.faults import Faults
from xl_udfs.book.files.contents import refuse_other_formats
from xl_udfs.cells import InputError
from xl_udfs.cells.files import read_bytes
from xl_udfs.frame_files import etabs, gen_base, gen_blocks, gen_loading, grids, midas_table
from xl_udfs.frame_files.model import Frame, Line, Reactions, note
from xl_udfs.frame_files.text import decoded, lines_of

MAX_BYTES = 100_000_000


class _Reader:
    def __init__(self) -> None:
        self.frame, self.midas = Frame(), Reactions()
        self.etabs: dict[str, grids.Heads] = {}
        self.tables: list[str] = []  # the files that held any

    def read(self, path: Path) -> None:
        file = path.name
        try:
            refuse_other_formats(data := read_bytes(path, MAX_BYTES))
        except (InputError, Faults) as error:
            reason = error.reason if isinstance(error, InputError) else error.faults[0].reason
            raise Faults.one(f"{path}: {reason.en}", f"{path}: {reason.ko}") from None
        if data.startswith(b"PK"):
            found = self.take(self.wanted_sheets(file, data))
        elif (text := decoded(data)).lstrip().startswith(("{", "[")):
            found = midas_table.read_json(file, text, self.midas)
        elif gen_blocks.is_model(text):
            return self.model(file, text)
        else:
            found = self.take([grids.text_grid(file, lines_of(text))])
        if not found:
            raise Line(file, 1).refuse(
                "this is not a Gen text model (File > Export > MGT), a midas table with its headings (Node, Load, FX … MZ) or ETABS's Joint Reactions",
                "Gen 텍스트 모델(File > Export > MGT)도, 머리글(Node, Load, FX … MZ)이 있는 midas 반력표도, ETABS의 Joint Reactions도 아닙니다",
            )
        self.tables.append(file)
        return None

    @staticmethod
    def wanted_sheets(file: str, data: bytes) -> Iterator[grids.Grid]:
        for top, rest in grids.sheet_grids(file, data):
            if etabs.title_of(top) or midas_table.midas_heads(top):
                yield grids.whole(top, rest)

    def take(self, tables: Iterable[grids.Grid]) -> bool:
        found = False
        for grid in tables:
            if (title := etabs.title_of(grid)) and (heads := etabs.heads_of(grid, title)):
                if self.etabs.setdefault(title, heads) is not heads:
                    raise heads.line.refuse(f"{title} is given twice", f"{title} 표가 두 개입니다")
            elif heads := midas_table.midas_heads(grid):
                midas_table.read_table(heads, self.midas)
            else:
                continue
            found = True
        return found

    def model(self, file: str, text: str) -> None:
        if self.frame.base:
            raise Line(file, 1).refuse(
                "this is a second model; give one", "두 번째 모델입니다. 하나만 지정하십시오"
            )
        blocks = gen_blocks.read_blocks(file, lines_of(text), {*gen_base.BLOCKS, *gen_loading.BLOCKS})
        self.frame = Frame(gen_base.read_base(file, blocks), gen_loading.read_loading(blocks))


def read_frame(paths: Iterable[Path]) -> Frame:
    """A model, reactions or both. Raises ``Faults``, with the file and the line."""
    reader = _Reader()
    for path in dict.fromkeys(paths):
        reader.read(path)
    frame = reader.frame
    if reader.etabs and (frame.base or reader.midas.loads):
        raise next(iter(reader.etabs.values())).line.refuse(
            "this is from ETABS, and another file is from midas",
            "이 파일은 ETABS의 것이고 다른 파일은 midas의 것입니다",
        )
    if reader.etabs:
        frame = etabs.read_etabs(reader.etabs)
    elif reader.tables:
        frame.reactions = reader.midas
    if reactions := frame.reactions:
        _check_not_empty(reactions, reader.tables[0])
        files, nodes, loads = ", ".join(reader.tables), len(reactions.nodes), len(reactions.loads)
        reactions.notes.insert(
            0,
            note(
                "read",
                f"{files}: reactions at {nodes:,} nodes under {loads} loads, in global axes and with their own signs.",
                f"{files}: 절점 {nodes:,}개, 하중 {loads}개의 반력(전체좌표계, 부호 그대로).",
            ),
        )
    return frame


def _check_not_empty(reactions: Reactions, file: str) -> None:
    if reactions.loads:
        return
    for name, line in reactions.envelopes.items():
        raise line.refuse(
            f"{name} is an envelope, whose largest and smallest values do not act together, and the table has nothing else; export the load cases",
            f"{name}은(는) 포락값이어서 최대·최소가 동시에 작용하지 않으며, 표에 다른 반력이 없습니다. 하중 종류별 반력을 내보내십시오",
        )
    raise Line(file, 1).refuse("the table has no reactions", "표에 반력이 없습니다")
