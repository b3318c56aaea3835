"""The fast way through a table against the plain one, which a space after each row forces."""

import random

import harness
import writers
from capture_case import CaptureCase

ODD_CELLS = "X", "1.0", " 0", '"1"'
ENDINGS = "", "99.0,0", "0.1,0,0,0,0,0\n", "99.0,2,0,0,0,0\n", "99.0,0,0,0,0,0,0,0,0,0,0,0,0,0\n"


def rows_of(seed):
    """A few thousand rows of SPI whose times cross zero, with some that are unusual."""
    chance = random.Random(seed)
    wave = writers.spi_wave(chance.randbytes(150))
    spare = [0, 3, 7][seed % 3]
    places, step = [(9, 41_000), (12, 170_000_001), (6, 130), (7, 900)][seed % 4]
    rows = [",".join(["Time [s]", *wave.names, *(f"other{n}" for n in range(spare))])]
    levels = [wave.levels(n) for n in range(len(wave.names))]
    ticks = -3000 * step
    for sample in range(len(wave.words)):
        cells = [str(channel[sample]) for channel in levels] + chance.choices("01", k=spare)
        if sample > 4200 and chance.random() < 0.002:
            cells[chance.randrange(len(cells))] = chance.choice(ODD_CELLS)
        ticks += step + chance.randrange(10)
        whole, fraction = divmod(abs(ticks), 10 ** places)
        row = ",".join([f"{'-' * (ticks < 0)}{whole}.{fraction:0{places}}", *cells])
        rows += [row] * (2 if chance.random() < 0.002 else 1)
    return rows


class LikeRows(CaptureCase):
    def converted(self, text, status):
        """The VCD that is made of a table, and any complaint about it."""
        self.write("table.csv", text.encode())
        result = self.oledsim("convert", "table.csv", "-o", "-", "--output-format", "vcd", status=status)
        return result.err, result.stdout

    def test_like_rows_give_what_other_rows_give(self):
        for seed in range(10):
            with self.subTest(seed):
                rows, newline = rows_of(seed), "\r\n" if seed % 2 else "\n"
                ending, status = ENDINGS[seed // 2], 0 if seed < 4 else 2
                fast = self.converted(newline.join(rows) + newline + ending, status)
                plain = self.converted((" " + newline).join(rows) + " " + newline + ending, status)
                self.assertEqual(fast[0], plain[0])
                self.assertTrue(status == 2 or (fast[1] == plain[1] and len(fast[1]) > 10000))


if __name__ == "__main__":
    harness.main()
