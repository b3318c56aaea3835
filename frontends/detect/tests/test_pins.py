"""The bus and the pins of a capture are found with no options, or refused with a reason."""

import harness
from pin_case import PinCase
from traces import DATA_PINS, FRAME, IDLE, PICTURE, PROGRAM, SETUP, SHORT, Trace, one_at_a_time

SIMULATOR = "$version Icarus Verilog $end"


class Names(PinCase):
    def test_the_names_that_boards_print(self):
        # One odd byte and no set-up: only the names can tell.
        program = [(False, b"\x55\x13"), (True, b"\x77")]
        trace = Trace("spi4", res=1).reset().play(program)
        for words in ("SCK MOSI nCS A0 RST", "CLK DIN CS# D/C# RES#", "D0 D1 CS DC RES",
                      "SCL SDA CS RS RESET", "oled_clk oled_data OLED_CSN oledDC oled_rst_n",
                      "SPI1_SCK SPI1_MOSI SPI1_NSS LCD_CD LCD_RSTB", "o_sclk o_sdo o_ss_n o_dc o_res"):
            with self.subTest(words):
                names = dict(zip(words.split(), ["sclk", "sdin", "cs", "dc", "res"]))
                self.assert_found(trace, dict(reversed(names.items())), program=program)

    def test_firm_names_hold_for_a_lone_access(self):
        # The strobe is active for most of the trace, as if it were the other bus's.
        for bus, strobe, active in (("8080", "wr", 0), ("6800", "e", 1)):
            trace = Trace(bus).after(1000, cs=0).after(20, **{strobe: active}, d1=1)
            trace.after(150, **{strobe: 1 - active}).after(40, cs=1)
            self.found(trace.vcd(), program=[(False, b"\x02")])
            self.assertEqual(self.bus, bus)

    def test_firm_names_hold_where_the_samples_are_too_coarse_to_decode(self):
        trace = Trace("spi4").play([(False, bytes([byte])) for byte in SETUP] + [(True, FRAME[:99])])
        text = trace.vcd(stamp=lambda time: -(-time // 130) * 130)
        report = self.check(self.write("trace.vcd", text), "--resolution", "130ns",
                            "--fail-on", "warning", status=1)
        self.assertIn("bus.undersampled", harness.rules(report))

    def test_a_design_s_own_clock_and_reset_lose(self):
        trace = Trace("spi4", res=1, rst=1, rst_n=1).after(20, rst_n=0).after(20, rst=0, rst_n=1)
        trace.reset().play(SHORT).square_wave("clk", 50)
        names = {"tb.clk": "clk", "tb.rst": "rst", "tb.rst_n": "rst_n", "tb.sclk": "sclk",
                 "tb.mosi": "sdin", "tb.cs": "cs", "tb.dc": "dc"}
        self.assertEqual(self.found(trace.vcd(names, SIMULATOR)),
                         {"sclk": "sclk", "sdin": "mosi", "cs": "cs", "dc": "dc"})
        for name in ("oled_res", "io_reset"):
            with_reset = self.found(trace.vcd({**names, f"tb.{name}": "res"}, SIMULATOR))
            self.assertEqual(with_reset["res"], name)

    def test_an_oddly_named_dc_among_many_signals(self):
        idle = {f"state_{letter}": 0 for letter in "fghjkmqtuxyz"} | {f"flag{n}": 1 for n in range(9)}
        names = {"sclk": "sclk", "mosi": "sdin", "cs": "cs", "is_pixel": "dc"}
        self.assert_found(Trace("spi4", **idle).play(SHORT), {**{pin: pin for pin in idle}, **names},
                          without=idle)

    def test_aliases_of_one_net_are_not_rivals(self):
        trace = Trace("i2c").play(SHORT)
        names = {f"{scope}.{pin}": pin for scope in ("tb", "tb.dut", "tb.panel") for pin in IDLE["i2c"]}
        self.assertEqual(self.found(trace.vcd(names)), {"scl": "scl", "sda": "sda"})

    def test_another_device_s_pins_are_passed_over(self):
        trace = Trace("spi4", flash=1).play([(False, FRAME[:30])], cs="flash").play(SHORT)
        for other, ours in (("flash_cs", "cs"), ("cs", "oled_cs"), ("cs0", "cs1")):
            with self.subTest(other):
                names = {other: "flash", "sck": "sclk", "mosi": "sdin", ours: "cs", "dc": "dc"}
                self.assert_found(trace, names, without=["flash"])

    def test_parallel_data_as_a_vector_or_as_bits(self):
        for bus, controls in (("8080", {"wr_n": "wr", "rd_n": "rd"}), ("6800", {"E": "e", "R/W": "rw"})):
            trace = Trace(bus).play(SHORT)
            controls = {**controls, "cs_n": "cs", "dc": "dc"}
            self.assertEqual(self.found(trace.vcd({**controls, "lcd_data": DATA_PINS}))["d"], "lcd_data")
            self.assertEqual(self.bus, bus)
            for spelling in ("DB{}", "d[{}]", "D{}"):
                bits = {spelling.format(bit): pin for bit, pin in enumerate(DATA_PINS)}
                self.assert_found(trace, {**bits, **controls})

    def test_three_wire_spi_with_dc_tied_low(self):
        trace = Trace("spi3", dc=0).play(SHORT)
        self.assert_found(trace, {pin: pin for pin in trace.pins()}, without=["dc"])

    def test_a_stuck_chip_select_is_not_explained_away(self):
        trace = Trace("spi4", stuck=1).play(SHORT)
        text = trace.vcd({"sclk": "sclk", "sdin": "sdin", "cs": "stuck", "dc": "dc"})
        report = self.check(self.write("stuck.vcd", text), status=1)
        self.assertIn("bus.no-traffic", harness.rules(report))

    def test_traffic_overrules_swapped_labels(self):
        self.assert_found(Trace("i2c").play(SHORT), {"SCL": "sda", "SDA": "scl"})
        self.assertIn("do not fit", self.out)
        self.assert_found(Trace("spi4").play(SHORT),
                          {"SCK": "sclk", "MOSI": "sdin", "DC": "cs", "CS": "dc"})

    def test_a_bench_s_miswired_panel_is_not_mended(self):
        trace = Trace("i2c").play(SHORT).square_wave("clk", 20_000)
        names = {"tb.clk": "clk", "tb.panel.scl": "sda", "tb.panel.sda": "scl"}
        self.oledsim("check", self.write("tb.vcd", trace.vcd(names, SIMULATOR)), status=1)


class Behaviour(PinCase):
    def test_shuffled_channels_on_every_bus(self):
        for bus in IDLE:
            trace = Trace(bus, res=1).reset().play(SHORT)
            if bus in ("6800", "8080"):
                trace.read_status()
            for seed in range(4):
                with self.subTest(bus=bus, seed=seed):
                    self.assert_found(trace, trace.shuffled(seed, "Channel_{}" if seed % 2 else "D{}"))

    def test_the_printed_options_give_the_same_picture(self):
        for bus in IDLE:
            with self.subTest(bus):
                trace = Trace(bus).play(PROGRAM)
                self.found(trace.vcd(trace.shuffled(9, "it's[{}]")), program=PROGRAM)
                self.assertEqual(self.picture(self.path, *self.options), PICTURE)

    def test_chip_select_tied_low_and_mode_3(self):
        for bus in ("spi4", "spi3", "8080", "6800"):
            with self.subTest(bus):
                trace = Trace(bus, **({"sclk": 1} if "spi" in bus else {})).play(SHORT)
                names = {name: pin for name, pin in trace.shuffled(5).items() if pin != "cs"}
                self.assert_found(trace, names, without=["rd", "rw"])

    def test_chip_select_raised_after_every_byte(self):
        program = one_at_a_time(SHORT)
        for bus in ("spi4", "spi3", "8080", "6800"):
            with self.subTest(bus):
                trace = Trace(bus).play(program)
                self.assert_found(trace, trace.shuffled(6), without=["rd", "rw"])

    def test_a_reset_line_is_not_taken_for_e(self):
        trace = Trace("8080", res=1).reset().play(SHORT)
        names = {name: pin for name, pin in trace.shuffled(4).items() if pin != "cs"}
        self.assert_found(trace, names, without=["rd"])

    def test_a_capture_that_begins_inside_a_data_byte(self):
        refresh = [(False, bytes.fromhex("21 00 7F 22 00 03")), (True, FRAME[:200])]
        for bus, left_out, start, whole_bytes in (("spi4", "", 900, 2), ("spi4", "cs", 900, 2),
                                                  ("spi3", "", 900, 2), ("i2c", "", 70_000, 0),
                                                  ("8080", "rd", 900, 2), ("6800", "rw", 900, 2)):
            with self.subTest(bus, left_out=left_out):
                trace = Trace(bus).play([(True, FRAME[:3])] + refresh).begin_at(start)
                pins = [pin for pin in trace.pins() if pin != left_out]
                self.assert_found(trace, {f"D{n}": pin for n, pin in enumerate(pins)},
                                  program=[(True, FRAME[:whole_bytes])] + refresh)
                self.assertIn("--assume-init", self.out)

    def test_text_drawn_glyph_by_glyph(self):
        program = [(False, b"\xB2\x05\x13"), (True, FRAME[:6])] * 8
        trace = Trace("spi4").play(program)
        self.assert_found(trace, trace.shuffled(1), program=program)

    def test_volts_too_low_for_logic(self):
        message = self.refusal("time,CH1,CH2\n0.0,0.33,0.33\n0.1,0.01,0.33\n0.2,0.33,0.01\n")
        self.assertRegex(message, "(?s)0.33 V.*attenuation")

    def test_shuffled_data_lines_need_a_set_up(self):
        trace = Trace("8080").play([(False, bytes.fromhex("B0 00 10")), (True, FRAME[:128])] * 4)
        self.assertIn("--pin d0=", self.refusal(trace.vcd(trace.shuffled(1))))

    def test_unrelated_channels_are_left_alone(self):
        trace = Trace("spi4", idle=1, glitch=1).after(900, glitch=0).after(40, glitch=1).play(SHORT)
        trace.square_wave("pwm", 7300)
        self.assert_found(trace, trace.shuffled(3), without=["idle", "glitch", "pwm"])

    def test_a_long_lead_in_with_free_running_clocks(self):
        trace = Trace("i2c").after(150_000_000).play(SHORT)
        trace.square_wave("fast", 1000).square_wave("slow", 1300)
        self.assert_found(trace, trace.shuffled(2), without=["fast", "slow"])

    def test_bits_of_a_port_among_many_idle_wires(self):
        idle = {f"idle{number}": 0 for number in range(20)}
        trace = Trace("spi4", **idle).play(SHORT)
        names = {**{pin: pin for pin in idle}, "uo_out": ["dc", "idle0", "sclk", "cs", "sdin"]}
        self.assertEqual(self.found(trace.vcd(names)), {"sclk": "uo_out[2]", "sdin": "uo_out[4]",
                                                        "cs": "uo_out[3]", "dc": "uo_out[0]"})

    def test_i2c_to_the_wrong_address_is_still_i2c(self):
        trace = Trace("i2c").play(SHORT, address=0x78)
        report = self.check(self.write("a.vcd", trace.vcd(trace.shuffled(1))), status=1)
        self.assertEqual(harness.rules(report, "error"), {"bus.wrong-address"})

    def test_of_two_displays_on_a_bus_the_first_is_checked(self):
        trace = Trace("spi4", second=1).play(SHORT)
        trace.play([(False, SETUP), (True, FRAME[50:60])], cs="second")
        for names in (["D0", "D1", "D2", "D3", "D4"], ["sck", "mosi", "cs0", "dc", "cs1"]):
            self.assertEqual(self.found(trace.vcd(dict(zip(names, trace.pins()))))["cs"], names[2])
            self.assertRegex(self.out, f"warning: bus.other-display(?s:.*)--pin cs={names[4]}")
            self.oledsim("check", self.path, "--fail-on", "warning", status=1)

    def test_other_traffic_is_refused(self):
        trace = Trace("spi4").play([(False, FRAME[:90]), (True, FRAME[90:200])] * 2)
        self.assertIn("cannot tell", self.refusal(trace.vcd(trace.shuffled(1))))

    def test_spi_without_its_dc_is_refused(self):
        text = Trace("spi4").play(SHORT).vcd({"sclk": "sclk", "sdin": "sdin", "cs": "cs"})
        self.assertIn("--pin dc=", self.refusal(text))


class Options(PinCase):
    def setUp(self):
        super().setUp()
        self.trace = Trace("spi4").play(SHORT)
        self.text = self.trace.vcd({"top.a.x": "sclk", "top.b.x": "sdin", "top.port": ["cs", "dc"]})

    def test_paths_bits_and_levels(self):
        pins = ["--pin=sclk=a.x", "--pin=MOSI=top.b.x", "--pin=dc=PORT[1]", "--pin=cs=low"]
        self.assertEqual(self.found(self.text, *pins),
                         {"sclk": "top.a.x", "sdin": "top.b.x", "cs": "low", "dc": "port[1]"})

    def test_each_mistake_is_named(self):
        for options, expected in (("--pin sclk=x", "top.a.x, top.b.x"),
                                  ("--pin sclk=nothing", "no signal is called 'nothing'"),
                                  ("--pin dc=port", "port[0]"),
                                  ("--pin dc=port[2]", "no bit 2"),
                                  ("--pin d=port", "8 bits"),
                                  ("--pin colour=x", "not a role"),
                                  ("--pin sclk=a.x --pin sdin=a.x", "two pins"),
                                  ("--bus i2c --pin dc=a.x", "i2c has no such pin"),
                                  ("--bus i2c", "--bus spi4 --pin sclk=top.a.x")):
            with self.subTest(options):
                self.assertIn(expected, self.refusal(self.text, *options.split()))

    def test_a_wrong_map_never_passes(self):
        path = self.write("trace.vcd", self.text)
        right = ["a.x", "b.x", "port[0]", "port[1]"]
        for first, second in ((0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)):
            wrong = list(right)
            wrong[first], wrong[second] = right[second], right[first]
            options = [f"--pin={role}={signal}" for role, signal in zip(IDLE["spi4"], wrong)]
            with self.subTest(options), self.assertRaisesRegex(AssertionError, "[12] not found"):
                self.oledsim("check", path, *options, status=0)

    def test_a_bus_that_the_module_lacks(self):
        text = Trace("8080").play(SHORT).vcd()
        self.assertIn("it has spi4, spi3, i2c", self.refusal(text, "--module", "ssd1315-096-blue"))


class Rails(PinCase):
    def errors(self, trace, *options, names=None):
        return harness.rules(self.check(self.write("rails.vcd", trace.vcd(names)), *options), "error")

    def test_logic_and_real_rails(self):
        for on, off in ((1, 0), (3.3, 0.0)):
            trace = Trace("spi4", res=0, vdd=off, cs=0).after(1000, vdd=on).after(1000, cs=1)
            trace.after(20_000, res=1).after(20_000).play(PROGRAM).after(200_000_000)
            self.assertEqual(self.picture(self.write("on.vcd", trace.vcd())), PICTURE)
            trace.after(0, vdd=off).after(50_000_000)
            self.assertFalse(any(map(any, self.picture(self.write("off.vcd", trace.vcd())))))

    def test_volts_are_judged(self):
        self.assertEqual(self.errors(Trace("spi4", vdd=5.0).play(PROGRAM)), {"power.range"})

    def test_supply_ports_tied_high_are_unmentioned(self):
        trace = Trace("spi4", vdd=1, vbat=1, vcc=1).play(PROGRAM)
        self.assertEqual(self.check(self.write("tied.vcd", trace.vcd()))["findings"], [])

    def test_a_board_s_vcc_pin_is_not_the_panel_s_supply(self):
        self.assertNotIn("vcc", self.found(Trace("spi4", VCC=3.3).play(SHORT).vcd()))

    def test_active_low_supply_switches(self):
        trace = Trace("spi4", oled_vdd=1, oled_vbat=1, res=1).after(1000, oled_vdd=0).reset()
        trace.after(1000, oled_vbat=0).play(PROGRAM)
        pins = self.found(trace.vcd(), program=PROGRAM, status=None)
        self.assertEqual((pins["vdd"], pins["vbat"]), ("~oled_vdd", "~oled_vbat"))
        self.assertEqual(self.picture(self.path, *self.options), PICTURE)


class Listing(harness.TestCase):
    def test_edge_counts_and_escaped_names(self):
        trace = Trace("spi4").play([(False, b"\x55")])
        text = trace.vcd({"top.clock\x7f[2J": "sclk", "top.select": "cs"})
        out = self.oledsim("signals", self.write("a.vcd", text)).out
        self.assertRegex(out, r"\b16 +1 +top.clock\\x7[fF]")
        self.assertRegex(out, r"\b2 +1 +top.select")

    def test_unknown_files_are_refused(self):
        for content, expected in ((b"Dear diary\n", "Dear diary"), (bytes(range(256)), "export")):
            self.assertIn(expected, self.oledsim("check", self.write("a", content), status=2).err)


@harness.needs_cases
class RealCaptures(harness.TestCase):
    def test_byte_counts_and_pictures_with_no_options(self):
        for name, bus, commands, data in (("afiskon-spi.sr", "spi4", 2017, 84839),
                                          ("hoffmann-init.sr", "i2c", 32, 843),
                                          ("hoffmann-scroll.sr", "i2c", 6, 0),
                                          ("hoffmann-fade.sr", "i2c", 2, 0),
                                          ("wokwi-station.vcd", "i2c", 56, 4336),
                                          ("dowhile-i2c.sal", "i2c", 725, 29696)):
            with self.subTest(name):
                path = harness.CASES / "captures" / name
                picture = path.with_suffix(".pbm")
                report = self.check(path, *["--expect", picture] * picture.exists(), status=0)
                self.assertEqual((report["bus"], report["bytes"]),
                                 (bus, {"command": commands, "data": data}))


if __name__ == "__main__":
    harness.main()
