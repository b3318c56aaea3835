"""A sparse picture on a parallel bus can look like other traffic. Luck must not pick the pins."""

import random

import harness
from pin_case import PinCase
from traces import DATA_PINS, FRAME, SETUP, Trace, one_at_a_time

DOTS = harness.read_pbm(harness.ROOT / "traces/ssd1315-096-yb.pbm")
PAGES = [bytes(sum(DOTS[8 * page + bit][x] << bit for bit in range(8)) for x in range(128))
         for page in range(8)]


def glyphs(seed):
    dice, program = random.Random(seed), []
    for _ in range(20):
        page, x = dice.randrange(8), dice.randrange(120)
        program += [(False, bytes([0xB0 + page, x & 15, 0x10 | x >> 4])),
                    (True, PAGES[page][x:x + 8])]
    return program


class Chance(PinCase):
    def test_two_data_lines_are_not_taken_for_a_serial_bus(self):
        # The picture's top two rows draw the waveform of three I2C transfers.
        drawn, levels, rows = Trace("i2c"), {"scl": 1, "sda": 1}, []
        for address in (0x11, 0x25, 0x50):
            drawn.i2c(address, b"\x5A")
        for _, pin, level in drawn.changes:
            levels[pin] = level
            rows.append(levels["scl"] | levels["sda"] << 1)
        picture = bytes(noise & ~3 | both for noise, both in zip(FRAME, rows))
        for bus in ("8080", "6800"):
            trace = Trace(bus, d0=1, d1=1).play([(True, picture)])
            for seed in range(3):
                with self.subTest(bus=bus, seed=seed):
                    self.assertIn("cannot tell", self.refusal(trace.vcd(trace.shuffled(seed))))

    def test_a_data_line_is_not_also_the_missing_read_line(self):
        names = {pin: pin for pin in DATA_PINS + ["cs", "dc", "e"]}
        for seed in range(12):
            with self.subTest(seed):
                program = glyphs(seed)
                self.assert_found(Trace("6800").play(program), names, program=program)

    def test_glyphs_alone_show_the_pins(self):
        for bus, strobe in (("8080", "wr"), ("6800", "e")):
            pins = ["dc", strobe] + DATA_PINS + ["cs"]
            names = {f"Channel_{number}": pin for number, pin in enumerate(pins)}
            for seed in range(6):
                for lead_in in ([], [(False, SETUP + b"\xAF")]):
                    with self.subTest(bus=bus, seed=seed, is_late=not lead_in):
                        program = one_at_a_time(lead_in + glyphs(seed))
                        self.assert_found(Trace(bus).play(program), names, program=program)


if __name__ == "__main__":
    harness.main()
