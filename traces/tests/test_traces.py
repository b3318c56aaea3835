"""Each example gives the picture that it was made from."""

import json

import harness

TRACES = harness.ROOT / "traces"
STORED = TRACES / "tests" / "stored"


def stored_part(actual, stored):
    """The actual report without the fields that were added since the other was stored."""
    if isinstance(actual, dict) and isinstance(stored, dict):
        return {key: stored_part(value, stored[key]) for key, value in actual.items() if key in stored}
    if isinstance(actual, list) and isinstance(stored, list) and len(actual) == len(stored):
        return [stored_part(*pair) for pair in zip(actual, stored)]
    return actual


class Traces(harness.TestCase):
    def report(self, name, *options, status):
        return self.check(TRACES / f"{name}.oled", "--expect", TRACES / f"{name}.pbm", *options,
                          status=status)

    def test_the_makers_initialisations_pass(self):
        expected = {"ssd1315-096-yb": set(), "ssd1315-096-white": set(), "ssd1315-096-blue": set(),
                    "ssd1309-242-white": {"command.unknown"}, "ssd1305-223-blue": set()}
        for module, warnings in expected.items():
            with self.subTest(module):
                report = self.report(module, "--module", module, status=0)
                self.assertEqual(harness.rules(report, "warning", "error"), warnings)

    def test_the_ssd1309_maker_is_told_that_the_picture_is_unharmed(self):
        finding, = self.report("ssd1309-242-white", "--module", "ssd1309", status=0)["findings"]
        self.assertRegex(finding["hint"], "SSD1305.*picture is unharmed")

    def test_reports_and_pictures_are_as_stored(self):
        # These catch changes that nobody meant. Edit one only for a result that was corrected.
        self.maxDiff = None
        paths = sorted(STORED.glob("*.json"))
        self.assertGreaterEqual(len(paths), 6)
        for path in paths:
            with self.subTest(path.stem):
                stored = json.loads(path.read_text())
                script = self.write(stored["input"], (TRACES / stored["input"]).read_bytes())
                arguments = (script.name, "--module", stored["module"])
                self.assertEqual(stored_part(self.check(*arguments), stored), stored)
                self.assertEqual(self.picture(*arguments),
                                 harness.read_pbm(TRACES / f"{path.stem}.pbm"))

    def test_the_fault_fails_and_still_draws(self):
        self.assertEqual(harness.rules(self.report("too-fast", status=1)), {"timing.tcycle"})


if __name__ == "__main__":
    harness.main()
