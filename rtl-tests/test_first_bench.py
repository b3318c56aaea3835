"""A bench outside the checkout, built by the documented commands from an install prefix."""

import shutil
import xml.etree.ElementTree

import harness
import simulators
import window

LINE = [[int(x == y) for x in range(128)] for y in range(64)]


def pbm(rows):
    return "P1 128 64\n" + "\n".join(" ".join(map(str, row)) for row in rows) + "\n"


def prepare(folder):
    shutil.copy(simulators.HERE / "benches/tb.sv", folder)
    return simulators.install(folder / "prefix") / "bin/oledsim"


class Cases:
    def test_the_report_and_the_picture_are_written(self):
        self.assertIn("PASS tb.panel", self.simulate())
        report = self.report("report")
        self.assertEqual((report["input"], report["module"], report["resolution_ps"]),
                         ("tb.panel", "ssd1315-096-yb", 0))
        self.assertEqual((report["bytes"]["command"], report["bytes"]["data"]), (7, 1024))
        self.assertEqual(self.dots("last"), LINE)

    def test_the_dump_needs_no_pin_options(self):
        # A mismatch is dated from the end of the run, so that must agree too.
        self.write("other.pbm", pbm(LINE[::-1]))
        self.simulate("+dump", "+short_reset", "+oledsim+expect=other.pbm", status=1)
        live = self.report("report")
        self.assertEqual(harness.rules(live), {"reset.pulse-width", "picture.mismatch"})
        replayed = self.check("tb.vcd", "--module=ssd1315-096-yb", "--expect=other.pbm")
        for field in ("bus", "resolution_ps", "bytes", "timing", "findings"):
            self.assertEqual(replayed[field], live[field])
        self.assertEqual(self.picture("tb.vcd"), LINE)

    def test_a_violation_is_printed_and_counted_when_it_happens(self):
        output = self.simulate("+short_reset", status=1)
        self.assertRegex(output, r"(?s)\[2 us\] tb\.panel: error reset\.pulse-width"
                                 r".*after the initialisation: 1 errors.*FAIL tb\.panel")
        self.assertIn("reset faults: 1", output)

    def test_repeats_are_only_counted(self):
        output = self.simulate("+fast", status=1)
        self.assertEqual(output.count("tb.panel: error timing.tcycle"), 3)
        cycle = next(each for each in self.report("report")["findings"]
                     if each["rule"] == "timing.tcycle")
        self.assertEqual(cycle["count"], 7 * 1031)

    def test_a_waived_finding_stays_visible(self):
        output = self.simulate("+short_reset", "+oledsim+waive=timing.*,reset.*")
        self.assertIn("after the initialisation: 0 errors", output)
        self.assertTrue(self.report("report")["findings"][0]["waived"])

    def test_fail_on_never_changes_only_the_status(self):
        self.simulate("+short_reset", "+oledsim+fail-on=never")
        self.assertEqual(self.report("report")["verdict"], "fail")

    def test_pictures_are_compared(self):
        self.write("expected.pbm", pbm(LINE))
        self.assertIn("same picture: 1", self.simulate("+compare", "+oledsim+expect=expected.pbm"))
        self.write("expected.pbm", pbm(LINE[::-1]))
        self.assertIn("same picture: 0", self.simulate("+compare"))
        self.simulate("+oledsim+expect=expected.pbm", "+oledsim+html=a.html", status=1)
        self.assertIn("where they differ", (self.folder / "a.html").read_text())
        self.assertEqual(harness.rules(self.report("report")), {"picture.mismatch"})
        self.assertTrue((self.folder / "tb.panel.diff.png").exists())

    def test_pictures_are_compared_on_the_way(self):
        self.write("line.pbm", pbm(LINE))
        self.write("dark.pbm", pbm([[0] * 128] * 64))
        self.simulate("+oledsim+expect-at=20us=dark.pbm", "+oledsim+expect-at=1s=line.pbm")
        self.simulate("+oledsim+expect-at=20us=line.pbm", status=1)
        self.assertEqual(self.report("report")["findings"][0]["first_ps"], 20_000_000)

    def test_the_other_outputs(self):
        self.simulate("+short_reset", "+oledsim+junit=a.xml", "+oledsim+html=a.html",
                      "+oledsim+picture=a.png", "+oledsim+scale=1", status=1)
        failures = xml.etree.ElementTree.parse(self.folder / "a.xml").findall(".//failure")
        self.assertEqual(len(failures), 1)
        self.assertIn("reset.pulse-width", (self.folder / "a.html").read_text())
        self.assertEqual((self.folder / "a.png").read_bytes()[16:24], b"\0\0\0\x80\0\0\0\x40")

    def test_with_no_file_the_picture_is_drawn_unless_quiet(self):
        self.assertIn("▀▄", self.simulate("+oledsim+picture="))
        self.assertNotRegex(self.simulate("+oledsim+picture=", "+oledsim+quiet"), "▀|PASS")

    def test_the_report_comes_after_a_fatal_too(self):
        self.assertIn("PASS tb.panel", self.simulate("+give_up", status=None))
        self.assertNotEqual(self.status, 0)
        self.assertEqual(self.dots("last"), LINE)

    def test_bad_settings_are_refused(self):
        for plusarg, words in [
                ("module=ssd9999", "ssd9999"), ("address=78", "use 3C"), ("limits=mine", "chip"),
                ("waive=timing.tFOO", "tFOO"), ("fail-on=often", "never"), ("tick=5", "5ns"),
                ("json=absent/a.json", "absent"), ("picture=a.jpg", "a.jpg"), ("scale=99", "64"),
                ("expect=absent.pbm", "absent.pbm"), ("json", "needs a value"),
                ("veiw", "no such setting"), ("view", "(?s)(display|SDL).*picture="),
                ("tb.other+quiet", "names no panel")]:
            with self.subTest(plusarg):
                output = self.simulate(f"+oledsim+{plusarg}", status=2)
                self.assertIn(f"+oledsim+{plusarg}", output)
                self.assertRegex(output.partition(f"+oledsim+{plusarg}")[2], words)

    @window.needs_xvfb
    def test_the_window_stays_open_until_it_is_closed(self):
        with window.Display(self.folder) as display:
            bench = display.start(*self.command, "+oledsim+view", "+short_reset")
            display.wait_for_title(r"^tb\.panel - .*input ended")
            self.assertEqual(self.dots("last"), LINE)
            output = display.quit()
        self.assertEqual(bench.returncode, 1, output)

    def test_an_unreadable_picture_leaves_no_passing_report(self):
        for plusarg in ("+oledsim+expect=absent.pbm", "+compare"):
            with self.subTest(plusarg):
                self.simulate()
                self.simulate(plusarg, status=2)
                self.assertIn(".pbm", self.report("report")["error"]["message"])

    def test_a_question_that_has_no_answer_is_refused(self):
        self.assertIn("tb.panel.shows(): expected.pbm", self.simulate("+compare", status=2))


@simulators.needs_verilator
class UnderVerilator(Cases, simulators.BenchTest):
    @classmethod
    def build(cls, folder):
        return simulators.build_with_verilator(folder, "tb", "tb.sv", "--trace",
                                               oledsim=prepare(folder))


@simulators.needs_icarus
class UnderIcarus(Cases, simulators.BenchTest):
    @classmethod
    def build(cls, folder):
        return simulators.build_with_icarus(folder / "bench", folder / "tb.sv",
                                            oledsim=prepare(folder))

    def other_bench(self, parameters, delay="1"):
        self.write("other.sv", f"""module other;
            oledsim_i2c #({parameters}) panel (.scl(1'b1), .sda(), .res_n(1'b1));
            initial #{delay} $finish;
        endmodule""")
        return simulators.build_with_icarus(self.folder / "other", self.folder / "other.sv")

    def test_x_and_z_are_faults_only_when_they_are_latched(self):
        self.write("other.sv", """`timescale 1ns / 1ns
        module other;
            logic sclk, sdin, cs_n, dc, res_n;
            logic [7:0] opcode = 8'hE3;
            oledsim_spi4 #(.JSON("report.json")) panel (.sclk, .sdin, .cs_n, .dc, .res_n);
            initial begin
                if ($test$plusargs("float")) opcode[4] = 1'bz;
                #100 {sclk, sdin, cs_n, dc, res_n} = 'z;
                #100 {sclk, cs_n} = 2'b11;
                #100 {sclk, res_n} = 2'b01;
                #100 {cs_n, dc} = 2'b00;
                for (int i = 7; i >= 0; i--) begin
                    sdin = opcode[i];
                    #100 sclk = 1;
                    #100 sclk = 0;
                end
                #100 {cs_n, sdin, dc} = 3'b1xz;
                #100 $finish;
            end
        endmodule""")
        command = simulators.build_with_icarus(self.folder / "other", self.folder / "other.sv")
        self.simulate(command=command)
        self.assertEqual(self.report("report")["bytes"]["command"], 1)
        self.assertEqual(self.report("report")["findings"], [])
        self.simulate("+float", command=command, status=1)
        self.assertEqual(harness.rules(self.report("report"), "error"), {"bus.unknown-level"})

    def test_a_bad_parameter_is_named(self):
        output = self.simulate(command=self.other_bench('.FAIL_ON("often")'), status=2)
        self.assertIn("other.panel: parameter FAIL_ON: ", output)

    def test_an_idle_bus_fails_and_a_missing_timescale_is_pointed_out(self):
        output = self.simulate(command=self.other_bench(""), status=1)
        self.assertRegex(output, "(?s)`timescale.*bus.no-traffic|bus.no-traffic.*`timescale")
        self.assertIn("`timescale", self.simulate(command=self.other_bench("", "9999999"), status=2))


if __name__ == "__main__":
    harness.main()
