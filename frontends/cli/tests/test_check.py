"""`oledsim check`: verdicts, waivers, expected pictures and many inputs."""

import json
import os
import pty
import subprocess
import time
import xml.etree.ElementTree

import harness
import inputs


class Verdict(harness.TestCase):
    def test_a_clean_input_passes(self):
        self.write("good.oled", inputs.script())
        out = self.oledsim("check", "good.oled").out
        lit = sum(map(sum, inputs.pattern()))
        for expected in ("ssd1306-096-white", "21 command bytes, 1024 data bytes",
                         f"{lit} of 8192 dots lit", "fastest clock 4 MHz", "up to 10 MHz",
                         "(estimates)"):
            self.assertIn(expected, out)
        self.assertTrue(out.endswith("PASS good.oled: no findings\n"), out)
        self.assertNotIn("\x1b", out)

    def test_the_text_gives_the_row_the_place_and_the_pins(self):
        self.write("late.vcd", inputs.SHORT_SETUP)
        out = self.oledsim("check", "late.vcd", status=1).out
        self.assertRegex(out, r"tDSW +>= 15 ns +14 ns +-1 ns +2\.8 us +\d+ +1 +violated")
        self.assertRegex(out, r"tR +<= 40 ns( +-){5} +not-measured")
        self.assertRegex(out, r"error: timing.tDSW\n.*14 ns.*\n +at 2\.8 us, in command 81.*\n"
                              r" +hint: ")
        self.assertRegex(out, r"--pin sclk=\S*sclk")
        self.assertTrue(out.endswith("FAIL late.vcd: 1 error\n"), out)

    def test_json_has_the_promised_fields(self):
        self.write("late.vcd", inputs.SHORT_SETUP)
        report = self.check("late.vcd", "--module=ssd1315-096-yb", status=1)
        head = {"format": 1, "input": "late.vcd", "module": "ssd1315-096-yb", "bus": "spi4",
                "resolution_ps": 0, "verdict": "fail", "bytes": {"command": 3, "data": 0}}
        self.assertEqual({key: report[key] for key in head}, head)
        row = next(row for row in report["timing"] if row["symbol"] == "tDSW")
        wanted = {"min_ps": 15000, "max_ps": None, "status": "violated", "worst_ps": 14000,
                  "worst_at_ps": 2800000, "margin_ps": -1000, "violations": 1}
        self.assertEqual({key: row[key] for key in wanted}, wanted)
        [finding] = report["findings"]
        wanted = {"rule": "timing.tDSW", "severity": "error", "count": 1, "first_ps": 2800000,
                  "waived": False}
        self.assertEqual({key: finding[key] for key in wanted}, wanted)
        self.assertTrue(finding["message"] and finding["hint"])

    def test_an_unresolved_row_passes_and_names_a_sample_rate(self):
        self.write("late.vcd", inputs.SHORT_SETUP)
        out = self.oledsim("check", "late.vcd", "--resolution", "2ns").out
        self.assertRegex(out, r"Unresolved +tDSW needs a sample rate of [\d.]+ [GM]Hz")
        self.assertIn("1 limit unresolved", out)

    def test_repeats_are_one_finding(self):
        self.write("fast.oled", inputs.TOO_FAST)
        out = self.oledsim("check", "fast.oled", status=1).out
        self.assertEqual(out.count("error: timing.tcycle"), 1)
        self.assertRegex(out, r"and \d{4} more")

    def test_each_hint_follows_its_own_message(self):
        self.write("odd.oled", inputs.script(after="cmd DB 40\ncmd 22 00 FF\n"))
        self.assertRegex(self.oledsim("check", "odd.oled").out,
                         r"DBh is 40h.*\n +at .*\n +hint: .*\n.*22h is FFh.*\n +at .*\n +hint: ")

    def test_a_capture_cut_within_a_command_is_no_warning(self):
        whole = inputs.spi_vcd([0x81, 0x7F, 0x81, 0x7F])
        # The last argument's bits are latched from 6000 ns on.
        cut = whole[:whole.index("#6400")]
        for vcd, severity in ((cut, "note"), (cut + "#90000\n", "warning"),
                              (inputs.spi_vcd([0x81, 0x7F, 0x81]), "warning")):
            report = self.check(self.write("cut.vcd", vcd))
            self.assertIn("command.unfinished", harness.rules(report, severity))
        split = self.write("split.oled", "bus i2c 400kHz\ncmd 81\ncmd 7F\ncmd 81\n")
        self.assertEqual(harness.rules(self.check(split), "note"), {"command.unfinished"})

    def test_a_dark_glass_comes_with_its_reason(self):
        self.write("off.oled", inputs.script(after="cmd AE\n"))
        self.assertRegex(self.oledsim("check", "off.oled").out, r"Glass +dark.*AEh")
        self.assertIn("AEh", self.check("off.oled")["glass"]["dark"])

    def test_fail_on_warning(self):
        self.write("odd.oled", inputs.WITH_WARNING)
        self.assertEqual(self.check("odd.oled", status=0)["verdict"], "pass")
        self.assertEqual(self.check("odd.oled", "--fail-on", "warning", status=1)["verdict"], "fail")

    def test_waived_findings_stay_visible(self):
        self.write("fast.oled", inputs.TOO_FAST)
        for waiver in ("timing.tcycle", "timing.*", "TIMING.TCYCLE", "bus.*,*.tcycle"):
            [finding] = self.check("fast.oled", "--waive", waiver, status=0)["findings"]
            self.assertTrue(finding["waived"])
        out = self.oledsim("check", "fast.oled", "--waive", "timing.*").out
        self.assertIn("error (waived): timing.tcycle", out)
        self.oledsim("check", "fast.oled", "--waive", "timing.tDSW", status=1)

    def test_json_on_standard_output_stands_alone(self):
        result = self.oledsim("check", "-", "--json", "-", stdin=inputs.TOO_FAST.encode(),
                              env={"GITHUB_ACTIONS": "true"}, status=1)
        self.assertEqual(json.loads(result.out)["input"], "-")
        self.assertIn("FAIL", result.err)

    def test_a_terminal_gets_colour_unless_told_not_to(self):
        self.write("good.oled", inputs.script())
        for no_colour, coloured in (("", True), ("1", False)):
            screen, terminal = pty.openpty()
            subprocess.run([harness.OLEDSIM, "check", "-q", "good.oled"], stdout=terminal,
                           cwd=self.folder, check=True,
                           env={**os.environ, "TERM": "xterm", "NO_COLOR": no_colour})
            self.assertEqual(b"\x1b[" in os.read(screen, 4096), coloured)
            os.close(screen)
            os.close(terminal)

    def test_a_long_run_shows_progress_on_a_terminal_and_wipes_it(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        with subprocess.Popen([harness.OLEDSIM, "check", "-", "--no-settings"], stderr=terminal,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            # Once it has taken more than a pipe holds, it has started its clock.
            process.stdin.write(b"bus spi4 1MHz\n" + b"# padding\n" * 20000)
            process.stdin.flush()
            time.sleep(0.6)
            self.assertIn(b"PASS", process.communicate(b"cmd AE\n")[0])
        os.write(terminal, b"$")
        shown = b""
        while not shown.endswith(b"$"):
            shown += os.read(screen, 4096)
        self.assertRegex(shown, rb"^\r\x1b\[K[^\n]+\r\x1b\[K\$$")

    def test_a_closed_pipe_costs_neither_the_verdict_nor_the_report(self):
        self.write("fast.oled", inputs.TOO_FAST)
        reader, writer = os.pipe()
        os.close(reader)
        result = subprocess.run([harness.OLEDSIM, "check", "fast.oled", "--json", "out.json"],
                                stdout=writer, cwd=self.folder, check=False)
        os.close(writer)
        self.assertEqual(result.returncode, 1)
        self.assertEqual(json.loads((self.folder / "out.json").read_text())["verdict"], "fail")


class Expect(harness.TestCase):
    def setUp(self):
        super().setUp()
        self.write("a.oled", inputs.script())
        self.write("right.pbm", inputs.pbm(inputs.pattern()))
        wrong = inputs.pattern()
        wrong[20][30] ^= 1
        self.write("wrong.pbm", inputs.pbm(wrong))

    def test_a_match_passes_and_writes_nothing(self):
        self.oledsim("render", "a.oled", "-o", "right.png")
        for picture in ("right.pbm", "right.png"):
            self.assertIn("matches", self.oledsim("check", "a.oled", "--expect", picture).out)
        self.assertFalse(list(self.folder.glob("*diff*")))

    def test_one_dot_fails_and_is_drawn(self):
        result = self.oledsim("check", "a.oled", "--expect", "wrong.pbm", status=1)
        self.assertIn("x = 30, y = 20", result.out)
        self.assertIn("a.diff.png", result.out)
        self.assertEqual((self.folder / "a.diff.png").read_bytes()[:4], b"\x89PNG")
        report = self.check("a.oled", "--expect", "wrong.pbm", "--diff", "here.png", status=1)
        self.assertEqual(harness.rules(report), {"picture.mismatch"})
        self.assertTrue((self.folder / report["difference"]).samefile(self.folder / "here.png"))

    def test_a_glob_does_not_waive_the_comparison(self):
        self.oledsim("check", "a.oled", "--expect", "wrong.pbm", "--waive", "picture.*", status=1)
        self.oledsim("check", "a.oled", "--expect", "wrong.pbm", "--waive", "picture.mismatch")

    def test_a_folder_has_a_picture_for_each_input(self):
        for name in ("right", "wrong", "none"):
            self.write(f"{name}.oled", inputs.script())
        result = self.oledsim("check", "-q", "right.oled", "wrong.oled", "none.oled",
                              "--expect", ".", status=2)
        self.assertRegex(result.out, r"(?s)PASS right.*FAIL wrong.*ERROR none")
        self.assertIn("no none.pbm or none.png", result.err)

    def test_namesakes_keep_their_own_differences(self):
        (self.folder / "other").mkdir()
        self.write("other/a.oled", inputs.script())
        self.oledsim("check", "a.oled", "other/a.oled", "--expect", "wrong.pbm", status=1)
        self.assertEqual(len(list(self.folder.glob("a.diff*.png"))), 2)


class ExpectAt(harness.TestCase):
    """The script shows the pattern from about 0.1 s, and its inverse from 1 s to its end at 2 s."""

    def setUp(self):
        super().setUp()
        self.write("a.oled", inputs.script(after="wait 1s\ncmd A7\nwait 1s\n"))
        self.write("plain.pbm", inputs.pbm(inputs.pattern()))
        self.write("inverse.pbm", inputs.pbm([[1 - dot for dot in row] for row in inputs.pattern()]))
        self.write("dark.pbm", inputs.pbm([[0] * 128] * 64))

    def test_each_screen_is_checked_at_its_time_in_any_order(self):
        report = self.check("a.oled", "--expect-at", "1.5s=inverse.pbm", "--expect-at=0=dark.pbm",
                            "--expect-at", "500ms=plain.pbm", "--expect", "inverse.pbm", status=0)
        self.assertEqual([(each["at_ps"], each["matches"]) for each in report["expected_at"]],
                         [(0, True), (5 * 10**11, True), (15 * 10**11, True)])
        self.assertEqual(report["expected"], "inverse.pbm")

    def test_each_wrong_screen_is_dated_and_drawn(self):
        report = self.check("a.oled", "--expect-at", "500ms=inverse.pbm", "--expect-at",
                            "1.5s=plain.pbm", "--expect", "inverse.pbm", "--html", "a.html", status=1)
        [finding] = report["findings"]
        self.assertEqual((finding["rule"], finding["count"], finding["first_ps"]),
                         ("picture.mismatch", 2, 5 * 10**11))
        self.assertEqual({path.name for path in self.folder.glob("*.png")},
                         {"a.500ms.diff.png", "a.1.5s.diff.png"})
        self.assertEqual((self.folder / "a.html").read_text().count("<img"), 3)

    def test_a_time_after_the_end_is_checked_too(self):
        out = self.oledsim("check", "a.oled", "--expect-at", "5s=inverse.pbm").out
        self.assertIn("after the input's end", out)
        self.oledsim("check", "a.oled", "--expect-at", "5s=plain.pbm", status=1)

    def test_it_agrees_with_render_in_the_midst_of_traffic(self):
        self.write("slow.oled", inputs.script("spi4 10kHz", after="data FF*1024\n"))
        self.oledsim("render", "slow.oled", "--at", "1.3s", "-o", "part.pbm")
        self.oledsim("check", "slow.oled", "--expect-at", "1.3s=part.pbm")
        self.oledsim("check", "slow.oled", "--expect-at", "1.4s=part.pbm", status=1)

    def test_in_a_settings_file_the_path_starts_from_its_folder(self):
        (self.folder / "ci").mkdir()
        self.write("ci/ci.ini", "expect-at = 500ms=../inverse.pbm\n")
        self.oledsim("check", "a.oled", "--settings", "ci/ci.ini", status=1)
        self.oledsim("check", "a.oled", "--settings", "ci/ci.ini", "--expect-at", "0.5s=plain.pbm")

    def test_mistakes(self):
        for value, message in (("plain.pbm", "TIME=IMAGE"), ("1s=", "TIME=IMAGE"),
                               ("5=plain.pbm", "its unit"), ("1s=gone.pbm", "gone.pbm")):
            self.assertIn(message, self.oledsim("check", "a.oled", "--expect-at", value, status=2).err)
        self.assertIn("stops before 2 s", self.oledsim(
            "run", "--headless", "--for", "1s", "--expect-at", "2s=plain.pbm", "--", "true",
            status=2).err)


class TimeBase(harness.TestCase):
    def test_quiet_says_that_timing_was_not_judged(self):
        vcd = inputs.SHORT_SETUP
        for name, text in (("none.vcd", vcd.replace("$timescale 1ns $end\n", "")),
                           ("seconds.vcd", vcd.replace("1ns", "1s"))):
            self.write(name, text)
            self.assertIn("timing was not judged", self.oledsim("check", "-q", name).out)
            self.assertIs(self.check(name)["timing_judged"], False)
        self.assertIs(self.check(self.write("ns.vcd", vcd))["timing_judged"], True)

    def test_tick_replaces_the_timescale(self):
        for timescale in ("", "$timescale 1s $end\n", "$timescale 1ps $end\n"):
            self.write("a.vcd", inputs.SHORT_SETUP.replace("$timescale 1ns $end\n", timescale))
            for tick, setup, status in (("1ns", 14000, 1), ("2.5ns", 35000, 0)):
                with self.subTest(timescale=timescale, tick=tick):
                    report = self.check("a.vcd", "--tick", tick, status=status)
                    worst = {row["symbol"]: row["worst_ps"] for row in report["timing"]}
                    self.assertEqual(worst["tDSW"], setup)


class Unreadable(harness.TestCase):
    def test_the_report_of_a_mistake_overwrites_no_input(self):
        for line in ("check --json kept.txt", "check kept.txt --json kept.txt --bus none",
                     "check a.oled --bus none --expect ./kept.txt --json kept.txt",
                     "check a.oled --bus none --expect-at 1s=kept.txt --html kept.txt"):
            kept = self.write("kept.txt", "kept")
            self.oledsim(*line.split(), status=2)
            self.assertEqual(kept.read_text(), "kept", line)

    def test_no_green_report_outlives_it(self):
        self.write("good.oled", inputs.script())
        self.write("bad.oled", "bus spi4\ncmd GG\n")
        files = ("--json", "r.json", "--junit", "r.xml", "--html", "r.html")
        for line, cause in (("check bad.oled", "'GG'"), ("check gone.vcd", "gone.vcd"),
                            ("check good.oled --expect gone.pbm", "gone.pbm"),
                            ("check good.oled --module gone.ini", "gone.ini"),
                            ("check good.oled --fail-on never-ever", "never-ever"),
                            ("check --colour-me good.oled", "--colour-me"),
                            ("check", "needs an input"),
                            ("run --headless gone.elf", "gone.elf")):
            with self.subTest(line):
                self.oledsim("check", "good.oled", *files)
                self.oledsim(*line.split(), *files, status=2)
                report = json.loads((self.folder / "r.json").read_text())
                self.assertEqual(report["verdict"], "error")
                suites = xml.etree.ElementTree.parse(self.folder / "r.xml").getroot()
                self.assertEqual((suites.get("tests"), suites.get("errors")), ("1", "1"))
                self.assertIn(cause, suites.find(".//error").get("message"))
                self.assertIn('<section class="error">', (self.folder / "r.html").read_text())


class ManyInputs(harness.TestCase):
    def test_every_report_opens_with_a_summary(self):
        self.write("good.oled", inputs.script())
        self.write("fast.oled", inputs.TOO_FAST)
        out = self.oledsim("check", "good.oled", "fast.oled", "gone.vcd", "--html", "all.html",
                           "--junit", "all.xml", status=2).out
        self.assertEqual(out.splitlines()[:4],
                         ["Summary of 3 inputs: 1 passed, 1 failed, 1 not checked",
                          "  pass   good.oled: no findings", "  fail   fast.oled: 1 error",
                          "  error  gone.vcd: not checked"])
        first_section = (self.folder / "all.html").read_text().split("<section")[1]
        self.assertRegex(first_section, r'(?s)3 inputs.*href="#report-2">fast.oled')
        suites = xml.etree.ElementTree.parse(self.folder / "all.xml").getroot()
        self.assertEqual([int(suites.get(key)) for key in ("tests", "failures", "errors")],
                         [len(suites.findall(".//testcase")), 1, 1])

    def test_one_piped_picture_serves_them_all(self):
        self.write("a.oled", inputs.script())
        self.oledsim("check", "a.oled", "a.oled", "--expect", "-", stdin=inputs.pbm(inputs.pattern()))

    def test_results_come_in_input_order_on_any_number_of_threads(self):
        names = [self.write("slow.oled", inputs.script(after="data 55*20000\n")).name]
        for n in range(1, 40):
            names.append(self.write(f"{n}.oled", f"bus i2c 400kHz\ncmd E3*{n}\n").name)
        serial, parallel = (self.oledsim("check", *names, "--json", "-", "--jobs", jobs)
                            for jobs in (1, 3))
        self.assertEqual((serial.out, serial.err), (parallel.out, parallel.err))
        reports = [json.loads(line) for line in parallel.out.splitlines()]
        self.assertEqual([report["input"] for report in reports], names)
        self.assertEqual([report["bytes"]["command"] for report in reports[1:]], [*range(1, 40)])

    def test_a_bad_input_does_not_hide_the_others(self):
        self.write("good.oled", inputs.script())
        self.write("fast.oled", inputs.TOO_FAST)
        result = self.oledsim("check", "good.oled", "gone.vcd", "fast.oled", "--json", "all.json",
                              status=2)
        reports = [json.loads(line) for line in (self.folder / "all.json").read_text().splitlines()]
        self.assertEqual([report["verdict"] for report in reports], ["pass", "error", "fail"])
        self.assertEqual(reports[0].keys(), reports[1].keys())
        self.assertIn("gone.vcd", reports[1]["error"]["message"])
        self.assertIn("gone.vcd", result.err)
        self.assertIn("3 inputs: 1 passed, 1 failed, 1 not checked", result.out)
        self.oledsim("check", "fast.oled", "good.oled", status=1)


if __name__ == "__main__":
    harness.main()
