"""The command line, the settings file, and the manual that is made from their table."""

import os
import re
import shutil
import subprocess
import unittest

import harness
import inputs

MANUAL = harness.BUILD / "frontends" / "cli" / "manual"


class Mistakes(harness.TestCase):
    def setUp(self):
        super().setUp()
        self.write("a.oled", inputs.script())

    def test_each_is_refused_with_its_cause(self):
        for line, message in {
            "": "usage: oledsim",
            "chekc a.oled": "did you mean check?",
            "a.oled": "oledsim check a.oled",
            "check": "needs an input",
            "render a.oled b.oled": 'unexpected argument "b.oled"',
            "check a.oled --jsno x": "did you mean --json?",
            "check a.oled -json x": "two dashes",
            "check a.oled --json": "--json needs a value",
            "check a.oled --json --quiet": "--json needs a value",
            "render a.oled --junit x": "it goes with check, view, run",
            "check a.oled --module ssd1315-096-whit": "did you mean ssd1315-096-white?",
            "check a.oled --module ssd1309 --bus spi3": "8080",
            "check a.oled --bus spi": "spi4",
            "check a.oled --address 78": "use 3C",
            "check a.oled --resolution 10MHz": "100000ps",
            "check a.oled --resolution -1ns": "from 0 to 1 s",
            "check a.oled --waive tDSW": "did you mean timing.tDSW?",
            "check a.oled --fail-on note": "error|warning",
            "check a.oled --jobs 0": "from 1 to",
            "check a.oled --vdd lots": "not a voltage",
            "check a.oled --fosc 1": "min, typ, max",
            "check a.oled --pin clock": "ROLE=SIGNAL",
            "check a.oled --expect gone.pbm": "gone.pbm",
            "check a.oled --json - --junit -": "both write to standard output",
            "check a.oled --json x --html ./x": "both write to",
            "check a.oled --json gone/x.json": "gone/x.json",
            "check a.oled a.oled --record x.vcd": "single input",
            "check - -": "only once",
            "render a.oled --at 5": "its unit",
            "render a.oled --scale 65": "from 1 to 64",
            "render a.oled -o x.jpg": "png",
            "convert a.oled": "-o OUT.vcd",
            "run": "needs firmware",
            "run python3 app.py": "-- PROGRAM",
            "run --mcu attiny85 -- true": "for AVR firmware",
            "config": "exactly one",
            "modules ssd1036": "did you mean SSD1306",
            "rules bus.no-trafic": "did you mean bus.no-traffic?",
        }.items():
            with self.subTest(line):
                result = self.oledsim(*line.split(), status=2)
                self.assertIn(message, result.err)
                self.assertEqual(result.out, "")
        self.assertEqual(os.listdir(self.folder), ["a.oled"])

    def test_an_output_never_replaces_an_input(self):
        (self.folder / "link.png").symlink_to("a.oled")
        picture = self.write("want.pbm", inputs.pbm([[0] * 128] * 64))
        self.write("b.oled", "bus spi4 1MHz\ncmd AE\n")
        for line in ("convert a.oled -o ./a.oled", "render a.oled -o link.png",
                     "run --record a.oled -- cat a.oled",
                     "check --json a.oled b.oled", "check b.oled --expect want.pbm --diff want.pbm"):
            self.assertIn("would overwrite an input", self.oledsim(*line.split(), status=2).err)
        self.assertEqual((self.folder / "a.oled").read_text(), inputs.script())
        self.assertEqual(picture.read_bytes(), inputs.pbm([[0] * 128] * 64))

    def test_a_failed_run_leaves_old_outputs_whole(self):
        self.write("bad.oled", inputs.script() + "cmd GG\n")
        for line in ("check --record old.vcd", "render -o old.png", "convert -o old.vcd",
                     "decode -o old.txt"):
            old = self.write(line.split()[-1], "old")
            self.assertIn("bad.oled:13", self.oledsim(*line.split(), "bad.oled", status=2).err)
            self.assertEqual(old.read_text(), "old")
        self.assertFalse(list(self.folder.glob(".*")))

    def test_a_full_disk_is_trouble(self):
        self.assertIn("cannot write", self.oledsim("check", "a.oled", "--json", "/dev/full",
                                                   status=2).err)
        with open("/dev/full", "wb") as full:
            result = subprocess.run([harness.OLEDSIM, "check", self.folder / "a.oled"], stdout=full,
                                    stderr=subprocess.PIPE, check=False)
        self.assertEqual(result.returncode, 2)

    def test_two_dashes_end_the_options(self):
        self.write("--json", inputs.script())
        self.assertIn("PASS --json", self.oledsim("check", "--", "--json").out)


class Settings(harness.TestCase):
    def setUp(self):
        super().setUp()
        self.project = self.folder
        self.folder = self.project / "deep" / "er"
        self.folder.mkdir(parents=True)
        self.write("fast.oled", inputs.TOO_FAST)

    def test_it_is_found_above_and_named_in_the_report(self):
        self.write("../../oledsim.ini", "module = ssd1315\nwaive = timing.tcycle  # known\n")
        report = self.check("fast.oled", status=0)
        self.assertEqual((report["module"], report["settings"]),
                         ("ssd1315-096-yb", "../../oledsim.ini"))
        self.assertIn("Settings    ../../oledsim.ini", self.oledsim("check", "fast.oled").out)
        self.assertIsNone(self.check("fast.oled", "--no-settings", status=1)["settings"])
        self.write(".oledsim.ini", "")
        self.assertEqual(self.check("fast.oled", status=1)["settings"], ".oledsim.ini")

    def test_the_command_line_wins_and_waivers_add_up(self):
        self.write("a.vcd", inputs.spi_vcd([0xAE, 0x91], late_bits={8}))
        self.write("oledsim.ini", "module = sh1106\nfail-on = warning\nwaive = timing.*\n"
                                  "pin = sclk=nothing\nassume-init = yes\n")
        report = self.check("a.vcd", "-m", "ssd1306", "--pin", "sclk=sclk", "--waive", "command.*",
                            "--assume-init=no", status=0)
        self.assertEqual(report["module"], "ssd1306-096-white")
        self.assertEqual([finding["waived"] for finding in report["findings"]], [True, True])

    def test_a_section_serves_one_command(self):
        self.write("oledsim.ini", "[check]\nmodule = ssd1306-096-yb\n[run]\nmodule = sh1106\n"
                                  "[oledsim]\nmodule = ssd1306-091-white\nmcu = atmega2560\n")
        self.assertEqual(self.check("fast.oled")["module"], "ssd1306-096-yb")
        self.assertEqual(len(self.picture("fast.oled")), 32)

    def test_paths_are_relative_to_it(self):
        self.write("../../glass.ini", "chip = SSD1306\n")
        self.write("../../want.pbm", inputs.pbm(inputs.pattern()))
        self.write("../../ci.ini", "module = glass.ini\nexpect = want.pbm\njunit = out.xml\n")
        report = self.check("fast.oled", "--settings", self.project / "ci.ini")
        self.assertEqual((report["module"], harness.rules(report)), ("glass", {"timing.tcycle"}))
        self.assertTrue((self.project / "out.xml").exists())

    def test_as_people_save_it(self):
        text = "; ours\r\n\r\n  Fail_On: \"Warning\"\r\n\t--waive = 'bus.*, timing.*'\r\n"
        for encoding in ("utf-8-sig", "utf-16"):
            self.write("oledsim.ini", text.encode(encoding))
            self.assertTrue(self.check("fast.oled", status=0)["findings"][0]["waived"])

    def test_mistakes_name_their_line(self):
        for text, message in {
            "\nmodul = x": r"oledsim.ini:2: modul: unknown option\n.*did you mean module\?",
            "waive = nothing": r"oledsim.ini:1: waive: .*matches no rule",
            "assume-init": r"oledsim.ini:1: this is neither",
            "[chek]\nbus = i2c": r"oledsim.ini:2: .*\[chek\]",
            "[render]\njson = x": r"oledsim.ini:2: json: not an option of render",
            "output = x.png": r"only on the command line",
            "bus =": r"the value is missing",
            "version = 2": r"oledsim.ini:1: .*version 2",
            "waive = " + "bus.* " * 50: r"oledsim.ini:1: the line is longer",
        }.items():
            self.write("oledsim.ini", text)
            self.assertRegex(self.oledsim("check", "fast.oled", status=2).err, message)


class Manual(harness.TestCase):
    def test_version(self):
        self.assertRegex(self.oledsim("--version").out, r"^oledsim \d+\.\d+\.\d+\n$")

    def test_the_docs_and_the_man_page_have_every_command_and_option(self):
        docs = (harness.ROOT / "docs" / "commands.md").read_text()
        page = (MANUAL / "oledsim.1").read_text().replace("\\-", "-")
        commands = re.findall(r"(?m)^  (\w+)  ", self.oledsim("--help").out)
        self.assertEqual(len(commands), 11)
        offered = set()
        for command in commands:
            self.assertIn(f"oledsim {command}", docs)
            self.assertIn(f"oledsim {command}", page)
            offered.update(re.findall(r"(?m)^  (?:-\w, )?(--[\w-]+)",
                                      self.oledsim(command, "--help").out))
        for text in (docs, page):
            named = set(re.findall(r"--[a-z][\w-]+", text))
            self.assertEqual(named - {"--help", "--version", "--binary", "--top-module"}, offered)

    @unittest.skipUnless(shutil.which("groff"), "groff is not installed")
    def test_the_man_page_formats_cleanly(self):
        result = subprocess.run(["groff", "-man", "-Tutf8", "-ww", MANUAL / "oledsim.1"],
                                capture_output=True, check=True)
        self.assertEqual(result.stderr, b"")

    def test_bash_completion(self):
        self.write("my capture.sr", "")
        driver = ('source "$0"; COMP_WORDS=(oledsim "$@"); COMP_CWORD=$#; _oledsim; '
                  'printf "%s\\n" "${COMPREPLY[@]}"')
        for words, offers in ((["re"], ["render"]),
                              (["check", "--ju"], ["--junit"]),
                              (["check", "my"], ["my capture.sr"]),
                              (["check", "--bus", "sp"], ["spi4", "spi3"]),
                              (["check", "--limits", "=", "c"], ["chip"]),
                              (["view", "-m", "ssd1306-042"], ["ssd1306-042-white"]),
                              (["rules", "bus.no-t"], ["bus.no-traffic"])):
            result = subprocess.run(["bash", "-c", driver, MANUAL / "oledsim.bash", *words],
                                    cwd=self.folder, capture_output=True, text=True, check=True)
            self.assertEqual(result.stdout.splitlines(), offers)


if __name__ == "__main__":
    harness.main()
