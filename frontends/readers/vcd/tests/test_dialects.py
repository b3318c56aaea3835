"""The VCD reader against a naive one, on other tools' files; and FST, gzip and pipes."""

import collections
import fractions
import gzip
import os
import random
import re
import shutil
import subprocess
import unittest

import harness

SIMULATED, SAMPLED, UNKNOWN = range(3)
LEVELS = str.maketrans("lhuw-", "01xxx")
UNITS = {"s": 10**15, "ms": 10**12, "us": 10**9, "ns": 10**6, "ps": 10**3, "fs": 1}
needs_gtkwave = unittest.skipUnless(shutil.which("vcd2fst"), "GTKWave is absent")

OWN = """$timescale 1ns $end
$scope module tb $end
$var wire 1 ! clk $end
$var wire 4 " count [3:0] $end
$upscope $end
$enddefinitions $end
""" + "".join(f'#{5 * n}\n{n & 1}!\nb{n // 2 % 16:b} "\n' for n in range(9000))


def naive_read(text):
    """Per signal: its name, its number of changes, and its last bit's (time, level) pairs."""
    words, variables, values = iter(text.split()), [], collections.defaultdict(dict)
    now, femtoseconds = 0, UNITS["us"]
    for word in words:
        if word in ("$dumpvars", "$dumpall", "$dumpon", "$dumpoff", "$end"):
            continue
        if word[0] == "$":
            section = list(iter(words.__next__, "$end"))
            if word == "$var":
                variables.append(section)
            if word == "$timescale" and "Vivado v" not in text:
                number, unit = re.fullmatch(r"(\d+)(\w+)", "".join(section)).groups()
                femtoseconds = int(number) * UNITS[unit]
        elif word[0] == "#":
            now = round(fractions.Fraction(word[1:]) * femtoseconds / 1000)
        elif word[0] in "bBrRsS":
            values[next(words)][now] = word[1:]
        else:
            values[word[1:]][now] = word[0]

    for kind, width, code, name, *_ in variables:
        history, levels = list(values[code].values()), []
        if kind not in ("real", "string", "event"):
            history = [value.lower().translate(LEVELS) for value in history]
            history = [value.rjust(int(width), value[0].replace("1", "0")) for value in history]
            for time, value in zip(values[code], history):
                if value[-1] != (levels[-1][1] if levels else "x"):
                    levels.append((time, value[-1]))
        yield name, sum(a != b for a, b in zip(history, history[1:])), levels


class Dialects(harness.TestCase):
    def probe(self, path, stdin=b"", status=0, env=None):
        result = subprocess.run([os.environ["VCD_PROBE"], path], input=stdin, capture_output=True,
                                env={**os.environ, **(env or {})}, timeout=300, check=False)
        self.assertEqual(result.returncode, status, result.stderr)
        return (result.stderr if status else result.stdout).decode()

    def assert_reads_as(self, output, text):
        signals = re.findall(r"^signal (\d+) (.*)$", output, re.M)
        levels = collections.defaultdict(list)
        for index, time, level in re.findall(r"^level (\d+) (\d+) (.)$", output, re.M):
            levels[int(index)].append((int(time), level))
        expected = list(naive_read(text))
        self.assertEqual(len(signals), len(expected))
        for index, (name, edges, history) in enumerate(expected):
            self.assertIn(re.sub(r"^\\|\[-?\d+:-?\d+\]$", "", name), signals[index][1])
            self.assertEqual(int(signals[index][0]), edges, name)
            self.assertTrue(levels[index] == history, name)

    def own_fst(self):
        path = self.folder / "-a b;c.fst"
        subprocess.run(["vcd2fst", self.write("own.vcd", OWN), path], check=True,
                       capture_output=True)
        return path

    @harness.needs_cases
    def test_every_vcd(self):
        origins = {"sigrok": SAMPLED, "vivado": SAMPLED, "gtkwave": UNKNOWN, "jtag": UNKNOWN,
                   "migen": UNKNOWN, "treadle": UNKNOWN}
        paths = [path for folder in ("captures", "dialects", "formats")
                 for path in sorted((harness.CASES / folder).glob("*.vcd"))]
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                output = self.probe(path)
                self.assert_reads_as(output, path.read_text())
                origin = origins.get(path.stem.split("-")[0], SIMULATED)
                self.assertTrue(output.startswith(f"origin {origin}\n"))

    @harness.needs_cases
    @needs_gtkwave
    def test_every_small_fst(self):
        paths = [path for path in harness.CASES.glob("*/*.fst") if path.stat().st_size < 10**5]
        self.assertTrue(paths)
        for path in paths:
            with self.subTest(path.name):
                text = subprocess.check_output(["fst2vcd", shutil.copy(path, self.folder)])
                self.assert_reads_as(self.probe(path), text.decode())

    def test_pipes_packing_and_encodings(self):
        plain = self.probe(self.write("own.vcd", OWN))
        self.assert_reads_as(plain, OWN)
        for content in (OWN.encode(), OWN.encode("utf-8-sig"), OWN.replace("\n", "\r").encode(),
                        OWN.replace("\n", "\r\n").encode("utf-16"), OWN.encode("utf-16-be"),
                        gzip.compress(OWN.encode()), gzip.compress(OWN.encode("utf-16")),
                        b"VCD info: dumpfile /dev/stdout opened\n" + OWN.encode()):
            self.assertTrue(self.probe("-", content) == plain, content[:20])

    @needs_gtkwave
    def test_fst_from_a_file_and_a_pipe(self):
        path = self.own_fst()
        self.assert_reads_as(self.probe(path), OWN)
        self.assert_reads_as(self.probe("-", path.read_bytes()), OWN)

    @needs_gtkwave
    def test_fst_faults(self):
        path = self.own_fst()
        content = path.read_bytes()
        self.assertIn("byte 330: the FST file is cut off",
                      self.probe("-", content[:400], status=2))
        self.assertRegex(self.probe("-", content[:330], status=2), "(fst2vcd|oledsim-fst) failed")

    @needs_gtkwave
    def test_fst2vcd_stands_in_for_the_helper(self):
        path = self.own_fst()
        alone = shutil.copy(os.environ["VCD_PROBE"], self.folder)
        self.assert_reads_as(subprocess.check_output([alone, path], text=True), OWN)
        without = subprocess.run([alone, path], env={**os.environ, "PATH": "/nowhere"},
                                 capture_output=True, text=True, check=False)
        self.assertEqual(without.returncode, 2)
        self.assertIn("apt install gtkwave", without.stderr)

    @needs_gtkwave
    @unittest.skipUnless((harness.BUILD / "lib/oledsim/oledsim-fst").exists(), "there is no helper")
    def test_the_helper_picks_signals_as_fst2vcd_gives_them(self):
        """More signals than one pass takes, with codes of two characters, and a gap."""
        chance = random.Random(3)
        text = "$timescale 10ps $end\n$scope module tb $end\n$var real 64 v volts $end\n"
        text += "".join(f"$var wire {1 + n % 3} s{n} net{n} $end\n" for n in range(120))
        text += "$upscope $end\n$enddefinitions $end\n"
        for step in range(3, 3000):
            text += f"#{step * step}\n" + {900: "$dumpoff\n$end\n", 901: "$dumpon\n$end\n"}.get(step, "")
            for n in chance.sample(range(120), 2 if step != 900 else 0):
                text += f"b{''.join(chance.choices('0011xz', k=1 + n % 3))} s{n}\nr{n / 8} v\n"
        subprocess.run(["vcd2fst", self.write("many.vcd", text), self.folder / "many.fst"],
                       check=True, capture_output=True)
        converted = subprocess.check_output(["fst2vcd", self.folder / "many.fst"])
        picked = self.probe(self.folder / "many.fst", env={"PATH": "/nowhere"})
        self.assertGreater(picked.count("level"), 3000)
        self.assertTrue(picked == self.probe("-", converted))


if __name__ == "__main__":
    harness.main()
