"""A loop's signature, and how its machine code is called.

numba's functions take a place for the result and one for an exception, and then the arguments, each array spelt
out. They return a status. Calling them so takes half the compiling that wrapping them in ``cfunc`` does.
"""

import ctypes
import hashlib
import operator
from collections.abc import Callable, Sequence
from ctypes import c_ssize_t, c_void_p
from typing import Annotated, Any, NamedTuple, get_args, get_type_hints

import numpy as np
from numpy.typing import DTypeLike

from xl_udfs.cells import Floats

_SCALARS: dict[type, Any] = {float: ctypes.c_double, int: ctypes.c_int64, bool: ctypes.c_bool}


class Array(NamedTuple):
    """For ``Annotated``: a writable array in C's order."""

    dtype: DTypeLike
    ndim: int


Vector = Annotated[Floats, Array(np.float64, 1)]
Matrix = Annotated[Floats, Array(np.float64, 2)]


class Loop:
    def __init__(self, function: Callable[..., Any]) -> None:
        hints = get_type_hints(function, include_extras=True)
        result = hints.pop("return")
        self.function = function
        self.results: tuple[type, ...] = () if result is type(None) else get_args(result) or (result,)
        self.parameters: dict[str, Any] = {
            name: hint if hint in _SCALARS else hint.__metadata__[0] for name, hint in hints.items()
        }

    @property
    def symbol(self) -> str:
        """It holds the types, so that code which was compiled for others is never found."""
        types = repr((self.function.__module__, self.parameters, self.results))
        return f"loop_{self.function.__name__}_{hashlib.sha256(types.encode()).hexdigest()[:16]}"

    @property
    def c_types(self) -> list[Any]:
        types: list[Any] = [c_void_p, c_void_p]
        for kind in self.parameters.values():
            if isinstance(kind, Array):  # two owners, size, item size, address, shape and strides
                types += [c_void_p, c_void_p, c_ssize_t, c_ssize_t, c_void_p, *[c_ssize_t] * 2 * kind.ndim]
            else:
                types.append(_SCALARS[kind])
        return types

    def checked(self, arguments: Sequence[Any]) -> list[Any]:
        """Machine code would read any other array as if it were the declared one."""
        values = []
        for (name, kind), value in zip(self.parameters.items(), arguments, strict=True):
            if not isinstance(kind, Array):
                value = operator.index(value) if kind is int else kind(value)
            elif not (
                isinstance(value, np.ndarray)
                and value.dtype == kind.dtype
                and value.ndim == kind.ndim
                and value.flags.carray
            ):
                raise TypeError(f"{self.function.__name__}: {name} must be a writable, contiguous {kind}")
            values.append(value)
        return values

    def at(self, address: int) -> Callable[..., Any]:
        """The machine code at an address, as a function of checked arguments."""
        function = ctypes.CFUNCTYPE(ctypes.c_int32, *self.c_types)(address)
        names = [f"result_{index}" for index in range(len(self.results))]

        class Returned(ctypes.Structure):
            # The last takes the exception, and the pointer that stands for None.
            _fields_ = (
                *zip(names, map(_SCALARS.__getitem__, self.results), strict=True),
                ("spare", c_void_p),
            )

        def run(*arguments: Any) -> Any:
            returned = Returned()
            flat = [ctypes.addressof(returned), ctypes.addressof(returned) + Returned.spare.offset]
            for value in arguments:
                if isinstance(value, np.ndarray):
                    flat += (
                        0,
                        0,
                        value.size,
                        value.itemsize,
                        value.ctypes.data,
                        *value.shape,
                        *value.strides,
                    )
                else:
                    flat.append(value)
            if function(*flat):
                raise RuntimeError(f"{self.function.__name__} raised an exception")
            results = tuple(getattr(returned, name) for name in names)
            return results if len(results) > 1 else results[0] if results else None

        return run
