"""A faulty wire is put on its pin or reported, and a wire that is not the display's is left alone."""

import json

import fault_sweep
import harness
from fault_sweep import invert, shift
from pin_case import PinCase
from traces import DATA_PINS, FRAME, PICTURE, PROGRAM, SETUP, SHORT, Trace, one_at_a_time

SIMULATOR = "$version Icarus Verilog $end"
PREVIEW_BYTES = 14_000  # more than the preview holds, at some 20 changes a byte
LONG = [(True, FRAME * (PREVIEW_BYTES // 1024 + 1))]


def channels(trace, without=()):
    pins = [pin for pin in trace.pins() if pin not in without]
    return {f"Channel_{number}": pin for number, pin in enumerate(pins)}


class FaultCase(PinCase):
    def report(self, trace, names, *options, preamble=""):
        """The JSON report; self.pins then has the map, with the trace's own pins as signals."""
        self.path = self.write("trace.vcd", trace.vcd(names, preamble))
        report = self.check(self.path, "--resolution", "0", *options)
        by_name = {name.split(".")[-1]: pin for name, pin in names.items()}
        self.pins = {role: by_name.get(name, name)
                     for role, name in self.parse_map(report["pins"]).items()}
        return report

    def message(self, report, rule):
        self.assertIn(rule, harness.rules(report))
        return json.dumps([found for found in report["findings"] if found["rule"] == rule])

    def assert_clean(self, report):
        self.assertEqual(harness.rules(report, "error", "warning"), set())


class FaultyWires(FaultCase):
    def test_a_chip_select_that_rises_early(self):
        trace = Trace("spi4").play(PROGRAM)
        shift(trace, "cs", 1, -550)
        for options in ([], ["--pin", "cs=2"]):
            self.assertIn("bus.partial-byte", harness.rules(self.report(trace, channels(trace), *options)))
            self.assertEqual(self.pins["cs"], "cs")
        self.assert_clean(self.report(trace, channels(trace), "--pin", "cs=low"))

    def test_an_inverted_chip_select(self):
        for bus in ("spi4", "8080"):
            trace = Trace(bus).play(SHORT)
            invert(trace, "cs")
            self.assertIn("bus.no-traffic", harness.rules(self.report(trace, channels(trace)), "error"))

    def test_a_short_reset(self):
        trace = Trace("i2c", res=1).reset(400).play(SHORT)
        self.assertIn("reset.pulse-width", harness.rules(self.report(trace, channels(trace)), "error"))

    def test_a_pulse_that_is_a_faulty_reset_or_a_trigger_is_asked_about(self):
        inverted = Trace("spi4", res=1).reset().play(PROGRAM)
        invert(inverted, "res")
        for trace, fault in ((inverted, "inverted"), (Trace("spi4", res=1).reset(50).play(PROGRAM), "too short")):
            said = self.refusal(trace.vcd(channels(trace)))
            self.assertRegex(said, f"(?s){fault}.*--pin res=Channel_4.*--pin res=high")
            self.oledsim("check", "trace.vcd", "--pin", "res=Channel_4", status=1)
            self.oledsim("check", "trace.vcd", "--pin", "res=high", "--fail-on", "warning")
            self.assertIn("bus.unused-signal", self.oledsim("check", "trace.vcd", "--fail-on", "warning", status=1).out)
            self.oledsim("check", "trace.vcd", "--waive", "bus.unused-signal")
            self.assertEqual(self.picture("trace.vcd"), PICTURE)

    def test_buttons_and_triggers_leave_a_working_capture_passing(self):
        def pulse(trace, width, level=1):
            return trace.after(1000, aux=level).after(width, aux=1 - level).after(1000)
        each_step = Trace("spi4", aux=0)
        for step in PROGRAM:
            pulse(each_step, 5000).play([step])
        for name, trace in {
                "beside a reset": pulse(Trace("spi4", res=1, aux=0), 5000).reset().play(PROGRAM),
                "brief": pulse(Trace("i2c", aux=0), 500).play(PROGRAM),
                "before each transfer": each_step,
                "after the set-up": pulse(Trace("spi4", aux=0).play(PROGRAM[:1]), 5000).play(PROGRAM[1:]),
                "a start button": pulse(pulse(Trace("spi4", aux=1), 120_000_000, 0).play(PROGRAM),
                                        80_000_000, 0).play(PROGRAM[1:]),
                "a button": pulse(Trace("i2c", aux=1).play(PROGRAM), 80_000_000, 0).play(PROGRAM[1:])}.items():
            with self.subTest(name):
                self.assertEqual(self.report(trace, channels(trace))["verdict"], "pass")

    def test_a_second_reset(self):
        for bus in ("spi4", "8080"):
            trace = Trace(bus, res=1).reset().play(SHORT).reset()
            self.assertIn("picture.dark", harness.rules(self.report(trace, channels(trace))))
            self.assertEqual(self.pins["res"], "res")

    def test_a_doubtful_wire_is_named_and_can_be_settled_or_waived(self):
        trace = Trace("spi4", res=1).play(PROGRAM).reset()
        said = self.message(self.report(trace, channels(trace)), "bus.unused-signal")
        self.assertRegex(said, "'Channel_4' moves like RES#.*--pin res=Channel_4.*--pin res=high")
        strict = ("check", self.path, "--fail-on", "warning")
        self.assertIn("Channel_4", self.oledsim(*strict, "-q", status=1).out)
        self.oledsim(*strict, "--pin", "res=high")
        self.oledsim(*strict, "--waive", "bus.unused-signal")

    def test_a_reset_long_after_the_start(self):
        trace = Trace("spi4", res=1).play(PROGRAM + LONG).reset()
        self.assertIn("Channel_4", self.message(self.report(trace, channels(trace)), "bus.unused-signal"))

    def test_no_seeded_fault_hides_behind_missing_names(self):
        reset_during_sd_traffic, reset_beside_an_led_on_8080 = 1207, 1012
        for seed in (*range(0, len(fault_sweep.FAULTS), 2), reset_during_sd_traffic, reset_beside_an_led_on_8080):
            fault, bus, named, unnamed = fault_sweep.twins(seed, self.folder)
            with self.subTest(fault, bus=bus):
                self.assertNotIn(fault_sweep.outcome(named, unnamed), ("hidden", "only warned"))
                self.assertEqual(unnamed == "clean", fault == "none")


class Names(FaultCase):
    SWAPPED = {"tb.oled_sclk": "sclk", "tb.oled_mosi": "sdin", "tb.oled_dc": "cs", "tb.oled_cs": "dc"}

    def test_a_design_s_crossed_pins_are_obeyed(self):
        report = self.report(Trace("spi4").play(PROGRAM), self.SWAPPED, preamble=SIMULATOR)
        self.assertIn("bus.crossed-pins", harness.rules(report, "error"))
        self.assertIn("'oled_dc' is named for D/C# but carries CS#", self.message(report, "bus.crossed-pins"))
        self.assertEqual((self.pins["cs"], self.pins["dc"]), ("dc", "cs"))

    def test_a_capture_s_crossed_labels_are_overruled(self):
        report = self.report(Trace("spi4").play(PROGRAM), self.SWAPPED)
        self.assertEqual(harness.rules(report, "error", "warning"), {"bus.crossed-pins"})
        self.assertEqual(self.picture(self.path), PICTURE)

    def test_each_pair_of_a_design_s_pins(self):
        trace = Trace("spi4", res=1).reset().play(SHORT)
        pins = trace.pins()
        for first, second in ((a, b) for a in pins for b in pins if a < b):
            with self.subTest(first=first, second=second):
                swap = {first: second, second: first}
                names = {f"tb.oled_{pin}": swap.get(pin, pin) for pin in pins}
                report = self.report(trace, names, preamble=SIMULATOR)
                self.assertIn("bus.crossed-pins", harness.rules(report, "error"))

    def test_a_design_s_reversed_data_bus(self):
        names = {"tb.oled_d": DATA_PINS[::-1], "tb.cs_n": "cs", "tb.dc": "dc", "tb.wr_n": "wr"}
        report = self.report(Trace("8080").play(SHORT), names, preamble=SIMULATOR)
        self.assertIn("bus.crossed-pins", harness.rules(report, "error"))

    def test_a_stuck_pin_is_not_replaced_by_the_register_behind_it(self):
        names = {"tb.oled_sclk": "sclk", "tb.oled_mosi": "sdin", "tb.oled_cs": "cs",
                 "tb.oled_dc": "stuck", "tb.dut.is_pixel": "dc"}
        report = self.report(Trace("spi4", stuck=0).play(PROGRAM), names, preamble=SIMULATOR)
        self.assertIn("is_pixel", self.message(report, "bus.unused-signal"))
        self.assertEqual(self.pins["dc"], "stuck")

    def test_a_stalled_i2c_design_stays_i2c(self):
        trace = Trace("i2c", enable=0).after(2000, sda=0).after(1000, scl=0)
        for bit in [0, 1, 1, 1, 1, 0, 0, 0, 0, "x", "x"]:
            trace.after(600, sda=bit).after(900, scl=1).after(1500, scl=0)
        report = self.report(trace, {pin: pin for pin in trace.pins()}, preamble=SIMULATOR)
        self.assertEqual((report["bus"], report["verdict"]), ("i2c", "fail"))

    def test_which_reset_is_the_display_s(self):
        bus = {"tb.scl": "scl", "tb.sda": "sda"}
        trace = Trace("i2c", res=1, high=1, low=0, rises=0).after(50, high=0, rises=1).reset().play(SHORT)
        for name, pin, is_taken in (("rst", "high", False), ("rst", "low", False), ("rst", "res", True),
                                    ("rst_n", "low", True), ("power_rst", "res", True),
                                    ("power_rst", "high", False), ("sys_rst_n", "rises", False),
                                    ("sys_rst_n", "res", False)):
            with self.subTest(name, pin=pin):
                report = self.report(trace, {**bus, f"tb.{name}": pin}, preamble=SIMULATOR)
                self.assertEqual("res" in self.pins, is_taken)
                self.assertNotIn("bus.unused-signal", harness.rules(report))

    def test_a_firmly_named_reset_that_stays_low(self):
        trace = Trace("i2c", res=1, low=0).reset().play(SHORT)
        names = {"tb.scl": "scl", "tb.sda": "sda", "tb.display_reset": "low"}
        self.assertEqual(self.report(trace, names, preamble=SIMULATOR)["verdict"], "fail")
        report = self.report(trace, {**names, "tb.power_rst": "res"}, preamble=SIMULATOR)
        self.assertIn("display_reset", self.message(report, "bus.unused-signal"))
        self.assertEqual(self.pins["res"], "res")

    def test_the_polarity_of_supply_switches(self):
        trace = Trace("spi4", falls=1, rises=0).after(1000, falls=0, rises=1).after(1000).play(SHORT)
        bus = {pin: pin for pin in ("sclk", "sdin", "cs", "dc")}
        for names, expected in (({"vbat_n": "falls"}, {"vbat": "~vbat_n"}),
                                ({"nVBAT": "falls"}, {"vbat": "~nVBAT"}),
                                ({"vdd_n": "falls", "vbat_en": "rises"}, {"vdd": "~vdd_n", "vbat": "rises"}),
                                ({"pmoden": "rises"}, {"vdd": "rises"}),
                                ({"PMOD_EN": "rises"}, {"vdd": "rises"}),
                                ({"VCCEN": "rises"}, {"vcc": "rises"})):
            with self.subTest(names):
                self.report(trace, {**bus, **names})
                self.assertEqual(self.pins, {**bus, **expected})


class SharedBuses(FaultCase):
    def two_displays(self, lead_in=()):
        trace = Trace("spi4", second=1).play(PROGRAM + list(lead_in))
        return trace.play([(False, SETUP), (True, bytes(1024)), (False, b"\xAF")], cs="second")

    def test_an_sd_card(self):
        for before in (600, PREVIEW_BYTES):
            with self.subTest(before):
                trace = Trace("spi4", card=1, res=1).reset().play([(False, (FRAME * 15)[:before])], cs="card")
                for step in PROGRAM:
                    trace.play([step]).play([(step[0], FRAME[:514])], cs="card")
                self.assert_clean(self.report(trace, channels(trace)))
                self.assertEqual(self.pins, {pin: pin for pin in ("sclk", "sdin", "cs", "dc", "res")})

    def test_a_second_chip_select(self):
        names = {"sck": "sclk", "mosi": "sdin", "oled_cs": "cs", "dc": "dc", "cs2": "second"}
        trace = self.two_displays()
        self.assertIn("--pin cs=cs2", self.message(self.report(trace, names), "bus.other-display"))
        self.assertIn("Channel_2", self.message(self.report(trace, channels(trace), "--pin", "cs=4"),
                                                "bus.other-display"))

    def test_two_displays_that_get_the_same_bytes(self):
        trace = Trace("spi4", second=1).play(PROGRAM).play(PROGRAM, cs="second")
        self.assertIn("bus.other-display", harness.rules(self.report(trace, channels(trace))))

    def test_a_second_display_that_wakes_late(self):
        trace = self.two_displays(LONG)
        self.assertIn("Channel_4", self.message(self.report(trace, channels(trace)), "bus.other-display"))

    def test_panels_share_out_the_chip_selects(self):
        trace = self.two_displays()
        path = self.write("two.vcd", trace.vcd(channels(trace)))
        for options, first in (("--panel a --panel b", "a"),
                               ("--panel a --pin cs=4 --panel b", "b"),
                               ("--panel a --pin cs=2 --panel b --pin cs=4", "a")):
            with self.subTest(options):
                self.oledsim("check", path, "--fail-on", "warning", *options.split())
                self.oledsim("render", path, "-o", "%p.pbm", *options.split())
                self.assertEqual(harness.read_pbm(self.folder / f"{first}.pbm"), PICTURE)

    def test_a_second_i2c_address(self):
        trace = Trace("i2c").play(PROGRAM).play(PROGRAM, address=0x3D)
        self.assertIn("3Dh", self.message(self.report(trace, channels(trace)), "bus.other-display"))
        self.assertIn("3Ch", self.message(self.check(self.path, "--address", "3D"), "bus.other-display"))
        self.oledsim("check", self.path, "--fail-on", "warning",
                     *"--panel a --address 3C --panel b --address 3D".split())

    def test_a_port_expander_is_no_display(self):
        trace = Trace("i2c").play(PROGRAM)
        for value in range(0, 256, 8):
            trace.i2c(0x3D, bytes([value]))
        self.assert_clean(self.report(trace, channels(trace)))


class OddWirings(FaultCase):
    def test_any_role_may_be_inverted(self):
        for bus, pins in (("i2c", ["scl", "sda"]), ("spi4", ["cs"]), ("spi4", ["dc", "res"])):
            with self.subTest(pins):
                trace = Trace(bus, res=1).reset().play(PROGRAM)
                for pin in pins:
                    invert(trace, pin)
                options = [f"--pin={pin}=~{pin}" for pin in pins]
                self.assert_clean(self.report(trace, {pin: pin for pin in trace.pins()}, *options))
                self.assertEqual(self.picture(self.path, *options), PICTURE)

    def test_a_bare_number_is_a_channel(self):
        trace = Trace("spi4").play(SHORT)
        for spelling in ("CH{}", "D{}", "Channel_{}"):
            names = {spelling.format(number): pin for number, pin in zip((12, 1, 2, 20), trace.pins())}
            self.assert_found(trace, names, "--pin", "cs=2")
        text = trace.vcd({"A2": "sclk", "D2": "sdin", "D3": "cs", "D4": "dc"})
        self.assertIn("several different signals", self.refusal(text, "--pin", "cs=2"))

    def test_a_6800_bus_that_is_strobed_by_chip_select(self):
        trace = Trace("6800", e=1)
        for is_data, sent in one_at_a_time(PROGRAM):
            trace.after(200, dc=int(is_data)).after(100, cs=0)
            trace.after(100, **{pin: sent[0] >> bit & 1 for bit, pin in enumerate(DATA_PINS)}).after(200, cs=1)
        named = {pin: pin for pin in trace.pins()}
        for names, options in ((named, []), ({pin: pin for pin in named if pin != "e"}, []),
                               (channels(trace), ["--bus", "6800"])):
            with self.subTest(list(names)[-1], options=options):
                report = self.report(trace, names, *options, preamble=SIMULATOR)
                self.assert_clean(report)
                self.assertEqual((report["bus"], self.pins["cs"]), ("6800", "cs"))
                self.assertEqual(self.picture(self.path, *options), PICTURE)


if __name__ == "__main__":
    harness.main()
