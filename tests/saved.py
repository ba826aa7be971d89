"""Workbooks changed as people change them. The edits move cells and names together, as a spreadsheet does."""

import io
import re
import zipfile
from functools import cache
from pathlib import Path

import openpyxl
from openpyxl.utils import get_column_letter, quote_sheetname, range_boundaries

from xl_udfs.book.files.xlsx_cells import XlsxCells
from xl_udfs.book.layout import names

WORKBOOKS = Path(__file__).parents[1] / "workbooks"


@cache
def _light_copy(kind):
    """Without what holds no input and takes openpyxl seconds: two large sheets' cells, drawings and borders."""
    path, light = WORKBOOKS / f"{kind}.xlsx", io.BytesIO()
    parts = XlsxCells(path.read_bytes()).sheets
    large = [parts[names.sheet_name(sheet)] for sheet in (names.PRINTED, names.CHART_DATA)]
    with zipfile.ZipFile(path) as whole, zipfile.ZipFile(light, "w") as copy:
        for part in whole.namelist():
            data = whole.read(part)
            if part in large:
                data = re.sub(rb"(?s)<sheetData>.*</sheetData>|<mergeCells.*</mergeCells>", b"", data)
            if part.endswith((".xml", ".rels")):
                data = re.sub(
                    rb'<drawing [^>]*>|<Relationship [^>]*/drawing"[^>]*>| borderId="\d+"', b"", data
                )
            copy.writestr(part, data)
    return light.getvalue()


class Edited:
    def __init__(self, kind):
        self.workbook = openpyxl.load_workbook(io.BytesIO(_light_copy(kind)))

    def area(self, name):
        sheet, reference = next(self.workbook.defined_names[name].destinations)
        return self.workbook[sheet.replace("''", "'")], range_boundaries(reference)

    def cell(self, name, down=0, across=0):
        sheet, (left, top, _, _) = self.area(name)
        return sheet.cell(top + down, left + across)

    def _repoint(self, sheet, title, moved):
        for name, defined in self.workbook.defined_names.items():
            if self.area(name)[0] is sheet:
                left, top, right, bottom = moved(*self.area(name)[1])
                reference = f"${get_column_letter(left)}${top}:${get_column_letter(right)}${bottom}"
                defined.attr_text = f"{quote_sheetname(title)}!{reference}"

    def insert(self, sheet, row=None, column=None):
        """One row or column before the given one."""
        for merged in list(sheet.merged_cells.ranges):
            sheet.unmerge_cells(str(merged))
        sheet.insert_rows(row) if row else sheet.insert_cols(column)
        steps = (column, row, column, row)
        self._repoint(
            sheet,
            sheet.title,
            lambda *edges: [e + bool(at and e >= at) for e, at in zip(edges, steps, strict=True)],
        )

    def rename(self, sheet, title):
        areas = {name: self.area(name) for name in self.workbook.defined_names}
        sheet.title = title
        for name, (owner, _) in areas.items():
            if owner is sheet:
                defined = self.workbook.defined_names[name]
                defined.attr_text = f"{quote_sheetname(title)}!{defined.attr_text.rpartition('!')[2]}"

    def as_from_another_pc(self, functions):
        """Excel's prefix on each call of an add-in's function."""
        call = re.compile(rf"\b({'|'.join(functions)})\(")
        for cell in (cell for sheet in self.workbook for row in sheet.iter_rows() for cell in row):
            if cell.data_type == "f":
                cell.value = call.sub(r"[1]!\1(", cell.value)

    def save(self, path):
        self.workbook.save(path)
        return path
