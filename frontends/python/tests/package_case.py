"""Lets a test import the package that was built, in an interpreter that has Pillow and pytest."""

import os
import re
import subprocess
import sys

import harness

DEBIAN_PYTHON = "/usr/bin/python3"
FOLDER = subprocess.check_output([harness.OLEDSIM, "config", "--python"], text=True).strip()
# A usual set-up for an SSD1306 on its charge pump, in horizontal mode.
SETUP = bytes.fromhex("AE 8D 14 20 00 A1 C8 AF")
DIAGONAL = bytes(1 << x % 8 if x // 8 == page else 0 for page in range(8) for x in range(128))


def start_again_if_needed():
    """Python is not built with ASan, whose runtime watches the heap only if it is loaded first."""
    if "OLEDSIM_RESTARTED" in os.environ:
        return
    libraries = subprocess.check_output(["ldd", harness.BUILD / "lib/oledsim/liboledsim_python.so"],
                                        text=True)
    python = DEBIAN_PYTHON if os.path.exists(DEBIAN_PYTHON) else sys.executable
    os.execve(python, [python, "-B", *sys.argv],
              {**os.environ, "OLEDSIM_RESTARTED": "1", "ASAN_OPTIONS": "detect_leaks=0",
               "PYTHONDONTWRITEBYTECODE": "1",
               "LD_PRELOAD": " ".join(re.findall(r"=> (\S*libasan\S*)", libraries)),
               "PYTHONPATH": f"{FOLDER}:{os.environ['PYTHONPATH']}"})


start_again_if_needed()
