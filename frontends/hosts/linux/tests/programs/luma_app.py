"""luma_app.py BUS CHIP [HERTZ]: draws the pattern through luma.oled, with its default wiring."""

import sys

import luma.oled.device
from luma.core.interface import serial
from luma.core.render import canvas

import pattern

bus, chip = sys.argv[1:3]
if bus == "i2c":
    interface = serial.i2c(port=1, address=0x3C)
else:
    interface = serial.spi(port=0, device=0, bus_speed_hz=int(sys.argv[3]))
device = getattr(luma.oled.device, chip)(interface)
device.persist = True
with canvas(device) as draw:
    draw.point([(x, y) for y, row in enumerate(pattern.DOTS) for x, dot in enumerate(row) if dot],
               fill="white")
