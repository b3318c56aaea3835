"""A small driver: a battery gauge on a 128 x 64 SSD1306, over an smbus2.SMBus."""

from collections.abc import Sequence
from typing import Protocol

WIDTH, PAGES = 128, 8
COMMANDS, DATA = 0x00, 0x40  # the I2C control bytes
SMBUS_BLOCK = 32
# Display off, charge pump on, horizontal addressing, and both remaps for an upright picture.
SETUP = [0xAE, 0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8]
DISPLAY_ON = 0xAF
WHOLE_WINDOW = [0x21, 0, WIDTH - 1, 0x22, 0, PAGES - 1]


class Bus(Protocol):
    def write_i2c_block_data(self, i2c_addr: int, register: int, data: Sequence[int]) -> None: ...


def is_lit(x: int, y: int, percent: int) -> bool:
    """The battery's outline and tip, and a bar of one dot for each percent."""
    in_body = 8 <= x <= 115 and 12 <= y <= 51
    in_hollow = 10 <= x <= 113 and 14 <= y <= 49
    in_tip = 116 <= x <= 120 and 24 <= y <= 39
    in_bar = 12 <= x < 12 + percent and 16 <= y <= 47
    return (in_body and not in_hollow) or in_tip or in_bar


class BatteryDisplay:
    def __init__(self, bus: Bus, address: int = 0x3C) -> None:
        self._bus = bus
        self._address = address
        self._send(COMMANDS, SETUP)
        self.show(0)
        self._send(COMMANDS, [DISPLAY_ON])

    def _send(self, control: int, content: list[int]) -> None:
        for start in range(0, len(content), SMBUS_BLOCK):
            self._bus.write_i2c_block_data(self._address, control, content[start:start + SMBUS_BLOCK])

    def show(self, percent: int) -> None:
        self._send(COMMANDS, WHOLE_WINDOW)
        self._send(DATA, [sum(is_lit(x, 8 * page + row, percent) << row for row in range(8))
                          for page in range(PAGES) for x in range(WIDTH)])
