"""This processor, as LLVM knows it, and linking object code into this process."""

import sys
from collections.abc import Collection
from contextlib import suppress
from functools import cache
from typing import Any

import llvmlite
import llvmlite.binding as llvm


@cache
def _processor() -> tuple[str, str, str]:
    features = ""
    with suppress(RuntimeError):  # LLVM cannot tell them on every system
        features = llvm.get_host_cpu_features().flatten()
    return llvm.get_process_triple(), llvm.get_host_cpu_name(), features


def description() -> str:
    """Code that was made under another description may not run here."""
    return repr((llvmlite.__version__, *_processor()))


def target_machine() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    triple, name, features = _processor()
    # As for numba: the code may lie anywhere in memory, and is ELF on Windows too.
    return llvm.Target.from_triple(triple).create_target_machine(name, features, opt=3, jit=True)


def link(code: bytes, symbols: Collection[str]) -> dict[str, int]:
    """The symbols' addresses. A missing one raises RuntimeError, where LLVM's older MCJIT ends the process."""
    linker = llvm.create_lljit_compiler(
        target_machine(), use_jit_link=sys.platform != "win32", suppress_errors=True
    )
    builder = llvm.JITLibraryBuilder().add_object_img(code).add_current_process()
    for symbol in symbols:
        builder.export_symbol(symbol)
    linked = builder.link(linker, "loops")
    # Never unloaded: another thread may still be in a loop when Python ends.
    linked.detach()
    linker.detach()
    return {symbol: linked[symbol] for symbol in symbols}
