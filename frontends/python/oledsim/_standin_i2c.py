"""Stand-ins for smbus2 and busio.I2C."""

from __future__ import annotations

import ctypes
import errno
import os
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ._arguments import Bytes, as_bytes
from ._panel import Panel
from ._standin_parts import BusioDevice, Device

_SMBUS_BLOCK = 32
_I2C_M_RD = 1


class _I2cBus(Device):
    def __init__(self, panels: Panel | Sequence[Panel], frequency: float) -> None:
        self._panels = list(panels) if isinstance(panels, Iterable) else [panels]
        if not all(isinstance(panel, Panel) for panel in self._panels):
            raise TypeError(f"a stand-in takes a Panel or a list of them, and not {panels!r}")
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
        self._require_open()
        content = as_bytes(data)
        answers = [panel.i2c_write(address, content, stop) for panel in self._panels]
        self._account_for(len(content), answers)

    def _read(self, address: int, count: int, stop: bool = True) -> bytes:
        self._require_open()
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
        self._is_open = True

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


class I2C(_I2cBus, BusioDevice):
    """CircuitPython's busio.I2C, with one panel on it or several."""

    def __init__(self, panels: Panel | Sequence[Panel], frequency: float = 100_000) -> None:
        super().__init__(panels, frequency)

    def probe(self, address: int) -> bool:
        self._require_open()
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
