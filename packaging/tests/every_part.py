"""A short run of each host and binding, for a copy of oledsim that is not the checkout's own.

Each run draws a picture, so it shows that the part found all of its files. The parts' own tests
cover the rest.
"""

import json
import os
import pathlib
import shlex
import shutil
import sys
import unittest

import harness
from building import run

sys.path += [str(harness.ROOT / "frontends/hosts" / host / "tests") for host in ("arm", "avr")]
import arm_toolchain  # noqa: E402
import toolchain as avr_toolchain  # noqa: E402

MICROPYTHON = (harness.ROOT / "build/node_modules/@micropython/micropython-webassembly-pyscript"
               / "micropython.mjs")
# scripts/test says where it has put cocotb.
CONDA = pathlib.Path(os.environ.get("OLEDSIM_CONDA", "/nonexistent"))


def needs(tool):
    return unittest.skipUnless(shutil.which(tool), f"{tool} is not installed")


class EveryPart:
    """Mixed into a harness.TestCase whose class has `program`, and `examples` for that folder."""

    def run_here(self, *command, variables=None, **options):
        """Runs a command as a user would, with only this copy of oledsim in reach."""
        environment = {name: value for name, value in os.environ.items()
                       if not name.startswith(("OLEDSIM", "PYTHONPATH"))}
        environment["PATH"] = f"{self.program.parent}:{environment['PATH']}"
        environment["XDG_CACHE_HOME"] = str(self.folder / "cache")
        return run(*command, cwd=self.folder, env={**environment, **(variables or {})}, **options)

    def config(self, option):
        return shlex.split(self.run_here("oledsim", "config", option))

    def copy_example(self, name):
        shutil.copytree(self.examples / name, self.folder, dirs_exist_ok=True)

    def assert_draws(self, *arguments, **options):
        self.run_here("oledsim", "run", "--headless", "--for", "400ms", "--json", "report.json",
                      "-o", "last.pbm", *arguments, **options)
        self.assert_drew()

    def assert_drew(self):
        report = json.loads((self.folder / "report.json").read_text())
        self.assertEqual(report["verdict"], "pass")
        dots = {dot for row in harness.read_pbm(self.folder / "last.pbm") for dot in row}
        self.assertEqual(dots, {0, 1})

    def test_a_capture(self):
        self.run_here("oledsim", "check", self.examples / "capture/hello.sr",
                      "--expect", self.examples / "capture/hello.pbm")

    @needs("vcd2fst")
    @unittest.skipUnless((harness.BUILD / "lib/oledsim/oledsim-fst").exists(), "no FST helper is built")
    def test_an_fst_file(self):
        self.run_here("oledsim", "convert", self.examples / "capture/hello.sr", "-o", "hello.vcd")
        self.run_here("vcd2fst", "hello.vcd", "hello.fst")
        # With nothing on the PATH, fst2vcd cannot stand in for the helper.
        self.run_here(self.program, "check", "hello.fst", "--resolution", "40ns", "--expect",
                      self.examples / "capture/hello.pbm", variables={"PATH": str(self.folder)})

    def test_the_window(self):
        output = self.run_here("oledsim", "view", "--for", "50ms", self.examples / "capture/hello.sr",
                               variables={"SDL_VIDEODRIVER": "dummy"})
        self.assertIn("PASS", output)

    def test_boards_and_module_files(self):
        self.assertIn("72 x 40", self.run_here("oledsim", "modules", "ssd1306-042-white"))
        self.assertIn("atmega32u4", self.run_here("oledsim", "boards", "arduboy").lower())

    @avr_toolchain.needed
    def test_avr_firmware(self):
        self.assert_draws(avr_toolchain.plain(self.folder, "twi"))

    @arm_toolchain.needed
    def test_arm_firmware(self):
        self.assert_draws(arm_toolchain.build(self.folder, "rp2040", "draw.c"))

    @needs("g++")
    def test_an_arduino_sketch(self):
        self.assert_draws(self.examples / "arduino/bounce/bounce.ino")

    @unittest.skipUnless(MICROPYTHON.exists(), "MicroPython's npm package is not installed")
    def test_micropython(self):
        self.assert_draws(self.examples / "micropython/main.py",
                          variables={"OLEDSIM_MICROPYTHON": str(MICROPYTHON)})

    @needs("/usr/sbin/i2cdetect")
    def test_a_linux_program(self):
        self.assertIn(" 3c ", self.run_here("oledsim", "run", "--headless", "--waive", "bus.*", "--",
                                            "/usr/sbin/i2cdetect", "-y", "1"))

    def test_python(self):
        program = ("import oledsim, sys; "
                   "print(oledsim.__file__, oledsim.check(sys.argv[1]).passed, sep='\\n')")
        folder = self.run_here("oledsim", "config", "--python").strip()
        module, passed = self.run_here(sys.executable, "-B", "-c", program,
                                       self.examples / "capture/hello.sr",
                                       variables={"PYTHONPATH": folder}).splitlines()
        self.assertTrue(pathlib.Path(module).is_relative_to(self.top), module)
        self.assertEqual(passed, "True")

    @needs("iverilog")
    def test_icarus(self):
        self.copy_example("verilog")
        self.run_here("iverilog", *self.config("--iverilog"), "-o", "tb.vvp", "tb.sv")
        self.run_here("vvp", *self.config("--vvp"), "tb.vvp", "+oledsim+json=report.json",
                      "+oledsim+picture=last.pbm")
        self.assert_drew()

    @needs("verilator")
    def test_verilator(self):
        self.copy_example("verilog")
        # Verilator's own sources are most of the cost, and the compiler cache spares their second build.
        self.run_here("verilator", "--binary", "--top-module", "tb", *self.config("--verilator"),
                      "tb.sv", "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0",
                      variables={"OBJCACHE": "ccache" if shutil.which("ccache") else ""})
        self.run_here("obj_dir/Vtb", "+oledsim+json=report.json", "+oledsim+picture=last.pbm")
        self.assert_drew()

    @needs("iverilog")
    @unittest.skipUnless((CONDA / "bin/cocotb-config").exists(), "cocotb is not installed")
    def test_cocotb(self):
        self.copy_example("cocotb")
        path = f"{self.program.parent}:{CONDA}/bin:{os.environ['PATH']}"
        self.assertRegex(self.run_here("make", variables={"PATH": path}), r"PASS=[1-9]\d* FAIL=0")

    @needs("ghdl")
    def test_vhdl(self):
        self.copy_example("vhdl")
        self.run_here("make", "ARGS=+oledsim+json=report.json +oledsim+picture=last.pbm")
        self.assert_drew()
