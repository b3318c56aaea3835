"""The package builds from a git URL into a wheel, which runs far from the checkout."""

import os
import shutil
import subprocess
import unittest

import harness

PYTHON = "/usr/bin/python3"
USE = """
import oledsim, sys
assert oledsim.__file__.startswith(sys.prefix), oledsim.__file__
panel = oledsim.Panel(sys.argv[1], bus="i2c")
panel.i2c_write(0x3C, b"\\x00\\x8d\\x14\\xa5\\xaf")
print(oledsim.__version__, panel.finish().passed, panel.dot(0, 0))
"""


def can_build_wheels():
    return shutil.which("git") and os.path.exists(PYTHON) and subprocess.run(
        [PYTHON, "-c", "import setuptools, wheel, venv, pip"], capture_output=True,
        check=False).returncode == 0


@unittest.skipUnless(can_build_wheels(), "git, pip, venv, setuptools or wheel is not installed")
class Wheel(harness.TestCase):
    def step(self, *command, **variables):
        environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        result = subprocess.run(command, cwd=self.folder, env={**environment, **variables},
                                capture_output=True, text=True, check=False)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def commit_the_working_tree(self):
        git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org",
               "--git-dir=source/.git", f"--work-tree={harness.ROOT}"]
        self.step("git", "init", "source")
        self.step(*git, "add", "--all")
        self.step(*git, "commit", "--message=Everything")
        return f"git+file://{self.folder}/source"

    def test_it_installs_and_runs(self):
        pip = [PYTHON, "-m", "pip", "--isolated"]
        # Without optimisation it builds in a third of the time.
        self.step(*pip, "wheel", "--no-index", "--no-build-isolation", self.commit_the_working_tree(),
                  CMAKE_BUILD_TYPE="None")
        shutil.rmtree(self.folder / "source")
        (wheel,) = self.folder.glob("oledsim-*-py3-none-linux_*.whl")
        self.step(PYTHON, "-m", "venv", "--without-pip", "venv")
        self.step(*pip, "--python=venv/bin/python", "install", "--no-index", wheel)
        version = self.oledsim("--version").out.split()[1]
        shipped_file = next(path for path in sorted((harness.ROOT / "modules").glob("*.ini"))
                            if "1306" in path.read_text())
        for module in "ssd1306", shipped_file.stem:
            self.assertEqual(self.step("venv/bin/python", "-c", USE, module),
                             f"{version} True True\n")
        self.assertTrue(list(self.folder.glob("venv/lib/*/site-packages/oledsim/py.typed")))


if __name__ == "__main__":
    harness.main()
