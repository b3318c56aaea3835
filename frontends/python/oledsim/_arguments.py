"""Checks what the caller gives, and turns it into what the library takes."""

from __future__ import annotations

import math
import operator
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Set
from fractions import Fraction
from typing import Union

from ._native import Error

Path = Union[str, "os.PathLike[str]"]
Bytes = Union[bytes, bytearray, memoryview, Iterable[int]]
Duration = Union[str, float]

PS_PER_SECOND = 10**12
_PS_PER_UNIT = {"ps": 1, "ns": 10**3, "us": 10**6, "µs": 10**6, "ms": 10**9, "s": PS_PER_SECOND}
_TIME_OPTIONS = ("resolution", "tick")
_OUTPUT_OPTIONS = ("json", "junit", "html", "diff", "record")
_OPTIONS_OF_THE_PROGRAM = ("panel", "jobs", "no-settings")


def c_text(text: Path) -> bytes:
    """A name or a path, for C."""
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise ValueError(f"{text!r} has a NUL character in it")
    return encoded


def whole_number(value: int, lowest: int, highest: int, what: str) -> int:
    """The value, if it is an integer in that range."""
    number = operator.index(value)
    if not lowest <= number <= highest:
        raise ValueError(f"{what} must be from {lowest} to {highest}, and not {number}")
    return number


def as_bytes(data: Bytes) -> bytes:
    """Refuses a number, which bytes() would take for a count of zeros, and what has no order."""
    if isinstance(data, (bytes, bytearray, memoryview)):
        return bytes(data)
    if isinstance(data, (int, str, Set, Mapping)):
        raise TypeError(f"expected bytes or a list of numbers, and not {type(data).__name__}")
    # Through a list, so that an array of wide integers gives its values and not its memory.
    return bytes(list(data))


def picoseconds(duration: Duration) -> int:
    """From seconds, or from a text such as "1.5ms"."""
    if isinstance(duration, str):
        match = re.fullmatch(r"\s*(\d+(?:\.\d*)?|\.\d+)\s*(\w+)\s*", duration)
        if match is None or match[2] not in _PS_PER_UNIT:
            raise ValueError(f"{duration!r} is not a time; write one such as '100ms' or '50ns'")
        return round(Fraction(match[1]) * _PS_PER_UNIT[match[2]])
    if not math.isfinite(duration) or duration < 0:
        raise ValueError(f"a time must be zero or more seconds, and not {duration}")
    return round(Fraction(duration) * PS_PER_SECOND)


def _option_text(name: str, value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, int) and name == "address":
        return f"{value:X}"
    if isinstance(value, (int, float)):
        return f"{picoseconds(value)}ps" if name in _TIME_OPTIONS else str(value)
    raise TypeError(f"option {name} cannot take a {type(value).__name__}")


def option_texts(options: Mapping[str, object]) -> Iterator[tuple[str, str]]:
    """Keyword arguments as the command line's names and values. A list repeats its option."""
    # Whatever is given beside a settings file wins over it.
    for keyword in sorted(options, key=lambda keyword: keyword != "settings"):
        name, value = keyword.replace("_", "-"), options[keyword]
        if name in _OPTIONS_OF_THE_PROGRAM:
            raise Error(f"{keyword}: not an option in Python",
                        "check_panels() checks several panels" if name == "panel" else "")
        if isinstance(value, Mapping):
            yield from ((name, f"{_option_text(name, key)}={_option_text(name, each)}")
                        for key, each in value.items())
        elif isinstance(value, (list, tuple, set, frozenset)):
            yield from ((name, _option_text(name, each)) for each in value)
        elif value is not None:
            yield name, _option_text(name, value)


def refuse_overwriting(inputs: Iterable[object], options: Mapping[str, object]) -> None:
    """Raises if an output option names one of the inputs, or the expected picture."""
    kept = [path for path in (*inputs, options.get("expect"))
            if isinstance(path, (str, os.PathLike)) and os.path.isfile(path)]
    for name in _OUTPUT_OPTIONS:
        output = options.get(name)
        if isinstance(output, (str, os.PathLike)) and os.path.isfile(output):
            if any(os.path.samefile(output, path) for path in kept):
                raise Error(f"{name}: writing {os.fsdecode(output)} would destroy an input")
