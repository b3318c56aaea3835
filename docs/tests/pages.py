"""Reads the project's Markdown pages."""

import os
import pathlib
import re

import harness

FENCED = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", flags=re.S | re.M)


def project_files():
    """Every file of the checkout, without what builds and tools leave in it."""
    ignored = (harness.ROOT / ".gitignore").read_text().split()
    for folder, subfolders, names in os.walk(harness.ROOT):
        folder = pathlib.Path(folder)
        subfolders[:] = [name for name in subfolders if not is_left_behind(folder / name, ignored)]
        yield from (folder / name for name in names)


def is_left_behind(folder, ignored):
    if folder.name.startswith(".") and folder.name not in (".ci", ".github"):
        return True
    patterns = (f"{harness.ROOT}{line}" if line.startswith("/") else line for line in ignored)
    return any(folder.match(pattern) for pattern in patterns)


def all_pages():
    """Each page's text, by its path from the top of the checkout."""
    return {path.relative_to(harness.ROOT): path.read_text()
            for path in sorted(project_files()) if path.suffix == ".md"}


def read(name):
    return (harness.ROOT / name).read_text()


def blocks(text):
    """The language and the content of each fenced block."""
    return FENCED.findall(text)


def prose(text):
    return FENCED.sub("", text)
