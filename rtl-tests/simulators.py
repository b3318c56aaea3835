"""Builds and runs benches as a user would, with the arguments that `oledsim config` prints."""

import json
import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import unittest

import harness

HERE = pathlib.Path(__file__).resolve().parent
MASTERS = sorted((HERE / "masters").glob("*.sv"))
MASTERS.remove(HERE / "masters/colour_master.sv")  # It has a bench of its own. The package is first.
HOSTS = sorted((HERE / "benches").glob("*_host.sv"))
VPI_MODULE = harness.BUILD / "lib/oledsim/oledsim.vpi"
ENVIRONMENT = {name: value for name, value in os.environ.items()
               if name not in ("GITHUB_ACTIONS", "DISPLAY", "WAYLAND_DISPLAY")}
# Verilator's runtime takes longer to compile than any bench, so the benches share its objects.
CCACHE = shutil.which("ccache") or ""
ENVIRONMENT.update(OBJCACHE=CCACHE, CMAKE_CXX_COMPILER_LAUNCHER=CCACHE,
                   CCACHE_DIR=str(harness.BUILD / "bench-ccache"),
                   XDG_CACHE_HOME=str(harness.BUILD / "bench-cache"), PYTHONDONTWRITEBYTECODE="1")
# Where scripts/test has put conda-forge's cocotb and Verilator.
CACHE = pathlib.Path(os.environ.get("XDG_CACHE_HOME") or pathlib.Path.home() / ".cache")
CONDA = pathlib.Path(os.environ.get("OLEDSIM_CONDA", CACHE / "oledsim/conda"))
CONDA_ENVIRONMENT = {**ENVIRONMENT, "PATH": f"{CONDA}/bin:{os.environ['PATH']}"}
# Compiling takes longer than running.
UNOPTIMISED = ["-j", "2", "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0"]
# host_pkg::fault_t
FAULTS = ["none", "fast clock", "short set-up", "short hold", "late D/C#", "short reset",
          "short idle", "early read", "early drive"]

needs_verilator = unittest.skipUnless(shutil.which("verilator"), "Verilator is not installed")
needs_icarus = unittest.skipUnless(
    shutil.which("iverilog") and VPI_MODULE.exists(),
    "Icarus Verilog is not installed, or its module was not built")
needs_ghdl = unittest.skipUnless(shutil.which("ghdl"), "GHDL is not installed")
needs_cocotb = unittest.skipUnless((CONDA / "bin/cocotb-config").exists(),
                                   f"cocotb is not in {CONDA}")
needs_newest_verilator = unittest.skipUnless((CONDA / "bin/verilator").exists(),
                                             f"the newest Verilator is not in {CONDA}")


def run(command, folder):
    return subprocess.run(list(map(str, command)), cwd=folder, env=ENVIRONMENT, encoding="utf-8",
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=500, check=False)


def build_step(*command, folder=None, env=ENVIRONMENT):
    result = subprocess.run(list(map(str, command)), cwd=folder, env=env, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    if result.returncode != 0 or re.search(r"%Warning|warning:|sorry:", result.stdout):
        raise AssertionError(f"{command}\n{result.stdout}")
    return result.stdout


def config(tool, oledsim=harness.OLEDSIM):
    return build_step(oledsim, "config", *tool.split()).split()


def build_with_icarus(output, *arguments, oledsim=harness.OLEDSIM):
    """Returns the command that runs the bench."""
    build_step("iverilog", *config("--iverilog", oledsim), "-o", output, *arguments)
    # vvp is not built with ASan, whose runtime watches the heap only if it is loaded first.
    asan = re.findall(r"=> (\S*libasan\S*)", build_step("ldd", VPI_MODULE))
    return ["env", *(f"LD_PRELOAD={path}" for path in asan),
            "ASAN_OPTIONS=detect_leaks=0:alloc_dealloc_mismatch=0",
            "vvp", *config("--vvp", oledsim), output]


def build_with_verilator(folder, top, *arguments, oledsim=harness.OLEDSIM, env=ENVIRONMENT):
    build_step("verilator", "--binary", "-Wall", "--top-module", top,
               *config("--verilator", oledsim), *UNOPTIMISED, *arguments, folder=folder, env=env)
    return [folder / f"obj_dir/V{top}"]


def build_with_ghdl(folder, source, top, standard="08", oledsim=harness.OLEDSIM):
    options = [f"--std={standard}", f"--workdir={folder}"]
    build_step("ghdl", "-a", *options, *config("--ghdl", oledsim), source)
    return ["ghdl", "--elab-run", *options, top]


def build_with_cmake(folder, bench, prefix):
    flags = "-fsanitize=address,undefined" if "-fsanitize" in str(config("--verilator")) else ""
    build_step("cmake", "-S", HERE / "project", "-B", folder, f"-DBENCH={bench}",
               f"-DOLEDSIM_RTL_CMAKE={prefix}/share/oledsim/cmake/OledsimRtl.cmake",
               f"-DCMAKE_EXE_LINKER_FLAGS={flags}")
    build_step("cmake", "--build", folder)
    return [folder / bench]


def install(prefix):
    """Installs under one name and renames it, so that no path can have been remembered."""
    first = prefix.with_name("before-moving")
    build_step("cmake", "--install", harness.BUILD, "--prefix", first)
    first.rename(prefix)
    return prefix


def drawing():
    """What masters/sequencer.sv means to draw in its first frame."""
    return [[int(x in (0, 127) or y in (0, 63) or x * y // 256 % 2 == 1) for x in range(128)]
            for y in range(64)]


class BenchTest(harness.TestCase):
    """A subclass has a class method `build(folder)`, which returns the command to run."""

    maxDiff = None

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.command = cls.build(pathlib.Path(scratch.name))

    def simulate(self, *plusargs, status=0, command=None):
        """Returns all that the run printed. A status of None takes any."""
        result = run([*(command or self.command), *plusargs], self.folder)
        self.assertNotRegex(result.stdout, r"Sanitizer|runtime error:")
        self.status = result.returncode
        if status is not None:
            self.assertEqual(result.returncode, status, result.stdout)
        return result.stdout

    def report(self, name):
        return json.loads((self.folder / f"{name}.json").read_text())

    def dots(self, name):
        return harness.read_pbm(self.folder / f"{name}.pbm")


# Each instance writes INSTANCE.json and INSTANCE.pbm.
def faults(report):
    """The rules in a report, without the lamp test that the masters end on under +frames=0."""
    return harness.rules(report) - {"picture.all-on"}


FILES = ["+oledsim+json=%m.json", "+oledsim+picture=%m.pbm"]
