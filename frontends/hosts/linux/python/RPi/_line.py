"""One line of /dev/gpiochip0, through the second version of the interface in <linux/gpio.h>."""

from __future__ import annotations

import fcntl
import os
import select
import struct
from collections.abc import Iterator

_CONFIG = struct.Struct("=QI20xI4xQQ216x")  # flags, 1, and an attribute: its id, values and mask
_REQUEST = struct.Struct("=I252x32s272sI24xi")  # line, consumer, config, count, descriptor
_VALUES = struct.Struct("=QQ")  # bits, mask
_EVENT = struct.Struct("=Q40x")  # its time
_GET_LINE, _SET_CONFIG, _GET_VALUES, _SET_VALUES = 0xC250B407, 0xC110B40D, 0xC010B40E, 0xC010B40F
_INPUT, _OUTPUT, _RISING, _FALLING = 0x04, 0x08, 0x10, 0x20
_BIASES = {None: 0, True: 0x100, False: 0x200}
_OUTPUT_VALUES = 2


class Edges:
    """The times of a line's edges, in nanoseconds, as they come and until this is cancelled."""

    def __init__(self, line: int) -> None:
        self._line = line
        self._cancelled, self._canceller = os.pipe()

    def __iter__(self) -> Iterator[int]:
        try:
            while self._cancelled not in select.select([self._line, self._cancelled], [], [])[0]:
                event = os.read(self._line, _EVENT.size)
                if not event:
                    return
                yield _EVENT.unpack(event)[0]
        except OSError:
            return  # the line was closed just after the cancellation
        finally:
            os.close(self._cancelled)

    def cancel(self) -> None:
        os.close(self._canceller)


class Line:
    def __init__(self, number: int) -> None:
        self.is_output = False
        self._number = number
        self._descriptor = -1
        self._level = False  # as in a Pi's output register, it lasts while the line is an input
        self._bias = self._edges = 0

    def _configure(self) -> None:
        flags = _OUTPUT if self.is_output else _INPUT | self._bias | self._edges
        config = _CONFIG.pack(flags, 1, _OUTPUT_VALUES, self._level, 1)
        if self._descriptor >= 0:
            fcntl.ioctl(self._descriptor, _SET_CONFIG, config)
            return
        request = bytearray(_REQUEST.pack(self._number, b"RPi.GPIO", config, 1, -1))
        with open("/dev/gpiochip0", "r+b", buffering=0) as chip:
            fcntl.ioctl(chip, _GET_LINE, request)
        self._descriptor = _REQUEST.unpack(request)[-1]

    def make_output(self, level: bool | None) -> None:
        self.is_output = True
        self._level = self._level if level is None else level
        self._configure()

    def make_input(self, pull: bool | None) -> None:
        self.is_output = False
        self._bias = _BIASES[pull]
        self._configure()

    def detect(self, rising: bool, falling: bool) -> None:
        while not self._edges and self.await_edge(0):
            pass  # these came for an earlier detection
        self._edges = _RISING * rising | _FALLING * falling
        self._configure()

    def await_edge(self, seconds: float | None) -> bool:
        is_ready = select.select([self._descriptor], [], [], seconds)[0]
        return bool(is_ready and os.read(self._descriptor, _EVENT.size))

    def open_edges(self) -> Edges:
        return Edges(self._descriptor)

    def read(self) -> int:
        bits: int = _VALUES.unpack(fcntl.ioctl(self._descriptor, _GET_VALUES, _VALUES.pack(0, 1)))[0]
        return bits

    def write(self, level: bool) -> None:
        self._level = level
        fcntl.ioctl(self._descriptor, _SET_VALUES, _VALUES.pack(level, 1))

    def close(self) -> None:
        os.close(self._descriptor)
