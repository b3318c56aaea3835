"""Pasted code, logs and shell commands."""

import case_index
import harness
from capture_case import CaptureCase
from pastes import BYTES, DRAWINGS, DRAWN, LISTED, SETUPS, TRANSFERS, annotations, each

COMMANDS = [("cmd", byte) for byte in BYTES]
ARRAY = f"uint8_t init[] = {{{LISTED}}};\n"


class Pastes(CaptureCase):
    def paste(self, text):
        return self.write("paste.txt", text)

    def test_set_ups_get_a_test_picture(self):
        for name, text in SETUPS.items():
            with self.subTest(name):
                # The test picture begins by choosing page addressing.
                self.assertEqual(self.decoded(self.paste(text))[:len(BYTES) + 2],
                                 [*COMMANDS, ("cmd", 0x20), ("cmd", 0x02)])

    def test_drawings(self):
        for name, text in DRAWINGS.items():
            with self.subTest(name):
                self.assertEqual(self.decoded("-", stdin=text.replace("\n", "\r\n").encode()),
                                 COMMANDS + [("data", byte) for byte in bytes.fromhex(DRAWN)])

    def test_the_report_says_how_the_text_was_read(self):
        report = self.check(self.paste(SETUPS["python class"]), status=0)
        for part in ("init_display()", "self.external_vcc", "128x64", "test picture", "timing is not measured"):
            self.assertIn(part, report["remark"])
        self.assertEqual({row["status"] for row in report["timing"]}, {"not-measured"})

    def test_the_test_picture_shows_a_fault_and_brings_none(self):
        def rules(text, *options):
            return harness.rules(self.check(self.paste(text), *options))

        for options in ([], ["--bus=i2c"], ["--bus=8080"]):
            self.assertFalse(rules(ARRAY, *options))
        self.assertIn("power.no-panel-supply", rules(ARRAY.replace("0x14", "0x10")))
        self.assertIn("picture.com-layout", rules(ARRAY.replace("0xAF", "0xDA, 0x02, 0xAF"), "-m", "ssd1306"))
        self.assertIn("command.unfinished", rules(ARRAY.replace("0xAF", "0xAF, 0x81")))
        scrolling = self.check(self.paste(ARRAY.replace("0xAF", "0xAF, 0x26, 0, 0, 0, 7, 0, 255, 0x2F")))
        self.assertEqual(scrolling["bytes"]["data"], 0)

    def test_the_test_picture_has_a_border_all_round(self):
        for module, text in (("ssd1306", ARRAY), ("sh1106", "cmd(0xAE, 0xA1, 0xC8, 0xAF);\n"),
                             ("ssd1306-091-white", ARRAY.replace("0x3F", "0x1F, 0xDA, 0x02"))):
            with self.subTest(module):
                rows = self.picture(self.paste(text), "-m", module)
                self.assertTrue(all(rows[0]) and all(rows[-1]))
                self.assertTrue(all(row[0] and row[-1] and not row[1] for row in rows[1:-1]))

    def test_the_module_is_chosen_from_the_set_up_alone(self):
        short = ARRAY.replace("0x3F", "0x1F, 0xDA, 0x02")
        report = self.check(self.paste(short), "-m", "auto", status=0)
        self.assertEqual(report["module"], "ssd1306-091-white")
        self.assertIn("test picture", report["remark"])

    def test_a_table_sends_its_arguments_as_the_chip_takes_them(self):
        # The SSD1351 takes arguments with D/C# high, which a table cannot show.
        table = "FD 12 FD B1 AE B3 F1 CA 7F A0 74 A1 00 A2 00 B5 00 AB 01 C1 C8 80 C8 C7 0F B4 A0 B5 55 A6 AF"
        text = f"init = {list(bytes.fromhex(table))}\n"
        for options in ([], ["-m", "ssd1351"]):
            self.assertEqual(self.check(self.paste(text), *options, status=0)["module"], "ssd1351-150-rgb")

    def test_convert_writes_a_script(self):
        for text in (ARRAY, DRAWINGS["sigrok"]):
            self.oledsim("convert", self.paste(text), "-o", "out.oled")
            self.assertEqual(self.decoded("out.oled"), self.decoded("paste.txt"))

    def test_a_refused_transfer_is_not_obeyed(self):
        text = annotations("i2c-1: ", *TRANSFERS).replace("3C\ni2c-1: ACK", "3C\ni2c-1: NACK", 1)
        report = self.check(self.paste(text))
        self.assertIn("bus.no-ack", harness.rules(report))
        self.assertEqual(report["bytes"]["command"], 0)

    def test_a_drawing_that_only_the_running_program_knows_is_left_out(self):
        text = ARRAY + ("void setup() { send_commands(init, 12); for (int i = 0; i < 8; i++) "
                        "send_data(&screen[i * 128], 128); }\n")
        self.assertRegex(self.check(self.paste(text), status=0)["remark"], "screen in line 2.*test picture")

    def test_an_address_in_the_wrong_form_is_not_put_right(self):
        wire, hal, banged, smbus = (SETUPS[name] for name in ("wire", "hal", "bit-banged", "smbus"))
        for text in (wire.replace("0x3C", "0x78"), smbus.replace("0x3C", "0x78"),
                     hal.replace("0x3C << 1", "0x3C"), banged.replace("0x78", "0x3C")):
            with self.subTest(text[:40]):
                self.assertIn("bus.wrong-address", harness.rules(self.check(self.paste(text), status=1)))

    def test_wire_sends_nothing_without_its_end(self):
        unended = "Wire.beginTransmission(0x3C); Wire.write(0); Wire.write(0xA7);\n"
        for body in (unended + SETUPS["wire"], SETUPS["wire"] + unended):
            path = self.paste(f"void setup() {{\n{body}}}\n")
            self.assertEqual(self.decoded(path)[:len(BYTES) + 1], [*COMMANDS, ("cmd", 0x20)])
            self.assertIn("no endTransmission()", self.check(path)["remark"])

    def test_python_operators_give_what_python_does(self):
        for expression in ("-7 // 2 & 255", "-7 % 5", "7 % -5 & 255", "0 or 0x7F", "9 or 3", "9 and 3"):
            with self.subTest(expression):
                text = f"def init(self):\n    self.write_cmd(0x81)\n    self.write_cmd({expression})\n"
                self.assertEqual(self.decoded(self.paste(text))[1], ("cmd", eval(expression)))

    def test_nothing_is_run(self):
        self.oledsim("check", self.paste("touch made; $(touch made) `touch made`\n" + SETUPS["shell"]))
        self.oledsim("check", self.paste("import os\nos.system('touch made')\n" + SETUPS["python list"]))
        self.assertFalse((self.folder / "made").exists())

    def test_refusals(self):
        for text, parts in (
                ("cmd(0xAE);\ncmd(MY_CONTRAST);\n", (":2:", "MY_CONTRAST", "comment")),
                ("#define A (B | 1)\nuint8_t init[] = {0xAE, A};\n", (":1:", "value of B")),
                ("uint8_t init[] = {0xAE,\n PUMP }; // 0x10 is off, 0x14 is on\n", (":2:", "PUMP")),
                ("uint8_t init[] = {0xAE, SET_CONTRAST, 0x7F}; // usually 0x7F\n", ("SET_CONTRAST",)),
                ("uint8_t init[] = {0xAE, 300};\n", ("300 is not a byte",)),
                ("uint8_t init[] = {0xAE, ..., 0xAF};\n", ("'...'",)),
                ("for (i = 0; i < n; i++) cmd(0xAE);\n", ("value of n",)),
                ("for (i = 0; i < 9999; i++) { cmd(0xE3); x = [0] * 60000; }\n", ("limit",)),
                (ARRAY + "void play(const uint8_t *p) {\n for (i = 0; i < sizeof(p); i++) cmd(p[i]); }\n"
                 "void setup() { play(init); }\n", (":3:", "size of a pointer")),
                ("x = " + "(" * 300 + "\n", ("limit",)),
                (each("send({});", b"\x01\x02"), ("does not say", "bus script")),
                ("void setup() { display.begin(0x3C); }\n", ("no byte for a display", "bus script")),
                ("Hello, my screen is blank.\nWhy?\n", ("no format", "bus script")),
                ("12 34 56\n9A BC\n", ("cannot be told", "bus script")),
                ("0 AE\n0 8D 14 1G\n0 AF\n", (":2:", "1G")),
                ("i2cset -y 1 0x3c 0 0x8d 0x14\n", (":1:", "would refuse", "end the line with i")),
                ("i2cset -y 1 0x3c 0 $VALUE\n", ("$VALUE",)),
                ("if test -e x; then\ni2cset -y 1 0x3c 0 0xaf\nfi\n", (":2:", "condition")),
                ("i2ctransfer -y 1 w3@0x3c 0 0xaf\n", ("announces 3",)),
                ("i2c-1: Data write: 00\ni2c-1: Data write: AF\n", ("addr-data",))):
            with self.subTest(text[:40]):
                message = self.oledsim("check", self.paste(text), status=2).err
                for part in ("paste.txt", *parts):
                    self.assertIn(part, message)

    @harness.needs_cases
    def test_the_shared_cases(self):
        case_index.assert_holds(self, "pastes")


if __name__ == "__main__":
    harness.main()
