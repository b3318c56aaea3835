"""RPi.GPIO, on oledsim's mock /dev/gpiochip0.

The real module maps a Raspberry Pi's registers, and refuses to load on anything else. luma.oled,
Blinka and gpiozero use it for D/C#, RES# and buttons.
"""

from __future__ import annotations

import threading
import traceback
from collections.abc import Callable, Sequence

from RPi._line import Line

VERSION = "0.7.1"
RPI_REVISION = 3
RPI_INFO = {"P1_REVISION": 3, "REVISION": "c03111", "TYPE": "Pi 4 Model B",
            "MANUFACTURER": "Sony UK", "PROCESSOR": "BCM2711", "RAM": "4G"}
LOW, HIGH = 0, 1
OUT, IN = 0, 1
UNKNOWN, SERIAL, SPI, I2C, HARD_PWM = -1, 40, 41, 42, 43
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33

# The GPIO line on each pin of the 40-pin header.
_HEADER = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10,
           21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19,
           36: 16, 37: 26, 38: 20, 40: 21}
# As on a Pi whose I2C, SPI and UART are enabled.
_FUNCTIONS = {2: I2C, 3: I2C, 9: SPI, 10: SPI, 11: SPI, 14: SERIAL, 15: SERIAL}
_PULLS = {PUD_OFF: None, PUD_UP: True, PUD_DOWN: False}

_mode: int | None = None
_lines: dict[int, Line] = {}
_detectors: dict[int, _Detector] = {}
_callback_turn = threading.Lock()  # the real module has one thread for all callbacks


class _Detector:
    """Takes a line's edges in a thread of its own, and runs its callbacks."""

    def __init__(self, line: Line, channel: int, bouncetime: int | None) -> None:
        self.callbacks: list[Callable[[int], object]] = []
        self.has_fired = threading.Event()
        self._line, self._channel = line, channel
        self._bounce_ns = max(bouncetime or 0, 0) * 1_000_000
        self._edges = line.open_edges()

    def start(self) -> None:
        threading.Thread(target=self._run, daemon=True).start()

    def stop(self) -> None:
        self.callbacks.clear()
        self._edges.cancel()
        self._line.detect(rising=False, falling=False)

    def _run(self) -> None:
        last = None
        for time_ns in self._edges:
            if last is not None and time_ns - last < self._bounce_ns:
                continue
            last = time_ns
            self.has_fired.set()
            for callback in list(self.callbacks):
                with _callback_turn:
                    _call_and_report(callback, self._channel)


def _call_and_report(callback: Callable[[int], object], channel: int) -> None:
    try:
        callback(channel)
    except Exception:  # one callback's failure must not end the others
        traceback.print_exc()


def _each(given: int | Sequence[int]) -> Sequence[int]:
    return given if isinstance(given, Sequence) else [given]


def _number(channel: int) -> int:
    if _mode is None:
        raise RuntimeError("choose the pin numbering first, with GPIO.setmode")
    if channel not in _HEADER if _mode == BOARD else channel < 0:
        raise ValueError(f"channel {channel} is not a GPIO line")
    return _HEADER[channel] if _mode == BOARD else channel


def _line(channel: int, direction: int | None = None) -> Line:
    line = _lines.get(_number(channel))
    if line is None:
        raise RuntimeError(f"channel {channel} has not been through GPIO.setup")
    if direction is not None and line.is_output != (direction == OUT):
        wanted = "output" if direction == OUT else "input"
        raise RuntimeError(f"channel {channel} is not an {wanted}")
    return line


def setmode(mode: int) -> None:
    global _mode
    if mode not in (BOARD, BCM):
        raise ValueError("the numbering must be GPIO.BOARD or GPIO.BCM")
    if _mode not in (None, mode):
        raise ValueError("another numbering has been chosen already")
    _mode = mode


def getmode() -> int | None:
    return _mode


def setwarnings(enabled: bool) -> None:
    """There are no warnings to give."""


def setup(channel: int | Sequence[int], direction: int, pull_up_down: int = PUD_OFF,
          initial: int | None = None) -> None:
    if direction not in (IN, OUT) or pull_up_down not in _PULLS:
        raise ValueError("the direction must be GPIO.IN or GPIO.OUT, and the pull a GPIO.PUD_*")
    for one in _each(channel):
        number = _number(one)
        line = _lines.get(number) or Line(number)
        if direction == OUT:
            line.make_output(None if initial is None or initial < 0 else bool(initial))
        else:
            line.make_input(_PULLS[pull_up_down])
        _lines[number] = line


def output(channel: int | Sequence[int], value: int | Sequence[int]) -> None:
    channels = _each(channel)
    values = value if isinstance(value, Sequence) else [value] * len(channels)
    if len(values) != len(channels):
        raise RuntimeError("there must be one value, or one for each channel")
    for one, level in zip(channels, values):
        _line(one, OUT).write(bool(level))


def input(channel: int) -> int:
    return _line(channel).read()


def gpio_function(channel: int) -> int:
    line = _lines.get(_number(channel))
    if line is None:
        return _FUNCTIONS.get(_number(channel), IN)
    return OUT if line.is_output else IN


def _detect(channel: int, edge: int) -> Line:
    line = _line(channel, IN)
    if edge not in (RISING, FALLING, BOTH):
        raise ValueError("the edge must be GPIO.RISING, GPIO.FALLING or GPIO.BOTH")
    if _number(channel) in _detectors:
        raise RuntimeError(f"channel {channel} has edge detection already")
    line.detect(rising=edge != FALLING, falling=edge != RISING)
    return line


def add_event_detect(channel: int, edge: int, callback: Callable[[int], object] | None = None,
                     bouncetime: int | None = None) -> None:
    detector = _Detector(_detect(channel, edge), channel, bouncetime)
    _detectors[_number(channel)] = detector
    if callback is not None:
        add_event_callback(channel, callback)
    detector.start()


def add_event_callback(channel: int, callback: Callable[[int], object]) -> None:
    if not callable(callback):
        raise TypeError("the callback must be callable")
    if _number(channel) not in _detectors:
        raise RuntimeError("call GPIO.add_event_detect first")
    _detectors[_number(channel)].callbacks.append(callback)


def remove_event_detect(channel: int) -> None:
    detector = _detectors.pop(_number(channel), None)
    if detector is not None:
        detector.stop()


def event_detected(channel: int) -> bool:
    detector = _detectors.get(_number(channel))
    if detector is None or not detector.has_fired.is_set():
        return False
    detector.has_fired.clear()
    return True


def wait_for_edge(channel: int, edge: int, bouncetime: int | None = None,
                  timeout: int | None = None) -> int | None:
    """`timeout` is in milliseconds. Contacts do not bounce here, so `bouncetime` has no work."""
    line = _detect(channel, edge)
    try:
        came = line.await_edge(None if timeout is None or timeout < 0 else timeout / 1000)
    finally:
        line.detect(rising=False, falling=False)
    return channel if came else None


def cleanup(channel: int | Sequence[int] | None = None) -> None:
    """Lines keep their levels, so that the last picture is not lost to a floating RES#."""
    global _mode
    for number in list(_lines) if channel is None else map(_number, _each(channel)):
        if number in _detectors:
            _detectors.pop(number).stop()
        if number in _lines:
            _lines.pop(number).close()
    if channel is None:
        _mode = None


class PWM:
    """No pulses are made. The line is high while the duty cycle is 50 % or more."""

    def __init__(self, channel: int, frequency: float) -> None:
        self._line, self._number = _line(channel, OUT), _number(channel)
        self._is_running = False
        self.ChangeFrequency(frequency)

    def start(self, dutycycle: float) -> None:
        self._is_running = True
        self.ChangeDutyCycle(dutycycle)

    def ChangeDutyCycle(self, dutycycle: float) -> None:
        if not 0 <= dutycycle <= 100:
            raise ValueError("the duty cycle must be from 0 to 100")
        if self._is_running and _lines.get(self._number) is self._line:
            self._line.write(dutycycle >= 50)

    def ChangeFrequency(self, frequency: float) -> None:
        if frequency <= 0:
            raise ValueError("the frequency must be above 0")

    def stop(self) -> None:
        self.ChangeDutyCycle(0)
        self._is_running = False
