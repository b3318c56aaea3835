"""MicroPython programs of our own, under each interpreter that is installed."""

import shutil
import unittest

import harness
import pattern
from live_case import LiveCase, needs_window

PACKAGE = harness.ROOT / "build/node_modules/@micropython/micropython-webassembly-pyscript"
EXAMPLE = harness.ROOT / "examples/micropython/main.py"
SPI_PINS = ["--pin", "dc=16", "--pin", "cs=5"]

DRIVER = f"""from machine import Pin
def draw(send):
    send({pattern.SETUP!r}, 0)
    send({pattern.RAM!r}, 1)
    send({pattern.SHOW!r}, 0)
def on_i2c(bus, address=0x3C):
    draw(lambda data, is_data: bus.writevto(address, (bytes([is_data << 6]), data)))
def on_spi(bus):
    dc, cs = Pin(16, Pin.OUT), Pin(5, Pin.OUT, value=1)
    draw(lambda data, is_data: (dc(is_data), cs(0), bus.write(data), cs(1)))
"""


class Programs:
    def oledsim(self, *arguments, env=None, **options):
        return LiveCase.oledsim(self, *arguments, **options,
                                env={"OLEDSIM_MICROPYTHON": str(self.interpreter), **(env or {})})

    def program(self, text, length="400ms"):
        (self.folder / "board/lib").mkdir(parents=True, exist_ok=True)
        self.write("board/lib/driver.py", DRIVER)
        self.write("board/main.py", "import driver, time; from machine import *\n" + text)
        return ["board/main.py", "--for", length]

    def says(self, text, *arguments, status=None):
        return self.oledsim("run", "--headless", *self.program(text, "1s"), *arguments, status=status)

    def test_the_i2c_clock_is_checked(self):
        text = "driver.on_i2c(I2C(1, scl=Pin(7), sda=Pin('GP6'), freq=%d))"
        result = self.draws(*self.program(text % 400_000))
        self.assertEqual(result.measured, {"tcycle"})
        self.assertIn("--pin scl=7 --pin sda=6", result.out)
        result = self.run_live(*self.program(text % 1_000_000), status=1)
        self.assertEqual(result.errors, {"timing.tcycle"})

    def test_spi_runs_at_what_the_divider_gives(self):
        # An ESP32 divides 80 MHz by 8, and an RP2040 divides 125 MHz by 12, which is over 10 MHz.
        arguments = self.program("driver.on_spi(SPI(1, baudrate=10 * 1024 * 1024))") + SPI_PINS
        self.draws(*arguments)
        result = self.run_live(*arguments, "--mcu", "rp2040", status=1)
        self.assertEqual(result.errors, {"timing.tcycle"})

    def test_uname_names_the_port(self):
        result = self.says("import os, uos; print(os.uname().sysname, uos.uname()[0], os.listdir('lib'))",
                           "--mcu", "rp2040")
        self.assertIn("rp2 rp2 ['driver.py']", result.out)

    def test_software_buses_are_not_judged(self):
        result = self.draws(*self.program("driver.on_i2c(SoftI2C(Pin(1), Pin(2), freq=9_000_000))"))
        self.assertEqual(result.measured, set())
        text = "driver.on_spi(SoftSPI(90_000_000, sck=Pin(1), mosi=Pin(2), miso=Pin(3)))"
        result = self.draws(*self.program(text), *SPI_PINS, "--pin", "sclk=1", "--pin", "sdin=2")
        self.assertEqual(result.measured, set())

    def test_two_panels_a_device_the_adc_and_the_serial_port(self):
        result = self.says("""bus = I2C(0)
for address in (0x3C, 0x3D): driver.on_i2c(bus, address)
print(bus.scan(), bus.readfrom_mem(0x76, 0xD0, 1), ADC(Pin(34)).read(), input(), UART(1).read())""",
                           "--device", "76:D0=60", "--input", "34=0.825V", "-o", "%p.pbm",
                           "--serial-in", self.write("typed", "one\ntwo"),
                           "--panel", "a", "--address", "3C", "--panel", "b", "--address", "3D")
        self.assertIn("[60, 61, 118] b'`' 1024 one b'two'", result.out)
        for name in "ab":
            self.assert_pattern(harness.read_pbm(self.folder / f"{name}.pbm"))

    def test_buttons_and_timers_break_into_an_endless_loop(self):
        result = self.says("""button = Pin(4, Pin.IN, Pin.PULL_UP)
button.irq(lambda pin: print("down", time.ticks_ms(), pin()), Pin.IRQ_FALLING)
Timer(0).init(period=400, callback=lambda timer: print("timer", time.ticks_ms()))
while button.value(): pass
while(not button.value()): pass
print("up", time.ticks_ms(), '''
while x''')
while True: pass""", "--button", "a=4", "--press", "a@250ms+40ms")
        self.assertIn("down 250 0\nup 290 \nwhile x\ntimer 400\ntimer 800\n", result.out)

    def test_asyncio_and_the_calendar_keep_simulated_time(self):
        result = self.says("""import uasyncio as asyncio
async def after(ms):
    await asyncio.sleep_ms(ms)
    return time.ticks_ms()
async def main():
    print(await asyncio.gather(after(300), after(100)))
    try: await asyncio.wait_for(after(900), 0.2)
    except asyncio.TimeoutError: print("late", time.ticks_ms())
asyncio.run(main())
RTC().datetime((2024, 2, 29, 0, 23, 59, 59, 0))
print(time.time(), time.localtime())""")
        self.assertIn("[300, 100]\nlate 500\n1709251199 (2024, 2, 29, 23, 59, 59, 3, 60)", result.out)

    def test_written_files_go_to_the_eeprom_and_not_to_the_folder(self):
        text = """import json, os
try: score = json.load(open("/score.json"))
except OSError: score = [0]
with open("score.json", "w") as out: json.dump([score[0] + 1], out)
print(score, os.listdir())"""
        for score in (0, 1):
            self.assertIn(f"[{score}] ['lib', 'main.py', 'score.json']",
                          self.says(text, "--eeprom", "flash.bin").out)
        self.assertFalse((self.folder / "board/score.json").exists())

    def test_a_traceback_gives_status_2(self):
        result = self.says("\ndriver.on_i2c(I2C(0), 0x50)", status=2)
        self.assertRegex(result.err, r'(?s)Traceback.*"main.py", line 3.*driver.py", line 7.*ENODEV')
        self.assertNotIn("oledsim_", result.err)
        self.assertRegex(self.says("if", status=2).err, r'(?s)"main.py", line 2.*SyntaxError')
        result = self.says("Timer(period=5, callback=lambda timer: 1 / 0)", status=2)
        self.assertIn("ZeroDivisionError", result.err)

    def test_the_example_inverts_at_a_press(self):
        arguments = [EXAMPLE, "--for", "500ms", "--button", "a=2", "--fail-on", "warning"]
        self.assertEqual(self.run_live(*arguments).dots[0], [0] * 128)
        self.assertEqual(self.run_live(*arguments, "--press", "a@200ms").dots[0], [1] * 128)


@unittest.skipUnless(shutil.which("micropython"), "there is no micropython on PATH")
class Native(Programs, LiveCase):
    interpreter = shutil.which("micropython")


@unittest.skipUnless(PACKAGE.is_dir() and shutil.which("node"),
                     "MicroPython's npm package is not installed")
class UnderNode(Programs, LiveCase):
    interpreter = PACKAGE / "micropython.mjs"

    def test_any_other_endless_loop_still_ends(self):
        self.assertIn("was stopped after 1 s", self.says("for i in range(1 << 60): pass").err)

    @needs_window
    def test_in_the_window(self):
        self.draws(*self.program("driver.on_i2c(I2C(0))"), window=True)


class Missing(LiveCase):
    def test_what_is_missing_is_named(self):
        self.write("main.py", "")
        self.write("micropython.mjs", "")
        self.refuses("absent.py", says="absent.py: cannot open")
        self.refuses("main.py", "--board", "uno", says="does not run on an atmega328p")
        for interpreter, says in (("micropython.mjs", "package nodejs"), ("absent", "cannot run"),
                                  (shutil.which("true"), "stopped unexpectedly")):
            result = self.oledsim("run", "--headless", "main.py", status=2,
                                  env={"OLEDSIM_MICROPYTHON": interpreter, "PATH": ""})
            self.assertIn(says, result.err)


if __name__ == "__main__":
    harness.main()
