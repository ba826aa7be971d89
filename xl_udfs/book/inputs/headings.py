"""Finds a table's columns, units and rows among cells, under our headings or under those pasted with it."""

import hashlib
import re
from collections.abc import Callable, Collection, Sequence
from typing import Any

from xl_udfs.book.faults import Fault, Faults, Place
from xl_udfs.book.inputs.declaration import Input, InputTable
from xl_udfs.book.inputs.entries import Beside, Entry, TableEntries, is_dash, is_number, names_no_quantity
from xl_udfs.cells import FilePath, InputError, Number, Text, Words
from xl_udfs.cells.scalars import folded, is_blank, normalised
from xl_udfs.cells.tables import unit_in_heading
from xl_udfs.cells.text import quoted
from xl_udfs.cells.units import convert, is_unit

Row = Sequence[Entry]
Found = dict[str, int]  # a column's name, and where it stands

_ASIDE = re.compile(r"[(\[][^()\[\]]*[)\]]")
_SCALE = re.compile(r"(?<![a-z])[x×*]\s*1[,.]?0|\d\s*\^|\de[+-]?\d", re.IGNORECASE)
_SUMS = folded("SUMMATION OF REACTION FORCES")  # midas ends a table of reactions with their sums
_NO_UNIT = Text(
    'has no unit that is certain; put it in the heading, in brackets, as in "FX (kN)"',
    '단위가 없거나 분명하지 않습니다. "FX (kN)"처럼 머리글의 괄호 안에 단위를 적으십시오',
)


def heading_of(column: Input) -> str:
    label = column.spec.label
    return "\n".join(dict.fromkeys(filter(None, (label.ko, label.en, column.symbol))))


def _is_ours(column: Input, cell: Entry) -> bool:
    return folded(str(cell.value)) == folded(heading_of(column))


def _is_empty(cell: Entry) -> bool:
    return not cell.fault and (is_blank(cell.value) or is_dash(cell.value))


def _words(cell: Entry) -> str:
    """The text of a cell. A number or a date has none, for Run and a formula see those differently."""
    return folded(cell.value) if isinstance(cell.value, str) and cell.serial is None else ""


def _is_named(column: Input, cell: Entry) -> bool:
    """Whether a heading is a known name of the column, and says nothing more."""
    known = (heading_of(column), column.name, *column.spec.label, column.symbol, *column.headings)
    return folded(str(cell.value)) in map(folded, known)


def _speaks_against(table: InputTable, column: Input, heading: Any) -> bool:
    """Whether an unknown heading cannot be this column's: remarks, Vu in the place of N, Rz in that of FX."""
    bare = _ASIDE.sub("", normalised(str(heading))).strip()
    if names_no_quantity(bare):
        return True
    if not re.fullmatch("[A-Za-z]{1,3}", bare):
        return False
    axes = {bare[-1].lower(), column.name[-1]}
    initials = {other.symbol[:1] for other in table.columns} - {column.symbol[:1]}
    return bare[0] in initials or (len(axes) == 2 and axes <= set("xyz"))


def _wordings(heading: Any) -> set[str]:
    """A heading as it is, and without its unit."""
    if not isinstance(heading, str):
        return set()
    bare = _ASIDE.sub(" ", normalised(heading)).strip()
    *words, last = re.split(r"[\s,_]+", bare)
    return {folded(heading), folded(bare), folded("".join(words)) if is_unit(last) else ""} - {""}


def _recognised(table: InputTable, row: Row) -> dict[str, list[int]]:
    """A column's own wording outranks its symbol and the headings of other programs."""
    wordings = [_wordings(cell.value) for cell in row]
    found: dict[str, list[int]] = {}
    ranks: tuple[Callable[[Input], Sequence[str]], ...] = (
        lambda column: (heading_of(column),),
        lambda column: (column.name, *column.spec.label),
        lambda column: (column.symbol, *column.headings),
    )
    for spellings_of in ranks:
        for column in (column for column in table.columns if column.name not in found):
            spellings = set(map(folded, spellings_of(column)))
            taken = {index for indices in found.values() for index in indices}
            if hits := [i for i, texts in enumerate(wordings) if texts & spellings and i not in taken]:
                found[column.name] = hits
    return found


def _differ(unit: Entry, other: Entry) -> bool:
    try:
        return convert(1.0, str(unit.value), str(other.value)) != 1
    except InputError:
        return False  # refused when it is read


class _Reader:
    def __init__(self, table: InputTable, count: int, row_at: Callable[[int], Row]) -> None:
        self.table, self.count, self.row_at = table, count, row_at
        self.declared = {column.name: column for column in table.columns}
        self.headings = list(row_at(0))
        self.first = next((i for i, cell in enumerate(self.headings) if not is_blank(cell.value)), 0)
        self.read = TableEntries({}, [], self.headings[self.first].place)
        self.unit_row: Row = ()
        self.next = 1
        self.pasted = False

    def refuse(self, en: str, ko: str) -> Fault:
        return Fault(Text(en, ko), self.table.name, self.read.place)

    def columns(self, row: Row, expected: Found) -> Found:
        """A heading that is not known takes the place of the ``expected`` column, while the order holds."""
        found = {}
        for name, hits in _recognised(self.table, row).items():
            if len(hits) > 1 and not any(is_blank(cell.value) for cell in row[hits[0] : hits[1]]):
                en, ko = self.declared[name].spec.label
                fault = self.refuse(
                    f'{len(hits)} columns are headed "{en}"; there must be one',
                    f'머리글이 "{ko}"인 열이 {len(hits)}개입니다. 하나여야 합니다',
                )
                raise Faults([fault])
            found[name] = hits[0]
        out_of_order = min(
            (min(i, expected.get(n, i)) for n, i in found.items() if expected.get(n) != i), default=len(row)
        )
        last = max((index for index, cell in enumerate(row) if not is_blank(cell.value)), default=len(row))
        for name, index in expected.items():
            if name in found or out_of_order <= index <= last:
                continue
            column = self.declared[name]
            if isinstance(column.spec, Number) and not is_blank(heading := row[index].value):
                if _speaks_against(self.table, column, heading):
                    continue
                self.read.guessed.append((str(heading), column.spec.label))
            found[name] = index
        return found

    def is_unit_row(self, row: Row, found: Found, strictly: bool = False) -> bool:
        numeric = [row[i].value for name, i in found.items() if isinstance(self.declared[name].spec, Number)]
        units = [is_unit(str(v)) and not is_number(v) for v in numeric if not (is_blank(v) or is_dash(v))]
        unnamed = all(
            _is_empty(row[i]) for n, i in found.items() if not isinstance(self.declared[n].spec, Number)
        )
        if strictly:
            return unnamed and all(units)
        return any(units) or (unnamed and not any(map(is_number, numeric)))

    def is_heading_row(self, row: Row, found: Found) -> bool:
        """Never a row of mistyped values: it must name columns of ours, or units."""
        if any(is_number(row[index].value) for index in found.values()):
            return False
        names = _recognised(self.table, row)
        numeric = {
            name: index for name, index in found.items() if isinstance(self.declared[name].spec, Number)
        }
        with_units = any(
            aside.strip("()[] -") and is_unit(aside)
            for index in numeric.values()
            for aside in _ASIDE.findall(normalised(str(row[index].value)))
        )
        # A name such as "B" is also a symbol, but then no words stand where numbers belong.
        worded = not all(_is_empty(row[index]) for index in numeric.values())
        return with_units or len(names) > 1 or (worded and bool(names.keys() & numeric.keys()))

    def take_units(self, found: Found) -> None:
        """Reads the headings just passed, and the row of units under them if there is one."""
        row = self.row_at(self.next)
        foreign = {
            n
            for n, i in found.items()
            if not _is_ours(self.declared[n], self.headings[i]) and not is_blank(self.headings[i].value)
        }
        self.pasted |= bool(foreign)
        # A narrow table pasted over ours leaves our last units in its first row of data.
        covered = any(is_number(row[found[name]].value) for name in foreign)
        stated = found.keys() - foreign if covered else found.keys()
        if not covered:
            if self.is_unit_row(row, found, strictly=True) or (
                self.is_unit_row(row, found) and not self.is_heading_row(row, found)
            ):
                self.unit_row, self.next = row, self.next + 1
            else:
                stated = set()
        for name, index in found.items():
            if not isinstance(self.declared[name].spec, Number):
                continue
            cell = row[index] if name in stated and not (covered and is_number(row[index].value)) else None
            if cell and not (is_blank(cell.value) and name in self.read.units):
                self.read.units[name] = cell
                self.read.units_in_headings.discard(name)
            if name in foreign:
                self.take_heading_unit(name, self.headings[index], cell)

    def take_heading_unit(self, name: str, heading: Entry, below: Entry | None) -> None:
        column = self.declared[name]
        own = folded(str(heading.value)) in map(folded, (column.name, *column.spec.label))
        try:
            if _SCALE.search(normalised(str(heading.value))):
                raise InputError(
                    f"the heading {quoted(heading.value)} holds a multiplier; give the values in full",
                    f"머리글 {quoted(heading.value)}에 배율이 있습니다. 배율을 곱한 값을 입력하십시오",
                )
            unit = "" if own else unit_in_heading(heading.value)
            if unit and below and not _is_empty(below) and convert(1.0, unit, str(below.value)) != 1:
                raise InputError(
                    f"the heading says {unit}, but the cell under it {quoted(below.value)}",
                    f"머리글의 단위는 {unit}인데 그 아래 칸은 {quoted(below.value)}입니다",
                )
        except InputError as error:
            self.read.units[name] = Entry(None, heading.place, error.reason)
            return
        if unit:
            self.read.units[name] = Entry(unit, heading.place)
            self.read.units_in_headings.add(name)

    def take_lower_headings(self, row: Row, found: Found) -> Found:
        """Headings pasted under ours. Our unit serves a column that states none, unless that is in doubt."""
        upper, ours = self.headings, dict(self.read.units)
        self.headings, self.unit_row, self.next = list(row), (), self.next + 1
        found = self.columns(row, found)
        self.take_units(found)
        units = self.read.units
        kept = [name for name in found if name in ours and units[name] is ours[name]]
        other_system = any(_differ(units[name], ours[name]) for name in ours.keys() & found.keys() - {*kept})
        width = max(index for index, cell in enumerate(row) if cell.fault or not is_blank(cell.value)) + 1
        for name in (name for name in kept if found[name] < width and self.declared[name].spec.unit):
            heading = row[found[name]]
            if other_system or not (is_blank(heading.value) or _is_named(self.declared[name], heading)):
                del units[name]
        for index, cell in enumerate(row):
            if is_blank(cell.value) and index not in found.values():
                self.headings[index] = upper[index]
        return found

    def find(self, may_lack: Collection[str]) -> Found:
        covered = not any(_is_ours(column, self.headings[self.first]) for column in self.table.columns)
        places = ((column.name, index) for index, column in enumerate(self.table.columns, self.first))
        in_order = {
            n: i for n, i in places if i < len(self.headings) and not is_blank(self.headings[i].value)
        }
        found = self.columns(self.headings, in_order if covered else {})
        self.take_units(found)
        while self.next < self.count and all(map(_is_empty, self.row_at(self.next))):
            self.next += 1
        if self.is_heading_row(row := self.row_at(self.next), found):
            found = self.take_lower_headings(row, found)
        faults = []
        for name, column in self.declared.items():
            if name not in found and not (column.field.optional and (self.pasted or name in may_lack)):
                en, ko = column.spec.label
                faults.append(self.refuse(f'no column is headed "{en}"', f'머리글이 "{ko}"인 열이 없습니다'))
            elif name not in found:
                self.read.lacking.add(name)
                self.read.units.pop(name, None)
            elif name not in self.read.units and column.spec.unit:
                self.read.units[name] = Entry(None, self.headings[found[name]].place, _NO_UNIT)
        if faults:
            raise Faults(faults)
        return found

    def value(self, name: str, cell: Entry) -> Entry:
        if name in self.read.units and cell == self.read.units[name]:
            return Entry()
        spec = self.declared[name].spec
        is_name = isinstance(spec, Words) and not isinstance(spec, FilePath)
        return cell._replace(fault=None) if cell.serial is not None and is_name else cell

    def entries(self, may_lack: Collection[str]) -> TableEntries:
        found, read = self.find(may_lack), self.read
        others = [index for index in range(len(self.headings)) if index not in found.values()]
        level: list[list[Entry]] = []
        between: list[list[Entry]] = []
        heading_texts = [self.headings[index].value for index in found.values()]
        key, in_sums = self.table.columns[0], False
        for number in range(self.next, self.count):
            row = self.row_at(number)
            if not key.field.optional:
                first = row[found[key.name]]
                is_title = _words(first).startswith(_SUMS)
                if in_sums := is_title or (in_sums and _is_empty(first)):
                    continue
            cells = {
                name: self.value(name, row[found[name]]) if name in found else Entry()
                for name in self.declared
            }
            if all(map(_is_empty, cells.values())):
                between.append([row[index] for index in others])
            elif [row[index].value for index in found.values()] != heading_texts:
                read.rows.append(cells)
                level.append([row[index] for index in others])
        for at, index in enumerate(others):
            values = [row[at] for row in level] + [row[at] for row in between if not is_blank(row[at].value)]
            unit = self.unit_row[index] if self.unit_row else Entry()
            if not all(is_blank(cell.value) for cell in (unit, *values)):
                read.beside.append(Beside(self.headings[index], unit, values))
        read.layout = self.mark(found)
        return read

    def mark(self, found: Found) -> str:
        """Changes when a column takes another's place or unit, or numbers appear beside the table."""
        headed = [index for index, cell in enumerate(self.headings) if not is_blank(cell.value)]
        columns = [
            (name, sum(i < index for i in headed), _words(self.headings[index]))
            for name, index in sorted(found.items(), key=lambda pair: pair[1])
        ]
        unread = [_words(column.heading) for column in self.read.beside if column.holds_numbers(dates=True)]
        return "l" + hashlib.sha256(repr((columns, unread)).encode()).hexdigest()[:12]


def table_entries(
    table: InputTable, count: int, row_at: Callable[[int], Row], may_lack: Collection[str] = ()
) -> TableEntries:
    """A table from its ``count`` rows of cells, of one width. Empty rows are passed over.

    Our headings and units come first, or others in their place or under them. ``may_lack`` names the
    optional columns that the file need not have.
    """
    return _Reader(table, count, row_at).entries(may_lack)


def rows_of(cells: Sequence[Sequence[Any]], place: Callable[[int, int], Place]) -> Callable[[int], Row]:
    """``row_at`` for plain values."""
    width = max(map(len, cells), default=0) or 1

    def row_at(row: int) -> Row:
        values = cells[row] if row < len(cells) else ()
        return [Entry(values[at] if at < len(values) else None, place(row, at)) for at in range(width)]

    return row_at
