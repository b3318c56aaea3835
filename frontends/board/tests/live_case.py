"""What the tests of `oledsim run` share."""

import json
import unittest

import harness
import pattern

# SDL's own stand-in for a screen. D-Bus never frees some memory.
WINDOW = {"SDL_VIDEODRIVER": "dummy", "SDL_RENDER_DRIVER": "software",
          "SDL_FRAMEBUFFER_ACCELERATION": "0", "ASAN_OPTIONS": "detect_leaks=0"}
needs_window = unittest.skipUnless((harness.BUILD / "lib/oledsim/oledsim-window.so").exists(),
                                   "built without the window")


class LiveCase(harness.TestCase):
    def run_live(self, *arguments, status=0, window=False, env=None):
        """The result of `oledsim run`, with its report, timing rows and last picture."""
        result = self.oledsim("run", *([] if window else ["--headless"]), "--json", "run.json",
                              "-o", "run.pbm", *arguments, status=status,
                              env={**(WINDOW if window else {}), **(env or {})})
        result.report = json.loads((self.folder / "run.json").read_text())
        result.timing = {row["symbol"]: row for row in result.report["timing"]}
        result.measured = {symbol for symbol, row in result.timing.items()
                           if row["status"] != "not-measured"}
        result.errors = harness.rules(result.report, "error")
        result.dots = harness.read_pbm(self.folder / "run.pbm")
        return result

    def assert_pattern(self, dots):
        self.assertTrue(dots == pattern.DOTS, "\n" + "\n".join(
            "".join(".#"[dot] for dot in row) for row in dots))

    def draws(self, *arguments, **options):
        """Runs a program that must draw the pattern, with no error or warning."""
        result = self.run_live(*arguments, **options)
        self.assert_pattern(result.dots)
        self.assertEqual(harness.rules(result.report, "error", "warning"), set(), result.out)
        return result

    def replays(self, *arguments):
        """As `draws`, and so must each kind of recording of the run."""
        for recording in ("tape.oled", "tape.vcd"):
            result = self.draws("--record", recording, *arguments)
            report = self.check(recording, "--expect", "run.pbm", "--fail-on", "warning", status=0)
            self.assertEqual(report["bytes"], result.report["bytes"])
        return result

    def refuses(self, *arguments, says):
        result = self.oledsim("run", "--headless", *arguments, status=2)
        self.assertRegex(result.err, says)
