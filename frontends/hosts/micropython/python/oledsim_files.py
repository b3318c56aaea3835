"""The program's file system: its own folder is the root, as if it had been copied to the board.

What the program writes goes to a flash memory that lies over that folder, and that --eeprom keeps.
The memory holds a record for each name: two little-endian lengths (16 and 32 bits), the name, and
the content. A content's length of -1 marks a name that was removed, and -2 a folder. A name's
length of FFFFh ends the list.
"""

import errno
import io
import struct

import oledsim_link as link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterator

_ABSENT, _FOLDER = -1, -2
_FLASH_BYTES = 128 * 1024
_MODE_OF_FOLDER, _MODE_OF_FILE = 0x4000, 0x8000
_ENOSPC = 28


def with_timed_loops(source: bytes) -> bytes:
    """Makes each round of a `while` loop take time, so that interrupts come and the run ends.

    Compiled functions become ordinary ones, which every interpreter can run. Lines keep their
    numbers.
    """
    if source.startswith(b"\xef\xbb\xbf"):
        source = source[3:]
    if b"while" not in source and b"@micropython." not in source:
        return source
    lines = source.split(b"\n")
    quotes = b""
    for place, line in enumerate(lines):
        code = b"" if quotes else line.lstrip()
        if code[:5] == b"while" and code[5:6] in (b" ", b"(", b"\t") and b":=" not in code:
            lines[place] = line.replace(b"while", b"while oledsim_step() or ", 1)
        elif code.startswith(b"@micropython.native") or code.startswith(b"@micropython.viper"):
            lines[place] = b""
        for kind in (b'"""', b"'''"):
            if quotes in (b"", kind) and line.count(kind) % 2 and not code.startswith(b"#"):
                quotes = b"" if quotes else kind
    return b"\n".join(lines)


class WrittenFile(io.IOBase):
    """It is saved at each write, since programs often leave out `close`.

    Its base class and `ioctl` let `json.dump` and `print` write to it.
    """

    def __init__(self, files: "Files", path: str, content: bytes, mode: str) -> None:
        self._files, self._path = files, path
        self._stream: "Any" = io.BytesIO(content) if "b" in mode else io.StringIO(content.decode())
        self._stream.seek(0, 2 if "a" in mode else 0)
        files.store(path, content)

    def write(self, data: "Any") -> int:
        count: int = self._stream.write(data)
        content = self._stream.getvalue()
        self._files.store(self._path, content.encode() if isinstance(content, str) else content)
        return count

    def ioctl(self, _request: int, _argument: int) -> int:
        return 0

    def __getattr__(self, name: str) -> "Any":
        return getattr(self._stream, name)

    def __enter__(self) -> "WrittenFile":
        return self

    def __exit__(self, *_error: object) -> None:
        pass


class Files:
    """The methods are those that MicroPython asks of a file system."""

    def __init__(self) -> None:
        self._folder = ""
        self._written: "dict[str, bytes | int]" = {}
        link.ask(link.LOAD_FLASH)
        flash, start = link.answer, 0
        while start + 6 <= len(flash) and flash[start:start + 2] != b"\xff\xff":
            name_size, size = struct.unpack_from("<Hi", flash, start)
            end = start + 6 + name_size + max(size, 0)
            if name_size == 0 or size < _FOLDER or end > len(flash):
                raise ValueError("--eeprom: the file was not written by a MicroPython run")
            name = flash[start + 6:start + 6 + name_size].decode()
            self._written[name] = flash[end - size:end] if size >= 0 else size
            start = end

    def store(self, path: str, content: "bytes | int") -> None:
        written = self._written.copy()
        written[path] = content
        flash = b""
        for name, held in written.items():
            size, data = (held, b"") if isinstance(held, int) else (len(held), held)
            flash += struct.pack("<Hi", len(name.encode()), size) + name.encode() + data
        if len(flash) > _FLASH_BYTES:
            raise OSError(_ENOSPC)
        self._written = written
        link.ask(link.SAVE_FLASH, data=flash)

    def _resolve(self, path: str) -> str:
        parts: "list[str]" = []
        for part in (path if path.startswith("/") else self._folder + "/" + path).split("/"):
            if part == "..":
                parts = parts[:-1]
            elif part not in ("", "."):
                parts.append(part)
        return "/" + "/".join(parts)

    def _size(self, path: str) -> int:
        held = self._written.get(path)
        if held is None:
            return link.ask(link.FILE, data=path.encode())
        return held if isinstance(held, int) else len(held)

    def _content(self, path: str) -> bytes:
        held = self._written.get(path)
        if isinstance(held, bytes):
            return held
        if held is not None or link.ask(link.FILE, 1, data=path.encode()) < 0:
            raise OSError(errno.ENOENT)
        return link.answer

    def mount(self, _is_read_only: bool, _is_new: bool) -> None:
        pass

    def chdir(self, path: str) -> None:
        self.stat(path)
        self._folder = self._resolve(path)

    def getcwd(self) -> str:
        return self._folder or "/"

    def stat(self, path: str) -> "tuple[int, ...]":
        size = self._size(self._resolve(path))
        if size == _ABSENT:
            raise OSError(errno.ENOENT)
        return (_MODE_OF_FOLDER if size == _FOLDER else _MODE_OF_FILE, 0, 0, 0, 0, 0, max(size, 0),
                0, 0, 0)

    def ilistdir(self, path: str) -> "Iterator[tuple[str, int, int]]":
        self.stat(path)
        folder = self._resolve(path).rstrip("/") + "/"
        link.ask(link.FILE, 1, data=folder.encode())
        names = set(link.answer.decode().split("/")[:-1])
        names.update(name[len(folder):] for name in self._written if name.startswith(folder))
        return iter([(name, self.stat(folder + name)[0], 0) for name in sorted(names)
                     if "/" not in name and self._size(folder + name) != _ABSENT])

    def open(self, path: str, mode: str) -> "Any":
        path = self._resolve(path)
        if "r" not in mode or "+" in mode:
            is_new = "w" in mode or ("r" not in mode and self._size(path) == _ABSENT)
            return WrittenFile(self, path, b"" if is_new else self._content(path), mode)
        content = self._content(path)
        if path.endswith(".py") and "b" in mode:
            content = with_timed_loops(content)
        return io.BytesIO(content) if "b" in mode else io.StringIO(content.decode())

    def mkdir(self, path: str) -> None:
        if self._size(self._resolve(path)) != _ABSENT:
            raise OSError(errno.EEXIST)
        self.store(self._resolve(path), _FOLDER)

    def remove(self, path: str) -> None:
        self.stat(path)
        self.store(self._resolve(path), _ABSENT)

    rmdir = remove

    def rename(self, old: str, new: str) -> None:
        content = self._content(self._resolve(old))
        self.remove(old)
        self.store(self._resolve(new), content)
