"""The library, cross-built for Windows."""

import re
import shutil
import unittest

import harness
from building import CONSUMER, build, run

TOOL = "x86_64-w64-mingw32-"


@unittest.skipUnless(shutil.which(TOOL + "gcc"), "gcc-mingw-w64-x86-64 is not installed")
class Mingw(harness.TestCase):
    def test_the_dll_exports_only_the_api(self):
        tree, prefix = self.folder / "build", self.folder / "prefix"
        build(harness.ROOT, tree, "-DCMAKE_SYSTEM_NAME=Windows", f"-DCMAKE_C_COMPILER={TOOL}gcc",
              "-DOLEDSIM_BUILD_TOOLS=OFF", "-DOLEDSIM_WERROR=ON")
        run("cmake", "--install", tree, "--prefix", prefix)

        headers = run(TOOL + "objdump", "-p", prefix / "bin/liboledsim.dll")
        names = headers.partition("[Ordinal/Name Pointer] Table")[2].partition("\n\n")[0]
        self.assertCountEqual(re.findall(r"(\S+)$", names, flags=re.M), harness.public_functions())
        self.assertLessEqual(set(re.findall(r"DLL Name: (\S+)", headers)),
                             {"KERNEL32.dll", "msvcrt.dll"})

        # The consumer has a chip_init, as the library does. Only the DLL hides its own on Windows.
        for library, flags in (("liboledsim.dll.a", []), ("liboledsim.a", ["-Dchip_init=own_init"])):
            program = self.folder / "consumer.exe"
            run(TOOL + "gcc", f"-I{prefix}/include", *flags, CONSUMER / "main.c",
                prefix / "lib" / library, "-o", program)
            self.assertEqual("liboledsim.dll" in run(TOOL + "objdump", "-p", program),
                             "dll" in library)


if __name__ == "__main__":
    harness.main()
