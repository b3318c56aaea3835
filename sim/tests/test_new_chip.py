"""Follows the recipe in docs/architecture.md, and adds a clone of the SSD1306 to the library.

Only the three sources that the recipe names are compiled. The rest are the build's own objects.
"""

import os
import pathlib
import shlex
import subprocess

import harness

COMPILER = shlex.split(os.environ["COMPILER"])
OBJECTS = pathlib.Path(os.environ["OBJECT_LIST"]).read_text().split("\n")

# For each module: the AC table, and what a set-up with foreign opcodes raises at 8 MHz.
PROGRAM = r"""
#include <oledsim.h>
#include <stdio.h>

int main(void)
{
    for (size_t i = 0; i < oledsim_catalogue_count(); i++) {
        const oledsim_module *module = oledsim_catalogue_at(i);
        oledsim *sim = oledsim_open(module->id, OLEDSIM_BUS_SPI4);
        oledsim_master *master =
            oledsim_master_create(&(oledsim_master_config){.panel = sim, .clock_hz = 8e6});
        const uint8_t bytes[] = {0xAE, 0xEA, 0xE3, 0x8D, 0x14, 0xA5, 0xAF};
        oledsim_master_write(master, false, bytes, sizeof bytes);
        oledsim_finish(sim);
        oledsim_timing rows[OLEDSIM_MAX_LIMITS];
        oledsim_get_timing(sim, rows);
        printf("%s %s %s=%d lit=%d", module->id, oledsim_chip_name(module->chip), rows[0].limit.symbol,
               (int)(rows[0].limit.min / OLEDSIM_NS), oledsim_dot(sim, 0, 0));
        for (size_t k = 0; k < oledsim_finding_count(sim); k++) {
            const oledsim_occurrence *place = &oledsim_finding_at(sim, k)->places[0];
            printf(" %s:%lld", place->rule, (long long)place->detail[1]);
        }
        puts("");
        oledsim_master_destroy(master);
        oledsim_destroy(sim);
    }
}
"""

MODULE_ROW = """    {"clone-096-white", "a clone", (oledsim_chip)NUMBER, ALL_BUSES, WIRED_128X64(127),
     OPTICS_096_WHITE, RAILS_SSD1306, TYPICAL_096_WHITE(64, 25)},
"""


class NewChip(harness.TestCase):
    def edited(self, path, name, *changes):
        text = (harness.ROOT / path).read_text()
        for old, new in changes:
            self.assertIn(old, text)
            text = text.replace(old, new, 1)
        return self.write(name, text)

    def run_with(self, sources, without=()):
        objects = [path for path in OBJECTS if path and not path.endswith(without)]
        self.assertEqual(len(objects), len([path for path in OBJECTS if path]) - len(without))
        program = self.folder / "program"
        subprocess.run([*COMPILER, "-std=c11", f"-I{harness.ROOT}", f"-I{harness.ROOT}/sim/include",
                        self.write("program.c", PROGRAM), *sources, *objects, "-lm", "-o", program],
                       check=True)
        return subprocess.check_output([program], text=True).splitlines()

    def test_a_clone_has_its_own_limits_and_changes_no_chip_of_the_first_release(self):
        listing = (harness.ROOT / "core/chips/list.c").read_text().split("#define CHIP_LIST")[1]
        number = listing.split("/* end of the list */")[0].count("\\\n") - 1
        sources = [
            self.edited("core/chips/ssd1306.c", "clone.c", ("ssd1306_model", "clone_model"),
                        ('.name = "SSD1306"', '.name = "CLONE"'),
                        ('AT_LEAST("tcycle", 100)', 'AT_LEAST("tcycle", 500)'),
                        ("    {0x23, 0x23,", '    {0xEA, 0xEA, "new", .execute = do_nothing},\n{0x23, 0x23,')),
            self.edited("core/chips/list.c", "list.c",
                        ("    /* end of the list */", "    CHIP(clone) \\\n    /* end of the list */")),
            self.edited("sim/modules/modules.c", "modules.c",
                        ("};\n/* clang-format on */", MODULE_ROW.replace("NUMBER", str(number)) + "};")),
        ]
        before = self.run_with([])
        *after, clone = self.run_with(sources, without=("/list.c.o", "/modules.c.o"))

        self.assertEqual(clone, "clone-096-white CLONE tcycle=500 lit=1 timing.tcycle:500000")
        self.assertEqual(before[0], "ssd1306-096-white SSD1306 tcycle=100 lit=1 command.unknown:0")
        self.assertEqual(len(after), len(before))
        for old, new in zip(before, after):
            # The SH1107 is of the clone's family and not of the first release, so it learns that
            # the clone has the opcode.
            if " SH1107 " not in old:
                self.assertEqual(new, old)


if __name__ == "__main__":
    harness.main()
