"""Checks a capture or a script, as `oledsim check` does."""

from __future__ import annotations

from collections.abc import Mapping

from ._arguments import Path, c_text, option_texts, refuse_overwriting
from ._native import Binding, Error
from ._report import Report


def set_options(binding: Binding, options: Mapping[str, object]) -> None:
    """Gives keyword arguments to the library's option table."""
    for name, value in option_texts(options):
        binding.require("set", c_text(name), c_text(value))


def _run(binding: Binding, source: Path | bytes) -> None:
    if isinstance(source, (bytes, bytearray, memoryview)):
        content = binding.borrowed = bytes(source)
        binding.require("check_bytes", b"bytes", content, len(content))
    else:
        binding.require("check_file", c_text(source))


def check(source: Path | bytes, **options: object) -> Report:
    """Checks a file, or a file's content as bytes.

    The options are those of `oledsim check`, with _ for -: module="auto", fail_on="warning",
    pin={"scl": "D0", "sda": "D1"}, waive=["timing.*"]. Raises Error if the input cannot be read.
    """
    refuse_overwriting([source], options)
    binding = Binding()
    set_options(binding, options)
    _run(binding, source)
    if binding.call("panel_count") > 1:
        raise Error("the settings name several panels", "use check_panels()")
    return Report(binding)


def check_panels(source: Path | bytes, panels: Mapping[str, Mapping[str, object]],
                 **options: object) -> dict[str, Report]:
    """Checks several displays on one input. `panels` gives each a name and its own options."""
    if not isinstance(panels, Mapping) or not all(isinstance(own, Mapping) for own in panels.values()):
        raise TypeError("panels must give each name its options, as in {'left': {'address': 0x3C}}")
    refuse_overwriting([source, *(own.get("expect") for own in panels.values())], options)
    binding = Binding()
    set_options(binding, options)
    for name, own in panels.items():
        binding.require("set", b"panel", c_text(name))
        set_options(binding, own)
    _run(binding, source)
    reports = [Report(binding, index) for index in range(binding.call("panel_count"))]
    return {report.data["panel"]: report for report in reports}
