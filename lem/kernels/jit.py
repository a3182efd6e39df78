"""The kinds of compiled function.

- `inline`: a small function that is compiled into its callers.
- `Kernel`: a function that is compiled on first use and cached on disk. A *stage* is called by other kernels
  through its address, so each shape and method is compiled once, and only when a command needs it. A *driver*
  is called from Python, and releases the GIL.

No kernel allocates or counts references, and none assumes that numbers are finite.
"""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from pickle import UnpicklingError
from typing import Any, Generic, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import event
from numba.extending import intrinsic

from lem.kernels.cache import cache_folder, discard

Function = TypeVar("Function", bound=Callable[..., Any])
Function_co = TypeVar("Function_co", bound=Callable[..., Any], covariant=True)

_OPTIONS = {"error_model": "numpy", "fastmath": {"reassoc", "contract", "arcp", "nsz"}, "_nrt": False}
_lock = threading.RLock()


def inline(function: Function) -> Function:
    """Compile `function` for use inside other kernels only."""
    compiler = numba.njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, forceinline=True, **_OPTIONS)
    return cast(Function, compiler(function))


def shared(function: Function) -> Function:
    """Like `inline`, for a long function that one kernel calls from several places."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, **_OPTIONS)(function))


class Kernel(Generic[Function_co]):
    """A function that is compiled, or loaded from the cache, when it is first needed."""

    def __init__(self, function: Function_co) -> None:
        self._function = function
        self._compiled: Any = None

    def address(self, example: Callable[[], tuple[Any, ...]]) -> int:
        """As a stage: where `call` finds it. It takes arguments like `example()`, and returns a status."""
        with _lock:
            if self._compiled is None:
                signature = numba.int64(*map(numba.typeof, example()))
                self._compiled = self._compile(partial(numba.cfunc, signature))
        return int(self._compiled.address)

    def driver(self, *example: Any) -> Function_co:
        """As a driver: a function that Python can call with arguments like `example`."""
        with _lock:
            if self._compiled is None:
                signature = tuple(map(numba.typeof, example))
                self._compiled = self._compile(partial(numba.njit, [signature], nogil=True, no_cfunc_wrapper=True))
        return cast(Function_co, self._compiled)

    def _compile(self, compiler: Callable[..., Any]) -> Any:
        """A cached kernel that was cut short, as by a full disk, is thrown away and compiled again."""
        with _caching() as options:
            try:
                return compiler(**options)(self._function)
            except (UnpicklingError, EOFError):
                discard(self._function.__name__)
                return compiler(**options)(self._function)


def _call(context: Any, address: Any, first: Any, second: Any) -> tuple[Any, Any]:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(ir.IntType(64), [value.type for value in arguments[1:]])
        return builder.call(builder.inttoptr(arguments[0], kind.as_pointer()), arguments[1:])

    return numba.int64(numba.int64, first, second), generate


#: `call(address, problem, trial)` runs a stage from inside a kernel, and gives its status.
call = cast(Callable[[int, Any, Any], int], intrinsic(_call))


@contextmanager
def _caching() -> Iterator[dict[str, Any]]:
    """Point Numba at lem's cache for the length of one compilation, and say so if one really starts."""
    folder, previous = cache_folder(), numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or "")
    try:
        with event.install_listener("numba:run_pass", _Announcer()):
            yield {"cache": folder is not None, **_OPTIONS}
    finally:
        numba.config.CACHE_DIR = previous


class _Announcer(event.Listener):  # type: ignore[misc]
    def on_start(self, _: Any) -> None:
        _announce()

    def on_end(self, _: Any) -> None:
        """Nothing is said when a pass ends."""


@cache
def _announce() -> None:
    kept = "This is done once." if cache_folder() else "Set LEM_CACHE_DIR to a writable folder to keep them."
    print(f"lem: compiling kernels for this machine, which takes some seconds. {kept}", file=sys.stderr)
