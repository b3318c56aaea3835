"""Measures oledsim beside its peers on workloads of its own, and prints a Markdown table."""

import argparse
import dataclasses
import json
import os
import pathlib
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from typing import Iterator, Union

ROOT = pathlib.Path(__file__).resolve().parent.parent
FRAME_BYTES = 1024
COLOUR_FRAME_BYTES = 32768
SR_CHUNK_BYTES = 4 << 20
SR_METADATA = """[global]
sigrok version=0.5.2

[device 1]
capturefile=logic-1
total probes=5
samplerate=40 MHz
probe1=sclk
probe2=sdin
probe3=cs_n
probe4=dc
probe5=res_n
unitsize=1
"""

Argument = Union[str, int, pathlib.Path]


@dataclasses.dataclass
class Row:
    work: str
    ours: str
    peer: str
    result: str
    target: str
    met: bool

    def __str__(self) -> str:
        cells = self.work, self.ours, self.peer, self.result, self.target
        return f"| {' | '.join(cells)} | {'met' if self.met else 'missed'} |"


def output_of(*command: Argument) -> str:
    return subprocess.check_output([str(part) for part in command], text=True)


def seconds_for(command: list[Argument]) -> float:
    start = time.perf_counter()
    subprocess.run([str(part) for part in command], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def megabytes(path: pathlib.Path) -> str:
    return f"{path.stat().st_size / 1e6:.0f} MB"


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.2f} s"


def versus(work: str, ours: float, peer: str, theirs: float, factor: int) -> Row:
    return Row(work, duration(ours), f"{peer}: {duration(theirs)}", f"{theirs / ours:.1f}x as fast",
               f"at least {factor}x", theirs / ours >= factor)


class Bench:
    def __init__(self, build: pathlib.Path, folder: pathlib.Path, frames: int, runs: int) -> None:
        self.build, self.folder, self.frames, self.runs = build, folder, frames, runs
        self.check: list[Argument] = [build / "oledsim", "check"]
        self.main = self.make("main.vcd", "vcd", frames)

    def make(self, name: str, kind: str, frames: int) -> pathlib.Path:
        """Writes a workload, and makes sure that oledsim gets its bytes and picture right."""
        path = self.folder / name
        picture = self.folder / ("expected.ppm" if kind == "colour" else "expected.pbm")
        module = ["--module", "ssd1351"] if kind == "colour" else []
        frame_bytes = COLOUR_FRAME_BYTES if kind == "colour" else FRAME_BYTES
        write_workload(self.build, path, kind, frames, picture)
        report = self.folder / "report.json"
        output_of(*self.check, path, *module, "--expect", picture, "--json", report)
        if json.loads(report.read_text())["bytes"]["data"] != frames * frame_bytes:
            sys.exit(f"bench: oledsim lost bytes of {name}")
        return path

    def best(self, *commands: list[Argument]) -> list[float]:
        """The commands take turns, so that a slow spell of the machine hits them alike."""
        rounds = [[seconds_for(command) for command in commands] for _ in range(self.runs)]
        return [min(times) for times in zip(*rounds)]

    def vcd2fst(self, path: pathlib.Path) -> list[Argument]:
        return ["vcd2fst", path, self.folder / "out.fst"]

    def main_rows(self) -> Iterator[Row]:
        check = [*self.check, self.main]
        one_core: list[Argument] = ["taskset", "--cpu-list", min(os.sched_getaffinity(0))]
        ours, alone, theirs = self.best(check, one_core + check, self.vcd2fst(self.main))
        yield versus(f"`check` of the main VCD, {megabytes(self.main)}", ours, "vcd2fst", theirs, 5)
        yield versus("The same, held to one core", alone, "vcd2fst", theirs, 5)
        # One sample for each half period is the least that sigrok can be given to do.
        theirs = seconds_for(["sigrok-cli", "-I", "vcd:downsample=50", "-i", self.main,
                              "-P", "spi:clk=sclk:mosi=sdin:cs=cs_n", "-A", "spi=mosi-data"])
        yield versus("The same, on all cores", ours, "sigrok-cli's SPI decoder", theirs, 100)

    def colour_rows(self) -> Iterator[Row]:
        frames = max(1, self.frames * FRAME_BYTES // COLOUR_FRAME_BYTES)
        path = self.make("colour.vcd", "colour", frames)
        module = ["--module", "ssd1351"]
        ours, mono = self.best([*self.check, path, *module], [*self.check, self.main])
        ratio = (frames * COLOUR_FRAME_BYTES / ours) / (self.frames * FRAME_BYTES / mono)
        yield Row(f"A saturated SSD1351 VCD, {megabytes(path)}", duration(ours),
                  f"the main VCD: {duration(mono)}", f"{ratio:.2f}x its bus bytes a second",
                  "at least 0.7x", ratio >= 0.7)
        small_peak = self.peak_megabytes(path, *module)
        large_peak = self.peak_megabytes(self.make("colour.vcd", "colour", 4 * frames), *module)
        yield Row("Peak memory, SSD1351, four times the frames", f"{large_peak:.1f} MB", "",
                  f"{large_peak / small_peak:.2f}x", "flat (1.1x)", large_peak / small_peak <= 1.1)
        path.unlink()

    def busy_rows(self) -> Iterator[Row]:
        path = self.make("busy.vcd", "busy", self.frames // 10)
        ours, theirs = self.best([*self.check, path], self.vcd2fst(path))
        yield versus(f"With 1,000 busy signals, {megabytes(path)}", ours, "vcd2fst", theirs, 5)
        path.unlink()

    def sr_rows(self) -> Iterator[Row]:
        path = self.make("sparse.sr", "raw", self.frames // 4)
        with zipfile.ZipFile(path) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        ours, theirs = self.best([*self.check, path], ["unzip", "-p", path])
        yield Row(f"A sparse `.sr`, {unpacked / 1e6:.0f} MB unpacked", duration(ours),
                  f"unzip: {duration(theirs)}", f"{ours / theirs:.2f}x the time", "at most 1.5x",
                  ours / theirs <= 1.5)

    def pin_api_rows(self) -> Iterator[Row]:
        for entry in "pins", "samples":
            runs = [output_of(self.build / "bench" / "bench_pin_api", entry, self.frames).split()
                    for _ in range(self.runs)]
            real, ours = min((float(real), float(spent)) for real, spent in runs)
            yield versus(f"`oledsim_{entry}`, 10 MHz SPI", ours, "real time", real, 3)

    def peak_megabytes(self, path: pathlib.Path, *options: str) -> float:
        report = self.folder / "memory.txt"
        output_of("time", "--format=%M", "--output", report, *self.check, path, *options)
        return int(report.read_text()) * 1024 / 1e6

    def scaling_rows(self) -> Iterator[Row]:
        large = self.make("large.vcd", "vcd", 10 * self.frames)
        small_peak, large_peak = self.peak_megabytes(self.main), self.peak_megabytes(large)
        yield Row("Peak memory, main VCD", f"{small_peak:.1f} MB", "", "", "under 32 MB",
                  small_peak < 32)
        yield Row("Peak memory, ten times the frames", f"{large_peak:.1f} MB", "",
                  f"{large_peak / small_peak:.2f}x the main VCD's", "flat (1.1x)",
                  large_peak / small_peak <= 1.1)
        small_time, large_time = self.best([*self.check, self.main], [*self.check, large])
        growth = large.stat().st_size / self.main.stat().st_size
        yield Row(f"Time, ten times the frames, {megabytes(large)}", duration(large_time), "",
                  f"{large_time / small_time:.1f}x for {growth:.1f}x the bytes",
                  "linear (1.2x a byte)", large_time / small_time <= 1.2 * growth)
        large.unlink()

    def jobs_rows(self) -> Iterator[Row]:
        cores = len(os.sched_getaffinity(0))
        together = [*self.check, *[self.main] * (4 * cores)]
        ours, serial = self.best([*together, "--jobs", cores], [*together, "--jobs", 1])
        busy = max(cores_kept_busy([*together, "--jobs", cores]) for _ in range(self.runs))
        yield Row(f"{4 * cores} main VCDs, `--jobs {cores}`", duration(ours),
                  f"`--jobs 1`: {duration(serial)}", f"{busy:.1f} of {cores} cores busy",
                  "all cores (85 %)", busy >= 0.85 * cores)

    def window_rows(self) -> Iterator[Row]:
        program = self.build / "bench" / "bench_window"
        # SDL draws every pixel itself, so neither a display nor a graphics card has a part in it.
        software = ["env", "SDL_VIDEODRIVER=dummy", "SDL_RENDER_DRIVER=software",
                    "SDL_FRAMEBUFFER_ACCELERATION=0"]
        for module in ("ssd1351-150-rgb", "ssd1322-312-white") if program.exists() else ():
            rate = float(output_of(*software, program, module, self.frames))
            yield Row(f"The window on `{module}`", f"{rate:.0f} frames/s", "", "",
                      "at least 60 frames/s", rate >= 60)

    def rtl_rows(self) -> Iterator[Row]:
        script = ROOT / "rtl-tests" / "bench.sh"
        if not script.exists() or shutil.which("verilator") is None:
            return
        for line in output_of(script, self.build).splitlines():
            work, without, with_panel, added = (cell.strip() for cell in line.split("|")[1:5])
            yield Row(work, with_panel.removesuffix(" with it"), without, added, "at most +10 %",
                      float(added.removesuffix("%")) <= 10)


def cores_kept_busy(command: list[Argument]) -> float:
    before = os.times()
    elapsed = seconds_for(command)
    after = os.times()
    return (after.children_user + after.children_system
            - before.children_user - before.children_system) / elapsed


def write_sr(path: pathlib.Path, command: list[str]) -> None:
    with subprocess.Popen(command, stdout=subprocess.PIPE) as samples, \
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("version", "2")
        archive.writestr("metadata", SR_METADATA)
        number = 1
        while samples.stdout and (chunk := samples.stdout.read(SR_CHUNK_BYTES)):
            archive.writestr(f"logic-1-{number}", chunk)
            number += 1


def write_workload(build: pathlib.Path, path: pathlib.Path, kind: str, frames: int,
                   picture: pathlib.Path) -> None:
    command = [str(build / "bench" / "bench_workload"), kind, str(frames), str(picture)]
    if kind == "raw":
        write_sr(path, command)
    else:
        with path.open("wb") as out:
            subprocess.run(command, stdout=out, check=True)
            os.fsync(out.fileno())  # or the kernel writes it out during a measurement


def hardware(build: pathlib.Path) -> str:
    model = re.search(r"^model name\s*: (.*)", pathlib.Path("/proc/cpuinfo").read_text(), re.M)
    cache = (build / "CMakeCache.txt").read_text()
    compiler = re.search(r"^CMAKE_C_COMPILER:\w+=(.*)", cache, re.M)
    versions = [output_of(program, "--version").splitlines()[0]
                for program in (compiler[1] if compiler else "cc", "sigrok-cli")]
    return (f"Measured on {model[1] if model else platform.machine()}, "
            f"{len(os.sched_getaffinity(0))} cores, with {' and '.join(versions)}.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--build", type=pathlib.Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--frames", type=int, default=400, help="in the main VCD (default: 400)")
    parser.add_argument("--runs", type=int, default=12, help="to take the best of (default: 12)")
    options = parser.parse_args()
    if options.frames < 10 or options.runs < 1:
        parser.error("give at least 10 frames and 1 run")
    needed = 3e6 * options.frames
    if shutil.disk_usage(options.build).free < needed:
        sys.exit(f"bench: the workloads need {needed / 1e9:.1f} GB free in {options.build}")

    with tempfile.TemporaryDirectory(dir=options.build) as folder:
        bench = Bench(options.build, pathlib.Path(folder), options.frames, options.runs)
        print(hardware(options.build), end="\n\n")
        print("| Work | oledsim | Beside | Result | Target | |\n|---|---|---|---|---|---|")
        for rows in (bench.main_rows, bench.colour_rows, bench.busy_rows,
                     bench.sr_rows, bench.pin_api_rows,
                     bench.scaling_rows, bench.jobs_rows, bench.window_rows, bench.rtl_rows):
            for row in rows():
                print(row, flush=True)


if __name__ == "__main__":
    try:
        main()
    except (OSError, subprocess.CalledProcessError) as problem:
        sys.exit(f"bench: {problem}")
