"""A panel that Python feeds."""

from __future__ import annotations

import ctypes
import math
from numbers import Integral
from typing import Any

from . import _pins
from ._arguments import (PS_PER_SECOND, Bytes, Duration, Path, as_bytes, picoseconds,
                         refuse_overwriting, whole_number)
from ._check import set_options
from ._live import LivePanel
from ._native import Binding, Error
from ._report import Report

_LONGEST_RUN_PS = 2**60  # 13 days
_LONGEST_READ = 1 << 20
_RAIL_ON = -1000.0  # OLEDSIM_RAIL_ON
_OPTIONS_OF_CAPTURES = ("pin", "record", "resolution", "tick")


class Panel(LivePanel):
    """One module on one bus. The options are those of `check`, less those that describe a capture.

    Bytes and pins take no time: the panel's clock moves only in `wait`.
    """

    def __init__(self, module: Path | None = None, bus: str = "spi4", **options: object) -> None:
        _pins.check_bus(bus)
        for name in _OPTIONS_OF_CAPTURES:
            if name in options:
                raise Error(f"{name}: not an option of a Panel", "it goes with check()")
        refuse_overwriting([module], options)
        super().__init__(Binding())
        set_options(self._binding, {"module": module, "bus": bus, **options})
        self._binding.require("open_panel")
        self.bus = bus
        self._levels = _pins.IDLE[self.bus]

    def _feed(self, name: str, *arguments: object) -> Any:
        with self._binding.lock:
            self._refuse_if_finished()
            self._so_far = None
            return self._binding.call(name, *arguments)

    def _require_bus(self, what: str, *buses: str) -> None:
        if self.bus not in buses:
            raise Error(f"{what} needs {' or '.join(buses)}, and this panel is on {self.bus}",
                        f"make it with bus={buses[0]!r}")

    def command(self, data: Bytes | int, *more: int) -> None:
        """Sends bytes with D/C# low: command(b"\\x8d\\x14") or command(0x8D, 0x14)."""
        self._write(False, data, more)

    def data(self, data: Bytes | int, *more: int) -> None:
        """Sends bytes with D/C# high."""
        self._write(True, data, more)

    def _write(self, is_data: bool, first: Bytes | int, more: tuple[int, ...]) -> None:
        # NumPy's integers are Integral, but are not int.
        content = as_bytes([first] if isinstance(first, (int, Integral)) else first) + bytes(more)
        self._feed("write", is_data, content, len(content))

    def read(self, is_data: bool = True) -> int:
        """One byte of RAM, or the status. The first after a move of the pointer is a dummy."""
        self._require_bus("a read", "8080", "6800", "i2c")
        return int(self._feed("read", bool(is_data)))

    def reset(self) -> None:
        """A legal pulse on RES#."""
        self._feed("reset")

    def i2c_write(self, address: int, data: Bytes, stop: bool = True) -> bool:
        """One transfer to a 7-bit address, control bytes included. True if it was acknowledged."""
        return self._i2c(address, False, as_bytes(data), stop) is not None

    def i2c_read(self, address: int, count: int, stop: bool = True) -> bytes | None:
        """One transfer from a 7-bit address. None if it was not acknowledged."""
        return self._i2c(address, True, bytes(whole_number(count, 0, _LONGEST_READ, "the count")),
                         stop)

    def _i2c(self, address: int, is_read: bool, data: bytes, stop: bool) -> bytes | None:
        self._require_bus("an I2C transfer", "i2c")
        address = whole_number(address, 0, 0x7F, "a 7-bit address")
        buffer = ctypes.create_string_buffer(data, len(data))
        acknowledged = self._feed("i2c", address, is_read, buffer, len(data))
        if stop or not acknowledged:
            self._feed("i2c_stop")
        return buffer.raw if acknowledged else None

    def check_clock(self, hertz: float) -> None:
        """Judges the clock at which the last bytes would have been sent."""
        if not 1 <= hertz <= 1e10:
            raise ValueError(f"a clock must be from 1 Hz to 10 GHz, and not {hertz}")
        self._feed("clock_period", round(PS_PER_SECOND / hertz))

    def pins(self, **levels: int | str) -> None:
        """Moves pins, all at one instant: pins(cs=0, sdin=1). A level is 0, 1, "x" or "z", or for `d`
        a byte. Pins start idle, with the clock of SPI low."""
        roles = _pins.BUS_PINS[self.bus]
        word = self._levels
        for name, level in levels.items():
            role = _pins.role_of(name, self.bus, roles)
            width = _pins.width_of(role)
            if isinstance(level, str) and level.upper() in ("X", "Z"):
                bits = level * width
            elif isinstance(level, str):
                raise ValueError(f"{name} must be a number, 'x' or 'z', and not {level!r}")
            else:
                bits = f"{whole_number(level, 0, 2**width - 1, name):0{width}b}"
            word = _pins.with_pin(word, roles[role], bits)
        self._feed("pins", word)
        self._levels = word

    def output(self) -> int | None:
        """What the chip drives now: a byte that is being read, or 0 for SDA low. None if it drives
        nothing, or nothing valid yet."""
        word = self._binding.call("outputs")
        if self.bus == "i2c":
            return 0 if word & _pins.DRIVING else None
        return int(word & 0xFF) if word & _pins.VALID else None

    def supply(self, rail: str, volts: float | bool) -> None:
        """Sets "vdd", "vbat" or "vcc". True is its nominal voltage. All begin on."""
        number = list(_pins.RAILS).index(_pins.role_of(rail, "a panel", _pins.RAILS))
        if not math.isfinite(volts) or not 0 <= volts <= 100:
            raise ValueError(f"a supply must be from 0 to 100 V, and not {volts}")
        self._feed("rail", number, _RAIL_ON if volts is True else float(volts))

    @property
    def now_ps(self) -> int:
        """The panel's time, in picoseconds."""
        return int(self._binding.call("now"))

    def wait(self, duration: Duration) -> None:
        """Lets time pass: seconds as in time.sleep, or a text such as "50ns"."""
        until = self.now_ps + picoseconds(duration)
        if until > _LONGEST_RUN_PS:
            raise ValueError(f"waiting for {duration} would take the run past 13 days; a number "
                             "is in seconds")
        self._feed("advance", until)

    def finish(self) -> Report:
        """Ends the input, writes the files that the options name, and gives the report."""
        return self._finish()
