"""Bus traces drawn from the manuals' figures, without oledsim's masters. Times are in ns."""

import random

SETUP = bytes.fromhex("AE D5 80 A8 3F D3 00 40 8D 14 20 00 A1 C8 DA 12 81 CF D9 F1 DB 30 A4 A6")
FRAME = random.Random(1).randbytes(1024)
PROGRAM = [(False, SETUP), (True, FRAME), (False, b"\xAF")]
SHORT = [(False, SETUP), (True, FRAME[:40]), (False, b"\xAF")]
PICTURE = [[FRAME[y // 8 * 128 + x] >> y % 8 & 1 for x in range(128)] for y in range(64)]
DATA_PINS = [f"d{bit}" for bit in range(8)]
IDLE = {
    "spi4": {"sclk": 0, "sdin": 0, "cs": 1, "dc": 0},
    "spi3": {"sclk": 0, "sdin": 0, "cs": 1},
    "i2c": {"scl": 1, "sda": 1},
    "6800": {**dict.fromkeys(DATA_PINS, 0), "cs": 1, "dc": 0, "rw": 0, "e": 0},
    "8080": {**dict.fromkeys(DATA_PINS, 0), "cs": 1, "dc": 0, "wr": 1, "rd": 1},
}


def byte_counts(program):
    return {"command": sum(len(sent) for is_data, sent in program if not is_data),
            "data": sum(len(sent) for is_data, sent in program if is_data)}


def one_at_a_time(program):
    return [(is_data, bytes([byte])) for is_data, sent in program for byte in sent]


def data_levels(byte):
    return {pin: byte >> bit & 1 for bit, pin in enumerate(DATA_PINS)}


class Trace:
    def __init__(self, bus, half=100, **levels):
        self.bus, self.half, self.now = bus, half, 0
        self.changes = [(0, pin, level) for pin, level in {**IDLE[bus], **levels}.items()]
        self.mode3 = levels.get("sclk") == 1

    def after(self, delay, **levels):
        self.now += delay
        self.changes += [(self.now, pin, level) for pin, level in levels.items()]
        return self

    def reset(self, width=10_000):
        return self.after(5000, res=0).after(width, res=1).after(10_000)

    def play(self, program, **options):
        for is_data, sent in program:
            if self.bus == "i2c":
                self.i2c(options.get("address", 0x3C), bytes([0x40 * is_data]) + sent)
            else:
                (self.spi if self.bus.startswith("spi") else self.parallel)(is_data, sent, **options)
        return self

    def spi(self, is_data, sent, cs="cs", setup=None):
        setup = setup or self.half // 2
        self.after(300, **{cs: 0}, **({"dc": int(is_data)} if self.bus == "spi4" else {}))
        for byte in sent:
            bits = [int(is_data)] * (self.bus == "spi3") + [byte >> i & 1 for i in range(7, -1, -1)]
            for bit in bits:
                self.after(self.half, sclk=0).after(self.half - setup, sdin=bit).after(setup, sclk=1)
        self.after(self.half, sclk=int(self.mode3)).after(200, **{cs: 1})

    def i2c(self, address, sent):
        self.after(2000, sda=0).after(1000, scl=0)
        for byte in bytes([address << 1]) + sent:
            for bit in [byte >> i & 1 for i in range(7, -1, -1)] + [0]:
                self.after(600, sda=bit).after(900, scl=1).after(1500, scl=0)
        return self.after(600, sda=0).after(900, scl=1).after(1000, sda=1)

    def access(self, strobe, byte):
        active = int(strobe == "e")
        self.after(200, **{strobe: active}).after(100, **data_levels(byte))
        self.after(200, **{strobe: 1 - active})

    def parallel(self, is_data, sent):
        self.after(200, dc=int(is_data)).after(100, cs=0)
        for byte in sent:
            self.access("e" if self.bus == "6800" else "wr", byte)
        self.after(100, cs=1)

    def read_status(self):
        self.after(200, dc=0, **({"rw": 1} if self.bus == "6800" else {})).after(100, cs=0)
        self.access("e" if self.bus == "6800" else "rd", 0x06)
        return self.after(100, cs=1).after(200, **({"rw": 0} if self.bus == "6800" else {}))

    def square_wave(self, pin, half):
        self.changes += [(time, pin, time // half & 1) for time in range(0, self.now, half)]
        return self

    def begin_at(self, start):
        """Drops what came before, as a capture that was started late."""
        levels = {pin: level for time, pin, level in self.changes if time <= start}
        self.changes = [(start, pin, level) for pin, level in levels.items()] + [
            change for change in self.changes if change[0] > start]
        return self

    def pins(self):
        return list(dict.fromkeys(pin for _, pin, _ in self.changes))

    def shuffled(self, seed, name="D{}"):
        """Names that say nothing, in a random order."""
        pins = self.pins()
        random.Random(seed).shuffle(pins)
        return {name.format(number): pin for number, pin in enumerate(pins)}

    def vcd(self, names=None, preamble="", stamp=lambda time: time, unit="1ns"):
        """names maps a dotted path to a pin, or to a list of pins for a vector, lowest bit first.
        A pin whose first level is a float is real-valued."""
        names = names or {pin: pin for pin in self.pins()}
        levels = {}
        for _, pin, level in self.changes:
            levels.setdefault(pin, level)
        codes, lines, scopes = {}, [preamble, f"$timescale {unit} $end"], []
        for path, pins in names.items():
            pins = (pins,) if isinstance(pins, str) else tuple(pins)
            *wanted, name = path.split(".")
            while scopes != wanted[:len(scopes)]:
                lines.append("$upscope $end")
                scopes.pop()
            for scope in wanted[len(scopes):]:
                lines.append(f"$scope module {scope} $end")
                scopes.append(scope)
            code = codes.setdefault(pins, chr(ord("%") + len(codes)))
            kind = "real 64" if isinstance(levels[pins[0]], float) else f"wire {len(pins)}"
            span = f" [{len(pins) - 1}:0]" if len(pins) > 1 else ""
            lines.append(f"$var {kind} {code} {name}{span} $end")
        lines += ["$upscope $end"] * len(scopes) + ["$enddefinitions $end"]
        users = {pin: [pins for pins in codes if pin in pins] for pin in levels}
        last = None
        for time, pin, level in sorted(self.changes, key=lambda change: change[0]):
            levels[pin] = level
            if stamp(time) != last:
                last = stamp(time)
                lines.append(f"#{last}")
            for pins in users[pin]:
                if isinstance(level, float):
                    lines.append(f"r{level} {codes[pins]}")
                elif len(pins) > 1:
                    lines.append(f"b{''.join(str(levels[p]) for p in pins[::-1])} {codes[pins]}")
                else:
                    lines.append(f"{level}{codes[pins]}")
        return "\n".join(lines + [f"#{stamp(self.now + 1000)}", ""])
