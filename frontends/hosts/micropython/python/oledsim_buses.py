"""The classes of `machine` that stand for I2C, SPI and serial ports."""

import errno

import oledsim_link as link
from oledsim_pins import Pin, number_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable

_HARDWARE_CONTROLLERS = 2
_software_buses: "list[tuple[int, int]]" = []


def _bytes_of(buffer: "Any") -> "Any":
    """Whatever has the buffer protocol, such as a FrameBuffer or an array of words."""
    return buffer.encode() if isinstance(buffer, str) else b"" + buffer


class I2C:
    """A bus that software drives has no id. Its clock is not judged."""

    def __init__(self, id: int = -1, scl: "Pin | int | None" = None, sda: "Pin | int | None" = None,
                 *, freq: int = 400_000, timeout: int = 0) -> None:
        if not -1 <= id < _HARDWARE_CONTROLLERS:
            raise ValueError("I2C(%d) doesn't exist" % id)
        self._id = id
        self.init(scl, sda, freq=freq)

    def init(self, scl: "Pin | int | None" = None, sda: "Pin | int | None" = None, *,
             freq: int = 400_000) -> None:
        usual = ((5, 4), (7, 6)) if link.family == link.RP2040 else ((18, 19), (25, 26))
        self._pins = (usual[self._id][0] if scl is None else number_of(scl),
                      usual[self._id][1] if sda is None else number_of(sda))
        self._freq = int(freq)
        self._controller = self._id
        if self._id < 0:
            if self._pins not in _software_buses:
                _software_buses.append(self._pins)
            self._controller = _HARDWARE_CONTROLLERS + _software_buses.index(self._pins)
        link.ask(link.I2C_SET_UP, self._controller, self._pins[0], self._pins[1],
                 self._freq if self._id >= 0 else 0)

    def deinit(self) -> None:
        link.ask(link.I2C_SET_UP, self._controller, -1, -1)

    def __repr__(self) -> str:
        return "I2C(%d, freq=%d, scl=%d, sda=%d)" % ((self._id, self._freq) + self._pins)

    def scan(self) -> "list[int]":
        return [address for address in range(0x08, 0x78)
                if link.ask(link.I2C_WRITE, self._controller, address, 1) >= 0]

    def writeto(self, addr: int, buf: "Any", stop: bool = True) -> int:
        link.step()
        count = link.ask(link.I2C_WRITE, self._controller, addr, int(stop), data=_bytes_of(buf))
        if count < 0:
            raise OSError(errno.ENODEV)
        return count

    def writevto(self, addr: int, vector: "Iterable[Any]", stop: bool = True) -> int:
        return self.writeto(addr, b"".join([_bytes_of(part) for part in vector]), stop)

    def readfrom(self, addr: int, nbytes: int, stop: bool = True) -> bytes:
        link.step()
        if link.ask(link.I2C_READ, self._controller, addr, int(stop), nbytes) < 0:
            raise OSError(errno.ENODEV)
        return link.answer

    def readfrom_into(self, addr: int, buf: bytearray, stop: bool = True) -> None:
        buf[:] = self.readfrom(addr, len(buf), stop)

    def writeto_mem(self, addr: int, memaddr: int, buf: "Any", *, addrsize: int = 8) -> None:
        self.writevto(addr, (memaddr.to_bytes(addrsize // 8, "big"), buf))

    def readfrom_mem(self, addr: int, memaddr: int, nbytes: int, *, addrsize: int = 8) -> bytes:
        self.writeto(addr, memaddr.to_bytes(addrsize // 8, "big"), False)
        return self.readfrom(addr, nbytes)

    def readfrom_mem_into(self, addr: int, memaddr: int, buf: bytearray, *,
                          addrsize: int = 8) -> None:
        buf[:] = self.readfrom_mem(addr, memaddr, len(buf), addrsize=addrsize)

    # Older drivers make a transfer out of these. It goes out whole, when it ends.
    _written = b""

    def start(self) -> None:
        self._send_written(False)

    def write(self, buf: "Any") -> int:
        self._written += _bytes_of(buf)
        return len(buf)

    def stop(self) -> None:
        self._send_written(True)

    def _send_written(self, stop: bool) -> None:
        written, self._written = self._written, b""
        if written:
            link.step()
            link.ask(link.I2C_WRITE, self._controller, written[0] >> 1, int(stop), data=written[1:])


class SoftI2C(I2C):
    def __init__(self, scl: "Pin | int", sda: "Pin | int", *, freq: int = 400_000,
                 timeout: int = 0) -> None:
        super().__init__(-1, scl, sda, freq=freq)


class SPI:
    """Nothing answers on MISO, which reads FFh."""

    MSB, LSB = 0, 1

    def __init__(self, id: int = -1, baudrate: int = 1_000_000, **settings: "Any") -> None:
        second = (10, 11) if link.family == link.RP2040 else (14, 13)
        sck, mosi = second if id == 1 else (number_of("SCK"), number_of("MOSI"))
        self._id = id
        self._settings: "dict[str, Any]" = {"polarity": 0, "phase": 0, "firstbit": SPI.MSB,
                                            "sck": sck, "mosi": mosi}
        self.init(baudrate, **settings)

    def init(self, baudrate: "int | None" = None, **settings: "Any") -> None:
        self._settings.update(settings)
        if baudrate is not None:
            self._hertz = min(int(baudrate), 1 << 29)
        known = self._settings
        self._sck = number_of(known["sck"])
        self._mosi = -1 if known["mosi"] is None else number_of(known["mosi"])
        self._format = known["firstbit"] << 2 | known["polarity"] << 1 | known["phase"]
        if self._id >= 0:
            link.ask(link.SPI_SET_UP, self._id, self._sck, self._mosi, self._hertz, self._format)
        else:
            Pin(self._sck, Pin.OUT, value=known["polarity"])

    def deinit(self) -> None:
        if self._id >= 0:
            link.ask(link.SPI_SET_UP, self._id, -1, -1, self._hertz, self._format)

    def write(self, buf: "Any") -> None:
        link.step()
        data = _bytes_of(buf)
        if self._id >= 0:
            link.ask(link.SPI_WRITE, self._id, data=data)
        else:
            link.ask(link.BIT_BANG, self._sck, self._mosi, self._hertz, self._format, data=data)

    def read(self, nbytes: int, write: int = 0) -> bytes:
        self.write(bytes([write]) * nbytes)
        return b"\xff" * nbytes

    def readinto(self, buf: bytearray, write: int = 0) -> None:
        buf[:] = self.read(len(buf), write)

    def write_readinto(self, write_buf: "Any", read_buf: bytearray) -> None:
        self.write(write_buf)
        read_buf[:] = b"\xff" * len(read_buf)


class SoftSPI(SPI):
    def __init__(self, baudrate: int = 500_000, **settings: "Any") -> None:
        super().__init__(-1, baudrate, **settings)


class UART:
    """Every port prints to the terminal, and reads what --serial-in gives."""

    def __init__(self, *_arguments: object, **_settings: object) -> None:
        pass

    init = deinit = __init__

    def any(self) -> int:
        link.step()
        return link.ask(link.SERIAL_READ)

    def read(self, nbytes: int = 1 << 20) -> "bytes | None":
        link.step()
        link.ask(link.SERIAL_READ, nbytes)
        return link.answer or None

    def readline(self) -> "bytes | None":
        line = b""
        while not line.endswith(b"\n") and self.any():
            line += self.read(1) or b""
        return line or None

    def write(self, buf: "Any") -> int:
        link.step()
        link.ask(link.SERIAL_WRITE, data=_bytes_of(buf))
        return len(buf)


def read_line(prompt: str = "") -> str:
    """The built-in `input`."""
    print(prompt, end="")
    line = b""
    while not line.endswith(b"\n"):
        link.sleep(1000)
        line += UART().readline() or b""
    return line.rstrip(b"\r\n").decode()
