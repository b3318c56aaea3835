"""How a run of a Linux program starts and ends: its failures, leftovers and surroundings."""

import json
import os
import pathlib
import shutil
import signal
import subprocess
import time

import harness
from linux_case import BUILT
from live_case import WINDOW, LiveCase, needs_window

CALLS = BUILT / "i2c_calls"  # draws the pattern
NOBODY = 65534


class Endings(LiveCase):
    def shell(self, script, *options, **expected):
        return self.run_live(*options, "--", "sh", "-c", script, CALLS, **expected)

    def test_a_failure_is_the_program_s_and_keeps_its_picture(self):
        for ending, says in (("exit 3", "sh exited with status 3"),
                             ("kill -KILL $$", "sh was killed by signal 9")):
            result = self.shell(f'"$0"; {ending}', "--junit", "r.xml", status=2)
            self.assertIn(says, result.err)
            self.assertEqual(result.report["verdict"], "error")
            self.assertIn(says, (self.folder / "r.xml").read_text())
            self.assert_pattern(result.dots)

    def test_a_program_that_draws_nothing_fails(self):
        self.assertEqual(self.shell("true", status=1).errors, {"bus.no-traffic"})

    def test_time_running_out_is_no_failure_of_the_program(self):
        result = self.run_live("--for", "50ms", "--", "sleep", "1000", status=1)
        self.assertIn("sleep was stopped after 50 ms", result.err)

    def test_nothing_is_left_running(self):
        self.shell('trap "" TERM; sleep 1000 & echo $! >pid; "$0"')
        self.assertFalse(pathlib.Path("/proc", (self.folder / "pid").read_text().strip()).exists())

    def start(self, *options, env=None):
        """A run whose program has drawn, and waits."""
        process = subprocess.Popen(
            [harness.OLEDSIM, "run", *options, "-o", "run.pbm", "--", "sh", "-c",
             '"$0" && echo $$ && exec sleep 1000', CALLS], cwd=self.folder, text=True,
            env={**os.environ, **(env or {})}, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
            start_new_session=True)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process, pathlib.Path("/proc", str(int(process.stdout.readline())))

    def assert_interrupt_ends_it_well(self, process):
        os.killpg(process.pid, signal.SIGINT)
        errors = process.communicate(timeout=120)[1]
        self.assertEqual(process.returncode, 0, errors)
        self.assertIn("sh was stopped", errors)
        self.assert_pattern(harness.read_pbm(self.folder / "run.pbm"))

    def test_ctrl_c(self):
        self.assert_interrupt_ends_it_well(self.start("--headless")[0])

    @needs_window
    def test_ctrl_c_with_the_window_open(self):
        self.assert_interrupt_ends_it_well(self.start(env=WINDOW)[0])

    def test_the_program_does_not_outlive_oledsim(self):
        process, program = self.start("--headless")
        process.kill()
        deadline = time.monotonic() + 120
        while program.exists() and time.monotonic() < deadline:
            time.sleep(0.02)
        self.assertFalse(program.exists())


class Surroundings(LiveCase):
    def test_arguments_and_streams_are_the_program_s(self):
        text = "a b; $(exit 1) --json *"
        result = self.oledsim("run", "--headless", "--json", "-", "--", "sh", "-c",
                              'printf "%s\\n" "$1"; cat; "$0"', CALLS, text, stdin=b"typed\n")
        self.assertEqual(json.loads(result.out)["verdict"], "pass")
        self.assertTrue(result.err.startswith(f"{text}\ntyped\n"), result.err)

    def test_installed_anywhere_for_any_user(self):
        prefix = self.folder / "a prefix: odd"
        for part in ("cli", "hosts/linux"):
            subprocess.run(["cmake", f"-DCMAKE_INSTALL_PREFIX={prefix}",
                            "-DCMAKE_INSTALL_LOCAL_ONLY=ON", "-P",
                            harness.BUILD / "frontends" / part / "cmake_install.cmake"],
                           stdout=subprocess.DEVNULL, check=True)
        shutil.copy(CALLS, self.folder / "calls")
        user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.getuid() == 0 else {}
        if user:
            os.chown(self.folder, NOBODY, NOBODY)
        script = './calls && /usr/bin/python3 -c "import RPi.GPIO"'
        result = subprocess.run([prefix / "bin/oledsim", "run", "--headless", "-o", "run.pbm", "--",
                                 "sh", "-c", script], cwd=self.folder, capture_output=True,
                                text=True, timeout=120, check=False, **user)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        self.assert_pattern(harness.read_pbm(self.folder / "run.pbm"))

    def test_refusals(self):
        self.write("app.py", "print('ran')\n")
        self.write("foreign", b"\x7fELF".ljust(64, b"\0"))
        for arguments, says in (("--", "program"),
                                ("-- no-such-program", "no-such-program: .*No such file"),
                                ("-- app.py", "python3 app.py"),
                                ("-- ./app.py", "Permission denied(.|\n)*python3 ./app.py"),
                                ("-- ./foreign", "another processor"),
                                ("--pin dc=PB1 -- true", "no such GPIO line"),
                                ("--pin dc=5 --pin res=5 -- true", "already"),
                                ("--pin dc=spidev0.0 -- true", "no such GPIO line"),
                                ("--button a=512 -- true", "no such GPIO line"),
                                ("--bus spi4 --button a=24 -- true", "wired to the panel"),
                                ("--bus 8080 -- true", "needs to know which pin"),
                                ("--mcu atmega328p -- true", "--mcu")):
            with self.subTest(arguments):
                self.refuses(*arguments.split(), says=says)


if __name__ == "__main__":
    harness.main()
