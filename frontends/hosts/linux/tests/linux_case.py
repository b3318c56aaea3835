"""What the tests of Linux programs share."""

import os
import pathlib
import shutil
import subprocess
import textwrap
import unittest

from live_case import LiveCase

PROGRAMS = pathlib.Path(__file__).resolve().parent / "programs"
BUILT = pathlib.Path(os.environ["BUILT_PROGRAMS"])
PYTHON = "/usr/bin/python3"  # Debian's modules are for this one
os.environ["PATH"] += ":/usr/sbin"  # i2c-tools
os.environ["PYTHONDONTWRITEBYTECODE"] = "1"

PRELUDE = """
import fcntl, os, select, struct, time
import pattern
from RPi import GPIO
GPIO.setmode(GPIO.BCM)
def i2c(address):
    bus = os.open("/dev/i2c-1", os.O_RDWR)
    fcntl.ioctl(bus, 0x0703, address)
    return bus
def draw(bus):
    for control, part in ((0, pattern.SETUP), (0x40, pattern.RAM), (0, pattern.SHOW)):
        os.write(bus, bytes([control, *part]))
"""


def needs_modules(*names):
    probe = f"from importlib.util import find_spec; exit(not all(map(find_spec, {names})))"
    found = shutil.which(PYTHON) and subprocess.run([PYTHON, "-c", probe], capture_output=True,
                                                    check=False).returncode == 0
    return unittest.skipUnless(found, f"needs Python's {' and '.join(names)}")


def needs_tool(name):
    return unittest.skipUnless(shutil.which(name), f"needs {name}")


def python(script):
    """The end of a command line that runs the script."""
    return "--", PYTHON, "-c", PRELUDE + textwrap.dedent(script)


class LinuxCase(LiveCase):
    def assert_prints(self, result, text):
        self.assertTrue(result.out.startswith(text), result.out + result.err)
