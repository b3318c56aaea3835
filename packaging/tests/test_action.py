"""The GitHub action, run as a runner would run action.yml."""

import json
import os
import pathlib
import re
import shutil
import subprocess

import harness

ACTION = (harness.ROOT / "action.yml").read_text()
TRACES = harness.ROOT / "traces"
GOOD = (TRACES / "symptoms/right.oled").read_bytes()
TOO_FAST = (TRACES / "too-fast.oled").read_bytes()


class Action(harness.TestCase):
    def act(self, status, **inputs):
        variables = re.findall(r"^ +(\w+): \$\{\{ inputs\.([\w-]+) \}\}$", ACTION, flags=re.M)
        inputs = {name.replace("_", "-"): value for name, value in inputs.items()}
        self.assertLessEqual(set(inputs), {name for _, name in variables})
        output = self.write("output.txt", "")
        result = subprocess.run(
            ["bash", "-eo", "pipefail", "-c", re.search(r"run: '(.*)'", ACTION)[1]],
            cwd=self.folder, capture_output=True, text=True, check=False,
            env={**os.environ, **{variable: inputs.get(name, "") for variable, name in variables},
                 "PATH": f"{pathlib.Path(harness.OLEDSIM).parent}:{os.environ['PATH']}",
                 "GITHUB_ACTION_PATH": str(harness.ROOT), "GITHUB_ACTIONS": "true",
                 "GITHUB_OUTPUT": str(output)})
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        self.assertEqual(output.read_text(), f"status={status}\n")
        return result.stdout + result.stderr

    def report_count(self, folder="oledsim-reports"):
        lines = (self.folder / folder / "report.json").read_text().splitlines()
        return len([json.loads(line) for line in lines])

    def test_no_input_is_pasted_into_a_script(self):
        for line in ACTION.splitlines():
            if "inputs." in line:
                self.assertRegex(line, r"^ +INPUT_\w+: \$\{\{ inputs\.[\w-]+ \}\}$")

    def test_globs_and_lines(self):
        (self.folder / "deep/er").mkdir(parents=True)
        for name in ("deep/er/a b.oled", "deep/c.oled", "[d].oled", "-e.oled"):
            self.write(name, GOOD)
        self.act(0, captures="  deep/**/*.oled\r\n\n[d].oled\n*e.oled\n", reports="my reports")
        self.assertEqual(self.report_count("my reports"), 4)

    def test_a_fault_fails_with_an_annotation_unless_it_is_waived(self):
        self.write("fast.oled", TOO_FAST)
        self.assertRegex(self.act(1, captures="fast.oled"), r"(?m)^::error .*timing\.tcycle")
        self.act(0, captures="fast.oled", waive="timing.*\nbus.*")
        self.act(0, captures="fast.oled", fail_on="never")
        self.act(0, captures="fast.oled", options="--waive timing.*, bus.*\n--quiet")

    def test_a_mismatch_leaves_its_image_among_the_reports(self):
        self.write("boot.oled", GOOD)
        shutil.copy(TRACES / "ssd1315-096-yb.pbm", self.folder / "other.pbm")
        self.act(1, captures="boot.oled", expect="other.pbm", module="ssd1306")
        self.assertTrue((self.folder / "oledsim-reports/boot.diff.png").exists())

    def test_nothing_to_check_is_no_pass(self):
        self.act(2, captures="")
        self.assertIn("*.vcd", self.act(2, captures="*.vcd"))

    def test_text_stays_text(self):
        name = "$(touch made); `touch made` '\".oled"
        self.write(name, GOOD)
        self.act(0, captures=name, reports=name + " reports")
        for key in ("module", "expect", "waive", "fail_on", "options"):
            self.act(2, captures=name, **{key: "$(touch made)"})
        self.act(2, captures="$(touch made)*")
        self.assertFalse((self.folder / "made").exists())


if __name__ == "__main__":
    harness.main()
