"""A Linux program on the board: buttons, inputs, other devices, several panels and bit-banging."""

import harness
import pattern
from linux_case import LinuxCase, needs_modules, python

# Python needs a small part of a second of the processor to start.
BUTTON = ("--button", "ok=5", "--press", "ok@1s+50ms", "--press", "ok@1.2s+50ms")


class Inputs(LinuxCase):
    def test_levels_and_pulls(self):
        result = self.draws("--input", "5=high", "--input", "gpiochip0:6=low", *python("""
            GPIO.setup([5, 13], GPIO.IN)
            GPIO.setup([6, 12], GPIO.IN, GPIO.PUD_UP)
            print(*map(GPIO.input, (5, 6, 12, 13)))
            draw(i2c(0x3C))"""))
        self.assert_prints(result, "1 0 1 0\n")
        self.assertIn("--input GPIO13=high", result.out)

    def test_a_polled_button_before_the_bus_is_known(self):
        result = self.draws(*BUTTON, *python("""
            GPIO.setup(5, GPIO.IN)
            while GPIO.input(5):
                time.sleep(0.01)
            polls = 0
            while not GPIO.input(5):
                polls += 1
                time.sleep(0.01)
            print(polls in (4, 5))
            draw(i2c(0x3C))"""))
        self.assert_prints(result, "True\n")

    def test_callbacks_and_bouncetime(self):
        result = self.draws(*BUTTON, "--button", "ok2=~6", "--press", "ok2@1s+10ms",
                            "--press", "ok2@1.1s+10ms", *python("""
            seen = []
            GPIO.setup([5, 6], GPIO.IN)
            GPIO.add_event_detect(5, GPIO.BOTH, lambda line: seen.append(GPIO.input(line)))
            GPIO.add_event_detect(6, GPIO.RISING, lambda line: print(line), bouncetime=300)
            time.sleep(1.3)
            print(*seen, GPIO.event_detected(5), GPIO.event_detected(5))
            GPIO.cleanup()
            draw(i2c(0x3C))"""))
        self.assert_prints(result, "6\n0 1 0 1 True False\n")

    def test_wait_for_edge_and_the_rest_of_rpi_gpio(self):
        result = self.draws(*BUTTON, *python("""
            GPIO.setup([5, 6], GPIO.IN, pull_up_down=GPIO.PUD_UP)
            print(GPIO.wait_for_edge(5, GPIO.RISING), GPIO.wait_for_edge(6, GPIO.BOTH, timeout=1))
            GPIO.setup(18, GPIO.OUT)
            GPIO.PWM(18, 100).start(100)
            print(GPIO.input(18), GPIO.gpio_function(18) == GPIO.OUT, GPIO.RPI_INFO["P1_REVISION"])
            draw(i2c(0x3C))"""))
        self.assert_prints(result, "5 None\n1 True 3\n")

    def test_an_edge_in_sysfs(self):
        result = self.draws(*BUTTON, *python("""
            for name, text in (("export", "5"), ("gpio5/direction", "in"), ("gpio5/edge", "both")):
                with open("/sys/class/gpio/" + name, "w") as file:
                    file.write(text)
            value = os.open("/sys/class/gpio/gpio5/value", os.O_RDONLY)
            for watch in (select.poll(), select.epoll()):
                watch.register(value, select.POLLPRI)
                for _ in range(2):
                    watch.poll()
                    print(int(os.pread(value, 9, 0)), end=" ")
            draw(i2c(0x3C))"""))
        self.assert_prints(result, "1 0 1 0 ")

    @needs_modules("gpiod")
    def test_libgpiod_events_carry_the_board_s_time(self):
        result = self.draws(*BUTTON, *python("""
            import gpiod
            line = gpiod.Chip("gpiochip0").get_line(5)
            line.request("test", gpiod.LINE_REQ_EV_FALLING_EDGE)
            first, second = (event.sec * 1e3 + event.nsec / 1e6
                             for event in (line.event_read(), line.event_read()))
            print(round(second - first))
            draw(i2c(0x3C))"""))
        self.assert_prints(result, "200\n")

    def test_a_board_is_a_raspberry_pi(self):
        script = python("""
            print("BCM2835" in open("/proc/cpuinfo").read(), open("/proc/device-tree/model").read())
            draw(i2c(0x3C))""")
        self.assert_prints(self.draws("--board", "pi", *script), "True Raspberry Pi 4 Model B")


class Buses(LinuxCase):
    def pictures(self, *arguments):
        self.oledsim("run", "--headless", "-o", "%p.pbm", "--fail-on", "warning", *arguments,
                     status=0)
        return [harness.read_pbm(self.folder / f"{name}.pbm") for name in "ab"]

    def assert_pattern_and_inverse(self, pictures):
        self.assert_pattern(pictures[0])
        self.assert_pattern([[1 - dot for dot in row] for row in pictures[1]])

    def test_two_panels_and_a_device_on_i2c(self):
        self.assert_pattern_and_inverse(self.pictures(
            "--device", "76:00=60", "--panel", "a", "--address", "3C", "--panel", "b",
            "--address", "3D", *python("""
            assert os.read(i2c(0x76), 1) == b"\\x60"
            draw(i2c(0x3C))
            draw(i2c(0x3D))
            os.write(i2c(0x3D), b"\\0\\xA7")""")))

    def test_two_panels_on_spi(self):
        self.assert_pattern_and_inverse(self.pictures(
            "--panel", "a", "--pin", "cs=spidev0.0", "--panel", "b", "--pin", "cs=7", *python("""
            GPIO.setup(24, GPIO.OUT)
            for number, ending in ((1, b"\\xA7"), (0, b"")):
                device = os.open(f"/dev/spidev0.{number}", os.O_RDWR)
                for dc, part in ((0, pattern.SETUP), (1, pattern.RAM), (0, pattern.SHOW + ending)):
                    GPIO.output(24, dc)
                    os.write(device, part)""")))

    def test_bit_banged_i2c_is_acknowledged(self):
        result = self.run_live("--assume-init", "--pin", "scl=3", "--pin", "sda=2", *python("""
            def set(line, level):
                GPIO.setup(line, GPIO.IN if level else GPIO.OUT)
            def clock(level):
                set(2, level), set(3, 1)
                answer = GPIO.input(2)
                set(3, 0)
                return answer
            def transfer(data):
                set(2, 0), set(3, 0)
                answers = [[clock((byte << 1 | 1) >> bit & 1) for bit in range(8, -1, -1)][-1]
                           for byte in data]
                set(2, 0), set(3, 1), set(2, 1)
                return answers
            print(transfer([0xA0]), sum(transfer([0x78, 0x40, *pattern.RAM[:16]])))"""))
        self.assert_prints(result, "[1] 0\n")
        self.assertEqual(result.dots[:8], [row[:16] + [0] * 112 for row in pattern.DOTS[:8]])
        self.assertEqual(result.measured, set())

    def test_a_shell_draws_through_sysfs(self):
        for name, content in (("setup", pattern.SETUP), ("ram", pattern.RAM), ("on", pattern.SHOW)):
            self.write(name, content)
        self.draws("--", "bash", "-ec", """
            g=/sys/class/gpio
            echo 24 >$g/export; echo low >$g/gpio24/direction; cat setup >/dev/spidev0.0
            echo 1 >$g/gpio24/value; cat ram >/dev/spidev0.0
            test "$(cat $g/gpio24/value)" = 1
            echo 0 >$g/gpio24/value; cat on >/dev/spidev0.0""")

    def test_a_transfer_of_no_length_releases_cs(self):
        result = self.run_live("--pin", "dc=low", *python("""
            import ctypes
            device = os.open("/dev/spidev0.0", os.O_RDWR)
            for data, keeps_cs in ((b"\\x8D\\x14", 1), (b"", 0), (b"\\xA5\\xAF", 0)):
                sent = ctypes.create_string_buffer(data)
                fcntl.ioctl(device, 0x40206B00, struct.pack("=QQI7xB4x", ctypes.addressof(sent), 0,
                                                            len(data), keeps_cs))"""))
        self.assertIn("4 command bytes, 0 data bytes, in 2 transfers", result.out)

    def test_dc_on_a_line_that_was_not_named_fails(self):
        result = self.run_live(*python("""
            GPIO.setup(23, GPIO.OUT)
            device = os.open("/dev/spidev0.0", os.O_RDWR)
            for dc, part in ((0, pattern.SETUP), (1, bytes(1024)), (0, pattern.SHOW)):
                GPIO.output(23, dc)
                os.write(device, part)
            time.sleep(0.3)"""), status=1)
        self.assertEqual(result.report["bytes"]["data"], 0)


class Time(LinuxCase):
    """The glass lights 100 ms after AFh, and shows noise if RAM has not been filled by then."""

    def warnings_after(self, pause):
        result = self.run_live(*python(f"""
            import ctypes
            bus = i2c(0x3C)
            os.write(bus, bytes([0, *pattern.SETUP, *pattern.SHOW]))
            {pause}
            os.write(bus, bytes([0x40, *pattern.RAM]))
            time.sleep(0.15)"""))
        return harness.rules(result.report, "warning")

    def test_sleeping_waiting_and_computing_all_take_time(self):
        for pause in ("time.sleep(0.2)", "select.select([], [], [], 0.2)",
                      "import threading; threading.Event().wait(1)",
                      "end = time.process_time() + 0.2\n            "
                      "while time.process_time() < end: pass"):
            with self.subTest(pause):
                self.assertEqual(self.warnings_after(pause), {"picture.unwritten-ram"})

    def test_a_sleep_counts_for_what_was_asked(self):
        """With a timer slack of 0.3 s, the kernel may oversleep as it would on a busy machine."""
        self.assertEqual(self.warnings_after(
            "ctypes.CDLL(None).prctl(29, 300_000_000, 0, 0, 0); time.sleep(0.005); "
            "select.select([], [], [], 0.005); select.poll().poll(5); select.epoll().poll(0.005)"),
            set())


if __name__ == "__main__":
    harness.main()
