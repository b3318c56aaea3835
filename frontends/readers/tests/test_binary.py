"""sigrok, DSView and Saleae files of our own making."""

import gzip
import lzma
import random
import struct
import unittest.mock
import zipfile

import harness
import writers
from capture_case import DATA, I2C, SENT, SPI, TRANSFERS, CaptureCase

# A period of 41.67 ns, and a pause long enough for its fraction to add up.
FAST = writers.i2c_wave(TRANSFERS, 24_000_000, quarter=16)
FAST.words = [3] * 50_000 + FAST.words


def patched(content, offset, new):
    return content[:offset] + new + content[offset + len(new):]


class Sigrok(CaptureCase):
    def test_layouts(self):
        for options in ({}, {"version": 1}, {"chunks": 12}, {"unitsize": 5, "shift": 30}):
            with self.subTest(**options):
                self.assertEqual(self.decoded(self.archive(writers.sigrok(SPI, **options))), SENT)

    def test_every_word_size_gives_each_edge(self):
        chance = random.Random(1)
        for unitsize in (1, 2, 3, 4, 5, 8, 11):
            words = [0]
            while len(words) < 70_000:
                flipped = words[-1] ^ 1 << chance.randrange(8 * unitsize)
                words += [flipped] * chance.choice((1, 1, 2, 7, 8, 9, 300))
            wave = writers.Wave([f"c{n}" for n in range(8 * unitsize)], words, 10 ** 6)
            members = writers.sigrok(wave, unitsize=unitsize, chunks=3)
            named = chance.sample(range(8 * unitsize), 4)
            members["metadata"] = b"[device 1]\nunitsize=%d\n" % unitsize + b"".join(
                b"probe%d=c%d\n" % (n + 1, n) for n in named)
            with self.subTest(unitsize=unitsize):
                self.assertEqual(self.edges(self.archive(members)),
                                 {f"c{n}": len(wave.edges(n)) for n in named})

    def test_times_do_not_drift(self):
        self.assert_clock(FAST, self.archive(writers.sigrok(FAST)))

    def test_metadata_as_people_have_it(self):
        members = writers.sigrok(I2C, version=1)
        members["version"] = b"2\r\n"
        members["metadata"] = (b"# note\r\n[device 1]\r\n samplerate = 2 mHz\r\n unitsize = 1\r\n"
                               b"probe1 = \\sa ; b\r\nprobe2=\\sa ; b\r\nprobe9=unsaved\r\n")
        path = self.archive(members)
        self.assertEqual(list(self.edges(path)), ["a ; b", "a ; b_1"])
        self.assertEqual(self.check(path)["resolution_ps"], 500_000)

    def test_analog_beside_logic(self):
        wave = writers.i2c_wave(TRANSFERS, 10_000_000, quarter=25)
        for analog in (1, 2):
            path = self.archive(writers.sigrok_analog(wave, analog, ramp=10))
            self.assertEqual(self.decoded(path), SENT)
        # A straight edge of 1 us spends 600 ns between 20 % and 80 %.
        rise = next(row for row in self.check(path, status=1)["timing"] if row["symbol"] == "tR")
        self.assertAlmostEqual(rise["worst_ps"], 600_000, delta=1000)

    def test_without_a_rate_timing_is_not_judged(self):
        report = self.check(self.archive(writers.sigrok(I2C, rate=False)))
        self.assertEqual(report["bytes"]["data"], len(DATA))
        self.assertEqual({row["status"] for row in report["timing"]}, {"not-measured"})

    def test_from_a_pipe_and_gzipped(self):
        self.assertEqual(self.decoded("-", stdin=gzip.compress(writers.zipped(writers.sigrok(SPI)))),
                         SENT)

    def test_refusals(self):
        good = writers.sigrok(I2C, unitsize=2, chunks=3)
        metadata = good["metadata"]
        for change, cause in (
                ({"version": b"3"}, "of sigrok's format"),
                ({"logic-1-2": None}, "leaves a hole in the samples"),
                ({"logic-1-3": b"\0"}, "cut short"),
                ({"logic-1-1": b"", "logic-1-2": None, "logic-1-3": None}, "there are no samples"),
                ({"metadata": metadata + b"samplerate=fast\n"}, "is not a sample rate"),
                ({"metadata": metadata + b"probe1025=x\n"}, "more than the limit"),
                ({"metadata": metadata + b" " * (5 << 20)}, "larger than the limit")):
            members = {name: body for name, body in {**good, **change}.items() if body is not None}
            with self.subTest(cause):
                self.assert_refused(self.archive(members), cause)


class Archives(CaptureCase):
    def test_cut_off(self):
        self.assert_refused(self.write("cut.sr", writers.zipped(writers.sigrok(I2C))[:-40]),
                            "cut short", ": byte ")

    def test_a_changed_sample_fails_the_checksum(self):
        content = writers.zipped(writers.sigrok(I2C), zipfile.ZIP_STORED)
        path = self.write("bad.sr", patched(content, content.index(b"\3\3\3\3") + 1, b"\7"))
        self.assert_refused(path, "is damaged", ": logic-1-1")

    def listed_as(self, members, field, value):
        """An archive whose list gives `value` for each logic member's packed or unpacked size."""
        content = writers.zipped(members)
        at = content.index(b"PK\1\2")
        while (at := content.find(b"logic-1-", at + 1)) > 0:
            content = patched(content, at - 46 + field, struct.pack("<I", value))
        return self.write("bomb.sr", content)

    def test_bombs(self):
        many = writers.sigrok(I2C, chunks=80)
        self.assert_refused(self.listed_as(many, 24, 0xFFFFFFF0), "more than the limit")
        self.assert_refused(self.listed_as(many, 20, 4000), "overlap or run past its end")
        self.assert_refused(self.listed_as(many, 24, 2), "is damaged")
        packed = writers.zipped(writers.sigrok(I2C), zipfile.ZIP_BZIP2)
        self.assert_refused(self.write("bzip.sr", packed), "neither stored nor deflated")

    def test_a_list_that_counts_too_few_members(self):
        content = writers.zipped(writers.sigrok(I2C, chunks=3))
        count = struct.unpack("<H", content[-12:-10])[0]
        path = self.write("few.sr", patched(content, len(content) - 12, struct.pack("<H", count - 1)))
        self.assert_refused(path, "is damaged", ": the archive's list of members")

    def test_zip64_and_a_comment(self):
        members = writers.sigrok(I2C, chunks=3)
        expected = self.decoded(self.archive(members))
        with unittest.mock.patch("zipfile.ZIP64_LIMIT", 10):
            wide = writers.zipped(members)
        self.assertIn(b"PK\6\6", wide)
        self.assertEqual(self.decoded(self.write("wide.sr", wide)), expected)
        self.assertEqual(self.decoded(self.write("said.sr", wide[:-2] + b"\5\0hello")), expected)

    def test_too_many_members(self):
        members = {str(n): b"" for n in range(100_001)}
        path = self.write("many.sr", writers.zipped(members, zipfile.ZIP_STORED))
        self.assert_refused(path, "more than the limit")

    def test_what_is_no_capture(self):
        self.assertIn("unpack", self.assert_refused(self.archive({"a.vcd": b"x"}), "is not a sigrok"))
        self.assertIn("as CSV", self.assert_refused(self.archive({"[Content_Types].xml": b"x"}),
                                                    "is not a sigrok"))
        self.assert_refused(self.write("a.xz", lzma.compress(b"cmd AF")), "only gzip is unpacked")


class DSView(CaptureCase):
    def test_versions(self):
        for version in (2, 3):
            path = self.archive(writers.dsview(SPI, version))
            self.assertEqual(self.decoded(path), SENT)
            self.assertEqual(self.edges(path),
                             {name: len(SPI.edges(n)) for n, name in enumerate(SPI.names)})

    def test_times_do_not_drift(self):
        self.assert_clock(FAST, self.archive(writers.dsview(FAST)))

    def test_a_saved_range_is_shorter_than_stated(self):
        members = writers.dsview(SPI)
        members["header"] += b"\ntotal samples = 99999999"
        self.assertEqual(self.decoded(self.archive(members)), SENT)

    def test_refusals(self):
        self.assert_refused(self.archive(writers.dsview(I2C, version=1)), "of DSView's format")
        self.assert_refused(self.archive(writers.dsview(I2C, mode=1)), "only its logic captures")
        self.assert_refused(self.archive({**writers.dsview(I2C), "L-3/1": b"x"}), "cut short")


class Sal(CaptureCase):
    def test_versions(self):
        for version in (1, 2):
            path = self.archive(writers.sal(FAST, version, chunk=20_001))
            self.assertEqual(list(self.edges(path)), ["SCL", "SDA"])
            self.assert_clock(FAST, path)
            self.assertEqual(self.decoded(self.archive(writers.sal(SPI, version, chunk=37))), SENT)

    def test_refusals_say_how_to_export(self):
        good = writers.sal(I2C)
        for offset, byte, cause in ((8, 3, "unpublished .sal layout"),
                                    (41, 1, "not a layout of .sal that is known"),
                                    (77, 0, "not a layout of .sal that is known"),
                                    (67, 2, "not a layout of .sal that is known")):
            changed = patched(good["digital-1.bin"], offset, bytes([byte]))
            message = self.assert_refused(self.archive({**good, "digital-1.bin": changed}), cause)
            self.assertIn("Export Data", message)
        self.assert_refused(self.archive({"meta.json": b"{}", "analog-0.bin": b""}),
                            "no digital channel")
        self.assert_refused(self.write("digital-0.bin", good["digital-0.bin"]), "from inside a .sal")


class SaleaeExport(CaptureCase):
    def export(self, files, prefix=""):
        return [self.write(prefix + name, content) for name, content in files.items()][-1]

    def test_one_file_brings_the_others(self):
        self.export(writers.saleae_digital(I2C, 0), "other-")
        for version in (0, 1):
            path = self.export(writers.saleae_digital(SPI, version, start=-1e-4))
            for given in (path, path.name, self.folder):
                self.assertEqual(self.decoded(given), SENT)
        self.assertEqual(list(self.edges(path)), [f"digital_{n}" for n in range(4)])
        self.assertEqual(len(self.edges("other-digital_0.bin")), 2)

    def test_times_and_resolution(self):
        for version in (0, 1):
            path = self.export(writers.saleae_digital(FAST, version))
            self.assert_clock(FAST, path)
            self.assertGreaterEqual(self.check(path)["resolution_ps"], 41_667)

    def test_analog(self):
        for version in (0, 1):
            path = self.export(writers.saleae_analog(I2C, version))
            self.assertEqual(self.decoded(path), SENT)
            self.assertEqual(self.check(path)["resolution_ps"], 1_000_000)

    def test_the_slowest_channel_in_use_sets_the_resolution(self):
        self.export(writers.saleae_digital(writers.i2c_wave(TRANSFERS, 4_000_000, quarter=8), 1))
        path = self.export(writers.saleae_analog(I2C, 1))
        for sda, period in (("digital_1", 250_000), ("analog_1", 1_000_000)):
            report = self.check(path, "--pin", "scl=digital_0", "--pin", f"sda={sda}")
            self.assertEqual((report["resolution_ps"], report["bytes"]["data"]), (period, len(DATA)))

    def test_refusals(self):
        self.assert_refused(self.folder, "this is a directory")
        good = writers.saleae_digital(I2C, 0)
        self.export(good)
        sda = good["digital_1.bin"]
        for content, cause in ((sda[:-3], "cut short"),
                               (patched(sda, 8, b"\2"), "of Saleae's binary export"),
                               (patched(sda, 52, struct.pack("<d", 0)), "time goes backwards")):
            self.assert_refused(self.write("digital_1.bin", content), cause)

    def test_logic_1(self):
        session = self.write("a.logicdata", b"\x7F\x01\n\x01\nData save2" + bytes(99))
        self.assertIn("Export data", self.assert_refused(session, "Logic 1.x session"))
        words = self.write("export.bin", bytes(I2C.words))
        self.assertIn("Export data", self.assert_refused(words, "binary data in no format"))


if __name__ == "__main__":
    harness.main()
