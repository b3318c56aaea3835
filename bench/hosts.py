"""How fast each host of `oledsim run` is, on programs of our own that redraw the glass for ever."""

import importlib
import os
import pathlib
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from types import ModuleType

ROOT = pathlib.Path(__file__).resolve().parent.parent
SIMULATED_SECONDS = 2
RUNS = 3

# What is run, in words, and the arguments of `oledsim run` for it.
Workload = tuple[str, list[str]]


def import_from_tests(host: str, name: str) -> ModuleType:
    """The workloads are the tests' own programs, built in the same way."""
    sys.path += [str(ROOT / "test-support"), str(ROOT / "frontends/hosts" / host / "tests")]
    return importlib.import_module(name)


def arm_workloads(folder: pathlib.Path) -> Iterator[Workload]:
    toolchain = import_from_tests("arm", "arm_toolchain")
    for mcu, rate, dc_pin in (("stm32f103", "64 MHz", "PA3"), ("stm32f411", "64 MHz", "PA3"),
                              ("rp2040", "125 MHz", "GP8")):
        for bus, defines in (("I2C", []), ("SPI with DMA", ["ON_SPI", "WITH_DMA"])):
            elf = toolchain.build(folder, mcu, "draw.c", "FOREVER", *defines)
            pins = ["--pin", f"dc={dc_pin}"] if defines else []
            yield f"{mcu} at {rate}, {bus}", [str(elf), "--mcu", mcu, *pins]


def sketch_workloads(_folder: pathlib.Path) -> Iterator[Workload]:
    """The first run builds the sketch, and the median leaves that one out."""
    yield "Arduino sketch, I2C", [str(ROOT / "examples/arduino/bounce/bounce.ino")]


def micropython_workloads(_folder: pathlib.Path) -> Iterator[Workload]:
    package = ROOT / "build/node_modules/@micropython/micropython-webassembly-pyscript"
    for name, interpreter in (("native", shutil.which("micropython")),
                              ("under Node", str(package / "micropython.mjs"))):
        if interpreter is not None and os.path.exists(interpreter):
            os.environ["OLEDSIM_MICROPYTHON"] = interpreter
            yield f"MicroPython {name}, I2C", [str(ROOT / "examples/micropython/main.py")]


def cpu_seconds(command: list[str]) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    build = pathlib.Path(sys.argv[1]).resolve()
    os.environ["OLEDSIM_BUILD"] = str(build)
    run = [str(build / "oledsim"), "run", "--headless", "--for", f"{SIMULATED_SECONDS}s"]
    print("| Program | Simulated seconds for each CPU second |\n|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for workloads in (arm_workloads, sketch_workloads, micropython_workloads):
            for name, arguments in workloads(pathlib.Path(folder)):
                seconds = statistics.median(cpu_seconds(run + arguments) for _ in range(RUNS))
                print(f"| {name} | {SIMULATED_SECONDS / seconds:.1f} |", flush=True)


if __name__ == "__main__":
    main()
