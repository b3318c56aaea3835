"""The page in headless Chromium, from a file: URL. The program says what each result should be."""

import gzip
import json
import os
import shutil
import subprocess
import sys
import unittest
import zipfile

import browser
import harness

sys.path.append(str(harness.ROOT / "frontends/readers/tests"))
import pastes
import writers

PAGE = harness.ROOT / "build/web/oledsim.html"
MISSING = [name for name, path in {"emscripten": shutil.which("emcc"), "Chromium": browser.CHROMIUM,
                                   "esbuild": shutil.which("esbuild")}.items() if not path]

TRANSFERS = writers.i2c_transfers(bytes(range(40)))
I2C = writers.i2c_wave(TRANSFERS)
SETUP = (harness.ROOT / "frontends/web/examples/setup.txt").read_text()
TOO_FAST = harness.ROOT / "traces/too-fast.oled"
LIT_PIXELS = """(() => {
    const {data} = $('#glass').getContext('2d').getImageData(0, 0, $('#glass').width, $('#glass').height);
    return data.filter((level, i) => i % 4 === 1 && level > 150).length;
})()"""


def dump(wave):
    lines = ["$timescale 1 us $end"]
    lines += [f"$var wire 1 {chr(33 + n)} {name} $end" for n, name in enumerate(wave.names)]
    lines.append("$enddefinitions $end")
    for i in wave.changes():
        lines += [f"#{i}", *(f"{wave.words[i] >> n & 1}{chr(33 + n)}" for n in range(len(wave.names)))]
    return "\n".join(lines) + "\n"


def inputs_of_each_format():
    """The files of each input, by name. The first of them is the one to check."""
    # Long enough to be unpacked in many pieces, and then again from its start.
    long = dump(writers.i2c_wave(writers.i2c_transfers(bytes(range(256)) * 4))).encode()
    singles = {
        "dump.vcd": dump(I2C),
        "dump.vcd.gz": gzip.compress(long[:150_000]) + gzip.compress(long[150_000:]),
        "wide.vcd": dump(I2C).encode("utf-16"),
        "chunks.sr": writers.zipped(writers.sigrok(I2C, chunks=3)),
        "stored.sr": writers.zipped(writers.sigrok(writers.spi_wave(b"\x81")), zipfile.ZIP_STORED),
        "analog.sr": writers.zipped(writers.sigrok_analog(I2C, 2)),
        "capture.dsl": writers.zipped(writers.dsview(I2C)),
        "capture.sal": writers.zipped(writers.sal(I2C)),
        "logic.csv": writers.logic_tables(I2C)["logic2"],
        "scope.csv": writers.analog_tables(I2C)["rigol-z"],
        "analyser.csv": writers.analyser_tables(TRANSFERS)["results"],
        "fast.oled": TOO_FAST.read_text(),
        "colour.oled": (harness.ROOT / "traces/ssd1331-095-rgb.oled").read_text(),
        "setup.c": SETUP,
        "monitor.txt": pastes.SETUP,
        "tools.sh": "i2cset -y 1 0x3c 0x00 0x8d 0x14 0xaf i\n",
        "decoded.txt": pastes.annotations("i2c-1: ", *pastes.TRANSFERS),
    }
    scope = {f"F0007CH{n + 1}.CSV": "".join(",".join(row) + "\n" for row in writers.tektronix(I2C, n))
             for n in range(2)}
    return [*({name: content} for name, content in singles.items()), scope,
            writers.saleae_digital(I2C, 0), writers.saleae_analog(I2C, 0)]


@unittest.skipIf(MISSING, f"the page's tests need {' and '.join(MISSING)}")
class Page(harness.TestCase):
    @classmethod
    def setUpClass(cls):
        subprocess.run(["make", "-s", "-j", str(os.cpu_count()), "-C", harness.ROOT / "frontends/web"],
                       check=True)
        cls.page = browser.Browser()
        cls.addClassCleanup(cls.page.close)

    def setUp(self):
        super().setUp()
        self.page.events.clear()
        self.page.open(PAGE.as_uri())
        self.page.wait_for("$('#module').length > 1")

    def tearDown(self):
        self.assertEqual(self.page.events_of("Runtime.exceptionThrown"), [])
        # A request that the page's policy had blocked would be logged.
        self.assertEqual([each["entry"]["text"] for each in self.page.events_of("Log.entryAdded")
                          if each["entry"]["level"] == "error"], [])
        for sent in self.page.events_of("Network.requestWillBeSent"):
            self.assertRegex(sent["request"]["url"], r"^(blob:|data:|file:.*/oledsim\.html)")

    def choose(self, *paths):
        self.page.choose(*paths)
        return self.page.verdict()

    def paste(self, text):
        self.page.fill("#paste", text, "input")
        return self.page.verdict()

    def set(self, field, value):
        self.page.fill(field, value)
        return self.page.verdict()

    def assert_same_report(self, name, *options):
        self.oledsim("check", name, "--module", "auto", *options, "--json", "report.json",
                     status=["PASS", "FAIL", "ERROR"].index(self.page.verdict().partition(":")[0]))
        saved = self.page.save("json")
        self.assertEqual(saved.decode(), (self.folder / "report.json").read_text())
        return json.loads(saved)

    def test_each_format_gives_the_programs_json(self):
        self.maxDiff = None
        for files in inputs_of_each_format():
            paths = [self.write(name, content) for name, content in files.items()]
            with self.subTest(paths[0].name):
                self.assertRegex(self.choose(*paths), "^(PASS|FAIL)")
                self.assert_same_report(paths[0].name)

    def test_a_bad_file_gets_the_programs_message_and_the_page_goes_on(self):
        archive = writers.zipped(writers.sigrok(I2C))
        for name, content in {"cut.sr": archive[:-40], "empty.vcd": "", "prose.txt": "Hello there.\n",
                              "length.vcd.gz": gzip.compress(dump(I2C).encode())[:-4] + bytes(4),
                              "late.vcd": dump(I2C) + "#5\n1!\n#x\n"}.items():
            with self.subTest(name):
                self.assertRegex(self.choose(self.write(name, content)), "^ERROR")
                error = self.assert_same_report(name)["error"]
                self.assertEqual(self.page.text("#trouble-message"), error["message"])
                self.assertEqual(self.page.text("#trouble-hint"), error["hint"] or "")
        self.assertRegex(self.paste(SETUP), "^PASS")

    def test_the_result_follows_the_settings(self):
        self.choose(self.write("dump.vcd", dump(writers.Wave(["one", "two"], I2C.words, I2C.hertz))))
        self.set("#module", "ssd1306-042-white")
        self.set("#bus", "i2c")
        self.set("#pins", "scl=one sda='two'")
        self.set("#options", "--address=3D --fail-on warning")
        report = self.assert_same_report("dump.vcd", "--module", "ssd1306-042-white", "--bus", "i2c",
                                         "--pin", "scl=one", "--pin", "sda=two", "--address", "3D",
                                         "--fail-on", "warning")
        self.assertEqual(report["glass"]["width"], 72)
        self.assertRegex(self.set("#options", "--json x"), "^ERROR: --json")
        self.assertRegex(self.set("#options", "--address 99"), "^ERROR: address")
        self.page.click("#signals summary")
        self.assertRegex(self.set("#options", ""), "^(PASS|FAIL)")
        self.page.click("#signals summary")
        self.page.wait_for("$('#signal-list').textContent.includes('two')")

    def test_a_module_file_can_come_with_the_input(self):
        module = self.write("mine.ini", (harness.ROOT / "modules/ssd1306-049-white.ini").read_text())
        self.choose(module, self.write("setup.c", SETUP))
        report = self.assert_same_report("setup.c", "--module", "./mine.ini")
        self.assertEqual(report["glass"]["height"], 32)

    def test_editing_redraws(self):
        self.assertRegex(self.paste(SETUP), "^PASS")
        self.assertGreater(self.page.evaluate(LIT_PIXELS), 10_000)
        self.page.fill("#paste", "overtaken at once", "input")
        self.paste(SETUP.replace("0x8D, 0x14,", ""))
        # With no pump the set-up would suit an SSD1309, so the page must offer the usual module.
        if not self.page.evaluate("$('#guess').hidden"):
            self.page.click("#commonest")
        self.assertRegex(self.page.verdict(), "^FAIL")
        self.assertLess(self.page.evaluate(LIT_PIXELS), 100)
        self.assertIn("8D 14", self.page.text("#findings .hint"))

    def test_every_example_can_be_read(self):
        for index in range(1, self.page.evaluate("$('#example').length")):
            title = self.page.evaluate(f"$('#example').options[{index}].value")
            self.assertRegex(self.set("#example", title), "^(PASS|FAIL)", title)

    def test_findings_commands_and_keys_go_to_their_moment(self):
        self.paste("bus spi4 16MHz\nwait 2s\ncmd 8D 14 A5\nwait 1s\ncmd AF\nwait 1s\n")
        self.assertTrue(self.page.evaluate("$('#findings svg') !== null"))
        self.assertIn("tcycle", self.page.text("#timing tr.violated"))
        self.page.click("#findings article")
        self.page.verdict()
        self.assertRegex(self.page.text("#clock"), r"^2\.000")
        self.assertLess(self.page.evaluate(LIT_PIXELS), 100)
        self.page.evaluate("$$('#rows div').find(row => row.title.startsWith('AF')).click()")
        self.assertRegex(self.page.text("#clock"), r"^3\.000")
        self.page.press("ArrowRight")
        self.assertRegex(self.page.text("#clock"), r"^3\.010")
        self.page.fill("#speed", "10")
        self.page.press(" ")
        self.page.wait_for("$('#clock').textContent > '4' && $('#play').textContent === 'Play'")
        self.page.verdict()
        self.assertGreater(self.page.evaluate(LIT_PIXELS), 100_000)

    def test_what_is_saved_is_what_the_program_writes(self):
        self.choose(self.write("setup.c", SETUP))
        asked = ("setup.c", "--module", "auto")
        self.oledsim("convert", *asked, "-o", "setup.oled")
        self.assertEqual(self.page.save("oled"), (self.folder / "setup.oled").read_bytes())
        text = self.oledsim("check", *asked, "--junit", "report.xml").out
        self.assertEqual(self.page.save("txt").decode(), text)
        self.assertEqual(self.page.save("xml"), (self.folder / "report.xml").read_bytes())
        self.assertIn(b"data:image/png;base64,", self.page.save("html"))
        self.oledsim("check", *asked, "--expect", self.write("glass.png", self.page.save("png")))

    def test_a_link_holds_the_input_and_its_settings(self):
        self.paste(SETUP + "// Grüße\n")
        self.set("#module", "ssd1315-096-yb")
        self.page.click("#link")
        link = self.page.wait_for("location.hash && location.href")
        self.page.open(link)
        self.page.verdict()
        self.assertEqual(self.page.evaluate("$('#paste').value"), SETUP + "// Grüße\n")
        self.assertIn("ssd1315-096-yb", self.page.text("#subject"))
        self.page.open(link[:-20])
        self.assertRegex(self.page.verdict(), "^ERROR: the link is damaged")

    def test_names_stay_text(self):
        name = "<img/src=x>"
        wave = writers.Wave(["SCL", "SDA" + name], I2C.words, I2C.hertz)
        self.choose(self.write("<u>&amp;.vcd", dump(wave)))
        self.assertIn("<u>&amp;.vcd", self.page.text("#subject"))
        self.assertIn(name, self.page.text("#setup"))
        self.assertRegex(self.choose(self.write("<u>.txt", "<img src=x>")), "^ERROR: <u>")
        self.assertEqual(self.page.evaluate("$$('img, u').length"), 0)

    def test_long_work_shows_progress_and_can_be_cancelled(self):
        endless = "bus spi4 4MHz\ncmd 8D 14 AF\n" + "data 55*65536\n" * 3000  # minutes of work
        self.page.choose(self.write("long.oled", endless))
        self.page.wait_for("!$('#working').hidden")
        self.page.click("#cancel")
        self.assertEqual(self.page.text("#verdict"), "Cancelled")
        self.assertRegex(self.paste(SETUP), "^PASS")

    def test_it_fits_a_phone(self):
        self.page.resize(360, 740)
        self.addCleanup(self.page.resize, 1400, 900)
        self.choose(TOO_FAST)
        self.assertLessEqual(self.page.evaluate("document.documentElement.scrollWidth"), 360)


if __name__ == "__main__":
    harness.main()
