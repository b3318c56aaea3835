"""web.py VCD...: how long the web page takes over each file in headless Chromium, and its memory."""

import importlib
import os
import pathlib
import statistics
import sys
import time
from typing import Any

ROOT = pathlib.Path(__file__).resolve().parent.parent
sys.path.append(str(ROOT / "frontends/web/tests"))
browser = importlib.import_module("browser")

RUNS = 3


def processes_under(parent: int) -> list[int]:
    children = [int(child) for path in pathlib.Path(f"/proc/{parent}/task").glob("*/children")
                for child in path.read_text().split()]
    return [parent, *(each for child in children for each in processes_under(child))]


def cpu_seconds(parent: int) -> float:
    """Of all of Chromium's processes. The user and system times are fields 14 and 15."""
    stats = (pathlib.Path(f"/proc/{each}/stat").read_text() for each in processes_under(parent))
    ticks = sum(int(field) for stat in stats for field in stat.rpartition(")")[2].split()[11:13])
    return ticks / os.sysconf("SC_CLK_TCK")


def peak_megabytes(parent: int) -> float:
    """Of Chromium's largest process."""
    lines = (line for each in processes_under(parent)
             for line in pathlib.Path(f"/proc/{each}/status").read_text().splitlines())
    return max(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) * 1024 / 1e6


def measure(page: Any, path: pathlib.Path) -> tuple[float, float]:
    """From choosing the file on a fresh page to its verdict and picture: by the clock, and in CPU."""
    page.open((ROOT / "build/web/oledsim.html").as_uri())
    time.sleep(3)  # The page first draws its greeting.
    began, cpu = time.monotonic(), cpu_seconds(page.process.pid)
    page.choose(path)
    if (verdict := page.verdict()).startswith("ERROR"):
        sys.exit(verdict)
    return time.monotonic() - began, cpu_seconds(page.process.pid) - cpu


def main() -> None:
    print("| Input | Time | CPU time | The engine's memory | Chromium's largest process |\n|---|---|---|---|---|")
    for path in (pathlib.Path(name).resolve() for name in sys.argv[1:]):
        page = browser.Browser()
        try:
            wall, cpu = map(statistics.median, zip(*(measure(page, path) for _ in range(RUNS))))
            memory = int(page.evaluate("$('#verdict').dataset.memory"))
            print(f"| {path.name}, {path.stat().st_size / 1e6:.0f} MB | {wall:.1f} s | {cpu:.1f} s "
                  f"| {memory / 1e6:.0f} MB | {peak_megabytes(page.process.pid):.0f} MB |")
        finally:
            page.close()


if __name__ == "__main__":
    main()
