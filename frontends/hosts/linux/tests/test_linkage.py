"""The kernel's answers, through the preload library and to programs that bypass the C library."""

import os
import subprocess

import harness
import pattern
from linux_case import BUILT, PROGRAMS, PYTHON, LinuxCase, needs_tool

FORBIDDEN = "this system does not let oledsim take over its system calls"
STATIC = BUILT / "i2c_calls_static"


class Answers(LinuxCase):
    def assert_answers_as_the_kernel(self, program):
        result = self.run_live("--bus", "i2c", "--device", "76:00=A5", "--input", "6=high", "--",
                               BUILT / program, status=None)
        self.assert_prints(result, "as the kernel\n")


class Dynamic(Answers):
    def test_answers(self):
        self.assert_answers_as_the_kernel("kernel_answers")

    def test_a_system_that_forbids_the_trap_is_named(self):
        """/sbin/ldconfig is static, and opens no device."""
        for command, status in ((["/sbin/ldconfig", "--version"], 2),
                                (["sh", "-c", "/sbin/ldconfig --version"], 1)):
            result = subprocess.run([BUILT / "sandbox", harness.OLEDSIM, "run", "--headless", "--",
                                     *command], capture_output=True, text=True, check=False)
            self.assertEqual(result.returncode, status, result.stderr)
            self.assertIn(FORBIDDEN, result.stderr)


class Trapped(Answers):
    def setUp(self):
        super().setUp()
        result = self.oledsim("run", "--headless", "--", "/sbin/ldconfig", "--version", status=None)
        if FORBIDDEN in result.err:
            self.skipTest("needs seccomp user notification")

    def test_answers(self):
        self.assert_answers_as_the_kernel("kernel_answers_static")

    def test_a_static_program_however_it_is_started(self):
        spawn = "import os, sys; os.waitpid(os.posix_spawn(sys.argv[1], ['a'], {}), 0)"
        for starter in ((), ("sh", "-c", '"$0"; true'), ("env", "-i"), (PYTHON, "-c", spawn)):
            with self.subTest(starter):
                self.draws("--", *starter, STATIC)

    @needs_tool("go")
    def test_go(self):
        subprocess.run(["go", "build", "-o", "send", PROGRAMS / "send_file.go"], cwd=self.folder,
                       env={"GOCACHE": str(self.folder / "cache"), **os.environ}, check=True)
        parts = {"setup": b"\0" + pattern.SETUP, "ram": b"\x40" + pattern.RAM,
                 "on": b"\0" + pattern.SHOW}
        for name, content in parts.items():
            self.write(name, content)
        self.draws("--", "./send", *parts)


if __name__ == "__main__":
    harness.main()
