"""Verilog-2001 benches that use SystemVerilog's keywords as names, built with the usual lines."""

import harness
import simulators

# It sends the three commands that light every dot.
CORE = """`timescale 1us / 1us
module sequence (output reg bit = 0, output reg do = 0);
    reg [31:0] string = 32'h8D14A5AF;
    initial repeat (32) begin {do, string} = {string, 1'b0}; #1 bit = 1; #1 bit = 0; end
endmodule
"""
BENCH = """`timescale 1us / 1us
module tb;
    `include "names.vh"
    sequence final (.bit(byte), .do(new));
    oledsim_spi4 panel (.sclk(byte), .sdin(new), .cs_n(1'b0), .dc(1'b0), .res_n(1'b1));
    initial #70 $display("asked %0d %0d", panel.error_count(), panel.dot(0, 0));
endmodule
"""


class PlainVerilog(simulators.BenchTest):
    @classmethod
    def build(cls, folder):
        """Each test has a bench of its own."""

    def setUp(self):
        super().setUp()
        self.write("names.vh", "wire byte, new;\n")
        self.sources = [f"-I{self.folder}", self.write("core.v", CORE), self.write("tb.v", BENCH)]

    def icarus(self, *sources):
        return simulators.build_with_icarus(self.folder / "bench", *sources)

    @simulators.needs_icarus
    def test_icarus_builds_it_beside_system_verilog(self):
        other = self.write("other.sv", 'module other; byte b = 7; initial $display("b %0d", b); endmodule')
        output = self.simulate(command=self.icarus(*self.sources, other))
        self.assertIn("asked 0 1", output)
        self.assertIn("b 7", output)

    @simulators.needs_icarus
    def test_icarus_builds_it_from_a_library_folder(self):
        self.write("counter.v", "module counter; reg [7:0] byte = 5; endmodule\n")
        top = self.write("top.v", 'module top; counter c(); initial #1 $display("c %0d", c.byte); endmodule')
        self.assertIn("c 5", self.simulate(command=self.icarus("-y", self.folder, top)))

    @simulators.needs_icarus
    def test_icarus_still_names_the_place_of_an_error(self):
        for text, message in [("reg byte;\n\nwire = ;", "bad.v:4: syntax error"),
                              ('\n`include "absent.vh"', "absent.vh not found")]:
            with self.assertRaisesRegex(AssertionError, message):
                self.icarus(self.write("bad.v", f"module tb;\n{text}\nendmodule\n"))

    @simulators.needs_icarus
    @harness.needs_cases
    def test_the_shared_case(self):
        cases = harness.CASES / "rtl"
        command = self.icarus(f"-I{cases}", cases / "verilog2001-keyword.v")
        self.assertIn("1024 data bytes", self.simulate(command=command))

    @simulators.needs_verilator
    def test_verilator_takes_the_panels_under_an_older_language(self):
        for choice in (["--language", "1364-2001"], []):
            tool = "--verilator" if choice else "--verilator --verilog-2001"
            output = simulators.build_step("verilator", "--lint-only", "--timing", "--top-module", "tb",
                                           *simulators.config(tool), *choice, *self.sources)
            self.assertNotIn("%Error", output)


if __name__ == "__main__":
    harness.main()
