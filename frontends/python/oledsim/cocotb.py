"""A panel for cocotb tests: `Display` on the design's pins, or `Instance` for one in the HDL."""

from __future__ import annotations

import asyncio
import ctypes
import logging
import types
from collections.abc import Callable, Generator
from typing import Any

import cocotb
import cocotb.simtime
from cocotb.triggers import Event, ReadWrite, Timer

from . import _pins, _simulator
from ._arguments import Path, c_text, option_texts, refuse_overwriting
from ._live import LivePanel
from ._native import Binding, Error, simulator_library
from ._report import Report
from ._wires import SPLIT_ROLES, Wire

__all__ = ["Display", "Instance"]

_log = logging.getLogger("cocotb.oledsim")

_OPTIONAL_ROLES = ("res", *_pins.RAILS)
_SEVERITIES = ("note", "warning", "error")  # as oledsim_severity numbers them
# A design that has missed an answer sends other bytes, but does not break these rules for that.
_RULES_OF_THE_PINS = ("timing.", "reset.")


@types.coroutine
def _pause() -> Generator[None, None, None]:
    yield


def _at_end_of_test(action: Callable[[], None]) -> None:
    """cocotb cancels a test's tasks at its end, and fails it if one of them raises an error."""
    async def wait_for_the_end() -> None:
        try:
            await _pause()
            await Event().wait()
        except asyncio.CancelledError:
            action()
            raise

    waiting = wait_for_the_end()
    # The test may end before the task first runs, so it is brought inside its `try` here.
    waiting.send(None)
    cocotb.start_soon(waiting)


class _BenchPanel(LivePanel):
    _asked_at = -1

    def _catch_up(self) -> None:
        now = _simulator.now()
        self._binding.require("bench_time", now)
        if self._asked_at != now:
            self._asked_at, self._so_far = now, None

    def _failing_rules(self, report: Report) -> set[str]:
        """There are none under fail_on="never", which a plusarg may also have set."""
        return {each["rule"] for each in report._data["findings"] if self._binding.call(
            "bench_fails_on", c_text(each["rule"]), _SEVERITIES.index(each["severity"]))}


class Instance(_BenchPanel):
    """An oledsim_* panel in the HDL: Instance(dut.panel), or Instance("top.panel").

    It lives as long as the simulation, so its findings add up over the tests.
    """

    def __init__(self, instance: Any) -> None:
        super().__init__(Binding(simulator_library()))
        path = instance if isinstance(instance, str) else instance._path
        self._binding.require("attach", c_text(path))


def _is_supply_option(value: object) -> bool:
    """vcc="external" and vdd=3.3 are options. A signal, a 0 or a 1 is a pin."""
    return isinstance(value, (str, float)) or (isinstance(value, int) and value > 1)


class Display(_BenchPanel):
    """Watches the design's pins from now to the end of the test, and answers on them.

    Pins are keyword arguments, named as for `--pin`; a number ties one off. The other keywords are
    the HDL modules' plusargs, with _ for -. If the display has failed when the test ends, the test
    fails, unless it has itself examined a report that had those same faults.
    """

    def __init__(self, module: Path | None = None, bus: str = "spi4", name: str = "display",
                 **keywords: Any) -> None:
        _pins.check_bus(bus)
        super().__init__(Binding())
        self.bus = bus
        self._wires, options = self._sort_keywords(keywords)
        self._open(name, {"module": module, **options})
        self._reports_given: set[Report] = set()
        self._test_has_ended = False
        self._has_answered = False
        self._alarm = 0
        _at_end_of_test(self._judge)
        for wire in self._wires:
            wire.join(self._give_levels)
            if wire.is_misread or wire.loses_answers:
                _log.warning("%s: %s", name, wire.limitation())
        self._note_idle_i2c_bus()
        self._on_change()
        for signal in {each for wire in self._wires for each in wire.signals()}:
            cocotb.start_soon(self._watch(signal))

    def _sort_keywords(self, keywords: dict[str, Any]) -> tuple[list[Wire], dict[str, object]]:
        roles = {**_pins.BUS_PINS[self.bus], **_pins.RAILS}
        any_bus_roles = {role for pins in _pins.BUS_PINS.values() for role in pins}
        given: dict[str, Any] = {}
        options: dict[str, object] = {}
        for keyword, value in keywords.items():
            wire, _, part = keyword.partition("_")
            if wire in SPLIT_ROLES and part in ("oe", "in"):
                given[f"{_pins.role_of(wire, self.bus, roles)}_{part}"] = value
            elif wire in any_bus_roles or (wire in roles and not _is_supply_option(value)):
                given[_pins.role_of(keyword, self.bus, roles)] = value
            else:
                options[keyword] = value
        wires = [Wire(role, bit, given) for role, bit in roles.items()]
        for each in wires:
            if not each.is_connected and each.role not in _OPTIONAL_ROLES:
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

    # ---- Watching and answering ----

    def _note_idle_i2c_bus(self) -> None:
        """The levels of a panel's first step are not edges, yet a START may come in this very step."""
        is_idle = all(wire.levels() == "1" for wire in self._wires if wire.role in ("scl", "sda"))
        if self.bus == "i2c" and is_idle and _simulator.now() > 0:
            self._give_levels(steps_ago=1)

    def _give_levels(self, steps_ago: int = 0) -> None:
        if self._final is not None:
            return
        self._so_far = None
        self._binding.require("bench_time", _simulator.now() - steps_ago)
        word = _pins.STROBES_HIGH
        for wire in self._wires:
            word = _pins.with_pin(word, wire.lowest_bit, wire.levels())
        self._binding.call("bench_levels", word)

    def _on_change(self) -> None:
        self._give_levels()
        if self._final is None and self.bus not in ("spi4", "spi3"):
            self._answer()

    def _answer(self) -> None:
        next_change = ctypes.c_uint64()
        word = self._binding.call("bench_drive", ctypes.byref(next_change))
        # Where the data are undefined, these are the stand-in values of rtl/chip_drive.h.
        data = f"{word & 0xFF:08b}"
        answers = {"sda": "0", "d": data if word & _pins.VALID else "X" * 8}
        self._has_answered |= bool(word & _pins.DRIVING)
        for wire in self._wires:
            if wire.set_answer(answers.get(wire.role) if word & _pins.DRIVING else None):
                self._give_levels()
            wire.show_to_design(data)
        now = _simulator.now()
        if next_change.value > now and next_change.value != self._alarm:
            self._alarm = next_change.value
            cocotb.start_soon(self._wake_after(self._alarm - now))

    async def _wake_after(self, steps: int) -> None:
        await Timer(steps, "step")
        self._on_change()

    async def _watch(self, signal: Any) -> None:
        must_settle = any(wire.can_glitch for wire in self._wires)
        # A write that was made before the display may take effect before this task starts.
        while self._final is None:
            self._on_change()
            await signal.value_change
            if must_settle:
                await ReadWrite()

    # ---- The verdict ----

    def _finish(self) -> Report:
        if self._final is not None:
            return self._final
        try:
            return super()._finish()
        finally:
            for wire in self._wires:
                wire.leave()

    def _judge(self) -> None:
        try:
            report = self._finish()
        finally:
            self._test_has_ended = True
        expected = {rule for each in self._reports_given if each._given.was_examined
                    for rule in self._failing_rules(each)}
        if self._failing_rules(report) - expected:
            self._refuse_doubtful_fail(report)
            report.assert_passed()

    def _refuse_doubtful_fail(self, report: Report) -> None:
        """A design is not blamed for what the simulator kept from it, or from the display."""
        rules = self._failing_rules(report)
        is_sure = any(rule.startswith(_RULES_OF_THE_PINS) for rule in rules)
        answers_matter = self._has_answered or "bus.no-traffic" in rules
        for wire in self._wires:
            if rules and (wire.is_misread or (wire.loses_answers and answers_matter and not is_sure)):
                raise Error(f"no verdict can be given: {wire.limitation()}\n"
                            f"These findings may come from that alone:\n{report._brief()}")

    def _refuse_if_stale(self) -> None:
        if self._test_has_ended:
            raise Error("this display stopped watching when its test ended",
                        "make a Display in each test, or keep the report that finish() gives")

    def _current_report(self) -> Report:
        self._refuse_if_stale()
        return super()._current_report()

    def _catch_up(self) -> None:
        self._refuse_if_stale()
        super()._catch_up()

    def _hand_over(self, report: Report) -> Report:
        if self._failing_rules(report):
            self._reports_given.add(report)
        return report

    def report(self) -> Report:
        """The report, if the test ended now."""
        return self._hand_over(super().report())

    def assert_passed(self) -> None:
        """Raises AssertionError, in the findings' own words, if the display would fail by now."""
        self._refuse_doubtful_fail(self.report())
        self.report().assert_passed()

    def finish(self) -> Report:
        """Stops watching, prints the report and writes the files. The test's end does so too."""
        return self._hand_over(self._finish())
