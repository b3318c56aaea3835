"""MicroPython's `time`, on the simulated clock."""

import oledsim_link as link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_host_time: "Any" = __import__("time")
_TICKS_MASK = 0x3FFFFFFF
_TICKS_HALF = 0x20000000

# In seconds since 1970. An RP2040 wakes in 2021, and an ESP in 2000.
power_on_date = 1609459200 if link.family == link.RP2040 else 946684800


def sleep(seconds: float) -> None:
    link.sleep(seconds * 1_000_000)


def sleep_ms(milliseconds: int) -> None:
    link.sleep(milliseconds * 1000)


def sleep_us(microseconds: int) -> None:
    link.sleep(microseconds)


def ticks_us() -> int:
    link.step()
    return link.now & _TICKS_MASK


def ticks_ms() -> int:
    link.step()
    return link.now // 1000 & _TICKS_MASK


ticks_cpu = ticks_us


def ticks_add(ticks: int, length: int) -> int:
    return (ticks + length) & _TICKS_MASK


def ticks_diff(end: int, start: int) -> int:
    return ((end - start + _TICKS_HALF) & _TICKS_MASK) - _TICKS_HALF


def time_ns() -> int:
    link.step()
    return (power_on_date * 1_000_000 + link.now) * 1000


def time() -> int:
    return time_ns() // 1_000_000_000


def gmtime(seconds: "float | None" = None) -> "tuple[int, ...]":
    return tuple(_host_time.gmtime(time() if seconds is None else int(seconds))[:8])


localtime = gmtime


def mktime(date: "tuple[int, ...]") -> int:
    """The host's own would apply its time zone."""
    year, month, day, hour, minute, second = date[:6]
    # Years are counted from March, so that a leap day comes last.
    year, month = divmod(year * 12 + month - 3, 12)
    days = year * 365 + year // 4 - year // 100 + year // 400 + (153 * month + 2) // 5 + day
    days_before_1970 = 719469
    return (((days - days_before_1970) * 24 + hour) * 60 + minute) * 60 + second
