"""spidev_app.py MODE: draws the pattern with py-spidev, and D/C# and RES# through libgpiod."""

import sys
import time

import gpiod
import spidev

import pattern

chip = gpiod.Chip("gpiochip0")
dc, reset = chip.get_line(5), chip.get_line(6)
dc.request("test", gpiod.LINE_REQ_DIR_OUT)
reset.request("test", gpiod.LINE_REQ_DIR_OUT, default_val=0)
time.sleep(0.001)
reset.set_value(1)

spi = spidev.SpiDev(0, 1)
spi.max_speed_hz = 4_000_000
spi.mode = int(sys.argv[1])
spi.xfer2(list(pattern.SETUP))
dc.set_value(1)
spi.writebytes(list(pattern.RAM[:512]))
spi.writebytes2(pattern.RAM[512:])
dc.set_value(0)
spi.xfer(list(pattern.SHOW))
