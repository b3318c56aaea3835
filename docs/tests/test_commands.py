"""The manual's commands and programs do what it says.

Every command of the README and of Getting started is run, and so is every example elsewhere that
pipes in its own input. The other commands name the reader's files, so only their options are checked.
"""

import os
import re
import shlex
import shutil
import subprocess

import harness
import pages

# Stands for scripts/run, without its set-up. A window has nobody to close it, so it gets a time.
PROGRAM = """#!/bin/bash
case $1 in
'') exit 0 ;;
view | run) [[ " $* " == *" --for "* ]] || set -- "$1" --for 300ms "${@:2}" ;;
esac
exec "$OLEDSIM" "$@"
"""
TOOLS = ("iverilog", "vvp", "verilator")


def console_examples(block):
    """Each command of a console block, with the lines that it is shown to print."""
    for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
        command, *output = example.splitlines()
        yield command, output


class Commands(harness.TestCase):
    maxDiff = None

    def setUp(self):
        super().setUp()
        (self.folder / "scripts").mkdir()
        for name in ("run", "oledsim"):
            self.write(f"scripts/{name}", PROGRAM).chmod(0o755)
        for name in ("examples", "traces"):
            shutil.copytree(harness.ROOT / name, self.folder / name)

    def shell(self, command):
        for tool in set(TOOLS) & set(command.split()):
            if not shutil.which(tool):
                self.skipTest(f"{tool} is not installed")
        environment = {**os.environ, "PATH": f"{self.folder}/scripts:{os.environ['PATH']}",
                       "OLEDSIM": harness.OLEDSIM, "GITHUB_ACTIONS": "",
                       "XDG_CACHE_HOME": str(harness.BUILD / "docs/cache"),
                       # SDL's libraries never free some memory.
                       "SDL_VIDEODRIVER": "dummy", "ASAN_OPTIONS": "detect_leaks=0",
                       # Verilator's own sources compile much sooner like this.
                       "MAKEFLAGS": "OPT_FAST=-O0 OPT_GLOBAL=-O0"}
        return subprocess.run(["bash", "-c", command], cwd=self.folder, env=environment, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, timeout=500, check=False)

    def assert_prints(self, command, shown):
        """A line of three dots stands for any lines."""
        pattern = "".join(r"(?:.*\n)*?" if line == "..." else re.escape(line) + "\n" for line in shown)
        self.assertRegex(self.shell(command).stdout, rf"\A{pattern}\Z", command)

    def run_page(self, name):
        count = 0
        for language, block in pages.blocks(pages.read(name)):
            if language == "console":
                for command, shown in console_examples(block):
                    self.assert_prints(command, shown)
            elif language == "sh":
                # Those two build and test the project, which the other tests do.
                for command in re.findall(r"^(?!scripts/(?:test|web)).+", block, flags=re.M):
                    result = self.shell(command)
                    count += 1
                    self.assertEqual(result.returncode, 1 if "# fails" in command else 0,
                                     f"{command}\n{result.stdout}")
        self.assertGreater(count, 3)

    def test_the_readme(self):
        self.run_page("README.md")

    def test_getting_started(self):
        self.run_page("docs/getting-started.md")

    def test_examples_that_bring_their_own_input(self):
        examples = [example for text in pages.all_pages().values()
                    for language, block in pages.blocks(text) if language == "console"
                    for example in console_examples(block) if re.match(r"(echo|printf) ", example[0])]
        self.assertTrue(examples)
        for command, shown in examples:
            with self.subTest(command):
                self.assert_prints(command, shown)

    def test_every_option_of_every_command_exists(self):
        helps, unknown = {}, []
        for page, text in pages.all_pages().items():
            code = "\n".join(block for language, block in pages.blocks(text)
                             if language in ("sh", "console", "yaml")).replace("\\\n", " ")
            for command, rest in re.findall(r"(?:\boledsim|scripts/run) ([a-z]+)\b([^|#)\n]*)", code):
                if command not in helps:
                    helps[command] = self.oledsim(command, "--help").out
                options = re.findall(r" (--?[a-z][\w-]*)", rest.partition(" -- ")[0])
                unknown += [f"{page}: {command} {option}" for option in options
                            if not re.search(rf" {option}[ ,\n]", helps[command])]
        self.assertIn("check", helps)
        self.assertEqual(unknown, [])

    def test_the_programs_of_the_api_page(self):
        found = pages.blocks(pages.read("docs/api.md"))
        self.assertEqual({language for language, _ in found[::2]}, {"c"})
        for (_, source), (_, printed) in zip(found[::2], found[1::2], strict=True):
            with self.subTest(printed):
                program = self.folder / "example"
                subprocess.run([*shlex.split(os.environ["COMPILER"]), "-std=c99", "-Wall", "-Werror",
                                f"-I{harness.ROOT}/sim/include", self.write("example.c", source),
                                os.environ["LIBRARY"], "-lm", "-o", program], check=True)
                self.assertEqual(subprocess.check_output([program], text=True), printed)


if __name__ == "__main__":
    harness.main()
