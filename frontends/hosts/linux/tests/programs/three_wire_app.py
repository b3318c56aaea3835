"""three_wire_app.py spidev|gpio: sends 9-bit words, whose top bit is D/C#."""

import os
import struct
import sys

import spidev
from RPi import GPIO

import pattern

DATA = [0x100 | byte for byte in pattern.RAM]

if sys.argv[1] == "spidev":
    spi = spidev.SpiDev(0, 0)
    spi.bits_per_word = 9
    words = [*pattern.SETUP, *DATA, *pattern.SHOW]
    os.write(spi.fileno(), struct.pack(f"<{len(words)}H", *words))
else:  # only the first 16 columns, since each edge is a call
    SCLK, SDIN = 23, 19  # GPIO 11 and 10
    GPIO.setmode(GPIO.BOARD)
    GPIO.setup([SCLK, SDIN], GPIO.OUT)
    for word in DATA[:16]:
        for bit in reversed(range(9)):
            GPIO.output([SCLK, SDIN], [GPIO.LOW, word >> bit & 1])
            GPIO.output(SCLK, GPIO.HIGH)
