"""Puts the simulated board's modules in place of the interpreter's, and runs the user's program."""

import builtins
import collections
import os
import random
import sys

import oledsim_asyncio
import oledsim_buses
import oledsim_files
import oledsim_link as link
import oledsim_machine
import oledsim_network
import oledsim_time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# These exist only in MicroPython, so a type checker cannot follow an import of them.
micropython: "Any" = __import__("micropython")
uctypes: "Any" = __import__("uctypes")
vfs: "Any" = __import__("vfs")


class BoardMicroPython:
    """The module `micropython`, with a call that only a board's has."""

    def alloc_emergency_exception_buf(self, _size: int) -> None:
        pass

    def __getattr__(self, name: str) -> "Any":
        return getattr(micropython, name)


Uname = collections.namedtuple("Uname", ("sysname", "nodename", "release", "version", "machine"))


class BoardOs:
    """The module `os`, with the `uname` that only a board's has."""

    def uname(self) -> Uname:
        port = {link.ESP8266: "esp8266", link.RP2040: "rp2"}.get(link.family, "esp32")
        release = "%d.%d.%d" % tuple(sys.implementation.version[:3])
        return Uname(port, port, release, "v" + release, "oledsim with " + port)

    def __getattr__(self, name: str) -> "Any":
        return getattr(os, name)


class NoThreads:
    def __getattr__(self, name: str) -> None:
        raise NotImplementedError("oledsim runs no threads; asyncio and Timer do work")


def viper_pointer(element_type: int) -> "Any":
    """ptr16 and its like, for a viper function that is run as an ordinary one."""
    layout = {"items": (uctypes.ARRAY, element_type | 0xFFFF)}
    return lambda buffer: uctypes.struct(uctypes.addressof(buffer), layout).items


def become_a_board() -> None:
    stand_ins: "dict[str, Any]" = {
        "machine": oledsim_machine, "time": oledsim_time, "asyncio": oledsim_asyncio,
        "micropython": BoardMicroPython(), "_thread": NoThreads(), "random": random,
        "os": BoardOs()}
    for name in ("network", "socket", "requests", "ntptime"):
        stand_ins[name] = oledsim_network
    for name, module in stand_ins.items():
        sys.modules[name] = sys.modules["u" + name] = module
    built_in = {"oledsim_step": link.step, "input": oledsim_buses.read_line, "uint": int,
                "ptr8": memoryview, "ptr16": viper_pointer(uctypes.UINT16),
                "ptr32": viper_pointer(uctypes.UINT32)}
    for name, value in built_in.items():
        setattr(builtins, name, value)
    random.seed(1)
    vfs.umount("/")
    vfs.mount(oledsim_files.Files(), "/")
    sys.path[:] = ["", ".frozen", "/lib"]


def run_program() -> None:
    names = [link.program_name]
    if names == ["main.py"] and link.ask(link.FILE, data=b"boot.py") >= 0:
        names.insert(0, "boot.py")
    variables = {"__name__": "__main__"}
    for name in names:
        link.ask(link.FILE, 1, data=name.encode())
        variables["__file__"] = name
        exec(compile(oledsim_files.with_timed_loops(link.answer), name, "exec"), variables)


try:
    become_a_board()
    run_program()
except SystemExit:
    pass
except BaseException as error:
    link.crash(error)
# A board goes on to its prompt, with its timers and the panel still running.
link.ask(link.REMARK, data=b"the program came to its end after %d ms" % (link.now // 1000))
while True:
    link.sleep(link.LONGEST_WAIT)
