"""The command line, on good files, bad files and a hostile disk."""

import ctypes
import datetime
import errno
import json
import math
import os
import shutil
import signal
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from tests.office import xl_udfs
from tests.saved import WORKBOOKS, Edited
from xl_udfs import cli, jobs
from xl_udfs.book.files import disk, xlsx_cells, xlsx_reader

WINDOWS = sys.platform == "win32"


@pytest.fixture
def command(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["xl-udfs", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            cli.main()
        return stopped.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def inputs(tmp_path):
    jobs.new("concrete", tmp_path / "콘크리트.toml")
    return tmp_path / "콘크리트.toml"


def test_run_writes_a_workbook_and_a_summary(command, tmp_path):
    path = shutil.copy(WORKBOOKS / "lrb_bridge.xlsx", tmp_path)
    status, out, _ = command("run", path)
    assert (status, out.splitlines()[-1]) == (0, "verdict: O.K")
    assert (tmp_path / "lrb_bridge_result.xlsx").exists()

    status, out, _ = command(
        "run", path, "--set", "design=상세설계", "--lang", "en", "--json", "--values", "-o", "v.xlsx"
    )
    found = json.loads(out)
    assert (status, found["verdict"]) == (0, "NG")
    assert found["results"]["period"] == pytest.approx(1.103, rel=0.005)
    cells = [
        cell
        for sheet in openpyxl.load_workbook("v.xlsx", read_only=True)
        for row in sheet.rows
        for cell in row
    ]
    assert not any(cell.data_type == "f" for cell in cells)
    assert not xlsx_reader.SavedWorkbook(tmp_path / "v.xlsx", jobs.topics.book).is_fresh
    assert {"Calculation Sheet", "N.G"} <= {cell.value for cell in cells}


def test_a_plain_setting_is_in_the_unit_of_its_cell_and_says_so(command):
    arguments = (
        "--set",
        "allowable_movement=3",
        "--set",
        "time_history=when required",
        "--json",
        "-o",
        "a.xlsx",
    )
    found = json.loads(command("run", WORKBOOKS / "lrb_bridge.xlsx", *arguments)[1])
    assert next(check["capacity"] for check in found["checks"] if check["name"] == "Deck movement") == 30
    assert any("read in cm" in warning for warning in found["warnings"])


def spoil(edited, how):
    if how == "sheet":
        edited.workbook.remove(edited.area("supports")[0])
    elif how == "merge":
        edited.cell("supports", 2, 1).value = 500
        edited.area("supports")[0].merge_cells(
            f"{edited.cell('supports', 2, 1).coordinate}:{edited.cell('supports', 3, 1).coordinate}"
        )
    elif how == "percent":
        edited.cell("assumed_damping").number_format, edited.cell("assumed_damping_unit").value = "0%", "%"
    else:
        name, down, across, value = how
        edited.cell(name, down, across).value = value


@pytest.mark.parametrize(
    ("how", "words"),
    [
        ("sheet", "'2 하중 Loads' (Supports): this input is missing"),
        (("supports", 3, 2, "heavy"), '(Dead load): "heavy" is not a number'),
        (("catalogue", 2, 2, -71), "cover): -71 cm is outside the allowed range"),
        (("supports", 2, 2, "=400+78"), "(Dead load): holds a formula with no stored value"),
        (("supports", 1, 2, None), "(Dead load): the unit cell is blank"),
        (("supports", 1, 2, "cm"), "cannot be converted to kN"),
        (("supports", 0, 2, "?"), 'no column is headed "Dead load"'),
        (("supports", 2, 4, datetime.date(2026, 1, 6)), "holds a date"),
        ("merge", "stiffness): is merged"),
        ("percent", "shown as a percentage"),
        (("xl_udfs_format", 0, 0, 2), "upgrade xl-udfs"),
        (("xl_udfs_kind", 0, 0, "os.system"), "not a kind of workbook"),
    ],
)
def test_a_bad_workbook_is_refused_by_sheet_cell_and_cause(command, tmp_path, how, words):
    edited = Edited("lrb_bridge")
    spoil(edited, how)
    status, out, error = command("run", edited.save(tmp_path / "bad.xlsx"))
    assert (status, out) == (2, "")
    assert words in error
    if how[0] == "supports" and how[1] > 0:
        assert f"Loads'!{edited.cell(*how[:3]).coordinate} " in error
    assert os.listdir() == ["bad.xlsx"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("fck =", "fkc =", "(fkc): there is no such input (fck?)"),
        ("fck =", "fck == ", "not valid TOML"),
        ("fck =", "fck = [1] #", "must be one number or text"),
        ("fck =", "fck = nan #", "is not a number"),
        ("kind =", "# kind =", "kind"),
        ("rows = [", "fck = 3\nrows = [", "single inputs go above"),
        ("rows = [", "rows = [[1, 2, 3, 4, 5, 6, 7, 8, 9],", "row 1 must have"),
    ],
)
def test_bad_toml_is_refused(command, inputs, old, new, words):
    inputs.write_text(inputs.read_text("utf-8").replace(f"\n{old}", f"\n{new}", 1), "utf-8")
    status, _, error = command("run", inputs)
    assert status == 2
    assert words in error


def test_damaged_foreign_and_oversized_files(command, tmp_path, monkeypatch):
    whole = (WORKBOOKS / "concrete.xlsx").read_bytes()
    for name, data in {
        "cut.xlsx": whole[: len(whole) // 2],
        "empty.xlsx": b"",
        "text.xlsx": b"hello",
    }.items():
        (tmp_path / name).write_bytes(data)
        assert command("run", name)[::2] == (
            2,
            f"{name}: the file is damaged, has a password, or is not an .xlsx workbook (BadZipFile)\n",
        )
    openpyxl.Workbook().save("other.xlsx")
    assert "not an xl-udfs workbook" in command("run", "other.xlsx")[2]
    assert "no such file" in command("run", "none.xlsx")[2]
    with (
        zipfile.ZipFile("bomb.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as bomb,
        bomb.open("a", "w") as part,
    ):
        for _ in range(xlsx_cells.MAX_UNPACKED_BYTES // 10**7 + 1):
            part.write(bytes(10**7))
    assert "unpacks to more than 300 MB" in command("run", "bomb.xlsx")[2]
    with open("big.xlsx", "wb") as big:
        big.truncate(disk.MAX_FILE_BYTES + 1)
    assert "larger than 50 MB" in command("run", "big.xlsx")[2]


def test_too_many_rows_are_refused(command, tmp_path):
    edited = Edited("lrb_bridge")
    for down in range(2, 400):
        edited.cell("supports", down).value = f"P{down}"
    assert "more than 200 rows" in command("run", edited.save(tmp_path / "long.xlsx"))[2]


def test_no_input_and_no_open_or_read_only_file_is_written_over(command, inputs, tmp_path):
    mine = tmp_path / "mine.xlsx"
    shutil.copy(WORKBOOKS / "concrete.xlsx", mine)
    os.link(mine, "link.xlsx")
    assert "never written over" in command("run", mine, "-o", "link.xlsx")[2]
    assert "already exists" in command("new", "concrete", mine)[2]
    for lock in ("~$mine.xlsx", ".~lock.mine.xlsx#"):
        (tmp_path / lock).touch()
        assert "is open in a spreadsheet" in command("run", inputs, "-o", mine)[2]
        (tmp_path / lock).unlink()
    mine.chmod(0o444)
    assert "read-only" in command("run", inputs, "-o", mine)[2]
    assert mine.read_bytes() == (WORKBOOKS / "concrete.xlsx").read_bytes()


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [(OSError(errno.ENOSPC, "full"), 2, "disk is full"), (KeyboardInterrupt(), 130, "Stopped")],
)
def test_a_full_disk_or_ctrl_c_keeps_the_old_result(
    command, inputs, tmp_path, monkeypatch, error, status, words
):
    def fail(descriptor):
        raise error

    (tmp_path / "old.xlsx").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", fail)
    found = command("run", inputs, "-o", "old.xlsx")
    assert found[0] == status
    assert words in found[2]
    assert sorted(os.listdir()) == ["old.xlsx", inputs.name]
    assert (tmp_path / "old.xlsx").read_bytes() == b"old"


def test_a_batch_carries_on_past_a_bad_file(inputs, tmp_path):
    (tmp_path / "bad.toml").write_text("?")
    files = [inputs, tmp_path / "bad.toml", shutil.copy(inputs, tmp_path / "b.toml")]
    done = xl_udfs("run", *files, "-o", tmp_path / "out", "--json", errors="replace")  # a pipe may be CP949
    assert done.returncode == 2
    assert [json.loads(line)["verdict"] == "ERROR" for line in done.stdout.splitlines()] == [
        False,
        True,
        False,
    ]
    assert "[3/3]" in done.stderr
    assert "ERROR" in done.stderr.splitlines()[-2]
    assert sorted(os.listdir(tmp_path / "out")) == ["b_result.xlsx", "콘크리트_result.xlsx"]


def test_results_never_take_the_name_of_an_input_or_of_each_other(tmp_path):
    files = [tmp_path / name for name in ("a.xlsx", "a.toml", "a_result.xlsx")]
    names = [path.name for path in cli.workbooks._outputs(files, None)]
    assert names == ["a_result_2.xlsx", "a_result_3.xlsx", "a_result_result.xlsx"]


def test_a_set_path_starts_from_the_input_s_folder(command, tmp_path):
    for folder, peak in (("in", 0.2), ("out", 0.05)):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "r.txt").write_text(
            "".join(f"{n / 100} {peak * math.sin(n / 5)}\n" for n in range(400))
        )
    jobs.new("ground_motion", tmp_path / "in" / "g.toml")
    assert command("run", "in/g.toml", "-o", "out", "--set", "record=r.txt", "--set", "record_unit=g")[0] == 0
    assert jobs.load(tmp_path / "out" / "g_result.xlsx").scalars["record"].value == str(
        tmp_path / "in" / "r.txt"
    )


def test_odd_names_and_bytes_give_no_traceback(command, inputs, tmp_path):
    if not WINDOWS:  # where a link takes a privilege
        (tmp_path / "loop.xlsx").symlink_to("loop.xlsx")
    for arguments in (
        ("run", "loop.xlsx"),
        ("run", "NUL"),
        ("run", "a?.xlsx"),
        ("run", "a" * 300),
        ("new", "concrete", "a" * 300 + ".xlsx"),
        ("run", inputs, "--set", "project=\udcc7"),
    ):
        status, _, error = command(*arguments)
        assert (status, "Traceback" in error) == (2, False)


def in_its_own_terminal(command):
    """With Ctrl+C in force, which a test run in the background would pass on as ignored."""
    options = {"stderr": subprocess.PIPE, "encoding": "utf-8", "errors": "replace"}
    if WINDOWS:
        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
        return subprocess.Popen(command, creationflags=subprocess.CREATE_NO_WINDOW, **options)
    options |= {"start_new_session": True, "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    return subprocess.Popen(command, **options)


def press_ctrl_c(process):
    if WINDOWS:  # only a process on the same console can
        join = f"import ctypes; k = ctypes.windll.kernel32; k.FreeConsole(); assert k.AttachConsole({process.pid})"
        press = "k.SetConsoleCtrlHandler(None, True); assert k.GenerateConsoleCtrlEvent(0, 0)"
        subprocess.run([sys.executable, "-c", f"{join}; {press}"], check=True)
    else:
        os.killpg(process.pid, signal.SIGINT)


def test_ctrl_c_stops_a_batch_and_leaves_only_whole_files(inputs, tmp_path):
    files = [shutil.copy(inputs, tmp_path / f"{n}.toml") for n in range(200)]
    command = [sys.executable, "-m", "xl_udfs", "run", *files, "-o", tmp_path / "out"]
    with in_its_own_terminal(command) as batch:
        batch.stderr.readline()
        press_ctrl_c(batch)
        error = batch.stderr.read()
    assert batch.returncode == 130
    assert "Stopped" in error
    assert "Traceback" not in error
    assert all(zipfile.is_zipfile(path) and path.suffix == ".xlsx" for path in (tmp_path / "out").iterdir())


@pytest.mark.parametrize(
    ("arguments", "result"),
    [
        (("lrb_design_load", "1,000", "10 tonf", "", "2"), 1300 + 2 * 98.0665),
        (("lrb_keff_bilinear", "{500;600}", "10", "5cm"), [[20], [22]]),
        (("xl_fill", "{1n}", "-300"), "(-300)"),
    ],
)
def test_call_takes_arguments_as_typed_in_cells(command, arguments, result):
    status, out, _ = command("call", *arguments)
    assert (status, json.loads(out)) == (0, result)


def test_call_refuses_with_the_reason(command):
    assert command("call", "lrb_keff", "-300", "1") == (
        2,
        "",
        "#NUM! lrb_keff: weight: -300 kN is outside the allowed range (> 0 kN)\n",
    )
    assert command("call", "lrb_keff", "TRUE", "1")[2].startswith("#VALUE!")
    assert "lrb_keff?" in command("call", "lrb_kef")[2]


def test_functions_lists_searches_and_describes(command):
    assert "lrb_isolate(supports, accel, si, [code])" in command("functions")[1]
    assert "lrb_kd(" in command("functions", "2차강성")[1]
    assert "중량 (kN): > 0 kN" in command("functions", "lrb_keff", "--lang", "ko")[1]
