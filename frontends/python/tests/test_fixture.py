"""The pytest fixture, and the example project that uses it."""

import importlib.util
import shutil
import subprocess
import sys
import unittest

import harness
import package_case

TESTS = f"""
import os, pytest, oledsim

@pytest.mark.parametrize("name", ["a/b", "a:b"])
def test_line(assert_picture, name):
    panel = oledsim.Panel()
    panel.command({package_case.SETUP!r})
    panel.data({package_case.DIAGONAL!r})
    assert_picture(panel)
    panel.command(0xA7 if os.path.exists("inverted") else 0xA0)
    assert_picture(panel)
"""
NAMED = """
import pytest, oledsim

def test_lit(assert_picture):
    panel = oledsim.Panel()
    panel.command(0x8D, 0x14, 0xA5, 0xAF)
    assert_picture(panel, "v1.2")
    pytest.raises(TypeError, assert_picture, "v1.2")
"""


@unittest.skipUnless(importlib.util.find_spec("pytest"), "pytest is not installed")
class Fixture(harness.TestCase):
    def pytest(self, *arguments, status):
        result = subprocess.run([sys.executable, "-m", "pytest", "-p", "oledsim.pytest_plugin",
                                 *arguments], cwd=self.folder, capture_output=True, text=True,
                                check=False)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result.stdout

    def test_pictures_are_stored_compared_and_rewritten(self):
        self.write("test_it.py", TESTS)
        self.assertIn("does not exist yet", self.pytest(status=1))
        self.pytest("--oledsim-update", status=0)
        self.assertEqual(len(list(self.folder.glob("pictures/test_it/*.pbm"))), 4)
        self.write("inverted", "")
        self.assertRegex(self.pytest(status=1), r"(?s)\.2\.pbm: .*dots.*diff\.png.*█")
        self.assertEqual(len(list(self.folder.glob("pictures/test_it/*.diff.png"))), 2)
        self.pytest("--oledsim-update", status=0)
        self.assertEqual(list(self.folder.glob("pictures/test_it/*.png")), [])
        self.pytest(status=0)

    def test_a_named_picture_that_is_spoilt_is_rewritten(self):
        self.write("test_it.py", NAMED)
        (self.folder / "pictures").mkdir()
        self.write("pictures/v1.2.pbm", "<<<<<<< HEAD\n")
        self.assertIn("v1.2.pbm: this is not", self.pytest(status=1))
        self.pytest("--oledsim-update", status=0)
        self.assertEqual(harness.read_pbm(self.folder / "pictures/v1.2.pbm"), [[1] * 128] * 64)

    def test_the_example_passes(self):
        shutil.copytree(harness.ROOT / "examples/pytest", self.folder, dirs_exist_ok=True)
        self.assertIn("4 passed", self.pytest(status=0))


if __name__ == "__main__":
    harness.main()
