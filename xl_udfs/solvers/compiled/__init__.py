"""Numerical loops as machine code, which a process loads without importing numba.

The loops of one package are compiled together, once, and may draw only on that package. They allocate nothing and
raise nothing: the caller brings the arrays, and a division by zero gives infinity or NaN as in numpy.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from xl_udfs.solvers.compiled.child import NotCompiled
from xl_udfs.solvers.compiled.library import library_of
from xl_udfs.solvers.compiled.loops import Array, Loop, Matrix, Vector

__all__ = ["PACKAGES", "Array", "Matrix", "NotCompiled", "Vector", "compiled", "library_of", "subroutine"]

PACKAGES = ("xl_udfs.solvers.frame", "xl_udfs.solvers.site")  # those with loops, which ``install`` compiles
Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """A loop that Python or another loop calls. It runs without the GIL.

    Each argument is annotated as a float, int, bool or ``Array``; the result as None, a scalar or a tuple of them.
    """
    loop, library = Loop(function), library_of(function.__module__.rpartition(".")[0])

    @wraps(function)
    def call(*arguments: Any) -> Any:
        return library.runner(loop)(*loop.checked(arguments))

    library.bodies[call] = function
    library.loops.append(loop)
    return cast(Function, call)


def subroutine(function: Function) -> Function:
    """A part that only loops call, and that is written out in each. It takes whatever numba does, such as a record."""
    library_of(function.__module__.rpartition(".")[0]).bodies[function] = function
    return function
