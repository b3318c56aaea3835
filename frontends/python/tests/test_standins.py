"""The stand-ins, by themselves and under luma.oled, a driver that was written elsewhere."""

import errno
import importlib.util
import sys
import unittest

import harness
from package_case import DIAGONAL, SETUP

import oledsim
from oledsim import standins

needs_luma = unittest.skipUnless(importlib.util.find_spec("luma"), "luma.oled is not installed")


class StandIns(harness.TestCase):
    def test_smbus_keeps_the_limits_of_the_real_one(self):
        panel = oledsim.Panel(bus="i2c", address=0x3C)
        with standins.SMBus(panel) as bus:
            bus.write_i2c_block_data(0x3C, 0, list(SETUP))
            bus.i2c_rdwr(standins.i2c_msg.write(0x3C, b"\x40" + DIAGONAL))
            self.assertRaises(ValueError, bus.write_i2c_block_data, 0x3C, 0x40, [0] * 33)
            panel.assert_passed()
            with self.assertRaises(OSError) as caught:
                bus.write_byte(0x3D, 0)
        self.assertEqual(caught.exception.errno, errno.EREMOTEIO)
        self.assertTrue(panel.dot(20, 20))

    def test_busio_with_two_panels_and_a_clock_that_is_too_fast(self):
        panels = [oledsim.Panel(bus="i2c", address=address) for address in (0x3C, 0x3D)]
        bus = standins.I2C(panels, frequency=1_000_000)
        self.assertEqual((bus.try_lock(), bus.try_lock(), bus.scan()), (True, False, [0x3C, 0x3D]))
        bus.writeto(0x3D, b"??\x00" + SETUP + b"\xa5", start=2)
        self.assertEqual([panel.dot(0, 0) for panel in panels], [False, True])
        self.assertGreater(panels[1].finding_count("timing.tcycle"), 0)

    def test_spidev_obeys_reset_and_refuses_a_wrong_mode(self):
        panel = oledsim.Panel()
        device = standins.SpiDev(panel)
        device.writebytes([*SETUP, 0xA5])
        self.assertTrue(panel.dot(0, 0))
        device.res.value = False
        device.res.value = True
        self.assertFalse(panel.dot(0, 0))
        self.assertRaises(OverflowError, device.xfer2, [0] * 4097)
        device.mode = 1
        self.assertRaisesRegex(oledsim.Error, "mode 1", device.writebytes, [0xAF])

    def test_each_installation_gets_a_fresh_driver(self):
        self.write("own_driver.py", "from smbus2 import SMBus\nbus = SMBus(1)\n")
        sys.path.append(str(self.folder))
        for _ in range(2):
            panel = oledsim.Panel(bus="i2c")
            with standins.installed(panel):
                import own_driver
                own_driver.bus.write_i2c_block_data(0x3C, 0, [*SETUP, 0xA5])
            self.assertTrue(panel.dot(0, 0))
        self.assertNotIn("busio", sys.modules)

    def test_a_driver_behind_another_module_is_fresh_too(self):
        self.write("own_bus.py", "import smbus2\ndef connect(): return smbus2.SMBus(1)\n")
        self.write("own_screen.py", "from own_bus import connect\n")
        sys.path.append(str(self.folder))
        for _ in range(2):
            panel = oledsim.Panel(bus="i2c")
            with standins.installed(panel):
                import own_screen
                own_screen.connect().write_i2c_block_data(0x3C, 0, [*SETUP, 0xA5])
            self.assertTrue(panel.dot(0, 0))

    def test_what_fails_on_a_pi_fails_here(self):
        with standins.installed(oledsim.Panel(bus="i2c"), oledsim.Panel(), dc=24):
            import RPi.GPIO as GPIO
            import smbus2
            import spidev
            with smbus2.SMBus(1) as closed:
                self.assertIsInstance(closed, smbus2.SMBus)
            for send in (lambda: closed.write_byte(0x3C, 0), lambda: smbus2.SMBus().read_byte(0x3C),
                         lambda: spidev.SpiDev().writebytes([0xAF])):
                self.assertRaisesRegex(OSError, "not open", send)
            self.assertRaisesRegex(RuntimeError, "not been set up", GPIO.output, 24, 1)
            self.assertRaisesRegex(oledsim.Error, "9 bits", spidev.SpiDev(0, 0).xfer, [0], 0, 0, 9)

    def test_circuitpython_on_spi_obeys_its_pins(self):
        panel = oledsim.Panel()
        with standins.installed(panel, dc=24, res=25, cs=8):
            import board
            import busio
            import digitalio
            dc, cs = digitalio.DigitalInOut(board.D24), digitalio.DigitalInOut(board.CE0)
            spi = busio.SPI(board.SCK, board.MOSI)
        spi.configure(baudrate=8_000_000)
        spi.write(SETUP)
        cs.switch_to_output(value=True)
        spi.write(b"\xae")
        cs.value, dc.value = False, True
        spi.write(b"?" + DIAGONAL, start=1)
        panel.assert_passed()
        self.assertEqual([panel.dot(9, 9), panel.dot(9, 10)], [True, False])
        spi.configure(phase=1)
        self.assertRaisesRegex(oledsim.Error, "mode 1", spi.write, b"\0")

    def test_an_i2c_panel_has_a_reset_pin(self):
        panel = oledsim.Panel(bus="i2c")
        with standins.installed(panel, res=4):
            import board
            import digitalio
            board.I2C().writeto(0x3C, b"\0" + SETUP + b"\xa5")
            self.assertTrue(panel.dot(0, 0))
            digitalio.DigitalInOut(board.D4).switch_to_output(value=False)
        self.assertFalse(panel.dot(0, 0))

    @needs_luma
    def test_luma_draws_its_image(self):
        for chip, bus in [("ssd1306", "i2c"), ("sh1106", "spi4"), ("ssd1331", "spi4")]:
            panel = oledsim.Panel(chip, bus=bus)
            with self.subTest(chip), standins.installed(panel, dc=24, res=25):
                import luma.core.interface.serial as serial
                import luma.oled.device
                from PIL import Image, ImageDraw
                link = serial.i2c() if bus == "i2c" else serial.spi(bus_speed_hz=1_000_000)
                device = getattr(luma.oled.device, chip)(link)
                device.persist = True
                image = Image.new(device.mode, device.size)
                ImageDraw.Draw(image).text((3, 5), "oledsim", fill="lime" if "31" in chip else 1)
                device.display(image)
                panel.assert_passed()
                self.assertEqual(panel.image().tobytes(), image.tobytes())


if __name__ == "__main__":
    harness.main()
