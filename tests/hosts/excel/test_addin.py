"""The built file, read by programs that did not write it."""

import re
import warnings
import zipfile
from importlib import metadata
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
import pyvbaanalysis
from pyopenvba.integrity import check_file
from pyvbaanalysis.lexer.keyword_table import RESERVED_IDENTIFIERS

from tests.hosts.excel.com import LIBRARY
from xl_udfs import registry
from xl_udfs.book import Faults
from xl_udfs.cells import CellError, Field, Number
from xl_udfs.hosts import buttons
from xl_udfs.hosts.excel import addin, build_addin, macros, naming


@pytest.fixture(scope="module")
def sources(xlam):
    """Each module as oletools reads it."""
    with warnings.catch_warnings(action="ignore"):  # of its own use of pyparsing
        from oletools.olevba import VBA_Parser

    parser = VBA_Parser(str(xlam))
    found = {name.rpartition(".")[0]: code for _, _, name, code in parser.extract_macros()}
    parser.close()
    return found


def function(name, *arguments, package="lrb"):
    fields = [Field(argument, Number("", "", ""), 0.0) for argument in arguments]
    return SimpleNamespace(name=name, arguments=fields, package=package)


def within_limits(source):
    return (
        source.isascii() and not re.search(r"(?<!\r)\n", source) and max(map(len, source.splitlines())) < 1023
    )


def test_an_independent_reader_finds_every_module_as_written(sources, start):
    written = macros.modules(start, registry.functions().values())
    assert sources.keys() == {*written, "Sheet1"}
    for name, source in written.items():
        assert sources[name].endswith(source) and within_limits(sources[name])
    assert set(re.findall(r"(?m)^Public Function ([a-z]\w*)\(", "\n".join(sources.values()))) == set(
        registry.functions()
    )


def test_the_package_is_sound_and_names_its_ribbon(xlam):
    report = check_file(xlam)
    assert report.complete and not report.issues
    with zipfile.ZipFile(xlam) as archive:
        relations = ElementTree.fromstring(archive.read("_rels/.rels"))
        targets = {each.get("Type").rpartition("/")[2]: each.get("Target") for each in relations}
        assert targets["extensibility"] == addin.RIBBON_PART
        assert set(targets.values()) <= set(archive.namelist())
        assert b"addin.macroEnabled" in archive.read("[Content_Types].xml")


def test_static_analysis_finds_nothing(xlam):
    found = pyvbaanalysis.analyze_workbook(xlam)
    assert found and [(name, each.message) for name, some in found.items() for each in some] == []


def test_members_that_excel_2016_lacks_are_bound_late(sources):
    """Otherwise the add-in would not compile there."""
    for source in sources.values():
        for procedure in re.split(r"(?m)^End (?:Sub|Function)", source):
            for owner in re.findall(r"(\w+)\.(?:Formula2|HasSpill|SpillParent)\b", procedure):
                assert f"{owner} As Object" in procedure


def test_only_the_functions_show_in_excel_and_no_setting_is_read(sources):
    for name, source in sources.items():
        assert (
            name.startswith("Xu_") or name in ("ThisWorkbook", "Sheet1") or "Option Private Module" in source
        )
        assert not re.search(r"GetConfig|Environ|GetSetting|Shell|Evaluate|\.Exec|\bOpen \S+ For", source)


def test_the_library_is_declared_as_xlwings_declares_it(sources):
    def shape(source):
        parameters = re.search(r"PtrSafe Function XLPyDLLActivateAuto .*?\((.*)\) As Long", source)[1]
        return re.findall(r"(By\w+) \w+ As (\w+)", parameters)

    xlwings = metadata.distribution("xlwings")
    theirs = xlwings.locate_file("xlwings/xlwings.bas").read_text("utf-8")
    assert shape(sources["XuSetup"]) == shape(theirs) != []
    libraries = set(re.findall(r"xlwings\d\d-[\w.]+\.dll", sources["XuSetup"]))
    assert libraries == {f"xlwings{bits}-{xlwings.version}.dll" for bits in (32, 64)}


def test_every_button_is_on_the_ribbon_and_every_callback_exists(controls, sources):
    keys = [command.key for command in buttons.commands()]
    assert controls.keys() == {*keys, "repair", *(command.key for command in buttons.templates())}
    for key, control in controls.items():
        assert re.fullmatch(r"\w+", control.get("id"), re.ASCII) and control.get("tag").count("|") == 1
        label = f"Public Sub {control.get('getLabel')}(control As IRibbonControl, ByRef returned As Variant)"
        assert label in sources["XuButtons"]
        assert (
            key == "new"
            or f"Public Sub {control.get('onAction')}(control As IRibbonControl)" in sources["XuButtons"]
        )


def test_python_uses_excels_own_constants():
    from pyopenvba.interpreter._constants_data import VBA_CONSTANTS

    from xl_udfs.hosts.excel import host, links, painter, values

    known = VBA_CONSTANTS | {name: constant["value"] for name, constant in LIBRARY["constants"].items()}
    used = {
        n: v for m in (host, links, painter) for n, v in vars(m).items() if re.match("(xl|mso|vb)[A-Z]", n)
    }
    assert len(used) > 20 and used == {name: known[name] for name in used}
    errors = {CellError.NULL: "Null", CellError.DIV0: "Div0", CellError.NA: "NA"}
    assert {e: known[f"xlErr{errors.get(e, e.name.title())}"] for e in CellError} == values.CODES


@pytest.mark.parametrize(
    "bad",
    [
        *(
            function(name, "x")
            for name in ("phi", "gamma", "k30", "ec2", "r1c1", "rc", "Phi_creep", "_f", "split")
        ),
        *(function("f_a", name) for name in ("type", "end", "scale", "N", "f_a", "φ", "xucell", "a" * 65)),
        function("f_a", *(f"a{i}" for i in range(61))),
        function("f_a", *(f"{'a' * 50}{i}" for i in range(5))),
    ],
    ids=lambda bad: f"{bad.name}({bad.arguments[0].name[:8]})",
)
def test_a_bad_name_fails_the_build(bad, start):
    with pytest.raises(Faults, match=bad.name):
        macros.modules(start, [function("good_one", "k30", "width"), bad])


def test_the_reserved_words_are_those_of_an_independent_list():
    assert {word for word in RESERVED_IDENTIFIERS if not word.startswith("vb_")} == naming.RESERVED


def test_the_largest_allowed_function_and_path_fit_vbas_lines(start):
    largest = function("f_" + "f" * 62, *(f"a{i:02}" for i in range(60)))
    long_path = start._replace(python="C:\\" + "길" * 250)
    assert all(map(within_limits, macros.modules(long_path, [largest]).values()))


def test_the_file_is_the_same_every_time(xlam, start):
    assert addin.addin_bytes(start) == xlam.read_bytes()


def test_build_addin_writes_only_an_xlam(tmp_path):
    with pytest.raises(Faults, match=r"\.xlam"):
        build_addin(tmp_path / "book.xlsx")
    assert not list(tmp_path.iterdir())
