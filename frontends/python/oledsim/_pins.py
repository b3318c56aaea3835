"""The words in which pins travel: see oledsim.h, rtl/levels.h and rtl/chip_drive.h."""

from __future__ import annotations

from ._native import Error

# The lowest bit of each pin, under its name in `--pin`.
_CONTROL = {"cs": 8, "dc": 9, "res": 10}
BUS_PINS = {
    "spi4": {"sclk": 0, "sdin": 1, **_CONTROL},
    "spi3": {"sclk": 0, "sdin": 1, "cs": 8, "res": 10},
    "i2c": {"scl": 0, "sda": 1, "res": 10},
    "6800": {"d": 0, **_CONTROL, "rw": 11, "e": 12},
    "8080": {"d": 0, **_CONTROL, "wr": 11, "rd": 12},
}
RAILS = {"vdd": 13, "vbat": 14, "vcc": 15}
# The levels of pins that have not been mentioned: nothing is selected, strobed or reset.
IDLE = {"spi4": 0x1D00, "spi3": 0x1D00, "i2c": 0x1C03, "6800": 0x0500, "8080": 0x1D00}
STROBES_HIGH = 0x1800  # as a serial bus has them

DRIVING = 0x100
VALID = 0x200

_UNKNOWN = 1 << 16
_LEVELS = {"0": 0, "L": 0, "1": 1, "H": 1, "Z": _UNKNOWN | 1}


def check_bus(bus: str) -> None:
    """Raises unless it is the name of a bus."""
    if bus not in BUS_PINS:
        raise Error(f"there is no bus {bus!r}", f"use one of {', '.join(map(repr, BUS_PINS))}")


def role_of(name: str, bus: str, roles: dict[str, int]) -> str:
    """A pin's name, which may also be spelt as the HDL port is: cs_n for cs."""
    role = name.removesuffix("_n") if name in ("cs_n", "res_n", "wr_n", "rd_n") else name
    if role not in roles:
        raise Error(f"{bus} has no pin {name!r}", f"its pins are {', '.join(roles)}")
    return role


def width_of(role: str) -> int:
    """In bits."""
    return 8 if role == "d" else 1


def with_pin(word: int, lowest_bit: int, bits: str) -> int:
    """The word with a pin at new levels, which are written as in an HDL, the highest bit first."""
    for place, level in enumerate(reversed(bits.upper()), lowest_bit):
        word = word & ~((_UNKNOWN | 1) << place) | _LEVELS.get(level, _UNKNOWN) << place
    return word
