"""What the tests of instruments' files share."""

import re

import harness
import writers

DATA = bytes([0x00, 0x20, 0x22, 0x2C, 0x35, 0x3B, 0x40, 0x5C, 0x80, 0xFF, 0x0A, 0x27, 0x2B, 0x5D])
TRANSFERS = writers.i2c_transfers(DATA)
I2C = writers.i2c_wave(TRANSFERS)
SPI = writers.spi_wave(DATA)
SENT = [("cmd", byte) for byte in writers.INITIALISATION] + [("data", byte) for byte in DATA]
MANUAL = (harness.ROOT / "docs/captures.md").read_text()


class CaptureCase(harness.TestCase):
    def archive(self, members):
        return self.write("capture", writers.zipped(members))

    def listing(self, *arguments, stdin=b""):
        """The time in us, kind and bytes of each line of `oledsim decode`."""
        out = self.oledsim("decode", *arguments, stdin=stdin).out
        return [(float(time), kind, bytes.fromhex(sent)) for time, kind, sent in
                re.findall(r"^ *(-?[\d.]+) +(cmd|data) +((?:[0-9A-F]{2} )+)", out, re.M)]

    def decoded(self, *arguments, stdin=b""):
        return [(kind, byte) for _, kind, sent in self.listing(*arguments, stdin=stdin)
                for byte in sent]

    def edges(self, path):
        """Each signal's name and number of edges, from `oledsim signals`."""
        out = self.oledsim("signals", path).out
        return {name: int(count) for count, name in re.findall(r"^ *(\d+) +\S+ +(.+)$", out, re.M)}

    def clock_times(self, *arguments):
        """When the I2C clock moves, in ps."""
        self.oledsim("convert", *arguments, "-o", "out.vcd")
        text = (self.folder / "out.vcd").read_text()
        code = re.search(r"\$var wire 1 (\S+) scl ", text)[1]
        times, now = [], 0
        for word in text.partition("$enddefinitions")[2].split():
            if word.startswith("#"):
                now = int(word[1:])
            elif word in ("0" + code, "1" + code):
                times.append(now)
        return times[1:]

    def assert_clock(self, wave, *arguments, within=1):
        times = self.clock_times(*arguments)
        exact = [sample * 10 ** 12 / wave.hertz for sample in wave.edges(0)]
        self.assertEqual(len(times), len(exact))
        self.assertLessEqual(max(abs(a - b) for a, b in zip(times, exact)), within)

    def assert_refused(self, path, cause, place=""):
        """The message must name the file and the place, and the manual must quote its cause."""
        message = self.oledsim("check", path, status=2).err
        self.assertIn(str(path) + place, message)
        self.assertIn(cause, message)
        self.assertIn(f"`{cause}`", MANUAL)
        return message
