"""The inputs and outputs of RPi.GPIO, on oledsim's mock /dev/gpiochip0.

The real module maps a Raspberry Pi's registers, and refuses to load on anything else. luma.oled
and many other display drivers use it for D/C# and RES#.
"""

from __future__ import annotations

import fcntl
import os
import struct
from collections.abc import Sequence

VERSION = "0.7.1"
RPI_REVISION = 3
LOW, HIGH = 0, 1
OUT, IN = 0, 1
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33

# The GPIO line on each pin of the 40-pin header.
_HEADER = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10,
           21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19,
           36: 16, 37: 26, 38: 20, 40: 21}

# From <linux/gpio.h>.
_REQUEST = struct.Struct("I252xIB63x32sIi")  # line, flags, value, consumer, count, descriptor
_GET_HANDLE, _GET_VALUES, _SET_VALUES = 0xC16CB403, 0xC040B408, 0xC040B409
_VALUES_SIZE = 64
_AS_INPUT, _AS_OUTPUT = 0x01, 0x02
_BIAS = {PUD_OFF: 0, PUD_UP: 0x20, PUD_DOWN: 0x40}

_mode: int | None = None
_handles: dict[int, int] = {}


def _each(given: int | Sequence[int]) -> Sequence[int]:
    return given if isinstance(given, Sequence) else [given]


def _line(channel: int) -> int:
    if _mode is None:
        raise RuntimeError("choose the pin numbering first, with GPIO.setmode")
    if _mode == BOARD and channel not in _HEADER:
        raise ValueError(f"pin {channel} of the header is not a GPIO line")
    return _HEADER[channel] if _mode == BOARD else channel


def _handle(channel: int) -> int:
    if _line(channel) not in _handles:
        raise RuntimeError(f"channel {channel} has not been through GPIO.setup")
    return _handles[_line(channel)]


def _claim(line: int, flags: int, value: int) -> None:
    request = bytearray(_REQUEST.pack(line, flags, value, b"RPi.GPIO", 1, -1))
    chip = os.open("/dev/gpiochip0", os.O_RDWR)
    try:
        fcntl.ioctl(chip, _GET_HANDLE, request)
    finally:
        os.close(chip)
    _handles[line] = _REQUEST.unpack(request)[-1]


def setmode(mode: int) -> None:
    global _mode
    if mode not in (BOARD, BCM):
        raise ValueError("the numbering must be GPIO.BOARD or GPIO.BCM")
    _mode = mode


def getmode() -> int | None:
    return _mode


def setwarnings(enabled: bool) -> None:
    """There are no warnings to give."""


def setup(channel: int | Sequence[int], direction: int, pull_up_down: int = PUD_OFF,
          initial: int | None = None) -> None:
    for one in _each(channel):
        value = initial
        if value is None or value < 0:
            value = input(one) if _line(one) in _handles else LOW
        cleanup(one)
        flags = _AS_OUTPUT if direction == OUT else _AS_INPUT | _BIAS[pull_up_down]
        _claim(_line(one), flags, bool(value))


def output(channel: int | Sequence[int], value: int | Sequence[int]) -> None:
    channels = _each(channel)
    values = value if isinstance(value, Sequence) else [value] * len(channels)
    if len(values) != len(channels):
        raise RuntimeError("there must be one value, or one for each channel")
    for one, level in zip(channels, values):
        fcntl.ioctl(_handle(one), _SET_VALUES, bytes([bool(level)]) * _VALUES_SIZE)


def input(channel: int) -> int:
    return fcntl.ioctl(_handle(channel), _GET_VALUES, bytes(_VALUES_SIZE))[0]


def add_event_detect(channel: int, edge: int, callback: object = None, bouncetime: int = 0) -> None:
    """No button is wired to an input, so its edge never comes."""
    _handle(channel)


def remove_event_detect(channel: int) -> None:
    _handle(channel)


def event_detected(channel: int) -> bool:
    _handle(channel)
    return False


def cleanup(channel: int | Sequence[int] | None = None) -> None:
    for line in list(_handles) if channel is None else map(_line, _each(channel)):
        if line in _handles:
            os.close(_handles.pop(line))
