"""`network` with no network in range. It also stands in for the modules that would need one."""

import errno

import oledsim_link as link

STA_IF, AP_IF = range(2)
STAT_IDLE, STAT_CONNECTING, STAT_GOT_IP = 0, 1, 3
STAT_CONNECT_FAIL, STAT_NO_AP_FOUND, STAT_WRONG_PASSWORD = -1, -2, -3
AF_INET, SOCK_STREAM, SOCK_DGRAM = 2, 1, 2


class WLAN:
    IF_STA, IF_AP = STA_IF, AP_IF
    _is_active = False
    _status = STAT_IDLE

    def __init__(self, _interface: int = STA_IF) -> None:
        pass

    def active(self, is_active: "bool | None" = None) -> bool:
        if is_active is not None:
            self._is_active = is_active
        return self._is_active

    def connect(self, *_network: object, **_settings: object) -> None:
        if WLAN._status == STAT_IDLE:
            link.ask(link.REMARK, data=b"its WiFi never connects")
        WLAN._status = STAT_NO_AP_FOUND

    def disconnect(self) -> None:
        pass

    def isconnected(self) -> bool:
        return self.status() == STAT_GOT_IP

    def status(self, _name: str = "") -> int:
        link.step()
        return self._status

    def scan(self) -> "list[object]":
        return []

    def ifconfig(self, _addresses: object = None) -> "tuple[str, ...]":
        return ("0.0.0.0",) * 4

    def config(self, name: str = "", **_settings: object) -> "bytes | str":
        return b"\x02\x00\x00\x00\x00\x01" if name == "mac" else ""


def _unreachable(*_arguments: object, **_settings: object) -> None:
    raise OSError(errno.EHOSTUNREACH)


# These are all that is left of socket, requests and ntptime.
socket = getaddrinfo = request = get = post = put = settime = time = _unreachable
