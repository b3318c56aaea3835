#!/usr/bin/env python3
"""Checks the #include lines of the sources against the layout in docs/architecture.md.

1. A folder uses only the folders before it in LAYERS, and a front end sees the library only
   through oledsim.h.
2. The folders up to and including frontends/session use no header of an operating system, so that
   they build for the browser.
3. No files use each other in a circle. A source and the header of the same name count as one.

Tests are left out, since they may use whatever helps them.
"""

import graphlib
import pathlib
import re
import sys
from collections.abc import Iterator

LIBRARY = ["core", "buses", "sim"]
PORTABLE = ["base", "config", "readers", "detect", "playback", "image", "report", "session"]
NATIVE = ["no_platform", "posix", "fst_helper", "board", "hosts", "sdl", "rtl", "python", "web", "cli"]
LAYERS = LIBRARY + [f"frontends/{name}" for name in PORTABLE + NATIVE]
FIRST_NATIVE = LAYERS.index("frontends/posix")
PUBLIC_HEADER = "sim/include/oledsim.h"
SYSTEM_HEADER = re.compile(r"sys/(?!types\.h)|(unistd|fcntl|dirent|pthread|poll|spawn|dlfcn)\.h")
INCLUDE = re.compile(r'^#\s*include\s+(["<])(.+?)[">]', re.MULTILINE)


def layer_of(path: str) -> int | None:
    """The place of a file's folder in LAYERS."""
    return next((place for place, folder in enumerate(LAYERS) if path.startswith(f"{folder}/")), None)


def find_sources(root: pathlib.Path) -> list[str]:
    """Every C file of the library and the front ends, relative to the root."""
    paths = (path.relative_to(root) for top in [*LIBRARY, "frontends"]
             for path in (root / top).rglob("*.[ch]"))
    return sorted(path.as_posix() for path in paths if "tests" not in path.parts)


def resolve(source: str, name: str, sources: set[str]) -> str | None:
    """The file that a quoted #include means, or None if it is generated or another project's."""
    beside = source.rpartition("/")[0]
    candidates = (f"{beside}/{name}", f"frontends/{name}", name, f"sim/include/{name}")
    return next((candidate for candidate in candidates if candidate in sources), None)


def arrow_problem(source: str, header: str) -> str | None:
    """Why this source may not include that header, or None if it may."""
    user, used = layer_of(source), layer_of(header)
    if user is None or used is None or header == PUBLIC_HEADER:
        return None
    if used > user:
        return f"{LAYERS[user]} may not use {LAYERS[used]}"
    if used < len(LIBRARY) <= user:
        return "a front end may use the library only through oledsim.h"
    return None


def circle_problems(uses: dict[str, set[str]]) -> Iterator[str]:
    """Names circles until none is left, taking one arrow out of each."""
    while True:
        try:
            graphlib.TopologicalSorter(uses).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            yield "these use each other in a circle: " + " -> ".join(circle)
            uses[circle[0]].discard(circle[1])


def find_problems(root: pathlib.Path) -> Iterator[str]:
    """A line for each breach of the three rules."""
    sources = find_sources(root)
    known = set(sources)
    uses: dict[str, set[str]] = {}
    for source in sources:
        layer = layer_of(source)
        if layer is None:
            yield f"{source}: its folder is not in LAYERS; give it a place there"
            continue
        for bracket, name in INCLUDE.findall((root / source).read_text(encoding="utf-8")):
            if bracket == "<" and layer < FIRST_NATIVE and SYSTEM_HEADER.match(name):
                yield f"{source}: <{name}> needs an operating system; go through frontends/posix"
            header = resolve(source, name, known) if bracket == '"' else None
            if header is None:
                continue
            if problem := arrow_problem(source, header):
                yield f"{source}: {name}: {problem}"
            if source[:-2] != header[:-2]:
                uses.setdefault(source[:-2], set()).add(header[:-2])
    yield from circle_problems(uses)


def main() -> int:
    root = pathlib.Path(sys.argv[1]) if len(sys.argv) > 1 else pathlib.Path(__file__).parent.parent
    problems = list(find_problems(root))
    for problem in problems:
        print(problem)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
