"""The scripts behind docs/troubleshooting.md: each raises its rule, and its cure cures it.

With REDRAW=1 in the environment, this also draws the page's pictures anew.
"""

import os
import re

import harness

SCRIPTS = sorted((harness.ROOT / "traces" / "symptoms").glob("*.oled"))
PAGE = harness.ROOT / "docs" / "troubleshooting.md"


def notes_of(script):
    return dict(re.findall(r"^# (module|rule|cure): (.*)$", script.read_text(), re.MULTILINE))


class Symptoms(harness.TestCase):
    def test_each_script_raises_its_rule_until_it_is_cured(self):
        right = self.picture(SCRIPTS[0].with_name("right.oled"))
        for script in SCRIPTS:
            notes = notes_of(script)
            if "rule" not in notes:
                continue
            with self.subTest(script.stem):
                module = ("--module", notes["module"])
                self.assertIn(notes["rule"], harness.rules(self.check(script, *module)))
                cured = self.write("cured.oled", script.read_text().replace(*notes["cure"].split(" -> ")))
                report = self.check(cured, *module, status=0)
                self.assertEqual(harness.rules(report) - {"command.extension"}, set())
                if report["glass"]["width"] == len(right[0]):
                    self.assertEqual(self.picture(cured, *module), right)

    def test_the_page_shows_each_script_beside_its_rule(self):
        self.assertGreater(len(SCRIPTS), 10)
        for script in SCRIPTS:
            with self.subTest(script.stem):
                notes = notes_of(script)
                name = f"images/symptoms/{script.stem}.png"
                arguments = (script, "--module", notes["module"])
                if os.environ.get("REDRAW"):
                    self.oledsim("render", *arguments, "--scale", "2", "-o", PAGE.parent / name)
                row, = (line for line in PAGE.read_text().splitlines() if name in line)
                self.assertIn(notes.get("rule", ""), row)
                # The dots of a dim picture cannot be read back from its photograph.
                if notes.get("rule") != "picture.dim":
                    report = self.check(*arguments, "--expect", PAGE.parent / name)
                    self.assertNotIn("picture.mismatch", harness.rules(report))


if __name__ == "__main__":
    harness.main()
