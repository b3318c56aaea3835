"""Programs written against a release keep working, as source and as binaries.

Each folder under released/ holds that release's header, which is never edited.
"""

import os
import pathlib
import re
import shlex
import subprocess

import harness

RELEASE = pathlib.Path(__file__).resolve().parent / "released" / "1.0.0"
TODAY = harness.ROOT / "sim" / "include"
LIBRARY = pathlib.Path(os.environ["LIBRARY"])
COMPILER = shlex.split(os.environ["COMPILER"])
HEADER = re.sub(r"/\*.*?\*/", "", (RELEASE / "oledsim.h").read_text(), flags=re.S)
PROTOTYPES = re.findall(r"^OLEDSIM_API (.*?;)", HEADER, flags=re.S | re.M)
FUNCTIONS = [re.search(r"(\w+)\(", prototype)[1] for prototype in PROTOTYPES]
# 05h lights rows 0 and 2. The SSD1306's tcycle is at least 100 ns, and 20 MHz gives 50 ns.
DRAWN = "dots 101, contrast 207, commands 6, data 1024"
PROGRAM_OUTPUT = [DRAWN, "0 errors", DRAWN, "tcycle 50 ns, limit 100 ns"]


def field_names(body):
    """The members of a struct, with those of a nested struct as outer.inner."""
    names = []
    for inner, outer in re.findall(r"struct \{(.*?)\} (\w+);", body, flags=re.S):
        names += [outer] + [f"{outer}.{name}" for name in field_names(inner)]
    body = re.sub(r"struct \{.*?\} \w+;|\[.*?\]", "", body, flags=re.S)
    body = re.sub(r"\(\*(\w+)\)\(.*?\)", r"\1", body, flags=re.S)
    return names + re.findall(r"(\w+)\s*[,;]", body)


def released_values():
    """C expressions for every size, offset, enum value and constant of the released header."""
    values = []
    for body, name in re.findall(r"^typedef struct \{(.*?)^\} (\w+);", HEADER, flags=re.S | re.M):
        values += [f"sizeof({name})", f"_Alignof({name})"]
        for field in field_names(body):
            values += [f"offsetof({name}, {field})", f"sizeof((({name} *)0)->{field})"]
    for body, name in re.findall(r"typedef enum \{(.*?)\} (\w+);", HEADER, flags=re.S):
        values += [f"sizeof({name})", *re.findall(r"OLEDSIM_\w+", body)]
    constants = re.findall(r"^#define (OLEDSIM_\w+) +[^_\"\s]", HEADER, flags=re.M)
    return values + constants + ["OLEDSIM_X(0x1234)", "OLEDSIM_Z(0x1234)"]


class Released(harness.TestCase):
    def build_and_run(self, source, include, linked=LIBRARY):
        program = self.folder / "program"
        subprocess.run([*COMPILER, "-std=c11", "-Werror", f"-I{include}", source, "-o", program,
                        linked, f"-Wl,-rpath,{LIBRARY.parent}"], check=True)
        return subprocess.run([program], capture_output=True, text=True, check=True).stdout

    def test_sizes_offsets_and_values_are_as_released(self):
        values = released_values()
        for sample in ("offsetof(oledsim_module, typical.icc_ma)", "OLEDSIM_CAUSE_COUNT",
                       "offsetof(oledsim_master_config, on_pins)", "OLEDSIM_PIN_RES_N"):
            self.assertIn(sample, values)
        lines = "".join(f'printf("%s = %lld\\n", "{value}", (long long)({value}));\n'
                        for value in values)
        source = self.write("values.c", "#include <oledsim.h>\n#include <stdio.h>\n"
                                        f"int main(void) {{\n{lines}}}\n")
        self.assertEqual(self.build_and_run(source, TODAY).splitlines(),
                         self.build_and_run(source, RELEASE).splitlines())

    def test_every_function_keeps_its_type_and_is_exported(self):
        self.assertEqual(len(PROTOTYPES), 77)
        # A second declaration with another type does not compile, and a lost export does not link.
        source = self.write("exports.c", "\n".join([
            "#include <oledsim.h>", "#include <stdio.h>", *PROTOTYPES,
            "void (*volatile functions[])(void) = {",
            *(f"(void (*)(void)){name}," for name in FUNCTIONS), "};",
            'int main(void) { printf("%zu", sizeof functions / sizeof *functions); }']))
        self.assertEqual(self.build_and_run(source, TODAY), "77")

    def test_the_module_list_keeps_to_the_released_chips_and_bounds(self):
        source = self.write("modules.c", r"""
            #include <oledsim.h>
            #include <stdio.h>
            int main(void) {
                size_t listed = 0, fitting = 0;
                for (const oledsim_module *module; (module = oledsim_module_at(listed)); listed++) {
                    fitting += module->chip < OLEDSIM_CHIP_COUNT && module->width <= OLEDSIM_MAX_WIDTH
                               && module->height <= OLEDSIM_MAX_HEIGHT;
                }
                printf("%zu %zu %zu", oledsim_module_count(), listed, fitting);
            }""")
        for header in (RELEASE, TODAY):
            self.assertEqual(self.build_and_run(source, header), "10 10 10")

    def test_the_library_keeps_its_soname(self):
        listing = subprocess.check_output(["objdump", "-p", LIBRARY], text=True)
        self.assertRegex(listing, r"SONAME\s+liboledsim\.so\.1\n")

    def test_a_program_of_the_release_runs_as_binary_and_as_source(self):
        copy = self.write("program.c", (RELEASE / "program.c").read_text())
        for header in (RELEASE, TODAY):
            with self.subTest(header.name):
                self.assertEqual(self.build_and_run(copy, header).splitlines(), PROGRAM_OUTPUT)

    def test_each_function_has_the_version_of_its_release(self):
        listing = subprocess.check_output(["nm", "--dynamic", "--defined-only", LIBRARY], text=True)
        versions = dict(re.findall(r" T (\S+?)(?:@@(\S+))?$", listing, flags=re.M))
        self.assertEqual(versions, {name: "OLEDSIM_1.0" if name in FUNCTIONS else "OLEDSIM_1.1"
                                    for name in harness.public_functions()})

    def test_a_program_linked_to_the_unversioned_library_runs(self):
        # Release 1.0 had no symbol versions. Empty functions under its soname link just as it did.
        source = self.write("old.c", "".join(f"void {name}(void) {{}}\n" for name in FUNCTIONS))
        old = self.folder / "old.so"
        subprocess.run([*COMPILER, "-shared", "-fPIC", "-Wl,-soname,liboledsim.so.1", source,
                        "-o", old], check=True)
        self.assertEqual(self.build_and_run(RELEASE / "program.c", RELEASE, old).splitlines(),
                         PROGRAM_OUTPUT)


if __name__ == "__main__":
    harness.main()
