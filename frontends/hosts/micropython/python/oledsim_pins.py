"""The classes of `machine` that stand for one pin."""

import oledsim_link as link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

# The values of mcu_drive.
_INPUT, _PULL_UP, _PULL_DOWN, _LOW, _HIGH = range(5)
_numbers: "dict[int | str, int]" = {}
# Two Pin objects of one number are the same pin: its mode, resistor and output level.
_states: "dict[int, list[Any]]" = {}
_interrupts: "dict[int, Interrupt]" = {}


def number_of(pin: "Pin | int | str") -> int:
    if isinstance(pin, Pin):
        return pin.number
    if pin not in _numbers:
        name = "LED_BUILTIN" if pin == "LED" else str(pin)
        number = link.ask(link.PIN_NAMED, data=name.encode())
        if number < 0:
            raise ValueError("invalid pin")
        _numbers[pin] = number
    return _numbers[pin]


class Pin:
    IN, OUT, OPEN_DRAIN, ALT = range(4)
    PULL_UP, PULL_DOWN = _PULL_UP, _PULL_DOWN
    IRQ_RISING, IRQ_FALLING = 1, 2
    DRIVE_0, DRIVE_1, DRIVE_2, DRIVE_3 = range(4)

    def __init__(self, id: "Pin | int | str", mode: "int | None" = None, pull: "int | None" = -1,
                 **settings: "Any") -> None:
        self.number: int = number_of(id)
        self._state = _states.setdefault(self.number, [Pin.IN, None, False])
        if mode is not None or pull != -1 or settings:
            self.init(mode, pull, **settings)

    def __repr__(self) -> str:
        return "Pin(%d)" % self.number

    def init(self, mode: "int | None" = None, pull: "int | None" = -1, *, value: object = None,
             **_others: object) -> None:
        if mode is not None and mode != -1:
            self._state[0] = mode
        if pull != -1:
            self._state[1] = pull
        if value is not None:
            self._state[2] = bool(value)
        self._drive()

    def _drive(self) -> None:
        mode, pull, is_high = self._state
        if mode == Pin.OUT or (mode == Pin.OPEN_DRAIN and not is_high):
            drive = _HIGH if is_high else _LOW
        else:
            drive = pull or _INPUT
        link.step()
        link.ask(link.DRIVE, self.number, drive)

    def value(self, level: object = None) -> "int | None":
        if level is not None:
            self._state[2] = bool(level)
            self._drive()
            return None
        link.step()
        if self.number not in link.pin_levels:
            found = link.ask(link.LEVEL, self.number)
            link.pin_levels[self.number] = found
        return link.pin_levels[self.number]

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    high, low = on, off

    def toggle(self) -> None:
        self.value(not self._state[2])

    def irq(self, *arguments: "Any", **settings: "Any") -> "Interrupt":
        """With no arguments it changes nothing, so that a handler can ask for the flags."""
        if arguments or settings or self.number not in _interrupts:
            _interrupts[self.number] = Interrupt(self, *arguments, **settings)
            link.pin_handlers[self.number] = _interrupts[self.number].on_edge
        return _interrupts[self.number]


class Interrupt:
    def __init__(self, pin: Pin, handler: "Callable[[Pin], object] | None" = None,
                 trigger: int = Pin.IRQ_RISING | Pin.IRQ_FALLING, **_others: object) -> None:
        self._pin, self._handler, self._trigger, self._last_edge = pin, handler, trigger, 0

    def on_edge(self, is_rising: int) -> None:
        self._last_edge = Pin.IRQ_RISING if is_rising else Pin.IRQ_FALLING
        if self._handler is not None and self._trigger & self._last_edge:
            self._handler(self._pin)

    def flags(self) -> int:
        return self._last_edge


class Signal:
    def __init__(self, pin: "Pin | int", *settings: "Any", invert: bool = False) -> None:
        self._pin = Pin(pin, *settings)
        self._invert = bool(invert)

    def value(self, level: object = None) -> "int | None":
        if level is None:
            return int(self._pin.value() != self._invert)
        return self._pin.value(bool(level) != self._invert)

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)


class ADC:
    """Its range is always the supply."""

    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT = range(9, 13)
    CORE_TEMP = 4
    # What an RP2040's temperature sensor gives at 27 degrees: 0.706 V.
    _ROOM_TEMPERATURE = 14021

    def __init__(self, pin: "Pin | int", **_settings: object) -> None:
        self._bits = 10 if link.family == link.ESP8266 else 12
        is_channel = isinstance(pin, int) and pin <= ADC.CORE_TEMP
        self._is_thermometer = pin == ADC.CORE_TEMP
        self._pin = number_of("A%s" % pin if is_channel and not self._is_thermometer else pin)

    def read_u16(self) -> int:
        link.step()
        return ADC._ROOM_TEMPERATURE if self._is_thermometer else link.ask(link.ANALOG, self._pin)

    def read(self) -> int:
        return self.read_u16() >> 16 - self._bits

    def read_uv(self) -> int:
        return self.read_u16() * 3_300_000 >> 16

    def width(self, bits: int) -> None:
        self._bits = bits

    def atten(self, _attenuation: int) -> None:
        pass


class PWM:
    """It remembers its settings, and makes no wave."""

    def __init__(self, _pin: Pin, freq: int = 5000, **settings: int) -> None:
        self._settings = {"freq": freq}
        self.init(**settings)

    def init(self, **settings: int) -> None:
        self._settings.update(settings)

    def deinit(self) -> None:
        pass

    def _setting(self, name: str, value: "int | None") -> "int | None":
        link.step()
        if value is None:
            return self._settings.get(name, 0)
        self._settings[name] = value
        return None

    def freq(self, value: "int | None" = None) -> "int | None":
        return self._setting("freq", value)

    def duty(self, value: "int | None" = None) -> "int | None":
        return self._setting("duty", value)

    def duty_u16(self, value: "int | None" = None) -> "int | None":
        return self._setting("duty_u16", value)

    def duty_ns(self, value: "int | None" = None) -> "int | None":
        return self._setting("duty_ns", value)
