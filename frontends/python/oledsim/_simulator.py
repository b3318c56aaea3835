"""What the simulator behind cocotb can tell and do."""

from __future__ import annotations

import ctypes
import enum
from collections.abc import Callable
from typing import Any

import cocotb
import cocotb.simtime
from cocotb.triggers import ReadOnly, current_gpi_trigger

# From vpi_user.h.
_VPI_TYPE, _VPI_DIRECTION = 1, 20
_VPI_NET = 36
_VPI_OUTPUT, _VPI_INOUT = 2, 3
_CB_AFTER_DELAY, _VPI_SIM_TIME = 9, 2
_Callback = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)


class _VpiTime(ctypes.Structure):
    _fields_ = [("type", ctypes.c_int), ("high", ctypes.c_uint), ("low", ctypes.c_uint),
                ("real", ctypes.c_double)]


class _CallbackData(ctypes.Structure):
    _fields_ = [("reason", ctypes.c_int), ("cb_rtn", _Callback), ("obj", ctypes.c_void_p),
                ("time", ctypes.POINTER(_VpiTime)), ("value", ctypes.c_void_p),
                ("index", ctypes.c_int), ("user_data", ctypes.c_void_p)]


class Kind(enum.Enum):
    """What a signal is, as far as it matters to a panel that would answer on it."""

    OUTPUT = enum.auto()  # The design alone can drive it.
    INOUT = enum.auto()  # A port of the top level.
    FORCEABLE_NET = enum.auto()  # It can be forced, and released again.
    OTHER = enum.auto()


def now() -> int:
    """In steps of the precision."""
    return int(cocotb.simtime.get_sim_time("step"))


def is_named(name: str) -> bool:
    """Whether this is "icarus", "ghdl" or "verilator"."""
    return bool(cocotb.SIM_NAME.lower().startswith(name))


def takes_writes() -> bool:
    """False in the read-only phase of a time step."""
    return not isinstance(current_gpi_trigger(), ReadOnly)


def _vpi_property(signal: Any, which: int) -> int | None:
    """cocotb does not pass these on, so the simulator's own VPI is asked."""
    simulator = ctypes.CDLL(None)
    if not hasattr(simulator, "vpi_handle_by_name"):
        return None
    simulator.vpi_handle_by_name.restype = ctypes.c_void_p
    handle = simulator.vpi_handle_by_name(signal._path.encode(), None)
    return int(simulator.vpi_get(which, ctypes.c_void_p(handle))) if handle else None


def kind_of(signal: Any) -> Kind:
    """GHDL cannot release a signal once it has been written, and Verilator has no Z."""
    if is_named("icarus"):
        # A variable that has been forced keeps that value after its release.
        is_net = _vpi_property(signal, _VPI_TYPE) in (_VPI_NET, None)
        return Kind.FORCEABLE_NET if is_net else Kind.OUTPUT
    if not (is_named("ghdl") or is_named("verilator")):
        return Kind.OTHER
    direction = _vpi_property(signal, _VPI_DIRECTION)
    return {_VPI_OUTPUT: Kind.OUTPUT, _VPI_INOUT: Kind.INOUT}.get(direction or 0, Kind.OTHER)


_waiting_actions: list[Callable[[], None]] = []


def _run_waiting_action(data: object) -> int:
    _waiting_actions.pop(0)()
    return 0


_waiting_action_callback = _Callback(_run_waiting_action)


def run_outside_cocotb(action: Callable[[], None]) -> None:
    """Has the simulator call `action` later in this time step, when no cocotb task is running."""
    _waiting_actions.append(action)
    no_delay = _VpiTime(type=_VPI_SIM_TIME)
    ctypes.CDLL(None).vpi_register_cb(ctypes.byref(_CallbackData(
        reason=_CB_AFTER_DELAY, cb_rtn=_waiting_action_callback, time=ctypes.pointer(no_delay))))
