"""The project as others get it: the Debian package, and FetchContent. All outside the checkout."""

import os
import pathlib
import shlex
import shutil
import subprocess
import tempfile
import unittest

import harness

CONSUMER = pathlib.Path(__file__).resolve().parent / "consumer"
# Unoptimised, because only the plumbing is under test.
QUICK = ["-G", "Ninja", "-DCMAKE_BUILD_TYPE=None"]


def run(*command, status=0, **options):
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False,
                            **options)
    assert result.returncode == status, f"{command}\n{result.stdout}\n{result.stderr}"
    return result.stdout + result.stderr


def build(source, folder, *options):
    run("cmake", "-S", source, "-B", folder, *QUICK, *options)
    run("cmake", "--build", folder, "--parallel", "2")


class Package(harness.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.top = pathlib.Path(scratch.name)
        cls.tree = cls.top / "build"
        build(harness.ROOT, cls.tree)
        run("cpack", cwd=cls.tree)
        cls.deb, = cls.tree.glob("oledsim_*.deb")
        run("dpkg-deb", "--extract", cls.deb, cls.top / "root")
        cls.prefix = (cls.top / "root/usr").rename(cls.top / "another prefix")
        cls.program = cls.prefix / "bin/oledsim"

    def test_the_installed_program_checks_a_trace(self):
        traces = self.prefix / "share/doc/oledsim/traces"
        run(self.program, "check", traces / "ssd1315-096-yb.oled", "--module", "ssd1315-096-yb",
            "--expect", traces / "ssd1315-096-yb.pbm", cwd=self.folder)
        self.assertIn("timing.tcycle",
                      run(self.program, "check", traces / "too-fast.oled", status=1, cwd=self.folder))

    def test_the_installed_program_finds_its_own_files(self):
        self.assertIn("72 x 40", run(self.program, "modules", "ssd1306-042-white", cwd=self.folder))
        self.assertIn(" 3c ", run(self.program, "run", "--headless", "--waive", "bus.*", "--",
                                  "/usr/sbin/i2cdetect", "-y", "1", cwd=self.folder))
        for path in ("share/man/man1/oledsim.1", "share/bash-completion/completions/oledsim",
                     "share/oledsim/rtl/oledsim_spi4.sv", "lib/oledsim/liboledsim_dpi.so"):
            self.assertTrue(list(self.prefix.glob(path + "*")), path)

    def test_the_package_names_what_it_needs(self):
        depends = run("dpkg-deb", "--field", self.deb, "Depends")
        for package in ("zlib1g", "libpng", "libgif", "libsdl2", "libsimavr", "fonts-dejavu-core"):
            self.assertIn(package, depends)

    def test_the_libraries_export_only_their_interface(self):
        for library, option in (("liboledsim.so", "--dynamic"), ("liboledsim.a", "--extern-only")):
            listing = run("nm", option, "--defined-only", "--format=just-symbols",
                          self.prefix / "lib" / library)
            names = [name for name in listing.split() if not name.endswith(":")]
            self.assertIn("oledsim_pins", names)
            self.assertEqual([name for name in names if not name.startswith("oledsim_")], [])
        needed = [line.split()[-1] for line in
                  run("objdump", "-p", self.prefix / "lib/liboledsim.so").splitlines() if "NEEDED" in line]
        self.assertLessEqual(set(needed), {"libc.so.6", "libm.so.6"})

    def test_pkg_config_serves_c99_and_cpp(self):
        plain = self.folder / "prefix"
        plain.symlink_to(self.prefix)
        environment = {**os.environ, "PKG_CONFIG_PATH": str(plain / "lib/pkgconfig"),
                       "LD_LIBRARY_PATH": str(plain / "lib")}
        flags = shlex.split(run("pkg-config", "--cflags", "--libs", "oledsim", env=environment))
        for compiler in (["cc", "-std=c99"], ["c++", "-std=c++11", "-x", "c++"]):
            run(*compiler, "-Wall", "-Wextra", "-pedantic", "-Werror", CONSUMER / "main.c", *flags,
                "-o", self.folder / "consumer")
            self.assertEqual(run(self.folder / "consumer", env=environment), "101\n")

    def test_find_package(self):
        build(CONSUMER, self.folder, f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.assertEqual(run(self.folder / "consumer"), "101\n")

    def test_fetch_content_needs_only_a_c_compiler(self):
        repository = self.folder / "oledsim"
        shutil.copytree(harness.ROOT, repository, ignore=shutil.ignore_patterns("build*", ".git"))
        run("git", "init", "-q", "-b", "main", cwd=repository)
        run("git", "add", "-A", cwd=repository)
        run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c",
            "commit.gpgsign=false", "commit", "-qm", "test", cwd=repository)
        build(CONSUMER, self.folder / "build", f"-DREPOSITORY={repository.as_uri()}",
              "-DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON", "-DCMAKE_CXX_COMPILER=false")
        self.assertEqual(run(self.folder / "build/consumer"), "101\n")
        cache = (self.folder / "build/CMakeCache.txt").read_text()
        self.assertNotRegex(cache, r"SDL2|ZLIB|PKG_CONFIG_EXECUTABLE|Python3")

    def test_without_the_optional_parts_each_command_says_so(self):
        build(harness.ROOT, self.tree, *(f"-DOLEDSIM_WITH_{part}=OFF"
                                         for part in ("SDL", "AVR", "LINUX", "IVERILOG")))
        run("cmake", "--install", self.tree, "--prefix", self.folder / "bare")
        program = self.folder / "bare/bin/oledsim"
        trace = harness.ROOT / "traces/too-fast.oled"
        firmware = self.write("blank.hex", ":02000000FFCF30\n:00000001FF\n")
        for word, *arguments in (("SDL2", "view", trace), ("simavr", "run", "--headless", firmware),
                                 ("OLEDSIM_WITH_LINUX", "run", "--headless", "--", "true"),
                                 ("iverilog", "config", "--vvp")):
            self.assertIn(word, run(program, *arguments, status=2,
                                    env={**os.environ, "SDL_VIDEODRIVER": "dummy"}))
        run(program, "check", trace, status=1)


if __name__ == "__main__":
    harness.main()
