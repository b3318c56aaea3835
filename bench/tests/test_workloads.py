"""The benchmark's workloads, kept small: each must come out as it was sent. Nothing is timed."""

import shutil
import subprocess
import sys

import harness

sys.path.insert(0, str(harness.ROOT / "bench"))
import workloads  # noqa: E402


class Workloads(harness.TestCase):
    def test_each_capture_gives_its_bytes_and_picture(self):
        for name, kind, frames in (("a.vcd", "vcd", 12), ("b.vcd", "busy", 2), ("c.vcd", "i2c", 2),
                                   ("a.vcd.gz", "vcd", 3), ("a.fst", "vcd", 4), ("a.csv", "csv", 3),
                                   ("a.sr", "sparse", 2), ("b.sr", "dense", 3), ("a.sal", "sal", 3),
                                   ("a.oled", "script", 2)):
            with self.subTest(name):
                if name.endswith(".fst") and shutil.which("vcd2fst") is None:
                    self.skipTest("GTKWave is absent")
                path, picture = self.folder / name, self.folder / "sent.pbm"
                workloads.write_workload(harness.BUILD, path, kind, frames, picture)
                report = self.check(path, "--expect", picture, status=0)
                self.assertEqual(report["bytes"], {"command": 10 + 6 * frames, "data": 1024 * frames})

    def test_the_colour_capture_gives_its_bytes_and_picture(self):
        path, picture = self.folder / "colour.vcd", self.folder / "sent.ppm"
        workloads.write_workload(harness.BUILD, path, "colour", 1, picture)
        report = self.check(path, "--module", "ssd1351", "--expect", picture, status=0)
        self.assertEqual(report["bytes"], {"command": 14, "data": 32768})

    def test_the_pin_api_takes_the_traffic_without_error(self):
        for entry in "pins", "samples":
            output = subprocess.check_output([harness.BUILD / "bench" / "bench_pin_api", entry, "2"])
            self.assertGreater(float(output.split()[0]), 2 * 8192 * 100e-9)


if __name__ == "__main__":
    harness.main()
