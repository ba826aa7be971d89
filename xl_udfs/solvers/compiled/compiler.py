"""From loops to object code. Only this module imports numba."""

import ctypes
from collections.abc import Callable, Mapping, Sequence
from types import FunctionType
from typing import Any

import llvmlite.binding as llvm
import numba
import numpy as np

from xl_udfs.solvers.compiled import native
from xl_udfs.solvers.compiled.child import Progress
from xl_udfs.solvers.compiled.loops import Array, Loop

Function = Callable[..., Any]
# Without numba's runtime nothing counts references, and a loop that allocates does not compile.
_BARE = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
_IN_LLVM = {ctypes.c_void_p: "ptr", ctypes.c_double: "double", ctypes.c_int64: "i64", ctypes.c_bool: "i8"}


def jitted(bodies: Mapping[Function, Function], **options: Any) -> dict[Function, Any]:
    """Each body as plain numba. They are copies, whose globals name each other."""
    scopes = {body.__module__: dict(body.__globals__) for body in bodies.values()}
    jit = numba.njit(nogil=True, error_model="numpy", **options)
    copies = {body: jit(FunctionType(body.__code__, scopes[body.__module__])) for body in bodies.values()}
    for scope in scopes.values():
        for name, value in scope.items():
            if isinstance(value, FunctionType) and value in bodies:
                scope[name] = copies[bodies[value]]
    return copies


def _numba_type(kind: Any) -> Any:
    if isinstance(kind, Array):
        return numba.types.Array(numba.from_dtype(np.dtype(kind.dtype)), kind.ndim, "C")
    return numba.from_dtype(np.dtype(kind))


def _lowered(loop: Loop, dispatcher: Any) -> tuple[Any, str]:
    """A loop's LLVM module, and its name there."""
    arguments = tuple(map(_numba_type, loop.parameters.values()))
    results = [_numba_type(kind) for kind in loop.results] or [numba.types.none]
    result = numba.types.Tuple(results) if len(results) > 1 else results[0]
    dispatcher.compile(result(*arguments))
    made, module = dispatcher.overloads[arguments], llvm.parse_assembly(dispatcher.inspect_llvm(arguments))
    name = made.fndesc.llvm_func_name
    taken = [
        "ptr" if each.type.is_pointer else str(each.type) for each in module.get_function(name).arguments
    ]
    if taken != [_IN_LLVM[each] for each in loop.c_types] or made.signature.return_type != result:
        raise TypeError(f"numba {numba.__version__} does not call {loop.function.__name__} as declared")
    return module, name


def object_code(loops: Sequence[Loop], bodies: Mapping[Function, Function], progress: Progress) -> bytes:
    """Code that needs nothing of numba's or Python's."""
    dispatchers = jitted(bodies, **_BARE)
    lowered = []
    for loop in loops:
        lowered.append(_lowered(loop, dispatchers[loop.function]))
        progress(len(lowered) / (len(loops) + 1))  # the last part is the optimising
    (whole, *others), names = zip(*lowered, strict=True)
    for module in others:
        whole.link_in(module)
    for value in (*whole.functions, *whole.global_variables):
        if not value.is_declaration and value.name not in names:
            value.linkage = "internal"
            if value.is_function:
                value.add_function_attribute("alwaysinline")
    for loop, name in zip(loops, names, strict=True):
        whole.get_function(name).name = loop.symbol
    machine, tuning = native.target_machine(), llvm.create_pipeline_tuning_options(speed_level=3)
    tuning.loop_vectorization = True
    passes = llvm.create_pass_builder(machine, tuning)
    passes.getModulePassManager().run(whole, passes)
    code: bytes = machine.emit_object(whole)
    return code
