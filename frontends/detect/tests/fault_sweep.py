"""Random captures with one seeded fault each, checked with the pins' names and without them.

The unnamed capture may be refused, but must never pass where its named twin fails. For the counts:

    PYTHONPATH=test-support python3 frontends/detect/tests/fault_sweep.py COUNT [FIRST-SEED]
"""

import collections
import json
import pathlib
import random
import subprocess
import sys
import tempfile

import harness
from traces import FRAME, SETUP, Trace, one_at_a_time

SPI = ("spi4", "spi3")
SELECTED = SPI + ("8080", "6800")
WITH_DC = ("spi4", "8080", "6800")
ALL = SELECTED + ("i2c",)
STROBES = {"spi4": "sclk", "spi3": "sclk", "i2c": "scl", "8080": "wr", "6800": "e"}


def edges(trace, pin, level):
    """The times at which a pin goes to a level, after the start."""
    times, last = [], None
    for time, name, now in sorted(trace.changes, key=lambda change: change[0]):
        if name == pin:
            times += [time] * (last is not None and now == level != last)
            last = now
    return times


def shift(trace, pin, level, by):
    moved = set(edges(trace, pin, level))
    trace.changes = [(time + by * (name == pin and now == level and time in moved), name, now)
                     for time, name, now in trace.changes]


def invert(trace, pin):
    trace.changes = [(time, name, 1 - now if name == pin else now)
                     for time, name, now in trace.changes]


def pulse(trace, pin, time, width, level):
    trace.changes += [(time, pin, level), (time + width, pin, 1 - level)]


def some_strobe(trace, dice):
    times = edges(trace, STROBES[trace.bus], 1)
    return times[dice.randrange(len(times) // 2, len(times))]


def short_reset(trace, dice):
    shift(trace, "res", 1, dice.choice((50, 150, 400, 1000, 2000)) - 10_000)


def late_reset(trace, dice):
    first = edges(trace, STROBES[trace.bus], 1)
    shift(trace, "res", 1, first[dice.randrange(10, 20)] + 20 - edges(trace, "res", 1)[0])


def late_dc(trace, _):
    for level in (0, 1):
        shift(trace, "dc", level, 2100 if trace.bus == "spi4" else 750)


# Each fault has the buses that it applies to, and what it does to a good trace.
FAULTS = {
    "none": (ALL, lambda trace, dice: None),
    "CS# rises early": (SPI, lambda trace, dice: shift(trace, "cs", 1, -350 - 200 * dice.randrange(5))),
    "CS# falls late": (SPI, lambda trace, dice: shift(trace, "cs", 0, 250 + 200 * dice.randrange(5))),
    "CS# inverted": (SELECTED, lambda trace, dice: invert(trace, "cs")),
    "CS# glitch": (SPI, lambda trace, dice: pulse(trace, "cs", some_strobe(trace, dice) - 20, 60, 1)),
    "D/C# inverted": (WITH_DC, lambda trace, dice: invert(trace, "dc")),
    "D/C# late": (WITH_DC, late_dc),
    "RES# too short": (ALL, short_reset),
    "RES# released late": (ALL, late_reset),
    "RES# inverted": (ALL, lambda trace, dice: invert(trace, "res")),
    "second reset, at the end": (ALL, lambda trace, dice: trace.reset()),
    "second reset, in the traffic":
        (ALL, lambda trace, dice: pulse(trace, "res", some_strobe(trace, dice) + 20, 4000, 0)),
    "RES# held at the end": (ALL, lambda trace, dice: trace.after(5000, res=0).after(20_000)),
}


def draw_program(dice):
    picture = dice.choice((FRAME, bytes(1024), bytes(byte & byte >> 1 & 0x3C for byte in FRAME)))
    if dice.random() < 0.5:
        drawing = [(False, bytes.fromhex("21 00 7F 22 00 07")), (True, picture)]
    else:
        drawing = [step for page in range(8) for step in (
            (False, bytes([0xB0 + page, 0x00, 0x10])), (True, picture[128 * page:128 * page + 128]))]
    setup = [(False, SETUP)]
    return dice.choice((setup, one_at_a_time(setup))) + drawing + [(False, b"\xAF")]


def draw_capture(seed):
    """The name of the fault, and a trace that has it."""
    dice = random.Random(seed)
    fault = list(FAULTS)[seed % len(FAULTS)]
    buses, spoil = FAULTS[fault]
    bus = dice.choice(buses)
    has_card = bus in SPI and dice.random() < 0.3
    levels = {"res": 1, "spare": dice.randrange(2)} | ({"sd_cs": 1} if has_card else {})
    if bus in SPI:
        levels["sclk"] = dice.randrange(2)
    trace = Trace(bus, **levels).reset()
    for step in draw_program(dice):
        trace.play([step])
        if has_card and dice.random() < 0.3:
            trace.play([(step[0], dice.randbytes(dice.choice((6, 64, 514))))], cs="sd_cs")
    spoil(trace, dice)
    trace.after(1000)
    if dice.random() < 0.3:
        trace.square_wave("led", dice.randrange(7000, 50_000, 10))
    return fault, trace


def verdict(folder, text):
    """"error", "warning", "clean" or "refused"."""
    path = folder / "capture.vcd"
    path.write_text(text)
    result = subprocess.run([harness.OLEDSIM, "check", path, "--resolution", "10ns", "--json", "-",
                             "-q"], capture_output=True, text=True, check=False)
    assert result.returncode in (0, 1, 2) and "Sanitizer" not in result.stderr, result.stderr
    if result.returncode != 0:
        return "error" if result.returncode == 1 else "refused"
    return "warning" if harness.rules(json.loads(result.stdout), "warning") else "clean"


def twins(seed, folder):
    """The fault, the bus, and the verdicts with names and without."""
    fault, trace = draw_capture(seed)
    return (fault, trace.bus, verdict(folder, trace.vcd()),
            verdict(folder, trace.vcd(trace.shuffled(seed, "Channel_{}"))))


def outcome(named, unnamed):
    if unnamed in (named, "refused"):
        return "same" if unnamed == named else "refused"
    if unnamed == "clean":
        return "hidden"
    return "only warned" if named == "error" else "stricter"


def main(count, first="0"):
    counts = collections.defaultdict(collections.Counter)
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(int(first), int(first) + int(count)):
            fault, bus, named, unnamed = twins(seed, pathlib.Path(folder))
            counts[fault][outcome(named, unnamed)] += 1
            if named != unnamed:
                print(f"seed {seed}, {bus}, {fault}: named {named}, unnamed {unnamed}")
    counts["all"] = sum(counts.values(), collections.Counter())
    for fault, outcomes in counts.items():
        print(f"{fault:30} {dict(outcomes)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
