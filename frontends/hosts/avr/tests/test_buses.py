"""Our own firmware draws the pattern over each bus, and its timing is judged."""

import harness
import toolchain
from live_case import LiveCase

SPI_PINS = ("--pin", "dc=PB1", "--pin", "cs=PB2", "--pin", "res=PB0")
CYCLE_PS = 62_500  # at 16 MHz


@toolchain.needed
class Twi(LiveCase):
    def test_400_khz_passes_and_only_its_clock_is_known(self):
        result = self.replays("--mcu", "atmega328p", "--freq", "16MHz",
                              toolchain.plain(self.folder, "twi", "BIT_RATE=12"))
        self.assertEqual(result.report["bus"], "i2c")
        self.assertEqual(result.report["bytes"], {"command": 8, "data": 1024})
        self.assertEqual(result.measured, {"tcycle"})
        self.assertEqual(result.timing["tcycle"]["worst_ps"], (16 + 2 * 12) * CYCLE_PS)
        self.assertIn("halted", result.err)

    def test_800_khz_fails_but_still_draws(self):
        firmware = toolchain.plain(self.folder, "twi", "BIT_RATE=2")
        result = self.run_live("--record", "tape.oled", firmware, status=1)
        self.assertEqual(result.errors, {"timing.tcycle"})
        self.assertEqual(result.timing["tcycle"]["worst_ps"], (16 + 2 * 2) * CYCLE_PS)
        self.assert_pattern(result.dots)
        self.assertIn("timing.tcycle", harness.rules(self.check("tape.oled", status=1)))
        self.draws("--freq", "8MHz", firmware)

    def test_the_prescaler_counts(self):
        result = self.draws(toolchain.plain(self.folder, "twi", "BIT_RATE=3", "PRESCALER=1"))
        self.assertEqual(result.timing["tcycle"]["worst_ps"], (16 + 2 * 3 * 4) * CYCLE_PS)

    def test_swapped_pins_are_pointed_out(self):
        result = self.run_live("--pin", "scl=A4", "--pin", "sda=A5",
                               toolchain.plain(self.folder, "twi"), status=1)
        self.assertEqual(result.errors, {"bus.no-traffic"})
        self.assertIn("--pin scl=PC5 --pin sda=PC4", result.err)

    def test_another_address_is_not_acknowledged(self):
        firmware = toolchain.plain(self.folder, "twi", "ADDRESS=0x3D")
        self.draws(firmware)
        result = self.run_live("--address", "3C", firmware, status=1)
        self.assertIn("bus.wrong-address", result.errors)
        self.assertEqual(result.report["bytes"], {"command": 0, "data": 0})


@toolchain.needed
class Spi(LiveCase):
    def test_8_mhz_passes_and_the_edges_of_sck_are_unknown(self):
        result = self.replays(*SPI_PINS, toolchain.plain(self.folder, "spi"))
        self.assertEqual(result.report["bus"], "spi4")
        self.assertEqual(result.measured, {"tcycle"})
        self.assertEqual(result.timing["tcycle"]["worst_ps"], 2 * CYCLE_PS)

    def test_12_mhz_fails(self):
        firmware = toolchain.plain(self.folder, "spi", megahertz=24)
        result = self.run_live("--freq", "24MHz", *SPI_PINS, firmware, status=1)
        self.assertEqual(result.errors, {"timing.tcycle"})

    def test_mode_3_draws_and_mode_1_does_not(self):
        self.draws(*SPI_PINS, toolchain.plain(self.folder, "spi", "MODE=3"))
        result = self.run_live(*SPI_PINS, toolchain.plain(self.folder, "spi", "MODE=1"), status=1)
        self.assertIn("bus.spi-mode", harness.rules(result.report))

    def test_deselecting_within_a_byte_cuts_it_short(self):
        result = self.run_live(*SPI_PINS, toolchain.plain(self.folder, "spi", "DESELECTS_EARLY"),
                               status=None)
        self.assertIn("bus.partial-byte", harness.rules(result.report))
        self.assertEqual(result.report["bytes"], {"command": 8, "data": 1024})

    def test_deselecting_before_the_first_clock_loses_the_byte(self):
        result = self.run_live(*SPI_PINS, toolchain.plain(self.folder, "spi", "DESELECTS_BEFORE_THE_CLOCK"))
        self.assertEqual(set(harness.rules(result.report)) - {"picture.mirrored"}, {"bus.partial-byte"})
        self.assertIn("after 0 of its 8 bits", result.out)

    def test_unnamed_pins_are_asked_for(self):
        result = self.run_live(toolchain.plain(self.folder, "spi"), status=1)
        self.assertEqual(result.errors, {"bus.no-traffic"})
        self.assertRegex(result.err, r"uses its SPI and drives PB0 PB1 PB2\n.*--pin dc=")


@toolchain.needed
class BitBanged(LiveCase):
    def test_spi_is_timed_by_the_cycle(self):
        firmware = toolchain.plain(self.folder, "spi", "BIT_BANGED")
        result = self.replays(*SPI_PINS, firmware)
        self.assertEqual(result.timing["tCLKH"]["worst_ps"], CYCLE_PS)
        self.assertEqual(set(result.timing) - result.measured, {"tR", "tF"})
        result = self.run_live("--freq", "64MHz", *SPI_PINS, firmware, status=1)
        self.assertIn("timing.tCLKH", result.errors)

    def test_i2c_is_acknowledged(self):
        pins = ("--pin", "scl=PB2", "--pin", "sda=8")
        result = self.replays(*pins, toolchain.plain(self.folder, "soft_i2c"))
        self.assertLessEqual({"tcycle", "tHSTART", "tSD", "tSSTOP", "tIDLE"}, result.measured)
        result = self.run_live(*pins, toolchain.plain(self.folder, "soft_i2c", "PAUSE_US=0.2"),
                               status=1)
        self.assertIn("timing.tcycle", result.errors)

    def test_rails_that_move_in_one_write_move_together(self):
        firmware = toolchain.snippet(self.folder, "DDRB = 3; PORTB = 3; _delay_ms(1); PORTB = 0;")
        result = self.run_live("--pin", "vdd=PB0", "--pin", "vbat=PB1", firmware, status=1)
        self.assertEqual(harness.rules(result.report, "error", "warning"), {"bus.no-traffic"})

    def test_8080_answers_a_read(self):
        result = self.replays("--pin", "d=PORTD", "--pin", "wr=PB0", "--pin", "dc=PB1", "--pin",
                              "cs=PB2", "--pin", "rd=PB3", toolchain.plain(self.folder, "parallel"))
        self.assertEqual(result.report["bus"], "8080")


@toolchain.needed
class Usi(LiveCase):
    def tiny(self, *source):
        return "--freq", "8MHz", toolchain.plain(self.folder, *source, mcu="attiny85", megahertz=8)

    def test_i2c(self):
        result = self.run_live(*self.tiny("usi_i2c"))
        self.assert_pattern(result.dots)
        # The USI moves SDA as SCL falls.
        self.assertEqual(harness.rules(result.report, "error", "warning"), {"timing.tHD_IN"})

    def test_timing_hints_say_that_the_clock_was_assumed(self):
        firmware = self.tiny("usi_i2c")[-1]
        self.assertRegex(self.run_live("-q", firmware, status=1).out, "hint: .*16 MHz was assumed.*--freq")
        self.assertNotIn("assumed", self.run_live("--freq", "16MHz", firmware, status=1).out)

    def test_spi(self):
        for defines in ((), ("STROBED",)):
            self.draws("--pin", "dc=3", "--pin", "cs=4", *self.tiny("usi_spi", *defines))


if __name__ == "__main__":
    harness.main()
