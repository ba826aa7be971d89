"""Ribbon clicks: the installed Python drives the stand-in over real COM, and its cells call Python meanwhile."""

import json
import time

import pytest
import pythoncom
import win32api
import win32con
import win32gui

from tests.hosts.excel.com import Com
from tests.hosts.excel.stand_in import controls_of
from tests.windows.over_com import WORK, Gateway
from xl_udfs import registry, topics
from xl_udfs.book.layout import names
from xl_udfs.book.report.pages import FAIL, PASS
from xl_udfs.cells.help import argument_help

MOST_CALLS = 500


@pytest.fixture
def press(excel, xlam):
    """Gives the messages. Excel could not end if Python still held one of its objects after a button."""

    def pressed(key):
        messages = excel.press(controls_of(xlam)[key])
        assert pythoncom._GetGatewayCount() == 0, messages
        return messages

    return pressed


def value(book, name):
    return book.Names.Item(name).RefersToRange.Value2


def test_the_wizard_gets_every_function_s_help(excel):
    excel.language_id = 1042
    excel.blank_workbook()
    excel.run("Workbook_Open")
    excel.idle()
    assert excel.help.keys() == registry.functions().keys() and pythoncom._GetGatewayCount() == 0
    for name, (description, category, arguments) in excel.help.items():
        function = registry.functions()[name]
        assert description.startswith(function.summary.ko) and category.startswith("xl-udfs ")
        assert list(arguments) == [argument_help(argument, "ko") for argument in function.arguments]


@pytest.mark.parametrize("kind", [topic.kind for topic in topics.TOPICS])
def test_run_gives_linux_s_results_in_few_calls(excel, press, kind, capsys):
    on_linux = json.loads((WORK / "linux" / f"{kind}.json").read_text())
    book = excel.open(WORK / "linux" / f"{kind}.xlsx")
    Com.calls.clear()
    Gateway.trips = 0
    [message] = press("run")
    with capsys.disabled():
        print(f"\n{kind}: {Com.calls.total()} COM calls, {Gateway.trips} with look-ups of names and types")
    assert message.startswith("Finished.") and 0 < Gateway.trips < MOST_CALLS
    assert (value(book, names.FRESH), value(book, names.VERDICT)) == (1, on_linux["shown"])
    numbers = {name: each for name, each in on_linux["results"].items() if type(each) in (int, float)}
    defined = {entry.name for entry in excel.application.active_book.names_.entries}
    found = {name: value(book, at) for name in numbers if (at := names.result_name(name)) in defined}
    assert found and found == pytest.approx({name: numbers[name] for name in found}, rel=1e-5, abs=1e-9)


def test_new_then_save_inputs_though_the_copy_is_encrypted(excel, press, tmp_path):
    assert press("new_concrete") == []
    book = Com(excel.application.active_book)
    book.Names.Item("project").RefersToRange.Value2 = "한강교"
    excel.answers, excel.encrypts = [str(tmp_path / "입력 자료.toml")], lambda copy: copy.write_bytes(b"DRM")
    assert press("save") == []
    assert "한강교" in (tmp_path / "입력 자료.toml").read_text("utf-8")


@pytest.mark.parametrize("version", ["2016", "2019", "365"])
def test_repair_and_explain_work_in_each_version(excel, press, version):
    excel.blank_workbook().Worksheets(1).Range("A1").Formula = "=_xll.check_ratio(-3,4)"
    excel.be_version(version)
    assert press("repair") == ["Formulas entered again: 1"]
    assert "-3 is outside" in press("explain")[0]


def test_the_esc_key_stops_run(excel, press, window):
    excel.window = window("XLMAIN")
    win32gui.SetForegroundWindow(excel.window)
    book = excel.open(WORK / "linux" / "concrete.xlsx")

    def tap_escape(copy):
        time.sleep(0.5)
        for flags in (0, win32con.KEYEVENTF_KEYUP):
            win32api.keybd_event(win32con.VK_ESCAPE, 0, flags, 0)
            time.sleep(0.5)

    excel.encrypts = tap_escape
    assert press("run") == ["Stopped by Esc. There are no results."]
    assert value(book, names.VERDICT) not in (PASS, FAIL) and not value(book, names.FRESH)
