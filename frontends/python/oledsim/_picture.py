"""The glass at one moment."""

from __future__ import annotations

import abc
import ctypes
import dataclasses
import functools
import importlib
import io
import operator
from typing import TYPE_CHECKING

from ._arguments import Path, c_text, whole_number
from ._native import Binding

if TYPE_CHECKING:
    import PIL.Image

_MAX_SCALE = 64
_NOTEBOOK_SCALE = 4


@dataclasses.dataclass(frozen=True)
class Difference:
    """How the glass differs from a stored picture."""

    message: str
    png: bytes = dataclasses.field(repr=False)
    """The expected picture, the one that is shown, and where they differ."""

    def __str__(self) -> str:
        return self.message

    def _repr_png_(self) -> bytes:
        return self.png


@dataclasses.dataclass(frozen=True)
class _Frame:
    width: int
    height: int
    channels: int
    max_level: int
    levels: bytes

    def at(self, x: int, y: int) -> tuple[int, ...]:
        start = (y * self.width + x) * self.channels
        return tuple(self.levels[start:start + self.channels])


def _import_pillow() -> None:
    try:
        importlib.import_module("PIL.Image")
    except ImportError as error:
        raise ImportError("this needs Pillow: pip install pillow. save() works without") from error


class Picture:
    """What the glass shows. Dots are counted on the upright glass, from (0, 0) at the top left.
    Images and files show the module as it is mounted."""

    def __init__(self, results: Binding, panel: int = 0) -> None:
        self._results = results
        self._panel = panel
        self._upright = self._frame(as_mounted=False)
        self.width = self._upright.width
        self.height = self._upright.height
        self.channels = self._upright.channels
        self.max_level = self._upright.max_level

    def _frame(self, as_mounted: bool) -> _Frame:
        shape = (ctypes.c_int * 4)()
        levels = self._results.output_of("levels", self._panel, as_mounted, shape)
        return _Frame(shape[0], shape[1], shape[2], shape[3], levels)

    @functools.cached_property
    def _mounted(self) -> _Frame:
        return self._frame(as_mounted=True)

    def levels(self, x: int, y: int) -> tuple[int, ...]:
        """A dot's level, or its red, green and blue, each from 0 to `max_level`."""
        if not (0 <= operator.index(x) < self.width and 0 <= operator.index(y) < self.height):
            raise IndexError(f"({x}, {y}) is off the {self.width} x {self.height} glass")
        return self._upright.at(operator.index(x), operator.index(y))

    def dot(self, x: int, y: int) -> bool:
        """Whether a dot is lit."""
        return any(self.levels(x, y))

    def image(self) -> PIL.Image.Image:
        """A pixel for each dot, in mode 1, L or RGB. The highest level is 255."""
        _import_pillow()
        import PIL.Image
        frame = self._mounted
        table = bytes(min(255, round(255 * level / frame.max_level)) for level in range(256))
        image = PIL.Image.frombytes("RGB" if frame.channels == 3 else "L",
                                    (frame.width, frame.height), frame.levels.translate(table))
        return image.convert("1") if frame.max_level == 1 else image

    def _png(self, scale: int) -> bytes:
        scale = whole_number(scale, 1, _MAX_SCALE, "the scale")
        return self._results.output_of("photograph", self._panel, scale)

    def photograph(self, scale: int = 8) -> PIL.Image.Image:
        """The module as it would look, with `scale` pixels to a dot."""
        _import_pillow()
        import PIL.Image
        return PIL.Image.open(io.BytesIO(self._png(scale))).convert("RGB")

    def save(self, path: Path, scale: int = 8) -> None:
        """Writes levels to a .pbm, .pgm or .ppm, or a photograph to a .png or .gif."""
        self._results.require("save", self._panel, c_text(path),
                              whole_number(scale, 1, _MAX_SCALE, "the scale"))

    def difference(self, path: Path) -> Difference | None:
        """Compares the glass with a file that `--expect` would take. None if they are the same."""
        output = self._results.output_of("compare", self._panel, c_text(path))
        message, _, png = output.partition(b"\0")
        return Difference(message.decode(errors="replace"), png) if output else None

    def __str__(self) -> str:
        """The lit dots as text, two rows to a line."""
        frame = self._mounted
        lines = ("".join(" ▀▄█"[any(frame.at(x, y)) + 2 * any(frame.at(x, y + 1))]
                         for x in range(frame.width)) for y in range(0, frame.height, 2))
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<oledsim.Picture {self.width} x {self.height}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Picture) and self._upright == other._upright

    def __hash__(self) -> int:
        return hash(self._upright)

    def _repr_png_(self) -> bytes:
        return self._png(_NOTEBOOK_SCALE)


class Glass(abc.ABC):
    """Whatever has a picture can be asked about it directly."""

    @abc.abstractmethod
    def picture(self) -> Picture:
        """The last picture, if the input ended now."""

    def dot(self, x: int, y: int) -> bool:
        """Whether a dot of `picture()` is lit."""
        return self.picture().dot(x, y)

    def levels(self, x: int, y: int) -> tuple[int, ...]:
        """The level of a dot of `picture()`, or its red, green and blue."""
        return self.picture().levels(x, y)

    def image(self) -> PIL.Image.Image:
        """`picture()` as a Pillow image, with a pixel for each dot."""
        return self.picture().image()

    def shows(self, path: Path) -> bool:
        """Whether `picture()` equals the one in a file. The verdict is left alone."""
        return self.picture().difference(path) is None

    def _repr_png_(self) -> bytes:
        return self.picture()._repr_png_()
