"""A panel for cocotb tests: `Display` on the design's pins, or `Instance` for one in the HDL."""

from __future__ import annotations

import asyncio
import ctypes
import logging
from collections.abc import Mapping
from typing import Any

import cocotb
import cocotb.simtime
from cocotb.handle import Force, Release
from cocotb.triggers import Event, Timer
from cocotb.types import LogicArray

from . import _pins
from ._arguments import Path, c_text, option_texts, refuse_overwriting, whole_number
from ._live import LivePanel
from ._native import Binding, Error, simulator_library
from ._report import Report

__all__ = ["Display", "Instance"]

_log = logging.getLogger("cocotb.oledsim")

# A design that has no tristate pins has up to three signals for one wire: ROLE is its output,
# ROLE_oe says when that is driven, and ROLE_in is its input.
_SPLIT_ROLES = ("scl", "sda", "d")
_OPTIONAL_ROLES = ("res", *_pins.RAILS)


def _now() -> int:
    return int(cocotb.simtime.get_sim_time("step"))


class _BenchPanel(LivePanel):
    _asked_at = -1

    def _catch_up(self) -> None:
        self._binding.require("bench_time", _now())
        if self._asked_at != _now():
            self._asked_at, self._so_far = _now(), None


class Instance(_BenchPanel):
    """An oledsim_* panel in the HDL: Instance(dut.panel), or Instance("top.panel").

    It lives as long as the simulation, so its findings add up over the tests.
    """

    def __init__(self, instance: Any) -> None:
        super().__init__(Binding(simulator_library()))
        path = instance if isinstance(instance, str) else instance._path
        self._binding.require("attach", c_text(path))


class _Wire:
    """One of the panel's pins, and the signals of the design that make it."""

    def __init__(self, role: str, lowest_bit: int, given: Mapping[str, Any]) -> None:
        self.role = role
        self.lowest_bit = lowest_bit
        self.width = _pins.width_of(role)
        self.enable = given.get(f"{role}_oe")
        self.input = given.get(f"{role}_in")
        # With only an enable, the design pulls the wire low.
        self.output = given.get(role, None if self.enable is None else 0)
        self._put = ""  # what the design was last given
        for signal, width in ((self.output, self.width), (self.input, self.width), (self.enable, 1)):
            self._check(signal, width)

    def _check(self, signal: Any, width: int) -> None:
        if isinstance(signal, int):
            whole_number(signal, 0, 2**width - 1, self.role)
        elif signal is not None and not hasattr(signal, "value_change"):
            raise TypeError(f"{self.role} must be a signal of the design, or a number to tie it to")
        elif signal is not None and len(str(signal.value)) != width:
            raise Error(f"{self.role} needs {width} bit(s), and {signal._path} has "
                        f"{len(str(signal.value))}")

    def signals(self) -> list[Any]:
        """Those that have to be watched."""
        return [each for each in (self.output, self.enable) if hasattr(each, "value_change")]

    def host_levels(self) -> str:
        """What the design puts on the wire."""
        enable = "1" if self.enable is None else str(getattr(self.enable, "value", self.enable))
        if self.output is None or enable in ("0", "L"):
            return "Z" * self.width
        if enable not in ("1", "H"):
            return "X" * self.width
        if isinstance(self.output, int):
            return f"{self.output:0{self.width}b}"
        return str(self.output.value).upper()

    def is_shared(self) -> bool:
        """Whether the design reads the same signal that it drives."""
        return self.input is None and self.enable is None and bool(self.signals())

    def levels(self, chip_levels: str | None) -> str:
        """The wire, with the chip's side on it and, on I2C, a pull-up."""
        host = self.host_levels()
        if self.role in ("scl", "sda"):
            return chip_levels or host.replace("Z", "1").replace("H", "1")
        return chip_levels if chip_levels is not None and host == "Z" * self.width else host

    def answer(self, chip_levels: str | None, can_force: bool) -> None:
        """Lets the design see the wire."""
        levels = self.levels(chip_levels) if self.input is not None else chip_levels or ""
        if levels == self._put:
            return
        self._put = levels
        if self.input is not None:
            self.input.value = LogicArray(levels)
        elif can_force and self.is_shared():
            self.output.value = Force(LogicArray(levels)) if levels else Release()


class Display(_BenchPanel):
    """Watches the design's pins from now to the end of the test, and answers on them.

    Pins are keyword arguments, named as for `--pin`; a number ties one off. The other keywords are
    the HDL modules' plusargs, with _ for -. If the display has failed when the test ends, the test
    fails, unless it has itself examined the verdict or the findings of a failing report.
    """

    def __init__(self, module: Path | None = None, bus: str = "spi4", name: str = "display",
                 **keywords: Any) -> None:
        _pins.check_bus(bus)
        super().__init__(Binding())
        self.bus = bus
        self._wires, options = self._sort_keywords(keywords)
        self._open(name, {"module": module, **options})
        self._fails_test = options.get("fail_on") != "never"
        self._failing_reports: set[Report] = set()
        self._is_four_state = not cocotb.SIM_NAME.lower().startswith("verilator")
        self._can_force = cocotb.SIM_NAME.lower().startswith("icarus")
        self._warn_if_unable_to_answer()
        self._word = 0  # what the chip drives
        self._alarm = 0
        self._on_change()
        for signal in {each for wire in self._wires for each in wire.signals()}:
            cocotb.start_soon(self._watch(signal))
        cocotb.start_soon(self._judge_at_end_of_test())

    def _sort_keywords(self, keywords: dict[str, Any]) -> tuple[list[_Wire], dict[str, object]]:
        roles = {**_pins.BUS_PINS[self.bus], **_pins.RAILS}
        any_bus_roles = {role for pins in _pins.BUS_PINS.values() for role in pins}
        given: dict[str, Any] = {}
        options: dict[str, object] = {}
        for keyword, value in keywords.items():
            wire, _, part = keyword.partition("_")
            if wire in _SPLIT_ROLES and part in ("oe", "in"):
                given[f"{_pins.role_of(wire, self.bus, roles)}_{part}"] = value
            elif wire in any_bus_roles or (wire in roles and not isinstance(value, (str, float))):
                # vcc="external" and vdd=3.3 are options, and not pins.
                given[_pins.role_of(keyword, self.bus, roles)] = value
            else:
                options[keyword] = value
        wires = [_Wire(role, bit, given) for role, bit in roles.items()]
        for each in wires:
            if each.output is None and each.role not in _OPTIONAL_ROLES:
                raise Error(f"{self.bus} needs {each.role}=",
                            f"give the design's signal, or tie it off with {each.role}=0")
        return wires, options

    def _open(self, name: str, options: dict[str, object]) -> None:
        refuse_overwriting([options["module"]], options)
        lines = [f"{option}={value}" for option, value in option_texts(options)]
        if any("\n" in line for line in lines):
            raise ValueError("an option cannot have a line break in it")
        self._binding.require("watch", c_text(name), c_text(self.bus), c_text("\n".join(lines)),
                              cocotb.simtime.time_precision)

    def _warn_if_unable_to_answer(self) -> None:
        for wire in self._wires:
            can_answer = wire.input is not None or (self._can_force and wire.is_shared())
            if wire.role in ("sda", "d") and not can_answer:
                _log.warning("The display cannot answer on %s under %s, so it only listens. Give the "
                             "design's input as %s_in=, or instantiate oledsim_%s in the HDL.",
                             wire.role, cocotb.SIM_NAME, wire.role, self.bus)

    def _chip_levels(self, wire: _Wire, has_x: bool = True) -> str | None:
        """Without X, undefined data are the stand-in values of rtl/chip_drive.h."""
        if wire.role not in ("sda", "d") or not self._word & _pins.DRIVING:
            return None
        if wire.role == "sda":
            return "0"
        is_defined = self._word & _pins.VALID or not has_x
        return f"{self._word & 0xFF:08b}" if is_defined else "X" * 8

    def _give_levels(self) -> None:
        word = _pins.STROBES_HIGH
        for wire in self._wires:
            word = _pins.with_pin(word, wire.lowest_bit, wire.levels(self._chip_levels(wire)))
        self._binding.call("bench_levels", word)

    def _on_change(self) -> None:
        if self._final is not None:
            return
        self._so_far = None
        self._binding.require("bench_time", _now())
        self._give_levels()
        if self.bus not in ("spi4", "spi3"):
            self._answer()

    def _answer(self) -> None:
        next_change = ctypes.c_uint64()
        word = self._binding.call("bench_drive", ctypes.byref(next_change))
        if word != self._word:
            self._word = word
            self._give_levels()
        for wire in self._wires:
            wire.answer(self._chip_levels(wire, self._is_four_state), self._can_force)
        if next_change.value > _now() and next_change.value != self._alarm:
            self._alarm = next_change.value
            cocotb.start_soon(self._wake_after(self._alarm - _now()))

    async def _wake_after(self, steps: int) -> None:
        await Timer(steps, "step")
        self._on_change()

    async def _watch(self, signal: Any) -> None:
        # A write that was made before the display may take effect before this task starts.
        while self._final is None:
            self._on_change()
            await signal.value_change

    async def _judge_at_end_of_test(self) -> None:
        try:
            await Event().wait()
        except asyncio.CancelledError:
            report = self._finish()
            is_expected = any(each._was_examined for each in self._failing_reports)
            if self._fails_test and not is_expected:
                report.assert_passed()
            raise

    def _hand_over(self, report: Report) -> Report:
        if not report._passed:
            self._failing_reports.add(report)
        return report

    def report(self) -> Report:
        """The report, if the test ended now."""
        return self._hand_over(super().report())

    def assert_passed(self) -> None:
        """Raises AssertionError, in the findings' own words, if the display would fail by now."""
        self.report().assert_passed()

    def finish(self) -> Report:
        """Stops watching, prints the report and writes the files. The test's end does so too."""
        return self._hand_over(self._finish())
