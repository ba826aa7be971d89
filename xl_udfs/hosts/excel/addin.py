"""The .xlam file, built with no Excel."""

import io
import tempfile
import zipfile
from pathlib import Path

from pyopenvba import ExcelFile

from xl_udfs import registry
from xl_udfs.book import Faults
from xl_udfs.book.files.disk import write_whole
from xl_udfs.hosts.excel import launch, macros, ribbon

RIBBON_PART = "customUI/customUI14.xml"
_RIBBON_RELATION = (
    f'<Relationship Id="xuRibbon" Target="{RIBBON_PART}" '
    'Type="http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"/></Relationships>'
).encode()
_PROPERTIES = (
    b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n'
    b'<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" '
    b'xmlns:dc="http://purl.org/dc/elements/1.1/">'
    b"<dc:title>xl-udfs</dc:title><dc:creator>xl-udfs</dc:creator></cp:coreProperties>"
)


def addin_bytes(start: launch.Launch) -> bytes:
    """The same bytes for the same installation, so that a file can be told to be out of date."""
    parts = _with_macros(macros.modules(start, registry.functions().values()))
    parts["_rels/.rels"] = parts["_rels/.rels"].replace(b"</Relationships>", _RIBBON_RELATION)
    parts |= {"docProps/core.xml": _PROPERTIES, RIBBON_PART: ribbon.ribbon_xml()}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in parts.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _with_macros(sources: dict[str, str]) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory(prefix="xl-udfs-") as folder:
        path = Path(folder, launch.ADDIN_NAME)
        with ExcelFile.create_new(path) as file:
            project = file.vba_project()
            project.delete_module("Module1")
            for name, source in sources.items():
                if name in file.module_names():
                    file.set_module(name, source)
                else:
                    project.add_module(name, source)
            file.save()
        with zipfile.ZipFile(path) as archive:
            return {name: archive.read(name) for name in archive.namelist()}


def build(path: Path) -> None:
    if path.suffix.lower() != ".xlam":
        raise Faults.one(f"{path}: the name must end in .xlam", f"{path}: 확장자는 .xlam이어야 합니다")
    write_whole(path, addin_bytes(launch.current()))
