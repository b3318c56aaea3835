"""The way to the helper, simulated time, and interrupts. helper/requests.h has the protocol.

The files of this folder run under MicroPython, which reads annotations and ignores them.

The clock is kept here, in microseconds, and runs ahead of the helper's to the next whole
millisecond at most. The callbacks of pins and timers are run from whichever call lets time pass.
"""

import io
import struct
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

(PROGRAM, WAIT, CRASH, REMARK, PIN_NAMED, DRIVE, LEVEL, ANALOG, I2C_SET_UP, I2C_WRITE, I2C_READ,
 SPI_SET_UP, SPI_WRITE, BIT_BANG, SERIAL_WRITE, SERIAL_READ, FILE, LOAD_FLASH, SAVE_FLASH) = range(19)
AVR, ESP32, ESP8266, RP2040 = range(4)

# A guess at what a call, or a round of a loop, takes on a processor.
STEP_TIME = 10
LONGEST_WAIT = 100_000_000

now = 0
answer = b""  # The bytes that came with the last reply.
interrupts_are_on = True
pin_levels: "dict[int, int]" = {}  # What has been read since the last request of another kind.
pin_handlers: "dict[int, Callable[[int], None]]" = {}
timers: "list[Any]" = []  # Each has `due` and `ring`.

_socket: "Any" = open("/dev/oledsim" if sys.platform == "webassembly" else 5, "r+b")
_request = bytearray(40)
_reply = bytearray(24)
_edges: "list[int]" = []
_attend_at = 0
_is_in_handler = False


def _read_into(buffer: bytearray) -> None:
    done = _socket.readinto(buffer)
    if done < len(buffer):
        sys.exit()


def ask(kind: int, a: int = 0, b: int = 0, c: int = 0, d: int = 0, e: int = 0,
        data: "Any" = b"") -> int:
    """Sends a request, and gives its result."""
    global now, answer, _attend_at
    struct.pack_into("<q7iI", _request, 0, now, kind, a, b, c, d, e, 0, len(data))
    _socket.write(_request)
    if data:
        _socket.write(data)
    _read_into(_reply)
    now, result, edge, size = struct.unpack_from("<qiiI", _reply)
    answer = _socket.read(size) if size else b""
    if kind != LEVEL or edge >= 0:
        pin_levels.clear()
    if edge >= 0:
        _edges.append(edge)
        _attend_at = now
    return int(result)


def crash(error: BaseException) -> None:
    """Ends the run with a traceback that shows only the user's own files."""
    text = io.StringIO()
    getattr(sys, "print_exception")(error, text)
    lines = [line for line in text.getvalue().split("\n")
             if not (line.startswith("  File ") and "oledsim_" in line.split('"')[1].split("/")[-1])]
    ask(CRASH, data="\n".join(lines).encode())


def _next_due() -> "int | None":
    can_ring = timers and interrupts_are_on and not _is_in_handler
    return min([timer.due for timer in timers]) if can_ring else None


def _run_handlers() -> None:
    global _is_in_handler, _attend_at
    if interrupts_are_on and not _is_in_handler and (_edges or timers):
        _is_in_handler = True
        try:
            while _edges:
                pin, is_rising = divmod(_edges.pop(0), 2)
                if pin in pin_handlers:
                    pin_handlers[pin](is_rising)
            for timer in timers[:]:
                if timer.due <= now and timer in timers:
                    timer.ring()
        except Exception as error:
            crash(error)
        _is_in_handler = False
    _attend_at = now - now % 1000 + 1000
    attend_by(_next_due())


def attend_by(time: "int | None") -> None:
    """Makes sure that handlers are looked at when the clock gets there."""
    global _attend_at
    if time is not None and time < _attend_at:
        _attend_at = time


def step() -> None:
    """Lets a little time pass. It gives None, so `while step() or condition` means the same."""
    global now
    now += STEP_TIME
    if now >= _attend_at:
        ask(WAIT)
        _run_handlers()


def wait_towards(end: int) -> None:
    """Goes on to `end`, or to the next interrupt if that is sooner."""
    global now
    if end < _attend_at:
        now = max(now, end)
        return
    due = _next_due()
    ask(WAIT, max(0, min(end - now, LONGEST_WAIT, LONGEST_WAIT if due is None else due - now)))
    _run_handlers()


def sleep(microseconds: float) -> None:
    end = now + max(round(microseconds), STEP_TIME)
    while now < end:
        wait_towards(end)


family = ask(PROGRAM)
program_name = answer.decode()
