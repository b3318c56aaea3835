"""A clock face on an SSD1306 on I2C. A button on pin 2 inverts the picture.

It needs no driver:  oledsim run --button a=2 main.py
"""

import math
from time import sleep_ms, ticks_ms  # type: ignore

import framebuf  # type: ignore
from machine import I2C, Pin  # type: ignore

ADDRESS, WIDTH, HEIGHT = 0x3C, 128, 64

i2c = I2C(0, scl=Pin(22), sda=Pin(21), freq=400_000)  # Try 1_000_000, which the chip does not allow.
ram = bytearray(WIDTH * HEIGHT // 8)
frame = framebuf.FrameBuffer(ram, WIDTH, HEIGHT, framebuf.MONO_VLSB)
is_inverted = False


def command(*codes: int) -> None:
    i2c.writeto(ADDRESS, bytes((0x00,) + codes))


def on_press(_pin: object) -> None:
    global is_inverted
    is_inverted = not is_inverted


def show(seconds: float) -> None:
    angle = seconds * 2 * math.pi / 10
    frame.fill(0)
    frame.ellipse(31, 31, 30, 30, 1)
    frame.line(31, 31, 31 + round(26 * math.sin(angle)), 31 - round(26 * math.cos(angle)), 1)
    frame.text("oledsim", 70, 18, 1)
    frame.text("%5.1f s" % seconds, 70, 38, 1)
    i2c.writevto(ADDRESS, (b"\x40", ram))


Pin(2, Pin.IN, Pin.PULL_UP).irq(on_press, Pin.IRQ_FALLING)
command(0x20, 0x00, 0xA1, 0xC8, 0x8D, 0x14)  # Horizontal addressing, upright, charge pump on.
show(0)
command(0xAF)  # Display on.
while True:
    show(ticks_ms() / 1000)
    command(0xA7 if is_inverted else 0xA6)
    sleep_ms(25)
