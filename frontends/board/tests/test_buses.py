"""The board's buses, on a host that routes its pins and counts no cycles."""

import json

import harness
from script_case import LIGHT_UP, ScriptCase, controller_write

COMMANDS = (0x00, *LIGHT_UP)
START = ["float 5", "float 4", "low 4", "low 5"]  # SCL is P5, and SDA is P4
STOP = ["low 4", "float 5", "float 4"]


def banged_i2c(byte):
    """Prints the level of the ACK."""
    calls = []
    for bit in range(7, -1, -1):
        calls += ["float 4" if byte >> bit & 1 else "low 4", "float 5", "low 5"]
    return calls + ["float 4", "float 5", "read 4", "low 5"]


def banged_read(acknowledge):
    return ["float 4", *["float 5", "read 4", "low 5"] * 8, "low 4" if acknowledge else "float 4",
            "float 5", "low 5"]


def banged_spi(byte, bits=8):
    return [call for bit in range(7, 7 - bits, -1)
            for call in ("high 3" if byte >> bit & 1 else "low 3", "high 2", "low 2")]


class Controllers(ScriptCase):
    def test_a_panel_finds_the_controller_that_talks_to_it(self):
        calls = ["scl 3 1", "sda 2 1", "scl 5 0", "sda 4 0", "clock 0 64", "clock 1 9C4",
                 *controller_write(0, 0x76, [1]), *controller_write(1, 0x3C, COMMANDS),
                 *controller_write(0, 0x3C, [0])]
        result = self.play(calls, "--device", "76")
        self.assertEqual(result.said, ["ack"] * 8 + ["nack"] * 2)
        self.assertIn("--pin scl=P3 --pin sda=P2", result.out)
        self.assertEqual(result.timing["tcycle"]["worst_ps"], 2_500_000)
        self.assertEqual(result.report["bytes"]["command"], 4)

    def test_a_clock_that_is_too_fast_is_violated(self):
        calls = ["scl 5 0", "sda 4 0", "clock 0 3E8", *controller_write(0, 0x3C, COMMANDS)]
        self.assertIn("timing.tcycle", self.play(calls, status=1).errors)

    def test_a_controller_without_pins_reaches_nothing(self):
        result = self.play(controller_write(0, 0x3C, [0]), status=1)
        self.assertEqual(result.said, ["nack", "nack"])
        self.assertIn("has not given it both pins", result.err)

    def test_a_register_file_is_read_and_written(self):
        calls = ["scl 5 0", "sda 4 0", *controller_write(0, 0x76, [0xD2, 0x33]), "start 0 EC",
                 "send 0 D0", "start 0 ED", *["receive 0"] * 4, "stop 0", "start 0 EE"]
        result = self.play(calls, "--device", "76:D0=60A1")
        self.assertEqual(result.said, ["ack"] * 6 + ["60", "A1", "33", "00", "nack"])

    def spi(self, mode, period="7D"):
        return ["high 1", "low 0", "sck 2 1", "mosi 3 1", f"clock 1 {period}", "low 1",
                *(f"spi 1 {mode} {byte:X}" for byte in LIGHT_UP), "high 1"]

    def test_spi_is_judged_by_its_clock_and_mode_alone(self):
        pins = ("--pin", "dc=P0", "--pin", "cs=P1")
        result = self.play(self.spi(0), *pins)
        self.assertEqual((result.measured, result.report["bytes"]["command"]), ({"tcycle"}, 4))
        self.assertIn("--pin sclk=P2 --pin sdin=P3", result.out)
        self.assertIn("timing.tcycle", self.play(self.spi(0, "32"), *pins).errors)
        self.assertIn("bus.spi-mode", harness.rules(self.play(self.spi(1), *pins).report))

    def test_an_inverted_pin(self):
        result = self.play(self.spi(0), "--pin", "dc=~P0", "--pin", "cs=P1")
        self.assertEqual(result.report["bytes"], {"command": 0, "data": 4})
        self.refuses("--pin", "sda=~P4", self.script([]), says="cannot be inverted")

    def test_two_panels_share_one_bus(self):
        calls = ["scl 5 0", "sda 4 0", *controller_write(0, 0x3C, COMMANDS),
                 *controller_write(0, 0x3D, [0, 0xAE])]
        self.oledsim("run", "--headless", "--json", "r.json", "--panel", "a", "--address", "3C",
                     "--panel", "b", "--address", "3D", self.script(calls), status=None)
        reports = map(json.loads, (self.folder / "r.json").read_text().splitlines())
        self.assertEqual([(report["panel"], report["bytes"]["command"]) for report in reports],
                         [("a", 4), ("b", 1)])


class BitBanged(ScriptCase):
    """Every edge is one nanosecond after the last, which no chip allows."""

    def test_i2c_is_acknowledged_and_never_timed(self):
        calls = [*START, *banged_i2c(0x50 << 1), *STOP, *START]
        for byte in (0x3C << 1, *COMMANDS):
            calls += banged_i2c(byte)
        result = self.play(calls + STOP, "--pin", "scl=P5", "--pin", "sda=P4")
        self.assertEqual(result.said, ["1"] + ["0"] * 6)
        self.assertEqual((result.measured, result.report["bytes"]["command"]), (set(), 4))

    def test_a_device_is_read_on_the_pins_that_a_controller_had(self):
        calls = ["scl 5 0", "sda 4 0", *START, *banged_i2c(0xEC), *banged_i2c(0x10), *START,
                 *banged_i2c(0xED), *banged_read(True), *banged_read(False), *STOP, "read 4"]
        result = self.play(calls, "--device", "76:10=A53C")
        self.assertEqual("".join(result.said), "000" + f"{0xA53C:016b}" + "1")

    def test_spi_and_reset_are_never_timed_but_a_short_byte_shows(self):
        pins = [f"--pin={role}" for role in ("dc=P0", "cs=P1", "sclk=P2", "sdin=P3", "res=P6")]
        calls = ["high 1", "low 0", "low 2", "low 3", "high 6", "low 6", "high 6"]
        for byte in LIGHT_UP:
            calls += ["low 1", *banged_spi(byte), "high 1"]
        result = self.play(calls, *pins)
        self.assertEqual((result.measured, result.report["bytes"]["command"]), (set(), 4))
        self.assertFalse([rule for rule in harness.rules(result.report) if "reset" in rule])
        result = self.play(calls + ["low 1", *banged_spi(0xE3, 5), "high 1"], *pins)
        self.assertIn("bus.partial-byte", harness.rules(result.report))
        self.assertNotIn("violated", {row["status"] for row in result.timing.values()})


if __name__ == "__main__":
    harness.main()
