"""Other tools' files, and sigrok-cli as the judge of what is in them."""

import re
import shutil
import subprocess
import unittest

import harness
import writers
from capture_case import I2C, SENT, SPI, TRANSFERS, CaptureCase

needs_sigrok = unittest.skipUnless(shutil.which("sigrok-cli"), "sigrok-cli is not installed")
REFUSED = {"logic1.logicdata": "Logic 1.x session", "logic1-results.csv": "has no D/C#"}
BYTE_TABLES = ("logic1-i2c-export.csv", "logic2-i2c-table.csv")


def sigrok(path, *arguments):
    return subprocess.run(["sigrok-cli", "-i", str(path), *arguments], capture_output=True,
                          text=True, check=True).stdout


def sigrok_i2c(path, scl, sda):
    """The display's bytes, without their control bytes."""
    sent, control = [], None
    for kind, digits in re.findall(r"(Address|Data) write: (\w\w)", sigrok(
            path, "-P", f"i2c:scl={scl}:sda={sda}", "-A", "i2c=address-write:data-write")):
        if kind == "Address" or control is None:
            control = int(digits, 16) if kind == "Data" else None
        else:
            sent.append(("data" if control & 0x40 else "cmd", int(digits, 16)))
            control = None if control & 0x80 else control
    return sent


def sigrok_spi(path):
    """D/C# is decoded as if it were MISO, so its last bit says what a byte was."""
    words = re.findall(r": (\w\w)$", sigrok(path, "-P", "spi:clk=CLK:mosi=MOSI:miso=DC:cs=CS", "-A",
                                            "spi=miso-data:mosi-data"), re.M)
    return [("data" if int(dc, 16) & 1 else "cmd", int(byte, 16))
            for dc, byte in zip(words[::2], words[1::2])]


@needs_sigrok
class OwnFiles(CaptureCase):
    def test_sigrok_reads_our_test_files_as_we_do(self):
        self.assertEqual(sigrok_spi(self.archive(writers.sigrok(SPI, chunks=12))), SENT)
        self.assertEqual(sigrok_i2c(self.archive(writers.sigrok(I2C)), "SCL", "SDA"), SENT)

    def test_what_sigrok_writes(self):
        wave = writers.i2c_wave(TRANSFERS, 24_000_000, quarter=16)
        source = self.archive(writers.sigrok(wave))
        sigrok(source, "-o", str(self.folder / "again.sr"))
        self.assert_clock(wave, "again.sr")
        for options in ("", ":time=true:trigger=true", ":label=channel:time=true:dedup=true",
                        ":label=off:time=true", ":value=;:label=channel:comment=#"):
            with self.subTest(options):
                path = self.write("table.csv", sigrok(source, "-O", "csv" + options))
                self.assertEqual(list(self.edges(path)), ["SCL", "SDA"])
                self.assert_clock(wave, path)

    def test_channels_named_by_numbers(self):
        wave = writers.Wave("0123", SPI.words, SPI.hertz)
        path = self.write("table.csv",
                          sigrok(self.archive(writers.sigrok(wave)), "-O", "csv:label=channel"))
        self.assertEqual(self.edges(path), {str(n): len(wave.edges(n)) for n in range(4)})


@harness.needs_cases
class Cases(CaptureCase):
    @needs_sigrok
    def test_decoded_bytes_equal_sigroks(self):
        captures = sorted(harness.CASES.glob("captures/*.sr"))
        self.assertTrue(captures)
        for path in captures:
            with self.subTest(path.name):
                theirs = sigrok_spi(path) if "spi" in path.name else sigrok_i2c(path, "D0", "D1")
                self.assertTrue(theirs)
                self.assertTrue(self.decoded(path) == theirs)

    @needs_sigrok
    def test_edge_counts_equal_sigroks(self):
        for name in ("chunk-order", "mhz-lowercase", "v2-unchunked"):
            with self.subTest(name):
                path = harness.CASES / f"formats/sr-{name}.sr"
                dump = self.write("theirs.vcd", sigrok(path, "-O", "vcd"))
                self.assertEqual(list(self.edges(path).values()), list(self.edges(dump).values()))

    def test_every_file_lists_its_signals_or_is_refused_as_the_manual_says(self):
        paths = sorted([*harness.CASES.glob("formats/*"), *harness.CASES.glob("dialects/*")])
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                if path.name in REFUSED:
                    self.assertIn("Export", self.assert_refused(path, REFUSED[path.name]))
                elif path.name in BYTE_TABLES:
                    self.assertIn("bus.wrong-address", harness.rules(self.check(path)))
                elif path.suffix != ".fst" or shutil.which("fst2vcd"):
                    edges = self.edges(path)
                    self.assertTrue(edges)
                    self.assertTrue(path.parent.name == "dialects" or any(edges.values()))

    def test_saleae_csv_edges_are_the_rows_that_differ(self):
        for name in ("logic1-digital.csv", "logic2-digital.csv"):
            path = harness.CASES / "formats" / name
            rows = [line.split(",")[1:] for line in path.read_text().splitlines()]
            self.assertEqual(self.edges(path), {
                column[0].strip(): sum(a != b for a, b in zip(column[1:], column[2:]))
                for column in zip(*rows)})

    def test_oscilloscopes_state_or_show_their_rate(self):
        for name, rate in (("rigol-ds1054z.csv", "2 GHz"), ("rigol-ds1102e.csv", "500 kHz")):
            self.assertIn(f"sampled at {rate}",
                          self.oledsim("signals", harness.CASES / "formats" / name).out)


if __name__ == "__main__":
    harness.main()
