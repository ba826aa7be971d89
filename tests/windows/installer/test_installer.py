"""Install, Doctor and Uninstall by double-click: a Korean user name on English Windows, with no network.

The tests run in order, on the zip's own bare Python.
"""

import json
import locale
import os
import subprocess
import sys
from pathlib import Path

import pytest

UNPACKED = Path(sys.executable).parents[2]
HOME = Path(os.environ["LOCALAPPDATA"], "xl-udfs")
ADDIN = Path(os.environ["APPDATA"], "Microsoft/Excel/XLSTART/xl-udfs.xlam")
OFFLINE = os.environ | {"XL_UDFS_OFFLINE": "1"}
SECONDS = 600


def run(*command, cwd=UNPACKED):
    options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    done = subprocess.run(command, cwd=cwd, env=OFFLINE, timeout=SECONDS, **options)
    return done.returncode, done.stdout.decode("utf-8", "replace")


def click(name, cwd=UNPACKED):
    return run("cmd", "/c", f"{name}.cmd", cwd=cwd)


def programs():
    return sorted(HOME.glob("program-*"))


def test_this_pc_is_the_hard_case():
    assert locale.getencoding() == "cp1252" and "홍 길동" in str(HOME) and "홍 길동" in os.environ["TEMP"]
    assert run(sys.executable, "-c", "import sys; sys.audit('socket.gethostbyname', '')")[0] == 99


def test_the_zip_has_its_note_and_every_wheel_s_licence():
    note = (UNPACKED / "README.txt").read_text("utf-8-sig")
    assert "더블클릭" in note and "Double-click" in note
    for wheel in (UNPACKED / "files").rglob("*.whl"):
        texts = list((UNPACKED / "licences" / "-".join(wheel.name.split("-")[:2])).iterdir())
        assert len(texts) > 1 or "License" in texts[0].read_text("utf-8"), wheel
    assert "PYTHON SOFTWARE FOUNDATION" in (UNPACKED / "licences/python/LICENSE.txt").read_text("utf-8")


def test_a_click_inside_the_zip_says_to_unpack_it(tmp_path):
    (tmp_path / "Install.cmd").write_bytes((UNPACKED / "Install.cmd").read_bytes())
    status, said = click("Install", tmp_path)
    assert status == 1 and "Unpack the whole zip" in said


def test_install_then_doctor():
    assert "Double-click Install" in click("Doctor")[1]
    status, said = click("Install")
    assert status == 0 and "The solvers are compiled" in said and "press Self-test" in said, said
    assert ADDIN.is_file() and len(programs()) == 1
    status, said = click("Doctor")
    assert status == 0 and "Python이 시작되고 응답합니다" in said and "컴파일되어 있습니다" in said, said
    assert run("cmd", "/c", "xl-udfs.cmd", "call", "check_ratio", "3", "4", cwd=HOME)[1].strip() == "0.75"


def test_doctor_gives_the_server_s_own_reason_and_a_failed_start_is_logged_where_doctor_looks():
    [program] = programs()
    module = program / "Lib/site-packages/xlwings/com_server.py"
    whole = module.read_bytes()
    as_excel = "from xl_udfs.hosts.excel import launch as l, trial as t; s = l.current(); t.connect(str(s.libraries[1]), s.command)"
    try:
        module.write_text("raise RuntimeError('quarantined')")
        assert run(program / "python.exe", "-c", as_excel)[0] == 1
        status, said = run(program / "python.exe", "-m", "xl_udfs", "doctor")
    finally:
        module.write_bytes(whole)
    assert status == 1 and "does not answer (RuntimeError: quarantined)" in said
    assert "last start of Python failed: RuntimeError: quarantined" in said


def test_nothing_changes_while_excel_runs():
    before = programs(), ADDIN.read_bytes()
    with ADDIN.open("rb"):
        for name in ("Install", "Uninstall"):
            status, said = click(name)
            assert status == 1 and "Close every Excel window" in said
    assert (programs(), ADDIN.read_bytes()) == before


@pytest.mark.parametrize("fault", ["a damaged wheel", "a product that does not start"])
def test_an_upgrade_that_fails_leaves_the_old_version(fault):
    before, wheels = (programs(), ADDIN.read_bytes()), UNPACKED / "files" / "wheels"
    wheels.rename(aside := wheels.with_name("aside"))
    wheels.mkdir()
    product = next(aside.glob("xl_udfs-*.whl"))
    try:
        (wheels / product.name).write_bytes(product.read_bytes()[: 1000 if "damaged" in fault else None])
        status, said = click("Install")
    finally:
        (wheels / product.name).unlink()
        wheels.rmdir()
        aside.rename(wheels)
    assert status == 1 and "The version in use is as it was" in said, said
    assert (programs(), ADDIN.read_bytes()) == before


def test_an_upgrade_spares_a_python_that_still_runs_and_uninstall_leaves_nothing():
    [old], before = programs(), ADDIN.read_bytes()
    files = len(list(old.rglob("*")))
    with subprocess.Popen([old / "python.exe", "-B", "-c", "input()"], stdin=subprocess.PIPE) as running:
        status, said = click("Install")
        running.communicate(b"\n")
    assert status == 0 and "press Self-test" in said, said
    assert len(programs()) == 2 and len(list(old.rglob("*"))) == files and ADDIN.read_bytes() != before
    assert Path(json.loads((HOME / "installed.json").read_text())["current"]) != old

    other = ADDIN.with_name("PERSONAL.XLSB")
    other.touch()
    for _ in range(2):
        assert click("Uninstall")[0] == 0
    assert not HOME.exists() and list(ADDIN.parent.iterdir()) == [other]
