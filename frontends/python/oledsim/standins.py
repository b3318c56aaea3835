"""Stand-ins for smbus2, spidev and busio.I2C, so that a driver's unit tests can run in process.

Each keeps the limits and errors of the library that it replaces, and moves the panel's time on by
as long as a transfer would take.
"""

from __future__ import annotations

import contextlib
import ctypes
import errno
import os
import sys
import types
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from ._arguments import Bytes, as_bytes
from ._native import Error
from ._panel import Panel

__all__ = ["GPIO", "I2C", "Pin", "SMBus", "SpiDev", "i2c_msg", "installed"]

_Self = TypeVar("_Self")
_SMBUS_BLOCK = 32
_SPIDEV_BLOCK = 4096
_I2C_M_RD = 1
# A driver sleeps between the edges of its reset, and the panel cannot see that.
_RESET_EDGE_WAIT = "10ms"


class _Device:
    """What can be closed, or used in a `with`."""

    def close(self) -> None:
        """There is nothing to release."""

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class _I2cBus(_Device):
    def __init__(self, panels: Panel | Sequence[Panel], frequency: float) -> None:
        self._panels = [panels] if isinstance(panels, Panel) else list(panels)
        self.frequency = frequency

    def _account_for(self, count: int, acknowledged: Sequence[bool]) -> None:
        """Every panel on the bus lives through the transfer. A refused one raises, as Linux does."""
        clocks_in_a_byte = 9
        for panel in self._panels:
            panel.check_clock(self.frequency)
            panel.wait((1 + count) * clocks_in_a_byte / self.frequency)
        if not any(acknowledged):
            raise OSError(errno.EREMOTEIO, os.strerror(errno.EREMOTEIO))

    def _write(self, address: int, data: Bytes, stop: bool = True) -> None:
        content = as_bytes(data)
        answers = [panel.i2c_write(address, content, stop) for panel in self._panels]
        self._account_for(len(content), answers)

    def _read(self, address: int, count: int, stop: bool = True) -> bytes:
        answers = [panel.i2c_read(address, count, stop) for panel in self._panels]
        self._account_for(count, [answer is not None for answer in answers])
        return next(answer for answer in answers if answer is not None)


class i2c_msg:
    """smbus2.i2c_msg. SMBus.i2c_rdwr also takes the real one."""

    def __init__(self, addr: int, flags: int, content: bytes) -> None:
        self.addr = addr
        self.flags = flags
        self.len = len(content)
        self.buf = ctypes.create_string_buffer(content, self.len)

    @staticmethod
    def write(address: int, buf: Bytes | str) -> i2c_msg:
        return i2c_msg(address, 0, buf.encode("latin-1") if isinstance(buf, str) else as_bytes(buf))

    @staticmethod
    def read(address: int, length: int) -> i2c_msg:
        return i2c_msg(address, _I2C_M_RD, bytes(length))

    def __bytes__(self) -> bytes:
        return self.buf.raw

    def __iter__(self) -> Iterator[int]:
        return iter(bytes(self))

    def __len__(self) -> int:
        return self.len


class SMBus(_I2cBus):
    """smbus2.SMBus, with one panel on it or several."""

    def __init__(self, panels: Panel | Sequence[Panel], frequency: float = 100_000) -> None:
        super().__init__(panels, frequency)

    def open(self, bus: int | str) -> None:
        """Every bus number leads to the panels."""

    def write_quick(self, i2c_addr: int, force: bool | None = None) -> None:
        self._write(i2c_addr, b"")

    def write_byte(self, i2c_addr: int, value: int, force: bool | None = None) -> None:
        self._write(i2c_addr, [value & 0xFF])

    def write_byte_data(self, i2c_addr: int, register: int, value: int,
                        force: bool | None = None) -> None:
        self._write(i2c_addr, [register & 0xFF, value & 0xFF])

    def write_word_data(self, i2c_addr: int, register: int, value: int,
                        force: bool | None = None) -> None:
        self._write(i2c_addr, [register & 0xFF, value & 0xFF, value >> 8 & 0xFF])

    def write_i2c_block_data(self, i2c_addr: int, register: int, data: Sequence[int],
                             force: bool | None = None) -> None:
        self._write(i2c_addr, [register & 0xFF, *self._block(data)])

    def write_block_data(self, i2c_addr: int, register: int, data: Sequence[int],
                         force: bool | None = None) -> None:
        """SMBus sends the length first, and a display takes it for a byte of the data."""
        self._write(i2c_addr, [register & 0xFF, len(data), *self._block(data)])

    @staticmethod
    def _block(data: Sequence[int]) -> list[int]:
        if len(data) > _SMBUS_BLOCK:
            raise ValueError(f"Data length cannot exceed {_SMBUS_BLOCK} bytes")
        return [value & 0xFF for value in data]

    def read_byte(self, i2c_addr: int, force: bool | None = None) -> int:
        return self._read(i2c_addr, 1)[0]

    def read_byte_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return self.read_i2c_block_data(i2c_addr, register, 1)[0]

    def read_word_data(self, i2c_addr: int, register: int, force: bool | None = None) -> int:
        return int.from_bytes(self.read_i2c_block_data(i2c_addr, register, 2), "little")

    def read_i2c_block_data(self, i2c_addr: int, register: int, length: int,
                            force: bool | None = None) -> list[int]:
        if length > _SMBUS_BLOCK:
            raise ValueError(f"Desired block length over {_SMBUS_BLOCK} bytes")
        self._write(i2c_addr, [register & 0xFF], stop=False)
        return list(self._read(i2c_addr, length))

    def i2c_rdwr(self, *i2c_msgs: Any) -> None:
        for number, message in enumerate(i2c_msgs, 1):
            is_last = number == len(i2c_msgs)
            if message.flags & _I2C_M_RD:
                for index, value in enumerate(self._read(message.addr, message.len, is_last)):
                    message.buf[index] = bytes([value])
            else:
                self._write(message.addr, message.buf[:message.len], is_last)


class I2C(_I2cBus):
    """CircuitPython's busio.I2C, with one panel on it or several."""

    def __init__(self, panels: Panel | Sequence[Panel], frequency: float = 100_000) -> None:
        super().__init__(panels, frequency)
        self._is_locked = False

    def deinit(self) -> None:
        self.close()

    def try_lock(self) -> bool:
        was_free, self._is_locked = not self._is_locked, True
        return was_free

    def unlock(self) -> None:
        self._is_locked = False

    def probe(self, address: int) -> bool:
        try:
            self._write(address, b"")
        except OSError:
            return False
        return True

    def scan(self) -> list[int]:
        return [address for address in range(0x08, 0x78) if self.probe(address)]

    def writeto(self, address: int, buffer: bytes | bytearray, *, start: int = 0,
                end: int | None = None, stop: bool = True) -> None:
        self._write(address, buffer[start:end], stop)

    def readfrom_into(self, address: int, buffer: bytearray, *, start: int = 0,
                      end: int | None = None) -> None:
        buffer[start:end] = self._read(address, len(buffer[start:end]))

    def writeto_then_readfrom(self, address: int, buffer_out: bytes | bytearray,
                              buffer_in: bytearray, *, out_start: int = 0,
                              out_end: int | None = None, in_start: int = 0,
                              in_end: int | None = None) -> None:
        self.writeto(address, buffer_out, start=out_start, end=out_end, stop=False)
        self.readfrom_into(address, buffer_in, start=in_start, end=in_end)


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

    def on(self) -> None:
        self.value = True

    def off(self) -> None:
        self.value = False


class GPIO:
    """The output side of RPi.GPIO. `pins` says where each number leads; the rest lead nowhere."""

    LOW, HIGH, OUT, IN, BOARD, BCM = 0, 1, 0, 1, 10, 11

    def __init__(self, pins: dict[int, Pin]) -> None:
        self._pins = pins

    def setmode(self, mode: int) -> None:
        """The numbers are taken as they are."""

    def setwarnings(self, enabled: bool) -> None:
        """There are none."""

    def cleanup(self, channel: object = None) -> None:
        """The pins keep their levels."""

    def setup(self, channel: int | Sequence[int], direction: int, pull_up_down: int | None = None,
              initial: int | None = None) -> None:
        if initial is not None:
            self.output(channel, initial)

    def output(self, channel: int | Sequence[int], value: int) -> None:
        for number in [channel] if isinstance(channel, int) else channel:
            if number in self._pins:
                self._pins[number].value = bool(value)


class SpiDev(_Device):
    """spidev.SpiDev on a 4-wire panel. The driver sets D/C# and RES# through `dc` and `res`."""

    def __init__(self, panel: Panel) -> None:
        if panel.bus != "spi4":
            raise Error(f"SpiDev needs spi4, and this panel is on {panel.bus}")
        self._panel = panel
        self.dc = Pin()
        self.res = Pin(self._move_reset, value=True)
        self.max_speed_hz = 500_000
        self.mode = 0
        self.bits_per_word = 8
        self.lsbfirst = self.cshigh = self.no_cs = self.threewire = False

    def _move_reset(self, level: bool) -> None:
        # The first levels that a panel sees are no edges, so the old one is given first.
        self._panel.pins(res=not level)
        self._panel.wait(_RESET_EDGE_WAIT)
        self._panel.pins(res=level)
        self._panel.wait(_RESET_EDGE_WAIT)

    def open(self, bus: int, device: int) -> None:
        """Every bus and device number leads to the panel."""

    def _send(self, values: Bytes, speed_hz: int = 0) -> list[int]:
        if self.mode not in (0, 3) or self.bits_per_word != 8 or self.cshigh:
            raise Error(f"the panel cannot read SPI mode {self.mode} with {self.bits_per_word} bits "
                        f"and CS active {'high' if self.cshigh else 'low'}",
                        "it needs mode 0 or 3, 8 bits, and CS active low")
        content = bytes(value & 0xFF for value in values)
        if self.lsbfirst:
            content = bytes(int(f"{value:08b}"[::-1], 2) for value in content)
        hertz = speed_hz or self.max_speed_hz
        (self._panel.data if self.dc.value else self._panel.command)(content)
        self._panel.check_clock(hertz)
        self._panel.wait(8 * len(content) / hertz)
        return [0] * len(content)  # The chip has no serial output.

    def xfer(self, values: Sequence[int], speed_hz: int = 0, delay_usecs: int = 0,
             bits_per_word: int = 0) -> list[int]:
        if len(values) > _SPIDEV_BLOCK:
            raise OverflowError(f"Argument list size exceeds {_SPIDEV_BLOCK} bytes.")
        return self._send(values, speed_hz)

    xfer2 = xfer

    def xfer3(self, values: Sequence[int], speed_hz: int = 0, delay_usecs: int = 0,
              bits_per_word: int = 0) -> tuple[int, ...]:
        return tuple(self._send(values, speed_hz))

    def writebytes(self, values: Sequence[int]) -> None:
        self.xfer(values)

    def writebytes2(self, values: Bytes) -> None:
        self._send(values)


def _module(name: str, **members: object) -> types.ModuleType:
    module = types.ModuleType(name)
    vars(module).update(members)
    return module


def _i2c_modules(panels: Sequence[Panel]) -> list[types.ModuleType]:
    def open_smbus(bus: object = None, force: bool = False) -> SMBus:
        return SMBus(panels)

    def open_i2c(scl: object, sda: object, frequency: float = 100_000, timeout: int = 0) -> I2C:
        return I2C(panels, frequency)

    return [_module("smbus2", SMBus=open_smbus, i2c_msg=i2c_msg), _module("smbus", SMBus=open_smbus),
            _module("busio", I2C=open_i2c)]


def _spi_modules(panel: Panel, dc: int | None, res: int | None) -> list[types.ModuleType]:
    if dc is None:
        raise Error("a panel on SPI needs its D/C# pin", "give its GPIO number, as in dc=24")
    device = SpiDev(panel)
    gpio = GPIO({dc: device.dc} if res is None else {dc: device.dc, res: device.res})
    gpio_module = _module("RPi.GPIO", **{name: getattr(gpio, name) for name in vars(GPIO)
                                         if not name.startswith("_")})
    return [_module("spidev", SpiDev=lambda *numbers: device), _module("RPi", GPIO=gpio_module),
            gpio_module]


@contextlib.contextmanager
def installed(*panels: Panel, dc: int | None = None, res: int | None = None) -> Iterator[None]:
    """For a driver that opens its own bus: import it, and make it, inside this `with`.

    Panels on I2C are then behind `smbus2`, `smbus` and `busio`. One on SPI is behind `spidev`, with
    D/C# and RES# on the pins of `RPi.GPIO` that `dc` and `res` number. A driver that was first
    imported inside is forgotten at the end, so that the next test imports it for its own panel.
    """
    on_i2c = [panel for panel in panels if panel.bus == "i2c"]
    others = [panel for panel in panels if panel.bus != "i2c"]
    if len(others) > 1:
        raise Error("only one panel can be behind spidev", "give each its own SpiDev")
    modules = _i2c_modules(on_i2c) + (_spi_modules(others[0], dc, res) if others else [])
    stand_ins = {module.__name__: module for module in modules}
    replaced = {name: sys.modules.get(name) for name in stand_ins}
    known = set(sys.modules)
    sys.modules.update(stand_ins)
    try:
        yield
    finally:
        _forget_users(set(sys.modules) - known, modules)
        for name, module in replaced.items():
            if module is None:
                sys.modules.pop(name, None)
            else:
                sys.modules[name] = module


def _forget_users(names: set[str], stand_ins: list[types.ModuleType]) -> None:
    """Drops the packages that hold on to a stand-in. The rest stay, since an extension module such
    as NumPy cannot be loaded twice."""
    parts = {id(part) for module in stand_ins for part in (module, *vars(module).values())
             if callable(part) or isinstance(part, types.ModuleType)}
    members = {name: getattr(sys.modules[name], "__dict__", {}).values() for name in names}
    packages = {name.partition(".")[0] for name in names
                if any(id(member) in parts for member in members[name])}
    for name in names:
        if name.partition(".")[0] in packages:
            del sys.modules[name]
