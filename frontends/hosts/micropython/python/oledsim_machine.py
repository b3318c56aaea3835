"""MicroPython's `machine`."""

import oledsim_link as link
import oledsim_time
from oledsim_buses import I2C, SPI, UART, SoftI2C, SoftSPI
from oledsim_pins import ADC, PWM, Pin, Signal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

PWRON_RESET, HARD_RESET, WDT_RESET, DEEPSLEEP_RESET, SOFT_RESET = range(1, 6)
_hertz = {link.ESP8266: 80_000_000, link.RP2040: 125_000_000}.get(link.family, 160_000_000)
_numbered_timers: "dict[int, Timer]" = {}


class Timer:
    ONE_SHOT, PERIODIC = range(2)

    def __init__(self, id: int = -1, **settings: "Any") -> None:
        self._id = id
        if settings:
            self.init(**settings)

    def init(self, *, mode: int = PERIODIC, period: float = 1000, freq: float = -1,
             callback: "Callable[[Timer], object] | None" = None, hard: bool = False) -> None:
        self.deinit()
        if self._id >= 0:
            _numbered_timers[self._id] = self
        self._length = max(round(1_000_000 / freq if freq > 0 else period * 1000), link.STEP_TIME)
        self._mode, self._callback = mode, callback
        self.due = link.now + self._length
        link.timers.append(self)
        link.attend_by(self.due)

    def deinit(self) -> None:
        """Two objects of one id are the same timer."""
        timer = _numbered_timers.get(self._id, self)
        if timer in link.timers:
            link.timers.remove(timer)

    def ring(self) -> None:
        self.due += ((link.now - self.due) // self._length + 1) * self._length
        if self._mode == Timer.ONE_SHOT:
            self.deinit()
        if self._callback is not None:
            self._callback(self)


class RTC:
    def datetime(self, date: "tuple[int, ...] | None" = None) -> "tuple[int, ...] | None":
        """A date is the year, month, day, weekday, hour, minute, second and a fraction."""
        if date is None:
            now = oledsim_time.gmtime()
            return now[:3] + (now[6],) + now[3:6] + (0,)
        oledsim_time.power_on_date = oledsim_time.mktime(date[:3] + date[4:7]) - link.now // 1_000_000
        return None


class WDT:
    """It never bites."""

    def __init__(self, id: int = 0, timeout: int = 5000) -> None:
        pass

    def feed(self) -> None:
        link.step()


def freq(hertz: "int | None" = None) -> "int | None":
    global _hertz
    _hertz = hertz or _hertz
    return _hertz if hertz is None else None


def unique_id() -> bytes:
    return b"\x02\x00\x00\x00\x00\x01"


def reset_cause() -> int:
    return PWRON_RESET


def disable_irq() -> bool:
    were_on, link.interrupts_are_on = link.interrupts_are_on, False
    return were_on


def enable_irq(state: bool = True) -> None:
    link.interrupts_are_on = state


def idle() -> None:
    link.wait_towards(link.now + 1000)


def lightsleep(time_ms: "int | None" = None) -> None:
    if time_ms is None:
        link.wait_towards(link.now + link.LONGEST_WAIT)
    else:
        link.sleep(time_ms * 1000)


def _stop(reason: bytes) -> None:
    link.ask(link.REMARK, data=reason)
    disable_irq()
    while True:
        link.sleep(link.LONGEST_WAIT)


def deepsleep(_time_ms: int = 0) -> None:
    _stop(b"it went into deep sleep, and is not woken")


def reset() -> None:
    _stop(b"it asked for a reset, and is not started again")


soft_reset = reset


def time_pulse_us(pin: Pin, pulse_level: int, timeout_us: int = 1_000_000) -> int:
    for level, failure in ((1 - pulse_level, -2), (pulse_level, -1)):
        start = link.now
        while pin.value() == level:
            if link.now - start > timeout_us:
                return failure
    return link.now - start
