"""The add-in's VBA: the fixed modules in vba/, and a one-line wrapper for each function."""

import re
from collections.abc import Iterable
from string import Template

from xl_udfs import gallery
from xl_udfs.book.faults import Fault, Faults
from xl_udfs.book.layout import names
from xl_udfs.book.layout.grid import FONT
from xl_udfs.cells import CellFunction, FilePath, Text
from xl_udfs.cells.tables import MAX_CELLS
from xl_udfs.hosts.excel import naming, ribbon, tasks
from xl_udfs.hosts.excel.launch import SERVED, Launch

_ADVICE = Text(
    "xl-udfs could not reach Python. Close Excel, and double-click Doctor or run: xl-udfs doctor",
    "xl-udfs가 Python에 연결하지 못했습니다. Excel을 닫고 Doctor를 더블클릭하거나 다음을 실행하십시오: xl-udfs doctor",
)
_PIECE = 500  # a line holds 1,023 characters


def _coded(text: str) -> str:
    """Any text as an ASCII expression that XuText reads."""
    data = text.encode("utf-16-be")
    units = [int.from_bytes(data[i : i + 2]) for i in range(0, len(data), 2)]
    coded = "".join(chr(u) if 32 <= u < 127 and chr(u) not in '%"' else f"%{u:04X}" for u in units)
    return " & _\n        ".join(f'"{coded[i : i + _PIECE]}"' for i in range(0, len(coded), _PIECE))


def _wrapper(function: CellFunction) -> str:
    parameters = ", ".join(f"Optional {a.name}" if a.optional else a.name for a in function.arguments)
    reads_file = any(isinstance(argument.spec, FilePath) for argument in function.arguments)
    passed = [
        f'"{function.name}"',
        "XuFolder()" if reads_file else '""',
        *(a.name for a in function.arguments),
    ]
    return (
        f"\nPublic Function {function.name}({parameters})\n"
        f"    {function.name} = XuCell({', '.join(passed)})\n"
        "End Function\n"
    )


def modules(launch: Launch, functions: Iterable[CellFunction]) -> dict[str, str]:
    """Each module's source by its name. Raises ``Faults`` for a name that VBA or Excel would not take."""
    values = {
        "xlwings": launch.xlwings,
        "command": _coded(launch.command),
        "library_folder": _coded(launch.library_folder),
        "advice_en": _coded(_ADVICE.en),
        "advice_ko": _coded(_ADVICE.ko),
        "served": SERVED,
        "edition": tasks.edition(),
        "font": FONT,
        "most_cells": MAX_CELLS,
        "id_prefix": ribbon.ID_PREFIX,
        "markers": f'"{names.KIND}", "{gallery.EXAMPLES}"',
    }
    sources = {file.stem: Template(file.read_text("ascii")).substitute(values) for file in tasks.VBA_FILES}
    code = re.sub(r'"[^"\n]*"|\'.*', "", "\n".join(sources.values()))
    taken = set(re.findall(r"(?<![.\w])\w+", code.lower()))
    faults: list[str] = []
    for function in sorted(functions, key=lambda function: function.name):
        faults += naming.faults(function, taken)
        module = f"Xu_{function.package}"
        sources[module] = sources.get(module, "Option Explicit\n") + _wrapper(function)
    if faults:
        raise Faults(Fault(Text(fault, fault)) for fault in faults)
    return {name: source.replace("\n", "\r\n") for name, source in sources.items()}
