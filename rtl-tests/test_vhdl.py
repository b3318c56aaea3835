"""What is special to the VHDL panels. test_routes.py has their traffic."""

import pathlib
import re

import harness
import simulators
import window

BENCH = """
library ieee;
use ieee.std_logic_1164.all;
use work.oledsim.all;

entity tb is
    generic (ENDING : natural := 0; WAIVE : string := "bus.no-traffic");
end entity;

architecture bench of tb is
    signal d : std_logic_vector(7 downto 0) := (others => 'Z');
    signal wr_n, rd_n, cs_n : std_logic := 'H';
    signal dc : std_logic := 'L';
    signal fr : std_logic;
begin
    panel : entity work.oledsim_8080
        generic map (MODULE => "ssd1306", WAIVE => WAIVE, JSON => "%m.json", VCC_FROM => "pump",
                     DRIVE_FR => ENDING = 5)
        port map (d => d, wr_n => wr_n, rd_n => rd_n, cs_n => cs_n, dc => dc, fr => fr);

    process
        procedure put(value : std_logic_vector(7 downto 0)) is
        begin
            d <= value;
            wait for 1 us; wr_n <= 'L';
            wait for 1 us; wr_n <= 'H';
            wait for 1 us; d <= (others => 'Z');
        end procedure;
    begin
        wait for 1 us; cs_n <= '0';
        put(x"8D"); put(x"14"); put(x"A5"); put(x"AF");
        if ENDING = 1 then put("1110U011"); end if;
        -- The status, whose bit 6 is low when the display is on. The SSD1306's tACC is 140 ns.
        wait for 1 us; rd_n <= '0';
        wait for 139 ns; assert d(6) = 'W' report "valid too soon" severity failure;
        wait for 1 ns; assert d(6) = '0' report "not valid at tACC" severity failure;
        wait for 1 us; rd_n <= '1';
        wait for 1 us; assert d(6) = 'Z' report "not released" severity failure;
        case ENDING is
            when 2 => report "the bench gives up" severity failure;
            when 3 => assert dot("other", 0, 0);
            when 4 => assert dot_level("panel", 0, 0, 1) = 0;
            when 5 => wait until fr = '1' for 200 ms;
                      assert fr = '1' report "no FR" severity failure;
                      assert shows("tb.panel", "lit.pbm") severity failure;
                      std.env.finish;
            when others => null;
        end case;
        wait;
    end process;
end architecture;
"""


@simulators.needs_ghdl
class UnderGhdl(simulators.BenchTest):
    @classmethod
    def build(cls, folder):
        (folder / "tb.vhd").write_text(BENCH)
        oledsim = simulators.install(folder / "préfixe") / "bin/oledsim"
        return simulators.build_with_ghdl(folder, folder / "tb.vhd", "tb", oledsim=oledsim)

    def test_weak_levels_count_and_a_read_is_valid_at_exactly_tacc(self):
        self.assertIn("PASS tb.panel", self.simulate())
        self.assertEqual(self.report("tb.panel")["bytes"]["command"], 4)

    def test_a_latched_u_fails_unless_it_is_waived(self):
        self.assertIn("error bus.unknown-level", self.simulate("-gENDING=1", status=1))
        self.simulate("-gENDING=1", "+oledsim+fail-on=never")

    def test_the_report_comes_after_a_failed_assertion_too(self):
        self.assertIn("PASS tb.panel", self.simulate("-gENDING=2", status=1))

    def test_bad_questions_and_generics_are_refused(self):
        self.assertRegex(self.simulate("-gENDING=3", status=2), "(?s)'other' names no.*tb.panel")
        self.assertIn("no channel 1", self.simulate("-gENDING=4", status=2))
        self.assertIn("parameter WAIVE", self.simulate("-gWAIVE=tFOO", status=2))

    def test_fr_and_shows(self):
        self.write("lit.pbm", b"P4 128 64\n" + b"\xff" * 1024)
        self.simulate("-gENDING=5")

    def test_the_panels_are_vhdl_93_too(self):
        simulators.build_step("ghdl", "-a", "--std=93", *simulators.config("--ghdl"),
                              folder=self.folder)
        self.assertIn("oledsim_i2c", (self.folder / "work-obj93.cf").read_text())

    def test_a_port_that_is_left_out_does_not_float_in_the_dump(self):
        self.simulate("--vcd=tb.vcd")
        self.assertNotIn("reset.floating", harness.rules(self.check("tb.vcd", "--module=ssd1306")))

    def test_a_reset_that_is_wired_but_undriven_floats(self):
        source = self.write("tb.vhd", BENCH.replace("fr => fr", "fr => fr, res_n => 'Z'"))
        command = simulators.build_with_ghdl(self.folder, source, "tb")
        self.assertIn("warning reset.floating", self.simulate(command=command))

    def test_each_panel_on_a_shared_bus_has_its_own_reset_in_the_dump(self):
        second = """
            other : entity work.oledsim_8080 generic map (MODULE => "ssd1306")
                port map (d => d, wr_n => wr_n, rd_n => rd_n, cs_n => cs_n, dc => dc, res_n => '0');
            process\n"""
        source = self.write("tb.vhd", BENCH.replace("    process\n", second))
        self.simulate("--vcd=tb.vcd", command=simulators.build_with_ghdl(self.folder, source, "tb"),
                      status=1)
        for pin in ("wr=%s.wr_n", "cs=%s.cs_n"):
            self.check("tb.vcd", "--module=ssd1306", "--pin", pin % "panel", status=0)
            report = self.check("tb.vcd", "--module=ssd1306", "--pin", pin % "other", status=1)
            self.assertIn("reset.held", harness.rules(report))

    def test_a_linker_can_find_the_foreign_library(self):
        """GHDL's LLVM and GCC back ends hand its name to the linker as it is."""
        texts = [pathlib.Path(path).read_text() for path in simulators.config("--ghdl")]
        libraries = set(re.findall(r'"VHPIDIRECT (\S+) \w+"', "".join(texts)))
        self.assertEqual(len(libraries), 1)
        source = self.write("empty.c", "int main(void) { return 0; }")
        simulators.build_step("cc", source, *libraries, folder=self.folder)

    def test_a_ghw_file_gets_advice(self):
        self.simulate("--wave=tb.ghw")
        self.assertIn("--vcd=", self.oledsim("check", "tb.ghw", status=2).err)

    @window.needs_xvfb
    def test_the_window_stays_open_until_it_is_closed(self):
        with window.Display(self.folder) as display:
            bench = display.start(*self.command, "+oledsim+view")
            display.wait_for_title(r"^tb\.panel - .*input ended")
            output = display.quit()
        self.assertEqual(bench.returncode, 0, output)


if __name__ == "__main__":
    harness.main()
