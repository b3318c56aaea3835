import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge

from oledsim.cocotb import Display


async def start(dut, period_ns):
    Clock(dut.clk, period_ns, "ns").start()
    dut.rst.value = 1
    await ClockCycles(dut.clk, 2)
    dut.rst.value = 0
    return Display("ssd1306", bus="spi4", sclk=dut.sclk, sdin=dut.sdin, cs=dut.cs_n, dc=dut.dc,
                   picture="last.png")


@cocotb.test()
async def a_fast_clock_is_caught(dut):
    display = await start(dut, period_ns=20)
    await ClockCycles(dut.clk, 200)
    assert "timing.tcycle" in [finding.rule for finding in display.finish().findings]


@cocotb.test()
async def the_board_is_drawn(dut):
    display = await start(dut, period_ns=200)
    await RisingEdge(dut.done)
    display.assert_passed()
    for x, y in (0, 0), (8, 0), (8, 8), (127, 63):
        assert display.dot(x, y) == (x // 8 % 2 == y // 8 % 2)
