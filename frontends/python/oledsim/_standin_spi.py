"""Stand-ins for spidev and busio.SPI."""

from __future__ import annotations

from collections.abc import Sequence

from ._arguments import Bytes, as_bytes
from ._native import Error
from ._panel import Panel
from ._standin_parts import BusioDevice, Device, Pin, reset_pin

_SPIDEV_BLOCK = 4096


class _SpiBus(Device):
    def __init__(self, panel: Panel) -> None:
        if not isinstance(panel, Panel):
            raise TypeError(f"a stand-in takes a Panel, and not {panel!r}")
        if panel.bus != "spi4":
            raise Error(f"{type(self).__name__} needs spi4, and this panel is on {panel.bus}")
        self._panel = panel
        self.dc = Pin()
        self.res = reset_pin([panel])
        self.cs = Pin()

    def _transfer(self, content: bytes, hertz: float, mode: int, bits: int) -> None:
        self._require_open()
        if mode not in (0, 3) or bits != 8:
            raise Error(f"the panel cannot read SPI mode {mode} with {bits} bits",
                        "it needs mode 0 or 3, and 8 bits")
        if not self.cs.value:
            (self._panel.data if self.dc.value else self._panel.command)(content)
            self._panel.check_clock(hertz)
        self._panel.wait(8 * len(content) / hertz)


class SpiDev(_SpiBus):
    """spidev.SpiDev on a 4-wire panel. The driver sets D/C# and RES# through `dc` and `res`."""

    def __init__(self, panel: Panel) -> None:
        super().__init__(panel)
        self.max_speed_hz = 500_000
        self.mode = 0
        self.bits_per_word = 8
        self.lsbfirst = self.cshigh = self.no_cs = self.threewire = False

    def open(self, bus: int, device: int) -> None:
        """Every bus and device number leads to the panel."""
        self._is_open = True

    def _send(self, values: Bytes, speed_hz: int = 0, bits_per_word: int = 0) -> list[int]:
        if self.cshigh:
            raise Error("the panel cannot read SPI with CS active high", "set cshigh to False")
        content = bytes(value & 0xFF for value in values)
        if self.lsbfirst:
            content = bytes(int(f"{value:08b}"[::-1], 2) for value in content)
        self._transfer(content, speed_hz or self.max_speed_hz, self.mode,
                       bits_per_word or self.bits_per_word)
        return [0] * len(content)  # The chip has no serial output.

    def xfer(self, values: Sequence[int], speed_hz: int = 0, delay_usecs: int = 0,
             bits_per_word: int = 0) -> list[int]:
        if len(values) > _SPIDEV_BLOCK:
            raise OverflowError(f"Argument list size exceeds {_SPIDEV_BLOCK} bytes.")
        return self._send(values, speed_hz, bits_per_word)

    xfer2 = xfer

    def xfer3(self, values: Sequence[int], speed_hz: int = 0, delay_usecs: int = 0,
              bits_per_word: int = 0) -> tuple[int, ...]:
        return tuple(self._send(values, speed_hz, bits_per_word))

    def writebytes(self, values: Sequence[int]) -> None:
        self.xfer(values)

    def writebytes2(self, values: Bytes) -> None:
        self._send(values)


class SPI(_SpiBus, BusioDevice):
    """CircuitPython's busio.SPI on a 4-wire panel. The driver sets `dc`, `res` and `cs`."""

    def __init__(self, panel: Panel) -> None:
        super().__init__(panel)
        self.configure()

    def configure(self, *, baudrate: int = 100_000, polarity: int = 0, phase: int = 0,
                  bits: int = 8) -> None:
        self.frequency = baudrate
        self._mode = 2 * polarity + phase
        self._bits = bits

    def write(self, buffer: bytes | bytearray, *, start: int = 0, end: int | None = None) -> None:
        self._transfer(as_bytes(buffer[start:end]), self.frequency, self._mode, self._bits)
