"""Benches that are written in older styles, or that have a fault which once went unseen."""

import harness
import simulators

HEADER = """module tb;
    reg sclk = 0, sdin = 0;
    reg [31:0] bits = 32'h8D14A5AF;
    oledsim_spi4 panel (.sclk(sclk), .sdin(sdin), .cs_n(1'b0), .dc(1'b0), .res_n(1'b1));
    task send; repeat (32) begin {sdin, bits} = {bits, 1'b0}; #1 sclk = 1; #1 sclk = 0; end endtask
"""


@simulators.needs_icarus
class UnderIcarus(simulators.BenchTest):
    @classmethod
    def build(cls, folder):
        """Each test has a bench of its own."""

    def bench(self, source, *arguments):
        return simulators.build_with_icarus(self.folder / "bench", *arguments, source)

    def test_verilog_2001_may_use_later_keywords_as_names(self):
        source = self.write("tb.v", "`timescale 1us / 1us\n" + HEADER + """
            reg [7:0] byte;
            reg bit, do;
            initial begin
                send;
                #1 $display("asked %0d %0d %0d", panel.error_count(0), panel.dot(0, 0),
                            panel.finding_count("picture.*") < 9);
            end
        endmodule""")
        command = self.bench(source, *simulators.config("--iverilog --verilog-2001"))
        self.assertIn("asked 0 1 1", self.simulate(command=command))

    def test_a_dump_with_no_timescale_is_remarked_on_and_takes_tick(self):
        source = self.write("tb.v", HEADER + 'initial begin $dumpfile("tb.vcd"); $dumpvars; send; end'
                                             "\nendmodule")
        self.assertIn("`timescale", self.simulate(command=self.bench(source)))
        self.assertIn("timescale", self.check("tb.vcd")["remark"])
        self.assertIn("timing.tcycle", harness.rules(self.check("tb.vcd", "--tick=10ns", status=1)))
        self.check("tb.vcd", "--tick=1us", status=0)

    def test_a_pulse_of_no_width_is_a_glitch(self):
        source = self.write("tb.v", "`timescale 1us / 1us\n" + HEADER +
                            "initial begin send; #1 sclk = 1; sclk <= 0; #1; end endmodule")
        self.assertIn("warning bus.glitch", self.simulate(command=self.bench(source)))

    def run_case(self, name, *arguments, status=None):
        cases = harness.CASES / "rtl"
        return self.simulate(command=self.bench(cases / name, f"-I{cases}", *arguments),
                             status=status)

    def test_a_host_that_stalls_after_the_address_has_not_swapped_its_wires(self):
        self.write("probe.oled", "bus i2c 100kHz\ni2c 3C\n")
        self.assertIn("stalled", self.oledsim("check", "probe.oled", status=1).out)

    @harness.needs_cases
    def test_a_gated_clock_has_runts(self):
        self.assertIn("bus.glitch", self.run_case("gated-runt.v"))

    @harness.needs_cases
    def test_an_unknown_bit_stalls_i2c(self):
        output = self.run_case("i2c-x-stall.v", status=1)
        self.assertIn("tb.panel: error bus.unknown-level", output)
        self.assertNotIn("swap", output + self.oledsim("check", "tb.vcd", status=1).out)

    @harness.needs_cases
    def test_both_panels_are_checked_from_one_dump(self):
        for name, status, left, right in [("two-i2c.v", 1, "--address=3C", ["--address=3D"]),
                                          ("two-spi.v", 0, "--pin=cs=cs_a",
                                           ["--pin=cs=cs_b", "--module=ssd1306-091-white"])]:
            self.run_case(name, status=status)
            options = ["tb.vcd", "--panel=left", left, "--expect=tb.left.pbm",
                       "--panel=right", *right, "--expect=tb.right.pbm"]
            output = self.oledsim("check", *options, status=status).out
            self.assertNotIn("picture.mismatch", output)


if __name__ == "__main__":
    harness.main()
