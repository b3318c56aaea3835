"""What the stand-ins share: a device that can be closed, and output pins."""

from __future__ import annotations

import errno
import os
from collections.abc import Callable, Sequence
from typing import TypeVar

from ._panel import Panel

_Self = TypeVar("_Self")
# A driver sleeps between the edges of its reset, and the panel cannot see that.
_RESET_EDGE_WAIT = "10ms"


class Device:
    """What can be closed, or used in a `with`."""

    _is_open = True

    def close(self) -> None:
        """Later transfers raise OSError."""
        self._is_open = False

    def _require_open(self) -> None:
        if not self._is_open:
            raise OSError(errno.EBADF, f"{os.strerror(errno.EBADF)}: the bus is not open")

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class BusioDevice(Device):
    """What CircuitPython's buses have in common."""

    _is_locked = False

    def deinit(self) -> None:
        self.close()

    def try_lock(self) -> bool:
        was_free, self._is_locked = not self._is_locked, True
        return was_free

    def unlock(self) -> None:
        self._is_locked = False


class Pin:
    """An output, with the interfaces of digitalio.DigitalInOut and gpiozero's OutputDevice."""

    def __init__(self, on_change: Callable[[bool], None] | None = None, value: bool = False) -> None:
        self._on_change = on_change
        self._value = value
        self.direction: object = None

    @property
    def value(self) -> bool:
        return self._value

    @value.setter
    def value(self, level: bool) -> None:
        has_moved, self._value = bool(level) != self._value, bool(level)
        if has_moved and self._on_change is not None:
            self._on_change(self._value)

    def switch_to_output(self, value: bool = False, drive_mode: object = None) -> None:
        self.value = value

    def deinit(self) -> None:
        """The pin keeps its level."""

    def on(self) -> None:
        self.value = True

    def off(self) -> None:
        self.value = False


def reset_pin(panels: Sequence[Panel]) -> Pin:
    """A pin that leads to these panels' RES#."""
    def move(level: bool) -> None:
        for panel in panels:
            # The first levels that a panel sees are no edges, so the old one is given first.
            panel.pins(res=not level)
            panel.wait(_RESET_EDGE_WAIT)
            panel.pins(res=level)
            panel.wait(_RESET_EDGE_WAIT)

    return Pin(move, value=True)


def _numbers(channel: int | Sequence[int]) -> Sequence[int]:
    return [channel] if isinstance(channel, int) else channel


class GPIO:
    """The output side of RPi.GPIO. `pins` says where each number leads; the rest lead nowhere."""

    LOW, HIGH, OUT, IN, BOARD, BCM = 0, 1, 0, 1, 10, 11

    def __init__(self, pins: dict[int, Pin]) -> None:
        self._pins = pins
        self._outputs: set[int] = set()

    def setmode(self, mode: int) -> None:
        """The numbers are taken as they are."""

    def setwarnings(self, enabled: bool) -> None:
        """There are none."""

    def cleanup(self, channel: object = None) -> None:
        """The pins keep their levels."""

    def setup(self, channel: int | Sequence[int], direction: int, pull_up_down: int | None = None,
              initial: int | None = None) -> None:
        if direction != self.OUT:
            self._outputs.difference_update(_numbers(channel))
            return
        self._outputs.update(_numbers(channel))
        if initial is not None:
            self.output(channel, initial)

    def output(self, channel: int | Sequence[int], value: int) -> None:
        for number in _numbers(channel):
            if number not in self._outputs:
                raise RuntimeError("The GPIO channel has not been set up as an OUTPUT")
            if number in self._pins:
                self._pins[number].value = bool(value)
