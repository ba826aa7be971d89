"""Builds the LibreOffice extension (.oxt) from the registry."""

import hashlib
import io
import json
import sys
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from xl_udfs import __version__, registry
from xl_udfs.cells import CellFunction, Cells, FilePath, Number, Table, Text
from xl_udfs.cells.help import argument_help

IDENTIFIER = "org.xludfs"
SERVICE = f"{IDENTIFIER}.Functions"
SETTINGS = "pythonpath/xl_udfs_settings.json"
# -E and -P: neither the environment nor the current folder adds to the import path.
SERVER_COMMAND = (sys.executable, "-E", "-P", "-m", "xl_udfs.hosts.calc.server")
_COMPONENT = Path(__file__).with_name("component")
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_CALC = "com.sun.star.sheet.SpreadsheetDocument"
# Declared here, since the component cannot be imported until its type library is installed.
_COMPONENTS = f"""{_XML}<components xmlns="http://openoffice.org/2010/uno-components">
<component loader="com.sun.star.loader.Python" uri="xl_udfs_component.py">
<implementation name="{SERVICE}"><service name="com.sun.star.sheet.AddIn"/><service name="{SERVICE}"/></implementation>
<implementation name="{IDENTIFIER}.Buttons"><service name="{IDENTIFIER}.Buttons"/></implementation>
</component></components>"""


def programmatic_name(name: str) -> str:
    # IDL names may not have an underscore after a lower-case first letter.
    return f"{SERVICE}.F_{name}"


def _gives_text(function: CellFunction) -> bool:
    """Such a result goes as one value: in Calc, text from an add-in's table never equals other text."""
    return not isinstance(function.returns, Number | Table)


def _idl(functions: list[CellFunction]) -> str:
    cells = "sequence< sequence< any > >"
    methods = []
    for function in functions:
        parameters = [f"[in] {'any' if a.optional else cells} A_{a.name}" for a in function.arguments]
        # Calc fills a parameter of this type with the calling document, and hides it.
        document = "[in] com::sun::star::beans::XPropertySet Document"
        methods.append(
            f"  {'any' if _gives_text(function) else cells} F_{function.name}({', '.join([document, *parameters])});"
        )
    return "module org { module xludfs { interface XFunctions {\n" + "\n".join(methods) + "\n}; }; };\n"


def _property(name: str, value: str | Text) -> str:
    if isinstance(value, str):
        return f'<prop oor:name="{name}"><value>{escape(value)}</value></prop>'
    values = (
        f'<value xml:lang="en-US">{escape(value.en)}</value><value xml:lang="ko">{escape(value.ko)}</value>'
    )
    return f'<prop oor:name="{name}">{values}</prop>'


def _node(name: str, *children: str, new: bool = True) -> str:
    operation = ' oor:op="replace"' if new else ""
    return f"<node oor:name={quoteattr(name)}{operation}>{''.join(children)}</node>\n"


def _configuration(name: str, content: str, subpackage: str = "") -> str:
    space = 'xmlns:oor="http://openoffice.org/2001/registry"'
    return f'{_XML}<oor:component-data {space} oor:name="{name}" oor:package="org.openoffice.Office{subpackage}">{content}</oor:component-data>'


def _wizard_entry(function: CellFunction) -> str:
    parameters = [
        _node(
            f"A_{argument.name}",
            _property("DisplayName", Text(argument.name, argument.name)),
            _property("Description", Text(argument_help(argument, "en"), argument_help(argument, "ko"))),
        )
        for argument in function.arguments
    ]
    name = Text(function.name, function.name)
    return _node(
        f"F_{function.name}",
        _property("DisplayName", name),
        _property("Description", function.summary),
        _property("Category", "Add-In"),
        _property("CompatibilityName", name),
        _node("Parameters", *parameters, new=False),
    )


def _buttons() -> str:
    from xl_udfs.hosts.buttons import commands

    items = [
        _node(
            f"m{index:02}",
            _property("URL", f"service:{IDENTIFIER}.Buttons?{command.key}"),
            _property("Title", command.label),
            _property("Target", "_self"),
            _property("Context", _CALC),
        )
        for index, command in enumerate(commands())
    ]
    title = _property("Title", Text("xl-udfs", "xl-udfs"))
    menu = _node(IDENTIFIER, title, _property("Context", _CALC), _node("Submenu", *items, new=False))
    bars = (
        _node("OfficeMenuBar", menu, new=False),
        _node("OfficeToolBar", _node(IDENTIFIER, *items), new=False),
    )
    return _configuration("Addons", _node("AddonUI", *bars, new=False))


def _toolbar_state() -> str:
    """Without it the toolbar floats, under the title "Add-On 1"."""
    bar = _node(
        f"private:resource/toolbar/addon_{IDENTIFIER}",
        _property("UIName", Text("xl-udfs", "xl-udfs")),
        _property("Docked", "true"),
        _property("DockPos", "0,2"),
    )
    return _configuration(
        "CalcWindowState", _node("UIElements", _node("States", bar, new=False), new=False), ".UI"
    )


def settings() -> dict[str, object]:
    """What the component needs to know. The interpreter is fixed here; no document can change it."""
    # For each function, the arguments in which an empty cell and a 0 mean different things.
    functions = {
        name: [
            index for index, argument in enumerate(function.arguments) if not isinstance(argument.spec, Cells)
        ]
        for name, function in registry.functions().items()
    }
    return {
        "command": SERVER_COMMAND,
        "functions": functions,
        "files": sorted(
            n
            for n, f in registry.functions().items()
            if any(isinstance(a.spec, FilePath) for a in f.arguments)
        ),
        "text": sorted(n for n, f in registry.functions().items() if _gives_text(f)),
    }


def _files() -> dict[str, str]:
    functions = sorted(registry.functions().values(), key=lambda function: function.name)
    wizard = _node(SERVICE, _node("AddInFunctions", *map(_wizard_entry, functions), new=False))
    parts = {
        "XFunctions.idl": (_idl(functions), "uno-typelibrary;type=RDB"),
        "CalcAddIns.xcu": (
            _configuration("CalcAddIns", _node("AddInInfo", wizard, new=False)),
            "configuration-data",
        ),
        "CalcWindowState.xcu": (_toolbar_state(), "configuration-data"),
        "Addons.xcu": (_buttons(), "configuration-data"),
        "xl_udfs.components": (_COMPONENTS, "uno-components"),
    }
    manifest = "".join(
        f'<manifest:file-entry manifest:full-path="{name}" manifest:media-type="application/vnd.sun.star.{kind}"/>'
        for name, (_, kind) in parts.items()
    )
    files = {name: text for name, (text, _) in parts.items()}
    files |= {
        path.relative_to(_COMPONENT).as_posix(): path.read_text("utf-8")
        for path in sorted(_COMPONENT.rglob("*.py"))
    }
    files[SETTINGS] = json.dumps(settings(), sort_keys=True)
    files["META-INF/manifest.xml"] = (
        f'{_XML}<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">{manifest}</manifest:manifest>'
    )
    files["description.xml"] = (
        f'{_XML}<description xmlns="http://openoffice.org/extensions/description/2006">'
        f'<identifier value="{IDENTIFIER}"/><version value="{__version__}"/>'
        '<display-name><name lang="en">xl-udfs</name></display-name></description>'
    )
    return files


def fingerprint() -> str:
    return hashlib.sha256(json.dumps(_files(), sort_keys=True).encode()).hexdigest()[:12]


def extension_bytes() -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in _files().items():
            archive.writestr(name, text)
    return buffer.getvalue()
