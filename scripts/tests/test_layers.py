"""The lint of the layout objects to each kind of breach, and only to those."""

import subprocess
import sys

import harness


class Layers(harness.TestCase):
    def problems(self, files):
        for name, includes in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            self.write(name, "".join(f"#include {include}\n" for include in includes))
        result = subprocess.run([sys.executable, harness.ROOT / "scripts/check_layers.py", self.folder],
                                capture_output=True, text=True, check=False)
        self.assertEqual(result.returncode, 1 if result.stdout else 0, result.stderr)
        return result.stdout

    def test_arrows_that_point_down_pass(self):
        self.assertEqual(self.problems({
            "sim/include/oledsim.h": [], "buses/pins.h": ['"oledsim.h"'],
            "frontends/base/text.h": ['"oledsim.h"', "<stdio.h>"],
            "frontends/posix/files.c": ['"base/text.h"', "<unistd.h>"]}), "")

    def test_an_arrow_that_points_up(self):
        self.assertIn("frontends/base may not use frontends/report", self.problems({
            "frontends/base/text.c": ['"report/report.h"'], "frontends/report/report.h": []}))

    def test_a_front_end_that_reaches_into_the_library(self):
        self.assertIn("only through oledsim.h", self.problems({
            "frontends/cli/main.c": ['"core/chip.h"'], "core/chip.h": []}))

    def test_a_system_header_in_a_portable_folder(self):
        self.assertIn("<sys/stat.h>", self.problems({"frontends/session/open.c": ["<sys/stat.h>"]}))

    def test_a_circle_through_source_files(self):
        self.assertIn("in a circle", self.problems({
            "core/a.h": [], "core/a.c": ['"core/b.h"'], "core/b.h": [], "core/b.c": ['"core/a.h"']}))

    def test_a_folder_with_no_place(self):
        self.assertIn("not in LAYERS", self.problems({"frontends/misc/a.c": []}))


if __name__ == "__main__":
    harness.main()
