"""Stand-ins for smbus2, spidev and busio, so that a driver's unit tests can run in process.

Each keeps the limits and errors of the library that it replaces, and moves the panel's time on by
as long as a transfer would take.
"""

from __future__ import annotations

import contextlib
import re
import sys
import types
from collections.abc import Iterator, Sequence

from ._native import Error
from ._panel import Panel
from ._standin_i2c import I2C, SMBus, i2c_msg
from ._standin_parts import GPIO, Pin, reset_pin
from ._standin_spi import SPI, SpiDev

__all__ = ["GPIO", "I2C", "Pin", "SMBus", "SPI", "SpiDev", "i2c_msg", "installed"]

# The GPIO numbers of a Raspberry Pi's named pins.
_BOARD_PINS = {"SDA": 2, "SCL": 3, "CE1": 7, "CE0": 8, "MISO": 9, "MOSI": 10, "SCK": 11, "SCLK": 11}


def _module(name: str, **members: object) -> types.ModuleType:
    module = types.ModuleType(name)
    vars(module).update(members)
    return module


def _smbus_modules(panels: Sequence[Panel]) -> list[types.ModuleType]:
    class WiredSMBus(SMBus):
        def __init__(self, bus: object = None, force: bool = False) -> None:
            super().__init__(panels)
            self._is_open = bus is not None

    return [_module("smbus2", SMBus=WiredSMBus, i2c_msg=i2c_msg), _module("smbus", SMBus=WiredSMBus)]


def _spidev_module(wiring: SPI) -> types.ModuleType:
    class WiredSpiDev(SpiDev):
        def __init__(self, bus: int | None = None, client: int | None = None) -> None:
            super().__init__(wiring._panel)
            self.dc, self.res, self.cs = wiring.dc, wiring.res, wiring.cs
            self._is_open = bus is not None

    return _module("spidev", SpiDev=WiredSpiDev)


def _gpio_modules(pins: dict[int, Pin]) -> list[types.ModuleType]:
    gpio = GPIO(pins)
    module = _module("RPi.GPIO", **{name: getattr(gpio, name) for name in vars(GPIO)
                                    if not name.startswith("_")})
    return [_module("RPi", GPIO=module), module]


def _numbered_board_pin(name: str) -> int:
    match = re.fullmatch(r"(?:D|GP|GPIO|IO)(\d+)", name)
    if match is None:
        raise AttributeError(f"the stand-in for board has no {name}")
    return int(match[1])


def _circuitpython_modules(on_i2c: Sequence[Panel], wiring: SPI | None,
                           pins: dict[int, Pin]) -> list[types.ModuleType]:
    """Adafruit's drivers name all of these in their annotations, whichever bus they are to use."""
    class WiredI2C(I2C):
        def __init__(self, scl: object = None, sda: object = None, frequency: float = 100_000,
                     timeout: int = 0) -> None:
            super().__init__(on_i2c, frequency)

    class WiredSPI(SPI):
        def __init__(self, clock: object = None, MOSI: object = None, MISO: object = None) -> None:
            if wiring is None:
                raise Error("the driver opened SPI, and no panel on spi4 was installed")
            super().__init__(wiring._panel)
            self.dc, self.res, self.cs = wiring.dc, wiring.res, wiring.cs

    class DigitalInOut(Pin):
        def __init__(self, pin: int) -> None:
            self._wire = pins.get(pin, Pin())
            super().__init__(self._move, self._wire.value)

        def _move(self, level: bool) -> None:
            self._wire.value = level

    def choices(*names: str) -> type:
        return type("Choices", (), {name: name for name in names})

    return [_module("busio", I2C=WiredI2C, SPI=WiredSPI),
            _module("board", I2C=WiredI2C, SPI=WiredSPI, __getattr__=_numbered_board_pin,
                    **_BOARD_PINS),
            _module("digitalio", DigitalInOut=DigitalInOut, Direction=choices("INPUT", "OUTPUT"),
                    Pull=choices("UP", "DOWN"), DriveMode=choices("PUSH_PULL", "OPEN_DRAIN"))]


def _modules_for(panels: Sequence[Panel], dc: int | None, res: int | None,
                 cs: int | None) -> list[types.ModuleType]:
    on_i2c = [panel for panel in panels if panel.bus == "i2c"]
    others = [panel for panel in panels if panel.bus != "i2c"]
    if len(others) > 1:
        raise Error("only one panel can be behind spidev", "give each its own SpiDev")
    if others and dc is None:
        raise Error("a panel on SPI needs its D/C# pin", "give its GPIO number, as in dc=24")
    wiring = SPI(others[0]) if others else None
    wired = {dc: wiring.dc, res: wiring.res, cs: wiring.cs} if wiring else {res: reset_pin(on_i2c)}
    pins = {number: pin for number, pin in wired.items() if number is not None}
    return [*_smbus_modules(on_i2c), *([_spidev_module(wiring)] if wiring else []),
            *_gpio_modules(pins), *_circuitpython_modules(on_i2c, wiring, pins)]


@contextlib.contextmanager
def installed(*panels: Panel, dc: int | None = None, res: int | None = None,
              cs: int | None = None) -> Iterator[None]:
    """For a driver that opens its own bus: import it, and make it, inside this `with`.

    Panels on I2C are then behind `smbus2`, `smbus` and `busio`, and one on SPI is behind `spidev`
    and `busio`. `dc`, `res` and `cs` number its pins in `RPi.GPIO` and `board`. A driver that was
    first imported inside is forgotten at the end, so that the next test imports it for its own panel.
    """
    if not all(isinstance(panel, Panel) for panel in panels):
        raise TypeError("installed() takes each Panel as an argument of its own")
    modules = _modules_for(panels, dc, res, cs)
    stand_ins = {module.__name__: module for module in modules}
    replaced = {name: sys.modules.get(name) for name in stand_ins}
    known = set(sys.modules)
    sys.modules.update(stand_ins)
    try:
        yield
    finally:
        _forget_users(set(sys.modules) - known - set(stand_ins), modules)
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
    kept = set(names)
    while True:
        packages = {name.partition(".")[0] for name in kept
                    if any(id(member) in parts for member in _members(sys.modules[name]))}
        dropped = {name for name in kept if name.partition(".")[0] in packages}
        if not dropped:
            return
        kept -= dropped
        # Whatever holds on to a dropped module, or to what that defines, has to go as well.
        for name in dropped:
            module = sys.modules.pop(name)
            parts |= {id(module), *(id(member) for member in _members(module)
                                    if _is_defined_in(member, name))}


def _members(module: object) -> list[object]:
    return list(getattr(module, "__dict__", {}).values())


def _is_defined_in(member: object, module_name: str) -> bool:
    """An object counts as defined where its class is."""
    definition = member if isinstance(member, (type, types.FunctionType)) else type(member)
    return getattr(definition, "__module__", None) == module_name
