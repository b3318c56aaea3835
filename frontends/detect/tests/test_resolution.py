"""A capture is never judged as exact, and a simulation always is."""

import math

import harness
from traces import PICTURE, PROGRAM, SHORT, Trace

SIGROK = "$version libsigrok 0.5.2 $end\n$comment Acquisition with 4/8 channels at {} $end"


def saleae_csv(trace, rate, decimals):
    """One row for each change, at the first sample that shows it."""
    levels, rows = {}, {}
    for time, pin, level in trace.changes:
        levels[pin] = level
        rows[math.ceil(time * rate / 1e9)] = dict(levels)
    return "Time [s]," + ",".join(trace.pins()) + "\n" + "".join(
        f"{sample / rate - 0.25:.{decimals}f}," + ",".join(map(str, row.values())) + "\n"
        for sample, row in rows.items())


class Resolution(harness.TestCase):
    def judge(self, text, *options):
        return self.check(self.write("trace", text), *options)

    def test_a_vcd_of_unknown_origin_is_exact(self):
        for trace, rule in ((Trace("spi4").play(SHORT, setup=14), "timing.tDSW"),
                            (Trace("spi4", half=25).play(SHORT, setup=25), "timing.tcycle")):
            report = self.judge(trace.vcd())
            self.assertEqual(report["resolution_ps"], 0)
            self.assertIn(rule, harness.rules(report, "error"))

    def test_sigrok_s_comment_with_the_rounding_where_there_is_any(self):
        trace = Trace("spi4", half=1000).play(SHORT)
        for rate, expected in (("10 MHz", 100_000), ("24 MHz", 41_667 + 1000)):
            report = self.judge(trace.vcd(preamble=SIGROK.format(rate)))
            self.assertEqual(report["resolution_ps"], expected)

    def test_the_grid_of_the_timestamps(self):
        # A legal clock, just above the limit of 100 ns, which sampling makes look shorter.
        trace = Trace("spi4", half=51).play(SHORT)
        for rate, decimals in ((24e6, 9), (24e6, 15), (50e6, 9), (400e6, 9), (62.5e6, 12)):
            with self.subTest(rate=rate, decimals=decimals):
                report = self.judge(saleae_csv(trace, rate, decimals))
                self.assertGreaterEqual(report["resolution_ps"], 1e12 / rate)
                self.assertLessEqual(report["resolution_ps"], 1.002e12 / rate + 1000)
                self.assertEqual(harness.rules(report, "error"), set())

    def test_a_vcd_with_an_instrument_s_names_gets_its_grid(self):
        trace = Trace("spi4", half=173).play(SHORT)
        for name in ("Channel_{}", "D{}"):
            text = trace.vcd(trace.shuffled(1, name), stamp=lambda time: time // 40 * 40)
            self.assertEqual(self.judge(text)["resolution_ps"], 40_000)

    def test_a_timescale_that_no_simulator_has_is_a_sample_period(self):
        text = Trace("spi4", half=173).play(SHORT).vcd(stamp=lambda time: time // 40, unit="40ns")
        self.assertEqual(self.judge(text)["resolution_ps"], 40_000)

    def test_the_option_wins(self):
        report = self.judge(Trace("spi4").play(SHORT, setup=14).vcd(), "--resolution", "5ns")
        self.assertEqual((report["resolution_ps"], harness.rules(report, "error")), (5000, set()))

    def test_no_time_base_gives_the_picture_and_no_verdict_on_timing(self):
        for bus, step in (("spi4", 50), ("i2c", 300)):
            with self.subTest(bus):
                text = Trace(bus, res=1).reset(2 * step).play(PROGRAM).vcd(
                    stamp=lambda time, step=step: time // step).replace("$timescale 1ns $end", "")
                report = self.judge(text)
                self.assertEqual({row["status"] for row in report["timing"]}, {"not-measured"})
                self.assertEqual(report["findings"], [])
                self.assertEqual(self.picture(self.folder / "trace"), PICTURE)
                self.assertIn("timing.tcycle", harness.rules(self.judge(text, "--resolution=10ns")))


if __name__ == "__main__":
    harness.main()
