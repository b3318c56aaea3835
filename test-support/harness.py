"""What the end-to-end tests share: the program under test, scratch files and pictures."""

import json
import os
import pathlib
import re
import subprocess
import sys
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parent.parent
BUILD = pathlib.Path(os.environ.get("OLEDSIM_BUILD", ROOT / "build"))
OLEDSIM = os.environ.get("OLEDSIM", str(BUILD / "oledsim"))
# Recordings from other projects, which are not ours to ship.
CASES = pathlib.Path(os.environ.get("OLEDSIM_CASES", ROOT.parent / "shared" / "cases"))

needs_cases = unittest.skipUnless(CASES.is_dir(), f"{CASES} is absent")


def read_pbm(path):
    """The rows of a binary PBM, as lists of 0 and 1."""
    content = pathlib.Path(path).read_bytes()
    header = re.match(rb"P4\s+(\d+)\s+(\d+)\s", content)
    width, height = int(header[1]), int(header[2])
    bits, stride = content[header.end():], (width + 7) // 8
    return [[bits[y * stride + x // 8] >> (7 - x % 8) & 1 for x in range(width)]
            for y in range(height)]


def public_functions():
    """The name of every function in oledsim.h."""
    header = (ROOT / "sim/include/oledsim.h").read_text()
    return re.findall(r"^OLEDSIM_API [^(]*?(\w+)\(", header, flags=re.M)


def rules(report, *severities):
    """The rule names in a JSON report, of the given severities or of all."""
    return {finding["rule"] for finding in report["findings"]
            if not severities or finding["severity"] in severities}


class TestCase(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def oledsim(self, *arguments, status=0, stdin=b"", env=None):
        """Runs the program in the scratch folder. A status of None takes either verdict."""
        inherited = {name: value for name, value in os.environ.items()
                     if name not in ("GITHUB_ACTIONS", "DISPLAY", "WAYLAND_DISPLAY")}
        result = subprocess.run([OLEDSIM, *map(str, arguments)], input=stdin, cwd=self.folder,
                                env={**inherited, **(env or {})}, capture_output=True,
                                timeout=300, check=False)
        result.out = result.stdout.decode(errors="replace")
        result.err = result.stderr.decode(errors="replace")
        self.assertNotRegex(result.err, r"Sanitizer|runtime error:")
        self.assertIn(result.returncode, (0, 1) if status is None else (status,),
                      result.out + result.err)
        return result

    def check(self, *arguments, status=None):
        """The JSON report of `oledsim check` on one input."""
        path = self.folder / "report.json"
        self.oledsim("check", "--json", path, *arguments, status=status)
        return json.loads(path.read_text())

    def picture(self, *arguments):
        """The dots that `oledsim render` gives."""
        path = self.folder / "picture.pbm"
        self.oledsim("render", "-o", path, *arguments)
        return read_pbm(path)


def main():
    result = unittest.main(exit=False).result
    if not result.wasSuccessful():
        sys.exit(1)
    sys.exit(77 if len(result.skipped) >= result.testsRun else 0)
