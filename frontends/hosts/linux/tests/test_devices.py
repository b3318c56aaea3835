"""Debian's unmodified libraries and tools, and plain system calls, draw on the mock devices."""

import harness
import pattern
from linux_case import BUILT, PROGRAMS, PYTHON, needs_modules, needs_tool
from live_case import LiveCase


def luma(*arguments):
    return "--", PYTHON, PROGRAMS / "luma_app.py", *arguments


@needs_modules("luma.oled", "spidev")
class Luma(LiveCase):
    def test_i2c_whose_clock_is_unknown(self):
        result = self.replays(*luma("i2c", "ssd1306"))
        self.assertEqual(result.report["bus"], "i2c")
        self.assertEqual(result.measured, set())

    def test_sh1106(self):
        self.assert_pattern(self.run_live("--module", "sh1106", *luma("i2c", "sh1106")).dots)

    def test_spi_whose_clock_is_the_stated_one(self):
        result = self.replays(*luma("spi", "ssd1306", 8_000_000))
        self.assertEqual(result.report["bus"], "spi4")
        self.assertEqual(result.measured, {"tcycle"})
        self.assertEqual(result.timing["tcycle"]["worst_ps"], 125_000)

    def test_spi_at_16_mhz_fails(self):
        result = self.run_live(*luma("spi", "ssd1306", 16_000_000), status=1)
        self.assertEqual(result.errors, {"timing.tcycle"})
        self.assert_pattern(result.dots)


@needs_modules("gpiod", "spidev")
class Spidev(LiveCase):
    APP = ("--", PYTHON, PROGRAMS / "spidev_app.py")
    PINS = ("--pin", "dc=5", "--pin", "res=gpiochip0:6")

    def test_modes_0_and_3_draw(self):
        for mode in (0, 3):
            result = self.draws(*self.PINS, *self.APP, mode)
            self.assertEqual(result.report["bytes"], {"command": 8, "data": 1024})

    def test_nine_bit_words_are_3_wire_spi(self):
        result = self.draws("--", PYTHON, PROGRAMS / "three_wire_app.py", "spidev")
        self.assertEqual(result.report["bus"], "spi3")

    def test_bit_banged_lines_have_no_timing(self):
        result = self.run_live("--assume-init", "--bus", "spi3", "--pin", "sclk=11",
                               "--pin", "sdin=10", "--", PYTHON, PROGRAMS / "three_wire_app.py",
                               "gpio")
        self.assertEqual(result.dots[:8], [row[:16] + [0] * 112 for row in pattern.DOTS[:8]])
        self.assertEqual(result.measured, set())

    def test_mode_1_is_a_fault(self):
        result = self.run_live(*self.PINS, *self.APP, 1, status=1)
        self.assertIn("bus.spi-mode", harness.rules(result.report))

    def test_another_chip_select_is_not_the_panel(self):
        result = self.run_live(*self.PINS, "--pin", "cs=spidev0.0", *self.APP, 0, status=1)
        self.assertEqual(result.errors, {"bus.no-traffic"})

    def test_an_unnamed_dc_line_is_asked_for(self):
        result = self.run_live(*self.APP, 0, status=None)
        self.assertRegex(result.err, r"--pin dc=LINE.*: 5 6\n")


class Tools(LiveCase):
    @needs_tool("i2cdetect")
    def test_i2cdetect_finds_one_module(self):
        for options, probe, found in (((), "", "3c"), ((), "-r", "3c"),
                                      (("--address", "3D"), "", "3d")):
            result = self.run_live(*options, "--", "sh", "-c",
                                   f"i2cdetect -l && i2cdetect -y {probe} 1", status=None)
            self.assertRegex(result.out, r"^i2c-1\s+i2c\s+oledsim")
            table = [line[3:].split() for line in result.out.splitlines()[2:10]]
            self.assertEqual([cell for row in table for cell in row if cell != "--"], [found])

    @needs_tool("i2ctransfer")
    def test_i2cset_and_i2ctransfer_draw(self):
        self.draws("--", "sh", "-ec", f"""
            i2cset -y 1 0x3c 0 {" ".join(map(str, pattern.SETUP))} i
            i2ctransfer -y 1 w1025@0x3c 0x40 {" ".join(map(str, pattern.RAM))}
            i2cset -y 1 0x3c 0 0xaf""")

    @needs_tool("gpioset")
    def test_gpioset_and_redirections_draw(self):
        for name, content in (("setup", pattern.SETUP), ("ram", pattern.RAM), ("on", pattern.SHOW)):
            self.write(name, content)
        result = self.draws("--", "sh", "-ec", """
            gpiodetect
            gpioset gpiochip0 25=0; gpioset gpiochip0 25=1 24=0
            cat setup >/dev/spidev0.0
            gpioset gpiochip0 24=1
            dd if=ram of=/dev/spidev0.0 status=none
            gpioset $(gpiofind GPIO24)=0
            tee /dev/spidev0.0 <on >/dev/null""")
        self.assertRegex(result.out, r"^gpiochip0 \[oledsim\]")
        self.assertEqual(result.measured, set())


class SystemCalls(LiveCase):
    def test_the_devices_are_listed(self):
        result = self.run_live("--", "sh", "-c", "ls -l /dev/gpiochip* /dev/i2c* /dev/spi* 2>&1",
                               status=1)
        self.assertRegex(result.out, r"^c.*gpiochip0\nc.*i2c-1\nc.*spidev0.0\nc.*spidev0.1\n")

    def test_every_kind_of_i2c_call(self):
        result = self.draws("--", BUILT / "i2c_calls")
        self.assertEqual(result.report["bytes"], {"command": 8, "data": 1024})


if __name__ == "__main__":
    harness.main()
