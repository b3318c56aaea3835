"""Measures oledsim beside its peers on workloads of its own, and prints a Markdown table."""

import argparse
import dataclasses
import json
import os
import pathlib
import platform
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator

from workloads import write_workload

ROOT = pathlib.Path(__file__).resolve().parent.parent
FRAME_BYTES = 1024
COLOUR_FRAME_BYTES = 32768
HEADING = "| Work | oledsim | Beside | Result |\n|---|---|---|---|"

Argument = str | int | pathlib.Path
Command = list[Argument]


@dataclasses.dataclass
class Row:
    work: str
    ours: str
    peer: str = ""
    result: str = ""

    def __str__(self) -> str:
        return f"| {self.work} | {self.ours} | {self.peer} | {self.result} |"


@dataclasses.dataclass
class Pairs:
    """Medians over pairs of runs: each one's seconds, and the second's time over the first's."""
    first: float
    second: float
    ratio: float


def output_of(*command: Argument) -> str:
    return subprocess.check_output([str(part) for part in command], text=True)


def seconds_for(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run([str(part) for part in command], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def megabytes(path: pathlib.Path) -> str:
    size = path.stat().st_size / 1e6
    return f"{size:.0f} MB" if size >= 10 else f"{size:.2g} MB"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.2f} s"


def versus(work: str, peer: str, times: Pairs) -> Row:
    return Row(work, duration(times.first), f"{peer}: {duration(times.second)}",
               f"{times.ratio:.1f}x as fast")


def one_core(command: Command) -> Command:
    return ["taskset", "--cpu-list", min(os.sched_getaffinity(0)), *command]


class Bench:
    def __init__(self, options: argparse.Namespace, folder: pathlib.Path) -> None:
        self.build: pathlib.Path = options.build
        self.frames: int = options.frames
        self.runs: int = options.runs
        self.other_program: pathlib.Path | None = options.against
        self.folder = folder
        self.main = self.make("main.vcd", "vcd", self.frames)

    def check(self, *arguments: Argument) -> Command:
        return [self.build / "oledsim", "check", *arguments]

    def make(self, name: str, kind: str, frames: int) -> pathlib.Path:
        """Writes a workload, and makes sure that oledsim gets its bytes and picture right."""
        path = self.folder / name
        picture = self.folder / ("expected.ppm" if kind == "colour" else "expected.pbm")
        module = ["--module", "ssd1351"] if kind == "colour" else []
        frame_bytes = COLOUR_FRAME_BYTES if kind == "colour" else FRAME_BYTES
        write_workload(self.build, path, kind, frames, picture)
        report = self.folder / "report.json"
        output_of(*self.check(path, *module, "--expect", picture, "--json", report))
        if json.loads(report.read_text())["bytes"]["data"] != frames * frame_bytes:
            sys.exit(f"bench: oledsim lost bytes of {name}")
        return path

    def pairs(self, first: Command, second: Command, is_slow: bool = False) -> Pairs:
        """The commands take turns, so that a slow spell of the machine hits them alike."""
        runs = min(self.runs, 3) if is_slow else self.runs
        times = [(seconds_for(first), seconds_for(second)) for _ in range(runs)]
        return Pairs(statistics.median(one for one, _ in times),
                     statistics.median(other for _, other in times),
                     statistics.median(other / one for one, other in times))

    def peak_megabytes(self, command: Command) -> float:
        """Of the largest process, where a command starts others."""
        report = self.folder / "memory.txt"
        seconds_for(["time", "--format=%M", "--output", report, *command])
        return int(report.read_text()) * 1024 / 1e6

    def vcd2fst(self, path: pathlib.Path) -> Command:
        return ["vcd2fst", path, self.folder / "out.fst"]

    def other_build_rows(self, path: pathlib.Path) -> Iterator[Row]:
        if self.other_program is not None:
            yield versus(f"`{path.name}`, against the other build", "the other",
                         self.pairs(self.check(path), [self.other_program, "check", path]))

    def beside_main_rows(self, work: str, path: pathlib.Path) -> Iterator[Row]:
        times = self.pairs(self.check(self.main), self.check(path))
        yield Row(f"{work}, {megabytes(path)}", duration(times.second),
                  f"the main VCD: {duration(times.first)}", f"{times.ratio:.1f}x the time")
        yield from self.other_build_rows(path)

    def growth_rows(self, work: str, small: pathlib.Path, kind: str, frames: int) -> Iterator[Row]:
        """Sets a workload of so many frames beside one of ten times as many."""
        large = self.make(f"large{small.suffix}", kind, 10 * frames)
        times = self.pairs(self.check(small), self.check(large), is_slow=True)
        peaks = [self.peak_megabytes(self.check(path)) for path in (small, large)]
        yield Row(f"{work}, {10 * frames} frames, {megabytes(large)}",
                  f"{duration(times.second)}, {peaks[1]:.1f} MB",
                  f"{frames} frames: {duration(times.first)}, {peaks[0]:.1f} MB",
                  f"{times.ratio:.1f}x the time, {peaks[1] / peaks[0]:.2f}x the memory")
        large.unlink()

    def vcd_rows(self) -> Iterator[Row]:
        check = self.check(self.main)
        yield versus(f"`check` of the main VCD, {megabytes(self.main)}", "vcd2fst",
                     self.pairs(check, self.vcd2fst(self.main)))
        yield versus("The same, held to one core", "vcd2fst",
                     self.pairs(one_core(check), self.vcd2fst(self.main)))
        times = self.pairs(["wc", "-l", self.main], check)
        yield Row("The same, on all cores", duration(times.second),
                  f"`wc -l`: {duration(times.first)}", f"{times.ratio:.1f}x the time")
        yield from self.other_build_rows(self.main)
        for work, kind, frames in (("A VCD of I2C", "i2c", self.frames // 2),
                                   ("A VCD with 1,000 busy signals", "busy", self.frames // 10)):
            path = self.make(f"{kind}.vcd", kind, frames)
            yield versus(f"{work}, {megabytes(path)}", "vcd2fst",
                         self.pairs(self.check(path), self.vcd2fst(path), is_slow=True))
            yield from self.other_build_rows(path)
            path.unlink()
        yield from self.growth_rows("The main VCD", self.main, "vcd", self.frames)

    def sigrok_rows(self) -> Iterator[Row]:
        # One sample for each half period is the least that sigrok can be given to do.
        theirs = seconds_for(["sigrok-cli", "-I", "vcd:downsample=50", "-i", self.main,
                              "-P", "spi:clk=sclk:mosi=sdin:cs=cs_n", "-A", "spi=mosi-data"])
        ours = statistics.median(seconds_for(self.check(self.main)) for _ in range(self.runs))
        yield versus("The main VCD", "sigrok-cli's SPI decoder", Pairs(ours, theirs, theirs / ours))

    def colour_rows(self) -> Iterator[Row]:
        frames = max(1, self.frames * FRAME_BYTES // COLOUR_FRAME_BYTES)
        path = self.make("colour.vcd", "colour", frames)
        check = self.check(path, "--module", "ssd1351")
        times = self.pairs(check, self.check(self.main))
        ratio = times.ratio * frames * COLOUR_FRAME_BYTES / (self.frames * FRAME_BYTES)
        yield Row(f"A saturated SSD1351 VCD, {megabytes(path)}", duration(times.first),
                  f"the main VCD: {duration(times.second)}", f"{ratio:.2f}x its bus bytes a second")
        small_peak = self.peak_megabytes(check)
        self.make("colour.vcd", "colour", 4 * frames)
        large_peak = self.peak_megabytes(check)
        yield Row("Its peak memory with four times the frames", f"{large_peak:.1f} MB",
                  f"{frames} frames: {small_peak:.1f} MB", f"{large_peak / small_peak:.2f}x the memory")
        path.unlink()

    def fst_rows(self) -> Iterator[Row]:
        for work, kind, frames in (("The main traffic as FST", "vcd", self.frames),
                                   ("An FST with 1,000 busy signals", "busy", self.frames // 10)):
            path = self.make(f"{kind}.fst", kind, frames)
            check: Command = self.check(path)
            convert: Command = ["fst2vcd", path]
            yield versus(f"{work}, {megabytes(path)}", "fst2vcd", self.pairs(check, convert, is_slow=True))
            yield Row("Its peak memory", f"{self.peak_megabytes(check):.1f} MB",
                      f"fst2vcd: {self.peak_megabytes(convert):.1f} MB")

    def csv_rows(self) -> Iterator[Row]:
        path = self.make("main.csv", "csv", self.frames)
        yield from self.beside_main_rows("The main traffic as Saleae CSV", path)
        path.unlink()

    def gzip_rows(self) -> Iterator[Row]:
        path = self.make("main.vcd.gz", "vcd", self.frames)
        yield versus(f"The main VCD as `.vcd.gz`, {megabytes(path)}", "`gzip -t`",
                     self.pairs(self.check(path), ["gzip", "-t", path]))
        yield from self.other_build_rows(path)

    def sr_rows(self) -> Iterator[Row]:
        for kind, frames in ("sparse", self.frames // 4), ("dense", self.frames // 2):
            path = self.make(f"{kind}.sr", kind, frames)
            yield versus(f"A {kind} `.sr`, {frames} frames, {megabytes(path)}", "`unzip -p`",
                         self.pairs(self.check(path), ["unzip", "-p", path], is_slow=True))
            yield from self.other_build_rows(path)
        yield from self.growth_rows("A dense `.sr`", self.folder / "dense.sr", "dense", self.frames // 2)

    def alone_and_larger_rows(self, work: str, name: str, kind: str) -> Iterator[Row]:
        path = self.make(name, kind, self.frames)
        yield from self.beside_main_rows(f"{work}, {self.frames} frames", path)
        yield from self.growth_rows(work, path, kind, self.frames)

    def sal_rows(self) -> Iterator[Row]:
        return self.alone_and_larger_rows("A `.sal`", "dense.sal", "sal")

    def script_rows(self) -> Iterator[Row]:
        return self.alone_and_larger_rows("A bus script", "main.oled", "script")

    def pin_api_rows(self) -> Iterator[Row]:
        for entry in "pins", "samples":
            runs = [output_of(self.build / "bench" / "bench_pin_api", entry, self.frames).split()
                    for _ in range(self.runs)]
            real, ours = float(runs[0][0]), statistics.median(float(spent) for _, spent in runs)
            yield versus(f"`oledsim_{entry}`, 10 MHz SPI", "real time", Pairs(ours, real, real / ours))

    def jobs_rows(self) -> Iterator[Row]:
        cores = len(os.sched_getaffinity(0))
        together = self.check(*[self.main] * (4 * cores))
        times = self.pairs([*together, "--jobs", cores], [*together, "--jobs", 1], is_slow=True)
        busy = statistics.median(cores_kept_busy([*together, "--jobs", cores]) for _ in range(3))
        yield Row(f"{4 * cores} main VCDs, `--jobs {cores}`", duration(times.first),
                  f"`--jobs 1`: {duration(times.second)}", f"{busy:.1f} of {cores} cores busy")

    def window_rows(self) -> Iterator[Row]:
        program = self.build / "bench" / "bench_window"
        # SDL draws every pixel itself, so neither a display nor a graphics card has a part in it.
        software = ["env", "SDL_VIDEODRIVER=dummy", "SDL_RENDER_DRIVER=software",
                    "SDL_FRAMEBUFFER_ACCELERATION=0"]
        for module in ("ssd1351-150-rgb", "ssd1322-312-white") if program.exists() else ():
            rate = float(output_of(*software, program, module, self.frames))
            yield Row(f"The window on `{module}`", f"{rate:.0f} frames/s")

    def rtl_rows(self) -> Iterator[Row]:
        if shutil.which("verilator") is None:
            return
        for line in output_of(ROOT / "rtl-tests" / "bench.sh", self.build).splitlines():
            work, without, with_panel, added = (cell.strip() for cell in line.split("|")[1:5])
            yield Row(work, with_panel.removesuffix(" with it"), without, added)


GROUPS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "vcd": Bench.vcd_rows, "sigrok": Bench.sigrok_rows, "colour": Bench.colour_rows,
    "fst": Bench.fst_rows, "csv": Bench.csv_rows, "gzip": Bench.gzip_rows, "sr": Bench.sr_rows,
    "sal": Bench.sal_rows, "script": Bench.script_rows, "pin-api": Bench.pin_api_rows,
    "jobs": Bench.jobs_rows, "window": Bench.window_rows, "rtl": Bench.rtl_rows,
}
# This group prints a table of its own.
HOSTS = "hosts"


def cores_kept_busy(command: Command) -> float:
    before = os.times()
    elapsed = seconds_for(command)
    after = os.times()
    return (after.children_user + after.children_system
            - before.children_user - before.children_system) / elapsed


def hardware(build: pathlib.Path) -> str:
    model = re.search(r"^model name\s*: (.*)", pathlib.Path("/proc/cpuinfo").read_text(), re.M)
    cache = (build / "CMakeCache.txt").read_text()
    compiler = re.search(r"^CMAKE_C_COMPILER:\w+=(.*)", cache, re.M)
    versions = [output_of(program, "--version").splitlines()[0]
                for program in (compiler[1] if compiler else "cc", "sigrok-cli")]
    return (f"Measured on {model[1] if model else platform.machine()}, "
            f"{len(os.sched_getaffinity(0))} cores, with {' and '.join(versions)}.")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--build", type=pathlib.Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--only", action="append", choices=[*GROUPS, HOSTS], metavar="NAME",
                        help="run this group, and any others so named: %(choices)s")
    parser.add_argument("--frames", type=int, default=400, help="in the main VCD (default: 400)")
    parser.add_argument("--runs", type=int, default=7, help="pairs to take the median of (default: 7)")
    parser.add_argument("--against", type=pathlib.Path, metavar="PROGRAM",
                        help="also compare with another build of oledsim")
    options = parser.parse_args()
    if options.frames < 10 or options.runs < 1:
        parser.error("give at least 10 frames and 1 run")
    return options


def main() -> None:
    options = parse_options()
    needed = 3e6 * options.frames
    if shutil.disk_usage(options.build).free < needed:
        sys.exit(f"bench: the workloads need {needed / 1e9:.1f} GB free in {options.build}")
    chosen = options.only or [*GROUPS, HOSTS]
    print(hardware(options.build), end="\n\n", flush=True)
    if groups := [rows for name, rows in GROUPS.items() if name in chosen]:
        with tempfile.TemporaryDirectory(dir=options.build) as folder:
            bench = Bench(options, pathlib.Path(folder))
            print(HEADING)
            for rows in groups:
                for row in rows(bench):
                    print(row, flush=True)
        print(flush=True)
    if HOSTS in chosen:
        subprocess.run([sys.executable, "-B", ROOT / "bench" / "hosts.py", options.build], check=True)


if __name__ == "__main__":
    try:
        main()
    except (OSError, subprocess.CalledProcessError) as problem:
        sys.exit(f"bench: {problem}")
