"""The rules that guess at intent: each fires on its kind of fault, and is quiet on working code."""

import random

import case_index
import harness

SETUP = "AE D5 80 A8 3F D3 00 40 8D 14 A1 C8 DA 12 81 CF D9 F1 DB 30 A4 A6"
SETUP_32 = SETUP.replace("A8 3F", "A8 1F").replace("DA 12", "DA 02")
SETUP_SH1106 = SETUP.replace("8D 14", "AD 8B")
WINDOW = "cmd 21 00 7F 22 00 07"
REST = "wait 300ms"
BUSES = ("spi4 4MHz", "i2c 400kHz", "8080 1MHz")


def pixels(count, seed=0):
    """Bytes of a busy picture."""
    generator = random.Random(seed)
    return [f"{generator.randrange(1, 255):02X}" for _ in range(count)]


def data(values, chunk=2048):
    return "\n".join("data " + " ".join(values[i:i + chunk]) for i in range(0, len(values), chunk))


def pages(column=0, width=128, count=8, chunk=2048, seed=0):
    """A picture, sent a page at a time."""
    return "\n".join(f"cmd B{page} 0{column & 15:X} 1{column >> 4:X}\n"
                     + data(pixels(width, seed + page), chunk) for page in range(count))


def cleared(setup=SETUP, mode="20 00", columns=128):
    """A set-up that clears RAM and switches the display on."""
    fills = "\n".join(f"cmd B{page} 00 10\ndata 00*{columns}" for page in range(8))
    return f"cmd {setup}\n{fills}\ncmd B0 00 10 {mode} AF\nwait 150ms"


FRAME = data(pixels(1024))
CHUNKED_FRAME = data(pixels(1024), 16)
BLANK = "data 00*1024"
HORIZONTAL = cleared()
PAGED = cleared(mode="20 02")
SH1106 = cleared(SETUP_SH1106, "", 132)


class Diagnosis(harness.TestCase):
    def report(self, *lines, module=None, bus=BUSES[0], end=REST):
        script = self.write("case.oled", "\n".join([f"bus {bus}", *lines, end, ""]))
        return self.check(script, *(("--module", module) if module else ()))

    def fires(self, rule, *lines, buses=BUSES[:1], **options):
        for bus in buses:
            report = self.report(*lines, bus=bus, **options)
            self.assertIn(rule, harness.rules(report), bus)
        return next(finding for finding in report["findings"] if finding["rule"] == rule)

    def lacks(self, rule, *lines, **options):
        self.assertNotIn(rule, harness.rules(self.report(*lines, **options)))

    def is_clean(self, *lines, **options):
        self.assertEqual(harness.rules(self.report(*lines, **options), "warning", "error"), set())


class Addressing(Diagnosis):
    def test_a_full_width_page_that_wraps(self):
        self.fires("ram.page-wrap", PAGED, pages(2, chunk=16), buses=BUSES)
        finding = self.fires("ram.page-wrap", SH1106, pages(8), module="sh1106")
        self.assertRegex(finding["hint"], "^Send 02 10")

    def test_a_whole_frame_in_page_mode(self):
        self.assertRegex(self.fires("ram.page-wrap", PAGED, CHUNKED_FRAME, buses=BUSES)["hint"], "^Send 20 00")
        finding = self.fires("ram.page-wrap", SH1106, FRAME, module="sh1106")
        self.assertRegex(finding["hint"], r"^Send B0h \+ page and 02 10")

    def test_a_slow_host_pauses_between_its_chunks(self):
        self.fires("ram.page-wrap", PAGED, CHUNKED_FRAME.replace("\n", "\nwait 3ms\n"))

    def test_a_host_pauses_after_each_page_of_a_frame(self):
        for chunk in (128, 64):
            paused = data(pixels(1024), chunk).replace("\n", "\nwait 5ms\n")
            self.fires("ram.page-wrap", PAGED, paused, WINDOW, paused)
            self.fires("ram.page-wrap", f"cmd {SETUP} AF", paused, REST, data(pixels(128)))
        self.is_clean(PAGED, *(f"{data(pixels(128, i))}\nwait 20ms" for i in range(19)))

    def test_pages_in_vertical_mode(self):
        vertical = cleared(mode="20 01")
        self.assertRegex(self.fires("ram.window-size", vertical, pages(), buses=BUSES)["hint"], "^Send 20 02")
        self.is_clean(vertical, *(f"cmd 21 {x:02X} 7F 22 00 07\n{data(pixels(128))}" for x in range(0, 128, 16)))
        self.is_clean(vertical, *(f"cmd 21 00 7F 22 0{page} 0{page}\n{data(pixels(128))}" for page in range(8)))

    def test_page_mode_that_works(self):
        self.is_clean(PAGED, pages(chunk=24), "cmd B3 08 17", data(pixels(20)))
        self.is_clean(PAGED, "cmd B2 00 10", "data 00*132", "cmd B3 05 10", "data FF*128")
        self.is_clean(PAGED, "cmd B2 00 10", *(f"{data(pixels(128, i))}\nwait 20ms" for i in range(5)))

    def test_a_late_capture_does_not_show_its_mode(self):
        self.lacks("ram.page-wrap", WINDOW, FRAME)

    def test_a_frame_that_starts_off_its_origin(self):
        self.fires("ram.frame-start", HORIZONTAL, "data 00*3", "wait 20ms", CHUNKED_FRAME, buses=BUSES)
        self.fires("ram.frame-start", HORIZONTAL, "cmd B0 02 10", FRAME)
        self.fires("ram.frame-start", cleared(mode="20 01"), "cmd B1", FRAME)

    def test_frames_that_follow_a_short_clear_at_once(self):
        self.fires("ram.frame-start", HORIZONTAL, "data 00*896", FRAME, FRAME)
        self.is_clean(HORIZONTAL, data(pixels(100)), BLANK)

    def test_frames_that_drift_by_a_byte(self):
        self.fires("ram.frame-start", HORIZONTAL, *[data(pixels(1023))] * 3)
        self.fires("ram.frame-start", HORIZONTAL, *[data(pixels(1025)), "wait 20ms"] * 3)

    def test_every_second_frame_of_32_rows_is_lost_without_a_page_window(self):
        self.fires("ram.frame-start", cleared(SETUP_32), *["cmd 21 00 7F", data(pixels(512))] * 2,
                   module="ssd1306-091-white")

    def test_frames_that_work(self):
        self.is_clean(HORIZONTAL, *[FRAME, "wait 16ms"] * 3, FRAME, FRAME)
        self.is_clean(HORIZONTAL, data(pixels(700)), "wait 9ms", data(pixels(324)), "wait 9ms", FRAME)
        self.is_clean(HORIZONTAL, "cmd B3", BLANK, WINDOW, FRAME)
        self.is_clean(cleared(SETUP_32), "cmd 22 04 07", data(pixels(512)), "cmd 60 22 00 03",
                      data(pixels(512, 1)), "cmd 40", module="ssd1306-091-white")

    def test_a_run_that_does_not_fit_its_window(self):
        self.fires("ram.window-size", HORIZONTAL, "cmd 21 00 7F 22 00 03", CHUNKED_FRAME, buses=BUSES)
        self.fires("ram.window-size", HORIZONTAL, "cmd 21 00 7E 22 00 07", FRAME)
        self.fires("ram.window-size", HORIZONTAL, WINDOW, data(pixels(1025)))

    def test_a_window_that_is_left_small(self):
        sprite = ("cmd 21 10 1F 22 02 03", data(pixels(32)), REST)
        self.fires("ram.window-size", HORIZONTAL, *sprite, FRAME)
        self.fires("ram.window-size", HORIZONTAL, *sprite, BLANK)

    def test_frames_of_64_rows_in_a_window_of_32(self):
        self.fires("ram.window-size", cleared(SETUP_32), *["cmd 22 00 03", FRAME] * 2, module="ssd1306-091-white")
        self.is_clean(cleared(SETUP_32), "cmd 22 00 03", "data 00*512", data(pixels(512)), module="ssd1306-091-white")

    def test_a_count_given_for_a_last_index(self):
        self.fires("ram.window-size", HORIZONTAL, "cmd 21 10 30 22 02 05", data(pixels(32 * 4)))
        self.fires("ram.window-size", HORIZONTAL, "cmd 21 10 30 22 02 06", data(pixels(32 * 4)))
        self.fires("ram.window-size", cleared(mode="20 01"), "cmd 21 10 2E 22 00 03", data(pixels(31 * 3)))

    def test_a_frame_for_narrow_glass_in_a_wide_window(self):
        self.fires("ram.window-size", cleared(SETUP.replace("A8 3F", "A8 27") + " AD 30"),
                   "cmd 21 1C 7F 22 00 04", data(pixels(360)), module="ssd1306-042-white")

    def test_partial_updates(self):
        self.is_clean(HORIZONTAL, "cmd 21 10 2F 22 02 05", data(pixels(128)),
                      "cmd 21 20 7F 22 03 07", data(pixels(30)), "cmd 21 00 7F 22 00 FF",
                      data(pixels(256)), "cmd 21 00 07 22 00 00", "data 00*100")

    def test_a_drawing_beside_the_glass(self):
        finding = self.fires("picture.off-glass", SH1106, pages(0, chunk=32), module="sh1106", buses=BUSES)
        self.assertRegex(finding["hint"], "^Send 02 10")
        self.assertRegex(self.fires("picture.off-glass", HORIZONTAL, pages(2))["hint"],
                         "--module sh1106-130-white. Otherwise send 00 10")
        tiles = [f"cmd B{page} 0{x & 15:X} 1{x >> 4:X}\n{data(pixels(8, x))}"
                 for page in range(2) for x in range(0, 128, 8)]
        self.fires("picture.off-glass", SH1106, *tiles, module="sh1106")

    def test_a_drawing_that_slides_onto_the_glass(self):
        self.is_clean(SH1106, pages(0), pages(1), pages(2), module="sh1106")
        self.is_clean(SH1106, pages(0, 132), module="sh1106")

    def test_a_pointer_command_of_the_other_mode(self):
        self.fires("command.wrong-mode", HORIZONTAL, "cmd B3 05 12", "data FF")
        self.fires("command.wrong-mode", PAGED, "cmd 21 10 13", "data FF")
        self.lacks("command.wrong-mode", HORIZONTAL, pages())
        self.lacks("command.wrong-mode", SH1106, pages(2), module="sh1106")


class GreyAndColour(Diagnosis):
    SSD1331 = "cmd AE A0 72 A1 00 A2 00 A4 A8 3F AD 8E B1 31 B3 F0\ndata 00*12288\ncmd AF"
    FRAME = data(pixels(12288))

    def test_a_count_given_for_a_last_index_at_any_depth(self):
        for remap, bytes_a_dot in (("72", 2), ("32", 1)):
            lines = (self.SSD1331, f"cmd A0 {remap}")
            sprite = data(pixels(16 * 8 * bytes_a_dot))
            finding = self.fires("ram.window-size", *lines, "cmd 15 10 20 75 08 10", sprite, module="ssd1331")
            self.assertIn("17 columns by 9 rows", finding["message"])
            self.is_clean(*lines, "cmd 15 10 1F 75 08 0F", sprite, module="ssd1331")

    def test_one_remap_without_the_other_is_a_mirror_image(self):
        for remap, swapped in (("70", "left and right"), ("62", "top and bottom")):
            finding = self.fires("picture.mirrored", self.SSD1331, f"cmd A0 {remap}", self.FRAME, module="ssd1331")
            self.assertIn(swapped, finding["message"])
            self.assertIn("A0 72", finding["hint"])
        # Adafruit's driver turns the picture by 90, 180 and 270 degrees with these.
        for remap in ("71", "60", "63"):
            self.lacks("picture.mirrored", self.SSD1331, f"cmd A0 {remap}", self.FRAME, module="ssd1331")

    def test_the_window_sent_as_pixels(self):
        for window in ("15 00 5F 75 00 3F", "75 00 3F 15 00 5F"):
            self.fires("bus.commands-as-data", self.SSD1331, f"data {window}", self.FRAME, module="ssd1331")
        self.lacks("bus.commands-as-data", self.SSD1331, "data 15 10 20 75 08 10", self.FRAME, module="ssd1331")

    def test_pixels_sent_as_commands(self):
        self.fires("bus.data-as-commands", self.SSD1331, "cmd F8*400", module="ssd1331")
        self.lacks("bus.data-as-commands", self.SSD1331, "cmd 15 00 5F 00 00\ndata FF FF\n" * 100, module="ssd1331")

    def test_dual_com_glass_that_is_scanned_as_128_rows(self):
        frame = ("cmd 15", "data 1C 5B", "cmd 5C", data(pixels(16384)), "cmd AF")
        self.fires("picture.spoiled", "reset 100us", *frame, module="ssd1322")
        self.lacks("picture.spoiled", "reset 100us", "cmd CA", "data 3F", *frame, module="ssd1322")

    def test_a_frame_after_a_short_clear(self):
        lines = (self.SSD1331, "data 00*192", REST, data(pixels(12288)))
        self.assertRegex(self.fires("ram.frame-start", *lines, module="ssd1331")["hint"], "^Send 15 00 5F 75 00 3F")

    def test_columns_counted_from_0_where_the_glass_starts_at_1c(self):
        def clear(columns):
            return ("reset", "cmd A0", "data 14 11", "cmd CA", "data 3F", "cmd 15", f"data {columns}",
                    "cmd 75", "data 00 3F", "cmd 5C", "data 00*8192", "cmd AF")
        finding = self.fires("picture.off-glass", *clear("00 3F"), module="ssd1322")
        self.assertRegex(finding["hint"], "^Send 15 1C 5B")
        self.lacks("picture.off-glass", *clear("1C 5B"), module="ssd1322")


class WrongKindOfByte(Diagnosis):
    def test_pointer_commands_as_data(self):
        self.fires("bus.commands-as-data", PAGED, pages().replace("cmd", "data"), buses=BUSES)
        self.fires("bus.commands-as-data", HORIZONTAL, data(WINDOW.split()[1:], 1), FRAME, buses=BUSES)
        for control in ("80", "00"):
            stream = " ".join(f"{control} B{page} {control} 00 {control} 10 40 " + " ".join(pixels(128)) for page in range(8))
            self.fires("bus.commands-as-data", HORIZONTAL, f"i2c 3C 40 {stream}", buses=BUSES[1:2])
        text = [f"data B{page} 0{page} 12\n{data(pixels(6))}" for page in (1, 5, 2)]
        self.fires("bus.commands-as-data", PAGED, *text)

    def test_only_the_page_command_as_data(self):
        for form in ("data B{}\ncmd 00 10\n{}", "cmd 00 10\ndata B{} {}", "data B{}\n{}"):
            drawn = [form.format(page, data(pixels(128, page), 32)).replace(" data", "") for page in range(8)]
            self.assertRegex(self.fires("bus.commands-as-data", PAGED, *drawn, buses=BUSES)["message"], "as B., went")
        ramps = [f"{(x + page + 0x30) % 256:02X}" for page in range(8) for x in range(128)]
        self.is_clean(HORIZONTAL, data(ramps, 1), data(ramps, 127))

    def test_a_set_up_as_data(self):
        lines = (f"data {SETUP} AF", FRAME)
        self.assertTrue(self.fires("bus.commands-as-data", *lines, buses=BUSES)["fix_first"])
        self.fires("picture.spoiled", *lines)

    def test_pixels_that_resemble_commands(self):
        glyphs = "data 46 21 00 7F 08 B0 00 10 22 00 07 00"
        self.is_clean(HORIZONTAL, *[glyphs] * 40)
        self.is_clean(HORIZONTAL, WINDOW, *(data(pixels(1024, seed)) for seed in range(30)))

    def test_dc_that_is_a_byte_late_or_early(self):
        late = [f"cmd B{page} 00 10 41\n{data(pixels(127))}" for page in range(8)]
        self.assertIn("late", self.fires("bus.data-as-commands", PAGED, *late)["message"])
        early = [f"cmd B{page} 00 10\n{data(pixels(127))}\ncmd 41" for page in range(8)]
        self.assertIn("early", self.fires("bus.data-as-commands", PAGED, *early)["message"])
        both_ways = [f"cmd 00 10 41\n{data(pixels(127) + [f'B{page}'])}" for page in range(1, 8)]
        self.fires("bus.data-as-commands", PAGED, *both_ways)

    def test_pixels_as_commands(self):
        picture = "FF 00*30 3C 42 42 3C 00*92 FF"
        self.fires("bus.data-as-commands", PAGED, f"cmd {picture}", buses=BUSES)
        self.fires("bus.data-as-commands", PAGED, *["i2c 3C C0 18 00*15"] * 8, buses=BUSES[1:2])

    def test_many_commands_that_are_meant(self):
        self.is_clean(HORIZONTAL, FRAME, *(f"cmd 81 {level:02X} {0x40 + level % 64:02X} E3" for level in range(200)))
        self.is_clean(PAGED, *(f"cmd 40 B{page} 00 10\n{data(pixels(128))}" for page in range(8)))
        self.is_clean(PAGED, pages(width=127))

    def test_bits_in_reverse_order(self):
        reverse = " ".join(f"{int(f'{int(byte, 16):08b}'[::-1], 2):02X}" for byte in SETUP.split())
        self.assertIn("most significant", self.fires("bus.bit-order", f"cmd {reverse} F5", FRAME)["hint"])


class Looks(Diagnosis):
    def test_all_on(self):
        self.fires("picture.all-on", HORIZONTAL, FRAME, "cmd A5")
        self.is_clean(HORIZONTAL, "cmd A5")
        self.is_clean(HORIZONTAL, FRAME, "cmd A5", REST, "cmd A4")

    def test_clear_and_redraw(self):
        self.fires("picture.flicker", HORIZONTAL, *[BLANK, CHUNKED_FRAME] * 6, buses=BUSES)
        clock = [f"{BLANK}\nwait 5ms\n{data(pixels(1000) + pixels(24, second))}\nwait 1s" for second in range(6)]
        self.fires("picture.flicker", HORIZONTAL, *clock)

    def test_a_clear_with_lit_dots(self):
        self.fires("picture.flicker", HORIZONTAL, *["data FF*1024", CHUNKED_FRAME] * 6, buses=BUSES)
        dark_on_light = f"data FF*300\n{data(pixels(100))}\ndata FF*624"
        self.fires("picture.flicker", HORIZONTAL, *["data FF*1024", dark_on_light, REST] * 6)
        self.is_clean(HORIZONTAL, *["data FF*1024", REST, FRAME, REST] * 6)

    def test_a_clear_and_redraw_of_one_page_at_a_time(self):
        frame = [f"cmd B{page} 00 10\ndata 00*128\ncmd B{page} 00 10\n{data(pixels(60, page))}" for page in range(8)]
        self.assertIn("same page", self.fires("picture.flicker", PAGED, *[*frame, REST] * 6, buses=BUSES)["message"])
        self.is_clean(PAGED, *frame * 3)
        grey_page = [f"{data(pixels(896))}\n{last}" for last in ("data 00*128", data(pixels(128)))]
        self.is_clean(HORIZONTAL, *grey_page * 8)

    def test_blinking_greyscale_and_slides_are_meant(self):
        self.is_clean(HORIZONTAL, *[BLANK, "wait 250ms", FRAME, "wait 250ms"] * 8)
        self.is_clean(HORIZONTAL, *[BLANK, "wait 5ms", FRAME, "wait 12ms"] * 8)
        self.is_clean(HORIZONTAL, *[BLANK, BLANK, BLANK, FRAME, FRAME, FRAME] * 8)
        self.is_clean(HORIZONTAL, *[BLANK, FRAME, REST, BLANK, data(pixels(1024, 1)), REST] * 4)
        self.is_clean(HORIZONTAL, FRAME, *["cmd AE", REST, "cmd AF", REST] * 8)

    def test_a_set_up_in_the_loop(self):
        self.fires("picture.flicker", HORIZONTAL, *[f"cmd {SETUP} 20 00 AF", FRAME, REST] * 5)
        self.fires("picture.flicker", HORIZONTAL, *["reset", f"cmd {SETUP} 20 00 AF", FRAME, REST] * 5)
        self.is_clean(HORIZONTAL, *[f"cmd {SETUP} 20 00 AF", FRAME, REST, "cmd AE", "wait 1s"] * 5)

    def test_a_set_up_in_the_loop_that_leaves_the_display_on(self):
        self.fires("picture.flicker", HORIZONTAL, *[f"cmd {SETUP[3:]} 20 00 AF", FRAME, REST] * 5)
        self.is_clean(HORIZONTAL, *["cmd 20 00 A1 C8 81 7F D3 00 40 AF", FRAME, REST] * 5)

    def test_glass_without_an_iref_resistor(self):
        setup = SETUP.replace("A8 3F", "A8 27")
        drawing = ("cmd 21 1C 63 22 00 04", data(pixels(360)))
        self.fires("picture.dim", cleared(setup), *drawing, module="ssd1306-042-white")
        self.is_clean(cleared(setup + " AD 30"), *drawing, module="ssd1306-042-white")

    def test_mirrored_and_turned(self):
        for remaps, cure in (("A0 C8", "A1 C8"), ("A1 C0", "A1 C8")):
            finding = self.fires("picture.mirrored", cleared(SETUP.replace("A1 C8", remaps)), FRAME)
            self.assertRegex(finding["hint"], f"^Send {cure}")
        self.assertNotIn("180", self.text_of(HORIZONTAL, FRAME, REST))
        turned = (cleared(SETUP.replace("A1 C8", "A0 C0")), FRAME)
        self.assertEqual(self.report(*turned)["findings"], [])
        self.assertIn("turned by 180 degrees", self.text_of(*turned))
        self.assertNotIn("180 degrees", self.text_of(*turned, options=("--rotate", "180")))

    def text_of(self, *lines, options=()):
        return " ".join(self.oledsim("check", self.write("text.oled", "\n".join(lines)), *options).out.split())

    def test_on_and_off_swapped(self):
        swapped = SETUP.replace("AE", "AF")
        self.fires("picture.never-on", f"cmd {swapped} 20 00", BLANK, "cmd AE", FRAME)
        self.is_clean(HORIZONTAL, "cmd AE", FRAME)


class Spoiled(Diagnosis):
    def test_each_kind_of_damage(self):
        for lines, root in (((f"cmd {SETUP} 20 00", FRAME), "picture.never-on"),
                            ((HORIZONTAL, FRAME, "cmd A5"), "picture.all-on"),
                            ((f"cmd {SETUP} AF", FRAME), "ram.page-wrap"),
                            ((f"cmd {SETUP} 20 00 AF", "reset", WINDOW, FRAME), "picture.dark"),
                            ((f"cmd {SETUP} 20 00 AF 22 00 08", FRAME), "command.bad-argument"),
                            ((f"cmd {SETUP} 20 00 AF", data(pixels(512))), "picture.unwritten-ram")):
            finding = self.fires("picture.spoiled", *lines)
            self.assertEqual((finding["severity"], finding["follows_from"]), ("error", root))
            self.assertIn(root, finding["hint"])

    def test_damage_that_depends_on_the_glass_needs_a_named_module(self):
        for lines in ((cleared(SETUP_32), data(pixels(512))),
                      (f"cmd {SETUP} 20 00 AF 21 01 7F 22 00 07", data(pixels(127 * 8)))):
            self.lacks("picture.spoiled", *lines)
            self.fires("picture.spoiled", *lines, module="ssd1306")

    def test_short_late_and_cut_off_inputs_pass(self):
        self.lacks("picture.spoiled", f"cmd {SETUP} AF", data(pixels(200)))
        self.lacks("picture.spoiled", WINDOW, FRAME)
        self.lacks("picture.spoiled", "cmd 8D 14 AF", pages(count=3))
        self.lacks("picture.spoiled", f"cmd {SETUP} 20 00 AF", data(pixels(600), 30), end="")

    def test_sleep_a_blank_drawing_and_a_speck_of_noise_pass(self):
        self.is_clean(HORIZONTAL, FRAME, REST, "cmd AE 8D 10")
        self.lacks("picture.spoiled", HORIZONTAL, FRAME, REST, "reset")
        self.is_clean(f"cmd {SETUP} 20 00", FRAME, "cmd AF AE")
        self.lacks("picture.spoiled", f"cmd {SETUP} 20 00", BLANK)
        self.lacks("picture.spoiled", f"cmd {SETUP} 20 00 AF", data(pixels(1020)), module="ssd1306")


class Hints(Diagnosis):
    def test_a_32_row_set_up_names_its_module(self):
        lines = (cleared(SETUP_32), data(pixels(512)))
        hint = self.fires("picture.com-layout", *lines)["hint"]
        self.assertRegex(hint, "^Say --module ssd1306-091-white")
        self.assertNotIn("A8", hint)
        self.assertRegex(self.fires("picture.com-layout", *lines, module="ssd1306")["hint"], "^Send A8 3F DA 12")

    def test_foreign_controllers_are_called_that(self):
        for name, lines in (("ST7565", ("cmd E2 A2 A0 C8 40 25 81 20 2F AF", pages())),
                            ("ST7565", ("cmd A3 A0 C0 40 2C", "cmd 2E", "cmd 2F 26 AF A4 81 18", pages())),
                            ("PCD8544", ("cmd 21 B1 04 14 20 0C 80 40", data(pixels(504)))),
                            ("ST7735", ("cmd 01 11 3A", "data 05", "cmd 29 2C", FRAME))):
            report = self.report(*lines)
            by_rule = {finding["rule"]: finding for finding in report["findings"]}
            self.assertIn(name, by_rule["command.other-chip"]["message"])
            self.assertNotRegex(str(report["findings"]) + str(report["glass"]), "pump|8D 14")

    def test_scrolling_is_not_foreign(self):
        self.lacks("command.other-chip", "cmd 81 7F AF A3 00 40 29 00 00 00 07 01 2F", "data 00")

    def test_hints_that_name_the_fault(self):
        self.assertRegex(self.fires("picture.unwritten-ram", f"cmd {SETUP} AF")["hint"], "^No RAM data came at all")
        finding = self.fires("command.extension", HORIZONTAL, "cmd 26 00 00 00 07 01 FF 2F")
        self.assertIn("column 0 does not scroll", finding["message"])
        hint = self.fires("command.unknown", "cmd AD 8B", module="ssd1309")["hint"]
        self.assertRegex(hint, r'"IREF" on the SSD1315, "[^"]*" on the SSD1305 and "DC-DC[^"]*" on the SH1106')

    def test_the_reset_pulse_that_is_advised_is_the_chip_s_own(self):
        for module, width in (("ssd1309", "3 us"), ("ssd1351", "2 us"), ("ssd1322", "100 us")):
            finding = self.fires("power.sequence", "vdd on", "vcc on", REST, "reset", module=module)
            self.assertIn(f"low for {width} or more", finding["hint"])

    def test_every_report_says_what_to_fix_first(self):
        script = self.write("case.oled", f"cmd {SETUP} AF\n{FRAME}\n{REST}\n")
        result = self.oledsim("check", "-q", script, "--junit", "a.xml", "--html", "a.html", status=1)
        for text in (result.out, (self.folder / "a.xml").read_text(), (self.folder / "a.html").read_text()):
            self.assertIn("Fix this first", text)
            self.assertIn("This probably follows from ram.page-wrap.", text)
        first = [finding["rule"] for finding in self.check(script)["findings"] if finding["fix_first"]]
        self.assertEqual(first, ["ram.page-wrap"])

    def test_an_argument_in_its_own_transfer_is_listed_as_one(self):
        script = self.write("case.oled", "cmd 21\ncmd 10\ncmd 7F\n")
        listing = self.oledsim("decode", "--transfers", script).out
        self.assertRegex(listing, r"cmd +10 +# .*window: columns 16")
        self.assertNotIn("nibble", listing)


@harness.needs_cases
class ReportedFaults(harness.TestCase):
    def test_every_row_of_the_index_holds(self):
        case_index.assert_holds(self, "diagnosis")


if __name__ == "__main__":
    harness.main()
