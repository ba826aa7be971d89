"""Formulas: the installed add-in's VBA, xlwings' real library, COM, and the installed Python."""

import ctypes
import json
import re
import subprocess
import sys

import pytest
import win32api
import win32con
import win32event
import win32gui
from pyopenvba import interpreter as vba
from win32com.server.util import wrap

from tests.hosts.excel.com import FIRST_SCODE
from tests.hosts.excel.wrappers import as_ranges, call, cells, example_rows
from tests.windows.over_com import WORK
from xl_udfs import registry
from xl_udfs.cells import CellError
from xl_udfs.hosts.excel import values


def near(cell):
    return cell if isinstance(cell, str | bool) else pytest.approx(cell, rel=1e-6, abs=1e-9)


def test_every_function_gives_what_it_gives_on_linux(excel):
    on_linux = json.loads((WORK / "linux" / "functions.json").read_text())
    assert on_linux.keys() == registry.functions().keys()
    excel.blank_workbook()
    differing = {}
    for name, function in registry.functions().items():
        rows = call(excel, name, *as_ranges(excel, example_rows(function)))
        if rows != [list(map(near, row)) for row in on_linux[name]]:
            differing[name] = rows[:2], on_linux[name][:2]
    assert differing == {}


def test_shapes_blanks_errors_and_korean_cross_both_ways(excel):
    excel.blank_workbook()
    given = [1.0, "text", -1.0, CellError.NA, None, 3.0]
    results = [0.25, CellError.VALUE, CellError.NUM, CellError.NA, CellError.VALUE, 0.75]
    assert call(excel, "check_ratio", cells(excel, [[v] for v in given]), 4.0) == [[v] for v in results]
    assert call(excel, "check_ratio", cells(excel, [given]), 4.0) == [results]
    for error in CellError:
        assert call(excel, "check_ratio", cells(excel, [[error]]), 4.0) == [[error]]
    assert call(excel, "lrb_design_load", 100.0, 10.0, vba.MISSING, 3.0) == [[pytest.approx(160)]]
    assert call(excel, "xl_fill", "기둥 {1}", cells(excel, [["C1 ㎜ φ"]])) == [["기둥 C1 ㎜ φ"]]


def test_pywin32_reads_a_real_error_value_as_the_number_that_the_stand_in_sends():
    class Reader:
        _public_methods_ = ("Read",)

        def Read(self, value):
            found.append(values.from_excel(value))

    found, vt_error, not_available = [], 10, FIRST_SCODE + 2042
    reader = wrap(Reader())
    pointer = ctypes.c_void_p(int(re.search(r"obj at (0x\w+)", repr(reader))[1], 16))
    variant = (ctypes.c_int32 * 6)(vt_error, 0, not_available)
    arguments = (ctypes.c_uint64 * 3)(ctypes.addressof(variant), 0, 1)  # DISPPARAMS
    invoke = ctypes.WINFUNCTYPE(ctypes.HRESULT, *[ctypes.c_void_p] * 8)(6, "Invoke")
    invoke(pointer, reader.GetIDsOfNames("Read"), bytes(16), 0, 1, arguments, None, None, None)
    assert found == [CellError.NA]


def test_a_file_is_read_from_a_korean_folder(excel, tmp_path):
    (tmp_path / "기록 1.txt").write_text("0 0.1\n0.01 -0.2\n0.02 0.3\n")
    excel.blank_workbook()
    excel.this_cell, excel.application.active_book.path = cells(excel, [[None]]), str(tmp_path)
    assert [row[-1] for row in call(excel, "gm_read", "기록 1.txt", "g")] == [0.1, -0.2, 0.3]


def test_a_heavy_function_waits_for_the_wizard_s_window_and_for_no_other(excel, window):
    excel.blank_workbook()
    excel.window = window("XLMAIN")
    excel.run("XuWarm")
    arguments = as_ranges(excel, example_rows(registry.functions()["lrb_isolate"]))
    whole, dialog = call(excel, "lrb_isolate", *arguments), window("bosa_sdm_XL9")
    for kind in ("EDTBX", "EDTBX", "EDTBX", "EDTBX", "EDTBX", "ScrollBar"):
        assert call(excel, "lrb_isolate", *arguments) == whole != [[CellError.NA]]
        window(kind, dialog)
    assert call(excel, "lrb_isolate", *arguments) == [[CellError.NA]]
    win32gui.ShowWindow(dialog, win32con.SW_HIDE)
    assert call(excel, "lrb_isolate", *arguments) == whole


CLIENT = """
import sys
from xl_udfs.hosts.excel import launch, trial
start = launch.current()
command = start.command.replace("-m xl_udfs.hosts.excel.server", f'-c "{sys.argv[1]}"')
trial.connect(str(start.libraries[1]), command)(launch.SERVED, "greet", ())
print(flush=True)
sys.stdin.read()
"""
SERVER = "import os, sys; from xl_udfs.hosts.excel import server; open('id', 'w').write(str(os.getpid())); server.main(sys.argv[1])"


def test_python_ends_with_excel_even_if_that_is_killed(tmp_path):
    with subprocess.Popen(
        [sys.executable, "-c", CLIENT, SERVER], cwd=tmp_path, stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as client:
        client.stdout.readline()
        server = int((tmp_path / "id").read_text())
        handle = win32api.OpenProcess(win32con.SYNCHRONIZE, False, server)
        client.kill()
    assert win32event.WaitForSingleObject(handle, 30_000) == win32event.WAIT_OBJECT_0
