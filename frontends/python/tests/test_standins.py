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
