"""Tests on cocotb_pads, some of which must fail. ../test_cocotb.py says how each has to end.

GHDL never gives back a signal that has been written, so the tests on bare nets come first.
"""

import cocotb
from cocotb.triggers import ReadOnly, Timer

from oledsim.cocotb import Display

LIGHT = bytes.fromhex("8D 14 A5 AF")
CS_N, DC, WR_N, RD_N = 1, 2, 4, 8
kept = []


async def move(delay_ns, *changes):
    for signal, level in zip(changes[::2], changes[1::2]):
        signal.value = level
    await Timer(delay_ns, "ns")


async def idle(dut):
    await move(5000, dut.scl_o, 1, dut.sda_o, 1, dut.sda_oe, 0, dut.d_oe, 0, dut.d_o, 0,
               dut.control, CS_N | WR_N | RD_N, dut.sclk, 0, dut.sdin, 0)


async def i2c_bit(dut, bit, drives_high=False):
    """Gives what the design reads from SDA."""
    await move(500, dut.scl_o, 0)
    await move(1000, dut.sda_o, bit, dut.sda_oe, drives_high or not bit)
    await move(1500, dut.scl_o, 1)
    return str(dut.sda_i.value)


async def i2c_start(dut):
    await move(1500, dut.sda_o, 0, dut.sda_oe, 1)


async def i2c_write(dut, address, content, gives_up=True, drives_high=False):
    """Gives what the design reads in each acknowledgement."""
    acks = ""
    await i2c_start(dut)
    for byte in [address << 1, 0, *content]:
        for bit in f"{byte:08b}":
            await i2c_bit(dut, int(bit), drives_high)
        acks += await i2c_bit(dut, 1, drives_high)
        if gives_up and acks[-1] != "0":
            break
    await i2c_bit(dut, 0)
    await move(3000, dut.sda_o, 1, dut.sda_oe, 0)
    return acks


async def strobe(dut, pin, is_data, byte=None):
    """One 8080 cycle. Gives what the design reads from D7..D0."""
    selected = WR_N | RD_N | DC * is_data
    await move(500, dut.control, selected, dut.d_oe, byte is not None, dut.d_o, byte or 0)
    await move(500, dut.control, selected & ~pin)
    seen = dut.d_i.value
    await move(500, dut.control, selected)
    await move(500, dut.control, selected | CS_N, dut.d_oe, 0)
    return seen


async def write_and_read_back(dut, **data_pins):
    await idle(dut)
    pins = {name: (dut.control, bit) for bit, name in enumerate(["cs", "dc", "wr", "rd"])}
    display = Display(bus="8080", **pins, **data_pins)
    for is_data, content in (0, LIGHT), (1, b"\xc3\x5a"), (0, b"\x00\x10"):
        for byte in content:
            await strobe(dut, WR_N, is_data, byte)
    seen = [await strobe(dut, RD_N, 1) for _ in range(3)]
    assert seen[1:] == [0xC3, 0x5A], "the design misread"
    assert display.finding_count("bus.*") == 0


async def spi_write(dut, half_period_ns):
    for bit in "".join(f"{byte:08b}" for byte in LIGHT):
        await move(half_period_ns, dut.sclk, 0, dut.sdin, int(bit))
        await move(half_period_ns, dut.sclk, 1)


def on_spi(dut, **options):
    return Display(sclk=dut.sclk, sdin=dut.sdin, cs=0, dc=0, **options)


def on_split_i2c(dut, **options):
    return Display(bus="i2c", scl=dut.scl_o, sda=dut.sda_o, sda_oe=dut.sda_oe, sda_in=dut.sda,
                   **options)


@cocotb.test()
async def bare_i2c(dut):
    await idle(dut)
    Display(bus="i2c", scl=dut.scl, sda=dut.sda)
    await i2c_write(dut, 0x3C, LIGHT)


@cocotb.test()
async def bare_i2c_that_ignores_acks(dut):
    await idle(dut)
    Display(bus="i2c", scl=dut.scl, sda=dut.sda)
    await i2c_write(dut, 0x3C, LIGHT, gives_up=False)


@cocotb.test(skip=not cocotb.SIM_NAME.startswith("Icarus"))
async def bare_nets_are_pulled_up_and_let_go(dut):
    await idle(dut)
    display = Display(bus="i2c", scl=dut.scl, sda=dut.sda, address=0x3C, fail_on="never")
    assert await i2c_write(dut, 0x20, b"") == "1"
    assert dut.scl_i.value == 1
    await i2c_start(dut)
    for bit in "011110001":
        await i2c_bit(dut, int(bit))
    display.finish()
    await move(100, dut.sda_oe, 1, dut.sda_o, 1)
    assert dut.sda_i.value == 1


@cocotb.test(skip=not cocotb.SIM_NAME.startswith("Icarus"))
async def bare_parallel(dut):
    await write_and_read_back(dut, d=dut.d)


@cocotb.test()
async def an_output_register_is_left_alone(dut):
    await idle(dut)
    display = Display(bus="i2c", scl=dut.scl_o, sda=dut.sda_register)
    await i2c_write(dut, 0x3C, LIGHT, gives_up=False)
    assert display.dot(0, 0)


@cocotb.test()
async def two_displays_share_a_wire(dut):
    await idle(dut)
    displays = [on_split_i2c(dut, name=f"{each:X}", address=each) for each in (0x3C, 0x3D)]
    assert [await i2c_write(dut, each, LIGHT) for each in (0x3C, 0x3D)] == ["000000"] * 2
    assert all(display.dot(0, 0) for display in displays)


@cocotb.test()
async def driving_against_an_ack(dut):
    await idle(dut)
    on_split_i2c(dut, fail_on="warning", waive="picture.*")
    await i2c_write(dut, 0x3C, LIGHT, drives_high=True)


@cocotb.test()
async def an_enable_and_its_output_move_together(dut):
    await idle(dut)
    display = on_split_i2c(dut)
    await i2c_write(dut, 0x3C, LIGHT)
    await move(3000, dut.sda_o, 0)
    await move(3000, dut.sda_oe, 1, dut.sda_o, 1)
    assert display.finding_count("bus.*") == 0


@cocotb.test()
async def split_parallel(dut):
    await write_and_read_back(dut, d=dut.d_o, d_oe=dut.d_oe, d_in=dut.d)


@cocotb.test()
async def ends_at_once(dut):
    on_spi(dut)


@cocotb.test()
async def excused_by_a_plusarg(dut):
    on_spi(dut, name="lenient")


@cocotb.test()
async def ends_in_the_read_only_phase(dut):
    await idle(dut)
    kept.append(on_spi(dut, vdd=3))
    await spi_write(dut, 500)
    await ReadOnly()


@cocotb.test()
async def asks_an_earlier_tests_display(dut):
    kept[0].assert_passed()


@cocotb.test()
async def examines_an_earlier_fault(dut):
    await idle(dut)
    display = on_spi(dut)
    assert not display.report().passed
    await spi_write(dut, 10)


@cocotb.test()
async def counts_bytes(dut):
    await idle(dut)
    display = on_spi(dut)
    await spi_write(dut, 10)
    assert display.report().data["bytes"]["command"] == 4


@cocotb.test()
async def expects_its_fault(dut):
    await idle(dut)
    display = on_spi(dut)
    await spi_write(dut, 10)
    assert display.report().data["verdict"] == "fail"
