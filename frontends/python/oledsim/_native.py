"""Loads the library, and calls the functions of frontends/python/binding.h."""

from __future__ import annotations

import ctypes
import functools
import os
import pathlib
import threading
import weakref
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_int64, c_size_t, c_uint, c_uint8
from ctypes import c_uint32, c_uint64, c_void_p
from typing import Any, NoReturn

VERSION = "1.1.0"

# Each function's result, and its arguments after the binding.
_SIGNATURES: dict[str, tuple[Any, list[Any]]] = {
    "destroy": (None, []),
    "error": (c_char_p, []),
    "hint": (c_char_p, []),
    "set": (c_bool, [c_char_p, c_char_p]),
    "check_file": (c_bool, [c_char_p]),
    "check_bytes": (c_bool, [c_char_p, c_char_p, c_size_t]),
    "open_panel": (c_bool, []),
    "finish": (c_bool, []),
    "snapshot": (c_void_p, [c_bool]),
    "now": (c_int64, []),
    "advance": (None, [c_int64]),
    "write": (None, [c_bool, c_char_p, c_size_t]),
    "read": (c_uint8, [c_bool]),
    "reset": (None, []),
    "i2c": (c_bool, [c_uint, c_bool, c_char_p, c_size_t]),
    "i2c_stop": (None, []),
    "clock_period": (None, [c_int64]),
    "pins": (None, [c_uint32]),
    "outputs": (c_uint32, []),
    "rail": (None, [c_int, c_double]),
    "watch": (c_bool, [c_char_p, c_char_p, c_char_p, c_int]),
    "attach": (c_bool, [c_char_p]),
    "bench_fails_on": (c_bool, [c_char_p, c_int]),
    "bench_time": (c_bool, [c_uint64]),
    "bench_levels": (None, [c_uint32]),
    "bench_drive": (c_uint32, [POINTER(c_uint64)]),
    "output": (c_void_p, [POINTER(c_size_t)]),
    "panel_count": (c_size_t, []),
    "report": (c_bool, [c_size_t, c_char_p]),
    "levels": (c_bool, [c_size_t, c_bool, POINTER(c_int)]),
    "photograph": (c_bool, [c_size_t, c_int]),
    "save": (c_bool, [c_size_t, c_char_p, c_int]),
    "compare": (c_bool, [c_size_t, c_char_p]),
}
_SIMULATOR_LIBRARIES = ("liboledsim_dpi.so", "oledsim.vpi", "liboledsim_vhdl.so")


class Error(ValueError):
    """An input, an option or a file that cannot be used. `hint` says what to try, or is empty."""

    def __init__(self, message: str, hint: str = "") -> None:
        super().__init__(message, hint)
        self.message = message
        self.hint = hint

    def __str__(self) -> str:
        return f"{self.message}\n  hint: {self.hint}" if self.hint else self.message


def _declare(library: ctypes.CDLL) -> ctypes.CDLL:
    library.oledsim_py_version.restype = c_char_p
    version = library.oledsim_py_version().decode()
    if version != VERSION:
        raise Error(f"the Python package is version {VERSION}, but its library is {version}",
                    "use the package that `oledsim config --python` names")
    library.oledsim_py_create.restype = c_void_p
    for name, (result, arguments) in _SIGNATURES.items():
        function = getattr(library, f"oledsim_py_{name}")
        function.restype = result
        function.argtypes = [c_void_p, *arguments]
    return library


@functools.lru_cache(maxsize=None)
def own_library() -> ctypes.CDLL:
    """The package's library. Its calls release the interpreter's lock."""
    package = pathlib.Path(__file__).resolve().parent
    # A wheel is a prefix of its own. Otherwise this is PREFIX/share/oledsim/python/oledsim.
    for prefix in (package, package / "../../../.."):
        path = prefix / "lib/oledsim/liboledsim_python.so"
        if path.exists():
            return _declare(ctypes.CDLL(str(path)))
    raise ImportError(f"{package} has no liboledsim_python.so. Install the package with pip, or set "
                      "PYTHONPATH to what `oledsim config --python` prints")


def simulator_library() -> ctypes.CDLL:
    """The library that this process's simulator has loaded for its oledsim_* instances."""
    for name in _SIMULATOR_LIBRARIES:
        try:
            return _declare(ctypes.CDLL(name, mode=os.RTLD_NOLOAD))
        except OSError:
            continue
    raise Error("this simulation has no oledsim_* instance",
                "build it with the arguments that `oledsim config` prints")


class Binding:
    """Owns one C binding. Hold `lock` across calls that belong together."""

    def __init__(self, library: ctypes.CDLL | None = None, *, pointer: int | None = None,
                 parent: Binding | None = None) -> None:
        self._library = library or own_library()
        self._pointer = pointer or self._library.oledsim_py_create()
        if not self._pointer:
            raise MemoryError
        self.lock: threading.RLock = parent.lock if parent else threading.RLock()
        # What the C side points into, and so must outlive it.
        self.borrowed: object = parent
        # A daemon thread may still be in a call when the interpreter exits.
        weakref.finalize(self, self._library.oledsim_py_destroy, self._pointer).atexit = False

    def __reduce__(self) -> NoReturn:
        raise TypeError("this object lives in the library, and cannot be pickled or deep-copied")

    def call(self, name: str, *arguments: object) -> Any:
        """Calls oledsim_py_NAME."""
        with self.lock:
            return getattr(self._library, f"oledsim_py_{name}")(self._pointer, *arguments)

    def require(self, name: str, *arguments: object) -> Any:
        """The same, for a function whose failure is to be raised."""
        with self.lock:
            result = self.call(name, *arguments)
            if not result:
                raise Error(os.fsdecode(self.call("error")), os.fsdecode(self.call("hint")))
            return result

    def output_of(self, name: str, *arguments: object) -> bytes:
        """The same, for a function that fills in the output."""
        with self.lock:
            self.require(name, *arguments)
            size = c_size_t()
            start = self.call("output", ctypes.byref(size))
            return ctypes.string_at(start, size.value)

    def snapshot(self, settles: bool) -> Binding:
        """A copy of the panel, from which results can be read."""
        return Binding(self._library, pointer=self.require("snapshot", settles), parent=self)
