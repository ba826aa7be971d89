"""The machine code of one package's loops: found on disk, or else compiled and kept there."""

import gc
import hashlib
import os
import pkgutil
import subprocess
import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from xl_udfs.solvers.compiled.loops import Loop

_PATIENCE = 600  # s
_SEAL_BYTES = 32
_COMPILE = f"import sys; sys.path[:] = sys.argv[2:]; import {__name__} as l; l.library_of(sys.argv[1]).emit()"


class NotCompiled(Exception):
    """Its text is the reason."""


class Library:
    def __init__(self, package: str) -> None:
        self.package, self.folder = package, Path(import_module(package).__path__[0])
        self.loops: list[Loop] = []
        self.bodies: dict[Callable[..., Any], Callable[..., Any]] = {}  # by the object that loops call
        # Read as it is imported: an upgrade may replace the files under a running server.
        files = sorted(self.folder.glob("*.py")) + sorted(Path(__file__).parent.glob("*.py"))
        self._source = _digest(*(file.read_bytes() for file in files))
        self._lock = threading.Lock()
        self._code: bytes | None = None
        self._has_failed = False
        self._runners: dict[Loop, Callable[..., Any]] = {}

    def runner(self, loop: Loop) -> Callable[..., Any]:
        if loop not in self._runners:
            with self._lock:
                if loop not in self._runners:
                    self._runners |= self._load()
        return self._runners[loop]

    def is_ready(self) -> bool:
        """Whether a new process would start without compiling."""
        self._import_all()
        try:
            return (code := self._read()) is not None and bool(self._link(code))
        except NotCompiled:
            return False

    def prepare(self) -> None:
        """Make it ready, or raise NotCompiled."""
        if not self.is_ready():
            self._link(code := self._compile())
            self._write(code)

    def emit(self) -> None:
        """The compiling process's part: the sealed code goes to the standard output."""
        gc.disable()  # it only slows so short a process
        from xl_udfs.solvers.compiled import compiler

        self._import_all()
        code = compiler.object_code(self.loops, self.bodies)
        sys.stdout.buffer.write(self._seal(code) + code)

    def _import_all(self) -> None:
        for module in pkgutil.iter_modules([str(self.folder)]):
            import_module(f"{self.package}.{module.name}")

    def _load(self) -> dict[Loop, Callable[..., Any]]:
        """Runners for the loops that have been imported so far."""
        if not self._has_failed:
            try:
                self._code = self._code or self._read()
                if self._code is not None:
                    return self._link(self._code)
                self._code = self._compile()
                runners = self._link(self._code)
                with suppress(NotCompiled):
                    self._write(self._code)
                return runners
            except NotCompiled as error:
                self._has_failed = True
                warnings.warn(f"{self.package} is compiled anew in each process: {error}", stacklevel=1)
        from xl_udfs.solvers.compiled import compiler

        plain = compiler.jitted(dict(self.bodies))
        return {loop: plain[loop.function] for loop in self.loops if loop not in self._runners}

    def _link(self, code: bytes) -> dict[Loop, Callable[..., Any]]:
        from xl_udfs.solvers.compiled import native

        symbols = {loop.symbol: loop for loop in self.loops}
        try:
            addresses = native.link(code, symbols)
        except Exception as error:  # a symbol is missing, or llvmlite has changed
            raise NotCompiled(repr(error)) from None
        return {loop: loop.at(addresses[symbol]) for symbol, loop in symbols.items()}

    def _compile(self) -> bytes:
        """In a process of its own, so that numba's settings, memory and crashes are not this one's."""
        if not Path(sys.executable or "").name.lower().startswith("python"):
            raise NotCompiled(f"{sys.executable} is not Python")
        environment = {key: value for key, value in os.environ.items() if not key.startswith("NUMBA_")}
        # numba would optimise each subroutine again in every caller. The compiler does it once, at the end.
        environment["NUMBA_OPT"] = "0"
        isolation = "-I" if sys.flags.ignore_environment else "-P"
        try:
            done = subprocess.run(
                [sys.executable, isolation, "-X", "utf8", "-c", _COMPILE, self.package, *sys.path],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                env=environment,
                timeout=_PATIENCE,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            raise NotCompiled(str(error)) from None
        if done.returncode:
            said = done.stderr.decode("utf-8", "replace").strip()
            raise NotCompiled(said[-1000:] or f"exit status {done.returncode}")
        if (code := self._unsealed(done.stdout)) is None:
            raise NotCompiled("its source or numba has changed since this process started")
        return code

    def _seal(self, code: bytes) -> bytes:
        return _digest(self._source, _tools(), code)

    def _unsealed(self, data: bytes) -> bytes | None:
        """None if the code is damaged, or was made from other source, by other tools or for another processor."""
        seal, code = data[:_SEAL_BYTES], data[_SEAL_BYTES:]
        return code if seal == self._seal(code) else None

    def _files(self) -> list[Path]:
        """Beside the bytecode, or in the user's cache. Unlike PCs that share a folder each have their own."""
        files = [self.folder / "__pycache__" / f"loops-{_digest(_tools()).hex()[:16]}.bin"]
        with suppress(RuntimeError):  # the user has no home
            own = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
            name = f"loops-{_digest(os.fsencode(files[0])).hex()[:16]}.bin"
            files.append(Path(own or Path.home() / ".cache", "xl-udfs", name))
        return files

    def _read(self) -> bytes | None:
        for file in self._files():
            with suppress(OSError):
                if code := self._unsealed(file.read_bytes()):
                    return code
        return None

    def _write(self, code: bytes) -> None:
        """No lock is needed: a file that is half written, or written by two at once, fails its seal."""
        errors = []
        for file in self._files():
            try:
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_bytes(self._seal(code) + code)
                return
            except OSError as error:
                errors.append(str(error))
        raise NotCompiled("; ".join(errors))


_libraries: dict[str, Library] = {}


def library_of(package: str) -> Library:
    return _libraries.get(package) or _libraries.setdefault(package, Library(package))


@cache
def _tools() -> bytes:
    from xl_udfs.solvers.compiled import native

    version = b""
    if (numba := find_spec("numba")) and numba.origin:
        with suppress(OSError):  # importlib.metadata would take longer to import than all the rest
            version = Path(numba.origin).with_name("_version.py").read_bytes()
    return _digest(native.description().encode(), version)


def _digest(*parts: bytes) -> bytes:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).digest()
