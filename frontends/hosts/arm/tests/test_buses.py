"""Firmware of our own draws over each chip's I2C and SPI, and can be operated."""

import itertools

import arm_toolchain
import harness
import pattern
from live_case import LiveCase

SPI_PINS = {"stm32f103": ("--pin", "dc=PA3", "--pin", "cs=PA2"),
            "stm32f411": ("--pin", "dc=PA3", "--pin", "cs=PA2"),
            "rp2040": ("--pin", "dc=GP8", "--pin", "cs=GP9")}
# Clock periods in ns, worked out from the dividers that the firmware sets: legal, and too fast.
PERIODS = {("stm32", "i2c"): (3000, 937.5), ("stm32", "spi"): (125, 62.5),
           ("rp204", "i2c"): (3000, 1000), ("rp204", "spi"): (128, 64)}
ROUTED = {("stm32", "i2c"): "scl=PB8 --pin sda=PB9", ("stm32", "spi"): "sclk=PB3 --pin sdin=PB5",
          ("rp204", "i2c"): "scl=GP15 --pin sda=GP14", ("rp204", "spi"): "sclk=GP10 --pin sdin=GP11"}


@arm_toolchain.needed
class Buses(LiveCase):
    def arguments(self, mcu, bus, *defines):
        on_spi = bus == "spi"
        elf = arm_toolchain.build(self.folder, mcu, "draw.c", *defines, *(["ON_SPI"] * on_spi))
        return (elf, "--mcu", mcu, "--for", "300ms", *(SPI_PINS[mcu] if on_spi else ()))

    def test_a_legal_clock_draws_by_polling_and_by_dma_on_the_pins_that_the_firmware_chose(self):
        for mcu, bus, defines in itertools.product(arm_toolchain.CHIPS, ("i2c", "spi"),
                                                   ((), ("WITH_DMA",))):
            with self.subTest(mcu=mcu, bus=bus, defines=defines):
                result = self.draws(*self.arguments(mcu, bus, *defines))
                self.assertEqual(result.timing["tcycle"]["worst_ps"], PERIODS[mcu[:5], bus][0] * 1000)
                self.assertEqual(result.measured, {"tcycle"})
                self.assertIn(ROUTED[mcu[:5], bus], result.report["pins"])

    def test_a_clock_that_is_too_fast_fails(self):
        for mcu, bus in itertools.product(arm_toolchain.CHIPS, ("i2c", "spi")):
            with self.subTest(mcu=mcu, bus=bus):
                result = self.run_live(*self.arguments(mcu, bus, "TOO_FAST"), status=1)
                self.assertEqual(result.errors, {"timing.tcycle"})
                self.assertEqual(result.timing["tcycle"]["worst_ps"], PERIODS[mcu[:5], bus][1] * 1000)
                self.assert_pattern(result.dots)

    def test_a_button_a_voltage_and_serial_input_reach_the_firmware(self):
        typed = self.write("typed.txt", "a")
        for mcu, button, analog in (("stm32f103", "PA1", "PA0"), ("stm32f411", "PA1", "PA0"),
                                    ("rp2040", "GP2", "GP26")):
            with self.subTest(mcu):
                result = self.run_live(*self.arguments(mcu, "i2c", "INTERACTIVE"), "--serial-in",
                                       typed, "--button", f"a={button}", "--press", "a@200.5ms+20ms",
                                       "--input", f"{analog}=1.1")
                # 1.1 V is a third of the supply, and so of 4095.
                self.assertIn("b adc 1365 pressed at 200", result.out)
                self.assertEqual(result.dots, [[1 - dot for dot in row] for row in pattern.DOTS])

    def test_every_kind_of_file(self):
        for mcu, ending, options in (("stm32f103", ".hex", ("--board", "bluepill")),
                                     ("stm32f411", ".bin", ("--mcu", "STM32F411CEU6")),
                                     ("rp2040", ".uf2", ())):
            with self.subTest(ending):
                elf = arm_toolchain.build(self.folder, mcu, "draw.c")
                self.draws(arm_toolchain.convert(elf, ending), "--for", "300ms", *options)
        self.draws(elf, "--for", "300ms")

    def test_the_crystal_sets_the_bus_clock(self):
        result = self.run_live(*self.arguments("stm32f103", "i2c"), "--freq", "16MHz", status=1)
        self.assertEqual(result.timing["tcycle"]["worst_ps"], 1_500_000)


if __name__ == "__main__":
    harness.main()
