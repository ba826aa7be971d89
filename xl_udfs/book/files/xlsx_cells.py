"""The stored cells and defined names of an .xlsx file (ECMA-376), read only as far as they are asked for.

openpyxl needs two passes to tell a formula with no value from a blank, and takes ten times as long.
"""

import datetime
import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cached_property
from typing import Any
from xml.etree.ElementTree import Element, XMLPullParser

from xl_udfs.book.faults import Faults
from xl_udfs.book.files.stored_cells import Kind, Stored, StoredCells
from xl_udfs.book.terms.formulas import Address

MAX_UNPACKED_BYTES = 300_000_000
_CHUNK = 1 << 14
_CELL = re.compile(r"\$?([A-Za-z]{1,3})\$?([1-9]\d*)")
_REFERENCE = re.compile(
    r"(?:'((?:[^']|'')+)'|([^'!]+))!(\$?[A-Z]{1,3}\$?[1-9]\d*(?::\$?[A-Z]{1,3}\$?[1-9]\d*)?)"
)
_MERGE = re.compile(rb"""mergeCell ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_ESCAPED = re.compile(r"_x([0-9A-Ca-c][0-9A-Fa-f]{3})_")
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]', re.IGNORECASE)

# Formats that a file gives by number alone. From 27 to 36 and from 50 they are the dates of East Asia.
_BUILT_IN: dict[int, Kind] = {
    **dict.fromkeys((*range(14, 23), *range(27, 37), 45, 47, *range(50, 59)), "date"),
    9: "percentage",
    10: "percentage",
    46: "duration",
}


class XlsxCells(StoredCells):
    """A damaged file raises whatever zipfile or the XML parser does."""

    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in self._archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = f"{MAX_UNPACKED_BYTES // 10**6} MB"
            raise Faults.one(f"the workbook unpacks to more than {limit}", f"압축을 풀면 {limit}를 넘습니다")
        main = self._related("")["officeDocument"]
        self._parts = self._related(main)
        self.sheets: dict[str, str] = {}
        self.names: dict[str, str] = {}
        for tag, element in self._elements(main):
            if tag == "sheet":
                link = next(value for key, value in element.items() if key.endswith("}id"))
                self.sheets[element.attrib["name"]] = self._parts.get(f"#{link}", "")
            elif tag == "definedName" and element.get("localSheetId") is None:
                self.names[element.attrib["name"]] = element.text or ""
            elif tag == "workbookPr" and element.get("date1904") in ("1", "true"):
                self.first_day = datetime.datetime(1904, 1, 1)

    def address(self, name: str) -> Address | None:
        match = _REFERENCE.fullmatch(self.names.get(name, ""))
        sheet = (match[1] or match[2]).replace("''", "'") if match else ""
        return area_of(sheet, match[3]) if match and sheet in self.sheets else None

    def cells(self, sheet: str, last_row: int | None = None) -> Iterator[Stored]:
        row = -1
        for tag, element in self._elements(self.sheets[sheet]):
            if tag != "row":
                continue
            above, row, column = row, int(float(element.get("r", row + 2))) - 1, -1
            if row <= above:
                raise ValueError("rows out of order")
            if last_row is not None and row > last_row:
                return
            for cell in (cell for cell in element if _tag(cell) == "c"):
                column = _position(place)[1] if (place := cell.get("r")) else column + 1
                if len(cell) and (found := self._content(cell)):
                    yield Stored(row, column, *found)
            element.clear()

    def merges(self, sheet: str) -> Iterator[Address]:
        return (
            area_of(sheet, found.decode()) for found in _MERGE.findall(self._archive.read(self.sheets[sheet]))
        )

    def _content(self, cell: Element) -> tuple[Any, Kind] | None:
        children, kind = {_tag(child): child for child in cell}, cell.get("t", "n")
        if kind == "inlineStr" and "is" in children:
            return _text(children["is"]), "plain"
        if not (text := children["v"].text if "v" in children else None):
            return (None, "plain" if kind in ("str", "s") else "uncalculated") if "f" in children else None
        match kind:
            case "s":
                return self._strings[int(text)], "plain"
            case "b":
                return text in ("1", "true"), "plain"
            case "e":
                return text, "error"
            case "d":
                moment = datetime.datetime.fromisoformat(
                    text if "-" in text else f"{self.first_day:%Y-%m-%d}T{text.lstrip('T')}"
                )
                return (moment.replace(tzinfo=None) - self.first_day) / datetime.timedelta(1), "date"
            case "n":
                number = int(text) if text.lstrip("-").isdigit() else float(text)
                return number, self._formats[int(cell.get("s") or 0)]
        return _unescaped(text), "plain"

    @cached_property
    def _strings(self) -> list[str]:
        return [
            _text(element) for tag, element in self._elements(self._parts["sharedStrings"]) if tag == "si"
        ]

    @cached_property
    def _formats(self) -> list[Kind]:
        """What each style makes of a number."""
        known, used = dict(_BUILT_IN), [0]
        for tag, element in self._elements(self._parts["styles"]) if "styles" in self._parts else ():
            if tag == "numFmts":
                known |= {
                    int(each.attrib["numFmtId"]): kind_of(each.get("formatCode", "")) for each in element
                }
            elif tag == "cellXfs":
                used = [int(style.get("numFmtId", 0)) for style in element] or used
        return [known.get(number, "plain") for number in used]

    def _related(self, part: str) -> dict[str, str]:
        """The parts that one part links to, by their type and by "#" and their id."""
        folder, name = posixpath.split(part)
        found = {}
        for tag, link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels")):
            if tag == "Relationship":
                target = posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"])).lstrip("/")
                found[link.attrib["Type"].rpartition("/")[2]] = found[f"#{link.attrib['Id']}"] = target
        return found

    def _elements(self, part: str) -> Iterator[tuple[str, Element]]:
        """Each as it ends. The part is unpacked whole first, so that its checksum is tested."""
        data = self._archive.read(part)
        parser: Any = XMLPullParser(("end",))
        if any("<!DOCTYPE".encode(code) in data for code in ("utf-8", "utf-16-le", "utf-16-be")):
            raise ValueError("entities, which no workbook has, could swell without limit")
        for start in range(0, len(data), _CHUNK):
            parser.feed(data[start : start + _CHUNK])
            yield from ((_tag(element), element) for _, element in parser.read_events())
        parser.close()


def area_of(sheet: str, reference: str) -> Address:
    """From "B2" or "$B$2:$C$5"."""
    first, _, last = reference.partition(":")
    (top, left), (bottom, right) = _position(first), _position(last or first)
    return Address(sheet, top, left, bottom - top + 1, right - left + 1)


def _position(cell: str) -> tuple[int, int]:
    if not (match := _CELL.fullmatch(cell)):
        raise ValueError(f"{cell} is no cell")
    column = 0
    for letter in match[1].upper():
        column = 26 * column + ord(letter) - ord("@")
    return int(match[2]) - 1, column - 1


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _text(item: Element) -> str:
    """Its runs together, without the phonetic guide."""
    runs = (part for child in item if _tag(child) != "rPh" for part in child.iter())
    return _unescaped("".join(part.text or "" for part in runs if _tag(part) == "t"))


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text)


def kind_of(code: str) -> Kind:
    first = _LITERAL.sub("", code).partition(";")[0].lower()
    if "[" in first:
        return "duration"
    if re.search("[dmhys]", first.replace("standard", "")):
        return "date"
    return "percentage" if "%" in code else "plain"
