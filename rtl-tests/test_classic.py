"""A C++ main loop without --timing, built by the CMake function from an install prefix."""

import harness
import simulators
from simulators import FAULTS, FILES

SPI, PARALLEL, I2C = PANELS = ["classic_tb.spi4.bus.panel", "classic_tb.p8080.bus.panel",
                               "classic_tb.i2c.panel"]
QUICK_ACKS = f": {24 + 16 + 3 * 2} acks, 0 nacks"


@simulators.needs_verilator
class ClassicLoop(simulators.BenchTest):
    @classmethod
    def build(cls, folder):
        prefix = simulators.install(folder / "prefix")
        return simulators.build_with_cmake(folder / "build", "classic", prefix)

    def statuses(self, panel):
        return {row["symbol"]: row["status"] for row in self.report(panel)["timing"]}

    def assert_all_is_well(self, output):
        self.assertIn(": 1024 good reads, 0 bad", output)
        self.assertIn(QUICK_ACKS, output)
        for panel in PANELS:
            self.assertEqual(simulators.faults(self.report(panel)), set())
        self.assertEqual(self.dots(SPI), simulators.drawing())
        self.assertEqual(self.dots(PARALLEL), simulators.drawing())

    def test_the_chip_answers_in_time(self):
        self.assert_all_is_well(self.simulate(*FILES))
        self.assertEqual(self.statuses(PARALLEL)["tACC"], "met")

    def test_an_i2c_fault_is_printed_before_the_report(self):
        output = self.simulate("+frames=0", f"+fault={FAULTS.index('short idle')}", status=1)
        self.assertIn(f"{I2C}: error timing.tIDLE", output.partition("Input ")[0])
        self.assertIn(QUICK_ACKS, output)

    def test_a_read_before_tacc_gets_wrong_data(self):
        output = self.simulate(*FILES, "+frames=0", f"+fault={FAULTS.index('early read')}")
        self.assertIn(": 0 good reads, 16 bad", output)
        self.assertEqual(simulators.faults(self.report(PARALLEL)), {"timing.tACC"})

    def test_data_that_turn_valid_between_two_evaluations_are_there_at_the_next(self):
        # 13 clocks of 10.8 ns are 140.4 ns: the edge that samples is the first after tACC.
        output = self.simulate("+frames=0", "+step=5400", f"+fault={FAULTS.index('early read')}")
        self.assertIn(": 16 good reads, 0 bad", output)

    def test_a_fail_overrides_the_status_of_main_even_without_final(self):
        for ending in ([], ["+no_final"]):
            with self.subTest(ending):
                output = self.simulate("+frames=0", f"+fault={FAULTS.index('fast clock')}",
                                       *ending, status=1)
                for panel in PANELS:
                    self.assertEqual(output.count(f"FAIL {panel}"), 1)

    def test_with_no_time_there_is_a_picture_but_no_timing_verdict(self):
        output = self.simulate(*FILES, "+step=0")
        self.assert_all_is_well(output)
        self.assertIn("did not advance", output)
        self.assertIn("timing was not judged", self.simulate("+step=0", "+oledsim+quiet"))
        for panel in PANELS:
            self.assertEqual(set(self.statuses(panel).values()), {"not-measured"})

    def test_time_may_start_after_the_reset(self):
        self.simulate(*FILES, "+frames=0", "+late_start")
        self.assertEqual(self.statuses(SPI)["tcycle"], "met")

    def test_a_loop_that_counts_half_periods_is_told_of_tick(self):
        self.assertIn("+oledsim+tick", self.simulate("+frames=0", "+step=1", status=1))
        self.assert_all_is_well(self.simulate(*FILES, "+step=1", "+oledsim+tick=5ns"))
        cycle = self.report(SPI)["timing"][0]
        self.assertEqual((cycle["symbol"], cycle["worst_ps"]), ("tcycle", 100_000))


if __name__ == "__main__":
    harness.main()
