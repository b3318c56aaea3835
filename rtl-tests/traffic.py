"""Waveforms for the benches in routes/, which play the same files in every simulator.

A file has a line for each change: the nanoseconds since the last, and a word in hex. The word has
the pins as oledsim.h places them, and the two flags below.
"""

CS_N, DC, RES_N, WR_N, RD_N = (1 << bit for bit in range(8, 13))
CLOCK, SERIAL_DATA = 1, 2
DRIVES_DATA = 1 << 13  # the host drives D7..D0
SAMPLE = 1 << 14  # the host prints what it reads, before it moves its pins
END_NS = 4_000_000

SETUP = bytes.fromhex("AE 8D 14 20 00 A1 C8 21 00 07 22 00 00")
DRAWING = bytes.fromhex("01 02 04 08 1F A5 5A FF")
# 65k colours on upright glass, and a window of 4 x 1 dots: red, green, blue and a dim grey.
COLOUR_SETUP = bytes.fromhex("AE A0 72 AD 8E 15 00 03 75 00 00")
COLOUR_DRAWING = bytes.fromhex("F800 07E0 001F 2104")
# The rule that each fault must break, on every bus.
FAULTS = {"fast clock": "timing.tcycle", "short reset": "reset.pulse-width",
          "late data": "timing.tDSW"}


class Host:
    idle = CS_N | RES_N | WR_N | RD_N
    quarter_ns, fast_quarter_ns = 250, 20

    def __init__(self, fault):
        self.fault = fault
        self.quarter = self.fast_quarter_ns if fault == "fast clock" else self.quarter_ns
        self.word = self.idle
        self.lines = [(0, self.word)]
        self.move(1000, RES_N, 0)
        self.move(1000 if fault == "short reset" else 10_000, RES_N, RES_N)
        self.move(10_000, 0, 0)

    def move(self, delay, pins, levels, sample=False):
        self.word = self.word & ~pins | levels & pins
        self.lines.append((delay, self.word | SAMPLE * sample))

    def set_up_and_latch(self, pins, levels, strobe, latching):
        """Half a period, in whose middle the data move; or 2 ns before its end, for the fault."""
        lead = 2 if self.fault == "late data" else self.quarter
        self.move(2 * self.quarter - lead, pins, levels)
        self.move(lead, strobe, latching)

    def text(self):
        self.move(END_NS - sum(delay for delay, _ in self.lines), 0, 0)
        return "".join(f"{delay} {word:04X}\n" for delay, word in self.lines)

    def read(self, count):
        """SPI has no reads."""


class Spi4(Host):
    def bits(self, is_data, byte):
        return f"{byte:08b}"

    def write(self, is_data, content):
        self.move(1000, CS_N | DC, DC * is_data)
        for byte in content:
            for bit in self.bits(is_data, byte):
                self.set_up_and_latch(SERIAL_DATA, SERIAL_DATA * int(bit), CLOCK, CLOCK)
                self.move(2 * self.quarter, CLOCK, 0)
        self.move(1000, CS_N, CS_N)


class Spi3(Spi4):
    def bits(self, is_data, byte):
        return f"{is_data:d}{byte:08b}"


class I2c(Host):
    idle = Host.idle | CLOCK | SERIAL_DATA
    quarter_ns, fast_quarter_ns = 2500, 500

    def write(self, is_data, content):
        self.move(5000, SERIAL_DATA, 0)
        self.move(5000, CLOCK, 0)
        for byte in bytes([0x78, 0x40 * is_data]) + content:
            for place, bit in enumerate(f"{byte:08b}1"):
                self.set_up_and_latch(SERIAL_DATA, SERIAL_DATA * int(bit), CLOCK, CLOCK)
                self.move(2 * self.quarter, CLOCK, 0, sample=place == 8)
        self.move(2500, SERIAL_DATA, 0)
        self.move(2500, CLOCK, CLOCK)
        self.move(5000, SERIAL_DATA, SERIAL_DATA)


class Bus8080(Host):
    # Each is the pin, and its level during the strobe.
    write_strobe, read_strobe = (WR_N, 0), (RD_N, 0)
    writing = reading = WR_N

    def write(self, is_data, content):
        strobe, active = self.write_strobe
        self.move(1000, CS_N | DC | WR_N, DC * is_data | self.writing)
        for byte in content:
            self.move(2 * self.quarter, strobe, active)
            self.set_up_and_latch(0xFF | DRIVES_DATA, byte | DRIVES_DATA, strobe, ~active)
        self.move(1000, CS_N | DRIVES_DATA, CS_N)

    def read(self, count):
        strobe, active = self.read_strobe
        self.move(1000, CS_N | DC | WR_N, DC | self.reading)
        for number in range(1 + count):  # The first is a dummy.
            self.move(1000, strobe, active)
            self.move(1000, strobe, ~active, sample=number > 0)
        self.move(1000, CS_N, CS_N)


class Bus6800(Bus8080):
    idle = CS_N | RES_N  # E and R/W# have the places of RD# and WR#.
    write_strobe = read_strobe = (RD_N, RD_N)
    writing = 0


LANES = {"spi4": Spi4, "spi3": Spi3, "i2c": I2c, "p6800": Bus6800, "p8080": Bus8080, "colour": Spi4}


def write_files(folder, fault=None):
    for lane, kind in LANES.items():
        host = kind(fault)
        host.write(False, COLOUR_SETUP if lane == "colour" else SETUP)
        host.write(True, COLOUR_DRAWING if lane == "colour" else DRAWING)
        host.read(len(DRAWING))
        host.write(False, b"\xAF")
        (folder / f"{lane}.txt").write_text(host.text())
