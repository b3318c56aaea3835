"""How cocotb tests end: on tristate pins, with faults that they expect, and with panels in the HDL."""

import xml.etree.ElementTree

import harness
import simulators

NO_VERDICT = "no verdict can be given.*_in="
# For each test of routes/cocotb_pads.py, what its failure must say, or None for a pass.
ENDINGS = {
    "an_output_register_is_left_alone": None,
    "two_displays_share_a_wire": None,
    "driving_against_an_ack": "bus.contention",
    "an_enable_and_its_output_move_together": None,
    "split_parallel": None,
    "ends_at_once": "bus.no-traffic",
    "excused_by_a_plusarg": None,
    "ends_in_the_read_only_phase": None,
    "asks_an_earlier_tests_display": "stopped watching",
    "examines_an_earlier_fault": "timing.tcycle",
    "counts_bytes": "timing.tcycle",
    "expects_its_fault": None,
}


@simulators.needs_cocotb
class Pads(harness.TestCase):
    def assert_endings(self, simulator, endings, *arguments):
        output = simulators.run(
            ["env", f"PATH={simulators.CONDA_ENVIRONMENT['PATH']}", "ASAN_OPTIONS=detect_leaks=0",
             # Freed memory is spoilt at once, so that cocotb's use of it cannot go unnoticed.
             "MALLOC_PERTURB_=165", "GLIBC_TUNABLES=glibc.malloc.tcache_count=0",
             "make", "-f", simulators.HERE / "routes/cocotb.mk", f"SIM={simulator}",
             f"OLEDSIM={harness.OLEDSIM}", "COCOTB_TOPLEVEL=cocotb_pads", "VHDL=cocotb_pads.vhd",
             "VERILOG=cocotb_pads.sv", "COCOTB_TEST_MODULES=cocotb_pads",
             "COCOTB_PLUSARGS=+oledsim+lenient+fail-on=never", *arguments], self.folder).stdout
        self.assertNotRegex(output, r"Sanitizer|runtime error:")
        self.assertTrue((self.folder / "results.xml").exists(), output)
        results = xml.etree.ElementTree.parse(self.folder / "results.xml")
        # No test asks the panel in the HDL that is clocked too fast. Its twin is excused.
        unasked = {case.get("classname") for case in results.iterfind(".//testcase[@name='timing.tcycle']")
                   if case.find("failure") is not None}
        self.assertEqual(unasked, {"cocotb_pads.panel"})
        for name, words in endings.items():
            with self.subTest(name):
                details = [each.get("error_msg", each.tag)
                           for each in results.find(f".//testcase[@name='{name}']")]
                if words is None:
                    self.assertEqual(details, [])
                else:
                    self.assertRegex("".join(details), f"(?s){words}")

    @simulators.needs_icarus
    def test_icarus(self):
        bare = ["bare_i2c", "bare_i2c_that_ignores_acks", "bare_nets_are_pulled_up_and_let_go",
                "bare_parallel"]
        self.assert_endings("icarus", {**ENDINGS, **dict.fromkeys(bare)})

    @simulators.needs_ghdl
    def test_ghdl(self):
        self.assert_endings("ghdl", {**ENDINGS, "bare_i2c": NO_VERDICT,
                                     "bare_i2c_that_ignores_acks": None})

    @simulators.needs_newest_verilator
    def test_verilator(self):
        self.assert_endings("verilator", {"bare_i2c": NO_VERDICT,
                                          "bare_i2c_that_ignores_acks": NO_VERDICT,
                                          "split_parallel": "--pins-inout-enables"})

    @simulators.needs_newest_verilator
    def test_verilator_with_inout_enables(self):
        self.assert_endings("verilator", {**ENDINGS, "bare_i2c": NO_VERDICT},
                            "EXTRA_ARGS=--pins-inout-enables")


@simulators.needs_cocotb
@simulators.needs_icarus
class TestsThatNeverAsk(harness.TestCase):
    def make(self, *arguments):
        self.write("top.v", """`timescale 1ns / 1ns
            module top; reg sclk = 0; oledsim_spi4 panel (sclk, 1'b0, 1'b0, 1'b0, 1'b1, , , , );
            initial repeat (32) #10 sclk = !sclk; endmodule""")
        self.write("waits.py", "import cocotb.triggers\n@cocotb.test()\nasync def waits(dut):\n"
                               "    await cocotb.triggers.Timer(1, 'us')\n")
        return simulators.run(
            ["env", f"PATH={simulators.CONDA_ENVIRONMENT['PATH']}", "ASAN_OPTIONS=detect_leaks=0",
             "make", "-f", simulators.HERE / "routes/cocotb.mk", "SIM=icarus",
             f"OLEDSIM={harness.OLEDSIM}", "COCOTB_TOPLEVEL=top", "VERILOG_SOURCES=top.v",
             f"PYTHONPATH={self.folder}", "COCOTB_TEST_MODULES=waits", *arguments], self.folder)

    def failures(self, *arguments):
        self.output = self.make(*arguments).stdout
        results = xml.etree.ElementTree.parse(self.folder / "results.xml")
        self.assertEqual(list(results.find(".//testcase[@name='waits']")), [], self.output)
        return {case.get("name") for case in results.iterfind(".//testcase[failure]")}

    def test_the_panels_faults_are_failures(self):
        self.assertIn("timing.tcycle", self.failures())

    def test_excused_faults_are_not(self):
        self.assertEqual(self.failures("COCOTB_PLUSARGS=+oledsim+fail-on=never"), set())

    def test_a_report_may_not_replace_the_results(self):
        result = self.make("COCOTB_PLUSARGS=+oledsim+fail-on=never +oledsim+junit=./results.xml")
        self.assertIn("over cocotb's results", result.stdout)
        self.assertNotEqual(result.returncode, 0)

    def test_a_misspelt_plusarg_is_one(self):
        plusargs = "COCOTB_PLUSARGS=+oledsim+fail-on=never +oledsim+pannel+seed=1"
        self.assertEqual(self.failures(plusargs), {"simulation"})
        self.assertIn("names no panel", self.output)


if __name__ == "__main__":
    harness.main()
