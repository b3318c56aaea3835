"""A script keeps the AC table that its VDD selects."""

import harness

BODY = "cmd B0 02 10\ndata 00 FF\ncmd E3\n"


class LowVdd(harness.TestCase):
    def test_the_fastest_legal_clock_is_legal(self):
        for first_line, options in (("vdd initially 1.8V\n", []), ("vdd 1.8V\n", []),
                                    ("", ["--vdd", "1.8"])):
            path = self.write("slow.oled", first_line + BODY)
            self.assertEqual(harness.rules(self.check(path, "-m", "sh1106", *options), "error"), set())

    def test_the_clock_of_a_higher_vdd_is_too_fast(self):
        """SH1106 p41: tcycle is 500 ns under 2.4 V."""
        path = self.write("fast.oled", "bus spi4 4MHz\nvdd initially 1.8V\n" + BODY)
        self.assertIn("timing.tcycle", harness.rules(self.check(path, "-m", "sh1106", status=1)))


if __name__ == "__main__":
    harness.main()
