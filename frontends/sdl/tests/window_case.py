"""A window under Xvfb, driven by real key presses. Every step waits for a state, not a time."""

import os
import pathlib
import re
import shutil
import struct
import subprocess
import tempfile
import time
import unittest

import harness

PATIENCE = 120  # seconds
SDL_LEAKS = {"ASAN_OPTIONS": "detect_leaks=0"}  # D-Bus and Xlib never free some memory


def wait_for(probe, describe):
    deadline = time.monotonic() + PATIENCE
    while not (found := probe()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {describe()}")
        time.sleep(0.05)
    return found


@unittest.skipUnless(shutil.which("Xvfb") and shutil.which("xdotool"), "needs Xvfb and xdotool")
class WindowCase(harness.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.framebuffer = pathlib.Path(folder.name) / "Xvfb_screen0"
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", "900x640x24", "-fbdir", folder.name,
             "-nolisten", "tcp", "-noreset"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        cls.addClassCleanup(server.communicate)
        cls.addClassCleanup(server.terminate)
        cls.env = {name: value for name, value in os.environ.items() if name != "WAYLAND_DISPLAY"}
        # Without OpenGL, whose software drivers are slow to start.
        cls.env.update(DISPLAY=f":{int(server.stdout.readline())}", SDL_VIDEODRIVER="x11",
                       SDL_RENDER_DRIVER="software", SDL_FRAMEBUFFER_ACCELERATION="0",
                       **SDL_LEAKS)

    def xdotool(self, *arguments):
        return subprocess.run(["xdotool", *map(str, arguments)], env=self.env, text=True,
                              capture_output=True, timeout=PATIENCE, check=False).stdout.strip()

    def start(self, *command):
        self.process = subprocess.Popen([*map(str, command)], cwd=self.folder, env=self.env,
                                        text=True, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        stderr=subprocess.STDOUT)
        self.addCleanup(self.process.__exit__, None, None, None)
        self.addCleanup(self.process.kill)

    def still_running(self):
        if self.process.poll() is not None:
            self.fail(self.process.stdout.read())
        return True

    def focus(self, name):
        self.window = wait_for(
            lambda: self.still_running() and self.xdotool("search", "--name", f"^{name} - "),
            lambda: f"a window called {name}")
        wait_for(lambda: self.xdotool("windowfocus", self.window, "getwindowfocus") == self.window,
                 lambda: "the focus")

    def title(self):
        return self.still_running() and self.xdotool("getwindowname", self.window)

    def expect(self, pattern):
        return wait_for(lambda: re.search(pattern, self.title()),
                        lambda: f"{pattern!r} in {self.title()!r}")

    def press(self, *keys):
        self.xdotool("key", *keys)

    def paused_time(self):
        value, unit = self.expect(r"paused at (\S+) (\w+)").groups()
        return float(value) * {"ps": 1e-12, "ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1}[unit]

    def time_after(self, *command):
        """Where an xdotool command that moves the paused window leaves it, in seconds."""
        before = self.title()
        self.xdotool(*command)
        wait_for(lambda: self.title() != before, lambda: f"{command} to change {before!r}")
        return self.paused_time()

    def pixels(self, test):
        """Where on the screen test(red, green, blue) holds, of every second row and column."""
        dump = self.framebuffer.read_bytes()
        header = struct.unpack(">25I", dump[:100])
        width, height, stride = header[4], header[5], header[12]
        image = dump[header[0] + 12 * header[19]:]
        rows = ((y, image[y * stride:y * stride + width * 4]) for y in range(0, height, 2))
        return [(2 * x, y) for y, row in rows
                for x, rgb in enumerate(zip(row[2::8], row[1::8], row[0::8])) if test(*rgb)]

    def screenshot(self, key="s"):
        path = self.folder / f"oledsim-{len(list(self.folder.glob('oledsim-*'))) + 1:03}.png"
        self.press(key)
        wait_for(path.exists, lambda: path.name)
        return path

    def quit(self, key="q"):
        self.press(key)
        output, _ = self.process.communicate(timeout=PATIENCE)
        self.assertEqual(self.process.returncode, 0, output)
        return output
