"""The pytest fixture `assert_picture`, which compares the glass with a stored picture.

An installed package is found by pytest itself. Otherwise run pytest with -p oledsim.pytest_plugin.
"""

from __future__ import annotations

import contextlib
import hashlib
import pathlib
import re

import pytest

from ._native import Error
from ._picture import Glass, Picture

_UPDATE_OPTION = "--oledsim-update"
_LONGEST_NAME = 120


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("oledsim").addoption(
        _UPDATE_OPTION, action="store_true",
        help="write the pictures that assert_picture compares with, where they are missing or differ")


def _file_stem(test_name: str) -> str:
    """Parameters may hold any character. A digest keeps apart the names that have lost some."""
    plain = re.sub(r"\[(.*)\]$", r"-\1", test_name).replace("::", ".")
    safe = re.sub(r"[^\w.-]", "_", plain, flags=re.ASCII)[:_LONGEST_NAME]
    return safe if safe == plain else f"{safe}-{hashlib.sha256(plain.encode()).hexdigest()[:8]}"


def _ending(picture: Picture) -> str:
    """That of the format which holds this glass's levels exactly."""
    if picture.channels == 3:
        return ".ppm"
    return ".pbm" if picture.max_level == 1 else ".pgm"


def _update(stored: pathlib.Path, picture: Picture) -> None:
    """A file that is no picture, as after a merge conflict, is rewritten like one that differs."""
    with contextlib.suppress(Error):
        if picture.difference(stored) is None:
            return
    stored.parent.mkdir(parents=True, exist_ok=True)
    picture.save(stored, scale=1)


class PictureAssertion:
    """What the fixture gives. Call it with a Panel, a Report or a Picture."""

    def __init__(self, test_file: pathlib.Path, test_name: str, updates: bool) -> None:
        self._test_file = test_file
        self._stem = _file_stem(test_name)
        self._updates = updates
        self._unnamed_count = 0

    def _path_for(self, picture: Picture, name: str | pathlib.Path | None) -> pathlib.Path:
        if name is not None:
            path = self._test_file.parent / "pictures" / name
            has_ending = path.suffix.lower() in (".pbm", ".pgm", ".ppm", ".png")
            return path if has_ending else path.with_name(path.name + _ending(picture))
        self._unnamed_count += 1
        number = f".{self._unnamed_count}" if self._unnamed_count > 1 else ""
        folder = self._test_file.parent / "pictures" / self._test_file.stem
        return folder / f"{self._stem}{number}{_ending(picture)}"

    def __call__(self, glass: Glass | Picture, name: str | pathlib.Path | None = None) -> None:
        """Without a name, the picture is stored under that of the test."""
        __tracebackhide__ = True
        if not isinstance(glass, (Glass, Picture)):
            raise TypeError("assert_picture takes a Panel, a Report or a Picture, and not "
                            f"{type(glass).__name__}")
        picture = glass if isinstance(glass, Picture) else glass.picture()
        stored = self._path_for(picture, name)
        drawing = stored.with_suffix(".diff.png")
        drawing.unlink(missing_ok=True)
        if self._updates:
            _update(stored, picture)
            return
        difference = picture.difference(stored) if stored.exists() else None
        if stored.exists() and difference is None:
            return
        if difference is None:
            problem = f"{stored} does not exist yet"
        else:
            drawing.write_bytes(difference.png)
            problem = f"{stored}: {difference}\n{drawing} shows where"
        raise AssertionError(f"{problem}. The glass shows:\n{picture}\n"
                             f"If that is right, run pytest {_UPDATE_OPTION} to store it.")


@pytest.fixture
def assert_picture(request: pytest.FixtureRequest) -> PictureAssertion:
    """assert_picture(panel) fails unless the glass equals the picture stored for this test."""
    test_name = request.node.nodeid.partition("::")[2]
    return PictureAssertion(request.path, test_name, request.config.getoption(_UPDATE_OPTION))
