"""The names by which a workbook's parts are found, wherever the user has moved them."""

from xl_udfs.book.inputs.declaration import Book, Sheet
from xl_udfs.cells import Text

KIND, FORMAT_NAME = "xl_udfs_kind", "xl_udfs_format"
CONTENTS = "xl_udfs_contents"
FRESH, VERDICT, INTACT, OPEN_ITEMS = "xl_fresh", "xl_verdict", "xl_intact", "xl_open_items"
MAX_COLUMNS = 200  # nothing further to the right is read

PRINTED = Sheet("printed", Text("Calculation", "계산서"))
AS_READ = Sheet("as_read", Text("Inputs as read", "입력값"))
CHART_DATA = Sheet("chart_data", Text("Chart data", "차트"))
STATE = Sheet("state", Text("State", "State"))


def sheet_name(sheet: Sheet) -> str:
    """Such as "1 조건 Conditions", from the titles "1 Conditions" and "1 조건"."""
    en, ko = sheet.title
    number, _, rest = en.partition(" ")
    name = en if en == ko else f"{ko} {rest if ko.startswith(number + ' ') else en}"
    if len(name) > 31:
        raise NameError(f"the sheet name {name!r} is longer than 31 characters")
    return name


def result_sheets(book: Book) -> list[Sheet]:
    return [*(sheet for sheet in book.sheets if not sheet.table), PRINTED, AS_READ, CHART_DATA, STATE]


def origin_name(sheet: Sheet) -> str:
    """The first cell of the part of a sheet that Run redraws."""
    return f"xl_results_{sheet.key}"


def top_name(sheet: Sheet) -> str:
    return f"xl_top_{sheet.key}"


def step_name(sheet: Sheet) -> str:
    return f"xl_step_{sheet.key}"


def result_name(name: str) -> str:
    return f"result_{name}"


def unit_name(name: str) -> str:
    return f"{name}_unit"


def used_name(name: str) -> str:
    return f"{name}_used"
