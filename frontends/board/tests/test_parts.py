"""Buttons, inputs, the serial port, the EEPROM, board files, and helpers that go wrong."""

import harness
from script_case import LIGHT_UP, ScriptCase, controller_write

LIT = ["scl 5 0", "sda 4 0", *controller_write(0, 0x3C, (0, *LIGHT_UP))]


class Pins(ScriptCase):
    def test_presses_come_on_time_and_may_overlap(self):
        result = self.play(["wait 100000"], "--button", "a=P1", "--button", "B=~P2",
                           "--press", "a@1500us", "--press", "a@100ms+150ms", "--press",
                           "b@300ms+1ms", "--press", "b@301ms+1ms", "--save-presses", "saved")
        self.assertEqual(result.said, ["P1=0@1500", "P1=1@250000", "P2=1@300000", "P2=0@302000"])
        self.assertEqual((self.folder / "saved").read_text().splitlines()[:2],
                         ["--press a@1500us+200ms", "--press a@100ms+150ms"])

    def test_levels_pulls_and_voltages(self):
        calls = ["read 1", "up 2", "read 2", "up 3", "read 3", "volts 6", "read 6", "up 7",
                 "volts 7", "low 1", "read 1", "volts 8", "wait 7D0", "volts 8"]
        result = self.play(calls, "--input", "P1=high", "--input", "P3=pull-down", "--input",
                           "P6=1200mV", "--button", "left=P8@2V", "--press", "left@1ms")
        self.assertEqual(result.said, ["1", "1", "0", "1.2", "0", "3.3", "0", "3.3", "P8=1@1000", "2"])
        self.assertNotIn("floats", result.out)

    def test_a_floating_pin_is_remarked_on_once(self):
        self.assertEqual(self.play(["read 9", "read 9"]).out.count("--input P9=high"), 1)

    def test_refusals(self):
        for options, says in (("--button a", "--button a: .*\n.*a=PD2"),
                              ("--button a=P99", "--button a=P99: .*no such pin"),
                              ("--button a=~P1@2V", "not a button"),
                              ("--button a=P1 --pin dc=P1", "P1 is wired to the panel"),
                              ("--press a@1s", "no button named \"a\"\n.*--button a=PIN"),
                              ("--button a=P1 --press b@1s", "its buttons are a"),
                              ("--button a=P1 --press a@1", "a@2s"),
                              ("--button a=P1 --press a@-1s", "a@2s"),
                              ("--button a=P1 --press a@1s+0", "a@2s"),
                              ("--input P1=on", "high, low"), ("--input P1=9V", "above the board"),
                              ("--device EC", "R/W bit: 76"), ("--device 76:D0=123", "76:D0=60"),
                              ("--device 76:FF=0102", "up to FFh"), ("--device 3C", "panel answers"),
                              ("--serial-in absent", "absent"), ("--serial-in .", "a folder"),
                              ("--eeprom .", "plain file"), ("--eeprom script.txt", "overwrite"),
                              ("--library .", "only a sketch"), ("--board unno", "uno"),
                              ("--board pi", "put -- before")):
            with self.subTest(options):
                self.refuses(*options.split(), self.script([]), says=says)


class Files(ScriptCase):
    def test_serial_input_from_a_file_or_a_pipe(self):
        text = "x" * 100_000 + "end"
        calls = ["echo", "wait 3E8"] * 4
        self.assertEqual(self.play(calls, "--serial-in", self.write("in", text)).said, [text])
        result = self.oledsim("run", "--headless", "--serial-in", "-", self.script(calls),
                              stdin=b"piped", status=None)
        self.assertTrue(result.out.startswith("piped\n"))

    def test_the_eeprom_is_replaced_only_when_whole(self):
        self.play(["save 3 5A"], "--eeprom", "rom")
        saved = bytes(3) + b"\x5A" + bytes(12)
        self.assertEqual((self.folder / "rom").read_bytes(), saved)
        self.assertEqual(self.play(["load 3", "save 3 0", "die"], "--eeprom", "rom",
                                   status=2).said, ["5A"])
        self.assertEqual((self.folder / "rom").read_bytes(), saved)
        self.refuses("--eeprom", self.write("short", b"abc"), self.script([]), says="has 3 bytes")
        self.assertEqual((self.folder / "short").read_bytes(), b"abc")

    def test_a_board_file_of_the_user_s_own(self):
        board = self.write("mine.ini", "\ufeff# Mine\r\nModule = sh1106\r\nbutton = fire=P1\r\n"
                                       "pin = scl=P7\r\npin = sda=P8\r\ninput = P2=1V\r\n")
        result = self.play(["volts 2", "wait 7D0"], "--board", board, "--press", "fire@1ms",
                           "--pin", "sda=P9")
        self.assertEqual(result.said, ["1", "P1=0@1000"])
        self.assertRegex(result.out, r"sh1106(.|\n)*--pin scl=P7 --pin sda=P9")
        self.assertIn("fire: P1 low", self.oledsim("boards", board).out)

    def test_bad_board_files(self):
        for content, says in (("", "describes no board"), ("mcu =\n", "bad.ini:1: mcu: .*missing"),
                              ("\nbuton = a=P1\n", "bad.ini:2: buton: unknown key\n.*button"),
                              ("[buttons]\na = P1\n", "no section"), ("freq = 16\n", "unit"),
                              ("button = a=P77\n", "bad.ini:1: .*no such pin"),
                              ("version = 2\n", "version 1"), (b"\x00\xff\x01", "bad.ini")):
            with self.subTest(content):
                self.refuses("--board", self.write("bad.ini", content), self.script([]), says=says)

    def test_the_shipped_boards_are_listed(self):
        listed = {line.split()[0] for line in self.oledsim("boards").out.splitlines()}
        self.assertLessEqual({"uno", "nano", "mega", "leonardo", "arduboy", "tinyjoypad", "pi",
                              "pico", "bluepill", "blackpill"}, listed)


class BrokenHelpers(ScriptCase):
    def test_the_outputs_so_far_are_kept(self):
        for verb, says, env in (("die", "was killed", {}), ("babble", "sent nonsense", {}),
                                ("hang", "was silent for 3 s", {"OLEDSIM_HELPER_TIMEOUT": "3s"})):
            with self.subTest(verb):
                result = self.play([*LIT, verb], status=2, env=env)
                self.assertIn(says, result.err)
                self.assertEqual(result.report["verdict"], "error")
                self.assertTrue(all(map(all, result.dots)))


if __name__ == "__main__":
    harness.main()
