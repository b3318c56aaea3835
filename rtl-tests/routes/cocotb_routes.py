"""Puts a Display on each host of cocotb_tb. No verdict is asked for: the displays fail the test."""

import cocotb
import pytest
from cocotb.triggers import RisingEdge

import oledsim
from oledsim.cocotb import Display, Instance


def watch(dut, lane):
    host = getattr(dut, f"{lane}_host")
    control = {"cs": host.cs_n, "dc": host.dc}
    data = {"d": host.d, "d_oe": host.drives_data, **control}
    on_the_wire = cocotb.SIM_NAME.startswith("Icarus")
    sda = {"sda": dut.sda} if on_the_wire else {"sda": host.d1, "sda_in": dut.sda_in}
    bus, pins = {
        "spi4": ("spi4", {"sclk": host.d0, "sdin": host.d1, **control}),
        "spi3": ("spi3", {"sclk": host.d0, "sdin": host.d1, "cs_n": host.cs_n}),
        "i2c": ("i2c", {"scl": host.d0, **sda}),
        "p6800": ("6800", {"e": host.rd_n, "rw": host.wr_n, "d_in": dut.p6800_in, **data}),
        "p8080": ("8080", {"rd": host.rd_n, "wr": host.wr_n, "d_in": dut.p8080_in, **data}),
        "colour": ("spi4", {"sclk": host.d0, "sdin": host.d1, **control}),
    }[lane]
    return Display("ssd1331-095-rgb" if lane == "colour" else "ssd1315-096-yb", bus=bus,
                   name=f"routes_tb.{lane}", res=host.res_n, **pins)


@cocotb.test()
async def replay(dut):
    displays = {lane: watch(dut, lane)
                for lane in ("spi4", "spi3", "i2c", "p6800", "p8080", "colour")}
    await RisingEdge(dut.spi4_host.done)
    for display in displays.values():
        str(display.report())  # Only printing a fail does not excuse it.
    for panel in displays["spi4"], Instance(dut.panel):
        answers = [panel.error_count(), panel.finding_count("reset.*"), panel.dot(0, 0),
                   panel.dot(0, 1), panel.dot_now(0, 0), displays["colour"].levels(1, 0)[1]]
        print("asked:", *map(int, answers), flush=True)


@cocotb.test()
async def bad_arguments_are_raised(dut):
    host = dut.spi4_host
    pins = {"sclk": host.d0, "sdin": host.d1, "cs": 0, "dc": host.dc}
    for keywords, words in [({**pins, "module": "ssd9999"}, "ssd9999"), ({"sclk": host.d0}, "sdin="),
                            ({**pins, "sdin": host.d}, "has 8"), ({**pins, "scl": 1}, "no pin"),
                            ({**pins, "veiw": True}, "no such"), ({"bus": "can"}, "no bus")]:
        with pytest.raises(oledsim.Error, match=words):
            Display(**keywords)
    with pytest.raises(oledsim.Error, match="names no panel"):
        Instance(dut.spi4_host)
