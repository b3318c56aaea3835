"""What a file knows beyond its levels: gaps, pulses of no width and refused transfers."""

import harness

SETUP = [0x8D, 0x14, 0xA5, 0xAF]


def vcd(names, lines):
    header = "".join(f"$var wire 1 {name[-1]} {name} $end\n" for name in names)
    return f"$timescale 1us $end\n{header}$enddefinitions $end\n" + "\n".join(lines) + "\n"


def spi_dump(extra):
    """Four commands and three more under one CS#. `extra` replaces the line of some clocks."""
    lines = ["#0 0k 0n 1s 0c", "#5 0s"]
    bits = "".join(f"{byte:08b}" for byte in [*SETUP, 0xE3, 0xE3, 0xE3])
    for clock, bit in enumerate(bits):
        time = 10 + 4 * clock
        usual = f"#{time} {bit}n #{time + 1} 1k #{time + 3} 0k"
        lines.append(extra.get(clock, "{usual}").format(usual=usual, time=time))
    return vcd(["sclk", "sdin", "cs", "dc"], [*lines, "#400 1s"])


def i2c_dump(transfers):
    """Each transfer is its commands and whether they are acknowledged."""
    changes = ["1l 1a"]
    for commands, acknowledged in transfers:
        changes += ["0a", "0l"]
        for byte in [0x78, 0x00, *commands]:
            for bit in f"{byte:08b}{int(not acknowledged)}":
                changes += [f"{bit}a", "1l", "0l"]
        changes += ["0a", "1l", "1a"]
    return vcd(["scl", "sda"], [f"#{5 * step} {change}" for step, change in enumerate(changes)])


class Marks(harness.TestCase):
    def rules_before_and_after_converting(self, path):
        found = harness.rules(self.check(path, status=0))
        self.oledsim("convert", path, "-o", "copy.vcd")
        self.assertEqual(harness.rules(self.check("copy.vcd", status=0)), found)
        return found

    def test_dumpoff_is_a_gap(self):
        gap = dict.fromkeys(range(36, 43), "")
        gap[35] = "#{time} $dumpoff xk xn xs xc $end"
        gap[42] = "#{time} $dumpon 0k 0n 0s 0c $end"
        path = self.write("gap.vcd", spi_dump(gap))
        self.assertEqual(self.rules_before_and_after_converting(path), {"bus.gap"})

    def test_a_dump_may_end_with_dumpoff(self):
        path = self.write("end.vcd", spi_dump({}) + "#500 $dumpoff xk xn xs xc $end #900\n")
        self.assertEqual(harness.rules(self.check(path, status=0)), set())

    def test_a_clock_pulse_of_no_width_is_reported_and_not_obeyed(self):
        path = self.write("pulse.vcd", spi_dump({20: "#{time} 1k 0k {usual}"}))
        self.assertEqual(self.rules_before_and_after_converting(path), {"bus.glitch"})
        self.assertTrue(all(map(all, self.picture(path))))

    def test_a_transfer_that_is_refused_before_the_first_ack_is_not_obeyed(self):
        path = self.write("refused.vcd", i2c_dump([(SETUP, False), ([0xE3], True)]))
        self.assertIn("bus.no-ack", harness.rules(self.check(path), "warning"))
        self.oledsim("convert", path, "-o", "copy.oled")
        for name in (path, "copy.oled"):
            self.assertFalse(any(map(any, self.picture(name))))

    def test_a_wire_that_never_shows_an_ack_is_obeyed(self):
        path = self.write("silent.vcd", i2c_dump([(SETUP, False), ([0xE3], False)]))
        self.assertEqual(harness.rules(self.check(path, status=0)), set())
        self.assertTrue(all(map(all, self.picture(path))))

    def test_a_table_shows_refusals_too(self):
        for last_answer, is_lit in (("ACK", False), ("NAK", True)):
            rows = [f"0.00{1 + n},0,0x3C,{byte:#04x},Write,NAK" for n, byte in enumerate([0, *SETUP])]
            rows += [f"0.1{n},1,0x3C,{byte},Write,{last_answer}" for n, byte in enumerate(["0x00", "0xE3"])]
            path = self.write("table.csv", "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
                              + "\n".join(rows) + "\n")
            self.assertEqual("bus.no-ack" in harness.rules(self.check(path), "warning"), not is_lit)
            self.assertEqual(all(map(all, self.picture(path))), is_lit)


if __name__ == "__main__":
    harness.main()
