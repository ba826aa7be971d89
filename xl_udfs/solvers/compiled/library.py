"""The machine code of one package's loops: found on disk, or else compiled and kept there."""

import gc
import hashlib
import os
import pkgutil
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

from xl_udfs.solvers.compiled import child
from xl_udfs.solvers.compiled.child import NotCompiled, Progress
from xl_udfs.solvers.compiled.loops import Loop

_SEAL_BYTES = 32


class Library:
    def __init__(self, package: str) -> None:
        self.package, self.folder = package, Path(import_module(package).__path__[0])
        self.loops: list[Loop] = []
        self.bodies: dict[Callable[..., Any], Callable[..., Any]] = {}  # by the object that loops call
        self._source = self._read_source()  # as it is imported: an upgrade may replace it under a server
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

    def prepare(self, progress: Progress = lambda fraction: None) -> None:
        """Make it ready, or raise NotCompiled."""
        if not self.is_ready():
            self._link(code := self._compile(progress))
            self._write(code)

    def emit(self) -> None:
        """The compiling process's part: the sealed code goes to the standard output."""
        gc.disable()  # it only slows so short a process
        from xl_udfs.solvers.compiled import compiler

        # Python knows its bytecode by the source's size and second, and a quick edit changes neither.
        sys.dont_write_bytecode, prefix, sys.pycache_prefix = True, sys.pycache_prefix, os.devnull
        self._import_all()
        sys.pycache_prefix = prefix
        self._require_same_source()
        code = compiler.object_code(self.loops, self.bodies, child.tell_progress)
        child.tell_answer(self._seal(code) + code)

    def _import_all(self) -> None:
        for module in pkgutil.iter_modules([str(self.folder)]):
            import_module(f"{self.package}.{module.name}")

    def _load(self) -> dict[Loop, Callable[..., Any]]:
        """Runners for the loops that have been imported so far."""
        if not self._has_failed:
            try:
                self._require_same_source()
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

        loops = [loop for loop in self.loops if loop not in self._runners]
        plain = compiler.jitted(dict(self.bodies))
        return {loop: plain[loop.function] for loop in loops}

    def _link(self, code: bytes) -> dict[Loop, Callable[..., Any]]:
        from xl_udfs.solvers.compiled import native

        symbols = {loop.symbol: loop for loop in self.loops}
        try:
            addresses = native.link(code, symbols)
        except Exception as error:  # a symbol is missing, or llvmlite has changed
            raise NotCompiled(repr(error)) from None
        return {loop: loop.at(addresses[symbol]) for symbol, loop in symbols.items()}

    def _compile(self, progress: Progress = lambda fraction: None) -> bytes:
        if (code := self._unsealed(child.ask(self.package, progress))) is None:
            raise NotCompiled("its source or numba has changed since this process started")
        return code

    def _read_source(self) -> bytes:
        try:
            files = sorted(self.folder.glob("*.py")) + sorted(Path(__file__).parent.glob("*.py"))
            return _digest(*(file.read_bytes() for file in files))
        except OSError as error:
            raise NotCompiled(str(error)) from None

    def _require_same_source(self) -> None:
        """Otherwise a module that was imported late would get the machine code of its older self."""
        if self._read_source() != self._source:
            raise NotCompiled("its source has changed since this process started")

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
