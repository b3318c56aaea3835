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
        self.assertIn("wrong time unit", self.check("tb.vcd", "--tick=1ps", status=1)["remark"])

    def test_a_pulse_of_no_width_is_a_glitch(self):
        source = self.write("tb.v", "`timescale 1us / 1us\n" + HEADER +
                            "initial begin send; #1 sclk = 1; sclk <= 0; #1; end endmodule")
        self.assertIn("warning bus.glitch", self.simulate(command=self.bench(source)))

    def wired_bench(self, panels):
        """A design whose inner signals are right, and are named as the ports are."""
        source = self.write("tb.v", """`timescale 1us / 1us
            module host;
                reg sclk = 0, sdin = 0, cs_n = 1, dc = 0;
                task put(input is_data, input [7:0] bits); begin
                    #1 {cs_n, dc} = {1'b0, is_data};
                    repeat (8) begin #1 {sdin, bits} = {bits, 1'b0}; #1 sclk = 1; #1 sclk = 0; end
                    #1 cs_n = 1;
                end endtask
                initial begin
                    #20 put(0, 'hAE); put(0, 'h8D); put(0, 'h14); put(0, 'h20); put(0, 'h00);
                    put(0, 'hA1); put(0, 'hC8); repeat (1024) put(1, 'h5A); put(0, 'hAF);
                end
            endmodule
            module tb;
                host oled();
                wire a = oled.sclk, b = oled.sdin, c = oled.cs_n, d = oled.dc;
                reg good = 1, brief = 1, off = 0;
                initial begin #1 {good, brief} = 0; #1 brief = 1; #5 good = 1; end
                initial begin $dumpfile("tb.vcd"); $dumpvars; end
            """ + panels + "endmodule")
        return self.bench(source)

    def test_a_dump_is_judged_by_the_panels_ports_and_not_by_the_designs_insides(self):
        for ports, rule in [(".sclk(b), .sdin(a), .cs_n(c), .dc(d)", "bus.crossed-pins"),
                            (".sclk(a), .sdin(b), .cs_n(!c), .dc(d)", "bus.no-traffic"),
                            (".sclk(a), .sdin(b), .cs_n(off), .dc(d), .vbat(off)",
                             "power.no-panel-supply")]:
            self.simulate(command=self.wired_bench(f"oledsim_spi4 glass ({ports});"), status=1)
            self.assertIn(rule, harness.rules(self.check("tb.vcd", status=1)), ports)

    def test_a_dump_with_no_panel_is_judged_by_the_designs_outputs(self):
        for outputs, rule in [("a, b, c, d", None), ("b, a, c, d", "bus.crossed-pins"),
                              ("a, b, !c, d", "bus.no-traffic"), ("a, b, d, c", "bus.crossed-pins")]:
            self.simulate(command=self.wired_bench(
                f"wire io_sclk, io_sdin, io_cs, io_dc; assign {{io_sclk, io_sdin, io_cs, io_dc}} = "
                f"{{{outputs}}};"))
            rules = harness.rules(self.check("tb.vcd", status=int(rule is not None)))
            self.assertTrue(rule in rules if rule else not rules, (outputs, rules))

    def test_another_bus_round_the_design_is_not_its_output(self):
        self.simulate(command=self.wired_bench("""
            reg sck = 0, mosi = 0, cs = 0, dc = 0;
            initial repeat (80) #3 {mosi, sck} = {mosi, sck} + 1;"""))
        self.assertEqual(harness.rules(self.check("tb.vcd")), set())

    def test_each_panel_of_a_dump_has_its_own_reset(self):
        self.simulate(status=1, command=self.wired_bench("""
            wire other = c | off;
            oledsim_spi4 left (.sclk(a), .sdin(b), .cs_n(c), .dc(d), .res_n(good));
            oledsim_spi4 right (.sclk(a), .sdin(b), .cs_n(other), .dc(d), .res_n(brief));"""))
        self.check("tb.vcd", "--pin=cs=left.cs_n", status=0)
        self.assertIn("reset.pulse-width",
                      harness.rules(self.check("tb.vcd", "--pin=cs=other", status=1)))

    def test_a_reset_port_that_is_left_out_does_not_float_in_the_dump(self):
        for reset, rules in [("", set()), (", .res_n(undriven)", {"reset.floating"})]:
            self.simulate(command=self.wired_bench(
                f"wire undriven; oledsim_spi4 glass (.sclk(a), .sdin(b), .cs_n(c), .dc(d){reset});"))
            self.assertEqual(harness.rules(self.check("tb.vcd")), rules)

    def test_an_unknown_i2c_bit_is_printed_though_its_byte_never_ends(self):
        source = self.write("tb.v", """`timescale 1us / 1us
            module tb;
                reg scl = 1, level = 1;
                wire sda = level ? 1'bz : 1'b0;
                oledsim_i2c panel (.scl(scl), .sda(sda));
                initial begin
                    #5 level = 0; #5 scl = 0; #2 level = 1'bx;
                    repeat (3) begin #5 scl = 1; #5 scl = 0; end
                    #5 $display("asked %0d", panel.error_count());
                end
            endmodule""")
        self.assertRegex(self.simulate(command=self.bench(source), status=1),
                         r"\[22 us\] tb.panel: error bus.unknown-level.*\nasked 1\n")

    def test_a_spike_on_scl_does_not_leave_the_ack_moved(self):
        # The spike comes in the last bit of the first FFh, or in the ACK that follows it.
        for clock in (25, 26):
            source = self.write("tb.v", """`timescale 1ns / 1ns
                module tb;
                    reg scl = 1, level = 1;
                    reg [35:0] bits = {9'h0F1, 9'h081, 9'h1FF, 9'h1FF};
                    integer clock;
                    wire sda = level ? 1'bz : 1'b0;
                    oledsim_i2c panel (.scl(scl), .sda(sda));
                    initial begin
                        #2000 level = 0; #1000 scl = 0;
                        for (clock = 0; clock < 36; clock = clock + 1) begin
                            #400 level = bits[35 - clock]; #1200 scl = 1;
                            #500 if (clock == %d) begin scl = 0; #20 scl = 1; end
                            #500 scl = 0;
                        end
                        #400 level = 0; #1200 scl = 1; #1000 level = 1; #2000;
                    end
                endmodule""" % clock)
            self.assertIn(" 2 data bytes", self.simulate("+oledsim+json=tb.json", command=self.bench(source)))
            self.assertEqual(harness.rules(self.report("tb")), {"bus.glitch", "picture.never-on"})

    def looping_bench(self, set_up, bits):
        """A design that draws for ever, so that the bench stops it in mid-frame."""
        return self.bench(self.write("tb.v", """`timescale 1us / 1us
            module tb;
                reg sclk = 0, sdin = 0, cs_n = 1, dc = 0;
                reg [7:0] pixels = 0;
                oledsim_spi4 panel (.sclk(sclk), .sdin(sdin), .cs_n(cs_n), .dc(dc));
                task put(input integer count, input [39:0] bits); begin
                    #1 cs_n = 0;
                    repeat (count) begin {sdin, bits} = {bits, 1'b0}; #1 sclk = 1; #1 sclk = 0; end
                    #1 cs_n = 1;
                end endtask
                initial begin
                    $dumpfile("tb.vcd"); $dumpvars;
                    put(8, 40'hAE << 32); put(40, 40'h%s); dc = 1;
                    forever begin pixels = pixels + 1; put(%d, pixels << 32); end
                end
                initial #80005 $finish;
            endmodule""" % (set_up, bits)))

    def test_a_looping_design_gets_the_same_verdict_from_its_dump(self):
        for set_up, status in [("8D142000AF", 0), ("8D142000E3", 1)]:
            self.simulate(command=self.looping_bench(set_up, 8), status=status)
            self.check("tb.vcd", status=status)

    def test_a_design_whose_pixels_all_lack_a_bit_fails(self):
        self.assertIn("error: picture.spoiled",
                      self.simulate(command=self.looping_bench("8D142000AF", 7), status=1))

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
            self.assertIn("bus.other-display", harness.rules(self.check("tb.vcd")))
        self.assertIn("bus.other-display", harness.rules(self.check("tb.vcd", "--pin=cs=cs_a")))


if __name__ == "__main__":
    harness.main()
