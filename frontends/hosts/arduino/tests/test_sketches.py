"""Arduino sketches of our own, built and run by `oledsim run`."""

import os
import pathlib
import shutil
import subprocess
import unittest

import harness
from live_case import LiveCase, needs_window

PATTERN = harness.ROOT / "frontends/board/tests/pattern.h"
EXAMPLE = harness.ROOT / "examples/arduino/bounce/bounce.ino"
SPI_PINS = ["--pin", "dc=16", "--pin", "cs=5"]

# The serial port gives it its bus, its clock and the size of a transfer, so one build serves all.
DRAW = """#include <SPI.h>
#include <Wire.h>
#include "%s"
char bus; long hertz, piece; int address = 0x3C;
void setup() {
  bus = Serial.read(); hertz = Serial.parseInt(); piece = Serial.parseInt();
  pinMode(16, OUTPUT); digitalWrite(5, HIGH); pinMode(5, OUTPUT);
  if (bus == 'i' || bus == '2') { Wire.begin(25, 26); Wire.setClock(hertz); }
  else if (bus == 'b') { pinMode(12, OUTPUT); pinMode(13, OUTPUT); }
  else { SPI.begin(); }
  draw();
  if (bus == '2') { address++; draw(); }
}
void loop() {}
void draw() {
  uint8_t ram[1024];
  for (int i = 0; i < 1024; i++) { ram[i] = pattern_byte(i / 128, i %% 128); }
  send(pattern_setup, sizeof pattern_setup);
  for (int i = 0; i < 1024; i += piece) { send(ram + i, piece, true); }
  send(pattern_show, 1);
}
void send(const uint8_t *bytes, size_t count, bool is_data);
void send(const uint8_t *bytes, size_t count) { send(bytes, count, false); }
void send(const uint8_t *bytes, size_t count, bool is_data) {
  if (bus == 'i' || bus == '2') {
    Wire.beginTransmission(address); Wire.write(is_data ? 0x40 : 0); Wire.write(bytes, count);
    Wire.endTransmission();
    return;
  }
  SPI.beginTransaction(SPISettings(hertz, bus == 'l' ? LSBFIRST : MSBFIRST, SPI_MODE0));
  digitalWrite(16, is_data); digitalWrite(5, LOW);
  for (size_t i = 0; i < count; i++) {
    if (bus == 'b') { shiftOut(13, 12, MSBFIRST, bytes[i]); } else { SPI.transfer(bytes[i]); }
  }
  digitalWrite(5, HIGH); SPI.endTransaction();
}
""" % PATTERN

# Each letter from the serial port picks one thing to try.
PARTS = r"""#include <EEPROM.h>
#include <Ticker.h>
#include <WiFi.h>
#include <Wire.h>
volatile int presses; int y1, index; Ticker ticker; QueueHandle_t queue;
const char one[] PROGMEM = "one"; const char *const table[] PROGMEM = {one};
void count() { presses++; }
void produce(void *) { for (int n = 1;; n++) { vTaskDelay(30); xQueueSend(queue, &n, 0); } }
void setup() {
  int n = 0;
  switch (Serial.read()) {
  case 'b':
    pinMode(4, INPUT_PULLUP); attachInterrupt(4, count, FALLING);
    while (presses < 1) {}
    Serial.printf("%lu %d ", millis(), digitalRead(4));
    while (digitalRead(4) == LOW) {}
    Serial.printf("%lu %d;", millis(), presses);
    break;
  case 'a':
    Wire.begin(); Wire.beginTransmission(0x76); Wire.write(0xD0); Wire.endTransmission(false);
    Wire.requestFrom(0x76, 1); Serial.print(Wire.read(), HEX);
    Wire.beginTransmission(0x50); n = Wire.endTransmission();
    Serial.printf(" %d %d;", n, analogRead(34));
    break;
  case 'e':
    EEPROM.begin(16); printf("%d;", EEPROM.read(3));
    EEPROM.write(3, EEPROM.read(3) - 1); EEPROM.commit(); EEPROM.write(3, 0);
    break;
  case 't':
    queue = xQueueCreate(4, sizeof n); xTaskCreate(produce, "p", 2048, NULL, 1, NULL);
    ticker.attach_ms(7, count);
    { esp_timer_create_args_t once = {[](void *) { presses += 100; }}; esp_timer_handle_t timer;
      esp_timer_create(&once, &timer); esp_timer_start_once(timer, 50000); }
    while (n < 3) { xQueueReceive(queue, &n, portMAX_DELAY); }
    Serial.printf("%lu %d;", millis(), presses);
    break;
  case 's': {
    String text = String("  Pi=") + PI + ' ' + -7 + F(" ") + String(255, HEX) + " ";
    text.trim(); text.replace("Pi", "pi");
    Serial.print(text + "|" + text.substring(3, 7).toFloat() * 2 + "|" + text.indexOf('-') + "|");
    Serial.print(2.5, 0); Serial.print(-1, HEX); Serial.print(B101); Serial.print(byte(200));
    Serial.print((const char *)pgm_read_word(&table[0])); Serial.println(map(5, 0, 10, 100, 0));
    break;
  }
  case 'w':
    WiFi.begin("name", "key"); delay(2000);
    Serial.printf("%d %d;", WiFi.status() == WL_CONNECTED, (int)time(nullptr));
    break;
  case 'c':
    *(volatile int *)nullptr = 1;
  }
  for (;;) {}
}
void loop() {}
"""


@unittest.skipUnless(shutil.which("g++"), "g++ is not installed")
class SketchCase(LiveCase):
    def kept_sketch(self, name, text):
        """A sketch that stays in one place, and so in the cache, from test to test."""
        path = pathlib.Path(os.environ["XDG_CACHE_HOME"]) / name / f"{name}.ino"
        path.parent.mkdir(parents=True, exist_ok=True)
        if not path.exists() or path.read_text() != text:
            path.write_text(text)
        return path


class Buses(SketchCase):
    def draw(self, choice, *more):
        return [self.kept_sketch("draw", DRAW), "--for", "400ms",
                "--serial-in", self.write("choice", choice + ";"), *more]

    def test_a_legal_i2c_clock_passes_on_the_pins_that_the_sketch_chose(self):
        result = self.replays(*self.draw("i 400000 64"))
        self.assertEqual(result.measured, {"tcycle"})
        self.assertIn("--pin scl=26 --pin sda=25", result.out)

    def test_a_fast_i2c_clock_fails(self):
        result = self.run_live(*self.draw("i 700000 64"), status=1)
        self.assertEqual(result.errors, {"timing.tcycle"})
        self.assert_pattern(result.dots)

    def test_wire_drops_what_does_not_fit_its_buffer(self):
        result = self.run_live(*self.draw("i 400000 128"), status=None)
        self.assertIn("1016 data bytes", result.out)
        self.assertIn("buffer of 128 bytes", result.out)

    def test_spi_runs_at_what_the_divider_gives(self):
        # 80 MHz / 8 is the fastest that is within 11 MHz, and is just what an SSD1306 allows.
        self.draws(*self.draw("s 11000000 128", *SPI_PINS))
        result = self.run_live(*self.draw("s 12000000 128", *SPI_PINS), status=1)
        self.assertEqual(result.errors, {"timing.tcycle"})

    def test_the_wrong_bit_order_draws_nothing(self):
        result = self.run_live(*self.draw("l 8000000 128", *SPI_PINS), status=None)
        self.assertFalse(any(map(any, result.dots)))

    def test_bit_banged_timing_is_not_judged(self):
        result = self.draws(*self.draw("b 1 128", *SPI_PINS, "--pin", "sclk=12", "--pin", "sdin=13"))
        self.assertEqual(result.measured, set())

    def test_two_panels_share_the_bus(self):
        self.oledsim("run", "--headless", "-o", "%p.pbm", *self.draw("2 400000 64"),
                     "--panel", "left", "--address", "3C", "--panel", "right", "--address", "3D")
        for name in ("left", "right"):
            self.assert_pattern(harness.read_pbm(self.folder / f"{name}.pbm"))

    @needs_window
    def test_in_the_window(self):
        self.draws(*self.draw("i 400000 64"), window=True)


class Parts(SketchCase):
    def says(self, choice, *more, status=None):
        return self.oledsim("run", "--headless", "--for", "3s", self.kept_sketch("parts", PARTS),
                            "--serial-in", self.write("choice", choice), *more, status=status)

    def test_a_button_ends_a_loop_that_never_calls_the_core(self):
        self.assertIn("250 0 290 1;", self.says("b", "--button", "a=4", "--press", "a@250ms+40ms").out)

    def test_a_device_and_the_adc(self):
        self.assertIn("60 2 1024;",
                      self.says("a", "--device", "76:D0=60", "--input", "GPIO34=0.825V").out)

    def test_the_eeprom_keeps_only_what_was_committed(self):
        self.assertIn("255;", self.says("e", "--eeprom", "kept.bin").out)
        self.assertIn("254;", self.says("e", "--eeprom", "kept.bin").out)

    def test_tasks_queues_and_tickers(self):
        self.assertIn("90 112;", self.says("t").out)

    def test_text_is_as_on_an_arduino(self):
        self.assertIn("pi=3.14 -7 ff|6.28|8|3FFFFFFFF5200one50", self.says("s").out)

    def test_wifi_never_connects_and_the_calendar_is_simulated(self):
        result = self.says("w")
        self.assertIn("0 2;", result.out)
        self.assertIn("WiFi never connects", result.out)

    def test_a_crash_names_its_line(self):
        line = PARTS.splitlines().index("    *(volatile int *)nullptr = 1;") + 1
        self.assertIn(f"parts.ino:{line}: the sketch crashed", self.says("c", status=2).err)

    def test_the_example_inverts_at_a_press(self):
        arguments = [EXAMPLE, "--for", "500ms", "--button", "a=2", "--fail-on", "warning"]
        plain = self.run_live(*arguments).dots
        self.assertEqual(plain[0], [1] * 128)
        self.assertEqual(self.run_live(*arguments, "--press", "a@200ms").dots,
                         [[1 - dot for dot in row] for row in plain])


class Building(SketchCase):
    def test_tabs_libraries_and_the_cache(self):
        for folder in ("my $ketch", "book/libraries/A lib/src", "book/libraries/old/utility",
                       "book/libraries/unused"):
            (self.folder / folder).mkdir(parents=True)
        self.write("book/libraries/A lib/library.properties", "name=A lib\n")
        self.write("book/libraries/A lib/src/a.h", "int from_a();\n")
        self.write("book/libraries/A lib/src/a.cpp", "#include <old.h>\nint from_a() { return old(); }")
        self.write("book/libraries/old/old.h", 'extern "C" int old();\n')
        self.write("book/libraries/old/utility/old.c", "int old(void) { return 40; }")
        self.write("book/libraries/unused/unused.h", "")
        self.write("book/libraries/unused/unused.cpp", "#error not to be built")
        self.write("my $ketch/more.h", "#define MORE 2\n")
        self.write("my $ketch/tab.ino", """
            static int sum(Pair pair, int more = 0) { return pair.a + pair.b + more; }
            template <class T> T twice(T value) { return 2 * value; }
            #if 0
            void absent(Unknown) {
            #endif
            void loop() { exit(0); }""")
        sketch = self.write("my $ketch/my $ketch.ino", """\ufeff#include <a.h>\r
            #include "More.h"\r
            const char *page = R"(void fake() { )";\r
            void first() {}\r
            struct Pair { int a, b; int sum() { return a + b; } };\r
            void setup() { Serial.print(twice(sum({from_a(), MORE}, 0))); Serial.print(';'); }""")
        env = {"ARDUINO_DIRECTORIES_USER": "book"}

        def run():
            return self.oledsim("run", "--headless", sketch, env=env, status=None)

        def build_times():
            cache = pathlib.Path(os.environ["XDG_CACHE_HOME"])
            return {path: path.stat().st_mtime_ns for path in cache.rglob("*o")}

        self.assertIn("84;", run().out)
        before = build_times()
        self.assertIn("halted", run().err)
        self.assertEqual(build_times(), before)
        self.write("my $ketch/more.h", "#define MORE 3\n")
        self.assertIn("86;", run().out)

    def test_errors_point_at_the_sketch(self):
        self.write("bad.ino", "void setup() {\n  later();\n  typo();\n}\nvoid later() {}\n")
        self.refuses("bad.ino", says=r"(?s)bad\.ino:3:\d+: error: .*typo.*does not build")
        self.write("lib.ino", "\n#include <Absent.h>\nvoid setup() {}\n")
        self.refuses("lib.ino", says=r"(?s)lib\.ino:2:.*Absent\.h.*--library")

    def test_bad_arguments(self):
        self.write("a.ino", "")
        self.refuses("absent.ino", says="absent.ino: cannot open")
        self.refuses("a.ino", "--library", "nowhere", says="no such folder")
        self.refuses("a.ino", "--mcu", "z80", says="(?s)z80.*esp8266")
        result = self.oledsim("run", "--headless", "a.ino", env={"CXX": "absent++"}, status=2)
        self.assertIn("package g++", result.err)

    def test_the_processor_is_guessed(self):
        for text, name in (("A0", "atmega328p"), ("D1", "esp8266"), ("D1 = 1", "esp32"),
                           ("/* D1 */", "esp32")):
            self.write("a.ino", f"#error stop\nint {text};")
            self.refuses("a.ino", says=f"as for {name}\n")

    def test_an_installed_tree(self):
        subprocess.run(["cmake", "-DCMAKE_INSTALL_PREFIX=tree", "-P",
                        harness.BUILD / "frontends/hosts/arduino/cmake_install.cmake"],
                       cwd=self.folder, check=True, capture_output=True)
        installed = {path.name for path in (self.folder / "tree/share/oledsim/arduino").iterdir()}
        core = {path.name for path in (harness.ROOT / "frontends/hosts/arduino/core").iterdir()}
        self.assertLessEqual(core | {"mcu.h", "binary.h", "WiFi.h", "avr"}, installed)


if __name__ == "__main__":
    harness.main()
