"""The project as others get it: through FetchContent, and as the Debian package.

All of it happens outside the checkout. Every build is of the sources that FetchContent cloned, at
one path, so that with ccache each file is compiled only once.
"""

import os
import pathlib
import re
import shlex
import shutil
import tempfile

import harness
from building import CONSUMER, build, run
from every_part import EveryPart

SCRATCH = tempfile.TemporaryDirectory()
TOP = pathlib.Path(SCRATCH.name).resolve()
REPOSITORY = TOP / "oledsim"
FETCH_TREE = TOP / "fetched"
SOURCE = FETCH_TREE / "_deps/oledsim-src"
PACKAGE_TREE = TOP / "package"
# scripts/web builds the page, which takes too long to do again here.
PAGE = pathlib.Path("build/web/oledsim.html")


def commit_a_copy_of_the_checkout():
    def outside_the_project(folder, names):
        is_top = pathlib.Path(folder) == harness.ROOT
        return [name for name in names if is_top and re.fullmatch(r"build.*|\.git", name)]

    shutil.copytree(harness.ROOT, REPOSITORY, ignore=outside_the_project)
    run("git", "init", "-q", "-b", "main", cwd=REPOSITORY)
    run("git", "add", "-A", cwd=REPOSITORY)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c",
        "commit.gpgsign=false", "commit", "-qm", "test", cwd=REPOSITORY)


def setUpModule():
    if shutil.which("ccache"):
        # In its depend mode, a miss costs no extra run of the preprocessor.
        os.environ.update(CMAKE_C_COMPILER_LAUNCHER="ccache", CCACHE_DIR=str(TOP / "ccache"),
                          CCACHE_DEPEND="1")
    commit_a_copy_of_the_checkout()
    build(CONSUMER, FETCH_TREE, f"-DREPOSITORY={REPOSITORY.as_uri()}", "-DOLEDSIM_BUILD_TOOLS=ON")


def tearDownModule():
    SCRATCH.cleanup()


class Fetched(EveryPart, harness.TestCase):
    top = FETCH_TREE
    program = FETCH_TREE / "_deps/oledsim-build/oledsim"
    examples = SOURCE / "examples"

    def test_the_library_alone_needs_only_a_c_compiler(self):
        build(CONSUMER, self.folder, f"-DREPOSITORY={REPOSITORY.as_uri()}",
              f"-DFETCHCONTENT_SOURCE_DIR_OLEDSIM={SOURCE}",
              "-DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON", "-DCMAKE_CXX_COMPILER=false")
        self.assertEqual(run(self.folder / "consumer"), "101\n")
        cache = (self.folder / "CMakeCache.txt").read_text()
        self.assertNotRegex(cache, r"SDL2|ZLIB|PKG_CONFIG_EXECUTABLE|Python3")


class Package(EveryPart, harness.TestCase):
    top = prefix = TOP / "another-prefix"
    program = prefix / "bin/oledsim"
    examples = prefix / "share/doc/oledsim/examples"

    @classmethod
    def setUpClass(cls):
        cls.has_page = (harness.ROOT / PAGE).exists()
        if cls.has_page:
            (SOURCE / PAGE).parent.mkdir(parents=True)
            shutil.copy(harness.ROOT / PAGE, SOURCE / PAGE)
        build(SOURCE, PACKAGE_TREE)
        run("cpack", "-B", TOP, cwd=PACKAGE_TREE)
        cls.deb, = TOP.glob("oledsim_*.deb")
        run("dpkg-deb", "--extract", cls.deb, TOP / "root")
        (TOP / "root/usr").rename(cls.prefix)
        # Nothing that is installed may lean on the folders in which it was built.
        for folder in (SOURCE, PACKAGE_TREE):
            cls.addClassCleanup(folder.rename(f"{folder}.hidden").rename, folder)

    def test_a_prefix_may_have_a_space(self):
        spaced = self.prefix.rename(TOP / "a prefix")
        self.addCleanup(spaced.rename, self.prefix)
        self.program = spaced / "bin/oledsim"
        self.test_boards_and_module_files()
        self.test_a_linux_program()

    def test_the_manual_comes_along(self):
        for path in ("share/man/man1/oledsim.1", "share/bash-completion/completions/oledsim",
                     "share/doc/oledsim/docs/getting-started.md", "share/doc/oledsim/traces/too-fast"):
            self.assertTrue(list(self.prefix.glob(path + "*")), path)

    def test_the_web_page_comes_along(self):
        if not self.has_page:
            self.skipTest("scripts/web has not built the web page")
        self.assertIn("WebAssembly", (self.prefix / "share/oledsim/oledsim.html").read_text())

    def test_the_package_names_what_it_needs(self):
        version = run("dpkg-deb", "--field", self.deb, "Version")
        self.assertIn(version, run(self.program, "--version"))
        for field, packages in (
                ("Depends", "zlib1g libpng libgif libsdl2 libsimavr libunicorn fonts-dejavu-core"),
                ("Recommends", "g++ python3"), ("Suggests", "verilator iverilog ghdl")):
            for package in packages.split():
                self.assertIn(package, run("dpkg-deb", "--field", self.deb, field))
        licence = (self.prefix / "share/doc/oledsim/copyright").read_text()
        self.assertRegex(licence, r"(?s)MIT.*simavr.*Unicorn.*jsmn.h.*Copyright")

    def test_the_libraries_export_only_their_interface(self):
        for library, option in (("liboledsim.so", "--dynamic"), ("liboledsim.a", "--extern-only")):
            listing = run("nm", option, "--defined-only", self.prefix / "lib" / library)
            # The entries of type A are the names of the versions.
            self.assertCountEqual(re.findall(r"^\w+ [^A] (\w+)", listing, flags=re.M),
                                  harness.public_functions())
        needed = [line.split()[-1] for line in
                  run("objdump", "-p", self.prefix / "lib/liboledsim.so").splitlines() if "NEEDED" in line]
        self.assertLessEqual(set(needed), {"libc.so.6", "libm.so.6"})

    def test_pkg_config_serves_c99_and_cpp(self):
        environment = {**os.environ, "PKG_CONFIG_PATH": str(self.prefix / "lib/pkgconfig"),
                       "LD_LIBRARY_PATH": str(self.prefix / "lib")}
        flags = shlex.split(run("pkg-config", "--cflags", "--libs", "oledsim", env=environment))
        for compiler in (["cc", "-std=c99"], ["c++", "-std=c++11", "-x", "c++"]):
            run(*compiler, "-Wall", "-Wextra", "-pedantic", "-Werror", CONSUMER / "main.c", *flags,
                "-o", self.folder / "consumer")
            self.assertEqual(run(self.folder / "consumer", env=environment), "101\n")

    def test_find_package(self):
        build(CONSUMER, self.folder, f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.assertEqual(run(self.folder / "consumer"), "101\n")


class WithoutOptionalParts(harness.TestCase):
    def test_each_command_says_what_it_lacks(self):
        build(SOURCE, PACKAGE_TREE, *(f"-DOLEDSIM_WITH_{part}=OFF"
                                      for part in ("SDL", "AVR", "LINUX", "IVERILOG")))
        run("cmake", "--install", PACKAGE_TREE, "--prefix", self.folder / "bare")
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
