"""The wires between a cocotb `Display` and the design.

A design that has no tristate pins has up to three signals for one wire: ROLE is its output, ROLE_oe
says when that is driven, and ROLE_in is its input. A design that has them has one net, which the
panel can answer on only by forcing it. Levels are text, as in an HDL, with the highest bit first.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

import cocotb
from cocotb.handle import Force, Release
from cocotb.triggers import NextTimeStep, ReadWrite
from cocotb.types import LogicArray

from . import _pins, _simulator
from ._arguments import whole_number
from ._native import Error
from ._simulator import Kind

SPLIT_ROLES = ("scl", "sda", "d")
_OPEN_DRAIN_ROLES = ("scl", "sda")
_VERILATOR_ADVICE = "build with --pins-inout-enables"


class _Source:
    """A signal, one bit of a signal, or a number that ties a pin off."""

    def __init__(self, keyword: str, given: Any, width: int) -> None:
        self.signal = None
        self._tied = ""
        self._bits = slice(None)
        if isinstance(given, int):
            self._tied = f"{whole_number(given, 0, 2**width - 1, keyword):0{width}b}"
            return
        self.signal, bit = given if isinstance(given, tuple) and len(given) == 2 else (given, None)
        size = _width_of(keyword, self.signal)
        if bit is not None:
            start = size - 1 - whole_number(bit, 0, size - 1, f"the bit of {keyword}")
            self._bits = slice(start, start + 1)
        if len(self.levels()) != width:
            raise Error(f"{keyword} needs {width} bit(s), and {self.signal._path} has {size}",
                        f"give one bit of it as {keyword}=(signal, 0)" if width == 1 else "")

    @property
    def is_whole_signal(self) -> bool:
        return self.signal is not None and self._bits == slice(None)

    def levels(self) -> str:
        return self._tied if self.signal is None else str(self.signal.value).upper()[self._bits]


def _width_of(keyword: str, signal: Any) -> int:
    if not hasattr(signal, "value_change"):
        raise TypeError(f"{keyword} must be a signal of the design, a signal and a bit number, or a "
                        "number to tie it to")
    return len(str(signal.value))


class _Net:
    """What the displays on one wire have in common."""

    def __init__(self) -> None:
        self.wires: list[Wire] = []
        self.forced = ""  # It outlasts a test that ends where the simulator takes no writes.


_nets: dict[Any, _Net] = {}


class Wire:
    """One of the panel's pins, and the signals of the design that make it."""

    def __init__(self, role: str, lowest_bit: int, given: Mapping[str, Any]) -> None:
        self.role = role
        self.lowest_bit = lowest_bit
        self._width = _pins.width_of(role)
        output, enable = given.get(role), given.get(f"{role}_oe")
        if output is None and enable is not None:
            output = 0  # With only an enable, the design pulls the wire low.
        self.is_connected = output is not None
        self._output = _Source(role, output, self._width) if self.is_connected else None
        self._enable = None if enable is None else _Source(f"{role}_oe", enable, 1)
        self._input = self._checked_input(given.get(f"{role}_in"))
        # The signal, if the design has only one for this wire.
        is_alone = role in SPLIT_ROLES and self._input is None and self._enable is None
        self._only = self._output if is_alone and self.signals() else None
        self._kind = Kind.OTHER if self._only is None else _simulator.kind_of(self._only.signal)
        self._forceable: Any = None
        if self._only is not None and self._only.is_whole_signal and self._kind is Kind.FORCEABLE_NET:
            self._forceable = self._only.signal
        self._net = _Net()
        self._on_other_answer: Callable[[], None] = lambda: None
        self._answer: str | None = None
        self._last_input: tuple[str, str] | None = None

    def _checked_input(self, given: Any) -> Any:
        if given is None:
            return None
        keyword = f"{self.role}_in"
        if not _Source(keyword, given, self._width).is_whole_signal:
            raise TypeError(f"{keyword} must be a whole signal, since the display writes it")
        if self._output is not None and given in self.signals():
            raise Error(f"{keyword} is also given as the design's output",
                        f"give {self.role}= the signal that drives the pin, inside the design")
        if _simulator.is_named("verilator") and _simulator.kind_of(given) is Kind.INOUT:
            raise Error(f"Verilator would overwrite the answers on the inout port {given._path}",
                        _VERILATOR_ADVICE)
        return given

    def signals(self) -> list[Any]:
        """Those that have to be watched."""
        return [each.signal for each in (self._output, self._enable)
                if each is not None and each.signal is not None]

    @property
    def can_glitch(self) -> bool:
        """An output and its enable move in turn, so the wire seems to pulse within a time step."""
        return self.role in _OPEN_DRAIN_ROLES and len(self.signals()) > 1

    # ---- What the simulator does not allow ----

    @property
    def is_misread(self) -> bool:
        """Verilator shows an inout port that has been let go as 0, where a pull-up would give 1."""
        return (self.role in _OPEN_DRAIN_ROLES and self._kind is Kind.INOUT
                and _simulator.is_named("verilator"))

    @property
    def loses_answers(self) -> bool:
        """Whether the design may be reading a signal that the panel cannot write."""
        return (self.role in ("sda", "d") and self._input is None and self._forceable is None
                and self._kind is not Kind.OUTPUT and bool(self.signals()))

    def limitation(self) -> str:
        """For a wire that is misread or loses answers: what is wrong, and what to do."""
        role = self.role
        problem = (f"shows the inout {role} as 0 whenever it is let go, and takes no answer on it"
                   if self.is_misread else f"gives the display no way to answer on this {role}")
        first = f"{_VERILATOR_ADVICE}, and " if _simulator.is_named("verilator") else ""
        return (f"{cocotb.SIM_NAME} {problem}. If the design reads {role}, {first}give the signals "
                f"that drive the pin as {role}= and {role}_oe=, and the pin itself as {role}_in=. "
                "Or instantiate a panel in the HDL.")

    # ---- Levels ----

    def _host_levels(self) -> str:
        enable = "1" if self._enable is None else self._enable.levels()
        if self._output is None or enable in ("0", "L"):
            return "Z" * self._width
        return self._output.levels() if enable in ("1", "H") else "X" * self._width

    def _chips_levels(self) -> str | None:
        return next((wire._answer for wire in self._net.wires if wire._answer is not None), None)

    def levels(self) -> str:
        """The wire, with every display's answer on it and, on I2C, a pull-up."""
        host, chips = self._host_levels(), self._chips_levels()
        if self.role not in _OPEN_DRAIN_ROLES:
            return chips if chips is not None and host == "Z" * self._width else host
        if chips is None:
            return "1" if host in ("Z", "H") else host
        # Without an enable, a 1 may stand for a wire that has been let go.
        return "X" if host == "1" and self._enable is not None else chips

    # ---- Answering ----

    def join(self, on_other_answer: Callable[[], None]) -> None:
        """Puts the panel on the wire, beside any other displays that are on it."""
        if self._input is not None:
            self._net = _nets.setdefault(self._input, self._net)
        elif self._only is not None and self._only.is_whole_signal:
            self._net = _nets.setdefault(self._only.signal, self._net)
        self._net.wires.append(self)
        self._on_other_answer = on_other_answer
        if self._forceable is not None and self.role in _OPEN_DRAIN_ROLES:
            cocotb.start_soon(self._pull_up(self._forceable))

    def leave(self) -> None:
        """Takes the panel off the wire, even in the middle of an answer."""
        if self._answer is not None:
            self.set_answer(None)
            self.show_to_design("")
        self._net.wires = [each for each in self._net.wires if each is not self]

    async def _pull_up(self, net: Any) -> None:
        """A value that is written to a net lasts until its drivers next change."""
        if not _simulator.takes_writes():
            await NextTimeStep()
        while True:
            if str(net.value) == "Z":
                await ReadWrite()
                if str(net.value) == "Z":
                    net.value = 1
            await net.value_change

    def set_answer(self, levels: str | None) -> bool:
        """What the chip drives, or None. True if that is a change."""
        if levels == self._answer:
            return False
        self._answer = levels
        for other in self._net.wires:
            if other is not self:
                other._on_other_answer()
        return True

    def show_to_design(self, stand_in: str) -> None:
        """Under Verilator, `stand_in` takes the place of this chip's undefined data."""
        if not _simulator.takes_writes():
            return
        chips = self._chips_levels()
        if self._input is not None:
            self._write_input(chips, stand_in)
        elif self._forceable is not None and (chips or "") != self._net.forced:
            self._net.forced = chips or ""
            if chips:
                self._forceable.value = Force(LogicArray(chips))
            else:
                _simulator.run_outside_cocotb(self._release)

    def _release(self) -> None:
        """Icarus reports a release twice. If a task has asked for it, cocotb 2.0.1 queues both
        reports for whoever watches the net, and crashes on the second."""
        if not self._net.forced:
            self._forceable.value = Release()

    def _write_input(self, chips: str | None, stand_in: str) -> None:
        levels = chips if chips is not None and self.role == "sda" else self.levels()
        if levels == self._answer and "X" in levels and _simulator.is_named("verilator"):
            levels = stand_in
        # If the input is a net that the design drives too, a move of its driver undoes our write.
        state = (levels, self._host_levels())
        if state != self._last_input:
            self._last_input = state
            self._input.value = LogicArray(levels)
