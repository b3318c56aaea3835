"""Hand-timed waveforms: delta cycles, the chip's answers, supplies and FR, in several time units."""

import re

import harness
import simulators

SOURCES = [simulators.HERE / "probes/probes_tb.sv",
           *sorted(simulators.HERE.glob("probes/*_probe.sv"))]
# The delta probe moves SDIN with the clock edge on purpose.
PLUSARGS = [*simulators.FILES, "+oledsim+probes_tb.delta.*+fail-on=never"]


def timescale(unit, precision):
    return [f"-DPROBE_UNIT={unit}", f"-DPROBE_PRECISION={precision}"]


class Cases:
    def lines(self, prefix):
        return re.findall(rf"^{prefix}: (.*)", self.simulate(*PLUSARGS), re.MULTILINE)

    def test_the_order_of_delta_cycles_makes_no_difference(self):
        self.simulate(*PLUSARGS)
        first = self.report("probes_tb.delta.clock_first")
        hold = next(row for row in first["timing"] if row["symbol"] == "tDHW")
        self.assertEqual((hold["worst_ps"], hold["worst_at_ps"]), (0, 2_100_000))
        self.assertEqual(harness.rules(first, "error"), {"timing.tDHW"})
        self.assertNotIn("bus.glitch", harness.rules(first))
        self.assertIn("bus.glitch", harness.rules(self.report("probes_tb.delta.glitched")))
        for name in ("clock_first", "data_first", "glitched"):
            with self.subTest(name):
                panel = f"probes_tb.delta.{name}"
                report = self.report(panel)
                self.assertEqual(report["timing"], first["timing"])
                self.assertEqual(harness.rules(report) - {"bus.glitch"}, harness.rules(first))
                self.assertEqual(self.dots(panel), [[1] * 128] * 64)

    def test_read_data_are_valid_from_tacc_to_tdhr_and_released_at_toh(self):
        _dummy, read = self.lines("read")
        self.assertEqual(read, self.READ)
        self.assertEqual(self.report("probes_tb.read.panel")["findings"], [])

    def test_each_panel_answers_to_its_own_address_alone(self):
        self.assertEqual(self.lines("i2c"), ["3c acks 111"] * 4 + [
            "3d acks 111", "48 acks 000", "3c display-off bit 0", "3d display-off bit 1"])
        self.assertEqual([self.report(f"probes_tb.ack.{name}")["bytes"]["command"]
                          for name in ("left", "right")], [4, 1])

    def test_supplies_and_fr(self):
        at_once, frame, later = self.lines("supply")
        self.assertEqual((at_once, later), ("at once, dot 1 and dot_now 0", "later, dot_now 1"))
        # The SSD1315 manual's reset settings: 64 rows of 103 clocks at 688 kHz.
        self.assertEqual(frame, f"frame {int(64 * 103 / 0.688)} us")
        self.assertEqual(self.report("probes_tb.supply.panel")["findings"], [])

    def test_vdd_must_go_off_last(self):
        self.simulate(*PLUSARGS, "+vdd_off_first", status=1)
        self.assertEqual(harness.rules(self.report("probes_tb.supply.panel"), "error"),
                         {"power.sequence"})


@simulators.needs_verilator
class UnderVerilatorInFemtoseconds(Cases, simulators.BenchTest):
    READ = "idle ff, access ca 35, hold 35 00, release 00 ff"

    @classmethod
    def build(cls, folder):
        return simulators.build_with_verilator(folder, "probes_tb", *timescale("1us", "1fs"),
                                               *SOURCES)


@simulators.needs_icarus
class UnderIcarusInNanoseconds(Cases, simulators.BenchTest):
    READ = "idle zz, access xx 35, hold 35 xx, release xx zz"

    @classmethod
    def build(cls, folder):
        return simulators.build_with_icarus(folder / "bench", *timescale("10ns", "1ns"), *SOURCES)

    def test_the_dump_gives_the_same_findings_on_the_supplies(self):
        self.simulate(*PLUSARGS, "+vdd_off_first", "+dump=run.vcd", status=1)
        ports = {"sclk": "sclk", "sdin": "sdin", "cs": "cs_n", "res": "res_n", "vdd": "vdd",
                 "vbat": "vbat", "vcc": "vcc"}
        replayed = self.check("run.vcd", "--module=ssd1315", "--bus=spi3",
                              *(f"--pin={role}=supply.panel.{port}" for role, port in ports.items()))
        self.assertEqual(replayed["findings"], self.report("probes_tb.supply.panel")["findings"])


if __name__ == "__main__":
    harness.main()
