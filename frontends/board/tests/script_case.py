"""Runs scripts on script_host.c, which a copy of oledsim finds in the place of its first host."""

import os
import shutil
import unittest.mock

import harness
from live_case import LiveCase

LIGHT_UP = (0x8D, 0x14, 0xA5, 0xAF)  # charge pump, all dots on, display on


class ScriptCase(LiveCase):
    def setUp(self):
        super().setUp()
        tree = self.folder / "tree"
        (tree / "lib/oledsim").mkdir(parents=True)
        (tree / "lib/oledsim/oledsim-avr").symlink_to(os.environ["SCRIPT_HOST"])
        (tree / "share").symlink_to(harness.BUILD / "share")
        patch = unittest.mock.patch.object(harness, "OLEDSIM", shutil.copy(harness.OLEDSIM, tree))
        patch.start()
        self.addCleanup(patch.stop)

    def script(self, calls):
        return self.write("script.txt", "".join(f"{call}\n" for call in calls))

    def play(self, calls, *options, status=None, env=None):
        """The result of the run, in which `said` is the words that the script printed."""
        result = self.run_live(*options, self.script(calls), status=status, env=env)
        result.said = result.out.split("\n")[0].split()
        return result


def controller_write(controller, address, payload):
    return [f"start {controller} {address << 1:X}",
            *(f"send {controller} {byte:X}" for byte in payload), f"stop {controller}"]
