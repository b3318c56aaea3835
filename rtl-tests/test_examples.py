"""The example projects for VHDL and cocotb, run as their READMEs say."""

import os
import shutil
import xml.etree.ElementTree

import harness
import simulators


class Examples(harness.TestCase):
    def make(self, example, *arguments):
        shutil.copytree(harness.ROOT / "examples" / example, self.folder, dirs_exist_ok=True)
        path = f"{os.path.dirname(harness.OLEDSIM)}:{simulators.CONDA_ENVIRONMENT['PATH']}"
        return simulators.run(["env", f"PATH={path}", "make", *arguments], self.folder)

    @simulators.needs_ghdl
    def test_vhdl(self):
        good = self.make("vhdl")
        self.assertEqual(good.returncode, 0, good.stdout)
        self.assertIn("PASS tb.panel: no findings", good.stdout)
        fast = self.make("vhdl", "ARGS=-gCLOCK_NS=400")
        self.assertNotEqual(fast.returncode, 0)
        self.assertIn("error timing.tcycle", fast.stdout)

    @simulators.needs_icarus
    @simulators.needs_cocotb
    def test_cocotb(self):
        output = self.make("cocotb").stdout
        results = xml.etree.ElementTree.parse(self.folder / "results.xml")
        self.assertEqual([len(results.findall(f".//{tag}")) for tag in ("testcase", "failure")],
                         [2, 0], output)


if __name__ == "__main__":
    harness.main()
