"""A sketch on Debian's unmodified Arduino core, with its Wire, SPI and Serial."""

import unittest

import harness
import toolchain
from live_case import LiveCase

LAST_LINE = "the pattern has been drawn, and this line is longer than one packet of USB\r\n"


@toolchain.needed
@unittest.skipUnless(toolchain.ARDUINO.is_dir(), "needs arduino-core-avr")
class Boards(LiveCase):
    def board(self, name):
        wire, spi = toolchain.sketches(self.folder, name)
        mcu = toolchain.BOARDS[name][0]
        result = self.draws("--for", "150ms", "--mcu", mcu, toolchain.to_hex(wire))
        self.assertTrue(result.out.startswith("found 3C\r\n" + LAST_LINE), result.out)
        self.assertEqual(result.timing["tcycle"]["worst_ps"], 2_500_000)
        result = self.draws("--for", "100ms", "--board", name, "--pin", "res=8", "--pin", "dc=9",
                            "--pin", "cs=D10", "--serial-in", self.write("in", "echo me\n"), spi)
        self.assertTrue(result.out.startswith(LAST_LINE + "ECHO ME\n"), result.out)
        self.assertEqual(result.timing["tcycle"]["worst_ps"], 125_000)

    def test_uno(self):
        self.board("uno")

    def test_mega(self):
        self.board("mega")

    def test_leonardo(self):
        self.board("leonardo")


if __name__ == "__main__":
    harness.main()
