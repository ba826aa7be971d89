"""Compiled loops give the right number whatever the state of their files, and ``install`` makes those."""

import ast
import errno
import importlib
import os
import py_compile
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from typer.testing import CliRunner

import xl_udfs
from xl_udfs.cli import addin, compiling
from xl_udfs.solvers.compiled import PACKAGES, NotCompiled, library, native

PARTS = """
from xl_udfs.solvers.compiled import subroutine

@subroutine
def power(x):
    return x ** 0.5
"""
LOOPS = """
from xl_udfs.solvers.compiled import Matrix, compiled
from sample.parts import power

@compiled
def roots(table: Matrix, times: int, negate: bool, shift: float) -> tuple[float, int, bool]:
    if times < 0:
        raise ValueError("negative")
    total = 0.0
    for row in range(table.shape[0]):
        for column in range(table.shape[1]):
            table[row, column] = power(table[row, column])
            total += times * table[row, column] ** shift
    return -total if negate else total, table.shape[1], total > 0
"""


class Sample:
    """A package of loops, under a Korean name. Each ``start`` is as a new process."""

    def __init__(self, root, patch):
        self.folder, self.cache, self.compilations = root / "홍 길동" / "sample", root / "사용자", 0
        self.folder.mkdir(parents=True)
        for name, text in {"__init__": "", "parts": PARTS, "loops": LOOPS}.items():
            (self.folder / f"{name}.py").write_text(text)
        patch.syspath_prepend(self.folder.parent)
        patch.setattr(sys, "dont_write_bytecode", True)
        for name in ("LOCALAPPDATA", "XDG_CACHE_HOME", "PYTHONDONTWRITEBYTECODE"):
            patch.setenv(name, str(self.cache))
        self.compile = library.Library._compile

        def counted(own, *progress):
            self.compilations += 1
            return self.compile(own, *progress)

        patch.setattr(library.Library, "_compile", counted)

    def forget(self):
        library._libraries.pop("sample", None)
        for name in ("sample", "sample.parts", "sample.loops"):
            sys.modules.pop(name, None)

    def start(self):
        self.forget()
        return importlib.import_module("sample.loops").roots

    @property
    def file(self):
        [file] = self.folder.glob("__pycache__/*.bin")
        return file


def check(roots):
    table = np.array([[1.0, 4, 9], [16, 25, 36]])
    assert roots(table, 2, True, 2) == (-182.0, 3, True)
    assert table.tolist() == [[1, 2, 3], [4, 5, 6]]


NEW_PROCESS = (
    "import sys; sys.path.insert(0, sys.argv[1]); import numpy, sample.loops as s;"
    "sys.addaudithook(lambda event, _: event == 'subprocess.Popen' and print('compiles'));"
    "print(s.roots(numpy.full((1, 1), 4.0), 1, False, 3), 'numba' in sys.modules)"
)


def said_by_new_processes(sample, count):
    command = [sys.executable, "-W", "error::UserWarning", "-c", NEW_PROCESS, sample.folder.parent]
    processes = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(count)]
    return [process.communicate()[0].splitlines() for process in processes]


@pytest.fixture(scope="module")
def first_start(tmp_path_factory):
    """Two processes at once, with nothing kept: what they said, and the code that they left."""
    with pytest.MonkeyPatch.context() as patch:
        sample = Sample(tmp_path_factory.mktemp("loops"), patch)
        said = said_by_new_processes(sample, 2)
        sample.start()
        code = library.library_of("sample")._read()
        sample.forget()
    return said, code


@pytest.fixture
def code(first_start):
    return first_start[1]


@pytest.fixture
def real(tmp_path, monkeypatch):
    yield (sample := Sample(tmp_path, monkeypatch))
    sample.forget()


@pytest.fixture
def sample(code, real):
    """Its compiler answers at once, with what the real one gave."""
    real.compile = lambda *_: code
    return real


def test_two_processes_that_start_together_both_answer_and_leave_whole_code(first_start):
    said, code = first_start
    assert [lines[-1] for lines in said] == ["(8.0, 1, True) False"] * 2
    assert "compiles" in said[0] + said[1] and code


def test_a_new_process_runs_the_kept_code_without_numba(sample):
    check(sample.start())
    assert said_by_new_processes(sample, 1) == [["(8.0, 1, True) False"]]


DAMAGE = {
    "empty": lambda data: b"",
    "cut short": lambda data: data[: len(data) // 2],
    "one bit": lambda data: data[:200] + bytes([data[200] ^ 1]) + data[201:],
    "another file": lambda data: b"MZ" * 1000,
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_file_costs_one_compilation(sample, damage):
    check(sample.start())
    sample.file.write_bytes(DAMAGE[damage](sample.file.read_bytes()))
    assert not library.library_of("sample").is_ready()
    check(sample.start())
    check(sample.start())
    assert sample.compilations == 2


def test_code_for_another_processor_is_not_run(sample, monkeypatch):
    check(sample.start())
    theirs = sample.file.read_bytes()
    sample.file.unlink()
    monkeypatch.setattr(native, "description", lambda: "another processor")
    monkeypatch.setattr(library, "_tools", library._tools.__wrapped__)
    check(sample.start())
    sample.file.write_bytes(theirs)
    check(sample.start())
    assert sample.compilations == 3


def test_a_change_to_another_file_is_noticed_though_python_s_bytecode_misses_it(code, real):
    real.start()
    library.library_of("sample")._write(code)
    parts, seen = real.folder / "parts.py", []
    py_compile.compile(parts, invalidation_mode=py_compile.PycInvalidationMode.TIMESTAMP)
    before = parts.stat()
    parts.write_text(PARTS.replace("0.5", "2.0"))
    os.utime(parts, ns=(before.st_atime_ns, before.st_mtime_ns))
    roots = real.start()
    library.library_of("sample").prepare(seen.append)
    assert roots(np.full((1, 1), 3.0), 1, False, 1) == (9, 1, True)
    assert (real.compilations, seen) == (1, [0.5])


def test_a_running_process_keeps_to_the_source_that_it_imported(real):
    roots = real.start()
    (real.folder / "parts.py").write_text(PARTS.replace("0.5", "2"))
    with pytest.warns(UserWarning, match="has changed since"):
        check(roots)


def test_a_module_that_is_imported_after_an_upgrade_does_not_get_its_old_code(sample):
    check(sample.start())
    sample.forget()
    importlib.import_module("sample.parts")
    (sample.folder / "loops.py").write_text(LOOPS.replace("total = 0.0", "total = 100.0"))
    with pytest.warns(UserWarning, match="has changed since"):
        assert importlib.import_module("sample.loops").roots(np.ones((1, 1)), 1, False, 1) == (101, 1, True)


def test_a_compiler_that_fails_gives_its_reason(real, monkeypatch):
    monkeypatch.setattr(library.child, "_PROGRAM", "print('noise'); raise SystemExit('no memory')")
    with pytest.raises(NotCompiled, match="no memory"):
        library.library_of("sample").prepare()


def test_a_compiler_that_hangs_is_stopped(real, monkeypatch):
    monkeypatch.setattr(library.child, "_PROGRAM", "import time; time.sleep(600)")
    monkeypatch.setattr(library.child, "_PATIENCE", 0.01)
    with pytest.raises(NotCompiled, match="exit status"):
        library.library_of("sample").prepare()


def test_the_user_s_cache_serves_where_the_package_cannot_be_written(sample):
    (sample.folder / "__pycache__").touch()  # a file in the folder's place stops even the superuser
    check(sample.start())
    check(sample.start())
    assert sample.compilations == len(list(sample.cache.rglob("*.bin"))) == 1


def test_on_a_full_disk_it_runs_and_prepare_says_why_nothing_is_kept(sample, monkeypatch):
    def write_part(path, data, write=Path.write_bytes):
        write(path, data[:100])
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", write_part)
    check(sample.start())
    check(sample.start())
    with pytest.raises(NotCompiled, match="No space left"):
        library.library_of("sample").prepare()


def test_threads_that_start_together_compile_once(sample):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(check, [sample.start()] * 8))
    assert sample.compilations == 1


def test_a_missing_symbol_falls_back_to_plain_numba(sample, code):
    assert code.count(b"pow\0") == 1
    sample.compile = lambda *_: code.replace(b"pow\0", b"p0w\0")
    with pytest.warns(UserWarning, match="compiled anew in each process"):
        check(sample.start())
    assert not list(sample.folder.rglob("*.bin"))


def test_a_program_that_embeds_python_is_not_started_as_the_compiler(real, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(real.folder / "host.exe"))
    with pytest.raises(NotCompiled, match=r"host\.exe is not Python"):
        library.library_of("sample").prepare()


def test_only_the_declared_arguments_reach_machine_code(sample):
    roots, table = sample.start(), np.ones((4, 4))
    for wrong in (table.astype("f4"), table.astype(">f8"), table[0], table.T, table[:, ::2], table.tolist()):
        with pytest.raises(TypeError, match="table must be"):
            roots(wrong, 1, False, 1.0)
    with pytest.raises(TypeError, match="table must be"):
        roots(np.broadcast_to(table, (4, 4)), 1, False, 1.0)  # read-only
    with pytest.raises(TypeError):
        roots(table, 1.5, False, 1.0)
    with pytest.raises(ValueError):
        roots(table, 1, False)
    assert roots(np.ones((0, 2)), 1, False, 1.0) == (0, 2, False)


def test_an_exception_in_a_loop_is_not_lost(sample):
    with pytest.raises(RuntimeError, match="roots raised"):
        sample.start()(np.ones((1, 1)), -1, False, 1.0)


@pytest.fixture
def command(sample, monkeypatch):
    """Runs ``install`` or ``doctor`` with the sample for the solvers, and a spreadsheet that is well."""
    host = SimpleNamespace(install=lambda: [f"Installed after {sample.compilations}"], doctor=list)
    monkeypatch.setattr(addin, "_setup", lambda _: host)
    monkeypatch.setattr(compiling, "PACKAGES", ("sample",))

    def run(name, **environment):
        sample.forget()
        done = CliRunner().invoke(addin.app, name, env=environment, catch_exceptions=False)
        return done.exit_code, done.output

    return run


def test_install_compiles_once_and_doctor_says_whether_it_has(sample, command):
    status, said = command("doctor")
    assert status == 1 and "FAULT The solvers are not compiled" in said and "xl-udfs install" in said
    for is_first in (True, False):
        status, said = command("install")
        assert status == 0 and "Installed after 1" in said and ("Compiling" in said) == is_first
    status, said = command("doctor")
    assert status == 0 and "The solvers are compiled" in said
    check(sample.start())
    assert sample.compilations == 1


def test_install_shows_a_bar_on_a_terminal(command):
    said = command("install", TTY_COMPATIBLE="1", FORCE_COLOR="1", TERM="xterm")[1]
    assert "Compiling the solvers" in said and "100%" in said


def test_install_goes_on_where_nothing_can_be_kept_and_says_why(sample, command):
    (sample.folder / "__pycache__").touch()
    sample.cache.touch()
    status, said = command("install")
    assert status == 0 and "compiled again at each start" in said and "__pycache__" in said
    assert "Installed" in said and command("doctor")[0] == 1


def test_install_knows_every_package_of_loops_and_each_draws_only_on_itself():
    """A constant from elsewhere would be frozen into the code, and a change to it would go unnoticed."""
    root, found = Path(xl_udfs.__file__).parent, set()
    for file in root.rglob("*.py"):
        if "\n@compiled" in (text := file.read_text("utf-8")) or "\n@subroutine" in text:
            found.add(package := ".".join(file.parent.relative_to(root.parent).parts))
            foreign = {
                name.asname or name.name
                for node in ast.walk(ast.parse(text))
                if isinstance(node, ast.ImportFrom) and node.module.startswith("xl_udfs")
                if not node.module.startswith((package, "xl_udfs.solvers.compiled"))
                for name in node.names
            }
            assert foreign <= {"Floats"}, file
    assert found == set(PACKAGES)
