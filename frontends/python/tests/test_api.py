"""check, Panel and pictures."""

import copy
import gc
import importlib.util
import json
import random
import threading
import unittest

import harness
from package_case import DIAGONAL, SETUP

import oledsim

SCRIPT = b"bus spi4 1MHz\ncmd AE 8D 14 A5 AF\n"
needs_pillow = unittest.skipUnless(importlib.util.find_spec("PIL"), "Pillow is not installed")


def rules(report):
    return {finding.rule for finding in report.findings}


def drawn(**options):
    panel = oledsim.Panel("ssd1306", **options)
    panel.command(SETUP)
    panel.data(DIAGONAL)
    return panel


class Check(harness.TestCase):
    def test_the_report_is_that_of_the_program(self):
        path = self.write("fast.oled", SCRIPT.replace(b"1MHz", b"40MHz"))
        report = oledsim.check(path, module="ssd1315", waive=["timing.tCLK*"])
        self.assertEqual(report.data, self.check(path, "-m", "ssd1315", "--waive=timing.tCLK*"))
        self.assertEqual(str(report), self.oledsim("check", path, "-m", "ssd1315",
                                                   "--waive=timing.tCLK*", status=1).out)
        self.assertFalse(report.passed or report)
        with self.assertRaisesRegex(AssertionError, "timing.tcycle"):
            report.assert_passed()

    def test_bytes_are_a_file(self):
        report = oledsim.check(SCRIPT, module="auto")
        self.assertTrue(report.passed and report.dot(127, 63))

    def test_several_panels(self):
        self.write("a.oled", "bus i2c 100kHz\ncmd 8D 14 A5 AF\n")
        self.oledsim("convert", "a.oled", "-o", "a.vcd")
        reports = oledsim.check_panels(self.folder / "a.vcd", {"left": {"address": 0x3C},
                                                               "right": {"address": 0x3D}})
        self.assertEqual({name: each.passed for name, each in reports.items()},
                         {"left": True, "right": False})

    def test_a_failed_read_leaves_no_passing_report_and_no_input_is_overwritten(self):
        path, output = self.write("a.oled", SCRIPT), self.folder / "a.json"
        oledsim.check(path, json=output)
        with self.assertRaisesRegex(oledsim.Error, "absent.vcd"):
            oledsim.check(self.folder / "absent.vcd", json=output)
        self.assertEqual(json.loads(output.read_text())["verdict"], "error")
        with self.assertRaisesRegex(oledsim.Error, "destroy"):
            oledsim.check(path, json=path)

    def test_a_ghw_file_gets_advice(self):
        with self.assertRaisesRegex(oledsim.Error, "(?s)GHDL.*--vcd"):
            oledsim.check(b"GHDLwave\n\x10\x00\x01\x01\x04\x01\x00STR\0\0\0\0\0")


class Panel(harness.TestCase):
    def test_questions_change_nothing(self):
        panel = drawn()
        self.assertEqual([panel.dot(9, 9), panel.dot(9, 10), panel.dot_now(9, 9), panel.now_ps],
                         [True, False, False, 0])
        panel.wait("150ms")
        self.assertTrue(panel.dot_now(9, 9))
        panel.command(0xA7)
        self.assertFalse(panel.dot(9, 9))
        self.assertTrue(panel.finish().passed)
        with self.assertRaisesRegex(oledsim.Error, "finished"):
            panel.command(0xAE)

    def test_a_blank_screen_fails_with_its_cause(self):
        panel = oledsim.Panel(bus="i2c", address=0x3C)
        self.assertFalse(panel.i2c_write(0x3D, b"\x00\xaf"))
        self.assertTrue(panel.i2c_write(0x3C, b"\x00\xaf"))
        panel.i2c_write(0x3C, b"\x40" + DIAGONAL)
        with self.assertRaisesRegex(AssertionError, "8D 14"):
            panel.assert_passed()

    def test_an_expected_picture_counts_before_the_end_too(self):
        drawn().picture().save(self.folder / "line.pbm")
        panel = drawn(expect=self.folder / "line.pbm", diff=self.folder)
        panel.assert_passed()
        panel.command(0xA7)
        self.assertIn("picture.mismatch", rules(panel.report()) & rules(panel.finish()))

    def test_a_picture_that_is_not_yet_due_counts_too(self):
        drawn().picture().save(self.folder / "line.pbm")
        panel = drawn(expect_at={"200ms": self.folder / "line.pbm"}, diff=self.folder)
        panel.assert_passed()
        panel.command(0xA7)
        self.assertIn("picture.mismatch", rules(panel.report()))
        panel.command(0xA6)
        panel.wait("300ms")
        panel.command(0xA7)
        self.assertTrue(panel.report().passed and panel.finish().passed)

    def test_a_folder_of_expected_pictures_counts_before_the_end(self):
        drawn().picture().save(self.folder / "panel.pbm")
        panel = drawn(expect=self.folder)
        panel.assert_passed()
        panel.command(0xA7)
        self.assertIn("picture.mismatch", rules(panel.report()))

    def test_pins_are_timed(self):
        for half_period, errors in [("500ns", 0), (30e-9, 1)]:
            panel = oledsim.Panel("ssd1306")
            panel.pins(cs=1)
            for bit in f"{0x8D14A5AF:032b}":
                panel.wait(half_period)
                panel.pins(cs_n=0, sclk=0, sdin=int(bit))
                panel.wait(half_period)
                panel.pins(sclk=1)
            self.assertTrue(panel.dot(0, 0))
            self.assertEqual(min(1, panel.finding_count("timing.tcycle")), errors)
            self.assertEqual(min(1, panel.error_count()), errors)

    def test_reads(self):
        panel = drawn(bus="8080")
        self.assertEqual([panel.read() for _ in range(4)][1:], [1, 2, 4])
        panel.pins(d="z", dc=1)
        for pins in {"cs": 0}, {"rd": 0}:
            self.assertIsNone(panel.output())
            panel.wait("1us")
            panel.pins(**pins)
        panel.wait("1us")
        self.assertEqual(panel.output(), 8)

    def test_supplies(self):
        panel = drawn()
        panel.supply("vdd", False)
        self.assertFalse(panel.dot(0, 0))

    @needs_pillow
    def test_images(self):
        panel = drawn(rotate=90)
        image = panel.image()
        self.assertEqual((image.mode, image.size, image.getpixel((63, 0)), image.getpixel((0, 0))),
                         ("1", (64, 128), 255, 0))
        self.assertGreater(panel.picture().photograph(2).height, 256)
        self.assertEqual(panel._repr_png_()[:4], b"\x89PNG")

    @needs_pillow
    def test_colour(self):
        panel = oledsim.Panel("ssd1331")
        panel.command(0xA0, 0x72, 0xAD, 0x8E, 0xAF)
        panel.data(b"\x07\xe0" * 96 * 64)
        self.assertEqual((panel.levels(5, 5), panel.image().getpixel((5, 5))),
                         ((0, 63, 0), (0, 255, 0)))

    def test_results_outlive_their_panel(self):
        reports = [drawn().report(), drawn().finish()]
        gc.collect()
        for report in reports:
            self.assertIn("PASS", str(report))


class BadArguments(harness.TestCase):
    def test_each_is_named(self):
        panel = drawn()
        for call, words in [
                (lambda: oledsim.Panel("ssd1360"), "SSD1306"), (lambda: oledsim.Panel("auto"), "name"),
                (lambda: oledsim.Panel("ssd1331", bus="i2c"), "spi4"),
                (lambda: oledsim.Panel(waiv="x"), "waive"), (lambda: oledsim.Panel(bus="can"), "can"),
                (lambda: oledsim.check("a\0b"), "NUL"), (lambda: panel.pins(scl=1), "sclk"),
                (lambda: panel.i2c_write(0x3C, b""), "i2c"), (lambda: panel.wait(1e9), "13 days"),
                (lambda: panel.finding_count("timing.tFOO"), '^"timing.tFOO" matches no'),
                (lambda: panel.finding_count(" "), "no rule"),
                (lambda: panel.command({0x8D, 0x14}), "not set"),
                (lambda: oledsim.check_panels(SCRIPT, ["left"]), "each name its options"),
                (lambda: panel.dot(128, 0), "off the"), (lambda: copy.deepcopy(panel), "copied")]:
            with self.subTest(words), self.assertRaisesRegex(Exception, words):
                call()

    def test_none_crashes_or_raises_an_odd_error(self):
        values = [None, -1, 0, 1, 0x3C, 256, 2**64, 1.5, float("nan"), float("inf"), "", "x", "\0",
                  "\ud800", "vdd", "1ms", b"", b"\xaf", [300], [None], {}, object(), True]
        chance = random.Random(1)
        names = ["command", "data", "read", "i2c_write", "i2c_read", "check_clock", "supply", "wait",
                 "dot", "levels", "shows", "finding_count"]
        panel = drawn(bus="i2c")
        for _ in range(1500):
            arguments = chance.choices(values, k=chance.randint(1, 2))
            keyword = {chance.choice(["module", "bus", "seed", "fosc", "address", "rotate", "vdd",
                                      "sda", "expect_at"]): arguments[0]}
            for call in (lambda: getattr(panel, chance.choice(names))(*arguments),
                         lambda: panel.pins(**keyword), lambda: oledsim.Panel(**keyword)):
                try:
                    call()
                except (TypeError, ValueError, IndexError):
                    pass
        self.assertEqual(panel.finish().bus, "i2c")

    def test_threads_may_share_a_panel(self):
        panel = drawn()
        threads = [threading.Thread(target=lambda: [(panel.data(DIAGONAL), panel.dot(0, 0))
                                                    for _ in range(10)]) for _ in range(4)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
        self.assertEqual(panel.finish().data["bytes"]["data"], 41 * 1024)


if __name__ == "__main__":
    harness.main()
